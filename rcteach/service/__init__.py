"""Strains under a service moment: in the uncracked section, and at a crack by three methods."""

from typing import NamedTuple

import numpy as np

from ..bending.laws import check_cubic
from ..derive import elastic as E
from ..derive import laws, materials
from ..derive import section as geometry
from ..derive import service as F
from ..derive import symbols as S
from ..results import Result, result, shown
from ..section import Section, either, moment, of_edition
from ..working import checks
from ..working.checks import Flags, Number, anywhere
from ..working.formula import Formula
from ..working.sheet import Sheet, evaluate
from . import elastic
from .elastic import ElasticSheet, alias, refuse_crushing, refuse_yield, run

__all__ = [
    "Cycle",
    "LinearStrains",
    "Strains",
    "UncrackedStrains",
    "ZIStrains",
    "by_ec2",
    "by_str",
    "by_zi",
    "uncracked",
]

_SETTLED = 1e-13
_MOST_CYCLES = 200
SHORT_NU = 0.45
NOT_CRACKED = (
    "This method is for a cracked section, and the load is below the cracking load. Unless something else has "
    "cracked the section, its strains are much smaller: see service.uncracked."
)


@result
class Strains(Result):
    """The state of a section. `x` and `eps_c` belong to the compressed face: the bottom one where `hogging`."""

    xi: Number = shown(S.xi)
    x: Number = shown(S.x)
    z: Number = shown(S.z)
    eps_c: Number = shown(S.eps_c)
    eps_s: Number = shown(S.eps_s)
    sigma_s: Number = shown(S.sigma_s)
    section: Section
    M: Number
    N: Number
    hogging: Number

    @property
    def faces(self) -> tuple[Number, Number]:
        """The strains at the top and the bottom face, compression positive, on the line through ε_c and ε_s."""
        other = self.eps_c - (self.eps_c + self.eps_s) * self.section.h / self.sheet["d"]
        return either(self.hogging, other, self.eps_c), either(self.hogging, self.eps_c, other)


class Cycle(NamedTuple):
    """One cycle of the ZI method: the η that it assumed, and what came of it."""

    eta: Number
    omega_nc: Number
    omega_mc: Number
    xi: Number
    z: Number
    eps_c: Number
    eps_s: Number


@result
class ZIStrains(Strains):
    history: tuple[Cycle, ...]

    @property
    def cycles(self) -> int:
        return len(self.history)


@result
class LinearStrains(Strains):
    sigma_c: Number = shown(S.sigma_c)
    I_cr: Number = shown(E.I_cr)


@result
class UncrackedStrains(Strains):
    """`z` is None: the tension is spread over the concrete, so no lever arm leads to the bars."""

    sigma_c: Number = shown(S.sigma_c)
    sigma_ct: Number = shown(E.sigma_ct)
    I: Number = shown(E.I_I)
    M_cr: Number = shown(E.M_cr)
    cracked: Flags = shown("whether the load would crack the section")


def _fields(section: Section, sheet: Sheet) -> dict[str, Number]:
    found = sheet.pick("xi", "x", "z", "eps_c", "eps_s", "sigma_s", "N")
    return found | dict(section=section, sheet=sheet, hogging=sheet.hogging, M=elastic.signed(sheet, sheet["M"]))


def check_zone(section: Section, sheet: Sheet, where: Number = True) -> None:
    """What the ZI method and STR leave unchecked: the outer bars, and a zone that reaches a flange in tension."""
    for depth in section.depths(sheet.hogging):
        strain = (sheet["eps_c"] + sheet["eps_s"]) * depth / sheet["d"] - sheet["eps_c"]
        refuse_yield(sheet, where * np.maximum(strain, 0) * sheet["E_s"])
    if anywhere(where & (sheet["h_t"] > 0) & (sheet["xi"] * sheet["d"] > sheet["h"] - sheet["h_t"])):
        sheet.notes.append(
            "The compression zone reaches the flange, whose help is left out: the strains are too large."
        )


def by_zi(section: Section, M: Number, cycles: int | None = None, gamma_Fk: Number = 1.3) -> ZIStrains:
    """Strains by Židonis's ZI method, in a rectangle with tension steel only.

    The first cycle assumes that the top fibre is at the peak of the law; each later one starts from the
    strain that the last found. `cycles=None` goes on until the strain stops changing.
    """
    of_edition(section, 2004, "the ZI method")
    sheet = elastic.start(section, moment(section, M), gamma_Fk=checks.FACTOR("gamma_Fk", gamma_Fk))
    if anywhere(sheet["h_f"] + sheet["A_s2"]):
        raise ValueError(
            "section has a flange or bars on its compressed side, and the ZI method is derived for a rectangle with "
            "tension steel only. Use service.by_ec2, service.by_str or bending.moment_curvature."
        )
    most = _MOST_CYCLES if cycles is None else checks.count("cycles", cycles, 1, _MOST_CYCLES)
    section.concrete.work(sheet, materials.E_c, materials.eps_c1)
    sheet.run(geometry.rho, laws.secant_ratio, laws.cubic_c1, laws.cubic_c2)
    sheet.notes += check_cubic(sheet["E_cm"], 1 / sheet["nu_c1"], "Try service.by_ec2.")
    history: list[Cycle] = []
    for number in range(1, most + 1):
        if number == 3:
            repeats = len(sheet.lines)
        if number > 3:  # The steps show the first two cycles and the last.
            del sheet.lines[repeats:]
        sheet.heading(f"Cycle {number}" if number <= 3 else f"Cycle {number}, after {number - 3} more of the same")
        eta = sheet.run(laws.relative_strain) if history else sheet.put(S.eta, 1.0, "first guess")
        sheet.run(F.zi_omega_nc, F.zi_omega_mc, F.zi_s, F.zi_xi, F.zi_z, F.zi_eps_c, geometry.steel_strain)
        history.append(Cycle(**sheet.pick(*Cycle._fields)))
        reached = sheet["eps_c"] / sheet["eps_c1"]
        if anywhere(reached > 1):  # The steel comes first: it may yield within the range that the concrete allows.
            check_zone(section, sheet, reached > 1)
        refuse_crushing(sheet, reached, "the peak of the cubic law")
        moving = (np.abs(reached - eta) > _SETTLED * eta) & (reached <= 1)
        if cycles is None and not np.any(moving):
            break
    sheet.heading("From the last cycle")
    sheet.run(geometry.x, F.sigma_s)
    check_zone(section, sheet)
    if cycles is None and np.any(moving & (np.abs(reached - eta) > 1e-6 * eta)):
        sheet.notes.append(f"The strain was still changing after {most} cycles, so these values are not settled.")
    if not np.all(elastic.first_crack(section, sheet).cracked):
        sheet.notes.append(NOT_CRACKED)
    extent = {None: "converged", 1: "1 cycle"}.get(cycles, f"{most} cycles")
    title = f"Service strains by the ZI method, {extent}"
    return ZIStrains(title=title, history=tuple(history), **_fields(section, sheet))


def by_str(section: Section, M: Number) -> Strains:
    """Strains by the empirical formulas of STR 2.05.05:2005, under a short-term load."""
    of_edition(section, 2004, "STR")
    sheet = elastic.start(section, moment(section, M))
    elastic.modular_ratio(section, sheet)
    sheet.put(F.nu, SHORT_NU, "STR 2.05.05, short-term load")
    str_zone(sheet, F.str_xi)
    run(sheet, geometry.x, F.str_z, F.str_eps_c, F.str_eps_s, F.sigma_s)
    check_str(section, sheet)
    if not np.all(elastic.first_crack(section, sheet, plastic=True).cracked):
        sheet.notes.append(NOT_CRACKED)
    return Strains(title="Service strains by STR", **_fields(section, sheet))


def lasting_share(sustained: bool | float) -> float:
    """The share of the load that stays on."""
    if isinstance(sustained, bool | np.bool_):
        return float(sustained)
    return checks.Range("", 0, 1, (("%", 0.01),)).one("sustained", sustained)


def is_ribbed(bars: str) -> bool:
    return checks.choice("bars", bars, ("ribbed", "plain")) == "ribbed"


def str_zone(sheet: Sheet, xi: Formula) -> None:
    """Add STR's compression zone to a sheet, with the width and the flange that its later formulas take."""

    def depth() -> Number:
        run(sheet, geometry.rho, F.str_delta)
        sheet.update(phi_f=0.0, lambda_f=0.0)
        if anywhere(sheet["A_s2"] + sheet["h_f"] * (sheet["b_f"] > sheet.get("b_e", 0))):
            sheet.run(E.renamed(F.str_phi_f, ((S.b, sheet.aliases.get(S.b, S.b)),)))
            run(sheet, F.str_lambda)
        return run(sheet, xi)

    def take_flange(bare: Number) -> None:
        """Where no flange counts, the compression steel stands for one."""
        if not anywhere(bare * sheet["A_s2"]):
            return
        if np.all(bare):
            sheet.run(F.str_flange)
        else:
            sheet.put(F.h_e, np.where(bare, evaluate(F.str_flange, sheet), sheet["h_f"]), "h_f, or 2·d_2 without one")
        alias(sheet, S.h_f, F.h_e)

    take_flange(sheet["h_f"] == 0)
    if anywhere(shallow := depth() * sheet["d"] < sheet["h_f"]):
        sheet.say("Where ξ·d < h_f the compression zone lies within the flange: start again, with a wide rectangle.")
        sheet.put(F.b_e, either(shallow, sheet["b_f"], sheet["b"]), "the width of the compression zone")
        alias(sheet, S.b, F.b_e)
        take_flange(shallow | (sheet["h_f"] == 0))
        depth()


def check_str(section: Section, sheet: Sheet, where: Number = True) -> None:
    """Refuse a load that is beyond STR's strains at a crack, and note a concrete that is beyond its formulas."""
    check_zone(section, sheet, where)
    concrete, stress = section.concrete, where * evaluate(F.str_stress, sheet)
    refuse_crushing(sheet, stress / (SHORT_NU * sheet["E_cm"] * concrete.eps_cu1), "its ultimate strain ε_cu1")
    if anywhere(stress > concrete.fcm):
        sheet.notes.append(
            "STR's stress block is above the mean strength f_cm, so this is no service load and the section may fail: "
            "see bending.moment_curvature."
        )
    note_str(sheet)


def note_str(sheet: Sheet) -> None:
    if anywhere(sheet["f_ck"] > 50):
        sheet.notes.append("STR's formulas are empirical, and were not made for concrete above about C50/60.")


def _with_axial_force(sheet: ElasticSheet) -> None:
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
    sheet.update(work)
    if np.all(sheet["x_c"] <= 0) and (np.all(even) or shape.bars == E.DOUBLY):
        sheet.lines.clear()
        sheet.say("N pulls the crack open through the whole depth, so the bars alone carry the load.")
        run(sheet, *([shape.tie] if np.all(even) else E.BARS_ALONE), E.steel_strain)
    else:
        sheet.lines += work.lines


def by_ec2(section: Section, M: Number, N: Number = 0, phi: Number = 0, nonlinear: bool = False) -> LinearStrains:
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
        _with_axial_force(crack)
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
    return LinearStrains(title=title, **_fields(section, sheet), **sheet.pick("sigma_c", "I_cr"))


def uncracked(
    section: Section, M: Number, N: Number = 0, phi: Number = 0, fct: str | Number = "fctm"
) -> UncrackedStrains:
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
        **_fields(section, sheet),
        cracked=sheet.cracked,
        **sheet.pick("sigma_c", "sigma_ct"),
    )
