"""Read the figures in a sentence, so that a test does not depend on its wording."""

import re

_FIGURE = re.compile(r"(?<![\w.])-?\d+(?:,\d{3})*(?:\.\d+)?%?")


def figures(text):
    """Return the numbers in a text as they are printed, such as "3,000" and "12.5%"."""
    return _FIGURE.findall(text)


def states(text, *wanted):
    """Return whether the text has these printed figures, in this order, among any others."""
    found = iter(figures(text))
    return all(figure in found for figure in wanted)
