"""Spreadsheet functions and a Python API for the economics of solar water heating.

``solarxl.Project`` is the Python API, and ``solarxl.functions`` has the worksheet functions.
"""

from typing import TYPE_CHECKING, Any

from solarxl.errors import CellError, InputError, ProjectWarning

if TYPE_CHECKING:
    from solarxl.project.project import Project

__version__ = "0.3.0"
__all__ = ["CellError", "InputError", "Project", "ProjectWarning", "__version__"]


def __getattr__(name: str) -> Any:
    """Import Project when it is first asked for, so that importing solarxl stays fast."""
    if name != "Project":
        raise AttributeError(f"module 'solarxl' has no attribute {name!r}")
    from solarxl.project.project import Project

    return Project


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
