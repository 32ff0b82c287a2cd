"""Sketches that name the parts of a beam, and show what the steel is for."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch


def _bent(panel: Panel, x: np.ndarray, under: np.ndarray, depth: float) -> None:
    """A beam from the side, whose underside follows `under`."""
    panel.fill([*x, *x[::-1]], [*under, *(under + depth)[::-1]], CONCRETE, edge=INK)


def _supports(panel: Panel, places: tuple[float, ...], size: float) -> None:
    """A pin, and then rollers."""
    for place in places:
        support(panel, place, 0, size)
    for place in places[1:]:
        panel.dots((place - 0.4 * size, place + 0.4 * size), -1.2 * size, size=2.5, hollow=True)


@sketch(
    "why-steel",
    "Two loaded beams. The one without steel has broken in two at its first crack. The one with bars near its bottom "
    "has many fine cracks and still stands: its top is in compression, and the bars carry the tension.",
    (960, 250),
)
def _why(picture: Picture) -> None:
    plain, reinforced = picture.split(1, 1)
    plain.blank((-8, 108), (-22, 30), "Without steel: one crack, and it falls", true_scale=True)
    plain.fill((-2, 47, 49, 47.7, 50, 0.5), (0.4, -9, -5, -2, 5, 14.2), CONCRETE, edge=INK)
    plain.fill((102, 53, 52.8, 50.5, 50, 99.5), (0.4, -9, -4.6, -2, 5, 14.2), CONCRETE, edge=INK)
    plain.arrow((50, 50), (17, 5), INK)
    plain.text(50, 17, "a small load", dy=13)
    reinforced.blank((-8, 108), (-22, 30), "With steel: many cracks, and it stands", true_scale=True)
    x = np.linspace(-2, 102, 53)
    under = -3 * np.sin(np.pi * x / 100)
    _bent(reinforced, x, under, 14)
    reinforced.fill([*x[8:-8], *x[8:-8][::-1]], [*under[8:-8] + 14, *(under[8:-8] * 2.6 + 14)[::-1]], BLUE, 0.35)
    at = np.arange(14, 39, 4)
    strokes(reinforced, (x[at], under[at]), (x[at] + (50 - x[at]) * 0.06, under[at] + 8.5), INK, width=1.5)
    reinforced.line(x[1:-1], under[1:-1] + 2.2, RED)
    reinforced.arrow((50, 50), (25, 11), INK, 5)
    reinforced.text(50, 21, "a large load", align="left", dx=12)
    reinforced.text(22, 13, "concrete pushes", BLUE, dy=13)
    reinforced.text(50, -3, "steel pulls", RED, dy=-16)
    for panel in (plain, reinforced):
        _supports(panel, (0, 100), 5)


@sketch(
    "sagging-and-hogging",
    "A beam runs over three supports. In each span it sags, and has its cracks and its bars at the bottom. Over the "
    "middle support it hogs, and has its cracks and its bars at the top.",
    (960, 250),
)
def _hogging(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-8, 208), (-19, 31), "A beam over three supports, with its bending drawn far too large")
    x = np.linspace(0, 200, 101)
    share = np.minimum(x, 200 - x) / 100
    under = -24 * share * (1 - 3 * share**2 + 2 * share**3)  # The elastic line of two equal spans.
    _bent(panel, x, under, 12)
    for bars, level in ((slice(1, 42), 2), (slice(59, 100), 2), (slice(34, 67), 10)):
        panel.line(x[bars], under[bars] + level, RED, width=3)
    for at, face, tip in (([13, 16, 19, 22, 25, 75, 78, 81, 84, 87], 0, 7), ([47, 50, 53], 12, 5)):
        strokes(panel, (x[at], under[at] + face), (x[at], under[at] + tip), INK, width=1.5)
    panel.line(x[41:60], under[41:60] + 2, RED, width=1.2)
    _supports(panel, (0, 100, 200), 4.5)
    uniform_load(panel, (0, 200), 20.5, 5, "load")
    for middle in (40, 160):
        panel.text(middle, -6.5, "sagging: the bottom is stretched", dy=-18)
    panel.text(100, 12, "hogging: the top is stretched", dy=15)


@sketch(
    "parts-of-a-beam",
    "A beam from the side, with its main bars along the bottom and its stirrups. Its cross-section is b wide and h "
    "deep. The main bars have the area A_s and lie at the depth d, inside a stirrup that has the cover c_nom. "
    "An enlarged corner shows that the cover, the stirrup and half a bar lie below the depth d.",
    (1060, 360),
)
def _parts(picture: Picture) -> None:
    side, cut, corner = picture.split(0.95, 1.15, 0.85)
    side.blank((-8, 108), (-28, 46), "From the side", true_scale=True)
    box(side, (-4, 104), (0, 20), CONCRETE, edge=INK)
    strokes(side, (np.linspace(0, 100, 14), 2), (np.linspace(0, 100, 14), 18), AMBER, width=2)
    side.line((-2, 102), 17.2, GREY, width=1.5)
    side.line((-2, 102), 3, RED, width=3.5)
    _supports(side, (0, 100), 5)
    side.line(50, (-5, 27), INK, "--", 2)
    side.text(50, 27, "cut here", INK, dy=12)
    side.line((15.4, 15.4), (18, 27), AMBER, width=1)
    side.text(15.4, 27, "stirrups", AMBER, dy=12)
    side.line((80, 80), (3, -4), RED, width=1)
    side.text(80, -4, "main bars", RED, dy=-11)
    dimension(side, (0, 100), -16, "span L", "below")
    cut.blank((-130, 570), (570, -20), "The cross-section", true_scale=True)
    box(cut, (0, 260), (0, 500), CONCRETE, edge=INK)
    cut.line((38, 222, 222, 38, 38), (38, 38, 462, 462, 38), AMBER, width=4)
    cut.dots((55, 130, 205), 445, RED, size=8)
    cut.dots((53, 207), 53, GREY, size=4.5)
    cut.text(130, 443, "A_s", RED, dy=24)
    dimension(cut, (0, 260), 525, "b", "below")
    dimension(cut, -25, (0, 500), "h", "left")
    dimension(cut, 300, (0, 445), "d", "right", 0.6)
    cut.line((215, 310), 445, GREY, width=1)
    for start, level, words, colour in (
        (207, 53, "thin bars that", GREY),
        (222, 170, "stirrup, Ø_w", AMBER),
    ):
        cut.line((start, 345), level, colour, width=1)
        cut.text(345, level, words, colour, "left", dx=5, size=SMALL)
    cut.text(345, 53, "hold the stirrups", GREY, "left", dx=5, dy=-19, size=SMALL)
    cut.text(320, 443, "main bars, Ø", RED, "left", dx=5, size=SMALL)
    corner.blank((-4, 112), (-12, 92), "A bottom corner, enlarged", true_scale=True)
    box(corner, (0, 72), (0, 80), CONCRETE)
    corner.line((0, 0, 72), (80, 0, 0), width=1.6)
    bend, turn = np.linspace(np.pi, 1.5 * np.pi, 12), np.linspace(0, 2 * np.pi, 40)
    outer, inner = (
        [(50 - r, 80), *zip(50 + r * np.cos(bend), 50 + r * np.sin(bend), strict=True), (72, 50 - r)] for r in (22, 12)
    )
    stirrup = np.array(outer + inner[::-1])
    corner.fill(stirrup[:, 0], stirrup[:, 1], AMBER)
    corner.fill(50 + 12 * np.cos(turn), 50 + 12 * np.sin(turn), RED)
    corner.line((50, 84), 50, INK, width=1)
    for levels, name in (((0, 28), "c_nom"), ((28, 38), "Ø_w"), ((38, 50), "Ø/2")):
        dimension(corner, 80, levels, name, "right")
    corner.arrow((80, 80), (80, 50), INK, 1.1)
    corner.text(80, 68, "d", align="left", dx=6, size=SMALL)


@sketch(
    "plane-face",
    "A short slice of a bent beam. Its end face turns but stays plane, so the strain is a straight line: ε_c at the "
    "top, zero at the neutral axis at the depth x, and ε_s at the bars at the depth d. The concrete pushes with F_c "
    "and the bars pull with F_s, a lever arm z apart.",
    (1000, 350),
)
def _slice(picture: Picture) -> None:
    piece, strain, forces = picture.split(1.2, 1, 1.15)
    x, d, down = 36, 88, (116, -16)
    piece.blank((-12, 104), down, "A slice of the beam")
    piece.fill((100, 47, 40, 100), (0, 0, x, x), BLUE, 0.3)
    piece.fill((100, 40, 27.6, 100), (x, x, 100, 100), CONCRETE)
    piece.line((47, 100, 100, 27.6), (0, 0, 100, 100), width=1.6)
    piece.line((47, 27.6), (0, 100), width=3)
    piece.line((47, 40, 40), (0, 0, 100), GREY, "--", 1.5)
    strokes(piece, (np.array([84, 58]), 100), (np.array([85, 62]), 46), INK, width=1.4)
    piece.line((100, 30), d, RED, width=3.5)
    piece.text(73, 0, "shorter", BLUE, dy=15)
    piece.text(65, 100, "longer", RED, dy=-15)
    piece.text(38, 10, "face before", GREY, "right", size=14)
    piece.text(30, 68, "face after", INK, "right", size=14)
    piece.line((-12, 104), x, GREY, "-.", 1.3)
    piece.text(73, x, "neutral axis", dy=12, size=14)
    strain.blank((-2.1, 2.2), down, "Strain")
    stretch = (x - d) / x
    strain.fill((0, 1, 0), (0, 0, x), BLUE, 0.3)
    strain.fill((0, stretch, 0), (x, d, d), RED, 0.3)
    strain.line((-2.1, 2.2), x, GREY, "-.", 1.3)
    strain.line(0, (0, 100), width=1.5)
    strain.line((1, stretch), (0, d))
    strain.dots(stretch, d, RED)
    strain.text(0.5, 0, "ε_c", BLUE, dy=15)
    strain.text(stretch / 2, d, "ε_s", RED, dy=-18)
    dimension(strain, -0.3, (0, x), "x", "left")
    dimension(strain, 1.5, (0, d), "d", "right", 0.65)
    forces.blank((-84, 62), down, "Stress and forces on a cut")
    box(forces, (-48, -8), (0, 100), CONCRETE, edge=INK)
    forces.fill((-8, 14, -8), (0, 0, x), BLUE, 0.3, edge=BLUE)
    forces.line((-48, -8), d, RED, width=3.5)
    arc(forces, -44, 50, 42, (240, 120), arrow=True)
    forces.text(-74, 50, "M")
    forces.arrow((38, -8), (x / 3, x / 3), BLUE)
    forces.arrow((-8, 38), (d, d), RED)
    forces.text(38, x / 3, "F_c", BLUE, "left", dx=7)
    forces.text(38, d, "F_s", RED, "left", dx=7)
    dimension(forces, 24, (x / 3, d), "z", "right")


@sketch(
    "three-strengths",
    "A bell-shaped curve of the strengths of many samples of one concrete. Its middle is the mean strength f_cm, "
    "33 MPa. Five per cent of the samples are weaker than the characteristic strength f_ck, 25 MPa. The design "
    "strength f_cd, 16.7 MPa, lies further down still.",
    (860, 300),
)
def _strengths(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((8, 56), (-0.42, 1.08), "Many samples of the same concrete, crushed one by one")
    strength = np.linspace(12, 52, 161)
    often = np.exp(-(((strength - 33) / (8 / 1.645)) ** 2) / 2)  # 5 % lie 1.645 deviations below the mean.
    weak = strength <= 25
    panel.fill([*strength, 52, 12], [*often, 0, 0], BLUE, 0.18)
    panel.fill([*strength[weak], 25, 12], [*often[weak], 0, 0], RED, 0.6)
    panel.line(strength, often, BLUE)
    panel.arrow((10, 55), (0, 0), INK, 1.5)
    panel.arrow((10, 10), (0, 1.05), INK, 1.5)
    panel.text(10, 1, "how many", align="left", dx=8, size=SMALL)
    panel.text(55, 0, "strength", align="right", dy=-16, size=SMALL)
    marks = ((25 / 1.5, 0.7, "f_cd", "design"), (25, 0.7, "f_ck", "characteristic"), (33, 1, "f_cm", "mean"))
    for value, top, symbol, name in marks:
        panel.line(value, (0, top), INK, "--", 1.5)
        panel.text(value, 0, f"{symbol} = {value:.3g} MPa", dy=-18, size=SMALL)
        panel.text(value, 0, name, GREY, dy=-41, size=SMALL)
    panel.arrow((25, 25 / 1.5), (0.62, 0.62), INK, 1.6)
    panel.text(20.8, 0.62, "divide by 1.5", dy=15, size=SMALL)
    panel.text(20.8, 0.27, "5 % are weaker", RED, size=SMALL)
    panel.line((22, 23.6), (0.2, 0.08), RED, width=1)
