"""Declare how the spreadsheet's functions take their arguments, with a letter for each.

n, i, t, v  one number, whole number, text, or value of any kind. An ordinary formula picks it from
            a range by implicit intersection; an array formula applies the function to each element.
c           as v: the criterion of COUNTIF or its kin
R           a range
A           an array, computed as in an array formula even inside an ordinary one
I           as A, but it stays a reference
p           whatever is wanted of the function itself, which passes it on
(...)       letters that repeat
"""

from functools import cache
from itertools import chain, cycle, islice

SINGLE = "nitvc"


def _table(groups: dict[str, str]) -> dict[str, str]:
    """Return the letters by each function's name, from groups of functions that share them."""
    return {name: letters for letters, names in groups.items() for name in names.split()}


# The functions that tests/evaluator shows to agree with a spreadsheet.
AGREED = _table(
    {
        "(n)": """
            ABS SIGN INT TRUNC ROUND ROUNDUP ROUNDDOWN MROUND CEILING CEILING.MATH FLOOR FLOOR.MATH
            EVEN ODD MOD QUOTIENT EXP LN LOG LOG10 SQRT POWER PI SIN COS TAN ASIN ACOS
            ATAN ATAN2 SINH COSH TANH RADIANS DEGREES CHAR TRUE FALSE NA
            TIME YEAR MONTH DAY HOUR MINUTE SECOND WEEKDAY WEEKNUM DAYS DAYS360
            YEARFRAC PMT IPMT PPMT CUMIPMT CUMPRINC PV FV NPER RATE EFFECT NOMINAL SLN SYD DB DDB
            NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV""",
        "(t)": "LEN UPPER LOWER PROPER TRIM EXACT CONCATENATE CODE DATEVALUE",
        "(v)": """
            ISNUMBER ISTEXT ISNONTEXT ISBLANK ISLOGICAL ISERROR ISERR ISNA NOT N T VALUE IFERROR
            IFNA IFS SWITCH""",
        "(i)": "ISEVEN ISODD DATE EDATE EOMONTH FACT COMBIN",
        "t(i)": "LEFT RIGHT MID REPT",
        "tti": "FIND SEARCH",
        "ttti": "SUBSTITUTE",
        "tiit": "REPLACE",
        "vt": "TEXT",
        "nnv": "FIXED",
        "nnt": "DATEDIF",
        "nnR": "NETWORKDAYS WORKDAY",
        "v(p)": "IF",
        "i(p)": "CHOOSE",
        "(R)": """
            SUM SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN GEOMEAN COUNT COUNTA COUNTBLANK AND OR XOR
            STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ SKEW KURT MAXA MINA
            AVERAGEA GCD LCM""",
        "(I)": "ROW COLUMN ROWS COLUMNS",
        "n(R)": "NPV",
        "i(R)": "SUBTOTAL",
        "ii(A)": "AGGREGATE",
        "tv(A)": "TEXTJOIN",
        "(A)": """
            SUMPRODUCT CONCAT TRANSPOSE MMULT MINVERSE MDETERM SLOPE INTERCEPT CORREL RSQ COVAR
            COVARIANCE.P COVARIANCE.S PEARSON STEYX SUMXMY2 LINEST TREND FREQUENCY""",
        "A(n)": "SMALL LARGE PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC IRR MIRR",
        "nAA": "FORECAST FORECAST.LINEAR XNPV",
        "AAn": "XIRR",
        "nRn": "RANK RANK.EQ RANK.AVG",
        "RcR": "COUNTIF SUMIF AVERAGEIF",
        "(Rc)": "COUNTIFS",
        "R(Rc)": "SUMIFS AVERAGEIFS MAXIFS MINIFS",
        "vAiv": "VLOOKUP HLOOKUP",
        "vAn": "MATCH",
        "vAA": "LOOKUP",
        "I(i)": "INDEX",
        "R(i)": "OFFSET",
        "tv": "INDIRECT",
        "iiivt": "ADDRESS",
    }
)
# Others that are known to take single values or arrays. Any further function gets ranges.
_OTHERS = _table(
    {
        "(n)": "RAND RANDBETWEEN RANDARRAY TODAY NOW SEQUENCE DOLLAR UNICHAR",
        "(t)": "CLEAN UNICODE NUMBERVALUE TIMEVALUE",
        "tt(v)": "TEXTBEFORE TEXTAFTER",
        "vAAA(n)": "XLOOKUP",
        "vA(n)": "XMATCH",
        "A(n)": "QUARTILE.EXC PERCENTRANK",
        "(A)": """
            FILTER SORT SORTBY UNIQUE TAKE DROP VSTACK HSTACK CHOOSECOLS CHOOSEROWS TOCOL TOROW
            LOGEST GROWTH SUMX2MY2 SUMX2PY2 MODE""",
    }
)
SIGNATURES = AGREED | _OTHERS

VOLATILE = {"RAND", "RANDBETWEEN", "RANDARRAY", "TODAY", "NOW", "CELL", "INFO"}
SOLVERS = {"IRR", "XIRR", "RATE", "YIELD"}  # a spreadsheet stops them short of 15 digits
# These look at an error, where others pass it on. The sorters tell one error from another.
CATCHERS = "IFERROR COUNTA ISERROR ISNUMBER ISTEXT ISNONTEXT ISBLANK ISLOGICAL TYPE".split()
SORTERS = ["ISNA", "IFNA", "ISERR", "ERROR.TYPE"]
GIVE_REFERENCES = {"INDEX", "OFFSET", "INDIRECT"}
GIVE_ARRAYS = set(
    """TRANSPOSE MMULT MINVERSE OFFSET INDIRECT SEQUENCE RANDARRAY TEXTSPLIT MUNIT XLOOKUP FILTER
    SORT SORTBY UNIQUE TAKE DROP VSTACK HSTACK CHOOSECOLS CHOOSEROWS TOCOL TOROW FREQUENCY LINEST
    LOGEST TREND GROWTH""".split()
)


@cache
def letters(name: str, count: int) -> str:
    """Return the letter for each argument of a call with ``count`` arguments."""
    head, _, tail = SIGNATURES.get(name, "").rstrip(")").partition("(")
    return "".join(islice(chain(head, cycle(tail or "R")), count))


@cache
def whole_places(name: str, count: int) -> tuple[int, ...]:
    """Return the indexes of the arguments that a function takes whole, not one element at a time."""
    return tuple(place for place, letter in enumerate(letters(name, count)) if letter in "RAI")
