"""Variants of a study's system: options side by side, and other buildings."""

from collections.abc import Sequence

from solarxl.analysis.portfolio import USUAL_OUTPUTS, portfolio
from solarxl.errors import InputError
from solarxl.notices import Notice, cut
from solarxl.project import checks, table
from solarxl.project.appraisal import Appraisal
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.pool import Pool
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows, transpose
from solarxl.reading.text import fold, quoted
from solarxl.reports import check_band
from solarxl.reports.study import words
from solarxl.reports.study.inputs import StudyInputs

REPORTED = (*USUAL_OUTPUTS, "irr", "lcoh")
ROWS = ("name", *REPORTED, "priced_by", "check", *["more"] * (words.PIECES - 1))
# A change of any other key may be one of equipment, which the project's quote is not for.
WITHIN_A_QUOTE = ("investment", "grant", "tilt", "azimuth", "loan_share", "fuel_price")
_OF_ONE_BUILDING = ("collectors", "area", "tank_volume", "roof_area")


def options(terms: StudyInputs, keys: Sequence[Cell], values: Rows) -> Rows:
    """``values`` has a row for each key and a column for each option. A bad option fails alone."""
    if len(keys) != len(values):
        raise InputError(f"keys has {len(keys)} cells for {len(values)} rows: select as many.")
    base = terms.any_size
    columns: Rows = [[*ROWS]]
    for number, column in enumerate(transpose(values), 1):
        typed = [(key, cell) for key, cell in zip(keys, column, strict=True) if cell is not None]
        name = next((cell for key, cell in typed if _is_name(key)), f"Option {number}")
        try:
            project = prepare(base.changed(_changes(terms, typed)), *REPORTED)
            figures, pricing, said = _appraise(project)
        except InputError as error:
            figures, pricing, said = [""] * len(REPORTED), "", _check([error.notice])
        columns.append([name, *figures, pricing, *words.pieces(said)])
    return transpose(columns)


def buildings(terms: StudyInputs, rows: Rows) -> Rows:
    """No building takes the project's size, nor its pool unless the table gives each one an area."""
    of_pools = any(fold(str(cell)).startswith("poolarea") for cell in rows[0])
    own = [*_OF_ONE_BUILDING, *(["pool_area"] if of_pools else Pool.own & terms.given.keys())]
    base = terms.any_size.changed(dict.fromkeys(own))
    return portfolio(base, rows, USUAL_OUTPUTS, _in_a_cell)


def _in_a_cell(found: list[Notice], room: int) -> str:
    """As many whole notices as there is room for, and a count of the others."""
    texts = (
        check_band.text(found, lines=n).replace("\n", " ") for n in range(len(found) or 1, 0, -1)
    )
    return next((text for text in texts if len(text) <= room), cut(_check(found), room))


def _is_name(key: Cell) -> bool:
    return fold(str(key)) == "name"


def _changes(terms: StudyInputs, typed: list[tuple[Cell, Cell]]) -> Settings:
    """An option keeps the quote with the same equipment, and a stated saving with no change at all."""
    own = {}
    for label, cell in typed:
        if label is None:
            raise InputError(f"The value {quoted(cell)} has no key: name it.")
        if not _is_name(label):
            key = table.find_key("A key", label)
            if key.name in own:
                raise InputError(f"`{key.name}` is given twice: keep one.")
            own[key.name] = table.read_value(key, [cell])
    kept = ["fuel_saving"] * (not own) + ["investment"] * (own.keys() <= {*WITHIN_A_QUOTE})
    changes = {name: terms.given[name] for name in kept if name in terms.given} | own
    if changes.get("investment") is not None:
        changes.setdefault("cost_factor", terms.proposed.given.get("cost_factor"))
    return changes


def _appraise(project: Project) -> tuple[list[Cell], str, str]:
    appraisal = Appraisal([project])
    figures: list[Cell] = [shown(name, OUTPUTS[name].of(appraisal)[0]) for name in REPORTED]
    pricing = "its quote" if "investment" in project.given else words.pricing(project.given)
    said, about = _check(checks.warnings(project)), project.site.about
    return figures, pricing, said + f" ({about.name}; estimated climate)" * bool(about.estimated)


def _check(found: list[Notice]) -> str:
    return check_band.text(found).replace("\n", " ")
