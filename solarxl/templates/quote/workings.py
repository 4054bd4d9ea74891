"""The quote's workings: checks, the project table, the suggested size and the priced items."""

from typing import Any

from solarxl import quantities as q
from solarxl.templates.kit.pages import Block, Input, Page, Template
from solarxl.templates.kit.style import CELL, GENERAL, LABEL, ONE, PERCENT, PERCENT_1, TWO, WHOLE
from solarxl.templates.quote import offer

SIZES_TRIED = 10


def add(template: Template) -> tuple[Block, Block]:
    """Returns the table of items and that of the months."""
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
    for n in range(1, offer.LISTED_PARTS + 1):
        count = f"=INDEX(part_fixed,{n})+INDEX(part_each,{n})*collectors_used"
        rows.append(
            (f'=INDEX(part_names,{n})&""', count, "=" + sold(f"INDEX(part_costs,{n})"), amount)
        )
    all_parts = f"SUMPRODUCT(ROUND((part_fixed+part_each*collectors_used)*{sold('part_costs')},2))"
    listed = f"SUM(D{first_part}:D{first_part + offer.LISTED_PARTS - 1})"
    rows.append(("Further parts", "=IF(C{r}=0,0,1)", f"=ROUND({all_parts}-{listed},2)", amount))
    items = page.table(["Item", "Quantity", "Each", "Amount"], rows, [GENERAL, GENERAL, TWO, TWO])
    page.line(
        "before_vat", "Before VAT", f'=IF(input_check="OK",SUM({items.column(3)}),NA())', "", TWO
    )
    page.line("vat_amount", "VAT", "=ROUND(before_vat*vat_rate,2)", "", TWO)
    page.line("investment", "Total", "=before_vat+vat_amount", "", TWO)
    page.line("net_investment", "Less the grant", "=MAX(investment-grant,0)", "", TWO)
    return items
