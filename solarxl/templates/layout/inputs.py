"""The cells that a user changes, and what they accept."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from solarxl.reading.quantities import Quantity

_TINY = 1e-6


class InputCell(NamedTuple):
    """A cell that the user may change. ``rule`` is a Quantity, a list of choices or a range's name."""

    value: Any
    rule: Quantity | Sequence[str] | str | None = None
    optional: bool = False

    def validation(self) -> dict[str, Any]:
        """Return XlsxWriter's options for the rule. A list only warns, as other spellings work too."""
        rule = self.rule
        if rule is None:
            return {}
        if not isinstance(rule, Quantity):
            return {
                "validate": "list",
                "source": f"={rule}" if isinstance(rule, str) else list(rule),
                "error_type": "information",
                "error_message": "This is not in the list. Press OK to use it all the same.",
            }
        low, high = rule.low, rule.high
        if not rule.whole:  # "between" includes both ends, so an open end is moved inwards
            low += _TINY if rule.ends[0] == "(" else 0.0
            high -= _TINY if rule.ends[1] == ")" else 0.0
        return {
            "validate": "integer" if rule.whole else "decimal",
            "criteria": "between",
            "minimum": low,
            "maximum": high,
            "error_message": f"This must be {rule.allowed}. {rule.hint.capitalize()}".strip(),
            "ignore_blank": self.optional,
        }
