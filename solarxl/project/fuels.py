"""The fuels that solar heat may replace, and the units in which they are billed."""

from typing import NamedTuple

ENERGY, VOLUME, MASS = "energy", "volume", "mass"

_BTU = 1055.05585262 / 3.6e6  # kWh
_GALLON, _CUBIC_FOOT = 3.785411784, 28.316846592  # litres


class BillingUnit(NamedTuple):
    """A unit in which fuel is billed: what it measures, its size, and other names for it."""

    measure: str
    size: float  # kWh, litres or kg
    aliases: str = ""


UNITS = {
    "kWh": BillingUnit(ENERGY, 1.0, "kilowatt_hour"),
    "MWh": BillingUnit(ENERGY, 1000.0, "megawatt_hour"),
    "MJ": BillingUnit(ENERGY, 1 / 3.6, "megajoule"),
    "GJ": BillingUnit(ENERGY, 1000 / 3.6, "gigajoule"),
    "therm": BillingUnit(ENERGY, 1e5 * _BTU, "therms thm"),
    "MMBtu": BillingUnit(ENERGY, 1e6 * _BTU, "megaBtu dekatherm dekatherms decatherm Dth"),
    "m³": BillingUnit(VOLUME, 1000.0, "meter3 cubic_metre cubic_meter Sm3 Smc scm"),
    "ft³": BillingUnit(VOLUME, _CUBIC_FOOT, "foot3 scf"),
    "ccf": BillingUnit(VOLUME, 100 * _CUBIC_FOOT, "hcf"),
    "Mcf": BillingUnit(VOLUME, 1000 * _CUBIC_FOOT),
    "litre": BillingUnit(VOLUME, 1.0, "L litres liter liters"),
    "gallon": BillingUnit(VOLUME, _GALLON, "gal gallons US_gallon US_gal"),
    "imperial_gallon": BillingUnit(VOLUME, 4.54609, "imperial_gallons imp_gal UK_gallon UK_gal"),
    "kg": BillingUnit(MASS, 1.0, "kilogram"),
    "lb": BillingUnit(MASS, 0.45359237, "pound"),
    "tonne": BillingUnit(MASS, 1000.0, "t tonnes metric_ton"),
    # Gas at 0 °C is denser than at the 15 °C of a standard m³.
    "Nm³": BillingUnit(VOLUME, 1000 * 288.15 / 273.15, "normal_cubic_meter normal_cubic_metre"),
}
_GAS_UNITS, _LIQUID_UNITS = (
    ("m³", "ft³", "ccf", "Mcf", "Nm³"),
    ("litre", "gallon", "imperial_gallon"),
)
_MASS_UNITS = ("kg", "lb", "tonne")


class EnergyContent(NamedTuple):
    """The energy in a fuel, for the units in which it is sold in that state."""

    units: tuple[str, ...]
    kwh: float  # in a litre or a kg
    source: str


class Fuel(NamedTuple):
    """The built-in figures of a fuel and of its usual heater."""

    efficiency: float  # our assumption, on the gross heating value
    co2: float  # kg for each kWh bought; IPCC (2006) for fuels, our assumption for electricity
    price: float | None  # euros per kWh, from Ferreira & Silva (2020), Table 8
    contents: tuple[EnergyContent, ...] = ()
    electric: bool = False

    def content(self, unit: str) -> EnergyContent | None:
        """Return the fuel's energy content for a unit of volume or mass, or None if none is known."""
        return next((content for content in self.contents if unit in content.units), None)


_EIA = "gross; US Energy Information Administration"
_DUKES = "gross; Digest of UK Energy Statistics"
_GAS = (EnergyContent(_GAS_UNITS, 1036 * _BTU / _CUBIC_FOOT, f"1,036 Btu/ft³, {_EIA}"),)
_OIL = (
    EnergyContent(
        (*_LIQUID_UNITS, "m³"), 138_500 * _BTU / _GALLON, f"138,500 Btu/US gallon, {_EIA}"
    ),
    EnergyContent(_MASS_UNITS, 45.6 / 3.6, f"45.6 MJ/kg, {_DUKES}"),
)
_LPG = (
    EnergyContent(
        _LIQUID_UNITS, 91_452 * _BTU / _GALLON, f"91,452 Btu/US gallon of propane, {_EIA}"
    ),
    EnergyContent(_MASS_UNITS, 49.4 / 3.6, f"49.4 MJ/kg, {_DUKES}"),
)
_WOOD = (
    EnergyContent(
        _MASS_UNITS, 4.8, "4.8 kWh/kg of pellets, net; Sustainable Energy Authority of Ireland"
    ),
)

FUELS = {
    "electricity": Fuel(1.0, 0.25, 0.1732, electric=True),
    "gas": Fuel(0.85, 0.202, 0.0622, _GAS),
    "oil": Fuel(0.8, 0.267, 0.0969, _OIL),
    "lpg": Fuel(0.85, 0.227, None, _LPG),
    "wood": Fuel(0.75, 0.0, None, _WOOD),
    "heat_pump": Fuel(2.5, 0.25, 0.1732, electric=True),
}
