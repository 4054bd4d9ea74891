"""Lay out the tables of SOLAR_COMPARE and SOLAR_COMPARE_NOTES."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from solarxl import notices
from solarxl.analysis.rivals.ranking import ComparedOption, Comparison
from solarxl.notices import Notice
from solarxl.reading.cells import Cell, Rows
from solarxl.reports import pool_rival_notes, rival_notes

# The columns between an option's name and its note.
FIGURES = (
    "investment bought_kwh npv payback lcoh co2_kg rank net_investment first_year_saving "
    "fuel_kwh electricity_kwh exported_kwh"
).split()
NO_PRICE = "no price"

# What was assumed for an option, by the name of the load that it was assumed for.
_ASSUMED: dict[str, Callable[[Comparison, ComparedOption], Iterable[Notice]]] = {
    "pool": pool_rival_notes.assumed,
    "water": rival_notes.assumed,
}


def table(comparison: Comparison) -> Rows:
    """Return the table of SOLAR_COMPARE. It ends with the days of swimming, if there are any."""
    rows: Rows = [["option", *FIGURES, "note"]]
    for name, option in comparison.options.items():
        rows.append([name, *cells(option).values(), _note(comparison, option)])
    days = [option.swimming_days for option in comparison.options.values()]
    if None not in days:
        for row, cell in zip(rows, ["pool_days", *days], strict=True):
            row.append(cell)
    return rows


def notes_table(comparison: Comparison) -> Rows:
    """Return the table of SOLAR_COMPARE_NOTES, with a row for each notice of each option."""
    rows: Rows = [["option", *notices.COLUMNS]]
    for name, option in comparison.options.items():
        standing = rival_notes.standing(comparison, option)
        found = *standing, *option.missing, *option.warnings, *assumed(comparison, option)
        rows += [[name, *notice.row] for notice in found]
    return rows


def cells(option: ComparedOption) -> dict[str, Cell]:
    """Return an option's cell in each column of FIGURES, with a word where there is no figure."""
    found: dict[str, Cell] = {**option.energy._asdict()}
    if option.price:
        found |= {"investment": option.price.gross, "net_investment": option.price.net}
    if option.lcoh is not None:
        found["lcoh"] = "none" if math.isnan(option.lcoh) else option.lcoh
    if option.rank is not None:
        found["rank"] = float(option.rank)
    if returns := option.returns:
        found |= {"npv": returns.npv, "first_year_saving": returns.first_year_saving}
        if math.isnan(returns.payback):
            found["payback"] = "never"
        else:
            changes_anything = returns.npv or found["investment"]
            found["payback"] = returns.payback if changes_anything else "none"
    return {column: found.get(column, NO_PRICE) for column in FIGURES}


def assumed(comparison: Comparison, option: ComparedOption) -> list[Notice]:
    """Return the notes on what was assumed for an option, for each of the project's loads."""
    return [
        note
        for load_name, notes in _ASSUMED.items()
        if comparison.project.load(load_name)
        for note in notes(comparison, option)
    ]


def _note(comparison: Comparison, option: ComparedOption) -> str:
    """Say where an option stands, and then as much of the rest as a cell holds."""
    start = "".join(f"{note} " for note in rival_notes.standing(comparison, option))
    warnings = [replace(warning, text=warning.line) for warning in option.warnings]
    rest = [*option.missing, *warnings, *assumed(comparison, option)]
    fitted = notices.fitted(rest, "SOLAR_COMPARE_NOTES", notices.LONGEST - len(start))
    return (start + fitted).strip()
