"""A student's coursework in real JupyterLab."""

from assignments import OWN, assign, mark, rows
from browser import command, lab, open_notebook
from playwright.sync_api import expect


def test_sketches_show_unrun_and_every_way_of_answering_is_saved(browser, tmp_path):
    assign(folder := tmp_path / "work", [("7", "Sam Sample")], "--own", OWN)
    (handout,), key = (folder / "handout").iterdir(), rows(folder / "key.csv")
    (home := tmp_path / "home").mkdir()
    (home / "mine.ipynb").write_bytes(handout.read_bytes())
    with lab(home) as address, browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        open_notebook(page := context.new_page(), address, "mine.ipynb")
        page.wait_for_function("document.querySelector('.jp-RenderedMarkdown img')?.naturalWidth > 100")
        cells = page.locator(".jp-CodeCell")

        def type_in(cell, source, run=True):
            cells.nth(cell).locator(".cm-content").fill(source)
            if run:
                page.keyboard.press("Control+Enter")
            return cells.nth(cell).locator(".jp-OutputArea")

        def shows(output, words):
            expect(output).to_contain_text(words, timeout=60_000)

        cells.first.locator(".cm-content").click()
        page.keyboard.press("Control+Enter")
        shows(type_in(1, f'print(work.answer("own-span", abs({key[0]["answer"]})))'), "kN·m")
        type_in(2, f'answer="{key[1]["answer"][1]}"\nwork.answer("own-face", answer)', run=False)
        shows(type_in(3, 'work.answer(\n    "own-tie",\n    f_yd=434.8 MPa,\n)'), "SyntaxError")
        shows(
            type_in(5, 'work.answer("own-bars", count=5, diameter=25)\nimport os; os.chdir("..")'), "diameter = 25 mm"
        )
        command(page, "docmanager:save")
        table = type_in(7, "work.saved()")
        for words in ("answers to 4 of 6", "Typed but not run", "434.8 MPa", "6… No answer yet"):
            shows(table, words)
    (grade,) = mark(home, folder)
    assert list(grade.values())[7:-1] == ["1", "1", "0.33", "0", "1", "0"] and "question 1" not in grade["note"]
