"""From span and loads to the actions on a simply supported beam, and from bars to areas."""

import sympy as sp

from ..working.formula import Formula, Sym, greatest
from ..working.national import National
from . import creep, curvature
from . import symbols as S
from .bending import DUCTILE as DUCTILE
from .bending import DUCTILE_ABOVE_C50 as DUCTILE_ABOVE_C50
from .bending import A_min
from .cracking import bar, least_gap, n_b
from .curvature import L
from .shear import A_sw, F_td, V_Ed, V_Rd, bar_w, cot_beta, extra_tension

g = Sym("g", "g_k", "kN/m", "permanent load, without the beam")
q = Sym("q", "q_k", "kN/m", "imposed load")
g_0 = Sym("g_0", "g_0", "kN/m", "the beam's own weight")
psi_2 = Sym("psi_2", "ψ_2", "", "share of the imposed load that stays on")
w_d = Sym("w_d", "p_d", "kN/m", "design load")
w_k = Sym("w_char", "p_k", "kN/m", "characteristic load")
w_qp = Sym("w_qp", "p_qp", "kN/m", "quasi-permanent load")
M_Ed = Sym("M_Ed", "M_Ed", "kN·m", "design moment")
M_k = Sym("M_k", "M_k", "kN·m", "moment under the characteristic load")
M_qp = Sym("M_qp", "M_qp", "kN·m", "moment under the quasi-permanent load")
c = Sym("c", "c_nom", "mm", "nominal cover to the stirrups")
c_min = Sym("c_min", "c_min,dur", "mm", "least cover for durability")

CRACK_LIMIT = 0.3  # mm: EN 1992-1-1 Table 7.1N, for exposure classes XC2 to XC4, XD and XS
# mm: EN 1992-1-1 Table 4.4N, for structural class S4, which is a working life of 50 years
DURABLE_COVER = dict(X0=10, XC1=15, XC2=25, XC3=25, XC4=30, XD1=35, XD2=40, XD3=45, XS1=35, XS2=40, XS3=45)
# MPa: the f_ck that those covers presuppose, EN 1992-1-1 Table E.1N
DURABLE_STRENGTH = dict(X0=12, XC1=20, XC2=25, XC3=30, XC4=30, XD1=30, XD2=30, XD3=35, XS1=30, XS2=35, XS3=35)
CUBES = {12: 15, 20: 25, 25: 30, 30: 37, 35: 45}  # The second figure in the names of those classes
CHLORIDES = ("XD1", "XD2", "XD3", "XS1", "XS2", "XS3")
_DEVIATION = 10  # mm: Δc_dev, EN 1992-1-1 4.4.1.3

_moment = curvature.MOMENTS["simple"][0]
_midspan, _shear = _moment.subs(curvature.s, L / 2), _moment.diff(curvature.s).subs(curvature.s, 0)
depth = Formula(S.d, S.h - c - bar_w - bar / 2, "geometry")
row_width = Formula(
    Sym("b_min", "b_min", "mm", "least width for one row of bars"),
    2 * c + 2 * bar_w + n_b * bar + (n_b - 1) * least_gap.written,
    least_gap.source,
)
BARS = (
    Formula(S.A_s, n_b * sp.pi * bar**2 / 4, "geometry"),
    Formula(A_sw, 2 * sp.pi * bar_w**2 / 4, "two legs"),
    row_width,
)
design_moment = Formula(M_Ed, _midspan.subs(curvature.q, w_d), "statics")
design_shear = Formula(V_Ed, _shear.subs(curvature.q, w_d), "statics")
ACTIONS = (
    Formula(g_0, 25e-6 * S.b * S.h, "25 kN/m³"),
    National(w_d, lambda G, Q: G * g + G * g_0 + Q * q, "design load, EN 1990 (6.10)", "gamma_G", "gamma_Q"),
    Formula(w_k, g + g_0 + q, "characteristic load"),
    Formula(w_qp, g + g_0 + psi_2 * q, "quasi-permanent load"),
    design_moment,
    design_shear,
    *(Formula(M, _midspan.subs(curvature.q, load), "statics") for M, load in ((M_k, w_k), (M_qp, w_qp))),
)
shortest_span = Formula(
    Sym("L_min", "L_min", "m", "shortest span of a beam"),
    3 * S.h,
    "EN 1992-1-1 5.3.1(3): a shorter span is a deep beam",
)
support_tension = Formula(
    F_td, extra_tension.expr.subs({V_Rd: V_Ed, cot_beta: 0}), "EN 1992-1-1 (6.18), with V_Ed and no moment"
)
capped_tension = Formula(F_td, M_Ed / S.z, "EN 1992-1-1 6.2.3(7): no more than at the largest moment")
yield_force = Formula(
    Sym("F_yd", "F_yd", "kN", "force that the main bars can hold"), S.A_s * S.f_yd, "the main bars at yield"
)
bond_cover = Formula(
    Sym("c_bond", "c_bond", "mm", "nominal cover that bond needs"),
    greatest(bar - bar_w, bar_w, 10) + _DEVIATION,
    "EN 1992-1-1 (4.1), (4.2): a diameter over each bar, and Δc_dev = 10 mm",
)
durable_cover = Formula(
    Sym("c_dur", "c_dur", "mm", "nominal cover that durability needs"),
    c_min + _DEVIATION,
    "EN 1992-1-1 (4.1), with Δc_dev = 10 mm",
)
notional_size = Formula(
    creep.notional_size.symbol,
    lambda: creep.notional_size.written.subs({S.A_c: S.b * S.h, S.b_f: S.b}),
    creep.notional_size.source,
)
lasting_stress = Formula(
    Sym("sigma_qp", "σ_c,qp", "MPa", "concrete stress under the quasi-permanent load"),
    S.sigma_c * M_qp / M_k,
    "stress is proportional to moment",
)
needed_steel = Formula(
    Sym("A_req", "A_s,req", "mm²", "tension steel that the design moment needs"),
    greatest(S.A_s * M_Ed / S.M_Rd, A_min),
    "at the lever arm of the steel provided",
)
