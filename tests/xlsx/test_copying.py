import pytest

from solarxl.xlsx.copying import copied


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A1+$A1+A$1+$A$1+Z9", "B3+$A3+B$1+$A$1+AA11"),
        ("SUM(B2:INDEX($C:C,A1))+SUM(1:$2)", "SUM(C4:INDEX($C:D,B3))+SUM(3:$2)"),
        ("'Q1 ''A1'!A1:'Q1 ''A1'!B2+FY1!A1+Q1:Q4!A1", "'Q1 ''A1'!B3:'Q1 ''A1'!C4+FY1!B3+Q1:Q4!B3"),
        ('"A1"&LOG10(tax_A1)*1E5*YTD1+CO2.rate', '"A1"&LOG10(tax_A1)*1E5*YTD1+CO2.rate'),
        ("T[[#This Row],[Q1]]+[1]Prices!A1", "T[[#This Row],[Q1]]+[1]Prices!B3"),
    ],
)
def test_a_copy_two_rows_down_and_one_column_across(formula, expected):
    assert copied(formula, 2, 1) == expected
