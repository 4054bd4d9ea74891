"""Read the cells of a job as people fill them in."""

from collections.abc import Iterator
from contextlib import contextmanager

from solarxl.errors import CONFLICT, MISSING, NUM, InputError
from solarxl.notices import Notice
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import choose, fold, quoted
from solarxl.reports.quote.fields import AMOUNTS, CHOICES, NAMES, NUMBERS, TERMS

_FORM = 4  # columns: label, value, unit, key


class QuoteInputs:
    """Reading cannot fail: what is wrong is left out, and gathered in ``errors``.

    A table's rows are a key, its value and perhaps a unit. In a form of four columns the key comes
    last, after a label; where it is missing, as in a spare row, it stands in the label's place.
    """

    def __init__(self, *tables: Rows) -> None:
        self.typed: dict[str, Cell] = {}
        self.units: dict[str, Cell] = {}  # beside the values
        self.labels: dict[str, str] = {}
        self.errors: list[Notice] = []
        self._in_spare_rows: set[str] = set()
        for row in (row for rows in tables if not cells.is_skipped(rows) for row in rows):
            with self.gathering():
                self._take(row)
        self._put_in_place()
        self.strays = self._in_spare_rows & self.labels.keys()  # though they have their own cells
        self.numbers: dict[str, float] = {}
        self.choices = {name: options[0] for name, options in CHOICES.items()}
        for name, cell in self.typed.items():
            with self.gathering(name):
                self._read(name, cell)

    @contextmanager
    def gathering(self, key: str = "") -> Iterator[None]:
        """An error in the block joins the others. It is this key's, unless it names another."""
        try:
            yield
        except InputError as error:
            self.errors.append(error.blame(key).notice)

    def has(self, *names: str) -> bool:
        """Whether any of these is given."""
        return not self.typed.keys().isdisjoint(names)

    def text(self, name: str) -> str:
        """As typed; empty if it is not given."""
        cell = self.typed.get(name, "")
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)

    @property
    def us_units(self) -> bool:
        return self.choices["units"] == "US"

    def _take(self, row: list[Cell]) -> None:
        label, value, unit, key = [*row, None, None, None][:_FORM]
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
            if fold(word) != "key":  # a row of headings
                raise cells.unknown_key(word, NAMES).blame(word)
        elif name in self.typed:
            raise InputError(CONFLICT(f"`{name}` is given twice: empty one of its cells."))
        else:
            cells.refuse_unusable(f"`{name}`", value)
            self.typed[name] = value
            if not key:
                self._in_spare_rows.add(name)
            # A form's units are for people to read, but for those of its listed prices.
            self.units[name] = unit if len(row) < _FORM or name.endswith("_price") else None

    def _put_in_place(self) -> None:
        """The project's words for a kept tank's size and for absorbers, in the quote's own."""
        typed = self.typed
        is_kept = fold(self.text("cylinder")) in ("kept", "keep")
        if is_kept and self.has("tank_volume") and not self.has("present_volume"):
            for held in (typed, self.units):
                held["present_volume"] = held.pop("tank_volume")
        for name in ("collector", "absorber"):  # every absorber in the list is then tried
            if self.has("pool_area") and fold(self.text(name)) == "unglazed":
                del typed[name]

    def _read(self, name: str, cell: Cell) -> None:
        if name in AMOUNTS and name in self.strays:
            raise InputError(CONFLICT(f"`{name}` has a cell of its own: type its value there."))
        if name in AMOUNTS and type(cell) is not float:
            reason = f"`{name}` must be a number, and {quoted(cell)} is text: type a number alone."
            raise InputError(cells.NOT_A_NUMBER(reason), NUM)
        if name in NUMBERS:
            self.numbers[name] = units.checked(f"`{name}`", cell, NUMBERS[name])
        elif name in CHOICES:
            options = {option: option for option in CHOICES[name]}
            self.choices[name] = choose(f"`{name}`", self.text(name), options)
