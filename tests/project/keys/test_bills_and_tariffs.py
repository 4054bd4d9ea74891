"""The litres that a bill implies, the doubts about them, and tariffs' files, against sums by hand."""

import json

import pytest
from pytest import approx
from support.telling import LITRE_KELVIN, MONTH_DAYS, errors, in_force, result, states, told

HOME = {"site": "Madrid", "mains_temp": 10, "area": 4}
LITRE = 50 * LITRE_KELVIN  # kWh, from 10 °C to 60 °C
A_YEAR = 365 * LITRE  # kWh for a litre on every day
THERM = 29.307107  # kWh


@pytest.mark.parametrize(
    ("keys", "kwh"),
    [
        ({"yearly_fuel": "10 kWh a day"}, 3650),
        ({"yearly_fuel": "70 kWh a week"}, 3650),
        ({"yearly_fuel": "140 kWh a fortnight"}, 3650),
        ({"yearly_fuel": "300 kWh a month"}, 3600),
        ({"yearly_fuel": "900 kWh a quarter"}, 3600),
        ({"yearly_fuel": "3 MWh"}, 3000),
        ({"yearly_fuel": 3, "fuel_unit": "MWh"}, 3000),
        ({"yearly_fuel": ["10 kWh a day"] * 12}, 3650),
        ({"yearly_fuel": ["300 kWh a month"] * 12}, 3600),
        ({"yearly_fuel": "100 therm", "fuel": "gas"}, 85 * THERM),
        ({"yearly_fuel": 0.5}, 0.5),
        ({"yearly_fuel": 2e6}, 2e6),
        ({"yearly_fuel": 4000, "fuel": "oil", "standby_loss": 2}, 3200 - 730),
        ({"yearly_fuel": 4000, "recirculation_loss": 1, "space_heat": 1000}, 3000 - 365),
        ({"yearly_fuel": 4000, "demand_factor": 2}, 4000),
        ({"yearly_bill": 600, "fuel_price": 0.1, "price_factor": 1.5, "fuel": "oil"}, 3200),
        ({"yearly_bill": 600, "hourly_price": [0.1] * 24, "price_factor": 1.5}, 4000),
        # Each month's first 100 kWh cost 10, and its other 200 cost 60.
        ({"yearly_bill": [70] * 12, "block_prices": [0.1, 0.3], "block_limits": 100}, 3600),
        ({"yearly_bill": 840, "block_prices": [0.1, 0.3], "block_limits": 100}, 3600),
        ({"shower_power": 6, "shower_minutes": 30, "heater_efficiency": 0.9}, 2.7 * 365),
    ],
)
def test_the_heat_at_the_taps_that_a_measure_implies(keys, kwh):
    assert in_force(HOME | keys, "daily_volume") == approx(kwh / A_YEAR)


def test_closed_months_have_no_standby_loss():
    bills = [0, 0, *[10 * days for days in MONTH_DAYS[2:]]]
    keys = HOME | {"yearly_fuel": bills, "standby_loss": 2}
    assert in_force(keys, "daily_volume") == approx(8 / LITRE)


@pytest.mark.parametrize(
    ("override", "litres"),
    [(("people", 6), 300), (("set_temp", 35), 400), (("heater_efficiency", 0.5), 200)],
)
def test_an_override_scales_or_keeps_a_bills_litres(override, litres):
    keys = HOME | {"yearly_fuel": 200 * A_YEAR, "people": 4}
    assert in_force(keys, "daily_volume", *override) == approx(litres)


@pytest.mark.parametrize(
    ("keys", "figures", "words"),
    [
        ({"yearly_fuel": 700, "standby_loss": 2}, (700, 730), ["kWh", "standby_loss"]),
        ({"yearly_fuel": [90, 90, 40, *[90] * 9], "standby_loss": 2}, (40, 62), ["Mar"]),
        ({"yearly_fuel": [0, 90, 40, *[90] * 9], "standby_loss": 2}, (40, 62), ["Mar"]),
        ({"yearly_bill": 70, "fuel_price": 0.1, "replaced_loss": 2}, (70, 73), ["replaced_loss"]),
    ],
)
def test_a_bill_below_the_losses_is_refused_with_both(keys, figures, words):
    (error,) = errors(HOME | keys)
    assert error.code == "bill_below_losses" and states(error.text, *figures)
    assert all(word in error.text for word in words)
    assert ("Jan" in error.text, "kWh" in error.text) == (False, "yearly_fuel" in keys)


def test_a_bill_for_over_a_hundred_million_litres_a_day_is_refused():
    assert not errors(HOME | {"area": 0, "yearly_fuel": 0.99e8 * A_YEAR})
    assert [each.code for each in errors(HOME | {"area": 0, "yearly_fuel": 1.01e8 * A_YEAR})] == [
        "out_of_range"
    ]


@pytest.mark.parametrize(
    ("keys", "sound", "absurd"),
    [
        # A home's figure is 28 litres for each person, and a quarter to three times it is plausible.
        ({"people": 4}, 28.1, 27.9),
        ({"people": 4}, 335, 337),
        ({}, 7.01, 6.99),
        # A school's figure is 4 litres on each of its five days, however the bill's days are taken.
        ({"people": 100, "building": "school"}, 1195, 1205),
        ({"people": 4, "occupancy": [2] * 12}, 335 / 2, 337 / 2),
        ({"people": 4, "occupancy": [0.5] * 12}, 335, 337),
    ],
)
def test_a_bill_is_held_against_the_people(keys, sound, absurd):
    heat = result(HOME | keys | {"people": None, "daily_volume": 1}, "load_kwh")
    assert not told(HOME | keys | {"yearly_fuel": sound * heat}, "demand_absurd")
    warning = told(HOME | keys | {"yearly_fuel": absurd * heat}, "demand_absurd")
    assert states(warning.text, absurd) and ("people" in warning.text) == ("people" in keys)


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"yearly_fuel": 90_000}, {"space_heat"}),
        ({"yearly_fuel": 90}, set()),
        ({"shower_power": 5, "shower_minutes": 900}, {"shower_power"}),
        ({"draw_series": [900] * 7}, {"draw_unit"}),
    ],
)
def test_the_advice_on_an_absurd_demand_fits_its_source(keys, named):
    text = told(HOME | keys | {"people": 4}, "demand_absurd").text
    assert {key for key in ("space_heat", "shower_power", "draw_unit") if key in text} == named


@pytest.mark.parametrize(
    ("keys", "figures"),
    [
        ({"yearly_fuel": 222 * A_YEAR, "people": 6}, (222, 60, 37)),
        ({"yearly_fuel": 222 * A_YEAR}, (222, 28)),
        ({"building": "hotel", "people": 30}, (1230, 41)),
    ],
)
def test_the_litres_that_follow_are_noted(keys, figures):
    assert states(told(HOME | keys, "demand_follows").text, *figures)


def test_small_litres_keep_a_decimal():
    assert "9.6" in told(HOME | {"yearly_fuel": 9.6 * A_YEAR}, "demand_follows").text


def test_a_bill_that_is_under_15_percent_hot_water_is_warned_of():
    assert not told(HOME | {"yearly_fuel": 10_000, "space_heat": 8490}, "bill_mostly_other")
    assert states(
        told(HOME | {"yearly_fuel": 10_000, "space_heat": 8560}, "bill_mostly_other").text, 14.4
    )


def test_bills_with_over_two_and_a_half_times_the_water_in_winter_are_warned_of():
    mains = [5, 6, 8, 10, 12, 15, 18, 17, 16, 13, 9, 7]

    def keys(winter):
        """The coldest quarter is December to February, and the warmest July to September."""
        litres = [winter - 30, winter, *[120] * 4, 80, 100, 120, 120, 120, winter + 30]
        each = zip(litres, mains, MONTH_DAYS, strict=True)
        bills = [volume * (60 - cold) * days * LITRE_KELVIN for volume, cold, days in each]
        return HOME | {"mains_temp": mains, "yearly_fuel": bills}

    assert not told(keys(247), "bill_like_heating")
    assert told(keys(253), "bill_like_heating")
    assert states(told(keys(400), "bill_like_heating").text, 4)


@pytest.mark.parametrize(
    ("code", "keys", "is_told"),
    [
        ("bill_at_built_in_price", {}, True),
        ("bill_at_built_in_price", {"fuel_price": 0.2}, False),
        ("bill_at_built_in_price", {"electricity_price": 0.2}, False),
        ("bill_at_built_in_price", {"electricity_price": 0.2, "fuel": "gas"}, True),
        ("bill_at_built_in_price", {"yearly_bill": None, "yearly_fuel": 3000}, False),
        ("bill_without_pool", {"pool_area": 30}, True),
        ("bill_without_pool", {"pool_area": 30, "pool_fuel": "heat_pump"}, True),
        ("bill_without_pool", {"pool_area": 30, "pool_fuel": "gas"}, False),
        ("bill_without_pool", {"pool_area": 30, "pool_heater": "no"}, False),
    ],
)
def test_what_a_bill_is_read_with(code, keys, is_told):
    assert bool(told(HOME | {"yearly_bill": 600} | keys, code)) == is_told


FLAT = [[0] * 24] * 12
USER = HOME | {"daily_volume": 200, "currency": "USD", "investment": 4000, "other_use": 0}
KWH = 200 * A_YEAR


@pytest.fixture
def tariff(tmp_path_factory):
    def save(structure, **more):
        rate = {"energyweekdayschedule": FLAT, "energyweekendschedule": FLAT}
        path = tmp_path_factory.mktemp("tariff") / "rate.json"
        path.write_text(json.dumps(rate | {"energyratestructure": structure} | more))
        return USER | {"tariff_file": str(path)}

    return save


@pytest.mark.parametrize(
    ("tiers", "bill"),
    [
        ([{"rate": 0.1, "adj": 0.02}], 0.12 * KWH),
        ([{"adj": 0.02}], 0.02 * KWH),
        ([{"rate": 0.1, "max": 100}], 0.1 * KWH),  # the last block has no end
        ([{"rate": 0.1, "max": 100}, {"rate": 0.3}], 0.3 * KWH - 0.2 * 1200),
        ([{"rate": 0.1, "max": 0.5}, {"rate": 0.3}], 0.3 * KWH - 0.2 * 6),
        (
            [{"rate": 0.1, "max": 2, "unit": "kWh daily"}, {"rate": 0.2, "max": 5}, {"rate": 0.3}],
            0.3 * KWH - 365 * (0.2 * 2 + 0.1 * 3),
        ),
        ([{"rate": 0.1, "max": n + 1} for n in range(50)], 0.1 * KWH),
    ],
)
def test_the_bill_under_a_files_tiers(tariff, tiers, bill):
    assert result(tariff([tiers]), "bill_before") == approx(bill)


def test_the_names_of_the_bulk_download_are_read(tariff):
    keys = tariff(None, demandRateStrux=[{"demandRateTiers": [{"rate": 0}, {"rate": 9}]}])
    assert errors(keys)[0].code == "bad_tariff"
    periods = [{"energyRateTiers": [{"rate": 0.1}]}]
    keys = tariff(periods, demandRateStrux=[{"demandRateTiers": [{"rate": 0}, {"rate": 9}]}])
    assert result(keys, "bill_before") == approx(0.1 * KWH) and told(keys, "demand_charges")


def test_a_file_may_have_600_periods(tariff):
    last = [[599] * 24] * 12
    keys = tariff(
        [[{"rate": 0.1}]] * 599 + [[{"rate": 0.2}]],
        energyweekdayschedule=last,
        energyweekendschedule=last,
    )
    assert result(keys, "bill_before") == approx(0.2 * KWH)


ONE = [[{"rate": 0.1}]]


@pytest.mark.parametrize(
    ("structure", "more"),
    [
        (ONE * 601, {}),
        ([[{"rate": 0.1, "max": n + 1} for n in range(51)]], {}),
        (ONE * 2, {"energyweekendschedule": [[-1] * 24] * 12}),
        (ONE, {"energyweekendschedule": [[1] * 24] * 12}),
        (ONE, {"energyweekendschedule": [[0.5, *[0] * 23]] * 12}),
        (ONE, {"energyweekendschedule": FLAT[:11]}),
        ([*ONE, []], {"energyweekendschedule": [[1] * 24] * 12}),
        ([[{"rate": 0.1, "max": -5}, {"rate": 0.2}]], {}),
        ([[{"rate": 0.1, "max": 200}, {"rate": 0.2, "max": 100}, {"rate": 0.3}]], {}),
    ],
)
def test_a_file_that_prices_no_sound_tariff_is_refused(tariff, structure, more):
    assert {each.code for each in errors(tariff(structure, **more))} == {"bad_tariff"}


@pytest.mark.parametrize(
    ("more", "keys", "code", "is_told"),
    [
        ({}, {}, "demand_charges", False),
        ({"flatdemandstructure": [[{"rate": 0}]]}, {}, "demand_charges", False),
        ({}, {}, "minimum_charge", False),
        ({"minmonthlycharge": 5}, {}, "minimum_charge", True),
        ({"country": "MEX"}, {}, "tariff_currency", True),
        ({"country": "MEX"}, {"currency": "MXN"}, "tariff_currency", False),
        ({"country": "FRA"}, {}, "tariff_currency", False),
        ({}, {"currency": None}, "tariff_currency", False),
        ({}, {"currency": None, "investment": None}, "tariff_currency", True),
    ],
)
def test_what_a_file_leaves_out_is_told(tariff, more, keys, code, is_told):
    assert bool(told(tariff(ONE, **more) | keys, code)) == is_told


def test_a_level_tariff_prices_the_fuel_the_saving_and_the_pump():
    keys = USER | {"hourly_price": [0.2] * 24, "price_factor": 1.5, "heater_efficiency": 0.8}
    keys |= {"yield_margin": 0.1, "standby_loss": 1, "maintenance": 0, "other_use": None}
    solar, pump = result(keys, "solar_kwh"), result(keys, "pump_kwh")
    assert result(keys, "bill_before") == approx(0.3 * (KWH + 365) / 0.8)
    assert result(keys, "first_year_saving") == approx(0.3 * (0.9 * solar / 0.8 - pump))


def test_other_use_fills_the_blocks_first():
    keys = USER | {"block_prices": [0.1, 0.3], "block_limits": 300, "other_use": 200}
    assert result(keys, "bill_before") == approx(0.3 * KWH - 0.2 * 1200)


@pytest.mark.parametrize(
    ("override", "ratio"),
    [
        (("price_factor", 3), 1.5),
        (("fuel_price", 0.3), 1.5),
        (("price_factor", 3, "fuel_saving", 300), 1),
        (("tilt", 20), 1),
    ],
)
def test_a_stated_saving_follows_the_price_that_it_was_stated_at(override, ratio):
    keys = USER | {
        "fuel_saving": 300,
        "fuel_price": 0.2,
        "price_factor": 2,
        "heater_efficiency": 0.8,
    }
    keys |= {"maintenance": 0, "parasitic_cost": 0}
    assert result(keys, "first_year_saving", *override) == approx(300 * ratio)


def test_a_pool_saves_its_own_fuel_at_its_own_price():
    keys = {"site": "Madrid", "pool_area": 30, "area": 20, "investment": 4000, "pool_fuel": "gas"}
    keys |= {"pool_fuel_price": 0.1, "pool_heater_efficiency": 0.8, "price_factor": 2}
    keys |= {"maintenance": 0, "pump_power": 0}
    burnt = result(keys, "pool_solar_kwh") / 0.8
    assert result(keys, "first_year_saving") == approx(0.2 * burnt)
    assert result(keys, "co2_kg") == approx(0.202 * burnt)
    assert result(keys | {"pool_heater": "no"}, "first_year_saving") == 0


@pytest.mark.parametrize(
    ("keys", "net"),
    [({"grant": 500, "grant_share": 0.25}, 5500), ({"grant": 9000}, 0), ({"area": 0}, 0)],
)
def test_grants_come_off_the_price_with_its_factor(keys, net):
    assert result(USER | {"fuel_price": 0.2, "cost_factor": 2} | keys, "net_investment") == approx(
        net
    )


@pytest.mark.parametrize(
    ("keys", "name", "expected"),
    [
        ({"fuel_unit": "MWh", "fuel_price": "0.2 $/kWh"}, "fuel_price", 200),
        ({"fuel": "gas", "fuel_price": "1.2 $/therm"}, "fuel_unit", "therm"),
        ({"fuel": "gas", "fuel_unit": "$/therm", "fuel_price": 1.2}, "fuel_unit", "therm"),
        (
            {"fuel": "oil", "fuel_unit": "gallon", "heating_value": "10 kWh/litre"},
            "heating_value",
            37.85411784,
        ),
        ({"fuel": "oil", "heating_value": "10 kWh/litre"}, "fuel_unit", "kWh"),
        ({"tank_volume": [80, "gal"]}, "tank_volume", 302.832943),
        ({"tank_volume": [80, None, "gal"]}, "tank_volume", 80),
        ({"mains_temp": [50, "°F"]}, "mains_temp", 10),
        ({"mains_temp": [*[50] * 12, "°F"]}, "mains_temp", [10] * 12),
        ({"mains_temp": "50 " * 12 + "°F"}, "mains_temp", [10] * 12),
        ({"mains_temp": ["50; " * 12, "°F"]}, "mains_temp", [10] * 12),
        ({"horizon": "1,2,3"}, "horizon", [1, 2, 3]),
        ({"horizon": "1,5"}, "horizon", 1.5),
        ({"horizon": "1,5; 2,5"}, "horizon", [1.5, 2.5]),
        (
            {"site": None, "latitude": 30, "monthly_temp": [15] * 12}
            | {"monthly_ghi": [*[2 * days for days in MONTH_DAYS], "kWh/m² a month"]},
            "monthly_ghi",
            [2] * 12,
        ),
    ],
)
def test_units_and_lists_in_a_table(keys, name, expected):
    assert in_force(USER | keys, name) == approx(expected)


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"fuel": "oil", "fuel_unit": "kg", "fuel_price": "1 $/litre"}, "conflict"),
        ({"fuel_unit": "p/kWh"}, "wrong_unit"),
        ({"horizon": [5, None, 5]}, "wrong_shape"),
        ({"horizon": ["hill", 5]}, "wrong_shape"),
        ({"horizon": "5 hill 5"}, "not_a_number"),
        ({"collectors": 2}, "conflict"),
    ],
)
def test_a_table_that_contradicts_itself_is_one_error(keys, code):
    assert [
        each.code for each in errors(USER | {"fuel_price": 0.2, "electricity_price": 0.2} | keys)
    ] == [code]


def test_two_overrides_may_not_say_one_thing_twice():
    found = errors(USER | {"fuel_price": 0.2}, "area", 5, "collectors", 2)
    assert [each.code for each in found] == ["conflict"]
