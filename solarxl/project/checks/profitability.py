"""Explain why a project's npv, payback and irr may seem to disagree."""

from collections.abc import Iterator

from solarxl.engine import returns
from solarxl.notices import NOTE, Notice, kind
from solarxl.project.appraisal import Appraisal

SALVAGE = kind(NOTE, "gains_by_salvage", "The gain is all from the worth at the end", "max_life")
_IRR = kind(NOTE, "irr_no_guide", "The internal rate of return does not rank the project")
_PUMP_ONLY = kind(
    NOTE, "price_not_in_saving", "Beside a stated saving, the fuel's price is only the pump's"
)


def loss_before_salvage(appraisal: Appraisal) -> float:
    """Return what a gainful project would lose without its salvage, or 0 if it would not lose."""
    flow = appraisal.flow
    return max(-flow.present(flow.before_salvage).item(), 0.0) if flow.npv.item() > 0 else 0.0


def irr_misleads(appraisal: Appraisal) -> bool:
    """Return whether the irr and the npv disagree on whether the project gains.

    With a loan or a late replacement, a rate above the discount rate need not mean a gain.
    """
    margin = returns.irr(appraisal.flow.net) - appraisal.value("money.discount_rate")
    return bool(margin * appraisal.flow.npv < -1e-9)


def notes(appraisal: Appraisal) -> Iterator[Notice]:
    """Yield the notes on the results of an appraisal that holds one project."""
    if loss := loss_before_salvage(appraisal):
        yield SALVAGE(
            f"The gain is all salvage, as `max_life` is above `years`. Without it the system loses "
            f"{loss:,.0f}, so it has no payback."
        )
    project = appraisal.projects[0]
    stated = project.heater.saving_is_fixed and project.heater.prices_pumping
    if stated and "fuel_price" in project.given and project.heater.prices_power_as_fuel:
        yield _PUMP_ONLY(
            "`fuel_price` prices the pump, but not the saving, which is given",
            advice="for a dearer fuel, raise `fuel_saving` too.",
        )
    if irr_misleads(appraisal):
        yield _IRR(
            "The irr is no guide here, as money goes out after it has come in",
            advice="go by the npv.",
        )
