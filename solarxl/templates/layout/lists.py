"""The sheet that long drop-down lists are taken from."""

from solarxl import data
from solarxl.project.keys import KEYS, Key
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.pages import Page
from solarxl.templates.layout.style import LABEL
from solarxl.templates.layout.template import Template


def add(template: Template) -> None:
    """Add the sheet with the lists of keys, sites, collectors, profiles and buildings.

    Their names are those of ``add_keys``, site_list, collector_list, profile_list and
    building_list.
    """
    page = add_keys(template)
    for column, name in enumerate(("site", "collector", "profile", "building"), 3):
        entries = data.table(f"{name}s")
        for row, entry in enumerate(entries):
            page.put(row, column, entry, LABEL)
        template.name(f"{name}_list", Block(page.name, 0, column, len(entries), 1))


def add_keys(template: Template) -> Page:
    """Add the sheet with the keys alone: key_list, and key_facts with each one's unit and label."""
    page = Page(template, "Lists", [26] * 7)
    page.sheet.hide()
    for row, (name, key) in enumerate(sorted(KEYS.items())):
        for column, text in enumerate((name, key.unit, _description(key))):
            page.put(row, column, text, LABEL)
    facts = Block(page.name, 0, 0, len(KEYS), 3)
    template.name("key_list", facts.column(0))
    template.name("key_facts", facts)
    return page


def _description(key: Key) -> str:
    """Return a key's label, with its first few choices or with the number of values that it takes."""
    if len(key.choices) > 4:
        return f"{key.label}: {', '.join(key.choices[:4])}..."
    if key.choices:
        return f"{key.label}: {', '.join(key.choices)}"
    if min(key.lengths) > 1:
        return f"{key.label}: {key.lengths[0]} values"
    return key.label
