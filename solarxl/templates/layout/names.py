"""Spell the names of cells so that none can be taken for a function."""

import re

from openpyxl.utils import FORMULAE

from solarxl.functions import declare

# openpyxl knows the functions of Excel 2007. These are the later ones that a key could spell.
_LATER = "AGGREGATE BASE DAYS DECIMAL DROP EXPAND FILTER GAMMA IMAGE MAP PHI REDUCE SCAN SEQUENCE "
_LATER += "SHEET SHEETS SORT SWITCH TAKE UNIQUE"
_WORDS = re.compile(r"""(?P<kept>"[^"]*"|'[^']*')|\b[a-z]\w*\b(?![(!])""")


def defined(name: str) -> str:
    """Return a name as formulas write it. One that could hide a function ends in an underscore."""
    word = name.upper()
    taken = word in declare.FUNCTIONS or word in FORMULAE or word in _LATER.split()
    return f"{name}_" if taken else name


def with_defined_names(formula: str) -> str:
    """Return a formula with each name as it is defined. Names are the words in small letters."""
    return _WORDS.sub(lambda word: word["kept"] or defined(word[0]), formula)
