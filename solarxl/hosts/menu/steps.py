"""These steps are all that the menu asks of a spreadsheet.

A step travels as a flat list, its name and then its arguments, and is answered with a flat list.
excel/menu.bas and libreoffice/screen.py carry them out.
"""

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar
from urllib.parse import unquote

from solarxl.errors import InputError
from solarxl.files import is_web_address
from solarxl.hosts.findings import Finding
from solarxl.reading.cells import Rows

T = TypeVar("T")
Steps: TypeAlias = Generator[list[Any], list[Any], T]

_LONGEST_MESSAGE = 1000  # Excel's boxes cut a longer one with no sign of it


class CancelledError(Exception):
    """The user cancelled the action, and needs no message."""


@dataclass(frozen=True)
class Host:
    """This describes how one spreadsheet differs from another. We may write in ``folder``."""

    folder: Path
    findings: Callable[[], Iterable[Finding]]
    separator: str  # between a formula's arguments
    sheet_mark: str  # between a sheet and its cells

    def call(self, name: str, *args: object) -> str:
        """Return the text of a function call, with this spreadsheet's separator."""
        return f"{name}({self.separator.join(map(str, args))})"


class View(NamedTuple):
    """This says where the user is.

    ``workbook`` is a full name, and ``error`` is the error that the active cell shows, if any.
    """

    workbook: str
    sheet: str
    cell: str
    error: str

    @property
    def folder(self) -> Path | None:
        """The workbook's folder, or None if it is unsaved or known by a web address."""
        path = Path(self.workbook)
        return path.parent if path.is_absolute() else None


def cut(text: str, most: int = _LONGEST_MESSAGE) -> str:
    """Return the text, cut to ``most`` characters with an ellipsis if it is longer."""
    return text if len(text) <= most else f"{text[: most - 3]}..."


def say(text: str) -> Steps[None]:
    """Show a message."""
    yield ["say", cut(text)]


def confirm(question: str) -> Steps[None]:
    """Ask a yes-or-no question, and raise CancelledError unless the user agrees."""
    (agreed,) = yield ["confirm", cut(question)]
    if not agreed:
        raise CancelledError


def ask(question: str, default: str) -> Steps[str]:
    """Ask for a line of text and return it. Raise CancelledError if the answer is empty."""
    (answer,) = yield ["ask", cut(question), default]
    if not answer.strip():
        raise CancelledError
    return answer.strip()


def choose_file(suggestion: Path) -> Steps[Path]:
    """Ask for a file to write, of the same type as the suggestion, and return its path.

    The file is new, or else the user has agreed to replace it.
    """
    name, has_asked = yield ["choose_file", str(suggestion), suggestion.suffix]
    while is_web_address(name):
        local = Path.home() / unquote(name.rpartition("/")[2])
        yield from say(
            "That folder is in OneDrive or SharePoint, and solarxl can only write to this computer "
            f"or a network drive. Choose a folder such as {local.parent}, and move the file later."
        )
        name, has_asked = yield ["choose_file", str(local), suggestion.suffix]
    if not name:
        raise CancelledError
    path = Path(name)
    if path.suffix.lower() != suggestion.suffix:
        path, has_asked = path.with_name(path.name + suggestion.suffix), False
    if path.exists() and not has_asked:
        yield from confirm(f"{path} exists. Replace it?")
    return path


def choose_list(folder: Path) -> Steps[Path]:
    """Ask for a CSV file to read, and return its path."""
    (name,) = yield ["choose_list", str(folder)]
    if not name:
        raise CancelledError
    if is_web_address(name):
        raise InputError("That list is in OneDrive or SharePoint: save it on this computer first.")
    return Path(name)


def busy(status: str, work: Callable[[], T]) -> Steps[T]:
    """Do a slow piece of work while the status bar says so, and return its result."""
    yield ["status", f"solarxl: {status}"]
    try:
        return work()
    finally:
        yield ["status", ""]


def look() -> Steps[View]:
    """Return the active workbook, sheet and cell."""
    return View(*(yield ["look"]))


def defined_names() -> Steps[list[str]]:
    """Return the names that the workbook defines."""
    (names,) = yield ["names"]
    return names.split()


def evaluate(formula: str) -> Steps[float | None]:
    """Return the number that a formula gives on the active sheet, or None for any other result."""
    (value,) = yield ["evaluate", f"={formula}"]
    return float(value) if type(value) in (int, float) else None


def recalculate(everything: bool) -> Steps[None]:
    """Recalculate the active cell, or every formula."""
    yield ["recalculate", everything]


def make_room(height: int, width: int) -> Steps[None]:
    """Empty a block at the active cell, asking first if anything is in it."""
    address, filled = yield ["count_filled", height, width]
    if filled:
        held = "a filled cell" if filled == 1 else f"{filled:,.0f} filled cells"
        yield from confirm(f"The table needs {address}, which has {held}. Write over it?")
        yield ["clear", height, width]


def put_table(rows: Rows, name: str) -> Steps[None]:
    """Write values at the active cell, and name the first two columns."""
    yield ["put_table", len(rows), len(rows[0]), name, *(cell for row in rows for cell in row)]


def put_array(height: int, width: int, spilling: str, fixed: str) -> Steps[None]:
    """Enter an array formula at the active cell.

    A spreadsheet whose formulas spill uses ``spilling``. Any other enters ``fixed`` over a block.
    """
    yield ["put_array", height, width, f"={spilling}", f"={fixed}"]


def save_copy(path: Path) -> Steps[None]:
    """Save the workbook as it is on screen, as .xlsx. It stays open under its own name."""
    yield ["save_copy", str(path)]


def print_pdf(workbook: Path, pdf: Path) -> Steps[None]:
    """Print a saved workbook to a PDF file."""
    yield ["print_pdf", str(workbook), str(pdf)]


def open_workbook(path: Path) -> Steps[None]:
    """Open a workbook for the user."""
    yield ["open_workbook", str(path)]


def browse(path: Path) -> Steps[None]:
    """Open a file in the web browser."""
    yield ["browse", str(path)]
