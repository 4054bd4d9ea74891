"""Declare the worksheet functions for collector physics, demand and rule-of-thumb sizes."""

from dataclasses import replace

import numpy as np

from solarxl.engine import Array, Num, collector, demand
from solarxl.functions.declare import DERIVED, Arg, Example, declare
from solarxl.functions.grid import require
from solarxl.reading import quantities as q

SIZING = "Sizing"
PHYSICS = "Collector"

AREA = Arg("area", "Collector area", q.AREA)
ETA0 = Arg("eta0", "Optical efficiency", q.EFFICIENCY)
IRRADIANCE = Arg("irradiance", "Irradiance on the collector", q.IRRADIANCE)
_MAY_BE_DARK = replace(IRRADIANCE, quantity=replace(q.IRRADIANCE, low=0))
AMBIENT = Arg("ambient_temp", "Air temperature", q.AIR_TEMP)
CURVE = (
    ETA0,
    Arg("a1", "Linear heat loss coefficient", q.Quantity("W/(m² K)", 0, 50)),
    Arg("a2", "Quadratic heat loss coefficient", q.SECOND_ORDER_LOSS),
    IRRADIANCE,
    Arg("fluid_temp", "Mean fluid temperature", q.FLUID_TEMP),
    AMBIENT,
)
PLATE = (
    Arg("conductivity", "Thermal conductivity of the plate", q.Quantity("W/(m K)", 0, 500, "(]")),
    Arg(
        "thickness",
        "Plate thickness",
        q.Quantity("m", 0, 0.05, "(]", hint="it is in metres: write 0.002 for 2 mm"),
    ),
    Arg("top_loss", "Top loss coefficient", q.LOSS_COEFFICIENT),
)


@declare(
    SIZING,
    AREA,
    Arg("loss_coefficient", "F'U_L of the collector", q.LOSS_COEFFICIENT).otherwise(3.6844),
    Arg("specific_heat", "Specific heat of the fluid", q.SPECIFIC_HEAT).otherwise(4045),
    Arg(
        "density", "Density of the fluid", q.Quantity("kg/m³", 500, 2500, hint="water is 1000")
    ).otherwise(1190),
    example=Example("PUMP_FLOW(4)", 0.1102, "Ferreira & Silva 2020, eq. 3", 5e-5),
)
def pump_flow(area: Array, loss_coefficient: Array, specific_heat: Array, density: Array) -> Num:
    """Flow of the collector loop in m³/h."""
    return collector.pump_flow(area, loss_coefficient, specific_heat, density)


@declare(
    SIZING,
    Arg("daily_volume", "Hot water used", q.Quantity("litres a day", 0, 1e8)),
    Arg("temp_rise", "Rise from mains to delivery temperature", q.Quantity("K", 0, 100)),
    Arg("days", "Days of use", q.Quantity("days", 0, 366)).otherwise(365),
    example=Example("DHW_DEMAND(160,30)", 2037.67, "Ferreira & Silva 2020, Table 4", 0.005),
)
def dhw_demand(daily_volume: Array, temp_rise: Array, days: Array) -> Num:
    """Heat needed for hot water, in kWh a year."""
    return demand.heat_demand(daily_volume, temp_rise, days)


@declare(
    SIZING,
    Arg("demand", "Heat needed", q.HEAT),
    Arg("yield_per_m2", "Yield of the collector", q.Quantity("kWh/m² a year", 10, 3000)).otherwise(
        demand.RULE_YIELD
    ),
    example=Example("COLLECTOR_AREA(2000)", 4, "Ferreira & Silva 2020, section 5.2"),
)
def collector_area(demand: Array, yield_per_m2: Array) -> Num:
    """Rule-of-thumb collector area in m². SOLAR_OPTIMUM sizes from a simulation."""
    return demand / yield_per_m2


@declare(
    SIZING,
    AREA,
    Arg(
        "litres_per_m2", "Storage for each m²", q.Quantity("litres", 5, 5000, hint=q.TANK.hint)
    ).otherwise(demand.RULE_STORAGE),
    example=Example("TANK_VOLUME(4,60)", 240, "Ferreira & Silva 2020, Table 5"),
)
def tank_volume(area: Array, litres_per_m2: Array) -> Num:
    """Rule-of-thumb tank size in litres."""
    return area * litres_per_m2


@declare(
    PHYSICS,
    *CURVE,
    example=Example(
        "COLLECTOR_EFFICIENCY(0.74,3.5,0.01,800,55,15)", 0.545, "0.74 − 140/800 − 16/800", 1e-12
    ),
)
def collector_efficiency(
    eta0: Array, a1: Array, a2: Array, irradiance: Array, fluid_temp: Array, ambient_temp: Array
) -> Num:
    """Steady efficiency of a collector. It is negative where losses exceed the gain."""
    return collector.efficiency(eta0, a1, a2, irradiance, fluid_temp - ambient_temp)


@declare(
    PHYSICS,
    AREA,
    *(_MAY_BE_DARK if arg is IRRADIANCE else arg for arg in CURVE),
    example=Example("COLLECTOR_POWER(4,0.74,3.5,0,800,55,15)", 1808, "4 × (592 − 140)", 1e-9),
)
def collector_power(area: Array, **curve: Array) -> Num:
    """Useful power of a collector in W: negative where losses exceed the gain, and 0 in the dark."""
    light = curve["irradiance"]
    require(
        (light == 0) | q.IRRADIANCE.accepts(light),
        f"irradiance is {{irradiance:g}}, but {q.IRRADIANCE.hint}.",
    )
    return np.where(light > 0, area * light * collector_efficiency(**curve), 0.0)


@declare(
    PHYSICS,
    Arg("f_prime", "Collector efficiency factor F'", q.EFFICIENCY),
    Arg("loss_coefficient", "Overall loss coefficient U_L", q.LOSS_COEFFICIENT),
    Arg(
        "mass_flow",
        "Flow for each m²",
        q.Quantity("kg/(s m²)", 0, 1, "(]", hint="it is per second: 54 L/h is 0.015"),
    ),
    Arg("specific_heat", "Specific heat of the fluid", q.SPECIFIC_HEAT).otherwise(4187),
    example=Example("HEAT_REMOVAL(0.94,7.06,0.015)", 0.89, "Tsilingiris 1999, section 3", 0.005),
)
def heat_removal(
    f_prime: Array, loss_coefficient: Array, mass_flow: Array, specific_heat: Array
) -> Num:
    """Heat removal factor F_R."""
    return collector.heat_removal(f_prime, loss_coefficient, mass_flow, specific_heat)


@declare(
    PHYSICS,
    *PLATE,
    example=Example("POLYMER_FPRIME(0.2,0.002,5)", 0.952, "Tsilingiris 1999, eq. 6", 5e-4),
)
def polymer_fprime(conductivity: Array, thickness: Array, top_loss: Array) -> Num:
    """Efficiency factor F' of a fully wetted polymer absorber."""
    return collector.polymer_f_prime(conductivity / thickness, top_loss)


@declare(
    PHYSICS,
    *PLATE,
    Arg("back_loss", "Back loss coefficient", q.LOSS_COEFFICIENT),
    example=Example("POLYMER_UL(0.2,0.002,5,2)", 7.06, "Tsilingiris 1999, section 3", 0.005),
)
def polymer_ul(conductivity: Array, thickness: Array, top_loss: Array, back_loss: Array) -> Num:
    """Overall loss coefficient U_L of a polymer absorber, in W/(m² K)."""
    return collector.polymer_loss(conductivity / thickness, top_loss, back_loss)


@declare(
    PHYSICS,
    Arg("hours", "Time since the start", q.Quantity("hours", 0, 8760)),
    Arg("tank_volume", "Tank size", q.TANK),
    AREA,
    Arg("irradiance", "Steady irradiance on the collector", q.Quantity("W/m²", 0, 2000)),
    ETA0,
    Arg("heat_loss", "Loss of collector, pipes and tank together", q.Quantity("W/K")),
    AMBIENT,
    Arg("start_temp", "Tank at the start; ambient_temp if left out", q.FLUID_TEMP).otherwise(
        DERIVED
    ),
    example=Example(
        "TANK_WARMUP(6,35,1,650,0.668,7.13,35.5)", 74.91, "Valan Arasu & Sornakumar 2008", 0.6
    ),
)
def tank_warmup(
    hours: Array,
    tank_volume: Array,
    area: Array,
    irradiance: Array,
    eta0: Array,
    heat_loss: Array,
    ambient_temp: Array,
    start_temp: Array,
) -> Num:
    """Temperature in °C of a mixed tank under steady sun, with no water drawn."""
    start = np.where(np.isnan(start_temp), ambient_temp, start_temp)
    gain = area * irradiance * eta0
    end = collector.tank_warmup(hours, tank_volume, gain, heat_loss, start, ambient_temp)
    require(
        end <= q.FLUID_TEMP.high,
        "After {hours:g} hours the tank would be far past boiling: check tank_volume and heat_loss.",
    )
    return end
