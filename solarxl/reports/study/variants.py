"""Appraise variants of a study's system: options side by side, and other buildings."""

from collections.abc import Sequence

from solarxl.analysis.portfolio import USUAL_OUTPUTS
from solarxl.errors import InputError
from solarxl.notices import Notice, cut
from solarxl.project import checks, table
from solarxl.project.keys.declare import Settings
from solarxl.project.keys.pool import Pool
from solarxl.project.outputs import lacks_price, prepare, shown
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows, transpose
from solarxl.reading.text import fold, quoted
from solarxl.reports import check_band, portfolio_table
from solarxl.reports.study import formatting, labels
from solarxl.reports.study.inputs import StudyInputs

REPORTED = (*USUAL_OUTPUTS, "irr", "lcoh")
ROWS = ("name", *REPORTED, "priced_by", "check", *["more"] * (labels.PIECES - 1))
# A change of any other key may be one of equipment, which the project's quote is not for.
WITHIN_A_QUOTE = ("investment", "grant", "tilt", "azimuth", "loan_share", "fuel_price")
_SIZE_KEYS = ("collectors", "area", "tank_volume", "roof_area")


def options(inputs: StudyInputs, keys: Sequence[Cell], values: Rows) -> Rows:
    """Return the table of SOLAR_OPTIONS, in which a bad option fails alone.

    ``values`` has a row for each key and a column for each option.
    """
    if len(keys) != len(values):
        raise InputError(f"keys has {len(keys)} cells for {len(values)} rows: select as many.")
    _ = inputs.any_size  # An error in the project itself is no one option's.
    columns: Rows = [[*ROWS]]
    for number, column in enumerate(transpose(values), 1):
        typed = [(key, cell) for key, cell in zip(keys, column, strict=True) if cell is not None]
        name = next((cell for key, cell in typed if _is_name(key)), f"Option {number}")
        try:
            project = _option(inputs, _changes(inputs, typed))
            figures, pricing, check = _appraise(project)
        except InputError as error:
            figures, pricing, check = [""] * len(REPORTED), "", _check([error.notice])
        columns.append([name, *figures, pricing, *formatting.pieces(check)])
    return transpose(columns)


def _option(inputs: StudyInputs, changes: Settings) -> Project:
    """Return an option's project, once it is sure to give the figures that it has the prices for."""
    if not inputs.is_2026:
        return prepare(inputs.any_size.changed(changes), *REPORTED)
    currency = {"currency": inputs.proposed.currency.currency}  # which heads all the columns
    project = inputs.any_size.changed(currency | dict(changes))
    if "investment" in project.given and not project.price.is_scaled:
        project = project.changed(dict.fromkeys(inputs.other_size_keys))
    return prepare(project, *(name for name in REPORTED if not lacks_price(project, name)))


def buildings(inputs: StudyInputs, rows: Rows) -> Rows:
    """Return the table of SOLAR_BUILDINGS.

    No building takes the project's size or its quote. None takes its pool, unless the table has a column for
    the pools' areas, in which case the pool's other keys are kept.
    """
    lists_pools = any(fold(str(cell)).startswith("poolarea") for cell in rows[0])
    pool_keys = ["pool_area"] if lists_pools else Pool.key_names & inputs.given.keys()
    base = inputs.any_size.changed(dict.fromkeys(["investment", *_SIZE_KEYS, *pool_keys]))
    return portfolio_table.table(base, rows, USUAL_OUTPUTS, _status)


def _status(found: list[Notice], room: int) -> str:
    """Return as many whole notices as there is room for, with a count of the others."""
    lines = check_band.as_lines(found)
    for most in range(len(lines), 0, -1):
        if len(text := " ".join(check_band.limited(lines, most))) <= room:
            return text
    return cut(" ".join(lines), room)


def _is_name(key: Cell) -> bool:
    return fold(str(key)) == "name"


def _changes(inputs: StudyInputs, typed: list[tuple[Cell, Cell]]) -> Settings:
    """Return the keys that make an option of the project that has no quote.

    The option keeps the quote if its equipment is the same, and a stated saving if nothing changes.
    """
    changes = {}
    for label, cell in typed:
        if label is None:
            raise InputError(f"The value {quoted(cell)} has no key: name it.")
        if not _is_name(label):
            key = table.find_key("A key", label)
            if key.name in changes:
                raise InputError(f"`{key.name}` is given twice: keep one.")
            changes[key.name] = table.read_value(key, [cell])
    kept = []
    if not changes:
        kept.append("fuel_saving")
    if changes.keys() <= set(WITHIN_A_QUOTE) and not inputs.scales_quote:
        kept.append("investment")
    changes = {name: inputs.given[name] for name in kept if name in inputs.given} | changes
    if changes.get("investment") is not None:
        changes.setdefault("cost_factor", inputs.proposed.given.get("cost_factor"))
    return changes


def _appraise(project: Project) -> tuple[list[Cell], str, str]:
    """Return an option's figures, what priced it, and its check."""
    figures: list[Cell] = [
        "no price" if lacks_price(project, name) else shown(name, project.result(name))
        for name in REPORTED
    ]
    if project.price.missing:
        pricing = "nothing"
    elif project.price.is_scaled:
        pricing = labels.SCALING
    else:
        pricing = "its quote" if "investment" in project.given else labels.pricing(project.given)
    check, about = _check(checks.warnings(project)), project.site.about
    if about.estimated:
        check += portfolio_table.climate_remark(about.name)
    return figures, pricing, check


def _check(found: list[Notice]) -> str:
    return " ".join(check_band.as_lines(found))
