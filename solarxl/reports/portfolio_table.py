"""Lay out the table of many buildings, with a row and a status for each."""

from collections.abc import Callable, Sequence

from solarxl.analysis import building_list, portfolio
from solarxl.notices import ERROR, LONGEST, Notice, cut, fitted
from solarxl.project.checks import money
from solarxl.project.outputs import shown
from solarxl.project.project import Project
from solarxl.reading.cells import Rows

# Studies of format 2 look for the words of these in a status, so they are never crowded out.
_SEARCHED_FOR = (money.ROUGH.code, money.ENERGY_SCALE.code)

Status = Callable[[list[Notice], int], str]  # words a row's notices in so many characters at most


def status_with_keys(found: list[Notice], room: int) -> str:
    """Return "OK", a row's error, or as many of its warnings as there is room for."""
    if not found:
        return "OK"
    if found[0].level == ERROR:
        return cut(found[0].line, room)
    found = sorted(found, key=lambda warning: warning.code not in _SEARCHED_FOR)
    return f"Warning: {fitted(found, room=room - len('Warning: '))}"


def table(
    base: Project, rows: Rows, outputs: Sequence[str], status: Status = status_with_keys
) -> Rows:
    """Return the table of SOLAR_PORTFOLIO for the buildings in ``rows``."""
    buildings = building_list.read(rows)
    results = portfolio.appraise(base, [building.changes for building in buildings], outputs)
    found: Rows = [["name", *outputs, "status"]]
    for building, result in zip(buildings, results, strict=True):
        absent = "" if result.has_failed else "no price"
        figures = [shown(n, result.figures[n]) if n in result.figures else absent for n in outputs]
        climate = "" if result.estimated_place is None else climate_remark(result.estimated_place)
        check = status(result.notices, LONGEST - len(climate))
        found.append([building.name, *figures, check + climate])
    return found


def climate_remark(place: str) -> str:
    """Return the end of a status for a place whose climate is an estimate."""
    return f" ({place}; estimated climate)"
