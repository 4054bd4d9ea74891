"""The fuels that solar heat may replace."""

from typing import NamedTuple


class Fuel(NamedTuple):
    efficiency: float
    co2: float  # kg for each kWh bought; IPCC (2006) for fuels, our assumption for electricity
    price: float | None  # euros per kWh, from Ferreira & Silva (2020), Table 8
    electric: bool = False


FUELS = {
    "electricity": Fuel(1.0, 0.25, 0.1732, electric=True),
    "gas": Fuel(0.85, 0.202, 0.0622),
    "oil": Fuel(0.8, 0.267, 0.0969),
    "lpg": Fuel(0.85, 0.227, None),
    "wood": Fuel(0.75, 0.0, None),
    "heat_pump": Fuel(2.5, 0.25, 0.1732, electric=True),
}
