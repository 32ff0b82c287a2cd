"""Record what a release promises, for tests/test_promises.py: `python tools/freeze.py tests/samples/release-N`."""

import inspect
import json
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import saved_numbers

from rcteach import __version__, course, published, views
from rcteach.deliver.serving.lessons import originals
from rcteach.teach.drawing.controls import Choice, Slider
from rcteach.teach.exercises.exercise import find

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "tests" / "samples"
_SUBJECTS = [
    "bending",
    "course",
    "cracking",
    "creep",
    "curvature",
    "design",
    "laboratory",
    "published",
    "service",
    "shear",
    "units",
    "views",
]
_MORE_RESULTS = (
    "Annex()",
    "service.uncracked(beam, 1e7)",
    "creep.nonlinear(2, 15, concrete)",
    "cracking.least_steel(beam)",
    "cracking.by_ec2_2023(later, 60e6, 20, 30)",
    "shear.by_ec2_2023(later, links)",
    "checked.checks['bending']",
)
_LATER = "\nlater = Section.rectangle(200, 500, 460, 929, Concrete(25, edition=2023), steel)"


def _public(thing: Any) -> list[str]:
    return [name for name in dir(thing) if not name.startswith("_")]


def _arguments(call: Any) -> list[list[str | None]]:
    parameters = inspect.signature(call).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in parameters]


def api() -> dict[str, Any]:
    """A result's fields are those that docs/api.md names. The rest is every module's `__all__`."""
    first = json.loads((SAMPLES / "release-1" / "api.json").read_bytes())
    modules = [import_module(name) for name in ("rcteach", *(f"rcteach.{subject}" for subject in _SUBJECTS))]
    things = {f"{module.__name__}:{name}": getattr(module, name) for module in modules for name in module.__all__}
    for name, thing in list(things.items()):
        if inspect.isclass(thing) and name.startswith("rcteach:"):
            things |= {f"{name}.{key}": one for key in _public(thing) if inspect.ismethod(one := getattr(thing, key))}
    inputs = ("rcteach:", "rcteach.course:", "rcteach.views:Slider", "rcteach.bending:Law")
    calls = {
        name: _arguments(thing)
        for name, thing in things.items()
        if inspect.isroutine(thing) or (inspect.isclass(thing) and name.startswith(inputs) and "Warning" not in name)
    }
    scope: dict[str, Any] = {}
    exec(setup := first["setup"] + _LATER, scope)
    page = (ROOT / "docs" / "api.md").read_text("utf-8").replace("`", " ").replace("(", " ").split()
    explorers = {
        name: {
            key: [control.low, control.high] if isinstance(control, Slider) else list(control.options)
            for key, control in design.controls.items()
            if isinstance(control, Slider | Choice)
        }
        for name, design in views.designs().items()
    }
    return {
        "version": __version__,
        "calls": calls,
        "names": [name for name in things if name not in calls],
        "setup": setup,
        "fields": {
            source: " ".join(name for name in _public(eval(source, scope)) if f".{name}" in page)
            for source in (*first["fields"], *_MORE_RESULTS)
        },
        "explorers": explorers,
        "exercises": course.exercises(),
        "options": {name: find(name).options for name in course.exercises()},
        "sketches": views.sketches(),
        "tables": published.tables(),
        "checks": list(scope["checked"].checks),
    }


def lessons() -> dict[str, list[str]]:
    books = {path.stem: json.loads(path.read_bytes())["cells"] for path in originals()}
    return {name: ["".join(c["source"]) for c in cells if c["cell_type"] == "code"] for name, cells in books.items()}


def main(folder: Path) -> None:
    for path in sorted(SAMPLES.glob("release-*/api.json")):
        if json.loads(path.read_bytes()).get("version", "1.0.0") == __version__:  # The first two records name none.
            sys.exit(
                f"Version {__version__} is frozen already, in {path.parent.name}, and pip upgrades only to a new one. "
                "Raise it in pyproject.toml and rcteach/__init__.py."
            )
    if folder.exists():
        sys.exit(f"{folder} exists, and a release that is on record never changes. Name a new folder.")
    records = {"api": api(), "lessons": lessons(), "numbers": saved_numbers.record(originals())}
    folder.mkdir()
    for name, record in records.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in record.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
