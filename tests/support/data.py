"""Where the tests' reference data is."""

import os
from pathlib import Path

import pvlib
import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
PVLIB = Path(pvlib.__file__).parent / "data"
GREENSBORO = PVLIB / "723170TYA.CSV"

PVGIS = "pvgis_tmy_45.000_8.000_2005_2023"
PORTO = "porto_tmy_2005_2023_pvgis-sarah3.csv.gz"
SOUTH_POLE = "sam_format_from_nasa_power_2016_SouthPole.csv"
READ_BY_SAM = [
    "723170TYA.CSV",
    "703165TY.csv",
    "12839.tm2",
    "DEU_Mannheim_ladybug.epw",
    "GBR_ENG_London-Heathrow.Intl.AP.037720_TMYx.2011-2025.epw",
    "UKR_KC_Kyiv.333450_TMYx.2009-2023.epw",
    "edge_los_angeles_no_leap_field.epw",
    "nsrdb_psm4_30min.csv",
    "sam_fargo_mts1_60_tmy.csv",
    "sam_phoenix_psmv3_60_tmy.csv",
]
REAL_YEARS = [*READ_BY_SAM, f"{PVGIS}.csv", PORTO]


def missing(reason):
    """Skip on a user's machine; fail in CI, which must have everything."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared(name):
    if not SHARED.is_dir():
        missing("the reference data folder is not beside the project")
    return SHARED / name


def weather_file(name):
    return PVLIB / name if (PVLIB / name).exists() else shared(f"weather/{name}")


def site(name):
    """The project keys for a weather file."""
    where = {"latitude": 41.16, "longitude": -8.63, "utc_offset": 0} if name == PORTO else {}
    return {"site": str(weather_file(name)), **where}


def project(**keys):
    """A project table; a list becomes cells side by side."""
    return [[key, *(v if isinstance(v, list) else [v])] for key, v in keys.items()]


def lookup(table):
    """A labelled table's second column by its first."""
    return {row[0]: row[1] for row in table}


def columns(table):
    return {name: list(values) for name, *values in zip(*table, strict=True)}
