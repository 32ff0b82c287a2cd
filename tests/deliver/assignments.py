"""For the tests of coursework: setting, answering and marking an assignment, and the frozen ones."""

import csv
import json
import shutil
from pathlib import Path

from rcteach.cli import main
from rcteach.course import Worksheet

FROZEN = Path(__file__).parents[1] / "samples" / "format-1"
FROZEN_2 = FROZEN.with_name("format-2")
OWN = FROZEN_2 / "own-exercises.py"  # One of each kind.
TWO = ("--exercises", "moment-of-resistance", "steel-required")


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def assign(folder, students, *options, seed="autumn"):
    with open(folder.parent / "roster.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "name"), *students])
    roster = str(folder.parent / "roster.csv")
    return main(["assign", roster, "--out", str(folder), "--seed", seed, *map(str, options or TWO)])


def mark(handins, folder):
    assert main(["mark", str(handins), "--assignment", str(folder)]) == 0
    return rows(folder / "grades.csv")


def names(folder):
    return json.loads((folder / "assignment.json").read_bytes())["exercises"]


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def answered(folder, id, *changes):
    """A student's notebook as it is saved after running, with the key's answers, each passed through a change."""
    notebook = json.loads(next((folder / "handout").glob(f"{id}_*")).read_bytes())
    label = notebook["metadata"]["rcteach"]
    work = Worksheet(id, label["assignment"], label["format"])
    cells = [cell for cell in notebook["cells"] if cell["source"].startswith("answer =")]
    for cell, row, change in zip(
        cells, [r for r in rows(folder / "key.csv") if r["id"] == id], [*changes, float, float], strict=False
    ):
        answer = change(float(row["answer"]))
        cell["source"] = cell["source"].replace("None", repr(answer))
        cell["outputs"] = [
            {"output_type": "execute_result", "data": work.answer(row["exercise"], answer)._repr_mimebundle_()}
        ]
    return json.dumps(notebook)


def frozen(sample, folder, *more):
    """A copy of a frozen assignment. If a test of one fails, mend the code or add a migration: never the sample."""
    folder.mkdir()
    for name in ("assignment.json", *more):
        shutil.copy(sample / name, folder)
    return json.loads((sample / "assignment.json").read_bytes())
