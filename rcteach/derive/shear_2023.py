"""Shear by EN 1992-1-1:2023 8.2. Resistances are stresses on b·z, and compression N is positive, as everywhere here."""

import sympy as sp

from ..working.formula import Formula, Sym, between, derived, greatest, hold, least
from . import shear
from . import symbols as S
from .materials_2023 import CODE
from .shear import A_sl, A_sw, V_Ed, V_Rd, V_Rdc, V_Rdmax, V_Rds, cot_theta, f_ywd, f_ywk, rho_l, rho_w, s

gamma_V = Sym("gamma_V", "γ_V", "", "partial factor for shear without stirrups")
D_lower = Sym("D_lower", "D_lower", "mm", "least upper sieve size of the coarsest aggregate")
d_dg = Sym("d_dg", "d_dg", "mm", "roughness of the crack")
a = Sym("a", "a", "mm", "shear span, M_Ed/V_Ed")
a_cs = Sym("a_cs", "a_cs", "mm", "effective shear span")
a_v = Sym("a_v", "a_v", "mm", "mechanical shear span")
k_vp = Sym("k_vp", "k_vp", "", "factor for the axial force")
tau_c = Sym("tau_c", "τ_c", "MPa", "shear strength of the crack, before its lower limit")
tau_min = Sym("tau_min", "τ_Rdc,min", "MPa", "least shear strength")
tau_Rdc = Sym("tau_Rdc", "τ_Rd,c", "MPa", "shear strength without stirrups")
tau_Rd = Sym("tau_Rd", "τ_Rd", "MPa", "shear strength, on b·z")

lever_arm = Formula(S.z, shear.lever_arm.written, f"{CODE} 8.2.1(3)")
roughness = Formula(
    d_dg,
    lambda: least(sp.Piecewise((16 + D_lower, S.f_ck <= 60), (16 + D_lower * hold(60 / S.f_ck) ** 2, True)), 40),
    f"{CODE} 8.2.1(4)",
)
ratio = Formula(rho_l, A_sl / (S.b * S.d), f"{CODE} (8.28)")
crack_strength = Formula(
    tau_c, 0.66 / gamma_V * hold(100 * rho_l * S.f_ck * d_dg / S.d) ** sp.Rational(1, 3), f"{CODE} (8.27)"
)
least_strength = Formula(tau_min, 11 / gamma_V * sp.sqrt(hold(S.f_ck * d_dg / (S.f_yd * S.d))), f"{CODE} (8.20)")
SHEAR_SPAN = (
    Formula(a_cs, greatest(a, S.d), f"{CODE} (8.30)"),
    Formula(
        a_v,
        lambda: sp.Piecewise((sp.sqrt(hold(a_cs * S.d / 4)), a_cs < 4 * S.d), (S.d, True)),
        f"{CODE} (8.29)",
    ),
)
axial_factor = Formula(k_vp, greatest(1 - S.N * S.d / (3 * a_cs * V_Ed), 0.1), f"{CODE} (8.31), compression positive")
floored = Formula(tau_Rdc, greatest(tau_c, tau_min), f"{CODE} (8.27)")
concrete = Formula(V_Rdc, tau_Rdc * S.b * S.z, f"{CODE} (8.18)")


@derived(rho_l, "the bars yield under M = V·a_cs")
def yielding_ratio() -> sp.Expr:
    """The steel ratio at which the main bars yield just as the shear stress reaches τ_c."""
    moment, resisted = tau_c * S.b * S.z * a_cs, rho_l * S.b * S.d * S.f_yd * S.z
    return sp.solve(moment - resisted, rho_l)[0]


@derived(tau_min, "(8.27) with a_cs = 4·d, for bars that just yield")
def strength_at_yield() -> sp.Expr:
    """With less steel the member fails in bending first, so no shear failure comes below this stress.

    It has the form of (8.20), with 10.72/γ_V^1.5 where the code has 11/γ_V.
    """
    cubed = (crack_strength.expr**3).subs(rho_l, yielding_ratio.expr.subs(a_cs, 4 * S.d))
    return sp.sqrt(sp.cancel(cubed / tau_c))


# With stirrups. It is the truss of 2004, divided by b·z.
nu = Sym("nu", "ν", "", "strength of the cracked web over f_cd")
cot_max = Sym("cot_max", "cot θ_max", "", "flattest struts allowed")
tau_sy = Sym("tau_sy", "τ_Rd,sy", "MPa", "shear stress at which the stirrups yield")
tau_max = Sym("tau_max", "τ_Rd,max", "MPa", "shear stress at which the struts crush")
k_A = Sym("k_A", "k_A", "", "factor on the flattest struts for brittle stirrups")
USUAL_NU, FLATTEST, CLASS_A = 0.5, 2.5, 0.8

web_ratio = Formula(rho_w, A_sw / (S.b * s), f"{CODE} (8.43)")
ties = Formula(tau_sy, lambda: shear.upright_ties.expr.subs(A_sw, rho_w * S.b * s) / (S.b * S.z), f"{CODE} (8.42)")
strut = Formula(
    tau_max,
    lambda: shear.upright_strut.written.xreplace({shear.alpha_cw: 1, shear.nu_1: nu}) / (S.b * S.z),
    f"{CODE} (8.44)",
)
angle_limit = Formula(cot_max, between(1, FLATTEST + 0.1 * S.N / V_Ed, FLATTEST), f"{CODE} 8.2.3(4): less in tension")
brittle_limit = Formula(cot_max, greatest(k_A * cot_max, 1), f"{CODE} 8.2.3(4): less for steel of class A")


@derived(cot_theta, "τ_Rd,sy = τ_Rd,max")
def balanced() -> sp.Expr:
    """Flatter struts help the ties and hurt themselves, so the best angle is where the two are equally strong."""
    return shear.quadratic_root(ties.expr - strut.expr)


best_angle = Formula(
    cot_theta,
    lambda: least(sp.sqrt(greatest(balanced.expr**2, 1)), cot_max),
    f"τ_Rd,sy = τ_Rd,max, as far as {CODE} (8.41) allows",
)
RESISTANCE = (
    ties,
    strut,
    Formula(tau_Rd, least(tau_sy, tau_max), "the weaker member"),
    Formula(V_Rd, tau_Rd * S.b * S.z, f"{CODE} (8.18)"),
)
FORCES = (Formula(V_Rds, tau_sy * S.b * S.z, "definition"), Formula(V_Rdmax, tau_max * S.b * S.z, "definition"))

# The web is weaker the more it is stretched along the beam.
M_Ed = Sym("M_Ed", "M_Ed", "kN·m", "design moment")
N_Vd = Sym("N_Vd", "N_Vd", "kN", "tension that the struts' thrust puts into the chords")
F_t = Sym("F_t", "F_td", "kN", "force in the tension chord", signed=True)
F_c = Sym("F_c", "F_cd", "kN", "force in the compression chord", signed=True)
eps_xt = Sym("eps_xt", "ε_xt", "‰", "strain of the tension chord", signed=True)
eps_xc = Sym("eps_xc", "ε_xc", "‰", "stretch of the compression chord", signed=True)
eps_x = Sym("eps_x", "ε_x", "‰", "mean strain of the web along the beam")
CHORDS = (
    Formula(M_Ed, V_Ed * a, "the shear span's definition"),
    Formula(N_Vd, V_Ed * cot_theta, f"{CODE} (8.50)"),
    Formula(F_t, M_Ed / S.z + hold(N_Vd - S.N) / 2, f"{CODE} (8.51)"),
    Formula(F_c, M_Ed / S.z - hold(N_Vd - S.N) / 2, f"{CODE} (8.52)"),
    Formula(eps_xt, F_t / (S.E_s * A_sl), f"{CODE} (8.47)"),
)
pulled_chord = Formula(eps_xc, -F_c / (S.E_s * S.A_s2), f"{CODE} (8.49): this chord is in tension")
mean_strain = Formula(eps_x, greatest(hold(eps_xt + eps_xc) / 2, 0), f"{CODE} (8.46)")
strained_strength = Formula(
    nu, least(1 / (1 + 110 * hold(eps_x + hold(eps_x + 0.001) * cot_theta**2)), 1), f"{CODE} (8.45)"
)

tie_strength = Formula(f_ywd, shear.tie_strength.written, f"{CODE} (5.11)")
least_ratio = Formula(shear.rho_min, 0.08 * sp.sqrt(S.f_ck) / f_ywk, f"{CODE} (12.4)")
widest = Formula(shear.s_max, shear.widest.written, f"{CODE} Table 12.1")
widest_legs = Formula(shear.s_tmax, shear.widest_legs.written, widest.source)
extra_tension = Formula(shear.F_td, V_Rd * cot_theta / 2, f"{CODE} (8.50), (8.51)")
