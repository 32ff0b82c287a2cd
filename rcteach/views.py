"""Explorers, pictures and tables for the lessons."""

from typing import Any

from .teach import lessons, sketchbook
from .teach.calculation import calculation_sheet
from .teach.drawing.controls import Slider
from .teach.drawing.design import Design
from .teach.drawing.explorer import DESIGNS, Explorer
from .teach.drawing.picture import Picture
from .teach.figures import draw
from .teach.figures.nomogram import nomogram
from .teach.own import sliders
from .teach.plots import plot, readings
from .teach.tables import PublishedTable
from .working import checks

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


def designs() -> dict[str, Design]:
    """By lesson, and within a lesson as it lists them."""
    lessons.load("explorers")
    return dict(sorted(DESIGNS.items(), key=lambda item: item[1].lesson))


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
