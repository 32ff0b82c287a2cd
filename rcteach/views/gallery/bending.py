"""Explorers of the section at failure."""

from dataclasses import replace
from functools import cache

import numpy as np

from ... import bending
from ...bending.plane import Solver
from ...bending.sizing import ZoneParameters
from ...bending.ultimate import Interaction, at_plane
from ...derive.bending import ZONES, most_steel
from ...drawing.controls import Choice, Readout, Slider, read
from ...drawing.explorer import explorer
from ...drawing.marks import BLUE, GREY, INK, PALE, RED, SERIES
from ...drawing.panel import Panel, headroom
from ...drawing.picture import Picture
from ...materials import Concrete, Steel
from ...published.normal_sections import as_printed
from ...section import Layer, Section
from ...sheet import evaluate
from ...typeset import quantity
from ...units import kN, kNm
from ..figures.plane import Plane, draw_strain, draw_stress, from_solver
from ..figures.section import depths, describe, draw_section
from ..tables import table_html
from .common import course_beam, ratio, strength

_LIMITS = {"none (EN 1992-1-1)": None, "10 ‰ (table 3)": 0.01}


@explorer(
    "bending-resistance",
    "02_bending_resistance",
    "The moment of resistance",
    "A section at failure with its strain plane, stress block, forces and lever arm. In the graph, the resistance "
    "grows with the steel ratio until the steel no longer yields.",
    rho=ratio(1.01),
    fck=strength(),
    fyk=Slider(240, 600, 10, 500, "f_yk", "MPa", "steel strength"),
    limit=Choice("limit on the steel strain", tuple(_LIMITS)),
)
def _resistance(picture: Picture, rho: float, fck: float, fyk: float, limit: str) -> Readout:
    outline, strains, stresses, graph = picture.split(0.55, 0.9, 1.35, 1.55)
    beam, ratios = course_beam(rho, fck, fyk), np.linspace(0.05, 4, 60)
    found = bending.resistance(beam, eps_ud=_LIMITS[limit])
    plane = from_solver(found.solver, found.eps_c, found.kappa)
    draw_section(outline, beam, plane.compressed, dimensions=False)
    draw_strain(strains, plane, (-12, 3.5))
    draw_stress(stresses, plane)
    curve = bending.resistance(course_beam(ratios, fck, fyk), eps_ud=_LIMITS[limit])
    graph.axes((0, 4), (0, headroom(curve.M_Rd[-1] / kNm)), "ρ (%)", "M_Rd (kN·m)", "Resistance")
    ductile = np.sum(curve.zone != "3")
    graph.line(ratios[:ductile], curve.M_Rd[:ductile] / kNm, BLUE, label="steel yields")
    graph.line(ratios[ductile - 1 :], curve.M_Rd[ductile - 1 :] / kNm, RED, "--", label="it does not")
    graph.dots(rho, found.M_Rd / kNm, INK, size=8)
    graph.legend("lower right")
    verdict = f"{found.governs[0].upper()}{found.governs[1:]}."
    readout = Readout(read(found, "M_Rd", "xi", "sigma_s"), verdict, beam=describe(beam))
    if _LIMITS[limit] is None:
        if -plane.strain(beam.d) > 0.025:  # What bars of class A are sure to reach.
            return replace(readout, verdict=f"{verdict} But real bars may break first, from 25 ‰ on.")
        return readout
    if fck > 50:
        return replace(readout, verdict=f"{verdict} Table 3 holds only up to f_ck = 50 MPa.")
    printed = evaluate(as_printed(found.zone, "α_m"), {"xi": found.xi}) * beam.b * beam.d**2 * beam.concrete.fcd
    values = read(found, "xi", "M_Rd") | {"by the printed α_m, M": quantity(printed, "kN·m")}
    table = table_html("table-3", (found.zone,), row=found.zone)
    return replace(readout, values=values, verdict=f"Zone {found.zone}: {found.governs}.", table=table)


@cache
def _table_3() -> ZoneParameters:
    return bending.zone_parameters(np.linspace(0.002, 1.6, 200), 500 / 460)


@explorer(
    "strain-zones",
    "02_bending_resistance",
    "Table 3 as the neutral axis moves",
    "The failure plane and its stress block for a chosen depth of the neutral axis. The graph has w, ζ and α_m "
    "against ξ, with the five zones marked.",
    {f"zone {zone}": {"xi": xi} for zone, xi in zip(ZONES, (0.1, 0.2, 0.45, 0.8, 1.4), strict=True)},
    xi=Slider(0.01, 1.6, 0.01, 0.2, "ξ", "", "neutral axis, x/d"),
)
def _zones(picture: Picture, xi: float) -> Readout:
    strains, stresses, graph = picture.split(0.9, 1.3, 2.1)
    beam, whole = course_beam(), _table_3()
    found = bending.zone_parameters(xi, beam.h / beam.d)
    solver = Solver(beam, "parabola-rectangle", 0.01)
    plane = from_solver(solver, found.eps_c, found.eps_c / (xi * beam.d))
    draw_strain(strains, plane, (-11, 3.5))
    draw_stress(stresses, replace(plane, forces=plane.forces[:1]), beam.concrete.fcd)  # Table 3 is about F_c alone.
    graph.axes((0, 1.6), (0, 1.3), "ξ = x/d", "w, ζ and α_m", "Table 3, zone by zone")
    for number, zone in enumerate(ZONES):
        inside = whole.xi[whole.zone == zone]
        if number % 2:
            graph.fill(inside[[0, -1, -1, 0]], (0, 0, 1.3, 1.3), PALE, 0.6)
        graph.text(inside.mean(), 1.23, zone, RED if zone == found.zone else GREY)
    for (label, name), (colour, dash) in zip((("w", "w"), ("ζ", "zeta"), ("α_m", "alpha_m")), SERIES, strict=False):
        graph.line(whole.xi, getattr(whole, name), colour, dash, label=label)
        graph.dots(xi, getattr(found, name), colour)
    graph.legend("lower right")
    return Readout(
        read(found, "w", "zeta", "alpha_m", "k_s1"),
        f"This is zone {found.zone}.",
        table_html("table-3", ZONES, row=found.zone),
        "200 × 500 mm, d = 460 mm, f_ck = 25 MPa, f_yk = 500 MPa, with the steel strain limited to 10 ‰.",
    )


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
    limit=Choice("limit on the steel strain", tuple(_LIMITS)[::-1]),
)
def _interaction(picture: Picture, x: float, face: str, As: float, As2: float, fck: float, limit: str) -> Readout:
    strains, stresses, graph = picture.split(1, 1.35, 1.95)
    column, eps_ud = Section.rectangle(200, 500, 460, As, Concrete(fck), Steel(), As2, 40), _LIMITS[limit]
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
