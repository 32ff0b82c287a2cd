"""The empirical material formulas of EN 1992-1-1:2004, stated."""

from collections.abc import Callable

import sympy as sp

from ..working.formula import Formula, Sym, hold, least
from ..working.national import CODE_2023, Cited
from . import symbols as S

_TABLE = "EN 1992-1-1 Table 3.1"
INITIAL_SLOPE = Cited("EN 1992-1-1 3.1.5", f"{CODE_2023} (5.6) to (5.8)")
STEEL_DIAGRAM = Cited("EN 1992-1-1 Figure 3.8", f"{CODE_2023} Figure 5.2")


def _by_class(symbol: Sym, normal: sp.Expr, high: Callable[[], sp.Expr], source: str = _TABLE) -> Formula:
    """One value up to C50/60 and another above. The switch is on f_ck, never on f_cm."""
    return Formula(symbol, lambda: sp.Piecewise((normal, S.f_ck <= 50), (high(), True)), source)


def _shape(symbol: Sym, normal: sp.Expr, high: Callable[[], sp.Expr], source: str = _TABLE) -> Formula:
    """As `_by_class`, but beyond C90/105 it keeps that class's value: the fitted curves turn back there."""

    def branches() -> sp.Expr:
        last = sp.Float(high().xreplace({S.f_ck: sp.Integer(90), S.f_cm: sp.Integer(98)}).doit())
        return sp.Piecewise((normal, S.f_ck <= 50), (high(), S.f_ck <= 90), (last, True), evaluate=False)

    return Formula(symbol, branches, source)


f_cm = Formula(S.f_cm, S.f_ck + 8, _TABLE)
f_cd = Formula(S.f_cd, S.alpha_cc * S.f_ck / S.gamma_c, "EN 1992-1-1 (3.15)")
f_ctm = _by_class(S.f_ctm, 0.3 * S.f_ck ** sp.Rational(2, 3), lambda: 2.12 * sp.log(1 + S.f_cm / 10))
f_ctk = Formula(S.f_ctk, 0.7 * S.f_ctm, _TABLE)
f_ctd = Formula(S.f_ctd, S.f_ctk / S.gamma_c, "EN 1992-1-1 (3.16), with the recommended α_ct = 1")
E_cm = Formula(S.E_cm, lambda: 22000 * hold(S.f_cm / 10) ** 0.3, _TABLE)
E_c = Formula(S.E_c, 1.05 * S.E_cm, INITIAL_SLOPE)
E_eff = Formula(S.E_eff, S.E_cm / (1 + S.phi), "EN 1992-1-1 (7.20)")
eps_c1 = Formula(S.eps_c1, lambda: least(0.7 * S.f_cm**0.31, 2.8) / 1000, _TABLE)
eps_cu1 = _shape(S.eps_cu1, sp.Float(0.0035), lambda: hold(2.8 + 27 * hold(hold(98 - S.f_cm) / 100) ** 4) / 1000)
eps_cu2 = _shape(S.eps_cu2, sp.Float(0.0035), lambda: hold(2.6 + 35 * hold(hold(90 - S.f_ck) / 100) ** 4) / 1000)
# At C90 the fitted formula overshoots ε_cu2 by 0.0005 ‰, where the table prints both as 2.6 ‰: hence the cap.
eps_c2 = _shape(S.eps_c2, sp.Float(0.002), lambda: least(2 + 0.085 * hold(S.f_ck - 50) ** 0.53, 2.6) / 1000)
n = _shape(S.n, sp.Integer(2), lambda: 1.4 + 23.4 * hold(hold(90 - S.f_ck) / 100) ** 4)
eps_c3 = _shape(S.eps_c3, sp.Float(0.00175), lambda: hold(1.75 + 0.55 * hold(S.f_ck - 50) / 40) / 1000)
eps_cu3 = Formula(S.eps_cu3, lambda: eps_cu2.written, _TABLE)
lambda_b = _shape(S.lambda_b, sp.Float(0.8), lambda: 0.8 - hold(S.f_ck - 50) / 400, "EN 1992-1-1 (3.19), (3.20)")
eta_b = _shape(S.eta_b, sp.Integer(1), lambda: 1 - hold(S.f_ck - 50) / 200, "EN 1992-1-1 (3.21), (3.22)")

f_yd = Formula(S.f_yd, S.f_yk / S.gamma_s, Cited("EN 1992-1-1 3.2.7", f"{CODE_2023} (5.11)"))
eps_yd = Formula(S.eps_yd, S.f_yd / S.E_s, STEEL_DIAGRAM)
