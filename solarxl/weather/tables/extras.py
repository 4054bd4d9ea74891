"""The headings of the columns of humidity, wind and sky radiation, which weather/outdoors.py uses."""

import re
from collections.abc import Sequence

from solarxl.reading.text import fold
from solarxl.weather import units
from solarxl.weather.tables.headings import LONGEST, WeatherColumn

_NAMES = {
    "dew": "(?:2m|t2m|temp|t)?dew(?:point)?(?:temperature|temp)?|td|dwpt|d2m|taupunkt(?:temperatur)?"
    "|pointderosee|puntoderocio|(?:temperaturado)?pontodeorvalho",
    "humidity": "(?:rel(?:ative)?)?hum(?:idity)?|rhum|rh|(?:rel(?:ative)?)?(?:luft)?feuchte"
    "|humidite(?:relative)?|humedad(?:relativa)?|h?umidade(?:relativa)?(?:doar)?(?:horaria)?",
    "wind2m": "(?:windspeed|ws)2m",
    "wind": "(?:wind(?:speed|spd|velocity|geschwindigkeit)?|wspd|ws|ff|vitesseduvent"
    "|velocidaddelviento|velocidadedovento|ventovelocidade(?:horaria)?)(?:10m)?",
    "east": "u10",
    "north": "v10",
    "sky": "irh|strd|lwd(?:own)?|rlds|allskysfclwdwn|sky|(?:downwelling|downward|sky)?longwave"
    "(?:down)?(?:radiation)?|horizontalinfrared(?:radiation)?|ghiinfrared",
}
ROLES = tuple(_NAMES)
_PATTERNS = {role: re.compile(f"(?:{names})(?:2m)?(?:avg|mean)?") for role, names in _NAMES.items()}


def find(headings: Sequence[str]) -> dict[str, WeatherColumn]:
    """Return, for each role, the first column whose heading names it."""
    found: dict[str, WeatherColumn] = {}
    for place, heading in enumerate(headings):
        if column := _recognise(heading[:LONGEST]):
            found.setdefault(column.role, column._replace(place=place))
    return found


def _recognise(heading: str) -> WeatherColumn | None:
    """Recognise a name, alone or with a unit. Any other remark, such as "max", gives None."""
    cuts = [len(heading), *reversed([m.start() for m in re.finditer(r"[\W_]", heading)])]
    for cut in cuts:
        name, rest = fold(heading[:cut]), heading[cut:]
        for role, pattern in _PATTERNS.items():
            if pattern.fullmatch(name) and ((unit := units.parse(rest, role)) or not fold(rest)):
                return WeatherColumn(role, unit=unit)
    return None
