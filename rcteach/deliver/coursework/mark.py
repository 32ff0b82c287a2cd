"""Marking coursework from the answers saved in handed-in notebooks. No student's code is run."""

import json
import shutil
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...teach.exercises.problem import UNCLEAR, Problem, Verdict
from ...working import typeset
from . import files, own
from .assign import mend, worked
from .assignment import Assignment, Entry
from .gradebook import Gradebook, moodle_feedback
from .handins import Pile
from .saved import Answer

_GRADEBOOK, _ARCHIVE = "gradebook-filled.csv", "moodle-feedback.zip"
_KEPT = "answers.json"  # What was read of each hand-in, so that a later marking need not have the file.
_OUTPUTS = ("grades.csv", "summary.txt", "feedback", _KEPT, _GRADEBOOK, _ARCHIVE)
_ANONYMOUS = (
    "This assignment has anonymous grading, under which Canvas may export every score as N/A. If so, end the "
    "anonymity in Canvas, export the gradebook again, and mark again."
)


@dataclass
class _Mark:
    """One student's result. Only those who are `marked` have verdicts."""

    entry: Entry
    status: str
    notes: list[str]
    verdicts: dict[str, Verdict] = field(default_factory=dict)

    @property
    def score(self) -> float:
        return sum(verdict.score for verdict in self.verdicts.values())


def _points(score: float) -> float:
    """For a table: a whole number without a point, and otherwise two decimals."""
    rounded = round(score, 2)
    return int(rounded) if rounded == int(rounded) else rounded


def _answers(pile: Pile, entry: Entry, problems: dict[str, Problem]) -> tuple[_Mark, dict[str, Answer]]:
    """A student's status, and their answers if they can be marked."""
    copies, notes = pile.copies[entry.id], pile.notes[entry.id]
    if not copies:
        return _Mark(entry, "unusable" if entry.id in pile.handed_in else "missing", notes), {}
    read = [
        {name: saved.answer(name, number, problem.form) for number, (name, problem) in enumerate(problems.items(), 1)}
        for _, saved in copies
    ]
    filled = [answers for answers in read if any(answer.data for answer in answers.values())]
    if len(copies) > 1:
        versions = {tuple(problems[name].form.read(a.data).described for name, a in each.items()) for each in filled}
        verdict = "their answers differ, so remove all but one" if len(versions) > 1 else "their saved answers agree"
        notes.append(f"duplicate: {', '.join(name for name, _ in copies)}; {verdict}")
        if len(versions) > 1:
            return _Mark(entry, "duplicate", notes), {}
    answers = max(filled or read, key=lambda each: sum(answer.ran for answer in each.values()))
    for number, answer in enumerate(answers.values(), 1):
        notes += [f"question {number}: {note}" for note in answer.notes]
    if strange := {attempt.exercise for _, saved in copies for attempt in saved.attempts} - set(problems):
        notes.append(f"has answers to {', '.join(sorted(strange))!r:.100}, which this assignment does not ask")
    if not filled and not any(answer.ran for answer in answers.values()):
        notes.append("no answer is saved: the cells were not run, and no number is typed in them")
        return _Mark(entry, "unrun", notes), {}
    if blank := [str(n) for n, a in enumerate(answers.values(), 1) if not (a.ran or a.data or a.notes)]:
        notes.append(f"blank and not run: {'question' if len(blank) == 1 else 'questions'} {', '.join(blank)}")
    return _Mark(entry, "marked", notes), answers


def _kept(folder: Path) -> dict[str, tuple[str, list[str], dict[str, Answer]]]:
    """Each student's status, notes and answers, as they were last read."""
    try:
        stored = json.loads((folder / _KEPT).read_bytes()) if (folder / _KEPT).exists() else {}
        return {
            id: (status, list(notes), {name: Answer(**answer) for name, answer in answers.items()})
            for id, (status, notes, answers) in stored.items()
        }
    except (ValueError, TypeError, AttributeError):
        raise ValueError(f"{folder / _KEPT} is damaged. Delete it, and mark all the hand-ins together.") from None


def _judge(mark: _Mark, problems: dict[str, Problem], answers: dict[str, Answer], converts: bool) -> bytes:
    """Fill in the verdicts, and give the page of feedback."""
    entry, parts = mark.entry, []
    for number, (name, problem) in enumerate(problems.items(), 1):
        answer = answers[name]
        reading = problem.form.read(answer.data)
        with entry.blame(name):
            verdict, notes = problem.judge(answer.data), answer.notes
            if rival := problem.rival:
                other = rival.judge(answer.data)
                doubt = f"the key may mean {problem.shown} or {rival.shown}; "
                doubt += "only the first counts" if converts else "both count"
                if other.score > verdict.score or (not converts and other.score < verdict.score):
                    mark.notes.append(f"question {number}: gave {reading.described}, and {doubt}")
                if other.score > verdict.score or not converts:
                    notes = [*notes, doubt]
                if other.score > verdict.score and not converts:
                    problem, verdict = rival, other
            mark.verdicts[name] = verdict
            words = " ".join([f"You gave {reading.described}.", *(f"({n[0].upper()}{n[1:]}.)" for n in notes)])
            remark = (
                f"<h3>Your answer: {_points(verdict.score)} of 1 point</h3><p>{typeset.html(words)}</p>"
                f"{verdict.reply(final=True).html()}"
            )
            parts.append(worked(number, problem, remark))
        if reading.doubts or verdict.outcome == UNCLEAR:
            mark.notes.append(f"question {number}: unclear answer ({reading.described})")
    body = "\n".join([f"<p><b>{_points(mark.score)} of {files.counted(len(problems), 'point')}.</b></p>", *parts])
    return typeset.page(f"Feedback for {entry.name} ({entry.id})", body).encode()


def _grades(marks: list[_Mark], assignment: Assignment) -> bytes:
    names, total = assignment.exercises, len(assignment.exercises)
    rows: list[list[Any]] = [["id", "name", "score", "out_of", "percent", "status", "note", *names, "format"]]
    for mark in marks:
        points: list[Any] = [_points(mark.verdicts[name].score) if mark.verdicts else "" for name in names]
        score = [_points(mark.score), total, round(100 * mark.score / total, 1)] if mark.verdicts else ["", total, ""]
        note = "; ".join(mark.notes)
        rows.append([mark.entry.id, mark.entry.name, *score, mark.status, note, *points, assignment.format])
    return files.table(rows)


def _summary(marks: list[_Mark], pile: Pile, total: int) -> list[str]:
    scores = [mark.score for mark in marks if mark.verdicts]
    lines = [f"Marked {len(scores)} of {files.counted(len(marks), 'student')}."]
    if scores:
        lines[0] += f" The mean score is {sum(scores) / len(scores):.1f} of {total}."
    slips = Counter((slip, name) for mark in marks for name, v in mark.verdicts.items() for slip in set(v.slips))
    commonest = [
        f"{count} × {slip} ({', '.join(f'{name}: {n}' for (which, name), n in slips.most_common() if which == slip)})"
        for slip, count in Counter(sorted(slip for slip, _ in slips.elements())).most_common(10)
    ]
    attention = [
        f"{mark.entry.id} {mark.entry.name}: {mark.status}{f' ({notes})' if (notes := '; '.join(mark.notes)) else ''}"
        for mark in marks
        if mark.notes or not mark.verdicts
    ]
    sections = {
        "The commonest slips:": commonest,
        "To look at:": attention,
        "Late, by Canvas's word:": sorted(pile.late),
        "Files that belong to nobody:": pile.strays,
    }
    for title, items in sections.items():
        if items:
            lines += [title, *(f"  {item}" for item in items)]
    if pile.ignored:
        kinds = ", ".join(f"{count} × {ending}" for ending, count in pile.ignored.most_common(8))
        lines.append(f"Passed over, as they are not notebooks: {kinds}.")
    return lines


def _for_the_platform(marks: list[_Mark], pile: Pile, gradebook: Gradebook | None, out: Path) -> list[str]:
    """Write the filled gradebook and Moodle's archive of feedback where they apply, and report on them."""
    shares = {mark.entry.id: mark.score / len(mark.verdicts) for mark in marks if mark.verdicts}
    lines: list[str] = []
    notes = {mark.entry.id: mark.notes for mark in marks if mark.verdicts}
    participants = pile.uploads() if pile.from_moodle else {}
    if gradebook:
        if gradebook.moodle == pile.from_moodle:
            gradebook.match_by_uploads(pile.uploads())
        content, lines = gradebook.filled([mark.entry for mark in marks], shares)
        files.write(out / _GRADEBOOK, content)
        if pile.anonymous and not gradebook.moodle:
            lines.insert(1, f"  {_ANONYMOUS}")
        for line in gradebook.lines:
            if line.status and line.entry and line.entry.id in notes:
                notes[line.entry.id].append(f"Moodle's status is {line.status!r:.100}")
        if gradebook.moodle:
            numbers = {line.number for line in gradebook.lines}
            if participants and not participants.keys() & numbers:
                lines.append("  Its participants' numbers are not those of the hand-ins. Is it another assignment's?")
            participants = {line.number: line.entry for line in gradebook.lines if line.entry}
    pages = {number: entry for number, entry in participants.items() if entry.id in shares}
    if pages:
        sources = ((entry.name, number, out / "feedback" / f"{entry.file}.html") for number, entry in pages.items())
        files.write(out / _ARCHIVE, moodle_feedback(sources))
        lines.append(f"Moodle's feedback archive has a page for {len(pages)} of the {len(shares)} marked.")
        if lacking := sorted(shares.keys() - {entry.id for entry in pages.values()}):
            lines.append(f"  It lacks those whose participant's number is not known: {', '.join(lacking)}")
    return lines


def mark(handins: Path, folder: Path, gradebook: Gradebook | None = None) -> str:
    """Write the marks and the feedback into the assignment's folder, and return the summary."""
    assignment = Assignment.load(folder)
    questions, marks = assignment.questions(folder), []
    if gradebook:
        gradebook.match(assignment.students)
    pile, before, read = Pile(handins, assignment, gradebook), _kept(folder), {}
    carried = 0
    # The earlier marks stay where they are until the new ones are whole.
    with tempfile.TemporaryDirectory(prefix=".marking-", dir=folder) as scratch:
        out = Path(scratch)
        for entry in files.progress(assignment.students, "Marking"):
            problems = entry.problems(questions) if pile.copies[entry.id] or entry.id in before else {}
            result, answers = _answers(pile, entry, problems)
            status, notes, old = before.get(entry.id, ("", [], {}))
            if status and result.status == "missing" and not result.notes:
                result, answers, carried = _Mark(entry, status, notes), old, carried + 1
            elif old and [answer.data for answer in old.values()] != [answer.data for answer in answers.values()]:
                result.notes.append("the answers that were marked earlier no longer count")
            if result.status != "missing":
                read[entry.id] = (result.status, list(result.notes), answers)
            if answers:
                files.write(
                    out / "feedback" / f"{entry.file}.html", _judge(result, problems, answers, assignment.converts)
                )
            marks.append(result)
        platform = _for_the_platform(marks, pile, gradebook, out)  # First, as it adds to the notes.
        lines = _summary(marks, pile, len(questions))
        lines[1:1] = [*own.remarks(assignment, questions), *mend(assignment, questions, folder)]
        if carried:
            lines.insert(1, f"For {files.counted(carried, 'student')} with no file here, the earlier hand-in counts.")
        elif (folder / "grades.csv").exists() and not (folder / _KEPT).exists() and len(read) < len(marks):
            lines.insert(1, f"Earlier hand-ins do not count, as there is no {_KEPT}. Mark them together with these.")
        lines += platform
        summary = "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines)
        files.write(out / _KEPT, json.dumps(read, default=vars).encode())
        files.write(out / "grades.csv", _grades(marks, assignment))
        files.write(out / "summary.txt", f"{summary}\n".encode())
        earlier = files.set_aside(folder, *_OUTPUTS)
        for path in list(out.iterdir()):
            shutil.move(path, folder)
    report = [summary, f"Wrote {folder / 'grades.csv'}, with summary.txt and feedback beside it."]
    if earlier:
        report.append(f"The earlier marks are now in {earlier}.")
    if uploads := [str(folder / name) for name in (_GRADEBOOK, _ARCHIVE) if (folder / name).exists()]:
        report.append(f"To upload: {', and after it '.join(uploads)}")
    if (folder / _ARCHIVE).exists():
        report.append(
            "Moodle skips a worksheet's row if its grade was touched after the download, and feedback files touch it. "
            "So upload the grades first, and download a fresh worksheet before you mark again."
        )
    return "\n".join(report)
