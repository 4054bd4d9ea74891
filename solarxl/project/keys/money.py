"""The keys of the cash flow: rates, running costs, tax and the loan."""

from typing import TYPE_CHECKING

from solarxl.errors import CONFLICT, MISSING, NUM, InputError
from solarxl.project.keys.declare import Group, Rule, When, key, names, resolved
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

if TYPE_CHECKING:
    from solarxl.project.project import Project

MAINTENANCE_SHARE = 0.01  # of the investment each year, as in Semenchenko (2020)

TAX_BASES = names("relief", "business", firm="business", company="business")

_HORIZON = Rule("years", lambda p: p.money.years)
_PART_COUNTS = tuple(range(1, 13))
_NO_LOAN = (When("there is no loan_share", lambda p: not p.money.loan_share),)
_ONE_YEAR = When("`years` is 1", lambda p: p.money.years == 1)
_NO_UPKEEP = When(
    "there is no `maintenance`",
    lambda p: not (p.rivals.priced or p.price.missing or p.money.maintenance or p.wear.replaced),
)
_NO_PUMPING = When(
    "pumping costs nothing, as there is no pump or its cost is given as 0",
    lambda p: not (p.money.parasitic_cost or p.heater.prices_power),
)
_UNTAXED = When("there is no tax_rate", lambda p: not p.money.tax_rate)
_WRITTEN_OFF = When(
    "with no tax_rate it only sets the salvage, and that needs it above `years`",
    lambda p: not p.money.tax_rate and p.money.max_life <= p.money.years,
)
_OUTLASTING = When("no part is replaced within the years", lambda p: not p.money.replaced_parts)


def _as_tuple(value: float | tuple[float, ...]) -> tuple[float, ...]:
    return value if isinstance(value, tuple) else (value,)


def _default_maintenance(project: "Project") -> float:
    share = project.money.maintenance_share
    return (MAINTENANCE_SHARE if share is None else share) * project.price.gross


class Money(Group, unused=(NO_SYSTEM,)):
    """The keys for the terms of the cash flow."""

    discount_rate: float = key("Discount rate", "Nominal if the escalations are", q.RATE, 0.04)
    years: float = key("Years counted", "Horizon", q.YEARS, 20.0)
    fuel_saving: float | None = key(
        "Known fuel saving", "First year's, in the place of the simulated one", q.YEARLY_SAVING
    )
    fuel_escalation: float = key(
        "Rise of the fuel price", "Rise of the fuel price", q.RATE, 0.0, unused=(_ONE_YEAR,)
    )
    maintenance: float = key(
        "Maintenance",
        "In the first year; or a percentage of the investment",
        q.UPKEEP,
        Rule("maintenance_share, or 1%, of the investment", _default_maintenance),
    )
    maintenance_share: float | None = key(
        "Maintenance, as a share",
        "Of the investment before grants, in the place of maintenance",
        q.LOSS_RATE,
    )
    maintenance_escalation: float = key(
        "Rise of maintenance",
        "Rise of maintenance and of replacements' prices",
        q.RATE,
        0.0,
        unused=(_ONE_YEAR, _NO_UPKEEP),
    )
    replacement_cost: float | tuple[float, ...] | None = key(
        "Cost of a replacement",
        "Of a pump, glycol or a tank, at first-year prices; several side by side for several parts",
        q.MONEY,
        lengths=_PART_COUNTS,
        unused=(_OUTLASTING,),
    )
    replacement_every: float | tuple[float, ...] | None = key(
        "Years between replacements",
        "One value, or one for each replacement_cost",
        Quantity("years", 1, 1000, whole=True),
        lengths=_PART_COUNTS,
        unused=(When("there is no replacement_cost", lambda p: not p.money.replacement_cost),),
    )
    parasitic_cost: float | None = key(
        "Known cost of pumping",
        "First year's pump electricity, in the place of the simulated one",
        q.YEARLY_MONEY,
    )
    parasitic_escalation: float = key(
        "Rise of the electricity price",
        "Rise of the electricity price",
        q.RATE,
        0.0,
        unused=(_ONE_YEAR, _NO_PUMPING),
    )
    tax_rate: float = key("Tax rate", "On income; tax_basis says what is taxed", q.PART, 0.0)
    tax_basis: str = key(
        "Tax basis",
        "relief: interest and depreciation are deducted; business: and the net saving is taxed",
        default="relief",
        options=TAX_BASES,
        unused=(_UNTAXED,),
    )
    max_life: float = key(
        "Life for tax and salvage",
        "The price is written off over it; what is left after the years counted is a gain, the salvage",
        q.LIFE,
        _HORIZON,
        unused=(_WRITTEN_OFF,),
    )
    loan_share: float = key(
        "Share borrowed", "Borrowed share of the investment less grants", q.SHARE, 0.0
    )
    loan_rate: float = key("Loan interest", "Interest on the loan", q.RATE, 0.0, unused=_NO_LOAN)
    loan_years: float = key(
        "Loan term", "Term of the loan", q.LOAN_YEARS, _HORIZON, unused=_NO_LOAN
    )
    degradation: float = key(
        "Yearly fall of the yield",
        "Fall of the solar heat",
        q.LOSS_RATE,
        0.0,
        unused=(_ONE_YEAR,),
        may_be_unused=True,
    )
    yield_margin: float = key(
        "Safety margin on the yield", "Cut from the solar heat before it is valued", q.PART, 0.0
    )

    @property
    def business(self) -> bool:
        """Whether the net saving is taxed, as it is for a firm."""
        return self.tax_basis == "business"

    @property
    def states_saving(self) -> bool:
        """Whether a given ``fuel_saving`` takes the place of the simulated one."""
        return self.fuel_saving is not None and self.project.collector.area > 0

    @resolved
    def replaced_parts(self) -> tuple[tuple[float, float], ...]:
        """The cost and life of each part that wears out within the horizon."""
        if not self.replacement_cost:
            return ()
        if self.replacement_every is None:
            raise InputError(
                "`replacement_cost` needs `replacement_every`: give the years between.",
                key="replacement_every",
                kind=MISSING,
            )
        costs, lives = _as_tuple(self.replacement_cost), _as_tuple(self.replacement_every)
        if len(lives) not in (1, len(costs)):
            raise InputError(
                f"`replacement_cost` has {len(costs)} values and `replacement_every` {len(lives)}: "
                "give the years for each cost.",
                kind=CONFLICT,
            )
        parts = zip(costs, lives * (len(costs) // len(lives)), strict=True)
        return tuple((cost, life) for cost, life in parts if life < self.years)

    @property
    def loan_term(self) -> float:
        """The years of the loan. Reading it raises InputError if a loan has a term of 0."""
        if self.loan_share and self.loan_years == 0:
            raise InputError("`loan_years` is 0 although there is a loan: give its term.", NUM)
        return self.loan_years
