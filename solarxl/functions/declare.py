"""The one declaration of a worksheet function, from which every host and the reference are made."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from solarxl.reading.cells import Rows
from solarxl.reading.quantities import Quantity

F = TypeVar("F", bound=Callable[..., Any])

DERIVED = float("nan")  # the default of a number that the function works out from the others

# The category of the functions that only our templates call. Saved workbooks need them, so they
# keep working, but the menus and the main reference leave them out.
INTERNAL = "Internal"


@dataclass(frozen=True)
class Arg:
    """A number if it has a ``quantity``; otherwise its cells go through ``read``, or as they are.

    A number with ``list_unless`` is read as one list when that other argument is left out. An
    optional 0 is taken as skipped, unless it is in the last place or ``zero_unless`` is left out.
    """

    name: str
    help: str
    quantity: Quantity | None = None
    default: Any = None
    optional: bool = False
    read: Callable[[str, Rows], Any] | None = None
    list_unless: str = ""
    zero_unless: str = ""

    def otherwise(self, default: Any = None) -> "Arg":
        """The same argument, optional."""
        return replace(self, default=default, optional=True)

    @property
    def description(self) -> str:
        unit = f" ({self.quantity.unit})" if self.quantity and self.quantity.unit else ""
        stated = self.default is not None and self.default is not DERIVED
        return f"{self.help}{unit}." + (f" Default {self.default}." if stated else "")


@dataclass(frozen=True)
class Example:
    """A formula and its expected result (for a table, a cell picked with INDEX)."""

    formula: str
    result: float | str
    source: str
    tolerance: float = 0.0


@dataclass(frozen=True)
class Function:
    """With ``broadcasts``, ``run`` takes and returns arrays; without, single numbers."""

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
    """Register a function under its name in capitals. Its docstring's first paragraph is its help."""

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
