"""The labels, formats and units of results. A unit follows the study's currency and fuel."""

from typing import NamedTuple

from solarxl.project.keys import Key
from solarxl.project.outputs import OUTPUTS
from solarxl.reports.study import words
from solarxl.templates.layout.style import FOUR, GENERAL, ONE, PERCENT_1, TWO, WHOLE

SHARE = f'[>0.99]"over 99%";{PERCENT_1}'  # as no model can promise all of the heat
HEATER = "#B8C2CC"  # its colour in a chart
MIXED = "[>=100]#,##0;[<=-100]-#,##0;General"

_NAMES = {"money": "currency_used", "fuel_unit": "fuel_unit_used"}


class Result(NamedTuple):
    label: str
    number: str


_NUMBERS = {"solar_fraction": SHARE, "pi": TWO, "lcoh": FOUR}
_NUMBERS |= dict.fromkeys(("balance_error", "irr", "estimated_share"), PERCENT_1)
_NUMBERS |= dict.fromkeys(("area", "collectors", "payback", "simple_payback"), ONE)


def result(output: str) -> Result:
    if output not in words.LABELS:
        return Result(OUTPUTS[output].help, GENERAL)
    return Result(words.LABELS[output], _NUMBERS.get(output, WHOLE))


def title(output: str) -> str:
    """An output's label with its unit, for a heading."""
    return titled(result(output).label, OUTPUTS[output].unit)


def key_title(key: Key) -> str:
    return titled(key.label, key.billed_unit)


def titled(label: str, declared: str) -> str:
    if not (own := unit(declared)).startswith("="):
        return f"{label}, {own}" if own else label
    return f'="{label}"&IF({own[1:]}="","",", "&{own[1:]})'


def term(text: str) -> str:
    """Plain text or a formula, as a part of another formula."""
    return text[1:] if text.startswith("=") else f'"{text}"'


def output_unit(output: str) -> str:
    return unit(OUTPUTS[output].unit)


def unit(declared: str) -> str:
    """Plain text, or else a formula."""
    text = words.unit(declared)
    for word, name in _NAMES.items():
        text = text.replace(word, f'"&{name}&"')
    if '"' not in text:
        return text
    joined = f'"{text}"'.removeprefix('""&').removesuffix('&""')
    return f"=TRIM({joined})" if "&" in joined else f"={joined}"
