"""Crack width by STR 2.05.05:2005."""

from .. import service
from ..derive import cracking as F
from ..section import Section
from ..working import checks
from ..working.checks import Given, anywhere
from .common import COVER, CrackWidth, finish, start


def by_str(
    section: Section,
    M: Given,
    bar: Given,
    cover: Given = 30,
    sustained: bool | float = False,
    bars: str = "ribbed",
    strains: str = "str",
) -> CrackWidth:
    """The crack width by STR 2.05.05, in which the cover plays no part.

    `sustained` is True, False or the share of M that stays on. `strains="zi"` takes the steel stress from the ZI
    method in place of STR's lever arm.
    """
    bar, cover, share = checks.BAR("bar", bar), COVER("cover", cover), service.lasting_share(sustained)
    method = service.by_zi if checks.choice("strains", strains, ("str", "zi")) == "zi" else service.by_str
    state = method(section, M)
    sheet = start(section, state, bar, cover)
    service.note_str(sheet)
    sheet.put(F.eta_s, 1.0 if service.is_ribbed(bars) else 1.3, f"{bars} bars")
    sheet.run(F.str_flanged_ratio if anywhere(sheet["h_t"]) else F.str_ratio)
    if share == 0:
        sheet.put(F.phi_l, 1.0, "short-term load")
        sheet.run(F.str_width)
    elif share == 1:
        sheet.run(F.str_duration, F.str_width)
    else:
        with checks.collect_warnings():
            lasting = method(section, share * state.M)
        sheet.put(F.sigma_l, lasting.sigma_s, f"as σ_s, under the sustained {share * 100:g} % of M")
        sheet.run(*F.STR_PARTLY)
    return finish("Crack width by STR", state, sheet, CrackWidth)
