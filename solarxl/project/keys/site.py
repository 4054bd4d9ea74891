"""Where a project is, and its weather."""

from solarxl import quantities as q
from solarxl.errors import InputError
from solarxl.project.keys.declare import Group, Rule, When, key, resolved
from solarxl.quantities import Quantity
from solarxl.weather import sources
from solarxl.weather.assemble import Overrides
from solarxl.weather.sources import Source
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate

_NAMED = When("the site has its own position", lambda c: c.site.is_named)
_NO_FILE = When("the site is not a weather file", lambda c: not c.site.is_file)


class Site(Group):
    site: str | None = key(
        "Place or weather file",
        "A built-in site, or a weather file: absolute, or relative to the workbook",
        outdates=("latitude", "longitude", "utc_offset", "time_shift", "plane_irradiation"),
    )
    latitude: float = key(
        "Latitude",
        "North is positive",
        Quantity("degrees", -90, 90),
        Rule("the site's", lambda c: c.site.place.latitude),
        unused=(_NAMED,),
    )
    longitude: float = key(
        "Longitude",
        "East is positive",
        Quantity("degrees", -180, 180),
        Rule("the site's", lambda c: c.site.place.longitude),
        unused=(_NAMED,),
    )
    utc_offset: float = key(
        "Time zone",
        "Zone of standard time, in which the draws are timed",
        Quantity("hours", -12, 14),
        Rule("the site's, or longitude / 15", lambda c: c.site.place.utc_offset),
    )
    monthly_ghi: tuple[float, ...] | None = key(
        "Sunshine by month",
        "Your own climate: global horizontal irradiation from January",
        Quantity("kWh/m² a day", 0, 12, hint="give daily means, not monthly totals"),
        lengths=(12,),
    )
    monthly_temp: tuple[float, ...] | None = key(
        "Air temperature by month",
        "Your own climate: mean air temperature from January",
        Quantity("°C", -75, 42, hint=q.AIR_TEMP.hint),
        lengths=(12,),
    )
    time_shift: float = key(
        "Shift of the file's clock",
        "Added to a weather file's times, to mend its clock",
        Quantity("hours", -24, 24),
        0.0,
        unused=(_NO_FILE,),
    )

    @resolved
    def source(self) -> Source:
        stated = Overrides(*map(self.case.given.get, Overrides._fields))
        if self.site is not None:
            return sources.find(self.site, stated, self.case.folder)
        latitude, longitude, zone = stated[:3]
        if latitude is None or self.monthly_ghi is None or self.monthly_temp is None:
            raise InputError(
                "The project has no site: give site, or latitude with monthly_ghi and monthly_temp."
            )
        if longitude is None:
            longitude = (zone or 0.0) * 15
        place = Place(latitude, longitude, round(longitude / 15) if zone is None else zone)
        return Climate(place, self.monthly_ghi, self.monthly_temp)

    @resolved
    def place(self) -> Place:
        return sources.load(self.source).place

    @property
    def is_file(self) -> bool:
        return isinstance(self.source, sources.File)

    @property
    def is_named(self) -> bool:
        return self.site is not None and not self.is_file
