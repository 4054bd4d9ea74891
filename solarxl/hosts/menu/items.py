"""Declare the menu once, for every spreadsheet."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from solarxl.errors import InputError
from solarxl.hosts.menu import advice, batch, documents, tables, weather
from solarxl.hosts.menu.steps import Host, Steps
from solarxl.templates import TEMPLATES

TITLE = "solarxl"

Action = Callable[[Host], Steps[None]]


@dataclass(frozen=True)
class Item:
    """A menu item has an ``action``, or else ``choices`` that each have one.

    ``icon`` is the name of one of Microsoft Office's icons.
    """

    id: str
    label: str
    tip: str
    action: Action | None = None
    choices: tuple["Item", ...] = ()
    icon: str = ""


_TEMPLATES = tuple(
    Item(f"new_{name}", f"{name.title()}: {about}", "", partial(documents.new, name))
    for name, about in TEMPLATES.items()
)
_COPIES = tuple(
    Item(f"copy_{kind}", label, "", partial(documents.customers_copy, f".{kind}"))
    for kind, label in (("pdf", "As PDF..."), ("xlsx", "As a workbook (.xlsx)..."))
)
_BATCHES = tuple(
    Item(f"batch_{kind}", label, "", partial(batch.from_list, kind != "own", kind == "pdf"))
    for kind, label in (
        ("pdf", "Customers' copies, as PDF..."),
        ("xlsx", "Customers' copies, as .xlsx..."),
        ("own", "Whole workbooks, with your prices..."),
    )
)
_YEARS = tuple(
    Item(f"weather_{kind}", label, "", partial(weather.download_year, kind == "hills"))
    for kind, label in (
        ("hills", "With the shade of hills..."),
        ("open", "Without, if you type your own horizon..."),
    )
)
_FUNCTIONS = tuple(
    Item(f"insert_{each.name}", each.name, each.help, partial(tables.insert_function, each))
    for each in tables.table_functions()
)

GROUPS = {
    "Workbook": (
        Item("new", "New", "Make a workbook from a template.", choices=_TEMPLATES, icon="FileNew"),
        Item(
            "copy",
            "Customer's copy",
            "Save what is on screen for someone who has no solarxl.",
            choices=_COPIES,
            icon="FileSendAsAttachment",
        ),
        Item(
            "batch",
            "Quotes from a list",
            "Make a quote for each row of a CSV file, from the workbook on screen.",
            choices=_BATCHES,
            icon="ImportTextFile",
        ),
        Item(
            "weather",
            "Download weather",
            "Save a place's typical year from PVGIS, to give as the site.",
            choices=_YEARS,
            icon="GetExternalDataFromWeb",
        ),
    ),
    "Insert": (
        Item(
            "project",
            "Insert a project table",
            "Write the main keys of a project at the active cell, and name them.",
            tables.insert_project,
            icon="TableInsert",
        ),
        Item(
            "insert",
            "Insert a table function",
            "Enter a function that gives a table, at that table's size.",
            choices=_FUNCTIONS,
            icon="FunctionWizard",
        ),
    ),
    "Help": (
        Item(
            "why",
            "Why this error?",
            "Explain the error in the active cell.",
            advice.why,
            icon="ErrorChecking",
        ),
        Item(
            "check",
            "Check the set-up",
            "Try the installation, and name the fix for each fault.",
            advice.check_setup,
            icon="AcceptInvitation",
        ),
        Item("help", "Help", "Every function, key and output.", advice.show_help, icon="Help"),
    ),
}


def every_item() -> Iterator[Item]:
    """Yield every item of the menu, including the choices within items."""
    for group in GROUPS.values():
        for item in group:
            yield from (item, *item.choices)


def find(item_id: str) -> Action:
    """Return the action of the item with this id, or raise InputError."""
    for item in every_item():
        if item.id == item_id and item.action:
            return item.action
    raise InputError("This version has no such menu item: run 'solarxl install' again.")
