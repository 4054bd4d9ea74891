"""Real jobs in the study, each against a calculation by hand.

The weather is the workbook's own. The yield is held against Klein's f-chart correlation, as in
Duffie & Beckman (2013), chapter 20; the money follows from that yield by plain annuities.
"""

import json
import re

import numpy as np
import openpyxl
import pytest
from pytest import approx
from support import books
from support.data import columns, project
from support.templates import address, recipe

from solarxl import functions as f
from solarxl.project.project import Project
from solarxl.weather import sources

HERAKLION = {
    **{"site": "Heraklion", "daily_volume": 8000, "profile": "hotel", "recirculation_loss": 100},
    **{"occupancy": "0 0 0 0.4 0.7 0.9 1 1 0.9 0.5 0 0", "area": 80, "tank_volume": 6000},
    **{"fuel": "oil", "fuel_unit": "litre", "fuel_price": 1.15, "electricity_price": 0.2},
    **{"currency": "EUR", "area_cost": 400, "litre_cost": 2},
}
FREIBURG = {
    **{"site": "Freiburg", "people": 4, "space_heat": 12000, "heating_temp": 35},
    **{"area": 12, "tank_volume": 900, "fuel": "gas", "fuel_price": 0.12, "currency": "EUR"},
    **{"electricity_price": 0.3, "area_cost": 450, "litre_cost": 2, "fixed_cost": 3000},
    **{"heat_pump_serves": "all", "heat_pump_cost": 14000},
    **{"pv_kw": 3, "pv_cost": 4500, "export_price": 0.08, "export_escalation": 0.02},
}
VALLADOLID = {
    **{"site": "Valladolid, Spain", "daily_volume": 5000, "set_temp": 75, "days_per_week": 6},
    **{"area": 100, "tank_volume": 6000, "fuel": "gas", "fuel_price": 0.09, "currency": "EUR"},
    **{"electricity_price": 0.18, "investment": 70000, "tax_rate": "25%"},
    **{"loan_share": "70%", "loan_rate": "6%", "loan_years": 10},
}
BRISBANE = {
    **{"site": "Brisbane", "people": 3, "fuel_price": 0.2, "electricity_price": 0.33},
    **{"replaced_loss": 1.8, "present_volume": 400, "backup_hours": "22 to 7", "backup_share": 0.7},
    **{"area": 5, "tank_volume": 400, "currency": "AUD", "investment": 5500},
    **{"heat_pump_cost": 3500, "pv_owned": 6.6, "pv_cost": 1100},
    **{"export_price": 0.04, "other_use": 450},
}
GLASGOW = {
    **{"site": "Glasgow", "building": "flats", "yearly_bill": 9500, "recirculation_loss": 90},
    **{"fuel": "gas", "fuel_price": 0.07, "electricity_price": 0.26, "currency": "GBP"},
    **{"disinfection_temp": 60, "disinfection_days": "daily", "area": 60, "tank_volume": 3000},
    **{"area_cost": 650, "litre_cost": 3},
}
NAIROBI = {
    **{"site": "Nairobi", "set_temp": 70, "fuel": "oil", "fuel_unit": "litre", "fuel_price": 170},
    **{"electricity_price": 25, "currency": "KES", "area": 100, "tank_volume": 6000},
    **{"area_cost": 45000, "litre_cost": 150, "discount_rate": "14%", "fuel_escalation": "7%"},
    **{"heat_price": 14, "heat_price_escalation": "6%", "contract_years": 9},
}
LAUNDRY = [[0.75 * (7 <= hour < 15) * day for hour in range(24)] for day in (1, 1, 1, 1, 1, 0.5, 0)]
ANTALYA = {
    **{"site": "Antalya", "pool_area": 200, "pool_use": "hotel", "pool_months": "Apr to Nov"},
    **{"pool_temp": 28, "fuel": "gas", "fuel_price": 0.08, "electricity_price": 0.2},
    **{"currency": "EUR", "area": 160, "area_cost": 130},
    **{"pool_cover_cost": 6000, "pool_heat_pump_cost": 25000},
}
UNHEATED = {"site": "Lyon", "pool_area": 40, "pool_heater": "no", "pool_temp": 26}
UNHEATED |= {"pool_months": "5 to 9", "currency": "EUR", "area_cost": 130}

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
WATER = 4.18 / 3600  # kWh for a litre and a kelvin


def worth(year):
    """The present value of 1 at the first year's prices, which rise by 2 % and are discounted at 3 %."""
    return 1.02 ** (year - 1) / 1.03**year


ANNUITY = sum(map(worth, range(1, 21)))
FADING = sum(0.995 ** (year - 1) * worth(year) for year in range(1, 21))  # for the sun's yield
REPLACED = {5: 0.02, 10: 0.02 + 0.05, 15: 0.02 + 0.2}  # glycol, the pump and the tank, of the price
PARTS = sum(share * worth(year) for year, share in REPLACED.items())


class Study:
    def __init__(self, job, results, path):
        self.job, self.results = job, results
        self.book = openpyxl.load_workbook(path, data_only=True)
        weather = columns(f.SOLAR_WEATHER([["site", job["site"]], ["defaults", 2026]]))
        self.air, self.mains = np.array(weather["air_temp"]), np.array(weather["mains_temp"])
        months = list(self.book["Heat"].iter_rows(4, 15, 2, 4, values_only=True))
        self.light, self.load, self.solar = np.array(months).T

    def __getitem__(self, name):
        return self.results[name]

    def page(self, name):
        return " ".join(str(cell) for row in self.book[name].values for cell in row if cell)

    def row(self, page, label):
        return next(row[1:] for row in self.book[page].values if row[0] == label)

    def rival(self, label):
        """Its investment, first year's saving, NPV, payback, cost of heat and energy bought."""
        return self.row("Comparison", label)[:6]

    def agrees_with_f_chart(self, hot=None):
        """``hot`` is the water's temperature, if there is no space heating.

        The flat plate's 0.74 and 3.5 W/(m² K) lose a tenth to its flow and the heat exchanger.
        The correlation is for a mixed tank, so a stratified one may give up to a fifth more.
        """
        area, load = self.job["area"], np.maximum(self.load, 1e-9)
        difference = (
            11.6 + 1.18 * hot + 3.86 * self.mains - 2.32 * self.air if hot else 100 - self.air
        )
        storage = (self.job["tank_volume"] / area / 75) ** -0.25
        x = np.minimum(0.9 * 3.5 * area * difference * DAYS * 0.024 / load * storage, 18)
        y = np.minimum(0.9 * 0.74 * 0.95 * area * self.light / load, 3)
        share = 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3
        return 0.9 < self["solar_kwh"] / (np.clip(share, 0, 1) @ load) < 1.2


@pytest.fixture
def done(run, out):
    def study(job, warnings=0, **cells):
        typed = job | cells | {"draws": 50}
        words = [word for key, value in typed.items() for word in ("--set", f"{key}={value}")]
        code, printed, reported = run(
            "calc", books.workbook("feasibility"), *words, "-o", out, "--json"
        )
        results = json.loads(printed)
        assert (
            code == 0
            and reported.count("Warning") == warnings
            and results["check"].startswith("OK")
        )
        return Study(job, results, out)

    return study


def test_heraklion_a_hotel_closed_in_winter_on_oil(done):
    study = done(HERAKLION)
    occupancy = np.array(HERAKLION["occupancy"].split(), float)
    load = DAYS * (occupancy * 8000 * WATER * (60 - study.mains) + 100 * (occupancy > 0))
    assert study.load == approx(load, rel=0.005) and not study.solar[occupancy == 0].any()
    assert study.agrees_with_f_chart(60)
    litres = study["solar_kwh"] / 0.8 / (38.6 / 3.6)  # a boiler of 80 %, and 38.6 MJ in a litre
    assert study["fuel_saved"] == approx(litres, rel=0.002)
    price = 80 * 400 + 6000 * 2
    costs = (study["pump_kwh"] * 0.2 + 0.01 * price) * ANNUITY + price * (1 + PARTS)
    assert study["npv"] == approx(litres * 1.15 * FADING - costs, rel=0.005)
    assert study["verdict"].startswith("Solar water heating pays")
    assert f"{study['fuel_saved']:,.0f} litres of oil" in str(list(study.book["Findings"].values))


def test_freiburg_a_heated_house_against_a_heat_pump_and_pv(done):
    study = done(FREIBURG)
    load = 12000 + DAYS @ (160 * WATER * (60 - study.mains))
    assert study["load_kwh"] == approx(load, rel=0.002)
    assert study.agrees_with_f_chart()
    heat_price, price = 0.12 / 0.85, 12 * 450 + 900 * 2 + 3000
    costs = (study["pump_kwh"] * 0.3 + 0.01 * price) * ANNUITY + price * (1 + PARTS)
    npvs = {"Present heater": 0, "Solar thermal": study["solar_kwh"] * heat_price * FADING - costs}

    power = study.rival("Heat pump")[-1]
    assert 2.5 < load / power < 4  # an air-source heat pump on floor heating
    bought = 14000 * (1 + worth(15) - 10 / 15 * worth(20))  # again in year 15, with 10 years left
    npvs["Heat pump"] = (study["load_kwh"] * heat_price - power * 0.3 - 140) * ANNUITY - bought

    used = study["load_kwh"] - study.rival("PV")[-1] * 0.85
    made = 3 * 0.8 * study.light.sum()  # at a usual performance ratio
    pv_saving = study.rival("PV")[1]
    assert pv_saving == approx(used * heat_price + (made - used) * 0.08 - 45, rel=0.08)
    npvs["PV"] = (pv_saving + 45) * FADING - 45 * ANNUITY - 4500 - 450 * worth(15)

    assert {label: study.rival(label)[2] for label in npvs} == approx(npvs)
    assert study["best_option"] == max(npvs, key=npvs.get)
    assert "does not pay" in study["verdict"] and "the rooms too" in study["rivals_finding"]


def test_valladolid_a_taxed_dairy_with_a_loan(done):
    study = done(VALLADOLID)
    load = 6 / 7 * DAYS @ (5000 * WATER * (75 - study.mains))
    assert study["load_kwh"] == approx(load, rel=0.005)
    assert study.agrees_with_f_chart(75)
    fuel, running = study["solar_kwh"] / 0.85 * 0.09, study["pump_kwh"] * 0.18 + 700
    debt, npv = 49000, -21000
    payment = debt * 0.06 / (1 - 1.06**-10)
    for year in range(1, 21):
        saving = fuel * 0.995 ** (year - 1) - running - 70000 * REPLACED.get(year, 0)
        saving *= 1.02 ** (year - 1)
        paid, interest = payment * (year <= 10), debt * 0.06
        debt += interest - paid
        tax = 0.25 * (saving - interest - 70000 / 20)
        npv += (saving - paid - tax) / 1.03**year
    assert study["npv"] == approx(npv)
    assert "after tax at 25%" in str(list(study.book["Findings"].values))


def test_brisbane_off_peak_with_pv_of_their_own(done):
    study = done(BRISBANE, warnings=1)  # on the best size, whose smaller tank runs cold
    taps = DAYS @ (120 * WATER * (60 - study.mains))
    assert study["load_kwh"] == approx(taps + 1.8 * 365, rel=0.01)
    assert study["bill_before"] == approx(0.2 * study["load_kwh"])
    costs = (study["pump_kwh"] * 0.33 + 55) * ANNUITY + 5500 * (1 + PARTS)
    assert study["npv"] == approx(study["solar_kwh"] * 0.2 * FADING - costs)

    power = study.rival("Heat pump")[-1]
    assert 2.5 < (taps + 1.8 * 365) / power < 4  # it bears a tank's loss, as the cylinder did
    price, saving, gain, *_, bought = study.rival("PV diverter")
    diverted = study["load_kwh"] - bought
    assert (price, saving) == approx((1100, diverted * (0.2 - 0.04) - 11), rel=0.06)
    assert gain > study.rival("Heat pump")[2] > study["npv"]
    assert study["best_option"] == "PV diverter" and "a diverter on the PV" in study["verdict"]
    told = study.page("Findings")
    assert "old cylinder's loss of 657 kWh" in told and "on from 22 to 7" in told


def test_glasgow_flats_that_know_only_their_gas_bill(done):
    study = done(GLASGOW)
    litres = (9500 / 0.07 * 0.85 - 90 * 365) / (DAYS @ (WATER * (60 - study.mains)))
    assert (study["daily_volume_used"], study["bill_before"]) == approx((litres, 9500), rel=0.002)
    assert f"9,500 GBP a year implies {study['daily_volume_used']:,.0f}" in study.page("Findings")
    assert study.agrees_with_f_chart(60)
    lost = study["disinfection_kwh"]
    assert 0 < lost < 0.25 * study["solar_kwh"]
    assert study["disinfection_cost"] == approx(lost / 0.85 * 0.07, rel=0.1)
    assert f"every day takes {lost:,.0f} kWh" in study.page("Findings")
    costs = (study["pump_kwh"] * 0.26 + 480) * ANNUITY + 48000 * (1 + PARTS)
    assert study["npv"] == approx(study["solar_kwh"] / 0.85 * 0.07 * FADING - costs)
    assert study.row("Inputs", "People")[:2] == (8, "not used")
    assert study.row("Inputs", "A bill or a meter")[0] == "1 given. Present bill: 9500"


def test_nairobi_a_laundry_with_a_metered_week_buys_its_heat(done):
    """The meter's week is pasted with a column for each day, in m³."""
    top = int(re.search(r"\d+", address("feasibility", "pasted_draws"))[0])
    days = zip("ABCDEFG", LAUNDRY, strict=True)
    cells = {f"Meter!{c}{top + hour}": m3 for c, day in days for hour, m3 in enumerate(day)}
    study = done(NAIROBI, draw_unit="m³", **cells)
    assert study["daily_volume_used"] == approx(6000 * 5.5 / 7)
    load = 6000 * 5.5 / 7 * DAYS @ (WATER * (70 - study.mains))
    assert study["load_kwh"] == approx(load, rel=0.005) and study.agrees_with_f_chart(70)
    assert study["best_tilt"] >= 10 and study.row("Inputs", "A bill or a meter")[0].endswith("m³")

    price, years = 100 * 45000 + 6000 * 150, np.arange(9)
    heat, present = study["solar_kwh"] * 0.995**years, 1.14 ** -(years + 1.0)
    sold, spared = heat * 14 * 1.06**years, heat / 0.8 / (38.6 / 3.6) * 170 * 1.07**years
    running = (0.01 * price + 25 * study["pump_kwh"] + 0.02 * price * (years == 4)) * 1.07**years
    provider, client = (sold - running) @ present - price, (spared - sold) @ present
    assert study.row("Contract", "The provider's gain")[0] == approx(provider, abs=1)
    gain = study.row("Contract", "The client's gain during the term")[0]
    assert gain == approx(client, rel=0.005)
    assert f"at 14 KES a kWh, rising by 6% a year: the client gains {gain:,.0f}" in study.page(
        "Findings"
    )


def test_antalya_a_hotel_pool_on_gas_is_told_of_a_cover(done):
    study = done(ANTALYA)
    season = study.load > 0
    assert list(np.flatnonzero(season)) == list(range(3, 11)) and study["tank_used"] == 0
    # November by hand, in W/m²: evaporation after ASHRAE at a wind of 0.6 m/s, convection and the
    # sky's radiation, less 85 % of the sunshine.
    dew = sources.monthly_dew_point(Project.from_settings({"site": "Antalya"}).site.source)[10]
    water, air = (610.94 * np.exp(17.625 * t / (t + 243.04)) for t in (28, dew))
    evaporation = 0.8 * (0.089 + 0.0782 * 0.6) * (water - air)
    emissivity = 0.741 + 0.0062 * dew  # Berdahl and Fromberg's, of a clear sky
    sky = 0.96 * 5.67e-8 * (301.15**4 - (0.75 * emissivity + 0.25) * (273.15 + study.air[10]) ** 4)
    sun = 0.85 * columns(f.SOLAR_WEATHER("Antalya"))["ghi_kwh_m2_day"][10] * 1000 / 24
    lost = evaporation + (3.1 + 4.1 * 0.6) * (28 - study.air[10]) + sky - sun
    assert study.load[10] == approx(lost * 200 * 0.72, rel=0.2)
    # Absorbers turn two to four fifths of the light into heat, where all of it is wanted.
    assert 0.4 < study.solar[9] / (160 * study.light[9]) < 0.8

    price = 160 * 130
    costs = (study["pump_kwh"] * 0.2 + 0.01 * price) * ANNUITY + price * (1 + 0.05 * worth(10))
    assert study["npv"] == approx(study["solar_kwh"] / 0.85 * 0.08 * FADING - costs)
    heat_pump = study["load_kwh"] * (0.08 / 0.85 - 0.2 / 5) * ANNUITY - 25000 * (1 + worth(10))
    assert study.rival("Pool heat pump")[2] == approx(heat_pump)
    assert (
        study.rival("Pool cover")[2] > study["npv"] and "cover is the best buy" in study["verdict"]
    )
    assert "hot water" not in study.page("Findings") + study.page("Comparison")


def test_a_pool_with_no_heater_gets_a_report_of_days_and_none_of_money(run, out):
    words = [word for pair in UNHEATED.items() for word in ("--set", "{}={}".format(*pair))]
    assert (
        run("export", books.workbook("feasibility"), *words, "--set", "draws=50", "-o", out)[0] == 0
    )
    book = openpyxl.load_workbook(out, data_only=True)
    shown = [sheet for sheet in book if sheet.sheet_state == "visible"]
    assert [
        sheet.title for sheet in shown
    ] == "Findings Pool Comparison Sizing Risk Assumptions".split()
    text = " ".join(str(cell) for sheet in shown for row in sheet.values for cell in row if cell)
    assert not re.findall(r"(?i)payback|pays|present value|saving,|loses|[a-z]{2}_\w", text)
    pool = columns(f.SOLAR_POOL(project(**UNHEATED, defaults=2026)))
    assert f"adds {sum(pool['days_with_solar']) - sum(pool['days_before']):.0f} days" in text
    july = next(row for row in book["Pool"].values if row[0] == "Jul")
    assert july[2:4] == approx((pool["temp_before"][6], pool["temp_with_solar"][6]))


IN_MANUAL = [HERAKLION, BRISBANE, GLASGOW, NAIROBI, ANTALYA]


@pytest.mark.parametrize("job", IN_MANUAL, ids=lambda job: job["site"])
def test_the_manual_has_the_job(job):
    assert recipe(job) == {key: str(value) for key, value in job.items()}
