"""The explorers of the shear truss."""

import numpy as np

from ... import shear
from ...derive import shear as F
from ...drawing.controls import Choice, Readout, Slider, read
from ...drawing.explorer import explorer
from ...drawing.marks import AMBER, BLUE, CONCRETE, INK, RED
from ...drawing.panel import SMALL, Panel
from ...drawing.picture import Picture
from ...materials import Concrete, Steel
from ...published.kelpsa import beam, stirrups
from ...published.printed import Printed
from ...reinforcement import Stirrups
from ...section import Layer, Section
from ...shear.ec2 import ShearResistance
from ...sheet import evaluate
from ...typeset import quantity
from ...units import kN
from ..figures.pen import arc, box, dimension, strokes, support
from ..figures.section import describe
from ..figures.web import draw_balance, draw_truss
from ..tables import table_html
from .common import SPACING, load, strength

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


def objections(found: ShearResistance) -> list[str]:
    """Why a beam with these stirrups could not be built, or would not reach its V_Rd. Short enough for a verdict."""
    faults = {"too far apart": found.spacing_ok, "below the least amount": found.minimum_ok}
    if broken := [fault for fault, ok in faults.items() if not ok]:
        return [f"The stirrups are {' and '.join(broken)}, by EC2's rules."]
    return list(found.notes[:1])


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
    rows = ("k_c, kN", "k_s, kN", "V_Rd, kN", "θ, °")
    table = table_html("shear-example", rows, "value" if (s, fck, q) == (100, 20, 0) else "")
    numbers = {f.symbol.label: quantity(evaluate(f, found.sheet), "kN") for f in (F.strut_number, F.tie_number)}
    return Readout(
        numbers | read(found, "V_Rd", "theta", "cot_theta", "extra_tension"),
        " ".join([_GOVERNS[str(found.governs)], *objections(found)]),
        table,
        describe(found.section, found.stirrups),
    )
