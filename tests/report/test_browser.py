"""The page in Chromium. ONHAT_REPORT names the folder of a whole audit of the paper to look at."""

import json
import os
import shutil
from pathlib import Path

import pytest

from onhat.report.html import page as html

pytestmark = pytest.mark.browser

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
PHONE = {"width": 360, "height": 740}
SHOWN = "article.entry:visible"


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = os.environ.get("ONHAT_CHROMIUM") or shutil.which("chromium")
    assert path, "put chromium on PATH, or name it in ONHAT_CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


def written(audit, folder):
    (folder / "index.html").write_text(html(audit), encoding="utf-8")
    (folder / "audit.json").write_text(json.dumps(audit), encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def paper(request, tmp_path_factory):
    if folder := os.environ.get("ONHAT_REPORT"):
        return Path(folder).resolve()
    audit = request.getfixturevalue("paper_audit")() | {"problems": []}
    return written(audit, tmp_path_factory.mktemp("paper"))


@pytest.fixture(scope="module")
def users(user_audit, tmp_path_factory):
    return written(user_audit, tmp_path_factory.mktemp("users"))


@pytest.fixture(params=["paper", "users"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def visit(browser):
    """Opens a report. Any message, error, dialog or request that it makes fails the test."""
    contexts, faults = [], []

    def opened(folder, anchor="", **options):
        contexts.append(browser.new_context(**options))
        page, address = contexts[-1].new_page(), (folder / "index.html").as_uri()
        for event in "console", "pageerror", "dialog":
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda x: x.url.startswith(address) or faults.append(x.url))
        page.goto(address + anchor)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


def claims(folder):
    return json.loads((folder / "audit.json").read_text(encoding="utf-8"))["claims"]


def shown(page):
    return set(page.locator(SHOWN).evaluate_all("found => found.map(x => x.dataset.claim)"))


def is_in_view(page, anchor):
    """On the screen, and not under the bar of filters."""
    box, bar = (page.locator(f'[id="{x}"]').bounding_box() for x in (anchor, "filters"))
    return bool(box) and bar["y"] + bar["height"] <= box["y"] < page.viewport_size["height"]


def test_the_first_screen_has_the_totals_the_map_and_the_weightiest_cause(visit, paper):
    page = visit(paper, viewport={"width": 1280, "height": 800})
    assert page.locator("#map a").count() == 214
    assert page.locator("#errata h3").first.bounding_box()["y"] < 780


def test_filter_for_what_is_proved_in_part(visit, users):
    page = visit(users)
    page.select_option("#verdict", "part")
    assert shown(page) == {x["id"] for x in claims(users) if x["coverage"] == "part"} != set()


def test_filter_by_verdict(visit, either):
    page = visit(either)
    for verdict in {record["verdict"] for record in claims(either)}:
        page.select_option("#verdict", verdict)
        expected = {x["id"] for x in claims(either) if x["verdict"] == verdict}
        assert shown(page) == expected
        assert page.inner_text("#count") == f"{len(expected)} of {len(claims(either))}"


def test_filters_combine_and_clear(visit, paper):
    page = visit(paper)
    page.select_option("#section", "section-1")
    page.select_option("#verdict", "erratum")
    assert "1.4" in shown(page)
    assert not {"1.1", "3.13"} & shown(page)
    page.click("#filters button")
    assert len(shown(page)) == len(claims(paper))


@pytest.mark.parametrize("query", ["1.1", "(1.1)", " eq-1.1"])
def test_a_label_finds_its_equation_alone(visit, paper, query):
    page = visit(paper)
    page.fill("#search", query)
    assert page.locator(".group:visible").evaluate_all("x => x.map(y => y.id)") == ["eq-1.1"]


def test_search_for_words(visit, users):
    page = visit(users)
    page.fill("#search", "MATRIX loop")
    assert shown(page) == {"1.3"}
    page.fill("#search", "nothing like this")
    assert shown(page) == set()
    assert page.is_visible("#nothing")


@pytest.mark.parametrize("viewport", [PHONE, {"width": 800, "height": 600}])
def test_an_address_leads_to_its_equation(visit, paper, viewport):
    assert is_in_view(visit(paper, "#eq-A.17", viewport=viewport), "eq-A.17")


def test_a_link_wins_over_a_filter_that_hides_its_target(visit, paper):
    page = visit(paper)
    for _ in range(2):  # The second time, the address does not change.
        page.select_option("#verdict", "erratum")
        assert page.is_hidden('[id="eq-1.2"]')
        page.click('#map a[href="#eq-1.2"]')
        assert is_in_view(page, "eq-1.2")


def test_an_address_wins_over_a_filter_too(visit, paper):
    page = visit(paper)
    page.select_option("#section", "section-2")
    page.evaluate("location.hash = 'eq-Table-2'")
    page.wait_for_selector("#eq-Table-2")
    assert is_in_view(page, "eq-Table-2")


def test_by_keyboard_alone(visit, users):
    page = visit(users)
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_url(lambda url: url.endswith("#ledger"))
    assert page.url.endswith("#ledger")
    page.keyboard.press("/")
    page.keyboard.type("1.7")
    assert shown(page) == {"1.7"}
    stops = []
    while "SUMMARY" not in stops and len(stops) < 12:
        page.keyboard.press("Tab")
        stops.append(page.evaluate("document.activeElement.tagName"))
    page.keyboard.press("Enter")
    assert page.locator('[id="claim-1.7"] pre').first.is_visible()


def test_latex_can_be_copied(visit, users):
    page = visit(users, permissions=["clipboard-read", "clipboard-write"])
    entry = page.locator('[id="claim-1.7"]')
    entry.locator("summary").click()
    entry.locator("button").first.click()
    entry.get_by_text("Copied").wait_for()
    expected = r"(\mathrm{CP})\,|112\rangle_{1} = |112\rangle_{1}"
    assert page.evaluate("navigator.clipboard.readText()") == expected


def test_it_reads_without_javascript(visit, paper):
    page = visit(paper, java_script_enabled=False)
    assert page.locator(SHOWN).count() == len(claims(paper))
    assert page.is_hidden("#filters")
    page.click('[id="claim-1.1"] summary')
    assert page.get_by_text("onhat show 1.1").first.is_visible()


def test_no_formula_is_broken_or_cut_off(visit, paper):
    page = visit(paper)
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    broken = """() => [...document.querySelectorAll('math, .untypeset')].filter(formula => {
        const box = formula.getBoundingClientRect();
        const frame = (formula.closest('.line, .value') ?? formula).getBoundingClientRect();
        return formula.tagName != 'math' || !box.width || formula.textContent.includes('\\\\')
            || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
    }).map(formula => formula.outerHTML)"""
    assert page.locator("math").count() > 212
    assert page.evaluate(broken) == []


def test_an_erratum_is_side_by_side_with_its_difference_marked(visit, paper):
    page = visit(paper)
    printed, corrected = (
        page.locator(f'[id="claim-1.4"] .{side} .mark').bounding_box()
        for side in ("printed", "corrected")
    )
    assert printed["y"] == pytest.approx(corrected["y"], abs=3)
    assert printed["x"] < corrected["x"]


def test_a_phone_scrolls_sideways_only_inside_a_wide_formula(visit, either):
    page = visit(either, viewport=PHONE)
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert page.locator(".line").evaluate_all("x => x.some(y => y.scrollWidth > y.clientWidth)")


def luminance(colour):
    channels = (int(x) / 255 for x in colour.removeprefix("rgb(").removesuffix(")").split(","))
    linear = (x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in channels)
    return sum(x * weight for x, weight in zip(linear, (0.2126, 0.7152, 0.0722), strict=True))


def styles(page, selector, *names):
    read = "(found, names) => found.map(x => names.map(name => getComputedStyle(x)[name]))"
    return set(map(tuple, page.locator(selector).evaluate_all(read, list(names))))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_enough_contrast(visit, users, scheme):
    page = visit(users, color_scheme=scheme)
    ((ground,),) = styles(page, "body", "backgroundColor")
    assert (luminance(ground) < 0.1) == (scheme == "dark")
    for ink, fill in styles(page, "a, p, dt, h5, .badge", "color", "backgroundColor"):
        dark, light = sorted(map(luminance, [ink, ground if fill.startswith("rgba") else fill]))
        assert (light + 0.05) / (dark + 0.05) >= 4.5


def test_print_is_light_and_shows_the_evidence(visit, users):
    page = visit(users, color_scheme="dark")
    page.emulate_media(media="print")
    assert styles(page, "body", "backgroundColor") == {("rgb(255, 255, 255)",)}
    assert page.is_hidden("#filters")
    assert page.locator("details pre").last.evaluate("x => x.checkVisibility()")
    assert page.pdf().startswith(b"%PDF")
