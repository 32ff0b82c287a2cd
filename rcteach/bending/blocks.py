"""A concrete law as a hand calculation takes it: a strength, two strains, and the block's α and β."""

import numpy as np
import sympy as sp

from ..derive import bending as F
from ..derive import laws, materials
from ..derive import symbols as S
from ..materials import Concrete
from ..results import Result, result, shown
from ..working import checks
from ..working.checks import Given, Number, Value
from ..working.formula import Formula, Sym
from ..working.printing import Plain
from ..working.sheet import Sheet, Step
from ..working.typeset import figures
from .laws import Curve, Law, checked_strain


class LawSheet(Sheet):
    """A sheet that knows a law, and works out a property of the concrete when a formula first needs it."""

    def __init__(self, law: Curve, concrete: Concrete, **given: Number) -> None:
        super().__init__(annex=concrete.annex, edition=concrete.edition, **given | concrete.given)
        self.law, self.concrete = law, concrete
        self.notes += law.notes
        self.ordinary = concrete.edition == 2023 or not checks.anywhere(concrete.fck > 50)
        self.rectangular = law.formula is laws.rectangular
        self.power: sp.Expr | None = None  # Of a law that rises to a plateau.
        self.strength, self.peak, self.ultimate = S.f_cd, S.eps_c3, S.eps_cu3
        if law.formula is laws.parabola_rectangle:
            self.peak, self.ultimate, self.power = S.eps_c2, S.eps_cu2, sp.Integer(2) if self.ordinary else S.n
        elif law.formula is laws.bilinear:
            self.power = sp.Integer(1)
        elif not isinstance(law.formula, Formula):
            self.strength, self.peak, self.ultimate = F.f_c, F.eps_peak, F.eps_cu
        elif not self.rectangular:
            self.strength, self.peak = S.f_cd if law.design else S.f_cm, S.eps_c1
            self.ultimate = S.eps_c1 if law.formula is laws.cubic else S.eps_cu1
            if law.formula is laws.universal and checks.anywhere(law.ultimate != concrete.eps_cu1):
                self.ultimate = F.eps_cu

    def __missing__(self, name: str) -> Number:
        own = {F.f_c: self.law.strength, F.eps_peak: self.law.peak, F.eps_cu: self.law.ultimate}
        for symbol, value in own.items():
            if symbol.name == name:
                return self.put(symbol, value, f"from {self.law.name}")
        if name not in vars(materials):
            raise KeyError(name)
        formula = getattr(materials, name)
        classed = self.concrete.edition == 2004 and name in ("f_ctm", "eps_cu1")
        if self.ordinary and classed and name not in self.concrete.measured:
            # Only the branch for strong concrete needs f_cm, so it gets no line here.
            quiet = Sheet(f_ck=self["f_ck"], f_cm=self.concrete.fcm)
            self[name] = quiet.run(formula)
            self.quote(quiet)
        else:
            self.concrete.work(self, formula)
        return self[name]

    def need(self, *symbols: Sym) -> None:
        for symbol in symbols:
            self[symbol.name]

    def add(self, *lines: Formula | Step) -> None:
        for line in lines:
            if isinstance(line, Step):
                self.put(line.symbol, line.value, line.source)
            else:
                self.run(line)

    def block_shape(self) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
        """η, λ and λ/2 of the rectangular block. Up to C50/60 they print as the numbers that everyone knows."""
        if not self.ordinary:
            self.need(S.lambda_b, S.eta_b)
            return S.eta_b, S.lambda_b, S.lambda_b / 2
        depth = float(np.max(self.concrete.values["lambda_b"]))
        self.update(depth=depth, centre=depth / 2)
        return sp.S.One, Sym("depth", figures(depth)), Sym("centre", figures(depth / 2))

    def describe_block(self) -> None:
        share, depth, _ = self.block_shape()
        stress, reach = map(Plain().doprint, (share * S.f_cd, depth * S.x))
        self.say(f"The block has the stress {stress} over the depth {reach}.")

    def coefficients(self, strain: Sym, value: Number, index: str = "") -> list[Formula | Step]:
        """The lines that lead to α and β of a block whose largest `strain` has this `value`."""
        alpha, beta, relative = (F.numbered(symbol, index) for symbol in (F.alpha, F.beta, S.eta))
        if self.rectangular:
            self.need(S.lambda_b, S.eta_b)
            return list(F.rectangular_block)
        if self.power is None or checks.anywhere(value < 1e-4 * self.law.peak):
            found = self.law.block(value)
            return [
                Step(
                    alpha,
                    found[0],
                    f"mean of σ/{self.strength.label} from 0 to {strain.label}, by integrating {self.law.name}",
                ),
                Step(beta, found[1], "centroid of the same area"),
            ]
        if self.power == 2 and strain == S.eps_cu2:
            return list(F.full_parabola)
        flat = np.asarray(value >= self.law.peak)
        shape = F.power_block(self.power, bool(flat.all()) if flat.all() == flat.any() else None)
        renamed = (f.using(S.eta, relative).using(F.alpha, alpha).using(F.beta, beta) for f in shape)
        return [F.line(relative, strain / self.peak, "definition"), *renamed]


@result
class Block(Result):
    """A stress block: its force is α·f_c·b·x, acting β·x below the compressed face."""

    eps_c: Value = shown(S.eps_c)
    fc: Value = shown(F.f_c)
    alpha: Value = shown(F.alpha)
    beta: Value = shown(F.beta)


def block(concrete: Concrete, law: "str | Law" = "parabola-rectangle", eps_c: Given | None = None) -> Block:
    """The block coefficients of a law when the compressed face has the strain `eps_c`, by default its ultimate one."""
    chosen, top = checked_strain(law, concrete, "eps_c", eps_c, 1e-6)
    sheet = LawSheet(chosen, concrete)
    sheet.need(sheet.strength)
    if eps_c is None:
        sheet.need(sheet.ultimate)
    else:
        sheet.put(S.eps_c, top, "given, at the compressed face")
    sheet.add(*sheet.coefficients(sheet.ultimate if eps_c is None else S.eps_c, top))
    sheet.say(f"The block's force is α·{sheet.strength.label}·b·x, and it acts β·x from the compressed face.")
    if sheet.rectangular and checks.anywhere(top < chosen.ultimate * (1 - 1e-9)):
        sheet.notes.append("The rectangular block stands for concrete that is crushing. At this ε_c it overrates it.")
    title = f"Stress block of {chosen.name}"
    return Block(title=title, sheet=sheet, eps_c=top, fc=chosen.strength, **sheet.pick("alpha", "beta"))
