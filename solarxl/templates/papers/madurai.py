"""Valan Arasu & Sornakumar (2008): the life-cycle savings of a trough in Madurai."""

from solarxl.reading import quantities as q
from solarxl.templates.layout import (
    HOW_TO_USE,
    Block,
    Chart,
    ChartSeries,
    Front,
    InputCell,
    Page,
    Template,
    Tile,
    cash_flow,
)
from solarxl.templates.layout.style import AMBER, GENERAL, ONE, PERCENT_1, TWO, WHOLE
from solarxl.templates.papers.comparison import Figure, compare

SOURCE = "Valan Arasu & Sornakumar (2008)"
HOURS = q.Quantity("hours", 0, 8760)

# Table 3: tank temperature at 11:00 to 16:00, on a sunny day of each month from March to October.
TANK = (
    (43.65, 49.77, 47.65, 42.21, 41.06, 45.22, 42.21, 46.18),
    (53.28, 57.94, 55.84, 51.32, 49.87, 55.83, 49.86, 53.88),
    (60.41, 65.53, 62.24, 59.29, 57.01, 62.88, 56.62, 60.78),
    (65.83, 71.19, 67.61, 66.42, 62.51, 68.13, 63.11, 66.50),
    (70.34, 74.81, 72.35, 72.83, 67.02, 71.94, 67.02, 72.45),
    (74.66, 77.67, 76.31, 78.45, 70.68, 75.15, 70.11, 76.23),
)

TILES = (
    Tile("life_cycle_savings", "Life-cycle savings, Rs"),
    Tile("payback_year", "Pays back in year", GENERAL),
    Tile("first_net", "Net gain in the first year, Rs"),
    Tile("pump_electricity", "Pump in the first year, Rs"),
    Tile("salvage", "Salvage at the horizon, Rs"),
    Tile("tank_temp", "Tank at 16:00, °C", ONE),
)
# LCS takes fourteen arguments, which fit the formula bar by these second names.
_SHORT = {"saving": "first_saving", "discount": "discount_rate", "rise": "fuel_escalation"}
_SHORT |= {"upkeep": "maintenance", "upkeep_rise": "maintenance_escalation"}
_SHORT |= {"pump": "pump_electricity", "tariff_rise": "electricity_escalation"}


def _arguments(pump_cost: str = "pump") -> str:
    return (
        f"investment,saving,discount,years,rise,upkeep,upkeep_rise,{pump_cost},tariff_rise,"
        "tax_rate,max_life,loan_share,loan_rate,loan_years"
    )


def fill(template: Template) -> None:
    """Add all the sheets of the workbook on Madurai."""
    title = "Madurai: life-cycle savings"
    front = Front(template, "Inputs", title, f"{SOURCE}. {HOW_TO_USE}", TILES)
    _inputs(front)
    for short, name in _SHORT.items():
        template.name(short, f"({name})")  # bare, some readers would take it for an address
    results = Page(template, "Results", (32, 14, 8, 20, 22), "Results", f"After {SOURCE}.")
    cash = cash_flow.add(template, f"LCS_TABLE({_arguments()})", "Rs")
    warmup = _warmup(template)
    _results(results, cash.table.body, warmup)
    balance = [ChartSeries("Balance", cash.years, cash.balance)]
    front.beside(Chart("lines", "Discounted balance, no salvage (Figure 4)", balance, "Year", "Rs"))
    yearly = [ChartSeries("Saving", cash.later_years, cash.later_savings)]
    results.charts(Chart("lines", "Yearly saving, no salvage (Figure 3)", yearly, "Year", "Rs"))
    _paper(template, warmup)


def _results(page: Page, cash: Block, warmup: Block) -> None:
    page.heading("Life-cycle savings")
    cost = "=pump_power*pump_hours*tariff"
    page.line("pump_electricity", "Pump electricity, first year", cost, "Rs", TWO)
    page.line("first_net", "Net gain, first year", f"={cash.at(1, cash_flow.NET)}", "Rs", TWO)
    left = f"=SUM({cash.column(cash_flow.SALVAGE)})"
    page.line("salvage", "Salvage at the horizon", left, "Rs", TWO)
    savings = f"=LCS({_arguments()})"
    verdict = '=IF(life_cycle_savings<0,"The project loses money.","The project gains.")'
    page.line("life_cycle_savings", "Life-cycle savings", savings, "Rs", TWO, verdict)
    balance = cash.column(cash_flow.CUMULATIVE_PRESENT)
    after = f"ROW({balance})-ROW({cash.at(0, 0)})+1"
    year = f'=IF(life_cycle_savings<0,"never",SUMPRODUCT(MAX(({balance}<0)*({after}))))'
    note = "From then on the discounted balance is positive."
    page.line("payback_year", "Pays back in year", year, note=note)
    page.heading("Warm-up")
    page.line("tank_temp", "Tank at 16:00, by the model", f"={warmup.at(-1, 10)}", "°C", TWO)


def _inputs(page: Page) -> None:
    page.heading("Costs and savings")
    page.line("investment", "Installed cost", InputCell(25000, q.MONEY), "Rs", WHOLE, "Table 2.")
    page.line(
        "first_saving", "Electricity saved, first year", InputCell(8000, q.MONEY), "Rs", WHOLE
    )
    page.line("maintenance", "Maintenance, first year", InputCell(500, q.MONEY), "Rs", WHOLE)
    page.line("pump_power", "Pump and tracker", InputCell(0.46, q.Quantity("kW", 0, 100)), "kW")
    note = "The paper states 2,200; its result needs 1,320."
    page.line("pump_hours", "Running time", InputCell(1320, HOURS), "hours a year", WHOLE, note)
    page.line("tariff", "Electricity tariff", InputCell(5.8, q.ENERGY_PRICE), "Rs per kWh")
    page.heading("Rates and terms")
    for name, label, rate in (
        ("discount_rate", "Discount rate", 0.08),
        ("fuel_escalation", "Rise of the saving", 0.04),
        ("maintenance_escalation", "Rise of maintenance", 0.04),
        ("electricity_escalation", "Rise of the tariff", 0.04),
    ):
        page.line(name, label, InputCell(rate, q.RATE), "a year", PERCENT_1)
    note = "Relief on depreciation and interest."
    page.line("tax_rate", "Income tax", InputCell(0.3, q.PART), "", PERCENT_1, note)
    page.line("years", "Horizon", InputCell(15, q.YEARS), "years")
    note = "What is not written off at the horizon is salvage."
    page.line("max_life", "Depreciation period", InputCell(20, q.LIFE), "years", note=note)
    page.heading("Loan (the paper has none)")
    page.line("loan_share", "Share borrowed", InputCell(0, q.SHARE), "", PERCENT_1)
    page.line("loan_rate", "Interest", InputCell(0.1, q.RATE), "a year", PERCENT_1)
    page.line("loan_years", "Term", InputCell(5, q.YEARS), "years")
    page.heading("The trough and its tank")
    page.line("aperture_width", "Width", InputCell(0.8, q.POSITIVE), "m")
    page.line("aperture_length", "Length", InputCell(1.25, q.POSITIVE), "m")
    page.line("receiver_diameter", "Receiver diameter", InputCell(0.0128, q.POSITIVE), "m")
    page.line("tank_litres", "Tank", InputCell(35, q.TANK), "litres")
    page.line("irradiance", "Beam irradiance", InputCell(650, q.IRRADIANCE), "W/m²")
    page.line("air_temp", "Air, and tank at 10:00", InputCell(35.5, q.AIR_TEMP), "°C")
    fit = "Our fit to Table 3, not the paper's."
    page.line("optical_efficiency", "Optical efficiency", InputCell(0.668, q.EFFICIENCY), note=fit)
    page.line("heat_loss", "Heat loss", InputCell(7.13, q.POSITIVE), "W/K", note=fit)
    page.heading("For the Paper sheet")
    page.line(
        "stated_hours", "Running time as stated", InputCell(2200, HOURS), "hours a year", WHOLE
    )
    page.line(
        "implied_hours", "Running time as used", InputCell(1320, HOURS), "hours a year", WHOLE
    )


def _warmup(template: Template) -> Block:
    note = f"{SOURCE}, Table 3: °C on a sunny day of each month, with no water drawn."
    page = Page(template, "Warm-up", (12, *[8] * 10), "The tank's warm-up", note)
    model = (
        "=TANK_WARMUP(A{r},tank_litres,aperture_width*aperture_length,irradiance,"
        "optical_efficiency,heat_loss,air_temp)"
    )
    rows = [(hour, *row, "=AVERAGE(B{r}:I{r})", model) for hour, row in enumerate(TANK, 1)]
    months = "Mar Apr May Jun Jul Aug Sep Oct".split()
    table = page.table(["Hours from 10:00", *months, "Mean", "Model"], rows, [GENERAL, *[TWO] * 10])
    series = [
        ChartSeries("Model", table.column(0), table.column(10)),
        ChartSeries("Measured mean", table.column(0), table.column(9), AMBER, points=True),
    ]
    page.charts(
        Chart("lines", "Tank temperature", series, "Hours from 10:00", "°C", y_range=(30, None))
    )
    return table


def _paper(template: Template, warmup: Block) -> None:
    def savings(hours: str) -> str:
        return f"=LCS({_arguments(f'pump_power*{hours}*tariff')})"

    figures = [
        Figure(
            "Life-cycle savings with the stated 2,200 h, Rs",
            23171.66,
            savings("stated_hours"),
            TWO,
            "As stated, the project loses money.",
        ),
        Figure(
            "Life-cycle savings with 1,320 h, Rs",
            23171.66,
            savings("implied_hours"),
            TWO,
            "The printed result used 60 % of the stated running cost.",
        ),
        Figure(
            "Year at whose end the balance is positive",
            6,
            "=payback_year",
            GENERAL,
            "With 1,320 h and no salvage, it crosses zero just before the end of year 7.",
        ),
        Figure("Mean tank temperature at 16:00, °C", 74.91, f"={warmup.at(-1, 9)}", TWO),
        Figure("Concentration ratio", 19.89, "=aperture_width/(PI()*receiver_diameter)", TWO),
    ]
    compare(template, SOURCE, figures)
