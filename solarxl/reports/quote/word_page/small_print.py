"""The small print of the customer's page: what its figures rest on."""

import re
from collections.abc import Iterator, Mapping
from statistics import fmean

from solarxl.analysis.rivals.pool import Cover
from solarxl.analysis.saving_range import is_estimate
from solarxl.project.checks.present_heater import LITTLE_UNMET
from solarxl.project.keys.tariff import each
from solarxl.project.project import Project
from solarxl.reading import season
from solarxl.reading.text import half_up
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.read_inputs.form import QuoteInputs
from solarxl.reports.quote.word_page import pool

FIGURES = ("fuel_saved", "bill_before", "bill_after")
MOST_SHARE = 0.95  # that a page promises: a dull spell or a full house always needs the heater

_PEOPLE = {"person", "guest", "resident", "pupil", "visitor", "worker"}  # and not meals or beds


def paragraph(
    job: QuoteInputs,
    project: Project,
    figures: Mapping[str, float],
    cover: Cover | None,
    words: Language,
) -> str:
    """A line for each subject. What a plain job does not have is not mentioned."""
    lines = [[_place(job, project, words), *_roof(job, project, words)]]
    if not project.pool.alone:
        lines.append([*_use(project, words), *_present_plant(project, words)])
    if project.pool.exists:
        lines.append([*pool.assumed(project, cover, words)])
    if pool.gains_only_days(project):
        lines.append([words.say("pool_terms", servicing=words.money(project.money.maintenance))])
        lines.append([words.say("pool_caveat")])
    else:
        bills = {when: words.money(figures[f"bill_{when}"]) for when in ("before", "after")}
        is_little = figures["bill_after"] < (1 - MOST_SHARE) * figures["bill_before"]
        text = "bill_mostly_gone" if is_little else "pool_bills" if project.pool.heated else "bills"
        bill = words.say(text, **bills)
        lines.append([*_energy(project, figures["fuel_saved"], words), bill])
        lines += [[*_terms(project, words)], [words.say("caveat")]]
    return "\n".join(" ".join(sentences) for sentences in lines)


def _place(job: QuoteInputs, project: Project, words: Language) -> str:
    """A town is "Braga, Portugal". A position, or a weather file's name, gives way to the degrees."""
    site, taken = project.site, project.site.about.name
    is_town = site.site is not None and not site.is_file and not taken[-1].isdigit()
    if (code := site.about.country_code) and taken.endswith(f", {site.about.country}"):
        taken = taken.removesuffix(str(site.about.country)) + words.country(code)
    name = job.text("place_name") or taken * is_town
    degrees = "; ".join(f"{words.plain(angle, 2)}°" for angle in site.place[:2])
    kind = "estimated" if is_estimate(project) else "recorded" if site.is_file else "typical"
    has_no_range = kind == "estimated" and pool.gains_only_days(project)
    text = "estimated_alone" if has_no_range else f"{kind}_climate"
    return words.say(text, place=f"{name} ({degrees})" if name else degrees)


def _use(project: Project, words: Language) -> Iterator[str]:
    demand, say = project.demand, words.say
    by_people = not demand.measured_by and demand.kind.get("each", "person") in _PEOPLE
    yield say(
        "use" if demand.people and by_people else "use_by_volume",
        volume=words.volume(demand.daily_volume),
        temperature=words.temperature(demand.set_temp),
        people=words.plain(demand.people or 0),
    )
    if demand.shower_power and demand.shower_minutes:
        minutes = words.plain(demand.shower_minutes, 0)
        yield say("by_shower", power=words.plain(demand.shower_power), minutes=minutes)
    elif demand.measured_by:
        yield say(f"by_{demand.measured_by}")
    if demand.habits.daily_spread:
        yield say("days_differ")
    occupancy = demand.habits.occupancy or (1.0,)
    if 0 in occupancy:
        yield say("season", months=words.months(occupancy))
    if set(occupancy) - {0, 1} and not demand.has_measured_months:
        yield say("occupancy", share=words.percent(fmean(filter(None, occupancy)), 0))
    if (days := demand.habits.days_per_week) < 7:
        yield say("week", days=words.plain(days))
    mains = "mains" if "mains_temp" in project.given else "mains_estimated"
    yield say(mains, temperature=words.temperature(demand.water.mean_mains))
    if demand.space_heat:
        yield say("space_heat", heat=f"{words.fixed(demand.space_heat)} kWh")


def _present_plant(project: Project, words: Language) -> Iterator[str]:
    tank, say = project.tank, words.say
    if tank.is_kept:
        yield say("tank_kept", volume=words.volume(tank.tank_volume))
    if tank.replaced_loss:
        yield say("tank_loss", heat=f"{words.plain(tank.replaced_loss)} kWh")
    if tank.timer:
        hours = re.sub(r"\d+", r"\g<0>:00", str(tank.backup_hours))
        yield say("timer", hours=hours.replace(" to ", "\N{EN DASH}"))
        if pool.result(project, "unmet_kwh") > LITTLE_UNMET * project.demand.yearly_heat:
            yield say("runs_cold")
    if tank.is_disinfected:
        hot, days = words.temperature(tank.disinfection_temp), words.plain(tank.disinfection_days)
        yield say("disinfection", temperature=hot, days=days)


def _plane(tilt: float, azimuth: float, words: Language) -> str:
    direction = words.say(f"direction_{int(half_up(azimuth / 45, 0)) % 8 + 1}")
    return words.say("plane" if tilt else "flat", tilt=words.plain(tilt, 0), direction=direction)


def _roof(job: QuoteInputs, project: Project, words: Language) -> Iterator[str]:
    roof, count = project.roof, project.collector.collectors
    first = _plane(roof.tilt, roof.azimuth, words)
    if second := round(count * roof.share2):
        other = _plane(roof.tilt2, roof.azimuth2, words)
        counts = {"count": f"{count - second:g}", "count2": f"{second:g}"}
        yield words.say("two_roofs", plane=first, plane2=other, **counts)
    else:
        yield words.say("one_roof", plane=first)
    if "horizon" in project.given or roof.rows > 1:
        yield words.say("shade")
    if shading := job.numbers.get("shading"):
        yield words.say("dirt", share=words.percent(shading))
    if any(lost := season.shares(job.text("snow"), "snow")):
        levels = (
            f"{words.months([share == level for share in lost])} {words.percent(level, 0)}"
            for level in sorted(set(lost) - {0}, reverse=True)
        )
        yield words.say("snow", months="; ".join(levels))


def _energy(project: Project, saved: float, words: Language) -> Iterator[str]:
    heater, keys = project.heater, project.pool
    is_apart = keys.heated and ("pool_fuel_price" in project.given or not keys.shares_fuel)
    of_pool = pool.result(project, "pool_fuel_kwh") if is_apart else 0.0
    if not (is_apart and keys.alone):
        yield from _fuel(project, saved - keys.shares_fuel * of_pool / heater.unit_kwh, words)
    if is_apart:
        price, kwh = words.price(keys.pool_fuel_price), f"{words.fixed(of_pool)} kWh"
        yield words.say(
            "pool_energy", fuel=words.say(keys.pool_fuel), price=price, unit="kWh", saved=kwh
        )
    if heater.kind.electric:
        factor = heater.co2_factor
        yield words.say("grid_co2", mass=words.mass(factor, 2 + (factor < 0.1)))


def _fuel(project: Project, saved: float, words: Language) -> Iterator[str]:
    heater, tariff, say = project.heater, project.tariff, words.say
    fuel, unit = say(heater.fuel), say(heater.fuel_unit)
    amount = f"{words.fixed(saved, int(saved < 20))} {say(f'{heater.fuel_unit}s', unit)}"
    if not tariff.prices_fuel:
        price = words.price(heater.fuel_price)
        yield say("energy", fuel=fuel, price=price, unit=unit, saved=amount)
    else:
        yield say("energy_on_tariff", fuel=fuel, saved=amount)
        if tariff.rates.has_blocks and (other := fmean(each(tariff.other_use))):
            yield say("other_use", energy=f"{words.fixed(other)} kWh")


def _terms(project: Project, words: Language) -> Iterator[str]:
    money, say, percent = project.money, words.say, words.percent
    yield say(
        "terms",
        servicing=words.money(money.maintenance),
        rise=percent(money.fuel_escalation),
        discount=percent(money.discount_rate),
    )
    if money.degradation:
        yield say("wear", fall=percent(money.degradation, 2))
    if parts := project.wear.replaced:
        costs = (say("replaced", cost=words.money(cost), years=f"{n:g}") for cost, n in parts)
        yield say("replacements", parts=", ".join(costs))
    if money.loan_share:
        terms = {"rate": percent(money.loan_rate, 2), "years": f"{money.loan_years:g}"}
        yield say("loan", share=percent(money.loan_share), **terms)
    if money.tax_rate:
        yield say("income_tax", rate=percent(money.tax_rate))
