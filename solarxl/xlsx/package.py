"""Read and write an .xlsx file as its parts and the relationships between them."""

import io
import posixpath
import zipfile
import zlib
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from solarxl import limits
from solarxl.errors import InputError

Element: TypeAlias = Any

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"

_TYPES = "[Content_Types].xml"
_TAGS_PER_CELL = 8


class Relation(NamedTuple):
    """This is a relationship from one part of the file to another."""

    id: str
    kind: str
    part: str  # empty for a target outside the file
    element: Element


def read_file(path: Path) -> bytes:
    """Return a workbook file's bytes, or raise InputError if it is missing or too large."""
    if not path.is_file():
        raise InputError(f"The workbook {path} was not found: check its name and folder.")
    limits.WORKBOOK_MB.check(path.stat().st_size / limits.MEGABYTE, path.name)
    return path.read_bytes()


def remove(element: Element) -> None:
    """Remove an element from its parent."""
    element.getparent().remove(element)


class Package:
    """This holds the parts of an .xlsx file.

    A part is parsed on first use. Those that are never used are written back byte for byte.
    """

    def __init__(self, data: bytes) -> None:
        self.trees: dict[str, Element] = {}
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                members = [member for member in archive.infolist() if not member.is_dir()]
                size = sum(member.file_size for member in members)
                limits.UNPACKED_MB.check(size / limits.MEGABYTE, "The workbook")
                self.parts = {m.filename: archive.open(m).read(m.file_size + 1) for m in members}
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError):
            raise InputError(
                "The file is not an .xlsx workbook, or is damaged or has a password: "
                "open it in a spreadsheet and save it as .xlsx."
            ) from None
        markup = [data for name, data in self.parts.items() if name.endswith((".xml", ".rels"))]
        cells = sum(part.count(b"<c ") + part.count(b"<c>") for part in markup)
        tags = sum(part.count(b"<") for part in markup)
        limits.WORKBOOK_CELLS.check(max(cells, tags / _TAGS_PER_CELL), "The workbook")

    def xml(self, part: str) -> Element:
        """Return a part's root element. Changes to it are saved with the package."""
        if part not in self.trees:
            parser = etree.XMLParser(resolve_entities=False, no_network=True)
            try:
                root = etree.fromstring(self.parts[part], parser)
            except (KeyError, etree.XMLSyntaxError):
                root = None
            if root is None or root.getroottree().docinfo.doctype:
                raise InputError(
                    f"The workbook's part '{part}' is missing or damaged: "
                    "open the file in a spreadsheet and save it as .xlsx."
                )
            self.trees[part] = root
        return self.trees[part]

    def relations(self, part: str) -> list[Relation]:
        """Return the relationships of a part. Those of the package itself belong to the part ""."""
        if _relations_of(part) not in self.parts:
            return []
        found = []
        for element in self.xml(_relations_of(part)).iterchildren("{*}Relationship"):
            path = posixpath.join("/", posixpath.dirname(part), unquote(element.get("Target", "")))
            outside = element.get("TargetMode") == "External"
            target = "" if outside else posixpath.normpath(path).lstrip("/")
            kind = element.get("Type", "").rpartition("/")[2]
            found.append(Relation(element.get("Id"), kind, target, element))
        return found

    def related(self, part: str, kind: str) -> list[str]:
        """Return the parts that a part points to with relationships of this kind."""
        return [r.part for r in self.relations(part) if r.kind == kind and r.part in self.parts]

    def unlink(self, part: str, *kinds: str) -> None:
        """Remove a part's relationships of these kinds."""
        for relation in self.relations(part):
            if relation.kind in kinds:
                remove(relation.element)

    def drop_unreachable(self) -> None:
        """Remove the parts that no chain of relationships leads to."""
        kept, waiting = {_TYPES}, [""]
        while waiting:
            part = waiting.pop()
            kept |= {part, _relations_of(part)}
            waiting += [r.part for r in self.relations(part) if r.part not in kept]
        self.parts = {name: data for name, data in self.parts.items() if name in kept}
        for override in self.xml(_TYPES).findall("{*}Override"):
            if override.get("PartName").lstrip("/") not in self.parts:
                remove(override)

    def to_bytes(self, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
        """Return the package as a zip file."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in self.parts.items():
                if name in self.trees:
                    data = etree.tostring(
                        self.trees[name], xml_declaration=True, encoding="UTF-8", standalone=True
                    )
                archive.writestr(zipfile.ZipInfo(name), data, compression)
        return buffer.getvalue()


def _relations_of(part: str) -> str:
    """Return the name of the part that lists a part's relationships."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
