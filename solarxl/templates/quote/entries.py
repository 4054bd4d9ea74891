"""An input of the quote, as a line of a form that the quote's functions read."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from solarxl.reading.quantities import Quantity
from solarxl.reports.quote.read_inputs.declared_inputs import CELL_NAMES, CHOICES, MEASURES, NUMBERS
from solarxl.templates.layout import InputCell, Page, style


class Entry(NamedTuple):
    """One input of the quote. ``key`` is a project key, or one of the quote's own inputs.

    With no ``rule``, one of the quote's own inputs takes its declared range or choices. A number's
    cell that comes with a ``value`` may not be emptied, unless it is ``optional``.
    """

    key: str
    label: str
    value: Any = None
    rule: Quantity | Sequence[str] | str | None = None
    unit: str | InputCell = ""
    number: str = style.GENERAL
    note: str = ""
    optional: bool = False


def write(page: Page, sections: Mapping[str, Sequence[Entry]]) -> None:
    """Write each section's heading and its inputs."""
    for heading, entries in sections.items():
        page.heading(heading)
        for key, label, value, rule, unit, number, note, optional in entries:
            if measure := MEASURES.get(key):
                unit = f'=IF(us_units,"{measure.us}","{measure.metric}")'
            rule = rule or NUMBERS.get(key) or CHOICES.get(key)
            cell = InputCell(value, rule, optional or value is None)
            name = CELL_NAMES.get(key, key)
            page.line(name, label, cell, unit, number, note, marked=key)
            if name != key:
                page.template.alias(key, name)


def per(unit: str) -> str:
    """Return the formula for a unit of money, as in per("an hour")."""
    return f'=currency_used&" {unit}"'
