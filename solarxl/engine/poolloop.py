"""The hourly model of a pool: plain Python that numba compiles, and that runs the same without it.

The water is fully mixed. Its only state is a "level". From 0 up, this is its temperature in °C.
Below 0, it measures the heat that the water has lost by freezing. Heat flows are in W for each m²
of water, which over an hour is also Wh/m².

Some conditions are written as multiplications, because the loop is faster without branches. Every
function that the loop calls stays in this file, because numba's cache on disk does not notice a
change in any other.
"""

import numpy as np

from solarxl.engine import Array
from solarxl.engine import pool as column
from solarxl.engine.calendar import HOURS, MONTH_OF_DAY
from solarxl.engine.compiled import compiled, inlined
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.pool import KELVIN, STEFAN_BOLTZMANN, Air, Basin, Field, vapour_pressure

WARM_UP_DAYS = 45  # the year's last days are run first, so that a season may span the new year
ABSORPTANCE, EMISSIVITY = 0.85, 0.95  # of a pool, for sunlight and for long waves
LATENT_HEAT = 677.0  # Wh for a litre that evaporates
# m/s at the water. It is far beyond Carrier's data, and the most that a step of an hour can bear.
MOST_WIND = 10.0
RATED_WIND = 3.0  # m/s, from which ISO 9806 counts the wind
# A bubble cover, by our assumptions: its m² K/W, and the shares of vapour and sun that pass it.
COVER_RESISTANCE, COVER_VAPOUR, COVER_SUN = 0.06, 0.1, 0.85
COVER_OFF_AT = 14.0  # the time of day at the middle of the uncovered hours
ICE_RESISTANCE = 0.0062  # m² K/W of the ice from a metre of water, for each kelvin of the level

# Saturation pressure from 0 to 50 °C as a quartic, which takes a third of an exponential's time.
_TEMPS = np.linspace(0, 50, 51)
_P4, _P3, _P2, _P1, _P0 = np.polyfit(_TEMPS, vapour_pressure(_TEMPS), 4).tolist()


@inlined
def _saturated(temp: float) -> float:
    """Return the saturation vapour pressure in kPa at a temperature in °C."""
    square = temp * temp
    return _P0 + _P1 * temp + square * (_P2 + _P3 * temp + _P4 * square)


@inlined
def _black(temp: float) -> float:
    """Return the W/m² that a black body radiates at a temperature in °C."""
    square = (temp + KELVIN) * (temp + KELVIN)
    return STEFAN_BOLTZMANN * square * square


@inlined
def _covered(basin: Basin, clock: int) -> float:
    """Return the share of an hour of the day for which the cover is on."""
    from_middle = min(abs(clock + 0.5 - COVER_OFF_AT), 24 - abs(clock + 0.5 - COVER_OFF_AT))
    return min(max(from_middle + 0.5 - (24 - basin.cover_hours) / 2, 0.0), 1.0)


@inlined
def _losses(
    basin: Basin, air: Air, hour: int, level: float, covered: float
) -> tuple[float, float, float]:
    """Return an hour's losses by evaporation, convection and radiation, in W/m².

    Evaporation follows Carrier. Convection follows Watmuff outdoors and EnergyPlus indoors. A
    hall's walls and roof are taken to be as warm as the water.
    """
    temp, wind = max(level, 0.0), min(basin.wind * air.wind[hour], MOST_WIND)
    excess = temp - air.temp[hour]
    if basin.indoors:
        film, radiative, radiation = 1.52 * abs(excess) ** (1 / 3), 0.0, 0.0
    else:
        film, radiative = 2.8 + 3.0 * wind, 5.5
        radiation = EMISSIVITY * (_black(temp) - air.sky[hour])
    passed = 1 - covered + covered / (1 + COVER_RESISTANCE * (film + radiative))
    rate = basin.activity * (89 + 78.2 * wind) * (1 - covered * (1 - COVER_VAPOUR))
    if level < 0:
        ice = -level * basin.depth * ICE_RESISTANCE
        passed, rate = passed / (1 + passed * ice * (film + radiative)), 0.0
    return rate * (_saturated(temp) - air.vapour[hour]), passed * film * excess, passed * radiation


@inlined
def _power(field: Field, air: Air, hour: int, light: float, temp: float) -> float:
    """Return the W that a field puts into water at ``temp``, by the equation of ISO 9806.

    It is 0 while the controller keeps the pump off.
    """
    if light <= 0 or field.optical == 0:
        return 0.0
    wind, outside = field.wind * air.wind[hour] - RATED_WIND, air.temp[hour]
    absorbed = (field.optical - field.wind_optical * wind) * light
    absorbed += (field.sky_gain - field.wind_sky * wind) * (air.sky[hour] - _black(outside))
    loss, excess = max(field.loss + field.wind_loss * wind, 0.0), temp - outside
    if absorbed <= loss * (excess + field.stop_difference):
        return 0.0
    factor = 1 / (1 + loss * field.resistance)
    mean = (excess + field.resistance * absorbed) * factor
    return max(absorbed - loss * excess - field.loss2 * mean * mean, 0.0) * factor


@inlined
def _run_days(
    basin: Basin,
    airs: tuple[Air, Air],
    fields: tuple[Field, Field],
    series: tuple[Array, Array, Array, Array, Array, Array],
    covers: Array,
    out: Array,
) -> None:
    """Simulate the warm-up days and then the year, and add each hour of the year to ``out``."""
    (air, outdoors), (field, absorbers) = airs, fields
    light, absorber_light, free, stagnant, mains, is_open = series
    capacity = basin.depth * WATER_HEAT * 1e6
    per_capacity, per_area, to_kwh = 1 / capacity, 1 / basin.area, basin.area / 1000
    level, hourly = max(mains[-WARM_UP_DAYS], 0.0), len(out) == HOURS
    for count in range(-WARM_UP_DAYS, 365):
        day, warmest = count % 365, -KELVIN
        opened = is_open[day]
        renewed = opened * basin.fresh_water * per_area / 24
        for clock in range(24):
            hour, covered, temp = 24 * day + clock, covers[clock], max(level, 0.0)
            evaporation, convection, radiation = _losses(basin, air, hour, level, covered)
            litres = renewed + max(evaporation, 0.0) * (1 / LATENT_HEAT)
            fresh = litres * (WATER_HEAT * 1000 * (temp - mains[day]))
            sun = ABSORPTANCE * basin.sun * air.sun[hour] * (1 - covered * (1 - COVER_SUN))
            before = level
            level += ((sun - convection - radiation) - (evaporation + fresh)) * per_capacity
            field_power = absorber_power = collected = run_share = heater = 0.0
            if opened and light[hour] > 0 and 0 <= level < basin.max_temp:
                field_power = free[hour] * _power(field, outdoors, hour, light[hour], temp)
                absorber_power = _power(absorbers, outdoors, hour, absorber_light[hour], temp)
                collected, headroom = (
                    (field_power + absorber_power) * per_area,
                    (basin.max_temp - level) * capacity,
                )
                run_share = 1.0
                if collected > headroom:
                    collected, run_share = headroom, headroom / collected
                level += collected * per_capacity
            if opened and basin.heated and level < basin.set_temp:
                heater, level = (basin.set_temp - level) * capacity, basin.set_temp
            warmest = max(warmest, level)
            if count < 0:
                continue
            row = hour if hourly else MONTH_OF_DAY[day]
            out[row, column.HEATER] += heater * to_kwh
            out[row, column.COLLECTED] += collected * to_kwh
            out[row, column.SUN] += sun * to_kwh
            out[row, column.EVAPORATION] += evaporation * to_kwh
            out[row, column.CONVECTION] += convection * to_kwh
            out[row, column.RADIATION] += radiation * to_kwh
            out[row, column.FRESH_WATER] += fresh * to_kwh
            out[row, column.STORED] += (level - before) * (capacity * to_kwh)
            out[row, column.TEMP] += max(level, 0.0)
            if field_power > 0:
                out[row, column.FIELD_HOURS] += run_share * free[hour]
                out[row, column.RELIEVED_HOURS] += run_share * stagnant[hour]
            if absorber_power > 0:
                out[row, column.ABSORBER_HOURS] += run_share
            if clock == 23 and opened and warmest >= basin.set_temp - 1e-9:
                out[row, column.WARM_DAYS] += 1


@compiled()
def run_year(
    basin: Basin,
    airs: tuple[Air, Air],
    fields: tuple[Field, Field],
    series: tuple[Array, Array, Array, Array, Array, Array],
    out: Array,
) -> None:
    """Simulate a pool for a year, hour by hour, and add the results to ``out``.

    Parameters
    ----------
    basin : Basin
        The pool.
    airs : tuple[Air, Air]
        The air over the water, and the air outdoors.
    fields : tuple[Field, Field]
        The project's field of collectors, and the pool's own absorbers.
    series : tuple[ndarray, ndarray, ndarray, ndarray, ndarray, ndarray]
        Four series of 8,760 hours, and then two of 365 days. The hourly ones are the effective
        irradiance on the field [W/m²], that on the absorbers [W/m²], the share of the hour for
        which the field is free to heat the pool, and the share for which it would otherwise
        stagnate. The daily ones are the mains temperature [°C], and whether the pool is open.
    out : ndarray
        Zeros, in 12 rows for months or 8,760 for hours, with the columns of ``engine.pool``. It is
        filled in place. The column TEMP is left as a sum over the hours.
    """
    covers = np.empty(24)
    for clock in range(24):
        covers[clock] = _covered(basin, clock)
    _run_days(basin, airs, fields, series, covers, out)
