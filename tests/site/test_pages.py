"""Every page in a real browser, opened from the folder on disk, on a phone's screen."""

import re

import pytest

from cryo_helpers.publishing import reference
from cryo_helpers.teaching import problems
from cryo_helpers.teaching.location import BOOK, ROOT

pytestmark = pytest.mark.site

SITE = ROOT / "_build" / "html"
PAGES = [path.stem for path in sorted(BOOK.glob("*.md"))] + ["subject-index"]
PAGES += [name.removesuffix(".rst") for name in reference.pages()]
WITHOUT_CODE = """(blocks) => blocks.map((block) => {
  const copy = block.cloneNode(true);
  copy.querySelectorAll("code").forEach((code) => code.remove());
  return copy.textContent;
})"""


@pytest.fixture
def visit(browser):
    page, faults = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("requestfailed", lambda request: faults.append(f"not found: {request.url}"))
    page.route(
        re.compile(r"^(?!file:|data:)"), lambda route: (faults.append(f"outside: {route.request.url}"), route.abort())
    )

    def go(name, query=""):
        page.goto((SITE / f"{name}.html").as_uri() + query)
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    yield go
    page.close()
    assert faults == []


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole_offline(visit, name):
    page = visit(name)
    assert (SITE / f"{name}.html").stat().st_size < 3e6
    assert page.locator("mjx-merror, mjx-mtext[style*=red]").all_text_contents() == []
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    prose = " ".join(page.locator("article :is(p, td, li):not(:has(pre))").evaluate_all(WITHOUT_CODE))
    assert re.findall(r".{20}(?:\$|\*\*[A-Za-z]|<<).{20}", re.sub(r"\w+\*\*\w+", "", prose)) == []
    assert page.locator("article img:not([alt]), article img[alt='']").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 391

    sliders = page.locator(".slider").all()
    assert sliders or not name[0].isdigit()
    for figure in sliders:
        for index in range(figure.locator("input").count()):
            control, seen = figure.locator("input").nth(index), set()
            start = int(control.input_value())
            for key in ("Home", "End", "Home", *["ArrowRight"] * start):
                control.press(key)
                seen.add(figure.locator(".plot").inner_html() + figure.locator(".readout").inner_text())
            assert len(seen) > 1, f"control {index} changes nothing"
        before = figure.locator(".plot").inner_html()
        for control in figure.locator("input").all():
            control.press("End" if control.input_value() == "0" else "Home")
        assert figure.locator(".plot").inner_html() != before


def test_an_answer_box_marks_as_the_package_does(visit):
    exercise, box = problems.find("12.3"), visit("12-vapor-cooled-neck").locator("form.answer").first
    for typed in (exercise.answer(), *exercise.wrong_answers().values(), 1.3 * exercise.answer()):
        box.locator("input").fill(f"{typed:.4g}")
        box.locator("input").press("Enter")
        assert box.locator("output").inner_text()[2:] == exercise.mark(typed).message


def test_search_works_from_disk(visit):
    page = visit("search", "?q=bayonet")
    page.locator("#search-results a[href*='22-lines']").first.wait_for()
    assert page.locator("button.search-button__button:visible").count() <= 1


def test_the_reference_leads_from_a_function_to_its_chapter(visit):
    page = visit("reference/5-vapor_cooling")
    entry = page.locator("dl.function:has(dt[id$='.neck_heat'])")
    assert "flow (kg/s, at least 0)" in entry.inner_text()
    entry.get_by_role("link", name="chapter 12").click()
    page.wait_for_load_state("networkidle")
    assert page.locator("article h1").inner_text().startswith("12. The vapor-cooled neck")
