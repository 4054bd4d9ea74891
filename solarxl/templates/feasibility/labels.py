"""The labels, formats and units of results. A unit follows the study's currency and fuel."""

from typing import NamedTuple

from solarxl.project.keys import Key
from solarxl.project.outputs import OUTPUTS
from solarxl.reports.study import labels
from solarxl.templates.layout.style import FOUR, GENERAL, ONE, PERCENT_1, TWO, WHOLE

SHARE = f'[>0.99]"over 99%";{PERCENT_1}'  # as no model can promise all of the heat
HEATER = "#B8C2CC"  # the heater's colour in a chart
MIXED = "[>=100]#,##0;[<=-100]-#,##0;General"

_NAMES = {"money": "currency_used", "fuel_unit": "fuel_unit_used"}


class OutputStyle(NamedTuple):
    """The label and the number format of an output."""

    label: str
    number: str


_NUMBERS = {"solar_fraction": SHARE, "pi": TWO, "lcoh": FOUR}
_NUMBERS |= dict.fromkeys(("balance_error", "irr", "estimated_share"), PERCENT_1)
_NUMBERS |= dict.fromkeys(("area", "collectors", "payback", "simple_payback"), ONE)


def result(output: str) -> OutputStyle:
    """Return the label and the number format of an output."""
    if output not in labels.LABELS:
        return OutputStyle(OUTPUTS[output].help, GENERAL)
    return OutputStyle(labels.LABELS[output], _NUMBERS.get(output, WHOLE))


def title(output: str) -> str:
    """Return an output's label with its unit, for a heading."""
    return titled(result(output).label, OUTPUTS[output].unit)


def key_title(key: Key) -> str:
    """Return a key's label with its unit, for a heading."""
    return titled(key.label, key.billed_unit)


def titled(label: str, declared: str) -> str:
    """Return a label with a declared unit after it, as text or as a formula."""
    if not (shown := unit(declared)).startswith("="):
        return f"{label}, {shown}" if shown else label
    return f'="{label}"&IF({shown[1:]}="","",", "&{shown[1:]})'


def term(text: str) -> str:
    """Return plain text or a formula as a term that can stand within another formula."""
    return text[1:] if text.startswith("=") else f'"{text}"'


def output_unit(output: str) -> str:
    """Return an output's unit, as text or as a formula."""
    return unit(OUTPUTS[output].unit)


def unit(declared: str) -> str:
    """Return a declared unit as text, or as a formula if it follows the currency or the fuel."""
    text = labels.unit(declared)
    for word, name in _NAMES.items():
        text = text.replace(word, f'"&{name}&"')
    if '"' not in text:
        return text
    joined = f'"{text}"'.removeprefix('""&').removesuffix('&""')
    return f"=TRIM({joined})"  # which also keeps an empty currency from showing as 0
