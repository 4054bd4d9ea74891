"""Dates and months as people type them, in a key and in a meter's readings."""

import pytest
from pytest import approx
from support.data import columns, lookup, project
from support.meters import FLATS, verify

from solarxl import InputError
from solarxl import functions as f


def in_force(key, typed, **keys):
    return lookup(f.SOLAR_INPUTS(project(**FLATS, **keys, **{key: typed})))[key]


def code_of(call, *args):
    with pytest.raises(InputError) as raised:
        call(*args)
    return raised.value.notice.code


@pytest.mark.parametrize(
    ("typed", "day"),
    [
        ("2024-03-04", "2024-03-04"),
        ("2024/3/4 23:59", "2024-03-04"),
        ("20240304", "2024-03-04"),
        (20240304, "2024-03-04"),
        ("202403", "2024-03-01"),
        (45355, "2024-03-04"),  # as a spreadsheet counts days
        ("45355,75", "2024-03-04"),
        ("04.03.2024", "2024-03-04"),
        ("04.03.24", "2024-03-04"),
        ("13/03/2024", "2024-03-13"),
        ("03/13/2024", "2024-03-13"),
        ("03/03/2024", "2024-03-03"),
        ("Monday, 4th of March 2024", "2024-03-04"),
        ("1er août 2024", "2024-08-01"),
        ("4 de marzo de 2024", "2024-03-04"),
        ("2024 Mar 4", "2024-03-04"),
        ("juin 2024", "2024-06-01"),
        ("Mar-24", "2024-03-01"),
        ("03/2024", "2024-03-01"),
        ("2024-03", "2024-03-01"),
        (2024, "2024-01-01"),
        ("31 Dec 69", "2069-12-31"),
        ("1 Jan 70", "1970-01-01"),
        ("31 Dec 99", "1999-12-31"),
        ("2100-12-31", "2100-12-31"),
    ],
)
def test_a_date_in_any_spelling(typed, day):
    assert in_force("start_date", typed) == day


@pytest.mark.parametrize(
    "typed",
    ["1969-12-31", "2101-01-01", "2023-02-29", "12.31.2024", "03/24", "March", "4 Mar 124"]
    + ["jui 2024", "ju 2024", "de 2024", "ap 2024", "Mar Apr 2024", "1/2/3/2024", "4 Smarch 2024"]
    + ["1 2 Mar 2024", True, 123],
)
def test_what_is_no_date(typed):
    assert code_of(in_force, "start_date", typed) == "bad_date"


def test_a_date_with_two_readings_is_refused_with_both():
    with pytest.raises(InputError, match="4 Mar 2024.*3 Apr 2024") as raised:
        in_force("start_date", "04/03/2024")
    assert raised.value.notice.code == "ambiguous_date"


def period(first, last):
    return verify([["from", "to", "solar_kwh"], [first, last, 100]])


@pytest.mark.parametrize(
    ("last", "hours"),
    [
        ("2022-03-03 18:30", 18.5),
        ("2022-03-03T18:59:59", 19 - 1 / 3600),
        ("3 Mar 2022, 6:45 pm", 18.75),
        ("3 Mar 2022 12:30 AM", 0.5),
        ("3 Mar 2022 12:30 PM", 12.5),
        ("3 Mar 2022 11h15", 11.25),
        ("03.03.2022 18:30 Uhr", 18.5),
        (44623.75, 18),
        (44623 + 86399 / 86400, 24 - 1 / 3600),
        (44623, 24),  # a day with no time counts to its end
        ("2022-03-03", 24),
    ],
)
def test_a_period_is_timed_to_the_second(last, hours):
    found = period("2022-03-01 06:00", last)
    assert found["days"][0] * 24 == approx(42 + hours, abs=1e-6)
    assert found["date"][0] == "2022-03-03"


@pytest.mark.parametrize(
    ("first", "last", "days", "end"),
    [
        ("Feb 2024", "Feb 2024", 29, "2024-02-29"),
        ("2023-02", "2023-04", 89, "2023-04-30"),
        (2023, 2024, 731, "2024-12-31"),
        ("2024-03-01 00:00", "2024-03-03 00:00", 3, "2024-03-03"),  # as programs write plain dates
    ],
)
def test_a_day_a_month_or_a_year_is_taken_whole(first, last, days, end):
    found = period(first, last)
    assert (found["days"][0], found["date"][0]) == (days, end)


def dated(*days):
    return verify([["date", "meter_kwh"], *([day, 500 * n] for n, day in enumerate(days))])


def test_one_date_shows_the_order_of_day_and_month_for_all():
    assert dated("01/02/2024", "13/02/2024", "04/03/2024")["days"][:2] == [12, 20]
    assert dated("01/02/2024", "02/13/2024", "04/03/2024")["days"][:2] == [42, 50]


def test_among_times_of_day_a_plain_date_counts_to_its_end_and_a_midnight_does_not():
    found = dated("2024-03-01 06:00", 45355, 45358, "2024-03-10 00:00", "2024-03-12 12:00")
    assert found["days"][-1] == 11.25 and found["days"][:4] == [3.75, 3, 2, 2.5]


def test_dates_in_both_orders_show_nothing():
    assert code_of(dated, "13/01/2024", "02/14/2024", "04/03/2024") == "ambiguous_date"


@pytest.mark.parametrize(
    ("start", "ends"),
    [("2021-12-31", ["2022-12-30", "2023-12-30"]), ("2020-02-29", ["2021-02-28", "2022-02-28"])],
)
def test_a_guarantees_years_end_on_the_eve_of_its_anniversary(start, ends):
    keys = project(**FLATS, start_date=start, guaranteed_yield=20_000, penalty_price=0.1)
    rows = [["from", "to", "solar_kwh"], [start, ends[1], 50_000]]
    assert columns(f.SOLAR_GUARANTEE(keys, rows))["to"][:2] == ends


def open_months(typed):
    return in_force("pool_months", typed, pool_area=32)


@pytest.mark.parametrize(
    ("typed", "first", "last"),
    [
        ("from May to Sept.", 5, 9),
        ("05-09", 5, 9),
        ("11-2", 11, 2),
        ("Dec-Jan and February", 12, 2),
        ("Jan-Nov", 1, 11),
        ("Feb-Dec", 2, 12),
        ("Mar-Jan", 3, 1),
        ("Jul-Jun", 1, 12),
        ("Jul-Jul", 7, 7),
        ("all year", 1, 12),
    ],
)
def test_a_season(typed, first, last):
    assert open_months(typed) == f"{first}; {last}"


@pytest.mark.parametrize("typed", ["Ma-Sep", "May-Smarch", "0-9", "5-13", "Jan-Mar, Jul-Aug", "?"])
def test_what_is_not_one_season(typed):
    with pytest.raises(InputError) as raised:
        open_months(typed)
    assert raised.value.notice.key == "pool_months"
