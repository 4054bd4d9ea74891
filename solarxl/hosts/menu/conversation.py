"""Run one menu action at a time, from the click to its last step."""

from collections.abc import Sequence
from typing import Any

from solarxl.errors import InputError
from solarxl.hosts.menu import steps
from solarxl.hosts.menu.steps import CancelledError, Host, Steps


class Conversation:
    """This holds the menu action that is under way, between a spreadsheet's messages."""

    def __init__(self) -> None:
        self.action: Steps[None] | None = None

    def advance(self, host: Host, message: Sequence[Any]) -> list[Any]:
        """Take a message from the spreadsheet, and return the next step, or ["done"] at the end.

        A message is "start" and an item's id, "answer" and the last step's answer, or "failed" and
        why the spreadsheet could not take that step.
        """
        kind, *content = message
        if kind == "start":
            self.action = _run_and_report(host, content[0])
        elif self.action is None:
            self.action, kind = steps.say("Python had to be started again: try once more."), "start"
        try:
            if kind == "start":
                return next(self.action)
            if kind == "answer":
                return self.action.send(content)
            return self.action.throw(InputError(f"The spreadsheet refused: {content[0]}"))
        except (StopIteration, InputError):  # the second if not even a message can be shown
            self.action = None
            return ["done"]


def _run_and_report(host: Host, item_id: str) -> Steps[None]:
    """Run an item's action, and show any failure to the user as a message."""
    try:
        from solarxl.hosts.menu import items  # not before a click, to keep the first formula quick

        yield from items.find(item_id)(host)
    except CancelledError:
        pass
    except (InputError, OSError) as error:
        yield from steps.say(str(error))
    except Exception as error:
        yield from steps.say(f"solarxl itself failed ({type(error).__name__}: {error}).")
