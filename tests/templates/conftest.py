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
        assert (code, reported) == (0, "")
        return json.loads(printed)

    return recalculate
