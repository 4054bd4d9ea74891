"""Against SAM, measurements, f-chart and two of the papers. docs/validation.md has the figures."""

import pytest
from pytest import approx
from support import validation
from support.data import READ_BY_SAM, REAL_YEARS

from solarxl import data
from solarxl import functions as f
from solarxl.templates.papers.six_cities import BEST_RETURN, CITIES, TABLE_2


@pytest.mark.parametrize("collectors", [1, 2])
@pytest.mark.parametrize("name", READ_BY_SAM)
def test_against_sam(name, collectors):
    pytest.importorskip("PySAM")
    (fraction, light), (sam_fraction, sam_light) = validation.against_sam(name, collectors)
    assert fraction == approx(sam_fraction, abs=0.04)
    assert light == approx(sam_light, rel=0.01)


@pytest.mark.parametrize("name", REAL_YEARS)
def test_a_year_from_monthly_means_is_like_the_real_one(name):
    real, made = validation.real_and_synthetic(name, people=4)
    assert made == approx(real, abs=0.03)


def test_the_collector_equation_against_the_graz_field():
    ratios = validation.graz_ratios()
    assert len(ratios) == 263
    assert (ratios.mean(), ratios.std()) == approx((0.935, 0.016), abs=0.002)


@pytest.mark.parametrize("name", data.table("sites"))
def test_hourly_against_fchart(name):
    hourly, fchart = validation.hourly_and_fchart(name)
    assert hourly == approx(fchart, abs=0.06)


def test_the_athens_plant():
    assert validation.athens_plant()[0] == approx(580, rel=0.1)


@pytest.mark.parametrize("building", validation.TEN_HOMES, ids=str)
def test_ten_homes(building):
    assert validation.ten_homes_supply(*building[:-1]) == approx(building[-1], rel=0.08)


@pytest.mark.parametrize(("city", "printed"), list(zip(CITIES.values(), BEST_RETURN, strict=True)))
def test_the_best_return_in_each_city(city, printed):
    heat = f.SCHEDULE_YIELD(city.climate, 20, 7, 0, city.irradiation, city.tilt)
    assert f.NPV_SERIES(700, (heat - 64) * city.electricity, 0.04, 20) / 700 == approx(
        printed, rel=0.08
    )


@pytest.mark.parametrize("row", [row for row in TABLE_2.values() if row[0]], ids=str)
def test_table_2s_money(row):
    collectors, _, saving, npv, irr, payback = row
    cost = collectors * 2 * 700
    assert f.NPV_SERIES(cost, saving, 0.04, 20) == approx(npv, abs=7)
    assert f.IRR_SERIES(cost, saving, 20) == approx(irr, abs=0.005)  # one is printed as 13 %
    assert f.PAYBACK_SERIES(cost, saving, 0.04, 20) == approx(payback, abs=0.06)
