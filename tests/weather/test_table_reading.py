"""How the times, the position and the headings of a weather table are read.

A few rows are no year, so each of these files is refused. But the reason repeats what was read:
the hours between the rows, the position, or the headings. That makes the tests quick.
"""

from datetime import datetime

import pytest
from pytest import approx
from support.data import PVLIB
from support.stations import figures, refusal, saved

HERE = {"latitude": 36.1, "longitude": -79.95}
TWO_HOURS = "time,ghi,temp\n2019-06-01 11:00,700,20\n2019-06-01 12:00,800,21\n"


@pytest.fixture
def reason(tmp_path):
    return lambda text, **keys: refusal(saved(tmp_path, text), **keys)


@pytest.fixture
def hours_apart(reason):
    """The hours between two rows, whose times have these headings."""

    def read(headings, first, second, **keys):
        text = f"{headings};ghi;temp\n{first};700;20\n{second};800;21\n"
        (hours,) = figures(reason(text, **HERE, **keys))
        return hours

    return read


def hours_between(first, second):
    return (
        abs(datetime.fromisoformat(second) - datetime.fromisoformat(first)).total_seconds() / 3600
    )


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2019-03-04 13:45", "2019-03-04 13:45"),
        ("2019-03-04", "2019-03-04 00:00"),
        ("2019/3/14 24:00", "2019-03-15 00:00"),
        ("2019-03-04T13:44:40", "2019-03-04 13:45"),
        ("2019-03-04T13:00:00.0/2019-03-04T14:00:00.0", "2019-03-04 13:00"),
        ("20190304", "2019-03-04 00:00"),
        ("2019030413", "2019-03-04 13:00"),
        ("20190304:1345", "2019-03-04 13:45"),
        ("20190304 1:45", "2019-03-04 01:45"),
        ("03/04/2019 13h45", "2019-03-04 13:45"),
        ("12/04/2019 12:15 AM", "2019-12-04 00:15"),
        ("13/04/2019 12:15 p.m.", "2019-04-13 12:15"),
        ("31.12.18 1:45 PM", "2018-12-31 13:45"),
        ("4 März 2019 13:45 Uhr", "2019-03-04 13:45"),
        ("Mon, Mar 4, 2019 13:45", "2019-03-04 13:45"),
        ("14 Mar 2019", "2019-03-14 00:00"),
        ("2019-Mar-14", "2019-03-14 00:00"),
        ("12/31 13:45", "2018-12-31 13:45"),  # a date with no year is in a common one
        ("28 Dec 13:45", "2018-12-28 13:45"),
    ],
)
def test_the_spellings_of_a_time(hours_apart, typed, meant):
    expected = hours_between("2019-01-02 00:00", meant)
    assert hours_apart("time", "2019-01-02 00:00", typed) == approx(expected, abs=0.006)


@pytest.mark.parametrize(
    ("first", "second", "hours"),
    [
        ("31/12/1999 20:00", "01/01/00 02:00", 6),
        ("31/12/49 20:00", "01/01/2050 02:00", 6),
        ("31/12/99 20:00", "01/01/2000 02:00", 6),
        ("31/12/1949 20:00", "01/01/50 02:00", 6),
        ("2019-12-31 20:00", "13/01/2020 20:00", 13 * 24),
        ("2020-02-28 12:00", "2020-02-29 12:00", 24),
        ("2019-02-28 12:00", "2019-02-29 12:00", 24),  # a typical year takes any year's February
        ("2020-02-29 12:00", "2020-03-01 12:00", 24),
        ("43466,25", "43467.5", 30),
        ("43466", "43566.010417", 2400.25),
        ("1546300800", "1546390800", 25),
        ("1546300800000", "1546390800000", 25),
        ("2019123120", "2020010102", 6),
        ("1999123120", "2000010102", 6),
        ("2019130000", "2019220000", 25),  # there is no month 13, so these are Unix seconds
        ("2019-06-01T12:00+05:45", "2019-06-01T12:00Z", 5.75),
        ("2019-06-01 12:00 -0330", "2019-06-01 12:00 UTC+1", 4.5),
        ("20190601T1200Z", "2019-06-01 12:00-07", 7),
        ("2019-06-01 12:00+02:00", "2019-06-01 15:00", 3),  # only some rows name a zone
    ],
)
def test_the_hours_between_two_times(hours_apart, first, second, hours):
    assert hours_apart("time", first, second) == hours


@pytest.mark.parametrize(
    ("headings", "first", "second", "hours"),
    [
        ("year;month;day;hour", "2018;12;31;24", "2019;1;1;5", 5),
        ("year;month;day;hour;minute", "2019;1;31;0;0", "2019;2;1;2;45", 26.75),
        ("month;day;hour", "2;28;1", "3;1;1", 24),
        ("month;day;hour", "2;28;01:15", "3;1;03:00", 25.75),
        ("month;day;time", "2;28;01:15", "3;1;03:00", 25.75),
        ("year;doy;hour", "2019;365;22", "2020;1;3", 5),
        ("year;day;hour;minute", "2020;366.0;22.0;5.0", "2021;1.0;3.0;20.0", 5.25),
        ("date;hour", "20190101.0;9", "20190102.0;13", 28),
        ("date;hour", "2019-01-01;930", "2019-01-02;1300", 27.5),
        ("date;time", "2019-01-01;9", "2019-01-02;1330", 28.5),
        ("date;time", "2019-01-01;9:30", "2019-01-02;13:00", 27.5),
        ("date;time", "2019-01-01;2019-01-01 09:30", "2019-01-01;2019-01-02 13:00", 27.5),
        ("date;time;hour", "2019-01-01;9:30;1", "2019-01-02;13:00;1", 27.5),
        ("time;hour", "2019-01-01 09:30;9", "2019-01-02 13:00;13", 27.5),
        ("time;hour", "2019-01-01;9", "2019-01-02;13", 28),
        ("date", "2019-01-01 09:30", "2019-01-02 13:00", 27.5),
        ("", "2019-01-01 09:30", "2019-01-02 13:00", 27.5),
        ("data;time", "good;2019-01-01 09:30", "good;2019-01-02 13:00", 27.5),
        ("date;Hour ending", "2019-01-01;9", "2019-01-02;13", 28),
        ("time", "2019-01-01 09:00", "2019-01-01 10:30", 1.5),
    ],
)
def test_a_time_in_several_columns(hours_apart, headings, first, second, hours):
    assert hours_apart(headings, first, second) == hours


@pytest.mark.parametrize(
    "parts",
    ["2019,0,1,1", "2019,13,1,1", "2019,1,0,1", "2019,1,32,1", "2019,4,31,1", "2019,2,30,1"]
    + ["2019,1,1,-1", "2019,1,1,25", "-1,1,1,1", "10000,1,1,1"],
)
def test_a_time_that_does_not_exist_is_refused_with_its_line(reason, parts):
    text = f"year,month,day,hour,ghi,temp\n0,1,1,0,0,5\n9999,12,31,24,0,5\n{parts},0,5\n"
    assert figures(reason(text, **HERE)) == [4]


@pytest.mark.parametrize("typed", ["7 sharp", "1/2/3/4", "1 May June", "2019-01-01 noon 3"])
def test_a_time_that_cannot_be_read_is_quoted_with_its_line(reason, typed):
    said = reason(f"{TWO_HOURS}{typed},0,5\n", **HERE)
    assert f"'{typed}'" in said and figures(said)[0] == 4


def is_only_short(said, hours=2):
    """Return whether a file was read well, and refused for holding only so many hours."""
    return figures(said) == [hours, 8760]


@pytest.mark.parametrize(
    "more",
    [
        "Total,1500,41\n",
        "2019\n",
        "time,ghi,temp\n",
        "2019-06-01 12:30\n",
        "2020-02-29 10:00,1,1\n2020-02-29 11:00,1,1\n",
        "time,rain\n2019-06-02 00:00,3\n",
    ],
    ids=["sum", "footnote", "headings again", "no values", "leap day", "second table"],
)
def test_rows_that_are_no_hours_of_the_year_are_passed_over(reason, more):
    assert is_only_short(reason(TWO_HOURS + "2019-06-01 13:00,1,1\n" + more, **HERE), 3)


def test_the_rows_go_on_below_repeated_headings_and_remarks(reason):
    more = "time,ghi,temp\ntime\n2019-06-01 13:00,NA,\n2019-06-01 14:00,missing\n"
    assert is_only_short(reason(TWO_HOURS + more, **HERE), 4)


def test_the_midnight_that_closes_28_february_is_no_leap_day(reason):
    rows = "".join(f"2020-02-28 {hour}:00,0,5\n" for hour in (22, 23, 24))
    assert is_only_short(reason(f"time,ghi,temp\n{rows}", **HERE), 3)


def test_rows_for_the_same_time_are_refused(reason):
    assert "same time" in reason(TWO_HOURS + "2019-06-01 12:00,700,20\n", **HERE)


def test_a_file_may_hold_fifty_years(reason):
    def of_years(count):
        rows = (f"{1950 + n}-06-01 {hour}:00,1,1\n" for n in range(count) for hour in (10, 11, 12))
        return reason("time,ghi,temp\n" + "".join(rows), **HERE)

    assert is_only_short(of_years(50), 3) and figures(of_years(51)) == [50]


def test_of_several_short_years_the_longest_is_spoken_of(reason):
    rows = "".join(f"2020-06-01 {hour}:00,1,1\n" for hour in (11, 12, 13))
    assert is_only_short(reason(TWO_HOURS + rows, **HERE), 3)


OPEN_METEO = "latitude,longitude,utc_offset_seconds,timezone\n91,151,{},{}\n"
NINJA = '# Renewables.ninja {{"lat": 91, "lon": 151}}\n# local_time in {}\n'


@pytest.mark.parametrize(
    ("above", "latitude", "longitude", "zone"),
    [
        ("Latitude: 90.5\nLongitude: 180", 90.5, 180, 12),
        ("Latitude: -90\nLongitude: -180.5", -90, -180.5, -12),
        ("Lat 33°54' S Lon 181°15' E", -33.9, 181.25, 12),
        ('"Breitengrad = 91,5"\n"Längengrad = 112,4"', 91.5, 112.4, 7),
        ("Latitude: 91\nLongitude: 113°30'10\" West", 91, -113.5, -8),
        ("Latitude: 91\nLongitude: 70\nTime zone: UTC+5:45", 91, 70, 5.75),
        ("Latitude: 91\nLongitude: -70\nTime zone: GMT-3.5", 91, -70, -3.5),
        ("Latitude: 91\nLongitude: 30\nZeitzone: MEZ", 91, 30, 1),
        ("Latitude: 91\nLongitude: 30\nTime zone: UTC", 91, 30, 2),  # UTC is no site's own clock
        ("Latitude,Longitude,Time Zone\n1,2,14.5", 1, 2, 14.5),
        ("Longitude,Latitude,Time Zone,Local Time Zone\n2,91,0,3", 91, 2, 3),
        ("Source,Latitude,Longitude,Remark\nours,91,45", 91, 45, 3),
        (OPEN_METEO.format(39600, "Australia/Sydney"), 91, 151, 10),
        (OPEN_METEO.format(7200, "Europe/Madrid"), 91, 151, 1),
        (OPEN_METEO.format(19800, "Asia/Kolkata"), 91, 151, 5.5),
        (OPEN_METEO.format(34200, "Nowhere"), 91, 151, 9.5),
        (OPEN_METEO.format(0, "GMT"), 91, 151, 10),
        (OPEN_METEO.format(0, "Etc/UTC"), 91, 151, 10),
        (NINJA.format("Australia/Adelaide"), 91, 151, 9.5),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_position_off_the_earth_is_repeated_as_it_was_read(
    reason, above, latitude, longitude, zone
):
    assert figures(reason(f"{above}\n{TWO_HOURS}")) == approx([latitude, longitude, zone])


def test_the_ends_of_the_earth_and_of_its_clocks_are_places(reason):
    assert is_only_short(reason(f"Latitude,Longitude,Time Zone\n-90,180,14\n{TWO_HOURS}"))


@pytest.mark.parametrize(("year", "zone"), [(2010, 3), (2012, 4), (2014, 4), (2015, 3)])
def test_a_named_zone_has_the_standard_time_of_the_files_year(reason, year, zone):
    """Moscow kept UTC+4 from March 2011 to October 2014."""
    text = OPEN_METEO.format(0, "Europe/Moscow") + TWO_HOURS.replace("2019", str(year))
    assert figures(reason(text))[2] == zone


@pytest.mark.parametrize(
    ("heading", "named", "zone"),
    [
        ("time (UTC+3)", None, 3),
        ("local time", None, 8),  # the heading outranks the line above, and the longitude decides
        ("time", None, -2),
        ("when", "time=when (UTC-9:30)", -2),  # it is the clock of the rows, not of the site
    ],
)
def test_the_zone_in_a_heading(reason, heading, named, zone):
    text = "Time zone: UTC-2\n" + TWO_HOURS.replace("time", heading)
    text = "Latitude: 91\nLongitude: 120\n" + text
    assert figures(reason(text, weather_columns=named))[2] == zone


def test_the_zone_in_the_stamps_is_the_one_without_summer_time(reason):
    rows = "2019-03-31T01:00+09:00,0,5,91,8\n2019-03-31T03:00+10:00,0,5,92,9\n"
    assert figures(reason(f"time,ghi,temp,lat,lon\n{rows}")) == [91, 8, 9]


@pytest.mark.parametrize(
    "above", ["Latitude: 40\nLongitude: 3°42' O", "Latitude: 40", "Latitude,Height\n40,600"]
)
def test_half_a_position_is_none(reason, above):
    """An O is east in German, and west in Spanish."""
    said = reason(f"{above}\n{TWO_HOURS}")
    assert "latitude" in said and "longitude" in said and not figures(said)


@pytest.mark.parametrize(("stated", "longitude", "zone"), [(180, 180, 12), (180.5, -179.5, -12)])
def test_era5_counts_longitude_east_all_the_way_round(reason, stated, longitude, zone):
    rows = "".join(f"2019-06-01 {hour}:00,0,290,91,{stated}\n" for hour in (11, 12))
    said = reason(f"valid_time,ssrd,t2m,latitude,longitude\n{rows}")
    assert figures(said) == [91, longitude, zone]


def test_an_older_dwd_year_gives_its_position_in_degrees_and_minutes(reason):
    text = (
        "Lage: 92°24'N <- B.  13°06'O <- L.\nMM DD HH t B D\n6 1 11 20 300 200\n6 1 12 21 300 200\n"
    )
    assert figures(reason(text)) == approx([92.4, 13.1, 1])


def test_a_tmy2_station_in_the_south_and_east(reason):
    rows = (PVLIB / "12839.tm2").read_text().splitlines()[1:3]
    head = " 12839 ALICE SPRINGS          NT  15 S 23 48 E 133 54   545"
    assert figures(reason("\n".join([head, *rows]))) == approx([-23.8, 133.9, 15])


def epw(per_hour, hours):
    head = (
        f"LOCATION,Town,,,,,36.1,-79.95,-5,273\nDATA PERIODS,1,{per_hour},Data,Sunday,1/1,12/31\n"
    )
    return head + "".join(f"2019,6,1,{hour},0,?,20,9,50,1e5,0,0,300,1,1,1\n" for hour in hours)


@pytest.mark.parametrize("per_hour", [1, 4, 60])
def test_an_epw_file_may_have_several_rows_for_each_hour(reason, per_hour):
    assert is_only_short(reason(epw(per_hour, sorted([1, 2, 3, 24] * per_hour))), 4)


def test_a_header_that_lacks_a_figure_says_which(reason):
    assert "time zone" in reason(epw(1, [1, 2]).replace(",-5,273", ""))


@pytest.mark.parametrize(
    ("headings", "is_read"),
    [
        ("Horizontal irradiance,temp", True),
        ("horizontal,temp", False),
        ("mean,temp", False),
        ("G (W/m2),T (°C)", True),
        ("GHI,TK", False),
        ("GHI,TaC", True),
        ("GHI,T_C", True),
        ("GHW,temp", False),
        ("GH W,temp", True),
        ("GHI UTC,temp", False),
        ("GHI,Temperature in C", True),
        ("GHI,Solar temperature", False),
        ("GHI (sensor 2) [raw],temp", True),
        ("Irradiance (sensor 2),temp", False),
        ("Surface irradiance (sensor 2),temp", True),
    ],
)
def test_which_headings_are_understood(reason, headings, is_read):
    assert is_only_short(reason(TWO_HOURS.replace("ghi,temp", headings), **HERE)) == is_read


@pytest.mark.parametrize(("lines", "is_read"), [(99, True), (100, False)])
def test_the_headings_are_among_the_first_hundred_rows(reason, lines, is_read):
    assert is_only_short(reason("A remark, in words\n" * lines + TWO_HOURS, **HERE)) == is_read


def coded(above, rows=30, form="2019-06-{day:02} {hour:02}:00,{hour}5,2{day}"):
    return above + "".join(form.format(day=1 + n // 24, hour=n % 24) + "\n" for n in range(rows))


@pytest.mark.parametrize(
    "above",
    [
        "Station 12\nwann,hell,warm\n",
        "wann,hell,warm\n-,x,x\n",
        "wann,hell,warm\n-,x,x\nAvg,Avg,Avg\n",
        "a,b\nwann,hell,warm\nc,d\n",
        "a,b,c\nStation 12\nSwitzerland\nwann,hell,warm\n-,x,x\n",
        "12,47.5,7.6\n" * 19 + "wann,hell,warm\n",
        "wann,hell,warm\n#1,2,3\n",
    ],
    ids=["title", "units", "two rows of units", "short rows", "far row", "figures", "comment"],
)
def test_unknown_headings_are_found_by_their_place_above_the_figures(reason, above):
    assert "wann, hell, warm." in reason(coded(above))


@pytest.mark.parametrize("above", ["", "Station 12\n", "a,b,c\nx\ny\nz\n"])
def test_columns_with_no_headings_are_numbered(reason, above):
    assert "1, 2, 3." in reason(coded(above))


def test_a_row_half_as_wide_as_the_table_is_no_row_of_headings(reason):
    assert "1, 2, 3, 4." in reason(coded("Station,Basel\n", form="{day},{hour},1,2"))


def test_a_few_years_among_the_headings_do_not_make_them_data(reason):
    headings = "a,b,c,d,e,f,g,2018,2019\n"
    assert "g, 2018, 2019." in reason(coded(headings, form=",".join(["{hour}"] * 9)))


def test_a_few_figures_among_words_are_a_row_of_data(reason):
    headings = ",".join("abcdefgh") + "\n"
    assert "a, b, c, d, e, f, g, h." in reason(coded(headings, form="{day},{hour},x,x,x,x,x,x"))


@pytest.mark.parametrize(
    ("text", "is_a_table"),
    [
        (coded("a,b,c\n", 24), True),
        (coded("a,b,c\n", 23), False),
        (coded("a,b\n", form="{day},{hour}"), False),
        (coded("a,ghi\n", 2, "{day},{hour}"), True),
        (coded("lat,lon\n", 2, "{day},{hour}"), False),
        ("ghi\nbright\n", False),
    ],
    ids=["a day", "less", "two columns", "a known heading", "a position", "one word"],
)
def test_only_what_looks_like_a_table_is_told_to_name_its_columns(reason, text, is_a_table):
    assert ("weather_columns" in reason(text)) == is_a_table


def test_a_refusal_lists_sixty_headings_of_up_to_forty_letters(reason):
    def listed(count):
        headings = ",".join(["q" * 41, *(f"c{n}" for n in range(2, count + 1))])
        return reason(coded(f"{headings}\n", form=",".join(["{hour}"] * count)))

    assert f" {'q' * 40}, c2, " in listed(60) and "c60. " in listed(60)
    assert "c60, ..." in listed(61)


@pytest.mark.parametrize(
    "named",
    [
        "time=wann; ghi=hell; temp=warm",
        "time=column A; ghi=col b; temp=column C",
        "time=1; ghi=2; temp=3",
        "wann -> time | hell => sun | air is warm",
        "time (UTC): wann, air temperature (°F): warm, ghi kW/m²: hell",
        "time=wann; ghi=hell; temp=warm; humidity=4 (percent)",
        "time=wann; ghi=hell; temp=warm; humidity=4 (%)",
        "time=wann, start of the hour; ghi=hell, W/m²; temp=warm",
    ],
)
def test_ways_to_name_the_columns(reason, named):
    said = reason(coded("wann,hell,warm\n").replace("\n", ",x\n"), weather_columns=named, **HERE)
    assert is_only_short(said, 30)


@pytest.mark.parametrize(
    ("named", "quoted"),
    [
        ("time=1; ghi=0; temp=3", "'0'"),
        ("time=1; ghi=4; temp=3", "'4'"),
        ("time=1; ghi=column D; temp=3", "'column D'"),
        ("time=1; ghi=x; temp=3", "'x'"),
        ("time=1; ghi=2; ghi=3", "ghi twice"),
        ("time=1; ghi=2; temp=3; rain=4", "'rain=4'"),
        ("sorry", "'sorry'"),
        ("time=1; ghi=2; temp=3 (m/s)", "'m/s'"),
        ("time=1; humidity=2 (% of max)", "'% of max'"),
        ("time=1; humidity=2 (g/kg)", "'g/kg'"),
    ],
)
def test_a_slip_in_naming_the_columns_is_quoted(reason, named, quoted):
    assert quoted in reason(coded("wann,x,x\n"), weather_columns=named, **HERE)


@pytest.mark.parametrize(
    ("headings", "first", "second", "named"),
    [
        ("a;b", "2019-01-01;9", "2019-01-02;13", "time=a+b"),
        ("a;b", "2019-01-01;9", "2019-01-02;13", "date=a & b (UTC)"),
        ("a;hour", "2019-01-01;1", "2019-01-02 04:00;1", "time=a"),
        ("a;month;day;hour", "2019-01-01;5;5;9", "2019-01-02;5;5;13", "date=a"),
        ("date;time;b", "2019-01-01;1:00;9", "2019-01-02;1:00;13", "hour=b"),
    ],
)
def test_a_named_time_replaces_the_columns_that_it_competes_with(
    hours_apart, headings, first, second, named
):
    assert hours_apart(headings, first, second, weather_columns=named) == 28
