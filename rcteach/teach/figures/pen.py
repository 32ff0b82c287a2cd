"""A draughtsman's habits: labels as numbers or symbols, dimension lines, supports and loads."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...working.checks import Number
from ...working.typeset import quantity
from ..drawing.marks import GREY, INK
from ..drawing.panel import SMALL, Limits, Panel

_SIDES: dict[str, dict[str, Any]] = {
    "left": dict(align="right", dx=-6),
    "right": dict(align="left", dx=6),
    "above": dict(dy=14),
    "below": dict(dy=-14),
}


def label(symbols: bool, name: str, value: float, unit: str = "", digits: int = 3) -> str:
    """`x` in a sketch, and `x = 150 mm` in a drawing. No figure before the point is rounded away."""
    if symbols:
        return name
    whole = len(quantity(abs(value), unit, 6).partition(" ")[0].partition(".")[0])
    return f"{name} = {quantity(value, unit, max(digits, min(whole, 6)))}"


def per_pixel(panel: Panel) -> tuple[float, float]:
    """How far the panel's x goes in one pixel to the right, and its y in one pixel up."""
    frame = panel.frame
    left, bottom, right, top = frame.inner
    return (frame.x[1] - frame.x[0]) / (right - left), (frame.y[1] - frame.y[0]) / (top - bottom)


def strokes(
    panel: Panel, starts: tuple[Number, Number], ends: tuple[Number, Number], *style: Any, **options: Any
) -> None:
    """Many straight lines at once, from the points (x, y) of `starts` to those of `ends`."""
    x0, y0, x1, y1 = map(np.ravel, np.broadcast_arrays(*starts, *ends))
    if x0.size:
        x, y = (np.column_stack([a, b, np.full(a.shape, np.nan)]).ravel() for a, b in ((x0, x1), (y0, y1)))
        panel.line(x, y, *style, **options)


def box(panel: Panel, x: Sequence[float], y: Sequence[float], *style: Any, **options: Any) -> None:
    panel.fill((x[0], x[1], x[1], x[0]), (y[0], y[0], y[1], y[1]), *style, **options)


def dimension(panel: Panel, x: Any, y: Any, text: str, side: str, along: float = 0.5) -> None:
    """A level or upright dimension line: one of `x` and `y` is a pair. Its text goes to that `side` of it."""
    (x, y), (across, up) = np.broadcast_arrays(x, y), per_pixel(panel)
    panel.arrow(x, y, INK, 1.1, both=True)
    dx, dy = (5 * across, 0) if side in ("left", "right") else (0, 5 * up)
    strokes(panel, (x - dx, y - dy), (x + dx, y + dy), INK, width=1)
    panel.text(x[0] + along * (x[1] - x[0]), y[0] + along * (y[1] - y[0]), text, size=SMALL, **_SIDES[side])


def arc(panel: Panel, x: float, y: float, radius: float, degrees: Limits, arrow: bool = False) -> None:
    """Part of a circle, `radius` pixels from the point: an angle, or with `arrow` a moment."""
    turn, (across, up) = np.radians(np.linspace(*degrees, 15)), per_pixel(panel)
    points = np.array([x + radius * across * np.cos(turn), y + radius * up * np.sin(turn)])
    if arrow:
        panel.line(points[0, :-2], points[1, :-2], width=2.2)
        panel.arrow(tuple(points[0, [-4, -1]]), tuple(points[1, [-4, -1]]), INK, 2.2)
    else:
        panel.line(points[0], points[1], width=1.4)


def graph(panel: Panel, x: Limits, y: Limits, xlabel: str, ylabel: str, title: str, symbols: bool = False) -> None:
    """Axes with numbers; or, in a sketch, two arrows from the origin that bear only the labels' symbols."""
    if not symbols:
        return panel.axes(x, y, xlabel, ylabel, title)
    wide, tall = x[1] - x[0], y[1] - y[0]
    panel.blank((x[0] - 0.12 * wide, x[1] + 0.06 * wide), (y[0] - 0.12 * tall, y[1]), title)
    panel.arrow(x, (0, 0), INK, 1.5)
    panel.arrow((0, 0), y, INK, 1.5)
    panel.text(x[1], 0, xlabel.partition(" (")[0], dx=14)
    panel.text(0, y[1], ylabel.partition(" (")[0], dx=-18, dy=-12)


def support(panel: Panel, x: float, y: float, size: float) -> None:
    """A triangle whose tip is at the point, in a drawing to true scale with y upward."""
    panel.fill((x, x - 0.6 * size, x + 0.6 * size), (y, y - size, y - size), GREY, edge=INK)


def uniform_load(panel: Panel, x: Sequence[float], y: float, height: float, text: str) -> None:
    """A uniform load that stands on the level `y`."""
    places, (across, up) = np.linspace(x[0], x[1], 11), per_pixel(panel)
    strokes(panel, (places, y + height), (places, y), INK, width=1.3)
    strokes(panel, (places, y), (places + 3.5 * across * np.array([[-1], [1]]), y + 9 * up), INK, width=1.3)
    panel.line(x, y + height, width=1.3)
    if text:
        panel.text(float(np.mean(x)), y + height, text, dy=14)
