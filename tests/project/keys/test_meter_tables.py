"""How a meter's table is read: its steps, dates, columns and units.

Each table is made from known litres, so the expected draws are sums by hand. The rules are those of
docs/demand.md, under "Metered series".
"""

from datetime import datetime, timedelta
from itertools import accumulate

import numpy as np
import pytest
from pytest import approx
from support.telling import LITRE_KELVIN, MONTH_DAYS, errors, figures, inputs, states, table, told

from solarxl import functions as f

HOME = {"site": "Madrid", "mains_temp": 10, "area": 0}  # standard time is UTC+1
DAY = [0, 0, 0, 0, 1, 2, 31, 44, 12, 5, 3, 8, 17, 9, 4, 2, 6, 13, 28, 35, 11, 7, 2, 0]  # 240 litres
WEEK = [litres * factor for factor in (1, 2, 3, 1, 2, 4, 1) for litres in DAY]  # 480 a day
WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()
MONDAY = datetime(2024, 5, 13)


def stamps(count, start=MONDAY, hours=1):
    return [start + timedelta(hours=hours * step) for step in range(count)]


def dated(values, start=MONDAY, hours=1, style="%Y-%m-%d %H:%M"):
    times = stamps(len(values), start, hours)
    return [[f"{time:{style}}", value] for time, value in zip(times, values, strict=True)]


def down(values):
    return [[value] for value in values]


def counts(values, first=500):
    return list(accumulate([first, *values]))


def pairs(cells, keys):
    """Return a series and its keys as overrides, since a new series drops the table's unit."""
    return ["draw_series", cells, *(each for pair in keys.items() for each in pair)]


def daily(cells, **keys):
    return inputs(HOME, *pairs(cells, keys))["daily_volume"].value


def drawn(cells, **keys):
    """Return the litres in each hour of the year, which starts on a Monday."""
    heading, *rows = f.SOLAR_HOURLY(table(HOME), *pairs(cells, keys))
    place = heading.index("load_kwh")
    return np.array([row[place] for row in rows]) / (50 * LITRE_KELVIN)


def by_month(cells, **keys):
    rows = f.SOLAR_MONTHLY(table(HOME), *pairs(cells, keys))[1:13]
    return [row[2] / (50 * LITRE_KELVIN) for row in rows]


def refusal(cells, **keys):
    (error,) = errors(HOME, *pairs(cells, keys))
    assert error.key.startswith("draw_")
    return error.text


def notice(cells, code, **keys):
    return told(HOME, code, *pairs(cells, keys))


@pytest.fixture
def saved(tmp_path):
    def save(lines, separator=","):
        rows = (line if isinstance(line, str) else separator.join(map(str, line)) for line in lines)
        (tmp_path / "meter.csv").write_text("\n".join(rows), encoding="utf-8")
        return str(tmp_path / "meter.csv")

    return save


@pytest.mark.parametrize(
    ("days", "minutes"),
    [(1, each) for each in (1, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60, 180, 240, 360, 480, 720)]
    + [(7, 120), (7, 1440), (365, 1440), (366, 1440), (7, 2)],
)
def test_the_number_of_values_gives_the_step(days, minutes):
    count = days * 1440 // minutes
    note = notice([[3.0] * count], "demand_follows")
    assert states(note.text, 3 * count / days, minutes if minutes < 1440 else 1)


@pytest.mark.parametrize("count", [12, 14, 21, 28, 720, 25, 13])
def test_a_number_of_values_that_may_be_of_another_period_is_refused(count):
    assert states(refusal([[3.0] * count]), count)


def test_one_value_is_no_series(saved):
    assert refusal(saved(["litres", "200"]))


def test_a_leap_year_of_values_loses_its_29_february():
    days = [100.0 + 10 * (day % 3) for day in range(366)]
    days[59] = 900.0
    months = np.split(np.delete(days, 59), np.cumsum(MONTH_DAYS)[:-1])
    assert by_month([days]) == approx([month.sum() for month in months])
    assert by_month([np.delete(days, 59).tolist()]) == approx([month.sum() for month in months])


def test_flows_with_no_dates_last_for_their_step():
    assert daily([[2.0] * 96], draw_unit="L/min") == approx(2 * 1440)


@pytest.mark.parametrize(
    ("labels", "shift"),
    [
        ([f"{(hour + 6) % 24}:00" for hour in range(24)], 6),
        ([f"{(hour + 6) % 24}:00 - {(hour + 7) % 24}:00" for hour in range(24)], 6),
        ([f"{hour + 1}:00" for hour in range(24)], 0),  # the times at which steps end
        (["month"] * 24, 0),
    ],
)
def test_a_column_of_times_says_when_the_day_starts(labels, shift):
    assert drawn([*map(list, zip(labels, DAY, strict=True))])[:24] == approx(np.roll(DAY, shift))


def test_a_column_of_weekdays_says_when_the_week_starts():
    rows = [[WEEKDAYS[(2 + hour // 24) % 7], f"{hour % 24}:00", v] for hour, v in enumerate(WEEK)]
    assert drawn(rows)[:168] == approx(np.roll(WEEK, 48))


EPOCH, DAY_ZERO = datetime(1970, 1, 1), datetime(1899, 12, 30)
SPELLINGS = {
    "Unix seconds": lambda t: [(t - EPOCH).total_seconds() - 3600],
    "Unix milliseconds": lambda t: [1000 * ((t - EPOCH).total_seconds() - 3600)],
    "a compact date and its hour": lambda t: [float(f"{t:%Y%m%d}"), t.hour],
    "hours from 1 to 24": lambda t: [f"{t:%Y-%m-%d}", t.hour + 1],
    "a spreadsheet's times": lambda t: [f"{t:%Y-%m-%d}", t.hour / 24],
    "the site's summer time": lambda t: [f"{t + timedelta(hours=1):%Y-%m-%dT%H:%M}+02:00"],
    "a meter in another zone": lambda t: [f"{t:%Y-%m-%dT%H:%M}+03:00"],
    "a meter far to the west": lambda t: [f"{t:%Y-%m-%dT%H:%M}-01:00"],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_of_time_puts_the_draws_in_their_hours(name):
    rows = [[*SPELLINGS[name](time), v] for time, v in zip(stamps(168), WEEK, strict=True)]
    heading = [*["time", "hour"][: len(rows[0]) - 1], "litres"]
    assert drawn([heading, *rows])[:168] == approx(WEEK)


@pytest.mark.parametrize(("heading", "shift"), [("Time (UTC)", 1), ("period_end", -1)])
def test_a_heading_may_name_the_zone_or_the_end_of_a_step(heading, shift):
    rows = [[heading, "litres"], *dated(WEEK, MONDAY + timedelta(hours=6))]
    assert drawn(rows)[:168] == approx(np.roll(WEEK, 6 + shift))


def test_times_mark_ends_only_if_they_run_from_the_first_step_to_midnight():
    one_o_clock = MONDAY + timedelta(hours=1)
    assert drawn(dated([*DAY, 0], one_o_clock))[:24] == approx(np.roll(DAY, 1))
    halves = np.repeat(DAY, 2).tolist()
    assert drawn(dated(halves, MONDAY + timedelta(minutes=30), 0.5))[:24] == approx(
        2 * np.array(DAY)
    )


def test_dates_with_a_zone_and_no_time_are_not_moved():
    rows = [
        ["Date (UTC)", "litres"],
        *dated([24, 48, 0, 24, 24, 96, 0], hours=24, style="%Y-%m-%d"),
    ]
    assert drawn(rows, profile="constant")[:168] == approx(np.repeat([1, 2, 0, 1, 1, 4, 0], 24))


@pytest.mark.parametrize(
    ("start", "style"),
    [
        (datetime(2024, 5, 6), "%d/%m/%Y"),
        (datetime(2024, 5, 6), "%m/%d/%Y"),
        (datetime(2023, 12, 4), "%d/%m/%Y"),
    ],
)
def test_days_that_follow_each_other_show_whether_day_or_month_is_first(start, style):
    """Each week starts on a Monday, and has no day after the 12th."""
    week = [240, 480, 120, 240, 240, 960, 120]
    assert drawn(dated(week, start, 24, style))[:168].reshape(7, 24).sum(axis=1) == approx(week)


def test_twelve_times_of_day_are_not_taken_for_months():
    assert daily(dated([10, 20] * 6, datetime(2024, 5, 6), 2, "%d/%m/%Y %H:%M")) == approx(180)


MONTHS = [3100, 2500, 2900, 2400, 2600, 1800, 1500, 900, 2100, 2700, 2650, 3300]


@pytest.mark.parametrize("days", [[1] * 12, MONTH_DAYS])
def test_a_month_may_be_dated_by_its_first_day_or_its_last(days):
    """The outermost step has no neighbour to end it, and is taken to be a usual month of 31 days."""
    rows = [[f"2023-{m + 1:02}-{days[m]:02}", MONTHS[m]] for m in range(12)]
    assert by_month(rows) == approx(MONTHS)


def test_a_monthly_rate_lasts_for_the_days_of_its_month():
    rows = [[f"2023-{m + 1:02}-01", 5] for m in range(12)]
    assert by_month(rows, draw_unit="L/h") == approx([5 * 24 * days for days in MONTH_DAYS])


def test_a_flow_does_not_outlast_its_step():
    """One row comes 20 minutes late, so the hour before it lasts 80 minutes and its own 40."""
    rows = dated([60] * 24)
    rows[10][0] = "2024-05-13 10:20"
    assert daily(rows, draw_unit="L/h") == approx(60 * 24 - 20)


@pytest.mark.parametrize(("late", "is_gap"), [(25, False), (35, True)])
def test_a_step_half_as_long_again_as_the_others_holds_a_gap(late, is_gap):
    rows = dated([10] * 24)
    rows[10][0] = f"2024-05-13 10:{late}"
    assert (daily(rows) > 240.1) == is_gap


def without(rows, *places):
    return [row for place, row in enumerate(rows) if place not in places]


@pytest.mark.parametrize(
    ("missing", "is_clock_change"),
    [
        (datetime(2023, 3, 26, 2), True),  # central Europe
        (datetime(2023, 3, 26, 1), True),  # Portugal and Britain
        (datetime(2023, 3, 12, 2), True),  # North America
        (datetime(2023, 10, 1, 2), True),  # Australia
        (datetime(2023, 3, 26, 5), False),
        (datetime(2023, 3, 16, 2), False),
        (datetime(2023, 10, 29, 2), False),  # clocks go back, and skip nothing
    ],
)
def test_an_hour_is_skipped_only_when_clocks_change(missing, is_clock_change):
    """At any other time a missing row is a gap to fill, and never an hour with no draw."""
    rows = without(dated([10] * 168, missing.replace(hour=0) - timedelta(2)), 48 + missing.hour)
    assert daily(rows) == approx(240 - 10 / 7 * is_clock_change)


def test_two_hours_are_a_gap_even_when_clocks_may_change():
    assert daily(without(dated([10] * 168, datetime(2023, 3, 24)), 49, 50)) == approx(240)


def test_the_hour_that_a_clock_repeats_has_both_its_draws():
    rows = dated([10] * 168, datetime(2023, 10, 25))
    assert daily([*rows[:99], [rows[98][0], 7], *rows[99:]]) == approx(241)
    assert daily([*rows[:109], rows[108], *rows[109:]]) == approx(240)  # a row twice, at noon
    assert states(refusal([*rows[:109], [rows[108][0], 7], *rows[109:]]), 110)


def test_no_hour_is_repeated_in_steps_longer_than_an_hour():
    rows = dated([10] * 84, datetime(2023, 10, 25), 2)
    assert states(refusal([*rows[:50], [rows[49][0], 7], *rows[50:]]), 51)


def test_two_times_are_the_least_that_give_a_step():
    assert daily([["time", "litres"], *dated([80, 40], hours=12)]) == approx(120)
    assert refusal([["time", "litres"], *dated([80, 40], hours=0)])


@pytest.mark.parametrize(("before", "rolls_over"), [(980, True), (979, False)])
def test_a_fall_is_a_roll_over_if_its_step_is_at_most_twice_the_largest(before, rolls_over):
    readings = [*range(before - 120, before + 1, 10), *range(0, 120, 10)]
    if rolls_over:
        assert daily(dated(readings)) == approx(23 * 10 + 20)
    else:  # it is a new meter, whose first hour is filled with the usual draw
        assert daily(dated(readings)) == approx(24 * 10)


@pytest.mark.parametrize(("before", "rolls_over"), [(800, True), (799, False)])
def test_a_count_rolls_over_only_near_its_last_nine(before, rolls_over):
    readings = [*range(before - 450, before + 1, 150), *range(0, 600, 150)]
    found = errors(HOME, "draw_series", dated(readings, hours=24), "draw_unit", "running count")
    assert (not found) == rolls_over


def restarting(days, hour=0, step=1):
    """Return a count that rises by 10 litres an hour, and shows its first rise at ``hour``."""
    return dated(
        [10 * ((n * step - hour) % 24 + step) for n in range(24 * days // step + 1)], hours=step
    )


@pytest.mark.parametrize(
    ("rows", "is_daily_count"),
    [
        *((restarting(7, hour), hour in (23, 0, 1, 2)) for hour in (22, 23, 0, 1, 2, 3)),
        (restarting(2), True),
        (restarting(1), False),
        (restarting(7, step=4), True),
        (restarting(7, step=6), False),
        (restarting(7)[::-1], True),
    ],
)
def test_a_count_may_start_again_within_an_hour_of_each_midnight(rows, is_daily_count):
    if is_daily_count:
        assert daily(rows) == approx(240)
    else:
        assert refusal(rows, draw_unit="running count")


@pytest.mark.parametrize(
    ("values", "litres"),
    [
        ([10, 10, 11, 11, 12, 12, 12], 78 / 7),  # two rises are too few for a count
        ([10] * 22 + [11, 12, 13], 3),
        ([1, 2, 3, 4, 5, 1, 1], 17 / 7),
        ([1, 2, 3, 4, 5, 6, 1], 22 / 7),  # a fall shows that these are amounts
    ],
)
def test_values_that_mostly_rise_are_a_count(values, litres):
    assert daily([[100 * value for value in values]]) == approx(100 * litres)


def test_dated_values_are_a_count_if_they_rise_over_four_times_as_often_as_they_fall():
    assert daily(dated([100, 200, 300, 400, 500, 100, 100], hours=24)) == approx(1700 / 7)
    assert refusal(dated([100, 200, 300, 400, 500, 600, 100], hours=24))


@pytest.mark.parametrize(
    ("hours", "words"),
    [(22, "a day"), (151, "a day"), (152, "a week"), (319, "a week"), (320, "2 weeks")],
)
def test_nine_tenths_of_a_period_stand_for_it(hours, words):
    rows = dated([10] * hours)
    assert words in notice(rows, "demand_follows").text
    assert daily(rows) == approx(240)


def test_less_than_nine_tenths_of_a_day_is_refused():
    assert states(refusal(dated([10] * 21)), 21 / 24)


@pytest.mark.parametrize(("days", "is_year"), [(328, False), (329, True)])
def test_329_days_make_a_year(days, is_year):
    rows = dated([100 + 100 * (day < 31) for day in range(days)], datetime(2023, 1, 1), 24)
    occupancy = inputs(HOME | {"occupancy": [1] * 12}, "draw_series", rows)["occupancy"]
    assert (occupancy.origin == "unused") == is_year


def test_the_latest_year_of_a_longer_series_counts():
    rows = dated([500] * 100 + [100] * 365, datetime(2022, 1, 1), 24)
    assert daily(rows) == approx(100)


@pytest.mark.parametrize(("hours", "is_mean"), [(26, False), (27, True)])
def test_over_a_day_and_a_ninth_gives_the_mean_day(hours, is_mean):
    rows = dated([30] + [10] * (hours - 1))
    assert daily(rows) == approx(250 if is_mean else 240)
    warning = notice(rows, "series_short")
    assert states(warning.text, hours / 24) if is_mean else not warning


@pytest.mark.parametrize("hours", [100, 168])
def test_gaps_are_warned_of_above_2_percent_and_refused_above_10(hours):
    def lacking(count):
        return without(dated([10] * hours), *range(30, 30 + count))

    few, many = int(0.0199 * hours), int(0.0999 * hours)
    assert not notice(lacking(few), "series_gaps")
    assert states(notice(lacking(few), "demand_follows").text, 100 * few / hours)
    assert notice(lacking(4), "series_gaps")
    assert states(notice(lacking(many), "series_gaps").text, 100 * many / hours)
    assert daily(lacking(many)) == approx(240)
    assert states(refusal(lacking(many + 2)), 100 * (many + 2) / hours, 10)


def test_a_whole_series_is_not_said_to_be_filled_in():
    assert "%" not in notice([WEEK], "demand_follows").text


def test_a_gap_in_one_week_takes_the_mean_of_its_hour_on_the_other_days():
    assert daily(without(dated(WEEK), 7)) == approx((sum(WEEK) - 44 + 44 * 13 / 6) / 7)


@pytest.mark.parametrize(("step", "is_timed"), [(6, True), (7, False)])
def test_steps_of_up_to_six_hours_take_the_place_of_the_profile(step, is_timed):
    rows = dated([10, 30] * (84 // step), hours=step)
    origin = inputs(HOME | {"area": 4, "profile": "L"}, "draw_series", rows)["profile"].origin
    assert (origin == "unused") == is_timed


@pytest.mark.parametrize(
    ("days", "times"),
    [
        ([10] * 6 + [99], None),
        ([10] * 6 + [101], 10),
        ([1, 1, 1, 1, 0, 0, 50], 50),
        ([9, 9, 9, 0, 0, 0, 500], None),
    ],
)
def test_a_day_with_over_ten_times_the_others_draw_is_warned_of(days, times):
    warning = notice([days], "series_spike", draw_unit="each step")
    assert states(warning.text, times) if times else not warning


OTHER = [(7 * hour) % 11 + 1 for hour in range(24)]


def side_by_side(headings, *columns):
    return [headings, *map(list, zip(*columns, strict=True))]


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (side_by_side(["minute", "use"], OTHER, DAY), {}),
        (side_by_side(["a", "b (L)"], OTHER, DAY), {}),
        (side_by_side(["n", "use"], [0.5 + hour / 2 for hour in range(24)], DAY), {}),
        (side_by_side(["flat", "use"], [7] * 24, DAY), {}),
        (side_by_side(["use", "flat"], [10, *[0, 20] * 11, 10], [7] * 24), {}),
        (side_by_side(["hot", "cold"], DAY, OTHER), {}),
        (side_by_side(["a", "b"], counts(DAY)[1:], DAY), {}),
        (side_by_side(["a", "b"], DAY, counts(DAY)[:-1]), {}),
        (side_by_side(["a", "b"], DAY[::-1], counts(DAY)[:0:-1]), {}),
        (side_by_side(["a", "b", "c"], OTHER, DAY, OTHER), {"draw_column": "2"}),
        (side_by_side(["flat 2", "flat 1"], OTHER, DAY), {"draw_column": "2"}),
        (side_by_side(["kitchen tap", "bath tap"], OTHER, DAY), {"draw_column": "bath"}),
        (side_by_side(["bath", "bath 2"], DAY, OTHER), {"draw_column": "bath"}),
        ([["cold", "hot"], *side_by_side(["(litres)", "(litre)"], OTHER, DAY)], {}),
        ([["a title", None], *side_by_side(["cold", "hot"], OTHER, DAY)], {}),
        ([["hot", "cold"], *side_by_side(["cold tap", "hot taps"], OTHER, DAY)], {}),
        ([["kWh"], ["use"], *down(DAY)], {}),
        ([[litres / 1000, "m³"] for litres in DAY], {}),
        ([*down([litres / 1000 for litres in DAY]), ["m³"]], {}),
        ([["Hot water in m3 for each flat"], *down([litres / 1000 for litres in DAY])], {}),
        ([["use in cubic metres per hour"], *down([litres / 1000 for litres in DAY])], {}),
        ([["m³"], *down(DAY)], {"draw_unit": "L"}),
        ([["m³"], *down([count / 1000 for count in counts(DAY)])], {"draw_unit": "running count"}),
        (
            [
                [f"{litres} L" if hour % 2 else f"{litres} litres"]
                for hour, litres in enumerate(DAY)
            ],
            {},
        ),
        ([[None, None, None], *([None, litres, None] for litres in DAY), [None] * 3], {}),
        (", ".join(map(str, DAY)), {}),
        (",".join(map(str, DAY)), {}),
    ],
)
def test_the_hot_water_is_found_with_its_unit(rows, keys):
    assert daily(rows, **keys) == approx(240)


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (side_by_side(["a", "b"], OTHER, DAY), {}),
        (side_by_side(["a", "b"], DAY, range(24)), {}),
        (side_by_side(["a", "b"], range(24, 0, -1), DAY), {}),
        (side_by_side(["a", "b"], counts(OTHER)[1:], DAY), {}),
        (side_by_side(["a", "b"], counts([litres + 6 for litres in DAY])[1:], DAY), {}),
        (side_by_side(["a", "b"], [0, 5] * 12, [5, 5.01] * 12), {}),
        (side_by_side(["kitchen tap", "bath tap"], OTHER, DAY), {"draw_column": "tap"}),
        (side_by_side(["flat 7", "flat 8"], OTHER, DAY), {"draw_column": "7"}),
        ([DAY], {"draw_unit": "L/min, running count"}),
        ([DAY], {"draw_unit": "kWh"}),
        ([DAY], {"draw_unit": "€/L"}),
        ([DAY], {"draw_unit": "litres per person"}),
    ],
)
def test_a_doubt_about_the_column_or_its_unit_is_refused(rows, keys):
    assert refusal(rows, **keys)


def test_a_refusal_lists_the_first_four_columns():
    def listed(headings):
        return refusal(side_by_side(headings, *[OTHER] * len(headings)))

    four, five = listed(["p", "q", "r", "s"]), listed(["p", "q", "r", "s", "t"])
    assert "'s'" in four and "..." not in four
    assert "'s'" in five and "'t'" not in five and "..." in five
    assert states(refusal([*map(list, zip(OTHER, DAY, strict=True))]), 1, 2)


def test_a_negative_draw_is_refused_with_its_line():
    assert states(refusal(down([*DAY[:6], -0.5, *DAY[7:20], -3, *DAY[21:]])), -0.5, 7)


@pytest.mark.parametrize(("total", "is_total"), [(1412, True), (1416, False)])
def test_a_last_row_with_no_name_is_a_total_within_1_percent(total, is_total):
    rows = [*([f"day {name}", 200] for name in "abcdefg"), [None, total]]
    assert daily(rows) == approx(200 if is_total else 1400 + total)


def test_rows_that_are_all_called_totals_are_all_draws():
    assert daily([[f"total {name}", 200] for name in "abcdefg"]) == approx(200)


LEVELS = [3, 1, 7, 2, 6, 4, 5]  # litres in each step, from Monday


def grid(steps):
    """Return a line for each day from Sunday, under its name."""
    return [[WEEKDAYS[day][:3], *[LEVELS[day]] * steps] for day in (6, 0, 1, 2, 3, 4, 5)]


@pytest.mark.parametrize("steps", [24, 48, 96])
def test_a_grid_of_days_may_have_hours_half_hours_or_quarters(steps, saved):
    assert daily(grid(steps)) == approx(4 * steps)
    assert daily(saved(zip(*grid(steps), strict=True))) == approx(4 * steps)
    assert daily([row[1:] for row in grid(steps)]) == approx(4 * steps)


def test_a_grid_is_put_in_order_from_monday():
    assert drawn(grid(24))[:168] == approx(np.repeat(LEVELS, 24))


@pytest.mark.parametrize("days", [365, 366])
def test_a_year_may_have_a_line_for_each_day(days, saved):
    assert daily(saved([DAY] * days)) == approx(240)


@pytest.mark.parametrize(
    ("lines", "litres"),
    [
        (["litres", *["1,5", "2"] * 12], 42),
        (["hour;litres", *(f"{hour};1,500" for hour in range(24))], 36),
        ([",".join(map(str, DAY))], 240),
        ([f"{hour},{litres}" for hour, litres in enumerate(DAY)], 240),
    ],
)
def test_a_files_commas_are_decimal_marks_or_separators(saved, lines, litres):
    assert daily(saved(lines)) == approx(litres)


def test_a_range_is_listed_by_its_count_of_numbers():
    cells = [["litres"], *down(DAY[:20]), ["11"], ["7 L"], [2], [0]]
    assert figures(inputs(HOME, "draw_series", cells)["draw_series"].value)[0][0] == 24


@pytest.mark.parametrize(
    "rows",
    [
        [["draw_series", 100, 300], ["area", 0]],
        [["draw_series", 100], [None, 300], ["area", 0]],
        [["area", 0], ["draw_series", "litres"], [None, 100], [None, 300]],
        [[None, "draw_series", 100, 300], [None, "area", 0]],
    ],
)
def test_a_series_in_the_table_runs_until_the_next_key(rows):
    site = [*[None] * (rows[0][0] is None), "site", "Madrid"]
    found = {row[0]: row[1] for row in f.SOLAR_INPUTS([site, *rows])}
    assert (found["daily_volume"], found["area"]) == (approx(400), 0)


def test_a_files_name_may_have_a_number_or_a_note_beside_it(saved):
    for beside in (2024, "from the caretaker"):
        assert inputs(HOME | {"draw_series": [saved(down(DAY)), beside]})[
            "daily_volume"
        ].value == approx(240)


def test_a_count_that_also_falls_at_noon_is_not_a_daily_one():
    rows = restarting(7)
    rows[60][1] = 5
    assert refusal(rows, draw_unit="running count")


@pytest.mark.parametrize("is_file", [False, True])
def test_a_refusal_counts_lines_from_the_heading(saved, is_file):
    rows = [["litres"], *down(DAY[:15]), ["n/a"], *down(DAY[16:])]
    assert states(refusal(saved(rows) if is_file else rows), 17)


def test_one_column_may_not_mix_two_units():
    assert refusal([[f"{litres} {'gal' if litres > 9 else 'L'}"] for litres in DAY])


def test_a_last_line_of_words_gives_its_unit_only_if_it_follows_the_values():
    rows = [*([litres, None, "flat 3"] for litres in DAY[:-1]), [DAY[-1], None, "gal"]]
    assert daily(rows) == approx(240)


def test_a_last_step_that_equals_the_others_is_no_total_if_no_row_has_a_name():
    rows = [["Flat 3", "litres"], *([None, litres] for litres in (50, 10, 40, 0, 30, 10, 140))]
    assert daily(rows) == approx(40)


def test_a_metered_year_keeps_its_own_days_whatever_the_spread():
    days = [100, 170, 240, 100, 170] * 73
    assert drawn([days], daily_spread=0.5).reshape(365, 24).sum(axis=1) == approx(days)
