"""Lay a worksheet out on A4, at a size that can be read. Sizes are in pixels."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

_A4 = 9
_SHORT, _LONG = 688, 1017  # within the margins
_WIDEST_UPRIGHT = 990  # at which 11 points print as nearly 8
_SMALLEST = 0.8  # the scale below which a second page is better


def room(width: int) -> float:
    """Return the height that fits on a page, for a sheet of this width.

    It allows for programs that make the columns a little wider.
    """
    across, down = _sides(width)
    return 0.95 * down / min(1, across / width)


def set_up(sheet: Any, width: int, heights: Sequence[float], starts: Sequence[int]) -> None:
    """Print a sheet one page wide.

    A long sheet breaks only at the rows in ``starts``, to keep each section and chart whole.
    """
    across, down = _sides(width)
    sheet.set_paper(_A4)
    sheet.set_margins(*[0.55] * 4)
    if across > down:
        sheet.set_landscape()
    if room(width) < sum(heights) <= down / _SMALLEST:
        sheet.fit_to_pages(1, 1)
    else:
        sheet.fit_to_pages(1, 0)
        sheet.set_h_pagebreaks(_breaks(heights, starts, room(width)))


def _sides(width: int) -> tuple[int, int]:
    """Return the room across and down a page, which is turned on its side for a wide sheet."""
    return (_SHORT, _LONG) if width <= _WIDEST_UPRIGHT else (_LONG, _SHORT)


def _breaks(heights: Sequence[float], starts: Sequence[int], page: float) -> list[int]:
    """Return the rows that start a new page, so that each section stays whole where it can."""
    tops = [0, *accumulate(heights)]
    starts = sorted({row for row in starts if row < len(heights)})
    breaks, page_top = [], 0.0
    for start, end in zip(starts, [*starts[1:], len(heights)], strict=False):
        if tops[end] - page_top > page and tops[start] - page_top > page / 4:
            breaks.append(start)
            page_top = tops[start]
    return breaks
