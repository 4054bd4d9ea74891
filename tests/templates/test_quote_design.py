"""The quote's own suggestion, and an ordinary design, are sound all over the world."""

import numpy as np
import pytest
from pytest import approx
from support.data import lookup, project
from support.quotes import tables

from solarxl import data
from solarxl import functions as f


def towns(count):
    chosen = np.random.default_rng(19).choice(
        np.flatnonzero(data.array("towns", "population") > 20_000), count
    )
    angles = (data.array("towns", name)[chosen] / 1000 for name in ("latitude", "longitude"))
    return [f"{north:.3f}, {east:.3f}" for north, east in zip(*angles, strict=True)]


def warned(notices):
    return {code for level, code, _, _ in notices[1:] if level != "note"}


def keys_of(**job):
    return lookup(f.SOLAR_QUOTE_PROJECT(*tables(job)))


def glycol_at(site):
    return lookup(f.SOLAR_INPUTS(f.SOLAR_QUOTE_PROJECT(*tables({"site": site}))))["glycol"]


@pytest.mark.parametrize("site", towns(20))
def test_a_sound_design_has_no_warning(site):
    home = project(site=site, people=4, area=4, tank_volume=200, currency="EUR", investment=4000)
    allowed = {"frost"} if glycol_at(site) >= 0.5 else set()
    assert warned(f.SOLAR_NOTICES(home, "fuel_price", 0.2)) <= allowed
    for people in (1, 4, 60):
        job = tables({"site": site, "people": people})
        assert not warned(f.SOLAR_QUOTE_NOTICES(*job, 2000 + 600 * people, 0))


@pytest.mark.parametrize("circulation", ["pumped", "thermosiphon"])
@pytest.mark.parametrize("site", ["Glasgow", "Lyon", "Lisbon", "Cairo"])
@pytest.mark.parametrize("people", [4, 60])
def test_the_suggestion_keeps_to_the_trades_rules_of_thumb(site, people, circulation):
    job = {"site": site, "people": people, "circulation": circulation}
    keys = keys_of(**job)
    area = keys["collectors"] * keys["collector_area"]
    assert 0.5 <= area / people <= 1.25 and 50 <= keys["tank_volume"] / area <= 80
    assert not warned(f.SOLAR_QUOTE_NOTICES(*tables(job), 2000 + 600 * people, 0))


def test_the_glycol_suits_the_winter_unless_it_is_typed():
    assert glycol_at("Lyon") == 0.4
    assert glycol_at("Montreal") == approx(0.5)  # liquid to -32 °C
    for job in ({"glycol": 0.2}, {"exchanger": "no"}):
        assert "frost" in warned(f.SOLAR_QUOTE_NOTICES(*tables({"site": "Montreal"} | job), 5000))
