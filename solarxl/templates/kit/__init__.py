"""What every template is built from: pages, styles, charts and shared tables."""

from solarxl.templates.kit.block import Block
from solarxl.templates.kit.charts import Chart, Series
from solarxl.templates.kit.front import Front, Tile
from solarxl.templates.kit.inputs import Input
from solarxl.templates.kit.names import defined
from solarxl.templates.kit.pages import HOW_TO_USE, Page, pixels
from solarxl.templates.kit.template import Template

__all__ = [
    "HOW_TO_USE",
    "Block",
    "Chart",
    "Front",
    "Input",
    "Page",
    "Series",
    "Template",
    "Tile",
    "defined",
    "pixels",
]
