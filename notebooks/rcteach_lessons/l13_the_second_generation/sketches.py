"""Sketches of what the 2023 edition adds: the roughness of a crack, the shear span, and the crack as a wedge."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED, WHITE
from rcteach.teach.drawing.panel import SMALL
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, strokes, support
from rcteach.teach.sketchbook import sketch


@sketch(
    "rough-and-smooth",
    "Three cracks, seen close up. One goes round large stones, and is rough. One goes round small stones, and is "
    "less rough. In very strong concrete the crack cuts through the stones, and is nearly smooth.",
    (1020, 260),
)
def _roughness(picture: Picture) -> None:
    cases = (("Large stones", 9, True), ("Small stones", 4.5, True), ("Very strong concrete", 9, False))
    for panel, (title, radius, around) in zip(picture.split(1, 1, 1), cases, strict=True):
        panel.blank((-4, 104), (-42, 30), title, true_scale=True)
        box(panel, (0, 100), (-28, 28), CONCRETE, edge=INK)
        turn, x = np.linspace(0, 2 * np.pi, 25), np.linspace(0, 100, 401)
        path = np.zeros_like(x)
        for place, middle in enumerate(np.arange(1.39 * radius, 100 - radius, 2.78 * radius)):
            panel.fill(middle + radius * np.cos(turn), radius * np.sin(turn), GREY, 0.7, edge=INK)
            path += (-1) ** place * np.sqrt(np.maximum((radius + 0.8) ** 2 - (x - middle) ** 2, 0))
        panel.line(x, path if around else 0.6 * np.sin(x / 2), RED, width=4)
        panel.arrow((35, 65), (20, 20), INK, 2)
        panel.arrow((65, 35), (-20, -20), INK, 2)
        if radius > 5 and around:
            panel.text(65, 20, "sliding", align="left", dx=6, size=SMALL)
            dimension(panel, (0.39 * radius, 2.39 * radius), -13, "D_lower", "below", 0.7)
        grip = "smooth: little grip" if not around else "rough: a good grip" if radius > 5 else "less rough"
        panel.text(50, -28, grip, RED, dy=-17)


@sketch(
    "shear-span",
    "The end of a member, cut just before a load at the shear span a. The support pushes up with V, and the cut face "
    "carries V downward as the stress τ on b·z. The moment V·a is held by the pull F_s of the bars and the push F_c "
    "of the concrete, a lever arm z apart.",
    (900, 300),
)
def _span(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-34, 235), (-36, 60), "The same force V causes the shear and the moment", true_scale=True)
    box(panel, (-12, 160), (-5, 41), CONCRETE, edge=INK)
    panel.line((-9, 160), 0, RED, width=4)
    support(panel, 0, -5, 6)
    panel.arrow((0, 0), (-34, -12))
    panel.text(0, -27, "V", align="right", dx=-9)
    panel.arrow((160, 186), (0, 0), RED)
    panel.text(166, 0, "F_s = A_sl·f_yd", RED, "left", dy=-20)
    panel.arrow((186, 161), (36, 36), BLUE)
    panel.text(176, 36, "F_c", BLUE, dy=18)
    panel.arrow((164, 164), (31, 5))
    panel.text(164, 18, "V = τ·b·z", align="left", dx=10)
    strokes(panel, (188, (0, 36)), (212, (0, 36)), GREY, ":", 1.2)
    dimension(panel, 210, (0, 36), "z", "right")
    dimension(panel, -20, (0, 41), "d", "left")
    panel.arrow((162, 162), (60, 43), GREY)
    panel.text(162, 53, "the load stands just beyond the cut", GREY, "right", dx=-9, size=SMALL)
    panel.line(160, (-22, -5), GREY, ":", 1.2)
    dimension(panel, (0, 160), -19, "shear span a", "below")


@sketch(
    "web-stresses",
    "Left: a cut along the struts crosses the stirrups in the length z·cot θ, and they pull with ρ_w·f_ywd on each "
    "unit of its plan area. Right: an upright cut crosses struts of the width z·cos θ, which push with ν·f_cd.",
    (1040, 290),
)
def _web(picture: Picture) -> None:
    ties, struts = picture.split(1, 1)
    z, run = 40, 70
    for panel, title in ((ties, "The ties: cut along a strut"), (struts, "The struts: cut straight down")):
        panel.blank((-24, 152), (-28, 56), title, true_scale=True)
        panel.arrow((0, 0), (-26, 0))
        panel.text(0, -20, "V", align="right", dx=-9)
    ties.fill((-8, 24, 24 + run, -8), (0, 0, z, z), CONCRETE, edge=INK)
    for place in np.arange(30, 24 + run, 11.5):
        cut = (place - 24) * z / run
        ties.line(place, (cut, z), GREY, width=1.2)
        ties.arrow((place, place), (cut, cut - 11), AMBER)
    ties.text(92, 18, "ρ_w·f_ywd", AMBER, "left", dx=6)
    arc(ties, 24 + run, z, 62, (180, 180 + np.degrees(np.arctan(z / run))))
    ties.text(24 + run, z, "θ", dx=-76, dy=-19)
    dimension(ties, (24, 24 + run), -13, "z·cot θ", "below")
    dimension(ties, -15, (0, z), "z", "left")
    box(struts, (-8, 70), (0, z), CONCRETE, edge=INK)
    along = np.array([run, z]) / np.hypot(run, z)
    for level in (3, 14, 25, 36):
        struts.line((70 - level * run / z, 70), (0, level), BLUE, width=1.2)
        tail = np.array([70, level]) + 20 * along
        struts.arrow((tail[0], 70), (tail[1], level), BLUE)
    struts.text(90, 8, "ν·f_cd", BLUE, "left", dx=6)
    arc(struts, 70 - 36 * run / z, 0, 46, (0, np.degrees(np.arctan(z / run))))
    struts.text(70 - 36 * run / z, 0, "θ", dx=60, dy=15)
    near = np.array([70, 0]) + 46 * along
    far = near + z * along[0] * np.array([-along[1], along[0]])
    strokes(struts, (70, (0, z)), ((near[0], far[0]), (near[1], far[1])), GREY, ":", 1.2)
    struts.arrow((near[0], far[0]), (near[1], far[1]), INK, 1.1, both=True)
    middle = (near + far) / 2
    struts.text(middle[0], middle[1], "z·cos θ", align="left", dx=12, dy=4, size=SMALL)
    dimension(struts, -15, (0, z), "z", "left")


@sketch(
    "crack-wedge",
    "A crack is a wedge with its tip at the neutral axis. The bars lie d − x below the tip and the surface h − x, so "
    "the crack is wider at the surface than at the bars. The bars are a_y above the bottom face, in a band "
    "of concrete of the depth h_c,ef.",
    (820, 330),
)
def _wedge(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-100, 110), (-18, 64), "A crack, drawn far too wide", true_scale=True)
    box(panel, (-56, 56), (0, 60), CONCRETE, edge=INK)
    box(panel, (-56, 56), (46, 60), BLUE, 0.3)
    box(panel, (-56, 56), (0, 24), AMBER, 0.25)
    panel.fill((-9, 0, 9), (-0.3, 46, -0.3), WHITE)
    panel.line((-9, 0, 9), (0, 46, 0), width=1.8)
    panel.line((-56, 56), 11, RED, width=4)
    panel.arrow((-6.2, 6.2), (14.5, 14.5), INK, 1.1, both=True)
    panel.text(-8, 16, "width at the bars", align="right", dx=-4, size=SMALL)
    dimension(panel, 50, (0, 24), "h_c,ef", "left", 0.72)
    panel.line((-66, 90), 46, GREY, "--", 1.3)
    panel.text(-30, 46, "neutral axis", GREY, dy=-13, size=SMALL)
    dimension(panel, (-9, 9), -4, "w_k, at the surface", "below")
    dimension(panel, -63, (46, 60), "x", "left")
    dimension(panel, -63, (11, 46), "d − x", "left")
    dimension(panel, -63, (0, 11), "a_y", "left")
    dimension(panel, 66, (0, 46), "h − x", "right")
