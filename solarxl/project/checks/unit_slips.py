"""Check for bare numbers that seem to be in another unit, and for a rating at the wrong flow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.engine import plant
from solarxl.notices import WARNING, Notice, kind
from solarxl.project.keys import KEYS
from solarxl.project.simulation.tank_year import TankYear
from solarxl.reading import cell_formats, units
from solarxl.reading.text import quoted

if TYPE_CHECKING:
    from solarxl.project.project import Project

_US_UNIT = kind(WARNING, "looks_like_us_unit", "A bare number looks as if it were in a US unit")
_PITCH = kind(
    WARNING,
    "looks_like_pitch",
    "A tilt below 1° looks like a roof's pitch that the sheet has worked out",
)
_UNIT_IN_NOTE = kind(WARNING, "unit_in_note", "The note beside a bare number starts with a unit")
_TEST_FLOW = kind(
    WARNING, "test_flow_odd", "A rating is taken at a flow that no test uses", "test_flow"
)

# Our assumptions about what real systems do not reach.
_FAHRENHEIT_FROM = {"set_temp": 100, "tank_max_temp": 140, "room_temp": 45, "mains_temp": 36}
_OF_PROCESS_HEAT = ("set_temp", "tank_max_temp")
_BOILING = 100.0  # °C
_MOST_PROCESS_LOSS = 1.5  # W/(m² K) at 100 K over the air; a home's evacuated tubes lose about 2.5
_LARGEST_PANEL = 18.0  # m²
_LEAST_STORAGE, _LEAST_DAYS = 28.0, 0.55  # litres for each m², and days of demand in the tank
_LEAST_LOAD = 100.0  # kWh a year for each m²
_LEAST_LOSS = 0.45  # W/(m² K), even under vacuum
_LEAST_FLAT_LOSS = 1.3  # W/(m² K), with an intercept that only a flat plate has
_MOST_GLAZED, _LEAST_BARE_LOSS = 0.78, 6.0  # the same for an absorber with no glass

_TESTED_FLOWS = (15.0, 200.0)  # L/h per m²
_USUAL_TEST_FLOWS = (36.0, 150.0)  # around the 72 of ISO 9806 and ASHRAE 93
_MOST_ABSORBER_FLOW = 400.0  # unglazed ones are tested at about 250


def bare(project: Project, name: str) -> float | None:
    """Return the number given for a key, or None if none is given or it came with its unit."""
    value = project.given.get(name)
    return value if type(value) is float else None


def looks_like(name: str, value: float, unit: str, read_as: str, more_advice: str = "") -> Notice:
    """Return the warning that a number looks like the US ``unit``, but is read in another."""
    return _US_UNIT(
        f"`{name}` is {value:g}, which looks like {unit} but is read as {read_as}",
        advice=f"type it with its unit, as in '{value:g} {unit}'{more_advice}.",
    )


def number_warnings(project: Project) -> Iterator[Notice]:
    """Warn of a number that has a unit in its note, or looks like a time, a date or a percentage."""
    for name, value in project.given.items():
        quantity = KEYS[name].quantity
        if type(value) is units.Noted:
            yield _UNIT_IN_NOTE(
                f"`{name}` is read as {value:g} {project.unit(KEYS[name].billed_unit)}, but the "
                f"note beside it is {quoted(value.typed)}",
                advice="type the number with its unit.",
            )
        elif quantity:
            yield from cell_formats.format_warnings(name, value, quantity)


def temperature_warnings(project: Project) -> Iterator[Notice]:
    """Warn of a bare temperature that is so high that it looks like °F."""
    for name, least in _FAHRENHEIT_FROM.items():
        value = bare(project, name) or 0.0
        if value >= least and not (name in _OF_PROCESS_HEAT and _makes_process_heat(project)):
            yield looks_like(name, value, "°F", "°C")


def _makes_process_heat(project: Project) -> bool:
    """Return whether the plant is meant for water above 100 °C.

    It is if its collectors are built for that, or if such a temperature was typed with its unit.
    """
    collector = project.collector
    loss = collector.curve[1] + collector.a2 * _BOILING
    is_typed = any(
        bare(project, name) is None and project.given.get(name, 0.0) >= _BOILING
        for name in _OF_PROCESS_HEAT
    )
    return collector.optics.concentrates or loss <= _MOST_PROCESS_LOSS or is_typed


def tilt_warnings(project: Project) -> Iterator[Notice]:
    """Warn of a tilt below 1°, which is what a spreadsheet makes of a pitch such as 6/12."""
    for name in ("tilt", "tilt2"):
        if (value := bare(project, name)) and value < 1:
            yield _PITCH(
                f"`{name}` is {value:.3g}°, which is nearly flat",
                advice=f"type a roof's pitch as in '6 in 12', or else '{value:.3g}°'.",
            )


def rating_warnings(project: Project) -> Iterator[Notice]:
    """Warn of a loss coefficient that looks like a US unit, and of a flow that no test uses."""
    collector = project.collector
    for name, intercept, flat in (("frul", collector.frta, 0.62), ("a1", collector.eta0, 0.735)):
        least = _LEAST_FLAT_LOSS if (intercept or 0) > flat else _LEAST_LOSS
        if collector.collector == "unglazed" and (intercept or 0) > _MOST_GLAZED:
            least = _LEAST_BARE_LOSS
        loss = bare(project, name)
        if loss and loss < least and not project.collector.optics.concentrates:
            yield looks_like(name, loss, "Btu/(h ft² °F)", "W/(m² K)")
    if "frta" in project.given or "frul" in project.given:
        flow = collector.test_flow or project.loop.flow
        low, high = _TESTED_FLOWS if collector.test_flow else _USUAL_TEST_FLOWS
        if not low <= flow <= (_MOST_ABSORBER_FLOW if collector.is_unglazed else high):
            yield _TEST_FLOW(
                f"`frta` and `frul` are taken as measured at {flow:g} L/h per m², a flow that no "
                "test uses",
                advice="give the certificate's test_flow, most often 72.",
            )


def panel_size_warnings(project: Project) -> list[Notice]:
    """Return a warning if the area of one collector looks like square feet."""
    panel = bare(project, "collector_area") or 0.0
    return [looks_like("collector_area", panel, "ft²", "m²")] if panel > _LARGEST_PANEL else []


def size_warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    """Warn of a field or a tank whose size looks like a US unit, beside the heat that is needed."""
    if panel_size_warnings(project):  # which explains any other odd size
        return
    area, tank = project.collector.area, bare(project, "tank_volume")
    if (
        bare(project, "area")
        and area > _LARGEST_PANEL
        and year.totals[plant.LOAD] < _LEAST_LOAD * area
    ):
        yield looks_like("area", area, "ft²", "m²")
    elif tank and tank < min(_LEAST_STORAGE * area, _LEAST_DAYS * project.demand.daily_volume):
        yield looks_like("tank_volume", tank, "gal", "litres")
