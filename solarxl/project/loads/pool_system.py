"""Build the description of a pool that the simulation takes, from a project's keys."""

import math
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from solarxl import data
from solarxl.engine import loop
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.optics import Optics
from solarxl.engine.pool import Basin, Field
from solarxl.errors import CONFLICT, NUM, InputError
from solarxl.project.keys.pool import tariff_error
from solarxl.project.loads import tank_system
from solarxl.project.simulation.pool_year import HALL_WIND, Collectors, Hall, PoolSystem
from solarxl.project.simulation.sunlight import Sunshine
from solarxl.project.simulation.water import DrawPattern

if TYPE_CHECKING:
    from solarxl.project.project import Project

ABSORBER_PUMP = 3.0  # W for each m² of a pool's own absorbers, as pump_power's rule has it
MOST_FIELD = 10.0  # times the pool's area
_ROOF_WIND = 0.5  # of the wind at 10 m, over the collectors: our assumption
_RATING_TERMS = 7  # eta0, a1, a2, a3, a4, a6 and a7


def build(project: "Project") -> PoolSystem:
    """Return all that the pool's year depends on, or raise InputError if it cannot be simulated."""
    pool, habits = project.pool, project.demand.habits
    _validate(project)
    assert pool.pool_area
    basin = Basin(
        area=pool.pool_area,
        depth=pool.pool_depth,
        set_temp=pool.pool_temp,
        max_temp=pool.pool_max_temp,
        cover_hours=pool.pool_cover,
        activity=pool.activity,
        wind=HALL_WIND if pool.indoors else pool.surface_wind / (pool.recorded_wind or 1.0),
        sun=(1 - pool.pool_shade) * project.roof.daylight,
        fresh_water=pool.pool_fresh_water,
        indoors=float(pool.indoors),
        heated=float(pool.heated),
    )
    return PoolSystem(
        project.site.source,
        basin,
        pool.months,
        Hall(pool.pool_air_temp, pool.pool_humidity) if pool.indoors else None,
        round(pool.dew_point_offset, 1),  # so that random draws share cached years of air
        DrawPattern(
            "M",
            7.0,
            None,
            habits.mains_temp,
            habits.mains_offset,
            has_local_mains=habits.has_local_mains,
        ),
        _collectors(project) if pool.has_solar else None,
    )


def _validate(project: "Project") -> None:
    """Raise InputError for keys that cannot be used together, or that are surely mistyped."""
    pool = project.pool
    assert pool.pool_area
    if project.model.method != "hourly":
        text = "`method` is fchart, which has no model of a pool: set it to hourly."
        raise InputError(text, kind=CONFLICT)
    if pool.alone and (tariff := project.tariff.key_name):
        raise tariff_error(tariff)
    if pool.pool_max_temp < pool.pool_temp:
        raise InputError("`pool_max_temp` is below `pool_temp`: raise it.", NUM)
    if pool.shares_field and pool.pool_switch_temp > project.tank.tank_max_temp:
        raise InputError(
            f"`pool_switch_temp` is {pool.pool_switch_temp:g} °C, which the tank never reaches: "
            f"lower it to `tank_max_temp`, {project.tank.tank_max_temp:g} °C, or less. Type °F with "
            "its unit.",
            NUM,
        )
    size = "collectors" if "collectors" in project.given else "area"
    for name, area in (
        (size, project.collector.area if pool.alone else 0.0),
        ("pool_absorber_area", pool.absorbers),
    ):
        if area > MOST_FIELD * pool.pool_area:
            raise InputError(
                f"`{name}` makes {area:g} m², over {MOST_FIELD:g} times `pool_area`: check both, "
                "and type square feet with their unit.",
                NUM,
            )
    if pool.pool_fresh_water > 1000 * pool.pool_area * pool.pool_depth:
        raise InputError(
            "`pool_fresh_water` is more each day than the pool holds: check it and `pool_area`.",
            NUM,
        )
    if (rating := pool.pool_absorber_rating) and not (0 < rating[0] <= 1 <= rating[1]):
        raise InputError("`pool_absorber_rating` starts with eta0 and a1, as in 0.85; 16.", NUM)


def _collectors(project: "Project") -> Collectors:
    """Return the collectors that heat the pool: the project's field, its own absorbers, or both."""
    pool, collector, loop_keys = project.pool, project.collector, project.loop
    field = absorbers = Field()
    optics, flow, listed_rating = _unglazed()
    if pool.takes_field:
        rating = *collector.curve, collector.a2, *collector.weather_terms
        circuit = (
            loop_keys.capacity_rate,
            loop_keys.hx_effectiveness,
            loop_keys.pipe_length * loop_keys.pipe_loss,
        )
        field = _field(project, collector.area, rating, *circuit)
    if pool.absorbers:
        absorbers = _field(
            project, pool.absorbers, pool.pool_absorber_rating or listed_rating, flow
        )
    field_optics = collector.optics if pool.takes_field else optics
    tank = tank_system.build_alone(project) if pool.shares_field else None
    absorber_optics = optics if pool.absorbers else field_optics
    return Collectors(
        project.sunlight.planes,
        Sunshine(months=project.roof.sunshine.months),
        field,
        field_optics,
        absorbers,
        absorber_optics,
        tank,
        pool.pool_switch_temp if pool.switches_early else None,
    )


@cache
def _unglazed() -> tuple[Optics, float, tuple[float, float]]:
    """Return the optics, the flow in W/(m² K), and eta0 and a1 of the catalogue's absorber."""
    entry = data.table("collectors")["unglazed"]
    flow = entry["test_flow"] * WATER_HEAT * 1000
    rating = loop.from_inlet_rating(entry["frta"], entry["frul"], flow)
    return Optics(entry["b0"], None, (), (), ()), flow, rating


def _field(
    project: "Project",
    area: float,
    rating: Sequence[float],
    capacity_rate: float,
    effectiveness: float = 1.0,
    pipes: float = 0.0,
) -> Field:
    """Return collectors as the pool's time loop takes them. Terms that ``rating`` lacks are 0."""
    terms = [*rating, *[0.0] * (_RATING_TERMS - len(rating))]
    eta0, a1, a2, a3, a4, a6, a7 = (area * term for term in terms)
    pool, roof = project.pool, project.roof
    light = roof.sunshine.level * project.sunlight.scale
    mean_tilt = roof.tilt + roof.share2 * (roof.tilt2 - roof.tilt)
    sky = (1 + math.cos(math.radians(mean_tilt))) / 2  # the share of their view that is sky
    return Field(
        optical=eta0 * light,
        loss=a1 + pipes,
        loss2=a2,
        wind_loss=a3,
        sky_gain=a4 * sky,
        wind_optical=a6 * light,
        wind_sky=a7 * sky,
        wind=_ROOF_WIND * pool.wind_speed * pool.wind_factor / (pool.recorded_wind or 1.0),
        resistance=loop.resistance(a1 + pipes, capacity_rate * area, effectiveness),
        stop_difference=project.loop.stop_difference,
    )
