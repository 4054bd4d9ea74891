"""Check whether years are simulated at full speed."""

from solarxl import notices
from solarxl.notices import Notice

SLOW_LOOP = notices.kind(
    notices.NOTE, "slow_loop", "numba does not load, so years are simulated in plain Python"
)


def notes() -> list[Notice]:
    """Return a note if the time loop runs in plain Python, because numba has not compiled it."""
    from solarxl.engine.timeloop import run_year

    if hasattr(run_year, "py_func"):
        return []
    return [
        SLOW_LOOP(
            "The slow time loop is in use, as numba is not running: the figures are the same, "
            "but a search or a risk may take minutes.",
            advice="Run 'solarxl doctor'.",
        )
    ]
