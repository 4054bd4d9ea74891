"""A pool in steady weather, against the equations of docs/pools.md worked by hand."""

import numpy as np
import pytest
from pytest import approx

from solarxl.engine import pool, poolloop
from solarxl.engine.pool import Air, Basin, Field

AREA = 40.0
WATER_WH = 4187 / 3.6  # to warm a cubic metre by a kelvin
SIGMA = 5.670374e-8
SATURATED = {5: 0.8726, 15: 1.7058, 27: 3.5681, 40: 7.3851}  # kPa, from the steam tables
WEATHER = {"temp": 20, "vapour": 1.2, "wind": 4, "sky": 330, "sun": 100}
HEATED = Basin(AREA, 1.5, 27.0, 30.0, 0.0, 0.8, 0.5, 1.0, 0.0, 0.0, 1.0)
# No heat comes or goes in a hall whose air is as warm as the water, and where nothing evaporates.
IDLE = {"indoors": 1, "activity": 0, "heated": 0, "sun": 0}
NO_FIELD = Field()


def black(temp):
    return SIGMA * (temp + 273.15) ** 4


def year(value, length=8760):
    return np.array(np.broadcast_to(value, length), dtype=float)


def run(weather=None, fields=(NO_FIELD, NO_FIELD), rows=8760, series=None, **changes):
    """Return the results with the heat in W/m². The pool is open for the first two days alone."""
    basin = HEATED._replace(**{name: float(value) for name, value in changes.items()})
    air = Air(*map(year, (WEATHER | (weather or {})).values()))
    given = {"light": 0, "absorber_light": 0, "free": 1, "stagnant": 0}
    given |= {"mains": 15, "is_open": np.arange(365) < 2} | (series or {})
    *hours, mains, is_open = given.values()
    out = np.zeros((rows, pool.COLUMNS))
    days = year(mains, 365), year(is_open, 365) > 0
    poolloop.run_year(basin, (air, air), fields, (*map(year, hours), *days), out)
    out[:, : pool.STORED + 1] *= 1000 / AREA
    return out


class TestLosses:
    """The heater warms the water in the first hour, so the second is at its temperature."""

    @pytest.mark.parametrize(("water", "wind"), [(27, 4), (40, 0), (27, 19)])
    def test_outdoors(self, water, wind):
        hour = run({"wind": wind}, set_temp=water, fresh_water=960, sun=0.6)[1]
        evaporation = 0.8 * (89 + 78.2 * wind / 2) * (SATURATED[water] - 1.2)
        litres = evaporation / (2437 / 3.6) + 1  # water takes 2,437 kJ/kg to evaporate at 27 °C
        assert hour[pool.EVAPORATION] == approx(evaporation, rel=0.005)
        assert hour[pool.CONVECTION] == approx((2.8 + 3 * wind / 2) * (water - 20))
        assert hour[pool.RADIATION] == approx(0.95 * (black(water) - 330))
        assert hour[pool.FRESH_WATER] == approx(litres * WATER_WH / 1000 * (water - 15), rel=0.005)
        assert hour[pool.SUN] == approx(0.85 * 0.6 * 100)
        assert hour[pool.HEATER] == approx(hour[pool.LOSSES].sum() - hour[pool.SUN])
        assert hour[[pool.STORED, pool.TEMP]] == approx([0, water], abs=1e-6)

    def test_a_gale_counts_as_ten_metres_a_second_at_the_water(self):
        assert run({"wind": 40})[1, pool.CONVECTION] == approx((2.8 + 3 * 10) * 7)

    @pytest.mark.parametrize(("air", "sign"), [(19, 1), (35, -1)])
    def test_indoors_the_air_moves_by_itself_and_the_walls_take_no_heat(self, air, sign):
        hour = run({"temp": air}, indoors=1)[1]
        assert hour[[pool.CONVECTION, pool.RADIATION]] == approx([sign * 1.52 * 8 ** (4 / 3), 0])

    def test_dew_warms_the_water_and_needs_no_fresh_water(self):
        hour = run({"vapour": 4.5, "temp": 0})[1]
        assert hour[pool.EVAPORATION] == approx(0.8 * 245.4 * (SATURATED[27] - 4.5), rel=0.015)
        assert hour[pool.FRESH_WATER] == 0

    def test_a_closed_pool_is_neither_heated_nor_renewed(self):
        out = run(activity=0, fresh_water=960)
        assert out[47, pool.FRESH_WATER] == approx(WATER_WH / 1000 * 12)
        assert not out[48:72, [pool.HEATER, pool.FRESH_WATER, pool.WARM_DAYS]].any()


class TestCover:
    @pytest.mark.parametrize(("indoors", "surface"), [(0, 8.8 + 5.5), (1, 1.52 * 7 ** (1 / 3))])
    def test_it_stops_vapour_and_sun_and_insulates(self, indoors, surface):
        """Its 0.06 m² K/W lie in series with the surface. Long waves take 4 ε σ T³, or 5.5."""
        bare, covered = (run(cover_hours=hours, indoors=indoors, sun=0.1)[1] for hours in (0, 24))
        passed = 1 / (1 + 0.06 * surface)
        flows = [pool.EVAPORATION, pool.SUN, pool.CONVECTION, pool.RADIATION]
        assert covered[flows] == approx(bare[flows] * [0.1, 0.85, passed, passed])

    @pytest.mark.parametrize(
        ("hours", "on"),
        [
            (16, [1] * 10 + [0] * 8 + [1] * 6),
            (15, [1] * 9 + [0.5] + [0] * 8 + [0.5] + [1] * 5),
            (1, [0, 0.5, 0.5] + [0] * 21),
            (6, [1] * 5 + [0] * 18 + [1]),
        ],
    )
    def test_it_is_off_around_two_in_the_afternoon(self, hours, on):
        bare, covered = (run(cover_hours=each)[24:48] for each in (0, hours))
        on = np.array(on)
        assert covered[:, pool.SUN] == approx(85 * (1 - 0.15 * on))
        passed = 1 - on + on / (1 + 0.06 * 14.3)
        assert covered[:, pool.CONVECTION] == approx(bare[:, pool.CONVECTION] * passed)


class TestStore:
    def test_the_heater_warms_the_whole_pool_on_opening_day(self):
        out = run({"temp": 15}, **IDLE | {"heated": 1, "depth": 2})
        assert out[0, [pool.HEATER, pool.STORED]] == approx([2 * WATER_WH * 12] * 2)

    def test_the_year_starts_after_45_days_from_the_cold_water_of_that_time(self):
        """Only a faint sun acts on a deep pool, as the air follows the water's temperature."""
        hourly_rise = 0.85 * 10 / (3 * WATER_WH)
        air = 8 + hourly_rise * ((np.arange(8760) + 45 * 24) % 8760)
        mains = np.where(np.arange(365) == 320, 8, 20)
        out = run(
            {"temp": air, "sun": 10}, series={"mains": mains}, **IDLE | {"sun": 1, "depth": 3}
        )
        assert out[0, pool.TEMP] == approx(8 + hourly_rise * (45 * 24 + 1))

    def test_ice_insulates_the_water_as_it_grows(self):
        """Ice takes 334 kJ/kg to melt, weighs 917 kg/m³, and conducts 2.2 W/(m K)."""
        air = np.where(np.arange(8760) < 744, -12, 0)
        weather = {"temp": air, "sky": black(air), "sun": 0, "vapour": 0.611}
        out = run(weather, series={"mains": 0}, heated=0, activity=0, depth=2)[:72]
        metres = -out[:-1, pool.STORED].sum() * 3600 / (334e3 * 917)
        open_water = np.array([8.8 * 12, 0.95 * (black(0) - black(-12))])
        passed = 1 / (1 + metres / 2.2 * (8.8 + 5.5))
        assert 0.05 < metres < 0.15
        assert out[-1, [pool.CONVECTION, pool.RADIATION]] == approx(open_water * passed, rel=0.003)
        assert not out[:, pool.TEMP].any()

    def test_nothing_evaporates_or_is_collected_under_ice(self):
        weather = {"temp": -1, "sky": black(-1), "sun": 0, "vapour": 0.3}
        series = {"mains": 0, "light": 900}
        out = run(weather, (Field(20.0, 80.0), NO_FIELD), series=series, heated=0)[:48]
        assert not out[:, [pool.EVAPORATION, pool.COLLECTED, pool.FRESH_WATER]].any()

    def test_water_just_above_freezing_still_evaporates_and_is_heated_by_the_sun(self):
        weather = {"temp": 0.5, "vapour": np.where(np.arange(8760) < 1, 0.3, 0.6339)}
        series, basin = {"mains": 0.5, "light": 900}, IDLE | {"activity": 1, "depth": 10}
        hour = run(weather, (Field(20.0, 80.0), NO_FIELD), series=series, **basin)[0]
        assert hour[pool.EVAPORATION] == approx(245.4 * (0.6339 - 0.3), rel=0.03)
        assert hour[pool.COLLECTED] == approx(20 * 900 / AREA, rel=1e-3)

    @pytest.mark.parametrize(("water", "days"), [(26.99, 0), (27, 2)])
    def test_a_day_of_swimming_is_an_open_one_that_reaches_the_temperature(self, water, days):
        months = run({"temp": water}, series={"mains": water}, rows=12, **IDLE)
        assert months[0, pool.WARM_DAYS] == days

    def test_one_warm_hour_makes_the_day(self):
        series = {"mains": 26.9, "light": np.where(np.arange(8760) == 3, 900, 0)}
        air = np.where((np.arange(8760) > 3) & (np.arange(8760) < 99), 5, 26.9)
        out = run({"temp": air}, (Field(20.0, 80.0), NO_FIELD), series=series, **IDLE)
        assert out[23, pool.TEMP] < 27
        assert list(np.flatnonzero(out[:48, pool.WARM_DAYS])) == [23]
        assert out[:48, pool.WARM_DAYS].sum() == 1


class TestCollectors:
    """A deep pool in a cold wind is back at 27 °C after each hour, whatever the collectors give."""

    @staticmethod
    def hour(field, absorbers=NO_FIELD, **series):
        return run({"wind": 10}, (field, absorbers), series={"light": 600} | series)[1]

    def test_every_term_of_iso_9806_counts(self):
        """The wind over the collectors is 5 m/s, which is 2 more than in their rating."""
        sky = 330 - black(20)
        power = 0.85 * 600 - 15 * 7 - 0.05 * 7**2 - 3 * 2 * 7 + 0.5 * sky
        power -= 0.03 * 2 * 600 + 0.04 * 2 * sky
        field = Field(0.85, 15.0, 0.05, 3.0, 0.5, 0.03, 0.04, wind=0.5)
        assert self.hour(field)[pool.COLLECTED] * AREA == approx(power)

    @pytest.mark.parametrize(("loss2", "error"), [(0.0, 1e-9), (0.1, 0.003)])
    def test_the_collectors_run_warmer_than_the_water_by_their_resistance(self, loss2, error):
        """The mean excess over the air, m, solves 1500 − 12 m − loss2 m² = (m − 7) / 0.01."""
        mean = max(np.roots([loss2, 12 + 100, -1500 - 700]))
        found = self.hour(Field(2.5, 12.0, loss2, resistance=0.01))[pool.COLLECTED] * AREA
        assert found == approx((mean - 7) / 0.01, rel=error)

    @pytest.mark.parametrize(("idle_temp", "runs"), [(28.9, False), (29.1, True)])
    def test_the_pump_runs_while_an_idle_collector_is_warmer_by_the_stop_difference(
        self, idle_temp, runs
    ):
        hour = self.hour(Field(0.8, 15.0, stop_difference=2.0), light=(idle_temp - 20) * 15 / 0.8)
        assert hour[pool.FIELD_HOURS] == runs
        assert hour[pool.COLLECTED] * AREA == approx(runs * 15 * (idle_temp - 27))

    def test_a_calm_never_turns_the_loss_into_a_gain(self):
        field = Field(0.8, 5.0, wind_loss=4.0, wind=0.0)
        assert self.hour(field)[pool.COLLECTED] * AREA == approx(0.8 * 600)

    def test_a_collector_never_cools_the_pool(self):
        assert self.hour(Field(0.8, 5.0, 20.0))[pool.COLLECTED] == 0

    def test_warm_air_is_not_collected_in_the_dark(self):
        field, weather = Field(8.0, 150.0), {"temp": 35}
        assert not run(weather, (field, field))[:48, pool.COLLECTED].any()
        lit = run(weather, (field, field), series={"light": 0.5}, indoors=1, sun=0)[1]
        assert (lit[pool.FIELD_HOURS], lit[pool.ABSORBER_HOURS]) == (1, 0)

    def test_the_field_gives_the_time_that_the_tank_leaves_and_absorbers_add_their_own(self):
        series = {"absorber_light": 500, "free": 0.4, "stagnant": 0.25}
        hour = self.hour(Field(3.0, 16.0), Field(8.0, 150.0), **series)
        heat = 0.4 * (3 * 600 - 16 * 7) + 8 * 500 - 150 * 7
        assert hour[pool.COLLECTED] * AREA == approx(heat)
        times = [pool.FIELD_HOURS, pool.RELIEVED_HOURS, pool.ABSORBER_HOURS]
        assert hour[times] == approx([0.4, 0.25, 1])

    def test_they_stop_when_the_water_reaches_its_limit(self):
        series = {"light": 800, "absorber_light": 800, "mains": 29.9, "free": 0.5, "stagnant": 0.3}
        fields = Field(16.0, 100.0), Field(12.0, 100.0)
        out = run({"temp": 29.9}, fields, series=series, **IDLE)
        room = 0.1 * 1.5 * WATER_WH
        ran = room * AREA / (0.5 * 16 * 800 + 12 * 800)
        assert out[0, [pool.COLLECTED, pool.TEMP]] == approx([room, 30])
        times = [pool.FIELD_HOURS, pool.RELIEVED_HOURS, pool.ABSORBER_HOURS]
        assert out[0, times] == approx(ran * np.array([0.5, 0.3, 1]))


class TestAir:
    @pytest.mark.parametrize("temp", SATURATED)
    def test_vapour_pressure_is_that_of_the_steam_tables(self, temp):
        assert pool.vapour_pressure(float(temp)) == approx(SATURATED[temp], rel=0.003)

    @pytest.mark.parametrize(
        ("dew_point", "cloud", "emissivity"),
        [(0, 0, 0.711), (20, 0, 0.8522), (-10, 0, 0.6623), (20, 0.5, 0.91014), (45, 0, 1)],
    )
    def test_the_sky_follows_berdahl_and_martin(self, dew_point, cloud, emissivity):
        """0.711 + 0.56 x + 0.73 x², with x the dew point over 100. Cloud fills 78.4 % of the rest."""
        found = pool.sky_radiation(np.array(25.0), np.array(float(dew_point)), np.array(cloud))
        assert found == approx(emissivity * black(25), rel=1e-5)

    def test_cloud_rises_with_the_diffuse_share_of_the_day_and_is_whole_in_a_polar_night(self):
        whole = np.repeat([100, 100, 0.01, 100, 100, 0], 24)
        diffuse = whole * np.repeat([0.1, 0.165, 0.5825, 1, 1.1, 0], 24)
        assert pool.cloud_cover(whole, diffuse) == approx(np.repeat([0, 0, 0.5, 1, 1, 1], 24))
