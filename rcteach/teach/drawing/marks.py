"""The marks that pictures are made of, and how matplotlib's renderers draw them. Lengths are in pixels."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from .glyphs import outline

# Okabe and Ito's colours stay apart for colour-blind readers. Lines also differ by dash, and points by shape.
BLUE, RED, GREEN, PURPLE, AMBER = "#0072b2", "#d55e00", "#00875f", "#b05c8c", "#b87d00"
INK, GREY, PALE, CONCRETE, WHITE = "#1a1a1a", "#707070", "#e6e6e6", "#e4e2dc", "#ffffff"
DASHES = {"-": None, "--": (9, 5), ":": (2, 4), "-.": (11, 4, 2, 4)}
SERIES = ((BLUE, "-"), (RED, "--"), (GREEN, "-."), (PURPLE, ":"), (AMBER, "-"), (INK, "--"))

Box = tuple[float, float, float, float]  # left, bottom, right, top
_ALIGN = {"left": 0.0, "center": 0.5, "right": 1.0}
_rgba = cache(to_rgba)


class Words(NamedTuple):
    """A line of text. Its baseline passes through the point, which is at its `align` side."""

    text: str
    x: float
    y: float
    size: float
    align: str
    bold: bool = False
    upright: bool = False


class Mark(NamedTuple):
    """A shape. If it is the outline of some text, `words` holds that text."""

    path: Path
    stroke: str | None = None
    width: float = 1.0
    dash: str = "-"
    fill: str | None = None
    alpha: float = 1.0
    clip: Bbox | None = None
    place: Affine2D | None = None
    words: Words | None = None


def polygon(points: Any) -> Path:
    points = np.asarray(points, dtype=float)
    return Path(np.concatenate([points, points[:1]]), closed=True)


def rectangle(box: Box) -> Path:
    left, bottom, right, top = box
    return polygon([(left, bottom), (right, bottom), (right, top), (left, top)])


SHAPES: dict[str, Any] = {
    "o": Path.unit_circle(),
    "s": rectangle((-0.9, -0.9, 0.9, 0.9)),
    "^": polygon([(-1.15, -0.8), (1.15, -0.8), (0, 1.2)]),
    "D": polygon([(-1.2, 0), (0, -1.2), (1.2, 0), (0, 1.2)]),
}


def placed(x: float, y: float, scale: float, upright: bool = False) -> Affine2D:
    cos, sin = (0.0, scale) if upright else (scale, 0.0)
    return Affine2D(np.array([[cos, -sin, x], [sin, cos, y], [0.0, 0.0, 1.0]]))


def text_box(text: str, x: float, y: float, size: float, align: str, bold: bool = False) -> Box:
    """The space that a line takes whose middle is at height `y`, and whose `align` side is at `x`."""
    width = outline(text, bold)[1] * size
    left = x - width * _ALIGN[align]
    return left, y - 0.6 * size, left + width, y + 0.55 * size


@cache
def _legible(colour: str) -> str:
    """The colour, darkened until it has WCAG's contrast of 4.5 on the concrete, which is our darkest ground."""

    def light(rgb: Any) -> float:
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    rgb, ground = np.array(to_rgb(colour)), light(np.array(to_rgb(CONCRETE)))
    while colour != WHITE and ground / light(rgb) < 4.5:
        rgb = np.floor(rgb * 255 * 0.98) / 255
    return to_hex(tuple(rgb))


def lettering(text: str, box: Box, size: float, align: str, colour: str = INK, bold: bool = False) -> Mark:
    baseline = round(box[1] + 0.27 * size)
    words = Words(text, box[0] + (box[2] - box[0]) * _ALIGN[align], baseline, size, align, bold)
    return Mark(outline(text, bold)[0], fill=_legible(colour), place=placed(box[0], baseline, size), words=words)


def paint(renderer: Any, marks: Iterable[Mark], x: float = 0, y: float = 0) -> None:
    """Draw the marks, moved by `x` and `y`."""
    moved = placed(x, y, 1)
    for mark in marks:
        pen = renderer.new_gc()
        pen.set_snap(False)
        pen.set_linewidth(mark.width if mark.stroke else 0)
        if mark.stroke:
            pen.set_foreground(_rgba(mark.stroke), isRGBA=True)
            if mark.dash != "-":
                pen.set_dashes(0, DASHES[mark.dash])
        if mark.clip is not None:
            pen.set_clip_rectangle(mark.clip.translated(x, y))
        place = moved if mark.place is None else mark.place + moved
        renderer.draw_path(pen, mark.path, place, _rgba(mark.fill, mark.alpha) if mark.fill else None)
        pen.restore()
