"""Exercises for the first lesson."""

from rcteach import Concrete, Layer, Section, Steel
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
from rcteach.derive import design, materials
from rcteach.derive import section as geometry
from rcteach.derive import symbols as S
from rcteach.units import kN, m
from rcteach.working.formula import Sym, hold

from ..common import sketches
from ..common.beams import BARS, DEPTHS, LOADS, WIDTHS, annex, beam, design_load, drawn, factors, row, yield_force
from ..common.slips import FYK_FOR_FYD, H_FOR_D, OWN_WEIGHT

LESSON = "00_start_here"


@exercise("steel-ratio", LESSON, follows="", b=WIDTHS, h=DEPTHS, bars=BARS)
def _ratio(b: int, h: int, bars: str) -> Calculation:
    section = beam(b, h, 25, bars)[0]
    sheet = work(section.sheet(), geometry.rho)
    return Calculation(
        f"A beam has b = {b} mm, h = {h} mm and d = {section.d:g} mm, with {bars} (A_s = {section.As:g} mm²). What is "
        "its steel ratio ρ?",
        sheet["rho"],
        "%",
        hints=[
            "The ratio compares the area of the steel with an area of concrete. Which depth does that area take?",
            r"It takes the effective depth d, not h: $\rho = \frac{A_s}{b\,d}$. Multiply by 100 to get per cent.",
        ],
        working=sheet,
        slips={H_FOR_D: slipped(sheet, d=h)},
        sketch=drawn(b, h, 25, bars),
    )


@exercise("yield-force", LESSON, follows="gamma_s", bars=BARS, fyk=(500, 400, 450, 550))
def _force(bars: str, fyk: int) -> Calculation:
    area = row(bars)[2]
    sheet = work(dict(A_s=area, f_yk=fyk, gamma_s=annex().gamma_s), materials.f_yd, yield_force)
    return Calculation(
        f"What force makes {bars} (A_s = {area} mm²) yield at their design strength, "
        f"with f_yk = {fyk} MPa and γ_s = {annex().gamma_s:g}?",
        sheet["F_s"],
        "kN",
        hints=[
            r"The design strength is $f_{yd} = f_{yk}/\gamma_s$.",
            "A stress in MPa times an area in mm² is a force in N. Divide by 1000 to get kN.",
        ],
        working=sheet,
        slips={
            FYK_FOR_FYD: slipped(sheet, f_yd=fyk),
            Slip("γ_c for γ_s", "Did you divide by the concrete's factor γ_c? Steel takes γ_s."): slipped(
                sheet, gamma_s=annex().gamma_c
            ),
        },
    )


@exercise("plane-sections", LESSON, follows="")
def _plane() -> Derivation:
    return Derivation(
        "The strain is ε_c at the top and zero at the depth x. What is the tensile strain at the depth d?",
        S.eps_c * (S.d - S.x) / S.x,
        hints=[
            "The strain is a straight line. Draw the two similar triangles on either side of the neutral axis.",
            "The top is x away from the neutral axis. How far away is the steel? The strains are in the same ratio.",
        ],
        working="Strain grows in proportion to the distance from the neutral axis. The top is x away from it, and "
        "the steel d − x.",
        slips={
            H_FOR_D: S.eps_c * (S.h - S.x) / S.x,
            Slip(
                "the triangles upside down",
                "Is your fraction upside down? The strain grows with the distance from the axis.",
            ): S.eps_c * S.x / (S.d - S.x),
            Slip(
                "the distance measured from the top, not from the neutral axis",
                "Measure the steel's distance from the neutral axis.",
            ): S.eps_c * S.d / S.x,
        },
        sketch=sketches.IN_SERVICE,
    )


@exercise("balcony-bars", LESSON, follows="")
def _balcony() -> Concept:
    return Concept(
        "A balcony is a cantilever: it is fixed into the wall at one end, and free at the other. People stand on it. "
        "Where does it need its main bars most?",
        right="Near its top face, at the wall.",
        why="A cantilever hogs, so its top is stretched, and its moment is largest at the wall. Bars that are pushed "
        "down before the concrete is cast can make a balcony fall.",
        wrong={
            "Near its bottom face, at the wall.": "The moment is indeed largest at the wall. But bars belong at the "
            "bottom only where a member sags. Hold a ruler at one end and press the other down. Which face is longer?",
            "Near its top face, at the free end.": "The free end moves most, but bars are needed where the moment is "
            "largest. What is the moment at the free end?",
            "Half way between its faces, so that they help both.": "The middle of the depth is hardly stretched, and "
            "bars there have a short lever arm. The compressed face needs no help.",
        },
        hints=[
            "Sketch the bent balcony, with its bending far too large. Which face has become longer?",
            "Now sketch its moment diagram. Bars go near the stretched face, where the moment is largest.",
        ],
    )


@exercise("which-limit-state", LESSON, follows=LOADS)
def _limit_state() -> Concept:
    load = f"{annex().gamma_G:g}·g_k + {annex().gamma_Q:g}·q_k"
    require(annex().gamma_Q > 1, "the design load is larger than the everyday one")
    return Concept(
        "On an ordinary day, an office floor sags so much that its doors stick. It is far from breaking. What has gone "
        "wrong, and which loads should the designer have used to check this?",
        right="A serviceability limit state is exceeded. It is checked with loads that are not enlarged.",
        why="The floor is safe, but not fit for use. We want to know what it does on real days, so we take real loads.",
        wrong={
            f"An ultimate limit state is exceeded. It is checked with {load}.": "An ultimate limit state is "
            "a collapse. Is anybody's life in danger here?",
            f"A serviceability limit state is exceeded. It is checked with {load}.": "It is that limit "
            "state. But the design load is so large that the floor will probably never meet it. Would the sag under "
            "that load tell you about the doors?",
            "No limit state is exceeded, because the floor is strong enough.": "Strength is only one of two demands. "
            "A structure must also be fit for its use.",
        },
        hints=[
            "One kind of limit state is about collapse, and the other is about everyday use.",
            "Partial factors guard against a rare disaster. Is a door that sticks one?",
        ],
    )


_g_0, _g_k, _q_k, _L = design.g_0, design.g, design.q, Sym("L", "L", "m", "span")
_c_nom = Sym("c_nom", "c_nom", "mm", "the cover to the stirrups")
_p_d = Sym("p_d", "p_d", "kN/m", "the design load")
_M_Ed = Sym("M_Ed", "M_Ed", "kN·m", "the design moment at midspan")


@exercise(
    "floor-beam-moment",
    LESSON,
    follows=LOADS,
    b=(300, 250),
    h=(600, 550, 500),
    span=(7, 6, 6.5),
    g=(20, 18, 24),
    q=(10, 8, 12),
)
def _loads(b: int, h: int, span: float, g: int, q: int) -> InParts:
    sheet = work(
        dict(b=b, h=h, L=span * m, g=g, q=q),
        step(_g_0, 25 * hold(S.b / 1000) * hold(S.h / 1000), "25 kN/m³ times the section's area in m²"),
        step(_p_d, design_load(hold(_g_k + _g_0), _q_k), "each load times its partial factor"),
        step(_M_Ed, _p_d * _L**2 / 8, "statics"),
    )
    return InParts(
        f"A simply supported beam spans {span:g} m. It is {b} mm wide and {h} mm deep, and weighs 25 kN/m³. Besides "
        f"its own weight, it carries a permanent load g_k = {g} kN/m and a variable load q_k = {q} kN/m. What moment "
        "must it be designed for?",
        sheet,
        {
            "g_0": "One metre of the beam has the volume b·h·1, with b and h in metres.",
            "p_d": f"Permanent loads take the factor {annex().gamma_G:g}, and variable loads take {annex().gamma_Q:g}. "
            "Which kind is the own weight?",
            "M_Ed": r"A uniform load on a simple span gives $p_d\,L^2/8$. With kN/m and m, the moment is in kN·m.",
        },
        slips={
            OWN_WEIGHT: step(_p_d, design_load(_g_k, _q_k)),
            Slip("the two factors swapped", "Did you swap the factors of the two kinds of load?"): step(
                _p_d, design_load(_q_k, _g_k + _g_0)
            ),
            Slip("no partial factors", "Did you leave out the partial factors on the loads?"): step(
                _p_d, _g_k + _g_0 + _q_k
            ),
            Slip("4 for 8 in the moment", "Did you divide by 4? A uniform load needs 8."): step(
                _M_Ed, _p_d * _L**2 / 4
            ),
        },
    )


@exercise(
    "estimate-error",
    LESSON,
    follows="gamma_c gamma_s",
    b=(300, 350),
    h=(550, 500, 600),
    bars=("3 Ø20", "2 Ø25", "4 Ø16"),
)
def _estimate(b: int, h: int, bars: str) -> FindError:
    count, diameter, _ = row(bars)
    sheet = work(
        dict(h=h, c_nom=30, bar_w=8, n_b=count, bar=diameter, f_yk=500, **factors()),
        geometry.bars,
        step(S.d, S.h - _c_nom - design.bar_w - geometry.bar / 2, "geometry"),
        step(S.f_yd, S.f_yk / S.gamma_s, "design strength"),
        step(S.z, 0.9 * S.d, "a first estimate"),
        step(S.M_Rd, S.A_s * S.f_yd * S.z, "force times lever arm"),
    )
    return FindError(
        f"A beam of C25/30 has b = {b} mm and h = {h} mm. It has {bars} of B500 steel, inside Ø8 stirrups with 30 mm "
        "of cover. "
        "A classmate has estimated its moment of resistance, and writes n_b for the number of bars.",
        sheet,
        {
            "The lever arm ends at the bars, so it is a share of d, not of h.": step(S.z, 0.9 * S.h),
            f"Steel takes γ_s = {annex().gamma_s:g}. The factor {annex().gamma_c:g} belongs to the concrete.": step(
                S.f_yd, S.f_yk / S.gamma_c
            ),
            "Ø is a diameter, not a radius, so the area needs its 4.": step(S.A_s, 4 * geometry.bars.expr),
            "The cover is missing.": step(S.d, S.h - design.bar_w - geometry.bar / 2),
            "A design resistance takes f_yd, not f_yk.": step(S.M_Rd, S.A_s * S.f_yk * S.z),
        },
        hints=[
            "The arithmetic is right in every line. Read the formulas, and ask what each should say.",
            "Cover the working, and write your own five formulas. Then compare them one by one.",
        ],
        sketch=sketches.SECTION,
    )


@exercise("hanger-bars", LESSON, follows=f"{LOADS} gamma_s", G=(220, 160, 280, 340), Q=(120, 80, 160, 200))
def _hanger(G: int, Q: int) -> OpenDesign:
    G_k, Q_k, N_Ed, N_Rd = (Sym(name, name, "kN") for name in ("G_k", "Q_k", "N_Ed", "N_Rd"))

    def trial(bars: int, diameter: int) -> Trial:
        sheet = work(
            dict(G_k=G * kN, Q_k=Q * kN, n_b=bars, bar=diameter, f_yk=500, gamma_s=annex().gamma_s),
            step(N_Ed, design_load(G_k, Q_k), "the design pull"),
            materials.f_yd,
            geometry.bars,
            step(N_Rd, S.A_s * S.f_yd, "cracked concrete carries nothing"),
        )
        demand, strength = sheet["N_Ed"], sheet["N_Rd"]
        rules = [
            Rule("strength, N_Ed ≤ N_Rd", demand, strength, "kN", "Add steel."),
            Rule("economy, N_Rd ≤ 1.4·N_Ed", strength, 1.4 * demand, "kN", "Take fewer or thinner bars."),
        ]
        layers = [Layer.of_bars(bars // 2, diameter, depth=depth) for depth in (50, 250)]
        return Trial(rules, Section(b=300, h=300, layers=layers, concrete=Concrete(25), steel=Steel()), [sheet])

    return OpenDesign(
        f"A walkway hangs from a roof by a square concrete hanger, 300 mm wide, which is in pure tension. It "
        f"carries a permanent load G_k = {G} kN, with its own weight included, and a variable load Q_k = {Q} kN. "
        "Choose its B500 bars. Their design resistance N_Rd must be at least the design pull N_Ed. So that no steel "
        "is wasted, keep it below 1.4·N_Ed.",
        {
            "bars": Choice("the number of bars", (4, 6, 8)),
            "diameter": Choice("their diameter", (12, 16, 20, 25), "mm"),
        },
        trial=trial,
        weight=lambda bars, diameter: bars * diameter**2,
        hints=[
            "Start with the design pull. Each load takes its own partial factor.",
            "The concrete cracks right through. What is left to carry the pull, and at what stress may it work?",
            r"You need $A_s = N_{Ed}/f_{yd}$, with the force in N. Choose bars that give a little more.",
        ],
    )
