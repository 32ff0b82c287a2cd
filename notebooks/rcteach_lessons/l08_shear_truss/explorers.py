"""The explorers of the shear truss."""

import numpy as np

from rcteach import Concrete, Layer, Section, Steel, Stirrups, shear
from rcteach.derive import shear as F
from rcteach.published.kelpsa import beam, stirrups
from rcteach.published.printed import Printed
from rcteach.shear.detailing import objection
from rcteach.shear.ec2 import ShearResistance
from rcteach.teach.drawing.controls import Choice, Readout, Slider, read
from rcteach.teach.drawing.explorer import explorer
from rcteach.teach.drawing.marks import AMBER, BLUE, CONCRETE, GREEN, GREY, INK, RED
from rcteach.teach.drawing.panel import SMALL, Panel, headroom
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures.nomogram import angles, draw_families, draw_readings, strut_curve
from rcteach.teach.figures.pen import arc, box, dimension, strokes, support
from rcteach.teach.figures.section import describe
from rcteach.teach.figures.web import draw_balance, draw_truss
from rcteach.teach.tables import table_html
from rcteach.units import kN
from rcteach.working.sheet import evaluate
from rcteach.working.typeset import quantity

from ..common.sliders import SPACING, load, strength

_GOVERNS = {
    "both": "Struts and ties give way together, so the web is used in full.",
    "ties": "The curves do not cross: the ties yield, with the struts as flat as EC2 allows.",
    "strut": "The curves do not cross: the struts crush at 45° before the ties yield.",
}
_FAILURES = {
    "ties": "The stirrups yield. The concrete between the cracks has strength to spare.",
    "both": "The stirrups yield, and the concrete between the cracks crushes too.",
    "strut": "The concrete crushes before the stirrups yield. More stirrups cannot help.",
}


def _doubts(found: ShearResistance) -> list[str]:
    """Why a beam with these stirrups could not be built, or would not reach its V_Rd."""
    return [objection(found)] if found.faults else list(found.notes[:1])


def _cracked_end(panel: Panel, s: float, theta: float, run: float) -> None:
    """The end of the first explorer's beam. One crack is drawn heavy, with the stirrups that hold it."""
    length, h, low, high, foot = 1750, 550, 50, 500, 330
    panel.blank((-130, length + 30), (-230, h + 150), "The end of the beam, at its design resistance", true_scale=True)
    box(panel, (-100, length), (0, h), CONCRETE, edge=INK)
    panel.fill((foot - 280, foot, foot + run, foot + run - 280), (low, low, high, high), BLUE, 0.3)
    places = np.arange(s / 2, length, s)
    held = places[(places > foot) & (places < foot + run)]
    strokes(panel, (places, 35), (places, h - 35), AMBER, width=1.2)
    strokes(panel, (held, 35), (held, h - 35), AMBER, width=4)
    panel.line((-70, length), low, RED, width=4)
    along, wiggle = np.linspace(0, 1, 17), 8 * np.sin(np.arange(17) * np.pi / 2)
    for start, width in ((foot - 280, 1.4), (foot, 3.2), (foot + 280, 1.4)):
        panel.line([start, *start + run * along], [0, *low + (high - low) * along + wiggle], width=width)
    arc(panel, foot - 280, low, 42, (0, theta))
    panel.text(foot - 280, low, "θ", dx=54, dy=12)
    support(panel, 0, 0, 70)
    panel.arrow((0, 0), (-220, -75))
    panel.text(0, -170, "V_Rd", align="left", dx=9)
    panel.text(foot + run / 2, 0, "the stirrups that hold one crack", AMBER, dx=30, dy=-18, size=SMALL)
    dimension(panel, places[-2:], h + 45, "s", "above")


@explorer(
    "closer-stirrups",
    "08_shear_truss",
    "Closer stirrups",
    "The end of a beam with slanting cracks, and the stirrups that cross one of them. The graph shows the shear force "
    "that the beam resists, against the spacing of its stirrups.",
    s=Slider(50, 350, 10, 200, "s", "mm", "stirrup spacing"),
    fck=Slider(20, 50, 5, 25, "f_ck", "MPa", "concrete strength"),
)
def _closer(picture: Picture, s: float, fck: float) -> Readout:
    end, graph = picture.split(1.35, 1)
    section = Section(b=250, h=550, layers=[Layer.of_bars(3, 25, depth=500)], concrete=Concrete(fck), steel=Steel())
    found, spacings = shear.by_ec2(section, Stirrups.of_bars(10, s)), np.linspace(50, 350, 61)
    _cracked_end(end, s, found.theta, found.sheet["z"] * found.cot_theta)
    graph.axes((50, 350), (0, 1000), "stirrup spacing s (mm)", "V_Rd (kN)", "Shear resistance")
    graph.line(spacings, shear.by_ec2(section, Stirrups.of_bars(10, spacings)).V_Rd / kN, BLUE)
    graph.dots(s, found.V_Rd / kN)
    return Readout(read(found, "V_Rd", "theta"), _FAILURES[str(found.governs)], beam=describe(section, found.stirrups))


@explorer(
    "shear-truss",
    "08_shear_truss",
    "The truss inside the web",
    "Concrete struts at the angle θ, and stirrups as ties. In the graph, the strut resistance falls and the tie "
    "resistance rises as the struts flatten; the best angle is where the curves cross.",
    {"the example": dict(s=100, fck=20, q=0), "the example under 65 kN/m": dict(s=100, fck=20, q=65, relief="q·d")},
    s=SPACING,
    fck=strength(20, 12, 50),
    q=load(0),
    relief=Choice("load relief", ("q·d", "q·l")),
)
def _truss(picture: Picture, s: float, fck: float, q: float, relief: str) -> Readout:
    web, graph = picture.split(1.3, 1)
    found = shear.by_ec2(beam(fck), stirrups(s), q=q, relief=relief[-1])
    draw_truss(web, found)
    draw_balance(graph, found, relief[-1], 1050)
    printed = Printed.load("shear-example")
    graph.dots(
        1 / np.tan(np.radians(printed.numbers("θ, °"))),
        printed.numbers("V_Rd, kN"),
        INK,
        size=11,
        hollow=True,
        label="the paper's example",
    )
    graph.dots(found.cot_theta, found.V_Rd / kN, INK)
    graph.legend()
    rows = ("V_Rd, kN", "θ, °")
    table = table_html("shear-example", rows, "value" if (s, fck, q) == (100, 20, 0) else "")
    numbers = {f.symbol.label: quantity(evaluate(f, found.sheet), "kN") for f in (F.strut_number, F.tie_number)}
    return Readout(
        numbers | read(found, "V_Rd", "theta", "cot_theta", "extra_tension"),
        " ".join([_GOVERNS[str(found.governs)], *_doubts(found)]),
        table,
        describe(found.section, found.stirrups),
    )


@explorer(
    "nomogram",
    "08_shear_truss",
    "The nomogram, step by step",
    "Families of strut curves (solid, by k_c) and tie curves (dashed, by k_s), with this beam's own drawn heavy. "
    "The close-up shows the successive approximations climbing to the exact answer.",
    {"Fig. 8": dict(s=100, fck=20, d=360, q=0), "Fig. 8 under 65 kN/m": dict(s=100, fck=20, d=360, q=65)},
    steps=Slider(0, 4, 1, 2, "n", "", "approximations"),
    s=SPACING,
    fck=strength(20, 12, 50),
    d=Slider(200, 900, 10, 360, "d", "mm", "effective depth"),
    q=load(65),
)
def _nomogram(picture: Picture, steps: float, s: float, fck: float, d: float, q: float) -> Readout:
    chart, close = picture.split(1.45, 1)
    found, exact = (
        shear.by_chart(beam(fck, d), stirrups(s), q, int(steps)),
        shear.by_ec2(beam(fck, d), stirrups(s), q=q),
    )
    top = max(600, headroom(strut_curve(found, found.k_c, angles(found)[0])[0]))
    chart.axes((19, 48.5), (0, top), "θ (°)", "V (kN)", "k_s on the left, k_c on the right (kN)")
    draw_families(chart, found, top, 500 * np.ceil(top / 800), 50 * np.ceil(top / 800), 14)
    draw_readings(chart, found)
    theta, V = np.array([(reading.theta, reading.V_Rd / kN) for reading in found.history]).T
    across, up = max(abs(exact.theta - theta[0]), 0.5), max(abs(exact.V_Rd / kN - V[0]), 2)
    close.axes(
        (theta[0] - 0.5 * across, theta[0] + 1.5 * across),
        (V[0] - 0.4 * up, V[0] + 1.6 * up),
        "θ (°)",
        "V (kN)",
        "Close up",
    )
    close.dots(exact.theta, exact.V_Rd / kN, GREEN, "D", 11, hollow=True, label="exact answer")
    draw_readings(close, found)
    for number in range(min(len(V), 3) if q else 1):
        close.text(theta[number], V[number], str(number), GREY, dx=(20, -20, 22)[number], dy=(-8, -8, 4)[number])
    close.legend()
    values = (
        read(found, "k_c", "k_s") | {"k_s,q": quantity(found.history[-1].k_sq, "kN")} | read(found, "theta", "V_Rd")
    )
    source = "The exact root" if exact.governs == "both" else "There is no root, and the limit on θ"
    off = abs(found.V_Rd / exact.V_Rd - 1) * 100
    verdict = f"{source} gives {quantity(exact.V_Rd, 'kN')}: this reading is {off:.2f} % off."
    return Readout(values, " ".join([verdict, *_doubts(exact)]), beam=describe(exact.section, exact.stirrups))
