"""Tax and replacements, against a ledger that is kept a year at a time."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.data import columns, lookup, project

from solarxl import InputError
from solarxl import functions as f

DAIRY = {"site": "Madrid", "daily_volume": 5000, "set_temp": 75, "days_per_week": 6, "fuel": "gas"}
FINANCED = DAIRY | {"area": 100, "tank_volume": 6000, "investment": 70000, "tax_rate": 0.25}
FINANCED |= {"loan_share": 0.7, "loan_rate": 0.06, "loan_years": 10}


def ledger(t, parts=()):
    """The owner's cash in each year, from year 0."""
    debt, book = t["investment"] * t["loan_share"], t["investment"]
    instalment = debt / sum((1 + t["loan_rate"]) ** -n for n in range(1, t["loan_years"] + 1))
    cash = [debt - t["investment"]]
    for year in range(1, t["years"] + 1):
        last = year == t["years"]
        worn = sum(cost for cost, life in parts if year % life == 0 and not last)
        saving = t["fuel_saving"] * (1 + t["fuel_escalation"]) ** (year - 1) - t["parasitic_cost"]
        saving -= (t["maintenance"] + worn) * (1 + t["maintenance_escalation"]) ** (year - 1)
        interest = debt * t["loan_rate"]
        paid = debt + interest if last else instalment * (year <= t["loan_years"])
        debt += interest - paid
        written_off = min(book, t["investment"] / t["max_life"])
        book -= written_off
        profit = saving * (t["tax_basis"] == "business") - interest - written_off
        cash.append(saving - paid - t["tax_rate"] * profit + book * last)
    return cash


def worth(cash, rate):
    return sum(amount / (1 + rate) ** year for year, amount in enumerate(cash))


rates = st.integers(0, 150).map(lambda n: n / 1000)
terms = st.fixed_dictionaries(
    {
        "investment": st.integers(1000, 90000),
        "fuel_saving": st.integers(0, 9000),
        "years": st.integers(1, 30),
        "max_life": st.integers(1, 30),
        "loan_years": st.integers(1, 30),
        "loan_share": st.sampled_from([0, 0.4, 1]),
        "tax_rate": st.sampled_from([0, 0.19, 0.4]),
        "tax_basis": st.sampled_from(["relief", "business"]),
        **dict.fromkeys(("maintenance", "parasitic_cost"), st.integers(0, 500)),
        **dict.fromkeys(
            ("discount_rate", "loan_rate", "fuel_escalation", "maintenance_escalation"), rates
        ),
    }
)


@given(terms)
def test_lcs(t):
    assert columns(f.LCS_TABLE(**t))["net"] == approx(ledger(t), abs=1e-4)
    assert f.LCS(**t) == approx(worth(ledger(t), t["discount_rate"]), abs=1e-3)


@given(terms, st.lists(st.tuples(st.integers(1, 2000), st.integers(1, 20)), min_size=1, max_size=3))
def test_a_project_with_replacements(t, parts):
    costs, lives = map(list, zip(*parts, strict=True))
    table = project(**DAIRY, **t, replacement_cost=costs, replacement_every=lives)
    assert columns(f.SOLAR_CASHFLOW(table))["net"] == approx(ledger(t, parts), abs=1e-4)


def test_cases_of_different_lives_share_a_grid():
    table = project(**DAIRY, fuel_saving=100, investment=1000, maintenance=0, parasitic_cost=0)
    table += project(discount_rate=0, replacement_cost=50)
    grid = f.SOLAR_RESULT(table, "npv", "years", [10, 21], "replacement_every", [[5, 30]])
    assert grid == [[approx(-50), approx(0)], [approx(900), approx(1100)]]


def test_a_firms_tax_does_not_turn_a_loss_into_a_gain():
    table = project(**FINANCED)
    assert f.SOLAR_RESULT(table, "npv") == approx(6873, abs=1)
    assert f.SOLAR_RESULT(table, "npv", "tax_basis", "business") == approx(-9685, abs=1)


def test_a_provider_is_taxed_on_its_revenue():
    sale = lookup(f.SOLAR_CONTRACT(project(**DAIRY, investment=60000, tax_rate=0.25), "sale"))
    assert sale["breakeven_price"] == approx(0.0901, abs=5e-5)
    assert sale["customer_heat_cost"] == approx(0.0622 / 0.85) and sale["provider_gain"] == 0


def test_a_replacement_at_the_handover_is_the_providers():
    def gains(**more):
        table = project(**DAIRY, investment=6e4, discount_rate=0, heat_price=0.1, years=25, **more)
        sale = lookup(f.SOLAR_CONTRACT(table, "sale"))
        return sale["provider_gain"], sale["customer_gain_after"]

    provider, customer = gains()
    assert gains(replacement_cost=700, replacement_every=10) == approx(
        (provider - 700, customer - 700)
    )


def test_a_firm_breaks_even_at_its_levelised_cost():
    table = project(**FINANCED, tax_basis="business", heater_efficiency=1)
    assert f.SOLAR_BREAKEVEN(table, "fuel_price") == approx(f.SOLAR_RESULT(table, "lcoh"))


def test_a_loan_term_of_0_is_skipped_only_before_a_tax_basis():
    loan = 1000, 300, 0.05, 10, 0, 0, 0, 0, 0, 0, 0, 0.5, 0.08
    assert f.LCS(*loan, 0, "relief") == f.LCS(*loan)
    with pytest.raises(InputError, match="loan_years is 0"):
        f.LCS(*loan, 0)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"replacement_cost": 300}, "needs replacement_every"),
        # "300 900" was once joined into one number. It is now refused before it is counted.
        ({"replacement_cost": "300 900", "replacement_every": "10 15"}, "'300; 900' for 2 values"),
        ({"replacement_cost": "80 900", "replacement_every": "10 15"}, "has 1 values"),
        ({"tax_basis": "corporate"}, "use one of relief, business"),
    ],
)
def test_slips(keys, words):
    with pytest.raises(InputError, match=words):
        f.SOLAR_RESULT(project(**DAIRY, **keys), "npv")
