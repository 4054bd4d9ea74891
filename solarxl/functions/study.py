"""Worksheet functions: a feasibility study's findings, assumptions, options and sheet of inputs."""

from contextlib import suppress

from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.functions.decisions import CATEGORY, OBJECTIVE, RANGES
from solarxl.functions.declare import INTERNAL, Arg, Example, declare
from solarxl.functions.project_arguments import EXAMPLE_PROJECT, PROJECT
from solarxl.project import checks
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import choose
from solarxl.reports.study import answers, assumptions, pasted_draws, variants
from solarxl.reports.study import form as forms
from solarxl.reports.study.inputs import StudyInputs
from solarxl.reports.study.study import Study

_TABLE = Arg("project", f"{PROJECT.help}. Unit prices beside an investment price the other sizes")
_NAMES = {name: name for name in answers.ANSWERS}
_QUOTED = '{"site","Lisbon";"people",4;"currency","EUR";"investment",3000;"grant",500}'


def _inputs(project: Rows) -> StudyInputs:
    return StudyInputs(project, dispatch.workbook_folder.get())


def _read_line(name: str, rows: Rows) -> list[Cell]:
    """Return the cells of a range that is one row or one column."""
    if min(len(rows), len(rows[0])) > 1:
        raise InputError(f"{name} is {len(rows)} by {len(rows[0])}: give one row or one column.")
    return [cell for row in rows for cell in row]


def _read_names(name: str, rows: Rows) -> list[str]:
    texts = (cells.text(name, cell) for cell in _read_line(name, rows))
    return [_NAMES.get(text) or choose(name, text, _NAMES) for text in texts]


@declare(
    CATEGORY,
    _TABLE,
    Arg(
        "what",
        "A name such as 'verdict' or 'risk_finding', or a column of names; left out, all of them",
        read=_read_names,
    ).otherwise(),
    Arg("objective", f"{OBJECTIVE.help}; npv if left out").otherwise(),
    Arg("ranges", RANGES.help).otherwise(),
    Arg(
        "change", "The share by which each input moves in turn, as in SOLAR_SENSITIVITY"
    ).otherwise(),
    example=Example(
        f'SOLAR_STUDY({_QUOTED},"price_finding")',
        "It costs 3,000 EUR as quoted, or 2,500 EUR after grants. No part is taken to be replaced.",
        "3000 − 500",
    ),
    broadcasts=False,
)
def solar_study(
    project: Rows, what: list[str] | None, objective: Rows, ranges: Rows, change: Rows
) -> Cell | Rows:
    """A feasibility study's verdict and findings in words, and the figures behind them, by name.

    A column of names gets a row for each, and the rivals, the best size and the risk are then worked
    out once. In such a table a text of over 255 characters runs on into the next three columns.
    """
    study = Study(_inputs(project), objective, ranges, change)
    with suppress(InputError):  # Each answer that needs the project gives its error.
        checks.announce(study.project)
    if what is None:
        return answers.everything(study)
    found = [answers.answer(study, name) for name in what]
    return [*map(answers.row, found)] if found[1:] else found[0]


@declare(
    INTERNAL,
    _TABLE,
    OBJECTIVE,
    example=Example(f"INDEX(SOLAR_ASSUMPTIONS({EXAMPLE_PROJECT}),4,3)", 160, "4 × 40 litres"),
    broadcasts=False,
)
def solar_assumptions(project: Rows, objective: str) -> Rows:
    """What a project was given and the main values that it assumes, by topic and in words."""
    return assumptions.assumptions(_inputs(project), objective)


@declare(
    INTERNAL,
    _TABLE,
    Arg("keys", "A column of project keys; one may be 'name'", read=_read_line),
    Arg("options", "Beside each key, a column for each option. A blank takes the project's value"),
    example=Example(
        f'VLOOKUP("investment",SOLAR_OPTIONS({_QUOTED},"tilt",60),2,FALSE)',
        3000,
        "another tilt keeps the quote",
    ),
    broadcasts=False,
)
def solar_options(project: Rows, keys: list[Cell], options: Rows) -> Rows:
    """Variants of a project side by side, each with its price and its check.

    An option keeps a quoted investment only if it changes nothing but grant, tilt, azimuth,
    loan_share or fuel_price. Any other is priced anew, unless it has an investment of its own.
    """
    return variants.options(_inputs(project), keys, options)


@declare(
    INTERNAL,
    Arg("form", "Rows of a key, what is typed for it and, if you wish, its example and section"),
    example=Example(
        'INDEX(SOLAR_FORM({"people",8,8;"daily_volume",300,""}),1,5)',
        "not used",
        "the example's people give way to a volume",
    ),
    broadcasts=False,
)
def solar_form(form: Rows) -> Rows:
    """For each row of a study's inputs: key, value in force, unit, origin, and the value in words.

    Then come what the study takes instead of what is typed ('default' for an example that gives
    way, 'business' for tax_basis, litres for draw_unit where SOLAR_DRAWS fills a second
    draw_series); whether the key is only for 'this size' or 'other sizes'; its label; its label
    with its unit; and, in a section's first row, all that is typed in the section.
    """
    return forms.form(form, dispatch.workbook_folder.get())


@declare(
    INTERNAL,
    _TABLE,
    Arg("table", "A row of keys as headings, and then a row for each building"),
    example=Example(
        f'INDEX(SOLAR_BUILDINGS({_QUOTED},{{"people";2}}),2,11)', "OK", "the quote is left out"
    ),
    broadcasts=False,
)
def solar_buildings(project: Rows, table: Rows) -> Rows:
    """A study's SOLAR_PORTFOLIO: no building takes the project's size or quote.

    The check in the last column has labels in the place of keys.
    """
    return variants.buildings(_inputs(project), table)


@declare(
    INTERNAL,
    Arg("draws", "A meter's day or week, in any layout that draw_series takes"),
    Arg("unit", "As the key draw_unit").otherwise(),
    Arg("column", "As the key draw_column").otherwise(),
    Arg("beyond", "How many cells were pasted outside the range", Quantity("")).otherwise(0),
    example=Example('INDEX(SOLAR_DRAWS({1,2,3,2,1,0,0},"m³"),3,1)', 2000, "Tuesday's 2 m³"),
    broadcasts=False,
)
def solar_draws(draws: Rows, unit: Rows, column: Rows, beyond: float) -> Rows:
    """Pasted draws as a column for draw_series: the litres in each hour or day, from Monday.

    The first row is any error or warning, laid out as in SOLAR_NOTICES. Several weeks are averaged.
    """
    hints = {"unit": unit, "column": column}
    given = (None if cells.is_skipped(v) else dispatch.read_text(k, v) for k, v in hints.items())
    return pasted_draws.as_column(draws, *given, is_whole=not beyond)
