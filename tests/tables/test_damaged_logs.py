"""Outages, lost rows, false counts and unknown units. Each expected figure is a sum by hand."""

from datetime import datetime, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx
from support.data import columns, project
from support.years import WHERE, greensboro, holds_greensboro, load

from solarxl import InputError
from solarxl import functions as f

PLANT = {"site": "Zaragoza", "area": 30, "tank_volume": 2000, "daily_volume": 2000}
DRAWS = [0, 0, 0, 0, 0, 0, 31, 44, 12, 5, 3, 8, 17, 9, 4, 2, 6, 13, 28, 35, 11, 7, 5, 0]  # 240 L
SUNNY = [0] * 9 + [5, 10, 15, 20, 15, 10, 5] + [0] * 8  # 80 kWh
HEAT = ["date", "solar_kwh"]


def log(values, hours=1, start=datetime(2024, 6, 3)):
    style = "%F" if hours == 24 else "%F %H:%M"
    return [[f"{start + timedelta(hours=hours * n):{style}}", v] for n, v in enumerate(values)]


def total(rows, **keys):
    found = columns(f.SOLAR_VERIFY(project(**PLANT | keys), rows))
    return {name: values[-1] for name, values in found.items()}


def drawn(rows, folder, heading="Water (L)", **keys):
    """Return the litres a day, and the codes of the notices."""
    pd.DataFrame(rows, columns=["time", heading]).to_csv(folder / "draws.csv", index=False)
    table = project(site="Madrid", draw_series=str(folder / "draws.csv"), **keys)
    return f.SOLAR_RESULT(table, "daily_volume"), {row[1] for row in f.SOLAR_NOTICES(table)}


def ratio(rows):
    found = total([HEAT, *rows])
    return found["measured_kwh"] / found["expected_kwh"]


@pytest.mark.parametrize("fault", ["blank while running", "noon is missing", "half is lost"])
def test_gaps_leave_a_steady_plants_ratio_as_it_is(fault):
    whole, lots = log(SUNNY * 28), np.random.default_rng(0).random(24 * 28)
    rows = {
        "blank while running": [
            [t, None if x and 168 < n < 500 else x] for n, (t, x) in enumerate(whole)
        ],
        "noon is missing": [r for n, r in enumerate(whole) if n < 240 or not 11 <= n % 24 < 14],
        "half is lost": [row for row, lot in zip(whole, lots, strict=True) if lot > 0.55],
    }[fault]
    assert ratio(rows) == approx(ratio(whole), rel=0.02)


def test_days_that_are_lost_at_random_are_gaps():
    lots = np.random.default_rng(0).random(90)
    rows = [row for row, lot in zip(log([70] * 90, 24), lots, strict=True) if lot > 0.6]
    assert total([HEAT, *rows])["days"] == len(rows)


def test_the_note_keeps_a_gap_before_routine_notes():
    rows = log(SUNNY * 9)
    assert "no rows for" in total([["date", "Heat (kWh)"], *rows[:48], *rows[96:]])["note"]


@pytest.mark.parametrize(
    ("row", "bad", "days"), [(-1, 65_535, 29), (0, 0, 29), (12, 99_999, 30), (12, 21_500, 30)]
)
def test_one_count_that_leaps_is_left_out(tmp_path, row, bad, days):
    counts = [20_000 + 70 * day for day in range(31)]
    counts[row] = bad
    found = total([["date", "meter_kwh"], *log(counts, 24)])
    assert found["measured_kwh"] == 70 * days and "left out" in found["note"]
    litres, codes = drawn(log(counts, 24), tmp_path)
    assert litres == approx(70) and "false_reading" in codes


def test_a_count_may_start_again_each_month(tmp_path):
    rows = [[day, 70 * int(day[-2:])] for day, _ in log(range(100), 24)]
    assert total([["date", "Energy this month (kWh)"], *rows])["measured_kwh"] == 70 * 99
    assert drawn(rows, tmp_path)[0] == approx(70)


def test_a_water_meter_may_be_replaced(tmp_path):
    counts = np.cumsum([50_000, *DRAWS * 14])
    counts[200:] -= counts[200]
    litres, codes = drawn(log(counts), tmp_path)
    assert litres == approx(240) and "count_falls" in codes


@pytest.mark.parametrize(("unit", "size"), [("0.1 kWh", 0.1), ("kWh x10", 10), ("0.01 MWh", 10)])
def test_the_advice_for_a_multiple_keeps_it(unit, size):
    rows = [["date", f"Heat ({unit})"], *log([70 / size] * 5, 24)]
    with pytest.raises(InputError) as error:
        total(rows)
    advised = str(error.value).rpartition("as in '")[2].removesuffix("'.")
    assert total(rows, readings_columns=advised)["measured_kwh"] == approx(350)


def test_heat_for_each_square_metre_is_named_as_the_fault():
    with pytest.raises(InputError, match="by the area"):
        total([["date", "Heat (kWh/m²)"], *log([2] * 5, 24)])


def test_a_sheet_that_is_not_read_is_named(tmp_path):
    book, rows = openpyxl.Workbook(), log([70] * 21, 24)
    for title, own in (("H1", rows[:10]), ("H2", rows[10:])):
        sheet = book.create_sheet(title)
        for row in [HEAT, *own]:
            sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    assert "not 'H1'" in total(str(tmp_path / "log.xlsx"))["note"]


def test_a_long_pause_in_a_list_of_draws_is_never_silent(tmp_path):
    rows = [row for n, row in enumerate(log(DRAWS * 56)) if row[1] and not 600 <= n < 1080]
    with pytest.raises(InputError, match="no value for"):
        drawn(rows, tmp_path)
    assert "series_pause" in drawn(rows, tmp_path, draw_unit="events")[1]


def test_a_flow_may_be_logged_when_it_changes(tmp_path):
    flows = [x / 60 for x in DRAWS * 7]
    rows = [row for n, row in enumerate(log(flows)) if not n or flows[n - 1] != row[1]]
    assert drawn(rows, tmp_path, "Flow (L/min)", draw_unit="events")[0] == approx(240)


def test_the_unit_of_draws_is_neither_assumed_nor_overruled_in_silence(tmp_path):
    with pytest.raises(InputError, match="no unit that we know"):
        drawn(log(DRAWS), tmp_path, "water_firkins")
    assert drawn(log(DRAWS), tmp_path, "water_used")[0] == approx(240)
    litres, codes = drawn(log(DRAWS), tmp_path, "Water (gal)", draw_unit="L")
    assert litres == approx(240) and "unit_overruled" in codes


def weather(folder, change, **keys):
    year = greensboro()[["ghi", "temp_air"]].rename_axis("time").reset_index()
    change(year).to_csv(folder / "year.csv", index=False)
    return load(folder / "year.csv", **WHERE | keys)


def with_unit_row(year):
    return pd.concat([pd.DataFrame([["", "firkins", "°C"]], columns=year.columns), year])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda year: year.rename(columns={"ghi": "GHI (zz)"}), "unit 'zz'"),
        (lambda year: year.rename(columns={"temp_air": "Temperature (°Ré)"}), "unit '°Ré'"),
        (with_unit_row, "unit 'firkins'"),
        (lambda year: year.assign(ghi=year.ghi.cumsum()), "running count"),
        (lambda year: year[year.ghi > 0], "at night"),
        (lambda year: year.drop(range(4000, 4720)), "720 in one gap"),
    ],
)
def test_a_weather_table_is_refused_for_its_true_fault(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        weather(tmp_path, change)


JITTER = pd.to_timedelta(np.random.default_rng(0).integers(-90, 90, 8760), "s")


@pytest.mark.parametrize(
    "change",
    [
        lambda year: year.assign(time=year.time + JITTER),
        lambda year: year.assign(to=year.time + timedelta(hours=1)).rename(
            columns={"time": "from"}
        ),
        lambda year: year.rename(columns={"ghi": "GHI (measured)", "temp_air": "Temp (2 m)"}),
    ],
)
def test_jitter_periods_and_remarks_leave_the_weather_as_it_is(tmp_path, change):
    assert holds_greensboro(weather(tmp_path, change))


@pytest.mark.parametrize(("peak", "is_slip"), [(30, True), (1.5, False)])
def test_one_price_in_cents_among_others_gets_a_warning(peak, is_slip):
    prices = "; ".join(map(str, [0.1] * 7 + [peak] + [0.3] * 16))
    found = f.SOLAR_NOTICES(project(site="Lisbon", people=4, hourly_price=prices))
    assert ("price_stands_out" in {row[1] for row in found}) == is_slip


def test_a_blank_each_night_does_not_hide_a_plant_that_has_stopped():
    rows = log([None if n % 24 == 2 else x for n, x in enumerate(SUNNY * 14 + [0] * 24 * 14)])
    assert ratio(rows) == approx(ratio(log(SUNNY * 14 + [0] * 24 * 14)), rel=0.01)


@pytest.mark.parametrize(
    ("unit", "is_other"), [("kWh", True), ("10 kWh", False), ("0.1 kWh", False)]
)
def test_a_named_unit_that_drops_the_headings_multiple_gets_a_warning(unit, is_other):
    rows = [["date", "Heat (kWh x10)"], *log([7] * 5, 24)]
    keys = project(**PLANT, readings_columns=f"heat=2 ({unit})")
    codes = {row[1] for row in f.SOLAR_STATEMENT(keys, rows, "notices")}
    assert ("unit_overruled" in codes) == is_other


def test_many_missing_days_get_one_warning():
    rows = [row for n, row in enumerate(log([70] * 70, 24)) if n % 7 < 5]
    found = f.SOLAR_STATEMENT(project(**PLANT), [HEAT, *rows], "notices")
    assert [row[1] for row in found].count("readings_misdated") == 1
