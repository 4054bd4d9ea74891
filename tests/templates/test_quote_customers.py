"""Five jobs as their customers bring them: a tank to keep, a shower, snow, and two pools.

The heat is held to a project table written out by hand, and the money is added up here.
"""

from functools import partial

import numpy as np
import pytest
from pytest import approx
from support import books
from support.data import columns, project
from support.quotes import charted, page_text, quoted, see_in_calc_and_on_paper
from support.templates import on_sheet, recipe

from solarxl import functions as f

CAPE_TOWN = {"site": "Cape Town", "tilt": 30, "cylinder": "kept", "present_volume": 200}
CAPE_TOWN |= {"replaced_loss": 1.377, "backup_hours": "4 to 8, 16 to 22", "backup_share": "60%"}
CAPE_TOWN |= {"block_prices": "2.9; 3.9", "block_limits": 600, "other_use": 500, "currency": "R"}
CAPE_TOWN |= {"collector": "Flat plate collector, 2.0 m²", "collectors": 2, "exchanger": "no"}
CAPE_TOWN |= {"installed_price": 26000, "vat_rate": "15%", "maintenance": 300}

BELO_HORIZONTE = {"site": "Belo Horizonte", "language": "pt-BR", "currency": "BRL", "tilt": 25}
BELO_HORIZONTE |= {"shower_power": 5.5, "shower_minutes": 40, "set_temp": 40, "fuel_price": 0.95}
BELO_HORIZONTE |= {"circulation": "thermosiphon", "exchanger": "no", "collectors": 2}
BELO_HORIZONTE |= {"tank": "Thermosiphon tank, 300 litres", "installed_price": 6500}
BELO_HORIZONTE |= {"vat_rate": 0, "maintenance": 80, "quote_date": "2026-03-02"}

MONTREAL = {"site": "Montreal", "tilt": 20, "snow": "Dec-Feb 80%, Mar 40%", "fuel_price": 0.11}
MONTREAL |= {"electricity_co2": 0.002, "currency": "CAD", "installed_price": 9000, "grant": "25%"}
MONTREAL |= {"grant_years": 5, "collectors": 2, "tank": "Solar tank, 300 litres"}
MONTREAL |= {"vat_rate": "15%", "maintenance": 60}

MARSEILLE = {"site": "Marseille", "language": "fr", "building": "campsite", "people": 120}
MARSEILLE |= {"season": "Apr-Sep", "fuel": "lpg", "lpg_price": 2.2, "tilt": 25, "vat_rate": "20%"}
MARSEILLE |= {"pool_area": 100, "pool_temp": 26, "pool_fuel": "heat pump"}

PHOENIX = {"site": "Phoenix", "units": "US", "people": 0, "tilt": "4:12", "pool_area": 450}
PHOENIX |= {"pool_depth": 5, "pool_temp": 82, "pool_heater": "no", "absorbers": 8}
PHOENIX |= {"currency": "USD", "installed_price": 5500, "vat_rate": 0, "maintenance": 40}
PHOENIX |= {"fuel_price": 0.15}

FLAT_PLATE = {"defaults": 2026}
DIRECT = {"glycol": 0, "hx_effectiveness": 1}
ARIZONAN = {"site": "Phoenix", "tilt": np.degrees(np.arctan(1 / 3)), "defaults": 2026}
ARIZONAN |= {"pool_area": 450 * 0.3048**2, "pool_depth": 5 * 0.3048, "pool_temp": 50 / 1.8}
ARIZONAN |= {"collectors": 8}


@pytest.fixture
def quote(run, out):
    return partial(quoted, run, out)


def says(out, *sentences):
    text = page_text(out).replace("\N{NO-BREAK SPACE}", " ").replace("\N{EN DASH}", "-")
    assert [words for words in sentences if words not in text] == []
    return text


def test_cape_town_keeps_its_geyser_on_a_block_tariff(quote, out):
    found = quote(CAPE_TOWN)
    present = "site tilt cylinder present_volume replaced_loss backup_hours backup_share".split()
    keys = {key: CAPE_TOWN[key] for key in present} | FLAT_PLATE | DIRECT
    months = columns(f.SOLAR_MONTHLY(project(**keys, people=4, area=4)))
    load, backup, pump = (np.array(months[f"{n}_kwh"][:12]) for n in ("load", "backup", "pump"))
    # The mains are near 18 °C, and the geyser loses 503 kWh.
    assert load.sum() == approx(160 * 365 * 4.187 * 42 / 3600 + 503, rel=0.03)
    assert found["solar_kwh"] == approx(load.sum() - backup.sum()) == approx(2700, rel=0.05)

    def bill(kwh):
        return (2.9 * kwh + np.maximum(kwh - 100, 0)).sum()

    assert found["bill_before"] == approx(bill(load))
    assert found["first_year_saving"] == approx(bill(load) - bill(backup + pump) - 300)
    text = says(out, "tank, of 200 litres, stays", "4:00-8:00, 16:00-22:00", "South Africa")
    says(out, "at the prices of your tariff. Your other use, of 500 kWh a month")
    assert not any(words in text for words in ("Solar tank", "R2.90", "R3.", "every 15 years"))


def test_belo_horizonte_showers_in_brazilian_portuguese(quote, out):
    found, kwh = quote(BELO_HORIZONTE), 5.5 * 40 / 60 * 365
    assert found["bill_before"] == approx(0.95 * kwh, rel=1e-3)
    assert found["first_year_saving"] == approx(0.95 * kwh * found["solar_fraction"] - 80, rel=1e-3)
    assert found["solar_fraction"] > 0.96  # 5 m² are ample
    text = says(out, "mais de 95%", "chuveiro de 5,5 kW, ligado 40 minutos", "R$ 1.271", "6.500,00")
    says(out, "Belo Horizonte, Brasil", "Válido até 01/04/2026", "Reservatório", "economia")
    assert not any(words in text for words in ("100%", "pessoas", "BRL", "poupança", "Depósito"))
    assert "quase desaparece" in text and "R$ 0 " not in text
    assert min(charted(out)) >= 0


def test_montreal_has_snow_hydro_power_and_a_credit_over_five_years(quote, out):
    found = quote(MONTREAL)
    light = "0.2 0.2 0.6 1 1 1 1 1 1 1 1 0.2"
    keys = {"site": "Montreal", "people": 4, "tilt": 20, "area": 5, "tank_volume": 300}
    clear = project(**keys, **FLAT_PLATE, glycol=0.5)
    heat, pump = (f.SOLAR_RESULT(clear, n, "sunshine", light) for n in ("solar_kwh", "pump_kwh"))
    assert found["solar_kwh"] == approx(heat)
    assert 0.75 < heat / f.SOLAR_RESULT(clear, "solar_kwh") < 0.95
    assert found["co2_kg"] == approx(0.002 * (heat - pump))
    at_once = quote(MONTREAL | {"grant_years": ""})["npv"]
    assert at_once - found["npv"] == approx(2250 - sum(450 / 1.03**n for n in range(1, 6)))
    quote(MONTREAL)
    says(out, "snow: Dec-Feb 80%; Mar 40%", "0.002 kg per kWh", "paid to you over 5 years")
    says(out, "No payback", "does not pay back")


def test_marseille_heats_a_campsites_showers_and_its_pool(quote, out):
    found = quote(MARSEILLE)
    count, tanks, absorbers = found["collectors_used"], found["tanks_used"], 19  # ¾ of the pool
    assert (found["area_used"], found["tank_litres"]) == (2.5 * count, 1000 * tanks)
    cost = count * (380 + 45 + 60) + tanks * 1800 + (tanks - 1) * (80 + 90) + 360 + 530
    cost += absorbers * (160 + 20 + 15) + 420
    assert found["investment"] == approx(cost / 0.8 * 1.2, abs=0.01)
    keys = FLAT_PLATE | {"site": "Marseille", "tilt": 25, "building": "campsite", "people": 120}
    keys |= {"occupancy": "0 0 0 1 1 1 1 1 1 0 0 0", "area": 2.5 * count}
    keys |= {"tank_volume": 1000 * tanks, "tank_ua": tanks * (16.66 + 8.33 * 1000**0.4) / 45}
    keys |= {"pool_area": 100, "pool_temp": 26, "pool_months": "4 to 9", "pool_use": "hotel"}
    heat = partial(f.SOLAR_RESULT, project(**keys, pool_absorber_area=76))
    # 21 litres a guest for 183 days, from mains near 19 °C.
    assert heat("water_load_kwh") == approx(120 * 21 * 183 * 4.187 * 41 / 3600, rel=0.03)
    assert found["fuel_saved"] == approx(heat("water_solar_kwh") / 0.85 / 13.8, rel=0.01)
    power = heat("pool_solar_kwh") / 5 - heat("pump_kwh")
    saving = 2.2 * found["fuel_saved"] + 0.22 * power - 30
    assert found["first_year_saving"] == approx(saving, rel=0.002)
    says(out, "Capteur de piscine non vitré, 4 m²", "Piscine : 100 m²", "ouverture : avr-sept")
    says(out, "Mois d'utilisation : avr-sept", "Une bâche est le meilleur achat.", "2 500 €")


def test_marseille_with_no_pool_heater_saves_on_its_showers_alone(quote, out):
    unheated = MARSEILLE | {"pool_fuel": "", "pool_heater": "no"}
    showers = quote({key: value for key, value in unheated.items() if "pool" not in key})
    assert "iscine" not in page_text(out)
    found = quote(unheated)
    assert found["fuel_saved"] == approx(showers["fuel_saved"])
    assert found["payback"] > showers["payback"]
    says(out, f"n'économise rien, mais gagne {found['pool_days_gained']:.0f} jours")


def test_phoenix_gains_days_of_swimming_and_claims_no_saving(quote, out):
    found = quote(PHOENIX)
    months = columns(f.SOLAR_POOL(project(**ARIZONAN, pool_heater="no")))
    gained = sum(months["days_with_solar"]) - sum(months["days_before"])
    assert found["pool_days_gained"] == approx(gained, abs=1) and 60 < gained < 130
    assert (found["payback"], found["tanks_used"], found["fuel_saved"]) == ("none", 0, 0)
    assert f"{found['pool_days_gained']:.0f}" in on_sheet(out, "Quote")
    text = says(out, "no fuel to save", "Pool: 450 ft², 5 ft deep", "reaches 82 °F", "by month, °F")
    unsaid = "saved", "pay", "ank", "people", "Hot water", "CO₂", "m²", "°C", "range"
    assert [words for words in unsaid if words in text] == []
    assert approx(months["temp_before"][6] * 1.8 + 32, abs=0.05) in charted(out)


def test_phoenix_with_a_gas_heater_saves_therms(quote, out):
    heated = {"pool_heater": "yes", "pool_months": "Mar-Nov", "pool_fuel": "gas"}
    prices = {"fuel_price": 1.6, "fuel_unit": "therm", "electricity_price": 0.15}
    found = quote(PHOENIX | heated | prices)
    heat = partial(f.SOLAR_RESULT, project(**ARIZONAN, pool_months="3 to 11"))
    therms = heat("pool_solar_kwh") / 0.85 / 29.30711
    saving = 1.6 * therms - 0.15 * heat("pump_kwh") - 40
    assert (found["fuel_saved"], found["first_year_saving"]) == approx((therms, saving), rel=0.002)
    text = says(out, "of your pool's heat", "USD 1.60 per therm", "A cover alone")
    assert "It would cost" not in text  # the example's price is in euros


@pytest.mark.parametrize("job", [CAPE_TOWN, MARSEILLE, PHOENIX], ids=lambda job: job["site"])
def test_calc_agrees_and_the_customers_copy_is_one_page(calc, run, out, job):
    see_in_calc_and_on_paper(calc, run, out, job)


def test_no_chart_goes_below_zero():
    charts = [xml for part, xml in books.parts(books.workbook("quote")).items() if "/chart" in part]
    assert len(charts) == 3 and all(b'<c:min val="0"/>' in xml for xml in charts)


@pytest.mark.parametrize("job", [CAPE_TOWN, MARSEILLE, PHOENIX], ids=lambda job: job["site"])
def test_the_manual_has_the_job(job):
    assert recipe(job) == {key: str(value) for key, value in job.items()}
