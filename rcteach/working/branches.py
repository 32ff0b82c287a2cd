"""A formula as it applies to one case: the branch taken and why, without absent terms or factors of 1.

Printing is slow and a class's solutions need thousands of lines. So a formula is printed once for each way through
it, with blanks, and only the numbers are filled in afresh.
"""

import math
import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import NamedTuple

import sympy as sp
from sympy.core.relational import Relational

from . import typeset
from .formula import Formula, hold
from .printing import SIGNS, Latex, Plain
from .sheet import evaluate

# Factors that a hand calculation leaves out where they are 1.
_OMITTED_AT_ONE = ("alpha_cc", "alpha_cw", "k_tc", "gamma_c", "gamma_s", "gamma_V")
_POWERS = tuple("^⁰¹²³⁴⁵⁶⁷⁸⁹")


class Worked(NamedTuple):
    """`sides` are the formula and then its numbers, less any that would only repeat the result."""

    sides: tuple[str, ...]
    limits: tuple[str, ...]  # How the result compares with the other values of a least or a greatest.
    conditions: tuple[str, ...]  # Why this branch applies.
    absent: bool  # The result is zero merely because something is not there.


class _Way(NamedTuple):
    """One way through a formula."""

    passed: frozenset[sp.Basic]  # The tests that hold.
    winners: tuple[tuple[sp.Expr, tuple[sp.Expr, ...]], ...]  # Each Min and Max, with the arguments that equal it.
    zeros: frozenset[sp.Expr]
    ones: frozenset[sp.Expr]


class _Forks(NamedTuple):
    """All that can differ from one way to another."""

    tests: set[sp.Basic]
    extremes: list[sp.Expr]
    symbols: set[sp.Symbol]
    differences: list[tuple[sp.Expr, str, str]]
    coefficients: list[sp.Symbol]


@lru_cache(maxsize=4096)
def _forks(formula: Formula) -> _Forks:
    expr = formula.written
    tests = {test for piece in expr.atoms(sp.Piecewise) for _, test in piece.args} | expr.atoms(Relational)
    differences = []
    for node in expr.atoms(sp.Add):
        plus, minus = [a for a in node.args if a.is_Symbol], [-a for a in node.args if (-a).is_Symbol]
        if len(node.args) == 2 and plus and minus:
            differences.append((node, plus[0].name, minus[0].name))
    # One of those that is also a term or a power here must stay.
    terms = {arg for node in expr.atoms(sp.Add, sp.Function, sp.Min, sp.Max, Relational) for arg in node.args}
    terms |= {arg for node in expr.atoms(sp.Pow) if node.exp != -1 for arg in node.args}
    coefficients = [s for s in expr.free_symbols - terms - {expr} if s.name in _OMITTED_AT_ONE]
    return _Forks(tests - {sp.true}, list(expr.atoms(sp.Min, sp.Max)), expr.free_symbols, differences, coefficients)


def _winners(extreme: sp.Expr, inputs: Mapping[str, float]) -> tuple[sp.Expr, ...]:
    values = {arg: float(arg) if arg.is_Number else evaluate(arg, inputs) for arg in extreme.args}
    best = (min if isinstance(extreme, sp.Min) else max)(values.values())
    equal = [arg for arg, value in values.items() if math.isclose(value, best, rel_tol=1e-9)]
    return tuple(sorted(equal, key=lambda arg: bool(arg.is_Number))) or extreme.args[:1]


class _Template:
    """The text of one way through a formula. «name» stands for an input, and «0», «1»… for the `quoted` values."""

    def __init__(self, formula: Formula, way: _Way, latex: bool) -> None:
        self.way, self.latex, self.unit = way, latex, formula.symbol.unit
        self.quoted: list[tuple[sp.Expr, str]] = []
        self.limits: list[str] = []
        self.conditions: list[str] = []
        expr = self.taken(formula.written, whole=True)
        self.sides = self.printed(expr)
        self.absent = bool(expr.free_symbols) and expr.xreplace(dict.fromkeys(way.zeros, sp.S.Zero)).doit() == 0
        self.absent = self.absent and not self.conditions and any(zero.is_Symbol for zero in way.zeros)

    def taken(self, expr: sp.Expr, whole: bool = False, explain: bool = True) -> sp.Expr:
        """`expr` with each choice made. `whole` says that its value is the formula's result."""
        if isinstance(expr, sp.Piecewise):
            place = next((i for i, (_, test) in enumerate(expr.args) if test in self.way.passed), len(expr.args) - 1)
            if explain:
                self.explain_tests([test for _, test in expr.args[max(place - 1, 0) : place + 1] if test != sp.true])
            return self.taken(expr.args[place][0], whole, explain)
        if isinstance(expr, sp.Min | sp.Max):
            winners = dict(self.way.winners)[expr]
            chosen = self.taken(winners[0], whole, explain)
            for other in expr.args:
                if explain and other != winners[0]:
                    self.explain_extreme(expr, chosen, self.taken(other, explain=False), other in winners, whole)
            return chosen
        if not expr.has(sp.Piecewise, sp.Min, sp.Max):
            return expr
        parts = [self.taken(arg, explain=explain) for arg in expr.args]
        if expr.is_Mul:  # sympy would multiply a number into a sum.
            parts = [hold(part) if part.is_Add else part for part in parts]
        return parts[0] if isinstance(expr, hold) and parts[0].is_Atom else expr.func(*parts)

    def printed(self, expr: sp.Expr) -> list[str]:
        shorter = expr.xreplace(dict.fromkeys(self.way.zeros, sp.S.Zero) | dict.fromkeys(self.way.ones, sp.S.One))
        shorter = shorter.replace(hold, lambda inside: inside if inside.is_Atom else hold(inside))
        if shorter.free_symbols and not shorter.has(sp.zoo, sp.nan):
            expr = shorter
        if expr.is_Integer or expr.is_Float or expr.has(sp.zoo):  # A division by a bound of zero gives ∞.
            return []
        printer = Latex if self.latex else Plain
        if expr.is_number or expr.is_Symbol or (-expr).is_Symbol:
            return [printer().doprint(expr)]
        return [printer().doprint(expr), printer(blanks=True).doprint(expr)]

    def quote(self, expr: sp.Expr, unit: str, numbers: bool = True) -> str:
        """`expr` and its value, as part of a sentence."""
        self.quoted.append((expr, unit))
        sides = self.printed(expr)[: 2 if numbers else 1] if expr.free_symbols else []
        return "".join(f"${side} =$ " if self.latex else f"{side} = " for side in sides) + (f"«{len(self.quoted) - 1}»")

    def explain_tests(self, tests: list[sp.Basic]) -> None:
        said = None
        for test in tests:
            holds = test in self.way.passed
            for part in sorted(test.atoms(Relational), key=sp.default_sort_key):
                if (part in self.way.passed) != holds:
                    continue
                fact = part if holds else part.negated
                if _plainness(fact.rhs) < _plainness(fact.lhs):
                    fact = fact.reversed
                left, right = (self.taken(side, explain=False) for side in fact.args)
                if right == sp.oo:  # That a value is finite goes without saying.
                    if fact.rel_op in (">", ">="):
                        self.conditions.append(self.quote(left, _unit(left.doit())))
                    continue
                unit, sign = _unit(left, right), SIGNS[fact.rel_op]
                sign = typeset.html(sign) if self.latex else sign
                if left == said:
                    self.conditions[-1] += f" and {sign} {self.quote(right, unit)}"
                else:
                    self.conditions.append(f"{self.quote(left, unit)} {sign} {self.quote(right, unit)}")
                said = left

    def explain_extreme(self, extreme: sp.Expr, chosen: sp.Expr, other: sp.Expr, tied: bool, whole: bool) -> None:
        if other in (0, sp.oo, -chosen) or (chosen.is_number and other.is_number):
            return
        least = isinstance(extreme, sp.Min)
        side, bound = ("below", "cap") if least else ("above", "floor")
        if not whole:
            if tied and other.is_number:  # Either choice gives the same numbers, so there is nothing to explain.
                return
            unit, word = _unit(chosen, other), side
            if chosen.is_number:
                chosen, other, word = other, chosen, "above" if least else "below"
            word = "equal to" if tied else word
            self.conditions.append(f"{self.quote(chosen, unit, chosen.is_number)} is {word} {self.quote(other, unit)}")
        elif other.is_number:
            self.limits.append(f"{'at' if tied else side} its {bound} of {self.quote(other, self.unit)}")
        elif chosen.is_number:
            self.limits.append(f"its {bound}, as {self.quote(other, self.unit)} is {'more' if least else 'less'}")
        else:
            word = "equal to" if tied else "less than" if least else "more than"
            self.limits.append(f"{word} {self.quote(other, self.unit)}")


def _plainness(side: sp.Expr) -> tuple[bool, bool, int]:
    """The plainer side of a comparison is its subject: M before M_cr, and either before a sum or a number."""
    return bool(side.is_number), not side.is_Symbol, len(side.label) if side.is_Symbol else 0


def _unit(*sides: sp.Expr) -> str:
    """The unit of values that are compared: that of one which is a bare symbol, or a multiple of one."""
    bare = (side.as_coeff_Mul()[1] for side in sides)
    return next((symbol.unit for symbol in bare if symbol.is_Symbol), "")


_template = lru_cache(maxsize=8192)(_Template)


def amount(value: float, unit: str, latex: bool = False) -> str:
    """A quantity within worked steps. With `latex` it is for Markdown, where it must not break across lines."""
    text = typeset.quantity(value, unit).replace("-", "−")
    return text.replace(" ", "&nbsp;") if latex else text


def worked(formula: Formula, inputs: Mapping[str, float], latex: bool, stated: Collection[str] = ()) -> Worked:
    """`formula` for these inputs. A factor of 1 is left out, unless it is among the names `stated` in earlier lines."""
    forks = _forks(formula)
    zeros = [symbol for symbol in forks.symbols if inputs[symbol.name] == 0]
    zeros += [node for node, plus, minus in forks.differences if inputs[plus] == inputs[minus]]
    way = _Way(
        frozenset(test for test in forks.tests if evaluate(test, inputs)),
        tuple((extreme, _winners(extreme, inputs)) for extreme in forks.extremes),
        frozenset(zeros),
        frozenset(s for s in forks.coefficients if inputs[s.name] == 1 and s.name not in stated),
    )
    template = _template(formula, way, latex)

    def number(blank: re.Match[str]) -> str:
        if blank[1].isdigit():
            expr, unit = template.quoted[int(blank[1])]
            return amount(float(expr) if expr.is_Number else evaluate(expr, inputs), unit, latex)
        text = typeset.figures(inputs[blank[1]], 5, latex)
        before, after = blank.string[: blank.start()], blank.string[blank.end() :]
        if after.startswith(_POWERS) or before.endswith(("/", "√", "^")):
            loose = text[0] == "-" or "×" in text or "times" in text
        else:
            loose = text[0] == "-" and before[-1:] not in ("", "(", "{")
        if latex:
            return rf"\left({text}\right)" if loose else text
        return (f"({text})" if loose else text).replace("-", "−")

    def filled(texts: list[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(re.sub("«(.*?)»", number, text) for text in texts))

    return Worked(filled(template.sides), filled(template.limits), filled(template.conditions), template.absent)
