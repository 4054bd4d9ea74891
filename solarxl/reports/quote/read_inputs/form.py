"""Read the cells of a quote's form, as people fill them in."""

from solarxl.errors import CONFLICT, MISSING, NUM, InputError
from solarxl.project.keys.defaults import SET_2026
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import choose, fold, quoted
from solarxl.reports.quote.read_inputs.declared_inputs import (
    AMOUNTS,
    CHOICES,
    NAMES,
    NUMBERS,
    TERMS,
)
from solarxl.reports.quote.read_inputs.error_list import ErrorList

_FORM_COLUMNS = 4  # label, value, unit and key


class QuoteForm:
    """The inputs of a quote by name. Reading cannot fail: a bad cell is left out and reported.

    A table's rows are a key, its value and perhaps a unit. In a form of four columns the key comes
    last, after a label. A spare row has no label, and its key stands in the label's place.
    """

    def __init__(self, *tables: Rows) -> None:
        self.typed: dict[str, Cell] = {}
        self.units: dict[str, Cell] = {}  # the cells beside the values
        self.labels: dict[str, str] = {}
        self.errors = ErrorList()
        self._in_spare_rows: set[str] = set()
        for row in (row for rows in tables if not cells.is_skipped(rows) for row in rows):
            with self.errors.catching():
                self._add_row(row)
        self._translate_project_terms()
        # The inputs that were typed in a spare row, although they have a cell of their own.
        self.misplaced = self._in_spare_rows & self.labels.keys()
        # The checked values of those inputs that are the quote's own, and no keys of a project.
        self.numbers: dict[str, float] = {}
        self.choices = {name: options[0] for name, options in CHOICES.items()}
        for name, cell in self.typed.items():
            with self.errors.catching(name):
                self._read_value(name, cell)

    def has(self, *names: str) -> bool:
        """Return whether any of these inputs is given."""
        return not self.typed.keys().isdisjoint(names)

    def text(self, name: str) -> str:
        """Return an input as it was typed, or "" if it is not given."""
        cell = self.typed.get(name, "")
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)

    @property
    def us_units(self) -> bool:
        """Whether the quote is in US units."""
        return self.choices["units"] == "US"

    @property
    def is_2026(self) -> bool:
        """Whether the quote takes the defaults of 2026, and so has none of its own."""
        return fold(self.text("defaults")) == SET_2026

    @property
    def leaves_terms_empty(self) -> bool:
        """Whether the form came with no example prices of fuel or servicing, as from format 4 on.

        An older one has them, even if a spare row chooses the defaults of 2026.
        """
        return self.is_2026 and "defaults" in self.labels

    def _add_row(self, row: list[Cell]) -> None:
        label, value, unit, key = [*row, None, None, None][:_FORM_COLUMNS]
        word = str(key or label or "")
        name = NAMES.get(fold(word))
        if name and key and label:
            self.labels[name] = str(label)
        if value is None:
            if name in TERMS:
                raise InputError(MISSING(f"`{name}` must be a number, {TERMS[name].allowed}."))
        elif not word:
            raise InputError(cells.UNKNOWN_KEY(f"The value {quoted(value)} has no key: pick one."))
        elif name is None:
            if fold(word) != "key":  # which would be a row of headings
                raise cells.unknown_key(word, NAMES).blame(word)
        elif name in self.typed:
            raise InputError(CONFLICT(f"`{name}` is given twice: empty one of its cells."))
        else:
            cells.refuse_unusable(f"`{name}`", value)
            self.typed[name] = value
            if not key:
                self._in_spare_rows.add(name)
            # A form's units are only for people to read, except for those of its listed prices.
            self.units[name] = unit if len(row) < _FORM_COLUMNS or name.endswith("_price") else None

    def _translate_project_terms(self) -> None:
        """Accept a project table's ways to give a kept tank's size, and to ask for absorbers."""
        is_kept = fold(self.text("cylinder")) in ("kept", "keep")
        if is_kept and self.has("tank_volume") and not self.has("present_volume"):
            for by_name in (self.typed, self.units):
                by_name["present_volume"] = by_name.pop("tank_volume")
        for name in ("collector", "absorber"):
            if self.has("pool_area") and fold(self.text(name)) == "unglazed":
                del self.typed[name]  # so that every absorber in the price list is tried

    def _read_value(self, name: str, cell: Cell) -> None:
        if name in AMOUNTS and name in self.misplaced:
            raise InputError(CONFLICT(f"`{name}` has a cell of its own: type its value there."))
        if name in AMOUNTS and type(cell) is not float:
            reason = f"`{name}` must be a number, and {quoted(cell)} is text: type a number alone."
            raise InputError(cells.NOT_A_NUMBER(reason), NUM)
        if name in NUMBERS:
            self.numbers[name] = units.checked_number(f"`{name}`", cell, NUMBERS[name])
        elif name in CHOICES:
            options = {option: option for option in CHOICES[name]}
            self.choices[name] = choose(f"`{name}`", self.text(name), options)
