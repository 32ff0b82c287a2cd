"""The tour and the published tables, in real JupyterLab on a laptop's screen."""

import pytest
from browser import command, lab, open_notebook, wait_for_kernel
from playwright.sync_api import expect

from rcteach.deliver.coursework.assign import notebook
from rcteach.teach.reproduce import NAMES


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        (page := context.new_page()).set_default_timeout(120_000)
        yield page


def assert_wholly_in_view(page, table):
    table.evaluate("table => table.scrollIntoView({block: 'center'})")
    pane, box = page.locator(".jp-NotebookPanel-notebook").bounding_box(), table.bounding_box()
    assert box["height"] <= 620 and 850 <= table.locator("svg[role=img]").bounding_box()["width"] <= 1050
    for start, size in (("x", "width"), ("y", "height")):
        assert pane[start] <= box[start] and box[start] + box[size] <= pane[start] + pane[size]


def test_a_first_start_opens_the_tour_whose_table_moves_and_a_later_one_returns(page, tmp_path):
    with lab(tmp_path) as address:
        page.goto(address)
        wait_for_kernel(page)
        expect(page.locator(".jp-Notebook h1")).to_contain_text("A tour")
        page.locator(".jp-CodeCell .cm-content").first.click()
        page.keyboard.press("Shift+Enter")
        table = page.locator(".rc-explorer")
        expect(table).to_contain_text("all 5 ticked figures agree", timeout=120_000)
        assert_wholly_in_view(page, table)
        expect(page.locator(".Toastify__toast")).to_have_count(0)
        for key, shown, words in (("Right", "1.10", "no such case"), ("Left", "1.01", "all 5 ticked figures agree")):
            table.locator(".noUi-handle").first.press(f"Arrow{key}")
            expect(table.locator(".widget-readout").first).to_have_text(shown)
            expect(table.locator(".rc-verdict")).to_contain_text(words, timeout=60_000)
        with page.expect_response(
            lambda sent: "workspaces" in sent.url and "03_axial" in (sent.request.post_data or "")
        ):
            page.evaluate("jupyterapp.commands.execute('docmanager:open', {path: '03_axial_force_and_bending.ipynb'})")
        page.wait_for_timeout(2000)
        page.goto("about:blank")
    with lab(tmp_path) as address:
        page.goto(address)
        expect(page.locator(".lm-TabBar-tab.jp-mod-current")).to_contain_text("03_axial", timeout=120_000)
        wait_for_kernel(page)


def test_each_table_is_wholly_on_the_screen_with_its_sliders(page, tmp_path):
    cells = ["from rcteach import views", *(f"views.reproduce({name!r})" for name in NAMES)]
    (tmp_path / "tables.ipynb").write_bytes(notebook([("code", source) for source in cells]))
    with lab(tmp_path) as address:
        open_notebook(page, address, "tables.ipynb")
        command(page, "notebook:run-all-cells")
        shown = page.locator(".rc-explorer")
        expect(shown.locator("svg[role=img]")).to_have_count(len(NAMES), timeout=120_000)
        for _ in ("beside the file browser", "without it"):
            for table in shown.all():
                assert_wholly_in_view(page, table)
                expect(table.locator("svg[role=img]")).to_contain_text("✓")
            command(page, "application:toggle-left-area")
            page.wait_for_timeout(500)
