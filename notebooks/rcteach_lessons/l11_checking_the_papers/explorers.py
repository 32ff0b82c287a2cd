"""How far a rounding error reaches, and how continuity exposes table 3's misprints."""

import numpy as np

from rcteach import Concrete, bending
from rcteach.derive import bending as F
from rcteach.derive import laws
from rcteach.published.normal_sections import as_printed
from rcteach.teach.drawing.controls import Choice, Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, GREY, INK, RED
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box
from rcteach.working.checks import Number
from rcteach.working.sheet import evaluate


@explorer(
    "rounding-grows",
    "11_checking_the_papers",
    "One rounding, two errors",
    "The error in per cent that rounding puts into ν_c1, and the larger error that it passes on to c_2 = 1 − 2·ν_c1.",
    fck=Slider(12, 50, 1, 12, "f_ck", "MPa", "concrete strength"),
    places=Slider(2, 5, 1, 3, "n", "", "decimal places kept in ν_c1"),
)
def _rounding(picture: Picture, fck: float, places: float) -> Readout:
    concrete = Concrete(fck)
    exact = evaluate(laws.secant_ratio, {"f_cm": concrete.fcm, "E_c": 1.05 * concrete.Ecm, "eps_c1": concrete.eps_c1})
    ratios = exact, round(exact, int(places))
    constants = [evaluate(laws.cubic_c2, {"nu_c1": ratio}) for ratio in ratios]
    sums, chart = picture.split(1, 1.1)
    sums.blank((0, 10), (3.2, -0.6), "The calculation")
    sums.text(5, 0, "exact", BLUE)
    sums.text(8.2, 0, "after rounding", RED)
    chart.blank((-0.8, 5.3), (3.2, -0.6), "The error, in per cent")
    chart.line((0, 0, 4), (0.4, 2.5, 2.5), INK, width=1)
    for per_cent in range(5):
        chart.line(per_cent, (2.5, 2.6), INK, width=1)
        chart.text(per_cent, 2.6, str(per_cent), dy=-14)
    errors = {}
    rows = ("ν_c1", "ν_c1", ratios), ("c_2", "c_2 = 1 − 2·ν_c1", constants)
    for row, (name, formula, (true, rounded)) in enumerate(rows, 1):
        error = 100 * abs(rounded / true - 1)
        errors[f"error in {name}"] = words = f"{np.format_float_positional(error, 2, fractional=False, trim='-')} %"
        sums.text(3.3, row, formula, align="right")
        sums.text(5, row, f"{true:.6f}", BLUE)
        sums.text(8.2, row, f"{rounded:.{int(places)}f}", RED)
        box(chart, (0, min(error, 4.2)), (row - 0.25, row + 0.25), RED, 0.75)
        if error > 4.2:
            chart.text(4.2, row, "off the scale →", INK, "right", dx=-8)
        chart.text(0, row, name, align="right", dx=-8)
        chart.text(min(error, 4.2), row, words, RED, "left", dx=8)
    return Readout(
        errors,
        f"In per cent, the error in c_2 is {abs(2 * exact / constants[0]):.0f} times that in ν_c1.",
        beam=f"The cubic law of a concrete with f_ck = {fck:g} MPa.",
    )


@explorer(
    "find-the-misprint",
    "11_checking_the_papers",
    "A jump gives a misprint away",
    "One column of table 3 against ξ, as printed and as derived. The derived curve is smooth; the printed one jumps "
    "at the limits of any zone that is misprinted.",
    column=Choice("column of table 3", ("α_m", "w")),
    xi=Slider(0.02, 2, 0.01, 0.2, "ξ", "", "neutral axis, x/d"),
    depth=Slider(1.05, 1.3, 0.01, 1.1, "β_h", "", "depth ratio, h/d"),
)
def _misprints(picture: Picture, column: str, xi: float, depth: float) -> Readout:
    (graph,) = picture.split(1)
    graph.axes((0, 2), (0, 1.35), "ξ = x/d", column, "Table 3 as printed, and as derived")
    whole, here = bending.zone_parameters(np.linspace(0.004, 2, 500), depth), bending.zone_parameters(xi, depth)
    name = "w" if column == "w" else "alpha_m"

    def printed(zone: str, xi: Number) -> Number:
        return evaluate(as_printed(zone, column), {"xi": xi, "beta_h": depth})

    graph.line(whole.xi, getattr(whole, name), BLUE, width=2, label="derived")
    for zone in F.ZONES:
        inside = whole.xi[whole.zone == zone]
        graph.line(inside, printed(zone, inside), RED, "--", 4, label="printed" if zone == "4" else "")
        graph.line(inside[0], (0, 1.35), GREY, ":", 1)
        graph.text(inside.mean(), 1.27, zone, GREY)
    theirs, ours = printed(here.zone, xi), getattr(here, name)
    graph.dots(xi, theirs, RED, "s", 8, hollow=True)
    graph.dots(xi, ours, BLUE, size=6)
    graph.legend("lower right")
    verdict = (
        "they agree"
        if abs(theirs - ours) < 1e-9
        else f"the printed formula gives {theirs / ours:.2f} times the derived one"
    )
    return Readout(
        {"printed": f"{theirs:.4f}", "derived": f"{ours:.4f}"},
        f"In zone {here.zone} {verdict}.",
        beam=f"Any rectangle with h/d = {depth:g}, in concrete up to C50/60.",
    )
