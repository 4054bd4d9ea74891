"""What a study says while it lacks the installed price or an energy price. It gives no verdict."""

import math

from solarxl.project.keys import KEYS
from solarxl.reading.cells import Rows
from solarxl.reports.study import findings, labels
from solarxl.reports.study.formatting import fixed, share
from solarxl.reports.study.money import MoneyBenefit


class UnpricedBenefit(MoneyBenefit):
    """The gain as heat and, if the fuel has a price, as a saving and the most that is worth paying."""

    def outcome(self) -> str:
        return findings.NO_PRICE

    def verdict(self) -> list[str]:
        study, figures, amount = self.study, self.study.figures, self.study.inputs.amount
        if not figures["area"]:
            return ["No solar water heating is proposed."]
        supplies = (
            f"{study.main_findings.technology} would supply {fixed(figures['solar_kwh'])} kWh a "
            f"year, or {share(figures['solar_fraction'])} of the heat."
        )
        if study.project.energy_prices.missing:
            return [supplies, f"There is no saving and no verdict without {self._lacking}."]
        if (saving := figures["bill_saving"]) < 0:
            bills = f"That adds {amount(-saving)} to the first year's bills, for the pump."
        else:
            bills = f"That takes {amount(saving)} off the first year's bills."
        if math.isnan(figures["max_investment"]):  # so that no price could change the answer
            return [supplies, bills, self._ceiling()]
        return [supplies, bills, self._ceiling(), f"There is no verdict without {self._lacking}."]

    def contract_remark(self) -> str:
        return ""

    @property
    def _lacking(self) -> str:
        """The prices that are missing, as a noun phrase."""
        project, nouns = self.study.project, []
        if missing := project.energy_prices.missing:
            nouns.append(f"the {KEYS[missing.notice.key].label.lower()}")
        if project.price.missing:
            nouns.append("an installed price")
        return " and ".join(nouns)

    def _ceiling(self) -> str:
        """Return the sentence on the most that the system may cost."""
        study, most = self.study, self.study.figures["max_investment"]
        if not math.isnan(most):
            before = ", before grants" if study.project.price.is_granted else ""
            return (
                f"It pays if it can be installed for less than {study.inputs.amount(most)}{before}."
            )
        if study.pays_when_free:
            return "The grants would pay for it at any price."
        return "It would not pay even if it cost nothing."

    def saving(self) -> str:
        figures, inputs = self.study.figures, self.study.inputs
        if not figures["area"]:
            return findings.NOTHING
        saves = f"It saves {self._fuels_saved()} a year."
        if math.isnan(figures["bill_saving"]):
            return saves
        return (
            f"{saves} {self._bills()}, so the first year {inputs.gain(figures['bill_saving'])} "
            f"before maintenance.{self._tariff_remark()}"
        )

    def returns(self) -> str:
        inputs, most = self.study.inputs, self.study.figures["max_investment"]
        if math.isnan(most):
            return ""
        return (
            f"{self._discounting()}, a price of {inputs.amount(most)} is just recovered in "
            f"{inputs.shown('years')} years. That allows for maintenance and new parts, and for "
            f"prices that rise by {inputs.shown('fuel_escalation')} a year."
        )

    def risk(self) -> str:
        low, high = (fixed(self.study.spread.exceeded[part]) for part in (90, 10))
        return f"In 8 cases of 10, the solar heat lies between {low} and {high} kWh a year."

    def tiles(self) -> Rows:
        figures, project = self.study.figures, self.study.project
        rows: Rows = [["", ""], ["Solar heat, kWh a year", fixed(figures["solar_kwh"])]]
        if missing := project.energy_prices.missing:
            rows.append(["For the saving, give", KEYS[missing.notice.key].label])
            fuel = labels.titled("Fuel saved", f"{self.study.inputs.fuel_unit} a year")
            rows.append([fuel, fixed(figures["fuel_saved"])])
        else:
            for name, label in _MONEY_TILES.items():
                value = "none" if math.isnan(figures[name]) else fixed(figures[name])
                rows.append([labels.titled(label, self.study.inputs.currency), value])
        if project.price.missing:
            return [*rows, ["For a verdict, give", KEYS["investment"].label]]
        price = labels.titled(labels.LABELS["investment"], self.study.inputs.currency)
        return [*rows, [price, fixed(figures["investment"])]]


_MONEY_TILES = {"bill_saving": "Off the bills, first year", "max_investment": "Most it may cost"}
