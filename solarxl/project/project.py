"""The Project class: one job, for Python users and for the rest of solarxl alike."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from solarxl.errors import ProjectWarning
from solarxl.notices import Notice
from solarxl.project import frames, keywords, outputs, overrides, series
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks import review
from solarxl.project.energy_prices import EnergyPrices
from solarxl.project.keys import KEYS
from solarxl.project.keys.collector import Collector
from solarxl.project.keys.currency import Currency
from solarxl.project.keys.decisions import Decisions, Model
from solarxl.project.keys.declare import (
    DEFAULT,
    DERIVED,
    GIVEN,
    UNUSED,
    Settings,
    lazy,
    lazy_group,
    resolved,
)
from solarxl.project.keys.defaults import Defaults
from solarxl.project.keys.demand import Demand
from solarxl.project.keys.heater import Heater
from solarxl.project.keys.loop import Loop
from solarxl.project.keys.money import Money
from solarxl.project.keys.pool import Pool
from solarxl.project.keys.price import Price
from solarxl.project.keys.rivals import Rivals
from solarxl.project.keys.roof import Roof
from solarxl.project.keys.site import Site
from solarxl.project.keys.tank import Tank
from solarxl.project.keys.tariff import Tariff
from solarxl.project.keys.wear import Wear
from solarxl.project.loads import FURTHER_LOADS, Load, MainLoad, main_load_for, tank_system
from solarxl.project.simulation.sunlight import Sunlight
from solarxl.project.simulation.system import TankSystem
from solarxl.project.simulation.tank_year import TankYear, simulate, simulate_all
from solarxl.project.usual_size import UsualSize
from solarxl.weather.sources import Folder

if TYPE_CHECKING:
    import pandas as pd

_READ_ONLY = KEYS.keys() | {key.holder for key in KEYS.values()}
_KEPT_IN_COPIES = {"given", "folder", "quoted", "stated_for", "billed_for", "_issued"}


class Project:
    """A solar heating job: its site, its loads, its equipment and its money.

    The keyword arguments are the project keys of the reference, such as ``site`` and ``people``.
    A bare number is in the key's own unit (m², litres, °C, kWh or years), and text may name
    another unit, as in ``tank_volume="80 gal"``. A key that takes several values takes a list, and
    None stands for the default. ``site`` is a town, the path of a weather file, or a pvlib weather
    DataFrame, which needs ``latitude`` and ``longitude`` beside it.

    >>> home = Project(site="Lisbon", daily_volume=160, mains_temp=30)
    >>> round(home.result("load_kwh"))  # 160 litres a day, heated by 30 K
    2038

    An unknown key or an impossible value raises ``solarxl.InputError`` at once. A key that is
    missing raises it when a result needs that key. Each warning is issued once as a
    ``solarxl.ProjectWarning``, when the first result is asked for. A project never changes.

    The public members are ``result``, ``summary``, ``monthly``, ``hourly``, ``cashflow``,
    ``sweep``, ``replace`` and ``notices``. The others serve solarxl itself, and may change.
    """

    def __init__(self, **keys: Any) -> None:
        self._start(keywords.settings(keys))
        self._issued = set()

    def result(self, output: str) -> float:
        """Return one output, such as "npv" or "solar_fraction", in the unit that the reference gives.

        The result is NaN where there is none, as for the payback of a system that never pays back.
        """
        name = outputs.find(output)
        outputs.prepare(self, name)
        self._warn()
        return float(outputs.values(self.appraisal, name)[0])

    def summary(self) -> pd.Series:
        """Return every output as a Series of numbers, indexed by the outputs' names.

        An output that the project does not have is NaN. ``attrs["units"]`` has each one's unit.
        """
        names = outputs.available(self)
        outputs.prepare(self, *names)
        self._warn()
        values = dict.fromkeys(outputs.OUTPUTS, math.nan) | {n: self.result(n) for n in names}
        return frames.summary(values, {n: self.unit(o.unit) for n, o in outputs.OUTPUTS.items()})

    def monthly(self) -> pd.DataFrame:
        """Return the heat balance as a DataFrame, indexed by the month from 1 to 12.

        The columns are those of SOLAR_MONTHLY. Each name ends in its unit, such as ``solar_kwh``.
        """
        outputs.prepare(self)
        self._warn()
        return frames.by_month(series.monthly(self))

    def hourly(self) -> pd.DataFrame:
        """Return the heat balance in kWh and the temperatures in °C for each of 8,760 hours.

        The index is a DatetimeIndex in the site's standard time, and marks the start of each hour.
        The year is a typical one. It is dated 2001, because it starts on a Monday as that did.
        """
        outputs.prepare(self)
        self._warn()
        return frames.by_hour(series.hourly(self), self.site.place.utc_offset)

    def cashflow(self) -> pd.DataFrame:
        """Return the cash flow in the project's currency, indexed by the year from 0.

        The columns are those of SOLAR_CASHFLOW. Costs are negative.
        """
        outputs.prepare(self, "npv")
        self._warn()
        return frames.by_year(series.yearly(self))

    def sweep(self, outputs: str | Iterable[str], **keys: Any) -> pd.DataFrame:
        """Return these outputs for every combination of the keys' values, as a DataFrame.

        ``project.sweep(["npv"], area=[4, 6], tilt=[30, 45])`` has four rows, and the columns
        ``area``, ``tilt`` and ``npv``. A combination that cannot be worked out gets NaN, and a
        ProjectWarning gives the reason. If none can be, the reason is raised as InputError.
        """
        table, found = frames.sweep(self, outputs, keys)
        self._warn(found)
        return table

    def replace(self, **keys: Any) -> Project:
        """Return a project with these keys changed. None puts a key back to its default.

        A change also drops the keys that it outdates: a new ``area`` drops ``collectors``, and a
        new ``fuel`` drops the old fuel's price.
        """
        project = self.changed(keywords.changes(keys))
        if project is not self:
            project._issued = set()
        return project

    @property
    def notices(self) -> list[Notice]:
        """The project's errors or else its warnings and notes, with the worst first.

        Each has a ``level``, a stable ``code``, the ``key`` at fault and a ``text``.
        """
        self._warn()
        return review.notices_of(self, with_classic_notes=True)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in _READ_ONLY:
            raise AttributeError(f"A project never changes, so {name} cannot be set: use replace.")
        self.__dict__[name] = value

    def __getstate__(self) -> dict[str, Any]:
        """Return what is needed to make the project again, without what it has worked out."""
        return {name: value for name, value in vars(self).items() if name in _KEPT_IN_COPIES}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._start(self.given, self.folder)

    def __repr__(self) -> str:
        return f"Project({', '.join(f'{name}={value!r}' for name, value in self.given.items())})"

    def _warn(self, found: Iterable[Notice] | None = None) -> None:
        """Issue these warnings, or else the project's own, but none that was issued before."""
        if self._issued is None:
            return
        for notice in self._warnings if found is None else found:
            if notice not in self._issued:
                warnings.warn(ProjectWarning(notice), stacklevel=3)
                self._issued.add(notice)

    @resolved
    def _warnings(self) -> list[Notice]:
        return review.warnings_of(self)

    given: Settings  # the checked values of the keys that were given
    settings: Settings  # those that are read, over any defaults of the main load
    main_load: MainLoad  # the first of the loads, for which the field is sized
    has_hot_water: bool

    # The keys, in groups. A group works out a default only when it is read, so a project is never
    # asked for a price that the result does not need.

    keys = tuple(KEYS.values())

    site: Site = lazy_group(Site)
    roof: Roof = lazy_group(Roof)
    collector: Collector = lazy_group(Collector)
    loop: Loop = lazy_group(Loop)
    tank: Tank = lazy_group(Tank)
    demand: Demand = lazy_group(Demand)
    pool: Pool = lazy_group(Pool)
    currency: Currency = lazy_group(Currency)
    price: Price = lazy_group(Price)
    heater: Heater = lazy_group(Heater)
    tariff: Tariff = lazy_group(Tariff)
    money: Money = lazy_group(Money)
    wear: Wear = lazy_group(Wear)
    defaults: Defaults = lazy_group(Defaults)
    model: Model = lazy_group(Model)
    decisions: Decisions = lazy_group(Decisions)
    rivals: Rivals = lazy_group(Rivals)

    # What the defaults of 2026 look up or work out.
    energy_prices: EnergyPrices = lazy(EnergyPrices, "energy_prices")
    usual_size: UsualSize = lazy(UsualSize, "usual_size")

    # Some inputs hold for one state of a project only, so a variant remembers that state. A quoted
    # price is for one design, a stated saving for one sun, use and price, and a bill for one
    # plant, price and weather. ``overrides`` sets these.
    quoted: Project | None = None
    stated_for: Project | None = None
    billed_for: Project | None = None
    starts_what_if = False

    # The warnings issued so far. It is None in solarxl's own projects, which issue none.
    _issued: set[Notice] | None = None

    @classmethod
    def from_settings(cls, given: Settings, folder: Folder = None) -> Project:
        """Return the project with values that are checked already. This cannot fail.

        The path of a file starts from ``folder``.
        """
        project = cls.__new__(cls)
        project._start(given, folder)
        return project

    def _start(self, given: Settings, folder: Folder = None) -> None:
        self.given, self.folder = given, folder
        self.main_load = main = main_load_for(given)(self)
        self.settings = settings = main.settings()
        self.loads: tuple[Load, ...] = (
            main,
            *[
                kind(self)
                for kind in FURTHER_LOADS
                if settings.get(kind.key) and kind.key != main.key
            ],
        )
        self.has_hot_water = main.has_tank

    def changed(self, changes: Settings) -> Project:
        """Return the project with checked values laid over its own, as ``replace`` does."""
        return overrides.changed(self, changes) if changes else self

    def load(self, name: str) -> Load | None:
        """Return the load of this name, or None if the project has no such load."""
        return next((load for load in self.loads if load.name == name), None)

    def value(self, name: str) -> Any:
        """Return the value in force for a key, whether it is given or a default."""
        return getattr(getattr(self, KEYS[name].holder), name)

    def unit(self, unit: str) -> str:
        """Return a key's or an output's unit, in the project's own currency and unit of fuel."""
        unit = unit.replace("fuel_unit", self.heater.fuel_unit.replace("_", " "))
        return unit.replace("money", self.currency.currency or "money")

    def why_unused(self, name: str) -> str:
        """Return the reason why a key has no effect on this project, or "" if it has an effect."""
        for load in self.loads:
            if reason := load.why_unused(name):
                return reason
        for state in KEYS[name].unused:
            if not self.rivals.reads_key(name, state) and state.holds(self):
                return state.reason
        return ""

    def origin(self, name: str) -> str | None:
        """Return "given", "default", "derived" or "unused", or None if a key is not in force."""
        if self.why_unused(name):
            return UNUSED if name in self.given else None
        if name in self.given:
            return GIVEN
        if self.value(name) is None:
            return None
        if default := KEYS[name].default_in(self):
            return DERIVED if default.is_derived else DEFAULT
        rule = KEYS[name].rule
        return rule.origin if rule and name not in self.settings else DEFAULT

    @resolved
    def sunlight(self) -> Sunlight:
        """All that the light on the collectors depends on."""
        source, roof = self.site.source, self.roof
        return Sunlight(
            source, roof.planes, self.collector.optics, roof.plane_irradiation, roof.sunshine
        )

    @resolved
    def tank_system(self) -> TankSystem:
        """All that the solar tank's year depends on. Only a project with hot water has one."""
        return tank_system.build(self)

    def _simulate_tank(self) -> TankYear:
        return simulate_all([self.tank_system], timed=bool(self.tariff.key_name))[0]

    # The tank's year by month. An appraisal of many projects simulates them together, and sets it.
    tank_year: TankYear = lazy(_simulate_tank, "tank_year")

    @resolved
    def tank_hours(self) -> TankYear:
        """The tank's year with a row for each hour."""
        return simulate(self.tank_system, hourly=True)

    @resolved
    def appraisal(self) -> Appraisal:
        """The project's heat and money, as a batch of one."""
        return Appraisal([self])
