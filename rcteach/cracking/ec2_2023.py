"""Crack width by EN 1992-1-1:2023 9.2.3."""

from functools import reduce

import numpy as np

from .. import service
from ..derive import cracking as F
from ..derive import cracking_2023 as G
from ..derive import elastic as E
from ..derive import symbols as S
from ..derive.materials_2023 import CODE
from ..results import result, shown
from ..section import Section, either, of_edition
from ..service import elastic
from ..working import checks
from ..working.checks import Given, Value, anywhere
from ..working.sheet import Sheet, evaluate
from .common import COVER, CrackWidth, finish, question_cover, start

_RATIO = checks.Range("", 3, 50)


@result
class CrackWidth2023(CrackWidth):
    """`w_k` is at the surface, and `sigma_s` at the bars' centroid.

    This edition works with the mean spacing, so `sr_max` is None.
    """

    sr_m: Value = shown(G.s_rm)
    k_r: Value = shown(G.k_r)


def by_ec2_2023(
    section: Section,
    M: Given,
    bar: Given,
    cover: Given,
    sustained: bool = False,
    alpha_e: Given | None = None,
    bond: str = "good",
) -> CrackWidth2023:
    """The crack width at the surface, for bars of diameter `bar` under `cover` (mm), and a concrete of `edition=2023`.

    `alpha_e` is the modular ratio for the steel's stress: by default E_s/E_cm, and about 15 to allow for creep.
    `bond` is "good" or "poor", as for the top bars of a deep pour.
    """
    of_edition(section, 2023, "cracking.by_ec2_2023", "cracking.by_ec2")
    bar, cover, lasting = checks.BAR("bar", bar), COVER("cover", cover), checks.flag("sustained", sustained)
    alpha_e, bond = None if alpha_e is None else _RATIO("alpha_e", alpha_e), checks.choice("bond", bond, G.BOND)
    load = elastic.start_axial(section, M, 0, 0)
    section.sweep_shape(M=load["M"], bar=bar, cover=cover, alpha_e=alpha_e)
    state = service.linear(section, load, ratio=alpha_e)
    sheet = start(section, state, bar, cover)
    question_cover(section, sheet)
    rows = _effective_area(section, sheet)
    sheet.update(E_cm=section.concrete.Ecm, f_ctm=section.concrete.fctm)
    sheet["alpha_e"] = evaluate(E.modular_ratio, sheet)
    if alpha_e is not None:
        sheet.say("(9.11) takes the short-term modular ratio.")
        sheet.run(E.modular_ratio)
    sheet.put(F.k_t, 0.4 if lasting else 0.6, "long-term load" if lasting else "short-term load")
    if rows:
        sheet.run(G.outer_stress)
    sheet.run(G.mean_strain.using(S.sigma_s, G.sigma_o) if rows else G.mean_strain)
    sheet.run(G.flanged_flexure if section.flange else G.flexure)
    sheet.put(G.k_b, G.BOND[bond], f"{CODE} (9.18), {bond} bond")
    sheet.put(G.k_w, G.K_W, f"{CODE} 9.2.3(2)")
    sheet.run(G.spacing, G.outer_wedge if rows else G.wedge, G.width)
    if bond == "good" and anywhere(sheet.hogging & (sheet["h"] > 300)):
        sheet.notes.append("The top bars of a member this deep may have poor bond. If so, give bond='poor'.")
    return finish("Crack width by EC2 (2023)", state, sheet, CrackWidth2023, sr_m=sheet["s_rm"], k_r=sheet["k_r"])


def _effective_area(section: Section, sheet: Sheet) -> bool:
    """Add the concrete that the bars restrain and their ratio to it, and say whether they lie in several rows."""
    h, depths = sheet["h"], section.depths(sheet.hogging)
    innermost = reduce(np.minimum, [either(depth >= h / 2, depth, h) for depth in depths])
    if rows := anywhere(innermost < sheet["d_row"]):
        sheet.put(G.a_y, h - sheet["d_row"], "from the face in tension to the outer row")
        sheet.put(G.s_y, sheet["d_row"] - innermost, "from the outer row to the innermost")
    else:
        sheet.run(G.bar_distance)
        sheet["s_y"] = 0.0
    sheet.run(G.effective_depth, G.flanged_area if anywhere(sheet["h_t"]) else G.effective_area, G.effective_ratio)
    if anywhere((sheet["h_f"] > 0) & (sheet["h_ef"] > h - sheet["h_f"])):
        sheet.notes.append("The effective tension area reaches the flange, which is left out of it: w_k is too small.")
    if anywhere(sheet["b_t"] > 10 * sheet["bar"] * evaluate(F.bar_count, sheet)):
        sheet.notes.append(
            "The bars are more than 10·Ø apart, and the whole width is taken as restrained by them. The code may "
            "count only 10·Ø for each bar, and give a smaller w_k; that rule is unconfirmed, and not used."
        )
    return rows
