"""Native charts in the shared look."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from solarxl.templates.layout import style

_KINDS: dict[str, dict[str, str]] = {
    "lines": {"type": "scatter", "subtype": "straight"},
    "columns": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "tornado": {"type": "bar"},
}
_FONT = {"size": 9, "color": "#333333"}


class ChartSeries(NamedTuple):
    """One series of a chart. ``x`` and ``y`` are ranges, and ``name`` is text or "=" and a cell."""

    name: str
    x: str
    y: str
    colour: str = ""
    points: bool = False
    dashed: bool = False


@dataclass(frozen=True)
class Chart:
    """The description of a chart. Its ``kind`` is "lines", "columns", "stacked" or "tornado"."""

    kind: str
    title: str
    series: Sequence[ChartSeries]
    x_title: str = ""
    y_title: str = ""
    x_format: str = style.GENERAL
    y_format: str = style.WHOLE
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (None, None)

    def draw(self, workbook: Any, width: int, height: int) -> Any:
        """Return the chart as XlsxWriter's own object, of this size in pixels."""
        chart = workbook.add_chart(_KINDS[self.kind])
        for number, series in enumerate(self.series):
            colour = series.colour or style.SERIES[number % len(style.SERIES)]
            data = {"name": series.name, "categories": f"={series.x}", "values": f"={series.y}"}
            chart.add_series(data | self._look(series, colour))
        across = _axis(self.x_title, self.x_format, self.x_range, grid=False)
        up = _axis(self.y_title, self.y_format, self.y_range, grid=True)
        if self.kind == "tornado":
            across, up = up | {"label_position": "high"}, across | {"reverse": True}
        chart.set_x_axis(across)
        chart.set_y_axis(up)
        font = {"size": 11, "bold": True, "color": style.NAVY}
        chart.set_title({"name": self.title, "name_font": font})
        chart.set_legend({"position": "bottom", "font": _FONT, "none": len(self.series) == 1})
        chart.set_chartarea({"border": {"color": "#DDE2E8"}})
        chart.set_size({"width": width, "height": height})
        return chart

    def _look(self, series: ChartSeries, colour: str) -> dict[str, Any]:
        if self.kind != "lines":
            overlap = 0 if self.kind == "columns" else 100
            return {"fill": {"color": colour}, "gap": 50, "overlap": overlap}
        if series.points:
            paint = {"fill": {"color": colour}, "border": {"color": colour}}
            return {"line": {"none": True}, "marker": {"type": "circle", "size": 6, **paint}}
        dashes = "dash" if series.dashed else "solid"
        return {"line": {"color": colour, "width": 2, "dash_type": dashes}}


def _axis(
    title: str, number: str, ends: tuple[float | None, float | None], grid: bool
) -> dict[str, Any]:
    return {
        "name": title or None,
        "name_font": _FONT | {"bold": False},
        "num_font": _FONT,
        "num_format": number,
        "label_position": "low",
        "min": ends[0],
        "max": ends[1],
        "line": {"color": "#8A939C"},
        "major_gridlines": {"visible": grid, "line": {"color": "#E6EAEF"}},
    }
