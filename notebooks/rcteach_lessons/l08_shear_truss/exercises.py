"""Exercises on the truss model for shear."""

import math
from collections.abc import Iterator
from dataclasses import replace

import sympy as sp

from rcteach import Stirrups, shear
from rcteach.course import (
    Calculation,
    Choice,
    Concept,
    Derivation,
    FindError,
    InParts,
    OpenDesign,
    Rule,
    Slip,
    Trial,
    exercise,
    require,
    slipped,
    step,
    work,
)
from rcteach.derive import materials
from rcteach.derive import shear as F
from rcteach.derive import symbols as S
from rcteach.teach.exercises.national import alpha_in_shear
from rcteach.units import kN
from rcteach.working.formula import Sym, hold
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import ANGLES, CLASSES, DEPTHS, LEGS, LOADS, TRUSS, WIDTHS, annex, design_load, links, web
from ..common.conventions import TIES, take_truss
from ..common.slips import D_FOR_Z, FCD_FOR_FCK, FCK_FOR_FCD, FYK_FOR_FYD, H_FOR_D, TAN_FOR_COT

LESSON = "08_shear_truss"

cracked = step(F.nu_1, F.cracked_strength.written, "cracked concrete is weaker")
_crushing = F.nu_1 * S.f_cd * S.b * S.z
struts = step(F.V_Rdmax, _crushing / hold(F.cot_theta + 1 / F.cot_theta), "EN 1992-1-1 (6.9)")
_for_force = step(F.s, F.A_sw * F.f_ywd * S.z * F.cot_theta / F.V_Ed, "V_Rd,s = V_Ed")
_NO_NU = {Slip("ν_1 left out", "Did you leave out ν_1?"): step(F.nu_1, 1), FCK_FOR_FCD: step(S.f_cd, S.f_ck)}
_STEEL_SLIP = {FYK_FOR_FYD: step(F.f_ywd, F.f_ywk)}


def _steel() -> dict[str, float]:
    return dict(f_ywk=500, gamma_s=annex().gamma_s)


def flattest() -> float:
    return annex().cot_theta_max


def _angles() -> str:
    return f"from {annex().cot_theta_min:g} to {flattest():g}"


def _least_ratio() -> str:
    return rf"{annex().rho_w_min_factor:g}\,\sqrt{{f_{{ck}}}}/f_{{yk}}"


def require_angle(cot_theta: float) -> None:
    require(annex().cot_theta_min <= cot_theta <= flattest(), "its strut angle is allowed")


def require_struts(V: float, b: float, d: float, fck: float, cot_theta: float) -> None:
    require(truss(b, d, fck, cot_theta=cot_theta).run(struts) > V, "the struts are strong enough")


def truss(b: float, d: float, fck: float, **given: float) -> Sheet:
    """The first four lines of every truss with B500 ties."""
    start = dict(
        _steel(), b=b, d=d, f_ck=fck, gamma_c=annex().gamma_c, alpha_cc=alpha_in_shear(annex()), in_shear=True, **given
    )
    return work(start, F.lever_arm, materials.f_cd, cracked, F.tie_strength)


def _force(share: float, b: float, d: float, fck: float) -> int:
    """A round force in kN, which is about this share of ν_1·f_cd·b·z."""
    sheet = truss(b, d, fck)
    return 5 * round(share * sheet["nu_1"] * sheet["f_cd"] * b * sheet["z"] / kN / 5)


def detailing(web: Sheet) -> list[Rule]:
    """The rules for stirrups, from the sheet of a result in shear."""
    return [
        Rule("spacing, s ≤ 0.75·d", web["s"], web["s_max"], "mm", "A crack could pass between two stirrups."),
        Rule("least steel, ρ_w,min ≤ ρ_w", web["rho_min"], web["rho_w"], "%", "Add steel."),
        Rule("the legs across the web, s_t ≤ s_t,max", web["s_t"], web["s_tmax"], "mm", "This web needs more legs."),
    ]


def in_words(b: int, d: int, fck: int) -> str:
    return f"A web is {b} mm wide, with an effective depth of {d} mm and f_ck = {fck} MPa."


@exercise("crack-direction", LESSON, follows="")
def _direction() -> Concept:
    return Concept(
        "A cantilever sticks out from a wall, and carries a heavy load at its free end. How do its shear cracks run?",
        right="They start at the top face, and slant down towards the wall.",
        why="The cantilever is hogging, so its top is stretched and cracks first. The cracks run beside the "
        "compression, and the compression carries the load down towards the support.",
        wrong={
            "They start at the top face, and slant down towards the free end.": "The top does crack first. But the "
            "concrete between such cracks would push the load down and away from the wall. Where must the load go?",
            "They start at the bottom face, and slant up towards the free end.": "The slope is right. But a crack "
            "starts at the face that is stretched. Does a cantilever sag, or hog?",
            "They run straight down, because the shear force is vertical.": "Concrete does not crack along the shear "
            "force. It cracks across the largest tension, and shear stretches a diagonal.",
        },
        hints=[
            "Sketch the bent cantilever. Which face grows longer?",
            "The cracks run in the same direction as the compression, which goes from the load down to the support.",
        ],
    )


@exercise(
    "tie-resistance",
    LESSON,
    follows="gamma_s",
    h=DEPTHS,
    bar=(8, 10, 12),
    s=(150, 100, 125, 175, 200),
    theta=(30, 25, 35, 40),
)
def _ties(h: int, bar: int, s: int, theta: int) -> Calculation:
    sheet = work(dict(_steel(), d=h - 50, A_sw=LEGS[bar], s=s), F.lever_arm, F.tie_strength)
    sheet.put(F.cot_theta, 1 / math.tan(math.radians(theta)), f"1/tan {theta}°")
    require_angle(sheet["cot_theta"])
    sheet.run(F.upright_ties)
    return Calculation(
        f"A beam with h = {h} mm and d = {h - 50} mm has {links(bar)} every {s} mm. With struts at {theta}°, what "
        f"is V_Rd,s? {TIES}",
        sheet["V_Rds"],
        "kN",
        hints=[
            "A crack along the struts runs z·cot θ along the beam, with z = 0.9·d. How many stirrups does it cut?",
            "Each of them pulls with A_sw·f_ywd. The count need not be a whole number.",
            f"Set your calculator to degrees. Then cot θ = 1/tan {theta}°.",
        ],
        working=sheet,
        slips={
            Slip("degrees for radians", "Did your calculator, or Python, take the angle as radians?"): slipped(
                sheet, cot_theta=1 / math.tan(theta)
            ),
            TAN_FOR_COT: slipped(sheet, cot_theta=1 / sheet["cot_theta"]),
            H_FOR_D: slipped(sheet, d=h),
            D_FOR_Z: slipped(sheet, z=h - 50),
            FYK_FOR_FYD: slipped(sheet, gamma_s=1),
            Slip("one leg for two", "Did you count only one leg of each stirrup?"): sheet["V_Rds"] / 2,
            Slip("the legs counted twice", "Did you double A_sw? It holds both legs already."): sheet["V_Rds"] * 2,
        },
        sketch=sketches.TRUSS,
    )


@exercise(
    "strut-angle",
    LESSON,
    follows=f"{TRUSS} {ANGLES}",
    b=(200, 220, 250),
    fck=(25, 20, 30),
    bar=(10, 12),
    s=(125, 110, 120, 130),
)
def _angle(b: int, fck: int, bar: int, s: int) -> Calculation:
    section, words = web(b, 500, fck)
    stirrups = Stirrups(LEGS[bar], s)
    found = shear.by_ec2(section, stirrups)
    with replace(annex(), gamma_c=1, alpha_cc=1, alpha_cc_shear=None).as_default():
        too_strong = shear.by_ec2(web(b, 500, fck)[0], stirrups)
    limits = dict(cot_min=annex().cot_theta_min, cot_max=flattest())
    sheet = truss(b, section.d, fck, A_sw=LEGS[bar], s=s, alpha_cw=1, v_a=0, sin_a=1, cos_a=0, cot_beta=0, **limits)
    sheet.state(*F.COT_LIMITS)
    sheet.run(F.web, F.stirrups, F.balanced, F.angle)
    return Calculation(
        f"{words} It has {links(bar)} every {s} mm. What is the best strut angle θ?{take_truss()}",
        found.theta,
        "°",
        hints=[
            r"At the best angle, struts and ties give way together. Find $v_c = b\,\nu_1\,f_{cd}$ and "
            r"$v_{sw} = A_{sw}\,f_{ywd}/s$.",
            r"Then $\cot^2\theta = v_c/v_{sw} - 1$. " f"Keep cot θ {_angles()}.",
            "The angle is the inverse tangent of 1/cot θ. For example, cot θ = 2 gives θ = 26.6°.",
        ],
        working=sheet,
        slips={
            FCK_FOR_FCD: too_strong.theta,
            TAN_FOR_COT: 90 - found.theta,
        },
        sketch=sketches.STIRRUPS,
    )


@exercise(
    "stirrups-by-hand",
    LESSON,
    follows=f"{TRUSS} cot_theta_max rho_w_min_factor",
    b=(250, 300, 350),
    d=(600, 450, 500),
    fck=(25, 30, 35),
    share=(0.22, 0.25, 0.3),
)
def _by_hand(b: int, d: int, fck: int, share: float) -> InParts:
    V = _force(share, b, d, fck)
    sheet = truss(b, d, fck, V_Ed=V * kN, A_sw=LEGS[10])
    require_struts(V * kN, b, d, fck, flattest())
    sheet.put(F.cot_theta, flattest(), "try the flattest struts")
    sheet.run(struts)
    sheet.say("V_Rd,max is more than V_Ed, so these struts will do.")
    sheet.run(_for_force, F.least_ratio, F.ALLOWED[0], F.widest)
    sheet.say("On the drawing, take the least of these three spacings, and round it down.")
    sheet.run(step(F.F_td, F.V_Ed * F.cot_theta / 2, "EN 1992-1-1 (6.18)"))
    return InParts(
        f"{in_words(b, d, fck)} Point loads give V_Ed = {V} kN. Design {links(10)} for it, "
        f"with cot θ = {flattest():g}. Give "
        f"the spacing s that its strength needs, before you round it.{take_truss()}",
        sheet,
        {
            "V_Rdmax": r"Find z, f_cd and ν_1. Then $V_{Rd,max} = \nu_1\,f_{cd}\,b\,z/(\cot\theta + \tan\theta)$.",
            "s": r"Set $(A_{sw}/s)\,z\,f_{ywd}\,\cot\theta$ equal to V_Ed, in N, and solve for s.",
            "s_rho": r"Set $\frac{A_{sw}}{s\,b}$ equal to " f"${_least_ratio()}$, and solve for s.",
            "F_td": "The struts push along the beam with V_Ed·cot θ. The main bars take half of that.",
        },
        slips={
            **_NO_NU,
            **_STEEL_SLIP,
            D_FOR_Z: step(S.z, S.d),
            Slip("one leg for two", "Did you count only one leg of each stirrup?"): step(
                F.s, F.A_sw * F.f_ywd * S.z * F.cot_theta / (2 * F.V_Ed)
            ),
            Slip("struts at 45°", "That is for struts at 45°. This question asks for flatter ones."): step(
                F.V_Rdmax, _crushing / 2
            ),
            Slip(
                "the whole push for the bottom chord's half", "That is the whole push. The main bars take half of it."
            ): step(F.F_td, F.V_Ed * F.cot_theta),
        },
    )


@exercise(
    "steep-struts",
    LESSON,
    follows=f"{TRUSS} {ANGLES}",
    b=(220, 180, 250),
    d=(500, 600, 650),
    fck=(25, 30, 35),
    share=(0.45, 0.39, 0.42),
)
def _steep(b: int, d: int, fck: int, share: float) -> InParts:
    V = _force(share, b, d, fck)
    sheet = truss(b, d, fck, V_Ed=V * kN, A_sw=LEGS[12])
    in_degrees = hold(180 / sp.pi)
    sheet.run(
        step(F.V_45, _crushing / 2, "the struts at 45°"),
        step(F.theta, in_degrees * sp.asin(F.V_Ed / F.V_45) / 2, "sin 2θ = V_Ed/V_Rd,45; 180/π gives degrees"),
        step(F.cot_theta, 1 / sp.tan(F.degrees(F.theta)), "1/tan θ; on a calculator set to degrees, leave out π/180"),
        _for_force,
    )
    require(annex().cot_theta_min <= sheet["cot_theta"] < flattest(), "only the flattest struts are crushed")
    return InParts(
        f"{in_words(b, d, fck)} Point loads give V_Ed = {V} kN, which would crush the flattest struts. Find the "
        f"flattest struts that can carry it, and the spacing s that {links(12)} then need, before you round it."
        f"{take_truss()}",
        sheet,
        {
            "V_45": r"At 45° the struts carry $\nu_1\,f_{cd}\,b\,z/2$.",
            "theta": "The struts carry V_Rd,45·sin 2θ. Set that equal to V_Ed, and remember to halve the angle.",
            "s": r"Find cot θ = 1/tan θ. Then $s = A_{sw}\,z\,f_{ywd}\,\cot\theta/V_{Ed}$.",
        },
        slips={
            FCK_FOR_FCD: _NO_NU[FCK_FOR_FCD],
            **_STEEL_SLIP,
            Slip("2θ for θ", "That is 2θ. Halve it."): step(F.theta, 180 * sp.asin(F.V_Ed / F.V_45) / sp.pi),
            Slip(
                f"cot θ = {flattest():g}, at which the struts crush",
                f"Did you use cot θ = {flattest():g}? Struts that flat would be crushed.",
            ): step(F.cot_theta, flattest()),
            TAN_FOR_COT: step(F.cot_theta, sp.tan(F.degrees(F.theta))),
        },
    )


@exercise("web-crushes", LESSON, follows="cot_theta_max", assumes="cot_theta_min")
def _crushes() -> Concept:
    require(flattest() > 1, "struts may be flatter than 45°")
    return Concept(
        "A beam's V_Ed is 10 % more than its struts can carry at 45°. Which change can make it strong enough?",
        right="A web that is 20 % wider, with stirrups to suit.",
        why="The struts carry at most ν_1·f_cd·b·z/2. No steel appears in that formula, so only a wider web, a deeper "
        "beam or stronger concrete can raise it.",
        wrong={
            "Stirrups at half of the spacing.": "That strengthens the ties. Is it the ties that are too weak?",
            f"Flatter struts, with cot θ = {flattest():g}.": "Flatter struts help the stirrups, "
            "but they are squeezed harder "
            "themselves. At which angle does V_Rd,max have its peak?",
            "Main bars with 20 % more area.": "That strengthens the bottom chord. Look for A_s in V_Rd,max.",
        },
        hints=["Which member of the truss fails here?", "Write that member's formula. Which of the changes is in it?"],
    )


_V_d = Sym("V_d", "V_Ed,red", "kN", "shear force at the distance d from the face")
_x = Sym("x_wide", "x", "m", "distance from the face at which the wide spacing is enough")


@exercise(
    "two-spacings",
    LESSON,
    follows=f"{LOADS} gamma_s cot_theta_max",
    d=(500, 450, 600),
    span=(7, 6.5, 7.5),
    g=(30, 28, 36),
    imposed=(20, 18, 24),
)
def _zones(d: int, span: float, g: int, imposed: int) -> InParts:
    length = Sym("L", "L", "m", "span between the faces")
    permanent, variable = Sym("g_k", "g_k", "kN/m", "permanent load"), Sym("q_k", "q_k", "kN/m", "variable load")
    wide = Sym("s_wide", "s_wide", "mm", "the wide spacing")
    given = dict(_steel(), d=d, L=span * 1000, g_k=g, q_k=imposed, A_sw=LEGS[8], cot_theta=flattest(), s_wide=325)
    pull = F.A_sw * F.f_ywd * S.z * F.cot_theta
    sheet = work(
        given,
        step(F.q, design_load(permanent, variable), "the design load"),
        step(F.V_Ed, F.q * length / 2, "at the face"),
        step(_V_d, F.V_Ed - F.q * S.d, "the load relief"),
        F.lever_arm,
        F.tie_strength,
        step(F.s, pull / _V_d, "the stirrups carry V_Ed,red"),
        step(F.V_Rds, pull / wide, "at the wide spacing"),
        step(_x, hold(F.V_Ed - F.V_Rds) / F.q, "the shear force falls by q in each unit of length"),
    )
    require(sheet["V_Rds"] < sheet["V_d"], "the stirrups must be closer near the supports")
    return InParts(
        f"A beam with an effective depth of {d} mm spans {span} m between the faces of its supports. It carries "
        f"g_k = {g} kN/m, own weight included, and q_k = {imposed} kN/m. "
        f"Its struts are strong enough at cot θ = {flattest():g}. "
        f"Find the spacing s that {links(8)} need near the supports, with the load relief and before you round it. "
        "In the middle part they will be 325 mm apart. At what distance x from the face has the shear force fallen to "
        f"what those can carry? {TIES}",
        sheet,
        {
            "V_Ed": f"The design load is q = {annex().gamma_G:g}·g_k + {annex().gamma_Q:g}·q_k, "
            "and each support takes half of the span's load.",
            "V_d": "Subtract the relief q·d, with d in m.",
            "s": r"$s = A_{sw}\,f_{ywd}\,z\,\cot\theta/V_{Ed,red}$, with z = 0.9·d.",
            "x_wide": "Find V_Rd,s at 325 mm. The shear force at the distance x from the face is V_Ed − q·x.",
        },
        slips={
            Slip("the load factors left out", "Did you leave out the load factors?"): step(F.q, permanent + variable),
            Slip(
                "the variable load alone in the relief",
                "Did you subtract the variable load only? The relief takes the whole load.",
            ): step(_V_d, F.V_Ed - annex().gamma_Q * variable * S.d),
            Slip(
                "the relief left out", "Did you leave out the load relief? That is safe, but this question asks for it."
            ): step(F.s, pull / F.V_Ed),
            Slip(
                "V_Ed,red for the force at the face",
                "Did you start from V_Ed,red? x is measured from the face, so start from V_Ed.",
            ): step(_x, (_V_d - F.V_Rds) / F.q),
        },
        figures={"x_wide": 2},
    )


@exercise(
    "stirrups-error",
    LESSON,
    follows="gamma_c gamma_s cot_theta_max",
    b=(300, 250),
    d=(500, 450, 600),
    fck=(25, 30),
    q=(70, 60, 65),
)
def _error(b: int, d: int, fck: int, q: int) -> FindError:
    V = 3 * q
    require_struts(V * kN, b, d, fck, flattest())
    sheet = work(
        dict(_steel(), d=d, V_Ed=V * kN, q=q, A_sw=LEGS[8], cot_theta=flattest()),
        F.lever_arm,
        F.tie_strength,
        step(_V_d, F.V_Ed - F.q * S.d, "the load relief"),
        step(F.s, F.A_sw * F.f_ywd * S.z * F.cot_theta / _V_d, "the stirrups carry this force"),
    )
    return FindError(
        f"{in_words(b, d, fck)} A uniform load of {q} kN/m gives V_Ed = {V} kN at the face of its support. Its struts "
        f"are strong enough at cot θ = {flattest():g}. A classmate finds the spacing of {links(8)}.",
        sheet,
        {
            "The shear force falls away from the support, so q·d is subtracted.": step(_V_d, F.V_Ed + F.q * S.d),
            "The chords are a lever arm apart, which is 0.9·d.": step(S.z, S.d),
            f"The stirrups are steel, and take γ_s = {annex().gamma_s:g}.": step(F.f_ywd, F.f_ywk / annex().gamma_c),
            "A crack runs z·cot θ along the beam, so cot θ multiplies.": step(
                F.s, F.A_sw * F.f_ywd * S.z / (F.cot_theta * _V_d)
            ),
        },
        hints=["The arithmetic is right in every line. Read the formulas.", "Write your own four lines, and compare."],
    )


@exercise(
    "stirrup-spacing",
    LESSON,
    follows=f"{TRUSS} {ANGLES} rho_w_min_factor C_Rdc_times_gamma_c",
    b=WIDTHS,
    h=DEPTHS,
    fck=CLASSES,
    bar=(8, 10),
    stress=(1.8, 1.5, 2.1, 2.4, 2.7),
)
def _spacing(b: int, h: int, fck: int, bar: int, stress: float) -> Calculation:
    section, words = web(b, h, fck)
    V = 5 * round(stress * b * section.d / kN / 5)
    require_struts(V * kN, b, section.d, fck, annex().cot_theta_min)
    found = shear.required_spacing(section, V * kN, LEGS[bar])
    require(V * kN > found.V_Rdc, "it needs calculated stirrups")
    return Calculation(
        f"{words} Point loads give V_Ed = {V} kN. What is the widest spacing of {links(bar)} that its strength allows, "
        f"before any detailing rule and before you round it?{take_truss()}",
        found.s,
        "mm",
        hints=[
            f"Flat struts need the fewest stirrups. Try cot θ = {flattest():g}, and see whether V_Rd,max reaches V_Ed.",
            "If it does not, find the cot θ at which V_Rd,max = V_Ed.",
            r"Set $V_{Rd,s} = (A_{sw}/s)\,z\,f_{ywd}\,\cot\theta$ equal to V_Ed, and solve for s.",
        ],
        working=found,
        slips={
            Slip("struts at 45°", "That is for struts at 45°. This question asks for flatter ones."): found.s
            / found.cot_theta,
            FYK_FOR_FYD: found.s * annex().gamma_s,
            H_FOR_D: found.s * h / section.d,
            D_FOR_Z: found.s / 0.9,
        },
        sketch=sketches.STIRRUPS,
    )


@exercise(
    "choose-stirrups",
    LESSON,
    follows=f"{TRUSS} {ANGLES} rho_w_min_factor C_Rdc_times_gamma_c",
    b=(250, 200, 300, 350),
    h=(550, 500, 600),
    fck=(25, 20, 35),
    share=(0.3, 0.22, 0.4, 0.46),
)
def _choose(b: int, h: int, fck: int, share: float) -> OpenDesign:
    section, words = web(b, h, fck)
    crushing = work(section.sheet(alpha_cw=1, f_cd=section.concrete.fcd_shear), F.cracked_strength, F.web)["v_c"]
    V, diameters = 5 * round(share * crushing * 0.9 * section.d / kN / 5), (6, 8, 10, 12)

    def trial(diameter: int, spacing: float) -> Trial:
        found = shear.by_ec2(section, Stirrups.of_bars(diameter, spacing))
        rules = [
            Rule("strength, V_Ed ≤ V_Rd", V * kN, found.V_Rd, "kN", "Take thicker stirrups, or set them closer."),
            *detailing(found.sheet),
            Rule("the stirrups yield, v_sw ≤ v_c/2", found.sheet["v_sw"], crushing / 2, "kN/m", "Take less steel."),
        ]
        return Trial(rules, found, found)

    def shortlist() -> Iterator[dict[str, float]]:
        for diameter in diameters:
            widest = shear.required_spacing(section, V * kN, Stirrups.of_bars(diameter, 100).Asw).s_allowed
            if widest >= 75:
                yield dict(diameter=diameter, spacing=min(5 * int(widest / 5), 450))

    return OpenDesign(
        f"{words} Point loads give V_Ed = {V} kN. Choose two-legged stirrups of B500 for it. They must carry V_Ed, "
        f"with any cot θ {_angles()}, and meet EC2's widest spacing and least ratio. They must also be able to "
        r"yield before the struts crush, so $A_{sw}\,f_{ywd}/s$ may not exceed $b\,\nu_1\,f_{cd}/2$."
        f"{take_truss()}",
        {
            "diameter": Choice("the stirrups' diameter", diameters, "mm"),
            "spacing": Choice("their spacing", range(75, 451, 5), "mm"),
        },
        trial=trial,
        weight=lambda diameter, spacing: diameter**2 / spacing,
        shortlist=shortlist,
        hints=[
            f"Try cot θ = {flattest():g}, and see whether V_Rd,max reaches V_Ed. "
            "If not, find the cot θ at which it just does.",
            r"The stirrups must give $\frac{A_{sw}}{s} = \frac{V_{Ed}}{z\,f_{ywd}\,\cot\theta}$, with z = 0.9·d.",
            "Choose a diameter, find A_sw for its two legs, and round the spacing down.",
            r"Check that $s \le 0.75\,d$, and that $\frac{A_{sw}}{b\,s} \ge " f"{_least_ratio()}$.",
        ],
        sketch=sketches.STIRRUPS,
    )


@exercise(
    "chart-readings",
    LESSON,
    assumes=f"{TRUSS} {ANGLES}",
    b=(250, 280),
    d=(450, 400, 500),
    fck=(25, 20),
    s=(125, 100, 110),
    q=(120, 100, 140),
    further=True,
)
def _readings(b: int, d: int, fck: int, s: int, q: int) -> InParts:
    second = Sym("cot_2", "cot θ_2", "", "flatness of the struts at the second reading")
    ratio = 0.36 * F.k_c / hold(0.7826 * F.k_s)
    sheet = work(
        dict(b=b, d=d, f_ck=fck, A_sw=LEGS[10], s=s, f_ywk=500, q=q),
        step(F.k_c, F.strut_number.written.subs(F.alpha_cw, 1), "the strut number"),
        F.tie_number,
        step(F.cot_theta, sp.sqrt(ratio - 1), "the first reading, without the relief"),
        step(F.k_sq, F.k_s + F.q * S.d / hold(0.7826 * F.cot_theta), "the relief, as more stirrups"),
        step(second, sp.sqrt(0.36 * F.k_c / hold(0.7826 * F.k_sq) - 1), "the second reading"),
        step(F.V_Rd, 0.36 * F.k_c / hold(second + 1 / second), "on the strut curve"),
    )
    return InParts(
        f"{in_words(b, d, fck)} It has {links(10)} every {s} mm, and carries q = {q} kN/m. Make the first reading of "
        "the nomogram, and give cot θ of this FIRST reading. Then make one more with the relief, "
        "which gives V_Rd. Use the formula for "
        "the crossing point, because a chart cannot be read closely enough for this check.",
        sheet,
        {
            "k_c": r"$k_c = b\,d\,(1 - f_{ck}/250)\,f_{ck}$. It takes the characteristic strength.",
            "k_s": r"$k_s = A_{sw}\,d\,f_{yk}/s$. It takes the characteristic strength too.",
            "cot_theta": r"Give the first reading, with k_s: $\cot^2\theta = 0.36\,k_c/(0.7826\,k_s) - 1$.",
            "k_sq": r"Add $q\,d/(0.7826\,\cot\theta)$ to k_s. With q in kN/m and d in m, that is in kN.",
            "V_Rd": r"Find cot θ again, with k_s,q. Then $V_{Rd} = 0.36\,k_c/(\cot\theta + \tan\theta)$.",
        },
        slips={
            FCD_FOR_FCK: step(F.k_c, S.b * S.d * (1 - S.f_ck / 250) * S.f_ck / 1.5),
            Slip("f_yd for f_yk", "Did you use f_yd? This formula takes f_yk."): step(F.k_s, F.tie_number.expr / 1.15),
            Slip("the −1 left out", "Did you leave out the −1 under the root?"): step(F.cot_theta, sp.sqrt(ratio)),
        },
    )


@exercise("balanced-angle", LESSON, follows="", further=True)
def _balanced() -> Derivation:
    return Derivation(
        "With the relief q·l, where l = z·cot θ, the cubic becomes a quadratic. What is cot θ, in terms of v_c, "
        "v_sw and q?",
        F.quadratic_root(F.cubic("l").subs({F.v_a: 0, F.cot_beta: 0})),
        hints=[
            "Write strut = ties + relief. Every term now holds z·cot θ, so that cancels.",
            "The load then acts just like more stirrups.",
        ],
        working=r"$\frac{v_c\,z\,\cot\theta}{1 + \cot^2\theta} = (v_{sw} + q)\,z\,\cot\theta$. Cancel z·cot θ, and "
        "solve for cot θ: the paper's (16).",
        slips={
            Slip(
                "the relief left out", "Did you leave out the load relief? That is safe, but this question asks for it."
            ): sp.sqrt(F.v_c / F.v_sw - 1),
            Slip("the −1 outside the root", "Is your −1 outside the root? It belongs inside."): sp.sqrt(
                F.v_c / (F.v_sw + F.q)
            )
            - 1,
        },
    )
