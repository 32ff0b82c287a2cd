"""What every kind of problem can do, and the verdict on an answer to one."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, ClassVar, Self

from ...annex import Annex
from ...results import Result
from ...working.sheet import Sheet, Step
from .form import Form, Reading
from .scale import Authored
from .text import Block, Items, Numbered, Paragraph, Passage, Sketch, Working

RIGHT, PARTLY, WRONG, UNANSWERED, UNCLEAR = "right", "partly right", "wrong", "unanswered", "unclear"
_HEADLINES = {  # While the student may try again, and when the work is marked.
    RIGHT: ("✓ Right.", "✓ Right."),
    PARTLY: ("◐ Partly right.", "◐ Partly right."),
    WRONG: ("✗ Not yet.", "✗ Wrong."),
    UNANSWERED: ("… Not answered yet.", "✗ Not answered."),
    UNCLEAR: ("? This answer is unclear.", "? This answer is unclear."),
}

Explanation = str | Sheet | Result | Sequence[str | Sheet | Result]


@dataclass(frozen=True)
class Verdict:
    """`score` runs from 0 to 1. `details` has a line for each part or check, and `sketch` draws a design."""

    outcome: str
    remark: str = ""
    _: KW_ONLY
    score: float = 0.0
    slips: tuple[str, ...] = ()
    details: tuple[Paragraph, ...] = ()
    sketch: Sketch | None = None
    hint: int | None = None  # The hint that bears on what went wrong, counted from 0, if that is known.

    @property
    def slip(self) -> str:
        return "; ".join(self.slips)

    @property
    def message(self) -> str:
        return f"{_HEADLINES[self.outcome][0][2:]} {self.remark}".rstrip()

    def reply(self, final: bool = False) -> Passage:
        """All that the student is told. It is `final` in marked work, where there is no further try."""
        headline = Paragraph(self.remark, _HEADLINES[self.outcome][final])
        return Passage(headline, Items(self.details) if self.details else None, self.sketch)


def explained(working: Explanation) -> list[Block]:
    blocks: list[Block] = []
    for piece in [working] if isinstance(working, str | Sheet | Result) else working:
        if isinstance(piece, str):
            blocks.append(Paragraph(piece))
        else:
            blocks.append(Working(piece.lines if isinstance(piece, Sheet) else piece.steps().lines))
    return blocks


def unclear(reading: Reading) -> Verdict:
    named = (why if name == "answer" else f"{name}: {why}" for name, why in reading.doubts.items())
    return Verdict(UNCLEAR, " ".join(named))


@dataclass(frozen=True, eq=False)
class Problem(ABC):
    """One variant of an exercise. `sketch` is a Section, a result, a picture, or a Sketch of one.

    It is `converted` if its numbers are in the units asked for already, and not in N, mm and MPa.
    """

    kind: ClassVar[str]
    arranges: ClassVar[bool] = False  # Whether it differs between students even when its numbers do not.

    question: str
    _: KW_ONLY
    hints: Sequence[str] = ()
    sketch: Any = None
    converted: bool | None = None
    authored: Mapping[str, Authored] = field(default_factory=dict, init=False, repr=False)  # By the name of its blank.
    # Its exercise sets these: the annex, the sentences that state its values, and the premises that do not hold.
    annex: Annex = field(default_factory=Annex.current, repr=False)
    stated: tuple[str, ...] = field(default=(), repr=False)
    unmet: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.hints, str):
            vars(self)["hints"] = (self.hints,)
        if self.sketch is not None and not isinstance(self.sketch, Sketch):
            vars(self)["sketch"] = Sketch(self.sketch)

    @cached_property
    def form(self) -> Form:
        """The blanks of the answer cell."""
        return self._form()

    def asked(self) -> Passage:
        """The question, its sketch, and how to answer."""
        caution = "The sketch names the symbols. It is not to scale." if self.sketch and self.sketch.symbols else ""
        return Passage(
            self.question, " ".join(self.stated), self.sketch, caution, *map(self._scaled, self._instructions())
        )

    def judge(self, data: Any) -> Verdict:
        """The verdict on what `record` made of an answer. The data is not trusted, and nothing in it is run."""
        reading = self.form.read(data)
        with self.annex.as_default():
            return Verdict(UNANSWERED) if reading.empty else self._judge(reading)

    def solution(self) -> Passage:
        """The working, and then the answer."""
        with self.annex.as_default():
            working = [self._scaled(block) for block in self._working()]
        said = [
            line for block in working if isinstance(block, Working) for line in block.lines if isinstance(line, str)
        ]
        unsaid = " ".join(sentence for sentence in self.stated if sentence not in said)
        return Passage(unsaid, *working, Paragraph(self.shown, "Answer:"))

    def _scaled(self, block: Block | str) -> Block | str:
        """The block with each result in N, mm and MPa, as printing takes it to be."""

        def scaled(line: Any) -> Any:
            if not (isinstance(line, Step) and isinstance(line.value, int | float)):
                return line
            return line._replace(value=Authored(line.value, line.symbol.unit, self.converted).in_sheet().base)

        return type(block)(list(map(scaled, block.lines))) if isinstance(block, Working | Numbered) else block

    @cached_property
    def rival(self) -> Self | None:
        """If its author may have given an answer in its unit already, the problem as it would then be."""
        doubts = {name: number._replace(said=True) for name, number in self.authored.items() if number.doubtful}
        if not doubts:
            return None
        vars(other := copy.copy(self)).update(authored={**self.authored, **doubts}, converted=True)
        return other

    def flaw(self) -> str:
        """Why it has no one right answer, as may happen under an annex, or "" if it has."""
        return ""

    def key(self) -> tuple[float | str, str]:
        """The answer for a spreadsheet, with its unit: a number where the answer is one, and otherwise text."""
        return Paragraph(self.shown).plain(), ""

    def data(self) -> dict[str, Any] | None:
        """What a web page needs to check an answer by itself, or None if this kind needs Python."""
        return None

    def arranged(self, name: str, draw: int) -> Self:
        """This problem as one student meets it. The lesson's `draw` is 0."""
        return self

    @property
    @abstractmethod
    def shown(self) -> str:
        """The right answer, as a sentence would give it."""

    @abstractmethod
    def model_answer(self) -> Any:
        """A right answer, as recorded data."""

    @abstractmethod
    def _form(self) -> Form: ...

    @abstractmethod
    def _instructions(self) -> Sequence[Block | str]: ...

    @abstractmethod
    def _judge(self, reading: Reading) -> Verdict: ...

    @abstractmethod
    def _working(self) -> Sequence[Block | str]: ...
