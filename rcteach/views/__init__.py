"""Explorers, pictures and tables for the lessons."""

import importlib
from typing import Any

from .. import checks
from ..drawing.controls import Slider
from ..drawing.explorer import DESIGNS, Design, Explorer
from ..drawing.picture import Picture
from . import sketchbook
from .calculation import calculation_sheet
from .figures import draw
from .gallery.nomograms import nomogram
from .own import sliders
from .plots import plot, readings
from .tables import PublishedTable

__all__ = [
    "Slider",
    "calculation_sheet",
    "draw",
    "explore",
    "explorers",
    "nomogram",
    "plot",
    "readings",
    "sketch",
    "sketches",
    "sliders",
    "table",
]

_SUBJECTS = (
    "start",
    "laws",
    "bending",
    "response",
    "service",
    "curvature",
    "cracking",
    "shear",
    "nomograms",
    "shear_codes",
    "design",
    "audit",
    "scatter",
    "editions",
)


def designs() -> dict[str, Design]:
    """By lesson, and within a lesson in the order of the subjects, whichever was imported first."""
    modules = [importlib.import_module(f".gallery.{subject}", __name__).__name__ for subject in _SUBJECTS]
    return dict(sorted(DESIGNS.items(), key=lambda item: (item[1].lesson, modules.index(item[1].draw.__module__))))


def explorers() -> tuple[str, ...]:
    """The names of the explorers, in the order of their lessons."""
    return tuple(designs())


def explore(name: str, **start: Any) -> Explorer:
    """The explorer called `name`. Keywords set where its controls start, in the units on their labels."""
    known = designs()
    return Explorer(known[checks.choice("name", name, known)], start)


def sketch(name: str) -> Picture:
    """One of the lessons' textbook sketches."""
    known = sketchbook.catalogue()
    chosen = known[checks.choice("name", name, known)]
    picture = Picture(chosen.alt, chosen.size)
    chosen.draw(picture)
    return picture


def sketches() -> tuple[str, ...]:
    """The names of the sketches, in the order of their lessons."""
    return tuple(sketchbook.catalogue())


def table(name: str) -> PublishedTable:
    """A published table with our values beside it. `published.tables()` lists the names."""
    return PublishedTable(name)
