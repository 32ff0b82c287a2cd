"""Sketches of a floor, the actions on its beam, and the order of a design."""

import numpy as np

from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED, WHITE
from rcteach.teach.drawing.panel import SMALL
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, strokes, support, uniform_load
from rcteach.teach.sketchbook import sketch


@sketch(
    "floor-strip",
    "A floor from above and in section. Parallel beams of span L lie the distance a apart, and slabs span from one to "
    "the next. Each beam carries a strip of floor that is a wide: half of the slab on each side.",
    (960, 330),
)
def _floor(picture: Picture) -> None:
    plan, cut = picture.split(1, 1.05)
    plan.blank((-14, 132), (-16, 94), "The floor from above", true_scale=True)
    box(plan, (0, 120), (0, 75), WHITE, edge=INK)
    box(plan, (45, 75), (0, 75), BLUE, 0.25)
    for at in (0, 30, 60, 90, 120):
        box(plan, (at - 1.5, at + 1.5), (0, 75), BLUE if at == 60 else CONCRETE, edge=INK)
    for level in (0, 75):
        box(plan, (-4, 124), (level - 2.5, level + 2.5), GREY, 0.6, edge=INK)
        plan.line((-11, 126), level, INK, ":", 1)
    plan.arrow((92.5, 117.5), (34, 34), GREY, 1.5, both=True)
    plan.text(105, 34, "slab", GREY, dy=15, size=SMALL)
    plan.text(105, 78, "wall", GREY, dy=12, size=SMALL)
    dimension(plan, -9, (0, 75), "L", "left")
    dimension(plan, (0, 30), -8, "a", "below")
    dimension(plan, (45, 75), 82, "our beam's strip: a", "above")
    cut.blank((-8, 116), (-34, 40), "A cut across the beams", true_scale=True)
    for at in (4, 44, 84):
        box(cut, (at - 4, at + 4), (-16, 0), BLUE if at == 44 else CONCRETE, edge=INK)
    for start in (4, 44):
        box(cut, (start + 0.4, start + 39.6), (0, 5), CONCRETE, edge=INK)
    box(cut, (4, 84), (5, 7.5), AMBER, 0.5, edge=INK)
    box(cut, (24, 64), (0, 7.5), BLUE, 0.25)
    uniform_load(cut, (4, 84), 8, 9, "people and furniture")
    strokes(cut, (np.array([24, 64]), -24), (np.array([24, 64]), 0), GREY, ":", 1.5)
    cut.text(85, 8, "finishes", AMBER, "left", dx=6, size=SMALL)
    cut.text(85, 2.5, "slab", align="left", dx=6, size=SMALL)
    cut.text(88, -9, "beam", align="left", dx=6, size=SMALL)
    dimension(cut, (24, 44), -22, "a/2", "below")
    dimension(cut, (44, 64), -22, "a/2", "below")


@sketch(
    "beam-actions",
    "A simply supported beam of span L under the uniform load p has the reaction p·L/2 at each end. Its shear force "
    "is largest at the supports, and its moment is largest at midspan.",
    (960, 220),
)
def _actions(picture: Picture) -> None:
    beam, shear, moment = picture.split(1.15, 1, 1)
    beam.blank((-16, 116), (-28, 30), "The beam", true_scale=True)
    box(beam, (-2, 102), (0, 8), CONCRETE, edge=INK)
    uniform_load(beam, (0, 100), 8.5, 10, "p")
    for end in (0, 100):
        support(beam, end, 0, 5)
        beam.arrow((end, end), (-20, -6), INK)
        beam.text(end, -20, "p·L/2", dy=-12, size=SMALL)
    dimension(beam, (0, 100), -16, "L", "above")
    shear.blank((-10, 110), (-1.3, 1.3), "Shear force")
    shear.fill((0, 0, 100, 100), (0, 0.9, -0.9, 0), AMBER, 0.3, edge=INK)
    shear.text(18, 0.85, "V = p·L/2", align="left")
    moment.blank((-10, 110), (-1.6, 0.7), "Bending moment")
    along = np.linspace(0, 100, 41)
    moment.fill(along, -4 * along * (100 - along) / 100**2, RED, 0.3, edge=INK)
    moment.text(50, -1, "M = p·L²/8", dy=-17)


@sketch(
    "design-loop",
    "The order of a design: the floor's loads, a size and its weight, the bars for bending, the deflection, the "
    "remaining checks, and the drawing. If a check fails, the size or the steel changes, and the checks are repeated.",
    (960, 180),
)
def _loop(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((0, 96), (0, 15))
    stages = (
        ("The floor's", "loads"),
        ("A size, and", "its weight"),
        ("Bars for", "bending"),
        ("Find", "the sag"),
        ("All other", "checks"),
        ("Draw the", "beam"),
    )
    for place, (upper, lower) in enumerate(stages):
        middle = 8 + 16 * place
        box(panel, (middle - 6.2, middle + 6.2), (7.5, 14.5), WHITE, edge=INK)
        panel.text(middle, 11, upper, dy=12)
        panel.text(middle, 11, lower, dy=-12)
        if place:
            panel.arrow((middle - 9.8, middle - 6.2), (11, 11), INK, 2)
    strokes(panel, (np.array([40, 56, 72]), 7.5), (np.array([40, 56, 72]), 3.5), RED, width=2)
    panel.line((24, 72), 3.5, RED, width=2)
    panel.arrow((24, 24), (3.5, 7.5), RED, 2)
    panel.text(48, 3.5, "a check fails: change the size or the steel, and go round again", RED, dy=-16)
