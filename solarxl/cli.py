"""The solarxl command: its arguments. What each command does is in commands.py."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from solarxl import __version__, commands
from solarxl.errors import InputError
from solarxl.templates import TEMPLATES


def _workbook_options(parser: argparse.ArgumentParser, output: str, required: bool) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an .xlsx workbook")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", required=required, help=output)
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="type a value into a named cell, or into Sheet!A1; it may be repeated",
    )
    parser.add_argument(
        "--each",
        type=Path,
        metavar="LIST",
        help="a CSV file headed by input names: make a file for each row, in the folder OUT",
    )
    parser.add_argument(
        "--encoding", help="the code page of a LIST that is not UTF-8, such as cp1250"
    )
    parser.add_argument("--json", action="store_true", help="print the results as JSON")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="solarxl",
        description="Spreadsheet functions for the economics of solar water heating.",
    )
    parser.add_argument("--version", action="version", version=f"solarxl {__version__}")
    choices = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, epilog: str = "") -> argparse.ArgumentParser:
        layout = argparse.RawDescriptionHelpFormatter
        return choices.add_parser(
            name, help=summary, description=summary, epilog=epilog, formatter_class=layout
        )

    listing = "\n".join(f"  {name:13}{about}" for name, about in TEMPLATES.items())
    new = command("new", "make a workbook from a template", f"templates:\n{listing}")
    new.add_argument("template", metavar="TEMPLATE")
    new.add_argument("file", nargs="?", type=Path, metavar="FILE", help="TEMPLATE.xlsx by default")
    new.add_argument("--force", action="store_true", help="replace FILE if it exists")

    calc = command(
        "calc", "recalculate a workbook with no office suite, and print its named results"
    )
    _workbook_options(calc, "save the recalculated workbook here", required=False)

    command("eval", "print the result of one formula").add_argument("formula", metavar="FORMULA")

    export = command("export", "write a copy for someone who has no add-in")
    _workbook_options(export, "an .xlsx or .pdf file", required=True)
    export.add_argument("--sheet", help="keep this sheet alone, and nothing of the others")
    export.add_argument("--pdf", action="store_true", help="with --each, make PDF files")

    install = command("install", "add the functions to Excel and LibreOffice, or upgrade them")
    install.add_argument(
        "--output", type=Path, metavar="FILE", help="only build the Excel add-in, here"
    )
    install.add_argument(
        "--python", metavar="EXE", help="with --output: the pythonw.exe that it will use"
    )
    uninstall = command("uninstall", "take the functions out again")
    doctor = command("doctor", "check the installation, and name the fix for each fault")
    for each in (install, uninstall):
        each.add_argument("--host", choices=["excel", "libreoffice"], help="only this one")
    for each in (install, uninstall, doctor):
        each.add_argument("--profile", type=Path, metavar="DIR", help="another LibreOffice profile")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(argv)
    try:
        return commands.COMMANDS[options.command](options)
    except (InputError, OSError) as error:
        print(f"solarxl: {error}", file=sys.stderr)
    except MemoryError:
        print("solarxl: there is not enough memory for this file.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
