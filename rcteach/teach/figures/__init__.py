"""The picture that an engineer would draw of a section or a result, and the numbers to read beside it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...bending.response import MomentCurvature, State
from ...bending.ultimate import Interaction, Resistance
from ...cracking import CrackWidth
from ...cracking.ec2_2023 import CrackWidth2023
from ...cracking.least import LeastSteel
from ...curvature.common import Curvature
from ...curvature.slenderness import SpanOverDepth
from ...curvature.span import Deflection
from ...design import BeamCheck
from ...reinforcement import Stirrups
from ...results import Result
from ...section import Section
from ...service import Strains
from ...shear.chart import ChartResistance
from ...shear.detailing import Detailed
from ...shear.ec2 import ShearResistance
from ...shear.ec2_2023 import ShearResistance2023
from ...shear.str2005 import CrackResistance
from ...working import checks
from ...working.formula import Sym
from ...working.typeset import quantity
from ..drawing.controls import Readout, read
from ..drawing.panel import Panel
from ..drawing.picture import Picture
from . import curves, member, plane, web
from .section import describe, draw_section, room_for, widest

_SHOWS: dict[type, str] = {
    Section: "A cross-section",
    MomentCurvature: "A section and its moment-curvature curve",
    Resistance: "A section at failure, with its strains, stresses and forces",
    State: "A section with its strains, stresses and forces",
    Strains: "A section in service, with its strains, stresses and forces",
    Interaction: "A section and its N–M diagram",
    Curvature: "A section and the parts of its mean curvature",
    Deflection: "A section, and the deflected beam",
    CrackWidth: "A section, and its cracks from the side",
    ShearResistance: "A section, and the end of the beam in shear by EC2",
    CrackResistance: "A section, and the worst inclined crack by STR",
    BeamCheck: "A beam in elevation and in section, and each check's demand over its limit",
}


def drawable(thing: Any) -> bool:
    return isinstance(thing, tuple(_SHOWS))


def _member(thing: Any) -> tuple[Section | None, Stirrups | None]:
    """The section and the stirrups that a thing belongs to, if it has them."""
    match thing:
        case Section():
            return thing, None
        case Interaction():
            return thing.sides[0][0].section, None
        case Resistance() | State():
            return thing.solver.section, None
        case Detailed() | ChartResistance() | BeamCheck():
            return thing.section, thing.stirrups
        case Strains() | Curvature() | Deflection() | SpanOverDepth() | CrackWidth() | LeastSteel():
            return thing.section, None
    return None, None


def _is_hogging(thing: Any) -> bool:
    match thing:
        case Section():
            return all(layer.depth < thing.h / 2 for layer in thing.layers)
        case State():
            return thing.solver.sign < 0
        case Curvature() | Deflection() | Detailed():
            return bool(thing.hogging)
    return False


def _swept(thing: Any) -> bool:
    section = _member(thing)[0]
    if isinstance(thing, Result) and not isinstance(thing, Interaction | MomentCurvature):
        return any(np.ndim(getattr(thing, name)) for name in thing.symbols())
    return bool(section and section.sweep_shape())


def _load_points(loads: Any, section: Section) -> list[tuple[float, float]]:
    example = "[(800 * kN, 120 * kNm)]"
    try:
        pairs = [(N, M) for N, M in ([loads] if len(loads) == 2 and not np.ndim(loads[0]) else loads)]
    except (TypeError, ValueError):
        raise TypeError(f"loads must be a list of (N, M) pairs, such as {example}, not {loads!r:.60}.") from None
    force = checks.force_on(section.given["A_c"])
    return [(force.one("N in loads", N), checks.MOMENT.one("M in loads", M)) for N, M in pairs]


def _beside(picture: Picture, section: Section, *shares: float, **options: Any) -> list[Panel]:
    """Draw the section on the left, and give panels that share the rest."""
    room = room_for(section, 440 if len(shares) == 1 else 340)
    outline, *rest = picture.split(room, *np.divide(shares, sum(shares)) * (1100 - room))
    draw_section(outline, section, alone=True, **options)
    return rest


def draw(
    thing: Any, symbols: bool = False, loads: Sequence[tuple[float, float]] = (), stirrups: Stirrups | None = None
) -> Picture:
    """The drawing of a Section or a result. With `symbols` it is a textbook sketch, with letters for numbers.

    `loads` are (N, M) points for an N–M diagram, and `stirrups` are drawn into a Section.
    """
    section, symbols = _member(thing)[0], checks.flag("symbols", symbols)
    if section is None or not drawable(thing):
        raise TypeError(
            f"thing is a {type(thing).__name__}, which has no drawing. Give a Section, or a result such as "
            "bending.resistance(beam). For a graph of numbers, use views.plot."
        )
    if _swept(thing):
        raise TypeError("thing holds several cases, and a drawing shows one. Use a loop, or views.sliders.")
    points = _load_points(loads, section)
    if points and not isinstance(thing, Interaction):
        raise ValueError("loads are points on an N–M diagram, so thing must come from bending.interaction.")
    if any(abs(N) > 10 * thing.N.max() for N, _ in points):
        checks.warn("An N in loads is over ten times the squash load. Each point is (N, M), in that order.")
    if stirrups is not None:
        checks.instance("stirrups", stirrups, Stirrups, "Stirrups.of_bars(8, 150)")
        if thing is not section or np.ndim(stirrups.Asw * stirrups.s):
            raise ValueError("stirrups are one set, drawn into a Section. A shear result knows its own.")
    shows = next(text for kind, text in _SHOWS.items() if isinstance(thing, kind))
    alt = f"{shows}, labelled with symbols." if symbols else f"{shows}: {describe(section)}"
    height = int(np.clip(130 + 420 * section.h / widest(section), 200, 340))
    picture = Picture(alt, (660, height)) if thing is section else Picture(alt)
    look: dict[str, Any] = dict(symbols=symbols, hogging=_is_hogging(thing))
    match thing:
        case Section():
            draw_section(picture.split(1)[0], section, stirrups=stirrups, alone=True, **look)
        case MomentCurvature():
            curves.draw_response(_beside(picture, section, 1, **look)[0], thing, symbols)
        case Resistance() | State():
            reach = (-8, 3.5) if isinstance(thing, Resistance) and not symbols else (0, 0)
            plane.draw_state(picture, plane.from_solver(thing.solver, thing.eps_c, thing.kappa), symbols, reach)
        case Strains():
            plane.draw_state(picture, plane.from_service(thing), symbols)
        case Interaction():
            curves.draw_interaction(_beside(picture, section, 1, **look)[0], thing, points, symbols)
        case Curvature():
            curves.draw_curvature(_beside(picture, section, 1, **look)[0], thing, symbols)
        case Deflection():
            member.draw_deflection(_beside(picture, section, 1, **look)[0], thing, symbols)
            if thing.support == "cantilever" and not look["hogging"]:
                picture.panels[0].text(0, 0, "as described: upside down", size=14, dy=48)
        case CrackWidth():
            member.draw_crack_width(picture, thing, symbols)
        case ShearResistance():
            web.draw_truss(_beside(picture, section, 1, stirrups=thing.stirrups, **look)[0], thing, symbols=symbols)
        case CrackResistance():
            (side,) = _beside(picture, section, 1, stirrups=thing.stirrups, **look)
            web.draw_inclined_crack(side, thing, symbols=symbols)
        case BeamCheck():
            member.draw_beam_check(picture, thing, symbols)
    return picture


def _main_numbers(thing: Any) -> tuple[dict[str, str], str]:
    match thing:
        case Section():
            return {"steel": quantity(sum(layer.area for layer in thing.layers), "mm²")}, ""
        case MomentCurvature():
            highest = thing.M[np.argmax(thing.solver.sign * thing.M)]
            values = {"highest M": quantity(highest, "kN·m"), "κ_u": quantity(thing.ultimate.kappa, "1/m", 3)}
            if thing.yielding and thing.yielding.kappa:
                values["κ_u/κ_y"] = f"{thing.ultimate.kappa / thing.yielding.kappa:.1f}"
            return values, ""
        case Interaction():
            ends = {"squash load": thing.N.max(), "tension alone": thing.N.min()}
            return {k: quantity(N, "kN") for k, N in ends.items()} | {"highest M": quantity(thing.M.max(), "kN·m")}, ""
        case Resistance():
            return read(thing, "M_Rd", "xi", "sigma_s"), f"{thing.governs[0].upper()}{thing.governs[1:]}."
        case BeamCheck():
            return {"M_Ed": quantity(thing.M_Ed, "kN·m"), "V_Ed": quantity(thing.V_Ed, "kN")}, thing.verdict
        case ShearResistance2023():
            main = ("tau_c", "tau_min", "d_dg") if thing.nu is None else ("cot_theta", "nu", "V_Rds", "V_Rdmax")
            return read(thing, "V_Rd", "tau_Rd", *main), ""
        case CrackWidth2023():
            return read(thing, "w_k", "sigma_s", "x", "sr_m", "eps_diff", "k_r", "M_cr"), ""
        case Curvature():
            return read(thing, "kappa", "M_cr"), ""
        case Deflection():
            return read(
                thing, "delta", "limit", "M"
            ), f"The deflection is {'within' if thing.ok else 'beyond'} the limit."
    numbers = [name for name, symbol in thing.symbols().items() if isinstance(symbol, Sym)]
    if "V_q" in numbers and not thing.V_q:  # With no uniform load there is no relief to speak of.
        numbers.remove("V_q")
    return read(thing, *[name for name in numbers if getattr(thing, name) is not None][:7]), ""


def read_out(thing: Section | Result) -> Readout:
    """The main numbers of a section or a result, its notes, and the member that it belongs to."""
    if _swept(thing):
        raise ValueError("This result holds several cases. Draw its fields with views.plot, and return that.")
    (values, verdict), (section, stirrups) = _main_numbers(thing), _member(thing)
    sentences = dict.fromkeys(filter(None, [verdict, *(thing.notes if isinstance(thing, Result) else ())]))
    beam = describe(section, stirrups) if section else ""
    return Readout(values, " ".join(sentences), beam=beam)
