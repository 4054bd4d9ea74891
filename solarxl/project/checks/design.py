"""What is doubtful in a plant's design, and in the method that it is worked out by."""

from collections.abc import Iterator

from solarxl.engine import fchart
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks import frost, optional_parts, oversizing, pool
from solarxl.project.project import Project
from solarxl.project.simulation import tank_year
from solarxl.project.simulation.tank_year import TankYear

_THERMOSIPHON = kind(
    NOTE, "thermosiphon_approximated", "A thermosiphon's flow is taken as fixed", "circulation"
)
_UNTRACKED = kind(
    WARNING, "concentrator_fixed", "A concentrating collector does not track", "tracking"
)
_NO_RISE = kind(WARNING, "thermosiphon_flat", "A thermosiphon lies too flat to circulate")
_COOL_TANK = kind(
    WARNING, "tank_limit_low", "The tank may not get as hot as the water must be", "tank_max_temp"
)
_STANDBY = kind(
    WARNING,
    "standby_loss_high",
    "The standby loss exceeds the heat of the hot water",
    "standby_loss",
)
_OVER_ROOF = kind(
    WARNING, "field_exceeds_roof", "The collectors need more than the roof's area", "roof_area"
)
_FACES_AWAY = kind(WARNING, "faces_away", "A collector faces away from the equator")
_FCHART = kind(
    WARNING,
    "fchart_out_of_range",
    "f-chart is used outside the range that it was fitted to",
    "method",
)

LEAST_TILT = 10.0  # degrees, by our assumption, for warm water to rise and for rain to run off


def notes(project: Project) -> Iterator[Notice]:
    if not project.loop.pumped:
        yield _THERMOSIPHON("A thermosiphon is approximated: fixed flow, no reverse flow at night.")
    if project.collector.area:
        yield from optional_parts.notes(project)
    if project.collector.area and not project.is_pool_alone:
        year = tank_year.simulate_all([project.system])[0]
        yield from frost.notes(project)
        yield from oversizing.notes(project, pool.with_spare_heat(project, year))


def plant_warnings(project: Project, year: TankYear) -> Iterator[Notice]:
    yield from _facing_away(project)
    if project.system.optics.concentrates and project.roof.tracking == "fixed":
        yield _UNTRACKED("The collector concentrates but does not track: its yield is overstated.")
    yield from _too_flat(project)
    if not project.is_pool_alone:
        yield from frost.warnings(project)
        yield from oversizing.warnings(project, year)
    if project.tank.tank_max_temp < project.demand.set_temp:
        yield _COOL_TANK("tank_max_temp is below set_temp, so the heater always has to add heat.")
    if project.tank.yearly_standby > project.demand.yearly_heat * project.demand.demand_factor:
        yield _STANDBY("standby_loss is more than the hot water itself needs: it is in kWh a day.")
    if (
        project.decisions.roof_area is not None
        and project.collector.area > project.decisions.roof_area
    ):
        yield _OVER_ROOF(f"The field, {project.collector.area:g} m², is larger than roof_area.")
    yield from optional_parts.warnings(project, year)


def _too_flat(project: Project) -> list[Notice]:
    roof = project.roof
    second = "tilt2" if "tilt2" in project.given else "tilt"
    planes = ("tilt", roof.tilt, 1 - roof.share2), (second, roof.tilt2, roof.share2)
    return [
        _NO_RISE(
            f"`{name}` is {tilt:.3g}°, too flat for a thermosiphon to circulate, so its yield is "
            f"overstated: raise it on a stand to {LEAST_TILT:g}° or more."
        )
        for name, tilt in {name: tilt for name, tilt, share in planes if share}.items()
        if tilt < LEAST_TILT and not project.loop.pumped
    ]


def _facing_away(project: Project) -> list[Notice]:
    roof, latitude = project.roof, project.site.place.latitude
    second = "azimuth2" if "azimuth2" in project.given else "azimuth"
    planes = ("azimuth", roof.tilt, 1 - roof.share2), (second, roof.tilt2, roof.share2)
    bearings = {name: project.value(name) for name, tilt, share in planes if share and tilt > 10}
    equator = 180 if latitude >= 0 else 0
    return [
        _FACES_AWAY(
            f"`{name}` is {azimuth:g}, so the collector faces away from the equator: "
            "it is a compass bearing, with north 0 and south 180."
        )
        for name, azimuth in bearings.items()
        if abs((azimuth - equator + 180) % 360 - 180) > 120 and 15 < abs(latitude) < 85
    ]


def method_warnings(project: Project, year: TankYear) -> list[Notice]:
    found = []
    if project.model.method != "fchart":
        return []
    storage, (least, most) = project.tank.tank_volume / project.collector.area, fchart.STORAGE
    if not year.within_range:
        found.append(f"X is above {fchart.MOST_X:g} or Y above {fchart.MOST_Y:g} in some month")
    if not least <= storage <= most:
        found.append(f"storage is {storage:.0f} L/m², not {least:g} to {most:g}")
    water = project.demand.water
    if project.system.optics.concentrates or not water.usage[water.is_open].all():
        found.append("it assumes a flat collector and a draw on every day")
    if 0 < project.demand.space_heat < project.demand.yearly_heat:
        found.append("with space_heat, it assumes that hot water is the smaller load")
    if project.system.planes.second:
        found.append("it takes two planes as one, in the mean of their light")
    if project.demand.recirculation_loss:
        found.append("it leaves all of recirculation_loss to the heater")
    return [
        _FCHART(f"f-chart is used outside its range ({why}): use the hourly method.")
        for why in found
    ]
