"""Curvature by EN 1992-1-1 7.4.3, and by the effective modulus method, which is its fully cracked state."""

import numpy as np

from ..derive import curvature as F
from ..derive import elastic as E
from ..derive import symbols as S
from ..section import Section
from ..service import NOT_CRACKED, elastic
from ..service.elastic import run
from ..working import checks
from ..working.checks import Given, Number, anywhere
from ..working.sheet import evaluate
from .common import Curvature, CurvatureSheet, finish, start


def _cracking(sheet: CurvatureSheet) -> CurvatureSheet:
    sheet.cracked = run(sheet, E.cracking_moment) < sheet["M_max"]
    return sheet


def _steel_stress(sheet: CurvatureSheet, M: Number) -> Number:
    top, kappa = elastic.plane(elastic.crack(sheet.fork(M=M)))
    return sheet["E_s"] * (kappa * sheet["d"] - top)


def _state(sheet: CurvatureSheet, index: int) -> CurvatureSheet:
    """Add κ_I or κ_II to a fork that holds that state's section."""
    if anywhere(sheet["eps_cs"]):
        run(sheet, sheet.shape.restraint[index], (F.uncracked, F.cracked)[index])
    else:
        run(sheet, F.unshrunk[index])
    return sheet


def _weigh(sheet: CurvatureSheet) -> Number:
    sheet.put(F.beta, 0.5 if sheet.sustained else 1.0, "sustained load" if sheet.sustained else "short-term load")
    weight, deciding = F.weight, sheet.deciding
    if anywhere(sheet["P"]):
        sheet.put(S.sigma_s, _steel_stress(sheet, sheet["M_max"]), f"in the cracked section under {deciding}")
        sheet.put(F.sigma_sr, _steel_stress(sheet, sheet["M_cr"]), "in the cracked section under M_cr")
        weight = F.weight_prestressed
    return sheet.run(weight if deciding == "M" else E.renamed(weight, ((S.M, F.M_max),)), F.mean)


def _work(sheet: CurvatureSheet, crack: CurvatureSheet, stiffening: bool) -> Number:
    """Add the two states and their mean, showing only what counts. `crack` holds the cracked section."""
    one = _state(sheet.fork(), 0)
    two = _state(crack.fork(**sheet.pick("eps_cs")), 1)
    sheet.update(crack.pick("x_c", "A_II", "y_II", "I_cr"), kappa_I=one["kappa_I"], kappa_II=two["kappa_II"])
    if stiffening:
        sheet.quote(one)
    if stiffening and not anywhere(sheet.cracked):
        sheet.say("The section is uncracked, so ζ = 0 and κ is κ_I.")
        sheet.update(zeta=0.0, kappa=sheet["kappa_I"])
        return sheet["kappa"]
    sheet.heading("The cracked section")
    sheet.quote(crack, two)
    if not stiffening:
        sheet.say("The concrete between the cracks is ignored, so κ is κ_II.")
        sheet.update(zeta=1.0, kappa=sheet["kappa_II"])
        return sheet["kappa"]
    sheet.heading("The mean curvature")
    return _weigh(sheet)


def _check(section: Section, sheet: CurvatureSheet, loading: CurvatureSheet, at_crack: Number) -> None:
    """Check the largest load so far, and then the present one, whose stress decides whether creep is linear."""
    states = [loading] if sheet.deciding == "M" else [elastic.crack(sheet.fork(M=sheet["M_max"])), loading]
    for state in states:
        strain = elastic.check_loading(section, sheet, state, at_crack) / sheet["E_cm"]
        elastic.refuse_crushing(state, strain / section.concrete.eps_cu1, "its ultimate strain ε_cu1")


def _curvature(
    section: Section, sheet: CurvatureSheet, sustained: bool, nonlinear: bool, stiffening: bool
) -> Curvature:
    sheet.sustained = checks.flag("sustained", sustained)
    elastic.say_whether_cracked(_cracking(sheet), sheet.deciding)
    at_crack, crack = sheet.cracked | (not stiffening), elastic.crack(sheet)
    _check(section, sheet, crack, at_crack)
    load = at_once = None
    sudden = sheet.fork(eps_cs=0.0)
    sudden.sustained = False
    if sustained or anywhere(sheet["phi"]) or anywhere(sheet["eps_cs"]):
        at_once = _work(sudden.fork(), crack, stiffening)
    if anywhere(sheet["P"]):
        bare = _cracking(sudden.fork(P=0.0, N=0.0))
        load = _work(bare, elastic.crack(bare), stiffening)
    if elastic.creep(sheet, crack, nonlinear, at_crack):
        after = sheet.fork()
        after.heading("The uncracked section after creep")
        after.run(*sheet.shape.uncracked)
        sheet.update(after)
        if stiffening:
            sheet.quote(after)
        crack = elastic.crack(sheet)
        elastic.check_bars(section, crack, at_crack)
    total = _work(sheet, crack, stiffening)
    at_once = total if at_once is None else at_once
    unshrunk = total
    if anywhere(sheet["eps_cs"]):
        unshrunk = evaluate(F.mean, sheet | {state.symbol.name: evaluate(state, sheet) for state in F.unshrunk})
        top, kappa = elastic.plane(sheet, at_crack)
        squeeze = [top - kappa * depth + sheet["eps_cs"] for depth in section.depths(sheet.hogging)]
        if any(anywhere(strain * sheet["E_s"] > sheet["f_yk"]) for strain in squeeze):
            sheet.notes.append("With the shrinkage, bars in compression may yield. They are taken as elastic.")
    if stiffening and not sustained and anywhere(sheet["phi"]):
        sheet.notes.append("There is creep, but β is that of a short-term load. Did you mean sustained=True?")
    if not stiffening and not np.all(sheet.cracked):
        sheet.notes.append(NOT_CRACKED)
    sheet.method = "EC2" if stiffening else "the effective modulus method"
    weight = sheet["zeta"] if stiffening else None
    return finish(section, sheet, at_once if load is None else load, at_once, unshrunk, zeta=weight)


def by_ec2(
    section: Section,
    M: Given,
    phi: Given = 0,
    eps_cs: Given = 0,
    sustained: bool = False,
    P: Given = 0,
    e: Given | None = None,
    fct: str | Given = "fctm",
    M_max: Given | None = None,
    nonlinear: bool = False,
) -> Curvature:
    """The mean curvature, between the uncracked and the cracked state.

    `phi` is the creep coefficient and `eps_cs` the free shrinkage. The prestress `P` acts `e` below the centroid of
    the concrete, by default at the tension steel. `fct` gives M_cr: "fctm", "fctk" or a stress in MPa.
    `M_max`, the largest moment so far, decides the cracking and ζ. `nonlinear` raises `phi` by (3.7) where the
    stress at loading exceeds 0.45·f_ck.
    """
    sheet = start(section, M, phi, eps_cs, P, e, fct, M_max)
    return _curvature(section, sheet, sustained, nonlinear, stiffening=True)


def by_emm(
    section: Section,
    M: Given,
    phi: Given = 0,
    eps_cs: Given = 0,
    sustained: bool = False,
    P: Given = 0,
    e: Given | None = None,
    fct: str | Given = "fctm",
    M_max: Given | None = None,
    nonlinear: bool = False,
) -> Curvature:
    """As `by_ec2`, but cracked everywhere and at any load, so that `sustained`, `fct` and `M_max` do not change κ."""
    sheet = start(section, M, phi, eps_cs, P, e, fct, M_max)
    return _curvature(section, sheet, sustained, nonlinear, stiffening=False)
