"""What a lecture page runs in its kernel."""

import asyncio
from html import escape
from typing import Any

import ipywidgets as w
from IPython.display import HTML, display

from ... import views
from ...teach.drawing.live import Live

# One screen and large type at any size of projector: every length follows the window.
_STYLE = """<style>
body { --jp-widgets-font-size: min(1.15vw, 2.1vh); --jp-widgets-inline-height: 1.9em; --jp-notebook-padding: 0px; }
.jp-Cell, .jp-Notebook { padding: 0 !important; }
.jp-OutputArea-output, .jp-RenderedHTMLCommon { padding-right: 0 !important; }
.jp-RenderedMarkdown { padding: 0 1.5vw !important; font-size: min(1.4vw, 2.5vh); }
.rc-title { display: flex; justify-content: space-between; padding: 0 1.5vw; }
.rc-title span { font: bold min(2.1vw, 3.8vh)/1.3 sans-serif; }
.rc-explorer { padding: 0 1.5vw; }
.rc-explorer .rc-controls { grid-template-columns: repeat(5, minmax(0, 1fr)); }
.rc-explorer .rc-picture { max-width: none; max-height: 55vh; }
.rc-explorer .rc-readout { font-size: 1.3em; }
.rc-explorer .rc-extra { display: none; }
.rc-explorer.rc-published .rc-controls { max-width: none; }
.rc-explorer.rc-published .rc-picture { max-height: 59vh; }
.rc-explorer:has(.rc-table table) .rc-picture { max-height: 44vh; }
.rc-explorer:has(.rc-table table) .rc-controls { grid-template-columns: repeat(6, minmax(0, 1fr)); }
.rc-explorer:has(.rc-table table) .rc-caption { font-size: 0.9em; }
.rc-explorer:has(.rc-table table) .rc-buttons { height: 0; overflow: visible; justify-content: end; top: -0.8em; }
.rc-buttons { position: relative; z-index: 1; }
.rc-table, .rc-table .widget-html-content { line-height: 1.3; }
.rc-table p { margin: 0; }
.rc-table table { font-size: min(1.05vw, 1.9vh) !important; }
</style>"""


def heading(title: str) -> None:
    """Begin a lecture page."""
    link = '<a href="/" target="_self">all explorers</a>'
    display(HTML(f'{_STYLE}<div class="rc-title"><span>{escape(title)}</span>{link}</div>'))


def show(name: str) -> None:
    """Put an explorer on a lecture page."""
    explorer = views.explore(name)
    heading(explorer.design.title)
    display(explorer.widget())


def stage() -> None:
    """The page that waits behind the index. It shows whichever explorer `index.js` names in its hidden box."""
    asked, room = w.Text(layout={"display": "none"}).add_class("rc-asked"), w.VBox()
    shown: list[Live] = []

    def swap(change: Any) -> None:
        room.children = ()
        while shown:
            shown.pop().close()
        if change.new in views.designs():
            explorer = views.explore(change.new)
            room.children = (explorer.widget(),)
            shown.extend([explorer.live] if explorer.live else [])

    def prepare(names: list[str]) -> None:
        if names and not asked.value:  # Only behind the index, so that no slider waits for it.
            warm_up(names.pop(0))
        if names:
            later(0.1, prepare, names)

    later = asyncio.get_running_loop().call_later
    later(3, prepare, list(views.designs()))
    asked.observe(swap, "value")
    heading("")
    display(w.VBox([asked, room]))


def warm_up(name: str) -> None:
    """Derive the formulas that an explorer starts with, while no page waits for them."""
    explorer = views.explore(name)
    explorer.frame(explorer.values)[0].layers()
