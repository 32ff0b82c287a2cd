"""A calculation whose steps are checked one by one. A right step from a wrong earlier value earns its mark."""

import keyword
import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any

from ....working import checks
from ....working.formula import Formula, Sym
from ....working.sheet import Sheet
from ..form import Blank, Form, Reading
from ..problem import PARTLY, RIGHT, UNCLEAR, WRONG, Problem, Verdict
from ..rounding import rounded
from ..scale import Authored
from ..target import Target, instruction, judge
from ..text import Block, Items, Paragraph, Working
from ..working import require_steps, rework, steps


@dataclass(frozen=True, eq=False)
class InParts(Problem):
    """`parts` names the steps of `sheet` that are asked for, each with its hint.

    Each of `slips` is a wrong step, to stand in place of the sheet's step for the same symbol. Each of `alternatives`
    is the step, or the steps, of another accepted convention, under a sentence that names it and ours. It counts,
    alone or with others. `figures` gives the parts that are right when rounded to other than three figures.
    """

    kind = "in parts"

    sheet: Sheet
    parts: Mapping[str, str]
    _: KW_ONLY
    slips: Mapping[Any, Formula] = field(default_factory=dict)  # Each key is a Slip, or a bare name.
    alternatives: Mapping[str, Formula | Sequence[Formula]] = field(default_factory=dict)
    figures: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        others = [step for way in self._ways.values() for step in way]
        require_steps(self.sheet, [*self.parts, *(step.symbol.name for step in (*self.slips.values(), *others))])
        for name in self.figures:
            checks.choice("a name in figures", name, self.parts)
        for name in self.parts:
            if name in ("name", "answer", "exercise") or keyword.iskeyword(name) or not name.isidentifier():
                raise ValueError(f"A part cannot be called {name!r}. Give its symbol another name.")
        numbers = {n: Authored(self.sheet[n], s.unit, self.converted).in_sheet() for n, s in self.symbols.items()}
        for number in numbers.values():
            number.check()
        vars(self)["authored"] = numbers
        vars(self)["hints"] = (*(self.parts[name] for name in self.symbols), *self.hints)

    @cached_property
    def symbols(self) -> dict[str, Sym]:
        """The parts, in the order in which they are worked."""
        return {line.symbol.name: line.symbol for line in steps(self.sheet) if line.symbol.name in self.parts}

    @cached_property
    def _ways(self) -> dict[str, list[Formula]]:
        """The steps of each alternative, and of each set of them that can be followed together."""
        each = {words: [way] if isinstance(way, Formula) else way for words, way in self.alternatives.items()}
        sets = (chosen for count in range(1, len(each) + 1) for chosen in combinations(each, count))
        ways = {" ".join(chosen): [step for words in chosen for step in each[words]] for chosen in sets}
        return {words: way for words, way in ways.items() if len({step.symbol.name for step in way}) == len(way)}

    def target(self, name: str, sheet: Sheet) -> Target:
        unit = self.symbols[name].unit
        rough = unit == "mm" and name.startswith(("delta", "w_k"))  # Deflections and crack widths deserve two figures.
        return Target.of(sheet[name], unit, self.figures.get(name, 2 if rough else 3), self.authored[name].converted)

    def part_data(self, name: str, own: Mapping[str, float], made: Sequence[Formula] = ()) -> dict[str, Any]:
        """What is needed to judge one part, after a student's `own` earlier values and the slips `made` in them."""
        followed = rework(self.sheet, own)
        possible = {slip: fault for slip, fault in self.slips.items() if not self._ruled_out(fault, own)}
        return self.target(name, followed).data(
            {slip: rework(self.sheet, own, [fault])[name] for slip, fault in possible.items()},
            {words: rework(self.sheet, own, [*way, *made])[name] for words, way in self._ways.items()},
            rounded(followed.lines, followed[name]),
        )

    @property
    def shown(self) -> str:
        return "; ".join(f"{s.label} = {self.target(name, self.sheet).shown}" for name, s in self.symbols.items())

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
        own: dict[str, float] = {}  # The student's values so far, as the sheet holds them.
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
            right, remark, slips = self._part(name, given, own, made, stuck is None)
            earned += right
            if not right and stuck is None:
                stuck = index
            named += slips
            made |= {slip: self.slips[slip] for slip in slips if slip in self.slips}
            if given:  # A zero would make every later step trivial.
                own[name] = given * self.target(name, self.sheet).size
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
        self, name: str, given: float, own: dict[str, float], made: dict[str, Formula], sound: bool
    ) -> tuple[bool, str, tuple[str, ...]]:
        """Whether a part earns its mark, what to say of it, and its slip. It is `sound` if no earlier one is wrong."""
        ours = self.target(name, self.sheet)
        if ours.accepts(given):
            return True, "", ()
        shown = f"Our way gives {ours.shown}."
        if any(self.target(name, rework(self.sheet, own, faults)).accepts(given) for faults in ((), made.values())):
            if sound and self._ways:
                return True, f"This follows from your earlier values. {shown}", ()
            return True, "The step is right, and counts. The number is off only because of an earlier one.", ()
        counts, remark, slips = judge(given, self.part_data(name, own, list(made.values())))
        if not counts and own and self._ways:  # The earlier parts may have been rounded only for typing them in.
            exact = judge(given, self.part_data(name, {}))
            counts, remark, slips = exact if exact[0] else (counts, remark, slips)
        return counts, f"{remark} {shown}" if counts and sound else remark, slips

    def _ruled_out(self, fault: Formula, own: Mapping[str, float]) -> bool:
        """Whether this slip would have spoiled an earlier part that the student has right."""
        spoiled = rework(self.sheet, {}, [fault])
        values = {name: value / self.target(name, self.sheet).size for name, value in own.items()}
        return any(
            self.target(name, self.sheet).accepts(value) and not self.target(name, spoiled).accepts(value)
            for name, value in values.items()
        )

    def _working(self) -> Sequence[Block]:
        return [Working(self.sheet.lines)]
