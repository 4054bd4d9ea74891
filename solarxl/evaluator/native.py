"""Start formualizer, and convert values for it: errors are dicts, and arrays are lists of rows."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias
from xml.sax.saxutils import escape as xml_text
from xml.sax.saxutils import quoteattr

import formualizer

from solarxl.errors import NA, NUM, VALUE, CellError
from solarxl.xlsx.package import MAIN, RELATION_ID
from solarxl.xlsx.sheet import address, escape

Engine: TypeAlias = Any

CODES = {"Value": VALUE, "Num": NUM, "Na": NA, "Div": "#DIV/0!", "Null": "#NULL!", "Ref": "#REF!"}
CODES |= {"Spill": "#SPILL!", "Calc": "#CALC!", "Name": "#NAME?"}
FAILED = {"type": "Error", "kind": "NImpl"}  # a failure of the engine or of ours, not a cell error

_KINDS = {code: kind for kind, code in CODES.items()}
_MOST_ROUNDS = 1000  # of a loop
_RELATIONS = RELATION_ID[1:].partition("}")[0]
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"


class Code(NamedTuple):
    """This marks a cell's content as a formula, and not as text."""

    text: str


def for_engine(value: Any) -> Any:
    """Return a value in the form that the engine takes."""
    if isinstance(value, list):
        return [for_engine(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value, "Value")}
    return value


def start(
    sheets: Mapping[str, Mapping[tuple[int, int], Any]], from_1904: bool, iterate: bool = False
) -> Engine:
    """Return an engine that holds these cells with no formats, so that a date is a plain number."""
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # the callbacks hold Python's lock in any case
    settings.date_system = "1904" if from_1904 else "1900"
    settings.cycle_detection = "runtime"
    if iterate:
        settings.cycle_policy = "iterate"
        settings.iterate_max_iterations, settings.iterate_max_change = _MOST_ROUNDS, 1e-12
    buffer = io.BytesIO()  # it loads a file far faster than it takes cells one by one
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in _parts(sheets, from_1904):
            archive.writestr(name, text)
    config = formualizer.WorkbookConfig(eval_config=settings)
    engine = formualizer.Workbook.from_bytes(buffer.getvalue(), config=config)
    engine.set_temporal_egress("serial")
    return engine


@cache
def knows(name: str) -> bool:
    """Return whether the engine has a function of this name."""
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={name}()")
        result = probe.evaluate_cell("probe", 1, 1)
    except formualizer.ExcelEvaluationError as error:
        return "NAME" not in str(error).upper()
    return not (isinstance(result, dict) and result.get("kind") == "Name")


def _parts(
    sheets: Mapping[str, Mapping[tuple[int, int], Any]], from_1904: bool
) -> Iterator[tuple[str, str]]:
    """Yield the name and the XML of each part of a minimal .xlsx file that holds these sheets."""

    def relations(kind: str, targets: list[str]) -> str:
        entries = (
            f'<Relationship Id="r{n}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
            for n, target in enumerate(targets)
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(entries)}</Relationships>'

    parts = [f"worksheets/sheet{n}.xml" for n in range(len(sheets))]
    entries = (
        f'<sheet name={quoteattr(name)} sheetId="{n + 1}" r:id="r{n}"/>'
        for n, name in enumerate(sheets)
    )
    yield "[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types"/>'
    yield "_rels/.rels", relations("officeDocument", ["xl/workbook.xml"])
    yield "xl/_rels/workbook.xml.rels", relations("worksheet", parts)
    yield (
        "xl/workbook.xml",
        f'<workbook xmlns="{MAIN[1:-1]}" xmlns:r="{_RELATIONS}">'
        f'<workbookPr date1904="{from_1904:d}"/><sheets>{"".join(entries)}</sheets></workbook>',
    )
    for part, cells in zip(parts, sheets.values(), strict=True):
        rows = "".join(
            f'<row r="{row}">{"".join(_cell(place, cells[place]) for place in places)}</row>'
            for row, places in groupby(sorted(cells), lambda place: place[0])
        )
        yield (
            f"xl/{part}",
            f'<worksheet xmlns="{MAIN[1:-1]}"><sheetData>{rows}</sheetData></worksheet>',
        )


def _cell(place: tuple[int, int], value: Any) -> str:
    """Return the XML of one cell."""
    if value is None:
        return ""
    if isinstance(value, CellError):
        value = Code(value if value in _KINDS else VALUE)
    if isinstance(value, Code):
        kind, content = "n", f"<f>{xml_text(value.text)}</f>"
    elif isinstance(value, str):
        kind, content = (
            "inlineStr",
            f'<is><t xml:space="preserve">{xml_text(escape(value))}</t></is>',
        )
    else:
        kind, content = "b" if isinstance(value, bool) else "n", f"<v>{value + 0!r}</v>"
    return f'<c r="{address(*place)}" t="{kind}">{content}</c>'
