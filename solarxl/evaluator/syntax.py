"""Parse formulas into tokens and syntax trees."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import formualizer

from solarxl.functions.declare import FUNCTIONS

_PREFIXES = re.compile(r"^(_XLFN\.|_XLWS\.|_XLUDF\.|_XLL\.|_XLPM\.)+")
_LOST_SHEET = re.compile(r'("[^"]*")|#REF!(?:#REF!|[$\w:]+)')  # a deleted sheet leaves #REF!A1


class UnsupportedError(Exception):
    """The engine would get a formula wrong. The message says why."""


class Token(NamedTuple):
    """This is one token of a formula, with formualizer's type and subtype for it."""

    text: str
    kind: str
    subtype: str

    @property
    def is_reference(self) -> bool:
        """Whether the token is a cell, a range or a name."""
        return (self.kind, self.subtype) == ("Operand", "Range")

    @property
    def function(self) -> str:
        """The bare name of the function that this token opens, if it opens one."""
        return bare(self.text[:-1]) if (self.kind, self.subtype) == ("Func", "Open") else ""


class Node(NamedTuple):
    """This is one node of a formula's syntax tree.

    ``kind`` is Literal, Array, Omitted, Reference, UnaryOp, BinaryOp, Function or Call.
    """

    kind: str
    text: str
    args: tuple["Node", ...] = ()


def bare(name: str) -> str:
    """Return a name in capitals, without its prefixes.

    Excel stores an add-in's function behind a link, as in ``[1]!LCS``.
    """
    return _PREFIXES.sub("", name.rpartition("!")[2].lstrip("@").upper())


@lru_cache(maxsize=1024)  # a name's formula is read wherever the name is used
def tree(text: str) -> Node:
    """Return a formula's syntax tree, or raise UnsupportedError if it cannot be read."""
    mended = _LOST_SHEET.sub(lambda found: found[1] or "#REF!", text) if "#REF!" in text else text
    try:
        return _node(formualizer.parse(f"={mended.removeprefix('=')}"))
    except (formualizer.TokenizerError, formualizer.ParserError) as error:
        raise UnsupportedError(f"it cannot be read ({error})") from None


def _node(parsed: Any) -> Node:
    kind = parsed.node_type()
    if kind == "Literal":
        return Node(kind, parsed.get_source_token().value)
    if kind == "Array":
        return Node(kind, parsed.to_formula().removeprefix("="))
    text = parsed.get_reference_string() or parsed.get_operator() or parsed.get_function_name()
    return Node(kind, text or "", tuple(map(_node, parsed.children())))


def tokens(text: str) -> Iterator[Token]:
    """Return a formula's tokens, or raise UnsupportedError if it cannot be read."""
    try:
        found = [token for token in formualizer.tokenize(f"={text}") if token is not None]
    except (formualizer.TokenizerError, formualizer.ParserError) as error:
        raise UnsupportedError(f"it cannot be read ({error})") from None
    return (Token(token.value, str(token.token_type), str(token.subtype)) for token in found)


def calls(text: str) -> list[Token]:
    """Return the tokens that open function calls, or none if the formula cannot be read."""
    try:
        return [token for token in tokens(text) if token.function] if "(" in text else []
    except UnsupportedError:
        return []


def calls_ours(text: str) -> bool:
    """Return whether a formula calls any of solarxl's functions."""
    return any(token.function in FUNCTIONS for token in calls(text))


def references(text: str) -> set[str]:
    """Return the names and ranges in a formula, in capitals and without their sheet."""
    return {token.text.rpartition("!")[2].upper() for token in tokens(text) if token.is_reference}
