"""The shear resistance of a member by EN 1992-1-1:2023 8.2."""

from collections.abc import Callable

import numpy as np

from ..derive import materials
from ..derive import shear as T
from ..derive import shear_2023 as F
from ..derive import symbols as S
from ..derive.materials_2023 import CODE
from ..materials import Steel
from ..reinforcement import Stirrups
from ..results import result, shown
from ..section import Section, either, of_edition
from ..working import checks
from ..working.checks import Given, Number, Value
from ..working.roots import root
from ..working.sheet import evaluate
from ..working.typeset import quantity
from . import detailing, doubts, web
from .ec2 import ShearResistance, conclude
from .inputs import ShearSheet, overrides, shear_force, start

_AGGREGATE = checks.Range("mm", 1, 100, (("m", 1e3),))
_SPAN = checks.Range("mm", 0, 1e6, (("m", 1e3),), doubtful_below=20)


@result
class ShearResistance2023(ShearResistance):
    """Stresses are on b·z. A field that the case has no use for is None."""

    tau_Rd: Value = shown(F.tau_Rd)
    tau_c: Value = shown(F.tau_c, default=None)
    tau_min: Value = shown(F.tau_min, default=None)
    d_dg: Value = shown(F.d_dg, default=None)
    nu: Value = shown(F.nu, default=None)
    eps_x: Value = shown(F.eps_x, default=None)
    sheet: ShearSheet


def by_ec2_2023(
    section: Section,
    stirrups: Stirrups | None = None,
    D_lower: Given = 16,
    *,
    a: Given | None = None,
    N: Given = 0,
    V_Ed: Given | None = None,
    nu: str = "fixed",
    theta: Given | None = None,
    Asl: Given | None = None,
    gamma_V: Given | None = None,
    hogging: bool = False,
) -> ShearResistance2023:
    """The shear force that a section can carry. Its concrete must have `edition=2023`.

    `D_lower` is the size of the coarsest aggregate, and `a` the shear span M_Ed/V_Ed, both in mm. Without stirrups,
    a span under 4·d raises the resistance, and the axial force `N` needs `a`. With stirrups, ν is 0.5 or, with
    `nu="strain"` and `a`, follows from the strain of the web. The struts take their best angle unless `theta` fixes it.

    N and the strain make the resistance depend on the load. It is found under `V_Ed` if that is given, and otherwise
    under the load that just reaches it. `Asl` is the anchored tension steel, by default all, and `gamma_V` is by
    default the annex's. With `hogging`, the top bars are the tension steel. The stirrups have the ductility of the
    section's steel.
    """
    of_edition(section, 2023, "shear.by_ec2_2023", "shear.by_ec2")
    strained = checks.choice("nu", nu, ("fixed", "strain")) == "strain"
    options = {
        "a": ("a", a, _SPAN),
        "V_Ed": ("V_Ed", V_Ed, shear_force(section)),
        "theta": ("theta", theta, web.angles(1, F.FLATTEST)),
        "A_sl": ("Asl", Asl, checks.AREA),
        "gamma_V": ("gamma_V", section.concrete.annex.gamma_V if gamma_V is None else gamma_V, checks.FACTOR),
    }
    sheet = start(section, stirrups, None, 0, N, hogging, D_lower=_AGGREGATE("D_lower", D_lower), **overrides(options))
    if a is None and (strained if stirrups else checks.anywhere(sheet["N"])):
        cause = "nu = 'strain'" if stirrups else "Without stirrups, N"
        raise ValueError(f"{cause} needs the moment at the section too: give the shear span, a = M_Ed/V_Ed, in mm.")
    sheet.update(cot_min=1.0, cot_max=F.FLATTEST, k_A=either(_class_a(section.steel), F.CLASS_A, 1.0))
    sheet.strained = strained
    # A swept argument may play no part in this case, and still gives the result its shape.
    sheet["d"] = checks.plain(sheet["d"] + np.zeros(section.sweep_shape(**sheet)))
    _given(sheet)
    if not (stirrups and checks.anywhere(sheet["N"])):
        _concrete_alone(sheet)
    if stirrups:
        title, found = "Shear resistance by EC2 (2023)", _truss(section, sheet)
        found |= detailing.by_ec2(section, sheet, stirrups)
    else:
        title, found = "Shear resistance by EC2 (2023), without stirrups", _plain(sheet)
    _doubts(section, sheet)
    if "V_Rdc" in sheet:
        _doubt_the_factor(section, sheet, given=gamma_V is not None)
    names = ("V_Rd", "V_Rdc", "V_Rdmax", "tau_Rd", "tau_c", "tau_min", "d_dg")
    found |= {name: sheet.get(name) for name in names} | {"hogging": sheet.hogging}
    return ShearResistance2023(
        title=title,
        sheet=sheet,
        section=section,
        stirrups=stirrups,
        bent_bars=None,
        V_q=None,
        **found,
    )


def _class_a(steel: Steel) -> Number:
    """Short of class B's ductility. A flat top branch, k = 1, is a choice of model, and tells nothing of the class."""
    return ((steel.k > 1) & (steel.k < 1.08)) | (steel.eps_uk < 0.05)


def _given(sheet: ShearSheet) -> None:
    sheet.heading("The section")
    sheet.run(F.lever_arm, materials.f_yd)
    if "A_sl" in sheet:
        sheet.put(T.A_sl, sheet["A_sl"], "given")
    else:
        sheet.put(T.A_sl, sheet["A_s"], "every tension bar is taken as anchored")
    for symbol in (F.a, T.V_Ed):
        if symbol.name in sheet:
            sheet.put(symbol, sheet[symbol.name], "given")


def _under_its_load(sheet: ShearSheet, work: Callable[[ShearSheet], Number]) -> None:
    """Run a working whose resistance depends on V_Ed. Without one, take the least load that reaches it."""

    def spare(V: Number) -> Number:
        return work(sheet.fork(V_Ed=V)) - V

    if "V_Ed" not in sheet:
        # Up to this load a tension keeps the struts at 45°. Beyond it they flatten, and may hold a higher one again.
        low, high = 1e-3, 100 * sheet["b"] * sheet["z"]
        knee = np.maximum(-0.1 * sheet["N"] / (F.FLATTEST - 1 / sheet["k_A"]), low)
        V = root(spare, low, np.where(spare(knee) <= 0, knee, high))
        sheet.say("The resistance depends on the load, so try values of V_Ed until the two are equal.")
        sheet.put(T.V_Ed, V, "by trial")
    work(sheet)


def _concrete_alone(sheet: ShearSheet) -> None:
    sheet.heading("The concrete alone")
    sheet.run(F.roughness, F.least_strength, F.ratio)
    if "a" not in sheet:
        sheet.run(F.crack_strength, F.floored, F.concrete)
        return
    sheet.run(*F.SHEAR_SPAN)
    if checks.anywhere(sheet["N"]):
        axial = F.crack_strength.using(S.d, F.k_vp * F.a_v)
        _under_its_load(sheet, lambda work: work.run(F.axial_factor, axial, F.floored, F.concrete))
    else:
        sheet.run(F.crack_strength.using(S.d, F.a_v), F.floored, F.concrete)


def _plain(sheet: ShearSheet) -> dict[str, Number]:
    sheet.update(V_Rd=sheet["V_Rdc"], tau_Rd=sheet["tau_Rdc"])
    sheet["F_td"] = evaluate(T.plain_tension, sheet)
    if np.all(sheet["tau_c"] < sheet["tau_min"]):
        sheet.say("The lower limit governs: it is about the shear stress at which light main bars yield.")
    doubts.note(sheet, "theta" in sheet or sheet.strained, "Without stirrups, theta and nu do not change V_Rd.")
    doubts.note(
        sheet,
        sheet["d"] > 500,
        f"With d over 500 mm, a statically determinate beam needs the least stirrups in any case: {CODE} 8.2.1(2).",
    )
    doubts.note(sheet, sheet["D_lower"] < 8, f"{CODE} covers aggregate of D_lower = 8 mm or more.")
    return {"governs": np.array("concrete")}


def _strength_of_web(sheet: ShearSheet) -> None:
    """Add ν at the sheet's angle, if it depends on the strain."""
    if not sheet.strained:
        return
    sheet.run(*F.CHORDS)
    pulled = (sheet["F_c"] < 0) & (sheet["A_s2"] > 0)
    if np.all(pulled):
        sheet.run(F.pulled_chord)
    elif checks.anywhere(pulled):
        strain = np.where(pulled, evaluate(F.pulled_chord, sheet), 0.0)
        sheet.put(F.eps_xc, strain, "(8.49) if this chord's bars are pulled, and otherwise left out")
    else:
        sheet.put(F.eps_xc, 0.0, "this chord's strain is left out")
    sheet.run(F.mean_strain, F.strained_strength)


def members(sheet: ShearSheet, cot: Number) -> tuple[Number, Number]:
    """The shear forces that the ties and the struts would carry at another angle."""
    trial = sheet.fork(cot_theta=cot)
    _strength_of_web(trial)
    trial.run(F.ties, F.strut, *F.FORCES)
    return trial["V_Rds"], trial["V_Rdmax"]


def _at_best_angle(sheet: ShearSheet) -> Number:
    if checks.anywhere(sheet["N"] < 0):
        sheet.run(F.angle_limit)
    else:
        sheet.put(F.cot_max, F.FLATTEST, f"{CODE} (8.41), for steel of class B or C")
    if checks.anywhere(sheet["k_A"] < 1):
        sheet.run(F.brittle_limit)
    if "theta" in sheet:
        cot = 1 / np.tan(np.radians(sheet.put(T.theta, sheet["theta"], "given")))
        sheet.put(T.cot_theta, np.clip(cot, 1, F.FLATTEST), "1/tan θ")
    elif sheet.strained:
        # Ties gain and struts lose as they flatten. If they never balance, `root` gives the nearer end.
        cot = root(lambda cot: np.subtract(*members(sheet, cot)), 1.0, sheet["cot_max"])
        sheet.put(T.cot_theta, cot, "by trial: τ_Rd,sy = τ_Rd,max, or as near as (8.41) allows")
    else:
        sheet.run(F.best_angle)
    _strength_of_web(sheet)
    return sheet.run(*F.RESISTANCE)


def _truss(section: Section, sheet: ShearSheet) -> dict[str, Number]:
    sheet.heading("The truss")
    section.concrete.work(sheet, materials.f_cd)
    sheet.run(F.tie_strength, F.web_ratio)
    if not sheet.strained:
        sheet.put(F.nu, F.USUAL_NU, f"{CODE} 8.2.3(6)")
    sheet.heading("The angle of the struts, and the resistance")
    fixed = "theta" in sheet
    if not fixed:
        sheet.say(
            "Flatter struts cross more ties but crush sooner. The best angle is where the two are equally strong."
        )
    if sheet.strained or checks.anywhere(sheet["N"] < 0):
        _under_its_load(sheet, _at_best_angle)
    else:
        _at_best_angle(sheet)
    checks.refuse(
        sheet["cot_theta"] > sheet["cot_max"] * (1 + 1e-3),
        lambda theta, most: (
            f"theta = {theta:g} degrees is too flat for this tension or this class of steel: it must be from "
            f"{np.degrees(np.arctan(1 / most)):.1f} to 45 degrees."
        ),
        sheet.get("theta"),
        sheet["cot_max"],
    )
    sheet.update({formula.symbol.name: evaluate(formula, sheet) for formula in F.FORCES})
    surplus = sheet["tau_sy"] / sheet["tau_max"] - 1
    governs = conclude(sheet, np.where(np.abs(surplus) < 1e-9, "both", np.where(surplus < 0, "ties", "strut")))
    if not fixed:
        sheet.run(T.angle)
    sheet.run(F.extra_tension)
    _doubt_the_truss(sheet)
    found = sheet.pick("cot_theta", "theta", "V_Rds", "nu")
    return dict(found, governs=governs, extra_tension=sheet["F_td"], eps_x=sheet.get("eps_x"))


def _doubt_the_truss(sheet: ShearSheet) -> None:
    doubts.strong_ties(sheet, CODE, 700)
    doubts.note(
        sheet,
        sheet["k_A"] < 1,
        f"The section's steel is of class A by its k or ε_uk, and the stirrups are taken to be so too. {CODE} 8.2.3(4) "
        "then takes 20 % off the limit on cot θ.",
    )
    doubts.note(
        sheet,
        sheet["V_Rd"] < sheet.get("V_Rdc", 0),
        "The truss carries less than V_Rd,c, on which the member may rely instead.",
    )
    doubts.note(
        sheet,
        (sheet["N"] > 0) & (sheet["cot_theta"] >= F.FLATTEST),
        "Under compression the code may allow struts as flat as cot θ = 3, which is not used here.",
    )
    if not sheet.strained:
        return
    doubts.note(
        sheet,
        (sheet["F_c"] < 0) & (sheet["A_s2"] == 0),
        "The moment is so small that the truss pulls on the compression chord, which has no bars. Its strain is left "
        "out, so ν may be too high: add those bars to the section.",
    )
    doubts.note(
        sheet,
        sheet["F_t"] > sheet["A_sl"] * sheet["f_yd"],
        "F_td is more than the main bars hold at f_yd, and ε_xt takes them as elastic. Unless this is the section of "
        "the largest moment, they give way first.",
    )


def _doubt_the_factor(section: Section, sheet: ShearSheet, given: bool) -> None:
    annex = section.concrete.annex
    doubts.note(
        sheet,
        "gamma_V" in annex.changes and sheet["gamma_V"] != annex.gamma_V,
        lambda used: f"gamma_V = {used:g} was given, and is used in place of the annex's γ_V = {annex.gamma_V:g}.",
        sheet["gamma_V"],
    )
    doubts.note(
        sheet,
        not given and section.concrete.gamma_c != annex.gamma_c,
        f"V_Rd,c has a factor of its own, γ_V = {annex.gamma_V:g}, which gamma_c does not change. To change it, give "
        "gamma_V.",
    )


def _doubts(section: Section, sheet: ShearSheet) -> None:
    V = sheet["V_Rd"]
    doubts.main_bars(section, sheet, V, sheet["F_td"])
    V = np.minimum(V, sheet.get("V_Ed", V))
    doubts.note(
        sheet,
        V * sheet.get("a", 0) > (sheet["A_sl"] * sheet["f_yd"] + np.maximum(sheet["N"], 0) / 2) * sheet["z"],
        lambda V, a: (
            f"A shear force of {quantity(V, 'kN')} comes with M = {quantity(V * a, 'kN·m')}, which may break the "
            "section in bending first: see bending.resistance."
        ),
        V,
        sheet.get("a"),
    )
    doubts.note(
        sheet,
        sheet["N"] > 0.6 * section.concrete.fcd * sheet["A_c"],
        "N alone stresses the concrete beyond 0.6·f_cd, and leaves less for shear than is taken here. Do not rely on "
        "this result.",
    )
