"""Reads the printed figures from `data/` and gives each a status by comparing it with the package's own value.

`data/NAME.toml` holds a paper's tables, and `NAME.py` has `TABLES`: for each table, a function that returns its
rows as computed. A status is earned, not declared: a figure that fits neither what was printed nor the correction on
record "differs", and the tests refuse that.
"""

import importlib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from ..working import checks
from ..working.formula import PlusFirst

REPRODUCED, MISPRINT, DAMAGED, NOT_DERIVABLE = "reproduced", "misprint", "damaged in our copy", "not derivable"
INPUT, DIFFERS = "input", "differs"
PAPERS = ("kovaitis", "normal_sections", "romashko", "seniunas", "kelpsa")
_BLANK = "-"


@cache
def read(paper: str) -> dict[str, Any]:
    """A paper's `source`, `citation`, `tables`, and `remarks` on faults that are not figures."""
    return tomllib.loads((files(__package__) / "data" / f"{paper}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Finding:
    """What we know about some cells. No `rows`, or no `columns`, means all of them."""

    status: str
    note: str = ""
    rows: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    right: str = ""


@dataclass(frozen=True)
class Printed:
    """A table as printed. A figure may be off by half of its last digit, plus its tolerances.

    `relative` and `absolute` are by row or by column; "all" stands for the rest. ≤ marks a bound.
    """

    name: str
    paper: str
    source: str
    title: str
    tolerance: str
    columns: list[str]
    rows: Mapping[str, Any]
    corner: str = ""
    relative: Mapping[str, float] = field(default_factory=dict)
    absolute: Mapping[str, float] = field(default_factory=dict)
    findings: list[dict[str, Any]] = field(default_factory=list)

    @staticmethod
    @cache
    def all() -> dict[str, "Printed"]:
        tables: dict[str, Printed] = {}
        for paper in PAPERS:
            data = read(paper)
            tables |= {name: Printed(name, paper, data["source"], **table) for name, table in data["tables"].items()}
        return tables

    @staticmethod
    def load(name: str) -> "Printed":
        return Printed.all()[checks.choice("name", name, Printed.all())]

    def cells(self, row: str) -> list[str]:
        """A row of numbers is one string; a row of formulas is a list."""
        return self.rows[row].split() if isinstance(self.rows[row], str) else self.rows[row]

    def numbers(self, row: str) -> np.ndarray:
        return np.array([np.nan if cell == _BLANK else float(cell) for cell in self.cells(row)])

    def column(self, name: str) -> np.ndarray:
        return np.array([self.numbers(row)[self.columns.index(name)] for row in self.rows])


class _Printer(PlusFirst, StrPrinter):
    pass


_COT, _LOAD = sp.symbols("cotθ q")
_TRIGONOMETRIC = sp.symbols("sinα cosα cotβ cotθ")


class _TrussPrinter(_Printer):
    """As the shear paper writes: falling powers of cot θ with the load last, decimals, and angles after the rest."""

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        def place(term: sp.Expr) -> tuple[int, bool, bool, str]:
            return -term.as_coeff_exponent(_COT)[1], term.has(_LOAD), term.could_extract_minus_sign(), self._print(term)

        return sorted(expr.args, key=place)

    def _print_Mul(self, expr: sp.Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        above, below = sp.fraction(rest)
        factors = sorted(sp.Mul.make_args(above), key=self._place)
        texts = [self.parenthesize(factor, PRECEDENCE["Mul"]) for factor in factors]
        if abs(number) != 1:
            texts.insert(0, f"{float(abs(number)):g}")
        text = ("-" if number < 0 else "") + "*".join(texts)
        return text if below == 1 else f"{text}/{self.parenthesize(below, PRECEDENCE['Mul'])}"

    @staticmethod
    def _place(factor: sp.Expr) -> tuple[int, bool, str]:
        base = factor.as_base_exp()[0]
        return _TRIGONOMETRIC.index(base) if base in _TRIGONOMETRIC else -1, base != _LOAD, str(base)


def _name(symbol: sp.Symbol) -> str:
    """Printed formulas use the symbols' labels, without the spaces and commas that Python would trip on."""
    return symbol.label.replace(" ", "").replace(",", "")


def _pretty(formula: str) -> str:
    for code, sign in (("**2", "²"), ("**3", "³"), ("**", "^"), ("*", "·"), ("sqrt", "√"), ("-", "−")):
        formula = formula.replace(code, sign)
    return re.sub("cotθ([²³])", r"cot\1θ", formula)


@dataclass(frozen=True)
class Entry:
    row: str
    column: str
    item: str
    printed: str
    computed: Any
    status: str
    note: str
    right: str = ""  # What should have been printed, where a correction is on record.

    @property
    def formula(self) -> str:
        """A computed formula in Python's notation, as the printed one is kept. Empty for a number."""
        if not isinstance(self.computed, sp.Basic):
            return ""
        named = self.computed.xreplace({s: sp.Symbol(_name(s)) for s in self.computed.free_symbols})
        return (_TrussPrinter() if named.has(_LOAD, *_TRIGONOMETRIC) else _Printer()).doprint(named)

    @property
    def value(self) -> float | str | None:
        if self.formula:
            return _pretty(self.formula)
        return None if self.computed is None else float(self.computed)

    @property
    def written(self) -> str:
        return _pretty(self.printed)

    @property
    def as_the_paper(self) -> str:
        """A computed formula in the paper's form, or in that of its correction, which sympy has found to be equal."""
        return _pretty(self.right or self.printed)

    @property
    def places(self) -> int:
        return _places(self.printed)

    @property
    def shown(self) -> str:
        """The computed value, to as many places as the printed one."""
        value = self.value
        return f"{round(value, 10):.{self.places}f}" if isinstance(value, float) else value or ""


def _places(printed: str) -> int:
    return len(printed.partition(".")[2])


def _agrees(table: Printed, row: str, column: str, printed: str, computed: Any) -> bool:
    if isinstance(computed, sp.Basic):
        formula = sp.parse_expr(printed, {_name(s): s for s in computed.free_symbols}, transformations=_EXACT)
        power = 2 if printed.startswith("sqrt") else 1
        return bool(sp.cancel(formula**power - computed**power) == 0)
    if printed.startswith("≤"):
        return bool(computed <= float(printed[1:]))
    relative, absolute = (by.get(row, by.get(column, by.get("all", 0))) for by in (table.relative, table.absolute))
    allowed = 0.5 * 10.0 ** -_places(printed) + relative * abs(computed) + absolute
    return bool(abs(float(printed) - computed) <= allowed * (1 + 1e-9))


_EXACT = (*sp.parsing.sympy_parser.standard_transformations, sp.parsing.sympy_parser.rationalize)


def _judge(table: Printed, row: str, column: str, printed: str, computed: Any) -> tuple[str, ...]:
    findings = (Finding(**finding) for finding in table.findings)
    found = next(
        (f for f in findings if row in (f.rows or table.rows) and column in (f.columns or table.columns)), None
    )
    if found and found.status in (INPUT, NOT_DERIVABLE):
        return found.status, found.note
    if _agrees(table, row, column, printed, computed):
        return REPRODUCED, found.note if found and found.status == REPRODUCED else ""
    if found and (_agrees(table, row, column, found.right, computed) if found.right else found.status == DAMAGED):
        return found.status, found.note, found.right
    return DIFFERS, "The computed value fits neither the printed one nor a correction on record."


def judged(table: Printed, row: str, column: str, computed: Any) -> Entry:
    """One printed figure, with the status that this computed value earns it."""
    printed = table.cells(row)[table.columns.index(column)]
    item = row if len(table.columns) == 1 else f"{row} [{column}]"
    return Entry(row, column, item, printed, computed, *_judge(table, row, column, printed, computed))


@cache
def entries(name: str) -> tuple[Entry, ...]:
    table = Printed.load(name)
    computed = importlib.import_module(f".{table.paper}", __package__).TABLES[name](table)
    found = []
    for row in table.rows:
        values = computed.get(row, [None] * len(table.columns))
        for column, printed, value in zip(table.columns, table.cells(row), values, strict=True):
            if printed != _BLANK:
                found.append(judged(table, row, column, value))
    return tuple(found)
