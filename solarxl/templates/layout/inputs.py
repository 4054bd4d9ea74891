"""The cells that a user changes, and what they accept."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from solarxl.reading.quantities import Quantity


class InputCell(NamedTuple):
    """A table cell that the user may change. ``rule`` is a Quantity, a list of choices or a range."""

    value: Any
    rule: Quantity | Sequence[str] | str | None = None
    optional: bool = False

    def validation(self) -> dict[str, Any]:
        """XlsxWriter's options for the rule. A list only warns, as other spellings are welcome."""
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
        tiny = 0 if rule.whole else 1e-6
        return {
            "validate": "integer" if rule.whole else "decimal",
            "criteria": "between",
            "minimum": rule.low + tiny * (rule.ends[0] == "("),
            "maximum": rule.high - tiny * (rule.ends[1] == ")"),
            "error_message": f"This must be {rule.allowed}. {rule.hint.capitalize()}".strip(),
            "ignore_blank": self.optional,
        }
