"""Reads the answers that a notebook's file holds, in its outputs and its source. Nothing in it is run."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...teach.exercises.form import SINGLE, Form, record
from ...teach.exercises.text import quoted
from .assignment import FORMAT
from .flow import Flow, Source
from .typed import Typed, Unknown, fingerprint, read_cell

RECORD = "application/vnd.rcteach.answer+json"
LARGEST_NOTEBOOK = 20 * 2**20
LAST_HEADING = "## Before you hand in"
_HEADING = re.compile(r"#+ *Question (\d{1,4})\b")
_SET_UP = re.compile(r"""Worksheet\(student=(["'])([^\\\n]{1,200}?)\1, assignment=["'](\w+)["']""")
_PRINTED = re.compile(r"^✓ Recorded: (.+)", re.MULTILINE)  # All that the first release left of a printed answer.
_FIGURE = re.compile(r"(?<![\w^.])-?\d+(?:\.\d+)?|\([a-h]\)")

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
    whole: Any = field(default_factory=Unknown)  # What it gives after the cells above it, as they now stand.
    sources: dict[str, Source | None] = field(default_factory=dict)
    shown: list[tuple[Any, str]] = field(default_factory=list)  # Each record, and the words that are shown for it.


class _Cell(NamedTuple):
    """What counts of one cell, whether that is what it gave when it `ran`, and a note."""

    blanks: Blanks
    ran: bool
    note: str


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
        attempts = [self._joined(attempt, number, form) for attempt in attempts]
        cells = [_settle(attempt, form) for attempt in attempts]
        if form.single and not any(cell.blanks for cell in cells):
            cells = self._loose(number, form) or cells
        counted, notes = _combine(cells, form)
        notes += dict.fromkeys(filter(None, (_contradiction(attempt, form) for attempt in attempts)))
        if form.single and counted and not notes:
            others = [cell.blanks for cell in self._loose(number, form)][-1:]
            if others and _changes(others[0], counted, form):
                notes.append(f"another cell has answer = {_words(others[0], form)}, which was never recorded")
        ran = any(attempt.recorded is not None for attempt in attempts)
        return Answer({"parts": counted} if counted else None, ran, notes)

    def _joined(self, attempt: _Attempt, number: int, form: Form) -> _Attempt:
        """An answer cell that was split in two, as if it were one again."""
        split = attempt.typed == Unknown(SINGLE) and attempt.sources.get(SINGLE)
        if split and _known(attempt.whole, form)[0] in [cell.blanks for cell in self._loose(number, form)]:
            return replace(attempt, typed=attempt.whole, unchanged=None)
        return attempt

    def _loose(self, number: int, form: Form) -> list[_Cell]:
        typed = [_known(value, form)[0] for heading, value in self.loose if heading == number]
        return [_Cell(blanks, False, "typed, but never recorded; taken as typed") for blanks in typed if blanks]


def _blanks(data: Any) -> Blanks:
    parts = data.get("parts") if isinstance(data, dict) else None
    named = parts if isinstance(parts, dict) else {SINGLE: data}
    return {name: value for name, value in named.items() if value not in (None, "")}


def _words(blanks: Blanks, form: Form) -> str:
    return form.read({"parts": blanks}).described


def _differ(name: str, one: Any, other: Any, form: Form) -> bool:
    return one != other and _words({name: one}, form) != _words({name: other}, form)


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


def _changes(typed: Blanks, recorded: Blanks, form: Form) -> Blanks:
    return {name: value for name, value in typed.items() if _differ(name, value, recorded.get(name), form)}


def _contradiction(attempt: _Attempt, form: Form) -> str:
    """Why a record may not be what the student meant, though its own cell gives no sign of that."""
    for data, shown in attempt.shown:
        if _FIGURE.findall(shown) != _FIGURE.findall(described := form.read(data).described):
            return f"its cell shows {quoted(shown)}, but its record holds {described}"
    if not attempt.recorded or not _known(attempt.typed, form)[1]:
        return ""
    (whole, unknown), gave = _known(attempt.whole, form), _words(attempt.recorded, form)
    if changes := _changes(whole, attempt.recorded, form):
        return f"it ran with {gave}, but the cells above it now give {_words(attempt.recorded | changes, form)}"
    if SINGLE in attempt.sources and not attempt.sources[SINGLE]:
        return f"nothing in this question sets answer, so {gave} may be another question's value"
    stale = [name for name, source in attempt.sources.items() if source and source.stale(attempt.order[1])]
    if unknown and stale:
        return f"it ran with {gave}, but out of order with the cells that set {quoted(', '.join(stale))}"
    return ""


def _settle(attempt: _Attempt, form: Form) -> _Cell:
    """What counts of one cell, by the table "Which answer counts" in docs/coursework.md."""
    (typed, unknown), recorded = _known(attempt.typed, form), attempt.recorded or {}
    never_ran, gave = attempt.recorded is None, form.read({"parts": recorded})
    new = _changes(typed, recorded, form)
    # Python takes 286,5 for two numbers, and a letter without quotes for a name, but the source shows what was meant.
    meant = {n: value for n, value in typed.items() if n in gave.doubts and not form.read({"parts": {n: value}}).doubts}
    unclear = meant and (new == meant if attempt.unchanged is None else attempt.unchanged)
    edited = attempt.unchanged is False if unknown else recorded.keys() - typed.keys()
    state = f"its cell stopped with {attempt.error}" if attempt.error else "typed but not run"
    what = "the answer" if unknown == [SINGLE] else ", ".join(unknown)
    # The first row that holds decides: what the student did, what counts, whether it counts as it ran, and the note.
    table: tuple[tuple[object, Blanks, bool, str], ...] = (
        (never_ran and unknown, typed, False, f"{state}, and {what} cannot be read without running it"),
        (never_ran and typed, typed, False, f"{state}; taken as typed"),
        (never_ran, {}, False, ""),
        (unclear, recorded | meant, True, "unclear when it ran; taken as typed"),
        (attempt.unchanged and new, recorded, True, f"{_words(typed, form)} is typed, but it counts as it is recorded"),
        (attempt.unchanged, recorded, True, ""),
        (new, recorded | new, False, f"changed after it ran with {gave.described}; what is typed now counts"),
        (unknown and not recorded, {}, True, "changed after it ran blank, and cannot be read without running it"),
        (edited, recorded | meant, True, "changed after it last ran; it counts as it ran"),
        (True, recorded | meant, True, ""),
    )
    return next(_Cell(blanks, ran, note) for holds, blanks, ran, note in table if holds)


def _combine(cells: list[_Cell], form: Form) -> tuple[Blanks, list[str]]:
    """What counts of a question's cells, and the notes. Where they differ it is the one that ran last, or nothing."""
    counted: Blanks = {}
    disputed = set()
    for cell in cells:
        disputed |= {n for n in cell.blanks.keys() & counted.keys() if _differ(n, cell.blanks[n], counted[n], form)}
        counted |= cell.blanks
    if not disputed:
        return counted, list(dict.fromkeys(cell.note for cell in cells if cell.note))
    ran = [cell for cell in cells if cell.ran]
    last = {name: value for cell in ran for name, value in cell.blanks.items()}
    for name in disputed:
        counted[name] = last.get(name)
    given = " and ".join(dict.fromkeys(_words(cell.blanks, form) for cell in cells if cell.blanks))
    rule = "the one that ran last counts" if ran else "none has run, so none counts"
    return _blanks({"parts": counted}), [f"several cells give {given:.200}; {rule}"]


def _number(value: Any) -> float:
    return value if isinstance(value, int | float) else 0


def _attempts(cell: dict[str, Any], source: str, calls: dict[str, Any], records: list[Any]) -> list[_Attempt]:
    outputs, count = cell.get("outputs", ()), _number(cell.get("execution_count"))
    errors = [str(output.get("ename")) for output in outputs if output.get("output_type") == "error"]
    error = re.sub(r"\W", "", errors[0])[:40] if errors else ""
    attempts = {name: _Attempt(name, typed, error=error) for name, typed in calls.items()}
    for data in records:
        found = data[RECORD]
        attempt = attempts.setdefault(name := str(found["exercise"]), _Attempt(name, Unknown()))
        attempt.recorded = (attempt.recorded or {}) | _blanks(found["answer"])
        attempt.order = (_number(found.get("time")), count)
        shown = _PRINTED.search("".join(data.get("text/plain", "")))
        if shown and "time" in found:  # The first release rounded otherwise.
            attempt.shown.append((found["answer"], shown[1]))
        attempt.unchanged = found["cell"] == fingerprint(source) if found.get("cell") else None
    if len(attempts) == 1 and not records:
        (attempt,) = attempts.values()
        if printed := _PRINTED.search("".join("".join(output.get("text", "")) for output in outputs)):
            attempt.recorded, attempt.order = {SINGLE: printed[1][:200]}, (0, count)
    return list(attempts.values())


def _read(notebook: dict[str, Any]) -> Saved:
    saved, heading, flow = Saved(), 0, Flow()
    set_up: set[tuple[str, str]] = set()  # For a notebook that has lost its metadata, and has not run.
    labels = [label] if (label := notebook.get("metadata", {}).get("rcteach")) else []
    saved.forms = label.get("forms") if label else None
    for cell in notebook["cells"]:
        source = "".join(cell.get("source", ""))
        records = [output["data"] for output in cell.get("outputs", ()) if RECORD in output.get("data", ())]
        labels += [data[RECORD] for data in records]
        is_code = cell.get("cell_type") == "code"
        whole, sources = flow.follow(source, _number(cell.get("execution_count"))) if is_code else (Typed(), {})
        if cell.get("cell_type") == "markdown" and source.startswith(LAST_HEADING):
            heading = 0
        elif cell.get("cell_type") == "markdown" and (found := _HEADING.match(source)):
            heading = int(found[1])
            flow.next_question()
            saved.headings = max(saved.headings, heading)
        elif records or "answer" in source:  # An answer cell may have been turned into text by a slip of the keys.
            typed = whole if is_code and not whole.uses else read_cell(source)  # As it reads alone.
            attempts = _attempts(cell, source, typed.calls, records)
            saved.attempts += attempts
            for attempt in attempts:
                attempt.whole, attempt.sources = whole.calls.get(attempt.exercise, Unknown()), sources
                if heading and heading not in saved.numbers.values():
                    saved.numbers.setdefault(attempt.exercise, heading)
            if SINGLE in typed.sets & typed.names.keys() and not any(attempt.typed is not None for attempt in attempts):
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
