"""The shear resistance of a member by EN 1992-1-1 6.2."""

import numpy as np

from ..derive import shear as F
from ..reinforcement import BentBars, Stirrups
from ..results import result, shown
from ..section import Section, of_edition
from ..working import checks
from ..working.checks import Flags, Given, Number, Value
from ..working.roots import root
from ..working.sheet import Sheet, evaluate
from ..working.typeset import figures
from . import detailing, doubts, web
from .inputs import present, start

_GOVERNS = {
    "both": "Struts and ties give way together.",
    "ties": "The ties govern.",
    "strut": "The struts govern.",
    "concrete": "The concrete's inclined crack governs.",
}


@result
class ShearResistance(detailing.Detailed):
    """Without shear reinforcement there is no truss, and the fields that describe one are None."""

    V_Rd: Value = shown(F.V_Rd)
    governs: str | np.ndarray = shown("what gives way: ties, strut, both or concrete")
    cot_theta: Value = shown(F.cot_theta, default=None)
    theta: Value = shown(F.theta, default=None)
    V_Rdmax: Value = shown(F.V_Rdmax)
    V_Rds: Value = shown(F.V_Rds, default=None)
    V_q: Value = shown(F.V_q)
    V_Rdc: Value = shown(F.V_Rdc)
    extra_tension: Value = shown(F.F_td, default=None)
    minimum_ok: Flags | None = shown("whether there is the least ratio of stirrups", default=None)
    spacing_ok: Flags | None = shown("whether the ties are close enough, along the beam and across it", default=None)
    share_ok: Flags | None = shown("whether stirrups give half of the ties' force", default=None)
    legs_needed: int | np.ndarray | None = shown("fewest legs that hold a web this wide", default=None)


def by_ec2(
    section: Section,
    stirrups: Stirrups | None = None,
    bent_bars: BentBars | None = None,
    q: Given = 0,
    relief: str = "d",
    N: Given = 0,
    *,
    theta: Given | None = None,
    beta: str = "averaged",
    z: Given | None = None,
    nu1: Given | None = None,
    alpha_cw: Given = 1.0,
    Asl: Given | None = None,
    hogging: bool = False,
) -> ShearResistance:
    """The shear force at the face of the support that the member can carry.

    A uniform load `q` (N/mm, which is kN/m) relieves the ties by q·d or, with `relief="l"`, by q·l; point loads give
    no relief. With bent bars "l" is the paper's length, and "l-corrected" the shorter one of the corrected code.

    The struts take their best angle unless `theta` fixes it. With stirrups and bent bars together, `beta`
    is the paper's "averaged" tie angle or that from "equilibrium". `Asl` is the anchored tension steel, by default all.
    With `hogging`, as over an inner support, the top bars are the tension steel.
    """
    of_edition(section, 2004, "shear.by_ec2", "shear.by_ec2_2023")
    given = web.options(section.concrete.annex, theta, z, nu1, alpha_cw, Asl)
    sheet = start(section, stirrups, bent_bars, q, N, hogging, **given)
    checks.choice("relief", relief, F.RELIEF)
    averaged = checks.choice("beta", beta, ("averaged", "equilibrium")) == "averaged"
    web.concrete_alone(sheet)
    if stirrups or bent_bars:
        title, found = "Shear resistance by EC2", _truss(sheet, bool(stirrups), bool(bent_bars), relief, averaged)
        found |= detailing.by_ec2(section, sheet, stirrups, bool(bent_bars))
        doubts.note(
            sheet,
            z is None and sheet["N"] != 0,
            "N changes V_Rd,c only. The truss has z = 0.9·d, which the code gives for no axial force: give z.",
        )
        doubts.compression(section, sheet, sheet["alpha_cw"], _remedy)
    else:
        title, found = "Shear resistance by EC2, without shear reinforcement", _plain(sheet, relief, given)
        doubts.compression(section, sheet, 1.0, lambda factor: "Do not rely on this result.")
    doubts.main_bars(section, sheet, sheet["V_Rd"], sheet["F_td"])
    doubts.short_span(sheet, sheet["V_Rd"])
    return ShearResistance(
        title=title,
        sheet=sheet,
        section=section,
        stirrups=stirrups,
        bent_bars=bent_bars,
        hogging=bool(sheet.hogging),
        **found,
        **sheet.pick("V_Rd", "V_Rdmax", "V_q", "V_Rdc"),
    )


def _remedy(factor: float) -> str:
    if factor >= 0.1:
        return f"Give alpha_cw={factor:.2f}."
    return "Do not rely on this result."


def conclude(sheet: Sheet, governs: np.ndarray) -> np.ndarray:
    if governs.ndim == 0:
        sheet.say(_GOVERNS[str(governs)])
    return governs


def _plain(sheet: Sheet, relief: str, given: dict[str, Number]) -> dict[str, Number]:
    """The member without shear reinforcement."""
    sheet.heading("Resistance")
    web.design_strength(sheet)
    web.relief(sheet, "d")
    sheet.run(F.plain_crushing, F.plain_resistance)
    # The pull in the main bars is checked, but is no part of this working.
    aside = sheet.fork()
    web.lever_arm(aside)
    sheet.update(z=aside["z"], F_td=aside.run(F.plain_tension))
    doubts.note(sheet, relief != "d", "Without a truss there is no length l, so the relief is q·d.")
    doubts.note(
        sheet,
        bool({"theta", "nu_1", "z"} & set(given)) | (sheet["alpha_cw"] != 1),
        "Without shear reinforcement there is no truss, so theta, z, nu1 and alpha_cw do not change V_Rd.",
    )
    doubts.note(
        sheet,
        "A_sl" not in given and sheet["v_Rdc"] > sheet["v_min"],
        "V_Rd,c takes every tension bar as anchored beyond the section. If some stop short, give Asl.",
    )
    doubts.note(
        sheet,
        sheet["d"] > doubts.DEEP,
        f"Without stirrups and with d over {doubts.DEEP:g} mm, k allows too little for size. Tested members this deep "
        "have less margin than V_Rd,c implies, and some of strong concrete had none.",
    )
    return {"governs": conclude(sheet, np.where(sheet["V_Rd"] < sheet["V_Rdmax"], "concrete", "strut"))}


def _truss(sheet: Sheet, stirrups: bool, bent: bool, relief: str, averaged: bool) -> dict[str, Number]:
    mixed = stirrups and bent
    web.truss_members(sheet, stirrups, bent)
    sheet.heading("The angle of the struts")
    sheet.state(*F.COT_LIMITS)
    forces = (F.web, F.stirrups) if stirrups else (F.web,)
    if "theta" in sheet and not bent:  # (6.8) and (6.9) need no forces on a unit length, but a drawing does.
        sheet.update({formula.symbol.name: evaluate(formula, sheet) for formula in forces})
    else:
        sheet.run(*forces)
    if bent:
        sheet.run(F.bent_bars, *F.SLOPE, *((F.averaged, F.averaged_cot) if mixed and averaged else (F.resultant_cot,)))
    if "theta" in sheet:
        web.given_angle(sheet)
    else:
        _best_angle(sheet, relief, bent, resultant=not (mixed and averaged))
        sheet.run(F.angle)
    sheet.heading("Resistance")
    sheet.run(*((F.strut, F.ties) if bent else (F.upright_strut, F.upright_ties)))
    web.relief(sheet, relief)
    sheet.run(F.weaker)
    surplus = (sheet["V_Rds"] + sheet["V_q"]) / sheet["V_Rdmax"] - 1
    governs = conclude(sheet, np.where(np.abs(surplus) < 1e-9, "both", np.where(surplus < 0, "ties", "strut")))
    sheet.run(F.extra_tension)
    doubts.note(
        sheet,
        sheet["V_Rd"] < sheet["V_Rdc"],
        "The truss carries less than V_Rd,c, on which the member may rely instead.",
    )
    doubts.note(
        sheet,
        bent and relief == "l" and sheet["q"] > 0,
        "This l is the paper's. The corrected EN 1992-1-1 6.2.3(5) allows less: use relief='l-corrected'.",
    )
    doubts.note(
        sheet,
        mixed and governs == "strut",
        "The struts crush before the ties yield. More stirrups would steepen β and lower this result.",
    )
    return dict(governs=governs, extra_tension=sheet["F_td"], **sheet.pick("cot_theta", "theta", "V_Rds"))


def _best_angle(sheet: Sheet, relief: str, bent: bool, resultant: bool) -> None:
    """As the struts flatten the ties only gain and the struts only lose, so they balance at one angle at most."""
    loaded = present(sheet["q"])
    sheet.say("Flatter struts cross more ties but crush sooner. The best angle is where the two are equally strong.")
    quadratic = resultant and not (bent and sheet["cot_min"] < 1)  # Its formulas stop at 45°, as suits stirrups.
    if quadratic and not loaded:
        sheet.run(F.balanced)
    elif quadratic and (relief == "l" or (relief == "l-corrected" and not bent)):
        sheet.run(F.balanced_with_load)
    else:
        _solve_cubic(sheet, relief, bent, "V_Rd,s + V_q" if loaded else "V_Rd,s")


def _solve_cubic(sheet: Sheet, relief: str, bent: bool, ties: str) -> None:
    sheet.say(f"{ties} = V_Rd,max, cleared of its fractions, is cot³θ + a_2·cot²θ + a_1·cot θ + a_0 = 0.")
    a_2, a_1, a_0 = terms = [sheet.run(formula) for formula in F.coefficients(relief, bent)]

    def surplus(cot: Number) -> Number:
        return ((cot + a_2) * cot + a_1) * cot + a_0

    steep, flat, rule = web.steepest(sheet), sheet["cot_max"], web.angle_rule(sheet)
    ends = surplus(steep), surplus(flat)
    best = np.where(ends[1] <= 0, flat, np.where(ends[0] >= 0, steep, root(surplus, steep, flat, ends)))
    source = "the cubic's root, kept within the limits on θ"
    if best.ndim == 0:
        written = (f"{'−' if term < 0 else '+'} {figures(abs(term), 5)}" for term in terms)
        sheet.say("cot³θ {}·cot²θ {}·cot θ {} = 0.".format(*written))
        end = f"the steepest that {rule} allows" if steep == sheet["cot_min"] else F.strongest_angle.source
        source = {
            flat: f"the flattest that {rule} allows: the cubic is still negative, so the ties are the weaker",
            steep: f"{end}: the cubic is already positive, so the struts are the weaker",
        }.get(best.item(), f"the cubic's root between {steep:g} and {flat:g}, by trial")
    sheet.put(F.cot_theta, best, source)
