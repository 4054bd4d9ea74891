import pytest
from support.vba import Excel

from solarxl.cli import main
from solarxl.hosts.excel import application


@pytest.fixture(scope="session")
def python():
    return "C:\\Users\\Zoë Żółć\\my env\\Scripts\\pythonw.exe"


@pytest.fixture(scope="session")
def built(tmp_path_factory, python):
    path = tmp_path_factory.mktemp("addin") / "solarxl.xlam"
    assert main(["install", "--output", str(path), "--python", python]) == 0
    return path


@pytest.fixture
def appdata(tmp_path, monkeypatch):
    """Excel's profile, in a folder of the test's own."""
    monkeypatch.setenv("APPDATA", str(tmp_path / "Zoë A"))
    application.profile().mkdir(parents=True)
    return application.profile()


@pytest.fixture
def excel(built, appdata):
    return Excel(built)
