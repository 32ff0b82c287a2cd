"""Explorers of the scatter of tests, of the margin that it calls for, and of the size effect."""

from functools import cache
from statistics import NormalDist

import numpy as np

from rcteach import Concrete, Section, Steel, shear
from rcteach.teach.drawing.controls import Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box
from rcteach.units import kN
from rcteach.working.typeset import figures, quantity

_LESSON = "12_against_the_tests"
# Rows 389 to 393 of Appendix D in R. Sarkhosh's thesis (Delft, 2014): b and d in mm, and the failure shear in kN.
SIZE_SERIES = ((150, 200, 41.98), (150, 300, 52.43), (225, 450, 93.36), (300, 600, 165.67), (450, 900, 304.18))
_SERIES_FC, _SERIES_RHO = 33.35, 0.012


@cache
def _draws() -> np.ndarray:
    """A thousand values that follow the normal distribution evenly, always in the same shuffled order."""
    shares = (np.random.RandomState(12).permutation(1000) + 0.5) / 1000
    return np.array([NormalDist().inv_cdf(share) for share in shares])


@explorer(
    "breaking-beams",
    _LESSON,
    "Many beams from one drawing",
    "One graph shows the strength of each of many simulated beams, and a line at the load that they all get. The "
    "other counts the beams of each strength. Those that the load breaks are marked.",
    load=Slider(40, 130, 5, 100, "F", "kN", "load on every beam"),
    scatter=Slider(2, 20, 1, 15, "s", "kN", "scatter"),
    beams=Slider(10, 1000, 10, 200, "n", "", "number of beams"),
)
def _breaking(picture: Picture, load: float, scatter: float, beams: float) -> Readout:
    each, counted = picture.split(1.15, 1)
    strengths = 100 + scatter * _draws()[: round(beams)]
    places, broken = np.arange(1, strengths.size + 1), strengths < load
    each.axes((0, strengths.size + 1), (20, 180), "number of the beam", "strength (kN)", "Every beam")
    size = 4 if beams <= 300 else 2.5
    each.dots(places[~broken], strengths[~broken], BLUE, "s", size)
    each.dots(places[broken], strengths[broken], RED, "^", size + 1)
    each.line((0, strengths.size + 1), load, INK, "--", 2)
    counts, edges = np.histogram(strengths, np.arange(20, 181, 5))
    top = max(headroom(1.2 * counts.max()), 10)
    counted.axes((20, 180), (0, top), "strength (kN)", "number of beams", "The same beams, counted")
    steps, heights = np.repeat(edges, 2), np.concatenate([[0], np.repeat(counts, 2), [0]])
    counted.fill(np.minimum(steps, load), heights, RED, 0.7)
    counted.fill(np.maximum(steps, load), heights, BLUE, 0.5)
    counted.line(load, (0, top), INK, "--", 2)
    counted.text(load, top, "break", RED, "right", dx=-8)
    counted.text(load, top, "hold", BLUE, "left", dx=8)
    return Readout(
        {"mean strength": quantity(strengths.mean() * kN, "kN", 3), "weakest": quantity(strengths.min() * kN, "kN", 3)},
        f"The load breaks {broken.sum()} of the {strengths.size} beams, which is {figures(100 * broken.mean(), 2)} %.",
        beam="Beams that the computer makes up, with strengths that scatter around 100 kN. They are not real tests.",
    )


@explorer(
    "safety-margin",
    _LESSON,
    "How far below the mean?",
    "A bell curve of the ratio of test to prediction. Lines mark its mean, the prediction and the design value. The "
    "tail of beams that are weaker than the design value is shaded, and drawn again enlarged.",
    factor=Slider(1, 2.5, 0.05, 1.6, "γ", "", "factor on the prediction"),
    cov=Slider(5, 30, 1, 16, "CoV", "%", "scatter of the ratio"),
    mean=Slider(0.8, 1.4, 0.01, 1.09, "r_m", "", "mean ratio"),
)
def _margin(picture: Picture, factor: float, cov: float, mean: float) -> Readout:
    whole, tail = picture.split(1.5, 1)
    spread, design = mean * cov / 100, 1 / factor

    def bell(x: np.ndarray) -> np.ndarray:
        return np.exp(-(((x - mean) / spread) ** 2) / 2) / (spread * np.sqrt(2 * np.pi))

    top, label = headroom(1.3 * bell(np.array(mean))), "r = test / prediction"
    whole.axes((0.2, 2), (0, top), label, "how common (area = 1)", "All the beams")
    close = min(headroom(3 * bell(np.array(min(design, mean)))), top)
    tail.axes(
        (design - 0.2, design + 0.1), (0, max(close, 1e-3)), label, "how common (area = 1)", "Near the design value"
    )
    for panel in (whole, tail):
        x, weak = np.linspace(*panel.frame.x, 120), np.linspace(panel.frame.x[0], design, 40)
        ceiling = 1.1 * panel.frame.y[1]
        panel.fill([weak[0], *weak, design], [0, *np.minimum(bell(weak), ceiling), 0], RED, 0.6)
        panel.line(x, np.minimum(bell(x), ceiling), BLUE)
        panel.line(design, panel.frame.y, RED, width=2)
        panel.text(design, panel.frame.y[1], "design value", RED, "right", dx=-6, size=SMALL)
    whole.line(1, (0, top), GREY, ":", 2)
    whole.text(1, 0, "prediction", GREY, "right", dx=-4, dy=12, size=SMALL)
    whole.line(mean, (0, top), BLUE, "--", 1.6)
    whole.text(mean, top, "mean", BLUE, "left", dx=6, size=SMALL)
    distance = (mean - design) / spread
    share = NormalDist().cdf(-distance)
    if share < 1e-6:
        verdict = "By this curve, fewer than 1 beam in a million is weaker than its design value."
    elif share < 0.1:
        verdict = f"By this curve, about 1 beam in {figures(1 / share, 2)} is weaker than its design value."
    elif share < 0.99:
        verdict = f"By this curve, {100 * share:.0f} beams in 100 are weaker than their design value."
    else:
        verdict = "By this curve, nearly every beam is weaker than its design value."
    return Readout(
        {"ratio at the design value, 1/γ": f"{design:.3f}", "s": f"{spread:.3f}", "u": f"{distance:.2f}"},
        verdict,
        beam="Any formula whose ratios follow the normal distribution.",
    )


@explorer(
    "size-series",
    _LESSON,
    "Five real beams, small to large",
    "The cross-sections of five tested beams, to scale. A graph shows the shear stress at which each failed, against "
    "its effective depth, with EC2's prediction and a curve through the smallest beam.",
    power=Slider(0, 0.6, 0.01, 0, "p", "", "power of the size effect"),
)
def _series(picture: Picture, power: float) -> Readout:
    sections, graph = picture.split(1, 1.25)
    widths, depths, forces = np.array(SIZE_SERIES).T
    stresses = forces * kN / (widths * depths)
    sections.blank((-190, 1760), (-130, 1120), "The five sections, in mm", true_scale=True)
    for left, b, d in zip(np.cumsum([0, *widths[:-1]]) + 110 * np.arange(5), widths, depths, strict=True):
        box(sections, (left, left + b), (0, 1.1 * d), CONCRETE, edge=INK)
        sections.line((left + 0.15 * b, left + 0.85 * b), 0.1 * d, RED, width=4)
        sections.text(left + b / 2, 0, f"{b:.0f}", dy=-16, size=SMALL)
        sections.text(left + b / 2, 1.1 * d, f"{d:.0f}", dy=14, size=SMALL)
    sections.text(0, 0, "b =", align="right", dy=-16, size=SMALL)
    sections.text(0, 1.1 * depths[0], "d =", align="right", dy=14, size=SMALL)
    d = np.linspace(150, 1000, 35)
    web = Section.rectangle(300, 1.1 * d, d, _SERIES_RHO * 300 * d, Concrete(_SERIES_FC, gamma_c=1), Steel())
    graph.axes((0, 1000), (0, 1.8), "effective depth d (mm)", "v = V/(b·d) (MPa)", "The stress at failure")
    graph.line(d, shear.by_ec2(web).V_Rd / (300 * d), GREEN, "--", label="EC2, with no partial factor")
    graph.line(d, stresses[0] * (depths[0] / d) ** power, BLUE, label="your curve")
    graph.dots(depths, stresses, INK, label="tests")
    graph.legend("lower left")
    predicted = stresses[0] * (depths[0] / depths[-1]) ** power * widths[-1] * depths[-1]
    return Readout(
        {"largest beam, by your curve": quantity(predicted, "kN", 3), "its test": quantity(forces[-1] * kN, "kN", 3)},
        f"For the largest beam, test over prediction is {forces[-1] * kN / predicted:.2f}.",
        beam="No stirrups, f_c = 33 MPa, ρ = 1.2 % and a/d = 3.9. Results as listed by R. Sarkhosh (Delft, 2014).",
    )
