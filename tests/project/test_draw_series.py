"""Metered draws, from ranges and from files as meters save them."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from support.data import columns, lookup, project

from solarxl import InputError
from solarxl import functions as f

KWH = 4.187 / 3600 * 50  # in a litre
HOME = project(site="Berlin", mains_temp=10, collectors=2)
WEEK = np.random.RandomState(1).randint(0, 30, 168) * (np.arange(168) % 24 > 5) * 1.0
YEAR = np.resize(WEEK, 8760)
WEDNESDAY = datetime(2024, 5, 1)
BERLIN = ZoneInfo("Europe/Berlin")


def drawn(table, *pairs):
    return np.array(columns(f.SOLAR_HOURLY(table, *pairs))["load_kwh"]) / KWH


def of_lines(folder, lines, **keys):
    (folder / "meter.csv").write_text("\n".join(lines), encoding="utf-8")
    return [*HOME, *project(draw_series=str(folder / "meter.csv"), **keys)]


def hours(count=168, start=WEDNESDAY):
    """Each hour's start, its litres, and the count before it."""
    times = [start + timedelta(hours=hour) for hour in range(count)]
    litres = [WEEK[24 * time.weekday() + time.hour] for time in times]
    return list(zip(times, litres, np.cumsum([52_000, *litres]), strict=False))


def codes(table):
    return {row[1] for row in f.SOLAR_NOTICES(table)}


ROW, COLUMN = WEEK.tolist(), [[value] for value in WEEK.tolist()]
SERIALS = [[45413 + place / 24, litres] for place, (_, litres, _) in enumerate(hours())]


@pytest.mark.parametrize(
    "cells",
    [
        [ROW],
        COLUMN,
        [["litres"], *COLUMN, [None]],
        [[*(WEEK / 1000).tolist(), "m³"]],
        WEEK.reshape(7, 24).tolist(),
        WEEK.reshape(7, 24).T.tolist(),
        [[value] for value in np.repeat(WEEK / 4, 4).tolist()],
        [[value] for value in np.cumsum([7, *WEEK]).tolist()],
        [[place, value] for place, value in enumerate(ROW)],
        SERIALS,
        [["; ".join(map(str, ROW))]],
    ],
)
def test_a_range_serves_as_a_pair_or_beside_its_key(cells):
    beside = [["draw_series", *cells[0]], *([None, *row] for row in cells[1:])]
    assert drawn(HOME, "draw_series", cells) == pytest.approx(YEAR)
    assert drawn([HOME[0], *beside, *HOME[1:]]) == pytest.approx(YEAR)
    load = f.SOLAR_RESULT(HOME, "load_kwh", "draw_series", cells)
    assert load == pytest.approx(YEAR.sum() * KWH)


def test_a_unit_beside_a_file_is_not_passed_over():
    with pytest.raises(InputError, match="draw_unit"):
        drawn([*HOME, ["draw_series", "meter.csv", "L/min"]])


def test_keys_may_run_across_with_the_series_below():
    rows = [["draw_series", "site", "mains_temp"], [ROW[0], "Berlin", 10], *COLUMN[1:]]
    assert drawn(rows) == pytest.approx(YEAR)


def test_a_day_takes_the_week_and_the_season_and_daily_totals_take_the_profile():
    day = project(draw_series=ROW[:24], days_per_week=5, occupancy=[0.5] * 12)
    week = np.concatenate([*[WEEK[:24] / 2] * 5, np.zeros(48)])
    assert drawn([*HOME, *day]) == pytest.approx(np.resize(week, 8760))
    totals = project(draw_series=[24, 48, 0, 24, 24, 96, 0], profile="constant")
    assert drawn([*HOME, *totals])[:72:24] == pytest.approx([1, 2, 0])


EXPORTS = {
    "amounts": ("time,Hot water (L)", lambda t, v, c: f"{t},{v}"),
    "day first": ("Datum;Zeit;Volumen [m³]", lambda t, v, c: f"{t:%d.%m.%Y;%H:%M};0,{v:03.0f}"),
    "month first": ("Date,Gallons", lambda t, v, c: f"{t:%m/%d/%Y %I:%M %p},{v / 3.785411784}"),
    "flow": ("time,flow_l_min,temp_c", lambda t, v, c: f"{t.isoformat()},{v / 60},{50 + v / 9}"),
    "ends": ("time,litres", lambda t, v, c: f"{t + timedelta(hours=1)},{v}"),
    "count": ("Meter,Time,Reading (m3)", lambda t, v, c: f"7781,{t},{(c + v) / 1000}"),
    "both": ("Time,Reading (m3),Use (L)", lambda t, v, c: f"{t},{c / 1000},{v}"),
    "hot and cold": ("Time,Cold (L),Hot (L)", lambda t, v, c: f"{t},{c % 17},{v}"),
    "hour column": ("date,hour,litres", lambda t, v, c: f"{t:%Y-%m-%d},{t.hour},{v}"),
    "serial": ("date,time,L", lambda t, v, c: f"{45412 + t.day},{t:%I:%M %p},{v}"),
    "utc": ("time,litres", lambda t, v, c: f"{(t - timedelta(hours=1)).isoformat()}Z,{v}"),
    "weekdays": ("day,time,litres", lambda t, v, c: f"{t:%a,%H:%M},{v}"),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_a_week_from_a_wednesday_lands_on_its_own_days(tmp_path, name):
    heading, line = EXPORTS[name]
    rows = [line(*each) for each in hours()]
    if name == "count":
        rows = [line(t, 0, c) for t, _, c in hours(169)][::-1]
    assert drawn(of_lines(tmp_path, ["Flat 3", heading, *rows])) == pytest.approx(YEAR)


@pytest.mark.parametrize("style", ["%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M%z"])
@pytest.mark.parametrize("is_count", [False, True])
def test_a_leap_year_with_clock_changes_keeps_its_litres(tmp_path, style, is_count):
    start = datetime(2023, 12, 31, 23, tzinfo=UTC)
    litres = np.resize(WEEK + 1, 8785)
    values = np.cumsum([0, *litres]) if is_count else litres
    times = [(start + timedelta(hours=h)).astimezone(BERLIN) for h in range(8784 + is_count)]
    lines = [f"{time:{style}},{value}" for time, value in zip(times, values, strict=False)]
    found, kept = drawn(of_lines(tmp_path, lines)), np.delete(litres[:8784], slice(1416, 1440))
    assert found.sum() == pytest.approx(kept.sum())
    assert found == pytest.approx(kept) or "%z" not in style


def test_a_gap_takes_the_usual_draw_at_its_hours(tmp_path):
    lines = [f"{t},{'' if place == 30 else v}" for place, (t, v, _) in enumerate(hours(336))]
    table = of_lines(tmp_path, lines[:200] + lines[220:])
    assert drawn(table) == pytest.approx(YEAR)
    assert "series_gaps" in codes(table)


def test_monthly_readings_give_each_month_its_litres(tmp_path):
    lines = [f"{2023 + m // 12}-{m % 12 + 1:02}-01,{100 + 3 * m}" for m in range(13)]
    found = drawn(of_lines(tmp_path, ["date,m3", *lines]))
    assert [found[:744].sum(), found[744:1416].sum()] == pytest.approx([3000, 3000])


def test_the_keys_say_what_a_file_does_not(tmp_path):
    lines = ["time,a,b", *(f"{t},{c % 17},{v / 60}" for t, v, c in hours())]
    with pytest.raises(InputError, match="'a', 'b'.*draw_column"):
        drawn(of_lines(tmp_path, lines))
    assert "demand_absurd" in codes(of_lines(tmp_path, lines, draw_column="b"))
    table = of_lines(tmp_path, lines, draw_column="b", draw_unit="L/min")
    assert drawn(table) == pytest.approx(YEAR)
    assert lookup(f.SOLAR_INPUTS(table))["daily_volume"] == pytest.approx(WEEK.sum() / 7)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["5"] * 100, "length of 100"),
        (["5"] * 12, "length of 12"),
        (["0"] * 24, "no water"),
        (["5"] * 9 + ["x"] + ["5"] * 14, "place 10"),
        (["5"] * 23 + ["-999"], "negative"),
        ([str(n * n) for n in range(24)], "running count"),
        (["time,kWh", *(f"{t},{v}" for t, v, _ in hours())], "no volume"),
        (["time,flow", *(f"{t},{v}" for t, v, _ in hours())], "draw_unit"),
        (["time,use (100 gal)", *(f"{t},{v}" for t, v, _ in hours())], "multiple"),
        ([f"{t},{v}" for t, v, _ in hours(12)], "0.5 days"),
        ([f"{t},{v}" for t, v, _ in hours(96) if v], "no value for"),
        ([f"{t},{v} {'gal' if v > 9 else 'L'}" for t, v, _ in hours()], "several units"),
        ([f"{t},{v} kWh" for t, v, _ in hours()], "no column of plain numbers"),
        ([f"{t},{v}" for t, v, _ in hours() if v], "no value for"),
        ([f"{t},{c - 900 * (c > 53_000)}" for t, _, c in hours()], "but falls on"),
        ([f"{t},{v + more}" for t, v, _ in hours() for more in (0, 1)], "repeats a time"),
        ([f"01/{m + 1:02}/2023,{3000 + m % 3}" for m in range(12)], "twelve months"),
        ([""], "empty"),
    ],
)
def test_what_is_ambiguous_is_refused(tmp_path, lines, words):
    with pytest.raises(InputError, match=words) as refusal:
        drawn(of_lines(tmp_path, lines))
    assert refusal.value.notice.key.startswith("draw_")


@pytest.mark.parametrize("method", ["hourly", "fchart"])
def test_a_repeated_day_is_its_profile(method):
    day = WEEK[:24].tolist()
    both = ({"draw_series": day}, {"daily_volume": sum(day), "profile": day})
    ours, theirs = (
        [c for row in f.SOLAR_COMPARE([*HOME, *project(method=method, **each)]) for c in row]
        for each in both
    )
    numbers = [[c for c in each if type(c) is float] for each in (ours, theirs)]
    assert numbers[0] == pytest.approx(numbers[1])


@pytest.mark.parametrize(("unit", "size"), [("L", 1), ("gal", 3.785411784)])
@pytest.mark.parametrize("order", [1, -1])
def test_a_count_rolls_over(tmp_path, unit, size, order):
    lines = [f"{t},{((c - 52_000) / size + 99_800) % 100_000}" for t, _, c in hours(169)]
    assert drawn(of_lines(tmp_path, [f"time,{unit}", *lines[::order]])) == pytest.approx(YEAR)


@pytest.mark.parametrize(("unit", "size"), [(" L", 1), ("m³", 1000), (" L/min", 60)])
def test_a_unit_may_stand_in_each_cell(tmp_path, unit, size):
    lines = ["time,use,temp", *(f"{t},{v / size}{unit * bool(v)},55 °C" for t, v, _ in hours())]
    assert drawn(of_lines(tmp_path, lines)) == pytest.approx(YEAR)


@pytest.mark.parametrize("days", [2, 3, 6])
def test_a_few_days_give_their_mean_day(tmp_path, days):
    table = of_lines(tmp_path, [f"{t},{v}" for t, v, _ in hours(24 * days)])
    mean = np.reshape([v for _, v, _ in hours(24 * days)], (days, 24)).mean(axis=0)
    assert drawn(table) == pytest.approx(np.resize(mean, 8760))
    assert "series_short" in codes(table)


@pytest.mark.parametrize("keys", [{}, {"draw_unit": "running count"}])
@pytest.mark.parametrize("closes", [0, 1])
def test_a_count_that_starts_again_each_midnight(tmp_path, keys, closes):
    """The reading at midnight is either the new day's 0 or the old day's total."""
    litres = [v for _, v, _ in hours(169)]
    lines = [
        f"{t},{sum(litres[max(n - closes, 0) // 24 * 24 : n])}"
        for n, (t, _, _) in enumerate(hours(169))
    ]
    found = drawn(of_lines(tmp_path, ["time,today (L)", *lines], **keys)).reshape(365, 24)
    known = 23 + closes  # a count that is already 0 has lost the day's last hour
    assert found[:, :known] == pytest.approx(YEAR.reshape(365, 24)[:, :known])


def test_a_range_may_have_a_unit_in_each_cell():
    assert drawn(HOME, "draw_series", [[f"{v} L"] for v in WEEK]) == pytest.approx(YEAR)


def test_months_may_be_named_in_other_languages(tmp_path):
    lines = [f"{t.day}. Mai {t:%Y %H:%M};{v:g}" for t, v, _ in hours()]
    assert drawn(of_lines(tmp_path, ["Zeit;Liter", *lines])) == pytest.approx(YEAR)
