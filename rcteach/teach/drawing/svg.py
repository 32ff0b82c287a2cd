"""Marks as inline SVG: the live picture of an explorer.

Writing it takes the kernel a fraction of the time of drawing and packing a PNG, the browser has nothing to decode,
and it is sharp on any projector. Text stays text. It was measured in DejaVu Sans, which is wider than the fonts that
stand in for it, so labels that were placed apart stay apart.
"""

import base64
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.path import Path

from ...working.typeset import SUBSCRIPT
from .marks import DASHES, Mark, Words
from .panel import Frame, background

_LETTERS = {int(Path.MOVETO): "M", int(Path.LINETO): "L", int(Path.CURVE4): "C", int(Path.CLOSEPOLY): "Z"}


@lru_cache(maxsize=256)
def _pattern(codes: bytes) -> str:
    """A path with blanks for its points. The point that closes a shape is left out."""
    return "".join(
        _LETTERS[code] + " ".join("%.0s%.0s" if code == Path.CLOSEPOLY else "%.1f %.1f" for _ in run)
        for code, run in groupby(codes)
    )


def _outline(points: np.ndarray, codes: Any) -> str:
    if not len(points):
        return ""
    numbers = tuple((points * (1, -1)).ravel().tolist())
    if codes is not None:
        return _pattern(codes.tobytes()) % numbers
    pairs = (",".join(["%.1f %.1f"] * len(points)) % numbers).split(",")
    return "".join(f"M{' '.join(run)}" for drawn, run in groupby(pairs, lambda pair: "nan" not in pair) if drawn)


@lru_cache(maxsize=1024)
def _lowered(text: str) -> str:
    plain, *rest = SUBSCRIPT.sub("\\1\0\\2\0", escape(text)).split("\0")
    for subscript, after in zip(rest[::2], rest[1::2], strict=True):
        plain += f'<tspan dy=".26em" font-size="76%">{subscript}</tspan>'
        plain += f'<tspan dy="-.2em">{after}</tspan>' if after else ""
    return plain


def _text(words: Words, colour: str | None) -> str:
    anchor = {"left": "start", "center": "middle", "right": "end"}[words.align]
    x, y = f"{words.x:.1f}", f"{-words.y:.1f}"
    style = f'font-size="{words.size}" fill="{colour}" text-anchor="{anchor}"'
    if words.upright:
        style += f' transform="rotate(-90 {x} {y})"'
    if words.bold:
        style += ' font-weight="bold"'
    return f'<text x="{x}" y="{y}" {style}>{_lowered(words.text)}</text>'


def _shape(mark: Mark) -> str:
    points = np.asarray(mark.path.vertices if mark.place is None else mark.place.transform(mark.path.vertices))
    style = f'fill="{mark.fill or "none"}"'
    if mark.alpha < 1:
        style += f' fill-opacity="{mark.alpha}"'
    if mark.stroke:
        style += f' stroke="{mark.stroke}" stroke-width="{mark.width}"'
    if dashes := DASHES[mark.dash]:
        style += f' stroke-dasharray="{" ".join(map(str, dashes))}"'
    shape = f'<path d="{_outline(points, mark.path.codes)}" {style}/>'
    if mark.clip is not None:  # Clipping costs the browser dearly, so only what does leave its panel is clipped.
        (left, bottom), (right, top) = corners = mark.clip.get_points()
        if (points < corners[0] - 0.5).any() or (points > corners[1] + 0.5).any():
            box = left, -top, right - left, top - bottom
            return '<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">{4}</svg>'.format(
                *box, shape
            )
    return shape


def elements(marks: Iterable[Mark]) -> str:
    return "".join(_text(mark.words, mark.fill) if mark.words else _shape(mark) for mark in marks)


def image(png: bytes, size: tuple[int, int]) -> str:
    if not png:
        return ""
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    return f'<image y="{-size[1]}" width="{size[0]}" height="{size[1]}" decoding="sync" href="{source}"/>'


def moved(content: str, x: int, y: int) -> str:
    return f'<g transform="translate({x} {-y})">{content}</g>' if x or y else content


@lru_cache(maxsize=64)
def axes(frame: Frame) -> str:
    return elements(background(frame)[0])


def drawing(content: str, size: tuple[int, int], attributes: str) -> str:
    font = "font-family:'DejaVu Sans',Verdana,sans-serif"
    return (
        f'<svg viewBox="0 {-size[1]} {size[0]} {size[1]}" stroke-linejoin="round" {attributes} '
        f'style="display:block;width:100%;height:100%;{font}">{content}</svg>'
    )
