"""Tsilingiris (1999): polymer collectors for a large plant in Athens, and two kinds of contract."""

from solarxl.project.keys import KEYS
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
)
from solarxl.templates.layout.style import (
    AMBER,
    FOUR,
    GENERAL,
    KEY,
    NAVY,
    ONE,
    PERCENT,
    PERCENT_1,
    TEXT,
    THREE,
    TWO,
    WHOLE,
)
from solarxl.templates.papers.comparison import Figure, compare

SOURCE = "Tsilingiris (1999)"
THICKNESS = q.Quantity("m", 0, 0.05, "(]", hint="it is in metres")
MILLIMETRES = (0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 10)
TOP_LOSSES = (3, 5, 7)
UNIT_COSTS = {
    "polymer_low": 40,
    "polymer_high": 50,
    "conventional_low": 120,
    "conventional_high": 150,
}

TILES = (
    Tile("solar_fraction", "Hot water from the sun", PERCENT_1),
    Tile("yield_kwh_m2", "Yield, kWh/m² a year"),
    Tile("guaranteed_kwh_m2", "Guaranteed, kWh/m² a year"),
    Tile("breakeven_price", "Break-even heat price, $ per kWh", THREE),
    Tile("polymer_payback", "Polymer payback, years", ONE),
    Tile("conventional_payback", "Conventional payback, years", ONE),
)

# The project table: each key, and what it is taken from if not the cell of its own name.
PROJECT: dict[str, str | float] = {
    **dict.fromkeys("site area tilt frta frul tank_layers daily_volume set_temp".split(), ""),
    **dict.fromkeys(("discount_rate", "yield_margin", "contract_years", "confidence"), ""),
    "tank_volume": "=tank_litres",
    "area_cost": "=AVERAGE(polymer_low,polymer_high)",
    "fuel": "oil",
    "fuel_price": "=diesel_price/heating_value",
    "heater_efficiency": "=boiler_efficiency",
    "fuel_escalation": "=inflation",
    "maintenance": "=running_share*benefit*area",
    "maintenance_escalation": "=inflation",
    "parasitic_cost": 0,
    "heat_price": '=IF(heat_price="","",heat_price)',
}

# Each contract's call, and its lines: a row of the function's table, label, unit, format and note.
CONTRACTS = {
    "A guaranteed yield, from draws of demand and sunshine in the place of a fixed margin": (
        'SOLAR_CONTRACT(project,"guarantee",,"yield_margin",0)',
        ("expected_kwh", "Heat expected", "kWh a year", WHOLE, "In the first year."),
        ("guaranteed_kwh", "Heat guaranteed", "kWh a year", WHOLE, "At the chosen confidence."),
        ("guaranteed_kwh_m2", "The same for each m²", "kWh/m² a year", WHOLE, ""),
        ("penalty_price", "Penalty", "$ per kWh", FOUR, "For each kWh short."),
        ("expected_shortfall_kwh", "Shortfall expected", "kWh a year", WHOLE, "On average."),
        ("expected_penalty", "Penalty expected", "$ a year", TWO, "On average."),
        ("penalty_present_value", "Its present value", "$", TWO, "Over the term."),
    ),
    "Selling the heat": (
        'SOLAR_CONTRACT(project,"sale")',
        ("heat_sold_kwh", "Heat sold", "kWh a year", WHOLE, "In the first year, less the margin."),
        ("breakeven_price", "Break-even price", "$ per kWh", FOUR, "It just repays the provider."),
        (
            "customer_heat_cost",
            "Cost of heat from diesel",
            "$ per kWh",
            FOUR,
            "Level for the term.",
        ),
        ("provider_gain", "Provider's gain", "$", WHOLE, "Present value."),
        ("provider_cash", "Provider's cash", "$", WHOLE, "The same, not discounted."),
        ("customer_gain", "Customer's gain in the term", "$", WHOLE, "Present value."),
        ("customer_gain_after", "Customer's gain afterwards", "$", WHOLE, "From owning the plant."),
    ),
}
_CONTRACT_ROWS = 10
_SHORT_LINE = ("label", "value", "unit", "key")


def _key_input(name: str, value: float) -> InputCell:
    return InputCell(value, KEYS[name].quantity)


def fill(template: Template) -> None:
    """Add all the sheets of the workbook on Athens."""
    title, note = "Athens: polymer collectors", f"{SOURCE}. {HOW_TO_USE}"
    front = Front(template, "Inputs", title, note, TILES, check=True)
    _main_inputs(front)
    _other_inputs(front)
    _absorber(template)
    front.beside(_plant(template))
    paybacks = _payback(template)
    _contracts(template)
    _paper(template, paybacks)


def _label(name: str) -> str:
    return name.capitalize().replace("_", ", ")


def _main_inputs(page: Page) -> None:
    page.heading("Plant and prices")
    page.line(
        "site", "Site", InputCell("Athens"), "", TEXT, "A town, a position or a weather file."
    )
    page.line("area", "Collector area", InputCell(50, q.AREA), "m²")
    page.line("tilt", "Tilt", _key_input("tilt", 0), "degrees")
    page.line("tank_litres", "Preheat tank", InputCell(2500, q.TANK), "litres", WHOLE)
    page.line("daily_volume", "Hot water", _key_input("daily_volume", 5000), "litres a day", WHOLE)
    page.line("set_temp", "Delivered at", _key_input("set_temp", 50), "°C")
    for name, cost in UNIT_COSTS.items():
        page.line(name, f"{_label(name)} cost", InputCell(cost, q.MONEY), "$/m²")
    page.line("diesel_price", "Diesel", InputCell(0.4, q.MONEY), "$ a litre", TWO)
    note = "The paybacks use this, as the paper does."
    page.line(
        "design_yield", "Design yield", InputCell(500, q.POSITIVE), "kWh/m² a year", note=note
    )
    page.line("inflation", "Inflation", InputCell(0.05, q.RATE), "a year", PERCENT_1)


def _other_inputs(page: Page) -> None:
    page.heading("More on the plant")
    note = "As printed; the Paper sheet recomputes it."
    page.line("frta", "Optical gain FR(τα)", _key_input("frta", 0.71), note=note)
    page.line("frul", "Heat loss FR UL", _key_input("frul", 6.3), "W/(m² K)", note=note)
    page.line(
        "tank_layers", "Layers in the tank", _key_input("tank_layers", 1), note="1 is fully mixed."
    )
    for name, label, value, note in (
        ("heating_value", "Diesel's heating value", 10, "Not printed."),
        ("gross_heating_value", "Its gross heating value", 10.7, "For the Paper sheet."),
    ):
        page.line(name, label, InputCell(value, q.POSITIVE), "kWh a litre", note=note)
    page.line("boiler_efficiency", "Boiler efficiency", InputCell(0.8, q.EFFICIENCY), "", PERCENT)
    page.line("running_share", "Running cost", InputCell(0.04, q.PART), "of the saving", PERCENT)
    page.heading("Absorber")
    page.line("conductivity", "Conductivity of the polymer", InputCell(0.2, q.POSITIVE), "W/(m K)")
    page.line("thickness", "Plate thickness", InputCell(0.002, THICKNESS), "m")
    page.line("top_loss", "Top loss", InputCell(5, q.LOSS_COEFFICIENT), "W/(m² K)")
    page.line("back_loss", "Back loss", InputCell(2, q.LOSS_COEFFICIENT), "W/(m² K)")
    page.line("mass_flow", "Flow", InputCell(0.015, q.EFFICIENCY), "kg/(s m²)")
    page.line("absorptance", "Transmittance-absorptance", InputCell(0.8, q.EFFICIENCY))
    page.heading("Contracts (the paper describes them but gives no figures)")
    page.line("discount_rate", "Interest rate", InputCell(0.1, q.RATE), "a year", PERCENT_1)
    page.line("yield_margin", "Margin on the yield sold", InputCell(0.15, q.PART), "", PERCENT)
    page.line(
        "contract_years", "Term", InputCell(5, q.Quantity("years", 1, 20, whole=True)), "years"
    )
    page.line(
        "confidence", "Confidence of the guarantee", _key_input("confidence", 0.9), "", PERCENT
    )
    note = "Clear it to take the break-even price."
    price = InputCell(0.04, q.ENERGY_PRICE, optional=True)
    page.line("heat_price", "Price of the heat sold", price, "$ per kWh", THREE, note)


def _absorber(template: Template) -> None:
    page = Page(
        template,
        "Absorber",
        (24, *[10] * 7),
        "The polymer absorber",
        f"After {SOURCE}.",
        _SHORT_LINE,
    )
    page.heading("At the inputs")
    plate = "conductivity,thickness,top_loss"
    page.line("f_prime", "Efficiency factor F'", f"=POLYMER_FPRIME({plate})", "", THREE)
    page.line("overall_loss", "Overall loss UL", f"=POLYMER_UL({plate},back_loss)", "W/(m² K)", TWO)
    page.line(
        "removal_factor",
        "Heat removal factor FR",
        "=HEAT_REMOVAL(f_prime,overall_loss,mass_flow)",
        "",
        THREE,
    )
    page.heading("F' and UL in W/(m² K), by thickness and top loss")
    page.header(["", "", "F'", "F'", "F'", "UL", "UL", "UL"])
    rows = [(InputCell(mm, q.Quantity("mm", 0.01, 50)), "=A{r}/1000") for mm in MILLIMETRES]
    titles = ["Thickness, mm", "In m", *TOP_LOSSES, *TOP_LOSSES]
    table = page.table(titles, rows, [TWO, "0.00000"])
    charts = []
    for left, call, number, title, unit, ends in (
        (2, "POLYMER_FPRIME({})", THREE, "F' (Figure 3)", "F'", (0.6, 1)),
        (5, "POLYMER_UL({},back_loss)", TWO, "UL (Figure 4)", "W/(m² K)", (None, None)),
    ):
        arguments = f"conductivity,{table.column(1)},{table.part(-1, left, 1, 3)}"
        page.array(table.part(0, left, table.height, 3), "=" + call.format(arguments), [number])
        lines = [
            ChartSeries(f"Top loss {u}", table.column(0), table.column(i))
            for i, u in enumerate(TOP_LOSSES, left)
        ]
        charts.append(
            Chart("lines", title, lines, "Thickness, mm", unit, y_format=TWO, y_range=ends)
        )
    page.charts(*charts)


def _plant(template: Template) -> Chart:
    note = "Our hour-by-hour year. What the paper does not state takes solarxl's defaults."
    page = Page(template, "Plant", (30, 20, 20, 24), "The plant", note)
    page.heading("At the inputs")
    for name, label, unit, number in (
        ("solar_fraction", "Solar fraction", "", PERCENT_1),
        ("yield_kwh_m2", "Yield", "kWh/m² a year", WHOLE),
        ("solar_kwh", "Solar heat", "kWh a year", WHOLE),
    ):
        page.line(name, label, f'=SOLAR_RESULT(project,"{name}")', unit, number)
    template.name("check", page.check("=SOLAR_CHECK(project)", 4))
    page.heading("By collector area")
    outputs = (
        ("solar_fraction", "Solar fraction", PERCENT),
        ("yield_kwh_m2", "Yield, kWh/m²", WHOLE),
    )
    cells = [f'=SOLAR_RESULT(project,"{output}","area",$A{{r}})' for output, *_ in outputs]
    rows = [[InputCell(area, q.AREA), *cells] for area in (10, 25, 50, 75, 100, 125, 150)]
    _, titles, numbers = zip(*outputs, strict=True)
    table = page.table(["Area, m²", *titles], rows, [GENERAL, *numbers])
    charts = []
    for column, (_, title, number) in enumerate(outputs, 1):
        line = [ChartSeries(title, table.column(0), table.column(column))]
        charts.append(
            Chart("lines", f"{title} by area (Figure 5)", line, "Area, m²", y_format=number)
        )
    page.charts(*charts, rows=13)
    _project(page)
    return charts[0]


def _project(page: Page) -> None:
    page.heading("The project table")
    page.fields, top = ("label", "key", "value", "unit"), page.row
    for name, source in PROJECT.items():
        key, value = KEYS[name], f"={name}" if source == "" else source
        number = PERCENT_1 if key.unit.startswith("fraction") else GENERAL
        unit = key.unit.removeprefix("fraction").replace("money", "$").replace("count", "")
        page.line("", key.label, value, unit.strip(), number, key=(name, KEY))
    page.template.name("project", Block(page.name, top, 1, len(PROJECT), 3))


def _payback(template: Template) -> Block:
    page = Page(
        template, "Payback", (24, *[17] * 4), "Polymer against conventional", f"After {SOURCE}."
    )
    page.heading("For each m², at today's prices")
    saving = "=FUEL_SAVING(design_yield,diesel_price,boiler_efficiency,heating_value)"
    page.line("benefit", "Diesel saved", saving, "$ a year", TWO)
    gross = saving.replace("heating_value", "gross_heating_value")
    page.line("gross_benefit", "At the gross heating value", gross, "$ a year", TWO)
    page.heading("Discounted payback in years, by interest rate and cost in $/m²")
    page.header(["", "Polymer", "Polymer", "Conventional", "Conventional"])
    rates = [[InputCell(rate / 200, q.RATE)] for rate in range(18, 23)]
    table = page.table(["Interest rate", *(f"={name}" for name in UNIT_COSTS)], rates, [PERCENT_1])
    costs = table.part(-1, 1, 1, 4)
    formula = f"=PAYBACK_CLOSED({costs},benefit,{table.column(0)},inflation,running_share*benefit)"
    page.array(table.part(0, 1, table.height, 4), formula, [TWO])
    template.name("polymer_payback", table.at(0, 1))
    template.name("conventional_payback", table.at(0, 3))
    page.note("The first screen shows the paybacks at the low costs and the first rate.")
    lines = [
        ChartSeries(
            _label(name),
            table.column(0),
            table.column(i),
            NAVY if i < 3 else AMBER,
            dashed=i % 2 == 0,
        )
        for i, name in enumerate(UNIT_COSTS, 1)
    ]
    page.charts(Chart("lines", "Payback (Figure 6)", lines, "Interest rate", "Years", PERCENT_1))
    return table


def _contracts(template: Template) -> None:
    note = (
        "For the polymer plant at its mean price, in $. The paper's running cost covers the pump."
    )
    page = Page(template, "Contracts", (27, 11, 13, 21, 27), "The two contracts", note)
    tables = Page(template, "Contract tables", (24, 14, 60))
    tables.sheet.hide()
    for title, (call, *lines) in CONTRACTS.items():
        table = tables.array(tables.reserve(_CONTRACT_ROWS, 3), f"={call}", [GENERAL])
        page.heading(title)
        for name, label, unit, number, note in lines:
            page.line(name, label, f'=VLOOKUP("{name}",{table},2,FALSE)', unit, number, note)


def _paper(template: Template, paybacks: Block) -> None:
    fuel = "Diesel's heating value is not printed; the gross value comes nearer."
    unstated = "Its mains temperature, draw profile and tank losses are not printed."
    figures = [
        Figure(
            "H = k/b, W/(m² K)",
            10,
            "=conductivity/thickness",
            WHOLE,
            "A misprint: its own UL needs 100.",
        ),
        Figure("UL, W/(m² K)", 7.06, "=overall_loss", TWO),
        Figure("F'", 0.94, "=f_prime", THREE, "Its eq. 6 gives more than it prints."),
        Figure("FR", 0.89, "=removal_factor", THREE, "Follows from F': 0.94 would give 0.892."),
        Figure("FR(τα)", 0.71, "=removal_factor*absorptance", THREE, "Follows from FR."),
        Figure("FR UL, W/(m² K)", 6.3, "=removal_factor*overall_loss", TWO, "Follows from FR."),
        Figure("Yield, kWh/m² a year", 580, "=yield_kwh_m2", WHOLE, unstated),
        Figure(
            "Solar fraction",
            0.4,
            "=solar_fraction",
            TWO,
            unstated + " Ours counts no standby loss.",
        ),
    ]
    years: tuple[float | str, ...] = (2, 2.5, 6.5, "nearly 9")
    for name, row, column, printed in zip(
        UNIT_COSTS, (0, -1, 0, -1), (1, 2, 3, 4), years, strict=True
    ):
        label = f"Payback, {name.replace('_', ', ')}, years"
        rate = paybacks.at(row, 0)
        figures += [
            Figure(label, printed, f"={paybacks.at(row, column)}", TWO, fuel),
            Figure(
                "The same at the gross heating value",
                printed,
                f"=PAYBACK_CLOSED({name},gross_benefit,{rate},inflation,running_share*gross_benefit)",
                TWO,
                "Nearer the print, which is read from a figure.",
            ),
        ]
    compare(template, SOURCE, figures)
