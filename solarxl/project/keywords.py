"""Read a project's keys from Python values, with the same checks as those of a table."""

import numbers
import os
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from solarxl.errors import CONFLICT, InputError, blamed
from solarxl.project import table
from solarxl.project.keys import Key
from solarxl.project.keys.declare import Settings
from solarxl.project.metered_draws.block import CellBlock
from solarxl.reading import cells
from solarxl.reading.cells import Cell, Rows
from solarxl.weather.frame import WeatherFrame


def settings(keys: Mapping[str, Any]) -> Settings:
    """Return the checked values of a new project, or raise the first problem among them."""
    found = {name: value for name, value in changes(keys).items() if value is not None}
    for problem in table.reconcile(found):
        raise problem
    return found


def changes(keys: Mapping[str, Any]) -> Settings:
    """Return the checked values of these keys, where None stands for the default."""
    return {key.name: read(key, keys[word]) for word, key in declared(keys).items()}


def declared(words: Iterable[str]) -> dict[str, Key]:
    """Return the key that each word spells, or raise InputError if one is unknown or repeated."""
    found: dict[str, Key] = {}
    for word in words:
        key = table.find_key("A key", word)
        if key in found.values():
            raise InputError(CONFLICT(f"`{key.name}` is given twice: keep one."))
        found[word] = key
    return found


def read(key: Key, value: Any) -> Any:
    """Return one key's checked value, from a number, text, a path, a list or a pandas object."""
    with blamed(key.name):
        if value is None:
            return None
        if key.name == "site" and _is_pandas(value, "DataFrame"):
            return WeatherFrame(value)
        if isinstance(value, Mapping | Set):
            raise InputError(
                f"`{key.name}` is a {type(value).__name__}: give one value, or a list in order.",
                kind=cells.WRONG_SHAPE,
            )
        if key.name == "site" and is_several(value):
            raise InputError(
                "`site` is a town, a file's path or a weather DataFrame. For a position, give "
                "`latitude` and `longitude`."
            )
        if not is_several(value):
            if isinstance(value, numbers.Real):
                _refuse_wrong_count(key, 1)
            return table.read_value(key, [_cell(key, value)])
        if key.takes_block:
            return CellBlock(_rows(value))
        row = [_cell(key, each) for each in value]
        _refuse_wrong_count(key, len(row))
        return table.read_value(key, row)


def is_several(value: Any) -> bool:
    """Return whether a value is a list, an array or the like, and not one number or text."""
    is_collection = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return is_collection and getattr(value, "ndim", 1) > 0


def _is_pandas(value: Any, kind: str) -> bool:
    pandas = sys.modules.get("pandas")  # whoever has such a value has imported it
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def _cell(key: Key, value: Any) -> Cell:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if is_several(value):
        raise InputError(f"`{key.name}` has a list within a list.", kind=cells.WRONG_SHAPE)
    is_numpy = type(value).__module__ == "numpy"
    cell = cells.to_cell(value.item() if is_numpy else value)
    if isinstance(value, float) and cell != value:
        raise InputError(f"`{key.name}` is {value}: give a number, or None for its default.")
    return cell


def _refuse_wrong_count(key: Key, count: int) -> None:
    """Refuse a list that a table would cut short, as it takes further cells for notes."""
    if count and (count in key.lengths or (key.reword and key.name in _FREE_LISTS)):
        return
    lengths = " or ".join(map(str, key.lengths))
    takes = f"at most {max(key.lengths)}" if key.is_series else lengths
    text = f"`{key.name}` has {count} {'value' if count == 1 else 'values'}, but takes {takes}."
    if key.quantity and key.lengths == (1,):
        text += " To try several values in turn, use the project's method sweep."
    raise InputError(text, kind=cells.WRONG_SHAPE)


_FREE_LISTS = ("pool_months", "backup_hours")  # whose own readers take a list of any length


def _rows(value: Any) -> Rows:
    """Return a series of draws as cells. A pandas object keeps its headings and its times."""
    if not (_is_pandas(value, "Series") or _is_pandas(value, "DataFrame")):
        return cells.to_rows(value if hasattr(value, "tolist") else list(value))
    frame = value if value.ndim == 2 else value.to_frame(value.name or "draws")
    if frame.index.dtype.kind == "M":
        frame = frame.rename_axis("time").reset_index()
    known = frame.astype(object).where(frame.notna(), None)
    return cells.to_rows([list(map(str, frame.columns)), *known.to_numpy().tolist()])
