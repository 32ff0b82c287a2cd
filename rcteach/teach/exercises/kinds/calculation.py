"""A question whose answer is one number."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from .... import units
from ..form import SINGLE, Blank, Form, Reading
from ..problem import RIGHT, WRONG, Explanation, Problem, Verdict, explained, unclear
from ..rounding import rounded
from ..scale import Authored
from ..target import Target, instruction, judge
from ..text import Block, Working


@dataclass(frozen=True, eq=False)
class Calculation(Problem):
    """`answer`, `slips` and `alternatives` are in N, mm and MPa, unless `converted`; `unit` is the one asked for.

    An alternative is the answer by another accepted convention, under a sentence that names it and ours. It counts.
    With `figures=2`, as for a deflection or a crack width, the right value rounded to two figures is right too.
    """

    kind = "calculation"

    answer: float
    unit: str
    _: KW_ONLY
    working: Explanation
    slips: Mapping[Any, float] = field(default_factory=dict)  # Each key is a Slip, or a bare name.
    alternatives: Mapping[str, float] = field(default_factory=dict)
    figures: int = 3

    def __post_init__(self) -> None:
        super().__post_init__()
        (number := Authored(self.answer, self.unit, self.converted)).check()
        vars(self).update(authored={SINGLE: number}, unit=units.printed(self.unit))

    @property
    def target(self) -> Target:
        return Target.of(self.answer, self.unit, self.figures, self.authored[SINGLE].converted)

    @property
    def shown(self) -> str:
        return self.target.shown

    def model_answer(self) -> float:
        return self.target.value

    def flaw(self) -> str:
        return "" if math.isfinite(self.answer) else "it has no answer"

    def key(self) -> tuple[float, str]:
        return float(f"{self.target.value:.6g}"), self.unit

    def data(self) -> dict[str, Any]:
        with self.annex.as_default():
            lines = [line for block in self._working() if isinstance(block, Working) for line in block.lines]
        return self.target.data(self.slips, self.alternatives, rounded(lines, self.answer))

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
        data = self.data()
        counts, remark, slips = judge(reading.values[SINGLE], data)
        return Verdict(RIGHT, f"{remark} {data['ours']}", score=1) if counts else Verdict(WRONG, remark, slips=slips)

    def _working(self) -> Sequence[Block]:
        return explained(self.working)
