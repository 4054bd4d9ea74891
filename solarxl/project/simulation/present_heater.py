"""The plant that is there already: a cylinder that loses heat, and a timer on its heater.

The time loop counts heat as it is used. These steps turn its results into the heat that the heater
makes with no solar (LOAD), and the fall in that (SOLAR).
"""

from functools import lru_cache

import numpy as np

from solarxl.engine import Array, timer
from solarxl.engine import plant as column
from solarxl.engine.calendar import slot_sums
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.timer import Timer
from solarxl.project.simulation.system import TankSystem
from solarxl.project.simulation.water import DrawPattern, water_of
from solarxl.weather.sources import Source


def deferred(system: TankSystem, heat: Array) -> Array:
    """Hourly heat for the stored water, moved to the hours in which the heater makes it."""
    return timer.deferred(heat, system.present.timer) if system.present.timer else heat


def standing(system: TankSystem, daily_loss: float) -> Array:
    """The heat that makes good a tank's loss, in each hour."""
    return daily_loss * _standing(system.source, system.habits, system.present.timer)[0]


def standing_slots(system: TankSystem, daily_loss: float) -> Array:
    return daily_loss * _standing(system.source, system.habits, system.present.timer)[1]


@lru_cache(maxsize=48)
def _standing(source: Source, habits: DrawPattern, hours_on: Timer | None) -> tuple[Array, Array]:
    lost = np.repeat(water_of(source, habits).is_open / 24, 24)
    made = timer.deferred(lost, hours_on) if hours_on else lost
    return made, slot_sums(made)


def credit(out: Array, heat: Array) -> None:
    """Add to the saving some heat that does not come from the solar tank."""
    out[:, column.SOLAR] += heat
    out[:, column.CREDIT] += heat


def put_on_timer(system: TankSystem, out: Array, has_tank: bool) -> None:
    """Move a year's hours of heat for the taps to the timer's, less what the taps go without.

    On a day on which they lack more with solar than without, the difference is counted as made.
    """
    taps = out[:, column.LOAD] - out[:, column.RECIRCULATION_LOAD] - out[:, column.SPACE_LOAD]
    solar = out[:, column.SOLAR] - out[:, column.RECIRCULATION_SOLAR] - out[:, column.SPACE_SOLAR]
    cold = _cold_share(system, taps)
    out[:, column.UNMET_BEFORE] = cold * taps
    if not (has_tank and system.additions.backup_share):  # the same cylinder, after the solar tank
        out[:, column.UNMET] = cold * (taps - solar - out[:, column.TANK_HEATER])
    unmet, unmet_before = out[:, column.UNMET], out[:, column.UNMET_BEFORE]
    daily, daily_before = (heat.reshape(-1, 24).sum(axis=1) for heat in (unmet, unmet_before))
    excused = unmet * np.repeat(np.minimum(daily_before / np.maximum(daily, 1e-12), 1), 24)
    before, after = deferred(system, taps - unmet_before), deferred(system, taps - solar - excused)
    out[:, column.LOAD] += before - taps
    if has_tank:
        credit(out, before - after - solar)


def _cold_share(system: TankSystem, taps: Array) -> Array:
    present, use = system.present, water_of(system.source, system.habits)
    assert present.timer
    held = np.repeat(present.volume * WATER_HEAT * (system.plant.set_temp - use.mains), 24)
    lost = np.repeat((present.replaced_loss + present.standby_loss) / 24 * use.is_open, 24)
    return timer.cold_share(taps + lost, held, present.timer)
