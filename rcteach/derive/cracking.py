"""Crack width by EN 1992-1-1 7.3.4 and by STR 2.05.05, and least steel by 7.3.2, stated."""

import sympy as sp

from ..working.formula import Formula, Sym, between, greatest, hold, least
from ..working.national import National
from . import symbols as S
from .elastic import f_ct
from .section import b_t, bar, h_t, n_b

c = Sym("c", "c", "mm", "cover to the main bars")
s_b = Sym("s_b", "s_b", "mm", "spacing of the bars")
s_lim = Sym("s_lim", "s_lim", "mm", "widest spacing at which the bars control the cracks")
A_row = Sym("A_row", "A_row", "mm²", "area of the outer row of bars")
b_row = Sym("b_row", "b_row", "mm", "width over which the outer row is spread")
k_1 = Sym("k_1", "k_1", "", "bond factor")
k_2 = Sym("k_2", "k_2", "", "factor for the strain distribution")
k_t = Sym("k_t", "k_t", "", "factor for the duration of the load")
h_ef = Sym("h_ef", "h_c,ef", "mm", "depth of the concrete that the bars restrain")
A_eff = Sym("A_eff", "A_c,eff", "mm²", "area of the concrete that the bars restrain")
rho_eff = Sym("rho_eff", "ρ_p,eff", "%", "effective steel ratio, A_s/A_c,eff")
eps_diff = Sym("eps_diff", "Δε", "‰", "mean steel strain less mean concrete strain, ε_sm − ε_cm")
s_r = Sym("s_r", "s_r,max", "mm", "largest crack spacing")
w_k = Sym("w_k", "w_k", "mm", "crack width")
phi_l = Sym("phi_l", "φ_l", "", "factor for the duration of the load")
eta_s = Sym("eta_s", "η_s", "", "bond factor")

bar_count = Formula(n_b, 4 * S.A_s / (sp.pi * bar**2), "geometry")
bar_spacing = Formula(s_b, (S.b - 2 * c - bar) / (n_b - 1), "the outer row, evenly spread")
sparse_spacing = Formula(s_b, (S.b - 2 * c - bar) / greatest(hold(n_b - 1), 1), "the outer row, as two bars or more")
strip_spacing = Formula(s_b, S.b / n_b, "a strip of slab")
least_gap = Formula(
    Sym("gap", "a_min", "mm", "least clear gap between bars"),
    greatest(bar, 25),
    "EN 1992-1-1 8.2(2), with 20 mm aggregate",
)
spacing_limit = Formula(s_lim, 5 * hold(c + bar / 2), "EN 1992-1-1 7.3.4(3)")
close_spacing = National(
    s_r, lambda k_3, k_4: k_3 * c + k_4 * k_1 * k_2 * bar / rho_eff, "EN 1992-1-1 (7.11), as s_b ≤ s_lim", "k_3", "k_4"
)
wide_spacing = Formula(s_r, 1.3 * hold(S.h - S.x), "EN 1992-1-1 (7.14), as s_b > s_lim")
spacing = National(
    s_r,
    lambda *k: sp.Piecewise((close_spacing.write(*k), s_b <= spacing_limit.written), (wide_spacing.written, True)),
    "EN 1992-1-1 (7.11), or (7.14) for bars far apart",
    *close_spacing.names,
)
_around = 2.5 * hold(S.h - S.d)
effective_depth = Formula(h_ef, least(_around, hold(S.h - S.x) / 3, S.h / 2), "EN 1992-1-1 7.3.2(3)")
tie_depth = Formula(h_ef, least(_around, S.h / 2), "EN 1992-1-1 Figure 7.1(c), at each face of a tie")
shared_depth = Formula(h_ef, least(_around, S.h), "EN 1992-1-1 Figure 7.1(c): the same bars serve both faces")
eps_1 = Sym("eps_1", "ε_1", "‰", "greater tensile strain at a face", signed=True)
eps_2 = Sym("eps_2", "ε_2", "‰", "lesser tensile strain at a face", signed=True)
eccentric = Formula(k_2, (eps_1 + eps_2) / (2 * eps_1), "EN 1992-1-1 (7.13)")
effective_area = Formula(A_eff, S.b * h_ef, "EN 1992-1-1 Figure 7.1")
flanged_area = Formula(
    A_eff,
    lambda: S.b * h_ef + hold(b_t - S.b) * least(h_ef, h_t),
    "EN 1992-1-1 Figure 7.1, with the flange in tension",
)
effective_ratio = Formula(rho_eff, S.A_s / A_eff, "EN 1992-1-1 (7.10)")
mean_strain = Formula(
    eps_diff,
    greatest((S.sigma_s - k_t * S.f_ctm / rho_eff * (1 + S.alpha_e * rho_eff)) / S.E_s, 0.6 * S.sigma_s / S.E_s),
    "EN 1992-1-1 (7.9)",
)
width = Formula(w_k, s_r * eps_diff, "EN 1992-1-1 (7.8)")

w_1 = Sym("w_1", "w_1", "mm", "short-term width under the whole load")
w_2 = Sym("w_2", "w_2", "mm", "short-term width under the sustained load")
sigma_l = Sym("sigma_l", "σ_s,l", "MPa", "steel stress under the sustained load")
_STR = "STR 2.05.05"
str_ratio = Formula(S.rho, least(S.A_s / (S.b * S.d), 0.02), f"{_STR}: at most 2 %")
str_flanged_ratio = Formula(
    S.rho,
    lambda: least(S.A_s / (S.b * S.d + hold(b_t - S.b) * greatest(hold(h_t - S.h + S.d), 0)), 0.02),
    f"{_STR}: with the flange in tension, and at most 2 %",
)
str_duration = Formula(phi_l, 1.6 - 15 * S.rho, f"{_STR}, long-term load")
_short = eta_s * S.sigma_s / S.E_s * 20 * hold(3.5 - 100 * S.rho) * bar ** sp.Rational(1, 3)
str_width = Formula(w_k, phi_l * _short, _STR)
STR_PARTLY = (
    Formula(w_1, _short, f"{_STR}, the whole load"),
    Formula(w_2, _short.xreplace({S.sigma_s: sigma_l}), f"{_STR}, the sustained load"),
    str_duration,
    Formula(w_k, w_1 + hold(phi_l - 1) * w_2, "the sustained part grows with time"),
)

# Least steel. The section is plain concrete, just before it cracks.
h_cr = Sym("h_cr", "h_cr", "mm", "depth of the zone in tension")
A_ct = Sym("A_ct", "A_ct", "mm²", "area of the web in tension")
A_ctf = Sym("A_ctf", "A_ct,f", "mm²", "area of the flange's overhangs in tension")
k = Sym("k", "k", "", "factor for self-equilibrating stresses")
k_f = Sym("k_f", "k_f", "", "k of the flange")
k_c = Sym("k_c", "k_c", "", "factor for the distribution of stress")
k_cf = Sym("k_cf", "k_c,f", "", "k_c of the flange")
k_N = Sym("k_N", "k_1", "", "factor for the axial force")
h_star = Sym("h_star", "h_1", "mm", "the code's h*")
sigma_N = Sym("sigma_N", "σ_c", "MPa", "mean stress from N, compression positive", signed=True)
A_min = Sym("A_min", "A_s,min", "mm²", "least steel to control cracking")
A_t = Sym("A_t", "A_s", "mm²", "steel in the zone in tension")
_LEAST = "EN 1992-1-1 7.3.2(2)"


def _size_factor(symbol: Sym, size: Sym) -> Formula:
    return Formula(
        symbol,
        lambda: sp.Piecewise((1, size <= 300), (0.65, size >= 800), (1 - 0.35 * hold(size - 300) / 500, True)),
        _LEAST,
    )


half_depth = Formula(h_cr, S.h / 2, "plain concrete, just before it cracks")
tension_depth = Formula(h_cr, S.h - S.y_g, "plain concrete, just before it cracks")
AXIAL = (
    Formula(sigma_N, S.N / (S.b * S.h), "EN 1992-1-1 (7.4)"),
    Formula(
        h_cr,
        lambda: sp.Piecewise((S.h * f_ct / (2 * hold(f_ct + sigma_N)), sigma_N > -f_ct / 2), (S.h, True)),
        half_depth.source,
    ),
    Formula(h_star, least(S.h, 1000), _LEAST),
    Formula(k_N, lambda: sp.Piecewise((1.5, S.N >= 0), (2 * h_star / (3 * S.h), True)), _LEAST),
    Formula(k_c, between(0, 0.4 * hold(1 - sigma_N * h_star / (k_N * S.h * f_ct)), 1), "EN 1992-1-1 (7.2)"),
)
WEB = (Formula(A_ct, S.b * h_cr, "geometry"), _size_factor(k, S.h))
FLANGE = (
    Formula(A_ctf, hold(b_t - S.b) * least(h_t, h_cr), "geometry"),
    _size_factor(k_f, b_t),
    Formula(
        k_cf,
        greatest(0.9 * hold(1 - least(h_t, h_cr) / (2 * h_cr)), 0.5),
        "EN 1992-1-1 (7.3): the bracket is the flange's mean stress over that at its face",
    ),
)
least_steel = Formula(A_min, k_c * k * f_ct * A_ct / S.sigma_s, "EN 1992-1-1 (7.1)")
least_flanged = Formula(
    A_min, hold(k_c * k * A_ct + k_cf * k_f * A_ctf) * f_ct / S.sigma_s, "EN 1992-1-1 (7.1), web and flange"
)
