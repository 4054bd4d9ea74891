"""Rewrite a formula so that formualizer either gets it right or is seen to fail."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import formualizer

from solarxl.evaluator.lifting import SINGLE_PLACES
from solarxl.evaluator.syntax import Token, UnsupportedError, tokens
from solarxl.functions.declare import FUNCTIONS
from solarxl.xlsx.book import Book, Formula
from solarxl.xlsx.package import MAIN
from solarxl.xlsx.sheet import Box

# Callbacks of the engine. ENTER and WATCH stand around what IFERROR might hide.
ENTER, WATCH, LIFT = "SOLARXL_ENTER", "SOLARXL_WATCH", "SOLARXL_LIFT"

_CATCHERS = {"IFERROR", "ISERROR", "ISERR", "ISNUMBER", "ISTEXT", "COUNT"}
_REDUCERS = set(
    "SUM SUMPRODUCT PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA COUNTBLANK AND OR ROWS COLUMNS IRR "
    "STDEV CONCAT TEXTJOIN".split()
) | {name for name, places in SINGLE_PLACES.items() if places != range(255)} - {"INDEX", "XLOOKUP"}
_ARRAY_MAKERS = {"SEQUENCE", "RANDARRAY", "OFFSET", "INDIRECT", "TEXTSPLIT", "MUNIT"}
_OTHER_FILE = re.compile(r"^'?[^\[\]!]*\[[^\[\]]+\][^\[\]]*!")
_WHOLE_COLUMNS = re.compile(r"(?P<first>\$?[A-Z]{1,3}):(?P<last>\$?[A-Z]{1,3})")
_RELATIVE = re.compile(r"(^|:)(\$?[A-Z]{1,3}\d+|[A-Z]{1,3}\$\d+)($|:)")
_DEEPEST = 20  # names within names


class Piece(NamedTuple):
    """Part of a rewritten formula, and whether its value may be an array."""

    text: str
    array: bool = False


class Rewriter:
    """Our functions get the formula's number as a first argument, to trace their errors.

    Names are replaced by what they stand for, as the engine drops all but the simplest.
    """

    def __init__(self, book: Book) -> None:
        self.book = book
        self.last_row = max((max(s.rows, default=1) for s in book.sheets.values()), default=1)
        order = {str(i): e.get("name") for i, e in enumerate(book.root.iter(f"{MAIN}sheet"))}
        self.names = {
            (order.get(entry.get("localSheetId"), ""), entry.get("name").upper()): entry.text or ""
            for entry in book.defined_names()
        }

    def rewrite(self, formula: Formula, number: int) -> str:
        if formula.kind == "dataTable":
            raise UnsupportedError("it is a what-if data table")
        self.sheet, self.number, self.depth = formula.sheet, number, 0
        try:
            text = self._until_end(tokens(formula.text))[0].text
            formualizer.parse(f"={text}")
        except (formualizer.ParserError, RecursionError):
            raise UnsupportedError("it is not a well-formed formula") from None
        return text

    def _until_end(self, stream: Iterator[Token]) -> tuple[Piece, Token | None]:
        """Up to the next separator or closing bracket, which is returned too."""
        pieces, end = [], None
        for token in stream:
            if token.kind == "Sep" or token.subtype == "Close":
                end = token
                break
            if token.function == "ANCHORARRAY":
                pieces.append(self._spill(next(stream).text))
                next(stream)
            elif token.subtype == "Open":
                pieces.append(self._group(token, stream))
            else:
                pieces.append(
                    self._reference(token.text) if token.is_reference else Piece(token.text)
                )
        return Piece("".join(p.text for p in pieces).strip(), any(p.array for p in pieces)), end

    def _group(self, opening: Token, stream: Iterator[Token]) -> Piece:
        args, text, end = [], opening.text, None
        while end is None or end.subtype != "Close":
            arg, end = self._until_end(stream)
            if end is None:
                raise UnsupportedError("a bracket is not closed")
            args.append(arg)
            text += arg.text + end.text
        if opening.function:
            return self._call(opening, [] if args == [Piece("")] else args)
        return Piece(text, opening.kind == "Array" or any(arg.array for arg in args))

    def _call(self, opening: Token, args: list[Piece]) -> Piece:
        name, number = opening.function, self.number
        texts, any_array = [arg.text for arg in args], any(arg.array for arg in args)
        if name in FUNCTIONS:  # the engine would send a skipped argument as 0
            filled = [str(number), *(self._cut(text) or '""' for text in texts)]
            return Piece(f"{name}({','.join(filled)})", any_array or not FUNCTIONS[name].broadcasts)
        if "!" in opening.text or not (name.startswith("_XLPM.") or _engine_knows(name)):
            raise UnsupportedError(f"the function {name} is not known")
        if name in ("ROW", "COLUMN") and any_array:
            return _numbering(name, texts[0])
        if name in _CATCHERS and texts and ("(" in texts[0] or args[0].array):
            texts[0] = f"{WATCH}({ENTER}({number}),{self._cut(texts[0])})"
        if any(arg.array for place, arg in enumerate(args) if place in SINGLE_PLACES.get(name, ())):
            return Piece(f'{LIFT}({number},"{name}",{",".join(map(self._cut, texts))})', True)
        picks_one = name == "INDEX" and not {"", "0"} & set(texts[1:])
        array = name in _ARRAY_MAKERS or (any_array and name not in _REDUCERS and not picks_one)
        return Piece(f"{opening.text}{','.join(texts)})", array)

    def _cut(self, text: str) -> str:
        """Whole columns all end at one row, so that they line up."""
        sheet, mark, cells = text.rpartition("!")
        whole = _WHOLE_COLUMNS.fullmatch(cells)
        return f"{sheet}{mark}{whole['first']}1:{whole['last']}{self.last_row}" if whole else text

    def _reference(self, text: str) -> Piece:
        text = text.removeprefix("[0]!")  # this workbook
        if _OTHER_FILE.match(text):
            raise UnsupportedError(f"it reads another workbook ({text})")
        sheet, _, name = text.rpartition("!")
        scopes = sheet.strip("'") or self.sheet.name, ""
        keys = ((scope, name.upper()) for scope in scopes)
        meaning = next((self.names[key] for key in keys if key in self.names), None)
        if meaning is None:
            return Piece(text, Box.parse(name) is None or ":" in name)
        parts = list(tokens(meaning.removeprefix("=")))
        if any(t.is_reference and _RELATIVE.search(t.text.rpartition("!")[2]) for t in parts):
            raise UnsupportedError(f"the name {name} is a relative reference")
        self.depth += 1
        if self.depth > _DEEPEST:
            raise UnsupportedError(f"the name {name} refers to itself")
        piece, end = self._until_end(iter(parts))
        self.depth -= 1
        if end or len(piece.text) > 100_000:
            raise UnsupportedError(f"the name {name} is several ranges, or too long")
        return piece if len(parts) == 1 else Piece(f"({piece.text})", piece.array)

    def _spill(self, anchor: str) -> Piece:
        target = self.book.reference(anchor if "!" in anchor else self.sheet.label(anchor))
        source = self.book.formula_at(target) if target else None
        return Piece(source.label if source and source.kind != "normal" else "#REF!", True)


def _numbering(name: str, reference: str) -> Piece:
    box = Box.parse(reference.rpartition("!")[2])
    if box is None:
        raise UnsupportedError(f"{name} is given a range that is not a plain block")
    height, width = box.shape
    shape = f"{height},1,{box.top}" if name == "ROW" else f"1,{width},{box.left}"
    return Piece(f"SEQUENCE({shape})", True)


@cache
def _engine_knows(name: str) -> bool:
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={name}()")
        result = probe.evaluate_cell("probe", 1, 1)
    except formualizer.ExcelEvaluationError as error:
        return "NAME" not in str(error).upper()
    return not (isinstance(result, dict) and result.get("kind") == "Name")
