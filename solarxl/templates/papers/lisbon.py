"""Ferreira & Silva (2020): what a domestic system in Lisbon costs."""

from solarxl.engine.costs import LARGEST_FIELD, MODELS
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
from solarxl.templates.layout.style import AMBER, FOUR, GENERAL, ONE, PERCENT, THREE, TWO, WHOLE
from solarxl.templates.papers.comparison import Figure, compare

SOURCE = "Ferreira & Silva (2020)"
PARTS = ("Collector", "Tank", "Pump", "Installation", "Pipework", "Fluid", "Total")

# Tables 1 to 3: the size (and η0 and a1), the market price and the paper's estimate.
COLLECTORS = (
    (2.70, 0.766, 3.433, 684.0, 630.2),
    (2.37, 0.770, 4.615, 690.0, 636.4),
    (2.37, 0.766, 4.216, 640.0, 625.0),
    (2.55, 0.802, 5.833, 654.5, 698.4),
    (2.51, 0.814, 4.908, 727.0, 686.3),
)
PUMPS = ((0.65, 235.0, 244.0), (0.80, 293.0, 284.6), (1.00, 303.0, 316.0), (1.10, 344.0, 334.6))
TANKS = ((150, 789, 768.1), (379, 1200, 1221.0), (449, 1363, 1329.0), (465, 1300, 1352.4))
FUELS = (
    ("Natural gas", "gas", 0.0622, 22.2),
    ("Diesel", "diesel", 0.0969, 14.2),
    ("Electricity", "electricity", 0.1732, 8.0),
)


TILES = (
    Tile("total_cost", "Installed cost, €"),
    Tile("cost_per_m2", "For each m², €"),
    Tile("yearly_demand", "Heat needed, kWh a year"),
    *(
        Tile(f"payback_{fuel}", f"Payback on {label.lower()}, years", ONE)
        for label, fuel, *_ in FUELS
    ),
)
_SYSTEM = "optical_efficiency,linear_loss,pump_size,cost_model"


def fill(template: Template) -> None:
    """Add all the sheets of the workbook on Lisbon."""
    front = Front(template, "Inputs", "Lisbon: capital cost", f"{SOURCE}. {HOW_TO_USE}", TILES)
    _inputs(front)
    results = Page(template, "Results", (30, *[16] * 4), "Results", f"After {SOURCE}.")
    _size_and_cost(results)
    front.beside(_breakdown(results))
    _paybacks(results)
    _paper(template, *_market(template))


def _inputs(page: Page) -> None:
    page.heading("Demand and system")
    page.line("people", "People", InputCell(4, q.POSITIVE))
    page.line(
        "litres_per_person", "Hot water for each", InputCell(40, q.DAILY_VOLUME), "litres a day"
    )
    note = "Not printed; the printed demand implies it."
    page.line(
        "temp_rise", "Temperature rise", InputCell(30, q.Quantity("K", 1, 100)), "K", note=note
    )
    page.line("area", "Collector area", InputCell(4, q.Quantity("m²", 0.5, LARGEST_FIELD)), "m²")
    page.line("optical_efficiency", "Optical efficiency η0", InputCell(0.74, q.EFFICIENCY))
    page.line("linear_loss", "Loss coefficient a1", InputCell(3.5, q.LOSS_COEFFICIENT), "W/(m² K)")
    page.line("tank_volume", "Tank", InputCell(240, q.TANK), "litres", note="60 for each m².")
    note = "90 for each m²."
    page.line("large_tank", "Larger tank, to compare", InputCell(360, q.TANK), "litres", note=note)
    note = "As the paper prices it: ten times the flow needed."
    page.line("pump_size", "Pump", InputCell(1.102, q.PUMP_FLOW), "m³/h", note=note)
    page.heading("Prices")
    page.line("cost_model", "Cost model", InputCell("ferreira", list(MODELS)))
    for label, fuel, price, _ in FUELS:
        page.line(f"{fuel}_price", label, InputCell(price, q.ENERGY_PRICE), "€ per kWh", FOUR)
    note = "For the Paper sheet, to check the printed totals."
    page.line(
        "printed_collector", "Collector price as printed", InputCell(791.7, q.MONEY), "€", ONE, note
    )
    page.heading("Loop")
    page.line(
        "loop_loss", "Loss coefficient F'UL", InputCell(3.6844, q.LOSS_COEFFICIENT), "W/(m² K)"
    )
    page.line("specific_heat", "Specific heat", InputCell(4045, q.SPECIFIC_HEAT), "J/(kg K)", WHOLE)
    note = "As printed, though high for 22.5 % glycol."
    page.line(
        "density", "Density", InputCell(1190, q.Quantity("kg/m³", 500, 2500)), "kg/m³", WHOLE, note
    )


def _size_and_cost(page: Page) -> None:
    page.heading("Size and cost")
    demand = "=DHW_DEMAND(people*litres_per_person,temp_rise)"
    page.line("yearly_demand", "Heat needed", demand, "kWh a year", ONE)
    page.line(
        "suggested_area", "Area by rule of thumb", "=COLLECTOR_AREA(yearly_demand)", "m²", TWO
    )
    flow = "=PUMP_FLOW(area,loop_loss,specific_heat,density)"
    page.line("needed_flow", "Flow needed", flow, "m³/h", FOUR)
    page.line("total_cost", "Installed cost", f"=SOLAR_COST(area,tank_volume,{_SYSTEM})", "€", ONE)
    page.line("cost_per_m2", "For each m²", "=total_cost/area", "€/m²", ONE)
    larger = f"=SOLAR_COST(area,large_tank,{_SYSTEM})"
    page.line("large_tank_cost", "With the larger tank", larger, "€", ONE)


def _breakdown(page: Page) -> Chart:
    page.heading("Where the money goes")
    cells = [
        f"=VLOOKUP($A{{r}},COST_BREAKDOWN(area,{tank},{_SYSTEM}),{column},FALSE)"
        for tank in ("tank_volume", "large_tank")
        for column in (2, 3)
    ]
    table = page.table(
        ["Part", "Cost, €", "Share", "Larger tank, €", "Share"],
        [[part, *cells] for part in PARTS],
        [GENERAL, ONE, PERCENT, ONE, PERCENT],
    )
    parts = table.part(0, 0, len(PARTS) - 1, table.width)
    series = [
        ChartSeries("With the tank", parts.column(0), parts.column(1)),
        ChartSeries("With the larger tank", parts.column(0), parts.column(3)),
    ]
    return Chart("columns", "Where the money goes (Figures 8 and 9)", series, y_title="€")


def _paybacks(page: Page) -> None:
    page.heading("Simple payback, if the sun gives all the heat")
    for label, fuel, *_ in FUELS:
        formula = f"=FUEL_SAVING(yearly_demand,{fuel}_price)"
        saving = page.line(f"{fuel}_saved", f"{label} saved", formula, "€ a year", ONE)
        formula = f"=PAYBACK_SIMPLE(total_cost,{saving})"
        page.line(f"payback_{fuel}", f"Payback on {label.lower()}", formula, "years", ONE)


def _market(template: Template) -> tuple[Block, Block, Block]:
    page = Page(
        template, "Market", [13] * 7, "The cost laws and the market", f"{SOURCE}, Tables 1 to 3."
    )
    error = ["Market, €", "Printed, €", "Law, €", "Law / market"]
    page.heading("Collectors")
    rows = [
        (*row, "=COLLECTOR_COST(A{r},B{r},C{r},cost_model)", "=F{r}/D{r}-1") for row in COLLECTORS
    ]
    numbers = [ONE, ONE, ONE, "+0.0%;-0.0%"]
    collectors = page.table(["Area, m²", "η0", "a1", *error], rows, [TWO, THREE, THREE, *numbers])
    blocks = []
    for title, size, data, function in (
        ("Pumps", "Flow, m³/h", PUMPS, "PUMP_COST"),
        ("Tanks", "Litres", TANKS, "TANK_COST"),
    ):
        page.heading(title)
        parts = [(*row, f"={function}(A{{r}},cost_model)", "=D{r}/B{r}-1") for row in data]
        blocks.append(page.table([size, *error], parts, [GENERAL, *numbers]))
    pumps, tanks = blocks
    page.heading("Collector cost in € by area and η0")
    efficiencies = (0.6, 0.7, 0.8)
    curve = page.table(["Area, m²", *efficiencies], [[a / 2] for a in range(2, 13, 2)], [ONE])
    heads = curve.part(-1, 1, 1, len(efficiencies))
    formula = f"=COLLECTOR_COST({curve.column(0)},{heads},linear_loss,cost_model)"
    page.array(curve.part(0, 1, curve.height, len(efficiencies)), formula, [WHOLE])
    by_area = [
        ChartSeries(f"η0 {e}", curve.column(0), curve.column(i))
        for i, e in enumerate(efficiencies, 1)
    ]
    by_tank = [
        ChartSeries("Law", tanks.column(0), tanks.column(3)),
        ChartSeries("Market", tanks.column(0), tanks.column(1), AMBER, points=True),
    ]
    page.charts(
        Chart("lines", "Collector cost (Figure 7)", by_area, "Area, m²", "€"),
        Chart("lines", "Tank cost (Table 3)", by_tank, "Litres", "€"),
    )
    return collectors, pumps, tanks


def _paper(template: Template, collectors: Block, pumps: Block, tanks: Block) -> None:
    fitted = "Holds. The exponents of η0 and a1 are not printed; ours are fitted to these five."
    follows = "The table follows 316 V^0.6, not eq. 7; its second row fits neither."
    quoted = "SOLAR_COST(area,{},optical_efficiency,linear_loss,pump_size,printed_model)"
    total, rounded = quoted.format("tank_volume"), "Holds, given the printed collector price."
    figures = [
        Figure(
            "Demand, kWh a year", 2037, "=yearly_demand", ONE, "Holds at 30 K, which is not stated."
        ),
        Figure(
            "Pump flow, m³/h",
            1.10,
            "=needed_flow",
            FOUR,
            "The print is ten times its own equation.",
        ),
        Figure("Pump, €", 339.1, "=PUMP_COST(pump_size,cost_model)", ONE, "Holds at 1.102 m³/h."),
        Figure(
            "Collector, €",
            791.7,
            "=COLLECTOR_COST(area,optical_efficiency,linear_loss,cost_model)",
            ONE,
            "Unexplained: the same law gives all five estimates of Table 1.",
        ),
        Figure("Tank, €", 971.6, "=TANK_COST(tank_volume,cost_model)", ONE),
        Figure("Larger tank, €", 1190.0, "=TANK_COST(large_tank,cost_model)", ONE),
        Figure(
            "Total, €", 2812.6, "=total_cost", ONE, "The collector's price, and installation on it."
        ),
        Figure("Total with the printed collector, €", 2812.6, f"={total}", ONE, rounded),
        Figure(
            "The same with the larger tank, €",
            3052.8,
            "=" + quoted.format("large_tank"),
            ONE,
            rounded,
        ),
        Figure("The first for each m², €", 703.2, f"={total}/area", ONE, rounded),
        *(
            Figure(
                f"Payback against {label.lower()}, years",
                years,
                f"=PAYBACK_SIMPLE({total},FUEL_SAVING(yearly_demand,{fuel}_price))",
                ONE,
                "Holds, given the printed total. It assumes that the sun gives all the heat.",
            )
            for label, fuel, _, years in FUELS
        ),
        *(
            Figure(
                f"Table 1, collector {i + 1}, €", row[-1], f"={collectors.at(i, 5)}", ONE, fitted
            )
            for i, row in enumerate(COLLECTORS)
        ),
        *(
            Figure(
                f"Table 2, pump of {row[0]} m³/h, €", row[-1], f"={pumps.at(i, 3)}", ONE, follows
            )
            for i, row in enumerate(PUMPS)
        ),
        *(
            Figure(f"Table 3, tank of {row[0]} litres, €", row[-1], f"={tanks.at(i, 3)}", ONE)
            for i, row in enumerate(TANKS)
        ),
    ]
    page = compare(template, SOURCE, figures)
    page.heading("The cost model with the printed collector price")
    model = [
        ("Cost model to start from", "base", "=cost_model"),
        ("Collector price, €", "collector_price", "=printed_collector"),
    ]
    table = page.table(["Setting", "Key", "Value"], model, [GENERAL] * 3)
    template.name("printed_model", table.part(0, 1, table.height, 2))
