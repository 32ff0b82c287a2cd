"""A worked solution with one wrong line, whose error carries on to the end."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

from ....working.formula import Formula
from ....working.sheet import Sheet, Step
from ..form import SINGLE, Blank, Form, Reading
from ..problem import RIGHT, WRONG, Problem, Verdict, unclear
from ..text import Block, Numbered, html
from ..working import require_steps, rework, steps


@dataclass(frozen=True, eq=False)
class FindError(Problem):
    """`sheet` is the right working. `faults` gives wrong steps, each under a sentence that says what is wrong with it.

    A student gets one of them in place of the sheet's step for the same symbol. The lesson has the first.
    """

    kind, arranges = "find the error", True

    sheet: Sheet
    faults: Mapping[str, Formula]
    _: KW_ONLY
    draw: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.faults:
            raise ValueError("faults is empty. Give one wrong step or more.")
        require_steps(self.sheet, (fault.symbol.name for fault in self.faults.values()))

    def arranged(self, name: str, draw: int) -> Self:
        return self._arrangements[draw % len(self.faults)]

    @cached_property
    def _arrangements(self) -> list[Self]:
        """One for each fault, so that students who share it share its printed working."""
        return [replace(self, draw=draw) for draw in range(len(self.faults))]

    @property
    def fault(self) -> str:
        return list(self.faults)[self.draw % len(self.faults)]

    @cached_property
    def lines(self) -> list[Step]:
        """The working that the student sees."""
        with self.annex.as_default():
            return steps(rework(self.sheet, {}, [self.faults[self.fault]]))

    def flaw(self) -> str:
        if not all(math.isfinite(line.value) for line in (*self.lines, *steps(self.sheet))):
            return "a line has no value"
        wrong = self.model_answer() - 1
        same = math.isclose(self.lines[wrong].value, steps(self.sheet)[wrong].value, rel_tol=1e-3)
        return "its wrong line gives the right value" if same else ""

    def model_answer(self) -> int:
        return 1 + [line.symbol.name for line in self.lines].index(self.faults[self.fault].symbol.name)

    @property
    def shown(self) -> str:
        return f"Line {self.model_answer()}. {self.fault}"

    def data(self) -> dict[str, Any]:
        verdicts = {str(line): self.judge(line) for line in self.form.blanks[0].allowed}
        replies = {line: {"slip": v.slip, "html": html(v.remark)} for line, v in verdicts.items()}
        return {"takes": "line", "value": str(self.model_answer()), "replies": replies}

    def _form(self) -> Form:
        return Form((Blank(note="the number of the wrong line", allowed=tuple(range(1, len(self.lines) + 1))),))

    def _instructions(self) -> Sequence[Block | str]:
        return [
            Numbered(self.lines),
            "One line is wrong, and the lines after it carry its error on. Answer with the number of that line.",
        ]

    def _judge(self, reading: Reading) -> Verdict:
        if reading.doubts:
            return unclear(reading)
        chosen = reading.values[SINGLE]
        if chosen == self.model_answer():
            return Verdict(RIGHT, self.fault, score=1)
        if self.lines[chosen - 1].value == steps(self.sheet)[chosen - 1].value:
            return Verdict(WRONG, f"Line {chosen} is right, both its formula and its numbers.")
        remark = f"The result of line {chosen} is off, but its step is right. It takes a wrong value from further up."
        return Verdict(WRONG, remark, slips=("a line that only carries the error on",))

    def _working(self) -> Sequence[Block | str]:
        return ["The working should be:", Numbered(steps(self.sheet))]
