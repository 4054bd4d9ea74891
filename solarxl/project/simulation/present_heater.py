"""Model the plant that is there already: a cylinder that loses heat, and a timer on its heater.

The time loop counts heat when it is used. These steps turn its results into the heat that the
heater makes with no solar (LOAD), and the amount by which solar lowers that (SOLAR).
"""

from functools import lru_cache

import numpy as np

from solarxl.engine import Array, timer
from solarxl.engine import plant as column
from solarxl.engine.calendar import slot_sums
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.timer import Timer
from solarxl.project.simulation.system import TankSystem
from solarxl.project.simulation.water import DrawPattern, water_use
from solarxl.weather.sources import Source


def deferred(system: TankSystem, heat: Array) -> Array:
    """Return hourly heat for the stored water, moved to the hours in which the heater makes it."""
    return timer.deferred(heat, system.present.timer) if system.present.timer else heat


def standing_loss_by_hour(system: TankSystem, daily_loss: float) -> Array:
    """Return the kWh in each hour with which the heater makes up a tank's daily loss."""
    return daily_loss * _standing(system.source, system.habits, system.present.timer)[0]


def standing_slots(system: TankSystem, daily_loss: float) -> Array:
    """Return the same heat as ``standing``, summed into the calendar's slots."""
    return daily_loss * _standing(system.source, system.habits, system.present.timer)[1]


@lru_cache(maxsize=48)
def _standing(source: Source, habits: DrawPattern, hours_on: Timer | None) -> tuple[Array, Array]:
    """Return the heat that makes up a loss of 1 kWh on each open day, by hour and by slot."""
    lost = np.repeat(water_use(source, habits).is_open / 24, 24)
    made = timer.deferred(lost, hours_on) if hours_on else lost
    return made, slot_sums(made)


def credit(out: Array, heat: Array) -> None:
    """Add to the saving some heat that does not come from the solar tank."""
    out[:, column.SOLAR] += heat
    out[:, column.CREDIT] += heat


def put_on_timer(system: TankSystem, out: Array, has_tank: bool) -> None:
    """Move the heat for the taps to the timer's hours, leaving out what the taps go without.

    ``out`` has a row for each hour, and is changed in place. On a day on which the taps lack more
    with solar than without, the heater is counted as making the difference, so that cold water is
    no saving.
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
    """Return the share of each hour's draw that the present cylinder cannot heat on its timer."""
    present, use = system.present, water_use(system.source, system.habits)
    assert present.timer
    held = np.repeat(present.volume * WATER_HEAT * (system.plant.set_temp - use.mains), 24)
    lost = np.repeat((present.replaced_loss + present.standby_loss) / 24 * use.is_open, 24)
    return timer.cold_share(taps + lost, held, present.timer)
