"""The worker process reads one JSON request on each line, and writes one line of JSON for each."""

import json
import os
import queue
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from solarxl import notices
from solarxl.errors import CellError
from solarxl.hosts.findings import Finding
from solarxl.hosts.libreoffice import link
from solarxl.hosts.menu.steps import Host
from solarxl.hosts.service import Service


def _encode(value: Any) -> Any:
    """Return a result as JSON can hold it, with each error as an object."""
    if isinstance(value, list):
        return [_encode(item) for item in value]
    return {"error": str(value)} if isinstance(value, CellError) else value


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move Calc's two pipes out of the libraries' reach.

    On Windows, loading scipy hangs while a thread waits on standard input (numpy issue 24290).
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    os.close(nothing)
    return pipes


def _listen(lines: IO[bytes], requests: queue.Queue[bytes]) -> None:
    """Queue each request. When Calc ends and closes our input, exit even in the middle of a call."""
    for line in lines:
        requests.put(line)
    os._exit(0)


def _host(user_folder: Path) -> Host:
    def findings() -> Iterator[Finding]:
        from solarxl.hosts.libreoffice import checks

        return checks.findings(user_folder.parent)

    return Host(user_folder, findings, ";", ".")


def _answer(service: Service, request: dict[str, Any]) -> Any:
    for fault in request["faults"]:
        notices.report(fault)
    folder = Path(request["folder"]) if request["folder"] else None
    if request["name"] == link.MENU:
        return service.menu(_host(Path(request["folder"])), request["args"])
    return _encode(service.call(request["name"], request["args"], folder))


def main() -> None:
    """Answer requests until Calc ends."""
    lines, replies = _take_pipes()
    requests: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(lines, requests), daemon=True).start()
    service = Service()
    while True:
        replies.write(json.dumps(_answer(service, json.loads(requests.get()))).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
