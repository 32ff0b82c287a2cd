"""Strains at a crack by the empirical formulas of STR 2.05.05:2005."""

import numpy as np

from ..derive import elastic as E
from ..derive import section as geometry
from ..derive import service as F
from ..derive import symbols as S
from ..section import Section, either, moment, of_edition
from ..working import checks
from ..working.checks import Given, Number, anywhere
from ..working.formula import Formula
from ..working.sheet import Sheet, evaluate
from . import elastic
from .common import NOT_CRACKED, Strains, check_zone, fields
from .elastic import alias, refuse_crushing, run

SHORT_NU = 0.45


def by_str(section: Section, M: Given) -> Strains:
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
    return Strains(title="Service strains by STR", **fields(section, sheet))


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
