"""Explorers of a column at failure."""

from dataclasses import replace
from functools import cache

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, bending
from rcteach.bending.plane import Solver
from rcteach.bending.ultimate import Interaction, at_plane
from rcteach.derive.bending import ZONES, most_steel
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, GREY, INK, PALE, RED, SERIES
from rcteach.teach.drawing.panel import Panel, headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.plane import Plane, draw_strain, draw_stress, from_solver
from rcteach.teach.figures.section import depths, describe, draw_section
from rcteach.units import kN, kNm
from rcteach.working.sheet import evaluate
from rcteach.working.typeset import quantity

from ..common.sliders import STEEL_LIMITS, strength

_COLUMN_BARS = {"3 Ø20": 20, "3 Ø12": 12, "3 Ø25": 25}


@cache
def _column(bars: str) -> tuple[Section, Interaction]:
    rows = [Layer.of_bars(3, _COLUMN_BARS[bars], depth=depth) for depth in (350, 50)]
    column = Section(b=300, h=400, layers=rows, concrete=Concrete(30), steel=Steel())
    return column, bending.interaction(column, 160)


@explorer(
    "column",
    "03_axial_force_and_bending",
    "A column under an axial force",
    "A column's section at failure under the chosen axial force, with its strains and forces. In the graph, its moment "
    "of resistance is a point on the curve of N against M.",
    N=Slider(0, 3100, 50, 0, "N", "kN", "axial force"),
    bars=Choice("bars at each face", tuple(_COLUMN_BARS)),
)
def _under_force(picture: Picture, N: float, bars: str) -> Readout:
    outline, strains, stresses, graph = picture.split(0.75, 0.85, 1.55, 1.4)
    column, curve = _column(bars)
    graph.axes((0, 350), (0, 4000), "M_Rd (kN·m)", "N (kN)", "Resistance")
    graph.line(curve.M / kNm, curve.N / kN, BLUE)
    found = bending.resistance(column, N * kN)
    plane = from_solver(found.solver, found.eps_c, found.kappa)
    draw_section(outline, column, plane.compressed, dimensions=False)
    draw_strain(strains, plane, (-5, 3.5))
    draw_stress(stresses, plane, actions=True)
    graph.line((0, found.M_Rd / kNm), N, GREY, ":", 1.5)
    graph.dots(found.M_Rd / kNm, N, INK, size=8)
    verdict = f"{found.governs[0].upper()}{found.governs[1:]}."
    verdict = verdict.replace("the steel", "the bottom steel")
    return Readout(read(found, "M_Rd", "x", "sigma_s"), verdict, beam=describe(column))


def _draw_turning_plane(panel: Panel, plane: Plane) -> None:
    """The strains of a column whose rows keep their names, whichever face is compressed."""
    h = plane.section.h
    panel.blank((-15, 7), depths(h), "Strain")
    y = np.array([0, plane.axis or 0, h])
    strain = 1e3 * plane.strain(y)
    for part, colour in ((np.maximum(strain, 0), BLUE), (np.minimum(strain, 0), RED)):
        panel.fill([0, *part, 0], [0, *y, h], colour, 0.3)
    panel.line(0, (0, h), width=1.5)
    panel.line(strain, y)
    for depth, dy in ((0, 17), (h, -17)):
        shortening = 1e3 * plane.strain(depth)
        words = f"{abs(shortening):.2f} ‰ {'shorter' if shortening >= 0 else 'longer'}"
        panel.text(-4, depth, words, BLUE if shortening >= 0 else RED, dy=dy)
    for layer in plane.section.layers:
        panel.line((-12, 0), layer.depth, GREY, ":", 1.3)
        panel.text(-15, layer.depth, "A_s" if layer.depth > h / 2 else "A_s2", align="left")


@explorer(
    "interaction",
    "03_axial_force_and_bending",
    "Round the N–M diagram",
    "The failure plane turns about pivot A, B or C as the neutral axis moves down, while its forces travel round the "
    "closed N–M curve.",
    x=Slider(-0.5, 3, 0.01, 0.4, "x/h", "", "neutral axis"),
    face=Choice("compressed face", ("top", "bottom")),
    As=Slider(100, 2500, 1, 929, "A_s", "mm²", "bottom bars"),
    As2=Slider(100, 2500, 1, 402, "A_s2", "mm²", "top bars"),
    fck=strength(),
    limit=Choice("limit on the steel strain", tuple(STEEL_LIMITS)[::-1]),
)
def _interaction(picture: Picture, x: float, face: str, As: float, As2: float, fck: float, limit: str) -> Readout:
    strains, stresses, graph = picture.split(1, 1.35, 1.95)
    column, eps_ud = Section.rectangle(200, 500, 460, As, Concrete(fck), Steel(), As2, 40), STEEL_LIMITS[limit]
    curve, solver = (
        bending.interaction(column, 120, eps_ud=eps_ud),
        Solver(column, "parabola-rectangle", eps_ud, face == "bottom"),
    )
    reach, step = headroom(np.abs(curve.M).max() / kNm), 1000
    N_range = np.floor(curve.N.min() / kN / step) * step, np.ceil(curve.N.max() / kN / step) * step
    graph.axes(
        (-reach, reach), N_range, "M (kN·m), sagging positive", "N (kN), compression positive", "N–M diagram, by zone"
    )
    graph.fill(curve.M / kNm, curve.N / kN, PALE, 0.5)
    for zone, (colour, dash) in zip(ZONES, SERIES, strict=False):
        inside = curve.zone == zone
        drawn = inside.copy()  # A zone's line starts at the last point of the zone below it, on either side.
        drawn[:60] |= inside[1:61]
        drawn[61:] |= inside[60:-1]
        if inside.any():
            graph.line(np.where(drawn, curve.M / kNm, np.nan), curve.N / kN, colour, dash, 3, label=zone)
    # The key goes in the corner that the curve keeps further from.
    heights = curve.N[0.55 * reach < curve.M / kNm] / kN
    nose_is_high = heights.size and heights.max() + heights.min() > sum(N_range)
    graph.legend("lower right" if nose_is_high else "upper right")
    if eps_ud is None and x <= 0:
        raise ValueError(
            "With no limit on the steel strain there is no pivot A, and the neutral axis cannot rise above the face."
        )
    law, h, depth = solver.law, column.h, x * column.h
    # Each pivot is a depth and the strain allowed there. The failure plane is the steepest that respects them all.
    pivots = {
        "A": (solver.d, -(eps_ud or np.inf)),
        "B": (0.0, law.ultimate),
        "C": ((1 - law.peak / law.ultimate) * h, law.peak),
    }
    slopes = {name: strain / (depth - y) for name, (y, strain) in pivots.items() if (depth - y) * np.sign(strain) > 0}
    pivot = min(slopes, key=slopes.__getitem__)
    if pivot == "B" and x > 1:  # A tie: in C90/105 the two pivots are one point.
        pivot = "C"
    top, kappa = slopes[pivot] * depth, slopes[pivot]
    N, M = solver.forces(top, kappa)
    plane = from_solver(solver, top, kappa)
    # The bars keep their sliders' names, whichever face is compressed.
    forces = [f if f.name == "F_c" else f._replace(name="F_s" if f.depth > h / 2 else "F_s2") for f in plane.forces]
    _draw_turning_plane(strains, plane)
    draw_stress(stresses, replace(plane, forces=forces), law.strength)
    for name in sorted(pivots, key=lambda name: name == pivot):  # The filled one last, so that none covers it.
        y, strain = pivots[name]
        if np.isfinite(strain):
            strains.dots(strain * 1e3, solver.turned(y), INK, "D", 6, hollow=name != pivot)
            strains.text(
                strain * 1e3, solver.turned(y), name, dx=17 if name != "A" else -3, dy=19 * (name == "A") * solver.sign
            )
    graph.dots(M / kNm, N / kN, INK, size=8)
    found = at_plane(solver, top, kappa, M)
    verdict = f"The plane turns about {pivot}. Zone {found.zone}: {found.governs}."
    if As + As2 > (most := evaluate(most_steel, column.given)):
        verdict += f" EC2 allows only {quantity(most, 'mm²')} of bars here."
    return Readout(
        {"N": quantity(N, "kN"), "M": quantity(M, "kN·m"), "ε_s": quantity(-plane.strain(column.d), "‰", 3)},
        verdict,
        beam=describe(column),
    )
