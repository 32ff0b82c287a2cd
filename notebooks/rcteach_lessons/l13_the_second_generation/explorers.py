"""Explorers of one beam under EN 1992-1-1 of 2004 and of 2023."""

import numpy as np

from rcteach import Concrete, Section, Steel, Stirrups, bending, shear
from rcteach.bending.limits import ductility_note, least_steel
from rcteach.shear.detailing import objection
from rcteach.teach.drawing.controls import Readout, Slider
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, GREEN, GREY, INK, PURPLE, RED
from rcteach.teach.drawing.panel import headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box
from rcteach.teach.figures.web import draw_balance
from rcteach.units import kN
from rcteach.working.checks import Number
from rcteach.working.typeset import quantity, size

_LESSON = "13_the_second_generation"
_RATIO = Slider(0.2, 3, 0.05, 1, "ρ", "%", "steel ratio")
_STRENGTH = Slider(20, 90, 5, 30, "f_ck", "MPa", "concrete strength")
_DEPTH = Slider(150, 1200, 50, 550, "d", "mm", "effective depth")
_SPACING = Slider(50, 300, 5, 200, "s", "mm", "stirrup spacing")


def _beam(edition: int, fck: float, d: Number = 550, rho: Number = 2, b: float = 300) -> Section:
    return Section.rectangle(b, d + 50, d, rho / 100 * b * d, Concrete(fck, edition=edition), Steel())


def _change(old: float, new: float) -> str:
    percent = round(100 * (new / old - 1))
    if percent:
        return f"{abs(percent)} % {'more' if percent > 0 else 'less'}"
    return "the same" if np.isclose(old, new, rtol=1e-6) else "almost the same"


@explorer(
    "two-editions",
    _LESSON,
    "One beam, two editions",
    "Three pairs of columns compare the editions of 2004 and 2023: the moment of resistance, the shear resistance "
    "without stirrups, and that with stirrups.",
    d=_DEPTH,
    rho=_RATIO,
    fck=_STRENGTH,
    s=_SPACING,
)
def _both(picture: Picture, d: float, rho: float, fck: float, s: float) -> Readout:
    old, new, stirrups = _beam(2004, fck, d, rho), _beam(2023, fck, d, rho), Stirrups.of_bars(10, s)
    trusses = shear.by_ec2(old, stirrups), shear.by_ec2_2023(new, stirrups)
    moments = bending.resistance(old), bending.resistance(new)
    pairs = (
        ("Bending", "M_Rd", "kN·m", [moment.M_Rd for moment in moments]),
        ("Shear, without stirrups", "V_Rd,c", "kN", [truss.V_Rdc for truss in trusses]),
        ("Shear, with stirrups", "V_Rd", "kN", [truss.V_Rd for truss in trusses]),
    )
    for panel, (title, name, unit, values) in zip(picture.split(1, 1, 1), pairs, strict=True):
        top = headroom(1.1 * max(values) / size(unit))
        panel.blank((0, 3), (-0.12 * top, top), f"{title}: {name}")
        for place, year, colour, value in zip((0.95, 2.05), ("2004", "2023"), (BLUE, RED), values, strict=True):
            box(panel, (place - 0.4, place + 0.4), (0, value / size(unit)), colour, 0.75)
            panel.text(place, value / size(unit), quantity(value, unit), dy=14)
            panel.text(place, 0, year, colour, dy=-16)
        panel.line((0.3, 2.7), 0, INK, width=1.5)
    changes = [_change(*values) for *_, values in pairs]
    verdict = "The new edition gives {} in bending, {} in shear without stirrups, and {} with them.".format(*changes)
    if trusses[1].faults:  # The two editions have the same rules.
        verdict += f" {objection(trusses[1])}"
    if ductility_note(moments[0].xi, fck, ""):
        verdict += " With so much steel, the beam would give little warning of failure."
    if old.As < least_steel(old, d)["A_min"]:
        verdict += " With so little steel, the beam may break as it first cracks."
    return Readout(
        {
            f"{name}, old → new": " → ".join(quantity(value, unit) for value in values)
            for _, name, unit, values in pairs
        },
        verdict,
        beam=f"300 × {d + 50:.0f} mm, with B500 bars, two-legged Ø10 stirrups and stones of 16 mm.",
    )


@explorer(
    "slab-editions",
    _LESSON,
    "A slab without stirrups, by both editions",
    "The shear resistance of a slab, divided by b·d, by the editions of 2004 and 2023, first against its effective "
    "depth and then against its steel ratio. A dotted line is the lower limit of 2023.",
    d=_DEPTH,
    rho=_RATIO,
    fck=_STRENGTH,
    stones=Slider(8, 32, 2, 16, "D_lower", "mm", "size of the stones"),
)
def _slab(picture: Picture, d: float, rho: float, fck: float, stones: float) -> Readout:
    depths = np.concatenate([np.geomspace(150, 1200, 30), np.full(30, d)])
    ratios = np.concatenate([np.full(30, rho), np.linspace(0.2, 3, 29), [rho]])
    old = shear.by_ec2(_beam(2004, fck, depths, ratios, 1000)).V_Rd
    new = shear.by_ec2_2023(_beam(2023, fck, depths, ratios, 1000), D_lower=stones)
    stresses = old / (1000 * depths), new.V_Rd / (1000 * depths), new.tau_min * new.sheet["z"] / depths
    graphs = (
        (depths, slice(30), (0, 1200), "effective depth d (mm)", "A thicker slab", "upper right"),
        (ratios, slice(30, -1), (0, 3), "steel ratio ρ (%)", "More main steel", "upper left"),
    )
    for panel, (x, part, limits, label, title, corner) in zip(picture.split(1, 1), graphs, strict=True):
        panel.axes(limits, (0, headroom(max(1.3, np.max(stresses)))), label, "V_Rd,c/(b·d) (MPa)", title)
        panel.line(x[part], stresses[0][part], BLUE, "--", label="2004")
        panel.line(x[part], stresses[1][part], RED, label="2023")
        panel.line(x[part], stresses[2][part], GREY, ":", 2, label="the lower limit of 2023")
        panel.dots(x[-1], stresses[0][-1], BLUE, "s", 5.5)
        panel.dots(x[-1], stresses[1][-1], RED, size=6)
        panel.legend(corner)
    floor = " Its lower limit decides." if new.tau_c[-1] < new.tau_min[-1] else ""
    return Readout(
        {"V_Rd,c by 2004": quantity(old[-1], "kN"), "by 2023": quantity(new.V_Rd[-1], "kN")},
        f"The new edition gives {_change(old[-1], new.V_Rd[-1])}.{floor}",
        beam=f"A strip of slab, 1000 × {d + 50:.0f} mm, with B500 bars and no stirrups.",
    )


@explorer(
    "truss-editions",
    _LESSON,
    "The truss, by both editions",
    "One graph shows what the struts and the ties carry at each angle by the 2023 edition, with the best angle "
    "marked. The other shows the shear resistance against the stirrup spacing, by both editions.",
    s=_SPACING,
    fck=_STRENGTH,
)
def _truss(picture: Picture, s: float, fck: float) -> Readout:
    balance, graph = picture.split(1, 1)
    spacings = np.append(np.geomspace(50, 300, 40), s)
    old = shear.by_ec2(_beam(2004, fck), Stirrups.of_bars(10, spacings))
    beam = _beam(2023, fck)
    new, here = (shear.by_ec2_2023(beam, Stirrups.of_bars(10, spacing)) for spacing in (spacings, s))
    top = headroom(1.2 * old.V_Rd[0] / kN)
    draw_balance(balance, here, "d", top)
    balance.dots(here.cot_theta, here.V_Rd / kN)
    balance.legend("lower right" if here.V_Rd / kN > 0.3 * top else "upper right")
    graph.axes((0, 300), (0, top), "stirrup spacing s (mm)", "V_Rd (kN)", "At the best angle")
    for found, colour, dash, shape, year in ((old, GREEN, "--", "s", "2004"), (new, PURPLE, "-", "o", "2023")):
        graph.line(spacings[:-1], found.V_Rd[:-1] / kN, colour, dash, label=year)
        graph.dots(s, found.V_Rd[-1] / kN, colour, shape, 5.5)
    graph.legend("upper right")
    failures = {"ties": "the stirrups alone decide", "strut": "the struts alone decide"}
    return Readout(
        {
            "V_Rd by 2004": quantity(old.V_Rd[-1], "kN"),
            "by 2023": quantity(here.V_Rd, "kN"),
            "cot θ by 2023": f"{here.cot_theta:.2f}",
        },
        f"The new edition gives {_change(old.V_Rd[-1], here.V_Rd)}. In it, "
        f"{failures.get(str(here.governs), 'the struts and the stirrups give way together')}.",
        beam="300 × 600 mm, with d = 550 mm and two-legged Ø10 stirrups of B500.",
    )
