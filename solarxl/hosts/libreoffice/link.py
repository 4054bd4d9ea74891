"""Connect the extension to the worker process.

This file is packed into the extension and runs in LibreOffice's own Python, which may be older than
ours, so it uses the standard library alone.
"""

from __future__ import annotations

import json
import os
import queue
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

TIME_LIMIT = 120.0  # seconds for one call; SOLARXL_TIME_LIMIT overrides it
PAUSE = 60.0  # seconds after a failed start in which no other is tried
MENU = "menu"  # in the place of a function's name, for a message to the menu

_START_LIMIT = 120.0
_GREETING = {"name": "TANK_VOLUME", "args": [1], "folder": None, "faults": []}


class NoAnswerError(Exception):
    """The worker gave no answer. The message says why, and what to do."""


class WorkerLink:
    """The link starts the worker on demand, and again after it has crashed or run out of time.

    What the worker prints as it fails goes to the file ``log``.
    """

    def __init__(self, command: Sequence[str], log: Path = Path(os.devnull)) -> None:
        self.command, self.log = list(command), log
        self.time_limit = float(os.environ.get("SOLARXL_TIME_LIMIT", TIME_LIMIT))
        self.process: subprocess.Popen[bytes] | None = None
        self.replies: queue.Queue[bytes] = queue.Queue()
        self.faults: list[str] = []  # not yet handed to a worker for SOLAR_WHY
        self.failed_start, self.paused_until = "", 0.0
        self.lock = threading.Lock()

    def call(self, name: str, args: Sequence[Any], folder: str | None) -> Any:
        """Return a worksheet function's result, which is #N/A if the worker gives none."""
        try:
            return self.ask(name, args, folder)
        except NoAnswerError as fault:
            self.faults = [*self.faults[-4:], f"{name}: {fault}"]
            return self.faults[0] if name == "SOLAR_WHY" else {"error": "#N/A"}

    def ask(self, name: str, args: Sequence[Any], folder: str | None) -> Any:
        """Return the worker's answer, trying twice, or raise NoAnswerError."""
        with self.lock:
            request = {"name": name, "args": args, "folder": folder, "faults": self.faults}
            for _ in range(2):
                if self.process is None:
                    self._start()
                if reply := self._exchange(request, self.time_limit):
                    self.faults = []
                    return json.loads(reply)
            raise self._logged_error(
                "the worker ended twice without an answer: run 'solarxl doctor'."
            )

    def stop(self) -> None:
        """End the worker, if it is running."""
        if self.process:
            self.process.kill()
            self.process.wait()
            with suppress(OSError):
                self.process.stdin.close()  # type: ignore[union-attr]
        self.process = None

    def _exchange(self, request: dict[str, Any], seconds: float) -> bytes:
        """Send a request and return the reply, which is empty if the worker has ended."""
        assert self.process and self.process.stdin
        with suppress(OSError):
            self.process.stdin.write(json.dumps(request, default=str).encode() + b"\n")
            self.process.stdin.flush()
        try:
            reply = self.replies.get(timeout=seconds)
        except queue.Empty:
            self.stop()
            raise NoAnswerError(
                f"it took more than {seconds:g} s and was stopped: ask for less."
            ) from None
        if reply.endswith(b"\n"):
            return reply
        self.stop()
        return b""

    def _start(self) -> None:
        """Launch the worker and see that it answers. After a failure, try no other start for a
        while.
        """
        if time.monotonic() < self.paused_until:
            raise NoAnswerError(self.failed_start)
        try:
            self._launch()
            if self._exchange(_GREETING, _START_LIMIT):
                return
            cause = "it ended at once"
        except OSError as error:
            cause = str(error)
        except NoAnswerError:
            cause = "it does not answer"
        self.failed_start = f"the worker does not run ({cause}): run 'solarxl doctor'."
        self.paused_until = time.monotonic() + PAUSE
        raise self._logged_error(self.failed_start)

    def _launch(self) -> None:
        # LibreOffice points these at its own Python and libraries.
        foreign = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
        with self._open_log() as log:
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env={key: value for key, value in os.environ.items() if key not in foreign},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        self.replies = queue.Queue()
        threading.Thread(
            target=_read_replies, args=(self.process.stdout, self.replies), daemon=True
        ).start()

    def _logged_error(self, fault: str) -> NoAnswerError:
        """Write a fault to the log, and return it as an error to raise."""
        with suppress(OSError), self._open_log() as log:
            log.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')} {fault}\n".encode())
        return NoAnswerError(fault)

    def _open_log(self) -> IO[bytes]:
        try:
            return self.log.open("ab")
        except OSError:  # the functions work without one
            return Path(os.devnull).open("wb")


def _read_replies(source: IO[bytes], replies: queue.Queue[bytes]) -> None:
    """Put each line of the worker's output in the queue, and an empty one when it ends."""
    with source:
        for line in source:
            replies.put(line)
    replies.put(b"")
