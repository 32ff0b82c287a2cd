"""Where sound books differ: what a question says to rule the other ways out, and the ways that it accepts."""

from collections.abc import Mapping
from typing import Any

from rcteach import Annex
from rcteach.course import step
from rcteach.derive import symbols as S
from rcteach.teach.exercises.national import alpha_in_shear
from rcteach.working.formula import Formula

USUAL = "For any factor that is not given, take the value that EC2 recommends."
TIES = "Take z = 0.9·d, and let the stirrups reach their design yield strength."
GROSS = "Do not subtract the bars' area from the concrete's."

PRINTED = "Table 3.1 prints the concrete's properties rounded, and we take them from its formulas."
CAPPED = "Some books never take z above 0.95·d, and we take z as it comes."
_PRINTED_PEAKS = {20: 2.0, 25: 2.1, 30: 2.2, 35: 2.25, 40: 2.3, 45: 2.4, 50: 2.45}  # ε_c1 in ‰, by f_ck


def take_alpha(shear: bool = False) -> str:
    """What a question says of α_cc, which countries set differently. An annex states any other value itself."""
    annex = Annex.current()
    return " Take α_cc = 1." if (alpha_in_shear(annex) if shear else annex.alpha_cc) == 1 else ""


def take_truss() -> str:
    return f" {TIES}{take_alpha(shear=True)} {USUAL}"


def printed(sheet: Mapping[str, Any], *names: str) -> dict[str, float]:
    """These properties of a sheet's concrete, as Table 3.1 prints them."""
    places = dict(E_cm=-3, f_ctm=1)
    return {
        name: _PRINTED_PEAKS[sheet["f_ck"]] / 1e3 if name == "eps_c1" else round(sheet[name], places[name])
        for name in names
    }


def by_table(sheet: Mapping[str, Any], *names: str) -> dict[str, list[Formula]]:
    """The alternative of reading these properties from Table 3.1, for a question in parts."""
    return {PRINTED: [step(getattr(S, name), value) for name, value in printed(sheet, *names).items()]}
