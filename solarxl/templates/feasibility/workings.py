"""Hidden sheets with the calls to the engine, so that the pages that people read are plain formulas."""

from collections.abc import Iterable, Sequence

from solarxl import notices
from solarxl.project.outputs import OUTPUTS
from solarxl.reports.study import answers
from solarxl.reports.study.labels import PIECES
from solarxl.templates.feasibility.project_tables import SPARE_ROWS
from solarxl.templates.layout import Block, Page, Template, style

Marked = tuple[str, style.Style] | None  # the label of some rows, as an expression, and their look

LEAD = style.LABEL | {"bottom": 0, "valign": "vcenter"}  # the look of a first paragraph

_FAILED = "A cell that the study reads holds an error: see the inputs under Risk."
_MORE_ROWS = f"Only {SPARE_ROWS} rows of other keys are read: delete those that were inserted."


def shown(cells: Block) -> str:
    """Return the formula that repeats cells, and shows an empty one as empty.

    An export empties the cells with no text, and a plain reference to one would give 0.
    """
    return f'=IF({cells}="","",{cells})'


def _draw_rules(page: Page, rows: Block, marked: Marked) -> None:
    """Draw a line under each row that is in use, and give the marked rows their look.

    Calc takes only the first conditional format that holds, so that of a marked row has the line
    too.
    """
    label = f"=$A{rows.top + 1}"
    if marked:
        page.highlight(rows, f"{label}={marked[0]}", style.RULED | marked[1])
    page.highlight(rows, f'{label}<>""', style.RULED)


class AnswerSheet:
    """A sheet on which one call of SOLAR_STUDY answers all that the pages ask."""

    def __init__(self, template: Template, sheet: str, *more_arguments: str) -> None:
        self._page = Page(template, sheet, (30, 40, *[14] * (PIECES - 1)))
        self._page.sheet.hide()
        self._more = more_arguments
        self._names: list[str] = []
        template.last_steps.append(self._call)

    def column(self, names: Iterable[str]) -> Block:
        """Ask for these answers, and return the column of cells that will hold them."""
        top = len(self._names)
        self._names += names
        return Block(self._page.name, top, 1, len(self._names) - top, 1)

    def series(self, name: str, count: int) -> Block:
        """Ask for the answers from name_1 to name_count, and return their cells."""
        return self.column(f"{name}_{number + 1}" for number in range(count))

    def field(self, table: str, field: str) -> Block:
        """Ask for a column of one of the study's tables, and return its cells."""
        return self.series(f"{table}_{field}", answers.TABLES[table].height)

    def cell(self, name: str) -> Block:
        """Return the cell of one answer, and ask for it unless that has been done."""
        if name not in self._names:
            return self.column([name])
        return Block(self._page.name, self._names.index(name), 1, 1, 1)

    def text(self, name: str) -> str:
        """Return the formula that joins the pieces of a long text again."""
        first = self.cell(name)
        return "=" + "&".join(first.at(0, piece) for piece in range(PIECES))

    def _call(self) -> None:
        for row, name in enumerate(self._names):
            self._page.put(row, 0, name, {})
        names = Block(self._page.name, 0, 0, len(self._names), 1)
        call = f"=SOLAR_STUDY({','.join(['entered', str(names), *self._more])})"
        self._page.array(names.part(0, 1, names.height, PIECES), call, [style.GENERAL], {})


class Workings:
    """The study's hidden sheets, and the cells on them that several pages read."""

    def __init__(self, template: Template) -> None:
        self.template = template
        self.terms = AnswerSheet(template, "Terms")  # apart, as risk_ranges is made from them
        self.study = AnswerSheet(
            template, "Study", "objective", "risk_ranges", "sensitivity_change"
        )
        self._page = Page(template, "Workings", (34, *[14] * 12))
        self._page.sheet.hide()
        self.never = self.cell("For a sheet that is never exported", "FALSE")
        measure = self.study.cell("measure")
        self.by_days = self.cell(
            "A pool is judged by its days", f'IFERROR({measure}="pool_days_gained",FALSE)'
        )
        self.by_heat = self.cell("A price is missing", f'IFERROR({measure}="solar_kwh",FALSE)')
        priced = self.study.cell("is_priced")
        self.is_priced = self.cell("There is a cash flow", f"IFERROR({priced}=1,TRUE)")
        self.by_money = self.cell("The study is of money", f"NOT({self.by_days})")
        self.measure = self.either(
            '"Days of swimming gained"', '"Net present value"', '"Solar heat"'
        )
        self.measure_unit = self.either('"days a year"', "currency_used", '"kWh a year"')
        template.name("summary", self.call("SOLAR_SUMMARY(project)", len(OUTPUTS) + 2, 3))
        self.months = self.call("SOLAR_MONTHLY(project)", 13, 7).body

    def either(self, by_days: str, usual: str, by_heat: str = "") -> str:
        """Return a formula that gives ``by_days`` for a pool alone with no heater, or ``usual``.

        Any ``by_heat`` takes the place of ``usual`` while a price is missing.
        """
        if by_heat:
            usual = f"IF({self.by_heat},{by_heat},{usual})"
        return "=" + self.cell("", f"IF({self.by_days},{by_days},{usual})")

    def add_notices(self, *more: list[str]) -> None:
        """Add the table called study_notices, with these rows before the study's own."""
        rows = [*more, *self._notices()]
        self.template.name("study_notices", self.block([*notices.COLUMNS], rows))

    def table(
        self,
        page: Page,
        name: str,
        titles: Sequence[str],
        numbers: Sequence[str],
        marked: Marked = None,
    ) -> Block:
        """Write the first columns of one of the study's tables on a page, and return its rows."""
        height, fields, _ = answers.TABLES[name]
        page.header(titles)
        rows = page.reserve(height, len(numbers))
        for column, (field, number) in enumerate(zip(fields, numbers, strict=False)):
            found = shown(self.study.field(name, field))
            page.array(rows.part(0, column, height), found, [number], {"align": "right"})
        _draw_rules(page, rows, marked)
        return rows

    def paragraphs(
        self, page: Page, name: str, lines: int, look: style.Style, marked: Marked = None
    ) -> Block:
        """Write one of the study's tables of labels and texts, with so many lines for each text."""
        top, height = page.row, answers.TABLES[name].height
        look = look | {"valign": "vcenter", "text_wrap": True}
        for n in range(1, height + 1):
            label = shown(self.study.cell(f"{name}_label_{n}"))
            page.put(page.row, 0, label, look | {"bold": True, "font_color": style.NAVY})
            page.wide(self.study.text(f"{name}_text_{n}"), look, span=range(1, page.end))
            page.sheet.set_row(page.row, 1.3 * look["font_size"] * lines + 3)
            page.row += 1
        rows = Block(page.name, top, 0, height, page.end)
        _draw_rules(page, rows, marked)
        return rows

    def cell(self, label: str, expression: str) -> str:
        """Add a cell with a step on the way to a result, and return its address."""
        return self._page.line("", label, f"={expression}")

    def block(self, titles: list[str], rows: Sequence[Sequence[object]]) -> Block:
        """Add a table of values or formulas, and return its rows."""
        return self._page.table(titles, rows, [style.GENERAL] * len(titles))

    def call(self, call: str, height: int, width: int) -> Block:
        """Add a block that one formula fills, with an empty row above it, and return it."""
        self._page.row += 1
        return self._page.array(self._page.reserve(height, width), f"={call}", [style.GENERAL], {})

    def _notices(self) -> list[list[str]]:
        """Return the rows of the study's notices, and of the faults that no function can see."""
        study, rows = self.study, []
        for number in range(1, answers.NOTICES + 1):
            *short, text = (f"notice_{column}_{number}" for column in notices.COLUMNS)
            found = [*map(study.cell, short), study.text(text)[1:]]
            rows.append([f'=IFERROR({each},"")' for each in found])
        failed = f'=IF(ISERROR({study.cell("notice_level_1")}),"error","")'
        inserted = f'=IF(ROWS(other_keys)>{SPARE_ROWS},"error","")'
        return [
            *rows,
            [failed, notices.PASSED_ON.code, "risk_ranges", _FAILED],
            [inserted, "bad_input", "", _MORE_ROWS],
            ["note", "demand_follows", "building", ""],  # as the litres stand in force beside it
        ]
