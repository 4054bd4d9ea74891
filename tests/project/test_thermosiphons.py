"""Home thermosiphons against certified yields. support.thermosiphons states the assumptions."""

import pytest
from support import thermosiphons


@pytest.mark.xfail(strict=True, reason="missed, as docs/validation.md says")
def test_the_blind_mean_is_within_10_per_cent():
    assert abs(thermosiphons.excess().mean()) < 0.1


def test_the_blind_figures_are_no_worse_than_the_manual_says():
    found = thermosiphons.excess()
    assert len(found) == 34 and 0 < found.mean() < 0.105 and found.std(ddof=1) < 0.06


def test_with_the_rating_on_the_aperture_area_the_mean_is_within_10_per_cent():
    assert abs(thermosiphons.excess(lambda system: {"area": system.aperture}).mean()) < 0.1


def test_with_the_defaults_of_2026_the_mean_is_within_10_per_cent():
    """This is not blind: the set's way of charging was chosen with these yields in view."""
    assert abs(thermosiphons.excess(lambda system: {"defaults": 2026}).mean()) < 0.1
