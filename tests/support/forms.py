"""Call the templates' functions with the templates' own saved tables, with no recalculation."""

from functools import cache

from solarxl import functions as f
from solarxl.reports.study import form
from solarxl.templates.monitoring import inputs as monitoring
from solarxl.xlsx.book import Book
from support import books, quotes


@cache
def saved(book, name):
    return Book(books.workbook(book).read_bytes()).names()[name].values()


def _taken(rows, settings):
    """The table that a workbook makes of its form, as its hidden sheet does."""
    keys = {row[0] for row in rows}
    rows = [[key, settings.get(key, typed), *rest] for key, typed, *rest in rows if key]
    rows += [
        [key, value, *[None] * (len(rows[0]) - 2)]
        for key, value in settings.items()
        if key not in keys
    ]
    found = [dict(zip(form.COLUMNS, row, strict=True)) for row in f.SOLAR_FORM(rows)]
    return [
        (row[0], each["instead"] or row[1], each) for row, each in zip(rows, found, strict=True)
    ]


def study(settings):
    """The study's tables called entered and project."""
    rows = _taken(saved("feasibility", "key_table"), settings)
    entered = [[key, value] for key, value, _ in rows]
    return entered, [[k, v] for k, v, each in rows if each["only_for"] != form.OTHER_SIZES]


def study_answers(settings, *names):
    found = f.SOLAR_STUDY(study(settings)[0], [[name] for name in (*names, "place")])
    return [
        row[0] if not isinstance(row[0], str) else row[0] + "".join(row[1:]) for row in found[:-1]
    ]


def monitored(settings):
    """The monitoring workbook's table called project."""
    rows = [[key, value, value] for key, value in monitoring.EXAMPLE.items()]
    return [[key, value] for key, value, _ in _taken(rows, settings)]


def quote_tables(settings):
    """The arguments that the quote's functions start with, and its list of absorbers."""
    return quotes.tables(settings, master={}), saved("quote", "absorber_list")


def _grant(settings):
    return settings.get("grant", 0) + settings.get("grant_share", 0) * settings["installed_price"]


def quoted(settings):
    """The quote's table called project, for a job with one installed price."""
    tables, absorbers = quote_tables(settings)
    price = [["investment", settings["installed_price"]], ["grant", _grant(settings)]]
    return [*price, *f.SOLAR_QUOTE_PROJECT(*tables, absorbers)]


def quote_notices(settings):
    tables, absorbers = quote_tables(settings)
    price = settings["installed_price"], _grant(settings)
    return f.SOLAR_QUOTE_NOTICES(*tables, *price, absorbers)[1:]
