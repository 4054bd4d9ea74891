"""The keys of a swimming pool: its water, season, weather, absorbers and heater."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from solarxl.engine.calendar import MONTH_DAYS, MONTH_NAMES, monthly_means
from solarxl.errors import CONFLICT, MISSING, NUM, InputError
from solarxl.project.fuels import FUELS, Fuel
from solarxl.project.keys.declare import (
    DEFAULT,
    Group,
    Rule,
    When,
    key,
    names,
    resolved,
    when_given,
)
from solarxl.project.keys.heater import FUEL_NAMES
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.project.keys.wear import LIFE
from solarxl.reading import quantities as q
from solarxl.reading import season
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import fold
from solarxl.weather import sources

if TYPE_CHECKING:
    from solarxl.project.project import Project

# The share of the wind at 10 m that reaches the water, by our assumption.
SHELTERS = {"sheltered": 0.1, "normal": 0.2, "open": 0.4}
ACTIVITY = {"home": 0.5, "flats": 0.65, "hotel": 0.8, "public": 1.0}  # ASHRAE, at second hand
QUIET_OUTDOORS = 0.74  # the same factor, as measured over undisturbed water (Smith et al. 1998)
USUAL_WIND = 3.0  # m/s; real years have means of 1.2 to 5.4
USUAL_COP = 5.0  # of a pool's heat pump over a season, by our assumption
_SWIMMING_AIR = 14.0  # °C, the least mean of a month in which an outdoor pool is usually heated

_SHELTERS = names(*SHELTERS, average="normal", medium="normal", exposed="open", none="open")
_USES = names(*ACTIVITY, private="home", residential="home", campsite="hotel", school="public")
# The use of a pool, by how the name of the kind of building starts.
_SWIMMERS = dict.fromkeys(("hotel", "hostel", "campsite"), "hotel") | {"flats": "flats"}
_SWIMMERS |= dict.fromkeys(("school", "gym", "changing_rooms"), "public")
_PLACES = names("outdoors", "indoors", outdoor="outdoors", outside="outdoors")
_PLACES |= {"indoor": "indoors", "inside": "indoors"}
_YES_NO = names("yes", "no", none="no")
_FAHRENHEIT_HINT = "it is in °C: type '82 °F' with its unit"
_WATER = Quantity("°C", 15, 45, hint=_FAHRENHEIT_HINT)
_MONTH = Quantity(
    "", 1, 12, whole=True, hint="type '4 to 9' or 'Apr-Sep', as a spreadsheet takes 4-9 for a date"
)
_MONTHS = {name.lower(): float(number) for number, name in enumerate(MONTH_NAMES, 1)}

# This state is for the collector's terms for wind and sky, which only a pool's simulation reads.
FIELD_HEATS_NO_POOL = When(
    "it counts only while the field heats a pool", lambda p: not p.pool.takes_field
)
_NO_POOL = When("there is no `pool_area`", lambda p: not p.pool.exists)
_INDOORS = When("the pool is indoors", lambda p: p.pool.indoors)
_OUTDOORS = When("the pool is outdoors", lambda p: not p.pool.indoors)
_UNHEATED = When("the pool has no heater", lambda p: not p.pool.heated)
_ALONE = When(
    "a pool alone is heated by the project's own field: give `area` or `collectors`",
    lambda p: p.pool.alone,
)
_COVERED = When("the pool has a cover already", lambda p: p.pool.pool_cover)
_NO_ABSORBERS = When("there is no `pool_absorber_area`", lambda p: not p.pool.absorbers)
_NO_WEATHER = When("the pool is indoors", lambda p: p.pool.indoors and not p.pool.feels_weather)


def use_for_building(building: str | None) -> str:
    """Return the usual use of a pool in this kind of building, such as "hotel" or "public"."""
    uses = (use for start, use in _SWIMMERS.items() if (building or "").startswith(start))
    return next(uses, "home")


def _first_and_last(row: Sequence[Cell]) -> Sequence[Cell]:
    """Return the season's first and last month, from the ways in which people type a season.

    They type two months, a list of the open months, or a 1 or 0 for each of the twelve.
    """
    words = re.split(r"[;,\s]+", row[0].strip()) if type(row[0]) is str else []
    parts = words if len(words) > 1 else row
    numbers = list(takewhile(lambda number: number is not None, map(_month_number, parts)))
    if not numbers or len(numbers) < len(words):
        is_open = season.months_open(str(row[0]), "pool_months")
    elif len(numbers) == 12 and set(numbers) <= {0, 1}:
        is_open = [float(bool(number)) for number in numbers]
    elif len(numbers) == 2 or not set(numbers) <= set(range(1, 13)):  # the reader checks these
        next_cell = parts[len(numbers) : len(numbers) + 1]
        unit = [cell for cell in next_cell if fold(str(cell)) != "months"]
        return [*numbers, *unit]
    else:
        is_open = [float(month in numbers) for month in range(1, 13)]
    if span := _one_season(is_open):
        return span
    raise InputError("`pool_months` must be one season: give its first and last month, as May-Sep.")


def _month_number(cell: Cell) -> float | None:
    """Return the number in a cell or of the month that it names, or None for anything else."""
    if type(cell) is not str:
        return cell if type(cell) is float else None
    word = cell.strip(" .").lower()
    if word.isdecimal():
        return float(word)
    return _MONTHS.get(word[:3]) if word.isalpha() else None


def _one_season(is_open: Sequence[float]) -> tuple[float, float] | None:
    """Return the first and last open month, or None unless the open months are one unbroken run."""
    spans = [(1, 12)] if all(is_open) else season.runs(tuple(is_open))
    return (float(spans[0][0]), float(spans[0][1])) if len(spans) == 1 else None


def _cover_hours(row: Sequence[Cell]) -> Sequence[Cell]:
    """Read "no" as 0 hours under a cover, and refuse a "yes", which gives no hours."""
    word = "" if type(row[0]) is float else fold(str(row[0]))
    if word in ("yes", "true", "night", "atnight"):
        raise InputError(
            "`pool_cover` is the hours a day for which it is on: type one, such as 16."
        )
    return [0.0] if word in ("no", "none", "false") else row


def _as_yes_or_no(row: Sequence[Cell]) -> Sequence[Cell]:
    """Turn the value of a tick box, or a 1 or 0, into "yes" or "no"."""
    return ["yes" if row[0] else "no"] if row[0] in (0, 1) else row


def _usual_months(project: "Project") -> tuple[float, float]:
    """Return the default season: the months in which the building is open.

    A heated pool outdoors keeps to the warm ones. If that leaves no single season, the building's
    months are ignored.
    """
    building_is_open = np.array(project.demand.occupancy or [1.0] * 12) > 0
    warm = np.ones(12, bool)
    if project.pool.heated and not project.pool.indoors:
        air = monthly_means(sources.load(project.site.source).air)
        from_coldest = np.roll(np.arange(12), -int(air.argmin()))
        places = np.flatnonzero(air[from_coldest] >= min(_SWIMMING_AIR, np.sort(air)[-3]))
        warm = np.isin(np.arange(12), from_coldest[places[0] : places[-1] + 1])
    spans = (_one_season(months.tolist()) for months in (warm & building_is_open, warm))
    return next(filter(None, spans))


def tariff_error(key_name: str) -> InputError:
    """Return the error for a tariff beside a pool alone."""
    text = f"`{key_name}` does not price a pool: give `fuel_price` and `electricity_price` instead."
    return InputError(text, kind=CONFLICT)


def _default_fuel_price(project: "Project") -> float | None:
    """Return the price of a kWh of the pool's fuel, from the project's prices if it has that fuel."""
    pool, heater, tariff = project.pool, project.heater, project.tariff
    if pool.alone and tariff.key_name:
        raise tariff_error(tariff.key_name)
    if (pool.shares_fuel and tariff.prices_fuel) or (pool.kind.electric and tariff.prices_power):
        why = f"`{tariff.key_name}` does not price a pool's heat"
    elif pool.shares_fuel:
        return heater.fuel_price / heater.unit_kwh
    elif pool.kind.electric:
        return heater.electricity_price
    elif pool.kind.price is None:
        why = f"`pool_fuel` is {pool.pool_fuel}, which has no default price"
    else:
        return pool.kind.price
    text = f"{why}: give `pool_fuel_price`, for a kWh."
    raise InputError(text, key="pool_fuel_price", kind=MISSING)


def _default_efficiency(project: "Project") -> float:
    """Return the efficiency of the project's heater if the fuel is the same, or else the fuel's.

    A heat pump has a pool's usual COP, unless a pool alone is given ``heater_efficiency`` for it.
    """
    pool = project.pool
    same_fuel = pool.pool_fuel == project.heater.fuel
    is_given = same_fuel and pool.alone and "heater_efficiency" in project.given
    if pool.pool_fuel == "heat_pump" and not is_given:
        return USUAL_COP
    return project.heater.efficiency if same_fuel else pool.kind.efficiency


def _default_switch_temp(project: "Project") -> float:
    """Return the tank's limit or, with the defaults of 2026, the hot water's temperature if lower."""
    limit = project.tank.tank_max_temp
    return min(project.demand.set_temp, limit) if project.defaults.is_2026 else limit


def _key(*args: Any, unused: tuple[When, ...] = (), **more: Any) -> Any:
    """Declare a key that has no effect on a project with no pool."""
    return key(*args, unused=(_NO_POOL, *unused), **more)


def _life_key(thing: str, cost: str, years: float, *unused: When) -> Any:
    """Declare the life of a rival for the pool, which counts only if its price is given."""
    free = When(f"there is no `{cost}`", lambda p: not p.given.get(cost))
    help = "it is then bought again"
    return _key(
        f"Life of a pool {thing}",
        help,
        LIFE,
        years,
        unused=(*unused, free),
        read_by=("SOLAR_COMPARE",),
    )


class Pool(Group):
    """The keys for a swimming pool. This group is also the pool's heater, as a load's ``Backup``."""

    pool_area: float | None = key(
        "Pool area",
        "Of the water. With no people or other demand, the project is a pool alone",
        Quantity("m²", 0, 1e5),
    )
    pool_depth: float = _key(
        "Pool depth", "The mean", Quantity("m", 0.5, 10, hint="it is in metres"), 1.5
    )
    pool_temp: float = _key(
        "Pool temperature", "That a heater holds, and that makes a day of swimming", _WATER, 27.0
    )
    pool_max_temp: float = _key(
        "Pool's highest temperature",
        "The collectors stop at this",
        _WATER,
        Rule("pool_temp + 3", lambda p: float(min(p.pool.pool_temp + 3, _WATER.high))),
        unused=(NO_SYSTEM, When("no collector heats the pool", lambda p: not p.pool.has_solar)),
    )
    pool_months: tuple[float, float] = _key(
        "Pool season",
        "Its first and last month, as 4 to 9 or Nov-Mar",
        _MONTH,
        Rule(
            f"the building's months; for a heated pool outdoors, those with air of {_SWIMMING_AIR:g} °C",
            _usual_months,
        ),
        lengths=(2,),
        reword=_first_and_last,
    )
    pool_cover: float = _key(
        "Hours under a cover",
        "A bubble cover, on through the night",
        Quantity("hours a day", 0, 24),
        0.0,
        reword=_cover_hours,
    )
    pool_place: str = _key(
        "Place of the pool", "Outdoors, or in a heated hall", default="outdoors", options=_PLACES
    )
    pool_shelter: str = _key(
        "Shelter of the pool",
        "The wind that reaches the water: a tenth within walls, a fifth in a garden, 0.4 in the open",
        default="normal",
        options=_SHELTERS,
        reword=lambda row: [f"{row[0]:g}"] if type(row[0]) is float else row,  # to list the names
        unused=(_INDOORS,),
    )
    pool_use: str | float = _key(
        "Use of the pool",
        "Swimmers raise evaporation, most in a public pool: a name, or ASHRAE's activity factor",
        Quantity("", 0.3, 2, hint="it is 0.5 at a home, and 1 in a public pool"),
        default=Rule(
            "home, or as the building", lambda p: use_for_building(p.demand.building), DEFAULT
        ),
        options=_USES,
    )
    pool_heater: str = _key(
        "Pool has a heater",
        "With none, nothing is saved, and the gain is in days of swimming",
        default="yes",
        options=_YES_NO,
        reword=_as_yes_or_no,
    )
    pool_shade: float = _key(
        "Shade on the pool", "The share of the sun that misses the water", q.SHARE, 0.0,
        unused=(_INDOORS,),
    )  # fmt: skip
    pool_fresh_water: float = _key(
        "Fresh water for the pool",
        "For backwashing and hygiene, beyond what evaporates",
        Quantity("litres a day", 0, 1e8),
        0.0,
    )
    pool_air_temp: float = _key(
        "Air in the pool's hall",
        "Held all year, by a heater that is not counted",
        Quantity("°C", 5, 47, hint=_FAHRENHEIT_HINT),
        Rule("pool_temp + 2", lambda p: p.pool.pool_temp + 2),
        unused=(_OUTDOORS,),
    )
    pool_humidity: float = _key(
        "Humidity in the pool's hall", "Relative", q.SHARE, 0.55, unused=(_OUTDOORS,)
    )
    wind_speed: float = _key(
        "Mean wind",
        "The year's, at 10 m; a weather file's hours are scaled to it",
        Quantity("m/s", 0, 15, hint="it is in m/s"),
        Rule(
            f"the weather file's, or else {USUAL_WIND:g}",
            lambda p: p.pool.recorded_wind or USUAL_WIND,
        ),
        unused=(_NO_WEATHER,),
    )
    wind_factor: float = _key(
        "Wind factor",
        "Multiplies the wind: a shelter between the named ones",
        q.FACTOR,
        1.0,
        unused=(_NO_WEATHER,),
    )
    dew_point_offset: float = _key(
        "Shift of the dew point",
        "Added in every hour, to a tenth of a degree",
        Quantity("K", -20, 20),
        0.0,
        unused=(_NO_WEATHER,),
    )
    pool_absorber_area: float = _key(
        "Area of the pool's absorbers",
        "Unglazed, beside a hot-water system, and facing as its field does",
        Quantity("m²", 0, 1e6),
        0.0,
        unused=(_ALONE, NO_SYSTEM),
    )
    pool_absorber_rating: tuple[float, ...] | None = _key(
        "Rating of those absorbers",
        "eta0 and a1, and then any of a2, a3, a4, a6 and a7; if left out, that of unglazed",
        Quantity("", 0, 50),
        lengths=(2, 3, 4, 5, 6, 7),
        unused=(_NO_ABSORBERS,),
    )
    pool_absorber_cost: float | None = _key(
        "Price of those absorbers",
        "Installed, for each m²",
        Quantity("money per m²"),
        unused=(_NO_ABSORBERS, when_given("investment")),
    )
    pool_spare_heat: str = _key(
        "Spare heat goes to the pool",
        "Whether the hot water's field heats the pool once the tank is hot",
        default=Rule(
            "yes, unless it has absorbers", lambda p: "no" if p.pool.pool_absorber_area else "yes"
        ),
        options=_YES_NO,
        reword=_as_yes_or_no,
        unused=(When("there is no hot water", _ALONE.holds), NO_SYSTEM),
    )
    pool_switch_temp: float = _key(
        "Field turns to the pool at",
        "The tank's temperature. While the pool is closed or warm enough, the tank charges on",
        q.WATER_TEMP,
        Rule("tank_max_temp; set_temp with the defaults of 2026", _default_switch_temp),
        unused=(
            NO_SYSTEM,
            When(
                "the field does not heat both a tank and the pool",
                lambda p: not p.pool.shares_field,
            ),
        ),
    )
    pool_fuel: str = _key(
        "Fuel of the pool's heater",
        "If it is not that of the taps",
        default=Rule("fuel", lambda p: p.heater.fuel),
        options=FUEL_NAMES,
        unused=(_UNHEATED,),
        outdates=("pool_fuel_price", "pool_heater_efficiency"),
    )
    pool_fuel_price: float = _key(
        "Price of the pool's fuel",
        "In the first year, for a kWh",
        q.ENERGY_PRICE,
        Rule("the project's price of that fuel", _default_fuel_price),
        unused=(_UNHEATED, When("fuel_saving is given", lambda p: p.heater.saving_is_fixed)),
        euro=lambda p: not (p.pool.shares_fuel or p.pool.kind.electric),
    )
    pool_heater_efficiency: float = _key(
        "Efficiency of the pool's heater",
        "A heat pump's COP",
        Quantity("fraction", 0, 15, "(]", hint=q.EFFICIENCY.hint),
        Rule(
            f"heater_efficiency, or its fuel's; {USUAL_COP:g} for a heat pump", _default_efficiency
        ),
        unused=(_UNHEATED,),
    )
    target_days: float | None = _key(
        "Days of swimming aimed at",
        "the pool_days to reach",
        Quantity("days", 1, 365),
        read_by=("SOLAR_OPTIMUM", "SOLAR_KIT"),
    )
    pool_cover_cost: float | None = _key(
        "Price of a pool cover",
        "with its reel",
        q.MONEY,
        unused=(_COVERED,),
        read_by=("SOLAR_COMPARE",),
    )
    pool_cover_hours: float = _key(
        "Hours under that cover",
        "for how long it would be on",
        Quantity("hours a day", 1, 23),
        Rule("16 at a home, else 12", lambda p: 16.0 if p.pool.is_private else 12.0),
        unused=(_COVERED,),
        read_by=("SOLAR_COMPARE",),
    )
    pool_cover_life: float = _life_key("cover", "pool_cover_cost", 4.0, _COVERED)
    pool_heat_pump_cost: float | None = _key(
        "Price of a pool heat pump",
        "installed, less any grant",
        q.MONEY,
        read_by=("SOLAR_COMPARE",),
    )
    pool_heat_pump_cop: float = _key(
        "COP of a pool heat pump",
        "the mean over the season, which is far below a data sheet's best",
        Quantity("", 1, 10, hint="give the season's mean, about 5"),
        USUAL_COP,
        read_by=("SOLAR_COMPARE",),
    )
    pool_heat_pump_life: float = _life_key("heat pump", "pool_heat_pump_cost", 10.0)

    @property
    def exists(self) -> bool:
        """Whether the project has a pool."""
        return bool(self.pool_area)

    @property
    def alone(self) -> bool:
        """Whether the project has no hot water beside the pool."""
        return not self.project.has_hot_water

    @property
    def heated(self) -> bool:
        """Whether there is a pool with a heater."""
        return self.exists and self.pool_heater == "yes"

    @property
    def is_private(self) -> bool:
        """Whether it is used as little as a home's pool."""
        return self.pool_use in ("home", ACTIVITY["home"])

    @property
    def indoors(self) -> bool:
        """Whether it is in a heated hall."""
        return self.pool_place == "indoors"

    @property
    def months(self) -> tuple[bool, ...]:
        """Whether it is open in each month, from January."""
        first, last = map(int, self.pool_months)
        return tuple((month - first) % 12 <= (last - first) % 12 for month in range(1, 13))

    @property
    def open_days(self) -> float:
        """The days a year on which it is open."""
        return float(MONTH_DAYS @ self.months)

    @property
    def absorbers(self) -> float:
        """The m² of absorbers that serve the pool alone, beside a hot-water system."""
        beside_field = self.exists and not self.alone and self.project.collector.area
        return self.pool_absorber_area if beside_field else 0.0

    @property
    def takes_field(self) -> bool:
        """Whether the project's own field heats it."""
        built = self.exists and self.project.collector.area > 0
        return built and (self.alone or self.pool_spare_heat == "yes")

    @property
    def shares_field(self) -> bool:
        """Whether the field heats it after a tank of hot water."""
        return self.takes_field and not self.alone

    @property
    def switches_early(self) -> bool:
        """Whether the field turns to it before that tank is at its limit."""
        return self.shares_field and self.pool_switch_temp < self.project.tank.tank_max_temp

    @property
    def has_solar(self) -> bool:
        """Whether the field or its own absorbers heat it."""
        return self.takes_field or self.absorbers > 0

    @property
    def feels_weather(self) -> bool:
        """Whether its collectors are rated for wind or sky."""
        field_is_rated = self.takes_field and any(self.project.collector.weather_terms)
        return field_is_rated or bool(self.absorbers and any((self.pool_absorber_rating or ())[3:]))

    @resolved
    def recorded_wind(self) -> float | None:
        """The mean wind of the weather file in m/s, or None if the weather has no wind."""
        wind = sources.load(self.project.site.source).outdoors.wind_speed
        return None if wind is None else float(wind.mean())

    @property
    def surface_wind(self) -> float:
        """The year's mean wind at the water, in m/s."""
        return self.wind_speed * self.wind_factor * SHELTERS[self.pool_shelter]

    @property
    def activity(self) -> float:
        """The factor on evaporation for its use. Outdoors it is at least that of still water."""
        factor = ACTIVITY[self.pool_use] if isinstance(self.pool_use, str) else self.pool_use
        return max(factor, 0.0 if self.indoors else QUIET_OUTDOORS)

    @property
    def fuel(self) -> str:
        """The name of its heater's fuel."""
        return self.pool_fuel

    @property
    def kind(self) -> Fuel:
        """The built-in figures of that fuel."""
        return FUELS[self.pool_fuel]

    @property
    def shares_fuel(self) -> bool:
        """Whether its heater buys the same fuel as the project's heater."""
        main_fuel = self.project.heater.kind
        return self.kind is main_fuel or (self.kind.electric and main_fuel.electric)

    @property
    def efficiency(self) -> float:
        """The kWh of heat that its heater makes from a kWh of fuel, or 1 if it has no heater."""
        if not self.heated:
            return 1.0
        if self.pool_heater_efficiency > 1 >= self.kind.efficiency:
            raise InputError(
                f"`pool_heater_efficiency` is {self.pool_heater_efficiency:g}, above 1: write 85% "
                "or 0.85, or set `pool_fuel` to heat_pump.",
                NUM,
            )
        return self.pool_heater_efficiency

    @property
    def heat_cost(self) -> float:
        """What a kWh of its heater's heat costs in the first year, or 0 if it has no heater."""
        if not self.heated:
            return 0.0
        return self.project.heater.price_factor * self.pool_fuel_price / self.efficiency

    @property
    def saving_rate(self) -> float | None:
        """What a kWh of solar heat saves, or None if the project states its saving."""
        return None if self.project.money.states_saving else self.heat_cost

    @property
    def fuel_terms(self) -> object:
        """The price that ``saving_rate`` rests on, which is that rate itself."""
        return self.saving_rate

    @property
    def co2_factor(self) -> float:
        """The kg of CO₂ for each kWh of its fuel."""
        heater = self.project.heater
        if self.shares_fuel:
            return heater.co2_factor
        return heater.electricity_co2 if self.kind.electric else self.kind.co2
