"""Sketches of rounding errors and tolerances."""

from rcteach.teach.drawing.marks import BLUE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, strokes
from rcteach.teach.sketchbook import sketch


@sketch(
    "error-and-slope",
    "Two graphs of a result y against an input u. An error Δu in the input becomes the error Δy in the result. Where "
    "the graph is flat Δy is small, and where it is steep Δy is large.",
    (960, 300),
)
def _slope(picture: Picture) -> None:
    for panel, slope, title in zip(picture.split(1, 1), (0.4, 2.5), ("A gentle slope", "A steep slope"), strict=True):
        panel.blank((-2.5, 12), (-2, 10.5), title, true_scale=True)
        panel.arrow((0, 10.5), (0, 0), INK, 1.5)
        panel.arrow((0, 0), (0, 10), INK, 1.5)
        panel.text(10.5, 0, "input u", dy=-18, size=SMALL)
        panel.text(0, 9.6, "result y", align="left", dx=10, size=SMALL)
        top = 4.5 + 1.5 * slope
        panel.fill((5, 6.5, 6.5, 0, 0, 5), (0, 0, top, top, 4.5, 4.5), BLUE, 0.25)
        reach = min(4, 3.8 / slope)
        panel.line((5 - reach, 5.6 + reach), (4.5 - reach * slope, 4.5 + (reach + 0.6) * slope))
        dimension(panel, (5, 6.5), -0.5, "Δu", "below")
        dimension(panel, -0.35, (4.5, top), "Δy", "left")


def _gap(panel: Panel, title: str, allowed: float, gap: float, words: tuple[str, str, str]) -> None:
    """Our value at zero, the band that rounding can reach, and the printed value `gap` to the left."""
    tolerance, ours, printed = words
    panel.blank((-2.8 * allowed, 2.2 * allowed), (-1.5, 1.6), title)
    box(panel, (-allowed, allowed), (-0.3, 0.3), BLUE, 0.25)
    panel.line((-2.6 * allowed, 2 * allowed), 0, GREY, width=1.5)
    strokes(panel, (0, -0.4), (0, 0.4), BLUE, width=3)
    panel.dots(-gap, 0, RED, size=8)
    dimension(panel, (0, allowed), 0.75, tolerance, "above")
    panel.text(0, -0.4, ours, BLUE, "left", dx=-12, dy=-14, size=SMALL)
    panel.text(-gap, -0.4, printed, RED, dx=-14, dy=-14, size=SMALL)


@sketch(
    "two-gaps",
    "Two number lines, each with our value in the middle of the band that rounding can reach. The printed c_2 lies "
    "just inside its band. The printed z lies twice as far from our value as its band reaches.",
    (960, 180),
)
def _gaps(picture: Picture) -> None:
    left, right = picture.split(1, 1)
    _gap(left, "c_2 passes", 0.001, 0.00097, ("tolerance 0.001", "ours 0.03497", "printed 0.034"))
    _gap(right, "z fails", 0.36, 0.77, ("tolerance 0.36 mm", "ours 403.06", "printed 402.29"))
