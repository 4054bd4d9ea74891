"""The keys that say how the collectors stand, and how much light reaches them."""

import math
from collections.abc import Sequence
from itertools import takewhile
from typing import TYPE_CHECKING

from solarxl.errors import MISSING, NUM, InputError
from solarxl.project.keys.declare import Group, Rule, When, key, names, resolved
from solarxl.project.simulation.sunlight import Planes, Sunshine
from solarxl.reading import quantities as q
from solarxl.reading import units
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import parse_number
from solarxl.weather.plane import SKIES, Mount
from solarxl.weather.shade import OPEN, Shade

if TYPE_CHECKING:
    from solarxl.project.project import Project

_TRACKING = names("fixed", "one_axis", none="fixed", no="fixed", yes="one_axis")
_TRACKING |= dict.fromkeys(("single_axis", "1_axis", "north_south"), "one_axis")
_METRES = "it is in metres"
SUNSHINE = Quantity("factor", 0.1, 2, hint=q.FACTOR.hint)  # of a year; a month may have none
_FLAT = When("the collector lies flat", lambda p: not (p.roof.tracks or any(p.roof.tilts)))
_ONE_PLANE = When("there is no second plane, as share2 is 0", lambda p: not p.roof.share2)
_ONE_ROW = When("there is only one row: give `rows`", lambda p: p.roof.rows == 1)


def _is_number(cell: Cell) -> bool:
    return type(cell) is float or (
        type(cell) is str and parse_number(cell, decimal=".") is not None
    )


def _one_or_twelve(row: Sequence[Cell]) -> Sequence[Cell]:
    """Return the cells of ``sunshine_factor`` that hold its value or its twelve values.

    A single value is checked against a narrower range. One or two numbers beside it are taken as
    other scenarios, and are left out.
    """
    count = len([*takewhile(_is_number, row)])
    if 1 <= count <= 3:
        units.checked_number("sunshine_factor", row[0], SUNSHINE)
    return row[:1] if count in (2, 3) else row


def _replaced_by(second: str) -> When:
    """Return the state in which the second plane's key takes the place of the first plane's."""
    return When(
        "share2 puts the whole field on the second plane",
        lambda p: p.roof.share2 == 1 and second in p.given,
    )


def _faces_nowhere(project: "Project", tilt: float) -> bool:
    """Return whether the azimuth of a plane with this tilt makes no difference."""
    return not (tilt or project.roof.tracks or project.collector.iam_transverse)


def _first_faces_nowhere(project: "Project") -> bool:
    """Return whether ``azimuth`` makes no difference. With no ``azimuth2``, it serves both planes."""
    roof = project.roof
    return _faces_nowhere(project, roof.tilt if "azimuth2" in project.given else max(roof.tilts))


def _planes_alike(project: "Project") -> bool:
    """Return whether a second plane is described, but gets the same light as the first."""
    roof = project.roof
    same_bearing = roof.azimuth2 == roof.azimuth or _faces_nowhere(project, roof.tilt)
    return roof.has_second and roof.tilt2 == roof.tilt and same_bearing


class Roof(Group, title="site"):
    """The keys for the collectors' planes, their shade and the light on them."""

    tilt: float = key(
        "Tilt",
        "From the horizontal; of the axis when tracking",
        q.TILT,
        Rule(
            "the latitude, from 15 to 45; 0 when tracking",
            lambda p: (
                0.0 if p.roof.tracks else float(min(max(round(abs(p.site.place.latitude)), 15), 45))
            ),
        ),
        unused=(_replaced_by("tilt2"),),
    )
    azimuth: float = key(
        "Direction faced",
        "Compass bearing that the collector faces; of the axis when tracking",
        q.BEARING,
        Rule("towards the equator", lambda p: 180.0 if p.site.place.latitude >= 0 else 0.0),
        unused=(
            _replaced_by("azimuth2"),
            When(_FLAT.reason, _first_faces_nowhere),
        ),
    )
    tracking: str = key(
        "Tracking",
        "Whether the collector turns about one axis",
        default=Rule(
            "one_axis for a trough, else fixed",
            lambda p: p.collector.listed.get("tracking", "fixed"),
        ),
        options=_TRACKING,
    )
    albedo: float = key(
        "Ground reflectance", "Reflectance of the ground", q.SHARE, 0.2, unused=(_FLAT,)
    )
    sky: str = key(
        "Sky model",
        "Model of diffuse light on a slope",
        default="haydavies",
        options=names(*SKIES),
    )
    plane_irradiation: float | None = key(
        "Known yearly irradiation",
        "Scale the year to this total on the collector, before horizon and rows",
        q.PLANE_IRRADIATION,
    )
    sunshine_factor: float | tuple[float, ...] = key(
        "Sunshine factor",
        "Multiplies all irradiance: shade, dirt, a dull year. Or twelve from January, as for snow",
        Quantity("factor", 0, SUNSHINE.high, hint=q.FACTOR.hint),
        1.0,
        lengths=(1, 12),
        reword=_one_or_twelve,
    )
    soiling: float = key(
        "Dirt on the collectors",
        "The share of their light that is lost. Unlike sunshine_factor, it takes none from a pool",
        Quantity("fraction", 0, 0.9, hint=q.SHARE.hint),
        0.0,
    )
    tilt2: float = key(
        "Tilt of a second plane",
        "For a field on two roofs",
        q.TILT,
        Rule("tilt", lambda p: p.roof.tilt),
        unused=(_ONE_PLANE,),
    )
    azimuth2: float = key(
        "Direction of a second plane",
        "Its compass bearing",
        q.BEARING,
        Rule("azimuth", lambda p: p.roof.azimuth),
        unused=(
            _ONE_PLANE,
            When("the second plane lies flat", lambda p: _faces_nowhere(p, p.roof.tilt2)),
        ),
    )
    share2: float = key(
        "Share on the second plane",
        "Of the field's area",
        q.SHARE,
        Rule("0.5 with tilt2 or azimuth2, else 0", lambda p: 0.5 if p.roof.has_second else 0.0),
        unused=(When("the two planes face the same way", _planes_alike),),
    )
    horizon: float | tuple[float, ...] | None = key(
        "Height of the horizon",
        "Hills, trees and buildings: values at even steps clockwise from north, or one for all round",
        Quantity("degrees", 0, 90, hint="give heights above the level, without their bearings"),
        lengths=tuple(range(1, 361)),
        is_outline=True,
    )
    rows: float = key(
        "Rows of collectors",
        "That stand behind each other on level ground or a flat roof, on each plane",
        Quantity("count", 1, 1e4, whole=True),
        1.0,
        unused=(_FLAT,),
    )
    row_pitch: float | None = key(
        "Distance between rows",
        "From the foot of one row to the foot of the next; between the axes when tracking",
        Quantity("m", 0, 100, "(]", hint=_METRES),
        unused=(_ONE_ROW, _FLAT),
    )
    collector_length: float = key(
        "Length of a collector",
        "Up the slope of a row; across the axis when tracking",
        Quantity("m", 0.1, 20, hint=_METRES),
        2.0,
        unused=(_ONE_ROW, _FLAT),
    )

    @resolved
    def sunshine(self) -> Sunshine:
        """The factors on the light that reaches the collectors, with their dirt."""
        months = self.sunshine_factor if isinstance(self.sunshine_factor, tuple) else None
        return Sunshine(self.daylight * (1 - self.soiling), months)

    @property
    def daylight(self) -> float:
        """The factor on all light, also on a pool.

        It is 1 if ``sunshine_factor`` is given by month, as that is for snow on the collectors
        alone.
        """
        return 1.0 if isinstance(self.sunshine_factor, tuple) else self.sunshine_factor

    @property
    def tracks(self) -> bool:
        """Whether the collectors turn about an axis."""
        return self.tracking == "one_axis"

    @property
    def has_second(self) -> bool:
        """Whether a tilt or an azimuth is given for a second plane."""
        return "tilt2" in self.project.given or "azimuth2" in self.project.given

    @property
    def tilts(self) -> list[float]:
        """The tilts of the planes that have collectors."""
        if self.share2 == 0:
            return [self.tilt]
        return [self.tilt2] if self.share2 == 1 else [self.tilt, self.tilt2]

    @property
    def row_depth(self) -> float:
        """The metres of ground that a row covers. A tracker covers most as it passes the level."""
        tilt = 0 if self.tracks else min(self.tilts)
        return self.collector_length * math.cos(math.radians(tilt))

    @property
    def rows_overlap(self) -> bool:
        """Whether the rows are closer together than they are deep."""
        return self.rows > 1 and (self.row_pitch or math.inf) < self.row_depth - 1e-9

    @property
    def shade(self) -> Shade:
        """The shade from the horizon and from the rows in front."""
        if self.horizon is None and self.rows == 1:
            return OPEN
        heights = self.horizon if isinstance(self.horizon, tuple) else (self.horizon or 0.0,)
        horizon = heights if any(heights) else ()
        if self.rows == 1:
            return Shade(horizon)
        if self.row_pitch is None:
            raise InputError(
                f"`rows` is {self.rows:g}, but their distance is missing: give `row_pitch`, in metres "
                "from the foot of one row to the foot of the next.",
                key="row_pitch",
                kind=MISSING,
            )
        if self.rows_overlap:
            raise InputError(
                f"`row_pitch` is {self.row_pitch:g} m, but a row with a collector_length of "
                f"{self.collector_length:g} m covers {self.row_depth:.2f} m: give the distance from "
                "foot to foot, not the gap between the rows.",
                NUM,
            )
        return Shade(horizon, self.rows, self.row_pitch / self.collector_length)

    @resolved
    def planes(self) -> Planes:
        """The one or two planes that the collectors lie in."""
        first = Mount(self.tilt, self.azimuth, self.tracks, self.albedo, self.sky, self.shade)
        if not self.share2:
            return Planes(first)
        if not self.has_second:
            raise InputError(
                f"`share2` is {self.share2:g}, but no second plane is described: give `azimuth2`, "
                "`tilt2` or both.",
                kind=MISSING,
            )
        second = first._replace(tilt=self.tilt2, azimuth=self.azimuth2)
        if self.share2 == 1 or second == first:
            return Planes(second)
        return Planes(first, second, self.share2)
