"""A screen of our own for Calc's windows, and a profile that opens no dialog unasked."""

import subprocess
from contextlib import contextmanager

from solarxl.hosts.libreoffice import install

WIDTH, HEIGHT = 1366, 768
_QUIET = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">{}</oor:items>"""
_ITEM = '<item oor:path="/org.openoffice.{}"><prop oor:name="{}"><value>{}</value></prop></item>'
_SETTINGS = (
    ("Office.Common/Misc", "ShowTipOfTheDay", "false"),
    ("Office.Common/Misc", "FirstRun", "false"),
    ("Setup/Product", "ooSetupLastVersion", "99.9"),
    ("Office.Linguistic/SpellChecking", "IsSpellAuto", "false"),
    ("Office.Common/Save/Document", "WarnAlienFormat", "false"),
    ("Office.Calc/Input", "MoveSelection", "false"),
    ("Office.Calc/Input", "ReplaceCellsWarning", "false"),
)


@contextmanager
def display():
    """The name of a screen of our own."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-dpi", "96"]
    # Otherwise the server resets whenever its last client leaves, and turns away a Calc that is
    # just starting.
    command.append("-noreset")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


def make_profile(folder, bare=False):
    (folder / "user").mkdir(parents=True)
    items = "".join(_ITEM.format(*setting) for setting in _SETTINGS)
    (folder / "user/registrymodifications.xcu").write_text(_QUIET.format(items))
    if not bare:
        install.install(folder)
