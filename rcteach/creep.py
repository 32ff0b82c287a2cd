"""Creep and shrinkage to EN 1992-1-1 3.1.4 and Annex B, at 20 °C. Humidity is in per cent and ages are in days."""

import math

import numpy as np

from .derive import creep as F
from .derive import materials
from .derive import symbols as S
from .derive.elastic import renamed
from .materials import Concrete
from .results import Result, result, shown
from .section import Section, any_section
from .working import checks
from .working.checks import Given, Number, Value
from .working.formula import Formula
from .working.sheet import Sheet, evaluate

__all__ = ["coefficient", "explain", "nonlinear", "notional_size", "shrinkage"]

HUMIDITY = checks.Range("%", 20, 100, (("as a fraction", 100),))
_AGE = checks.Range("days", 0.5, 100_000)


def start(concrete: Concrete, RH: Number, h0: Number, t: Number, cement: str, **starts: Number) -> Sheet:
    checks.instance("concrete", concrete, Concrete, "Concrete(fck=25)")
    concrete.require(2004, "the working of creep and shrinkage")
    alpha, alpha_ds1, alpha_ds2 = F.CEMENTS[checks.choice("cement", cement, F.CEMENTS)]
    sheet = Sheet(f_ck=concrete.fck, alpha=alpha, alpha_ds1=alpha_ds1, alpha_ds2=alpha_ds2)
    RH, h0, t = HUMIDITY("RH", RH), checks.LENGTH("h0", h0), _AGE.within(0.5, math.inf)("t", t)
    starts = {name: _AGE(name, age) for name, age in starts.items()}
    checks.shape(fck=concrete.fck, RH=RH, h0=h0, t=t, **starts)
    if "t0" in starts:
        checks.refuse(
            t < starts["t0"],
            lambda t, age: (
                f"t = {t:g} days is before t0 = {age:g} days: it must be from {age:g} days to math.inf. "
                "It is the age of the concrete in days, not the time under load, and not in years."
            ),
            t,
            starts["t0"],
        )
    sheet.update(RH=RH, h_0=h0, t=t, t_0=starts.get("t0"), t_s=starts.get("ts"))
    sheet.notes += concrete.notes
    concrete.work(sheet, materials.f_cm)
    return sheet


def _is_final(sheet: Sheet) -> bool:
    return np.ndim(sheet["t"]) == 0 and math.isinf(sheet["t"])


def _growth(sheet: Sheet, share: Formula) -> Formula:
    return F.ENDLESS[share] if np.any(np.isinf(sheet["t"])) else share


def _creep(sheet: Sheet) -> Number:
    sheet.run(F.humidity_factor, F.strength_factor)
    if sheet["alpha"]:
        sheet.run(F.adjusted_age, F.age_factor)
    else:
        sheet.run(renamed(F.age_factor, ((F.t_adj, F.t_0),)))
    if _is_final(sheet):
        return sheet.run(F.final)
    return sheet.run(F.notional, F.delay, _growth(sheet, F.creep_growth), F.coefficient)


def _shrinkage(sheet: Sheet) -> Number:
    if _is_final(sheet):
        return sheet.run(*F.DRYING, F.final_drying, F.final_autogenous, F.total)
    sheet.run(*F.DRYING, _growth(sheet, F.drying_growth), F.drying)
    return sheet.run(_growth(sheet, F.autogenous_growth), F.autogenous, F.total)


def coefficient(
    concrete: Concrete, RH: Given = 50, h0: Given = 150, t0: Given = 28, t: Given = math.inf, cement: str = "N"
) -> Value:
    """The creep coefficient φ(t, t0). `h0` is the notional size in mm, and `cement` is "S", "N" or "R"."""
    return _creep(start(concrete, RH, h0, t, cement, t0=t0))


def shrinkage(
    concrete: Concrete, RH: Given = 50, h0: Given = 150, ts: Given = 7, t: Given = math.inf, cement: str = "N"
) -> Value:
    """The free shrinkage strain ε_cs(t), drying and autogenous together, as a positive number.

    Until drying starts, at the age `ts`, it is the autogenous part alone.
    """
    return _shrinkage(start(concrete, RH, h0, t, cement, ts=ts))


def notional_size(section: Section) -> Value:
    """h0 = 2·A_c/u in mm, for a section that dries on every face."""
    any_section(section)
    return evaluate(F.notional_size, section.given)


@result
class TimeEffects(Result):
    phi: Value = shown(S.phi)
    eps_cd: Value = shown(F.eps_cd)
    eps_ca: Value = shown(F.eps_ca)
    eps_cs: Value = shown(F.eps_cs)


def explain(
    concrete: Concrete,
    RH: Given = 50,
    h0: Given = 150,
    t0: Given = 28,
    ts: Given = 7,
    t: Given = math.inf,
    cement: str = "N",
) -> TimeEffects:
    """`coefficient` and `shrinkage` together, as a result that can show its steps."""
    sheet = start(concrete, RH, h0, t, cement, t0=t0, ts=ts)
    sheet.heading("Creep")
    _creep(sheet)
    sheet.heading("Shrinkage")
    _shrinkage(sheet)
    if np.any(sheet["t"] < sheet["t_s"]):
        sheet.notes.append("Until drying starts, at the age ts, the shrinkage is the autogenous part alone.")
    if np.any(sheet["RH"] < 40):
        sheet.notes.append("EN 1992-1-1 3.1.4(5) gives creep for a humidity of 40 % or more, so φ is extrapolated.")
    return TimeEffects(title="Creep and shrinkage", sheet=sheet, **sheet.pick("phi", "eps_cd", "eps_ca", "eps_cs"))


@result
class NonlinearCreep(Result):
    phi: Value = shown(F.phi_nl)
    k_sigma: Value = shown(F.k_sigma)


def nonlinear(phi: Given, sigma_c: Given, concrete: Concrete) -> NonlinearCreep:
    """The creep coefficient by (3.7): `phi` itself up to a stress of 0.45·f_ck, and more beyond.

    `sigma_c` is the concrete's stress at loading, before creep has relaxed it.
    """
    checks.instance("concrete", concrete, Concrete, "Concrete(fck=25)")
    concrete.require(2004, "creep.nonlinear")
    phi, sigma_c = checks.CREEP("phi", phi), checks.STRESS.within(0, 150)("sigma_c", sigma_c)
    checks.shape(phi=phi, sigma_c=sigma_c, fck=concrete.fck)
    checks.refuse(
        sigma_c > concrete.fcm,
        lambda stress, f_cm: f"sigma_c = {stress:g} MPa crushes the concrete: it must be from 0 to {f_cm:g} MPa.",
        sigma_c,
        concrete.fcm,
    )
    sheet = Sheet(phi=phi, sigma_0=sigma_c, f_ck=concrete.fck)
    sheet.notes += concrete.notes
    sheet.run(F.stress_ratio, F.nonlinear)
    if np.any(sheet["k_sigma"] > 0.8):
        sheet.notes.append("Above about 0.8·f_ck a lasting stress may crush the concrete in time, which (3.7) ignores.")
    return NonlinearCreep(title="Non-linear creep", sheet=sheet, phi=sheet["phi_nl"], k_sigma=sheet["k_sigma"])
