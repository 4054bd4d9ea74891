"""The keys that say what the system costs to build, and what grants it gets."""

from typing import TYPE_CHECKING

from solarxl.engine import collector
from solarxl.engine.costs import MODELS
from solarxl.errors import MISSING, NUM, InputError
from solarxl.project.keys.declare import (
    DEFAULT,
    Group,
    Rule,
    When,
    key,
    names,
    resolved,
    when_given,
)
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

if TYPE_CHECKING:
    from solarxl.project.project import Project

# The name under which a new study chooses the cost model for its example, and for that alone.
EXAMPLE_MODEL = "Lisbon example"

_LINEAR = ("area_cost", "litre_cost", "fixed_cost")
_QUOTED = (
    When("`investment` is given", lambda p: "investment" in p.given and not p.price.is_scaled),
)
_NOT_CHOSEN = When(
    "no cost model is chosen", lambda p: p.defaults.is_2026 and "cost_model" not in p.given
)


def _default_investment(project: "Project") -> float:
    if missing := project.price.missing:
        raise missing
    return _field_price(project) + sum(load.own_price for load in project.loads)


def _field_price(project: "Project") -> float:
    """Return the price of the field and its tank, by the user's linear price or the cost model."""
    price = project.price
    if price.area_cost is not None:
        tank = 0.0 if project.tank.is_kept else price.litre_cost * project.main_load.tank_volume
        return price.area_cost * project.collector.area + tank + price.fixed_cost
    if not project.given.keys().isdisjoint(_LINEAR):
        raise InputError(
            "litre_cost and fixed_cost belong with `area_cost`: give that too.", kind=MISSING
        )
    return price.by_model if project.has_hot_water else 0.0  # the model is for hot water alone


def _is_in_euros(project: "Project") -> bool:
    """Return whether the system's price would be the cost model's, in euros.

    ``cost_factor`` counts as an exchange rate. If the project names another currency, it does so
    only when ``cost_model`` is given too.
    """
    given = project.given
    converted = "cost_factor" in given and ("cost_model" in given or not project.currency.foreign)
    return project.price.modelled and not converted and not project.price.missing


def _investment_note(project: "Project") -> str:
    price = project.price
    if price.cost_factor != 1:
        return f"Before cost_factor; with it, {price.gross:,.0f}."
    return "The quoted price, scaled to this size." if price.is_scaled else ""


def _linear_price_key(label: str, help: str, quantity: Quantity, *idle: When) -> float:
    """Declare a part of the linear price, which counts only beside ``area_cost``."""
    unused = (*idle, *_QUOTED, _NOT_LINEAR)
    zero = Rule("0", lambda p: 0.0, DEFAULT)
    return key(label, help, quantity, zero, unused=unused, outdates=("investment",))


_NOT_LINEAR = When("there is no area_cost", lambda p: p.price.area_cost is None)


class Price(Group, title="money", unused=(NO_SYSTEM,)):
    """The keys for the system's price and its grants."""

    investment: float = key(
        "Installed price",
        "A quoted price, before any grant",
        q.MONEY,
        Rule("from area_cost, or the cost model", _default_investment),
        outdates=("cost_model", *_LINEAR),
        euro=_is_in_euros,
        note=_investment_note,
    )
    cost_model: str = key(
        "Cost model",
        "Prices the system, in euros of 2020",
        default="ferreira",
        options=names(*MODELS) | {EXAMPLE_MODEL: "ferreira"},
        unused=(*_QUOTED, when_given("area_cost"), _NOT_CHOSEN),
        outdates=("investment", *_LINEAR),
    )
    area_cost: float | None = key(
        "Price by collector area",
        "Your own linear price, in the place of cost_model: for each m²",
        Quantity("money per m²"),
        unused=_QUOTED,
        outdates=("investment",),
    )
    litre_cost: float = _linear_price_key(
        "Price by tank volume",
        "With area_cost: for each litre of tank",
        Quantity("money per litre"),
        When("`cylinder` is kept, so no tank is bought", lambda p: p.tank.is_kept),
    )
    fixed_cost: float = _linear_price_key("Fixed price", "With area_cost: for any system", q.MONEY)
    cost_factor: float = key(
        "Price factor of the system",
        "Multiplies the price: another year, country or currency",
        Quantity("factor", 0, 1e6, "(]"),
        1.0,
    )
    grant: float = key(
        "Grant, as an amount",
        "Paid at the start, or over grant_years",
        Quantity("money", hint="for a share, use grant_share"),
        0.0,
    )
    grant_share: float = key(
        "Grant, as a share", "A further grant, as a share of the investment", q.SHARE, 0.0
    )
    grant_years: float = key(
        "Years over which grants are paid",
        "Every grant or tax credit then comes in equal parts, at the end of each year; 0 is at the start",
        q.LOAN_YEARS,
        0.0,
        unused=(When("there is no grant", lambda p: not p.price.is_granted),),
    )

    @property
    def is_granted(self) -> bool:
        """Whether solar thermal or a rival has a grant."""
        return bool(
            (self.project.collector.area and (self.grant or self.grant_share))
            or self.project.rivals.granted
        )

    @property
    def later_grant(self) -> float:
        """The grants that come over ``grant_years``, which the owner must first pay out."""
        return self.gross - self.net if self.grant_years else 0.0

    @property
    def outlay(self) -> float:
        """The amount that is paid at the start."""
        return self.net + self.later_grant

    @property
    def modelled(self) -> bool:
        """Whether the price is left to the cost model."""
        given = self.project.given
        is_allowed = "cost_model" in given or not self.project.defaults.is_2026
        return is_allowed and given.keys().isdisjoint(("investment", "area_cost"))

    @property
    def is_scaled(self) -> bool:
        """Whether ``investment`` is a quoted price that was scaled to another size."""
        quoted = self.project.quoted
        return quoted is not None and quoted.given["investment"] != self.project.given["investment"]

    @property
    def relative(self) -> float:
        """A price that tells only how one size compares with another, to scale a quoted price by."""
        project = self.project
        if self.area_cost is None or any(load.missing_price_key for load in project.loads):
            return self.usual
        return _field_price(project) + sum(load.own_price for load in project.loads)

    @property
    def missing(self) -> InputError | None:
        """The error for a price that must be given and is not, or else None.

        The cost model has no price for absorbers, or for the collectors of a pool alone. With the
        defaults of 2026 it serves only if it is chosen.
        """
        project = self.project
        if "investment" in project.given or not project.collector.area:
            return None
        wanted = next(filter(None, (load.missing_price_key for load in project.loads)), "")
        if self.area_cost is None and project.collector.collector == "unglazed":
            wanted = "area_cost"
        if not wanted and (self.modelled or self.area_cost is not None):
            return None
        if project.defaults.is_2026:
            other = f"`{wanted}` for each m²" if wanted else "`area_cost`, or choose a `cost_model`"
            return InputError(
                MISSING(
                    "There is no installed price, so there is no payback or net present value",
                    "investment",
                    advice=f"give `investment` or {other}.",
                )
            )
        return InputError(
            MISSING(
                "The cost model is for hot water, and has no price for a pool's collectors or for "
                "absorbers",
                advice=f"give the whole `investment`, or `{wanted}` for each m².",
            )
        )

    @property
    def usual(self) -> float:
        """Roughly what a system of its size costs, in euros."""
        return sum(load.usual_price for load in self.project.loads)

    @property
    def by_model(self) -> float:
        """The cost model's price, in euros."""
        project, model = self.project, MODELS[self.cost_model]
        field = project.collector
        panels = model.field(field.area, field.collector_area, min(field.eta0, 0.95), field.a1)
        pump = model.pump(self.pump_size) if project.loop.pumped else 0.0
        tank = 0.0 if project.tank.is_kept else model.storage(project.tank.tank_volume)
        return float(model.installed(panels, tank, pump).total)

    @property
    def pump_size(self) -> float:
        """The pump's flow in m³/h by the cost model's rule, and at least the smallest that is sold."""
        flow = float(collector.pump_flow(self.project.collector.area))
        return max(flow, MODELS[self.cost_model].smallest_pump)

    @resolved
    def gross(self) -> float:
        """The price before grants."""
        return self.investment * self.cost_factor if self.project.collector.area else 0.0

    @resolved
    def net(self) -> float:
        """The price less grants, which is never below 0."""
        if 0 < self.grant < 1 and self.gross > 100:
            raise InputError(
                f"`grant` is {self.grant:g}, but it is an amount: for a share, use grant_share.",
                NUM,
            )
        return max(self.gross * (1 - self.grant_share) - self.grant, 0.0)
