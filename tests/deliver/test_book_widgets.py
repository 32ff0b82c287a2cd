"""Live explorers in real JupyterLab, for a reader who types a decimal comma or uses a screen reader."""

import pytest
from browser import command, lab, open_notebook
from look_at_book import barriers
from playwright.sync_api import expect

from rcteach.deliver.coursework.assign import notebook

CELLS = (
    'from rcteach import views\nviews.reproduce("table-3")',
    'views.reproduce("zi-3")',
    'views.sliders(lambda As=2000, cracked=True, note="a": {"A_s": As}, As=(500, 6000, 100))',
    'views.sketch("zi-block")',
)


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("widgets")
    (folder / "widgets.ipynb").write_bytes(notebook([("code", source) for source in CELLS]))
    with lab(folder) as address, browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        open_notebook(page := context.new_page(), address, "widgets.ipynb")
        command(page, "notebook:run-all-cells")
        expect(page.locator(".rc-readout")).to_have_count(3, timeout=120_000)
        yield page


def type_into(box, text, key="Enter"):
    box.click()
    box.press("ControlOrMeta+a")
    box.press_sequentially(text)
    box.press(key)


@pytest.mark.parametrize(
    ("typed", "key", "shown", "zone"), [("0,6", "Enter", "0.60", "1b"), ("3,5", "Tab", "3.50", "3")]
)
def test_a_decimal_comma_is_read(page, typed, key, shown, zone):
    table = page.locator(".rc-explorer").first
    type_into(box := table.locator(".widget-readout").first, typed, key)
    expect(table.locator(".rc-verdict")).to_contain_text(f"In zone {zone}", timeout=60_000)
    expect(box).to_have_text(shown)


def test_a_number_that_is_unclear_is_refused_in_words(page):
    own = page.locator(".rc-explorer").last
    box = own.locator(".widget-readout")
    for typed, said in (("1,200", "could mean 1.200 or 1200"), ("1 200", "bare number"), ("12*100", "bare number")):
        type_into(box, typed)
        expect(own.get_by_role("alert")).to_contain_text(said)
        expect(box).to_have_text("2000")
    type_into(box, "1200")
    expect(own.locator(".rc-numbers")).to_contain_text("1200", timeout=60_000)
    expect(own.get_by_role("alert")).to_have_count(0)


def test_every_control_has_a_name_and_a_slider_says_its_value(page):
    table, marked, own = page.locator(".rc-explorer").all()
    for role, name in (
        ("slider", "ρ steel ratio (%)"),
        ("textbox", "ρ steel ratio (%)"),
        ("combobox", "take ξ from"),
    ):
        expect(table.get_by_role(role, name=name)).to_have_count(1)
    expect(own.get_by_role("checkbox", name="cracked")).to_have_count(1)
    slider = marked.get_by_role("slider", name="steel ratio")
    expect(slider).to_have_attribute("aria-valuetext", "1.01")
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "1.10")
    expect(marked.locator(".rc-verdict")).to_contain_text("no such case", timeout=60_000)
    slider.press("ArrowLeft")


def test_a_screen_reader_gets_the_figures_of_a_published_table(page):
    table = page.locator(".rc-explorer").nth(1)
    expect(table.locator(".rc-verdict")).to_contain_text("A published case", timeout=60_000)
    assert "0.15968 ✓ printed 0.15965" in table.aria_snapshot()


def test_axe_finds_no_barrier_in_our_widgets(page):
    assert barriers(page, ".rc-explorer") == []


def test_a_sketch_has_its_description(page):
    expect(page.get_by_role("img", name="The cubic law falls below")).to_have_count(1, timeout=60_000)
