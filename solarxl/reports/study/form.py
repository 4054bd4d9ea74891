"""A sheet of inputs: which of its values a study takes, and what is then in force."""

from solarxl.errors import InputError
from solarxl.notices import cut
from solarxl.project import table
from solarxl.project.keys import ALTERNATIVES, KEYS, SPELLINGS
from solarxl.project.keys.declare import DEFAULT, UNUSED
from solarxl.project.keys.demand import MEASURING
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold
from solarxl.reports.study import words
from solarxl.reports.study.inputs import OF_ONE_SIZE
from solarxl.reports.study.inputs import StudyInputs
from solarxl.weather.sources import Folder

COLUMNS = "key value unit origin shown instead only_for label title in_section".split()
NEEDED, NOT_USED = "needed", "not used"
THIS_SIZE, OTHER_SIZES = "this size", "other sizes"

_WAYS = (
    *ALTERNATIVES,
    (("site",), ("latitude", "longitude")),
    (("people",), MEASURING),
    (("building",), ("daily_volume", "draw_series")),
)


def form(rows: Rows, folder: Folder = None) -> Rows:
    """``rows`` are a key, what is typed for it, and perhaps its example and its section.

    Each gets a row of COLUMNS. A row that is wrong is left for the project's check to report.
    """
    if len(rows[0]) < 2:
        raise InputError("form has one column: select the keys and the values beside them.")
    names = [SPELLINGS.get(fold(str(row[0])), "") for row in rows]
    filled = [(name, row) for name, row in zip(names, rows, strict=True) if row[1] is not None]
    typed = {name: row[1] for name, row in filled}
    examples = {name for name, row in filled if row[2:3] == [row[1]]}
    gave_way = _given_way(typed, examples)
    changes = dict.fromkeys(gave_way, "default") | _for_a_firm(typed) | _for_a_paste(names, typed)
    instead = [changes.pop(name, "") for name in names]
    terms = StudyInputs(
        [[row[0], new or row[1]] for row, new in zip(rows, instead, strict=True)], folder
    )
    only_for = dict.fromkeys(OF_ONE_SIZE, THIS_SIZE)
    only_for |= dict.fromkeys(terms.of_other_sizes, OTHER_SIZES)
    sections = _sections([(name, row) for name, row in filled if name], examples)
    found: Rows = []
    for name, new, row in zip(names, instead, rows, strict=True):
        if (key := KEYS.get(name)) is None:
            found.append([""] * len(COLUMNS))
            continue
        value, origin, shown = (
            ("", UNUSED, NOT_USED) if name in gave_way else _in_force(terms, name)
        )
        rules = new, only_for.get(name, "")
        titles = key.label, terms.title(key), sections.pop(_section(row), "")
        found.append([name, value, terms.unit(key), origin, shown, *rules, *titles])
    return found


def _section(row: list[Cell]) -> Cell:
    return row[3] if row[3:] else None


def _sections(filled: list[tuple[str, list[Cell]]], examples: set[str]) -> dict[Cell, str]:
    """What is typed in each section, for its first row to show while the section is folded."""
    typed: dict[Cell, list[str]] = {}
    for name, row in filled:
        if _section(row) is not None and name not in examples:
            value = words.shown(KEYS[name], row[1]) if type(row[1]) is float else row[1]
            typed.setdefault(row[3], []).append(f"{KEYS[name].label}: {cut(str(value), 40)}")
    return {section: cut(f"{len(own)} given. {' · '.join(own)}") for section, own in typed.items()}


def _given_way(typed: dict[str, Cell], examples: set[str]) -> list[str]:
    """An example's value is passed over once an input says the same thing in another way.

    Its people are no reason to add hot water to a pool.
    """
    own = typed.keys() - examples
    of_hot_water = {"people", "building"}
    is_pool_alone = "pool_area" in own and own.isdisjoint({"people", "daily_volume", *MEASURING})
    return [*(examples & of_hot_water if is_pool_alone else ())] + [
        name
        for ways in _WAYS
        for way in ways
        for name in way
        if name in examples and any(own.intersection(other) for other in ways if other is not way)
    ]


def _for_a_firm(typed: dict[str, Cell]) -> dict[str, str]:
    """A study that is taxed is a firm's, unless it says otherwise."""
    rate, _ = table.read_all("form", [["tax_rate", typed.get("tax_rate")]])
    return {"tax_basis": "business"} if rate.get("tax_rate") and "tax_basis" not in typed else {}


def _for_a_paste(names: list[str], typed: dict[str, Cell]) -> dict[str, str]:
    """A second row for draw_series is from SOLAR_DRAWS, which has used the unit and the column."""
    used = {"draw_unit": "litres, each step", "draw_column": "default"}
    pasted = names.count("draw_series") > 1
    return {name: instead for name, instead in used.items() if pasted and name in typed}


def _in_force(terms: StudyInputs, name: str) -> tuple[Cell, str, Cell]:
    """A key's value, its origin, and the value in words."""
    if terms.problems:
        return "", "", ""
    try:
        origin = terms.origin(name)
        if origin is None or origin == UNUSED:
            return "", origin or "", NOT_USED if origin else ""
        value = terms.value(name)
    except InputError:  # the check gives the reason
        lacking = KEYS[name].euro and terms.proposed.currency.foreign
        lacking = lacking or (name == "investment" and "pool_area" in terms.given)
        return "", DEFAULT, NEEDED if lacking else ""
    shown = words.for_cell(KEYS[name], value)
    if isinstance(value, tuple):
        return shown, origin, f"{len(value)} values"
    return float(value) if isinstance(value, float | int) else shown, origin, shown
