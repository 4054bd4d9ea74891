"""Build solarxl.xlam with no Excel, and put it where Excel loads it."""

import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path, PureWindowsPath

from solarxl.errors import InputError
from solarxl.files import write_whole
from solarxl.hosts import leftovers
from solarxl.hosts.excel import application, ribbon, stock, vba
from solarxl.hosts.excel.vba import Python
from solarxl.xlsx.package import Package

FILE_NAME = "solarxl.xlam"
_VBA_PART = "xl/vbaProject.bin"
STORE_ADVICE = (
    "Windows hides what that edition writes from Excel: install Python from python.org, and make "
    "the environment again with it."
)


def this_python() -> Python:
    """Return the running interpreter, in its windowless form if it has one.

    pip puts xlwings' DLLs in the data folder of its installation scheme, so they are looked for
    there.
    """
    program = Path(sys.executable)
    if (windowless := program.with_name("pythonw.exe")).exists():
        program = windowless
    user_data = sysconfig.get_path("data", sysconfig.get_preferred_scheme("user"))
    folders = [Path(sysconfig.get_path("data")), program.parent, Path(user_data)]
    dll = vba.dll_names()[1]
    folder = next((folder for folder in folders if (folder / dll).exists()), folders[0])
    return Python(_startable_path(str(program)), str(folder))


def other_python(program: str) -> Python:
    """Return the Windows interpreter at a path, for an add-in that is built on another system."""
    folder = PureWindowsPath(program).parent
    return Python(program, str(folder.parent if folder.name.lower() == "scripts" else folder))


def _startable_path(program: str) -> str:
    """Return a form of the path that xlwings' DLL can start.

    The DLL uses the ANSI API, so a path with letters outside the code page needs its short form.
    """
    if sys.platform != "win32" or _in_code_page(program):
        return program
    import win32api

    if _in_code_page(short := win32api.GetShortPathName(program)):
        return str(short)
    raise InputError(
        f"The path {program} has letters outside Windows' code page, so xlwings cannot start "
        "it: install solarxl in a folder with a plainer name."
    )


def _in_code_page(text: str) -> bool:
    return text.isascii() or text.encode("mbcs", "replace").decode("mbcs") == text


def build(python: Python) -> bytes:
    """Return the add-in: xlwings' empty one, with our modules instead of its own, and our tab."""
    from pyopenvba import ExcelFile

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        path.write_bytes(stock.file("quickstart_addin.xlam"))
        with ExcelFile(path) as addin:
            project = addin.vba_project()
            for name in ("Dictionary", "xlwings", "Module1"):
                project.delete_module(name)
            for name, code in vba.modules(python).items():
                put = addin.set_module if name == "ThisWorkbook" else project.add_module
                put(name, code.replace("\n", "\r\n"))
            addin.remove_reference("MSForms")  # unused, and by a path on its author's PC
            addin.save()
        return ribbon.added_to(_renamed(path.read_bytes()))


def _renamed(addin: bytes) -> bytes:
    """Return the add-in without the name and the folder that it inherits from xlwings' file.

    Every add-in that is made from that file would otherwise have the same name.
    """
    from pyopenvba.cfb import CFB
    from pyopenvba.vba import compress, decompress

    old, new = b"MyAddin", b"solarxl"  # of one length, which the project's records state
    package = Package(addin)
    project = CFB.from_bytes(package.parts[_VBA_PART])
    listing = decompress(project.get_stream_in_storage("VBA", "dir"))
    project.write_stream_in_storage("VBA", "dir", compress(listing.replace(old, new)))
    project.write_stream("PROJECT", project.get_stream("PROJECT").replace(old, new))
    package.parts[_VBA_PART] = project.to_bytes()
    workbook = package.xml("xl/workbook.xml")
    for saved_in in workbook.findall("{*}AlternateContent"):
        workbook.remove(saved_in)
    for sheet in workbook.iter("{*}sheet"):
        sheet.set("name", "unused")
    return package.to_bytes()


def is_current(path: Path, python: Python) -> bool:
    """Return whether an add-in holds exactly the code that would be built now."""
    from pyopenvba import ExcelFile

    try:
        with ExcelFile(path) as addin, zipfile.ZipFile(path) as parts:
            return parts.read(ribbon.PART) == ribbon.markup() and all(
                addin.get_module(name).replace("\r\n", "\n").rstrip().endswith(code.rstrip())
                for name, code in vba.modules(python).items()
            )
    except Exception:  # a damaged file is as good as a stale one
        return False


def installed_path() -> Path:
    """Return the add-in's path in XLSTART, whose files Excel opens and by default trusts."""
    return application.profile() / "XLSTART" / FILE_NAME


def is_store_python() -> bool:
    """Return whether this is the Microsoft Store's Python, or an environment made from it."""
    return any("windowsapps" in place.lower() for place in (sys.executable, sys.base_prefix))


def install() -> Path:
    """Build the add-in for this Python, install it, and return its path."""
    if is_store_python():
        raise InputError(f"This is the Microsoft Store's Python. {STORE_ADVICE}")
    path, content = installed_path(), build(this_python())
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content)
    leftovers.remove(application.profile())
    return path


def uninstall() -> bool:
    """Remove the add-in. Return False if there was nothing to remove."""
    leftovers.remove(application.profile())
    try:
        installed_path().unlink()
    except FileNotFoundError:
        return False
    except PermissionError:
        raise InputError("Excel has the add-in open: close Excel and try again.") from None
    return True
