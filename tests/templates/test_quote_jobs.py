"""Three real jobs, from the quote's inputs to the customer's page.

The heat is held to a project table written out in metric by hand, and to the f-chart correlation.
The money is added up here, year by year.
"""

from functools import partial

import pytest
from pytest import approx
from support.data import project
from support.quotes import page_text, quoted, see_in_calc_and_on_paper
from support.templates import on_sheet, recipe

from solarxl import functions as f

PUNE = {"site": "Pune", "people": 5, "tilt": 25, "circulation": "thermosiphon", "exchanger": "no"}
PUNE |= {"collector": "Evacuated tube collector, 2.0 m²", "collector_area": 3, "collectors": 1}
PUNE |= {"tank_volume": 200, "currency": "INR", "installed_price": 28000, "vat_rate": 0.05}
PUNE |= {"tax_name": "GST", "maintenance": 500, "fuel_price": 9}

SACRAMENTO = {"site": "Sacramento", "units": "US", "gallons_per_person": 16, "set_temp": 120}
SACRAMENTO |= {"fuel": "gas", "fuel_price": 2.2, "fuel_unit": "therm", "heater_efficiency": 0.6}
SACRAMENTO |= {"collectors": 2, "collector_area": 32, "frta": 0.73, "frul": 0.85, "tank_volume": 80}
SACRAMENTO |= {"currency": "USD", "installed_price": 9000, "vat_rate": 0, "grant": "30%"}
SACRAMENTO |= {"tilt": 35, "maintenance": 50, "electricity_price": 0.18}

BRAGA = {"site": "Braga", "language": "pt", "tilt": 25, "azimuth": "E", "azimuth2": "W"}
BRAGA |= {"horizon": "0 25 10 5", "quote_date": "2026-03-02"}

PARTS = (0.02, 5), (0.05, 10), (0.2, 15)  # glycol, pump and tank: share of the price, and life


@pytest.fixture
def quote(run, out):
    return partial(quoted, run, out)


def present_value(saving, costs, price, parts):
    """Twenty years, rising by 2 % and discounted by 3 %. The saving wears by 0.5 % a year."""
    total = 0
    for year in range(1, 21):
        renewed = sum(share for share, life in parts if year % life == 0 and year < 20)
        flow = saving * 0.995 ** (year - 1) - costs - renewed * price
        total += flow * 1.02 ** (year - 1) / 1.03**year
    return total


def heat(found, **keys):
    """The pump's kWh, once the quote's solar heat is shown to be this project's."""
    table = project(**keys, building="family", defaults=2026)
    assert found["solar_kwh"] == approx(f.SOLAR_RESULT(table, "solar_kwh"), rel=1e-5)
    monthly = f.SOLAR_RESULT(table, "solar_fraction", "method", "fchart")
    mixed = f.SOLAR_RESULT(
        table, "solar_fraction", "tank_layers", 1
    )  # as the correlation's tank is
    assert mixed == approx(monthly, abs=0.1) and found["solar_fraction"] >= mixed
    return f.SOLAR_RESULT(table, "pump_kwh")


def test_pune_a_tube_thermosiphon_in_rupees(quote, out):
    found = quote(PUNE)
    kit = {"area": 3, "eta0": 0.691, "a1": 1.55, "a2": 0.0117, "tank_volume": 200, "tilt": 25}
    loop = {"circulation": "thermosiphon", "glycol": 0, "hx_effectiveness": 1}
    loop |= {"charging": "stratified"}
    assert heat(found, site="Pune", people=5, **kit, **loop) == 0
    # Pune's yearly mean is near 25 °C, and the mains run about 1 K above the air.
    assert found["bill_before"] == approx(200 * 365 * 4.187 * (60 - 26) / 3600 * 9, rel=0.06)
    assert found["npv"] == approx(
        present_value(9 * found["solar_kwh"], 500, 28000, PARTS[2:]) - 28000
    )
    expected = {"Evacuated tube collector, 3 m²", "Storage tank, 200 litres", "GST at 5%"}
    assert expected | {26666.67, 1333.33, 28000} <= set(on_sheet(out, "Quote"))
    text = page_text(out)
    assert "Pune, India" in text and "is an estimate" in text and "€" not in text


def test_sacramento_an_srcc_rating_against_gas_by_the_therm(quote, out):
    found = quote(SACRAMENTO)
    use = {"daily_volume": 64 * 3.785412, "set_temp": (120 - 32) / 1.8}
    kit = {"area": 64 * 0.3048**2, "frta": 0.73, "frul": 0.85 * 5.678263, "test_flow": 72}
    pump = heat(found, site="Sacramento", tilt=35, tank_volume=80 * 3.785412, **use, **kit)
    therms = found["solar_kwh"] / 0.6 / 29.30711
    assert found["fuel_saved"] == approx(therms) and found["net_investment"] == 6300
    assert found["npv"] == approx(
        present_value(2.2 * therms, 0.18 * pump + 50, 9000, PARTS) - 6300, abs=0.1
    )
    text = page_text(out)
    for words in (
        "32 ft²",
        "80 gallons",
        "64 gallons a day at 120 °F",
        "USD 2.20 per therm",
        " lb",
    ):
        assert words in text
    assert not any(word in text for word in ("litre", "m²", "°C", " kg", "VAT", "€"))


def test_braga_a_shaded_east_west_roof_in_portuguese(quote, out):
    open_south = quote({"site": "Braga", "tilt": 25})
    found = quote(BRAGA)
    assert found["solar_fraction"] < open_south["solar_fraction"] - 0.1
    count, litres = found["collectors_used"], found["tank_litres"]
    roof = {"tilt": 25, "azimuth": 90, "azimuth2": 270, "share2": count // 2 / count}
    kit = {"area": found["area_used"], "a2": 0.015, "tank_volume": litres}
    pump = heat(found, site="Braga", people=4, horizon="0 25 10 5", **roof, **kit)
    panel = {2.0: 320, 2.5: 380}[found["area_used"] / count]
    cost = count * (panel + 45 + 60) + {150: 520, 200: 600, 300: 740}[litres] + 360 + 530
    price = cost / 0.8 * 1.06
    worth = present_value(0.22 * found["solar_kwh"], 0.22 * pump + 30, price, PARTS)
    assert found["npv"] == approx(worth - price, abs=0.02)
    text = page_text(out)
    for words in ("Orçamento", "Válido até 01/04/2026", "orientação este", "orientação oeste"):
        assert words in text
    assert "O sombreamento" in text and f"{found['investment']:,.2f}"[-6:].replace(".", ",") in text


@pytest.mark.parametrize("job", [PUNE, SACRAMENTO, BRAGA], ids=lambda job: job["site"])
def test_calc_agrees_and_the_customers_copy_is_one_page(calc, run, out, job):
    see_in_calc_and_on_paper(calc, run, out, job)


def test_the_manual_has_pune():
    assert recipe(PUNE) == {key: str(value) for key, value in PUNE.items()}
