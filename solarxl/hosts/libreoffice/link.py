"""The extension's line to the worker process.

This file is packed into the extension and runs in LibreOffice's own Python, which may be older
than ours, so it uses the standard library alone.
"""

from __future__ import annotations

import json
import os
import queue
import subprocess
import threading
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any

TIME_LIMIT = 120.0  # seconds for one call; SOLARXL_TIME_LIMIT overrides it


class Link:
    """Starts the worker on demand, and again after it has crashed or run out of time."""

    def __init__(self, command: Sequence[str]) -> None:
        self.command = list(command)
        self.time_limit = float(os.environ.get("SOLARXL_TIME_LIMIT", TIME_LIMIT))
        self.process: subprocess.Popen[bytes] | None = None
        self.replies: queue.Queue[bytes] = queue.Queue()
        self.faults: list[str] = []  # not yet handed to a worker for SOLAR_WHY
        self.lock = threading.Lock()

    def call(self, name: str, args: Sequence[Any], folder: str | None) -> Any:
        with self.lock:
            request = {"name": name, "args": args, "folder": folder, "faults": self.faults}
            try:
                reply = self._exchange(json.dumps(request, default=str).encode() + b"\n")
            except queue.Empty:
                fault = f"it took more than {self.time_limit:g} s and was stopped: ask for less."
            except OSError as error:
                fault = f"the worker does not run ({error}): run 'solarxl doctor'."
            else:
                self.faults = []
                return json.loads(reply)
            self.stop()
            self.faults = [*self.faults[-4:], f"{name}: {fault}"]
            return self.faults[0] if name == "SOLAR_WHY" else {"error": "#N/A"}

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
            with suppress(OSError):
                self.process.stdin.close()  # type: ignore[union-attr]
        self.process = None

    def _exchange(self, line: bytes) -> bytes:
        for _ in range(2):
            process = self.process or self._start()
            assert process.stdin
            with suppress(OSError):
                process.stdin.write(line)
                process.stdin.flush()
            reply = self.replies.get(timeout=self.time_limit)
            if reply.endswith(b"\n"):
                return reply
            self.stop()
        raise OSError("it ended twice without an answer")

    def _start(self) -> subprocess.Popen[bytes]:
        # LibreOffice points these at its own Python and libraries.
        foreign = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
        self.process = subprocess.Popen(
            self.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={key: value for key, value in os.environ.items() if key not in foreign},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.replies = queue.Queue()
        threading.Thread(
            target=_pump, args=(self.process.stdout, self.replies), daemon=True
        ).start()
        return self.process


def _pump(source: IO[bytes], replies: queue.Queue[bytes]) -> None:
    with source:
        for line in source:
            replies.put(line)
    replies.put(b"")
