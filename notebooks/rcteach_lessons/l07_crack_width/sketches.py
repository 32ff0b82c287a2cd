"""Sketches of bond, the spacing and width of cracks, cover, and the least steel."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREEN, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, strokes
from rcteach.teach.sketchbook import sketch

from ..common.parts import bottom_of_a_beam


def _tie(panel: Panel, length: float, levels: tuple[float, float]) -> None:
    """Concrete between cracks at 0 and at `length`, with a bar through it that is pulled at both ends."""
    middle = sum(levels) / 2
    for ends in ((-9, -1), (1, length - 1), (length + 1, length + 9)):
        box(panel, ends, levels, CONCRETE, edge=INK)
    panel.line((-12, length + 12), middle, RED, width=6)
    for start, tip in ((-12, -22), (length + 12, length + 22)):
        panel.arrow((start, tip), (middle, middle), RED)


@sketch(
    "bond-beside-a-crack",
    "Beside a crack, a bar of diameter Ø drags on the concrete with the bond stress τ. Over the transfer length l_t "
    "the tension in the concrete, of area A_c,eff, grows from zero to f_ctm. As a free body, that concrete is pulled "
    "towards the crack by bond and away from it by its own tension.",
    (1000, 370),
)
def _bond(picture: Picture) -> None:
    tie, body = picture.split(1, 1.1)
    tie.blank((-42, 128), (-78, 52), "A bar in concrete, beside a crack")
    for ends in ((-14, -1), (1, 100)):
        box(tie, ends, (0, 36), CONCRETE, edge=INK)
    tie.line((-18, 104), 18, RED, width=7)
    for start, tip in ((-18, -36), (104, 122)):
        tie.arrow((start, tip), (18, 18), RED)
    tie.text(0, 36, "crack", dy=14, size=SMALL)
    tie.fill((0, 65, 100, 100), (-55, -22, -22, -55), RED, 0.25, edge=RED)
    tie.line((-10, 105), -55, width=1.3)
    strokes(tie, ((0, 65), 0), ((0, 65), -62), GREY, ":", 1.3)
    tie.text(100, -22, "f_ctm", RED, "left", dx=6)
    tie.text(0, -55, "0", align="right", dx=-8, dy=12)
    tie.text(62, -47, "tension in the concrete", RED, size=SMALL)
    dimension(tie, (0, 65), -62, "l_t", "below")
    body.blank((-10, 150), (-36, 70), "That length of concrete, as a free body", true_scale=True)
    for levels in ((0, 20), (28, 48)):
        box(body, (0, 70), levels, CONCRETE, edge=INK)
    for start in (16, 33, 50, 67):
        for level in (17, 31):
            body.arrow((start, start - 12), (level, level), GREEN, 2.2)
    for level in (3, 10, 17, 31, 38, 45):
        body.arrow((70, 82), (level, level), RED, 2)
    body.text(35, 39, "bond stress τ", GREEN)
    body.text(76, 48, "f_ctm", RED, dy=16)
    body.text(35, 24, "the bar's hole", GREY, size=14)
    body.text(0, 48, "crack", dy=14, size=SMALL)
    dimension(body, (0, 70), -7, "l_t", "below")
    box(body, (98, 146), (0, 48), CONCRETE, edge=INK)
    turn = np.linspace(0, 2 * np.pi, 30)
    body.fill(122 + 4 * np.cos(turn), 24 + 4 * np.sin(turn), RED)
    body.text(122, 24, "Ø", RED, dx=26)
    body.text(122, 39, "A_c,eff")
    body.text(122, 0, "seen from the end", GREY, dy=-16, size=SMALL)


@sketch(
    "room-for-a-crack",
    "Between two cracks that are more than 2·l_t apart, the concrete's tension reaches f_ctm, and a new crack forms. "
    "Between two that are closer, it stays below f_ctm.",
    (1000, 300),
)
def _room(picture: Picture) -> None:
    cases = ((130, "More than 2·l_t apart: a new crack forms"), (72, "Less than 2·l_t apart: no new crack"))
    for panel, (length, title) in zip(picture.split(186, 128), cases, strict=True):
        panel.blank((-28, length + 28), (-72, 34), title)
        _tie(panel, length, (0, 28))
        rise = min(50, length / 2)
        peak = -50 + 36 * rise / 50
        panel.fill((0, rise, length - rise, length), (-50, peak, peak, -50), RED, 0.25, edge=RED)
        panel.line((0, length), -14, GREY, "--", 1.5)
        panel.text(0, -14, "f_ctm", align="right", dx=-6)
        panel.text(length / 2, -44, "concrete's tension", RED, size=14)
        dimension(panel, (0, 50), -56, "l_t", "below")
        if length > 100:
            dimension(panel, (length - 50, length), -56, "l_t", "below")
            panel.line((62, 64, 61, 63, 62), (0, 7, 14, 21, 28), INK, ":", 2.5)


@sketch(
    "effective-tension-area",
    "The effective tension area is a strip along the stretched face, b wide and h_c,ef deep. In a tall section it "
    "is 2.5·(h − d). In a thin slab it is (h − x)/3.",
    (1000, 350),
)
def _effective(picture: Picture) -> None:
    beam, slab = picture.split(1, 1.15)
    beam.blank((-60, 115), (116, -6), "A tall section, thin cover", true_scale=True)
    slab.blank((-80, 125), (70, -36), "A slab", true_scale=True)
    for panel, half, h, d, x, depth, bars in (
        (beam, 28, 100, 91, 26, 22.5, (-19, -6.3, 6.3, 19)),
        (slab, 52, 42, 35.5, 8, 34 / 3, (-39, -13, 13, 39)),
    ):
        box(panel, (-half, half), (0, h), CONCRETE, edge=INK)
        box(panel, (-half, half), (0, x), BLUE, 0.3)
        box(panel, (-half, half), (h - depth, h), GREEN, 0.3, edge=GREEN)
        panel.dots(bars, d, RED, size=6)
        panel.text(0, h - depth, "A_c,eff", GREEN, dy=-11, size=SMALL)
        dimension(panel, (-half, half), h + 5, "b", "below")
        dimension(panel, -half - 4, (0, d), "d", "left")
        dimension(panel, -half - 15, (0, h), "h", "left")
        dimension(panel, half + 4, (0, x), "x", "right")
        dimension(
            panel, half + 4, (h - depth, h), "h_c,ef = 2.5·(h − d)" if panel is beam else "h_c,ef = (h − x)/3", "right"
        )


@sketch(
    "strains-between-cracks",
    "Between two cracks s_r,max apart, the steel's strain falls from σ_s/E_s and has the mean ε_sm. The concrete's "
    "strain rises from zero and has the mean ε_cm. The area between the two curves is the crack width w_k.",
    (640, 400),
)
def _strains(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-26, 134), (-92, 44), "From one crack to the next")
    _tie(panel, 100, (0, 26))
    panel.text(0, 26, "w_k", dy=15)
    dimension(panel, (0, 100), -82, "s_r,max", "below")
    x = np.linspace(0, 100, 61)
    carried = 1 - np.abs(x / 50 - 1) ** 1.5
    steel, concrete = -12 - 24 * carried, -76 + 11 * carried
    panel.fill([*x, *x[::-1]], [*steel, *concrete[::-1]], AMBER, 0.2)
    strokes(panel, ((0, 100), 0), ((0, 100), -82), GREY, ":", 1.3)
    panel.line((0, 100), -76, width=1.3)
    for strain, colour, mean in ((steel, RED, "mean ε_sm"), (concrete, GREEN, "mean ε_cm")):
        panel.line(x, strain, colour)
        panel.line((0, 104), strain.mean(), colour, "--", 1.5)
        panel.text(104, strain.mean(), mean, colour, "left", dx=5)
    panel.text(50, -16, "steel", RED)
    panel.text(15, -62, "concrete", GREEN)
    panel.text(0, -12, "σ_s/E_s", RED, "right", dx=-7)
    panel.text(0, -76, "0", align="right", dx=-7)
    panel.text(-13, -45, "strain", GREY)
    panel.text(50, -50, "this area is w_k", AMBER)


@sketch(
    "two-covers",
    "The bottom of a beam. The nominal cover c_nom runs to the stirrup, and the cover c to the main bars. The spacing "
    "s_b of the bars is measured between their centres.",
    (800, 290),
)
def _covers(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-110, 430), (-45, 150), "The bottom of a beam", true_scale=True)
    bottom_of_a_beam(panel, 320, 45, 10, (69, 160, 251))
    dimension(panel, 95, (0, 45), "c_nom", "right")
    dimension(panel, 160, (0, 55), "c", "right", 0.4)
    dimension(panel, (69, 160), 93, "s_b", "above")
    dimension(panel, (237, 265), 93, "Ø", "above")
    dimension(panel, (0, 320), -14, "b", "below")
    panel.line((275, 335), 125, AMBER, width=1)
    panel.text(335, 125, "stirrup, Ø_w thick", AMBER, "left", dx=5)
    panel.line((251, 345), 69, GREY, width=1)
    dimension(panel, 338, (0, 69), "h − d", "right")


@sketch(
    "bars-far-apart",
    "Each bar controls the cracks over a width of about 5·(c + Ø/2). Close bars control the whole face. Between bars "
    "that are far apart lies concrete that no bar controls.",
    (1000, 220),
)
def _apart(picture: Picture) -> None:
    cases = (((-54, -18, 18, 54), "Close bars: formula (7.11)"), ((-46, 46), "Bars far apart: formula (7.14)"))
    for panel, (bars, title) in zip(picture.split(1, 1), cases, strict=True):
        panel.blank((-80, 80), (-20, 44), title, true_scale=True)
        box(panel, (-72, 72), (0, 40), CONCRETE, edge=INK)
        box(panel, (-72, 72), (32, 40), BLUE, 0.3)
        for at in bars:
            box(panel, (max(at - 20, -72), min(at + 20, 72)), (0, 13), GREEN, 0.25)
        panel.dots(bars, 8, RED)
        middle = len(bars) // 2
        dimension(panel, bars[middle - 1 : middle + 1], 18, "s_b", "above")
        dimension(panel, (bars[middle] - 20, bars[middle] + 20), -5, "5·(c + Ø/2)", "below")
    panel.text(0, 6, "not controlled", size=SMALL)


@sketch(
    "first-crack-handover",
    "Just before the first crack, the lower half of the section, of area A_ct, is in tension up to f_ctm. Just after "
    "it, the bars must carry the same moment with the force A_s·σ_s and a lever arm of about 0.8·h.",
    (960, 320),
)
def _handover(picture: Picture) -> None:
    outline, before, after = picture.split(0.8, 1, 1.3)
    down = (118, -16)
    outline.blank((-50, 56), down, "Section")
    box(outline, (-24, 24), (0, 100), CONCRETE, edge=INK)
    box(outline, (-24, 24), (50, 100), RED, 0.2)
    outline.dots((-14, 14), 88, RED, size=5)
    outline.text(0, 68, "A_ct", RED)
    dimension(outline, (-24, 24), 105, "b", "below")
    dimension(outline, -30, (0, 100), "h", "left")
    dimension(outline, 30, (50, 100), "h/2", "right")
    before.blank((-1.7, 1.7), down, "Just before it cracks")
    before.fill((0, 1, 0), (0, 0, 50), BLUE, 0.3, edge=BLUE)
    before.fill((0, -1, 0), (50, 100, 100), RED, 0.3, edge=RED)
    before.text(-0.5, 100, "f_ctm", RED, dy=-16)
    after.blank((-0.4, 3.6), down, "Just after, with the same moment")
    after.fill((0, 1.2, 0), (0, 0, 24), BLUE, 0.3, edge=BLUE)
    after.arrow((2.1, 0.8), (8, 8), BLUE)
    after.text(2.1, 8, "F_c", BLUE, "left", dx=6)
    after.arrow((0, 2.1), (88, 88), RED)
    after.text(2.1, 88, "A_s·σ_s", RED, "left", dx=6)
    dimension(after, 1.7, (8, 88), "z ≈ 0.8·h", "right")
    for panel in (before, after):
        panel.line(0, (0, 100), width=1.5)
