"""A calculation sheet: it evaluates formulas and remembers each sum, so the steps shown are the steps taken."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple, Self

import numpy as np
import sympy as sp
from numpy import float64, ndarray
from sympy.printing.numpy import NumPyPrinter

from ..annex import Annex
from .checks import Flags, Number, plain
from .formula import Formula, Sym
from .national import National, for_2023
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
    if type(test) is ndarray or type(yes) is ndarray or type(no) is ndarray:
        return np.where(test, yes, no)
    chosen = yes if test else no
    return chosen if type(chosen) is float64 else float64(chosen)


@lru_cache(maxsize=8192)
def lambdified(formula: Formula | sp.Expr) -> tuple[tuple[str, ...], Callable[..., Number]]:
    """The names of a formula's symbols, and a numpy function that takes them in that order."""
    expr = formula.written if isinstance(formula, Formula) else formula
    symbols = [symbol for _, symbol in sorted({symbol.name: symbol for symbol in expr.free_symbols}.items())]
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
        formula = formula.under(vars(values.annex if isinstance(values, Sheet) else Annex.current()))
    names, function = lambdified(formula)
    value = function(*[float64(values[name]) for name in names])
    return float(value) if type(value) is float64 else plain(value * 1.0)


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
    """Values by symbol name, and the lines of working that led to them. A name stands for one quantity throughout.

    Its formulas take their national values from its `annex`, by default the current one, and it cites the clauses of
    its `edition`. Where `hogging`, its depths run up from the bottom. `in_shear` says which of the annex's two α_cc it
    holds. A subject that needs more state makes a subclass.
    """

    def __init__(
        self,
        *,
        annex: Annex | None = None,
        edition: int = 2004,
        hogging: Flags = False,
        in_shear: bool = False,
        **given: Number,
    ) -> None:
        super().__init__(given)
        self.annex, self.edition, self.hogging, self.in_shear = annex or Annex.current(), edition, hogging, in_shear
        self.aliases: Mapping[Sym, Sym] = {}  # Symbols that a subject writes in the place of others.
        self.lines: list[Step | str] = []
        self.notes: list[str] = []  # For whatever result is made from this sheet.
        self.bound: dict[str, tuple[Sym, bool]] = {}  # Each name's symbol, and whether an author chose it.

    @classmethod
    def of(cls, other: "Sheet") -> Self:
        """A sheet of this class that goes on from `other`."""
        sheet = cls()
        sheet.adopt(other)
        return sheet

    def fork(self, **changes: Number) -> Self:
        """The same values and state without lines or notes, for working that may or may not be shown."""
        twin = dict.__new__(type(self))
        twin.update(self, **changes)
        vars(twin).update(vars(self), lines=[], notes=[], bound=self.bound.copy())
        return twin

    def __or__(self, changes: Mapping[str, Number]) -> Self:  # type: ignore[override]
        return self.fork(**changes)

    def adopt(self, fork: "Sheet") -> None:
        """Take over a fork's values and state, and add its lines and notes."""
        self.update(fork)
        lines, notes = self.lines + fork.lines, self.notes + fork.notes
        vars(self).update(vars(fork), lines=lines, notes=notes, bound=self.bound | fork.bound)

    def quote(self, *others: "Sheet") -> None:
        """Show the lines of other sheets here, without taking their values."""
        for other in others:
            self.lines += other.lines

    def _bind(self, symbol: Sym, authored: bool = False) -> None:
        """The package's symbols must be equal. An author may describe one afresh, but not as another kind of thing."""
        old, old_authored = self.bound.get(symbol.name, (symbol, True))
        if old is not symbol and not (old.may_be(symbol) if authored or old_authored else old == symbol):
            raise ValueError(
                f"The name {symbol.name} stands for {old.in_words()} on this sheet, so it cannot also stand for "
                f"{symbol.in_words()}. Give one of them another name."
            )
        if old_authored and (old is symbol or not symbol.is_bare):
            self.bound[symbol.name] = symbol, authored

    def cite(self, text: str) -> str:
        return for_2023(text) if self.edition == 2023 else text

    def state(self, *names: str) -> None:
        """Say, once, which of these national values differ from the recommended ones."""
        if changed := [name for name in names if name in self.annex.changes]:
            self.lines += [sentence for sentence in self.annex.differences(*changed) if sentence not in self.lines]

    def _state_factors(self, inputs: Mapping[str, Number]) -> None:
        """A factor is an input, which an argument may have set apart from the annex."""
        annex, factors = self.annex, {name: name for name in ("gamma_c", "gamma_s", "gamma_V", "alpha_cc")}
        if self.in_shear and annex.alpha_cc_shear is not None:
            factors["alpha_cc"] = "alpha_cc_shear"
        for symbol, name in factors.items():
            if symbol in inputs and np.all(inputs[symbol] == vars(annex)[name]):
                self.state(name)

    def run(self, *formulas: Formula, source: str | None = None) -> Number:
        """Evaluate and record each formula in turn, with its own `source` by default. Return the last value."""
        annex = self.annex
        for formula in formulas:
            if isinstance(formula, National):
                self.state(*formula.names)
                formula = formula.under(vars(annex))
            inputs = {name: self[name] for name in lambdified(formula)[0]}
            for symbol in formula.symbols:
                self._bind(symbol, formula.authored)
            if annex.changes:
                self._state_factors(inputs)
            self[formula.symbol.name] = value = evaluate(formula, inputs)
            cited = self.cite(formula.source) if source is None else source
            self.lines.append(Step(formula.symbol, value, cited, formula, inputs))
        return value

    def put(self, symbol: Sym, value: Number, source: str, authored: bool = False) -> Number:
        """Record a value that no formula gives: a measurement, a choice or a root found numerically."""
        self._bind(symbol, authored)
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
