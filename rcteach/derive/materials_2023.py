"""The concrete of EN 1992-1-1:2023 and its least bending steel."""

import sympy as sp

from ..working.formula import Formula, Sym, derived, greatest, hold, integral, least
from ..working.national import CODE_2023
from . import laws, materials
from . import symbols as S

CODE = CODE_2023
_THIRD = sp.Rational(1, 3)

k_tc = Sym("k_tc", "k_tc", "", "factor for the time of loading")
brittleness = Sym("eta_cc", "η_cc", "", "factor for the brittleness of strong concrete")

eta_cc = Formula(brittleness, lambda: least(hold(40 / S.f_ck) ** _THIRD, 1), f"{CODE} (5.4)")
f_cd = Formula(S.f_cd, brittleness * k_tc * S.f_ck / S.gamma_c, f"{CODE} (5.3)")
f_cm = Formula(S.f_cm, materials.f_cm.written, f"{CODE} Table 5.1")
f_ctm = Formula(
    S.f_ctm,
    lambda: sp.Piecewise((0.3 * S.f_ck ** (2 * _THIRD), S.f_ck <= 50), (1.1 * S.f_ck**_THIRD, True)),
    f_cm.source,
)
f_ctk = Formula(S.f_ctk, materials.f_ctk.written, f_cm.source)
f_ctd = Formula(S.f_ctd, 0.8 * S.f_ctk / S.gamma_c, f"{CODE} (5.5), with k_tt = 0.8 for f_ck at 28 days")
E_cm = Formula(S.E_cm, 9500 * S.f_cm**_THIRD, f"{CODE} (5.1), with quartzite aggregate")
E_c = Formula(S.E_c, materials.E_c.written, f"{CODE} (5.6) to (5.8)")
eps_c1 = Formula(S.eps_c1, lambda: least(0.7 * S.f_cm**_THIRD, 2.8) / 1000, f"{CODE} (5.9)")
eps_cu1 = Formula(S.eps_cu1, lambda: least(2.8 + 14 * hold(1 - S.f_cm / 108) ** 4, 3.5) / 1000, f"{CODE} (5.10)")
_EVERY_CLASS = f"{CODE} (8.4), for every class"
eps_c2 = Formula(S.eps_c2, sp.Float(0.002), _EVERY_CLASS)
eps_cu2 = Formula(S.eps_cu2, sp.Float(0.0035), _EVERY_CLASS)
n = Formula(S.n, sp.Integer(2), _EVERY_CLASS)
CONCRETE = (eta_cc, f_cd, f_cm, f_ctm, f_ctk, f_ctd, E_cm, E_c, eps_c1, eps_cu1, eps_c2, eps_cu2, n)

# Least steel: at f_yk, it resists the moment that cracks the gross section.
M_cr = Sym("M_cr", "M_cr", "kN·m", "moment that cracks the gross section")
z_cr = Sym("z_cr", "z_cr", "mm", "lever arm of the least steel")
A_min = Sym("A_min", "A_s,min", "mm²", "least tension steel")
cracking_moment = Formula(M_cr, S.f_ctm * S.b * S.h**2 / 6, "the gross section reaches f_ctm")
_overhang = (S.b_f - S.b) * S.h_f
gross_inertia = S.b * S.h * (S.h**2 / 12 + (S.h / 2 - S.y_g) ** 2) + _overhang * (
    S.h_f**2 / 12 + (S.y_g - S.h_f / 2) ** 2
)


def full_block() -> tuple[sp.Expr, sp.Expr]:
    """α and β of the parabola-rectangle at failure: the whole rectangle, less what the parabola lacks of it."""
    peak, ultimate = (sp.Rational(str(strain.expr)) for strain in (eps_c2, eps_cu2))
    lacking = 1 - laws.parabola.expr.subs({S.f_cd: 1, S.eps_c2: peak, S.n: n.expr})
    alpha = 1 - integral(lacking, S.eps, 0, peak) / ultimate
    about_the_top = sp.S.Half - integral(lacking * (ultimate - S.eps), S.eps, 0, peak) / ultimate**2
    return alpha, about_the_top / alpha


@derived(z_cr, "moments about the steel, with the parabola-rectangle block")
def cracking_arm() -> sp.Expr:
    """M_cr = α·f_cd·b·x·z, with z = d − β·x, is a quadratic in z."""
    alpha, beta = full_block()
    return S.d * hold(1 + sp.sqrt(greatest(1 - float(4 * beta / alpha) * M_cr / (S.f_cd * S.b * S.d**2), 0))) / 2


LEAST_STEEL = (cracking_moment, cracking_arm, Formula(A_min, M_cr / (S.f_yk * z_cr), f"{CODE} (12.1)"))
