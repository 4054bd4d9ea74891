"""The worker process: one JSON request a line in, one JSON result a line out."""

import json
import os
import queue
import sys
import threading
from pathlib import Path
from typing import Any

from solarxl import notices
from solarxl.errors import CellError
from solarxl.functions import dispatch


def _encode(value: Any) -> Any:
    if isinstance(value, list):
        return [_encode(item) for item in value]
    return {"error": str(value)} if isinstance(value, CellError) else value


def _listen(requests: queue.Queue[bytes]) -> None:
    """Calc's end closes our input; leave at once then, even in the middle of a long call."""
    for line in sys.stdin.buffer:
        requests.put(line)
    os._exit(0)


def main() -> None:
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        request = json.loads(requests.get())
        for fault in request["faults"]:
            notices.report(fault)
        folder = Path(request["folder"]) if request["folder"] else None
        result = dispatch.call(request["name"], request["args"], folder)
        replies.write(json.dumps(_encode(result)).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
