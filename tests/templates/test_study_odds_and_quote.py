"""When a study doubts its own verdict, and when it weighs other sizes against a quoted one."""

import re

import pytest
from support.data import project

from solarxl import functions as f

# Twenty undiscounted savings of 300 repay a price of 6,000, and no more.
PLAIN = {"site": "Lisbon", "people": 4, "currency": "EUR", "draws": 100, "discount_rate": 0}
PLAIN |= {"fuel_saving": 300, "parasitic_cost": 0, "maintenance": 0}


def percentages_in_verdict(price, low, high):
    table, ranges = project(**PLAIN, investment=price), [["investment", low, high]]
    rows = f.SOLAR_STUDY(table, ["verdict", "place"], ranges=ranges)
    return re.findall(r"(\d+)\s?%", "".join(rows[0]))


@pytest.mark.parametrize(
    ("price", "low", "high", "told"),
    [
        (5900, 5800, 6800, ["80"]),
        (5999.5, 5800, 6800, ["80"]),
        (6100, 5200, 6200, ["20"]),
        (5500, 5200, 6200, []),
        (6500, 5800, 6800, []),
    ],
)
def test_the_verdict_gives_the_chance_of_a_loss_when_it_goes_against_the_npv(
    price, low, high, told
):
    """The chance of a loss is the share of the price's range that lies above 6,000."""
    assert percentages_in_verdict(price, low, high) == told


def sizes_are_weighed(**keys):
    return f.SOLAR_STUDY(project(site="Lisbon", people=4, area=4, **keys), "sizes_weighed")


@pytest.mark.parametrize(
    ("area_cost", "is_weighed"), [(790, 0), (810, 1), (1000, 1), (1190, 1), (1210, 0)]
)
def test_other_sizes_are_weighed_if_their_pricing_is_within_a_fifth_of_the_quote(
    area_cost, is_weighed
):
    """docs/feasibility.md gives the 20 %. The quote is 1,000 for each m²."""
    assert sizes_are_weighed(investment=4000, area_cost=area_cost) == is_weighed


def test_the_cost_model_is_weighed_only_against_a_quote_that_is_known_to_be_in_euros():
    price = f.SOLAR_RESULT(project(site="Lisbon", people=4, area=4), "investment")
    assert (
        sizes_are_weighed(fuel_price=0.2, electricity_price=0.2, investment=price, currency="EUR")
        == 1
    )
    assert sizes_are_weighed(fuel_price=0.2, electricity_price=0.2, investment=price) == 0
