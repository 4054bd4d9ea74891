"""A request past a stated limit is refused by name, before it can use much memory."""

import gzip
import os
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
from support import books
from support.data import project
from support.years import WHERE, fraction, greensboro

from solarxl import InputError
from solarxl import functions as f

HOME = project(site="Lisbon", people=4)
MEMORY_CAP = 1000 * 2**20


@pytest.mark.parametrize(
    ("function", "args", "words"),
    [
        (f.LCS, (1, 1, 0.1, 101), "at most 100"),
        (f.NPV_SERIES, (1, [1] * 101, 0.1), "limit of 100 years"),
        (f.LCS, ([1] * 501, [[1] * 500], 0.1, 5), "limit of 250,000 cells"),
        (f.SOLAR_RESULT, (HOME, "npv", "area", [1] * 201, "tilt", [[1] * 100]), "20,000 designs"),
        (f.SOLAR_RISK, (HOME, None, None, "draws", 1e6), "at most 20,000"),
        (f.SOLAR_PORTFOLIO, (HOME, [["people"], *[[4]] * 50_001]), "limit of 50,000 buildings"),
        (f.SOLAR_OPTIMUM, (HOME, None, "people", 1e5), "limit of 20,000 collectors"),
    ],
)
def test_requests(function, args, words):
    with pytest.raises(InputError, match=words):
        function(*args)


def test_years_in_a_weather_file(tmp_path):
    years = pd.concat([greensboro()[["ghi", "temp_air"]]] * 52)
    times = pd.date_range("1970-01-01", periods=len(years), freq="h", name="time")
    years.set_axis(times).to_csv(tmp_path / "long.csv")
    with pytest.raises(InputError, match="limit of 50 years"):
        fraction(tmp_path / "long.csv", **WHERE)


def capped(*args):
    """What the command reports when it fails, with its memory capped."""
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [sys.executable, "-m", "solarxl", *map(str, args)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP)),
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    return done.stderr


def huge(path):
    with path.open("wb") as file:
        file.truncate(70 * 10**6)


def packed(path):
    path.write_bytes(gzip.compress(b"1,2\n" * 2**22) * 128)


def many_rows(path):
    path.write_text("time,ghi,temp\n" + "1,2,3\n" * 700_000)


@pytest.mark.parametrize(
    ("make", "words"), [(huge, "64 MB"), (packed, "64 MB"), (many_rows, "600,000 rows")]
)
def test_weather_files_and_lists(tmp_path, make, words):
    make(path := tmp_path / "big.csv")
    assert words in capped("eval", f'=SOLAR_WEATHER("{path}")')
    assert words in capped("calc", books.workbook("quote"), "--each", path, "-o", tmp_path)


def test_rows_in_a_list(tmp_path):
    (path := tmp_path / "list.csv").write_text("people\n" + "4\n" * 5001)
    assert "5,000 rows" in capped("calc", books.workbook("quote"), "--each", path, "-o", tmp_path)


def bloated(path):
    books.make(path, {"A1": 1})
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive,
        archive.open("x", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(10**6))


def many_cells(path):
    books.make(path, {"A1": 1})
    books.rewrite(path, "xl/worksheets/sheet1.xml", "</row>", "<c><v>1</v></c>" * 10**6 + "</row>")


def endless_array(path):
    books.make(path, {"A1:A2": "{=1}"})
    books.rewrite(path, "xl/worksheets/sheet1.xml", 'ref="A1:A2">1', 'ref="A1:XFD1048576">1')


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (huge, "50 MB"),
        (bloated, "200 MB"),
        (many_cells, "1,000,000 cells"),
        (endless_array, "1,000,000 cells"),
    ],
)
def test_workbooks(tmp_path, make, words):
    make(path := tmp_path / "big.xlsx")
    assert words in capped("calc", path)
