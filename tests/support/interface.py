"""The public interface, one fact a line. Run it to add new facts to tests/released/interface.txt."""

import inspect
from pathlib import Path

from solarxl import Project, cli
from solarxl import functions as f
from solarxl.functions.cost import COEFFICIENTS
from solarxl.functions.declare import FUNCTIONS
from solarxl.project.keys import KEYS, SPELLINGS
from solarxl.templates import TEMPLATES

RELEASED = Path(__file__).resolve().parents[1] / "released"
RECORD = RELEASED / "interface.txt"

_HOME = [["site", "Lisbon"], ["people", 4]]


def _tables():
    """Formulas pick cells from these by place or by label."""
    return {
        "COST_BREAKDOWN": f.COST_BREAKDOWN(4),
        "COST_FIT": f.COST_FIT([100, 400], [500, 1000]),
        "LCS_TABLE": f.LCS_TABLE(1, 1, 0, 1),
        "SOLAR_HOURLY": f.SOLAR_HOURLY(_HOME)[:1],
        "SOLAR_SENSITIVITY": f.SOLAR_SENSITIVITY(_HOME)[:1],
        "SOLAR_PORTFOLIO": f.SOLAR_PORTFOLIO(_HOME, [["people"], [4]]),
        **{f"SOLAR_CONTRACT {s}": f.SOLAR_CONTRACT(_HOME, s) for s in ("guarantee", "sale")},
        **{
            f"SOLAR_{name}": getattr(f, f"SOLAR_{name}")(_HOME)
            for name in ("SUMMARY", "MONTHLY", "CASHFLOW", "WEATHER", "OPTIMUM", "RISK")
        },
    }


def _places(cells):
    return [f"{place} {cell}" for place, cell in enumerate(cells, 1) if cell and type(cell) is str]


def facts():
    for name, function in FUNCTIONS.items():
        args = [f"[{a.name}={a.default}]" if a.optional else a.name for a in function.args]
        yield f"function {name}: {', '.join(args)}"
    for name in "result summary monthly hourly cashflow sweep replace".split():
        yield f"method Project.{name}: {', '.join(inspect.signature(getattr(Project, name)).parameters)}"
    for name, key in KEYS.items():
        yield f"key {name} ({key.unit}): {key.default}"
        yield from (f"choice {name}: {option}" for option in key.options or ())
    yield from (
        f"alias {word}: {key}" for word, key in SPELLINGS.items() if word != key.replace("_", "")
    )
    yield from (f"coefficient {name}" for name in COEFFICIENTS)
    yield from (f"output {name} ({unit})" for name, unit, _ in f.SOLAR_LIST("outputs")[1:])
    yield from (f"site {row[0]}" for row in f.SOLAR_LIST("sites")[1:])
    yield from (f"template {name}" for name in TEMPLATES)
    for name, table in _tables().items():
        yield from (f"column {name}: {label}" for label in _places(table[0]))
        yield from (f"row {name}: {label}" for label in _places([row[0] for row in table]))
    for name, command in cli._parser()._subparsers._group_actions[0].choices.items():
        for action in command._actions:
            yield from (
                f"command {name}: {word}" for word in action.option_strings or [action.dest]
            )


def broken(now):
    """The released facts that no longer hold. A function may gain optional arguments at its end."""
    return {old for old in released() - now if not any(n.startswith(f"{old}, [") for n in now)}


def released():
    return set(RECORD.read_text("utf-8").splitlines())


if __name__ == "__main__":
    RECORD.write_text("".join(f"{fact}\n" for fact in sorted(released() | set(facts()))), "utf-8")
