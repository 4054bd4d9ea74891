"""This package builds solarxl-setup.exe on Linux. Only ``steps`` runs on the user's PC."""

from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent


class BuildError(Exception):
    """The setup cannot be built. The message says what to do."""
