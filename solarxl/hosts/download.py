"""Download a place's typical year to a file, for both the command and the menu."""

import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from solarxl.files import write_whole
from solarxl.notices import Notice
from solarxl.reading.text import tidy
from solarxl.weather import pvgis, sources
from solarxl.weather.about import SourceInfo
from solarxl.weather.assemble import SiteKeys


def locate(place: str) -> SourceInfo:
    """Return the description of the town or position that the user typed."""
    return sources.about(sources.place(tidy(place), SiteKeys()))


def save(
    request: pvgis.Request, name: str, path: Path, report: Callable[[str], None]
) -> tuple[str, Sequence[Notice]]:
    """Download a year to ``path``. Return a message that describes it, and its warnings.

    The file is written only if solarxl can read it. ``report`` is told of each wait for PVGIS.
    """
    content = pvgis.download(request, report).encode()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "the download").write_bytes(content)
        year = sources.load(sources.find("the download", SiteKeys(), Path(folder)))
    write_whole(path, content)
    message = (
        f"{path}: PVGIS's typical year for {name}, as CSV, with "
        f"{year.ghi.sum() / 1000:,.0f} kWh/m² on the level. Give this file as site."
    )
    return message, year.warnings
