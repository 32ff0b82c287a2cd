"""Kovaitis, Užgrindis and Židonis: service strains by the ZI method."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from .. import service
from ..derive import laws, materials
from ..derive import section as geometry
from ..derive import service as F
from ..derive import symbols as S
from ..materials import Concrete, Steel
from ..section import Section
from ..units import kNm
from ..working.checks import Number
from ..working.formula import Formula
from ..working.sheet import evaluate
from .printed import Printed

STRENGTHS, RATIOS = (12, 25, 50), (0.44, 1.01, 1.60, 2.13)
# The moment equation (18) is ξ² − u·ξ + w/ε_c = 0.
_U = sp.cancel(-1 / (F.zi_z.expr / S.d).diff(S.xi))
_W = sp.cancel(F.zi_eps_c.expr * S.xi * S.z / S.d) * _U


def beam(fck: Number, rho: Number) -> Section:
    """The paper's beam, with ρ in per cent. The paper names no steel; its M_Rd values point to S400."""
    return Section.rectangle(200, 500, 460, rho / 100 * 200 * 460, Concrete(fck), Steel(400))


def moment(fck: Number, rho: Number) -> Number:
    """The paper's service moment in its twelve cases, and on straight lines between them."""
    printed = Printed.load("zi-2").numbers("M, kN·m").reshape(len(STRENGTHS), -1)
    shares = (np.interp(fck, STRENGTHS, one) for one in np.eye(len(STRENGTHS)))
    return sum(share * np.interp(rho, RATIOS, row) for share, row in zip(shares, printed, strict=True)) * kNm


def _run(values: dict[str, Any], *formulas: Formula) -> dict[str, Any]:
    for formula in formulas:
        values[formula.symbol.name] = evaluate(formula, values)
    return values


def law(fck: Number) -> dict[str, Any]:
    """The constants of the cubic law, by their symbols' names."""
    concrete = (materials.f_cm, materials.E_cm, materials.E_c, materials.eps_c1)
    return _run({"f_ck": fck}, *concrete, laws.secant_ratio, laws.cubic_c1, laws.cubic_c2)


def omegas(eta: Number, c_1: Number, c_2: Number) -> np.ndarray:
    return np.array([evaluate(f, dict(eta=eta, c_1=c_1, c_2=c_2)) for f in (F.zi_omega_nc, F.zi_omega_mc)])


def cycle(fck: Number, rho: Number, count: int, omegas: Callable[..., np.ndarray] = omegas) -> dict[str, Any]:
    """The paper's beam after so many cycles, as `service.by_zi` gives it, but with any ω-coefficients."""
    values = law(fck) | dict(b=200, d=460, rho=rho / 100, E_s=Steel().Es, gamma_Fk=1.3, M=moment(fck, rho))
    for number in range(count):
        values["eta"] = evaluate(laws.relative_strain, values) if number else np.ones_like(values["c_1"])
        values["omega_nc"], values["omega_mc"] = omegas(values["eta"], values["c_1"], values["c_2"])
        _run(values, F.zi_s, F.zi_xi, geometry.x, F.zi_z, F.zi_eps_c, geometry.steel_strain)
        if not np.all(np.isfinite(values["eps_s"]) & (values["omega_nc"] > 0)):
            raise ValueError("These ω-coefficients leave the concrete no force, so nothing balances the steel.")
    return values


def _equations(table: Printed) -> dict[str, Any]:
    formulas = (laws.cubic_c1, laws.cubic_c2, F.zi_omega_nc, F.zi_omega_mc, F.zi_s)
    return {row: [expr] for row, expr in zip(table.rows, [*(f.expr for f in formulas), _U], strict=True)}


def _concrete(table: Printed) -> dict[str, Any]:
    section = beam(table.numbers("f_ck, MPa"), 1)
    sheet = service.by_zi(section, 50 * kNm, cycles=1).sheet
    values = [
        sheet["f_cm"],
        sheet["E_cm"] / 1e3,
        sheet["E_c"] / 1e3,
        sheet["eps_c1"] * 1e3,
        section.concrete.eps_cu1 * 1e3,
    ]
    values += sheet.pick("nu_c1", "c_1", "c_2", "omega_nc", "omega_mc").values()
    return dict(zip(list(table.rows)[1:], values, strict=True))


def _strains(table: Printed) -> dict[str, Any]:
    inputs = Printed.load("zi-2")
    columns = []
    cases = (np.repeat(STRENGTHS, 4), inputs.numbers("ρ, %"), inputs.numbers("M, kN·m"), table.numbers("cycles"))
    for fck, rho, M, cycles in zip(*cases, strict=True):
        both = service.by_str(beam(fck, rho), M * kNm), service.by_zi(beam(fck, rho), M * kNm, cycles)
        by_str, by_zi = (
            np.array([r.xi, r.x / 1e3, r.z / 1e3, r.eps_c * 1e3, r.eps_s * 1e3, (r.eps_c + r.eps_s) * 1e3])
            for r in both
        )
        columns.append(np.column_stack([by_str, by_zi, by_str / by_zi]).ravel())
    rows = dict(zip(list(table.rows)[-19:-1], np.transpose(columns), strict=True))
    return rows | ({} if table is inputs else {row: inputs.numbers(row) for row in ("M_Rd, kN·m", "M, kN·m")})


def _example(table: Printed) -> dict[str, Any]:
    section, (M,) = beam(25, 1.01), table.numbers("M, kN·m") * kNm
    by_str, first, third = service.by_str(section, M), service.by_zi(section, M, 1), service.by_zi(section, M, 3)
    sheet = first.sheet
    values = [
        *(sheet["eps_c1"] * 1e3, section.As / 1e6, None, None, sheet["E_cm"] / 1e3),
        *by_str.sheet.pick("alpha_e", "delta").values(),
        *(by_str.xi, by_str.x / 1e3, by_str.z / 1e3, by_str.eps_c, by_str.eps_s, M / (section.b * section.d)),
        *sheet.pick("nu_c1", "c_1", "c_2", "omega_nc", "omega_mc", "s").values(),
        *(evaluate(_U, sheet), evaluate(_W, sheet), first.xi, first.z / 1e3, first.eps_c, first.eps_s, sheet["eps_c1"]),
        third.eps_c / third.history[1].eps_c - 1,
        *(third.xi, third.x / 1e3, third.z / 1e3, third.eps_c * 1e3, third.eps_s * 1e3),
    ]
    return {row: [value] for row, value in zip(table.rows, values, strict=True)}


TABLES = {"zi-equations": _equations, "zi-1": _concrete, "zi-2": _strains, "zi-3": _strains, "zi-example": _example}
