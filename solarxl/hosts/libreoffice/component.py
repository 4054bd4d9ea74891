"""These UNO services are called by the Basic functions and the menu.

This file runs in LibreOffice's own Python.
"""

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


def _user_folder() -> Path:
    """Return the profile's ``user`` folder, which holds our log and help page."""
    paths = uno.getComponentContext().ServiceManager.createInstance(
        "com.sun.star.util.PathSubstitution"
    )
    return Path(uno.fileUrlToSystemPath(paths.getSubstituteVariableValue("user")))


def _read_packed_json(name: str) -> Any:
    """Return the content of a JSON file that is packed in the extension."""
    return json.loads(Path(solarxl_link.__file__).with_name(name).read_bytes())


@lru_cache(maxsize=1)
def _workbooks() -> Workbooks:
    return Workbooks(uno.getComponentContext(), _read_packed_json("solarxl_functions.json"))


@lru_cache(maxsize=1)
def _link() -> solarxl_link.WorkerLink:
    """Return the link to the worker.

    It is made on first use, because installing loads this file where there is no profile to ask
    for.
    """
    return solarxl_link.WorkerLink(
        _read_packed_json("solarxl_command.json"), _user_folder() / "solarxl.log"
    )


def _for_calc(value: Any) -> Any:
    """Return a worker's result as Calc takes it, with tuples for arrays and NaNs for errors."""
    if isinstance(value, list):
        return tuple(_for_calc(item) for item in value)
    if isinstance(value, dict):
        payload = _PAYLOADS.get(value["error"], _NOT_AVAILABLE)
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | payload))[0]
    return value if isinstance(value, str) else float(value)


def _folder(document: Any) -> str | None:
    """Return a workbook's folder or, when none is active, the folder of the only one open."""
    found = list(filter(is_workbook, _desktop().Components)) if document is None else [document]
    url = found[0].URL if len(found) == 1 else ""
    return str(Path(uno.fileUrlToSystemPath(url)).parent) if url.startswith("file:") else None


class Bridge(unohelper.Base, XJob):
    """This service passes a function call to the worker. The first one starts watching workbooks."""

    def __init__(self, context: Any) -> None:
        self.workbooks = _workbooks()

    def execute(self, arguments: Any) -> Any:
        """Call the function that a Basic wrapper names, and return its result."""
        name, args, active = arguments[0].Value
        if args[-1] is None:  # the wrappers' spare argument, which catches one too many
            args = args[:-1]
        return _for_calc(_link().call(name, args, _folder(self.workbooks.caller(active))))


class Menu(unohelper.Base, XJobExecutor):
    """This service takes the steps that the worker gives for a menu item.

    A script may pass a job as ``user``, to answer the dialogs in the user's place.
    """

    def __init__(self, context: Any, user: Any = None) -> None:
        self.screen = Screen(_desktop())
        self.user = user or Dialogs(context, _desktop().CurrentFrame.ContainerWindow)

    def trigger(self, item_id: str) -> None:
        """Run a menu item to its end."""
        _link().paused_until = 0
        message, folder = ["start", item_id], str(_user_folder())
        try:
            while (step := _link().ask(solarxl_link.MENU, message, folder)) != ["done"]:
                try:
                    message = ["answer", *self._take_step(*step)]
                except Exception as error:  # UNO's exceptions have no other base
                    message = ["failed", getattr(error, "Message", "") or str(error)]
        except solarxl_link.NoAnswerError as fault:
            self._take_step("say", f"solarxl: {fault}")

    def _take_step(self, name: str, *args: Any) -> tuple[Any, ...]:
        """Take one step, on the workbook or else with the user, and return its answer."""
        if hasattr(self.screen, name):
            return getattr(self.screen, name)(*args) or ()
        return self.user.execute((NamedValue("step", (name, *args)),))


g_ImplementationHelper = unohelper.ImplementationHelper()
for _service in (Bridge, Menu):
    _name = f"org.solarxl.{_service.__name__}"
    g_ImplementationHelper.addImplementation(_service, _name, (_name,))
