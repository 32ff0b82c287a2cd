"""Concrete laws as numbers: the built-in ones, a student's own, and the block coefficients of any."""

from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

import numpy as np
import sympy as sp

from ..derive import laws as F
from ..derive import symbols as S
from ..derive.materials_2023 import CODE
from ..materials import Concrete
from ..working import checks
from ..working.checks import Given, Number, Value
from ..working.formula import Formula
from ..working.roots import root
from ..working.sheet import Sheet, evaluate, lambdified
from ..working.typeset import quantity

LAWS = ("parabola-rectangle", "bilinear", "rectangular", "nonlinear", "nonlinear-design", "cubic")
_OVERSHOOT = "This concrete is so stiff for its strength that the cubic law passes f_cm, by up to 4 %, before ε_c1."
_PROPERTIES = (
    "f_ck",
    "f_cm",
    "f_cd",
    "E_cm",
    "E_c",
    "eps_c1",
    "eps_cu1",
    "eps_c2",
    "eps_cu2",
    "eps_c3",
    "eps_cu3",
    "n",
)


@cache
def gauss(count: int, rough_ends: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """Nodes on 0 to 1, and the weights for an integral and for its first moment.

    `rough_ends` crowds the nodes at both ends, where a power such as u^1.4 has no finite curvature.
    """
    nodes, weights = np.polynomial.legendre.leggauss(count)
    nodes, weights = (nodes + 1) / 2, weights / 2
    if rough_ends:
        nodes, weights = nodes**2 * (3 - 2 * nodes), weights * 6 * nodes * (1 - nodes)
    return nodes, np.array([weights, weights * nodes])


@dataclass(frozen=True)
class Curve:
    """A law with one concrete's numbers in it."""

    name: str
    formula: Formula | sp.Expr
    values: dict[str, Number]
    strength: Number
    peak: Number  # the strain at which the strength is first reached
    ultimate: Number
    design: bool  # whether it goes with f_yd rather than f_yk
    rule: tuple[np.ndarray, np.ndarray]
    corners: tuple[Number, ...] = ()  # falling strains at which the law is not smooth
    notes: tuple[str, ...] = ()  # for every result that uses it

    def kinks(self, top: Number) -> tuple[Number, ...]:
        """Its corners, under this top strain. Only the rectangular block's depends on that."""
        if self.formula is F.rectangular:
            return (np.maximum(evaluate(F.block_start, self.values | {"eps_c": top}), 0),)
        return self.corners

    def stress(self, strain: Number, top: Number) -> Number:
        """For strains from 0 to the ultimate one. The caller silences numpy, as the branch not taken may be NaN."""
        names, function = lambdified(self.formula)
        given = {**self.values, "eps": strain, "eps_c": top}
        if "eta" in names:
            given["eta"] = strain / self.peak
        return function(*[given[name] for name in names])

    def block(self, top: Number) -> tuple[Number, Number]:
        """α and β of a rectangular compression zone whose top strain is `top`."""
        top = top + 0 * self.strength * self.peak
        edges = np.stack(np.broadcast_arrays(top, *(np.minimum(k, top) for k in self.kinks(top)), 0.0))
        nodes, weights = self.rule
        span = edges[1:] - edges[:-1]
        with np.errstate(all="ignore"):
            mean, moment = np.tensordot(weights, self.stress(edges[:-1] + np.multiply.outer(nodes, span), top), 1)
        force = -(mean * span).sum(0)
        about_top = -((mean * (top - edges[:-1]) - moment * span) * span).sum(0)
        return checks.plain(force / (top * self.strength)), checks.plain(about_top / np.maximum(force * top, 1e-300))


class Law:
    """A law of your own: the stress in MPa as a sympy expression of the strain, valid from 0 to `eps_cu`.

    Besides the strain it may use the concrete's properties, by these names: f_ck, f_cm, f_cd, E_cm, E_c, eps_c1,
    eps_cu1, eps_c2, eps_cu2, eps_c3, eps_cu3 and n. The steel yields at f_yk, or at f_yd if `design`.
    """

    def __init__(self, stress: sp.Expr, eps_cu: float = 0.0035, design: bool = False) -> None:
        checks.instance("stress", stress, sp.Expr, "30 * sp.tanh(1000 * eps)")
        self.eps_cu = checks.STRAIN.within(0.0005, 0.05).one("eps_cu", eps_cu)
        self.design = checks.flag("design", design)
        unknown = sorted({symbol.name for symbol in stress.free_symbols} - set(_PROPERTIES))
        if len(unknown) != 1:
            raise ValueError(
                f"stress must have one symbol for the strain, but it has {', '.join(unknown) or 'none'}. "
                f"Put numbers in for the rest, or use the concrete's own: {', '.join(_PROPERTIES)}."
            )
        self.stress = stress
        self._expr = stress.xreplace({s: S.eps for s in stress.free_symbols if s.name == unknown[0]}).doit()
        try:
            lambdified(self._expr)
        except (NotImplementedError, ImportError, AttributeError):
            raise ValueError(
                f"stress = {stress} cannot be turned into numbers. "
                "Build it from powers, exp, log, trigonometric functions, Min, Max and Piecewise."
            ) from None
        # Wherever one of these changes sign, the law has a kink.
        self._switches = [test.lhs - test.rhs for test in self._expr.atoms(sp.core.relational.Relational)]
        self._switches += [a - b for m in self._expr.atoms(sp.Min, sp.Max) for a in m.args for b in m.args if a != b]
        self._switches += [inside.args[0] for inside in self._expr.atoms(sp.Abs, sp.sign, sp.Heaviside)]

    def __repr__(self) -> str:
        return f"Law({self.stress}, eps_cu={self.eps_cu}, design={self.design})"

    def curve(self, concrete: Concrete) -> Curve:
        values = {name: concrete.values[name] for name in lambdified(self._expr)[0] if name != "eps"}
        if checks.shape(**values):
            raise TypeError("A law of your own takes one concrete at a time, not an array. Use a loop.")

        def along(expr: sp.Expr, strain: Number) -> Number:
            return evaluate(expr, values | {"eps": strain}) + 0 * strain

        strains = np.linspace(1e-9 * self.eps_cu, self.eps_cu, 513)
        stresses = along(self._expr, strains)
        checks.refuse(
            ~((stresses > -1e-6) & (stresses <= 300)) | (np.imag(stresses) != 0),
            lambda strain, stress: (
                f"The law gives {quantity(stress, 'MPa') if np.isreal(stress) and stress == stress else 'no number'} "
                f"at a strain of {quantity(strain, '‰')}: up to eps_cu it must give from 0 to 300 MPa. "
                "Compression is positive, and the strain is a plain number, 0.002 for 2 ‰."
            ),
            strains,
            stresses,
        )
        if stresses.max() < 1:
            raise ValueError(
                f"The law's highest stress is {quantity(stresses.max(), 'MPa')}: it must be from 1 to 300 MPa. "
                "The strain is a plain number, 0.002 for 2 ‰."
            )
        found = set()
        for switch in self._switches:
            for i in np.flatnonzero(np.diff(along(switch, strains) > 0)):
                found.add(round(root(partial(along, switch), strains[i], strains[i + 1]), 15))
        kinks = sorted(found, reverse=True)
        strains = np.union1d(strains, kinks)
        stresses = along(self._expr, strains)
        peak = strains[np.argmax(stresses >= stresses.max() * (1 - 1e-12))]
        rule = gauss(32, rough_ends=True)
        return Curve(
            "your own law", self._expr, values, stresses.max(), peak, self.eps_cu, self.design, rule, tuple(kinks)
        )


def _refuse_soft(Ecm: Number, k: Number) -> None:
    checks.refuse(
        k < 1.1,
        lambda Ecm, k: (
            f"Ecm = {Ecm:.0f} MPa is too low for this strength: the law could not reach its peak at ε_c1. "
            f"It must be from {Ecm * 1.1 / k:.0f} to 80000 MPa."
        ),
        Ecm,
        k,
    )


def check_cubic(Ecm: Number, k: Number, advice: str) -> tuple[str, ...]:
    """Refuse a concrete that the cubic law cannot describe, and give the notes for one that it barely can."""
    _refuse_soft(Ecm, k)
    checks.refuse(
        k > 4,
        lambda Ecm, k: (
            f"Ecm = {Ecm:.0f} MPa is too high for the cubic law at this strength: it would rise far above f_cm. "
            f"It must be from {Ecm * 1.1 / k:.0f} to {Ecm * 4 / k:.0f} MPa. {advice}"
        ),
        Ecm,
        k,
    )
    return (_OVERSHOOT,) if checks.anywhere(k > 3) else ()


def curve(law: "str | Law", concrete: Concrete) -> Curve:
    found = _curve(law, concrete)
    return replace(found, notes=(*found.notes, *concrete.notes)) if concrete.notes else found


def _curve(law: "str | Law", concrete: Concrete) -> Curve:
    if isinstance(law, Law):
        return law.curve(concrete)
    if isinstance(law, sp.Expr):
        raise TypeError(
            "law is a bare expression. Wrap it, with the strain at which it ends: bending.Law(expression, eps_cu)."
        )
    name, v = checks.choice("law", law, LAWS), concrete.values
    title = f"the {name} law"
    if name in ("bilinear", "rectangular", "nonlinear-design"):
        concrete.require(2004, f"law = {name!r}", "law='parabola-rectangle'")
    if name == "parabola-rectangle":
        if concrete.edition == 2023:
            title += f" of {CODE}"
        values = {key: v[key] for key in ("f_cd", "eps_c2", "n")}
        rule = gauss(24, rough_ends=True) if checks.anywhere(v["n"] != 2) else gauss(2)
        return Curve(
            title,
            F.parabola_rectangle,
            values,
            v["f_cd"],
            v["eps_c2"],
            v["eps_cu2"],
            True,
            rule,
            (v["eps_c2"],),
        )
    if name == "bilinear":
        values = {key: v[key] for key in ("f_cd", "eps_c3")}
        return Curve(title, F.bilinear, values, v["f_cd"], v["eps_c3"], v["eps_cu3"], True, gauss(2), (v["eps_c3"],))
    if name == "rectangular":
        values = {key: v[key] for key in ("f_cd", "eta_b", "lambda_b")}
        return Curve(
            "the rectangular block", F.rectangular, values, v["f_cd"], v["eps_c3"], v["eps_cu3"], True, gauss(1)
        )
    design = name == "nonlinear-design"
    sheet = Sheet(
        f_cm=v["f_cd" if design else "f_cm"], E_c=evaluate(F.E_cd, v) if design else v["E_c"], eps_c1=v["eps_c1"]
    )
    _refuse_soft(v["E_cm"], sheet.run(F.plasticity))
    if name == "cubic":
        sheet.run(F.secant_ratio, F.cubic_c1, F.cubic_c2)
        notes = check_cubic(v["E_cm"], sheet["k"], "Try law = 'nonlinear'.")
        return Curve(title, F.cubic, sheet, v["f_cm"], v["eps_c1"], v["eps_c1"], False, gauss(3), notes=notes)
    ultimate = checks.plain(np.minimum(v["eps_cu1"], sheet["k"] * v["eps_c1"]))  # The stress is zero again at η = k.
    title = "law (3.14) with design values" if design else "law (3.14)"
    if concrete.edition == 2023:
        title = f"law (5.6) of {CODE}"
    # At these k the law's pole is close to one of its ends.
    rule = gauss(32, rough_ends=True) if checks.anywhere((sheet["k"] > 6) | (sheet["k"] < 1.3)) else gauss(14)
    return Curve(title, F.universal, sheet, sheet["f_cm"], v["eps_c1"], ultimate, design, rule, (v["eps_c1"],))


def checked_strain(law: "str | Law", concrete: Concrete, name: str, strain: Number, low: float) -> tuple[Curve, Any]:
    checks.instance("concrete", concrete, Concrete, "Concrete(fck=25)")
    chosen = curve(law, concrete)
    strain = chosen.ultimate if strain is None else checks.STRAIN.within(low, 0.05)(name, strain)
    checks.shape(fck=concrete.fck, **{name: strain})
    checks.refuse(
        strain > chosen.ultimate * (1 + 1e-9),
        lambda strain, most: (
            f"{name} = {strain:.4g} is past the end of {chosen.name}: it must be from {low:g} to {most:.4g}."
        ),
        strain,
        chosen.ultimate,
    )
    return chosen, strain


def stress(eps: Given, concrete: Concrete, law: "str | Law" = "nonlinear") -> Value:
    """The compressive stress in MPa at the strain `eps`."""
    chosen, eps = checked_strain(law, concrete, "eps", eps, 0)
    if _OVERSHOOT in chosen.notes:  # A plain number has no notes.
        checks.warn(_OVERSHOOT)
    with np.errstate(all="ignore"):
        return checks.plain(chosen.stress(np.asarray(eps), chosen.ultimate) + 0.0 * eps)
