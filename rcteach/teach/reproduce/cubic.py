"""Kelpša and Augonis's worked example, from the cubic in cot θ."""

from typing import Any

import numpy as np

from ... import shear
from ...derive import shear as F
from ...published import kelpsa
from ...published.printed import DIFFERS, REPRODUCED, Printed
from ...working.roots import root
from ...working.sheet import evaluate
from ...working.typeset import figures
from ..drawing.controls import Readout, Slider
from ..drawing.explorer import explorer
from ..drawing.marks import BLUE, GREEN, GREY, INK
from ..drawing.panel import Panel, headroom
from ..drawing.picture import Picture
from .reader import Derived, Reader
from .table import LIT, SIZE, Column, agreement, draw_marks, draw_table, in_words, minus

NAME = "shear-example"
READER = Reader(("cot_theta", "v_c", "v_sw", "q", "z", "d"), ("cubic",))
_EXAMPLE = dict(s=100, fck=20, q=0)
_COT = np.linspace(0, 3, 31)


def _ours(*arguments: Any) -> np.ndarray:
    values = dict(zip(READER.takes, arguments, strict=True))
    return np.array([evaluate(F.cubic("d"), values | dict(v_a=0, sin_a=1, cos_a=0, cot_beta=0))])


def _solved(cubic: Derived, s: float, fck: float, q: float) -> tuple[dict[str, float], Column]:
    """The beam's values with the best angle that `cubic` gives, and its column of the table."""
    values = dict(shear.by_ec2(kelpsa.beam(fck), kelpsa.stirrups(s), q=q).sheet)
    given = [values[name] for name in READER.takes[1:]]

    def weaker(cot: float) -> float:
        at = values | {"cot_theta": cot}
        return min(evaluate(F.strut, at), evaluate(F.ties, at) + values["V_q"])

    steepest, flattest = (cubic(cot, *given)[0] for cot in F.COT_RANGE)
    values["has_root"] = steepest * flattest <= 0
    if values["has_root"]:
        values["cot_theta"] = root(lambda cot: cubic(cot, *given)[0], *F.COT_RANGE, (steepest, flattest), 1e-9)
    else:
        values["cot_theta"] = max(F.COT_RANGE, key=weaker)
    rows = {
        "k_c, kN": evaluate(F.strut_number, values) / 1e3,
        "k_s, kN": evaluate(F.tie_number, values) / 1e3,
        "θ, °": evaluate(F.angle, values),
        "V_Rd, kN": weaker(values["cot_theta"]) / 1e3,
    }
    return values, Column(("sliders",), rows)


def _polynomial(coefficients: np.ndarray) -> str:
    terms = zip(coefficients.round(6), ("·cot³θ", "·cot²θ", "·cot θ", ""), strict=True)
    return minus(" + ".join(f"{figures(number)}{power}" for number, power in terms).replace("+ -", "- ")) + " = 0"


def _draw_equations(panel: Panel, printed: np.ndarray, curve: np.ndarray, whose: str) -> tuple[np.ndarray, str, str]:
    """Our equation under the paper's, scaled to its first coefficient: the scaled curve, its status and a text."""
    theirs, ours = np.polyfit(_COT, printed, 3), np.polyfit(_COT, curve, 3)
    tiny = 1e-9 * np.abs(curve).max()
    is_cubic = abs(ours[0]) > tiny and np.allclose(np.polyval(ours, _COT), curve, 0, 100 * tiny)
    scale = theirs[0] / ours[0] if is_cubic else np.abs(printed).max() / (np.abs(curve).max() or 1)
    status = REPRODUCED if np.allclose(scale * curve, printed, 1e-6, 1e-6) else DIFFERS
    texts = _polynomial(theirs), _polynomial(scale * ours) if is_cubic else "an equation that is no cubic"
    panel.blank((0, 632), (2, 0), "Kelpša and Augonis (2012): equation (13), in kN/m")
    panel.fill((100, 632, 632, 100), (0, 0, 2, 2), LIT)
    for y, name, text, colour in zip((0.55, 1.45), ("printed", whose), texts, (INK, BLUE), strict=True):
        panel.write(92, y, name, GREY if colour == INK else colour, "right", 14)
        panel.write(108, y, text, colour)
    draw_marks(panel, 612, 0, status)
    return scale * curve, status, in_words(*texts, status)


@explorer(
    NAME,
    "",
    "The shear example: the cubic in cot θ",
    "The cubic against cot θ, with the range that EC2 allows, its root, and the printed example as a ring. Beside it "
    "are the paper's equation and its example.",
    {"the example": _EXAMPLE},
    s=Slider(40, 260, 10, 100, "s", "mm", "stirrup spacing"),
    fck=Slider(12, 50, 2, 20, "f_ck", "MPa", "concrete strength"),
    q=Slider(0, 200, 5, 0, "q", "kN/m", "uniform load"),
)
def _example(picture: Picture, s: float, fck: float, q: float, yours: Derived | None = None) -> Readout:
    table, cubic, whose = Printed.load(NAME), yours or _ours, "yours" if yours else "ours"
    values, own = _solved(cubic, s, fck, q)
    example = own if dict(s=s, fck=fck, q=q) == _EXAMPLE else _solved(cubic, **_EXAMPLE)[1]
    published = Column.published(table, ("example",), example.ours, {row: (row, "value") for row in example.ours})
    curve = cubic(_COT, *(values[name] for name in READER.takes[1:]))[0]

    picture.size = SIZE
    graph, _ = picture.split(410, 640)
    (_, above), (_, below) = picture.split(410, 640, rows=(0, 0.26)), picture.split(410, 640, rows=(0.26, 1))
    printed = evaluate(kelpsa.printed_cubic(), values | {"cot_theta": _COT})
    curve, status, equation = _draw_equations(above, printed, curve, whose)
    reach, cot = headroom(max(1500, -curve.min())), values["cot_theta"]
    graph.axes((0, 3), (-reach, reach), "cot θ", "left side (kN/m)", "The ring is the printed example")
    graph.fill(np.repeat(F.COT_RANGE, 2), (-reach, reach, reach, -reach), GREEN, 0.12)
    graph.text(sum(F.COT_RANGE) / 2, 0.9 * reach, "EC2 allows", GREEN, size=15)
    graph.line(_COT, curve, BLUE)
    graph.dots(1 / np.tan(np.radians(table.numbers("θ, °"))), 0, INK, size=9, hollow=True)
    graph.dots(cot, 0 if values["has_root"] else np.interp(cot, _COT, curve), BLUE, size=6)
    columns = [published] if example is own else [published, own]
    drawn = draw_table(
        below,
        ("case",),
        columns,
        columns[-1],
        "Their example, which fits s = 100 mm and f_ck = 20 MPa",
        ("θ, °", "V_Rd, kN") if yours else (),
    )

    if status == DIFFERS:
        verdict = "✗ Your equation is not the paper's (13)."
    elif example is own:
        verdict = agreement(published.printed.values()).removesuffix(".") + ", as closely as its chart can be read."
    elif values["has_root"]:
        verdict = "✓ The equation is the paper's. At its root, struts and stirrups give way together."
    else:
        fails = "stirrups yield" if cot == F.COT_RANGE[1] else "struts crush"
        verdict = f"✓ The equation is the paper's. Its root is not allowed, so at the limit of cot θ the {fails}."
    numbers = {"cot θ": f"{cot:.3f}", "θ": f"{own.ours['θ, °']:.2f}°", "V_Rd": f"{own.ours['V_Rd, kN']:.1f} kN"}
    beam = "b = 300 mm, and stirrups of 157 mm² with f_yk = 400 MPa. We infer the example's d = 360 mm, s and f_ck."
    return Readout(numbers, verdict, beam=beam, drawn=f"{equation}; {drawn}")
