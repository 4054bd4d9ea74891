"""A workbook that is being built, with its formats and names."""

import datetime
import io
from collections.abc import Callable
from typing import Any

import xlsxwriter

from solarxl.templates.layout import style
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.names import defined, with_defined_names
from solarxl.templates.layout.style import Style
from solarxl.xlsx.book import KEY_CELL

FORMAT_VERSION = 4


class Template:
    """A new workbook, to which pages are added until ``finish`` is called."""

    def __init__(self, name: str) -> None:
        self.buffer = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self.buffer, {"in_memory": True})
        self.workbook.set_properties({"title": name, "created": datetime.datetime(2026, 1, 1)})
        self.workbook.set_custom_property("solarxl_format", FORMAT_VERSION)
        # Otherwise Excel recalculates on opening, and without the add-in shows #NAME? everywhere.
        self.workbook.set_calc_mode("auto", calc_id=191029)
        self.workbook.calc_on_load = False
        self.formats: dict[str, Any] = {}
        self.hidden_names: set[str] = set()  # to be hidden when they are defined
        self.names: dict[str, Block | str] = {}
        self.last_steps: list[Callable[[], None]] = []  # for when every page is written

    def format(self, look: Style, number: str = style.GENERAL) -> Any:
        """Return XlsxWriter's format for a look and a number format, making each only once."""
        properties = {"valign": "vcenter", "num_format": number} | look
        key = repr(sorted(properties.items()))
        if key not in self.formats:
            self.formats[key] = self.workbook.add_format(properties)
        return self.formats[key]

    def name(self, name: str, cells: Block | str, hidden: bool = False) -> str:
        """Define a name, and return it as formulas write it. The commands list no hidden name."""
        self.workbook.define_name(defined(name), f"={with_defined_names(str(cells))}")
        self.workbook.defined_names[-1][-1] = hidden or name in self.hidden_names
        self.names[name] = cells
        return defined(name)

    def alias(self, key: str, name: str) -> None:
        """Let --set find a project key's cell, where that cell has another name."""
        self.name(f"{KEY_CELL}{key}", self.names[name], hidden=True)

    def finish(self) -> bytes:
        """Run the last steps, and return the .xlsx file. Its formulas are not calculated yet."""
        for step in self.last_steps:
            step()
        self.workbook.close()
        return self.buffer.getvalue()
