"""The mean curvature of a cracked member, by EC2, the effective modulus method and STR."""

from functools import cache

import sympy as sp

from ..working.formula import Formula, Sym, between, greatest, hold, least
from . import elastic, service
from . import symbols as S
from .creep import eps_cs
from .elastic import A_I, I_I, S_I, S_II, I_cr, M_cr, W, e, f_ct, y_I, y_II

_STR = "STR 2.05.05"

P = Sym("P", "P", "kN", "prestressing force")
M_max = Sym("M_max", "M_max", "kN·m", "largest moment so far", signed=True)
beta = Sym("beta", "β", "", "factor for the duration of the load")
zeta = Sym("zeta", "ζ", "", "weight of the cracked state")
sigma_sr = Sym("sigma_sr", "σ_sr", "MPa", "steel stress in the cracked section under M_cr", signed=True)
kappa_I = Sym("kappa_I", "κ_I", "1/m", "curvature of the uncracked section, as between cracks", signed=True)
kappa_II = Sym("kappa_II", "κ_II", "1/m", "curvature at a crack", signed=True)


def _state(symbol: Sym, centroid: Sym, first: Sym, second: Sym) -> Formula:
    """Load and prestress by Hooke's law; shrinkage as the force ε_cs·E_s·A that the bars put up against it."""
    bending = elastic.moment_about(centroid).xreplace({S.N: P}) / (S.E_eff * second)
    return Formula(symbol, bending + eps_cs * S.alpha_e * first / second, "M/EI, and EN 1992-1-1 (7.21) for shrinkage")


at_the_steel = Formula(e, S.d - S.y_g, "e was not given, so P acts at the tension steel")
uncracked = _state(kappa_I, y_I, S_I, I_I)
cracked = _state(kappa_II, y_II, S_II, I_cr)
unshrunk = tuple(Formula(state.symbol, state.written.xreplace({eps_cs: 0}), "M/EI") for state in (uncracked, cracked))
_weight = 1 - beta * hold(M_cr / S.M) ** 2
weight = Formula(zeta, lambda: sp.Piecewise((_weight, M_cr < S.M), (0, True)), "EN 1992-1-1 (7.19)")
weight_prestressed = Formula(
    zeta,
    lambda: sp.Piecewise((0, M_cr >= S.M), (1 - beta * hold(sigma_sr / S.sigma_s) ** 2, sigma_sr > 0), (1, True)),
    "EN 1992-1-1 (7.19)",
)
mean = Formula(S.kappa, zeta * kappa_II + (1 - zeta) * kappa_I, "EN 1992-1-1 (7.18)")

# STR's formulas are empirical, so they are stated.
M_s = Sym("M_s", "M_s", "kN·m", "moment about the tension steel", signed=True)
M_rp = Sym("M_rp", "M_rp", "kN·m", "moment of P about the upper kern point", signed=True)
W_pl = Sym("W_pl", "W_pl", "mm³", "plastic section modulus")
e_s = Sym("e_s", "e_s,tot", "mm", "eccentricity of P and M about the tension steel")
phi_r = Sym("phi_r", "φ_r", "", "factor on the kern distance")
phi_m = Sym("phi_m", "φ_m", "", "cracking moment over the moment")
phi_ls = Sym("phi_ls", "φ_ls", "", "factor for bond and the duration of the load")
phi_c1 = Sym("phi_c1", "φ_c1", "", "factor for creep during loading")
phi_c2 = Sym("phi_c2", "φ_c2", "", "creep factor of the uncracked section")
psi_s = Sym("psi_s", "ψ_s", "", "mean steel strain over that at a crack")
psi_c = Sym("psi_c", "ψ_c", "", "mean concrete strain over that at a crack")

_net = S.M - P * hold(S.y_g + e - y_I)
str_plastic = Formula(W_pl, 1.75 * W, _STR)
STR_PRESTRESS = (
    Formula(phi_r, between(0.7, 1.6 - S.sigma_c / S.f_ck, 1), _STR),
    Formula(M_rp, P * (S.y_g + e - y_I + phi_r * W / A_I), _STR),
)
str_cracking = Formula(M_cr, f_ct * W_pl + M_rp, _STR)
str_uncracked = Formula(kappa_I, phi_c2 * _net / (phi_c1 * S.E_cm * I_I), _STR)
str_phi_m = Formula(phi_m, lambda: sp.Piecewise((f_ct * W_pl / (S.M - M_rp), M_cr < S.M), (1, True)), _STR)
str_moment = Formula(M_s, S.M + P * (S.d - S.y_g - e), _STR)
# The floor keeps the formula for ξ away from its pole at 0.43·d, which only a section in full compression nears.
str_eccentricity = Formula(e_s, lambda: sp.Piecewise((greatest(M_s / P, S.d / 2), P > 0), (sp.oo, True)), _STR)
str_xi = Formula(S.xi, least(service.str_xi.written + (1.5 + service.phi_f) / (11.5 * e_s / S.d - 5), 1), _STR)
str_z = Formula(S.z, least(service.str_z.written, 0.97 * e_s), _STR)
str_eps_s = Formula(S.eps_s, (M_s / S.z - P) / (S.A_s * S.E_s), _STR)
str_psi = Formula(psi_s, least(1.25 - phi_ls * phi_m, 1), _STR)
str_psi_prestressed = Formula(
    psi_s,
    least(1.25 - phi_ls * phi_m - (1 - phi_m**2) / ((3.5 - 1.8 * phi_m) * greatest(e_s / S.d, 1.2 / phi_ls)), 1),
    _STR,
)
str_at_crack = Formula(kappa_II, (S.eps_s + S.eps_c) / S.d, "plane sections")
str_mean = Formula(S.kappa, (psi_s * S.eps_s + psi_c * S.eps_c) / S.d, _STR)
STR_TERMS = (
    Sym("kappa_1", "κ_1", "1/m", "short-term curvature under the whole load", signed=True),
    Sym("kappa_2", "κ_2", "1/m", "short-term curvature under the sustained load", signed=True),
    Sym("kappa_3", "κ_3", "1/m", "long-term curvature under the sustained load", signed=True),
)
str_total = Formula(S.kappa, STR_TERMS[0] - STR_TERMS[1] + STR_TERMS[2], _STR)

# Seniūnas compares the two weights under a long-term load, as functions of m = M_cr/M.
m = Sym("m", "m", "", "cracking moment over the moment, M_cr/M")
long_zeta = Formula(zeta, _weight.doit().subs({beta: sp.Rational(1, 2), M_cr: m * S.M}), "Seniūnas (14)")
long_psi = Formula(psi_s, lambda: str_psi.expr.subs({phi_ls: 0.8, phi_m: m}), "Seniūnas (12)")


@cache
def landmarks() -> tuple[sp.Expr, sp.Expr]:
    """The m below which ψ_s is capped at 1, and the m at which ψ_s and ζ cross."""
    slope = sp.nsimplify(next(arg for arg in long_psi.expr.args if arg.has(m)), rational=True)
    return sp.solve(slope - 1, m)[0], min(sp.solve(slope - long_zeta.expr, m))


# A beam's moments, for a load at the distance a from the left support or from the fixed end.
L = Sym("L", "L", "m", "span")
s = Sym("s", "s", "m", "distance along the beam")
a = Sym("a", "a", "m", "position of a point load")
q = Sym("q", "q", "kN/m", "uniform load")
F = Sym("F", "F", "kN", "point load")
K = Sym("K", "K", "", "deflection factor of an uncracked beam under the same loads")
delta = Sym("delta", "δ", "mm", "deflection, by integrating the curvature", signed=True)
delta_K = Sym("delta_K", "δ_K", "mm", "deflection by the one-section shortcut", signed=True)
delta_lim = Sym("delta_lim", "δ_lim", "mm", "limit on the sag")
MOMENTS = {
    "simple": (q * s * (L - s) / 2, F * least(s * (L - a), a * (L - s)) / L),
    "cantilever": (q * (L - s) ** 2 / 2, F * greatest(a - s, 0)),
}
UNIFORM = {
    "simple": Formula(S.M, MOMENTS["simple"][0].subs(s, L / 2), "statics, at midspan"),
    "cantilever": Formula(S.M, MOMENTS["cantilever"][0].subs(s, 0), "statics: its size at a cantilever's root"),
}
shortcut = Formula(delta_K, K * L**2 * S.kappa, "every section as flexible as the worst")
sag_limit = Formula(delta_lim, L / 250, "EN 1992-1-1 7.4.1(4)")

# Span over depth, EN 1992-1-1 7.4.2.
SYSTEMS = {"simple": 1.0, "end": 1.3, "interior": 1.5, "flat-slab": 1.2, "cantilever": 0.4}  # K of Table 7.4N
K_system = Sym("K", "K", "", "factor for the structural system")
A_req = Sym("A_req", "A_s,req", "mm²", "tension steel that the design moment needs")
A_req2 = Sym("A_req2", "A_s2,req", "mm²", "compression steel that the design moment needs")
rho_0 = Sym("rho_0", "ρ_0", "%", "reference ratio")
rho_2 = Sym("rho_2", "ρ_2", "%", "ratio of the compression steel needed")
basic = Sym("basic", "λ_0", "", "basic limit on span over depth")
F_steel = Sym("F_steel", "F_σ", "", "factor for the steel stress, 310 MPa over σ_s")
F_flange = Sym("F_flange", "F_b", "", "factor for a wide flange")
F_span = Sym("F_span", "F_L", "", "factor for a long span under partitions")
L_0 = Sym("L_0", "L_0", "m", "span beyond which partitions lower the limit")
slenderness = Sym("slenderness", "λ", "", "span over effective depth, L/d")
allowed = Sym("allowed", "λ_lim", "", "limit on span over depth")

required_ratio = Formula(S.rho, A_req / (S.b * S.d), "the steel needed, over the web")
A_cd = Sym("A_cd", "A_c,d", "mm²", "area of the concrete between the compressed face and the tension steel")
concrete_area = Formula(A_cd, S.b * S.d + hold(S.b_f - S.b) * least(S.h_f, S.d), "geometry")
required_over_concrete = Formula(S.rho, A_req / A_cd, "the steel needed, over all that concrete")
compression_over_concrete = Formula(rho_2, A_req2 / A_cd, "the code's ρ′")
compression_ratio = Formula(rho_2, A_req2 / (S.b * S.d), "the code's ρ′")
reference_ratio = Formula(rho_0, sp.sqrt(S.f_ck) / 1000, "EN 1992-1-1 7.4.2(2)")
_root = sp.sqrt(S.f_ck)
basic_ratio = Formula(
    basic,
    lambda: sp.Piecewise(
        (
            K_system * (11 + 1.5 * _root * rho_0 / S.rho + 3.2 * _root * hold(rho_0 / S.rho - 1) ** 1.5),
            S.rho <= rho_0,
        ),
        (K_system * (11 + 1.5 * _root * rho_0 / (S.rho - rho_2) + _root * sp.sqrt(hold(rho_2 / rho_0)) / 12), True),
    ),
    "EN 1992-1-1 (7.16a) up to ρ_0, (7.16b) beyond",
)
steel_factor = Formula(F_steel, 500 * S.A_s / (S.f_yk * A_req), "EN 1992-1-1 (7.17)")
span_factor = Formula(F_span, least(L_0 / L, 1), "EN 1992-1-1 7.4.2(2)")
actual_ratio = Formula(slenderness, L / S.d, "definition")


@cache
def allowed_ratio(*factors: Sym) -> Formula:
    return Formula(allowed, sp.Mul(basic, *factors), "EN 1992-1-1 7.4.2(2)")
