"""The worksheet functions that read, check and word an installer's quote."""

from collections.abc import Callable

from solarxl import notices
from solarxl.analysis import saving_range
from solarxl.errors import InputError
from solarxl.functions import dispatch
from solarxl.functions.declare import INTERNAL, Arg, Example, declare
from solarxl.functions.project_arguments import EXAMPLE_PROJECT, PROJECT
from solarxl.project.project import Project
from solarxl.reading import cells, units
from solarxl.reading.cells import Cell, Rows
from solarxl.reading.text import choose, fold
from solarxl.reports.quote import checks, language, named_values
from solarxl.reports.quote.choose_kit.catalogue import Catalogue
from solarxl.reports.quote.choose_kit.offer import Offer
from solarxl.reports.quote.read_inputs.enquiry import Enquiry
from solarxl.reports.quote.read_inputs.form import QuoteForm
from solarxl.reports.quote.word_page.figures import Figures
from solarxl.reports.quote.word_page.page import CustomerPage, monthly_bars

CATEGORY = "Decisions"

_MOST_LINES, _MOST_NOTICES = 10, 39  # saved quotes have room for so many

_JOB = Arg("job", "Keys with their values, or a form of four columns: label, value, unit and key")
_TERMS = Arg("terms", "More of the same, such as the margin and the prices of fuel")
_OFFER = (
    _JOB,
    _TERMS,
    Arg("collector_list", "As for SOLAR_KIT"),
    Arg("tank_list", "As for SOLAR_KIT"),
    Arg(
        "part_list",
        "Rows under the headings name, price, pumped, thermosiphon, per_collector, per_tank, pool "
        "and per_absorber",
    ).otherwise(),
    Arg("texts", "A table of the customer's texts, or its first two rows").otherwise(),
)
_ABSORBERS = Arg("absorber_list", "For a pool: rows as in collector_list").otherwise()
_PRICE = (
    Arg("investment", "The total price; empty while there is none").otherwise(),
    Arg("grant", "The grants, as an amount").otherwise(),
)

_EXAMPLE_JOB = (
    '{"site","Lisbon";"people",4;"target_fraction",0.1},{"currency","EUR";"fuel_price",0.2}'
)
_EXAMPLE_OFFER = (
    f'{_EXAMPLE_JOB},{{"name","price","collector_area","eta0","a1";"Panel",400,2,0.74,3.5}},'
    '{"name","price","tank_volume";"Tank",600,200}'
)
_ONE_PANEL = "one panel is enough for a tenth"
_FIGURES = (
    "investment net_investment before_vat vat_amount grant_amount solar_fraction first_year_saving "
    "saving_low saving_high npv co2_kg fuel_saved bill_before bill_after"
).split()


def _offer(job: Rows, terms: Rows, texts: Rows, **lists: Rows) -> Offer:
    """Read a quote's inputs, and choose its kit from the price list."""
    form = QuoteForm(job, terms)
    with form.errors.catching("language"):
        language.column_of(texts, form.text("language"))
    enquiry = Enquiry(form, dispatch.workbook_folder.get())
    tables = (lists[f"{category}_list"] for category in ("collector", "tank", "part", "absorber"))
    return Offer(enquiry, Catalogue(*tables))


def _look_up(names: Rows, value_of: Callable[[str], Cell]) -> Rows:
    """Return the value of each name in a range, and "" for a blank cell."""
    return [["" if n is None else value_of(cells.text("names", n)) for n in row] for row in names]


def _notices(offer: Offer, investment: Rows, grant: Rows) -> list[notices.Notice]:
    """Return an offer's notices at the price and the grant in these cells."""
    price, paid = (cells.single("the price", rows) for rows in (investment, grant))
    total = None if price is None else cells.number("investment", price)
    return checks.all_notices(offer, total, cells.number("grant", paid or 0.0))


@declare(
    INTERNAL,
    Arg("names", "What to give, such as 'collectors_used' or 'input_check'; a range gives each"),
    *_OFFER,
    _ABSORBERS,
    example=Example(f'SOLAR_QUOTE_KIT("area_used",{_EXAMPLE_OFFER})', 2, _ONE_PANEL),
    broadcasts=False,
)
def solar_quote_kit(names: Rows, **tables: Rows) -> Rows:
    """The kit for a job as people type it, and the job's values in force, by name.

    A job takes the names of the quote's inputs and any project key. input_check is OK, or else the
    first reason that there can be no price. The names are those on the quote's sheet Workings.
    """
    found = named_values.of_offer(_offer(**tables))
    return _look_up(names, lambda name: choose("The name", name, found))


@declare(
    INTERNAL,
    Arg("entries", "The first two columns of a job's form: labels or keys, and values"),
    Arg("keys", "The form's column of keys"),
    example=Example(
        'SOLAR_QUOTE_CURRENCY({"Town","Warsaw";"Set",2026},{"site";"defaults"})', "PLN", "Poland's"
    ),
    broadcasts=False,
)
def solar_quote_currency(entries: Rows, keys: Rows) -> str:
    """The currency of a quote: the one that is typed, or else the site's, or else empty text.

    It does not take the form's units, so that they can show the currency.
    """
    rows: Rows = [[*entry[:2], None, key[0]] for entry, key in zip(entries, keys, strict=False)]
    return Enquiry(QuoteForm(rows), dispatch.workbook_folder.get()).currency


@declare(
    INTERNAL,
    *_OFFER,
    _ABSORBERS,
    example=Example(
        f'VLOOKUP("tank_volume",SOLAR_QUOTE_PROJECT({_EXAMPLE_OFFER}),2,FALSE)', 200, _ONE_PANEL
    ),
    broadcasts=False,
)
def solar_quote_project(**tables: Rows) -> Rows:
    """The project table of a job with its kit. Add investment and grant to it for the money."""
    offer = _offer(**tables)
    if offer.errors:
        raise checks.refusal(offer)
    return offer.draft.rows()


@declare(
    INTERNAL,
    *_OFFER,
    *_PRICE,
    _ABSORBERS,
    example=Example(f"SOLAR_QUOTE_CHECK({_EXAMPLE_OFFER},,,2000)", "OK", "a sound job"),
    broadcasts=False,
)
def solar_quote_check(investment: Rows, grant: Rows, **tables: Rows) -> str:
    """What stops a quote or is probably wrong in it, in the job's own labels, or else 'OK'.

    It has the form of SOLAR_CHECK, and includes the notices of the job's project at this price.
    """
    offer = _offer(**tables)
    return checks.band_text(offer, _notices(offer, investment, grant), _MOST_LINES)


@declare(
    INTERNAL,
    *_OFFER,
    *_PRICE,
    _ABSORBERS,
    example=Example(
        f"INDEX(SOLAR_QUOTE_NOTICES({_EXAMPLE_OFFER}),2,2)", "missing", "no price is given"
    ),
    broadcasts=False,
)
def solar_quote_notices(investment: Rows, grant: Rows, **tables: Rows) -> Rows:
    """The notices of SOLAR_QUOTE_CHECK, laid out as SOLAR_NOTICES: a row for each cell at fault.

    A key is a name of the job's, or that of a product whose cost is still an example.
    """
    offer = _offer(**tables)
    found = checks.by_cell(offer, _notices(offer, investment, grant))
    return notices.table(found)[: _MOST_NOTICES + 1]


@declare(
    INTERNAL,
    Arg("names", "What to give, such as 'verdict' or 'item_1', or the key of any text"),
    _JOB,
    _TERMS,
    PROJECT,
    Arg("figures", "Names with their values: the totals and results of the quote's sheet Workings"),
    Arg("items", "The price's lines: name, quantity, price of each and amount").otherwise(),
    Arg("texts", "A table of the customer's texts, as on the quote's sheet Texts").otherwise(),
    example=Example(
        'SOLAR_QUOTE_WORDS("total_amount",{"language","de"},{"currency","EUR"},'
        f"""{EXAMPLE_PROJECT},{{{";".join(f'"{name}",1000' for name in _FIGURES)}}})""",
        "1.000,00",
        "a thousand in German",
    ),
    broadcasts=False,
)
def solar_quote_words(
    names: Rows, job: Rows, terms: Rows, project: Project, figures: Rows, items: Rows, texts: Rows
) -> Rows:
    """The words and figures of the customer's page by name, in the job's language and units.

    The names are those on the quote's hidden sheet Wording. A text that the table lacks is taken
    from the built-in ones. The small print comes in pieces, from small_print_1, to be joined.
    """
    page = CustomerPage(QuoteForm(job, terms), project, Figures(figures), items, texts)
    contents, words = page.contents(), page.words
    return _look_up(
        names, lambda name: contents.get(name, words.say(name, currency=words.currency))
    )


@declare(
    INTERNAL,
    PROJECT,
    Arg("units", "metric, or US for kBtu and °F").otherwise(),
    example=Example(
        f"INDEX(SOLAR_QUOTE_BARS({EXAMPLE_PROJECT}),7,3)", 0, "nothing stands below the sun's heat"
    ),
    broadcasts=False,
)
def solar_quote_bars(project: Project, units: Rows) -> Rows:
    """The bars of the customer's chart: for each month, the sun's kWh, the heater's, and 0.

    For a pool alone with no heater they are the degrees that solar adds, 0, and the water's
    temperature without it.
    """
    form = QuoteForm([["units", cells.single("units", units)]])
    if form.errors:
        raise InputError(form.errors[0])
    return monthly_bars(project, form.us_units)


@declare(
    CATEGORY,
    PROJECT,
    Arg(
        "doubts",
        "Standard deviations beside price_factor, demand_factor, sunshine_factor, climate and "
        "mains_offset (K)",
    ).otherwise(),
    example=Example(
        'INDEX(SOLAR_SAVING_RANGE({"site","Lisbon";"people",4;"fuel_saving",500;"maintenance",0;'
        '"parasitic_cost",0},{"price_factor",0;"demand_factor",0;"sunshine_factor",0}),1,2)',
        500,
        "with no doubt there is no range",
    ),
    broadcasts=False,
)
def solar_saving_range(project: Project, doubts: Rows) -> Rows:
    """The range that should hold the first year's saving in 8 cases of 10, from six simulations.

    Energy prices, use, sunshine and the mains each move alone to their 10th and 90th percentiles,
    and the effects add in squares. The doubts in the climate and the mains count where those are
    estimates. A doubt that is left out is that of SOLAR_RISK.
    """
    known = {fold(name): name for name in saving_range.DOUBTS}
    rows = {} if cells.is_skipped(doubts) else cells.key_rows("doubts", doubts, known)
    given = {
        name: units.checked_number(f"The doubt in {name}", row[0], saving_range.ALLOWED[name])
        for name, row in rows.items()
    }
    low, high = saving_range.likely_saving(project, given)
    return [["saving_low", low], ["saving_high", high]]
