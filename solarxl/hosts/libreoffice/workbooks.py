"""Keep the open workbooks' figures in step with their inputs. This runs in LibreOffice's Python.

Calc loads an .xlsx file's array formulas as still to be calculated, and the cells that read them as
done. It calculates a cell only when its value is wanted, and one that is already waiting passes on
no change. So an array that is off the screen cuts its readers off from every edit. One full
calculation puts that right for as long as the workbook is open, and replaces what an older version
saved.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XDocumentEventListener
from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.sheet.FormulaResult import ERROR

_QUOTED = re.compile(r"""("[^"]*"|'[^']*')""")  # text, and the names of sheets
_CALL = re.compile(r"(?<![\w.])([\w.]+)\s*\(")


class Workbooks(unohelper.Base, XDocumentEventListener, XCallback):
    """Once it is made, this listener hears of every document that is opened, left or closed."""

    def __init__(self, context: Any, functions: Iterable[str]) -> None:
        self.functions = frozenset(functions)
        # These three sets hold workbooks by their RuntimeUID.
        self.ours: set[str] = set()  # those that use our functions
        self.sound: set[str] = set()  # those in which no array cuts its readers off
        self.awaited: set[str] = set()  # those to look at when the current call is over
        self.calculating: Any = None
        self.later = context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        events = context.getByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        events.addDocumentEventListener(self)

    def caller(self, active: Any) -> Any:
        """Return the workbook that is calling a function. Basic knows only which one is active.

        A workbook that has just been given its first formula of ours is registered once the call is
        over.
        """
        if self.calculating is not None:
            return self.calculating
        if not is_workbook(active):
            return None
        if (key := active.RuntimeUID) not in self.ours | self.awaited:
            self.awaited.add(key)
            self.later.addCallback(self, active)
        return active

    def notify(self, document: Any) -> None:
        """Register a workbook, now that the call which asked for that is over."""
        self.awaited.clear()
        with suppress(Exception):  # it may be closed by now, and any exception would end Calc
            self._register(document)

    def documentEventOccured(self, event: Any) -> None:
        """Register a workbook as it opens, finish it as it loses focus, and forget it as it closes."""
        name, document = event.EventName, event.Source
        if name == "OnViewCreated" and is_workbook(document):  # unlike OnLoad, before any typing
            self._register(document)
        elif name == "OnUnfocus" and is_workbook(document):
            self._calculate_waiting(document)
        elif name == "OnPrepareUnload" and is_workbook(document):
            self.ours.discard(document.RuntimeUID)

    def disposing(self, event: Any) -> None:
        """Do nothing when LibreOffice ends."""

    def _register(self, document: Any) -> None:
        """Note whether a workbook uses our functions, and calculate it in full once if it needs
        that.
        """
        key, formulas = document.RuntimeUID, set(_formulas(document))
        if any(map(self._calls_ours, formulas)):
            self.ours.add(key)
            if key not in self.sound:
                self.sound.add(key)
                with self._as_caller(document), _keeping_unmodified(document):
                    document.calculateAll()
        elif not any(formula.startswith("{") for formula in formulas):
            self.sound.add(key)

    def _calculate_waiting(self, document: Any) -> None:
        """Calculate the cells that are still waiting, before another workbook becomes active.

        They would otherwise look for their files in that workbook's folder. Asking for errors
        calculates them, while ``calculate`` would also enter a half-typed formula.
        """
        if document.RuntimeUID in self.ours:
            with self._as_caller(document):
                for sheet in document.Sheets:
                    sheet.queryFormulaCells(ERROR)

    def _calls_ours(self, formula: str) -> bool:
        return not self.functions.isdisjoint(_CALL.findall(_QUOTED.sub("", formula).upper()))

    @contextmanager
    def _as_caller(self, document: Any) -> Iterator[None]:
        """Treat this workbook as the caller of every function meanwhile."""
        before, self.calculating = self.calculating, document
        try:
            yield
        finally:
            self.calculating = before


def is_workbook(document: Any) -> bool:
    """Return whether a document is a spreadsheet."""
    return hasattr(document, "Sheets")


@contextmanager
def _keeping_unmodified(document: Any) -> Iterator[None]:
    """Keep an unmodified workbook marked as unmodified.

    A chart counts as modified when it follows its cells, and then so does its workbook.
    """
    modified = document.isModified()
    charts = [chart.EmbeddedObject for sheet in document.Sheets for chart in sheet.Charts]
    yield
    if not modified:
        for part in filter(None, [*charts, document]):
            part.setModified(False)


def _formulas(document: Any) -> Iterator[str]:
    """Yield the formulas of names and of cells. Reading them calculates nothing."""
    for owner in (document, *document.Sheets):
        yield from (name.Content for name in owner.NamedRanges)
    for sheet in document.Sheets:
        for block in sheet.queryContentCells(FORMULA):
            for row in block.FormulaArray:
                yield from row
