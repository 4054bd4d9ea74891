"""Rewrite a formula so that formualizer either gets it right or is seen to fail.

Names, tables and links become plain ranges, implicit intersection is spelled out, arguments are
converted as a spreadsheet converts them, and what the engine gets wrong goes to corrections.py.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solarxl.evaluator import corrections, native, ranges, signatures
from solarxl.evaluator.references import Area, Resolver, area_of
from solarxl.evaluator.signatures import SINGLE
from solarxl.evaluator.syntax import Node, UnsupportedError, bare, tree
from solarxl.functions.declare import FUNCTIONS
from solarxl.xlsx.book import Formula

PREFIX = "SOLARXL_"  # of the engine's callbacks
HOLD, WATCH, LIFT, ONE, LOCATE = "HOLD", "WATCH", "LIFT", "ONE", "LOCATE"

_RANKS = {"&": 1, "+": 2, "-": 2, "*": 3, "/": 3}
_SIGNED, _TIGHT = 4, 5
_SUBTOTALS = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP".split()
_DEEPEST = 20  # names within names
_LONGEST = 200_000  # characters


@dataclass
class Rewritten:
    """``doubts`` are what it uses that has not been shown to agree with a spreadsheet."""

    text: str = ""
    reads: list[Area] = field(default_factory=list)
    calls: set[str] = field(default_factory=set)
    doubts: set[str] = field(default_factory=set)
    roams: bool = False  # it reads cells besides, which are not known beforehand


class Piece(NamedTuple):
    """Part of a rewritten formula. ``areas`` are its cells, if they are known beforehand."""

    text: str
    array: bool = False  # it may be several values
    reference: bool = False
    areas: tuple[Area, ...] = ()
    rank: int = _TIGHT

    def within(self, rank: int) -> str:
        return self.text if self.rank >= rank else f"({self.text})"


class Scope(NamedTuple):
    arrays: bool  # no implicit intersection
    variables: Mapping[str, tuple[Node, "Scope"]]
    depth: int = 0  # of names


def rewrite(formula: Formula, number: int, resolver: Resolver) -> Rewritten:
    """Our functions get the formula's number as a first argument, to trace their errors."""
    try:
        return _Rewriter(formula, number, resolver).run()
    except RecursionError:
        raise UnsupportedError("it is nested too deeply") from None


def _callback(name: str, *args: Piece, array: bool | None = None) -> Piece:
    several = any(arg.array for arg in args) if array is None else array
    return Piece(_call(PREFIX + name, args), several)


def _cells(*areas: Area) -> Piece:
    several = len(areas) > 1 or areas[0].box.shape != (1, 1)
    return Piece(",".join(map(str, areas)), several, True, areas)


def _filled(piece: Piece) -> Piece:
    """A skipped argument as empty text, or a callback would get it as 0."""
    return piece if piece.text else Piece('""')


def _number(piece: Piece) -> Piece:
    if not piece.text or piece.text.isdigit():
        return piece
    return Piece(f"{piece.within(_RANKS['*'])}*1", piece.array, rank=_RANKS["*"])


class _Rewriter:
    def __init__(self, formula: Formula, number: int, resolver: Resolver) -> None:
        self.formula, self.home, self.resolver = formula, area_of(formula), resolver
        self.number, self.made = Piece(str(number)), Rewritten()

    def run(self) -> Rewritten:
        root, scope = tree(self.formula.text), Scope(self.formula.kind != "normal", {})
        if (
            root.kind == "BinaryOp" and root.text in "+-"
        ):  # Excel settles a formula's last sum alone
            left, right = (self._argument(arg, "n", scope) for arg in root.args)
            signed = right._replace(text=f"{root.text}{right.within(_SIGNED)}")
            self.made.text = _callback(corrections.LAST_SUM, left, signed).text
        else:
            self.made.text = self._argument(root, "v", scope).text
        return self.made

    def _argument(self, node: Node, letter: str, scope: Scope) -> Piece:
        """A node as the kind of argument that a letter of signatures.py stands for."""
        if letter in "AI":
            scope = scope._replace(arrays=True)
        piece = self._piece(node, letter, scope)
        if letter in SINGLE and not scope.arrays:
            piece = self._intersected(piece)
        if len(piece.areas) > 1 and letter != "R":
            raise UnsupportedError("it has several ranges in the place of one")
        if piece.areas and letter not in "RI":
            piece = _cells(*map(self.resolver.cut, piece.areas))
        self.made.reads += piece.areas
        if letter == "t":
            is_text = node.kind == "Literal" and piece.text[0] == '"'
            return piece if is_text else _callback(corrections.AS_TEXT, _filled(piece))
        if letter == "i" and piece.text and not piece.text.isdigit():
            return _callback(corrections.AS_COUNT, _number(piece))
        return _number(piece) if letter == "n" else piece

    def _intersected(self, piece: Piece) -> Piece:
        if len(piece.areas) == 1:
            cell = ranges.in_line_with(piece.areas[0], self.home.box)
            return _cells(cell) if cell else Piece("#VALUE!")
        if piece.reference and not piece.areas:
            return Piece(f"@{piece.within(_TIGHT)}", rank=_SIGNED)
        return piece

    def _piece(self, node: Node, letter: str, scope: Scope) -> Piece:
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

    def _meaning(self, text: str, scope: Scope) -> list[Area] | tuple[Node, Scope]:
        if scope.depth > _DEEPEST:
            raise UnsupportedError(f"the name {text} refers to itself")
        if scope.variables and "!" not in text and bare(text) in scope.variables:
            return scope.variables[bare(text)]
        found = self.resolver.resolve(text, self.home, scope.depth > 0)
        return (found, Scope(True, {}, scope.depth + 1)) if isinstance(found, Node) else found

    def _reference(self, text: str, scope: Scope) -> Piece:
        found = self._meaning(text, scope)
        return _cells(*found) if isinstance(found, list) else self._piece(found[0], "R", found[1])

    def _unary(self, sign: str, node: Node, scope: Scope) -> Piece:
        if sign == "#":
            return self._spill(self._piece(node, "R", scope))
        if sign == "@":
            piece = self._intersected(self._piece(node, "R", scope._replace(arrays=True)))
            return Piece(f"@{piece.within(_TIGHT)}", rank=_SIGNED) if piece.array else piece
        piece = self._argument(node, "v", scope)
        if sign == "+":
            return Piece(piece.text, piece.array, rank=piece.rank)
        text = f"{piece.within(_TIGHT)}%" if sign == "%" else f"-{piece.within(_SIGNED)}"
        return Piece(text, piece.array, rank=_SIGNED)

    def _binary(self, sign: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        letter = {"&": "t", "^": "n"}.get(sign, "v")
        left, right = (
            self._argument(nodes[0], letter, scope),
            self._argument(nodes[1], letter, scope),
        )
        if sign in corrections.OPERATORS:
            return _callback(corrections.OPERATORS[sign], left, right)
        rank = _RANKS[sign]
        text = f"{left.within(rank)}{sign}{right.within(rank + 1)}"
        return Piece(text, left.array or right.array, rank=rank)

    def _ranges(self, sign: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        left, right = (self._piece(node, "R", scope) for node in nodes)
        if left.areas and right.areas:
            areas = ranges.combined(sign, left.areas, right.areas)
            return _cells(*areas) if areas else Piece("#NULL!")
        if "#REF!" in (left.text, right.text):
            return Piece("#REF!")
        if sign != ":":
            raise UnsupportedError("it joins or intersects ranges that are themselves computed")
        self.made.roams = True
        return Piece(f"{left.text}:{right.text}", True, True, rank=_SIGNED)

    def _spill(self, anchor: Piece) -> Piece:
        target = self.resolver.book.reference(anchor.text)
        source = self.resolver.book.formula_at(target) if target else None
        return _cells(area_of(source)) if source and source.kind != "normal" else Piece("#REF!")

    def _lambda(self, node: Node, args: Sequence[Node], own: Scope, caller: Scope) -> Piece:
        """A call of a LAMBDA is its body, with the arguments in the place of its variables."""
        if bare(node.text) != "LAMBDA" or len(node.args) != len(args) + 1:
            raise UnsupportedError("it calls something that is not a LAMBDA of as many arguments")
        caller = caller._replace(arrays=True)
        given = {bare(name.text): (arg, caller) for name, arg in zip(node.args, args, strict=False)}
        inner = Scope(
            True, {**own.variables, **given}, own.depth and max(own.depth, caller.depth + 1)
        )
        return self._piece(node.args[-1], "R", inner)

    def _let(self, args: Sequence[Node], scope: Scope) -> Piece:
        scope = scope._replace(arrays=True)
        for name, meaning in zip(args[:-1:2], args[1::2], strict=False):
            scope = scope._replace(variables={**scope.variables, bare(name.text): (meaning, scope)})
        return self._piece(args[-1], "R", scope)

    def _function(self, node: Node, letter: str, scope: Scope) -> Piece:
        name, args = bare(node.text), node.args
        self.made.calls.add(name)
        if name in FUNCTIONS:
            return self._ours(name, args, scope)
        if name in ("SINGLE", "ANCHORARRAY") and args:
            return self._unary("@" if name == "SINGLE" else "#", args[0], scope)
        if name == "LET" and args:
            return self._let(args, scope)
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and len(args) < 2:
            return self._position(name, args, scope)
        if name in scope.variables or ("", name) in self.resolver.names and not native.knows(name):
            found = self._meaning(name, scope)
            assert isinstance(found, tuple)
            return self._lambda(found[0], args, found[1], scope)
        if (
            "!" in node.text
            or name == "FORMULATEXT"
            or not (name in corrections.CORRECTED or native.knows(name))
        ):
            raise UnsupportedError(f"the function {name} is not known")
        return self._built_in(name, args, letter, scope)

    def _ours(self, name: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        args = [self._for_python(self._argument(node, "R", scope)) for node in nodes]
        several = any(arg.array for arg in args) or not FUNCTIONS[name].broadcasts
        return _callback(name, self.number, *map(_filled, args), array=several)

    def _for_python(self, piece: Piece) -> Piece:
        if len(piece.areas) > 1:
            raise UnsupportedError("it has several ranges in the place of one")
        return _cells(self.resolver.cut(piece.areas[0])) if piece.areas else piece

    def _position(self, name: str, nodes: Sequence[Node], scope: Scope) -> Piece:
        """These need a range's place and not its values, so a cell may ask about itself."""
        down = name.startswith("ROW")
        piece = (
            self._piece(nodes[0], "I", scope._replace(arrays=True)) if nodes else _cells(self.home)
        )
        count, first = (f"{name.rstrip('S')}{s}({piece.text})" for s in ("S", ""))
        if piece.areas:
            box = piece.areas[0].box
            count, first = map(str, (box.shape[0], box.top) if down else (box.shape[1], box.left))
        if name.endswith("S"):
            return Piece(count)
        if (
            count == "1"
            or not (scope.arrays and piece.array)
            or (not nodes and self.formula.kind == "dynamic")
        ):
            return Piece(first)
        if piece.areas:
            count = str(self.resolver.cut(piece.areas[0]).box.shape[not down])
        return Piece(
            f"SEQUENCE({count},1,{first})" if down else f"SEQUENCE(1,{count},{first})", True
        )

    def _built_in(self, name: str, nodes: Sequence[Node], wanted: str, scope: Scope) -> Piece:
        kinds = signatures.letters(name, len(nodes))
        passed = kinds.replace("p", "v" if wanted in SINGLE else wanted)
        args = [self._argument(node, kind, scope) for node, kind in zip(nodes, passed, strict=True)]
        if name == "SUBTOTAL" and (plain := self._subtotal(args)):
            return plain
        if name not in signatures.AGREED and name not in signatures.VOLATILE - {"CELL"}:
            self.made.doubts.add(name)
        if (
            name == "IF"
            and self.formula.kind == "normal"
            and args
            and args[0].array
            and not scope.depth
        ):
            self.made.doubts.add("IF over an array, outside an array formula,")
        self.made.roams |= name in ("OFFSET", "INDIRECT")
        args = self._adjusted(name, args)
        lifted = any(arg.array for arg, kind in zip(args, kinds, strict=False) if kind in SINGLE)
        if name in corrections.CONDITIONALS and len(args) > 1 and not lifted:
            return _conditional(name, args)
        if name in corrections.SEARCHES and args and not lifted:
            return _search(name, args)
        if name in corrections.CORRECTED or name in corrections.PATCHED:
            return _callback(
                name, *map(self._for_python, args), array=lifted or name in signatures.GIVE_ARRAYS
            )
        if lifted and name in ("OFFSET", "INDIRECT"):
            args = [
                _callback(ONE, a) if a.array and k in SINGLE else a
                for a, k in zip(args, kinds, strict=True)
            ]
        elif lifted:
            return _callback(LIFT, Piece(f'"{name}"'), *map(self._for_python, args), array=True)
        return _native(name, args, kinds)

    def _subtotal(self, args: Sequence[Piece]) -> Piece | None:
        """The function that SUBTOTAL names, over the cells that it counts."""
        kind = int(args[0].text) if len(args) > 1 and args[0].text.isdigit() else 0
        if not 1 <= kind % 100 <= len(_SUBTOTALS) or not all(arg.areas for arg in args[1:]):
            self.made.doubts.add("SUBTOTAL of a computed range or kind")
            return None
        areas = [area for arg in args[1:] for area in arg.areas]
        counted = ranges.subtotalled(self.resolver.book, areas, by_hand=kind > 100)
        return _native(_SUBTOTALS[kind % 100 - 1], [_cells(*counted)], "R")

    def _adjusted(self, name: str, args: list[Piece]) -> list[Piece]:
        if not args:
            return args
        first, *rest = args
        if name in (*signatures.CATCHERS, *signatures.SORTERS):
            return [self._watched(first, name in signatures.SORTERS), *rest]
        if name == "INDIRECT":
            return [_callback(LOCATE, self.number, *args)]
        if name in ("SUMIF", "AVERAGEIF") and len(args) == 3 and first.areas and args[2].areas:
            summed = ranges.shaped_like(args[2].areas[0], first.areas[0])
            self.made.reads.append(summed)
            return [first, args[1], _cells(summed)]
        return args

    def _watched(self, piece: Piece, by_code: bool) -> Piece:
        """Keep IFERROR and its kin from hiding a failure, and from missing an error.

        Some of the engine's errors end the whole formula. Only IFERROR stops those, at the cost of
        their code.
        """
        if piece.areas or "(" not in piece.text:
            return piece
        held = Piece(f"IFERROR({_callback(HOLD, piece).text},FALSE)", piece.array)
        return _callback(WATCH, self.number, held, Piece(str(by_code).upper()))


def _call(name: str, args: Sequence[Piece]) -> str:
    return f"{name}({','.join(arg.text for arg in args)})"


def _conditional(name: str, args: Sequence[Piece]) -> Piece:
    """The slower correction runs only if there is an error among the cells to be summed."""
    summed = args[corrections.summed_place(name, len(args))].text
    return Piece(f"IF(IFERROR(SUM({summed})*0,1),{_call(PREFIX + name, args)},{_call(name, args)})")


def _search(name: str, args: Sequence[Piece]) -> Piece:
    """The slower correction runs only if the engine finds no nearest value."""
    key, mode = args[0].text, args[corrections.SEARCHES[name] :]
    if mode and mode[0].text.upper() in (
        "",
        "0",
        "FALSE",
    ):  # an error in the key must keep its code
        return Piece(f"IF(ISERROR({key}),{key},{_call(name, args)})")
    return Piece(f"IFERROR({_call(name, args)},{_call(PREFIX + name, args)})")


def _native(name: str, args: Sequence[Piece], kinds: str) -> Piece:
    text = _call(name, args)
    if name == "SUM" and args and all(arg.areas or "(" not in arg.text for arg in args):
        return _callback(corrections.SETTLE, Piece(text), Piece(f"SQRT({_call('SUMSQ', args)})"))
    if name == "INDEX" and args:
        block = bool(args[0].areas) and min(args[0].areas[0].box.shape) > 1 and len(args) == 2
        several = block or any(arg.text in ("", "0") for arg in args[1:])
        return Piece(text, several, args[0].reference)
    if name in signatures.SIGNATURES:
        args = [arg for arg, kind in zip(args, kinds, strict=False) if kind == "p"]
    several = name in signatures.GIVE_ARRAYS or any(arg.array for arg in args)
    passes_one = "p" in kinds and any(a.reference and (a.array or not a.areas) for a in args)
    return Piece(text, several, name in signatures.GIVE_REFERENCES or passes_one)
