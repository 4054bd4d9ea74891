"""The heat expected of a metered plant and its likely range, worked from docs/monitoring.md."""

import math
from datetime import date, timedelta

import numpy as np
import pytest
from pytest import approx
from support.data import lookup, project
from support.meters import FLATS, month_ends, months, verify
from support.years import WHERE, greensboro

from solarxl import InputError
from solarxl import functions as f

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MODEL, MONTH = 0.07, 0.065  # the model's lasting error, and that of a single month
# The standard deviations of SOLAR_RISK's triangles: the manual's 4 % and 10 %.
CLIMATE, USE = 0.1 / math.sqrt(6), 0.25 / math.sqrt(6)


def readings(ratios, sun=1.0, water=1.0):
    """Return the first months of 2022. Each figure is a share of the model's, or None."""
    heat, light = months(), months("plane_kwh_m2")
    rows = [["date", "solar_kwh", "litres", "plane_kwh_m2"], ["2021-12-31"]]
    for month, ratio in enumerate(ratios):
        litres = None if water is None else water * 2000 * int(DAYS[month])
        sunshine = None if sun is None else sun * light[month]
        rows.append([month_ends(2022)[month], ratio * heat[month], litres, sunshine])
    return rows


def monthly_error():
    """It is a share of the month's heat, or of a mean month's if that is more."""
    return MONTH * np.maximum(months(), np.mean(months()))


def slope(factor):
    """Return each month's gain in heat for a factor that rises by 1."""
    return np.subtract(months(**{factor: 1.1}), months(**{factor: 0.9})) / 0.2


def margins(found):
    return np.subtract(found["high_kwh"], found["expected_kwh"])


def test_with_everything_metered_only_the_model_is_in_doubt():
    found, heat, chance = verify(readings([1] * 5)), np.array(months()[:5]), monthly_error()[:5]
    each = 2 * np.hypot(MODEL * heat, chance)
    total = 2 * math.hypot(MODEL * heat.sum(), *chance)  # a lasting error does not even out
    assert margins(found) == approx([*each, total])
    assert found["low_kwh"] == approx([*(heat - each), heat.sum() - total])
    assert found["corrected_for"][0] == "water and sunshine"


def test_the_models_error_is_a_share_of_the_aged_heat():
    found = verify(readings([1]), start_date="2012-01-01", degradation=0.02, model_error=0.2)
    heat = 0.98**10 * months()[0]
    assert margins(found)[0] == approx(2 * math.hypot(0.2 * heat, monthly_error()[0]))


def test_a_plant_does_not_age_before_its_start_nor_without_one():
    for keys in ({"start_date": "2024-06-01"}, {}):
        assert verify(readings([1]), degradation=0.1, **keys)["ratio"][0] == approx(1)


def test_unmetered_sunshine_adds_the_doubt_in_the_climate():
    metered, bare = (verify(readings([1] * 5, sun), weather_spread=0) for sun in (1, None))
    added = np.sqrt(margins(bare) ** 2 - margins(metered) ** 2)
    each = 2 * CLIMATE * slope("sunshine_factor")[:5]
    assert added == approx([*each, each.sum()], rel=0.04)


def test_a_years_weather_adds_as_much_doubt_as_it_does_to_a_guarantee():
    keys = {"weather_spread": 0.1, "model_error": 0, "draws": 10, "confidence": 0.841345}  # one σ
    deal = lookup(
        f.SOLAR_CONTRACT(project(**FLATS, **keys), "guarantee", [["demand_factor", 1, 1]])
    )
    calm, wild = (verify(readings([1] * 12, None), weather_spread=s) for s in (0, 0.1))
    added = math.sqrt(margins(wild)[-1] ** 2 - margins(calm)[-1] ** 2)
    assert added == approx(2 * (deal["expected_kwh"] - deal["guaranteed_kwh"]), rel=0.03)


def test_unmetered_water_adds_a_lasting_doubt_and_one_for_each_month():
    """A month strays half by its draws, and half by days off that lose all of their heat."""
    metered, bare = (verify(readings([1] * 5, water=water)) for water in (1, None))
    lasting = USE * slope("demand_factor")[:5]
    monthly = (lasting + USE * np.array(months()[:5])) / 2
    added = np.sqrt(margins(bare) ** 2 - margins(metered) ** 2) / 2
    expected = [*np.hypot(lasting, monthly), math.hypot(lasting.sum(), *monthly)]
    assert added == approx(expected, rel=0.03)


def learnt(count):
    """Return the weight of what so many months show, and the spread of what they may show.

    This is the usual update of a normal prior. A median has π/2 times the variance of a mean.
    """
    seen = math.pi / 2 / ((months() / monthly_error())[:count] ** 2).sum()
    return MODEL**2 / (MODEL**2 + seen), math.sqrt(MODEL**2 + seen)


@pytest.mark.parametrize(
    ("ratios", "median"),
    [([1.1] * 6, 1.1), ([1.12, 0, 1.04, 1.08, 1.3, 1.06, 1.1], 1.08), ([0.9] * 6, 0.9)],
)
def test_six_periods_show_the_plants_own_level(ratios, median):
    count = len(ratios)
    trust, _ = learnt(count)
    level, heat = trust * (median - 1), np.array(months()[:count])
    chance = monthly_error()[:count] * max(1 + level, 1)
    margin = 2 * np.hypot(MODEL * math.sqrt(1 - trust) * heat, chance)
    found = verify(readings(ratios))
    assert found["low_kwh"][:count] == approx((1 + level) * heat - margin)
    assert found["high_kwh"][:count] == approx(max(1 + level, 1) * heat + margin)


def test_five_periods_show_no_level():
    assert verify(readings([1.1] * 5))["low_kwh"] == approx(verify(readings([1] * 5))["low_kwh"])


@pytest.mark.parametrize(("deviations", "excused"), [(1.95, True), (2.05, False)])
def test_a_level_over_two_standard_deviations_below_the_model_excuses_nothing(deviations, excused):
    found = verify(readings([1 - deviations * learnt(6)[1]] * 6))
    assert (found["low_kwh"][0] != approx(verify(readings([1]))["low_kwh"][0])) == excused


def test_a_high_level_counts_up_to_two_standard_deviations():
    found = verify(readings([2] * 6))
    middle = (found["low_kwh"][0] + found["high_kwh"][0]) / 2
    assert middle == approx((1 + 2 * learnt(6)[1]) * months()[0])


def test_a_period_is_unclear_if_even_no_heat_is_within_its_range():
    found = verify([["date", "meter_kwh"], ["2022-01-10", 0], ["2022-01-11", 5]])
    assert (found["low_kwh"][0], found["verdict"][0]) == (0, "unclear")


def expected_between(*moments):
    rows = ([str(moment), 50 * place] for place, moment in enumerate(moments))
    return verify([["date", "meter_kwh"], *rows])["expected_kwh"][:-1]


def test_a_months_heat_is_shared_among_its_days_as_the_sunshine_rises():
    """The daily sunshine runs in straight lines from the middle of one month to the next."""
    light = np.divide(months("plane_kwh_m2"), DAYS)
    march = np.interp(range(1, 32), [14.5 - 28, 16, 31 + 15.5], light[1:4])
    days = (date(2022, 2, 28) + timedelta(day) for day in range(32))
    assert expected_between(*days) == approx(months()[2] * march / march.sum())


def test_the_sunshine_runs_on_smoothly_over_the_new_year():
    light = np.divide(months("plane_kwh_m2"), DAYS)
    january = np.interp(range(1, 32), [16 - 31, 16, 31 + 14.5], light[[11, 0, 1]])
    found = expected_between("2021-12-31", "2022-01-05")
    assert found == approx([months()[0] * january[:5].sum() / january.sum()])


def test_a_leap_day_is_like_the_day_before_it():
    leap = expected_between("2024-02-27", "2024-02-28", "2024-02-29", "2024-03-01")
    last, first = expected_between("2022-02-27", "2022-02-28", "2022-03-01")
    assert leap == approx([last, last, first])


def test_a_reading_at_noon_takes_half_of_its_day():
    first, second = expected_between("2022-03-09", "2022-03-10", "2022-03-11")
    found = expected_between("2022-03-10 12:00", "2022-03-11 18:00")
    assert found == approx([first / 2 + 0.75 * second])


def test_water_is_shared_evenly_among_a_months_days():
    rows = [["date", "meter_kwh", "litres"], ["2022-02-28", 0], ["2022-03-10", 700, 20_000]]
    assert verify(rows)["expected_kwh"][:1] == approx(expected_between("2022-02-28", "2022-03-10"))


def test_no_heat_is_expected_with_no_water_or_no_sunshine():
    for rows in (readings([0.1], water=0), readings([0.1], sun=0)):
        found = verify(rows)
        assert (found["expected_kwh"][0], found["ratio"][0]) == (0, "")
        assert found["measured_kwh"][0] == approx(0.1 * months()[0])


def test_with_no_water_a_meter_in_the_loop_still_counts_what_the_tank_loses():
    """The tank stands near its limit of 90 °C in a room at 20 °C, and loses 5 W/K."""
    keys = {"meter_place": "loop", "tank_ua": 5}
    july = verify(readings([0.1] * 7, water=0), **keys)["expected_kwh"][6]
    assert july == approx(5 * 70 * 24 * 31 / 1000, rel=0.06)
    assert verify(readings([0.1], sun=0), **keys)["expected_kwh"][0] == 0


@pytest.mark.parametrize("water", [0.02, 0.07, 0.12])
def test_the_sun_heats_all_of_a_trickle_of_water_in_summer(water):
    july = verify(readings([0.1] * 7, water=water))["expected_kwh"][6]
    assert july == approx(water * months("load_kwh")[6], rel=0.002)


def test_more_water_raises_the_expected_heat_up_to_sixteen_times_the_projects():
    ten, sixteen, many, more = (
        verify(readings([1], water=water))["expected_kwh"][0] for water in (10, 16, 18, 40)
    )
    assert ten == approx(months(demand_factor=10)[0], rel=0.002)
    assert ten < sixteen < many == approx(more)


def test_a_plant_with_no_collectors_is_not_judged():
    with pytest.raises(InputError, match="no heat"):
        verify(readings([1]), area=0)


def test_a_weather_file_of_the_readings_own_months_counts_as_their_sunshine(tmp_path):
    """The file is for 2019. A period may overhang it by two days, and must last a month."""
    greensboro().to_csv(tmp_path / "2019.csv")
    keys = {"site": str(tmp_path / "2019.csv"), **WHERE}

    def known(*days):
        rows = ([day, 1500 * place] for place, day in enumerate(days))
        return verify([["date", "meter_kwh"], *rows], **keys)["corrected_for"][:-1]

    within = known("2018-12-29", "2019-01-31", "2019-02-28", "2019-03-27", "2020-01-01")
    assert within == ["weather file", "weather file", "", "weather file"]
    assert known("2018-12-28", "2019-06-30", "2020-01-03") == ["", ""]
    rows = [["date", "meter_kwh"], ["2019-01-31", 0], ["2019-02-28", 1500]]
    assert verify(rows, **keys)["expected_kwh"][0] == approx(months(**keys)[1])
