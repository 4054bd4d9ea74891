"""The cost functions, against the laws and coefficients that docs/methods.md prints."""

import pytest
from pytest import approx
from support.data import columns, lookup, project
from support.outputs import notices

from solarxl import InputError
from solarxl import functions as f

# The collector's law, the tank's and the pump's, then installation, pipework and fluid.
MODELS = {
    "ferreira": ((258, 2.5, 0.3), (3.506, 320, 0.5), (322.45, 0.98, 0.6), 0.1, 500, 0),
    "portugal": ((298.54, 3.72, 0.5), (3.64745, 320, 0.4), (322.45, 0.98, 0.3), 0.08, 200, 0.01),
    "ukraine": ((197.5, 5.4, 0.5), (3.324, 320, 0.4), (283.3, 0.98, 0.3), 0.08, 200, 0.01),
}


def law(size, cost, reference, exponent):
    return cost * reference * (size / reference) ** exponent


def panel(area, model="ferreira", eta0=0.74, a1=3.5):
    quality = eta0**0.8732 * a1**0.1511 if model == "ferreira" else (1 - eta0) ** -0.1
    return law(area, *MODELS[model][0]) * quality


@pytest.mark.parametrize("model", MODELS)
def test_the_breakdown_has_each_part_by_its_law(model):
    _, tank, pump, installation, pipework, fluid = MODELS[model]
    three = [panel(5, model, 0.8, 4), law(400, *tank), law(2, *pump)]
    total = (sum(three) * (1 + installation) + pipework) / (1 - fluid)
    parts = [*three, sum(three) * installation, pipework, total * fluid, total]
    table = columns(f.COST_BREAKDOWN(5, 400, 0.8, 4, 2, model))
    assert table["cost"] == approx(parts)
    assert table["share"] == approx([part / total for part in parts])


def test_a_system_that_costs_nothing_has_no_shares():
    free = project(collector_price=0, tank_price=0, pump_price=0, pipework=0)
    assert set(columns(f.COST_BREAKDOWN(4, model=free))["share"]) == {0}


def test_each_stated_price_replaces_its_part():
    own = project(collector_price=900, tank_price=700, pump_price=300)
    own += project(installation_price=450, fluid_price=60)
    assert columns(f.COST_BREAKDOWN(30, model=own))["cost"] == [900, 700, 300, 450, 500, 60, 2910]
    assert f.TANK_COST(300, own) == 700


@pytest.mark.parametrize(("model", "unit"), [("ferreira", 2.5), ("portugal", 4), ("ukraine", 6)])
def test_a_field_is_one_piece_up_to_6_m2_and_panels_from_10(model, unit):
    """Semenchenko priced a collector of 4 m² in Portugal, and of 6 m² in Ukraine."""
    each_m2 = panel(unit, model) / unit
    between = 0.75 * panel(6, model) + 0.25 * 10 * each_m2
    (found,) = f.COLLECTOR_COST([[3, 6, 7, 10, 50]], None, None, model)
    assert found == approx([panel(3, model), panel(6, model), between, 10 * each_m2, 50 * each_m2])


@pytest.mark.parametrize(
    ("model", "size", "priced_as"),
    [
        ("ferreira", 0.5, 1),
        ("ferreira", 2, 2),
        ("ferreira", 13, 2.7),
        ("portugal", 13, 4),
        ("ukraine", 13, 6),
    ],
)
def test_a_projects_panels_are_priced_within_the_sizes_of_the_laws_data(model, size, priced_as):
    keys = {"site": "Lisbon", "people": 20, "cost_model": model, "tank_volume": 900}
    whole = f.SOLAR_RESULT(project(**keys, area=26, collector_area=size), "investment")
    own = project(base=model, collector_price=26 / priced_as * panel(priced_as, model))
    assert whole == approx(f.SOLAR_COST(26, 900, model=own))


def test_a_count_of_collectors_prices_each_one_up_to_20_m2():
    def collectors(area, count):
        return lookup(f.COST_BREAKDOWN(area, collectors=count))["collector"]

    assert [collectors(19.9, 1), collectors(12, 3)] == approx([panel(19.9), 3 * panel(4)])
    with pytest.raises(InputError, match="20 m²"):
        collectors(20.1, 1)


def test_a_store_above_5000_litres_is_several_tanks():
    tanks = [lookup(f.COST_BREAKDOWN(100, litres))["tank"] for litres in (4000, 12_500)]
    assert tanks == approx([law(4000, 3.506, 320, 0.5), 2.5 * law(5000, 3.506, 320, 0.5)])


def test_a_law_of_ones_own_holds_at_every_size_and_has_no_factor_for_quality():
    own = project(base="portugal", collector_ref_cost=300, collector_ref_size=2)
    assert f.COLLECTOR_COST(4, 0.6, 5, own) == approx(law(4, 300, 2, 0.5))
    own = project(collector_ref_cost=300, collector_exponent=0.9)
    assert f.COLLECTOR_COST(80, 0.6, 5, own) == approx(law(80, 300, 2.5, 0.9))


def test_a_perfect_collector_has_no_price_only_where_the_law_divides_by_its_loss():
    assert f.COLLECTOR_COST(4, 1) == approx(panel(4, eta0=1))
    with pytest.raises(InputError, match="eta0"):
        f.COLLECTOR_COST(4, 1, None, "portugal")


def test_a_tank_price_for_a_cubic_metre_is_refused_unless_its_size_is_given_too():
    with pytest.raises(InputError, match="tank_ref_cost"):
        f.TANK_COST(320, project(tank_ref_cost=1001))
    assert f.TANK_COST(320, project(tank_ref_cost=1000)) == approx(320_000)
    assert f.TANK_COST(100, project(tank_ref_cost=3000, tank_ref_size=100)) == approx(300_000)


def test_a_share_in_the_place_of_an_amount_is_refused():
    with pytest.raises(InputError, match="installation_price"):
        f.SOLAR_COST(4, model=project(installation_price=0.1))


def test_a_fit_runs_through_the_middle_of_the_logarithms():
    """The outer prices lie on a square root, and the middle one is 1.331 times too high."""
    fit = f.COST_FIT([100, 400, 1600], [500, 1331, 2000])
    assert [row[1] for row in fit[:4]] == approx([1100 / 400, 400, 0.5, 1 - 1100 / 1331])
    assert [row[3] for row in fit[5:]] == approx([0.1, 1100 / 1331 - 1, 0.1])


@pytest.mark.parametrize(("sizes", "prices"), [([100, 100], [5, 6]), ([100, 200], [5, 6, 7])])
def test_a_fit_needs_two_sizes_and_a_price_for_each(sizes, prices):
    with pytest.raises(InputError, match="sizes"):
        f.COST_FIT(sizes, prices)


@pytest.mark.parametrize(
    ("key", "near", "far"),
    [
        ("tank_volume", 76, 74),
        ("tank_volume", 920, 940),
        ("a1", 1.73, 1.7),
        ("a1", 11.6, 11.7),
        ("area", 79, 81),  # whose pumps carry 2.18 and 2.23 m³/h
    ],
)
def test_a_price_is_rough_beyond_twice_the_sizes_that_the_laws_were_fitted_on(key, near, far):
    """Ferreira and Silva had tanks of 150 to 465 litres, pumps to 1.1 m³/h, and a1 of 3.4 to 5.8."""
    keys = {"site": "Lisbon", "people": 4, "area": 4, "tank_volume": 300, "eta0": 0.74, "a1": 3.5}
    assert ["price_rough" in notices(keys | {key: size}) for size in (near, far)] == [False, True]
