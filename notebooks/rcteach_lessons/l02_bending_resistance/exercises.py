"""Exercises on the bending resistance."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import sympy as sp

from rcteach import Concrete, Layer, Section, Steel, bending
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
from rcteach.derive import bending as F
from rcteach.derive import design, materials
from rcteach.derive import symbols as S
from rcteach.units import kNm
from rcteach.working.formula import Sym, greatest, hold, least
from rcteach.working.sheet import Sheet

from ..common import sketches
from ..common.beams import (
    BEAM,
    CLASSES,
    DEPTHS,
    LOADS,
    STRENGTHS,
    WIDTHS,
    annex,
    balanced_depth,
    beam,
    design_load,
    drawn,
    factors,
    other_alpha,
    require_elastic,
    require_yield,
    row,
    too_weak,
    top_bar_limit,
    unfactored,
    with_alpha,
    with_other_alpha,
    wrong_strengths,
    yield_force,
    yield_strain,
)
from ..common.conventions import CAPPED, GROSS, take_alpha
from ..common.slips import BLOCK_FOR_X, D_FOR_Z, DEEP_BLOCK, ESTIMATE, FCK_FOR_FCD, FYK_FOR_FYD, H_FOR_D, NOT_YIELDED

LESSON = "02_bending_resistance"
_GIVEN = dict(f_yk=500, E_s=200e3)

# The rectangular block, 0.8·x deep.
_axis = step(S.x, S.A_s * S.f_yd / hold(0.8 * S.f_cd * S.b), "the forces balance, if the steel yields")
_strain = step(S.eps_s, 0.0035 * hold(S.d - S.x) / S.x, "plane sections")
_arm = step(S.z, S.d - 0.4 * S.x, "from the steel to the concrete's force")
_moment = step(S.M_Rd, S.A_s * S.f_yd * S.z, "force times lever arm")
_STRENGTH_SLIPS = {FCK_FOR_FCD: step(S.f_cd, S.f_ck), FYK_FOR_FYD: step(S.f_yd, S.f_yk)}


def _take() -> str:
    return f"Take γ_c = {annex().gamma_c:g} and γ_s = {annex().gamma_s:g}.{take_alpha()}"


def _say_it_yields(sheet: Sheet) -> None:
    require_yield(sheet["eps_s"])
    sheet.say(f"ε_s is more than ε_yd = {yield_strain()}, so the steel does yield.")


def _by_block(section: Section) -> Sheet:
    sheet = work(section.sheet(), materials.f_cd, materials.f_yd, _axis, _strain)
    _say_it_yields(sheet)
    sheet.run(_arm, _moment)
    return sheet


def _round_moment(demand: float, b: float, d: float, fck: float) -> int:
    """A round moment in kN·m, whose α_m is about `demand`."""
    return 5 * round(demand * b * d**2 * Concrete(fck).fcd / kNm / 5)


@exercise("how-it-fails", LESSON, follows="gamma_s", d=(450, 400, 500, 550, 600), xi=(0.7, 0.2, 0.3, 0.4, 0.76, 0.8))
def _failure(d: int, xi: float) -> Concept:
    x = round(xi * d)
    strain = 3.5 * (d - x) / x
    found = rf"Plane sections give $\varepsilon_s = 3.5 \cdot ({d} - {x})/{x} = {strain:.2f}$ ‰."
    ductile = "The steel yields first. The beam sags and cracks widely, and then the concrete crushes."
    brittle = "The concrete crushes while the steel is still elastic, with little warning."
    wrong = {
        "The bars snap, because a beam always fails on its tension side.": "Bars stretch by 25 ‰ or more before they "
        "break. Work out how far these have stretched when the top reaches 3.5 ‰.",
        "The steel yields just as the concrete crushes, because their forces are equal.": "The two forces are equal "
        "under every load, not only at failure. Equal forces say nothing of how near each material is to its limit. "
        "The strains do.",
    }
    if strain > 1e3 * Steel().eps_yd:
        right, why = (
            ductile,
            f"{found} That is beyond ε_yd = {yield_strain()}, so the beam is under-reinforced and gives warning.",
        )
        wrong[brittle] = (
            "The concrete does crush in the end, as in almost every beam. That does not mean that the steel is still "
            "elastic. Find the steel's strain at that moment."
        )
    else:
        right, why = (
            brittle,
            f"{found} That is short of ε_yd = {yield_strain()}, so the beam is over-reinforced and brittle.",
        )
        wrong[ductile] = (
            "We design for that, but it does not happen by itself. A deep neutral axis lies near the steel, and "
            "leaves it little strain. Find how much."
        )
    return Concept(
        f"A beam with B500 steel has an effective depth of {d} mm. At its moment of resistance, the top has shortened "
        f"by 3.5 ‰ and the neutral axis is at x = {x} mm. How does it fail?",
        right=right,
        why=why,
        wrong=wrong,
        hints=[
            "It depends on whether the steel has yielded. So you need the strain in the steel.",
            r"By similar triangles, $\varepsilon_s/(d - x) = \varepsilon_c/x$. "
            f"B500 yields at ε_yd = {yield_strain()}.",
        ],
    )


@exercise(
    "block-by-hand",
    LESSON,
    follows=STRENGTHS,
    b=(250, 220, 240),
    h=(500, 450, 480),
    fck=(25, 20),
    bars=("3 Ø22", "2 Ø25", "2 Ø28"),
)
def _block(**given: Any) -> InParts:
    section, words = beam(**given)
    return InParts(
        f"{words} Find its moment of resistance with the rectangular block, 0.8·x deep. {_take()}",
        _by_block(section),
        {
            "f_cd": r"The design strength is $f_{cd} = f_{ck}/\gamma_c$."
            if annex().alpha_cc == 1
            else r"The design strength is $f_{cd} = \alpha_{cc}\,f_{ck}/\gamma_c$.",
            "x": r"Assume that the steel yields. The two forces balance: $0.8\,x\,b\,f_{cd} = A_s\,f_{yd}$.",
            "z": "The concrete's force acts in the middle of the block, which is 0.8·x deep. z runs from there to "
            "the steel.",
            "M_Rd": "The moment is either force times z. N times mm gives N·mm, and a million of those are 1 kN·m.",
        },
        slips={
            **_STRENGTH_SLIPS,
            other_alpha()[0]: step(S.f_cd, other_alpha()[1] * S.f_ck / S.gamma_c),
            BLOCK_FOR_X: step(S.x, S.A_s * S.f_yd / (S.f_cd * S.b)),
            H_FOR_D: step(S.z, S.h - 0.4 * S.x),
            Slip("x/2 for 0.4·x", "Did you take x/2? The middle of the block is at 0.4·x."): step(S.z, S.d - S.x / 2),
            ESTIMATE: step(S.z, 0.9 * S.d),
            D_FOR_Z: step(S.M_Rd, S.A_s * S.f_yd * S.d),
        },
        sketch=drawn(**given),
    )


_x_1 = Sym("x_1", "x_1", "mm", "depth of the neutral axis, if the steel yields")
_r = Sym("r", "r", "mm", "the quadratic's middle coefficient, divided by its first")


@exercise(
    "heavy-beam", LESSON, follows=STRENGTHS, b=(250, 240), h=(400, 380, 360), fck=(20, 16), bars=("4 Ø22", "3 Ø28")
)
def _heavy(**given: Any) -> InParts:
    section, words = beam(**given)
    sheet = work(
        section.sheet(),
        materials.f_cd,
        materials.f_yd,
        step(_x_1, _axis.written, "the forces balance, if the steel yields"),
    )
    sheet.say(
        f"x_1/d = {sheet['x_1'] / section.d:.3f} is above ξ_bal = {balanced_depth()}, "
        "so the steel does not yield. The balance is "
        "0.8·f_cd·b·x² + 700·A_s·x − 700·A_s·d = 0. Divide it by 0.8·f_cd·b, and it reads x² + r·x − r·d = 0."
    )
    sheet.run(
        step(_r, 700 * S.A_s / hold(0.8 * S.f_cd * S.b), "the forces balance"),
        step(S.x, hold(sp.sqrt(_r**2 + 4 * _r * S.d) - _r) / 2, "the positive root"),
        _strain,
        step(S.sigma_s, S.E_s * S.eps_s, "the steel is elastic"),
        _arm,
        step(S.M_Rd, S.A_s * S.sigma_s * S.z, "force times lever arm"),
    )
    require_elastic(sheet["eps_s"])
    return InParts(
        f"{words} Find its moment of resistance with the rectangular block. {_take()}",
        sheet,
        {
            "x": "Assume that the steel yields, find x, and check the steel's strain. If the check fails, solve "
            r"$0.8\,f_{cd}\,b\,x^2 + 700\,A_s\,x - 700\,A_s\,d = 0$.",
            "eps_s": r"By similar triangles, $\varepsilon_s = 3.5 \cdot (d - x)/x$, in ‰.",
            "sigma_s": "Below its yield strain, the steel's stress is E_s·ε_s. Each 1 ‰ gives 200 MPa.",
            "M_Rd": "The steel's force is A_s·σ_s, and the lever arm is d − 0.4·x.",
        },
        slips={
            Slip(
                "the first x, which holds only if the steel yields",
                "This x holds only if the steel yields. Check the steel's strain.",
            ): step(S.x, _x_1),
            Slip("d for x in the similar triangles", "Did you divide by d? The top is x from the neutral axis."): step(
                S.eps_s, 0.0035 * (S.d - S.x) / S.d
            ),
            Slip("f_yd for the stress of elastic steel", "Did you use f_yd? This steel has not yielded."): step(
                S.M_Rd, S.A_s * S.f_yd * S.z
            ),
        },
        sketch=drawn(**given),
    )


@exercise(
    "bending-error",
    LESSON,
    follows=STRENGTHS,
    b=(300, 250, 280),
    h=(550, 500, 600),
    fck=(30, 25),
    bars=("3 Ø25", "4 Ø20", "4 Ø22"),
)
def _error(**given: Any) -> FindError:
    section, words = beam(**given)
    axis = step(S.x, S.F_s / hold(0.8 * S.f_cd * S.b), "the forces balance")
    moment = step(S.M_Rd, S.F_s * S.z, "force times lever arm")
    sheet = work(section.sheet(), materials.f_cd, materials.f_yd, yield_force, axis, _arm, moment)
    require(sheet["x"] < balanced_depth() * section.d, "the steel yields")
    return FindError(
        f"{words} A classmate has found its moment of resistance with the rectangular block. {_take()}",
        sheet,
        {
            "The block is 0.8·x deep, so its force acts 0.4·x below the top, not x/2.": step(S.z, S.d - S.x / 2),
            f"The concrete takes γ_c = {annex().gamma_c:g}. The factor {annex().gamma_s:g} belongs to the steel.": step(
                S.f_cd, with_alpha(S.f_ck / S.gamma_s)
            ),
            "A partial factor divides a strength. Here it multiplies.": step(S.f_yd, S.f_yk * S.gamma_s),
            "A design force takes the design strength f_yd, not f_yk.": step(S.F_s, S.A_s * S.f_yk),
            "The 0.8 is missing, so this is the depth of the block and not x.": step(S.x, S.F_s / (S.f_cd * S.b)),
            "The lever arm ends at the steel, so it starts from d, not from h.": step(S.z, S.h - 0.4 * S.x),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Cover the working, and write your own six formulas. Then compare them one by one, from the top.",
        ],
        sketch=drawn(**given),
    )


@exercise("moment-of-resistance", LESSON, follows=STRENGTHS, **BEAM)
def _resistance(**given: Any) -> Calculation:
    section, words = beam(**given)
    found = bending.resistance(section)
    require_yield(found.eps_s)
    force = section.As * found.sigma_s
    return Calculation(
        f"{words} What is M_Rd by the parabola-rectangle law, with no limit on the steel strain?{take_alpha()}",
        found.M_Rd,
        "kN·m",
        hints=[
            r"Assume that the steel yields. Find x from the balance of forces, $\frac{17}{21}\,f_{cd}\,b\,x = "
            r"A_s\,f_{yd}$.",
            r"The concrete's force acts $\frac{99}{238}\,x$ below the top. The lever arm z is what is left of d.",
            r"Check that the steel has yielded. Then $M_{Rd} = A_s\,f_{yd}\,z$.",
        ],
        working=found,
        slips={
            H_FOR_D: found.M_Rd + force * (section.h - section.d),
            **wrong_strengths(section),
            D_FOR_Z: force * section.d,
            ESTIMATE: force * 0.9 * section.d,
        },
        alternatives={CAPPED: min(found.M_Rd, force * 0.95 * section.d)},
        sketch=drawn(**given),
    )


@exercise(
    "stronger-concrete",
    LESSON,
    follows=STRENGTHS,
    b=(250, 300),
    h=(500, 550, 600),
    fck=(25, 20),
    bars=("3 Ø20", "2 Ø25", "4 Ø16"),
)
def _stronger(b: int, h: int, fck: int, bars: str) -> Concept:
    section, words = beam(b, h, fck, bars)
    before, after = _by_block(section), _by_block(beam(b, h, 2 * fck, bars)[0])
    require(after["z"] < 1.1 * before["z"], "M_Rd grows by only a few per cent")
    return Concept(
        f"{words} Its steel yields. You double f_ck to {2 * fck} MPa, and change nothing else. What happens to M_Rd?",
        right="It grows by only a few per cent.",
        why=f"The steel still pulls with A_s·f_yd, so only the lever arm can change. x halves, z grows from "
        f"{before['z']:.0f} to {after['z']:.0f} mm, and M_Rd grows by {100 * (after['z'] / before['z'] - 1):.0f} %.",
        wrong={
            "It doubles.": "That would hold if the concrete's force doubled. But that force must still balance the "
            "steel's. Has the steel's force changed?",
            "It stays exactly the same.": "The force does stay the same. But a moment is a force times a lever arm. "
            "Does stronger concrete need as deep a block to give that force?",
            "It falls, because the compression zone becomes smaller.": "The zone does become smaller, but it pushes "
            "with the same force. Where does that force now act?",
        },
        hints=[
            r"Write $M_{Rd} = A_s\,f_{yd}\,z$. Which of the three factors can the concrete change?",
            "z = d − 0.4·x. Estimate how much of d the term 0.4·x takes, and what happens to it.",
        ],
        sketch=drawn(b, h, fck, bars),
    )


@exercise("ductility-limit", LESSON, follows="gamma_s")
def _ductility() -> Concept:
    require(1.7 < 0.00428 / Steel().eps_yd < 2.3, "4.28 ‰ is about twice the yield strain")
    return Concept(
        f"B500 steel yields as long as x/d is below {balanced_depth()}. Why, then, do we design for x/d ≤ 0.45?",
        right="So that the steel goes well past its yield before the beam fails.",
        why=f"At x/d = {balanced_depth()} the steel reaches {yield_strain()} just as the concrete crushes, "
        "so there is no warning. At 0.45 it "
        "reaches 4.28 ‰, about twice its yield strain.",
        wrong={
            "So that the moment of resistance is the greatest that the section can give.": (
                "More steel goes on raising M_Rd beyond 0.45. The limit gives up some strength. What does it get back?"
            ),
            "So that the strain at the top of the concrete stays safely below 3.5 ‰.": (
                "At M_Rd the top is at 3.5 ‰ for either x/d. Only the strain at the other end of the line changes."
            ),
            "So that the cracks stay narrow under the loads of an ordinary day.": (
                "x/d here belongs to the moment of failure. Everyday cracks have their own check, and more steel makes "
                "them narrower, not wider."
            ),
        },
        hints=[
            f"Draw the strain line for x/d = {balanced_depth()} and for 0.45. Both start from 3.5 ‰ at the top.",
            "Find the steel's strain for each. What would someone standing under each beam see before it failed?",
        ],
    )


@exercise(
    "steel-required",
    LESSON,
    further=True,
    follows=STRENGTHS,
    b=WIDTHS,
    h=DEPTHS,
    fck=CLASSES,
    demand=(0.2, 0.12, 0.16, 0.24, 0.28),
)
def _required(b: int, h: int, fck: int, demand: float) -> Calculation:
    d, concrete = h - 50, Concrete(fck)
    M = _round_moment(demand, b, d, fck)
    found = bending.required_steel(b, h, d, M * kNm, concrete, Steel())
    sheet = work(dict(_GIVEN | factors(), b=b, d=d, f_ck=fck, M=M * kNm), materials.f_cd, materials.f_yd, F.demand)
    low = 0.02 * int(sheet["alpha_m"] / 0.02 + 1e-6)
    columns = [f"ζ = {0.5 + (0.25 - 99 / 238 * 21 / 17 * m) ** 0.5:.3f} at α_m = {m:.2f}" for m in (low, low + 0.02)]
    if sheet["alpha_m"] - low < 1e-6:
        sheet.say(f"The design table has {columns[0]}.")
        sheet.put(F.zeta, found.z / d, "that column, before rounding")
    else:
        sheet.say(f"The design table has {columns[0]}, and {columns[1]}.")
        sheet.put(F.zeta, found.z / d, "between those two columns")
    sheet.run(step(S.A_s, S.M / hold(F.zeta * S.d * S.f_yd), "force times lever arm"))
    return Calculation(
        f"A beam with b = {b} mm, h = {h} mm, d = {d} mm and f_ck = {fck} MPa must resist {M} kN·m. How much B500 "
        f"steel does it need? Use the design table, and interpolate between its columns.{take_alpha()}",
        found.As,
        "mm²",
        hints=[
            r"Start with the relative moment, $\alpha_m = \frac{M}{b\,d^2\,f_{cd}}$, with M in N·mm.",
            "Read ζ = z/d under α_m in the design table. Between two columns, interpolate.",
            r"The steel's force is M/z, so $A_s = \frac{M}{\zeta\,d\,f_{yd}}$.",
        ],
        working=sheet,
        slips={
            FCK_FOR_FCD: bending.required_steel(b, h, d, M * kNm, unfactored(fck), Steel()).As,
            other_alpha()[0]: bending.required_steel(b, h, d, M * kNm, with_other_alpha(fck), Steel()).As,
            H_FOR_D: bending.required_steel(b, h + 50, h, M * kNm, concrete, Steel()).As,
            FYK_FOR_FYD: found.As / annex().gamma_s,
            D_FOR_Z: found.As * found.z / d,
            ESTIMATE: found.As * found.z / (0.9 * d),
        },
        sketch=sketches.SECTION,
    )


_DIAMETERS = (12, 14, 16, 18, 20, 22, 25, 28, 32)
_ROW = (
    "They lie inside Ø8 stirrups. The cover is 30 mm, or 35 mm if you choose Ø32. The gap between two bars must be at "
    "least 25 mm, and at least their diameter."
)
_DESIGN_HINTS = (
    r"Take d = h − 50 mm. Find $\alpha_m = \frac{M_{Ed}}{b\,d^2\,f_{cd}}$, then "
    r"$\xi = 1.25\,(1 - \sqrt{1 - 2\alpha_m})$, then z = d·(1 − 0.4·ξ) and A_s = M_Ed/(f_yd·z).",
    "Choose bars that give a little more than A_s. The row needs two covers, two stirrup legs, the bars, and one gap "
    "fewer than there are bars.",
    "Now check the real bars. Their d is h − c_nom − 8 − Ø/2. Find x, x/d, z and M_Rd.",
)


def _one_row(b: int, h: float, fck: int, M: float, bars: int, diameter: int, *opening: str) -> Trial:
    """The checks of a beam with one row of bars, under the moment `M` in N·mm. `opening` starts the working."""
    sheet = work(
        dict(h=h, c=35 if diameter > 28 else 30, bar_w=8, n_b=bars, bar=diameter),
        step(S.d, S.h - design.c - design.bar_w - design.bar / 2, "geometry"),
        design.BARS[0],
        design.row_width,
    )
    layer = Layer.of_bars(bars, diameter, depth=sheet["d"])
    section = Section(b=b, h=h, layers=[layer], concrete=Concrete(fck), steel=Steel())
    found = bending.resistance(section, law="rectangular")
    rules = [
        Rule("strength, M_Ed ≤ M_Rd", M, found.M_Rd, "kN·m", "Add steel."),
        Rule("ductility, x/d ≤ 0.45", found.xi, 0.45, "", "There is too much steel for the beam to give warning."),
        Rule("room for the bars, b_min ≤ b", sheet["b_min"], b, "mm", "Take fewer, thicker bars."),
    ]
    demand = M / (b * (h - 50) ** 2 * section.concrete.fcd)
    if demand < 0.5:
        z = (h - 50) * (1 + (1 - 2 * demand) ** 0.5) / 2
        route = (
            f"To find these bars, guess d = {h - 50:g} mm. Then α_m = {demand:.3f}, z = {z:.0f} mm and A_s = "
            f"M_Ed/(f_yd·z) = {M / (section.steel.fyd * z):.0f} mm². Choose bars near that area, and check them."
        )
        opening = (*opening, route)
    return Trial(rules, found, [*opening, sheet, found])


@exercise(
    "choose-bars",
    LESSON,
    follows=STRENGTHS,
    b=(250, 300, 350),
    h=(500, 450, 550, 600),
    fck=(25, 20, 30),
    demand=(0.21, 0.15, 0.18, 0.23),
)
def _choose(b: int, h: int, fck: int, demand: float) -> OpenDesign:
    M = _round_moment(demand, b, h - 50, fck)

    def shortlist() -> Iterator[dict[str, float]]:
        for bars, diameter in product(range(2, 9), _DIAMETERS):
            if not too_weak(b, h - 38 - diameter / 2, fck, bars, diameter, M * kNm):
                yield dict(bars=bars, diameter=diameter)

    return OpenDesign(
        f"A beam with b = {b} mm, h = {h} mm and f_ck = {fck} MPa must resist M_Ed = {M} kN·m. Choose one row of B500 "
        "bars for it, by the rectangular block. It must be strong enough, it must have x/d ≤ 0.45, and the bars must "
        f"fit. {_ROW}{take_alpha()}",
        {"bars": Choice("the number of bars", range(2, 9)), "diameter": Choice("their diameter", _DIAMETERS, "mm")},
        trial=lambda bars, diameter: _one_row(b, h, fck, M * kNm, bars, diameter),
        weight=lambda bars, diameter: bars * diameter**2,
        shortlist=shortlist,
        hints=_DESIGN_HINTS,
        sketch=sketches.named("row-of-bars"),
    )


@exercise(
    "beam-from-loads",
    LESSON,
    follows=f"{STRENGTHS} {LOADS}",
    b=(300, 250),
    span=(7, 6, 6.5),
    g_k=(20, 16, 24),
    q_k=(12, 10, 15),
)
def _from_loads(b: int, span: float, g_k: int, q_k: int) -> OpenDesign:
    def trial(h: int, bars: int, diameter: int) -> Trial:
        own = 25 * b * h / 1e6
        load = design_load(g_k + own, q_k)
        M = load * span**2 / 8
        actions = (
            f"A first depth is span/12, which is {1e3 * span / 12:.0f} mm. "
            f"With h = {h} mm, the beam weighs 25 · {b / 1e3:g} · {h / 1e3:g} = {own:.2f} kN/m. "
            f"The design load is {annex().gamma_G:g} · ({g_k} + "
            f"{own:.2f}) + {annex().gamma_Q:g} · {q_k} = {load:.2f} kN/m, "
            f"so M_Ed = {load:.2f} · {span:g}²/8 = {M:.1f} kN·m."
        )
        checked = _one_row(b, h, 30, M * kNm, bars, diameter, actions)
        economy = Rule("economy, M_Rd ≤ 1.25·M_Ed", checked.drawn.M_Rd, 1.25 * M * kNm, "kN·m", "Use less.")
        return checked._replace(rules=[*checked.rules, economy])

    depths, counts, diameters = tuple(range(400, 701, 50)), range(2, 7), (16, 20, 25, 28, 32)

    def shortlist() -> Iterator[dict[str, float]]:
        for h, bars, diameter in product(depths, counts, diameters):
            M = design_load(g_k + 25 * b * h / 1e6, q_k) * span**2 / 8 * kNm
            if not too_weak(b, h - 38 - diameter / 2, 30, bars, diameter, M):
                yield dict(h=h, bars=bars, diameter=diameter)

    return OpenDesign(
        f"A simply supported beam spans {span:g} m. It carries a permanent load g_k = {g_k} kN/m, a variable load "
        f"q_k = {q_k} kN/m, and its own weight, at 25 kN/m³. "
        f"It is {b} mm wide, in C30/37. Choose its depth and one row of "
        "B500 bars, by the rectangular block. "
        f"M_Rd must lie between M_Ed and 1.25·M_Ed, x/d must be at most 0.45, and the bars must fit. {_ROW}"
        f"{take_alpha()} To compare designs, we count 1 mm² of steel as costing the same as 70 mm² of concrete.",
        {
            "h": Choice("the depth of the beam", depths, "mm"),
            "bars": Choice("the number of bars", counts),
            "diameter": Choice("their diameter", diameters, "mm"),
        },
        trial=trial,
        weight=lambda h, bars, diameter: b * h + 70 * row(f"{bars} Ø{diameter}")[2],
        material="material",
        section="h",
        shortlist=shortlist,
        hints=[
            "Guess a depth of about span/12, to get the beam's own weight. "
            f"The design load is {annex().gamma_G:g} times the permanent loads plus {annex().gamma_Q:g} times the "
            "variable load, and M_Ed is that load times span²/8.",
            r"A good size has α_m near 0.2, which gives $d = \sqrt{M_{Ed}/(0.2\,b\,f_{cd})}$. Add 50 mm and round.",
            *_DESIGN_HINTS,
        ],
    )


_M_Ed = design.M_Ed
_M_lim = Sym("M_lim", "M_lim", "kN·m", "moment that the concrete takes at x = 0.45·d")
_eps_s2 = Sym("eps_s2", "ε_s2", "‰", "strain in the compression steel")


@exercise(
    "compression-steel",
    LESSON,
    follows=STRENGTHS,
    b=(300, 250, 350),
    h=(550, 500, 600),
    fck=(25, 20, 30),
    demand=(0.38, 0.36, 0.42),
)
def _doubly(b: int, h: int, fck: int, demand: float) -> InParts:
    d, d_2 = h - 60, 45
    M = _round_moment(demand, b, d, fck)
    sheet = work(
        dict(_GIVEN | factors(), b=b, d=d, d_2=d_2, f_ck=fck, M_Ed=M * kNm),
        materials.f_cd,
        materials.f_yd,
        step(S.x, 0.45 * S.d, "the limit for ductility"),
        step(S.F_c, 0.8 * S.x * S.b * S.f_cd, "the rectangular block"),
        _arm,
        step(_M_lim, S.F_c * S.z, "force times lever arm"),
        step(_eps_s2, 0.0035 * hold(S.x - S.d_2) / S.x, "plane sections"),
    )
    require_yield(sheet["eps_s2"])
    sheet.say(f"ε_s2 is more than ε_yd = {yield_strain()}, so the compression steel yields too.")
    sheet.run(
        step(S.A_s2, hold(_M_Ed - _M_lim) / (S.f_yd * hold(S.d - S.d_2)), "the moment left over"),
        step(S.A_s, S.F_c / S.f_yd + S.A_s2, "the forces balance"),
    )
    return InParts(
        f"A beam has b = {b} mm, d = {d} mm and f_ck = {fck} MPa, and cannot be made deeper. It must resist M_Ed = {M} "
        f"kN·m. Hold x at 0.45·d, and let compression steel at d_2 = {d_2} mm take the rest. Find the B500 steel that "
        f"it needs, by the rectangular block. {_take()}",
        sheet,
        {
            "F_c": r"With x = 0.45·d, the block pushes with $F_c = 0.8\,x\,b\,f_{cd}$.",
            "M_lim": "Take the moment of F_c about the tension steel. Its lever arm is d − 0.4·x.",
            "A_s2": "The rest of the moment is carried by a pair of steel forces, d − d_2 apart. Check by plane "
            "sections that the top bars yield.",
            "A_s": "The tension steel must balance both the concrete and the compression steel.",
        },
        slips={
            **_STRENGTH_SLIPS,
            DEEP_BLOCK: step(S.F_c, S.x * S.b * S.f_cd),
            D_FOR_Z: step(_M_lim, S.F_c * S.d),
            Slip("d for d − d_2", "Did you use d? The two rows of bars are d − d_2 apart."): step(
                S.A_s2, (_M_Ed - _M_lim) / (S.f_yd * S.d)
            ),
            Slip(
                "the compression steel left out of the balance",
                "The tension steel must balance the compression steel too.",
            ): step(S.A_s, S.F_c / S.f_yd),
            Slip(
                "the compression steel subtracted", "Did you subtract A_s2? It needs more tension steel, not less."
            ): step(S.A_s, S.F_c / S.f_yd - S.A_s2),
        },
        alternatives={
            "Some books subtract the concrete that the top bars replace, and we do not.": (
                step(S.A_s2, (_M_Ed - _M_lim) / ((S.f_yd - S.f_cd) * (S.d - S.d_2))),
                step(S.A_s, (S.F_c + (_M_Ed - _M_lim) / (S.d - S.d_2)) / S.f_yd),
            )
        },
        sketch=sketches.named("two-pairs"),
    )


_sigma_s2 = Sym("sigma_s2", "σ_s2", "MPa", "stress in the top bars, compression positive")


@exercise(
    "check-top-bars", LESSON, follows=STRENGTHS, b=(300, 280), h=(550, 500, 600), fck=(30, 25), bars=("4 Ø20", "3 Ø22")
)
def _top_bars(b: int, h: int, fck: int, bars: str) -> InParts:
    count, diameter, area = row(bars)
    block = hold(0.8 * S.f_cd * S.b)
    p, q = Sym("p", "p", "mm", signed=True), Sym("q", "q", "mm²")
    sheet = work(
        dict(_GIVEN | factors(), b=b, d=h - 50, d_2=50, A_s=area, A_s2=402, f_ck=fck),
        materials.f_cd,
        materials.f_yd,
        step(_x_1, hold(S.A_s - S.A_s2) * S.f_yd / block, "the forces balance, if both rows yield"),
    )
    sheet.say(
        f"d_2/x_1 = {50 / sheet['x_1']:.2f} is above {top_bar_limit()}, so the top bars are elastic. "
        "Put σ_s2 = 700·(x − d_2)/x "
        "into the balance of forces. Multiply by x and divide by 0.8·f_cd·b, and it reads x² − p·x − q = 0."
    )
    sheet.run(
        step(p, hold(S.A_s * S.f_yd - 700 * S.A_s2) / block, "the forces balance"),
        step(q, 700 * S.A_s2 * S.d_2 / block, "the forces balance"),
        step(S.x, hold(p + sp.sqrt(p**2 + 4 * q)) / 2, "the positive root"),
        step(_sigma_s2, 700 * hold(S.x - S.d_2) / S.x, "the top bars are elastic"),
        step(S.F_c, 0.8 * S.f_cd * S.b * S.x, "the rectangular block"),
    )
    require(50 / sheet["x_1"] > top_bar_limit() and sheet["sigma_s2"] > 0, "the top bars are compressed and elastic")
    require(sheet["x"] < 0.75 * balanced_depth() * sheet["d"], "the bottom bars are far past their yield")
    sheet.say(f"x/d is far below {balanced_depth()}, so the bottom bars do yield.")
    concrete = S.F_c * hold(S.d - 0.4 * S.x)
    sheet.run(
        step(
            S.M_Rd,
            concrete + S.A_s2 * _sigma_s2 * hold(S.d - S.d_2),
            Slip(
                "moments about the bottom bars",
                "Did you take moments about the bottom bars? Take them about the centre line.",
            ),
        )
    )
    layers = [Layer.of_bars(count, diameter, depth=h - 50), Layer.of_bars(2, 16, depth=50)]
    return InParts(
        f"A beam has b = {b} mm and f_ck = {fck} MPa. Its B500 bars are {bars} ({area} mm²) at d = {h - 50} mm, and "
        f"2 Ø16 (402 mm²) at d_2 = 50 mm. Find its moment of resistance by the rectangular block. {GROSS}"
        f"{take_alpha()}",
        sheet,
        {
            "x": "Assume that both rows yield, find x, and test d_2/x. If the test fails, solve "
            r"$0.8\,f_{cd}\,b\,x + 700\,A_{s2}\,(x - d_2)/x = A_s\,f_{yd}$.",
            "sigma_s2": "Elastic top bars have the stress 700·(x − d_2)/x, in MPa.",
            "M_Rd": "Take moments about the bottom bars. The two lever arms are d − 0.4·x and d − d_2.",
        },
        slips={
            Slip(
                "the first x, which holds only if the top bars yield",
                "This x holds only if the top bars yield. Check their strain.",
            ): step(S.x, _x_1),
            NOT_YIELDED: step(_sigma_s2, S.f_yd),
            Slip("the top bars' moment left out", "Did you leave out the moment of the top bars?"): step(
                S.M_Rd, concrete
            ),
        },
        sketch=Section(b=b, h=h, layers=layers, concrete=Concrete(fck), steel=Steel()),
    )


@exercise("slab-strip", LESSON, follows=STRENGTHS, d=(170, 150, 200), fck=(30, 35), M=(12, 9, 10))
def _slab(d: int, fck: int, M: int) -> InParts:
    A_min = Sym("A_min", "A_s,min", "mm²", "least steel in the strip")
    spacing, one = Sym("s", "s", "mm", "greatest spacing of the bars"), Sym("A_bar", "A_bar", "mm²")
    f_ctm = Sym("f_ctm", "f_ctm", "MPa")
    sheet = work(
        dict(_GIVEN | factors(), b=1000, d=d, f_ck=fck, M_Ed=M * kNm, A_bar=50.3),
        materials.f_cd,
        materials.f_yd,
        step(F.alpha_m, _M_Ed / (S.b * S.d**2 * S.f_cd), "a strip 1000 mm wide"),
        step(S.xi, 1.25 * hold(1 - sp.sqrt(1 - 2 * F.alpha_m)), "the rectangular block"),
        step(S.z, S.d * hold(1 - 0.4 * S.xi), "the rectangular block"),
        step(S.A_s, _M_Ed / (S.f_yd * S.z), "force times lever arm"),
        step(f_ctm, 0.3 * S.f_ck ** sp.Rational(2, 3), "EN 1992-1-1 table 3.1"),
        step(A_min, greatest(0.26 * f_ctm / S.f_yk, 0.0013) * S.b * S.d, "EN 1992-1-1 (9.1N)"),
        step(spacing, S.b * one / greatest(S.A_s, A_min), "the larger area decides"),
    )
    return InParts(
        f"A slab has an effective depth of {d} mm and f_ck = {fck} MPa. Each metre of its width must resist M_Ed = {M} "
        "kN·m. Find the B500 steel A_s that this moment needs by the rectangular block, and the least steel. How far "
        f"apart may Ø8 bars (50.3 mm² each) then be? Do not round the spacing.{take_alpha()}",
        sheet,
        {
            "A_s": "Design a rectangle with b = 1000 mm: first α_m, then ξ, then z.",
            "A_min": r"Find $f_{ctm} = 0.3\,f_{ck}^{2/3}$. The stretched concrete is 1000 mm wide.",
            "s": "Provide the larger of the two areas. One metre holds 1000/s bars.",
        },
        slips={
            FYK_FOR_FYD: step(S.f_yd, S.f_yk),
            Slip(
                "0.0013·b·d, although it is the smaller limit",
                "That is 0.0013·b·d. The other limit is larger here, so it decides.",
            ): step(A_min, 0.0013 * S.b * S.d),
            Slip("the least steel left out", "Did you use A_s? The least steel is more here, so it decides."): step(
                spacing, S.b * one / S.A_s
            ),
        },
        alternatives={CAPPED: step(S.z, least(1 - 0.4 * S.xi, 0.95) * S.d)},
    )


_b_1 = Sym("b_1", "b_1", "mm", "half of the clear distance between the webs")
_b_side = Sym("b_side", "b_eff,1", "mm", "width of slab that works on one side of the web")
_b_eff = Sym("b_eff", "b_eff", "mm", "effective width of the flange")
_l_0 = Sym("l_0", "l_0", "mm", "distance between the points of zero moment")
_b_w = Sym("b_w", "b_w", "mm", "width of the web")
_apart = Sym("s", "s", "mm", "distance between the centres of the beams")


@exercise(
    "effective-width", LESSON, follows="", b=(300, 250, 350), span=(6, 5, 5.5, 6.5, 7), apart=(4, 3, 3.5, 4.5, 7.5)
)
def _width(b: int, span: float, apart: float) -> Calculation:
    sheet = work(
        dict(b_w=b, s=apart * 1e3, l_0=span * 1e3),
        step(_b_1, hold(_apart - _b_w) / 2, "the centres of the beams are s apart"),
        step(_b_side, least(0.2 * _b_1 + 0.1 * _l_0, 0.2 * _l_0, _b_1), "EN 1992-1-1 (5.7a), (5.7b)"),
        step(_b_eff, 2 * _b_side + _b_w, "EN 1992-1-1 (5.7)"),
    )
    return Calculation(
        f"A floor slab is cast together with beams whose webs are {b} mm wide and {apart:g} m apart, centre to centre. "
        f"The beams are simply supported over {span:g} m. What is the effective width of an inner beam's flange, "
        "by EC2?",
        sheet["b_eff"],
        "mm",
        hints=[
            "On each side, the beam owns half of the clear distance to the next web. Call that b_1.",
            r"Of that, only $0.2\,b_1 + 0.1\,l_0$ works, and no more than $0.2\,l_0$ or $b_1$. For a simply supported "
            "beam, l_0 is the span.",
            "Add both sides and the web.",
        ],
        working=sheet,
        slips={
            Slip("the whole slab for its effective part", "That is the whole slab. Only a part of it works."): apart
            * 1e3,
            Slip("one side only", "Did you take the slab on one side of the web only?"): sheet["b_side"] + b,
            Slip("b_eff,1 for the whole width", "That is one side. Add the other side and the web."): sheet["b_side"],
            Slip("the web left out", "Did you leave out the width of the web?"): 2 * sheet["b_side"],
            Slip(
                "l_0 = 0.7·L, which is for an inner span of a continuous beam",
                "Did you take l_0 = 0.7·L? A simply supported beam has l_0 = L.",
            ): slipped(sheet, l_0=700 * span),
        },
        sketch=sketches.named("effective-width"),
    )


_F_f = Sym("F_f", "F_f", "kN", "force in the two overhangs of the flange")
_F_w = Sym("F_w", "F_w", "kN", "force in the web's block")
_overhangs = step(_F_f, S.f_cd * hold(_b_eff - _b_w) * S.h_f, "the overhangs are wholly at f_cd")


@exercise(
    "t-beam",
    LESSON,
    follows=STRENGTHS,
    b_f=(600, 550, 650),
    h=(650, 600, 700),
    h_f=(100, 80, 90),
    bars=("4 Ø28", "5 Ø28", "4 Ø32"),
)
def _t_beam(b_f: int, h: int, h_f: int, bars: str) -> InParts:
    b, d, area = 350, h - 60, row(bars)[2]
    sheet = work(
        dict(_GIVEN | factors(), b_w=b, b_eff=b_f, h_f=h_f, d=d, A_s=area, f_ck=20),
        materials.f_cd,
        materials.f_yd,
        yield_force,
        step(Sym("F_top", "F_flange", "kN"), S.f_cd * _b_eff * S.h_f, "the most that the whole flange can push"),
    )
    require(sheet["F_top"] < sheet["F_s"], "the block reaches into the web")
    sheet.say("That is less than F_s, so the block reaches into the web. Take the overhangs and the web apart.")
    sheet.run(
        _overhangs,
        step(_F_w, S.F_s - _F_f, "the forces balance"),
        step(S.x, _F_w / hold(0.8 * S.f_cd * _b_w), "the rectangular block"),
        _strain,
    )
    _say_it_yields(sheet)
    sheet.run(
        step(
            S.M_Rd,
            _F_f * hold(S.d - S.h_f / 2) + _F_w * hold(S.d - 0.4 * S.x),
            Slip("moments about the steel", "Did you take moments about the steel? The question asks for mid-depth."),
        )
    )
    return InParts(
        f"A T beam has b_w = {b} mm, b_eff = {b_f} mm and h_f = {h_f} mm. It has {bars} (A_s = {area} mm²) of B500 at "
        f"d = {d} mm, and f_ck = 20 MPa. Find its moment of resistance by the rectangular block. {_take()}",
        sheet,
        {
            "F_s": "Assume that the steel yields. Then see whether the whole flange at f_cd could balance its force.",
            "F_f": "The overhangs are the flange without the web. Together they are b_eff − b_w wide, all at f_cd.",
            "x": "The web's block, b_w wide and 0.8·x deep, gives the force that the overhangs leave.",
            "M_Rd": "Take moments about the steel. The overhangs push at h_f/2 below the top, and the web at 0.4·x.",
        },
        slips={
            **_STRENGTH_SLIPS,
            Slip(
                "the whole flange in place of its overhangs",
                "Did you take the whole flange? The overhangs are only b_eff − b_w wide.",
            ): step(_F_f, S.f_cd * _b_eff * S.h_f),
            Slip(
                "a rectangle as wide as the flange",
                "Did you make the whole block b_eff wide? It reaches into the narrow web.",
            ): step(S.x, S.F_s / (0.8 * S.f_cd * _b_eff)),
            BLOCK_FOR_X: step(S.x, _F_w / (S.f_cd * _b_w)),
            Slip(
                "the web's lever arm for both forces", "Did you use one lever arm for both forces? Each has its own."
            ): step(S.M_Rd, S.F_s * (S.d - 0.4 * S.x)),
        },
        sketch=sketches.named("overhangs-and-web"),
    )


_M_full = Sym("M_full", "M_full", "kN·m", "moment when the block just fills the flange")
_M_w = Sym("M_w", "M_w", "kN·m", "moment that the overhangs leave for the web")
_z_w = Sym("z", "z", "mm", "lever arm of the web's force")


@exercise(
    "t-beam-steel",
    LESSON,
    follows=STRENGTHS,
    b_eff=(700, 650, 750),
    d=(600, 560, 640),
    h_f=(90, 80, 100),
    demand=(0.24, 0.22, 0.26),
)
def _t_steel(b_eff: int, d: int, h_f: int, demand: float) -> InParts:
    b_w, fck = 300, 25
    M = _round_moment(demand + (b_eff / b_w - 1) * h_f * (d - h_f / 2) / d**2, b_w, d, fck)
    sheet = work(
        dict(_GIVEN | factors(), b_w=b_w, b_eff=b_eff, h_f=h_f, d=d, f_ck=fck, M_Ed=M * kNm),
        materials.f_cd,
        materials.f_yd,
        step(_M_full, S.f_cd * _b_eff * S.h_f * hold(S.d - S.h_f / 2), "the whole flange at f_cd"),
    )
    sheet.say("That is less than M_Ed, so the block reaches into the web. Take the overhangs and the web apart.")
    sheet.run(
        _overhangs,
        step(_M_w, _M_Ed - _F_f * hold(S.d - S.h_f / 2), "what the overhangs leave"),
        step(F.alpha_m, _M_w / (_b_w * S.d**2 * S.f_cd), "the web, as a rectangle"),
        step(S.xi, 1.25 * hold(1 - sp.sqrt(1 - 2 * F.alpha_m)), "below ξ_lim = 0.45, as it must be"),
        step(_z_w, S.d * hold(1 - 0.4 * S.xi), "the rectangular block"),
        step(S.A_s, _F_f / S.f_yd + _M_w / (S.f_yd * _z_w), "steel for the overhangs, and steel for the web"),
    )
    return InParts(
        f"A T beam has b_w = {b_w} mm, b_eff = {b_eff} mm, h_f = {h_f} mm, an effective depth of {d} mm and f_ck = "
        f"{fck} MPa. How much B500 steel does it need for a sagging moment M_Ed = {M} kN·m? Use the rectangular block."
        f"{take_alpha()}",
        sheet,
        {
            "M_full": "The whole flange, b_eff wide and h_f deep, pushes at f_cd. Its lever arm is d − h_f/2.",
            "M_w": "Take the moment of the overhangs away from M_Ed. Together they are b_eff − b_w wide.",
            "z": "Design the web as a rectangle that is b_w wide, for the moment M_w: first α_m, then ξ, then z.",
            "A_s": "The steel must balance both the overhangs' force F_f and the web's force M_w/z.",
        },
        slips={
            Slip("d for d − h_f/2", "Did you use d? The flange pushes h_f/2 below the top."): step(
                _M_full, S.f_cd * _b_eff * S.h_f * S.d
            ),
            Slip(
                "the whole flange in place of its overhangs",
                "Did you take the whole flange? The overhangs are only b_eff − b_w wide.",
            ): step(_M_w, _M_Ed - _M_full),
            Slip(
                "the overhangs' lever arm in place of the web's",
                "That is the lever arm of the overhangs. The web has its own.",
            ): step(_z_w, S.d - S.h_f / 2),
            Slip("b_eff for b_w in α_m", "Did you use b_eff in α_m? The web is only b_w wide."): step(
                F.alpha_m, _M_w / (_b_eff * S.d**2 * S.f_cd)
            ),
            Slip("the overhangs' steel left out", "Did you leave out the steel that balances the overhangs?"): step(
                S.A_s, _M_w / (S.f_yd * _z_w)
            ),
        },
    )


@exercise("zone-1b-force", LESSON, follows="", further=True)
def _zone() -> Derivation:
    return Derivation(
        r"In zone 1b the steel is at 10 ‰ and the top is between 2 and 3.5 ‰. What is the relative force in the "
        r"concrete, $w = \frac{F_c}{b\,d\,f_{cd}}$, in terms of ξ = x/d? Keep your fractions exact.",
        F.table_3("1b")[F.w],
        hints=[
            "The strain grows by 10 ‰ over the depth d − x. Over what depth does it grow from 0 to 2 ‰?",
            "The parabola covers that depth, and fills two thirds of its box. The rest of x is a full rectangle.",
        ],
        working=[
            "10 ‰ takes the depth d − x, so 2 ‰ takes (d − x)/5.",
            "The block is a full rectangle of depth x, less a third of the parabola's box, which is (d − x)/5 deep. "
            "Divided by d, that is w = ξ − (1 − ξ)/15.",
        ],
        slips={
            Slip(
                "zone 2's block in place of zone 1b's", "That is zone 2's block. Here the top is below 3.5 ‰."
            ): F.table_3("2")[F.w]
        },
    )
