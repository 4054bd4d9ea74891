"""Built-in climates, collectors and draw profiles. Each entry names its source."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def table(name: str) -> dict[str, dict[str, Any]]:
    """The entries of sites, collectors or profiles. Lists come as tuples, to serve as cache keys."""
    entries = tomllib.loads(files(__name__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))
    return {
        entry: {
            key: tuple(map(float, v)) if isinstance(v, list) else v for key, v in values.items()
        }
        for entry, values in entries.items()
    }
