"""The form in which every reader returns a weather file: its raw records and its clock."""

from dataclasses import dataclass, field

from solarxl.engine import Array
from solarxl.notices import Notice
from solarxl.tables.units import ColumnUnit

MEASURES = ("ghi", "dni", "dhi", "temp")
START, INSTANT, END = 0.5, 0.0, -0.5  # from a time stamp to the middle of its record, in steps


@dataclass
class Records:
    """A file's records as they were written.

    NaN marks a missing value, and None marks something that the file does not say.
    """

    name: str
    stamps: Array  # datetime64[s], on the file's clock
    values: dict[str, Array]  # by the roles of headings.MEASURED
    latitude: float | None = None
    longitude: float | None = None
    clock: float | None = None  # hours by which the stamps are ahead of UTC
    local_zone: float | None = None  # the same for the site's standard time
    position: float | None = None  # START, INSTANT or END
    delay: float = 0.0  # hours to add to each stamp
    units: dict[str, ColumnUnit] = field(default_factory=dict)  # those that the file states
    stamps_have_zone: bool = False  # whether each timestamp states its own zone
    running: frozenset[str] = frozenset()  # the roles whose values are running totals
    dark_spells: bool = False  # whether its publisher's good years have a few days of zeros
    # Humidity, wind and sky with any stated unit, by the roles of headings.EXTRAS; only on request.
    extras: dict[str, tuple[Array, ColumnUnit | None]] = field(default_factory=dict)
    notes: list[Notice] = field(default_factory=list)
