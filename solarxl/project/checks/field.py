"""Check the field of collectors: which way it faces, its planes, its shade and its roof."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project.checks import unit_slips
from solarxl.project.simulation.sunlight import mean_light
from solarxl.weather.shade import OPEN

if TYPE_CHECKING:
    from solarxl.project.project import Project

_UNTRACKED = kind(
    WARNING, "concentrator_fixed", "A concentrating collector does not track", "tracking"
)
_OVER_ROOF = kind(
    WARNING, "field_exceeds_roof", "The collectors need more than the roof's area", "roof_area"
)
_FACES_AWAY = kind(WARNING, "faces_away", "A collector faces away from the equator")
_HORIZON_CLOSED = kind(
    WARNING, "horizon_repeats_north", "The horizon seems to give north twice", "horizon"
)
_DEEP_SHADE = kind(WARNING, "shade_high", "Shade takes much of the light")
_EMPTY_ROWS = kind(WARNING, "rows_exceed_collectors", "There are more rows than collectors", "rows")
_SECOND_PLANE = kind(NOTE, "second_plane", "How the field is shared between two planes", "share2")
_SCALED = kind(
    NOTE, "irradiation_scaled", "Which light a known irradiation stands for", "plane_irradiation"
)
_SHADE = kind(NOTE, "shade", "How much light shade takes")
_HORIZON = kind(NOTE, "horizon_peak", "Where the horizon is highest", "horizon")
_ROWS = kind(NOTE, "rows_level", "How rows are taken to stand", "rows")
_SHADED_TWICE = kind(
    NOTE, "horizon_in_file", "A weather file may hold the terrain's shade already", "horizon"
)

_MUCH_SHADE = 0.4  # of the year's light


def warnings(project: Project) -> Iterator[Notice]:
    """Yield the warnings about a field that has collectors."""
    yield from unit_slips.panel_size_warnings(project)
    yield from _facing_away(project)
    if project.collector.optics.concentrates and project.roof.tracking == "fixed":
        yield _UNTRACKED("The collector concentrates but does not track: its yield is overstated.")
    roof_area = project.decisions.roof_area
    if roof_area is not None and project.collector.area > roof_area:
        yield _OVER_ROOF(f"The field, {project.collector.area:g} m², is larger than roof_area.")
    yield from _shade_warnings(project)


def notes(project: Project) -> Iterator[Notice]:
    """Yield what was assumed for the planes and the shade."""
    if project.collector.area:
        yield from _plane_notes(project)
        yield from _shade_notes(project)


def _facing_away(project: Project) -> list[Notice]:
    """Return a warning for each tilted plane that faces away from the equator."""
    roof, latitude = project.roof, project.site.place.latitude
    second = "azimuth2" if "azimuth2" in project.given else "azimuth"
    planes = ("azimuth", roof.tilt, 1 - roof.share2), (second, roof.tilt2, roof.share2)
    bearings = {name: project.value(name) for name, tilt, share in planes if share and tilt > 10}
    equator = 180 if latitude >= 0 else 0
    return [
        _FACES_AWAY(
            f"`{name}` is {azimuth:g}, so the collector faces away from the equator",
            advice="it is a compass bearing, with north 0 and south 180.",
        )
        for name, azimuth in bearings.items()
        if abs((azimuth - equator + 180) % 360 - 180) > 120 and 15 < abs(latitude) < 85
    ]


def _shade_loss(project: Project) -> float:
    """Return the share of the year's light that shade takes."""
    light = project.sunlight
    shaded = mean_light(light.source, light.planes, light.optics).monthly.sum()
    unshaded = mean_light(light.source, light.planes.unshaded, light.optics).monthly.sum()
    return float(1 - shaded / unshaded)


def _plane_notes(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if project.sunlight.planes.second is None:
        return
    yield _SECOND_PLANE(
        f"{roof.share2:.0%} of the field is on a second plane, with tilt {roof.tilt2:.4g} and "
        f"azimuth {roof.azimuth2:g}."
    )
    if roof.plane_irradiation:
        yield _SCALED("plane_irradiation is taken as the mean over both planes.")


def _shade_notes(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if roof.shade == OPEN:
        return
    yield _SHADE(f"Shade takes {_shade_loss(project):.1%} of the year's light.")
    if len(set(heights := roof.shade.horizon)) > 1:
        bearing = 360 * heights.index(max(heights)) / len(heights)
        yield _HORIZON(
            f"The horizon is highest, {max(heights):g}°, at a compass bearing of {bearing:.0f}."
        )
    if roof.rows > 1:
        each = " on each plane" if project.sunlight.planes.second else ""
        yield _ROWS(
            f"The {roof.rows:g} rows{each} stand on level ground, with a collector_length of "
            f"{roof.collector_length:g} m."
        )
    if roof.plane_irradiation:
        yield _SCALED("plane_irradiation is taken as the light before horizon and rows.")
    if heights and project.site.is_file:
        yield _SHADED_TWICE(
            "A year from PVGIS already has the terrain's shade",
            advice="with one, let `horizon` hold only trees and buildings, or get it with "
            "solarxl weather --no-horizon.",
        )


def _shade_warnings(project: Project) -> Iterator[Notice]:
    roof = project.roof
    if roof.shade == OPEN:
        return
    heights = roof.shade.horizon
    if len(heights) % 4 == 1 and heights[0] == heights[-1] and len(set(heights)) > 1:
        yield _HORIZON_CLOSED(
            f"`horizon` has {len(heights)} values and ends as it begins",
            advice="if the last is north again, leave it out.",
        )
    if (lost := _shade_loss(project)) > _MUCH_SHADE:
        yield _DEEP_SHADE(
            f"Shade takes {lost:.0%} of the light",
            "horizon" if heights else "row_pitch",
            advice="check `horizon` and row_pitch.",
        )
    if roof.rows > max(project.collector.collectors, 1):
        yield _EMPTY_ROWS(
            f"`rows` is {roof.rows:g}, more than the {project.collector.collectors:.3g} collectors: "
            "the shade is overstated."
        )
