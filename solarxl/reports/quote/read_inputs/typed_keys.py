"""Take a project key from the form: refuse those that a quote works out, and add the unit."""

from solarxl.errors import NUM, InputError
from solarxl.notices import ERROR, kind
from solarxl.project.keys import KEYS
from solarxl.reading import units
from solarxl.reading.cells import Cell
from solarxl.reading.text import parse_number
from solarxl.reports.quote.read_inputs.declared_inputs import MEASURES
from solarxl.reports.quote.read_inputs.form import QuoteForm

_WORKED_OUT = kind(ERROR, "quote_works_out", "A key is given that the quote works out itself")
_ODD_SIZE = kind(ERROR, "unit_in_doubt", "A bare number is usual only in the quote's other units")

# The keys that the quote works out, and what to change in their place.
_INSTEAD = {
    **dict.fromkeys(
        ("investment", "cost_model", "area_cost", "litre_cost", "fixed_cost", "cost_factor"),
        "the price: give `installed_price`, or change the price list",
    ),
    **dict.fromkeys(
        ("pool_absorber_area", "pool_absorber_rating", "pool_absorber_cost"),
        "the absorbers: give `absorbers`, or change the price list",
    ),
    "area": "the area: give `collectors`, or `roof_area` as a limit",
    "fuel_saving": "the saving: give `fuel_price` and the hot water that is used",
}
_INSTEAD_WITH_POOL = _INSTEAD | {
    "area": "the area: give `absorbers` for the pool, and `collectors` for hot water"
}


def cell_with_unit(form: QuoteForm, name: str) -> Cell:
    """Return a key's cell with the unit that the form gives it, or raise if it may not be typed."""
    instead = _INSTEAD_WITH_POOL if form.has("pool_area") else _INSTEAD
    if name in instead:
        text = f"`{name}` cannot be given, as the quote works out {instead[name]}."
        raise InputError(_WORKED_OUT(text))
    cell, quantity = form.typed[name], KEYS[name].quantity
    if quantity and name != "fuel_price":  # whose unit is a key of its own
        cell = units.join(cell, form.units[name], quantity)
    if quantity and quantity.share_of and type(cell) is float and units.may_be_share(cell):
        cell = f"{cell * 100:.10g}%"  # as the cell's format shows it
    if name not in MEASURES:
        return cell
    us_units = form.us_units and name not in form.misplaced  # a spare row shows the metric unit
    return _with_shown_unit(name, cell, us_units)


def _with_shown_unit(name: str, cell: Cell, us_units: bool) -> Cell:
    """Return one bare number, or a list of them, with the unit that the quote shows beside them."""
    words = cell.replace(";", " ").replace(", ", " ").split() if isinstance(cell, str) else []
    if len(words) > 2:
        numbers = [parse_number(word, f"`{name}`") for word in words]
    else:
        numbers = [parse_number(cell, f"`{name}`") if isinstance(cell, str) else float(cell or 0)]
    if None in numbers:
        return cell
    metric, us, metric_range, us_range = MEASURES[name]
    unit, (low, high) = (us, us_range) if us_units else (metric, metric_range)
    for number in numbers:
        if number is not None and not low <= number <= high:
            text = (
                f"`{name}` is {number:g}, which is unusual in {unit}: type it with its unit, as "
                f"{number:g} {metric} or {number:g} {us}."
            )
            raise InputError(_ODD_SIZE(text), NUM)
    if not us_units:
        return cell
    return "; ".join(f"{number:.15g}" for number in numbers) + f" {us}"
