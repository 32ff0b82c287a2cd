"""The strain-plane solver: the forces that a plane of strain puts into a section.

Depths run from the compressed face, so the strain is `top − kappa·y` with kappa ≥ 0, and a hogging section is turned
over. The concrete is cut at the law's kinks and each piece is integrated by Gauss's rule, which is exact for the
polynomial laws. Planes may have any shape that ends in the shape of the section's own sweep.
"""

from copy import copy
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from ..derive import laws
from ..section import Section, any_section, either
from ..working import checks
from ..working.checks import Flags, Number
from ..working.sheet import Sheet, lambdified
from .laws import Law, curve

_FLAT = 1e-200  # The curvature of a uniform strain: as good as zero, but safe to divide by.


class Solver:
    def __init__(
        self, section: Section, law: str | Law, eps_ud: Number = None, hogging: bool = False, tension: bool = False
    ) -> None:
        any_section(section)
        self.section, self.law, self.h = section, curve(law, section.concrete), section.h
        self._asked = law
        self.sign: Number
        self.turn(checks.flag("hogging", hogging))
        steel = section.steel
        self.f_y = steel.fyd if self.law.design else steel.fyk
        self.eps_y = self.f_y / steel.Es
        self.inclined = checks.anywhere(steel.k > 1)
        self.steel = dict(f_y=self.f_y, E_s=steel.Es, k_s=steel.k, eps_uk=steel.eps_uk)
        if eps_ud is not None:
            eps_ud = checks.STRAIN.within(0.004, 0.2)("eps_ud", eps_ud)
            section.sweep_shape(eps_ud=eps_ud)
            checks.refuse(
                (eps_ud < self.eps_y) | (self.inclined & (eps_ud > steel.eps_uk)),
                lambda given, low, high: f"eps_ud = {given:g} is out of range: it must be from {low:.3g} to {high:g}.",
                eps_ud,
                self.eps_y,
                steel.eps_uk if self.inclined else 0.2,
            )
        elif self.inclined:
            checks.refuse(
                steel.k == 1, lambda: "k is 1 in some cases only. Give eps_ud, or sweep the flat branch apart."
            )
            share = 0.9 if section.concrete.edition == 2004 else 1 / steel.gamma_s  # 3.2.7(2); 5.2.4(2)
            eps_ud = steel.eps_uk * (share if self.law.design else 1.0)
        self.eps_ud = eps_ud
        self.eps_ct = section.concrete.fctm / section.concrete.Ecm if checks.flag("tension", tension) else None

    def turn(self, hogging: Flags) -> None:
        """Lay the section with its compressed face up."""
        section, self.sign = self.section, 1 - 2 * hogging
        self.y_g = self.turned(section.given["y_g"])
        self.bars = [(layer.area, self.turned(layer.depth)) for layer in section.layers]
        self.d = self.bars[0][1]  # The depth of the layer furthest from the compressed face.
        for _, depth in self.bars[1:]:
            self.d = either(depth > self.d, depth, self.d)
        self.strips: list[tuple[Number, Number, Number]] = [(section.b, 0.0, self.h)]
        if flange := section.flange:
            start = hogging * (self.h - flange.h)
            self.strips.append((flange.b - section.b, start, start + flange.h))

    def one_case(self, shape: tuple[int, ...], index: int) -> "Solver":
        """The solver of one case of a sweep."""
        section, eps_ud = case_of((self.section, self.eps_ud), shape, index)
        return Solver(section, self._asked, eps_ud, self.sign < 0)

    def sheet(self, **given: Number) -> Sheet:
        """A sheet that knows the concrete, and so its annex and its edition."""
        return self.section.concrete.sheet(**given)

    def turned(self, from_top: Number) -> Number:
        return either(self.sign > 0, from_top, self.h - from_top)

    def question_bare_face(self, N: Number) -> None:
        """Warn of a beam that is bent the way in which it has no tension steel."""
        if checks.anywhere(bare := (self.d < self.h / 2) & (N <= 0)):
            hogging, (gap,) = self.sign < 0, checks.first(bare, self.h - self.d)
            checks.warn(
                f"hogging = {hogging}, but the section has no bars near its {'top' if hogging else 'bottom'}, which "
                f"is in tension: the nearest are {gap:g} mm away, so it resists little. Add a layer there. "
                "Depths are measured from the top."
            )

    def doubts(self, eps_s: Number) -> list[str]:
        """Notes for any result from this solver, whose furthest bars are stretched by `eps_s`."""
        section = self.section
        notes = [*self.law.notes, *section.steel.notes_in(section.concrete)]
        if checks.anywhere(eps_s > section.steel.eps_uk * (1 + 1e-9)):
            notes.append(
                "ε_s is past ε_uk, where real bars break. The code's flat branch allows it; eps_ud sets a limit."
            )
        if checks.anywhere(sum(area for area, _ in self.bars) > 0.08 * section.given["A_c"]):
            notes.append(
                "The bars are over 8 % of the section: more than can be built, and the concrete that they displace "
                "is still counted."
            )
        return notes

    def steel_stress(self, strain: Number) -> Number:
        names, function = lambdified(laws.steel_inclined if self.inclined else laws.steel_flat)
        return function(*[strain if name == "eps_s" else self.steel[name] for name in names])

    def concrete_stress(self, strain: Number, top: Number) -> Number:
        """At any strain, tension included."""
        with np.errstate(all="ignore"):
            stress = np.where(strain > 0, self.law.stress(np.maximum(strain, 1e-30), top), 0.0)
        if self.eps_ct is None:
            return stress
        return np.where((strain < 0) & (strain >= -self.eps_ct), strain * self.section.concrete.Ecm, stress)

    @np.errstate(all="ignore")
    def concrete(self, top: Number, kappa: Number, tension: bool = True) -> tuple[Number, Number]:
        """The force in the concrete, and its moment about the compressed face. Without `tension`, its compression."""
        kappa, eps_ct = np.maximum(kappa, _FLAT), self.eps_ct if tension else None
        levels = [1.0, *self.law.kinks(top), 0.0] + ([] if eps_ct is None else [-eps_ct])
        cuts = np.array([(top - level) / kappa for level in levels])
        nodes, weights = self.law.rule
        force = moment = 0.0
        for width, upper, lower in self.strips:
            edges = np.minimum(np.maximum(cuts, upper), lower)
            start, span = edges[:-1], edges[1:] - edges[:-1]
            strain = top - kappa * (start + np.multiply.outer(nodes, span))
            if eps_ct is None:
                stress = self.law.stress(np.maximum(strain, 1e-30), top)
            else:
                stress = self.concrete_stress(strain, top)
            mean, first = (weights @ stress.reshape(len(nodes), -1)).reshape(2, *span.shape) * span
            force = force + width * np.add.reduce(mean)
            moment = moment + width * np.add.reduce(mean * start + first * span)
        return force, moment

    def forces(self, top: Number, kappa: Number) -> tuple[Number, Number]:
        """N, and M about the centroid of the concrete, sagging positive."""
        force, moment = self.concrete(top, kappa)
        for area, depth in self.bars:
            pull = area * self.steel_stress(kappa * depth - top)
            force, moment = force - pull, moment - pull * depth
        return force, self.sign * (force * self.y_g - moment)

    def lever_arm(self, top: Number, kappa: Number, N: Number, M: Number) -> Number:
        """The distance between the whole compression and the whole tension; 0 if either is lacking."""
        pull = moment = 0.0  # About the compressed face.
        for area, depth in self.bars:
            force = area * self.steel_stress(kappa * depth - top)
            force = force * (force > 0)
            pull, moment = pull + force, moment + force * depth
        if self.eps_ct is not None:
            whole, pushing = self.concrete(top, kappa), self.concrete(top, kappa, tension=False)
            pull, moment = pull + pushing[0] - whole[0], moment + pushing[1] - whole[1]
        push = N + pull
        both = (pull > 1e-9 * abs(N)) & (push > 1e-9 * abs(N))
        lacking = 1 - both  # It keeps the divisions safe.
        return both * (moment / (pull + lacking) - (moment + N * self.y_g - self.sign * M) / (push + lacking))

    def axis_at_crushing(self, eps_s: Number) -> Number:
        """x when the face crushes with the steel at `eps_s`. None is an endless strain, and so next to no depth."""
        return 1e-12 * self.h if eps_s is None else self.d * self.law.ultimate / (self.law.ultimate + eps_s)

    def ultimate_plane(self, t: Number) -> tuple[Number, Number]:
        """Top strain and curvature of the failure planes of EN 1992-1-1 Figure 6.1, in order of rising N.

        From t = −1 (uniform tension) to 1 they turn about the steel at ε_ud, up to 2 (x = h) about the compressed
        face, and up to 3 (uniform compression) about the inner pivot. Without a steel limit they start at t = 1.
        """
        ultimate, h, start = self.law.ultimate, self.h, self.axis_at_crushing(self.eps_ud)
        past_face, inner = (t - 1) * (t > 1), (t - 2) * (t > 2)
        top = ultimate - inner * (ultimate - self.law.peak)
        kappa = (1 - inner) * ultimate / (start + (past_face - inner) * (h - start))
        if self.eps_ud is not None:
            top = np.where(t < 1, t * np.where(t < 0, self.eps_ud, ultimate), top)
            kappa = np.where(t < 1, (top + self.eps_ud) / self.d, kappa)
        return top, kappa

    def zone(self, top: Number, kappa: Number) -> Number:
        """0 to 4, for zones 1a, 1b, 2, 3 and 4."""
        steel = kappa * self.d - top
        zone = either(top > kappa * self.h * (1 + 1e-9), 4, either(steel < self.eps_y * (1 - 1e-9), 3, 2))
        if self.eps_ud is not None:
            zone = either(steel >= self.eps_ud * (1 - 1e-9), either(top > self.law.peak * (1 + 1e-9), 1, 0), zone)
        return zone


def case_of(thing: Any, shape: tuple[int, ...], index: int) -> Any:
    """A copy of `thing`, such as a section, with each array in it replaced by its value in one case of a sweep."""
    if isinstance(thing, np.ndarray):
        return np.broadcast_to(thing, shape).flat[index].item()
    if isinstance(thing, tuple):
        return tuple(case_of(item, shape, index) for item in thing)
    if not is_dataclass(thing):
        return thing
    one = copy(thing)
    vars(one).clear()  # Whatever was cached belongs to the sweep.
    checks.store(one, **{field.name: case_of(getattr(thing, field.name), shape, index) for field in fields(thing)})
    return one


@np.errstate(all="ignore")
def neutral_axis(top: Number, kappa: Number) -> Number:
    """Infinite under a uniform strain, and zero under none."""
    x = np.float64(top) / kappa
    return checks.plain(either(abs(x) > 1e-7, x, 0.0))
