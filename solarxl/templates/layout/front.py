"""A workbook's first screen: headline results that stay in view, above the inputs and a chart."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from solarxl.templates.layout import style
from solarxl.templates.layout.block import Block
from solarxl.templates.layout.charts import Chart
from solarxl.templates.layout.names import defined
from solarxl.templates.layout.pages import FIELDS, Page, pixels
from solarxl.templates.layout.template import Template

SCREEN = (1300, 470)  # the pixels that Excel leaves for cells at 1366 by 768
NO_ADD_IN = (
    "The solarxl add-in is not running, so these figures cannot follow a change, and some may show "
    "errors. Your inputs are safe: run “solarxl install” and open the file again, and the figures "
    "come back. If it is installed, run “solarxl doctor”."
)

# Six tiles of one width fit over these and the chart's two columns. Calc opens a sheet with a dashed
# line after its seventh column, which is best beside the chart.
_WIDTHS = (28, 13.6, 13.6, 19, 8.3, 13.6, 13.6)
_PANEL = (28, 28)
# Calc recalculates an array formula as it opens a file, and Excel one that reads the clock.
_PROBE = "=IF(ISERROR(TANK_VOLUME(1+0*NOW())),1,0)"


class Tile(NamedTuple):
    """A headline result, which shows the cell called ``name``.

    With a ``formula``, the tile is itself that cell. ``shows`` is a formula for a tile that
    sometimes shows something else.
    """

    name: str
    label: str
    number: str = style.WHOLE
    formula: str = ""
    shows: str = ""


class Front(Page):
    """A workbook's first sheet, with tiles of results that stay in view above its inputs.

    ``widths`` are those of the inputs' columns, and the charts stand to their right. With
    ``check``, three lines under the tiles repeat the cell of that name.
    """

    def __init__(
        self,
        template: Template,
        name: str,
        title: str,
        note: str,
        tiles: Sequence[Tile],
        check: bool = False,
        widths: Sequence[float] = _WIDTHS,
        fields: Sequence[str] = FIELDS,
    ) -> None:
        super().__init__(template, name, (*widths, *_PANEL), title, note, fields)
        self._warn_without_add_in(note)
        self._tiles(tiles)
        if check:
            self.check('="Check: "&SUBSTITUTE(check,CHAR(10),"   ")', 3, of="check")
        self.sheet.freeze_panes(self.row, 0)
        self.sheet.repeat_rows(0)
        self.top, self.end = self.row, len(widths)

    def beside(self, *charts: Chart) -> None:
        """Draw charts down the right-hand side. The first fills the rest of the first screen."""
        width, height = pixels(_PANEL) - 12, SCREEN[1] - round(sum(self.heights(self.top))) - 12
        for number, chart in enumerate(charts):
            self.draw(chart, (self.top, self.end), (width, height), (10, 8 + number * (height + 8)))

    def _warn_without_add_in(self, note: str) -> None:
        """Show a warning in the place of the note under the title, while the add-in is missing.

        A hidden probe cell tells whether it is. An export freezes the probe at 0.
        """
        corner = Block(self.name, 0, len(self.widths) - 1, 1, 1)
        probe = self.array(corner, _PROBE, [style.HIDDEN], {})
        alarm, usual = (
            self.template.name(name, '"{}"'.format(words.replace('"', '""')), hidden=True)
            for name, words in (("no_add_in_note", NO_ADD_IN), ("usual_note", note))
        )
        formula = f"=IF({probe}=1,{alarm},{usual})"
        banner = self.put(1, 0, formula, style.NOTE | {"shrink": True, "text_wrap": False})
        self.highlight(banner, f"={probe}=1", style.ALARM)

    def _tiles(self, tiles: Sequence[Tile]) -> None:
        spans, top = self._even_spans(len(tiles)), self.row
        for span, tile in zip(spans, tiles, strict=True):
            self.row = top
            self.wide(tile.label, style.TILE_LABEL, span=span)
            self.row += 1
            value = tile.formula or tile.shows or f"={tile.name}"
            cell = self.wide(value, style.TILE_VALUE, tile.number, span)
            if tile.formula and tile.name:
                self.template.name(tile.name, cell)
            self.row += 1
            self.wide(defined(tile.name), style.TILE_KEY, span=span)
        for row, points in enumerate((16.5, 24, 13.5), top):
            self.sheet.set_row(row, points)
        self.row = top + 3

    def _even_spans(self, count: int) -> list[range]:
        """Divide the columns into so many runs, whose widths are as nearly equal as possible."""
        edges = [0, *accumulate(pixels([width]) for width in self.widths)]
        cuts = [0]
        for number in range(1, count + 1):
            free = range(cuts[-1] + 1, len(edges) - (count - number))
            misses = {abs(edges[cut] - edges[-1] * number / count): cut for cut in free}
            cuts.append(misses[min(misses)])
        return [range(*ends) for ends in pairwise(cuts)]
