"""What a study says when solar heat saves fuel, so that its gain is money."""

import math
from collections.abc import Mapping

from solarxl.analysis.rivals.energy import HEAT_PUMP, PV, SOLAR
from solarxl.analysis.sizing.base import NONE_FITS
from solarxl.engine.returns import first_payback
from solarxl.project.checks import profitability
from solarxl.project.keys import KEYS
from solarxl.project.outputs import shown
from solarxl.reading.text import join_words
from solarxl.reports.study import contract_findings, findings, labels
from solarxl.reports.study.benefit import StudyBenefit
from solarxl.reports.study.findings import BEATEN, EVEN, LOSES, NO_SYSTEM, NOTHING, PAYS
from solarxl.reports.study.formatting import fixed, percent, plain, rounded, share

# How far the chance of a loss may be from a half.
_TOSS_UP, _CLOSE_CALL = 0.15, 0.25
_UNITS_WITH_PLURALS = ("litre", "gallon", "imperial gallon", "therm", "tonne")
_FUEL_NAMES = {"heat_pump": "electricity", "lpg": "LPG"}


class MoneyBenefit(StudyBenefit):
    """The gain as a net present value, against keeping the present heater."""

    compared = ("investment", "first_year_saving", "npv", "payback", "lcoh", "bought_kwh", "co2_kg")
    fuel_prices = {"fuel_price": "the fuel", "pool_fuel_price": "the pool's fuel"}

    # The verdict

    def outcome(self) -> str:
        study = self.study
        if abs(study.spread.chance_of_loss - 0.5) <= _TOSS_UP:
            return EVEN
        if study.figures["npv"] <= 0:
            return LOSES
        return PAYS if study.comparison.best == SOLAR else BEATEN

    def verdict(self) -> list[str]:
        study, outcome = self.study, findings.outcome(self.study)
        if outcome == NO_SYSTEM:
            sentences = ["No solar water heating is proposed."]
        else:
            sentences = [*self._solar_verdict(outcome), self._odds(outcome)]
        if self._has_priced_rival:
            sentences.append(self._rivals_verdict(outcome))
        best = study.best if study.figures["npv"] <= 0 and study.sizes_are_weighed else None
        if best and best.figures["npv"] > 0:
            sentences.append("Another size may pay: see below.")
        return sentences

    def contract_remark(self) -> str:
        return contract_findings.verdict_remark(self.study)

    def _solar_verdict(self, outcome: str) -> list[str]:
        study, inputs = self.study, self.study.inputs
        loss = profitability.loss_before_salvage(study.project.appraisal)
        pays = "pays only on paper" if loss else "pays"
        does = {LOSES: "does not pay as proposed", EVEN: "about breaks even"}.get(outcome, pays)
        sentences = [
            f"{study.main_findings.technology} {does}: against keeping the present heater, it "
            f"{inputs.gain(study.figures['npv'])} over {inputs.shown('years')} years, at present value."
        ]
        if loss:
            sentences.append(
                "That gain is all salvage, its book value at the end: without it, it "
                f"{inputs.gain(-loss)}."
            )
        return sentences

    def _odds(self, outcome: str) -> str:
        """Tell the chance of a loss, unless it plainly goes with the net present value."""
        chance = self.study.spread.chance_of_loss
        if outcome == EVEN:
            return f"The chance of a loss is {share(chance)}."
        if (chance > 0.5) == (self.study.figures["npv"] > 0):
            return f"Over the ranges of risk, though, the chance of a loss is {share(chance)}."
        return "That is a close call." if abs(chance - 0.5) < _CLOSE_CALL else ""

    def _rivals_verdict(self, outcome: str) -> str:
        study, winner = self.study, self.study.comparison.best
        npv = study.comparison.npvs[winner]
        if npv <= 0 and outcome == LOSES:
            return "No rival with a price pays either."
        if npv <= 0:
            return "No rival with a price pays."
        if winner == SOLAR:
            return "It beats every rival with a price."
        pays = "pays better" if study.figures["npv"] > 0 else "does pay"
        return f"But {study.option_name(winner).phrase} {pays}, and {study.inputs.gain(npv)}."

    @property
    def _has_priced_rival(self) -> bool:
        comparison = self.study.comparison
        return any(name in comparison.npvs for name in comparison.rivals)

    # The system

    def system(self, field: str) -> str:
        """Count a load's own absorbers in with the system, unless they save no fuel."""
        figures, apart = self.study.figures, ""
        if figures["tank_volume"]:
            field += f", with a tank of {fixed(figures['tank_volume'])} litres,"
        for load in self.study.project.loads:
            if load.own_area:
                absorbers = f"{rounded(load.own_area, 1)} m² of absorbers"
                if load.saves_fuel:
                    field += f" and {absorbers} for {labels.LOADS[load.name]},"
                else:
                    apart += f" {labels.LOADS[load.name].capitalize()} has {absorbers} of its own."
        return (
            f"{field} supply {fixed(figures['solar_kwh'])} kWh a year: {_solar_share(figures)} of "
            f"the {fixed(figures['load_kwh'])} kWh needed for {self._served()}.{apart}"
        )

    def _served(self) -> str:
        """Name the loads that need heat and, if there are several, the solar share of each."""
        figures, shares = self.study.figures, {}
        for name, noun in labels.LOADS.items():
            if (needed := figures[f"{name}_load_kwh"]) >= 0.5:
                shares[noun] = f"{share(figures[f'{name}_solar_kwh'] / needed)} for {noun}"
        if len(shares) <= 1:
            return self.study.main_findings.served()
        return f"{join_words([*shares], 'and')}. That is {join_words([*shares.values()], 'and')}"

    # The saving

    def saving(self) -> str:
        figures, inputs = self.study.figures, self.study.inputs
        if not figures["area"]:
            return NOTHING
        gain = inputs.gain(figures["first_year_saving"])
        if self.study.project.money.tax_rate:
            gain += " before tax"
        return (
            f"It saves {self._fuels_saved()} a year. {self._bills()}; after maintenance, the first year "
            f"{gain}.{self._tariff_remark()}"
        )

    def _bills(self) -> str:
        """Return the clause on the bills with and without solar."""
        figures, amount = self.study.figures, self.study.inputs.amount
        if math.isnan(figures["bill_before"]):
            return "The saving in money is a stated one"
        before, after = amount(figures["bill_before"]), amount(figures["bill_after"])
        return f"The yearly bill goes from {before} to {after}"

    def _fuels_saved(self) -> str:
        """Give the project's fuel in its own unit, and any other fuel of a load in kWh."""
        project, unit, fuels = self.study.project, self.study.inputs.fuel_unit, []
        if any(load.heater.shares_fuel for load in project.loads):
            units = f"{unit}s" if unit in _UNITS_WITH_PLURALS else unit
            fuels.append((self.study.figures["fuel_saved"], units, project.heater.fuel))
        for load in project.loads:
            if load.saves_fuel and not load.heater.shares_fuel:
                fuels.append((load.fuel_saved, "kWh", load.heater.fuel))
        return " and ".join(
            f"{fixed(saved, 1 if saved < 100 else 0)} {units} of {_FUEL_NAMES.get(fuel, fuel)}"
            for saved, units, fuel in fuels
        )

    def _tariff_remark(self) -> str:
        """Return a space and a sentence on the tariff, or "" if the fuel has one price."""
        heater = self.study.project.heater
        if not self.study.project.tariff.prices_fuel or heater.saving_rate is None:
            return ""
        mean = plain(heater.heat_cost * heater.efficiency)
        saved = plain(heater.saving_rate * heater.efficiency)
        unit = f"{self.study.inputs.currency} a kWh".strip()
        return (
            f" On the tariff, the fuel costs {mean} {unit} on average, and the part saved {saved}."
        )

    # The return

    def returns(self) -> str:
        if not self.study.figures["area"]:
            return NOTHING
        return " ".join(filter(None, [self._payback(), self._irr(), self._breakeven()]))

    def _discounting(self) -> str:
        """Return the start of a sentence that gives the discount rate and any tax."""
        inputs, project = self.study.inputs, self.study.project
        terms = f"Discounted at {inputs.shown('discount_rate')}"
        if project.money.tax_rate:
            taxed = "after tax" if project.money.business else "with tax relief"
            terms += f" and {taxed} at {inputs.shown('tax_rate')}"
        return terms

    def _payback(self) -> str:
        inputs, project, terms = self.study.inputs, self.study.project, self._discounting()
        outlay = "the owner's share" if project.money.loan_share else "the investment"
        if math.isnan(years := self.study.figures["payback"]):
            return f"{terms}, {outlay} is not recovered within {inputs.shown('years')} years."
        flow = project.appraisal.flow
        first = first_payback((flow.before_salvage * flow.discount)[0])
        earlier = f" (first in {fixed(first, 1)}, before later costs)" if first < years - 1 else ""
        return f"{terms}, {outlay} is recovered in {fixed(years, 1)} years{earlier}."

    def _irr(self) -> str:
        appraisal, irr = self.study.project.appraisal, self.study.figures["irr"]
        if profitability.irr_misleads(appraisal):
            return "The internal rate of return is no guide, as costs follow the gains."
        if math.isnan(irr):
            return ""
        if appraisal.flow.salvage.any():
            return f"The internal rate of return is {percent(irr, 1)}, with the salvage."
        return f"The internal rate of return is {percent(irr, 1)}."

    def _breakeven(self) -> str:
        inputs, project = self.study.inputs, self.study.project
        if (breakeven := self.study.breakeven_fuel_price) is None:
            return ""
        price = f"{plain(breakeven)} {inputs.unit(KEYS['fuel_price'])}"
        if project.tariff.prices_fuel:
            mean = plain(project.heater.unit_price)
            return f"It breaks even at a mean fuel price of {price}; the tariff's is {mean}."
        taken = inputs.shown("fuel_price")
        return f"It breaks even at a fuel price of {price}; the study takes {taken}."

    # The rivals

    def rivals(self) -> str:
        study, comparison = self.study, self.study.comparison
        phrases = {name: study.option_name(name).phrase for name in (SOLAR, *comparison.rivals)}
        if not self._has_priced_rival:
            return self._rivals_by_energy(phrases)
        npvs = comparison.npvs
        gains = [f"{phrases[n]} {study.inputs.gain(npvs[n])}" for n in phrases if n in npvs]
        sentences = [f"Against keeping the present heater, {join_words(gains, 'and')}."]
        if unpriced := [phrase for name, phrase in phrases.items() if name not in npvs]:
            sentences.append(f"There is no price for {join_words(unpriced, 'or')}.")
        for name in comparison.rivals:
            if (returns := comparison.options[name].returns) and returns.gains_only_by_salvage:
                sentences.append(f"The gain of {phrases[name]} is all salvage.")
        if study.project.rivals.pv_owned:
            sentences.append(
                "The PV is already owned, so a diverter is charged the exports that it gives up."
            )
        if study.figures["space_load_kwh"] and HEAT_PUMP in npvs:
            if study.project.rivals.heats_rooms:
                sentences.append("The heat pump heats the rooms too.")
            else:
                sentences.append("The heat pump heats the water, but not the rooms.")
        return " ".join(sentences)

    def _rivals_by_energy(self, phrases: dict[str, str]) -> str:
        """Compare the options by the energy that they buy, when no rival has a price."""
        comparison = self.study.comparison
        kwh = {name: fixed(each.energy.bought_kwh) for name, each in comparison.options.items()}
        bought = [f"{kwh[name]} with {phrase}" for name, phrase in phrases.items()]
        unpriced = "heat pump or PV" if comparison.rivals == [HEAT_PUMP, PV] else "rival"
        after = join_words(bought, "or")
        energy = f"The energy bought would go from {kwh['keep']} kWh a year to {after}."
        if self.study.project.energy_prices.missing:  # which leaves no option with a price
            return energy
        return f"No {unpriced} has been priced. {energy}"

    def option_bar(self, name: str) -> tuple[str, float]:
        label, npvs = self.study.option_name(name).label, self.study.comparison.npvs
        return (label, npvs[name]) if name in npvs else (f"{label} (no price)", 0.0)

    # The best size and the risk

    def size_aim(self) -> str:
        objective = self.study.objective
        if objective == "days":
            return findings.cheapest_for_days(self.study)
        if objective == "fraction":
            return f"the cheapest size that supplies {self.study.inputs.shown('target_fraction')}"
        if objective == "lcoh":
            aim = "the size with the cheapest heat"
        elif self.study.best and self.study.best.figures["npv"] < 0:
            aim = "the size that loses least"
        else:
            aim = "the size that gains most"
        if findings.reaches_target(self.study):
            return f"{aim} and supplies {self.study.inputs.shown('target_fraction')} or more"
        return aim

    def size_result(self, figures: Mapping[str, float]) -> str:
        inputs = self.study.inputs
        return (
            f"It costs {inputs.amount(figures['investment'])}, supplies {_solar_share(figures)} "
            f"and {inputs.gain(figures['npv'])}."
        )

    def no_size(self, basis: str) -> str:
        found = self.study.best.notices if self.study.best else []
        if self.study.objective == "npv" and all(n.code != NONE_FITS.code for n in found):
            return f"{basis}, no size that fits pays back."
        return f"{basis}, no size fits roof and budget."

    def risk(self) -> str:
        spread = self.study.spread
        low, high = fixed(spread.exceeded[90]), self.study.inputs.amount(spread.exceeded[10])
        return (
            f"In 8 cases of 10, the net present value lies between {low} and {high}. The chance of "
            f"a loss is {share(spread.chance_of_loss)}."
        )


def _solar_share(figures: Mapping[str, float]) -> str:
    fraction = shown("solar_fraction", figures["solar_fraction"])
    return fraction if isinstance(fraction, str) else share(fraction)
