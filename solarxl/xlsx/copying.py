"""Work out how a formula reads when copied to another cell. A file stores such copies only once."""

import re

from solarxl.xlsx.sheet import COLUMNS, ROWS, column_letters, column_number

_COLUMN, _ROW = r"\$?(?!X[G-Z][A-Z]|[YZ][A-Z]{2})[A-Z]{1,3}", r"\$?\d+"
_PARTS = re.compile(
    rf"""  "[^"]*"  |  '[^']*'  |  \[(?:'.|[^\[\]'])*\]
        |  (?<![\w.$\\])  ({_COLUMN}{_ROW} | {_COLUMN}:{_COLUMN} | {_ROW}:{_ROW})  (?![\w.(!\[]|:[\w.]+!)""",
    re.VERBOSE,
)


def copied(text: str, down: int, across: int) -> str:
    """Return a formula with its relative references moved by these rows and columns."""

    def moved(found: re.Match[str]) -> str:
        if found[0].isdigit():
            return str((int(found[0]) + down - 1) % ROWS + 1)
        if found[0].isalpha():
            return column_letters((column_number(found[0]) + across - 1) % COLUMNS + 1)
        return found[0]

    def reference(found: re.Match[str]) -> str:
        return re.sub(r"\$?[A-Z]+|\$?\d+", moved, found[1]) if found[1] else found[0]

    return _PARTS.sub(reference, text)
