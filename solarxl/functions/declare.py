"""Declare a worksheet function once. Every host and the reference are built from that declaration."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from solarxl.reading.cells import Rows
from solarxl.reading.quantities import Quantity

F = TypeVar("F", bound=Callable[..., Any])

DERIVED = float("nan")  # the default of a number that the function works out from the others

# This is the category of the functions that only our templates call. Saved workbooks need
# them, so they keep working, but the menus and the main reference leave them out.
INTERNAL = "Internal"


@dataclass(frozen=True)
class Arg:
    """One argument of a worksheet function.

    An argument with a ``quantity`` is a number. The cells of any other go through ``read``, or are
    passed on as they are if there is no ``read``.

    ``list_without`` names another argument. When that one is left out, a range in this one is read
    as one list of numbers, and does not make a grid.

    Some spreadsheets send a skipped argument as 0, so an optional 0 takes the default, except in
    the last argument. ``last_without`` names a later argument: when that one is left out, this one
    counts as the last.
    """

    name: str
    help: str
    quantity: Quantity | None = None
    default: Any = None
    optional: bool = False
    read: Callable[[str, Rows], Any] | None = None
    list_without: str = ""
    last_without: str = ""

    def otherwise(self, default: Any = None) -> "Arg":
        """Return a copy of the argument that is optional, with this default."""
        return replace(self, default=default, optional=True)

    @property
    def description(self) -> str:
        """The argument's help text, followed by its unit and its default if it has them."""
        unit = f" ({self.quantity.unit})" if self.quantity and self.quantity.unit else ""
        if self.default is None or self.default is DERIVED:
            return f"{self.help}{unit}."
        return f"{self.help}{unit}. Default {self.default}."


@dataclass(frozen=True)
class Example:
    """A formula with its expected result and that result's source. It also runs as a test.

    For a function that gives a table, the formula picks one cell, for example with INDEX.
    """

    formula: str
    result: float | str
    source: str
    tolerance: float = 0.0


@dataclass(frozen=True)
class Function:
    """A worksheet function, as the hosts and the reference know it.

    If it ``broadcasts``, ``run`` takes arrays for its numbers and returns an array, so that ranges
    give a grid. If not, ``run`` takes single numbers.
    """

    name: str
    category: str
    help: str
    notes: str
    args: tuple[Arg, ...]
    example: Example
    run: Callable[..., Any]
    broadcasts: bool
    volatile: bool

    @property
    def is_internal(self) -> bool:
        """Whether only our templates are meant to call it."""
        return self.category == INTERNAL

    @property
    def signature(self) -> str:
        """The function's name and arguments, with the optional ones in square brackets."""
        names = (f"[{arg.name}]" if arg.optional else arg.name for arg in self.args)
        return f"{self.name}({', '.join(names)})"


FUNCTIONS: dict[str, Function] = {}


def declare(
    category: str,
    *args: Arg,
    example: Example,
    broadcasts: bool = True,
    volatile: bool = False,
    alias: str = "",
) -> Callable[[F], F]:
    """Return a decorator that registers a worksheet function under its Python name in capitals.

    The first paragraph of the docstring becomes the function's help, and the rest becomes its
    notes. An ``alias`` registers the same function under a second name.
    """

    def register(run: F) -> F:
        summary, _, notes = (inspect.getdoc(run) or "").partition("\n\n")
        name = run.__name__.upper()
        function = Function(
            name=name,
            category=category,
            help=" ".join(summary.split()),
            notes=" ".join(notes.split()),
            args=args,
            example=example,
            run=run,
            broadcasts=broadcasts,
            volatile=volatile,
        )
        FUNCTIONS[name] = function
        if alias:
            FUNCTIONS[alias] = replace(function, name=alias)
        return run

    return register
