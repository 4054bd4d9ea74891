"""A report's list of what was given, and of the defaults that matter."""

from collections.abc import Iterator

from solarxl.errors import InputError
from solarxl.project.demand_from_bills import SHOWER
from solarxl.project.keys import Key, wear
from solarxl.project.keys.declare import GIVEN, UNUSED
from solarxl.reading.cells import Cell, Rows
from solarxl.reports.study import words
from solarxl.reports.study.inputs import StudyInputs

COLUMNS = ("topic", "input", "value", "unit", "source")

# These are listed whenever they are in force; any other key only if it is given.
_MAIN_KEYS = """
daily_volume set_temp mains_temp profile days_per_week daily_spread heating_temp fuel fuel_price heating_value
heater_efficiency electricity_price co2_factor collector area eta0 a1 frta frul tilt azimuth
tank_volume
disinfection_temp disinfection_days present_volume backup_share
investment discount_rate years fuel_escalation maintenance tax_rate tax_basis
max_life loan_rate loan_years degradation glycol_life pump_life tank_life heat_pump_cop
heat_pump_life heat_pump_maintenance pv_kw pv_maintenance inverter_life
pool_depth pool_temp pool_months pool_cover pool_place pool_shelter pool_use pool_heater
wind_speed pool_fuel pool_fuel_price pool_heater_efficiency pool_cover_life pool_heat_pump_life
""".split()
_OF_SAVING = ("Present heater", "Finance")
_MEASURED = {"draw_series": "From the meter"} | dict.fromkeys(SHOWER, "From the shower")


def assumptions(terms: StudyInputs, objective: str) -> Rows:
    """A topic is named on its first row alone."""
    rows: Rows = [[*COLUMNS]]
    for topic, keys in words.topics().items():
        read = [key for key in keys if _is_read(key, objective)]
        if terms.by_days and topic in _OF_SAVING:
            read = [key for key in read if key.name in terms.given and key.name != "fuel"]
        rows += [["" if n else topic, *row] for n, row in enumerate(_listed(terms, read))]
    return rows


def _is_read(key: Key, objective: str) -> bool:
    return key.read_by != ("SOLAR_VERIFY",) and (
        key.name != "target_fraction" or objective == "fraction"
    )


def _listed(terms: StudyInputs, keys: list[Key]) -> Iterator[list[Cell]]:
    built_in = terms.proposed.currency.euro_defaults
    for key in keys:
        if key.name not in terms.given and key.name not in _MAIN_KEYS:
            continue
        try:
            if (origin := terms.origin(key.name)) in (None, UNUSED):
                continue
            value = words.for_cell(key, terms.value(key.name))
        except InputError:  # a price that nothing has needed
            continue
        if key.name == "mains_temp" and origin != GIVEN:
            demand = terms.proposed.demand
            mean = round(demand.water.mean_mains - demand.habits.mains_offset, 1)
            yield [key.label, mean, "°C, yearly mean", "From the climate"]
            continue
        if key.name == "pool_months":
            value = words.season(terms.proposed.pool.pool_months)
        if key.name == "daily_spread" and not value:
            continue
        assumed = "General, of 2020" if key.name in built_in else "Assumed"
        if key.name == "daily_volume" and (name := terms.proposed.demand.measured_by):
            value, assumed = (
                words.for_cell(key, round(terms.proposed.demand.daily_volume)),
                _MEASURED.get(name, "From the bill"),
            )
        is_own = origin == GIVEN and terms.given[key.name] != wear.USUAL.get(key.name)
        yield [key.label, value, terms.unit(key), "Given" if is_own else assumed]
