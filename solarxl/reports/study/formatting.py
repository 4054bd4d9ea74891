"""Write numbers, months and the values of keys as a study shows them."""

import re
from typing import Any

from solarxl.engine.calendar import MONTH_NAMES
from solarxl.notices import LONGEST, cut
from solarxl.project.keys import Key
from solarxl.reading.text import half_up
from solarxl.reports.study.labels import PIECES, is_percent

_PLAIN = re.compile(r"-?[\d.]+")


def fixed(number: float, decimals: int = 0) -> str:
    """Write a number as a cell rounds it, so that a sentence agrees with the figure beside it.

    >>> fixed(6962.5), fixed(-0.2)
    ('6,963', '0')
    """
    return f"{half_up(number, decimals):,.{decimals}f}"


def rounded(number: float, decimals: int) -> str:
    """Write a number as ``fixed`` does, but with no zeros at the end of its decimals."""
    text = fixed(number, decimals)
    return text.rstrip("0").rstrip(".") if decimals else text


def plain(number: float) -> str:
    """Write a number with about as many decimals as its size calls for.

    >>> [plain(number) for number in (0.17321, 69.625, 1050.4)]
    ['0.1732', '69.63', '1,050']
    """
    if abs(number) < 10:
        return rounded(number, 4)
    return rounded(number, 2 if abs(number) < 1000 else 0)


def percent(share: float, decimals: int = 0) -> str:
    """Write a share as a percentage."""
    return f"{rounded(100 * share, decimals)}%"


def share(part: float) -> str:
    """Write a share of the heat or of the draws, of which no model can promise all or none.

    >>> share(0.996), share(0.5), share(0.004)
    ('over 99%', '50%', 'under 1%')
    """
    if part < 0.01:
        return "under 1%"
    return "over 99%" if part > 0.99 else percent(part)


def season(months: tuple[float, float]) -> str:
    """Write a first and a last month, as in "May to Sep"."""
    return " to ".join(MONTH_NAMES[int(month) - 1] for month in months)


def figure(value: float | str) -> float | str:
    """Round a number to the decimals that its size calls for, in a column of unlike numbers."""
    if isinstance(value, str):
        return value
    decimals = 2 if abs(value) < 100 else 0
    if abs(value) < 1:
        decimals = 4
    return float(round(value, decimals)) + 0.0  # Adding 0 turns -0 into 0.


def shown(key: Key, value: Any) -> str:
    """Write a key's value, without its unit."""
    if isinstance(value, tuple):
        return "; ".join(f"{each:.6g}" for each in value)
    if isinstance(value, str):
        return value.replace("_", " ") if key.options else value
    return percent(value, 2) if is_percent(key) else plain(value)


def for_cell(key: Key, value: Any) -> float | str:
    """Return a value as ``shown`` does, but keep a plain number for the spreadsheet to write."""
    text = shown(key, value)
    return text if isinstance(value, str | tuple) or not _PLAIN.fullmatch(text) else float(text)


def pieces(text: str) -> list[str]:
    """Cut a text into PIECES cells, which give it again when they are joined."""
    whole = cut(text, PIECES * LONGEST)
    return [whole[start : start + LONGEST] for start in range(0, PIECES * LONGEST, LONGEST)]
