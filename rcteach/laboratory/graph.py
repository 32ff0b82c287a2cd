"""The ratios of test to prediction, drawn against a column."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..teach.drawing.marks import GREY, INK, PALE, SERIES
from ..teach.drawing.panel import SMALL, Panel, headroom
from ..teach.drawing.picture import Picture
from ..working.typeset import figures

_WIDTH, _HEIGHT, _LINE = 760, 380, 22
_RATIO = "test / prediction"


def ratio_graph(label: str, series: Sequence[tuple[str, Sequence[Any], np.ndarray]]) -> Picture:
    """Each of `series` is a title, the cells of the column and the ratios. Texts go down the side, one to a line."""
    drawn, keys = [], []
    for title, cells, ratios in series:
        points = [(x, y) for x, y in zip(cells, ratios, strict=True) if x is not None and np.isfinite(y)]
        left_out = len(cells) - len(points)
        drawn.append(points)
        keys.append(f"{title} ({left_out} not drawn: refused, or without this value)" if left_out else title or " ")
    places, ratios = [x for points in drawn for x, _ in points], np.array([y for points in drawn for _, y in points])
    if not places:
        raise ValueError(f"There is nothing to draw: no row has both a ratio and a value of {label}.")
    texts = list(dict.fromkeys(map(str, places))) if any(isinstance(x, str) for x in places) else []
    if len(texts) > 60:
        raise ValueError(f"{label} has {len(texts)} different texts, and at most 60 fit. Choose another column.")
    height, below = _LINE * len(texts) + 110 if texts else _HEIGHT, _LINE * len(series) + 54
    alt = f"Test over prediction against {label}, from {ratios.min():.2f} to {ratios.max():.2f}: {'; '.join(keys)}."
    picture, share = Picture(alt, (_WIDTH, height + below - 40)), height / (height + below - 40)
    (graph,), (key,) = picture.split(1, rows=(0, share)), picture.split(1, rows=(1 - below / picture.size[1], 1))
    limits = (max(min(ratios.min(), 1) - 0.25, 0), max(ratios.max(), 1) + 0.15)
    if texts:
        _lines(graph, label, texts, headroom(limits[1]))
    else:
        low, high = min(places), max(places)
        margin = 0.06 * (high - low) or abs(high) / 2 or 1
        graph.axes((0 if 0 < low < 0.4 * high else low - margin, high + margin), limits, label, _RATIO)
        graph.line(graph.frame.x, 1, INK, "--", 1.6)
    # The first series goes on last, so that no hollow mark hides it.
    for points, name, (colour, _), shape in reversed(list(zip(drawn, keys, SERIES, "os^D", strict=False))):
        x, y = [x for x, _ in points], [y for _, y in points]
        if texts:
            x, y = y, [texts.index(str(text)) for text in x]
        graph.dots(
            x, y, colour, shape, 6 if len(places) < 60 else 3.5, hollow=shape != "o" or len(places) >= 60, label=name
        )
    key.keys = graph.keys[::-1]
    key.legend()
    return picture


def _lines(graph: Panel, label: str, texts: list[str], top: float) -> None:
    last = len(texts) - 0.4
    graph.blank((-0.55 * top, 1.04 * top), (last + 2.4, -0.8), f"{_RATIO}, by {label}")
    for place, text in enumerate(texts):
        graph.line((0, top), place, PALE, width=1)
        graph.text(0, place, text if len(text) <= 30 else f"{text[:29]}…", align="right", dx=-8, size=SMALL)
    for value in np.arange(0, top + 1e-9, 0.5 if top <= 4 else np.ceil(top / 8)):
        graph.line(value, (-0.6, last), GREY if value == 0 else PALE, width=1)
        graph.text(value, last, figures(value), dy=-14, size=SMALL)
    graph.line(1, (-0.6, last), INK, "--", 1.6)
