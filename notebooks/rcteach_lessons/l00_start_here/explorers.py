"""The first picture of the course: load a beam until it breaks."""

from functools import lru_cache

import numpy as np

from rcteach import bending
from rcteach.bending.response import MomentCurvature
from rcteach.teach.drawing.controls import Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import CONCRETE, GREY, INK, RED
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import strokes, support
from rcteach.teach.figures.plane import draw_strain, draw_stress, from_solver
from rcteach.units import kN
from rcteach.working.typeset import quantity

from ..common.sliders import course_beam, ratio

# Two loads, as in a test: the whole middle third yields at once, so the sag shows the warning.
_SPAN = 6000.0
_ARM = _SPAN / 6  # The moment between the loads is F times this.


@lru_cache(maxsize=8)
def _curve(rho: float) -> MomentCurvature:
    return bending.moment_curvature(course_beam(rho), tension=True, points=160)


@explorer(
    "first-beam",
    "00_start_here",
    "Load a beam until it breaks",
    "A beam bends and cracks under two equal loads. Two diagrams show the strains and stresses at its midspan.",
    F=Slider(0, 400, 1, 10, "F", "kN", "total load"),
    rho=ratio(1.01, 0.3, 2.5),
)
def _first_beam(picture: Picture, F: float, rho: float) -> Readout:
    elevation, strains, stresses = picture.split(2.1, 0.9, 1.35)
    curve, h = _curve(rho), 500
    # Under a rising load the beam jumps across the dip that follows cracking, and breaks at the highest moment.
    rising = np.flatnonzero(np.maximum.accumulate(curve.M) <= curve.M)
    M, most = F * kN * _ARM, curve.M.max()
    F = min(F, round(most / _ARM / kN, 1))
    x, middle = np.linspace(0, _SPAN, 121), 60
    moments = min(M, most) * np.minimum(3 * np.minimum(x, _SPAN - x) / _SPAN, 1)
    kappa, top = (np.interp(moments, curve.M[rising], values[rising]) for values in (curve.kappa, curve.eps_c))
    sag = np.minimum.outer(x, x) * (_SPAN - np.maximum.outer(x, x)) / _SPAN @ kappa * x[1]
    elevation.blank((-300, _SPAN + 300), (-2100, 1400), "The beam, its sag drawn 5 times too large", true_scale=True)
    under = -5 * sag
    elevation.fill([*x, *x[::-1]], [*under, *(under + h)[::-1]], CONCRETE, edge=INK)
    elevation.line((0, _SPAN), 0, GREY, ":", 1.3)
    elevation.line(x, under + 40, RED)
    elevation.text(_SPAN / 2, under[middle], "steel bars", RED, dy=-16)
    assert curve.cracking
    at = np.flatnonzero((moments > curve.cracking.M) & (np.arange(x.size) % 4 == 0))
    height = (h - top[at] / kappa[at]) * (1 - 0.5 * curve.cracking.M / moments[at])
    stretch = kappa[at] * curve.solver.d - top[at]
    yielded = stretch > curve.solver.eps_y
    for cracks, width in ((~yielded, 1.2), (yielded, min(1.2 + 300 * stretch.max(initial=0), 6))):
        foot, level = x[at][cracks], under[at][cracks]
        strokes(elevation, (foot, level), (foot + (_SPAN / 2 - foot) * 0.03, level + height[cracks]), INK, width=width)
    for end in (0, _SPAN):
        support(elevation, end, 0, 250)
    elevation.dots((_SPAN - 90, _SPAN + 90), -310, size=3, hollow=True)
    for load in (40, 80):
        face = under[load] + h
        elevation.arrow((x[load],) * 2, (face + 250 + 1.2 * F, face), INK, 4)
        elevation.text(x[load], face + 250 + 1.2 * F, f"F/2 = {F / 2:g} kN", dy=16)
    plane, cracked = from_solver(curve.solver, top[middle], kappa[middle]), M > curve.cracking.M
    draw_strain(strains, plane, (-4, 2) if cracked else (-0.2, 0.2))
    draw_stress(stresses, plane, 33 if cracked else 4)
    section, values = curve.solver.section, {"sag": f"{sag[middle]:.1f} mm"}
    beam = (
        f"A span of 6 m, {section.b:g} mm wide and {h} mm deep, with {section.As:.0f} mm² of steel that yields at "
        f"{section.steel.fyk:g} MPa. Its concrete crushes at {section.concrete.fcm:g} MPa."
    )
    if most < M:
        broke = f"The beam broke at F = {quantity(most / _ARM, 'kN')}. This is how it looked just before."
        return Readout(values, broke, beam=beam)
    stage = "The concrete is uncracked: it carries tension as well as compression."
    if cracked:
        stage = (
            "The concrete has cracked. The steel carries the tension, and the concrete above carries the compression."
        )
    if curve.yielding and M > curve.yielding.M:
        stage = "The steel has yielded: the cracks open wide and the beam sags fast. It is about to break."
    return Readout({"M": quantity(M, "kN·m"), **values}, stage, beam=beam)
