"""The defaults, limits and grids of the closed-form functions, as docs/reference.md states them."""

from math import exp

import numpy as np
import pytest
from pytest import approx

from solarxl import InputError
from solarxl import functions as f


@pytest.mark.parametrize(
    ("function", "args", "by_hand"),
    [
        (f.LCS, (1000, 300, 0, 5), 500),
        (f.LCS, (1000, 300, 0, 5, None, 20, None, 10), 350),
        (f.LCS, (1000, 300, 0.25, 1, *[None] * 7, 1), -700 / 1.25),
        (f.LCS, (1000, 300, 0, 5, *[None] * 5, 0.2), 700),
        (f.LCS, (1000, 300, 0, 5, *[None] * 5, 0.2, *[None] * 4, "business"), 400),
        (f.LCS, (1000, 300, 0, 5, *[None] * 7, 0, None, 0), 500),
        (f.PAYBACK_CLOSED, (1000, 250, 0), 4),
        (f.PAYBACK_CLOSED, (1000, 250, 0.05, 0.05, 50), 5),
        (f.PAYBACK_SIMPLE, (1000, 250, 50), 5),
        (f.FUEL_SAVING, (2000, 1.2, 0.8, 10), 300),
        (f.LCOH, (1000, 500, 0, 4), 0.5),
        (f.LCOH, (1000, 500, 0, 2, 100, 0.1, 0.2), 1210 / 900),
        (f.NPV_SERIES, (1000, [[550, 1210]], 0.1), 500),
        (f.PI_SERIES, (0.5, 2, 0, 1), 4),
        (f.DHW_DEMAND, (100, 36, 200), 200 * 4.187),
        (f.COLLECTOR_AREA, (2400, 600), 4),
        (f.POLYMER_FPRIME, (0.15, 0.01, 5), 0.75),
        (f.POLYMER_UL, (0.06, 0.01, 5, 2), 7.75),
        (f.COLLECTOR_POWER, (2, 0.8, 4, 0.01, 0, 30, 20), 0),
        (f.COLLECTOR_POWER, (2, 0.8, 4, 0.01, 2, 30, 20), 2 * (1.6 - 41)),
        (f.HEAT_REMOVAL, (0.8, 4.187, 0.0008), 0.8 * (1 - exp(-1))),
        (f.TANK_WARMUP, (4187, 3600, 2, 50, 0.5, 1, 10, 20), 60 - 40 * exp(-1)),
    ],
)
def test_a_sum_by_hand(function, args, by_hand):
    assert function(*args) == approx(by_hand)


@pytest.mark.parametrize(
    ("function", "args", "named"),
    [
        (f.LCS, (1000, 300, 0, 5, *[None] * 7, 0.5, None, 0), "loan_years"),
        (f.PAYBACK_SIMPLE, (1000, 50, 50), "50"),
        (f.PI_SERIES, (0, 300, 0.05, 5), "investment"),
        (f.NPV_SERIES, (1000, [[550, 1210]], 0.1, None, 0.02), "escalation"),
        (f.NPV_SERIES, (1000, 300, 0.1, [[None]] * 1, 0.02), "years"),
        (f.COLLECTOR_POWER, (2, 0.8, 4, 0, 0.8, 30, 20), "irradiance"),
        (f.TANK_WARMUP, (100, 50, 4, 900, 0.8, 1, 20), "tank_volume"),
    ],
)
def test_a_refusal_names_its_cause(function, args, named):
    with pytest.raises(InputError, match=named):
        function(*args)


def test_the_limits_of_a_polymer_plate_and_of_a_loss_are_included():
    assert f.POLYMER_FPRIME([[500, 501, 0.2]], [[0.05, 0.05, 0.051]], 5) == [
        [approx(1 / 1.0005), "#NUM!", "#NUM!"]
    ]
    assert f.COLLECTOR_EFFICIENCY(0.8, [[0, 50, 50.5]], 0, 1000, 30, 20) == [
        [0.8, approx(0.3), "#NUM!"]
    ]


def test_a_grid_of_many_batches_keeps_each_cell_in_its_place():
    sizes, litres = np.arange(1.0, 161), np.arange(10.0, 140)
    grid = f.TANK_VOLUME(sizes[:, None].tolist(), [litres.tolist()])
    assert np.array_equal(grid, np.outer(sizes, litres))


def test_a_cell_fails_for_its_first_bad_argument_and_names_its_own_values():
    grid = f.PAYBACK_SIMPLE([[1000], ["many"]], [[250, 40, "some", 30]], 50)
    assert grid == [[5, "#NUM!", "#VALUE!", "#NUM!"], ["#VALUE!"] * 4]
    assert ["40" in grid[0][1].reason, "30" in grid[0][3].reason] == [True, True]
    assert "many" in grid[1][2].reason


def test_ranges_that_do_not_fit_are_named_with_their_sizes():
    with pytest.raises(InputError) as refusal:
        f.PAYBACK_SIMPLE([[1000, 2000]], [[250, 300, 400]], 50)
    said = str(refusal.value)
    assert "investment" in said and "saving" in said and "annual_cost" not in said


def test_a_zero_takes_the_default_unless_it_is_the_last_argument_or_has_a_unit():
    """Some hosts send an argument that was skipped as 0."""
    assert f.FUEL_SAVING(1000, 0.2, 0, 2) == approx(100)
    assert f.DHW_DEMAND(160, 30, 0) == 0
    with pytest.raises(InputError, match="tank_volume"):
        f.SOLAR_COST(4, "0 L", 0.74)


def test_a_percentage_is_of_each_cells_own_investment():
    assert f.PAYBACK_SIMPLE([[1000], [2000]], 250, [["5%", 50]]) == [[5, 5], [2000 / 150, 10]]
    assert f.LCS(1000, 300, 0, 5, None, 0.02) == approx(400)


def test_a_bare_share_is_warned_of_with_the_amount_that_it_was_taken_for():
    assert f.PAYBACK_SIMPLE(73_100, 5000, 0.01) == approx(73_100 / (5000 - 731))
    assert any("731" in line for (line,) in f.SOLAR_WHY())


def test_percentages_cannot_make_a_grid_beyond_the_limit():
    with pytest.raises(InputError, match="250,000"):
        f.PAYBACK_SIMPLE([[1000]] * 600, 250, [["5%"] * 500])


def test_a_site_may_be_a_name_or_a_table_of_one_row():
    assert f.SOLAR_WEATHER([["site", "Lisbon"]]) == f.SOLAR_WEATHER("Lisbon")


def test_a_share_is_refused_where_only_an_amount_makes_sense():
    with pytest.raises(InputError, match=r"\b2 ?%"):
        f.LCS(1000, 300, 0, 5, None, None, None, 0.02)


class TestPad:
    def test_blanks_fill_the_block_and_stand_for_empty_cells(self):
        assert f.SOLAR_PAD([[1, None], [0, "a"]], 3, 3) == [[1, "", ""], [0, "a", ""], [""] * 3]
        assert f.SOLAR_PAD([[1, 2]], 1, 2) == [[1, 2]]

    def test_only_an_error_in_the_first_cell_stands_for_the_whole_table(self):
        ((sound, failed),) = f.PAYBACK_SIMPLE(1000, [[250, 0]])
        assert f.SOLAR_PAD([[sound, failed]], 1, 3) == [[4, "#NUM!", ""]]
        with pytest.raises(InputError):
            f.SOLAR_PAD([[failed, sound]], 1, 3)

    def test_a_list_of_our_outputs_is_whole_in_a_block_that_has_room_for_it(self):
        outputs = f.SOLAR_LIST("outputs")
        assert f.SOLAR_PAD(outputs, len(outputs) + 1, 3) == [*outputs, [""] * 3]

    @pytest.mark.parametrize(("height", "width"), [(1, 3), (2, 2), (501, 500), (0, 3)])
    def test_a_block_that_is_too_small_or_too_large_is_refused(self, height, width):
        with pytest.raises(InputError):
            f.SOLAR_PAD([[1, 2, 3], [4, 5, 6]], height, width)


class TestPairs:
    home = (("site", "Lisbon"), ("people", 4))

    def test_all_four_pairs_override_and_a_skipped_one_is_passed_over(self):
        pairs = "people", 2, "litres_per_person", 50, "mains_temp", 20, "set_temp", 56
        assert f.SOLAR_RESULT(self.home, "load_kwh", *pairs) == approx(365 * 4.187)
        assert f.SOLAR_RESULT(self.home, "daily_volume", None, None, "people", 2) == 80

    @pytest.mark.parametrize(
        ("pairs", "codes"),
        [
            ((None, 3), ["unknown_key"]),
            (("tilt", 30, "tilt", 40), ["conflict"]),
            (("tilt", 95, "area", -1), ["out_of_range"] * 2),
            (("tilt", [[30, 40]]), ["wrong_shape"]),
            (("occupancy", [[1] * 6] * 2), ["wrong_shape"]),
        ],
    )
    def test_each_bad_pair_is_told(self, pairs, codes):
        assert [row[1] for row in f.SOLAR_NOTICES(self.home, *pairs)[1:]] == codes
        with pytest.raises(InputError):
            f.SOLAR_MONTHLY(self.home, *pairs)

    def test_a_row_of_names_is_a_grid_and_a_row_of_weights_is_one_profile(self):
        (named,) = f.SOLAR_RESULT(self.home, "solar_kwh", "profile", [["M", "constant"]])
        assert f.SOLAR_RESULT(self.home, "solar_kwh", "profile", [[1] * 24]) == approx(named[1])
        assert named[0] != named[1]
