"""Sketches of a beam at failure in bending."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch

from ..common.parts import bottom_of_a_beam

# One made-up section serves them all: its depth, its bars' depth, and its neutral axis.
_H, _D, _X = 100, 90, 49
_DOWN = (116, -16)


def _outline(panel: Panel, compressed: float = _X, top_bars: bool = False) -> None:
    panel.blank((-42, 56), _DOWN, "Section")
    box(panel, (-22, 22), (0, _H), CONCRETE, edge=INK)
    box(panel, (-22, 22), (0, compressed), BLUE, 0.3)
    panel.dots((-13, 0, 13), _D, RED)
    panel.text(0, _D, "A_s", RED, dy=21)
    dimension(panel, (-22, 22), 105, "b", "below")
    dimension(panel, -28, (0, _H), "h", "left")
    dimension(panel, 38 if top_bars else 29, (0, _D), "d", "right")
    if top_bars:
        panel.dots((-13, 13), 11, BLUE, size=6)
        panel.text(0, 11, "A_s2", BLUE, dy=-19)
        dimension(panel, 25, (0, 11), "d_2", "right")


def _strain(panel: Panel, x: float, title: str, steel: str, left: float = -6) -> None:
    """The plane with 3.5 ‰ at the top and the neutral axis at `x`."""
    panel.blank((left, 5.2), _DOWN, title)
    stretch = 3.5 * (1 - _D / x)
    panel.fill((0, 3.5, 0), (0, 0, x), BLUE, 0.3)
    panel.fill((0, stretch, 0), (x, _D, _D), RED, 0.3)
    panel.line(0, (0, _H), width=1.5)
    panel.line((3.5, stretch), (0, _D))
    panel.dots(stretch, _D, RED)
    panel.text(1.75, 0, "3.5 ‰", BLUE, dy=15)
    panel.text(min(stretch / 2, -0.3), _D, steel, RED, "center" if stretch < -2.5 else "right", dy=-20)
    dimension(panel, -0.6, (0, x), "x", "left")


def _pair(panel: Panel, start: float, end: float, push: tuple[float, str], pull: str, arm: str) -> None:
    """A push at some depth, the equal pull of the bars, and the distance between them."""
    panel.arrow((end, start), (push[0], push[0]), BLUE)
    panel.arrow((0, end), (_D, _D), RED)
    panel.text(end, push[0], push[1], BLUE, "left", dx=7)
    panel.text(end, _D, pull, RED, "left", dx=7)
    dimension(panel, 0.92 * end, (push[0], _D), arm, "right")


@sketch(
    "cut-beam",
    "A loaded beam is cut at midspan. On the cut face of its left half, the concrete pushes near the top with F_c and "
    "the bars pull near the bottom with F_s, a distance z apart.",
    (960, 290),
)
def _cut(picture: Picture) -> None:
    whole, half = picture.split(1, 1.05)
    whole.blank((-8, 108), (-22, 42), "The beam", true_scale=True)
    box(whole, (-2, 102), (0, 14), CONCRETE, edge=INK)
    cracks = np.arange(26, 75, 8)
    strokes(whole, (cracks, 0), (cracks + (50 - cracks) * 0.06, 9 - abs(cracks - 50) / 8), INK, width=1.5)
    whole.line((0, 100), 2, RED)
    for end in (0, 100):
        support(whole, end, 0, 5)
    whole.dots((98, 102), -6.3, size=2.5, hollow=True)
    uniform_load(whole, (0, 100), 14.5, 7, "load")
    whole.line(50, (-9, 14), BLUE, "--", 2)
    whole.text(50, -9, "cut here", BLUE, dy=-12)
    half.blank((-8, 88), (-16, 36), "Its left half, as a free body", true_scale=True)
    box(half, (-2, 50), (0, 20), CONCRETE, edge=INK)
    box(half, (47, 50), (13, 20), BLUE, 0.4)
    half.line((0, 50), 2.5, RED)
    uniform_load(half, (0, 50), 20.5, 6, "load")
    half.arrow((0, 0), (-11, 0), INK)
    half.text(0, -8, "reaction", align="left", dx=9)
    half.text(66, -7, "M = F_s·z")
    half.arrow((66, 50), (17, 17), BLUE)
    half.arrow((50, 66), (2.5, 2.5), RED)
    half.text(66, 17, "F_c pushes", BLUE, "left", dx=6)
    half.text(66, 2.5, "F_s pulls", RED, "left", dx=6)
    dimension(half, 61, (2.5, 17), "z", "right")


@sketch(
    "stress-block",
    "A section at failure. The strain falls from 3.5 ‰ at the top to zero at the depth x. The stress is a rectangle "
    "down to 3x/7, where the strain is 2 ‰, and a parabola below. Its force F_c acts at the depth a, a lever arm z "
    "above the force F_s in the bars.",
    (1000, 380),
)
def _block(picture: Picture) -> None:
    outline, strain, stress = picture.split(0.8, 0.95, 1.75)
    _outline(outline)
    _strain(strain, _X, "Strain", "ε_s")
    kink, strip = 3 * _X / 7, 34
    box(outline, (-22, 22), (strip - 1.5, strip + 1.5), INK, 0.55)
    outline.text(0, strip, "strip, dy", dy=-17, size=14)
    dimension(outline, -8, (0, strip - 1.5), "y", "right")
    dimension(strain, 0.6, (_X, _D), "d − x", "right")
    strain.line((0, 5.2), kink, GREY, ":", 1.5)
    strain.text(2, kink, "2 ‰", BLUE, "left", dx=8, dy=-12)
    strain.line((-6, 5.2), _X, GREY, "-.", 1.3)
    strain.text(-6, _X, "neutral axis", GREY, "left", dy=-12, size=14)
    stress.blank((-0.7, 2.5), _DOWN, "Stress and forces")
    y = np.linspace(kink, _X, 25)
    box(stress, (0, 1), (0, kink), BLUE, 0.5, edge=BLUE)
    stress.fill([0, *1 - ((y - kink) / (_X - kink)) ** 2], [kink, *y], BLUE, 0.2, edge=BLUE)
    box(stress, (0, 1 - ((strip - kink) / (_X - kink)) ** 2), (strip - 1.5, strip + 1.5), INK, 0.55)
    stress.line(0, (0, _H), width=1.5)
    stress.text(0.5, 0, "f_cd", BLUE, dy=15)
    stress.text(0.82, strip, "σ(y)", align="left", dx=6, dy=-6, size=SMALL)
    dimension(stress, -0.1, (0, kink), "3x/7", "left")
    dimension(stress, -0.1, (kink, _X), "4x/7", "left")
    _pair(stress, 1, 2, (0.416 * _X, "F_c"), "F_s", "z")
    dimension(stress, 1.84, (0, 0.416 * _X), "a", "right")
    stress.line((1, 1.9), 0, GREY, width=1)


@sketch(
    "plain-block",
    "The curved stress block, x deep, beside the rectangle that replaces it, 0.8x deep. The rectangle's force acts "
    "0.4x below the top, so the lever arm is d − 0.4x.",
)
def _plain(picture: Picture) -> None:
    outline, curved, plain = picture.split(0.8, 1, 1.75)
    _outline(outline)
    y = np.linspace(0, _X, 40)
    shape = [0, *1 - np.maximum((7 * y / _X - 3) / 4, 0) ** 2], [0, *y]
    curved.blank((-0.5, 1.6), _DOWN, "The curved block")
    curved.fill(*shape, BLUE, 0.3, edge=BLUE)
    dimension(curved, -0.12, (0, _X), "x", "left")
    plain.blank((-0.65, 3.05), _DOWN, "The rectangle that replaces it")
    box(plain, (0, 1), (0, 0.8 * _X), BLUE, 0.3, edge=BLUE)
    plain.line(*shape, GREY, ":", 1.5)
    dimension(plain, -0.12, (0, 0.8 * _X), "0.8x", "left")
    _pair(plain, 1, 2, (0.4 * _X, "F_c"), "F_s", "z = d − 0.4x")
    dimension(plain, 1.84, (0, 0.4 * _X), "0.4x", "right")
    plain.line((1, 1.9), 0, GREY, width=1)
    for panel in (curved, plain):
        panel.line(0, (0, _H), width=1.5)
        panel.text(0.5, 0, "f_cd", BLUE, dy=15)


@sketch(
    "three-failures",
    "Three strain planes with 3.5 ‰ at the top. With little steel x is small and the steel is stretched far past "
    "yield. At balance it just yields. With more steel x is large and the steel does not yield.",
    (960, 320),
)
def _failures(picture: Picture) -> None:
    cases = (
        ("Under-reinforced", 0.3, "ε_s > ε_yd"),
        ("Balanced", 0.617, "ε_s = ε_yd"),
        ("Over-reinforced", 0.78, "ε_s < ε_yd"),
    )
    for panel, (title, xi, steel) in zip(picture.split(1, 1, 1), cases, strict=True):
        _strain(panel, xi * _D, title, steel, -9)
        panel.line(-2.17, (62, _D + 2), INK, ":", 1.5)
        panel.text(-2.17, 62, "ε_yd", align="right", dx=-5, dy=-4, size=SMALL)
        dimension(panel, 4.3, (0, _D), "d", "right")


@sketch(
    "row-of-bars",
    "The bottom of a beam: three bars of diameter Ø inside a stirrup of diameter Ø_w, with the cover c_nom outside the "
    "stirrup and clear gaps between the bars.",
    (760, 290),
)
def _row(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-110, 400), (-45, 150), "The bottom of the beam", true_scale=True)
    bottom_of_a_beam(panel, 250, 30, 8, (52, 125, 198))
    dimension(panel, (0, 30), 110, "c_nom", "above", -0.7)
    dimension(panel, 88, (0, 30), "c_nom", "right")
    dimension(panel, (66, 111), 52, "gap", "above")
    dimension(panel, (111, 139), 76, "Ø", "above")
    dimension(panel, (0, 250), -14, "b", "below")
    panel.line((220, 275), 125, AMBER, width=1)
    panel.text(275, 125, "stirrup, Ø_w thick", AMBER, "left", dx=5)
    panel.line((198, 280), 52, GREY, width=1)
    dimension(panel, 270, (0, 52), "h − d", "right")


@sketch(
    "two-rows",
    "The bottom of a web with three Ø20 bars, and two Ø16 bars above them with a clear gap of 25 mm. The effective "
    "depth d ends at the centroid of all five.",
    (760, 240),
)
def _rows(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-130, 400), (505, 370), "The bottom of the web, with depths in mm", true_scale=True)
    box(panel, (0, 200), (370, 500), CONCRETE)
    panel.line((0, 0, 200, 200), (370, 500, 500, 370), width=1.8)
    panel.fill((30, 30, 170, 170, 162, 162, 38, 38), (370, 470, 470, 370, 370, 462, 462, 370), AMBER)
    turn = np.linspace(0, 2 * np.pi, 30)
    for places, depth, radius in (((48, 100, 152), 452, 10), ((46, 154), 409, 8)):
        for middle in places:
            panel.fill(middle + radius * np.cos(turn), depth + radius * np.sin(turn), RED)
        panel.line((165, 215), depth, GREY, width=1)
        panel.text(215, depth, f"{len(places)} Ø{2 * radius}, at a depth of {depth}", RED, "left", dx=5, size=SMALL)
    dimension(panel, 100, (417, 442), "25", "right")
    panel.line((90, 154), 417, GREY, width=1)
    panel.line((-15, 80), 439, INK, "-.", 1.2)
    panel.text(-15, 439, "centroid: d = 439", align="right", dx=-5, size=SMALL)


@sketch(
    "two-pairs",
    "A beam with bars at the top carries its moment as two pairs of forces: the concrete with part of the bottom "
    "steel, a lever arm z apart, and the top bars with the rest of the bottom steel, d − d_2 apart.",
    (1080, 340),
)
def _pairs(picture: Picture) -> None:
    outline, strain, first, second = picture.split(0.95, 0.85, 1.45, 1.25)
    _outline(outline, 0.45 * _D, top_bars=True)
    _strain(strain, 0.45 * _D, "Strain", "ε_s", -5)
    shortening = 3.5 * (1 - 11 / (0.45 * _D))
    strain.line((0, shortening), 11, BLUE, width=1.5)
    strain.dots(shortening, 11, BLUE)
    strain.text(shortening, 11, "ε_s2", BLUE, "left", dx=8, dy=-9)
    first.blank((-0.75, 3.1), _DOWN, "First pair: carries M_lim")
    box(first, (0, 1), (0, 0.36 * _D), BLUE, 0.3, edge=BLUE)
    first.text(0.5, 0, "f_cd", BLUE, dy=15)
    dimension(first, -0.12, (0, 0.36 * _D), "0.8x", "left")
    _pair(first, 1, 1.8, (0.18 * _D, "F_c"), "A_s,lim·f_yd", "z")
    second.blank((-0.7, 2.6), _DOWN, "Second pair: carries M_2")
    _pair(second, 0, 1.4, (11, "A_s2·f_yd"), "A_s2·f_yd", "d − d_2")
    second.text(-0.45, 50, "+", size=30)
    for panel in (first, second):
        panel.line(0, (0, _H), width=1.5)


@sketch(
    "effective-width",
    "A floor slab cast with three beams. The middle beam uses the width b_eff of the slab as its flange: its own "
    "web b_w, and a piece b_eff,1 on each side, out of the half clear distance b_1 to the next beam.",
    (960, 290),
)
def _flange(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-150, 150), (62, -32), "A floor, cut across its beams")
    webs = [(middle - 7, middle + 7) for middle in (-120, 0, 120)]
    underside = [point for left, right in webs for point in ((left, 14), (left, 46), (right, 46), (right, 14))]
    across, down = np.transpose([(145, 0), (-145, 0), (-145, 14), *underside, (145, 14)])
    panel.fill(across, down, CONCRETE, edge=INK)
    panel.fill((-40, 40, 40, 7, 7, -7, -7, -40), (0, 0, 14, 14, 46, 46, 14, 14), GREY, 0.3, edge=INK)
    box(panel, (-40, 40), (0, 6), BLUE, 0.5)
    for left, _ in webs:
        panel.dots(left + np.array([3, 7, 11]), 41, RED, size=4)
    dimension(panel, (-40, 40), -6, "b_eff", "above")
    dimension(panel, (-7, 7), 51, "b_w", "below")
    dimension(panel, (-40, -7), 20, "b_eff,1", "below")
    dimension(panel, (7, 40), 20, "b_eff,1", "below")
    dimension(panel, (7, 60), 38, "b_1", "below")
    dimension(panel, (60, 113), 38, "b_1", "below")
    panel.line(60, (-6, 42), GREY, "-.", 1.2)
    dimension(panel, -75, (0, 14), "h_f", "left")
    for x, y, name in ((90, 7, "slab"), (0, 10, "flange"), (-16, 38, "web")):
        panel.text(x, y, name, size=SMALL)


@sketch(
    "overhangs-and-web",
    "A T beam whose stress block is deeper than its flange, taken as two parts. The two overhangs push with F_f at "
    "h_f/2 below the top. The web, which runs right up to the top face, pushes with F_w at 0.4x below the top.",
    (1080, 340),
)
def _tee(picture: Picture) -> None:
    overhangs, first, web, second = picture.split(1.1, 0.95, 1.1, 0.95)
    flange, block = 18, 38
    for panel, title in ((overhangs, "The overhangs"), (web, "The web")):
        panel.blank((-68, 62), _DOWN, title)
        across, down = (-45, 45, 45, 19, 19, -19, -19, -45), (0, 0, flange, flange, _H, _H, flange, flange)
        panel.fill(across, down, CONCRETE, edge=INK)
        panel.dots((-11, 0, 11), _D, RED)
        dimension(panel, (-19, 19), 105, "b_w", "below")
    for side in ((-45, -19), (19, 45)):
        box(overhangs, side, (0, flange), BLUE, 0.4, edge=BLUE)
    dimension(overhangs, (-45, 45), -5, "b_eff", "above")
    dimension(overhangs, -51, (0, flange), "h_f", "left")
    dimension(overhangs, 51, (0, _D), "d", "right")
    box(web, (-19, 19), (0, block), BLUE, 0.4, edge=BLUE)
    dimension(web, -25, (0, block), "0.8x", "left", 0.75)
    for panel, depth, force, arm in ((first, flange, "F_f", "d − h_f/2"), (second, block, "F_w", "d − 0.4x")):
        panel.blank((-0.2, 3.1), _DOWN, "Their force" if panel is first else "Its force")
        box(panel, (0, 0.8), (0, depth), BLUE, 0.3, edge=BLUE)
        panel.line(0, (0, _H), width=1.5)
        panel.text(0.4, 0, "f_cd", BLUE, dy=15)
        _pair(panel, 0.8, 1.7, (depth / 2, force), force, arm)
    web.text(-62, 62, "+", size=30)


@sketch(
    "steel-limit",
    "Two strain planes at failure. In zones 2 and 3 the top is at 3.5 ‰. In zone 1 the steel reaches 10 ‰ first, "
    "and the strain at the top follows from similar triangles.",
    (860, 320),
)
def _limit(picture: Picture) -> None:
    crushing, stretching = picture.split(1, 1)
    _strain(crushing, 0.45 * _D, "Zones 2 and 3: the top is at its limit", "ε_s", -11)
    stretching.blank((-11, 5.2), _DOWN, "Zone 1: the steel is at its limit")
    x = 0.21 * _D
    top = 10 * x / (_D - x)
    stretching.fill((0, top, 0), (0, 0, x), BLUE, 0.3)
    stretching.fill((0, -10, 0), (x, _D, _D), RED, 0.3)
    stretching.line(0, (0, _H), width=1.5)
    stretching.line((top, -10), (0, _D))
    stretching.dots(-10, _D, RED)
    stretching.text(top / 2, 0, "ε_c", BLUE, dy=15)
    stretching.text(-5, _D, "10 ‰", RED, dy=-20)
    dimension(stretching, -0.6, (0, x), "x", "left")
    stretching.line((0, 4), 11, GREY, ":", 1.5)
    dimension(stretching, 3.8, (0, 11), "y", "right")
    dimension(stretching, 0.7, (x, _D), "d − x", "right")
