"""The working that EC2's check and its design of stirrups share."""

import numpy as np

from ..annex import Annex
from ..derive import materials
from ..derive import shear as F
from ..working import checks
from ..working.checks import Number
from ..working.formula import Formula
from ..working.sheet import Sheet, evaluate
from . import doubts
from .inputs import overrides, present


def options(annex: Annex, theta: Number, z: Number, nu1: Number, alpha_cw: Number, Asl: Number) -> dict[str, Number]:
    """Overrides by symbol name, checked. Those not given are left out."""
    ranges = {
        "z": ("z", z, checks.LENGTH),
        "nu_1": ("nu1", nu1, checks.Range("", 0.2, 1, (("%", 0.01),))),
        "alpha_cw": ("alpha_cw", 1.0 if alpha_cw is None else alpha_cw, checks.Range("", 0.1, 1.25)),
        "A_sl": ("Asl", Asl, checks.AREA.within(0, 1e7)),
    }
    if theta is not None:
        ranges["theta"] = "theta", theta, angles(annex.cot_theta_min, annex.cot_theta_max)
    return overrides(ranges)


def concrete_alone(sheet: Sheet) -> None:
    """Add V_Rd,c."""
    size, ratio, axial, *strength = F.CONCRETE
    sheet.heading("The concrete alone")
    if "A_sl" in sheet:
        sheet.put(F.A_sl, sheet["A_sl"], "given")
    else:
        sheet.put(F.A_sl, sheet["A_s"], "every tension bar is taken as anchored")
    sheet.run(size, ratio)
    if present(sheet["N"]):
        sheet.run(materials.f_cd, axial)
    else:
        sheet["sigma_cp"] = 0.0
    sheet.run(*strength)


def design_strength(sheet: Sheet) -> None:
    if "f_cd" not in sheet:
        sheet.run(materials.f_cd)


def _given_or(sheet: Sheet, formula: Formula) -> bool:
    """Add a value that the caller may have given, and say whether they did."""
    given = formula.symbol.name in sheet
    if given:
        sheet.put(formula.symbol, sheet[formula.symbol.name], "given")
    else:
        sheet.run(formula)
    return given


def lever_arm(sheet: Sheet) -> None:
    if _given_or(sheet, F.lever_arm):
        checks.refuse(
            sheet["z"] > sheet["d"],
            lambda z, d: f"z = {z:g} mm is out of range: the lever arm must be from 10 mm to d = {d:g} mm.",
            sheet["z"],
            sheet["d"],
        )


def truss_members(sheet: Sheet, stirrups: bool, bent: bool) -> None:
    """Add the lever arm and the strengths of the struts and the ties."""
    sheet.heading("The truss")
    lever_arm(sheet)
    design_strength(sheet)
    lowered = _given_or(sheet, F.cracked_strength) and _lowers_the_ties(sheet)
    for provided, full, reduced in (
        (stirrups, F.tie_strength, F.lowered_strength),
        (bent, F.bent_strength, F.lowered_bent_strength),
    ):
        if not provided:
            continue
        strength = sheet.run(reduced if np.all(lowered) else full)
        if np.any(lowered) and not np.all(lowered):
            sheet.put(full.symbol, np.where(lowered, evaluate(reduced, sheet), strength), reduced.source)
    doubts.raised_struts(sheet)
    doubts.strong_ties(sheet, "EN 1992-1-1", 600)


def _lowers_the_ties(sheet: Sheet) -> Number:
    """Where the given ν_1 is that of (6.10N). Any other large one comes from a rule that we do not know."""
    lowered = abs(sheet["nu_1"] - evaluate(F.raised_strength, sheet)) <= 0.005
    usual = evaluate(F.cracked_strength, sheet)
    doubts.note(sheet, lowered, "This ν_1 is that of (6.10N), so f_ywd is at most 0.8·f_yk: EN 1992-1-1 6.2.3(3).")
    doubts.note(
        sheet,
        np.logical_not(lowered) & (sheet["nu_1"] > usual + 0.005),
        lambda given, usual: (
            f"ν_1 = {given:g} is above the {usual:.3f} of (6.6N), and the ties keep their full f_ywd. That needs a "
            "national annex: EN 1992-1-1 6.2.3(3) raises ν_1 only with ties at 0.8·f_yk."
        ),
        sheet["nu_1"],
        usual,
    )
    return lowered


def relief(sheet: Sheet, name: str) -> None:
    """Add the load relief, if there is a load."""
    if present(sheet["q"]):
        sheet.run(F.RELIEF[name])


def angles(steepest: float, flattest: float) -> checks.Range:
    """The range of θ between these values of cot θ, rounded outward to a tenth of a degree."""
    low, high = np.round(10 * np.degrees(np.arctan2(1, [flattest, steepest])), 6)
    return checks.Range("degrees", np.floor(low) / 10, np.ceil(high) / 10, (("radians", 180 / np.pi),))


def given_angle(sheet: Sheet) -> None:
    cot = 1 / np.tan(np.radians(sheet.put(F.theta, sheet["theta"], "given")))
    sheet.put(F.cot_theta, np.clip(cot, sheet["cot_min"], sheet["cot_max"]), "1/tan θ")


def angle_rule(sheet: Sheet) -> str:
    """What limits the angle of the struts."""
    return "(6.7N)" if (sheet["cot_min"], sheet["cot_max"]) == F.COT_RANGE else "the annex"


def steepest(sheet: Sheet) -> Number:
    """cot θ of the steepest struts that are worth having, which are also the strongest that are allowed."""
    if sheet["cot_min"] >= 1:
        return sheet["cot_min"]
    return checks.plain(np.clip(evaluate(F.strongest_angle, sheet), sheet["cot_min"], sheet["cot_max"]))


def strongest_struts(sheet: Sheet) -> Number:
    """The most that the struts carry with stirrups."""
    return evaluate(F.upright_strut, sheet | {"cot_theta": steepest(sheet)})
