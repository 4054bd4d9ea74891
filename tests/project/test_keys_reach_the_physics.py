"""A project's keys, followed through to single hours that can be worked by hand."""

from math import exp

import numpy as np
import pytest
from pytest import approx
from support.data import GREENSBORO, project
from support.outputs import MONTH_DAYS, WATER_KWH, arrays, by_month, notices, result, summary

from solarxl import functions as f

WATER = 4180 * 990.2 / 3.6e6  # Wh/(L K) at 45 °C, from the steam tables
# With no angle modifier, the collectors take in just the light that the table shows.
FIELD = {"site": "Athens", "area": 6, "eta0": 0.8, "a1": 4, "b0": 0, "kd": 1, "glycol": 0}
FIELD |= {"flow": 30, "hx_effectiveness": 0.6, "pipe_length": 20, "pipe_loss": 0.3}
# So large a tank stays at the 30 °C of the mains.
TANK = FIELD | {"daily_volume": 200, "mains_temp": 30, "tank_volume": 1e8, "tank_ua": 0}
# So large a pool stays at the 27 °C of its heater.
POOL = {"pool_area": 2000, "pool_place": "indoors", "pool_months": [1, 12]}
ABSORBER = {"site": "Athens", "area": 10, "eta0": 0.85, "a1": 15, "b0": 0, "kd": 1} | POOL
ABSORBER |= {"glycol": 0, "flow": 250, "hx_effectiveness": 1, "pipe_length": 0}
JULY_NOONS = 24 * np.arange(181, 212) + 12


def hours(keys, **changes):
    return arrays(f.SOLAR_HOURLY, keys, **changes)


def removal(loss, flow, exchanger=1):
    """The flow factor times de Winter's (Duffie and Beckman, equations 6.7.5 and 10.2.3)."""
    factor = flow / loss * (1 - exp(-loss / flow))
    return factor / (1 + factor * loss / flow * (1 / exchanger - 1))


def hottel_whillier(year, water):
    """The kW that FIELD gives. Its collectors lose 24 W/K, and its pipes 6."""
    absorbed, lost = 4.8 * year["plane_kwh_m2"], 0.030 * (water - year["air_temp"])
    return removal(30, 180 * WATER, 0.6) * (absorbed - lost)


class TestTank:
    @pytest.mark.parametrize(
        "light", [{}, {"soiling": 0.2, "sunshine_factor": 0.9, "plane_irradiation": 1500}]
    )
    def test_an_hour_of_sun_is_that_of_hottel_and_whillier(self, light):
        year = hours(TANK | light)
        into_tank = year["collected_kwh"] - year["pipe_loss_kwh"]
        assert into_tank[JULY_NOONS] == approx(hottel_whillier(year, 30)[JULY_NOONS], rel=1e-3)
        if light:
            assert year["plane_kwh_m2"].sum() == approx(1500 * 0.8 * 0.9)

    def test_the_quadratic_loss_is_that_of_the_whole_field(self):
        """So fast a flow with no exchanger keeps the collectors within a kelvin of the tank."""
        keys = TANK | {"flow": 500, "hx_effectiveness": 1, "mains_temp": "45 °C", "pipe_length": 0}
        plain, curved = hours(keys), hours(keys, a2=0.05)
        noons = 24 * np.flatnonzero(curved["pump_kwh"][12:744:24]) + 12
        lost = (plain["collected_kwh"] - curved["collected_kwh"])[noons]
        assert lost == approx(6 * 0.05 * (45 - plain["air_temp"][noons]) ** 2 / 1000, rel=0.07)

    def test_the_pump_starts_at_its_difference_and_cycles_below_its_stop_difference(self):
        year = hours(TANK, start_difference=12, stop_difference=5, pump_power=1000)
        idle = year["air_temp"] + 4800 * year["plane_kwh_m2"] / 30 - 30
        starts = (np.roll(year["pump_kwh"], 1) == 0) & (year["plane_kwh_m2"] > 0)
        starts &= abs(idle - 12) > 0.1
        assert list(year["pump_kwh"][starts] > 0) == list(idle[starts] > 12)
        runs = year["pump_kwh"] > 0
        stop_kw = 5 * 0.6 * 180 * WATER / 1000
        share = np.minimum(hottel_whillier(year, 30) / stop_kw, 1)
        assert share[runs].min() < 0.6
        assert year["pump_kwh"][runs] == approx(share[runs], abs=0.005)

    def test_a_thermosiphon_gains_whenever_its_collector_is_warmer_than_its_tank(self):
        year = hours(TANK, circulation="thermosiphon")
        gain = np.maximum(hottel_whillier(year, 30), 0) * (year["plane_kwh_m2"] > 0)
        assert np.allclose(year["collected_kwh"] - year["pipe_loss_kwh"], gain, atol=0.004)

    def test_each_months_sunshine_factor_scales_its_light_and_its_heat(self):
        factors = [0.5, *[1] * 5, 0.8, *[1] * 5]
        plain, year = hours(TANK), hours(TANK, sunshine_factor=factors)
        assert by_month(year["plane_kwh_m2"]) == approx(by_month(plain["plane_kwh_m2"]) * factors)
        into_tank = year["collected_kwh"] - year["pipe_loss_kwh"]
        assert into_tank[JULY_NOONS] == approx(hottel_whillier(year, 30)[JULY_NOONS], rel=1e-3)

    def test_a_metered_day_is_drawn_hour_by_hour(self):
        litres = [0] * 6 + [30, 90] + [0] * 11 + [60] + [0] * 4
        year = hours(TANK, daily_volume=None, draw_series=litres)
        assert np.allclose(year["load_kwh"], np.tile(litres, 365) * 30 * WATER_KWH)

    def test_two_planes_add_their_light_by_their_shares(self):
        east, west = (hours(TANK, azimuth=each)["plane_kwh_m2"] for each in (90, 270))
        both = hours(TANK, azimuth=90, azimuth2=270, share2=0.3)
        assert np.allclose(both["plane_kwh_m2"], 0.7 * east + 0.3 * west)
        into_tank = both["collected_kwh"] - both["pipe_loss_kwh"]
        assert into_tank[JULY_NOONS] == approx(hottel_whillier(both, 30)[JULY_NOONS], rel=1e-3)

    def test_the_fields_heat_capacity_gives_back_its_warmth_when_the_light_ends(self):
        """6 m² of 9 kJ/(m² K) and 20 m of 1.8 kJ/(m K) hold 25 Wh/K, as 6 m² of 15 alone do."""
        keys = TANK | {"start_difference": 0, "stop_difference": 0}
        slow = hours(keys, heat_capacity=9, pipe_capacity=1.8)
        same = hours(keys, heat_capacity=15, pipe_capacity=0)
        assert np.allclose(slow["collected_kwh"], same["collected_kwh"])
        # From one hour to the next, the field's mean temperature moves with its steady power.
        steady = hottel_whillier(slow, 30)
        resistance = (1 / removal(30, 180 * WATER, 0.6) - 1) / 30
        held = 25 * resistance * (steady - np.roll(steady, 1)) * removal(30, 180 * WATER, 0.6)
        mornings = JULY_NOONS - 3
        late = (steady - slow["collected_kwh"] + slow["pipe_loss_kwh"])[mornings]
        assert late.sum() == approx(held[mornings].sum(), rel=0.06)

    def test_the_load_follows_the_draw_the_week_the_season_and_the_cold_water(self):
        occupancy, mains = [1, 0, 0.5, *[1] * 9], [0.5, 5, 8, *[14] * 9]
        keys = {"site": "Athens", "daily_volume": 200, "demand_factor": 1.5, "set_temp": 50}
        keys |= {"occupancy": occupancy, "mains_temp": mains, "mains_offset": -9}
        keys |= {"weekly_use": [2, 1, 1, 0.5, 1, 1, 1], "days_per_week": 6}
        keys |= {"profile": [0] * 7 + [0.1] + [0] * 11 + [0.3] + [0] * 4}
        keys |= {"recirculation_loss": 2.4, "standby_loss": 1.2, "replaced_loss": 0.48}
        cold = np.repeat([0.5, 1, 1, *[5] * 9], MONTH_DAYS)  # an offset takes none below 1 °C
        use = np.repeat(occupancy, MONTH_DAYS)
        daily = 300 * use * np.resize([2, 1, 1, 0.5, 1, 1, 0], 365) * WATER_KWH * (50 - cold)
        load = np.outer(daily, np.array(keys["profile"]) / 0.4) + 0.17 * (use > 0)[:, None]
        for area in (0, 4):
            assert np.allclose(hours(keys, area=area)["load_kwh"], load.ravel())
        assert arrays(f.SOLAR_MONTHLY, keys, area=0)["load_kwh"] == approx(by_month(load.ravel()))

    @pytest.mark.parametrize(
        ("slip", "sound"),
        [
            ({"daily_volume": 20_100}, {"daily_volume": 19_900}),
            ({"area": 1010}, {"area": 990}),
            ({"disinfection_temp": 91}, {"disinfection_temp": 90}),
            ({"stop_difference": 6.5}, {"stop_difference": 6}),
        ],
    )
    def test_a_plant_that_cannot_work_is_refused(self, slip, sound):
        """The limits are 2,000 tanks a day, 100 m² for a litre, and the keys' own defaults."""
        keys = {"site": "Athens", "daily_volume": 200, "area": 4, "tank_volume": 10}
        keys["method"] = "hourly" if "disinfection_temp" in slip else "fchart"
        assert ["out_of_range" in notices(keys | each) for each in (slip, sound)] == [True, False]

    @pytest.mark.parametrize(("factor", "is_refused"), [(0.49, 1), (0.51, 0), (1.99, 0), (2.01, 1)])
    def test_a_known_irradiation_is_within_a_factor_of_two_of_the_sites(self, factor, is_refused):
        total = factor * result(TANK, "plane_kwh_m2")
        assert ("out_of_range" in notices(TANK, plane_irradiation=total)) == is_refused


class TestTimer:
    """Each evening, 200 litres are drawn in four equal hours from a cylinder of 150."""

    KEYS = (
        {
            "site": "Athens",
            "daily_volume": 200,
            "mains_temp": 10,
            "profile": [0] * 18 + [1] * 4 + [0] * 2,
        }
        | {"backup_hours": "23 to 7", "present_volume": 150, "backup": "after"}
        | {"standby_loss": 0.48, "replaced_loss": 0.72}
    )
    HOURLY_DRAW = 50 * 50 * WATER_KWH
    # Four fifths of the cylinder are of use, and its losses since 07:00 come out of those.
    SPENT = (2 * HOURLY_DRAW + 14 * 0.05 + HOURLY_DRAW - 120 * 50 * WATER_KWH) / (
        HOURLY_DRAW + 0.05
    )
    COLD = np.array([0] * 20 + [SPENT, 1, 0, 0])

    def test_with_no_solar_the_heater_makes_at_night_what_the_taps_got(self):
        year = hours(self.KEYS, area=0)
        unmet = self.COLD * self.HOURLY_DRAW
        assert np.allclose(year["unmet_before_kwh"], np.tile(unmet, 365))
        assert np.allclose(year["unmet_kwh"], np.tile(unmet, 365))
        made = [0.05] * 7 + [0] * 16 + [4 * self.HOURLY_DRAW - unmet.sum() + 17 * 0.05]
        assert np.allclose(year["load_kwh"], np.tile(made, 365))
        assert not year["solar_kwh"].any()

    def test_preheated_water_lacks_less_and_the_rest_of_its_heat_is_saved(self):
        keys = self.KEYS | {
            "area": 2,
            "tank_volume": 150,
            "recirculation_loss": 1,
            "space_heat": 900,
        }
        free, timed = hours(keys, backup_hours=None, present_volume=None), hours(keys)
        circuits = free["recirculation_solar_kwh"] + free["space_solar_kwh"]
        for_taps = free["solar_kwh"] - circuits - 0.03
        cold = np.tile(self.COLD, 365)
        assert np.allclose(timed["unmet_kwh"], cold * (self.HOURLY_DRAW - for_taps))
        assert timed["solar_kwh"].sum() == approx(free["solar_kwh"].sum() - cold @ for_taps)

    @pytest.mark.parametrize(("litres", "lacks_more"), [(80, True), (170, False)])
    def test_a_heated_tank_with_no_sun_saves_nothing_by_running_cold(self, litres, lacks_more):
        """What it fails to heat beyond today's cylinder counts as made. Heating more is a cost."""
        keys = self.KEYS | {"backup": "in_tank", "backup_share": 0.9, "tank_volume": litres}
        year = summary(keys, area=1e-5, pipe_length=0, tank_ua=0, replaced_loss=0)
        more = year["unmet_kwh"] - year["unmet_before_kwh"]
        assert (more > 0) == lacks_more
        assert year["solar_kwh"] == approx(min(more, 0), abs=0.02)  # the speck gets 0.018 kWh

    def test_disinfection_waits_for_the_timer(self):
        keys = {"site": "London", "people": 4, "area": 0.5, "tank_volume": 200}
        keys |= {"disinfection_temp": 75, "disinfection_days": 3}
        for timer, hour in ((None, 17), ("2 to 6", 2), ("16 to 17, 20 to 22", 20)):
            bottom = hours(keys, backup_hours=timer)["tank_bottom_temp"]
            assert list(np.flatnonzero(bottom[:168] > 74.999)) == [hour, 72 + hour, 144 + hour]


class TestPool:
    @pytest.mark.parametrize("light", [{}, {"soiling": 0.2, "plane_irradiation": 1500}])
    def test_the_field_heats_it_as_hottel_and_whillier_say(self, light):
        year = hours(FIELD | POOL | light, pump_power=70)
        expected = hottel_whillier(year, 27)[JULY_NOONS]
        assert year["pool_collected_kwh"][JULY_NOONS] == approx(expected, rel=1e-3)
        assert year["pump_kwh"][JULY_NOONS] == approx(0.07)

    @pytest.mark.parametrize("light", [{}, {"soiling": 0.2}])
    def test_half_of_the_wind_reaches_the_absorbers(self, light):
        """It is 5 m/s there, and so 2 more than in their rating."""
        year = hours(ABSORBER | light, wind_speed=8, wind_factor=1.25, a3=2, a6=0.04)
        power = (0.85 - 0.08) * year["plane_kwh_m2"] - 0.019 * (27 - year["air_temp"])
        expected = 10 * power * removal(19, 250 * WATER)
        assert year["pool_collected_kwh"][JULY_NOONS] == approx(expected[JULY_NOONS], rel=1e-3)

    def test_the_sky_term_falls_with_the_wind_and_follows_the_mean_slope(self):
        """Two more m/s take 0.2 from a4. Planes at 90° and 50° see about the sky of one at 60°."""

        def lost(**keys):
            with_sky, without = (
                hours(ABSORBER | keys | terms, wind_speed=10)["pool_collected_kwh"][JULY_NOONS]
                for terms in ({"a4": 0.5}, {"a4": 0, "a7": 0})
            )
            return without - with_sky

        plain = lost(tilt=60)
        assert lost(tilt=60, a7=0.1) == approx(0.6 * plain)
        assert lost(tilt=90, tilt2=50, share2=0.75) == approx(plain, rel=0.02)

    @pytest.mark.parametrize("rating", [None, [0.85, 12]])
    def test_its_own_absorbers_have_the_catalogues_flow_and_a_pump_of_3_watts_a_m2(self, rating):
        """The catalogue rates them at 0.811 and 15.8, with 252 L/h per m² and a b0 of 0.1."""
        keys = {"site": "Athens", "people": 4, "pool_absorber_area": 10} | POOL
        keys |= {"pump_power": 0}
        year = hours(keys, pool_absorber_rating=rating)
        factor = removal(12, 252 * 4.187 / 3.6)
        optical, loss = (0.85 * factor, 12 * factor) if rating else (0.811, 15.8)
        power = optical * year["plane_kwh_m2"] - loss / 1000 * (27 - year["air_temp"])
        found = year["pool_collected_kwh"][JULY_NOONS].sum()
        assert found == approx(10 * power[JULY_NOONS].sum(), rel=0.025)  # less the modifier's 2 %
        assert found < 10 * power[JULY_NOONS].sum()
        assert year["pump_kwh"][JULY_NOONS] == approx(0.03)

    @pytest.mark.parametrize("site", ["Athens", str(GREENSBORO)], ids=["town", "file"])
    def test_a_fifth_of_the_wind_cools_the_water_and_shade_takes_its_sun(self, site):
        keys = {"site": site, "pool_area": 50, "area": 0, "pool_months": [1, 12], "pool_temp": 40}
        keys |= {"wind_speed": 4, "wind_factor": 1.5, "pool_shade": 0.9, "sunshine_factor": 0.8}
        pool, weather = arrays(f.SOLAR_POOL, keys), arrays(f.SOLAR_WEATHER, {"site": site})
        convection = (2.8 + 3 * 1.2) * (40 - weather["air_temp"]) * MONTH_DAYS * 24 * 50 / 1000
        assert pool["convection_kwh"].sum() == approx(convection.sum(), rel=0.01)
        sun = 0.85 * 0.1 * 0.8 * weather["ghi_kwh_m2_day"] * MONTH_DAYS * 50
        assert pool["sun_kwh"] == approx(sun)
        assert pool["air_temp"] == approx(weather["air_temp"])
        assert arrays(f.SOLAR_MONTHLY, keys)["pool_water_temp"] == approx([40] * 12)

    def test_a_hall_has_its_own_air_and_a_draught_of_a_tenth_of_a_metre_a_second(self):
        """The steam tables have 3.568 kPa at 27 °C, and 2.339 at 20 °C."""
        keys = {"site": "Athens", "area": 0, "pool_use": "public"} | POOL
        pool = arrays(f.SOLAR_POOL, keys, pool_air_temp=20, pool_humidity=0.5)
        watts = (89 + 7.82) * (3.568 - 0.5 * 2.339)
        assert pool["evaporation_kwh"] == approx(watts * 2 * 24 * MONTH_DAYS, rel=0.005)
        assert not pool["sun_kwh"].any()

    def test_a_dew_point_rises_with_its_offset_but_never_above_the_air(self):
        keys = {
            "site": "Athens",
            "pool_area": 50,
            "area": 0,
            "pool_months": [1, 12],
            "pool_temp": 45,
        }
        keys |= {"pool_use": "public", "wind_speed": 0, "pool_shade": 1}

        def evaporation(offset):
            return arrays(f.SOLAR_POOL, keys, dew_point_offset=offset)["evaporation_kwh"].sum()

        air = hours(keys)["air_temp"]
        saturated = 0.6108 * np.exp(17.27 * air / (air + 237.3))  # Tetens; 9.595 kPa at 45 °C
        assert evaporation(20) == approx(89 * 50 / 1000 * (9.595 - saturated).sum(), rel=0.005)
        assert evaporation(-2) > evaporation(0) > evaporation(0.14) == evaporation(0.1)

    def test_spare_heat_is_that_of_the_time_for_which_the_tank_is_full(self):
        keys = FIELD | {"daily_volume": 20, "tank_volume": 100, "tank_max_temp": 60}
        alone, both = hours(keys), hours(keys | POOL)
        spare = (alone["stagnation_hours"] * hottel_whillier(alone, 27))[JULY_NOONS]
        assert spare.min() > 0
        assert both["pool_collected_kwh"][JULY_NOONS] == approx(spare, rel=1e-3)
        assert both["stagnation_hours"][JULY_NOONS] == approx(0)

    @pytest.mark.parametrize(
        ("slip", "sound"),
        [
            ({"area": 201}, {"area": 199}),
            ({"people": 4, "pool_absorber_area": 201}, {"people": 400, "area": 201}),
            ({"pool_fresh_water": 30_010}, {"pool_fresh_water": 29_990}),
            ({"pool_max_temp": 26.5}, {"pool_max_temp": 27}),
            ({"pool_absorber_rating": [1.1, 16]}, {"pool_absorber_rating": [1, 16]}),
            ({"pool_absorber_rating": [0.8, 0.9]}, {"pool_absorber_rating": [0.8, 1]}),
            ({"pool_absorber_rating": [0, 16]}, {"pool_absorber_rating": [0.1, 16]}),
        ],
    )
    def test_a_pool_that_cannot_be_meant_is_refused(self, slip, sound):
        """The limits are ten times its area in collectors, and its whole volume in a day."""
        keys = {"site": "Athens", "pool_area": 20}
        if "pool_absorber_rating" in slip:
            keys |= {"people": 4, "pool_absorber_area": 10}
        assert ["out_of_range" in notices(keys | each) for each in (slip, sound)] == [True, False]


class TestFchart:
    HOME = TANK | {"method": "fchart", "daily_volume": 400, "mains_temp": 15, "tank_volume": 450}

    @pytest.mark.parametrize(("litres", "is_warned"), [(37, 1), (38, 0), (299, 0), (301, 1)])
    def test_its_storage_correction_holds_from_37_to_300_litres_a_m2(self, litres, is_warned):
        """Duffie and Beckman give the range as a half to four times the standard 75."""
        assert ("fchart_out_of_range" in notices(self.HOME, tank_volume=6 * litres)) == is_warned

    def test_a_tariff_prices_each_months_heat_at_the_hours_of_its_load(self):
        """Water is drawn at 07:00 alone, and the sun serves none of the circulation."""
        prices = [0.1] * 7 + [0.3] + [0.1] * 16
        keys = self.HOME | {"profile": [0] * 7 + [1] + [0] * 16}
        flow = arrays(f.SOLAR_CASHFLOW, keys, hourly_price=prices, recirculation_loss=2)
        assert flow["fuel_saving"][1] == approx(0.3 * result(keys, "solar_kwh"))
        level = arrays(f.SOLAR_CASHFLOW, keys, hourly_price=[0.2] * 24, space_heat=4000)
        year = summary(keys, space_heat=4000)
        assert level["fuel_saving"][1] == approx(0.2 * year["solar_kwh"])
        assert level["parasitic_cost"][1] == approx(-0.2 * year["pump_kwh"])


def test_a_large_grid_gives_each_design_the_year_that_it_has_alone():
    """The grid's designs are shared among threads. Alone, each is simulated anew by the hour."""
    areas = [2 + 0.01 * step for step in range(40)]
    keys = {"site": "Athens", "people": 4, "tank_volume": 211}
    (grid,) = f.SOLAR_RESULT(project(**keys), "solar_kwh", "area", [areas])
    assert np.all(np.diff(grid) > 0)
    for place in (0, 1, 17, 39):
        assert grid[place] == approx(hours(keys, area=areas[place])["solar_kwh"].sum())
