"""A loss coefficient that is too low for its kind of collector was probably typed in Btu."""

import pytest
from support.outputs import notices

POOL = {"site": "Lisbon", "pool_area": 32, "collector": "unglazed", "area": 20}
HOME = {"site": "Lisbon", "people": 4, "collector": "flat_plate", "area": 4}


@pytest.mark.parametrize(
    ("keys", "rating", "is_warned"),
    [
        (POOL, {"frta": 0.811, "frul": 2.78}, True),  # 15.8 W/(m² K) are 2.78 Btu/(h ft² °F)
        (POOL, {"frta": 0.811, "frul": 15.8}, False),
        (POOL, {"eta0": 0.85, "a1": 2.9}, True),
        (POOL, {"frta": 0.7, "frul": 4.5}, False),  # the rating of a glazed plate
        (HOME, {"eta0": 0.814, "a1": 2.102}, False),  # Solar Keymark 011-7S2565 F
        (HOME, {"frta": 0.77, "frul": 0.79}, True),  # 4.5 W/(m² K)
    ],
)
def test_only_a_bare_absorber_is_held_to_the_high_loss_of_one(keys, rating, is_warned):
    assert ("looks_like_us_unit" in notices(keys | rating)) == is_warned
