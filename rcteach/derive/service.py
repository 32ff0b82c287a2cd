"""Strains in a cracked section under a service moment: the ZI method and STR. The linear section is in `elastic`.

The ZI method rests on four premises. Plane sections stay plane. The concrete takes no tension. In compression it
follows `laws.cubic`. The steel is elastic. From these, the five steps below find the strains under a moment M.
"""

from functools import cache

import sympy as sp

from ..working.formula import Formula, Sym, derived, hold, integral
from . import elastic, laws
from . import symbols as S
from .section import steel_strain

_ZI = "Kovaitis et al."
_STR = "STR 2.05.05"

gamma_Fk = Sym("gamma_Fk", "γ_Fk", "", "partial factor on the concrete force")
omega_nc = Sym("omega_nc", "ω_nc", "", "force coefficient of the stress block")
omega_mc = Sym("omega_mc", "ω_mc", "", "moment coefficient of the stress block")
s = Sym("s", "s", "", "stiffness of the steel over that of the concrete")
t = Sym("t", "t", "", "height of a fibre above the neutral axis, over x")


def zi_stress() -> sp.Expr:
    """Step 1. Plane sections: if the top fibre is at η, the fibre at the height t is at η·t. The law gives its stress.

    It is divided by E_c·ε_c, the stress that an elastic concrete would have at the top.
    """
    return laws.cubic.expr.subs(S.eta, S.eta * t) / (S.E_c * S.eps_c1 * S.eta)


@derived(omega_nc, f"{_ZI} (9)")
def zi_omega_nc() -> sp.Expr:
    """Step 2. The force of the block is the sum of its stresses, from the neutral axis (t = 0) to the top (t = 1)."""
    return sp.expand(integral(zi_stress(), t, 0, 1))


@derived(omega_mc, f"{_ZI} (10)")
def zi_omega_mc() -> sp.Expr:
    """Step 3. Its moment about the neutral axis is the sum of each stress times its height."""
    return sp.expand(integral(zi_stress() * t, t, 0, 1))


# So a block x = ξ·d deep has this force. It acts ω_mc/ω_nc of x above the axis, which gives the lever arm.
zi_force = Formula(S.F_c, omega_nc * S.eps_c * S.E_c * S.b * S.d * S.xi / gamma_Fk, f"{_ZI} (16)")
zi_z = Formula(S.z, S.d * (1 - (1 - omega_mc / omega_nc) * S.xi), f"{_ZI} (13)")


@cache
def zi_balance() -> sp.Poly:
    """Step 4. The concrete's force equals the steel's. Both grow with ε_c, which cancels: ξ² + s·ξ − s = 0 is left."""
    steel_force = S.E_s * steel_strain.expr * S.rho * S.b * S.d
    without_fractions = sp.numer(sp.together(zi_force.expr - steel_force))
    return sp.Poly(without_fractions, S.xi).monic()


@derived(s, f"{_ZI} (17)")
def zi_s() -> sp.Expr:
    """s is a name for the coefficient of ξ in that quadratic."""
    return zi_balance().nth(1)


@derived(S.xi, f"{_ZI} (17)")
def zi_xi() -> sp.Expr:
    """The neutral axis lies inside the section, so ξ is the positive root."""
    first, *others = zi_balance().all_coeffs()
    in_terms_of_s = sp.Poly([first, *(sp.cancel(other / zi_s.expr) * s for other in others)], S.xi)
    (positive,) = (root for root in sp.roots(in_terms_of_s) if root.subs(s, 1) > 0)
    return sp.together(positive)


@derived(S.eps_c, f"{_ZI} (18)")
def zi_eps_c() -> sp.Expr:
    """Step 5. The moment is the force times the lever arm, M = F_c·z, and the force is in proportion to ε_c.

    This ε_c gives a new η for step 1. `rcteach.service.by_zi` repeats the steps until η stays the same.
    """
    force_per_strain = zi_force.expr / S.eps_c
    return S.M / (force_per_strain * S.z)


# STR's formulas are empirical, so they are stated.
nu = Sym("nu", "ν", "", "elastic share of the concrete strain")
delta = Sym("delta", "δ", "", "relative moment")
phi_f = Sym("phi_f", "φ_f", "", "share of the flange and the compression steel")
lambda_f = Sym("lambda_f", "λ_f", "", "φ_f, weighted by its lever arm")
b_e = Sym("b_e", "b_e", "mm", "width that STR's formulas take")
h_e = Sym("h_e", "h_e", "mm", "depth of flange that STR's formulas take")

modular_ratio, sigma_s = elastic.modular_ratio, elastic.sigma_s
str_flange = Formula(h_e, 2 * S.d_2, f"{_STR}: the compression steel acts as a flange")
str_delta = Formula(delta, S.M / (S.b * S.d**2 * S.f_ck), _STR)
str_phi_f = Formula(phi_f, ((S.b_f - S.b) * S.h_f + S.alpha_e * S.A_s2 / (2 * nu)) / (S.b * S.d), _STR)
str_lambda = Formula(lambda_f, phi_f * (1 - S.h_f / (2 * S.d)), _STR)
str_xi = Formula(S.xi, 1 / (1.8 + (1 + 5 * hold(delta + lambda_f)) / (10 * S.rho * S.alpha_e)), _STR)
str_z = Formula(S.z, S.d * (1 - (phi_f * S.h_f / S.d + S.xi**2) / (2 * hold(phi_f + S.xi))), _STR)
str_eps_c = Formula(S.eps_c, S.M / (S.z * (phi_f + S.xi) * S.b * S.d * nu * S.E_cm), _STR)
str_eps_s = Formula(S.eps_s, S.M / (S.z * S.A_s * S.E_s), _STR)
str_stress = nu * S.E_cm * S.eps_c  # The even stress of STR's block.

characteristic_limit = Formula(
    Sym("sigma_clim", "σ_c,lim", "MPa", "limit on σ_c under the characteristic load, in classes XD, XF and XS"),
    0.6 * S.f_ck,
    "EN 1992-1-1 7.2(2)",
)
creep_limit = Formula(
    Sym("sigma_cqp", "σ_c,lin", "MPa", "limit of linear creep, on σ_c under the quasi-permanent load"),
    0.45 * S.f_ck,
    "EN 1992-1-1 7.2(3)",
)
steel_limit = Formula(
    Sym("sigma_slim", "σ_s,lim", "MPa", "limit on σ_s under the characteristic load"),
    0.8 * S.f_yk,
    "EN 1992-1-1 7.2(5)",
)

# The neutral axis of a linear rectangle or T with any layers of bars, which enter through their two sums.
A_0 = Sym("A_0", "A_b", "mm²", "area of all the bars")
A_1 = Sym("A_1", "S_b", "mm³", "first moment of the bars about the top")
bending_axis = Formula(S.x, lambda: elastic.Shape(((A_0, A_1 / A_0),), flange=True).axis.expr, "first moments balance")
