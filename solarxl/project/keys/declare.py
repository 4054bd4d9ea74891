"""Declare a key as an attribute of its group, which works out its value when it is first read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias

from solarxl.notices import marked
from solarxl.project.defaults_2026 import DEFAULTS, Default
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.units import Measured, Share, amount

if TYPE_CHECKING:
    from solarxl.project.project import Project

Settings: TypeAlias = Mapping[str, Any]  # checked values; in an override, None means the default

GIVEN, DEFAULT, DERIVED, UNUSED = "given", "default", "derived", "unused"


class Rule(NamedTuple):
    """A default that is worked out from other keys.

    ``text`` describes it in the manual. ``of`` returns its value for a project, or None if there is
    none. ``origin`` is what the values in force call such a value.
    """

    text: str
    of: Callable[["Project"], Any]
    origin: str = DERIVED


class When(NamedTuple):
    """A state of a project in which a key has no effect, with the reason to tell the user."""

    reason: str
    holds: Callable[["Project"], Any]


def when_given(*names: str) -> When:
    """Return the state in which one of these keys is given, and takes the place of another key."""
    either = marked(names, " or ")
    return When(f"{either} is given", lambda project: not project.given.keys().isdisjoint(names))


@dataclass(frozen=True)
class Key:
    """The declaration of one input of a project.

    Its value is a number if it has a ``quantity``, a name if it has ``options``, and free text
    otherwise. These fields need more words than their names:

    - ``label`` is its name for people.
    - ``lengths`` lists how many values it may take.
    - ``unused`` lists the states of a project in which it has no effect.
    - ``outdates`` names the keys that an override of it removes. It may be a function that finds
      them from the table and the new value.
    - ``euro`` tells whether its default, in a project, is a built-in price.
    - ``note`` says more about its value in force than its rule does.
    - ``may_be_unused`` turns off the warning that it is unused, because a template fills it in for every
      kind of plant.
    - ``reword`` turns the cells that people type into those that the table's reader takes.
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
    is_outline: bool = False  # a range is its list of values, even of one, and never a grid
    takes_block: bool = False  # it takes text, or a range of any shape that it reads itself
    unused: tuple[When, ...] = ()
    outdates: tuple[str, ...] | Callable[[Settings, Any], Iterable[str]] = ()
    euro: Callable[["Project"], bool] | None = None
    note: Callable[["Project"], str] | None = None
    may_be_unused: bool = False
    read_by: tuple[str, ...] = ()  # the only worksheet functions that read it, if it is so limited
    reword: Callable[[Sequence[Cell]], Sequence[Cell]] | None = None

    @property
    def unit(self) -> str:
        """The unit of a bare number, or "" if the key takes a name or text."""
        return self.quantity.unit if self.quantity and not self.options else ""

    @property
    def is_series(self) -> bool:
        """Whether it takes a list of any length, so that no count can show a missing value."""
        return len(self.lengths) > 2

    @property
    def default_text(self) -> str:
        """Its default or its rule, as the manual shows it."""
        if isinstance(self.default, float):
            return f"{self.default:g}"
        return self.rule.text if self.rule else self.default or ""

    @property
    def default_text_2026(self) -> str:
        """Its default in a project with the defaults of 2026, as the manual shows it."""
        return DEFAULTS[self.name].text if self.name in DEFAULTS else self.default_text

    def default_in(self, project: "Project") -> Default | None:
        """Return its default of 2026 if that is in force in a project, or else None."""
        default = DEFAULTS.get(self.name)
        if default is None or self.name in project.settings or not project.defaults.is_2026:
            return None
        return default if default.applies(project) else None

    def is_in_euros(self, project: "Project") -> bool:
        """Return whether its default in a project is a built-in price in euros of 2020."""
        is_local = self.name in DEFAULTS and project.defaults.is_2026
        return self.euro is not None and not is_local and self.euro(project)

    @property
    def billed_unit(self) -> str:
        """Its unit, with "per fuel_unit" in the place of "per kWh" for a price of fuel."""
        per_fuel = self.quantity is not None and self.quantity.per_fuel
        return self.unit.replace("per kWh", "per fuel_unit") if per_fuel else self.unit

    @property
    def description(self) -> str:
        """Its help text, after the names of the functions that read it if only some do."""
        return f"{' and '.join(self.read_by)}: {self.help}" if self.read_by else self.help

    def whole(self, project: "Project") -> float:
        """Return the price that a percentage given for this key is a share of."""
        share_of = self.quantity.share_of if self.quantity else None
        if not share_of or share_of == "investment":
            return project.price.gross
        return project.value(share_of) or 0.0

    @property
    def choices(self) -> list[str]:
        """The names that it takes, without their aliases."""
        return list(dict.fromkeys((self.options or {}).values()))


class _Declared(dict[str, Any]):
    """The fields of a key, which wait here until its group gives it a name."""


def key(
    label: str, help: str, quantity: Quantity | None = None, default: Any = None, **more: Any
) -> Any:
    """Declare a key in a group's body. ``default`` is a value or a Rule; see Key for the rest."""
    more["rule" if isinstance(default, Rule) else "default"] = default
    return _Declared(label=label, help=help, quantity=quantity, **more)


def names(*options: str, **aliases: str) -> dict[str, str]:
    """Return the options of a key: each name stands for itself, and each alias for a name."""
    return {name: name for name in options} | aliases


class _Resolved:
    """An attribute that is worked out when it is first read, and then kept.

    It is like ``functools.cached_property``, without the lock that makes that slow in Python 3.11.
    """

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
    key_names: ClassVar[frozenset[str]]  # the names of those keys
    project: "Project"

    def __init_subclass__(cls, title: str = "", unused: tuple[When, ...] = ()) -> None:
        """Turn the class's declarations into keys.

        ``title`` is the heading that they are listed under, and ``unused`` holds for all of them.
        """
        declared = {name: v for name, v in vars(cls).items() if isinstance(v, _Declared)}
        holder = cls.__name__.lower()
        for fields in declared.values():
            fields["unused"] = (*unused, *fields.get("unused", ()))
        cls.keys = tuple(
            Key(name, title or holder, holder, **fields) for name, fields in declared.items()
        )
        cls.key_names = frozenset(declared)
        for each in cls.keys:
            is_fixed = each.rule is None and each.name not in DEFAULTS
            setattr(cls, each.name, each.default if is_fixed else _by_rule(each))

    def __init__(self, project: "Project") -> None:
        values, given = self.__dict__, project.settings
        values["project"] = project
        for name in self.key_names.intersection(given):
            value = given[name]
            if type(value) is not Share:  # a share is worked out later, when its price is needed
                values[name] = float(value) if isinstance(value, Measured) else value

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"{name} cannot be set: use Project.changed.")


def lazy(work: Callable[[Any], Any], name: str) -> Any:
    """Return an attribute that is worked out when it is first read, unless it was set before."""
    return _Resolved(work, name)


def lazy_group(kind: type[Group]) -> Any:
    """Return a project's attribute for a group of keys. The group is made when it is first read."""
    return _Resolved(kind, kind.__name__.lower())


def _by_rule(key: Key) -> _Resolved:
    """Return the attribute for a key whose default depends on the project.

    It gives the amount for a key that was given as a share, and otherwise the default of the set
    that is in force. It refuses a built-in price in a project that is not in euros.
    """

    def work(group: Group) -> Any:
        project = group.project
        if key.name in project.settings:
            return amount(project.settings[key.name], key.whole(project))
        if "defaults" in project.settings and (default := key.default_in(project)):
            return default.of(project)
        if key.euro and project.currency.foreign and key.is_in_euros(project):
            raise project.currency.refusal(key.name)
        return key.rule.of(project) if key.rule else key.default

    return _Resolved(work, key.name)
