"""Readings as people keep them. Each form must give the same heat, or be refused by name."""

from datetime import date, datetime, timedelta

import pytest
from pytest import approx
from support.data import project, shared
from support.meters import FLATS, amounts, counts, month_ends, months, verify

from solarxl import InputError, notices
from solarxl import functions as f
from solarxl.functions import dispatch

HEAT = [1500, 1700, 2300, 2400, 2500, 2600, 2700, 2650, 2450, 2100, 1600, 1400]
ENDS = month_ends(2022)
DAYS = [date.fromisoformat(end) for end in ENDS]
GERMAN = (
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()
)


def serial(day):
    return (day - date(1899, 12, 30)).days


def table(headings, *cells):
    return [headings, *map(list, zip(*cells, strict=True))]


def dated(dates, heading="date"):
    return table([heading, "solar_kwh"], dates, HEAT)


def with_cell(rows, row, *cells):
    return [*rows[:row], [rows[row][0], *cells], *rows[row + 1 :]]


def noted(rows):
    return [[*rows[0], "Notes"], *rows[1:]]


def codes(readings):
    return {row[1]: row[0] for row in f.SOLAR_STATEMENT(project(**FLATS), readings, "notices")[1:]}


COUNTS, AMOUNTS = counts(HEAT), amounts(HEAT)
NEW = [[day, count - COUNTS[7][1]] for day, count in COUNTS[7:]]  # a meter from the end of June
FORMS = {
    "counts": COUNTS,
    "serials": dated(map(serial, DAYS)),
    "midnights": dated(datetime(day.year, day.month, day.day) for day in DAYS),
    "weekdays too": table(["Day", "Date", "solar_kwh"], [f"{d:%a}" for d in DAYS], ENDS, HEAT),
    "day first": dated(f"{day:%d/%m/%Y}" for day in DAYS),
    "month first": dated(f"{day:%m/%d/%y}" for day in DAYS),
    "words": dated(f"{day:%A, %B %d, %Y}" for day in DAYS),
    "months": dated(f"{day:%b-%y}" for day in DAYS),
    "German months": dated((f"{name} 2022" for name in GERMAN), "Monat"),
    "ISO months": dated(f"{day:%Y-%m}" for day in DAYS),
    "months as serials": dated((serial(day.replace(day=1)) for day in DAYS), "Month"),
    "the next 1st": dated(f"{day + timedelta(1):%d.%m.%Y}" for day in DAYS),
    "a stated order": dated(
        (f"{day + timedelta(1):%d/%m/%Y}" for day in DAYS), "Date (dd/mm/yyyy)"
    ),
    "year and month": table(["Year", "Month", "Solar heat (kWh)"], [2022] * 12, range(1, 13), HEAT),
    "from and to": table(["From", "To", "solar_kwh"], [f"{d:%Y-%m}-01" for d in DAYS], ENDS, HEAT),
    "MWh": table(["Date", "Heat (MWh)"], ENDS, [x / 1000 for x in HEAT]),
    "GJ in cells": table(["date", "solar_kwh"], ENDS, [f"{x * 0.0036:.4f} GJ" for x in HEAT]),
    "a column of units": table(["date", "heat", "unit"], ENDS, HEAT, ["kWh"] * 12),
    "a row of units": [["Date", "Meter"], [None, "kWh"], *COUNTS[1:]],
    "a count that does not say so": [["Datum", "Wärme [kWh]"], *COUNTS[1:]],
    "newest first": [COUNTS[0], *COUNTS[:0:-1]],
    "across": [list(row) for row in zip(*AMOUNTS, strict=True)],
    "titles and sums": [["Block A"], [], *AMOUNTS[:5], [], *AMOUNTS[5:], ["Total", sum(HEAT)]],
    "dates to come": [*COUNTS, ["2023-01-31"], ["2023-02-28", "-"]],
    "an opening zero": [AMOUNTS[0], ["2021-12-31", 0], *AMOUNTS[1:]],
    "an opening count on the 1st": [COUNTS[0], ["2022-01-01", COUNTS[1][1]], *COUNTS[2:]],
    "a row twice": [*COUNTS[:5], *COUNTS[4:]],
    "count and amount": table(
        ["date", "meter_kwh", "solar_kwh"], *zip(*COUNTS[1:], strict=True), [None, *HEAT]
    ),
    "both meters on one day": [*COUNTS[:8], *NEW],
    "the same, newest first": [COUNTS[0], *[*COUNTS[1:8], *NEW][::-1]],
    "a roll-over": [[d, c if d == "date" else c % 100_000] for d, c in counts(HEAT, 88_000.0)],
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_periods(form):
    found, plain = verify(FORMS[form]), verify(AMOUNTS)
    assert found["measured_kwh"] == approx([*HEAT, sum(HEAT)])
    assert found["days"] == [*(day.day for day in DAYS), 365]
    assert found["expected_kwh"] == approx(plain["expected_kwh"])
    assert "warning" not in codes(FORMS[form]).values()


REFUSED = {
    "may be 1 Feb 2022 or 2 Jan 2022": dated(f"{day + timedelta(1):%d/%m/%Y}" for day in DAYS),
    "not a date with its year": dated(f"{day:%B}" for day in DAYS),
    "'2022-02-30', which is not a date": dated([ENDS[0], "2022-02-30", *ENDS[2:]]),
    "row 3 of the readings is blank": dated([ENDS[0], None, *ENDS[2:]]),
    "keeps rising as a running count": [AMOUNTS[0], *counts(HEAT, 0.0)[2:]],
    "cannot fall": [COUNTS[0], *AMOUNTS[1:]],
    "to 55,000 on 30 Apr 2022": with_cell(COUNTS, 5, 55_000),
    "to 5,790 on 30 Apr 2022": with_cell(COUNTS, 5, 5_790),
    "no unit that we know": [["date", "heat"], *AMOUNTS[1:]],
    "ambiguous: write 1500": with_cell(AMOUNTS, 1, "1.500"),
    "below zero": with_cell(AMOUNTS, 3, -5),
    "holds the error": with_cell(AMOUNTS, 3, "#REF!"),
    "two amounts for 28 Feb 2022": [*AMOUNTS, [ENDS[1], 1650]],
    "may each be the heat": table(["date", "North kWh", "South kWh"], ENDS, HEAT, HEAT),
    "no headings": AMOUNTS[1:],
    "no readings of heat": AMOUNTS[:1],
    "needs two readings": COUNTS[:2],
    "give start_date": AMOUNTS[:2],
    "was not found": "nowhere.csv",
}


@pytest.mark.parametrize("words", REFUSED)
def test_what_is_ambiguous_is_refused_by_name(words):
    with pytest.raises(InputError, match=words):
        verify(REFUSED[words])
    assert list(codes(REFUSED[words]).values()) == ["error"]


def test_a_count_with_a_digit_too_many_is_left_out_and_its_periods_are_joined():
    rows = with_cell(COUNTS, 5, 579_000)
    assert verify(rows)["measured_kwh"][-1] == sum(HEAT) and "false_reading" in codes(rows)


def test_a_missed_count_joins_two_periods_with_their_water():
    rows = [
        [*row, litres] for row, litres in zip(COUNTS, ["litres", None, *[6e4] * 12], strict=True)
    ]
    whole, missed = verify(rows), verify(with_cell(rows, 3, "n/a", 6e4))
    assert (missed["measured_kwh"][1], missed["days"][1]) == (1700 + 2300, 59)
    assert missed["expected_kwh"][1] == approx(sum(whole["expected_kwh"][1:3]), rel=0.01)


def test_a_missed_amount_is_left_out_of_both_totals():
    whole, missed = verify(AMOUNTS), verify(with_cell(AMOUNTS, 3, None))
    assert (missed["verdict"][2], missed["measured_kwh"][-1]) == ("no reading", sum(HEAT) - 2300)
    assert missed["expected_kwh"][-1] == approx(
        whole["expected_kwh"][-1] - whole["expected_kwh"][2]
    )


def test_a_month_with_no_row_is_a_missed_reading():
    assert verify(FORMS["months"][:3] + FORMS["months"][4:])["verdict"][2] == "no reading"


def test_a_missing_row_of_amounts_is_doubted():
    assert codes(AMOUNTS[:4] + AMOUNTS[5:])["readings_misdated"] == "warning"
    assert "readings_misdated" not in codes([*AMOUNTS[:4], [ENDS[4], 4900], *AMOUNTS[6:]])


def test_months_that_a_spreadsheet_has_dated_the_first_are_doubted():
    firsts = [serial(day.replace(day=1)) for day in DAYS]
    assert codes(table(["date", "solar_kwh"], firsts, months()))["readings_misdated"] == "warning"


@pytest.mark.parametrize(("remark", "level"), [("New heat meter", "note"), (None, "warning")])
def test_a_new_meter_between_readings_leaves_that_period_out(remark, level):
    rows = noted([*COUNTS[:8], [*NEW[1], remark], *NEW[2:]])
    assert verify(rows)["measured_kwh"] == [*HEAT[:6], "", *HEAT[7:], sum(HEAT) - HEAT[6]]
    assert list(codes(rows).values()) == [level]


def test_the_first_periods_start_is_stated_or_given():
    assert "start on 1 Jan 2022" in verify(AMOUNTS)["note"][-1]
    assert verify(AMOUNTS, start_date="10 Jan 2022")["days"][0] == 22
    assert verify(AMOUNTS, start_date=serial(date(2015, 1, 10)))["days"][0] == 31


def test_whole_years():
    found = verify([["Year", "solar_kwh"], [2023, 26_000], [2024, 25_000]])
    assert (found["date"], found["days"]) == (
        ["2023-12-31", "2024-12-31", "total"],
        [365, 366, 731],
    )


def test_a_zero_for_water_that_was_not_metered_is_doubted():
    rows = table(["date", "solar_kwh", "litres"], ENDS, HEAT, [0, *[60_000] * 11])
    assert codes(rows)["readings_unlikely"] == "warning"


def test_a_wrong_unit_is_doubted():
    with notices.gathered() as warnings:
        verify(amounts([x / 1000 for x in HEAT]))
    assert any("check their unit" in str(warning) for warning in warnings)


def test_a_water_meters_count_in_cubic_metres():
    water = [900 + 50 * n for n in range(13)]
    counted = [[*row, m3] for row, m3 in zip(COUNTS, ["Water (m³)", *water], strict=True)]
    litres = table(["date", "solar_kwh", "litres"], ENDS, HEAT, [50_000] * 12)
    assert verify(counted)["expected_kwh"] == approx(verify(litres)["expected_kwh"])


def test_a_file_beside_the_workbook(tmp_path):
    lines = [f"{day:%d.%m.%Y};{x / 1000:.2f}".replace(".", ",").replace(",", ".", 2)
             for day, x in zip(DAYS, HEAT, strict=True)]  # fmt: skip
    (tmp_path / "z.csv").write_text("\r\n".join(["Datum;Wärme (MWh)", *lines]), "cp1252")
    found = dispatch.call("SOLAR_VERIFY", [project(**FLATS), "z.csv"], tmp_path)
    assert [row[1] for row in found[1:-1]] == approx(HEAT)


def test_a_controllers_log_is_gathered_into_months():
    hours = [datetime(2022, 5, 1) + timedelta(hours=6 * n) for n in range(4 * 92 + 1)]
    log = [[f"{t:%d.%m.%Y}", f"{t:%H:%M}", 61.5, 9e6 + 20_000 * n] for n, t in enumerate(hours)]
    found = verify([["Datum", "Uhrzeit", "Sensor 1 [°C]", "Wärme [Wh]"], *log])
    assert found["measured_kwh"] == approx([80 * 31, 80 * 30, 80 * 31, 80 * 92])


def test_a_real_controllers_dead_counter():
    with pytest.raises(InputError, match=r"26,190,451 on 1 Jun 2017.*counter is dead"):
        verify(str(shared("measured/resol_log_20170601.csv")))
