"""Shear by STR 2.05.05: the forces across an inclined crack. Its coefficients are empirical, so they are stated."""

import sympy as sp

from ..working.formula import Formula, Sym, between, greatest, hold, least
from . import symbols as S
from .shear import (
    A_inc,
    A_sw,
    F_td,
    V_Ed,
    V_q,
    V_Rd,
    V_Rdmax,
    cos_a,
    f_yad,
    f_yak,
    f_ywd,
    f_ywk,
    q,
    s,
    s_max,
    sin_a,
    v_sw,
)

_STR = "STR 2.05.05"

f_ctd = Sym("f_ctd", "f_ctd", "MPa", "design tensile strength")
phi_w1 = Sym("phi_w1", "φ_w1", "", "factor on the struts for the stirrups")
phi_c1 = Sym("phi_c1", "φ_c1", "", "factor on the struts for the concrete's strength")
phi_c = Sym("phi_c", "φ_c", "", "factor on the concrete's share: 2 with ties, and 1.5 without")
phi_f = Sym("phi_f", "φ_f", "", "gain from a flange in compression")
phi_n = Sym("phi_n", "φ_n", "", "gain from the axial force", signed=True)
k = Sym("k", "k", "", "factor for the flange and the axial force")
M_c = Sym("M_c", "M_c", "kN·m", "shear resistance of the concrete times c")
c = Sym("c", "c", "mm", "distance from the support to the tip of the worst crack")
c_0 = Sym("c_0", "c_0", "mm", "length of the worst crack along the beam")
run = Sym("run", "l_α", "mm", "length of a bent bar along the beam")
n_inc = Sym("n_inc", "n_inc", "", "planes of bent bars that the crack cuts")
V_c = Sym("V_c", "V_c", "kN", "carried by the concrete above the crack")
V_sw = Sym("V_sw", "V_sw", "kN", "carried by the stirrups")
V_inc = Sym("V_inc", "V_inc", "kN", "carried by the bent bars")
V_min = Sym("V_min", "V_c,min", "kN", "least resistance of the concrete")
V_top = Sym("V_top", "V_top", "kN", "most that a member without stirrups may carry")
V_crack = Sym("V_crack", "V_crack", "kN", "resistance along the crack")
v_least = Sym("v_least", "v_sw,min", "kN/m", "least stirrup force that may be counted")


def _web_steel(f_yk: Sym) -> sp.Expr:
    """Through STR's 174, 290 and 360 MPa for S240, S400 and S500."""
    return sp.Piecewise((0.725 * f_yk, f_yk <= 400), (290 + 0.7 * hold(f_yk - 400), f_yk <= 500), (0.72 * f_yk, True))


compressive = Formula(S.f_cd, 0.9 * S.f_ck / S.gamma_c, _STR)
tensile = Formula(f_ctd, S.f_ctk / S.gamma_c, _STR)
tie_strength = Formula(f_ywd, lambda: _web_steel(f_ywk), _STR)
bent_strength = Formula(f_yad, lambda: _web_steel(f_yak), _STR)

STRUT = (
    Formula(phi_w1, least(1 + 5 * S.alpha_e * A_sw / (S.b * s), 1.3), _STR),
    Formula(phi_c1, 1 - 0.01 * S.f_cd, _STR),
    Formula(V_Rdmax, 0.3 * phi_w1 * phi_c1 * S.f_cd * S.b * S.d, _STR),
)
_unit = f_ctd * S.b * S.d
flange = Formula(phi_f, least(0.75 * least(S.b_f - S.b, 3 * S.h_f) * S.h_f / (S.b * S.d), 0.5), _STR)
axial = Formula(
    phi_n,
    lambda: sp.Piecewise((least(0.1 * S.N / _unit, 0.5), S.N >= 0), (greatest(0.2 * S.N / _unit, -0.8), True)),
    _STR,
)
CONCRETE = (
    Formula(k, least(1 + phi_f + phi_n, 1.5), _STR),
    Formula(M_c, phi_c * k * _unit * S.d, _STR),
    Formula(V_min, 0.6 * k * _unit, _STR),
)
plain_cap = Formula(V_top, 2.5 * _unit, _STR)
least_stirrups = Formula(v_least, 0.3 * k * f_ctd * S.b, _STR)
bent_run = Formula(run, 0.9 * S.d * cos_a / sin_a, "a rise of 0.9·d")

_free = sp.sqrt(hold(M_c / v_sw))
crack_length = Formula(
    c_0, lambda: sp.Piecewise((least(between(S.d, _free, 2 * S.d), c), c > S.d), (least(_free, c), True)), _STR
)
concrete_share = Formula(V_c, greatest(M_c / c, V_min), _STR)
stirrup_share = Formula(V_sw, v_sw * c_0, _STR)
bent_share = Formula(V_inc, n_inc * f_yad * A_inc * sin_a, _STR)
relief = Formula(V_q, q * c, "the load between the support and the tip")
along_crack = Formula(V_crack, V_c + V_sw + V_inc + V_q, "vertical forces balance")
weaker = Formula(V_Rd, least(V_crack, V_Rdmax), "the weaker")
weaker_plain = Formula(V_Rd, least(V_crack, V_Rdmax, V_top), "the weakest")
widest = Formula(s_max, 1.5 * _unit * S.d / V_Ed, _STR)
s_h = Sym("s_h", "s_h", "mm", "widest spacing of stirrups that the depth allows")
widest_anywhere = Formula(s_h, least(0.75 * S.h, 500), _STR)
widest_at_support = Formula(
    s_h,
    lambda: sp.Piecewise((least(S.h / 2, 150), S.h <= 450), (least(S.h / 3, 500), True)),
    f"{_STR}, near a support; recalled, and unconfirmed",
)

# STR's check of moments along the crack is left out. These bounds tell when the main bars would surely fail it.
_ABOUT_THE_TIP = "moments about the tip of a crack that starts at the support, with z = 0.9·d"
bar_tension = Formula(F_td, V_Rd * c_0 / (2 * hold(0.9 * S.d)), _ABOUT_THE_TIP)
plain_tension = Formula(F_td, V_Rd * least(c, S.d) / hold(0.9 * S.d), _ABOUT_THE_TIP)
_a = Sym("a", "a", "mm", "distance from the support to a point load")
_peak = hold(least(_a, V_Rd / q))
moment_at_load = Formula(S.M, V_Rd * _peak - q * _peak**2 / 2, "statics")


def _stationary(slope: sp.Expr) -> sp.Expr:
    """Where M_c/c + slope·c is least."""
    gradient = sp.Dummy(positive=True)
    return sp.solve((M_c / c + gradient * c).diff(c), c)[0].subs(gradient, slope)


# Between bent bars the resistance is smooth but for these places, so its least value is at one of them.
CANDIDATES = (
    Formula(c, lambda: _stationary(q), "where M_c/c + q·c is least"),
    Formula(c, lambda: _stationary(q + v_sw), "where M_c/c + (v_sw + q)·c is least"),
    Formula(c, _free, "where M_c/c + v_sw·c is least"),
    Formula(c, M_c / V_min, "where V_c has fallen to V_c,min"),
    Formula(c, S.d, "where the rule for c_0 changes"),
    Formula(c, 2 * S.d, "where c_0 stops growing"),
)
