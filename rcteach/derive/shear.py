"""Shear by EN 1992-1-1 6.2.

A cracked web is a truss of concrete struts and steel ties. Flatter struts cross more ties but crush sooner, so the
truss is strongest at the angle θ at which the two give way together:

    strut = ties + load relief

Five steps, after the symbols, turn that premise into a cubic in cot θ. The rest of the file solves it, and states the
code's rules: the strengths, the detailing, the member without a truss, and the graphical method.
"""

from functools import cache, partial

import sympy as sp

from ..working.formula import Formula, Sym, between, derived, greatest, hold, least
from ..working.national import RECOMMENDED, National
from . import materials
from . import symbols as S

_PAPER = "Kelpša and Augonis"

cot_theta = Sym("cot_theta", "cot θ", "", "flatness of the struts")
theta = Sym("theta", "θ", "°", "angle of the struts")
alpha = Sym("alpha", "α", "°", "angle of the bent bars")
sin_a, cos_a = Sym("sin_a", "sin α"), Sym("cos_a", "cos α", signed=True)
cot_beta = Sym("cot_beta", "cot β", "", "flatness of the resultant tie", signed=True)
beta = Sym("beta", "β", "°", "angle of the resultant tie")
A_sw = Sym("A_sw", "A_sw", "mm²", "area of all the legs of one stirrup")
s = Sym("s", "s", "mm", "spacing of the stirrups")
f_ywk = Sym("f_ywk", "f_ywk", "MPa", "characteristic strength of the stirrups")
f_ywd = Sym("f_ywd", "f_ywd", "MPa", "design strength of the stirrups")
A_inc = Sym("A_inc", "A_inc", "mm²", "area of one plane of bent bars")
s_a = Sym("s_a", "s_α", "mm", "spacing of the bent bars")
f_yak = Sym("f_yak", "f_yk,α", "MPa", "characteristic strength of the bent bars")
f_yad = Sym("f_yad", "f_ywd,α", "MPa", "design strength of the bent bars")
v_sw = Sym("v_sw", "v_sw", "kN/m", "yield force of the stirrups on a unit length")
v_a = Sym("v_a", "v_α", "kN/m", "yield force of the bent bars on a unit length")
v_c = Sym("v_c", "v_c", "kN/m", "crushing force of the web on a unit length")
nu_1 = Sym("nu_1", "ν_1", "", "strength of cracked concrete over f_cd")
alpha_cw = Sym("alpha_cw", "α_cw", "", "factor for the stress in the compression chord")
q = Sym("q", "q", "kN/m", "uniform design load")
V_Ed = Sym("V_Ed", "V_Ed", "kN", "design shear force at the support")
V_Rd = Sym("V_Rd", "V_Rd", "kN", "shear force at the support that can be carried")
V_Rdmax = Sym("V_Rdmax", "V_Rd,max", "kN", "force at which the struts crush")
V_Rds = Sym("V_Rds", "V_Rd,s", "kN", "force at which the ties yield")
V_q = Sym("V_q", "V_q", "kN", "load relief: the load that goes straight to the support")
V_Rdc = Sym("V_Rdc", "V_Rd,c", "kN", "resistance without shear reinforcement")
F_td = Sym("F_td", "ΔF_td", "kN", "extra tension in the main bars", signed=True)

# The derivation. All that it needs to know of the materials is in v_c, v_sw and v_a.


def _run(cot_tie: sp.Expr) -> sp.Expr:
    """1. A crack runs beside a strut. The ties that cross it lie within a strut's run and a tie's, along the beam."""
    return S.z * (cot_theta + cot_tie)


@derived(V_Rdmax, "EN 1992-1-1 (6.9), (6.14)")
def strut() -> sp.Expr:
    """2. The struts crush. Their width is the run times sin θ, and the vertical share of their force is sin θ again."""
    sin_squared = sp.cancel(sp.sin(sp.acot(cot_theta)) ** 2)  # 1/(1 + cot²θ)
    return v_c * _run(cot_beta) * sin_squared


@derived(V_Rds, f"EN 1992-1-1 (6.8), (6.13); {_PAPER} (31)")
def ties() -> sp.Expr:
    """3. Every tie that the crack cuts yields. A stirrup lifts with all its force, and a bent bar with sin α of it."""
    bent = _run(cos_a / sin_a) * sin_a
    return v_sw * _run(0) + v_a * S.z * sp.expand(bent / S.z)


# 4. The load next to the support goes straight down to it, so no tie has to lift it. The struts still carry it.
RELIEF = {
    "d": Formula(V_q, q * S.d, "EN 1992-1-1 6.2.1(8)"),
    # The two lengths are the same for stirrups. With bent bars the paper's is the longer, and the less safe.
    "l": Formula(V_q, q * _run(cot_beta), f"{_PAPER} (14), (15)"),
    "l-corrected": Formula(V_q, q * _run(0), "EN 1992-1-1 6.2.3(5), with its corrigenda"),
}


@cache
def cubic(relief: str = "d") -> sp.Expr:
    """5. The premise: ties + relief − strut = 0. Times the strut's denominator, 1 + cot²θ, that is a cubic in cot θ."""
    surplus = ties.expr + RELIEF[relief].expr - strut.expr
    return sp.Poly(sp.cancel(surplus * (1 + cot_theta**2) / S.z), cot_theta).as_expr()


# Solving it. The root counts only within the code's limits on θ.
COT_LIMITS = ("cot_theta_min", "cot_theta_max")
COT_RANGE = (RECOMMENDED["cot_theta_min"], RECOMMENDED["cot_theta_max"])  # EN 1992-1-1 (6.7N)
# An annex may allow struts steeper than this, which is 45° with stirrups. But then struts and ties both lose.
strongest_angle = Formula(cot_theta, sp.sqrt(1 + cot_beta**2) - cot_beta, "where V_Rd,max is greatest")


@cache
def coefficients(relief: str, bent: bool) -> tuple[Formula, ...]:
    """a_2, a_1 and a_0 of the cubic, once it is divided by its leading coefficient."""
    case = cubic(relief) if bent else cubic(relief).subs({v_a: 0, cot_beta: 0})
    leading, *others = sp.Poly(case, cot_theta).all_coeffs()
    return tuple(
        Formula(
            Sym(f"a_{power}", signed=True),
            term / leading if bent else sp.expand(term / leading),
            f"coefficient of {of}",
        )
        for power, of, term in zip((2, 1, 0), ("cot²θ", "cot θ", "1"), others, strict=True)
    )


def quadratic_root(equation: sp.Expr) -> sp.Expr:
    """cot θ from a cubic that is a quadratic in disguise, as it is without a load or with the relief q·l."""
    factors = [factor for factor, _ in sp.factor_list(sp.numer(sp.together(equation)))[1]]
    square, _, constant = next(sp.Poly(f, cot_theta) for f in factors if sp.degree(f, cot_theta) == 2).all_coeffs()
    return sp.sqrt(sp.factor(-constant / square + 1) - 1)


def _within_limits(square: sp.Expr, steepest: float, flattest: float) -> sp.Expr:
    return least(sp.sqrt(greatest(square, max(steepest, 1) ** 2)), flattest)


def _balanced(pull: sp.Expr, source: str) -> Formula:
    """Where all that resists is a `pull` on each unit of the run, the run cancels: v_c/(1 + cot²θ) = pull."""
    return National(cot_theta, partial(_within_limits, v_c / pull - 1), source, *COT_LIMITS)


balanced = _balanced(v_sw + v_a * sin_a, "V_Rd,s = V_Rd,max, as far as EN 1992-1-1 (6.7N) allows")
balanced_with_load = _balanced(v_sw + v_a * sin_a + q, "V_Rd,s + V_q = V_Rd,max, as far as EN 1992-1-1 (6.7N) allows")
weaker = Formula(V_Rd, least(V_Rdmax, V_Rds + V_q), "the weaker member")


# What the code states of the materials and the geometry.
def degrees(angle: sp.Expr) -> sp.Expr:
    return angle * sp.pi / 180


lever_arm = Formula(S.z, 0.9 * S.d, "EN 1992-1-1 6.2.3(1)")
cracked_strength = Formula(nu_1, 0.6 * hold(1 - S.f_ck / 250), "EN 1992-1-1 (6.6N)")
web = Formula(v_c, alpha_cw * S.b * nu_1 * S.f_cd, "definition")
tie_strength = Formula(f_ywd, f_ywk / S.gamma_s, "EN 1992-1-1 3.2.7")
# The code's other ν_1 is larger, and holds only while the ties' stress is kept down.
raised_strength = Formula(nu_1, between(0.5, 0.9 - S.f_ck / 200, 0.6), "EN 1992-1-1 (6.10N)")
_LOWERED = "EN 1992-1-1 6.2.3(3), with the ν_1 of (6.10N)"
lowered_strength = Formula(f_ywd, least(tie_strength.expr, 0.8 * f_ywk), _LOWERED)
stirrups = Formula(v_sw, A_sw * f_ywd / s, f"{_PAPER} (29)")
bent_strength = Formula(f_yad, f_yak / S.gamma_s, "EN 1992-1-1 3.2.7")
lowered_bent_strength = Formula(f_yad, least(bent_strength.expr, 0.8 * f_yak), _LOWERED)
bent_bars = Formula(v_a, A_inc * f_yad / s_a, f"{_PAPER} (30)")
SLOPE = (Formula(sin_a, sp.sin(degrees(alpha)), "geometry"), Formula(cos_a, sp.cos(degrees(alpha)), "geometry"))
angle = Formula(theta, 180 * sp.atan(1 / cot_theta) / sp.pi, "geometry")
averaged = Formula(beta, (90 * v_sw + alpha * v_a) / (v_sw + v_a), f"{_PAPER} (32)")
averaged_cot = Formula(cot_beta, sp.cos(degrees(beta)) / sp.sin(degrees(beta)), "geometry")
resultant_cot = Formula(cot_beta, v_a * cos_a / (v_sw + v_a * sin_a), "the resultant of the tie forces")


@derived(V_Rdmax, "EN 1992-1-1 (6.9)")
def upright_strut() -> sp.Expr:
    """`strut` for vertical stirrups, arranged as the code has it."""
    slopes = cot_theta + 1 / cot_theta
    return sp.cancel(strut.expr.subs({cot_beta: 0, v_c: web.expr}) * slopes) / hold(slopes)


@derived(V_Rds, "EN 1992-1-1 (6.8)")
def upright_ties() -> sp.Expr:
    return ties.expr.subs({v_a: 0, v_sw: hold(A_sw / s) * f_ywd})


extra_tension = Formula(F_td, V_Rd * (cot_theta - cot_beta) / 2, "EN 1992-1-1 (6.18)")

# At the support the bending moment adds nothing to the pull in the main bars, so this is the least that they must hold.
F_E = Sym("F_E", "F_E", "kN", "tension in the main bars at the support", signed=True)
plain_tension = Formula(F_td, V_Rd * S.d / S.z, "EN 1992-1-1 6.2.2(5), (9.3)")
support_tension = Formula(F_E, F_td + greatest(-S.N, -S.N / 2), "EN 1992-1-1 (9.3); the two chords share a compression")

# Detailing.
rho_w = Sym("rho_w", "ρ_w", "%", "ratio of shear reinforcement")
rho_min = Sym("rho_min", "ρ_w,min", "%", "least ratio of shear reinforcement")
s_max = Sym("s_max", "s_max", "mm", "widest spacing of stirrups")
s_rho = Sym("s_rho", "s_ρ", "mm", "spacing that gives the least ratio")
s_allowed = Sym("s_allowed", "s_use", "mm", "widest spacing that is allowed along the beam")
web_ratio = Formula(rho_w, A_sw / (s * S.b) + A_inc / (s_a * S.b * sin_a), "EN 1992-1-1 (9.4)")
least_ratio = National(
    rho_min, lambda factor: factor * sp.sqrt(S.f_ck) / f_ywk, "EN 1992-1-1 (9.5N)", "rho_w_min_factor"
)
widest = Formula(s_max, 0.75 * S.d, "EN 1992-1-1 (9.6N)")
c_side = Sym("c_side", "c", "mm", "cover at the sides of the stirrups")
bar_w = Sym("bar_w", "Ø_w", "mm", "diameter of the stirrups")
n_legs = Sym("n_legs", "n", "", "number of legs")
s_t = Sym("s_t", "s_t", "mm", "spacing of the stirrups' legs")
s_tmax = Sym("s_tmax", "s_t,max", "mm", "widest spacing of the legs")
two_legs = Formula(s_t, S.b - 2 * c_side - bar_w, "between the outer legs")
many_legs = Formula(s_t, hold(two_legs.expr) / hold(n_legs - 1), "the legs, evenly spread")
widest_legs = Formula(s_tmax, least(0.75 * S.d, 600), "EN 1992-1-1 (9.8N)")
widest_bent = Formula(
    Sym("s_bmax", "s_b,max", "mm", "widest spacing of bent bars"), 0.6 * S.d * (1 + cos_a / sin_a), "EN 1992-1-1 (9.7N)"
)
stirrup_share = Formula(
    Sym("share", "β_3", "%", "share of the stirrups in the ties"), v_sw * _run(0) / V_Rds, "EN 1992-1-1 9.2.2(4)"
)


V_45 = Sym("V_45", "V_Rd,45", "kN", "the most that the struts carry, at 45°")
steepest_strut = Formula(V_45, web.expr * S.z / 2, "EN 1992-1-1 (6.9), with cot θ = 1")


def _flattest(limit: float) -> sp.Expr:
    """The flattest struts that carry V_Ed, with stirrups."""
    carried = strut.expr.subs({cot_beta: 0, v_c: 2 * V_45 / S.z})
    roots = sp.roots(sp.Poly(sp.numer(sp.together(carried - V_Ed)), cot_theta))
    return least(sp.together(max(roots, key=lambda root: root.subs({V_Ed: 1, V_45: 2}))), limit)


flattest = National(cot_theta, _flattest, "V_Rd,max = V_Ed", "cot_theta_max")


@derived(s, "V_Rd,s + V_q = V_Ed")
def needed_spacing() -> sp.Expr:
    return ties.expr.subs({v_a: 0, v_sw: stirrups.expr * s}) / greatest(V_Ed - V_q, 0)


@derived(cot_theta, "V_Rd,s + V_q = V_Ed")
def needed_angle() -> sp.Expr:
    return hold(V_Ed - V_q) / ties.expr.subs({v_a: 0, cot_theta: 1})


ALLOWED = (
    Formula(s_rho, A_sw / (S.b * rho_min), "EN 1992-1-1 (9.4)"),
    Formula(s_allowed, least(s, s_max, s_rho), "the closest of the three"),
)

# Without shear reinforcement the formulas are empirical.
k = Sym("k", "k", "", "size factor")
rho_l = Sym("rho_l", "ρ_l", "%", "ratio of anchored tension steel")
A_sl = Sym("A_sl", "A_sl", "mm²", "tension steel anchored beyond the section")
sigma_cp = Sym("sigma_cp", "σ_cp", "MPa", "mean axial stress", signed=True)
v_min = Sym("v_min", "v_min", "MPa", "least shear strength")
v_Rdc = Sym("v_Rdc", "v_Rd,c", "MPa", "shear strength without stirrups, as a stress")
CONCRETE = (
    Formula(k, least(1 + sp.sqrt(hold(200 / S.d)), 2), "EN 1992-1-1 6.2.2(1)"),
    Formula(rho_l, least(A_sl / (S.b * S.d), 0.02), "EN 1992-1-1 6.2.2(1)"),
    Formula(sigma_cp, least(S.N / S.A_c, 0.2 * S.f_cd), "EN 1992-1-1 6.2.2(1)"),
    National(
        v_Rdc,
        lambda C: C / S.gamma_c * k * hold(100 * rho_l * S.f_ck) ** sp.Rational(1, 3),
        "EN 1992-1-1 (6.2.a)",
        "C_Rdc_times_gamma_c",
    ),
    Formula(v_min, 0.035 * k**1.5 * sp.sqrt(S.f_ck), "EN 1992-1-1 (6.3N)"),
    Formula(V_Rdc, greatest(greatest(v_Rdc, v_min) + 0.15 * sigma_cp, 0) * S.b * S.d, "EN 1992-1-1 (6.2.a), (6.2.b)"),
)
# Only ever compared with the α_cw in use: the code's own value for a member that is not prestressed is 1.
chord_factor = Formula(
    alpha_cw,
    between(0, least(1 + greatest(sigma_cp, 0) / S.f_cd, 2.5 * hold(1 - sigma_cp / S.f_cd)), 1.25),
    "EN 1992-1-1 (6.11N)",
)
plain_crushing = Formula(V_Rdmax, S.b * S.d * hold(cracked_strength.written) * S.f_cd / 2, "EN 1992-1-1 (6.5)")
plain_resistance = Formula(V_Rd, least(V_Rdmax, V_Rdc + V_q), "the weaker")

# The graphical method gathers all that describes the beam into k_c and k_s. What is left over is a constant.
k_c = Sym("k_c", "k_c", "kN", "the beam's strut number")
k_s = Sym("k_s", "k_s", "kN", "the beam's tie number")
k_sq = Sym("k_sq", "k_s,q", "kN", "tie number with the load relief in it")
C_c, C_s = Sym("C_c", "C_c", "", "constant of the strut curves"), Sym("C_s", "C_s", "", "constant of the tie curves")
strut_number = Formula(k_c, alpha_cw * S.b * S.d * hold(1 - S.f_ck / 250) * S.f_ck, f"{_PAPER} (19)")
tie_number = Formula(k_s, A_sw * S.d * f_ywk / s, f"{_PAPER} (20)")


def _left_over(member: Formula, number: Formula) -> sp.Expr:
    expr = member.expr.subs({cot_beta: 0, v_a: 0, cot_theta: 1}) * (2 if member is strut else 1)
    for formula in (web, stirrups, tie_strength, lever_arm, cracked_strength, materials.f_cd):
        expr = expr.subs(formula.symbol, sp.nsimplify(formula.expr, rational=True))
    return sp.cancel(expr / number.expr)


strut_constant = Formula(C_c, lambda: _left_over(strut, strut_number), f"{_PAPER} (17)")
tie_constant = Formula(C_s, lambda: _left_over(ties, tie_number), f"{_PAPER} (18)")
strut_curve = Formula(V_Rdmax, lambda: strut.expr.subs({cot_beta: 0, v_c: C_c * k_c / S.z}), f"{_PAPER} (17)")
tie_curve = Formula(V_Rds, lambda: ties.expr.subs({v_a: 0, v_sw: C_s * k_sq / S.z}), f"{_PAPER} (18)")
relieved_number = Formula(k_sq, k_s + q * S.d / (C_s * cot_theta), f"{_PAPER} (22)")
crossing = National(
    cot_theta,
    lambda *limits: _within_limits(quadratic_root(tie_curve.expr - strut_curve.expr) ** 2, *limits),
    f"{_PAPER} (23), within the range of (10)",
    *COT_LIMITS,
)
chart_reading = Formula(V_Rd, least(V_Rdmax, V_Rds), "the lower curve")
