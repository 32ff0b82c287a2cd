"""The hand method for a rectangle: table 3, the design aid made from it, and the steel that a moment needs."""

from collections.abc import Callable

import numpy as np

from ..derive import bending as F
from ..derive import materials
from ..derive import section as geometry
from ..derive import symbols as S
from ..materials import Concrete, Steel
from ..results import Result, Table, display, result, shown
from ..section import Section
from ..working import checks
from ..working.checks import Number
from ..working.formula import Formula, Sym
from ..working.sheet import evaluate
from ..working.typeset import quantity
from .blocks import LawSheet
from .laws import Law, curve
from .limits import ductility_note, least_steel


@result
class ZoneParameters(Result):
    xi: Number = shown(S.xi)
    zone: str = shown("strain zone")
    w: Number = shown(F.w)
    zeta: Number = shown(F.zeta)
    alpha_m: Number = shown(F.alpha_m)
    eps_c: Number = shown(S.eps_c)
    eps_s: Number = shown(S.eps_s)
    k_s1: Number = shown(F.k_s1)
    xi_lim: Number = shown(F.xi_lim)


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
    xi: Number,
    h_over_d: Number = 1.1,
    concrete: Concrete | None = None,
    steel: Steel | None = None,
    eps_ud: Number = 0.01,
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
    xi: Number = None,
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


@result
class RequiredSteel(Result):
    As: Number = shown(S.A_s)
    As2: Number = shown(S.A_s2)
    As_min: Number = shown(F.A_min)
    alpha_m: Number = shown(F.alpha_m)
    xi: Number = shown(S.xi)
    xi_lim: Number = shown(F.xi_lim)
    z: Number = shown(Sym("z", "z", "mm", "lever arm of the concrete's force"))


def _moment(outline: Section, M: Number) -> Number:
    with checks.collect_warnings():
        M = checks.MOMENT("M", M)
    largest = np.max(np.abs(M))
    if 0 < largest < 0.02 * np.min(outline.b * outline.h**2):
        checks.warn(
            f"M = {largest:g} N·mm is only {quantity(largest, 'kN·m')}. "
            f"Moments are in N·mm: for {largest:g} kN·m, write {largest:g} * kNm."
        )
    return M


def _block(sheet: LawSheet) -> Callable[[Formula], Formula]:
    """Put the law's block on the sheet, and give a function that writes a formula in that law's own symbols."""
    if sheet.rectangular:
        share, depth, half = sheet.block_shape()
        alpha = share * depth
        sheet.describe_block()
    else:
        sheet.add(*sheet.coefficients(sheet.ultimate, sheet.law.ultimate))
        alpha, depth, half = F.alpha * sheet.strength / S.f_cd, 2 * F.beta, F.beta

    def suited(formula: Formula) -> Formula:
        beta = depth / 2 if formula is F.design_depth else half  # There λ cancels.
        return formula.using(F.eps_cu, sheet.ultimate).using(F.alpha, alpha).using(F.beta, beta)

    return suited


def required_steel(
    b: Number,
    h: Number,
    d: Number,
    M: Number,
    concrete: Concrete,
    steel: Steel,
    d2: Number = None,
    law: str | Law = "parabola-rectangle",
    xi_lim: Number = None,
) -> RequiredSteel:
    """The steel that a rectangle needs for the design moment `M`, working at f_yd.

    Above `xi_lim`, by default the ξ at which the tension steel just yields, it adds compression steel at the depth
    `d2` (h − d unless given). A negative `M` is hogging: `d` and `d2` are then measured up from the bottom.
    """
    with checks.collect_warnings():  # The bars are a stand-in: this checks the rest.
        outline = Section.rectangle(b, h, d, 0.1, concrete, steel)
    M, d2 = _moment(outline, M), outline.h - outline.d if d2 is None else checks.SMALL_LENGTH("d2", d2)
    outline.sweep_shape(M=M, d2=d2)
    chosen = curve(law, concrete)
    if not chosen.design:
        raise ValueError(f"law = {law!r} has no partial factor, so it cannot design steel. Try 'parabola-rectangle'.")
    sheet = LawSheet(chosen, concrete, **outline.sheet(M=abs(M), d_2=d2, sigma_s2=0.0))
    sheet.notes += outline.steel.notes_in(concrete)
    if checks.anywhere(M < 0):
        sheet.notes.append("A negative M is hogging: A_s goes at the top, and depths are measured up from the bottom.")
    sheet.heading("Materials")
    sheet.need(S.f_cd)
    sheet.run(materials.f_yd, materials.eps_yd)
    sheet.need(sheet.ultimate)
    suited = _block(sheet)
    sheet.heading("Can the concrete take the moment alone?")
    sheet.run(F.demand)
    at_yield = sheet.run(suited(F.yield_limit if xi_lim is None else F.balanced_limit))
    if xi_lim is not None:
        xi_lim = checks.Range("", 0.1, 1, (("%", 0.01),))("xi_lim", xi_lim)
        outline.sweep_shape(M=M, xi_lim=xi_lim)
        checks.refuse(
            xi_lim > at_yield,
            lambda given, most: f"xi_lim = {given:g} leaves the steel unyielded: it must be from 0.1 to {most:.4f}.",
            xi_lim,
            at_yield,
        )
        sheet.put(F.xi_lim, xi_lim, "chosen, and not above ξ_bal")
    sheet.run(suited(F.capacity))
    sheet.heading("Neutral axis and lever arm")
    sheet.run(suited(F.design_depth), geometry.x, suited(F.design_z))
    sheet.heading("Steel")
    if np.any(doubly := sheet["alpha_m"] > sheet["alpha_lim"]):
        checks.refuse(
            doubly & (d2 >= sheet["x"]),
            lambda d2, x: f"d2 = {d2:g} mm puts the compression steel in tension: it must be from 2 to {x:.0f} mm.",
            d2,
            sheet["x"],
        )
        sheet.run(suited(F.top_stress))
    sheet.run(F.top_steel, suited(F.bottom_steel))
    sheet.heading("Least and most steel")
    sheet.need(S.f_ctm)
    sheet.quote(least := least_steel(outline, outline.d))
    if concrete.edition == 2023:
        sheet.say("The most steel is kept from the 2004 edition, as more can hardly be built.")
    sheet.run(F.most_steel)
    needed = np.maximum(sheet["A_s"], sheet["A_s2"])
    checks.refuse(
        needed > sheet["A_max"],
        lambda M, needed, most: (
            f"M = {quantity(M, 'kN·m')} is beyond this section: it would need {quantity(needed, 'mm²')} of steel, and "
            f"{sheet.cite(F.most_steel.source)} allows from 0 to {quantity(most, 'mm²')}. Make the section deeper."
        ),
        M,
        needed,
        sheet["A_max"],
    )
    if checks.anywhere(sheet["A_s"] < least["A_min"]):
        sheet.notes.append("A_s is below A_s,min, so provide A_s,min.")
    sheet.notes += ductility_note(sheet["xi"], concrete.fck, "Deepen it, or give that limit as xi_lim.")
    return RequiredSteel(
        title=f"Steel required by {chosen.name}",
        sheet=sheet,
        As=sheet["A_s"],
        As2=sheet["A_s2"],
        As_min=least["A_min"],
        **sheet.pick("alpha_m", "xi", "xi_lim", "z"),
    )
