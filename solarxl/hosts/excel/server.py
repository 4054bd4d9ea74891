"""This is the process behind solarxl.xlam. xlwings' DLL starts it with the class id to serve.

It has no console, so it imports the rest only where a failure can be written to the log.
"""

import sys
import traceback

from solarxl.hosts import log
from solarxl.hosts.excel import application


def serve(class_id: str) -> None:
    """Answer calls until Excel ends, when the DLL ends this process too."""
    import pythoncom
    import pywintypes
    from win32com.server import policy, util

    from solarxl.hosts.excel.gateway import Gateway

    gateway = Gateway()
    # pywin32's factory calls this, which would otherwise look for the class in the registry.
    policy.CreateInstance = lambda _, interface: util.wrap(gateway, interface)
    name = pywintypes.IID(class_id)
    factory = pythoncom.MakePyFactory(name)
    # For one use: after a crash, a class that is still listed would keep the DLL from starting anew.
    pythoncom.CoRegisterClassObject(
        name, factory, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.REGCLS_SINGLEUSE
    )
    pythoncom.PumpMessages()


if __name__ == "__main__":
    try:
        serve(sys.argv[1])
    except Exception:
        log.append(application.profile(), traceback.format_exc())
        raise
