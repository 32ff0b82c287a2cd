"""Explorers of the section at failure."""

from dataclasses import replace
from functools import cache

import numpy as np

from rcteach import bending
from rcteach.bending.plane import Solver
from rcteach.bending.sizing import ZoneParameters
from rcteach.derive.bending import ZONES
from rcteach.published.normal_sections import as_printed
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, GREY, INK, PALE, RED, SERIES
from rcteach.teach.drawing.panel import headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.plane import draw_strain, draw_stress, from_solver
from rcteach.teach.figures.section import describe, draw_section
from rcteach.teach.tables import table_html
from rcteach.units import kNm
from rcteach.working.sheet import evaluate
from rcteach.working.typeset import quantity

from ..common.sliders import STEEL_LIMITS, course_beam, ratio, strength


@explorer(
    "bending-resistance",
    "02_bending_resistance",
    "The moment of resistance",
    "A section at failure with its strain plane, stress block, forces and lever arm. In the graph, the resistance "
    "grows with the steel ratio until the steel no longer yields.",
    rho=ratio(1.01),
    fck=strength(),
    fyk=Slider(240, 600, 10, 500, "f_yk", "MPa", "steel strength"),
    limit=Choice("limit on the steel strain", tuple(STEEL_LIMITS)),
)
def _resistance(picture: Picture, rho: float, fck: float, fyk: float, limit: str) -> Readout:
    outline, strains, stresses, graph = picture.split(0.55, 0.9, 1.35, 1.55)
    beam, ratios = course_beam(rho, fck, fyk), np.linspace(0.05, 4, 60)
    found = bending.resistance(beam, eps_ud=STEEL_LIMITS[limit])
    plane = from_solver(found.solver, found.eps_c, found.kappa)
    draw_section(outline, beam, plane.compressed, dimensions=False)
    draw_strain(strains, plane, (-12, 3.5))
    draw_stress(stresses, plane)
    curve = bending.resistance(course_beam(ratios, fck, fyk), eps_ud=STEEL_LIMITS[limit])
    graph.axes((0, 4), (0, headroom(curve.M_Rd[-1] / kNm)), "ρ (%)", "M_Rd (kN·m)", "Resistance")
    ductile = np.sum(curve.zone != "3")
    graph.line(ratios[:ductile], curve.M_Rd[:ductile] / kNm, BLUE, label="steel yields")
    graph.line(ratios[ductile - 1 :], curve.M_Rd[ductile - 1 :] / kNm, RED, "--", label="it does not")
    graph.dots(rho, found.M_Rd / kNm, INK, size=8)
    graph.legend("lower right")
    verdict = f"{found.governs[0].upper()}{found.governs[1:]}."
    readout = Readout(read(found, "M_Rd", "xi", "sigma_s"), verdict, beam=describe(beam))
    if STEEL_LIMITS[limit] is None:
        if -plane.strain(beam.d) > 0.025:  # What bars of class A are sure to reach.
            return replace(readout, verdict=f"{verdict} But real bars may break first, from 25 ‰ on.")
        return readout
    if fck > 50:
        return replace(readout, verdict=f"{verdict} Table 3 holds only up to f_ck = 50 MPa.")
    printed = evaluate(as_printed(found.zone, "α_m"), {"xi": found.xi}) * beam.b * beam.d**2 * beam.concrete.fcd
    values = read(found, "xi", "M_Rd") | {"by the printed α_m, M": quantity(printed, "kN·m")}
    table = table_html("table-3", (found.zone,), row=found.zone)
    verdict = f"Zone {found.zone}: {found.governs}."
    if not np.isclose(printed, found.M_Rd):
        verdict += " The second moment is wrong: the paper's α_m for this zone is a misprint."
    return replace(readout, values=values, verdict=verdict, table=table)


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
        table_html("table-3", (found.zone,), row=found.zone),
        "200 × 500 mm, d = 460 mm, f_ck = 25 MPa, f_yk = 500 MPa, with the steel strain limited to 10 ‰.",
    )
