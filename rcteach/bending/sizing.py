"""Table 3 in numbers: the block in each strain zone, and the design aid made from it."""

import numpy as np

from ..derive import bending as F
from ..derive import section as geometry
from ..derive import symbols as S
from ..materials import Concrete, Steel
from ..results import Result, Table, display, result, shown
from ..working import checks
from ..working.checks import Given, Value
from ..working.sheet import evaluate


@result
class ZoneParameters(Result):
    xi: Value = shown(S.xi)
    zone: str = shown("strain zone")
    w: Value = shown(F.w)
    zeta: Value = shown(F.zeta)
    alpha_m: Value = shown(F.alpha_m)
    eps_c: Value = shown(S.eps_c)
    eps_s: Value = shown(S.eps_s)
    k_s1: Value = shown(F.k_s1)
    xi_lim: Value = shown(F.xi_lim)


@result
class DesignTable(ZoneParameters):
    def _table(self) -> Table:
        columns = (self.xi, self.w, self.zeta, self.alpha_m, self.eps_c * 1e3, self.eps_s * 1e3, self.k_s1)
        rows = [
            (
                zone,
                *(
                    f"{round(value, 9) + 0:.{places}f}"
                    for value, places in zip(row, (3, 4, 4, 4, 2, 2, 3), strict=True)
                ),
            )
            for zone, *row in zip(np.ravel(self.zone), *map(np.ravel, columns), strict=True)
        ]
        return Table(self.title, rows, ("zone", "ξ", "w", "ζ", "α_m", "ε_c, ‰", "ε_s, ‰", "k_s1"), self.notes)


def zone_parameters(
    xi: Given,
    h_over_d: Given = 1.1,
    concrete: Concrete | None = None,
    steel: Steel | None = None,
    eps_ud: Given = 0.01,
) -> ZoneParameters:
    """w, ζ and α_m of the parabola-rectangle block at failure, when the neutral axis is at ξ = x/d.

    The defaults are table 3's: any class up to C50/60 and a steel strain limit of 10 ‰. The steel, B500 unless
    given, decides only where zone 2 ends.
    """
    concrete, steel = Concrete(25) if concrete is None else concrete, Steel() if steel is None else steel
    checks.instance("concrete", concrete, Concrete, "Concrete(fck=25)")
    checks.instance("steel", steel, Steel, "Steel(fyk=500)")
    steel = steel.beside(concrete)
    xi = checks.Range("", 0.001, 1000)("xi", xi)
    if np.ndim(xi) == 0 and xi > 10:
        checks.warn(
            f"xi = {xi:g} puts the neutral axis far below the section. ξ is x/d: for {xi:g} %, write {xi / 100:g}."
        )
    sheet = concrete.sheet(xi=xi, beta_h=checks.Range("", 1, 2)("h_over_d", h_over_d), p=0.0)
    sheet.update(eps_ud=checks.STRAIN.within(0.004, 0.2)("eps_ud", eps_ud), eps_yd=steel.eps_yd)
    checks.shape(xi=xi, h_over_d=sheet["beta_h"], eps_ud=sheet["eps_ud"], fck=concrete.fck, fyk=steel.eps_yd)
    checks.refuse(
        sheet["eps_ud"] < steel.eps_yd,
        lambda given, low: f"eps_ud = {given:g} is below the steel's yield strain: it must be from {low:.3g} to 0.2.",
        sheet["eps_ud"],
        steel.eps_yd,
    )
    sheet.update(eps_c2=concrete.eps_c2, eps_cu2=concrete.eps_cu2, n=concrete.n, alpha=0.0, beta=0.0)
    sheet.notes += [*concrete.notes, *steel.notes_in(concrete)]
    if np.all(steel.gamma_s == concrete.annex.gamma_s):
        sheet.state("gamma_s")
    limits = (evaluate(F.limit_1a, sheet), evaluate(F.limit_1b, sheet), sheet.run(F.limit_2), sheet["beta_h"])
    zone = np.array(F.ZONES)[sum(np.asarray(xi > limit * (1 + 1e-12), dtype=int) for limit in limits)]
    if zone.ndim == 0:
        sheet.say(f"ξ = {xi:.4g} lies in zone {zone}.")
    exact = bool((concrete.edition == 2023 or np.all(concrete.fck <= 50)) and np.all(sheet["eps_ud"] == 0.01))
    sheet.heading("Strains")
    sheet.run(F.zone_eps_c, geometry.steel_strain, F.steel_use)
    sheet.heading("The block")
    if np.any(zone == "4"):
        sheet.run(F.shortfall if exact else F.any_shortfall)
    if not exact and np.any(zone != "4"):
        sheet.run(F.line(S.eta, S.eps_c / S.eps_c2, "definition"), *F.power_block(S.n, None))
    sheet.run(*F.parameters(exact))
    names = ("xi", "w", "zeta", "alpha_m", "eps_c", "eps_s", "k_s1", "xi_lim")
    return ZoneParameters(title="The parabola-rectangle block at failure", sheet=sheet, zone=zone, **sheet.pick(*names))


def design_table(
    xi: Given | None = None,
    h_over_d: float = 1.1,
    concrete: Concrete | None = None,
    steel: Steel | None = None,
    eps_ud: float = 0.01,
) -> DesignTable:
    """`zone_parameters` laid out a row for each ξ: by default in steps of 0.05, with the zone limits among them."""
    if xi is None:
        sheet = zone_parameters(0.5, h_over_d, concrete, steel, eps_ud).sheet
        limits = [evaluate(limit, sheet) for limit in (F.limit_1a, F.limit_1b, F.limit_2)] + [sheet["beta_h"]]
        xi = np.union1d(np.round([*np.arange(1, 14) / 20, 0.8, 1, 1.5, 3], 12), np.hstack(limits))
    fields = vars(zone_parameters(xi, h_over_d, concrete, steel, eps_ud))
    fields["title"] = f"Design aid for the parabola-rectangle block, with ε_s limited to {display(eps_ud, '‰')}"
    return DesignTable(**fields)
