"""Make Calc's menu from the menu's declaration."""

from collections.abc import Iterable

from lxml import etree
from lxml.builder import E

from solarxl.hosts.menu.items import GROUPS, TITLE, Item
from solarxl.xlsx.package import Element

_REGISTRY = "http://openoffice.org/2001/registry"
_OOR = f"{{{_REGISTRY}}}"
_CALC = "com.sun.star.sheet.SpreadsheetDocument"


def url(item_id: str) -> str:
    """Return the URL by which Calc runs a menu item."""
    return f"service:org.solarxl.Menu?{item_id}"


def configuration() -> bytes:
    """Return the extension's Addons.xcu, which describes the menu."""
    entries: list[Item | None] = [entry for group in GROUPS.values() for entry in (None, *group)]
    menu = _new_node("org.solarxl", _submenu(entries[1:]), Title=TITLE)
    names = {f"{_OOR}name": "Addons", f"{_OOR}package": "org.openoffice.Office"}
    root = etree.Element(f"{_OOR}component-data", names, nsmap={"oor": _REGISTRY})
    root.append(_node("AddonUI", _node("OfficeMenuBar", menu)))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def _submenu(entries: Iterable[Item | None]) -> Element:
    """Return a submenu, in which None is a dividing line. Calc sorts entries by their nodes' names."""
    return _node("Submenu", *(_entry(f"m{n:03}", entry) for n, entry in enumerate(entries)))


def _entry(name: str, item: Item | None) -> Element:
    if item is None:
        return _new_node(name, URL="private:separator")
    if item.choices:
        return _new_node(name, _submenu(item.choices), Title=item.label)
    return _new_node(name, Title=item.label, URL=url(item.id), Target="_self")


def _node(name: str, *children: Element) -> Element:
    return E.node({f"{_OOR}name": name}, *children)


def _new_node(name: str, *children: Element, **properties: str) -> Element:
    """Return a node that adds an entry to the configuration, shown in Calc only."""
    values = {"Context": _CALC, **properties}
    made = [E.prop({f"{_OOR}name": key}, E.value(text)) for key, text in values.items()]
    node = _node(name, *made, *children)
    node.set(f"{_OOR}op", "replace")
    return node
