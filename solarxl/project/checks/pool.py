"""Check a swimming pool, and say what was assumed for it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from solarxl.engine import pool as column
from solarxl.engine.calendar import MONTH_NAMES, monthly_means
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks.unit_slips import bare, looks_like
from solarxl.project.loads.pool import pool_of
from solarxl.project.simulation import pool_year
from solarxl.project.simulation.pool_year import PoolSystem
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

_OVERSIZED = kind(WARNING, "pool_field_oversized", "The field is far too large for the pool")
_HOT = kind(WARNING, "pool_temp_high", "The water is too warm to swim in", "pool_temp")
_NEVER_OPEN = kind(WARNING, "pool_always_covered", "The cover is never off", "pool_cover")
_BRIEF = kind(WARNING, "pool_cover_brief", "The cover is on for an hour or less", "pool_cover")
_HUGE = kind(WARNING, "pool_area_huge", "A pool's area looks like its volume", "pool_area")
_NO_GAIN = kind(WARNING, "pool_gains_nothing", "Collectors do next to nothing for the pool")
_COLD_SEASON = kind(
    WARNING, "pool_open_in_winter", "An outdoor pool is open in the cold months only", "pool_months"
)
_NO_SOLAR = kind(WARNING, "pool_without_solar", "No collector heats the pool", "pool_spare_heat")
_IN_TANK = kind(
    WARNING, "unglazed_on_tank", "Unglazed absorbers heat the tank before the pool", "collector"
)
_HEATING_UNKNOWN = kind(
    WARNING,
    "pool_heating_unknown",
    "A saving rests on a pool heater that is assumed",
    "pool_heater",
)
_WEATHER = kind(
    NOTE, "pool_weather", "How much a pool's wind and humidity matter", "pool_shelter", 1
)
_HEATER = kind(NOTE, "pool_heater_assumed", "A pool is taken to have a heater", "pool_heater", 1)
_UNHEATED = kind(NOTE, "pool_unheated", "A pool with no heater saves no fuel", "pool_heater", 1)
_AS_HOME = kind(NOTE, "pool_use_assumed", "A large pool is taken to be a home's", "pool_use", 1)
_RAISED = kind(NOTE, "pool_use_raised", "A factor is below that of still water", "pool_use", 1)
_NO_TAPS = kind(NOTE, "pool_alone", "A building's hot water is left out", "people", 1)
_HALL = kind(NOTE, "pool_hall", "What is assumed of an indoor pool's hall", "pool_place")
_SPARE = kind(NOTE, "pool_spare_heat", "How a pool takes a field's spare heat", "pool_spare_heat")
_CALM = kind(NOTE, "absorber_no_wind_term", "An absorber's rating has no term for wind", "a3")
_DRAIN = kind(NOTE, "absorbers_drain", "A pool's collectors must drain before a frost")
_ICE = kind(NOTE, "pool_freezes", "The pool freezes over")

# Our assumptions about what real pools do not reach.
_LARGEST = {"home": 150.0, "flats": 500.0}  # m²
_DEEPEST, _WARMEST = 3.0, 40.0
_LARGEST_OF_ALL = 5000.0  # m², or four Olympic pools
_LITTLE_NEED = 20.0  # kWh a year for each m² of water
_TROPIC = 23.4  # degrees
_LARGEST_FIELD = 3.0  # times the pool's area
_MOST_WIND = 8.0  # m/s over a year
_MANY_PEOPLE = 12  # for a home

_OF_A_HEATER = {"pool_heater", "pool_fuel", "pool_fuel_price", "pool_heater_efficiency"}


def input_warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about the pool's size, temperature, cover, season and sources of heat."""
    keys = project.pool
    if (area := bare(project, "pool_area")) and _is_large(project) and _may_be_in_feet(project):
        yield looks_like("pool_area", area, "ft²", "m²", ", or else check `pool_use`")
    elif area and area > _LARGEST_OF_ALL:
        yield _HUGE(
            f"`pool_area` is {area:,.0f} m²", advice="give the water's surface, and not its volume."
        )
    if (depth := bare(project, "pool_depth")) and depth > _DEEPEST:
        yield looks_like("pool_depth", depth, "ft", "m")
    if (wind := bare(project, "wind_speed")) and wind > _MOST_WIND:
        yield looks_like("wind_speed", wind, "mph", "m/s")
    if keys.pool_temp > _WARMEST:
        yield _HOT(f"`pool_temp` is {keys.pool_temp:g} °C: even a spa stays at {_WARMEST:g}.")
    if keys.pool_cover == 24:
        yield _NEVER_OPEN(
            "`pool_cover` is 24 hours a day, so nobody swims", advice="give its usual hours."
        )
    if 0 < keys.pool_cover <= 1:
        yield _BRIEF(
            f"`pool_cover` is {keys.pool_cover:.2g}, in hours a day",
            advice="for a cover that is on at night, type about 16, and not a share or a time.",
        )
    if project.collector.area and not keys.has_solar:
        yield _NO_SOLAR(
            "No collector heats the pool",
            advice="give `pool_absorber_area`, or let `pool_spare_heat` be yes.",
        )
    if project.collector.area and not keys.alone and project.collector.is_unglazed:
        yield _IN_TANK(
            "`collector` is unglazed, but that field serves the taps first",
            advice="give the pool's absorbers as `pool_absorber_area`.",
        )
    if _saving_rests_on_a_guess(project):
        yield _HEATING_UNKNOWN(
            f"The saving assumes that the pool is kept at {keys.pool_temp:.3g} °C "
            f"{_describe_season(project)}, by {_describe_heater(keys.fuel)}.",
            also=("pool_fuel",),
            advice="How is the pool heated today? Give `pool_fuel`, or set `pool_heater` to no.",
        )
    if _opens_in_winter(project):
        yield _COLD_SEASON(
            f"The pool is open {_describe_season(project)}, through the coldest month and not the "
            "warmest",
            advice="`pool_months` is the first month and then the last.",
        )


def _saving_rests_on_a_guess(project: Project) -> bool:
    """Return whether solar saves fuel in a pool heater of which the project says nothing.

    For a pool alone, ``fuel`` describes its heater. Electricity does not count, because every
    template starts with it and few pools are heated by an element.
    """
    keys = project.pool
    if not (keys.heated and keys.has_solar) or project.money.states_saving:
        return False
    is_described = keys.alone and (
        keys.fuel != "electricity" or "heater_efficiency" in project.given
    )
    return not is_described and _OF_A_HEATER.isdisjoint(project.given)


def _describe_heater(fuel: str) -> str:
    heaters = {"electricity": "an electric element", "heat_pump": "a heat pump"}
    return heaters.get(fuel, f"a heater that runs on {fuel.replace('_', ' ')}")


def _is_large(project: Project) -> bool:
    """Return whether the pool is larger than one of its use is likely to be."""
    return bool((project.pool.pool_area or 0) > _LARGEST.get(str(project.pool.pool_use), np.inf))


def _may_be_in_feet(project: Project) -> bool:
    """Return whether a large area may be in square feet.

    It may if the pool's use is given, or if the project is North American and has few people.
    """
    if "pool_use" in project.given:
        return True
    place, few = project.site.place, (project.demand.people or 0) <= _MANY_PEOPLE
    american = place.latitude > 17 and -170 < place.longitude < -50
    return few and (american or project.currency.code in ("USD", "$"))


def _opens_in_winter(project: Project) -> bool:
    """Return whether an outdoor pool's first and last months seem to be swapped."""
    means, months = monthly_means(sources.load(project.site.source).air), project.pool.months
    swapped = months[means.argmin()] and not months[means.argmax()]
    # A mild winter may be the season, but in the south it is more likely the north's months.
    is_unlikely = means.min() < 10 or project.site.place.latitude < -_TROPIC
    return bool(swapped and is_unlikely and not project.pool.indoors)


def _describe_season(project: Project) -> str:
    first, last = (MONTH_NAMES[int(month) - 1] for month in project.pool.pool_months)
    return "all year" if all(project.pool.months) else f"from {first} to {last}"


def design_warnings(project: Project) -> Iterator[Notice]:
    """Warn if the field is far too large for the pool, or does next to nothing for it."""
    keys = project.pool
    area = project.collector.area if keys.alone else keys.absorbers
    if keys.pool_area and area > _LARGEST_FIELD * keys.pool_area:
        name = "collectors" if "collectors" in project.given else "area"
        yield _OVERSIZED(
            f"The field, {area:.4g} m², is {area / keys.pool_area:.1f} times the pool, where 0.5 "
            "to 1 is usual",
            name if keys.alone else "pool_absorber_area",
            advice="check it, and type square feet with their unit.",
        )
    if area:
        yield from _gain_warnings(project, pool_of(project).system)


def _gain_warnings(project: Project, system: PoolSystem) -> Iterator[Notice]:
    """Warn if there is next to no heat to save, or if an unheated pool gains no day of swimming."""
    keys, before = project.pool, pool_year.monthly(system.without_solar).sum(axis=0)
    if keys.heated:
        if (need := before[column.HEATER]) < _LITTLE_NEED * (keys.pool_area or 0):
            yield _NO_GAIN(
                f"The pool needs only {need:,.0f} kWh {_describe_season(project)}, so collectors "
                "have next to nothing to save",
                advice="check `pool_months`, `pool_temp` and `pool_cover`.",
            )
    elif pool_year.monthly(system)[:, column.WARM_DAYS].sum() <= before[column.WARM_DAYS]:
        yield _NO_GAIN(
            f"The collectors add no day of swimming {_describe_season(project)}",
            advice="check `pool_months` and `pool_temp`.",
        )


def notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for the pool's heater, use, weather and collectors."""
    keys, system = project.pool, pool_of(project).system
    if keys.alone and "building" in project.given:
        yield _NO_TAPS("There are no `people`, so this is a pool alone, with no hot water.")
    if not keys.heated:
        yield _UNHEATED(
            "The pool has no heater, so it saves no fuel", advice="its gain is pool_days_gained."
        )
    elif not {"pool_heater", "pool_months"} <= project.given.keys():
        yield _HEATER(
            f"The pool is taken to be heated to {keys.pool_temp:.3g} °C "
            f"{_describe_season(project)}, and the saving rests on that",
            advice="see `pool_heater` and `pool_months`.",
        )
    is_taken_as_home = "pool_use" not in project.given and keys.is_private
    if is_taken_as_home and (_is_large(project) or (project.demand.people or 0) > _MANY_PEOPLE):
        yield _AS_HOME(
            "The pool is taken to be as quiet as a home's",
            advice="give `pool_use`, as a public one evaporates much more.",
        )
    if isinstance(keys.pool_use, float) and keys.pool_use < keys.activity:
        yield _RAISED(
            f"`pool_use` is taken as {keys.activity:g}, as even still water outdoors evaporates so much."
        )
    if keys.indoors:
        yield _HALL(
            f"The pool's hall is taken at {keys.pool_air_temp:.3g} °C and {keys.pool_humidity:.0%} "
            "humidity. Heating and drying its air are not counted."
        )
    else:
        yield _WEATHER(_describe_weather(project, system))
    if keys.shares_field:
        fact = "The field heats the pool while the tank can take no more."
        if keys.switches_early:
            fact = f"The field heats the pool once the tank is at {keys.pool_switch_temp:.3g} °C."
        if project.price.modelled:
            fact += " The cost model has no price for the pool's exchanger."
        yield _SPARE(fact, advice="A lower `pool_switch_temp` gives the pool more.")
    yield from _absorber_notes(project, system)
    if pool_year.monthly(system)[:, column.TEMP].min() < 0.5:
        yield _ICE("The pool freezes over in winter: its ice is melted before the water warms.")


def _describe_weather(project: Project, system: PoolSystem) -> str:
    """Return sentences on how far the result moves with more wind and with drier air.

    The result is the heat needed for a heated pool, and the days of swimming for an unheated one.
    """
    keys = project.pool
    base, result_column = (
        (system.without_solar, column.HEATER) if keys.heated else (system, column.WARM_DAYS)
    )

    def change_with(other: PoolSystem) -> str:
        before, after = (pool_year.monthly(each)[:, result_column].sum() for each in (base, other))
        if keys.heated:
            return f"{after / before - 1:+.0%} of heat" if before else f"{after:+,.0f} kWh"
        return f"{after - before:+.0f} days"

    if "wind_speed" in project.given:
        source = "stated"
    elif keys.recorded_wind:
        source = "the file's"
    else:
        source = "assumed"
    windier = base._replace(basin=base.basin._replace(wind=1.5 * base.basin.wind))
    text = (
        f"The wind is {keys.wind_speed:.1f} m/s ({source}) and `pool_shelter` {keys.pool_shelter}: "
        f"half as much again at the water makes {change_with(windier)}."
    )
    if "dew_point_offset" not in pool_of(project).weather_doubts:
        return f"{text} The humidity is the file's."
    drier = base._replace(dew_point_offset=base.dew_point_offset - 2)
    return f"{text} The humidity is estimated: a dew point 2 K lower makes {change_with(drier)}."


def _absorber_notes(project: Project, system: PoolSystem) -> Iterator[Notice]:
    keys = project.pool
    direct = keys.absorbers or (keys.alone and keys.takes_field and not project.loop.glycol)
    if direct and sources.load(system.source).air.min() < 3:
        yield _DRAIN("The pool's collectors hold plain water: they must drain before a frost.")
    unglazed = keys.absorbers or (keys.takes_field and project.collector.is_unglazed)
    if unglazed and not keys.feels_weather:
        yield _CALM(
            "The absorbers' rating has no term for wind: on a windy roof they give less than this.",
            "a3" if keys.alone else "pool_absorber_rating",
        )
