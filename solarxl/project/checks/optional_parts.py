"""Notes and warnings on a plant's optional parts: planes, shade, heater in the tank and circuits."""

from collections.abc import Iterator

from solarxl.engine import plant
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks import present_heater
from solarxl.project.project import Project
from solarxl.project.simulation.sunlight import mean_light
from solarxl.project.simulation.tank_year import TankYear
from solarxl.project.simulation.water import heating_shape
from solarxl.weather.shade import OPEN

_NET_LOSS = kind(
    WARNING, "tank_heater_loses", "The heater in the tank loses more than the sun brings", "backup"
)
_HORIZON_CLOSED = kind(
    WARNING, "horizon_repeats_north", "The horizon seems to give north twice", "horizon"
)
_DEEP_SHADE = kind(WARNING, "shade_high", "Shade takes much of the light")
_EMPTY_ROWS = kind(WARNING, "rows_exceed_collectors", "There are more rows than collectors", "rows")
_RECIRCULATION = kind(
    WARNING,
    "recirculation_loss_high",
    "The circulation loss dwarfs the heat of the hot water",
    "recirculation_loss",
)
_SMALL_HEATING = kind(
    WARNING, "space_heat_low", "Space heating is too small for a year's", "space_heat"
)
_SHORT_HEATING = kind(
    WARNING, "heating_season_short", "All space heating falls in a few hours", "space_heat"
)
_HOT_CIRCUIT = kind(
    WARNING, "heating_temp_high", "The heating is hotter than such systems run", "heating_temp"
)
_SECOND_PLANE = kind(NOTE, "second_plane", "How the field is shared between two planes", "share2")
_SCALED = kind(
    NOTE, "irradiation_scaled", "Which light a known irradiation stands for", "plane_irradiation"
)
_SHADE = kind(NOTE, "shade", "How much light shade takes")
_HORIZON = kind(NOTE, "horizon_peak", "Where the horizon is highest", "horizon")
_ROWS = kind(NOTE, "rows_level", "How rows are taken to stand", "rows")
_SHADED_TWICE = kind(
    NOTE, "horizon_in_file", "A weather file may hold the terrain's shade already", "horizon"
)
_TANK_HEATER = kind(NOTE, "tank_heater", "What a heater in the tank keeps hot", "backup")
_STANDBY_ADDED = kind(
    NOTE, "standby_loss_added", "The standby loss comes on top of the solar tank's", "standby_loss"
)
_HEATING = kind(
    NOTE, "space_heat_spread", "How space heating is spread over the year", "space_heat"
)
_WATER_SIZED = kind(NOTE, "sized_for_water", "The default field leaves out space heating", "area")
_UNCONNECTED = kind(
    NOTE, "heating_not_priced", "The cost model leaves out the heating circuit", "investment"
)

_MUCH_SHADE = 0.4  # of the year's light
_MUCH_RECIRCULATION = 3.0  # times the taps' heat
_LITTLE_SPACE_HEAT = 200.0  # kWh a year
_FEW_HEATING_HOURS = 300
_HOT_HEATING = 80.0  # °C


def notes(project: Project) -> Iterator[Notice]:
    for part in (_plane_notes, _shade_notes, _heater_notes, present_heater.notes, _heating_notes):
        yield from part(project)


def warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    yield from _shade_warnings(project)
    yield from _load_warnings(project)
    yield from present_heater.warnings(project, year)
    if year.totals[plant.TANK_HEATER] and year.totals[plant.SOLAR] <= 0:
        cause = "backup_share" if project.system.additions.backup_share else "disinfection_temp"
        yield _NET_LOSS(
            "The heater in the tank loses more than the sun brings, so the saving is negative: "
            f"lower {cause}, tank_volume or tank_ua, or add collectors."
        )


def _shade_loss(project: Project) -> float:
    source, planes, optics = project.system.source, project.system.planes, project.system.optics
    left, whole = (mean_light(source, p, optics).monthly.sum() for p in (planes, planes.unshaded))
    return float(1 - left / whole)


def _plane_notes(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if project.system.planes.second is None:
        return
    yield _SECOND_PLANE(
        f"{roof.share2:.0%} of the field is on a second plane, with tilt {roof.tilt2:.4g} and "
        f"azimuth {roof.azimuth2:g}."
    )
    if roof.plane_irradiation:
        yield _SCALED("plane_irradiation is taken as the mean over both planes.")


def _shade_notes(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if roof.shade == OPEN:
        return
    yield _SHADE(f"Shade takes {_shade_loss(project):.1%} of the year's light.")
    if len(set(heights := roof.shade.horizon)) > 1:
        bearing = 360 * heights.index(max(heights)) / len(heights)
        yield _HORIZON(
            f"The horizon is highest, {max(heights):g}°, at a compass bearing of {bearing:.0f}."
        )
    if roof.rows > 1:
        each = " on each plane" * bool(project.system.planes.second)
        yield _ROWS(
            f"The {roof.rows:g} rows{each} stand on level ground, with a collector_length of "
            f"{roof.collector_length:g} m."
        )
    if roof.plane_irradiation:
        yield _SCALED("plane_irradiation is taken as the light before horizon and rows.")
    if heights and project.site.is_file:
        yield _SHADED_TWICE(
            "A year from PVGIS already has the terrain's shade: with one, let `horizon` hold only "
            "trees and buildings, or get it with solarxl weather --no-horizon."
        )


def _heater_notes(project: Project) -> Iterator[Notice]:
    tank = project.tank
    if not project.system.additions.backup_share or project.model.method == "fchart":
        return
    yield _TANK_HEATER(
        f"The heater keeps the top {tank.backup_share * tank.tank_volume:,.0f} litres hot. The "
        "tank's losses are charged to the solar system"
        + ", with no credit for a tank that it replaces: for that, give `replaced_loss`"
        * (not tank.replaced_loss)
        + "."
    )
    if tank.standby_loss:
        yield _STANDBY_ADDED(
            "standby_loss is counted on top of the solar tank's own losses: for a cylinder that the "
            "solar tank replaces, give `replaced_loss` in its place."
        )


def _heating_notes(project: Project) -> Iterator[Notice]:
    demand = project.demand
    if not demand.space_heat:
        return
    yield _HEATING(
        f"space_heat is spread over the hours below {demand.heating_limit:g} °C"
        + " in the open months" * (demand.water.open_days < 365)
        + f", and served at {demand.heating_temp:g} °C" * (project.model.method == "hourly")
        + ". solar_fraction is of both loads together."
    )
    if project.given.keys().isdisjoint(("collectors", "area")):
        yield _WATER_SIZED("The default field is sized for the hot water alone: see SOLAR_OPTIMUM.")
    if project.price.modelled:
        yield _UNCONNECTED("The cost model's price has nothing for connecting the heating circuit.")


def _shade_warnings(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if roof.shade == OPEN:
        return
    heights = roof.shade.horizon
    if len(heights) % 4 == 1 and heights[0] == heights[-1] and len(set(heights)) > 1:
        yield _HORIZON_CLOSED(
            f"`horizon` has {len(heights)} values and ends as it begins: if the last is north again, "
            "leave it out."
        )
    if (lost := _shade_loss(project)) > _MUCH_SHADE:
        yield _DEEP_SHADE(
            f"Shade takes {lost:.0%} of the light: check `horizon` and row_pitch.",
            "horizon" if heights else "row_pitch",
        )
    if roof.rows > max(project.collector.collectors, 1):
        yield _EMPTY_ROWS(
            f"`rows` is {roof.rows:g}, more than the {project.collector.collectors:.3g} collectors: "
            "the shade is overstated."
        )


def _load_warnings(project: Project) -> Iterator[Notice]:
    demand = project.demand
    if demand.recirculation_loss and (
        demand.recirculation_loss * demand.water.open_days
        > _MUCH_RECIRCULATION * demand.yearly_heat
    ):
        yield _RECIRCULATION(
            f"recirculation_loss is over {_MUCH_RECIRCULATION:g} times what the hot water itself "
            "needs: it is in kWh a day."
        )
    if not demand.space_heat:
        return
    if demand.space_heat < _LITTLE_SPACE_HEAT:
        yield _SMALL_HEATING(
            f"space_heat is only {demand.space_heat:g}: it is in kWh for the whole year."
        )
    hours = (heating_shape(project.system.source, demand.habits, demand.heating_limit) > 0).sum()
    if hours < _FEW_HEATING_HOURS:
        yield _SHORT_HEATING(
            f"All of space_heat falls in {hours} hours: check the site, `occupancy` and heating_limit."
        )
    if demand.heating_temp > _HOT_HEATING:
        yield _HOT_CIRCUIT(
            f"heating_temp is {demand.heating_temp:g} °C, hotter than heating systems run: "
            f"if it is in °F, give {(demand.heating_temp - 32) / 1.8:.0f}."
        )
