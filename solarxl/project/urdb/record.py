"""Find the record of one tariff in a file, or say why the file holds none."""

import gzip
import json
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from solarxl import textfile
from solarxl.errors import InputError
from solarxl.project.urdb.fields import api_name
from solarxl.reading.text import quoted

_DOWNLOAD = "download the tariff from the Utility Rate Database as JSON."
_SIGNS_OF_A_TARIFF = {
    "energyratestructure",
    "energyweekdayschedule",
    "demandratestructure",
    "flatdemandstructure",
    "fixedchargefirstmeter",
    "sector",
}
_CONTROL_BYTE = re.compile(rb"[\x01-\x08\x0e-\x1f]")
_PADDING = b"\0\xef\xbb\xbf\xfe\xff \t\r\n"  # spaces, and what an encoding puts before a text


class Record(NamedTuple):
    """A tariff's fields as the file spells them, and the fields of whatever it is wrapped in."""

    fields: dict[str, Any]
    outside: dict[str, Any]


def read(path: Path) -> Record:
    """Return the one tariff in a file, however deeply it is wrapped."""
    content = _decoded(_parse(path))
    records = list(_records(content, {}))
    if len(records) > 1:
        raise InputError(
            f"{path.name} holds {len(records)} tariffs: download the customer's alone."
        )
    if records:
        return records[0]
    if isinstance(content, dict) and (error := content.get("error") or content.get("errors")):
        said = error.get("message", error) if isinstance(error, dict) else error
        raise InputError(f"{path.name} holds the error {quoted(said)} and no tariff: {_DOWNLOAD}")
    raise InputError(f"{path.name} is JSON, but holds no tariff: {_DOWNLOAD}")


def _parse(path: Path) -> Any:
    """Return the JSON in a file, or raise an InputError that says what the file is instead."""
    try:
        text = textfile.read(path).text.strip()
    except InputError:
        _refuse_binary(path)
        raise
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        _refuse_binary(path)
        if not text:
            cause = "is empty"
        elif text.startswith("<"):
            cause = "is a web page or XML, not JSON"
        elif text.startswith(("{", "[")) and isinstance(error, json.JSONDecodeError):
            cause = f"is not JSON, as it is cut short or mistyped in line {error.lineno}"
        else:
            cause = "is not JSON"
        raise InputError(f"{path.name} {cause}: {_DOWNLOAD}") from None


def _refuse_binary(path: Path) -> None:
    """Raise InputError if a file that could not be read is no text at all."""
    head = b""
    with suppress(OSError, EOFError, zlib.error):
        with path.open("rb") as file:
            head = file.read(4096)
        if head.startswith(b"\x1f\x8b"):
            head = b""
            with gzip.open(path) as unpacked:
                head = unpacked.read(4096)
    start = head.lstrip(_PADDING)
    if head.startswith(b"PK\x03\x04"):
        raise InputError(
            f"{path.name} is a workbook or a zip file, not JSON: unpack it, or {_DOWNLOAD}"
        )
    if head.startswith(b"%PDF"):
        raise InputError(f"{path.name} is a PDF, not JSON: {_DOWNLOAD}")
    is_binary = _CONTROL_BYTE.search(head) or b"\0" * 4 in head
    if is_binary and not start.replace(b"\0", b"").startswith((b'{"', b"{\n", b"{\r", b"[{")):
        raise InputError(f"{path.name} is a binary file, not JSON: {_DOWNLOAD}")


def _decoded(value: Any) -> Any:
    """Return what a text holds if it is itself JSON, and any other value as it is."""
    with suppress(ValueError, RecursionError):
        while isinstance(value, str) and value.lstrip().startswith(("{", "[", '"')):
            value = json.loads(value)
    return value


def _records(value: Any, outside: dict[str, Any]) -> Iterator[Record]:
    """Yield each tariff within a value. ``outside`` holds the fields that are wrapped round it."""
    if isinstance(value, list):
        for each in value:
            yield from _records(_decoded(each), outside)
    elif isinstance(value, dict):
        fields = {name: _decoded(each) for name, each in value.items()}
        names = set(map(api_name, fields))
        wrapped = [] if "energyratestructure" in names else list(_wrapped(fields, outside))
        if wrapped:
            yield from wrapped
        elif not names.isdisjoint(_SIGNS_OF_A_TARIFF):
            yield Record(fields, outside)


def _wrapped(fields: dict[str, Any], outside: dict[str, Any]) -> Iterator[Record]:
    """Yield the tariffs within these fields, each with the fields that stand beside it."""
    for name, value in fields.items():
        if isinstance(value, dict | list):
            for record in _records(value, outside):
                beside = {other: each for other, each in fields.items() if other != name}
                yield Record(record.fields, beside | record.outside)
