"""Curvature by STR 2.05.05:2005."""

import numpy as np

from ..creep import HUMIDITY
from ..derive import curvature as F
from ..derive import service
from ..derive import symbols as S
from ..section import Section, either
from ..service import NOT_CRACKED, by_zi, elastic
from ..service.elastic import run
from ..service.str2005 import SHORT_NU, check_str, is_ribbed, lasting_share, note_str, str_zone
from ..working import checks
from ..working.checks import Given, Number, anywhere
from .common import Curvature, CurvatureSheet, finish, start

_STR = "STR 2.05.05"


def _at_crack(section: Section, sheet: CurvatureSheet, long: bool, duration: str) -> None:
    """Add the strains at a crack, and the mean curvature that follows from them."""
    prestressed = anywhere(sheet["P"])
    sheet.put(service.nu, either(sheet["RH"] < 40, 0.1, 0.15) if long else SHORT_NU, duration)
    sheet.put(F.phi_ls, 0.8 if long else 1.1 if sheet.ribbed else 1.0, duration)
    sheet.put(F.psi_c, 0.9, _STR)
    run(sheet, F.str_phi_m)
    if sheet.zi:
        with checks.collect_warnings():
            zi = by_zi(section, elastic.signed(sheet, sheet["M"]))
        sheet.notes += [note for note in zi.notes if note != NOT_CRACKED]
        sheet.put(S.eps_s, zi.eps_s, "service.by_zi")
        source = f"service.by_zi, times {SHORT_NU}/ν" if long else "service.by_zi"
        sheet.put(S.eps_c, zi.eps_c * SHORT_NU / sheet["nu"], source)
    elif prestressed:
        sheet.run(F.str_moment, F.str_eccentricity)
        elastic.alias(sheet, S.M, F.M_s)
        str_zone(sheet, F.str_xi)
        run(sheet, F.str_z, service.str_eps_c, F.str_eps_s)
    else:
        str_zone(sheet, service.str_xi)
        run(sheet, service.str_z, service.str_eps_c, service.str_eps_s)
    sheet.run(F.str_psi_prestressed if prestressed else F.str_psi, F.str_mean)
    sheet["kappa_II"] = sheet.fork().run(F.str_at_crack)


def _term(section: Section, given: CurvatureSheet, M: Number, long: bool) -> CurvatureSheet:
    """One term of the total: the curvature under M, short or long term."""
    duration, is_open = f"{_STR}, {'long' if long else 'short'}-term load", given.open
    whole = given.fork(M=M)
    whole.put(F.phi_c2, either(given["RH"] < 40, 3.0, 2.0) if long else 1.0, duration)
    whole.put(F.phi_c1, 0.85, _STR)
    whole.run(F.str_uncracked)
    term = whole.fork()
    _at_crack(section, term, long, duration)
    if np.all(is_open):
        return term
    if anywhere(is_open):
        whole.adopt(term)
        whole.put(S.kappa, np.where(is_open, term["kappa"], term["kappa_I"]), "κ_I where no crack is open")
    else:
        whole.update(term, kappa=term["kappa_I"])
        whole.notes += term.notes
        whole.say("No crack is open, so κ is κ_I.")
    return whole


def _work(section: Section, sheet: CurvatureSheet) -> CurvatureSheet:
    """Add the total curvature, and return the term for the whole load."""
    M, share = sheet["M"], sheet.sustained
    sheet.cracked = elastic.plastic_cracking_moment(sheet) < sheet["M_max"]
    sheet.open = sheet.cracked & (sheet["M_rp"] < M)
    elastic.say_whether_cracked(sheet, sheet.deciding)
    if share in (0, 1):
        term = _term(section, sheet, M, long=share == 1)
        sheet.heading("The mean curvature")
        sheet.quote(term)
        sheet.update(term.pick("kappa", "kappa_I", "kappa_II", "psi_s"))
        return term
    loads = {
        "The whole load, short term": (M, False),
        "The sustained load, short term": (share * M, False),
        "The sustained load, long term": (share * M, True),
    }
    terms = [_term(section, sheet, *load) for load in loads.values()]
    if anywhere(sheet.open & (share * M < sheet["M_rp"])):
        sheet.notes.append("Under the sustained load alone P shuts the cracks, so STR's last two terms are doubtful.")
    for title, symbol, term in zip(loads, F.STR_TERMS, terms, strict=True):
        sheet.heading(f"{title}: {symbol.label}")
        if term is terms[1]:
            sheet.say(f"M is now the sustained {share * 100:g} % of the moment.")
        sheet.quote(term)
        sheet[symbol.name] = term["kappa"]
    sheet.heading("The total")
    sheet.run(F.str_total)
    for name in ("kappa_I", "kappa_II"):
        sheet[name] = terms[0][name] - terms[1][name] + terms[2][name]
    sheet["psi_s"] = terms[2]["psi_s"]
    return terms[0]


def by_str(
    section: Section,
    M: Given,
    phi: Given = 0,
    eps_cs: Given = 0,
    sustained: bool | float = False,
    P: Given = 0,
    e: Given | None = None,
    fct: str | Given = "fctk",
    RH: Given = 50,
    bars: str = "ribbed",
    strains: str = "str",
    M_max: Given | None = None,
) -> Curvature:
    """The mean curvature by STR. `sustained` is True, False or the share of M that stays on, from 0 to 1.

    STR's own coefficients stand for creep and shrinkage, and change only when `RH` is below 40 %: `phi` and `eps_cs`
    are taken so that the three methods can be called alike, and a note says that they were not used.
    `strains="zi"` puts the ZI method's strains at the crack in place of STR's. `M_max`, the largest moment so far,
    decides whether the section has cracked; ψ_s still follows from M.
    """
    sheet = start(section, M, phi, eps_cs, P, e, fct, M_max)
    if anywhere(sheet["phi"]) or anywhere(sheet["eps_cs"]):
        sheet.notes.append("STR has its own allowance for creep and shrinkage, so phi and eps_cs were not used.")
    sheet.sustained, sheet["RH"], sheet.ribbed = lasting_share(sustained), HUMIDITY("RH", RH), is_ribbed(bars)
    section.sweep_shape(**sheet.pick("M", "P", "RH"))
    sheet.zi = checks.choice("strains", strains, ("str", "zi")) == "zi"
    if sheet.zi and anywhere(sheet["P"]):
        raise ValueError("strains = 'zi' is derived without an axial force, so P must be 0 N. Use strains='str'.")
    sudden = sheet.fork()
    sudden.sustained = 0.0
    terms = [_work(section, sheet)]
    if M_max is not None:
        worst = sheet.fork()
        worst.open = sheet.cracked
        terms.append(_term(section, worst, sheet["M_max"], long=False))
    for term in terms:
        if not sheet.zi:  # The ZI method checks its own strains.
            check_str(section, term, term.open)
        sheet.notes += term.notes
    note_str(sheet)
    if anywhere(sheet.open & (sheet["P"] == 0) & (sheet["kappa"] < sheet["kappa_I"])):
        sheet.notes.append("STR's formulas make this section stiffer cracked than uncracked, so κ is too small.")
    if not np.all(sheet.open):
        shut = sheet.fork(M=either(sheet.open, 0.0, sheet["M"]), N=either(sheet.open, 0.0, sheet["N"]))
        elastic.check_loading(section, sheet, shut, cracked=False)
    at_once = _work(section, sudden.fork())["kappa"] if sheet.sustained else sheet["kappa"]
    load = _work(section, sudden.fork(P=0.0, N=0.0))["kappa"] if anywhere(sheet["P"]) else at_once
    sheet.method = "STR with ZI strains" if sheet.zi else "STR"
    return finish(section, sheet, load, at_once, sheet["kappa"], psi_s=sheet["psi_s"])
