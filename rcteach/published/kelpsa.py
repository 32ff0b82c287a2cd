"""Kelpša and Augonis: shear by STR and EC2."""

from functools import cache
from typing import Any

import sympy as sp

from .. import shear
from ..derive import shear as F
from ..derive import symbols as S
from ..materials import Concrete, Steel
from ..reinforcement import Stirrups
from ..section import Section
from ..working.checks import Number
from ..working.sheet import evaluate
from .printed import Printed


def beam(fck: Number = 20, d: Number = 360, rho: Number = 1.0) -> Section:
    """The paper's beam, with ρ in per cent."""
    return Section.rectangle(300, d + 40, d, rho / 100 * 300 * d, Concrete(fck), Steel(400))


def stirrups(s: Number = 100) -> Stirrups:
    return Stirrups(157, s, 400)


@cache
def printed_cubic() -> sp.Expr:
    """The left side of equation (13), as the paper has it."""
    names = {"cotθ": F.cot_theta, "v_c": F.v_c, "v_sw": F.v_sw, "q": F.q}
    return sp.parse_expr(Printed.load("shear-equations").cells("(13) stirrups, q·d")[0], names)


def _example(table: Printed) -> dict[str, Any]:
    exact, chart = shear.by_ec2(beam(), stirrups()), shear.by_chart(beam(), stirrups())
    flattest = evaluate(F.angle, {"cot_theta": F.COT_RANGE[1]})
    values = [
        flattest,
        *chart.sheet.pick("C_c", "C_s").values(),
        chart.k_c / 1e3,
        chart.k_s / 1e3,
        exact.V_Rd / 1e3,
        exact.theta,
    ]
    return {row: [value] for row, value in zip(table.rows, values, strict=True)}


def _equations(table: Printed) -> dict[str, Any]:
    vertical, bent, unloaded = {F.v_a: 0, F.cot_beta: 0}, {F.v_sw: 0, F.cot_beta: F.cos_a / F.sin_a}, {F.q: 0}
    lever = sp.nsimplify(F.lever_arm.expr, rational=True)

    def cubic(relief: str, case: dict[Any, Any], scale: Any = 1) -> sp.Expr:
        return sp.collect(sp.expand(scale * F.cubic(relief).subs(case).subs(S.z, lever)), F.cot_theta)

    def by_cot_alpha(equation: sp.Expr) -> sp.Expr:
        """The paper takes cot α out of the term that has no cot θ."""
        constant, rest = equation.as_independent(F.cot_theta, as_Add=True)
        gathered = sp.collect(constant.subs(F.cos_a, F.sin_a * F.cot_beta), F.cot_beta)
        return rest + gathered.subs(F.cot_beta, F.cos_a / F.sin_a)

    values = [
        F.quadratic_root(cubic("d", vertical | unloaded)),
        cubic("d", vertical, lever / S.d),
        sp.sqrt(sp.together(F.quadratic_root(cubic("l", vertical)) ** 2), evaluate=False),
        F.RELIEF["d"].expr,
        F.quadratic_root(F.tie_curve.expr - F.strut_curve.expr),
        F.quadratic_root(cubic("d", bent | unloaded)),
        by_cot_alpha(cubic("d", bent, lever / S.d)),
        by_cot_alpha(cubic("l", bent)),
        cubic("d", unloaded),
    ]
    return {row: [value] for row, value in zip(table.rows, values, strict=True)}


TABLES = {"shear-example": _example, "shear-equations": _equations}
