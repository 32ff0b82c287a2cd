"""No mark is lost in silence: what counts of a notebook, and what the student and the lecturer are told."""

import html
import re
import shutil

import nbformat
import pytest
from assignments import FROZEN, FROZEN_2, OWN, frozen, mark
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from rcteach.course import Worksheet
from rcteach.deliver.coursework.saved import RECORD, read_saved
from rcteach.deliver.coursework.typed import fingerprint
from rcteach.teach.exercises.form import Blank, Form

FORCE = Form((Blank(unit="kN"),))
LETTER = Form((Blank(takes="letter", allowed=("a", "b")),))
PARTS = Form((Blank("f", unit="MPa"), Blank("x", unit="mm")))
CALL = '\nwork.answer("q", answer)'
LABEL = {"format": 1, "student": "1", "assignment": "a"}


def ran(source, answer, count=1):
    """A cell as the first release left it: its record has no time, and does not tell whether the cell has changed."""
    output = new_output("execute_result", {RECORD: LABEL | {"exercise": "q", "answer": answer}}, execution_count=count)
    return new_code_cell(source, outputs=[output], execution_count=count)


def counted(*cells, form=FORCE):
    cells = [new_markdown_cell("## Question 1"), *(new_code_cell(c) if isinstance(c, str) else c for c in cells)]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"rcteach": LABEL})
    answer = read_saved(nbformat.writes(notebook).encode()).answer("q", 1, form)
    return form.read(answer.data).described, "; ".join(answer.notes)


@pytest.mark.parametrize(
    "source",
    [
        *(
            line + CALL
            for line in (
                "answer=150.5",
                "  answer = +150.5  # kN",
                "answer = 1.505e2;",
                "answer = 301 / 2",
                "A = 301\nanswer = 1\nanswer = A * 2**-1",
                "answer = '150,5 kN'",
                "answer = 150,5",
                "answer = 150.5 kN  # kN",
                "answer = 150.5kN",
                "answer = 150 500 N",
                "answer\xa0=\xa0150.5",
                "%matplotlib inline\nanswer = 150.5\nprint(answer)",
            )
        ),
        "work.answer('q', 150.5)",
        "work.answer('q', answer=150.5)",
        'work.answer("q", 150.5 kN)',
        'answer = 150.5\nprint(work.answer("q", answer))\nanswer = 0',
        "answer = 150.5",
        'work.answer("q", None)\nanswer = 150.5',
        new_markdown_cell("answer = 150.5" + CALL),
    ],
)
def test_what_is_typed_for_certain_counts_without_running(source):
    described, note = counted(source)
    assert described == "150.5 kN" and "taken as typed" in note


@pytest.mark.parametrize(
    "lines",
    [
        "answer = A_s * 435",
        "answer = math.sqrt(4)",
        "answer = 5\nanswer *= 2",
        "answer = 5\nif big:\n    answer = 6",
        "answer = 5\nanswer, other = 6, 7",
        "answer = [5]\nanswer.pop()",
        "answer = 9**9**9**9",
        "answer = 1 / 0",
        "answer = (-8) ** 0.5",
        "answer = 2^3",
        "answer = 5\nfor",
        pytest.param("answer = " + "-" * 15_000 + "5", id="deep"),
    ],
)
def test_what_only_running_would_give_is_reported_and_never_guessed(lines):
    assert counted(lines + CALL) == ("nothing", "typed but not run, and the answer cannot be read without running it")


@pytest.mark.parametrize(
    ("f", "x", "described"),
    [
        ("20,", "None,", "f = 20 MPa; x left blank"),
        ("20 MPa,", "15 cm,", "f = 20 MPa; x = 150 mm"),
        ("16,7,", "300 / 2", "f = 16.7 MPa; x = 150 mm"),
        ("20", "150", "f = 20 MPa; x = 150 mm"),
        ("20,", "depth,", "f = 20 MPa; x left blank"),
    ],
)
def test_parts_are_read_one_by_one(f, x, described):
    found, note = counted(f'work.answer(\n    "q",\n    f={f}  # MPa\n    x={x}  # mm\n)', form=PARTS)
    assert found == described and ("x cannot be read" in note) == (x == "depth,")


def test_parts_in_separate_cells_add_up():
    cells = (ran(f'work.answer("q", {name}=20)', {"parts": {name: 20.0}}) for name in "fx")
    assert counted(*cells, form=PARTS) == ("f = 20 MPa; x = 20 mm", "")


def test_a_letter_counts_without_its_quotes():
    assert counted("answer = B" + CALL, form=LETTER)[0] == "(b)"
    assert counted(ran("answer = b" + CALL, 300.0), form=LETTER)[0] == "(b)"  # b was a width, further up.


@pytest.mark.parametrize(
    ("cells", "described", "note"),
    [
        ([ran("answer = 5" + CALL, 5.0)], "5 kN", ""),
        ([ran("answer = f(5)" + CALL, 7.0)], "7 kN", ""),
        ([ran("answer=6" + CALL, 5.0)], "6 kN", "changed after it ran with 5 kN"),
        ([ran("answer=6" + CALL, None)], "6 kN", "what is typed now counts"),
        ([ran("answer = f(6)" + CALL, None)], "nothing", "cannot be read without running it"),
        ([ran("answer = None" + CALL, 5.0)], "5 kN", "it counts as it ran"),
        ([ran("answer = 5" + CALL, 5.0, 9), ran("answer = 6" + CALL, 6.0, 3)], "5 kN", "the one that ran last"),
        ([ran("answer = 5" + CALL, 5.0, 3), ran("answer = None" + CALL, None, 9)], "5 kN", ""),
        ([ran("answer = 5" + CALL, 5.0), "answer = 6" + CALL], "5 kN", "6 kN and 5 kN"),
        (["answer = 5" + CALL, "answer = 6" + CALL], "nothing", "none has run, so none counts"),
        (["answer = 5", ran("answer = None" + CALL, None)], "5 kN", "never recorded"),
        ([ran("answer = 286,5" + CALL, "unclear ((286, 5))")], "286.5 kN", "taken as typed"),
        ([ran("answer = 2*143,5" + CALL, "unclear ((286, 5))")], "286,5", ""),
        (
            [new_code_cell("print(work.answer('q', F))", outputs=[new_output("stream", text="✓ Recorded: 5 kN\n")])],
            "5 kN",
            "",
        ),
    ],
)
def test_cells_that_ran(cells, described, note):
    found = counted(*cells)
    assert found[0] == described and note in found[1] and bool(note) == bool(found[1])


def helper(source, count):
    return new_code_cell(source, execution_count=count)


SPLIT = CALL.strip()


@pytest.mark.parametrize(
    ("cells", "described", "note"),
    [
        (["answer = 120", ran(SPLIT, 180.0, 4)], "120 kN", "what is typed now counts"),
        ([helper("answer = 120", 3), ran(SPLIT, 120.0, 4)], "120 kN", ""),
        ([helper("answer = f(1)", 3), ran(SPLIT, 120.0, 4)], "120 kN", ""),
        (["answer = f(1)", ran(SPLIT, 180.0, 4)], "180 kN", "out of order with the cells that set answer"),
        ([helper("answer = f(1)", 2), ran(SPLIT, 7.0, 4), helper("answer = g(2)", 3)], "7 kN", "out of order"),
        ([ran("anwser = 120" + CALL, 180.0)], "180 kN", "may be another question's value"),
        ([helper("M = 40*6**2/8", 9), ran("answer = M" + CALL, 120.0, 4)], "120 kN", "above it now give 180 kN"),
        ([helper("M = 40*6**2/8", 1), ran("answer = M" + CALL, 120.0, 4)], "120 kN", "above it now give 180 kN"),
        ([helper("M = 40*6**2/8", 9), ran("answer = M" + CALL, 180.0, 4)], "180 kN", ""),
        ([helper("w = f(1)", 9), helper("M = w", 3), ran("answer = M" + CALL, 5.0, 4)], "5 kN", "out of order"),
        ([helper("def f(): ...", 9), ran("answer = f()" + CALL, 5.0, 4)], "5 kN", "cells that set f"),
        ([helper("M = f(1)", 3), ran("answer = M" + CALL, 5.0, 4), helper("M = f(2)", 5)], "5 kN", ""),
        ([helper("work = Worksheet()", 9), ran("answer = f(1)" + CALL, 5.0, 4)], "5 kN", ""),
        ([ran("answer = 5" + CALL, 5.0), helper("answer = 6", 2)], "5 kN", "answer = 6 kN, which was never recorded"),
    ],
)
def test_a_record_that_the_other_cells_contradict_is_noted(cells, described, note):
    found = counted(*cells)
    assert found[0] == described and note in found[1] and bool(note) == bool(found[1])


def test_the_question_before_does_not_answer_this_one_in_silence():
    before = (new_markdown_cell("## Question 2"), helper("answer = 180", 1), new_markdown_cell("## Question 1"))
    assert "another question's value" in counted(*before, ran(SPLIT, 180.0, 2))[1]


def test_a_record_that_its_own_cell_contradicts_is_noted():
    typed, shown = ran("answer = 5" + CALL, 6.0), ran("answer = f(5)" + CALL, 6.0)
    typed.outputs[0].data[RECORD]["cell"] = fingerprint(typed.source)
    shown.outputs[0].data[RECORD]["time"] = 1
    shown.outputs[0].data["text/plain"] = "✓ Recorded: 5 kN"
    assert counted(typed) == ("6 kN", "5 kN is typed, but it counts as it is recorded")
    assert counted(shown) == ("6 kN", "its cell shows 5 kN, but its record holds 6 kN")


def test_with_a_real_kernel_nothing_is_lost_and_both_are_told(tmp_path):
    frozen(FROZEN_2, folder := tmp_path / "work", OWN.name)
    (handins := tmp_path / "in").mkdir()
    notebook = nbformat.read(path := shutil.copy(min((FROZEN_2 / "handins").iterdir()), handins), 4)
    cells = notebook.cells
    cells[3].source = 'print(work.answer("moment-of-resistance", math.floor(203.7)))'
    cells[5].source = 'work.answer("own-span", abs(1))'
    cells[7].source = 'answer = "A".lower()\nwork.answer("own-face", answer);\nimport os; os.chdir(".")\n1 + 1'
    cells[9].source = 'work.answer(\n    "own-tie",\n    f_yd=500 MPa,\n    A_s=800,\n    n=None,\n)'
    cells[11].source = 'work.answer("own-error", abs(1))'
    cells[13].source = 'work.answer("own-bars", count=(4, 5), diameter=20)'
    cells[15].source = 'work.answer("own-formla", 1)'
    cells.insert(16, new_code_cell('work.answer("own-span", abs(160))'))
    NotebookClient(notebook, allow_errors=True).execute(cwd=handins)
    assert [len(cells[n].outputs) for n in (5, 11)] == [1, 1] and "own-formula" in cells[15].outputs[0].evalue
    cells[5], cells[16] = cells[16], cells[5]  # Now the upper cell ran last, in a later kernel that has counted fewer.
    cells[5].execution_count = 1
    cells[11].source = cells[11].source.replace("abs(1)", "abs(2)")
    nbformat.write(notebook, path)
    grade = mark(handins, folder)[0]
    assert list(grade.values())[7:-1] == ["1", "1", "1", "0.33", "1", "0", "0"] and grade["score"] == "4.33"
    told = Worksheet("0071", notebook.metadata.rcteach.assignment, 2).saved(handins).rows
    assert [row[0] for row in told] == [str(number) for number in range(1, 8)] and "No answer" in told[6][1]
    for number, words in {2: "one that ran last", 4: "stopped with SyntaxError", 5: "counts as it ran"}.items():
        assert re.search(f"question {number}: [^:]*{words}", grade["note"]) and words in told[number - 1][2]
    assert "question 6: unclear answer (count = 4,5" in grade["note"] and "own-formla" in grade["note"]
    page = html.unescape(next((folder / "feedback").iterdir()).read_text(encoding="utf-8"))
    assert "The step is right, and counts" in page and "0.33 of 1 point" in page
    assert not re.search(r"unclear \(|'parts'|Not yet|own-tie", page)


def test_saved_numbers_the_questions_of_a_format_1_notebook(tmp_path):
    notebook = nbformat.read(min((FROZEN / "handins").iterdir()), 4)
    notebook.cells[5].update(source=notebook.cells[5].source.replace("245.739", "None"), outputs=[])
    del notebook.cells[-3]
    nbformat.write(notebook, tmp_path / "mine.ipynb")
    work = Worksheet("0071", notebook.metadata.rcteach.assignment)
    table = work.saved(tmp_path)
    assert table.rows[:2] == [("1", "✓ Recorded: 0.635833 %", ""), ("2", "… No answer yet.", "")]
    assert "27 of 29" in table.title and "cell is gone" in table.rows[28][2]
    nbformat.write(notebook, tmp_path / "mine (1).ipynb")
    assert "2 copies" in work.saved(tmp_path).title


def test_saved_says_when_it_cannot_find_its_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = min((FROZEN / "handins").iterdir())
    work = Worksheet("0071", nbformat.read(path, 4).metadata.rcteach.assignment)
    assert "Cannot find" in repr(work.saved()) and "No answers" not in repr(work.saved())
    monkeypatch.setenv("JPY_SESSION_NAME", str(path))
    assert "29 of 29" in work.saved().title
