"""The linear elastic section, uncracked and cracked, with its bars counted α_e times.

Depths run from the compressed face. An axial force N acts e beyond the centroid of the concrete.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import sympy as sp

from ..working.formula import Formula, Sym, greatest, hold
from . import symbols as S
from .section import b_t, h_t

e = Sym("e", "e", "mm", "eccentricity of P below the centroid of the concrete", signed=True)
f_ct = Sym("f_ct", "f_ct", "MPa", "tensile strength at which the section cracks")
A_I = Sym("A_I", "A_I", "mm²", "area of the uncracked transformed section")
y_I = Sym("y_I", "y_I", "mm", "depth of the transformed section's centroid")
I_I = Sym("I_I", "I_I", "mm⁴", "second moment of the uncracked transformed section")
S_I = Sym("S_I", "S_I", "mm³", "first moment of the bars about the uncracked centroid", signed=True)
W = Sym("W", "W", "mm³", "section modulus of the face in tension")
M_cr = Sym("M_cr", "M_cr", "kN·m", "cracking moment", signed=True)
sigma_ct = Sym("sigma_ct", "σ_ct", "MPa", "concrete stress at the other face, tension positive", signed=True)
x_c = Sym("x_c", "x_c", "mm", "depth of the concrete in compression", signed=True)
A_II = Sym("A_II", "A_II", "mm²", "area of the cracked transformed section")
y_II = Sym("y_II", "y_II", "mm", "depth of the cracked section's centroid")
I_cr = Sym("I_cr", "I_cr", "mm⁴", "second moment of the cracked transformed section")
S_II = Sym("S_II", "S_II", "mm³", "first moment of the bars about the cracked centroid", signed=True)

Bars = tuple[tuple[sp.Expr, sp.Expr], ...]  # The area and depth of each layer.
Block = tuple[sp.Expr, sp.Expr, sp.Expr]  # A rectangle of concrete: its width, its depth and the depth of its centre.

SINGLY: Bars = ((S.A_s, S.d),)
DOUBLY: Bars = (*SINGLY, (S.A_s2, S.d_2))
_OVERHANG = hold(S.b_f - S.b), S.h_f, S.h_f / 2
_WEB = hold(S.h - h_t)
_NOTCH = -hold(b_t - S.b), _WEB, _WEB / 2  # What a section as wide as its tension flange lacks beside the web.
_TRANSFORMED = "transformed section"


@cache
def numbered(layers: int) -> Bars:
    return tuple(
        (
            Sym(f"A_layer{i}", f"A_{i}", "mm²", f"area of layer {i}"),
            Sym(f"y_layer{i}", f"y_{i}", "mm", f"depth of layer {i}"),
        )
        for i in range(1, layers + 1)
    )


@cache
def renamed(formula: Formula, names: tuple[tuple[Sym, Sym], ...]) -> Formula:
    """The formula with other symbols in some places, such as E_cm for E_c,eff when there is no creep."""
    for old, new in names:
        if formula.written.has(old):
            formula = formula.using(old, new)
    return formula


def _bracket(total: sp.Expr) -> sp.Expr:
    return hold(total) if total.is_Add else total


@dataclass(frozen=True)
class Shape:
    """The formulas of one kind of section, with only the terms that it has."""

    bars: Bars
    flange: bool = False
    tension_flange: bool = False

    def _area(self, blocks: Sequence[Block]) -> sp.Expr:
        return sum(b * h for b, h, _ in blocks) + S.alpha_e * _bracket(sum(A for A, _ in self.bars))

    def _first(self, blocks: Sequence[Block]) -> sp.Expr:
        """The first moment about the compressed face."""
        concrete = sum(b * h * _bracket(centre) for b, h, centre in blocks)
        return concrete + S.alpha_e * _bracket(sum(A * y for A, y in self.bars))

    def _second(self, blocks: Sequence[Block], about: Sym) -> sp.Expr:
        concrete = sum(b * h**3 / 12 + b * h * hold(centre - about) ** 2 for b, h, centre in blocks)
        return concrete + sum(S.alpha_e * A * hold(y - about) ** 2 for A, y in self.bars)

    def _bars_about(self, depth: sp.Expr) -> sp.Expr:
        return sum(A * hold(y - depth) for A, y in self.bars)

    def _by_zone(self, value: Callable[[Sym, list[Block]], sp.Expr], within: Callable[..., sp.Basic]) -> sp.Expr:
        """A compression zone is a rectangle down to the axis, with or less the blocks that change its width.

        `value(width, blocks)` is wanted for the zone that applies. `within(width, depth)` tests whether the axis lies
        within that depth, over which the section has that width.
        """
        zones = [(value(S.b_f, []), within(S.b_f, S.h_f))] if self.flange else []
        in_web = value(S.b, [_OVERHANG] if self.flange else [])
        if not self.tension_flange:
            return sp.Piecewise(*zones, (in_web, True))
        return sp.Piecewise(*zones, (in_web, within(S.b, _WEB)), (value(b_t, [_NOTCH]), True))

    @cached_property
    def uncracked(self) -> tuple[Formula, ...]:
        blocks = [(S.b, S.h, S.h / 2)]
        if self.flange:
            blocks.append(_OVERHANG)
        if self.tension_flange:
            blocks.append((hold(b_t - S.b), h_t, S.h - h_t / 2))
        return (
            Formula(A_I, self._area(blocks), _TRANSFORMED),
            Formula(y_I, self._first(blocks) / A_I, "its centroid"),
            Formula(I_I, self._second(blocks, y_I), "parallel axes"),
        )

    @cached_property
    def axis(self) -> Formula:
        """Without an axial force the first moment about the neutral axis is zero: a quadratic in x."""

        def root(width: Sym, blocks: list[Block]) -> sp.Expr:
            area = self._area(blocks)
            return (sp.sqrt(hold(area) ** 2 + 2 * width * _bracket(self._first(blocks))) - _bracket(area)) / width

        def within(width: Sym, depth: sp.Expr) -> sp.Basic:
            return width * depth**2 / 2 >= S.alpha_e * _bracket(self._bars_about(depth))

        return Formula(S.x, lambda: self._by_zone(root, within), "the positive root")

    @cached_property
    def equations(self) -> dict[str, tuple[sp.Expr, sp.Expr]]:
        """The two sides of the equation that `axis` solves, by where the axis lies."""

        def sides(width: Sym, blocks: list[Block]) -> tuple[sp.Expr, sp.Expr]:
            concrete = width * S.x**2 / 2 + sum(b * h * hold(S.x - centre) for b, h, centre in blocks)
            return concrete, sum(S.alpha_e * A * hold(y - S.x) for A, y in self.bars)

        web = sides(S.b, [_OVERHANG] if self.flange else [])
        return {"flange": sides(S.b_f, []), "web": web, "tension flange": sides(b_t, [_NOTCH])}

    @cached_property
    def second_moment(self) -> Formula:
        def value(width: Sym, blocks: list[Block]) -> sp.Expr:
            return width * S.x**3 / 3 + self._second(blocks, S.x)

        return Formula(I_cr, lambda: self._by_zone(value, lambda _, depth: S.x <= depth), "about the neutral axis")

    @cached_property
    def balance(self) -> sp.Expr:
        """About the neutral axis, force = E·κ·S and moment = E·κ·I. Without κ they leave this, set to zero."""

        def value(width: Sym, blocks: list[Block]) -> sp.Expr:
            first = width * S.x**2 / 2 + self._area(blocks) * S.x - self._first(blocks)
            return S.N * (width * S.x**3 / 3 + self._second(blocks, S.x)) - moment_about(S.x) * first

        return self._by_zone(value, lambda _, depth: S.x <= depth)

    @cached_property
    def cracked(self) -> tuple[Formula, ...]:
        """With an axial force, the neutral axis is no longer the centroid."""

        def over_zone(total: Callable[[list[Block]], sp.Expr]) -> sp.Expr:
            return self._by_zone(lambda b, blocks: total([(b, x_c, x_c / 2), *blocks]), lambda _, depth: x_c <= depth)

        return (
            Formula(A_II, over_zone(self._area), _TRANSFORMED),
            Formula(y_II, over_zone(lambda blocks: self._first(blocks) / A_II), "its centroid"),
            Formula(I_cr, over_zone(lambda blocks: self._second(blocks, y_II)), "parallel axes"),
        )

    @cached_property
    def restraint(self) -> tuple[Formula, Formula]:
        """The S of (7.21), uncracked and cracked."""
        source = "the bars about the centroid"
        return Formula(S_I, self._bars_about(y_I), source), Formula(S_II, self._bars_about(y_II), source)

    @cached_property
    def tie(self) -> Formula:
        return Formula(S.sigma_s, -S.N / _bracket(sum(A for A, _ in self.bars)), "the bars share N evenly")


shape = cache(Shape)
RECTANGLE = shape(SINGLY, False, False)


def moment_about(depth: sp.Expr) -> sp.Expr:
    return S.M - S.N * hold(S.y_g + e - depth)


modular_ratio = Formula(S.alpha_e, S.E_s / S.E_cm, "definition")
effective_ratio = Formula(S.alpha_e, S.E_s / S.E_eff, "EN 1992-1-1 7.4.3(6)")
modulus = Formula(W, I_I / (S.h - y_I), "definition")
cracking_moment = Formula(
    M_cr, W * hold(f_ct + S.N / A_I) + S.N * hold(S.y_g + e - y_I), "the face in tension reaches its strength"
)

_NAVIER = "σ = M·y/I"
uncracked_sigma_c = Formula(S.sigma_c, S.N / A_I + moment_about(y_I) * y_I / I_I, "at the compressed face")
uncracked_sigma_ct = Formula(sigma_ct, moment_about(y_I) * hold(S.h - y_I) / I_I - S.N / A_I, "at the other face")
uncracked_sigma_s = Formula(
    S.sigma_s, S.alpha_e * (moment_about(y_I) * hold(S.d - y_I) / I_I - S.N / A_I), "α_e times the concrete beside it"
)
uncracked_axis = Formula(S.x, S.h * S.sigma_c / (S.sigma_c + sigma_ct), "similar triangles")

# The cracked section in pure bending.
triangle_z = Formula(S.z, S.d - S.x / 3, "the stress block is a triangle")
couple_sigma_s = Formula(S.sigma_s, S.M / (S.A_s * S.z), "moments about the compression")
bending_z = Formula(S.z, I_cr / (S.alpha_e * S.A_s * hold(S.d - S.x)), "M over the force in A_s")
bending_sigma_s = Formula(S.sigma_s, S.alpha_e * S.M * hold(S.d - S.x) / I_cr, f"{_NAVIER}, times α_e")
bending_sigma_c = Formula(S.sigma_c, S.M * S.x / I_cr, _NAVIER)
concrete_strain = Formula(S.eps_c, S.sigma_c / S.E_eff, "Hooke's law")
steel_strain = Formula(S.eps_s, S.sigma_s / S.E_s, "Hooke's law")

# With an axial force.
kappa = Formula(S.kappa, moment_about(y_II) / (S.E_eff * I_cr), "the moment about the centroid, over E·I")
guarded_kappa = Formula(  # One layer of bars alone has no second moment, and carries a force without bending.
    S.kappa, lambda: sp.Piecewise((kappa.written, I_cr > 1), (0, True)), kappa.source
)
axial_eps_c = Formula(S.eps_c, S.N / (S.E_eff * A_II) + S.kappa * y_II, "plane sections")
axial_eps_s = Formula(S.eps_s, S.kappa * S.d - S.eps_c, "plane sections")
axial_axis = Formula(S.x, S.eps_c / S.kappa, "where the strain is zero")
sigma_c = Formula(S.sigma_c, lambda: S.E_eff * greatest(S.eps_c, 0), "Hooke's law")
sigma_s = Formula(S.sigma_s, S.E_s * S.eps_s, "Hooke's law")
axial_z = Formula(S.z, moment_about(S.d) / (S.N + S.A_s * S.sigma_s), "moments about the tension steel")
BARS_ALONE = (
    Formula(S.sigma_s, moment_about(S.d_2) / (S.A_s * hold(S.d - S.d_2)), "moments about the other bars"),
    Formula(
        Sym("sigma_s2", "σ_s2", "MPa", "stress in the other bars, tension positive", signed=True),
        -hold(S.N + S.A_s * S.sigma_s) / S.A_s2,
        "the forces balance",
    ),
)
