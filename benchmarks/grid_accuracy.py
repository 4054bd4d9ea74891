"""Print how the world grid compares with every real year at hand, for docs/validation.md.

The grid stands alone here: the pull of a built-in site nearby would flatter it, since many of
those sites were made from these years. It needs the reference data beside the project.
"""

import measure  # noqa: F401
import numpy as np
import pandas as pd
from support.data import PVLIB, READ_BY_SAM, SHARED, columns, project, site

from solarxl import InputError, data
from solarxl.engine.calendar import MONTH_DAYS
from solarxl.functions import SOLAR_RESULT, SOLAR_WEATHER
from solarxl.weather import sources
from solarxl.weather.assemble import SiteKeys
from solarxl.weather.places import estimate, grid
from solarxl.weather.sun import Place

HOME = {"people": 4, "area": 4, "tank_volume": 300}


def figures(keys):
    """A year's irradiation and mean temperature, and a home's solar fraction."""
    months = columns(SOLAR_WEATHER(project(**keys)))
    fraction = SOLAR_RESULT(project(**keys, **HOME), "solar_fraction")
    return MONTH_DAYS @ months["ghi_kwh_m2_day"], MONTH_DAYS @ months["air_temp"] / 365, fraction


def place_of(keys):
    given = SiteKeys(*map(keys.get, SiteKeys._fields))
    return sources.about(sources.find(keys["site"], given, None))


def grid_less_real(keys):
    about = place_of(keys)
    elevation = sources.place(None, SiteKeys(*about.place)).about.elevation
    months = grid.months(about.place)
    means = {
        "monthly_ghi": months.ghi.tolist(),
        "monthly_temp": (months.sea_level_temp - grid.LAPSE * elevation).tolist(),
    }
    ours, real = figures(about.place._asdict() | means), figures(keys)
    return 100 * (ours[0] / real[0] - 1), ours[1] - real[1], ours[2] - real[2]


def real_years():
    """Each readable file, but only the first of those for one place."""
    paths = [PVLIB / name for name in READ_BY_SAM if (PVLIB / name).exists()]
    found = {}
    for path in [*paths, *sorted((SHARED / "weather").iterdir())]:
        keys = site(path.name)
        try:
            place = place_of(keys).place
        except InputError as error:
            print(f"Left out: {str(error)[:110]}")
        else:
            found.setdefault((round(place.latitude, 1), round(place.longitude, 1)), keys)
    return list(found.values())


def summary(title, rows):
    names, gaps = list(rows), np.array(list(rows.values()))
    cells = [
        f"{column.mean():+.{digits}f} | {np.sqrt(np.mean(column**2)):.{digits}f} | "
        f"{column[abs(column).argmax()]:+.{digits}f} ({names[abs(column).argmax()][:24]})"
        for column, digits in zip(gaps.T, (1, 1, 3), strict=True)
    ]
    print(f"| {title} | {len(rows)} |", " | ".join(cells), "|")


def stations():
    """Each station's position and its measured months."""
    for _, row in pd.read_csv(SHARED / "world" / "stations.csv").iterrows():
        yield Place(row.latitude, row.longitude, 0), row["jan":"dec"].to_numpy(float)


def months_of(years):
    """The position and the months of sunshine of each of these sites or files."""
    for keys in years:
        ghi = columns(SOLAR_WEATHER(project(**keys)))["ghi_kwh_m2_day"]
        yield place_of(keys).place, np.array(ghi)


def blended(place):
    return estimate.of_position(place.latitude, place.longitude)


def by_season(title, series, climate=grid.months):
    """Print the error in the four darkest, middle and brightest months, and in the year."""
    errors = []
    for place, real in series:
        if abs(place.latitude) < 66:  # a polar winter has no light to compare
            ours, real, order = climate(place).ghi * MONTH_DAYS, real * MONTH_DAYS, real.argsort()
            seasons = *np.split(order, 3), order
            errors.append([100 * (ours[each].sum() / real[each].sum() - 1) for each in seasons])
    cells = [f"{e.mean():+.1f}, {np.sqrt(np.mean(e**2)):.1f}" for e in np.array(errors).T]
    print(f"| {title} | {len(errors)} |", " | ".join(cells), "|")


if __name__ == "__main__":
    print("\nagainst | places | mean and RMS in %: darkest, middle, brightest four months, year")
    by_season("stations", stations())
    by_season("stations, with the built-in sites blended in", stations(), blended)
    by_season("weather files", months_of(real_years()))
    by_season("built-in sites", months_of({"site": name} for name in data.table("sites")))
    files = {place_of(keys).name: grid_less_real(keys) for keys in real_years()}
    print("\ngrid less real | irradiation, % | temperature, K | solar fraction")
    for name, (light, air, fraction) in files.items():
        print(f"| {name[:40]} | {light:+.1f} | {air:+.1f} | {fraction:+.3f} |")
    print("\nagainst | places | mean, RMS and worst of each of the three")
    summary("weather files", files)
    summary(
        "built-in sites", {name: grid_less_real({"site": name}) for name in data.table("sites")}
    )
