"""These are the commands ``solarxl eval``, ``calc`` and ``export``."""

import argparse
import json
import re
import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solarxl import notices
from solarxl.commands import Declare
from solarxl.errors import InputError
from solarxl.files import refuse_overwrite, write_whole

if TYPE_CHECKING:
    from solarxl.hosts.headless.each import RowOutcome
    from solarxl.hosts.headless.job import Form, WorkbookRun

_HEADLINES = ("investment", "solar_fraction", "first_year_saving", "payback")
_QUOTED = re.compile(r"""  "[^"]*"  |  '[^']*'!  |  '((?:[^']|'')*)'  """, re.VERBOSE)


def _add_workbook_options(parser: argparse.ArgumentParser, output: str, required: bool) -> None:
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
    parser.add_argument(
        "--engine",
        choices=("formualizer", "libreoffice"),
        default="formualizer",
        help="what computes the formulas: the built-in engine, or the slower LibreOffice Calc",
    )
    parser.add_argument("--json", action="store_true", help="print the results as JSON")


def declare(command: Declare) -> None:
    """Add the commands calc, eval and export."""
    parser = command(
        "calc", calc, "recalculate a workbook with no office suite, and print its named results"
    )
    _add_workbook_options(parser, "save the recalculated workbook here", required=False)

    command("eval", evaluate, "print the result of one formula").add_argument(
        "formula", metavar="FORMULA", help="text may stand in single quotes; - reads standard input"
    )

    parser = command("export", export, "write a copy for someone who has no add-in")
    _add_workbook_options(parser, "an .xlsx or .pdf file", required=True)
    parser.add_argument("--sheet", help="keep this sheet alone, and nothing of the others")
    parser.add_argument("--pdf", action="store_true", help="with --each, make PDF files")


def _cell_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else str(value)


def _print_table(rows: Iterable[Sequence[Any]]) -> None:
    lines = [[" ".join(_cell_text(cell).split()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        text = "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True))
        print("".join(c if c.isprintable() else "?" for c in text).rstrip())


def _print_to_stderr(lines: Iterable[object]) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def _from_shell(typed: str) -> str:
    """Return the formula that a shell's argument stands for.

    cmd passes on the single quotes around it, and Windows PowerShell drops double quotes inside it.
    A lone formula has no sheets to quote, so single quotes can stand around text.
    """
    text = (sys.stdin.read().lstrip("\ufeff") if typed == "-" else typed).strip()
    if wrapped := re.fullmatch(r"'(=.*|[^']*[()][^']*)'", text, re.DOTALL):
        text = wrapped[1]

    def double_quoted(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        return '"{}"'.format(found[1].replace("''", "'").replace('"', '""'))

    return _QUOTED.sub(double_quoted, text)


def evaluate(options: Namespace) -> int:
    """Print the result of one formula."""
    from solarxl.evaluator import formula

    with notices.gathered() as warnings:
        rows, reasons = formula.evaluate(_from_shell(options.formula))
    for row in rows:
        print(
            "\t".join(f"{cell:.15g}" if type(cell) is float else _cell_text(cell) for cell in row)
        )
    _print_to_stderr(f"Warning: {warning}" for warning in warnings)
    _print_to_stderr(f"solarxl: {reason}" for reason in reasons)
    return 1 if reasons else 0


def calc(options: Namespace) -> int:
    """Recalculate a workbook, print its named results, and save it if asked."""
    from solarxl.hosts.headless.job import Form

    if options.each:
        return _run_each_row(options, Form())
    if options.output and options.output.suffix.lower() != options.file.suffix.lower():
        raise InputError(f"OUT must end in {options.file.suffix}; for a PDF, use 'solarxl export'.")
    job = _run_file(options)
    if options.output:
        write_whole(options.output, job.render(Form()))
    _print_results(job, options.json)
    _print_to_stderr(job.remarks)
    return 1 if job.problems else 0


def export(options: Namespace) -> int:
    """Write a copy of a workbook for someone who has no add-in."""
    from solarxl.hosts.headless.job import Form

    suffix = options.output.suffix.lower()
    form = Form(True, options.sheet, options.pdf if options.each else suffix == ".pdf")
    if options.each:
        return _run_each_row(options, form)
    if suffix not in (".pdf", options.file.suffix.lower()) or (options.pdf and not form.pdf):
        raise InputError(f"OUT must end in {options.file.suffix} or .pdf.")
    refuse_overwrite(options.file, options.output, "exporting would lose its formulas")
    job = _run_file(options)
    if job.blocking(form):
        _print_to_stderr(job.remarks)
        raise InputError("The workbook has errors, so nothing was exported.")
    write_whole(options.output, job.render(form))
    print(json.dumps(job.results) if options.json else options.output)
    _print_to_stderr(job.remarks)
    return 0


def _set_values(options: Namespace) -> dict[str, str]:
    """Return the text that ``--set`` gives for each name."""
    for setting in options.set:
        if "=" not in setting:
            raise InputError(f"--set {setting} has no value: write --set NAME=VALUE.")
    return {name.strip(): value for name, _, value in (s.partition("=") for s in options.set)}


def _run_file(options: Namespace) -> "WorkbookRun":
    from solarxl.xlsx.package import read_file

    return _run_workbook(options, read_file(options.file), _set_values(options))


def _run_workbook(
    options: Namespace, data: bytes, typed: Mapping[str, str], decimal: str | None = None
) -> "WorkbookRun":
    """Set a workbook's inputs, and recalculate it with the chosen engine."""
    from solarxl.hosts.headless.job import WorkbookRun

    engine = None
    if options.engine == "libreoffice":
        from solarxl.hosts.headless import libreoffice

        engine = libreoffice.run
    return WorkbookRun(
        data, options.file.resolve().parent, typed, decimal, engine, options.file.name
    )


def _print_results(job: "WorkbookRun", as_json: bool) -> None:
    if as_json:
        print(json.dumps(job.results, indent=1))
    else:
        _print_table(row for row in job.results.items() if row[1] != "")


def _run_each_row(options: Namespace, form: "Form") -> int:
    """Make a file for each row of the ``--each`` list, and print the outcomes."""
    from tqdm import tqdm

    from solarxl.evaluator import audit
    from solarxl.hosts.headless import each
    from solarxl.hosts.headless.inputs import set_inputs
    from solarxl.xlsx.book import Book
    from solarxl.xlsx.package import read_file

    if not options.output:
        raise InputError("--each needs a folder for its files: add -o DIR.")
    book, common = Book(read_file(options.file)), _set_values(options)
    if problems := set_inputs(book, common):
        raise InputError(problems[0].reason)
    listing = each.read(options.each, book, options.encoding)
    if listing.notice:
        print(listing.notice, file=sys.stderr)
    if common:
        audit.disown(book)
    start = partial(_run_workbook, options, book.to_bytes())
    running = each.run(options.file, start, listing, options.output, form)
    outcomes = list(tqdm(running, total=len(listing.rows), unit="file", leave=False))
    write_whole(options.output / each.SUMMARY, each.summary(outcomes))
    failed = [outcome for outcome in outcomes if not outcome.file]
    if options.json:
        keys = "line", "name", "file", "status", "results"
        entries = [(o.row.line, o.row.label, o.file, o.status, o.results) for o in outcomes]
        print(json.dumps([dict(zip(keys, entry, strict=True)) for entry in entries], indent=1))
    else:
        _print_outcomes(outcomes)
    _print_to_stderr(each.remarks(outcomes))
    made = f"{len(outcomes) - len(failed)} made in {options.output}, {len(failed)} failed."
    print(made, file=sys.stderr)
    return 1 if failed else 0


def _print_outcomes(outcomes: Sequence["RowOutcome"]) -> None:
    """Print a line for each row of a list, with its main figures."""
    names = list(dict.fromkeys(name for outcome in outcomes for name in outcome.results))
    names = [name for name in _HEADLINES if name in names] or names[:4]
    has_places = any(outcome.place for outcome in outcomes)
    place_heading = ["place"] if has_places else []
    rows: list[list[Any]] = [["line", "name", *place_heading, "file", *names, "status"]]
    for outcome in outcomes:
        place = [outcome.place] if has_places else []
        values = map(outcome.results.get, names)
        figures = [round(value, 3) if type(value) is float else value for value in values]
        line, label = outcome.row.line, outcome.row.label[:40]
        rows.append([line, label, *place, outcome.file, *figures, outcome.status])
    _print_table(rows)
