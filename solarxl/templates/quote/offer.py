"""The one page that the customer sees. It holds selling prices alone."""

from solarxl.templates.kit import style
from solarxl.templates.kit.charts import Chart, Series
from solarxl.templates.kit.pages import Block, Page
from solarxl.templates.kit.statement import Curves
from solarxl.templates.kit.style import AMBER, GREY, NAVY, PALE, PERCENT, TWO, WHOLE, Style

WIDTHS = (24, 24, 12, 12, 24)
LISTED_PARTS = 6  # any further parts share one line

_LEFT, _RIGHT = range(3), range(3, 5)
_TILES = (range(1), range(1, 2), range(2, 4), range(4, 5))
_TILE: Style = {"bg_color": PALE, "align": "center", "left": 5, "right": 5, "border_color": "white"}


def fill(page: Page, items: Block, monthly: Block, cash: Curves) -> None:
    _letterhead(page)
    _items(page, items)
    _benefits(page)
    months = [
        Series("From the sun", monthly.column(0), monthly.column(3), AMBER),
        Series("From your heater", monthly.column(0), monthly.column(4), "#B8C2CC"),
    ]
    balance = [Series("Balance", cash.years, cash.balance)]
    page.charts(
        Chart("stacked", "Your hot water, kWh a month", months),
        Chart("lines", "Savings less the price, in today's money", balance, "Years"),
        rows=15,
    )
    _assumptions(page)
    page.sheet.print_area(0, 0, page.row - 1, len(WIDTHS) - 1)
    page.sheet.center_horizontally()


def _letterhead(page: Page) -> None:
    right: Style = {"align": "right"}
    big: Style = {"bold": True, "font_size": 20, "font_color": NAVY, "shrink": True}
    small: Style = {"font_color": GREY, "bottom": 2, "bottom_color": AMBER, "shrink": True}
    number = '="No. "&reference&IF(quote_date="","",", "&quote_date)'
    for left, other, look, height in (
        ('=company&""', "Quotation", big, 34),
        ('=company_details&""', f'=IF(reference="",quote_date&"",{number[1:]})', small, 22),
    ):
        page.wide(left, look, span=_LEFT)
        page.wide(other, look | right, span=_RIGHT)
        page.sheet.set_row(page.row, height)
        page.row += 1
    page.sheet.set_row(page.row, 8)
    page.row += 1
    page.note('="Solar water heating for "&customer', 1, {"bold": True, "font_size": 12})
    page.note('=address&""', 1, {"font_color": GREY})


def _items(page: Page, items: Block) -> None:
    page.wide("Item", style.HEADING, span=range(2))
    for column, title in enumerate(("Quantity", "Each", '="Amount, "&currency'), 2):
        page.put(page.row, column, title, style.HEADING | {"align": "right"})
    page.row += 1
    for row in range(items.height):

        def shown(column: int, row: int = row) -> str:
            return f'=IF({items.at(row, 1)}=0,"",{items.at(row, column)})'

        page.wide(shown(0), {"shrink": True}, span=range(2))
        for column, number in ((1, style.GENERAL), (2, TWO), (3, TWO)):
            page.put(page.row, column + 1, shown(column), {"align": "right"}, number)
        page.row += 1
    line: Style = {"top": 1, "top_color": GREY}
    strong: Style = {"bold": True, "font_size": 12, "bg_color": PALE, "font_color": NAVY}
    granted = '=IF(net_investment=investment,"",{})'
    for label, amount, look in (
        ("Before VAT", "=before_vat", line),
        ('="VAT at "&ROUND(100*vat_rate,2)&"%"', "=vat_amount", {}),
        ("Total", "=investment", strong),
        (granted.format('"Less the grant"'), granted.format("net_investment-investment"), {}),
        (
            granted.format('"Your cost after the grant"'),
            granted.format("net_investment"),
            {"bold": True},
        ),
    ):
        page.wide(label, look | {"align": "right"}, span=range(4))
        page.put(page.row, 4, amount, look | {"align": "right"}, TWO)
        page.row += 1


def _benefits(page: Page) -> None:
    pays = "ISNUMBER(payback)"
    tiles = (
        ("=solar_fraction", PERCENT, "of your hot water from the sun"),
        ("=first_year_saving", WHOLE, '=currency&" saved in the first year"'),
        (
            f'=IF({pays},payback,"No payback")',
            style.ONE,
            f'=IF({pays},"years to pay back","within "&years&" years")',
        ),
        ("=co2_kg", WHOLE, "kg less CO₂ a year"),
    )
    page.sheet.set_row(page.row, 36)
    for span, (value, number, _) in zip(_TILES, tiles, strict=True):
        page.wide(value, _TILE | {"bold": True, "font_size": 20, "font_color": NAVY}, number, span)
    page.row += 1
    page.sheet.set_row(page.row, 20)
    for span, (_, _, caption) in zip(_TILES, tiles, strict=True):
        page.wide(caption, _TILE | {"font_size": 9, "font_color": GREY, "valign": "top"}, span=span)
    page.row += 1
    money = 'FIXED(ABS(npv),0)&" "&currency&" in today\'s money."'
    gain = '"The system pays for itself, and over "&years&" years leaves you better off by "'
    loss = '"The system does not pay back: over "&years&" years its savings fall short of its cost by "'
    page.sheet.set_row(page.row, 26)
    page.wide(
        f"=IF(npv<0,{loss},{gain})&{money}", {"bold": True, "align": "center", "shrink": True}
    )
    page.row += 1


def _assumptions(page: Page) -> None:
    def percent(name: str) -> str:
        return f'"&ROUND(100*{name},1)&"%'

    compass = '"north","north-east","east","south-east","south","south-west","west","north-west"'
    direction = f"CHOOSE(MOD(ROUND(azimuth/45,0),8)+1,{compass})"
    own_file = 'OR(weather_file<>"",ISNUMBER(FIND(".",site)))'
    page.heading("What these figures assume")
    for sentence, lines in (
        (
            '="Your household of "&people&" uses "&ROUND(people*litres_per_person,0)&" litres of water at "'
            '&set_temp&" °C every day. Using less saves less."',
            1,
        ),
        (
            f'="The weather is "&IF({own_file},"a year of records for your area","a typical year in "&site)'
            f'&", worked through hour by hour. The roof is tilted "&tilt&"° and faces "&{direction}&"."',
            1,
        ),
        (
            '="The sun replaces "&IF(fuel="heat_pump","a heat pump\'s electricity",fuel)&" at "'
            f'&ROUND(fuel_price,4)&" "&currency&" per kWh. Prices rise by {percent("fuel_escalation")} a '
            f'year, and later savings are discounted by {percent("discount_rate")} a year."',
            1,
        ),
        (
            '="The saving is after the pump\'s electricity, servicing at "&maintenance&" "&currency&'
            f'" a year, and an allowance of {percent("shading")} for dirt and shade."',
            1,
        ),
        (
            "These are estimates, not guarantees: weather, habits and prices vary from year to year.",
            1,
        ),
    ):
        page.note(sentence, lines, {"font_size": 9, "font_color": "#333333"})
