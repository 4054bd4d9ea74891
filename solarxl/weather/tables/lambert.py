"""Europe's Lambert conformal conic map, EPSG:3034, on which the DWD places its reference years."""

import math

_RADIUS, _ECCENTRICITY = 6378137.0, 0.0818191910428  # GRS 80
_PARALLELS = (math.radians(35), math.radians(65))
_ORIGIN_LATITUDE, _ORIGIN_LONGITUDE = math.radians(52), 10.0
_ORIGIN_EAST, _ORIGIN_NORTH = 4_000_000, 2_800_000


def to_degrees(east: float, north: float) -> tuple[float, float]:
    """Convert metres on the map to latitude and longitude, after Snyder (1987), chapter 15."""
    m1, m2 = (math.cos(p) / math.sqrt(1 - (_ECCENTRICITY * math.sin(p)) ** 2) for p in _PARALLELS)
    t0, t1, t2 = (
        math.tan(math.pi / 4 - p / 2) / _flattening(p) for p in (_ORIGIN_LATITUDE, *_PARALLELS)
    )
    cone = math.log(m1 / m2) / math.log(t1 / t2)
    scale = _RADIUS * m1 / (cone * t1**cone)
    x, y = east - _ORIGIN_EAST, scale * t0**cone - (north - _ORIGIN_NORTH)
    t = (math.hypot(x, y) / scale) ** (1 / cone)
    latitude = _ORIGIN_LATITUDE
    for _ in range(5):  # each round gains two digits
        latitude = math.pi / 2 - 2 * math.atan(t * _flattening(latitude))
    return math.degrees(latitude), _ORIGIN_LONGITUDE + math.degrees(math.atan2(x, y) / cone)


def _flattening(latitude: float) -> float:
    sine = _ECCENTRICITY * math.sin(latitude)
    return ((1 - sine) / (1 + sine)) ** (_ECCENTRICITY / 2)
