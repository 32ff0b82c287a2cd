"""An exercise in a lesson: its question, its check, and help that comes only as it is needed."""

import inspect
from collections import Counter
from collections.abc import Mapping
from itertools import groupby
from typing import Any

from .exercise import find
from .form import record
from .kinds import Derivation, OpenDesign
from .problem import PARTLY, RIGHT, WRONG, Verdict
from .text import Folded, Note, Paragraph, Passage, Sketch

_hints_given: Counter[str] = Counter()


class Reply(Note):
    """A passage in a notebook. A sketch is an output of its own, so that every export keeps both words and picture."""

    def __init__(self, passage: Passage) -> None:
        self.passage = passage
        words = Passage(*(block for block in passage.blocks if not isinstance(block, Sketch)))
        super().__init__(words.plain(), words.markdown())

    def _ipython_display_(self) -> None:
        from IPython.display import display

        for drawn, blocks in groupby(self.passage.blocks, lambda block: isinstance(block, Sketch)):
            run = Passage(*blocks)
            if drawn:
                display(*(block.picture() for block in run.blocks if isinstance(block, Sketch)))
            else:
                display(Note(run.plain(), run.markdown()))


class Feedback(Reply):
    """What `check` says. `right` tells whether the answer was, `score` how much of it, and `slip` names its slip."""

    def __init__(self, verdict: Verdict, passage: Passage) -> None:
        super().__init__(passage)
        self.right, self.score, self.slip = verdict.outcome == RIGHT, verdict.score, verdict.slip


def _scope() -> Mapping[str, Any]:
    """The names that are known where the student called from, two calls up."""
    frame = inspect.currentframe()
    for _ in range(2):
        frame = frame.f_back if frame else None
    return {**frame.f_globals, **frame.f_locals} if frame else {}


def _offer(name: str, scope: Mapping[str, Any]) -> str:
    """How to ask for help, in words that work when typed in this notebook."""

    def call(function: Any) -> str:
        word = function.__name__
        return (
            f'`{word}("{name}")`'
            if scope.get(word) is function
            else f'`from rcteach.course import {word}; {word}("{name}")`'
        )

    if _hints_given[name] < len(find(name).problem().hints):
        which = "the next" if _hints_given[name] else "a"
        return f"For {which} hint, run {call(hint)} in a new cell. For the whole solution, run {call(solution)}."
    return f"For the whole solution, run {call(solution)} in a new cell."


def _hints(name: str, only: int | None = None) -> list[Paragraph]:
    """One more hint, under those already given, or `only` the one that bears on a part."""
    hints = find(name).problem().hints
    if only is None:
        _hints_given[name] = min(_hints_given[name] + 1, len(hints))
    else:
        _hints_given[name] = max(_hints_given[name], only + 1)
    shown = range(_hints_given[name]) if only is None else [only]
    return [Paragraph(hints[n], f"Hint {n + 1} of {len(hints)}.") for n in shown]


def question(name: str) -> Reply:
    """Show an exercise's question."""
    return Reply(find(name).problem().asked())


def check(name: str, answer: Any = None, *more: Any, **parts: Any) -> Feedback:
    """Check an answer: a number, a text such as "160.65 kNm", a letter, a formula, or several values by name."""
    problem, data, scope = find(name).problem(), record(answer, *more, **parts), _scope()
    verdict = problem.judge(data)
    if verdict.outcome == RIGHT:
        return Feedback(verdict, Passage(*verdict.reply().blocks, Folded("Worked solution", problem.solution())))
    if isinstance(problem, Derivation):
        verdict = problem.overwritten(data, scope) or verdict
    if problem.rival and problem.rival.judge(data).score > verdict.score:
        doubt = "Your answer may be right: it is, if this exercise's author has not worked in N and mm. Ask them."
        return Feedback(verdict, Passage(*verdict.reply().blocks, doubt))
    tried = verdict.outcome == WRONG or (verdict.outcome == PARTLY and verdict.hint is not None)
    seen = _hints_given[name]
    hints = _hints(name, verdict.hint) if tried else []
    if isinstance(problem, OpenDesign):  # A design takes many tries, and each failed check has its own advice.
        hints = hints[seen:]
    return Feedback(verdict, Passage(*verdict.reply().blocks, *hints, _offer(name, scope)))


def hint(name: str) -> Reply:
    """Show the next hint, under those already given."""
    return Reply(Passage(*_hints(name), _offer(name, _scope())))


def solution(name: str) -> Reply:
    """Show the worked solution."""
    return Reply(find(name).problem().solution())


def answer_cell(name: str) -> str:
    """The source of the cell in which a student answers, for the author of a lesson."""
    return find(name).problem().form.template(name)
