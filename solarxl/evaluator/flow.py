"""Trace which formulas depend on which cells."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from solarxl.evaluator.references import CellArea, area_of
from solarxl.evaluator.rewrite import Rewritten
from solarxl.xlsx.book import Formula


class Flow:
    """This is the dependency graph of a workbook. A formula's number is its index in the list."""

    def __init__(self, formulas: Sequence[Formula], rewritten: Mapping[int, Rewritten]) -> None:
        self.formulas, self.rewritten = formulas, rewritten

    def areas(self, numbers: Iterable[int]) -> list[CellArea]:
        """Return the cells that each of these formulas covers."""
        return [area_of(self.formulas[number]) for number in numbers]

    def within(self, areas: Iterable[CellArea]) -> set[int]:
        """Return the formulas whose first cell is in these areas."""
        found = set()
        for sheet, box in areas:
            near = [(sheet, *box[:2])] if box.shape == (1, 1) else self._starts
            inside = (at for at in near if at[0] == sheet and box.holds(*at[1:]))
            found |= {self._starts[at] for at in inside if at in self._starts}
        return found

    @cached_property
    def _starts(self) -> dict[tuple[str, int, int], int]:
        return {(f.sheet.name, *f.box[:2]): number for number, f in enumerate(self.formulas)}

    def causes(self, numbers: Collection[int]) -> list[int]:
        """Return those formulas that depend on none of the others given.

        One formula of each loop that no other leads to is included too.
        """
        first = set(numbers) - self.followers(self.areas(numbers), numbers)
        rest = set(numbers) - first - self.followers(self.areas(first), numbers)
        while rest:
            reached = self.followers(self.areas([number := min(rest)]), rest)
            first |= {number} & reached
            rest -= {number, *reached}
        return sorted(first)

    def followers(self, sources: Iterable[CellArea], among: Collection[int]) -> set[int]:
        """Return the formulas in ``among`` that read the sources, directly or through one another."""
        cells: dict[tuple[str, int, int], list[int]] = defaultdict(list)
        blocks: dict[str, list[tuple[int, ...]]] = defaultdict(list)
        for number in among:
            for area in self.rewritten[number].reads if number in self.rewritten else ():
                if area.box.shape == (1, 1):
                    cells[area.sheet, area.box.top, area.box.left].append(number)
                else:
                    blocks[area.sheet].append((*area.box, number))
        unread = {sheet: np.array(found).T for sheet, found in blocks.items()}
        reached: set[int] = set()
        waiting = list(sources)
        while waiting:
            sheet, box = waiting.pop()
            readers = {n for at in box.places() for n in cells.pop((sheet, *at), ())}
            if sheet in unread:
                top, left, bottom, right, owners = unread[sheet]
                hit = (
                    (top <= box.bottom)
                    & (bottom >= box.top)
                    & (left <= box.right)
                    & (right >= box.left)
                )
                if hit.any():
                    readers.update(owners[hit].tolist())
                    unread[sheet] = unread[sheet][:, ~hit]
            waiting += self.areas(readers - reached)
            reached |= readers
        return reached
