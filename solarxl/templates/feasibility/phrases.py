"""Sentences that follow the cells.

A phrase is plain text in which formulas stand between marks, so phrases go together in f-strings.
Numbers are written by FIXED and ROUND, since TEXT's formats differ with the computer's language.
"""

import re

_FORMULA = re.compile("⟦(.*?)⟧")


def said(expression: str) -> str:
    return f"⟦{expression}⟧"


def joined(phrase: str) -> str:
    """The expression that gives a phrase."""
    parts = enumerate(_FORMULA.split(phrase))
    return "&".join(part if n % 2 else f'"{part}"' for n, part in parts if part) or '""'


def formula(phrase: str) -> str:
    """What a cell holds to show a phrase."""
    return f"=TRIM({joined(phrase)})" if _FORMULA.search(phrase) else phrase


def when(condition: str, phrase: str, otherwise: str = "") -> str:
    return said(f"IF({condition},{joined(phrase)},{joined(otherwise)})")


def fixed(number: str, decimals: int | str = 0) -> str:
    return said(f"FIXED({number},{decimals})")


def plain(number: str) -> str:
    """With about as many decimals as its size calls for."""
    rounded = said(f"ROUND({number},IF(ABS({number})<10,4,2))")
    return when(f"ABS({number})<1000", rounded, fixed(number))


def percent(share: str, decimals: int = 0) -> str:
    return f"{said(f'ROUND(100*{share},{decimals})')}%"


def amount(money: str) -> str:
    return fixed(money) + when('currency_used=""', "", f" {CURRENCY}")


def gain(npv: str) -> str:
    return f"{when(f'{npv}<0', 'loses', 'gains')} {amount(f'ABS({npv})')}"


def spaced(text: str) -> str:
    """A cell's text, with each key in it as words."""
    return said(f'SUBSTITUTE({text},"_"," ")')


def in_money(title: str) -> str:
    """A heading over amounts."""
    return formula(title + when('currency_used=""', "", f", {CURRENCY}"))


CURRENCY = said("currency_used")
