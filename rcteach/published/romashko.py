"""Romashko and Romashko-Maistruk: the universal concrete diagram."""

from typing import Any

from ..derive import laws
from ..working.roots import root
from ..working.sheet import Sheet, evaluate
from .printed import Printed


def _moduli(table: Printed) -> dict[str, Any]:
    strength, secant, initial = map(table.column, table.columns[:3])

    def mismatch(guess: Any) -> Any:
        peak = strength / guess + (140 - 0.7 * strength) * 1e-5
        return evaluate(laws.initial_modulus, {"f_cm": strength, "E_cm": secant, "eps_c1": peak}) - guess

    derived = root(mismatch, secant, 2 * secant)
    return {row: [None, None, *values] for row, *values in zip(table.rows, derived, initial / secant, strict=True)}


def _prisms(table: Printed) -> dict[str, Any]:
    strength, secant, initial, _ = Printed.load("romashko-1").numbers("C25/30")
    strain = table.column(table.columns[0]) * 1e-5
    stress = Sheet(f_cm=strength, E_c=initial, eps_c1=strain[0], eps_c=strain).run(
        laws.plasticity, laws.relative_strain, laws.universal
    )
    return {
        row: [183.7 * (1 + float(row) * 200e3 / secant), sigma, sigma / strength]
        for row, sigma in zip(table.rows, stress, strict=True)
    }


TABLES = {"romashko-1": _moduli, "romashko-2": _prisms}
