"""A whole beam: its four main checks, and all of them on one drawing."""

from dataclasses import replace

import numpy as np

from rcteach import Concrete, Steel
from rcteach.design import check_beam
from rcteach.teach.drawing.controls import Choice, Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, INK, RED
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures import read_out
from rcteach.teach.figures.member import draw_beam_check
from rcteach.teach.figures.pen import box, dimension, strokes, support, uniform_load
from rcteach.units import m

from ..common.sliders import SPACING, strength

_MAIN = ("bending", "shear", "crack width", "deflection")


@explorer(
    "how-deep",
    "10_design_a_beam",
    "How deep must the beam be?",
    "A floor beam from the side, and a bar for each of four checks that shows its demand divided by its limit.",
    h=Slider(400, 900, 25, 800, "h", "mm", "depth of the beam"),
    span=Slider(4, 8, 0.5, 7.5, "L", "m", "span"),
    apart=Slider(2, 8, 0.5, 3, "a", "m", "distance between beams"),
)
def _how_deep(picture: Picture, h: float, span: float, apart: float) -> Readout:
    g, q = 5 * apart, 2.5 * apart
    found = check_beam(span * m, g, q, 300, h, 4, 22, 200, Concrete(30), Steel(), exposure="XC1")
    side, chart = picture.split(1.15, 1)
    ends = np.array([-span, span]) * m / 2
    side.blank((-4400, 4400), (-1300, 2300), "The beam", true_scale=True)
    box(side, ends + np.array([-100, 100]), (0, h), CONCRETE, edge=INK)
    ties = np.arange(ends[0], ends[1] + 1, 200)
    strokes(side, (ties, 40), (ties, h - 40), AMBER, width=1)
    side.line(ends, 50, RED)
    for end in ends:
        support(side, end, 0, 260)
    uniform_load(side, ends, h + 20, 220 + 70 * apart, f"g_k = {g:g} kN/m and q_k = {q:g} kN/m")
    dimension(side, ends, -520, f"L = {span:g} m", "below")
    chart.blank((-0.8, 2.1), (3.7, -1.1), "Use: demand divided by limit")
    uses = {name: found.checks[name].use for name in _MAIN if name in found.checks}
    words = {name: found.checks[name].use_text for name in uses}
    for row, name in enumerate(_MAIN):
        chart.text(0, row, name, align="right", dx=-8)
        if name not in uses:
            chart.text(0, row, "overloaded", RED, "left", dx=8)
            continue
        colour, mark = (BLUE, "✓") if uses[name] <= 1 else (RED, "✗")
        box(chart, (0, min(uses[name], 1.6)), (row - 0.3, row + 0.3), colour, 0.75)
        chart.text(2.1, row, f"{words[name]} {mark}", colour, "right")
    chart.line(1, (-0.5, 3.5), INK, "--", 1.5)
    chart.text(1, -0.5, "limit", dy=13)
    failing = [name for name in _MAIN if uses.get(name, np.inf) > 1]
    return Readout(
        {f"use in {name}": use for name, use in words.items()},
        f"The beam fails on {' and on '.join(failing)}." if failing else "All four checks pass.",
        beam=f"300 × {h:g} mm in C30/37, with 4 Ø22 and Ø8 stirrups every 200 mm, under an office floor.",
    )


@explorer(
    "design-a-beam",
    "10_design_a_beam",
    "Design a beam",
    "The beam in elevation and in section, and a bar for each check that shows its demand divided by its limit.",
    h=Slider(300, 900, 25, 450, "h", "mm", "depth"),
    b=Slider(150, 450, 25, 250, "b", "mm", "width"),
    bars=Slider(2, 8, 1, 3, "n", "", "number of bars"),
    bar=Choice("Ø bar diameter (mm)", ("12", "16", "20", "25", "32"), 2),
    s=SPACING,
    fck=strength(30, 20, 50),
    span=Slider(3, 10, 0.25, 6, "L", "m", "span"),
    g=Slider(0, 50, 1, 18, "g_k", "kN/m", "permanent load"),
    q=Slider(0, 50, 1, 12, "q_k", "kN/m", "imposed load"),
    cover=Slider(25, 55, 5, 30, "c_nom", "mm", "cover to the stirrups"),
)
def _design(
    picture: Picture,
    h: float,
    b: float,
    bars: float,
    bar: str,
    s: float,
    fck: float,
    span: float,
    g: float,
    q: float,
    cover: float,
) -> Readout:
    found = check_beam(span * m, g, q, b, h, int(bars), float(bar), s, Concrete(fck), Steel(), cover=cover)
    draw_beam_check(picture, found, symbols=False)
    readout, worst = read_out(found), found.checks[found.governs]
    xi = found.checks["ductility"].demand
    verdict = f"{found.verdict} {worst.advice}" if worst.fails else found.verdict
    if "deflection" not in found.checks:
        verdict += " Some service rows are missing, because the beam is overloaded even in service."
    return replace(readout, values={**readout.values, "ξ": f"{xi:.3f}"}, verdict=verdict)
