"""The keys of a price that depends on the hour or on the month's use, and the bills under it."""

from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

import numpy as np

from solarxl.engine import Array, tariff
from solarxl.engine.calendar import HOURS, MONTH_DAYS, MONTH_OF_HOUR, SLOTS, slot_sums
from solarxl.errors import CONFLICT, MISSING, InputError
from solarxl.project import urdb
from solarxl.project.keys.declare import Group, When, key, resolved
from solarxl.project.simulation import present_heater, tank_year
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

TARIFF_KEYS = ("hourly_price", "half_hourly_price", "block_prices", "tariff_file")

_SHARE_OF_MONTH = slot_sums(np.ones(HOURS)).reshape(12, -1) / (24 * MONTH_DAYS[:, None])  # by slot
_IDLE = When(
    "it prices nothing here: it is for an electric heater or a pump, unless their cost is given",
    lambda p: not p.tariff.is_used,
)


def as_tuple(value: float | tuple[float, ...] | None) -> tuple[float, ...]:
    """Return a key's values as a tuple, whether it has none, one or several."""
    if value is None:
        return ()
    return value if isinstance(value, tuple) else (value,)


def _typed_list(values: object) -> str:
    """Return a note of how a list was typed if it named a unit, or else ""."""
    if not isinstance(values, tuple) or not any(hasattr(each, "typed") for each in values):
        return ""
    return f"Typed as {'; '.join(getattr(each, 'typed', f'{each:g}') for each in values)}."


class Bills(NamedTuple):
    """The parts of hot water's bills that are on the tariff, in money or in kWh."""

    before: Array  # the heater's fuel with no solar
    after: Array  # the heater's fuel with solar, whose saving is cut by yield_margin
    pumping: Array  # the pump's electricity, on top of that fuel


class Tariff(Group, title="money"):
    """The keys for a tariff, and what hot water adds to the bills under it."""

    hourly_price: tuple[float, ...] | None = key(
        "Electricity price by the hour",
        "24 prices from midnight, in standard time; or 48, the last 24 for Saturday and Sunday",
        Quantity(q.ENERGY_PRICE.unit, -1e6),
        lengths=(24, 48),
        unused=(_IDLE,),
    )
    half_hourly_price: tuple[float, ...] | None = key(
        "Electricity price by the half-hour",
        "48 prices from midnight, in standard time; or 96, the last 48 for Saturday and Sunday",
        Quantity(q.ENERGY_PRICE.unit, -1e6),
        lengths=(48, 96),
        unused=(_IDLE,),
    )
    block_prices: float | tuple[float, ...] | None = key(
        "Prices of monthly blocks",
        "Of the present fuel, from the first block, for a kWh or else for each fuel_unit",
        Quantity(q.ENERGY_PRICE.unit, per_fuel=True),
        lengths=tuple(range(1, 13)),
        note=lambda p: _typed_list(p.given.get("block_prices")),
        unused=(_IDLE,),
    )
    block_limits: float | tuple[float, ...] | None = key(
        "Ends of those blocks",
        "The month's use at which each block but the last ends",
        Quantity("kWh a month", 0, 1e12, "(]"),
        lengths=tuple(range(1, 12)),
        unused=(When("there is no `block_prices`", lambda p: "block_prices" not in p.given), _IDLE),
    )
    tariff_file: str | None = key(
        "Tariff file",
        "An electricity tariff from OpenEI's Utility Rate Database, as JSON",
        unused=(_IDLE,),
    )
    other_use: float | tuple[float, ...] = key(
        "Other use on that bill",
        "All but the hot water; one value or 12. It fills the blocks first, and uses pv_owned first",
        Quantity("kWh a month"),
        0.0,
        lengths=(1, 12),
        unused=(
            When(
                "no tariff with blocks is in use, and there is no pv_owned",
                lambda p: not (p.tariff.counts_blocks or p.tariff.shares_pv),
            ),
        ),
    )

    @resolved
    def key_name(self) -> str:
        """The key that holds the tariff, or "" if there is none."""
        return next((name for name in TARIFF_KEYS if name in self.project.given), "")

    @resolved
    def prices_fuel(self) -> bool:
        """Whether it prices the heater's fuel. Blocks may be for any fuel, but no other kind may."""
        return bool(self.key_name) and (
            self.key_name == "block_prices" or self.project.heater.kind.electric
        )

    @resolved
    def of_electricity(self) -> bool:
        """Whether it is a tariff for electricity."""
        return bool(self.key_name) and (
            self.key_name != "block_prices" or self.project.heater.kind.electric
        )

    @resolved
    def prices_power(self) -> bool:
        """Whether it prices the pump's electricity.

        An ``electricity_price`` beside a heater's tariff means that the heater has a meter of its
        own.
        """
        has_own_meter = self.prices_fuel and "electricity_price" in self.project.given
        return self.of_electricity and not has_own_meter

    @property
    def prices_heat_pump(self) -> bool:
        """Whether it would price the electricity of a rival heat pump."""
        return self.of_electricity and self.project.rivals.heat_pump_tariff is None

    @property
    def is_used(self) -> bool:
        """Whether there is a tariff, and it prices anything in this project."""
        heater, rivals = self.project.heater, self.project.rivals
        fuel_counts = not self.project.money.states_saving or rivals.priced or heater.reads_bill
        return bool(self.key_name) and (
            (self.prices_fuel and fuel_counts)
            or (self.prices_power and heater.prices_pumping)
            or (self.prices_heat_pump and rivals.heat_pump_cost is not None)
        )

    @property
    def counts_blocks(self) -> bool:
        """Whether a tariff with monthly blocks is in use."""
        return self.is_used and self.rates.has_blocks

    @property
    def shares_pv(self) -> bool:
        """Whether other_use is electricity that owned PV may meet."""
        of_gas = self.prices_fuel and not self.of_electricity
        return self.project.rivals.pv_owned is not None and not of_gas

    @resolved
    def published(self) -> urdb.PublishedTariff | None:
        """The tariff in ``tariff_file``, or None if there is no file."""
        return urdb.load(self.tariff_file, self.project.folder) if self.tariff_file else None

    @resolved
    def rates(self) -> tariff.Rates:
        """The prices by period and block, whichever key gives them."""
        if self.published:
            return self.published.rates
        if self.hourly_price:
            return tariff.by_the_hour(self.hourly_price)
        if halves := self.half_hourly_price:  # an hour's use is taken as even over its two halves
            return tariff.by_the_hour(
                tuple(map(fmean, zip(halves[::2], halves[1::2], strict=True)))
            )
        typed = as_tuple(self.project.given.get("block_prices"))  # which keep their units
        prices = tuple(map(self.project.heater.for_a_kwh, typed))
        return tariff.in_blocks(prices, self._limits(len(prices)))

    def _limits(self, blocks: int) -> tuple[float, ...]:
        """Return the kWh a month at which each block but the last ends, once they are checked."""
        limits = as_tuple(self.block_limits)
        if len(limits) != blocks - 1:
            lone = [each for each in (self.block_prices, self.block_limits) if type(each) is float]
            joined = "Put semicolons between values: '50 350' is read as the one number 50350."
            raise InputError(
                f"`block_limits` has {len(limits)} values, and needs {blocks - 1} for {blocks} "
                "`block_prices`: give the kWh a month at which each block but the last ends."
                + (f" {joined}" if any(each > 1000 for each in lone) else ""),
                kind=CONFLICT if limits else MISSING,
            )
        if any(low >= high for low, high in pairwise(limits)):
            raise InputError(
                "`block_limits` must rise: give the month's use at which each block ends, and not "
                "the block's own size.",
                kind=CONFLICT,
            )
        return limits

    @resolved
    def other_hours(self) -> Array:
        """The kWh of ``other_use`` in each hour, spread evenly over each month."""
        return (np.array(self.other_use) / (24 * MONTH_DAYS))[MONTH_OF_HOUR]

    @resolved
    def _other_bought(self) -> Array:
        """The metered kWh of ``other_use``, less what owned PV covers where that affects the blocks."""
        if self.shares_pv and self.prices_power and self.rates.has_blocks:
            return self.rates.metered(
                np.maximum(self.other_hours - self.project.rivals.pv_hours, 0)
            )
        return self.rates.metered((_SHARE_OF_MONTH.T * self.other_use).T.reshape(SLOTS))

    def added(self, *uses: Array) -> Array:
        """Return what each use adds to the monthly bills, on top of the uses before it.

        Each use is in kWh by hour or by slot. The first comes on top of ``other_use``.
        """
        metered = np.array([self._other_bought, *map(self.rates.metered, uses)])
        bills = self.rates.charges(metered.cumsum(axis=0))
        return bills[1:] - bills[:-1]

    @resolved
    def _bought(self) -> Bills:
        """The kWh that are bought under the tariff in each of the calendar's slots."""
        project = self.project
        heater = tank_year.simulate_all([project.tank_system], timed=True)[0].heater
        assert heater
        before = heater.before + present_heater.standing_slots(
            project.tank_system, project.tank.standby_loss
        )
        spared = (heater.before - heater.after) * (1 - project.money.yield_margin)
        efficiency = project.heater.efficiency
        fuel = 1 / efficiency if self.prices_fuel else 0.0
        power = project.loop.running_power / 1000 if self.prices_power else 0.0
        return Bills(fuel * before, fuel * (before - spared), power * heater.pump_hours)

    @resolved
    def bills(self) -> Bills:
        """What hot water adds to each month's bill, before price_factor."""
        before, after, pumping = self._bought
        with_solar, pumped, rest = self.added(after, pumping, before - after - pumping)
        return Bills(with_solar + pumped + rest, with_solar, pumped)

    @resolved
    def mean_price(self) -> float:
        """The mean price of a kWh of the heater's fuel, with no solar."""
        return _mean_price(self.bills.before, self._bought.before)

    @resolved
    def saved_price(self) -> float:
        """The mean price of a kWh of the fuel that solar heat saves."""
        return _mean_price(
            self.bills.before - self.bills.after, self._bought.before - self._bought.after
        )

    @property
    def saving_rate(self) -> float:
        """What a kWh of solar heat saves, before ``price_factor``."""
        return self.saved_price / self.project.heater.efficiency

    @resolved
    def pumping_rate(self) -> float:
        """The mean price of a kWh for the pump, before ``price_factor``."""
        return _mean_price(self.bills.pumping, self._bought.pumping)


def _mean_price(money: Array, energy: Array) -> float:
    total = float(energy.sum())
    return float(money.sum()) / total if abs(total) > 1e-9 else 0.0
