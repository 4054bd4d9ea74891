"""Fill in the quote, and read the customer's page."""

import json
import re
from functools import cache

import pypdf
from pytest import approx

from solarxl.xlsx.book import Book
from support import books
from support.templates import on_sheet

# What an installer has typed into the master copy that the tests start from. A new quote has none.
MASTER = {"currency": "€", "tilt": 35, "maintenance": 30, "electricity_price": 0.22}
MASTER |= {"gas_price": 0.062, "oil_price": 1.04, "lpg_price": 2.2, "wood_price": 0.35}


@cache
def saved():
    names = Book(books.workbook("quote").read_bytes()).names()
    wanted = "job terms collector_list tank_list part_list text_heads".split()
    return [names[name].values() for name in wanted]


def with_absorbers(settings, *price):
    """The arguments of a quote's function; ``price`` is for those that take one."""
    absorbers = Book(books.workbook("quote").read_bytes()).names()["absorber_list"].values()
    return *tables(settings), *price, absorbers


def tables(settings, master=MASTER):
    """Each value goes in its own cell, or else in a spare row."""
    job, terms, *lists = ([list(row) for row in rows] for rows in saved())
    own = {str(row[3]).rstrip("_"): row for row in job + terms}
    for key, value in (master | settings).items():
        if key in own:
            own[key][1] = value
        else:
            job.append([key, value, None, None])
    return job, terms, *lists


def attempt(run, settings, *more):
    """The exit code, the results and what was reported, for settings that may be wrong.

    A job in a currency of its own starts from a new quote, and any other from the master copy.
    """
    settings = settings if "currency" in settings else MASTER | settings
    words = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    code, printed, reported = run("calc", books.workbook("quote"), *words, "--json", *more)
    return code, json.loads(printed), reported


def quoted(run, out, settings):
    """The results of a sound quote, which is saved as ``out``."""
    code, results, reported = attempt(run, settings, "-o", out)
    assert code == 0 and results["check"].startswith("OK") and "Warning" not in reported, reported
    return results


def see_in_calc_and_on_paper(calc, run, out, job):
    """Calc must agree with the headless engine, and the customer's copy be one sound page."""
    found = quoted(run, out, job)
    with calc.document(out):
        assert calc.get("npv_") == approx(found["npv"]) and calc.get("check") == found["check"]
    assert run("export", out, "--sheet", "Quote", "-o", out.with_suffix(".pdf"))[0] == 0
    (page,) = pypdf.PdfReader(out.with_suffix(".pdf")).pages
    assert job["site"] in page.extract_text() and "#" not in page.extract_text()


def page_text(path):
    return "\n".join(str(value) for value in on_sheet(path, "Quote") if value not in (None, ""))


def charted(path):
    """The numbers that the bar charts hold."""
    charts = [xml.decode() for xml in books.parts(path).values() if b"<c:barChart>" in xml]
    values = re.findall(r"<c:val>(.*?)</c:val>", "".join(charts), re.DOTALL)
    return [float(value) for value in re.findall(r"<c:v>(.*?)<", "".join(values))]
