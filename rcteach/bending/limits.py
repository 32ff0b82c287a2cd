"""The code's limits on a section: its least and most steel, its ductility and its least eccentricity."""

from ..derive import bending as F
from ..section import Section, either
from ..working import checks
from ..working.checks import Flags, Number
from ..working.sheet import Sheet, evaluate
from ..working.typeset import quantity


def least_steel(section: Section, d: Number, hogging: bool = False) -> Sheet:
    """A_s,min of a beam, as "A_min" on a sheet of its own to quote. f_ctm gets no line there.

    `d` is the depth of the tension steel from the compressed face. The section's own bars play no part.
    """
    concrete = section.concrete
    sheet = concrete.sheet(**section.given, d=d, f_ctm=concrete.fctm, f_cd=concrete.fcd, f_yk=section.steel.fyk)
    sheet.run(*F.least_beam_steel(concrete.edition, bool(section.flange), hogging))
    return sheet


def least_eccentricity(h: Number) -> Number:
    return evaluate(F.least_eccentricity, {"h": h})


def ductility_note(xi: Number, fck: Number, remedy: str, where: Flags = True) -> list[str]:
    """A note on a beam whose neutral axis is too deep to give warning of failure."""
    limit = either(fck > 50, F.DUCTILE_ABOVE_C50, F.DUCTILE)
    if not checks.anywhere(deep := where & (xi > limit * (1 + 1e-9))):
        return []
    xi, limit = checks.first(deep, xi, limit)
    return [
        f"x/d = {xi:.4g} is above {limit:g}, the limit of EN 1992-1-1 5.6.3(2) where a section must rotate: "
        f"the beam would give little warning of failure. {remedy}"
    ]


def steel_notes(section: Section, N: Number, far: Number, near: Number) -> list[str]:
    """What else limits the areas of steel in the section's `far` and `near` halves, besides `least_steel`."""
    notes, given = [], {"A_c": section.given["A_c"], "N": N, "f_yd": section.steel.fyd}
    most = evaluate(F.most_of_any_shape, given)
    if checks.anywhere((far > most) | (near > most)):
        notes.append("The steel at one face is above A_s,max of EN 1992-1-1 9.2.1.1(3), 4 % of the section.")
    if checks.anywhere(N < 0):
        notes.append(
            "A member in tension needs more than a beam's A_s,min to survive its first crack. That is not checked "
            "here: see EN 1992-1-1 7.3.2."
        )
    if checks.anywhere(N > 0):
        least = evaluate(F.least_column_steel, given)
        if checks.anywhere(short := (N > 0) & (far + near < least * (1 - 1e-9))):
            total = quantity(checks.first(short, least)[0], "mm²")
            notes.append(f"A column needs more steel than this: {total} in all, by EN 1992-1-1 (9.12N).")
        if checks.anywhere((N > 0) & (far + near > most)):
            notes.append("A column may not have so much steel: EN 1992-1-1 9.5.2(3) allows 4 % in all, outside laps.")
    return notes
