"""The shape of the project: its layers, its lessons, its docs and its version."""

import ast
import importlib
import inspect
import json
import re
import shutil
import sys
import tomllib
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import freeze
import pytest

from rcteach import __version__, views

ROOT = Path(__file__).parents[1]
# The lowest first. What is not named is the subject, "".
ORDER = (
    "units working.typeset working.printing working.formula working.national",
    "derive",
    "working annex results",
    "",
    "published",
    "teach.lessons teach.drawing",
    "teach laboratory",
    "views teach.exercises",
    "deliver.coursework",
    "course deliver.serving",
    "deliver",
    "cli __main__",
)
LAYERS = {name: layer for layer, names in enumerate(ORDER) for name in names.split()}
SUBJECT = ORDER.index("")


def layer_of(module):
    parts = module.split(".")[1:]
    return LAYERS.get(".".join(parts[:2]), LAYERS.get(".".join(parts[:1]), SUBJECT))


def imports(package):
    """Each module of a package, with the dotted names that it imports."""
    for path in package.rglob("*.py"):
        parts, names = path.relative_to(package.parent).with_suffix("").parts, []
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                base = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                names += [f"{base}.{alias.name}" for alias in node.names]
        yield ".".join(parts).removesuffix(".__init__"), names


LIBRARY, COURSE = dict(imports(ROOT / "rcteach")), dict(imports(ROOT / "notebooks" / "rcteach_lessons"))


def test_imports_run_one_way_and_take_no_underscored_name():
    for module, names in LIBRARY.items():
        for name in names:
            top, layer = name.partition(".")[0], layer_of(module)
            if top == "rcteach":
                assert layer_of(name) <= layer and not re.search(r"\._[^.]*$(?<!__)", name), (module, name)
            elif layer <= SUBJECT and top not in sys.stdlib_module_names:
                assert top == "sympy" or (top == "numpy" and layer > LAYERS["derive"]), (module, name)


def test_no_imports_run_in_a_circle():
    modules = LIBRARY | COURSE
    needs = {
        module: {name if name in modules else name.rpartition(".")[0] for name in names} - {module}
        for module, names in modules.items()
    }
    assert set(TopologicalSorter(needs).static_order()) >= set(modules)


def test_one_place_loads_the_course_and_a_lesson_borrows_only_from_earlier_ones():
    naming = [path for path in (ROOT / "rcteach").rglob("*.py") if "rcteach_lessons" in path.read_text("utf-8")]
    assert naming == [ROOT / "rcteach" / "teach" / "lessons.py"]
    for module, names in COURSE.items():
        borrowed = {name.split(".")[1] for name in names if name.startswith("rcteach_lessons.")}
        assert all(lesson <= module.split(".")[1] for lesson in borrowed), module


@pytest.mark.parametrize("name", ["rcteach.exercises.kinds", "rcteach.serving.lessons"])
def test_a_module_that_moved_is_the_same_module_under_its_old_name(name):
    old = importlib.import_module(name)
    assert old is sys.modules[old.__name__] and old.__name__ != name
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module(f"{name}_that_never_was")


def test_conda_users_get_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    listed = set(re.findall(r"- (\S+>=\S+)", (ROOT / "environment.yml").read_text()))
    assert listed == {
        "python" + project["requires-python"],
        *project["dependencies"],
        *project["optional-dependencies"]["test"],
    }


def test_the_readme_example_prints_what_it_says(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(example, {})
    printed = capsys.readouterr().out.splitlines()
    assert printed and printed[: len(said := re.findall(r"print\(.*  # → (.*)", example))] == said


def test_links_in_the_docs_lead_somewhere():
    for page in (*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")):
        for link in re.findall(r"\]\(([^)#\s]+)", page.read_text(encoding="utf-8")):
            assert "://" in link or (page.parent / link).exists(), (page.name, link)


def test_the_api_page_gives_every_public_call_with_its_arguments():
    page = re.sub(r"\s+", " ", (ROOT / "docs" / "api.md").read_text(encoding="utf-8"))
    for subject in (
        "bending",
        "service",
        "creep",
        "curvature",
        "cracking",
        "shear",
        "design",
        "published",
        "views",
        "course",
        "laboratory",
    ):
        module = importlib.import_module(f"rcteach.{subject}")
        for name in (name for name in module.__all__ if name[0].islower()):
            written = re.search(rf"`{subject}\.{name}\((.*?)\)`", page)
            assert written, (subject, name)
            arguments = re.findall(r"(?:^|, )\**(\w+)", written[1])
            assert arguments == list(inspect.signature(getattr(module, name)).parameters), (subject, name)
    assert all(f"`{name}`" in page for name in views.explorers())


def test_the_package_knows_its_version():
    assert __version__ == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]


@pytest.mark.slow
def test_a_version_is_frozen_once_and_a_record_is_never_written_over(tmp_path, monkeypatch):
    shutil.copytree(freeze.SAMPLES / "release-1", tmp_path / "release-1")
    monkeypatch.setattr(freeze, "SAMPLES", tmp_path)
    freeze.main(tmp_path / "release-2")
    old, new = ({path.name: path.read_bytes() for path in (tmp_path / f"release-{n}").iterdir()} for n in "12")
    assert old.keys() == new.keys() and json.loads(new["api.json"])["version"] == __version__
    for version, folder, words in (
        (__version__, "release-3", "frozen already, in release-2"),
        ("1.0.0", "release-3", "frozen already, in release-1"),
        ("99.0.0", "release-2", "exists"),
    ):
        monkeypatch.setattr(freeze, "__version__", version)
        with pytest.raises(SystemExit, match=words):
            freeze.main(tmp_path / folder)
    assert not (tmp_path / "release-3").exists()
