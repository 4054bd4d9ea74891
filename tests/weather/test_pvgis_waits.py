"""How solarxl weather waits for a busy service, which a local server stands in for."""

import json
import time

import pytest
from support.pvgis import serving


@pytest.fixture
def ask(run, tmp_path, monkeypatch):
    """Ask a server that gives these replies. Return the waits, and what was reported."""
    waits = []
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(time, "sleep", waits.append)

    def against(*replies, seconds=60):
        with serving(*replies) as service:
            options = "-o", tmp_path / "year.csv", "--url", service.url, "--timeout", seconds
            code, _, reported = run("weather", "Lisbon", *options)
        assert code == 1
        return waits, reported

    return against


def test_each_wait_is_twice_the_last(ask):
    assert ask((503, b""), (429, b""), (529, b""))[0] == [1, 2, 4, 8]


def test_no_wait_goes_past_the_time_limit(ask):
    assert ask((503, b"", ("Retry-After", "3")), (503, b""), seconds=3.9)[0] == [3, 2]


def test_a_long_reason_is_cut_and_a_missing_one_is_the_name_of_the_status(ask):
    busy, refusal = (503, b""), (400, json.dumps({"message": "x" * 301}).encode())
    reported = ask(busy, refusal)[1]
    assert "503: Service Unavailable" in reported and f"400: {'x' * 300})" in reported


def test_a_reply_that_is_no_year_points_at_the_address_that_was_given(ask):
    waits, reported = ask((200, b"<html>Log in</html>"))
    assert not waits and "address" in reported and "refused" not in reported
