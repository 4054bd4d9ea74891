"""From a job to the project's keys, which the kit and its price then complete."""

from contextlib import suppress
from typing import Any

from solarxl.analysis.price_list import COLLECTOR_KEYS
from solarxl.errors import CONFLICT, MISSING, NUM, InputError, blamed
from solarxl.notices import ERROR, NOTE, Notice, kind, marked
from solarxl.project import table
from solarxl.project.checks import frost
from solarxl.project.fuels import FUELS
from solarxl.project.keys import ALTERNATIVES, KEYS
from solarxl.project.keys.demand import MEASURING
from solarxl.project.keys.pool import use_in
from solarxl.project.keys.tariff import KINDS as TARIFFS
from solarxl.project.keys.wear import USUAL
from solarxl.project.loads.pool import PoolAlone
from solarxl.project.project import Project
from solarxl.reading import season, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import parse_number
from solarxl.reading.unitnames import currency_code
from solarxl.reports.quote import examples
from solarxl.reports.quote.fields import LISTED_PRICES, MEASURES, OWN
from solarxl.reports.quote.read_inputs.form import QuoteInputs
from solarxl.weather import sources

_WORKED_OUT = kind(ERROR, "quote_works_out", "A key is given that the quote works out itself")
_ODD_SIZE = kind(ERROR, "unit_in_doubt", "A bare number is usual only in the quote's other units")
_GIVES_WAY = kind(
    NOTE, "passed_over", "A quote's town, people or servicing give way to another key"
)
_STRONGER = kind(NOTE, "glycol_chosen", "A quote takes more glycol for a cold site", "glycol")

# What the quote works out, and what to change instead.
_INSTEAD = dict.fromkeys(
    ("investment", "cost_model", "area_cost", "litre_cost", "fixed_cost", "cost_factor"),
    "the price: give `installed_price`, or change the price list",
)
_INSTEAD["area"] = "the area: give `collectors`, or `roof_area` as a limit"
_INSTEAD |= dict.fromkeys(
    ("pool_absorber_area", "pool_absorber_rating", "pool_absorber_cost"),
    "the absorbers: give `absorbers`, or change the price list",
)
_AREA_WITH_POOL = "the area: give `absorbers` for the pool, and `collectors` for hot water"
_INSTEAD["fuel_saving"] = "the saving: give `fuel_price` and the hot water that is used"
_OF_THE_KIT = {"investment": "installed_price", "area": "collectors", "tank_volume": "tank"}
_OF_THE_KIT["pool_absorber_area"] = "absorbers"
# Every quote has these, so it is no fault if one has no effect.
_ALWAYS_THERE = ("azimuth", "fuel_escalation", "electricity_price", "degradation", "building")


class Brief:
    """``cells`` are the keys with their values as typed. What is wrong joins the job's errors.

    ``sources`` names the input behind each key that comes from one of another name.
    """

    def __init__(self, job: QuoteInputs, folder: sources.Folder) -> None:
        self.job, self.folder = job, folder
        self.cells: dict[str, Cell] = {}
        self.sources = {key: name for key, name in _OF_THE_KIT.items() if not job.has(key)}
        self.notes: list[Notice] = []
        for name in job.typed:
            if name not in OWN:
                with job.gathering(name):
                    self.cells[name] = self._as_typed(name)
        steps = self._site, self._demand, self._season, self._pool, self._shade, self._loop
        for step in (*steps, self._tank, self._prices, self._pool_prices):
            with job.gathering():
                step()
        self._give_way()
        settings, problems = table.read_all("project", _rows(self.cells) or [["site", None]])
        job.errors += [problem.notice for problem in problems]
        self.project = Project.from_settings(settings, folder)
        with suppress(InputError):  # a fault of the site is told when the kit is chosen
            self._protect()

    def with_kit(self, design: dict[str, Any]) -> Rows:
        """The project table, but for its price. It has no key of ours that would be called unused."""
        cells = {key: cell for key, cell in self.cells.items() if key not in COLLECTOR_KEYS}
        cells |= {key: _cell(value) for key, value in design.items()}
        project = Project.from_settings(
            {**table.read("project", _rows(cells)), "investment": 1.0}, self.folder
        )
        for key in list(cells):
            ours = key in _ALWAYS_THERE or key not in self.job.typed
            with suppress(InputError):  # which the project's own check tells
                if (ours or project.given.get(key) == KEYS[key].default) and project.why_unused(
                    key
                ):
                    del cells[key]
        return _rows(cells)

    def _as_typed(self, name: str) -> Cell:
        if name in _INSTEAD:
            is_of_pool = name == "area" and self.job.has("pool_area")
            instead = _AREA_WITH_POOL if is_of_pool else _INSTEAD[name]
            text = f"`{name}` cannot be given, as the quote works out {instead}."
            raise InputError(_WORKED_OUT(text))
        cell, quantity = self.job.typed[name], KEYS[name].quantity
        if quantity and name != "fuel_price":  # whose unit is a key
            cell = units.join(cell, self.job.units[name], quantity)
        if quantity and quantity.share_of and type(cell) is float and units.may_be_share(cell):
            cell = f"{cell * 100:.10g}%"  # as the cell's format shows it
        us_units = self.job.us_units and name not in self.job.strays  # a spare row shows our unit
        return _in_its_unit(name, cell, us_units) if name in MEASURES else cell

    def _read(self, key: str) -> Any:
        return table.read_value(KEYS[key], [self.cells[key]]) if key in self.cells else None

    def _derive(self, key: str, value: Cell, source: str) -> None:
        if key not in self.job.typed:
            self.sources[key] = source
        self.cells[key] = value

    def _scale(self, key: str, factors: list[float], source: str) -> None:
        """By one factor, or by one for each month. A value of the key's own is multiplied."""
        own = self._read(key)
        values = own if isinstance(own, tuple) else (1.0 if own is None else own,)
        count = max(len(values), len(factors))
        scaled = [
            round(values[n % len(values)] * factors[n % len(factors)], 9) for n in range(count)
        ]
        self._derive(key, _cell(tuple(scaled) if count > 1 else scaled[0]), source)

    def _site(self) -> None:
        if self.job.has("weather_file"):
            self.cells["site"], self.sources["site"] = self.job.text("weather_file"), "weather_file"
        if self.cells.keys().isdisjoint(("site", "latitude")):
            raise InputError(MISSING("Type a town in `site`."))

    def _demand(self) -> None:
        if gallons := self.job.numbers.get("gallons_per_person"):
            if self.job.has("litres_per_person"):
                text = "Give `litres_per_person` or `gallons_per_person`, not both."
                raise InputError(CONFLICT(text, also=["gallons_per_person"]))
            self._derive("litres_per_person", f"{gallons:.15g} gal", "gallons_per_person")
        # The example's family checks a home's bill, but is no measure of any other building's.
        is_example = self.job.has(*MEASURING) and self.cells.get("people") == examples.PEOPLE
        if is_example and self._read("building") not in (None, "home", "family"):
            del self.cells["people"]
            text = f"`people` is passed over, as it is still the example's {examples.PEOPLE}."
            self.notes.append(_GIVES_WAY(text))

    def _season(self) -> None:
        if self.job.has("season"):
            self._scale("occupancy", season.months_open(self.job.text("season")), "season")

    def _pool(self) -> None:
        """A pool is open when its building is, and is used as that is."""
        job, cells = self.job, self.cells
        if not job.has("pool_area"):
            if job.has("absorber", "absorbers"):
                raise InputError(MISSING("Absorbers are for a pool: give its `pool_area`."))
            return
        if cells.get("people") == 0:
            del cells["people"]
        if not job.has("pool_months") and (occupancy := self._read("occupancy")) and any(occupancy):
            spans = season.runs(occupancy) if 0 in occupancy else [(1, 12)] * job.has("season")
            if len(spans) > 1:
                raise InputError(MISSING("Give `pool_months`: a pool has one season a year."))
            if spans:
                self._derive("pool_months", _cell(spans[0]), "season")
        use = use_in(self._read("building"))
        if use != "home" and not job.has("pool_use"):
            self._derive("pool_use", use, "building")
        if (
            PoolAlone.is_described_by(cells)
            and job.has("pool_fuel")
            and self._read("fuel") == "electricity"
        ):
            self._derive("fuel", cells.pop("pool_fuel"), "pool_fuel")  # which fuel_price is for

    def _shade(self) -> None:
        clean = (1 - self.job.numbers.get("shading", 0)) * (1 - (self._read("soiling") or 0))
        self._derive("soiling", round(1.0 - clean, 9), "shading")
        if self.job.has("snow"):
            with blamed("snow"):
                lost = season.shares(self.job.text("snow"), "snow")
            self._scale("sunshine_factor", [1 - share for share in lost], "snow")

    def _loop(self) -> None:
        if self._read("circulation") == "thermosiphon":
            self._derive("charging", self.cells.get("charging", "stratified"), "circulation")
        if self.job.choices["exchanger"] == "no":
            for key, value in (("hx_effectiveness", 1.0), ("glycol", 0.0)):
                self._derive(key, self.cells.get(key, value), "exchanger")

    def _tank(self) -> None:
        """A kept tank wears out with or without solar, so the example's new one is not counted."""
        share = "tank_cost_share"
        if self._read("cylinder") == "kept" and self.cells.get(share) == USUAL[share]:
            del self.cells[share]

    def _protect(self) -> None:
        """Unless the job says otherwise, the glycol is strong enough for the site."""
        if not self.project.has_hot_water:  # whose absorbers drain
            return
        low = frost.lowest(self.project)
        if (
            "glycol" not in self.project.given
            and (mix := frost.mix_for(low)) > self.project.loop.glycol
        ):
            self.cells["glycol"], self.project = mix, self.project.changed({"glycol": mix})
            text = f"`glycol` is taken as {mix:.0%}, as nights here reach about {low:.0f} °C."
            self.notes.append(_STRONGER(text))

    def _prices(self) -> None:
        job, cells = self.job, self.cells
        for key in ("maintenance_escalation", "parasitic_escalation"):
            if "fuel_escalation" in cells:
                self._derive(key, cells.get(key, cells["fuel_escalation"]), "fuel_escalation")
        fuel = self._read("fuel") or "electricity"
        if job.has("electricity_price") and not FUELS[fuel].electric:
            cells["electricity_price"] = job.typed["electricity_price"]
        if job.has("fuel_price", "block_prices") or (FUELS[fuel].electric and job.has(*TARIFFS)):
            return
        if job.has("fuel_unit"):
            text = "`fuel_unit` belongs with your own `fuel_price`: give that too, or empty it."
            raise InputError(CONFLICT(text))
        for key, cell in self._listed(fuel, "fuel_price").items():
            self._derive(key, cell, LISTED_PRICES[fuel])

    def _listed(self, fuel: str, instead: str) -> dict[str, Cell]:
        listed = LISTED_PRICES[fuel]
        unit = "kWh" if FUELS[fuel].electric else self.job.units.get(listed)
        if not (self.job.has(listed) and unit):
            text = f"The fuel has no price or no unit in the price list: give them, or `{instead}`."
            raise InputError(MISSING(text, also=[listed]))
        return {"fuel_price": self.job.typed[listed], "fuel_unit": unit}

    def _pool_prices(self) -> None:
        """Of a fuel that only the pool burns, and of a cover, unless that is the euro example."""
        job, cells = self.job, self.cells
        if not job.has("pool_area"):
            return
        fuel, own = self._read("pool_fuel"), self._read("fuel") or "electricity"
        if fuel and not FUELS[fuel].electric and fuel != own and not job.has("pool_fuel_price"):
            listed = {"fuel": fuel, **self._listed(fuel, "pool_fuel_price")}
            heater = Project.from_settings(table.read("project", _rows(listed))).heater
            self._derive(
                "pool_fuel_price", heater.fuel_price / heater.unit_kwh, LISTED_PRICES[fuel]
            )
        rate = job.numbers.get("cover_rate")
        is_example = rate == examples.COVER_RATE and currency_code(job.text("currency")) != "EUR"
        if rate and not is_example and "pool_cover_cost" not in cells:
            price = round(rate * (self._read("pool_area") or 0.0), 2)
            self._derive("pool_cover_cost", price, "cover_rate")

    def _give_way(self) -> None:
        """A quote comes with these, which a key that says the same thing replaces."""
        for name in ("site", "people", "maintenance"):
            ways = next(ways for ways in ALTERNATIVES if (name,) in ways)
            others = [key for way in ways for key in way if key != name and key in self.cells]
            if others and self.cells.pop(name, None) is not None:
                text = f"`{name}` is passed over for {marked(others, ' and ')}."
                self.notes.append(_GIVES_WAY(text))


def _cell(value: float | tuple[float, ...]) -> Cell:
    return "; ".join(f"{v:.9g}" for v in value) if isinstance(value, tuple) else float(value)


def _rows(cells: dict[str, Cell]) -> Rows:
    return [[key, cell] for key, cell in cells.items()]


def _in_its_unit(name: str, cell: Cell, us_units: bool) -> Cell:
    """Bare numbers, one or a list of them, with the unit that the quote shows beside them."""
    words = cell.replace(";", " ").replace(", ", " ").split() if isinstance(cell, str) else []
    if len(words) > 2:
        numbers = [parse_number(word, f"`{name}`") for word in words]
    else:
        numbers = [parse_number(cell, f"`{name}`") if isinstance(cell, str) else float(cell or 0)]
    if None in numbers:
        return cell
    metric, us, metric_range, us_range = MEASURES[name]
    unit, (low, high) = (us, us_range) if us_units else (metric, metric_range)
    for number in numbers:
        if number is not None and not low <= number <= high:
            text = (
                f"`{name}` is {number:g}, which is unusual in {unit}: type it with its unit, as "
                f"{number:g} {metric} or {number:g} {us}."
            )
            raise InputError(_ODD_SIZE(text), NUM)
    return "; ".join(f"{number:.15g}" for number in numbers) + f" {us}" if us_units else cell
