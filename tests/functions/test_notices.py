"""What SOLAR_WHY remembers."""

from solarxl import notices
from solarxl.functions import SOLAR_WHY
from solarxl.functions.dispatch import call


def test_a_cell_that_is_mended_leaves_no_reason():
    notices.forget()
    for cell in ("A1", "A2"):
        call("LCS", [None, 1, 0.1, 5], cell=cell)
    call("LCS", [1, 1, 0.1, 5], cell="A1")
    assert SOLAR_WHY() == "LCS: investment is blank: give it a value."
    call("LCS", [1, 1, 0.1, 5], cell="A2")
    assert SOLAR_WHY() == "No errors."
