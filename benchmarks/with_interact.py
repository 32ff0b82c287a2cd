"""An explorer's figure as it would be written with `ipywidgets.interact`: ordinary pyplot, rebuilt on each move."""

from typing import Any

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np

from rcteach import views
from rcteach.teach.drawing import picture
from rcteach.teach.drawing.explorer import Design
from rcteach.teach.drawing.panel import Frame, Panel
from rcteach.teach.figures import read_out
from rcteach.working.checks import collect_warnings
from rcteach.working.typeset import SUBSCRIPT

_POINT = 0.72  # A pixel in points, at 100 dots an inch.


def _maths(text: str) -> str:
    return SUBSCRIPT.sub(r"$\1_{\2}$", text)


class PlainPanel(Panel):
    def __init__(self, outer: Any) -> None:
        self.frame = Frame(outer, (0, 1), (0, 1), "", None)
        self.marks, self.writing, self.keys, self.taken = [], [], [], []

    def _start(self, frame: Frame) -> None:
        self.frame = frame
        left, bottom, right, top = np.divide(frame.inner, picture.WIDE * 2)
        self.ax = plt.gcf().add_axes(
            (left, bottom, right - left, top - bottom), xlim=frame.x, ylim=frame.y, title=_maths(frame.title)
        )
        if frame.labels:
            self.ax.set(xlabel=_maths(frame.labels[0]), ylabel=_maths(frame.labels[1]))
            self.ax.grid()
        else:
            self.ax.axis("off")

    def line(self, x: Any, y: Any, colour: str = "k", dash: str = "-", width: float = 2.6, label: str = "") -> None:
        self.ax.plot(*np.broadcast_arrays(x, y), color=colour, ls=dash, lw=width * _POINT, label=_maths(label))

    def fill(self, x: Any, y: Any, colour: str, alpha: float = 1.0, edge: str | None = None) -> None:
        self.ax.fill(x, y, facecolor=colour, alpha=alpha, edgecolor=edge)

    def dots(
        self,
        x: Any,
        y: Any,
        colour: str = "k",
        shape: str = "o",
        size: float = 7,
        hollow: bool = False,
        label: str = "",
    ) -> None:
        face = "white" if hollow else colour
        self.ax.plot(
            *np.broadcast_arrays(x, y), shape, color=colour, mfc=face, ms=2 * size * _POINT, label=_maths(label)
        )

    def arrow(self, x: Any, y: Any, colour: str = "k", width: float = 3, both: bool = False) -> None:
        style = dict(arrowstyle="<|-|>" if both else "-|>", color=colour, lw=width * _POINT)
        self.ax.annotate("", (x[1], y[1]), (x[0], y[0]), arrowprops=style)

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = "k",
        align: str = "center",
        dx: float = 0,
        dy: float = 0,
        size: float = 17,
    ) -> None:
        self.ax.annotate(
            _maths(text),
            (x, y),
            (dx, dy),
            textcoords="offset pixels",
            color=colour,
            ha=align,
            va="center",
            size=size * _POINT,
        )

    def write(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = "k",
        align: str = "left",
        size: float = 16,
        bold: bool = False,
    ) -> None:
        self.text(x, y, text, colour, align, size=size)

    def legend(self, corner: str = "upper left") -> None:
        self.ax.legend(loc=corner)


def interact(design: Design) -> None:
    """From here on, this kernel draws every panel with pyplot."""
    vars(picture)["Panel"] = PlainPanel

    def draw(**values: Any) -> None:
        with collect_warnings():
            if design.own:
                function = design.draw.args[0]
                views.draw(found := function(**values))
                print(read_out(found))
            else:
                print(design.draw(picture.Picture(""), **values))
        plt.show()

    plt.rcParams.update({"figure.figsize": np.divide(picture.WIDE, 100), "figure.dpi": 100})
    ipywidgets.interact(draw, **{key: control.widget(control.start) for key, control in design.controls.items()})
