"""A cross-section with its bars, stirrups and dimensions. Its y is the depth from the top face."""

from collections.abc import Sequence

import numpy as np

from ...reinforcement import Stirrups
from ...section import Layer, Section
from ...working.typeset import figures, quantity
from ..drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, RED
from ..drawing.panel import SMALL, Limits, Panel
from .pen import dimension, label, per_pixel

MARGINS = (104, 156)  # Pixels to the left and right of a dimensioned section.
_FITS = 14  # The letters of a row's label that fit in the right margin.


def depths(h: float) -> Limits:
    """The y of every panel that stands beside a section, so that they line up."""
    return 1.16 * h, -0.14 * h


def bars_text(layer: Layer, section: Section) -> str:
    """The bars as a drawing names them, or their area if that is all that is known."""
    if layer.diameter is None:
        return f"{layer.area:.0f} mm²"
    if layer.count % 1:
        return f"Ø{layer.diameter:g} every {section.b / layer.count:.0f}"
    return f"{layer.count:g} Ø{layer.diameter:g}"


def stirrups_text(stirrups: Stirrups, between: str = " ") -> str:
    size = f"{stirrups.Asw:.0f} mm²" if stirrups.diameter is None else f"Ø{stirrups.diameter:g}"
    return f"{size}{between}every {figures(stirrups.s)}"


def describe(section: Section, stirrups: Stirrups | None = None) -> str:
    """The member in one line."""
    parts = [f"{figures(section.b)} × {figures(section.h)} mm"]
    if section.flange:
        parts[0] += f" with a flange of {figures(section.flange.b)} × {figures(section.flange.h)} mm"
    parts += [f"{bars_text(layer, section)} at a depth of {figures(layer.depth)} mm" for layer in section.layers]
    if stirrups:
        parts.append(f"stirrups of {stirrups_text(stirrups)} mm")
    parts += [f"f_ck = {quantity(section.concrete.fck, 'MPa')}", f"f_yk = {quantity(section.steel.fyk, 'MPa')}"]
    if section.concrete.edition == 2023:
        parts.append(f"by EN 1992-1-1:2023 with k_tc = {figures(section.concrete.k_tc)}")
    if changes := section.concrete.annex.changes:
        parts[-1] += f"; the annex sets {', '.join(given for given, _ in changes.values())}"
    return ", ".join(parts) + "."


def widest(section: Section) -> float:
    return section.flange.b if section.flange else section.b


def far_half(section: Section, hogging: bool) -> list[Layer]:
    """The layers that count as A_s: those in the half away from the compressed face."""
    return [layer for layer in section.layers if (section.h / 2 - layer.depth) * (1 if hogging else -1) >= 0]


def effective_depth(section: Section, hogging: bool) -> float | None:
    """How far the centroid of A_s lies below the top face, whichever face is compressed."""
    layers = far_half(section, hogging)
    return float(np.average([one.depth for one in layers], weights=[one.area for one in layers])) if layers else None


def shade(panel: Panel, section: Section, between: Sequence[float], colour: str, alpha: float, **edge: str) -> None:
    """Fill the concrete between two depths."""
    top, end = sorted(np.clip(between, 0, section.h))
    step = section.flange.h if section.flange else 0
    if top < step < end:
        x, y = np.repeat([widest(section), section.b], 2) / 2, np.array([top, step, step, end])
    else:
        x, y = np.full(2, (widest(section) if top < step else section.b) / 2), np.array([top, end])
    if end > top:
        panel.fill([*x, *-x[::-1]], [*y, *y[::-1]], colour, alpha, **edge)


def _edge(section: Section) -> float:
    """From a side face to the middle of the corner bars: the same as from the nearest top or bottom face."""
    return min(section.b / 4, 70, *(min(layer.depth, section.h - layer.depth) for layer in section.layers))


def _row(section: Section, layer: Layer, tied: bool) -> tuple[np.ndarray, float]:
    """Where a layer's bars are across the section, and their radius. An area alone is drawn as a few bars."""
    slab = section.b >= 2.5 * section.h and not tied
    count = int(np.ceil(layer.count)) if layer.count else 6 if slab else 3
    radius = layer.diameter / 2 if layer.diameter else np.sqrt(layer.area / count / np.pi)
    if slab or count == 1:
        return ((np.arange(count) + 0.5) / count - 0.5) * section.b, radius
    half = section.b / 2 - _edge(section)
    if section.flange and layer.depth < section.flange.h and (count - 1) * (2 * radius + 20) > 2 * half:
        half = min(widest(section) / 2 - _edge(section), 60 * (count - 1))
    return np.linspace(-half, half, count), radius


def _reinforce(panel: Panel, section: Section, stirrups: Stirrups | None, hanger: float | None) -> None:
    across, down = np.abs(per_pixel(panel))
    rows = [(*_row(section, layer, bool(stirrups)), layer.depth) for layer in section.layers]
    if stirrups:
        wire, edge = stirrups.diameter or 8, _edge(section)
        cover = max(edge - max(radius for _, radius, _ in rows) - wire / 2, wire / 2)
        half, lowest = section.b / 2 - cover, max(depth + radius for _, radius, depth in rows) + wire / 2
        top, end = cover, max(lowest, section.h - cover) if lowest < section.h else section.h - cover
        width = float(np.clip(wire / down, 2, 6))
        panel.line((-half, half, half, -half, -half, half), (top, top, end, end, top, top), AMBER, width=width)
        for leg in np.linspace(-half, half, int(stirrups.legs or 2))[1:-1]:
            panel.line(leg, (top, end), AMBER, width=width)
        if hanger:
            inset = (wire + hanger) / 2
            panel.dots((inset - half, half - inset), top + inset, RED, size=max(hanger / 2 / down, 2.5), hollow=True)
    for places, radius, depth in rows:
        apart = np.ptp(places) / across / (len(places) - 1) if len(places) > 1 else 30
        panel.dots(places, depth, RED, size=max(min(radius / down, 0.45 * apart, 12), 2) + 0.8)


def _dimensions(panel: Panel, section: Section, d: float | None, hogging: bool, symbols: bool) -> None:
    b, h, half = section.b, section.h, widest(section) / 2
    across, down = np.abs(per_pixel(panel))
    dimension(panel, (-b / 2, b / 2), h + 13 * down, label(symbols, "b", b, digits=4), "below")
    dimension(panel, -half - 14 * across, (0, h), label(symbols, "h", h, digits=4), "left", 0.6)
    if section.flange:
        dimension(panel, (-half, half), -12 * down, label(symbols, "b_f", 2 * half, digits=4), "above")
        panel.arrow((-half + 11 * across,) * 2, (0, section.flange.h), INK, 1.1, both=True)
        text = label(symbols, "h_f", section.flange.h)
        panel.text(-half, section.flange.h, text, align="left", dx=-4, dy=-13, size=SMALL)
    tension, named = far_half(section, hogging), set()
    for layer in sorted(section.layers, key=lambda layer: -abs(layer.depth - h / 2)):
        lines = [bars_text(layer, section)]
        if symbols:
            lines = ["A_s" if layer in tension else "A_s2 at d_2"]
        elif len(section.layers) > 1:
            lines.append(f"at {layer.depth:.0f}")
        if (text := " ".join(lines)) not in named:
            start = half if section.flange and layer.depth < section.flange.h else b / 2
            panel.line((start, half + 18 * across), layer.depth, GREY, width=1)
            for line, dy in zip(lines if len(text) > _FITS else [text], (0, -18), strict=False):
                panel.text(half, layer.depth, line, RED, "left", dx=22, dy=dy, size=SMALL)
            named.add(text)
    if d is not None:
        face = h if hogging else 0
        dimension(panel, half + 12 * across, (face, d), label(symbols, "d", abs(d - face), digits=4), "right")


def draw_section(
    panel: Panel,
    section: Section,
    compressed: Sequence[float] = (0, 0),
    *,
    hogging: bool = False,
    d: float | None = None,
    stirrups: Stirrups | None = None,
    hanger: float | None = None,
    symbols: bool = False,
    dimensions: bool = True,
    alone: bool = False,
) -> None:
    """The section, with the depths between `compressed` tinted. `d` is the depth from the top to dimension.

    Beside its strains a wide section is drawn too narrow, and says so. One that stands `alone` keeps its true shape.
    """
    h, wide = section.h, widest(section)
    left, bottom, right, top = panel.frame.inner
    before, after = MARGINS if dimensions else (4, 4)
    y = depths(h)
    down, tightest = (y[0] - y[1]) / (top - bottom), wide / (right - left - before - after)
    across = max(down, tightest)
    if alone:
        y = h / 2 + across * (top - bottom) / 2, h / 2 - across * (top - bottom) / 2
    middle, half = (after - before) / 2 * across, (right - left) / 2 * across
    title = "Section" if symbols or not dimensions else "Section, in mm"
    if dimensions and not alone and across > 1.15 * down:
        title += ", width not to scale"
    panel.blank((middle - half, middle + half), y, title)
    shade(panel, section, (0, h), CONCRETE, 1, edge=INK)
    shade(panel, section, compressed, BLUE, 0.3)
    _reinforce(panel, section, stirrups, hanger)
    if not dimensions:
        return panel.text(0, h, f"{section.b:g} × {h:g} mm", dy=-17, size=SMALL)
    rows = [layer.depth for layer in far_half(section, hogging)]
    if d is None and rows and np.ptp(rows) < 0.25 * h:  # The centroid of a column's side bars would only puzzle.
        d = effective_depth(section, hogging)
    _dimensions(panel, section, d, hogging, symbols)
    if stirrups:
        text = "A_sw, all legs" if symbols else stirrups_text(stirrups)
        # A label too long for the margin would be pushed back over the dimension line.
        lines = stirrups_text(stirrups, "\n").splitlines() if len(text) > 13 and not symbols else [text]
        level = (0.76 if hogging else 0.24) * h
        panel.line((section.b / 2 - _edge(section) / 2, wide / 2 + 18 * across), level, AMBER, width=1)
        for text, dy in zip(lines, (0, -18), strict=False):
            panel.text(wide / 2, level, text, AMBER, "left", dx=21, dy=dy, size=SMALL - 1)


def room_for(section: Section, most: float) -> float:
    """The width in pixels that a dimensioned section wants in a wide picture."""
    return min(sum(MARGINS) + 20 * np.ceil(14.5 * widest(section) / section.h), most)
