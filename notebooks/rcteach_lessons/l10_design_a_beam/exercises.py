"""Exercises on a whole beam."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import sympy as sp

from rcteach import Concrete, Steel, design
from rcteach.course import (
    Calculation,
    Choice,
    Concept,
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
from rcteach.derive import bending as B
from rcteach.derive import curvature
from rcteach.derive import design as F
from rcteach.derive import symbols as S
from rcteach.teach.exercises.national import RECOMMENDED
from rcteach.working.formula import Formula, Sym, hold, least
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import ANGLES, DEPTHS, F_CD, LOADS, STRENGTHS, WIDTHS, annex, design_load, row
from ..common.conventions import TIES, USUAL, take_alpha
from ..common.slips import D_FOR_Z, FCK_FOR_FCD, OWN_WEIGHT
from ..l07_crack_width.exercises import bond_factor
from ..l08_shear_truss.exercises import flattest, require_struts

LESSON = "10_design_a_beam"
_LOADS: dict[str, Any] = dict(span=(6, 5, 5.5, 6.5, 7), g=(18, 12, 15, 20, 24), q=(12, 8, 10, 15), b=WIDTHS, h=DEPTHS)


def _action(wanted: Formula, what: str, statics: str, span: float, g: int, q: int, b: int, h: int) -> Calculation:
    sheet = work(dict(L=span * 1e3, g=g, q=q, b=b, h=h), *F.ACTIONS[:2], wanted)
    return Calculation(
        f"A simply supported beam of {b} × {h} mm spans {span:g} m. It carries g_k = {g} kN/m besides its own weight "
        f"(25 kN/m³), and q_k = {q} kN/m. What is {what}?",
        sheet[wanted.symbol.name],
        wanted.symbol.unit,
        hints=[
            "The beam's own weight is 25 kN/m³ times b·h, with both in m. It is a permanent load, like g_k.",
            f"In the design load p_d, permanent loads take the factor {annex().gamma_G:g} "
            f"and imposed loads {annex().gamma_Q:g}.",
            statics,
        ],
        working=sheet,
        slips={
            OWN_WEIGHT: slipped(sheet, g_0=0),
            Slip("no load factors", "Did you leave out the load factors?"): slipped(sheet, w_d=g + q + sheet["g_0"]),
        },
    )


@exercise("design-moment", LESSON, follows=LOADS, **_LOADS)
def _moment(**given: Any) -> Calculation:
    return _action(F.design_moment, "M_Ed", r"At midspan, a uniform load gives $p_d\,L^2/8$.", **given)


@exercise("design-shear", LESSON, further=True, follows=LOADS, **_LOADS)
def _shear(**given: Any) -> Calculation:
    return _action(F.design_shear, "V_Ed at the support", "Each support carries half of the whole load.", **given)


@exercise(
    "bars-fit", LESSON, further=True, follows="", count=(4, 3, 5, 6), bar=(20, 16, 25, 32), cover=(30, 25, 35, 40)
)
def _fit(count: int, bar: int, cover: int) -> Calculation:
    sheet = work(dict(n_b=count, bar=bar, c=cover, bar_w=8), F.row_width)
    return Calculation(
        f"How wide must a beam be for one row of {count} Ø{bar}, inside Ø8 stirrups with {cover} mm of cover? The gap "
        "between bars is the larger of their diameter and 25 mm. The sketch shows the idea, with three bars.",
        sheet["b_min"],
        "mm",
        hints=[
            "Walk across the section from one face to the other, and list what you pass.",
            "Add two covers, two stirrup legs, the bars, and one gap fewer than there are bars.",
        ],
        working=sheet,
        slips={
            Slip("the stirrups left out", "Did you leave out the two legs of the stirrup?"): slipped(sheet, bar_w=0),
            Slip("a gap for every bar", "Did you count a gap for every bar? There is one gap fewer."): sheet["b_min"]
            + max(bar, 25),
        },
        sketch=sketches.named("row-of-bars"),
    )


# A floor's own figures stay in m and kN/m², whose product is the kN/m of a sheet.
_apart, _thick = Sym("apart", "a"), Sym("thick", "t")
_finishes, _imposed = Sym("finishes", "g_fin"), Sym("imposed", "q_floor")
_p_d = Sym("p_d", "p_d", "kN/m", "design load")
_M_Ed = Sym("M_Ed", "M_Ed", "kN·m", "design moment")
_M_qp = Sym("M_qp", "M_qp", "kN·m", "moment under the quasi-permanent load")
_V_ties = Sym("V_ties", "V_Ed,red", "kN", "shear force for the stirrups, at d from the support")
_s_rules = Sym("s_rules", "s_rules", "mm", "largest spacing of the stirrups by the detailing rules")
_s_strength = Sym("s", "s", "mm", "largest spacing of the stirrups for strength")
_delta = Sym("delta", "δ", "mm", "final deflection")
_I_cr = Sym("I_cr", "I_cr", "mm⁴", "second moment of the cracked section")
_L = curvature.L
_FLOOR = (
    step(F.g, _apart * hold(25 * _thick + _finishes), "the strip of floor, in m and kN/m²"),
    step(F.q, _apart * _imposed, "the same strip"),
)
_BENDING = (
    step(B.alpha_m, _M_Ed / (S.b * S.d**2 * S.f_cd), "relative moment"),
    step(S.xi, 1.25 * hold(1 - sp.sqrt(1 - 2 * B.alpha_m)), "rectangular block"),
    step(S.z, S.d * hold(1 - 0.4 * S.xi), "lever arm"),
    step(curvature.A_req, _M_Ed / (S.f_yd * S.z), "force times lever arm"),
)
_lasting = step(_M_qp, hold(F.g + F.g_0 + F.psi_2 * F.q) * _L**2 / 8, "quasi-permanent load")
_BELOW_THE_SLAB = {
    "Where the slab is part of the beam's depth, many books count only the weight of the web below it. We count all "
    "of b·h, which is a little safer.": step(F.g_0, 25e-6 * S.b * (S.h - 1000 * _thick))
}
_FOR_STRENGTH = f"{STRENGTHS} {LOADS}"


def _design() -> tuple[Formula, ...]:
    load = step(_p_d, design_load(hold(F.g + F.g_0), F.q), "design load")
    return F.ACTIONS[0], load, step(_M_Ed, _p_d * _L**2 / 8, "statics")


def _strengths() -> dict[str, float]:
    return dict(f_cd=Concrete(30).fcd, f_yd=Steel().fyd)


def _bending(given: dict[str, float]) -> Sheet:
    """From the floor to the steel required, in C30/37."""
    sheet = work(given | _strengths(), *_FLOOR, *_design(), *_BENDING)
    require(sheet["xi"] <= 0.45, "x/d is at most 0.45")
    return sheet


@exercise(
    "floor-loads", LESSON, follows=LOADS, apart=(4, 3.5, 4.5, 5), slab=(180, 160, 200), span=(5.5, 5, 6), imposed=(2, 3)
)
def _floor(apart: float, slab: int, span: float, imposed: int) -> InParts:
    floor = dict(apart=apart, thick=slab / 1e3, finishes=1.2, imposed=imposed)
    return InParts(
        f"In a building with homes, beams of 250 × 500 mm span {span:g} m and lie {apart:g} m apart. They carry solid "
        f"concrete slabs that are {slab} mm thick, with 1.2 kN/m² of finishes. The imposed load is {imposed} kN/m². "
        "Find the loads and the moments of an inner beam.",
        work(dict(floor, L=span * 1e3, b=250, h=500, psi_2=0.3), *_FLOOR, *_design(), _lasting),
        {
            "g": "A slab weighs 25 kN/m³ times its thickness in m. Add the finishes, and multiply by a.",
            "q": "The imposed load stands on the same strip of floor.",
            "M_Ed": "Add the beam's own weight g_0 to g_k. "
            f"Then use the factors {annex().gamma_G:g} and {annex().gamma_Q:g}.",
            "M_qp": "There are no factors now. In a home, the share ψ_2 = 0.3 of the imposed load stays on.",
        },
        slips={
            Slip("the finishes left out", "Did you leave out the finishes?"): step(F.g, 25 * _apart * _thick),
            Slip("half of the strip", "Did you take half of the strip? An inner beam has a slab on each side."): step(
                F.q, _apart * _imposed / 2
            ),
            OWN_WEIGHT: step(_p_d, design_load(F.g, F.q)),
            Slip(
                "the whole imposed load taken as lasting",
                "Did you take the whole imposed load? Only the share ψ_2 stays on.",
            ): step(_M_qp, (F.g + F.g_0 + F.q) * _L**2 / 8),
        },
        alternatives=_BELOW_THE_SLAB,
    )


@exercise("first-size", LESSON, follows=f"{F_CD} {LOADS}", span=(5, 5.5, 6, 6.5), g=(24, 20, 28), q=(16, 12, 20))
def _first_size(span: float, g: int, q: int) -> Calculation:
    depth = step(S.d, sp.sqrt(hold(_M_Ed / (B.alpha_m * S.b * S.f_cd))), "the relative moment, solved for d")
    sheet = work(dict(L=span * 1e3, g=g, q=q, g_0=4, b=250, f_cd=Concrete(25).fcd, alpha_m=0.2), *_design()[1:], depth)
    return Calculation(
        f"A simply supported beam in C25/30 is to be 250 mm wide, and to span {span:g} m. It carries g_k = {g} kN/m "
        f"and q_k = {q} kN/m. Guess its own weight as 4 kN/m. What effective depth makes α_m exactly 0.2?"
        f"{take_alpha()}",
        sheet["d"],
        "mm",
        hints=["Find p_d with your guess for g_0, and then M_Ed in N·mm.", "Solve α_m = M_Ed/(b·d²·f_cd) for d."],
        working=sheet,
        slips={FCK_FOR_FCD: slipped(sheet, f_cd=25), OWN_WEIGHT: slipped(sheet, g_0=0)},
    )


@exercise("design-error", LESSON, follows=_FOR_STRENGTH, apart=(3.5, 3, 4), span=(6, 5.5, 6.5), h=(550, 600))
def _error(apart: float, span: float, h: int) -> FindError:
    floor = dict(apart=apart, thick=0.16, finishes=1.5, imposed=3)
    return FindError(
        f"Office beams of 250 × {h} mm span {span:g} m and lie a = {apart:g} m apart. Their slabs are t = 0.16 m "
        "thick, with the finishes g_fin = 1.5 kN/m² and the imposed load q_floor = 3 kN/m². A classmate has found "
        f"the B500 steel for an inner beam in C30/37, with an effective depth of {h - 50} mm.",
        _bending(dict(floor, L=span * 1e3, b=250, h=h, d=h - 50)),
        {
            "The beam must carry its own weight g_0 too.": step(_p_d, design_load(F.g, F.q)),
            "An inner beam takes half of a slab from each side, so its strip is a wide, not a/2.": step(
                F.q, _apart * _imposed / 2
            ),
            "The push acts in the middle of the block, 0.4·x down.": step(S.z, S.d * hold(1 - 0.8 * S.xi)),
            "A simply supported beam has p·L²/8. The 12 belongs to fixed ends.": step(_M_Ed, _p_d * _L**2 / 12),
        },
        hints=["The arithmetic is right in every line. Read the formulas.", "List every load that the beam carries."],
    )


@exercise("after-a-change", LESSON, follows="")
def _change() -> Concept:
    return Concept(
        "A beam sags too much, so you make it 100 mm deeper. You keep its width, its bars and its stirrups. Most "
        "checks become easier. Which of these comes closer to its limit?",
        right="The least steel, A_s,min.",
        why="A_s,min grows with b·d, because a deeper section releases more tension when it cracks. The bars have "
        "stayed the same. So after any change, repeat every check, and not only the one that failed.",
        wrong={
            "The widest spacing of the stirrups, s_max.": "That limit is 0.75·d, so it grows with the depth.",
            "The ductility, x/d ≤ 0.45.": "The same bars and width give the same x, and d is larger, so x/d falls.",
            "The width that the bars need.": "That depends on the bars, the stirrups and the cover, but not on h.",
        },
        hints=["Write down the formula of each check, and look for d in it.", "Which demand grows with the concrete?"],
    )


# The second floor, which the student designs in three exercises.
_SHOP: dict[str, Any] = dict(apart=(3.5, 3, 4), span=(6, 5.5, 6.5), h=(550, 600))


def _shop(apart: float, span: float, h: int) -> tuple[dict[str, float], str]:
    given = dict(apart=apart, thick=0.16, finishes=2, imposed=4, L=span * 1e3, b=250, h=h, d=h - 50, psi_2=0.6)
    return given, (
        f"The floor of a shop rests on simply supported beams that span {span:g} m and lie {apart:g} m apart. It has "
        "solid slabs that are 160 mm thick, 2 kN/m² of finishes, and an imposed load of 4 kN/m². The beams are "
        f"250 × {h} mm, in C30/37 with B500 steel. Treat them as rectangles, with an effective depth of "
        f"{h - 50} mm."
    )


def _shop_bars(given: dict[str, float]) -> str:
    """The lightest of three rows that is strong enough."""
    with RECOMMENDED.as_default():  # The questions give these bars, and ask nothing of their strength.
        needed = _bending(given)["A_req"]
    return next(bars for bars in ("4 Ø20", "3 Ø25", "3 Ø28") if row(bars)[2] >= needed)


def _cracked(steel: sp.Expr) -> Formula:
    return step(S.x, (sp.sqrt(steel**2 + 2 * steel * S.b * S.d) - steel) / S.b, "the cracked section")


@exercise("shop-strength", LESSON, follows=f"{_FOR_STRENGTH} cot_theta_max rho_w_min_factor", **_SHOP)
def _shop_strength(apart: float, span: float, h: int) -> InParts:
    given, words = _shop(apart, span, h)
    ties = 101 * S.f_yd * hold(0.9 * S.d)
    least_ratio = round(annex().rho_w_min_factor * math.sqrt(30) / 500, 6)
    sheet = _bending(given)
    sheet.run(
        step(_s_rules, least(0.75 * S.d, 101 / hold(least_ratio * S.b)), "a stirrup in every crack; the least amount"),
        step(_V_ties, _p_d * hold(_L / 2 - S.d), "V_Ed less the load relief"),
        step(_s_strength, flattest() * hold(ties) / _V_ties, "V_Rd,s, with z = 0.9·d"),
    )
    require_struts(sheet["p_d"] * sheet["L"] / 2, 250, h - 50, 30, flattest())
    return InParts(
        f"{words} Find the main steel of an inner beam, by the rectangular block. Then take two-legged Ø8 stirrups "
        "(101 mm²). Find the largest spacing that the detailing rules allow, and the spacing that strength needs, "
        f"with cot θ = {flattest():g}. {TIES}{take_alpha()} {USUAL}",
        sheet,
        {
            "p_d": "Find g_k and q_k from the strip of floor, and add the beam's own weight.",
            "M_Ed": "The beam is simply supported, and its load is uniform.",
            "A_req": "Find α_m, then ξ and z, as in lesson 2.",
            "s_rules": "Two rules limit the spacing, whatever the load is. Take the smaller result.",
            "V_ties": "Take the load on the length d away from the reaction.",
            "s": "Set V_Rd,s equal to that force. For shear, z is 0.9·d.",
        },
        slips={
            OWN_WEIGHT: step(_p_d, design_load(F.g, F.q)),
            Slip("no load relief", "That is the force at the support. Subtract the load on the length d."): step(
                _V_ties, _p_d * _L / 2
            ),
            D_FOR_Z: step(_s_strength, flattest() * 101 * S.f_yd * S.d / _V_ties),
        },
        alternatives=_BELOW_THE_SLAB,
    )


@exercise("shop-service", LESSON, follows="", **_SHOP)
def _shop_service(apart: float, span: float, h: int) -> InParts:
    given, words = _shop(apart, span, h)
    bars = _shop_bars(given)
    area = row(bars)[2]
    steel, eps_cs = hold(S.alpha_e * S.A_s), Sym("eps_cs", "ε_cs", "‰")
    from_load, from_shrinkage = _M_qp / (S.E_eff * _I_cr), eps_cs * steel * hold(S.d - S.x) / _I_cr
    return InParts(
        f"{words} An inner beam has {bars} (A_s = {area} mm²). Estimate its final deflection, taking it as cracked "
        "everywhere. Use ψ_2 = 0.6, E_cm = 32 840 MPa, φ = 2.4 and ε_cs = 0.46 ‰.",
        work(
            dict(given, A_s=area, E_cm=32_840, E_s=200e3, phi=2.4, eps_cs=0.00046),
            *_FLOOR,
            F.ACTIONS[0],
            _lasting,
            step(S.E_eff, S.E_cm / hold(1 + S.phi), "creep"),
            step(S.alpha_e, S.E_s / S.E_eff, "definition"),
            _cracked(steel),
            step(_I_cr, S.b * S.x**3 / 3 + steel * hold(S.d - S.x) ** 2, "about the neutral axis"),
            step(S.kappa, from_load + from_shrinkage, "the load, and shrinkage"),
            step(_delta, sp.Rational(5, 48) * S.kappa * _L**2, "uniform load"),
        ),
        {
            "M_qp": "Add the beam's own weight, the floor's weight, and 0.6 of the imposed load. Use no factors.",
            "x": "Find E_c,eff and the α_e that belongs to it. Then balance the cracked section.",
            "I_cr": "Use the same α_e again.",
            "delta": "The curvature has one part from the moment and one from shrinkage. Multiply it by 5/48 and L².",
        },
        slips={
            Slip("the ψ_2 of an office", "Did you take ψ_2 = 0.3? A shop has 0.6."): step(
                _M_qp, (F.g + F.g_0 + 0.3 * F.q) * _L**2 / 8
            ),
            Slip("α_e without creep", "Did you find α_e from E_cm? After creep it takes E_c,eff."): step(
                S.alpha_e, S.E_s / S.E_cm
            ),
            Slip("shrinkage left out", "Did you leave out the shrinkage?"): step(S.kappa, from_load),
        },
        alternatives={
            "Shrinkage bends this beam equally all along, so K = 1/8 is exact for that part. We take 5/48 for both "
            "parts.": step(_delta, (5 * from_load / 48 + from_shrinkage / 8) * _L**2),
            **_BELOW_THE_SLAB,
        },
    )


@exercise("shop-cracks", LESSON, follows="k_3 k_4", **_SHOP)
def _shop_cracks(apart: float, span: float, h: int) -> InParts:
    given, words = _shop(apart, span, h)
    bars = _shop_bars(given)
    _, diameter, area = row(bars)
    in_concrete = Sym("sigma_c", "σ_c", "MPa", "stress at the top of the concrete")
    in_steel = Sym("sigma_s", "σ_s", "MPa", "stress in the bars")
    ratio, strain, cover = Sym("rho_p", "ρ_p,eff"), Sym("strain", "Δε", "‰"), Sym("c", "c", "mm")
    apart_at_most, width = Sym("s_r", "s_r,max", "mm", "crack spacing"), Sym("w_k", "w_k", "mm", "crack width")
    relief = 0.4 * hold(S.f_ctm / ratio) * hold(1 + S.alpha_e * ratio)
    return InParts(
        f"{words} An inner beam has {bars} (A_s = {area} mm²), inside Ø8 stirrups with c_nom = 30 mm. Find its "
        "stresses under the quasi-permanent load, before any creep, and from them its long-term crack width. Use "
        f"ψ_2 = 0.6, α_e = 6.09 and f_ctm = 2.9 MPa. {USUAL}",
        work(
            dict(given, A_s=area, bar=diameter, c=38, alpha_e=6.09, f_ctm=2.9, E_s=200e3),
            *_FLOOR,
            F.ACTIONS[0],
            _lasting,
            _cracked(hold(S.alpha_e * S.A_s)),
            step(S.z, S.d - S.x / 3, "the stress block is a triangle"),
            step(in_concrete, 2 * _M_qp / (S.b * S.x * S.z), "moments about the bars"),
            step(in_steel, _M_qp / (S.A_s * S.z), "moments about the concrete's force"),
            step(ratio, S.A_s / hold(2.5 * hold(S.h - S.d) * S.b), "2.5·(h − d) is the least of the three depths"),
            step(
                apart_at_most,
                annex().k_3 * cover + bond_factor() * F.bar / ratio,
                "closely spaced bars, with c = c_nom + 8 mm",
            ),
            step(strain, hold(in_steel - relief) / S.E_s, "it is above its lower limit, 0.6·σ_s/E_s"),
            step(width, apart_at_most * strain, "spacing times strain"),
        ),
        {
            "sigma_c": "Balance the cracked section with α_e = 6.09, and find z = d − x/3. The push is M_qp/z.",
            "sigma_s": "The pull of the bars is M_qp/z too.",
            "s_r": "Find h_c,ef and ρ_p,eff. The c of this formula is the cover to the main bars.",
            "w_k": "Find Δε with k_t = 0.4, as the load stays on, and multiply it by the spacing.",
        },
        slips={
            Slip(
                "the mean stress for the largest", "That is the mean stress of the triangle. The top has twice as much."
            ): step(in_concrete, _M_qp / (S.b * S.x * S.z)),
            Slip("the cover to the stirrups for c", "Did you use c_nom? This c is the cover to the main bars."): step(
                apart_at_most, annex().k_3 * 30 + bond_factor() * F.bar / ratio
            ),
            Slip(
                "tension stiffening left out", "Did you leave out the tension in the concrete between the cracks?"
            ): step(strain, in_steel / S.E_s),
        },
        alternatives=_BELOW_THE_SLAB,
    )


_WIDTHS, _COUNTS, _DIAMETERS = range(200, 401, 50), range(2, 7), (16, 20, 22, 25, 28, 32)
_MARGIN = (
    "The check adds up the curvature along the beam, and lets highly stressed concrete creep more. So its sag can be "
    "5 to 10 % above your pencil's."
)
_SPACINGS = range(100, 401, 25)


def _cover(diameter: int) -> int:
    return 35 if diameter > 28 else 30


def _cost(b: float, h: float, bars: int, diameter: int, spacing: float) -> float:
    """Of one metre of beam, in cubic metres of concrete. A stirrup is as long as the outline of its centre line."""
    steel = math.pi / 4 * (bars * diameter**2 + 8**2 * 2 * (b + h - 4 * (_cover(diameter) + 4)) / spacing)
    return (b * h + steel * 7850 / 100) / 1e6


def _worth_trying(span: float, g: float, q: float, depths: range) -> Iterator[dict[str, float]]:
    """The beams that a hand calculation cannot rule out, each with the widest stirrups that could do."""
    concrete, steel, least_ratio = Concrete(30), Steel(), annex().rho_w_min_factor
    f_cd, f_yd, A_sw = concrete.fcd, steel.fyd, 2 * math.pi * 8**2 / 4
    for b, h in product(_WIDTHS, depths):
        loads = work(dict(L=span, g=g, q=q, b=b, h=h), *F.ACTIONS[:2], F.design_moment, F.design_shear)
        for bars, diameter in product(_COUNTS, _DIAMETERS):
            d, pull = h - _cover(diameter) - 8 - diameter / 2, bars * math.pi * diameter**2 / 4 * f_yd
            fits = design.least_width(bars, diameter, _cover(diameter)) <= b
            if not fits or pull * (d - pull / (2 * b * f_cd)) < loads["M_Ed"]:
                continue
            for_strength = A_sw * f_yd * 0.9 * d * flattest() / (loads["V_Ed"] - loads["w_d"] * d)
            widest = min(for_strength, 0.75 * d, A_sw * steel.fyk / (b * least_ratio * math.sqrt(concrete.fck)))
            if spacings := [spacing for spacing in _SPACINGS if spacing <= widest]:
                yield dict(b=b, h=h, bars=bars, diameter=diameter, spacing=spacings[-1])


@exercise(
    "design-a-beam",
    LESSON,
    follows=f"{_FOR_STRENGTH} {ANGLES} alpha_cc_shear C_Rdc_times_gamma_c rho_w_min_factor k_3 k_4 w_max",
    span=(6.5, 5, 5.5, 7, 8),
    g=(20, 15, 25),
    q=(15, 10),
)
def _whole_beam(span: float, g: int, q: int) -> OpenDesign:
    concrete, steel, national = Concrete(30), Steel(), replace(annex(), gamma_V=RECOMMENDED.gamma_V)
    imports, materials = "Concrete, Steel, design", "concrete=Concrete(30), steel=Steel()"
    if national.changes:
        imports, materials = f"Annex, {imports}", f"concrete=Concrete(30, annex={national!r}), steel=Steel()"
    depths = range(350, round(span * 100) + 1, 50)
    guess = work(dict(L=span * 1e3, g=g, q=q, g_0=4), *_design()[1:])["M_Ed"]
    for_strength, for_stiffness = math.sqrt(guess / (0.2 * 300 * concrete.fcd)), span * 1e3 / 14
    first = 50 * math.ceil(max(for_strength, for_stiffness) / 50 + 1)
    start = (
        f"That is the cheapest beam, and you are not expected to find it at once. Start from the strip of floor, which "
        f"gives g_k = {g} kN/m and q_k = {q} kN/m. With a guess of g_0 = 4 kN/m, M_Ed is {guess / 1e6:.0f} kN·m. For "
        f"a width of 300 mm, α_m = 0.2 asks for an effective depth of {for_strength:.0f} mm, and L/14 is "
        f"{for_stiffness:.0f} mm. So try 300 × {first} mm first. Once a beam passes, try a narrower and deeper one, "
        "which is often cheaper. Here is the working for the cheapest."
    )

    def trial(b: float, h: float, bars: int, diameter: int, spacing: float) -> Trial:
        found = design.check_beam(
            span * 1e3, g, q, b, h, bars, diameter, spacing, concrete, steel, cover=_cover(diameter), exposure="XC1"
        )
        advice = {
            name: f"{c.advice} {_MARGIN}" if name == "deflection" else c.advice for name, c in found.checks.items()
        }
        if design.least_width(bars, diameter, _cover(diameter)) > b:  # More bars would fit even less.
            advice["crack width"] = "Add steel, to lower its stress."
        rules = [
            Rule(name, *check[:3], advice[name]) for name, check in found.checks.items() if check.kind != "information"
        ]
        if not found.ok and all(rule.ok for rule in rules):
            raise ValueError(found.verdict)
        given = dict(L=span * 1e3, g=g, q=q, b=b, h=h, d=found.section.d, psi_2=0.3, **_strengths())
        depth = f"Its effective depth is d = {h:g} − {_cover(diameter)} − 8 − {diameter}/2 = {found.section.d:g} mm."
        return Trial(rules, found, [f"{start} {depth}", work(given, *_design(), *_BENDING, _lasting)])

    return OpenDesign(
        f"Design an inner beam for an office floor. The beams are simply supported over {span:g} m, and lie 5 m apart. "
        f"The slabs and finishes weigh {g / 5:g} kN/m², and the imposed load is {q / 5:g} kN/m². The beam is indoors, "
        f"in class XC1, and may be at most {depths[-1]} mm deep. Use C30/37, one row of B500 bars, and two-legged Ø8 "
        "stirrups. The cover is 30 mm, or 35 mm if you choose Ø32. The beam must have x/d ≤ 0.45, and meet every "
        "check of strength, service and detailing. By hand, take φ = 2.4 and ε_cs = 0.46 ‰, and keep the sag 10 % "
        "below its limit, because the check calculates it more exactly. To compare designs, let 100 kg of steel "
        f"(7850 kg/m³) cost as much as 1 m³ of concrete.{take_alpha()} {USUAL}",
        {
            "b": Choice("the width", _WIDTHS, "mm"),
            "h": Choice("the depth", depths, "mm"),
            "bars": Choice("the number of main bars", _COUNTS),
            "diameter": Choice("their diameter", _DIAMETERS, "mm"),
            "spacing": Choice("the spacing of the stirrups", _SPACINGS, "mm"),
        },
        trial=trial,
        weight=_cost,
        material="material (by cost)",
        section="b h",
        shortlist=lambda: _worth_trying(span * 1e3, g, q, depths),
        hints=[
            "Find g_k and q_k from the strip of floor. Then choose a size that makes α_m about 0.2, and L/d no more "
            "than about 14. That gives the beam's own weight, and then M_Ed and V_Ed.",
            "Choose bars for M_Ed, and see that they fit. Then calculate the sag. If it is too large, depth helps more "
            "than steel.",
            "Choose the stirrups last: for the shear at a distance d from the support, and for the detailing rules.",
            "In the notebook, you can see every step for a first guess, and then change its numbers: "
            f"`from rcteach import {imports}; "
            f"design.check_beam({span * 1e3:g}, {g}, {q}, b=300, h={first}, bars=4, bar=22, s=250, "
            f'{materials}, exposure="XC1").steps()`',
        ],
        sketch=sketches.named("row-of-bars"),
    )
