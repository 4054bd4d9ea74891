"""These tests run on Windows alone, from .ci/windows/run, which gives them Linux's results."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

LINUX_RESULTS = os.environ.get("SOLARXL_LINUX_RESULTS")

collect_ignore_glob = [] if LINUX_RESULTS else ["*"]


@pytest.fixture(scope="session")
def linux():
    return json.loads(Path(LINUX_RESULTS).read_text())


@pytest.fixture(scope="module", autouse=True)
def account(tmp_path_factory):
    """An empty APPDATA, and the environment's programs on the PATH."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("APPDATA", str(tmp_path_factory.mktemp("Roaming é")))
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        yield


@pytest.fixture
def cmd(tmp_path):
    """Type a line into cmd: its exit code, and all that it printed."""

    def enter(line):
        done = subprocess.run(
            f'cmd /s /c "{line}"',
            cwd=tmp_path,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        return done.returncode, done.stdout

    return enter
