"""A project's results as pandas objects. pandas is imported only when one is asked for."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from datetime import timedelta, timezone
from itertools import product
from typing import TYPE_CHECKING, Any

from solarxl import limits
from solarxl.engine import Array
from solarxl.engine.calendar import HOURS
from solarxl.errors import InputError
from solarxl.notices import WARNING, Notice, kind
from solarxl.project import checks, keywords, outputs
from solarxl.project.keys import Key

if TYPE_CHECKING:
    import pandas as pd

    from solarxl.project.project import Project

_FAILED = kind(WARNING, "sweep_row_failed", "Some combinations of a sweep cannot be worked out")

_YEAR = 2001  # which starts on a Monday and has 365 days, as the simulated year does


def summary(values: Mapping[str, float], units: Mapping[str, str]) -> pd.Series:
    """Return the outputs as a Series, with their units among its attributes."""
    import pandas as pd

    found = pd.Series(values, name="value", dtype=float).rename_axis("output")
    found.attrs["units"] = dict(units)
    return found


def by_month(columns: Mapping[str, Array]) -> pd.DataFrame:
    """Return columns of twelve values, indexed by the month from 1."""
    import pandas as pd

    return pd.DataFrame(columns, pd.RangeIndex(1, 13, name="month"))


def by_hour(columns: Mapping[str, Array], utc_offset: float) -> pd.DataFrame:
    """Return hourly columns, indexed by the start of each hour in the site's standard time."""
    import pandas as pd

    zone = timezone(timedelta(hours=utc_offset))
    hours = pd.date_range(f"{_YEAR}-01-01", periods=HOURS, freq="h", tz=zone, name="time")
    return pd.DataFrame(columns, hours)


def by_year(columns: Mapping[str, Array]) -> pd.DataFrame:
    """Return the columns of a cash flow, indexed by the year."""
    import pandas as pd

    return pd.DataFrame(columns).astype({"year": int}).set_index("year")


def sweep(
    base: Project, wanted: str | Iterable[str], keys: Mapping[str, Any]
) -> tuple[pd.DataFrame, list[Notice]]:
    """Return the table of ``Project.sweep``, and the warnings about it."""
    import pandas as pd

    names = [outputs.find(name) for name in ([wanted] if isinstance(wanted, str) else wanted)]
    if not names:
        raise InputError("The sweep has no output: name one, such as 'npv'.")
    axes = {key.name: _axis(key, keys[word]) for word, key in keywords.declared(keys).items()}
    count = math.prod(map(len, axes.values()))
    limits.DESIGNS.check(count, f"A sweep of {count:,} combinations")
    combinations = list(product(*axes.values()))
    changes = [{n: value for n, (_, value) in zip(axes, row, strict=True)} for row in combinations]
    values, failures = outputs.of_variants(base, changes, names)
    if len(failures) == count:
        raise failures[0]
    table = pd.DataFrame([[label for label, _ in row] for row in combinations], columns=list(axes))
    found = checks.variant_warnings(base, outputs.is_priced(*names), checks.sample_of(changes))
    return table.assign(**values), [*_failed(failures, count), *found]


def _axis(key: Key, values: Any) -> list[tuple[Any, Any]]:
    """Return each value of one key as it is shown in the table, and as it is checked."""
    is_one = not keywords.is_several(values) or hasattr(values, "columns")
    given = [values] if is_one else list(values)
    if not given:
        raise InputError(f"`{key.name}` has no values to sweep: give at least one.")
    checked = [keywords.read(key, value) for value in given]
    labels = (str(c) if hasattr(g, "columns") else g for g, c in zip(given, checked, strict=True))
    return list(zip(labels, checked, strict=True))


def _failed(failures: Mapping[int, InputError], count: int) -> list[Notice]:
    """Return one warning for each kind of failure, with the first row that it is in."""
    by_cause: dict[tuple[str, str], list[int]] = {}
    for row, error in failures.items():
        by_cause.setdefault((error.notice.code, error.notice.key), []).append(row)
    return [
        _FAILED(
            f"The sweep has NaN in {len(rows):,} of its {count:,} rows. In row {rows[0]}, the "
            f"reason is this: {failures[rows[0]].notice.marked}",
            key,
        )
        for (_, key), rows in by_cause.items()
    ]
