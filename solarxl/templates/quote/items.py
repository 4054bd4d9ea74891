"""The quote's lines at selling prices, and its totals. All are plain formulas."""

from solarxl.templates.layout import Block, Page
from solarxl.templates.layout.style import GENERAL, TWO
from solarxl.templates.quote.wording import Wording

_PART_COUNTS = "parts_needed"
_NEEDED = (
    "part_fixed*is_pumped+part_thermosiphon*is_thermosiphon+part_each*collectors_used"
    "+part_per_tank*further_tanks+part_pool*has_pool+part_per_absorber*absorbers_used"
)
_HOURS = (
    "labour_hours+hours_per_collector*collectors_used+hours_per_tank*further_tanks"
    "+hours_per_absorber*absorbers_used"
)
_GOODS = ("collector", "tank", "absorber")
_NAMED_PARTS = 6  # any further parts share one line
_LISTED = 'installed_price=""'


def _selling_price(cost: str) -> str:
    return f"ROUND({cost}/(1-margin),2)"


def add(page: Page, words: Wording) -> Block:
    """Add the table called items: each line's key among the texts, quantity, price and amount."""
    page.heading("Items, at selling prices")
    page.template.name(_PART_COUNTS, _NEEDED, hidden=True)
    rows: list[tuple[str | None, ...]] = [_main_item(kind) for kind in _GOODS]
    labour = f'=IF({_LISTED},"labour","all_included")', f"=IF({_LISTED},{_HOURS},1)"
    rows.append((*labour, f"={_selling_price('labour_rate')}"))
    parts = Block(page.name, page.row + 1 + len(rows), 0, _NAMED_PARTS, 5)
    name, each = "INDEX(part_names,E{r})", _selling_price("INDEX(part_costs,E{r})")
    rows += [(f'=IF(E{{r}}=0,"",{name})', None, f"=IF(E{{r}}=0,0,{each})")] * _NAMED_PARTS
    rest = f"=IF({_LISTED},ROUND(all_parts-SUM({parts.column(3)}),2),0)"
    rows.append(("further_parts", "=IF(C{r}=0,0,1)", rest))
    amount = f"=IF({_LISTED},ROUND(B{{r}}*C{{r}},2),0)"
    titles = ["Item", "Quantity", "Each", "Amount", "Row among the parts"]
    table = page.table(titles, [(*row, amount) for row in rows], [GENERAL, GENERAL, TWO, TWO])
    page.template.name("items", items := table.part(0, 0, table.height, 4))
    for n in range(_NAMED_PARTS):
        in_use = f"SMALL(IF({_PART_COUNTS}>0,ROW(part_names)),{n + 1})"
        page.array(parts.part(n, 4), f"=IFERROR({in_use}-parts_top,0)", [GENERAL])
        count = f"INDEX({_PART_COUNTS},{parts.at(n, 4)})"
        none = f'OR(installed_price<>"",{parts.at(n, 4)}=0)'
        page.array(parts.part(n, 1), f"=IF({none},0,{count})", [GENERAL])
    page.line("parts_top", "The row above the parts", "=ROW(INDEX(part_list,1,1))")
    page.line("all_parts", "All the parts together", None, "=currency_used")
    every = f"=SUM(ROUND({_PART_COUNTS}*{_selling_price('part_costs')},2))"
    page.array(Block(page.name, page.row - 1, 2, 1, 1), every, [TWO])
    page.line("further_tanks", "Tanks after the first", "=MAX(tanks_used-1,0)")
    for kind in _GOODS:
        described = f'={words[f"{kind}_described"]}&""'
        page.line(f"{kind}_described", f"The {kind}, in the customer's words", described)
    return items


def _main_item(kind: str) -> tuple[str, str, str]:
    """Return the formulas for the key, quantity and price of the collectors, tanks or absorbers."""
    cost = f"INDEX({kind}_costs,MATCH(kit_{kind},{kind}_names,0))"
    return f"={kind}_item", f"={kind}s_used", f"=IF({kind}s_used=0,0,{_selling_price(cost)})"


def add_totals(page: Page, items: Block) -> None:
    """Add the totals: the price before and after tax, and the grants."""
    page.heading("Totals")
    net = f"IF({_LISTED},SUM({items.column(3)}),ROUND(installed_price/(1+vat_used),2))"
    tax = f"ROUND(IF({_LISTED},before_vat*vat_rate,installed_price-before_vat),2)"
    capped = 'IF(grant_cap="",shared_grant,MIN(shared_grant,grant_cap))'
    for name, label, formula in (
        ("before_vat", "Before tax", f'IF(input_check="OK",{net},NA())'),
        ("vat_amount", "Tax", tax),
        ("investment", "Total", "before_vat+vat_amount"),
        (
            "shared_grant",
            "Grants as shares",
            "(N(grant_share)+IF(N(grant)<=1,N(grant),0))*investment",
        ),
        ("grant_amount", "Grants", f"ROUND({capped}+IF(N(grant)>1,grant,0),2)"),
        ("net_investment", "Less the grants", "MAX(investment-grant_amount,0)"),
    ):
        page.line(name, label, f"={formula}", "=currency_used", TWO)
