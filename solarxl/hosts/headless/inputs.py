"""Type values into a workbook's input cells, as a user would."""

import operator
from collections.abc import Callable, Mapping

from solarxl import notices
from solarxl.errors import InputError
from solarxl.evaluator.problems import Problem
from solarxl.project.keys import KEYS, SPELLINGS
from solarxl.reading import units
from solarxl.reading.cells import Cell
from solarxl.reading.text import AmbiguousNumberError, choose, fold, parse_number, quoted
from solarxl.reports.quote.read_inputs.declared_inputs import NUMBERS
from solarxl.xlsx.book import KEY_CELL, OTHER_KEYS, Book, Reference
from solarxl.xlsx.package import MAIN, Element
from solarxl.xlsx.sheet import Box

_AS_DECIMAL = notices.kind(
    notices.WARNING, "taken_as_decimal", "A command's 31.415 is a decimal, and not thousands"
)
_TEXT_FORMAT = "49"  # the built-in number format "@"
_RULES: dict[str, tuple[str, Callable[..., bool]]] = {
    "between": ("from {} to {}", lambda value, low, high: low <= value <= high),
    "greaterThan": ("above {}", operator.gt),
    "greaterThanOrEqual": ("at least {}", operator.ge),
    "lessThan": ("below {}", operator.lt),
    "lessThanOrEqual": ("at most {}", operator.le),
}


def spare_key(book: Book, name: str) -> str | None:
    """Return the project key that a name stands for, if the key has no cell of its own.

    Such a key goes in a spare row. The result is None otherwise, or if the workbook has no spare
    rows.
    """
    names, key = book.names(), SPELLINGS.get(fold(name))
    if key is None or OTHER_KEYS not in names or _key_cell(book, key):
        return None
    return None if fold(name) in map(fold, names) else key


def _key_cell(book: Book, key: str) -> Reference | None:
    """Return the cell that the workbook keeps for a project key, if it has one."""
    aliases = (e.text for e in book.defined_names() if e.get("name") == f"{KEY_CELL}{key}")
    return book.reference(next(aliases, "")) or book.names().get(key)


def _spare_row(book: Book, key: str) -> Reference:
    """Return the spare row that holds the key, or else the first empty one."""
    sheet, box = table = book.names()[OTHER_KEYS]
    rows = list(enumerate(table.values(), box.top))
    held = [n for n, row in rows if SPELLINGS.get(fold(str(row[0]))) == key]
    found = held or [n for n, row in rows if not any(cell not in (None, "") for cell in row)]
    if not found:
        raise InputError(f"{key} needs a spare row, and {table} is full: insert more rows in it.")
    return Reference(sheet, Box(found[0], box.left, found[0], box.left + 1))


def cells_set(book: Book, name: str) -> Reference:
    """Return the cells that setting a name writes to: its cell, or a spare row with its key."""
    key = spare_key(book, name)
    return _spare_row(book, key) if key else find_input(book, name)


def find_input(book: Book, name: str) -> Reference:
    """Return the input cell for a name, a project key or an address such as ``Inputs!C5``."""
    if key := spare_key(book, name):
        sheet, row = _spare_row(book, key)
        return Reference(sheet, row._replace(left=row.right))
    names = book.names()
    target = book.reference(name)
    if OTHER_KEYS in names and (key := SPELLINGS.get(fold(name))):
        target = _key_cell(book, key)
    if target is None and not names:
        raise InputError(f"The workbook has no named cells: write {quoted(name)} as Sheet!A1.")
    if target is None:
        keys = dict.fromkeys(KEYS if OTHER_KEYS in names else ())  # only to be named as the nearest
        target = choose("The name", name, keys | names)
    assert target
    if target.box.shape != (1, 1):
        raise InputError(f"{name} is the range {target}: set one cell, written as Sheet!A1.")
    if book.formula_at(target):
        raise InputError(f"{name} ({target}) is a result, not an input: set what it is made from.")
    return target


def set_inputs(book: Book, typed: Mapping[str, str], decimal: str | None = None) -> list[Problem]:
    """Type each value into its cell, and return a problem for each that fails the cell's
    validation.

    Text stays text, even if it starts with "=". An empty value clears the cell.
    """
    problems = []
    for name, text in typed.items():
        target, key = find_input(book, name), spare_key(book, name)
        value: Cell = text if text.strip() else None
        if key:
            target.sheet.write(target.box.top, target.box.left - 1, key if value else None)
        if value and (key or not _is_text_cell(book, target)):
            number = _number(book, name, text, decimal)
            value = {"TRUE": True, "FALSE": False}.get(text, text) if number is None else number
        target.sheet.write(target.box.top, target.box.left, value)
        if allowed := _broken_rule(target, value):
            if type(value) is float:
                shown = f"{value:.10g}"
            elif text.strip():
                shown = quoted(text)
            else:
                shown = "blank"
            reason = f"{name} is {shown}, but must be {allowed}."
            problems.append(Problem(target.sheet.name, str(target), "", reason, True))
    return problems


def _number(book: Book, name: str, text: str, decimal: str | None) -> float | None:
    """Return the number in a typed text, or None if the text should be stored as it is.

    That includes a number with a sign that does not suit a template's key, since the key must see
    the sign.
    """
    number, key = parse_number(text, name, decimal), SPELLINGS.get(fold(name))
    quantity = KEYS[key].quantity if key else NUMBERS.get(name)
    if number is None or quantity is None:
        return number
    try:
        units.number(name, text, quantity)
    except AmbiguousNumberError:
        if decimal is None:
            if text != repr(number):  # a program writes 31.415, but never 1.500
                raise
            notices.warn(_AS_DECIMAL(f"{name} is taken as {text}, not {text.replace('.', '')}."))
    except InputError:
        if OTHER_KEYS in book.names() and key != "grant":  # which a quote takes as a share too
            return None
    return number


def _is_text_cell(book: Book, target: Reference) -> bool:
    style = int(target.sheet.cell(target.box.top, target.box.left).get("s", 0))
    for part in book.package.related(book.part, "styles"):
        root = book.package.xml(part)
        custom_ids = [
            f.get("numFmtId") for f in root.iter(f"{MAIN}numFmt") if f.get("formatCode") == "@"
        ]
        styles = root.findall(f"{MAIN}cellXfs/{MAIN}xf")
        return style < len(styles) and styles[style].get("numFmtId") in (_TEXT_FORMAT, *custom_ids)
    return False


def _broken_rule(target: Reference, value: Cell) -> str:
    """Return what the cell's data validation allows, if the value breaks it, or else ""."""
    for rule in target.sheet.root.iter(f"{MAIN}dataValidation"):
        boxes = (Box.parse(part) for part in rule.get("sqref", "").split())
        applies = any(box and box.holds(target.box.top, target.box.left) for box in boxes)
        stops = rule.get("errorStyle", "stop") == "stop"
        if applies and stops and rule.get("type") in ("decimal", "whole"):
            return _broken_bounds(rule, value)
    return ""


def _broken_bounds(rule: Element, value: Cell) -> str:
    """Return a description of the rule's bounds, if the value is outside them, or else ""."""
    kind, whole = rule.get("operator", "between"), rule.get("type") == "whole"
    tags = ("formula1", "formula2") if kind == "between" else ("formula1",)
    texts = [rule.findtext(MAIN + tag) or "" for tag in tags]
    bounds = [parse_number(text, decimal=".") for text in texts]
    if kind not in _RULES or None in bounds:
        return ""
    if value is None and rule.get("allowBlank") in ("1", "true"):
        return ""
    words, holds = _RULES[kind]
    if type(value) is float and holds(value, *bounds) and not (whole and value % 1):
        return ""
    hint = " (a share is a fraction: write 8% or 0.08)" if 0 < (bounds[-1] or 0) <= 1 else ""
    shown = (f"{bound:,.12g}" for bound in bounds)
    return f"a {'whole ' if whole else ''}number, {words.format(*shown)}{hint}"
