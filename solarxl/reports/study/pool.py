"""What a study says of a swimming pool. With no heater, its gain is in days and not in money."""

from typing import Any

from solarxl.analysis.feasibility import Study, once
from solarxl.analysis.rivals.pool import BEST_BUY, COVER
from solarxl.project.loads.pool import pool_of
from solarxl.reading.cells import Rows
from solarxl.reading.text import listed
from solarxl.reports.project_tables import by_month
from solarxl.reports.study.words import fixed, rounded, season, share

MONTHLY = "month air_temp temp_before temp_with_solar days_before days_with_solar".split()
MONTHLY += ["load_kwh", "solar_kwh"]


@once
def months(study: Study) -> Rows:
    """The columns MONTHLY of SOLAR_POOL. A pool with no heater has no heat to list."""
    if not study.project.pool.exists:
        return []
    heading, *rows = by_month(pool_of(study.project).months())
    blank = () if study.project.pool.heated else MONTHLY[-2:]
    return [["" if name in blank else row[heading.index(name)] for name in MONTHLY] for row in rows]


def finding(study: Study) -> str:
    """Empty if there is no pool."""
    pool, found = study.project.pool, study.figures
    if not pool.exists:
        return ""
    when = "all year" if all(pool.months) else f"from {season(pool.pool_months)}"
    covered = f", under a cover for {pool.pool_cover:g} hours a day" * bool(pool.pool_cover)
    about = f"{study.terms.shown('pool_area')} m² {pool.pool_place}, open {when}{covered}."
    warm = f"{rounded(pool.pool_temp, 1)} °C"
    if pool.heated:
        load, solar = found["pool_load_kwh"], found["pool_solar_kwh"]
        part = f", of which solar supplies {share(solar / load)}" if solar else ""
        return f"{about} Holding it at {warm} takes {fixed(load)} kWh of heat a year{part}."
    return (
        f"{about} It has no heater, so it saves no fuel. The water reaches {warm} on "
        f"{fixed(found['pool_days'])} days a year with solar, and on "
        f"{fixed(found['pool_days_before'])} without. It is up to {rounded(_warmer(study), 1)} °C "
        "warmer, as the mean of a month."
    )


def _warmer(study: Study) -> float:
    rows: list[Any] = months(study)
    before, after = map(MONTHLY.index, ("temp_before", "temp_with_solar"))
    in_season = zip(rows, study.project.pool.months, strict=True)
    return float(max(row[after] - row[before] for row, is_open in in_season if is_open))


def verdict(study: Study) -> str:
    """Of a pool alone that has no heater."""
    found = study.figures
    before, warm = fixed(found["pool_days_before"]), rounded(study.project.pool.pool_temp, 1)
    said = f"Solar heating adds no day of swimming at {warm} °C to the {before} that a year has."
    if not found["area"]:
        said = "No solar heating is proposed."
    elif gained := found["pool_days_gained"]:
        said = (
            f"Solar heating adds {fixed(gained)} days of swimming a year at {warm} °C, from "
            f"{before} to {fixed(found['pool_days'])}."
        )
    return f"{said} The pool has no heater, so there is no money to save."


def beside_money(study: Study) -> str:
    """Beside hot water, what the verdict on money leaves out of a pool that has no heater."""
    if study.project.pool.heated or not study.project.pool.has_solar:
        return ""
    days = fixed(study.figures["pool_days_gained"])
    return f"For that price the pool also gains {days} days of swimming a year, but saves no fuel."


def on_cover(study: Study) -> str:
    """Empty unless a cover is the best buy."""
    if study.fails("options") or COVER not in study.options:
        return ""
    return next((n.text for n in study.options[COVER].assumed if n.code == BEST_BUY.code), "")


def rivals(study: Study) -> str:
    """Of a pool alone that has no heater."""
    days = {name: fixed(own.pool_days or 0) for name, own in study.options.items()}
    each = [f"{days[name]} with {study.option(name).phrase}" for name in days if name != "keep"]
    return f"The days of swimming go from {days['keep']} a year to {listed(each, 'or')}."


def tiles(study: Study) -> Rows:
    """A label and a text in the place of each headline figure; none for a study of money."""
    if not study.by_days:
        return []
    found = study.figures
    return [
        ["Days of swimming gained", fixed(found["pool_days_gained"])],
        ["", ""],
        ["Days with solar", fixed(found["pool_days"])],
        ["Days without", fixed(found["pool_days_before"])],
        ["Water warmer by up to, °C", fixed(_warmer(study), 1)],
        ["Heat into the pool, kWh a year", fixed(found["pool_collected_kwh"])],
    ]
