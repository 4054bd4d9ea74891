"""Print a workbook to a PDF, through whichever spreadsheet is installed."""

import tempfile
from pathlib import Path

from solarxl.errors import InputError
from solarxl.hosts.excel import application
from solarxl.hosts.libreoffice import office


def to_pdf(workbook: bytes) -> bytes:
    """Return the PDF of a workbook, which must not need the add-in.

    LibreOffice runs on a scratch profile, so it does not disturb one that is already open.
    """
    if application.program():
        return application.to_pdf(workbook)
    if office.program() is None:
        raise InputError(
            "A PDF needs Excel or LibreOffice, and neither was found: export an .xlsx."
        )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        return office.convert(workbook, "pdf", Path(profile))
