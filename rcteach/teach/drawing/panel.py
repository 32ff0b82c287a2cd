"""One panel of a picture: a graph with axes or a blank drawing, in the coordinates of its data."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from ...working.typeset import figures
from .glyphs import outline
from .marks import GREY, INK, PALE, SHAPES, WHITE, Box, Mark, Words, lettering, placed, polygon, rectangle, text_box

Limits = tuple[float, float]
TEXT, SMALL = 17, 15
_MARGINS = (82, 52, 20, 36)
_SIDESTEPS = sorted(range(-120, 121, 4), key=abs)


def headroom(value: float) -> float:
    """A round limit just above `value`. It moves in steps, so axes stand still while a slider moves a little."""
    decade = 10.0 ** np.floor(np.log10(value := 1.04 * max(value, 1e-12)))
    return float(decade * next(step for step in (1, 1.5, 2, 3, 4, 6, 8, 10) if step * decade >= value))


class Frame(NamedTuple):
    """All that decides a panel's background."""

    outer: Box
    x: Limits
    y: Limits
    title: str
    labels: tuple[str, str] | None
    fine: bool = False

    @property
    def inner(self) -> Box:
        left, bottom, right, top = _MARGINS if self.labels else (4, 4, 4, _MARGINS[3])
        return self.outer[0] + left, self.outer[1] + bottom, self.outer[2] - right, self.outer[3] - top

    def pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        left, bottom, right, top = self.inner
        return (
            left + (x - self.x[0]) * ((right - left) / (self.x[1] - self.x[0])),
            bottom + (y - self.y[0]) * ((top - bottom) / (self.y[1] - self.y[0])),
        )


def _ticks(limits: Limits, most: float) -> list[float]:
    low, high = sorted(limits)
    slack = 1e-9 * (high - low)
    values = MaxNLocator(max(int(most), 2), steps=[1, 2, 5, 10]).tick_values(low, high)
    return [0.0 if abs(value) < slack else value for value in values if low - slack <= value <= high + slack]


@lru_cache(maxsize=64)
def background(frame: Frame) -> tuple[list[Mark], list[tuple[str, Box]]]:
    """A panel's title, axes and grid, and the space that their text takes."""
    left, bottom, right, top = frame.inner
    marks, taken = [], []

    def write(text: str, x: float, y: float, size: float, align: str, bold: bool = False) -> None:
        taken.append((text, box := text_box(text, x, y, size, align, bold)))
        marks.append(lettering(text, box, size, align, INK, bold))

    def rule(x: Any, y: Any, colour: str, width: float = 1) -> None:
        marks.append(Mark(Path(np.round(np.column_stack(np.broadcast_arrays(x, y))) + 0.5), colour, width))

    if frame.title:
        write(frame.title, (left + right) / 2, frame.outer[3] - 14, TEXT, "center", bold=True)
    if frame.labels is None:
        return marks, taken
    if frame.fine:
        for value in _ticks(frame.x, (right - left) / 12):
            rule(frame.pixels(value, 0)[0], (bottom, top), PALE, 0.5)
        for value in _ticks(frame.y, (top - bottom) / 8):
            rule((left, right), frame.pixels(0, value)[1], PALE, 0.5)
    grid = "#b0b0b0" if frame.fine else PALE
    for value in _ticks(frame.x, (right - left) / 52):
        rule(at := frame.pixels(value, 0)[0], (bottom, top), GREY if value == 0 else grid)
        write(figures(value).replace("-", "−"), at, bottom - 14, SMALL, "center")
    for value in _ticks(frame.y, (top - bottom) / 36):
        rule((left, right), at := frame.pixels(0, value)[1], GREY if value == 0 else grid)
        write(figures(value).replace("-", "−"), left - 6, at + 3 if at < bottom + 5 else at, SMALL, "right")
    rule((left, left, right), (top, bottom, bottom), INK)
    write(frame.labels[0], (left + right) / 2, bottom - 37, TEXT, "center")
    path, length = outline(frame.labels[1])
    x, y = frame.outer[0] + 19, (bottom + top - length * TEXT) / 2
    words = Words(frame.labels[1], x, (bottom + top) / 2, TEXT, "center", upright=True)
    marks.append(Mark(path, fill=INK, place=placed(x, y, TEXT, upright=True), words=words))
    taken.append((frame.labels[1], (x - 14, y, x + 4, y + length * TEXT)))
    return marks, taken


@lru_cache(maxsize=1024)  # Most of a table stays the same from one move to the next.
def _written(text: str, x: float, y: float, size: float, align: str, colour: str, bold: bool) -> tuple[Box, Mark]:
    box = text_box(text, x, y, size, align, bold)
    return box, lettering(text, box, size, align, colour, bold)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class Panel:
    """Call `axes` or `blank` first, then draw. Text is drawn last, and steps aside for text already there."""

    def __init__(self, outer: Box) -> None:
        self.marks: list[Mark] = []
        self.writing: list[Mark] = []
        self.keys: list[tuple[str, str, str, str]] = []
        self._start(Frame(outer, (0, 1), (0, 1), "", None))

    def _start(self, frame: Frame) -> None:
        self.frame = frame
        self.taken = list(background(frame)[1])
        self._clip = Bbox.from_extents(*frame.inner)

    def axes(self, x: Limits, y: Limits, xlabel: str, ylabel: str, title: str = "", fine: bool = False) -> None:
        """A graph. `fine` adds a close grid, for reading values off paper."""
        self._start(Frame(self.frame.outer, x, y, title, (xlabel, ylabel), fine))

    def blank(self, x: Limits, y: Limits, title: str = "", true_scale: bool = False) -> None:
        """A drawing without axes. `true_scale` widens one range about its middle so that angles are true."""
        if true_scale:
            left, bottom, right, top = self.frame.inner
            stretch = abs((y[1] - y[0]) / (x[1] - x[0])) * (right - left) / (top - bottom)

            def widen(limits: Limits, factor: float) -> Limits:
                middle, half = (limits[0] + limits[1]) / 2, max(factor, 1) * (limits[1] - limits[0]) / 2
                return middle - half, middle + half

            x, y = widen(x, stretch), widen(y, 1 / stretch)
        self._start(Frame(self.frame.outer, x, y, title, None))

    def _points(self, x: Any, y: Any) -> np.ndarray:
        across, up = self.frame.pixels(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        points = np.empty((max(across.size, up.size), 2))
        points[:, 0], points[:, 1] = across, up
        return points

    def line(self, x: Any, y: Any, colour: str = INK, dash: str = "-", width: float = 2.6, label: str = "") -> None:
        """A line through the points; NaN leaves a gap."""
        self.marks.append(Mark(Path(self._points(x, y)), colour, width, dash, clip=self._clip))
        if label:
            self.keys.append((label, colour, dash, ""))

    def fill(self, x: Any, y: Any, colour: str, alpha: float = 1.0, edge: str | None = None) -> None:
        self.marks.append(Mark(polygon(self._points(x, y)), edge, 1.8, fill=colour, alpha=alpha, clip=self._clip))

    def dots(
        self,
        x: Any,
        y: Any,
        colour: str = INK,
        shape: str = "o",
        size: float = 7,
        hollow: bool = False,
        label: str = "",
    ) -> None:
        """Points of radius `size`. Those outside the panel are left out."""
        points, (left, bottom, right, top), unit = self._points(x, y), self.frame.inner, SHAPES[shape]
        points = points[np.all((points >= (left - 1, bottom - 1)) & (points <= (right + 1, top + 1)), axis=1)]
        if len(points):
            path = Path((points[:, None] + size * unit.vertices).reshape(-1, 2), np.tile(unit.codes, len(points)))
            self.marks.append(
                Mark(path, colour if hollow else WHITE, 1.8 if hollow else 1, fill=WHITE if hollow else colour)
            )
        if label:
            self.keys.append((label, colour, "hollow" if hollow else "", shape))

    def arrow(
        self, x: Sequence[float], y: Sequence[float], colour: str = INK, width: float = 3, both: bool = False
    ) -> None:
        """An arrow from the first point to the second; `both` makes it a dimension line."""
        ends = self._points(x, y)
        length = float(np.hypot(*(ends[1] - ends[0])))
        if length < 2:
            return
        head = min(6 + 2.6 * width, length / 2 if both else length) * (ends[1] - ends[0]) / length
        side = 0.38 * np.array([-head[1], head[0]])
        self.marks.append(Mark(Path([ends[0] + 0.8 * head if both else ends[0], ends[1] - 0.8 * head]), colour, width))
        for tip, back in [(ends[1], -head), (ends[0], head)] if both else [(ends[1], -head)]:
            self.marks.append(Mark(polygon([tip, tip + back + side, tip + back - side]), fill=colour))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        align: str = "center",
        dx: float = 0,
        dy: float = 0,
        size: float = TEXT,
    ) -> None:
        """A label at a point, moved by `dx` and `dy` pixels and kept inside the panel."""
        across, up = self.frame.pixels(x, y)
        text = text.replace(" -", " −") if text[0] != "-" else "−" + text[1:]
        left, bottom, right, top = text_box(text, across + dx, up + dy, size, align)
        room = self.frame.inner if self.frame.labels else self.frame.outer
        shift = max(room[0] + 3 - left, 0) + min(self.frame.outer[2] - 2 - right, 0)
        lift = max(room[1] + 2 - bottom, 0) + min(room[3] - top, 0)
        for step in _SIDESTEPS:
            box = (left + shift, bottom + lift + step, right + shift, top + lift + step)
            if room[1] <= box[1] and box[3] <= room[3] + 1e-6 and not any(_overlap(box, t) for _, t in self.taken):
                break
        self.taken.append((text, box))
        self.writing += [Mark(rectangle(box), fill=WHITE, alpha=0.72), lettering(text, box, size, align, colour)]

    def write(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = INK,
        align: str = "left",
        size: float = 16,
        bold: bool = False,
    ) -> None:
        """Text exactly at a point, as in a table. It does not step aside."""
        box, mark = _written(text, *self.frame.pixels(x, y), size, align, colour, bold)
        self.taken.append((text, box))
        self.writing.append(mark)

    def legend(self, corner: str = "upper left") -> None:
        """The key to every labelled line and point so far."""
        left, bottom, right, top = self.frame.inner
        width = 52 + SMALL * max(outline(key[0])[1] for key in self.keys)
        height = 21 * len(self.keys) + 6
        x = left + 6 if "left" in corner else right - width - 2
        y = top - 2 if "upper" in corner else bottom + height + 5
        self.taken.append(("legend", box := (x, y - height, x + width, y)))
        self.writing.append(Mark(rectangle(box), PALE, fill=WHITE, alpha=0.85))
        for row, (label, colour, style, shape) in enumerate(self.keys):
            at = y - 13 - 21 * row
            if shape:
                key = Mark(SHAPES[shape], colour, 1.6, fill=WHITE if style else colour, place=placed(x + 22, at, 5.5))
            else:
                key = Mark(Path([(x + 6, at), (x + 38, at)]), colour, 2.6, style)
            self.writing += [key, lettering(label, text_box(label, x + 45, at, SMALL, "left"), SMALL, "left")]
