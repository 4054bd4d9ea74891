"""The table of the customer's texts, which the user may change and extend."""

from solarxl.reports.quote.language import built_in
from solarxl.templates.layout import Block, Page, Template, style

_SPARE_LANGUAGES, _SPARE_ROWS = 4, 20
_LAST_PAGE = 12  # the fewest rows on the last printed page
_KEY_WIDTH, _WIDTH = 20, 22
_NOTE = (
    "The texts are machine-translated from the English: have a native speaker read them before you "
    "send a quote. Change any of them, keeping the words in braces. For another language, fill an "
    "empty column to the right and type its code at the top; a text left empty prints in English. "
    "To translate an item of your own, give it a spare row, with its name in the price list as the key."
)


def add(template: Template) -> None:
    """Add the sheet Texts, with the built-in languages and room for more."""
    rows = built_in()
    codes = rows[0][1:]
    page = Page(
        template, "Texts", (_KEY_WIDTH, *[_WIDTH] * len(codes)), "The customer's texts", _NOTE
    )
    width = 1 + len(codes) + _SPARE_LANGUAGES
    page.sheet.set_column(len(page.widths), width - 1, _WIDTH)
    look = style.INPUT | {"align": "left", "text_wrap": True, "font_size": 9}
    table = Block(page.name, page.row, 0, len(rows) + _SPARE_ROWS, width)
    for number in range(table.height):
        row = rows[number] if number < len(rows) else []
        for column, text in enumerate([*row, *[None] * (width - len(row))]):
            cell_look = style.KEY | {"text_wrap": True} if text and not column else look
            page.put(page.row, column, text, cell_look | {"bold": not number}, style.TEXT)
        page.fit_height(*((text, w - 2, look) for text, w in zip(row, page.widths, strict=False)))
        if number <= len(rows) - _LAST_PAGE:
            page.sections.append(page.row)
        page.row += 1
    page.printed_rows = table.top + len(rows)
    page.sheet.print_area(0, 0, page.printed_rows - 1, len(codes))
    page.sheet.repeat_rows(table.top)
    page.sheet.freeze_panes(table.top + 1, 1)
    template.name("texts", table)
    template.name("text_heads", table.part(0, 0, 2, width))
    template.name("text_keys", table.column(0))
    template.name("languages", table.part(0, 1, 1, width - 1))
    template.name("language_names", table.part(1, 1, 1, width - 1))
