"""Build the pieces of a rewritten formula, and the calls that the engine needs in another form."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from solarxl.evaluator import corrections, signatures
from solarxl.evaluator.references import CellArea

PREFIX = "SOLARXL_"  # of the engine's callbacks
RANKS = {"&": 1, "+": 2, "-": 2, "*": 3, "/": 3}  # how tightly operators bind
SIGNED, TIGHT = 4, 5

# How many cells differ from a criterion's number in their last digits alone.
_NEAR_MISSES = (
    'LET(x,{limit},IF(ISNUMBER(x),COUNTIFS({cells},">="&x-ABS(x)*1E-14,{cells},"<="&x+ABS(x)*1E-14)'
    '-COUNTIFS({cells},">="&x,{cells},"<="&x),0))'
)


class Piece(NamedTuple):
    """This is the text of a part of a rewritten formula, with what is known of its value.

    ``areas`` are its cells, if they are known beforehand. ``rank`` is how tightly its operator
    binds.
    """

    text: str
    array: bool = False  # it may be several values
    reference: bool = False
    areas: tuple[CellArea, ...] = ()
    rank: int = TIGHT

    def within(self, rank: int) -> str:
        """Return the text, in parentheses if it binds less tightly than an operator of this rank."""
        return self.text if self.rank >= rank else f"({self.text})"


def cells(*areas: CellArea) -> Piece:
    """Return the piece that refers to these cells."""
    several = len(areas) > 1 or areas[0].box.shape != (1, 1)
    return Piece(",".join(map(str, areas)), several, True, areas)


def filled(piece: Piece) -> Piece:
    """Return a skipped argument as empty text, since a callback would otherwise get it as 0."""
    return piece if piece.text else Piece('""')


def converted(piece: Piece, letter: str) -> Piece:
    """Return the piece converted to the kind of value that a letter of signatures.py stands for."""
    if letter == "t" and piece.rank != RANKS["&"]:
        return callback(corrections.AS_TEXT, filled(piece))
    if letter == "c":
        return callback(corrections.AS_CRITERION, piece)
    if letter not in "ni" or not piece.text or piece.text.isdigit():
        return piece
    number = Piece(f"{piece.within(RANKS['*'])}*1", piece.array, rank=RANKS["*"])
    return callback(corrections.AS_COUNT, number) if letter == "i" else number


def callback(name: str, *args: Piece, array: bool | None = None) -> Piece:
    """Return a call of a Python callback, which by default is an array if any argument is one."""
    several = any(arg.array for arg in args) if array is None else array
    return Piece(_call(PREFIX + name, args), several)


def conditional(name: str, args: Sequence[Piece], lifted: bool) -> Piece:
    """Return a call of SUMIF or a similar function.

    The slower correction runs only where an error or a near miss needs it.
    """
    places = [n for n, letter in enumerate(signatures.letters(name, len(args))) if letter == "c"]
    compared = {*places, *(place - 1 for place in places)}
    shown = (callback(corrections.SHOWN, a) if n in compared else a for n, a in enumerate(args))
    corrected = callback(name, *shown, array=lifted)
    if lifted or not places:
        return corrected
    needs = [
        _NEAR_MISSES.format(limit=callback(corrections.LIMIT, args[n]).text, cells=args[n - 1].text)
        for n in places
    ]
    if not name.startswith("COUNT"):
        needs.append(f"SUM({args[corrections.summed_place(name, len(args))].text})*0")
    test = f"IFERROR({'+'.join(needs)},1)"
    return Piece(f"IF({test},{corrected.text},{_call(name, args)})")


def of_table(table: Piece, call: Callable[[Piece], str]) -> str:
    """Return a call on a table, which passes on the error if a computed table fails.

    The engine would take that error for a table of one cell.
    """
    if table.reference or table.text.startswith("{"):
        return call(table)
    failed = callback(corrections.ONE_ERROR, Piece("table")).text
    return f"LET(table,{table.text},IF({failed},table,{call(Piece('table'))}))"


def search(name: str, args: Sequence[Piece]) -> Piece:
    """Return a call of MATCH, VLOOKUP or HLOOKUP.

    The slower correction runs only if the engine finds no nearest value.
    """
    key, mode = args[0].text, args[corrections.SEARCHES[name] :]
    if mode and mode[0].text.upper() in ("", "0", "FALSE"):  # an error in the key keeps its code
        found = of_table(args[1], lambda table: _call(name, [args[0], table, *args[2:]]))
        return Piece(f"IF(ISERROR({key}),{key},{found})")
    return Piece(f"IFERROR({_call(name, args)},{callback(name, *args).text})")


def native(name: str, args: Sequence[Piece]) -> Piece:
    """Return a call of the engine's own function."""
    if name == "OFFSET":
        args = _with_positive_size(list(args))
    text, letters = _call(name, args), signatures.letters(name, len(args))
    if name == "SUM" and args and all(arg.areas or "(" not in arg.text for arg in args):
        return callback(corrections.SETTLE, Piece(text), Piece(f"SQRT({_call('SUMSQ', args)})"))
    if name == "INDEX" and args:
        block = bool(args[0].areas) and min(args[0].areas[0].box.shape) > 1 and len(args) == 2
        several = block or any(arg.text in ("", "0") for arg in args[1:])
        text = of_table(args[0], lambda table: _call(name, [table, *args[1:]]))
        return Piece(text, several, args[0].reference)
    passed = [arg for arg, letter in zip(args, letters, strict=True) if letter == "p"]
    sources = passed if name in signatures.SIGNATURES else args
    several = name in signatures.GIVE_ARRAYS or any(arg.array for arg in sources)
    a_range = any(arg.reference and (arg.array or not arg.areas) for arg in passed)
    return Piece(text, several, name in signatures.GIVE_REFERENCES or a_range)


def _with_positive_size(args: list[Piece]) -> list[Piece]:
    """Return OFFSET's arguments with no negative height or width, which Excel counts backwards."""
    for place, size in enumerate(args[3:5], 3):
        if size.text and not size.text.isdigit():
            args[place - 2] = Piece(f"{args[place - 2].text or 0}+MIN(0,{size.text}+1)")
            args[place] = Piece(f"ABS({size.text})")
    return args


def _call(name: str, args: Sequence[Piece]) -> str:
    return f"{name}({','.join(arg.text for arg in args)})"
