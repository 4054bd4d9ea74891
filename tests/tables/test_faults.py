"""Logs with gaps, repeats, resets and odd units. Each expected figure is a sum by hand."""

from datetime import UTC, datetime, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx
from support.data import columns, project, shared
from support.metered import GRAZ
from support.stations import above_the_air, figures, refusal, saved, station
from support.telling import LITRE_KELVIN
from support.years import WHERE, greensboro, holds_greensboro, load

from solarxl import InputError, Project, ProjectWarning, limits
from solarxl import functions as f

PLANT = {"site": "Zaragoza", "area": 30, "tank_volume": 2000, "daily_volume": 2000}
HOME = {"site": "Madrid", "mains_temp": 10, "area": 0}
JUNE = datetime(2024, 6, 3)  # a Monday
DAY = [0, 0, 0, 0, 1, 2, 31, 44, 12, 5, 3, 8, 17, 9, 4, 2, 6, 13, 28, 35, 11, 7, 2, 0]  # 240 litres
MONTH_ENDS = ["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30", "2024-05-31"]


def log(values, start=JUNE, hours=1.0, style="%Y-%m-%d %H:%M"):
    return [[f"{start + timedelta(hours=hours * n):{style}}", v] for n, v in enumerate(values)]


def verified(rows, **keys):
    return columns(f.SOLAR_VERIFY(project(**PLANT | keys), rows))


def heat(rows, **keys):
    return verified(rows, **keys)["measured_kwh"][-1]


def codes(rows, **keys):
    return {row[1] for row in f.SOLAR_STATEMENT(project(**PLANT | keys), rows, "notices")[1:]}


def litres(rows, **keys):
    """Return the litres in each hour of the year."""
    return (
        Project(**HOME, draw_series=rows, **keys).hourly().load_kwh.to_numpy() / 50 / LITRE_KELVIN
    )


def advised(error):
    """Return the example that a refusal ends with."""
    return str(error.value).rpartition("as in '")[2].removesuffix("'.")


@pytest.mark.parametrize("has_zeros", [True, False])
def test_a_loggers_outage_makes_no_guarantee_owe(has_zeros):
    """The plant gives 68 kWh a day, or 24,888 in the year. Some loggers write no rows at night."""
    rows = log([8.5 * (10 <= hour % 24 <= 17) for hour in range(8784)], datetime(2024, 1, 1))
    rows = [row for row in rows if has_zeros or row[1]]
    keys = project(**PLANT, guaranteed_yield=24_500, penalty_price=0.1)
    kept = [row for row in rows if not "2024-07-05" <= row[0] < "2024-07-25"]
    found = columns(f.SOLAR_VERIFY(keys, [["date", "solar_kwh"], *kept]))
    assert found["measured_kwh"][-1] == 68 * 346
    assert found["days"][-1] == approx(346, abs=1.4) and found["owed"][-1] == 0


@pytest.mark.parametrize(("step", "amount"), [(1, 70), (7, 490)])
def test_missing_days_or_weeks_are_gaps(step, amount):
    rows = log([amount] * 12, hours=24 * step, style="%Y-%m-%d")
    assert verified([["date", "solar_kwh"], *rows[:4], *rows[7:]])["days"][-1] == 9 * step


def test_repeats_that_agree_count_once_and_others_are_refused():
    a, b, c, d = log([9, 12, 11, 8], JUNE.replace(hour=10))
    rows = [["date", "solar_kwh"], a, b, c, b, c, d]
    assert heat(rows) == 40 and "rows_repeated" in codes(rows)
    with pytest.raises(InputError, match="Row 5 .* 3 Jun 2024 at 11:00"):
        heat([*rows[:4], [b[0], 13], d])


def test_a_count_is_read_in_order_through_the_end_of_summer_time():
    times = [f"2024-10-27 0{hour}:00" for hour in (1, 2, 2, 3)]
    rows = [[time, 100 + n] for n, time in enumerate(times)]
    assert heat([["date", "meter_kwh"], *rows]) == heat([["date", "meter_kwh"], *rows[::-1]]) == 3


@pytest.mark.parametrize("bad", [0, 57])
def test_one_bad_count_is_no_new_meter(bad):
    rows = [["date", "meter_kwh"], *zip(MONTH_ENDS, [1000, 2200, bad, 5700, 7900], strict=True)]
    assert heat(rows) == 6900 and "false_reading" in codes(rows)


def test_a_water_meters_dropout_is_left_out_with_a_warning():
    counts = np.cumsum([5000, *DAY * 7])
    counts[30:32] = 0
    with pytest.warns(ProjectWarning, match="2 readings are left out"):
        assert litres(log(counts.tolist()))[:168].sum() == approx(7 * 240)


SUNNY = [0] * 9 + [5, 10, 15, 20, 15, 10, 5] + [0] * 8  # 80 kWh
LAYOUTS = {
    "a unit after our own name": [["date", "solar_kwh (Wh)"], *log([1000 * x for x in SUNNY * 3])],
    "a daily rate": [["date", "Solar yield [kWh/day]"], *log([80 / 7] * 3, hours=168, style="%F")],
    "power": [["time", "Solar (kW)"], *log(np.repeat(SUNNY * 3, 4).tolist(), hours=0.25)],
    "a daily counter": [["date", "meter_kwh"], *log(np.cumsum(SUNNY).tolist() * 3)],
    "one headed as amounts": [["date", "solar_kwh"], *log(np.cumsum(SUNNY).tolist() * 3)],
    "Unix times": [
        ["time", "solar_kwh"],
        *([1717372800 + 3600 * n, x] for n, x in enumerate(SUNNY * 3)),
    ],
    "Home Assistant": [
        ["entity_id", "state", "last_changed"],
        *(
            ["sensor.solar_heat_kwh", "unavailable" if n == 12 else count, time]
            for n, (time, count) in enumerate(
                log(np.cumsum([900, *SUNNY * 3]).tolist(), style="%Y-%m-%dT%H:%M:%S.000Z")
            )
        ),
    ],
    "periods": [
        ["period", "solar_kwh"],
        *([f"2025-10-{day} 00:00 to 2025-10-{day + 1} 00:00", 80] for day in (19, 20, 21)),
    ],
    "parts of a date": [
        ["year", "month", "day", "hour", "solar_kwh"],
        *([2024, 6, 3 + n // 24, n % 24, x] for n, x in enumerate(SUNNY * 3)),
    ],
    "days that show their order": [["date", "solar_kwh"], *log(SUNNY * 3, style="%d/%m/%Y %H:%M")],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_readings_in_the_layouts_of_loggers(layout):
    found = verified(LAYOUTS[layout])
    assert found["measured_kwh"][-1] == approx(240)
    assert found["days"][-1] == approx(21 if layout == "a daily rate" else 3, abs=0.05)


def test_a_period_from_midnight_to_midnight_is_its_first_day():
    assert verified(LAYOUTS["periods"])["date"][:3] == ["2025-10-19", "2025-10-20", "2025-10-21"]


@pytest.mark.parametrize(
    "rows",
    [
        [["date", "heat"], *log(SUNNY * 3)],
        [["entity_id", "last_changed", "state"], *(["sensor.s", *r] for r in log(SUNNY * 3))],
        [["date", "North kWh", "South kWh"], *([*row, 1] for row in log(SUNNY * 3))],
    ],
)
def test_following_a_refusal_of_readings_gives_the_heat(rows):
    with pytest.raises(InputError, match="readings_columns") as error:
        heat(rows)
    assert heat(rows, readings_columns=advised(error)) == approx(240)


def test_any_columns_of_readings_may_be_named():
    rows = [["Stempel", "E1", "E2"], *([time, 7, x / 1000] for time, x in log(SUNNY * 3))]
    assert heat(rows, readings_columns="time=Stempel; heat=E2 (MWh, each step)") == approx(240)
    assert heat(rows[1:], readings_columns="date=1; heat=3 (MW)") == approx(240)


def test_heat_from_a_flow_and_two_temperatures():
    """Water holds 4.18 kJ/(kg K) and weighs 0.990 kg/L at 45 °C. Here 600 L/h rise by 20 K for 6 h."""
    flows = [10 * (9 <= hour < 15) for hour in range(24)]
    rows = [[*row, 86, 122] for row in log(flows)]
    headings = ["time", "Flow (L/min)", "Return temperature (°F)", "Flow temperature (°F)"]
    assert heat([headings, *rows]) == approx(3600 * 20 * 4.18 * 0.990 / 3600, rel=0.002)
    in_loop = heat([headings, *rows], meter_place="loop", glycol=0.4)
    assert in_loop == approx(3600 * 20 * 3.77 * 1.018 / 3600, rel=0.01)  # ASHRAE's table for 40 %


def test_a_count_of_volume_is_not_taken_for_a_flow():
    rows = [["time", "V", "in", "out"], *([*row, 30, 50] for row in log(range(900, 924)))]
    with pytest.raises(InputError, match="'V' is a count"):
        heat(rows, readings_columns="flow=V (m³); inlet=3 (°C); outlet=4 (°C)")


def test_full_width_digits_are_numbers():
    assert (
        heat([["date", "solar_kwh"], ["Jan 2024", "\uff11\uff15\uff10\uff10\uff0e\uff15"]])
        == 1500.5
    )


@pytest.mark.parametrize("is_count", [False, True])
def test_irregular_steps_keep_their_heat_and_an_outage_among_them_is_a_gap(is_count):
    minutes = np.cumsum(np.random.default_rng(1).integers(3, 50, 1000))
    values = minutes / 20 if is_count else np.diff(minutes, prepend=0) / 20
    rows = [
        [str(JUNE + timedelta(minutes=int(m))), x] for m, x in zip(minutes, values, strict=True)
    ]
    found = verified([["time", "meter_kwh" if is_count else "solar_kwh"], *rows[:300], *rows[500:]])
    assert found["measured_kwh"][-1] == approx(72 * found["days"][-1], rel=0.005)
    assert ("no reading" in found["verdict"]) != is_count


def test_grazs_flow_and_temperatures_give_its_metered_heat():
    path = shared("measured/graz_2017_hourly.csv.gz")
    keys = {"site": "Graz", "area": GRAZ["area"], "meter_place": "loop", "glycol": 0.3}
    keys |= {"tank_volume": 30_000, "daily_volume": 30_000}
    metered = pd.read_csv(path).field_kw.sum()
    assert heat(str(path), **keys) == approx(metered, rel=0.001)
    named = "flow=loop_m3_h; inlet=inlet_c; outlet=outlet_c"
    assert heat(str(path), **keys, readings_columns=named) == approx(metered, rel=0.03)


@pytest.mark.parametrize(
    ("unit", "size"), [("dl", 0.1), ("(cl)", 0.01), ("(ml)", 0.001), ("(kgal)", 3785.411784)]
)
def test_small_and_large_units_of_water(unit, size):
    rows = [["time", f"water usage {unit}"], *log([x / size for x in DAY])]
    assert litres(rows)[:24] == approx(DAY)


@pytest.mark.parametrize("heading", ["water (firkins)", "water_oz", "use (100 gal)", "flow"])
def test_an_unknown_unit_of_water_is_refused_until_it_is_given(heading):
    rows = [["time", heading], *log([x / 378.5411784 for x in DAY])]
    with pytest.raises(InputError, match="draw_unit"):
        litres(rows)
    assert litres(rows, draw_unit="100 gal")[:24] == approx(DAY)


@pytest.mark.parametrize("is_dated", [False, True])
def test_a_list_of_events_has_no_gaps(is_dated):
    taps = [(425, 40), (426, 12), (781, 8), (1210, 60)]
    rows = [[1440 * day + minute, x] for day in range(365) for minute, x in taps]
    if is_dated:
        rows = [[str(datetime(2023, 1, 1) + timedelta(minutes=minute)), x] for minute, x in rows]
    days = litres([["time" if is_dated else "minute", "litres"], *rows]).reshape(365, 24)
    assert days[:, [7, 13, 20]] == approx(np.tile([52, 8, 60], (365, 1)))
    assert days.sum() == approx(365 * 120)


@pytest.mark.parametrize("minutes", [(420, 1200), (423, 800, 1211), (420, 420, 800, 1200)])
def test_events_at_the_same_times_each_day_are_no_regular_log(minutes):
    rows = [[1440 * day + m, 10 + n] for day in range(365) for n, m in enumerate(minutes)]
    found = litres([["minute", "litres"], *rows])
    assert found.sum() == approx(sum(row[1] for row in rows)) and found[7] >= 10


def test_hours_with_no_draw_may_be_left_out_of_a_list_that_is_called_events():
    rows = [row for row in log(DAY * 7) if row[1]]
    with pytest.raises(InputError, match="draw_unit to 'events'"):
        litres(rows)
    assert litres(rows, draw_unit="events")[:24] == approx(DAY)


def test_a_day_in_utc_starts_at_one_in_madrid():
    rows = log(DAY, JUNE.replace(tzinfo=UTC), style="%Y-%m-%dT%H:%MZ")
    assert litres(rows)[:24] == approx(np.roll(DAY, 1))


def test_any_columns_of_draws_may_be_named():
    rows = [["Stamp", "V1", "V2"], *([t, 9 - x % 7, x / 1000] for t, x in log(DAY))]
    found = litres(rows, draw_columns="time=Stamp (UTC-2, end); water=V2 (m³)")
    assert found[:24] == approx(np.roll(DAY, 2))


def test_a_date_with_points_has_its_day_first_everywhere():
    """1 February 2024 is a Thursday, and 2 January is a Tuesday."""
    rows = log(
        [x * (1 + n // 24) for n, x in enumerate(DAY * 7)],
        datetime(2024, 2, 1),
        style="%d.%m.%Y %H:%M",
    )
    assert litres(rows)[72:96] == approx(DAY)
    assert verified([["date", "solar_kwh"], *rows[:24]])["date"][1] == "2024-02-01"


def test_a_weather_file_has_its_day_first_too_in_a_date_with_points(tmp_path):
    text = "time,ghi,temp\n01.02.2024 00:00,0,5\n02.02.2024 00:00,0,5\n"
    assert "every 24 hours" in refusal(saved(tmp_path, text), latitude=36, longitude=-80)


def test_a_guess_at_the_order_of_day_and_month_is_noted():
    rows = log([240, 480, 120, 240, 240, 960, 120], hours=24, style="%d/%m/%Y")
    assert "date_order_taken" in {n.code for n in Project(**HOME, draw_series=rows).notices}


def workbook(folder, rows):
    book = openpyxl.Workbook()
    book.active.append(["Exported from the plant's portal"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(folder / "log.xlsx")
    return str(folder / "log.xlsx")


def test_a_workbook_serves_wherever_a_text_file_does(tmp_path):
    times = [JUNE + timedelta(hours=hour) for hour in range(24)]
    rows = [[t.date(), t.time(), x + 0.125, y] for t, x, y in zip(times, SUNNY, DAY, strict=True)]
    path = workbook(tmp_path, [["date", "time", "solar_kwh", "litres"], *rows])
    assert heat(path) == 83 and litres(path)[:24] == approx(DAY)
    year = greensboro()[["ghi", "temp_air"]]
    path = workbook(tmp_path, [["time", *year], *year.itertuples()])
    assert holds_greensboro(load(path, **WHERE))


def test_a_file_past_the_limit_is_refused_before_it_is_parsed(tmp_path):
    with pytest.raises(InputError, match="limit of 600,000 rows"):
        heat(str(saved(tmp_path, "x\n" * (limits.TEXT_ROWS.most + 1))))


TWO_HOURS = "time,ghi,temp\n2019-06-01 11:00,700,20\n2019-06-01 12:00,800,21\n"


@pytest.mark.parametrize("above", ["Breitengrad = 91,5\nLängengrad = 12,4", "Lat,91,5\nLon,12,4"])
def test_a_decimal_comma_above_a_table_of_commas(tmp_path, above):
    assert figures(refusal(saved(tmp_path, f"{above}\n{TWO_HOURS}")))[:2] == [91.5, 12.4]


def test_an_unknown_unit_of_light_is_refused(tmp_path):
    text = TWO_HOURS.replace("ghi", "ghi (lux)")
    assert "'lux'" in refusal(saved(tmp_path, text), latitude=36, longitude=-80)


@pytest.mark.parametrize("first_hour", [24 * 100, 24 * 100 + 12])
def test_four_days_of_missing_light_are_filled_and_five_are_not(tmp_path, first_hour):
    def lacking(days):
        ghi = 0.52 * above_the_air()
        ghi[first_hour : first_hour + 24 * days] = np.nan
        return station(tmp_path, ghi=ghi)

    assert [warning.code for warning in lacking(4).warnings] == ["gaps_filled"]
    with pytest.raises(InputError, match="up to 4 days"):
        lacking(5)
