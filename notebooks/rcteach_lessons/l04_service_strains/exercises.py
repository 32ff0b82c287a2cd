"""Exercises on the strains in service."""

import math
from typing import Any

import sympy as sp

from rcteach import Concrete, Layer, Section, Steel, bending, service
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
    step,
    work,
)
from rcteach.derive import curvature, design, materials
from rcteach.derive import elastic as E
from rcteach.derive import section as geometry
from rcteach.derive import service as F
from rcteach.derive import symbols as S
from rcteach.units import kNm
from rcteach.working.formula import Sym, greatest, hold
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import (
    BARS,
    BEAM,
    CLASSES,
    DEPTHS,
    STRENGTHS,
    WIDTHS,
    annex,
    beam,
    design_load,
    drawn,
    service_moment,
)
from ..common.conventions import by_table
from ..common.slips import D_FOR_Z, H_FOR_D, OWN_WEIGHT

LESSON = "04_service_strains"

_MODULI = (materials.f_cm, materials.E_cm, E.modular_ratio)
_UPSIDE_DOWN = step(S.alpha_e, S.E_cm / S.E_s)
_FCK_IN_MODULUS = step(S.E_cm, 22000 * hold(S.f_ck / 10) ** 0.3)
_USES = {"a shop": 0.6, "a warehouse": 0.8}
_M_k = Sym("M_k", "M_k", "kN·m", "moment under the characteristic load")
_M_qp = Sym("M_qp", "M_qp", "kN·m", "moment under the quasi-permanent load")


def _cracked(section: Section, M: float) -> Sheet:
    """The linear cracked section under `M`, in kN·m."""
    shape = E.RECTANGLE
    steps = (shape.axis, shape.second_moment, E.triangle_z, E.couple_sigma_s, E.bending_sigma_c)
    return work(section.sheet(M=M * kNm), *_MODULI, *steps)


def _everyday(section: Section, stress: float) -> int:
    """A whole moment in kN·m that takes the steel to about this stress."""
    return round(stress * section.As * 0.9 * section.d / kNm)


@exercise(
    "service-moments", LESSON, follows="", span=(5, 5.5, 6.5, 7), g=(12, 14, 17, 20), q=(14, 9, 12), use=tuple(_USES)
)
def _moments(span: float, g: int, q: int, use: str) -> InParts:
    permanent, L = design.g_0 + design.g, curvature.L
    sheet = work(
        dict(b=300, h=600, L=span * 1e3, g=g, q=q, psi_2=_USES[use]),
        step(design.g_0, 25e-6 * S.b * S.h, "25 kN/m³"),
        step(design.w_k, permanent + design.q, "characteristic load"),
        step(_M_k, design.w_k * L**2 / 8, "statics"),
        step(design.w_qp, permanent + design.psi_2 * design.q, "quasi-permanent load"),
        step(_M_qp, design.w_qp * L**2 / 8, "statics"),
    )
    return InParts(
        f"A simply supported beam of 300 × 600 mm spans {span:g} m under the floor of {use}. Besides its own weight it "
        f"carries g_k = {g} kN/m and q_k = {q} kN/m. Find its two service moments.",
        sheet,
        {
            "M_k": r"The beam weighs 25 kN/m³. Add its weight, g_k and q_k, with no factors. Then $M = p\,L^2/8$.",
            "M_qp": "Only the share ψ_2 of the variable load stays on. All of the permanent load does.",
        },
        slips={
            Slip(
                "the design load, with its partial factors", "Did you use partial factors? Service loads have none."
            ): step(design.w_k, design_load(permanent, design.q)),
            OWN_WEIGHT: step(design.g_0, 0 * S.b),
            Slip(
                "ψ_2 on the whole load", "Did you multiply the whole load by ψ_2? It reduces only the variable load."
            ): step(design.w_qp, design.psi_2 * (permanent + design.q)),
            Slip("an office's ψ_2", "Did you take ψ_2 = 0.3? That is for an office."): step(
                design.w_qp, permanent + 0.3 * design.q
            ),
        },
    )


@exercise(
    "uncracked-section",
    LESSON,
    follows="",
    b=(300, 250, 280),
    h=(600, 500, 550),
    fck=(25, 35, 40),
    bars=("4 Ø25", "4 Ø22"),
)
def _uncracked(**given: Any) -> InParts:
    section, words = beam(**given)
    first = step(E.M_cr, S.f_ctm * E.W, "the bottom face reaches f_ctm")
    sheet = work(section.sheet(), *_MODULI, *E.RECTANGLE.uncracked, E.modulus, materials.f_ctm, first)
    net = [step(line.symbol, line.expr.subs(S.alpha_e, S.alpha_e - 1)) for line in E.RECTANGLE.uncracked]
    flexural = step(E.M_cr, greatest(1.6 - S.h / 1000, 1) * S.f_ctm * E.W)
    return InParts(
        f"{words} Find its cracking moment from the transformed section.",
        sheet,
        {
            "alpha_e": r"$E_{cm} = 22000\,(f_{cm}/10)^{0.3}$ in MPa, with f_cm = f_ck + 8. Then α_e = E_s/E_cm.",
            "y_I": "There are two areas: b·h at the depth h/2, and α_e·A_s at the depth d. Find their centroid.",
            "I_I": r"Start from $b\,h^3/12$. Add each area times the square of its distance from the centroid. "
            "You can type 2.5 × 10⁹ as `2.5e9`.",
            "M_cr": r"The bottom face is h − y_I from the centroid. It cracks at $f_{ctm} = 0.3\,f_{ck}^{2/3}$.",
        },
        slips={
            Slip("the modular ratio upside down", "Is your ratio upside down? α_e is E_s/E_cm."): _UPSIDE_DOWN,
            Slip("f_ck for f_cm in E_cm", "Did you find E_cm from f_ck? It takes f_cm."): _FCK_IN_MODULUS,
            Slip("the centroid at mid-depth", "That is mid-depth. The bars pull the centroid down."): step(
                E.y_I, S.h / 2
            ),
            Slip("the bars left out of I_I", "Did you leave the bars out of I_I?"): step(E.I_I, S.b * S.h**3 / 12),
            Slip(
                "the distance to the top face, not the bottom",
                "Did you use y_I? The bottom face cracks, and it is h − y_I from the centroid.",
            ): step(E.W, E.I_I / E.y_I),
            Slip(
                "the quick estimate b·h²/6, which leaves out the bars",
                "Did you use b·h²/6? That is a useful estimate, but this question counts the bars too.",
            ): step(E.W, S.b * S.h**2 / 6),
            Slip("f_ck for f_ctm", "Did you use f_ck? Concrete cracks at f_ctm."): step(S.f_ctm, S.f_ck),
        },
        alternatives={
            "Some books count the bars as (α_e − 1)·A_s, and we count α_e·A_s.": net,
            "Some books take the tensile strength in bending, f_ctm,fl, and we take f_ctm.": flexural,
            **by_table(sheet, "E_cm", "f_ctm"),
        },
        sketch=drawn(**given),
    )


@exercise(
    "cracked-section",
    LESSON,
    follows="",
    b=(300, 250, 280),
    h=(500, 450, 600),
    fck=(35, 30, 40),
    bars=("4 Ø20", "3 Ø22"),
    stress=(215, 190, 240),
)
def _at_a_crack(stress: int, **given: Any) -> InParts:
    section, words = beam(**given)
    M = _everyday(section, stress)
    area = S.alpha_e * S.A_s
    return InParts(
        f"{words} It has cracked, and carries {M} kN·m for a short time. Find the stresses at a crack.",
        _cracked(section, M),
        {
            "alpha_e": "Find E_cm for this concrete, and then α_e = E_s/E_cm. The rough value 6 is not close enough.",
            "x": r"Take the positive root of $b\,x^2/2 = \alpha_e\,A_s\,(d - x)$.",
            "I_cr": r"The concrete gives $b\,x^3/3$, and the bars $\alpha_e\,A_s\,(d - x)^2$. You can type 2.5 × 10⁹ "
            "as `2.5e9`.",
            "sigma_s": "The steel's force is M/z, with z = d − x/3. Divide it by A_s.",
            "sigma_c": "Use σ = M·y/I for the top face, which is x from the neutral axis.",
        },
        slips={
            Slip("the bars not multiplied by α_e", "Did you forget to multiply the area of the bars by α_e?"): step(
                S.x, E.RECTANGLE.axis.expr.subs(S.alpha_e, 1)
            ),
            Slip(
                "the block's second moment about its own middle",
                "Did you use b·x³/12? About the neutral axis it is b·x³/3.",
            ): step(E.I_cr, S.b * S.x**3 / 12 + area * (S.d - S.x) ** 2),
            Slip(
                "the lever arm of the block at failure", "Did you use d − 0.4·x? In service the block is a triangle."
            ): step(S.z, S.d - 0.4 * S.x),
            H_FOR_D: step(S.z, S.h - S.x / 3),
            Slip(
                "α_e left out of the steel's stress", "Did you leave out α_e? M·y/I alone gives a stress in concrete."
            ): step(S.sigma_s, S.M * (S.d - S.x) / E.I_cr),
            Slip(
                "the triangle's mean stress for σ_c, which is twice as large",
                "That is the mean stress of the triangle. The top has twice as much.",
            ): step(S.sigma_c, S.M / (S.b * S.x * S.z)),
            Slip("the uncracked rectangle for σ_c", "Did you use b·h²/6? This section has cracked."): step(
                S.sigma_c, 6 * S.M / (S.b * S.h**2)
            ),
        },
        sketch=drawn(**given),
    )


@exercise("more-moment", LESSON, follows="", M=(60, 50, 70))
def _more(M: int) -> Concept:
    return Concept(
        f"A beam has cracked under {M} kN·m. The moment now rises by half, to {1.5 * M:g} kN·m, and both materials "
        "stay elastic. What happens at the crack?",
        right="x stays the same, and σ_s and σ_c both rise by half.",
        why="M is not in the equation for x, so x, z and I_cr do not change. Every stress is then proportional to M.",
        wrong={
            "x grows by half, because more concrete must push.": "The push does grow. But a triangle can give more "
            "force through a higher stress, with no more depth. Is M in the equation for x?",
            "x shrinks, because the crack climbs as the load grows.": "The axis rose when the section cracked, and it "
            "will rise again when the steel yields. In between, is M in the equation for x?",
            "x stays the same, and only σ_s rises, because the steel carries the moment.": "The steel cannot carry a "
            "moment alone. Its pull must always equal the concrete's push.",
        },
        hints=["Write down the equation that gives x. Which quantities are in it?", "Then look at σ = M·y/I."],
    )


@exercise(
    "service-error",
    LESSON,
    follows="",
    b=(250, 220, 300),
    h=(600, 500, 550),
    fck=(25, 30),
    bars=("3 Ø22", "2 Ø25", "4 Ø18"),
)
def _error(**given: Any) -> FindError:
    section, words = beam(**given)
    M = _everyday(section, 200)
    steps = (E.RECTANGLE.axis, E.RECTANGLE.second_moment, E.bending_sigma_s, E.steel_strain)
    return FindError(
        f"{words} It has cracked. A classmate has found the strain in its steel under {M} kN·m.",
        work(section.sheet(M=M * kNm), *_MODULI, *steps),
        {
            "The compressed rectangle turns about its bottom edge, so it gives b·x³/3, not b·x³/12.": step(
                E.I_cr, S.b * S.x**3 / 12 + S.alpha_e * S.A_s * hold(S.d - S.x) ** 2
            ),
            "σ = M·y/I is the stress that concrete would have there. The steel has α_e times as much.": step(
                S.sigma_s, S.M * hold(S.d - S.x) / E.I_cr
            ),
            "The bars lie d − x below the neutral axis, not h − x.": step(
                S.sigma_s, S.alpha_e * S.M * hold(S.h - S.x) / E.I_cr
            ),
            "The steel's strain is its stress over its own modulus, E_s.": step(S.eps_s, S.sigma_s / S.E_cm),
            "The bars count α_e times in I_cr.": step(E.I_cr, S.b * S.x**3 / 3 + S.A_s * hold(S.d - S.x) ** 2),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Check the result another way: the steel's stress must also be M/(A_s·z), with z = d − x/3.",
        ],
        sketch=drawn(**given),
    )


@exercise(
    "bars-for-stress", LESSON, follows=STRENGTHS, b=(300, 350), h=(550, 500, 450), fck=(30, 35), rho=(0.9, 1.0, 1.1)
)
def _bars(b: int, h: int, fck: int, rho: float) -> OpenDesign:
    d, concrete, steel = h - 60, Concrete(fck), Steel()
    unit = _cracked(Section.rectangle(b, h, d, rho / 100 * b * d, concrete, steel), 1)
    M = 5 * round(0.6 * fck / unit["sigma_c"] / 5)
    least = 10 * math.ceil(bending.required_steel(b, h, d, 1.4 * M * kNm, concrete, steel, law="rectangular").As / 10)
    most = 10 * math.floor(0.8 * 0.45 * b * d * concrete.fcd / steel.fyd / 10)

    def trial(bars: int, diameter: int) -> Trial:
        section = Section(b=b, h=h, layers=[Layer.of_bars(bars, diameter, depth=d)], concrete=concrete, steel=steel)
        sheet, row = _cracked(section, M), work(dict(c=40, bar_w=8, n_b=bars, bar=diameter), design.row_width)
        rules = [
            Rule("strength, A_s,req ≤ A_s", least, section.As, "mm²", "Add steel."),
            Rule("ductility, A_s within its limit", section.As, most, "mm²", "There is too much steel."),
            Rule("σ_c ≤ 0.6·f_ck", sheet["sigma_c"], 0.6 * fck, "MPa", "More steel deepens x, and so lowers σ_c."),
            Rule("σ_s ≤ 0.8·f_yk", sheet["sigma_s"], 0.8 * steel.fyk, "MPa", "Add steel."),
            Rule("room for the bars, b_min ≤ b", row["b_min"], b, "mm", "Take fewer, thicker bars."),
        ]
        return Trial(rules, section, [sheet, row])

    return OpenDesign(
        f"A beam stands outdoors, in rain and frost. It has b = {b} mm, h = {h} mm, d = {d} mm and f_ck = {fck} MPa. "
        f"For its strength it needs at least {least} mm² of B500 steel, and for x/d ≤ 0.45 at failure it may have at "
        f"most {most} mm². Choose one row of bars that also meets both stress limits under M_k = {M} kN·m. Keep d as "
        "given. The stirrups are Ø8, with the cover c_nom = 40 mm. Leave at least 25 mm between the bars. "
        "Find the stresses without creep.",
        {
            "bars": Choice("the number of bars", range(2, 8)),
            "diameter": Choice("their diameter", (16, 18, 20, 22, 25), "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        hints=[
            "Try the least steel first. Find x, z, σ_s and σ_c. Which limit fails?",
            r"$\sigma_c = \frac{2\,M}{b\,x\,z}$, so only a deeper x can lower it, and x grows slowly with the steel. "
            "To lower σ_c by 1 %, add about 3 % of steel.",
            "The row needs two covers, two stirrup legs, the bars, and one gap fewer than there are bars.",
        ],
        sketch=sketches.named("row-of-bars"),
    )


@exercise("zi-first-cycle", LESSON, further=True, follows="", **BEAM)
def _first_cycle(**given: Any) -> Calculation:
    section, words = beam(**given)
    found = service.by_zi(section, service_moment(section) * kNm, cycles=1)

    def depth(**wrong: float) -> float:
        return work(found.sheet | wrong, F.zi_s, F.zi_xi)["xi"] * section.d

    return Calculation(
        f"{words} In a laboratory test it carries {service_moment(section)} kN·m. "
        "What depth x does the first cycle of the ZI method give, with γ_Fk = 1.3? Take the concrete's properties "
        "from the formulas of Table 3.1, without rounding them.",
        found.x,
        "mm",
        hints=[
            "The first cycle puts the top at the peak of the law, η = 1. So the moment is not needed yet.",
            "Find f_cm, E_c and ε_c1. Go from ν_c1 to c_1 and c_2. They give the block's force coefficient, ω_nc.",
            r"Find s from ω_nc, and solve $\xi^2 + s\,\xi - s = 0$. Then x = ξ·d.",
        ],
        working=found,
        slips={
            Slip("γ_Fk left out", "Did you leave out γ_Fk?"): depth(gamma_Fk=1),
            H_FOR_D: found.xi * section.h,
            Slip("ξ for x", "That is ξ. Multiply it by d."): found.xi,
            Slip("a triangle for the curved block", "Did you take a triangle? The ZI block is curved."): depth(
                omega_nc=0.5
            ),
        },
        sketch=drawn(**given),
    )


# Its moment is chosen to give about 1.5 ‰, so one answer is right for too many. "strain-by-str" takes its place.
@exercise("steel-strain", LESSON, follows="", str_only=True, retired=True, **BEAM)
def _steel_strain(**given: Any) -> Calculation:
    section, words = beam(**given)
    found = service.by_str(section, service_moment(section) * kNm)
    return Calculation(
        f"{words} What steel strain does STR give under {service_moment(section)} kN·m?",
        found.eps_s,
        "‰",
        hints=[
            r"STR's formula gives ξ from ρ, $\alpha_e = E_s/E_{cm}$ and $\delta = \frac{M}{b\,d^2\,f_{ck}}$.",
            "STR's block is a rectangle, so z = d − x/2.",
            "The steel's force is M/z. Divide it by A_s for the stress, and by E_s for the strain.",
        ],
        working=found,
        slips={
            D_FOR_Z: found.eps_s * found.z / section.d,
            H_FOR_D: found.eps_s * found.z / (found.z + 50),
            Slip("ε_c for ε_s", "That is the concrete's strain, not the steel's."): found.eps_c,
        },
        sketch=drawn(**given),
    )


@exercise(
    "strain-by-str",
    LESSON,
    follows="",
    str_only=True,
    further=True,
    b=WIDTHS,
    h=DEPTHS,
    fck=CLASSES,
    bars=BARS,
    stress=(240, 210, 270, 300, 330),
)
def _by_str(stress: int, **given: Any) -> InParts:
    section, words = beam(**given)
    M = _everyday(section, stress)
    sheet = work(
        section.sheet(M=M * kNm),
        materials.f_cm,
        materials.E_cm,
        F.modular_ratio,
        geometry.rho,
        F.str_delta,
        F.str_xi.using(F.lambda_f, sp.S.Zero),
        step(S.z, S.d * hold(1 - S.xi / 2), "a rectangular block"),
        F.str_eps_s,
    )
    return InParts(
        f"{words} It carries {M} kN·m for a short time. Find the strain in its steel by STR.",
        sheet,
        {
            "xi": r"$\xi = \frac{1}{1.8 + \frac{1 + 5\,\delta}{10\,\rho\,\alpha_e}}$, where $\delta = "
            r"\frac{M}{b\,d^2\,f_{ck}}$ and $\alpha_e = E_s/E_{cm}$. Take ρ as a plain number.",
            "z": "STR's block is a rectangle, x = ξ·d deep. Its force acts in its middle.",
            "eps_s": "The steel's force is M/z. Divide it by A_s for the stress, and by E_s for the strain.",
        },
        slips={
            Slip("ρ in per cent", "Did you enter ρ in per cent? Take it as a plain number."): step(
                S.rho, 100 * S.A_s / (S.b * S.d)
            ),
            Slip("f_cd for f_ck in δ", "Did you use f_cd in δ? It takes f_ck."): step(
                F.delta, annex().gamma_c / annex().alpha_cc * S.M / (S.b * S.d**2 * S.f_ck)
            ),
            Slip("a triangle for STR's block", "Did you take a triangle? STR's block is a rectangle."): step(
                S.z, S.d * (1 - S.xi / 3)
            ),
            H_FOR_D: step(S.z, S.h - S.xi * S.d / 2),
            D_FOR_Z: step(S.eps_s, S.M / (S.d * S.A_s * S.E_s)),
        },
        alternatives=by_table(sheet, "E_cm"),
        sketch=drawn(**given),
    )


@exercise("linear-depth", LESSON, follows="")
def _linear() -> Derivation:
    s = 2 * S.alpha_e * S.rho
    return Derivation(
        r"The neutral axis of a cracked elastic section follows from $b\,x^2/2 = \alpha_e\,A_s\,(d - x)$. What is "
        "ξ = x/d, in terms of α_e and the steel ratio ρ = A_s/(b·d) alone?",
        sp.sqrt((s / 2) ** 2 + s) - s / 2,
        hints=[
            "Write ξ·d for x and ρ·b·d for A_s. Then divide both sides by b·d².",
            r"Solve $\xi^2 + 2\,\alpha_e\,\rho\,\xi - 2\,\alpha_e\,\rho = 0$, and keep the positive root.",
        ],
        working=r"Divided by b·d², the equation is $\xi^2/2 = \alpha_e\,\rho\,(1 - \xi)$. Its positive root is "
        r"$\xi = \sqrt{(\alpha_e\,\rho)^2 + 2\,\alpha_e\,\rho} - \alpha_e\,\rho$.",
        slips={
            Slip("the 1/2 of the triangle left out", "Did you lose the 1/2 in b·x²/2?"): F.zi_xi.expr.subs(F.s, s / 2),
            Slip("the negative root", "That is the negative root. A depth is positive."): -s
            - F.zi_xi.expr.subs(F.s, s),
        },
    )
