"""What the customer's page says of a pool. It asks for none of this where there is no pool."""

from collections.abc import Iterator

import numpy as np

from solarxl.analysis.rivals.pool import Cover
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.project.loads.pool import pool_of
from solarxl.project.outputs import vary_all
from solarxl.project.project import Project
from solarxl.reports.quote.language import Language


def gains_only_days(project: Project) -> bool:
    """A pool alone with no heater saves nothing."""
    return project.pool.alone and not project.pool.heated


def result(project: Project, output: str) -> float:
    return float(vary_all(project, [{}], output)[0])


def temperatures(project: Project) -> tuple[np.ndarray, np.ndarray]:
    """The water's mean in each month, without solar and with it."""
    months = pool_of(project).months()
    return months["temp_before"], months["temp_with_solar"]


def tiles(project: Project, running_cost: float, words: Language) -> Iterator[tuple[str, str]]:
    """The figure and the words of four tiles, for a pool that only gains days."""
    days, before = result(project, "pool_days"), result(project, "pool_days_before")
    cold, warm = temperatures(project)
    rise = float(np.average(warm - cold, weights=MONTH_DAYS * project.pool.months))
    yield words.fixed(days - before), words.say("days_gained")
    yield words.fixed(days), words.say("days_in_all", before=words.fixed(before))
    yield f"+{words.warming(rise)}", words.say("warmer")
    yield words.money(running_cost), words.say("running_cost")


def verdict(project: Project, cover: Cover | None, words: Language) -> Iterator[str]:
    if gains_only_days(project):
        yield words.say("nothing_to_save")
    elif not project.pool.heated:
        yield words.say("pool_gain", days=words.fixed(result(project, "pool_days_gained")))
    if cover and cover.is_best_buy:
        yield words.say("cover_best")


def assumed(project: Project, cover: Cover | None, words: Language) -> Iterator[str]:
    keys, say = project.pool, words.say
    yield say(
        "pool_described",
        area=words.area(keys.pool_area or 0.0),
        depth=words.length(keys.pool_depth),
        place=say("pool_indoors" if keys.indoors else f"pool_{keys.pool_shelter}"),
        months=words.months(keys.months),
    )
    heater = "pool_heated" if keys.heated else "pool_unheated"
    yield say(heater, temperature=words.temperature(keys.pool_temp))
    if not keys.indoors:
        yield say("pool_wind")
    covered = "pool_covered" if keys.pool_cover else "pool_uncovered"
    yield say(covered, hours=words.plain(keys.pool_cover))
    if cover and (cover.first_year_saving if keys.heated else cover.days_gained) > 0:
        gains = {
            "sum": words.money(cover.first_year_saving),
            "days": words.fixed(cover.days_gained),
        }
        yield say("cover_saves" if keys.heated else "cover_adds", hours=f"{cover.hours:g}", **gains)
        if cover.price:
            yield say("cover_price", price=words.money(cover.price))
