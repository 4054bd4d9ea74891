"""Which column of the readings is which, what its unit is, and what a count that falls means.

The sizes of the units are those of NIST SP 811. The rules for counts are in docs/monitoring.md.
"""

from datetime import date, timedelta

import pytest
from pytest import approx
from support.data import project
from support.meters import FLATS, amounts, counts, month_ends, months, verify
from support.sentences import states

from solarxl import InputError
from solarxl import functions as f

HEAT = [1500, 1700, 2300, 2400, 2500, 2600, 2700, 2650, 2450, 2100, 1600, 1400]
ENDS = month_ends(2022)
BTU = 1055.05585262  # J
JOULES = {"Wh": 3600, "kWh": 3.6e6, "MWh": 3.6e9, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9}
JOULES |= {"kBtu": 1e3 * BTU, "therm": 1e5 * BTU, "therms": 1e5 * BTU, "MMBtu": 1e6 * BTU}


def table(headings, *cells):
    return [headings, *map(list, zip(*cells, strict=False))]


def told(readings):
    """Return the text of each notice by its code."""
    rows = f.SOLAR_STATEMENT(project(**FLATS), readings, "notices")[1:]
    return {code: text for _, code, _, text in rows}


def beside_the_heat(heading, values):
    return table(["date", "solar_kwh", heading], ENDS, HEAT, values)


@pytest.mark.parametrize("unit", JOULES)
def test_heat_in_any_unit_becomes_kilowatt_hours(unit):
    typed = [kwh * 3.6e6 / JOULES[unit] for kwh in HEAT]
    assert verify(table(["date", f"Heat ({unit})"], ENDS, typed))["measured_kwh"][:12] == approx(
        HEAT
    )


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("Hot water (l)", 62_000),
        ("Drawn (m3)", 62),
        ("Water, gal", 62_000 / 3.785411784),
        ("Water", "62 m³"),
    ],
)
def test_the_projects_own_water_in_any_unit_changes_nothing(heading, value):
    """The project draws 2,000 litres on each of January's 31 days."""
    found = verify(beside_the_heat(heading, [value, *[None] * 11]))
    assert found["corrected_for"][0] == "water"
    assert found["expected_kwh"][0] == approx(months()[0])


@pytest.mark.parametrize("heading", ["Solar radiation (MJ/m2)", "Sunshine MJ"])
def test_the_projects_own_sunshine_in_megajoules_changes_nothing(heading):
    found = verify(beside_the_heat(heading, [3.6 * kwh for kwh in months("plane_kwh_m2")]))
    assert found["corrected_for"][0] == "sunshine"
    assert found["expected_kwh"][:12] == approx(months())


@pytest.mark.parametrize(
    "heading",
    [
        "Boiler kWh",
        "Boiler heat",
        "Water (l/h)",
        "Solar kW",
        "Horizontal irradiation kWh/m2",
        "Yield kWh/m2",
        "Meter number",
        "Visitors",
    ],
)
def test_a_column_of_something_else_is_named_and_passed_over(heading):
    readings = beside_the_heat(heading, [40] * 12)
    found = verify(readings)
    assert found["measured_kwh"][:12] == HEAT and not any(found["corrected_for"])
    assert heading in told(readings)["column_not_read"]


@pytest.mark.parametrize("count", [4, 5])
def test_at_most_four_columns_that_are_passed_over_are_named(count):
    names = ["Alpha", "Beta", "Gamma", "Delta", "Omega"][:count]
    text = told(table(["date", "solar_kwh", *names], ENDS, HEAT, *[HEAT] * count))
    assert [name for name in names if name in text["column_not_read"]] == names[:4]
    assert ("others" in text["column_not_read"]) == (count == 5)


def test_the_solar_heat_is_preferred_to_a_second_column_of_heat():
    readings = table(["date", "Building kWh", "Solar kWh"], ENDS, [9000] * 12, HEAT)
    assert verify(readings)["measured_kwh"][:12] == HEAT


@pytest.mark.parametrize(
    "headings",
    [
        ["solar_kwh", "litres", "Water meter m3"],
        ["solar_kwh", "meter_kwh", "Solar MWh"],
        ["meter_kwh", "Counter MWh"],
    ],
)
def test_columns_that_may_each_be_the_same_thing_are_refused_by_name(headings):
    with pytest.raises(InputError, match=f"'{headings[-2]}' and '{headings[-1]}' may each be"):
        verify(table(["date", *headings], ENDS, *[HEAT] * len(headings)))


@pytest.mark.parametrize(("order", "first"), [("dmy", "2022-02-01"), ("mdy", "2022-01-02")])
def test_the_heading_gives_the_order_of_day_and_month(order, first):
    readings = [[f"date ({order})", "meter_kwh"], ["01/01/2022", 0], ["01/02/2022", 50]]
    assert verify(readings)["date"][0] == first


def test_a_time_in_its_own_column_joins_a_spreadsheets_date():
    """Day 44,713 is 1 June 2022, and a time is a share of a day."""
    readings = [["date", "time", "meter_kwh"], [44_713, 0.25, 0], [44_723, 0.75, 900]]
    assert verify(readings)["days"][0] == approx(10.5)


def test_a_number_in_the_column_of_times_that_is_no_time_is_left_out():
    readings = [["date", "time", "meter_kwh"], [44_713, 1, 0], [44_723, 1.5, 900]]
    assert verify(readings)["days"][0] == 10


def test_a_date_that_has_its_year_takes_none_from_the_column_of_years():
    readings = table(["year", "date", "solar_kwh"], [2022] * 12, ENDS, HEAT)
    assert verify(readings)["date"][:12] == ENDS


def test_a_remark_that_starts_like_a_sum_does_not_hide_its_reading():
    readings = table(["date", "note", "solar_kwh"], ENDS, ["Summer service"] * 12, HEAT)
    assert verify(readings)["measured_kwh"][:12] == HEAT


def test_the_headings_are_looked_for_in_the_first_hundred_rows():
    assert verify([*[["Block A"]] * 99, *amounts(HEAT)])["measured_kwh"][:12] == HEAT
    with pytest.raises(InputError, match="no headings"):
        verify([*[["Block A"]] * 100, *amounts(HEAT)])


def test_a_point_before_three_digits_is_in_doubt_only_where_it_may_mark_thousands(tmp_path):
    """A file with commas between its columns has a decimal point, and so has a figure in MWh."""
    large = [["date", "Heat (MWh)"], [ENDS[0], "1.500"], [ENDS[1], "1.200"]]
    assert verify(large)["measured_kwh"][:2] == approx([1500, 1200])
    path = tmp_path / "days.csv"
    path.write_text("date,solar_kwh\n2022-01-10,41.500\n2022-01-11,38.250\n")
    assert verify(str(path))["measured_kwh"][:2] == approx([41.5, 38.25])


def test_a_unit_after_a_number_that_is_not_one_of_heat_is_refused():
    with pytest.raises(InputError, match="no unit that we know"):
        verify([["date", "solar_kwh"], [ENDS[0], "1500 litres"], [ENDS[1], 1700]])


def test_a_reading_just_below_zero_is_refused():
    with pytest.raises(InputError, match="row 3 .* below zero"):
        verify(amounts([1500, -0.5]))


def in_june(heading, *shares):
    """Return readings at the ends of May and June, as shares of the model's heat in June."""
    return table(["date", heading], ENDS[4:], [share * months()[5] for share in shares])


@pytest.mark.parametrize(("first", "periods"), [(0.4, 1), (0.5, 2)])
def test_a_bare_heading_is_read_in_the_way_that_comes_nearer_to_the_model(first, periods):
    """As an amount, June has 1.25 times its heat. A step of over 1 / 1.25 is nearer than that."""
    readings = in_june("Heat kWh", first, 1.25)
    assert len(verify(readings)["date"]) == periods + 1
    assert ("running count" in told(readings)["readings_taken_as"]) == (periods == 1)


def test_equal_readings_are_amounts_unless_they_are_over_three_times_the_model():
    assert verify(in_june("Heat kWh", 2.9, 2.9))["ratio"][1] == approx(2.9)
    with pytest.raises(InputError, match="stands still from .* 31 May 2022"):
        verify(in_june("Heat kWh", 3.1, 3.1))


def test_rising_amounts_are_refused_as_a_count_above_one_and_a_half_times_the_model():
    assert verify(in_june("solar_kwh", 0.45, 1.45))["ratio"][1] == approx(1.45)
    with pytest.raises(InputError, match="head it 'meter_kwh'"):
        verify(in_june("solar_kwh", 0.55, 1.55))


def test_a_count_of_water_under_the_heading_for_amounts_is_refused():
    with pytest.raises(InputError, match="head it 'litres meter'"):
        verify(beside_the_heat("litres", [60_000 * month for month in range(1, 13)]))


@pytest.mark.parametrize(("steps", "is_count"), [(10, True), (9, False)])
def test_a_bare_heading_is_a_count_if_it_falls_at_most_once_in_ten_steps(steps, is_count):
    values = [50_000, 52_000, 54_000, *range(1000, 20_000, 2000)][: steps + 1]
    text = told(table(["date", "Heat kWh"], ENDS, values))["readings_taken_as"]
    assert ("running count" in text) == is_count


def test_a_water_meter_that_stands_still_is_no_dead_heat_meter():
    readings = table(["date", "meter_kwh", "Water meter m3"], ENDS, [100, 105], [70, 70])
    assert verify(readings)["expected_kwh"][0] == 0


@pytest.mark.parametrize(
    ("share", "rolls"), [(0.31, False), (0.35, True), (1.45, True), (1.55, False)]
)
def test_a_fall_is_a_roll_over_if_that_gives_a_third_to_one_and_a_half_of_the_model(share, rolls):
    heat = share * months()[5]
    megawatt_hours = [97.4, 99.9, (heat - 100) / 1000]
    readings = table(["date", "Meter MWh"], ENDS[3:], megawatt_hours)
    assert verify(readings)["measured_kwh"][1] == (approx(heat) if rolls else "")
    assert states(told(readings)["new_meter" if rolls else "count_falls"], "99.9", "31", "30")


@pytest.mark.parametrize(("month", "rolls"), [(9, True), (6, False)])
def test_a_count_that_would_roll_over_within_four_periods_is_taken_as_a_new_meter(month, rolls):
    heat = months()
    assert 9900 / 5 < heat[9] < 9900 / 4 < heat[6]
    readings = table(["date", "meter_kwh"], ENDS[month - 2 :], [8000, 9900, 2000])
    assert verify(readings)["measured_kwh"][1] == (2100 if rolls else "")


def test_a_note_of_a_new_meter_overrules_a_roll_over():
    notes = [None, None, "new meter"]
    readings = table(["date", "meter_kwh", "note"], ENDS[3:], [97_400, 99_900, 2500], notes)
    assert verify(readings)["measured_kwh"][:2] == [2500, ""]


def test_a_count_must_fall_by_over_half_to_be_taken_as_a_new_meter():
    def falling_to(count):
        return table(["date", "meter_kwh"], ENDS[3:], [47_500, 50_000, count])

    assert "count_falls" in told(falling_to(24_000))
    with pytest.raises(InputError, match="50,000 on 31 May 2022 to 26,000 on 30 Jun 2022"):
        verify(falling_to(26_000))


def test_a_fall_before_a_leap_is_a_mistyped_count():
    """A leap is over three times the model's heat, and a quarter of the old count besides."""

    def leaping_by(more):
        last = 100 + 3 * months()[6] + 20_000 / 4 + more
        return table(["date", "meter_kwh"], ENDS[3:], [17_500, 20_000, 100, last])

    assert "count_falls" in told(leaping_by(-50))
    with pytest.raises(InputError, match="cannot fall"):
        verify(leaping_by(50))


def test_a_leap_two_readings_away_from_a_fall_has_nothing_to_do_with_it():
    values = [0, 30_000, 32_000, 100, 2500, 40_000]
    assert verify(table(["date", "meter_kwh"], ENDS, values))["measured_kwh"][2] == ""


def test_two_unexplained_falls_are_warned_of_and_three_are_refused():
    values = [40_000, 41_500, 100, 2400, 100, 2700, 100, 2600]
    assert (
        verify(table(["date", "meter_kwh"], ENDS, values[:6]))["verdict"].count("no reading") == 2
    )
    with pytest.raises(InputError, match="falls 3 times"):
        verify(table(["date", "meter_kwh"], ENDS, values))
    notes = [None] * 6 + ["meter replaced", None]
    explained = verify(table(["date", "meter_kwh", "note"], ENDS, values, notes))
    assert explained["measured_kwh"][-1] == 1500 + 2300 + 2600 + 2500


@pytest.mark.parametrize(("share", "counted"), [(0, True), (2.9, True), (3.1, False)])
def test_a_count_that_rises_beside_a_note_of_a_new_meter_is_the_old_ones_last(share, counted):
    step = share * months()[5]
    values, notes = [7500, 10_000, 10_000 + step], [None, None, "new meter"]
    found = verify(table(["date", "meter_kwh", "note"], ENDS[3:], values, notes))
    assert found["measured_kwh"][1] == (approx(step) if counted else "")


@pytest.mark.parametrize(("step", "agrees"), [(2040.5, True), (2041.5, False), (1958.5, False)])
def test_a_count_and_its_amount_must_agree_within_two_per_cent_and_a_kwh(step, agrees):
    readings = table(["date", "meter_kwh", "solar_kwh"], ENDS, [500, 500 + step], [None, 2000])
    assert ("bad_readings" not in told(readings)) == agrees


def test_a_water_count_that_was_missed_leaves_both_of_its_periods_uncorrected():
    water = ["Water meter m3", 900, 962, None, 1080, 1140]
    readings = [[*row, m3] for row, m3 in zip(counts(HEAT[:4]), water, strict=True)]
    assert verify(readings)["corrected_for"][:4] == ["water", "", "", "water"]


def test_a_water_count_is_added_up_over_a_missed_count_of_heat():
    heat, water = [0, 1500, None, 5500], [0, 62, 62 + 56, 62 + 56 + 62]
    found = verify(
        table(["date", "meter_kwh", "Water meter m3"], month_ends(2021)[-1:] + ENDS, heat, water)
    )
    assert found["corrected_for"][:2] == ["water", "water"]
    assert found["expected_kwh"][1] == approx(sum(months()[1:3]))


def test_a_water_count_beside_amounts_of_heat_has_no_step_for_the_first():
    found = verify(beside_the_heat("Water meter m3", [900, 956, 1018]))
    assert found["corrected_for"][:3] == ["", "water", "water"]
    assert found["expected_kwh"][:3] == approx(months()[:3])


def every(days, count=3, heat=500):
    """Return amounts at even steps from 20 June 2022."""
    dates = (str(date(2022, 6, 20) + timedelta(days * step)) for step in range(count))
    return [["date", "solar_kwh"], *([day, heat] for day in dates)]


@pytest.mark.parametrize(("step", "days"), [(1, 1), (7, 7), (28, 28), (29, 31), (33, 33), (90, 92)])
def test_the_first_period_is_as_long_as_the_others_or_else_whole_months(step, days):
    """There are 31 days from 21 May to 21 June, and 92 from 21 March."""
    assert verify(every(step))["days"][:2] == [days, step]


@pytest.mark.parametrize(
    ("start", "days"), [("2022-06-09", 12), ("2022-06-08", 7), ("2022-06-19", 2), ("2022-06-20", 7)]
)
def test_a_start_date_starts_the_first_period_if_it_is_near_enough(start, days):
    """It must lie within 1.75 usual periods of the first reading, and before the reading's day."""
    assert verify(every(7), start_date=start)["days"][0] == days


def test_a_single_amount_runs_from_the_start_date():
    assert verify(every(7, 1), start_date="2022-06-01")["days"][0] == 20
    with pytest.raises(InputError, match="when its period began"):
        verify(every(7, 1), start_date="2022-07-01")


def test_a_date_alone_marks_the_start_of_the_first_amount():
    readings = [["date", "solar_kwh"], ["2022-01-19", None], *amounts(HEAT)[1:]]
    assert verify(readings)["days"][:2] == [12, 28] and "first_period" not in told(readings)


@pytest.mark.parametrize(
    ("heat", "first"), [([0, 0, 900], 0), ([0, 0.5, 900], 0.5), ([1, 9, 9], 1)]
)
def test_a_first_zero_marks_the_start_only_if_heat_follows_it(heat, first):
    assert verify(amounts(heat))["measured_kwh"][0] == first


@pytest.mark.parametrize(("last", "days"), [("2022-02-10", 20), ("2022-02-09", 19)])
def test_a_first_count_on_the_first_opens_that_day_only_in_monthly_readings(last, days):
    """Readings are monthly when their mean step is 20 days or more."""
    dates = ["2022-01-01", "2022-01-20", last]
    assert verify(table(["date", "meter_kwh"], dates, [0, 900, 1900]))["days"][0] == days


def test_time_between_stated_periods_is_a_period_with_no_reading():
    rows = [["2022-01-01", "2022-01-31", 1500], ["2022-02-11", "2022-02-28", 1100]]
    found = verify([["from", "to", "solar_kwh"], *rows])
    assert (found["days"][:3], found["date"][1]) == ([31, 10, 18], "2022-02-10")
    assert found["measured_kwh"] == [1500, "", 1100, 2600]


def test_stated_periods_that_share_a_day_count_it_once():
    rows = [["2022-01-01", "2022-01-31", 1500], ["2022-01-31", "2022-02-28", 1700]]
    readings = [["from", "to", "solar_kwh"], *rows]
    assert verify(readings)["days"] == [31, 28, 59]
    assert not told(readings).keys() & {"first_period", "readings_misdated"}


@pytest.mark.parametrize(
    ("days", "share", "doubted"), [(18, 0.7, True), (18, 0.85, False), (17, 0.5, False)]
)
def test_a_long_period_is_doubted_if_its_amount_is_nearer_to_a_usual_ones(days, share, doubted):
    """Long is over 1.75 times the usual ten days. Halfway from 10 to 18 days is 78 % of 18."""
    heat = share * days * months()[6] / 31
    readings = [*every(10, 3, 900), [str(date(2022, 7, 10) + timedelta(days)), heat]]
    assert states(told(readings).get("readings_misdated", ""), "18") == doubted
    assert ("readings_misdated" in told(readings)) == doubted


@pytest.mark.parametrize(
    ("shift", "count", "code"),
    [(0, 6, "readings_misdated"), (0, 5, "first_of_month"), (1, 12, "first_of_month")],
)
def test_six_amounts_on_the_first_show_which_months_they_are_for(shift, count, code):
    """The plant gives half of the model's heat, which does not hide the seasons."""
    firsts = [f"{2022 + month // 12}-{month % 12 + 1:02}-01" for month in range(shift, 13)]
    readings = table(["date", "solar_kwh"], firsts[:count], [heat / 2 for heat in months()])
    assert told(readings).keys() & {"readings_misdated", "first_of_month"} == {code}


def log(days, hours, **columns):
    """Return a controller's amounts from 1 June 2022, with one time alone to mark the start."""
    serials = [44_713 + 1 / 24 + step * hours / 24 for step in range(days * 24 // hours + 1)]
    rows = [[serial, 10, *columns.values()] for serial in serials[1:]]
    return [["date", "solar_kwh", *columns], [serials[0]], *rows]


@pytest.mark.parametrize(("days", "hours", "periods"), [(62, 12, 62), (63, 12, 3), (5, 20, 6)])
def test_a_log_of_under_a_day_a_step_is_gathered_by_days_or_past_62_days_by_months(
    days, hours, periods
):
    found = verify(log(days, hours))
    assert len(found["date"]) - 1 == periods
    assert found["measured_kwh"][-1] == 10 * days * 24 / hours


def test_a_logs_water_is_gathered_with_its_heat():
    assert verify(log(2, 12, litres=1000))["expected_kwh"] == approx(
        verify(log(2, 12))["expected_kwh"]
    )


def test_a_logs_hours_of_no_heat_are_read_and_its_blanks_are_not():
    readings = log(2, 6)
    readings[2][1], readings[7][1] = 0, None
    assert verify(readings)["measured_kwh"] == [30, 10, "", 20, 60]


def test_an_amount_in_a_clocks_repeated_hour_is_counted():
    times = ["00:30", "01:30", "02:30", "02:30", "03:30"]
    readings = table(
        ["date", "solar_kwh"], [f"2022-10-30 {t}" for t in times], [None, 4, 3, 0.5, 0.25]
    )
    assert verify(readings)["measured_kwh"][-1] == 7.75


def test_a_count_that_stands_still_for_one_period_gave_no_heat_in_it():
    readings = table(["date", "meter_kwh"], ENDS, [500, 2200, 2200, 4600])
    assert verify(readings)["measured_kwh"] == [1700, 0, 2400, 4100]


def test_a_leap_in_the_first_step_is_a_mistyped_count():
    """The two later counts take the leap back, so it is one bad reading and needs no refusal."""
    readings = table(["date", "meter_kwh"], ENDS, [5000, 67_000, 9000, 11_400])
    assert verify(readings)["measured_kwh"][-1] == 6400 and "false_reading" in told(readings)


def test_the_new_meters_count_may_stand_above_the_old_ones_in_the_first_rows():
    dates = [ENDS[0], ENDS[0], ENDS[1], ENDS[2]]
    found = verify(table(["date", "meter_kwh"], dates, [10, 50_000, 1710, 4010]))
    assert found["measured_kwh"] == [1700, 2300, 4000]


def test_days_under_the_heading_month_stay_days_unless_all_are_firsts():
    readings = table(["month", "meter_kwh"], ["2022-01-01", "2022-01-11"], [0, 500])
    assert verify(readings)["days"][0] == 10


def test_a_row_of_sums_may_have_its_word_beside_a_date():
    readings = table(["site", "date", "solar_kwh"], ["A", "A", "Total"], ENDS, [1500, 1700, 3200])
    assert verify(readings)["measured_kwh"] == [1500, 1700, 3200]


def test_water_alone_is_no_reading_of_heat():
    with pytest.raises(InputError, match="no readings of heat"):
        verify(table(["date", "solar_kwh", "litres"], ENDS, [None, None], [60_000, 60_000]))
