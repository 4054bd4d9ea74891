"""All that a study can be asked, by name. Workbooks store the names, so none may go."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from typing import NamedTuple

from solarxl import notices
from solarxl.analysis import contract, optimum, risk
from solarxl.analysis.feasibility import RIVALS, Study, once
from solarxl.analysis.rivals.ranking import COLUMNS
from solarxl.errors import CellError, InputError
from solarxl.project.keys import KEYS
from solarxl.reading.cells import Cell, Rows
from solarxl.reports.study import contract_findings
from solarxl.reports.study import findings
from solarxl.reports.study import points
from solarxl.reports.study import pool
from solarxl.reports.study import small_print
from solarxl.reports.study import sizes
from solarxl.reports.study import words

Answer = Callable[[Study], Cell]

MOVED, NOTICES = 7, 6  # how many of each are numbered
COMPARED = "investment first_year_saving npv payback lcoh bought_kwh co2_kg".split()
OF_DAYS = ("investment", "bought_kwh")  # those that are shown where no money is saved

_OPTIONS = words.OPTIONS | words.OF_A_POOL
_OF_A_MOVE = "input title low high npv_at_low npv_at_high change_at_low change_at_high".split()


def answer(study: Study, name: str) -> Cell:
    """A part that fails takes no other part's answers with it."""
    try:
        return ANSWERS[name](study)
    except InputError as error:
        return CellError.of(error)


def row(value: Cell) -> list[Cell]:
    """A long text runs on into the next columns."""
    return [*words.pieces(value)] if type(value) is str else [value, *[""] * (words.PIECES - 1)]


def everything(study: Study) -> Rows:
    heading = ["name", "value", *["more"] * (words.PIECES - 1)]
    return [heading, *([name, *row(answer(study, name))] for name in ANSWERS)]


def _sunshine_spread(study: Study) -> float:
    """The ranges are made of it, so it is the least one while the site is not known."""
    with suppress(InputError):
        return risk.usual_for(study.terms.proposed)["sunshine_factor"].high - 1
    return risk.USUAL_SPREADS["sunshine_factor"]


def _mains_spread(study: Study) -> float:
    with suppress(InputError):
        return float(risk.mains_spread(study.terms.proposed))
    return 0.0


def _decision(study: Study) -> str:
    if study.best is None:
        return "no price"
    return "build" if study.best.built else "build nothing"


def _of_option(option: str, column: str, study: Study) -> Cell:
    return study.options[option].cells[column] if option in study.options else ""


def _of_best(output: str, study: Study) -> Cell:
    return study.best.figures[output] if study.best else ""


def _of_move(place: int, field: str, study: Study) -> Cell:
    if place >= len(study.moves):
        return ""
    name, low, high, at_low, at_high, _, *changes = study.moves[place]
    key = KEYS[name]
    ends = (words.for_cell(key, end) for end in (low, high))
    found: list[Cell] = [key.label, study.terms.title(key), *ends, at_low, at_high, *changes]
    return found[_OF_A_MOVE.index(field)]


def _exceeded(share: int, study: Study) -> Cell:
    return "none" if study.by_days else study.draws.exceeded[share]


def _of_bin(place: int, field: str, study: Study) -> float:
    low, high, share = study.draws.histogram[place]
    return float(share if field == "share" else round((low + high) / 2))


def _of_notice(place: int, column: str, study: Study) -> str:
    """With its keys marked, for SOLAR_BAND."""
    if place >= len(own := study.own_notices):
        return ""
    return own[place].marked if column == "text" else str(getattr(own[place], column))


def _rivals(study: Study) -> Rows:
    """Where there are more than a chart holds, the best come first."""
    names = list(study.options)
    if len(names) > len(words.OPTIONS):
        names.sort(key=lambda name: -study.npvs.get(name, -math.inf))
    return [_rival(study, name) for name in names]


def _rival(study: Study, name: str) -> list[Cell]:
    own, label = study.options[name], study.option(name).label
    days = "" if own.pool_days is None or study.project.pool.heated else own.pool_days
    cells = ("" if study.by_days and c not in OF_DAYS else own.cells[c] for c in COMPARED)
    if study.by_days:
        bar = [label, (own.pool_days or 0) - study.figures["pool_days_before"]]
    else:
        bar = [label + " (no price)" * (name not in study.npvs), study.npvs.get(name, 0.0)]
    return [label, *cells, days, *bar]


def _rival_notes(study: Study) -> Rows:
    return [[study.option(name).label, small_print.on_rival(name, study)] for name in study.rivals]


class AnswerTable(NamedTuple):
    """Its cells are asked for as kind_field_1 and so on. Past its last row they are empty."""

    height: int
    fields: Sequence[str]
    rows: Callable[[Study], Rows]


TABLES = {
    "point": AnswerTable(points.MOST, ("label", "text"), points.points),
    "rival": AnswerTable(len(_OPTIONS), ("label", *COMPARED, "days", "bar", "gain"), _rivals),
    "size": AnswerTable(sizes.ROWS, ("label", "proposed", "best"), sizes.side_by_side),
    "grid_pair": AnswerTable(3, ("key", "value"), sizes.pairs),
    "pool": AnswerTable(12, pool.MONTHLY, pool.months),
    "tile": AnswerTable(6, ("label", "value"), pool.tiles),
    "rival_note": AnswerTable(len(RIVALS), ("label", "text"), _rival_notes),
    "term": AnswerTable(contract_findings.ROWS, ("label", "value", "unit"), contract_findings.rows),
    "term_chart": AnswerTable(4, ("words",), contract_findings.chart),
    "term_curve": AnswerTable(contract_findings.POINTS, ("year", "agreed", "other"), contract_findings.curves),
}


def _of_table(rows: Callable[[Study], Rows], place: int, column: int, study: Study) -> Cell:
    found = rows(study)
    return found[place][column] if place < len(found) else ""


def _series() -> Iterator[tuple[str, Answer]]:
    for option in _OPTIONS:
        for column in COLUMNS[1:-1]:
            yield f"{option}_{column}", partial(_of_option, option, column)
    yield from ((f"{name}_notes", partial(small_print.on_rival, name)) for name in RIVALS)
    yield from ((f"best_{output}", partial(_of_best, output)) for output in optimum.REPORTED)
    yield from ((f"grid_area_{n + 1}", partial(sizes.area, n)) for n in range(sizes.AREAS))
    for n in range(len(sizes.TANK_SHARES)):
        yield f"grid_tank_{n + 1}", partial(sizes.across, n)
    yield from ((f"npv_p{share}", partial(_exceeded, share)) for share in risk.SHARES)
    for kind, (height, fields, rows) in TABLES.items():
        for (across, field), place in product(enumerate(fields), range(height)):
            yield f"{kind}_{field}_{place + 1}", partial(_of_table, once(rows), place, across)
    numbered: tuple[tuple[str, int, Sequence[str], Callable[..., Cell]], ...] = (
        ("moved", MOVED, _OF_A_MOVE, _of_move),
        ("bin", risk.BINS, ("middle", "share"), _of_bin),
        ("notice", NOTICES, notices.COLUMNS, _of_notice),
    )
    for kind, count, fields, of in numbered:
        for place in range(count):
            for field in fields:
                yield f"{kind}_{field}_{place + 1}", partial(of, place, field)


ANSWERS: dict[str, Answer] = {
    "verdict": findings.verdict,
    "outcome": findings.outcome,
    **{name: finding for name, (_, finding) in points.FINDINGS.items()},
    "warnings": small_print.warnings,
    "notes": small_print.notes,
    "size_advice": small_print.on_sizes,
    "best_notes": small_print.on_best,
    "grid_notes": small_print.on_grid,
    "draws_notes": small_print.on_draws,
    "contract_notes": contract_findings.notes,
    "has_contract": lambda study: float(bool(contract.described(study.project))),
    "place": lambda study: study.terms.place,
    "currency": lambda study: study.terms.currency,
    "fuel_unit": lambda study: study.terms.fuel_unit,
    "sunshine_spread": _sunshine_spread,
    "mains_spread": _mains_spread,
    "breakeven_fuel_price": lambda s: "none" if (p := s.breakeven_fuel_price) is None else p,
    "best_option": lambda s: "none" if s.by_days else s.option(s.best_option).label,
    "has_pool": lambda study: float(study.project.pool.exists),
    "measure": lambda study: study.measure,
    "decision": _decision,
    "sizes_priced": lambda study: float(study.sizes_are_priced),
    "sizes_weighed": lambda study: float(study.sizes_are_weighed),
    "chance_of_loss": lambda s: "none" if s.by_days else s.draws.chance_of_loss,
    **dict(_series()),
}
