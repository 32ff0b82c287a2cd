"""Seniūnas: curvature by STR, EC2 and the effective modulus method."""

from typing import Any

import numpy as np

from ..derive import curvature as F
from ..materials import Concrete, Steel
from ..section import Section
from ..units import kNm
from ..working.checks import Number
from ..working.sheet import evaluate
from .printed import Printed

MOMENT = 148.5 * kNm
SHARES = np.array([1, 0.85, 0.7])  # of the first beam's steel, and of its prestress


def beam(fck: Number, rho: Number) -> Section:
    """The beam of the paper's studies, with ρ in per cent."""
    return Section.rectangle(180, 500, 450, rho / 100 * 180 * 450, Concrete(fck), Steel(400))


def weights(ratio: Number) -> tuple[Number, Number]:
    """ζ and ψ_s under a long-term load, at M_cr/M = `ratio`."""
    return evaluate(F.long_zeta, {"m": ratio}), evaluate(F.long_psi, {"m": ratio})


def parabola() -> np.ndarray:
    """Equation (15) refitted: ψ_s against ζ by least squares over M_cr/M = 0, 0.01, …, 1."""
    return np.polyfit(*weights(np.linspace(0, 1, 101)), 2)


def _stiffening(table: Printed) -> dict[str, Any]:
    zeta, psi = weights(np.linspace(0, 1, 401))
    worst = np.max(np.abs(np.polyval(parabola(), zeta) / psi - 1)) * 100
    values = [psi.min(), zeta.min(), *map(float, F.landmarks()), *parabola(), worst]
    return {row: [value] for row, value in zip(table.rows, values, strict=True)}


def _beams(table: Printed) -> dict[str, Any]:
    area, force = table.numbers("A_s, cm²")[0], table.numbers("P, kN")[0]
    bars = 3 * np.pi * 2.5**2 / 4
    return dict(zip(table.rows, [SHARES * bars, SHARES * area / (18 * 45) * 1e3, SHARES * force], strict=True))


def _slabs(table: Printed) -> dict[str, Any]:
    return {row: [None] * 3 + list((table.numbers(row)[1:3] / table.numbers(row)[0] - 1) * 100) for row in table.rows}


TABLES = {"stiffening": _stiffening, "study-beams": _beams, "slabs": _slabs}
