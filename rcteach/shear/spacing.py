"""The design of stirrups by EN 1992-1-1 6.2.3."""

import numpy as np

from ..derive import shear as F
from ..reinforcement import Stirrups
from ..results import result, shown
from ..section import Section, of_edition
from ..working import checks
from ..working.checks import Given, Value
from ..working.sheet import Sheet, evaluate
from ..working.typeset import quantity
from . import detailing, doubts, web
from .inputs import shear_force, start

_CLOSEST = 50.0  # mm. Our own figure: a stirrup's thickness, and room for the aggregate and a poker.


@result
class RequiredSpacing(detailing.Detailed):
    """`s` is what the strength needs: infinite when the load relief alone carries V_Ed.

    `stirrups` are those at `s_allowed`, or None where that is too close to describe.
    """

    s: Value = shown(F.s)
    s_max: Value = shown(F.s_max)
    s_rho: Value = shown(F.s_rho)
    s_allowed: Value = shown(F.s_allowed)
    cot_theta: Value = shown(F.cot_theta)
    V_Rdmax: Value = shown(F.V_Rdmax)
    V_Rdc: Value = shown(F.V_Rdc)
    legs_needed: int | np.ndarray | None = shown("fewest legs that hold a web this wide", default=None)
    bent_bars: None = None


def required_spacing(
    section: Section,
    V_Ed: Given,
    Asw: Given,
    fyk: Given = 500,
    q: Given = 0,
    relief: str = "d",
    *,
    theta: Given | None = None,
    z: Given | None = None,
    nu1: Given | None = None,
    alpha_cw: Given = 1.0,
    Asl: Given | None = None,
    hogging: bool = False,
) -> RequiredSpacing:
    """The spacing at which stirrups of area `Asw` carry `V_Ed`, the design shear at the face of the support.

    The struts are the flattest that hold, unless `theta` fixes their angle.
    """
    of_edition(section, 2004, "shear.required_spacing", "shear.by_ec2_2023")
    V_Ed = shear_force(section)("V_Ed", V_Ed)
    given = dict(V_Ed=V_Ed, A_sw=checks.AREA("Asw", Asw), f_ywk=checks.YIELD("fyk", fyk))
    given |= web.options(section.concrete.annex, theta, z, nu1, alpha_cw, Asl)
    sheet = start(section, None, None, q, 0, hogging, **given)
    checks.choice("relief", relief, F.RELIEF)
    web.concrete_alone(sheet)
    doubts.note(
        sheet,
        np.all(sheet["V_Ed"] <= sheet["V_Rdc"]),
        "V_Ed is below V_Rd,c, so the code asks only for the closer of s_max and s_ρ.",
    )
    web.truss_members(sheet, stirrups=True, bent=False)
    sheet.heading("The angle of the struts")
    sheet.put(F.V_Ed, V_Ed, "given")
    sheet.state(*F.COT_LIMITS)
    _refuse_thin_web(sheet)
    if theta is None:
        _flattest_struts(sheet)
    else:
        _given_struts(sheet)
    sheet.heading("The spacing for strength")
    web.relief(sheet, relief)
    if np.ndim(carried := sheet["V_q"] >= sheet["V_Ed"]) == 0 and carried:
        sheet.put(F.s, np.inf, "V_q ≥ V_Ed, so strength needs no stirrups")
    else:
        sheet.run(F.needed_spacing)
    sheet.heading("Detailing")
    allowed = sheet.run(F.widest, F.least_ratio, *F.ALLOWED)
    legs = detailing.legs_needed(section, sheet, None)
    detailing.has_room(sheet, allowed)
    sheet.update(v_c=evaluate(F.web, sheet), v_sw=evaluate(F.stirrups, sheet | {"s": allowed}))
    doubts.note(
        sheet,
        allowed < _CLOSEST,
        lambda s: (
            f"Stirrups {quantity(s, 'mm', 3)} apart leave no room to place concrete. Use thicker ones or more legs."
        ),
        allowed,
    )
    doubts.main_bars(section, sheet, sheet["V_Ed"], evaluate(F.extra_tension, sheet | {"V_Rd": sheet["V_Ed"]}))
    doubts.short_span(sheet, sheet["V_Ed"])
    with checks.collect_warnings():  # Asw has had its warning.
        stirrups = Stirrups(Asw, allowed, fyk) if np.all(allowed >= checks.LENGTH.low) else None
    return RequiredSpacing(
        title="Stirrup spacing by EC2",
        sheet=sheet,
        section=section,
        stirrups=stirrups,
        legs_needed=legs,
        hogging=bool(sheet.hogging),
        **sheet.pick("s", "s_max", "s_rho", "s_allowed", "cot_theta", "V_Rdmax", "V_Rdc"),
    )


def _refuse_thin_web(sheet: Sheet) -> None:
    most = web.strongest_struts(sheet)
    checks.refuse(
        sheet["V_Ed"] > most * (1 + 1e-12),
        lambda V, most, b: (
            f"The web is too thin for V_Ed = {quantity(V, 'kN')}: whatever the stirrups, its struts carry from 0 to "
            f"{quantity(most, 'kN')}. Widen it to {np.ceil(b * V / most):.0f} mm, deepen it or use stronger concrete."
        ),
        sheet["V_Ed"],
        most,
        sheet["b"],
    )


def _flattest_struts(sheet: Sheet) -> None:
    source = f"try the flattest struts of {web.angle_rule(sheet)}, which need the fewest stirrups"
    sheet.put(F.cot_theta, sheet["cot_max"], source)
    if np.all(sheet["V_Ed"] <= sheet.run(F.upright_strut)):
        sheet.say("V_Ed ≤ V_Rd,max, so these struts will do.")
        return
    sheet.say("Where V_Ed exceeds this V_Rd,max, the struts must be steeper.")
    # Rounding must not make the square root imaginary at the very limit.
    sheet["V_45"] = np.maximum(sheet.run(F.steepest_strut), sheet["V_Ed"])
    sheet.run(F.flattest, F.angle, F.upright_strut)


def _given_struts(sheet: Sheet) -> None:
    def crushed(theta: float, V: float, flat: float) -> str:
        # The struts are equally strong at θ and at 90° − θ.
        low, high = 10 * np.degrees(np.arctan2(1, [flat, max(1 / flat, sheet["cot_min"])]))
        return (
            f"theta = {theta:g} degrees lets the struts crush under V_Ed = {quantity(V, 'kN')}: it must be from "
            f"{np.ceil(low) / 10:g} to {np.floor(high) / 10:g} degrees."
        )

    web.given_angle(sheet)
    V = sheet["V_Ed"]
    flat = evaluate(F.flattest, sheet | {"V_45": np.maximum(evaluate(F.steepest_strut, sheet), V)})
    checks.refuse(sheet.run(F.upright_strut) * (1 + 1e-12) < V, crushed, sheet["theta"], V, flat)
    sheet.say("V_Ed ≤ V_Rd,max, so these struts will do.")
