"""The UNO services that the Basic functions and the menu call. It runs in LibreOffice's own Python."""

from __future__ import annotations

import json
import struct
from functools import lru_cache
from pathlib import Path
from typing import Any

import solarxl_link  # link.py, as it is packed beside this file; so are the others
import uno
import unohelper
from com.sun.star.beans import NamedValue
from com.sun.star.task import XJob, XJobExecutor
from solarxl_dialogs import Dialogs
from solarxl_screen import Screen
from solarxl_workbooks import Workbooks, is_workbook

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


def _packed(name: str) -> Any:
    return json.loads(Path(solarxl_link.__file__).with_name(name).read_bytes())


@lru_cache(maxsize=1)
def _workbooks() -> Workbooks:
    return Workbooks(uno.getComponentContext(), _packed("solarxl_functions.json"))


@lru_cache(maxsize=1)
def _link() -> solarxl_link.WorkerLink:
    """Made on first use: installing loads this file where there is no profile to ask for."""
    return solarxl_link.WorkerLink(_packed("solarxl_command.json"), _own_folder() / "solarxl.log")


def _for_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(_for_calc(item) for item in value)
    if isinstance(value, dict):
        payload = _PAYLOADS.get(value["error"], _NOT_AVAILABLE)
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | payload))[0]
    return value if isinstance(value, str) else float(value)


def _folder(document: Any) -> str | None:
    """A workbook's folder or, when none is active, that of the only one open."""
    found = list(filter(is_workbook, _desktop().Components)) if document is None else [document]
    url = found[0].URL if len(found) == 1 else ""
    return str(Path(uno.fileUrlToSystemPath(url)).parent) if url.startswith("file:") else None


class Bridge(unohelper.Base, XJob):
    """Making the first one starts the watch over workbooks."""

    def __init__(self, context: Any) -> None:
        self.workbooks = _workbooks()

    def execute(self, arguments: Any) -> Any:
        name, args, active = arguments[0].Value
        if args[-1] is None:  # the wrappers' spare argument, which catches one too many
            args = args[:-1]
        return _for_calc(_link().call(name, args, _folder(self.workbooks.caller(active))))


class Menu(unohelper.Base, XJobExecutor):
    """Takes the steps that the worker gives. A script may pass a job to stand in for the user."""

    def __init__(self, context: Any, user: Any = None) -> None:
        self.screen = Screen(_desktop())
        self.user = user or Dialogs(context, _desktop().CurrentFrame.ContainerWindow)

    def trigger(self, item_id: str) -> None:
        _link().paused_until = 0
        message, folder = ["start", item_id], str(_own_folder())
        try:
            while (step := _link().ask(solarxl_link.MENU, message, folder)) != ["done"]:
                try:
                    message = ["answer", *self._take(*step)]
                except Exception as error:  # UNO's exceptions have no other base
                    message = ["failed", getattr(error, "Message", "") or str(error)]
        except solarxl_link.NoAnswerError as fault:
            self._take("say", f"solarxl: {fault}")

    def _take(self, name: str, *args: Any) -> tuple[Any, ...]:
        if hasattr(self.screen, name):
            return getattr(self.screen, name)(*args) or ()
        return self.user.execute((NamedValue("step", (name, *args)),))


g_ImplementationHelper = unohelper.ImplementationHelper()
for _service in (Bridge, Menu):
    _name = f"org.solarxl.{_service.__name__}"
    g_ImplementationHelper.addImplementation(_service, _name, (_name,))
