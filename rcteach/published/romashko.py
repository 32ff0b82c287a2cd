"""Romashko and Romashko-Maistruk: the universal concrete diagram."""

from typing import Any

from ..derive import laws
from ..working.checks import Number
from ..working.roots import root
from ..working.sheet import Sheet, evaluate
from .printed import Printed


def initial_modulus(strength: Number, secant: Number) -> Number:
    """E_c0 by (5). The paper prints no ε_c1, and the rule for it here is recalled and not confirmed."""

    def mismatch(guess: Any) -> Any:
        peak = strength / guess + (140 - 0.7 * strength) * 1e-5
        return evaluate(laws.initial_modulus, {"f_cm": strength, "E_cm": secant, "eps_c1": peak}) - guess

    return root(mismatch, secant, 2 * secant)


def ultimate_strain(rho: Number) -> Number:
    """ε_cu of table 2's prisms in 10⁻⁵, by our back-calculation."""
    return 183.7 * (1 + rho * 200e3 / Printed.load("romashko-1").numbers("C25/30")[1])


def stress(strain: Number) -> tuple[Number, Number]:
    """σ of table 2's concrete at a strain in 10⁻⁵, in MPa and over the strength."""
    strength, _, initial, _ = Printed.load("romashko-1").numbers("C25/30")
    peak = Printed.load("romashko-2").numbers("0")[0]
    sheet = Sheet(f_cm=strength, E_c=initial, eps_c1=peak * 1e-5, eps_c=strain * 1e-5)
    sigma = sheet.run(laws.plasticity, laws.relative_strain, laws.universal)
    return sigma, sigma / strength


def _moduli(table: Printed) -> dict[str, Any]:
    strength, secant, initial = map(table.column, table.columns[:3])
    rows = zip(table.rows, initial_modulus(strength, secant), initial / secant, strict=True)
    return {row: [None, None, *values] for row, *values in rows}


def _prisms(table: Printed) -> dict[str, Any]:
    return {row: [ultimate_strain(float(row)), *stress(table.numbers(row)[0])] for row in table.rows}


TABLES = {"romashko-1": _moduli, "romashko-2": _prisms}
