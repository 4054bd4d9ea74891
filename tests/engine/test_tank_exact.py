"""The time loop against tanks whose temperatures are known exactly."""

from dataclasses import replace
from math import exp, log

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm
from scipy.optimize import brentq
from support.tank import WATER_WH, Day, timer

from solarxl.engine import plant as column
from solarxl.engine import timeloop
from solarxl.engine.plant import BOTTOM_TEMP, PUMP_HOURS, SOLAR, STAGNATION, TOP_TEMP

TANK = 200 * WATER_WH  # Wh/K
# The usual field absorbs 3 W for each W/m² and loses 16 W/K, behind a resistance of 0.003 K/W.
REMOVAL = 1 / (1 + 16 * 0.003)
SLOPE = 16 * REMOVAL  # W by which its power falls for each kelvin of the tank


def stagnation_temp(light):
    return 10 + 3 * light / 16


def light_for(stagnation):
    return (stagnation - 10) * 16 / 3


def warmed(start, light, hours, tank=TANK, share=1):
    """A mixed tank in steady sun nears the collector's stagnation temperature exponentially."""
    limit = stagnation_temp(light)
    return limit - (limit - start) * exp(-share * SLOPE * hours / tank)


def hours_to_warm(start, end, light):
    limit = stagnation_temp(light)
    return TANK / SLOPE * log((limit - start) / (limit - end))


def assert_second_order(error_at):
    """The error of a second-order method falls to a quarter each time that the step is halved."""
    assert error_at(16) / error_at(32) == approx(4, rel=0.08)


class TestCooling:
    def test_a_tank_outdoors_cools_towards_the_air(self):
        out = Day(start=70, plant={"tank_loss": 12, "layers": 3}).run()[:24]
        temps = 10 + 60 * np.exp(-12 * np.arange(25) / TANK)
        assert out[:, TOP_TEMP] == approx(temps[1:])
        assert out[:, column.TANK_LOSS] == approx(-np.diff(temps) * TANK / 1000)
        assert out[:, column.STORED] == approx(np.diff(temps) * TANK / 1000)

    def test_a_tank_indoors_has_been_cooling_for_ten_days_when_the_year_starts(self):
        out = Day(start=70, plant={"tank_loss": 1, "room_temp": 18}).run()
        assert out[0, TOP_TEMP] == approx(18 + 52 * exp(-241 / TANK))

    def test_a_tank_never_starts_above_its_limit(self):
        assert Day(start=40, plant={"max_temp": 30}).run()[0, TOP_TEMP] == 30


class TestCollector:
    @pytest.mark.parametrize(("loss2", "excess"), [(0, 35), (0.08, 35), (0.3, 60), (0.08, -8)])
    def test_the_power_solves_the_iso_9806_equation_and_the_slope_is_its_derivative(
        self, loss2, excess
    ):
        def solved(excess):
            def unbalanced(mean):
                return 2500 - 16 * mean - loss2 * mean**2 - (mean - excess) / 0.01

            mean = brentq(unbalanced, excess, 200)
            return (mean - excess) / 0.01, mean

        plant = Day(plant={"loss2": loss2, "resistance": 0.01}).built()
        (power, mean), slope = solved(excess), (solved(excess - 0.01)[0] - solved(excess + 0.01)[0])
        found = timeloop.loop_power(plant, 2500.0, float(excess))
        assert found == approx((power, slope / 0.02, mean), rel=1e-6)

    @pytest.mark.parametrize(("litres", "error"), [(200, 5e-4), (8, 2e-3)])
    @pytest.mark.parametrize("layers", [1, 4])
    def test_a_coil_warms_a_tank_with_no_draw_as_one_mass(self, litres, error, layers):
        plant = {"tank_volume": litres, "layers": layers}
        out = Day(light={0: 400, 1: 400}, plant=plant).run()
        rise = [warmed(20, 400, hours, litres * WATER_WH) - 20 for hours in (1, 2)]
        assert out[:2, TOP_TEMP] - 20 == approx(rise, rel=error)
        assert out[:3, PUMP_HOURS] == approx([1, 1, 0])

    @pytest.mark.parametrize("parts", [{}, {"heat_capacity": 20.0}])
    @pytest.mark.parametrize("litres", [8, 200])
    def test_a_plane_in_the_dark_leaves_the_other_to_work_as_a_field_of_its_own(
        self, parts, litres
    ):
        plant = {"tank_volume": litres}
        both = Day(start=10, light={0: 400}, plant=plant, parts=parts | {"share2": 0.5})
        half = {"optical": 1.5, "loss": 8, "resistance": 0.006}
        halved = {name: value / 2 for name, value in parts.items()}
        alone = replace(both, plant=plant | half, parts=halved)
        assert both.run()[0, TOP_TEMP] == approx(alone.run()[0, TOP_TEMP], rel=0.01)

    def test_a_loop_stagnates_from_the_moment_that_the_tank_is_full(self):
        out = Day(start=50, light={0: 600, 1: 600}, plant={"max_temp": 53, "layers": 3}).run()
        running = hours_to_warm(50, 53, 600)
        assert out[:3, PUMP_HOURS] == approx([running, 0, 0], rel=3e-4)
        assert out[:3, STAGNATION] == approx([1 - running, 1, 0], rel=3e-4)
        assert out[1, TOP_TEMP] == out[1, BOTTOM_TEMP] == 53

    def test_the_power_goes_on_falling_as_the_coil_catches_up_with_a_warm_top(self):
        """The heater holds the upper half at 60 °C, and the lower half starts 3 K cooler."""
        day = Day(start=57, light={1: 700}, parts={"backup_share": 0.5})
        caught_up = hours_to_warm(57, 60, 700) / 2
        rise = day.run()[1, TOP_TEMP] - 60
        assert rise == approx(warmed(60, 700, 1 - caught_up) - 60, rel=1e-3)

    def test_the_heat_of_a_field_with_a_capacity_converges_on_that_of_two_masses(self):
        """The collectors and the tank are two linear stores, which a matrix exponential solves."""
        day = Day(start=10, light={0: 800}, parts={"heat_capacity": 20.0})
        link = 1 / 0.003
        rates = np.array([[-16 - link, link, 2400], [link, -link, 0], [0, 0, 0]])
        exact = expm(rates / np.array([[20], [TANK], [1]]))[1, 2]
        assert day.run()[0, TOP_TEMP] - 10 == approx(exact, rel=0.01)
        assert day.run(64)[0, TOP_TEMP] - 10 == approx(exact, rel=3e-4)


CONTROLLED = {"start_difference": 6, "stop_power": 40}


class TestController:
    """It starts 6 K above the tank, and stops when the loop gives 40 W, or 2.6 K above."""

    @pytest.mark.parametrize(("above", "runs"), [(5.9, False), (6.1, True)])
    def test_the_pump_starts_when_the_idle_collector_is_warm_enough(self, above, runs):
        out = Day(start=40, light={0: light_for(40 + above)}, plant=CONTROLLED).run()
        assert (out[0, PUMP_HOURS] > 0) == (out[0, column.COLLECTED] > 0) == runs

    @pytest.mark.parametrize("parts", [None, {"share2": 0.5}])
    @pytest.mark.parametrize(("above", "runs"), [(2.5, 0), (3.2, 1), (5, 1)])
    def test_a_running_pump_goes_on_down_to_the_stop_power(self, above, runs, parts):
        tank = warmed(40, 500, 1)
        light = {0: 500, 1: light_for(tank + above)}
        out = Day(start=40, light=light, light2=light, plant=CONTROLLED, parts=parts).run()
        assert out[1, PUMP_HOURS] == approx(runs)
        assert out[1, TOP_TEMP] == approx(warmed(tank, light[1], runs), abs=0.005)

    @pytest.mark.parametrize("parts", [None, {"share2": 0.5}])
    def test_a_pump_that_has_stopped_waits_for_the_start_difference_again(self, parts):
        tank = warmed(40, 500, 1)
        light = {0: 500, 2: light_for(tank + 5)}
        out = Day(start=40, light=light, light2=light, plant=CONTROLLED, parts=parts).run()
        assert out[:3, PUMP_HOURS] == approx([1, 0, 0])

    def test_the_pump_stops_within_the_hour_without_stagnating(self):
        limit = warmed(40, 500, 1) + 2.7
        out = Day(start=40, light={0: 500, 1: light_for(limit)}, plant=CONTROLLED).run()
        assert out[1, TOP_TEMP] == approx(limit - 40 / SLOPE)
        running = TANK / SLOPE * log((limit - out[0, TOP_TEMP]) / (40 / SLOPE))
        assert out[1, PUMP_HOURS] == approx(running, rel=1e-3)
        assert not out[:24, STAGNATION].any()

    @pytest.mark.parametrize("share", [1, 0.3])
    def test_a_pump_that_carries_less_than_its_stop_power_cycles(self, share):
        """It then runs for the share of the time that the field's power is of the stop power."""
        plant = {"start_difference": 6, "stop_power": 500}
        out = Day(light={0: 100}, plant=plant, parts={"share2": 1.0 - share}).run()
        heat = (warmed(20, 100, 1, share=share) - 20) * TANK
        assert out[0, PUMP_HOURS] == approx(heat / (500 * share), rel=1e-3)

    def test_the_brighter_plane_runs_on_alone_when_the_dimmer_has_stopped(self):
        dim, bright = light_for(41), 800
        day = Day(start=40, light={0: dim}, light2={0: bright}, parts={"share2": 0.4})
        out = day.run(refinement=64)
        together = hours_to_warm(40, 41, 0.6 * dim + 0.4 * bright)
        assert out[0, TOP_TEMP] == approx(warmed(41, bright, 1 - together, share=0.4), abs=0.01)
        assert day.run()[0, PUMP_HOURS] == approx(1)

    def test_a_stratifying_pump_that_cycles_returns_water_at_the_stop_difference(self):
        """A flow of 100 W/K that stops at 2,000 W returns its water 20 K warmer."""
        plant = {"layers": 10, "stop_power": 2000, "tank_volume": 100}
        day = Day(light={0: 300}, plant=plant, parts={"stratified_flow": 100.0})
        moved = REMOVAL * (900 - 160) / 20 / (10 * WATER_WH)  # in layers
        assert day.run(8)[0, TOP_TEMP] == approx(40 - 20 * exp(-moved), abs=0.05)


def in_series(volumes):
    """The rates, for each litre drawn, of mixed layers through which water flows upwards."""
    return (np.eye(len(volumes), k=-1) - np.eye(len(volumes))) / np.array(volumes)[:, None]


STACKS = {
    "one layer": ({"layers": 1}, None, [200]),
    "four layers": ({"layers": 4}, None, [50] * 4),
    "a large top": ({"layers": 3}, {"backup_share": 0.6}, [40, 40, 120]),
    "a small top": ({"layers": 3}, {"backup_share": 0.1}, [90, 90, 20]),
    "a top in eighths": (
        {"layers": 3},
        {"backup_share": 0.6, "timer": timer(0)},
        [40, 40] + [15] * 8,
    ),
}


class TestDraw:
    """The building is closed, so that a heater only shapes the layers."""

    @pytest.mark.parametrize("stack", STACKS)
    def test_lukewarm_water_leaves_as_from_mixed_tanks_in_series(self, stack):
        plant, parts, volumes = STACKS[stack]
        day = Day(start=50, litres={0: 130}, open_days=0, plant=plant, parts=parts)
        above_mains = expm(130 * in_series(volumes)) @ np.full(len(volumes), 38)
        given = (38 * 200 - above_mains @ volumes) * WATER_WH / 1000
        assert day.run()[0, column.LOAD] == approx(130 * 48 * WATER_WH / 1000)
        assert day.run()[0, SOLAR] == approx(given, rel=0.025)
        assert_second_order(lambda steps: day.run(steps)[0, TOP_TEMP] - 12 - above_mains[-1])

    @pytest.mark.parametrize("stack", STACKS)
    def test_a_mixing_valve_takes_just_the_heat_that_is_needed(self, stack):
        plant, parts, volumes = STACKS[stack]
        plant = plant | {"set_temp": 40}
        day = Day(start=80, litres={0: 190}, open_days=0, plant=plant, parts=parts)

        def above_mains(litres):
            return expm(litres * in_series(volumes)) @ np.full(len(volumes), 68)

        taken = brentq(lambda v: (68 - above_mains(v)) @ volumes - 190 * 28, 0, 190)
        assert day.run()[0, SOLAR] == approx(190 * 28 * WATER_WH / 1000)
        if len(volumes) > 1:
            exact = 12 + above_mains(taken)[0]
            assert_second_order(lambda steps: day.run(steps)[0, BOTTOM_TEMP] - exact)

    def test_the_smallest_draw_counts(self):
        out = Day(start=70, litres={0: 0.25}).run()
        assert out[0, SOLAR] == approx(0.25 * 48 * WATER_WH / 1000)

    def test_a_draw_in_the_sun_takes_heat_as_it_comes(self):
        """A mixed tank then nears the temperature at which the draw takes all that the loop gives."""
        draw = 60 * WATER_WH
        steady = (SLOPE * stagnation_temp(800) + draw * 12) / (SLOPE + draw)
        rate = (SLOPE + draw) / TANK
        mean = steady + (12 - steady) * (1 - exp(-rate)) / rate
        out = Day(start=12, light={0: 800}, litres={0: 60}).run()
        # Each of the hour's twelve steps heats before it draws, which adds about a twelfth.
        assert out[0, SOLAR] == approx(draw * (mean - 12) / 1000 * (1 + 1 / 12), rel=0.012)

    @pytest.mark.parametrize(
        ("set_temp", "mains", "coolest"), [(80, 10, 52), (55, 10, 40), (41, 10, 38)]
    )
    def test_with_the_heater_off_the_taps_go_without_only_below_a_useful_temperature(
        self, set_temp, mains, coolest
    ):
        """That is 60 % of the rise from the mains, or sooner 40 °C, or 3 K below a tepid setting."""
        parts = {"backup_share": 0.5, "timer": timer(23)}
        day = Day(mains=mains, litres={0: 2}, plant={"set_temp": set_temp}, parts=parts)
        warm, cool = (replace(day, start=coolest + off).run()[0] for off in (0.1, -1))
        assert (warm[column.UNMET], warm[SOLAR]) == approx((0, warm[column.LOAD]))
        assert cool[column.UNMET] == approx(cool[column.LOAD] / (coolest - mains), rel=1e-3)


@pytest.mark.parametrize("stack", ["four layers", "a large top", "a top in eighths"])
def test_a_stratifying_loop_pushes_its_water_down_through_the_layers(stack):
    """The bottom's water returns to the top, warmer by the loop's power over its flow of 90 W/K."""
    plant, parts, volumes = STACKS[stack]
    parts = (parts or {}) | {"stratified_flow": 90.0}
    day = Day(light={0: 800}, open_days=0, plant=plant, parts=parts)
    rates = 90 * (np.eye(len(volumes), k=1) - np.eye(len(volumes)))
    rates[-1, 0] += 90 - SLOPE
    rates /= np.array(volumes)[:, None] * WATER_WH
    limit = stagnation_temp(800)
    exact = limit + expm(rates) @ np.full(len(volumes), 20 - limit)
    assert day.run()[0, [BOTTOM_TEMP, TOP_TEMP]] == approx(exact[[0, -1]], abs=0.5)
    assert_second_order(lambda steps: day.run(steps)[0, TOP_TEMP] - exact[-1])
    assert_second_order(lambda steps: day.run(steps)[0, BOTTOM_TEMP] - exact[0])


def test_a_tank_of_one_layer_cannot_stratify():
    out = Day(light={0: 800}, parts={"stratified_flow": 50.0}).run()
    assert out[0, TOP_TEMP] == approx(warmed(20, 800, 1), abs=0.01)


class TestHeater:
    @pytest.mark.parametrize(("share", "held"), [(0.3, 0.3), (0.001, 0.02), (1, 0.98)])
    def test_it_heats_its_share_of_the_tank_and_leaves_a_fiftieth_on_either_side(self, share, held):
        out = Day(plant={"layers": 3}, parts={"backup_share": float(share)}).run()
        made = held * TANK * 40 / 1000
        assert out[0, [column.TANK_HEATER, SOLAR]] == approx([made, -made])
        assert out[0, [BOTTOM_TEMP, TOP_TEMP]] == approx([20, 60])

    def test_it_makes_good_the_smallest_loss(self):
        out = Day(start=60, plant={"tank_loss": 0.5}, parts={"backup_share": 0.3}).run()
        assert out[:24, column.TANK_HEATER] == approx([0.3 * 0.5 * 50 / 1000] * 24, rel=2e-3)

    def test_it_waits_for_its_timer_and_then_heats_before_the_first_draw(self):
        parts = {"backup_share": 0.5, "timer": timer(3, 4)}
        out = Day(litres={3: 4}, parts=parts).run()
        assert list(out[:4, TOP_TEMP]) == approx([20, 20, 20, 60])
        given = out[3, SOLAR] + out[3, column.TANK_HEATER]
        assert given == approx(out[3, column.LOAD], rel=1e-3)

    def test_it_catches_up_before_the_next_draw_after_a_single_hour_off(self):
        parts = {"backup_share": 0.5, "timer": timer(0, 2)}
        out = Day(litres={1: 150, 2: 4}, parts=parts).run()
        assert out[1, TOP_TEMP] < 40
        assert out[2, SOLAR] + out[2, column.TANK_HEATER] == approx(out[2, column.LOAD], rel=1e-3)

    def test_a_timer_does_not_matter_to_a_tank_with_no_heater_in_it(self):
        day = Day(start=50, litres={0: 60}, plant={"layers": 3})
        assert replace(day, parts={"timer": timer(5)}).run()[:24] == approx(day.run()[:24])

    def test_disinfection_heats_the_whole_tank_on_its_days_while_the_building_is_open(self):
        parts = {"disinfection_temp": 65.0, "disinfection_days": 2, "disinfection_hour": 5}
        plant = {"tank_loss": 2, "layers": 3}
        out = Day(start=10, open_days=3, plant=plant, parts=parts).run()[: 5 * 24]
        assert list(np.flatnonzero(out[:, column.TANK_HEATER])) == [5, 53]
        cooled = 55 * (1 - exp(-2 * 48 / TANK))
        assert out[[5, 53], column.TANK_HEATER] == approx(np.array([55, cooled]) * TANK / 1000)
        assert out[53, BOTTOM_TEMP] == 65


class TestCircuits:
    @pytest.mark.parametrize(
        ("day", "solar", "load", "returning"),
        [
            (Day(parts={"recirculation_loss": 2.4}), column.RECIRCULATION_SOLAR, 0.1, (55, 5)),
            (Day(space_heat={0: 0.2}, parts={}), column.SPACE_SOLAR, 0.2, (30, 10)),
        ],
    )
    def test_a_tank_gives_the_share_of_the_drop_by_which_it_exceeds_the_return(
        self, day, solar, load, returning
    ):
        """The return is 5 K below the taps' 60 °C, or 10 K below the radiators' 40 °C."""
        (water, drop), large = returning, {"tank_volume": 1e6}
        for share in (-0.1, 0.05, 0.6, 1.5):
            out = replace(day, start=water + share * drop, plant=large).run()
            assert out[0, solar] == approx(load * min(max(share, 0), 1), rel=1e-3)

    def test_the_circulation_stops_while_the_building_is_closed(self):
        out = Day(open_days=2, parts={"recirculation_loss": 2.4}).run()
        assert out[:72, column.LOAD] == approx([0.1] * 48 + [0] * 24)

    def test_no_flow_cools_a_layer_below_the_return(self):
        day = Day(start=38, space_heat={0: 500}, plant={"layers": 3}, parts={"backup_share": 0.6})
        out = replace(day, open_days=0).run()
        assert 30 < out[0, BOTTOM_TEMP] < out[0, TOP_TEMP] < 30.1

    def test_rooms_that_take_the_suns_heat_as_it_comes_keep_the_tank_near_its_steady_state(self):
        """The rooms' return of 30 °C takes 400 W for each kelvin that the tank is warmer."""
        steady = (SLOPE * stagnation_temp(800) + 400 * 30) / (SLOPE + 400)
        hours = dict.fromkeys(range(4), 1)
        day = Day(start=steady, plant={"tank_volume": 100}, parts={})
        day.light, day.space_heat = dict.fromkeys(hours, 800), dict.fromkeys(hours, 4)
        assert day.run()[3, column.SPACE_SOLAR] == approx(0.4 * (steady - 30), rel=0.01)


def test_months_and_tariff_slots_gather_the_same_hours():
    """The year starts on a Monday, so hour 130 is at 10:00 on a Saturday."""
    day = Day(start=50, light={9: 700, 130: 600}, litres={9: 30, 33: 20, 130: 50, 755: 10})
    hours, months, slots = (day.run(rows=rows) for rows in (8760, 12, 576))
    sums = slice(column.MONTHLY_COLUMNS)
    assert months[:2, sums] == approx(np.add.reduceat(hours[:1416, sums], [0, 744]))
    assert not months[:, TOP_TEMP].any() and not slots[:, TOP_TEMP].any()
    assert slots[9, sums] == approx(hours[9, sums] + hours[33, sums])
    assert slots[24 + 10, sums] == approx(hours[130, sums])
    assert slots[48 + 11, sums] == approx(hours[755, sums])
