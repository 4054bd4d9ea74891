"""Run the first simulation of a process, which is slower than the rest."""

from typing import Any

from solarxl import notices
from solarxl.functions import dispatch


def simulate() -> Any:
    """Return a first result, which loads the libraries and compiles the time loop if need be."""
    project = [["site", "Coimbra, Portugal"], ["people", 4]]  # a town, to load their list too
    try:
        return dispatch.call("SOLAR_RESULT", [project, "npv"], cell=__name__)
    finally:
        notices.forget(__name__)
