"""The keys that say where a project is, and what its weather is."""

from contextlib import suppress

from solarxl.errors import MISSING, InputError
from solarxl.notices import Notice, fitted
from solarxl.project.keys.declare import Group, Rule, Settings, When, key, resolved
from solarxl.reading import quantities as q
from solarxl.reading.quantities import Quantity
from solarxl.weather import sources
from solarxl.weather.about import SourceInfo
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import built_in
from solarxl.weather.sources import Source
from solarxl.weather.sun import Place
from solarxl.weather.synthetic import Climate

_POSITION = ("latitude", "longitude")
# The keys that describe one site, and so do not carry over to another.
_SITE_KEYS = (
    *_POSITION,
    "utc_offset",
    "elevation",
    "time_shift",
    "weather_columns",
    "plane_irradiation",
)
_ELSEWHERE = 1.0  # degrees of latitude or longitude beyond which a position is another place

_NAMED = When("the site has its own position", lambda p: p.site.keeps_its_position)
_NO_FILE = When("the site is not a weather file", lambda p: not p.site.is_file)
_AIR_IS_KNOWN = When(
    "the weather has its own temperatures", lambda p: p.site.is_file or p.site.monthly_temp
)


def _new_position_outdates(table: Settings, value: float | None) -> tuple[str, ...]:
    """Return the keys that an override of the position removes from a table that names no site."""
    return () if "site" in table else ("elevation",)


class Site(Group):
    """The keys for the place and its weather."""

    site: str | None = key(
        "Place or weather file",
        "A town, such as 'Pune' or 'Paris, Texas'; a position; or a weather file, absolute or "
        "relative to the workbook",
        outdates=_SITE_KEYS,
        note=lambda p: fitted(p.site.notes or p.site.about.notes),
    )
    latitude: float = key(
        "Latitude",
        "North is positive. With longitude, it may stand in the place of site",
        Quantity("degrees", -90, 90),
        Rule("the site's", lambda p: p.site.place.latitude),
        unused=(_NAMED,),
        outdates=_new_position_outdates,
        note=lambda p: fitted(p.site.notes) if p.site.site is None else "",
    )
    longitude: float = key(
        "Longitude",
        "East is positive",
        Quantity("degrees", -180, 180),
        Rule("the site's", lambda p: p.site.place.longitude),
        unused=(_NAMED,),
        outdates=_new_position_outdates,
    )
    elevation: float | None = key(
        "Elevation",
        "Above sea level; the air is 6.5 K cooler for each km",
        Quantity("m", -450, 6000, hint="it is in metres"),
        Rule("the site's", lambda p: p.site.about.elevation),
        unused=(_AIR_IS_KNOWN,),
    )
    utc_offset: float = key(
        "Time zone",
        "Zone of standard time, in which the draws are timed",
        Quantity("hours", -12, 14),
        Rule("the site's, or longitude / 15", lambda p: p.site.place.utc_offset),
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
        "Added to a weather file's times. If it is left out, a clock up to 1.5 h off is mended",
        Quantity("hours", -24, 24),
        0.0,
        unused=(_NO_FILE,),
        note=lambda p: (
            "" if "time_shift" in p.given else "Left out, so we mend a clock that is off the sun."
        ),
    )
    weather_columns: str | None = key(
        "Columns of the weather file",
        "For a table whose headings are not understood: the heading or number of each column, with "
        "its unit, as in 'date=YYYYMMDD; hour=H (UTC); ghi=Q (J/cm²); temp=T (0.1 °C)'",
        unused=(_NO_FILE,),
    )

    @resolved
    def source(self) -> Source:
        """The source of the weather: a place, a file, or the project's own monthly climate."""
        stated = SiteKeys(*map(self.project.given.get, SiteKeys._fields))
        latitude, longitude, zone = stated[:3]
        own_climate = self.monthly_ghi or self.monthly_temp
        if self.site is not None or not (own_climate or latitude is None or longitude is None):
            return sources.find(self.site, stated, self.project.folder)
        if latitude is None or self.monthly_ghi is None or self.monthly_temp is None:
            raise InputError(
                "The project has no site: give `site`, or `latitude` and `longitude`, or `latitude` with "
                "`monthly_ghi` and `monthly_temp`.",
                kind=MISSING,
            )
        if longitude is None:
            longitude = (zone or 0.0) * 15
        place = Place(latitude, longitude, round(longitude / 15) if zone is None else zone)
        return Climate(place, self.monthly_ghi, self.monthly_temp)

    @resolved
    def about(self) -> SourceInfo:
        """What is known of the site, such as its position, elevation and country."""
        return sources.about(self.source)

    @property
    def place(self) -> Place:
        """The site's latitude, longitude and time zone."""
        return self.about.place

    @property
    def notes(self) -> list[Notice]:
        """The notes on which place was taken, and on what was mended in its file.

        Nothing is assumed for a built-in site that is given by its name, so its check stays a bare
        "OK".
        """
        if self.site and built_in.named(self.site) and "elevation" not in self.project.given:
            return []
        return [*self.about.notes, *(sources.load(self.source).notes if self.is_file else ())]

    @property
    def is_file(self) -> bool:
        """Whether the weather is a recorded year, as from a file."""
        return isinstance(self.source, sources.Recorded)

    @property
    def keeps_its_position(self) -> bool:
        """Whether a latitude or longitude is given, but changes nothing in the named place."""
        if self.site is None or self.is_file or self.project.given.keys().isdisjoint(_POSITION):
            return False
        try:
            return self.project.changed(dict.fromkeys(_POSITION)).site.source == self.source
        except InputError:  # the position chooses among places of the same name
            return False

    def changes_for_position(self, latitude: float, longitude: float) -> Settings:
        """Return the changes that remove a named place, if this position is far from it."""
        with suppress(InputError):
            if self.site is not None and not self.is_file:
                apart = abs(latitude - self.place.latitude), abs(longitude - self.place.longitude)
                if max(apart) > _ELSEWHERE:
                    return dict.fromkeys(("site", *_SITE_KEYS))
        return {}
