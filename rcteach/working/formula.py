"""Symbols that know their unit, and formulas that know their source."""

import pickle
import sys
from collections.abc import Callable
from functools import cached_property, lru_cache
from pkgutil import resolve_name
from typing import Any

import sympy as sp

from .. import units
from .printing import Latex, label, latex_label
from .printing import PlusFirst as PlusFirst
from .typeset import markdown


class Sym(sp.Symbol):
    """A quantity: `Sym("eps_c1", "ε_c1", "‰", "strain at peak stress")`.

    `name` is what Python calls it, `label` what a reader sees and `unit` what it is displayed in.
    Its value is always in N, mm and MPa. It is positive unless `signed`.
    """

    __slots__ = ("label", "meaning", "unit")
    label: str
    meaning: str
    unit: str

    def __new__(cls, name: str, label: str = "", unit: str = "", meaning: str = "", signed: bool = False) -> "Sym":
        self = sp.Symbol.__xnew__(cls, name, **{"real" if signed else "positive": True})
        self.label, self.unit, self.meaning = label or name, unit, meaning
        return self

    @classmethod
    def of(cls, symbol: sp.Symbol) -> "Sym":
        """A plain sympy symbol as a quantity without a unit or a meaning."""
        return symbol if isinstance(symbol, Sym) else cls(symbol.name, label(symbol), signed=not symbol.is_positive)

    @property
    def is_bare(self) -> bool:
        return not (self.unit or self.meaning)

    def may_be(self, other: "Sym") -> bool:
        """Whether the two may be one quantity, in different words. Only units that are known can tell them apart."""
        mine, theirs = units.find(self.unit), units.find(other.unit)
        return self.is_bare or other.is_bare or not (mine and theirs) or mine.kind == theirs.kind

    def in_words(self) -> str:
        return f"{self.label} ({'; '.join(filter(None, (self.meaning, self.unit or 'no unit')))})"

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.name, self.label, self.unit, self.meaning, not self.is_positive), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        # Subjects reuse letters (ζ, k, w); sympy's cache must not hand one subject another's symbol.
        return (*super()._hashable_content(), self.label, self.unit, self.meaning)

    def _latex(self, printer: Any) -> str:
        # In sympy's own printing, "cot θ" needs its brackets before a power or another factor.
        return f"({latex_label(self.label)})" if " " in self.label else latex_label(self.label)


class hold(sp.Function):
    """Brackets that sympy leaves alone, so that a code formula prints as the code has it. `.doit()` opens them."""

    def doit(self, **hints: Any) -> sp.Expr:
        return self.args[0].doit(**hints)

    def _eval_is_extended_real(self) -> bool:
        return True

    def _eval_evalf(self, precision: int) -> sp.Expr:
        return self.args[0]._eval_evalf(precision)

    def _sympystr(self, printer: Any) -> str:
        return f"({printer._print(self.args[0])})"

    _numpycode = _sympystr

    def _latex(self, printer: Any, exp: str = "") -> str:
        return rf"\left({printer._print(self.args[0])}\right)" + (f"^{{{exp}}}" if exp else "")


class Formula:
    """`symbol = expr`, from `source`. Pass a function in place of the expression to derive it on first use."""

    def __init__(self, symbol: Sym, expr: sp.Expr | Callable[[], sp.Expr], source: str, authored: bool = False) -> None:
        self.symbol, self.source, self._expr = symbol, source, expr
        self.authored = authored  # By the author of an exercise, whose symbols need not be the package's.
        self._variants: dict[tuple[Sym, sp.Expr], Formula] = {}

    @cached_property
    def written(self) -> sp.Expr:
        """The expression as it is printed, with its brackets."""
        return self._expr if isinstance(self._expr, sp.Basic) else sp.sympify(self._expr())

    @cached_property
    def expr(self) -> sp.Expr:
        """The expression, ready for algebra."""
        return self.written.replace(hold, lambda inside: inside)

    @cached_property
    def symbols(self) -> tuple[Sym, ...]:
        """Those that it reads, and then its own."""
        return (*sorted(map(Sym.of, self.written.free_symbols), key=sp.default_sort_key), Sym.of(self.symbol))

    def using(self, old: Sym, new: sp.Expr) -> "Formula":
        """The same formula with `new` in the place of `old`, on either side."""
        if (old, new) not in self._variants:
            symbol = new if self.symbol == old else self.symbol
            self._variants[old, new] = Formula(
                symbol, lambda: self.written.xreplace({old: new}), self.source, self.authored
            )
        return self._variants[old, new]

    @cached_property
    def _pickled(self) -> tuple[Callable[..., "Formula"], tuple[Any, ...]]:
        """One that the package names comes back as itself. Any other goes as it is written."""
        for module in [name for name in sys.modules if name.startswith("rcteach.")]:
            for name, value in vars(sys.modules[module]).items():
                if value is self:
                    return resolve_name, (f"{module}:{name}",)
        return _unpickled, (pickle.dumps((self.symbol, self.written, self.source, self.authored)),)

    def __reduce__(self) -> tuple[Callable[..., "Formula"], tuple[Any, ...]]:
        return self._pickled

    def __repr__(self) -> str:
        return f"{self.symbol} = {self.written}   [{self.source}]"

    def markdown(self) -> str:
        left, right = map(Latex().doprint, (self.symbol, self.written))
        return rf"$\displaystyle {left} = {right}$ &emsp; ({markdown(self.source)})"

    _repr_markdown_ = markdown


@lru_cache(maxsize=4096)
def _unpickled(data: bytes) -> Formula:
    with sp.evaluate(False):  # Or sympy would tidy the expression as it rebuilds it.
        return Formula(*pickle.loads(data))


def derived(symbol: Sym, source: str) -> Callable[[Callable[[], sp.Expr]], Formula]:
    """Turn a function that derives an expression into a Formula."""
    return lambda derivation: Formula(symbol, derivation, source)


def least(*values: Any) -> sp.Expr:
    """`sympy.Min` without its slow attempt to order the arguments."""
    return sp.Min(*values, evaluate=False)


def greatest(*values: Any) -> sp.Expr:
    return sp.Max(*values, evaluate=False)


def between(low: Any, value: sp.Expr, high: Any) -> sp.Expr:
    return greatest(low, least(value, high))


def integral(polynomial: sp.Expr, variable: sp.Symbol, start: Any, end: Any) -> sp.Expr:
    """The definite integral of a polynomial: what `sympy.integrate` gives, without its start-up time."""
    primitive = sp.Poly(polynomial, variable).integrate().as_expr()
    return primitive.subs(variable, end) - primitive.subs(variable, start)
