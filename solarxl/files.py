"""Helpers that write a file safely: whole or not at all, and never over the input."""

import os
import secrets
import sys
from pathlib import Path

from solarxl.errors import InputError


def is_web_address(name: str) -> bool:
    """Return whether a file's name is a web address, as Excel gives for OneDrive or SharePoint."""
    return name.lower().startswith(("https://", "http://"))


def write_whole(path: Path, content: bytes) -> None:
    """Write a draft beside the target and then rename it, so that a failure leaves the old file."""
    draft = path.with_name(f".solarxl-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.exists() and sys.platform != "win32":  # there a read-only draft cannot be removed
            draft.chmod(path.stat().st_mode & 0o777)
        draft.replace(path)
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. "
            "Check that its folder exists, that it is not read-only and that no program has it open."
        ) from error
    finally:
        if draft.exists():
            draft.unlink()


def refuse_overwrite(source: Path, target: Path, advice: str = "choose another name") -> None:
    """Raise InputError if the output file is the same file as the input."""
    if target.exists() and source.exists() and target.samefile(source):
        raise InputError(f"The output {target} is the input file: {advice}.")
