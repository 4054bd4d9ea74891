"""This module defines the COM object that the add-in's VBA calls."""

from collections.abc import Iterator
from typing import Any

from solarxl.errors import VALUE, CellError
from solarxl.hosts.excel import application, folders, values
from solarxl.hosts.findings import Finding
from solarxl.hosts.menu.steps import Host
from solarxl.hosts.service import Service

ERROR_MARK = "\x01"  # with an error's number after it, for the wrapper to hand to CVErr


class Gateway:
    """This COM object passes Excel's function calls and menu messages to the service."""

    _public_methods_ = ["CallUDF"]

    def __init__(self) -> None:
        self.service = Service()

    def CallUDF(self, module: str, entry: str, args: tuple[Any, ...]) -> Any:
        """Answer a call from VBA.

        It has the name and arguments of xlwings' own method, because older add-ins call that.
        """
        if entry == "menu":
            return self.service.menu(Host(application.profile(), _findings, ",", "!"), args)
        return self._call(*values.from_excel(args))

    def _call(self, name: str, caller: str | None, *args: Any) -> Any:
        """Call a function. ``caller`` is the workbook's full name and, on a second line, the cell."""
        workbook, _, cell = (caller or "").partition("\n")
        # The function is part of the cell's name, or SOLAR_PAD would drop its table's reason.
        site = f"{caller}\n{name}" if cell else None
        result = self.service.call(name, [*map(_as_rows, args)], folders.of(workbook), site)
        if isinstance(result, list):
            return [[*map(_for_vba, row)] for row in values.for_array(name, result, site)]
        return _for_vba(result)


def _findings() -> Iterator[Finding]:
    from solarxl.hosts.excel import checks

    return checks.findings()


def _as_rows(value: Any) -> Any:
    """Return an array as a list of rows. Excel passes a row such as {1,2,3} with one dimension."""
    return [value] if isinstance(value, list) and value and type(value[0]) is not list else value


def _for_vba(cell: Any) -> Any:
    """Return a cell's value as VBA takes it, with an error as marked text."""
    if isinstance(cell, CellError):
        return f"{ERROR_MARK}{values.ERROR_NUMBERS.get(cell, values.ERROR_NUMBERS[VALUE])}"
    if cell is None or isinstance(cell, str):
        return (cell or "").lstrip(ERROR_MARK)
    return cell if isinstance(cell, bool) else float(cell)
