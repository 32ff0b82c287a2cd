"""The working for one strain plane, as a student writes it in an exam.

The solver's plane says only which case applies: what has yielded, and how deep the block is. The script then finds x
from that case's own equation, and so confirms the solver. Where the equation is worse than a quadratic it takes the
solver's x "by trial", and shows that the forces balance.
"""

import math
from collections.abc import Callable

import sympy as sp

from ..derive import bending as F
from ..derive import laws, materials
from ..derive import symbols as S
from ..working.branches import amount
from ..working.formula import Formula, Sym, hold
from ..working.national import CODE_2023, Cited
from ..working.printing import Plain
from ..working.sheet import Sheet, Step, evaluate
from .blocks import LawSheet
from .parts import BLOCK, PLANE, Blocks, Part, Pivot, Row, integrals, rows_of
from .plane import Solver

_BALANCE, _FIGURE = "the forces balance", materials.STEEL_DIAGRAM
_LIMIT = Cited("the limit in use, EN 1992-1-1 3.2.7(2)", f"the limit in use, {CODE_2023} 5.2.4(2)")
_ENDLESS = 1e5  # A strain that stands for infinity: that of bars in pure tension, if they have no limit.


def script(solver: Solver, top: float, kappa: float, N: float, moment: Sym, how: str = "") -> list[Step | str]:
    """The lines that lead to `moment`. `how` says where the strain comes from, unless it is at some limit."""
    writer = _Script(solver, top, kappa, N, moment)
    writer.data()
    writer.plane(how)
    return writer.sheet.lines


def check(solver: Solver, top: float, kappa: float, N: float) -> Sheet:
    """The working for M_Rd, to follow a design that has already stated the data and the materials."""
    writer = _Script(solver, top, kappa, N, S.M_Rd)
    writer.data()
    writer.sheet, writer.guessing = writer.sheet.fork(), False
    writer.rows = [row for row in writer.rows if writer.sheet[row.symbol(S.A_s).name]]
    writer.plane("")
    return writer.sheet


def _same(one: float, other: float | None) -> bool:
    return other is not None and math.isclose(one, other, rel_tol=1e-8)


class _Script:
    def __init__(self, solver: Solver, top: float, kappa: float, N: float, moment: Sym) -> None:
        self.solver, self.top, self.kappa, self.moment = solver, float(top), float(kappa), moment
        section, steel = solver.section, solver.section.steel
        if abs(N) < 1e-10 * solver.law.strength * section.given["A_c"]:
            N = 0.0
        self.sheet = sheet = LawSheet(solver.law, section.concrete, **section.given, N=float(N))
        sheet.update(f_yk=steel.fyk, gamma_s=steel.gamma_s, E_s=steel.Es, k_s=steel.k, eps_uk=steel.eps_uk)
        self.f_y, self.eps_y = (S.f_yd, S.eps_yd) if solver.law.design else (S.f_yk, F.eps_yk)
        self.rows = rows_of(solver, top, kappa, sheet)
        self.N = S.N if N else sp.S.Zero
        self.pivot = Pivot(S.eps_c, sp.S.Zero)
        self.closed = True  # Whether x comes from an equation, which rests on assumptions.
        self.guessing = solver.eps_ct is None and not solver.inclined  # Whether to show wrong first guesses.

    def plane(self, how: str) -> None:
        solver, sheet, top, kappa = self.solver, self.sheet, self.top, self.kappa
        if top == kappa == 0:
            sheet.put(self.moment, 0.0, "nothing is strained")
        elif kappa * solver.h <= 1e-9 * abs(top) or kappa * solver.h > _ENDLESS:
            self.without_axis(how)
        else:
            sheet.heading("Neutral axis")
            self.choose_pivot(how)
            self.bend(Blocks(solver, top, kappa, self.pivot, sheet))

    def equals(self, symbol: Sym) -> str:
        return f"{symbol.label} = {amount(self.sheet[symbol.name], symbol.unit)}"

    def data(self) -> None:
        solver, sheet = self.solver, self.sheet
        sizes = (S.b, S.h, S.b_f, S.h_f) if solver.section.flange else (S.b, S.h)
        bars = (f"{self.equals(row.symbol(S.A_s))} at {self.equals(row.symbol(S.d))}" for row in self.rows)
        force = f" {self.equals(S.N)}, compression positive." if self.N else ""
        sheet.say(f"{', '.join(map(self.equals, sizes))}; {', '.join(bars)}.{force}")
        if solver.sign < 0:
            sheet.say("The moment is hogging, and so negative. Depths are measured up from the bottom face.")
        sheet.heading("Materials")
        sheet.need(sheet.strength)
        if solver.law.design:
            sheet.run(materials.f_yd, materials.eps_yd)
        else:
            sheet.run(F.line(F.eps_yk, S.f_yk / S.E_s, "Hooke's law"))
        if solver.inclined:
            sheet.run(F.line(F.E_h, hold(laws.k_s - 1) * self.f_y / (laws.eps_uk - self.eps_y), _FIGURE))
        if solver.eps_ct is not None:
            sheet.need(S.f_ctm, S.E_cm)
            sheet.run(F.cracking_strain)

    def choose_pivot(self, how: str) -> None:
        solver, sheet, top, kappa, far = self.solver, self.sheet, self.top, self.kappa, self.rows[0]
        stretch, d = kappa * solver.d - top, far.symbol(S.d)
        if how and top > 1e-6 * kappa * solver.h:
            sheet.put(S.eps_c, top, how)
        elif how:
            sheet.put(far.symbol(S.eps_s), stretch, how)
            self.pivot = Pivot(far.symbol(S.eps_s), d, True)
        elif _same(top, solver.law.ultimate):
            sheet.say(f"The section fails when the concrete at the compressed face reaches {sheet.ultimate.label}.")
            sheet.need(sheet.ultimate)
            self.pivot = Pivot(sheet.ultimate, sp.S.Zero)
        elif _same(stretch, solver.eps_ud):
            sheet.say(f"The section fails when {far.name} reaches its strain limit, before the concrete crushes.")
            sheet.put(S.eps_ud, solver.eps_ud, _LIMIT)
            self.pivot = Pivot(S.eps_ud, d, True)
        elif _same(kappa * solver.h - top, solver.eps_ct):
            sheet.say("The section cracks when its far face reaches f_ctm, at the strain ε_ct.")
            self.pivot = Pivot(F.eps_ct, S.h, True)
        elif _same(stretch, solver.eps_y):
            sheet.say(f"At first yield {far.name} has just reached {self.eps_y.label}.")
            self.pivot = Pivot(self.eps_y, d, True)
        else:
            sheet.say(f"The whole section is compressed, so it fails when the fibre at y_C reaches {sheet.peak.label}.")
            sheet.run(F.line(F.y_C, S.h * hold(1 - sheet.peak / sheet.ultimate), "EN 1992-1-1 Figure 6.1"))
            self.pivot = Pivot(sheet.peak, F.y_C)

    def bend(self, concrete: Blocks) -> None:
        sheet, h = self.sheet, self.solver.h
        if concrete.x > 4 * h and not sheet.rectangular:  # Two huge blocks would all but cancel.
            parts = integrals(self.solver, self.top, self.kappa)
        else:
            concrete.prepare()
            parts = concrete.compression() + concrete.tension()
        if sheet.rectangular and parts:
            sheet.describe_block()
        if self.guessing and self.pivot.strain == sheet.ultimate:
            self.first_guesses(concrete, parts)
        self.closed = self.attempt(self.finds_axis, concrete, parts)
        if not self.closed:
            sheet.say("The balance of forces is no quadratic here, so try values of x until it holds.")
            sheet.put(S.x, concrete.x, "by trial: the forces below balance")
        if concrete.tee and self.top > 0:
            self.check_flange(concrete, parts)
        sheet.heading("Strains and stresses")
        if self.top > 0 and self.pivot.depth != 0 and not concrete.before:
            sheet.run(F.line(S.eps_c, self.pivot.at(0), PLANE))
        sheet.add(*concrete.before)
        for row in self.rows:
            self.check_row(row)
            self.row_stress(row)
        if self.moment == S.M:
            sheet.run(F.line(S.kappa, self.solver.sign * self.pivot.strain / self.pivot.lever, PLANE))
        parts = [part._replace(before=()) if part.before is concrete.before else part for part in parts]
        if self.closed and not self.N and len(parts) == len(self.rows) == 1:
            self.couple(parts[0], self.rows[0])
        else:
            self.moments(parts, self.closed)

    def first_guesses(self, concrete: Blocks, parts: list[Part]) -> None:
        """What anyone assumes first, if it proves wrong: that the block is in the flange, and that the bars yield."""
        sheet, h = self.sheet, self.solver.h
        usual = all(row.pulled == (sheet[row.symbol(S.d).name] >= h / 2) for row in self.rows)
        yielding = [row._replace(yielded=True) for row in self.rows]
        if not usual or (len(self.rows) > 2 and yielding != self.rows):
            return
        if concrete.tee and concrete.depth > concrete.h_f:
            self.attempt(self.leaves_flange, concrete, [concrete.block(S.b_f)], yielding)
        if yielding != self.rows:
            self.attempt(self.stays_elastic, concrete, parts, yielding)

    def attempt(self, working: Callable[..., bool], *given: object) -> bool:
        """Do some working on the side, and keep it if it returns True."""
        sheet, self.sheet = self.sheet, self.sheet.fork()
        if kept := working(*given):
            sheet.adopt(self.sheet)
        self.sheet = sheet
        return kept

    def guess(self, concrete: Blocks, parts: list[Part], rows: list[Row]) -> bool:
        return self.solve(concrete, parts, rows) and 0 < self.sheet["x"] < 2 * self.solver.h

    def leaves_flange(self, concrete: Blocks, parts: list[Part], rows: list[Row]) -> bool:
        return self.guess(concrete, parts, rows) and not self.check_flange(concrete, parts)

    def stays_elastic(self, concrete: Blocks, parts: list[Part], rows: list[Row]) -> bool:
        return self.guess(concrete, parts, rows) and not all(self.check_row(row) for row in rows)

    def finds_axis(self, concrete: Blocks, parts: list[Part]) -> bool:
        """Near the squash load, N can be the same for every x. The equation then has no say."""
        return self.solve(concrete, parts, self.rows) and math.isclose(self.sheet["x"], concrete.x, rel_tol=1e-5)

    def assumption(self, concrete: Blocks, rows: list[Row], parts: list[Part]) -> str:
        claims = []
        if concrete.tee and parts:
            claims.append("the block is within the flange" if _in_flange(parts) else "the block reaches into the web")
        for yielded, one, many in ((True, "has yielded", "have yielded"), (False, "is elastic", "are elastic")):
            if names := [row.name for row in rows if row.yielded == yielded]:
                claims.append(f"{_listed(names)} {one if len(names) == 1 else many}")
        return f"Assume that {_listed([f'that {claim}' for claim in claims])[5:]}."

    def stress_in_x(self, row: Row) -> sp.Expr:
        strain = self.pivot.at(row.symbol(S.d), row.pulled)
        if not row.yielded:
            return S.E_s * strain
        return self.f_y + F.E_h * (strain - self.eps_y) if self.solver.inclined else self.f_y

    def solve(self, concrete: Blocks, parts: list[Part], rows: list[Row]) -> bool:
        """Write the balance of forces and its root, if it has a closed form."""
        sheet, forces = self.sheet, [part.in_x() for part in parts]
        if None in forces:
            return False
        fixed = [part for part, force in zip(parts, forces, strict=True) if not sp.S(force).has(S.x)]
        terms = [(p.sign, p.force.symbol if p in fixed else force) for p, force in zip(parts, forces, strict=True)]
        terms += [(-1 if row.pulled else 1, row.symbol(S.A_s) * self.stress_in_x(row)) for row in rows]
        pushes = [force for sign, force in terms if sign > 0]
        pulls = [force for sign, force in terms if sign < 0] + ([self.N] if self.N else [])
        excess = sp.Add(*pushes) - sp.Add(*pulls)
        if not (found := F.balance(excess, self.pivot.lever)):
            return False
        sheet.say(self.assumption(concrete, rows, parts))
        sheet.add(*(part.force for part in fixed))
        sheet.need(*sorted(excess.free_symbols - {S.x}, key=str))
        if any(line.symbol in _ALPHAS for part in parts for line in part.before):
            sheet.say("The block's α depends on x, so it is written out.")
        sheet.equation(pushes, pulls)
        coefficients, roots = found
        if coefficients:
            sheet.say(f"Multiplied by {_text(self.pivot.lever)}, this is the quadratic k_1·x² + k_2·x − k_3 = 0.")
            sheet.run(*coefficients)
        sheet.run(min(roots, key=lambda root: abs(evaluate(root, sheet) - concrete.x)))
        return True

    def verdict(self, right: bool) -> str:
        if not right:
            return ": start again"
        return ", as assumed" if self.closed else ""

    def check_flange(self, concrete: Blocks, parts: list[Part]) -> bool:
        sheet = self.sheet
        depth = evaluate(concrete.reach * S.x, sheet)
        inside = depth <= concrete.h_f * (1 + 1e-12)
        facts = f"{_text(concrete.reach * S.x)} = {amount(depth, 'mm')} {'≤' if inside else '>'} {self.equals(S.h_f)}"
        right = inside == _in_flange(parts)
        place = "is within the flange" if inside else "reaches into the web"
        sheet.say(f"{facts}, so the block {place}{self.verdict(right)}.")
        if right and not inside and concrete.flange_is_flat():
            strain = F.numbered(S.eps, "f")
            sheet.run(F.line(strain, self.pivot.at(S.h_f), "at the underside of the flange"))
            sheet.say(f"ε_f ≥ {self.equals(sheet.peak)}, so the whole flange is at f_cd.")
        return right

    def check_row(self, row: Row) -> bool:
        sheet, strain = self.sheet, row.symbol(S.eps_s)
        found, subject = F.line(strain, self.pivot.at(row.symbol(S.d), row.pulled), PLANE), strain.label
        if found.written == self.pivot.strain:
            sheet[strain.name] = sheet[self.pivot.strain.name]
            subject = self.equals(strain)
        else:
            sheet.run(found)
        yielded = sheet[strain.name] >= sheet[self.eps_y.name] * (1 - 1e-9)
        right = yielded == row.yielded or _same(sheet[strain.name], sheet[self.eps_y.name])
        state = "has yielded" if yielded else "is elastic"
        if right and not row.named_by_way:
            state += " in tension" if row.pulled else " in compression"
        facts = f"{subject} {'≥' if yielded else '<'} {self.equals(self.eps_y)}"
        sheet.say(f"{facts}, so {row.name} {state}{self.verdict(right)}.")
        return right

    def stress(self, row: Row) -> Sym:
        return self.f_y if row.yielded and not self.solver.inclined else row.symbol(S.sigma_s)

    def row_stress(self, row: Row) -> None:
        strain = row.symbol(S.eps_s)
        if not row.yielded:
            self.sheet.run(F.line(self.stress(row), S.E_s * strain, "Hooke's law"))
        elif self.solver.inclined:
            self.sheet.run(F.line(self.stress(row), self.f_y + F.E_h * hold(strain - self.eps_y), _FIGURE))

    def without_axis(self, how: str) -> None:
        """The ends of the N–M diagram and the start of a curve, where no neutral axis crosses the section."""
        sheet, solver, top = self.sheet, self.solver, self.top
        sheet.heading("Strains and stresses")
        if self.kappa * solver.h > 1e-9 * abs(top):
            sheet.say("N takes all the strength of the bars: they have yielded in tension, and the concrete is idle.")
            self.moments([], closed=False)
            return
        sheet.say(f"The whole section is {'shortened' if top > 0 else 'stretched'} alike, so it has no neutral axis.")
        sheet.put(S.eps, abs(top), how or "the limit under a uniform strain, EN 1992-1-1 Figure 6.1")
        parts = []
        if stress := abs(float(solver.concrete_stress(top, top))):
            symbol, force = (S.sigma_c, S.F_c) if top > 0 else (F.sigma_t, F.F_t)
            sheet.put(symbol, stress, f"{solver.law.name}, at this strain" if top > 0 else "E_cm·ε")
            area = S.A_c if solver.section.flange else S.b * S.h
            parts = [Part(F.line(force, symbol * area, "a uniform stress"), S.y_g, 1 if top > 0 else -1)]
        yielded = self.rows[0].yielded
        sheet.say(f"ε {'≥' if yielded else '<'} {self.equals(self.eps_y)}, so the bars {_STATE[yielded]}.")
        for row in self.rows:
            if not yielded:
                sheet.run(F.line(self.stress(row), S.E_s * S.eps, "Hooke's law"))
            elif solver.inclined:
                sheet.run(F.line(self.stress(row), self.f_y + F.E_h * hold(S.eps - self.eps_y), _FIGURE))
        self.moments(parts, closed=False)

    def couple(self, part: Part, row: Row) -> None:
        sheet = self.sheet
        sheet.heading("Moment of resistance" if self.moment == S.M_Rd else "Moment")
        sheet.run(F.line(S.z, S.d - part.depth, BLOCK))
        sheet.run(
            F.line(self.moment, self.solver.sign * S.A_s * self.stress(row) * S.z, "the couple of the two forces")
        )

    def moments(self, parts: list[Part], closed: bool) -> None:
        solver, sheet = self.solver, self.sheet
        sheet.heading("Forces")
        for part in parts:
            sheet.add(*(line for line in part.before if line.symbol not in _PLACES), part.force)
            sheet.add(*(line for line in part.before if line.symbol in _PLACES))
        forces = [(part.sign, part.force.symbol, part.depth) for part in parts]
        for row in self.rows:
            way = "tension" if row.pulled else "compression"
            sheet.run(F.line(row.symbol(S.F_s), row.symbol(S.A_s) * self.stress(row), way))
            forces.append((-1 if row.pulled else 1, row.symbol(S.F_s), row.symbol(S.d)))
        if not closed:
            sheet.run(F.line(S.N, sum(sign * force for sign, force, _ in forces), _BALANCE))
        sheet.heading("Moment of resistance" if self.moment == S.M_Rd else "Moment")
        pulling = [force for _, force, _ in forces if force == F.F_t]
        if self.N or "x" not in sheet:
            sheet.run(F.centroid(bool(solver.section.flange), solver.sign < 0))
            centre, source = S.y_g, "moments about the centroid, where N acts"
        elif pulling:
            centre, source = S.x, "moments about the neutral axis"
        else:
            centre, source = self.rows[0].symbol(S.d), f"moments about {self.rows[0].name}"
        total = sp.S.Zero
        for sign, force, depth in forces:
            arm = centre - depth
            if arm != 0:
                total += sign * force * hold(arm) if evaluate(arm, sheet) >= 0 else -sign * force * hold(-arm)
        sheet.run(F.line(self.moment, total if solver.sign > 0 or total == 0 else -hold(total), source))
        pulling += [row.symbol(S.F_s) for row in self.rows if row.pulled]
        if not self.N and pulling:
            sheet.run(F.line(S.z, solver.sign * self.moment / sum(pulling), "the moment over the whole tension"))


_STATE = {True: "have yielded", False: "are elastic"}
_ALPHAS = {F.numbered(F.alpha, index) for index in ("", "f", "w", "h")}
_PLACES = {F.a, F.a_t, F.a_f, F.numbered(F.a, "w"), F.numbered(F.a, "h")}  # Where a force acts: shown after it.


def _in_flange(parts: list[Part]) -> bool:
    """Whether the compression is one block, as wide as the flange."""
    first, *others = (part.force for part in parts)
    return isinstance(first, Formula) and first.written.has(S.b_f) and all(o.symbol == F.F_t for o in others)


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _text(expr: sp.Expr) -> str:
    return Plain().doprint(expr)
