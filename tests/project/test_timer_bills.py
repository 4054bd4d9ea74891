"""A bill that is more than a cylinder on a timer can use."""

import re

import pytest
from pytest import approx
from support.data import project

from solarxl import InputError
from solarxl.functions import SOLAR_RESULT

ADELAIDE = {"site": "Adelaide", "currency": "AUD", "fuel_price": 0.25, "replaced_loss": 2.2}
ADELAIDE |= {"present_volume": 315, "backup_hours": "0 to 6", "area": 4, "mains_temp": 20}


def litres(**keys):
    return SOLAR_RESULT(
        project(**{k: v for k, v in (ADELAIDE | keys).items() if v is not None}), "daily_volume"
    )


@pytest.mark.parametrize(
    "keys",
    [
        {"yearly_bill": 1200},
        {"yearly_bill": 1200, "daily_spread": 0.3},
        {"yearly_bill": 1200, "building": "family", "people": 4, "mains_temp": None},
        {
            "yearly_bill": 1200,
            "building": "family",
            "people": 4,
            "mains_temp": None,
            "defaults": 2026,
        },
        {"yearly_bill": 5000, "profile": [0] * 7 + [1] * 17},
        {"yearly_fuel": 5000},
        {"yearly_bill": [70] * 6 + [130] + [70] * 5},
        {"yearly_bill": 1200, "cylinder": "kept"},
    ],
    ids=str,
)
def test_it_is_refused(keys):
    """A full charge of 315 L by 40 K is 14.7 kWh, of which 80 % can be drawn: 1,070 a year."""
    with pytest.raises(InputError, match="cannot use that much") as refusal:
        litres(**keys)
    assert refusal.value.notice.code == "bill_beyond_timer"


def test_a_bill_that_the_cylinder_can_use_gives_its_litres():
    assert litres(yearly_bill=900) == approx((900 / 0.25 / 365 - 2.2) / (40 * 4.187 / 3600))


def test_the_advice_works():
    with pytest.raises(InputError) as refusal:
        litres(yearly_bill=1200)
    most = float(re.search(r"about ([\d,]+)", str(refusal.value))[1].replace(",", ""))
    assert 1070 < most < 1200 and litres(yearly_bill=most - 1) < 315
    wanted = approx((1200 / 0.25 / 365 - 2.2) / (40 * 4.187 / 3600))
    assert litres(yearly_bill=1200, present_volume=400) == wanted
    assert litres(yearly_bill=1200, backup_hours="0 to 6, 12 to 16") == wanted
