"""Exercises on the concrete laws."""

import sympy as sp

from rcteach import Concrete, Section, Steel, bending
from rcteach.course import (
    Calculation,
    Choice,
    Concept,
    Derivation,
    FindError,
    InParts,
    OpenDesign,
    Rule,
    Sketch,
    Slip,
    Trial,
    exercise,
    slipped,
    step,
    work,
)
from rcteach.derive import bending as B
from rcteach.derive import laws, materials
from rcteach.derive import symbols as S
from rcteach.units import GPa, kNm, permille
from rcteach.working.formula import Sym, hold

from ..common import sketches
from ..common.beams import CLASSES, F_CD, STRENGTHS, WIDTHS, drawn, factors, other_alpha, require_elastic, times_alpha
from ..common.conventions import PRINTED, printed, take_alpha
from ..common.slips import D_FOR_Z, FCK_FOR_FCD

LESSON = "01_concrete_laws"
_BILINEAR = Sketch(lambda: bending.resistance(drawn(250, 500, 25, "3 Ø20"), law="bilinear"), symbols=True)


@exercise("stress-at-strain", LESSON, follows="", fck=CLASSES, strain=(1.0, 0.6, 0.8, 1.2, 1.4, 2.8, 3.0))
def _stress(fck: int, strain: float) -> Calculation:
    formulas = (materials.f_cm, materials.E_cm, materials.E_c, materials.eps_c1, laws.plasticity, laws.relative_strain)
    sheet = work(dict(f_ck=fck, eps_c=strain / 1e3), *formulas, laws.universal)
    return Calculation(
        f"What stress does law (3.14) give at a strain of {strain:g} ‰, in concrete with f_ck = {fck} MPa?",
        sheet["sigma_c"],
        "MPa",
        hints=[
            "This law describes the mean concrete. Find f_cm, E_cm and ε_c1 by the formulas of Table 3.1.",
            r"Next come $k = 1.05\,E_{cm}\,\varepsilon_{c1}/f_{cm}$ and $\eta = \varepsilon/\varepsilon_{c1}$. In k, "
            "take E_cm in MPa and the strain as a plain number, so that 2 ‰ is 0.002.",
            r"The law is $\sigma_c = f_{cm}\,\frac{k\,\eta - \eta^2}{1 + (k - 2)\,\eta}$.",
        ],
        working=sheet,
        slips={
            Slip("f_ck for f_cm", "Did you use f_ck in place of the mean strength f_cm?"): sheet["sigma_c"]
            * fck
            / sheet["f_cm"],
            Slip("f_ck for f_cm throughout", "Did you use f_ck in every formula? They take f_cm."): slipped(
                sheet, f_cm=fck
            ),
            Slip("f_cd for f_cm", "Did you use f_cd? This law takes the mean strength f_cm."): sheet["sigma_c"]
            * Concrete(fck).fcd
            / sheet["f_cm"],
            Slip(
                "Hooke's law for the curve", "Did you use Hooke's law? The curve lies below that straight line."
            ): sheet["E_cm"] * strain / 1e3,
        },
        alternatives={PRINTED: slipped(sheet, **printed(sheet, "E_cm", "eps_c1"))},
    )


@exercise("block-force", LESSON, follows=F_CD, b=WIDTHS, fck=CLASSES, x=(150, 100, 120, 140, 180, 200))
def _block(b: int, fck: int, x: int) -> Calculation:
    sheet = work(dict(b=b, x=x, f_ck=fck, **factors()), materials.f_cd)
    fullness = bending.block(Concrete(fck), "bilinear").alpha
    sheet.put(B.alpha, fullness, "a triangle over half of x and a rectangle over the rest")
    sheet.run(B.block_force.using(B.f_c, S.f_cd))
    return Calculation(
        f"A compression zone is {b} mm wide and {x} mm deep, with f_ck = {fck} MPa and 3.5 ‰ at the top. "
        f"What design force does the bilinear law give it?{take_alpha()}",
        sheet["F_c"],
        "kN",
        hints=[
            "Draw the stress over the depth. The law reaches f_cd at 1.75 ‰, which is half way up the zone.",
            "So the upper half is a rectangle of stress f_cd, and the lower half is a triangle.",
            "Add the two areas, and multiply by the width.",
        ],
        working=sheet,
        slips={
            FCK_FOR_FCD: slipped(sheet, f_cd=fck),
            other_alpha()[0]: slipped(sheet, alpha_cc=other_alpha()[1]),
            Slip(
                "a full rectangle for the block",
                "Did you put f_cd on the whole zone? Near the neutral axis the stress is less.",
            ): slipped(sheet, alpha=1),
            Slip(
                "the α of the parabola-rectangle law",
                "That is right for the parabola-rectangle law, but here the law is bilinear.",
            ): slipped(sheet, alpha=17 / 21),
            Slip(
                "one triangle for the whole block", "Did you take one triangle? The upper half is a rectangle."
            ): slipped(sheet, alpha=0.5),
        },
        sketch=_BILINEAR,
    )


@exercise("mean-stress", LESSON, follows="")
def _mean() -> Derivation:
    t = sp.Symbol("t")
    area = sp.integrate(2 * t - t**2, (t, 0, S.eta))
    return Derivation(
        r"With k = 2, law (3.14) is the parabola $\sigma/f_{cm} = 2\eta - \eta^2$. What is α, the mean of σ/f_cm over "
        "a compression zone whose top fibre has the relative strain η? That η is the upper limit of your integral.",
        sp.expand(area / S.eta),
        hints=[
            "The strain is linear in the depth, so the mean over the depth is the mean over the strain.",
            "Integrate the parabola from 0 to η. A mean is that area divided by the length that it stands on.",
        ],
        working=r"The area under the law from 0 to η is $\eta^2 - \eta^3/3$. The mean is that area over η.",
        slips={
            Slip("the area for the mean", "That is the area. Divide it by η to get the mean."): area,
            Slip("the stress at the top for the mean", "That is the stress at the top, not the mean."): 2 * S.eta
            - S.eta**2,
        },
    )


_eps_cr = Sym("eps_cr", "ε_cr", "‰", "the strain at which it cracks")


@exercise("concrete-properties", LESSON, follows="", fck=(35, 20, 40, 45, 50))
def _properties(fck: int) -> InParts:
    sheet = work(dict(f_ck=fck), materials.f_cm, materials.f_ctm, materials.E_cm)
    sheet.run(step(_eps_cr, S.f_ctm / S.E_cm, "Hooke's law"))
    return InParts(
        f"A drawing asks for concrete with f_ck = {fck} MPa. Estimate its properties. How far can it be stretched "
        "before it cracks? Take it to be elastic in tension, with the modulus E_cm, and give that strain as a "
        "positive number.",
        sheet,
        {
            "f_cm": "The mean strength lies 8 MPa above the characteristic one.",
            "f_ctm": r"This formula starts from the characteristic strength: $f_{ctm} = 0.3\,f_{ck}^{2/3}$.",
            "E_cm": r"This one starts from the mean strength. In GPa, $E_{cm} = 22\,(f_{cm}/10)^{0.3}$.",
            "eps_cr": "Divide f_ctm by E_cm, with both in MPa. Multiply by 1000 to get ‰.",
        },
        slips={
            Slip("f_cm for f_ck in the tensile strength", "Did you use f_cm? This formula takes f_ck."): step(
                S.f_ctm, 0.3 * S.f_cm ** sp.Rational(2, 3)
            ),
            Slip("f_ck for f_cm in the modulus", "Did you use f_ck? The modulus takes f_cm."): step(
                S.E_cm, 22000 * (S.f_ck / 10) ** 0.3
            ),
            Slip(
                "the initial modulus E_c for E_cm", "Did you use the initial modulus E_c? The question asks for E_cm."
            ): step(_eps_cr, S.f_ctm / (1.05 * S.E_cm)),
            Slip(
                "the strength in compression for that in tension", "Did you use f_cm? Concrete cracks at f_ctm."
            ): step(_eps_cr, S.f_cm / S.E_cm),
        },
    )


@exercise("law-error", LESSON, follows="", fck=(40, 20, 35, 45), strain=(0.9, 0.7, 1.1))
def _error(fck: int, strain: float) -> FindError:
    sheet = work(
        dict(f_ck=fck, eps_c=strain * permille, eps_cu1=3.5 * permille),
        step(S.f_cm, S.f_ck + 8, "mean strength"),
        step(S.E_cm, materials.E_cm.written, "modulus, with 22 GPa as 22000 MPa"),
        step(S.eps_c1, 0.0007 * S.f_cm**0.31, "strain at the peak, with 0.7 ‰ as 0.0007"),
        step(laws.k, 1.05 * S.E_cm * S.eps_c1 / S.f_cm, "shape of the curve"),
        step(S.eta, S.eps_c / S.eps_c1, "relative strain"),
        step(S.sigma_c, laws.universal.written, "law (3.14)"),
    )
    return FindError(
        f"A gauge on a test cylinder with f_ck = {fck} MPa reads a strain of {strain:g} ‰. A classmate calls it ε_c, "
        "and has estimated the stress by law (3.14).",
        sheet,
        {
            "η is measured against the strain at the peak, ε_c1, not the last strain.": step(
                S.eta, S.eps_c / S.eps_cu1
            ),
            "The mean strength lies above the characteristic one, not below.": step(S.f_cm, S.f_ck - 8),
            "The modulus follows from f_cm, not from f_ck.": step(S.E_cm, 22000 * hold(S.f_ck / 10) ** 0.3),
            "The law describes the mean concrete, so k takes f_cm.": step(laws.k, 1.05 * S.E_cm * S.eps_c1 / S.f_ck),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Two things should hold: this law is about the mean concrete, and η is 1 at its peak.",
        ],
    )


@exercise("stress-past-yield", LESSON, follows="gamma_s", strain=(6, 4, 5, 8, 10), fyk=(400, 500, 450))
def _yielded(strain: int, fyk: int) -> Concept:
    steel = Steel(fyk)
    if round(steel.fyd) == fyk:
        raise ValueError("f_yd is f_yk, so two of its options are the same.")
    return Concept(
        f"In a beam at its ultimate limit state, bars with f_yk = {fyk} MPa have a strain of {strain} ‰. What stress "
        "does the design law give them?",
        right=f"{steel.fyd:.0f} MPa",
        why=f"They yield at ε_yd = {steel.eps_yd / permille:.2f} ‰. At any larger strain the stress stays at f_yd.",
        wrong={
            f"{steel.Es * strain * permille:.0f} MPa": "That is E_s·ε_s, which holds only while the steel is elastic. "
            "Compare the strain with ε_yd first.",
            f"{fyk} MPa": "A test would show about that. But a design law includes the partial factor.",
            "Zero, because bars that have yielded carry nothing.": "They carry no extra load, but they keep all "
            "that they had. Look again at the bar test after its corner.",
        },
        hints=[r"First find the yield strain, $\varepsilon_{yd} = f_{yd}/E_s$.", "Which part of the law are we on?"],
    )


@exercise("which-law", LESSON, follows="")
def _which() -> Concept:
    return Concept(
        "Tomorrow your class will load a beam in the laboratory until it breaks. You want to predict the breaking "
        "load as closely as you can. What do you use for the concrete?",
        right="Law (3.14), with the mean strength f_cm.",
        why="A prediction needs the most likely concrete, with no safety in it. Design laws are cautious on purpose.",
        wrong={
            "The parabola-rectangle law, with f_cd.": "That gives a load which almost every such beam will survive. "
            "Do you want a safe load, or the most likely one?",
            "Law (3.14), with the characteristic strength f_ck.": "The shape is right. But 95 % of samples are "
            "stronger than f_ck, so your beam probably is too.",
            "Hooke's law, with the modulus E_cm.": "That serves up to about 40 % of the strength. A straight line "
            "has no peak, so it cannot say when the concrete crushes.",
        },
        hints=[
            "Is your task to keep somebody safe, or to guess a number?",
            "Which law was drawn to look like the cylinder test, and how high does it go?",
        ],
    )


@exercise(
    "push-of-a-zone",
    LESSON,
    follows=F_CD,
    b=(250, 200, 350),
    d=(450, 400, 500),
    fck=(35, 20, 25, 40),
    x=(140, 120, 170),
)
def _push(b: int, d: int, fck: int, x: int) -> InParts:
    block = bending.block(Concrete(fck))
    sheet = work(
        dict(b=b, d=d, x=x, f_ck=fck, alpha=block.alpha, beta=block.beta, **factors()),
        materials.f_cd,
        B.block_force.using(B.f_c, S.f_cd),
        step(S.z, S.d - B.beta * S.x, "from the concrete's force down to the bars"),
        step(S.M_Rd, S.F_c * S.z, "force times lever arm"),
    )
    return InParts(
        f"A beam has b = {b} mm, d = {d} mm and f_ck = {fck} MPa. When it fails, its top is at 3.5 ‰ and its "
        f"compression zone is x = {x} mm deep. Use the parabola-rectangle law to find the moment that it carries."
        f"{take_alpha()}",
        sheet,
        {
            "f_cd": f"Divide f_ck by the partial factor for concrete.{times_alpha()}",
            "F_c": "The mean stress is α·f_cd, and it acts on the area b·x. Take the α that belongs to 3.5 ‰.",
            "z": "The force acts β·x below the top, and the bars lie d below the top.",
            "M_Rd": "The moment is the force times the lever arm. kN times m gives kN·m.",
        },
        slips={
            FCK_FOR_FCD: step(S.f_cd, S.f_ck),
            Slip(
                "a full rectangle for the block",
                "Did you put f_cd on the whole zone? Near the neutral axis the stress is less.",
            ): step(S.F_c, S.f_cd * S.b * S.x),
            Slip(
                "the α of 2 ‰ for that of 3.5 ‰", "Did you take α = 2/3? That belongs to 2 ‰ at the top, not 3.5 ‰."
            ): step(S.F_c, 2 * S.f_cd * S.b * S.x / 3),
            Slip(
                "β·x measured from the neutral axis", "Did you measure β·x from the neutral axis? It starts at the top."
            ): step(S.z, S.d - (1 - B.beta) * S.x),
            Slip(
                "the β of 2 ‰ for that of 3.5 ‰", "Did you take β = 3/8? That belongs to 2 ‰ at the top, not 3.5 ‰."
            ): step(S.z, S.d - 0.375 * S.x),
            D_FOR_Z: step(S.M_Rd, S.F_c * S.d),
        },
        sketch=sketches.AT_FAILURE,
    )


@exercise(
    "fit-a-cubic",
    LESSON,
    further=True,
    follows="",
    fcm=(26, 24, 29),
    Ec=(32, 31, 34),
    peak=(2.1, 2.2, 2.3),
    strain=(1.2, 0.7, 1.6),
)
def _fit(fcm: int, Ec: int, peak: float, strain: float) -> InParts:
    given = dict(f_cm=fcm, E_c=Ec * GPa, eps_c1=peak * permille, eps_c=strain * permille)
    return InParts(
        f"A cylinder test gives f_cm = {fcm} MPa at ε_c1 = {peak:g} ‰, and the initial modulus E_c = {Ec} GPa. Fit the "
        f"ZI cubic to it, and find the stress at ε_c = {strain:g} ‰.",
        work(given, laws.secant_ratio, laws.cubic_c1, laws.cubic_c2, laws.relative_strain, laws.cubic),
        {
            "nu_c1": r"$\nu_{c1} = f_{cm}/(E_c\,\varepsilon_{c1})$, with E_c in MPa and the strain as a plain number.",
            "c_1": r"The fit gave $c_1 = 3\,\nu_{c1} - 2$. Keep its sign.",
            "c_2": r"The fit gave $c_2 = 1 - 2\,\nu_{c1}$.",
            "sigma_c": r"Find $\eta = \varepsilon_c/\varepsilon_{c1}$. Then multiply Hooke's stress, E_c·ε_c, by "
            r"$1 + c_1\,\eta + c_2\,\eta^2$.",
        },
        slips={
            Slip(
                "the factor 1.05, which E_c already holds",
                "Did you multiply E_c by 1.05? It is the initial modulus already.",
            ): step(laws.nu_c1, S.f_cm / (1.05 * S.E_c * S.eps_c1)),
            Slip(
                "Hooke's law for the curve", "Did you use Hooke's law? The curve lies below that straight line."
            ): step(S.sigma_c, S.E_c * S.eps_c),
        },
    )


_block_force = step(S.F_c, 0.8 * S.f_cd * S.b * S.x, "the rectangular block has α = 0.8")


@exercise(
    "bars-for-a-zone", LESSON, follows=STRENGTHS, b=(250, 300), d=(400, 380, 420), fck=(20, 25, 30), x=(280, 290, 300)
)
def _balance(b: int, d: int, fck: int, x: int) -> InParts:
    sheet = work(
        dict(factors(), b=b, d=d, x=x, f_ck=fck, eps_c=3.5 * permille, E_s=200e3, f_yd=Steel().fyd),
        materials.f_cd,
        _block_force,
        step(S.eps_s, S.eps_c * (S.d - S.x) / S.x, "plane sections"),
        step(S.sigma_s, S.E_s * S.eps_s, "ε_s is below ε_yd, so the bars are elastic"),
        step(S.A_s, S.F_c / S.sigma_s, "the bars pull as hard as the concrete pushes"),
    )
    require_elastic(sheet["eps_s"])
    return InParts(
        f"A beam has b = {b} mm, d = {d} mm, f_ck = {fck} MPa and B500 bars. When it fails, its top is at 3.5 ‰ and "
        f"its compression zone is x = {x} mm deep. How much steel does it have? Use the rectangular block."
        f"{take_alpha()}",
        sheet,
        {
            "F_c": "The rectangular block puts f_cd on only 80 % of the depth x.",
            "eps_s": "The top is x from the neutral axis, and the bars are d − x from it.",
            "sigma_s": "Compare ε_s with ε_yd first. Have these bars yielded?",
            "A_s": "The bars pull as hard as the concrete pushes. Divide that force by their stress.",
        },
        slips={
            Slip("f_cd on the whole depth x", "Did you put f_cd on all of x? The block is 0.8·x deep."): step(
                S.F_c, S.f_cd * S.b * S.x
            ),
            Slip(
                "the bars' distance measured from the top", "Did you use d? The bars are d − x from the neutral axis."
            ): step(S.eps_s, S.eps_c * S.d / S.x),
            Slip("f_yd for bars that have not yielded", "Did you use f_yd? These bars have not yielded."): step(
                S.sigma_s, S.f_yd
            ),
        },
        sketch=sketches.BLOCK,
    )


@exercise("concrete-for-a-beam", LESSON, follows=F_CD, M=(260, 200, 330, 400))
def _choose(M: int) -> OpenDesign:
    def trial(b: int, fck: int) -> Trial:
        sheet = work(
            dict(b=b, d=450, x=180, f_ck=fck, **factors()),
            materials.f_cd,
            _block_force,
            step(S.z, S.d - 0.4 * S.x, "the rectangular block has β = 0.4"),
            step(S.M_Rd, S.F_c * S.z, "force times lever arm"),
        )
        rules = [
            Rule("strength, M_Ed ≤ M_Rd", M * kNm, sheet["M_Rd"], "kN·m", "Take a wider beam or a stronger concrete."),
            Rule("economy, M_Rd ≤ 1.2·M_Ed", sheet["M_Rd"], 1.2 * M * kNm, "kN·m", "Take less, or weaker, concrete."),
        ]
        return Trial(rules, Section.rectangle(b, 500, 450, sheet["F_c"] / Steel().fyd, Concrete(fck), Steel()), [sheet])

    return OpenDesign(
        f"A beam with d = 450 mm must carry M_Ed = {M} kN·m. Choose its width and its concrete. By the rectangular "
        "block, a compression zone of x = 180 mm must resist at least M_Ed, but not more than 1.2·M_Ed. The bars will "
        f"be chosen to balance that zone.{take_alpha()}",
        {
            "b": Choice("the width", (200, 250, 300, 350), "mm"),
            "fck": Choice("the concrete's f_ck", (20, 25, 30, 35, 40), "MPa"),
        },
        trial=trial,
        weight=lambda b, fck: b * fck,
        material="concrete strength times width",
        hints=[
            "The lever arm does not depend on your choice. Find it first, and then the force that the moment needs.",
            r"That force is $0.8\,f_{cd}\,b\,x$. Choose a width, and solve for f_cd.",
        ],
        sketch=sketches.BLOCK,
    )
