"""Edit a workbook in the user's own Calc, to see whether its figures follow."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from solarxl.errors import InputError
from solarxl.hosts.libreoffice import install, office


def edited(workbook: bytes, changes: Mapping[str, float], profile: Path) -> bytes:
    """Return an .xlsx file as Calc saves it, once the named cells have their new values.

    The macro looks in the profile, as a Calc that is running already would not get our environment.
    """
    folder = install.own_folder(profile) / "solarxl-trial"
    shutil.rmtree(folder, ignore_errors=True)
    try:
        folder.mkdir()
        (folder / "book.xlsx").write_bytes(workbook)
        (folder / "changes").write_text("".join(f"{n}\n{value}\n" for n, value in changes.items()))
        office.run(profile, "macro:///Standard.solarxl.SolarxlTrial")
        return (folder / "edited.xlsx").read_bytes()
    except OSError:
        raise InputError(
            "LibreOffice did not edit and save a workbook: close it and run 'solarxl install'."
        ) from None
    finally:
        shutil.rmtree(folder, ignore_errors=True)
