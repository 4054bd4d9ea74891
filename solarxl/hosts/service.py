"""Serve a spreadsheet's calls, and prepare for the first simulation in the background."""

import gc
import threading
from collections.abc import Sequence
from typing import Any

from solarxl.functions import dispatch
from solarxl.functions.declare import FUNCTIONS
from solarxl.hosts.menu.conversation import Conversation
from solarxl.hosts.menu.steps import Host
from solarxl.hosts.warmup import simulate
from solarxl.weather.sources import Folder

LIGHT = ("Cost", "Money", "Sizing", "Help")  # functions that need none of a simulation's libraries


def _warm_up() -> None:
    simulate()
    gc.freeze()  # or every few calls would pause while the collector walks the libraries


class Service:
    """The service answers function calls and menu messages. It simulates a year in the background
    as it starts.

    Calls that need the same libraries wait for that, since two threads that import one package can
    each be given it half made.
    """

    def __init__(self) -> None:
        self.conversation = Conversation()
        self.loading = threading.Thread(target=_warm_up, daemon=True)
        self.loading.start()

    def call(self, name: str, args: Sequence[Any], folder: Folder, cell: str | None = None) -> Any:
        """Return the result of a worksheet function."""
        if name in FUNCTIONS and FUNCTIONS[name].category not in LIGHT:
            self.loading.join()
        return dispatch.call(name, args, folder, cell)

    def menu(self, host: Host, message: Sequence[Any]) -> list[Any]:
        """Pass a message to the menu, and return the menu's next step."""
        self.loading.join()
        return self.conversation.advance(host, message)
