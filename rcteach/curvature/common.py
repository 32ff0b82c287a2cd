"""What the three methods share: their inputs, the checks on prestress, and a result in parts."""

import numpy as np

from ..derive import curvature as F
from ..derive import elastic as E
from ..derive import symbols as S
from ..derive.service import characteristic_limit
from ..results import Result, result, shown
from ..section import Section, either, moment, of_edition
from ..service import elastic
from ..working import checks
from ..working.checks import Flags, Number, Value, anywhere
from ..working.formula import Sym
from ..working.sheet import Sheet, Step, evaluate
from ..working.typeset import quantity

_ECCENTRICITY = checks.Range("mm", -20_000, 20_000, (("m", 1e3),), 1)
_SHRINKAGE = checks.Range("", 0, 0.003, (("‰", 1e-3), ("microstrain", 1e-6)))


class CurvatureSheet(elastic.ElasticSheet):
    method: str  # Its name, for a title.
    deciding: str  # The moment that decides the cracking: "M" or "M_max".
    sustained: float  # The share of the load that stays on.
    lifted: Flags  # Whether P cracks the face opposite to it.
    # For STR alone.
    open: Flags  # Whether a crack is open under the load.
    ribbed: bool
    zi: bool  # Whether the strains at a crack come from the ZI method.


def _part(name: str, meaning: str) -> Sym:
    return Sym(f"kappa_{name}", f"κ_{name}", "1/m", meaning, signed=True)


@result
class Curvature(Result):
    """The four parts add up to `kappa`. Each is what its cause adds to those listed before it. Sagging is positive."""

    kappa: Value = shown(Sym("kappa", "κ", "1/m", "mean curvature, 1/r"))
    kappa_load: Value = shown(_part("load", "from the load, at once"))
    kappa_prestress: Value = shown(_part("P", "added by the prestress, at once"))
    kappa_creep: Value = shown(_part("creep", "added by creep and the loss of bond"))
    kappa_shrinkage: Value = shown(_part("cs", "added by shrinkage"))
    kappa_uncracked: Value = shown(F.kappa_I)
    kappa_cracked: Value = shown(F.kappa_II)
    M_cr: Value = shown(F.M_cr)
    cracked: Flags = shown("whether the moment has exceeded M_cr")
    zeta: Value | None = shown(F.zeta, default=None)
    psi_s: Value | None = shown(F.psi_s, default=None)
    sheet: CurvatureSheet
    section: Section
    M: Value
    hogging: Flags

    def lines(self) -> list[Step | str]:
        if np.all(self.hogging):
            return [*self.sheet.lines, "Hogging counts as negative, so the result has the opposite sign."]
        return self.sheet.lines


def start(
    section: Section, M: Number, phi: Number, eps_cs: Number, P: Number, e: Number, fct: str | Number, M_max: Number
) -> CurvatureSheet:
    """A sheet with the checked inputs, and the uncracked section at first loading."""
    of_edition(section, 2004, "a mean curvature or a deflection")
    M, P = moment(section, M), checks.force_on(section.given["A_c"]).within(0, 1e11)("P", P)
    others = dict(P=P, phi=checks.CREEP("phi", phi), eps_cs=_SHRINKAGE("eps_cs", eps_cs))
    largest = M if M_max is None else moment(section, M_max, "M_max")
    e = None if e is None else _ECCENTRICITY("e", e)
    section.sweep_shape(M=M, M_max=largest, e=e, **others)
    checks.refuse(
        M * (largest - M) < -1e-9 * M**2,
        lambda largest, M: (
            f"M_max = {quantity(largest, 'kN·m')} is the largest moment so far: it must have the sign of "
            f"M = {quantity(M, 'kN·m')}, and be at least as large."
        ),
        largest,
        M,
    )
    sheet = CurvatureSheet.of(elastic.start(section, M, largest, **others))
    sheet.update(N=P, M_max=elastic.signed(sheet, largest))
    sheet.deciding = "M" if M_max is None else "M_max"
    elastic.alias(sheet, S.N, F.P)
    if e is not None:
        y_g, h = section.given["y_g"], section.h
        checks.refuse(
            (e < -y_g) | (e > h - y_g),
            lambda e, low, high: (
                f"e = {e:g} mm puts P outside the section: it is measured down from the centroid, "
                f"and must be from {low:.0f} to {high:.0f} mm."
            ),
            e,
            -y_g,
            h - y_g,
        )
        sheet["e"] = elastic.signed(sheet, e)
    elif anywhere(P):
        sheet.run(F.at_the_steel)
    elastic.uncracked_section(section, sheet, fct)
    if anywhere(P):
        _check_prestress(section, sheet)
    return sheet


def _check_prestress(section: Section, sheet: CurvatureSheet) -> None:
    most = evaluate(characteristic_limit, sheet) * sheet["A_c"]
    checks.refuse(
        most < sheet["P"],
        lambda P, most: (
            f"P = {P / 1e3:.4g} kN overloads the concrete: it must be from 0 to {most / 1e3:.4g} kN, a mean stress "
            "of 0.6·f_ck."
        ),
        sheet["P"],
        most,
    )
    near, far = elastic.run(sheet, E.uncracked_sigma_c), elastic.run(sheet, E.uncracked_sigma_ct)
    # Once the load has cracked the section, the stress at the compressed face is the crack's affair.
    peak = (sheet["P"] > 0) * np.maximum(-far, either(far > sheet["f_ct"], 0.0, near))
    sheet["precompression"], sheet.lifted = peak, (sheet["P"] > 0) & (-near > sheet["f_ct"])
    checks.refuse(
        peak > section.concrete.fcm,
        lambda P, M, peak, limit: (
            f"P = {quantity(P, 'kN')} with M = {quantity(M, 'kN·m')} crushes the concrete: it gives "
            f"{quantity(peak, 'MPa', 3)} at a face, and EN 1992-1-1 (5.42) allows 0.6·f_ck = {quantity(limit, 'MPa')}. "
            "Lower P or its eccentricity e."
        ),
        sheet["P"],
        elastic.signed(sheet, sheet["M"]),
        peak,
        evaluate(characteristic_limit, sheet),
    )


def prestress_notes(sheet: CurvatureSheet) -> list[str]:
    notes = []
    if anywhere(sheet["P"]) and anywhere(sheet["precompression"] > evaluate(characteristic_limit, sheet)):
        notes.append("P compresses a face beyond the 0.6·f_ck that EN 1992-1-1 (5.42) allows.")
    if anywhere(sheet["P"]) and anywhere(sheet.lifted):
        notes.append(
            "Where the moment is small, P cracks the face opposite to it. That face is taken as uncracked, so the true "
            "camber is larger, and without bars there the member may break."
        )
    return notes


def note_upside_down(sheet: Sheet, section: Sheet) -> None:
    """Tell whoever may have described a cantilever as built that it was read upside down."""
    if anywhere(section["h_f"]):
        sheet.notes.append(
            "This flange is on the compressed side, under the cantilever. If yours is on top, in tension, describe the "
            "section as built and give hogging=True."
        )
    if anywhere(section["A_s2"] > section["A_s"]):
        sheet.notes.append(
            "The cantilever is read upside down, with the bottom bars in tension, though there is more steel at the "
            "top. If you described it as built, give hogging=True."
        )


def finish(
    section: Section,
    sheet: CurvatureSheet,
    load: Number,
    at_once: Number,
    unshrunk: Number,
    **weight: Number,
) -> Curvature:
    """The result for a finished sheet, given the curvatures from the load alone, with prestress, and with creep."""
    total = sheet["kappa"]
    sagging = dict(
        kappa=total,
        kappa_load=load,
        kappa_prestress=at_once - load,
        kappa_creep=unshrunk - at_once,
        kappa_shrinkage=total - unshrunk,
        kappa_uncracked=sheet["kappa_I"],
        kappa_cracked=sheet["kappa_II"],
        **sheet.pick("M", "M_cr"),
    )
    return Curvature(
        title=f"Curvature by {sheet.method}",
        sheet=sheet,
        section=section,
        notes=tuple(prestress_notes(sheet)),
        **{name: elastic.signed(sheet, value) for name, value in sagging.items()},
        cracked=sheet.cracked,
        hogging=sheet.hogging,
        **weight,
    )
