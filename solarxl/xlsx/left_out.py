"""Keep a workbook's working sheets out of the copy that is sent."""

from solarxl.xlsx.book import Book
from solarxl.xlsx.package import MAIN, Element, remove

# A sheet may define this name, for a cell that is TRUE while the sheet belongs in an export.
EXPORT_IF = "Export_If"


def _sheet_entries(book: Book) -> list[Element]:
    return list(book.root.iter(f"{MAIN}sheet"))


def _owner(book: Book, name: Element) -> Element:
    """Return the entry of the sheet that a defined name belongs to."""
    return _sheet_entries(book)[int(name.get("localSheetId", 0))]


def visible(book: Book) -> list[str]:
    """Return the names of the visible sheets."""
    return [e.get("name") for e in _sheet_entries(book) if e.get("state", "visible") == "visible"]


def left_out(book: Book) -> list[str]:
    """Return the sheets that ask to be left out, unless that would leave no visible sheet."""
    unwanted = [
        _owner(book, name).get("name")
        for name in book.defined_names()
        if name.get("name") == EXPORT_IF and name.get("localSheetId")
        if (cell := book.reference(name.text or "")) and not cell.values()[0][0]
    ]
    return unwanted if set(visible(book)) - set(unwanted) else []


def hide_left_out(book: Book) -> None:
    """Hide the sheets that ask to be left out, and make the copy open on the first visible one.

    A hidden sheet is not printed, but still feeds the others.
    """
    if not (unwanted := left_out(book)):
        return
    entries = _sheet_entries(book)
    for entry in entries:
        if entry.get("name") in unwanted:
            entry.set("state", "hidden")
    for name in book.defined_names():  # Calc prints a print area even if its sheet is hidden
        if name.get("name") == "_xlnm.Print_Area" and _owner(book, name).get("name") in unwanted:
            remove(name)
    first = next(entry for entry in entries if entry.get("state", "visible") == "visible")
    for view in book.root.iter(f"{MAIN}workbookView"):
        view.set("activeTab", str(entries.index(first)))
        view.attrib.pop("firstSheet", None)
    for name, sheet in book.sheets.items():
        for view in sheet.root.iter(f"{MAIN}sheetView"):
            view.set("tabSelected", str(int(name == first.get("name"))))
