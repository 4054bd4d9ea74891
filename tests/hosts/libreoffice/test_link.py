"""The worker and the extension's line to it, with no LibreOffice."""

import subprocess
import sys

import pytest
from support.data import project

from solarxl import functions as f
from solarxl.hosts import log
from solarxl.hosts.libreoffice import extension, link

NOT_AVAILABLE = {"error": "#N/A"}


@pytest.fixture
def line(tmp_path):
    made = link.WorkerLink(extension.worker_command(), tmp_path / log.FILE_NAME)
    yield made
    made.stop()


def test_a_simulation_and_a_crash(line, tmp_path):
    """On Windows this hung, as scipy loaded while a thread was reading standard input."""
    home = project(site="Lisbon", people=4)
    assert line.call("SOLAR_RESULT", [home, "npv"], None) == f.SOLAR_RESULT(home, "npv")
    line.process.kill()
    line.process.wait()
    assert line.call("SOLAR_PAD", ["Łódź ☀", 1, 2], None) == [["Łódź ☀", ""]]
    assert list(log.findings(tmp_path)) == []


def test_another_numpy_on_the_pythonpath_is_ignored(line, monkeypatch, tmp_path):
    (tmp_path / "numpy.py").write_text("raise ImportError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert line.call("TANK_VOLUME", [1], None) == 70
    assert subprocess.run(extension.worker_command(), input=b"").returncode == 0


@pytest.mark.parametrize(
    ("command", "logged"),
    [
        ([sys.executable, "-c", "import no_such_library"], "No module named 'no_such_library'"),
        (["no-such-python"], "the worker does not run"),
    ],
)
def test_a_failed_start_is_logged_and_not_tried_again_at_once(line, tmp_path, command, logged):
    line.command = command
    assert [line.call("TANK_VOLUME", [1], None) for _ in range(3)] == [NOT_AVAILABLE] * 3
    assert "solarxl doctor" in line.call("SOLAR_WHY", [], None)
    (finding,) = log.findings(tmp_path)
    assert logged in finding.fix and finding.fix.count("the worker does not run") == 1
    line.command = extension.worker_command()
    assert line.call("TANK_VOLUME", [1], None) == NOT_AVAILABLE
    line.paused_until -= link.PAUSE
    assert line.call("TANK_VOLUME", [1], None) == 70
