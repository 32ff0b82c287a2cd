"""Exercises on shear without stirrups, on bent bars, and on STR's inclined section."""

import math
from typing import Any, cast

import sympy as sp

from rcteach import Concrete, Section, Steel, Stirrups, shear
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
from rcteach.derive import shear as F
from rcteach.derive import symbols as S
from rcteach.derive.shear_str import STRUT, M_c, c_0, compressive
from rcteach.units import kN
from rcteach.working.formula import Sym, greatest, hold, least
from rcteach.working.national import National
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import BEAM, DEPTHS, LEGS, TRUSS, annex, beam, drawn, links, web
from ..common.conventions import PRINTED, USUAL, printed, take_truss
from ..common.slips import FCD_FOR_FCK, FCK_FOR_FCD, H_FOR_D
from ..l08_shear_truss.exercises import in_words, require_angle, struts, truss

LESSON = "09_shear_codes_compared"

_size, _ratio, _, _strength, _floor, _ = F.CONCRETE
_resistance = step(F.V_Rdc, greatest(F.v_Rdc, F.v_min) * S.b * S.d, "the larger strength, times b·d")


_PLAIN = "gamma_c C_Rdc_times_gamma_c"


def _strength_in_words() -> str:
    return rf"{annex().C_Rdc_times_gamma_c / annex().gamma_c:.4g}\,k\,(100\,\rho_l\,f_{{ck}})^{{1/3}}"


def _per_metre(bar: float, spacing: float) -> float:
    return math.pi * bar**2 / 4 * 1000 / spacing


def _strip(d: float, fck: float, anchored: float) -> Sheet:
    """V_Rd,c of a strip 1 m wide."""
    return work(
        dict(b=1000, d=d, f_ck=fck, A_sl=anchored, gamma_c=annex().gamma_c),
        _size,
        _ratio,
        _strength,
        _floor,
        _resistance,
    )


@exercise("why-main-bars", LESSON, follows="")
def _why() -> Concept:
    return Concept(
        "The main bars of a slab are level, and the shear force is vertical. Why do more main bars still let the slab "
        "carry more shear?",
        right="They keep the cracks narrow and short, so the concrete carries more.",
        why="More steel stretches less. The crack stays narrower, so its faces grip better, and the compressed "
        "concrete above it is deeper. The bars also make stiffer dowels.",
        wrong={
            "Their pull has a vertical part, which holds the end piece down.": "A level force has no vertical part. "
            "The arrow that points down in the free body is the small dowel force, and not the pull F_s.",
            "The shear force must cut through the steel, and steel is very strong.": "The bars never get the chance. "
            "The thin cover under them splits off long before, so they carry only a little as dowels.",
            "They raise the tensile strength of the concrete, so that it does not crack.": "Steel does not change the "
            "concrete, and it hardly works until the concrete has cracked. What does it change after that?",
        },
        hints=[
            "Go through the three actions of the free body, one by one.",
            "Under the same moment, more steel has a smaller strain. What does that do to the crack?",
        ],
    )


@exercise(
    "slab-by-hand", LESSON, follows=_PLAIN, d=(260, 240, 300), fck=(30, 25, 28), bar=(20, 22), spacing=(125, 110, 100)
)
def _slab(d: int, fck: int, bar: int, spacing: int) -> InParts:
    area = round(_per_metre(bar, spacing))
    strength = cast(National, _strength).under(vars(annex())).expr
    return InParts(
        f"A slab has an effective depth of {d} mm and f_ck = {fck} MPa. At midspan it has Ø{bar} bars every {spacing} "
        f"mm, which is {area} mm² in each metre. Every second bar stops short, and the rest are anchored over the "
        f"support. Find the shear resistance there, for a strip 1 m wide. {USUAL}",
        _strip(d, fck, area / 2),
        {
            "k": r"$k = 1 + \sqrt{200/d}$, with d in mm, but at most 2.",
            "rho_l": "Count only the anchored bars, and divide their area by b·d. Give the answer in per cent.",
            "v_Rdc": f"$v_{{Rd,c}} = {_strength_in_words()}$, where 100·ρ_l is the ratio in per cent.",
            "v_min": r"$v_{min} = 0.035\,k^{3/2}\,\sqrt{f_{ck}}$.",
            "V_Rdc": "Multiply the larger of the two strengths by b·d, with b = 1000 mm.",
        },
        slips={
            Slip(
                "all the bars, where only half are anchored",
                "Did you count all the bars? Only half of them are anchored.",
            ): step(F.rho_l, 2 * F.A_sl / (S.b * S.d)),
            Slip("the factor 100 left out", "Did you leave out the factor 100 under the root?"): step(
                F.v_Rdc, strength.subs(F.rho_l, F.rho_l / 100)
            ),
            Slip("γ_c left out", "Did you forget to divide by γ_c?"): step(F.v_Rdc, strength * S.gamma_c),
            FCD_FOR_FCK: step(F.v_Rdc, strength.subs(S.f_ck, S.f_ck / S.gamma_c)),
            Slip(
                "v_min for the larger of the two strengths", "Did you use v_min? The other strength is larger here."
            ): step(F.V_Rdc, F.v_min * S.b * S.d),
            Slip("z for d", "Did you use z? This strength acts on b·d."): step(F.V_Rdc, 0.9 * F.v_Rdc * S.b * S.d),
        },
    )


@exercise("slab-error", LESSON, follows=_PLAIN, d=(130, 120, 140), fck=(25, 20, 30), area=(1130, 1030, 1340))
def _error(d: int, fck: int, area: int) -> FindError:
    C = annex().C_Rdc_times_gamma_c
    return FindError(
        f"A thin slab has an effective depth of {d} mm and f_ck = {fck} MPa. In each metre, {area} mm² of bars are "
        "anchored over the support. A classmate finds the shear resistance of a strip 1 m wide.",
        _strip(d, fck, area),
        {
            f"The formula takes f_ck. The partial factor is already there, under the {C:g}.": step(
                F.v_Rdc, C * F.k * hold(100 * F.rho_l * S.f_ck / S.gamma_c) ** sp.Rational(1, 3) / S.gamma_c
            ),
            "The size factor may not be more than 2.": step(F.k, 1 + sp.sqrt(hold(200 / S.d))),
            "The steel ratio takes d, not the lever arm.": step(F.rho_l, F.A_sl / (0.9 * S.b * S.d)),
            "v_min is a floor, so the larger of the two counts.": step(F.V_Rdc, F.v_min * S.b * S.d),
        },
        hints=["The arithmetic is right in every line. Read the formulas.", "Check every limit and every factor."],
    )


@exercise(
    "choose-slab-bars", LESSON, follows=_PLAIN, h=(300, 250, 400, 500), fck=(30, 25, 35), rho=(0.8, 0.65, 1.0, 1.2)
)
def _choose(h: int, fck: int, rho: float) -> OpenDesign:
    aim = _strip(h - 50, fck, rho * 10 * (h - 50))
    V = 5 * round(aim["V_Rdc"] / kN / 5)
    require(aim["v_Rdc"] > aim["v_min"], "the bars decide the strength")

    def trial(diameter: int, spacing: float) -> Trial:
        d, area = h - 40 - diameter / 2, _per_metre(diameter, spacing)
        sheet = _strip(d, fck, area)
        rules = [
            Rule("strength, V_Ed,red ≤ V_Rd,c", V * kN, sheet["V_Rdc"], "kN", "Take thicker bars, or set them closer."),
            Rule("useful steel, ρ_l ≤ 2 %", area / (1000 * d), 0.02, "%", "Steel beyond 2 % does not count."),
        ]
        return Trial(rules, Section.rectangle(1000, h, d, area, Concrete(fck), Steel()), sheet)

    return OpenDesign(
        f"The roof slab of a tunnel is {h} mm thick, with f_ck = {fck} MPa and 40 mm of cover to its main bars. At the "
        f"distance d from the wall, each metre of it carries V_Ed,red = {V} kN. Choose the main bars to be anchored "
        f"over the wall, so that the slab needs no stirrups. Use no more than 2 % of steel. {USUAL}",
        {
            "diameter": Choice("the bars' diameter", (12, 16, 20, 25), "mm"),
            "spacing": Choice("their spacing", range(75, 251, 25), "mm"),
        },
        trial=trial,
        weight=lambda diameter, spacing: diameter**2 / spacing,
        hints=[
            "Guess d = h − 50 mm. The slab needs a shear strength of V_Ed,red/(b·d).",
            f"Set ${_strength_in_words()}$ equal to that, and cube both sides to find ρ_l.",
            "One metre holds 1000/spacing bars. Check your choice with its true d, which is h − 40 − Ø/2.",
        ],
    )


@exercise(
    "load-near-a-support",
    LESSON,
    follows="",
    d=(300, 260, 340),
    a_v=(240, 200, 320),
    load=(150, 120, 180),
    span=(4, 3, 5),
)
def _near(d: int, a_v: int, load: int, span: int) -> InParts:
    force, length = Sym("F", "F", "kN", "point load"), Sym("L", "L", "m", "span between the faces")
    distance, rest = Sym("a_v", "a_v", "mm", "clear distance"), Sym("V_g", "V_g", "kN", "from the slab's own weight")
    share = Sym("V_F", "V_F", "kN", "support reaction from the wall alone")
    factor = Sym("factor", "β", "", "factor for a load near a support")
    reduced = Sym("V_red", "V_Ed,red", "kN", "shear force to compare with V_Rd,c")
    own = 6 * span
    sheet = work(
        dict(F=load * kN, L=span * 1000, a_v=a_v, d=d, V_g=own * kN),
        step(share, force * hold(length - distance) / length, "moments about the far support"),
        step(factor, distance / hold(2 * S.d), "EN 1992-1-1 6.2.2(6); it lies between 0.25 and 1"),
        step(reduced, factor * share + rest, "only the near load is reduced"),
    )
    return InParts(
        f"A slab with an effective depth of {d} mm spans {span} m. A thin wall stands on it, {a_v} mm from the face of "
        f"a support, and puts a design load of {load} kN on each metre of its width. The slab's own weight adds {own} "
        "kN to the shear force there. Its bars are fully anchored. What force must be compared with V_Rd,c? "
        "Use EC2's reduction for a load near a support.",
        sheet,
        {
            "V_F": "Take moments about the far support.",
            "factor": "β = a_v/(2·d), but at least 0.25.",
            "V_red": "Multiply only the wall's share by β. Then add the rest.",
        },
        slips={
            Slip(
                "the whole load for its reaction", "That is the whole load. The far support takes a part of it."
            ): step(share, force),
            Slip("d for 2·d", "Did you divide by d? Divide by 2·d."): step(factor, distance / S.d),
            Slip("the own weight reduced too", "Did you reduce the own weight too? β is only for the near load."): step(
                reduced, factor * (share + rest)
            ),
        },
    )


@exercise("stirrups-along-a-beam", LESSON, follows="")
def _along() -> Concept:
    return Concept(
        "A floor beam has V_Rd,c = 80 kN. Its shear force V falls from 200 kN near the supports to zero at midspan. "
        "By EC2, what stirrups does it need where V is above 80 kN, and what in the middle part, where V is below?",
        right="Stirrups for the whole of V, and the least amount in the middle.",
        why="V_Rd,c only tells you where stirrups must be calculated. There the truss carries everything. Elsewhere a "
        "beam still gets the least amount, because without them it would fail with no warning.",
        wrong={
            "Stirrups for the whole of V, and none in the middle.": "That would be right for a slab. What can a slab "
            "do at a weak spot, that a beam cannot?",
            "Stirrups for V − 80 kN, and the least amount in the middle.": "Some codes do add a share for the "
            "concrete. EC2 allows flat struts instead, and you may not have both.",
            "Stirrups for V − 80 kN, and none in the middle.": "This counts on the concrete twice. Can narrow cracks "
            "be relied on once the stirrups yield? And does a beam without stirrups give any warning?",
        },
        hints=["Does the truss of lesson 8 contain V_Rd,c?", "Which members may be built with no stirrups at all?"],
    )


_V_stirrups = Sym("V_stirrups", "V_stirrups", "kN", "carried by the stirrups")
_V_bent = Sym("V_bent", "V_bent", "kN", "carried by the bent bars")


@exercise(
    "bent-bars-check", LESSON, follows=TRUSS, b=(300, 350), d=(500, 550, 600), s=(125, 110, 100), cot=(1.5, 1.4, 1.3)
)
def _bent(b: int, d: int, s: int, cot: float) -> InParts:
    require_angle(cot)
    sheet = truss(b, d, 35, A_sw=LEGS[8], s=s, A_inc=308, s_a=d, cot_theta=cot)
    sheet.put(F.sin_a, math.sqrt(0.5), "α = 45°")
    pull = hold(F.A_inc / F.s_a) * F.f_ywd * S.z
    sheet.run(
        step(_V_stirrups, F.upright_ties.written, "EN 1992-1-1 (6.8)"),
        step(_V_bent, pull * hold(F.cot_theta + 1) * F.sin_a, "EN 1992-1-1 (6.13), with cot α = 1"),
        struts,
        step(F.V_Rd, least(_V_stirrups + _V_bent, F.V_Rdmax), "the weaker of the ties and the struts"),
    )
    return InParts(
        f"{in_words(b, d, 35)} It has {links(8)} every {s} mm. It also has 2 Ø14 (308 mm²) of B500 bent up at 45° "
        f"every {d} mm. Find its shear resistance with cot θ = {cot}. For the struts, use the formula for upright "
        f"stirrups.{take_truss()}",
        sheet,
        {
            "V_stirrups": r"As in lesson 8, they carry $(A_{sw}/s)\,z\,f_{ywd}\,\cot\theta$.",
            "V_bent": "The crack cuts the sets within z·(cot θ + cot α). The share sin α of their pull is upright.",
            "V_Rdmax": r"$V_{Rd,max} = \nu_1\,f_{cd}\,b\,z/(\cot\theta + \tan\theta)$.",
            "V_Rd": "The two kinds of tie add up. Then the weaker of the ties and the struts decides.",
        },
        slips={
            Slip("sin α left out", "Did you leave out sin α?"): step(_V_bent, pull * (F.cot_theta + 1)),
            Slip("cot α left out", "Did you leave out cot α?"): step(_V_bent, pull * F.cot_theta * F.sin_a),
            FCK_FOR_FCD: step(S.f_cd, S.f_ck),
            Slip(
                "the stronger member for the weaker", "That is the strength of the struts. The ties are weaker here."
            ): step(F.V_Rd, F.V_Rdmax),
        },
    )


@exercise("no-stirrups", LESSON, follows=_PLAIN, **BEAM)
def _plain(**given: Any) -> Calculation:
    section, words = beam(**given)
    sheet = work(section.sheet(A_sl=section.As, N=0, f_cd=section.concrete.fcd_shear), *F.CONCRETE)
    return Calculation(
        f"{words} All its bars are anchored. Up to what shear force V_Rd,c does EC2 need no calculated stirrups? "
        f"{USUAL}",
        sheet["V_Rdc"],
        "kN",
        hints=[
            r"Find the size factor, $k = 1 + \sqrt{200/d}$ with d in mm, and the steel ratio ρ_l.",
            f"The shear strength is ${_strength_in_words()}$. In Python, the cube root of 27 is `27**(1/3)`.",
            r"It is at least $0.035\,k^{3/2}\,\sqrt{f_{ck}}$. Multiply the larger of the two by b·d.",
        ],
        working=sheet,
        slips={
            FCD_FOR_FCK: slipped(sheet, f_ck=section.concrete.fcd),
            Slip("γ_c left out", "Did you forget to divide by γ_c?"): slipped(sheet, gamma_c=1),
            H_FOR_D: slipped(sheet, d=section.h),
            Slip("the minimum for the larger", "Did you use v_min? The other strength is larger here."): slipped(
                sheet, v_Rdc=0
            ),
        },
        sketch=drawn(**given),
    )


@exercise(
    "inclined-crack",
    LESSON,
    further=True,
    assumes="gamma_c alpha_cc alpha_cc_shear",
    str_only=True,
    b=(250, 200, 300),
    h=DEPTHS,
    fck=(25, 20, 30),
    s=(150, 125, 175, 200),
)
def _crack(b: int, h: int, fck: int, s: int) -> Calculation:
    section, words = web(b, h, fck)
    found = shear.by_str(section, Stirrups(LEGS[8], s))
    V_c, V_sw = Sym("V_c", "V_c", "kN", "the concrete's share"), Sym("V_sw", "V_sw", "kN", "the stirrups' share")
    f_ctd = Sym("f_ctd", "f_ctd", "MPa", "design tensile strength")
    by_hand = work(
        dict(b=b, d=section.d, f_ck=fck, A_sw=LEGS[8], s=s, f_ywd=360, gamma_c=1.5),
        step(S.f_ctm, 0.3 * S.f_ck ** sp.Rational(2, 3), "as in lesson 1"),
        step(f_ctd, 0.7 * S.f_ctm / S.gamma_c, "the design tensile strength"),
        step(M_c, 2 * f_ctd * S.b * S.d**2, "empirical"),
        step(F.v_sw, F.A_sw * F.f_ywd / F.s, "the stirrups' force per length"),
        step(c_0, least(greatest(sp.sqrt(hold(M_c / F.v_sw)), S.d), 2 * S.d), "kept from d to 2·d"),
        step(V_c, 0.6 * f_ctd * S.b * S.d, "its least value, for a distant load"),
        step(V_sw, F.v_sw * c_0, "the stirrups that the crack cuts"),
        step(F.V_Rd, V_c + V_sw, "both hold the end piece"),
    )
    # φ_w1 = 1 leaves out the stirrups' help to the struts, which is safe.
    crushing = work(dict(by_hand, phi_w1=1), compressive, *STRUT[1:])[F.V_Rdmax.name]
    if crushing > by_hand["V_Rd"]:
        by_hand.say(f"The limit for crushing, 0.3·(1 − 0.01·f_cd)·f_cd·b·d = {crushing / kN:.0f} kN, is higher.")
    slips = {
        Slip("c for c_0", "Did you count the stirrups over c? They count only over c_0."): found.V_c
        + found.V_sw * found.c / found.c0,
        Slip("the concrete's share left out", "Did you leave out the concrete's share? STR adds it."): found.V_sw,
    }
    if found.c0 < 1.9 * section.d:
        slips[Slip("2·d for c_0", "Did you take c_0 = 2·d? That is only its upper limit.")] = (
            found.V_c + found.V_sw * 2 * section.d / found.c0
        )
    return Calculation(
        f"{words} It has {links(8)} every {s} mm, and a point load far from the support. What is V_Rd by STR? Take "
        "f_ywd = 360 MPa and f_ctd = 0.7·f_ctm/1.5.",
        found.V_Rd,
        "kN",
        hints=[
            r"For a distant load the concrete's share is at its least, $0.6\,f_{ctd}\,b\,d$.",
            r"The stirrups count over c_0, not over c. Find $c_0 = \sqrt{M_c/v_{sw}}$, with "
            r"$M_c = 2\,f_{ctd}\,b\,d^2$, and keep it from d to 2·d.",
            "Add the two shares, and check that the web does not crush first.",
        ],
        # The package's longer working is needed only where crushing decides.
        working=by_hand if math.isclose(by_hand["V_Rd"], found.V_Rd, rel_tol=1e-4) else found,
        slips=slips,
        alternatives={PRINTED: slipped(by_hand, **printed(by_hand, "f_ctm"))} if crushing > by_hand["V_Rd"] else {},
        sketch=sketches.INCLINED_CRACK,
    )


@exercise("worst-crack", LESSON, follows="", str_only=True)
def _worst() -> Derivation:
    return Derivation(
        "Under a uniform load, STR's resistance is M_c/c + q·c plus a constant. What is the least value of those "
        "two terms together, when c is free to change?",
        2 * sp.sqrt(M_c * F.q),
        hints=[
            "At the least value, the derivative with respect to c is zero. That gives the worst c.",
            "Put that c back into both terms.",
        ],
        working=r"$-M_c/c^2 + q = 0$ gives $c = \sqrt{M_c/q}$. There the two terms are equal, each $\sqrt{M_c\,q}$.",
        slips={
            Slip(
                "the length c for the sum of the two terms", "That is the worst c. Now put it into both terms."
            ): sp.sqrt(M_c / F.q),
            Slip("one term for two", "That is one of the two terms. Add the other."): sp.sqrt(M_c * F.q),
        },
    )
