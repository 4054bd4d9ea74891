"""A workbook as a PDF, through whichever spreadsheet is there."""

import tempfile
from pathlib import Path

from solarxl.errors import InputError
from solarxl.hosts.excel import application
from solarxl.hosts.libreoffice import office


def to_pdf(workbook: bytes) -> bytes:
    """The workbook must need no add-in. LibreOffice runs on a scratch profile, beside any open one."""
    if application.program():
        return application.to_pdf(workbook)
    if office.program() is None:
        raise InputError(
            "A PDF needs Excel or LibreOffice, and neither was found: export an .xlsx."
        )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        return office.convert(workbook, "pdf", Path(profile))
