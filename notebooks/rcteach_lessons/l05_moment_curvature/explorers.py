"""Explorers of the moment-curvature curve."""

from functools import lru_cache

import numpy as np

from rcteach import Concrete, Section, Steel, bending, service
from rcteach.bending.response import MomentCurvature
from rcteach.teach.drawing.controls import Choice, Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, RED
from rcteach.teach.drawing.panel import Panel
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.curves import draw_response
from rcteach.teach.figures.pen import strokes
from rcteach.teach.figures.plane import draw_strain, draw_stress, from_solver
from rcteach.teach.figures.section import describe
from rcteach.units import kN, kNm, m
from rcteach.working.checks import Number
from rcteach.working.typeset import quantity

from ..common.sliders import course_beam, ratio, strength

_LESSON = "05_moment_curvature"


@lru_cache(maxsize=32)
def _curve(rho: float, fck: float, N: float = 0, tension: bool = False, points: int = 201) -> MomentCurvature:
    return bending.moment_curvature(course_beam(rho, fck), N * kN, points, tension)


@lru_cache(maxsize=32)
def _office_curve(rho: float) -> MomentCurvature:
    section = Section.rectangle(250, 550, 500, rho / 100 * 250 * 500, Concrete(30), Steel())
    return bending.moment_curvature(section, points=140, tension=True)


def _broken_bars(curve: MomentCurvature, at: int) -> str:
    """A sentence to add to a verdict, if the steel at this point of the curve is stretched past ε_uk."""
    limit = curve.solver.section.steel.eps_uk
    if curve.eps_s[at] <= limit:
        return ""
    return f" But ε_s is past {quantity(limit, '‰')}, so real bars may break sooner."


def _draw_piece(panel: Panel, section: Section, kappa: float, x: float, crack: float) -> None:
    """Two metres of a beam whose neutral axis is `x` deep, with cracks drawn `crack` pixels wide."""
    panel.blank((-1500, 1500), (-620, 900), "2 m of the beam, its curvature drawn 10 times larger", true_scale=True)
    radius = 1 / max(10 * kappa, 1e-9)

    def place(along: np.ndarray, depth: Number) -> tuple[np.ndarray, np.ndarray]:
        reach = radius + depth - x
        return reach * np.sin(along / radius), radius - x + section.h / 2 - reach * np.cos(along / radius)

    along = np.linspace(-1000, 1000, 21)
    around = np.concatenate([along, along[::-1]])
    panel.fill(*place(around, np.repeat((0, section.h), along.size)), CONCRETE, edge=INK)
    panel.fill(*place(around, np.repeat((0, x), along.size)), BLUE, 0.3)
    panel.line(*place(along, section.d), RED)
    if crack:
        strokes(panel, place(along[1::2], x + 20), place(along[1::2], section.h), INK, width=crack)


@explorer(
    "bent-beam",
    _LESSON,
    "Bend a beam until it breaks",
    "A piece of a beam curves and cracks as it is bent. A point moves along the graph of its moment against "
    "its curvature.",
    kappa=Slider(0, 0.08, 0.0002, 0.004, "κ", "1/m", "curvature"),
    rho=Slider(0.5, 4, 0.05, 0.75, "ρ", "%", "steel ratio"),
)
def _bent(picture: Picture, kappa: float, rho: float) -> Readout:
    piece, graph = picture.split(1, 1)
    curve = _office_curve(rho)
    section, reached = curve.solver.section, min(kappa / m, curve.ultimate.kappa)
    M, x = (float(np.interp(reached, curve.kappa, values)) for values in (curve.M, curve.x))
    graph.axes((0, 0.08), (0, 500 if rho <= 1.75 else 900), "κ (1/m)", "M (kN·m)", "Moment and curvature")
    graph.line(curve.kappa * m, curve.M / kNm, BLUE)
    verdict, crack = "The concrete is uncracked.", 0.0
    for state, name, colour, shape, words in (
        (curve.cracking, "cracking", GREEN, "^", "The concrete has cracked, and the steel is elastic."),
        (curve.yielding, "yield", RED, "s", "The steel has yielded, and the cracks are opening."),
        (curve.ultimate, "failure", INK, "D", "The concrete has crushed. This is how the beam looked just before."),
    ):
        if state:
            graph.dots(state.kappa * m, state.M / kNm, colour, shape, 6, hollow=True, label=name)
            if reached >= state.kappa:
                verdict, crack = words, 0.7 + 70 * reached * m
    graph.dots(reached * m, M / kNm, INK, size=8)
    graph.legend("upper right")
    _draw_piece(piece, section, reached, x, crack)
    return Readout({"M": quantity(M, "kN·m", 3), "κ": quantity(reached, "1/m", 3)}, verdict, beam=describe(section))


@explorer(
    "two-stiffnesses",
    _LESSON,
    "The two elastic lines on the curve",
    "The moment-curvature curve up to yield, with two straight lines from the origin. The steep line belongs to "
    "the uncracked section, and the other to the cracked section. A close-up shows the cracking.",
    rho=Slider(0.3, 3, 0.05, 0.75, "ρ", "%", "steel ratio"),
)
def _stiffnesses(picture: Picture, rho: float) -> Readout:
    whole, close = picture.split(1.15, 1)
    curve = _office_curve(rho)
    section = curve.solver.section
    uncracked = section.concrete.Ecm * service.uncracked(section, 0).I
    cracked = section.concrete.Ecm * service.by_ec2(section, 0).I_cr
    whole.axes((0, 0.012), (0, 300 if rho <= 1 else 800), "κ (1/m)", "M (kN·m)", "Up to yield")
    close.axes((0, 0.002 if rho >= 0.45 else 0.003), (0, 80), "κ (1/m)", "M (kN·m)", "A close-up of the cracking")
    ends = np.array([0, 0.012])
    for panel in (whole, close):
        panel.line(curve.kappa * m, curve.M / kNm, BLUE, width=3.5, label="the curve")
        panel.line(ends, uncracked * ends / m / kNm, GREEN, "-.", 2, label="slope E_cm·I_I")
        panel.line(ends, cracked * ends / m / kNm, RED, "--", 2, label="slope E_cm·I_cr")
    whole.legend("lower right")
    if first := curve.cracking:
        start, end, level = first.kappa * m, first.M / cracked * m, first.M / kNm
        close.arrow((start, end), (level, level), INK, 1.6)
        if end > 0.0011:
            close.text(start, level, "under a real load", align="left", dx=24, dy=14, size=15)
        else:  # The arrow is too short to have its label above it.
            close.text(end, level, "under a real load", align="left", dx=14, dy=-6, size=15)
    values = {"E_cm·I_I": f"{uncracked / kNm / m:.0f} kN·m²", "E_cm·I_cr": f"{cracked / kNm / m:.0f} kN·m²"}
    verdict = f"The cracked section keeps {100 * cracked / uncracked:.0f} % of the stiffness."
    return Readout(values, verdict, beam=describe(section))


@explorer(
    "moment-curvature",
    _LESSON,
    "From first load to failure",
    "A point moves along the moment-curvature curve, past cracking and yield. The strain plane and stress block "
    "belong to that point.",
    progress=Slider(0, 100, 0.5, 40, "progress", "%", "along the curve"),
    rho=ratio(1.01),
    fck=strength(),
    N=Slider(0, 1500, 25, 0, "N", "kN", "axial compression"),
    tension=Choice("concrete in tension", ("counted", "ignored")),
)
def _response(picture: Picture, progress: float, rho: float, fck: float, N: float, tension: str) -> Readout:
    graph, strains, stresses = picture.split(1.95, 0.9, 1.35)
    curve, at = _curve(rho, fck, N, tension == "counted"), round(2 * progress)
    draw_response(graph, curve)
    graph.dots(curve.kappa[at] * m, curve.M[at] / kNm, INK, size=8)
    reach = (-0.3, 0.3) if curve.eps_c[at] < 1e-4 else (-3.5, 2) if curve.eps_s[at] < 0.003 else (-10, 3.5)
    plane = from_solver(curve.solver, curve.eps_c[at], curve.kappa[at])
    draw_strain(strains, plane, reach)
    draw_stress(stresses, plane, curve.solver.law.strength)
    stage = "The concrete is uncracked." if curve.cracking else "The tension steel is elastic."
    for state, words in (
        (curve.cracking, "It has cracked, and the steel is elastic."),
        (curve.yielding, "The steel has yielded."),
        (curve.ultimate, "The curve ends: the concrete has crushed."),
    ):
        if state and curve.eps_c[at] >= state.eps_c:
            stage = words
    if not curve.yielding:
        stage += " It will crush before the steel yields." if at < 200 else " The steel has not yielded."
    if curve.M[at] < 0:
        stage += " M is negative because the bars take their share of N below mid-depth."
    if curve.yielding and curve.cracking and curve.M[curve.kappa > curve.cracking.kappa].max() < curve.cracking.M:
        stage += " With so little steel, a real load breaks the beam at its first crack."
    else:
        stage += _broken_bars(curve, at)
    values = {"M": quantity(curve.M[at], "kN·m"), "κ": quantity(curve.kappa[at], "1/m")}
    return Readout(values, stage, beam=describe(curve.solver.section))


@explorer(
    "ductility",
    _LESSON,
    "Ductile or brittle, and the true maximum",
    "More steel gives more moment and a shorter plateau. A second graph shows the chosen beam's moment against the "
    "strain at its top, with the true maximum and EC2's fixed limit marked.",
    rho=ratio(1.5, 0.4, 5),
    fck=strength(),
)
def _ductility(picture: Picture, rho: float, fck: float) -> Readout:
    family, close = picture.split(1.25, 1)
    family.axes(
        *(((0, 0.12), (0, 700)) if fck <= 30 else ((0, 0.2), (0, 1100))),
        "κ (1/m)",
        "M (kN·m)",
        "More steel, less warning",
    )
    for other in (0.5, 1, 2, 4):
        curve = _curve(other, fck, points=30)
        family.line(curve.kappa * m, curve.M / kNm, GREY, width=1.5)
        family.text(curve.kappa[-1] * m, curve.M[-1] / kNm, f"{other:g} %", GREY, "left", dx=5, size=15)
    curve, peak = _curve(rho, fck, points=80), bending.true_maximum(course_beam(rho, fck))
    family.line(curve.kappa * m, curve.M / kNm, BLUE, width=3.5)
    close.axes((1, 4), (0.9, 1.02), "ε_c (‰)", "M / highest M", "The top of the curve")
    close.line(
        [*curve.eps_c * 1e3, max(peak.eps_c, peak.eps_limit) * 1e3],
        [*curve.M / peak.M, 1 if peak.eps_c > peak.eps_limit else np.nan],
        BLUE,
    )
    close.dots(peak.eps_c * 1e3, 1, RED, "^", label="dM/dκ = 0")
    close.dots(peak.eps_limit * 1e3, peak.M_limit / peak.M, INK, "D", 6, hollow=True, label="EC2's limit")
    close.legend("lower right")
    values = {
        "highest M": quantity(peak.M, "kN·m"),
        "its ε_c": quantity(peak.eps_c, "‰", 3),
        "M at EC2's limit": quantity(peak.M_limit, "kN·m"),
    }
    verdict = "The concrete crushes before the steel yields: a brittle failure."
    if curve.yielding:
        ductility = curve.ultimate.kappa / curve.yielding.kappa
        verdict = f"It fails at {ductility:.1f} times the curvature at which the steel yields."
        verdict += _broken_bars(curve, -1)
    return Readout(values, verdict, beam=describe(curve.solver.section))
