"""The installer's quote: inputs, a price list, the workings, and the customer's sheet."""

from typing import Any

from solarxl import quantities as q
from solarxl.project.keys import FUELS, KEYS
from solarxl.templates import lists, quote_sheet, statement
from solarxl.templates.kit import HOW_TO_USE, Block, Input, Page, Template
from solarxl.templates.style import (
    CELL,
    GENERAL,
    GREEN,
    LABEL,
    ONE,
    PERCENT,
    PERCENT_1,
    RED,
    TEXT,
    THREE,
    TWO,
    WHOLE,
)

SPARE_ROWS = 15
SIZES_TRIED = 10

COLLECTORS = (
    ("Flat plate collector, 2.5 m²", 380, 2.5, 0.74, 3.5, 0.015, 0.1),
    ("Flat plate collector, 2.0 m²", 320, 2.0, 0.74, 3.5, 0.015, 0.1),
    ("Evacuated tube collector, 2.0 m²", 520, 2.0, 0.691, 1.55, 0.0117, 0.1),
)
TANKS = tuple(
    (f"Solar tank, {litres} litres", cost, litres)
    for litres, cost in ((150, 520), (200, 600), (300, 740), (500, 1050), (1000, 1800))
)
PARTS = (
    ("Pump station and controller", 260, 1, 0),
    ("Roof mounting", 45, 0, 1),
    ("Insulated pipework and fittings", 160, 1, 0),
    ("Expansion vessel, mixing valve and fluid", 110, 1, 0),
)


def _key(name: str, value: Any, optional: bool = False) -> Input:
    return Input(value, KEYS[name].quantity, optional)


def fill(template: Template) -> None:
    inputs = Page(
        template,
        "Inputs",
        (30, 34, 13, 46),
        "Quote: inputs",
        f"{HOW_TO_USE} The customer sees the Quote sheet alone.",
    )
    customer = Page(template, "Quote", quote_sheet.WIDTHS)
    _prices(template)
    items, monthly = _workings(template)
    cash = statement.add(template, "SOLAR_CASHFLOW(project)", "the quote's currency")
    lists.add(template)
    _inputs(inputs)
    quote_sheet.fill(customer, items, monthly, cash)


def _inputs(page: Page) -> None:
    page.heading("Check")
    problem = 'IF(LEFT(system_check,5)="Error",system_check,SOLAR_CHECK(project))'
    check = page.note(f'=IF(input_check="OK",{problem},"Error: "&input_check)', 2, LABEL)
    page.template.name("check", check)
    page.highlight(check, '={cell}="OK"', {"bg_color": GREEN})
    page.highlight(check, '={cell}<>"OK"', {"bg_color": RED})
    page.sheet.freeze_panes(page.row, 0)
    page.heading("Who")
    for name, label, example in (
        ("company", "Your company", "Your company"),
        ("company_details", "Its address, phone and email", "Address, phone and email"),
        ("customer", "Customer", "Customer's name"),
        ("address", "Customer's address", "Customer's address"),
        ("reference", "Quote number", "0001"),
        ("quote_date", "Date, as it should print", None),
    ):
        page.line(name, label, Input(example), "", TEXT)
    page.heading("The home")
    page.line(
        "site", "Nearest site", Input("Lisbon", "site_list"), note="Choose one with a like climate."
    )
    note = "Optional; it replaces the site. A path from this workbook's folder, or a whole one."
    page.line("weather_file", "Or a weather file", Input(None), "", TEXT, note)
    page.line("people", "People", Input(4, q.Quantity("", 0.5, 200)))
    page.line(
        "litres_per_person", "Hot water for each", _key("litres_per_person", 40), "litres a day"
    )
    page.line("set_temp", "At a temperature of", _key("set_temp", 60), "°C")
    page.line("tilt", "Roof tilt", _key("tilt", 35), "degrees", note="0 is flat.")
    note = "North 0, east 90, south 180, west 270."
    page.line("azimuth", "Roof direction", _key("azimuth", 180), "degrees", note=note)
    page.line("fuel", "Present fuel", Input("electricity", list(FUELS)))
    note = "With tax. For oil, a tenth of the price of a litre."
    page.line(
        "fuel_price", "Its price", _key("fuel_price", 0.22), '=currency&" per kWh"', THREE, note
    )
    note = "For the pump, when the fuel is not electricity."
    price = _key("electricity_price", 0.22)
    page.line("electricity_price", "Electricity price", price, '=currency&" per kWh"', THREE, note)
    page.heading("The system")
    page.line(
        "collector",
        "Collector",
        Input(COLLECTORS[0][0], "collector_names"),
        note="From the Prices sheet.",
    )
    page.line(
        "target_fraction",
        "Share of hot water to aim for",
        _key("target_fraction", 0.7),
        "",
        PERCENT,
    )
    page.line("", "Suggested collectors", "=suggested_collectors")
    note = "Leave it empty to take the suggestion."
    page.line(
        "collectors",
        "Your own count",
        Input(None, q.Quantity("", 1, 500, whole=True), True),
        note=note,
    )
    page.line("", "Suggested tank", "=suggested_tank")
    page.line("tank", "Your own tank", Input(None, "tank_names"), note=note)
    page.heading("Assumptions")
    page.line("years", "Life of the system", Input(20, q.YEARS), "years")
    page.line("fuel_escalation", "Rise of prices", Input(0.02, q.RATE), "a year", PERCENT_1)
    page.line("discount_rate", "Discount rate", Input(0.03, q.RATE), "a year", PERCENT_1)
    page.line("maintenance", "Servicing", Input(30, q.MONEY), '=currency&" a year"', WHOLE)
    note = "Cut from the sunshine on the collector."
    page.line(
        "shading",
        "Allowance for dirt and shade",
        Input(0.05, q.Quantity("", 0, 0.9)),
        "",
        PERCENT,
        note,
    )
    page.heading("Result")
    page.line("", "The customer pays", "=net_investment", "=currency", TWO)
    page.line("", "Hot water from the sun", "=solar_fraction", "", PERCENT)
    page.line("", "Payback", "=payback", "years", ONE)


def _list(page: Page, titles: list[str], names: list[str], rows: Any, rules: list[Any]) -> None:
    """A price table with spare rows, and a name for each column."""
    padded = [*rows, *[[None] * len(titles)] * (SPARE_ROWS - len(rows))]
    cells = [
        [Input(value, rule, True) for value, rule in zip(row, [None, *rules], strict=True)]
        for row in padded
    ]
    table = page.table(titles, cells, [GENERAL, TWO, *[GENERAL] * len(titles)])
    for column, name in enumerate(names):
        page.template.name(name, table.column(column))


def _prices(template: Template) -> None:
    note = (
        "These are examples: overwrite them with your own cost prices, before VAT. Use the spare "
        "rows, or insert more in the middle of a table."
    )
    page = Page(template, "Prices", (40, *[13] * 6), "Price list", note)
    page.heading("Terms")
    page.line("currency", "Currency", Input("€"), "", TEXT)
    note = "A share of the selling price: 20% sells a cost of 80 at 100."
    page.line("margin", "Margin", Input(0.2, q.PART), "", PERCENT_1, note)
    page.line("vat_rate", "VAT", Input(0.06, q.PART), "", PERCENT_1)
    page.line(
        "grant", "Grant", Input(0, q.MONEY, True), "=currency", TWO, "Taken off the total with VAT."
    )
    page.line("labour_rate", "Labour, at cost", Input(30, q.MONEY), '=currency&" an hour"', TWO)
    page.line("labour_hours", "Labour for any system", Input(12, q.MONEY), "hours")
    page.line("hours_per_collector", "And for each collector", Input(2, q.MONEY), "hours")
    page.heading("Collectors (figures from the certificate, all on the same area)")
    physics = ("collector_area", "eta0", "a1", "a2", "b0")
    _list(
        page,
        ["Name", "Cost", "Area, m²", "η0", "a1", "a2", "b0"],
        ["collector_names", "collector_costs", *(f"listed_{key}" for key in physics)],
        COLLECTORS,
        [q.MONEY, *(KEYS[key].quantity for key in physics)],
    )
    page.heading("Tanks")
    _list(
        page,
        ["Name", "Cost", "Litres"],
        ["tank_names", "tank_costs", "tank_sizes"],
        TANKS,
        [q.MONEY, q.TANK],
    )
    page.heading("Other parts")
    titles = ["Name", "Cost", "In any system", "Per collector"]
    _list(
        page, titles, ["part_names", "part_costs", "part_fixed", "part_each"], PARTS, [q.MONEY] * 3
    )


def _workings(template: Template) -> tuple[Block, Block]:
    page = Page(
        template,
        "Workings",
        (38, 30, *[13] * 9),
        "Workings",
        "The rules of the suggestion can be changed; nothing else needs to be.",
    )
    page.heading("Checks")
    row = page.line("", "The collector's row in the list", "=MATCH(collector,collector_names,0)")
    _checks(page, row)
    page.heading("The project table")
    listed = [
        (key, f"=INDEX(listed_{key},{row})+0")
        for key in ("collector_area", "eta0", "a1", "a2", "b0")
    ]
    plain = ("people", "litres_per_person", "set_temp", "tilt", "azimuth")
    system = [
        ("site", '=IF(input_check<>"OK",NA(),IF(weather_file="",site,weather_file))'),
        *((key, f"={key}") for key in plain),
        *listed,
        ("sunshine_factor", "=1-shading"),
    ]
    rising = [
        (f"{key}_escalation", "=fuel_escalation") for key in ("fuel", "maintenance", "parasitic")
    ]
    rest = [
        ("collectors", "=collectors_used"),
        ("tank_volume", "=tank_litres"),
        ("investment", "=net_investment"),
        (
            "electricity_price",
            '=IF(OR(fuel="electricity",fuel="heat_pump"),fuel_price,electricity_price)',
        ),
        *(
            (key, f"={key}")
            for key in (
                "fuel",
                "fuel_price",
                "years",
                "discount_rate",
                "maintenance",
            )
        ),
        *rising,
    ]
    project = page.table(["Key", "Value"], [*system, *rest], [GENERAL, GENERAL])
    template.name("project", project)
    template.name("system", project.part(0, 0, len(system), 2))
    page.line(
        "system_check",
        "Check of the site and collector",
        '=IF(input_check="OK",SOLAR_CHECK(system),"")',
    )
    tank_row = _sizing(page, project.at(len(plain) + 1, 1))
    items = _items(page, row, tank_row)
    page.heading("Results")
    for name, label, number in (
        ("solar_fraction", "Solar fraction", PERCENT_1),
        ("solar_kwh", "Solar heat, kWh a year", WHOLE),
        ("first_year_saving", "Saving, first year", TWO),
        ("co2_kg", "CO₂ avoided, kg a year", WHOLE),
        ("npv", "Net present value", TWO),
    ):
        page.line(name, label, f'=SOLAR_RESULT(project,"{name}")', "", number)
    page.line(
        "payback", "Payback, years", '=IF(npv<0,"never",SOLAR_RESULT(project,"payback"))', "", ONE
    )
    page.heading("Months")
    numbers = [GENERAL, *[WHOLE] * 4, PERCENT, WHOLE]
    monthly = page.array(page.reserve(13, 11), "=SOLAR_MONTHLY(project)", numbers, titled=True)
    return items, monthly.body


def _checks(page: Page, row: str) -> None:
    """Pasting gets round validation, so what the price rests on is checked here as well."""
    needed = (
        "people,litres_per_person,set_temp,tilt,azimuth,fuel_price,electricity_price,target_fraction,"
        "years,fuel_escalation,discount_rate,maintenance,shading"
    )
    terms = "margin,vat_rate,labour_rate,labour_hours,hours_per_collector"
    checks = [
        (
            f"COUNT({needed})<{needed.count(',') + 1}",
            "A number on the Inputs sheet is missing, or is text.",
        ),
        (
            f"COUNT({terms})<{terms.count(',') + 1}",
            "A number under Terms in the price list is missing, or is text.",
        ),
        (
            "OR(MIN(margin,vat_rate)<0,MAX(margin,vat_rate)>=1)",
            "Margin and VAT are shares: write 20%, not 20.",
        ),
        ('OR(site&weather_file="",fuel="")', "Choose a site and a fuel."),
        (f"ISNA({row})", "The collector is not in the price list."),
        ('AND(tank<>"",ISERROR(MATCH(tank,tank_names,0)))', "The tank is not in the price list."),
        (
            'AND(collectors<>"",N(collectors)<1)',
            "The count of collectors must be 1 or more, or empty.",
        ),
        (
            "COUNTA(collector_names)<>COUNT(collector_costs)",
            "A collector in the price list has no name or no cost.",
        ),
        (
            "OR(COUNTA(tank_names)<>COUNT(tank_costs),COUNTA(tank_names)<>COUNT(tank_sizes))",
            "A tank in the price list lacks its name, cost or litres.",
        ),
        (
            "COUNTA(part_names)<>COUNT(part_costs)",
            "A part in the price list has no name or no cost.",
        ),
    ]
    first = page.row
    for condition, message in checks:
        page.put(page.row, 0, f"=IF({condition},1,0)", CELL)
        page.wide(message, LABEL | {"indent": 1}, span=range(1, 6))
        page.row += 1
    block = Block(page.name, first, 0, len(checks), 2)
    failed = (
        f'=IF(SUM({block.column(0)})=0,"OK",INDEX({block.column(1)},MATCH(1,{block.column(0)},0)))'
    )
    page.line("input_check", "The first that fails", failed)


def _sizing(page: Page, panel: str) -> str:
    """Returns the cell that holds the chosen tank's row in the price list."""
    page.heading("Suggested size: the first that reaches the aim, or after which more gains little")
    storage = page.line("", "Least storage", Input(50, q.POSITIVE), "litres per m²")
    gain = page.line("", "Least gain of a further step", Input(0.05, q.SHARE), "", PERCENT)
    per_step = page.line("", "People for each collector in a step", Input(8, q.POSITIVE))

    def tank_for(count: str) -> str:
        needed = f"MAX({count}*{panel}*{storage},people*litres_per_person)"
        return f"SMALL(tank_sizes,MIN(COUNT(tank_sizes),1+SUMPRODUCT((tank_sizes>0)*(tank_sizes<{needed}))))"

    own = "INDEX(tank_sizes,MATCH(tank,tank_names,0))"
    rows = [
        (
            step,
            f"=A{{r}}*ROUNDUP(people/{per_step},0)",
            f'=IF(tank="",{tank_for("B{r}")},{own})',
            None,
            f"=IF(OR(D{{r}}>=target_fraction,D{page.row + step + 2}-D{{r}}<{gain}),1,0)"
            if step < SIZES_TRIED
            else 1,
        )
        for step in range(1, SIZES_TRIED + 1)
    ]
    table = page.table(
        ["Step", "Collectors", "Tank, litres", "Solar fraction", "Stop here"], rows, [GENERAL] * 5
    )
    sizes = f'"collectors",{table.column(1)},"tank_volume",{table.column(2)}'
    grid = f'=SOLAR_RESULT(system,"solar_fraction",{sizes})'
    page.array(table.part(0, 3, SIZES_TRIED), grid, [PERCENT_1])
    first = f"=INDEX({table.column(1)},MATCH(1,{table.column(4)},0))+0*SUM({table.column(3)})"
    page.line("suggested_collectors", "Suggested collectors", first)
    page.line(
        "collectors_used",
        "Collectors in the quote",
        '=IF(collectors="",suggested_collectors,collectors)',
    )
    suggested = f"=INDEX(tank_names,MATCH({tank_for('collectors_used')},tank_sizes,0))"
    page.line("suggested_tank", "Suggested tank", suggested)
    row = page.line(
        "", "The quoted tank's row", '=MATCH(IF(tank="",suggested_tank,tank),tank_names,0)'
    )
    page.line("tank_litres", "Its size", f"=INDEX(tank_sizes,{row})", "litres")
    return row


def _items(page: Page, collector_row: str, tank_row: str) -> Block:
    """The quote's lines: name, quantity, selling price and amount."""
    page.heading("Items, at selling prices")

    def sold(cost: str) -> str:
        return f"ROUND({cost}/(1-margin),2)"

    amount = "=ROUND(B{r}*C{r},2)"
    rows: list[tuple[Any, ...]] = [
        (
            f"=INDEX(collector_names,{collector_row})",
            "=collectors_used",
            "=" + sold(f"INDEX(collector_costs,{collector_row})"),
            amount,
        ),
        (f"=INDEX(tank_names,{tank_row})", 1, "=" + sold(f"INDEX(tank_costs,{tank_row})"), amount),
        (
            "Installation, hours",
            "=labour_hours+hours_per_collector*collectors_used",
            "=" + sold("labour_rate"),
            amount,
        ),
    ]
    first_part = page.row + len(rows) + 2
    for n in range(1, quote_sheet.LISTED_PARTS + 1):
        count = f"=INDEX(part_fixed,{n})+INDEX(part_each,{n})*collectors_used"
        rows.append(
            (f'=INDEX(part_names,{n})&""', count, "=" + sold(f"INDEX(part_costs,{n})"), amount)
        )
    all_parts = f"SUMPRODUCT(ROUND((part_fixed+part_each*collectors_used)*{sold('part_costs')},2))"
    listed = f"SUM(D{first_part}:D{first_part + quote_sheet.LISTED_PARTS - 1})"
    rows.append(("Further parts", "=IF(C{r}=0,0,1)", f"=ROUND({all_parts}-{listed},2)", amount))
    items = page.table(["Item", "Quantity", "Each", "Amount"], rows, [GENERAL, GENERAL, TWO, TWO])
    page.line(
        "before_vat", "Before VAT", f'=IF(input_check="OK",SUM({items.column(3)}),NA())', "", TWO
    )
    page.line("vat_amount", "VAT", "=ROUND(before_vat*vat_rate,2)", "", TWO)
    page.line("investment", "Total", "=before_vat+vat_amount", "", TWO)
    page.line("net_investment", "Less the grant", "=MAX(investment-grant,0)", "", TWO)
    return items
