"""The README and the docs say what is so."""

import doctest
import re

import pytest

from cryo_helpers.teaching.location import NOTEBOOKS, ROOT

README = ROOT / "README.md"


def test_the_readme_example_gives_what_it_shows():
    failed, attempted = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0


def test_the_readme_has_the_ledgers_totals():
    (totals,) = re.findall(r"\d+ claims: [\w, ]+", (NOTEBOOKS / "paper-checks.ipynb").read_text("utf-8"))
    assert totals in " ".join(README.read_text("utf-8").split())


@pytest.mark.parametrize(
    "page", [README, ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]+`", "", page.read_text("utf-8"))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
