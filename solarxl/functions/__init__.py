"""Every worksheet function can be imported from here, and called from Python under its own name.

Arguments are what cells hold: numbers, text, None, or lists of rows. The result is a number, text
or a list of rows. Bad input raises ``solarxl.InputError``; in a grid, a bad cell alone becomes a
``solarxl.CellError``.

>>> round(LCS(25000, 8000, 0.08, years=15), 2)
43475.83
"""

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from solarxl.functions import (  # noqa: F401
    checks,
    compare,
    cost,
    decisions,
    dispatch,
    helpers,
    kits,
    money,
    monitoring,
    physics,
    places,
    pool,
    quote,
    schedule,
    simulation,
    study,
)
from solarxl.functions.declare import FUNCTIONS, Function


def _python_wrapper(function: Function) -> Callable[..., Any]:
    """Return a Python function with a worksheet function's name, signature and help."""
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    signature = inspect.Signature(
        [inspect.Parameter(arg.name, kind, default=None) for arg in function.args]
    )

    def call(*args: Any, **named: Any) -> Any:
        if named:
            bound = signature.bind(*args, **named)
            bound.apply_defaults()
            args = bound.args
        return dispatch.evaluate(function, args)

    call.__name__ = call.__qualname__ = function.name
    call.__doc__ = "\n".join(
        [function.help, "", *(f"{arg.name}: {arg.description}" for arg in function.args)]
    )
    call.__signature__ = signature  # type: ignore[attr-defined]
    return call


globals().update({name: _python_wrapper(function) for name, function in FUNCTIONS.items()})
__all__ = list(FUNCTIONS)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
