"""Update the cells that charts read, and the copies of their values that charts keep."""

import re

from lxml import etree

from solarxl.errors import InputError
from solarxl.xlsx.book import Book, Reference
from solarxl.xlsx.package import Element, remove
from solarxl.xlsx.sheet import Box, Sheet, escape

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"

_CONSTANT = re.compile(r'"([^"]|"")*"|\{.*\}|(label )?\d+|categories')


def _is_chart(part: str) -> bool:
    return part.startswith("xl/charts/chart") and part.endswith(".xml")


def _references(chart: Element) -> list[Element]:
    """Return a chart's formulas, without the constants that LibreOffice saves as formulas."""
    return [f for f in chart.iter("{*}f") if not _CONSTANT.fullmatch(f.text or "")]


def _cells(book: Book, formula: Element) -> Reference | None:
    """Return the cells that a chart's formula stands for, by address or by name, or else None."""
    text = formula.text or ""
    if cells := book.reference(text):
        return cells
    name, names = text.rpartition("!")[2], book.names()
    return names.get(name) or names.get(name.removesuffix("_"))


def refresh(book: Book) -> None:
    """Bring each chart's copy of its values up to date.

    A copy whose cells cannot be found is dropped, and not left stale.
    """
    charts = map(book.package.xml, filter(_is_chart, book.package.parts))
    for formula in [f for chart in charts for f in _references(chart)]:
        source = formula.getparent()
        if source.tag not in (f"{CHART}numRef", f"{CHART}strRef"):
            continue
        numeric = source.tag == f"{CHART}numRef"
        tag = f"{CHART}numCache" if numeric else f"{CHART}strCache"
        code = source.findtext(f"{tag}/{CHART}formatCode") or "General"
        for old in source.findall(tag):
            remove(old)
        target = _cells(book, formula)
        if target is None:
            continue
        values = [value for row in target.values() for value in row]
        cache = etree.Element(tag)
        formula.addnext(cache)
        if numeric:
            etree.SubElement(cache, f"{CHART}formatCode").text = code
        etree.SubElement(cache, f"{CHART}ptCount", val=str(len(values)))
        for place, value in enumerate(values):
            if type(value) is float or (value is not None and not numeric):
                point = etree.SubElement(cache, f"{CHART}pt", idx=str(place))
                shown = f"{value:.15g}" if type(value) is float else escape(str(value))
                etree.SubElement(point, f"{CHART}v").text = shown


def gather(book: Book, sheet: Sheet) -> None:
    """Copy what a sheet's charts read from other sheets into hidden columns of its own.

    A chart can hold its values itself, but LibreOffice then loses its category labels.
    """
    drawings = book.package.related(sheet.part, "drawing")
    anchors = (int(e.text) + 1 for part in drawings for e in book.package.xml(part).iter("{*}col"))
    first = free = max([0, *anchors, *(column for _, column in sheet.cells)]) + 2
    copies: dict[Reference, Reference] = {}
    parts = (r.part for part in drawings for r in book.package.relations(part))
    for chart in map(book.package.xml, filter(_is_chart, parts)):
        for formula in _references(chart):
            target = _cells(book, formula)
            if target is None:
                raise InputError(
                    f"A chart on {sheet.name} reads {formula.text}, which is not one plain range: "
                    "give it one, or export the whole workbook."
                )
            if target.sheet is not sheet:
                if target not in copies:
                    copies[target] = _copy(target, sheet, free)
                    free = copies[target].box.right + 1
                target = copies[target]
                for only_visible in chart.iter(f"{CHART}plotVisOnly"):
                    only_visible.set("val", "0")
            formula.text = sheet.label(re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", str(target.box)))
    if copies:
        sheet.hide_columns(first, free - 1)


def _copy(source: Reference, sheet: Sheet, left: int) -> Reference:
    """Copy values and styles to the top of a sheet, from column ``left`` on, and return the copy."""
    height, width = source.box.shape
    box = Box(1, left, height, left + width - 1)
    values = (value for row in source.values() for value in row)
    for old, new, value in zip(source.box.places(), box.places(), values, strict=True):
        if value is not None:
            sheet.write(*new, value)
            sheet.cell(*new).set("s", source.sheet.cell(*old).get("s", "0"))
    return Reference(sheet, box)
