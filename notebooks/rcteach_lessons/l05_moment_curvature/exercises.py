"""Exercises on the moment-curvature curve."""

import math
from typing import Any

from rcteach import Concrete, Layer, Section, Steel, service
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
from rcteach.derive import bending as F
from rcteach.derive import curvature, design, materials
from rcteach.derive import elastic as E
from rcteach.derive import symbols as S
from rcteach.units import kNm
from rcteach.working.formula import Sym, hold
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import CLASSES, DEPTHS, WIDTHS, annex, beam, drawn
from ..common.slips import H_FOR_D

LESSON = "05_moment_curvature"
_MEANS = "Use f_cm and f_yk, with α = 0.74, β = 0.43 and ε_cu1 = 3.5 ‰ at failure."

_eps_y = Sym("eps_y", "ε_y", "‰", "yield strain of the steel")
_M_y = Sym("M_y", "M_y", "kN·m", "moment at yield")
_kappa_y = Sym("kappa_y", "κ_y", "1/m", "curvature at yield")
_x_u = Sym("x_u", "x_u", "mm", "depth of the neutral axis at failure")
_M_u = Sym("M_u", "M_u", "kN·m", "moment at failure")
_kappa_u = Sym("kappa_u", "κ_u", "1/m", "curvature at failure")
_mu = Sym("mu", "μ_κ", "", "curvature ductility")

_AXIS = (materials.f_cm, materials.E_cm, E.modular_ratio, E.RECTANGLE.axis)
_yield_strain = step(_eps_y, S.f_yk / S.E_s, "Hooke's law")
_pull = step(S.F_s, S.A_s * S.f_yk, "the steel has yielded")
_yield_moment = step(_M_y, S.F_s * hold(S.d - S.x / 3), "force times lever arm")
_yield_curvature = step(_kappa_y, _eps_y / hold(S.d - S.x), "plane sections")
_last_axis = step(_x_u, S.F_s / hold(F.alpha * S.f_cm * S.b), "the forces balance")
_last_moment = step(_M_u, S.F_s * hold(S.d - F.beta * _x_u), "force times lever arm")
_last_curvature = step(_kappa_u, S.eps_cu1 / _x_u, "plane sections")
_ductility = step(_mu, _kappa_u / _kappa_y, "definition")
_POINTS = (*_AXIS, _yield_strain, _pull, _yield_moment, _yield_curvature, _last_axis, _last_moment, _last_curvature)


def _given(section: Section) -> Sheet:
    return section.sheet(alpha=0.74, beta=0.43, eps_cu1=0.0035)


def _by_hand(section: Section) -> Sheet:
    """The yield and the failure of a section whose steel yields."""
    return work(_given(section), *_POINTS, _ductility)


@exercise("cracking-moment", LESSON, follows="", b=WIDTHS, h=DEPTHS, fck=CLASSES)
def _cracks(b: int, h: int, fck: int) -> Calculation:
    sheet = work(
        dict(b=b, h=h, f_ck=fck, f_cm=fck + 8),
        materials.f_ctm,
        step(curvature.W, S.b * S.h**2 / 6, "plain concrete"),
        step(curvature.M_cr, S.f_ctm * curvature.W, "the bottom face reaches f_ctm"),
    )
    return Calculation(
        f"Estimate the moment that cracks a beam with b = {b} mm, h = {h} mm and f_ck = {fck} MPa. Leave out the bars, "
        r"and use $f_{ctm} = 0.3\,f_{ck}^{2/3}$, without rounding it.",
        sheet["M_cr"],
        "kN·m",
        hints=[
            "Until it cracks, the beam is an elastic rectangle, and the whole depth h works.",
            r"The stress at the bottom is M/W, with $W = b\,h^2/6$. The beam cracks when that reaches f_ctm.",
        ],
        working=sheet,
        slips={
            Slip("f_ctk for f_ctm", "Did you use f_ctk? This estimate takes the mean, f_ctm."): 0.7 * sheet["M_cr"],
            Slip("f_ck for f_ctm", "Did you use f_ck? Concrete cracks at f_ctm."): slipped(sheet, f_ctm=fck),
            Slip("d for h", "Did you use d? This formula takes the whole depth h."): slipped(sheet, h=h - 50),
        },
        sketch=sketches.SECTION,
    )


@exercise("yield-curvature", LESSON, follows="", h=DEPTHS, top=(1.2, 0.8, 0.9, 1.0, 1.1, 1.4, 1.6))
def _yield(h: int, top: float) -> Calculation:
    slope = step(S.kappa, (S.eps_c + S.eps_s) / S.d, "plane sections")
    sheet = work(dict(d=h - 50, eps_c=top / 1e3, eps_s=0.0025), slope)
    return Calculation(
        f"In a test on a beam with h = {h} mm and d = {h - 50} mm, the top shortens by {top:g} ‰ when the steel "
        "reaches 2.5 ‰. What is the curvature?",
        sheet["kappa"],
        "1/m",
        hints=[
            "Curvature is the slope of the strain line: the change of strain over the depth that it takes.",
            "The two strains lie on opposite sides of zero, and are d apart.",
            "For an answer in 1/m, take the strains as plain numbers (2.5 ‰ is 0.0025) and d in m.",
        ],
        working=sheet,
        slips={
            H_FOR_D: slipped(sheet, d=h),
            Slip(
                "the strains subtracted",
                "Did you subtract the strains? They lie on opposite sides of zero, so add them.",
            ): slipped(sheet, eps_c=-top / 1e3),
        },
        sketch=sketches.IN_SERVICE,
    )


@exercise("curvature-at-failure", LESSON, follows="")
def _failure() -> Derivation:
    depth = S.A_s * S.f_yk / (F.alpha * S.f_cm * S.b)
    return Derivation(
        "At failure the top strain is ε_cu1, the steel is at f_yk, and the concrete's force is α·f_cm·b·x_u. What is "
        "the curvature κ_u? Your formula must not contain x_u.",
        S.eps_cu1 / depth,
        hints=["Balance the two forces to find x_u.", "The curvature is the top strain over x_u."],
        working=r"Equal forces give $x_u = \frac{A_s\,f_{yk}}{\alpha\,f_{cm}\,b}$, and "
        r"$\kappa_u = \varepsilon_{cu1}/x_u$. Twice the steel gives half the curvature.",
        slips={
            Slip("x times the strain, not the strain over x", "Did you multiply by x_u? Divide by it."): S.eps_cu1
            * depth,
            Slip(
                "no brackets round (A_s * f_yk), so that f_yk multiplies",
                "Did you forget the brackets round (A_s * f_yk)?",
            ): S.eps_cu1 / depth * S.f_yk**2,
        },
    )


@exercise(
    "curvature-under-load",
    LESSON,
    follows="",
    h=(600, 500, 550, 650),
    bars=("4 Ø20", "3 Ø20", "4 Ø22"),
    share=(2.2, 0.6, 0.8, 1.7, 2.6),
)
def _under_load(h: int, bars: str, share: float) -> Calculation:
    section = beam(300, h, 25, bars)[0]
    whole = service.uncracked(section, 0)
    M_cr = round(whole.M_cr / kNm)
    M, I_I, I_cr = round(share * M_cr), round(whole.I / 1e9, 2), round(service.by_ec2(section, 0).I_cr / 1e9, 2)
    sheet = work(dict(M=M * kNm, E_cm=31500, I_I=I_I * 1e9, I_cr=I_cr * 1e9))
    if M_cr < M:
        sheet.say("M is more than M_cr, so the section has cracked.")
        right, wrong, slip = (
            E.I_cr,
            I_I,
            Slip("the uncracked section for a cracked one", "Did you use I_I? This section has cracked."),
        )
    else:
        sheet.say("M is less than M_cr, so the section has not cracked.")
        right, wrong, slip = (
            E.I_I,
            I_cr,
            Slip("the cracked section for an uncracked one", "Did you use I_cr? This section has not cracked."),
        )
    sheet.run(step(S.kappa, S.M / (S.E_cm * right), "the moment over the stiffness"))
    zeta = max(1 - (M_cr / M) ** 2, 0)
    mean = zeta * sheet["kappa"] + (1 - zeta) * M * kNm / (sheet["E_cm"] * sheet["I_I"])
    return Calculation(
        f"A section has E_cm = 31500 MPa, I_I = {I_I:g} × 10⁹ mm⁴, I_cr = {I_cr:g} × 10⁹ mm⁴ and M_cr = {M_cr} kN·m. "
        f"It is loaded for the first time, with {M} kN·m, and its steel stays elastic. What is its curvature?",
        sheet["kappa"],
        "1/m",
        hints=[
            "First decide whether the section has cracked. That tells you which second moment to use.",
            "Use κ = M/(E·I) in N and mm. The result is in 1/mm, so multiply it by 1000.",
        ],
        working=sheet,
        slips={
            slip: slipped(sheet, **{right.name: wrong * 1e9}),
            Slip("E_s for E_cm", "Did you use E_s? The transformed section is all concrete, so use E_cm."): slipped(
                sheet, E_cm=200e3
            ),
        },
        alternatives={
            "EC2's mean curvature counts the concrete between the cracks. We take the section at a crack.": mean
        },
    )


@exercise(
    "yield-and-failure",
    LESSON,
    follows="",
    b=(300, 250, 280),
    h=(500, 450, 600),
    fck=(25, 30, 35),
    bars=("4 Ø20", "3 Ø22"),
)
def _points(**given: Any) -> InParts:
    section, words = beam(**given)
    return InParts(
        f"{words} Find the points of yield and of failure on its moment-curvature curve. Start with x at yield. "
        f"{_MEANS}",
        work(_given(section), *_POINTS),
        {
            "x": r"At yield the section is still elastic. Find α_e, and solve $b\,x^2/2 = \alpha_e\,A_s\,(d - x)$.",
            "M_y": "The steel pulls with A_s·f_yk, and z = d − x/3.",
            "kappa_y": "The steel is at ε_y = f_yk/E_s, and lies d − x below the neutral axis. "
            "With d − x in mm you get 1/mm, so multiply by 1000.",
            "x_u": "The block pushes with α·f_cm·b·x_u, and the steel still pulls with A_s·f_yk.",
            "M_u": "The push acts β·x_u below the top.",
            "kappa_u": "The top is at 0.0035, and lies x_u above the neutral axis. "
            "With x_u in mm you get 1/mm, so multiply by 1000.",
        },
        slips={
            Slip("the bars not multiplied by α_e", "Did you forget to multiply the area of the bars by α_e?"): step(
                S.x, E.RECTANGLE.axis.expr.subs(S.alpha_e, 1)
            ),
            Slip("f_yd for f_yk", "Did you use f_yd? This formula takes f_yk."): step(
                S.F_s, S.A_s * S.f_yk / annex().gamma_s
            ),
            Slip("d for z at yield", "Did you use d in place of the lever arm?"): step(_M_y, S.A_s * S.f_yk * S.d),
            Slip("d for d − x", "Did you use d? The steel is d − x from the neutral axis."): step(
                _kappa_y, _eps_y / S.d
            ),
            Slip("the design yield strain", "Did you use f_yd for the yield strain? Use f_yk."): step(
                _eps_y, S.f_yk / (annex().gamma_s * S.E_s)
            ),
            Slip("f_ck for f_cm in the block", "Did you use f_ck in the block? Use f_cm."): step(
                _x_u, S.A_s * S.f_yk / (F.alpha * S.f_ck * S.b)
            ),
            Slip("the elastic x at failure", "Did you use the x at yield? At failure, use x_u."): step(
                _kappa_u, S.eps_cu1 / S.x
            ),
        },
        sketch=drawn(**given),
    )


@exercise(
    "ductility-error",
    LESSON,
    follows="",
    b=(250, 220, 300),
    h=(600, 500, 550),
    fck=(35, 30, 25),
    bars=("3 Ø25", "4 Ø20"),
)
def _error(**given: Any) -> FindError:
    section, words = beam(**given)
    known = _given(section) | {"x": round(_by_hand(section)["x"])}
    return FindError(
        f"{words} Its cracked elastic section has x = {known['x']} mm. A classmate has found its ductility. {_MEANS}",
        work(known, materials.f_cm, _yield_strain, _yield_curvature, _pull, _last_axis, _last_curvature, _ductility),
        {
            "After yield the neutral axis rises. The curvature at failure takes x_u, not the elastic x.": step(
                _kappa_u, S.eps_cu1 / S.x
            ),
            "ε_y belongs to the steel, which is d − x from the neutral axis, not x.": step(_kappa_y, _eps_y / S.x),
            "The block's mean stress is only α times f_cm. The α is missing.": step(_x_u, S.F_s / (S.f_cm * S.b)),
            "Ductility is the curvature at failure over that at yield.": step(_mu, _kappa_y / _kappa_u),
            "The steel's strain is its stress over its own modulus, E_s.": step(_eps_y, S.f_yk / 35000),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Sketch the strain line at yield and at failure. A curvature is a strain over its distance from the axis.",
        ],
        sketch=drawn(**given),
    )


@exercise("more-warning", LESSON, follows="")
def _warning() -> Concept:
    return Concept(
        "A beam is strong enough, but it has too little ductility. Which one change gives it more?",
        right="Add bars near the compressed face.",
        why="Bars near the compressed face take part of the push, so the concrete needs a shallower zone. x_u falls, "
        "and κ_u = ε_cu1/x_u grows, while κ_y hardly changes.",
        wrong={
            "Add tension bars, because steel is the ductile material.": "The steel can stretch, but it is the concrete "
            "that ends the curve. What does a larger pull do to x_u?",
            "Use the same bars in a stronger steel.": "They pull harder, which deepens x_u, and they yield later, "
            "which raises κ_y. Both work against you.",
            "Use a weaker concrete, because it is softer.": "Up to C50/60 every concrete crushes at 3.5 ‰. A weaker "
            "one needs a deeper zone for the same push. What does that do to κ_u?",
        },
        hints=["The curvature at failure is ε_cu1/x_u.", "Which change leaves the concrete less to push?"],
    )


@exercise("ductile-bars", LESSON, follows="", b=(300, 350), h=(550, 500, 600), fck=(30, 25, 35), rho=(0.9, 0.6, 0.75))
def _bars(b: int, h: int, fck: int, rho: float) -> OpenDesign:
    d, concrete = h - 50, Concrete(fck)
    light, heavy = (_by_hand(Section.rectangle(b, h, d, r / 100 * b * d, concrete, Steel())) for r in (rho, 1.2 * rho))
    M, mu = 5 * round(light["M_y"] / kNm / 5), math.floor(2 * heavy["mu"]) / 2

    def trial(bars: int, diameter: int) -> Trial:
        section = Section(b=b, h=h, layers=[Layer.of_bars(bars, diameter, depth=d)], concrete=concrete, steel=Steel())
        sheet, row = _by_hand(section), work(dict(c=30, bar_w=8, n_b=bars, bar=diameter), design.row_width)
        rules = [
            Rule("the moment asked ≤ M_y", M * kNm, sheet["M_y"], "kN·m", "Add steel."),
            Rule("the ductility asked ≤ μ_κ", mu, sheet["mu"], "", "Take less steel."),
            Rule("room for the bars, b_min ≤ b", row["b_min"], b, "mm", "Take fewer, thicker bars."),
        ]
        return Trial(rules, section, [sheet, row])

    return OpenDesign(
        f"A laboratory wants a test beam with b = {b} mm, h = {h} mm, d = {d} mm and f_ck = {fck} MPa. It must not "
        f"yield below {M} kN·m, and its ductility μ_κ must be at least {mu:g}. Choose one row of B500 bars, by the "
        f"hand method. {_MEANS} Keep d as given. The stirrups are Ø8, with the cover c_nom = 30 mm. Leave at "
        "least 25 mm between the bars.",
        {
            "bars": Choice("the number of bars", range(2, 8)),
            "diameter": Choice("their diameter", (14, 16, 18, 20, 22, 25), "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        hints=[
            r"The moment sets the least steel. Estimate it with z = 0.9·d: $A_s = M_y/(f_{yk}\,z)$.",
            "The ductility sets the most. So choose bars just above your estimate, and find x, M_y, κ_y, x_u and κ_u.",
            "The row needs two covers, two stirrup legs, the bars, and one gap fewer than there are bars.",
        ],
        sketch=sketches.named("row-of-bars"),
    )


@exercise("light-beam", LESSON, follows="", M_cr=(60, 45, 75))
def _light(M_cr: int) -> Concept:
    M_u = round(0.7 * M_cr)
    return Concept(
        f"A beam with two very thin bars has M_cr = {M_cr} kN·m. Its cracked section can carry M_u = {M_u} kN·m. Sacks "
        "of sand are piled on it, one by one. What do you see?",
        right=f"Nothing until {M_cr} kN·m. Then one crack opens, and the beam falls at once.",
        why="The uncracked concrete carries the load up to M_cr. When it cracks, the sand is still there, and the bars "
        "cannot take over its moment.",
        wrong={
            f"It breaks at {M_u} kN·m, because that is its strength.": "That is its strength once it has cracked. "
            "Has it cracked at that moment?",
            f"It cracks at {M_cr} kN·m, and then sags slowly, because little steel means much ductility.": "A machine "
            "that eases off could follow the long plateau. Does sand ease off?",
            f"It carries {M_cr + M_u} kN·m, the concrete's share plus the steel's.": "The two do not work at once. "
            "The bars are hardly stressed until the concrete has cracked and dropped its share.",
        },
        hints=[
            "Sketch the curve, with its first peak at M_cr.",
            "After that peak, can the curve ever reach M_cr again?",
        ],
    )
