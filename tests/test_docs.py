"""The manual is in step with the product."""

import doctest
import re

import pytest
from support.data import ROOT

from solarxl import reference

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_reference_is_made_from_the_declarations():
    assert (ROOT / "docs/reference.md").read_text("utf-8") == reference.page()
    assert (ROOT / "docs/internal-functions.md").read_text("utf-8") == reference.internal_page()


@pytest.mark.parametrize("name", ["SOLAR_QUOTE_KIT", "SOLAR_QUOTE_WORDS", "SOLAR_FORM"])
def test_a_templates_own_function_has_its_entry_on_the_internal_page_alone(name):
    assert name not in reference.page() and f"#### {name}\n" in reference.internal_page()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.filterwarnings("ignore::solarxl.ProjectWarning")
def test_the_python_guide_runs():
    failed, tried = doctest.testfile(ROOT / "docs/python.md", False, encoding="utf-8")
    assert tried > 10 and not failed


def test_ci_runs_the_readmes_test_command():
    command = (ROOT / ".ci/run").read_text().splitlines()[-1]
    assert "pytest" in command and command in (ROOT / "README.md").read_text("utf-8").splitlines()
