"""Whole lessons, a long session on the sliders, and coursework for a class."""

import json
import re
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from solver_speed import Rows

from rcteach.deliver.coursework.assignment import Assignment
from rcteach.deliver.coursework.saved import RECORD
from rcteach.deliver.coursework.typed import fingerprint
from rcteach.deliver.serving.lessons import originals
from rcteach.teach.exercises.exercise import catalogue

_MOVES = """
import gc, time, numpy, psutil
from rcteach import views
explorer = views.explore("bending-resistance")
explorer._repr_mimebundle_()
live, draw = explorer.live, numpy.random.default_rng(0).uniform
for thousand in range(4):
    start = time.perf_counter()
    for _ in range(1000):
        live.set({"rho": draw(0.2, 4), "fck": draw(12, 90)})
        live.wait()
    gc.collect()
    print(f"{thousand + 1},000|{psutil.Process().memory_info().rss / 1e6:.1f} MB|{time.perf_counter() - start:.0f} ms")
"""


def lessons() -> Rows:
    yield "Lesson", "Top to bottom, kernel start included"
    for path in originals():
        start = time.perf_counter()
        NotebookClient(nbformat.read(path, 4)).execute()
        yield path.stem, f"{time.perf_counter() - start:.1f} s"


def memory() -> Rows:
    yield "Slider moves", "Kernel's memory", "Kernel time a move"
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_MOVES)])
    NotebookClient(book, store_widget_state=False).execute()
    for line in "".join(output.text for output in book.cells[0].outputs).splitlines():
        yield tuple(line.split("|"))


def _timed(*arguments: object) -> str:
    """The processor's time, which a busy machine changes less than it does the clock's."""
    script = "import sys, time; from rcteach.cli import main; assert not main(sys.argv[1:]); print(time.process_time())"
    done = subprocess.run([sys.executable, "-c", script, *map(str, arguments)], check=True, capture_output=True)
    return f"{float(done.stdout.split()[-1]):.1f} s"


def _thirty() -> list[str]:
    """Exercises of every kind in turn, from across the lessons."""
    kinds = defaultdict(list)
    for name, exercise in catalogue().items():
        if exercise.assignable:
            kinds[exercise.problem().kind].append(name)
    spread = (names[:: max(len(names) // 6, 1)] + names for names in kinds.values())
    return list(dict.fromkeys(name for turn in zip_longest(*spread) for name in turn if name))[:30]


def _hand_in(folder: Path) -> Path:
    """An archive of every student's notebook, in which each third answer is another student's."""
    assignment = Assignment.load(folder)
    questions, students = assignment.questions(folder), assignment.students
    with zipfile.ZipFile(folder / "handins.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for index, entry in enumerate(students):
            book = json.loads((folder / "handout" / f"{entry.file}.ipynb").read_bytes())
            for number, (cell, name) in enumerate(zip(book["cells"][3:-2:2], questions, strict=True)):
                given = (students[index - 1] if number % 3 == 2 else entry).given[name]
                answer = questions[name].problem(given).model_answer()
                for value in answer.get("parts", {}).values() if isinstance(answer, dict) else [answer]:
                    cell["source"] = re.sub('None|""', repr(value), cell["source"], count=1)
                label = {"format": assignment.format, "student": entry.id, "assignment": assignment.id}
                record = label | {"exercise": name, "answer": answer, "cell": fingerprint(cell["source"])}
                cell["outputs"] = [{"data": {RECORD: record}}]
            archive.writestr(f"{entry.name}_{index + 1}_assignsubmission_file/work.ipynb", json.dumps(book))
    return folder / "handins.zip"


def coursework(counts: tuple[int, ...] = (300, 3000)) -> Rows:
    yield "Students, 30 questions of all kinds", "Assign", "Mark"
    for count in counts:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "roster.csv").write_text("id,name\n" + "".join(f"{n:05},Sample {n}\n" for n in range(count)))
            options = ("--out", folder, "--seed", "benchmark", "--exercises", *_thirty())
            assigning = _timed("assign", folder / "roster.csv", *options)
            yield str(count), assigning, _timed("mark", _hand_in(folder), "--assignment", folder)
