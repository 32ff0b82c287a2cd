"""`start.py`'s install, and how the lessons reach a student's folder."""

import json
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from rcteach import cli
from rcteach.deliver.serving import lessons

ROOT = Path(__file__).parents[2]
START = SimpleNamespace(**runpy.run_path(str(ROOT / "start.py")))


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 112] There is not enough space on the disk", "disk is full"),
        ("[Errno 2] No such file or directory\nHINT: ... does not have Windows Long Path support enabled.", "too long"),
        ("OSError: [WinError 206] The filename or extension is too long", "too long for Windows"),
        ("The virtual environment was not created successfully because ensurepip is not\navailable.", "no venv"),
        ("python3: No module named venv", "no venv"),
        ("Error: [Errno 13] Permission denied: '.venv'", "cannot be written"),
        ("Retrying after connection broken by NewConnectionError\nERROR: No matching distribution", "connection"),
        ("ERROR: No matching distribution found for numpy>=2.0", "not available for this Python"),
        ("Something new: ü", "lines above"),
    ],
)
def test_a_failed_install_shows_what_was_said_and_names_its_cause(said, cause, tmp_path, capfd):
    with pytest.raises(SystemExit, match=cause) as stopped:
        START.run([sys.executable, "-c", f"raise SystemExit({said!a})"], tmp_path)
    assert said[:13] in capfd.readouterr().out and ("connection" in str(stopped.value)) == (cause == "connection")


def test_a_python_without_venv_is_told_so_and_leaves_no_stamp(tmp_path):
    for name in ("start.py", "pyproject.toml"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    (tmp_path / "venv.py").write_text("raise SystemExit('ensurepip is not available')")  # Found before the real one.
    done = subprocess.run([sys.executable, tmp_path / "start.py"], capture_output=True, text=True)
    assert done.returncode == 1 and "python3-venv" in done.stderr and not (tmp_path / ".venv").exists()


@pytest.mark.parametrize("flag", ["-h", "--help"])
def test_help_names_every_command_and_installs_nothing(flag, tmp_path, capsys):
    (tmp_path / "start.py").write_bytes((ROOT / "start.py").read_bytes())
    said = subprocess.check_output([sys.executable, tmp_path / "start.py", flag], text=True)
    with pytest.raises(SystemExit):
        cli.main([flag])
    commands = re.search(r"\{(.*?)\}", capsys.readouterr().out)[1].split(",")
    assert set(re.findall(r"^  (\w+)", said, re.MULTILINE)) == {*commands, "test"}
    assert not (tmp_path / ".venv").exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows delivers no SIGTERM.")
@pytest.mark.parametrize("child", ["venv", "rcteach"], ids=["installing", "running"])
def test_sigterm_ends_the_child_too(child, tmp_path):
    for name in ("start.py", "pyproject.toml"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    waiting = "import os, time\ntime.sleep(0.2)\nprint(os.getpid(), flush=True)\ntime.sleep(20)\nopen('outlived', 'w')"
    (tmp_path / f"{child}.py").write_text(waiting)  # Found before the real one.
    ready = "start.install = lambda *_: sys.executable" if child == "rcteach" else ""
    source = f"import sys, start\n{ready}\nsys.exit(start.main([]))"
    with subprocess.Popen([sys.executable, "-c", source], cwd=tmp_path, stdout=subprocess.PIPE) as process:
        pid = int(next(line for line in process.stdout if line.strip().isdigit()))
        process.terminate()
    assert process.returncode == 143 and not (tmp_path / "outlived").exists()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_a_slow_first_import_shows_no_note_about_fonts(tmp_path):
    source = (
        "import threading\n"  # matplotlib writes its note from a timer, after five seconds: here it does so at once.
        "threading.Timer.start = lambda timer: timer.function()\n"
        "from rcteach import views\nimport matplotlib.font_manager"
    )
    environment = os.environ | {"MPLCONFIGDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, env=environment)
    assert (done.returncode, done.stderr) == (0, "") and list(tmp_path.glob("fontlist*"))


def notebook(*sources):
    return json.dumps({"cells": [{"cell_type": "code", "source": source, "outputs": []} for source in sources]})


@pytest.fixture
def course(tmp_path, monkeypatch):
    """Publish a version of two lessons, and copy it to the student's folder."""
    (source := tmp_path / "package").mkdir()
    monkeypatch.setattr(lessons, "originals", lambda: sorted(source.iterdir()))

    def release(version):
        for name in "ab":
            (source / f"{name}.ipynb").write_text(notebook(f"{name} = {version}\nprint({name})"))
        return lessons.copy(tmp_path / "mine")

    return release, tmp_path / "mine"


def held(folder):
    return {path.stem: json.loads(path.read_text())["cells"][0]["source"][:5] for path in folder.glob("*.ipynb")}


def test_a_lesson_that_was_only_run_and_saved_is_updated(course):
    release, mine = course
    assert "Copied 2 lessons" in release(1)
    cell = {"cell_type": "code", "source": ["a = 1\n", "print(a)"], "outputs": [{"text": "1"}], "execution_count": 1}
    saved = json.dumps({"cells": [cell, cell | {"source": []}], "metadata": {"language_info": {}}}, indent=1)
    (mine / "a.ipynb").write_text(saved)
    assert "Nothing new" in release(1) and (mine / "a.ipynb").read_text() == saved
    assert "Updated 2 lessons" in release(2) and held(mine) == {"a": "a = 2", "b": "b = 2"}


def test_a_changed_lesson_stays_and_each_new_version_goes_beside_it_once(course):
    release, mine = course
    release(1)
    (mine / "a.ipynb").write_text(notebook("mine!"))
    assert "Nothing new" in release(1)
    assert "changed a.ipynb, so it stays. Its new version is a_new.ipynb" in release(2)
    assert "Nothing new" in release(2) and held(mine) == {"a": "mine!", "a_new": "a = 2", "b": "b = 2"}
    release(3)
    assert held(mine) == {"a": "mine!", "a_new": "a = 3", "b": "b = 3"}
    (mine / "a_new.ipynb").write_text(notebook("also!"))
    release(4)
    assert held(mine) == {"a": "mine!", "a_new": "also!", "a_new_2": "a = 4", "b": "b = 4"}
    (mine / "a_new_2.ipynb").unlink()
    assert "Nothing new" in release(4) and "a_new_2" not in held(mine)


@pytest.mark.parametrize("work", [b"", b"\xff my notes", b"[]", b'{"cells": [1]}', notebook("a = 1", "more").encode()])
def test_nothing_is_lost_when_a_file_or_the_record_is_damaged(course, work):
    release, mine = course
    release(1)
    theirs = (mine / "b.ipynb").read_bytes()
    (mine / "a.ipynb").write_bytes(work)
    (mine / ".rcteach-lessons").write_bytes(b"\xff\x00")
    release(2)
    assert ((mine / "a.ipynb").read_bytes(), (mine / "b.ipynb").read_bytes()) == (work, theirs)
    assert (mine / "a_new.ipynb").exists() and (mine / "b_new.ipynb").exists() and "Nothing new" in release(2)


def test_the_first_release_is_recognised_though_it_left_no_record(tmp_path, monkeypatch):
    names = list(json.loads((ROOT / "tests" / "samples" / "release-1" / "lessons.json").read_bytes()))
    (mine := tmp_path / "mine").mkdir()
    newer = [tmp_path / f"{Path(name).stem}.ipynb" for name in names]
    for path in newer:
        try:
            old = subprocess.check_output(["git", "show", f"96fca6f:notebooks/{path.name}"], cwd=ROOT)
        except (OSError, subprocess.CalledProcessError):
            pytest.skip("This needs the project's git history.")
        (mine / path.name).write_bytes(old)
        path.write_text(notebook(path.name))
    monkeypatch.setattr(lessons, "originals", lambda: newer)
    assert "Updated 12 lessons" in lessons.copy(mine)
    assert [(mine / path.name).read_bytes() for path in newer] == [path.read_bytes() for path in newer]
