"""Exercises on EN 1992-1-1:2023."""

from collections.abc import Iterator

import sympy as sp

from rcteach import Concrete, Section, Steel, Stirrups, shear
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
    step,
    work,
)
from rcteach.derive import cracking as C
from rcteach.derive import cracking_2023 as W
from rcteach.derive import materials_2023 as G
from rcteach.derive import shear as T
from rcteach.derive import shear_2023 as F
from rcteach.derive import symbols as S
from rcteach.units import kN
from rcteach.working.formula import Sym, hold, least
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import LEGS, annex, balanced_depth, links
from ..common.slips import D_FOR_Z, FCK_FOR_FCD, FYK_FOR_FYD
from ..l08_shear_truss.exercises import detailing

LESSON = "13_the_second_generation"
_THIRD = sp.Rational(1, 3)
_C = Sym("C", "C", "", "coefficient of the shear strength")

_yielding = step(S.f_yd, S.f_yk / S.gamma_s, "design strength of the steel")
_roughness = step(F.d_dg, least(16 + F.D_lower, 40), f"{G.CODE} 8.2.1(4), up to C60/75")
_PLAIN = (F.lever_arm, _yielding, _roughness, F.ratio, F.crack_strength, F.least_strength, F.floored, F.concrete)
_root = hold(100 * T.rho_l * S.f_ck * F.d_dg / S.d) ** _THIRD


def _factors() -> dict[str, float]:
    """This edition takes only the annex's partial factors."""
    partial = dict(gamma_c=annex().gamma_c, gamma_s=annex().gamma_s, gamma_V=annex().gamma_V)
    return dict(partial, f_yk=500, f_ywk=500, k_tc=1)


def _strip(d: int, fck: int, area: float, stones: int) -> tuple[Sheet, str]:
    words = (
        f"A slab without stirrups has an effective depth of {d} mm and f_ck = {fck} MPa, with D_lower = {stones} mm. "
        f"In each metre, {area:.0f} mm² of B500 bars are anchored over the support."
    )
    return work(dict(_factors(), b=1000, d=d, f_ck=fck, A_sl=area, D_lower=stones), *_PLAIN), words


@exercise(
    "strong-concrete-2023",
    LESSON,
    follows="gamma_c gamma_s",
    fck=(60, 55, 80, 90),
    d=(500, 450, 600),
    area=(2945, 2413, 3217),
)
def _strong(fck: int, d: int, area: int) -> InParts:
    sheet = work(
        dict(_factors(), b=300, d=d, f_ck=fck, A_s=area, k_tc=0.85),
        G.eta_cc,
        G.f_cd,
        _yielding,
        step(S.x, S.A_s * S.f_yd / hold(0.81 * S.f_cd * S.b), "the forces balance, and the steel yields"),
        step(S.M_Rd, S.A_s * S.f_yd * hold(S.d - 0.416 * S.x), "force times lever arm"),
    )
    require(sheet["x"] < balanced_depth() * d, "the steel yields")
    return InParts(
        f"A beam is 300 mm wide, with an effective depth of {d} mm, {area} mm² of B500 bars and f_ck = {fck} MPa. It "
        "may get its full design load only six weeks after it is cast. Find its moment of resistance by the 2023 "
        "edition, with the curved block.",
        sheet,
        {
            "eta_cc": r"$\eta_{cc} = (40/f_{ck})^{1/3}$, but at most 1.",
            "f_cd": r"$f_{cd} = \eta_{cc}\,k_{tc}\,f_{ck}/"
            f"{annex().gamma_c:g}$. Which k_tc goes with so early a load?",
            "x": r"The concrete pushes with $0.81\,f_{cd}\,b\,x$.",
            "M_Rd": r"The lever arm is $d - 0.416\,x$.",
        },
        slips={
            Slip(
                "k_tc = 1, although the load comes early", "Did you take k_tc = 1? This load comes too early for that."
            ): step(S.f_cd, G.brittleness * S.f_ck / S.gamma_c),
            Slip("the cube root left out", "Did you leave out the cube root?"): step(G.brittleness, 40 / S.f_ck),
        },
    )


@exercise("who-loses-most", LESSON, follows="")
def _loses() -> Concept:
    return Concept(
        "These four members were designed to the 2004 edition, and all get their loads after more than three months. "
        "Which loses the largest share of its resistance through the new factor η_cc?",
        right="A short column of C80/95 with little steel, under an axial force.",
        why="Its force is carried almost wholly by the concrete, so its resistance falls nearly as much as f_cd does, "
        "which is by about a fifth.",
        wrong={
            "A beam of C80/95 with little steel, in bending.": "Its f_cd does fall. But its moment is the steel's "
            "force times z. How much can z change, when x is small?",
            "A short column of C30/37 with little steel, under an axial force.": "Work out η_cc for this concrete, "
            "and remember its upper limit.",
            "A beam of C30/37 with much steel, in bending.": "Such a beam does depend on f_cd. But is η_cc below 1 "
            "for this concrete?",
        },
        hints=["For which concretes is η_cc less than 1?", "Which resistance is nearly in proportion to f_cd?"],
    )


@exercise(
    "slab-2023",
    LESSON,
    follows="gamma_s gamma_V",
    d=(420, 380, 480),
    fck=(35, 25, 30),
    area=(5360, 4910, 6160),
    stones=(22, 20, 12),
)
def _slab(d: int, fck: int, area: int, stones: int) -> InParts:
    sheet, words = _strip(d, fck, area, stones)
    return InParts(
        f"{words} Find the shear resistance of a strip 1 m wide, by the 2023 edition.",
        sheet,
        {
            "d_dg": "Add 16 mm to D_lower, up to 40 mm.",
            "tau_c": r"$\tau_c = \frac{0.66}{\gamma_V}\,(100\,\rho_l\,f_{ck}\,d_{dg}/d)^{1/3}$, "
            f"with γ_V = {annex().gamma_V:g}.",
            "tau_min": r"$\tau_{Rdc,min} = \frac{11}{\gamma_V}\,\sqrt{f_{ck}\,d_{dg}/(f_{yd}\,d)}$.",
            "V_Rdc": "Multiply the larger stress by b·z, with z = 0.9·d.",
        },
        slips={
            Slip("D_lower for d_dg", "That is D_lower. Add 16 mm to it."): step(F.d_dg, F.D_lower),
            Slip("γ_c for γ_V", "Did you divide by γ_c? This formula has its own factor, γ_V."): step(
                F.tau_c, 0.66 / S.gamma_c * _root
            ),
            FYK_FOR_FYD: step(S.f_yd, S.f_yk),
            D_FOR_Z: step(T.V_Rdc, F.tau_Rdc * S.b * S.d),
        },
    )


@exercise(
    "old-habits", LESSON, follows="gamma_c gamma_s gamma_V", d=(300, 280, 340), fck=(30, 25, 35), stones=(20, 16, 12)
)
def _habits(d: int, fck: int, stones: int) -> FindError:
    sheet, words = _strip(d, fck, 24 * d, stones)
    return FindError(
        f"{words} An engineer who is used to the 2004 edition checks a strip 1 m wide by the new one.",
        sheet,
        {
            "The limit of 2 % belongs to the 2004 edition. The new one has none.": step(
                T.rho_l, least(T.A_sl / (S.b * S.d), 0.02)
            ),
            "The new stresses act on b·z, not on b·d.": step(T.V_Rdc, F.tau_Rdc * S.b * S.d),
            f"Shear without stirrups has its own factor, γ_V = {annex().gamma_V:g}.": step(
                F.tau_c, 0.66 / S.gamma_c * _root
            ),
        },
        hints=["The arithmetic is right in every line. Read the formulas.", "One line follows the 2004 edition."],
    )


@exercise("when-steel-helps", LESSON, follows="gamma_s gamma_V", d=(400, 180, 300, 600), fck=(30, 25, 40))
def _floor(d: int, fck: int) -> Calculation:
    ratio = hold(F.tau_min * F.gamma_V / _C) ** 3 * S.d / (100 * S.f_ck * F.d_dg)
    sheet = work(dict(_factors(), d=d, f_ck=fck, D_lower=16), _yielding, _roughness, F.least_strength)
    sheet.put(_C, 0.66, "the number in front of (8.27)")
    sheet.run(step(T.rho_l, ratio, "(8.27) set equal to the lower limit, and cubed"))
    return Calculation(
        f"A slab has an effective depth of {d} mm, f_ck = {fck} MPa, D_lower = 16 mm and B500 bars. By the 2023 "
        "edition, more main steel raises its shear resistance only above a certain steel ratio. What is that ratio?",
        sheet["rho_l"],
        "%",
        hints=[
            "Below that ratio the lower limit decides. Find that limit first.",
            "Set the formula for τ_c, (8.27), equal to it, and cube both sides.",
        ],
        working=sheet,
        slips={
            Slip("γ_V in only one of the two formulas", "Did you use γ_V in only one formula? Both have it."): sheet[
                "rho_l"
            ]
            / annex().gamma_V ** 3,
            Slip(
                "taking the ratio at which the bars just yield. The code's limit is higher than the one that we "
                "derived from that, so it decides up to a larger ratio",
                "Is this the ratio at which the bars just yield? The code's lower limit is higher than the one that"
                " we derived from that, so it decides up to a larger ratio.",
            ): 4 * sheet["tau_min"] / sheet["f_yd"],
            FYK_FOR_FYD: sheet["rho_l"] / annex().gamma_s ** 1.5,
        },
    )


@exercise(
    "truss-2023", LESSON, follows="gamma_c gamma_s", b=(250, 220), d=(500, 450, 600), fck=(35, 30), s=(110, 100, 120)
)
def _truss(b: int, d: int, fck: int, s: int) -> InParts:
    sheet = work(
        dict(_factors(), b=b, d=d, f_ck=fck, A_sw=LEGS[10], s=s, nu=F.USUAL_NU),
        F.lever_arm,
        G.eta_cc,
        G.f_cd,
        F.tie_strength,
        F.web_ratio,
        step(T.cot_theta, F.balanced.written, "ties and struts are equally strong; it lies between 1 and 2.5"),
        step(F.tau_Rd, F.ties.written, "the ties, which now equal the struts"),
        F.RESISTANCE[-1],
    )
    require(1 <= sheet["cot_theta"] <= 2.5, "the best cot θ lies between 1 and 2.5")
    return InParts(
        f"A web is {b} mm wide, with an effective depth of {d} mm and f_ck = {fck} MPa. It has {links(10)} every {s} "
        "mm. Find its shear resistance by the 2023 edition, at the best angle. Take k_tc = 1, z = 0.9·d and the "
        "simple value of ν.",
        sheet,
        {
            "rho_w": "Divide A_sw by b·s, and give the answer in per cent.",
            "cot_theta": r"$\cot\theta = \sqrt{\nu\,f_{cd}/(\rho_w\,f_{ywd}) - 1}$, with ν = 0.5.",
            "tau_Rd": r"The ties carry $\rho_w\,f_{ywd}\,\cot\theta$.",
            "V_Rd": "Multiply the stress by b·z.",
        },
        slips={
            Slip("the 1 under the root left out", "Did you leave out the −1 under the root?"): step(
                T.cot_theta, sp.sqrt(F.nu * S.f_cd / (T.rho_w * T.f_ywd))
            ),
            Slip("the ν_1 of 2004", "Did you use the ν_1 of 2004? This edition has ν = 0.5."): step(
                T.cot_theta, sp.sqrt(0.6 * (1 - S.f_ck / 250) * S.f_cd / (T.rho_w * T.f_ywd) - 1)
            ),
            FCK_FOR_FCD: step(S.f_cd, S.f_ck),
            D_FOR_Z: step(T.V_Rd, F.tau_Rd * S.b * S.d),
        },
    )


_tau_Ed, _sine = Sym("tau_Ed", "τ_Ed", "MPa", "design shear stress"), Sym("sine", "sin 2θ", "", "for the struts")
_rho_req = Sym("rho_req", "ρ_w,req", "%", "stirrup ratio needed")
_s_req = Sym("s_req", "s_req", "mm", "widest spacing that is strong enough")


def _designed(b: int, d: int, fck: int, V: float, diameter: int) -> Sheet:
    """The lesson's way to the spacing of stirrups of this diameter."""
    sheet = work(
        dict(_factors(), b=b, d=d, f_ck=fck, V_Ed=V, nu=F.USUAL_NU, A_sw=Stirrups.of_bars(diameter, 100).Asw),
        F.lever_arm,
        G.eta_cc,
        G.f_cd,
        F.tie_strength,
        step(_tau_Ed, T.V_Ed / (S.b * S.z), f"{G.CODE} (8.18)"),
        step(F.cot_max, F.FLATTEST, f"{G.CODE} (8.41)"),
        step(F.tau_max, F.nu * S.f_cd / (F.cot_max + 1 / F.cot_max), "the struts at that angle"),
    )
    if sheet["tau_Ed"] <= sheet["tau_max"]:
        sheet.put(T.cot_theta, F.FLATTEST, "the struts hold at the flattest angle")
    else:
        sheet.run(
            step(_sine, 2 * _tau_Ed / (F.nu * S.f_cd), "steeper struts, which just hold"),
            step(T.cot_theta, hold(1 + sp.sqrt(1 - _sine**2)) / _sine, "the cotangent of that θ"),
        )
    sheet.run(
        step(_rho_req, _tau_Ed / (T.f_ywd * T.cot_theta), "the ties just yield"),
        step(_s_req, T.A_sw / (_rho_req * S.b), f"two legs of Ø{diameter}"),
    )
    sheet.say("Round the spacing down, and keep it within the detailing rules. A multiple of 25 mm is usual on site.")
    return sheet


@exercise(
    "stirrups-2023",
    LESSON,
    follows="gamma_c gamma_s gamma_V",
    b=(280, 200, 350),
    d=(500, 400, 600),
    fck=(50, 30, 60),
    share=(0.27, 0.12, 0.38),
)
def _choose(b: int, d: int, fck: int, share: float) -> OpenDesign:
    section = Section.rectangle(b, d + 50, d, 0.02 * b * d, Concrete(fck, edition=2023), Steel())
    web, diameters = F.USUAL_NU * section.concrete.fcd, (6, 8, 10, 12)
    V = 5 * round(share * web * b * 0.9 * d / kN / 5)

    def trial(diameter: int, spacing: float) -> Trial:
        found = shear.by_ec2_2023(section, Stirrups.of_bars(diameter, spacing))
        sheet = found.sheet
        rules = [
            Rule("strength, V_Ed ≤ V_Rd", V * kN, found.V_Rd, "kN", "Take thicker stirrups, or set them closer."),
            *detailing(sheet),
            Rule("they yield, ρ_w·f_ywd ≤ ν·f_cd/2", sheet["rho_w"] * sheet["f_ywd"], web / 2, "MPa", "Take less."),
        ]
        return Trial(rules, found, _designed(b, d, fck, V * kN, diameter))

    def shortlist() -> Iterator[dict[str, float]]:
        spacings = list(range(75, 451, 5))
        for diameter in diameters:
            found = shear.by_ec2_2023(section, Stirrups.of_bars(diameter, spacings))
            if enough := int(((found.V_Rd >= V * kN) & found.minimum_ok & found.spacing_ok).sum()):
                yield dict(diameter=diameter, spacing=spacings[enough - 1])

    return OpenDesign(
        f"A web is {b} mm wide, with an effective depth of {d} mm and f_ck = {fck} MPa. Point loads give V_Ed = {V} "
        "kN. Choose two-legged stirrups of B500 for it by the 2023 edition, with k_tc = 1. They must carry V_Ed, and "
        "meet the widest spacing and the least ratio. They must also be able to yield, so "
        r"$\rho_w\,f_{ywd}$ may not exceed $\nu\,f_{cd}/2$.",
        {
            "diameter": Choice("the stirrups' diameter", diameters, "mm"),
            "spacing": Choice("their spacing", range(75, 451, 5), "mm"),
        },
        trial=trial,
        weight=lambda diameter, spacing: diameter**2 / spacing,
        shortlist=shortlist,
        sketch=sketches.STIRRUPS,
        hints=[
            "Find f_cd, with η_cc, and τ_Ed = V_Ed/(b·z). Do the struts hold at cot θ = 2.5?",
            r"If they do not, take the angle at which they just do: $\sin 2\theta = 2\,\tau_{Ed}/(\nu\,f_{cd})$.",
            r"The stirrups need $\rho_w = \tau_{Ed}/(f_{ywd}\,\cot\theta)$. Choose a diameter, and round s down.",
        ],
    )


@exercise(
    "crack-2023", LESSON, follows="", h=(550, 650, 700), bar=(20, 16), cover=(40, 35, 50), strain=(1.1, 0.8, 0.95)
)
def _crack(h: int, bar: int, cover: int, strain: float) -> InParts:
    area, d, x = {20: 1257, 16: 804}[bar], h - cover - bar / 2, 10 * round(h * bar / 800)
    given = dict(b=300, h=h, d=d, x=x, A_s=area, k_b=W.BOND["good"], k_w=W.K_W)
    given |= {C.bar.name: bar, C.c.name: cover, C.eps_diff.name: strain / 1000}
    return InParts(
        f"A beam of 300 × {h} mm has 4 Ø{bar} ({area} mm²) in one row at the bottom, with good bond and {cover} mm of "
        f"cover to these bars. Under its service load, x = {x} mm and Δε = {strain} ‰. Find the crack width by the "
        "2023 edition.",
        work(
            given,
            W.bar_distance,
            step(C.h_ef, least(W.a_y + 5 * C.bar, 10 * C.bar, 3.5 * W.a_y), "the least; h − x and h/2 are larger"),
            step(C.rho_eff, S.A_s / (S.b * C.h_ef), "definition"),
            W.flexure,
            W.spacing,
            W.wedge,
            W.width,
        ),
        {
            C.h_ef.name: "Take the least of a_y + 5·Ø, 10·Ø and 3.5·a_y, where a_y is the cover plus Ø/2.",
            "s_rm": r"$s_{r,m} = 1.5\,c + \frac{k_{fl}\,k_b}{7.2} \cdot \frac{\text{Ø}}{\rho_{p,eff}}$.",
            "k_r": "Use the similar triangles of the wedge: (h − x)/(d − x).",
            "w_k": "Multiply 1.7, k_r, the mean spacing and Δε.",
        },
        slips={
            Slip("the h_c,ef of 2004", "That is the h_c,ef of 2004. This edition has another rule."): step(
                C.h_ef, least(2.5 * (S.h - S.d), (S.h - S.x) / 3)
            ),
            Slip("k_fl left out", "Did you leave out k_fl?"): step(W.k_fl, 1),
            Slip("k_w left out, which gives the mean width", "That is the mean width. Multiply it by k_w."): step(
                C.w_k, W.k_r * W.s_rm * C.eps_diff
            ),
        },
    )
