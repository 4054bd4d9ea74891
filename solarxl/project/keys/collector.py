"""The keys of the collector: its size, and its rating from the catalogue or from the project."""

from contextlib import suppress
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from solarxl import data
from solarxl.engine import loop
from solarxl.engine.demand import WATER_HEAT
from solarxl.engine.optics import Optics
from solarxl.errors import MISSING, NUM, InputError
from solarxl.project.keys.declare import Group, Rule, When, key, names, resolved
from solarxl.project.keys.pool import FIELD_HEATS_NO_POOL
from solarxl.project.keys.unused import NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity

if TYPE_CHECKING:
    from solarxl.project.project import Project

_MEAN_RATING, _INLET_RATING = ("eta0", "a1", "a2"), ("frta", "frul", "test_flow")
_BIAXIAL = ("iam_transverse", "iam_longitudinal")
RATINGS = (_MEAN_RATING, _INLET_RATING)
MODIFIERS = (("b0",), ("iam",), _BIAXIAL)
_RATING_KEYS = frozenset(chain(*RATINGS, *MODIFIERS)) - {"test_flow"}  # a flow is no rating

WEATHER_TERMS = ("a3", "a4", "a6", "a7")
POOL_SHARE = 0.75  # of a pool's area; the US Department of Energy advises 0.5 to 1
UNGLAZED_LOSS = 10.0  # W/(m² K): a collector that loses more has no cover

_MODIFIER = Quantity("factor", 0, 3)
_LISTED = "the collector's"


@cache
def _catalogue_entry(name: str, given: frozenset[str]) -> dict[str, Any]:
    """Return a collector's entry, without the fields that the given keys state in another way."""
    entry = data.table("collectors")[name]
    for ways in (RATINGS, MODIFIERS):
        for given_way in ways:
            if not given.isdisjoint(given_way):
                others = [other for way in ways if way is not given_way for other in way]
                entry = {field: v for field, v in entry.items() if field not in others}
    return entry


def _catalogue_rule(name: str, text: str = _LISTED) -> Rule:
    """Return the rule that takes a key's default from the collector's catalogue entry."""
    return Rule(text, lambda p: p.collector.listed.get(name))


def _default_collectors(project: "Project") -> float:
    """Return the number of collectors that follows from the area, from a quote, or from the load.

    A table with a quoted price keeps its own default number when overrides change the load.
    """
    collector = project.collector
    if "area" in project.given:
        return collector.area / collector.collector_area
    if quoted := project.quoted:
        with suppress(InputError):  # the table alone may have no site or demand
            if quoted.given.keys().isdisjoint(("collectors", "area")):
                return quoted.collector.collectors
    return float(max(round(project.main_load.usual_area / collector.collector_area), 1))


def _weather_term(label: str, name: str, help: str, quantity: Quantity) -> Any:
    """Declare a coefficient for wind or sky radiation, which only a pool's simulation reads."""
    rule = Rule(f"{_LISTED}, or 0", lambda p: p.collector.listed.get(name, 0.0))
    return key(label, f"{help} (ISO 9806:2017)", quantity, rule, unused=(FIELD_HEATS_NO_POOL,))


class Collector(Group):
    """The keys that describe the collectors and the size of their field."""

    collector: str = key(
        "Collector",
        "A name from the catalogue",
        default="flat_plate",
        options=names(*data.table("collectors"), flat="flat_plate", tube="evacuated_tube"),
        outdates=(
            *_MEAN_RATING,
            *_INLET_RATING,
            "b0",
            "kd",
            "iam",
            *_BIAXIAL,
            "collector_area",
            *WEATHER_TERMS,
        ),
    )
    collectors: float = key(
        "Number of collectors",
        "How many; 0 means no system",
        Quantity("count", 0, 1e6, whole=True),
        Rule(
            "1 m² for each 500 kWh of hot water, or ¾ of a pool alone; beside an investment, the table's own",
            _default_collectors,
        ),
    )
    area: float = key(
        "Area of all the collectors",
        "Of the whole field, in the place of collectors",
        Quantity("m²", 0, 1e6),
        Rule(
            "collectors × collector_area",
            lambda p: p.collector.collectors * p.collector.collector_area,
        ),
    )
    collector_area: float = key(
        "Area of one collector",
        "Of one collector",
        Quantity("m²", 0.1, 100),
        _catalogue_rule("area"),
        unused=(NO_SYSTEM,),
    )
    eta0: float = key(
        "Optical efficiency",
        "Optical efficiency for beam light (ISO 9806, mean temperature)",
        q.EFFICIENCY,
        Rule(f"{_LISTED}, or from frta", lambda p: p.collector.curve[0]),
        unused=(NO_SYSTEM,),
    )
    a1: float = key(
        "Linear heat loss",
        "Linear loss coefficient",
        q.LOSS_COEFFICIENT,
        Rule(f"{_LISTED}, or from frul", lambda p: p.collector.curve[1]),
        unused=(NO_SYSTEM,),
    )
    a2: float = key(
        "Quadratic heat loss",
        "Quadratic loss coefficient",
        q.SECOND_ORDER_LOSS,
        Rule(f"{_LISTED}, or 0", lambda p: p.collector.listed.get("a2", 0.0)),
        unused=(NO_SYSTEM,),
    )
    a3: float = _weather_term(
        "Heat loss by wind", "a3", "Added to a1 for each m/s above 3", Quantity("J/(m³ K)", 0, 20)
    )
    a4: float = _weather_term(
        "Gain from the sky", "a4", "Of the net long-wave radiation", Quantity("", 0, 2)
    )
    a6: float = _weather_term(
        "Optical loss by wind",
        "a6",
        "Taken from eta0 for each m/s above 3",
        Quantity("s/m", 0, 0.2),
    )
    a7: float = _weather_term(
        "Sky's gain by wind", "a7", "Taken from a4 for each m/s above 3", Quantity("s/m", 0, 0.3)
    )
    frta: float | None = key(
        "Intercept, F_R(τα)",
        "F_R(τα), with frul in the place of eta0, a1 and a2 (inlet temperature)",
        q.EFFICIENCY,
        _catalogue_rule("frta"),
        unused=(NO_SYSTEM,),
    )
    frul: float | None = key(
        "Slope, F_R U_L",
        "F_R U_L",
        q.LOSS_COEFFICIENT,
        _catalogue_rule("frul"),
        unused=(NO_SYSTEM,),
    )
    test_flow: float | None = key(
        "Flow in the test",
        "Water flow at which frta and frul were measured",
        q.LOOP_FLOW,
        _catalogue_rule("test_flow", f"{_LISTED}, or the loop's flow and fluid"),
        unused=(
            NO_SYSTEM,
            When("there is no `frta` and `frul`", lambda p: p.collector.frta is None),
        ),
    )
    b0: float | None = key(
        "Angle coefficient",
        "Beam angle modifier 1 − b0 (1/cos θ − 1)",
        Quantity("", 0, 1, hint="give it as a positive number"),
        _catalogue_rule("b0"),
        unused=(NO_SYSTEM,),
    )
    kd: float | None = key(
        "Diffuse modifier",
        "Modifier for diffuse light",
        _MODIFIER,
        _catalogue_rule("kd", f"{_LISTED}, or the beam modifier's mean"),
        unused=(NO_SYSTEM,),
    )
    iam: tuple[float, ...] | None = key(
        "Angle modifiers",
        "Beam modifiers at 10°, 20°, ... 90°, in the place of b0",
        _MODIFIER,
        _catalogue_rule("iam"),
        lengths=(9,),
        unused=(NO_SYSTEM,),
    )
    iam_transverse: tuple[float, ...] | None = key(
        "Angle modifiers, across",
        "The same across the tubes, for a biaxial collector",
        _MODIFIER,
        _catalogue_rule("iam_transverse"),
        lengths=(9,),
        unused=(NO_SYSTEM,),
    )
    iam_longitudinal: tuple[float, ...] | None = key(
        "Angle modifiers, along",
        "The same along the tubes, which run up the slope",
        _MODIFIER,
        _catalogue_rule("iam_longitudinal"),
        lengths=(9,),
        unused=(NO_SYSTEM,),
    )

    @resolved
    def listed(self) -> dict[str, Any]:
        """The catalogue's entry for the collector, less what the project gives in another way."""
        return _catalogue_entry(self.collector, _RATING_KEYS.intersection(self.project.given))

    @resolved
    def curve(self) -> tuple[float, float]:
        """The coefficients eta0 and a1, converted from frta and frul if the collector is rated so."""
        if self.frta is None and self.frul is None:
            return self._pair("eta0", "a1")
        frta, frul = self._pair("frta", "frul")
        test_capacity_rate = (
            self.test_flow * WATER_HEAT * 1000
            if self.test_flow
            else self.project.loop.capacity_rate
        )
        if frul >= 0.9 * test_capacity_rate:
            raise InputError(
                f"`frul` is {frul:g}, too high to have been measured at so low a flow: "
                "give `test_flow`.",
                NUM,
            )
        return loop.from_inlet_rating(frta, frul, test_capacity_rate)

    @property
    def weather_terms(self) -> tuple[float, ...]:
        """The coefficients a3, a4, a6 and a7, for wind and sky radiation."""
        return self.a3, self.a4, self.a6, self.a7

    @property
    def is_unglazed(self) -> bool:
        """Whether it loses so much heat that it can have no cover."""
        return self.curve[1] >= UNGLAZED_LOSS

    @property
    def optics(self) -> Optics:
        """The modifiers for the angle of incidence."""
        biaxial = self.iam_transverse or self.iam_longitudinal
        across, along = self._pair(*_BIAXIAL) if biaxial else ((), ())
        return Optics(self.b0 or 0.0, self.kd, self.iam or (), across, along)

    def _pair(self, first: str, second: str) -> tuple[Any, Any]:
        """Return the values of two keys that belong together, or raise InputError if one is missing."""
        given, listed = self.project.given, self.listed
        pair = given.get(first, listed.get(first)), given.get(second, listed.get(second))
        if None in pair:
            raise InputError(
                f"The collector needs both `{first}` and `{second}`: give the other too.",
                key=second if first in self.project.given else first,
                kind=MISSING,
            )
        return pair
