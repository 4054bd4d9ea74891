"""This is the command ``solarxl weather``."""

import re
import sys
from argparse import Namespace
from pathlib import Path

from solarxl.commands import Declare
from solarxl.errors import InputError

_LONGEST_WAIT = 86400  # seconds
_EXAMPLES = """examples:
  solarxl weather Seville -o seville.csv
  solarxl weather "-33.92, 18.42" -o cape-town.csv

The place's position is sent to PVGIS, a free service of the European Commission."""


def declare(command: Declare) -> None:
    """Add the command weather."""
    parser = command("weather", weather, "download a place's typical year from PVGIS", _EXAMPLES)
    parser._negative_number_matcher = re.compile(r"-\d")  # so "-33.9,18.4" is not taken for a flag
    parser.add_argument("place", nargs="+", metavar="PLACE", help="a town or a position")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="the CSV file to write"
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    parser.add_argument(
        "--no-horizon", action="store_true", help="leave out the shade of hills and mountains"
    )
    parser.add_argument(
        "--timeout", type=float, default=120, metavar="SECONDS", help="in all; 120 by default"
    )
    parser.add_argument("--url", help="the service's address, up to but without the word tmy")


def weather(options: Namespace) -> int:
    """Download a place's typical year from PVGIS to a file."""
    from solarxl.hosts import download
    from solarxl.weather import pvgis

    _refuse_bad_options(options)
    about = download.locate(" ".join(options.place))
    for warning in about.warnings:
        _report(f"warning: {warning}")
    request = pvgis.Request(about.place, options.url, options.timeout, not options.no_horizon)
    message, warnings = download.save(request, about.name, options.output, _report)
    for warning in warnings:
        _report(f"warning: {warning}")
    print(message)
    return 0


def _refuse_bad_options(options: Namespace) -> None:
    path = options.output
    if not 0 < options.timeout <= _LONGEST_WAIT:
        raise InputError(f"--timeout must be above 0 and at most {_LONGEST_WAIT} seconds.")
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: name a file in a folder that exists.")
    if path.exists() and not options.force:
        raise InputError(f"{path} exists: choose another name, or add --force to replace it.")


def _report(line: str) -> None:
    print(f"solarxl: {line}", file=sys.stderr)
