"""Rewrite a formula so that formualizer either gets it right or is seen to fail.

Names, tables and links become plain ranges, implicit intersection is spelled out, arguments are
converted as a spreadsheet converts them, and what the engine gets wrong goes to corrections.py.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solarxl.evaluator import cellinfo, corrections, native, pieces, ranges, signatures, tally
from solarxl.evaluator.pieces import RANKS, SIGNED, TIGHT, Piece, callback, cells, converted, filled
from solarxl.evaluator.references import CellArea, Resolver, area_of, quoted_sheet
from solarxl.evaluator.signatures import SINGLE
from solarxl.evaluator.syntax import Node, UnsupportedError, bare, tree
from solarxl.functions.declare import FUNCTIONS
from solarxl.xlsx.book import Formula

HOLD, WATCH, LIFT, ONE, LOCATE = "HOLD", "WATCH", "LIFT", "ONE", "LOCATE"  # callbacks

_READS_FORMULAS = ("ISFORMULA", "FORMULATEXT")  # the engine would see the rewritten ones
_DEEPEST = 20  # names within names
_LONGEST = 200_000  # characters


@dataclass
class Rewritten:
    """This is a formula as the engine gets it, with the cells and the functions that it uses.

    ``doubts`` names whatever it uses that has not been shown to agree with a spreadsheet.
    """

    text: str = ""
    reads: list[CellArea] = field(default_factory=list)
    calls: set[str] = field(default_factory=set)
    doubts: set[str] = field(default_factory=set)
    has_unknown_reads: bool = False  # it also reads cells that are not known beforehand


class Scope(NamedTuple):
    """This is the context of a part of a formula: array mode, and the variables of LET or LAMBDA."""

    arrays: bool  # no implicit intersection
    variables: Mapping[str, tuple[Node, "Scope"]]
    depth: int = 0  # of names


def rewrite(formula: Formula, number: int, resolver: Resolver, slack: float = 0) -> Rewritten:
    """Return a formula rewritten for the engine.

    Our functions get the formula's number as a first argument, to trace their errors. Numbers that
    differ by no more than ``slack`` are compared as equal.
    """
    try:
        return _Rewriter(formula, number, resolver, slack).run()
    except RecursionError:
        raise UnsupportedError("it is nested too deeply") from None


def _quoted(words: str) -> Piece:
    return Piece(cellinfo.text(words).text)


class _Rewriter:
    """This walks one formula's syntax tree, and writes the engine's text for each node."""

    def __init__(self, formula: Formula, number: int, resolver: Resolver, slack: float) -> None:
        self.formula, self.home, self.resolver = formula, area_of(formula), resolver
        self.number, self.result = Piece(str(number)), Rewritten()
        self.slack = [Piece(f"{slack:.2E}")] if slack else []

    def run(self) -> Rewritten:
        """Return the whole formula, rewritten."""
        root, scope = tree(self.formula.text), Scope(self.formula.kind != "normal", {})
        if root.kind == "BinaryOp" and root.text in "+-":
            # Excel rounds noise to 0 only in the last sum of a formula.
            left, right = (self._argument(arg, "n", scope) for arg in root.args)
            signed = right._replace(text=f"{root.text}{right.within(SIGNED)}")
            self.result.text = callback(corrections.LAST_SUM, left, signed).text
        else:
            self.result.text = self._argument(root, "v", scope).text
        return self.result

    def _argument(self, node: Node, letter: str, scope: Scope) -> Piece:
        """Rewrite a node as the kind of argument that a letter of signatures.py stands for."""
        if letter in "AI":
            scope = scope._replace(arrays=True)
        piece = self._piece(node, letter, scope)
        if letter in SINGLE and not scope.arrays:
            piece = self._intersected(piece)
        if len(piece.areas) > 1 and letter != "R":
            raise UnsupportedError("it has several ranges in the place of one")
        if piece.areas and letter not in "RI":
            piece = cells(*map(self.resolver.cut, piece.areas))
        self.result.reads += piece.areas
        return converted(piece, letter)

    def _intersected(self, piece: Piece) -> Piece:
        """Apply implicit intersection to a piece, if it is a reference."""
        if len(piece.areas) == 1:
            cell = ranges.in_line_with(piece.areas[0], self.home.box)
            return cells(cell) if cell else Piece("#VALUE!")
        if piece.reference and not piece.areas:
            return Piece(f"@{piece.within(TIGHT)}", rank=SIGNED)
        return piece

    def _piece(self, node: Node, letter: str, scope: Scope) -> Piece:
        """Rewrite a node of any kind, with no conversion of its value."""
        if node.kind == "Reference":
            piece = self._reference(node.text, scope)
        elif node.kind == "UnaryOp":
            piece = self._unary(node.text, node.args[0], scope)
        elif node.kind == "BinaryOp":
            combine = self._ranges if node.text in ":, " else self._binary
            piece = combine(node.text, node.args, scope)
        elif node.kind == "Call":
            piece = self._lambda(node.args[0], node.args[1:], scope, scope)
        elif node.kind == "Function":
            piece = self._function(node, letter, scope)
        else:
            piece = Piece(node.text, node.kind == "Array")
        if len(piece.text) > _LONGEST:
            raise UnsupportedError("it is too long once its names are written out")
        return piece

    def _meaning(self, text: str, scope: Scope) -> list[CellArea] | tuple[Node, Scope]:
        """Return the cells that a reference stands for, or else its formula and that one's scope."""
        if scope.depth > _DEEPEST:
            raise UnsupportedError(f"the name {text} refers to itself")
        if scope.variables and "!" not in text and bare(text) in scope.variables:
            return scope.variables[bare(text)]
        found = self.resolver.resolve(text, self.home, scope.depth > 0)
        return (found, Scope(True, {}, scope.depth + 1)) if isinstance(found, Node) else found

    def _reference(self, text: str, scope: Scope) -> Piece:
        found = self._meaning(text, scope)
        return cells(*found) if isinstance(found, list) else self._piece(found[0], "R", found[1])

    def _unary(self, sign: str, node: Node, scope: Scope) -> Piece:
        if sign == "#":
            return self._spill(self._piece(node, "R", scope))
        if sign == "@":
            piece = self._intersected(self._piece(node, "R", scope._replace(arrays=True)))
            return Piece(f"@{piece.within(TIGHT)}", rank=SIGNED) if piece.array else piece
        piece = self._argument(node, "v", scope)
        if sign == "+":
            return Piece(piece.text, piece.array, rank=piece.rank)
        text = f"{piece.within(TIGHT)}%" if sign == "%" else f"-{piece.within(SIGNED)}"
        return Piece(text, piece.array, rank=SIGNED)

    def _binary(self, sign: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        letter = {"&": "t", "^": "n"}.get(sign, "v")
        left, right = (
            self._argument(nodes[0], letter, scope),
            self._argument(nodes[1], letter, scope),
        )
        if sign in corrections.OPERATORS:
            slack = [] if sign == "^" else self.slack
            return callback(corrections.OPERATORS[sign], left, right, *slack)
        rank = RANKS[sign]
        text = f"{left.within(rank)}{sign}{right.within(rank + 1)}"
        return Piece(text, left.array or right.array, rank=rank)

    def _ranges(self, sign: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        """Rewrite the span, the union or the intersection of two ranges."""
        left, right = (self._piece(node, "R", scope) for node in nodes)
        if left.areas and right.areas:
            areas = ranges.combined(sign, left.areas, right.areas)
            return cells(*areas) if areas else Piece("#NULL!")
        if "#REF!" in (left.text, right.text):
            return Piece("#REF!")
        if sign != ":":
            raise UnsupportedError("it joins or intersects ranges that are themselves computed")
        self.result.has_unknown_reads = True
        return Piece(f"{left.text}:{right.text}", True, True, rank=SIGNED)

    def _spill(self, anchor: Piece) -> Piece:
        """Return the cells of the array formula at ``anchor``, as in ``A1#``."""
        target = self.resolver.book.reference(anchor.text)
        source = self.resolver.book.formula_at(target) if target else None
        return cells(area_of(source)) if source and source.kind != "normal" else Piece("#REF!")

    def _lambda(self, node: Node, args: Sequence[Node], defined_in: Scope, caller: Scope) -> Piece:
        """Rewrite a call of a LAMBDA as its body, with the arguments in the place of its variables."""
        if bare(node.text) != "LAMBDA" or len(node.args) != len(args) + 1:
            raise UnsupportedError("it calls something that is not a LAMBDA of as many arguments")
        caller = caller._replace(arrays=True)
        given = {bare(name.text): (arg, caller) for name, arg in zip(node.args, args, strict=False)}
        depth = max(defined_in.depth, caller.depth + 1) if defined_in.depth else 0
        inner = Scope(True, {**defined_in.variables, **given}, depth)
        return self._piece(node.args[-1], "R", inner)

    def _let(self, args: Sequence[Node], scope: Scope) -> Piece:
        scope = scope._replace(arrays=True)
        for name, meaning in zip(args[:-1:2], args[1::2], strict=False):
            scope = scope._replace(variables={**scope.variables, bare(name.text): (meaning, scope)})
        return self._piece(args[-1], "R", scope)

    def _function(self, node: Node, letter: str, scope: Scope) -> Piece:
        name, args = bare(node.text), node.args
        self.result.calls.add(name)
        if name in FUNCTIONS:
            return self._solarxl_call(name, args, scope)
        if name in ("SINGLE", "ANCHORARRAY") and args:
            return self._unary("@" if name == "SINGLE" else "#", args[0], scope)
        if name == "LET" and args:
            return self._let(args, scope)
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and len(args) < 2:
            return self._position(name, args, scope)
        if name == "CELL" and args:
            return self._cell(args, scope)
        known = name in corrections.CORRECTED or (
            native.knows(name) and name not in _READS_FORMULAS
        )
        if known and "!" not in node.text:
            return self._built_in(name, args, letter, scope)
        if name in scope.variables or ("", name) in self.resolver.names:
            found = self._meaning(name, scope)
            if isinstance(found, tuple):
                return self._lambda(found[0], args, found[1], scope)
        raise UnsupportedError(f"the function {name} is not known")

    def _solarxl_call(self, name: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        """Rewrite a call of one of solarxl's functions."""
        args = [self._for_python(self._argument(node, "R", scope)) for node in nodes]
        several = any(arg.array for arg in args) or not FUNCTIONS[name].broadcasts
        return callback(name, self.number, *map(filled, args), array=several)

    def _for_python(self, piece: Piece) -> Piece:
        """Return a piece fit for a callback: at most one range, cut to the cells in use."""
        if len(piece.areas) > 1:
            raise UnsupportedError("it has several ranges in the place of one")
        return cells(self.resolver.cut(piece.areas[0])) if piece.areas else piece

    def _position(self, name: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        """Rewrite ROW, COLUMN, ROWS or COLUMNS.

        They need a range's position and not its values, so a cell may ask about itself.
        """
        single, axis = name.removesuffix("S"), int(name.startswith("COLUMN"))
        piece = (
            self._piece(nodes[0], "I", scope._replace(arrays=True)) if nodes else self._home_cells()
        )
        count = pieces.of_table(piece, lambda table: f"{single}S({table.text})")
        first = f"{single}({piece.text})"
        if piece.areas:
            area = piece.areas[0] if name != single else self.resolver.cut(piece.areas[0])
            count, first = str(area.box.shape[axis]), str(area.box[axis])
        else:
            self.result.has_unknown_reads = True
        if name != single:
            return Piece(count)
        if count == "1" or not (scope.arrays and piece.array):
            return Piece(first)
        return Piece(f"SEQUENCE({f'1,{count}' if axis else f'{count},1'},{first})", True)

    def _home_cells(self) -> Piece:
        """Return the formula's own cells. A dynamic array counts as just its first cell."""
        return cells(self.home)._replace(array=self.formula.kind == "array")

    def _built_in(self, name: str, nodes: Sequence[Node], wanted: str, scope: Scope) -> Piece:
        """Rewrite a call of a spreadsheet's function, whose result is wanted as the letter
        ``wanted``.
        """
        letters = signatures.letters(name, len(nodes))
        passed = letters.replace("p", "v" if wanted in SINGLE else wanted)
        args = [self._argument(*pair, scope) for pair in zip(nodes, passed, strict=True)]
        if name in tally.NAMES:
            return self._tally(name, args)
        args = self._adjusted_args(name, args) if args else args
        lifted = any(a.array for a, letter in zip(args, letters, strict=False) if letter in SINGLE)
        if name not in signatures.AGREED and name not in signatures.VOLATILE:
            self.result.doubts.add(name)
        in_cell = self.formula.kind == "normal" and not (scope.variables or scope.depth)
        if name == "IF" and lifted and in_cell:  # Excel intersects there, and Calc does not
            self.result.doubts.add("IF over an array, outside an array formula,")
        return self._dispatched(name, args, lifted)

    def _dispatched(self, name: str, args: list[Piece], lifted: bool) -> Piece:
        """Send a call to the engine, to a correction, or to the engine one element at a time."""
        if name in corrections.CONDITIONALS:
            return pieces.conditional(name, list(map(self._for_python, args)), lifted)
        if name in corrections.SEARCHES and args and not lifted:
            return pieces.search(name, args)
        if name in corrections.CORRECTED or name in corrections.PATCHED:
            several = lifted or name in signatures.GIVE_ARRAYS
            return callback(name, *map(self._for_python, args), array=several)
        if lifted:
            return callback(LIFT, Piece(f'"{name}"'), *map(self._for_python, args), array=True)
        return pieces.native(name, args)

    def _cell(self, nodes: Sequence[Node], scope: Scope) -> Piece:
        areas = self._piece(nodes[1], "R", scope).areas if nodes[1:] else (self.home,)
        found = cellinfo.meaning(nodes, areas[0] if areas else None, self.home, self.resolver.book)
        return self._piece(found, "v", scope)

    def _tally(self, name: str, args: Sequence[Piece]) -> Piece:
        """Rewrite SUBTOTAL or AGGREGATE, whose callbacks need to know where each range is."""
        count = 1 if name == "SUBTOTAL" else 2  # of the arguments before the ranges
        placed = [part for arg in args[count:] for part in self._with_positions(arg)]
        several_ks = name == "AGGREGATE" and len(args) == 4 and args[3].array
        return callback(name, *args[:count], *placed, array=args[0].array or several_ks)

    def _with_positions(self, piece: Piece) -> Iterator[Piece]:
        """Yield the sheet, top row, left column and values of each range in a piece."""
        book = self.resolver.book
        for area in map(self.resolver.cut, piece.areas):
            if area.sheet not in book.sheets:
                raise UnsupportedError("it takes a total of visible rows in another workbook")
            yield from (_quoted(area.sheet), *(Piece(str(n)) for n in area.box[:2]), cells(area))
        if piece.areas:
            return
        sheets = [name for name in book.sheets if f"{quoted_sheet(name)}!" in piece.text]
        if piece.reference and len(sheets) == 1 and LOCATE not in piece.text:
            corner = (Piece(f"{axis}({piece.text})") for axis in ("ROW", "COLUMN"))
            yield from (_quoted(sheets[0]), *corner, piece)
            return
        if piece.reference:
            if any(sheet.hidden_rows() for sheet in book.sheets.values()):
                raise UnsupportedError("it cannot be told which rows of its range are hidden")
            self.result.doubts.add("A total of a range on a computed sheet")
        yield from (_quoted(""), Piece("0"), Piece("0"), piece)

    def _adjusted_args(self, name: str, args: list[Piece]) -> list[Piece]:
        """Return the arguments, adjusted for the few functions that the engine reads in another
        way.
        """
        first, *rest = args
        self.result.has_unknown_reads |= name in ("OFFSET", "INDIRECT")
        if name == "OFFSET":
            return [first, *(callback(ONE, a, array=False) if a.array else a for a in rest)]
        if name == "XLOOKUP" and len(args) > 3 and not args[3].text:
            return [*args[:3], Piece("NA()"), *args[4:]]
        if name == "COUNT":  # the engine passes on an error that is not in a range
            watched = (self._watched(arg, False) for arg in args)
            return [a if a.reference else Piece(f'IFERROR({a.text or 0},"")') for a in watched]
        if name in (*signatures.CATCHERS, *signatures.SORTERS):
            return [self._watched(first, name in signatures.SORTERS), *rest]
        if name == "INDIRECT":
            return [callback(LOCATE, self.number, *args, array=False)]
        if name in ("SUMIF", "AVERAGEIF") and len(args) == 3 and first.areas and args[2].areas:
            summed = ranges.shaped_like(args[2].areas[0], first.areas[0])
            self.result.reads.append(summed)
            return [first, args[1], cells(summed)]
        return args

    def _watched(self, piece: Piece, by_code: bool) -> Piece:
        """Keep IFERROR and its kin from hiding a failure, and from missing an error.

        Some of the engine's errors end the whole formula. Only IFERROR stops those, at the cost of
        their code.
        """
        if piece.areas or "(" not in piece.text or (piece.reference and piece.array):
            return piece
        held = Piece(f"IFERROR({callback(HOLD, piece).text},FALSE)", piece.array)
        return callback(WATCH, self.number, held, Piece(str(by_code).upper()))
