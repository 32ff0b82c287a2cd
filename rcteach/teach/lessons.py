"""The one place that loads the course: the package `rcteach_lessons`, and the notebooks that go with it."""

import importlib
import pkgutil
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

_COURSE = "rcteach_lessons"


@cache
def load(part: Literal["explorers", "sketches", "exercises"]) -> None:
    """Import this part of every lesson, which registers what it holds."""
    for lesson in pkgutil.iter_modules(importlib.import_module(_COURSE).__path__):
        if lesson.name != "common" and find_spec(module := f"{_COURSE}.{lesson.name}.{part}"):
            importlib.import_module(module)


def owns(module: str) -> bool:
    """Whether the module of this name is one of the course's own."""
    return module.startswith(f"{_COURSE}.")


def notebooks() -> list[Path]:
    """The tour, and then the lessons. A wheel carries them inside the package; a checkout keeps them beside it."""
    package = Path(importlib.import_module(_COURSE).__path__[0])
    found = list(package.glob("*.ipynb")) or package.parent.glob("*.ipynb")
    return sorted(found, key=lambda path: (path.name[0].isdigit(), path.name))
