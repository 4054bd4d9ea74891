"""f-chart against Duffie and Beckman, Solar Engineering of Thermal Processes, chapter 20."""

import numpy as np
import pytest
from pytest import approx

from solarxl.engine import fchart
from solarxl.engine import plant as column
from solarxl.engine.plant import Plant

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
# 5 m² with eta0 0.76, a1 3.6 and a2 0.01, which make 4 W/(m² K) at 40 K above the air.
PLANT = Plant(3.8, 18, 0.05, 0, 0.005, 6, 40, 250, 3, 2, 90, 20, 55, 300)
SUN = np.tile([0] * 9 + [60, 500, 700, 700, 500, 40] + [0] * 9, 365).astype(float)  # 2.5 kWh/m²
REMOVAL = 1 / (1 + 20 * 0.005)
DAILY_KWH = 300 * 4.187 / 3600 * 45


def correlation(x, y):
    return 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3


def run(plant=PLANT, light=SUN, air=8.0, usage=1.0, **space):
    days = np.full(365, 10.0), np.broadcast_to(usage, 365)
    return fchart.run_year(plant, 5.0, light, np.full(8760, air), *days, **space)


@pytest.mark.parametrize(
    ("x", "y", "fraction"),
    [
        (2, 1, 0.6827),
        (10, 2.5, 0.9071875),
        (30, 2, 0.6632),  # as at 18, where the correlation ends
        (-1, 1, 0.8055),
        (0.5, 3, 1),
        (8, 0.1, 0),
    ],
)
def test_the_correlation_stays_between_nothing_and_everything(x, y, fraction):
    assert fchart.fraction(x, y) == approx(fraction)


def test_a_water_heater_has_the_corrections_for_its_storage_and_temperatures():
    out, is_within_range = run()
    x = REMOVAL * 20 * 24 * (11.6 + 1.18 * 55 + 3.86 * 10 - 2.32 * 8) / 1000 / DAILY_KWH
    y = REMOVAL * 3.8 * 2.5 / DAILY_KWH
    assert out[:, column.LOAD] == approx(DAYS * DAILY_KWH)
    assert out[:, column.SOLAR] == approx(DAYS * DAILY_KWH * correlation(x * 1.5**0.25, y))
    assert is_within_range and not out[:, [column.SPACE_LOAD, column.SPACE_SOLAR]].any()


def test_with_space_heating_in_any_month_the_reference_is_100_degrees():
    daily_space = np.array([10] * 3 + [0] * 9)
    out, _ = run(space=DAYS * daily_space)
    load = DAILY_KWH + daily_space
    x, y = REMOVAL * 20 * 24 * 92 / 1000 / load * 1.5**0.25, REMOVAL * 3.8 * 2.5 / load
    assert out[:, column.SOLAR] == approx(DAYS * load * correlation(x, y))
    assert out[:, column.SPACE_SOLAR] == approx(DAYS * daily_space * correlation(x, y))


def test_a_closed_month_has_no_heat_and_a_month_with_little_use_is_all_solar():
    out, _ = run(usage=np.repeat([0, 1e-3, *[0.5] * 10], DAYS))
    assert out[:3, column.LOAD] == approx(DAYS[:3] * DAILY_KWH * [0, 1e-3, 0.5])
    assert out[:2, column.SOLAR] == approx(out[:2, column.LOAD])


@pytest.mark.parametrize(("air", "hours"), [(8, 4), (13.3, 4), (13.8, 5), (17.6, 6), (40, 6)])
def test_the_pump_runs_while_the_collector_gains_at_15_kelvin_above_the_mains(air, hours):
    """60 W/m² hold the collector 11.4 K above the air, and 40 W/m² hold it 7.6 K above."""
    assert run(air=air)[0][:, column.PUMP_HOURS] == approx(DAYS * hours)


@pytest.mark.parametrize(
    ("x", "y", "is_within"), [(17.5, 2.9, True), (18.5, 2.9, False), (17.5, 3.1, False)]
)
def test_the_range_ends_where_one_month_has_x_above_18_or_y_above_3(x, y, is_within):
    """December has a tenth of the other months' load."""
    loss = x * DAILY_KWH / 10 / (0.024 * (11.6 + 1.18 * 55 + 3.86 * 10 - 2.32 * 8))
    plant = PLANT._replace(optical=y * DAILY_KWH / 25, loss=loss, loss2=0, resistance=0)
    usage = np.repeat([1] * 11 + [0.1], DAYS)
    assert run(plant._replace(tank_volume=375), usage=usage)[1] == is_within
