"""Build the workbooks that solarxl comes with."""

from importlib import import_module

from solarxl.reading.text import choose

TEMPLATES = {
    "quote": "an installer's quote, with a one-page sheet for the customer",
    "feasibility": "an analyst's study: sizing, cash flow, sensitivity, risk, options, portfolio",
    "monitoring": "a plant in service: its meter against the model, and what a guarantee owes",
    "lisbon": "capital cost (Ferreira & Silva 2020)",
    "madurai": "life-cycle savings (Valan Arasu & Sornakumar 2008)",
    "athens": "polymer collectors and contracts (Tsilingiris 1999)",
    "porto-lutsk": "NPV, IRR and PI in two countries (Semenchenko 2020)",
    "six-cities": "payback by when the water is drawn (Porras-Prieto et al. 2016)",
}
_BUILDERS = {name: f"{name}.main" for name in ("quote", "feasibility", "monitoring")}


def find(name: str) -> str:
    """Return the name of the template that this spells, or raise InputError."""
    return choose("The template", name, {template: template for template in TEMPLATES})


def build(name: str) -> bytes:
    """Return a template's .xlsx file, with its formulas and their calculated values."""
    from solarxl.evaluator.recalculate import recalculate
    from solarxl.templates.layout import Template
    from solarxl.xlsx.book import Book

    name = find(name)
    template = Template(name)
    builder = _BUILDERS.get(name, f"papers.{name.replace('-', '_')}")
    import_module(f"{__name__}.{builder}").fill(template)
    book = Book(template.finish())
    if problems := recalculate(book, None):
        raise RuntimeError(f"The template {name} has errors: {problems[0]}")
    return book.to_bytes()
