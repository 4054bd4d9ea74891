"""Read a workbook's sheets, names and formulas."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from solarxl import limits
from solarxl.errors import InputError
from solarxl.reading.cells import Rows
from solarxl.xlsx.copying import copied
from solarxl.xlsx.package import MAIN, RELATION_ID, Element, Package, remove
from solarxl.xlsx.sheet import Box, Sheet, rich_text

# Names that the templates define for the commands.
OTHER_KEYS = "other_keys"  # spare rows, each a project key and its value
KEY_CELL = "key_"  # before a project key, the hidden name of its cell


class Reference(NamedTuple):
    """This is a rectangle of cells on a sheet."""

    sheet: Sheet
    box: Box

    def values(self) -> Rows:
        """Return the cells' stored values, row by row."""
        limits.WORKBOOK_CELLS.check(self.box.shape[0] * self.box.shape[1], f"The range {self}")
        columns = range(self.box.left, self.box.right + 1)
        rows = range(self.box.top, self.box.bottom + 1)
        return [[self.sheet.value(row, column) for column in columns] for row in rows]

    def __str__(self) -> str:
        return self.sheet.label(self.box)


@dataclass
class Formula:
    """This is a formula, with the cells that it covers.

    ``kind`` is "normal", "array" (a fixed block), "dynamic" (it spills) or "dataTable".
    """

    sheet: Sheet
    box: Box
    text: str
    kind: str

    @property
    def label(self) -> str:
        """The formula's address, with its sheet."""
        return self.sheet.label(self.box)

    @property
    def element(self) -> Element:
        """The XML element that holds the formula."""
        return self.sheet.cell(self.box.top, self.box.left).find(f"{MAIN}f")

    def values(self) -> Rows:
        """Return the formula's stored values, row by row."""
        return Reference(self.sheet, self.box).values()

    def store(self, rows: Rows) -> None:
        """Store these values as the formula's result."""
        values = (value for row in rows for value in row)
        for place, value in zip(self.box.places(), values, strict=True):
            self.sheet.write(*place, value, result=True)


class Book:
    """This is an .xlsx workbook, whose sheets and formulas can be read and edited."""

    def __init__(self, data: bytes, path: Path | None = None) -> None:
        """Read a workbook. ``path`` is where its file is, for the formulas that ask."""
        self.path = path
        self.package = package = Package(data)
        self.part = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
        if not self.part.endswith(".xml") or package.xml(self.part).tag != f"{MAIN}workbook":
            raise InputError("The file is not a plain .xlsx workbook: save it as one.")
        self.root = package.xml(self.part)
        strings = [rich_text(item) for item in self._string_items()]
        relations = {relation.id: relation for relation in package.relations(self.part)}
        self.sheets: dict[str, Sheet] = {}
        try:
            for entry in self.root.iter(f"{MAIN}sheet"):
                name, (_, kind, part, _) = entry.get("name"), relations[entry.get(RELATION_ID)]
                if kind == "worksheet":
                    self.sheets[name] = Sheet(name, part, package.xml(part), strings)
            self.formulas = [f for sheet in self.sheets.values() for f in _formulas(sheet)]
        except InputError:
            raise
        except (KeyError, ValueError, AttributeError) as error:
            raise InputError(
                f"The workbook is damaged ({error!r}): open it in a spreadsheet and save it again."
            ) from None
        covered = sum(f.box.shape[0] * f.box.shape[1] for f in self.formulas)
        limits.WORKBOOK_CELLS.check(covered, "The area of the workbook's formulas")

    def setting(self, tag: str, name: str) -> str:
        """Return an attribute of an element such as ``calcPr``, with "1" and "0" for true and
        false.
        """
        element = self.root.find(MAIN + tag)
        text = "" if element is None else element.get(name, "")
        return {"true": "1", "false": "0"}.get(text, text)

    def defined_names(self) -> list[Element]:
        """Return the XML element of every defined name, hidden or not."""
        return list(self.root.iter(f"{MAIN}definedName"))

    def names(self) -> dict[str, Reference]:
        """Return the visible names that stand for cells. A workbook's name hides a sheet's.

        A final underscore, which keeps a name apart from a function's, is left off.
        """
        found: dict[str, Reference] = {}
        for entry in sorted(self.defined_names(), key=lambda e: "localSheetId" in e.attrib):
            name, target = entry.get("name"), self.reference(entry.text or "")
            if target and not name.startswith("_xl") and entry.get("hidden") not in ("1", "true"):
                found.setdefault(name, target)
        return {
            name if name.removesuffix("_") in found else name.removesuffix("_"): target
            for name, target in found.items()
        }

    def reference(self, text: str) -> Reference | None:
        """Return the cells of an address such as ``Inputs!C5``, or None if the text is not one."""
        name, _, cells = text.strip().removeprefix("=").rpartition("!")
        if name.startswith("'"):
            name = name[1:-1].replace("''", "'")
        box = Box.parse(cells)
        return Reference(self.sheets[name], box) if box and name in self.sheets else None

    def formula_at(self, target: Reference) -> Formula | None:
        """Return the formula that covers the target's first cell, if there is one."""
        place = target.box.top, target.box.left
        return next(
            (f for f in self.formulas if f.sheet is target.sheet and f.box.holds(*place)), None
        )

    def to_bytes(self) -> bytes:
        """Return the workbook as an .xlsx file."""
        self._drop_unused_strings()
        return self.package.to_bytes()

    def _string_items(self) -> list[Element]:
        parts = self.package.related(self.part, "sharedStrings")
        return [item for part in parts for item in self.package.xml(part).findall(f"{MAIN}si")]

    def _drop_unused_strings(self) -> None:
        """Remove text that no cell shows any more, such as the last customer's name."""
        items = self._string_items()
        sheets = self.sheets.values()
        cells = (cell for sheet in sheets for cell in sheet.cells.values() if cell.get("t") == "s")
        users = [value for cell in cells for value in cell.findall(f"{MAIN}v") if value.text]
        places = {old: new for new, old in enumerate(sorted({int(v.text) for v in users}))}
        if len(places) == len(items):
            return
        for value in users:
            value.text = str(places[int(value.text)])
        items[0].getparent().attrib.update(
            {"count": str(len(users)), "uniqueCount": str(len(places))}
        )
        for place, item in enumerate(items):
            if place not in places:
                remove(item)
        strings = [rich_text(item) for item in self._string_items()]
        for sheet in sheets:
            sheet.strings = strings


def _formulas(sheet: Sheet) -> list[Formula]:
    """Return a sheet's formulas, with each shared formula written out for its own cell."""
    held = {element.getparent(): element for element in sheet.data.iter(f"{MAIN}f")}
    elements = [(place, cell, held[cell]) for place, cell in sheet.cells.items() if cell in held]
    shared = {f.get("si"): (f.text, place) for place, _, f in elements if f.text}
    found = []
    for place, cell, element in elements:
        text, kind, box = element.text or "", element.get("t", "normal"), Box(*place, *place)
        if kind == "shared":
            first, (row, column) = shared[element.get("si")]
            kind, text = "normal", text or copied(first, box.top - row, box.left - column)
        elif kind != "normal":
            box = Box.parse(element.get("ref", "")) or box
            kind = "dynamic" if "cm" in cell.attrib else kind
        if text or kind == "dataTable":
            found.append(Formula(sheet, box, text.removeprefix("="), kind))
    return found
