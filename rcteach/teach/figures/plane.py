"""A section's state as an engineer draws it: the strains, then the stresses and their resultants."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ... import bending, service
from ...bending.plane import Solver
from ...section import Section
from ...working.checks import Number
from ..drawing.marks import BLUE, GREY, INK, RED
from ..drawing.panel import SMALL, Panel
from ..drawing.picture import Picture
from .pen import arc, dimension, label, per_pixel
from .section import depths, draw_section, effective_depth, far_half, room_for


class Force(NamedTuple):
    name: str
    depth: float
    push: float


@dataclass(frozen=True)
class Plane:
    """Depths run from the top face, and compression is positive, whichever way the section is bent."""

    section: Section
    faces: tuple[float, float]  # the strains at the top and at the bottom
    d: float  # the depth of the bars whose strain is ε_s
    stress: Callable[[np.ndarray], Number]  # in the concrete, at these depths
    forces: Sequence[Force]
    hogging: bool = False
    kinks: Sequence[float] = ()  # depths at which the stress has a corner or a jump
    strength: str = ""  # what the highest stress is called, if it is the concrete's strength

    def strain(self, depth: Number) -> Number:
        return self.faces[0] + (self.faces[1] - self.faces[0]) * depth / self.section.h

    @property
    def axis(self) -> float | None:
        """The depth of the neutral axis, if it lies in the section."""
        top, bottom = self.faces
        return self.section.h * top / (top - bottom) if top * bottom < 0 else None

    @property
    def compressed(self) -> tuple[float, float]:
        if self.axis is None:
            return 0, self.section.h if max(self.faces) > 0 else 0
        return (0, self.axis) if self.faces[0] > 0 else (self.axis, self.section.h)

    @property
    def N(self) -> float:
        """The axial force, or 0 where the forces balance each other."""
        total = sum(force.push for force in self.forces)
        return total if abs(total) > 1e-3 * sum(abs(force.push) for force in self.forces) else 0.0


def _bar_forces(section: Section, hogging: bool, stress: Callable[[float], float]) -> list[Force]:
    """One force for the bars of each half, or two if some of them push (c) and some pull (t)."""
    far = far_half(section, hogging)
    groups: dict[tuple[str, bool], tuple[float, float]] = {}
    for layer in section.layers:
        push = layer.area * stress(layer.depth)
        total, moment = groups.get(key := ("F_s" if layer in far else "F_s2", push > 0), (0.0, 0.0))
        groups[key] = total + push, moment + push * layer.depth
    groups = {key: sums for key, sums in groups.items() if abs(sums[0]) > 1}
    forces = []
    for (name, pushes), (total, moment) in groups.items():
        if (name, not pushes) in groups:
            name += ",c" if pushes else ",t"
        forces.append(Force(name, moment / total, total))
    return forces


def from_solver(solver: Solver, top: float, kappa: float) -> Plane:
    """A plane of the solver's, turned the right way up."""
    section, turned, kappa = solver.section, solver.turned, abs(kappa)
    cracked = copy(solver)
    cracked.eps_ct = None
    pushing = whole = np.array(cracked.concrete(top, kappa))
    levels = [0.0, *solver.law.kinks(top)]
    if solver.eps_ct is not None:
        whole = np.array(solver.concrete(top, kappa))
        levels.append(-solver.eps_ct)
    # The concrete's tension gets an arrow of its own while it matters, and is otherwise taken off F_c.
    parts = {"F_c": pushing, "F_ct": whole - pushing} if whole[0] < 0.97 * pushing[0] else {"F_c": whole}
    forces = [Force(name, turned(moment / force), force) for name, (force, moment) in parts.items() if abs(force) > 1]
    forces += _bar_forces(section, solver.sign < 0, lambda y: -solver.steel_stress(kappa * turned(y) - top))
    at_strength = solver.law.design and np.isclose(solver.concrete_stress(top, top), section.concrete.fcd)
    return Plane(
        section,
        (top - kappa * turned(0), top - kappa * turned(section.h)),
        turned(solver.d),
        lambda y: solver.concrete_stress(top - kappa * turned(y), top),
        forces,
        solver.sign < 0,
        [turned((top - level) / kappa) for level in levels if kappa],
        "f_cd" if at_strength else "",
    )


def from_service(found: service.Strains) -> Plane:
    section, sheet, (top, bottom) = found.section, found.sheet, found.faces
    d = effective_depth(section, found.hogging) or section.h / 2

    def strain(y: Number) -> Number:
        return top + (bottom - top) * y / section.h

    kinks = [section.h * top / (top - bottom)] if top != bottom else []
    if isinstance(found, service.LinearStrains | service.UncrackedStrains):
        least = -np.inf if isinstance(found, service.UncrackedStrains) else 0.0
        modulus = sheet.get("E_eff", section.concrete.Ecm)

        def stress(y: Number) -> Number:
            return modulus * np.maximum(strain(y), least)

        y = (np.arange(2000) + 0.5) * section.h / 2000
        widths = np.where(y < section.flange.h, section.flange.b, section.b) if section.flange else section.b
        strips = stress(y) * widths * section.h / 2000
        parts = {"F_c": np.maximum(strips, 0), "F_ct": np.minimum(strips, 0)}
        forces = [Force(name, p @ y / p.sum(), p.sum()) for name, p in parts.items() if abs(p.sum()) > 1]
        forces += _bar_forces(section, found.hogging, lambda y: section.steel.Es * strain(y))
        return Plane(section, found.faces, d, stress, forces, found.hogging, kinks)

    def shaped(y: Number) -> Number:
        share = np.maximum(strain(y), 0) / (found.eps_c or 1)
        if not isinstance(found, service.ZIStrains):  # STR's block is a rectangle.
            return np.where(share > 0, found.eps_c * service.SHORT_NU * section.concrete.Ecm, 0.0)
        # The block has the shape that the last cycle assumed, and the size that balances the steel.
        assumed = found.history[-1].eta * section.concrete.eps_c1 or 1e-9
        law = bending.stress(assumed * np.minimum(share, 1), section.concrete, "cubic")
        return law * found.eps_c / assumed / sheet["gamma_Fk"]

    pull, arm = abs(found.M) / found.z, found.z if found.hogging else -found.z
    forces = [Force("F_c", d + arm, pull), Force("F_s", d, -pull)] if pull else []
    return Plane(section, found.faces, d, shaped, forces, found.hogging, kinks)


def draw_strain(panel: Panel, plane: Plane, reach: Sequence[float] = (0, 0), symbols: bool = False) -> None:
    """`reach` is a range in ‰ that is always shown, so that the scale stands still under a slider."""
    h, (top, bottom) = plane.section.h, 1e3 * np.asarray(plane.faces)
    low, high = min(reach[0], top, bottom), max(reach[1], top, bottom)
    span = high - low or 1
    low = min(low, high - 0.001)
    panel.blank((min(low - 0.08 * span, -0.5 * span), high + 0.12 * span), depths(h), "Strain")
    y = np.array([0, 0 if plane.axis is None else plane.axis, h])
    strain = 1e3 * plane.strain(y)
    for part, colour in ((np.maximum(strain, 0), BLUE), (np.minimum(strain, 0), RED)):
        panel.fill([0, *part, 0], [0, *y, h], colour, 0.3)
    panel.line(0, (0, h), width=1.5)
    panel.line((top, bottom), (0, h))
    face, up = (h, -1) if plane.hogging else (0, 1)
    steel, middle = plane.strain(plane.d), float(np.mean(panel.frame.x))
    panel.line((0, steel * 1e3), plane.d, RED, width=1.5)
    panel.dots(steel * 1e3, plane.d, RED)
    if symbols:
        panel.text(1e3 * plane.strain(face) / 2, face, "ε_c", BLUE, dy=17 * up)
        panel.text(1e3 * steel / 2, plane.d, "ε_s", RED, dy=14 * up)
    else:
        places = 2 if span > 1 else 3
        panel.text(middle, face, f"ε_c = {round(plane.strain(face) * 1e3, places) + 0:g} ‰", BLUE, dy=17 * up)
        panel.line((steel * 1e3, middle), (plane.d, h - face + 7 * up * abs(per_pixel(panel)[1])), RED, width=1)
        panel.text(middle, h - face, f"ε_s = {round(-steel * 1e3, places) + 0:g} ‰", RED, dy=-17 * up)
    if plane.axis is not None:
        across, x = per_pixel(panel)[0], abs(plane.axis - face)
        panel.line(panel.frame.x, plane.axis, GREY, "-.", 1.3)
        dimension(panel, -16 * across, (face, plane.axis), label(symbols, "x", x, "mm"), "left")


def _spread(places: list[float], gap: float) -> list[float]:
    """Rising places, moved apart where they are closer than `gap`. Their order stays."""
    places = list(places)
    for _ in range(8):
        for i in range(len(places) - 1):
            if (lack := gap - (places[i + 1] - places[i])) > 0:
                places[i : i + 2] = places[i] - lack / 2, places[i + 1] + lack / 2
    return places


def draw_stress(panel: Panel, plane: Plane, reach: float = 0, symbols: bool = False, actions: bool = False) -> None:
    """The stress block and the forces, which act on the cut face. `actions` adds the M and N that they balance."""
    h, width = plane.section.h, panel.frame.inner[2] - panel.frame.inner[0]
    corners = np.clip(plane.kinks, 0, h)
    y = np.unique(np.clip([*np.linspace(*plane.compressed, 25), 0, h, *corners - 1e-6, *corners + 1e-6], 0, h))
    sigma = plane.stress(y)
    # In pixels: the room left of the cut, the block's width, and the tails of the arrows.
    before = max(78 if actions else 8, 0.3 * width if sigma.min() < -0.3 * sigma.max() else 0)
    tail = width - before - (60 if symbols else 128)
    scale = 0.6 * tail / (max(reach, np.abs(sigma).max()) or 1)
    panel.blank((-before, width - before), depths(h), "Stress and forces")
    for part, colour in ((np.maximum(sigma, 0), BLUE), (np.minimum(sigma, 0), RED)):
        if part.any():
            panel.fill([0, *np.maximum(scale * part, -before), 0], [0, *y, h], colour, 0.3, edge=colour)
    panel.line(0, (0, h), width=1.5)
    face, up = (h, -1) if plane.hogging else (0, 1)
    if sigma.max() > 0:
        name = plane.strength or ("σ_c" if sigma.max() <= 1.001 * plane.stress(np.array([face]))[0] else "σ_c,max")
        panel.text(0, face, label(symbols, name, sigma.max(), "MPa"), BLUE, "left", dy=17 * up)
    if -sigma.min() > 0.3 * sigma.max():
        panel.text(0, h - face, label(symbols, "σ_ct", -sigma.min(), "MPa"), RED, "left", dx=-30, dy=-17 * up)
    forces = sorted(plane.forces, key=lambda force: force.depth)
    levels = _spread([force.depth for force in forces], 21 * abs(per_pixel(panel)[1]))
    for (name, depth, push), level in zip(forces, levels, strict=True):
        colour, ends = BLUE if push > 0 else RED, (scale * max(float(np.interp(depth, y, sigma)), 0), tail)
        panel.arrow(ends[::-1] if push > 0 else ends, (depth, depth), colour)
        panel.text(tail, level, label(symbols, name, abs(push), "kN"), colour, "left", dx=8, size=17 if symbols else 16)
    if len(forces) == 2 and not plane.N:
        arm = forces[0].depth, forces[1].depth
        dimension(panel, tail - 22, arm, label(symbols, "z", arm[1] - arm[0], "mm"), "right")
    if actions and forces:
        _draw_actions(panel, plane, -before, symbols)


def _draw_actions(panel: Panel, plane: Plane, left: float, symbols: bool) -> None:
    y_g = plane.section.given["y_g"]
    moment = sum(force.push * (y_g - force.depth) for force in plane.forces)
    if abs(moment) > 1e-4 * plane.section.h * sum(abs(force.push) for force in plane.forces):
        arc(panel, left + 72, y_g, 46, (235, 125) if moment > 0 else (125, 235), arrow=True)
        panel.text(left + 40, y_g, "M", dy=54)
    if plane.N:
        ends = left + 2, -3
        panel.arrow(ends if plane.N > 0 else ends[::-1], (y_g, y_g), INK, 2.6)
        panel.text(left + 10, y_g, "N", dy=15)
        panel.text(0, y_g, "centroid", GREY, "left", dx=5, dy=-12, size=SMALL - 2)


def draw_state(picture: Picture, plane: Plane, symbols: bool, reach: Sequence[float] = (0, 0)) -> list[Panel]:
    """Section, strain and stress side by side."""
    room = room_for(plane.section, 490)
    outline, strains, stresses = picture.split(room, 0.38 * (1100 - room), 0.62 * (1100 - room))
    draw_section(outline, plane.section, plane.compressed, hogging=plane.hogging, d=plane.d, symbols=symbols)
    draw_strain(strains, plane, reach, symbols)
    draw_stress(stresses, plane, symbols=symbols, actions=True)
    return [outline, strains, stresses]
