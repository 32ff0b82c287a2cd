"""Kelpša and Augonis's graphical method: successive approximations in place of the cubic."""

from typing import NamedTuple

from ..derive import shear as F
from ..reinforcement import Stirrups
from ..results import Result, result, shown
from ..section import Section, of_edition
from ..working import checks
from ..working.checks import Given, Number, Value
from ..working.sheet import Sheet
from ..working.typeset import quantity
from . import doubts, web
from .ec2 import by_ec2
from .inputs import present, start


class Reading(NamedTuple):
    """One reading of the chart: the tie curve that was used, and where it met the strut curve."""

    k_sq: Number
    cot_theta: Number
    theta: Number
    V_Rd: Number


@result
class ChartResistance(Result):
    V_Rd: Value = shown(F.V_Rd)
    cot_theta: Value = shown(F.cot_theta)
    theta: Value = shown(F.theta)
    k_c: Value = shown(F.k_c)
    k_s: Value = shown(F.k_s)
    history: tuple[Reading, ...]
    section: Section
    stirrups: Stirrups
    hogging: bool
    bent_bars: None = None


def by_chart(
    section: Section, stirrups: Stirrups, q: Given = 0, approximations: int = 2, *, hogging: bool = False
) -> ChartResistance:
    """The resistance as the nomograms give it. `history[0]` is the reading without the load relief q·d."""
    of_edition(section, 2004, "shear.by_chart", "shear.by_ec2_2023")
    checks.instance("stirrups", stirrups, Stirrups, "Stirrups(Asw=157, s=100, fyk=500)")
    approximations = checks.count("approximations", approximations, 0, 50)
    sheet = start(section, stirrups, None, q, 0, hogging, alpha_cw=1.0)
    sheet["cot_min"] = web.steepest(sheet)  # The chart has no use for the far side of the struts' peak.
    sheet.heading("The beam's two numbers")
    sheet.run(F.strut_number, F.tie_number, F.strut_constant, F.tie_constant)
    sheet.heading("First reading, without load relief")
    sheet.put(F.k_sq, sheet["k_s"], "k_s")
    history = [_read(sheet)]
    for number in range(1, approximations + 1):
        if present(sheet["q"]):
            sheet.heading(f"Approximation {number}")
            sheet.run(F.relieved_number)
            history.append(_read(sheet))
        else:
            history.append(history[0])
    # The chart is a way to solve EC2's truss, so it has that model's limits.
    exact = by_ec2(section, stirrups, q=sheet["q"], hogging=hogging)
    sheet.update(exact.sheet.pick("z", "v_c", "v_sw"))
    sheet.notes += exact.notes
    doubts.note(
        sheet,
        abs(sheet["V_Rd"] - exact.V_Rd) > 0.01 * exact.V_Rd,
        lambda V: f"The readings have not settled: more approximations lead to {quantity(V, 'kN')}.",
        exact.V_Rd,
    )
    return ChartResistance(
        title="Shear resistance by the graphical method",
        sheet=sheet,
        history=tuple(history),
        section=section,
        stirrups=stirrups,
        hogging=bool(sheet.hogging),
        **sheet.pick("V_Rd", "cot_theta", "theta", "k_c", "k_s"),
    )


def _read(sheet: Sheet) -> Reading:
    sheet.run(F.crossing, F.angle, F.strut_curve, F.tie_curve, F.chart_reading)
    return Reading(**sheet.pick(*Reading._fields))
