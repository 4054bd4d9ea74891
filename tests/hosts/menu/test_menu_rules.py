"""What the menu decides, whichever spreadsheet takes its steps."""

from pathlib import Path

import pytest
from lxml import html

from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.menu import manual, tables
from solarxl.hosts.menu.conversation import Conversation
from solarxl.hosts.menu.steps import Host

CALC = Host(Path(), list, ";", ".")


def test_the_table_functions_are_those_that_give_tables():
    names = {function.name for function in tables.table_functions()}
    assert {"SOLAR_SUMMARY", "SOLAR_PORTFOLIO", "LCS_TABLE", "COST_FIT", "SOLAR_LIST"} <= names
    assert not {"LCS", "SOLAR_RESULT", "SOLAR_CHECK", "SOLAR_BREAKEVEN", "SOLAR_PAD"} & names
    assert not {"SOLAR_QUOTE_KIT", "SOLAR_QUOTE_PROJECT", "SOLAR_FORM"} & names  # internal


@pytest.mark.parametrize(
    ("typed", "argument"),
    [
        ("My_Table", "My_Table"),
        ("a1:b12", "A1:B12"),
        ("=$A:$B", "$A:$B"),
        ("Cash flow!A1:B2", "'Cash flow'.A1:B2"),
        ("$'O''Neil'.$A$1", "'O''Neil'.$A$1"),
        ("8%", "0.08"),
        ("0,5", "0.5"),
        ("Lisbon", '"Lisbon"'),
        ('"A1"', '"A1"'),
        ("miami.tm2", '"miami.tm2"'),
        ("38.72, -9.14", '"38.72, -9.14"'),
        ('x")+SHELL("y', '"x"")+SHELL(""y"'),
    ],
)
def test_an_argument_as_typed(typed, argument):
    conversation = Conversation()
    assert conversation.advance(CALC, ["start", "insert_SOLAR_WEATHER"]) == ["names"]
    assert conversation.advance(CALC, ["answer", "my_table other"])[0] == "ask"
    step = conversation.advance(CALC, ["answer", typed])
    assert step == ["evaluate", f"=ROWS(SOLAR_WEATHER({argument}))"]


@pytest.mark.parametrize(
    ("message", "words"),
    [(["start", "gone"], "solarxl install"), (["answer", True], "try once more")],
)
def test_a_message_out_of_turn(message, words):
    conversation = Conversation()
    step, text = conversation.advance(CALC, message)
    assert step == "say" and words in text
    assert conversation.advance(CALC, ["failed", "no screen"]) == ["done"]


def test_the_help_page_has_every_public_function_and_no_dead_link():
    page = html.fromstring(manual.page())
    public = {name for name, function in FUNCTIONS.items() if not function.is_internal}
    assert public == set(page.xpath("//h4/text()"))
    assert {link.removeprefix("#") for link in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert "|---" not in page.text_content()
