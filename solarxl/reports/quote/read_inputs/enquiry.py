"""Turn a quote's form into a project, which the kit and its price will complete."""

from contextlib import suppress

from solarxl.errors import CONFLICT, MISSING, InputError, blamed
from solarxl.notices import NOTE, Notice, kind, marked
from solarxl.project.checks import frost
from solarxl.project.keys import ALTERNATIVES, KEYS
from solarxl.project.keys.demand import MEASURING
from solarxl.project.keys.wear import USUAL
from solarxl.project.project import Project
from solarxl.reading import season
from solarxl.reports.quote import examples
from solarxl.reports.quote.read_inputs import fuel_prices, pool, typed_keys
from solarxl.reports.quote.read_inputs.declared_inputs import QUOTE_ONLY
from solarxl.reports.quote.read_inputs.draft import ProjectDraft
from solarxl.reports.quote.read_inputs.error_list import ErrorList
from solarxl.reports.quote.read_inputs.form import QuoteForm
from solarxl.weather.sources import Folder

_PASSED_OVER = kind(
    NOTE, "passed_over", "A quote's town, people or servicing give way to another key"
)
_MORE_GLYCOL = kind(NOTE, "glycol_chosen", "A quote takes more glycol for a cold site", "glycol")

# The keys that the kit and its price will add, and the input by which the user can change each.
_KIT_SOURCES = {
    "investment": "installed_price",
    "area": "collectors",
    "tank_volume": "tank",
    "pool_absorber_area": "absorbers",
}


class Enquiry:
    """What the customer asks for: the site, the loads and the terms, with no kit chosen yet.

    Making one cannot fail. ``project`` has all the keys that could be read, ``errors`` has those of
    the form and of the other keys, and ``notes`` tell what the quote decided by itself.
    """

    def __init__(self, form: QuoteForm, folder: Folder) -> None:
        self.form = form
        self.errors = ErrorList(form.errors)
        self.notes: list[Notice] = []
        sources = {key: name for key, name in _KIT_SOURCES.items() if not form.has(key)}
        self.draft = ProjectDraft(folder, sources=sources)
        for name in form.typed:
            if name not in QUOTE_ONLY:
                with self.errors.catching(name):
                    self.draft.entries[name] = typed_keys.cell_with_unit(form, name)
        with self.errors.catching():
            _add_site(form, self.draft)
        with self.errors.catching():
            _add_gallons(form, self.draft)
            self._drop_example_people()
        for rule in _RULES:
            with self.errors.catching():
                rule(form, self.draft)
        self._drop_replaced_examples()
        self.project, problems = self.draft.read()
        self.errors += [problem.notice for problem in problems]
        if self.project.has_hot_water:  # a pool's absorbers drain, and need no glycol
            with suppress(InputError):  # a bad site is reported when the kit is chosen
                self._protect_from_frost()

    @property
    def currency(self) -> str:
        """The currency as the quote shows it, or "" if it is neither given nor known."""
        return shown_currency(self.form, self.project)

    def _drop_example_people(self) -> None:
        """Drop the example's family beside a measured use, unless the building is a home.

        The family is a check on a home's bill, but is no measure of any other building's.
        """
        entries = self.draft.entries
        is_example = self.form.has(*MEASURING) and entries.get("people") == examples.PEOPLE
        if is_example and self.draft.value("building") not in (None, "home", "family"):
            del entries["people"]
            text = f"`people` is passed over, as it is still the example's {examples.PEOPLE}."
            self.notes.append(_PASSED_OVER(text))

    def _drop_replaced_examples(self) -> None:
        """Drop a key that every new quote comes with, if another key says the same thing."""
        entries = self.draft.entries
        for name in ("site", "people") if self.form.is_2026 else ("site", "people", "maintenance"):
            ways = next(ways for ways in ALTERNATIVES if (name,) in ways)
            others = [key for way in ways for key in way if key != name and key in entries]
            if others and name in entries:
                del entries[name]
                text = f"`{name}` is passed over for {marked(others, ' and ')}."
                self.notes.append(_PASSED_OVER(text))

    def _protect_from_frost(self) -> None:
        """Make the glycol strong enough for the site, unless the job gives its share."""
        lowest = frost.design_temperature(self.project)
        if "glycol" in self.project.given:
            return
        mix = frost.glycol_share_for(lowest)
        if mix > KEYS["glycol"].default:
            if not self.form.is_2026:  # whose own default is that mix
                self.draft.entries["glycol"] = mix
                self.project = self.project.changed({"glycol": mix})
            text = f"`glycol` is taken as {mix:.0%}, as nights here reach about {lowest:.0f} °C."
            self.notes.append(_MORE_GLYCOL(text))


def shown_currency(form: QuoteForm, project: Project) -> str:
    """Return the currency as it was typed, or else the project's, with its sign for the euro."""
    if form.has("currency") or not form.is_2026:
        return form.text("currency")
    return (project.currency.currency or "").replace("EUR", "€")


def _add_site(form: QuoteForm, draft: ProjectDraft) -> None:
    """Put a weather file in the place of the town, and make sure that there is a site."""
    if form.has("weather_file"):
        draft.entries["site"] = form.text("weather_file")
        draft.sources["site"] = "weather_file"
    if draft.entries.keys().isdisjoint(("site", "latitude")):
        raise InputError(MISSING("Type a town in `site`."))


def _add_gallons(form: QuoteForm, draft: ProjectDraft) -> None:
    if gallons := form.numbers.get("gallons_per_person"):
        if form.has("litres_per_person"):
            text = "Give `litres_per_person` or `gallons_per_person`, not both."
            raise InputError(CONFLICT(text, also=["gallons_per_person"]))
        draft.derive("litres_per_person", f"{gallons:.15g} gal", "gallons_per_person")


def _add_season(form: QuoteForm, draft: ProjectDraft) -> None:
    if form.has("season"):
        draft.scale("occupancy", season.months_open(form.text("season")), "season")


def _add_shade_and_snow(form: QuoteForm, draft: ProjectDraft) -> None:
    if form.has("shading") or not form.is_2026:
        clean = (1 - form.numbers.get("shading", 0)) * (1 - (draft.value("soiling") or 0))
        draft.derive("soiling", round(1.0 - clean, 9), "shading")
    if form.has("snow"):
        with blamed("snow"):
            lost = season.shares(form.text("snow"), "snow")
        draft.scale("sunshine_factor", [1 - share for share in lost], "snow")


def _add_loop_defaults(form: QuoteForm, draft: ProjectDraft) -> None:
    if draft.value("circulation") == "thermosiphon" and not form.is_2026:
        draft.derive_default("charging", "stratified", "circulation")
    if form.choices["exchanger"] == "no":
        draft.derive_default("hx_effectiveness", 1.0, "exchanger")
        draft.derive_default("glycol", 0.0, "exchanger")


def _drop_wear_of_kept_tank(form: QuoteForm, draft: ProjectDraft) -> None:
    """Drop the example's cost of a new tank, as a kept one wears out with or without solar."""
    share = "tank_cost_share"
    is_example = draft.entries.get(share) == USUAL[share] and not form.is_2026
    if draft.value("cylinder") == "kept" and is_example:
        del draft.entries[share]


# Each may read what an earlier one has set, and may fail without stopping the others.
_RULES = (
    _add_season,
    pool.add_use,
    _add_shade_and_snow,
    _add_loop_defaults,
    _drop_wear_of_kept_tank,
    fuel_prices.add_prices,
    pool.add_prices,
)
