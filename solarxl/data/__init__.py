"""Built-in climates, towns, countries, collectors and draw profiles, each with its source."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import NDArray


@cache
def table(name: str) -> dict[str, dict[str, Any]]:
    """Return the entries of a built-in .toml file. Lists become tuples, so that caches can hash them."""
    entries = tomllib.loads(files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))
    return {
        entry: {
            key: tuple(map(float, v)) if isinstance(v, list) else v for key, v in values.items()
        }
        for entry, values in entries.items()
    }


@cache
def released_names(what: str) -> tuple[frozenset[str], ...]:
    """Return the names that each release listed under a heading such as "key", the newest first."""
    return tuple(frozenset(re.split(r",\s", each[what])) for each in table("listed").values())


def array(archive: str, name: str) -> NDArray[Any]:
    """Read one array of grid.npz or towns.npz, which scripts/make_places.py makes. It is not cached."""
    with files(__name__).joinpath(f"{archive}.npz").open("rb") as file, np.load(file) as arrays:
        return arrays[name]
