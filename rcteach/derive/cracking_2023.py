"""Crack width by EN 1992-1-1:2023 9.2.3, stated."""

import sympy as sp

from ..working.formula import Formula, Sym, greatest, hold, least
from . import cracking
from . import symbols as S
from .cracking import A_eff, bar, c, eps_diff, h_ef, k_t, rho_eff, w_k
from .materials_2023 import CODE

a_y = Sym("a_y", "a_y", "mm", "distance from the face in tension to the centre of the outer bars")
s_y = Sym("s_y", "s_y", "mm", "distance from the outer row of bars to the innermost")
k_fl = Sym("k_fl", "k_fl", "", "factor for the distribution of stress before cracking")
k_b = Sym("k_b", "k_b", "", "bond factor")
k_w = Sym("k_w", "k_w", "", "calculated width over mean width")
k_r = Sym("k_r", "k_r", "", "width at the surface over width at the bars")
s_rm = Sym("s_rm", "s_r,m", "mm", "mean crack spacing")
K_W, BOND = 1.7, {"good": 0.9, "poor": 1.2}

bar_distance = Formula(a_y, S.h - S.d, "geometry")
effective_depth = Formula(
    h_ef,
    least(a_y + 5 * bar + s_y, 10 * bar + s_y, 3.5 * a_y + s_y, S.h - S.x, S.h / 2),
    f"{CODE} Figure 9.3",
)
effective_area = Formula(A_eff, cracking.effective_area.written, effective_depth.source)
flanged_area = Formula(A_eff, lambda: cracking.flanged_area.written, f"{CODE} Figure 9.3, with the flange in tension")
effective_ratio = Formula(rho_eff, S.A_s / A_eff, f"{CODE} (9.12)")
mean_strain = Formula(
    eps_diff,
    greatest(
        (S.sigma_s - k_t * S.f_ctm / rho_eff * (1 + S.alpha_e * rho_eff)) / S.E_s, hold(1 - k_t) * S.sigma_s / S.E_s
    ),
    f"{CODE} (9.11)",
)
flexure = Formula(k_fl, (S.h - h_ef) / S.h, f"{CODE} (9.16)")
flanged_flexure = Formula(k_fl, greatest(hold(1 + (S.h - S.y_g - h_ef) / (S.h - S.y_g)) / 2, 0.5), f"{CODE} (9.17)")
spacing = Formula(
    s_rm,
    least(1.5 * c + k_fl * k_b * bar / hold(7.2 * rho_eff), 1.3 * hold(S.h - S.x) / k_w),
    f"{CODE} (9.15)",
)
# A crack is a wedge with its tip at the neutral axis. With several rows, it is the outer one that holds the surface.
wedge = Formula(k_r, (S.h - S.x) / (S.d - S.x), f"the curvature factor of {CODE} (9.9)")
outer_wedge = Formula(k_r, (S.h - S.x) / (S.h - a_y - S.x), f"{CODE} (9.9)")
sigma_o = Sym("sigma_o", "σ_s,out", "MPa", "stress in the outer row of bars")
outer_stress = Formula(sigma_o, S.sigma_s * hold(S.h - a_y - S.x) / hold(S.d - S.x), "plane sections")
width = Formula(w_k, sp.Mul(k_w, k_r, s_rm, eps_diff), f"{CODE} (9.8)")
