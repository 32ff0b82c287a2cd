"""Stress–strain laws: concrete in compression (ε and σ positive) and steel."""

from functools import cache

import sympy as sp

from ..working.formula import Formula, Sym, derived, greatest, hold, least
from ..working.national import CODE_2023, Cited
from . import symbols as S
from .materials import INITIAL_SLOPE, STEEL_DIAGRAM

k = Sym("k", "k", "", "initial modulus over the secant modulus at the peak")
nu_c1 = Sym("nu_c1", "ν_c1", "", "secant modulus at the peak over the initial modulus")
c_1 = Sym("c_1", "c_1", "", "first coefficient of the cubic law", signed=True)
c_2 = Sym("c_2", "c_2", "", "second coefficient of the cubic law", signed=True)
_a, _b, _c = sp.symbols("a b c")

relative_strain = Formula(S.eta, S.eps_c / S.eps_c1, "definition")
plasticity = Formula(k, S.E_c * S.eps_c1 / S.f_cm, INITIAL_SLOPE)
secant_ratio = Formula(nu_c1, S.f_cm / (S.E_c * S.eps_c1), "Kovaitis et al. (4)")


def _solve_linear(equations: list[sp.Expr], *unknowns: sp.Symbol) -> dict[sp.Symbol, sp.Expr]:
    """The unknowns that make each of these expressions zero."""
    (solution,) = sp.linsolve([sp.numer(sp.together(equation)) for equation in equations], unknowns)
    return dict(zip(unknowns, solution, strict=True))


@cache
def secant_hypothesis() -> tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]:
    """Romashko's (3) and (4): the law that a secant modulus a − b·ε/ε_c1 − c·σ/f_cm gives, and a, b and c."""
    secant = _a - _b * S.eps / S.eps_c1 - _c * S.sigma_c / S.f_cm
    law = _solve_linear([S.sigma_c - secant * S.eps], S.sigma_c)[S.sigma_c]
    # Along σ = secant·ε the slope is ∂(secant·ε)/∂ε over a positive factor that is 1 at the origin.
    slope = (secant * S.eps).diff(S.eps)
    origin, peak = {S.eps: 0, S.sigma_c: 0}, {S.eps: S.eps_c1, S.sigma_c: S.f_cm}
    conditions = [slope.subs(origin) - S.E_c, slope.subs(peak), (secant * S.eps - S.sigma_c).subs(peak)]
    return law, _solve_linear(conditions, _a, _b, _c)


@derived(S.sigma_c, Cited("Romashko (6); EN 1992-1-1 (3.14)", f"Romashko (6); {CODE_2023} (5.6)"))
def universal() -> sp.Expr:
    """σ in terms of f_cm, k and η = ε/ε_c1."""
    law, constants = secant_hypothesis()
    relative = law.subs(constants).subs({S.eps: S.eta * S.eps_c1, S.E_c: k * S.f_cm / S.eps_c1}) / S.f_cm
    top, bottom = sp.fraction(sp.cancel(relative))
    scale = bottom.subs(S.eta, 0)
    return S.f_cm * sp.expand(top / scale) / sp.collect(sp.expand(bottom / scale), S.eta)


@derived(S.E_c, "Romashko (5)")
def initial_modulus() -> sp.Expr:
    """The initial modulus of a concrete whose secant modulus at 0.3·f_cm is E_cm."""
    law, constants = secant_hypothesis()
    stress = sp.Rational(3, 10) * S.f_cm
    return sp.factor(_solve_linear([law.subs(constants).subs(S.eps, stress / S.E_cm) - stress], S.E_c)[S.E_c])


# The ZI method's law is Hooke's, σ = E_c·ε, times a bracket that starts at 1 and bends the line. Two conditions fix
# the bracket's c_1 and c_2.
cubic = Formula(S.sigma_c, S.E_c * S.eps_c1 * S.eta * (1 + c_1 * S.eta + c_2 * S.eta**2), "Kovaitis et al. (5)")


@cache
def _cubic_fit() -> dict[sp.Symbol, sp.Expr]:
    """At η = 1 the cubic reaches the strength f_cm, which is ν_c1·E_c·ε_c1, and is level."""
    reaches_the_strength = cubic.expr.subs(S.eta, 1) - nu_c1 * S.E_c * S.eps_c1
    is_level = cubic.expr.diff(S.eta).subs(S.eta, 1)
    return _solve_linear([reaches_the_strength, is_level], c_1, c_2)


cubic_c1 = Formula(c_1, lambda: _cubic_fit()[c_1], "Kovaitis et al. (6)")
cubic_c2 = Formula(c_2, lambda: _cubic_fit()[c_2], "Kovaitis et al. (6)")

parabola = Formula(S.sigma_c, S.f_cd * (1 - hold(1 - S.eps / S.eps_c2) ** S.n), "EN 1992-1-1 (3.17)")

# Whole laws, for any strain from zero to the ultimate one.
parabola_rectangle = Formula(
    S.sigma_c,
    lambda: sp.Piecewise((parabola.written, S.eps < S.eps_c2), (S.f_cd, True)),
    Cited("EN 1992-1-1 (3.17), (3.18)", f"{CODE_2023} (8.4)"),
)
bilinear = Formula(S.sigma_c, lambda: S.f_cd * least(S.eps / S.eps_c3, 1), "EN 1992-1-1 Figure 3.4")
# The block is no material law: it starts where the strain is a fixed share of ε_c, the strain at the face.
block_start = (1 - S.lambda_b) * S.eps_c
rectangular = Formula(
    S.sigma_c, lambda: sp.Piecewise((S.eta_b * S.f_cd, S.eps > block_start), (0, True)), "EN 1992-1-1 Figure 3.5"
)

f_y = Sym("f_y", "f_y", "MPa", "yield stress in use, f_yd or f_yk")
k_s = Sym("k_s", "k", "", "tensile strength over yield strength")
eps_uk = Sym("eps_uk", "ε_uk", "‰", "strain at the steel's maximum stress")
steel_flat = Formula(
    S.sigma_s,
    lambda: greatest(-f_y, least(S.E_s * S.eps_s, f_y)),
    STEEL_DIAGRAM,
)


@derived(S.sigma_s, STEEL_DIAGRAM)
def steel_inclined() -> sp.Expr:
    plastic = hold(S.eps_s - steel_flat.written / S.E_s)
    return steel_flat.written + (k_s - 1) * f_y * plastic / (eps_uk - f_y / S.E_s)


E_cd = Formula(S.E_c, 1.05 * S.E_cm / 1.2, "EN 1992-1-1 5.8.6(3)")
