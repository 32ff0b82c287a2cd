"""A calculation whose steps are checked one by one. A right step from a wrong earlier value earns its mark."""

import keyword
import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

from ....working import typeset
from ....working.formula import Formula, Sym
from ....working.sheet import Sheet
from ..form import Blank, Form, Reading
from ..problem import PARTLY, RIGHT, UNCLEAR, WRONG, Problem, Verdict
from ..target import Target, instruction
from ..text import Block, Items, Paragraph, Working
from ..working import require_steps, rework, steps


@dataclass(frozen=True, eq=False)
class InParts(Problem):
    """`parts` names the steps of `sheet` that are asked for, each with its hint.

    Each of `slips` is a wrong step, to stand in place of the sheet's step for the same symbol.
    """

    kind = "in parts"

    sheet: Sheet
    parts: Mapping[str, str]
    _: KW_ONLY
    slips: Mapping[str, Formula] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        require_steps(self.sheet, [*self.parts, *(slip.symbol.name for slip in self.slips.values())])
        for name in self.parts:
            if name in ("name", "answer", "exercise") or keyword.iskeyword(name) or not name.isidentifier():
                raise ValueError(f"A part cannot be called {name!r}. Give its symbol another name.")
        vars(self)["hints"] = (*(self.parts[name] for name in self.symbols), *self.hints)

    @cached_property
    def symbols(self) -> dict[str, Sym]:
        """The parts, in the order in which they are worked."""
        return {line.symbol.name: line.symbol for line in steps(self.sheet) if line.symbol.name in self.parts}

    def target(self, name: str, sheet: Sheet) -> Target:
        unit = self.symbols[name].unit
        rough = unit == "mm" and name.startswith(("delta", "w_k"))  # Deflections and crack widths deserve two figures.
        return Target.of(sheet[name], unit, 2 if rough else 3)

    @property
    def shown(self) -> str:
        return "; ".join(
            f"{s.label} = {typeset.quantity(self.sheet[name], s.unit)}" for name, s in self.symbols.items()
        )

    def model_answer(self) -> dict[str, Any]:
        return {"parts": {name: self.target(name, self.sheet).value for name in self.symbols}}

    def flaw(self) -> str:
        return "" if all(math.isfinite(self.sheet[name]) for name in self.parts) else "a part has no answer"

    def _form(self) -> Form:
        return Form(tuple(Blank(n, unit=s.unit, note=s.unit or "a plain number") for n, s in self.symbols.items()))

    def _instructions(self) -> Sequence[Block | str]:
        parts = [
            Paragraph(", ".join(filter(None, (symbol.meaning, instruction(symbol.unit)))), f"{symbol.label}:")
            for symbol in self.symbols.values()
        ]
        return [
            "Find these:",
            Items(parts),
            "Put each value in place of its None. Leave None in any part that you have not done yet. If one part is "
            "wrong, the later parts are checked with your value, so one slip costs only one mark.",
        ]

    def _judge(self, reading: Reading) -> Verdict:
        own: dict[str, float] = {}  # The student's values so far, in N, mm and MPa.
        made: dict[str, Formula] = {}  # The slips seen so far: one that carries on costs only its first mark.
        named: list[str] = []
        details, earned, stuck = [], 0, None
        for index, (name, symbol) in enumerate(self.symbols.items()):
            if name in reading.doubts:
                details.append(Paragraph(reading.doubts[name], f"? {symbol.label}:"))
                continue
            if name not in reading.values:
                details.append(Paragraph("left blank.", f"… {symbol.label}:"))
                continue
            given = reading.values[name]
            right, remark, slips = self._part(name, given, own, made)
            earned += right
            if not right and stuck is None:
                stuck = index
            named += slips
            made |= {slip: self.slips[slip] for slip in slips if slip in self.slips}
            if given:  # A zero would make every later step trivial.
                own[name] = given * typeset.size(symbol.unit)
            value = self.form.blanks[index].show(given)
            details.append(Paragraph(remark, f"{'✓' if right else '✗'} {symbol.label} = {value}."))
        details += [Paragraph(why, "?") for name, why in reading.doubts.items() if name not in self.parts]
        if earned == len(self.parts):
            outcome = RIGHT
        elif earned:
            outcome = PARTLY
        else:
            outcome = WRONG if reading.values else UNCLEAR
        remark = f"Parts that count: {earned} of {len(self.parts)}." if outcome == PARTLY else ""
        score = earned / len(self.parts)
        return Verdict(outcome, remark, score=score, slips=tuple(named), details=tuple(details), hint=stuck)

    def _part(
        self, name: str, given: float, own: dict[str, float], made: dict[str, Formula]
    ) -> tuple[bool, str, tuple[str, ...]]:
        """Whether a part earns its mark, what to say of it, and its slip."""
        if self.target(name, self.sheet).accepts(given):
            return True, "", ()
        followed = self.target(name, rework(self.sheet, own))
        if followed.accepts(given) or self.target(name, rework(self.sheet, own, made.values())).accepts(given):
            return True, "The step is right, and counts. The number is off only because of an earlier one.", ()
        possible = {slip: fault for slip, fault in self.slips.items() if not self._ruled_out(fault, own)}
        slips = {slip: rework(self.sheet, own, [fault])[name] for slip, fault in possible.items()}
        return False, *followed.diagnose(given, slips)

    def _ruled_out(self, fault: Formula, own: dict[str, float]) -> bool:
        """Whether this slip would have spoiled an earlier part that the student has right."""
        spoiled = rework(self.sheet, {}, [fault])
        values = {name: value / typeset.size(self.symbols[name].unit) for name, value in own.items()}
        return any(
            self.target(name, self.sheet).accepts(value) and not self.target(name, spoiled).accepts(value)
            for name, value in values.items()
        )

    def _working(self) -> Sequence[Block]:
        return [Working(self.sheet.lines)]
