"""A home on a tariff, files of tariffs, and the same bills from PySAM."""

import json

import numpy as np

from solarxl import functions as f
from support.data import project

HOME = {"site": "Lisbon", "people": 4, "currency": "USD", "investment": 3500}
FLAT = [[0] * 24] * 12


def result(output, **keys):
    return f.SOLAR_RESULT(project(**HOME | keys), output)


def hours(**keys):
    heading, *rows = f.SOLAR_HOURLY(project(**HOME | keys))
    return dict(zip(heading, np.array(rows).T, strict=True))


def codes(**keys):
    return {row[1]: row[0] for row in f.SOLAR_NOTICES(project(**HOME | keys))[1:]}


def saved(tmp_path, structure, wrap=lambda rate: rate, **more):
    rate = {"energyratestructure": structure, "energyweekdayschedule": FLAT}
    path = tmp_path / "rate.json"
    path.write_text(json.dumps(wrap(rate | {"energyweekendschedule": FLAT} | more)))
    return str(path)


def by_pysam(rate, use):
    """Each month's energy charge. It wants the same tiers in every period, so they are split."""
    from PySAM import Utilityrate5

    structure = rate["energyratestructure"]
    ends = sorted({tier.get("max", 1e38) for tiers in structure for tier in tiers})
    table = []
    for period, tiers in enumerate(structure, 1):
        for number, end in enumerate(ends, 1):
            tier = next(tier for tier in tiers if tier.get("max", 1e38) >= end)
            daily = 2 * (tier.get("unit") == "kWh daily")
            table.append([period, number, end, daily, tier["rate"] + tier.get("adj", 0), 0])
    model = Utilityrate5.new()
    model.Lifetime.assign(
        {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0}
    )
    model.SystemOutput.assign({"gen": [0.0] * 8760, "degradation": [0]})
    model.Load.load = use.tolist()
    rates = model.ElectricityRates
    rates.assign({"en_electricity_rates": 1, "rate_escalation": [0], "ur_ec_tou_mat": table})
    rates.ur_ec_sched_weekday = (np.array(rate["energyweekdayschedule"]) + 1).tolist()
    rates.ur_ec_sched_weekend = (np.array(rate["energyweekendschedule"]) + 1).tolist()
    model.execute()
    return np.array(model.Outputs.year1_monthly_ec_charge_without_system)
