"""A member from the side: its deflection, its cracks, and a whole checked beam. Here y runs upward."""

import numpy as np

from ...cracking import CrackWidth
from ...cracking.ec2_2023 import CrackWidth2023
from ...curvature.span import Deflection
from ...design import BeamCheck
from ...working.typeset import quantity
from ..drawing.marks import AMBER, BLUE, CONCRETE, GREEN, GREY, INK, RED
from ..drawing.panel import SMALL, Panel
from ..drawing.picture import Picture
from .pen import box, dimension, label, per_pixel, strokes, support, uniform_load
from .section import draw_section, room_for, shade, stirrups_text


def draw_deflection(panel: Panel, found: Deflection, symbols: bool = False) -> None:
    x, span, cantilever = found.along, found.along[-1], found.support == "cantilever"
    h = float(np.clip(found.section.h, 0.03 * span, 0.09 * span))
    scale = next((scale for scale in (10, 5, 2) if scale * abs(found.delta) < 0.13 * span), 1)
    if symbols and found.delta:
        scale = 0.07 * span / abs(found.delta)
    title = "The beam" if symbols or scale == 1 else f"Deflection (drawn × {scale})"
    panel.blank((-0.07 * span, 1.1 * span), (-0.27 * span, 0.27 * span), title, true_scale=True)
    under, pixel = -scale * found.shape, per_pixel(panel)[1]
    panel.fill([*x, *x[::-1]], [*under, *(under + h)[::-1]], CONCRETE, edge=INK)
    cracked = found.cracked_from, found.cracked_from + found.cracked_length
    cracks = np.arange(0.02, 1, 0.03) * span
    cracks = cracks[(cracks > cracked[0]) & (cracks < cracked[1])]
    face = np.interp(cracks, x, under) + (h if cantilever else 0)
    strokes(panel, (cracks, face), (cracks, face + (-0.65 if cantilever else 0.65) * h), INK, width=1.5)
    panel.line((0, span), 0, GREY, ":", 1.3)
    if cantilever:
        box(panel, (-0.04 * span, 0), (-h, 2 * h), GREY, edge=INK)
    else:
        support(panel, 0, 0, 0.035 * span)
        support(panel, span, 0, 0.035 * span)
    above = h + max(under.max(), 0) + 2 * pixel
    for force, at in found.loads:
        panel.arrow((at, at), (above + 62 * pixel, np.interp(at, x, under) + h), INK, 3.5)
        panel.text(at, above + 62 * pixel, label(symbols, "F", force, "kN"), dy=14)
    if found.q:
        uniform_load(panel, (0, span), above, 22 * pixel, label(symbols, "q", found.q, "kN/m"))
    worst = int(np.argmax(np.abs(under)))
    panel.arrow((x[worst],) * 2, (0, under[worst]), BLUE, 2.2)
    level = min(under[worst], 0 if symbols else -scale * found.limit)
    panel.text(x[worst], level, label(symbols, "δ", found.delta, "mm"), BLUE, dy=-16)
    if not symbols:
        panel.line((0, span), -scale * found.limit, RED, "--", 1.6)
        panel.text(0.03 * span, -scale * found.limit, "span/250", RED, "left", dy=-18, size=SMALL)
    if found.cracked_length:
        text = "cracked" if symbols else f"cracked over {quantity(found.cracked_length, 'm', 3)}"
        dimension(panel, cracked, panel.frame.y[0] + 48 * pixel, text, "above")
    dimension(panel, (0, span), panel.frame.y[0] + 28 * pixel, label(symbols, "L", span, "m"), "below")


def draw_cracks(
    panel: Panel, found: CrackWidth, symbols: bool = False, length: float | None = None, strip: float = 0
) -> None:
    """A length of the beam with its cracks. STR gives no spacing, so it gets one crack. `strip` is h_c,ef."""
    section, h = found.section, found.section.h
    name, apart = ("s_r,m", found.sr_m) if isinstance(found, CrackWidth2023) else ("s_r,max", found.sr_max)
    length = length or max(2.6 * (apart or 0), 1.6 * h)
    wide = (
        min(0.02 * length, 0.1 * (apart or length)) / (found.w_k or 1)
        if symbols
        else 50
        if found.w_k < length / 1000
        else 10
    )
    title = "Cracks" if symbols else f"Cracks (widths drawn × {wide})"
    room = 0.14 * max(length, 1.6 * h)
    panel.blank((-0.02 * length, 1.02 * length), (-room, h + room), title, true_scale=True)
    pixel = per_pixel(panel)[1]
    # From the cracked face: where the cracks start, which way they run, and how far.
    face, inward, reach = (h, -1, h - found.x) if found.hogging else (0, 1, h - found.x)
    reach = float(np.clip(reach, 0, h))
    box(panel, (0, length), (0, h), CONCRETE, edge=INK)
    box(panel, (0, length), (face + inward * reach, h - face), BLUE, 0.3)
    for layer in section.layers:
        panel.line((0, length), h - layer.depth, RED, width=float(np.clip(found.sheet["bar"] / pixel, 3, 9)))
    cracks = np.arange(0.12 * length, 0.98 * length, apart) if apart else np.array([length / 2])
    if strip:
        levels = face, face + inward * strip
        box(panel, (0, length), levels, GREEN, 0.22)
        dimension(panel, cracks[0] + 16 * pixel, levels, label(symbols, "h_c,ef", strip, "mm"), "right", 0.8)
    for at in cracks:
        half = max(wide * found.w_k / 2, 0.4 * pixel)
        panel.fill((at - half, at, at + half), (face, face + inward * reach, face), INK)
    panel.text(cracks[-1], face, label(symbols, "w_k", found.w_k, "mm", 2), dy=-15 * inward, size=SMALL)
    if apart:
        ends, level = (cracks[0], cracks[0] + apart), face - inward * 16 * pixel
        dimension(panel, ends, level, label(symbols, name, apart, "mm"), "above" if found.hogging else "below")


def draw_crack_width(picture: Picture, found: CrackWidth, symbols: bool) -> None:
    section, room = found.section, room_for(found.section, 500)
    outline, side = picture.split(room, 1100 - room)
    h, hogging = section.h, found.hogging
    draw_section(
        outline, section, (h - found.x, h) if hogging else (0, found.x), hogging=hogging, symbols=symbols, alone=True
    )
    if restrained := found.sheet.get("h_ef"):
        zone = (0, restrained) if hogging else (h - restrained, h)
        shade(outline, section, zone, GREEN, 0.22)
    draw_cracks(side, found, symbols, strip=restrained or 0)


def _draw_elevation(panel: Panel, found: BeamCheck, symbols: bool) -> None:
    sheet, section = found.sheet, found.section
    span, h, cover = sheet["L"], section.h, sheet["c"]
    panel.blank((-0.05 * span - 100, 1.05 * span + 100), (-0.2 * span - h, 0.2 * span + h), "The beam", true_scale=True)
    pixel = per_pixel(panel)[1]
    box(panel, (-100, span + 100), (0, h), CONCRETE, edge=INK)
    ties = np.arange(0, span + 1, max(sheet["s"], 2.5 * pixel))
    strokes(panel, (ties, cover), (ties, h - cover), AMBER, width=1)
    panel.line((-70, span + 70), h - section.d, RED, width=3)
    panel.line((-70, span + 70), h - cover, RED, width=1.2)
    for end in (0, span):
        support(panel, end, 0, 16 * pixel)
    uniform_load(panel, (0, span), h + 2 * pixel, 26 * pixel, label(symbols, "design load p_d", sheet["w_d"], "kN/m"))
    dimension(panel, (0, span), -32 * pixel, label(symbols, "L", span, "m"), "below")
    if not symbols:
        lines = (
            (f"bars {sheet['n_b']} Ø{sheet['bar']:g}", RED),
            (f"stirrups {stirrups_text(found.stirrups)}, cover {cover:g} mm", AMBER),
            (f"hanger bars 2 Ø{found.hanger:g}, not counted", GREY),
            (f"f_ck = {section.concrete.fck:g} MPa, f_yk = {section.steel.fyk:g} MPa", INK),
        )
        for row, (line, colour) in enumerate(lines):
            panel.text(span / 2, -32 * pixel, line, colour, dy=-46 - 22 * row, size=SMALL)


def _draw_checks(panel: Panel, found: BeamCheck) -> None:
    rows = len(found.checks)
    panel.blank((-1.75, 1.95), (rows - 0.4, -0.6), "Use: demand / limit")
    for row, (name, check) in enumerate(found.checks.items()):
        colour, mark = (BLUE, "✓") if check.use <= 1 else (RED, "✗")
        if check.kind == "information":
            colour, mark = GREY, "·"
        box(panel, (0, min(check.use, 1.3)), (row - 0.33, row + 0.33), colour, 0.75)
        panel.text(0, row, name, align="right", dx=-6, size=14)
        use = check.use_text if check.use < 99 else "> 99"
        panel.text(1.95, row, f"{use} {mark}", colour, "right", size=14)
    panel.line(1, (-0.5, rows - 0.5), INK, "--", 1.5)


def draw_beam_check(picture: Picture, found: BeamCheck, symbols: bool) -> None:
    if symbols:
        elevation, outline = picture.split(680, 420)
    else:
        elevation, outline, checks = picture.split(370, 340, 390)
        _draw_checks(checks, found)
    _draw_elevation(elevation, found, symbols)
    compressed = 0, found.parts[0].x  # type: ignore[attr-defined]
    draw_section(
        outline, found.section, compressed, stirrups=found.stirrups, hanger=found.hanger, symbols=symbols, alone=True
    )
