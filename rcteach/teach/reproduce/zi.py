"""Kovaitis's tables 1 to 3, from the two ω-coefficients of the ZI method."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from ...derive import service as F
from ...published import kovaitis
from ...published.kovaitis import RATIOS, STRENGTHS
from ...published.printed import DAMAGED, Printed
from ...working.formula import Formula
from ...working.printing import Plain
from ..drawing.controls import Readout, Slider
from ..drawing.explorer import explorer
from ..drawing.marks import BLUE, GREY, INK, RED
from ..drawing.panel import Panel
from ..drawing.picture import Picture
from .reader import Derived, Reader
from .table import BETWEEN, SIZE, Column, agreement, among, draw_table

NAMES = ("zi-1", "zi-2", "zi-3")
READER = Reader(("eta", "c_1", "c_2"), ("omega_nc", "omega_mc"))
_CLASSES = (12, 16, 20, 25, 30, 35, 40, 45, 50)
_STRENGTH = Slider(12, 50, 2, 25, "f_ck", "MPa", "concrete strength", marks=_CLASSES)
# Each row's name in the paper, with our symbol for it and the size of its unit.
_CONSTANTS = {
    "E_c, GPa": ("E_c", 1e3),
    "c_1": ("c_1", 1),
    "c_2": ("c_2", 1),
    "ω_nc": ("omega_nc", 1),
    "ω_mc": ("omega_mc", 1),
}
_STRAINS = {
    "x_ZI, m": ("x", 1e3),
    "z_ZI, m": ("z", 1e3),
    "ε_c,ZI, ‰": ("eps_c", 1e-3),
    "ε_s,ZI, ‰": ("eps_s", 1e-3),
    "ξ_ZI": ("xi", 1),
}


@cache
def _written(formula: Formula) -> str:
    return f"{formula.symbol.label} = {Plain().doprint(formula.expr)}"


def _omegas(found: dict[str, np.ndarray], at: int, yours: Derived | None) -> dict[str, str]:
    return {
        f"your {f.symbol.label}" if yours else _written(f): f"{found[f.symbol.name][at]:.4f}"
        for f in (F.zi_omega_nc, F.zi_omega_mc)
    }


def _case(found: dict[str, np.ndarray], at: int, rows: dict[str, tuple[str, float]]) -> dict[str, float]:
    return {row: found[name][at] / unit for row, (name, unit) in rows.items()}


def _draw_block(panel: Panel, eta: float, c_1: float, c_2: float, omegas: Derived) -> None:
    """The block follows from ω_nc alone: η²·ω_nc is the area under the law up to η, so its slope is the law."""
    t = np.linspace(0.001, 1, 21)
    stress = np.gradient(t**2 * omegas(eta * t, c_1, c_2)[0], t, edge_order=2)
    force, moment = omegas(eta, c_1, c_2)
    panel.blank((-0.05, 1.05), (-0.2, 1.1), "Stress block")
    panel.fill([0, *stress, 0], [0, *t, 1], BLUE, 0.25, BLUE)
    panel.line((0, 1, 0), (0, 1, 1), GREY, ":", 2)
    panel.line((-0.05, 1.05), 0, GREY, "-.", 1.2)
    panel.text(1, 1.05, "E_c·ε_c", GREY, "right", size=15)
    panel.text(0.5, -0.07, "neutral axis", GREY, size=15)
    if 0 < moment < force:
        panel.arrow((0.75, 0), (moment / force,) * 2, BLUE)
        panel.text(0.78, moment / force, "F_c", BLUE, "left")


@explorer(
    "zi-1",
    "",
    "ZI table 1: the ω-coefficients",
    "The stress block of the cubic law, its coefficients against the strength with the printed ones as rings, "
    "and Kovaitis's table 1.",
    {f"{fck} MPa": dict(fck=fck, eta=1) for fck in _CLASSES},
    fck=_STRENGTH,
    eta=Slider(0.05, 1, 0.05, 1, "η", "", "top strain over ε_c1"),
)
def _table_1(picture: Picture, fck: float, eta: float, yours: Derived | None = None) -> Readout:
    table, omegas = Printed.load("zi-1"), yours or kovaitis.omegas
    # The paper's classes at the peak of the law, then the sliders' case, then a curve at the sliders' η.
    own, curve = len(_CLASSES), np.linspace(12, 50, 14)
    found = kovaitis.law(np.array([*_CLASSES, fck, *curve]))
    etas = np.where(np.arange(own + 1 + curve.size) < own, 1, eta)
    found["omega_nc"], found["omega_mc"] = omegas(etas, found["c_1"], found["c_2"])
    published = [
        Column.published(table, (name, "1"), _case(found, at, _CONSTANTS), {row: (row, name) for row in _CONSTANTS})
        for at, name in enumerate(table.columns)
    ]
    columns, present = among(published, _CLASSES, Column((f"{fck:g}", f"{eta:g}"), _case(found, own, _CONSTANTS)), fck)

    picture.size = SIZE
    block, graph, panel = picture.split(150, 290, 610)
    _draw_block(block, eta, found["c_1"][own], found["c_2"][own], omegas)
    graph.axes((10, 52), (0, 0.6), "f_ck (MPa)", "ω", "Rings: printed values")
    for row, name, colour, dash in (("ω_nc", "omega_nc", BLUE, "-"), ("ω_mc", "omega_mc", RED, "--")):
        graph.line(curve, found[name][own + 1 :], colour, dash)
        graph.dots(_CLASSES, table.numbers(row), INK, size=6, hollow=True)
        graph.dots(fck, found[name][own], colour, size=5.5)
        graph.text(45, found[name][-2], row, colour, dy=20)
    drawn = draw_table(
        panel, ("f_ck, MPa", "η"), columns, present, f"{table.source}, table 1", ("ω_nc", "ω_mc") if yours else ()
    )
    verdict = agreement(present.printed.values()) if present.printed else BETWEEN
    return Readout(_omegas(found, own, yours), verdict, drawn=drawn)


def _strains(name: str, picture: Picture, rho: float, fck: float, cycle: int, yours: Derived | None = None) -> Readout:
    table, strength = Printed.load(name), min(STRENGTHS, key=lambda one: abs(one - fck))
    first = len(RATIOS) * STRENGTHS.index(strength)
    printed = slice(first, first + len(RATIOS))
    # The paper's beams of the nearest strength, then the sliders' beam, then a curve through it.
    own, curve = len(RATIOS), np.union1d(np.linspace(0.5, 2.1, 17), RATIOS)
    strengths = np.where(np.arange(own + 1 + curve.size) < own, strength, fck)
    found = kovaitis.cycle(strengths, np.array([*RATIOS, rho, *curve]), cycle, yours or kovaitis.omegas)
    published, stops = [], table.numbers("cycles")[printed]
    for at, case in enumerate(table.columns[printed]):
        heading, cells = (f"{RATIOS[at]:.2f}", f"{strength}", f"{stops[at]:g}"), {row: (row, case) for row in _STRAINS}
        one = Column.published(table, heading, _case(found, at, _STRAINS), cells)
        if stops[at] != cycle:  # The paper stopped at another cycle, so there is nothing to tick or to cross.
            waiting = {
                row: replace(e, status=f"cycle {cycle}") for row, e in one.printed.items() if e.status != DAMAGED
            }
            one = replace(one, printed={**one.printed, **waiting})
        published.append(one)
    stop = f"{stops[RATIOS.index(rho)]:g}" if rho in RATIOS and fck == strength else "–"
    columns, present = among(
        published, RATIOS, Column((f"{rho:.2f}", f"{fck:g}", stop), _case(found, own, _STRAINS)), rho
    )

    picture.size = SIZE
    graph, panel = picture.split(410, 640)
    graph.axes((0.3, 2.3), (0, 2), "ρ (%)", "strain (‰)", f"Rings: printed for {strength} MPa")
    for row, colour, dash in (("ε_s,ZI, ‰", RED, "--"), ("ε_c,ZI, ‰", BLUE, "-")):
        strains = found[_STRAINS[row][0]] * 1e3
        graph.line(curve, strains[own + 1 :], colour, dash)
        graph.dots(RATIOS, table.numbers(row)[printed], INK, size=8, hollow=True)
        graph.dots(rho, strains[own], colour, size=5.5)
        graph.text(curve[3], strains[own + 4], row[:3], colour, dy=22 if colour == RED else -24)
    title, corner = f"{table.source}, table {name[-1]}", ("ρ, %", "f_ck, MPa", "paper's cycles")
    drawn = draw_table(panel, corner, columns, present, title, _STRAINS if yours else ())
    if not present.printed:
        verdict = BETWEEN
    elif stop == f"{cycle}":
        verdict = agreement(present.printed.values())
    else:
        off = present.ours["ε_c,ZI, ‰"] / float(present.printed["ε_c,ZI, ‰"].printed) - 1
        verdict = f"The paper stops this beam after cycle {stop}. After cycle {cycle}, ε_c is {abs(off) * 100:.2g} % "
        verdict += f"{'above' if off > 0 else 'below'} the printed one."
    beam = f"b = 200 mm, d = 460 mm, M = {found['M'][own] / 1e6:.1f} kN·m. Each beam has its own moment."
    return Readout({"η": f"{found['eta'][own]:.3f}"} | _omegas(found, own, yours), verdict, beam=beam, drawn=drawn)


def _register(name: str, title: str) -> None:
    table, beams = Printed.load(name), [dict(fck=fck, rho=rho) for fck in STRENGTHS for rho in RATIOS]
    stops = table.numbers("cycles").astype(int).tolist()
    explorer(
        name,
        "",
        title,
        f"The strains against the steel ratio with the printed ones as rings, and Kovaitis's table {name[-1]}.",
        {case: beam | dict(cycle=stop) for case, beam, stop in zip(table.columns, beams, stops, strict=True)},
        rho=Slider(RATIOS[0], RATIOS[-1], 0.1, 1.01, "ρ", "%", "steel ratio", marks=RATIOS),
        fck=_STRENGTH,
        cycle=Slider(1, 6, 1, min(stops), "cycle", "", "of the method", whole=True),
    )(partial(_strains, name))


_register("zi-2", "ZI table 2: the strains after one cycle")
_register("zi-3", "ZI table 3: the strains as they settle")
