"""Explorers of shear without stirrups, and of STR's inclined crack beside EC2's truss."""

import numpy as np

from rcteach import BentBars, Concrete, Section, Steel, Stirrups, shear
from rcteach.published.kelpsa import beam, stirrups
from rcteach.published.verdicts import mixed
from rcteach.shear.detailing import objection
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import BLUE, CONCRETE, GREEN, GREY, INK, PURPLE, RED
from rcteach.teach.drawing.panel import Panel, headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.pen import box, dimension, support
from rcteach.teach.figures.section import describe
from rcteach.teach.figures.web import draw_inclined_crack, draw_truss
from rcteach.units import kN
from rcteach.working.checks import Number
from rcteach.working.typeset import quantity

from ..common.sliders import SPACING, load, ratio, strength

_LESSON = "09_shear_codes_compared"
_DEPTH = Slider(160, 760, 10, 360, "d", "mm", "effective depth")
_SPAN = Slider(0.6, 4, 0.1, 4, "a/d", "", "distance to a point load")
_RESISTANCE = "V_Rd (kN)"


def _strip(d: Number, rho: float, fck: float) -> Section:
    return Section.rectangle(1000, d + 40, d, rho / 100 * 1000 * d, Concrete(fck), Steel())


@explorer(
    "thicker-slab",
    _LESSON,
    "A slab without stirrups",
    "The end of a slab, broken by one slanting crack. The graph shows the shear force that a strip 1 m wide resists, "
    "against its effective depth, beside a straight line through the origin.",
    d=Slider(100, 600, 20, 200, "d", "mm", "effective depth"),
    rho=Slider(0.2, 2.4, 0.1, 0.8, "ρ", "%", "steel ratio"),
    fck=Slider(20, 50, 5, 25, "f_ck", "MPa", "concrete strength"),
)
def _slab(picture: Picture, d: float, rho: float, fck: float) -> Readout:
    end, graph = picture.split(1.2, 1)
    depths = np.linspace(100, 600, 26)
    *curve, reference, here = shear.by_ec2(_strip(np.append(depths, (200, d)), rho, fck)).V_Rdc
    end.blank((-150, 1950), (-260, 720), "The end of the slab, and its crack", true_scale=True)
    box(end, (-120, 1600), (0, d + 40), CONCRETE, edge=INK)
    end.line((-90, 1600), 40, RED, width=1.5 + 2 * rho)
    along = np.linspace(0, 1, 21)
    end.line(d * (0.7 + 1.7 * along**1.5), 0.9 * (d + 40) * along + 7 * np.sin(np.arange(21) * np.pi / 2), width=3)
    support(end, 0, 0, 70)
    end.arrow((0, 0), (-240, -75))
    end.text(0, -180, "V_Rd,c", align="left", dx=9)
    dimension(end, 1650, (40, d + 40), "d", "right")
    graph.axes((0, 600), (0, 700), "effective depth d (mm)", "V_Rd,c (kN)", "Shear resistance of the strip")
    graph.line((0, 600), (0, 3 * reference / kN), GREY, "--", 1.8, label="if it grew in proportion to d")
    graph.line(depths, np.array(curve) / kN, BLUE, label="by EC2")
    graph.dots(d, here / kN)
    graph.legend()
    return Readout(
        {"V_Rd,c": quantity(here, "kN"), "V_Rd,c/(b·d)": quantity(here / (1000 * d), "MPa", 3)},
        "One slanting crack runs through the slab, with little warning.",
        beam=f"A strip of slab: {describe(_strip(d, rho, fck))}",
    )


@explorer(
    "two-mechanisms",
    _LESSON,
    "An inclined crack, or a truss",
    "The same beam end twice. First comes STR's worst crack, with its tip at c, its projection c_0 and the "
    "stirrups that it cuts. Then comes EC2's truss.",
    s=SPACING,
    fck=strength(20, 12, 50),
    q=load(65),
    a=_SPAN,
)
def _mechanisms(picture: Picture, s: float, fck: float, q: float, a: float) -> Readout:
    left, right = picture.split(1, 1)
    crack, truss = shear.by_str(beam(fck), stirrups(s), q=q, a=a * 360), shear.by_ec2(beam(fck), stirrups(s), q=q)
    draw_inclined_crack(left, crack, f"STR: {quantity(crack.V_Rd, 'kN')}")
    draw_truss(right, truss, f"EC2: {quantity(truss.V_Rd, 'kN')}")
    verdict = "STR adds these shares."
    if crack.governs == "strut":
        verdict = "STR adds these shares, but its limit on crushing is lower than their sum."
    verdict += f" It gives {quantity(crack.V_Rd, 'kN')}, and EC2's truss gives {quantity(truss.V_Rd, 'kN')}."
    shares = ("V_c", "V_sw", "V_q") if q else ("V_c", "V_sw")
    return Readout(
        read(crack, *shares),
        f"{verdict} {objection(crack, truss)}".strip(),
        beam=describe(truss.section, truss.stirrups),
    )


def _curves(panel: Panel, x: np.ndarray, here: float, curves: dict[str, Number]) -> None:
    """Each curve ends with one more value: that at `here`."""
    styles = ((BLUE, "-"), (RED, "--"), (GREEN, "-."), (PURPLE, ":"))
    for (label, values), (colour, dash) in zip(curves.items(), styles, strict=False):
        panel.line(x, values[:-1] / kN, colour, dash, label=label)
        panel.dots(here, values[-1] / kN, colour, size=6)


def _last(curves: dict[str, Number]) -> dict[str, str]:
    return {label: quantity(values[-1], "kN") for label, values in curves.items()}


@explorer(
    "stirrup-studies",
    _LESSON,
    "With stirrups",
    "The resistance by STR and by EC2, under a point load and under a uniform load, against the stirrup spacing and "
    "against the concrete strength.",
    s=SPACING,
    fck=strength(20, 12, 50),
    d=_DEPTH,
    q=load(65),
    a=_SPAN,
)
def _stirrups(picture: Picture, s: float, fck: float, d: float, q: float, a: float) -> Readout:
    spacings, classes = np.geomspace(40, 400, 30), np.linspace(12, 50, 20)
    beams = beam(np.concatenate([np.full(31, fck), classes, [fck]]), d)
    links = stirrups(np.concatenate([spacings, np.full(22, s)]))
    by_str = shear.by_str(beams, links, q=np.array([[0], [q]]), a=np.array([[a * d], [np.inf]])).V_Rd
    by_ec2 = shear.by_ec2(beams, links, q=np.array([[0], [q]])).V_Rd
    curves = {"STR, point": by_str[0], "EC2, point": by_ec2[0], "STR, uniform": by_str[1], "EC2, uniform": by_ec2[1]}
    left, right = picture.split(1, 1)
    top = headroom(2 * d)
    left.axes((40, 400), (0, top), "s (mm)", _RESISTANCE, "Wider spacing (the paper's Fig. 6)")
    right.axes((12, 50), (0, top), "f_ck (MPa)", _RESISTANCE, "Stronger concrete (Fig. 7)")
    _curves(left, spacings, s, {label: values[:31] for label, values in curves.items()})
    _curves(right, classes, fck, {label: values[31:] for label, values in curves.items()})
    left.legend("upper right")
    changes = [(values[1, -1] / values[0, -1] - 1) * 100 for values in (by_str, by_ec2)]
    verdict = "The uniform load in place of the point load changes STR by {:+.0f} % and EC2 by {:+.0f} %."
    refused = objection(*(method(beam(fck, d), stirrups(s), q=q) for method in (shear.by_str, shear.by_ec2)))
    return Readout(
        _last(curves),
        f"{verdict.format(*changes)} {refused}".strip(),
        beam=describe(beam(fck, d), stirrups(s)),
    )


@explorer(
    "no-stirrups",
    _LESSON,
    "Without stirrups",
    "The resistance of a 300 mm web without stirrups by STR and by EC2, against its depth and against its ratio of "
    "main steel.",
    d=_DEPTH,
    rho=ratio(1, 0.2, 2.5),
    fck=strength(20, 12, 50),
    a=_SPAN,
)
def _plain(picture: Picture, d: float, rho: float, fck: float, a: float) -> Readout:
    studies = (
        ("d", np.linspace(160, 760, 31), "d (mm)", "A deeper beam (the paper's Fig. 3)"),
        ("rho", np.linspace(0.2, 2.5, 47), "ρ (%)", "More main steel (Fig. 4)"),
    )
    top = headroom(max(shear.by_str(beam(fck, 760), a=a * 760).V_Rd, shear.by_ec2(beam(fck, 760, 2)).V_Rd) / kN)
    panels = picture.split(1, 1)
    for panel, (name, x, label, title) in zip(panels, studies, strict=True):
        here = dict(d=d, rho=rho)
        beams = beam(fck, **here | {name: np.append(x, here[name])})
        curves = {"STR": shear.by_str(beams, a=a * beams.d).V_Rd, "EC2": shear.by_ec2(beams).V_Rd}
        panel.axes((x[0], x[-1]), (0, top), label, _RESISTANCE, title)
        _curves(panel, x, here[name], curves)
    panels[0].legend()
    verdict = f"STR, as we have its formula, gives {curves['STR'][-1] / curves['EC2'][-1]:.2f} times EC2."
    if a < 2:
        verdict += " But EC2's own rule for a load near the support is left out here."
    return Readout(_last(curves), verdict, beam=describe(beam(fck, d, rho)))


@explorer(
    "bent-bars",
    _LESSON,
    "Stirrups and bent bars together",
    "Part of the shear steel is bent up. The first graph shows the resistance against the angle of those bars. The "
    "second shows EC2's against their share of the steel, beside the straight line that the paper proposes.",
    angle=Slider(45, 90, 1, 45, "α", "°", "angle of the bent bars"),
    share=Slider(5, 95, 5, 30, "r", "%", "share of the steel bent"),
    s=SPACING,
    fck=strength(20, 12, 50),
    beta=Choice("β in the second graph", ("averaged", "equilibrium")),
)
def _bent(picture: Picture, angle: float, share: float, s: float, fck: float, beta: str) -> Readout:
    left, right = picture.split(1, 1)
    angles, shares, part = np.linspace(45, 90, 16), np.linspace(0, 1, 21), share / 100
    swept = np.append(angles, angle)
    curves = {f"EC2 ({rule})": mixed(part, swept, s, rule, fck) for rule in ("averaged", "equilibrium")}
    upright = Stirrups(157 * (1 - part), s, 400)
    curves["STR"] = shear.by_str(beam(fck), upright, BentBars(157 * part, s, 400, swept)).V_Rd
    by_share = mixed(np.append(shares, part), angle, s, beta, fck)
    top = headroom(1.3 * max(by_share.max(), *map(np.max, curves.values())) / kN)
    left.axes((45, 90), (0, top), "α (°)", _RESISTANCE, "Steeper bent bars (the paper's Fig. 11)")
    _curves(left, angles, angle, curves)
    left.legend("lower left")
    right.axes((0, 100), (0, top), "share of the steel bent (%)", _RESISTANCE, "Can it be interpolated?")
    parts = np.arange(1, 100) / 100
    halved = shear.by_ec2(
        beam(fck), Stirrups(157 * (1 - parts), s, 400), BentBars(157 * parts, s, 400, angle), beta=beta
    )
    most = np.asarray(halved.share_ok).sum()
    right.fill((most, 100, 100, most), (0, 0, top, top), GREY, 0.12)
    right.text(75, 0.93 * top, "mostly bent bars", GREY, size=15)
    line = by_share[0] + np.append(shares, part) * (by_share[-2] - by_share[0])
    _curves(right, shares * 100, share, {"EC2": by_share, "straight line": line})
    right.legend("lower left")
    verdict = f"The straight line is {abs(line[-1] / by_share[-1] - 1) * 100:.1f} % off here."
    here = shear.by_ec2(beam(fck), upright, BentBars(157 * part, s, 400, angle), beta=beta)
    return Readout(
        _last(curves),
        f"{verdict} {objection(here)}".strip(),
        beam=f"Before any is bent: {describe(beam(fck), stirrups(s))}",
    )
