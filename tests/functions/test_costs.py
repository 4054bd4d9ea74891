"""A large field is priced as panels, and a dark collector gives nothing."""

import numpy as np
import pytest
from pytest import approx
from support.data import lookup, project

from solarxl import InputError
from solarxl import functions as f

MODELS = ["ferreira", "portugal", "ukraine"]


@pytest.mark.parametrize("area", [1, 4, 6])
def test_the_papers_law_holds_up_to_6_m2(area):
    law = 258 * 2.5 * (area / 2.5) ** 0.3 * 0.74**0.8732 * 3.5**0.1511
    assert lookup(f.COST_BREAKDOWN(area))["collector"] == approx(law) == f.COLLECTOR_COST(area)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("area", [10, 20, 300])
def test_a_field_costs_what_a_project_of_it_does(model, area):
    table = project(site="Lisbon", people=40, area=area, cost_model=model)
    assert f.SOLAR_COST(area, model=model) == approx(f.SOLAR_RESULT(table, "investment"))


@pytest.mark.parametrize("model", MODELS)
def test_the_cost_rises_with_no_jump(model):
    steps = np.diff(np.ravel(f.SOLAR_COST(np.arange(2, 40, 0.05).tolist(), model=model)))
    assert steps.min() > 0 and steps.max() < 40


def test_a_count_of_collectors():
    assert (f.SOLAR_COST(10), f.SOLAR_COST(20)) == approx((5234, 8626), abs=1)
    assert f.SOLAR_COST(10, collectors=1) == approx(3596, abs=1)
    assert lookup(f.COST_BREAKDOWN(6, collectors=3))["collector"] == approx(3 * f.COLLECTOR_COST(2))
    assert f.SOLAR_COST(8, 0, 0, 0, 0, 0, 0) == f.SOLAR_COST(8)


def test_a_collector_in_the_dark():
    assert f.COLLECTOR_POWER(4, 0.74, 3.5, 0, [0, 800], 55, 15) == [[0], [approx(1808)]]
    with pytest.raises(InputError, match="not kW/m²"):
        f.COLLECTOR_POWER(4, 0.74, 3.5, 0, 0.8, 55, 15)
