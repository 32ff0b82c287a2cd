"""Kelpša and Augonis's nomograms: live, and on A4 for hand work."""

import numpy as np

from ... import checks, shear
from ...checks import Number
from ...derive import shear as F
from ...drawing.controls import Readout, Slider, read
from ...drawing.explorer import explorer
from ...drawing.marks import BLUE, GREEN, GREY, INK, RED
from ...drawing.panel import Panel, headroom
from ...drawing.picture import A4, Picture
from ...published.kelpsa import beam, stirrups
from ...shear.chart import ChartResistance
from ...sheet import evaluate
from ...typeset import quantity
from ...units import kN
from ..figures.section import describe
from .common import SPACING, load, strength
from .shear import objections

# Highest V, and the steps between curves of k_c and of k_s, all in kN.
_CHARTS = {1: (600, 250, 25), 2: (2400, 1000, 100)}


def _angles(found: ChartResistance) -> tuple[np.ndarray, np.ndarray]:
    """cot θ and θ, from the steepest struts that the beam's annex allows to the flattest."""
    cot = np.linspace(found.sheet["cot_min"], found.sheet["cot_max"], 40)
    return cot, np.degrees(np.arctan(1 / cot))


def _strut(found: ChartResistance, k_c: Number, cot: np.ndarray) -> Number:
    return evaluate(F.strut_curve, found.sheet | {"k_c": k_c, "cot_theta": cot}) / kN


def _tie(found: ChartResistance, k_s: Number, cot: np.ndarray) -> Number:
    return evaluate(F.tie_curve, found.sheet | {"k_sq": k_s, "cot_theta": cot}) / kN


def _families(
    panel: Panel, found: ChartResistance, top: float, strut_step: float, tie_step: float, size: float
) -> None:
    """Strut curves named at their right ends, and tie curves at their left ends or where they leave the top."""
    cot, theta = _angles(found)
    for k_c in np.arange(1, 40) * strut_step:
        if (curve := _strut(found, k_c * kN, cot)).max() > top:
            break
        panel.line(theta, curve, BLUE, width=1.1)
        panel.text(theta[0], curve[0], f"{k_c:g}", BLUE, "left", dx=4, size=size)
    for k_s in np.arange(1, 40) * tie_step:
        if (curve := _tie(found, k_s * kN, cot))[0] > 0.8 * top:
            break
        panel.line(theta, curve, RED, "--", 1.1)
        if curve[-1] <= top:
            panel.text(theta[-1], curve[-1], f"{k_s:g}", RED, "right", dx=-4, size=size)
        elif k_s % (2 * tie_step) == 0:
            panel.text(np.interp(0.97 * top, curve, theta), 0.97 * top, f"{k_s:g}", RED, size=size)


def _own(panel: Panel, found: ChartResistance) -> None:
    cot, theta = _angles(found)
    panel.line(theta, _strut(found, found.k_c, cot), BLUE, width=3.5)
    for number, reading in enumerate(found.history):
        last = number == len(found.history) - 1
        panel.line(theta, _tie(found, reading.k_sq, cot), RED, "--" if last else ":", 3.5 if last else 2)
        panel.dots(reading.theta, reading.V_Rd / kN, INK, hollow=not last)


def nomogram(chart: int = 1, beam: ChartResistance | None = None) -> Picture:
    """Nomogram 1 (to 600 kN) or 2 (to 2400 kN) on an A4 page.

    `beam`, from `shear.by_chart`, is drawn on it, and its annex sets the range of θ.
    """
    top, strut_step, tie_step = _CHARTS[checks.count("chart", chart, 1, 2)]
    if beam is not None:
        checks.instance("beam", beam, ChartResistance, "shear.by_chart(section, stirrups)")
        checks.Range("kN", 0, top).one(f"on chart {chart}, the beam's V_Rd", beam.V_Rd / kN)
    found = beam or _example()
    picture = Picture(f"Shear nomogram {chart}: strut curves by k_c and tie curves by k_s, as V against θ.", A4)
    (panel,), (foot,) = (
        picture.split(1, rows=(0.035, 0.85), margin=26),
        picture.split(1, rows=(0.85, 0.97), margin=34),
    )
    cot, theta = _angles(found)
    panel.axes((theta[-1] - 2.3, theta[0] + 2.5), (0, top), "θ (°)", "V (kN)", f"Shear nomogram {chart}", fine=True)
    _families(panel, found, top, strut_step, tie_step, 10)
    if beam is not None:
        _own(panel, beam)
    constants = found.sheet
    foot.blank((0, 1), (-0.3, 2.6))
    lines = (
        "Solid, named on the right: struts, k_c = α_cw·b·d·(1 − f_ck/250)·f_ck in kN. V = "
        f"{constants['C_c']:.4g}·k_c/(cot θ + tan θ).",
        f"Dashed, named on the left and above: ties, k_s = A_sw·d·f_yk/s in kN. V = {constants['C_s']:.4g}·k_s·cot θ.",
        "Read V_Rd and θ where your two curves cross. If they do not, take the highest point of the lower one.",
        f"EN 1992-1-1:2004, z = 0.9·d, cot θ from {cot[0]:.3g} to {cot[-1]:.3g}. After Kelpša and Augonis (2012). "
        "For teaching only.",
    )
    for row, line in enumerate(lines):
        foot.text(0, 3 - row, line, align="left", size=9.5)
    return picture


def _example() -> ChartResistance:
    return shear.by_chart(beam(), stirrups())


@explorer(
    "nomogram",
    "08_shear_truss",
    "The nomogram, step by step",
    "Families of strut curves (solid, by k_c) and tie curves (dashed, by k_s), with this beam's own drawn heavy. "
    "The close-up shows the successive approximations climbing to the exact answer.",
    {"Fig. 8": dict(s=100, fck=20, d=360, q=0), "Fig. 8 under 65 kN/m": dict(s=100, fck=20, d=360, q=65)},
    steps=Slider(0, 4, 1, 2, "n", "", "approximations"),
    s=SPACING,
    fck=strength(20, 12, 50),
    d=Slider(200, 900, 10, 360, "d", "mm", "effective depth"),
    q=load(65),
)
def _nomogram(picture: Picture, steps: float, s: float, fck: float, d: float, q: float) -> Readout:
    chart, close = picture.split(1.45, 1)
    found, exact = (
        shear.by_chart(beam(fck, d), stirrups(s), q, int(steps)),
        shear.by_ec2(beam(fck, d), stirrups(s), q=q),
    )
    top = max(600, headroom(_strut(found, found.k_c, _angles(found)[0])[0]))
    chart.axes((19, 48.5), (0, top), "θ (°)", "V (kN)", "k_s on the left, k_c on the right (kN)")
    _families(chart, found, top, 500 * np.ceil(top / 800), 50 * np.ceil(top / 800), 14)
    _own(chart, found)
    theta, V = np.array([(reading.theta, reading.V_Rd / kN) for reading in found.history]).T
    across, up = max(abs(exact.theta - theta[0]), 0.5), max(abs(exact.V_Rd / kN - V[0]), 2)
    close.axes(
        (theta[0] - 0.5 * across, theta[0] + 1.5 * across),
        (V[0] - 0.4 * up, V[0] + 1.6 * up),
        "θ (°)",
        "V (kN)",
        "Close up",
    )
    close.dots(exact.theta, exact.V_Rd / kN, GREEN, "D", 11, hollow=True, label="exact answer")
    _own(close, found)
    for number in range(min(len(V), 3) if q else 1):
        close.text(theta[number], V[number], str(number), GREY, dx=(20, -20, 22)[number], dy=(-8, -8, 4)[number])
    close.legend()
    values = (
        read(found, "k_c", "k_s") | {"k_s,q": quantity(found.history[-1].k_sq, "kN")} | read(found, "theta", "V_Rd")
    )
    source = "The exact root" if exact.governs == "both" else "There is no root, and the limit on θ"
    off = abs(found.V_Rd / exact.V_Rd - 1) * 100
    verdict = f"{source} gives {quantity(exact.V_Rd, 'kN')}: this reading is {off:.2f} % off."
    return Readout(values, " ".join([verdict, *objections(exact)]), beam=describe(exact.section, exact.stirrups))
