"""Drives a running LibreOffice. It runs in a Python that has `uno`: JSON lines in and out."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

ERRORS = {503: "#NUM!", 519: "#VALUE!", 532: "#DIV/0!", 525: "#NAME?", 32767: "#N/A"}
FORMULA_CELLS, TEXT_RESULT = 16, 2


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            remote = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return remote.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def read(cell):
    code = cell.getError()
    if code:
        return ERRORS.get(code, f"Err:{code}")
    is_text = cell.Type.value == "TEXT" or (
        cell.Type.value == "FORMULA" and cell.FormulaResultType2 == TEXT_RESULT
    )
    return cell.String if is_text else cell.Value


class Calc:
    def __init__(self, pipe):
        self.desktop = connect(pipe)
        self.documents = []

    def open(self, url):
        self.documents.append(self.desktop.loadComponentFromURL(url, "_blank", 0, ()))

    def close(self):
        self.documents.pop().close(True)

    def range(self, name):
        document = self.documents[-1]
        if "!" in name:
            sheet, address = name.split("!")
            return document.Sheets.getByName(sheet).getCellRangeByName(address)
        return document.NamedRanges.getByName(name).getReferredCells()

    def set(self, name, value):
        """Returns the seconds until every formula is up to date."""
        cell = self.range(name).getCellByPosition(0, 0)
        start = time.perf_counter()
        cell.setString(value) if isinstance(value, str) else cell.setValue(value)
        self.documents[-1].calculate()
        return time.perf_counter() - start

    def get(self, name):
        return read(self.range(name).getCellByPosition(0, 0))

    def enter(self, name, formula):
        self.range(name).setFormula(formula)
        return self.get(name)

    def recalculate(self):
        self.documents[-1].calculateAll()

    def formulas(self):
        """[sheet, row, column, value] of every formula cell, counted from 1."""
        found = []
        for sheet in self.documents[-1].Sheets:
            name = sheet.Name
            for block in sheet.queryContentCells(FORMULA_CELLS):
                where = block.RangeAddress
                for i, row in enumerate(block.getDataArray()):
                    for j, value in enumerate(row):
                        if value is None:
                            value = read(block.getCellByPosition(j, i))
                        found.append(
                            [name, where.StartRow + i + 1, where.StartColumn + j + 1, value]
                        )
        return found

    def save(self, url, kind="Calc MS Excel 2007 XML"):
        self.documents[-1].storeToURL(url, (PropertyValue("FilterName", 0, kind, 0),))

    def quit(self):
        self.desktop.terminate()


if __name__ == "__main__":
    calc = Calc(sys.argv[1])
    for line in sys.stdin:
        method, *args = json.loads(line)
        try:
            reply = {"result": getattr(calc, method)(*args)}
        except Exception as error:
            reply = {"failure": repr(error)}
        print(json.dumps(reply), flush=True)
