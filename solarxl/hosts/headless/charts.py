"""The copies of cell values that charts keep inside themselves."""

from collections.abc import Iterator

from lxml import etree

from solarxl.hosts.headless.book import Book
from solarxl.hosts.headless.package import Element, remove
from solarxl.hosts.headless.sheet import escape

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"


def sources(book: Book) -> Iterator[Element]:
    """Every place where a chart reads cells."""
    for part in list(book.package.parts):
        if part.startswith("xl/charts/chart") and part.endswith(".xml"):
            yield from list(book.package.xml(part).iter(f"{CHART}numRef", f"{CHART}strRef"))


def refresh(book: Book) -> None:
    """Bring each copy up to date; one whose cells cannot be found is dropped, not left stale."""
    for source in sources(book):
        numeric = source.tag == f"{CHART}numRef"
        tag = f"{CHART}numCache" if numeric else f"{CHART}strCache"
        code = source.findtext(f"{tag}/{CHART}formatCode") or "General"
        for old in source.findall(tag):
            remove(old)
        formula = source.find(f"{CHART}f")
        text = formula.text or ""
        target = book.reference(text) or book.names().get(text.rpartition("!")[2])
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


def detach(source: Element) -> None:
    """Make a chart hold its own values, in the place of a reference to cells."""
    numeric, parent = source.tag == f"{CHART}numRef", source.getparent()
    cache = source.find(f"{CHART}numCache" if numeric else f"{CHART}strCache")
    if cache is None:
        cache = etree.Element("empty")
    if parent.tag != f"{CHART}tx":
        cache.tag = f"{CHART}numLit" if numeric else f"{CHART}strLit"
        parent.replace(source, cache)
        return
    text = " ".join(value.text or "" for value in cache.iter(f"{CHART}v"))
    remove(source)
    if parent.getparent().tag == f"{CHART}ser":
        etree.SubElement(parent, f"{CHART}v").text = text
        return
    drawing = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
    rich = etree.SubElement(parent, f"{CHART}rich")
    etree.SubElement(rich, f"{drawing}bodyPr")
    run = etree.SubElement(etree.SubElement(rich, f"{drawing}p"), f"{drawing}r")
    etree.SubElement(run, f"{drawing}t").text = text
