"""Strains and stresses in the linear elastic section, cracked or not."""

import numpy as np

from ..derive import elastic as E
from ..derive import section as geometry
from ..derive import symbols as S
from ..results import result, shown
from ..section import Section, either
from ..working.checks import Flags, Given, Number, Value, anywhere
from ..working.sheet import evaluate
from . import elastic
from .common import NOT_CRACKED, Strains, fields
from .elastic import ElasticSheet, refuse_crushing, run


@result
class LinearStrains(Strains):
    sigma_c: Value = shown(S.sigma_c)
    I_cr: Value = shown(E.I_cr)


@result
class UncrackedStrains(Strains):
    """`z` is None: the tension is spread over the concrete, so no lever arm leads to the bars."""

    sigma_c: Value = shown(S.sigma_c)
    sigma_ct: Value = shown(E.sigma_ct)
    I: Value = shown(E.I_I)
    M_cr: Value = shown(E.M_cr)
    cracked: Flags = shown("whether the load would crack the section")


def _with_axial_force(sheet: ElasticSheet) -> ElasticSheet:
    """The strains of a cracked section whose centroid is known. A tie gets the short working that it deserves."""
    shape, work = sheet.shape, sheet.fork()
    top, kappa = elastic.plane(work)
    even = np.abs(kappa) * sheet["h"] <= 1e-9 * np.abs(top)
    run(work, E.guarded_kappa if anywhere(sheet["I_cr"] <= 1) else E.kappa, E.axial_eps_c, E.axial_eps_s)
    outside = (sheet["x_c"] <= 0) | (sheet["x_c"] >= sheet["h"])
    if not anywhere(even):
        run(work, E.axial_axis)
    work["x"] = either(outside, either(even, np.copysign(np.inf, top), evaluate(E.axial_axis, work)), sheet["x_c"])
    work["xi"] = evaluate(geometry.xi, work)
    run(work, E.sigma_c, E.sigma_s)
    # With the whole depth cracked and one layer of bars, nothing is left to form a couple with.
    couple = np.abs(sheet["N"] + sheet["A_s"] * work["sigma_s"]) > 1e-9 * np.abs(sheet["N"])
    work["z"] = run(work, E.axial_z) if np.all(couple) else either(couple, evaluate(E.axial_z, work), 0.0)
    if anywhere(sheet["N"] == 0):
        work["z"] = either(sheet["N"] == 0, evaluate(E.bending_z, work), work["z"])
    if np.all(sheet["x_c"] <= 0) and (np.all(even) or shape.bars == E.DOUBLY):
        tie = work.fork()
        tie.say("N pulls the crack open through the whole depth, so the bars alone carry the load.")
        run(tie, *([shape.tie] if np.all(even) else E.BARS_ALONE), E.steel_strain)
        return tie
    sheet.adopt(work)
    return sheet


def by_ec2(section: Section, M: Given, N: Given = 0, phi: Given = 0, nonlinear: bool = False) -> LinearStrains:
    """Strains and stresses in the linear cracked section, with E_cm reduced by the creep coefficient `phi`.

    `nonlinear` raises `phi` by (3.7) where the stress at loading exceeds 0.45·f_ck.
    """
    return linear(section, elastic.start_axial(section, M, N, phi), nonlinear)


def linear(section: Section, sheet: ElasticSheet, nonlinear: bool = False, ratio: Number = None) -> LinearStrains:
    """The working of `by_ec2`, on a sheet that holds the load. A modular `ratio` stands for creep."""
    elastic.modular_ratio(section, sheet)
    crack = elastic.crack(sheet)
    elastic.check_loading(section, sheet, crack)
    if ratio is not None:
        elastic.given_ratio(sheet, ratio)
        crack = elastic.crack(sheet)
    elif elastic.creep(sheet, crack, nonlinear):
        sheet.heading("After creep")
        crack = elastic.crack(sheet)
    if anywhere(sheet["N"]):
        crack = _with_axial_force(crack)
    elif sheet.shape is E.RECTANGLE:
        run(crack, E.triangle_z, E.couple_sigma_s, E.bending_sigma_c, E.concrete_strain, E.steel_strain)
    else:
        run(crack, E.bending_z, E.bending_sigma_s, E.bending_sigma_c, E.concrete_strain, E.steel_strain)
    sheet.adopt(crack)
    sheet["xi"] = evaluate(geometry.xi, sheet)
    refuse_crushing(sheet, elastic.check_bars(section, sheet) / section.concrete.fcm, "its mean strength f_cm")
    if not np.all(elastic.first_crack(section, sheet).cracked | (sheet["x"] >= sheet["h"])):
        sheet.notes.append(NOT_CRACKED)
    title = "Service strains in the linear cracked section (EC2)"
    return LinearStrains(title=title, **fields(section, sheet), **sheet.pick("sigma_c", "I_cr"))


def uncracked(section: Section, M: Given, N: Given = 0, phi: Given = 0, fct: str | Given = "fctm") -> UncrackedStrains:
    """Strains and stresses in the uncracked elastic section, and its cracking moment.

    `fct` gives M_cr: "fctm", "fctk" or a stress in MPa. M_cr is that at first loading, whatever `phi`.
    """
    sheet = elastic.start_axial(section, M, N, phi, cracked=False)
    elastic.uncracked_section(section, sheet, fct)
    elastic.cracking_moment(sheet)
    elastic.check_loading(section, sheet, sheet, cracked=False)
    if elastic.creep(sheet, sheet.fork(), False, cracked=False):
        run(sheet, *sheet.shape.uncracked)
    sheet.heading("Stresses and strains")
    run(sheet, E.uncracked_sigma_c, E.uncracked_sigma_ct, E.uncracked_sigma_s, E.concrete_strain, E.steel_strain)
    refuse_crushing(sheet, elastic.check_bars(section, sheet, False) / section.concrete.fcm, "its mean strength f_cm")
    even = np.abs(sheet["sigma_c"] + sheet["sigma_ct"]) <= 1e-9 * np.abs(sheet["sigma_c"])
    axis = (
        run(sheet, E.uncracked_axis) if np.all(sheet["N"]) and not anywhere(even) else evaluate(E.uncracked_axis, sheet)
    )
    sheet["x"] = either(sheet["N"] == 0, sheet["y_I"], either(even, np.copysign(np.inf, sheet["N"]), axis))
    sheet.update(xi=evaluate(geometry.xi, sheet), z=None)
    if anywhere(sheet.cracked):
        sheet.notes.append(
            "The concrete cannot carry this tension, so the section cracks and these stresses never arise: "
            "see service.by_ec2."
        )
    return UncrackedStrains(
        title="Stresses in the uncracked section",
        I=sheet["I_I"],
        M_cr=elastic.signed(sheet, sheet["M_cr"]),
        **fields(section, sheet),
        cracked=sheet.cracked,
        **sheet.pick("sigma_c", "sigma_ct"),
    )
