"""Read formulas."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import formualizer

from solarxl.functions.declare import FUNCTIONS

_PREFIXES = re.compile(r"^(_XLFN\.|_XLWS\.|_XLUDF\.|_XLL\.)+")


class UnsupportedError(Exception):
    """A formula that the engine would get wrong. The message says why."""


class Token(NamedTuple):
    text: str
    kind: str
    subtype: str

    @property
    def is_reference(self) -> bool:
        """A cell, a range or a name."""
        return (self.kind, self.subtype) == ("Operand", "Range")

    @property
    def function(self) -> str:
        """A call's bare name. Excel stores an add-in's function behind a link: ``[1]!LCS(``."""
        if (self.kind, self.subtype) != ("Func", "Open"):
            return ""
        return _PREFIXES.sub("", self.text[:-1].rpartition("!")[2].lstrip("@").upper())


def tokens(text: str) -> Iterator[Token]:
    try:
        found = [token for token in formualizer.tokenize(f"={text}") if token is not None]
    except (formualizer.TokenizerError, formualizer.ParserError) as error:
        raise UnsupportedError(f"it cannot be read ({error})") from None
    return (Token(token.value, str(token.token_type), str(token.subtype)) for token in found)


def calls_ours(text: str) -> bool:
    return any(token.function in FUNCTIONS for token in tokens(text))


def references(text: str) -> set[str]:
    """The names and ranges in a formula, in capitals and without their sheet."""
    return {token.text.rpartition("!")[2].upper() for token in tokens(text) if token.is_reference}
