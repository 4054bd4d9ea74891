"""Read a range or a file of meter readings as dated rows of kWh, litres and kWh/m²."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solarxl.analysis.verification import headings
from solarxl.analysis.verification.headings import FLOW, HEAT, INLET, OUTLET, POWER, SUN, WATER
from solarxl.engine import Array
from solarxl.engine.loop import fluid_heat
from solarxl.errors import InputError, blamed
from solarxl.notices import ERROR, NOTE, Notice, kind
from solarxl.project.paths import located
from solarxl.project.project import Project
from solarxl.reading import cells
from solarxl.reading.cells import Rows
from solarxl.reading.text import ambiguous_number_error, quoted
from solarxl.tables import clock, layout, naming, rows, series, timestamps, units
from solarxl.tables.table import Body, DatedTable, Lines, TableColumn, is_no_reading
from solarxl.tables.timestamps import DAY, HOUR, Timestamps
from solarxl.textfile import TextFile

KEY = "readings"
BAD = kind(ERROR, "bad_readings", "Meter readings cannot be read, or are ambiguous", KEY)
_NOT_READ = kind(NOTE, "column_not_read", "A column of the readings is passed over", KEY)
_FROM_FLOW = kind(
    NOTE, "heat_from_flow", "Heat is worked out from a flow and two temperatures", KEY
)

_NAME = "the readings"
_SOURCES = ({HEAT}, {POWER}, {FLOW, INLET, OUTLET})  # of the heat, with the best first
_SENSOR_RANGE = -50, 250  # °C, outside which a controller's value is its code for a broken sensor


class ReadingSeries(NamedTuple):
    """One column's values in kWh, litres or kWh/m², or in those an hour, with NaN for a missed one.

    ``sizes`` has the size of the unit in which each was typed, and ``unit`` says whether they are
    rates. ``form`` is a form of tables/series.py, if the user names one.
    """

    role: str
    title: str
    values: Array
    sizes: Array
    unit: units.ColumnUnit
    form: str


class Readings(NamedTuple):
    """A table of readings with the oldest row first, and the notices from reading it.

    Times are seconds since 1970. Each row's date names the span from ``starts`` to the time on the
    timeline. ``openings`` has the start of each row's period, if the table states that.
    """

    name: str
    lines: Sequence[int]
    timeline: series.Timeline
    starts: Array
    openings: Array | None
    marks_start: bool  # whether a timestamp starts its row's period, and does not end it
    midnight: int  # the seconds by which the site's clock is ahead of the table's
    remarks: list[str]
    series: list[ReadingSeries]
    notices: list[Notice]

    @property
    def days(self) -> Array:
        """The start of the last day that each row's date names, or its instant if it has a time."""
        return np.maximum(self.starts, self.timeline.times - DAY)


def refusal(text: str) -> InputError:
    """Return the error to raise for readings that cannot be read or are ambiguous."""
    return InputError(BAD(text))


def read(cells_given: Rows, project: Project) -> Readings:
    """Read the readings in a range. A range of one cell holds the path of a file to read."""
    file = _as_text(cells_given, project)
    with blamed(KEY, BAD):
        table, sample, below = layout.sampled(*_headings(file))
        table, columns = _with_roles(table, sample, project.decisions.readings_columns)
        places = {str(column.place): column.place for column in columns}
        places |= {
            r: table.found[r].place for r in (headings.NOTE, headings.UNIT) if r in table.found
        }
        body, has_date = layout.dated_rows(table, below, places)
        measured = [body.texts[str(column.place)] for column in columns]
        body = body.only(
            [
                dated or not all(is_no_reading(own[row]) for own in measured)
                for row, dated in enumerate(has_date)
            ]
        )
        filled = [c for c in columns if not all(map(is_no_reading, body.texts[str(c.place)]))]
        found = [_series(table, body, column) for column in _chosen(table, filled)]
        notices = [replace(n, key=KEY) for n in (*file.notices, *_overruled(table, filled))]
        notices += _passed_over(table, sample, columns)
        if not any(each.role == HEAT for each in found):
            found = _with_heat_from_flow(found, project, notices)
        return _in_order(table, body, found, notices, project.site.utc_offset)


def _as_text(given: Rows, project: Project) -> TextFile:
    """Return the range or the file that it names. A range with its headings down one side is turned."""
    if len(given) == len(given[0]) == 1:
        cells.text(KEY, given[0][0])
        file = rows.of_file(located(KEY, given[0][0].strip(), project.folder)[0])
        return replace(file, known_decimal=file.decimal or ("." if file.separator == "," else None))
    if _are_headings([row[0] for row in given[: layout.HEADER_ROWS] if type(row[0]) is str]):
        return rows.of_cells(_NAME, cells.transpose(given), "column")
    return rows.of_cells(_NAME, given)


def _are_headings(row: list[str]) -> bool:
    """Return whether a row has the headings of a date and of something that gives the heat."""
    roles = [headings.role_of(text) if text[:1] and not text[0].isdigit() else "" for text in row]
    is_dated = any(clock.mentioned(text) for text, role in zip(row, roles, strict=True) if not role)
    return is_dated and any(source <= set(roles) for source in _SOURCES)


def _headings(file: TextFile) -> tuple[DatedTable, Lines]:
    """Return the first row of known headings, or else the row above the data, with the rows below."""
    known = (each for each in layout.candidates(file) if each[0].file is file)
    return next(
        (each for each in known if _are_headings(each[0].headings)), None
    ) or layout.by_content(file)


def _with_roles(
    table: DatedTable, sample: list[list[str]], named: str | None
) -> tuple[DatedTable, list[TableColumn]]:
    """Return the table with its clock, and the columns of heat, water and sunshine to read."""
    roles = {at: role for at, text in enumerate(table.headings) if (role := headings.role_of(text))}
    found = {
        role: TableColumn(role, at)
        for at, role in roles.items()
        if role in (headings.NOTE, headings.UNIT)
    }
    found |= clock.find(table.headings, sample, roles)
    dating = [at for at, text in enumerate(table.headings) if clock.mentioned(text)]
    if dating and dating[0] not in roles and not found.keys() & {"date", "year"}:
        found["date"] = TableColumn("date", dating[0])  # its faulty dates will be refused by name
    table = replace(table, found=found)
    if named:
        table = naming.apply(named, table, headings.VOCABULARY)
    columns = [column for role, column in table.found.items() if role in headings.MEASURES]
    stated, taken = {c.role for c in columns}, {c.place for c in table.found.values()}
    own = {at: role for at, role in roles.items() if at not in taken and role not in stated}
    columns += [TableColumn(role, at) for at, role in own.items() if role in headings.MEASURES]
    given = {column.role for column in columns}
    with_values = {c.role for c in columns if not all(map(is_no_reading, sample[c.place]))}
    sources = [source for source in _SOURCES if source <= given or source & stated]
    is_dated = bool(table.found.keys() & {"date", "time", "year"})
    if not sources or not is_dated:
        lack = ": head one column date, and another"
        if is_dated:
            lack = " for the whole plant's heat: multiply any heat for each m² by the area, and head it"
            if not any("m2" in clock.words_of(title) for title in table.headings):
                lack = " for the heat: head a column"
        raise refusal(
            f"The readings have no headings that we know{lack} solar_kwh for amounts or meter_kwh "
            "for a running count. Or name them in `readings_columns`, as "
            f"in '{headings.VOCABULARY.example}'."
        )
    source = max(sources, key=lambda each: (bool(each & stated), each <= with_values))
    used = [
        c._replace(role=HEAT) if c.role == POWER else c
        for c in columns
        if c.role in {WATER, SUN, *source}
    ]
    return table, used


def _chosen(table: DatedTable, columns: list[TableColumn]) -> list[TableColumn]:
    """Return one column for each role, and refuse a table that leaves the choice open.

    Heat may have two columns, if one is a running count and the other has amounts.
    """
    chosen = []
    for role in headings.MEASURES:
        own = {
            table.headings[c.place] + " " * n: c for n, c in enumerate(columns) if c.role == role
        }
        titles = list(own)
        if role == HEAT and titles[1:]:
            titles = [
                t for t in titles if "solar" in clock.words_of(t) or headings.is_count(t)
            ] or titles
        forms = {bool(headings.is_count(title)) for title in titles} if role == HEAT else {False}
        if len(titles) > len(forms):
            listed = " and ".join(quoted(title.strip()) for title in titles[:3])
            raise refusal(
                f"{listed} may each be the {role} of the readings: keep one, or name it in "
                f"`readings_columns`, as in '{role}={titles[0].strip()}'."
            )
        chosen += [own[title] for title in titles]
    return chosen


def _overruled(table: DatedTable, columns: list[TableColumn]) -> Iterator[Notice]:
    """Yield a warning for each column that the user names with another unit than its heading's."""
    for column in columns:
        if column.unit:
            title, measure = table.headings[column.place], headings.MEASURES[column.role]
            yield from units.overruled(title, column.unit, measure, "`readings_columns`")


def _passed_over(
    table: DatedTable, sample: list[list[str]], used: list[TableColumn]
) -> list[Notice]:
    """Return a note that names any columns of numbers that are not read."""
    taken = {column.place for column in (*used, *table.found.values())}
    idle = [
        quoted(title)
        for at, title in enumerate(table.headings)
        if title and at not in taken and title != "entity_id" and not clock.mentioned(title)
        if not all(map(is_no_reading, sample[at]))
    ]
    more = " and others" if idle[4:] else ""
    return [_NOT_READ(f"Not read: {', '.join(idle[:4])}{more}.")] if idle else []


def _series(table: DatedTable, body: Body, column: TableColumn) -> ReadingSeries:
    """Return one column's numbers. A unit in a row comes before that of the heading."""
    title, measure = table.headings[column.place], headings.MEASURES[column.role]
    texts, typed = body.texts[str(column.place)], dict[int, str]()
    values = body.numbers(str(column.place), is_no_reading, quoted(title), typed)
    name_of_column = f"{column.role}={title or column.place + 1}"
    advice = (
        f"put one such as {measure.examples} in the heading, or give `readings_columns`, as in "
        f"'{name_of_column} ({measure.examples.partition(',')[0]})'."
    )
    if not (own := column.unit):
        if multiple := units.multiple_in(title, measure):
            advice = (
                "say in `readings_columns` how much the number 1 stands for. If that is "
                f"{multiple}, write it as in '{name_of_column} ({multiple})'."
            )
        units.refuse_unknown(title, advice)
        headed = (
            units.in_heading(text, measure) for text in (title, *body.texts.get("sensor", [])[:1])
        )
        own = next(filter(None, headed), None)
    beside = body.texts.get(headings.UNIT, []) if not column.unit else []
    typed = {row: text for row, text in enumerate(beside) if units.parse(text, measure)} | typed
    row_units = {row: units.parse(words, measure) for row, words in typed.items()}
    unit = own or next(filter(None, row_units.values()), units.PLAIN)
    sizes = np.full(len(values), own.size if own else np.nan)
    for row, each in row_units.items():
        sizes[row] = each.size if each and each.per_step == unit.per_step else np.nan

    def name(faults: Array) -> str:
        row = int(faults.argmax())
        return f"{quoted(title)} in {body.file.where(body.lines[row])} is {quoted(texts[row])}"

    if (faults := np.isnan(sizes) & ~np.isnan(values)).any():
        raise refusal(f"{name(faults)}, with no unit that we know: {advice}")
    sizes /= 1000 if column.role == SUN else 1  # from Wh/m²
    for row, text in enumerate(texts if body.file.decimal is None else ()):
        if rows.LIKE_THOUSANDS.fullmatch(digits := text.partition(" ")[0]) and sizes[row] <= 1:
            where = f"{quoted(title)} in {body.file.where(body.lines[row])}"
            raise ambiguous_number_error(where, text, digits)
    values = values * sizes + unit.offset
    # A measured rate dips a little below zero, as when a loop starts cold.
    least = 0 if unit.per_step or unit.period else -np.nanmax(values, initial=0)
    if measure != units.TEMPERATURE and (faults := values < least).any():
        raise refusal(f"{name(faults)}, below zero: mend it, or leave it empty.")
    unit = unit._replace(scale=1.0, factor=1.0)
    return ReadingSeries(column.role, title, values, sizes, unit, column.form)


def _with_heat_from_flow(
    found: list[ReadingSeries], project: Project, notices: list[Notice]
) -> list[ReadingSeries]:
    """Replace a flow and its two temperatures by the heat that it carries, and add a note of that."""
    by_role = {each.role: each for each in found}
    if not by_role.keys() >= {FLOW, INLET, OUTLET}:
        raise refusal(
            "There are no readings of heat yet: enter them under their headings. In their place, a "
            "log needs a flow and both its temperatures."
        )
    flow, inlet, outlet = (by_role.pop(role) for role in (FLOW, INLET, OUTLET))
    rises = np.diff(flow.values[~np.isnan(flow.values)])
    only_rises = flow.unit.per_step and rises.any() and (rises >= 0).all()
    if flow.form == series.COUNT or (only_rises and not flow.form):
        raise refusal(f"{quoted(flow.title)} is a count: give the flow, or each step's volume.")
    both, (lowest, highest) = np.array([inlet.values, outlet.values]), _SENSOR_RANGE
    cold, hot = np.where((both > lowest) & (both < highest), both, np.nan)
    glycol = project.loop.glycol if project.decisions.meter_place == "loop" else 0.0
    heat = np.where(flow.values <= 0, 0, flow.values * (hot - cold) * fluid_heat(glycol) / 1000)
    if np.nansum(heat) < 0:  # a heat exchanger's inlet is the collectors' outlet
        heat = -heat
    fluid = f"water with {glycol:.0%} glycol" if glycol else "water"
    titles = quoted(flow.title), quoted(inlet.title), quoted(outlet.title)
    notices.append(
        _FROM_FLOW("The heat is worked out from {}, {} and {}, for {}.".format(*titles, fluid))
    )
    return [flow._replace(role=HEAT, values=heat, form=series.AMOUNT), *by_role.values()]


def _spans(table: DatedTable, stamps: Timestamps) -> tuple[Array, Array]:
    """Return the start and the end of what each date names, as a reader of meters means it."""
    starts, ends = stamps.starts, stamps.ends
    if stamps.opening and "start" not in table.found:  # each cell holds a whole period
        return starts if (ends % DAY).any() else np.minimum(starts, ends - DAY), ends
    is_monthly = any(
        clock.mentioned(word) == "month"
        for word in clock.words_of(table.heading("date"))
        if word[2:]
    )
    if is_monthly and (starts - timestamps.month_of(starts) < DAY).all():
        return timestamps.month_of(starts), timestamps.month_of(starts, 1)  # typed as its first day
    if not (ends % DAY).any():  # as programs write plain dates
        return starts, np.maximum(ends, starts + DAY)
    return starts, ends


def _in_order(
    table: DatedTable,
    body: Body,
    found: list[ReadingSeries],
    notices: list[Notice],
    utc_offset: float,
) -> Readings:
    """Date the rows and sort them. Times stay on their own clock, unless the user names its zone."""
    stamps = timestamps.read(table, body)
    starts, ends = _spans(table, stamps)
    zone = clock.hours_ahead(table.clock_words) if stamps.zones is None else None
    shift = round((utc_offset - zone) * HOUR) if zone is not None and (ends % DAY).any() else 0
    is_utc = stamps.zones is not None and not stamps.zones.any()
    midnight = round(utc_offset * HOUR) if is_utc or "UTC" in table.heading("date") else 0
    timeline = series.in_order(body.file.name, ends + shift, [each.values for each in found])
    order, remarks = timeline.rows, body.texts.get(headings.NOTE, [""] * len(ends))
    heat = next(each for each in found if each.role == HEAT)
    is_logged_rate = not heat.unit.per_step and (starts == ends).all()
    says_end = clock.marks_end(table)
    return Readings(
        body.file.name,
        body.lines,
        timeline,
        timeline.times - (ends - starts)[order],
        stamps.opening.starts[order] + shift if stamps.opening else None,
        not stamps.opening and bool(is_logged_rate if says_end is None else not says_end),
        midnight,
        [remarks[row] for row in order] if any(remarks) else remarks,
        [each._replace(values=each.values[order], sizes=each.sizes[order]) for each in found],
        [*notices, *(replace(notice, key=KEY) for notice in timeline.notices)],
    )
