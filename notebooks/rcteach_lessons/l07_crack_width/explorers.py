"""Explorers of crack width."""

from collections.abc import Callable
from operator import attrgetter

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, cracking, design, service
from rcteach.teach.drawing.controls import Choice, Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, INK, RED, SERIES
from rcteach.teach.drawing.panel import SMALL, Panel, headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.member import draw_cracks
from rcteach.teach.figures.pen import box
from rcteach.teach.figures.section import describe, draw_section
from rcteach.units import kNm
from rcteach.working.checks import Number, with_gaps
from rcteach.working.typeset import quantity

_LESSON = "07_crack_width"
_ROWS = {"2 Ø28": (2, 28), "4 Ø20": (4, 20), "6 Ø16": (6, 16), "8 Ø14": (8, 14)}
_SIZES = (32, 28, 25, 22, 20, 18, 16, 14, 12, 10, 8)
_WIDTH, _WIDEST_CRACK = 300, 0.7
_WIDTH_AND_STRESS = attrgetter("w_k", "sigma_s")


def _limit_line(panel: Panel, limit: float) -> None:
    panel.line(panel.frame.x, limit, INK, width=1.3)
    panel.text(panel.frame.x[0], limit, "limit", align="left", dy=12, size=SMALL)


@explorer(
    "thick-or-thin-bars",
    _LESSON,
    "The same steel in thick or thin bars",
    "The section with its bars, a length of the beam with its cracks, and a graph of the crack width against the "
    "moment, with its limit.",
    bars=Choice("bars", tuple(_ROWS)),
    M=Slider(80, 208, 8, 144, "M", "kN·m", "long-term moment"),
)
def _thick_or_thin(picture: Picture, bars: str, M: float) -> Readout:
    outline, face, graph = picture.split(0.42, 1.45, 1)
    (count, bar), cover, limit = _ROWS[bars], 53, cracking.LIMITS["XD1"]
    layers = [Layer.of_bars(count, bar, 600 - cover - bar / 2)]
    beam = Section(b=400, h=600, layers=layers, concrete=Concrete(30), steel=Steel())
    moments = np.linspace(80, 208, 17)
    found, sweep = (cracking.by_ec2(beam, at * kNm, bar, cover, sustained=True) for at in (M, moments))
    draw_section(outline, beam, (0, found.x), dimensions=False, alone=True)
    draw_cracks(face, found, length=1500)
    graph.axes((80, 208), (0, _WIDEST_CRACK), "M (kN·m)", "w_k (mm)", "Crack width")
    graph.line(moments, sweep.w_k, BLUE)
    graph.dots(M, found.w_k)
    _limit_line(graph, limit)
    values = {
        "w_k": f"{found.w_k:.2f} mm",
        "s_r,max": f"{found.sr_max:.0f} mm",
        "σ_s": f"{found.sigma_s:.0f} MPa",
        "A_s": f"{beam.As:.0f} mm²",
    }
    verdict = f"The cracks are {'within' if found.w_k <= limit else 'wider than'} the limit of {limit} mm."
    return Readout(values, verdict, beam=describe(beam))


def _nearest_count(area: float, bar: float) -> int:
    return max(round(area / (np.pi * bar**2 / 4)), 2)


def _fits(count: int, bar: float, cover: float) -> bool:
    return design.least_width(count, bar, cover, stirrup=0) <= _WIDTH


def _alternatives(count: int, bar: float, cover: float) -> list[tuple[int, float]]:
    """These bars, and the rows of standard bars that fit and have their area within 10 %: fewest bars first."""
    area = count * np.pi * bar**2 / 4
    rows = {count: bar}
    for size in _SIZES:
        number = _nearest_count(area, size)
        if abs(number * size**2 / (count * bar**2) - 1) <= 0.1 and _fits(number, size, cover):
            rows.setdefault(number, size)
    return sorted(rows.items())


def _beam(count: Number, bar: Number, cover: float) -> Section:
    layers = [Layer.of_bars(count, bar, 500 - cover - bar / 2)]
    return Section(b=_WIDTH, h=500, layers=layers, concrete=Concrete(25), steel=Steel())


def _draw_alternatives(
    panel: Panel, rows: list[tuple[int, float]], own: int, widths: dict[str, np.ndarray], cover: float, limit: float
) -> None:
    """A bar of the chart for EC2's width with each row of bars, and a point for STR's."""
    full = headroom(np.nanmax([limit, *widths["EC2"], *widths["STR"]]))
    panel.blank((-0.45 * full, 1.3 * full), (1.22 * max(len(rows), 5) - 0.4, -1.1), "Other bars, at the same σ_s")
    for place, ((count, bar), by_ec2, by_str) in enumerate(zip(rows, widths["EC2"], widths["STR"], strict=True)):
        panel.text(0, place, f"{'► ' if count == own else ''}{count} Ø{bar:g}", align="right", dx=-6, size=SMALL)
        if np.isnan(by_ec2):
            continue
        box(panel, (0, by_ec2), (place - 0.3, place + 0.3), BLUE, 0.6 if count == own else 0.3)
        panel.dots(by_str, place, RED, "s", 5)
        panel.text(1.27 * full, place, f"{by_ec2:.2f}", BLUE, "right", size=SMALL)
        if (_WIDTH - 2 * cover - bar) / (count - 1) > 5 * (cover + bar / 2):
            panel.text(by_ec2, place, "(7.14)", align="right", dx=-5, size=SMALL)
    bottom = len(rows) - 0.5
    panel.line(0, (-0.5, bottom), width=1.3)
    panel.line(limit, (-0.5, bottom), width=1.3)
    panel.text(limit, -0.5, "limit", dy=11, size=SMALL)
    panel.text(0, bottom, "blue: w_k by EC2, in mm", BLUE, "left", dy=-16, size=SMALL)
    panel.text(0, bottom, "squares: by STR", RED, "left", dy=-37, size=SMALL)


@explorer(
    "crack-width",
    _LESSON,
    "Bar size, cover and steel stress",
    "One metre of the beam with its cracks at EC2's spacing. The graph shows the crack width against the moment, by "
    "both codes with their own strains and with ZI strains. The chart shows the width with other whole bars of about "
    "the same area, at the same steel stress.",
    M=Slider(30, 200, 1, 80, "M", "kN·m", "moment"),
    bar=Slider(8, 32, 1, 20, "Ø", "mm", "bar diameter"),
    cover=Slider(15, 70, 1, 35, "c", "mm", "cover"),
    As=Slider(600, 2000, 1, 929, "A_s", "mm²", "steel area wanted"),
    duration=Choice("load", ("short-term", "long-term")),
    limit=Slider(0.1, 0.4, 0.1, 0.3, "w_max", "mm", "limit"),
)
def _width(picture: Picture, M: float, bar: float, cover: float, As: float, duration: str, limit: float) -> Readout:
    face, by_moment, by_bars = picture.split(0.9, 1.1, 1)
    count, lasting, moments = _nearest_count(As, bar), duration == "long-term", np.linspace(30, 200, 18)
    found = cracking.by_ec2(_beam(count, bar, cover), M * kNm, bar, cover, lasting)
    draw_cracks(face, found, length=1000)

    # The graph, this beam and the other rows of bars go through each method in one call.
    rows = _alternatives(count, bar, cover)
    counts, sizes = np.transpose([(count, bar)] * (len(moments) + 1) + rows)
    beams, own = _beam(counts, sizes, cover), len(moments)
    per_moment = service.by_ec2(beams, 30 * kNm).sigma_s / 30
    loads = np.concatenate([moments, found.sigma_s / per_moment[own:]]) * kNm

    def by(method: Callable[..., cracking.CrackWidth], strains: str) -> np.ndarray:
        """The widths and the steel stresses, with gaps where the method refuses."""
        return with_gaps(lambda: _WIDTH_AND_STRESS(method(beams, loads, sizes, cover, lasting, strains=strains)))

    (by_str, str_stress), (by_zi, zi_stress) = by(cracking.by_str, "str"), by(cracking.by_ec2, "zi")
    widths = {
        "EC2": by(cracking.by_ec2, "ec2")[0],
        "STR": by_str,
        "EC2 + ZI": by_zi,
        "STR + ZI": by_str * zi_stress / str_stress,  # STR's width is in proportion to the stress.
    }
    by_moment.axes((30, 200), (0, _WIDEST_CRACK), "M (kN·m)", "w_k (mm)", "Against the load")
    for (name, width), (colour, dash) in zip(widths.items(), SERIES, strict=False):
        by_moment.line(moments, width[:own], colour, dash, label=name)
        by_moment.dots(M, width[own], colour, size=5)
    by_moment.legend()
    _limit_line(by_moment, limit)
    _draw_alternatives(by_bars, rows, count, {name: width[own + 1 :] for name, width in widths.items()}, cover, limit)

    values = {name: "no result" if np.isnan(w[own]) else f"{w[own]:.3f} mm" for name, w in widths.items()}
    side = "within" if found.w_k <= limit else "beyond"
    verdict = [f"By EC2, σ_s is {quantity(found.sigma_s, 'MPa', 3)} and the crack is {side} the limit."]
    if found.sheet["s_b"] > found.sheet["s_lim"]:
        verdict.append("The bars are far apart, so (7.14) takes over.")
    if not _fits(count, bar, cover):
        verdict.append("These bars do not fit in one row.")
    if not found.cracked:
        verdict.append("This moment alone would not crack the beam.")
    if found.strains.sheet["sigma_c"] > 0.6 * found.section.concrete.fck:
        verdict.append("σ_c is above 0.6·f_ck.")
    return Readout(values, " ".join(verdict), beam=describe(found.section))
