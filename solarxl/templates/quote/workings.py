"""The quote's check, its kit, its results and its project table."""

from collections.abc import Sequence

from solarxl.analysis import saving_range
from solarxl.project.keys import KEYS
from solarxl.templates.layout import Block, InputCell, Page, Template, notice_names, style
from solarxl.templates.layout.style import GENERAL, ONE, PERCENT_1, WHOLE
from solarxl.templates.quote import items

_OFFER = "job,terms,collector_list,tank_list,part_list,text_heads"
_PRICE = 'IFERROR(investment,""),IFERROR(grant_amount,"")'
_NOTICE_ROWS, _PROJECT_ROWS = 40, 90

Line = tuple[str, str, str]  # a name, its label and its unit

_KIT: Sequence[Line] = (
    ("input_check", "Check of the inputs", ""),
    ("system_check", "Check of the site and the kit", ""),
    ("needed", "The headline while there is no price", ""),
    ("vat_used", "Rate of the tax in the price", ""),
    ("kit_collector", "Collector, in the price list", ""),
    ("collector_item", "Its key among the texts", ""),
    ("collectors_used", "How many", ""),
    ("area_used", "Their area", "m²"),
    ("kit_tank", "Tank, in the price list", ""),
    ("tank_item", "Its key among the texts", ""),
    ("tanks_used", "How many", ""),
    ("tank_litres", "Their volume", "litres"),
    ("is_pumped", "1 for hot water with a pump", ""),
    ("is_thermosiphon", "1 for a thermosiphon", ""),
    ("solar_fraction", "Solar fraction", ""),
    ("suggested_collector", "Suggested collector", ""),
    ("suggested_collectors", "How many", ""),
    ("suggested_tank", "Suggested tank", ""),
    ("suggested_tanks", "How many", ""),
    ("place", "Place taken", ""),
    ("is_estimate", "1 if its climate is an estimate", ""),
    ("daily_use", "Hot water", ""),
    ("fuel_used", "Fuel", ""),
    ("price_used", "Its price, or a tariff's mean", "=currency_used"),
    ("price_source", "Where an empty price comes from", ""),
    ("on_tariff", "1 if a tariff prices it", ""),
    ("unit_used", "For each", ""),
    ("efficiency_used", "The heater's efficiency", ""),
    ("mains_used", "Cold water, the year's mean", ""),
    ("glycol_used", "Glycol in the loop", ""),
)
_POOL: Sequence[Line] = (
    ("has_pool", "1 if there is a pool", ""),
    ("kit_absorber", "Absorber, in the price list", ""),
    ("absorber_item", "Its key among the texts", ""),
    ("absorbers_used", "How many", ""),
    ("pool_days_gained", "Swimming gained, with no heater", "days a year"),
    ("days_only", "1 if that is all that is gained", ""),
)
_OUTPUTS: Sequence[Line] = (
    ("solar_kwh", "Solar heat", "kWh a year"),
    ("fuel_saved", "Fuel saved", '=unit_used&" a year"'),
    ("co2_kg", "CO₂ avoided", "kg a year"),
    ("bill_before", "Bill for hot water now", "=currency_used"),
    ("bill_after", "And with solar", "=currency_used"),
    ("first_year_saving", "Saving, first year", "=currency_used"),
    ("npv", "Net present value", "=currency_used"),
)
_RANGE: Sequence[Line] = (
    ("saving_low", "From", "=currency_used"),
    ("saving_high", "To", "=currency_used"),
)
_DOUBTS = {"price_factor": "energy prices", "demand_factor": "use", "sunshine_factor": "sunshine"}
_DOUBTS |= {"climate": "an estimated climate", "mains_offset": "estimated cold water, K"}
# Names that make formulas readable, but are no results to list for the user.
_HIDDEN_NAMES = (
    "us_units is_pumped fuel_used kit_collector kit_tank collector_item tank_item daily_use "
    "efficiency_used mains_used glycol_used is_estimate today number_sample all_parts "
    "parts_top shared_grant on_tariff further_tanks is_thermosiphon has_pool kit_absorber "
    "absorber_item absorbers_used absorber_described days_only needed vat_used price_source "
    "bar_unit"
).split()


def start(template: Template) -> Page:
    """Add the sheet Workings, with only its title so far."""
    note = "Only the doubts behind the likely range are for changing."
    fields = "label", "key", "value", "unit"
    template.hidden_names.update(_HIDDEN_NAMES)
    return Page(template, "Workings", (36, 21, 29, 16, 27), "Workings", note, fields)


def add_check(page: Page) -> None:
    """Add the check, and a hidden sheet with its notices.

    The notices only colour the cells at fault, so a sound quote does not ask for them.
    """
    page.heading("Check")
    page.template.name(
        "check", page.check(f"=SOLAR_QUOTE_CHECK({_OFFER},{_PRICE},absorber_list)", 10)
    )
    hidden = Page(page.template, "Notices", (10, 24, 24, 100))
    hidden.sheet.hide()
    price = (
        hidden.put(0, 0, '=IFERROR(investment,"")'),
        hidden.put(0, 1, '=IFERROR(grant_amount,"")'),
    )
    notices = Block(hidden.name, 1, 0, _NOTICE_ROWS, 4)
    call = "SOLAR_QUOTE_NOTICES({},{},{},absorber_list)".format(_OFFER, *price)
    formula = f'=IF(LEFT(check,2)="OK","",SOLAR_PAD({call},{notices.height},{notices.width}))'
    notice_names.name_notices(page.template, hidden.array(notices, formula, [GENERAL]))


def _empty_lines(page: Page, lines: Sequence[Line]) -> Block:
    """Write lines whose values one formula is to fill, and return their keys and values."""
    for name, label, unit in lines:
        page.line(name, label, None, unit)
    return Block(page.name, page.row - len(lines), 1, len(lines), 2)


def _filled_lines(page: Page, lines: Sequence[Line], formula: str, number: str) -> Block:
    """Write lines and fill them with one formula, where ``{names}`` is the column of their names."""
    block = _empty_lines(page, lines)
    values = block.part(0, 1, block.height)
    look = style.RESULT | {"shrink": True}
    return page.array(values, formula.format(names=block.column(0)), [number], look)


def add_figures(page: Page, lines: Block) -> None:
    """Add the table called figures, from which the customer's page is worded, and the doubts."""
    top = page.row
    items.add_totals(page, lines)
    page.heading("The kit, and the job as it was read")
    kit = _filled_lines(
        page, [*_KIT, *_POOL], f"=SOLAR_QUOTE_KIT({{names}},{_OFFER},absorber_list)", GENERAL
    )
    fraction = [name for name, *_ in _KIT].index("solar_fraction")
    page.renumber(kit.part(fraction, 0), PERCENT_1, style.RESULT)
    page.line("estimated_climate", "The climate is an estimate", "=is_estimate=1")
    page.line("currency_used", "Currency", "=SOLAR_QUOTE_CURRENCY(job_entries,job_keys)")
    unit = '=IF(IFERROR(days_only,0),IF(us_units,"°F","°C"),IF(us_units,"kBtu","kWh"))'
    page.line("bar_unit", "Unit of the chart by month", unit)
    page.line("us_units", "US units", '=TRIM(units)="US"')
    today = '=IF(customer="","",TODAY())'
    page.line("today", "Today, once a customer is named", today, number="yyyy-mm-dd")
    page.line("number_sample", "A number as this computer writes it", "=FIXED(1234.5,1)")
    page.heading("Results")
    _filled_lines(page, _OUTPUTS, "=SOLAR_RESULT(project,{names})", WHOLE)
    payback = '=IF(days_only,"none",IF(npv<0,"never",SOLAR_RESULT(project,"payback")))'
    page.line("payback", "Payback, discounted", payback, "years", ONE)
    page.heading("Likely range of the saving")
    page.array(
        _empty_lines(page, _RANGE), "=SOLAR_SAVING_RANGE(project,doubts)", [style.TEXT, WHOLE]
    )
    page.template.name("figures", Block(page.name, top, 1, page.row - top, 2))
    page.template.name("doubts", Block(page.name, page.row, 1, len(_DOUBTS), 2))
    for key, words in _DOUBTS.items():
        allowed, known_as = saving_range.ALLOWED[key], (key, style.KEY)
        doubt, number = (
            InputCell(saving_range.DOUBTS[key], allowed),
            ONE if allowed.unit == "K" else PERCENT_1,
        )
        unit = "standard deviation"
        if key == "mains_offset":  # the usual doubt depends on the country
            doubt, unit = InputCell(None, allowed, optional=True), f"{unit}; empty is the usual"
        page.line("", f"Doubt in {words}", doubt, unit, number, key=known_as)


def add_project(page: Page) -> None:
    """Add the table called project. Its part called system is the project with no price."""
    page.heading("The project table, for any of solarxl's functions")
    top = page.row
    for key, value in (("investment", "=investment"), ("grant", "=grant_amount")):
        page.line("", KEYS[key].label, value, "=currency_used", style.TWO, key=(key, style.KEY))
    system = page.reserve(_PROJECT_ROWS, 2, 1)
    formula = (
        f"=SOLAR_PAD(SOLAR_QUOTE_PROJECT({_OFFER},absorber_list),{system.height},{system.width})"
    )
    page.array(system, formula, [GENERAL], {"align": "right", "shrink": True})
    page.template.name("system", system)
    page.template.name("project", Block(page.name, top, 1, page.row - top, 2))
    page.printed_rows = system.top + _PROJECT_ROWS // 2
    page.sheet.print_area(0, 0, page.printed_rows - 1, len(page.widths) - 1)
