"""How the collector stands, and the light that reaches it."""

from solarxl import quantities as q
from solarxl.project.keys.declare import Group, Rule, When, key, names
from solarxl.quantities import Quantity
from solarxl.weather.plane import SKIES, Mount

_TRACKING = names("fixed", "one_axis", none="fixed", no="fixed", yes="one_axis")
_TRACKING |= dict.fromkeys(("single_axis", "1_axis", "north_south"), "one_axis")
_FLAT = When("the collector lies flat", lambda c: c.roof.tilt == 0 and not c.roof.tracks)


class Roof(Group, title="site"):
    tilt: float = key(
        "Tilt",
        "From the horizontal; of the axis when tracking",
        q.TILT,
        Rule(
            "the latitude, from 15 to 45; 0 when tracking",
            lambda c: (
                0.0 if c.roof.tracks else float(min(max(round(abs(c.site.place.latitude)), 15), 45))
            ),
        ),
    )
    azimuth: float = key(
        "Direction faced",
        "Compass bearing that the collector faces; of the axis when tracking",
        Quantity("degrees", 0, 360, hint="it is a compass bearing: east is 90 and south 180"),
        Rule("towards the equator", lambda c: 180.0 if c.site.place.latitude >= 0 else 0.0),
        unused=(When(_FLAT.reason, lambda c: _FLAT.holds(c) and not c.collector.iam_transverse),),
    )
    tracking: str = key(
        "Tracking",
        "Whether the collector turns about one axis",
        default=Rule(
            "one_axis for a trough, else fixed",
            lambda c: c.collector.listed.get("tracking", "fixed"),
        ),
        options=_TRACKING,
    )
    albedo: float = key(
        "Ground reflectance", "Reflectance of the ground", q.SHARE, 0.2, unused=(_FLAT,)
    )
    sky: str = key(
        "Sky model",
        "Model of diffuse light on a slope",
        default="haydavies",
        options=names(*SKIES),
    )
    plane_irradiation: float | None = key(
        "Known yearly irradiation",
        "Scale the year to this total on the collector",
        q.PLANE_IRRADIATION,
    )
    sunshine_factor: float = key(
        "Sunshine factor",
        "Multiplies all irradiance: shade, dirt, a dull year",
        Quantity("factor", 0.1, 2, hint=q.FACTOR.hint),
        1.0,
    )

    @property
    def tracks(self) -> bool:
        return self.tracking == "one_axis"

    @property
    def mount(self) -> Mount:
        return Mount(self.tilt, self.azimuth, self.tracks, self.albedo, self.sky)
