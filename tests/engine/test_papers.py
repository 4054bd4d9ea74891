"""The closed-form figures of four papers: as printed, or as recomputed from the printed equations."""

import math

import numpy as np
import pytest
from pytest import approx
from support.data import columns, lookup

from solarxl import InputError
from solarxl import functions as f
from solarxl.templates.papers.madurai import TANK


def row(values):
    return [list(values)]


class TestFerreiraSilva2020:
    quoted = [["collector_price", 791.7]]

    @pytest.mark.parametrize(
        ("area", "eta0", "a1", "printed"),
        [
            (2.70, 0.766, 3.433, 630.2),
            (2.37, 0.770, 4.615, 636.4),
            (2.37, 0.766, 4.216, 625.0),
            (2.55, 0.802, 5.833, 698.4),
            (2.51, 0.814, 4.908, 686.3),
        ],
    )
    def test_table_1(self, area, eta0, a1, printed):
        assert f.COLLECTOR_COST(area, eta0, a1) == approx(printed, abs=0.2)

    def test_table_2_follows_another_law(self):
        flows = row([0.65, 0.8, 1.0, 1.1])
        assert f.PUMP_COST(flows)[0] == approx([247.0, 279.8, 319.9, 338.7], abs=0.05)
        as_printed = f.SCALED_COST(flows, 316, 1, 0.6)[0]
        assert as_printed == approx([244.0, 276.4, 316.0, 334.6], abs=0.05)

    def test_tanks(self):
        found = f.TANK_COST(row([150, 379, 449, 465, 240, 360]))[0]
        assert found == approx([768.1, 1221.0, 1329.0, 1352.4, 971.6, 1190.0], abs=0.05)

    def test_flow_is_a_tenth_of_the_print(self):
        assert f.PUMP_FLOW(4, 3.6844, 4045, 1190) == approx(0.1102, abs=5e-5)
        assert f.PUMP_COST(10 * f.PUMP_FLOW(4)) == approx(339.1, abs=0.1)

    def test_demand_and_rules_of_thumb(self):
        assert f.DHW_DEMAND(160, 30) == approx(2037.67, abs=0.005)
        assert f.COLLECTOR_AREA(2037.67) == approx(4.075, abs=0.001)
        assert f.TANK_VOLUME(4, row([60, None, 90]))[0] == [240, 280, 360]

    def test_collector_and_total_by_the_law(self):
        assert f.COLLECTOR_COST(4, 0.74, 3.5) == approx(689.9, abs=0.05)
        assert f.SOLAR_COST(4, 240, 0.74, 3.5, 1.102) == approx(2700.7, abs=0.1)

    def test_totals_with_the_printed_collector(self):
        totals = np.array(f.SOLAR_COST(4, row([240, 360]), None, None, 1.102, self.quoted)[0])
        assert totals == approx([2812.6, 3052.8], abs=0.15)
        assert totals / 4 == approx([703.2, 763.2], abs=0.1)

    def test_table_8(self):
        savings = f.FUEL_SAVING(2037, row([0.0622, 0.0969, 0.1732]))
        assert f.PAYBACK_SIMPLE(2812.6, savings)[0] == approx([22.2, 14.2, 8.0], abs=0.055)

    def test_defaults_price_the_smallest_pump_sold(self):
        three = 689.9 + 3506 * 0.32 * math.sqrt(0.28 / 0.32) + 247.0
        assert f.SOLAR_COST(4) == approx(1.1 * three + 500, abs=0.1)

    def test_a_collector_past_the_law_is_refused(self):
        with pytest.raises(InputError, match="larger than the 20 m².*check collectors"):
            f.SOLAR_COST(50, collectors=2)
        own = [["collector_price", 9000], ["tank_price", 4000], ["pump_price", 1000]]
        assert f.SOLAR_COST(50, model=own) == approx(14000 * 1.1 + 500)

    def test_a_fit_recovers_the_tank_law(self):
        fit = f.COST_FIT([150, 379, 449, 465], [768.1, 1221.0, 1329.0, 1352.4], 320)
        assert lookup(fit)["exponent"] == approx(0.5, abs=1e-3)
        assert lookup(fit)["ref_cost"] == approx(3.506, abs=1e-3)
        assert max(abs(line[3]) for line in fit[5:]) == lookup(fit)["largest_error"] < 1e-4

    def test_efficiency_uses_a2(self):
        reduced = (60 - 20) / 800
        expected = 0.74 - 3.5 * reduced - 0.015 * 800 * reduced**2
        assert f.COLLECTOR_EFFICIENCY(0.74, 3.5, 0.015, 800, 60, 20) == approx(expected)
        assert f.COLLECTOR_POWER(4, 0.74, 3.5, 0.015, 800, 60, 20) == approx(3200 * expected)


class TestValanArasuSornakumar2008:
    @staticmethod
    def case(hours):
        return 25000, 8000, 0.08, 15, 0.04, 500, 0.04, 0.46 * hours * 5.8, 0.04, 0.3, 20

    @pytest.mark.parametrize(("hours", "savings"), [(1320, 23171.66), (2200, -2200.71)])
    def test_life_cycle_savings(self, hours, savings):
        assert f.LCS(*self.case(hours)) == approx(savings, abs=0.005)
        assert f.LIFE_CYCLE_SAVINGS(*self.case(hours)) == approx(savings, abs=0.005)

    def test_the_balance_turns_late_in_year_7(self):
        balance = columns(f.LCS_TABLE(*self.case(1320)))["cumulative_present_value"]
        assert balance[6] < 0 < balance[7] < 0.1 * -balance[6]

    def test_warm_up(self):
        measured = np.mean(TANK, axis=1)
        assert measured[-1] == approx(74.91, abs=0.005)
        model = f.TANK_WARMUP(row(range(1, 7)), 35, 1, 650, 0.668, 7.13, 35.5)[0]
        assert model == approx(measured, abs=0.6)

    def test_warm_up_with_no_loss_is_linear(self):
        assert f.TANK_WARMUP(1, 100, 2, 500, 0.5, 0, 20) == approx(20 + 500 * 3600 / 418_700)


class TestTsilingiris1999:
    def test_absorber(self):
        assert f.POLYMER_UL(0.2, 0.002, 5, 2) == approx(7.06, abs=0.005)
        assert f.POLYMER_UL(0.02, 0.002, 5, 2) == approx(7.5)  # the misprinted H of 10
        prime = f.POLYMER_FPRIME(0.2, 0.002, 5)
        assert prime == approx(0.952, abs=5e-4)
        removal = f.HEAT_REMOVAL(row([prime, 0.94]), 7.06, 0.015)[0]
        assert removal == approx([0.903, 0.892], abs=5e-4)
        assert (0.8 * removal[1], 7.06 * removal[1]) == approx((0.71, 6.3), rel=0.006)

    @pytest.mark.parametrize(
        ("heating_value", "years"),
        [(10, [1.75, 2.28, 5.65, 7.95]), (10.7, [1.88, 2.45, 6.10, 8.66])],
    )
    def test_paybacks(self, heating_value, years):
        benefit = f.FUEL_SAVING(500, 0.4, 0.8, heating_value)
        costs, rates = row([40, 50, 120, 150]), row([0.09, 0.11, 0.09, 0.11])
        found = f.PAYBACK_CLOSED(costs, benefit, rates, 0.05, 0.04 * benefit)[0]
        assert found == approx(years, abs=0.005)


class TestSemenchenko2020:
    porto, gas, electric = (3088.76, 267.5), (2973.36, 154.16), (2973.36, 155.96)

    @pytest.mark.parametrize(
        ("model", "area", "litres", "flow", "collector", "tank", "pump"),
        [
            ("portugal", 4, 200, 0.122, 1353, 967, 169.1),
            ("ukraine", 6, 300, 0.181, 1320, 1037, 167.3),
        ],
    )
    def test_parts(self, model, area, litres, flow, collector, tank, pump):
        parts = lookup(f.COST_BREAKDOWN(area, litres, 0.8, None, flow, model))
        assert (parts["collector"], parts["tank"]) == approx((collector, tank), abs=0.5)
        assert parts["pump"] == approx(pump, abs=0.05)
        assert parts["installation"] == approx(0.08 * (collector + tank + pump), abs=0.1)
        assert (parts["pipework"], parts["fluid"]) == approx((200, 0.01 * parts["total"]))

    def test_demand_and_flows(self):
        assert f.DHW_DEMAND(row([120, 150]), 35)[0] == approx([1783, 2228], abs=0.75)
        flows = f.PUMP_FLOW(row([4, 6]), row([3.68, 3.778]), 4045, 1002)[0]
        assert flows == approx([0.131, 0.201], abs=5e-4)
        assert f.PUMP_COST(1.1, "portugal") == approx(327, abs=0.5)

    @pytest.mark.parametrize(
        ("model", "area", "litres", "pump", "total"),
        [("portugal", 4, 200, 327, 3088.76), ("ukraine", 6, 300, 185, 2973.36)],
    )
    def test_totals_with_the_printed_pump(self, model, area, litres, pump, total):
        table = [["base", model], ["pump_price", pump]]
        assert f.SOLAR_COST(area, litres, 0.8, model=table) == approx(total, rel=0.001)

    @pytest.mark.parametrize(
        ("case", "growth", "rate", "years", "npv", "irr", "index"),
        [
            (porto, 0.04, 0.004, 12, 820.78, 0.0399, 1.266),
            (gas, 0.025, 0.05, 20, -615.19, 0.0261, 0.793),
            (electric, 0.03, 0.05, 20, -483.49, 0.0318, 0.837),
        ],
    )
    def test_returns(self, case, growth, rate, years, npv, irr, index):
        assert math.ceil(f.PAYBACK_SIMPLE(*case)) == years
        assert f.NPV_SERIES(*case, rate, years, growth) == approx(npv, abs=0.005)
        assert f.IRR_SERIES(*case, years, growth) == approx(irr, abs=5e-5)
        assert f.PI_SERIES(*case, rate, years, growth) == approx(index, abs=5e-4)

    def test_table_7(self):
        rates = row([0.05, 0.04, 0.03, 0.02, 0.01, 0.005])
        porto = [-360.43, -190.76, -5.32, 197.67, 420.26, 539.61]
        lutsk = [-525.86, -281.21, -0.23, 323.62, 698.23, 907.47]
        assert f.NPV_SERIES(*self.porto, rates, 12, 0.028)[0] == approx(porto, abs=0.005)
        assert f.NPV_SERIES(*self.electric, rates, 20, 0.028)[0] == approx(lutsk, abs=0.005)

    def test_table_8(self):
        growth = row([0.04, 0.028, 0.02, 0.01, 0.005])
        porto = [199.67, -5.32, -133.40, -284.46, -356.40]
        lutsk = [351.27, -0.23, -208.70, -443.61, -551.33]
        assert f.NPV_SERIES(*self.porto, 0.03, 12, growth)[0] == approx(porto, abs=0.005)
        assert f.NPV_SERIES(*self.electric, 0.03, 20, growth)[0] == approx(lutsk, abs=0.005)
