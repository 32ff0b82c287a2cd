"""What the sketches of several lessons share."""

from collections.abc import Sequence

import numpy as np

from rcteach.teach.drawing.marks import AMBER, CONCRETE, RED
from rcteach.teach.drawing.panel import Panel
from rcteach.teach.figures.pen import box


def bottom_of_a_beam(panel: Panel, b: float, cover: float, stirrup: float, bars: Sequence[float]) -> None:
    """The lowest 150 mm of a section, with a stirrup that thick, and Ø28 bars at these distances from its left face."""
    top, radius, inside = 150, 14, cover + stirrup
    box(panel, (0, b), (0, top), CONCRETE)
    panel.line((0, 0, b, b), (top, 0, 0, top), width=1.8)
    across = np.repeat((cover, b - cover, b - inside, inside), 2)
    panel.fill(across, (top, cover, cover, top, top, inside, inside, top), AMBER)
    turn = np.linspace(0, 2 * np.pi, 30)
    for middle in bars:
        panel.fill(middle + radius * np.cos(turn), inside + radius + radius * np.sin(turn), RED)
