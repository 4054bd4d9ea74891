"""Write a worksheet from the top down, with inputs, results and tables."""

import textwrap
from bisect import bisect
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from solarxl.templates.layout import printing, style
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.charts import Chart
from solarxl.templates.layout.inputs import InputCell
from solarxl.templates.layout.names import with_defined_names
from solarxl.templates.layout.style import Style
from solarxl.templates.layout.template import Template
from solarxl.xlsx import left_out, print_area

__all__ = ["FIELDS", "HOW_TO_USE", "Block", "InputCell", "Page", "Template", "pixels"]

FIELDS = ("label", "value", "unit", "key", "note")
HOW_TO_USE = "Change the cream cells: with the solarxl add-in, everything else follows."

_NOT_ALL_PRINT = "Not all rows print: extend the print area, or use solarxl export."
_ROW_PIXELS = 20
_LINE_POINTS = 15


class Page:
    """A worksheet that prints on A4. ``row`` is the row in which the next thing is written.

    ``fields`` name the columns of a line, in order. The last of them runs on to the column before
    ``end``.
    """

    def __init__(
        self,
        template: Template,
        name: str,
        widths: Sequence[float],
        title: str = "",
        note: str = "",
        fields: Sequence[str] = FIELDS,
    ) -> None:
        self.template, self.name, self.widths, self.row = template, name, widths, 0
        self.sheet = template.workbook.add_worksheet(name)
        self.sheet.hide_gridlines(2)
        self.fields, self.end = fields, len(widths)
        self.sections: list[int] = []  # the rows before which a printed page may end
        self.header_row = 0  # of the table that was written last
        self.printed_rows = 0  # 0 prints them all
        self._text_inputs: list[str] = []  # the cells that keep even a number as text
        template.last_steps.append(self._set_up_printing)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        if title:
            self.sheet.set_footer("&L&8&A&R&8&P")
            self.put(0, 0, title, style.TITLE)
            self.sheet.set_row(0, 24)
            self.row = 1
            self.note(note)

    def put(
        self,
        row: int,
        column: int,
        value: Any,
        look: Style = style.CELL,
        number: str = style.GENERAL,
    ) -> Block:
        """Write a cell: text, a number, an InputCell, or a formula where ``{r}`` is its row."""
        if isinstance(value, InputCell):
            if rule := value.validation():
                self.sheet.data_validation(row, column, row, column, rule)
            if not self.sheet.selections:  # the sheet opens on its first input
                self.sheet.set_selection(row, column, row, column)
            if number == style.TEXT:
                self._text_inputs.append(xl_rowcol_to_cell(row, column))
                self.sheet.ignore_errors({"number_stored_as_text": " ".join(self._text_inputs)})
            look = style.INPUT | {k: look[k] for k in ("align", "indent") if k in look}
            value = value.value
        cell_format = self.template.format(look, number)
        if isinstance(value, str) and value.startswith("="):
            formula = self._local(value.replace("{r}", str(row + 1)))
            self.sheet.write_formula(row, column, formula, cell_format)
        elif isinstance(value, str) and value:
            self.sheet.write_string(row, column, value, cell_format)
        else:
            self.sheet.write(row, column, value, cell_format)
        return Block(self.name, row, column, 1, 1)

    def wide(
        self, value: Any, look: Style, number: str = style.GENERAL, span: range | None = None
    ) -> Block:
        """Write one value across several columns of the current row, or across all of them."""
        span = span or range(self.end)
        if len(span) > 1:
            merged = self.template.format(look, number)
            self.sheet.merge_range(self.row, span[0], self.row, span[-1], "", merged)
        return self.put(self.row, span[0], value, look, number)

    def note(self, text: str, lines: int = 0, look: Style = style.NOTE) -> Block:
        """Write a paragraph across the page, with room for so many lines or else for its text."""
        self.sheet.set_row(
            self.row, 3 + _text_height(text, sum(self.widths[: self.end]), look, lines)
        )
        written = self.wide(text, {"valign": "top", "text_wrap": True} | look)
        self.row += 1
        return written

    def check(
        self, formula: str, lines: int, look: Style = style.CHECK, of: str = "{cell}"
    ) -> Block:
        """Write a box that is green while its text, or the cell ``of``, starts with "OK".

        The box is red otherwise.
        """
        cell = self.note(formula, lines, look)
        sound = f'IFERROR(LEFT({of},2)="OK",FALSE)'
        self.highlight(cell, f"={sound}", {"bg_color": style.PALE_GREEN})
        self.highlight(cell, f"=NOT({sound})", {"bg_color": style.PALE_RED})
        return cell

    def heading(self, text: str) -> None:
        """Start a section with a heading across the page."""
        self.sections.append(self.row)
        self.sheet.set_row(self.row, 6)
        for column in range(self.end):
            self.put(self.row + 1, column, None if column else text, style.HEADING)
        self.row += 2

    def line(
        self,
        name: str,
        label: str,
        value: Any,
        unit: str | InputCell = "",
        number: str = style.GENERAL,
        note: str = "",
        marked: str = "",
        **more: Any,
    ) -> str:
        """Write an input or a result with its unit, key and note. Return its name or address.

        A notice about the key ``marked`` colours the value. ``more`` is as for ``cells``.
        """
        cell = Block(self.name, self.row, self.fields.index("value"), 1, 1)
        known_as = self.template.name(name, cell) if name else ""
        if marked:
            self.mark(cell, marked)
        usual = {"label": (label, style.LABEL), "value": (value, style.RESULT, number)}
        self.cells(**usual | {"unit": unit, "key": (known_as, style.KEY), "note": note} | more)
        return known_as or str(cell)

    def cells(self, **given: Any) -> None:
        """Write a row of the page's fields. Each is a remark, or a tuple (value, look, number)."""
        entries = {key: e if type(e) is tuple else (e, style.REMARK) for key, e in given.items()}
        fields, texts = self.fields[: self.end], []
        for column, field in enumerate(fields):
            span = range(column, self.end if field == fields[-1] else column + 1)
            entry: tuple[Any, ...] = entries.get(field, (None, style.CELL))
            self.wide(*entry, span=span)  # type: ignore[misc]
            if entry[1].get("text_wrap"):
                room = pixels(self.widths[span.start : span.stop]) / 7
                texts.append((entry[0], room, entry[1]))
        self.fit_height(*texts)
        self.row += 1

    def mark(self, cells: Block, key: str) -> None:
        """Colour cells while an error or a warning is about a key.

        ``key`` may also be the address of a cell that holds the key.
        """
        about = f'"{key}"' if key.isidentifier() else key
        for level, look in style.AT_FAULT.items():
            self.highlight(cells, f'=COUNTIFS(notice_keys,{about},notice_levels,"{level}")>0', look)

    def fit_height(self, *texts: tuple[Any, float] | tuple[Any, float, Style]) -> None:
        """Make the current row tall enough for texts, each with its cell's width and look."""
        points = max((_text_height(*text) for text in texts), default=0)
        if points > _LINE_POINTS:
            self.sheet.set_row(self.row, points + 2)

    def header(self, titles: Sequence[Any], left: int = 0, number: str = style.GENERAL) -> Block:
        """Write a row of column titles, and return its cells."""
        for column, title in enumerate(titles, left):
            self.put(self.row, column, title, style.COLUMN | _align(column), number)
        widths = zip(titles, self.widths[left:], strict=False)
        self.fit_height(*((title, width, style.COLUMN) for title, width in widths))
        self.header_row = self.row
        self.row += 1
        return Block(self.name, self.row - 1, left, 1, len(titles))

    def keys(self, names: Sequence[str]) -> None:
        """Write a row with the key or the cell name of each column of a table."""
        for column, name in enumerate(names):
            self.put(self.row, column, name, style.COLUMN_KEY | _align(column))
        self.row += 1

    def table(
        self, titles: Sequence[Any], rows: Sequence[Sequence[Any]], numbers: Sequence[str]
    ) -> Block:
        """Write titles and rows from column A, and return the rows' cells.

        A value of None leaves its cell free for an array formula.
        """
        self.header(titles)
        for values in rows:
            for column, (value, number) in enumerate(zip(values, numbers, strict=False)):
                self.put(self.row, column, value, style.CELL | _align(column), number)
            self.row += 1
        return Block(self.name, self.row - len(rows), 0, len(rows), len(titles))

    def array(
        self,
        block: Block,
        formula: str,
        numbers: Sequence[str],
        look: Style = style.CELL,
        titled: bool = False,
    ) -> Block:
        """Fill a block with one array formula.

        ``numbers`` are the columns' number formats, of which the last repeats. With ``titled``, the
        first row looks like column titles.
        """

        def cell_format(row: int, column: int) -> Any:
            is_title = titled and row == 0
            base = style.COLUMN | {"font_size": 9} if is_title else look
            base = base | _align(block.left + column)
            number = numbers[min(column, len(numbers) - 1)]
            if number != style.TEXT:
                return self.template.format(base, number)
            if not is_title:
                base |= style.NOTE
            return self.template.format(base | {"align": "left", "indent": 1})

        self.sheet.write_array_formula(
            *block.corners, f"{{{self._local(formula)}}}", cell_format(0, 0)
        )
        for row in range(block.height):
            for column in range(0 if row else 1, block.width):  # the first has the formula
                self.sheet.write_number(
                    block.top + row, block.left + column, 0, cell_format(row, column)
                )
        return block

    def reserve(self, height: int, width: int, left: int = 0) -> Block:
        """Move down past a block that is to be filled later, and return it."""
        self.row += height
        return Block(self.name, self.row - height, left, height, width)

    def renumber(self, block: Block, number: str, look: Style = style.CELL) -> None:
        """Give cells inside an array another format."""
        for row in range(block.top, block.top + block.height):
            for column in range(block.left, block.left + block.width):
                self.sheet.write_number(row, column, 0, self.template.format(look, number))

    def charts(self, *charts: Chart, rows: int = 15) -> None:
        """Draw charts side by side across the page."""
        width = pixels(self.widths[: self.end]) // len(charts)
        self.sections.append(self.row)
        for number, chart in enumerate(charts):
            size = width - 6, rows * _ROW_PIXELS - 12
            self.draw(chart, (self.row, 0), size, (number * width + 2, 8))
        self.row += rows

    def draw(
        self, chart: Chart, cell: tuple[int, int], size: tuple[int, int], offset: tuple[int, int]
    ) -> None:
        """Draw a chart of so many pixels across and down, at an offset from a cell's corner."""
        about = "A chart of the page's figures" if chart.title.startswith("=") else chart.title
        place = {"x_offset": offset[0], "y_offset": offset[1], "description": about}
        self.sheet.insert_chart(*cell, chart.draw(self.template.workbook, *size), place)

    def print_used(self, table: Block) -> None:
        """Print the page's last table, which has spare rows, only as far as the first page goes.

        Calc prints empty text as it would any other, and takes no formula for a print area. So a
        notice shows when later rows are in use. An export finds the table and the notice by their
        names, and prints those rows too.
        """
        bottoms = list(accumulate(self.heights(table.top + table.height - 1)))
        self.printed_rows = bisect(bottoms, printing.room(pixels(self.widths)))
        usual = self.printed_rows - table.top
        self.sheet.print_area(0, 0, self.printed_rows - 1, len(self.widths) - 1)
        self.sheet.repeat_rows(self.header_row)
        later = table.part(usual, 0, table.height - usual)
        formula = f'=IF(COUNTBLANK({later})=ROWS({later}),"","{_NOT_ALL_PRINT}")'
        notice = self.put(0, len(self.widths) - 1, formula, style.NOTICE)
        self._name_on_sheet(print_area.ROWS, table)
        self._name_on_sheet(print_area.NOTICE, notice)

    def export_if(self, cell: str) -> None:
        """Have an export of the whole workbook hide the page, unless this cell is TRUE."""
        self._name_on_sheet(left_out.EXPORT_IF, cell)

    def _name_on_sheet(self, name: str, cells: Block | str) -> None:
        """Define a hidden name that holds on this sheet alone."""
        self.template.name(f"{quote_sheetname(self.name)}!{name}", cells, hidden=True)

    def heights(self, rows: int) -> list[float]:
        """Return the heights of the first rows, in pixels."""
        usual = self.sheet.default_row_height
        sizes = (self.sheet.row_sizes.get(row, (usual, False)) for row in range(rows))
        return [0 if hidden else _ROW_PIXELS * height / usual for height, hidden in sizes]

    def _set_up_printing(self) -> None:
        rows = self.printed_rows or max(self.row, (self.sheet.dim_rowmax or 0) + 1)
        printing.set_up(self.sheet, pixels(self.widths), self.heights(rows), self.sections)

    def highlight(self, block: Block, condition: str, look: Style) -> None:
        """Give cells a look while a condition holds, in which ``{cell}`` is each cell in turn."""
        criteria = self._local(condition.format(cell=xl_rowcol_to_cell(block.top, block.left)))
        rule = {
            "type": "formula",
            "criteria": criteria,
            "format": self.template.workbook.add_format(look),
        }
        self.sheet.conditional_format(*block.corners, rule)

    def _local(self, formula: str) -> str:
        """Return a formula with its names as they are defined, and without this sheet's name."""
        return with_defined_names(formula).replace(f"{quote_sheetname(self.name)}!", "")


def pixels(widths: Sequence[float]) -> int:
    """Return the width of these columns on the screen, in pixels."""
    return sum(int(width * 7 + 5) for width in widths)


def _text_height(text: Any, width: float, look: Style = style.CELL, lines: int = 0) -> float:
    """Return the height in points of a cell's wrapped text, or of so many lines.

    A formula counts as one line, as its text is not known.
    """
    size = look.get("font_size", 11)
    if not lines and isinstance(text, str) and not text.startswith("="):
        lines = len(
            textwrap.wrap(text, int(width * (1.11 if look.get("bold") else 1.14) * 11 / size))
        )
    return float(max(lines, 1) * _LINE_POINTS * size / 11)


def _align(column: int) -> Style:
    """Return the look that aligns the first column to the left, and changes no other."""
    return {} if column else {"align": "left"}
