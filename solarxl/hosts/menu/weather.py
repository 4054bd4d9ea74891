"""This menu action downloads a place's typical year."""

import os
import re
from pathlib import Path

from solarxl.errors import InputError
from solarxl.hosts.menu import steps
from solarxl.hosts.menu.steps import Host, Steps

ADDRESS = "SOLARXL_PVGIS_URL"  # the environment variable that stands for --url

_TIMEOUT_SECONDS = 90  # Calc stops a step at 120


def download_year(horizon: bool, host: Host) -> Steps[None]:
    """Ask for a place, and download its typical year.

    Nothing is sent until the user has seen which place was understood.
    """
    from solarxl.hosts import download
    from solarxl.weather import pvgis

    typed = yield from steps.ask(
        "For which place? Type a town, such as Braga, Portugal, or a position: 41.55, -8.42", ""
    )
    about = download.locate(typed)
    position = f"{about.place.latitude:.2f}, {about.place.longitude:.2f}"
    question = (
        f"Download a typical year for {about.name}? Its position ({position}) is sent to PVGIS, "
        "a free service of the European Commission."
    )
    yield from steps.confirm("\n\n".join([question, *map(str, about.warnings)]))
    name = " ".join(re.findall(r"[\w.-]+", about.name))
    path = yield from steps.choose_file((yield from _folder()) / f"{name} weather.csv")
    request = pvgis.Request(about.place, os.environ.get(ADDRESS), _TIMEOUT_SECONDS, horizon)
    saved, warnings = yield from steps.busy(
        "waiting for PVGIS...", lambda: download.save(request, about.name, path, lambda line: None)
    )
    hint = f"In a workbook in the same folder, its name is enough: {path.name}"
    yield from steps.say("\n\n".join([saved, hint, *map(str, warnings)]))


def _folder() -> Steps[Path]:
    """Return the active workbook's folder, or the current folder if there is none."""
    try:
        return (yield from steps.look()).folder or Path()
    except InputError:  # no workbook is open, and none is needed
        return Path()
