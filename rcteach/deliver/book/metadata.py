"""What a cell's or a notebook's metadata says to the book, under "book".

An explorer's cell has `{"move": ["rho = 0.5, 1.5", "fck"]}`: the controls that should move, the most needed first,
and values at which a slider should stop. A text has `{"needs_notebook_to": "change a cell"}`, which becomes a note.
A whole notebook has `{"part": "In service"}`: the part of the course that it belongs to.
"""

from collections.abc import Mapping
from typing import Any

from ...teach.drawing.controls import Control, Slider
from ...teach.drawing.grid import Setting
from ...working import checks


def _mark(metadata: Mapping[str, Any], key: str, example: str, kind: type) -> Any:
    mark = metadata.get("book", {})
    if not (isinstance(mark, Mapping) and set(mark) <= {key} and isinstance(mark.get(key, kind()), kind)):
        raise ValueError(f'The metadata "book" must look like {{"{key}": {example}}}, not {mark!r:.80}.')
    return mark.get(key, kind())


def need(metadata: Mapping[str, Any]) -> str:
    return _mark(metadata, "needs_notebook_to", '"change a cell"', str)


def part(metadata: Mapping[str, Any]) -> str:
    return _mark(metadata, "part", '"In service"', str)


def wishes(metadata: Mapping[str, Any], controls: Mapping[str, Control]) -> tuple[list[str], list[Setting]]:
    """The names of the controls that should move, and the stops."""
    names: list[str] = []
    stops: list[Setting] = []
    for entry in _mark(metadata, "move", '["rho = 0.5, 1.5", "fck"]', list):
        name, equals, values = (part.strip() for part in str(entry).partition("="))
        control = controls[checks.choice('A control in the metadata "book"', name, controls)]
        names.append(name)
        if equals:
            if not isinstance(control, Slider):
                raise ValueError(f'In the metadata "book", write "{name}" alone: only a slider takes values.')
            try:
                numbers = [float(value) for value in values.split(",")]
            except ValueError:
                raise ValueError(f'In the metadata "book", "{entry}" must have bare numbers after its "=".') from None
            stops += [{name: control.check(name, number)} for number in numbers]
    return names, stops
