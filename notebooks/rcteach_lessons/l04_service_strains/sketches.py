"""Sketches of a beam under its service load."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, graph
from rcteach.teach.sketchbook import sketch

# One made-up section serves them all: its depth, its bars' depth, and its neutral axis before and after cracking.
_H, _D, _Y, _X = 100, 88, 57, 36
_DOWN = (118, -16)


def _axis(panel: Panel, depth: float, name: str = "") -> None:
    panel.line(panel.frame.x, depth, GREY, "-.", 1.3)
    if name:
        panel.text(panel.frame.x[0], depth, name, GREY, "left", dy=-12, size=14)


def _wings(panel: Panel) -> None:
    """The bars, as the concrete that would carry the same force."""
    box(panel, (-42, 42), (_D - 2.5, _D + 2.5), RED, 0.5, edge=RED)
    panel.text(0, _D, "α_e·A_s", RED, dy=22)


def _triangles(panel: Panel, axis: float, bottom: float) -> None:
    """A straight line that is 1 at the top and zero at the depth `axis`, drawn down to the depth `bottom`."""
    panel.fill((0, 1, 0), (0, 0, axis), BLUE, 0.3, edge=BLUE)
    panel.fill((0, 1 - bottom / axis, 0), (axis, bottom, bottom), RED, 0.3, edge=RED)
    panel.line(0, (0, _H), width=1.5)


def _cracked_strain(panel: Panel) -> None:
    panel.blank((-1.9, 1.5), _DOWN, "Strain")
    _triangles(panel, _X, _D)
    _axis(panel, _X, "neutral axis")
    panel.dots(1 - _D / _X, _D, RED)
    panel.text(0.5, 0, "ε_c", BLUE, dy=15)
    panel.text(-0.7, _D, "ε_s", RED, dy=-18)
    dimension(panel, -0.25, (0, _X), "x", "left")
    dimension(panel, 0.25, (_X, _D), "d − x", "right")


def _couple(panel: Panel, depth: float, edge: float, arm: str) -> None:
    """The push, which meets the block at `edge`, and the pull."""
    panel.arrow((2.1, edge), (depth, depth), BLUE)
    panel.arrow((0, 2.1), (_D, _D), RED)
    panel.text(2.1, depth, "F_c", BLUE, "left", dx=7)
    panel.text(2.1, _D, "F_s", RED, "left", dx=7)
    dimension(panel, 1.75, (depth, _D), arm, "right")


@sketch(
    "service-loads",
    "The load on a floor beam over its life. It never falls below the permanent load, hovers about the "
    "quasi-permanent load p_qp, and once reaches the characteristic load p_k. The design load p_d lies far above.",
    (760, 320),
)
def _loads(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-10, 142), (-6, 46), "The load on a floor beam, over its life")
    box(panel, (0, 100), (0, 18), CONCRETE)
    years = (0, 14, 14, 22, 22, 23, 23, 36, 36, 58, 58, 59, 59, 72, 72, 84, 84, 85, 85, 100)
    load = np.repeat((20.5, 22.5, 25.5, 22.5, 20, 28, 20, 22.5, 25, 21), 2)
    panel.fill((0, *years, 100), (18, *load, 18), AMBER, 0.3)
    panel.line(years, load, AMBER, width=2)
    panel.text(50, 9, "permanent load g_0 + g_k: the beam, the slab, the flooring")
    panel.text(58, 28, "a crowd, once", AMBER, dy=13, size=SMALL)
    panel.text(20, 28, "people and furniture", AMBER, dy=13, size=SMALL)
    for level, name in ((21.4, "p_qp, quasi-permanent"), (28, "p_k, characteristic"), (40, "p_d, design")):
        panel.line((0, 103), level, BLUE, "--", 1.6)
        panel.text(103, level, name, BLUE, "left", dx=6)
    dimension(panel, 96, (18, 28), "q_k", "left", along=0.7)
    panel.arrow((0, 106), (0, 0), INK, 1.5)
    panel.arrow((0, 0), (0, 46), INK, 1.5)
    panel.text(106, 0, "time", align="left", dx=6)
    panel.text(0, 43, "load", align="right", dx=-8)


@sketch(
    "transformed-section",
    "An uncracked section, and the same section with its bars replaced by α_e·A_s of concrete at the depth d. Its "
    "centroid, at the depth y_I, is a little below mid-depth. The stress is a straight line, from the compression σ_c "
    "at the top to the tension σ_ct at the bottom.",
    (1000, 360),
)
def _transformed(picture: Picture) -> None:
    real, same, stress = picture.split(0.8, 1.25, 1.05)
    real.blank((-42, 52), _DOWN, "The real section")
    box(real, (-22, 22), (0, _H), CONCRETE, edge=INK)
    real.dots((-13, 0, 13), _D, RED)
    real.text(0, _D, "A_s", RED, dy=22)
    dimension(real, (-22, 22), 105, "b", "below")
    dimension(real, -28, (0, _H), "h", "left")
    dimension(real, 29, (0, _D), "d", "right")
    same.blank((-72, 75), _DOWN, "The transformed section")
    box(same, (-22, 22), (0, _H), CONCRETE, edge=INK)
    _wings(same)
    _axis(same, _Y)
    same.line((-34, 22), _H / 2, GREY, ":", 1.3)
    same.dots(0, _Y, INK, size=5)
    same.text(0, _Y, "centroid", dy=-15, size=14)
    dimension(same, -30, (0, _H / 2), "h/2", "left")
    dimension(same, 46, (0, _Y), "y_I", "right")
    dimension(same, 46, (_Y, _D), "d − y_I", "right")
    stress.blank((-1.5, 1.5), _DOWN, "Stress in the concrete")
    _triangles(stress, _Y, _H)
    _axis(stress, _Y, "neutral axis")
    stress.text(0.5, 0, "σ_c", BLUE, dy=15)
    stress.text(-0.38, _H, "σ_ct", RED, dy=-17)
    dimension(stress, 0.25, (_Y, _H), "h − y_I", "right")


@sketch(
    "cracked-section",
    "At a crack only the concrete above the depth x and the bars work. The strain is a straight line, from ε_c at the "
    "top to ε_s at the bars. The concrete's stress is a triangle, whose force F_c acts x/3 below the top, a lever arm "
    "z above the force F_s in the bars. Together they balance the moment M.",
    (1040, 360),
)
def _cracked(picture: Picture) -> None:
    outline, strain, stress = picture.split(0.95, 0.95, 1.7)
    outline.blank((-66, 66), _DOWN, "What still works")
    outline.line((-22, -22, 22, 22), (_X, _H, _H, _X), GREY, "--", 1.3)
    box(outline, (-22, 22), (0, _X), BLUE, 0.3, edge=INK)
    _wings(outline)
    outline.text(0, 54, "cracked", GREY, size=SMALL)
    dimension(outline, (-22, 22), 105, "b", "below")
    dimension(outline, -30, (0, _X), "x", "left")
    dimension(outline, 49, (0, _D), "d", "right")
    _cracked_strain(strain)
    stress.blank((-1.55, 3), _DOWN, "A slice that ends at the crack")
    crack = (0, -0.08, 0, -0.1, 0, -0.1, 0), np.linspace(_X, _H, 7)
    stress.fill((-0.7, 0, *crack[0], -0.7), (0, 0, *crack[1], _H), CONCRETE, edge=INK)
    stress.line((-0.7, 0), _D, RED)
    arc(stress, -0.65, 50, 52, (235, 125), arrow=True)
    stress.text(-1.3, 50, "M", dx=-6)
    stress.fill((0, 1, 0), (0, 0, _X), BLUE, 0.3, edge=BLUE)
    stress.text(0.5, 0, "σ_c", BLUE, dy=15)
    _couple(stress, _X / 3, 2 / 3, "z = d − x/3")
    stress.line((1, 1.6), 0, GREY, width=1)
    dimension(stress, 1.4, (0, _X / 3), "x/3", "right")


@sketch(
    "cracked-tee",
    "A cracked T section whose neutral axis, at the depth x, lies below the flange. Its compressed concrete is a "
    "rectangle b_eff wide and x deep, less the two empty pieces beside the web, which are x − h_f deep.",
    (760, 340),
)
def _tee(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-115, 125), (118, -26), "What still works in a T beam")
    panel.line((-22, -22, 22, 22), (42, _H, _H, 42), GREY, "--", 1.3)
    panel.fill((-70, 70, 70, 22, 22, -22, -22, -70), (0, 0, 20, 20, 42, 42, 20, 20), BLUE, 0.3, edge=INK)
    for side in (-1, 1):
        panel.line((70 * side, 70 * side, 22 * side), (20, 42, 42), GREY, ":", 1.6)
        panel.text(46 * side, 31, "empty", GREY, size=SMALL)
    _wings(panel)
    dimension(panel, (-70, 70), -6, "b_eff", "above")
    dimension(panel, (-22, 22), 105, "b_w", "below")
    dimension(panel, -77, (0, 42), "x", "left")
    dimension(panel, -98, (0, _D), "d", "left")
    dimension(panel, 77, (0, 20), "h_f", "right")
    dimension(panel, 77, (20, 42), "x − h_f", "right")


@sketch(
    "zi-block",
    "The cubic law falls below the straight line of slope E_c, and peaks at ε_c1. The beam uses it from zero to the "
    "top strain ε_c, so its stress block is that piece of the curve, a little thinner than the triangle. A strip "
    "lies t·x above the neutral axis, and the force F_c acts e_c above that axis.",
    (1080, 360),
)
def _curved(picture: Picture) -> None:
    law, strain, stress = picture.split(1.2, 0.9, 1.6)
    eta, top = np.linspace(0, 1, 30), 0.6
    graph(law, (0, 1.15), (0, 0.75), "ε", "σ", "The law", symbols=True)
    used = top * eta
    law.fill((*used, top), (*used * (1 - used / 2), 0), BLUE, 0.3)
    law.line((0, 0.7), (0, 0.7), GREY, "--", 1.6)
    law.line(eta, eta * (1 - eta / 2), BLUE)
    law.line((1, 1), (0, 0.5), GREY, ":", 1.3)
    law.text(0.52, 0.56, "slope E_c", GREY, "right", dx=-4, size=SMALL)
    law.text(1, 0.5, "f_cm", BLUE, dy=15)
    law.text(top, 0, "ε_c = η·ε_c1", BLUE, dx=-14, dy=-17)
    law.text(1, 0, "ε_c1", dy=-17)
    _cracked_strain(strain)
    stress.blank((-1.05, 2.5), _DOWN, "Stress and forces")
    width = 1.4 * eta * (1 - used / 2)
    stress.fill((*width, 0), (*_X * (1 - eta), 0), BLUE, 0.3, edge=BLUE)
    stress.line((0, 1.4, 0), (0, 0, _X), GREY, "--", 1.6)
    stress.line(0, (0, _H), width=1.5)
    stress.text(1.4, 0, "E_c·ε_c", GREY, dy=15)
    stress.text(0.5, 0, "σ_c", BLUE, dy=15)
    box(stress, (0, 0.58), (_X * 0.52 - 1.2, _X * 0.52 + 1.2), INK, 0.55)
    stress.line((-1.05, 1.6), _X, GREY, "-.", 1.3)
    stress.text(0, 0, "t = 1", GREY, "right", dx=-8, size=SMALL)
    stress.text(0, _X, "t = 0", GREY, "right", dx=-8, dy=-15, size=SMALL)
    dimension(stress, -0.12, (0.52 * _X, _X), "t·x", "left")
    _couple(stress, 0.35 * _X, 0.75, "z")
    dimension(stress, 1.25, (0.35 * _X, _X), "e_c", "right")
