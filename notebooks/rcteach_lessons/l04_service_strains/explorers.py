"""Explorers of a section in service: the elastic one as it cracks, and the ZI paper's beams."""

from functools import cache, partial

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, service
from rcteach.published.kovaitis import RATIOS, STRENGTHS, beam, moment
from rcteach.published.printed import Printed
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, GREY, INK, RED
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.plane import draw_strain, draw_stress, from_service
from rcteach.teach.figures.section import describe, draw_section
from rcteach.teach.tables import table_html
from rcteach.units import kNm
from rcteach.working.checks import Number, with_gaps
from rcteach.working.typeset import quantity

from ..common.sliders import ratio, strength

_CYCLES = ("as in Table 3", "one, as in Table 2", "until converged")
_ROWS = ("x_ZI, m", "ε_c,ZI, ‰", "ε_s,ZI, ‰")
_CASES = {
    f"{fck} MPa, {rho:.2f} %": dict(fck=fck, rho=rho, load=100, gamma_Fk=1.3) for fck in STRENGTHS for rho in RATIOS
}


@cache
def _office_beam(bars: float) -> tuple[Section, float, float, float]:
    """The section, its M_cr, and the steel's stress under that moment just before and just after it cracks."""
    section = Section(b=250, h=550, layers=[Layer.of_bars(bars, 20, depth=500)], concrete=Concrete(30), steel=Steel())
    M_cr = service.uncracked(section, 0).M_cr
    return section, M_cr, service.uncracked(section, M_cr).sigma_s, service.by_ec2(section, M_cr).sigma_s


@explorer(
    "elastic-section",
    "04_service_strains",
    "Before and after the first crack",
    "A section with its strains and stresses under a growing moment. A graph shows the stress in its steel "
    "against the moment, drawn as far as the moment has grown.",
    M=Slider(0, 130, 1, 30, "M", "kN·m", "bending moment"),
    bars=Slider(2, 4, 1, 3, "n", "", "number of Ø20 bars", whole=True),
)
def _elastic(picture: Picture, M: float, bars: int) -> Readout:
    outline, strains, stresses, graph = picture.split(0.55, 0.9, 1.5, 1.45)
    section, M_cr, before, after = _office_beam(bars)
    cracked = M * kNm > M_cr
    found = service.by_ec2(section, M * kNm) if cracked else service.uncracked(section, M * kNm)
    plane = from_service(found)
    draw_section(outline, section, plane.compressed, dimensions=False)
    draw_strain(strains, plane, (-0.5, 0.2))
    draw_stress(stresses, plane, 7)
    graph.axes((0, 135), (0, 460), "M (kN·m)", "σ_s (MPa)", "Stress in the steel")
    first = M_cr / kNm
    graph.line((0, min(M, first)), (0, min(found.sigma_s, before)), BLUE, label="uncracked")
    if cracked:  # Not drawn sooner, since the lesson asks for a prediction.
        graph.line(first, (before, after), GREY, ":", 2)
        graph.line((first, M), (after, found.sigma_s), RED, "--", label="cracked")
    graph.dots(M, found.sigma_s, INK, size=8)
    graph.legend()
    verdict = "The section is uncracked: the concrete below the neutral axis carries most of the tension."
    if cracked:
        verdict = f"The section cracked at {first:.1f} kN·m: the bars carry all of the tension."
    elif M == 0:
        verdict = "The section is uncracked, and with no moment it has no stress."
    return Readout(read(found, "x", "sigma_c", "sigma_s"), verdict, beam=describe(section))


@explorer(
    "service-strains",
    "04_service_strains",
    "Strains under the service load",
    "A cracked section with its strain plane and curved stress block. A graph shows steel and concrete strain "
    "against the steel ratio, by the ZI method and by STR, with the paper's printed values as rings.",
    _CASES,
    rho=ratio(1.01, RATIOS[0], RATIOS[-1]),
    fck=strength(25, STRENGTHS[0], STRENGTHS[-1]),
    load=Slider(10, 200, 5, 100, "M", "%", "of the paper's moment"),
    gamma_Fk=Slider(1, 1.6, 0.05, 1.3, "γ_Fk", "", "factor on F_c"),
    cycles=Choice("cycles", _CYCLES),
)
def _strains(picture: Picture, rho: float, fck: float, load: float, gamma_Fk: float, cycles: str) -> Readout:
    outline, strains, stresses, graph = picture.split(0.55, 0.9, 1.3, 1.65)
    table, row = (
        Printed.load("zi-2" if cycles == _CYCLES[1] else "zi-3"),
        int(np.argmin(np.abs(np.subtract(STRENGTHS, fck)))),
    )
    printed = slice(4 * row, 4 * row + 4)

    def by_zi(rho: Number, most: Number) -> service.ZIStrains:
        return service.by_zi(
            beam(fck, rho), moment(fck, rho) * load / 100, None if cycles == _CYCLES[2] else most, gamma_Fk
        )

    def count(rho: Number) -> Number:  # That of the nearest published case.
        return np.round(np.interp(rho, RATIOS, table.numbers("cycles")[printed]))

    def pair(found: service.Strains) -> np.ndarray:
        return np.array([found.eps_s, found.eps_c]) * 1e3

    ratios = np.union1d(np.linspace(RATIOS[0], RATIOS[-1], 40), RATIOS)
    graph.axes((0.3, 2.25), (0, 2.6), "ρ (%)", "strain (‰)", "Across the paper's beams")
    by_str = with_gaps(lambda: pair(service.by_str(beam(fck, ratios), moment(fck, ratios) * load / 100)))
    curves = np.empty_like(by_str)
    for most in np.unique(count(ratios)):
        chosen = count(ratios) == most
        curves[:, chosen] = with_gaps(partial(lambda *case: pair(by_zi(*case)), ratios[chosen], most))
    published = fck in STRENGTHS and load == 100 and gamma_Fk == 1.3
    for symbol, colour, ours, theirs in zip(("ε_s", "ε_c"), (RED, BLUE), curves, by_str, strict=True):
        graph.line(ratios, ours, colour, "-" if symbol == "ε_s" else "--", label=f"{symbol} by ZI")
        graph.line(ratios, theirs, GREY, ":", 2, label="by STR" if symbol == "ε_c" else "")
        if published:
            graph.dots(
                RATIOS,
                table.numbers(f"{symbol},ZI, ‰")[printed],
                INK,
                size=9,
                hollow=True,
                label="printed" if symbol == "ε_c" else "",
            )
    graph.legend("upper right")
    section = beam(fck, rho)
    found, M = by_zi(rho, count(rho)), moment(fck, rho) * load / 100
    graph.dots(rho, found.eps_s * 1e3, RED, size=6)
    graph.dots(rho, found.eps_c * 1e3, BLUE, "s", 5.5)
    plane = from_service(found)
    draw_section(outline, section, plane.compressed, dimensions=False)
    draw_strain(strains, plane, (-2.3, 1.6))
    draw_stress(stresses, plane, 0.8 * section.concrete.fcm)
    column = f"{fck:g} MPa, {rho:.2f} %" if published else ""
    where = "This is a published case." if column in table.columns else "This is not a published case."
    verdict = f"{where} Cycles: {found.cycles}. The concrete's stress is drawn divided by γ_Fk."
    if service.NOT_CRACKED in found.notes:
        verdict += " This moment is too small to crack the beam, so these strains hold only if it cracked earlier."
    return Readout(
        {"M": quantity(M, "kN·m")} | read(found, "x", "eps_c", "eps_s"),
        verdict,
        table_html(table.name, _ROWS, column if column in table.columns else ""),
        describe(section),
    )
