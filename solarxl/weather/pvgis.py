"""The download of a typical year from PVGIS, the European Commission's service.

No worksheet function calls this.
"""

import queue
import threading
import time
import traceback
from collections.abc import Callable
from typing import Any, NamedTuple

import requests
from pvlib import iotools

from solarxl.errors import InputError
from solarxl.reading.text import tidy
from solarxl.weather.sun import Place

_VERSION = "v5_3/"
_BUSY = (429, 503, 529)  # too many calls, unavailable and overloaded: each asks for a later try
_TRIES = 5
_FIRST_WAIT = 1.0  # seconds; each further one is twice as long
_COLUMNS = {"GHI": "ghi", "DNI": "dni", "DHI": "dhi", "Temperature": "temp_air"}


class Request(NamedTuple):
    """The year to ask PVGIS for, and how to ask."""

    place: Place
    url: str | None  # of the service, without its last word "tmy"
    seconds: float  # the time allowed for all tries and the waits between them
    horizon: bool  # whether the terrain shades the year


def download(request: Request, report: Callable[[str], None]) -> str:
    """Download a typical year, and return it as the text of a weather file.

    A busy service is tried again, and ``report`` is called with a message before each wait.
    """
    deadline, tries = time.monotonic() + request.seconds, 0
    while True:
        outcome, tries = _try_once(request, deadline - time.monotonic()), tries + 1
        if isinstance(outcome, str):
            return outcome
        reply = _find_reply(outcome)
        if reply is None or reply.status_code not in _BUSY:
            raise InputError(_failure_message(outcome, reply, request))
        retry_after = reply.headers.get("Retry-After", "").strip()
        wait = float(retry_after) if retry_after.isdecimal() else _FIRST_WAIT * 2 ** (tries - 1)
        if tries == _TRIES or time.monotonic() + wait >= deadline:
            raise InputError(f"PVGIS is busy ({_describe_status(reply)}): try again later.")
        report(f"PVGIS is busy ({_describe_status(reply)}): trying again in {wait:g} s.")
        time.sleep(wait)


def _try_once(request: Request, seconds: float) -> str | Exception:
    """Ask PVGIS once. Return the file's text, or the exception that stopped it.

    This runs in a thread, because the timeout of ``requests`` limits each silence and not the whole
    reply.
    """
    outcome: queue.SimpleQueue[str | Exception] = queue.SimpleQueue()

    def fetch() -> None:
        try:
            year, meta = iotools.get_pvgis_tmy(
                request.place.latitude,
                request.place.longitude,
                usehorizon=request.horizon,
                url=request.url.rstrip("/") + "/" if request.url else iotools.pvgis.URL + _VERSION,
                timeout=request.seconds,
                coerce_year=None,
            )
            outcome.put(_as_text(year, meta["inputs"], request))
        except Exception as error:  # pvlib raises whatever a strange reply leads to
            outcome.put(error)

    threading.Thread(target=fetch, daemon=True).start()
    try:
        return outcome.get(timeout=max(seconds, 0))
    except queue.Empty:
        return requests.Timeout()


def _find_reply(error: Exception) -> requests.Response | None:
    """Return the HTTP reply behind an error, if there was one.

    pvlib's error drops the status of a reply whose body is JSON, but its traceback still holds the
    reply.
    """
    frames = (frame for frame, _ in traceback.walk_tb(error.__traceback__))
    values = (value for frame in frames for value in frame.f_locals.values())
    return next((value for value in values if isinstance(value, requests.Response)), None)


def _describe_status(reply: requests.Response) -> str:
    """Return a reply's status and message, in a form that is safe to print."""
    try:
        words = str(reply.json()["message"])
    except (ValueError, KeyError, TypeError):
        words = reply.reason or ""
    shown = "".join(filter(str.isprintable, tidy(words)))[:300]
    return f"status {reply.status_code}" + (f": {shown}" if shown else "")


def _failure_message(error: Exception, reply: requests.Response | None, request: Request) -> str:
    """Return the message for a download that has failed for good."""
    address = ", and the address that you gave" if request.url else ""
    if isinstance(error, requests.Timeout):
        return f"PVGIS did not answer in {request.seconds:g} s: try later."
    if reply is None:
        return (
            f"PVGIS cannot be reached ({type(error).__name__}): check the network and the proxy "
            f"(HTTPS_PROXY){address}."
        )
    if not reply.ok:
        return f"PVGIS refused ({_describe_status(reply)})."
    return f"The reply is not a whole PVGIS typical year: check for a proxy's login page{address}."


def _as_text(year: Any, inputs: dict[str, Any], request: Request) -> str:
    """Write a year in the CSV layout of SAM and the NSRDB, which can hold the local time zone.

    PVGIS's own layout cannot.
    """
    site, shade = inputs["location"], "with" if request.horizon else "without"
    head = {
        "Source": f"PVGIS (c) European Union; {shade} the terrain's shade",
        "Latitude": site["latitude"],
        "Longitude": site["longitude"],
        "Time Zone": 0,
        "Elevation": site.get("elevation", 0),
        "Local Time Zone": request.place.utc_offset,
    }
    # The satellite's scan comes some minutes after each stamp.
    times = year.index.shift(round(60 * site.get("irradiance_time_offset", 0)), "min")
    stamps = {name: getattr(times, name.lower()) for name in "Year Month Day Hour Minute".split()}
    table = year[[]].assign(
        **stamps, **{heading: year[column] for heading, column in _COLUMNS.items()}
    )
    lines = ",".join(head), ",".join(map(str, head.values()))
    return "\n".join([*lines, table.to_csv(index=False, lineterminator="\n")])
