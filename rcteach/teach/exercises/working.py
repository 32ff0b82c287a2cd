"""Worked steps for an exercise, and the same steps worked again with a slip in them."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import sympy as sp

from ...working.formula import Formula, Sym
from ...working.sheet import Sheet, Step


@lru_cache(maxsize=4096)
def step(symbol: sp.Symbol, expr: Any, source: str = "") -> Formula:
    """`symbol = expr`, because of `source`. Unlike a new Formula, it is compiled once for a whole class."""
    expr = sp.sympify(expr, strict=True)
    plain = {one: Sym.of(one) for one in expr.free_symbols if not isinstance(one, Sym)}
    return Formula(Sym.of(symbol), expr.xreplace(plain), source, authored=True)


def work(given: Mapping[Any, Any], *formulas: Formula) -> Sheet:
    """A sheet that starts with `given`, by symbol name and in N, mm and MPa, and runs the formulas in turn."""
    if isinstance(given, Sheet):
        sheet = Sheet.of(given.fork())
    else:
        sheet = Sheet(**{getattr(key, "name", key): value for key, value in given.items()})
    if formulas:
        sheet.run(*formulas)
    return sheet


def steps(sheet: Sheet) -> list[Step]:
    return [line for line in sheet.lines if isinstance(line, Step)]


def rework(sheet: Sheet, values: Mapping[str, Any], faults: Iterable[Formula] = ()) -> Sheet:
    """The sheet's steps again, with these values held and each fault in place of the step for its symbol."""
    again, wrong = sheet.fork(**values), {fault.symbol.name: fault for fault in faults}
    for line in steps(sheet):
        formula = wrong.get(line.symbol.name, line.formula)
        if formula is None or line.symbol.name in values:
            again.put(line.symbol, values.get(line.symbol.name, line.value), line.source, authored=True)
        else:
            again.run(formula, source=line.source)
    return again


def slipped(sheet: Sheet, **wrong: float) -> float:
    """The last result of a sheet, had these values been used from the start."""
    if unknown := set(wrong) - set(sheet):
        raise ValueError(f"The sheet has no {', '.join(sorted(unknown))}. It has {', '.join(sheet)}.")
    return steps(rework(sheet, wrong))[-1].value


def require_steps(sheet: Sheet, names: Iterable[str]) -> None:
    known = [line.symbol.name for line in steps(sheet)]
    for name in names:
        if known.count(name) != 1:
            raise ValueError(f"{name} must be the result of exactly one step. The sheet finds {', '.join(known)}.")
