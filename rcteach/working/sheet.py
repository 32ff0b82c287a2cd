"""A calculation sheet: it evaluates formulas and remembers each sum, so the steps shown are the steps taken."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from sympy.printing.numpy import NumPyPrinter

from ..annex import Annex
from ..derive.materials_2023 import cite
from .checks import Number, plain
from .formula import Formula, Sym
from .national import National
from .printing import Latex, Plain


class _Printer(NumPyPrinter):
    """Plain `where` and `minimum`: several times quicker on small arrays than sympy's `select` and `reduce`."""

    def _nest(self, function: str, expr: sp.Basic) -> str:
        return reduce(lambda a, b: f"{self._module_format('numpy.' + function)}({a}, {b})", map(self._print, expr.args))

    def _print_Min(self, expr: sp.Expr) -> str:
        return self._nest("minimum", expr)

    def _print_Max(self, expr: sp.Expr) -> str:
        return self._nest("maximum", expr)

    def _print_And(self, expr: sp.Expr) -> str:
        return self._nest("logical_and", expr)

    def _print_Or(self, expr: sp.Expr) -> str:
        return self._nest("logical_or", expr)

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        code = "0.0"
        for value, condition in reversed(expr.args):
            test, branch = self._print(condition), self._print(value)
            code = branch if condition == sp.true else f"_where({test}, {branch}, {code})"
        return code

    def _print_Float(self, expr: sp.Float) -> str:
        return repr(float(expr))


def _where(test: Number, yes: Number, no: Number) -> Number:
    """`np.where`, without its cost on plain numbers."""
    if isinstance(test, np.ndarray) or isinstance(yes, np.ndarray) or isinstance(no, np.ndarray):
        return np.where(test, yes, no)
    return np.float64(yes if test else no)


@lru_cache(maxsize=8192)
def lambdified(formula: Formula | sp.Expr) -> tuple[tuple[str, ...], Callable[..., Number]]:
    """The names of a formula's symbols, and a numpy function that takes them in that order."""
    expr = formula.written if isinstance(formula, Formula) else formula
    symbols = sorted(expr.free_symbols, key=lambda symbol: symbol.name)
    printer = _Printer({"fully_qualified_modules": False, "inline": True, "strict": True})
    # An empty namespace spares the `from numpy import *` that would double the time to a first result.
    function = sp.lambdify(
        symbols, expr, modules=[{"_where": _where}], printer=printer, docstring_limit=0, use_imps=False
    )
    return tuple(symbol.name for symbol in symbols), function


@np.errstate(all="ignore")  # Both branches of a Piecewise are evaluated, and the unused one may be undefined.
def evaluate(formula: Formula | sp.Expr, values: Mapping[str, Number]) -> Number:
    """The formula's value, with each symbol looked up in `values` by name."""
    if isinstance(formula, National):
        formula = formula.under(vars(values.get("annex") or Annex.current()))
    names, function = lambdified(formula)
    return plain(function(*[np.float64(values[name]) for name in names]) * 1.0)


class Step(NamedTuple):
    """One line of working. Without a formula, the value was given or found as `source` says."""

    symbol: Sym
    value: Number
    source: str
    formula: Formula | None = None
    inputs: Mapping[str, Number] = {}


class Heading(str):
    """The title of a part of a long working."""


class Equation(str):
    """An equation that the lines after it solve. As a string it is its plain text."""

    latex: str

    @classmethod
    @lru_cache(maxsize=1024)
    def of(cls, *sides: tuple[sp.Expr, ...]) -> "Equation":
        """Each side is a sum of terms, which keep their order."""

        def written(printer: Latex | Plain) -> str:
            return " = ".join(" + ".join(map(printer.doprint, terms)) or "0" for terms in sides)

        self = cls(written(Plain()))
        self.latex = written(Latex())
        return self


class Sheet(dict[str, Any]):
    """Values by symbol name, and the lines of working that led to them.

    Its formulas take their national values from its "annex", or else from the current one. With an "edition" of
    2023, it cites that edition's clauses.
    """

    def __init__(self, **given: Number) -> None:
        super().__init__(given)
        self.lines: list[Step | str] = []
        self.notes: list[str] = []  # For whatever result is made from this sheet.

    @property
    def annex(self) -> Annex:
        return self.get("annex") or Annex.current()

    def cite(self, text: str) -> str:
        return cite(text) if self.get("edition") == 2023 else text

    def state(self, *names: str) -> None:
        """Say, once, which of these national values differ from the recommended ones."""
        if changed := [name for name in names if name in self.annex.changes]:
            self.lines += [sentence for sentence in self.annex.differences(*changed) if sentence not in self.lines]

    def _state_factors(self, inputs: Mapping[str, Number]) -> None:
        """A factor is an input, which an argument may have set apart from the annex."""
        annex, factors = self.annex, {name: name for name in ("gamma_c", "gamma_s", "gamma_V", "alpha_cc")}
        if self.get("in_shear") and annex.alpha_cc_shear is not None:
            factors["alpha_cc"] = "alpha_cc_shear"
        for symbol, name in factors.items():
            if symbol in inputs and np.all(inputs[symbol] == vars(annex)[name]):
                self.state(name)

    def run(self, *formulas: Formula) -> Number:
        """Evaluate and record each formula in turn; return the value of the last."""
        annex = self.annex
        for formula in formulas:
            if isinstance(formula, National):
                self.state(*formula.names)
                formula = formula.under(vars(annex))
            inputs = {name: self[name] for name in lambdified(formula)[0]}
            if annex.changes:
                self._state_factors(inputs)
            self[formula.symbol.name] = value = evaluate(formula, inputs)
            self.lines.append(Step(formula.symbol, value, self.cite(formula.source), formula, inputs))
        return value

    def put(self, symbol: Sym, value: Number, source: str) -> Number:
        """Record a value that no formula gives: a measurement, a choice or a root found numerically."""
        self[symbol.name] = value = plain(value)
        self.lines.append(Step(symbol, value, self.cite(source)))
        return value

    def say(self, sentence: str) -> None:
        """Add a sentence between the lines."""
        self.lines.append(sentence)

    def heading(self, title: str) -> None:
        self.lines.append(Heading(title))

    def equation(self, left: sp.Expr | list[sp.Expr], right: sp.Expr | list[sp.Expr]) -> None:
        """Add an equation. A side may be a list of terms, to keep them in that order."""
        sides = (tuple(side) if isinstance(side, list) else (sp.S(side),) for side in (left, right))
        self.lines.append(Equation.of(*sides))

    def pick(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names}
