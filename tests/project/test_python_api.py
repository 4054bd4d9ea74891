"""solarxl.Project, as somebody in a notebook uses it."""

import doctest
import math
import pickle
import subprocess
import sys
import warnings

import numpy as np
import numpy_financial as npf
import pandas as pd
import pvlib
import pytest
from pytest import approx
from support.data import GREENSBORO, PVLIB, columns, lookup, project

from solarxl import InputError, Project, ProjectWarning
from solarxl import functions as f

pytestmark = pytest.mark.filterwarnings("error::solarxl.ProjectWarning")

HOME = {"site": "Lisbon", "people": 4}
# A cash flow to work by hand: 3000 now, and 300 a year for 20 years.
PLAIN = HOME | {"investment": 3000, "fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0}
POOL = {"site": "Madrid", "pool_area": 32, "pool_heater": "yes", "pool_months": "May-Sep"}
JOBS = {
    "home": HOME,
    "f-chart": HOME | {"method": "fchart", "area": 2.5},
    "rooms": HOME | {"site": "Berlin", "space_heat": 9000, "recirculation_loss": 1},
    "pool": POOL | {"area_cost": 120, "currency": "EUR"},
}


def heard(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        work()
    return [each for each in caught if each.category is ProjectWarning]


def test_importing_solarxl_loads_no_heavy_library():
    code = "import sys, solarxl; print({'numpy', 'pandas', 'numba', 'pvlib'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_example_in_the_docstring_holds():
    assert doctest.testmod(sys.modules[Project.__module__]) == (0, 2)


def test_a_result_is_a_plain_number():
    npv = Project(**PLAIN).result("npv")
    assert type(npv) is float and npv == approx(npf.npv(0.04, [-3000] + [300] * 20))


def test_a_result_that_does_not_exist_is_nan():
    poor = Project(**PLAIN | {"fuel_saving": 100})  # 20 × 100 never repays 3000
    assert math.isnan(poor.result("payback")) and math.isnan(poor.summary()["payback"])
    assert poor.sweep("payback", fuel_saving=[100, 3120])["payback"].tolist() == approx(
        [math.nan, 1.0], nan_ok=True
    )


@pytest.mark.parametrize("keys", JOBS.values(), ids=JOBS)
def test_the_tables_are_those_of_the_worksheet_functions(keys):
    job, table = Project(**keys), project(**keys)
    summary, in_sheet = job.summary(), lookup(f.SOLAR_SUMMARY(table))
    assert summary.dtype == float and summary.attrs["units"]["solar_kwh"] == "kWh a year"
    expected = [math.nan if type(in_sheet[n]) is str else in_sheet[n] for n in summary.index]
    assert summary.tolist() == approx(expected, nan_ok=True) and len(summary) == len(in_sheet) - 2
    for frame, rows in (job.monthly(), f.SOLAR_MONTHLY), (job.cashflow(), f.SOLAR_CASHFLOW):
        (first, _), *others = columns(rows(table)).items()
        assert [frame.index.name, *frame.columns] == [first, *(name for name, _ in others)]
        for name, values in others:
            assert frame[name].fillna(-1).tolist() == approx([-1 if v == "" else v for v in values])


def test_the_cash_flow_is_indexed_by_year():
    assert Project(**PLAIN).cashflow()["net"].to_dict() == {0: -3000} | dict.fromkeys(
        range(1, 21), 300
    )


def test_the_hours_are_in_local_standard_time_and_add_up_to_the_months():
    job = Project(site=GREENSBORO, people=4, days_per_week=5)
    hours = job.hourly()
    assert hours.index[0].isoformat() == "2001-01-01T00:00:00-05:00" and len(hours) == 8760
    assert (
        hours["load_kwh"].groupby(hours.index.day_of_week).sum().gt(0).tolist() == [1] * 5 + [0] * 2
    )
    assert hours["plane_kwh_m2"].groupby(hours.index.hour).sum().idxmax() == 12  # noon is at 12:20
    by_month = hours["solar_kwh"].groupby(hours.index.month).sum()
    assert by_month.to_dict() == approx(job.monthly()["solar_kwh"].to_dict())


def test_changing_a_table_does_not_change_the_project():
    job = Project(**HOME)
    first = job.hourly()
    before = first.copy()
    first.iloc[:, :] = 0.0
    assert job.hourly().equals(before)


def test_a_sweep_has_a_row_for_each_combination():
    job = Project(**PLAIN, discount_rate=0)
    table = job.sweep(["npv", "irr"], investment=np.array([3000, 4000]), years=range(20, 23, 2))
    assert table[["investment", "years", "npv"]].to_numpy().tolist() == [
        [price, years, 300 * years - price] for price in (3000, 4000) for years in (20, 22)
    ]
    assert table["irr"][0] == approx(npf.irr([-3000] + [300] * 20))


def test_a_sweep_takes_names_lists_and_single_values():
    closed = [[1] * 12, [0] * 6 + [1] * 6]
    job = Project(daily_volume=160, mains_temp=30, area=2)
    table = job.sweep("load_kwh", site="Lisbon", occupancy=closed)
    assert table["load_kwh"].tolist() == approx([2037.67, 2037.67 * 184 / 365], abs=0.01)


def test_a_combination_that_fails_is_nan_and_is_explained():
    job = Project(**HOME, mains_temp=35)
    with pytest.warns(ProjectWarning, match="NaN in 1 of its 2 rows.*set_temp is 30"):
        table = job.sweep("load_kwh", set_temp=[30, 60])
    assert table["load_kwh"].isna().tolist() == [True, False]
    with pytest.raises(InputError, match="set_temp is 30"):
        job.sweep("load_kwh", set_temp=[30, 31])


def test_replace_gives_a_new_project_and_drops_what_it_outdates():
    job = Project(**HOME, collectors=2, tilt=20)
    other = job.replace(area=4, tilt=None)
    assert (job.result("area"), job.result("tilt")) == (5, 20)  # two collectors of 2.5 m²
    assert (other.result("area"), other.result("tilt")) == (4, 39)  # Lisbon's latitude
    assert repr(other) == "Project(site='Lisbon', people=4.0, area=4.0)"


@pytest.mark.parametrize("name", ["area", "site", "price"])
def test_a_key_cannot_be_set_as_an_attribute(name):
    with pytest.raises(AttributeError, match="replace"):
        setattr(Project(**HOME), name, 8)


def test_values_may_carry_units_or_come_from_numpy():
    job = Project(site="Lisbon", people=np.int64(4), tank_volume="80 gal", tracking=np.False_)
    assert job.result("tank_volume") == approx(80 * 3.785411784)


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, "dated"])
def test_draws_may_be_a_list_or_a_series(kind):
    litres = [0.0] * 7 + [100.0] + [0.0] * 11 + [60.0] + [0.0] * 4
    hours = pd.date_range("2024-03-04", periods=7 * 24, freq="h")
    draws = pd.Series(litres * 7, hours, name="litres") if kind == "dated" else kind(litres)
    loads = Project(site="Lisbon", draw_series=draws, mains_temp=30).hourly()["load_kwh"]
    assert loads.sum() == approx(2037.67, abs=0.01)  # 160 litres a day, heated by 30 K
    assert loads[loads.index.hour == 7].sum() == approx(loads.sum() * 100 / 160)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"peple": 4}, "people"),
        ({"tilt": 95}, "tilt is 95"),
        ({"tilt": math.nan}, "tilt is nan"),
        ({"area": [4, 6]}, "sweep"),
        ({"sunshine_factor": [0.9, 0.8]}, "2 values"),
        ({"occupancy": [1] * 11}, "11 values"),
        ({"occupancy": 0.7}, "takes 12"),
        ({"mains_temp": dict.fromkeys(range(1, 13), 15)}, "list"),
        ({"horizon": {0, 5, 25, 10}}, "list"),
        ({"site": (38.7, -9.1)}, "latitude"),
        ({"area": 4, "collectors": 2}, "keep one"),
        ({"tank_volume": 200, "TankVolume": 300}, "twice"),
    ],
)
def test_bad_input_is_refused_at_once(keys, message):
    for make in Project, Project(**HOME).replace:
        with pytest.raises(InputError, match=message):
            make(**keys)


def test_what_is_missing_is_refused_only_when_it_is_needed():
    job = Project(**HOME, currency="USD")
    assert 0 < job.result("solar_fraction") < 1
    with pytest.raises(InputError, match="fuel_price"):
        job.result("npv")
    with pytest.raises(InputError, match="payback"):
        job.result("pay_bak")
    assert [(n.level, n.key) for n in Project(people=4).notices] == [("error", "site")]


def test_each_warning_is_issued_once_at_the_users_own_line():
    job = Project(**HOME, azimuth=0, loan_share=0.5)
    calls = job.summary, job.monthly, job.hourly, job.cashflow, lambda: job.result("npv")
    caught = heard(lambda: [call() for call in calls * 2])
    listed = [notice for notice in job.notices if notice.level == "warning"]
    assert {"faces_away", "loan_rate_missing"} <= {notice.code for notice in listed}
    assert [each.message.notice for each in caught] == listed
    assert {each.filename for each in caught} == {__file__}
    assert str(caught[0].message) == listed[0].text


def test_a_changed_project_and_a_sweep_warn_too():
    job = Project(**HOME)
    for work in (
        lambda: job.replace(azimuth=0).result("solar_kwh"),
        lambda: job.sweep("solar_kwh", azimuth=0, tilt=[30, 40]),
    ):
        assert [each.message.notice.code for each in heard(work)] == ["faces_away"]


def test_a_worksheet_function_issues_no_python_warning():
    assert heard(lambda: f.SOLAR_SUMMARY(project(**HOME, azimuth=0))) == []


@pytest.fixture(scope="module")
def tmy3():
    weather, place = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2001)
    return weather, {name: place[name] for name in ("latitude", "longitude")}


FORMS = {
    "with months from several years": lambda _: pvlib.iotools.read_tmy3(GREENSBORO)[0],
    "in UTC": lambda weather: weather.tz_convert("UTC"),
    "with summer time": lambda weather: weather.tz_convert("America/New_York"),
    "in a far zone": lambda weather: weather.tz_convert("Asia/Tokyo"),
    "stamped at the start": lambda weather: weather.shift(-1, "h"),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_a_weather_dataframe_gives_what_its_file_gives(tmy3, form):
    weather, place = tmy3
    loads = {
        "people": 4,
        "pool_area": 30,
        "pool_heater": "yes",
        "pool_months": [5, 9],
        "pool_use": "home",
    }
    of_file = Project(site=GREENSBORO, **loads)
    of_frame = Project(site=form(weather), **place, **loads)
    for output in "water_solar_kwh", "pool_load_kwh":  # a pool needs the wind and the dew point
        assert of_frame.result(output) == approx(of_file.result(output), rel=2e-3)


def test_a_project_with_a_dataframe_can_be_sent_to_another_process(tmy3):
    job = Project(site=tmy3[0], **tmy3[1], people=4)
    heat = job.result("solar_kwh")
    assert pickle.loads(pickle.dumps(job)).replace(years=10).result("solar_kwh") == heat


def test_a_project_keeps_its_own_copy_of_the_weather(tmy3):
    weather, place = tmy3[0].copy(), tmy3[1]
    job = Project(site=weather, **place, people=4)
    weather["temp_air"] += 3
    warmer = job.replace(site=weather, **place)
    assert job.hourly()["air_temp"].mean() == approx(tmy3[0]["temp_air"].mean())
    assert warmer.hourly()["air_temp"].mean() == approx(weather["temp_air"].mean())


def test_a_weather_dataframe_that_cannot_be_used_says_why(tmy3):
    weather, place = tmy3
    unmapped, _ = pvlib.iotools.read_tmy3(PVLIB / "703165TY.csv", map_variables=False)
    for frame, where, message in (
        (weather, {}, "latitude"),
        (weather.tz_localize(None), place, "tz_localize"),
        (weather.reset_index(drop=True), place, "DatetimeIndex"),
        (unmapped, place, "map_variables"),
        (weather.assign(temp_air=weather["temp_air"] * 1.8 + 32), place, "convert it to °C"),
        (weather.assign(ghi=weather["ghi"] / 1000), place, "convert it to W/m²"),
        (weather[:2000], place, "whole year"),
    ):
        with pytest.raises(InputError, match=message):
            Project(site=frame, people=4, **where).result("solar_kwh")
