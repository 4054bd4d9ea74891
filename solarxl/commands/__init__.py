"""The commands. Each module declares its own, imports what they need only when they run, and
each command returns its exit code.
"""

import argparse
from collections.abc import Callable
from typing import Protocol


class Declare(Protocol):
    """Adds a command, and gives the parser for its arguments."""

    def __call__(
        self, name: str, run: Callable[[argparse.Namespace], int], summary: str, epilog: str = ""
    ) -> argparse.ArgumentParser: ...
