"""Work out which values a study takes from its sheet of inputs, and what is then in force."""

from solarxl.errors import InputError
from solarxl.notices import cut
from solarxl.project import table
from solarxl.project.keys import ALTERNATIVES, KEYS, SPELLINGS
from solarxl.project.keys.declare import DEFAULT, UNUSED
from solarxl.project.keys.defaults import SET_2026
from solarxl.project.keys.demand import MEASURING
from solarxl.project.loads import main_load_for
from solarxl.project.metered_draws.source import BESIDE_PASTED
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import fold
from solarxl.reports.study import formatting
from solarxl.reports.study.inputs import StudyInputs
from solarxl.weather.sources import Folder

COLUMNS = "key value unit origin shown instead only_for label title in_section".split()
NEEDED, NOT_USED = "needed", "not used"
THIS_SIZE, OTHER_SIZES = "this size", "other sizes"

# Each entry has the groups of keys that say one thing in different ways.
_WAYS = (
    *ALTERNATIVES,
    (("site",), ("latitude", "longitude")),
    (("people",), MEASURING),
    (("building",), ("daily_volume", "draw_series")),
)

# Once one of these is typed, the job is no longer the example for which the cost model was chosen.
_OWN_JOB_KEYS = {
    "site",
    "latitude",
    "monthly_ghi",
    "currency",
    "investment",
    "area_cost",
    "pool_area",
}


def form(rows: Rows, folder: Folder = None) -> Rows:
    """Return a row of COLUMNS for each row of a sheet of inputs.

    A row has a key, what is typed for it, and perhaps its example and its section. A row that is
    wrong is left for the project's check to report.
    """
    if len(rows[0]) < 2:
        raise InputError("form has one column: select the keys and the values beside them.")
    names = [SPELLINGS.get(fold(str(row[0])), "") for row in rows]
    filled = [(name, row) for name, row in zip(names, rows, strict=True) if row[1] is not None]
    typed = {name: row[1] for name, row in filled}
    examples = {name for name, row in filled if row[2:3] == [row[1]]}
    outdated = _outdated_examples(typed, examples)
    changes = (
        dict.fromkeys(outdated, "default") | _business_tax(typed) | _pasted_draw_keys(names, typed)
    )
    instead = [changes.pop(name, "") for name in names]
    inputs = StudyInputs(
        [[row[0], new or row[1]] for row, new in zip(rows, instead, strict=True)], folder
    )
    only_for = dict.fromkeys(inputs.one_size_keys, THIS_SIZE)
    only_for |= dict.fromkeys(inputs.other_size_keys, OTHER_SIZES)
    sections = _section_summaries([(name, row) for name, row in filled if name], examples)
    found: Rows = []
    for name, new, row in zip(names, instead, rows, strict=True):
        if (key := KEYS.get(name)) is None:
            found.append([""] * len(COLUMNS))
            continue
        value: Cell
        shown: Cell
        if name in outdated:
            value, origin, shown = "", UNUSED, NOT_USED
        else:
            value, origin, shown = _in_force(inputs, name)
        rules = new, only_for.get(name, "")
        titles = key.label, inputs.title(key), sections.pop(_section(row), "")
        found.append([name, value, inputs.unit(key), origin, shown, *rules, *titles])
    return found


def _section(row: list[Cell]) -> Cell:
    return row[3] if row[3:] else None


def _section_summaries(filled: list[tuple[str, list[Cell]]], examples: set[str]) -> dict[Cell, str]:
    """Return what is typed in each section, for its first row to show while it is folded."""
    typed: dict[Cell, list[str]] = {}
    for name, row in filled:
        if _section(row) is not None and name not in examples:
            value = formatting.shown(KEYS[name], row[1]) if type(row[1]) is float else row[1]
            typed.setdefault(row[3], []).append(f"{KEYS[name].label}: {cut(str(value), 40)}")
    return {section: cut(f"{len(t)} given. {' · '.join(t)}") for section, t in typed.items()}


def _outdated_examples(typed: dict[str, Cell], examples: set[str]) -> list[str]:
    """Return the keys whose example is passed over, as an input says the same in another way.

    The example's people are also passed over for a pool, to which they would add hot water.
    """
    entered = typed.keys() - examples
    main_load = main_load_for(dict.fromkeys(entered, True))
    outdated = list(examples & {"people", "building"} & main_load.ignored_keys)
    for ways in _WAYS:
        for way in ways:
            if any(entered.intersection(other) for other in ways if other is not way):
                outdated += examples.intersection(way)
    if "cost_model" in examples and not entered.isdisjoint(_OWN_JOB_KEYS):
        outdated.append("cost_model")
    return outdated


def _business_tax(typed: dict[str, Cell]) -> dict[str, str]:
    """Return the change that makes a taxed classic study a business's, unless it says otherwise."""
    read, _ = table.read_all("form", [[name, typed.get(name)] for name in ("tax_rate", "defaults")])
    is_left_open = "tax_basis" not in typed and read.get("defaults") != SET_2026
    return {"tax_basis": "business"} if read.get("tax_rate") and is_left_open else {}


def _pasted_draw_keys(names: list[str], typed: dict[str, Cell]) -> dict[str, str]:
    """Return the changes that keep the unit and the column of pasted draws from being used twice.

    A second row for draw_series comes from SOLAR_DRAWS, which has used them already. It does not
    take draw_columns, which is therefore refused.
    """
    used = {
        "draw_unit": "litres, each step",
        "draw_column": "default",
        "draw_columns": BESIDE_PASTED,
    }
    pasted = names.count("draw_series") > 1
    return {name: instead for name, instead in used.items() if pasted and name in typed}


def _in_force(inputs: StudyInputs, name: str) -> tuple[Cell, str, Cell]:
    """Return a key's value, its origin, and the value as it is shown."""
    if inputs.problems:
        return "", "", ""
    try:
        origin = inputs.origin(name)
        if origin is None:
            return "", "", ""
        if origin == UNUSED:
            return "", UNUSED, NOT_USED
        value = inputs.value(name)
    except InputError:  # The check gives the reason.
        is_in_other_money = (
            KEYS[name].euro and inputs.proposed.currency.foreign and not inputs.is_2026
        )
        has_no_cost_model = name == "investment" and "pool_area" in inputs.given
        is_asked_for = inputs.is_2026 and _is_asked_for(inputs, name)
        return "", DEFAULT, NEEDED if is_in_other_money or has_no_cost_model or is_asked_for else ""
    shown = formatting.for_cell(KEYS[name], value)
    if isinstance(value, tuple):
        return shown, origin, f"{len(value)} values"
    return float(value) if isinstance(value, float | int) else shown, origin, shown


def _is_asked_for(inputs: StudyInputs, name: str) -> bool:
    """Return whether a key with no value in force is a price that the study asks for."""
    missing = inputs.proposed.energy_prices.missing
    return name == "investment" or bool(missing and missing.notice.key == name)
