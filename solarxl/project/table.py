"""Read a project table: keys with their values, as people type them in cells."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, takewhile
from typing import Any

from solarxl.engine.calendar import MONTH_DAYS
from solarxl.errors import CONFLICT, InputError
from solarxl.project.fuels import UNITS
from solarxl.project.keys import ALTERNATIVES, KEYS, SPELLINGS, Key
from solarxl.project.keys.declare import Settings
from solarxl.project.metered_draws import block
from solarxl.reading import cells, lists, unitnames, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import choose, fold, quoted
from solarxl.reading.units import Measured

# For each key, the keys that give the same thing in another way.
DISPLACES = {
    name: {
        other
        for ways in ALTERNATIVES
        if any(name in way for way in ways)
        for way in ways
        if name not in way
        for other in way
    }
    for name in chain.from_iterable(chain.from_iterable(ALTERNATIVES))
}
_BLOCK_SPELLINGS = {spelling for spelling, name in SPELLINGS.items() if KEYS[name].takes_block}


def read(name: str, rows: Rows) -> Settings:
    """Return the table's settings, or raise InputError for its first problem."""
    return _read(name, len(rows[0]), *chain.from_iterable(rows))


@lru_cache(maxsize=64, typed=True)  # a workbook's many formulas share a few tables
def _read(name: str, width: int, *flat: Cell) -> Settings:
    rows = [list(flat[start : start + width]) for start in range(0, len(flat), width)]
    settings, problems = read_all(name, rows)
    if problems:
        raise problems[0]
    return settings


def read_all(name: str, rows: Rows) -> tuple[Settings, list[InputError]]:
    """Return the settings that are good, and an error for each row that is not."""
    if len(rows) == 1 and len(rows[0]) == 1:
        cells.refuse_unusable(name, rows[0][0])
    problems: list[InputError] = []
    settings, rows = {}, block.gathered(rows, _BLOCK_SPELLINGS, SPELLINGS)
    for key, row in cells.key_rows(name, rows, SPELLINGS, problems).items():
        try:
            if (value := read_value(KEYS[key], row)) is not None:
                settings[key] = value
        except InputError as error:
            problems.append(error)
    return settings, problems + reconcile(settings)


def reconcile(settings: dict[str, Any]) -> list[InputError]:
    """Put the prices in one unit of fuel, and return a problem for each pair of keys that clash."""
    problems = []
    try:
        match_fuel_unit(settings)
    except InputError as error:
        problems.append(error)
    return problems + list(clashes(set(settings)))


def find_key(name: str, cell: Cell) -> Key:
    """Return the key that a cell spells, or raise InputError if it spells none."""
    label = cells.text(name, cell)
    if fold(label) not in SPELLINGS:
        raise cells.unknown_key(label, SPELLINGS)
    return KEYS[SPELLINGS[fold(label)]]


def read_value(key: Key, row: Sequence[Cell]) -> Any:
    """Return a key's value from the cells beside it. The word "default" gives None."""
    try:
        return _read_value(key, row)
    except InputError as error:
        error.blame(key.name)
        raise


def _read_value(key: Key, row: Sequence[Cell]) -> Any:
    first = row[0]
    if type(first) is str and fold(first) == "default":
        return None
    if key.reword:
        row = key.reword(row)
        first = row[0]
    if key.lengths != (1,) and not (key.options and cells.is_heading(first, shortest=1)):
        return _read_list(key, row)
    if key.options and not (key.quantity and lists.is_value(first, key.quantity)):
        if key.name == "tracking" and first in (0, 1):
            first = "yes" if first else "no"
        return _read_option(key.name, cells.text(key.name, first))
    if key.takes_block and (whole := block.of_row(row)):
        return whole
    if key.quantity is None:
        cells.text(key.name, first)
        return str(first).strip()  # a path keeps the spaces inside it
    if len(row) == 1 or row[1] is None:
        return units.checked_number(key.name, first, key.quantity)
    value = units.checked_number(key.name, units.join(first, row[1], key.quantity), key.quantity)
    return units.mark_if_note_differs(value, row[1], key.quantity)


@lru_cache(maxsize=256)
def _read_option(key: str, name: str) -> str:
    """Return the option that a name spells. For ``fuel_unit``, "€/therm" spells the therm."""
    if key == "fuel_unit" and (unit := unitnames.parse(name, True)) and unit.is_money and unit.per:
        if unit.scale != 1:
            raise InputError(
                f"`fuel_unit` is {quoted(name)}: give the unit of fuel alone, and type the rest "
                "with the price, as in '7 p/kWh'.",
                kind=units.WRONG_UNIT,
            )
        name = unit.per
    return choose(key, name, KEYS[key].options or {})


def _read_list(key: Key, row: Sequence[Cell]) -> Any:
    """Read values from cells side by side, or from one cell with spaces or semicolons in it.

    One unit after the last value serves them all.
    """
    quantity = key.quantity
    assert quantity
    found: list[Cell] = list(takewhile(lambda cell: lists.is_value(cell, quantity), row))
    if key.is_series and any(lists.is_value(cell, quantity) for cell in row[len(found) or 1 :]):
        raise InputError(
            f"{key.name} has a blank or text among its values: fill every cell.",
            kind=cells.WRONG_SHAPE,
        )
    unit: Cell = [*row, None][len(found)]
    if isinstance(row[0], str):
        typed, typed_unit = lists.split(key.name, row[0], quantity, key.lengths)
        if len(typed) > 1 or not found:
            found, unit = list(typed), typed_unit or [*row, None][1]
    values = [
        units.checked_number(key.name, units.join(c, unit, quantity), quantity) for c in found
    ]
    if len(values) not in key.lengths:
        most = f"at most {max(key.lengths)}" if key.is_series else ""
        raise InputError(
            f"{key.name} has {len(values)} values in a row, but needs "
            f"{most or ' or '.join(map(str, key.lengths))}: fill every cell, and select them all.",
            kind=cells.WRONG_SHAPE,
        )
    if len(values) == 1:
        return units.mark_if_note_differs(values[0], unit, quantity)
    if len(values) == 12 and quantity.unit.endswith("a day"):
        return tuple(map(_per_day_of_month, values, MONTH_DAYS.tolist(), [quantity] * 12))
    keeps_units = quantity.is_money or quantity.unit.endswith("a year")
    return tuple(values if keeps_units else map(float, values))


def _per_day_of_month(value: float, days: int, quantity: Quantity) -> float:
    """Return a month's value for each of its days.

    A total that was typed for a month was converted with the days of a mean month, so that is
    corrected to the month's own days.
    """
    parts = units.split(getattr(value, "typed", ""))
    unit = parts and units.unit_of(parts[1], quantity)
    return value * 365 / 12 / days if unit and ("month", -1) in unit.powers else float(value)


def match_fuel_unit(settings: dict[str, Any]) -> None:
    """Put the prices and the heating value into one unit of fuel, changing the settings in place.

    A ``fuel_price`` that names its unit sets ``fuel_unit`` if that is not given. Otherwise the value is
    converted.
    """
    for name in ("fuel_price", "heating_value"):
        value = settings.get(name)
        if type(value) is not Measured or not value.per:
            continue
        typed_unit = fuel_unit_of(name, value)
        unit = (
            settings.setdefault("fuel_unit", typed_unit)
            if name == "fuel_price"
            else settings.get("fuel_unit", typed_unit)
        )
        if UNITS[unit].measure != UNITS[typed_unit].measure:
            raise InputError(
                f"`{name}` is '{value.typed}', but `fuel_unit` is {unit}: make them agree.",
                kind=CONFLICT,
            )
        converted = value * (UNITS[unit].size / UNITS[typed_unit].size)
        settings[name] = Measured(converted, value.typed, unit, value.currency)
    if (prices := settings.get("block_prices")) is not None:
        unit = settings.get("fuel_unit", "kWh")
        settings["block_prices"] = (
            tuple(_block_price(price, unit) for price in prices)
            if isinstance(prices, tuple)
            else _block_price(prices, unit)
        )


def _block_price(price: float, unit: str) -> float:
    """Return a block's price for this unit of fuel. One that needs a heating value keeps its own."""
    if type(price) is not Measured or not price.per:
        return price
    typed, wanted = UNITS[fuel_unit_of("block_prices", price)], UNITS[unit]
    if typed.measure != wanted.measure:
        return price
    return Measured(price * (wanted.size / typed.size), price.typed, unit, price.currency)


def fuel_unit_of(name: str, value: Measured) -> str:
    """Return the unit of fuel that a value was typed for, or raise InputError if it is none."""
    try:
        return _read_option("fuel_unit", value.per)
    except InputError:
        raise InputError(
            f"{name} is '{value.typed}', which is not for a unit of fuel: use one of {', '.join(UNITS)}.",
            key=name,
            kind=units.WRONG_UNIT,
        ) from None


def clashes(names: set[str]) -> Iterable[InputError]:
    """Yield an error for each pair of these keys that give the same thing in two ways."""
    for key in sorted(names & DISPLACES.keys()):
        for other in sorted(DISPLACES[key] & names):
            if key < other:
                text = f"`{key}` and `{other}` are two ways to say one thing: keep one."
                yield InputError(CONFLICT(text, also=[other]))
