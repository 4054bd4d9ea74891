"""The UNO services that the Basic functions and the menu call. It runs in LibreOffice's own Python."""

from __future__ import annotations

import json
import struct
from functools import lru_cache
from pathlib import Path
from typing import Any

import solarxl_link  # link.py, as it is packed beside this file; so are the other two
import uno
import unohelper
from com.sun.star.task import XJob

# Calc reads a NaN as an error value, and the NaN's payload as the error's number.
_PAYLOADS = {"#NUM!": 503, "#VALUE!": 519, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532}
_NOT_AVAILABLE = 32767


def _desktop() -> Any:
    return uno.getComponentContext().getByName("/singletons/com.sun.star.frame.theDesktop")


def _own_folder() -> Path:
    paths = uno.getComponentContext().ServiceManager.createInstance(
        "com.sun.star.util.PathSubstitution"
    )
    return Path(uno.fileUrlToSystemPath(paths.getSubstituteVariableValue("user")))


@lru_cache(maxsize=1)
def _link() -> solarxl_link.Link:
    """Made on first use: installing loads this file where there is no profile to ask for."""
    command = Path(solarxl_link.__file__).with_name("solarxl_command.json")
    return solarxl_link.Link(json.loads(command.read_bytes()), _own_folder() / "solarxl.log")


def _for_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(_for_calc(item) for item in value)
    if isinstance(value, dict):
        payload = _PAYLOADS.get(value["error"], _NOT_AVAILABLE)
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | payload))[0]
    return value if isinstance(value, str) else float(value)


class Bridge(unohelper.Base, XJob):
    def __init__(self, context: Any) -> None:
        self.context = context

    def execute(self, arguments: Any) -> Any:
        name, args, url = arguments[0].Value
        if args[-1] is None:  # the wrappers' spare argument, which catches one too many
            args = args[:-1]
        return _for_calc(_link().call(name, args, self._folder(url)))

    def _folder(self, url: str | None) -> str | None:
        """The active workbook's folder or, when none is active, that of the only one open."""
        if url is None:
            urls = [
                document.URL for document in _desktop().Components if hasattr(document, "Sheets")
            ]
            url = urls[0] if len(urls) == 1 else ""
        return str(Path(uno.fileUrlToSystemPath(url)).parent) if url.startswith("file:") else None


g_ImplementationHelper = unohelper.ImplementationHelper()
for _service in (Bridge,):
    _name = f"org.solarxl.{_service.__name__}"
    g_ImplementationHelper.addImplementation(_service, _name, (_name,))
