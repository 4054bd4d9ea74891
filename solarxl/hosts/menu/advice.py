"""These menu actions explain an error, check the set-up and show the reference."""

from solarxl import notices
from solarxl.files import write_whole
from solarxl.hosts import health
from solarxl.hosts.findings import FAIL, OK
from solarxl.hosts.menu import manual, steps
from solarxl.hosts.menu.steps import Host, Steps

_NO_REASON = (
    "No solarxl function reports a fault. Look at this formula, and the cells that it reads."
)
_UNKNOWN_NAME = (
    "The formula has a name that the spreadsheet does not know. Check the spelling, put text in "
    "double quotes, and enter the formula again."
)


def why(host: Host) -> Steps[None]:
    """Explain the error in the active cell.

    The cell is calculated again, because the reasons for an error are not saved with a workbook.
    """
    notices.forget()
    yield from steps.recalculate(everything=False)
    view, reasons = (yield from steps.look()), notices.latest()
    opening = f"{view.cell} shows {view.error or 'no error'}."
    if view.error == "#NAME?" and not reasons:
        reasons = [_UNKNOWN_NAME]
    elif not (view.error and notices.latest(causes_only=True)):
        yield from steps.recalculate(everything=True)
        reasons = notices.latest(causes_only=True)
        if reasons:
            opening += " The workbook's functions report:"
        else:
            reasons = [_NO_REASON] if view.error else []
    yield from steps.say("\n\n".join([opening, *reasons]))


def check_setup(host: Host) -> Steps[None]:
    """Check the installation, try five functions in this spreadsheet, and show the findings."""
    found = [*health.examine_python(), *host.findings()]
    results = []
    for name, args in health.CALLS.items():
        results.append((yield from steps.evaluate(host.call(name, *args))))
    found.append(health.compare_functions("this spreadsheet", results))
    faults = sum(finding.status == FAIL for finding in found)
    verdict = f"{faults} of {len(found)} checks failed." if faults else "solarxl works."
    remarks = sorted((f for f in found if f.status != OK), key=lambda f: f.status != FAIL)
    lines = [f"{finding.subject}\n{finding.fix}" for finding in remarks]
    yield from steps.say("\n\n".join([verdict, found[0].subject, *lines]))


def show_help(host: Host) -> Steps[None]:
    """Write the reference as a web page, and open it in the browser."""
    path = host.folder / manual.FILE_NAME
    write_whole(path, manual.page().encode())
    yield from steps.browse(path)
