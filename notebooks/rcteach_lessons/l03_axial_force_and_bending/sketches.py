"""Sketches of a column at failure under an axial force and a moment."""

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, bending
from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, PURPLE, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension
from rcteach.teach.sketchbook import sketch
from rcteach.units import kN, kNm

# One made-up section serves them all: its depth, and the depths of its two rows of bars.
_H, _D, _D2 = 100, 87.5, 12.5
_DOWN = (116, -16)


def _strain(panel: Panel, top: float, bottom: float) -> None:
    """A plane with these strains at its faces, in ‰ of shortening, and a dot for each row of bars."""
    y = np.linspace(0, _H, 201)
    strain = np.interp(y, (0, _H), (top, bottom))
    panel.fill([0, *np.maximum(strain, 0), 0], [0, *y, _H], BLUE, 0.3)
    panel.fill([0, *np.minimum(strain, 0), 0], [0, *y, _H], RED, 0.3)
    panel.line(0, (0, _H), width=1.5)
    panel.line((top, bottom), (0, _H))
    panel.text(top / 2, 0, f"{top:g} ‰", BLUE, dy=15)
    for depth in (_D2, _D):
        at = np.interp(depth, y, strain)
        panel.dots(at, depth, RED if at < -0.01 else BLUE, size=6)


@sketch(
    "eccentric-load",
    "A force N that presses on a column a distance e from its centre line does the same as that force on the centre "
    "line together with a moment M = N·e.",
    (760, 290),
)
def _eccentric(picture: Picture) -> None:
    beside, centred = picture.split(1, 1)
    for panel, title in ((beside, "A force beside the centre line"), (centred, "The same force, and a moment")):
        panel.blank((-90, 90), (-8, 112), title)
        box(panel, (-24, 24), (0, 62), CONCRETE, edge=INK)
        for side in (-18, 18):
            panel.line(side, (0, 59), RED)
        panel.line(0, (-6, 70), GREY, "-.", 1.3)
    beside.line(0, (70, 100), GREY, "-.", 1.3)
    beside.arrow((20, 20), (104, 62), INK)
    beside.text(20, 96, "N", align="left", dx=8)
    dimension(beside, (0, 20), 82, "e", "above")
    beside.text(84, 40, "=", size=30)
    centred.arrow((0, 0), (104, 62), INK)
    centred.text(0, 101, "N", align="left", dx=8)
    arc(centred, 0, 62, 52, (150, 20), arrow=True)
    centred.text(26, 80, "M = N·e", align="left", dx=4)


@sketch(
    "column-forces",
    "A column's section at failure, with the bars A_s2 at the depth d_2 and A_s at the depth d. The top bars push with "
    "F_s2, the concrete pushes with F_c, and the bottom bars pull with F_s. N and M act at the centre line, and each "
    "force has its own lever arm about that line.",
    (1080, 380),
)
def _forces(picture: Picture) -> None:
    outline, strain, forces = picture.split(1.05, 0.85, 2.1)
    x = 66
    outline.blank((-52, 72), _DOWN, "Section")
    box(outline, (-32, 32), (0, _H), CONCRETE, edge=INK)
    box(outline, (-32, 32), (0, x), BLUE, 0.3)
    for depth, name, dy, colour in ((_D2, "A_s2", -21, BLUE), (_D, "A_s", 21, RED)):
        outline.dots((-21, 0, 21), depth, colour)
        outline.text(0, depth, name, colour, dy=dy)
    dimension(outline, (-32, 32), 105, "b", "below")
    dimension(outline, -39, (0, _H), "h", "left")
    dimension(outline, 37, (0, _D2), "d_2", "right")
    dimension(outline, 56, (0, _D), "d", "right")
    strain.blank((-3.4, 5.2), _DOWN, "Strain")
    _strain(strain, 3.5, 3.5 * (1 - _H / x))
    strain.text(3.5 * (1 - _D2 / x), _D2, "ε_s2", BLUE, "left", dx=9, dy=-8)
    strain.text(3.5 * (1 - _D / x), _D, "ε_s", RED, "right", dx=-11, dy=4)
    dimension(strain, -0.7, (0, x), "x", "left")
    forces.blank((-1.55, 4.75), _DOWN, "Forces, and their lever arms")
    box(forces, (0, 0.7), (0, 0.8 * x), BLUE, 0.3, edge=BLUE)
    forces.text(0.35, 0, "f_cd", BLUE, dy=15)
    forces.line(0, (0, _H), width=1.5)
    forces.line((0, 4.7), _H / 2, GREY, "-.", 1.3)
    forces.text(4.7, _H / 2, "centre line", GREY, "right", dy=-12, size=14)
    dimension(forces, -0.1, (0, 0.8 * x), "0.8x", "left", 0.15)
    forces.arrow((-1.45, -0.16), (_H / 2, _H / 2), INK)
    forces.text(-1.35, _H / 2, "N", dy=15)
    arc(forces, -0.3, _H / 2, 48, (235, 120), arrow=True)
    forces.text(-0.8, 68, "M")
    for depth, ends, name, arm in (
        (_D2, (3.4, 0), "F_s2", "h/2 − d_2"),
        (0.4 * x, (1.9, 0.7), "F_c", "h/2 − 0.4x"),
        (_D, (0, 1.9), "F_s", "d − h/2"),
    ):
        colour = RED if name == "F_s" else BLUE
        forces.arrow(ends, (depth, depth), colour)
        forces.text(max(ends), depth, name, colour, "left", dx=7)
        dimension(forces, max(ends) - 0.25, (depth, _H / 2), arm, "right")


@sketch(
    "four-planes",
    "The strain planes of the four hand points: a uniform 2 ‰; 3.5 ‰ at the top with no strain in the bottom bars; "
    "3.5 ‰ with the bottom bars just yielding; and bending alone, with a shallow neutral axis.",
    (1080, 300),
)
def _planes(picture: Picture) -> None:
    cases = (
        ("1. Squash load", None, "2 ‰"),
        ("2. x = d", _D, "ε_s = 0"),
        ("3. Balanced", 0.617 * _D, "ε_s = ε_yd"),
        ("4. Bending alone", 0.3 * _D, "ε_s > ε_yd"),
    )
    for panel, (title, x, steel) in zip(picture.split(0.8, 0.9, 1, 1.5), cases, strict=True):
        left, _, right, _ = panel.frame.inner
        panel.blank((5.5 - (right - left) / 22, 5.5), _DOWN, title)
        if x is None:
            _strain(panel, 2, 2)
            continue
        _strain(panel, 3.5, 3.5 * (1 - _H / x))
        dimension(panel, -0.6, (0, x), "x", "left")
        panel.text(0, _D, steel, INK, "left", dx=11)


def _our_curve(law: str) -> tuple[np.ndarray, np.ndarray]:
    """M in kN·m and N in kN along the sagging half of the diagram of the lesson's column."""
    rows = [Layer.of_bars(3, 20, depth=depth) for depth in (350, 50)]
    column = Section(b=300, h=400, layers=rows, concrete=Concrete(30), steel=Steel())
    curve = bending.interaction(column, 300, law=law)
    return curve.M[:151] / kNm, curve.N[:151] / kN


@sketch(
    "storm",
    "The nose of the column's N–M diagram, enlarged. With 200 kN·m, the load point for 1400 kN lies inside the curve "
    "and that for 450 kN lies just outside it.",
    (760, 380),
)
def _storm(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.axes((120, 260), (0, 2000), "M (kN·m)", "N (kN)", "The nose of the diagram, enlarged")
    M, N = _our_curve("rectangular")
    panel.fill(M, N, BLUE, 0.12)
    panel.line(M, N, BLUE)
    panel.dots(200, 1400, GREEN)
    panel.text(200, 1400, "✓ floors full", GREEN, "right", dx=-12)
    panel.dots(200, 450, RED, "s")
    panel.text(200, 450, "✗ floors empty", RED, "left", dx=12, dy=-10)


@sketch(
    "least-moment",
    "The top of the column's N–M diagram, with the line M = N·e_0. The column can carry no more force than that at "
    "which the line meets the curve, so the tip above that level cannot be used.",
    (760, 380),
)
def _least(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.axes((0, 250), (0, 3500), "M (kN·m)", "N (kN)", "The least moment")
    M, N = _our_curve("parabola-rectangle")
    high = N > 2000
    top = np.interp(0, (0.02 * N - M)[high], N[high])
    panel.fill([0, 0.02 * top, *M[top < N]], [top, top, *N[top < N]], RED, 0.3)
    panel.line(M, N, BLUE)
    panel.line((0, 70), (0, 3500), INK, "--", 2)
    panel.text(30, 1500, "M = N·e_0", align="left", dx=10)
    panel.dots(0.02 * top, top, INK)
    panel.text(0.02 * top, top, f"{round(top, -1):.0f} kN", align="left", dx=16, dy=10)


@sketch(
    "pivots",
    "Three fans of failure planes. They turn about A, at the bottom bars, while those are at their strain limit. Then "
    "they turn about B, at 3.5 ‰ on the top face, until x = h. Then they turn about C, at 2 ‰ and the depth 3h/7, "
    "until the strain is uniform.",
    (1080, 350),
)
def _pivots(picture: Picture) -> None:
    steel, face, inner = picture.split(1.1, 1.1, 1)
    y = np.array([0, _H])
    steel.blank((-13, 5), _DOWN, "About A: the steel is at its limit")
    for top in (-10, -5, 0, 3.5):
        steel.line(top - (top + 10) * y / _D, y, GREEN, width=1.8)
    steel.text(-10, _D, "A: ε_ud", align="left", dx=22, dy=-8)
    steel.dots(-10, _D, INK, "D")
    for depth, name in ((0, "top face"), (_D, "bars")):
        steel.line((-13, 5), depth, GREY, ":", 1.3)
        steel.text(5, depth, name, GREY, "right", dy=12, size=SMALL)
    face.blank((-13, 7), _DOWN, "About B: the top is at its limit")
    for x in (0.259 * _D, 34, 0.617 * _D, _H):
        face.line(3.5 * (1 - y / x), y, BLUE, width=1.8)
    face.text(3.5, 0, "B: 3.5 ‰", dy=17)
    face.text(0, _H, "x = h", BLUE, "left", dx=10, dy=8, size=SMALL)
    face.dots(3.5, 0, INK, "D")
    inner.blank((-1.3, 4.4), _DOWN, "About C: all is compressed")
    level = 3 * _H / 7
    for bottom, colour in ((0, BLUE), (0.7, PURPLE), (1.35, PURPLE), (2, INK)):
        inner.line(2 + (2 - bottom) * (level - y) / (_H - level), y, colour, width=1.8)
    inner.line((-0.4, 2), level, GREY, ":", 1.5)
    dimension(inner, -0.25, (0, level), "3h/7", "left")
    dimension(inner, -0.25, (level, _H), "4h/7", "left")
    inner.text(2, level, "C: 2 ‰", align="left", dx=14, dy=-6)
    inner.text(3.5, 0, "3.5 ‰", BLUE, dy=15)
    inner.text(2, _H, "uniform", dy=-14, size=SMALL)
    inner.dots(2, level, INK, "D")
    for panel in (steel, face, inner):
        panel.line(0, (0, _H), GREY, width=1.5)
        panel.text(0, _H, "0", GREY, dy=-14, size=SMALL)


@sketch(
    "column-chart",
    "A design chart for rectangular columns with equal B500 bars at two faces and d_2 = h/8. It has the relative "
    "force ν upward, the relative moment μ across, and one N–M curve for each relative amount of steel ω. "
    "The points F and E are the worked example's, with the floors full and empty.",
    (900, 600),
)
def _chart(picture: Picture) -> None:
    (panel,) = picture.split(1)
    title = "Equal rows of B500 at d_2 = h/8. The numbers on the curves are ω"
    panel.axes((0, 0.55), (0, 2), "μ = M/(b·h²·f_cd)", "ν = N/(b·h·f_cd)", title, fine=True)
    b, h, concrete, steel = 300, 400, Concrete(30), Steel()
    force = b * h * concrete.fcd
    block = bending.block(concrete)
    nu = np.linspace(0, block.alpha, 40)  # Concrete alone. Beyond x = h its curve is straight.
    panel.line([*nu * (0.5 - block.beta / block.alpha * nu), 0], [*nu, 1], BLUE, width=1.8)
    panel.text(block.alpha / block.beta / 16, 0.48, "0", BLUE, "left", dx=4, size=SMALL)
    for tenths in range(1, 11):
        area = tenths / 10 * force / steel.fyd / 2
        curve = bending.interaction(Section.rectangle(b, h, 7 * h / 8, area, concrete, steel, area, h / 8), 300)
        mu, nu = curve.M[:151] / (force * h), curve.N[:151] / force
        colour = INK if tenths % 2 else BLUE
        panel.line(mu, nu, colour, width=1.8)
        nose = np.argmax(mu)
        panel.text(mu[nose], nu[nose], f"{tenths / 10:g}", colour, "left", dx=4, size=SMALL)
        panel.text(np.interp(0.06, nu, mu), 0.06, f"{tenths / 10:g}", colour, size=SMALL)
    for N, name in ((1400 * kN, "F"), (450 * kN, "E")):  # The worked example, with the floors full and empty.
        M = 200 * kNm + N * 3000 / 400  # The storm, and the imperfection l_0/400.
        panel.dots(M / (force * h), N / force, RED)
        panel.text(M / (force * h), N / force, name, RED, dx=8, dy=13)
