"""The names by which a workbook's notices mark the cells at fault."""

from solarxl.templates.layout.block import Block
from solarxl.templates.layout.template import Template


def name_notices(template: Template, notices: Block) -> None:
    """Name the levels and the keys, for Page.mark, in a table laid out as SOLAR_NOTICES."""
    template.name("notice_levels", notices.column(0), hidden=True)
    template.name("notice_keys", notices.column(2), hidden=True)
