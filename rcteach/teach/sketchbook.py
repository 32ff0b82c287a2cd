"""Textbook sketches by name. Each lesson registers its own."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from . import lessons
from .drawing.picture import Picture

Draw = Callable[[Picture], None]


class Sketch(NamedTuple):
    alt: str
    size: tuple[int, int]
    draw: Draw


_SKETCHES: dict[str, Sketch] = {}


def sketch(name: str, alt: str, size: tuple[int, int] = (960, 340)) -> Callable[[Draw], Draw]:
    """Register `draw(picture)`. `alt` says what the sketch shows, for a reader who cannot see it."""

    def register(draw: Draw) -> Draw:
        if name in _SKETCHES:
            raise ValueError(f"There is a sketch called {name!r} already. Choose another name.")
        _SKETCHES[name] = Sketch(alt, size, draw)
        return draw

    return register


@cache
def catalogue() -> dict[str, Sketch]:
    lessons.load("sketches")
    return dict(sorted(_SKETCHES.items(), key=lambda item: item[1].draw.__module__))
