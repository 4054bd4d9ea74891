"""Build the extension and its Basic wrappers from the function declarations."""

import io
import json
import sys
import zipfile
from importlib.resources import files

from solarxl import __version__
from solarxl.functions.declare import FUNCTIONS, Function
from solarxl.hosts.libreoffice import menubar

COMMAND_FILE = "solarxl_command.json"

_MANIFEST = """<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="solarxl_component.py"
    manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
  <manifest:file-entry manifest:full-path="Addons.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
  <manifest:file-entry manifest:full-path="Events.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = f"""<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.solarxl"/>
  <version value="{__version__}"/>
  <display-name><name lang="en">solarxl</name></display-name>
</description>
"""
_START = "vnd.sun.star.script:Standard.solarxl.SolarxlStart?language=Basic&amp;location=application"
# An event has one macro, and the user's own comes before ours, so a second event stands by.
_BINDINGS = "".join(
    f"""<node oor:name="{event}" oor:op="replace">
    <prop oor:name="BindingURL"><value>{_START}</value></prop></node>"""
    for event in ("OnStartApp", "OnLoadFinished")
)
_EVENTS = f"""<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
  oor:name="Events" oor:package="org.openoffice.Office">
  <node oor:name="ApplicationEvents"><node oor:name="Bindings">{_BINDINGS}</node></node>
</oor:component-data>
"""


def source(name: str) -> str:
    """Return the text of a file in this package."""
    return files("solarxl.hosts.libreoffice").joinpath(name).read_text(encoding="utf-8")


def worker_command() -> list[str]:
    """Return the command that starts the worker.

    -E and -P keep PYTHONPATH and Calc's working folder, which may hold anyone's files, off the
    import path.
    """
    return [sys.executable, "-E", "-P", "-m", "solarxl.hosts.libreoffice.worker"]


def code() -> dict[str, bytes]:
    """Return the extension's programs and settings, by their paths inside it."""
    names = ("link.py", "screen.py", "dialogs.py", "workbooks.py")
    modules = {f"pythonpath/solarxl_{name}": name for name in names}
    modules["solarxl_component.py"] = "component.py"
    programs = {place: source(name).encode() for place, name in modules.items()}
    return {
        **programs,
        f"pythonpath/{COMMAND_FILE}": json.dumps(worker_command()).encode(),
        "pythonpath/solarxl_functions.json": json.dumps(sorted(FUNCTIONS)).encode(),
        "Addons.xcu": menubar.configuration(),
        "Events.xcu": _EVENTS.encode(),
    }


def package() -> bytes:
    """Return the .oxt file, which is tied to this Python."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as oxt:
        oxt.writestr("META-INF/manifest.xml", _MANIFEST)
        oxt.writestr("description.xml", _DESCRIPTION)
        for place, content in code().items():
            oxt.writestr(place, content)
    return buffer.getvalue()


def basic_module() -> str:
    """Return the Basic module, with a wrapper for each worksheet function."""
    written = map(source, ("functions.bas", "trial.bas"))
    return "\n".join([*written, *map(_wrapper, FUNCTIONS.values())])


def _wrapper(function: Function) -> str:
    """Return the Basic function that stands for a worksheet function.

    Calc drops extra arguments silently, so one spare argument is there to catch them.

    Basic lets Calc handle keystrokes every 16 steps, unless it is told not to within the first 16.
    The running formula would miss an edit made then: it has read its arguments, and ends marked as
    up to date.
    """
    places = range(len(function.args) + 1)
    lines = [
        f"Function {function.name}({', '.join(f'Optional p{i}' for i in places)})",
        "    EnableReschedule(False)",
        f"    Dim args({places[-1]}) As Variant",
        *(f"    If Not IsMissing(p{i}) Then args({i}) = p{i}" for i in places),
        f'    {function.name} = SolarxlCall("{function.name}", args())',
        "End Function",
    ]
    return "\n".join(lines) + "\n"
