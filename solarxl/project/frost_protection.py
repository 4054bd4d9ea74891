"""Find how cold a site's nights get, and how much glycol keeps a loop liquid in them."""

from functools import lru_cache

import numpy as np

from solarxl.engine.calendar import monthly_means
from solarxl.engine.loop import freezing_point
from solarxl.weather import sources
from solarxl.weather.sources import Source

# How far a cold night lies below the year's coldest hour, as a share of the span from the coldest
# month to the warmest. A year made from monthly means has no cold waves, and a recorded typical
# year has no hard ones.
_BELOW_SYNTHETIC, _BELOW_RECORDED = 1 / 3, 1 / 6
_MOST_BELOW = 10.0  # K
_MIXES = (0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6)


def coldest_night(source: Source, hours: np.ndarray | None = None) -> float:
    """Return the lowest air temperature to design for, in °C, in the year or in the marked hours."""
    air = sources.load(source).air
    share = _BELOW_RECORDED if isinstance(source, sources.Recorded) else _BELOW_SYNTHETIC
    below = min(share * np.ptp(monthly_means(air)), _MOST_BELOW)
    return float((air if hours is None else air[hours]).min(initial=np.inf) - below)


def glycol_share_for(temperature: float) -> float:
    """Return the weakest usual share of glycol that stays liquid, or else the strongest one."""
    return next((mix for mix in _MIXES if freezing_point(mix) <= temperature), _MIXES[-1])


@lru_cache(maxsize=256)
def glycol_share_at(source: Source) -> float:
    """Return the weakest usual share of glycol that stays liquid on a site's coldest night."""
    return glycol_share_for(coldest_night(source))
