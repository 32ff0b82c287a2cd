"""A question whose answer is one number."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ....working import typeset
from ..form import SINGLE, Blank, Form, Reading
from ..problem import RIGHT, WRONG, Explanation, Problem, Verdict, explained, unclear
from ..target import Target, instruction
from ..text import Block


@dataclass(frozen=True, eq=False)
class Calculation(Problem):
    """`answer` and `slips` are in N, mm and MPa; `unit` is the one asked for.

    With `figures=2`, as for a deflection or a crack width, the right value rounded to two figures is right too.
    """

    kind = "calculation"

    answer: float
    unit: str
    _: KW_ONLY
    working: Explanation
    slips: Mapping[str, float] = field(default_factory=dict)
    figures: int = 3

    @property
    def target(self) -> Target:
        return Target.of(self.answer, self.unit, self.figures)

    @property
    def shown(self) -> str:
        return typeset.quantity(self.answer, self.unit)

    def model_answer(self) -> float:
        return self.target.value

    def flaw(self) -> str:
        return "" if math.isfinite(self.answer) else "it has no answer"

    def key(self) -> tuple[float, str]:
        return float(f"{self.target.value:.6g}"), self.unit

    def data(self) -> dict[str, Any]:
        return {"takes": "number", **self.target.data(self.slips)}

    def _form(self) -> Form:
        return Form((Blank(unit=self.unit, note=self.unit.replace("°", "degrees") or "a plain number"),))

    def _instructions(self) -> Sequence[str]:
        enough = " Two significant figures are enough." if self.figures == 2 else ""
        return [f"Give your answer {instruction(self.unit)}.{enough}"]

    def _judge(self, reading: Reading) -> Verdict:
        if reading.doubts:
            return unclear(reading)
        if self.target.accepts(reading.values[SINGLE]):
            return Verdict(RIGHT, score=1)
        remark, slips = self.target.diagnose(reading.values[SINGLE], self.slips)
        return Verdict(WRONG, remark, slips=slips)

    def _working(self) -> Sequence[Block]:
        return explained(self.working)
