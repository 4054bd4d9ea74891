"""The best design for an objective, with its figures and all that there is to tell of it."""

import math
from functools import cache
from itertools import combinations
from typing import NamedTuple

from solarxl import notices
from solarxl.analysis import pool_absorbers
from solarxl.analysis.sizing.search import Design
from solarxl.analysis.sizing.search import Search
from solarxl.analysis.sizing.search import climb
from solarxl.analysis.sizing.search import last_true
from solarxl.analysis.sizing.search import tanks_are_free
from solarxl.engine.demand import RULE_STORAGE
from solarxl.errors import MISSING, NUM, InputError
from solarxl.notices import NOTE, WARNING, Notice, kind
from solarxl.project import checks
from solarxl.project.appraisal import Appraisal
from solarxl.project.checks.hot_water import LEAST_TILT
from solarxl.project.keys import KEYS
from solarxl.project.outputs import OUTPUTS, prepare, shown
from solarxl.project.project import Project
from solarxl.reading.cells import Rows

OBJECTIVES = {"npv": "npv", "lcoh": "lcoh", "fraction": "fraction"}
OBJECTIVES |= dict.fromkeys(("solar_fraction", "target_fraction", "cheapest"), "fraction")
OBJECTIVES |= dict.fromkeys(("days", "pool_days", "target_days"), "days")
_NONE_FITS = kind(WARNING, "no_size_fits", "No collector fits the roof and the budget")
_NONE_PAYS = kind(WARNING, "no_size_pays", "No size pays back")
_LOSES = kind(WARNING, "best_size_loses", "The size that best meets the objective loses money")
_FLAT = kind(WARNING, "best_tilt_flat", "The best tilt is too flat for rain to clean", "tilt_min")
_BY_DAYS = kind(NOTE, "sized_by_days", "A pool with no heater is sized by its days", "target_days")
_FREE_TANKS = kind(
    NOTE, "tanks_free", "Tanks have no price, so their size is not searched", "litre_cost"
)
_LIMITS = {
    "standby_loss": "the sun cannot serve standby_loss",
    "roof_area": "roof_area allows no more",
    "budget": "budget allows no more",
    "tank_max_temp": "tank_max_temp stops the tank's heating",
    "tilt_min": "tilt_min keeps the collector steep",
    "tilt_max": "tilt_max keeps the collector shallow",
}
REPORTED = (
    "collectors area tank_volume tilt solar_fraction solar_kwh investment first_year_saving npv "
    "payback lcoh"
).split()
_OF_POOL = ("pool_days", "pool_days_gained")


class Best(NamedTuple):
    """``figures`` are those REPORTED, and then a pool's. ``remarks`` lack the site's notes."""

    built: bool
    figures: dict[str, float | str]
    remarks: list[Notice]


def optimum(project: Project, objective: str) -> Rows:
    found = best(project, objective)
    return [
        ["decision", "build" if found.built else "build nothing", ""],
        *(
            [name, figure, (OUTPUTS.get(name) or KEYS[name]).unit]
            for name, figure in found.figures.items()
        ),
        ["note", notices.fitted([*found.remarks, *project.site.notes]), ""],
    ]


def best(project: Project, objective: str) -> Best:
    settings = project.given
    for fixed in settings.keys() & {"investment", "fuel_saving"}:
        raise InputError(
            f"`{fixed}` is fixed, so every size would come out alike: leave it out, or add the pair "
            f'"{fixed}", "default"; cost_model or area_cost then prices each size.'
        )
    if objective == "days" and not project.pool.exists:
        raise InputError("The objective days is for a pool: give `pool_area`.", kind=MISSING)
    if not project.has_hot_water and (objective == "days" or not project.pool.heated):
        return _by_days(project)
    if project.pool.absorbers or objective == "days":
        project, objective = (
            _with_best_absorbers(project, objective),
            objective.replace("days", "npv"),
        )
    if objective == "fraction" and "target_fraction" not in settings:
        raise InputError(
            'The objective needs a target: add a pair such as "target_fraction", 60%.',
            key="target_fraction",
            kind=MISSING,
        )
    search = Search(project, objective)
    if objective == "fraction":
        design = search.cheapest_reaching(settings["target_fraction"])
        if design is None:
            raise InputError(_out_of_reach(search, settings["target_fraction"]), NUM)
    else:
        design = search.best()
    if design is None:
        return _report(
            search,
            None,
            _NONE_FITS(
                "No collector fits `roof_area` and `budget`.",
                "roof_area" if "roof_area" in settings else "budget",
            ),
        )
    if objective == "npv" and search.score(design) <= 0:
        note = _NONE_PAYS(
            f"No size pays back: the least bad, {design.collectors} × collector"
            + f" with {search.project(design).main_load.tank_volume:g} litres"
            * (project.has_hot_water)
            + f", loses {-search.score(design):,.0f}."
        )
        return _report(search, None, note)
    return _report(search, design)


def _by_days(project: Project) -> Best:
    """The cheapest field for a pool alone that reaches target_days, or nearly all that it can."""
    target, usual = (
        project.pool.target_days,
        max(project.given["pool_area"], project.collector.collector_area),
    )
    if not target:
        project = project.changed({"roof_area": min(project.given.get("roof_area", usual), usual)})
    search = Search(project, "days")
    if not search.affordable(None):
        return _report(search, None, _NONE_FITS("No collector fits `roof_area` and `budget`."))
    before, highest = search.base.result("pool_days_before"), search.highest_score()
    if target and target > highest:
        raise InputError(
            f"`target_days` is {target:g}, but at most {highest:g} can be reached, with "
            f"{search.affordable(None)} collectors: lower it or `pool_temp`, or add a cover.",
            NUM,
        )
    aim = target or math.ceil(pool_absorbers.nearly(before, highest))
    if aim <= before:
        return _report(search, None, _BY_DAYS(f"The pool has {before:g} days with no collector."))
    why = (
        ""
        if target
        else ", nine tenths of what one as large as the pool adds: or give `target_days`"
    )
    note = _BY_DAYS(f"This is the cheapest field that gives {aim:g} days of swimming{why}.")
    return _report(search, search.cheapest_reaching(aim), note)


def _with_best_absorbers(project: Project, objective: str) -> Project:
    """Beside hot water, they are sized before the field: by target_days, or else by their NPV.

    Those of a pool with no heater, which save nothing, are otherwise left as they are.
    """
    target, panel = project.pool.target_days, pool_absorbers.usual_panel()
    if objective == "days" and not target:
        raise InputError("The objective days needs `target_days`: give it.", kind=MISSING)
    if objective != "days" and not project.pool.heated:
        return project
    spare, budget = {"pool_spare_heat": project.pool.pool_spare_heat}, project.decisions.budget

    def with_(count: int) -> Project:
        return prepare(project.changed({"pool_absorber_area": count * panel, **spare}), "npv")

    def score(count: int) -> float:
        return float(
            OUTPUTS["pool_days" if objective == "days" else "npv"].of(Appraisal([with_(count)]))[0]
        )

    most = math.floor(pool_absorbers.most_area(project) / panel)
    most = last_true(lambda n: budget is None or with_(n).price.outlay <= budget, most)
    if objective != "days":
        return with_(climb(cache(score), round(project.pool.absorbers / panel), 0, most))
    assert target
    if score(most) < target:
        raise InputError(
            f"`target_days` is {target:g}, but at most {score(most):g} can be reached: lower it.",
            NUM,
        )
    same_tilt = dict.fromkeys(("tilt_min", "tilt_max"), project.roof.tilt)  # on which the days rest
    return with_(last_true(lambda n: score(n - 1) < target, most)).changed(same_tilt)


def _out_of_reach(search: Search, target: float) -> str:
    """Blame the fewest keys without which the target is reached."""
    base = search.base
    given = [name for name in _LIMITS if name in base.given]
    cause = "even the largest field leaves the dullest weeks to the heater"
    for names in (*combinations(given, 1), *combinations(given, 2), given):
        if (
            names
            and Search(base.changed(dict.fromkeys(names)), "fraction").highest_score() >= target
        ):
            cause = " and ".join(_LIMITS[name] for name in names)
            break
    return (
        f"`target_fraction` is {target:g}, but at most {search.highest_score():.3f} can be reached, "
        f"as {cause}: lower the target."
    )


def _stays_dirty(search: Search, project: Project) -> bool:
    """Of a tilt that the search chose. A flat thermosiphon has a warning of its own."""
    chosen, glazed = len(search.space.tilts) > 1, not project.collector.is_unglazed
    return chosen and glazed and project.loop.pumped and project.roof.tilt < LEAST_TILT


def _report(search: Search, design: Design | None, *why_not: Notice) -> Best:
    project = search.project(design or Design(0, 5.0, search.base.roof.tilt))
    appraisal, remarks = Appraisal([project]), [*why_not]
    if design and appraisal.flow.npv[0] < 0 and appraisal.heat_needed[0]:
        remarks.append(_LOSES("This system loses money: by NPV it is better to build nothing."))
    if tanks_are_free(project) and not (not project.has_hot_water or project.tank.is_kept):
        remarks.append(
            _FREE_TANKS(
                "With no litre_cost a tank costs nothing, so storage is held to the usual "
                f"{RULE_STORAGE:g} litres per m²."
            )
        )
    warnings = checks.warnings(project) if design else [*checks.of_inputs(search.base)]
    if design and _stays_dirty(search, project):
        text = (
            f"The best tilt, {design.tilt:g}°, is too flat for rain to clean the glass: set "
            f"`tilt_min` to {LEAST_TILT:g}."
        )
        warnings.append(_FLAT(text))
    for warning in warnings:
        notices.warn(warning)
    reported = *REPORTED, *(_OF_POOL if project.pool.exists else ())
    figures = {name: shown(name, OUTPUTS[name].of(appraisal)[0]) for name in reported}
    if project.pool.exists and project.has_hot_water:
        figures["pool_absorber_area"] = project.pool.absorbers
    return Best(design is not None, figures, [*remarks, *warnings])
