"""The keys of the solar tank, the heater in it or after it, and the present cylinder."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from solarxl.engine.demand import RULE_STORAGE, tank_loss_rate
from solarxl.engine.timer import Timer
from solarxl.errors import MISSING, InputError
from solarxl.project.keys import timer_hours
from solarxl.project.keys.declare import DEFAULT, Group, Rule, When, key, names
from solarxl.project.keys.unused import FCHART, NO_SYSTEM
from solarxl.reading import quantities as q
from solarxl.reading.cells import Cell
from solarxl.reading.quantities import Quantity
from solarxl.reading.text import fold

if TYPE_CHECKING:
    from solarxl.project.project import Project

_SIMULATED = (NO_SYSTEM, FCHART)
_BACKUP = names("after", "in_tank", preheat="after", inside="in_tank", twin_coil="in_tank")
_CYLINDER = names("replaced", "kept", replace="replaced", new="replaced", keep="kept")
_INTERVALS = {"daily": 1.0, "everyday": 1.0, "weekly": 7.0, "everyweek": 7.0}
LAYERS = 3.0
_MOST_LAYERS = 10.0
_UNLAYERED_FLOW = 180.0  # L/h per m² at which a loop that returns to the tank leaves it one layer
_RATED_EXCESS = 45.0  # K over the room, at which a cylinder's standing loss is measured (EN 12897)
_KEPT_LOSS = f"That of the kept cylinder: replaced_loss, at {_RATED_EXCESS:g} K over the room."

# Unlike FCHART, this holds for the rivals too, which must meet the same terms as solar thermal.
_NO_HOURS = When("the f-chart method has no hours", FCHART.holds)
_NO_STORE = When(NO_SYSTEM.reason, lambda p: NO_SYSTEM.holds(p) and not p.rivals.priced)


def _default_tank_volume(project: "Project") -> float:
    if not project.tank.is_kept:
        return max(RULE_STORAGE * project.collector.area, q.TANK.low)
    if "present_volume" not in project.given:
        raise InputError(
            "`cylinder` is kept, but its size is missing: give `present_volume`, in litres.",
            key="present_volume",
            kind=MISSING,
        )
    return project.tank.present_volume


def _default_layers(project: "Project") -> float:
    """Return the number of layers. A slow stratifying loop stirs the tank less, and so gives more."""
    if not project.loop.stratifies:
        return LAYERS
    return min(max(float(round(_UNLAYERED_FLOW / project.loop.flow)), LAYERS), _MOST_LAYERS)


def _default_tank_ua(project: "Project") -> float:
    tank = project.tank
    if tank.is_kept and tank.replaced_loss:
        return tank.replaced_loss * 1000 / 24 / _RATED_EXCESS
    return tank_loss_rate(tank.tank_volume)


def _default_present_volume(project: "Project") -> float:
    if project.tank.is_kept:
        return project.tank.tank_volume
    return max((2 + 3 * (project.demand.daily_spread or 0)) * project.demand.daily_volume, 80.0)


def _default_backup(project: "Project") -> str:
    """Return where the heater is: in the solar tank, or after it.

    It is in a kept cylinder. A heater on a timer needs a store, and once its cylinder is replaced
    the solar tank is the only one.
    """
    tank = project.tank
    return "in_tank" if tank.is_kept or (tank.replaced_loss and tank.timer) else "after"


def _interval_as_days(row: Sequence[Cell]) -> Sequence[Cell]:
    word = fold(row[0]) if type(row[0]) is str else ""
    return [_INTERVALS[word]] if word in _INTERVALS else row


class Tank(Group):
    """The keys for the solar tank, the backup heater's place and hours, and disinfection."""

    tank_volume: float = key(
        "Tank volume",
        "Of the solar tank",
        q.TANK,
        Rule("70 for each m²", _default_tank_volume),
        note=lambda p: (
            "That of the kept cylinder." if p.tank.is_kept and "tank_volume" not in p.given else ""
        ),
        unused=(NO_SYSTEM,),
    )
    tank_layers: float = key(
        "Layers in the tank",
        "1 is fully mixed. With stratified charging, the default is 180 / flow, from 3 to 10",
        Quantity("count", 1, 50, whole=True),
        LAYERS,
        rule=Rule("3", _default_layers, DEFAULT),
        unused=_SIMULATED,
    )
    tank_ua: float = key(
        "Tank heat loss",
        "Heat loss",
        Quantity("W/K", 0, 1e5),
        Rule("the most that EU 814/2013 allows", _default_tank_ua),
        note=lambda p: (
            _KEPT_LOSS
            if p.tank.is_kept and p.tank.replaced_loss and "tank_ua" not in p.given
            else ""
        ),
        unused=_SIMULATED,
    )
    tank_max_temp: float = key(
        "Tank's highest temperature",
        "The loop stagnates at this",
        q.WATER_TEMP,
        90.0,
        unused=_SIMULATED,
    )
    room_temp: float | None = key(
        "Temperature around the tank",
        "Around the tank",
        Quantity("°C", -30, 50, hint=q.AIR_TEMP.hint),
        Rule("20; the outdoor air for a thermosiphon", lambda p: 20.0 if p.loop.pumped else None),
        unused=_SIMULATED,
    )
    standby_loss: float = key(
        "Standby loss",
        "Of an after-heating tank, met by the heater with or without solar; none in a closed month",
        Quantity("kWh a day"),
        0.0,
    )
    backup: str = key(
        "Place of the backup heater",
        "After the solar tank, or in its top, as in a twin-coil cylinder",
        default="after",
        rule=Rule(
            "after; in_tank for a kept cylinder, or a replaced one with a timer",
            _default_backup,
            DEFAULT,
        ),
        options=_BACKUP,
        unused=(*_SIMULATED, When("backup_share is 0", lambda p: not p.tank.backup_share)),
    )
    backup_share: float = key(
        "Share of the tank kept hot",
        "The part above a heater in the tank, which it holds at set_temp",
        q.SHARE,
        0.33,
        unused=(*_SIMULATED, When("`backup` is not in_tank", lambda p: p.tank.backup != "in_tank")),
    )
    replaced_loss: float = key(
        "Loss of the present cylinder",
        "Of one that each option replaces or takes over: its label's standing loss. None in a closed month",
        Quantity("kWh a day", 0, 1e5),
        0.0,
    )
    cylinder: str = key(
        "The present cylinder",
        "A kept one becomes the solar tank, with its heater in it, its size and its loss",
        default="replaced",
        options=_CYLINDER,
        unused=(_NO_STORE,),
    )
    present_volume: float = key(
        "Size of the present cylinder",
        "For one that is kept, or on a timer",
        q.TANK,
        Rule(
            "2 + 3 × daily_spread days' hot water, at least 80; tank_volume if it is kept",
            _default_present_volume,
        ),
        unused=(
            When(
                "no cylinder is on a timer, or gives tank_volume",
                lambda p: not (p.tank.timer or (p.tank.is_kept and "tank_volume" not in p.given)),
            ),
        ),
    )
    backup_hours: str | None = key(
        "Hours of the heater",
        "Of a timer or an off-peak supply, with and without solar: '22 to 7', or '5 to 7, 17 to 22'",
        reword=lambda row: [timer_hours.spans("backup_hours", row)],
        unused=(_NO_HOURS,),
    )
    disinfection_temp: float = key(
        "Disinfection temperature",
        "The heater brings the whole tank to this, at 18:00 or in the timer's next hour",
        q.WATER_TEMP,
        Rule(
            "none; 60 with disinfection_days",
            lambda p: 60.0 if "disinfection_days" in p.given else None,
            DEFAULT,
        ),
        unused=(_NO_STORE, _NO_HOURS),
    )
    disinfection_days: float = key(
        "Days between disinfections",
        "1 or daily; 7 or weekly",
        Quantity("days", 1, 31, whole=True, hint="it is 1 for daily, and 7 for weekly"),
        Rule(
            "7 with disinfection_temp",
            lambda p: 7.0 if "disinfection_temp" in p.given else None,
            DEFAULT,
        ),
        reword=_interval_as_days,
        unused=(_NO_STORE, _NO_HOURS),
    )

    @property
    def is_kept(self) -> bool:
        """Whether the present cylinder becomes the solar tank."""
        return self.cylinder == "kept"

    @property
    def timer(self) -> Timer | None:
        """Whether the heater is on in each hour of the day. It is None if no timer is simulated."""
        if self.backup_hours is None or self.project.model.method == "fchart":
            return None
        return timer_hours.timer(self.backup_hours)

    @property
    def is_disinfected(self) -> bool:
        """Whether disinfection is asked for and can be simulated."""
        given = self.project.settings
        asked = "disinfection_temp" in given or "disinfection_days" in given
        return asked and self.project.model.method == "hourly"

    @property
    def yearly_standby(self) -> float:
        """The standby loss over the open days, in kWh a year."""
        return self.standby_loss * self.project.demand.water.open_days
