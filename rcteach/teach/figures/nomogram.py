"""Kelpša and Augonis's nomograms: their curves, and a page of A4 for hand work."""

import numpy as np

from ... import shear
from ...derive import shear as F
from ...published.kelpsa import beam, stirrups
from ...shear.chart import ChartResistance
from ...units import kN
from ...working import checks
from ...working.checks import Number
from ...working.sheet import evaluate
from ..drawing.marks import BLUE, INK, RED
from ..drawing.panel import Panel
from ..drawing.picture import A4, Picture

# Highest V, and the steps between curves of k_c and of k_s, all in kN.
_CHARTS = {1: (600, 250, 25), 2: (2400, 1000, 100)}


def angles(found: ChartResistance) -> tuple[np.ndarray, np.ndarray]:
    """cot θ and θ, from the steepest struts that the beam's annex allows to the flattest."""
    cot = np.linspace(found.sheet["cot_min"], found.sheet["cot_max"], 40)
    return cot, np.degrees(np.arctan(1 / cot))


def strut_curve(found: ChartResistance, k_c: Number, cot: np.ndarray) -> Number:
    return evaluate(F.strut_curve, found.sheet | {"k_c": k_c, "cot_theta": cot}) / kN


def _tie_curve(found: ChartResistance, k_s: Number, cot: np.ndarray) -> Number:
    return evaluate(F.tie_curve, found.sheet | {"k_sq": k_s, "cot_theta": cot}) / kN


def draw_families(
    panel: Panel, found: ChartResistance, top: float, strut_step: float, tie_step: float, size: float
) -> None:
    """Strut curves named at their right ends, and tie curves at their left ends or where they leave the top."""
    cot, theta = angles(found)
    for k_c in np.arange(1, 40) * strut_step:
        if (curve := strut_curve(found, k_c * kN, cot)).max() > top:
            break
        panel.line(theta, curve, BLUE, width=1.1)
        panel.text(theta[0], curve[0], f"{k_c:g}", BLUE, "left", dx=4, size=size)
    for k_s in np.arange(1, 40) * tie_step:
        if (curve := _tie_curve(found, k_s * kN, cot))[0] > 0.8 * top:
            break
        panel.line(theta, curve, RED, "--", 1.1)
        if curve[-1] <= top:
            panel.text(theta[-1], curve[-1], f"{k_s:g}", RED, "right", dx=-4, size=size)
        elif k_s % (2 * tie_step) == 0:
            panel.text(np.interp(0.97 * top, curve, theta), 0.97 * top, f"{k_s:g}", RED, size=size)


def draw_readings(panel: Panel, found: ChartResistance) -> None:
    cot, theta = angles(found)
    panel.line(theta, strut_curve(found, found.k_c, cot), BLUE, width=3.5)
    for number, reading in enumerate(found.history):
        last = number == len(found.history) - 1
        panel.line(theta, _tie_curve(found, reading.k_sq, cot), RED, "--" if last else ":", 3.5 if last else 2)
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
    cot, theta = angles(found)
    panel.axes((theta[-1] - 2.3, theta[0] + 2.5), (0, top), "θ (°)", "V (kN)", f"Shear nomogram {chart}", fine=True)
    draw_families(panel, found, top, strut_step, tie_step, 10)
    if beam is not None:
        draw_readings(panel, beam)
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
