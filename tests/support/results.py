"""Record this system's results, for Windows to be held to: python -m support.results FILE"""

import json
import sys
from pathlib import Path
from unittest.mock import patch

from pytest import approx

from solarxl.evaluator.formula import evaluate
from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.headless.job import WorkbookRun
from solarxl.templates import TEMPLATES
from support import books


def like(value):
    """Another system's C library rounds in its own way."""
    return approx(value, rel=1e-6, abs=1e-6) if isinstance(value, float) else value


def example_call(function):
    """The arguments with which a function's example calls it, and its whole result."""
    with patch.object(dispatch, "evaluate", wraps=dispatch.evaluate) as spy:
        evaluate(function.example.formula)
    *_, args = (call.args[1] for call in spy.call_args_list if call.args[0].run is function.run)
    return {"args": args, "result": dispatch.call(function.name, args)}


def changed_workbook(name):
    typed = {key: str(value) for key, value in books.CHANGES[name].items()}
    return WorkbookRun(books.workbook(name).read_bytes(), books.WORKBOOKS, typed).results


if __name__ == "__main__":
    results = {
        "functions": {name: example_call(function) for name, function in FUNCTIONS.items()},
        "workbooks": {name: changed_workbook(name) for name in TEMPLATES},
    }
    Path(sys.argv[1]).write_text(json.dumps(results))
