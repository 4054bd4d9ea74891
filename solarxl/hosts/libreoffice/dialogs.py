"""Take the menu's steps that wait for the user, or show something.

This file runs in LibreOffice's own Python.
"""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK, BUTTONS_YES_NO, DEFAULT_BUTTON_NO
from com.sun.star.awt.MessageBoxResults import YES
from com.sun.star.awt.MessageBoxType import INFOBOX, QUERYBOX
from com.sun.star.awt.PosSize import POS
from com.sun.star.system.SystemShellExecuteFlags import URIS_ONLY
from com.sun.star.task import XJob
from com.sun.star.ui.dialogs.TemplateDescription import FILEOPEN_SIMPLE, FILESAVE_AUTOEXTENSION

_TITLE = "solarxl"
_OK, _CANCEL = 1, 2  # the types of push button
_WIDTH, _MARGIN, _LINE, _LETTERS = 250, 8, 9, 62  # in dialog units, and the letters on a line


class Dialogs(unohelper.Base, XJob):
    """This job shows Calc's dialogs. Each step is a method that is named as in menu/steps.py."""

    def __init__(self, context: Any, window: Any) -> None:
        self.context, self.window = context, window

    def execute(self, arguments: Any) -> tuple[Any, ...]:
        """Take the step that the first argument holds, and return its answer."""
        name, *args = arguments[0].Value
        return getattr(self, name)(*args) or ()

    def say(self, text: str) -> None:
        """Show a message."""
        self._message_box(INFOBOX, BUTTONS_OK, text)

    def confirm(self, question: str) -> tuple[bool]:
        """Return whether the user answers yes."""
        return (self._message_box(QUERYBOX, BUTTONS_YES_NO | DEFAULT_BUTTON_NO, question) == YES,)

    def ask(self, question: str, default: str) -> tuple[str]:
        """Return the text that the user types, or "" if the dialog is cancelled."""
        dialog = self._create_service("awt.UnoControlDialog")
        dialog.setModel(self._question_model(question, default))
        dialog.createPeer(self.window.Toolkit, self.window)
        try:
            outer, inner = self.window.PosSize, dialog.PosSize
            left, top = (outer.Width - inner.Width) // 2, (outer.Height - inner.Height) // 3
            dialog.setPosSize(left, top, 0, 0, POS)
            field = dialog.getControl("answer")
            field.setSelection(uno.createUnoStruct("com.sun.star.awt.Selection", 0, len(default)))
            return (field.Text if dialog.execute() else "",)
        finally:
            dialog.dispose()

    def choose_file(self, suggestion: str, suffix: str) -> tuple[str, bool]:
        """Return the file to write, and True, as the picker itself asks before a file is replaced."""
        picker, path = self._create_service("ui.dialogs.FilePicker"), Path(suggestion)
        picker.initialize((FILESAVE_AUTOEXTENSION,))
        picker.appendFilter(f"{suffix[1:].upper()} (*{suffix})", f"*{suffix}")
        picker.setDefaultName(path.name)
        if path.is_absolute():
            picker.setDisplayDirectory(path.parent.as_uri())
        return uno.fileUrlToSystemPath(picker.SelectedFiles[0]) if picker.execute() else "", True

    def choose_list(self, folder: str) -> tuple[str]:
        """Return the CSV file that the user picks, or "" if the dialog is cancelled."""
        picker = self._create_service("ui.dialogs.FilePicker")
        picker.initialize((FILEOPEN_SIMPLE,))
        picker.setTitle("The list, with a row for each quote")
        picker.appendFilter("CSV (*.csv;*.txt)", "*.csv;*.txt")
        if Path(folder).is_absolute():
            picker.setDisplayDirectory(Path(folder).as_uri())
        return (uno.fileUrlToSystemPath(picker.SelectedFiles[0]) if picker.execute() else "",)

    def browse(self, path: str) -> None:
        """Open a file in the web browser."""
        self._create_service("system.SystemShellExecute").execute(
            Path(path).as_uri(), "", URIS_ONLY
        )

    def _create_service(self, name: str) -> Any:
        manager = self.context.ServiceManager
        return manager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def _message_box(self, kind: Any, buttons: int, text: str) -> int:
        box = self.window.Toolkit.createMessageBox(self.window, kind, buttons, _TITLE, text)
        try:
            return box.execute()
        finally:
            box.dispose()

    def _question_model(self, question: str, default: str) -> Any:
        """Return the model of a dialog with a question, a text field and two buttons."""
        model = self._create_service("awt.UnoControlDialogModel")

        def add(name: str, kind: str, x: int, y: int, width: int, height: int, **more: Any) -> None:
            control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            place = {"PositionX": x, "PositionY": y, "Width": width, "Height": height}
            for key, value in {**place, **more}.items():
                setattr(control, key, value)
            model.insertByName(name, control)

        lines = sum(len(textwrap.wrap(line, _LETTERS)) or 1 for line in question.splitlines())
        inner, tall = _WIDTH - 2 * _MARGIN, lines * _LINE
        add("text", "FixedText", _MARGIN, _MARGIN, inner, tall, Label=question, MultiLine=True)
        add("answer", "Edit", _MARGIN, tall + 12, inner, 14, Text=default)
        add("ok", "Button", 136, tall + 32, 50, 14, Label="OK", PushButtonType=_OK)
        add("cancel", "Button", 192, tall + 32, 50, 14, Label="Cancel", PushButtonType=_CANCEL)
        model.getByName("ok").DefaultButton = True
        model.Title, model.Width, model.Height = _TITLE, _WIDTH, tall + 54
        return model
