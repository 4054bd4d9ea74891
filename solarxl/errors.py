"""The exception for bad input, and the value that stands for it in a cell."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Self

from solarxl.notices import ERROR, Kind, Notice, kind

VALUE = "#VALUE!"
NUM = "#NUM!"
NA = "#N/A"
CODES = (VALUE, NUM, NA, "#DIV/0!", "#NAME?", "#NULL!", "#REF!", "#SPILL!", "#CALC!")

BAD_INPUT = kind(ERROR, "bad_input", "An input cannot be used, and no other code says why")
OUT_OF_RANGE = kind(ERROR, "out_of_range", "A number is outside its range, alone or beside others")
MISSING = kind(ERROR, "missing", "A value that is needed is not given")
CONFLICT = kind(ERROR, "conflict", "Two inputs contradict each other, or say one thing twice")


class InputError(ValueError):
    """Input that cannot give a trustworthy result. The message names the cause and the fix.

    ``code`` is the error that a cell shows. ``notice`` has the stable code and the key at fault.
    """

    def __init__(
        self, reason: str | Notice, code: str = VALUE, *, key: str = "", kind: Kind | None = None
    ) -> None:
        if isinstance(reason, str):
            reason = (kind or (OUT_OF_RANGE if code == NUM else BAD_INPUT))(reason, key or None)
        super().__init__(reason.text)
        self.code, self.notice = code, reason

    def blame(self, key: str, kind: Kind = BAD_INPUT) -> Self:
        """Fill in the key at fault and the kind, where the code that raised the error did not know them."""
        notice = self.notice
        code = kind.code if notice.code == BAD_INPUT.code else notice.code
        self.notice = replace(notice, code=code, key=notice.key or key)
        return self


class ProjectWarning(UserWarning):
    """A result is given, but an input is probably wrong. ``notice`` has the code and the key."""

    def __init__(self, notice: Notice) -> None:
        super().__init__(notice)
        self.notice = notice


@contextmanager
def blamed(key: str, kind: Kind = BAD_INPUT) -> Iterator[None]:
    """Blame ``key`` for any InputError that is raised in the block and names no other key."""
    try:
        yield
    except InputError as error:
        error.blame(key, kind)
        raise


class CellError(str):
    """An error value in a cell. It equals its code, such as ``"#NUM!"``, and keeps its reason."""

    reason: str
    notice: Notice

    def __new__(cls, code: str, reason: str | Notice = "") -> Self:
        self = super().__new__(cls, code)
        self.reason = str(reason)
        self.notice = InputError(reason, code).notice if isinstance(reason, str) else reason
        return self

    @classmethod
    def of(cls, error: InputError) -> Self:
        """Return the cell value that stands for an InputError."""
        return cls(error.code, error.notice)
