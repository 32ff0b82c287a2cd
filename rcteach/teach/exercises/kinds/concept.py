"""A question with options, in which each wrong one is a misconception with its own reply."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, Self

from ..form import SINGLE, Blank, Form, Reading
from ..problem import RIGHT, WRONG, Problem, Verdict, unclear
from ..text import Block, Items, Paragraph, html, plain


@dataclass(frozen=True, eq=False)
class Concept(Problem):
    """`right` is the right option and `why` its reason. `wrong` gives each other option the reply that it gets."""

    kind, arranges = "concept", True

    _: KW_ONLY
    right: str
    why: str
    wrong: Mapping[str, str]
    shuffle: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.right in self.wrong or not 1 <= len(self.wrong) <= 7:
            raise ValueError("wrong must hold from 1 to 7 options, and the right one must not be among them.")

    def arranged(self, name: str, draw: int) -> Self:
        return replace(self, shuffle=f"{name} {draw}")

    @cached_property
    def options(self) -> dict[str, str]:
        """The options by letter. Their order does not depend on their words, so a typo can be mended."""
        written = [self.right, *self.wrong]
        order = sorted(range(len(written)), key=lambda n: hashlib.sha256(f"{self.shuffle} {n}".encode()).digest())
        return {letter: written[n] for letter, n in zip("abcdefgh", order, strict=False)}

    def model_answer(self) -> str:
        return next(letter for letter, option in self.options.items() if option == self.right)

    @property
    def shown(self) -> str:
        return f"({self.model_answer()}) {self.right}"

    def data(self) -> dict[str, Any]:
        verdicts = {letter: self.judge(letter) for letter in self.options}
        replies = {letter: {"slip": v.slip, "html": html(v.remark)} for letter, v in verdicts.items()}
        return {"takes": "letter", "value": self.model_answer(), "replies": replies}

    def _form(self) -> Form:
        return Form((Blank(takes="letter", note="your letter, between the quotes", allowed=tuple(self.options)),))

    def _instructions(self) -> Sequence[Block | str]:
        options = Items([Paragraph(option, f"({letter})") for letter, option in self.options.items()])
        return [options, "Choose one, and answer with its letter."]

    def _judge(self, reading: Reading) -> Verdict:
        if reading.doubts:
            return unclear(reading)
        option = self.options[reading.values[SINGLE]]
        if option == self.right:
            return Verdict(RIGHT, self.why, score=1)
        return Verdict(WRONG, self.wrong[option], slips=(plain(option).rstrip("."),))

    def _working(self) -> Sequence[Block | str]:
        others = [Paragraph(self.wrong[o], f"Not ({letter}).") for letter, o in self.options.items() if o != self.right]
        return [self.why, Items(others)]
