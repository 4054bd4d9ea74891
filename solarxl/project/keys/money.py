"""The terms of the cash flow."""

from solarxl import quantities as q
from solarxl.errors import NUM, InputError
from solarxl.project.keys.declare import Group, Rule, When, key
from solarxl.project.keys.states import NO_SYSTEM

MAINTENANCE_SHARE = 0.01  # of the investment each year, as in Semenchenko (2020)

_HORIZON = Rule("years", lambda c: c.money.years)
_NO_LOAN = (When("there is no loan_share", lambda c: not c.money.loan_share),)


class Money(Group, unused=(NO_SYSTEM,)):
    discount_rate: float = key("Discount rate", "Nominal if the escalations are", q.RATE, 0.04)
    years: float = key("Years counted", "Horizon", q.YEARS, 20.0)
    fuel_saving: float | None = key(
        "Known fuel saving", "First year's, in the place of the simulated one", q.YEARLY_SAVING
    )
    fuel_escalation: float = key("Rise of the fuel price", "Rise of the fuel price", q.RATE, 0.0)
    maintenance: float = key(
        "Maintenance",
        "In the first year",
        q.YEARLY_MONEY,
        Rule("1% of the investment", lambda c: MAINTENANCE_SHARE * c.price.gross),
    )
    maintenance_escalation: float = key("Rise of maintenance", "Rise of maintenance", q.RATE, 0.0)
    parasitic_cost: float | None = key(
        "Known cost of pumping",
        "First year's pump electricity, in the place of the simulated one",
        q.YEARLY_MONEY,
    )
    parasitic_escalation: float = key(
        "Rise of the electricity price", "Rise of the electricity price", q.RATE, 0.0
    )
    tax_rate: float = key("Tax rate", "Relief on interest and depreciation", q.PART, 0.0)
    max_life: float = key(
        "Depreciation period",
        "Depreciation period; what is left at the horizon is salvage",
        q.LIFE,
        _HORIZON,
    )
    loan_share: float = key(
        "Share borrowed", "Borrowed share of the investment less grants", q.SHARE, 0.0
    )
    loan_rate: float = key("Loan interest", "Interest on the loan", q.RATE, 0.0, unused=_NO_LOAN)
    loan_years: float = key(
        "Loan term", "Term of the loan", q.LOAN_YEARS, _HORIZON, unused=_NO_LOAN
    )
    degradation: float = key("Yearly fall of the yield", "Fall of the solar heat", q.LOSS_RATE, 0.0)
    yield_margin: float = key(
        "Safety margin on the yield", "Cut from the solar heat before it is valued", q.PART, 0.0
    )

    def refuse_slips(self) -> None:
        if self.loan_share and self.loan_years == 0:
            raise InputError("loan_years is 0 although there is a loan: give its term.", NUM)
