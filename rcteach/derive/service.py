"""Strains in a cracked section under a service moment: the ZI method and STR. The linear section is in `elastic`."""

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


def _block(power: int) -> sp.Expr:
    """∫ σ·t^power dt over the compression zone, over the elastic stress E_c·ε_c at its top."""
    stress = laws.cubic.expr.subs(S.eta, S.eta * t) / (S.E_c * S.eps_c1 * S.eta)
    return sp.expand(integral(stress * t**power, t, 0, 1))


zi_omega_nc = Formula(omega_nc, lambda: _block(0), f"{_ZI} (9)")
zi_omega_mc = Formula(omega_mc, lambda: _block(1), f"{_ZI} (10)")
zi_force = Formula(S.F_c, omega_nc * S.eps_c * S.E_c * S.b * S.d * S.xi / gamma_Fk, f"{_ZI} (16)")
zi_z = Formula(S.z, S.d * (1 - (1 - omega_mc / omega_nc) * S.xi), f"{_ZI} (13)")


@cache
def zi_balance() -> sp.Poly:
    """Concrete force = steel force, as a quadratic in ξ whose first coefficient is 1."""
    steel = S.E_s * steel_strain.expr * S.rho * S.b * S.d
    return sp.Poly(sp.numer(sp.together(zi_force.expr - steel)), S.xi).monic()


zi_s = Formula(s, lambda: zi_balance().nth(1), f"{_ZI} (17)")


@derived(S.xi, f"{_ZI} (17)")
def zi_xi() -> sp.Expr:
    quadratic = sp.Poly([sp.cancel(c / zi_s.expr) * s if c != 1 else c for c in zi_balance().all_coeffs()], S.xi)
    return sp.together(max(sp.roots(quadratic), key=lambda root: root.subs(s, 1)))


zi_eps_c = Formula(S.eps_c, lambda: S.M / (zi_force.expr.diff(S.eps_c) * S.z), f"{_ZI} (18)")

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
