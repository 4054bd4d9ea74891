"""Appraise many buildings, each of which overrides some keys of one project."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solarxl.errors import InputError
from solarxl.notices import Notice
from solarxl.project import checks
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import is_priced, prepare, values
from solarxl.project.project import Project

USUAL_OUTPUTS = (
    "area tank_volume solar_fraction solar_kwh investment first_year_saving npv payback co2_kg"
).split()

_SITES_AT_ONCE = 32  # in a batch, so that their years stay in the cache until it is checked


class BuildingResult(NamedTuple):
    """The result for one building. A building that fails has no figures, and one error."""

    figures: dict[str, float]  # NaN where there is none
    notices: list[Notice]  # its warnings, or its error
    estimated_place: str | None = None  # the name of its place, if the climate there is estimated


def appraise(
    base: Project, buildings: Sequence[Settings | InputError], outputs: Sequence[str]
) -> list[BuildingResult]:
    """Return each building's result. A building is its changes, or the error in reading them."""
    results, readable = {}, {}
    for place, building in enumerate(buildings):
        if isinstance(building, InputError):
            results[place] = BuildingResult({}, [building.notice])
        else:
            readable[place] = building
    for batch in _batches_by_site(readable):
        results |= _appraise_batch(base, {place: readable[place] for place in batch}, outputs)
    return [results[place] for place in range(len(buildings))]


def _batches_by_site(buildings: dict[int, Settings]) -> Iterator[list[int]]:
    """Yield the buildings' places, a site's together, so that each year of weather is made once."""
    sites: dict[tuple[object, ...], list[int]] = {}
    for place, changes in buildings.items():
        site = tuple(item for item in changes.items() if KEYS[item[0]].holder == "site")
        sites.setdefault(site, []).append(place)
    groups = list(sites.values())
    for first in range(0, len(groups), _SITES_AT_ONCE):
        places = [place for group in groups[first : first + _SITES_AT_ONCE] for place in group]
        for start in range(0, len(places), BATCH):
            yield places[start : start + BATCH]


def _appraise_batch(
    base: Project, buildings: dict[int, Settings], outputs: Sequence[str]
) -> dict[int, BuildingResult]:
    results, projects = {}, {}
    for place, changes in buildings.items():
        try:
            projects[place] = prepare(base.changed(changes), *outputs)
        except InputError as error:
            results[place] = BuildingResult({}, [error.notice])
    if not projects:
        return results
    appraisal, priced = Appraisal(list(projects.values())), is_priced(*outputs)
    columns = [values(appraisal, name).tolist() for name in outputs]
    for (place, project), *figures in zip(projects.items(), *columns, strict=True):
        about = project.site.about
        results[place] = BuildingResult(
            dict(zip(outputs, figures, strict=True)),
            checks.warnings(project, priced),
            about.name if about.estimated else None,
        )
    return results
