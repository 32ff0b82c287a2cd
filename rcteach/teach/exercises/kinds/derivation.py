"""A question whose answer is a formula."""

import numbers
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import sympy as sp

from ....derive import symbols
from ....working.printing import Latex
from ..form import SINGLE, Blank, Form, Reading, record, sample
from ..problem import RIGHT, UNCLEAR, WRONG, Explanation, Problem, Verdict, explained, unclear
from ..slips import WRONG_SIGN, sentence
from ..text import Block


def _imports(wanted: Iterable[sp.Symbol]) -> str:
    """A line of Python that gives these symbols their names: the course's own symbols, where they are."""
    derive = [module for name, module in sorted(sys.modules.items()) if name.startswith("rcteach.derive.")]
    homes, lines = defaultdict(list), []
    for symbol in sorted(wanted, key=str):
        if home := next((m for m in (symbols, *derive) if vars(m).get(symbol.name) == symbol), None):
            homes[home.__name__].append(symbol.name)
        else:
            lines.append(f'import sympy; {symbol.name} = sympy.Symbol("{symbol.name}")')
    return "; ".join([*(f"from {home} import {', '.join(names)}" for home, names in homes.items()), *lines])


@dataclass(frozen=True, eq=False)
class Derivation(Problem):
    """`answer` and `slips` are sympy expressions. Any form of the same formula is right."""

    kind = "derivation"

    answer: sp.Expr
    _: KW_ONLY
    working: Explanation
    slips: Mapping[Any, sp.Expr] = field(default_factory=dict)  # Each key is a Slip, or a bare name.

    @property
    def shown(self) -> str:
        return f"${Latex().doprint(self.answer)}$"

    def model_answer(self) -> Any:
        return record(self.answer)

    def overwritten(self, data: Any, scope: Mapping[str, Any]) -> Verdict | None:
        """The verdict if the answer lacks a symbol whose name, in the student's `scope`, now holds something else."""
        reading = self.form.read(data)
        used = reading.values[SINGLE].symbols if reading.values else ()
        lacking = [s for s in sorted(self.answer.free_symbols, key=str) if s.name not in used and s.name in scope]
        lost = [symbol for symbol in lacking if not isinstance(scope[symbol.name], sp.Symbol)]
        if reading.empty or not lost or isinstance(data, str):
            return None
        states = [
            f"{s.name} has become the number {float(scope[s.name]):g}"
            if isinstance(scope[s.name], numbers.Real)
            else f"{s.name} has been given another value"
            for s in lost
        ]
        return Verdict(
            UNCLEAR,
            f"In an earlier cell, {' and '.join(states)}, so your formula no longer holds it as a symbol. To get it "
            f"back, put this line at the top of your cell and run the cell again: `{_imports(lost)}`",
        )

    def judge(self, data: Any) -> Verdict:
        if type(data) in (int, float):
            names = ", ".join(sorted(map(str, self.answer.free_symbols)))
            return Verdict(UNCLEAR, f"That is a plain number. This question wants a formula in the symbols {names}.")
        return super().judge(data)

    def _form(self) -> Form:
        return Form((Blank(takes="formula", note="a formula"),))

    def _instructions(self) -> Sequence[str]:
        first = min(map(str, self.answer.free_symbols))
        return [
            f"Answer with a formula, without quotes. This line gives you its symbols: "
            f"`{_imports(self.answer.free_symbols)}`",
            f"Type a product as `2 * {first}`, a power as `{first}**2` and a square root as `{first}**0.5`.",
        ]

    def _judge(self, reading: Reading) -> Verdict:
        if reading.doubts:
            return unclear(reading)
        given, wanted = reading.values[SINGLE], sample(self.answer)
        if wanted.agrees(given):
            return Verdict(RIGHT, score=1)
        slips = {name: sample(expr) for name, expr in {**self.slips, WRONG_SIGN: -self.answer}.items()}
        if slip := next((name for name, wrong in slips.items() if wrong.agrees(given)), None):
            return Verdict(WRONG, sentence(slip), slips=(str(slip),))
        if wanted.agrees(given, 0.02) and re.search(r"\d\.\d\d", given.text):
            return Verdict(WRONG, "Very close. Did you round? Keep your fractions exact.")
        if strange := sorted(set(given.symbols) - set(wanted.symbols)):
            return Verdict(
                UNCLEAR, f"It should not hold {', '.join(strange)}. Write it in terms of {', '.join(wanted.symbols)}."
            )
        if lacking := sorted(set(wanted.symbols) - set(given.symbols)):
            return Verdict(WRONG, f"The answer also depends on {' and '.join(lacking)}.")
        return Verdict(WRONG)

    def _working(self) -> Sequence[Block]:
        return explained(self.working)
