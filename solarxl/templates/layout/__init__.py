"""The parts that every template is built from: pages, styles, charts and shared tables."""

from solarxl.templates.layout.block import Block
from solarxl.templates.layout.charts import Chart, ChartSeries
from solarxl.templates.layout.front import Front, Tile
from solarxl.templates.layout.inputs import InputCell
from solarxl.templates.layout.names import defined
from solarxl.templates.layout.pages import HOW_TO_USE, Page, pixels
from solarxl.templates.layout.template import Template

__all__ = [
    "HOW_TO_USE",
    "Block",
    "Chart",
    "Front",
    "InputCell",
    "Page",
    "ChartSeries",
    "Template",
    "Tile",
    "defined",
    "pixels",
]
