import pytest
from pytest import approx
from support import rivals
from support.data import READ_BY_SAM


@pytest.mark.parametrize("name", rivals.HPXML_CASES)
def test_the_heat_pump_is_within_15_percent_of_hpxml(name):
    ours, theirs = rivals.against_hpxml(name)
    assert ours == approx(theirs, rel=0.15)


@pytest.mark.parametrize("plane", rivals.PV_PLANES)
@pytest.mark.parametrize("name", READ_BY_SAM[::3])
def test_pv_is_within_5_percent_of_pvwatts(name, plane):
    ours, theirs = rivals.against_pvwatts(name, *plane)
    assert ours == approx(theirs, rel=0.05)
