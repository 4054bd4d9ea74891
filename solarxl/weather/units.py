"""The units in which weather files state light, temperature, humidity and wind."""

import re
from typing import NamedTuple

from solarxl.engine import Array
from solarxl.reading.text import fold


class WeatherUnit(NamedTuple):
    """The conversion from a column's unit to W/m², °C, m/s or percent."""

    scale: float = 1.0
    offset: float = 0.0
    per_step: bool = False  # an energy, summed over each step
    factor: float = 1.0  # 0.1 for tenths

    def convert(self, series: Array, step: float) -> Array:
        """Convert a column whose records are ``step`` hours apart."""
        return series * self.factor * self.scale / (step if self.per_step else 1) + self.offset


PLAIN = WeatherUnit()
KELVIN = WeatherUnit(offset=-273.15)
WATT_HOURS = WeatherUnit(per_step=True)
JOULES = WeatherUnit(1 / 3600, per_step=True)
EXAMPLES = {
    "ghi": "W/m², kWh/m² or J/cm²",
    **dict.fromkeys(("temp", "dew"), "°C, 0.1 °C, °F or K"),
    **dict.fromkeys(("wind", "wind2m", "east", "north"), "m/s, 0.1 m/s, km/h, mph or knots"),
    "humidity": "percent",
}

_FACTOR_BEFORE = re.compile(
    r"\W*(?:in |en |em )?(?:(tenths?(?: of)?(?: an?)?|1/10\b)|[x×*]? ?(0[.,]0*1|10+)(?![\d.,]))",
    re.I,
)
# Whether it is written "°C x 10", "°C/10" or "°C*0.1", the file holds tenths.
_FACTOR_AFTER = re.compile(r"[x×*/] ?(0[.,]0*1|10+)\W*$")
_IN = "(?:in|en|em)?"
_DEGREES = {"c": PLAIN, "k": KELVIN, "f": WeatherUnit(5 / 9, -160 / 9)}
_TEMPERATURE = re.compile(
    _IN + "(?:o|deg|degrees?|grad|graden|grados|graus)?(c|f|k|celsius|fahrenheit|kelvin)"
)
_SPEEDS = {
    **dict.fromkeys(("ms", "ms1", "mps"), 1.0),
    **dict.fromkeys(("kmh", "kmh1", "kmhr", "kph"), 1 / 3.6),
    **dict.fromkeys(("kn", "kt", "kts", "knots"), 1852 / 3600),
    "mph": 0.44704,
}
_WATTS = {"w": 1.0, "watt": 1.0, "watts": 1.0, "kw": 1000.0, "btuh": 0.293071, "btuhr": 0.293071}
_WATT_HOURS = {
    **{"wh": 1.0, "whr": 1.0, "kwh": 1000.0, "kwhr": 1000.0, "btu": 0.293071},
    **{"j": 1 / 3600, "kj": 1e3 / 3600, "mj": 1e6 / 3600, "cal": 4.184 / 3600},
    **dict.fromkeys(("ly", "langley", "langleys"), 41840 / 3600),
}
_SQUARE_METRES = {"": 1.0, "m": 1.0, "m2": 1.0, "sqm": 1.0, "cm2": 1e-4, "ft2": 0.09290304}
_HOURS = {"": 1, "h": 1, "hr": 1, "hour": 1, "d": 24, "day": 24, "min": 1 / 60}
_LIGHT = re.compile(
    _IN
    + "({})(?:per)?({})(?:per)?({})".format(
        *(
            "|".join(sorted(words, key=len, reverse=True))
            for words in (_WATTS | _WATT_HOURS, _SQUARE_METRES, _HOURS)
        )
    )
)


def parse(text: str, role: str) -> WeatherUnit | None:
    """Parse a unit in any punctuation. Return None if it is not a unit for a column of this role.

    >>> parse("kW m-2", "ghi").scale, parse("[°K]", "temp").offset, parse("%", "ghi")
    (1000.0, -273.15, None)
    """
    factor = 1.0
    if found := _FACTOR_BEFORE.match(text):
        text, factor = text[found.end() :], 0.1 if found[1] else float(found[2].replace(",", "."))
    elif found := _FACTOR_AFTER.search(text):
        number = float(found[1].replace(",", "."))
        text, factor = text[: found.start()], min(number, 1 / number)
    unit = _parse_without_factor(text, role)
    return unit and unit._replace(factor=factor)


def usual(role: str) -> str:
    """Return the unit that is assumed for a column that states none."""
    return EXAMPLES.get(role, EXAMPLES["ghi"]).partition(",")[0]


def _parse_without_factor(text: str, role: str) -> WeatherUnit | None:
    if role == "humidity":
        return PLAIN if "%" in text and not fold(text) or fold(text) in ("percent", "pct") else None
    if usual(role) == "m/s":
        speed = _SPEEDS.get(fold(text).removeprefix("in"))
        return WeatherUnit(speed) if speed else None
    if role in ("temp", "dew"):
        found = _TEMPERATURE.fullmatch(fold(text))
        return _DEGREES[found[1][0]] if found else None
    if not (found := _LIGHT.fullmatch(fold(text))):
        return None
    amount, area, time = found.groups()
    scale = (_WATTS | _WATT_HOURS)[amount] / _SQUARE_METRES[area] / _HOURS[time]
    return WeatherUnit(scale, per_step=amount in _WATT_HOURS and not time)


def in_brackets(text: str, role: str) -> WeatherUnit | None:
    """Return the first unit among the bracketed remarks in a text, or None if there is none."""
    remarks = re.findall(r"(?<=[(\[,;])(?:[^()\[\],;]|(?<=0),(?=\d))+", text)
    return next((unit for remark in remarks if (unit := parse(remark, role))), None)
