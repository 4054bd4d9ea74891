"""Declare the worksheet functions that compare meter readings with the model and a guarantee."""

from collections.abc import Callable, Mapping

from solarxl import notices
from solarxl.analysis.verification import verify
from solarxl.analysis.verification.verify import Verification
from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.functions.decisions import CATEGORY
from solarxl.functions.declare import INTERNAL, Arg, Example, declare
from solarxl.functions.project_arguments import EXAMPLE_PROJECT, PAIRS, PROJECT, prepared_project
from solarxl.project import table
from solarxl.project.checks import unread
from solarxl.project.outputs import prepare
from solarxl.project.project import Project
from solarxl.project.table_review import review
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import choose
from solarxl.reports import statement, verification_tables

_READINGS = Arg(
    "readings",
    "A range or a file's path. Columns: date; solar_kwh for the period that ends then, or a running "
    "count, meter_kwh; and, if metered, litres and plane_kwh_m2",
)
_EXAMPLE_READINGS = '{"date","meter_kwh";"2023-12-31",500;"2024-12-31",2000}'
_EXAMPLE_GUARANTEE = '{"site","Lisbon";"people",4;"guaranteed_yield",1800;"penalty_price",0.1}'
_NOTICES = "notices"
_PARTS: dict[str, Callable[[Verification], Rows]] = {
    "summary": statement.summary,
    "years": statement.year_table,
    "chart": statement.chart_table,
    "periods": statement.period_table,
}


def _verify_and_warn(project: Project, readings: Rows, pairs: Mapping[str, Rows]) -> Verification:
    """Verify the readings against the overridden project, and log the warnings for SOLAR_WHY."""
    verification = verify.verify(prepared_project(project, pairs, "solar_kwh"), readings)
    for notice in verification.notices:
        if notice.level == notices.WARNING:
            notices.warn(notice)
    return verification


@declare(
    CATEGORY,
    PROJECT,
    _READINGS,
    *PAIRS,
    example=Example(
        f'VLOOKUP("total",SOLAR_VERIFY({EXAMPLE_PROJECT},{_EXAMPLE_READINGS}),2,FALSE)',
        1500,
        "2000 − 500",
    ),
    broadcasts=False,
)
def solar_verify(project: Project, readings: Rows, **pairs: Rows) -> Rows:
    """A heat meter's readings against the model: a row for each period, and their total.

    The verdict is ok, low, high, unclear or no reading. The total's row also has what a guarantee
    owes, and a note of what was assumed.
    """
    return verification_tables.by_period(_verify_and_warn(project, readings, pairs))


@declare(
    CATEGORY,
    PROJECT,
    _READINGS,
    *PAIRS,
    example=Example(
        f"INDEX(SOLAR_GUARANTEE({_EXAMPLE_GUARANTEE},{_EXAMPLE_READINGS}),2,14)",
        30,
        "300 kWh short, at 0.1",
        1e-9,
    ),
    broadcasts=False,
)
def solar_guarantee(project: Project, readings: Rows, **pairs: Rows) -> Rows:
    """As SOLAR_VERIFY, but by years from start_date, with what guaranteed_yield owes for each.

    A year's status is whole, part, running or after the term. A running year owes nothing yet.
    """
    return verification_tables.by_year(_verify_and_warn(project, readings, pairs))


def _read_part(name: str, rows: Rows) -> str:
    """Read the name of a part of the statement."""
    return choose(name, dispatch.read_text(name, rows), {x: x for x in (*_PARTS, _NOTICES)})


@declare(
    INTERNAL,
    Arg("project", PROJECT.help),
    _READINGS,
    Arg("part", "summary, years, chart, periods or notices", read=_read_part).otherwise("summary"),
    Arg("file", "The path of a file that takes the place of readings").otherwise(),
    example=Example(
        f'VLOOKUP("settlement",SOLAR_STATEMENT({_EXAMPLE_GUARANTEE},{_EXAMPLE_READINGS}),2,FALSE)',
        "The guarantee owes 30.00, for 300 kWh short in year 1.",
        "300 kWh at 0.1",
    ),
    broadcasts=False,
)
def solar_statement(project: Rows, readings: Rows, part: str, file: Rows) -> Rows:
    """A part of the statement for a plant's owner: its figures and sentences by name, or a table.

    The notices are those of the project and the readings, laid out as SOLAR_NOTICES. They leave
    out the plant's price, on which nothing here rests.
    """
    folder = dispatch.workbook_folder.get()
    try:
        prepared = prepare(Project.from_settings(table.read("project", project), folder))
        verification = verify.verify(prepared, readings if cells.is_skipped(file) else file)
    except InputError as error:
        if part != _NOTICES:
            raise
        causes = [n for n in review(project, {}, folder, priced=False) if n.level == notices.ERROR]
        return notices.table(causes or [error.blame("readings").notice])
    if part != _NOTICES:
        return _PARTS[part](verification)
    found = review(project, {}, folder, priced=False)
    return notices.table([*verification.notices, *found, *unread.of_statement(prepared)])
