"""This is the command ``solarxl new``."""

from argparse import Namespace
from pathlib import Path

from solarxl import templates
from solarxl.commands import Declare
from solarxl.errors import InputError
from solarxl.files import write_whole
from solarxl.templates import TEMPLATES


def declare(command: Declare) -> None:
    """Add the command new."""
    listing = "\n".join(f"  {name:13}{about}" for name, about in TEMPLATES.items())
    parser = command("new", new, "make a workbook from a template", f"templates:\n{listing}")
    parser.add_argument("template", metavar="TEMPLATE")
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help="TEMPLATE.xlsx by default"
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def new(options: Namespace) -> int:
    """Write a new workbook from a template."""
    name = templates.find(options.template)
    path = options.file or Path(f"{name}.xlsx")
    path = path if path.suffix.lower() == ".xlsx" else path.with_name(f"{path.name}.xlsx")
    if path.exists() and not options.force:
        raise InputError(f"{path} exists: choose another name, or add --force to replace it.")
    write_whole(path, templates.build(name))
    print(path)
    return 0
