"""Exercises on checking a paper."""

import sympy as sp

from rcteach import Steel
from rcteach.course import (
    Calculation,
    Concept,
    Derivation,
    FindError,
    InParts,
    Slip,
    exercise,
    require,
    slipped,
    step,
    work,
)
from rcteach.derive import bending
from rcteach.derive import shear as V
from rcteach.derive import symbols as S
from rcteach.working.formula import Sym, hold

from ..common import sketches
from ..common.beams import F_CD, TRUSS, annex
from ..common.slips import D_FOR_Z, H_FOR_D

LESSON = "11_checking_the_papers"


@exercise(
    "moment-from-strain",
    LESSON,
    follows="",
    area=(942, 804, 982, 1257),
    strain=(1.46, 1.25, 1.38, 1.62, 1.75),
    z=(405, 392, 398, 412),
)
def _equilibrium(area: int, strain: float, z: int) -> Calculation:
    carried = step(S.M, S.A_s * S.E_s * S.eps_s * S.z, "moments about the concrete's force")
    sheet = work(dict(A_s=area, E_s=200e3, eps_s=strain / 1e3, z=z), carried)
    return Calculation(
        f"A paper prints ε_s = {strain:g} ‰ and z = {z} mm for a beam with A_s = {area} mm², d = 460 mm and E_s = "
        "200 GPa. What moment do those numbers carry?",
        sheet["M"],
        "kN·m",
        hints=[
            "The steel is elastic, so its strain gives its stress. Take the strain as a plain number: 1 ‰ is 0.001.",
            "The stress gives the steel's force, and the force times the lever arm gives the moment.",
        ],
        working=sheet,
        slips={
            D_FOR_Z: slipped(sheet, z=460),
            Slip("% for ‰", "Did you read ‰ as per cent? 1 ‰ is 0.001."): 10 * sheet["M"],
        },
        sketch=sketches.IN_SERVICE,
    )


# α_m is at its peak here, so one answer is right for every variant. "size-of-the-jump" takes its place.
@exercise("jump-at-the-limit", LESSON, follows="", retired=True, depth=(1.1, 1.05, 1.08, 1.12, 1.15, 1.2))
def _jump(depth: float) -> Calculation:
    sheet = work(dict(xi=depth), step(bending.alpha_m, bending.table_3("3")[bending.alpha_m], "table 3, zone 3"))
    return Calculation(
        f"For h/d = {depth:g}, what must zone 4's α_m be at its start, where x = h?",
        sheet["alpha_m"],
        "",
        hints=["Nothing sudden happens to a section as x passes h.", "So it must meet zone 3's value, at ξ = h/d."],
        working=sheet,
        slips={
            Slip("the printed 8/21 for 8/49", "Did you use the printed formula of zone 4? It has a misprint."): depth
            * (1 - depth / 2 - (4 - 8 * depth) / 21),
            Slip("x = d for x = h", "Did you take ξ = 1? At x = h, ξ is h/d."): slipped(sheet, xi=1),
        },
    )


_before = Sym("M_3", "M_3", "kN·m", "the concrete's moment at the end of zone 3")
_after = Sym("M_4", "M_4", "kN·m", "its moment at the start of zone 4, as printed")
_gap = Sym("jump", "Jump", "%", "how much M_4 exceeds M_3")


@exercise(
    "size-of-the-jump",
    LESSON,
    further=True,
    follows="",
    b=(300, 250, 350, 400),
    d=(400, 300, 350, 450),
    below=(50, 40, 60, 70),
    fck=(30, 24, 36),
)
def _size(b: int, d: int, below: int, fck: int) -> InParts:
    h, beta, scale = d + below, bending.beta_h, S.b * S.d**2 * S.f_cd
    sheet = work(
        dict(b=b, h=h, d=d, f_cd=fck / 1.5),
        step(beta, S.h / S.d, "x = h, so this is ξ too"),
        step(_before, hold(bending.table_3("3")[bending.alpha_m].subs(S.xi, beta)) * scale, "table 3, zone 3"),
        step(_after, beta * hold(1 - beta / 2 - hold(4 - 8 * beta) / 21) * scale, "table 3, zone 4, as printed"),
        step(_gap, _after / _before - 1, "it should be zero, so one formula is misprinted"),
    )
    return InParts(
        f"A section has b = {b} mm, h = {h} mm, d = {d} mm and f_cd = {fck / 1.5:g} MPa. The moment of its concrete "
        r"about the tension steel is $\alpha_m\,b\,d^2\,f_{cd}$. In zone 3, $\alpha_m = \frac{17}{21}\,\xi - "
        r"\frac{33}{98}\,\xi^2$. At the start of zone 4, our copy of the table has $\alpha_m = \beta_h\,(1 - "
        r"\frac{\beta_h}{2} - \frac{4 - 8\,\beta_h}{21})$, with $\beta_h = h/d$. The zones meet at x = h, so the two "
        "should agree there. Do they?",
        sheet,
        {
            "M_3": "At x = h, ξ = x/d is h/d, which is more than 1.",
            "M_4": "Put the same h/d into the printed formula. Mind the sign: 4 − 8·β_h is negative.",
            "jump": "Divide M_4 by M_3, take away 1, and multiply by 100.",
        },
        slips={
            H_FOR_D: step(_before, bending.table_3("3")[bending.alpha_m].subs(S.xi, beta) * S.b * S.h**2 * S.f_cd),
            Slip("the sign of the last term", "Check the sign of the last term. 4 − 8·β_h is negative."): step(
                _after, beta * (1 - beta / 2 + (4 - 8 * beta) / 21) * scale
            ),
            Slip(
                "the difference over M_4, not over M_3", "Did you divide the difference by M_4? Divide it by M_3."
            ): step(_gap, 1 - _before / _after),
        },
        sketch=sketches.SECTION,
    )


@exercise("limiting-case", LESSON, follows="")
def _limit() -> Derivation:
    ratio = V.v_c / (V.v_a * V.sin_a)
    return Derivation(
        r"Bars that are bent up make the angle α with the beam's axis, and pull with v_α for each millimetre of beam. "
        r"Our copy of the paper gives formula (26) for them, and formula (11) for vertical stirrups. Formula (26) is "
        r"$\cot\theta = \sqrt{v_c/(v_\alpha\,\sin\alpha)} - 1$. Formula (11) is $\cot\theta = \sqrt{v_c/v_{sw} - 1}$. "
        "Mend formula (26), so that it becomes formula (11) when the bars are vertical. Move one term, and change "
        "nothing else. What is cot θ?",
        sp.sqrt(ratio - 1),
        hints=[
            "Vertical bars have α = 90°, so sin α = 1 and v_α is v_sw. Put that into (26).",
            "Now compare the two, term by term. How far does each root reach?",
        ],
        working=r"At 90°, the printed formula gives $\sqrt{v_c/v_{sw}} - 1$. Formula (11) has its 1 under the root, so "
        "we move it there. This test cannot tell where sin α belongs, because sin α is 1 in it. For that you need the "
        "derivation, which confirms the printed place.",
        slips={
            Slip("the printed form", "That is the formula as it was printed. Move one term."): sp.sqrt(ratio) - 1,
            Slip(
                "sin α moved too, which passes at 90° but at no other angle",
                "You have moved sin α too. That is right only at 90°.",
            ): sp.sqrt(ratio * V.sin_a**2 - 1),
            Slip(
                "sin α left out, which passes at 90° but at no other angle",
                "You have left out sin α. That is right only at 90°.",
            ): sp.sqrt(V.v_c / V.v_a - 1),
            Slip(
                "the 1 put above the fraction line, which passes at 90° but at no other angle",
                "Is your 1 divided by sin α? That is right only at 90°.",
            ): sp.sqrt(ratio - 1 / V.sin_a),
            Slip(
                "the 1 changed to sin α, which passes at 90° but at no other angle",
                "You have changed the 1 to sin α. That is right only at 90°.",
            ): sp.sqrt(ratio - V.sin_a),
        },
    )


_M_Ed, _M_lim, _rest = Sym("M_Ed", "M_Ed", "kN·m"), Sym("M_lim", "M_lim", "kN·m"), Sym("M_2", "M_2", "kN·m")
_error_Ed, _error_lim = Sym("error_Ed", "ΔM_Ed", "kN·m"), Sym("error_lim", "ΔM_lim", "kN·m")
_error_rest = Sym("error_M", "ΔM_2", "kN·m", "the largest error that rounding can put into M_2")
_share = Sym("share", "Share", "%", "that error as a share of M_2")
_error_steel = Sym("error_A", "ΔA_s2", "mm²", "the largest error that this puts into A_s2")


@exercise(
    "small-difference",
    LESSON,
    follows="gamma_s",
    limit=(342, 287, 416),
    rest=(12, 9, 16, 21),
    arm=(440, 380, 500, 560),
    places=(1, 0),
)
def _difference(limit: int, rest: int, arm: int, places: int) -> InParts:
    total = limit + rest + 0.4 * places
    lever = Sym("arm", "(d − d_2)", "mm")
    given = dict(M_Ed=total * 1e6, M_lim=limit * 1e6, arm=arm, f_yd=Steel().fyd)
    slips = {
        Slip("the error of M_Ed left out", "Did you leave out the error of M_Ed?"): step(_error_rest, _error_lim),
        Slip(
            "a whole unit of the last place, not half of one",
            "Did you take a whole unit of the last place? Take half of one.",
        ): step(_error_rest, 2 * (_error_Ed + _error_lim)),
        Slip(
            "the errors subtracted, though one may be up and the other down",
            "Did you subtract the errors? In the worst case they add up.",
        ): step(_error_rest, _error_lim - _error_Ed),
        Slip("a share of M_Ed, not of M_2", "Did you divide by M_Ed? Divide by M_2."): step(
            _share, _error_rest / _M_Ed
        ),
    }
    if places:
        slips[
            Slip(
                "M_lim read as if it had a decimal place",
                "M_lim is printed with no decimal place, so its error is larger.",
            )
        ] = step(_error_rest, 2 * _error_Ed)
    return InParts(
        f"A calculation for compression steel prints M_Ed = {total:.{places}f} kN·m and M_lim = {limit} kN·m. Both "
        r"are rounded. It goes on with $M_2 = M_{Ed} - M_{lim}$ and $A_{s2} = M_2/(f_{yd}\,(d - d_2))$. Take f_yd = "
        f"{Steel().fyd:.1f} MPa, and the {arm} mm between the two rows of bars, as exact. "
        "How much can the rounding matter? "
        "Give three significant digits.",
        work(
            given,
            step(_error_Ed, sp.Integer(500_000 // 10**places), "half a unit in its last place"),
            step(_error_lim, sp.Integer(500_000), "half a unit in its last place"),
            step(_rest, _M_Ed - _M_lim, "the second pair of forces"),
            step(_error_rest, _error_Ed + _error_lim, "in a difference, the errors add"),
            step(_share, _error_rest / _rest, "relative error"),
            step(_error_steel, _error_rest / (S.f_yd * lever), "the slope times the error"),
        ),
        {
            "error_M": "Each printed moment may be off by half a unit in its last place. What is the worst case?",
            "share": "Divide that error by M_2 itself, and multiply by 100.",
            "error_A": "A_s2 is proportional to M_2, so put the error of M_2, in N·mm, into the same formula.",
        },
        slips=slips,
    )


@exercise("judge-a-product", LESSON, follows="", force=(412, 356, 488, 275), arm=(0.43, 0.38, 0.52), off=(2, 4, -5))
def _product(force: int, arm: float, off: int) -> InParts:
    printed = round(force * arm) + off
    pull, lever = Sym("F_s", "F_s", "kN"), Sym("z", "z", "m")
    d_pull, d_lever, d_print = Sym("d_F", "ΔF_s", "kN"), Sym("d_z", "Δz", "m"), Sym("d_M", "ΔM_printed", "kN·m")
    ours, theirs = Sym("M", "M", "kN·m"), Sym("M_printed", "M_printed", "kN·m")
    share = Sym("share", "Share", "%", "the relative error of F_s·z")
    tolerance = Sym("tolerance", "Tolerance", "kN·m", "the largest gap that rounding can explain")
    ratio = Sym("ratio", "Ratio", "", "the gap divided by the tolerance (above 1, the moment fails)")
    sheet = work(
        dict(F_s=force * 1e3, z=arm * 1e3, M_printed=printed * 1e6, d_F=500, d_z=5, d_M=0.5e6),
        step(ours, pull * lever, "from the printed inputs"),
        step(share, d_pull / pull + d_lever / lever, "in a product, the relative errors add"),
        step(tolerance, share * ours + d_print, "the printed result is rounded too"),
    )
    passes = abs(sheet["M_printed"] - sheet["M"]) <= sheet["tolerance"]
    decision = "not above 1, so the moment passes" if passes else "above 1, so the moment fails"
    sheet.run(step(ratio, hold(theirs - ours if off > 0 else ours - theirs) / tolerance, decision))
    return InParts(
        f"A report prints F_s = {force} kN, z = {arm:g} m, and their product M = {printed} kN·m. All three are "
        "rounded. Does the printed moment pass? Give three significant digits.",
        sheet,
        {
            "share": "Each input may be off by half a unit in its last place. Divide each error by its input, and add.",
            "tolerance": "Turn that share of F_s·z into kN·m. Then add the rounding of the printed moment itself.",
            "ratio": "The gap is the difference between the printed moment and your own F_s·z, without its sign.",
        },
        slips={
            Slip("the error of F_s left out", "Did you leave out the error of F_s?"): step(share, d_lever / lever),
            Slip(
                "the rounding of the printed moment left out", "Did you forget that the printed moment is rounded too?"
            ): step(tolerance, share * ours),
        },
    )


@exercise("unknown-program", LESSON, assumes=f"{TRUSS} cot_theta_max")
def _program() -> Concept:
    return Concept(
        "A web in C30/37 is 250 mm wide, with an effective depth of 500 mm. It has two-legged Ø10 stirrups of B500 "
        "(157 mm²) every 60 mm. A program says that it resists V_Rd = 1280 kN. Test this with any checks that you "
        "like. What do you report?",
        right="It is impossible, whatever the stirrups are.",
        why="Try the limiting case of endlessly strong stirrups. Then the struts decide, and even at 45° they carry "
        "only 0.5·ν_1·f_cd·b·z = 594 kN. The program seems to check the stirrups alone.",
        wrong={
            "It is right, to within rounding.": "V_Rd,s with cot θ = 2.5 does give 1280 kN. But if you repeat the "
            "program's own formula, you cannot see what it has left out.",
            "It is ten times too large, so a unit has slipped.": "128 kN would be very little for so many stirrups. "
            "Find what each member of the truss can carry.",
            "It is too small, because only one leg was counted.": "Both legs are in the 157 mm², and they give this "
            "very number. Is there another way for the web to fail?",
        },
        hints=["Which members of the truss can fail?", "What could this web carry with endlessly strong stirrups?"],
    )


@exercise("which-gap", LESSON, follows="")
def _which_gap() -> Concept:
    return Concept(
        "You recompute four numbers of a report from its exact inputs. Each is one short step, with no rounding on "
        "the way. Which printed number cannot be explained by rounding?",
        right="A moment is printed as 247.6 kN·m. You find 246.7 kN·m.",
        why="One decimal place allows 0.05 kN·m, and the gap is 0.9 kN·m. It is the smallest of the four gaps in per "
        "cent, but the only one that is too large. Two digits have been swapped.",
        wrong={
            "A crack width is printed as 0.2 mm. You find 0.23 mm.": "That is 13 % off, but 0.2 stands for anything "
            "from 0.15 to 0.25.",
            "A sag is printed as 12 mm. You find 12.4 mm.": "A whole number stands for anything within 0.5.",
            "A steel ratio is printed as 0.004. You find 0.0036.": "Three decimal places allow 0.0005, and the gap is "
            "0.0004.",
        },
        hints=[
            "Do not compare per cents.",
            "For each number, find half a unit in its last place, and compare the gap with it.",
        ],
    )


@exercise("units-check", LESSON, follows="")
def _units() -> Concept:
    return Concept(
        "You half remember the formula for the sag δ at midspan of an elastic beam under a uniform load p. Only "
        "one of these can be right. Use the units to find it.",
        right="δ = 5·p·L⁴/(384·E·I)",
        why="The top has (N/mm)·mm⁴ = N·mm³, and the bottom (N/mm²)·mm⁴ = N·mm². That leaves mm. The units cannot "
        "tell you whether 5/384 is right.",
        wrong={
            "δ = 5·p·L³/(384·E·I)": "This has no unit at all. The power 3 belongs to a point load, which is in N.",
            "δ = 5·p·L²/(384·E·I)": "This comes out in 1/mm, so it would be a curvature.",
            "δ = 5·p·L⁴/(384·E·A)": "An area A is in mm², so this comes out in mm³.",
        },
        hints=[
            "p is in N/mm, L in mm, E in N/mm², I in mm⁴ and A in mm².",
            "Put the units in. The result must be in mm.",
        ],
    )


@exercise("what-a-check-proves", LESSON, follows=F_CD)
def _proves() -> Concept:
    lost = 1 - annex().alpha_cc / annex().gamma_c
    require(lost > 0.05, "f_cd is clearly less than f_ck")
    share = "a third" if round(100 * lost) == 33 else f"{100 * lost:.0f} %"
    return Concept(
        "A classmate finds x, z and M_Rd for a beam, but uses f_ck in place of f_cd all the way through. You check "
        "the result. Which check can reveal the mistake?",
        right="Balance the forces again, with strengths that you work out yourself from the data.",
        why="A check finds only what it does not share with the calculation. With your own f_cd, "
        f"the push is {share} smaller than the pull.",
        wrong={
            "Balance the forces again, with the classmate's strengths.": "They will balance perfectly, because x was "
            "found from that very equation, with that same wrong strength.",
            "Check the units of every line.": "f_ck and f_cd are both in MPa, so the units are right.",
            "Try the limiting case A_s = 0, which must give M_Rd = 0.": "With no steel the moment is zero for any "
            "concrete, so the wrong strength passes.",
        },
        hints=["Imagine making each check on the wrong calculation.", "Which check does not reuse the wrong number?"],
    )


@exercise("check-by-units", LESSON, follows="", M=(118, 96, 135), area=(1257, 1473), span=(6.5, 5.5, 7))
def _by_units(M: int, area: int, span: float) -> FindError:
    length, sag = Sym("L", "L", "m"), Sym("delta", "δ", "mm")
    kappa = Sym("kappa", "κ", "1/mm")
    return FindError(
        f"A note estimates the sag δ of a cracked beam from its steel strain. The span is {span:g} m, "
        f"M = {M} kN·m and A_s = {area} mm². The bars lie 500 mm deep, and the neutral axis 150 mm. You need not know "
        "the method: one line has the wrong units. The curvature κ says how sharply the beam bends, and is in 1/mm.",
        work(
            dict(M=M * 1e6, A_s=area, d=500, x=150, E_s=200e3, L=span * 1e3),
            step(S.z, S.d - S.x / 3, "lever arm"),
            step(S.sigma_s, S.M / (S.A_s * S.z), "steel stress"),
            step(S.eps_s, S.sigma_s / S.E_s, "steel strain"),
            step(kappa, S.eps_s / hold(S.d - S.x), "curvature"),
            step(sag, sp.Rational(5, 48) * kappa * length**2, "sag"),
        ),
        {
            "A curvature is in 1/mm, but this formula has no unit. It should be ε_s/(d − x).": step(
                kappa, S.eps_s * S.x / hold(S.d - S.x)
            ),
            "N·mm over mm² is not a stress. The lever arm z is missing.": step(S.sigma_s, S.M / S.A_s),
            "A curvature times a length has no unit. A sag needs L².": step(sag, sp.Rational(5, 48) * kappa * length),
        },
        hints=[
            "Do not trust the unit that stands after a result. Work it out from the formula.",
            "A stress is in N/mm², a strain has no unit, and a curvature is in 1/mm.",
        ],
    )
