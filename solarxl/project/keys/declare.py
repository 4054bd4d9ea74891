"""How a key is declared: as an attribute of its group, which resolves it when it is first read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias

from solarxl.notices import marked
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.units import Measured, Share, amount

if TYPE_CHECKING:
    from solarxl.project.project import Project

Settings: TypeAlias = Mapping[str, Any]  # checked values; in an override, None means the default

GIVEN, DEFAULT, DERIVED, UNUSED = "given", "default", "derived", "unused"


class Rule(NamedTuple):
    """A default that depends on other keys, with its words for the manual. None is no value."""

    text: str
    of: Callable[["Project"], Any]
    origin: str = DERIVED


class When(NamedTuple):
    """A state of a project in which a key has no effect."""

    reason: str
    holds: Callable[["Project"], Any]


def beside(*names: str) -> When:
    """One of these keys is given, and takes the place of the key."""
    either = marked(names, " or ")
    return When(f"{either} is given", lambda project: not project.given.keys().isdisjoint(names))


@dataclass(frozen=True)
class Key:
    """A number if it has a ``quantity``, a name if it has ``options``, and free text otherwise.

    ``label`` is its name for people. ``lengths`` are the numbers of values that it may take.
    ``outdates`` names the keys that an override of it drops, or finds them from the table and the
    new value. ``euro`` tells whether its default, in a project, is a built-in price. ``note`` says
    more of its value in force than its rule does. ``may_idle`` spares it the warning that it is
    unused, as a template fills it in for whatever plant may come. ``reword`` turns the cells that
    people type for it into those that the table's reader takes.
    """

    name: str
    group: str
    holder: str  # the attribute of a project that holds its group
    label: str
    help: str
    quantity: Quantity | None = None
    default: Any = None
    rule: Rule | None = None
    options: Mapping[str, str] | None = None
    lengths: tuple[int, ...] = (1,)
    is_outline: bool = False  # a range is its list, never a grid, though one value will do
    takes_block: bool = False  # text, or else a range of any shape, which it reads itself
    unused: tuple[When, ...] = ()
    outdates: tuple[str, ...] | Callable[[Settings, Any], Iterable[str]] = ()
    euro: Callable[["Project"], bool] | None = None
    note: Callable[["Project"], str] | None = None
    may_idle: bool = False
    read_by: tuple[str, ...] = ()  # the only worksheet functions that read it, if it is so limited
    reword: Callable[[Sequence[Cell]], Sequence[Cell]] | None = None

    @property
    def unit(self) -> str:
        return self.quantity.unit if self.quantity and not self.options else ""

    @property
    def is_series(self) -> bool:
        """Whether it takes a list of any length, so that no count can show a missing value."""
        return len(self.lengths) > 2

    @property
    def default_text(self) -> str:
        if isinstance(self.default, float):
            return f"{self.default:g}"
        return self.rule.text if self.rule else self.default or ""

    @property
    def billed_unit(self) -> str:
        """Its unit, with a price of fuel said to be for a fuel_unit."""
        per_fuel = self.quantity is not None and self.quantity.per_fuel
        return self.unit.replace("per kWh", "per fuel_unit") if per_fuel else self.unit

    @property
    def description(self) -> str:
        """Its help, led by the only functions that read it, if there are such."""
        return f"{' and '.join(self.read_by)}: {self.help}" if self.read_by else self.help

    def whole(self, project: "Project") -> float:
        """The price that it may be given as a share of."""
        of = self.quantity and self.quantity.share_of
        return (
            project.price.gross if of in ("", None, "investment") else project.value(str(of)) or 0.0
        )

    @property
    def choices(self) -> list[str]:
        return list(dict.fromkeys((self.options or {}).values()))


class _Declared(dict[str, Any]):
    """A key's fields, until its group gives it a name."""


def key(
    label: str, help: str, quantity: Quantity | None = None, default: Any = None, **more: Any
) -> Any:
    """Declare a key in a group's body. ``default`` is a value or a Rule; see Key for the rest."""
    more["rule" if isinstance(default, Rule) else "default"] = default
    return _Declared(label=label, help=help, quantity=quantity, **more)


def names(*own: str, **aliases: str) -> dict[str, str]:
    """The options of a key, with other words for them."""
    return {name: name for name in own} | aliases


class _Resolved:
    """A value worked out on first use: cached_property without the lock that slows it in 3.11."""

    def __init__(self, work: Callable[[Any], Any], name: str = "") -> None:
        self.work, self.name, self.__doc__ = work, name or work.__name__, work.__doc__

    def __get__(self, owner: Any, kind: Any = None) -> Any:
        if owner is None:
            return self
        value = owner.__dict__[self.name] = self.work(owner)
        return value


if TYPE_CHECKING:
    resolved = property
else:
    resolved = _Resolved


class Group:
    """Some of a project's keys as typed attributes, which cannot be set.

    A given value is in the instance, where it hides the class's default. A rule runs only when its
    key is read, so a project is never asked for a price that the result does not need.
    """

    keys: ClassVar[tuple[Key, ...]]
    own: ClassVar[frozenset[str]]  # their names
    project: "Project"

    def __init_subclass__(cls, title: str = "", unused: tuple[When, ...] = ()) -> None:
        """``title`` is the heading that its keys are listed under; ``unused`` holds for them all."""
        declared = {name: v for name, v in vars(cls).items() if isinstance(v, _Declared)}
        holder = cls.__name__.lower()
        for fields in declared.values():
            fields["unused"] = (*unused, *fields.get("unused", ()))
        cls.keys = tuple(
            Key(name, title or holder, holder, **fields) for name, fields in declared.items()
        )
        cls.own = frozenset(declared)
        for each in cls.keys:
            setattr(cls, each.name, _by_rule(each, each.rule) if each.rule else each.default)

    def __init__(self, project: "Project") -> None:
        values, given = self.__dict__, project.settings
        values["project"] = project
        for name in self.own.intersection(given):
            value = given[name]
            if type(value) is not Share:  # which waits, as a rule does, until its price is needed
                values[name] = float(value) if isinstance(value, Measured) else value

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"{name} cannot be set: use Project.changed.")


def lazy(work: Callable[[Any], Any], name: str) -> Any:
    """Return an attribute that is worked out when it is first read, unless it was set before."""
    return _Resolved(work, name)


def held(kind: type[Group]) -> Any:
    """A project's attribute for a group, which is made when it is first read."""
    return _Resolved(kind, kind.__name__.lower())


def _by_rule(key: Key, rule: Rule) -> _Resolved:
    of, euro = rule.of, key.euro

    def work(group: Group) -> Any:
        project = group.project
        if key.name in project.settings:
            return amount(project.settings[key.name], key.whole(project))
        if euro and project.currency.foreign and euro(project):
            raise project.currency.refusal(key.name)
        return of(project)

    return _Resolved(work, key.name)
