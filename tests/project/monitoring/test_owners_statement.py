"""The owner's statement and its warnings, for readings whose sums can be done by hand."""

from datetime import date, timedelta

import pytest
from pytest import approx
from support.data import columns, lookup, project
from support.meters import FLATS, amounts, counts, month_ends, months, verify
from support.sentences import figures, states

from solarxl import InputError, notices
from solarxl import functions as f

TERMS = {"guaranteed_yield": 24_000, "penalty_price": 0.1, "start_date": "2022-01-01"}


def part(name, readings, **keys):
    return f.SOLAR_STATEMENT(project(**FLATS | keys), readings, name)


def summary(readings, **keys):
    return lookup(part("summary", readings, **keys))


def told(code, readings, **keys):
    """Return the texts of the notices that have this code."""
    return [row[3] for row in part("notices", readings, **keys) if row[1] == code]


def scaled(*ratios):
    """Return amounts from January 2022 that are these shares of the model's heat."""
    heat = months() * 3
    return amounts([None if r is None else r * own for r, own in zip(ratios, heat, strict=False)])


def with_column(readings, heading, values):
    return [[*row, value] for row, value in zip(readings, [heading, *values], strict=False)]


def yearly(*heat):
    return [["year", "solar_kwh"], *map(list, enumerate(heat, 2022))]


def test_the_summary_has_the_totals_of_the_table():
    readings = scaled(1, 1, 0.3, 1)
    said, total = summary(readings, area=30.26), verify(readings, area=30.26)
    names = "measured_kwh", "expected_kwh", "low_kwh", "high_kwh"
    assert figures(said["finding"]) == [f"{total[name][-1]:,.0f}" for name in names]
    assert (said["ratio"], said["periods_low"]) == (total["ratio"][-1], 1)
    assert figures(said["plant"]) == ["30.3", "2,000"]
    assert "1 Jan 2022" in said["span"] and "30 Apr 2022" in said["span"]
    assert (said["owed"], said["terms"], said["other_periods"]) == ("", "", "")
    assert said["settlement"].startswith("No guarantee")


@pytest.mark.parametrize(
    ("ratios", "words"),
    [
        ([1] * 12, "as expected"),
        ([1] * 10 + [0.3] * 2, "2 periods"),
        ([0.3] * 12, "less heat"),
        ([2] * 12, "more heat"),
    ],
)
def test_the_headline_follows_the_total_and_counts_the_low_periods(ratios, words):
    said = summary(scaled(*ratios))
    assert words in said["headline"]
    assert bool(said["low_periods"]) == (min(ratios) < 1)


@pytest.mark.parametrize(("count", "earlier"), [(6, []), (7, ["1"]), (9, ["3"])])
def test_the_latest_six_low_periods_are_named_and_the_others_are_counted(count, earlier):
    ratios = [month / 100 for month in range(count)]
    named = [each for ratio in ratios[-6:] for each in ("2022", f"{ratio:.0%}")]
    readings = [["month", "solar_kwh"], *([day[:7], heat] for day, heat in scaled(*ratios)[1:])]
    assert figures(summary(readings)["low_periods"]) == named + earlier


def test_high_periods_and_missed_ones_are_named():
    text = summary(scaled(1, 2, None, 1))["other_periods"]
    assert figures(text) == ["2022", "200%", "2022"] and text.index("Feb") < text.index("Mar")


def test_one_low_period_with_no_water_metered_is_enough_to_doubt_the_use():
    def advice(*litres):
        return summary(with_column(scaled(0.2, 0.2, 1), "litres", litres))["low_periods"]

    assert "use of hot water" in advice(62_000, None, 62_000)
    assert "use of hot water" not in advice(62_000, 56_000, None)


def test_the_basis_says_how_many_periods_were_metered_and_how_the_plant_ages():
    readings = with_column(scaled(1, 1, 1), "litres", [62_000, None, 62_000])
    aged = summary(readings, degradation=0.015, start_date="2022-01-01", meter_place="loop")[
        "basis"
    ]
    assert figures(aged) == ["2", "3", "1.5%"] and "into the tank" in aged and "as usual" in aged
    sensed = with_column(scaled(1, 1, 1), "plane_kwh_m2", months("plane_kwh_m2"))
    new = summary(sensed, degradation=0.015)["basis"]
    assert not figures(new) and "out of the tank" in new and "sunshine as metered" in new


@pytest.mark.parametrize(
    ("heat", "printed", "words"),
    [
        ([25_000, 23_000], ["100.00", "1,000", "2"], "100.00 KES, for 1,000 kWh short in year 2"),
        ([22_000, 23_500], ["250.00", "2,500", "1", "2"], "years 1, 2"),
        ([25_000, 24_000], [], "was met"),
    ],
)
def test_the_settlement_adds_up_the_years_that_fell_short(heat, printed, words):
    said = summary(yearly(*heat), **TERMS, currency="KES")
    assert figures(said["settlement"]) == printed and words in said["settlement"]
    assert said["shortfall_kwh"] == sum(max(24_000 - each, 0) for each in heat)


def test_a_running_year_is_behind_or_on_course_and_is_settled_on_its_last_day():
    behind = 24_000 * months()[0] / sum(months()) - 1000
    first = summary(counts([1000]), **TERMS)["settlement"]
    assert figures(first) == ["1", f"{behind:,.0f}", "31", "2022"] and "owed yet" in first
    second = summary(counts([2100] * 13), **TERMS)["settlement"]
    assert figures(second) == ["2", "31", "2023"] and "was met" in second and "on course" in second


@pytest.mark.parametrize(("last", "status"), [("2022-12-24", "part"), ("2022-12-23", "running")])
def test_a_reading_within_a_week_of_a_years_end_closes_that_year(last, status):
    readings = [["date", "meter_kwh"], ["2021-12-31", 0], [last, 20_000]]
    found = columns(f.SOLAR_GUARANTEE(project(**FLATS | TERMS), readings))
    assert (found["status"][0], found["owed"][0] > 0) == (status, status == "part")
    assert [found[name][0] for name in ("year", "from", "to")] == [1, "2022-01-01", "2022-12-31"]


def test_the_terms_say_what_is_promised_and_what_is_assumed():
    whole = summary(yearly(25_000), **TERMS)["terms"]
    assert figures(whole) == ["24,000", "0.1"]
    assert not any(word in whole for word in ("corrected", "assumed", "part of a year"))
    keys = {"guaranteed_yield": 24_000, "guarantee_basis": "corrected", "fuel_price": 0.2}
    cut = summary(counts([2000] * 13), **keys)["terms"]
    assert figures(cut) == ["24,000", "0.2"]
    assert all(word in cut for word in ("corrected", "assumed", "part of a year"))


def test_the_table_has_six_rows_of_years_with_the_earliest_joined():
    heat = [23_000, 22_000, 25_000, 23_500, 26_000, 24_500, 21_000, 20_000]
    six = part("years", yearly(*heat[:6]), **TERMS)[1:]
    assert [row[1] for row in six] == approx(heat[:6])
    assert six[1] == [
        "2: 1 Jan 2023",
        22_000,
        approx(sum(months())),
        24_000,
        2000,
        200,
        "whole year",
    ]
    joined, *rest = part("years", yearly(*heat[:7]), **TERMS)[1:]
    assert joined == ["1 to 2", 45_000, approx(2 * sum(months())), 48_000, 3000, 300, "2 years"]
    assert [row[1] for row in rest] == approx(heat[2:7])
    joined, *rest = part("years", yearly(*heat), **TERMS, contract_years=2)[1:]
    assert [joined[0], *joined[3:]] == ["1 to 3", 48_000, 3000, 300, "3 years"]
    assert rest[0][3:] == ["", "", "", "after the term"]


def test_a_part_of_a_year_shows_its_days():
    rows = part("years", counts([2000] * 6), **TERMS | {"start_date": "2021-04-01"})[1:]
    assert [row[-1] for row in rows] == ["90 days", "so far"]


def test_the_chart_has_the_latest_24_periods_and_low_ones_in_a_column_of_their_own():
    readings = scaled(*[1] * 22, 0.3, None, 1)
    found, (_, *bars) = verify(readings), part("chart", readings)
    heat = months()
    assert (len(bars), bars[0][0]) == (24, "Feb 2022")
    assert [row[0] for row in bars[-3:]] == ["Nov 2023", "Dec 2023", "Jan 2024"]
    assert [row[1:3] for row in bars[-3:]] == [[0, approx(0.3 * heat[10])], [0, 0], [heat[0], 0]]
    assert [row[4] for row in bars] == found["low_kwh"][1:-1]


def test_a_period_that_is_no_calendar_month_is_named_by_its_last_day():
    days = ["2021-12-31", "2022-02-28", "2022-03-15", "2022-04-15"]
    readings = [["date", "meter_kwh"], *([day, 2000 * n] for n, day in enumerate(days))]
    names = [row[0] for row in part("chart", readings)[1:]]
    assert names == ["28 Feb 2022", "15 Mar 2022", "15 Apr 2022"]


def test_the_list_of_periods_has_the_total_and_then_the_latest_250():
    days = [str(date(2022, 1, 2) + timedelta(day)) for day in range(253)]
    rows = part("periods", [["date", "meter_kwh"], *([day, 70 * n] for n, day in enumerate(days))])
    assert [row[0] for row in rows] == ["total", *reversed(days[-250:])]
    assert rows[0][1] == approx(70 * 252) and rows[1][7:] == [1, ""]


@pytest.mark.parametrize(
    ("heading", "least", "most"),
    [("solar_kwh", 0.02, 3), ("litres", 0.2, 5), ("plane_kwh_m2", 0.3, 2.5)],
)
def test_a_sum_far_from_the_projects_is_doubted(heading, least, most):
    """The upper bound has a quarter of a mean month to spare, which is a 48th of a year."""
    own = 730_000 if heading == "litres" else sum(months(heading))

    def doubts(share):
        readings = with_column(yearly(5000), heading, [share * own])
        readings = yearly(share * own) if heading == "solar_kwh" else readings
        return told("readings_unlikely", readings)

    assert not doubts(1.05 * least) and not doubts(most + 1 / 52)
    for share in (0.95 * least, most + 1 / 44):
        assert states(doubts(share)[0], f"{round(share * own, 1):,.10g}", f"{own:,.0f}")


def test_one_reading_far_above_its_periods_is_doubted():
    """The bound is three times the period's own heat, and a mean month's besides."""
    heat = months()
    bound = 3 * heat[1] + sum(heat) / 12
    assert not told("readings_unlikely", amounts([heat[0], bound - 20, *heat[2:]]))
    (text,) = told("readings_unlikely", amounts([heat[0], bound + 20, *heat[2:]]))
    assert figures(text) == ["28", "2022", f"{bound + 20:,.0f}", f"{heat[1]:,.0f}"]


def test_a_plant_that_gave_nothing_is_low_and_is_no_slip_of_units():
    assert summary(yearly(0))["verdict"] == "low" and not told("readings_unlikely", yearly(0))


@pytest.mark.parametrize(
    ("water", "heat", "doubted"), [(0.23, 0.55, True), (0.27, 0.55, False), (0.23, 0.45, False)]
)
def test_half_of_the_usual_heat_from_under_a_quarter_of_its_water_is_doubted(water, heat, doubted):
    """In July the sun heats all of the water, so the expected heat is in proportion to it."""
    litres = [None] * 6 + [water * 62_000]
    readings = with_column(scaled(*[1] * 6, heat), "litres", litres)
    assert bool(told("readings_unlikely", readings)) == doubted


def test_a_meter_above_the_model_names_charging_only_for_a_coil():
    (coil,) = told("readings_above_model", yearly(1.5 * sum(months())))
    assert figures(coil) == ["50%"] and "charging" in coil
    for keys in ({"charging": "stratified"}, {"method": "fchart"}):
        (text,) = told("readings_above_model", yearly(1.5 * sum(months())), **keys)
        assert "charging" not in text
    assert not told("readings_above_model", yearly(1.05 * sum(months())))


def test_a_function_with_no_room_for_notices_reports_only_the_warnings():
    with notices.gathered() as heard:
        verify(scaled(1.6, 1.6, 1.6))
    assert any("60%" in each for each in heard) and not any("1 Jan" in each for each in heard)


@pytest.mark.parametrize(
    ("share", "odd"), [(0.29, True), (0.31, False), (1.24, False), (1.26, True)]
)
def test_a_promise_far_from_the_models_heat_is_doubted(share, odd):
    promise = share * sum(months())
    found = told("guarantee_unlikely", yearly(25_000), **TERMS | {"guaranteed_yield": promise})
    assert list(map(figures, found)) == [[f"{promise:,.0f}", f"{sum(months()):,.0f}"]] * odd


@pytest.mark.parametrize(
    ("keys", "printed"),
    [
        ({}, []),
        ({"degradation": 0.01}, []),
        ({"start_date": None}, [["1", "2022"]]),
        ({"start_date": None, "guaranteed_yield": None, "degradation": 0.01}, [[]]),
        ({"penalty_price": None, "fuel_price": 0.25}, [["0.25"]]),
        ({"contract_years": 1}, [["1"]]),
    ],
    ids=str,
)
def test_each_term_that_is_assumed_has_a_note(keys, printed):
    found = told("terms_assumed", yearly(25_000, 25_000), **TERMS | keys)
    assert list(map(figures, found)) == printed


def test_a_guarantee_that_cannot_owe_anything_is_warned_of():
    late = TERMS | {"start_date": "2023-01-01"}
    assert told("no_guarantee", yearly(25_000), penalty_price=0.1)
    assert told("no_guarantee", yearly(25_000), **late) and not told("no_guarantee", yearly(25_000))
    assert summary(yearly(25_000), **late)["settlement"].startswith("No reading")


def test_readings_that_are_marked_as_an_example_say_so_first():
    readings = with_column(scaled(1, 1), "note", ["Made-up example", None])
    assert part("notices", readings)[1][1] == "example_readings"
    assert not told("example_readings", scaled(1, 1))


def test_a_file_takes_the_place_of_the_readings(tmp_path):
    (tmp_path / "heat.csv").write_text(
        f"date,meter_kwh\n2021-12-31,0\n{month_ends(2022)[0]},1400\n"
    )
    rows = f.SOLAR_STATEMENT(
        project(**FLATS), yearly(25_000), "summary", str(tmp_path / "heat.csv")
    )
    assert lookup(rows)["measured_kwh"] == 1400


def test_every_fault_of_the_project_is_a_notice_and_stops_the_other_parts():
    wrong = {"tilt": 95, "albedo": 7}
    assert [row[2] for row in part("notices", yearly(25_000), **wrong)[1:]] == list(wrong)
    with pytest.raises(InputError, match="tilt"):
        summary(yearly(25_000), **wrong)
