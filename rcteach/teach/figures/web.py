"""The end of a beam in shear: EC2's truss and STR's inclined crack. Here y runs upward from the bottom face."""

import numpy as np

from ...derive import shear as F
from ...shear.ec2 import ShearResistance
from ...shear.ec2_2023 import ShearResistance2023, members
from ...shear.str2005 import CrackResistance
from ...units import kN
from ...working.sheet import evaluate
from ..drawing.marks import AMBER, BLUE, CONCRETE, GREY, INK, PURPLE, RED
from ..drawing.panel import SMALL, Panel
from .pen import arc, box, dimension, label, strokes, support, uniform_load


def _ties(found: ShearResistance | CrackResistance, length: float) -> np.ndarray:
    return np.arange(found.stirrups.s / 2, length, found.stirrups.s) if found.stirrups else np.empty(0)


def _draw_web(
    panel: Panel,
    found: ShearResistance | CrackResistance,
    length: float,
    title: str,
    symbols: bool,
    name_load: bool = True,
) -> float:
    """The web with its bars, support and load. Returns the size of a pixel."""
    section, h, q = found.section, found.section.h, found.sheet["q"]
    left, bottom, right, top = panel.frame.inner
    pixel = max(length / (right - left - 125), h / (top - bottom - 170))
    spare = (right - left) * pixel - length
    middle = h / 2 - 8 * pixel
    half = (top - bottom) / 2 * pixel
    panel.blank((-0.35 * spare, length + 0.65 * spare), (middle - half, middle + half), title)
    box(panel, (-30 * pixel, length), (0, h), CONCRETE, edge=INK)
    if section.flange:
        panel.line((-30 * pixel, length), h - section.flange.h, GREY, width=1)
    cover = min(0.6 * (h - found.sheet["d"]), 0.1 * h)
    ties = _ties(found, length)
    strokes(panel, (ties, cover), (ties, h - cover), AMBER, width=1.4)
    if bars := found.bent_bars:
        rise = 0.9 * found.sheet["d"]
        tops = np.array(getattr(found, "bends", None) or bars.positions or np.arange(50, length, bars.s))
        feet, low = tops + rise / np.tan(np.radians(bars.angle)), (h - rise) / 2
        ends = np.minimum(feet, length)
        drop = rise * (ends - tops) / np.maximum(feet - tops, 1e-9) if bars.angle < 89.9 else rise + 0 * tops
        shown = tops < length
        strokes(panel, (tops[shown], low + rise), (ends[shown], low + rise - drop[shown]), PURPLE, width=2.4)
    for layer in section.layers:
        main = (layer.depth <= h / 2) if found.hogging else (layer.depth >= h / 2)
        panel.line((-24 * pixel, length), h - layer.depth, RED, width=4 if main else 1.5)
    support(panel, 0, 0, 18 * pixel)
    if q:
        uniform_load(panel, (0, length), h + 2 * pixel, 20 * pixel, label(symbols, "q", q, "kN/m") if name_load else "")
    if len(ties) > 1 and symbols and not q:
        dimension(panel, ties[-2:], h + 12 * pixel, "s", "above")
    return pixel


def _crack(panel: Panel, x: tuple[float, float], y: tuple[float, float], pixel: float) -> None:
    along = np.linspace(0, 1, 13)
    wiggle = 2.5 * pixel * np.sin(np.arange(13) * np.pi / 2)
    panel.line(x[0] + (x[1] - x[0]) * along, y[0] + (y[1] - y[0]) * along + wiggle, INK, width=3)


def _height(panel: Panel, x: float, ends: tuple[float, float], name: str, symbols: bool) -> None:
    """A dimension at the web's right end, where its unit has room only on a second line."""
    dimension(panel, x, ends, label(symbols, name, ends[1] - ends[0]), "right")
    if not symbols:
        panel.text(x, sum(ends) / 2, "mm", align="left", dx=36, dy=-19, size=SMALL)


def draw_truss(panel: Panel, found: ShearResistance, title: str = "The truss", symbols: bool = False) -> None:
    h, d = found.section.h, found.sheet["d"]
    if found.cot_theta is None:
        pixel = _draw_web(panel, found, 3.2 * d, "No stirrups: one crack breaks the web", symbols)
        _crack(panel, (0.3 * d, 2 * d), (0.15 * h, h) if found.hogging else (0, 0.85 * h), pixel)
        _height(panel, 3.2 * d + 12 * pixel, (0, d) if found.hogging else (h - d, h), "d", symbols)
        return panel.text(-20 * pixel, -18 * pixel, label(symbols, "V_Rd,c", found.V_Rdc, "kN"), align="left", dy=-18)
    z, length = found.sheet["z"], 3.8 * d
    pixel, run = _draw_web(panel, found, length, title, symbols), z * found.cot_theta
    low = d - z if found.hogging else h - d
    panel.line((0, length) if found.hogging else (run, length), low if found.hogging else low + z, BLUE, width=6)
    feet = np.arange(0, length, run)
    heads = np.minimum(feet + run, length)
    strokes(panel, (feet, low), (heads, low + (heads - feet) / found.cot_theta), BLUE, width=9)
    strokes(panel, (feet[1:], low), (feet[1:], low + z), AMBER, width=6)
    radius = min(62, 0.5 * run / pixel)
    arc(panel, 0, low, radius, (0, found.theta))
    panel.text(0, low, "θ", align="left", dx=radius + 6, dy=13, size=SMALL)  # Steep struts leave no room for its value.
    _height(panel, length + 12 * pixel, (low, low + z), "z", symbols)
    angle = "" if symbols else f", θ = {found.theta:.1f}°"
    dimension(panel, (0, run), -32 * pixel, label(symbols, "z·cot θ", run, "mm") + angle, "below")
    if found.stirrups and not symbols:
        text = f"{run / found.stirrups.s:.1f} stirrups in that length make one tie"
        panel.text(0, -32 * pixel, text, AMBER, "left", dy=-38, size=SMALL)
    if symbols:
        panel.text(0.62 * run, low + 0.62 * z, "strut", BLUE, dx=-26, dy=14)
        panel.text(run, low + 0.4 * z, "tie", AMBER, "left", dx=8)


def draw_balance(panel: Panel, found: ShearResistance, relief: str, top: float) -> None:
    """What the struts and the ties carry at every angle that the code allows."""
    limits = found.sheet["cot_min"], found.sheet["cot_max"]
    cot, spared = np.linspace(*limits, 25), 0.0
    if isinstance(found, ShearResistance2023):
        ties, strut = (force / kN for force in members(found.sheet, cot))
    else:
        formulas = F.strut, F.ties, F.RELIEF[relief]
        strut, ties, spared = (evaluate(f, found.sheet | {"cot_theta": cot}) / kN for f in formulas)
    ends = ", ".join(f"{end:.3g} is {np.degrees(np.arctan(1 / end)):.3g}°" for end in limits)
    reach = limits if limits[0] < limits[1] else (limits[0] - 0.1, limits[0] + 0.1)
    panel.axes(reach, (0, top), f"cot θ ({ends})", "V (kN)", "The weaker one governs")
    panel.fill([*cot, *limits[::-1]], [*np.minimum(strut, ties + spared), 0, 0], GREY, 0.15)
    panel.line(cot, strut, BLUE, label="struts crush")
    panel.line(cot, ties + spared, RED, "--", label="ties yield, with relief" if found.sheet["q"] else "ties yield")


def _shares(panel: Panel, found: CrackResistance, foot: float, zone: float, pixel: float, symbols: bool) -> None:
    """An arrow for each force that holds the end piece, where it acts, and a thin line up to its name."""
    h, run = found.section.h, found.c - foot
    shares = (
        ("V_inc", found.V_inc, PURPLE, foot + 0.3 * run, 0.4 * h),
        ("V_sw", found.V_sw, AMBER, foot + 0.5 * run, 0.5 * h),
        ("V_c", found.V_c, BLUE, zone + 17 * pixel, 0.45 * h if found.hogging else h),
    )
    acting = sorted((share for share in shares if share[1]), key=lambda share: share[3])
    slot = (50 if symbols else 135) * pixel
    first = max(0.3 * slot, acting[-1][3] - (len(acting) - 1) * slot) if acting else 0
    for number, (name, force, colour, x, y) in enumerate(acting):
        place = first + number * slot
        if name == "V_sw":  # Among the stirrups, an arrow of their own colour needs an outline.
            panel.arrow((x, x), (y, y - 0.42 * h), INK, 5)
        panel.arrow((x, x), (y, y - 0.42 * h), colour, 3)
        panel.line((x, x, place), (y, h + 24 * pixel, h + 48 * pixel), colour, ":", 1.3)
        panel.text(place, h, label(symbols, name, force, "kN"), colour, dy=60, size=SMALL)


def draw_inclined_crack(
    panel: Panel, found: CrackResistance, title: str = "The worst crack", symbols: bool = False
) -> None:
    h, d, tip = found.section.h, found.sheet["d"], found.c
    load = found.sheet["a"]
    length = max(3.8 * d, 1.12 * tip, 1.04 * load if load <= 5 * d else 0)
    pixel, foot = _draw_web(panel, found, length, title, symbols, name_load=False), tip - (found.c0 or min(tip, 2 * d))
    # The crack climbs away from the support, and stops at the compressed concrete.
    levels, zone = ((0.14 * h, h), (foot, 0, 0.14 * h)) if found.hogging else ((0, 0.86 * h), (tip, 0.86 * h, h))
    ties = _ties(found, tip)
    strokes(panel, (ties[ties > foot], 0.06 * h), (ties[ties > foot], 0.94 * h), AMBER, width=4.5)
    _crack(panel, (foot, tip), levels, pixel)
    box(panel, (zone[0] - 10 * pixel, zone[0] + 10 * pixel), zone[1:], BLUE)
    _shares(panel, found, foot, zone[0], pixel, symbols)
    if q := found.sheet["q"]:
        panel.text(0, h, label(symbols, "q", q, "kN/m"), align="left", dx=-30, dy=35, size=SMALL)
    if load <= length:
        panel.arrow((load, load), (h + 42 * pixel, h), INK, 4)
    _height(panel, length + 12 * pixel, (0, d) if found.hogging else (h - d, h), "d", symbols)
    if found.c0:
        dimension(panel, (foot, tip), -24 * pixel, label(symbols, "c_0", found.c0, "mm"), "below")
    text = label(symbols, "c", tip, "mm")
    if q and not symbols:
        text += f", so {label(symbols, 'V_q = q·c', found.V_q, 'kN')}"
    dimension(panel, (0, tip), -56 * pixel, text, "below")
