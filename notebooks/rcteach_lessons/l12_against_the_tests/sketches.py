"""Sketches of a shear test, and of the scatter of its results."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, support
from rcteach.teach.sketchbook import sketch


@sketch(
    "shear-test",
    "A beam without stirrups on two supports, under one central load P. Each support carries V = P/2, and lies at the "
    "shear span a from the load. One slanting crack has broken it. Beside it is its section, with b, d and A_s.",
    (1000, 300),
)
def _test(picture: Picture) -> None:
    side, section = picture.split(3, 1)
    side.blank((-22, 262), (-36, 66), "A shear test", true_scale=True)
    box(side, (-14, 254), (0, 44), CONCRETE, edge=INK)
    side.line((-11, 251), 5, RED, width=4)
    along = np.linspace(0, 1, 21)
    side.line(40 + 72 * along**1.5, 41 * along + 0.7 * np.sin(np.arange(21) * np.pi / 2), width=3.2)
    for foot, rise in ((92, 16), (112, 22), (132, 22), (154, 17), (176, 11)):
        side.line((foot, foot + 0.04 * (120 - foot)), (0, rise), GREY, width=1.3)
    for place, align, dx in ((0, "left", 9), (240, "right", -9)):
        support(side, place, 0, 7)
        side.arrow((place, place), (-34, -9))
        side.text(place, -29, "V = P/2", align=align, dx=dx)
    side.arrow((120, 120), (66, 44))
    side.text(120, 58, "P", align="left", dx=9)
    side.line(120, (-16, 0), GREY, ":", 1.2)
    dimension(side, (0, 120), -14, "shear span a", "below", 0.6)
    section.blank((-22, 50), (-36, 66), "Its section", true_scale=True)
    box(section, (0, 24), (0, 44), CONCRETE, edge=INK)
    section.dots((5, 12, 19), 5, RED, size=5)
    section.text(0, 5, "A_s", RED, "right", dx=-8)
    dimension(section, (0, 24), -7, "b", "below")
    dimension(section, 31, (5, 44), "d", "right")


@sketch(
    "bell-curve",
    "The bell curve of the strengths of many beams. Its mean is in the middle, and s is the standard deviation. The "
    "characteristic value lies 1.64·s below the mean, with 5 % of the beams below it. The design value lies 3.04·s "
    "below, with about 0.1 % below it.",
    (940, 370),
)
def _bell(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-4.6, 4.2), (-0.5, 1.08), "The normal distribution")

    def bell(u: np.ndarray | float) -> np.ndarray:
        return np.exp(-np.square(u) / 2)

    for end, colour, alpha in ((3.8, BLUE, 0.12), (-1.64, AMBER, 0.5), (-3.04, RED, 1)):
        u = np.linspace(-4, end, 80)
        panel.fill([-4, *u, end], [0, *bell(u), 0], colour, alpha)
    panel.line(u := np.linspace(-4, 3.8, 120), bell(u), BLUE)
    panel.arrow((-4.3, 4.1), (0, 0), INK, 1.5)
    panel.text(4.1, 0, "strength", align="right", dy=-16)
    panel.line(0, (-0.36, 1), BLUE, "--", 1.6)
    panel.text(0, 0.2, "mean", BLUE, "left", dx=8)
    dimension(panel, (0, 1), float(bell(1)), "s", "above")
    panel.line(-1.64, (-0.14, 0.8), AMBER, width=2)
    panel.text(-1.64, 0.9, "characteristic value:", AMBER, "right", dx=40, dy=18, size=SMALL)
    panel.text(-1.64, 0.9, "5 % are weaker", AMBER, "right", dx=40, dy=-2, size=SMALL)
    panel.line(-3.04, (-0.36, 0.35), RED, width=2)
    panel.text(-3.04, 0.45, "design value:", RED, dy=18, size=SMALL)
    panel.text(-3.04, 0.45, "about 0.1 % are weaker", RED, dy=-2, size=SMALL)
    dimension(panel, (-1.64, 0), -0.1, "u·s = 1.64·s", "below")
    dimension(panel, (-3.04, 0), -0.32, "u·s = 3.04·s", "below")
