"""What the customer's page says of a pool. It asks for none of this where there is no pool."""

from collections.abc import Iterator

import numpy as np

from solarxl.analysis.rivals.pool import Cover
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.project.loads import pool
from solarxl.project.outputs import vary_all
from solarxl.project.project import Case
from solarxl.reports.quote.language import Language


def gains_only_days(case: Case) -> bool:
    """A pool alone with no heater saves nothing."""
    return case.pool.alone and not case.pool.heated


def result(case: Case, output: str) -> float:
    return float(vary_all(case, [{}], output)[0])


def temperatures(case: Case) -> tuple[np.ndarray, np.ndarray]:
    """The water's mean in each month, without solar and with it."""
    heads, *rows = pool.table(case)
    columns = dict(zip(heads, zip(*rows, strict=True), strict=True))
    return np.array(columns["temp_before"]), np.array(columns["temp_with_solar"])


def tiles(case: Case, running_cost: float, words: Language) -> Iterator[tuple[str, str]]:
    """The figure and the words of four tiles, for a pool that only gains days."""
    days, before = result(case, "pool_days"), result(case, "pool_days_before")
    cold, warm = temperatures(case)
    rise = float(np.average(warm - cold, weights=MONTH_DAYS * case.pool.months))
    yield words.fixed(days - before), words.say("days_gained")
    yield words.fixed(days), words.say("days_in_all", before=words.fixed(before))
    yield f"+{words.warming(rise)}", words.say("warmer")
    yield words.money(running_cost), words.say("running_cost")


def verdict(case: Case, cover: Cover | None, words: Language) -> Iterator[str]:
    if gains_only_days(case):
        yield words.say("nothing_to_save")
    elif not case.pool.heated:
        yield words.say("pool_gain", days=words.fixed(result(case, "pool_days_gained")))
    if cover and cover.is_best_buy:
        yield words.say("cover_best")


def assumed(case: Case, cover: Cover | None, words: Language) -> Iterator[str]:
    keys, say = case.pool, words.say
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
