"""Each correction of the engine. Values are from Excel's documentation, or plain arithmetic."""

import pytest
from pytest import approx

from solarxl import notices
from solarxl.errors import InputError
from solarxl.evaluator import corrections
from solarxl.evaluator.formula import evaluate

CASES = {
    # 15 digits
    "0.1+0.2=0.3": True,
    "0.1+0.2>0.3": False,
    "1+1E-14>1": True,
    "0.1+0.2-0.3": 0,
    "1*(0.5-0.4-0.1)<0": True,
    "SUM(0.1,0.2,-0.3)=0": True,
    "SUM(1E6,0.001,-1E6)>0": True,
    '3*2.3&" m2"': "6.9 m2",
    '1E+21&" "&1/3&" "&1E-5&TRUE': "1E+21 0.333333333333333 0.00001TRUE",
    "CONCAT(1.1*3,{1,2})": "3.312",
    'TEXTJOIN("-",TRUE,1.1*3,"",2)': "3.3-2",
    "CEILING(6.9/2.3,1)": 3,
    "CEILING(-2.5,2)": -2,
    "CEILING(2.5,-2)": "#NUM!",
    "FLOOR(0.3,0.1)": 0.3,
    "FLOOR(-2.5,-2)": -2,
    "FLOOR(1,0)": "#DIV/0!",
    "CEILING.MATH(-5.5,2,-1)": -6,
    "FLOOR.MATH(-5.5,2,-1)": -4,
    "ROUND(1.005,2)": 1.01,
    "ROUND(-1.475,2)": -1.48,
    "ROUND(626.3,-3)": 1000,
    "ROUNDUP(6.9/2.3,0)": 3,
    "ROUNDDOWN(4.35*100,0)": 435,
    "TRUNC(0.3/0.1)": 3,
    "INT(0.3/0.1)": 3,
    "MROUND(1.3,0.2)": 1.4,
    "MROUND(2.675,0.05)": 2.7,
    "MROUND(0.3/0.1,2)": 4,
    "EVEN(0.1*3/0.15)&ODD(-6.9/2.3)": "2-3",
    "MOD(0.3,0.1)": 0,
    "MOD(-3,2)": 1,
    "QUOTIENT(0.3,0.1)": 3,
    'COUNTIF({3,1}/{10,3},0.1+0.2)+COUNTIF({2,1}/3,">="&2/3)': 2,
    'SUMIF({6.9,1}/2.3,3,{5,7})+SUMIFS({5,7},{6.9,9}/2.3,">3")': 12,
    "INDEX({5,6,7},0.3/0.1)": 7,
    # arrays
    "SUM(IFERROR(FORECAST.LINEAR(0,{3,5,7},{1,2,3})*1,0))": 1.0,
    'CONCAT(IF({1,2,1}>1,"a",{"b","c","d"}),IF({1,0},1,2),IF({TRUE,FALSE},3))': "bad123FALSE",
    'CONCAT(VLOOKUP({"a","b","A"},{"a",1;"b",2},2,FALSE))': "121",
    # types
    '"a"="A"': True,
    'AND(9<"1","z"<FALSE,TRUE<>1)': True,
    "ISNUMBER(TRUE)": False,
    'SUMPRODUCT({"5",2},{100,10})': 20,
    "SUMPRODUCT({1,2},{1;2})": "#VALUE!",
    'SUMPRODUCT({"a",2},1/{0,1})': "#DIV/0!",
    'VALUE("$1,000")': 1000,
    'ISEVEN("12")': True,
    # text
    'TEXT("P50","")': "P50",
    'TEXT("P50","0.0")': "P50",
    'TEXT(5,"")': "",
    'TEXT(12200000,"0.00E+00")': "1.22E+07",
    'TEXT(1234.5,"#,##0_);(#,##0)")': "1,235 ",
    'TEXT(150,"#.##")': "150.",
    'TEXT(1.005,"0%")': "101%",
    'UPPER("Zoë")&LOWER("É")': "ZOËé",
    'REPLACE("ab",5,1,"c")': "abc",
    'REPLACE("abc",1,1,)': "bc",
    'LEN(TRIM(" a  b"&CHAR(160)))': 4,
    'SEARCH("É","aé")': 2,
    'COUNTIF({0.04,0.06},">5%")': 1,
    'FIND("","abc")': 1,
    # errors
    "ISERROR(TRIM(1/0))": True,
    "ISNUMBER(SUM(1/{0,1}))": False,
    'IFNA(VLOOKUP(NA(),{1,2},2,0),"none")': "none",
    "COUNT(1/0,2,1/{0,1})": 2,
    "SUM(1/{0,1})": "#DIV/0!",
    "ROWS(LCS_TABLE(1,1,8,1))": "#NUM!",
    "INDEX(LCS_TABLE(1,1,8,1),2,1)": "#NUM!",
    "IFNA(MATCH(1,1/0,0),0)": "#DIV/0!",
    "VLOOKUP(1,1/0,2,FALSE)": "#DIV/0!",
    "INDEX(1/{0,4},MATCH(8,2*{3,4}+0*PI(),0))*ROWS(1/{0;1})": 0.5,
    "POWER(0,0)": "#NUM!",
    "(-8)^0.5": "#NUM!",
    # searches
    'LOOKUP(2,1/({"a","b","a","c"}="a"),{1,2,3,4})': 3,
    'MATCH(2,1/({"a","b","a","c"}="a"))': 3,
    "MATCH(9E+99,{5,1,3})": 3,
    "VLOOKUP(9E+99,{5,1;1,2;3,7},2)": 7,
    "HLOOKUP(9E+99,{5,1,3;1,2,7},2)": 7,
    # money: 100 over two periods at 10 %, paid in advance, is 52.38 a period
    "IPMT(10%,2,2,100,0,1)": -(100 - 1100 / 21) * 0.1,
    "PPMT(10%,2,2,100,0,1)": -(100 - 1100 / 21),
    "IPMT(0,1,2,100)": 0,
    "RATE(360,PMT(0.5%,360,1E5),1E5)": 0.005,
    "RATE(240,-150,1000)": 0.15,
    "IRR({-1000,120})": -0.88,
    # matrices
    "INDEX(MMULT({1,3;7,2},{2,0;0,2}),2,1)": 14,
    "INDEX(MINVERSE({4,-1;2,0}),2,2)": 2,
    "MINVERSE({1,2;2,4})": "#NUM!",
    "MDETERM({3,6;1,1})": -3.0,
    # dates
    "TIME(2.7,0,0)*24": 2,
    "EOMONTH(0,0)": 31,
    "DAYS(10.2,5.9)": 5,
    "WEEKNUM(DATE(2024,12,31))": 53,
}


@pytest.mark.parametrize("formula", CASES)
def test_a_formula_has_excels_value(formula):
    ((found,),), expected = evaluate(formula)[0], CASES[formula]
    assert found == (approx(expected, rel=1e-12, abs=0) if type(expected) is float else expected)
    assert isinstance(found, bool) == isinstance(expected, bool)


def test_each_correction_has_a_case():
    names = {*corrections.CORRECTED, *corrections.PATCHED} - set(corrections.CONDITIONALS)
    assert [name for name in names if not any(f"{name}(" in case for case in CASES)] == []


@pytest.mark.parametrize("code", ["# ?/?", "[>1000]0.0;0", "000-000", "[$€-407] #,##0"])
def test_a_format_that_the_engine_would_pass_over_is_refused(code):
    with pytest.raises(InputError, match="cannot compute"):
        evaluate(f'IFERROR(TEXT(1234.5,"{code}"),"")')


def test_a_function_not_shown_to_agree_is_reported():
    with notices.gathered() as warnings:
        assert evaluate("PERMUT(3,2)+ABS(-1)")[0] == [[7]]
    assert len(warnings) == 1 and warnings[0].startswith("PERMUT has not been shown")
