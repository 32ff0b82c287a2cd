"""Running a user's function on the drawing thread: never beside a cell, and with all its output gathered.

pyplot, mathtext and the notebook's variables are shared with the cells, and none of them is safe across threads.
"""

import io
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import Any

import matplotlib
from IPython.core.getipython import get_ipython
from matplotlib._pylab_helpers import Gcf
from matplotlib.figure import Figure


class Turns:
    """Cells and users' functions take turns. A cell waits for one frame; frames wait for the cell's end."""

    def __init__(self) -> None:
        self.drawing = threading.RLock()
        self._counting = threading.Lock()
        self._cells = 0
        self._waiting: list[Callable[[], None]] = []
        self._shell: Any = None

    def watch(self) -> None:
        shell: Any = get_ipython()
        if shell is not None and shell is not self._shell:
            self._shell = shell
            self._cells = 0 if shell.displayhook.exec_result is None else 1
            shell.events.register("pre_run_cell", self._cell_starts)
            shell.events.register("post_run_cell", self._cell_ends)

    def _cell_starts(self, info: Any) -> None:
        with self._counting:
            self._cells += 1
        with self.drawing:
            pass

    def _cell_ends(self, result: Any) -> None:
        with self._counting:
            self._cells = max(self._cells - 1, 0)
            waiting, self._waiting = self._waiting, []
        for resume in waiting:
            resume()

    def run(self, draw: Callable[[], None], later: Callable[[], None]) -> None:
        """Call `draw` now; or, while a cell runs, call `later` when that ends."""
        with self.drawing:
            with self._counting:
                if self._cells:
                    self._waiting += [] if later in self._waiting else [later]
                    return
            draw()


TURNS = Turns()


@dataclass
class Captured:
    printed: io.StringIO = field(default_factory=io.StringIO)
    displayed: list[dict[str, Any]] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)


class _Diverted:
    """A stream that keeps what this thread writes. For all else it is the real one, which the kernel still needs."""

    def __init__(self, stream: Any, kept: io.StringIO) -> None:
        self._stream, self._kept, self._thread = stream, kept, threading.get_ident()

    def write(self, text: str) -> int:
        return (self._kept if threading.get_ident() == self._thread else self._stream).write(text)

    def flush(self) -> None:
        if threading.get_ident() != self._thread:
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def _own_figures(figures: list[Figure]) -> Iterator[None]:
    """Give pyplot a clean slate. Every figure that is opened goes into `figures`, and is closed unshown."""

    def gather(*arguments: Any, **options: Any) -> None:
        figures.extend(manager.canvas.figure for _, manager in sorted(Gcf.figs.items()))
        Gcf.destroy_all()

    with ExitStack() as undo:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            open_before = dict(Gcf.figs)
            Gcf.figs.clear()
            undo.callback(Gcf.figs.update, open_before)
            pyplot.draw_if_interactive()  # This loads the backend, which would turn interactive mode on again.
            undo.callback(matplotlib.interactive, matplotlib.is_interactive())
            matplotlib.interactive(False)
            undo.callback(vars(pyplot).update, show=pyplot.show)
            vars(pyplot)["show"] = gather
        undo.callback(gather)
        yield


@contextmanager
def capture() -> Iterator[Captured]:
    """Gather what this thread prints, passes to IPython's `display`, and draws with pyplot."""
    found = Captured()

    def keep(message: dict[str, Any]) -> None:
        if "data" in (content := message["content"]):
            found.displayed.append(dict(output_type="display_data", data=content["data"], metadata=content["metadata"]))

    with TURNS.drawing, ExitStack() as undo:
        streams: list[Any] = [_Diverted(stream, found.printed) for stream in (sys.stdout, sys.stderr)]
        undo.enter_context(redirect_stdout(streams[0]))
        undo.enter_context(redirect_stderr(streams[1]))
        undo.enter_context(_own_figures(found.figures))
        publisher: Any = getattr(get_ipython(), "display_pub", None)
        if hasattr(publisher, "register_hook"):  # Outside a kernel, `display` prints.
            publisher.register_hook(keep)
            undo.callback(publisher.unregister_hook, keep)
        yield found
