"""The tables of the other two papers: Romashko's concrete diagram, and Seniūnas's two weights."""

import numpy as np

from ...derive import curvature
from ...published import romashko, seniunas
from ...published.printed import DIFFERS, REPRODUCED, Printed, entries
from ..drawing.controls import Readout, Slider
from ..drawing.explorer import explorer
from ..drawing.marks import BLUE, INK, RED
from ..drawing.panel import Panel
from ..drawing.picture import Picture
from .table import BETWEEN, SIZE, Column, agreement, among, draw_marks, draw_table, in_words

NAMES = ("romashko-1", "romashko-2", "stiffening")
_MODULI, _PRISMS, _WEIGHTS = map(Printed.load, NAMES)
_STRENGTHS, _SECANTS, _INITIALS = map(_MODULI.column, _MODULI.columns[:3])
_RATIOS = [float(row) for row in _PRISMS.rows]


@explorer(
    "romashko-1",
    "",
    "Romashko's table 1: the initial modulus",
    "The initial modulus against the strength with the printed ones as rings, and Romashko's table 1.",
    {name: dict(f=float(f)) for name, f in zip(_MODULI.rows, _STRENGTHS, strict=True)},
    f=Slider(7.5, 86, 5, 22, "f_ck,prism", "MPa", "strength", marks=tuple(_STRENGTHS.tolist())),
)
def _moduli(picture: Picture, f: float) -> Readout:
    strengths = np.append(_STRENGTHS, f)
    secants, printed = (np.interp(strengths, _STRENGTHS, column) for column in (_SECANTS, _INITIALS))
    initials = romashko.initial_modulus(strengths, secants)
    cases = [{"E_c0, MPa": ours, "k_0": ratio} for ours, ratio in zip(initials, printed / secants, strict=True)]
    headings = [(f"{strength:g}", f"{secant:.0f}") for strength, secant in zip(strengths, secants, strict=True)]
    published = [
        Column.published(_MODULI, heading, case, {row: (name, row) for row in case})
        for name, heading, case in zip(_MODULI.rows, headings, cases, strict=False)
    ]
    columns, present = among(published, _STRENGTHS.tolist(), Column(headings[-1], cases[-1]), f)

    picture.size = SIZE
    graph, panel = picture.split(410, 640)
    graph.axes((0, 90), (20, 50), "f_ck,prism (MPa)", "E_c0 (GPa)", "Rings: printed values")
    graph.line(_STRENGTHS, initials[:-1] / 1e3, BLUE)
    graph.dots(_STRENGTHS, _INITIALS / 1e3, INK, size=5, hollow=True)
    graph.dots(f, initials[-1] / 1e3, BLUE, size=6)
    drawn = draw_table(panel, ("f_ck,prism, MPa", "E_c, MPa"), columns, present, f"{_MODULI.source}, table 1")
    verdict = agreement(present.printed.values()) if present.printed else BETWEEN
    beam = "† E_c0 needs an ε_c1 that the paper does not print. Ours takes an unconfirmed rule for it."
    numbers = {
        "E_c0 by the paper's (5)": f"{initials[-1]:.0f} MPa",
        "k_0 = printed E_c0/E_c": f"{cases[-1]['k_0']:.3f}",
    }
    return Readout(numbers, verdict, beam=beam, drawn=drawn)


@explorer(
    "romashko-2",
    "",
    "Romashko's table 2: reinforced prisms",
    "The concrete's curve with the printed failure points as rings, and Romashko's table 2.",
    {f"ρ = {100 * rho:g} %": dict(rho=round(100 * rho, 9)) for rho in _RATIOS},
    rho=Slider(0, 20, 0.5, 5, "ρ", "%", "steel ratio of the prism"),
)
def _prisms(picture: Picture, rho: float) -> Readout:
    ratios = np.append(_RATIOS, rho / 100)
    strains = romashko.ultimate_strain(ratios)
    stresses, shares = romashko.stress(strains)
    cases = [dict(zip(_PRISMS.columns, case, strict=True)) for case in zip(strains, stresses, shares, strict=True)]
    published = [
        Column.published(_PRISMS, (f"{100 * float(name):g}",), case, {row: (name, row) for row in case})
        for name, case in zip(_PRISMS.rows, cases, strict=False)
    ]
    columns, present = among(published, _RATIOS, Column((f"{rho:g}",), cases[-1]), rho / 100)

    picture.size = SIZE
    graph, panel = picture.split(410, 640)
    graph.axes((0, 450), (0, 25), "ε (10⁻⁵)", "σ (MPa)", "Rings: printed values")
    graph.line(along := np.linspace(0, 450, 46), romashko.stress(along)[0], BLUE)
    graph.dots(_PRISMS.column("ε_cu, 10⁻⁵"), _PRISMS.column("σ_cu, MPa"), INK, size=7, hollow=True)
    graph.dots(strains[-1], stresses[-1], BLUE, size=5.5)
    drawn = draw_table(panel, ("ρ, %",), columns, present, f"{_PRISMS.source}, table 2")
    verdict = agreement(present.printed.values()) if present.printed else BETWEEN
    numbers = {
        "ε_cu = ε_c1·(1 + ρ·E_s/E_c)": f"{strains[-1]:.1f}·10⁻⁵",
        "σ_cu = f·(k·η − η²)/(1 + (k − 2)·η)": f"{stresses[-1]:.2f} MPa",
    }
    beam = "† The paper's own criterion does not give its ε_cu. The rule for it here is our back-calculation."
    return Readout(numbers, verdict, beam=beam, drawn=drawn)


def _landmark(row: str) -> float:
    return _WEIGHTS.numbers(row).item()


_CAP, _CROSSING = "M_cr/M below which ψ_s = 1", "M_cr/M at which ψ_s = ζ"
# At each M_cr/M that the paper names: what happens there, and its printed figures by our rows.
_LANDMARKS = {
    _landmark(_CAP): ("ψ_s reaches its cap of 1", {"M_cr/M": _CAP}),
    _landmark(_CROSSING): ("the two weights cross", {"M_cr/M": _CROSSING}),
    1.0: ("the beam has just cracked", {"ψ_s": "least ψ_s", "ζ": "least ζ"}),
}


def _draw_parabola(panel: Panel, zeta: float) -> str:
    """The paper's fit of ψ_s to ζ over our own, each with its value at this ζ."""
    fit, said = [entry for entry in entries("stiffening") if entry.row.startswith("(15), co")], []
    lines = (("printed", INK, [float(e.printed) for e in fit]), ("ours", BLUE, [e.computed for e in fit]))
    for y, (whose, colour, (a, b, c)) in zip((7.65, 8.55), lines, strict=True):
        said.append(f"ψ_s ≈ {a:.4f}·ζ² + {b:.3f}·ζ + {c:.3f} = {np.polyval((a, b, c), zeta):.3f}")
        panel.write(141, y, f"its (15), {whose}", colour, "right", 14)
        panel.write(612, y, said[-1], colour, "right")
    status = REPRODUCED if all(entry.status == REPRODUCED for entry in fit) else DIFFERS
    panel.line((0, 632), 7.1, INK, width=1)
    draw_marks(panel, 615, 7.1, status)
    return in_words(said[0], said[1], status)


@explorer(
    "stiffening",
    "",
    "Seniūnas's two weights",
    "STR's weight ψ_s and EC2's weight ζ against the cracking moment over the moment, with the printed figures as "
    "rings, and those figures in a table.",
    {name: dict(m=m) for m, (name, _) in _LANDMARKS.items()},
    m=Slider(0, 1, 0.05, _landmark(_CROSSING), "M_cr/M", "", "cracking share", marks=tuple(_LANDMARKS)),
)
def _stiffening(picture: Picture, m: float) -> Readout:
    def case(ratio: float) -> dict[str, float]:
        zeta, psi = seniunas.weights(ratio)
        return {"M_cr/M": ratio, "ψ_s": psi, "ζ": zeta}

    published = [
        Column.published(_WEIGHTS, (f"{at:g}",), case(exact), {row: (name, "value") for row, name in cells.items()})
        for (at, (_, cells)), exact in zip(_LANDMARKS.items(), (*map(float, curvature.landmarks()), 1), strict=True)
    ]
    columns, present = among(published, [*_LANDMARKS], Column((f"{m:g}",), own := case(m)), m)

    picture.size = SIZE
    graph, panel = picture.split(410, 640)
    graph.axes((0, 1.05), (0.3, 1.1), "M_cr/M", "weight", "Rings: printed values")
    zeta, psi = seniunas.weights(along := np.linspace(0, 1, 41))
    graph.line(along, psi, RED, "--", label="ψ_s, by STR")
    graph.line(along, zeta, BLUE, label="ζ, by EC2")
    rings = (1, published[1].ours["ζ"], _landmark("least ψ_s"), _landmark("least ζ"))
    graph.dots((*_LANDMARKS, 1), rings, INK, size=8, hollow=True)
    graph.dots(m, own["ψ_s"], RED, size=5.5)
    graph.dots(m, own["ζ"], BLUE, size=5.5)
    graph.legend("lower left")
    drawn = draw_table(panel, ("the slider",), columns, present, f"{_WEIGHTS.source}: the two weights compared")
    verdict = f"{agreement(present.printed.values())} Here {_LANDMARKS[m][0]}." if present.printed else BETWEEN
    numbers = {"ψ_s = min(1, 1.25 − 0.8·M_cr/M)": f"{own['ψ_s']:.3f}", "ζ = 1 − (M_cr/M)²/2": f"{own['ζ']:.3f}"}
    return Readout(numbers, verdict, drawn=f"{drawn}; {_draw_parabola(panel, own['ζ'])}")
