"""Print how our two estimates of the cold water compare with three building codes."""

import measure  # noqa: F401
import numpy as np
from support import mains

from solarxl.engine.calendar import monthly_means
from solarxl.engine.demand import mains_from_air, mains_temperature

RULES = {"from the air": mains_from_air, "US": lambda air: mains_temperature(air, southern=False)}

if __name__ == "__main__":
    print("code | rule | towns | ours less the code's, K: mean | RMS of months | a town's year")
    for code in (mains.spain, mains.france, mains.japan):
        towns = [(mains.months("air_temp", site=site), water) for site, water in code().items()]
        for name, rule in RULES.items():
            gaps = np.array([monthly_means(rule(air)) - water for air, water in towns])
            years = gaps.mean(axis=1)
            print(
                f"| {code.__name__} | {name} | {len(towns)} | {gaps.mean():+.1f} | "
                f"{np.sqrt(np.mean(gaps**2)):.1f} | {years.min():+.1f} to {years.max():+.1f} |"
            )
