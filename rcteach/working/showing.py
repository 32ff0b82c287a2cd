"""`show`: a formula or a number, typeset from anywhere in a notebook's cell."""

import builtins
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np
import sympy as sp

from ..results import display
from ..units import SIZES, printed
from . import checks, typeset
from .formula import Formula, Sym
from .printing import Latex, Plain, greek

_GATHERED: ContextVar[dict[str, str] | None] = ContextVar("gathered", default=None)


class _Shown:
    def __init__(self, text: str, markdown: str) -> None:
        self.text, self.markdown = text, markdown

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.markdown


def _unit(typed: str) -> str:
    """The unit that "kNm", "kN*m" or "mm^2" stands for."""
    checks.instance("unit", typed, str, '"kN·m", in quotes')
    # One that is not known must not pass as size 1. Nor may "rad", as an angle is shown as it is held.
    return checks.choice("unit", printed(typed), [unit for unit in SIZES if unit != "rad"])


def _maths(expr: Any) -> _Shown:
    return _Shown(Plain(digits=4).doprint(expr), rf"$\displaystyle {Latex(digits=4).doprint(expr)}$")


def _words(text: str) -> _Shown:
    return _Shown(text, typeset.markdown(text))


def _name(name: Any) -> _Shown:
    if not isinstance(name, str):
        return _maths(name)
    if re.fullmatch(r"[^\W\d_]{1,2}(_[\w,]+)?", greek(name)):
        return _maths(sp.Symbol(name))
    return _words(greek(name))


def _values(value: Any, unit: str) -> list[_Shown]:
    """What follows the equals sign: an exact number comes with its decimal."""
    size = typeset.size(unit)
    if isinstance(value, str | bool | np.bool_):
        return [_words(display(value))]
    try:
        numbers = np.array(value, dtype=float)
    except (TypeError, ValueError):
        if size != 1:
            raise ValueError(f"unit = {unit!r} is for a number, and {value} is not one yet. Put values in.") from None
        found = _maths(value)
        return [_Shown(f"{found.text} {unit}".rstrip(), f"{found.markdown} {typeset.markdown(unit)}".rstrip())]
    if np.isnan(numbers).any():
        return [_words(f"not a number (NaN){' in some cases' if numbers.ndim else ''}")]
    if numbers.ndim and not unit and not isinstance(value, np.ndarray) and np.asarray(value).dtype == object:
        return [_maths(value)]
    decimal = _words(display(numbers if numbers.ndim else float(numbers), unit).replace("-", "−"))
    if not numbers.ndim:
        number = typeset.figures(float(numbers) / size, latex=True) if decimal.text[:2] != "0 " else "0"
        decimal.markdown = rf"$\displaystyle {number}$ {unit}".rstrip()
    exact = isinstance(value, sp.Expr) and not value.is_Integer and not value.has(sp.Float, sp.oo)
    return [_maths(value), decimal] if exact and size == 1 else [decimal]


@contextmanager
def gather_numbers() -> Iterator[dict[str, str]]:
    """Within this, `show` keeps each named number for an explorer's readout, and displays only the rest."""
    numbers: dict[str, str] = {}
    token = _GATHERED.set(numbers)
    try:
        yield numbers
    finally:
        _GATHERED.reset(token)


def show(name: Any, value: Any = None, unit: str | None = None) -> None:
    """Display `name = value` as a textbook prints it.

    `name` is a symbol, an expression or a text such as "M_Rd". `value` is an expression, or numbers in N, mm and MPa,
    which are shown in `unit`: `show("M_Rd", 160.7e6, "kN·m")`. The package's symbols bring their own units.
    Alone, an expression or an equation is shown as it is, and one of the package's formulas with its source.
    """
    if isinstance(value, Formula):
        value = value.written
    if isinstance(name, Formula) and value is not None:
        name = name.symbol
    if isinstance(name, Formula):
        text = f"{name.symbol.label} = {Plain().doprint(name.written)}   [{name.source}]"
        shown = _Shown(text, name.markdown())
    elif value is None:
        shown = _name(name)
    else:
        symbolic = any(getattr(item, "free_symbols", None) for item in np.ravel(np.array(value, dtype=object)))
        if unit is not None:
            unit = _unit(unit)
        else:
            unit = name.unit if isinstance(name, Sym) and not symbolic and not isinstance(value, dict) else ""
        sides = [_name(name), *_values(value, unit)]
        if (numbers := _GATHERED.get()) is not None and not symbolic and sides[0].text not in numbers:
            numbers[sides[0].text] = " = ".join(side.text for side in sides[1:])
            return
        markdown = " $=$ ".join(side.markdown for side in sides)
        # Within one piece of maths the equals sign gets its proper spacing.
        markdown = markdown.replace(r"$ $=$ $\displaystyle ", " = ").replace("$ $=$ ", " =$ ")
        shown = _Shown(" = ".join(side.text for side in sides), markdown)
    getattr(builtins, "display", print)(shown)  # A notebook has `display` built in.
