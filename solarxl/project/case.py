"""A project's settings with every default filled in, and the system that they describe."""

import math
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from solarxl import data
from solarxl.engine import Array, loop
from solarxl.engine.calendar import MONTH_OF_DAY
from solarxl.engine.demand import RULE_STORAGE, RULE_YIELD, WATER_HEAT, heat_demand, tank_loss_rate
from solarxl.engine.optics import Optics
from solarxl.engine.plant import Plant
from solarxl.errors import NUM, InputError
from solarxl.project.keys import ALTERNATIVES, DEFAULTS
from solarxl.project.table import Settings
from solarxl.weather import sources
from solarxl.weather.assemble import Overrides
from solarxl.weather.plane import Mount
from solarxl.weather.sources import Source
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate

_MOST_TURNOVERS = 2000  # tanks drawn in a day


class Habits(NamedTuple):
    profile: str | tuple[float, ...]
    days_per_week: float
    occupancy: tuple[float, ...] | None
    mains_temp: float | tuple[float, ...] | None


class Draws(NamedTuple):
    mains: Array  # °C on each day
    usage: Array  # factor on the daily volume, on each day
    shape: Array  # each hour's share of a day's draw
    warmest_mains: float
    full_days: float  # the sum of usage
    mean_mains: float  # weighted by usage


class System(NamedTuple):
    """All that a simulation depends on, and no price: the key of the result cache."""

    source: Source
    mount: Mount
    optics: Optics
    habits: Habits
    plant: Plant
    area: float
    plane_irradiation: float | None
    method: str


class Case(NamedTuple):
    given: Settings
    values: dict[str, Any]  # the settings, and the defaults that they lead to
    system: System


def build(given: Settings, folder: Path | None) -> Case:
    values = DEFAULTS | dict(given)
    source = find_source(given, folder)
    _fill_collector(values, given)
    mount = find_mount(values, source)
    habits = Habits(
        values["profile"],
        values["days_per_week"],
        values.get("occupancy"),
        values.get("mains_temp"),
    )
    _fill_sizes(values, draws(source, habits))
    system = System(
        source,
        mount,
        _optics(values),
        habits,
        _plant(values),
        values["area"],
        values.get("plane_irradiation"),
        values["method"],
    )
    return Case(given, values, system)


def find_source(values: Settings, folder: Path | None) -> Source:
    latitude, longitude, zone = map(values.get, ("latitude", "longitude", "utc_offset"))
    if "site" in values:
        given = Overrides(latitude, longitude, zone, values.get("time_shift"))
        return sources.find(values["site"], given, folder)
    if latitude is None or "monthly_ghi" not in values or "monthly_temp" not in values:
        raise InputError(
            "The project has no site: give site, or latitude with monthly_ghi and monthly_temp."
        )
    if longitude is None:
        longitude = (zone or 0.0) * 15
    place = Place(latitude, longitude, round(longitude / 15) if zone is None else zone)
    return Climate(place, values["monthly_ghi"], values["monthly_temp"])


def find_mount(values: dict[str, Any], source: Source) -> Mount:
    latitude = sources.load(source).place.latitude
    tracking = values.setdefault("tracking", "fixed") == "one_axis"
    tilt = values.setdefault(
        "tilt", 0.0 if tracking else float(min(max(round(abs(latitude)), 15), 45))
    )
    azimuth = values.setdefault("azimuth", 180.0 if latitude >= 0 else 0.0)
    return Mount(tilt, azimuth, tracking, values["albedo"], values["sky"])


@lru_cache(maxsize=256)
def draws(source: Source, habits: Habits) -> Draws:
    profile = habits.profile
    shape = np.array(
        data.table("profiles")[profile]["hours"] if isinstance(profile, str) else profile
    )
    usage = (np.arange(365) % 7 < habits.days_per_week).astype(float)
    if habits.occupancy:
        usage *= np.array(habits.occupancy)[MONTH_OF_DAY]
    if not (shape.any() and usage.any()):
        raise InputError("profile or occupancy is all zeros, so no water is drawn: mend it.", NUM)
    if habits.mains_temp is None:
        mains = sources.load(source).mains
    else:
        mains = np.broadcast_to(habits.mains_temp, 12)[MONTH_OF_DAY]
    mean = float(np.average(mains, weights=usage))
    return Draws(mains, usage, shape / shape.sum(), float(mains.max()), float(usage.sum()), mean)


def _fill_collector(values: dict[str, Any], given: Settings) -> None:
    """Take from the catalogue what the project does not give, in this way or another."""
    entry = dict(data.table("collectors")[values["collector"]])
    values.setdefault("collector_area", entry.pop("area"))
    for ways in ALTERNATIVES[-2:]:
        own = next((way for way in ways if not given.keys().isdisjoint(way)), None)
        for key in (key for way in ways if own and way is not own for key in way):
            entry.pop(key, None)
    for key in entry.keys() - values.keys() - {"area", "kind", "source"}:
        values[key] = entry[key]
    pairs = [("frta", "frul") if "frta" in values or "frul" in values else ("eta0", "a1")]
    if "iam_transverse" in values or "iam_longitudinal" in values:
        pairs.append(("iam_transverse", "iam_longitudinal"))
    for first, second in pairs:
        if first not in values or second not in values:
            raise InputError(f"The collector needs both {first} and {second}: give the other too.")


def _optics(values: Settings) -> Optics:
    tables = (values.get(key, ()) for key in ("iam", "iam_transverse", "iam_longitudinal"))
    return Optics(values.get("b0", 0.0), values.get("kd"), *tables)


def _fill_sizes(values: dict[str, Any], use: Draws) -> None:
    if "daily_volume" not in values:
        if "people" not in values:
            raise InputError("The project has no demand: give people or daily_volume.")
        values["daily_volume"] = values["people"] * values["litres_per_person"]
    if values["set_temp"] <= use.warmest_mains:
        raise InputError(
            f"set_temp is {values['set_temp']:g}, but the mains reach {use.warmest_mains:.1f} °C: "
            "raise set_temp.",
            NUM,
        )
    if "area" not in values:
        if "collectors" not in values:
            rise = values["set_temp"] - use.mean_mains
            needed = heat_demand(values["daily_volume"], rise, use.full_days) / RULE_YIELD
            values["collectors"] = float(max(round(float(needed) / values["collector_area"]), 1))
        values["area"] = values["collectors"] * values["collector_area"]
    values.setdefault("collectors", values["area"] / values["collector_area"])
    tank = values.setdefault("tank_volume", max(RULE_STORAGE * values["area"], 5.0))
    if values["area"] and values["daily_volume"] > _MOST_TURNOVERS * tank:
        raise InputError(
            f"tank_volume is {tank:g} litres for {values['daily_volume']:g} litres a day, past the "
            f"limit of {_MOST_TURNOVERS:,} tanks a day: check both.",
            NUM,
        )
    if values["area"] > 100 * tank:
        raise InputError(
            f"tank_volume is {tank:g} for {values['area']:g} m²: give it in litres.", NUM
        )


def _plant(values: dict[str, Any]) -> Plant:
    area, pumped = max(values["area"], 1e-9), values["circulation"] == "pumped"
    flow = values.setdefault("flow", 50.0 if pumped else 25.0)
    capacity_rate = flow * loop.fluid_heat(values["glycol"])  # W/(m² K)
    if "frta" in values:
        tested = values["test_flow"] * WATER_HEAT * 1000 if "test_flow" in values else capacity_rate
        if values["frul"] >= 0.9 * tested:
            raise InputError(
                f"frul is {values['frul']:g}, too high to have been measured at so low a flow: "
                "give test_flow.",
                NUM,
            )
        values["eta0"], values["a1"] = loop.from_inlet_rating(
            values["frta"], values["frul"], tested
        )
    if values["stop_difference"] > values["start_difference"]:
        raise InputError("stop_difference is above start_difference: swap them.", NUM)
    length = values.setdefault("pipe_length", 10 + 0.5 * area if pumped else 4.0)
    pipes = length * values["pipe_loss"]
    loss, effectiveness = area * values["a1"] + pipes, values["hx_effectiveness"]
    values["pump_power"] = values.get("pump_power", 25 + 3 * area) if pumped else 0.0
    if pumped:
        values.setdefault("room_temp", 20.0)
    stop_power = values["stop_difference"] * effectiveness * capacity_rate * area * pumped
    return Plant(
        optical=area * values["eta0"] * values["sunshine_factor"],
        loss=loss,
        loss2=area * values.setdefault("a2", 0.0),
        pipe_loss=pipes,
        resistance=loop.resistance(loss, capacity_rate * area, effectiveness),
        start_difference=values["start_difference"] * pumped,
        stop_power=max(stop_power, 1e-9),
        tank_volume=values["tank_volume"],
        layers=values["tank_layers"],
        tank_loss=values.setdefault("tank_ua", tank_loss_rate(values["tank_volume"])),
        max_temp=values["tank_max_temp"],
        room_temp=values.get("room_temp", math.nan),
        set_temp=values["set_temp"],
        daily_volume=values["daily_volume"] * values["demand_factor"],
    )


def with_size_fixed(case: Case) -> Settings:
    """The settings with a default field size written in, so that it stays when demand is varied."""
    if "area" in case.given:
        return case.given
    return {**case.given, "collectors": case.values["collectors"]}
