"""Appraise many buildings, each of which overrides some keys of one project."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from solarxl.errors import InputError
from solarxl.notices import ERROR, Notice
from solarxl.project import checks
from solarxl.project.appraisal import BATCH, Appraisal
from solarxl.project.keys import KEYS
from solarxl.project.keys.declare import Settings
from solarxl.project.outputs import is_priced, lacks_price, prepare, values
from solarxl.project.project import Project

USUAL_OUTPUTS = (
    "area tank_volume solar_fraction solar_kwh investment first_year_saving npv payback co2_kg"
).split()

_SITES_AT_ONCE = 32  # in a batch, so that their years stay in the cache until it is checked


class BuildingResult(NamedTuple):
    """The result for one building. A building that fails has no figures, and one error."""

    figures: dict[str, float]  # NaN where there is none; without those that lack a price
    notices: list[Notice]  # its warnings, or its error
    estimated_place: str | None = None  # the name of its place, if the climate there is estimated

    @property
    def has_failed(self) -> bool:
        """Whether the building has an error."""
        return any(notice.level == ERROR for notice in self.notices)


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
    base = _in_one_currency(base, readable.values())
    for batch in _batches_by_site(readable):
        results |= _appraise_batch(base, {place: readable[place] for place in batch}, outputs)
    return [results[place] for place in range(len(buildings))]


def _in_one_currency(base: Project, buildings: Iterable[Settings]) -> Project:
    """Return the project with its currency fixed, so that a column never mixes local currencies.

    If the project implies none, it is that of the first building which does.
    """
    if base.defaults.is_2026:
        for changes in ({}, *buildings):
            with suppress(InputError):  # The building's own row reports it.
                if currency := base.changed(changes).currency.currency:
                    return base.changed({"currency": currency})
    return base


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
    results = {}
    by_outputs: dict[tuple[str, ...], dict[int, Project]] = {}
    for place, changes in buildings.items():
        try:
            project = base.changed(changes)
            names = tuple(outputs)
            if project.defaults.is_2026:  # which gives the heat of a building that has no price
                names = tuple(name for name in outputs if not lacks_price(project, name))
            prepare(project, *names)
            by_outputs.setdefault(names, {})[place] = project
        except InputError as error:
            results[place] = BuildingResult({}, [error.notice])
    for names, projects in by_outputs.items():
        appraisal = Appraisal(list(projects.values()))
        columns = [values(appraisal, name).tolist() for name in names]
        for (place, project), *figures in zip(projects.items(), *columns, strict=True):
            about = project.site.about
            results[place] = BuildingResult(
                dict(zip(names, figures, strict=True)),
                checks.warnings(project, is_priced(*outputs)),
                about.name if about.estimated else None,
            )
    return results
