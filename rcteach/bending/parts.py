"""The forces in a section as a hand calculation divides them: blocks of concrete, and rows of bars."""

from collections.abc import Sequence
from typing import NamedTuple

import sympy as sp

from ..derive import bending as F
from ..derive import symbols as S
from ..working.formula import Formula, Sym, hold
from ..working.sheet import Step
from .blocks import LawSheet
from .plane import Solver

PLANE, BLOCK = "plane sections", "stress block"


class Pivot(NamedTuple):
    """The fibre whose strain is known. With x, it fixes the plane."""

    strain: Sym
    depth: sp.Expr
    pulled: bool = False

    @property
    def lever(self) -> sp.Expr:
        """Its distance from the neutral axis."""
        return self.depth - S.x if self.pulled else S.x - self.depth

    def at(self, depth: sp.Expr, pulled: bool = False) -> sp.Expr:
        """The strain at `depth`: its stretch if `pulled`, and otherwise its shortening."""
        return self.strain * ((depth - S.x if pulled else S.x - depth) / self.lever)


class Part(NamedTuple):
    """A force in the concrete. `sign` is 1 if it pushes, and −1 if it pulls or is cut out of a larger block."""

    force: Formula | Step
    depth: sp.Expr
    sign: int = 1
    before: Sequence[Formula | Step] = ()  # The lines that it needs, once x is known.

    def in_x(self) -> sp.Expr | None:
        """The force as a function of x alone, unless it takes a numerical integral."""
        if isinstance(self.force, Step):
            return None
        expr = self.force.expr
        for line in reversed(self.before):
            if expr.has(line.symbol):
                if isinstance(line, Step):
                    return None
                expr = expr.xreplace({line.symbol: line.expr})
        return expr


class Row(NamedTuple):
    """A row of bars. Its strain, stress and force are sizes: `pulled` says which way they go."""

    name: str
    suffix: str
    pulled: bool
    yielded: bool
    named_by_way: bool  # Whether its name already says that it pulls, or pushes.

    def symbol(self, like: Sym) -> Sym:
        return F.numbered(like, self.suffix)


def rows_of(solver: Solver, top: float, kappa: float, sheet: LawSheet) -> list[Row]:
    """The rows, from the furthest to the nearest. Their areas and depths go on the sheet."""
    bars = sorted(((y, area) for area, y in solver.bars if area or y == solver.d), reverse=True)
    plain = len(bars) == 1 or (len(bars) == 2 and bars[1][0] < solver.h / 2 <= bars[0][0])
    rows = []
    for number, (depth, area) in enumerate(bars, 1):
        strain = kappa * depth - top
        name = f"row {number}"
        if plain and number == 1:
            name = "the tension steel" if strain > 0 else "the far steel"
        elif plain:
            name = "the near steel" if strain > 0 else "the compression steel"
        suffix, yielded = "" if plain and number == 1 else str(number), abs(strain) >= solver.eps_y * (1 - 1e-9)
        row = Row(name, suffix, strain > 0, yielded, plain and (strain > 0) == (number == 1))
        sheet.update({row.symbol(S.A_s).name: area, row.symbol(S.d).name: depth})
        rows.append(row)
    return rows


class Blocks:
    """The concrete's forces for one plane. `face` is the symbol of the strain at the compressed face."""

    def __init__(self, solver: Solver, top: float, kappa: float, pivot: Pivot, sheet: LawSheet) -> None:
        self.solver, self.top, self.kappa, self.pivot, self.sheet = solver, top, kappa, pivot, sheet
        self.x, flange = top / kappa, solver.section.flange
        self.h_f = flange.h if flange and flange.b > solver.section.b else 0.0
        self.tee = bool(self.h_f) and solver.sign > 0  # The flange is at the compressed face.
        self.face = pivot.strain if pivot.depth == 0 else S.eps_c
        self.before: list[Formula | Step] = []
        if sheet.rectangular:
            share, self.reach, self.beta = sheet.block_shape()
            self.stress, self.alpha = share * S.f_cd, share * self.reach
            self.depth = self.x * sheet.concrete.values["lambda_b"]
        else:
            self.stress, self.alpha, self.beta, self.reach, self.depth = sheet.strength, F.alpha, F.beta, 1, self.x

    def prepare(self) -> None:
        """α and β come before x if the strain at the face is known, and after it otherwise."""
        if self.top <= 0 or self.sheet.rectangular:
            return
        lines = self.sheet.coefficients(self.face, self.top)
        if self.pivot.depth == 0:
            self.sheet.add(*lines)
        else:
            self.before = [F.line(S.eps_c, self.pivot.at(0), PLANE), *lines]

    def block(self, width: Sym, name: Sym = S.F_c) -> Part:
        force = F.line(name, self.alpha * self.sheet.strength * width * S.x, BLOCK)
        return Part(force, self.beta * S.x, before=self.before)

    def overhang(self) -> Part:
        """The flange beside the web, at full stress."""
        force = F.line(F.F_f, self.stress * hold(S.b_f - S.b) * S.h_f, "the flange beside the web")
        return Part(force, S.h_f / 2 if self.tee else S.h - S.h_f / 2)

    def beyond(self, index: str, start: sp.Expr, at: float, width: sp.Expr, sign: int, what: str) -> list[Part]:
        """The block that lies between the depth `start`, whose value is `at`, and the neutral axis."""
        if self.x - at < 1e-4 * self.x:
            return []
        strain, alpha, beta, force, depth = (F.numbered(s, index) for s in (S.eps, F.alpha, F.beta, F.force, F.a))
        lines = [F.line(strain, self.pivot.at(start), PLANE)]
        lines += self.sheet.coefficients(strain, self.top - self.kappa * at, index)  # type: ignore[arg-type]
        lines.append(F.line(depth, start + beta * hold(S.x - start), BLOCK))
        return [Part(F.line(force, alpha * self.stress * width * hold(S.x - start), what), depth, sign, lines)]

    def flange_is_flat(self) -> bool:
        """Whether the whole depth of the flange is on the law's plateau."""
        return self.sheet.power is not None and self.top - self.kappa * self.h_f >= self.solver.law.peak

    def compression(self) -> list[Part]:
        h, wings = self.solver.h, hold(S.b_f - S.b)
        if self.top <= 0:
            return []
        if self.tee and self.depth <= self.h_f:
            return [self.block(S.b_f)]
        if self.sheet.rectangular:
            whole = Part(F.line(S.F_c, self.stress * S.b * S.h, "the block fills the depth"), S.h / 2)
            parts = [self.block(S.b, F.F_w if self.tee else S.F_c) if self.depth < h else whole]
            if self.tee or (self.h_f and self.depth >= h):
                parts.append(self.overhang())
            elif self.h_f and self.depth > h - self.h_f:
                inside = self.reach * S.x - (S.h - S.h_f)
                force = F.line(F.F_f, self.stress * wings * hold(inside), "the flange beside the web")
                parts.append(Part(force, F.a_f, before=[F.line(F.a_f, S.h - S.h_f + hold(inside) / 2, BLOCK)]))
            return parts
        if self.sheet.power is not None and self.top - self.kappa * h >= self.solver.law.peak:
            whole = Part(F.line(S.F_c, S.f_cd * S.b * S.h, "the whole depth is at f_cd"), S.h / 2)
            return [whole, self.overhang()] if self.h_f else [whole]
        if not self.tee:
            parts = [self.block(S.b)]
            if self.h_f:
                parts += self.beyond("f", S.h - S.h_f, h - self.h_f, wings, 1, "the flange beside the web")
        elif self.flange_is_flat():
            parts = [self.block(S.b, F.F_w), self.overhang()]
        else:
            what = "to take off: there is no concrete beside the web"
            parts = [self.block(S.b_f), *self.beyond("w", S.h_f, self.h_f, wings, -1, what)]
        far = S.b_f if self.h_f and not self.tee else S.b
        return parts + self.beyond("h", S.h, h, far, -1, "to take off: there is no concrete beyond h")

    def tension(self) -> list[Part]:
        """A triangle of stress that ends at the far face or at the tip of the crack, if its width is constant."""
        solver, h = self.solver, self.solver.h
        if solver.eps_ct is None or self.x >= h:
            return []
        end = min(h, self.x + solver.eps_ct / self.kappa)
        shoulder = self.h_f if self.tee else h - self.h_f
        if self.x <= 0 or (self.h_f and self.x < shoulder < end):
            return [part for part in integrals(solver, self.top, self.kappa) if part.sign < 0]
        width = S.b_f if self.h_f and (end <= shoulder) == self.tee else S.b
        before, stress, depth = [], S.f_ctm, hold(S.h - S.x)
        if self.pivot.strain != F.eps_ct and end < h:
            before, depth = [F.line(F.h_t, self.pivot.lever * F.eps_ct / self.pivot.strain, PLANE)], F.h_t
        elif self.pivot.strain != F.eps_ct:
            before, stress = [F.line(F.sigma_t, S.E_cm * self.pivot.at(S.h, True), "Hooke's law")], F.sigma_t
        before.append(F.line(F.a_t, S.x + 2 * depth / 3, "centroid of the triangle of tension"))
        return [Part(F.line(F.F_t, stress * width * depth / 2, "the concrete in tension"), F.a_t, -1, before)]


def integrals(solver: Solver, top: float, kappa: float) -> list[Part]:
    """The concrete's compression and its tension, where they have no simple shape."""
    pushing, whole = solver.concrete(top, kappa, tension=False), solver.concrete(top, kappa)
    parts = []
    for sign, force, moment, symbol, depth, word in (
        (1, *pushing, S.F_c, F.a, "compression"),
        (-1, pushing[0] - whole[0], pushing[1] - whole[1], F.F_t, F.a_t, "tension"),
    ):
        if force > 1e-12 * solver.law.strength * solver.section.given["A_c"]:
            total = Step(symbol, force, f"∫σ·b dy over the concrete in {word}")
            parts.append(Part(total, depth, sign, [Step(depth, moment / force, f"centroid of the {word}")]))
    return parts
