"""An explorer's widgets, their layout, and the thread that keeps the picture up with the controls."""

import base64
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as w
from IPython.core.getipython import get_ipython

from ...working.typeset import html
from .capture import TURNS
from .controls import Readout
from .design import Design
from .picture import Picture

# The numbers lie between the controls and the picture, so they are in view during any drag. On a low screen the
# picture shrinks into what is left of the height, down to 60 % of its size.
_STYLE = """
.rc-explorer { --rc-rows: 1; --rc-room: calc(100vh - 275px - 46px * var(--rc-rows)); }
.rc-explorer.rc-rows-2 { --rc-rows: 2; }
.rc-explorer.rc-rows-3 { --rc-rows: 3; }
.rc-controls { grid-template-columns: repeat(auto-fill, minmax(15.5em, 1fr)); gap: 0 1em; }
.rc-published .rc-controls { grid-template-columns: repeat(auto-fit, minmax(12.5em, 1fr)); max-width: 1050px; }
.rc-explorer .rc-controls .widget-slider .noUi-handle { background: #0072b2; border-color: #0072b2; }
.rc-controls .widget-readout { min-width: 3.4em; max-width: 6em; }
.rc-caption { line-height: 1.3; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;
  padding-bottom: 0.3em; margin-bottom: -0.3em; }
.rc-picture { contain: strict; aspect-ratio: var(--w) / var(--h); width: 100%; max-width: calc(var(--w) * 1px);
  max-height: max(var(--h) * 0.6px, var(--rc-room)); }
.rc-readout { font-size: 1.2em; line-height: 1.35; min-height: 5.4em; padding-top: 0.2em; }
.rc-beam { font-size: 0.85em; opacity: 0.8; }
.rc-numbers { font-size: 1.1em; }
.rc-numbers span { display: inline-block; margin-right: 1em; }
.rc-readout sub, .rc-caption sub { line-height: 0; }
.rc-readout pre { margin: 0; font-size: 0.9em; line-height: 1.35; white-space: pre-wrap;
  max-height: 11em; overflow: auto; }
.rc-unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.rc-warning { background: rgba(230, 159, 0, 0.25); }
.rc-fault { background: rgba(213, 94, 0, 0.18); }
"""
# An HTML widget runs no script element, but it does run what an element does once it is in the page.
_ON_THE_PAGE = f'<style onload="{escape(Path(__file__).with_suffix(".js").read_text("utf-8"))}">{_STYLE}</style>'
_FILES = {"svg": "image/svg+xml", "pdf": "application/pdf"}

# One lasting thread for all explorers: the kernel opens a socket for every new thread that sends a message.
_DRAWING = ThreadPoolExecutor(max_workers=1, thread_name_prefix="rcteach")
# The last run of each notebook cell and what it showed, so that running the cell again can close that.
_shown: dict[str, tuple[str, list["Live"]]] = {}


def _running_cell() -> tuple[str | None, str]:
    """The cell's id, and the id of this run of it."""
    shell: Any = get_ipython()
    request = shell.get_parent() if hasattr(shell, "get_parent") else {}
    return request.get("metadata", {}).get("cellId"), request.get("header", {}).get("msg_id", "")


def _captioned(caption: str, control: Any) -> Any:
    control.layout.width, control.layout.margin = "auto", "0"
    label = w.HTML(f'<div class="rc-caption">{caption}</div>', layout={"margin": "0", "min_width": "0"})
    return w.VBox([label, control], layout={"overflow": "hidden"})


def _button(text: str, action: Callable[[], None]) -> Any:
    button = w.Button(description=text, layout={"width": "auto"})
    button.on_click(lambda _: action())
    return button


class Live:
    """A control only notes that the picture is stale. One worker thread draws the newest setting, so a drag
    never replays the values that it passed through, and the kernel stays free to receive the next.
    """

    def __init__(
        self, design: Design, start: Mapping[str, Any], frame: Callable[[Mapping[str, Any]], tuple[Picture, Readout]]
    ) -> None:
        self.design, self._frame, self.closed = design, frame, False
        self._lock = threading.RLock()
        self._stale, self._file = False, ""
        self._size: tuple[int, int] | None = None
        self.worker: Future[None] | None = None

        self.controls = {name: control.widget(start[name]) for name, control in design.controls.items()}
        cells = [_captioned(design.controls[name].caption, widget) for name, widget in self.controls.items()]
        self.case = w.Dropdown(options=list(design.cases), value=None) if design.cases else None
        if self.case is not None:
            self.case.observe(lambda change: self.set(design.cases.get(change.new, {})), "value")
            cells.append(_captioned("go to a published case", self.case))
        # The axes lie under the view, which holds all that moves: one message brings a picture and its numbers.
        layout = {"grid_area": "1 / 1", "min_width": "0", "align_self": "flex-end", "margin": "0"}
        self.axes, self.view = w.HTML(layout=layout), w.HTML(layout=layout)
        self.table, self.link = w.HTML().add_class("rc-table"), w.HTML()
        self.output = w.Output() if design.own else None
        self.buttons = {
            "Reset": _button("Reset", lambda: self.set(start)),
            "SVG": _button("Save as SVG", lambda: self._ask("svg")),
            "PDF": _button("Save as PDF", lambda: self._ask("pdf")),
        }
        parts = [
            w.GridBox(cells).add_class("rc-controls"),
            w.GridBox([self.axes, self.view], layout={"grid_template_columns": "100%"}),
            w.HBox([*self.buttons.values(), self.link]).add_class("rc-buttons"),
            w.HTML(f'{_ON_THE_PAGE}<div style="line-height:1.3">{html(design.alt)}</div>').add_class("rc-extra"),
            self.table if self.output is None else w.VBox([self.table, self.output]),
        ]
        self.box = w.VBox(parts).add_class("rc-explorer").add_class(f"rc-rows-{min((len(cells) + 3) // 4, 3)}")
        if not design.lesson and not design.own:
            self.box.add_class("rc-published")
        if design.own:
            TURNS.watch()
        for name, widget in self.controls.items():
            if name in design.sets:
                widget.observe(partial(self._take_over, name), "value")
            widget.observe(self._moved, "value")

    def claim_cell(self) -> None:
        """Close what an earlier run of the running cell showed."""
        cell, run = _running_cell()
        if cell is not None:
            last_run, shown = _shown.get(cell, (run, []))
            if last_run != run:
                for earlier in (earlier for earlier in shown if earlier is not self):
                    earlier.close()
                shown = []
            _shown[cell] = run, [*shown, self]

    def values(self) -> dict[str, Any]:
        with self._lock:
            return {name: self.design.controls[name].value(widget.value) for name, widget in self.controls.items()}

    def set(self, values: Mapping[str, Any]) -> None:
        with self._lock:  # The worker waits until every control has its value.
            for name, value in values.items():
                self.controls[name].value = self.design.controls[name].position(value)

    def _take_over(self, name: str, change: Any) -> None:
        control = self.design.controls[name]
        if control.value(change.new) != control.value(change.old):  # A browser's slider begins by rounding its value.
            self.set(self.design.sets[name])

    def _ask(self, kind: str) -> None:
        self._file = kind
        self._moved()

    def _moved(self, change: Any = None) -> None:
        with self._lock:
            self._stale = True
            if self.worker is None:
                self.worker = _DRAWING.submit(self._work)

    def _work(self) -> None:
        while True:
            with self._lock:
                if not self._stale or self.closed:
                    self.worker = None
                    return
                self._stale = False
            if self.design.own:
                TURNS.run(self._draw, later=self._moved)
            else:
                self._draw()

    def _draw(self) -> None:
        kind, self._file = self._file, ""
        try:
            picture, readout = self._frame(self.values())
            self.show(picture, readout)
            if kind:
                self._offer(picture, kind)
        except Exception as error:  # A fault of ours must not leave old numbers beside new settings.
            self.show(Picture("", (1, 0)), Readout(verdict=f"No result: rcteach failed on this setting ({error})."))

    def show(self, picture: Picture, readout: Readout) -> None:
        # A setting without a picture keeps the room of the last one, so that the page does not jump during a drag.
        self._size = picture.size if picture.size[1] else self._size
        room = '<div class="rc-picture" style="--w:{};--h:{}">'.format(*self._size) if self._size else "<div>"
        axes, moving = picture.layers() if picture.size[1] else ("", "")
        self.axes.value = f"{room}{axes}</div>"
        self.view.value = f"{readout.html()}{readout.unseen()}{room}{moving}</div>"
        self.table.value, self.link.value = readout.table, ""
        if self.output is not None:
            self.output.outputs = tuple(readout.displayed)
        if self.case is not None and self.case.value:
            chosen = self.design.cases[self.case.value]
            if not chosen.items() <= self.values().items():
                self.case.value = None

    def _offer(self, picture: Picture, kind: str) -> None:
        """A download link: the kernel's folder may be a temporary one, or on another machine."""
        if not picture.size[1]:
            self.link.value = "There is no picture to save."
            return
        content, name = base64.b64encode(picture.export(kind)).decode(), escape(f"{self.design.name}.{kind}")
        self.link.value = f'<a download="{name}" href="data:{_FILES[kind]};base64,{content}"><u>Download {name}</u></a>'

    def wait(self) -> None:
        """Until the picture shows where the controls stand."""
        while worker := self.worker:
            worker.result()

    def close(self) -> None:
        self.closed = True
        self.wait()
        pending = [self.box]
        while pending:
            widget = pending.pop()
            pending += [
                *getattr(widget, "children", ()),
                *(getattr(widget, a) for a in ("layout", "style") if hasattr(widget, a)),
            ]
            widget.close()
