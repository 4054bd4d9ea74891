"""Fill in the quote, and read the customer's page."""

import json

from support import books
from support.templates import on_sheet


def attempt(run, settings, *more):
    """The exit code, the results and what was reported, for settings that may be wrong."""
    words = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    code, printed, reported = run("calc", books.workbook("quote"), *words, "--json", *more)
    return code, json.loads(printed), reported


def quoted(run, out, settings):
    """The results of a sound quote, which is saved as ``out``."""
    code, results, reported = attempt(run, settings, "-o", out)
    assert code == 0 and results["check"].startswith("OK") and "Warning" not in reported, reported
    return results


def page_text(path):
    return "\n".join(str(value) for value in on_sheet(path, "Quote") if value not in (None, ""))
