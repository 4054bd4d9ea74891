"""In every template, a key that is given changes a result, or the check says something of it."""

from contextlib import suppress

import pytest
from project.test_every_key import values
from support import forms

from solarxl import InputError
from solarxl import functions as f
from solarxl.project.keys import KEYS

# These codes say that a key has no effect, or that the template does not take it.
TELLING = {"unused", "unused_here", "not_for_a_quote", "quote_works_out", "passed_over"}
TELLING |= {"contract_unpriced", "roof_exceeded"}
READINGS = [["date", "meter_kwh", "litres"], ["2022-12-31", 0, None]]
READINGS += [[f"{2022 + n}-12-31", 1500 * n, 50_000] for n in (1, 2, 3)]


def tells_of(key, rows):
    return any(
        code in TELLING and key in (at, *text.replace(",", " ").replace("`", " ").split())
        for _, code, at, text in rows
    )


def quote(key, settings):
    """Yield whether the key is reported, and then the results, from the cheapest to work out."""
    rows = forms.quote_notices(settings)
    yield tells_of(key, rows)
    if any(row[0] == "error" for row in rows):
        raise InputError("The value is refused.")
    table = forms.quoted(settings)
    yield summary(table)
    yield [row[5] for row in f.SOLAR_HOURLY(table)[:25]]  # a timer may move only the hours


def study(key, settings):
    entered, project = forms.study(settings)
    rows = f.SOLAR_NOTICES(project)[1:]
    yield tells_of(key, rows)
    yield summary(project)
    yield [row[1] for row in f.SOLAR_SUMMARY(entered, "area", 9) if row[0] == "investment"]
    answers = {name: rest for name, *rest in f.SOLAR_STUDY(entered)}
    columns = "level", "code", "key", "text"
    yield tells_of(key, [[answers[f"notice_{c}_{n}"][0] for c in columns] for n in range(1, 7)])
    yield [value for value, *_ in answers.values() if isinstance(value, float)]


def monitoring(key, settings):
    table = forms.monitored(settings)
    yield tells_of(key, f.SOLAR_STATEMENT(table, READINGS, "notices")[1:])
    yield [
        cell for row in f.SOLAR_GUARANTEE(table, READINGS) for cell in row if type(cell) is float
    ]


def summary(table):
    return [row[1] for row in f.SOLAR_SUMMARY(table) if row[0] != "check"]


def rounded(cells):
    return [float(f"{round(c, 9):.9g}") if isinstance(c, float) else c for c in cells]


JOBS = {
    "quote": (quote, {"installed_price": 4000}),
    "study": (study, {"people": 4, "draws": 10, "investment": 4000}),
    "study with no price": (study, {"site": "Madrid", "people": 4, "draws": 10}),
    "monitoring": (monitoring, {"people": 4, "area": 4}),
    "monitoring a guarantee": (
        monitoring,
        {"people": 4, "area": 4, "guaranteed_yield": 2500, "contract_years": 2},
    ),
}


@pytest.mark.parametrize("name", JOBS)
def test_a_key_changes_a_result_or_is_reported(name):
    stages, job = JOBS[name]
    base = [each if isinstance(each, bool) else rounded(each) for each in stages("", job)]
    in_force = {
        row[0]: row[1]
        for row in f.SOLAR_INPUTS([["site", "Lisbon"], ["people", 4], ["defaults", 2026]])
    }
    in_force["roof_area"] = 4.0  # so that it is tried where it limits the size

    def is_silent(key):
        is_accepted = False
        usual_value = in_force.get(key.name)
        for value in reversed([v for v in values(key, usual_value) if v != usual_value]):
            cell = "; ".join(map(str, value)) if isinstance(value, list) else value
            with suppress(InputError):
                for found, usual in zip(
                    stages(key.name, job | {key.name: cell}), base, strict=True
                ):
                    if (found if isinstance(found, bool) else rounded(found)) != usual:
                        return False
                is_accepted = True
        return is_accepted

    silent = [key.name for key in KEYS.values() if key.name != "currency" and is_silent(key)]
    assert not silent, " ".join(silent)
