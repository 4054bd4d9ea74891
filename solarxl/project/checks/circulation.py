"""Check the circulation loop that keeps hot water ready at the taps."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import WARNING, Notice, kind

if TYPE_CHECKING:
    from solarxl.project.project import Project

_RECIRCULATION = kind(
    WARNING,
    "recirculation_loss_high",
    "The circulation loss dwarfs the heat of the hot water",
    "recirculation_loss",
)
_MUCH_RECIRCULATION = 3.0  # times the taps' heat


def input_warnings(project: Project) -> list[Notice]:
    """Return nothing, as the loss matters only to a system that is built."""
    return []


def design_warnings(project: Project) -> Iterator[Notice]:
    """Warn of a loss that is so large that its unit is probably wrong."""
    demand = project.demand
    if (
        demand.recirculation_loss * demand.water.open_days
        > _MUCH_RECIRCULATION * demand.yearly_heat
    ):
        yield _RECIRCULATION(
            f"recirculation_loss is over {_MUCH_RECIRCULATION:g} times what the hot water itself "
            "needs",
            advice="it is in kWh a day.",
        )


def notes(project: Project) -> list[Notice]:
    """Return nothing, as nothing is assumed for the loop."""
    return []
