"""The table of SOLAR_COMPARE."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

from solarxl import notices
from solarxl.analysis.rivals import checks, energy, pool
from solarxl.analysis.rivals.energy import EnergyComparison, Step
from solarxl.analysis.rivals.money import Accounts, OptionPrice, OptionReturns
from solarxl.errors import NUM, InputError
from solarxl.notices import Notice
from solarxl.project.appraisal import Appraisal
from solarxl.project.project import Project
from solarxl.reading.cells import Cell, Rows
from solarxl.reports import rival_notes

T = TypeVar("T")
Remarks: TypeAlias = tuple[list[Notice], list[Notice]]

COLUMNS = (
    "option investment bought_kwh npv payback lcoh co2_kg rank net_investment first_year_saving "
    "fuel_kwh electricity_kwh exported_kwh note"
).split()
NO_PRICE = "no price"


class Priced(NamedTuple):
    offer: OptionPrice | None
    verdict: OptionReturns | None
    lcoh: float | None
    missing: list[Notice]  # what to give


class RankedOption(NamedTuple):
    """An option's cells but for its note, and all that there is to say of it."""

    cells: dict[str, Cell]
    standing: list[Notice]
    missing: list[Notice]
    doubts: list[Notice]
    assumed: list[Notice]
    pool_days: float | None = None  # with the water at pool_temp, by the sun and any heater

    @property
    def remarks(self) -> list[Notice]:
        return [*self.standing, *self.missing, *self.doubts, *self.assumed]

    @property
    def note(self) -> str:
        """Where it stands, and as much of the rest as a cell holds."""
        start = "".join(f"{each} " for each in self.standing)
        rest = [*self.missing, *(replace(d, text=d.line) for d in self.doubts), *self.assumed]
        fitted = notices.fitted(rest, "SOLAR_COMPARE_NOTES", notices.LONGEST - len(start))
        return (start + fitted).strip()


def compare(project: Project) -> Rows:
    rows: Rows = [[*COLUMNS, "pool_days"]]
    rows += [
        [*each.cells.values(), each.note, each.pool_days] for each in outcomes(project).values()
    ]
    return rows if project.pool.exists else [row[:-1] for row in rows]


def notes(project: Project) -> Rows:
    rows = [[name, *each.row] for name, own in outcomes(project).items() for each in own.remarks]
    return [["option", *notices.COLUMNS], *rows]


def outcomes(project: Project) -> dict[str, RankedOption]:
    if project.pool.exists:
        return _with_pool(project)
    appraisal = Appraisal([project])
    study, accounts = energy.study(project, appraisal), Accounts(project, appraisal)
    return _ranked(
        accounts,
        study.options,
        partial(_energy, project, study),
        partial(_remarks, accounts, study),
    )


def _with_pool(project: Project) -> dict[str, RankedOption]:
    """The hot water's options, if there is some, and the pool's; each counts the heat of both."""
    accounts, water = (
        pool.PoolAccounts(project, Appraisal([project])),
        project.changed({"pool_area": None}),
    )
    study = None if not project.has_hot_water else energy.study(water, Appraisal([water]))
    options = accounts.options(study.options if study else {})

    def used(steps: Sequence[Step]) -> dict[str, float]:
        of_water = _energy(water, study, steps) if study else {}
        return {name: kwh + of_water.get(name, 0.0) for name, kwh in accounts.energy(steps).items()}

    def remarks(steps: Sequence[Step], priced: bool) -> Remarks:
        of_water = study and not pool.is_own(steps) and _remarks(accounts, study, steps, priced)
        warnings, assumed = of_water or ([], [])
        return warnings, [*accounts.notes(steps), *assumed]

    found = _ranked(accounts, options, used, remarks)
    if (
        not project.has_hot_water and not project.pool.heated
    ):  # where money alone would always choose keep
        found = {name: each._replace(standing=[]) for name, each in found.items()}
    return {name: found[name]._replace(pool_days=accounts.days(options[name])) for name in found}


def _ranked(
    accounts: Accounts,
    options: dict[str, tuple[Step, ...]],
    used: Callable[[Sequence[Step]], dict[str, float]],
    remarks: Callable[[Sequence[Step], bool], Remarks],
) -> dict[str, RankedOption]:
    priced = {name: _priced(accounts, steps) for name, steps in options.items()}
    npvs = {name: each.verdict.npv for name, each in priced.items() if each.verdict}
    found = {}
    for name, steps in options.items():
        own, said = priced[name], []
        cells: dict[str, Cell] = {"option": name, **used(steps), **_money(own)}
        if own.verdict:
            cells["rank"] = 1.0 + sum(npv > own.verdict.npv for npv in npvs.values())
            said = list(rival_notes.standing(own.verdict, npvs, len(npvs) == len(priced)))
        cells = {column: cells.get(column, NO_PRICE) for column in COLUMNS[:-1]}
        found[name] = RankedOption(cells, said, own.missing, *remarks(steps, not own.missing))
    return found


def _priced(accounts: Accounts, steps: Sequence[Step]) -> Priced:
    """A price that is missing leaves the other options standing. A wrong one stops them all."""
    missing: dict[Notice, None] = {}

    def tried(work: Callable[..., T], *args: object) -> T | None:
        try:
            return work(*args)
        except InputError as error:
            if error.code == NUM:
                raise
            missing[error.notice] = None
            return None

    offers = [offer for step in steps if (offer := tried(accounts.offer, step.bought))]
    for step in steps:
        tried(accounts.power_saving, step)
    whole = OptionPrice(math.fsum(o.price for o in offers), math.fsum(o.net for o in offers))
    verdict = None if missing else tried(accounts.verdict, steps)
    lcoh = tried(accounts.lcoh, verdict.npv if verdict else math.nan)
    offer = whole if len(offers) == len(steps) else None
    return Priced(offer, verdict, lcoh if verdict else None, list(missing))


def _energy(project: Project, study: EnergyComparison, steps: Sequence[Step]) -> dict[str, float]:
    heater = project.heater
    saved = sum(step.heat_saved for step in steps)
    power = math.fsum(step.pumping - step.power_saved for step in steps)
    burnt = max(study.load - saved, 0.0) / heater.efficiency
    return {
        "bought_kwh": burnt + power,
        "fuel_kwh": 0.0 if heater.kind.electric else burnt,
        "electricity_kwh": power + burnt * heater.kind.electric,
        "exported_kwh": max(study.exported + math.fsum(step.exported for step in steps), 0.0),
        "co2_kg": saved / heater.efficiency * heater.co2_factor - power * heater.power_co2,
    }


def _money(priced: Priced) -> dict[str, Cell]:
    cells: dict[str, Cell] = {}
    if priced.offer:
        cells |= {"investment": priced.offer.price, "net_investment": priced.offer.net}
    if priced.lcoh is not None:
        cells["lcoh"] = "none" if math.isnan(priced.lcoh) else priced.lcoh
    if priced.verdict:
        cells |= {name: v for name, v in priced.verdict._asdict().items() if name in COLUMNS}
        if math.isnan(priced.verdict.payback):
            cells["payback"] = "never"
        elif not (priced.verdict.npv or cells["investment"]):
            cells["payback"] = "none"
    return cells


def _remarks(
    accounts: Accounts, study: EnergyComparison, steps: Sequence[Step], priced: bool
) -> Remarks:
    """What is doubtful, and what was assumed."""
    project = accounts.project
    warnings = checks.about(project, study, steps[0].bought, priced) if len(steps) == 1 else []
    for warning in warnings:
        notices.warn(warning)
    assumed = [
        *rival_notes.assumed(project, study, steps),
        *(rival_notes.prices_assumed(accounts, steps) if priced else ()),
    ]
    told = {warning.key for warning in warnings if warning.code == checks.ONE_SIDED.code}
    return warnings, [note for note in assumed if note.key not in told]
