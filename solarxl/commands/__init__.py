"""This package holds the subcommands of ``solarxl``.

Each module declares its own commands, and imports what they need only when they run. Each command
returns its exit code.
"""

import argparse
from collections.abc import Callable
from typing import Protocol


class Declare(Protocol):
    """This callback adds a command, and returns the parser for its arguments."""

    def __call__(
        self, name: str, run: Callable[[argparse.Namespace], int], summary: str, epilog: str = ""
    ) -> argparse.ArgumentParser: ...
