import hashlib
import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import nbformat
import pytest
from assignments import FROZEN, FROZEN_2, OWN, TWO, answered, assign, files, frozen, mark, names, rows
from nbclient import NotebookClient

from rcteach.cli import main
from rcteach.course import Worksheet
from rcteach.deliver.coursework.saved import RECORD
from rcteach.deliver.coursework.selection import Selection
from rcteach.teach.exercises.exercise import catalogue, find

ASSIGN = ["assign", str(FROZEN / "roster.csv"), "--out", "x", "--seed", "s"]


def test_a_real_kernel_saves_answers_that_are_marked(tmp_path):
    folder, handins = tmp_path / "work", tmp_path / "in"
    assert assign(folder, [("007", "Ona Pavyzdė")]) == 0
    shutil.copytree(folder / "handout", handins)
    (path,), key = handins.iterdir(), rows(folder / "key.csv")
    assert key[0]["answer"][:5] not in path.read_text(encoding="utf-8")
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    notebook.cells[3].source = notebook.cells[3].source.replace(
        "None", repr(key[0]["answer"].replace(".", ",") + "1 kNm")
    )
    notebook.cells[5].source = notebook.cells[5].source.replace("None", f"{key[1]['answer']} / 1.15")
    NotebookClient(notebook).execute(cwd=handins)
    assert "No answers are saved yet" in notebook.cells[-1].outputs[0].data["text/plain"]
    notebook.cells.append(nbformat.v4.new_code_cell(f"open({str(tmp_path / 'ran')!r}, 'w')"))
    nbformat.write(notebook, path)
    assert repr(Worksheet("007", notebook.metadata.rcteach.assignment).saved(handins)).count("✓ Recorded") == 2
    assert main(["mark", str(handins), "--assignment", str(folder)]) == 0
    (grade,) = rows(folder / "grades.csv")
    assert [grade[name] for name in ("id", "score", "out_of", "percent", "status", "note")] == [
        "007",
        "1",
        "2",
        "50.0",
        "marked",
        "",
    ]
    feedback = next((folder / "feedback").iterdir()).read_text(encoding="utf-8")
    assert "you used f<sub>yk</sub> in place of f<sub>yd</sub>" in feedback and "the forces balance" in feedback
    assert not (tmp_path / "ran").exists()


def test_every_kind_of_bad_hand_in_is_listed_and_the_rest_are_marked(tmp_path, capsys):
    folder, other, handins = tmp_path / "work", tmp_path / "other", tmp_path / "in"
    students = [(f"s{number:02}", "Sample") for number in range(15)]
    assign(folder, students)
    assign(other, students, seed="spring")
    contents = {
        "s00_Sample.ipynb": answered(folder, "s00"),
        ".ipynb_checkpoints/s00_Sample-checkpoint.ipynb": answered(folder, "s00", lambda right: 1),
        "upload 17/final.ipynb": answered(folder, "s02", lambda right: right * 1e6),
        "s03_Sample.ipynb": answered(folder, "s03", lambda right: right * 1e6),
        "s03_Sample (1).ipynb": answered(folder, "s03", lambda right: right * 1e6),
        "s04_Sample.ipynb": answered(folder, "s04"),
        "s04_Sample (1).ipynb": answered(folder, "s04", lambda right: 1),
        "s05_Sample.ipynb": (folder / "handout" / "s05_Sample.ipynb").read_text(encoding="utf-8"),
        "s06_Sample.ipynb": answered(folder, "s06")[:500],
        "s07_Sample.ipynb": answered(other, "s07"),
        "s08_Sample.ipynb": answered(folder, "s00", lambda right: 1),
        "s09_Sample.ipynb": answered(folder, "s09", lambda right: (160, 65)),
        "s10_Sample.ipynb": answered(folder, "s10", lambda right: 1).replace("answer = 1 ", "answer = 2 "),
        "s11_Sample.ipynb": " " * (21 * 2**20),
        "s12_Sample.ipynb": '{"cells": [[]]}',
        "s13_Sample.ipynb": answered(folder, "s13").replace('"format": 2', '"format": 3'),
        "s14_Sample.ipynb": answered(folder, "s14", lambda right: "<b>", lambda right: None),
        "notes.pdf": "%PDF",
        "notes.ipynb": "",
    }
    for name, content in contents.items():
        (handins / name).parent.mkdir(parents=True, exist_ok=True)
        (handins / name).write_text(content, encoding="utf-8")
    assert main(["mark", str(handins), "--assignment", str(folder)]) == 0
    expected = [
        ("marked", "2", "under another name, as s08_Sample.ipynb"),
        ("missing", "", ""),
        ("marked", "1", "renamed to upload 17/final.ipynb"),
        ("marked", "1", "answers agree"),
        ("duplicate", "", "answers differ"),
        ("unrun", "", "not run"),
        ("unusable", "", "corrupt"),
        ("unusable", "", "another assignment"),
        ("unusable", "", "notebook of s00"),
        ("marked", "1", "unclear"),
        ("marked", "1", "changed after"),
        ("unusable", "", "limit is 20 MB"),
        ("unusable", "", "corrupt"),
        ("unusable", "", "newer rcteach"),
        ("marked", "0", "unclear"),
    ]
    for row, (status, score, note) in zip(rows(folder / "grades.csv"), expected, strict=True):
        assert (row["status"], row["score"]) == (status, score) and note in row["note"] and (note or not row["note"]), (
            row
        )
    said = capsys.readouterr()
    assert (
        "2 × N·mm for kN·m" in said.out
        and "notes.ipynb is corrupt" in said.out
        and "notes.pdf" not in said.out
        and "Marking 15/15" in said.err
    )
    assert "You gave &lt;b&gt;." in (folder / "feedback" / "s14_Sample.html").read_text(encoding="utf-8")
    first = (folder / "grades.csv").read_bytes()
    main(["mark", str(handins), "--assignment", str(folder)])
    assert (folder / "earlier-1" / "grades.csv").read_bytes() == first


def test_a_late_student_changes_nobody_elses_and_nothing_is_overwritten(tmp_path, capsys):
    folder, early = tmp_path / "work", [("1", "Ann Sample"), ("2", "Bob Sample")]
    assign(folder, early)
    (folder / "handout" / "1_Ann-Sample.ipynb").write_text("edited by the lecturer")
    before = files(folder)
    assert assign(folder, early, seed="other") == 1 and assign(folder, early, "--lessons", "4") == 1
    assert files(folder) == before and "Nothing was changed" in capsys.readouterr().err
    assert assign(folder, [("0", "Late Sample"), early[1]]) == 0
    after = files(folder)
    assert all(after[path].startswith(content) for path, content in before.items() if path.suffix != ".json")
    assign(tmp_path / "alone", [("0", "Another Name")], *TWO, "strut-angle")
    late, alone = (
        [(r["exercise"], r["answer"]) for r in rows(where / "key.csv") if r["id"] == "0"]
        for where in (folder, tmp_path / "alone")
    )
    assert late == alone[:2]
    (folder / "key.csv").write_text("the lecturer's notes")
    assign(folder, early)
    assert (folder / "earlier-1" / "key.csv").read_text() == "the lecturer's notes"


def test_names_stay_text(tmp_path):
    folder = tmp_path / "deep" / "work"
    folder.parent.mkdir()
    students = [
        ("=1+1", "=1+1"),
        ("../x", "../x"),
        ("<b>", "<b>"),
        ("CON", "$x$ `*a*` [b](c)"),
        ("..\\x", "-"),
        ("a'\"", "@SUM(A1)"),
    ]
    assert assign(folder, students) == 0
    assert main(["mark", str(folder / "handout"), "--assignment", str(folder)]) == 0
    assert {path.parts[:2] for path in files(tmp_path)} == {("deep", "work"), ("deep", "roster.csv")}
    assert len(handouts := list((folder / "handout").iterdir())) == 6
    assert all(path.stem.replace("-", "").replace("_", "").isalnum() for path in handouts)
    for table in ("key.csv", "grades.csv"):
        assert not any(cell.startswith(tuple("=+-@")) for row in rows(folder / table) for cell in row.values())
    assert "Solutions for &lt;b&gt; (&lt;b&gt;)" in next((folder / "solutions").glob("b-*")).read_text(encoding="utf-8")
    assert "`` $x$ `*a*` [b](c) ``" in next((folder / "handout").glob("CON*")).read_text(encoding="utf-8")
    for path in handouts:
        exec(nbformat.read(path, 4).cells[1].source, space := {})
        assert space["work"]._label["student"] in dict(students)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["assign", "nowhere.csv", "--out", "x", "--seed", "s"], "nowhere.csv: No such file"),
        (["assign", str(FROZEN / "roster.csv"), "--out", "x", "--seed", " "], "--seed is empty"),
        (["assign", str(FROZEN / "roster.csv"), "--out", "x", "--seed", "s", "--lessons", "99"], "--lessons 99"),
        ([*ASSIGN, "--exercises", "steel-ration"], "Did you mean steel-ratio?"),
        ([*ASSIGN, "--exercises", "crack-width-str", "--no-str"], "needs STR"),
        ([*ASSIGN, "--exercises", "zone-1b-force"], "no numbers that vary"),
        ([*ASSIGN, "--per-lesson", "0"], "1 to 100"),
        ([*ASSIGN, "--own", "mine.py"], "mine.py is not a file"),
        (["mark", ".", "--assignment", ".", "--grade-column", "Quiz"], "--gradebook FILE"),
        (
            ["assign", str(FROZEN / "roster.csv"), "--out", "x", "--seed", "s", "--encoding", "latvian"],
            "--encoding latvian",
        ),
        (["mark", ".", "--assignment", "."], "no assignment.json"),
        (["mark", "nowhere", "--assignment", str(FROZEN)], "not a folder"),
        (["lecture", "--port", "70000"], "1 to 65535"),
    ],
)
def test_a_bad_command_gets_a_sentence_and_writes_nothing(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 1 and cause in capsys.readouterr().err and not files(tmp_path)


@pytest.mark.parametrize(("sample", "more"), [(FROZEN, []), (FROZEN_2, [OWN.name])], ids=["1", "2"])
def test_each_format_is_still_marked_alike(tmp_path, sample, more):
    frozen(sample, tmp_path / "work", *more)

    def without_notes(grades):  # Their wording may change.
        return [row | {"note": bool(row["note"])} for row in grades]

    assert without_notes(mark(sample / "handins", tmp_path / "work")) == without_notes(rows(sample / "grades.csv"))
    assert RECORD in min((sample / "handins").iterdir()).read_text(encoding="utf-8")


def test_format_1_takes_a_late_student_with_its_own_questions_and_numbers(tmp_path, capsys):
    before = frozen(FROZEN, folder := tmp_path / "work", "key.csv")
    (folder / "assignment.json").write_text(json.dumps(before | {"students": before["students"][:2]}))
    (folder / "key.csv").write_bytes((FROZEN / "key.csv").read_bytes().partition(b"0073,")[0])
    assert main(["assign", str(FROZEN / "roster.csv"), "--out", str(folder), "--seed", before["seed"]]) == 0
    assert json.loads((folder / "assignment.json").read_bytes()) == before
    assert (folder / "key.csv").read_bytes() == (FROZEN / "key.csv").read_bytes()
    assert "1 new student, 29 questions." in capsys.readouterr().out and not (folder / "earlier-1").exists()
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "0073_Sam-Sample.ipynb").write_text(answered(folder, "0073"))
    assert mark(tmp_path / "in", folder)[2]["score"] == "2"
    options = json.dumps({name: find(name).options for name in before["exercises"]}, sort_keys=True)
    assert hashlib.sha256(options.encode()).hexdigest()[:16] == "787db7dce19aa15d"


def test_format_2_takes_a_late_student_likewise(tmp_path):
    before = frozen(FROZEN_2, folder := tmp_path / "work", OWN.name)
    (folder / "assignment.json").write_text(json.dumps(before | {"students": before["students"][:2]}))
    assert main(["assign", str(FROZEN / "roster.csv"), "--out", str(folder), "--seed", before["seed"]]) == 0
    assert json.loads((folder / "assignment.json").read_bytes()) == before
    numbers = [[row for row in rows(where / "key.csv") if row["unit"]] for where in (folder, FROZEN_2)]
    assert numbers[0] == numbers[1] != []


@pytest.mark.parametrize(("sample", "count"), [(FROZEN, 29), (FROZEN_2, 7)], ids=["1", "2"])
def test_a_notebook_that_was_handed_out_still_runs(tmp_path, monkeypatch, sample, count):
    monkeypatch.chdir(tmp_path)
    scope, path = {}, shutil.copy(min((sample / "handins").iterdir()), tmp_path)
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, scope)
    assert scope["work"].saved().title == f"The saved file has answers to {count} of {count} questions."


def test_a_lesson_gives_its_basics_and_then_the_rarest_kinds(tmp_path):
    assert assign(folder := tmp_path / "work", [("1", "A")], "--lessons", "2", "8") == 0
    chosen = [find(name) for name in names(folder)]
    assert [exercise.name for exercise in chosen[:2]] == ["moment-of-resistance", "slab-strip"]
    assert [exercise.lesson[:2] for exercise in chosen] == ["02"] * 4 + ["08"] * 4
    assert len({exercise.problem().kind for exercise in chosen}) >= 3


def optional_exercises():
    """Those that the lessons ask under "Going further", or in a section that the teaching guide lets a course omit."""
    root, found = Path(__file__).parents[2], set()
    guide = (root / "docs" / "teaching.md").read_text(encoding="utf-8")
    spans = re.findall(r"^\| (\d+) .*\| Sections? (\d+)(?: (?:and|to) (\d+))?:", guide, re.MULTILINE)
    omitted = {(int(lesson), n) for lesson, first, last in spans for n in range(int(first), int(last or first) + 1)}
    for path in (root / "notebooks").glob("[0-9][0-9]_*.ipynb"):
        heading = ""
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type == "markdown":
                heading = [heading, *re.findall(r"^## (\d+|.*)", cell.source, re.MULTILINE)][-1]
            elif heading == "Going further" or (heading.isdigit() and (int(path.name[:2]), int(heading)) in omitted):
                found.update(re.findall(r'question\("(.*?)"', cell.source))
    return {name for name in found if find(name).assignable}


def test_every_lesson_sets_calculations_from_its_core_first_and_optional_sections_last():
    optional = optional_exercises()
    assert {"zi-first-cycle", "steel-required", "chart-readings"} <= optional
    assert not optional & set(Selection().choose())
    for lesson in Selection().lesson_names():
        chosen = list(Selection([lesson], per_lesson=100).choose().values())
        assert {exercise.example.kind for exercise in chosen[:2]} <= {"calculation", "in parts"}, lesson
        last = [exercise.name in optional for exercise in chosen]
        assert last == sorted(last), lesson
    assert list(Selection(["4"]).choose())[:2] == ["uncracked-section", "cracked-section"]


@pytest.mark.parametrize("format", [1, 2])
def test_the_command_that_made_an_assignment_adds_students_though_it_now_chooses_otherwise(tmp_path, format):
    before = frozen(FROZEN, folder := tmp_path / "work")
    stored = before | {"format": format, "students": before["students"][:2]}
    (folder / "assignment.json").write_text(json.dumps(stored))
    command = ["assign", str(FROZEN / "roster.csv"), "--out", str(folder), "--seed", before["seed"]]
    assert main([*command, "--lessons", *map(str, range(12))]) == 0
    assert names(folder) == before["exercises"]
    assert [row["answer"] for row in rows(folder / "key.csv")] == [row["answer"] for row in rows(FROZEN / "key.csv")]


def test_one_of_a_thing_is_singular(tmp_path, capsys):
    assign(folder := tmp_path / "work", [("1", "A")], "--exercises", "steel-ratio")
    mark(folder / "handout", folder)
    assign(folder, [("2", "B"), ("3", "C")], "--exercises", "steel-ratio")
    said = capsys.readouterr().out
    assert "1 new student, 1 question." in said and "Marked 0 of 1 student." in said
    assert "2 new students, 1 question each. 1 earlier one keeps their files." in said


def test_options_choose_the_questions(tmp_path):
    assign(tmp_path / "a", [("1", "A")], "--lessons", "7", "--per-lesson", "100", "--no-str")
    assert {"crack-width-ec2", "crack-width-str"} & set(names(tmp_path / "a")) == {"crack-width-ec2"}
    options = ("--lessons", "2", "--per-lesson", "1", "--own", OWN, "--exercises", "own-span,steel-ratio")
    assign(tmp_path / "b", [("1", "A")], *options)
    assert names(tmp_path / "b") == ["moment-of-resistance", "own-span", "steel-ratio"]
    assert (
        assign(tmp_path / "b", [("2", "B")], *options) == 0 and assign(tmp_path / "b", [("3", "C")], *options[:4]) == 1
    )


def test_an_assignment_stays_as_it_is_when_the_bank_grows(tmp_path, monkeypatch):
    assign(folder := tmp_path / "work", [("1", "A")], "--lessons", "2", "--per-lesson", "100", "--own", OWN)
    before, model = names(folder), find("steel-ratio")
    for name in ("brand-new", "own-span"):
        monkeypatch.setitem(catalogue(), name, replace(model, name=name, lesson=find(before[0]).lesson))
    assert assign(folder, [("2", "B")], "--lessons", "2", "--per-lesson", "100", "--own", OWN) == 0
    key = rows(folder / "key.csv")
    assert [row["exercise"] for row in key] == before * 2
    assert {row["unit"] for row in key if row["exercise"] == "own-span"} == {"kN·m"}


def test_every_exercise_of_the_bank_goes_out_and_comes_back_with_full_marks(tmp_path):
    assert assign(folder := tmp_path / "work", [("1", "A")], "--per-lesson", "100") == 0
    assert set(names(folder)) == {name for name, exercise in catalogue().items() if exercise.assignable}
    (path,), (student,) = (
        (folder / "handout").iterdir(),
        json.loads((folder / "assignment.json").read_bytes())["students"],
    )
    notebook = nbformat.read(path, 4)
    for cell, (name, given) in zip(notebook.cells[3:-2:2], student["given"].items(), strict=True):
        model = find(name).problem(given).model_answer()
        record = notebook.metadata.rcteach | {"forms": None, "exercise": name, "answer": model}
        cell.update(source="", outputs=[nbformat.v4.new_output("display_data", {RECORD: record})])
    nbformat.write(notebook, path)
    (grade,) = mark(folder / "handout", folder)
    assert (grade["percent"], grade["note"]) == ("100.0", "")


def test_own_exercises_are_kept_in_the_folder_and_not_handed_out(tmp_path, capsys):
    mine = Path(shutil.copy(OWN, tmp_path / "mine.py"))
    assert assign(folder := tmp_path / "work", [("1", "A")], "--own", mine) == 0
    mine.unlink()
    handout = next((folder / "handout").iterdir()).read_text(encoding="utf-8")
    assert "data:image/svg+xml" in handout and "Calculation" not in handout and "Answer:" not in handout
    assert mark(folder / "handout", folder)[0]["status"] == "unrun"
    (folder / OWN.name).unlink()
    assert main(["mark", str(folder / "handout"), "--assignment", str(folder)]) == 1
    assert "own-exercises.py is missing" in capsys.readouterr().err and (folder / "grades.csv").exists()


@pytest.mark.parametrize(
    ("first", "answer", "cause"),
    [
        ("", "1 / (b - 2)", "The exercise mine fails for"),
        ("import beside_mine", "b", "It imports beside_mine.py"),
        ("open(__file__.replace('mine.py', 'beside_mine.py')).close()", "b", "needs a file beside it"),
    ],
)
def test_own_exercises_that_could_not_be_marked_are_refused(tmp_path, monkeypatch, capsys, first, answer, cause):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "beside_mine.py").write_text("")
    (tmp_path / "mine.py").write_text(
        f"{first}\nfrom rcteach.course import Calculation, exercise\n@exercise('mine', b=(1, 2))\n"
        f"def pose(b):\n    return Calculation('How long?', {answer}, 'mm', working='Measure it.')\n"
    )
    assert assign(tmp_path / "work", [(n, "A") for n in range(9)], "--own", tmp_path / "mine.py") == 1
    assert cause in capsys.readouterr().err and not (tmp_path / "work").exists()


def test_the_exercises_are_listed_with_their_kinds(capsys):
    assert main(["exercises", "--lessons", "7", "--own", str(OWN)]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "your own own-tie in parts" in lines and any("crack-width-str calculation, STR" in line for line in lines)


def test_lecture_passes_on_the_lecturers_notebooks(monkeypatch):
    calls = []
    monkeypatch.setattr("rcteach.deliver.serving.lecture.serve", lambda *arguments: calls.append(arguments))
    assert main(["lecture", "a.ipynb", "b.ipynb", "--no-browser"]) == 0
    assert calls == [("127.0.0.1", 8866, False, [Path("a.ipynb"), Path("b.ipynb")])]


def test_the_own_exercise_in_the_docs_can_be_set(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "coursework.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(page.split("```python")[1].split("```")[0], encoding="utf-8")
    assert assign(tmp_path / "work", [("1", "A")], "--own", tmp_path / "mine.py") == 0
    (row,) = rows(tmp_path / "work" / "key.csv")
    w, L = (float(given.partition("=")[2]) for given in row["given"].split("|"))
    assert float(row["answer"]) == w * L**2 / 8


def test_marking_one_late_notebook_keeps_the_others_marks(tmp_path):
    assign(folder := tmp_path / "work", [(id, "Sample") for id in "1234"])
    (handins := tmp_path / "in").mkdir()
    (handins / "1_Sample.ipynb").write_text(answered(folder, "1", lambda right: right * 1e6))
    (handins / "2_Sample.ipynb").write_text("{")
    first, pages = mark(handins, folder), files(folder / "feedback")
    (late := tmp_path / "3_Sample.ipynb").write_text(answered(folder, "3"))
    second = mark(late, folder)
    assert [(row["status"], row["score"]) for row in second[::2]] == [("marked", "1"), ("marked", "2")]
    assert second[:2] + second[3:] == first[:2] + first[3:] and pages.items() < files(folder / "feedback").items()
    summary = (folder / "summary.txt").read_text(encoding="utf-8")
    assert "For 2 students with no file here" in summary and "1 × N·mm for kN·m" in summary
    (again := tmp_path / "1_Sample.ipynb").write_text(answered(folder, "1"))
    third = mark(again, folder)
    assert third[0]["score"] == "2" and "no longer count" in third[0]["note"] and third[1:] == second[1:]
    (folder / "answers.json").unlink()
    assert mark(late, folder)[0]["status"] == "missing"
    assert "Earlier hand-ins do not count" in (folder / "summary.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["mark", "assign"])
def test_mending_an_own_exercise_mends_the_key_and_the_solutions(tmp_path, command):
    source = "from rcteach.course import *\nexercise('q', k=(1,))(lambda k: Calculation('?', 111, 'mm', working=''))"
    (tmp_path / "mine.py").write_text(source)
    assign(folder := tmp_path / "work", [("1", "A")], "--own", tmp_path / "mine.py")
    mark(folder / "handout", folder)
    assert not (folder / "earlier-1").exists()
    (folder / OWN.name).write_text(source.replace("111", "222"))
    if command == "mark":
        mark(folder / "handout", folder)
    else:
        assign(folder, [("1", "A")], "--own", tmp_path / "mine.py")
    assert b"222 mm" in (folder / "solutions" / "1_A.html").read_bytes()
    assert b"111 mm" in (folder / "earlier-1" / "solutions" / "1_A.html").read_bytes()
    assert rows(folder / "key.csv")[0]["answer"] == "222.0"
