"""This menu action makes a file for each row of a list, from the workbook on screen."""

from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from solarxl.errors import InputError
from solarxl.files import write_whole
from solarxl.hosts.menu import documents, steps
from solarxl.hosts.menu.steps import Host, Steps

if TYPE_CHECKING:
    from solarxl.hosts.headless.each import Listing, RowOutcome

_ROWS_SHOWN = 3  # rows that a message names; the summary has them all
_LONGEST_LINE = 200  # characters about each row


def from_list(for_customer: bool, pdf: bool, host: Host) -> Steps[None]:
    """Ask for a list, and make its files in a new folder, so that no file is replaced."""
    from solarxl.hosts.headless import each
    from solarxl.hosts.headless.job import Form, WorkbookRun
    from solarxl.xlsx.book import Book

    view = yield from steps.look()
    data = yield from documents.on_screen()
    book = Book(data)
    sheet = documents.customers_sheet(book)
    if for_customer and not sheet:
        raise InputError(
            f"This workbook has no sheet named {' or '.join(documents.CUSTOMERS_SHEETS)}: open "
            "your quote workbook, with your prices in it, and choose this again."
        )
    listing = each.read((yield from steps.choose_list(view.folder or Path())), book, None)
    target = _new_folder(listing.path)
    yield from steps.confirm(_question(listing, target))

    def start(typed: Mapping[str, str], decimal: str | None) -> WorkbookRun:
        return WorkbookRun(data, view.folder or listing.path.parent, typed, decimal)

    form = Form(True, sheet, pdf) if for_customer else Form()
    running = each.run(Path(view.workbook).with_suffix(".xlsx"), start, listing, target, form)
    outcomes = []
    for number in range(1, len(listing.rows) + 1):  # a step each, as Calc limits a step's time
        progress = f"row {number} of {len(listing.rows)}..."
        outcomes.append((yield from steps.busy(progress, lambda: next(running))))
    write_whole(target / each.SUMMARY, each.summary(outcomes))
    notes = each.remarks(outcomes, notes_only=True)
    yield from steps.say(_closing_message(outcomes, target / each.SUMMARY, notes))


def _new_folder(listed: Path) -> Path:
    """Return the first numbered folder beside the list that does not exist yet."""
    folders = (listed.with_name(f"{listed.stem} quotes {number}") for number in count(1))
    return next(folder for folder in folders if not folder.exists())


def _question(listing: "Listing", target: Path) -> str:
    """Return the question that the user must confirm before the files are made."""
    files = "1 file" if len(listing.rows) == 1 else f"{len(listing.rows):,} files"
    return (
        f"Make {files} in {target}? Each takes a few seconds, and you cannot work meanwhile.\n\n"
        f"The list gives: {', '.join(listing.rows[0].typed)}. Every other input is the same for "
        f"all, as it is on screen now.\n\n{listing.notice}"
    ).strip()


def _closing_message(outcomes: Sequence["RowOutcome"], summary: Path, notes: Sequence[str]) -> str:
    """Return the closing message: failures first, then files to look at before they are sent."""
    failed = [outcome for outcome in outcomes if not outcome.file]
    warned = [outcome for outcome in outcomes if outcome.file and outcome.status != "OK"]
    counts = f"{len(outcomes) - len(failed)} made, {len(failed)} failed."
    if warned:
        counts += f" Look at {len(warned)} with a warning before you send."
    named = [f"Line {o.row.line}, {o.row.label}: {o.status}" for o in [*failed, *warned]]
    lines = [steps.cut(line, _LONGEST_LINE) for line in [*named, *notes][:_ROWS_SHOWN]]
    return "\n\n".join([counts, f"Each row's figures and remarks are in {summary}", *lines])
