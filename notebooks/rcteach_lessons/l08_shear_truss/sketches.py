"""Sketches of the truss in a beam's web. Here y runs upward from the bottom chord."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch

# One made-up web serves them all: its lever arm, the concrete outside each chord, and its struts' angle.
Z, EDGE, _THETA = 40, 5, 30
_COT = 1 / np.tan(np.radians(_THETA))
_RUN = Z * _COT


def reaction(panel: Panel, text: str = "V") -> None:
    """The support's push on a free body."""
    panel.arrow((0, 0), (-EDGE - 17, -EDGE), INK)
    panel.text(0, -EDGE - 12, text, align="right", dx=-9)


def chords(panel: Panel, top: float, bottom: float) -> None:
    """The forces in the two chords, which are cut at these places."""
    panel.arrow((top + 18, top), (Z, Z), BLUE)
    panel.text(top + 18, Z, "F_c", BLUE, "left", dx=6)
    panel.line((-5, bottom), 0, RED, width=4)
    panel.arrow((bottom, bottom + 18), (0, 0), RED)
    panel.text(bottom + 18, 0, "F_s", RED, "left", dx=6)


def slope(panel: Panel, x: float, y: float, degrees: float = _THETA, radius: float = 52) -> None:
    """Mark the angle θ at a point."""
    arc(panel, x, y, radius, (0, degrees))
    panel.text(x, y, "θ", dx=radius + 12, dy=15)


@sketch(
    "slanting-cracks",
    "A beam under a uniform load has upright cracks at midspan, and slanting cracks near its supports, where the "
    "shear force is largest. The shear stresses on a small square of the web stretch one of its diagonals and squeeze "
    "the other, so it cracks at 45°.",
    (1040, 340),
)
def _cracks(picture: Picture) -> None:
    beam, sheared, turned = picture.split(2.3, 1, 1.15)
    beam.blank((-8, 108), (-36, 28), "The beam and its shear force", true_scale=True)
    box(beam, (-2, 102), (0, 15), CONCRETE, edge=INK)
    beam.line((0, 100), 1.8, RED)
    rise = np.linspace(0, 1, 8)
    for foot, lean in ((13, 11), (23, 8), (33, 5), (42, 2), (50, 0)):
        across = foot + lean * rise**1.5
        for side in (across, 100 - across):
            beam.line(side, 11.5 * rise, width=1.6)
    beam.line((-2, 102), 7.5, GREY, "-.", 1)
    box(beam, (6, 11), (5, 10), BLUE, 0.35, edge=INK)
    beam.text(6, 7.5, "A", align="right", dx=-4, dy=9)
    for end in (0, 100):
        support(beam, end, 0, 4)
    beam.line((96.5, 103.5), -5.2, width=1.8)
    uniform_load(beam, (0, 100), 15.5, 5, "load")
    beam.fill((0, 0, 100, 100), (-22, -11, -33, -22), GREY, 0.25, edge=INK)
    beam.text(0, -17, "V is largest here", align="left", dx=6, dy=-6, size=SMALL)
    beam.text(50, -22, "and zero here", align="left", dx=4, dy=14, size=SMALL)
    for panel, title in ((sheared, "The square A"), (turned, "The same stresses")):
        panel.blank((-2.3, 2.3), (-2.3, 2.3), title, true_scale=True)
    box(sheared, (-1, 1), (-1, 1), CONCRETE, edge=INK)
    for sign in (-1, 1):
        sheared.arrow((1.3 * sign,) * 2, (0.9 * sign, -0.9 * sign))
        sheared.arrow((0.9 * sign, -0.9 * sign), (1.3 * sign,) * 2)
        sheared.text(1.7 * sign, 0, "τ")
        sheared.text(0, 1.7 * sign, "τ")
    turned.fill((-1.3, 0, 1.3, 0), (0, 1.3, 0, -1.3), CONCRETE, edge=INK)
    along = np.linspace(-0.65, 0.65, 9)
    turned.line(along, along + 0.09 * np.sin(np.arange(9) * np.pi / 2), width=3)
    for sign in (-1, 1):
        turned.arrow((-0.7 * sign, -1.6 * sign), (0.7 * sign, 1.6 * sign), RED)
        turned.arrow((1.6 * sign, 0.7 * sign), (1.6 * sign, 0.7 * sign), BLUE)
    turned.text(-1.4, 1.6, "tension", RED, dy=14, size=SMALL)
    turned.text(1.2, 1.6, "compression", BLUE, dy=14, size=SMALL)
    turned.text(0, -1.3, "crack at 45°", dy=-44, size=SMALL)


@sketch(
    "web-truss",
    "The truss inside a cracked beam. The compressed concrete is its top chord and the main bars are its bottom "
    "chord, z apart. Concrete struts rise at the angle θ, each over the length z·cot θ, and stirrups are the ties.",
    (980, 320),
)
def _truss(picture: Picture) -> None:
    (panel,) = picture.split(1)
    end = 3 * _RUN
    panel.blank((-20, end + 42), (-25, Z + 27), "From the load to the support", true_scale=True)
    box(panel, (-9, end + 14), (-EDGE, Z + EDGE), CONCRETE, edge=INK)
    places = np.arange(0.5, 15.6) * _RUN / 5
    strokes(panel, (places, -2), (places, Z + 2), AMBER, width=1.1)
    feet = np.arange(3) * _RUN
    strokes(panel, (feet, 0), (feet + _RUN, Z), BLUE, width=9)
    strokes(panel, (feet[1:], 0), (feet[1:], Z), AMBER, width=7)
    panel.line((_RUN, end + 14), Z, BLUE, width=7)
    panel.line((-6, end + 14), 0, RED, width=5)
    support(panel, 0, -EDGE, 7)
    panel.arrow((end, end), (Z + 24, Z + EDGE))
    panel.text(end, Z + 18, "load", align="left", dx=9)
    slope(panel, 0, 0, radius=62)
    panel.text(1.5 * _RUN, Z + EDGE, "top chord: compressed concrete", BLUE, dy=15)
    panel.text(2 * _RUN, -EDGE, "bottom chord: main bars", RED, dy=-16)
    panel.text(0.5 * _RUN, 0.5 * Z, "strut: concrete", BLUE, "right", dx=-4, dy=24)
    panel.text(_RUN, 0.75 * Z, "tie: stirrups", AMBER, "left", dx=9)
    dimension(panel, (0, _RUN), -17, "z·cot θ", "below")
    dimension(panel, end + 21, (0, Z), "z", "right")


@sketch(
    "cut-along-crack",
    "The end of a beam, cut off along a crack at the angle θ. The support pushes it up with V. Each stirrup that "
    "the crack crosses, over the length z·cot θ, pulls it down with A_sw·f_ywd. The chords' forces are level.",
    (900, 350),
)
def _along(picture: Picture) -> None:
    (panel,) = picture.split(1)
    foot, head = 30, 30 + _RUN
    panel.blank((-20, head + 45), (-31, Z + 17), "Free body 1: cut along a crack", true_scale=True)
    panel.fill((-9, foot, foot, head, head, -9), (-EDGE, -EDGE, 0, Z, Z + EDGE, Z + EDGE), CONCRETE, edge=INK)
    places = foot + np.arange(-1.5, 5) * _RUN / 5
    cut = np.maximum((places - foot) / _COT, 0)
    strokes(panel, (places, cut), (places, Z + 2), AMBER, width=2.5)
    for place, level in zip(places[2:], cut[2:], strict=True):
        panel.arrow((place, place), (level, level - 12), AMBER)
    panel.text(places[-1], cut[-1] - 10, "A_sw·f_ywd in each", AMBER, "left", dx=14)
    panel.line((-5, foot), 0, RED, width=4)
    panel.arrow((foot, foot + 33), (0, 0), RED)
    panel.text(foot + 33, 0, "F_s", RED, "left", dx=6)
    panel.arrow((head + 18, head), (Z, Z), BLUE)
    panel.text(head + 18, Z, "F_c", BLUE, "left", dx=6)
    reaction(panel)
    slope(panel, foot, 0, radius=44)
    dimension(panel, places[3:5], Z + 9, "s", "above")
    dimension(panel, (foot, head), -19, "z·cot θ", "below")
    dimension(panel, -15, (0, Z), "z", "left")
    panel.line(head, (-19, Z - 14), GREY, ":", 1.2)


@sketch(
    "cut-across-struts",
    "The end of a beam, cut off by an upright cut between two stirrups. The cut crosses a band of struts that is "
    "z·cos θ wide and pushes with the force D. The upright part of D is V, and its level part is V·cot θ.",
    (1040, 350),
)
def _across(picture: Picture) -> None:
    panel, triangle = picture.split(2.1, 1)
    cut = 88
    panel.blank((-26, cut + 32), (-25, Z + 12), "Free body 2: cut straight down", true_scale=True)
    box(panel, (-9, cut), (-EDGE, Z + EDGE), CONCRETE, edge=INK)
    panel.fill((cut - _RUN, cut, cut), (0, Z, 0), BLUE, 0.25)
    places = cut - np.arange(0.5, 6) * _RUN / 5
    strokes(panel, (places, -2), (places, Z + 2), AMBER, width=1.1)
    levels = np.arange(1, 6) * Z / 5
    strokes(panel, (cut - levels * _COT, 0), (cut, levels), BLUE, width=1.2)
    sin, cos = np.sin(np.radians(_THETA)), np.cos(np.radians(_THETA))
    corner = (cut - Z * cos * sin, Z * cos * cos)
    panel.arrow((cut, corner[0]), (0, corner[1]), INK, 1.4, both=True)
    along, across = 3 * np.array([cos, sin]), 3 * np.array([sin, -cos])
    square = corner + np.array([along, along + across, across])
    panel.line(square[:, 0], square[:, 1], width=1.2)
    arc(panel, cut, 0, 44, (90, 90 + _THETA))
    panel.text(cut, 0, "θ", dx=-14, dy=57, size=SMALL)
    panel.text((cut + corner[0]) / 2, corner[1] / 2, "z·cos θ", align="right", dx=-9, dy=-4, size=SMALL)
    panel.arrow((cut + 24 * cos, cut), (Z / 2 + 24 * sin, Z / 2), BLUE, 5)
    panel.text(cut + 15, Z / 2 + 2, "D", BLUE)
    chords(panel, cut, cut)
    reaction(panel)
    slope(panel, cut - _RUN, 0)
    dimension(panel, -15, (0, Z), "z", "left")
    triangle.blank((-22, 76), (-25, 60), "The two parts of D", true_scale=True)
    triangle.arrow((_RUN, 0), (Z, 0), BLUE, 5)
    triangle.arrow((_RUN, 0), (Z, Z), INK, 2)
    triangle.arrow((0, 0), (Z, 0), INK, 2)
    triangle.text(_RUN / 2, Z / 2, "D", BLUE, dx=14, dy=-16)
    triangle.text(_RUN / 2, Z, "V·cot θ", dy=16)
    triangle.text(0, Z / 2, "V", align="right", dx=-9)
    arc(triangle, _RUN, Z, 56, (180, 180 + _THETA))
    triangle.text(_RUN, Z, "θ", dx=-70, dy=-17)


@sketch(
    "stirrup-rules",
    "A stirrup goes round the main bars and two thin top bars. Its two legs, s_t apart, have the area A_sw together. "
    "Along the beam the stirrups are s apart. If s is too large, a crack passes between two of them.",
    (1000, 320),
)
def _rules(picture: Picture) -> None:
    section, side = picture.split(1, 1.9)
    section.blank((-38, 62), (-18, 62), "Section", true_scale=True)
    box(section, (-16, 16), (-EDGE, 55), CONCRETE, edge=INK)
    section.line((-8, -12.5, -12.5, 12.5, 12.5, -12.5, -6.5), (43, 49, -2.5, -2.5, 52, 52, 46), AMBER, width=3)
    section.line(-12.5, (49, 52), AMBER, width=3)
    section.dots((-9.7, -3.2, 3.2, 9.7), 0.3, RED, size=7)
    section.dots((-10.3, 10.3), 49.8, GREY, size=4.5)
    dimension(section, (-12.5, 12.5), 16, "s_t", "above")
    dimension(section, (-16, 16), -9, "b", "below")
    dimension(section, -22, (0, 55), "d", "left")
    strokes(section, (np.array([-12.5, 12.5]), np.array([30, 38])), (22, 36), GREY, width=1)
    section.text(22, 36, "two legs: A_sw", AMBER, "left", dx=4, size=SMALL)
    side.blank((-8, 182), (-18, 62), "From the side", true_scale=True)
    box(side, (-4, 178), (-EDGE, 55), CONCRETE, edge=INK)
    places = np.array([4, 24, 44, 64, 84, 104, 170])
    strokes(side, (places, -2.5), (places, 52), AMBER, width=2.5)
    side.line((-4, 178), 0, RED, width=4)
    side.line((-4, 178), 50, GREY, width=2)
    for foot in (19, 110):
        side.line(foot + np.linspace(0, 54, 13), np.linspace(-EDGE, 49, 13) + np.sin(np.arange(13) * np.pi / 2))
    dimension(side, (64, 84), 14, "s", "above")
    side.text(50, -EDGE, "this crack is held", dy=-17, size=SMALL)
    side.text(137, -EDGE, "this one meets no stirrup", dy=-17, size=SMALL)


@sketch(
    "load-relief",
    "Near a support, the load on the first length d goes straight down through the concrete. The struts carry the "
    "whole shear force V_Ed at the face of the support, and the stirrups carry only V_Ed − q·d.",
    (1040, 320),
)
def _relief(picture: Picture) -> None:
    beam, diagram = picture.split(1, 1.1)
    d = Z + EDGE
    beam.blank((-26, 132), (-30, 68), "The end of the beam", true_scale=True)
    box(beam, (-18, 125), (-EDGE, d), CONCRETE, edge=INK)
    box(beam, (-18, 0), (-27, -EDGE), GREY, 0.5, edge=INK)
    beam.fill((-14, 0, d, 0), (-EDGE, -EDGE, d, d), BLUE, 0.3)
    places = np.arange(6, 125, 16)
    strokes(beam, (places, -2), (places, d - 3), AMBER, width=1.4)
    beam.line((-15, 125), 0, RED, width=4)
    for start, end in ((9, -8), (29, -3)):
        beam.arrow((start, end), (d - 4, 2), BLUE)
    uniform_load(beam, (0, 125), d + 0.5, 10, "q")
    beam.line(d, (-14, d), INK, "--", 1.3)
    dimension(beam, (0, d), -12, "d", "below")
    beam.text(0, -27, "face of the support", align="left", dx=6, size=SMALL)
    diagram.blank((-12, 108), (-18, 108), "The shear force")
    diagram.fill((0, 0, 24, 100), (0, 76, 76, 0), AMBER, 0.25)
    diagram.line((0, 0, 100, 0), (0, 100, 0, 0), width=1.8)
    diagram.line((0, 24, 24), (76, 76, 0), INK, "--", 1.3)
    diagram.dots(0, 100, BLUE)
    diagram.dots(24, 76, AMBER)
    diagram.text(0, 100, "V_Ed for the struts", BLUE, "left", dx=30, dy=2)
    diagram.text(24, 76, "V_Ed − q·d for the stirrups", AMBER, "left", dx=20, dy=5)
    dimension(diagram, -3, (76, 100), "q·d", "left")
    dimension(diagram, (0, 24), -6, "d", "below")
    diagram.text(100, 0, "midspan", dy=-16, size=SMALL)


@sketch(
    "stirrup-zones",
    "Half of the floor beam, above its shear force. Stirrups at 250 mm carry 217 kN, and stand for 1.5 m from the "
    "support. Beyond, stirrups at 375 mm carry 145 kN, and the shear force is below that from 1.3 m on.",
    (980, 400),
)
def _zones(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-0.5, 3.4), (-50, 470), "Half of the floor beam, and its shear force")
    box(panel, (-0.2, 3), (320, 410), CONCRETE, edge=INK)
    box(panel, (-0.2, 0), (295, 320), GREY, 0.5, edge=INK)
    places = np.concatenate([np.arange(0, 1.6, 0.25), np.arange(1.875, 3.1, 0.375)])
    strokes(panel, (places, 326), (places, 404), AMBER, width=2.5)
    panel.line((-0.17, 3), 329, RED, width=4)
    dimension(panel, (0, 1.5), 425, "Ø8 at 250 mm, for 1.5 m", "above")
    dimension(panel, (1.5, 3), 425, "Ø8 at 375 mm", "above")
    panel.fill((0, 0, 0.55, 3), (0, 208, 208, 0), GREY, 0.2)
    panel.line((0, 0, 3, 0), (0, 255, 0, 0), width=1.8)
    panel.line((0, 1.5, 1.5, 3), (217, 217, 145, 145), AMBER, width=3)
    panel.line((1.5, 1.3, 1.3), (145, 145, 0), INK, ":", 1.3)
    panel.text(0, 255, "255 kN", align="right", dx=-6, size=SMALL)
    panel.text(1.05, 217, "V_Rd,s = 217 kN", AMBER, dy=14, size=SMALL)
    panel.text(2.25, 145, "V_Rd,s = 145 kN", AMBER, dy=14, size=SMALL)
    panel.text(0.62, 80, "what the stirrups must carry", size=SMALL)
    dimension(panel, (0, 1.3), -12, "1.3 m", "below")
    panel.text(3, 0, "midspan", dy=-16, size=SMALL)


@sketch(
    "shift-rule",
    "The pull in the main bars along a simply supported beam. Bending alone gives the curve M/z. With shear, each "
    "half of that curve moves towards its support by a_l, and its peak stays the same.",
    (900, 280),
)
def _shift(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-14, 114), (-22, 118), "The pull in the main bars, along the span")
    along = np.linspace(0, 100, 101)
    shifted = np.maximum(np.abs(along - 50) - 10, 0)
    panel.fill([0, *along, 100], [0, *100 - shifted**2 / 25, 0], RED, 0.15, edge=RED)
    panel.line(along, 100 - (along - 50) ** 2 / 25, INK, "--", 1.8)
    dimension(panel, (10, 20), 64, "a_l", "above", 0.7)
    panel.text(50, 100, "the peak stays M_max/z", RED, dy=14, size=SMALL)
    panel.text(20, 50, "M/z, from bending alone", align="left", size=SMALL)
    panel.text(90, 64, "with shear", RED, "left", dx=10, dy=6, size=SMALL)
    for end in (0, 100):
        panel.text(end, 0, "support", dy=-16, size=SMALL)
