"""The sheet that long drop-down lists are taken from."""

from solarxl import data
from solarxl.project.keys import KEYS
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.pages import Page
from solarxl.templates.layout.style import LABEL
from solarxl.templates.layout.template import Template


def add(template: Template) -> None:
    """Defines site_list, collector_list, profile_list and building_list, and what ``of_keys`` does."""
    page = of_keys(template)
    for column, name in enumerate(("site", "collector", "profile", "building"), 3):
        entries = data.table(f"{name}s")
        for row, entry in enumerate(entries):
            page.put(row, column, entry, LABEL)
        template.name(f"{name}_list", Block(page.name, 0, column, len(entries), 1))


def of_keys(template: Template) -> Page:
    """Defines key_list, and key_facts: each key with its unit and its label."""
    page = Page(template, "Lists", [26] * 7)
    page.sheet.hide()
    for row, (name, key) in enumerate(sorted(KEYS.items())):
        count = f"{key.lengths[0]} values" * (min(key.lengths) > 1)
        takes = ", ".join(key.choices[:4]) + "..." * (len(key.choices) > 4) or count
        for column, text in enumerate((name, key.unit, f"{key.label}: {takes}".rstrip(": "))):
            page.put(row, column, text, LABEL)
    facts = Block(page.name, 0, 0, len(KEYS), 3)
    template.name("key_list", facts.column(0))
    template.name("key_facts", facts)
    return page
