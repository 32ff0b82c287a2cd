"""From a click to a lecture page whose sliders move. The peer is plain Voilà, which starts a kernel for each page."""

import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

from browser import chromium, free_port, server
from solver_speed import Rows

from rcteach import views
from rcteach.deliver.coursework.assign import notebook

_NAMES = views.explorers()[::5]
_TALK = 10  # The seconds for which the lecturer talks before each page.
# True once the page, or the one within it, has a picture and a slider.
_SHOWN = """() => {
    const page = document.querySelector('iframe')?.contentDocument ?? document;
    return page.querySelector('.rc-explorer svg[role=img]') && page.querySelector('.rc-explorer .noUi-handle');
}"""


def _seconds(browser: Any, address: str, click: bool) -> list[float]:
    taken = []
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        for name in _NAMES:
            page.goto(f"{address}#" if click else "about:blank")
            time.sleep(_TALK)
            start = time.perf_counter()
            if click:
                page.locator(f"[data-name={name}]").dispatch_event("click")
            else:
                page.goto(f"{address}voila/render/{name}.ipynb", wait_until="commit")
            page.wait_for_function(_SHOWN, timeout=120_000)
            taken.append(time.perf_counter() - start)
    return taken


def lecture() -> Rows:
    yield "Lecture page", "From our index", "By its address", "Plain Voilà"
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        with server("lecture", "--no-browser", f"--port={free_port()}") as address:
            columns = [_seconds(browser, address, click=True), _seconds(browser, address, click=False)]
        for name in _NAMES:
            source = f"from rcteach import views\nviews.explore({name!r})"
            Path(folder, f"{name}.ipynb").write_bytes(notebook([("code", source)]))
        voila = (sys.executable, "-m", "voila")
        with server(folder, "--no-browser", f"--port={free_port()}", python=voila) as address:
            columns.append(_seconds(browser, address, click=False))
    yield "The first, in a new browser", *(f"{taken[0]:.1f} s" for taken in columns)
    yield f"The median of the next {len(_NAMES) - 1}", *(f"{median(taken[1:]):.1f} s" for taken in columns)
    yield "The slowest of those", *(f"{max(taken[1:]):.1f} s" for taken in columns)
