"""The book: a slider's move, the longest freeze of a page, and building again.

A page's times are the processor's, from Chromium's trace of its main thread, so a busy machine changes them little.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import nbformat
from browser import chromium
from playwright.sync_api import Browser, Page
from solver_speed import Rows

from rcteach.deliver.serving.lessons import originals

SLOWER, MOVES = 4, 30
_DRAG = """async ([player, moves]) => {
    const slider = player.querySelector('input[type=range]');
    for (let move = 0; move < moves; move++) {
        const lap = move % (2 * slider.max);
        slider.value = Math.min(lap, 2 * slider.max - lap);
        slider.dispatchEvent(new Event('input', {bubbles: true}));
        await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    }
}"""
# The lessons are copies, so that one can be changed.
_BUILD = """import sys; from pathlib import Path; from rcteach.deliver.book import site
site.originals = lambda: sorted(Path(sys.argv[1]).glob("*.ipynb")); site.build(Path(sys.argv[2]))"""


def _tasks(browser: Browser, page: Page, action: Callable[[], object]) -> list[float]:
    """The milliseconds of each task on the page's main thread."""
    browser.start_tracing(page=page, categories=["disabled-by-default-devtools.timeline", "blink.user_timing"])
    action()
    page.evaluate("performance.mark('ours')")
    events = json.loads(browser.stop_tracing())["traceEvents"]
    main = {(one["pid"], one["tid"]) for one in events if one["name"] == "ours"}
    return [
        one.get("tdur", 0) / 1000 for one in events if one["name"] == "RunTask" and (one["pid"], one["tid"]) in main
    ]


def _read(page: Page, path: Path) -> None:
    """Open a page, and scroll to its end."""
    page.goto(path.resolve().as_uri())
    page.wait_for_function("!document.querySelector('.math:not(.rc-typeset)')", polling=500)
    while page.evaluate("scrollBy(0, innerHeight), scrollY + innerHeight < document.body.scrollHeight - 2"):
        page.wait_for_timeout(100)
    page.wait_for_function("!document.querySelector('.rc-player:not([data-ready])')", polling=500)


def pages(book: Path) -> Rows:
    yield "Page", f"Longest task × {SLOWER}", "Each explorer's move", "The slowest"
    with chromium() as browser:
        for path in sorted({book / f"{one.stem.rpartition('-')[0]}.html" for one in book.glob("frames/*.js")}):
            with browser.new_context(viewport={"width": 1366, "height": 768}, offline=True) as context:
                (page := context.new_page()).set_default_timeout(120_000)
                freeze, moves = max(_tasks(browser, page, partial(_read, page, path))), {}
                for player in page.query_selector_all(".rc-player:has(input[type=range])"):
                    player.evaluate("player => player.scrollIntoView()")
                    page.wait_for_timeout(300)
                    tasks = _tasks(browser, page, partial(page.evaluate, _DRAG, [player, MOVES]))
                    moves[player.get_attribute("aria-label")] = sum(tasks) / MOVES
            each = ", ".join(f"{move:.0f}" for move in moves.values())
            yield path.stem, f"{SLOWER * freeze:.0f} ms", f"{each} ms", str(max(moves, key=moves.get))


def book() -> Rows:
    with tempfile.TemporaryDirectory() as scratch:
        lessons, built = Path(scratch, "lessons"), Path(scratch, "book")
        lessons.mkdir()
        for path in originals():
            shutil.copy(path, lessons)

        def build() -> str:
            start = time.perf_counter()
            subprocess.run([sys.executable, "-c", _BUILD, lessons, built], check=True, capture_output=True)
            return f"{time.perf_counter() - start:.0f} s"

        first = build()
        changed = max(lessons.iterdir(), key=lambda path: path.stat().st_size)
        notebook = nbformat.read(changed, 4)
        notebook.cells.append(nbformat.v4.new_markdown_cell("One more sentence."))
        nbformat.write(notebook, changed)
        again = build()
        yield from pages(built)
        yield "Building it all", first, "", ""
        yield f"Again, after a change in {changed.stem}", again, "", ""
