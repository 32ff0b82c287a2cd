"""Reads the answers that a notebook's file holds, in its outputs and its source. Nothing in it is run."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...teach.exercises.form import SINGLE, Form, record
from .assignment import FORMAT
from .typed import Unknown, fingerprint, read_cell

RECORD = "application/vnd.rcteach.answer+json"
LARGEST_NOTEBOOK = 20 * 2**20
LAST_HEADING = "## Before you hand in"
_HEADING = re.compile(r"#+ *Question (\d{1,4})\b")
_SET_UP = re.compile(r"""Worksheet\(student=(["'])([^\\\n]{1,200}?)\1, assignment=["'](\w+)["']""")
_PRINTED = re.compile(r"^✓ Recorded: (.+)", re.MULTILINE)  # All that the first release left of a printed answer.

Blanks = dict[str, Any]  # What is filled in, by the name of each blank.


@dataclass
class _Attempt:
    """One cell's answer to one question: what is `typed` there, and what it `recorded` if it ran."""

    exercise: str
    typed: Any
    recorded: Blanks | None = None
    order: tuple[float, float] = (0, 0)  # When it ran: by the clock, and then by its execution count.
    unchanged: bool | None = None  # Since it ran. The first release's records do not tell.
    error: str = ""


@dataclass
class Answer:
    """What counts for a question, as recorded data. Each note tells of something to look at."""

    data: Any = None
    ran: bool = False
    notes: list[str] = field(default_factory=list)


@dataclass
class Saved:
    """A notebook's owner and its cells' answers. `numbers` gives each exercise the number of its heading."""

    student: str = ""
    assignment: str = ""
    forms: Any = None  # As the notebook states them: for the student's own view, and never for marking.
    numbers: dict[str, int] = field(default_factory=dict)
    headings: int = 0  # The highest question's number.
    attempts: list[_Attempt] = field(default_factory=list)
    loose: list[tuple[int, Any]] = field(default_factory=list)  # Each `answer = …`, by the heading above it.

    def answer(self, exercise: str, number: int, form: Form) -> Answer:
        """The answer that counts. It is taken from the source only where that leaves no doubt."""
        attempts = sorted((a for a in self.attempts if a.exercise == exercise), key=lambda attempt: attempt.order)
        answer = Answer(ran=any(attempt.recorded is not None for attempt in attempts))
        cells = [_settle(attempt, form) for attempt in attempts]
        if not any(blanks for blanks, _, _ in cells) and form.single:
            loose = [_known(value, form)[0] for heading, value in self.loose if heading == number]
            cells = [
                (blanks, False, "typed, but never recorded; taken as typed") for blanks in loose if blanks
            ] or cells
        answer.notes = list(dict.fromkeys(note for _, _, note in cells if note))
        counted, differ = {}, False
        for name in dict.fromkeys(name for blanks, _, _ in cells for name in blanks):
            values = [(blanks[name], ran) for blanks, ran, _ in cells if name in blanks]
            agree = len(values) == 1 or len({_words({name: value}, form) for value, _ in values}) == 1
            if usable := [value for value, ran in values if ran or agree]:
                counted[name] = usable[-1]
            differ |= not agree
        if differ:
            given = " and ".join(dict.fromkeys(_words(blanks, form) for blanks, _, _ in cells if blanks))
            rule = "the one that ran last counts" if any(ran for _, ran, _ in cells) else "none has run, so none counts"
            answer.notes = [f"several cells give {given:.200}; {rule}"]
        answer.data = {"parts": counted} if counted else None
        return answer


def _blanks(data: Any) -> Blanks:
    parts = data.get("parts") if isinstance(data, dict) else None
    named = parts if isinstance(parts, dict) else {SINGLE: data}
    return {name: value for name, value in named.items() if value not in (None, "")}


def _words(blanks: Blanks, form: Form) -> str:
    return form.read({"parts": blanks}).described


def _known(typed: Any, form: Form) -> tuple[Blanks, list[str]]:
    """The blanks that the source fills for certain, and the names of those that only running it would fill."""
    known, unknown = {}, []
    for name, value in (typed if isinstance(typed, Mapping) else {SINGLE: typed}).items():
        if not isinstance(value, Unknown):
            known[name] = record(value)
        elif form.blanks[0].takes == "letter" and value.word.lower() in form.blanks[0].allowed:
            known[name] = value.word
        else:
            unknown.append(name)
    return _blanks({"parts": known}), unknown


def _settle(attempt: _Attempt, form: Form) -> tuple[Blanks, bool, str]:
    """One cell's answer, whether that is what it recorded when it ran, and a note."""
    (typed, unknown), recorded = _known(attempt.typed, form), attempt.recorded
    if recorded is None:
        state = f"its cell stopped with {attempt.error}" if attempt.error else "typed but not run"
        if unknown:
            what = "the answer" if unknown == [SINGLE] else ", ".join(unknown)
            return typed, False, f"{state}, and {what} cannot be read without running it"
        return typed, False, f"{state}; taken as typed" if typed else ""
    # Python takes 286,5 for two numbers, and a letter without quotes for a name, but the source shows what was meant.
    doubts = form.read({"parts": recorded}).doubts
    mended = {n: value for n, value in typed.items() if n in doubts and not form.read({"parts": {n: value}}).doubts}
    new = {
        name: value
        for name, value in typed.items()
        if value != recorded.get(name) and _words({name: value}, form) != _words({name: recorded.get(name)}, form)
    }
    if attempt.unchanged or (mended and new == mended and attempt.unchanged is None):
        return recorded | mended, True, "unclear when it ran; taken as typed" if mended else ""
    if new:
        ran = _words(recorded, form)
        return recorded | new, False, f"changed after it ran with {ran}; what is typed now counts"
    if unknown and not recorded:
        return {}, True, "changed after it ran blank, and cannot be read without running it"
    if (attempt.unchanged is False and unknown) or (not unknown and recorded.keys() - typed.keys()):
        return recorded | mended, True, "changed after it last ran; it counts as it ran"
    return recorded | mended, True, ""


def _number(value: Any) -> float:
    return value if isinstance(value, int | float) else 0


def _attempts(cell: dict[str, Any], source: str, calls: dict[str, Any], records: list[Any]) -> list[_Attempt]:
    outputs, count = cell.get("outputs", ()), _number(cell.get("execution_count"))
    errors = [str(output.get("ename")) for output in outputs if output.get("output_type") == "error"]
    error = re.sub(r"\W", "", errors[0])[:40] if errors else ""
    attempts = {name: _Attempt(name, typed, error=error) for name, typed in calls.items()}
    for found in records:
        attempt = attempts.setdefault(name := str(found["exercise"]), _Attempt(name, Unknown()))
        attempt.recorded = (attempt.recorded or {}) | _blanks(found["answer"])
        attempt.order = (_number(found.get("time")), count)
        attempt.unchanged = found["cell"] == fingerprint(source) if found.get("cell") else None
    if len(attempts) == 1 and not records:
        (attempt,) = attempts.values()
        if printed := _PRINTED.search("".join("".join(output.get("text", "")) for output in outputs)):
            attempt.recorded, attempt.order = {SINGLE: printed[1][:200]}, (0, count)
    return list(attempts.values())


def _read(notebook: dict[str, Any]) -> Saved:
    saved, heading = Saved(), 0
    set_up: set[tuple[str, str]] = set()  # For a notebook that has lost its metadata, and has not run.
    labels = [label] if (label := notebook.get("metadata", {}).get("rcteach")) else []
    saved.forms = label.get("forms") if label else None
    for cell in notebook["cells"]:
        source = "".join(cell.get("source", ""))
        records = [output["data"][RECORD] for output in cell.get("outputs", ()) if RECORD in output.get("data", ())]
        labels += records
        if cell.get("cell_type") == "markdown" and source.startswith(LAST_HEADING):
            heading = 0
        elif cell.get("cell_type") == "markdown" and (found := _HEADING.match(source)):
            heading = int(found[1])
            saved.headings = max(saved.headings, heading)
        elif records or "answer" in source:  # An answer cell may have been turned into text by a slip of the keys.
            typed = read_cell(source)
            attempts = _attempts(cell, source, typed.calls, records)
            saved.attempts += attempts
            for attempt in attempts:
                if heading and heading not in saved.numbers.values():
                    saved.numbers.setdefault(attempt.exercise, heading)
            if SINGLE in typed.names and not any(attempt.typed is not None for attempt in attempts):
                saved.loose.append((heading, typed.names[SINGLE]))
        set_up.update(found[1:] for found in _SET_UP.findall(source))
    if (version := max((label["format"] for label in labels), default=0)) > FORMAT:
        raise ValueError(f"made by a newer rcteach (format {version!r:.10}): upgrade to read it")
    owners = {(str(label["student"]), str(label["assignment"])) for label in labels} or set_up
    if not owners:
        raise ValueError("not a coursework notebook: it names no student")
    if len(owners) > 1:
        raise ValueError("mixed: it holds the work of more than one student or assignment")
    saved.student, saved.assignment = owners.pop()
    return saved


def read_saved(content: bytes) -> Saved:
    """Read a notebook as data. A ValueError says why it cannot be read."""
    try:
        notebook = json.loads(content)
    except (ValueError, RecursionError):
        raise ValueError("corrupt: the file is empty, cut short or not a notebook") from None
    try:
        return _read(notebook)
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("corrupt: it is not laid out as a notebook") from None
