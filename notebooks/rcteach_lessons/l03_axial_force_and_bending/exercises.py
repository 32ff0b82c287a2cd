"""Exercises on axial force with bending."""

import math
from functools import cache
from typing import Any

import numpy as np
import sympy as sp

from rcteach import Concrete, Layer, Section, Steel, bending
from rcteach.course import (
    Calculation,
    Choice,
    Concept,
    FindError,
    InParts,
    OpenDesign,
    Rule,
    Sketch,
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
from rcteach.design import least_width
from rcteach.units import kN, kNm
from rcteach.working.formula import Sym, greatest, hold
from rcteach.working.sheet import evaluate

from ..common.beams import (
    BEAM,
    CLASSES,
    F_CD,
    STRENGTHS,
    annex,
    balanced_depth,
    beam,
    drawn,
    factors,
    other_alpha,
    require_elastic,
    require_yield,
    row,
    top_bar_limit,
    with_alpha,
    wrong_strengths,
    yield_force,
    yield_strain,
)
from ..common.conventions import GROSS, take_alpha
from ..common.slips import BLOCK_FOR_X, DEEP_BLOCK, FCK_FOR_FCD, H_FOR_D, NOT_YIELDED

LESSON = "03_axial_force_and_bending"
_BILINEAR = "With the bilinear law, a uniform strain may reach ε_c3 = 1.75 ‰. We take the parabola's ε_c2 = 2 ‰."


@exercise(
    "squash-load",
    LESSON,
    follows=STRENGTHS,
    b=(300, 350, 400),
    h=(400, 350, 450, 500),
    fck=CLASSES,
    bar=(20, 16, 25, 32),
)
def _squash_load(b: int, h: int, fck: int, bar: int) -> Calculation:
    area = round(math.pi * bar**2)
    total = Sym("A_tot", "A_s,tot", "mm²", "area of all the bars")
    sheet = work(
        dict(factors(), b=b, h=h, A_tot=area, f_ck=fck, E_s=200e3, eps_c2=0.002),
        materials.f_cd,
        step(S.N, S.f_cd * S.b * S.h + total * S.E_s * S.eps_c2, "uniform strain ε_c2, at which B500 is still elastic"),
    )
    require_elastic(0.002)
    layers = [Layer.of_bars(2, bar, depth=depth) for depth in (50, h - 50)]
    return Calculation(
        f"A column is {b} × {h} mm, with 4 Ø{bar} ({area} mm²) of B500 and f_ck = {fck} MPa. What design force does it "
        "carry when its uniform strain reaches EC2's limit? Find the stress in the bars from that strain. "
        f"{GROSS}{take_alpha()}",
        sheet["N"],
        "kN",
        hints=[
            "With the parabola-rectangle law, the limit is 2 ‰. At that strain all the concrete is at f_cd.",
            "The steel has the same strain. Has it yielded by then? Find its stress from E_s = 200 GPa.",
            "Add the concrete's force and the steel's.",
        ],
        working=sheet,
        slips={
            FCK_FOR_FCD: slipped(sheet, f_cd=fck),
            other_alpha()[0]: slipped(sheet, alpha_cc=other_alpha()[1]),
            Slip(
                "the block's 0.8, although all the concrete is at f_cd",
                "Did you multiply by 0.8? Under a uniform strain, all the concrete is at f_cd.",
            ): slipped(sheet, h=0.8 * h),
            Slip(
                "the area doubled, although it is that of all four bars",
                "Did you double the area of the steel? It is that of all four bars already.",
            ): slipped(sheet, A_tot=2 * area),
            Slip(
                "f_yd for the stress at 2 ‰",
                "Did you give the bars f_yd? Some books do, but this question asks for their stress at the limiting"
                " strain.",
            ): slipped(sheet, eps_c2=Steel().eps_yd),
        },
        alternatives={_BILINEAR: slipped(sheet, eps_c2=Concrete(fck).eps_c3)},
        sketch=Section(b=b, h=h, layers=layers, concrete=Concrete(fck), steel=Steel()),
    )


@exercise("balanced-force", LESSON, follows=STRENGTHS, **BEAM)
def _balanced(**given: Any) -> Calculation:
    section, words = beam(**given)
    sheet = work(section.sheet(eps_cu2=section.concrete.eps_cu2), materials.f_cd, materials.f_yd, materials.eps_yd)
    xi_bal = Sym("xi_bal", "ξ_bal", "", "x/d at which the steel just yields")
    sheet.run(step(xi_bal, F.limit_2.written, "plane sections"), step(S.x, xi_bal * S.d, "the balanced point"))
    sheet.put(F.alpha, bending.block(section.concrete).alpha, "17/21, for the parabola-rectangle")
    sheet.run(F.block_force.using(F.f_c, S.f_cd), yield_force, step(S.N, S.F_c - S.F_s, "the forces balance"))
    return Calculation(
        f"{words} Under what axial force does the steel just yield as the concrete crushes? Use the "
        f"parabola-rectangle law.{take_alpha()}",
        sheet["N"],
        "kN",
        hints=[
            "You know two strains: 3.5 ‰ at the top, and ε_yd in the steel. By similar triangles, they fix x.",
            r"The concrete pushes with $\frac{17}{21}\,f_{cd}\,b\,x$, and the steel pulls with $A_s\,f_{yd}$.",
            "The axial force is what the concrete pushes, less what the steel pulls.",
        ],
        working=sheet,
        slips={
            Slip("the steel's force added", "Did you add the steel's force? It pulls, so subtract it."): sheet["F_c"]
            + sheet["F_s"],
            Slip("the steel left out", "That is the concrete's force. Subtract the steel's."): sheet["F_c"],
            FCK_FOR_FCD: slipped(sheet, f_cd=given["fck"]),
            other_alpha()[0]: slipped(sheet, alpha_cc=other_alpha()[1]),
            H_FOR_D: sheet["F_c"] * section.h / section.d - sheet["F_s"],
            Slip(
                "the 0.8·x block for the parabola-rectangle",
                "That is right for the rectangular block, but this question asks for the parabola-rectangle law.",
            ): slipped(sheet, alpha=0.8),
        },
        sketch=drawn(**given),
    )


@exercise("moment-under-force", LESSON, follows=STRENGTHS, **BEAM, N=(200, 100, 120, 150, 180))
def _under_force(N: int, **given: Any) -> Calculation:
    section, words = beam(**given)
    found = bending.resistance(section, N * kN)
    return Calculation(
        f"{words} What is M_Rd, about mid-depth, under a compression of {N} kN? Use the parabola-rectangle law."
        f"{take_alpha()}",
        found.M_Rd,
        "kN·m",
        hints=[
            "Assume that the steel yields. The concrete must now balance A_s·f_yd + N. It pushes with "
            r"$\frac{17}{21}\,f_{cd}\,b\,x$, at the depth $\frac{99}{238}\,x$.",
            "Check the steel's strain. If it is below ε_yd, its stress is E_s·ε_s, and x must be found again.",
            "The two forces are no longer equal, so the point that you take moments about matters. Take each about "
            "h/2, and add them.",
        ],
        working=found,
        slips={
            Slip(
                "moments about the steel", "Did you take moments about the steel? The question asks for mid-depth."
            ): found.M_Rd + N * kN * (section.d - section.h / 2),
            Slip("N left out", "Did you leave out the axial force?"): bending.resistance(section).M_Rd,
            **wrong_strengths(section, N * kN),
        },
        sketch=drawn(**given),
    )


_D_2 = 50
_GIVEN = dict(d_2=_D_2, f_yk=500, E_s=200e3)
_F_s2 = Sym("F_s2", "F_s2", "kN", "push of the top bars")
_F_s = Sym("F_s", "F_s", "kN", "pull of the bottom bars")
_eps_s2 = Sym("eps_s2", "ε_s2", "‰", "shortening of the top bars")
_N_Ed, _M_Ed = Sym("N_Ed", "N_Ed", "kN", "design axial force"), design.M_Ed

_block = step(S.F_c, 0.8 * S.f_cd * S.b * S.x, "the rectangular block")
_bottom_strain = step(S.eps_s, 0.0035 * hold(S.d - S.x) / S.x, "plane sections")
_top_strain = step(_eps_s2, 0.0035 * hold(S.x - S.d_2) / S.x, "plane sections")
_top_force = step(_F_s2, S.A_s2 * S.f_yd, "the top bars yield")
_sum = step(S.N, S.F_c + _F_s2 - _F_s, "the forces along the column")
_concrete_moment, _top_moment = S.F_c * hold(S.h / 2 - 0.4 * S.x), _F_s2 * hold(S.h / 2 - S.d_2)
_bottom_moment = _F_s * hold(S.d - S.h / 2)
_moment = step(S.M_Rd, _concrete_moment + _top_moment + _bottom_moment, "moments about the centre line")


def _column(b: int, h: int, fck: int, bars: str) -> Section:
    count, diameter, _ = row(bars)
    layers = [Layer.of_bars(count, diameter, depth=depth) for depth in (h - _D_2, _D_2)]
    return Section(b=b, h=h, layers=layers, concrete=Concrete(fck), steel=Steel())


def _described(b: int, h: int, fck: int, bars: str) -> tuple[dict[str, float], str]:
    """The values of a column with these bars at each face, and the sentence that gives them."""
    area, d = row(bars)[2], h - _D_2
    words = (
        f"A column has b = {b} mm, h = {h} mm and f_ck = {fck} MPa. It has {bars} ({area} mm²) of B500 at each of two "
        f"faces, with d = {d} mm and d_2 = {_D_2} mm. {GROSS}{take_alpha()}"
    )
    return dict(_GIVEN | factors(), b=b, h=h, d=d, A_s=area, A_s2=area, f_ck=fck), words


@exercise(
    "diagram-point",
    LESSON,
    follows=STRENGTHS,
    b=(350, 300),
    h=(450, 400, 500),
    fck=(25, 30),
    bars=("3 Ø22", "3 Ø25"),
    xi=(0.75, 0.7, 0.8),
)
def _point(xi: float, **column: Any) -> InParts:
    given, words = _described(**column)
    x = round(xi * given["d"])
    sheet = work(dict(given, x=x), materials.f_cd, materials.f_yd, _block, _top_strain)
    sheet.say(f"ε_s2 is more than ε_yd = {yield_strain()}, so the top bars yield.")
    sheet.run(_top_force, _bottom_strain)
    require_yield(sheet["eps_s2"])
    require_elastic(sheet["eps_s"])
    sheet.say("ε_s is less than ε_yd, so the bottom bars are elastic.")
    sheet.run(step(_F_s, S.A_s * S.E_s * S.eps_s, "Hooke's law"), _sum, _moment)
    return InParts(
        f"{words} Find the point of its N–M diagram that has x = {x} mm, by the rectangular block.",
        sheet,
        {
            "F_c": "The block is b wide and 0.8·x deep, and its stress is f_cd.",
            "F_s2": "Find the strain of the top bars by similar triangles. Their stress is E_s·ε_s2, but at most f_yd.",
            "F_s": "Find the strain of the bottom bars. Have they yielded? If not, their stress is E_s·ε_s.",
            "N": "Add the two pushes, and take away the pull.",
            "M_Rd": "Take each force times its distance from the centre line, at h/2. All three turn the same way.",
        },
        slips={
            DEEP_BLOCK: step(S.F_c, S.f_cd * S.b * S.x),
            Slip(
                "a stress above f_yd in the top bars", "Did you use E_s·ε_s2? The stress cannot be more than f_yd."
            ): step(_F_s2, S.A_s2 * S.E_s * _eps_s2),
            NOT_YIELDED: step(_F_s, S.A_s * S.f_yd),
            Slip("the pull added to the pushes", "Did you add the pull of the bottom bars? Subtract it."): step(
                S.N, S.F_c + _F_s2 + _F_s
            ),
            Slip(
                "the pull's moment subtracted",
                "Did you subtract the moment of the pull? It turns the same way as the others.",
            ): step(S.M_Rd, _concrete_moment + _top_moment - _bottom_moment),
            Slip(
                "moments about the bottom bars",
                "Did you take moments about the bottom bars? Take them about the centre line.",
            ): step(S.M_Rd, S.F_c * (S.d - 0.4 * S.x) + _F_s2 * (S.d - S.d_2)),
        },
        sketch=_column(**column),
    )


@exercise(
    "column-resistance",
    LESSON,
    follows=STRENGTHS,
    b=(350, 300),
    h=(450, 500),
    fck=(30, 25),
    bars=("3 Ø22", "3 Ø20"),
    share=(0.65, 0.6),
)
def _resistance(share: float, **column: Any) -> InParts:
    given, words = _described(**column)
    N = 50 * round(share * given["b"] * given["h"] * Concrete(column["fck"]).fcd / kN / 50)
    x_1 = Sym("x_1", "x_1", "mm", "first value of x, as if both rows yielded")
    p, q, block = Sym("p", "p", "mm", signed=True), Sym("q", "q", "mm²"), hold(0.8 * S.f_cd * S.b)
    first = step(x_1, _N_Ed / block, "the two rows cancel, if both yield")
    sheet = work(dict(given, N_Ed=N * kN), materials.f_cd, materials.f_yd, first)
    sheet.say(
        f"That is above {balanced_depth()}·d = {balanced_depth() * given['d']:.0f} mm, "
        "so the bottom bars are elastic. Put σ_s = 700·(d − x)/x "
        "into the balance of forces. Multiply by x and divide by 0.8·f_cd·b, and it reads x² − p·x − q = 0."
    )
    sheet.run(
        _top_force,
        step(p, hold(_N_Ed - _F_s2 - 700 * S.A_s) / block, "the forces balance"),
        step(q, 700 * S.A_s * S.d / block, "the forces balance"),
        step(S.x, hold(p + sp.sqrt(p**2 + 4 * q)) / 2, "the positive root"),
    )
    require(balanced_depth() * given["d"] < sheet["x"] < given["d"], "the bottom bars are stretched and elastic")
    require(_D_2 / sheet["x"] < top_bar_limit(), "the top bars yield")
    sheet.say(f"d_2/x is below {top_bar_limit()}, so the top bars do yield.")
    sheet.run(
        step(S.sigma_s, 700 * hold(S.d - S.x) / S.x, "the bottom bars are elastic"),
        step(_F_s, S.A_s * S.sigma_s, "area times stress"),
        _block,
        _moment,
    )
    return InParts(
        f"{words} What moment does it resist under N_Ed = {N} kN, by the rectangular block?",
        sheet,
        {
            "x_1": "Assume that both rows yield. Their forces cancel, so the block alone balances N_Ed.",
            "x": f"Compare x_1 with d_2/{top_bar_limit()} and {balanced_depth()}·d, to see which row is elastic. "
            "Write the balance of forces with "
            "that row's stress, multiply by x, and solve the quadratic.",
            "sigma_s": "Elastic bottom bars have the stress 700·(d − x)/x, in MPa.",
            "M_Rd": "Take each of the three forces times its distance from the centre line.",
        },
        slips={
            BLOCK_FOR_X: step(x_1, _N_Ed / (S.f_cd * S.b)),
            Slip(
                "the first x, which holds only if both rows yield",
                "This x holds only if both rows yield. Check their strains.",
            ): step(S.x, x_1),
            NOT_YIELDED: step(S.sigma_s, S.f_yd),
            Slip(
                "the pull's moment subtracted",
                "Did you subtract the moment of the pull? It turns the same way as the others.",
            ): step(S.M_Rd, _concrete_moment + _top_moment - _bottom_moment),
        },
        sketch=_column(**column),
    )


@exercise("less-axial-force", LESSON, follows="", balanced=(1500, 1200, 1800, 2100), share=(2.0, 0.4, 0.6, 2.2))
def _less(balanced: int, share: float) -> Concept:
    N = round(share * balanced)
    unsafe = "The column may now fail, because its M_Rd has fallen."
    safe = "The column is safer, because its M_Rd has risen."
    wrong = {
        "Nothing changes, because M_Rd depends only on the section and its bars.": "That holds for a beam. In a "
        "column, N changes x, and with it the size and the place of the concrete's force.",
        "The column is safer, because taking a load off any member always makes it safer.": "Not always. Think of a "
        "stack of books that you push from the side: is it harder to tip with a weight on top, or without?",
    }
    if share < 1:
        right, why = unsafe, "Both forces are below the balanced point, where compression raises M_Rd."
        wrong[safe] = "That happens above the balanced point. On which side of it is this column?"
    else:
        right, why = safe, "Both forces are above the balanced point, where compression uses up the concrete."
        wrong[unsafe] = "That happens below the balanced point. On which side of it is this column?"
    return Concept(
        f"A column has its balanced point at N = {balanced} kN. It is only just strong enough for N_Ed = {N} kN and a "
        f"moment from the wind. Then some floors are cleared, and N_Ed falls to {round(0.7 * N)} kN. The wind stays "
        "the same. What follows?",
        right=right,
        why=why,
        wrong=wrong,
        hints=[
            "Sketch an N–M diagram. Mark its balanced point, and put the first load point on the curve.",
            "The moment stays the same, so the point moves straight down. Does it move into the curve, or out of it?",
        ],
    )


@exercise(
    "column-error", LESSON, follows=STRENGTHS, b=(300, 350), h=(500, 450, 550), fck=(25, 30), bars=("3 Ø25", "4 Ø20")
)
def _error(**column: Any) -> FindError:
    given, words = _described(**column)
    balanced = step(S.x, balanced_depth() * S.d, "the bottom bars just yield")
    pull = step(_F_s, S.A_s * S.f_yd, "the bottom bars yield")
    require(_D_2 / (balanced_depth() * given["d"]) < top_bar_limit(), "the top bars yield")
    return FindError(
        f"{words} A classmate has found its balanced point, by the rectangular block.",
        work(given | dict(f_yd=Steel().fyd), materials.f_cd, balanced, _block, _top_force, pull, _sum, _moment),
        {
            "The pull is below the centre line, so it turns the same way as the pushes above it. Its moment is "
            "added.": step(S.M_Rd, _concrete_moment + _top_moment - _bottom_moment),
            f"The concrete takes γ_c = {annex().gamma_c:g}. The factor {annex().gamma_s:g} belongs to the steel.": step(
                S.f_cd, with_alpha(S.f_ck / S.gamma_s)
            ),
            f"0.45 is the limit for the design of a beam. The balanced point has x = {balanced_depth()}·d.": step(
                S.x, 0.45 * S.d
            ),
            "The block is 0.8·x deep, not x.": step(S.F_c, S.f_cd * S.b * S.x),
            "A design force takes f_yd, not f_yk.": step(_F_s2, S.A_s2 * S.f_yk),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Draw the three forces on the section. For each, ask how large it is and which way it turns.",
        ],
        sketch=_column(**column),
    )


@exercise(
    "least-eccentricity", LESSON, follows="", h=(750, 350, 450, 900), N=(3600, 2400, 2800, 3200), M=(40, 25, 35, 130)
)
def _least(h: int, N: int, M: int) -> Calculation:
    e_0, found = Sym("e_0", "e_0", "mm", "least eccentricity"), Sym("M_1", "M_1", "kN·m", "moment from the analysis")
    sheet = work(
        dict(h=h, N_Ed=N * kN, M_1=M * kNm),
        step(e_0, greatest(S.h / 30, 20), "EN 1992-1-1 6.1(4)"),
        step(_M_Ed, greatest(found, _N_Ed * e_0), "the larger of the two; M_1 is from the analysis"),
    )
    slips = {
        Slip("the two moments added", "Did you add the two moments? Take the larger one."): M * kNm
        + N * kN * sheet["e_0"]
    }
    if sheet["M_Ed"] > 1.02 * M * kNm:
        slips[Slip("the least eccentricity left out", "Did you forget the least eccentricity?")] = M * kNm
        slips[Slip("the smaller of h/30 and 20 mm", "Did you take the smaller of h/30 and 20 mm? Take the larger.")] = (
            N * kN * min(h / 30, 20)
        )
    else:
        slips[
            Slip("N·e_0, although it is the smaller moment", "That is N_Ed·e_0. The other moment is larger here.")
        ] = N * kN * sheet["e_0"]
    return Calculation(
        f"A short column is {h} mm deep in the direction of bending. The analysis of the building gives it N_Ed = {N} "
        f"kN and a moment of {M} kN·m, which already includes N_Ed·e_i for a column that is not quite upright. "
        "For what moment must you design its section?",
        sheet["M_Ed"],
        "kN·m",
        hints=[
            "The least eccentricity e_0 is the larger of h/30 and 20 mm.",
            "N_Ed·e_0 is a lowest value for the moment. It is not an extra moment.",
        ],
        working=sheet,
        slips=slips,
    )


@exercise(
    "column-steel",
    LESSON,
    follows=STRENGTHS,
    b=(350, 300, 400),
    h=(500, 450, 550),
    fck=(25, 30, 35),
    demand=(0.22, 0.19, 0.26),
)
def _steel(b: int, h: int, fck: int, demand: float) -> InParts:
    whole = b * h * Concrete(fck).fcd
    N, M = 50 * round(0.36 * whole / kN / 50), 10 * round(demand * whole * h / kNm / 10)
    A_s = Sym("A_s", "A_s", "mm²", "area of one row")
    M_c = Sym("M_c", "M_c", "kN·m", "moment of the concrete's force about the centre line")
    sheet = work(
        dict(_GIVEN | factors(), b=b, h=h, d=h - _D_2, f_ck=fck, N_Ed=N * kN, M_Ed=M * kNm),
        materials.f_cd,
        materials.f_yd,
        step(S.x, _N_Ed / hold(0.8 * S.f_cd * S.b), "the two rows cancel, if both yield"),
        _bottom_strain,
        _top_strain,
    )
    require_yield(sheet["eps_s"], sheet["eps_s2"])
    sheet.say(f"Both strains are more than ε_yd = {yield_strain()}, so both rows yield.")
    sheet.run(
        step(M_c, _N_Ed * hold(S.h / 2 - 0.4 * S.x), "the concrete pushes with N_Ed"),
        step(A_s, hold(_M_Ed - M_c) / (S.f_yd * hold(S.d - S.d_2)), "the moment left over"),
    )
    return InParts(
        f"A column is {b} mm wide and {h} mm deep, with f_ck = {fck} MPa. It must carry N_Ed = {N} kN with M_Ed = {M} "
        f"kN·m. It will have equal rows of B500 bars, {_D_2} mm from each of two faces. Find the area A_s of one row, "
        f"by the rectangular block. {GROSS}{take_alpha()}",
        sheet,
        {
            "x": "Assume that both rows yield. Their forces cancel, so the concrete alone balances N_Ed. Then check "
            "both strains.",
            "M_c": "The concrete's force acts 0.4·x below the top, and the centre line is h/2 below the top.",
            "A_s": "The two rows make a pair of forces, d − d_2 apart. They carry what the concrete leaves of M_Ed.",
        },
        slips={
            FCK_FOR_FCD: step(S.f_cd, S.f_ck),
            BLOCK_FOR_X: step(S.x, _N_Ed / (S.f_cd * S.b)),
            Slip(
                "a beam's lever arm, d − 0.4·x", "Did you measure to the bottom bars? Measure to the centre line."
            ): step(M_c, _N_Ed * (S.d - 0.4 * S.x)),
            Slip("the area of both rows", "That is the area of both rows. Give one row."): step(
                A_s, 2 * (_M_Ed - M_c) / (S.f_yd * (S.d - S.d_2))
            ),
            Slip(
                "the area halved, although the formula gives one row",
                "Did you halve the area? The formula gives one row already.",
            ): step(A_s, (_M_Ed - M_c) / (2 * S.f_yd * (S.d - S.d_2))),
            Slip("the concrete's moment left out", "Did you forget to subtract the concrete's moment?"): step(
                A_s, _M_Ed / (S.f_yd * (S.d - S.d_2))
            ),
        },
    )


@exercise(
    "column-bars",
    LESSON,
    follows=F_CD,
    assumes="gamma_s",
    b=(350, 250, 300, 400),
    fck=(25, 35),
    heavy=(0.75, 0.6),
    demand=(0.2, 0.17, 0.22),
)
def _bars(b: int, fck: int, heavy: float, demand: float) -> OpenDesign:
    h = 400
    whole = b * h * Concrete(fck).fcd
    forces = [50 * round(share * whole / kN / 50) for share in (heavy, 0.3)]
    M = 5 * round(demand * whole * h / kNm / 5)

    @cache
    def reading() -> str:
        areas = np.linspace(0.05, 0.6, 23) * whole / Steel().fyd / 2
        chart = Section.rectangle(b, h, h - _D_2, areas, Concrete(fck), Steel(), areas, _D_2)
        needed = [np.interp(M * kNm, bending.resistance(chart, N * kN).M_Rd, areas) for N in forces]
        cases = [
            f"ν = {N * kN / whole:.2f} gives ω = {2 * area * Steel().fyd / whole:.2f}"
            for N, area in zip(forces, needed, strict=True)
        ]
        return (
            f"To find these bars, read the chart at μ = {M * kNm / (whole * h):.3f}. There {cases[0]}, and {cases[1]}. "
            f"The larger ω asks for about {round(max(needed), -1):.0f} mm² in each row. The chart uses the curved "
            "block, which asks for a little more steel than the rectangular one, so bars just below that area may "
            "pass too."
        )

    def trial(bars: int, diameter: int) -> Trial:
        from rcteach import views

        section = _column(b, h, fck, f"{bars} Ø{diameter}")
        results = [bending.resistance(section, N * kN, law="rectangular") for N in forces]
        total = sum(layer.area for layer in section.layers)
        least = evaluate(F.least_column_steel, dict(N=forces[0] * kN, f_yd=Steel().fyd, A_c=b * h))
        width = least_width(bars, diameter, cover=30)
        rules = [
            Rule(f"strength under {N} kN, M_Ed ≤ M_Rd", M * kNm, found.M_Rd, "kN·m", "Add steel.")
            for N, found in zip(forces, results, strict=True)
        ]
        rules += [
            Rule("least steel, A_s,min ≤ A_s,tot", least, total, "mm²", "Add steel."),
            Rule("most steel, A_s,tot ≤ 0.04·b·h", total, 0.04 * b * h, "mm²", "Use less steel."),
            Rule("room for the bars, b_min ≤ b", width, b, "mm", "Take fewer, thicker bars."),
        ]
        loads = [(N * kN, M * kNm) for N in forces]
        diagram = Sketch(lambda: views.draw(bending.interaction(section, law="rectangular"), loads=loads))
        weaker = min(results, key=lambda found: found.M_Rd)
        return Trial(rules, diagram, [reading(), "Now check the bars. This is the weaker of the two cases.", weaker])

    return OpenDesign(
        f"A short column is {b} mm wide and {h} mm deep, with f_ck = {fck} MPa. The wind bends it either way with M_Ed "
        f"= {M} kN·m. Its axial force is {forces[0]} kN with the floors full, and {forces[1]} kN with the floors "
        f"empty. Choose one row of B500 bars, to be used at both faces, with d_2 = {_D_2} mm. The column must resist "
        "both cases by the rectangular block, and keep to the least and the most steel. The bars must fit inside Ø8 "
        f"links with 30 mm of cover, with gaps of at least 25 mm.{take_alpha()}",
        {
            "bars": Choice("the number of bars in one row", range(2, 6)),
            "diameter": Choice("their diameter", (12, 14, 16, 18, 20, 22, 25), "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        hints=[
            r"For each case, find $\nu = \frac{N_{Ed}}{b\,h\,f_{cd}}$ and $\mu = \frac{M_{Ed}}{b\,h^2\,f_{cd}}$. "
            "Read ω from the design chart. The larger ω decides.",
            r"All the bars together need $\omega\,b\,h\,f_{cd}/f_{yd}$. Half of that goes at each face.",
            "Check your bars under the force that decides. If x comes out above 0.617·d, the bottom bars are elastic.",
        ],
    )


@exercise("pivot-strain", LESSON, follows="", h=(420, 350, 490, 560), bottom=(0.8, 0.2, 0.4, 0.6, 1.2, 1.6))
def _pivot(h: int, bottom: float) -> Calculation:
    far = Sym("eps_far", "ε_bottom", "‰", "shortening of the bottom face")
    sheet = work(
        dict(h=h, eps_far=bottom / 1e3, eps_c2=0.002),
        step(F.y_C, 3 * S.h / 7, "the whole section is compressed, so the plane passes through C"),
        step(S.eps_c, S.eps_c2 + hold(S.eps_c2 - far) * F.y_C / hold(S.h - F.y_C), "similar triangles about C"),
    )
    return Calculation(
        f"A column is {h} mm deep, in C30/37. At failure the whole section is compressed, and its bottom face has "
        f"shortened by {bottom:g} ‰. By how much has its top face shortened?",
        sheet["eps_c"],
        "‰",
        hints=[
            "Which pivot does the plane pass through? Draw that point, and the strain at the bottom face.",
            "From the bottom face up to C is 4h/7, and from C to the top is 3h/7. The strain grows in a straight line.",
        ],
        working=sheet,
        slips={
            Slip(
                "pivot B, which holds only while x is at most h", "The top reaches 3.5 ‰ only while x is at most h."
            ): 0.0035,
            Slip(
                "2 ‰ at the top, which holds only for a uniform strain",
                "The top stops at 2 ‰ only if the strain is uniform. Here it is not.",
            ): 0.002,
            Slip("3h/7 and 4h/7 exchanged", "Did you swap 3h/7 and 4h/7? C is nearer to the top."): 0.002
            + (0.002 - bottom / 1e3) * 4 / 3,
            Slip("C at mid-depth", "Did you put C at mid-depth? With ε_c2 = 2 ‰, it lies 3h/7 below the top."): 0.004
            - bottom / 1e3,
        },
        alternatives={
            f"{_BILINEAR} With ε_c3, C lies at mid-depth.": slipped(sheet, eps_c2=Concrete(30).eps_c3, y_C=h / 2)
        },
    )
