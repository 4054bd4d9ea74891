"""How the customer's page shows what the customer gains. The usual way is as money."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import ClassVar, NamedTuple

import numpy as np

from solarxl.engine import Array
from solarxl.project import series
from solarxl.project.fuels import UNITS
from solarxl.project.keys.tariff import as_tuple
from solarxl.project.project import Project
from solarxl.reading.text import half_up
from solarxl.reports.quote.language import Language
from solarxl.reports.quote.word_page.figures import Figures
from solarxl.reports.quote.word_page.load_wording import LoadWording, text_prefix

# The largest solar share that a page promises, as a dull spell or a full house needs the heater.
_MOST_SHARE = 0.95
_KBTU = UNITS["MMBtu"].size / 1000  # kWh
_BILL_TEXTS = {"": "bills", "pool_": "pool_bills", "both_": "pool_bills"}  # by ``text_prefix``


class ChartTexts(NamedTuple):
    """The keys of the texts for the two charts. The fields have the names that the workbook uses."""

    heat_chart: str
    from_sun: str
    from_heater: str
    balance_chart: str
    solar_line: str
    other_line: str


class Benefit(ABC):
    """One way to show a project's benefit: in four tiles, a verdict, two charts and small print."""

    estimated_climate_text: ClassVar[str]  # the key of the caveat for a climate that is estimated
    chart_units: ClassVar[tuple[str, str]]  # of ``monthly_bars``, in metric and in US units

    def __init__(
        self, project: Project, loads: Sequence[LoadWording], figures: Figures, words: Language
    ) -> None:
        self.project, self.loads, self.figures, self.words = project, loads, figures, words

    @abstractmethod
    def tiles(self) -> Iterator[tuple[str, str]]:
        """Yield the figure and the caption of each of the four tiles."""

    @abstractmethod
    def verdict(self) -> str:
        """Return the first sentence of the verdict."""

    @abstractmethod
    def small_print(self) -> Iterator[list[str]]:
        """Yield the sentences of each line of small print on what the benefit rests on."""

    @abstractmethod
    def chart_texts(self) -> ChartTexts:
        """Return the keys of the charts' titles and legends."""

    @staticmethod
    @abstractmethod
    def monthly_bars(project: Project, us_units: bool) -> Array:
        """Return three rows of twelve months: the sun's bars, those above them and those below."""


class MoneySaved(Benefit):
    """The benefit of a project that saves fuel."""

    estimated_climate_text = "estimated_climate"
    chart_units = "kWh", "kBtu"

    @property
    def _prefix(self) -> str:
        """The start of the keys of the texts that name the heat which is saved."""
        return text_prefix(wording for wording in self.loads if wording.load.saves_fuel)

    def tiles(self) -> Iterator[tuple[str, str]]:
        words, say, figures = self.words, self.words.say, self.figures
        share = words.percent(min(figures["solar_fraction"], _MOST_SHARE), 0)
        if figures["solar_fraction"] >= _MOST_SHARE + 0.005:
            share = say("over", share=share)
        yield share, say(f"{self._prefix}share")
        yield words.money(figures["first_year_saving"]), f"{say('saving')}\n{self._likely_range()}"
        if isinstance(payback := figures.get("payback"), float):
            yield words.fixed(payback, 1), say("payback")
        else:
            yield say("no_payback"), say("within", years=f"{self.project.money.years:g}")
        yield words.mass(figures["co2_kg"]), say("co2")

    def _likely_range(self) -> str:
        """Return the range of the saving, rounded to two significant digits of its lower end."""
        ends = self.figures["saving_low"], self.figures["saving_high"]
        decimals = 1 - math.floor(math.log10(max(abs(ends[0]), 10)))
        low, high = (self.words.money(float(half_up(end, decimals))) for end in ends)
        return self.words.say("likely", low=low, high=high)

    def verdict(self) -> str:
        npv, years = self.figures["npv"], f"{self.project.money.years:g}"
        text = "loss" if npv < 0 else "gain"
        return self.words.say(text, years=years, sum=self.words.money(abs(npv)))

    def small_print(self) -> Iterator[list[str]]:
        yield [*self._energy(), self._bills()]
        yield [*self._terms()]
        yield [self.words.say("caveat")]

    def _energy(self) -> Iterator[str]:
        """Yield the sentences on each fuel that is saved, and on the CO₂ of electricity."""
        heater = self.project.heater
        priced_apart = [
            wording
            for wording in self.loads
            if wording.load.saves_fuel and wording.load.has_own_fuel_price
        ]
        if self.loads[0] not in priced_apart:
            # fuel_saved includes a load that burns the same fuel, even at a price of its own.
            loads = (wording.load for wording in priced_apart)
            kwh_apart = sum(load.fuel_saved for load in loads if load.heater.shares_fuel)
            yield from self._main_fuel(self.figures["fuel_saved"] - kwh_apart / heater.unit_kwh)
        for wording in priced_apart:
            yield from wording.own_fuel()
        for name, price in self.project.energy_prices.in_use.items():
            if name != "electricity_price":  # which is only the pump's
                source = f"{price.publisher}, {price.year}"
                yield self.words.say("mean_price", fuel=self.words.say(price.fuel), source=source)
        if heater.kind.electric:
            decimals = 3 if heater.co2_factor < 0.1 else 2
            yield self.words.say("grid_co2", mass=self.words.mass(heater.co2_factor, decimals))

    def _main_fuel(self, saved: float) -> Iterator[str]:
        """Yield the sentences on the project's own fuel, of which so many units are saved."""
        heater, tariff = self.project.heater, self.project.tariff
        words, say = self.words, self.words.say
        fuel, unit = say(heater.fuel), say(heater.fuel_unit)
        amount = f"{words.fixed(saved, 1 if saved < 20 else 0)} {say(f'{heater.fuel_unit}s', unit)}"
        if not tariff.prices_fuel:
            price = words.price(heater.fuel_price)
            yield say("energy", fuel=fuel, price=price, unit=unit, saved=amount)
        else:
            yield say("energy_on_tariff", fuel=fuel, saved=amount)
            if tariff.rates.has_blocks and (other := fmean(as_tuple(tariff.other_use))):
                yield say("other_use", energy=f"{words.fixed(other)} kWh")

    def _bills(self) -> str:
        before, after = self.figures["bill_before"], self.figures["bill_after"]
        is_mostly_gone = after < (1 - _MOST_SHARE) * before
        text = "bill_mostly_gone" if is_mostly_gone else _BILL_TEXTS[self._prefix]
        return self.words.say(text, before=self.words.money(before), after=self.words.money(after))

    def _terms(self) -> Iterator[str]:
        """Yield the sentences on servicing, prices, wear, any loan and any tax."""
        money, words = self.project.money, self.words
        say, percent = words.say, words.percent
        yield say(
            "terms",
            servicing=words.money(money.maintenance),
            rise=percent(money.fuel_escalation),
            discount=percent(money.discount_rate),
        )
        if money.degradation:
            yield say("wear", fall=percent(money.degradation, 2))
        if parts := self.project.wear.replaced:
            costs = (say("replaced", cost=words.money(cost), years=f"{n:g}") for cost, n in parts)
            yield say("replacements", parts=", ".join(costs))
        if money.loan_share:
            terms = {"rate": percent(money.loan_rate, 2), "years": f"{money.loan_years:g}"}
            yield say("loan", share=percent(money.loan_share), **terms)
        if money.tax_rate:
            yield say("income_tax", rate=percent(money.tax_rate))

    def chart_texts(self) -> ChartTexts:
        return ChartTexts(
            heat_chart=f"{self._prefix}heat_chart",
            from_sun="from_sun",
            from_heater="from_heater",
            balance_chart="balance_chart",
            solar_line="saved_and_granted" if self.project.price.later_grant else "saved_so_far",
            other_line="paid_at_start",
        )

    @staticmethod
    def monthly_bars(project: Project, us_units: bool) -> Array:
        """Return the sun's heat, with the heater's above it and nothing below."""
        months = series.monthly(project)
        kwh = np.array([months["solar_kwh"], months["backup_kwh"], np.zeros(12)], dtype=float)
        return kwh / _KBTU if us_units else kwh
