"""The course as it is built, installed and upgraded, outside the checkout. Nothing is downloaded."""

import ast
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import venv
import zipfile
from pathlib import Path

import pytest
from assignments import FROZEN, FROZEN_2, OWN, frozen, rows

from rcteach import __version__
from rcteach.deliver.serving.lessons import fingerprint

ROOT = Path(__file__).parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LAST_RELEASE = "b131945"  # Version 1.0.0.
# To pip, 0 turns build isolation off.
OFFLINE = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0", "PIP_COMPILE": "0"}
OWN_PATHS = {"PYTHONPATH": "", "PYTHONPYCACHEPREFIX": ""}
ELSEWHERE = """
import rcteach.materials, rcteach.results
from rcteach.exercises.kinds import Calculation
from rcteach.serving.lessons import drop_live_views
"""


def run(*command, cwd):
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | OFFLINE | OWN_PATHS, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def environment(home):
    """A new environment's Python, `rcteach` command and site-packages. It borrows the other packages from this one."""
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": str(home), "platbase": str(home)})
    Path(paths["purelib"], "borrowed.pth").write_text(f"import sys; sys.path.append({sysconfig.get_path('purelib')!a})")
    return Path(paths["scripts"], "python"), Path(paths["scripts"], "rcteach"), Path(paths["purelib"])


def commit(sdist, repository):
    """Make the present source the repository's next commit."""
    run("git", "rm", "-rq", "--ignore-unmatch", ".", cwd=repository)
    with tarfile.open(sdist) as archive:
        for member in archive:
            (path := repository / member.name.partition("/")[2]).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())
    run("git", "add", ".", cwd=repository)
    settings = ("-c", "user.name=Sample", "-c", "user.email=sample@example.org", "-c", "commit.gpgsign=false")
    run("git", *settings, "commit", "-m", "Next", cwd=repository)


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    run(sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", out := tmp_path_factory.mktemp("s"), cwd=ROOT)
    return out / f"rcteach-{__version__}.tar.gz"


@pytest.fixture(scope="module")
def wheel(sdist):
    run(sys.executable, "-m", "pip", "wheel", "--no-cache-dir", sdist, cwd=sdist.parent)
    return sdist.with_name(f"rcteach-{__version__}-py3-none-any.whl")


@pytest.fixture
def repository(tmp_path):
    if not shutil.which("git"):
        pytest.skip("git is not installed.")
    run("git", "init", "repository", cwd=tmp_path)
    return tmp_path / "repository"


@pytest.fixture
def released(repository):
    """A repository that stands at the last release."""
    known = subprocess.run(["git", "rev-parse", f"{LAST_RELEASE}^{{commit}}"], cwd=ROOT, capture_output=True, text=True)
    if known.returncode:
        pytest.skip("This needs the project's git history.")
    run("git", "pull", ROOT, known.stdout.strip(), cwd=repository)
    return repository


def packed():
    """The files that a wheel should hold."""
    kinds = (".py", ".typed", ".toml", ".js", ".css", ".md", ".html", ".csv", ".json")
    beside = [*(path.name for path in LESSONS), "docs/assumptions.md", "docs/validation.md"]
    return [f"rcteach_lessons/{name}" for name in beside] + [
        path.relative_to(package.parent).as_posix()
        for package in (ROOT / "rcteach", ROOT / "notebooks" / "rcteach_lessons")
        for path in package.rglob("[!.]*")
        if path.suffix in kinds and not path.parent.name.startswith(".")
    ]


def promised_imports():
    lines = [ELSEWHERE, "from pkgutil import resolve_name"]
    for release in FROZEN.parent.glob("release-*"):
        api, lessons = (json.loads((release / name).read_bytes()) for name in ("api.json", "lessons.json"))
        lines += [f"resolve_name({name!r})" for name in (*api["calls"], *api["names"])]
        nodes = (node for cells in lessons.values() for cell in cells for node in ast.walk(ast.parse(cell)))
        lines += [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    return "\n".join(lines)


def assert_promises_hold(python, command, home, folder):
    """Every promised import, the course's own material and both stored formats, from the package under `home`."""
    (folder / "probe.py").write_text(
        f"""{promised_imports()}
import importlib.metadata, rcteach, rcteach_lessons
from rcteach import course, published, views
assert all(package.__file__.startswith({str(home)!a}) for package in (rcteach, rcteach_lessons))
assert rcteach.__version__ == importlib.metadata.version("rcteach") == {__version__!r}
assert "shear-truss" in views.explorers() and views.sketches() and len(published.audit("zi-1")) == 99
""",
        "utf-8",
    )
    run(python, "probe.py", cwd=folder)
    for sample, more in ((FROZEN, []), (FROZEN_2, [OWN.name])):
        frozen(sample, work := folder / sample.name, *more)
        run(command, "mark", sample / "handins", "--assignment", work, cwd=folder)
        now, then = ([row | {"note": ""} for row in rows(where / "grades.csv")] for where in (work, sample))
        assert now == then


def change_a_lesson(folder):
    notebook = json.loads((path := min(folder.glob("02_*"))).read_bytes())
    notebook["cells"][0]["source"] = "My own notes"
    path.write_text(json.dumps(notebook))
    return path, path.read_bytes()


def assert_updated(folder, changed, work):
    assert changed.read_bytes() == work
    for lesson in LESSONS:
        name = f"{lesson.stem}_new.ipynb" if lesson.name == changed.name else lesson.name
        assert fingerprint(folder / name) == fingerprint(lesson), name


def test_the_sdist_builds_a_wheel_with_each_file_once_and_no_other(wheel):
    with zipfile.ZipFile(wheel) as archive:
        assert sorted(name for name in archive.namelist() if ".dist-info/" not in name) == sorted(packed())


@pytest.mark.parametrize("source", ["wheel", "repository"])
def test_it_works_installed_outside_the_checkout(source, sdist, request, tmp_path):
    target = request.getfixturevalue(source)
    if source == "repository":
        commit(sdist, target)
        target = f"git+{target.as_uri()}"
    python, command, packages = environment(tmp_path / "env")
    run(python, "-m", "pip", "install", "--ignore-installed", target, cwd=tmp_path)
    run(command, "copy", "mine", cwd=tmp_path)
    assert all((tmp_path / "mine" / lesson.name).read_bytes() == lesson.read_bytes() for lesson in LESSONS)
    assert_promises_hold(python, command, packages, tmp_path)


def test_pip_upgrades_the_last_release(released, sdist, tmp_path):
    python, command, packages = environment(tmp_path / "env")
    run(python, "-m", "pip", "install", "--ignore-installed", address := f"git+{released.as_uri()}", cwd=tmp_path)
    run(command, "copy", "mine", cwd=tmp_path)
    assert (packages / "rcteach-1.0.0.dist-info").exists()
    changed = change_a_lesson(tmp_path / "mine")
    commit(sdist, released)
    run(python, "-m", "pip", "install", "--upgrade", address, cwd=tmp_path)
    files = [path for name in ("rcteach", "rcteach_lessons") for path in (packages / name).rglob("*.*")]
    assert {path.relative_to(packages).as_posix() for path in files if path.suffix != ".pyc"} == set(packed())
    run(command, "copy", "mine", cwd=tmp_path)
    assert_updated(tmp_path / "mine", *changed)
    assert_promises_hold(python, command, packages, tmp_path)


def test_start_upgrades_a_clone_after_a_pull(released, sdist, tmp_path):
    pytest.importorskip("editables")
    run("git", "clone", released, clone := tmp_path / "clone", cwd=tmp_path)
    python, command, packages = environment(clone / ".venv")
    run(sys.executable, "start.py", "copy", "my-lessons", cwd=clone)
    run(python, "-m", "compileall", "-q", "rcteach", cwd=clone)
    changed = change_a_lesson(clone / "my-lessons")
    commit(sdist, released)
    run("git", "pull", cwd=clone)
    # What git leaves of a package that has moved, and the old install's copy of the lessons.
    assert (clone / "rcteach" / "views" / "__pycache__").exists() and list(packages.rglob("*.ipynb"))
    assert "Installing" in run(sys.executable, "start.py", "copy", "my-lessons", cwd=clone)
    assert not list(packages.rglob("*.ipynb"))
    assert_updated(clone / "my-lessons", *changed)
    assert_promises_hold(python, command, clone, tmp_path)
