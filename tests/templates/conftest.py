"""What the tests of the templates share."""

import json

import pytest
from support import books


@pytest.fixture
def change(run, out):
    """Recalculate a workbook into ``out``, with no error; returns its named results."""

    def recalculate(name, settings):
        words = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
        source = books.workbook(name) if isinstance(name, str) else name
        code, printed, reported = run("calc", source, *words, "-o", out, "--json")
        others = [line for line in reported.splitlines() if " is taken at " not in line]
        assert (code, others) == (0, [])  # but for the note on a local price
        return json.loads(printed)

    return recalculate
