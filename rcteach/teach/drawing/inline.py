"""A picture within a web page. On a narrow screen a wide one is cut into strips, which stand under one another."""

from collections.abc import Iterator
from html import escape
from itertools import combinations, pairwise

import numpy as np

from .panel import background
from .picture import Picture

_NARROW = 560  # The widest strip that fits a phone, where player.css keeps its lettering at 11 px or more.


def _covered(picture: Picture, steady: bool) -> Iterator[tuple[float, float]]:
    """The stretches, from left to right, that no cut may pass through."""
    for piece, x, _ in picture.pieces():
        if piece.png:
            yield x, x + piece.size[0]
        for panel in piece.panels:
            left, _, right, _ = panel.frame.outer
            if steady or panel.frame.labels:
                yield x + left + 1, x + right - 1
                continue
            for mark in (*background(panel.frame)[0], *panel.marks, *panel.writing):
                points = np.asarray(mark.path.vertices, dtype=float)
                across = (points if mark.place is None else mark.place.transform(points))[:, 0]
                across = across[np.isfinite(across)]
                if across.size:
                    across = across if mark.clip is None else across.clip(left, right)
                    yield x + across.min() - 2, x + across.max() + 2


def _edges(picture: Picture, steady: bool) -> list[int]:
    """Where the strips begin and end: in the widest gaps, and as few as will do."""
    width, spans = picture.size[0], sorted(_covered(picture, steady))
    gaps, reached = [], spans[0][1] if spans else 0
    for left, right in spans:
        if left > reached:
            gaps.append((left - reached, round((left + reached) / 2)))
        reached = max(reached, right)
    places = sorted(place for gap, place in sorted(gaps, reverse=True)[:8] if steady or gap > 12)

    def widest(edges: list[int]) -> int:
        return max(right - left for left, right in pairwise(edges))

    best = [0, width]
    if spans and not steady:  # Empty margins are left out.
        best = [max(int(spans[0][0]) - 4, 0), min(int(reached) + 4, width)]
    first, last = best
    for count in (1, 2):
        found = min(([first, *cuts, last] for cuts in combinations(places, count)), key=widest, default=best)
        if widest(best) > _NARROW and widest(found) < 0.85 * widest(best):
            best = found
    return best


def figure(picture: Picture, name: str, steady: bool = False) -> str:
    """HTML on one line. `name` is unique in its page. A `steady` picture is cut only between its panels."""
    (width, height), edges = picture.size, _edges(picture, steady)
    if not height:
        return ""
    content = "".join(layer[layer.index(">") + 1 : layer.rindex("<")] for layer in picture.layers())
    spans = [(left, right - left) for left, right in pairwise(edges)]
    widest = max(span for _, span in spans)
    strips = "".join(
        f'<svg class="rc-strip" viewBox="{left} {-height} {span} {height}" style="--w:{span}">'
        f'<use href="#{name}"/></svg>'
        for left, span in (spans if widest < width else ())
    )
    more = '<p class="rc-sideways">Drag the picture sideways to see all of it.</p>' if widest > _NARROW else ""
    return (
        f'<div class="rc-figure" role="img" aria-label="{escape(picture.alt)}" style="--widest:{widest}">'
        f'<svg class="rc-{"cut" if strips else "whole"}" viewBox="0 {-height} {width} {height}" '
        f'style="--w:{width};--h:{height}"><g id="{name}">{content}</g></svg>{strips}</div>{more}'
    ).replace("\n", "&#10;")
