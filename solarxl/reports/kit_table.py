"""Lay out the table of SOLAR_KIT: a check, the kit's facts, and the keys that add it to a project."""

from solarxl.analysis.kits import DESIGN, ChosenKit
from solarxl.analysis.pool_kits import PoolKit
from solarxl.errors import CellError, InputError
from solarxl.project.outputs import shown
from solarxl.reading.cells import Rows

_FACTS = ("collector", "tank", "tanks", "area", "solar_fraction", "price")


def for_kit(kit: ChosenKit) -> Rows:
    """Return the rows that every kit has."""
    fraction = shown("solar_fraction", kit.solar_fraction)
    facts = kit.collector, kit.tank, float(kit.tanks), kit.area, fraction, kit.price
    return [
        ["check", kit.warning.line if kit.warning else "OK"],
        *([name, fact] for name, fact in zip(_FACTS, facts, strict=True)),
        *([key, kit.design.get(key, "")] for key in DESIGN),
    ]


def for_pool_kit(found: PoolKit) -> Rows:
    """Return the rows of any kit, and then the pool's."""
    rows = for_kit(found.kit)
    rows += [[key, found.kit.design.get(key, "")] for key in found.further_keys]
    if not (absorbers := found.absorbers):
        return [*rows, ["pool_days", found.days]]
    rating = "; ".join(f"{term:.6g}" for term in absorbers.design["pool_absorber_rating"])
    return [
        *rows,
        ["pool_absorber_area", absorbers.area],
        ["pool_absorber_rating", rating],
        ["pool_days", found.days],
        ["absorber", absorbers.name],
        ["absorbers", float(absorbers.absorbers)],
    ]


def for_error(error: InputError) -> Rows:
    """Return the rows that every kit has, with the reason as the check and an error in the rest."""
    rows: Rows = [[name, CellError.of(error)] for name in (*_FACTS, *DESIGN)]
    return [["check", error.notice.line], *rows]
