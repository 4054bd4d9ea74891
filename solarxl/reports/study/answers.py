"""All that a study can be asked, by name. Workbooks store the names, so none may go."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from typing import NamedTuple

from solarxl import notices
from solarxl.analysis import feasibility, risk
from solarxl.analysis.rivals.ranking import RIVALS
from solarxl.analysis.sizing.base import REPORTED
from solarxl.errors import CellError, InputError
from solarxl.project.keys import KEYS
from solarxl.project.outputs import shown
from solarxl.reading.cells import Cell, Rows
from solarxl.reports import comparison_table, decision_tables
from solarxl.reports.study import (
    contract_findings,
    findings,
    first_page,
    formatting,
    labels,
    pool,
    sizes,
    small_print,
)
from solarxl.reports.study.money import MoneyBenefit
from solarxl.reports.study.pool_days import DaysBenefit
from solarxl.reports.study.study import Study, once

Answer = Callable[[Study], Cell]

MOVED = 7  # how many inputs of the sensitivity can be asked for
NOTICES = 6  # how many of the study's own notices can be
COMPARED = MoneyBenefit.compared  # the figures in the table of rivals
COMPARED_BY_DAYS = DaysBenefit.compared  # those of them that are shown where no money is saved

_OPTIONS = labels.OPTIONS | labels.POOL_OPTIONS
_SWING_FIELDS = "input title low high npv_at_low npv_at_high change_at_low change_at_high".split()


def answer(study: Study, name: str) -> Cell:
    """Return one answer, or an error value if the result that it needs cannot be worked out."""
    try:
        return ANSWERS[name](study)
    except InputError as error:
        return CellError.of(error)


def row(value: Cell) -> list[Cell]:
    """Return an answer as a row of cells, over which a long text runs on."""
    if type(value) is str:
        return [*formatting.pieces(value)]
    return [value, *[""] * (labels.PIECES - 1)]


def everything(study: Study) -> Rows:
    """Return a table of every answer, beside its name."""
    heading = ["name", "value", *["more"] * (labels.PIECES - 1)]
    return [heading, *([name, *row(answer(study, name))] for name in ANSWERS)]


# Single answers


def _sunshine_spread(study: Study) -> float:
    """Return the usual doubt in the sunshine. The ranges need it even while the site is unknown."""
    with suppress(InputError):
        return risk.usual_for(study.inputs.proposed)["sunshine_factor"].high - 1
    return risk.USUAL_SPREADS["sunshine_factor"]


def _mains_spread(study: Study) -> float:
    with suppress(InputError):
        return float(risk.mains_spread(study.inputs.proposed))
    return 0.0


def _breakeven_fuel_price(study: Study) -> Cell:
    if not study.is_priced:
        return findings.NO_PRICE
    return "none" if study.breakeven_fuel_price is None else study.breakeven_fuel_price


def _decision(study: Study) -> str:
    return decision_tables.decision(study.best) if study.best and study.is_priced else "no price"


def _about_money(answer: Answer) -> Answer:
    """Return the same answer, but a word for a study that saves no fuel or lacks a price."""

    def if_priced(study: Study) -> Cell:
        if not study.inputs.proposed.main_load.saves_fuel:
            return "none"
        return answer(study) if study.is_priced else findings.NO_PRICE

    return if_priced


def _option_figure(option: str, column: str, study: Study) -> Cell:
    if option not in study.comparison.options:
        return ""
    return comparison_table.cells(study.comparison.options[option])[column]


def _best_size_figure(output: str, study: Study) -> Cell:
    figures = study.best.figures if study.best else {}
    return shown(output, figures[output]) if output in figures else ""


def _npv_exceeded(share: int, study: Study) -> float:
    return study.spread.exceeded[share]


def _grid_column(place: int, study: Study) -> float:
    return study.main_findings.grid_column(place)


# Tables


class AnswerTable(NamedTuple):
    """A table whose cells are asked for as name_field_1 and so on. Past its rows they are empty."""

    height: int
    fields: Sequence[str]
    rows: Callable[[Study], Rows]


def _rival_rows(study: Study) -> Rows:
    """Return a row for each option. If there are more than a chart holds, the best come first."""
    names, npvs = list(study.comparison.options), study.comparison.npvs
    if len(names) > len(labels.OPTIONS):
        names.sort(key=lambda name: -npvs.get(name, -math.inf))
    return [_rival_row(study, name) for name in names]


def _rival_row(study: Study, name: str) -> list[Cell]:
    """Return an option's row. It has days only if some load gains comfort and saves no fuel."""
    option, benefit = study.comparison.options[name], study.benefit
    cells = comparison_table.cells(option)
    figures = [cells[column] if column in benefit.compared else "" for column in COMPARED]
    days: Cell = option.swimming_days
    if all(load.saves_fuel for load in study.project.loads):
        days = ""
    return [study.option_name(name).label, *figures, days, *benefit.option_bar(name)]


def _rival_note_rows(study: Study) -> Rows:
    return [
        [study.option_name(name).label, small_print.rival_notes(name, study)]
        for name in study.comparison.rivals
    ]


def _swing_rows(study: Study) -> Rows:
    rows: Rows = []
    for swing in study.swings:
        key = KEYS[swing.key]
        ends = (formatting.for_cell(key, end) for end in (swing.low, swing.high))
        results = swing.at_low, swing.at_high, swing.change_at_low, swing.change_at_high
        figures = (shown(study.measure, result) for result in results)
        rows.append([key.label, study.inputs.title(key), *ends, *figures])
    return rows


def _histogram_rows(study: Study) -> Rows:
    return [[float(round((bar.low + bar.high) / 2)), bar.share] for bar in study.spread.histogram]


def _fault_rows(study: Study) -> Rows:
    """Return the study's own notices with their keys still marked, for SOLAR_BAND to label."""
    return [[fault.level, fault.code, fault.key, fault.marked] for fault in study.faults]


# The names of these run down each column in turn.
TABLES = {
    "point": AnswerTable(first_page.MOST, ("label", "text"), first_page.rows),
    "rival": AnswerTable(len(_OPTIONS), ("label", *COMPARED, "days", "bar", "gain"), _rival_rows),
    "size": AnswerTable(sizes.ROWS, ("label", "proposed", "best"), sizes.side_by_side),
    "grid_pair": AnswerTable(3, ("key", "value"), lambda study: study.main_findings.grid_pairs()),
    "pool": AnswerTable(12, pool.MONTHLY, pool.months),
    "tile": AnswerTable(6, ("label", "value"), lambda study: study.benefit.tiles()),
    "rival_note": AnswerTable(len(RIVALS), ("label", "text"), _rival_note_rows),
    "term": AnswerTable(
        contract_findings.ROWS, ("label", "value", "unit"), contract_findings.terms
    ),
    "term_chart": AnswerTable(4, ("words",), contract_findings.chart_words),
    "term_curve": AnswerTable(
        contract_findings.POINTS, ("year", "agreed", "other"), contract_findings.curves
    ),
}
# The names of these run along each row in turn.
_TABLES_BY_ROW = {
    "moved": AnswerTable(MOVED, _SWING_FIELDS, _swing_rows),
    "bin": AnswerTable(risk.BINS, ("middle", "share"), _histogram_rows),
    "notice": AnswerTable(NOTICES, notices.COLUMNS, _fault_rows),
}


def _table_cell(rows: Callable[[Study], Rows], place: int, column: int, study: Study) -> Cell:
    found = rows(study)
    return found[place][column] if place < len(found) else ""


def _numbered_answers() -> Iterator[tuple[str, Answer]]:
    """Yield the answers that come in series, each with its name."""
    for option, figure in product(_OPTIONS, comparison_table.FIGURES):
        yield f"{option}_{figure}", partial(_option_figure, option, figure)
    for rival in RIVALS:
        yield f"{rival}_notes", partial(small_print.rival_notes, rival)
    for output in REPORTED:
        yield f"best_{output}", partial(_best_size_figure, output)
    for place in range(sizes.AREAS):
        yield f"grid_area_{place + 1}", partial(sizes.grid_area, place)
    for place in range(len(sizes.TANK_SHARES)):
        yield f"grid_tank_{place + 1}", partial(_grid_column, place)
    for share in risk.SHARES:
        yield f"npv_p{share}", _about_money(partial(_npv_exceeded, share))
    for name, (height, fields, rows) in TABLES.items():
        for (column, field), place in product(enumerate(fields), range(height)):
            yield f"{name}_{field}_{place + 1}", partial(_table_cell, once(rows), place, column)
    for name, (height, fields, rows) in _TABLES_BY_ROW.items():
        for place, (column, field) in product(range(height), enumerate(fields)):
            yield f"{name}_{field}_{place + 1}", partial(_table_cell, once(rows), place, column)


ANSWERS: dict[str, Answer] = {
    "verdict": findings.verdict,
    "outcome": findings.outcome,
    **{name: finding for name, (_, finding) in first_page.FINDINGS.items()},
    "warnings": small_print.warnings,
    "notes": small_print.notes,
    "size_advice": small_print.size_advice,
    "best_notes": small_print.best_size_notes,
    "grid_notes": small_print.grid_notes,
    "draws_notes": small_print.draws_notes,
    "contract_notes": contract_findings.notes,
    "has_contract": lambda study: float(bool(feasibility.priced_schemes(study.project))),
    "is_priced": lambda study: float(study.is_priced),
    "place": lambda study: study.inputs.place,
    "currency": lambda study: study.inputs.currency,
    "fuel_unit": lambda study: study.inputs.fuel_unit,
    "sunshine_spread": _sunshine_spread,
    "mains_spread": _mains_spread,
    "breakeven_fuel_price": _breakeven_fuel_price,
    "best_option": _about_money(lambda study: study.option_name(study.comparison.best).label),
    "has_pool": lambda study: float(study.project.pool.exists),
    "measure": lambda study: study.measure,
    "decision": _decision,
    "sizes_priced": lambda study: float(study.sizes_are_priced),
    "sizes_weighed": lambda study: float(study.sizes_are_weighed),
    "chance_of_loss": _about_money(lambda study: study.spread.chance_of_loss),
    **dict(_numbered_answers()),
}
