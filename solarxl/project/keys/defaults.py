"""The key that chooses a project's set of defaults."""

from collections.abc import Sequence

from solarxl.project.keys.declare import Group, key, names
from solarxl.reading.cells import Cell

CLASSIC, SET_2026 = "classic", "2026"


def _year_as_text(row: Sequence[Cell]) -> Sequence[Cell]:
    """Return the cells with a number as text, because a spreadsheet stores 2026 as a number."""
    return [f"{row[0]:g}"] if type(row[0]) is float else row


class Defaults(Group, title="method"):
    """The key that says which values a project takes for the keys that it leaves out."""

    defaults: str = key(
        "Set of defaults",
        "classic keeps the figures of earlier releases. 2026 has local energy prices, dirt, wear "
        "and rising prices, and guesses no installed price",
        default=CLASSIC,
        options=names(CLASSIC, SET_2026),
        reword=_year_as_text,
    )

    @property
    def is_2026(self) -> bool:
        """Whether the set of 2026 is in force. A rule asks ``project.defaults.is_2026``."""
        return self.defaults == SET_2026
