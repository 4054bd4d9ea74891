"""The installer's own sheet: the job, with the kit and its results always in view."""

from solarxl.project.defaults_2026 import LEAST_STORAGE
from solarxl.project.fuels import UNITS
from solarxl.project.keys import FUELS, KEYS
from solarxl.project.keys.defaults import SET_2026
from solarxl.project.keys.wear import LIFE
from solarxl.reading import quantities as q
from solarxl.reports.quote.examples import PEOPLE
from solarxl.templates.layout import HOW_TO_USE, Block, Front, Template, spare_rows
from solarxl.templates.layout.style import PERCENT, PERCENT_1, TEXT, TWO
from solarxl.templates.quote import entries
from solarxl.templates.quote.entries import Entry, per
from solarxl.templates.quote.tiles import TILES

_WIDTHS = (28, 23, 13, 16, 33.5)
_DATE = "yyyy-mm-dd"
_AMOUNT_OR_SHARE = "[=0]0;[<1]0.0%;#,##0"
_COUNT = q.Quantity("", 1, 5000, whole=True)

_MODEL = 'IF(collector_item=kit_collector," × "&suggested_collector,"")'  # unless it is not listed
_PER_FUEL_UNIT = '=currency_used&" per "&IF(fuel_unit="","kWh",fuel_unit)'
_LISTED_PRICE = (
    '=IFERROR(IF(on_tariff,"The tariff below is in force.",IF(fuel_price<>"","Your own price.",'
    'empty_price)),"")'
)
# A name holds this part, as the whole would be too long for the formula bar.
_EMPTY_PRICE = (
    'IF(price_used="","Needed: we have no local price.",'
    'ROUND(price_used,4)&" per "&unit_used&": "&price_source&".")'
)


def _if_empty(key: str, more: str = "") -> str:
    """Return the note that says what an empty cell takes from the defaults of 2026."""
    return f"Empty is {KEYS[key].default_text_2026}. {more}".strip()


def _live_note(words: str, value: str) -> str:
    """Return the formula for a note with a value in force, which is empty while there is none."""
    return f'=IFERROR("{words} "&{value},"")'


def _suggestion_note(what: str, model: str) -> str:
    """Return the formula for a note with the suggested count of collectors or tanks."""
    return f'=IFERROR(IF(N(suggested_{what}),"Suggested: "&suggested_{what}&{model},""),"")'


def _use_note(name: str, otherwise: str) -> str:
    """Return the formula for a note with the hot water that an input implies, once it is given."""
    return f'=IFERROR(IF({name}="","{otherwise}","That is "&daily_use),"")'


def _replacement_entries(part: str, note: str = "") -> tuple[Entry, Entry]:
    """Return the inputs for the cost and the life of a part that wears out."""
    share, life = f"{part}_cost_share", f"{part}_life"
    return (
        Entry(
            share, f"New {part}", None, q.SHARE, "of the total", PERCENT_1, _if_empty(share, note)
        ),
        Entry(life, f"Life of the {part}", None, LIFE, "years", note=_if_empty(life)),
    )


# fmt: off
_JOB = (
    Entry("site", "Town or position", "Lisbon", note=_live_note("Taken:", "place")),
    Entry("people", "People", PEOPLE, q.Quantity("", 0, 2000), note=_live_note("They use", "daily_use"),
          optional=True),
    Entry("tilt", "Roof tilt", None, None, "degrees", TEXT, "Or as 6:12. Empty is the latitude, 15 to 45."),
    Entry("azimuth", "Roof direction", None, None, "degrees", note="As 135 or SE. Empty faces the equator."),
    Entry("fuel", "Present fuel", "electricity", list(FUELS)),
    Entry("fuel_price", "Fuel price, with tax", unit=_PER_FUEL_UNIT, note=_LISTED_PRICE),
    Entry("fuel_unit", "Unit of that price", None, list(UNITS),
          note="The unit on the bill. Empty is a kWh."),
    Entry("circulation", "Kind of kit", "pumped", ("pumped", "thermosiphon")),
    Entry("target_fraction", "Solar share to aim for", None, KEYS["target_fraction"].quantity, "", PERCENT,
          "Empty takes the usual size for the place."),
    Entry("grant", "Grant or tax credit", None, None,
          '=IF(AND(N(grant)>0,N(grant)<=1),"of the total",currency_used)',
          note="An amount, or a share such as 30%."),
    Entry("currency", "Currency", number=TEXT,
          note='=IF(currency_used="","Needed: such as USD.","In force: "&currency_used&". Empty is local.")'),
    Entry("units", "Units", "metric", note="Or type a number with its unit: 80 gal."),
    Entry("language", "Customer's language", "en", "languages",
          note="Machine-translated: see the Texts sheet."),
)
_KIT = (
    Entry("installed_price", "One installed price, with tax", None, None, "=currency_used", TWO,
          "In the place of the price list's total."),
    Entry("collector", "Collector", None, "collector_names",
          note="Empty tries all; with a count, the first."),
    Entry("collectors", "Number of collectors", None, _COUNT,
          note=_suggestion_note("collectors", _MODEL)),
    Entry("tank", "Tank", None, "tank_names"),
    Entry("tanks", "Number of tanks",
          note=_suggestion_note("tanks", '" × "&suggested_tank')),
    Entry("roof_area", "Most collector area"),
    Entry("least_storage", "Least storage to suggest", LEAST_STORAGE, None, "litres per m²",
          note="40 is about a US gallon for each ft²."),
    Entry("exchanger", "Heat exchanger and glycol", "yes",
          note="No, if tap water runs through the collector."),
    Entry("charging", "Charging of the tank", None, KEYS["charging"].choices,
          note="Empty is a coil; stratified for a thermosiphon."),
    Entry("glycol", "Glycol in the loop", None, KEYS["glycol"].quantity, "", PERCENT,
          _live_note("In force:", 'glycol_used&". Empty suits the winter."')),
    Entry("backup", "Backup heater", None, ("after", "in_tank"),
          note="Empty is after the solar tank, or in a kept one."),
)
_LETTERHEAD = (
    Entry("company", "Your company", number=TEXT),
    Entry("company_details", "Its address, phone and email", number=TEXT),
    Entry("customer", "Customer", number=TEXT),
    Entry("address", "Customer's address", number=TEXT),
    Entry("place_name", "The place, as it should print", number=TEXT,
          note="Empty prints the name that was taken."),
    Entry("reference", "Quote number", "0001", number=TEXT),
    Entry("quote_date", "Date", number=_DATE, note="Empty is today, once a customer is named."),
    Entry("valid_days", "Valid for", 30, unit="days"),
    Entry("valid_until", "Or valid until", number=_DATE),
)
_HOT_WATER = (
    Entry("building", "Kind of building", None, "building_list",
          note=_live_note("Empty is a family. In force:", "daily_use")),
    Entry("customer_type", "Type of customer", None, KEYS["customer_type"].choices,
          note="For local prices. Empty follows the building."),
    Entry("litres_per_person", "Hot water for each person", unit="litres a day",
          note="In the place of the building's figure."),
    Entry("gallons_per_person", "Hot water for each, in gallons", unit="US gal a day"),
    Entry("yearly_bill", "Bill for hot water", unit=per("a year"),
          note=_use_note("yearly_bill", "Without standing charges. Or 12 months' bills.")),
    Entry("yearly_fuel", "Fuel used for hot water", unit="a year",
          note='=IFERROR("In "&unit_used&IF(yearly_fuel="",", or as 30 m³ a month.",": "&daily_use),"")'),
    Entry("shower_power", "Power of an electric shower", unit="kW"),
    Entry("shower_minutes", "Time in the shower", unit="minutes a day",
          note=_use_note("shower_minutes", "Of all the people together.")),
    Entry("set_temp", "Hot water temperature", note="Empty is 60 °C (140 °F)."),
    Entry("mains_temp", "Cold water temperature",
          note=_live_note("In force:", 'mains_used&". One value, or 12."')),
    Entry("season", "Months open", number=TEXT, note="As May-Sep, or 5-9. Empty is all year."),
    Entry("occupancy", "Occupancy by month", number=TEXT, note="12 shares from January: 0 0 50% 1 ..."),
)
_HEATER = (
    Entry("cylinder", "Present tank", "replaced", KEYS["cylinder"].choices,
          note="If it is kept, no tank is listed."),
    Entry("present_volume", "Present tank's volume", note="For one that is kept, or on a timer."),
    Entry("replaced_loss", "Present tank's loss", unit="kWh a day", note="On its label. Or as 57 W."),
    Entry("backup_hours", "Hours when the heater is on", number=TEXT,
          note="A timer, or off-peak: 22 to 7; 5 to 7, 17 to 20."),
    Entry("backup_share", "Share of the tank kept hot", None, q.SHARE, "", PERCENT,
          "The part above a heater in it. Empty is a third."),
    Entry("heater_efficiency", "Present heater's efficiency",
          note=_live_note("In force:", 'efficiency_used&". For a heat pump, its COP."')),
    Entry("heating_value", "Fuel's heating value", unit="kWh a unit",
          note="For a litre, kg or m³. Empty takes the usual."),
    Entry("electricity_co2", "CO₂ of electricity", unit="kg per kWh", note="Empty is the country's mean."),
)
_TARIFF = (
    Entry("block_prices", "Prices of monthly blocks", None, None, _PER_FUEL_UNIT, TEXT,
          "From the first block: 0.18; 0.25."),
    Entry("block_limits", "Where the blocks end", None, None, "kWh a month", TEXT, "All but the last."),
    Entry("other_use", "Other use on the bill", None, None, "kWh a month",
          note="All but the hot water. One value, or 12."),
    Entry("hourly_price", "Prices by the hour", None, None, per("per kWh"), TEXT,
          "24 from midnight; 48 with the weekend's."),
    Entry("tariff_file", "Tariff's file", number=TEXT, note="JSON from OpenEI's Utility Rate Database."),
)
_ROOF = (
    Entry("azimuth2", "Second plane's direction", unit="degrees",
          note="For an east-west roof: E above, and W here."),
    Entry("tilt2", "Second plane's tilt", None, None, "degrees", TEXT, "Empty is the same as the first's."),
    Entry("share2", "Second plane's share", None, q.Quantity("", 0, 1, "()", hint=q.SHARE.hint), "",
          PERCENT, "Empty is half, in whole collectors."),
    Entry("horizon", "Height of the horizon", None, None, "degrees", TEXT,
          "Trees, hills and buildings, at even steps clockwise from north. For N, E, S, W: 0 25 10 5."),
    Entry("shading", "Dirt and other shade", None, None, "", PERCENT,
          _if_empty("soiling", "Cut from the light.")),
    Entry("snow", "Sunshine lost to snow", number=TEXT, note="As Dec-Feb 50%, Mar 20%. Or 12 shares."),
    Entry("rows", "Rows, on a flat roof", None, _COUNT),
    Entry("row_pitch", "From one row to the next",
          note="Foot to foot."),
    Entry("collector_length", "Collector length",
          note="Up the slope. Empty is 2 m (6.6 ft)."),
    Entry("weather_file", "Weather file, for the town", number=TEXT,
          note="A path from this workbook's folder."),
)
_UNLISTED = (
    Entry("tank_volume", "Volume of one tank"),
    Entry("collector_area", "Area of one collector",
          note="The area that its rating is for."),
    Entry("eta0", "Solar Keymark or ISO: η0", None, q.EFFICIENCY,
          note="Empty keeps the named collector's rating."),
    Entry("a1", "Linear loss, a1"),
    Entry("a2", "Quadratic loss, a2", unit="W/(m² K²)", note="Empty is 0.015, with your own η0."),
    Entry("frta", "Or SRCC: Y intercept", None, q.EFFICIENCY),
    Entry("frul", "Slope, without its minus sign"),
    Entry("test_flow", "Flow in that test", unit="L/h per m²", note="Empty is the standard 72."),
    Entry("b0", "Angle coefficient, b0", note="Empty is 0.1."),
    Entry("kd", "Diffuse modifier, Kd"),
)
_MONEY = (
    Entry("maintenance", "Servicing", None, q.MONEY,
          '=IF(AND(N(maintenance)>0,N(maintenance)<1),"of the total",currency_used&" a year")',
          _AMOUNT_OR_SHARE, "An amount or a share. Empty is 1% of the total."),
    Entry("grant_share", "A further grant, as a share", None, None, "of the total", PERCENT),
    Entry("grant_cap", "The most that a share pays", None, None, "=currency_used", TWO),
    Entry("grant_years", "Grants are paid over", None, KEYS["grant_years"].quantity, "years",
          note="In equal parts. Empty is at the start."),
    Entry("years", "Life of the system", None, q.YEARS, "years", note=_if_empty("years")),
    Entry("fuel_escalation", "Rise of prices", None, q.RATE, "a year", PERCENT_1,
          _if_empty("fuel_escalation")),
    Entry("discount_rate", "Discount rate", None, q.RATE, "a year", PERCENT_1, _if_empty("discount_rate")),
    Entry("defaults", "Set of defaults", int(SET_2026), KEYS["defaults"].choices,
          note="What the empty cells take. Leave it at 2026."),
)
_WEAR = (
    Entry("degradation", "Fall of the solar heat", None, q.LOSS_RATE, "a year",
          PERCENT_1, _if_empty("degradation")),
    *_replacement_entries("glycol", "None with no glycol."),
    *_replacement_entries("pump", "None for a thermosiphon."),
    *_replacement_entries("tank"),
    Entry("replacement_cost", "Cost of any other part", unit="=currency_used",
          note="With tax. For several parts: 150; 400."),
    Entry("replacement_every", "Years between replacements", unit="years", note="One for each part: 5; 12."),
)
_POOL = (
    Entry("pool_area", "Pool area",
          note='=IF(AND(pool_area<>"",N(people)>0),"With hot water: empty People for the pool alone.","")'),
    Entry("pool_heater", "Pool has a heater", None, KEYS["pool_heater"].choices,
          note="Empty is yes. With none, it gains days."),
    Entry("pool_months", "Months of the pool", number=TEXT, note="As Apr-Sep. Empty follows “Months open”."),
    Entry("pool_temp", "Pool temperature", note="Empty is 27 °C (81 °F)."),
    Entry("pool_depth", "Mean depth of the pool", note="Empty is 1.5 m (4.9 ft)."),
    Entry("pool_place", "Outdoors or indoors", None, KEYS["pool_place"].choices, note="Empty is outdoors."),
    Entry("pool_shelter", "Shelter from the wind", None, KEYS["pool_shelter"].choices,
          note="Empty is normal, as in a garden."),
    Entry("pool_use", "Who swims", None, KEYS["pool_use"].choices, note="Empty follows the building."),
    Entry("pool_cover", "Hours under their cover", None, KEYS["pool_cover"].quantity, "hours a day"),
    Entry("pool_cover_cost", "Price of a new cover", unit="=currency_used",
          note="For advice only. Empty is from Prices."),
    Entry("pool_fuel", "Fuel of the pool's heater", None, list(FUELS), note="Empty is the present fuel."),
    Entry("pool_fuel_price", "Price of the pool's fuel", unit=per("per kWh"), note="Empty is the usual."),
    Entry("target_days", "Days of swimming to aim for", None, KEYS["target_days"].quantity, "days a year",
          note="Empty takes ¾ of the pool's area."),
    Entry("absorber", "Absorber", None, "absorber_names"),
    Entry("absorbers", "Number of absorbers",
          note='=IFERROR(IF(has_pool,"In force: "&absorbers_used&". With 0, it takes spare heat.",""),"")'),
)
# fmt: on

_SECTIONS = {
    "The job": _JOB,
    "Your own price and choice of kit (empty takes the suggestion)": _KIT,
    "Who and when": _LETTERHEAD,
    "Hot water: by the people, or else from a bill, the fuel or a shower": _HOT_WATER,
    "The present tank and heater": _HEATER,
    "A second roof plane, shade, snow and weather": _ROOF,
    "A tank or collector that is not in the price list (give an installed price too)": _UNLISTED,
    "Money": _MONEY,
    "Wear and new parts (type 0 for what you do not want counted)": _WEAR,
    "A tariff, in the place of one price: by blocks, by the hour or from a file": _TARIFF,
    "A swimming pool": _POOL,
}


def add(template: Template) -> Front:
    """Add the sheet Inputs, whose form is the table called job."""
    note = f"{HOW_TO_USE} There are more below, and on Prices. Send the Quote sheet alone."
    front = Front(template, "Inputs", "Quote", note, TILES, check=True, widths=_WIDTHS)
    entries.write(front, _SECTIONS)
    spare_rows.add(front)
    template.name("job", Block(front.name, front.top, 0, front.row - front.top, 4))
    template.name("job_entries", Block(front.name, front.top, 0, front.row - front.top, 2), True)
    template.name("job_keys", Block(front.name, front.top, 3, front.row - front.top, 1), True)
    template.name("empty_price", _EMPTY_PRICE, hidden=True)
    return front
