"""Creep and shrinkage of concrete: EN 1992-1-1 3.1.4 and Annex B, stated."""

import sympy as sp

from ..working.formula import Formula, Sym, derived, greatest, hold, least
from . import symbols as S

RH = Sym("RH", "RH", "", "relative humidity, in per cent")
h_0 = Sym("h_0", "h_0", "mm", "notional size, 2·A_c/u")
t = Sym("t", "t", "days", "age of the concrete")
t_0 = Sym("t_0", "t_0", "days", "age at loading")
t_s = Sym("t_s", "t_s", "days", "age at which drying starts")
t_adj = Sym("t_adj", "t_0,adj", "days", "age at loading, adjusted for the cement")
alpha = Sym("alpha", "α", "", "exponent for the cement", signed=True)
alpha_ds1 = Sym("alpha_ds1", "α_ds1", "", "first factor for the cement, in drying")
alpha_ds2 = Sym("alpha_ds2", "α_ds2", "", "second factor for the cement, in drying")
phi_RH = Sym("phi_RH", "φ_RH", "", "factor on creep for humidity and size")
phi_0 = Sym("phi_0", "φ_0", "", "notional creep coefficient")
beta_f = Sym("beta_fcm", "β_fcm", "", "factor on creep for the concrete's strength")
beta_t0 = Sym("beta_t0", "β_t0", "", "factor on creep for the age at loading")
beta_H = Sym("beta_H", "β_H", "", "delay of creep, in days")
beta_c = Sym("beta_c", "β_c", "", "share of the creep that has happened")
beta_RH = Sym("beta_RH", "β_RH", "", "factor on drying shrinkage for humidity")
beta_ds = Sym("beta_ds", "β_ds", "", "share of the drying shrinkage that has happened")
beta_as = Sym("beta_as", "β_as", "", "share of the autogenous shrinkage that has happened")
k_h = Sym("k_h", "k_h", "", "factor on drying shrinkage for size")
eps_cd0 = Sym("eps_cd0", "ε_cd,0", "‰", "basic drying shrinkage")
eps_cd = Sym("eps_cd", "ε_cd", "‰", "drying shrinkage")
eps_ca = Sym("eps_ca", "ε_ca", "‰", "autogenous shrinkage")
eps_cs = Sym("eps_cs", "ε_cs", "‰", "free shrinkage strain")

sigma_0 = Sym("sigma_0", "σ_c,0", "MPa", "greatest concrete stress at loading")
k_sigma = Sym("k_sigma", "k_σ", "", "stress at loading over f_ck")
phi_nl = Sym("phi_nl", "φ_nl", "", "creep coefficient, allowing for the stress")

CEMENTS = {"S": (-1, 3, 0.13), "N": (0, 4, 0.12), "R": (1, 6, 0.11)}  # α of (B.9), α_ds1 and α_ds2 of (B.11)


def _in_time(formula: Formula) -> Formula:
    """A share that grows to 1, in a form that takes an infinite t."""
    finite = hold(t) < sp.oo  # Without the brackets, sympy would take this for granted.
    return Formula(formula.symbol, lambda: sp.Piecewise((formula.written, finite), (1, True)), formula.source)


notional_size = Formula(h_0, S.A_c / (S.b_f + S.h), "EN 1992-1-1 (B.6), drying all round")

_drying = hold(1 - RH / 100) / hold(0.1 * h_0 ** sp.Rational(1, 3))
_delay, _weaker = 1.5 * hold(1 + hold(0.012 * RH) ** 18) * h_0, hold(35 / S.f_cm)  # α_1 to α_3 are its powers.
humidity_factor = Formula(
    phi_RH,
    lambda: sp.Piecewise((1 + _drying, S.f_cm <= 35), ((1 + _drying * _weaker**0.7) * _weaker**0.2, True)),
    "EN 1992-1-1 (B.3), (B.8c)",
)
strength_factor = Formula(beta_f, 16.8 / sp.sqrt(S.f_cm), "EN 1992-1-1 (B.4)")
adjusted_age = Formula(t_adj, greatest(t_0 * (9 / (2 + t_0**1.2) + 1) ** alpha, 0.5), "EN 1992-1-1 (B.9)")
age_factor = Formula(beta_t0, 1 / (0.1 + t_adj**0.2), "EN 1992-1-1 (B.5)")
notional = Formula(phi_0, phi_RH * beta_f * beta_t0, "EN 1992-1-1 (B.2)")
final = Formula(S.phi, notional.written, "EN 1992-1-1 (B.2), the final value")
delay = Formula(
    beta_H,
    lambda: sp.Piecewise(
        (least(_delay + 250, 1500), S.f_cm <= 35),
        (least(_delay + 250 * sp.sqrt(_weaker), 1500 * sp.sqrt(_weaker)), True),
    ),
    "EN 1992-1-1 (B.8)",
)
creep_growth = Formula(beta_c, hold((t - t_0) / (beta_H + t - t_0)) ** 0.3, "EN 1992-1-1 (B.7)")
coefficient = Formula(S.phi, phi_0 * beta_c, "EN 1992-1-1 (B.1)")

stress_ratio = Formula(k_sigma, sigma_0 / S.f_ck, "EN 1992-1-1 3.1.4(4)")
nonlinear = Formula(
    phi_nl,
    lambda: sp.Piecewise((S.phi * sp.exp(1.5 * hold(k_sigma - 0.45)), k_sigma > 0.45), (S.phi, True)),
    "EN 1992-1-1 (3.7)",
)


@derived(k_h, "EN 1992-1-1 Table 3.3")
def size_factor() -> sp.Expr:
    table = [(100, 1.0), (200, 0.85), (300, 0.75), (500, 0.7)]
    lines = [
        (k - (k - K) / (H - h) * hold(h_0 - h), h_0 <= H) for (h, k), (H, K) in zip(table, table[1:], strict=False)
    ]
    return sp.Piecewise((table[0][1], h_0 <= table[0][0]), *lines, (table[-1][1], True))


DRYING = (
    Formula(beta_RH, 1.55 * hold(1 - hold(RH / 100) ** 3), "EN 1992-1-1 (B.12)"),
    Formula(
        eps_cd0,
        0.85e-6 * hold(220 + 110 * alpha_ds1) * sp.exp(-alpha_ds2 * S.f_cm / 10) * beta_RH,
        "EN 1992-1-1 (B.11)",
    ),
    size_factor,
)
drying_growth = Formula(
    beta_ds,
    lambda: sp.Piecewise(((t - t_s) / (t - t_s + 0.04 * h_0**1.5), t > t_s), (0, True)),
    "EN 1992-1-1 (3.10)",
)
drying = Formula(eps_cd, beta_ds * k_h * eps_cd0, "EN 1992-1-1 (3.9)")
final_drying = Formula(eps_cd, k_h * eps_cd0, "EN 1992-1-1 3.1.4(6), the final value")
autogenous_growth = Formula(beta_as, 1 - sp.exp(-0.2 * sp.sqrt(t)), "EN 1992-1-1 (3.13)")
final_autogenous = Formula(eps_ca, 2.5e-6 * greatest(hold(S.f_ck - 10), 0), "EN 1992-1-1 (3.12)")
autogenous = Formula(eps_ca, beta_as * final_autogenous.written, "EN 1992-1-1 (3.11), (3.12)")
total = Formula(eps_cs, eps_cd + eps_ca, "EN 1992-1-1 (3.8)")

# The three shares again, for a sweep of ages of which some are infinite.
ENDLESS = {growth: _in_time(growth) for growth in (creep_growth, drying_growth, autogenous_growth)}
COEFFICIENT = (
    *(humidity_factor, strength_factor, adjusted_age, age_factor),
    *(notional, delay, ENDLESS[creep_growth], coefficient),
)
