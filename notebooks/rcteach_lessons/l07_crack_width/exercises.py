"""Exercises on crack width."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from rcteach import Concrete, Layer, Section, Steel, bending, cracking, service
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
    slipped,
    step,
    work,
)
from rcteach.derive import cracking as F
from rcteach.derive import design, materials
from rcteach.derive import symbols as S
from rcteach.design import least_width
from rcteach.teach.exercises.national import RECOMMENDED
from rcteach.units import kNm
from rcteach.working.formula import Formula, Sym, greatest, hold
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import BEAM, STRENGTHS, annex, beam, drawn, row, service_moment, too_weak
from ..common.conventions import PRINTED, USUAL, printed, take_alpha
from ..common.slips import D_FOR_Z

LESSON = "07_crack_width"


@exercise(
    "crack-spacing",
    LESSON,
    follows="k_3 k_4",
    bar=(20, 12, 16, 25),
    cover=(30, 25, 35, 40),
    ratio=(4.0, 2.0, 2.5, 3.0, 3.5),
)
def _spacing(bar: int, cover: int, ratio: float) -> Calculation:
    sheet = work(dict(bar=bar, c=cover, rho_eff=ratio / 100, k_1=0.8, k_2=0.5), F.close_spacing)
    return Calculation(
        f"A beam in bending has ribbed Ø{bar} bars close together under c = {cover} mm of cover, with ρ_p,eff = "
        f"{ratio:g} %. What is the largest crack spacing by EC2? {USUAL}",
        sheet["s_r"],
        "mm",
        hints=[
            rf"For bars close together, (7.11) gives $s_{{r,max}} = {annex().k_3:g}\,c + {annex().k_4:g}\,"
            r"k_1\,k_2\,\varnothing/\rho_{p,eff}$.",
            "Ribbed bars have k_1 = 0.8, and bending has k_2 = 0.5. Take the ratio as a plain number: 1 % is 0.01.",
        ],
        working=sheet,
        slips={
            Slip("% for a plain ratio", "Did you enter the ratio in per cent? 1 % is 0.01."): slipped(
                sheet, rho_eff=ratio
            ),
            Slip(
                "plain bars for ribbed, or tension for bending",
                "Is k_1 or k_2 twice too large? The bars are ribbed, and the beam is in bending.",
            ): slipped(sheet, k_1=1.6),
        },
        sketch=sketches.named("two-covers"),
    )


@exercise("crack-width-ec2", LESSON, follows="k_3 k_4", **BEAM)
def _by_ec2(**given: Any) -> Calculation:
    section, words = beam(**given)
    bar, M = row(given["bars"])[1], service_moment(section)
    cover = 50 - bar / 2
    found = cracking.by_ec2(section, M * kNm, bar, cover, sustained=True)
    return Calculation(
        f"{words} It carries {M} kN·m. The cover to these bars is {cover:g} mm and the load is long-term. What is w_k "
        f"by EC2? Take α_e and σ_s from the linear cracked section without creep. {USUAL}",
        found.w_k,
        "mm",
        figures=2,
        hints=[
            "Start with the cracked section: find x, then z = d − x/3, and then σ_s.",
            "Find the depth h_c,ef of the concrete that the bars restrain, and ρ_p,eff. They give the crack spacing: "
            "by (7.11) if the bars are at most 5·(c + Ø/2) apart, and otherwise as 1.3·(h − x).",
            "The strain difference comes from (7.9), with k_t = 0.4. The width is the spacing times that difference.",
        ],
        working=found,
        slips={
            Slip("a short-term k_t", "Did you take k_t = 0.6? A long-term load has 0.4."): slipped(
                found.sheet, k_t=0.6
            ),
            Slip(
                "the concrete between cracks left out",
                "Did you leave out the tension in the concrete between the cracks?",
            ): slipped(found.sheet, k_t=0),
        },
        sketch=drawn(**given),
    )


@exercise("crack-width-str", LESSON, follows="", str_only=True, further=True, **BEAM)
def _by_str(**given: Any) -> Calculation:
    section, words = beam(**given)
    M = service_moment(section)
    found = cracking.by_str(section, M * kNm, row(given["bars"])[1], sustained=True)
    return Calculation(
        f"{words} It carries {M} kN·m. The whole load is long-term. What crack width does STR give?",
        found.w_k,
        "mm",
        figures=2,
        hints=[
            "Start with the steel's stress by STR: find δ, then ξ, then z, and then σ_s = M/(A_s·z).",
            "A long-term load widens the cracks by φ_l = 1.6 − 15·ρ, with ρ as a plain number.",
        ],
        working=found,
        slips={
            Slip("a short-term φ_l", "Did you take φ_l = 1? This load is long-term."): slipped(found.sheet, phi_l=1),
            Slip("h for d in ρ", "Did you find ρ with h? It takes d."): slipped(found.sheet, d=section.h),
        },
        sketch=drawn(**given),
    )


@exercise("next-crack", LESSON, follows="", transfer=(120, 100, 140, 160), gap=(1.5, 1.25, 1.75, 2.25, 2.5, 2.75))
def _next(transfer: int, gap: float) -> Concept:
    apart = round(gap * transfer)
    none = "No new crack forms between them. The two cracks only grow wider."
    one = "One new crack forms, near the middle."
    wrong = {
        "New cracks keep forming between them, closer and closer, as long as the load grows.": "The concrete gets its "
        "tension only through bond, and the bond stress does not grow with the load. How long a piece does it need?",
        "A new crack forms right beside one of them, because the steel's stress is highest there.": "The "
        "steel's stress "
        "is highest there because the concrete's is zero. It is the concrete that has to crack.",
    }
    if gap < 2:
        right, why = none, f"The middle is only {apart / 2:g} mm from a crack, so the tension there stays below f_ctm."
        wrong[one] = "A new crack must be at least l_t from both of the old ones. Is there such a place?"
    else:
        right = one
        why = (
            f"The middle is {apart / 2:g} mm from each crack, so it reaches f_ctm. Both new pieces are shorter than "
            "2·l_t, so they crack no further."
        )
        wrong[none] = "How far is the middle from each crack? Compare that with the length that bond needs."
    return Concept(
        f"A bar in concrete has a transfer length of l_t = {transfer} mm. Two neighbouring cracks are {apart} "
        f"mm apart. "
        "The pull on the bar now grows, but the bar stays elastic. What does our model say will happen?",
        right=right,
        why=why,
        wrong=wrong,
        hints=[
            "Sketch the tension in the concrete. It is zero at both cracks, and needs l_t to reach f_ctm.",
            "Where is it greatest, and how far is that place from the nearest crack?",
        ],
    )


_c_nom = Sym("c_nom", "c_nom", "mm", "nominal cover, to the stirrups")
_PLACES = {
    "XC4": "stands outdoors, where rain wets it and it dries again",
    "XC1": "is inside a heated office",
    "XC3": "stands outdoors, sheltered from the rain",
    "XS1": "stands near the coast in salty air, clear of the spray",
    "XD3": "is splashed with de-icing salt from a road",
}


@exercise("cover-for-exposure", LESSON, follows="", exposure=tuple(_PLACES), bar=(25, 20, 32), stirrup=(10, 8))
def _cover(exposure: str, bar: int, stirrup: int) -> Calculation:
    durable = design.DURABLE_COVER[exposure]
    sheet = Sheet(bar=bar, bar_w=stirrup)
    sheet.put(design.c_min, durable, f"EN 1992-1-1 Table 4.4N, class {exposure}")
    sheet.run(
        step(_c_nom, greatest(design.c_min, hold(F.bar - design.bar_w)) + 10, "against rust, and for bond"),
        step(F.c, _c_nom + design.bar_w, "the main bars lie inside the stirrups"),
    )
    slips = {
        Slip(
            "the cover to the stirrups, or the 10 mm left out", "Did you stop at the stirrups, or leave out the 10 mm?"
        ): sheet["c_nom"]
    }
    slips[
        Slip(
            "the distance to the bars' centres",
            "Did you measure to the centres of the bars? A cover ends at their surface.",
        )
    ] = sheet["c"] + bar / 2
    return Calculation(
        f"A beam {_PLACES[exposure]}. It has Ø{bar} main bars inside Ø{stirrup} stirrups, and must last 50 years. With "
        "the least nominal cover for rust and bond, what is the cover c to the main bars? Use EC2's recommended "
        "values, for the structural class S4.",
        sheet["c"],
        "mm",
        hints=[
            "Find the exposure class in the table, and read its c_min,dur. That cover protects the stirrups.",
            "For bond, the main bars need a cover of Ø, so the stirrups need Ø − Ø_w. Take the larger of the two "
            "needs, and add 10 mm.",
            "That is c_nom. The main bars lie one stirrup further in.",
        ],
        working=sheet,
        slips=slips,
    )


_difference = step(
    F.eps_diff,
    (S.sigma_s - F.k_t * S.f_ctm / F.rho_eff * (1 + S.alpha_e * F.rho_eff)) / S.E_s,
    "EN 1992-1-1 (7.9)",
)
_ratio = step(Sym("rho_eff", "ρ_p,eff", "%", "effective steel ratio"), S.A_s / (S.b * F.h_ef), "EN 1992-1-1 (7.10)")
_stress = step(S.sigma_s, S.M / (S.A_s * hold(S.d - S.x / 3)), "force times lever arm")


def bond_factor() -> float:
    """k_1·k_2·k_4 for ribbed bars in bending."""
    return round(0.4 * annex().k_4, 6)


def _close(cover: Any = F.c, source: str = "EN 1992-1-1 (7.11), ribbed bars in bending") -> Formula:
    return step(F.s_r, annex().k_3 * cover + bond_factor() * F.bar / F.rho_eff, source)


def _cracked(b: int, h: int, fck: int, bars: str, share: float = 0.85) -> tuple[dict[str, float], str]:
    """A beam's rounded data under a long-term moment, and the sentences that state them."""
    (section, words), bar = beam(b, h, fck, bars), row(bars)[1]
    M, concrete = 5 * round(share * service_moment(section) / 5), section.concrete
    x, cover = round(service.by_ec2(section, M * kNm).x), 50 - bar / 2
    f_ctm, alpha_e = round(concrete.fctm, 1), round(200e3 / concrete.Ecm, 1)
    given = dict(b=b, h=h, d=section.d, A_s=section.As, bar=bar, c=cover, M=M * kNm, x=x)
    words += (
        f" The bars are ribbed and close together, under c = {cover:g} mm of cover. It carries a long-term "
        f"moment of {M} "
        f"kN·m. Take x = {x} mm, f_ctm = {f_ctm} MPa and α_e = {alpha_e}."
    )
    return dict(given, f_ctm=f_ctm, alpha_e=alpha_e, E_s=200e3, k_t=0.4), words


@exercise(
    "crack-by-hand",
    LESSON,
    follows="k_3 k_4 w_max",
    b=(300, 280, 320),
    h=(550, 600, 650),
    fck=(30, 25, 35),
    bars=("4 Ø18", "3 Ø20", "5 Ø16"),
    share=(0.85, 0.75, 0.95),
)
def _by_hand(share: float, **options: Any) -> InParts:
    given, words = _cracked(share=share, **options)
    sheet = work(given, _stress, F.effective_depth, _ratio, _close(), _difference)
    sheet.say("This is more than 0.6·σ_s/E_s, so it counts.")
    limit = annex().crack_limit("XC3")
    verdict = "within" if sheet.run(F.width) <= limit else "beyond"
    sheet.say(f"Class XC3 allows {limit:g} mm, so the width is {verdict} the limit.")
    return InParts(
        f"{words} Find its crack width. Is it within the limit for class XC3? The solution tells you. {USUAL}",
        sheet,
        {
            "sigma_s": "The lever arm of the cracked section is d − x/3.",
            "rho_eff": "h_c,ef is the least of 2.5·(h − d), (h − x)/3 and h/2. Divide A_s by b·h_c,ef.",
            "s_r": rf"Use ${annex().k_3:g}\,c + {bond_factor():g}\,\varnothing/\rho_{{p,eff}}$, "
            "with the ratio as a plain number.",
            "eps_diff": "Use (7.9) with k_t = 0.4, and check that the result is at least 0.6·σ_s/E_s.",
            "w_k": "The width is the spacing times the difference of the strains. 1 ‰ is 0.001.",
        },
        slips={
            D_FOR_Z: step(S.sigma_s, S.M / (S.A_s * S.d)),
            Slip("the ordinary steel ratio for ρ_p,eff", "Did you divide by b·d? This ratio takes b·h_c,ef."): step(
                F.rho_eff, S.A_s / (S.b * S.d)
            ),
            Slip("the cover left out", "Did you leave out the term with the cover c?"): _close(0, ""),
            Slip("k_2 = 1, which is for pure tension", "Did you take k_2 = 1? In bending it is 0.5."): step(
                F.s_r, annex().k_3 * F.c + 2 * bond_factor() * F.bar / F.rho_eff
            ),
            Slip("a plain number for ‰", "Is your strain a plain number? Multiply it by 1000 to get ‰."): step(
                F.eps_diff, _difference.expr / 1000
            ),
            Slip("a short-term k_t", "Did you take k_t = 0.6? A long-term load has 0.4."): step(
                F.eps_diff, _difference.expr.subs(F.k_t, 0.6)
            ),
            Slip(
                "the concrete between cracks left out",
                "Did you leave out the tension in the concrete between the cracks?",
            ): step(F.eps_diff, S.sigma_s / S.E_s),
        },
        sketch=drawn(**options),
    )


@exercise(
    "crack-error",
    LESSON,
    follows="k_3 k_4",
    b=(280, 250, 300),
    h=(600, 550, 650),
    fck=(35, 30),
    bars=("3 Ø20", "4 Ø16", "3 Ø18"),
)
def _error(**options: Any) -> FindError:
    given, words = _cracked(**options)
    depth = step(F.h_ef, 2.5 * hold(S.h - S.d), "the least of the three depths")
    return FindError(
        f"{words} A classmate has found its crack width, with k_t = 0.4. Ignore the lower limit on Δε.",
        work(given, _stress, depth, _ratio, _close(), _difference, F.width),
        {
            "ρ_p,eff is the steel over the effective tension area b·h_c,ef, not over b·d.": step(
                F.rho_eff, S.A_s / (S.b * S.d)
            ),
            "In service the stress block is a triangle, and z = d − x/3 is shorter than d.": step(
                S.sigma_s, S.M / (S.A_s * S.d)
            ),
            "The cover c runs to the surface of the bars. h − d runs to their centres.": _close(hold(S.h - S.d), ""),
            "The concrete between the cracks relieves the steel, so its term is subtracted.": step(
                F.eps_diff, (S.sigma_s + F.k_t * S.f_ctm / F.rho_eff * (1 + S.alpha_e * F.rho_eff)) / S.E_s
            ),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "For each length and area in the working, point to it in a sketch of the section.",
        ],
        sketch=drawn(**options),
    )


@exercise("stronger-steel-cracks", LESSON, assumes="k_3 k_4")
def _stronger() -> Concept:
    return Concept(
        "A beam has six bars with f_yk = 500 MPa. To save steel, the builder offers five bars of the same "
        "diameter with "
        "f_yk = 600 MPa. The beam is then just as strong. What happens to its cracks under the everyday load?",
        right="They become clearly wider.",
        why="The same force is carried by 5/6 of the area, so σ_s rises by a fifth, and E_s is the same. ρ_p,eff falls "
        "too, so the cracks are further apart. Together that makes them about a third wider.",
        wrong={
            "They stay the same, because the beam is just as strong.": "Strength belongs to the day of failure. Under "
            "the everyday load the steel is elastic. Does f_yk appear in the crack width?",
            "They become narrower, because stronger steel stretches less.": "Stronger steel yields later, but it is no "
            "stiffer: all reinforcing steel has E_s = 200 GPa.",
            "They become narrower, because fewer bars make fewer cracks.": "There are fewer cracks, that is true. But "
            "the stretch of the steel is then shared among fewer of them.",
        },
        hints=[
            "The moment and the lever arm hardly change. What happens to the stress in the bars?",
            "Look at the two factors of w_k in turn: the difference of strains, and the spacing.",
        ],
    )


@exercise(
    "bars-for-cracks",
    LESSON,
    follows=f"{STRENGTHS} k_3 k_4 w_max",
    b=(350, 320, 400),
    h=(600, 550, 650),
    fck=(30, 35),
    demand=(0.09, 0.08, 0.11),
)
def _bars(b: int, h: int, fck: int, demand: float) -> OpenDesign:
    M_Ed = 10 * round(demand * b * (h - 60) ** 2 * Concrete(fck).fcd / kNm / 10)
    M_qp, cover = round(0.65 * M_Ed), 48
    most = 50 * round(1.75 * M_Ed * kNm / (Steel().fyd * 0.95 * (h - 60)) / 50)
    limit, usual = annex().crack_limit("XC4"), RECOMMENDED
    sure = limit <= 0.3 and (annex().k_3, annex().k_4, annex().gamma_s) == (usual.k_3, usual.k_4, usual.gamma_s)
    aim = min(10 * round(80 * limit), 320)

    def trial(bars: int, diameter: int) -> Trial:
        layer = Layer.of_bars(bars, diameter, depth=h - cover - diameter / 2)
        section = Section(b=b, h=h, layers=[layer], concrete=Concrete(fck), steel=Steel())
        strength = bending.resistance(section, law="rectangular").M_Rd
        room = least_width(bars, diameter, cover, stirrup=0)
        rules = [
            Rule("strength, M_Ed ≤ M_Rd", M_Ed * kNm, strength, "kN·m", "Add steel."),
            Rule("room for the bars, b_min ≤ b", room, b, "mm", "Take fewer, thicker bars."),
            Rule("economy, A_s ≤ the most allowed", layer.area, most, "mm²", "Use less steel."),
        ]
        if strength < M_Ed * kNm:  # Its steel might yield in service, and then there is no width to find.
            return Trial(rules, section)
        found = cracking.by_ec2(section, M_qp * kNm, diameter, cover, sustained=True)
        advice = "Take more and thinner bars." if room <= b else "Add steel."
        rules.append(Rule("crack width, w_k ≤ w_max", found.w_k, limit, "mm", advice))
        return Trial(rules, found, found)

    counts, diameters = range(2, 9), (12, 14, 16, 20, 25, 28, 32)

    def shortlist() -> Iterator[dict[str, float]]:
        for bars, diameter in product(counts, diameters):
            if not too_weak(b, h - cover - diameter / 2, fck, bars, diameter, M_Ed * kNm):
                yield dict(bars=bars, diameter=diameter)

    return OpenDesign(
        f"An outdoor beam of class XC4 has b = {b} mm, h = {h} mm and f_ck = {fck} MPa. It must resist M_Ed = {M_Ed} "
        f"kN·m, and its quasi-permanent moment is {M_qp} kN·m. Choose one row of ribbed B500 bars, under c = "
        f"{cover} mm "
        f"of cover at the bottom and the sides. They must be strong enough, keep the cracks within the limit, and have "
        f"at most {most} mm². Each gap must be at least 25 mm, and at least one diameter. Find σ_s without creep."
        f"{take_alpha()} {USUAL}",
        {
            "bars": Choice("the number of bars", counts),
            "diameter": Choice("their diameter", diameters, "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        shortlist=shortlist,
        hints=[
            "Find the steel that M_Ed requires, as in lesson 2. "
            f"The cracks {'will' if sure else 'may'} ask for more than that.",
            f"Aim at σ_s of about {aim} MPa under the quasi-permanent moment, with z near 0.9·d. That gives an area.",
            "Take the thinnest bars that give that area and still fit. "
            f"Then work out w_k, and compare it with {limit:g} mm.",
        ],
        sketch=sketches.named("two-covers"),
    )


@exercise(
    "slab-crack-spacing",
    LESSON,
    follows="k_3 k_4",
    h=(400, 350, 380, 420),
    apart=(200, 125, 150, 225),
    cover=(25, 30),
    bar=(16, 14),
)
def _slab(h: int, apart: int, cover: int, bar: int) -> Calculation:
    d, area = h - cover - bar / 2, round(Layer.of_bars(1000 / apart, bar, h / 2).area)
    x = round(service.by_ec2(Section.rectangle(1000, h, d, area, Concrete(30), Steel()), 200 * area * d).x)
    given = dict(b=1000, h=h, d=d, x=x, A_s=area, bar=bar, c=cover, s_b=apart)
    close, wide = work(given, F.spacing_limit), work(given, F.spacing_limit)
    close.say("The bars are no further apart than s_lim, so (7.11) holds.")
    close.run(F.effective_depth, _ratio, _close())
    wide.run(F.wide_spacing)
    if apart > close["s_lim"]:
        sheet, slips = wide, {Slip("d for h", "Did you use d? This formula takes the whole depth h."): 1.3 * (d - x)}
        other = {
            Slip(
                "(7.11), although the bars are far apart", "Did you use (7.11)? These bars are too far apart for it."
            ): close["s_r"]
        }
    else:
        sheet, slips = (
            close,
            {
                Slip("the cover left out", "Did you leave out the term with the cover c?"): close["s_r"]
                - annex().k_3 * cover
            },
        )
        other = {
            Slip("(7.14), although the bars are close", "Did you use (7.14)? These bars are close together."): wide[
                "s_r"
            ]
        }
    if abs(wide["s_r"] / close["s_r"] - 1) > 0.03:
        slips |= other
    return Calculation(
        f"A slab is {h} mm thick. It has ribbed Ø{bar} bars at {apart} mm centres, which is {area} mm² in each "
        f"metre of "
        f"width, under {cover} mm of cover. In bending, its cracked section has x = {x} mm. What is the largest crack "
        f"spacing by EC2? {USUAL}",
        sheet["s_r"],
        "mm",
        hints=[
            "First decide which formula holds: compare the spacing of the bars with 5·(c + Ø/2).",
            "Close bars take (7.11), with ρ_p,eff for a strip that is 1000 mm wide. Bars far apart take 1.3·(h − x).",
        ],
        working=sheet,
        slips=slips,
    )


@exercise(
    "least-crack-steel",
    LESSON,
    follows="",
    b=(350, 300, 400),
    h=(700, 500, 600),
    fck=(35, 25, 30),
    stress=(280, 240, 320),
)
def _least(b: int, h: int, fck: int, stress: int) -> Calculation:
    least = step(F.A_min, F.k_c * F.k * S.f_ctm * F.A_ct / S.sigma_s, "EN 1992-1-1 (7.1)")
    sheet = work(
        dict(b=b, h=h, f_ck=fck, sigma_s=stress, k_c=0.4), materials.f_cm, materials.f_ctm, F.half_depth, *F.WEB, least
    )
    return Calculation(
        f"A rectangular beam in bending is {b} mm wide and {h} mm deep, with f_ck = {fck} MPa. To keep its first crack "
        f"narrow, the stress in its bars may then be at most {stress} MPa. What is the least steel that it needs? "
        "Take f_ctm as its strength when it cracks.",
        sheet["A_min"],
        "mm²",
        hints=[
            r"Use $A_{s,min} = k_c\,k\,f_{ctm}\,A_{ct}/\sigma_s$, with $f_{ctm} = 0.3\,f_{ck}^{2/3}$.",
            "In bending, k_c = 0.4, and half of the section is in tension just before it cracks.",
            "k falls in a straight line from 1.0 at a depth of 300 mm to 0.65 at 800 mm.",
        ],
        working=sheet,
        slips={
            Slip(
                "the whole section for A_ct", "Did you take the whole section? Only half of it is in tension."
            ): slipped(sheet, A_ct=b * h),
            Slip("k_c = 1, which is for pure tension", "Did you take k_c = 1? In bending it is 0.4."): slipped(
                sheet, k_c=1
            ),
            Slip("k left out", "Did you take k = 1? That is safe, but this depth allows a smaller k."): slipped(
                sheet, k=1
            ),
            Slip("f_yk for the stress allowed", "Did you use f_yk? The question allows a lower stress."): slipped(
                sheet, sigma_s=500
            ),
        },
        alternatives={PRINTED: slipped(sheet, **printed(sheet, "f_ctm"))},
    )
