"""These menu actions write files: a new workbook, and a copy for the customer."""

import tempfile
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

from solarxl import templates
from solarxl.errors import CellError, InputError
from solarxl.files import refuse_overwrite, write_whole
from solarxl.hosts.menu import steps
from solarxl.hosts.menu.steps import Host, Steps, View
from solarxl.reading.text import choose

if TYPE_CHECKING:
    from solarxl.xlsx.book import Book

CUSTOMERS_SHEETS = ("Quote", "Statement")
EVERY_SHEET = "*"  # no sheet's name can hold it

_COPY = "solarxl copy.xlsx"


def new(template: str, host: Host) -> Steps[None]:
    """Save a new workbook from a template where the user chooses, and open it."""
    path = yield from steps.choose_file(Path(f"{template}.xlsx"))
    _refuse_open(path)
    write_whole(path, templates.build(template))
    yield from steps.open_workbook(path)


def on_screen() -> Steps[bytes]:
    """Return the active workbook as an .xlsx file, with its unsaved changes."""
    from solarxl.xlsx.package import read_file

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        yield from steps.save_copy(copy := Path(scratch, _COPY))
        return read_file(copy)


def customers_copy(suffix: str, host: Host) -> Steps[None]:
    """Save a copy for the customer, with the spreadsheet's own figures as they are on screen."""
    from solarxl.xlsx.book import Book

    view = yield from steps.look()
    book = Book((yield from on_screen()))
    yield from _reduce(book, view, suffix)
    name = f"{PureWindowsPath(view.workbook).stem} for the customer{suffix}"
    path = yield from steps.choose_file((view.folder or Path()) / name)
    refuse_overwrite(Path(view.workbook), path, "the copy would replace your formulas")
    _refuse_open(path)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, _COPY)
        copy.write_bytes(book.to_bytes())
        if suffix == ".pdf":
            yield from steps.print_pdf(copy, copy.with_suffix(suffix))
        write_whole(path, copy.with_suffix(suffix).read_bytes())
    yield from steps.say(f"Saved as {path}")


def _reduce(book: "Book", view: View, suffix: str) -> Steps[None]:
    """Reduce the workbook to what the user chooses to send, with values for our formulas."""
    from solarxl.evaluator.recalculate import named_results
    from solarxl.hosts.headless import export

    sheet = yield from _choose_sheet(book, view, suffix)
    _refuse_errors(book, sheet)
    check = named_results(book).get("check")
    if type(check) is str and not check.startswith("OK"):
        yield from steps.confirm(
            f"Make the copy, though the workbook's check says this?\n\n{check}"
        )
    if sheet is None:
        export.freeze_ours(book)
    else:
        export.keep_only(book, sheet)


def customers_sheet(book: "Book") -> str | None:
    """Return the name of the sheet that is meant for the customer, if the workbook has one."""
    return next((name for name in CUSTOMERS_SHEETS if name in book.sheets), None)


def _choose_sheet(book: "Book", view: View, suffix: str) -> Steps[str | None]:
    """Ask which sheet to send. Return its name, or None for all the sheets."""
    from solarxl.xlsx.left_out import left_out, visible

    is_report = bool(left_out(book))  # it has working sheets, which say so
    usual = customers_sheet(book) or (EVERY_SHEET if is_report else view.sheet)
    answer = yield from steps.ask(
        f"Which sheet does the customer get? The others are left out of the file.\n\n"
        f"{', '.join(visible(book))}\n\n"
        f"Type {EVERY_SHEET} for {'the whole report' if is_report else 'all of them'}.",
        usual,
    )
    if answer != EVERY_SHEET:
        return choose("The sheet", answer, {name: name for name in book.sheets})
    if not (is_report and suffix == ".pdf"):
        yield from steps.confirm("The file will hold every sheet, with your own prices. Go on?")
    return None


def _refuse_errors(book: "Book", sheet: str | None) -> None:
    """Raise InputError if a formula shows an error on the sheet, or on any if ``sheet`` is None."""
    for formula in book.formulas:
        if sheet in (None, formula.sheet.name):
            for place in formula.box.places():
                if isinstance(error := formula.sheet.value(*place), CellError):
                    raise InputError(
                        f"{formula.label} shows {error}, so no copy was made: select it, and "
                        "choose 'Why this error?'."
                    )


def _refuse_open(path: Path) -> None:
    """Raise InputError if LibreOffice's lock file shows that the file is open.

    Windows refuses to replace an open file, but other systems do not.
    """
    if path.with_name(f".~lock.{path.name}#").exists():
        raise InputError(f"{path} is open: close it, or choose another name.")
