"""Sketches of deflection, tension stiffening, creep, shrinkage and prestress."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import arc, box, dimension, graph, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch


def _bent(
    panel: Panel, sag: float, depth: float, bar: float, ends: tuple[float, float] = (0, 100), tilt: float = 0
) -> None:
    """A beam that sags as a parabola, with its bars `bar` above its underside. Each end leans in by `tilt`."""
    x = np.linspace(*ends, 41)
    under = -sag * (1 - np.linspace(-1, 1, 41) ** 2)
    inward = tilt * np.linspace(1, -1, 41)
    panel.fill([*x, *(x + inward)[::-1]], [*under, *(under + depth)[::-1]], CONCRETE, edge=INK)
    panel.line(x + inward * bar / depth, under + bar, RED, width=3)


@sketch(
    "sag-of-one-piece",
    "A beam of span L sags by δ, and is level at midspan. A piece of length ds, at the distance s from the support, "
    "bends through the angle κ·ds. That alone lifts the support by s·κ·ds above the level of midspan.",
    (1000, 290),
)
def _kink(picture: Picture) -> None:
    whole, half = picture.split(1, 1.05)
    whole.blank((-8, 108), (-38, 14), "The axis of the beam", true_scale=True)
    x = np.linspace(0, 100, 101)
    sag = -15 * np.sin(np.pi * x / 100)
    whole.line((0, 100), 0, GREY, ":", 1.3)
    whole.line((0, 72), -15, GREY, "--", 1.3)
    whole.text(72, -15, "horizontal", GREY, "left", dx=5, dy=-4, size=SMALL)
    whole.line(x, sag, width=3.5)
    whole.line(x[26:33], sag[26:33], BLUE, width=8)
    for end in (0, 100):
        support(whole, end, 0, 5)
    dimension(whole, 50, (0, -15), "δ", "right")
    dimension(whole, (0, 29), 5, "s", "above")
    whole.line(29, (5, -10), GREY, width=1)
    whole.text(29, -15, "ds", BLUE, dy=-14)
    dimension(whole, (0, 100), -28, "L", "below")
    half.blank((-15, 58), (-14, 19), "Its left half, if only that piece were bent", true_scale=True)
    half.line((0, 29), 0, GREY, "--", 1.3)
    half.line((0, 29, 50), (11, 0, 0), width=3.5)
    half.line((26.2, 29, 32), (1.06, 0.2, 0), BLUE, width=8)
    half.text(29, 0, "ds", BLUE, dx=6, dy=20)
    half.line(50, (-4, 4), GREY, "-.", 1.3)
    half.text(50, 4, "midspan", GREY, dy=12, size=SMALL)
    half.text(0, 11, "support", GREY, dy=18, size=SMALL)
    arc(half, 29, 0, 88, (159.5, 180))
    half.text(11.5, 2.4, "κ·ds", size=SMALL)
    dimension(half, -2, (0, 11), "s·κ·ds", "left")
    dimension(half, (0, 29), -4, "s", "below")


@sketch(
    "between-cracks",
    "Along a cracked beam the curvature rises to κ_II at each crack and falls towards κ_I between cracks, so its mean "
    "κ lies between the two. On a graph of moment against curvature, the mean leaves the uncracked line at M_cr and "
    "approaches the cracked line.",
    (1000, 380),
)
def _stiffening(picture: Picture) -> None:
    side, along = picture.split(1.15, 1, rows=(0, 0.5))[0], picture.split(1.15, 1, rows=(0.5, 1))[0]
    curve = picture.split(1.15, 1)[1]
    cracks, x = np.array([12.5, 37.5, 62.5, 87.5]), np.linspace(0, 100, 201)
    near = 1 - np.abs(np.cos(np.pi * x / 25))  # 1 at a crack, and 0 midway between two.
    side.blank((-8, 132), (-7, 31), "A piece of a cracked beam")
    box(side, (0, 100), (0, 30), CONCRETE, edge=INK)
    side.fill([0, *x, 100], [30, *(16 + 5 * near), 30], BLUE, 0.3)
    for at in cracks:
        side.fill((at - 0.7, at, at + 0.7), (0, 21, 0), INK)
    side.line((0, 100), 4, RED, width=4)
    strokes(side, (cracks, 0), (cracks, -7), GREY, ":", 1.3)
    for at in (25, 50, 75):
        side.arrow((at - 7, at + 7), (9, 9), RED, 1.6, both=True)
    side.text(100, 25, "compressed", BLUE, "left", dx=6, size=SMALL)
    side.text(100, 10, "still in tension", RED, "left", dx=6, size=SMALL)
    along.blank((-8, 132), (-0.2, 1.05), "The curvature along it")
    wave = 0.5 + 0.5 * near**0.8
    along.line((0, 100), 0, width=1.3)
    along.line(x, wave, BLUE)
    for level, text, colour in (
        (1, "κ_II, cracked", GREY),
        (wave.mean(), "κ, the mean", INK),
        (0.3, "κ_I, uncracked", GREY),
    ):
        along.line((0, 100), level, colour, "--", 1.5)
        along.text(100, level, text, colour, "left", dx=6, size=SMALL)
    graph(curve, (0, 3.3), (0, 3.2), "κ", "M", "Moment and curvature", symbols=True)
    M, stiff, now = np.linspace(1, 2.9, 40), 0.28, 1.55
    curve.line((0, 2.9 * stiff), (0, 2.9), GREY, "--", 1.8)
    curve.line((0, 2.9), (0, 2.9), GREY, "--", 1.8)
    curve.line([0, *(M - (1 - stiff) / M)], [0, *M], BLUE, width=3)
    curve.line((0, stiff), 1, GREY, ":", 1.3)
    curve.text(0, 1, "M_cr", align="right", dx=-6)
    curve.line((0, now), now, GREY, ":", 1.3)
    for at, text, colour in ((stiff * now, "κ_I", GREY), (now - (1 - stiff) / now, "κ", BLUE), (now, "κ_II", GREY)):
        curve.line(at, (0, now), GREY, ":", 1.3)
        curve.dots(at, now, colour, size=6)
        curve.text(at, 0, text, colour, dy=-16)
    curve.text(2.9 * stiff, 2.9, "uncracked", GREY, dy=12, size=SMALL)
    curve.text(2.2, 2.1, "cracked", GREY, "left", dx=8, size=SMALL)
    curve.text(1.9, 2.42, "mean", BLUE, "right", size=SMALL)


@sketch(
    "creep-test",
    "A block of concrete is kept under a constant stress σ. It shortens at once by the elastic strain σ/E_cm, and "
    "then, more and more slowly, by φ times as much again.",
    (900, 320),
)
def _creep(picture: Picture) -> None:
    block, growth = picture.split(1, 1.9)
    block.blank((-10, 95), (-10, 125), "The test")
    box(block, (0, 40), (0, 66), CONCRETE, edge=INK)
    block.line((0, 0, 40, 40), (66, 90, 90, 66), GREY, "--", 1.3)
    block.line((0, 40), 83, GREY, "--", 1.3)
    block.line((-8, 48), 0, width=3)
    uniform_load(block, (0, 40), 92, 14, "σ, kept constant")
    for level, text in ((92, "before loading"), (81, "first day"), (66, "years later")):
        block.text(40, level, text, align="left", dx=8, size=SMALL)
    graph(growth, (0, 14), (0, 4), "t", "ε", "Its strain, as the time t passes", symbols=True)
    t = np.linspace(0, 1, 60) ** 3 * 9
    strain = 1 + 2.4 * (t / (0.6 + t)) ** 0.4
    box(growth, (1, 10), (0, 1), BLUE, 0.25)
    growth.fill([*(1 + t), 10], [*strain, 1], AMBER, 0.3)
    growth.line([1, *(1 + t)], [0, *strain])
    dimension(growth, 10.4, (0, 1), "elastic: σ/E_cm", "right")
    dimension(growth, 10.4, (1, strain[-1]), "creep: φ·σ/E_cm", "right")
    growth.text(1, 0, "t_0", dy=-16)


@sketch(
    "section-after-creep",
    "A cracked section on the first day and after creep. The top shortens much more, while the strain in the bars "
    "hardly changes, so the neutral axis sinks to the depth x. The stress triangle becomes deeper and less intense.",
    (1000, 360),
)
def _after_creep(picture: Picture) -> None:
    outline, strain, stress = picture.split(0.8, 1.25, 1.35)
    down, d, first, x = (116, -16), 90, 25.5, 41.2
    outline.blank((-48, 52), down, "Section")
    box(outline, (-26, 26), (0, 100), CONCRETE, edge=INK)
    box(outline, (-26, 26), (0, x), BLUE, 0.3)
    box(outline, (-26, 26), (14.5, 17.5), INK, 0.55)
    outline.dots((-18, -6, 6, 18), d, RED)
    outline.text(0, d, "A_s", RED, dy=21)
    dimension(outline, (-26, 26), 105, "b", "below")
    dimension(outline, 33, (0, d), "d", "right")
    dimension(outline, -32, (0, 16), "y", "left")
    # The same moment at both times: the steel's force goes as 1/z.
    gain = (d - first / 3) / (d - x / 3)
    top = gain * x / (d - x)
    strain.blank((-1.45, 1.55), down, "Strain")
    strain.fill((0, top, 0), (0, 0, x), BLUE, 0.3)
    strain.fill((0, -gain, 0), (x, d, d), RED, 0.3)
    strain.line((top, -gain), (0, d), label="after creep")
    strain.line((first / (d - first), -1), (0, d), GREY, "--", 2, label="first day")
    strain.text(top / 2, 0, "κ·x", BLUE, dy=15)
    strain.text(-gain / 2, d, "κ·(d − x)", RED, dy=-18)
    dimension(strain, 1.15, (0, x), "x", "right")
    dimension(strain, 1.15, (x, d), "d − x", "left")
    strain.line((0, 1.15), x, GREY, "-.", 1.2)
    strain.legend()
    stress.blank((-0.25, 2.4), down, "Stress and forces")
    peak = 1.4 * gain * first / x
    stress.fill((0, peak, 0), (0, 0, x), BLUE, 0.3, edge=BLUE)
    stress.line((0, 1.4, 0), (0, 0, first), GREY, "--", 2)
    box(stress, (0, peak * (1 - 16 / x)), (14.5, 17.5), INK, 0.55)
    stress.text(0.7, 16, "E_c,eff·κ·(x − y)", BLUE, "left", dx=4, dy=-8)
    stress.arrow((0, 1), (d, d), RED)
    stress.text(1, d, "E_s·κ·(d − x)·A_s", RED, "left", dx=6)
    for panel in (strain, stress):
        panel.line(0, (0, 100), width=1.5)


@sketch(
    "shrinkage-in-steps",
    "First the concrete shrinks freely, while forces F squeeze the bars to the same length. Then those forces are "
    "cancelled by equal pulls F on the whole beam, at the level of the bars, d − x below the centroid. The beam sags.",
    (1040, 250),
)
def _shrinkage(picture: Picture) -> None:
    free, released, result = picture.split(1, 1.1, 0.85)
    free.blank((-26, 126), (-24, 52), "1. Squeeze the bars to match")
    free.line((0, 0, 100, 100, 0), (0, 36, 36, 0, 0), GREY, "--", 1.3)
    free.text(50, 36, "all fibres shorten by ε_cs", dy=15, size=SMALL)
    released.blank((-26, 140), (-24, 52), "2. Cancel that force")
    for panel, inward, colour in ((free, True, BLUE), (released, False, RED)):
        box(panel, (6, 94), (0, 36), CONCRETE, edge=INK)
        panel.line((6, 94), 5, RED, width=3)
        for face, outside in ((6, -20), (94, 120)):
            panel.arrow((outside, face) if inward else (face, outside), (5, 5), colour)
            panel.text(outside, 5, "F", colour, dy=-17)
    free.text(50, 0, "F = ε_cs·E_s·A_s", BLUE, dy=-26)
    released.line((0, 112), 22, GREY, "-.", 1.3)
    released.text(50, 22, "centroid, at depth x", GREY, dy=12, size=SMALL)
    dimension(released, 105, (5, 22), "d − x", "right")
    released.text(50, 0, "its moment is F·(d − x)", RED, dy=-26)
    result.blank((-12, 112), (-24, 52), "The sum: it sags")
    _bent(result, 8, 36, 5, (3, 97), tilt=9)
    result.text(50, 36, "the top shortens most", dy=15, size=SMALL)


@sketch(
    "prestressed-beam",
    "A force P squeezes a beam at the distance e below its centroid. Alone it bends the beam upward. The load bends "
    "it downward, and the two partly cancel.",
    (960, 230),
)
def _prestress(picture: Picture) -> None:
    alone, loaded = picture.split(1, 1)
    for panel, sag, title in ((alone, -6, "Prestress alone"), (loaded, 1.5, "Prestress and load")):
        panel.blank((-28, 128), (-10, 40), title, true_scale=True)
        _bent(panel, sag, 20, 3)
        for face, outside in ((0, -20), (100, 120)):
            panel.arrow((outside, face), (3, 3), BLUE)
            panel.text(outside, 3, "P", BLUE, dy=-16)
            support(panel, face, 0, 5)
    x = np.linspace(0, 100, 41)
    alone.line([-12, *x], [10, *(10 + 6 * (1 - (x / 50 - 1) ** 2))], GREY, "-.", 1.3)
    alone.text(50, 16, "centroid", GREY, dy=12, size=SMALL)
    dimension(alone, -9, (3, 10), "e", "left", 0.7)
    uniform_load(loaded, (0, 100), 21, 8, "load")
