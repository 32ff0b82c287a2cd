"""What the methods for the strains share: their result, and the checks on it."""

import numpy as np

from ..derive import symbols as S
from ..results import Result, result, shown
from ..section import Section, either
from ..working.checks import Number, Value, anywhere
from ..working.sheet import Sheet
from . import elastic
from .elastic import refuse_yield

NOT_CRACKED = (
    "This method is for a cracked section, and the load is below the cracking load. Unless something else has "
    "cracked the section, its strains are much smaller: see service.uncracked."
)


@result
class Strains(Result):
    """The state of a section. `x` and `eps_c` belong to the compressed face: the bottom one where `hogging`."""

    xi: Value = shown(S.xi)
    x: Value = shown(S.x)
    z: Value = shown(S.z)
    eps_c: Value = shown(S.eps_c)
    eps_s: Value = shown(S.eps_s)
    sigma_s: Value = shown(S.sigma_s)
    section: Section
    M: Value
    N: Value
    hogging: bool | Number  # An array of flags in a sweep.

    @property
    def faces(self) -> tuple[Number, Number]:
        """The strains at the top and the bottom face, compression positive, on the line through ε_c and ε_s."""
        other = self.eps_c - (self.eps_c + self.eps_s) * self.section.h / self.sheet["d"]
        return either(self.hogging, other, self.eps_c), either(self.hogging, self.eps_c, other)


def fields(section: Section, sheet: Sheet) -> dict[str, Number]:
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
