"""Make a recalculated workbook fit to send to someone who has no add-in."""

import re

from solarxl.errors import InputError
from solarxl.evaluator import syntax
from solarxl.xlsx import charts
from solarxl.xlsx.book import Book, Formula
from solarxl.xlsx.left_out import hide_left_out
from solarxl.xlsx.package import MAIN, RELATION_ID, Element, remove
from solarxl.xlsx.print_area import fit_print_areas

# All that a single sheet needs of its workbook. Caches, links, macros and previews are left behind.
_WORKBOOK_NEEDS = {"styles", "theme", "sharedStrings"}
_WORKBOOK_KEEPS = {"fileVersion", "workbookPr", "bookViews", "sheets", "definedNames", "calcPr"}
_LINKED = ("pivotTable", "slicer", "timeline", "queryTable")


def freeze_ours(book: Book) -> None:
    """Replace each formula that needs solarxl, itself or through a name, with its value."""
    fit_print_areas(book)
    hide_left_out(book)
    entries = {entry: entry.text or "" for entry in book.defined_names()}
    our_names: set[str] = set()

    def needs_solarxl(text: str) -> bool:
        try:
            return syntax.calls_ours(text) or bool(our_names & syntax.references(text))
        except syntax.UnsupportedError:
            return False

    while found := [entry for entry, text in entries.items() if needs_solarxl(text)]:
        for entry in found:
            our_names.add(entry.get("name").upper())
            remove(entry)
            del entries[entry]
    frozen = [f for f in book.formulas if needs_solarxl(f.text) or "ANCHORARRAY" in f.text.upper()]
    # Over frozen cells, a what-if table would show one figure throughout.
    _freeze(book, frozen + [f for f in book.formulas if frozen and f.kind == "dataTable"])
    texts = [*(formula.text for formula in book.formulas), *entries.values()]
    if not any(re.search(r"\[\d+\]", text) for text in texts):
        book.package.unlink(book.part, "externalLink")
        _remove_all(book.root, "externalReferences")
    _tidy(book)


def keep_only(book: Book, name: str) -> None:
    """Reduce the workbook to one sheet of values, with no trace of the others."""
    fit_print_areas(book)
    sheet = book.sheets[name]
    if any(relation.kind in _LINKED for relation in book.package.relations(sheet.part)):
        raise InputError(f"{name} has a pivot table or a query, which holds other data: remove it.")
    _freeze(book, [formula for formula in book.formulas if formula.sheet is sheet])
    charts.gather(book, sheet)
    book.formulas, book.sheets = [], {name: sheet}
    _drop_other_sheets(book, name)
    book.package.unlink("", "custom-properties", "thumbnail")
    for part in book.package.related("", "extended-properties"):
        # The maker's version sets the charts' defaults.
        _keep_children(book.package.xml(part), {"Application", "AppVersion"})
    _remove_all(sheet.root, "dataValidations", "extLst", "dataConsolidate")
    for rule in sheet.root.findall(f".//{MAIN}cfRule"):
        if any(_reads_beyond_sheet(formula.text or "") for formula in rule.iter(f"{MAIN}formula")):
            remove(rule)
    for link in sheet.root.findall(f".//{MAIN}hyperlink[@location]"):
        remove(link)
    for holder in ("conditionalFormatting", "hyperlinks"):
        _remove_empty(sheet.root, holder)
    for part in book.package.related(sheet.part, "table"):
        _remove_all(book.package.xml(part), "calculatedColumnFormula", "totalsRowFormula")
    for part in book.package.related(sheet.part, "drawing"):
        for shape in book.package.xml(part).iterfind(".//*[@textlink]"):
            shape.set("textlink", "")
    _tidy(book)


def _drop_other_sheets(book: Book, name: str) -> None:
    entries = list(book.root.iter(f"{MAIN}sheet"))
    place, kept = next((i, e) for i, e in enumerate(entries) if e.get("name") == name)
    kept.attrib.pop("state", None)
    for entry in entries:
        if entry is not kept:
            remove(entry)
    for relation in book.package.relations(book.part):
        if relation.kind not in _WORKBOOK_NEEDS and relation.id != kept.get(RELATION_ID):
            remove(relation.element)
    _keep_children(book.root, _WORKBOOK_KEEPS)
    for entry in book.defined_names():
        if entry.get("name").startswith("_xlnm.Print") and entry.get("localSheetId") == str(place):
            entry.set("localSheetId", "0")
        else:
            remove(entry)
    for view in book.root.iter(f"{MAIN}workbookView"):
        view.attrib.pop("activeTab", None)
        view.attrib.pop("firstSheet", None)


def _freeze(book: Book, formulas: list[Formula]) -> None:
    """Replace these formulas with their values."""
    frozen = set(map(id, formulas))
    book.formulas = [formula for formula in book.formulas if id(formula) not in frozen]
    for formula in formulas:
        for place in formula.box.places():
            value = formula.sheet.value(*place)
            formula.sheet.write(*place, None if value == "" else value)


def _reads_beyond_sheet(formula: str) -> bool:
    """Return whether a formula reads anything but plain cells of its own sheet."""
    ranges = [token.text for token in syntax.tokens(formula) if token.is_reference]
    return not all(re.fullmatch(r"[$A-Z]{1,5}\d+(:[$A-Z]{1,5}\d+)?", text) for text in ranges)


def _tidy(book: Book) -> None:
    """Remove an empty list of names, the calculation chain, and the parts that nothing refers to."""
    _remove_empty(book.root, "definedNames")
    book.package.unlink(book.part, "calcChain")
    book.package.drop_unreachable()


def _keep_children(root: Element, tags: set[str]) -> None:
    for child in list(root):
        if child.tag.rpartition("}")[2] not in tags:
            remove(child)


def _remove_all(root: Element, *tags: str) -> None:
    for element in list(root.iter(*(MAIN + tag for tag in tags))):
        remove(element)


def _remove_empty(root: Element, tag: str) -> None:
    for element in root.findall(MAIN + tag):
        if not len(element):
            remove(element)
