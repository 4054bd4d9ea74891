"""The exception for bad input, and the value that stands for it in a cell."""

from typing import Self

VALUE = "#VALUE!"
NUM = "#NUM!"
NA = "#N/A"
CODES = (VALUE, NUM, NA, "#DIV/0!", "#NAME?", "#NULL!", "#REF!", "#SPILL!", "#CALC!")
PASSED_ON = "holds the error"  # in the reason of an error that only follows from another


class InputError(ValueError):
    """Input that cannot give a trustworthy result. The message names the cause and the fix."""

    def __init__(self, reason: str, code: str = VALUE) -> None:
        super().__init__(reason)
        self.code = code


class CellError(str):
    """An error value in a cell. It equals its code, such as ``"#NUM!"``, and keeps its reason."""

    reason: str

    def __new__(cls, code: str, reason: str = "") -> Self:
        self = super().__new__(cls, code)
        self.reason = reason
        return self

    @classmethod
    def of(cls, error: InputError) -> Self:
        return cls(error.code, str(error))
