"""The figures on the customer's page of a quote, and which sentences its small print has."""

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, columns, project
from support.pages import HOME, sentences, words

from solarxl import InputError
from solarxl import functions as f

US = {"units": "US"}
POOL = {"people": None, "tank_volume": None, "pool_area": 32, "pool_months": [5, 9]}
POOL |= {"collectors": 6, "site": "Madrid", "pool_temp": 25}
UNHEATED = POOL | {"pool_heater": "no"}
BOTH = {"site": "Madrid", "pool_area": 32, "pool_months": [5, 9], "pool_absorber_area": 24}
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def result(keys, output, **changes):
    return f.SOLAR_RESULT(project(**HOME | keys | changes), output)


def test_a_plain_job_has_only_the_plain_sentences():
    keys = {"mains_temp": 14.6, "electricity_co2": 0.125, "fuel_escalation": 0.0225, "tilt": 34.6}
    found = sentences(keys=keys, job={"place_name": "Home"})
    assert found.pop("typical_climate")[0].startswith("Home (38.7")
    assert found == {
        "one_roof": ["tilted 35°, facing south"],
        "use": ["160 litres", "60 °C", "4"],
        "mains": ["15 °C"],
        "energy": ["electricity", "€0.20", "kWh", "2,000 kWh"],
        "grid_co2": ["0.13 kg"],
        "bills": ["€600", "€180"],
        "terms": ["€40", "2.3%", "4%"],
        "caveat": [],
    }


TIMER = {"site": "Oslo", "collectors": 1, "backup": "in_tank", "backup_hours": "4 to 5"}
# The project's keys, the job's own cells, a sentence, and its figures.
SENTENCES = [
    ({"people": None, "daily_volume": 250}, {}, "use_by_volume", ["250 litres", "60 °C"]),
    ({"building": "hospital"}, {}, "use_by_volume", None),
    ({"yearly_bill": 600}, {}, "use_by_volume", None),
    ({"yearly_bill": 600}, {}, "by_yearly_bill", []),
    ({"shower_power": 5.55, "shower_minutes": 40.4}, {}, "by_shower", ["5.6", "40"]),
    ({"daily_spread": 0.3}, {}, "days_differ", []),
    ({"occupancy": [0, 0] + [1] * 10}, {}, "season", ["Mar\N{EN DASH}Dec"]),
    ({"occupancy": [0] * 9 + [0.5, 0.5, 1]}, {}, "occupancy", ["67%"]),
    ({"days_per_week": 6}, {}, "week", ["6"]),
    ({"space_heat": 4000}, {}, "space_heat", ["4,000 kWh"]),
    ({"cylinder": "kept"}, {}, "tank_kept", ["300 litres"]),
    ({"replaced_loss": 1.44}, {}, "tank_loss", ["1.4 kWh"]),
    ({"backup_hours": "22 to 7"}, {}, "timer", ["22:00\N{EN DASH}7:00"]),
    (TIMER, {}, "runs_cold", []),
    ({"disinfection_temp": 65}, {}, "disinfection", ["65 °C", "7"]),
    ({"tilt": 0}, {}, "one_roof", ["lying flat"]),
    ({"tilt": 30, "azimuth": 338}, {}, "one_roof", ["tilted 30°, facing north"]),
    ({"tilt": 30, "azimuth": 337}, {}, "one_roof", ["tilted 30°, facing north-west"]),
    (
        {"collectors": 4, "tilt": 30, "azimuth": 90, "azimuth2": 270, "share2": 0.25},
        {},
        "two_roofs",
        ["3", "tilted 30°, facing east", "1", "tilted 30°, facing west"],
    ),
    ({"horizon": 10}, {}, "shade", []),
    ({"rows": 2, "row_pitch": 4}, {}, "shade", []),
    ({}, {"shading": 0.075}, "dirt", ["7.5%"]),
    ({}, {"snow": "Mar 20.4%, Dec-Feb 50%"}, "snow", ["Dec\N{EN DASH}Feb 50%; Mar 20%"]),
    (
        {"site": None, "latitude": 18.524, "longitude": 73.856},
        {},
        "estimated_climate",
        ["18.52°; 73.86°"],
    ),
    ({"site": "18.5, 73.8"}, {}, "estimated_climate", ["18.5°; 73.8°"]),
    (UNHEATED | {"site": "18.5, 73.8"}, {}, "estimated_alone", ["18.5°; 73.8°"]),
    ({"site": str(GREENSBORO)}, {}, "recorded_climate", ["36.1°; -79.95°"]),
    ({"electricity_co2": 0.0994}, {}, "grid_co2", ["0.099 kg"]),
    ({"electricity_co2": 0.104}, {}, "grid_co2", ["0.10 kg"]),
    ({"fuel_price": 0.12345}, {}, "energy", ["electricity", "€0.1235", "kWh", "2,000 kWh"]),
    ({"fuel_price": 0.125}, {}, "energy", ["electricity", "€0.125", "kWh", "2,000 kWh"]),
    ({"fuel_price": 0.12004}, {}, "energy", ["electricity", "€0.12", "kWh", "2,000 kWh"]),
    (
        {"fuel_price": None, "block_prices": [0.1, 0.3], "block_limits": 300, "other_use": 250},
        {},
        "other_use",
        ["250 kWh"],
    ),
    ({"degradation": 0.00625}, {}, "wear", ["0.63%"]),
    ({"pump_cost_share": 0.05}, {}, "replacements", ["€200 every 10 years"]),
    ({"loan_share": 0.5, "loan_rate": 0.07125, "loan_years": 8}, {}, "loan", ["50%", "7.13%", "8"]),
    ({"tax_rate": 0.25}, {}, "income_tax", ["25%"]),
    ({"set_temp": 50, "litres_per_person": 37.854118}, US, "use", ["40 gallons", "122 °F", "4"]),
    ({"mains_temp": 10.2}, US, "mains", ["50 °F"]),
    (
        POOL | {"pool_area": 32.125, "pool_depth": 1.255},
        {},
        "pool_described",
        ["32.13 m²", "1.26 m", "outdoors with some shelter", "May\N{EN DASH}Sep"],
    ),
    (
        POOL | {"pool_place": "indoors", "pool_months": [1, 12]},
        US,
        "pool_described",
        ["344.4 ft²", "4.9 ft", "indoors", "Jan\N{EN DASH}Dec"],
    ),
    (POOL, {}, "pool_wind", []),
    (POOL, {}, "pool_heated", ["25 °C"]),
    (POOL, {}, "pool_bills", ["€600", "€180"]),
    (POOL | {"pool_cover": 12}, {}, "pool_covered", ["12"]),
    (POOL | {"pool_cover_cost": 800}, {}, "cover_price", ["€800"]),
    (UNHEATED, {}, "pool_terms", ["€40"]),
]


@pytest.mark.parametrize(
    ("keys", "job", "key", "printed"), SENTENCES, ids=[s[2] for s in SENTENCES]
)
def test_the_small_print_says_what_a_job_has(keys, job, key, printed):
    found = sentences(keys=keys, job=job)
    assert key in found and printed in (None, found[key])


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"occupancy": [0, 0] + [1] * 10}, "occupancy"),
        ({"occupancy": [0.5] + [1] * 11}, "season"),
        ({"backup_hours": "2 to 23"}, "runs_cold"),
        ({"fuel": "gas"}, "grid_co2"),
        ({"fuel_price": None, "hourly_price": [0.2] * 24, "other_use": 250}, "other_use"),
        (POOL, "use_by_volume"),
        (POOL | {"pool_place": "indoors"}, "pool_wind"),
        (POOL | {"pool_fuel_price": 0.05}, "energy"),
        (UNHEATED | {"pool_temp": 42}, "cover_adds"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_the_small_print_leaves_out_what_a_job_lacks(keys, key):
    assert key not in sentences(keys=keys)


@pytest.mark.parametrize(("saved", "printed"), [(19.94, "19.9 therms"), (20.4, "20 therms")])
def test_under_twenty_units_of_fuel_have_a_decimal(saved, printed):
    keys = {"fuel": "gas", "fuel_unit": "therm", "fuel_price": 2}
    assert sentences(keys=keys, figures={"fuel_saved": saved})["energy"][3] == printed


@pytest.mark.parametrize(("after", "key"), [(29, "bill_mostly_gone"), (31, "bills")])
def test_a_bill_below_a_twentieth_of_todays_is_not_promised(after, key):
    assert key in sentences(figures={"bill_after": after})


@pytest.mark.parametrize(("fuel", "shared"), [("gas", True), ("electricity", False)])
def test_a_pools_fuel_at_its_own_price_is_told_apart(fuel, shared):
    keys = BOTH | {"fuel": "gas", "fuel_unit": "MWh", "fuel_price": 90}
    keys |= {"pool_fuel": fuel, "pool_fuel_price": 0.05}
    kwh, found = result(keys, "pool_fuel_kwh"), sentences(keys=keys, figures={"fuel_saved": 19})
    assert found["pool_energy"] == [fuel, "€0.05", "kWh", f"{kwh:,.0f} kWh"]
    assert found["energy"][3] == f"{19 - shared * kwh / 1000:.1f} MWh"


def test_what_a_cover_alone_would_gain():
    loads = [result(POOL, "pool_load_kwh", pool_cover=hours) for hours in (0, 16)]
    assert sentences(keys=POOL)["cover_saves"] == ["16", f"€{0.2 * (loads[0] - loads[1]):,.0f}"]
    days = [result(UNHEATED, "pool_days_before", pool_cover=hours) for hours in (0, 16)]
    assert sentences(keys=UNHEATED)["cover_adds"] == ["16", f"{days[1] - days[0]:.0f}"]


def test_the_verdict_has_the_gain_or_the_loss_and_a_pools_days():
    assert sentences("verdict", figures={"npv": 0.6}) == {"gain": ["20", "€1"]}
    assert sentences("verdict", figures={"npv": -900}) == {"loss": ["20", "€900"]}
    keys = BOTH | {"pool_heater": "no", "pool_cover_cost": 90_000}
    days = f"{result(keys, 'pool_days_gained'):.0f}"
    assert sentences("verdict", keys=keys) == {"gain": ["20", "€2,400"], "pool_gain": [days]}
    cheap = UNHEATED | {"pool_cover_cost": 100}
    assert list(sentences("verdict", keys=cheap)) == ["nothing_to_save", "cover_best"]


TILES = "share_figure saving_figure payback_figure co2_figure"


def test_the_four_tiles():
    assert words(TILES) == ["70%", "€412", "9.3", "454 kg"]
    assert words(TILES, US, figures={"payback": "never"})[2:] == ["No payback", "1,000 lb"]


@pytest.mark.parametrize(
    ("share", "printed"), [(0.944, "94%"), (0.9545, "95%"), (0.9555, "over 95%")]
)
def test_no_share_above_95_per_cent_is_promised(share, printed):
    assert words("share_figure", figures={"solar_fraction": share}) == [printed]


@pytest.mark.parametrize(
    ("low", "high", "printed"),
    [(345, 486, "€350 to €490"), (1234, 2861, "€1,200 to €2,900"), (0, 46.4, "€0 to €46")],
)
def test_the_likely_range_is_rounded_to_two_digits_of_its_low_end(low, high, printed):
    assert words("saving", figures={"saving_low": low, "saving_high": high})[0].endswith(printed)


@pytest.mark.parametrize(("job", "scale", "unit"), [({}, 1, "°C"), (US, 1.8, "°F")])
def test_the_tiles_and_bars_of_a_pool_with_no_heater(job, scale, unit):
    table = project(**HOME | UNHEATED)
    pool = {name: np.array(values[:12]) for name, values in columns(f.SOLAR_POOL(table)).items()}
    season, cold = np.isin(range(12), range(4, 9)), pool["temp_before"]
    rise = scale * (pool["temp_with_solar"] - cold) * season
    days, before = (result(UNHEATED, name) for name in ("pool_days", "pool_days_before"))
    *tiles, chart = words(f"{TILES} heat_chart", job, UNHEATED, {"first_year_saving": -55})
    assert tiles == [
        f"{days - before:.0f}",
        f"{days:.0f}",
        f"+{round(rise @ DAYS / 153, 1):g} {unit}",
        "€55",
    ]
    assert chart.endswith(unit)
    below = (scale * cold + 32 * bool(job)) * season
    bars = f.SOLAR_QUOTE_BARS(table, job.get("units"))
    assert np.array(bars) == approx(np.column_stack([rise, np.zeros(12), below]))


@pytest.mark.parametrize(("units", "size"), [("metric", 1), ("US", 1.05505585262 / 3.6)])
def test_the_bars_are_each_months_heat(units, size):
    months = columns(f.SOLAR_MONTHLY(project(**HOME)))
    expected = np.column_stack([months["solar_kwh"][:12], months["backup_kwh"][:12], [0] * 12])
    assert np.array(f.SOLAR_QUOTE_BARS(project(**HOME), units)) == approx(expected / size)


def test_the_titles_follow_what_the_kit_serves():
    for keys, subject, share in (
        ({}, "Solar water heating", "of your hot water from the sun"),
        (POOL, *words("pool_subject pool_share")),
        (BOTH, *words("both_subject both_share")),
        (BOTH | {"pool_heater": "no"}, *words("both_subject share")),
    ):
        assert words("subject share", keys=keys) == [subject, share]
    assert words("system", keys=POOL) == ["Pool absorbers, 24 m²"]
    assert words("system", keys=BOTH) == ["Pumped system, 5 m² + Pool absorbers, 24 m²"]


@pytest.mark.parametrize(
    ("job", "numbered", "valid"),
    [
        ({"reference": 17}, "No. 17", "Valid for 30 days"),
        ({"customer": "Ana"}, "1 Jun 2022", "Valid until 1 Jul 2022"),
        ({"quote_date": "2026-12-15", "valid_days": 20}, "15 Dec 2026", "Valid until 4 Jan 2027"),
        ({"quote_date": "20261215", "valid_until": "Easter"}, "20261215", "Valid until Easter"),
    ],
)
def test_the_date_and_the_validity(job, numbered, valid):
    """Day 44,713 is 1 June 2022."""
    assert words("numbered valid", job, figures={"today": 44_713}) == [numbered, valid]


def test_the_letterhead_has_the_company_and_the_customer():
    job = {"company": "Sol Lda", "customer": "Ana"}
    assert words("company subject", job) == ["Sol Lda", "Solar water heating for Ana"]


ITEMS = [
    ["own_collector", 2, 500, 1000],
    ["own_tank", 0, 0, 0],
    ["Unglazed pool absorber, 4.0 m²", 6],
]
ITEMS += [["Scaffold", 1.255, 1000, 1255], ["Survey", 1]]


def test_the_lines_in_use_close_up_and_name_the_size_of_one_item():
    names = "item_1 item_2 item_3 quantity_3 each_3 amount_3 amount_4 item_5 tank_described"
    assert words(names, keys=BOTH, items=ITEMS) == [
        *("Solar collector, 2.5 m²", "Unglazed pool absorber, 4 m²", "Scaffold"),
        *(1.255, 1000, 1255, 0, "", ""),
    ]
    assert words("tank_described", items=[ITEMS[0], ["own_tank", 2]]) == [
        "Storage tank, 150 litres"
    ]
    german = words("quantity_3 each_3", {"language": "de"}, items=ITEMS, texts=None)
    assert german == ["1,26", "1.000,00"]
    assert words("each_1 amount_1", {"installed_price": 4000}, items=ITEMS) == ["", ""]


def test_the_totals_show_tax_and_grant_only_if_there_are_some():
    names = "before_tax_amount tax_at_amount total_amount grant_amount after_grant_amount tax_at"
    taxed = words(names, {"vat_rate": 0.088755, "tax_name": "Sales tax"})
    assert taxed == [3200, 800, 4000, -500, 3500, "Sales tax at 8.876%"]
    assert words(names, figures={"grant_amount": 0}) == ["", "", 4000, "", "", ""]


def test_the_computers_marks_are_taken_from_the_sample():
    figures = {"number_sample": "1'234,5", "first_year_saving": -1234.6}
    assert words("saving_figure payback_figure", {"currency": "CHF"}, figures=figures)[1] == "9,3"
    assert words("saving_figure", figures=figures) == ["-€1'235"]


def test_a_figure_that_is_missing_is_named():
    with pytest.raises(InputError, match="npv"):
        words("verdict", figures={"npv": None})


def test_a_pool_is_told_apart_only_if_it_burns_another_fuel_or_has_its_own_price():
    assert "pool_energy" in sentences(keys=BOTH | {"pool_fuel": "gas"})
    assert "pool_energy" not in sentences(keys=BOTH)


def test_the_bars_refuse_units_that_a_quote_does_not_have():
    with pytest.raises(InputError, match="metric, US"):
        f.SOLAR_QUOTE_BARS(project(**HOME), "imperial")
