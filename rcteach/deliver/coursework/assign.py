"""Setting coursework: a notebook for each student, a key, and worked solutions."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...annex import Annex
from ...teach.exercises.exercise import DRAW, Exercise, catalogue
from ...teach.exercises.problem import Problem
from ...teach.exercises.text import plain
from ...working import typeset
from . import files, own
from .assignment import FORMAT, OWN, Assignment, Entry
from .roster import MOST_STUDENTS, Student
from .saved import LAST_HEADING
from .selection import Selection


def _literal(text: str) -> str:
    """A person's text in Markdown. In a code span it can become neither markup, nor maths, nor a link."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}"


def _handout(assignment: Assignment, entry: Entry, problems: dict[str, Problem]) -> bytes:
    label: dict[str, Any] = {"format": assignment.format, "assignment": assignment.id, "student": entry.id}
    arguments = f"student={entry.id!r}, assignment={assignment.id!r}"
    if assignment.format > 1:
        label["forms"] = [[name, problem.form.data()] for name, problem in problems.items()]  # Jupyter sorts keys.
        arguments += f", format={assignment.format}"
    national = ""
    if assignment.annex:
        national = (
            "\n\n**This coursework follows a national annex.** Each question states the values in it that differ from "
            "the recommended ones of the lessons."
        )
    cells = [
        (
            "markdown",
            f"# Coursework\n\nFor {_literal(entry.name)}, id {_literal(entry.id)}. The numbers below are yours "
            "alone.\n\n"
            "1. Run the next cell first: click in it and press **Shift+Enter**.\n"
            "2. In each answer cell, put your number in place of `None`, without its unit, or your letter between the "
            "quotes. Then run the cell. You may calculate in it, or add cells. Each question is worth one point, and a "
            "number within 1 % is right. Take the concrete's properties from the formulas of EN 1992-1-1 Table 3.1, "
            "not from its rounded entries.\n"
            f"3. Save, and run the last cell to see what is saved. Then hand in this file.{national}",
        ),
        (
            "code",
            "import math\n\nfrom rcteach.course import Worksheet\n\n"
            f"work = Worksheet({arguments})  # If this fails, update rcteach.",
        ),
    ]
    for number, (name, problem) in enumerate(problems.items(), 1):
        with entry.blame(name):
            cells.append(("markdown", f"## Question {number}\n\n{problem.asked().markdown()}"))
        cells.append(("code", problem.form.template(name, "work.answer")))
    cells += [
        ("markdown", f"{LAST_HEADING}\n\nSave with **Ctrl+S** (⌘S on a Mac). Then run this cell."),
        ("code", "work.saved()"),
    ]
    return notebook(cells, rcteach=label)


def notebook(cells: Sequence[tuple[str, str]], **metadata: Any) -> bytes:
    """A notebook that has not been run, from (kind, source) pairs."""
    unrun: dict[str, Any] = {"execution_count": None, "outputs": []}
    content = {
        "cells": [
            {
                "cell_type": kind,
                "id": f"cell-{number}",
                "metadata": {},
                "source": source,
                **(unrun if kind == "code" else {}),
            }
            for number, (kind, source) in enumerate(cells)
        ],
        "metadata": {"kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}, **metadata},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(content, ensure_ascii=False, indent=1).encode()


@lru_cache(maxsize=4096)
def _printed(problem: Problem) -> tuple[str, str]:
    """The question and its solution. In a large class, many students share a variant."""
    return problem.asked().html(), problem.solution().html()


def worked(number: int, problem: Problem, remark: str = "") -> str:
    """A question with its solution, as HTML. `remark` is HTML too."""
    question, solution = _printed(problem)
    return f"<h2>Question {number}</h2>{question}{remark}<h3>Solution</h3>{solution}"


def _solutions(entry: Entry, problems: dict[str, Problem]) -> bytes:
    parts = []
    for number, (name, problem) in enumerate(problems.items(), 1):
        with entry.blame(name):
            parts.append(worked(number, problem))
    return typeset.page(f"Solutions for {entry.name} ({entry.id})", "\n".join(parts)).encode()


def _values(annex: dict[str, Any]) -> str:
    return "; ".join(given for given, _ in Annex.from_dict(annex).changes.values()) or "the recommended values"


def _start(
    folder: Path, seed: str, selection: Selection, left_out: dict[str, str]
) -> tuple[Assignment, dict[str, Exercise]]:
    """The folder's assignment, or a new one. Once made, it keeps its questions whatever the bank gains."""
    if (folder / "assignment.json").exists():
        earlier = Assignment.load(folder)
        chosen = (selection.lesson_names(earlier.lessons), selection.options())
        chooses = replace(selection, annex=None) != Selection()
        if earlier.seed != seed or (chooses and chosen != (earlier.lessons, earlier.options)):
            raise ValueError(
                f"{folder} holds an assignment with {'other questions' if earlier.seed == seed else 'another seed'}. "
                "Nothing was changed. Choose a new folder, or to add late students give its seed and no option that "
                "chooses questions."
            )
        if selection.annex and selection.annex.to_dict() != earlier.annex:
            raise ValueError(
                f"{folder} holds an assignment with another annex: {_values(earlier.annex)}. Nothing was changed. "
                "Choose a new folder, or to add late students leave out --annex."
            )
        return earlier, earlier.questions(folder)
    if taken := [name for name in ("key.csv", "handout", "solutions", OWN) if (folder / name).exists()]:
        raise ValueError(f"{folder} already holds {taken[0]}, which is not from an assignment. Choose a new folder.")
    questions = selection.choose(left_out)
    names = list(questions)
    theirs = [name for name in names if name not in catalogue()]
    lessons, options = selection.lesson_names(), selection.options()
    annex = selection.annex.to_dict() if selection.annex else {}
    label = files.digest(seed, *names, json.dumps(annex)) if annex else files.digest(seed, *names)
    return Assignment(FORMAT, label, seed, lessons, names, [], options, theirs, annex), questions


def _newcomers(students: Sequence[Student], assignment: Assignment) -> tuple[list[Student], list[str]]:
    """Those who are not in the assignment yet, and a word on any who are there under another id or name."""
    by_id = {entry.id.casefold(): entry for entry in assignment.students}
    by_alias = {(key, files.words(entry.name)): entry for entry in assignment.students for key in entry.identifiers()}
    late, notes = [], []
    for student in students:
        aliases = ((files.key(kind, value), files.words(student.name)) for kind, value in student.known_as.items())
        entry = by_id.get(student.id.casefold()) or next(filter(None, map(by_alias.get, aliases)), None)
        if entry is None:
            late.append(student)
        elif (entry.id.casefold(), entry.name) == (student.id.casefold(), student.name):
            entry.known_as |= student.known_as
        else:
            notes.append(f"{student.id} {student.name} is there as {entry.id} {entry.name}, and gets no new notebook.")
    return late, notes


def _key(assignment: Assignment, questions: dict[str, Exercise]) -> bytes:
    rows: list[Sequence[Any]] = [("id", "name", "question", "exercise", "answer", "unit", "given", "format")]
    for entry in files.progress(assignment.students, "Solving"):
        for number, (name, problem) in enumerate(entry.problems(questions).items(), 1):
            numbers = " | ".join(f"{given}={value}" for given, value in entry.given[name].items())
            with entry.blame(name):
                rows.append((entry.id, entry.name, number, name, *problem.key(), numbers, assignment.format))
    return files.table(rows)


def mend(assignment: Assignment, questions: dict[str, Exercise], folder: Path) -> list[str]:
    """Write the key and the solutions again if the lecturer's own exercises now give others, and say so."""
    if not assignment.own:
        return []
    if own.undecided(assignment, questions):
        return ["The pages in solutions, which may be wrong, are not mended until every key is settled."]
    fresh = {}
    for entry in assignment.students:
        if (path := folder / "solutions" / f"{entry.file}.html").exists():
            problems, page = entry.problems(questions), path.read_text(encoding="utf-8", errors="replace")
            for number, (name, problem) in enumerate(problems.items(), 1):
                with entry.blame(name):
                    if name in assignment.own and path not in fresh and worked(number, problem) not in page:
                        fresh[path] = _solutions(entry, problems)
    if not fresh:
        return []
    fresh[folder / "key.csv"] = _key(assignment, questions)
    earlier = files.set_aside(folder, *(str(path.relative_to(folder)) for path in fresh))
    for path, content in fresh.items():
        files.write(path, content)
    return [f"Mended key.csv and {files.counted(len(fresh) - 1, 'page')} in solutions. The old ones are in {earlier}."]


def assign(students: Sequence[Student], folder: Path, seed: str, selection: Selection) -> str:
    """Write what is missing in `folder`, and say what was done. Students already there keep their files."""
    if not (seed := unicodedata.normalize("NFC", seed)).strip():
        raise ValueError("--seed is empty. Give any text, and keep it from the students: it decides their numbers.")
    left_out: dict[str, str] = {}
    assignment, questions = _start(folder, seed, selection, left_out)
    earlier, (late, notes) = len(assignment.students), _newcomers(students, assignment)
    if earlier + len(late) > MOST_STUDENTS:
        raise ValueError(f"That would make {earlier + len(late)} students, and the limit is {MOST_STUDENTS}.")
    for student in late:
        given = {name: exercise.variant(seed, student.id) for name, exercise in questions.items()}
        stem = files.stem(student.id, student.name)
        assignment.students.append(Entry(student.id, student.name, stem, given, student.known_as))
    # These come first, so that nothing is written if a solution cannot be printed, or someone's numbers have none.
    _solutions(assignment.students[-1], assignment.students[-1].problems(questions))
    key = _key(assignment, questions)
    if not earlier:
        own.settle(assignment, questions)
    if selection.own and not earlier:
        files.write(folder / OWN, selection.own.read_bytes())
    assignment.save(folder)
    for entry in files.progress(assignment.students, "Assigning"):
        if not (path := folder / "handout" / f"{entry.file}.ipynb").exists():
            files.write(path, _handout(assignment, entry, entry.problems(questions)))
        if not (path := folder / "solutions" / f"{entry.file}.html").exists():
            files.write(path, _solutions(entry, entry.problems(questions)))
    each = "" if len(late) == 1 else " each"
    report = [f"{files.counted(len(late), 'new student')}, {files.counted(len(questions), 'question')}{each}."]
    if earlier == 1:
        report[0] += " 1 earlier one keeps their files."
    elif earlier:
        report[0] += f" {earlier} earlier ones keep their files."
    else:
        first = assignment.students[0]
        for number, (name, problem) in enumerate(first.problems(questions).items(), 1):
            values = "".join(f", {word} = {value}" for word, value in first.given[name].items() if word != DRAW)
            sample = (
                f". For {first.id}{values}, the answer is: {plain(problem.shown)}" if name in assignment.own else ""
            )
            report.append(f"  {number}. {name} ({problem.kind}){sample}")
    report += own.remarks(assignment, questions)
    if assignment.annex or selection.annex:
        report.append(f"The national annex: {_values(assignment.annex)}.")
    if left_out:
        report += ["Left out under this annex:", *(f"  {name}: {why}." for name, why in left_out.items())]
    notes += mend(assignment, questions, folder) if earlier else []
    if (path := folder / "key.csv").exists() and not key.startswith(path.read_bytes()):
        notes.append(f"key.csv had been changed. That copy is now in {files.set_aside(folder, 'key.csv')}.")
    files.write(path, key)
    last = f"Hand out the notebooks in {folder / 'handout'}. Keep the rest of {folder} to yourself."
    return "\n".join([*report, *notes, last])
