"""Real JupyterLab and Voilà, in Chromium."""

import hashlib
import json
import re
import socket
import time
from contextlib import contextmanager
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from browser import command, free_port, lab, open_notebook, server, wait_for_kernel
from playwright.sync_api import expect

from rcteach import views
from rcteach.cli import main
from rcteach.deliver.coursework.assign import notebook
from rcteach.deliver.serving.lessons import fingerprint, originals
from rcteach.working.typeset import quantity

expect.set_options(timeout=30_000)
RED = "[data-mime-type='application/vnd.jupyter.stderr'], mjx-merror, .jupyter-widgets-error-widget"
# The index gives its stage five seconds, which a busy machine may exceed. With its clock stopped, it waits.
PATIENT = "if (window === top) Date.now = () => 0"
T_BEAM = """from rcteach import *
from rcteach import bending, views

def t_beam(As=2000, fck=30):
    shape = dict(b=300, h=700, flange=Flange(1000, 120), layers=[Layer(As, 630)])
    return bending.resistance(Section(**shape, concrete=Concrete(fck), steel=Steel()))

explorer = views.sliders(t_beam, As=(1000, 6000, 100), fck=(20, 50))
explorer"""


def t_beam(As):
    exec(T_BEAM, scope := {})
    return quantity(scope["t_beam"](As).M_Rd, "kN·m")


def fetch(address):
    return build_opener(ProxyHandler({})).open(address).read().decode()


@pytest.fixture(scope="module")
def jupyter(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lessons")
    with lab(folder) as address:
        yield folder, address


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield context.new_page()


def pixels(explorer):
    return hashlib.sha256(explorer.locator(".rc-picture").last.screenshot()).hexdigest()


def drag_to_the_end(page, explorer):
    handle = explorer.locator(".noUi-handle").first
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 400, box["y"] + 5, steps=40)
    page.mouse.up()


@contextmanager
def running(jupyter, page, name, *sources):
    (jupyter[0] / name).write_bytes(notebook([("code", source) for source in sources]))
    open_notebook(page, jupyter[1], name)
    command(page, "notebook:run-all-cells", wait=False)
    yield page.locator(".rc-explorer")
    expect(page.locator(RED)).to_have_count(0)
    page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.shutdown() }")


def test_lab_opens_the_first_lesson_behind_a_token_on_the_loopback(jupyter):
    folder, address = jupyter
    assert f"/lab/tree/{originals()[0].name}?token=" in address
    assert all((folder / lesson.name).exists() for lesson in originals())
    with pytest.raises(HTTPError, match="403"):
        fetch(address.partition("/lab")[0] + "/api/contents")


def test_a_lesson_shows_its_pictures_unrun_then_runs_and_is_still_the_same_lesson(jupyter, page):
    lesson = next(path for path in originals() if "views.explore(" in path.read_text(encoding="utf-8"))
    outputs = [output for cell in json.loads(lesson.read_bytes())["cells"] for output in cell.get("outputs", ())]
    pictures = sum("image/png" in output.get("data", {}) and "text/html" not in output["data"] for output in outputs)
    open_notebook(page, jupyter[1], lesson.name)
    expect(page.locator(".jp-RenderedImage img")).to_have_count(pictures)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)
    command(page, "notebook:run-all-cells")
    expect(page.locator(".rc-readout").first).to_contain_text("=")
    expect(page.locator("mjx-merror, .jupyter-widgets-error-widget")).to_have_count(0)
    command(page, "docmanager:save")
    saved = jupyter[0] / lesson.name
    assert "widget-view" not in (text := saved.read_text(encoding="utf-8")) and '"pygments_lexer"' in text
    assert pictures and fingerprint(saved) == fingerprint(lesson)


def test_a_slider_moves_a_users_own_t_beam(jupyter, page):
    with running(jupyter, page, "own.ipynb", T_BEAM) as explorer:
        expect(explorer.locator(".rc-numbers")).to_contain_text(t_beam(2000))
        expect(explorer.locator(".rc-beam")).to_contain_text("1000")
        before = pixels(explorer)
        drag_to_the_end(page, explorer)
        expect(explorer.locator(".rc-numbers")).to_contain_text(t_beam(6000))
        assert pixels(explorer) != before
        explorer.get_by_role("button", name="Save as PDF").click()
        with page.expect_download() as download:
            explorer.get_by_role("link").click()
        assert download.value.path().read_bytes().startswith(b"%PDF")
        explorer.get_by_role("button", name="Reset").click()
        expect(explorer.locator(".rc-numbers")).to_contain_text(t_beam(2000))
        command(page, "docmanager:save")
    (output,) = json.loads((jupyter[0] / "own.ipynb").read_bytes())["cells"][0]["outputs"]
    assert set(output["data"]) == {"image/png", "text/plain"} and t_beam(2000) in output["metadata"]["image/png"]["alt"]


def test_a_users_figure_print_display_and_fault_show_in_the_explorer_and_nowhere_else(jupyter, page):
    source = """import matplotlib.pyplot as plt, sympy
from rcteach import views

@views.sliders(k=(0, 40))
def graph(k=1):
    print("k is", k)
    display(sympy.Symbol("x") / (40 - k + 1))
    plt.plot([0, k])
    plt.title(f"$k_{{{k}}}$")
    plt.show()
    return 1 / (40 - k)"""
    with running(jupyter, page, "graph.ipynb", source, "print('open:', plt.get_fignums())") as explorer:
        expect(explorer.locator("mjx-container")).to_be_visible()
        expect(page.get_by_text("open: []")).to_be_visible()
        before = pixels(explorer)
        drag_to_the_end(page, explorer)
        expect(explorer.locator(".rc-fault")).to_contain_text("line 11, in graph: return 1 / (40 - k) ZeroDivision")
        expect(explorer.locator(".rc-readout")).to_contain_text("k is 40")
        assert pixels(explorer) != before
        command(page, "logconsole:open")  # Output that belongs to no cell would land here.
        expect(page.locator(".jp-LogConsolePanel")).to_be_visible()
        expect(page.locator(".jp-RenderedImage, .jp-LogConsolePanel .jp-OutputArea-output")).to_have_count(0)


def test_every_explorer_fits_a_laptop_beside_the_file_browser(jupyter, page):
    nine = "lambda b=300, h=600, d=550, As=1500, fck=25, fyk=500, N=0, hogging=False, law=['a', 'b']"
    own = f"views.sliders({nine}: bending.resistance(Section.rectangle(b, h, d, As, Concrete(fck), Steel(fyk))))"
    sources = [f"views.explore({name!r})" for name in views.explorers()]
    with running(
        jupyter, page, "all.ipynb", "from rcteach import *\nfrom rcteach import bending, views", *sources, own
    ) as shown:
        expect(shown.locator("svg[role=img]")).to_have_count(len(sources) + 1, timeout=120_000)
        expect(page.locator("#filebrowser")).to_be_visible()
        beams = [(one := views.explore(name)).frame(one.values)[1].beam for name in views.explorers()]
        expect(shown.locator(".rc-beam")).to_have_count(len(list(filter(None, beams))) + 1)
        for browser_open in (True, False):
            for height in (768, 650):  # The whole screen, and what a browser's own bars leave of it.
                page.set_viewport_size({"width": 1366, "height": height})
                page.wait_for_timeout(500)
                room = page.locator(".jp-NotebookPanel-notebook").bounding_box()
                for source, explorer in zip([*sources, own], shown.all(), strict=True):
                    top, picture = explorer.bounding_box()["y"], explorer.locator(".rc-picture").last.bounding_box()
                    assert picture["y"] + picture["height"] - top <= room["height"], (source, browser_open, height)
                    assert picture["x"] + picture["width"] <= room["x"] + room["width"] and picture["height"] >= 200
                    assert explorer.locator(".rc-picture").first.bounding_box() == pytest.approx(picture, abs=0.1)
            cut = "all => all.filter(one => one.scrollWidth > one.clientWidth).map(one => one.innerText)"
            assert shown.locator(".rc-caption").evaluate_all(cut) == []
            command(page, "application:toggle-left-area")


def test_dragging_during_run_all_then_running_twice_then_restarting(jupyter, page):
    # The last cell keeps the kernel at work in mathtext until the drag is over.
    busy = (
        "import os, time\nfrom matplotlib.mathtext import MathTextParser\nfor n in range(100_000):\n"
        "    MathTextParser('path').parse(f'$x_{{{n}}}$')\n    if os.path.exists('dragged'): break\n"
        "import ipywidgets\nprint('widgets', len(ipywidgets.widgets.widget._instances))"
    )
    ours = "from rcteach import views\nviews.explore('first-beam')"
    theirs = "import matplotlib.pyplot as plt\nviews.sliders(lambda k=1: [plt.title(f'$k_{{{k}}}$'), k], k=(0, 77))"
    with running(jupyter, page, "busy.ipynb", ours, theirs, busy) as shown:
        explorer, count = shown.first, page.locator(".jp-OutputArea-output").get_by_text("widgets ")
        expect(shown).to_have_count(2)
        drag_to_the_end(page, shown.last)
        drag_to_the_end(page, explorer)
        (jupyter[0] / "dragged").touch()
        expect(explorer).to_contain_text("The beam broke")
        expect(shown.last).to_contain_text("result = 77")
        expect(count).to_be_visible()
        first = count.inner_text()
        command(page, "notebook:run-all-cells")
        expect(explorer).not_to_contain_text("The beam broke")
        expect(count).to_have_text(first)
        page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.restartKernel() }")
        wait_for_kernel(page)
        command(page, "notebook:run-all-cells")
        drag_to_the_end(page, explorer)
        expect(explorer).to_contain_text("The beam broke")


def test_a_student_answers_saves_and_sees_it_saved(jupyter, page, tmp_path):
    (tmp_path / "class.csv").write_text("id,name\n7,<b>$x$ *Sample* www.example.org\n")
    main(["assign", str(tmp_path / "class.csv"), "--out", str(tmp_path), "--seed", "s", "--lessons", "2"])
    (handout,) = (tmp_path / "handout").iterdir()
    (jupyter[0] / "mine.ipynb").write_bytes(handout.read_bytes().replace(b"answer = None", b"answer = '160,65 kNm'", 1))
    open_notebook(page, jupyter[1], "mine.ipynb")
    expect(page.locator(".jp-RenderedMarkdown").first).to_contain_text("<b>$x$ *Sample* www.example.org")
    for name in ("notebook:run-all-cells", "docmanager:save", "notebook:run-all-cells"):
        command(page, name)
    expect(page.locator(".jp-OutputArea-output table")).to_contain_text("✓ Recorded: 160.65 kN·m")


@pytest.fixture(scope="module")
def lecture(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecturer's")
    (folder / "mine.py").write_text("WORD = 'beside'")
    cells = [("markdown", "# My <T> beam\nA remark."), ("code", T_BEAM), ("code", "import mine\nprint(mine.WORD)")]
    (folder / "my talk.ipynb").write_bytes(notebook(cells))
    with (
        socket.create_server(("127.0.0.1", port := free_port())),
        server("lecture", str(folder / "my talk.ipynb"), "--no-browser", f"--port={port}") as address,
    ):
        assert f":{port}/" not in address  # That port is busy.
        yield address


@pytest.fixture(scope="module")
def hall(browser, lecture):
    """The index, kept open from one explorer to the next as in a lecture."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.add_init_script(PATIENT)
        (page := context.new_page()).goto(lecture)
        yield page


def stage_of(page):
    return page.locator("iframe").element_handle().content_frame()


def choose(page, name):
    page.get_by_role("link", name=views.explore(name).design.title, exact=True).click()
    return stage_of(page)


@pytest.mark.parametrize("name", views.designs())
def test_a_lecture_page_fits_the_projector(lecture, hall, name):
    hall.goto(f"{lecture}#")
    assert hall.evaluate("document.documentElement.scrollHeight <= innerHeight")
    page = choose(hall, name)
    explorer = page.locator(".rc-explorer")
    expect(page.locator(".rc-title span")).to_have_text(views.explore(name).design.title)
    expect(explorer.locator(".rc-readout")).to_contain_text("=")
    last = explorer.get_by_role("button", name="Save as PDF").bounding_box()
    has_table = bool((one := views.explore(name)).frame(one.values)[1].table)
    assert last["y"] + last["height"] <= 720
    assert explorer.locator(".rc-picture").last.bounding_box()["height"] >= (310 if has_table else 370)
    if has_table:
        expect(explorer.locator(".rc-table table")).to_be_in_viewport(ratio=0.99)
    assert page.evaluate(
        "[...document.querySelectorAll('html, body, #rendered_cells')].every(e => e.scrollHeight <= innerHeight + 1)"
    )
    assert "import" not in page.locator("body").inner_text()
    before = explorer.locator(".rc-readout").inner_text()
    track = explorer.locator(".noUi-base").first
    rail, handle = track.bounding_box(), explorer.locator(".noUi-handle").first.bounding_box()
    taken = abs((handle["x"] - rail["x"]) / rail["width"] - 0.8) < 0.1
    track.click(position={"x": (0.5 if taken else 0.82) * rail["width"], "y": 2})
    expect(explorer.locator(".rc-readout")).not_to_have_text(before, use_inner_text=True)
    if name == "first-beam":
        explorer.get_by_role("button", name="Save as SVG").click()
        with hall.expect_download() as download:
            explorer.get_by_role("link").click()
        assert download.value.path().read_bytes().startswith(b"<?xml")
    page.get_by_role("link", name="all explorers").click()
    expect(hall.get_by_role("heading")).to_contain_text("the explorers")


def test_a_lecturers_own_notebook_joins_the_index_and_asks_nothing_of_the_network(lecture, page):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(lecture)
    page.get_by_role("link", name="My <T> beam").click()
    explorer = page.locator(".rc-explorer")
    expect(explorer).to_contain_text(t_beam(2000))
    drag_to_the_end(page, explorer)
    expect(explorer).to_contain_text(t_beam(6000))
    text = page.locator("body").inner_text()
    assert "A remark." in text and "beside" in text and "import" not in text and text.count("My <T> beam") == 1
    assert [url for url in asked if not url.startswith((lecture, "data:", "blob:"))] == []


def test_the_tour_is_in_the_lecture_with_its_derivations(lecture, page):
    page.goto(lecture)
    page.get_by_role("link", name="A tour").click()
    expect(page.locator(".rc-explorer svg[role=img]")).to_have_count(6, timeout=120_000)
    expect(page.locator("pre", has_text="lambdify")).to_have_count(3)
    expect(page.locator("a[href*='.ipynb']:visible")).to_have_count(0)


def kernel_of(html):
    return re.search(r'"kernelId": "(.+?)"', html)[1]


def ends(lecture, kernel):
    for _ in range(600):
        try:
            fetch(f"{lecture}api/kernels/{kernel}")
        except HTTPError as error:
            return error.code == 404
        time.sleep(0.1)
    return False


def test_a_kernel_ends_with_its_page_however_that_was_opened_and_not_before(lecture, page, browser):
    address = f"{lecture}voila/render/first-beam.ipynb"

    def opened(page):
        page.goto(address)
        expect(page.locator(".rc-readout")).to_contain_text("=")
        return kernel_of(page.content())

    first = opened(page)  # Straight from a bookmark, with no cookie from the index.
    with page.context.expect_event("response", lambda response: "/api/shutdown/" in response.url) as request:
        opened(page)
    assert request.value.status == 204 and ends(lecture, first)
    with browser.new_context() as context:
        dropped = opened(context.new_page())  # Its browser goes without a word.
    never_shown = kernel_of(fetch(address))
    assert ends(lecture, dropped) and ends(lecture, never_shown)
    drag_to_the_end(page, page.locator(".rc-explorer"))  # This page has stood idle for longer than those.
    expect(page.locator(".rc-explorer")).to_contain_text("The beam broke")


def test_the_index_keeps_one_kernel_through_back_and_forward_and_ends_it(lecture, page):
    page.add_init_script(PATIENT)
    page.goto(f"{lecture}#first-beam")  # A bookmark.
    stage = page.frame_locator("iframe")
    drag_to_the_end(page, stage.locator(".rc-explorer"))
    expect(stage.locator(".rc-explorer")).to_contain_text("The beam broke")
    kernel = kernel_of(stage_of(page).inner_html("html"))
    stage.get_by_role("link", name="all explorers").click()
    expect(choose(page, "shear-truss").locator(".rc-explorer")).to_contain_text("stirrup spacing")
    page.go_back()
    expect(page.get_by_role("heading")).to_be_visible()
    page.go_back()
    expect(stage.locator(".rc-title span")).to_have_text("Load a beam until it breaks")
    expect(stage.locator(".rc-readout")).not_to_contain_text("The beam broke")
    expect(stage.locator(".rc-controls")).to_have_count(1)
    assert page.title() == "Load a beam until it breaks" and kernel_of(stage_of(page).inner_html("html")) == kernel
    page.goto("about:blank")
    assert ends(lecture, kernel)


def test_an_explorer_opens_though_the_indexs_kernel_has_gone(lecture, page):
    page.goto(lecture)
    expect(page.frame_locator("iframe").locator(".rc-asked")).to_be_attached()
    stage_of(page).evaluate("dispatchEvent(new Event('beforeunload'))")  # Voilà ends its kernel at this.
    assert ends(lecture, kernel_of(stage_of(page).inner_html("html")))
    page.get_by_role("link", name="Load a beam until it breaks").click()
    expect(page.locator(".rc-readout")).to_contain_text("=")
    page.get_by_role("link", name="all explorers").click()
    expect(choose(page, "shear-truss").locator(".rc-explorer")).to_contain_text("stirrup spacing")


def test_a_page_gets_a_kernel_that_has_already_loaded_the_course(browser, tmp_path):
    source = "import sys\nprint('loaded:', 'rcteach_lessons.l08_shear_truss.explorers' in sys.modules)"
    (tmp_path / "probe.ipynb").write_bytes(notebook([("code", source)]))
    with server("lecture", str(tmp_path / "probe.ipynb"), "--no-browser", f"--port={free_port()}") as address:
        assert all("loaded: True" in fetch(f"{address}voila/render/own-1.ipynb") for _ in range(3))
