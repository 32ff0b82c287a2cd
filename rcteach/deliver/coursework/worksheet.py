"""A student's side of coursework: recording answers in a notebook, and seeing what its file holds."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from ...results import Table
from ...teach.exercises.exercise import catalogue, find
from ...teach.exercises.form import SINGLE, Blank, Form, record
from ...teach.exercises.text import Note
from ...working import checks, typeset
from .assignment import FORMAT
from .files import counted
from .saved import LARGEST_NOTEBOOK, RECORD, Saved, read_saved
from .typed import fingerprint

_SAVE = "save with Ctrl+S (⌘S on a Mac)"


class _Recorded(Note):
    def __init__(self, message: str, data: dict[str, Any]) -> None:
        super().__init__(message, f"**{typeset.markdown(message)}**")
        self._data = data

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {RECORD: self._data}


class _Shown(_Recorded):
    def _ipython_display_(self) -> None:
        """It is in the cell's output already."""


def _described(data: Any, form: Form) -> str:
    reading = form.read(data)
    if reading.empty:
        return "… No answer yet."
    doubts = " ".join(why if name == SINGLE else f"{name}: {why}" for name, why in reading.doubts.items())
    if not reading.values:
        return f"? This cannot be marked. {doubts}"
    return (
        f"? Recorded: {reading.described}. Not all of it can be marked. {doubts}"
        if doubts
        else f"✓ Recorded: {reading.described}"
    )


def _stated(saved: Saved) -> dict[str, Form]:
    """The forms that came with a notebook, in the order of its questions."""
    with suppress(KeyError, TypeError, ValueError):
        return {name: Form.from_data(data) for name, data in saved.forms}
    return {}


class Worksheet:
    """Records one student's answers in the outputs of their notebook. It does not say whether they are right."""

    def __init__(self, student: str, assignment: str, format: int = 1) -> None:
        if checks.count("format", format, 1, 1000) > FORMAT:
            raise ValueError(f"This notebook has format {format}, and your rcteach reads up to {FORMAT}. Upgrade it.")
        self._label = {"format": format, "student": str(student), "assignment": str(assignment)}

    def _files(self, folder: str | Path = ".") -> Iterator[tuple[Path, Saved]]:
        folders = [Path(folder)]
        if folder == "." and (session := os.environ.get("JPY_SESSION_NAME")):  # The student may have changed folder.
            folders.append(Path(session).parent)
        for path in sorted({path.resolve() for place in folders for path in place.glob("*.ipynb")}):
            try:
                with path.open("rb") as file:
                    saved = read_saved(file.read(LARGEST_NOTEBOOK))
            except (ValueError, OSError):
                continue
            if (saved.student, saved.assignment) == (self._label["student"], self._label["assignment"]):
                yield path, saved

    @cached_property
    def _forms(self) -> dict[str, Form]:
        """From the notebook's file, because the package does not know a lecturer's own exercises."""
        return next(filter(None, (_stated(saved) for _, saved in self._files())), {})

    def _message(self, exercise: str, data: Any) -> str:
        if self._forms:
            return _described(data, self._forms[checks.choice("exercise", exercise, self._forms)])
        if self._label["format"] == 1 or exercise in catalogue():
            return _described(data, find(exercise).problem().form)
        if data is None:
            return "… No answer yet."
        return "? Recorded as you typed it. Its form is not checked, because this notebook's file was not found."

    def answer(self, exercise: str, answer: Any = None, *more: Any, **parts: Any) -> Note:
        """Record an answer, or its `parts` by name, in the output of the cell that is running."""
        data = record(answer, *more, **parts)
        message = self._message(exercise, data)
        content = self._label | {"exercise": exercise, "answer": data, "time": time.time()}
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if shell is None or not hasattr(shell, "kernel"):
            return _Recorded(message, content)
        from IPython.display import display

        if source := shell.get_parent().get("content", {}).get("code"):
            content["cell"] = fingerprint(source)
        display(_Recorded(message, content))  # At once, so that it does not matter what else the cell does.
        return _Shown(message, content)

    def saved(self, folder: str | Path = ".") -> Table:
        """What the lecturer will see: each question's answer in this worksheet's file, as it was last saved."""
        found = list(self._files(folder))
        if not found:
            advice = (
                f"Your answers may well be saved. This looked in {Path(folder).resolve()}, for a notebook of up to "
                f'{LARGEST_NOTEBOOK // 2**20} MB. To look elsewhere, name the folder: work.saved("Downloads"). Or '
                f"{_SAVE}, close the notebook and open it again: each answer that still shows “Recorded” is saved."
            )
            return Table("Cannot find this notebook's file, so cannot tell what is saved.", (), (), (advice,))
        rows = [(path.name, *row) for path, saved in found for row in _rows(saved)]
        advice = f"If an answer is missing or old, run its cell, {_SAVE}, and run this cell again."
        if len(found) > 1:
            title = f"You have {len(found)} copies of this notebook. Hand in only one."
            return Table(title, rows, ("file", "question", "answer", "note"), (advice,))
        answered = sum(state.startswith("✓") for _, _, state, _ in rows)
        title = f"The saved file has answers to {answered} of {counted(len(rows), 'question')}."
        if all(state.startswith("…") for _, _, state, _ in rows):
            title = "No answers are saved yet."
        return Table(title, [row[1:] for row in rows], ("question", "answer", "note"), (advice,))


def _rows(saved: Saved) -> Iterator[tuple[str, str, str]]:
    questions = dict(enumerate(_stated(saved).items(), 1)) or {
        number: (name, find(name).problem().form if name in catalogue() else Form((Blank(),)))
        for name, number in saved.numbers.items()
    }
    for number in range(1, max([*questions, saved.headings]) + 1):
        if number not in questions:
            yield str(number), "… No answer yet.", "! Its answer cell is gone. Copy it from a fresh notebook."
            continue
        name, form = questions[number]
        answer = saved.answer(name, number, form)
        notes = " ".join(f"! {note[0].upper()}{note[1:]}." for note in answer.notes)
        yield str(number), _described(answer.data, form), notes
