"""The small closed forms of the engine, each against its source or a case worked by hand."""

from math import exp, radians

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from solarxl.engine import calendar, collector, demand, heatpump, loop, pv
from solarxl.engine.heatpump import HeatPump
from solarxl.engine.optics import Optics


class TestCalendar:
    dates = np.arange("2018-01-01T00", "2019-01-01T00", dtype="datetime64[h]")  # from a Monday
    months = dates.astype("datetime64[M]").astype(int) % 12

    def test_the_months_are_those_of_a_common_year(self):
        assert list(calendar.MONTH_OF_HOUR) == list(self.months)
        assert calendar.monthly_means(self.months * 2.0) == approx(np.arange(12) * 2)
        assert calendar.monthly_means(self.months[::24] * 2.0) == approx(np.arange(12) * 2)
        assert list(calendar.monthly_sums(np.ones(calendar.HOURS))) == list(
            np.bincount(self.months)
        )

    def test_a_slot_gathers_a_months_weekdays_or_weekends_at_one_hour_of_the_clock(self):
        is_weekend = ~np.is_busday(self.dates.astype("datetime64[D]"))
        values, expected = np.arange(8760.0), np.zeros((12, 2, 24))
        np.add.at(expected, (self.months, is_weekend.astype(int), np.arange(8760) % 24), values)
        assert list(calendar.slot_sums(values)) == list(expected.ravel())


class TestDemand:
    @pytest.mark.parametrize(
        ("mean", "ratio", "lag"), [(54, 0.5, 25), (80, 0.76, -1), (38, 0.34, 41), (106, 1, -27)]
    )
    @pytest.mark.parametrize("southern", [False, True])
    def test_the_mains_follow_burch_and_christensen(self, mean, ratio, lag, southern):
        """In °F: mean + 6 + ratio × half the range × sin(0.986 (day − 15 − lag) − 90°)."""
        air = mean + 18 * np.array([-1, -1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0])
        wave = np.sin(np.radians(0.986 * (np.arange(365) + 1 - 15 - lag) - 90))
        expected = mean + 6 + ratio * 18 * (-wave if southern else wave)
        assert demand.mains_temperature((air - 32) / 1.8, southern) * 1.8 + 32 == approx(expected)

    @pytest.mark.parametrize("mean", [-8, -25])
    def test_the_mains_never_freeze(self, mean):
        air = mean + 20 * np.cos(np.arange(12) * np.pi / 6)
        assert demand.mains_temperature(air, False) == approx(np.ones(365))

    def test_rooms_are_heated_in_the_cold_hours_of_cold_days_alone(self):
        air = np.repeat([5.0, 17, 10, 22], 12)
        assert list(demand.degree_hours(air, 15)) == [10] * 12 + [0] * 36

    @pytest.mark.parametrize(("litres", "watts"), [(100, 69.2), (300, 98.2), (1000, 148.7)])
    def test_a_tank_loses_what_regulation_814_2013_allows(self, litres, watts):
        """The limit is 16.66 + 8.33 V^0.4 W, with the water 45 K above the room."""
        assert demand.tank_loss_rate(litres) * 45 == approx(watts, abs=0.05)

    def test_a_year_of_hot_water_has_365_days(self):
        assert demand.heat_demand(160, 30) == approx(2037.67, abs=0.005)  # Ferreira & Silva 2020


class TestLoop:
    @pytest.mark.parametrize(
        ("loss", "flow", "exchanger"), [(16, 200, 0.75), (60, 90, 0.4), (9, 50, 1)]
    )
    def test_the_resistance_gives_the_flow_factor_times_de_winters(self, loss, flow, exchanger):
        """Duffie and Beckman, equations 6.7.5 and 10.2.3."""
        flow_factor = flow / loss * (1 - exp(-loss / flow))
        de_winter = 1 / (1 + flow_factor * loss / flow * (1 / exchanger - 1))
        assert 1 / (1 + loss * loop.resistance(loss, flow, exchanger)) == approx(
            flow_factor * de_winter
        )

    def test_a_collector_with_no_loss_has_its_mean_halfway_up(self):
        assert loop.resistance(0, 200, 1) == approx(0.5 / 200, rel=1e-4)

    def test_an_inlet_rating_is_undone_by_its_flow_factor(self):
        factor = 84 / 4.2 * (1 - exp(-4.2 / 84))
        assert loop.from_inlet_rating(0.78 * factor, 4.2 * factor, 84) == approx((0.78, 4.2))

    def test_water_holds_its_heat_of_45_degrees_and_glycol_holds_less(self):
        """Steam tables have 4,180 J/(kg K) and 990.2 kg/m³. Melinder's 40 % mix freezes at −21 °C."""
        assert loop.fluid_heat(0) == approx(4180 * 990.2 / 3.6e6, rel=1e-3)
        assert loop.fluid_heat(0.4) == approx(3790 * 1018 / 3.6e6, rel=0.01)
        assert (loop.freezing_point(0), loop.freezing_point(0.4)) == approx((0, -21), abs=0.6)


class TestCollector:
    def test_the_polymer_absorber_of_tsilingiris(self):
        """His equations 6, 7 and 10, for a plate that conducts as poorly as it loses."""
        assert collector.polymer_f_prime(15, 5) == approx(0.75)
        assert collector.polymer_loss(6, 5, 2) == approx(5 * 1.25 + 2 * 0.75)
        assert collector.heat_removal(0.8, 5, 0.001, 4000) == approx(0.8 * (1 - exp(-1)))

    def test_a_tank_nears_the_temperature_at_which_it_loses_its_gain(self):
        left = exp(-10 * 3 * 3600 / (100 * 4187))
        assert collector.tank_warmup(3, 100, 600, 10, 30, 20) == approx(80 - 50 * left)
        assert collector.tank_warmup(3, 100, 600, 0, 30, 20) == approx(30 + 600 * 10_800 / 418_700)

    def test_the_pumps_flow_has_the_fluid_of_ferreira_and_silva(self):
        assert collector.pump_flow(4) == approx(10 * 3.6844 * 4 / (4045 * 1190) * 3600)


def from_angles(off_normal, around=0):
    off_normal, around = np.radians(off_normal), np.radians(around)
    sideways = np.sin(off_normal)
    return np.cos(off_normal), sideways * np.cos(around), sideways * np.sin(around)


TABLE = (1.0, 0.99, 0.97, 0.94, 0.9, 0.8, 0.6, 0.3, 0.0)
TUBES = (1.02, 1.05, 1.1, 1.2, 1.35, 1.4, 1.3, 0.7, 0.0)


class TestOptics:
    def test_the_beam_modifier_falls_with_the_secant_and_ends_at_nothing(self):
        found = Optics(b0=0.2).beam(*from_angles(np.array([0, 60, 85, 120])))
        assert found == approx([1, 0.8, 0, 0])
        assert Optics().beam(*from_angles(80)) == 1

    def test_a_table_is_read_between_its_tens_of_degrees(self):
        found = Optics(table=(0.98, *TABLE[1:])).beam(*from_angles(np.array([0, 5, 65, 85, 100])))
        assert found == approx([1, 0.99, 0.7, 0.15, 0], abs=1e-6)

    def test_tubes_multiply_the_modifiers_of_the_two_projected_angles(self):
        """The sun stands 50° across the tubes and 30° along them, on either side."""
        tubes = Optics(transverse=TUBES, longitudinal=TABLE)
        sun = np.array([1, -np.tan(radians(50)), np.tan(radians(30))])
        assert tubes.beam(*sun / np.linalg.norm(sun)) == approx(1.35 * 0.97)

    def test_diffuse_light_has_the_beam_modifiers_mean_over_the_hemisphere(self):
        assert Optics(b0=0.25).diffuse == approx(1 / 1.25, rel=2e-4)
        assert Optics(b0=0.25, kd=0.9).diffuse == 0.9

    def test_the_mean_for_tubes_is_that_of_light_from_random_directions(self):
        """Points spread evenly over the unit disc are directions weighted by their cosine."""
        across, along = np.meshgrid(*[np.linspace(-1, 1, 400)] * 2)
        lit = across**2 + along**2 < 1
        tubes = Optics(transverse=TUBES, longitudinal=TABLE)
        normal = np.sqrt(1 - across[lit] ** 2 - along[lit] ** 2)
        assert tubes.diffuse == approx(tubes.beam(normal, across[lit], along[lit]).mean(), rel=1e-3)

    def test_the_mean_of_a_table_is_its_integral(self):
        def weighted(angle):
            return np.interp(angle, range(0, 91, 10), (1, *TABLE)) * np.sin(np.radians(2 * angle))

        integral = quad(weighted, 0, 90, points=range(10, 90, 10))[0] * np.pi / 180
        assert Optics(table=TABLE).diffuse == approx(integral, rel=2e-4)

    def test_a_collector_concentrates_if_it_takes_less_than_half_of_the_diffuse_light(self):
        assert [Optics(kd=kd).concentrates for kd in (0.45, 0.55, None)] == [True, False, False]


def staffell(lift):
    return 6.81 - 0.121 * lift + 0.00063 * lift**2


class TestHeatPump:
    def test_the_curve_is_staffells_and_level_below_his_data_and_past_its_lowest_point(self):
        found = heatpump.typical_cop(np.array([5, 15, 40, 90, 130]))
        assert found == approx(staffell(np.array([15, 15, 40, 90, 0.121 / 0.00126])), abs=1e-4)

    def test_it_works_against_water_three_quarters_of_the_way_up(self):
        air = np.array([-7.1, -7, 10, 45, 45.1])
        found = heatpump.input_for_a_kwh(HeatPump(0.9, -7, 62), air, 20, 60)
        cops = [1, 0.9 * staffell(57), 0.9 * staffell(40), 0.9 * staffell(15), 1]
        assert 1 / found.total == approx(cops)
        assert list(found.element) == [1, 0, 0, 0, 1]

    @pytest.mark.parametrize(("inlet", "element"), [(10, 0.2), (55, 1), (60, 1)])
    def test_the_element_adds_what_is_above_the_compressors_reach(self, inlet, element):
        found = heatpump.input_for_a_kwh(HeatPump(1, -7, 50), np.array([5.0]), inlet, 60)
        assert found.element == approx([element])
        assert found.total == approx([element + (1 - element) / staffell(35)])

    def test_the_quality_reproduces_the_data_sheets_test(self):
        """A tankful a day is heated from 10 to 55 °C, and its loss is made good from 50 °C."""
        drawn, lost = 200 * 45 * 4.187 / 3600, 2 * 35 * 0.024
        quality = heatpump.quality_of(3.1, 7, 200, 2)
        used = drawn / (quality * staffell(43.75 - 7)) + lost / (quality * staffell(53.75 - 7))
        assert drawn / used == approx(3.1)

    def test_a_tank_starts_empty_and_holds_no_more_than_its_room(self):
        stored = heatpump.stored_ahead(np.array([-1, 0.5, 2, 2, -1, -3]), 3)
        assert list(stored) == [0, 0.5, 2, 0.5, -1, -2]


class TestPhotovoltaics:
    def test_coated_glass_lets_through_what_fresnels_equations_say(self):
        """pvlib has the same glass as PVWatts, with a coating whose index is 1.29."""
        from pvlib import iam

        angles = np.array([10.0, 50, 70, 80])
        assert pv.glass().beam(*from_angles(angles)) == approx(iam.physical(angles, n_ar=1.29))
        assert pv.glass().beam(*from_angles(90)) == approx(0, abs=1e-6)

    @pytest.mark.parametrize(("light", "air"), [(800, 20), (300, 35), (1000, -5)])
    def test_a_kilowatt_gives_what_the_pvwatts_manual_says(self, light, air):
        """SAM adds 2 K to the NOCT of 45 °C for a gap of 3 inches, and takes 0.51 of the wind."""
        cells = air + light / 800 * (47 - 20) * (1 - 0.2 / 0.9) * 9.5 / (5.7 + 3.8 * 0.51 * 3)
        direct = 0.97 * light / 1000 * (1 - 0.0037 * (cells - 25)) * 0.86
        load = direct / (1 / 1.15 / 0.96)
        inverter = 0.96 / 0.9637 * (0.9858 - 0.0162 * load - 0.0059 / load)
        found = pv.output_of_a_kw(*(np.array([x]) for x in (light, 0.97 * light, air)), 0.14)
        assert found == approx([direct * inverter])

    def test_the_inverter_clips_at_its_rating(self):
        light = np.array([1200.0])
        assert pv.output_of_a_kw(light, light, np.array([-10.0]), 0) == approx([1 / 1.15])
