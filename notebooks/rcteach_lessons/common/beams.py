"""The beams, lists and slips that the lessons' exercises share."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

from rcteach import Annex, Concrete, Layer, Section, Steel, bending
from rcteach.course import Slip, require, step
from rcteach.derive import symbols as S

from .slips import FCK_FOR_FCD, FYK_FOR_FYD

# These tuples are part of every stored assignment. Add new ones; never change these.
WIDTHS = (200, 250, 300, 350)
DEPTHS = (500, 450, 550, 600, 650)
CLASSES = (25, 20, 30, 35, 40)
BARS = ("3 Ø20", "4 Ø16", "2 Ø20", "2 Ø25", "3 Ø16", "3 Ø18")
BEAM: dict[str, Any] = dict(b=WIDTHS, h=DEPTHS, fck=CLASSES, bars=BARS)
LEGS = {8: 101, 10: 157, 12: 226}  # mm² in the two legs of a stirrup, by its diameter

# For `follows`: the national values in f_cd, in both design strengths, in a truss, in the load and in θ.
F_CD = "gamma_c alpha_cc"
STRENGTHS = "gamma_c gamma_s alpha_cc"
TRUSS = "gamma_c gamma_s alpha_cc_shear"
LOADS = "gamma_G gamma_Q"
ANGLES = "cot_theta_min cot_theta_max"

annex = Annex.current
yield_force = step(S.F_s, S.A_s * S.f_yd, "definition")


def row(bars: str) -> tuple[int, int, int]:
    """The count, the diameter and the rounded area of bars such as "3 Ø20"."""
    count, diameter = map(int, bars.split(" Ø"))
    return count, diameter, round(count * math.pi * diameter**2 / 4)


def beam(b: float, h: float, fck: float, bars: str) -> tuple[Section, str]:
    """A beam with d = h − 50 mm and the area that its question states, and the sentence that describes it."""
    return _beam(b, h, fck, bars, annex())


@lru_cache(maxsize=8192)
def _beam(b: float, h: float, fck: float, bars: str, national: Annex) -> tuple[Section, str]:
    area, d = row(bars)[2], h - 50
    words = (
        f"A beam has b = {b} mm, h = {h} mm and d = {d} mm, with {bars} (A_s = {area} mm²) of B500 steel and f_ck = "
        f"{fck} MPa."
    )
    return Section.rectangle(b, h, d, area, Concrete(fck, annex=national), Steel(annex=national)), words


def drawn(b: float, h: float, fck: float, bars: str) -> Section:
    """The same beam with its real bars, for a sketch."""
    return _drawn(b, h, fck, bars, annex())


@lru_cache(maxsize=8192)
def _drawn(b: float, h: float, fck: float, bars: str, national: Annex) -> Section:
    count, diameter, _ = row(bars)
    return replace(_beam(b, h, fck, bars, national)[0], layers=[Layer.of_bars(count, diameter, depth=h - 50)])


def web(b: int, h: int, fck: int) -> tuple[Section, str]:
    """A beam whose main bars do not matter, and the sentence that describes it."""
    return beam(b, h, fck, "3 Ø20")[0], f"A web has b = {b} mm, h = {h} mm, d = {h - 50} mm and f_ck = {fck} MPa."


def links(bar: int) -> str:
    return f"two-legged Ø{bar} stirrups ({LEGS[bar]} mm²) of B500"


def service_moment(section: Section) -> int:
    """A round moment in kN·m that cracks any of these beams and leaves its steel at about 300 MPa."""
    return 5 * round(300 * section.As * 0.9 * section.d / 5e6)


def too_weak(b: float, d: float, fck: float, bars: int, diameter: int, M: float) -> bool:
    """Whether a row of B500 falls short of `M` by the rectangular block even if it yields. It spares a full check."""
    pull, f_cd = bars * math.pi * diameter**2 / 4 * 500 / annex().gamma_s, annex().alpha_cc * fck / annex().gamma_c
    return pull * (d - min(pull / (b * f_cd), d) / 2) < 0.999 * M


def factors() -> dict[str, float]:
    """The annex's factors on the materials in bending, for a sheet."""
    return dict(gamma_c=annex().gamma_c, gamma_s=annex().gamma_s, alpha_cc=annex().alpha_cc)


def other_alpha() -> tuple[Slip, float]:
    """The slip of taking another country's α_cc, and that α_cc."""
    if annex().alpha_cc == 1:
        words = "Did you take α_cc = 0.85? Some countries do, but this course takes α_cc = 1."
        return Slip("α_cc = 0.85, where this course takes 1", words), 0.85
    sets = f"the annex sets {annex().alpha_cc:g}"
    return Slip(f"α_cc = 1, where {sets}", f"Did you take α_cc = 1? EC2 recommends that, but {sets}."), 1


def times_alpha() -> str:
    """What a hint on f_ck/γ_c must add."""
    return "" if annex().alpha_cc == 1 else f" Then multiply by α_cc = {annex().alpha_cc:g}."


def with_alpha(strength: Any) -> Any:
    """A formula for f_cd with its α_cc, unless that is 1."""
    return strength if annex().alpha_cc == 1 else S.alpha_cc * strength


def design_load(permanent: Any, variable: Any) -> Any:
    """Of numbers or of symbols."""
    return annex().gamma_G * permanent + annex().gamma_Q * variable


def yield_strain() -> str:
    """B500's ε_yd, for a sentence."""
    return f"{1e3 * Steel().eps_yd:.2f} ‰"


def balanced_depth() -> float:
    """x/d at which B500 just yields, as a hand calculation rounds it."""
    return round(0.0035 / (0.0035 + Steel().eps_yd), 3)


def top_bar_limit() -> float:
    """d_2/x up to which B500 yields in compression, as a hand calculation rounds it."""
    return round(1 - Steel().eps_yd / 0.0035, 2)


def require_yield(*strains: float) -> None:
    require(min(strains) > Steel().eps_yd, "the steel yields")


def require_elastic(strain: float) -> None:
    require(0 < strain < Steel().eps_yd, "the steel stays elastic")


def unfactored(fck: float) -> Concrete:
    """The concrete of someone who takes f_ck for f_cd."""
    return Concrete(fck, gamma_c=1, alpha_cc=1)


def with_other_alpha(fck: float) -> Concrete:
    return Concrete(fck, alpha_cc=other_alpha()[1])


def wrong_strengths(section: Section, N: float = 0) -> dict[str, float]:
    """M_Rd with each of the usual wrong design strengths."""
    fck = section.concrete.fck
    sections = {
        FCK_FOR_FCD: replace(section, concrete=unfactored(fck)),
        FYK_FOR_FYD: replace(section, steel=Steel(gamma_s=1)),
        other_alpha()[0]: replace(section, concrete=with_other_alpha(fck)),
    }
    return {slip: bending.resistance(changed, N).M_Rd for slip, changed in sections.items()}
