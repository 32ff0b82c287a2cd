"""From a slider's move to new pixels in real JupyterLab."""

import shutil
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count, cycle
from pathlib import Path
from statistics import median
from typing import Any

from browser import chromium, command, lab, open_notebook
from solver_speed import Rows

from rcteach import views
from rcteach.deliver.coursework.assign import notebook
from rcteach.teach.drawing.controls import Slider
from rcteach.teach.reproduce import NAMES

_MOVES = 20
# Press an arrow key on the slider, and time until the page has painted a frame with the new picture in it.
_MOVE = """async (cell, [slider, key]) => {
    const picture = () => cell.querySelector('.jp-OutputArea-output :is(img, svg[role=img])');
    const before = picture(), start = performance.now();
    const changed = new Promise((done, fail) => {
        setTimeout(() => fail(new Error("The picture did not change.")), 30000);
        const watcher = new MutationObserver(() => {
            if (picture() && picture() != before) { watcher.disconnect(); done(); }
        });
        watcher.observe(cell, {subtree: true, childList: true, attributes: true});
    });
    cell.querySelectorAll('.noUi-handle')[slider].dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    await changed;
    await picture().decode?.();
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""
# What JupyterLab itself takes: a slider that sends back a picture with nothing in it.
_NOTHING = """from ipywidgets import HTML, FloatSlider, VBox, dlink
slider, view = FloatSlider(step=1), HTML()
dlink((slider, "value"), (view, "value"), lambda value: f'<svg role="img" width="{value}" height="9"></svg>')
VBox([slider, view])"""
OWN = "views.sliders"
_OWN = """from rcteach import Concrete, Section, Steel, bending, views
def beam(rho=1.0, fck=25):
    return bending.resistance(Section.rectangle(300, 600, 550, rho / 100 * 300 * 550, Concrete(fck), Steel()))
explorer = views.sliders(beam, rho=(0.2, 4, 0.05), fck=(12, 50, 1))
"""


def _source(name: str) -> str:
    return _OWN if name == OWN else f"from rcteach import views\nexplorer = views.explore({name!r})\n"


def _plan(source: str) -> tuple[str, int, list[str]]:
    """A slider, and the keys to press. Each reaches a new setting, so that nothing comes from a cache.

    It is the first slider with room for all the moves, or else the one with most room.
    """
    scope: dict[str, Any] = {}
    exec(source, scope)
    controls = [item for item in scope["explorer"].design.controls.items() if isinstance(item[1], Slider)]
    plans = []
    for index, (key, slider) in enumerate(controls):
        up, down = (slider.high - slider.start) / slider.step, (slider.start - slider.low) / slider.step
        if slider.marks:
            up, down = sum(at > slider.start for at in slider.stops), sum(at < slider.start for at in slider.stops)
        moves = min(round(max(up, down)), _MOVES)
        if key != "progress":
            plans.append((key, index, ["ArrowRight" if up > down else "ArrowLeft"] * moves))
    return max(plans, key=lambda plan: len(plan[2]))


def sliders(names: Sequence[str] = (), peer: bool = True) -> Rows:
    """Each explorer takes turns with the empty picture, on a page of its own, so that both meet the same noise."""
    yield (
        "Explorer",
        "Slider",
        "rcteach",
        "Empty picture",
        "Multiple",
        *(("interact", "Times faster") if peer else ()),
    )
    names = names or (*views.designs(), OWN)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser, lab(Path(folder)) as address:
        shutil.copy(Path(__file__).with_name("with_interact.py"), folder)
        files = (f"{number}.ipynb" for number in count())

        @contextmanager
        def running(source: str) -> Iterator[Any]:
            Path(folder, file := next(files)).write_bytes(notebook([("code", source)]))
            with browser.new_context(viewport={"width": 1500, "height": 950}) as context:
                open_notebook(page := context.new_page(), address, file)
                command(page, "notebook:run-all-cells")
                page.wait_for_selector(".jp-OutputArea-output :is(img, svg[role=img])", state="attached")
                time.sleep(1.5)
                yield page.locator(".jp-CodeCell").first.element_handle()
                page.evaluate("async () => { await jupyterapp.shell.currentWidget.sessionContext.shutdown() }")

        def move(cell: Any, index: int, press: str) -> float:
            time.sleep(0.05)
            return cell.evaluate(_MOVE, [index, press])

        figures = []
        with running(_NOTHING) as nothing:
            back_and_forth = cycle(("ArrowRight", "ArrowLeft"))
            for name in names:
                key, index, keys = _plan(source := _source(name))
                with running(f"{source}explorer") as cell:
                    pairs = [(move(cell, index, press), move(nothing, 0, next(back_and_forth))) for press in keys]
                ours, empty = map(median, zip(*pairs[1:], strict=True))
                figures.append([ours, empty, ours / empty])
                if peer:
                    with running(f"{source}from with_interact import interact\ninteract(explorer.design)") as cell:
                        theirs = median([move(cell, index, press) for press in keys][1:])
                    figures[-1] += [theirs, theirs / ours]
                yield name, key, *_shown(figures[-1])
        for kind, of_tables in (("the published tables", True), ("the others", False)):
            if rows := [row for name, row in zip(names, figures, strict=True) if (name in NAMES) == of_tables]:
                yield f"(the median of {kind})", "", *_shown([median(column) for column in zip(*rows, strict=True)])


def _shown(figures: list[float]) -> Iterator[str]:
    return map(str.format, ("{:.0f} ms", "{:.0f} ms", "{:.1f}", "{:.0f} ms", "{:.1f}"), figures)
