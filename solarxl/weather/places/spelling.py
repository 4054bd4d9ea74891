"""The form in which the names of places are compared."""

import re
import unicodedata

_PLAIN_LETTERS = str.maketrans(
    dict(zip("łøđðıħəǝ", "loddihaa", strict=True)) | {"æ": "ae", "œ": "oe", "þ": "th"}
)
# Accents, letters that stand for apostrophes, and the vowel points of Hebrew and Arabic.
_OPTIONAL = re.compile("[\u02b9-\u036f\u0591-\u05c7\u064b-\u065f]")
_SHORT = {"st": "saint", "sankt": "saint", "ste": "sainte", "ft": "fort", "mt": "mount"}


def key(name: str) -> str:
    """Return the form in which a place's name is compared.

    It is like ``text.fold``, but it knows abbreviations, and keeps the vowel signs of Asian
    scripts.

    >>> key("St. Louis"), key("Łódź"), key("पुणे")
    ('saintlouis', 'lodz', 'पुणे')
    """
    plain = _OPTIONAL.sub("", unicodedata.normalize("NFKD", name).casefold())
    letters = (c if unicodedata.category(c)[0] in "LMN" else " " for c in plain)
    words = "".join(letters).translate(_PLAIN_LETTERS).split()
    return "".join(_SHORT.get(word, word) for word in words)
