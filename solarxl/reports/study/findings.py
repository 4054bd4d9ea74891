"""What a study finds, in sentences for its reader."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from solarxl.analysis.feasibility import Study
from solarxl.engine.returns import first_payback
from solarxl.project.checks import profitability
from solarxl.project.keys import KEYS
from solarxl.reading.text import listed
from solarxl.reports.study import contract_findings
from solarxl.reports.study import pool
from solarxl.reports.study import hot_water
from solarxl.reports.study.words import fixed, percent, plain, rounded, share
from solarxl.weather.places import grid

PAYS, BEATEN, EVEN, LOSES, NO_SYSTEM, DAYS = "pays", "beaten", "even", "loses", "none", "days"

# How far the chance of a loss is from a half.
_TOSS_UP, _CLOSE_CALL = 0.15, 0.25
_COUNTED_UNITS = ("litre", "gallon", "imperial gallon", "therm", "tonne")
_FUELS = {"heat_pump": "electricity", "lpg": "LPG"}

Finding = Callable[[Study], str]


def outcome(study: Study) -> str:
    """The verdict in one word, for formulas to test: "beaten" pays, but a rival pays better."""
    if not study.figures["area"]:
        return NO_SYSTEM
    if study.by_days:
        return DAYS
    if abs(study.draws.chance_of_loss - 0.5) <= _TOSS_UP:
        return EVEN
    if study.figures["npv"] <= 0:
        return LOSES
    return PAYS if study.best_option == "solar_thermal" else BEATEN


def verdict(study: Study) -> str:
    said = ["Provisional: see the warning below."] * bool(study.doubts)
    if study.by_days:
        return " ".join([*said, pool.verdict(study), pool.on_cover(study)]).strip()
    said += [_on_solar(study), *[_on_rivals(study)] * _has_rival(study)]
    if study.figures["npv"] <= 0 and study.sizes_are_weighed:
        said += ["Another size may pay: see below."] * bool(
            study.best and float(study.best.figures["npv"]) > 0
        )
    return " ".join(
        filter(
            None, [*said, pool.beside_money(study), pool.on_cover(study), contract_findings.on_verdict(study)]
        )
    )


def _on_solar(study: Study) -> str:
    word, terms = outcome(study), study.terms
    if word == NO_SYSTEM:
        return "No solar water heating is proposed."
    loss = profitability.loss_before_salvage(study.appraisal)
    pays = "pays only on paper" if loss else "pays"
    does = {LOSES: "does not pay as proposed", EVEN: "about breaks even"}.get(word, pays)
    said = (
        f"Solar {'pool' if not study.project.has_hot_water else 'water'} heating {does}: against keeping "
        f"the present heater, it {terms.gain(study.figures['npv'])} over "
        f"{terms.shown('years')} years, at present value."
    )
    if loss:
        said += f" That gain is all salvage, its book value at the end: without it, it {terms.gain(-loss)}."
    return said + _on_odds(study)


def _on_odds(study: Study) -> str:
    """The chance of a loss, unless it plainly goes with the net present value."""
    loss = study.draws.chance_of_loss
    if outcome(study) == EVEN:
        return f" The chance of a loss is {share(loss)}."
    if (loss > 0.5) == (study.figures["npv"] > 0):
        return f" Over the ranges of risk, though, the chance of a loss is {share(loss)}."
    return " That is a close call." * (abs(loss - 0.5) < _CLOSE_CALL)


def _on_rivals(study: Study) -> str:
    winner = study.best_option
    if study.npvs[winner] <= 0:
        return f"No rival with a price pays{' either' * (outcome(study) == LOSES)}."
    if winner == "solar_thermal":
        return "It beats every rival with a price."
    pays = "pays better" if study.figures["npv"] > 0 else "does pay"
    return f"But {study.option(winner).phrase} {pays}, and {study.terms.gain(study.npvs[winner])}."


def _has_rival(study: Study) -> bool:
    return any(name in study.npvs for name in study.rivals)


def _of_a_system(finding: Finding) -> Finding:
    @wraps(finding)
    def told(study: Study) -> str:
        return finding(study) if study.figures["area"] else "None."

    return told


def _of_money(finding: Finding) -> Finding:
    @wraps(finding)
    def told(study: Study) -> str:
        return "" if study.by_days else _of_a_system(finding)(study)

    return told


def system(study: Study) -> str:
    found, terms = study.figures, study.terms
    if not found["area"]:
        return "None: its size is 0."
    kind = "" if terms.given.keys() & {"eta0", "frta"} else f"{terms.shown('collector')} "
    field = (
        f"{rounded(found['area'], 1)} m² of {kind}collectors at a tilt of {fixed(found['tilt'])}°"
    )
    if study.by_days:
        return f"{field} put {fixed(found['pool_collected_kwh'])} kWh a year into the pool."
    if study.project.has_hot_water:
        field += f", with a tank of {fixed(found['tank_volume'])} litres,"
    absorbers = f"{rounded(study.project.pool.absorbers, 1)} m² of absorbers"
    if study.project.pool.absorbers and study.project.pool.heated:
        field += f" and {absorbers} for the pool,"
    unheated = study.project.pool.absorbers and not study.project.pool.heated
    return (
        f"{field} supply {fixed(found['solar_kwh'])} kWh a year: {_share(found['solar_fraction'])} "
        f"of the {fixed(found['load_kwh'])} kWh needed for {_served(study)}."
    ) + f" The pool has {absorbers} of its own." * bool(unheated)


def _share(fraction: float | str) -> str:
    return fraction if isinstance(fraction, str) else share(fraction)


def _served(study: Study) -> str:
    found, project = study.figures, study.project
    loads = {"water": "hot water", "space": "space heating", "pool": "the pool"}
    loads = {part: name for part, name in loads.items() if found[f"{part}_load_kwh"] >= 0.5}
    if len(loads) > 1:
        shares = (
            f"{share(found[f'{part}_solar_kwh'] / found[f'{part}_load_kwh'])} for {name}"
            for part, name in loads.items()
        )
        return f"{listed([*loads.values()], 'and')}. That is {listed([*shares], 'and')}"
    if not project.has_hot_water:
        return "the pool"
    circulation = " and its circulation" * bool(project.demand.recirculation_loss)
    return f"hot water{circulation}" + ", with the cylinder's loss" * bool(
        project.tank.replaced_loss
    )


@_of_money
def saving(study: Study) -> str:
    found, terms = study.figures, study.terms
    bills = "The saving in money is a stated one"
    if isinstance(found["bill_before"], float):
        before, after = (terms.amount(found[bill]) for bill in ("bill_before", "bill_after"))
        bills = f"The yearly bill goes from {before} to {after}"
    return (
        f"It saves {_fuel_saved(study)} a year. {bills}; after maintenance, "
        f"the first year {terms.gain(found['first_year_saving'])}"
        f"{' before tax' * bool(study.project.money.tax_rate)}.{hot_water.tariff(study)}"
    )


def _fuel_saved(study: Study) -> str:
    found, project, unit = study.figures, study.project, study.terms.fuel_unit
    apart = project.pool.heated and not project.pool.shares_fuel
    own = found["fuel_saved"], unit + "s" * (unit in _COUNTED_UNITS), project.heater.fuel
    fuels = [own] * (not (apart and not project.has_hot_water))
    fuels += [(found["pool_fuel_kwh"], "kWh", project.pool.pool_fuel)] * apart
    return " and ".join(
        f"{fixed(saved, int(saved < 100))} {unit} of {_FUELS.get(fuel, fuel)}"
        for saved, unit, fuel in fuels
    )


@_of_a_system
def price(study: Study) -> str:
    terms, gross, net = study.terms, study.project.price.gross, study.project.price.net
    source = "as quoted" if terms.is_quoted else f"by {terms.pricing}"
    granted = f", or {terms.amount(net)} after grants" * (net < gross)
    later = f", which come over {terms.shown('grant_years')} years" * bool(
        study.project.price.later_grant
    )
    said = f"It costs {terms.amount(gross)} {source}{granted}{later}."
    if study.project.money.loan_share:
        part, rate, years = map(terms.shown, ("loan_share", "loan_rate", "loan_years"))
        said += f" {part} of {'the price' if later else 'that'} is borrowed, at {rate} over {years} years."
    return said + _on_parts(study)


def _on_parts(study: Study) -> str:
    project, amount = study.project, study.terms.amount
    each = [
        f"the {name} ({amount(cost)}) every {n:g} years" for name, cost, n in project.wear.parts
    ]
    each += ["the parts listed under Assumptions"] * bool(project.money.replaced_parts)
    return f" Replaced: {'; '.join(each)}." if each else " No part is taken to be replaced."


@_of_money
def returns(study: Study) -> str:
    found, terms, money = study.figures, study.terms, study.project.money
    taxed = "after tax" if money.business else "with tax relief"
    tax = f" and {taxed} at {terms.shown('tax_rate')}" * bool(money.tax_rate)
    whose = "the owner's share" if money.loan_share else "the investment"
    back = f"is not recovered within {terms.shown('years')} years"
    if isinstance(found["payback"], float):
        back = f"is recovered in {fixed(found['payback'], 1)} years"
        flow = study.appraisal.flow
        first = first_payback((flow.before_salvage * flow.discount)[0])
        if first < found["payback"] - 1:
            back += f" (first in {fixed(first, 1)}, before later costs)"
    said = f"Discounted at {terms.shown('discount_rate')}{tax}, {whose} {back}."
    if profitability.irr_misleads(study.appraisal):
        said += " The internal rate of return is no guide, as costs follow the gains."
    elif isinstance(found["irr"], float):
        salvage = ", with the salvage" * bool(study.appraisal.flow.salvage.any())
        said += f" The internal rate of return is {percent(found['irr'], 1)}{salvage}."
    if (even := study.breakeven_fuel_price) is not None:
        price = f"fuel price of {plain(even)} {terms.unit(KEYS['fuel_price'])}"
        if study.project.tariff.prices_fuel:
            mean = plain(study.project.heater.unit_price)
            said += f" It breaks even at a mean {price}; the tariff's is {mean}."
        else:
            said += f" It breaks even at a {price}; the study takes {terms.shown('fuel_price')}."
    return said


def rivals(study: Study) -> str:
    if study.by_days:
        return pool.rivals(study)
    names = ("solar_thermal", *study.rivals)
    if not _has_rival(study):
        kwh: dict[str, Any] = {name: own.cells["bought_kwh"] for name, own in study.options.items()}
        bought = [f"{fixed(kwh[name])} with {study.option(name).phrase}" for name in names]
        return (
            f"No {'rival' if study.project.pool.exists else 'heat pump or PV'} has been priced. "
            f"The energy bought would go from {fixed(kwh['keep'])} kWh a year to "
            f"{listed(bought, 'or')}."
        )
    gains = {name: study.terms.gain(npv) for name, npv in study.npvs.items()}
    each = [f"{study.option(name).phrase} {gains[name]}" for name in names if name in gains]
    said = f"Against keeping the present heater, {listed(each, 'and')}."
    if lacking := [study.option(name).phrase for name in names if name not in gains]:
        said += f" There is no price for {listed(lacking, 'or')}."
    for name in study.rivals:
        if any(each.code == profitability.SALVAGE.code for each in study.options[name].standing):
            said += f" The gain of {study.option(name).phrase} is all salvage."
    if study.project.rivals.pv_owned:
        said += " The PV is already owned, so a diverter is charged the exports that it gives up."
    if study.figures["space_load_kwh"] and "heat_pump" in gains:
        rooms = study.project.rivals.heats_rooms
        said += (
            f" The heat pump heats {'the rooms too' if rooms else 'the water, but not the rooms'}."
        )
    return said


def size(study: Study) -> str:
    terms = study.terms
    if not (study.sizes_are_weighed and study.best):
        return "No other size is weighed in the report, as only this one has been quoted."
    basis = f"By {terms.pricing}{' in the place of the quote' * terms.is_quoted}"
    if not study.best.built and study.by_days:
        return "No collectors are called for, or none fit the roof and the budget."
    if not study.best.built:
        none = "that fits pays back" if study.objective == "npv" else "fits roof and budget"
        return f"{basis}, no size {none}."
    best: dict[str, Any] = study.best.figures
    field = f"{rounded(best['area'], 1)} m² at {fixed(best['tilt'])}°"
    if study.project.has_hot_water:
        field += f" with {fixed(best['tank_volume'])} litres"
    if absorbers := best.get("pool_absorber_area"):
        field += f", and {rounded(absorbers, 1)} m² of absorbers"
    said = f"{basis}, {_aim(study)} is {field}. It costs {terms.amount(best['investment'])}"
    if study.by_days:
        return f"{said} and gives {fixed(best['pool_days'])} days of swimming."
    return f"{said}, supplies {_share(best['solar_fraction'])} and {terms.gain(best['npv'])}."


def _aim(study: Study) -> str:
    if study.by_days or study.objective == "days":
        days = study.project.pool.target_days
        return (
            f"the cheapest size for {f'{days:g} days' if days else 'most of the days within reach'}"
        )
    if study.objective == "fraction":
        return f"the cheapest size that supplies {study.terms.shown('target_fraction')}"
    return f"the size {'that gains most' if study.objective == 'npv' else 'with the cheapest heat'}"


@_of_a_system
def risk(study: Study) -> str:
    draws, chance = study.draws, share(study.draws.chance_of_loss)
    low, high = fixed(draws.exceeded[90]), draws.exceeded[10]
    most = f"Of the single inputs, the {KEYS[study.moves[0][0]].label.lower()} matters most."
    if study.by_days:
        return f"In 8 cases of 10, solar adds between {low} and {fixed(high)} days. {most}"
    return (
        f"In 8 cases of 10, the net present value lies between {low} and "
        f"{study.terms.amount(high)}. The chance of a loss is {chance}. {most}"
    )


def basis(study: Study) -> str:
    estimated, built_in = study.figures["estimated_share"], study.project.currency.euro_defaults
    climate = "The climate comes from weather data for the site or its neighbourhood."
    if estimated:
        climate = (
            f"The climate is {'partly ' * (estimated < 1)}an estimate from a world grid, which is "
            f"good to about {percent(grid.ERROR)} in sunshine."
        )
    hourly = study.project.model.method == "hourly"
    said = f"{climate} One year is simulated {'hour by hour' if hourly else 'month by month (f-chart)'}."
    prices = {"fuel_price": "the fuel", "pool_fuel_price": "the pool's fuel"}
    prices = ({} if study.by_days else prices) | {"investment": "the system"}
    if which := " and ".join(what for name, what in prices.items() if name in built_in):
        said += f" The price of {which} is a general figure in euros of 2020: confirm it locally."
    return said
