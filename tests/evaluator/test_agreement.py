"""The evaluator against real spreadsheets. benchmarks/agreement.py runs a far larger sample."""

import re

import pytest
from support import agreement, formulas
from support.data import shared

from solarxl.evaluator.signatures import AGREED


def test_each_function_that_goes_unreported_is_generated():
    assert set(AGREED) == {re.match(r"[^(]+", call)[0] for call in formulas.CALLS}


@pytest.mark.libreoffice
def test_generated_formulas_agree_with_libreoffice(libreoffice):
    outcomes = agreement.with_libreoffice(1500, seed=0)
    assert outcomes[agreement.DIFFERS] == outcomes[agreement.REFUSED] == []
    assert len(outcomes[agreement.AGREES]) > 1470


@pytest.mark.parametrize(
    "name",
    ["Dynamic_Salary_Retirement_Model_Sensitivity", "Techno-economic_data", "validation_Test_VDI"],
)
def test_a_real_workbook_gets_the_values_that_excel_saved(name, out):
    count, differences = agreement.with_excel(shared(f"workbooks/{name}.xlsx"), out)
    assert count > 600 and differences == {}


def test_a_real_model_with_links_and_data_tables(out):
    """Nine cells copy a cell that holds "-", as K73 is =I73, yet the file has "0" for them."""
    path = shared("workbooks/Brinks_Operating_Model_V_2.0.xlsx")
    count, differences = agreement.with_excel(path, out)
    assert count > 4400 and list(differences.values()) == [("-", "0")] * 9
