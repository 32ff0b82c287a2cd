"""Sketches of members without stirrups, of bent bars, and of STR's inclined section."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREEN, GREY, INK, PURPLE, RED
from rcteach.teach.drawing.panel import SMALL
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch

from ..l08_shear_truss.sketches import EDGE, Z, chords, reaction, slope

_TOP = Z + EDGE


@sketch(
    "three-actions",
    "The end of a member without stirrups, cut off along a crack. The support pushes it up with V. It is held down "
    "by shear in the compressed concrete, by the interlock of the crack's rough faces, and by the main bars as dowels.",
    (960, 330),
)
def _actions(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-16, 185), (-25, _TOP + 5), "A free body with no stirrups", true_scale=True)
    along = np.linspace(0, 1, 25)
    across, up = 36 + 56 * along**1.4, -EDGE + 38 * along + 1.1 * np.sin(np.arange(25) * np.pi / 2)
    panel.fill([-9, *across, 92, -9], [-EDGE, *up, _TOP, _TOP], CONCRETE, edge=INK)
    box(panel, (84, 92), (33, _TOP), BLUE, 0.4)
    chords(panel, 98, 39)
    reaction(panel)
    panel.arrow((95, 95), (_TOP, 28), BLUE)
    panel.text(95, 29, "1. shear in the compressed concrete", BLUE, "left", dx=12)
    for start, end in ((20, 16), (15, 11)):
        panel.arrow((across[start] + 2.5, across[end] + 2.5), (up[start] - 3.5, up[end] - 3.5), GREEN)
    panel.text(73, 14, "2. interlock of the rough faces", GREEN, "left")
    panel.arrow((42, 42), (0, -16), RED)
    panel.text(42, -13, "3. the bars act as dowels", RED, "left", dx=12)


@sketch(
    "size-effect",
    "A thin member and one twice as deep, at the same strain. The deep one has fewer and wider cracks. Its stones "
    "are no larger, so the faces of its cracks grip each other less.",
    (960, 250),
)
def _size(picture: Picture) -> None:
    cases = (("Thin: many fine cracks", 1), ("Twice as deep: fewer, wider cracks", 2))
    for panel, (title, scale) in zip(picture.split(1, 1), cases, strict=True):
        panel.blank((-6, 126), (-4, 46), title, true_scale=True)
        box(panel, (0, 120), (0, 21 * scale), CONCRETE, edge=INK)
        for foot in np.arange(5, 115 - 12 * scale, 14 * scale):
            bend = foot + scale * np.array([0, 2, 13, 3.2, 1.2])
            panel.fill(bend, scale * np.array([0, 7, 16, 7, 0]), INK)
        panel.line((0, 120), 2.5 * scale, RED, width=3)


@sketch(
    "slab-strip",
    "A slab on a wall. Shear is checked at the distance d from the wall's face. Only the bars that run on and are "
    "anchored over the wall count as A_sl. A strip 1000 mm wide is treated as a beam.",
    (1040, 290),
)
def _strip(picture: Picture) -> None:
    side, section = picture.split(1.35, 1)
    side.blank((-36, 150), (-36, 50), "From the side", true_scale=True)
    box(side, (-30, 145), (-EDGE, 26), CONCRETE, edge=INK)
    box(side, (-30, 0), (-32, -EDGE), GREY, 0.5, edge=INK)
    side.text(-15, -20, "wall", size=SMALL)
    side.line((-26, -26, 145), (14, -0.5, -0.5), RED, width=3.5)
    side.line((44, 145), 2.5, GREY, width=3.5)
    side.text(96, 2.5, "these bars stop short", GREY, dy=16, size=SMALL)
    side.text(96, -EDGE, "these are anchored: A_sl", RED, dy=-14, size=SMALL)
    uniform_load(side, (0, 145), 26.5, 9, "q")
    side.line(26, (-26, 26), BLUE, "--", 2)
    side.text(26, -26, "check here", BLUE, "left", dx=6, size=SMALL)
    dimension(side, (0, 26), -12, "d", "below")
    section.blank((-16, 138), (-36, 50), "A strip of the slab, in section", true_scale=True)
    box(section, (0, 120), (-EDGE, 26), CONCRETE, edge=INK)
    section.dots(np.arange(7.5, 120, 30), 0, RED, size=5)
    section.dots(np.arange(22.5, 120, 30), 0, GREY, size=5, hollow=True)
    dimension(section, (0, 120), -12, "b = 1000 mm", "below")
    dimension(section, 126, (0, 26), "d", "right")
    dimension(section, -6, (-EDGE, 26), "h", "left")


@sketch(
    "load-near-support",
    "A load at the clear distance a_v from a support goes down to it through one concrete strut. The main bars hold "
    "the foot of the strut.",
    (760, 270),
)
def _near(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-30, 150), (-22, _TOP + 20), "A load near the support", true_scale=True)
    box(panel, (-22, 135), (-EDGE, _TOP), CONCRETE, edge=INK)
    panel.fill((-14, 0, 62, 48), (-EDGE, -EDGE, _TOP, _TOP), BLUE, 0.4)
    box(panel, (-14, 0), (-20, -EDGE), GREY, 0.5, edge=INK)
    box(panel, (48, 62), (_TOP, _TOP + 3), GREY, edge=INK)
    panel.arrow((55, 55), (_TOP + 20, _TOP + 3))
    panel.text(55, _TOP + 13, "load", align="left", dx=9)
    panel.line((-18, -18, 135), (16, 0, 0), RED, width=4)
    panel.text(38, 20, "one strut", BLUE, "left")
    panel.line(48, (-12, _TOP), GREY, ":", 1.2)
    dimension(panel, (0, 48), -12, "a_v", "below")
    dimension(panel, 141, (0, _TOP), "d", "right")


@sketch(
    "bent-bar-cut",
    "Main bars are bent up towards the support at the angle α, one set every s_α. A crack at the angle θ cuts every "
    "set whose lower bend lies within the length z·cot θ + z·cot α. The upright part of a set's force is "
    "A_inc·f_ywd·sin α.",
    (1040, 340),
)
def _bent(picture: Picture) -> None:
    panel, triangle = picture.split(2.4, 1)
    foot, run = 28, 70
    panel.blank((-14, 186), (-27, _TOP + 17), "The crack and the bars that it cuts", true_scale=True)
    box(panel, (-9, 170), (-EDGE, _TOP), CONCRETE, edge=INK)
    support(panel, 0, -EDGE, 7)
    panel.line((-5, 170), -1.5, RED, width=3.5)
    for bend in (52, 88, 124, 160):
        colour = PURPLE if bend < foot + run + Z else GREY
        panel.line((170, bend, bend - Z, bend - Z - 14), (0.5, 0.5, Z, Z), colour, width=3.5)
    panel.line(foot + np.linspace(0, run, 17), np.linspace(0, Z, 17) + np.sin(np.arange(17) * np.pi / 2), width=3)
    panel.line((foot + run, foot + run + Z), (Z, 0), INK, "--", 1.3)
    strokes(
        panel,
        (foot + np.array([0, run, run + Z]), -13),
        (foot + np.array([0, run, run + Z]), (0, Z, 0)),
        GREY,
        ":",
        1.2,
    )
    slope(panel, foot, 0, radius=40)
    arc(panel, 124, 0, 36, (135, 180))
    panel.text(124, 0, "α", dx=-48, dy=18)
    dimension(panel, (foot, foot + run), -13, "z·cot θ", "below")
    dimension(panel, (foot + run, foot + run + Z), -13, "z·cot α", "below")
    dimension(panel, (48, 84), _TOP + 4, "s_α", "above")
    dimension(panel, 176, (0, Z), "z", "right")
    triangle.blank((-52, 62), (-25, 62), "The pull of one set", true_scale=True)
    triangle.arrow((0, Z), (Z, 0), PURPLE, 5)
    triangle.arrow((0, 0), (Z, 0), INK, 2)
    triangle.line((0, Z), 0, GREY, ":", 1.5)
    triangle.text(Z / 2, Z / 2, "A_inc·f_ywd", PURPLE, "left", dx=6, dy=18)
    triangle.text(0, 0, "A_inc·f_ywd·sin α", dy=-20)
    arc(triangle, Z, 0, 40, (135, 180))
    triangle.text(Z, 0, "α", dx=-52, dy=18)


@sketch(
    "inclined-section",
    "STR's free body. The support pushes it up with V. It is held down by the load q over the length c up to the "
    "crack's tip, by the concrete above the tip with V_c, and by the stirrups within the crack's projection c_0.",
    (940, 390),
)
def _inclined(picture: Picture) -> None:
    (panel,) = picture.split(1)
    foot, tip, level = 52, 116, 33
    panel.blank((-24, 160), (-42, _TOP + 17), "STR's inclined section", true_scale=True)
    panel.fill((-9, foot, tip, tip, -9), (-EDGE, -EDGE, level, _TOP, _TOP), CONCRETE, edge=INK)
    box(panel, (tip - 7, tip), (level, _TOP), BLUE, 0.4)
    places = np.arange(8, tip, 14)
    cut = np.interp(places, (foot, tip), (-EDGE, level))
    strokes(panel, (places, np.maximum(cut, -2)), (places, Z + 2), AMBER, width=2.5)
    for place, height in zip(places[places > foot], cut[places > foot], strict=True):
        panel.arrow((place, place), (height, height - 11), AMBER)
    panel.text(106, 12, "V_sw = v_sw·c_0", AMBER, "left", dx=-8, dy=-4)
    panel.line((-5, 60), 0, RED, width=4)
    panel.arrow((60, 88), (0, 0), RED)
    panel.text(88, 0, "F_s", RED, "left", dx=6, dy=-6)
    panel.arrow((tip + 24, tip + 6), (Z, Z), BLUE)
    panel.text(tip + 24, Z, "F_c", BLUE, "left", dx=6)
    panel.arrow((tip + 3, tip + 3), (_TOP, 27), BLUE)
    panel.text(tip + 3, 29, "V_c", BLUE, "left", dx=10)
    panel.dots(tip, level, INK, size=4)
    panel.text(tip, level, "tip", align="right", dx=-3, dy=-24, size=SMALL)
    uniform_load(panel, (0, tip), _TOP + 0.5, 8, "q")
    reaction(panel)
    panel.line(tip, (-31, 4), GREY, ":", 1.2)
    panel.line(foot, (-17, -EDGE), GREY, ":", 1.2)
    dimension(panel, (foot, tip), -17, "c_0", "below")
    dimension(panel, (0, tip), -31, "c", "below")
    dimension(panel, -15, (0, _TOP), "d", "left")
