"""Sketches of curvature, and of the three points of a moment-curvature curve."""

import numpy as np

from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, graph
from rcteach.teach.sketchbook import sketch

_H, _D = 100, 88
_DOWN = (118, -16)


@sketch(
    "bent-slice",
    "A slice of a bent beam. Its two plane ends meet at a centre, at the angle θ. The neutral axis is an arc of radius "
    "r, and a fibre u below it is an arc of radius r + u. So the strain is a straight line of slope κ: ε_c at the top, "
    "x above the axis, and ε_s at the bars, d below the top.",
    (1000, 420),
)
def _slice(picture: Picture) -> None:
    bent, strain = picture.split(1.3, 1)
    bent.blank((-125, 125), (-176, 12), "A slice of the beam, its bending exaggerated", true_scale=True)
    turn = np.radians(np.linspace(-21, 21, 25))
    top, axis, fibre, bars, bottom = 92, 120, 143, 160, 168

    def ring(*radii: float) -> tuple[np.ndarray, np.ndarray]:
        """One arc, or the outline between two."""
        angles, reach = np.concatenate([turn, turn[::-1]][: len(radii)]), np.repeat(radii, turn.size)
        return reach * np.sin(angles), -reach * np.cos(angles)

    bent.fill(*ring(top, bottom), CONCRETE, edge=INK)
    bent.fill(*ring(top, axis), BLUE, 0.3)
    bent.line(*ring(axis), INK, "-.", 1.5)
    bent.line(*ring(fibre), GREEN, width=3.5)
    bent.line(*ring(bars), RED)
    side, down = np.sin(turn[-1]), -np.cos(turn[-1])
    bent.line((-top * side, 0, top * side), (top * down, 0, top * down), GREY, "--", 1.3)
    bent.dots(0, 0, INK, size=4)
    bent.text(0, 0, "centre", align="left", dx=10, size=SMALL)
    arc(bent, 0, 0, 62, (249, 291))
    bent.text(-5, -42, "θ")
    bent.arrow((0, axis * np.sin(0.12)), (0, -axis * np.cos(0.12)), INK, 1.3)
    bent.text(9, -68, "r", align="left", dx=3)
    dimension(bent, 0, (-axis, -fibre), "u", "left")
    for radius, name, colour in ((axis, "neutral axis: r·θ", INK), (fibre, "a fibre: (r + u)·θ", GREEN)):
        bent.text(radius * side, radius * down, name, colour, "left", dx=10, size=SMALL)
    bent.text(bars * side, bars * down, "bars", RED, "left", dx=10, size=SMALL)
    x, u = 37, 30
    strain.blank((-2, 2), (125, -22), "Its strains, drawn to another scale")
    strain.fill((0, 1, 0), (0, 0, x), BLUE, 0.3, edge=BLUE)
    strain.fill((0, 1 - _D / x, 0), (x, _D, _D), RED, 0.3, edge=RED)
    strain.line(0, (0, _H), width=1.5)
    strain.line((-2, 1.2), x, GREY, "-.", 1.3)
    strain.text(-2, x, "neutral axis", GREY, "left", dy=13, size=14)
    strain.line((-u / x, 0), x + u, GREEN, width=3.5)
    strain.dots(1 - _D / x, _D, RED)
    strain.text(-u / x, x + u, "ε = κ·u", GREEN, "right", dx=-12)
    strain.text(0.5, 0, "ε_c", BLUE, dy=15)
    strain.text(-0.7, _D, "ε_s", RED, dy=-18)
    dimension(strain, -0.2, (0, x), "x", "left")
    dimension(strain, 0.2, (x, x + u), "u", "right")
    dimension(strain, 1.4, (0, _D), "d", "right")


@sketch(
    "strip-moment",
    "An elastic section. A strip of area dA lies u below the neutral axis. Its stress is E·κ·u, so its force is "
    "E·κ·u·dA, and the lever arm of that force about the axis is u. All the strips together make the moment M.",
    (750, 310),
)
def _strip(picture: Picture) -> None:
    outline, stress = picture.split(1, 2)
    outline.blank((-55, 55), (120, -8), "Section")
    box(outline, (-22, 22), (0, _H), CONCRETE, edge=INK)
    box(outline, (-22, 22), (78, 82), GREEN)
    outline.text(22, 80, "dA", GREEN, "left", dx=8)
    dimension(outline, -29, (50, 80), "u", "left")
    dimension(outline, -46, (0, _H), "h", "left", along=0.25)
    dimension(outline, (-22, 22), 105, "b", "below")
    stress.blank((-2.2, 3.6), (120, -8), "Stress, and the force of one strip")
    stress.fill((0, 1, 0), (0, 0, 50), BLUE, 0.3, edge=BLUE)
    stress.fill((0, -1, 0), (50, _H, _H), RED, 0.3, edge=RED)
    stress.line(0, (0, _H), width=1.5)
    box(stress, (-0.6, 0), (78, 82), GREEN)
    stress.text(-0.6, 80, "σ = E·κ·u", GREEN, "right", dx=-12)
    stress.arrow((0, 1.5), (80, 80), GREEN)
    stress.text(1.5, 80, "force = σ·dA", GREEN, "left", dx=7)
    dimension(stress, 0.8, (50, 80), "lever arm u", "right")
    for panel in (outline, stress):
        panel.line(panel.frame.x, 50, GREY, "-.", 1.3)
    stress.text(3.6, 50, "neutral axis", GREY, "right", dy=13, size=14)


@sketch(
    "three-points",
    "The moment-curvature curve as straight lines through three points: cracking at κ_cr and M_cr, yield at κ_y and "
    "M_y, and failure at κ_u and M_u. The short first line is steep, and the long last one is nearly level.",
    (740, 340),
)
def _points(picture: Picture) -> None:
    (panel,) = picture.split(1)
    graph(panel, (0, 110), (0, 118), "κ", "M", "", symbols=True)
    kappa, M = (0, 3, 32, 100), (0, 28, 90, 98)
    panel.line(kappa, M, BLUE)
    points = (("cr", "1. cracking", "^", GREEN), ("y", "2. yield", "s", RED), ("u", "3. failure", "D", INK))
    for across, up, (index, name, shape, colour) in zip(kappa[1:], M[1:], points, strict=True):
        panel.line((0, across, across), (up, up, 0), GREY, ":", 1.3)
        panel.text(0, up, f"M_{index}", colour, "right", dx=-6)
        panel.text(across, 0, f"κ_{index}", colour, dy=-16)
        panel.text(across, up, name, colour, "left", dx=12, dy=-15)
        panel.dots(across, up, colour, shape, hollow=True)
    panel.arrow((32, 100), (45, 45), INK, 1.1, both=True)
    panel.text(66, 45, "the warning", dy=14)


@sketch(
    "three-states",
    "The strains and the concrete's stresses at the three points. At cracking both are straight lines, and the bottom "
    "is at f_ctm. At yield the steel is at ε_y and the block is a triangle x deep. At failure the top is at ε_cu1, and "
    "a full, curved block x_u deep pushes β·x_u below the top. A black dot marks each of the three limits.",
    (1080, 340),
)
def _states(picture: Picture) -> None:
    # Each has its title, its neutral axis, the name of that depth, and the strain at its top.
    cases = (("1. Cracking", 54, "y_I", 0.35), ("2. Yield", 38, "x", 0.6), ("3. Failure", 27, "x_u", 0.85))
    panels = cracking, yielding, failure = picture.split(0.85, 1.1, 1.4)
    for panel, (title, x, name, top), span in zip(panels, cases, ((-1, 3.2), (-1.3, 4.2), (-2.4, 4.6)), strict=True):
        panel.blank(span, (128, -16), title)
        end = _H if panel is cracking else _D
        panel.fill((0, top, 0), (0, 0, x), BLUE, 0.3, edge=BLUE)
        panel.fill((0, top * (1 - end / x), 0), (x, end, end), RED, 0.3, edge=RED)
        dimension(panel, -0.2, (0, x), name, "left")
        for across, what in ((0, "strain"), (1.7, "stress")):
            panel.line(across, (0, _H), width=1.5)
            panel.text(across, 122, what, GREY, size=14)
    cracking.fill((1.7, 2.3, 1.7), (0, 0, 54), BLUE, 0.3, edge=BLUE)
    cracking.fill((1.7, 1.19, 1.7), (54, _H, _H), RED, 0.3, edge=RED)
    cracking.text(1.45, _H, "f_ctm", RED, dy=-16)
    yielding.fill((1.7, 2.5, 1.7), (0, 0, 38), BLUE, 0.3, edge=BLUE)
    yielding.text(-0.45, _D, "ε_y", RED, dy=-17)
    eta = np.linspace(0, 1.62, 25)
    failure.fill((*1.7 + eta * (2 - eta), 1.7), (*27 * (1 - eta / 1.62), 0), BLUE, 0.3, edge=BLUE)
    failure.text(0.42, 0, "ε_cu1", BLUE, dy=15)
    failure.text(-1, _D, "ε_s", RED, dy=-17)
    failure.text(1.7, 27 * (1 - 1 / 1.62), "f_cm", BLUE, "right", dx=-6, size=SMALL)
    failure.line((1.7, 2.7), 27 * (1 - 1 / 1.62), BLUE, ":", 1.3)
    for panel, at in ((cracking, (1.19, _H)), (yielding, (0.6 * (1 - _D / 38), _D)), (failure, (0.85, 0))):
        panel.dots(*at, INK, size=6)
    for panel, depth, edge, name in ((yielding, 38 / 3, 2.24, "x/3"), (failure, 0.43 * 27, 2.7, "β·x_u")):
        panel.arrow((3.5, edge), (depth, depth), BLUE)
        panel.text(3.5, depth, "F_c", BLUE, dy=-17)
        panel.arrow((1.7, 3.5), (_D, _D), RED)
        panel.text(2.7, _D, "A_s·f_yk", RED, dy=-17)
        panel.line((2.3, 3.3), 0, GREY, width=1)
        dimension(panel, 3.2, (0, depth), name, "right")
        dimension(panel, 3, (depth, _D), "z", "right")
