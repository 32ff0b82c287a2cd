"""A lecturer's own units. The stored assignment was made by the release before 1.2, which converted only a few."""

import json
import shutil
from pathlib import Path

import pytest
from assignments import assign, mark, rows

pytestmark = pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
STORED = Path(__file__).with_name("units-before-1.2")
RIGHT = {"moment-as-asked": 180, "mesh-as-asked": 393, "moment-in-base": 180, "depth-as-asked": 45}
RIGHT |= {"depth-in-base": 45, "mass": 12}


def marked(folder, **answers):
    """Ann is right throughout, and Bob's every number is twice hers."""
    (handins := folder.parent / "in").mkdir(exist_ok=True)
    label = {"format": 2, "assignment": json.loads((folder / "assignment.json").read_bytes())["id"]}
    for id, name, k in (("1", "Ann", 1), ("2", "Bob", 2)):
        lines = [f"work.answer({exercise!r}, {k * value})" for exercise, value in answers.items()]
        lines.append(f"work.answer('parts', M={180 * k}, V={120 * k})")
        cells = [{"cell_type": "code", "source": line} for line in lines]
        notebook = {"cells": cells, "metadata": {"rcteach": label | {"student": id}}}
        (handins / f"{id}_{name}-Sample.ipynb").write_text(json.dumps(notebook))
    return mark(handins, folder)


def test_a_stored_key_that_was_right_stays_so_and_a_wrong_one_is_corrected(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "work")
    assert [row["answer"] for row in rows(folder / "key.csv")[:3]] == ["180.0", "393.0", "180000000.0"]
    ann, bob = marked(folder, **RIGHT)
    assert (ann["score"], bob["score"], bob["parts"]) == ("7", "0.5", "0.5")
    assert "question 4: gave 45 cm, and the key may mean 4.5 cm or 45 cm; both count" in ann["note"]
    assert "question 5: gave 45 cm, and the key may mean 45 cm or 450 cm" in ann["note"]
    summary = (folder / "summary.txt").read_text(encoding="utf-8")
    assert "moment-in-base: the key was stored wrongly, and is corrected. 180000000 kNm is now 180 kNm" in summary
    assert "depth-as-asked: a key may be 4.5 cm or 45 cm. Both count" in summary and "'kg' is not known" in summary
    assert marked(folder, **RIGHT | {"moment-in-base": 180e6})[0]["moment-in-base"] == "0"


def own(tmp_path, answer, unit, more=""):
    (path := tmp_path / "mine.py").write_text(
        "from rcteach.course import *\n"
        f"exercise('q', k=(1, 2))(lambda k: Calculation('?', {answer}, {unit!r}, working='', {more}))",
        encoding="utf-8",
    )
    return assign(tmp_path / "work", [("1", "Ann Sample"), *((n, "Bob Sample") for n in range(2, 9))], "--own", path)


@pytest.mark.parametrize(("answer", "unit", "key"), [(180e6, "kNm", 180), (180, "kNm", 180), (0.005, "kN/m²", 5)])
def test_assign_shows_a_sample_of_the_key(tmp_path, capsys, answer, unit, key):
    assert own(tmp_path, answer, unit) == 0 and f", the answer is: {key} kN" in capsys.readouterr().out
    assert {float(row["answer"]) for row in rows(tmp_path / "work" / "key.csv")} == {key}


def test_a_new_key_in_doubt_is_in_n_and_mm_and_nobody_loses_by_it_in_silence(tmp_path, capsys):
    assert own(tmp_path, 45, "cm") == 0 and "4.5 cm or 45 cm. The first counts" in capsys.readouterr().out
    ann, bob, *_ = marked(folder := tmp_path / "work", q=45)
    assert ann["score"] == "0" and "only the first counts" in ann["note"] and "the key" not in bob["note"]
    path = folder / "own-exercises.py"
    path.write_text(path.read_text().replace("working=''", "working='', converted=True"))
    ann = marked(folder, q=45)[0]
    assert ann["score"] == "1" and "the key" not in ann["note"]


@pytest.mark.parametrize(("answer", "unit", "cause"), [(12, "kNn", "not known"), ("9.42 * k", "cm²", "is unclear")])
def test_a_new_key_that_cannot_be_trusted_is_refused(tmp_path, capsys, answer, unit, cause):
    assert own(tmp_path, answer, unit) == 1 and cause in capsys.readouterr().err and not (tmp_path / "work").exists()
    assert own(tmp_path, answer, unit, "converted=True") == 0
