"""The concrete of EN 1992-1-1:2023 and its least bending steel, and the clauses that replace those of 2004."""

import re
from functools import lru_cache

import sympy as sp

from ..working.formula import Formula, Sym, derived, greatest, hold, least
from . import materials
from . import symbols as S

CODE = "EN 1992-1-1:2023"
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


@derived(z_cr, "moments about the steel, with the parabola-rectangle block")
def cracking_arm() -> sp.Expr:
    """M_cr = α·f_cd·b·x·z, with z = d − β·x, is a quadratic in z."""
    alpha, beta = sp.Rational(17, 21), sp.Rational(99, 238)
    return S.d * hold(1 + sp.sqrt(greatest(1 - float(4 * beta / alpha) * M_cr / (S.f_cd * S.b * S.d**2), 0))) / 2


LEAST_STEEL = (cracking_moment, cracking_arm, Formula(A_min, M_cr / (S.f_yk * z_cr), f"{CODE} (12.1)"))

# Where this edition has the same rule as that of 2004, under another number.
_MOVED = {
    "Figure 3.8": "Figure 5.2",
    "3.2.7(2)": "5.2.4(2)",
    "3.2.7": "(5.11)",
    "3.1.5": "(5.6) to (5.8)",
    "(3.14)": "(5.6)",
    "(3.17), (3.18)": "(8.4)",
    "6.1(4)": "8.1.1(5)",
    "(9.1N)": "(12.1)",
    "gives law (3.14)": "gives law (5.6)",
}


@lru_cache(maxsize=1024)
def cite(text: str) -> str:
    """`text`, which cites the 2004 edition, for a reader of this one. A rule without a twin keeps its year."""
    for old, new in _MOVED.items():
        text = text.replace(f"EN 1992-1-1 {old}", f"{CODE} {new}")
    return re.sub("EN 1992-1-1(?!:)", "EN 1992-1-1:2004", text.replace("law (3.14)", "law (5.6)"))
