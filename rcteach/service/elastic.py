"""The linear elastic section on a sheet: what the service strains, the curvatures and the crack widths share.

A sheet is seen from the compressed face, so its M is positive under a hogging moment too.
"""

from decimal import ROUND_DOWN, Context
from typing import TypeVar

import numpy as np

from ..derive import creep as C
from ..derive import curvature, materials, service
from ..derive import elastic as F
from ..derive import symbols as S
from ..section import Section, either, moment
from ..working import checks
from ..working.checks import Flags, Number, anywhere
from ..working.formula import Formula, Sym
from ..working.roots import root
from ..working.sheet import Sheet, evaluate
from ..working.typeset import quantity

_STRENGTHS = {"fctm": materials.f_ctm, "fctk": materials.f_ctk}
_LOADING_STRESS = Formula(C.sigma_0, F.bending_sigma_c.written, F.bending_sigma_c.source)
_MODULUS = Formula(S.E_eff, S.E_s / S.alpha_e, "definition")


class ElasticSheet(Sheet):
    shape: F.Shape  # The formulas of this kind of section.
    cracked: Flags  # Set with M_cr.


Elastic = TypeVar("Elastic", bound=ElasticSheet)


def alias(sheet: Sheet, symbol: Sym, other: Sym) -> None:
    """From now on `run` writes `other` for `symbol`, which spares the working a line that equates the two."""
    sheet.aliases = {**sheet.aliases, symbol: other}


def run(sheet: Sheet, *formulas: Formula) -> Number:
    names = tuple(sheet.aliases.items())
    return sheet.run(*(F.renamed(formula, names) for formula in formulas))


def signed(sheet: Sheet, value: Number) -> Number:
    """A moment or a curvature from the sheet, with sagging positive."""
    return either(sheet.hogging, 0.0 - value, value)


def start(section: Section, M: Number, turning: Number = None, **others: Number) -> ElasticSheet:
    """A sheet for a checked moment. The sign of `turning`, which is M unless given, says which face is compressed."""
    section.sweep_shape(M=M, **others)
    turning, N = M if turning is None else turning, others.get("N", 0.0)
    hogging = turning < 0
    if anywhere(turning == 0):
        hogging = hogging | ((turning == 0) & np.logical_not(section.has_steel()))
    hogging = checks.plain(hogging) if anywhere(hogging) else False

    def unarmed(M: float, N: float, h: float) -> str:
        cause = "is hogging" if M <= 0 and not N else f"with N = {quantity(N, 'kN')} bends the section upward"
        return (
            f"M = {quantity(M, 'kN·m')} {cause}, and the section has no top steel: it needs bars at a depth of at "
            f"most {quantity(h / 2, 'mm')}. Give them as As2, or as a Layer."
        )

    if hogging is not False:
        checks.refuse(hogging & np.logical_not(section.has_steel(True)), unarmed, M, N, section.h)
    sheet = ElasticSheet.of(section.sheet(hogging, M=either(hogging, 0.0 - M, M), **{"N": 0.0, "e": 0.0} | others))
    layers = len(section.layers)
    bars = F.SINGLY if layers == 1 else F.DOUBLY if layers == 2 and np.all(sheet["d_2"]) else F.numbered(layers)
    if bars not in (F.SINGLY, F.DOUBLY):
        sheet.say("The layers have the areas A_1, A_2 and so on, at the depths y_1, y_2 and so on.")
        sheet.put(S.A_s, sheet["A_s"], "the layers in the tension half")
        sheet.put(S.d, sheet["d"], "their centroid")
        for (A, y), layer, depth in zip(bars, section.layers, section.depths(hogging), strict=True):
            sheet[A.name], sheet[y.name] = layer.area, depth
    sheet.shape = F.shape(bars, anywhere(sheet["h_f"]), anywhere(sheet["h_t"]))
    return sheet


def start_axial(section: Section, M: Number, N: Number, phi: Number, cracked: bool = True) -> ElasticSheet:
    """As `start`, from unchecked inputs. With an axial force, M alone does not say which way the section bends."""
    M, phi = moment(section, M), checks.CREEP("phi", phi)
    N = checks.force_on(section.given["A_c"])("N", N)
    section.sweep_shape(M=M, N=N, phi=phi)
    if anywhere(phi):
        section.concrete.require(2004, "creep", "phi=0")
    if not anywhere(N):
        return start(section, M, N=N, phi=phi)
    # The strain is even when the load passes through the centroid of what carries it: in a tie, the bars alone.
    ratio = section.steel.Es / evaluate(materials.E_eff, {"E_cm": section.concrete.Ecm, "phi": phi})
    concrete = either((N < 0) & cracked, 0.0, section.given["A_c"] / ratio)
    offset = sum(layer.area * (layer.depth - section.given["y_g"]) for layer in section.layers)
    turning = M + N * offset / (concrete + sum(layer.area for layer in section.layers))
    turning = either(np.abs(turning) <= 1e-12 * np.abs(N) * section.h, 0.0, turning)
    if not cracked:  # Uncracked concrete needs no bars to bend either way.
        turning = either(section.has_steel(turning < 0), turning, M)
    return start(section, M, turning, N=N, phi=phi)


def modular_ratio(section: Section, sheet: Sheet) -> None:
    """Add E_cm and α_e, at first loading."""
    section.concrete.work(sheet, materials.E_cm)
    sheet.run(F.modular_ratio)
    sheet["E_eff"] = sheet["E_cm"]
    alias(sheet, S.E_eff, S.E_cm)


def tensile_strength(section: Section, sheet: Sheet, fct: str | Number) -> None:
    if isinstance(fct, str):
        formula = _STRENGTHS[checks.choice("fct", fct, _STRENGTHS)]
        section.concrete.work(sheet, formula)
        sheet["f_ct"] = sheet[formula.symbol.name]
        alias(sheet, F.f_ct, formula.symbol)
    else:
        fct = sheet.put(F.f_ct, checks.STRESS.within(0, 10)("fct", fct), "given")
        section.sweep_shape(fct=fct, **{name: sheet[name] for name in ("M", "N", "phi") if name in sheet})


def uncracked_section(section: Section, sheet: ElasticSheet, fct: str | Number) -> None:
    """Add the materials and the uncracked section at first loading, which gives M_cr."""
    tensile_strength(section, sheet, fct)
    modular_ratio(section, sheet)
    sheet.heading("The uncracked section")
    sheet.run(*sheet.shape.uncracked, F.modulus)


def cracking_moment(sheet: ElasticSheet) -> None:
    """Add M_cr, and whether either face cracks."""
    sheet.cracked = run(sheet, F.cracking_moment) < sheet["M"]
    if anywhere(sheet["N"]):
        sheet.cracked = sheet.cracked | (-evaluate(F.uncracked_sigma_c, sheet) > sheet["f_ct"])


def plastic_cracking_moment(sheet: Sheet) -> Number:
    """Add STR's M_cr."""
    sheet["M_rp"] = run(sheet, *curvature.STR_PRESTRESS) if anywhere(sheet["N"]) else 0.0
    if anywhere(sheet["h_t"]):
        sheet.notes.append("STR's W_pl = 1.75·W is not meant for a flange in tension, so M_cr may be too high.")
    return run(sheet, curvature.str_plastic, curvature.str_cracking)


def first_crack(section: Section, sheet: ElasticSheet, plastic: bool = False) -> ElasticSheet:
    """A fork with the working of M_cr, by EC2 or, if `plastic`, by STR."""
    work = sheet.fork()
    work.aliases = {}
    uncracked_section(section, work, "fctk" if plastic else "fctm")
    if plastic:
        work.cracked = plastic_cracking_moment(work) < work["M"]
    else:
        cracking_moment(work)
    return work


def say_whether_cracked(sheet: ElasticSheet, moment: str = "M") -> None:
    if np.all(sheet[moment] > sheet["M_cr"]):
        sheet.say(f"{moment} > M_cr, so the section cracks.")
    elif not anywhere(sheet.cracked):
        sheet.say(f"{moment} ≤ M_cr, so the load does not crack the section.")


def crack(sheet: Elastic) -> Elastic:
    """A fork with the cracked section: its compressed depth, centroid and second moment."""
    work, shape, N = sheet.fork(), sheet.shape, sheet["N"]
    x = evaluate(shape.axis, work)
    if not anywhere(N):
        zones = {"flange": x <= work["h_f"], "tension flange": x > work["h"] - work["h_t"]}
        zones["web"] = np.logical_not(zones["flange"] | zones["tension flange"])
        if shape.tension_flange and not anywhere(zones["tension flange"]):
            work.say("The flange is cracked, and plays no part.")
            shape = F.shape(shape.bars, shape.flange, False)
        work.say("The first moments about the neutral axis balance.")
        for zone, there in zones.items():
            if np.all(there):
                work.equation(*shape.equations[zone])
        work.run(shape.axis, shape.second_moment)
        work.update(x_c=x, y_II=x, A_II=np.inf)  # No force acts on the area.
        alias(work, F.y_II, S.x)
        return work

    def balance_at(x: Number) -> Number:
        return evaluate(shape.balance, work | {"x": x})

    # Compression moves the axis away from the compressed face, and tension towards it, perhaps out of the section.
    face = either(N == 0, x, (N > 0) * work["h"])
    beyond = balance_at(face) * N >= 0
    depth = either(beyond, face, root(balance_at, either(beyond, face, x), face))
    if np.all(beyond & (N != 0)):
        work.put(F.x_c, depth, "the strain has one sign over the whole depth")
    else:
        work.put(F.x_c, depth, "by trial, until the strain comes out as zero at that depth")
    work.run(*shape.cracked)
    return work


def plane(sheet: Sheet, cracked: Number = True) -> tuple[Number, Number]:
    """The strain at the compressed face and the curvature that the load causes, at a crack where `cracked`."""
    values = dict(sheet)
    if not np.all(cracked):
        for one, two in (("A_I", "A_II"), ("y_I", "y_II"), ("I_I", "I_cr")):
            values[two] = either(cracked, sheet.get(two), sheet[one])
    values["kappa"] = evaluate(F.guarded_kappa, values)
    return evaluate(F.axial_eps_c, values), values["kappa"]


def check_bars(section: Section, sheet: Sheet, cracked: Number = True) -> Number:
    """Refuse a load that yields any layer. Return the greatest stress in the concrete."""
    top, kappa = plane(sheet, cracked)
    for depth in section.depths(sheet.hogging):
        refuse_yield(sheet, sheet["E_s"] * (kappa * depth - top))
    return sheet["E_eff"] * np.maximum(np.maximum(top, top - kappa * sheet["h"]), 0)


def check_loading(section: Section, sheet: Sheet, loading: Sheet, cracked: Number = True) -> Number:
    """Check the state at `loading`, before creep relaxes the concrete, and keep its stress on the sheet."""
    sheet["sigma_0"] = stress = check_bars(section, loading, cracked)
    if anywhere(stress > section.concrete.fcm):
        sheet.notes.append(
            "As the full load goes on, a straight line takes σ_c beyond the mean strength f_cm. The true strains are "
            "much larger, and the section may fail: see bending.moment_curvature."
        )
    elif anywhere(stress > evaluate(service.characteristic_limit, sheet)):
        sheet.notes.append(
            "σ_c exceeds 0.6·f_ck when the full load first comes on. EN 1992-1-1 7.2(2) advises that limit with salt "
            "or frost (exposure classes XD, XF and XS). At such a stress, Hooke's law is also only roughly true."
        )
    return stress


def creep(sheet: Sheet, loading: Sheet, nonlinear: bool, cracked: Number = True) -> bool:
    """Add E_c,eff and its α_e, after `check_loading`, and say whether there is any creep."""
    nonlinear = checks.flag("nonlinear", nonlinear)
    if not anywhere(sheet["phi"]):
        return False
    high = anywhere((sheet["phi"] > 0) & (sheet["sigma_0"] > evaluate(service.creep_limit, sheet)))
    if high or nonlinear:
        sheet.heading("The stress at loading")
        if np.all(cracked) and not anywhere(sheet["N"]):
            sheet.quote(loading)
            sheet.update(loading.pick("x", "I_cr"))
            sheet.run(_LOADING_STRESS)
        else:
            sheet.put(C.sigma_0, sheet["sigma_0"], "the greatest in the section, with E_cm")
        sheet.run(C.stress_ratio)
    sheet.heading("Creep")
    sheet.aliases = {old: new for old, new in sheet.aliases.items() if old != S.E_eff}
    if high and nonlinear:
        checks.refuse(
            sheet.run(C.nonlinear) > checks.CREEP.high,
            lambda stress, phi: (
                f"σ_c = {quantity(stress, 'MPa', 3)} at loading raises phi to {phi:.3g} by (3.7), and it must be from "
                f"0 to {checks.CREEP.high:g}. Lower the load, or use a larger section."
            ),
            sheet["sigma_0"],
            sheet["phi_nl"],
        )
        alias(sheet, S.phi, C.phi_nl)
    elif high:
        sheet.notes.append(
            "At loading σ_c exceeds 0.45·f_ck, so creep is no longer linear (EN 1992-1-1 3.1.4(4)) and will be "
            "larger: see creep.nonlinear."
        )
    elif nonlinear:
        sheet.say("k_σ ≤ 0.45, so creep is linear.")
    run(sheet, materials.E_eff, F.effective_ratio)
    return True


def given_ratio(sheet: Sheet, ratio: Number) -> None:
    """Add an α_e that stands for creep, in place of a creep coefficient."""
    sheet.aliases = {old: new for old, new in sheet.aliases.items() if old != S.E_eff}
    sheet.put(S.alpha_e, ratio, "given")
    sheet.run(_MODULUS)


def _load(M: float, N: float) -> str:
    return f"M = {quantity(M, 'kN·m')}" + (f" with an axial force of {quantity(N, 'kN')}" if N else "")


def _cut(limit: float, digits: int) -> float:
    """A limit rounded towards zero, so that the figure quoted is itself allowed."""
    return float(Context(digits, ROUND_DOWN).create_decimal(float(limit)))


def refuse_yield(sheet: Sheet, stress: Number) -> None:
    checks.refuse(
        np.abs(stress) > sheet["f_yk"],
        lambda M, N, stress, f_yk: (
            f"{_load(M, N)} yields the steel: it would need {quantity(abs(stress), 'MPa')}, and this "
            f"method holds from 0 to f_yk = {quantity(f_yk, 'MPa')}. Lower the load or add steel."
        ),
        signed(sheet, sheet["M"]),
        sheet["N"],
        stress,
        sheet["f_yk"],
    )


def refuse_crushing(sheet: Sheet, overload: Number, limit: str) -> None:
    """`overload` is the concrete's strain or stress over the most that the method allows.

    Check the steel first, or the range quoted may hold loads that yield it.
    """

    def message(M: float, N: float, overload: float) -> str:
        most = f"{_cut(100 / overload, 2):g} % of this load" if N else quantity(_cut(M / overload, 3), "kN·m", 3)
        return (
            f"{_load(M, N)} takes the concrete past {limit}, where this method stops: "
            f"here it holds from 0 to about {most}."
        )

    checks.refuse(overload > 1, message, signed(sheet, sheet["M"]), sheet["N"], overload)
