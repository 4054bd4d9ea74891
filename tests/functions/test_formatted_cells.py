"""What a spreadsheet keeps of a typed percentage, date or time, and shares in the place of money."""

import pytest
from pytest import approx
from support.data import project

from solarxl import CellError, InputError, notices
from solarxl import functions as f
from solarxl.analysis import price_list
from solarxl.functions.declare import FUNCTIONS
from solarxl.project import table
from solarxl.project.checks import demand, percentages, unit_slips
from solarxl.project.keys import KEYS
from solarxl.project.project import Project
from solarxl.reading import cell_formats
from solarxl.reading.cells import to_rows

LYON = {"site": "Lyon", "people": 4, "area": 5, "tank_volume": 300, "currency": "EUR"}
LYON |= {"investment": 6000, "fuel_price": 0.25}
RIVALS = {"heat_pump_cost": 3000, "pv_cost": 4000, "pv_kw": 2, "replacement_every": 5}
ANNUITY = (1 - 1.04**-20) / 0.04
PERCENT, DATE, TIME = 0.02, 46143.0, 8 / 24  # 2%, 1 May 2026 (which 1.5 or 1/5 becomes), and 8:00


def codes(rows):
    return [row[1] for row in f.SOLAR_NOTICES(rows)[1:] if row[0] in ("error", "warning")]


def read(**more):
    return table.read("project", to_rows(project(**LYON, **RIVALS, **more)))


def lyon(*row):
    return [[*each, None][:3] for each in (*project(**LYON), row)]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (["maintenance", "2%"], []),
        (["maintenance", "2 %/year"], []),
        (["maintenance", 2, "% of the investment"], []),
        (["maintenance", 0.02, "%"], []),
        (["maintenance", "€10", "a month"], []),
        (["maintenance", 30, "per quarter"], []),
        (["maintenance_share", 0.02], []),
        (["maintenance", 0.02], ["taken_as_share"]),
    ],
)
def test_maintenance_of_120_a_year(row, said):
    free = f.SOLAR_RESULT(lyon("maintenance", 0), "npv")
    assert f.SOLAR_RESULT(lyon(*row), "npv") == approx(free - 120 * ANNUITY)
    assert codes(lyon(*row)) == said
    assert {each[0]: each[1] for each in f.SOLAR_INPUTS(lyon(*row))}["maintenance"] == approx(120)


def test_a_study_shows_a_share_as_its_amount():
    assert f.SOLAR_FORM(project(**LYON, maintenance=0.02))[-1][1] == approx(120)


def test_a_share_follows_its_own_price():
    shares = dict.fromkeys(("maintenance", "heat_pump_maintenance", "pv_maintenance"), "2%")
    case = Project.from_settings(read(**shares, grant=1000))
    assert [case.value(name) for name in shares] == approx([120, 60, 80])
    assert case.changed({"investment": 9000.0}).money.maintenance == approx(180)


def test_an_amount_and_a_share_displace_each_other():
    shared, stated = lyon("maintenance_share", 0.02), lyon("maintenance", 300)
    assert f.SOLAR_RESULT(shared, "npv", "maintenance", 300) == f.SOLAR_RESULT(stated, "npv")
    assert f.SOLAR_RESULT(stated, "npv", "maintenance_share", 0.02) == f.SOLAR_RESULT(shared, "npv")
    assert codes([*shared, stated[-1]]) == ["conflict"]


def test_ranges_portfolios_and_break_evens():
    home = project(**LYON)
    for ends in (["1%", "3%"], [0.01, 0.03]):
        row = f.SOLAR_SENSITIVITY(home, "npv", [["maintenance", *ends]])[1]
        assert row[5] == approx(120 * ANNUITY)
    risks = [
        f.SOLAR_RISK(home, [["maintenance", *e]], "npv", "draws", 20)
        for e in (["1%", "3%"], [60, 180])
    ]
    assert [row[1] for row in risks[0]] == [row[1] for row in risks[1]]
    rows = f.SOLAR_PORTFOLIO(home, [["maintenance"], [120], ["2%"], [0.02]], "npv")[1:]
    assert [row[1] for row in rows] == approx([rows[0][1]] * 3)
    assert [row[2][:2] for row in rows] == ["OK", "OK", "Wa"]
    free = lyon("maintenance", 0)
    most = f.SOLAR_RESULT(free, "npv") / ANNUITY
    assert f.SOLAR_BREAKEVEN(lyon("maintenance", 8), "maintenance") == approx(most)


def test_a_range_of_percentages_is_no_range_of_prices():
    home = project(**LYON)
    with pytest.raises(InputError, match="not as percentages"):
        f.SOLAR_SENSITIVITY(home, "npv", [["investment", 0.9, 1.1]])
    with notices.gathered() as heard:
        f.SOLAR_SENSITIVITY(home, "npv", [["fuel_price", 0.2, 0.3], ["price_factor", 0.8, 1.2]])
        assert not heard
        f.SOLAR_SENSITIVITY(home, "npv", [["fuel_price", 0.8, 1.2]])
    assert "not as percentages" in str(list(heard))


def test_a_product_has_no_percentage_for_a_price():
    tanks = to_rows([["name", "tank_volume", "price"], ["Small", 200, 0.3]])
    with pytest.raises(InputError, match="Small.*not a share"):
        price_list.tanks(Project.from_settings(read()), tanks, None)


def test_arguments_beside_an_investment():
    for cell in ("2%", 0.02, [[2, "%"]]):
        assert f.LCS(6000, 500, 0.04, 20, 0, cell) == approx(380 * ANNUITY - 6000)
    assert f.PAYBACK_SIMPLE([6000, 3000], 500, "2%") == [[approx(6000 / 380)], [approx(3000 / 440)]]
    assert f.PAYBACK_SIMPLE(6, 0.5, 0.02) == approx(6 / 0.48)  # in thousands
    assert type(f.LCS(6000, [500, 0.6], 0.04, 20)[1][0]) is CellError
    with pytest.raises(InputError, match="wrong kind"):
        f.NPV_SERIES(6000, [500, "5%"], 0.04)


def test_no_argument_takes_a_percentage_for_money():
    for name, function in FUNCTIONS.items():
        if function.args and function.args[0].name == "investment":
            usual = {"investment": 6000, "discount_rate": 0.04, "years": 20}
            needed = [a.name for a in function.args if not a.optional or a.name == "years"]
            given = {each: usual.get(each, 2000) for each in needed}
            for arg in (a for a in function.args[1:] if a.quantity and a.quantity.is_amount):
                run = getattr(f, name)
                for cell in (PERCENT, "2%"):
                    if arg.name in ("maintenance", "annual_cost"):
                        assert run(**given | {arg.name: cell}) == run(**given | {arg.name: 120})
                    else:
                        with pytest.raises(InputError, match="2%"):
                            run(**given | {arg.name: cell})


def stands(key, value):
    """Whether a bare number is taken with no word of doubt about it."""
    try:
        typed = table.read_value(key, [value] * min(key.lengths))
    except InputError:
        return False
    case = Project.from_settings(read() | {key.name: typed})
    doubts = [
        *unit_slips.number_warnings(case),
        *unit_slips.tilt_warnings(case),
        *percentages.warnings(case),
    ]
    if key.name == "yearly_bill":  # which is held against the people
        try:
            doubts += demand.warnings(case)
        except InputError:
            return False
    return not (any(doubt.key == key.name for doubt in doubts) or case.why_unused(key.name))


NUMBER_KEYS = [key for key in KEYS.values() if key.quantity and 1 in key.lengths]


def test_a_percentage_stands_only_where_its_number_is_a_usual_one():
    whole_numbers = ("count", "m²", "W", "litres", "years", "days", "kWh a month", "kWh a year")
    keys = [k for k in NUMBER_KEYS if k.quantity.is_amount or k.unit.startswith(whole_numbers)]
    keys = [key for key in keys if "/" not in key.unit and key.name != "investment"]
    assert len(keys) > 25
    assert not [key.name for key in keys if stands(key, PERCENT)]


def test_a_date_stands_only_where_any_size_is_usual():
    any_size = ("", "factor", "kWh a year", "money")  # and prices, which have checks of their scale
    keys = [k for k in NUMBER_KEYS if k.unit not in any_size and "money per" not in k.unit]
    assert not [key.name for key in keys if stands(key, DATE)]


def test_a_time_never_stands_for_hours():
    keys = [key for key in NUMBER_KEYS if key.unit.startswith(("hours", "minutes"))]
    assert keys and not [key.name for key in keys if stands(key, TIME)]
    assert table.read_value(KEYS["utc_offset"], ["-3:30"]) == -3.5
    assert not list(cell_formats.format_warnings("time_shift", 0.5, KEYS["time_shift"].quantity))


def test_an_argument_is_doubted_as_a_key_is():
    with notices.gathered() as heard:
        f.TANK_VOLUME(4), f.TANK_VOLUME([0.5, 1])
        assert not heard
        f.TANK_VOLUME(DATE)
    assert "a date" in str(list(heard))


def test_a_percentage_with_no_sign_is_no_share():
    keys = [key for key in NUMBER_KEYS if key.unit.startswith("fraction")]
    assert not [key.name for key in keys if stands(key, 30.0)]
    assert not stands(KEYS["maintenance"], 2.0)
    assert not stands(KEYS["grant"], 30.0) and not stands(KEYS["pv_grant"], 30.0)
    assert stands(KEYS["parasitic_cost"], 4.0)


@pytest.mark.parametrize(
    ("key", "row", "expected"),
    [
        ("investment", ["5k"], 5000),
        ("investment", [5.5, "kEUR"], 5500),
        ("investment", ["Rs 1,50,000"], 150_000),
        ("investment", ["1.500,00 €"], 1500),
        ("investment", ["1'500"], 1500),
        ("investment", [1.125, "k€"], 1125),
        ("investment", ["500 pounds"], 500),
        ("maintenance", ["10 € pro Monat"], 120),
        ("maintenance", ["120 €/an"], 120),
        ("maintenance", [10.0, "monthly"], 120),
        ("maintenance", [10.0, "month"], 120),
        ("daily_volume", [1400.0, "per week"], 200),
        ("daily_volume", ["1.4 m³", "per week"], 200),
        ("electricity_price", ["€180", "per MWh"], 0.18),
        ("fuel_price", ["1.459"], 1.459),
        ("a1", ["3.500"], 3.5),
        ("area", ["4.685 m²"], 4.685),
        (
            "monthly_ghi",
            [
                *[31.0, 28.0, 31.0, 30.0, 31.0, 30.0, 31.0],
                *[31.0, 30.0] * 2,
                31.0,
                "kWh/m² a month",
            ],
            [1] * 12,
        ),
        ("heat_pump_cop", ["300%"], 3),
    ],
)
def test_other_ways_to_write_a_number(key, row, expected):
    assert table.read_value(KEYS[key], row) == approx(expected)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (["grant", "1.500"], ["ambiguous_number"]),
        (["space_heat", "12.345", "kWh"], ["ambiguous_number"]),
        (["parasitic_cost", "2%"], ["wrong_unit"]),
        (["fuel_saving", 60, "%"], ["wrong_unit"]),
        (["set_temp", "120°"], ["looks_like_us_unit"]),
        (["maintenance", 10, "€/month incl. VAT"], ["unit_in_note"]),
        (["pipe_length", 50, "ft, there and back"], ["unit_in_note"]),
        (["pipe_length", 12, "in the loft"], []),
        (["maintenance", 60, "€ a year, as agreed"], []),
    ],
)
def test_what_the_check_says(row, said):
    found = codes(lyon(*row))
    assert found[:1] == said


def test_no_upkeep_is_taken_for_half_the_price():
    """As in a model in thousands, or for one m²: it stays an amount, with a warning."""
    with notices.gathered() as heard:
        assert f.PAYBACK_SIMPLE(800, 100, 0.5) == approx(800 / 99.5)
    assert "not a share" in str(list(heard))
    free, half = (f.SOLAR_RESULT(lyon("maintenance", amount), "npv") for amount in (0, 0.5))
    assert half == approx(free - 0.5 * ANNUITY)
    assert codes(lyon("maintenance", 0.5)) == ["amount_like_share"]


def test_the_price_of_a_litre_may_have_three_decimals():
    assert f.FUEL_SAVING(2000, "1.459", 1, 10) == approx(200 * 1.459)
