"""This is the solarxl command, which hands each subcommand to its module in commands/."""

import argparse
import atexit
import gc
import io
import sys
from collections.abc import Callable, Sequence

from solarxl import __version__
from solarxl.commands import calc, new, setup, weather
from solarxl.errors import InputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="solarxl",
        description="Spreadsheet functions for the economics of solar water heating.",
    )
    parser.add_argument("--version", action="version", version=f"solarxl {__version__}")
    choices = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[[argparse.Namespace], int], summary: str, epilog: str = ""
    ) -> argparse.ArgumentParser:
        layout = argparse.RawDescriptionHelpFormatter
        subparser = choices.add_parser(
            name, help=summary, description=summary, epilog=epilog, formatter_class=layout
        )
        subparser.set_defaults(run=run)
        return subparser

    for module in (new, calc, weather, setup):
        module.declare(command)
    return parser


def _reduce_garbage_collection() -> None:
    """Make the garbage collector run seldom.

    Most objects belong to the libraries, and walking them would take a fifth of a command's time.
    """
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit code."""
    if argv is None:  # the process is the command's own
        _reduce_garbage_collection()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(argv)
    try:
        return options.run(options)
    except (InputError, OSError) as error:
        print(f"solarxl: {error}", file=sys.stderr)
    except MemoryError:
        print("solarxl: there is not enough memory for this file.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
