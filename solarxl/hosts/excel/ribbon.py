"""Make the add-in's ribbon tab from the menu's declaration."""

from lxml import etree
from lxml.builder import ElementMaker

from solarxl.hosts.menu.items import GROUPS, TITLE, Item
from solarxl.xlsx.package import Element, Package

PART = "customUI/customUI14.xml"

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"
_RELATION = "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"
_CALLBACK = "SolarxlClick"  # in menu.bas

_make = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})


def markup() -> bytes:
    """Return the XML of the ribbon tab."""
    groups = [
        _make.group(*map(_control, items), id=f"solarxl{label}", label=label)
        for label, items in GROUPS.items()
    ]
    tab = _make.tab(*groups, id="solarxlTab", label=TITLE)
    root = _make.customUI(_make.ribbon(_make.tabs(tab)))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def added_to(addin: bytes) -> bytes:
    """Return the add-in file with the ribbon tab added."""
    package = Package(addin)
    package.parts[PART] = markup()
    relations = package.xml("_rels/.rels")
    etree.SubElement(relations, relations[0].tag, Id="ribbon", Type=_RELATION, Target=PART)
    return package.to_bytes()


def _control(item: Item) -> Element:
    """Return the button for a menu item, or a drop-down menu if the item has choices."""
    attributes = {
        "id": f"solarxl_{item.id}",
        "label": item.label.replace("&", "&&"),
    }  # & marks a key
    if item.tip:
        attributes["supertip"] = item.tip
    if item.icon:
        attributes |= {"imageMso": item.icon, "size": "large"}
    if item.choices:
        return _make.menu(*map(_control, item.choices), attributes)
    return _make.button(attributes | {"tag": item.id, "onAction": _CALLBACK})
