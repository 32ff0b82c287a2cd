"""The working of a design, as a student writes it in an exam.

The areas that were found say only which case applies. Each case then has its own hand method, and so confirms them.
Where there is none, the steel is found "by trial", and the section is checked with it.
"""

from copy import copy

import sympy as sp

from ..derive import bending as F
from ..derive import materials
from ..derive import section as geometry
from ..derive import symbols as S
from ..working.formula import Formula, Sym, greatest, hold
from ..working.sheet import Step
from .areas import Areas
from .blocks import LawSheet
from .limits import least_steel
from .parts import PLANE, Blocks, Pivot
from .script import check

_STEEL, _TRIAL = "moments about the tension steel", "by trial: see the check"
_SAME = Formula(S.A_s2, S.A_s, "equal rows")


def required_script(areas: Areas, M: float, xi_lim: float | None, symmetric: bool) -> list[Step | str]:
    """The lines for one case. `M` is the size of the moment that was given."""
    writer = _Script(areas, M)
    writer.materials()
    if areas.N:
        writer.actions()
    if symmetric:
        writer.equal_rows()
    else:
        writer.unequal_rows(xi_lim)
    writer.limits(column=symmetric and areas.N > 0)
    return writer.sheet.lines


class _Script:
    def __init__(self, areas: Areas, M: float) -> None:
        self.areas, self.solver, self.section = areas, areas.solver, areas.solver.section
        steel, given = self.section.steel, dict(self.section.given, d=areas.d, d_2=areas.d2, M=M, N=areas.N)
        self.sheet = LawSheet(self.solver.law, self.section.concrete, **given, sigma_s2=0.0)
        self.sheet.update(f_yk=steel.fyk, gamma_s=steel.gamma_s, E_s=steel.Es)
        self.M = S.M  # The moment that is still to be carried.
        self.renamed: dict[Sym, Sym] = {}

    def run(self, *formulas: Formula) -> None:
        """Run formulas of a rectangle under M, in the law's own symbols and for the part that is being designed."""
        for formula in formulas:
            beta = self.depth / 2 if formula is F.design_depth else self.beta  # There λ cancels.
            own = {F.eps_cu: self.sheet.ultimate, F.alpha: self.alpha, F.beta: beta, S.M: self.M}
            for old, new in (own | self.renamed).items():
                formula = formula.using(old, new)
            self.sheet.run(formula)

    def materials(self) -> None:
        sheet = self.sheet
        sheet.heading("Materials")
        sheet.need(S.f_cd)
        sheet.run(materials.f_yd, materials.eps_yd)
        sheet.need(sheet.ultimate)
        if sheet.rectangular:
            self.share, self.depth, self.beta = sheet.block_shape()
            self.alpha = self.share * self.depth
            sheet.describe_block()
        else:
            sheet.add(*sheet.coefficients(sheet.ultimate, sheet.law.ultimate))
            self.alpha, self.depth, self.beta = F.alpha * sheet.strength / S.f_cd, 2 * F.beta, F.beta

    def actions(self) -> None:
        self.sheet.heading("The design moment")
        self.sheet.say("N acts at the centroid of the concrete, and M is about it. Compression is positive.")
        self.sheet.run(F.centroid(bool(self.section.flange), self.solver.sign < 0))
        if self.areas.N > 0:
            self.sheet.run(F.least_eccentricity, F.line(F.M_Ed, greatest(S.M, S.N * F.e_0), F.ECCENTRICITY))
            self.M = F.M_Ed

    def unequal_rows(self, xi_lim: float | None) -> None:
        areas, sheet = self.areas, self.sheet
        if areas.N:
            sheet.run(F.line(F.M_s, self.M + S.N * hold(S.d - S.y_g), _STEEL))
            self.M = F.M_s
        if areas.M_s < 0:
            sheet.heading("Steel")
            sheet.say("M_s is negative, so N pulls between the two rows. They share it, and the concrete is idle.")
            sheet.run(F.line(S.A_s2, -F.M_s / (S.f_yd * hold(S.d - S.d_2)), _STEEL))
            sheet.run(F.line(S.A_s, -S.N / S.f_yd - S.A_s2, "equilibrium"))
            return
        if areas.N:
            sheet.say("Move N to the tension steel. Then design a beam for M_s, and let that steel take N.")
        others = self.flange() if self.section.flange else []
        self.rectangle(xi_lim, [*others, -S.N] if areas.N else others)
        if areas.pressed:
            self.without_tension()

    def flange(self) -> list[sp.Expr]:
        """Leave a rectangle to be designed, and give the force in the overhangs, if they are taken apart."""
        sheet, solver = self.sheet, self.solver
        top, kappa = solver.ultimate_plane(self.areas.at(self.areas.beam_xi))
        blocks = Blocks(solver, top, kappa, Pivot(sheet.ultimate, sp.S.Zero), sheet)
        sheet.heading("The flange")
        if not blocks.tee and blocks.depth <= solver.h - blocks.h_f:
            sheet.say("No flange is compressed beside the web, so this is a rectangle of width b.")
            return []
        if blocks.tee:
            force = blocks.stress * (1 if sheet.rectangular else F.alpha) * S.b_f * S.h_f
            arm = hold(S.d - (S.h_f / 2 if sheet.rectangular else F.beta * S.h_f))
            within = sheet.run(F.line(F.M_full, force * arm, "a block that just fills the flange")) >= self.areas.M_s
            facts = f"{self.M.label} {'≤' if within else '>'} M_full"
            if blocks.depth <= blocks.h_f:
                why = f"{facts}, so" if within else f"{facts}, but ξ_lim keeps x so shallow that"
                sheet.say(f"{why} the block stays in the flange. Design a rectangle of width b_f.")
                self.renamed = {S.b: S.b_f}
                return []
            sheet.say(f"{facts}, so the block reaches into the web. The overhangs carry their part first.")
        if blocks.tee and (sheet.rectangular or blocks.flange_is_flat()):
            if not sheet.rectangular:
                sheet.say(f"The x below strains the whole flange past {sheet.peak.label}, so it is all at f_cd.")
            sheet.add(blocks.overhang().force)
            depth = S.h_f / 2
        else:
            sheet.say("The overhangs' force depends on x, so try values of x until the lines below give it back.")
            overhangs = copy(solver)
            overhangs.strips = solver.strips[1:]
            force, moment = overhangs.concrete(top, kappa)
            sheet.put(S.x, blocks.x, "by trial")
            sheet.put(F.F_f, force, "∫σ·(b_f − b) dy over the flange")
            sheet.put(depth := F.a_f, moment / force, "centroid of that force")
        sheet.run(F.line(F.M_w, self.M - F.F_f * hold(S.d - depth), _STEEL))
        self.M, self.renamed = F.M_w, {F.alpha_m: F.alpha_web, S.z: F.z_web}
        return [F.F_f]

    def rectangle(self, xi_lim: float | None, others: list[sp.Expr]) -> None:
        """`others` are further forces that the tension steel must balance."""
        sheet = self.sheet
        sheet.heading("Can the concrete take the moment alone?")
        self.run(F.demand, F.yield_limit if xi_lim is None else F.balanced_limit)
        if xi_lim is not None:
            sheet.put(F.xi_lim, min(xi_lim, sheet["xi_bal"]), "chosen, and not above ξ_bal")
        self.run(F.capacity)
        sheet.heading("Neutral axis and lever arm")
        self.run(F.design_depth, geometry.x, F.design_z)
        sheet.heading("Steel")
        if self.areas.doubly:
            self.run(F.top_stress)
        bottom = F.bottom_steel.written + sum(force / S.f_yd for force in others)
        self.run(F.top_steel, F.line(S.A_s, bottom, F.bottom_steel.source))

    def equal_rows(self) -> None:
        areas, sheet = self.areas, self.sheet
        sheet.heading("Equal rows")
        if areas.plain:
            return self.without_steel()
        if areas.N > 0:
            sheet.say("If both rows yield, their forces cancel, and the concrete alone carries N.")
            self.run(F.axis_under_N)
            if self.both_yield():
                self.run(F.concrete_moment, F.each_row, _SAME)
                return
        sheet.say("The true x depends on the steel. Read ω from a design chart, or try areas until one is enough.")
        self.run(*F.chart_point)
        sheet.put(F.omega, 2 * areas.As * sheet["f_yd"] / (sheet["A_c"] * sheet["f_cd"]), _TRIAL)
        sheet.run(F.chart_steel, F.line(S.A_s, F.A_tot / 2, _SAME.source), _SAME)
        self.check()

    def both_yield(self) -> bool:
        sheet = self.sheet
        if sheet["x"] >= sheet["d"]:
            sheet.say("x ≥ d, so the far row is not even stretched, and this x is wrong.")
            return False
        pivot, near = Pivot(sheet.ultimate, sp.S.Zero), F.numbered(S.eps_s, "2")
        strains = [
            sheet.run(F.line(S.eps_s, pivot.at(S.d, True), PLANE)),
            sheet.run(F.line(near, pivot.at(S.d_2), PLANE)),
        ]
        both = min(strains) >= sheet["eps_yd"]
        sheet.say("Both reach ε_yd, as assumed." if both else "They do not both reach ε_yd, so this x is wrong.")
        return both

    def without_tension(self) -> None:
        areas, sheet = self.areas, self.sheet
        sheet.heading("Without tension steel")
        sheet.say("A negative A_s means that no steel has to pull, and that x is deeper than we took it.")
        if areas.plain:
            return self.without_steel()
        if areas.As:
            sheet.say("Even with all the concrete at its strength, the far row must push too.")
        sheet.put(S.A_s, areas.As, _TRIAL if areas.As else "none is needed")
        sheet.put(S.A_s2, areas.As2, _TRIAL)
        self.check()

    def without_steel(self) -> None:
        sheet = self.sheet
        if self.areas.t <= 2 and not self.section.flange:
            self.run(F.centroid(False, False), F.axis_under_N, F.concrete_moment)
        else:
            sheet.put(F.M_c, self.areas.M_c, "the moment of resistance under N, without bars")
        sheet.say("M_c is at least the design moment, so the concrete is enough by itself.")
        for area in (S.A_s, S.A_s2):
            sheet.put(area, 0.0, "none is needed")

    def check(self) -> None:
        areas, sheet, solver = self.areas, self.sheet, copy(self.solver)
        sheet.say("Now check that this steel resists the design moment under N.")
        solver.bars, solver.d = [(sheet["A_s"], areas.d), (sheet["A_s2"], areas.d2)], areas.d
        sheet.quote(check(solver, *solver.ultimate_plane(areas.t), areas.N))

    def limits(self, column: bool) -> None:
        sheet, section = self.sheet, self.section
        sheet.heading("Least and most steel")
        if column:
            sheet.run(F.least_column_steel.using(S.A_c, S.b * S.h), F.line(F.A_min, F.A_least / 2, "at each face"))
        else:
            sheet.need(S.f_ctm)
            sheet.quote(least_steel(section, self.areas.d, self.solver.sign < 0))
        if section.concrete.edition == 2023:
            kept = "A column's limits are kept from the 2004 edition, as those of 2023 are unconfirmed."
            sheet.say(kept if column else "The most steel is kept from the 2004 edition, as more can hardly be built.")
        if section.flange:
            sheet.run(geometry.A_c, F.most_of_any_shape)
        else:
            sheet.run(F.most_column_steel if column else F.most_steel)
