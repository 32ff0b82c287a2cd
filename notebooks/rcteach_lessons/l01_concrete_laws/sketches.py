"""Sketches of the stress–strain laws, and of the stress block that a law makes."""

import numpy as np

from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, PURPLE, RED
from rcteach.teach.drawing.panel import SMALL, Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, graph
from rcteach.teach.sketchbook import sketch

_K = 2.6  # A weak concrete, whose curve bends early enough for its moduli to be told apart.


def _law(eta: np.ndarray) -> np.ndarray:
    return (_K * eta - eta**2) / (1 + (_K - 2) * eta)


def _strain_mark(panel: Panel, strain: float, stress: float, *words: str) -> None:
    panel.line(strain, (0, stress), GREY, ":", 1.5)
    for row, text in enumerate(words):
        panel.text(strain, 0, text, dy=-15 - 22 * row, size=SMALL)


def _stress_mark(panel: Panel, strain: float, stress: float, text: str) -> None:
    panel.line((0, strain), stress, GREY, ":", 1.5)
    panel.text(0, stress, text, align="right", dx=-6, size=SMALL)


@sketch(
    "concrete-curve",
    "The stress–strain curve of concrete. It starts with the slope E_c, peaks at the stress f_cm and the strain ε_c1, "
    "and ends at ε_cu1. The line to its point at 0.4·f_cm has the slope E_cm. In tension it ends at the small "
    "stress f_ctm.",
    (860, 400),
)
def _curve(picture: Picture) -> None:
    (panel,) = picture.split(1)
    panel.blank((-0.5, 2.05), (-0.2, 1.25), "Concrete in a short test (not to scale)")
    panel.arrow((-0.4, 1.95), (0, 0), INK, 1.5)
    panel.arrow((0, 0), (-0.18, 1.22), INK, 1.5)
    panel.text(1.95, 0, "ε", dx=12)
    panel.text(0, 1.2, "σ_c", dx=-22)
    eta = np.linspace(0, 1.7, 171)
    stress = _law(eta)
    service = float(np.interp(0.4, stress[:100], eta[:100]))
    panel.line((0, 1.12 / _K), (0, 1.12), GREEN, "--", 1.8)
    panel.text(1.12 / _K, 1.12, "slope E_c", GREEN, dx=-22, dy=13)
    panel.line((0, service * 2.8), (0, 1.12), PURPLE, "--", 1.8)
    panel.text(service * 2.8, 1.12, "slope E_cm", PURPLE, "left", dy=13)
    _stress_mark(panel, 1, 1, "f_cm")
    _stress_mark(panel, service, 0.4, "0.4·f_cm")
    _strain_mark(panel, 1, 1, "ε_c1")
    _strain_mark(panel, 1.7, stress[-1], "ε_cu1")
    panel.line(eta, stress, BLUE, width=3.2)
    panel.line((0, -0.045), (0, -0.1), RED, width=3.2)
    panel.dots((service, 1, 1.7), (0.4, 1, stress[-1]), BLUE, size=5.5)
    panel.dots(-0.045, -0.1, RED, size=5)
    panel.text(-0.045, -0.1, "cracks at f_ctm", RED, "right", dx=-10, size=SMALL)
    panel.text(1.7, stress[-1], "crushed", BLUE, "left", dx=10, size=SMALL)
    panel.text(1.35, 0.95, "falling branch", BLUE, "left", dx=6, dy=10, size=SMALL)


@sketch(
    "three-design-laws",
    "EC2's three design laws for concrete, all as high as f_cd and all ending at 3.5 ‰. The parabola-rectangle law "
    "reaches f_cd at 2 ‰, and the bilinear law at 1.75 ‰. The rectangular block has no stress below 0.7 ‰.",
    (1000, 290),
)
def _design(picture: Picture) -> None:
    rising = np.linspace(0, 2, 30)
    shapes = (
        ("Parabola-rectangle", [*rising, 3.5], [*1 - (1 - rising / 2) ** 2, 1], 2, ("2 ‰", "ε_c2"), "ε_cu2"),
        ("Bilinear", [0, 1.75, 3.5], [0, 1, 1], 1.75, ("1.75 ‰", "ε_c3"), "ε_cu3"),
        ("Rectangular block", [0, 0.7, 0.7, 3.5], [0, 0, 1, 1], 0.7, ("0.7 ‰",), "ε_cu3"),
    )
    for panel, (title, strain, stress, kink, words, end) in zip(picture.split(1, 1, 1), shapes, strict=True):
        panel.blank((-0.7, 4.4), (-0.36, 1.35), title)
        panel.fill([*strain, 3.5], [*stress, 0], BLUE, 0.15)
        panel.arrow((0, 4), (0, 0), INK, 1.5)
        panel.arrow((0, 0), (0, 1.33), INK, 1.5)
        panel.text(4, 0, "ε", dx=11)
        panel.text(0, 1.27, "σ_c", dx=-20)
        _stress_mark(panel, kink, 1, "f_cd")
        _strain_mark(panel, kink, 1, *words)
        _strain_mark(panel, 3.5, 1, "3.5 ‰", end)
        panel.line(strain, stress, BLUE, width=3.2)


@sketch(
    "steel-law",
    "The design law of steel rises with the slope E_s to the stress f_yd at the strain ε_yd, and is level from there "
    "on. The curve of a test lies above it: it yields at f_yk and then goes on rising a little.",
    (760, 310),
)
def _steel(picture: Picture) -> None:
    (panel,) = picture.split(1)
    graph(panel, (0, 12), (0, 680), "ε_s", "σ_s", "Steel, in tension or in compression", symbols=True)
    panel.line((0, 2.5, 11.5), (0, 500, 520), GREY, "--", 2)
    _stress_mark(panel, 2.5, 500, "f_yk")
    _stress_mark(panel, 2.1, 420, "f_yd")
    _strain_mark(panel, 2.1, 420, "ε_yd")
    panel.line((0, 2.1, 11.5), (0, 420, 420), RED, width=3.2)
    panel.text(7, 510, "a test", GREY, dy=16)
    panel.text(7, 420, "the design law: the steel has yielded", RED, dy=-18)
    panel.line((1.2, 2.7), (240, 200), RED, width=1)
    panel.text(2.7, 200, "elastic, with the slope E_s", RED, "left", dx=5)


@sketch(
    "law-to-block",
    "A compression zone, b wide and x deep. Its strain grows in a straight line from the neutral axis to ε_c at the "
    "top, so its stress has the shape of the law. The mean stress is α·f_cd, and the force F_c acts β·x below the top.",
    (1000, 330),
)
def _block(picture: Picture) -> None:
    zone, strain, stress = picture.split(0.9, 0.8, 1.6)
    down = (1.42, -0.22)
    zone.blank((-0.45, 1.2), down, "The top of the beam")
    box(zone, (0, 1), (1, 1.42), CONCRETE)
    box(zone, (0, 1), (0, 1), BLUE, 0.3)
    zone.line((0, 0, 1, 1), (1.42, 0, 0, 1.42), width=1.8)
    dimension(zone, (0, 1), -0.07, "b", "above")
    dimension(zone, -0.14, (0, 1), "x", "left")
    zone.text(0.5, 1, "neutral axis", GREY, dy=-13, size=14)
    strain.blank((-0.35, 1.45), down, "Strain")
    strain.fill((0, 1, 0), (0, 0, 1), BLUE, 0.3, edge=BLUE)
    strain.text(0.5, 0, "ε_c", BLUE, dy=15)
    stress.blank((-0.3, 2.35), down, "Stress: the law, turned by 90°")
    depth = np.linspace(0, 1, 40)
    stress.fill([0, *1 - depth**2], [0, *depth], BLUE, 0.3, edge=BLUE)
    stress.line((2 / 3, 2 / 3), (0, 1.12), INK, "--", 1.5)
    dimension(stress, (0, 2 / 3), 1.12, "mean stress α·f_cd", "below")
    dimension(stress, (0, 1), -0.07, "f_cd", "above")
    stress.arrow((1.9, 0.87), (0.375, 0.375), BLUE)
    stress.text(1.9, 0.375, "F_c", BLUE, "left", dx=7)
    stress.line((1, 1.7), 0, GREY, width=1)
    dimension(stress, 1.6, (0, 0.375), "β·x", "right")
    box(stress, (0, 0.44), (0.72, 0.77), BLUE, 0.8)
    stress.text(0.7, 0.745, "a thin strip, with the strain ε", BLUE, "left", size=14)
    strain.line((0, 0.255), 0.745, BLUE, width=3)
    strain.text(0.255, 0.745, "ε", BLUE, "left", dx=8)
    for panel in (zone, strain):
        panel.line(panel.frame.x, 1, GREY, "-.", 1.3)
    stress.line((-0.15, 2.35), 1, GREY, "-.", 1.3)  # The gap before it lets a phone stack the panels.
    for panel in (strain, stress):
        panel.line(0, (0, 1.15), width=1.5)


@sketch(
    "falling-secant",
    "Lines from the origin to three points of the concrete's curve grow flatter, so the secant modulus falls. "
    "In relative terms, the same curve starts with the slope k, and at η = 1 it is level and s = 1.",
    (1000, 340),
)
def _secant(picture: Picture) -> None:
    secants, facts = picture.split(1, 1)
    eta = np.linspace(0, 1.7, 171)
    stress = _law(eta)
    graph(secants, (0, 1.85), (0, 1.35), "ε", "σ_c", "The secant modulus falls", symbols=True)
    for at in (35, 90, 155):
        secants.line((0, eta[at]), (0, stress[at]), PURPLE, "--", 1.8)
    secants.text(0.85, 0.39, "slope = σ_c/ε", PURPLE, "left", dx=8)
    graph(facts, (0, 1.85), (0, 1.35), "η", "s", "Three facts about the curve", symbols=True)
    _stress_mark(facts, 1, 1, "1")
    _strain_mark(facts, 1, 1, "1")
    facts.line((0, 1.2 / _K), (0, 1.2), GREEN, "--", 2)
    facts.line((0.65, 1.4), 1, GREEN, "--", 2)
    facts.text(0.1, 0.2, "the slope is k", GREEN, "left", dx=12, size=SMALL)
    facts.text(1, 1, "s = 1", GREEN, dy=20, size=SMALL)
    facts.text(1.4, 1, "it is level", GREEN, "left", dx=4, dy=6, size=SMALL)
    for panel in (secants, facts):
        panel.line(eta, stress, BLUE, width=3.2)
    secants.dots(eta[[35, 90, 155]], stress[[35, 90, 155]], PURPLE, size=5.5)
    facts.dots((0, 1), (0, 1), GREEN, size=5.5)
