"""Exercises on creep, long-term curvature and deflection."""

import math

import sympy as sp

from rcteach import Concrete, Layer, Section, Steel, bending, creep, curvature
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
    slipped,
    step,
    work,
)
from rcteach.derive import curvature as C
from rcteach.derive import design, elastic
from rcteach.derive import symbols as S
from rcteach.derive.creep import eps_cs
from rcteach.units import kNm, m
from rcteach.working.formula import Sym, hold

from ..common import sketches
from ..common.beams import CLASSES, STRENGTHS, beam, drawn, row
from ..common.conventions import take_alpha

LESSON = "06_long_term_curvature"


@exercise(
    "creep-coefficient",
    LESSON,
    follows="",
    fck=CLASSES,
    RH=(50, 60, 70, 80),
    h0=(150, 100, 200, 250),
    t0=(28, 7, 14, 60),
)
def _creep(fck: int, RH: int, h0: int, t0: int) -> Calculation:
    sheet = creep.start(Concrete(fck), RH, h0, math.inf, "N", t0=t0)
    at_loading = elastic.renamed(creep.F.age_factor, ((creep.F.t_adj, creep.F.t_0),))
    sheet.run(creep.F.humidity_factor, creep.F.strength_factor, at_loading, creep.F.final)
    slips = {
        Slip("f_ck for f_cm", "Did you use f_ck in place of the mean strength f_cm?"): slipped(sheet, f_cm=fck),
        Slip("a fraction for % in RH", "Did you enter RH as a fraction? It goes in per cent."): slipped(
            sheet, RH=RH / 100
        ),
        Slip("1 + φ for φ", "That is 1 + φ. Give φ alone."): 1 + sheet["phi"],
    }
    dryness, strength = (1 - RH / 100) / (0.1 * h0 ** (1 / 3)), 35 / (fck + 8)
    other = 1 + dryness if fck + 8 > 35 else (1 + dryness * strength**0.7) * strength**0.2
    if abs(other / sheet["phi_RH"] - 1) > 0.02:
        slips[
            Slip(
                "the wrong form of the humidity factor for this f_cm",
                "The humidity factor has two forms. Did you take the one for this f_cm?",
            )
        ] = slipped(sheet, phi_RH=other)
    return Calculation(
        f"Concrete with f_ck = {fck} MPa and normal cement is loaded at {t0} days, in air of {RH} % humidity. "
        f"Its notional "
        f"size is {h0} mm. What is its final creep coefficient, by the formulas of EC2's Annex B?",
        sheet["phi"],
        "",
        hints=[
            "By Annex B of EN 1992-1-1, φ is a product of three factors: for the humidity, for the strength, and for "
            "the age at loading. They take f_cm, and RH in per cent.",
            r"With f_cm = f_ck + 8, the factors are $16.8/\sqrt{f_{cm}}$, then $1/(0.1 + t_0^{0.2})$, and "
            r"$1 + (1 - RH/100)/(0.1\,h_0^{1/3})$.",
            "If f_cm is above 35 MPa, the humidity factor is a little smaller: use its second form.",
        ],
        working=sheet,
        slips=slips,
    )


@exercise(
    "mean-curvature",
    LESSON,
    follows="",
    share=(0.6, 0.5, 0.7, 0.8),
    uncracked=(2.0, 1.6, 1.8, 2.2),
    cracked=(5.0, 4.5, 5.5, 6.0),
)
def _mean(share: float, uncracked: float, cracked: float) -> Calculation:
    given = dict(M=100 * kNm, M_cr=share * 100 * kNm, beta=0.5, kappa_I=uncracked / 1e6, kappa_II=cracked / 1e6)
    sheet = work(given, C.weight, C.mean)
    return Calculation(
        f"A section that cracks at {share * 100:.0f} kN·m carries 100 kN·m for years, and never more. Uncracked, "
        f"its curvature would be {uncracked / 1e3:g} 1/m, and fully cracked {cracked / 1e3:g} 1/m. "
        "What is its mean curvature by EC2?",
        sheet["kappa"],
        "1/m",
        hints=[
            "The mean lies between the two curvatures. ζ says how far it lies towards the cracked one.",
            r"$\zeta = 1 - \beta\,(M_{cr}/M)^2$, and a load that stays for years has β = 0.5.",
            "Take ζ of the cracked curvature, and 1 − ζ of the uncracked one.",
        ],
        working=sheet,
        slips={
            Slip("a short-term β", "Did you take β = 1? A load that stays has β = 0.5."): slipped(sheet, beta=1),
            Slip("the weights swapped", "Did you swap the weights? ζ goes with the cracked curvature."): slipped(
                sheet, zeta=1 - sheet["zeta"]
            ),
            Slip("M_cr/M not squared", "Did you forget to square M_cr/M?"): slipped(sheet, zeta=1 - share / 2),
        },
    )


@exercise("quick-deflection", LESSON, follows="", span=(6, 5, 5.5, 6.5, 7, 8), kappa=(5.0, 3.5, 4.0, 4.5, 5.5, 6.0))
def _sag(span: float, kappa: float) -> Calculation:
    sheet = work(dict(L=span * 1e3, kappa=kappa / 1e6, K=5 / 48), C.shortcut)
    return Calculation(
        f"A simply supported beam of span {span:g} m under a uniform load has a curvature of {kappa / 1e3:g} 1/m at "
        "midspan. Estimate its deflection from this one curvature.",
        sheet["delta_K"],
        "mm",
        figures=2,
        hints=[
            r"The shortcut is $\delta = K\,\kappa\,L^2$, where K depends only on how the beam is loaded.",
            "A uniform load has K = 5/48. With κ in 1/m and L in m, the deflection comes out in m.",
        ],
        working=[
            r"Under a uniform load $\delta = \frac{5\,q\,L^4}{384\,EI}$ and $\kappa = \frac{q\,L^2}{8\,EI}$, so "
            "K = 5/48.",
            sheet,
        ],
        slips={
            Slip(
                "5/384 for 5/48", "Did you use 5/384? That goes with the load. With the curvature, K is 5/48."
            ): slipped(sheet, K=5 / 384),
            Slip("a point load's K", "Did you take K = 1/12? That is for a point load."): slipped(sheet, K=1 / 12),
            Slip("a uniform curvature's K", "Did you take K = 1/8? That is for the same curvature all along."): slipped(
                sheet, K=1 / 8
            ),
        },
    )


@exercise("cantilever-sag", LESSON, follows="")
def _cantilever() -> Derivation:
    return Derivation(
        "A cantilever of length L is fixed in a wall, and carries one point load at its free end. Its curvature at the "
        "wall is κ, and is everywhere in proportion to the moment. What is the deflection of the free end, in terms of "
        "κ and L?",
        S.kappa * C.L**2 / 3,
        hints=[
            "It stays horizontal at the wall. Measure s from the free end: a piece there lowers the end by s times "
            "its own angle.",
            "The moment grows in a straight line from the free end, so the curvature at s is κ·s/L.",
            "Multiply that curvature by s, and integrate from 0 to L.",
        ],
        working=[
            "At the distance s from the free end, the curvature is κ·s/L. A piece ds lowers the end by s·(κ·s/L)·ds.",
            r"The integral of $s^2$ from 0 to L is $L^3/3$. So $\delta = \kappa\,L^2/3$, and K = 1/3.",
        ],
        slips={
            Slip(
                "the same curvature all along", "That holds if κ is the same all along. Here it falls to zero."
            ): S.kappa * C.L**2 / 2,
            Slip(
                "the lever measured from the wall",
                "Did you measure the lever from the wall? Measure it from the free end.",
            ): S.kappa * C.L**2 / 6,
            Slip("a uniform load for the point load", "That is for a uniform load, not a point load."): S.kappa
            * C.L**2
            / 4,
        },
    )


@exercise("shrinkage-with-top-bars", LESSON, follows="")
def _top_bars() -> Concept:
    return Concept(
        "An uncracked rectangular beam carries no load. It has the same bars at the top as at the bottom, equally far "
        "from each face. What happens as its concrete shrinks?",
        right="It shortens, and stays straight.",
        why="The two forces F are equal, and lie equally far above and below the centroid, so their moments cancel: "
        "S = 0. In a cracked beam they do not cancel fully, but top bars still reduce the sag from shrinkage.",
        wrong={
            "It sags twice as much as with the bottom bars alone.": "The force is twice as large. But on which side "
            "of the centroid do the top bars lie, and which way does their force bend the beam?",
            "It sags just as much as with the bottom bars alone.": "The top bars do not shrink either, so they hold "
            "back the concrete around them too. Add their force to the sketch.",
            "It neither shortens nor bends, because the bars hold it.": "The bars are elastic, and have only about a "
            "hundredth of the area. They reduce the shortening a little, and cannot stop it.",
        },
        hints=[
            "Repeat the two steps of the derivation, with a force F at each row of bars.",
            "Take the moments of both forces about the centroid, each with its sign.",
        ],
    )


_kappa_M = Sym("kappa_M", "κ_M", "1/m", "curvature of the cracked section from the load, after creep")
_kappa_cs = Sym("kappa_cs", "κ_cs", "1/m", "curvature of the cracked section from shrinkage")
_delta = Sym("delta", "δ", "mm", "deflection at midspan")
_midspan = step(S.M, C.q * C.L**2 / 8, "statics")
_modulus = step(S.E_eff, S.E_cm / hold(1 + S.phi), "EN 1992-1-1 (7.20)")
_from_load = step(_kappa_M, S.M / (S.E_eff * elastic.I_cr), "κ = M/EI")
_from_shrinkage = step(_kappa_cs, eps_cs * S.alpha_e * S.A_s * hold(S.d - S.x) / elastic.I_cr, "EN 1992-1-1 (7.21)")
_p_k = Sym("p_k", "p_k", "kN/m", "characteristic load")
_M_k = Sym("M_k", "M_k", "kN·m", "moment under the characteristic load")
_use = Sym("use", "δ/δ_lim", "", "the deflection divided by its limit for appearance")
_largest = step(_M_k, _p_k * C.L**2 / 8, "the largest moment so far")
_weight = step(C.zeta, 1 - 0.5 * hold(elastic.M_cr / _M_k) ** 2, "EN 1992-1-1 (7.19), long-term load")
_FIVE_48 = hold(sp.Rational(5, 48))
_deflection = step(_delta, _FIVE_48 * S.kappa * C.L**2, "a uniform load")


@exercise(
    "deflection-by-hand",
    LESSON,
    follows="",
    h=(550, 500, 600),
    fck=(25, 30),
    bars=("3 Ø20", "4 Ø18"),
    span=(6, 5.5, 6.5),
    q=(16, 15),
)
def _by_hand(h: int, fck: int, bars: str, span: float, q: int) -> InParts:
    (section, words), phi = beam(250, h, fck, bars), 2.6 if fck == 25 else 2.2
    found = curvature.by_ec2(section, q * (span * m) ** 2 / 8, phi, 0.0005, sustained=True)
    E_cm, M_cr, uncracked = (
        round(section.concrete.Ecm, -2),
        round(found.M_cr / kNm),
        round(found.kappa_uncracked * m, 5),
    )
    given = dict(b=250, d=section.d, A_s=section.As, E_s=200e3, E_cm=E_cm, phi=phi, eps_cs=0.0005, L=span * m, q=q)
    sheet = work(
        dict(given, p_k=q + 6, M_cr=M_cr * kNm, kappa_I=uncracked / m),
        *(_midspan, _modulus, elastic.effective_ratio, elastic.RECTANGLE.axis, elastic.RECTANGLE.second_moment),
        *(_from_load, _from_shrinkage, step(C.kappa_II, _kappa_M + _kappa_cs, "both causes")),
        *(_largest, _weight, C.mean, _deflection, step(_use, 250 * _delta / C.L, "the limit is L/250")),
    )
    return InParts(
        f"{words} It is simply supported over {span:g} m, under a quasi-permanent load of {q} kN/m. Its "
        f"characteristic load is {q + 6} kN/m. Take E_cm = "
        f"{E_cm / 1e3:g} GPa, φ = {phi} and ε_cs = 0.5 ‰. The uncracked section has been done for you: M_cr = {M_cr} "
        f"kN·m, and κ_I = {uncracked:g} 1/m with creep and shrinkage. Find the final deflection, with one K for the "
        "whole curvature, and check it.",
        sheet,
        {
            "x": r"This is x after creep. First find $E_{c,eff} = E_{cm}/(1 + \varphi)$ and "
            r"$\alpha_e = E_s/E_{c,eff}$. Then solve "
            r"$b\,x^2/2 = \alpha_e\,A_s\,(d - x)$.",
            "kappa_M": r"Find $I_{cr} = b\,x^3/3 + \alpha_e\,A_s\,(d - x)^2$, and divide M by E_c,eff·I_cr. N and mm "
            "give 1/mm, so multiply by 1000 for 1/m.",
            "kappa_cs": "It is ε_cs·α_e·S/I_cr, with S = A_s·(d − x). Take 0.5 ‰ as 0.0005.",
            "zeta": r"The largest load decides the cracking. For a long-term load, $\zeta = 1 - 0.5\,(M_{cr}/M_k)^2$.",
            "delta": "κ_II is the sum of your two curvatures. Take ζ of it and 1 − ζ of κ_I. Then use K = 5/48.",
            "use": "The limit is L/250, with L in mm.",
        },
        slips={
            Slip("the first day's α_e", "Did you find α_e from E_cm? After creep it takes E_c,eff."): step(
                S.alpha_e, S.E_s / S.E_cm
            ),
            Slip("E_cm for E_c,eff", "Did you use E_cm? After creep, use E_c,eff."): step(
                _kappa_M, S.M / (S.E_cm * elastic.I_cr)
            ),
            Slip("d for d − x", "Did you use d? The steel is d − x from the neutral axis."): step(
                _kappa_cs, eps_cs * S.alpha_e * S.A_s * S.d / elastic.I_cr
            ),
            Slip("a short-term β", "Did you take β = 1? A load that stays has β = 0.5."): step(
                C.zeta, 1 - (elastic.M_cr / _M_k) ** 2
            ),
            Slip(
                "L/500, which is for the sag after partitions",
                "Did you use L/500? That limit protects partitions. For appearance it is L/250.",
            ): step(_use, 500 * _delta / C.L),
            Slip("the shrinkage left out", "Did you leave out the shrinkage?"): step(C.kappa_II, _kappa_M),
            Slip("5/384 for 5/48", "Did you use 5/384? That goes with the load. With the curvature, K is 5/48."): step(
                _delta, 5 * S.kappa * C.L**2 / 384
            ),
        },
        alternatives={
            "Many books find ζ from the quasi-permanent moment. We take the characteristic one, since cracks do not "
            "heal.": step(C.zeta, 1 - 0.5 * (elastic.M_cr / S.M) ** 2)
        },
        sketch=drawn(250, h, fck, bars),
    )


@exercise(
    "deflection-error", LESSON, follows="", span=(5.5, 5, 6), g_k=(11, 9, 13), q_k=(8, 10, 12), phi=(2.5, 2.0, 2.2)
)
def _error(span: float, g_k: int, q_k: int, phi: float) -> FindError:
    given = dict(g_0=3, g=g_k, q=q_k, psi_2=0.3, L=span * m, E_cm=33e3, phi=phi, I_cr=1.9e9)
    load, loaded = design.w_qp, step(S.kappa, S.M / (S.E_eff * elastic.I_cr), "κ = M/EI")
    return FindError(
        f"A simply supported office beam spans {span:g} m. It weighs g_0 = 3 kN/m and carries g_k = {g_k} kN/m "
        f"and q_k = "
        f"{q_k} kN/m, with ψ_2 = 0.3. It has E_cm = 33 GPa and φ = {phi}, and after creep "
        r"$I_{cr} = 1.9 \cdot 10^9$ mm⁴. A classmate estimates its long-term sag from the load alone. They take it as "
        "fully cracked, and leave the shrinkage for later.",
        work(
            given,
            step(load, design.g_0 + design.g + design.psi_2 * design.q, "the load that counts"),
            step(S.M, load * C.L**2 / 8, "statics"),
            step(S.E_eff, S.E_cm / hold(1 + S.phi), "creep"),
            loaded,
            _deflection,
        ),
        {
            "The total strain is the elastic strain plus φ times as much, so the divisor is 1 + φ.": step(
                S.E_eff, S.E_cm / S.phi
            ),
            "Only the share ψ_2 of the imposed load stays on long enough to cause creep.": step(
                load, design.g_0 + design.g + design.q
            ),
            "A long-term curvature takes the effective modulus, not E_cm.": step(
                S.kappa, S.M / (S.E_cm * elastic.I_cr)
            ),
            "K = 1/8 is for a constant curvature. A uniform load has K = 5/48.": step(_delta, S.kappa * C.L**2 / 8),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Test each formula on a case that you know. What must it give with no creep, or with no imposed load?",
        ],
    )


@exercise("cure-for-sag", LESSON, follows="")
def _cure() -> Concept:
    return Concept(
        "A cracked floor beam is strong enough, but its final deflection is a quarter above the limit. Which "
        "one change "
        "will cure it?",
        right="Make the beam 20 % deeper, with the same bars.",
        why="I_cr grows almost with the square of d, and M_cr grows too. So 20 % more depth takes about a third off "
        "the deflection.",
        wrong={
            "Use steel that is 20 % stronger, with the same bars.": "In service the steel is elastic. Does f_yk appear "
            "in any formula for the curvature? All reinforcing steel has the same E_s.",
            "Use concrete that is 20 % stronger.": "It helps, but by less than a tenth. E_cm grows slowly with the "
            "strength, and most of a cracked beam's curvature comes from the stretching of its bars.",
            "Make the beam 20 % wider, with the same bars.": "It helps, but by only about a tenth. Most of I_cr comes "
            "from the bars and their distance from the neutral axis, and these hardly change.",
        },
        hints=[
            r"Write down $I_{cr} = b\,x^3/3 + \alpha_e\,A_s\,(d - x)^2$. Which term is the larger?",
            "Which of the four changes makes that term much larger?",
        ],
    )


@exercise(
    "span-over-depth",
    LESSON,
    follows="",
    fck=(25, 20, 30),
    support=("end", "simple", "interior"),
    needed=(850, 780, 900),
    h=(450, 500),
)
def _slender(fck: int, support: str, needed: int, h: int) -> Calculation:
    (section, words), area = beam(250, h, fck, "3 Ø20"), row("3 Ø20")[2]
    place = dict(simple="simply supported", end="the end span of a continuous beam")
    sheet = work(
        dict(b=250, d=section.d, f_ck=fck, f_yk=500, A_s=area, A_req=needed, K=C.SYSTEMS[support]),
        *(C.required_ratio, C.reference_ratio),
        step(C.basic, C.K_system * (11 + 1.5 * sp.sqrt(S.f_ck) * C.rho_0 / S.rho), "EN 1992-1-1 (7.16b), as ρ > ρ_0"),
        *(C.steel_factor, C.allowed_ratio(C.F_steel), step(C.L, C.allowed * S.d, "the longest span")),
    )
    slips = {
        Slip(
            "the steel provided for the steel required",
            "Did you use the steel provided in place of the steel required?",
        ): slipped(sheet, A_req=area),
        Slip("h for d in the span", "Did you multiply by h? The limit is on L/d."): sheet["allowed"] * h,
    }
    slips[
        Slip(
            "the factor for the spare steel left out",
            "That is the basic limit. EC2 lets you raise it for the spare steel.",
        )
    ] = sheet["basic"] * section.d
    in_rho = slipped(sheet, rho=area / (250 * section.d))
    if abs(in_rho / sheet["L"] - 1) > 0.012:
        slips[
            Slip(
                "the steel provided in ρ, which takes the steel required",
                "Did you find ρ from the steel provided? It takes the steel required.",
            )
        ] = in_rho
    if support != "simple":
        slips[Slip("K = 1, which is for a simply supported beam", "Did you take K = 1? This beam is continuous.")] = (
            slipped(sheet, K=1)
        )
    return Calculation(
        f"{words} It is {place.get(support, 'an inner span of a continuous beam')}, and carries no partitions. Its "
        f"design moment requires {needed} mm² of steel. What is the longest span that EC2's rule of span over depth "
        "allows for it? Use its formula (7.16), with the recommended K.",
        sheet["L"],
        "m",
        hints=[
            "Find ρ from the steel that is required, and compare it with ρ_0 to choose the formula.",
            "K is 1.0 for a simply supported beam, 1.3 for an end span and 1.5 for an inner span.",
            "Multiply the basic limit by the steel provided over the steel required. That is the limit on L/d.",
        ],
        working=sheet,
        slips=slips,
        sketch=drawn(250, h, fck, "3 Ø20"),
    )


@exercise("choose-depth", LESSON, follows=STRENGTHS, span=(8, 7, 9, 9.5), load=(26, 22, 24), fck=(30, 25))
def _depth(span: float, load: int, fck: int) -> OpenDesign:
    M, deepest = 5 * round(load * span**2 / 40), 50 * math.ceil(span * m / 700)

    def trial(h: int, bars: int) -> Trial:
        concrete, d = Concrete(fck), h - 50
        section = Section(b=300, h=h, layers=[Layer.of_bars(bars, 20, depth=d)], concrete=concrete, steel=Steel())
        found = bending.resistance(section, law="rectangular")
        rules = [
            Rule("depth, h ≤ h_max", h, deepest, "mm", "Take a shallower beam."),
            Rule("strength, M_Ed ≤ M_Rd", M * kNm, found.M_Rd, "kN·m", "Add bars or depth."),
            Rule("ductility with these bars, x/d ≤ 0.45", found.xi, 0.45, "", "Take a deeper beam, or fewer bars."),
        ]
        if found.M_Rd < M * kNm:  # The rule of span over depth is for a beam that is strong enough.
            return Trial(rules, section)
        needed = bending.required_steel(300, h, d, M * kNm, concrete, Steel(), law="rectangular", xi_lim=0.45)
        slender = curvature.span_over_depth(section, span * m, needed.As)
        rules.append(Rule("span over depth, L/d ≤ λ_0", slender.ratio, slender.basic, "", "Take a deeper beam."))
        return Trial(rules, section, [needed, slender])

    return OpenDesign(
        f"A simply supported roof beam spans {span:g} m, and must resist M_Ed = {M} kN·m. It is 300 mm wide, "
        f"with f_ck = "
        f"{fck} MPa, and has one row of Ø20 bars of B500, 50 mm above its bottom face. Choose its depth, which may be "
        f"at most {deepest} mm, and its bars. It must be strong enough by the rectangular block, with x/d ≤ 0.45. "
        "It carries no partitions. A beam that passes the rule of span over depth only through spare steel can sag "
        f"too much, so keep L/d within the basic limit λ_0. That gives a first size, whose sag must still be "
        f"calculated.{take_alpha()}",
        {
            "h": Choice("the overall depth", tuple(range(400, deepest + 1, 50)), "mm"),
            "bars": Choice("the number of bars", range(2, 6)),
        },
        trial=trial,
        weight=lambda h, bars: h + bars / 100,
        material="concrete",
        section="h",
        hints=[
            "Start with d near L/17, and round h to a step of 50 mm.",
            "Find the steel required for M_Ed as in lesson 2, through α_m, ξ and z. Round it up to bars of 314 mm².",
            "Now find λ_0 from the steel required. If L/d is above it, add 50 mm of depth, and check again.",
        ],
        sketch=sketches.SECTION,
    )
