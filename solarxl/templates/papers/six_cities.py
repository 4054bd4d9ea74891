"""Porras-Prieto et al. (2016): payback by the hour and the days on which water is drawn."""

from collections.abc import Sequence
from typing import NamedTuple

from solarxl.engine.schedule import COLLECTOR_AREA, FIRST_HOUR, LAST_HOUR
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
    CELL,
    COLUMN,
    GENERAL,
    GREEN,
    GREY,
    ONE,
    PERCENT,
    PERCENT_1,
    RED,
    THREE,
    TWO,
    WHOLE,
    YELLOW,
)
from solarxl.templates.papers.comparison import Figure, compare

SOURCE = "Porras-Prieto et al. (2016)"
STAND_IN = "Bucharest uses Belgrade's climate, scaled to the irradiation printed for Bucharest."
HOURS = range(FIRST_HOUR, LAST_HOUR + 1)
DAYS = range(1, 8)
COUNTS = range(21)
FUELS = ("Diesel", "Electric")


class City(NamedTuple):
    """The paper's figures for one city, with the town whose climate is used for it."""

    climate: str
    tilt: float
    irradiation: float
    electricity: float
    diesel: float
    demand: float


CITIES = {
    "Berlin": City("Berlin", 52, 1115, 0.280, 0.822, 43927),
    "Bucharest": City("Belgrade", 45, 1565, 0.121, 1.130, 43141),
    "London": City("London", 51, 1152, 0.183, 0.782, 43574),
    "Madrid": City("Madrid", 41, 2003, 0.222, 0.851, 36620),
    "Paris": City("Paris", 49, 1187, 0.153, 0.873, 42791),
    "Rome": City("Rome", 42, 1641, 0.228, 1.362, 38688),
}
# Table 2: collectors, solar supply, yearly saving, NPV, IRR and payback.
TABLE_2: dict[tuple[str, str], tuple[float, ...]] = {
    ("Diesel", "Berlin"): (0,),
    ("Diesel", "Bucharest"): (7, 11764, 1281, 7605, 0.116, 9.3),
    ("Diesel", "London"): (0,),
    ("Diesel", "Madrid"): (5, 12108, 930, 5643, 0.119, 9.1),
    ("Diesel", "Paris"): (0,),
    ("Diesel", "Rome"): (7, 12202, 1523, 10900, 0.145, 7.6),
    ("Electric", "Berlin"): (11, 11029, 2685, 21092, 0.166, 6.6),
    ("Electric", "Bucharest"): (5, 9013, 1013, 6761, 0.133, 8.3),
    ("Electric", "London"): (6, 7401, 1211, 8062, 0.13, 8.3),
    ("Electric", "Madrid"): (6, 13462, 2833, 30102, 0.336, 3.2),
    ("Electric", "Paris"): (6, 7695, 1060, 6010, 0.111, 9.7),
    ("Electric", "Rome"): (7, 12202, 2574, 25182, 0.260, 4.2),
}
BEST_RETURN = (1.91, 0.96, 0.97, 4.11, 0.72, 2.84)  # NPV over investment, electric (section 3.2)

TILES = tuple(Tile(f"{city.lower()}_payback", f"{city}: payback, years", ONE) for city in CITIES)
_GAIN = "NPV_SERIES(unit_cost,{},discount_rate,years)"
_BEST_CASE = f"with a draw at {LAST_HOUR}:59 every day"


def fill(template: Template) -> None:
    """Add all the sheets of the workbook on the six cities."""
    title = "Six cities: when the water is drawn"
    note = f"{SOURCE}. {HOW_TO_USE} These paybacks are against electricity, {_BEST_CASE}."
    front = Front(template, "Inputs", title, note, TILES, widths=(28, *[13.6] * 6))
    _inputs(front)
    front.beside(_results(template))
    paybacks = {
        fuel: _grid_page(template, fuel, f"Payback against {fuel.lower()} heating")
        for fuel in FUELS
    }
    carry = Page(template, "Carry-over", (10, *[11] * 8), "Heat kept for the next day", _CARRY_NOTE)
    building = Page(
        template, "Building", (11, *[14] * 6), "A building of ten homes", _BUILDING_NOTE
    )
    yields = _yields(template)
    for fuel, (page, grids) in paybacks.items():
        for city, grid in grids.items():
            _payback(page, grid, yields[city], _heat_price(city, fuel), _pump_row(page, grid, city))
    _carry_over(carry)
    least = _building(building)
    _table_2(template, least)
    _paper(template, yields)


def _name(city: str, name: str) -> str:
    return f"{city.lower()}_{name}"


def _plane(city: str) -> str:
    """Return the arguments for the irradiation and the tilt of a city's collectors."""
    return f"{_name(city, 'irradiation')},{_name(city, 'tilt')}"


def _heat_price(city: str, fuel: str) -> str:
    """Return the name of the cell with the price of a kWh of heat from this fuel."""
    return _name(city, "electricity" if fuel == "Electric" else "diesel_heat")


def _inputs(page: Page) -> None:
    page.heading("For all cities")
    page.line("unit_cost", "Installed cost", InputCell(700, q.POSITIVE), "€/m²")
    page.line("discount_rate", "Discount rate", InputCell(0.04, q.RATE), "a year", PERCENT_1)
    page.line("years", "Life", InputCell(20, q.YEARS), "years")
    page.heading("Cities")
    rules = None, q.TILT, q.PLANE_IRRADIATION, q.ENERGY_PRICE, q.MONEY, q.POSITIVE
    rows = [(name, *map(InputCell, city, rules)) for name, city in CITIES.items()]
    titles = ["City", "Climate", "Tilt, degrees", "On the plane, kWh/m²", "Electricity, € per kWh"]
    titles += ["Diesel, € a litre", "Ten homes, kWh a year"]
    table = page.table(titles, rows, [GENERAL, GENERAL, GENERAL, WHOLE, THREE, THREE, WHOLE])
    _name_by_city(page, table, City._fields)
    page.note(f"{STAND_IN} Every climate is scaled to its printed irradiation.")
    page.heading("Pump, boiler and collector")
    note = "With daily use. Not printed; Table 2 implies 58 to 65."
    page.line("pump_use", "Pump electricity", InputCell(64, q.MONEY), "kWh/m² a year", note=note)
    page.line("heating_value", "Diesel's heating value", InputCell(10, q.POSITIVE), "kWh a litre")
    page.line("boiler_efficiency", "Diesel boiler", InputCell(0.96, q.EFFICIENCY), "", PERCENT)
    page.line("panel_area", "One collector", COLLECTOR_AREA, "m²", note="Fixed by the paper's rig.")


def _name_by_city(page: Page, table: Block, names: Sequence[str]) -> None:
    """Name each cell of a table that has a row for each city, and show the names under it."""
    for row, city in enumerate(CITIES):
        for column, name in enumerate(names, 1):
            page.template.name(_name(city, name), table.at(row, column))
    page.keys(["* is the city", *(f"*_{name}" for name in names)])


def _results(template: Template) -> Chart:
    note = f"For each m² of collector, {_BEST_CASE}."
    page = Page(template, "Results", (14, *[13] * 7), "Results", note)
    page.heading("For all cities")
    least = "=-NPV_SERIES(unit_cost,0,discount_rate,years)*MAX(discount_rate,0)"
    note = "The interest on the cost: a saving below it never pays back."
    page.line("least_saving", "Least saving", least, "€/m² a year", TWO, note)
    page.heading("By city")
    payback = "PAYBACK_CLOSED(unit_cost,@saving,discount_rate)"
    columns = {
        "diesel_heat": (
            "Diesel heat, € per kWh",
            "=FUEL_SAVING(1,@diesel,boiler_efficiency,heating_value)",
            THREE,
        ),
        "pump": ("Pump, € a year", "=pump_use*@electricity", TWO),
        "diesel_saving": ("Saving on diesel, € a year", "=@yield*@diesel_heat-@pump", TWO),
        "saving": ("Saving on electricity, € a year", "=@yield*@electricity-@pump", TWO),
        "diesel_npv": ("Gain on diesel, €", f"={_GAIN.format('@diesel_saving')}", WHOLE),
        "npv": ("Gain on electricity, €", f"={_GAIN.format('@saving')}", WHOLE),
        "payback": (
            "Payback on electricity, years",
            f'=IF(@saving<=least_saving,"never",{payback})',
            ONE,
        ),
    }
    titles, formulas, numbers = zip(*columns.values(), strict=True)
    rows = [[city, *(f.replace("@", _name(city, "")) for f in formulas)] for city in CITIES]
    table = page.table(["City", *titles], rows, [GENERAL, *numbers])
    _name_by_city(page, table, list(columns))
    bars = [
        ChartSeries(f"Against {fuel}", table.column(0), table.column(column))
        for fuel, column in (("electricity", 6), ("diesel", 5))
    ]
    chart = Chart("columns", "Gain over the life, in today's money", bars, y_title="€/m²")
    page.charts(chart)
    return chart


def _grid_page(template: Template, name: str, title: str) -> tuple[Page, dict[str, Block]]:
    """Add a page with a grid of hour by days a week for each city, in two columns."""
    what = "Discounted payback in years" if name in FUELS else "Heat in kWh/m² a year"
    note = f"{what}, by the hour of the draw (down) and the days of use a week (across). {STAND_IN}"
    half = [11, *[6] * len(DAYS)]
    page, grids = Page(template, name, (*half, 2, *half), title, note), {}
    for number, city in enumerate(CITIES):
        left = number % 2 * (len(half) + 1)
        top = 3 + number // 2 * (len(HOURS) + (3 if name in FUELS else 2))
        page.row = top
        page.header([city, *DAYS], left)
        for row, hour in enumerate(HOURS, top + 1):
            page.put(row, left, hour, COLUMN | {"bottom": 0}, '0":59"')
        grids[city] = page.reserve(len(HOURS), len(DAYS), left + 1)
    return page, grids


def _yields(template: Template) -> dict[str, Block]:
    page, grids = _grid_page(template, "Yields", "Heat delivered")
    lines = []
    for city, grid in grids.items():
        hours, days = grid.part(0, -1, len(HOURS)), grid.part(-1, 0, 1, len(DAYS))
        page.array(
            grid,
            f"=SCHEDULE_YIELD({_name(city, 'climate')},{hours},{days},,{_plane(city)})",
            [WHOLE],
        )
        template.name(_name(city, "yield"), grid.at(-1, len(DAYS) - 1))
        lines.append(ChartSeries(city, str(hours), grid.column(len(DAYS) - 1)))
    title = "Heat with a draw every day (Figure 4)"
    page.charts(
        Chart("lines", title, lines, "Hour of the draw", "kWh/m²", x_range=(FIRST_HOUR, LAST_HOUR))
    )
    return grids


def _pump_row(page: Page, grid: Block, city: str) -> Block:
    """Write under a grid the pump's cost for each count of days, and return those cells."""
    days, row = grid.part(-1, 0, 1, len(DAYS)), grid.part(len(HOURS), 0, 1, len(DAYS))
    small = CELL | {"font_size": 9, "font_color": GREY}
    page.put(row.top, row.left - 1, "Pump, €/m²", small | {"align": "left"})
    for day in range(len(DAYS)):
        cost = f"={_name(city, 'pump')}*{days.at(0, day)}/MAX({days})"
        page.put(row.top, row.left + day, cost, small, ONE)
    return row


def _payback(page: Page, grid: Block, heat: Block, price: str, pump: Block | str) -> None:
    """Fill a grid with paybacks.

    A saving that cannot even cover the interest never pays back. Any other error stays an error.
    """
    benefit = f"{heat}*{page.template.names[price]}"
    never = f'IF({benefit}-{pump}<=least_saving,"never",NA())'
    formula = f"=IFERROR(PAYBACK_CLOSED(unit_cost,{benefit},discount_rate,,{pump}),{never})"
    page.array(grid, formula.replace("$", ""), [ONE])
    scale = {"type": "3_color_scale", "min_color": GREEN, "mid_color": YELLOW, "max_color": RED}
    for end, years in (("min", 3), ("mid", 15), ("max", 30)):
        scale |= {f"{end}_type": "num", f"{end}_value": str(years)}
    page.sheet.conditional_format(*grid.corners, scale)
    page.highlight(grid, "=ISTEXT({cell})", {"font_color": GREY})


_CARRY_NOTE = (
    "Madrid against diesel, with a draw every day. A share of the heat gathered after the draw is "
    "still there at the next day's draw."
)


def _carry_over(page: Page) -> None:
    shares = [InputCell(share, q.SHARE) for share in (0, 0.25, 0.5, 0.75)]
    page.heading("Heat in kWh/m² a year, then payback in years, by the share kept")
    heads = page.header(["Hour", *shares], number=PERCENT).part(0, 1, 1, len(shares))
    page.row -= 1
    page.header([f"={heads.at(0, i)}" for i in range(len(shares))], len(shares) + 1, PERCENT)
    table = page.reserve(len(HOURS), 1 + 2 * len(shares))
    for row, hour in enumerate(HOURS):
        page.put(table.top + row, 0, hour, CELL | {"align": "left"}, '0":59"')
    formula = f"=SCHEDULE_YIELD(madrid_climate,{table.column(0)},,{heads},{_plane('Madrid')})"
    heat = page.array(table.part(0, 1, len(HOURS), len(shares)), formula, [WHOLE])
    years = table.part(0, len(shares) + 1, len(HOURS), len(shares))
    _payback(page, years, heat, "madrid_diesel_heat", "madrid_pump")
    lines = [
        ChartSeries(f"{s.value:.0%} kept", table.column(0), heat.column(i))
        for i, s in enumerate(shares)
    ]
    title = "Heat by the hour of the draw (behind Figure 7)"
    page.charts(Chart("lines", title, lines, "Hour", "kWh/m²", x_range=(FIRST_HOUR, LAST_HOUR)))


_BUILDING_NOTE = f"Ten times tapping cycle L, scaled to each city's printed demand. {STAND_IN}"


def _building(page: Page) -> dict[tuple[str, str], str]:
    """Write the building's costs, and return a formula for each fuel and city's cheapest count."""
    top = page.row
    page.row += 17
    page.heading("Solar supply, kWh a year")
    supply = page.table(["Collectors", *CITIES], [[count] for count in COUNTS], [GENERAL])
    for column, city in enumerate(CITIES, 1):
        arguments = (
            f"{_name(city, 'climate')},{supply.column(0)},{_name(city, 'demand')},,{_plane(city)}"
        )
        page.array(supply.part(0, column, len(COUNTS)), f"=SCHEDULE_BUILDING({arguments})", [WHOLE])
    least, charts = {}, []
    for fuel in FUELS:
        page.heading(
            f"{fuel}: present cost of the system, its pump and the boiler's fuel over the life, €"
        )
        counts = [[f"={supply.at(row, 0)}"] for row in range(len(COUNTS))]
        cost = page.table(["Collectors", *CITIES], counts, [GENERAL])
        area = f"{cost.column(0)}*panel_area"
        for column, city in enumerate(CITIES, 1):
            fuel_bill = (
                f"({_name(city, 'demand')}-{supply.column(column)})*{_heat_price(city, fuel)}"
            )
            yearly = f"{fuel_bill}+{area}*{_name(city, 'pump')}"
            formula = f"={area}*unit_cost+NPV_SERIES(0,{yearly},discount_rate,years)"
            cells = page.array(cost.part(0, column, len(COUNTS)), formula, [WHOLE])
            page.highlight(cells, f"={{cell}}=MIN({cells})", {"bold": True, "bg_color": GREEN})
            least[fuel, city] = f"=INDEX({cost.column(0)},MATCH(MIN({cells}),{cells},0))"
        lines = [
            ChartSeries(city, cost.column(0), cost.column(i)) for i, city in enumerate(CITIES, 1)
        ]
        charts.append(
            Chart(
                "lines",
                f"{fuel}: total cost (Figure 8)",
                lines,
                "Collectors",
                "€",
                x_range=(0, COUNTS[-1]),
            )
        )
    page.row = top
    page.charts(*charts, rows=17)
    return least


def _table_2(template: Template, least: dict[tuple[str, str], str]) -> None:
    note = f"{SOURCE}, Table 2. Ours are at the printed count of collectors. {STAND_IN}"
    page = Page(template, "Table 2", (18, *[11.5] * 13), "Ten homes: printed and recomputed", note)
    figures = ("Supply, kWh", "Saving, € a year", "NPV, €", "IRR", "Payback, years")
    titles = ["Boiler and city", "Collectors, printed", "Collectors, least cost"]
    titles += [f"{figure}, {whose}" for figure in figures for whose in ("printed", "ours")]
    rows = []
    for (fuel, city), (count, *printed) in TABLE_2.items():
        outlay = "B{r}*panel_area*unit_cost"
        ours = (
            f"=SCHEDULE_BUILDING({_name(city, 'climate')},B{{r}},{_name(city, 'demand')},,{_plane(city)})",
            f"=E{{r}}*{_heat_price(city, fuel)}-B{{r}}*panel_area*{_name(city, 'pump')}",
            f"=NPV_SERIES({outlay},G{{r}},discount_rate,years)",
            f'=IF(G{{r}}>0,IRR_SERIES({outlay},G{{r}},years),"none")',
            f'=IF(I{{r}}<0,"never",PAYBACK_SERIES({outlay},G{{r}},discount_rate,years))',
        )
        pairs = [cell for pair in zip(printed, ours, strict=False) for cell in pair]
        rest = [*pairs, "=E{r}/D{r}-1"] if pairs else [None] * 11
        rows.append([f"{fuel}, {city}", count, least[fuel, city], *rest])
    numbers = [*[GENERAL] * 3, *[WHOLE] * 6, PERCENT_1, PERCENT_1, ONE, ONE, "+0.0%;-0.0%"]
    page.table([*titles, "Supply, ours / printed"], rows, numbers)
    page.sheet.set_row(page.row - len(rows) - 1, 48)
    page.note(
        "Supply differs because the paper's weather files are not ours, and the money follows from "
        "it. Most printed electric counts are below the least-cost counts of this recomputation."
    )


def _paper(template: Template, yields: dict[str, Block]) -> None:
    weather = "Another year of weather with the same total; the pump's use is not printed."
    figures = []
    for city, printed in zip(CITIES, BEST_RETURN, strict=True):
        formula = f"={_name(city, 'npv')}/unit_cost"
        why = STAND_IN if city == "Bucharest" else weather
        figures.append(
            Figure(f"{city}: best NPV / investment, electric", printed, formula, TWO, why)
        )
    misprint = "The diesel row repeats Rome's boiler figure; we use the electric row's total."
    figures += [
        Figure(
            "Madrid's demand in the diesel row, kWh a year",
            26486 + 12108,
            "=madrid_demand",
            WHOLE,
            misprint,
        ),
        Figure(
            "Scenarios", 1092, f"=COUNT({','.join(map(str, yields.values()))})*{len(FUELS)}", WHOLE
        ),
    ]
    compare(template, SOURCE, figures).note("The building's figures are on the sheet 'Table 2'.")
