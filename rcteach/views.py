"""Explorers, pictures and tables for the lessons."""

from typing import Any

from .teach import lessons, sketchbook
from .teach import reproduce as tables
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
    "reproduce",
    "sketch",
    "sketches",
    "sliders",
    "table",
]


def designs() -> dict[str, Design]:
    """The published tables, which belong to no lesson, and then each lesson's explorers as it lists them."""
    lessons.load("explorers")
    found = {name: DESIGNS[name] for name in tables.NAMES}
    return found | dict(sorted(DESIGNS.items(), key=lambda item: item[1].lesson))


def explorers() -> tuple[str, ...]:
    """The names of the lessons' explorers, in their order."""
    return tuple(name for name, design in designs().items() if design.lesson)


def explore(name: str, **start: Any) -> Explorer:
    """The explorer called `name`. Keywords set where its controls start, in the units on their labels."""
    known = designs()
    return Explorer(known[checks.choice("name", name, known)], start)


def reproduce(name: str, function: Any = None, **start: Any) -> Explorer:
    """A published table under sliders, with our figures computed at each move. Keywords set where the controls start.

    `function` is your own derivation, as `sp.lambdify` made it. The table is then computed with that:

    - "zi-1", "zi-2", "zi-3": from (eta, c_1, c_2) to [omega_nc, omega_mc]
    - "table-3": from xi to [w, zeta, alpha_m] in zones 2 and 3; or a dict of such functions by zone
    - "shear-example": from (cot_theta, v_c, v_sw, q, z, d) to the left side of the cubic

    "romashko-1", "romashko-2" and "stiffening" take none.
    """
    return Explorer(tables.design(name, function), start)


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
