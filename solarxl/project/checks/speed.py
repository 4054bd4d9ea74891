"""Whether years are simulated at full speed."""

from solarxl import notices
from solarxl.notices import Notice

SLOW_LOOP = notices.kind(
    notices.NOTE, "slow_loop", "numba does not load, so years are simulated in plain Python"
)


def notes() -> list[Notice]:
    from solarxl.engine.timeloop import run_year

    if hasattr(run_year, "py_func"):
        return []
    return [
        SLOW_LOOP(
            "The slow time loop is in use, as numba is not running: the figures are the same, but "
            "a search or a risk may take minutes. Run 'solarxl doctor'."
        )
    ]
