"""Decorators that have numba compile a loop, and that leave it plain Python where numba is absent.

A compiled function may call only what is in its own file, as numba's cache on disk sees no change
in any other.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

try:
    from numba import njit
except Exception:  # it is absent, or one of its own libraries does not load
    njit = None  # type: ignore[assignment]

F = TypeVar("F", bound=Callable[..., Any])


def compiled(**options: bool) -> Callable[[F], F]:
    """Make a decorator that compiles a function with numba, and caches it on disk if it can.

    Parameters
    ----------
    options : bool
        Further options for ``numba.njit``.

    Returns
    -------
    callable
        The decorator. Where numba is absent, it returns the function unchanged.
    """

    def compile_(function: F) -> F:
        if njit is None:
            return function
        # "contract" fuses each multiply and add: faster, and no less exact.
        jit: Any = partial(njit, nogil=True, error_model="numpy", fastmath={"contract"}, **options)
        try:
            return jit(cache=True)(function)
        except RuntimeError:  # there is no folder that it may write its cache to
            return jit()(function)

    return compile_


# A function that makes no array need not count references to them, which would double the time.
inlined = compiled(forceinline=True, _nrt=False)
