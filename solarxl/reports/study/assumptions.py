"""List for a report what was given, and the defaults that matter."""

from collections.abc import Iterator

from solarxl.errors import InputError
from solarxl.project.demand_from_bills import SHOWER
from solarxl.project.keys import Key, wear
from solarxl.project.keys.declare import GIVEN, UNUSED
from solarxl.project.keys.money import MAINTENANCE_SHARE
from solarxl.reading.cells import Cell, Rows
from solarxl.reports.study import formatting, labels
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
_MAIN_KEYS_2026 = """
building customer_type a2 soiling maintenance_escalation parasitic_escalation glycol_cost_share
pump_cost_share tank_cost_share inverter_cost_share
""".split()
_MAINTENANCE_KEYS = ("maintenance", "maintenance_share")
_SAVING_TOPICS = ("Present heater", "Finance")
_DEMAND_SOURCES = {"draw_series": "From the meter"} | dict.fromkeys(SHOWER, "From the shower")


def assumptions(inputs: StudyInputs, objective: str) -> Rows:
    """Return the table of assumptions. A topic is named on its first row alone."""
    rows: Rows = [[*COLUMNS]]
    for topic, keys in labels.topics().items():
        listed = [key for key in keys if _is_listed(inputs, topic, key, objective)]
        for place, row in enumerate(_rows(inputs, listed)):
            rows.append(["" if place else topic, *row])
    return rows


def _is_listed(inputs: StudyInputs, topic: str, key: Key, objective: str) -> bool:
    """Return whether the study reads a key, and whether it is given or its default matters."""
    if key.read_by == ("SOLAR_VERIFY",):
        return False
    if key.name == "target_fraction" and objective != "fraction" and not inputs.is_2026:
        return False
    if topic in _SAVING_TOPICS and not inputs.proposed.main_load.saves_fuel:
        return key.name in inputs.given and key.name != "fuel"
    is_main = key.name in _MAIN_KEYS or (inputs.is_2026 and key.name in _MAIN_KEYS_2026)
    return is_main or key.name in inputs.given


def _rows(inputs: StudyInputs, keys: list[Key]) -> Iterator[list[Cell]]:
    """Yield the label, value, unit and source of each of these keys that is in force."""
    project = inputs.proposed
    built_in = project.currency.euro_defaults
    for key in keys:
        try:
            if (origin := inputs.origin(key.name)) in (None, UNUSED):
                continue
            value = formatting.for_cell(key, inputs.value(key.name))
        except InputError:  # It is a price that nothing has needed, or a share of a missing one.
            if key.name == "maintenance" and project.given.keys().isdisjoint(_MAINTENANCE_KEYS):
                yield [key.label, formatting.percent(MAINTENANCE_SHARE), "of the price", "Assumed"]
            continue
        unit, source = inputs.unit(key), "General, of 2020" if key.name in built_in else "Assumed"
        match key.name:
            case "mains_temp" if origin != GIVEN:
                demand = project.demand
                value = round(demand.water.mean_mains - demand.habits.mains_offset, 1)
                unit, source = "°C, yearly mean", "From the climate"
            case "daily_volume" if project.demand.measured_by:
                value = formatting.for_cell(key, round(project.demand.daily_volume))
                source = _DEMAND_SOURCES.get(project.demand.measured_by, "From the bill")
            case "daily_spread" if not value:
                continue
            case "pool_months":
                value = formatting.season(project.pool.pool_months)
        if price := project.energy_prices.in_use.get(key.name):
            source = f"{price.publisher}, {price.year}"
        is_example = not inputs.is_2026 and inputs.given.get(key.name) == wear.USUAL.get(key.name)
        if origin == GIVEN and not is_example:
            source = "Given"
        yield [key.label, value, unit, source]
