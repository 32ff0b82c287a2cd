"""What an explorer is: its controls, and a function from them to a picture and a readout."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...working import checks
from .controls import Control, Readout
from .picture import Picture


@dataclass(frozen=True)
class Design:
    """What an explorer is, apart from the positions of its controls."""

    name: str
    lesson: str
    title: str
    alt: str
    draw: Callable[..., Readout]
    controls: Mapping[str, Control]
    cases: Mapping[str, Mapping[str, Any]]
    own: bool = False  # It runs a user's code.
    sets: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # What else moving a control sets.

    def frame(self, values: Mapping[str, Any]) -> tuple[Picture, Readout]:
        """The picture and the readout for any setting. It needs no widget and no kernel."""
        picture = Picture(self.alt)
        with checks.collect_warnings():  # Nobody mistypes a unit on a slider.
            try:
                return picture, self.draw(picture, **values)
            except ValueError as refusal:
                return picture, Readout(verdict=f"No result. {refusal}")
