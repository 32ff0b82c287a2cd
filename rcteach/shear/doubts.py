"""The edges of the shear models. Each function adds a note to a sheet that lies beyond one."""

from collections.abc import Callable

import numpy as np

from ..derive import shear as F
from ..section import Section
from ..working import checks
from ..working.checks import Number
from ..working.sheet import Sheet, evaluate
from ..working.typeset import figures, quantity

DEEP = 600.0  # mm. In published tests without stirrups, both codes lose their margin beyond this d.


def note(sheet: Sheet, where: Number, message: str | Callable[..., str], *values: Number) -> None:
    """Add a note if `where` holds anywhere. A function is given `values` at the first such case."""
    if checks.anywhere(where):
        sheet.notes.append(message if isinstance(message, str) else message(*checks.first(where, *values)))


def main_bars(section: Section, sheet: Sheet, V: Number, tension: Number) -> None:
    """The shear force V pulls on the main bars with `tension`, even where there is no moment."""
    needed = evaluate(F.support_tension, {"F_td": tension, "N": sheet["N"]})
    held = sheet.get("A_sl", sheet["A_s"]) * section.steel.fyd
    note(
        sheet,
        needed > held,
        lambda V, needed, held: (
            f"The main bars give way first. A shear force of {quantity(V, 'kN')} needs {quantity(needed, 'kN')} of "
            f"tension in them at the support, before any bending, and they yield at {quantity(held, 'kN')}."
        ),
        V,
        needed,
        held,
    )


def short_span(sheet: Sheet, V: Number) -> None:
    """A uniform load gives the shear force V at the ends of a span of 2·V/q."""
    note(
        sheet,
        np.maximum(1.5 * sheet["h"] * sheet["q"], sheet["V_q"]) > V,
        lambda V, q: (
            f"Under q = {q:g} kN/m, a shear force of {quantity(V, 'kN')} falls to zero {V / q:.0f} mm from the "
            "support. A span that short is a deep beam, or nearly, and this model and its load relief are not for one."
        ),
        V,
        sheet["q"],
    )


def compression(section: Section, sheet: Sheet, alpha_cw: Number, remedy: Callable[[float], str]) -> None:
    """A large N uses the strength that the struts need. `alpha_cw` is that in use; `remedy` is given (6.11N)'s."""
    if not checks.anywhere(sheet["N"] > 0):
        return
    stress, f_cd = sheet["N"] / sheet["A_c"], section.concrete.fcd_shear
    factor = evaluate(F.chord_factor, {"sigma_cp": stress, "f_cd": f_cd})
    note(
        sheet,
        factor < np.minimum(alpha_cw, 1.0) - 0.005,
        lambda share, factor: (
            f"N alone stresses the concrete to {share:.2f}·f_cd, and V_Rd,max here is too high. EN 1992-1-1 (6.11N) "
            f"leaves the struts α_cw = {factor:.2f} of their strength. {remedy(factor)}"
        ),
        stress / f_cd,
        factor,
    )


def raised_struts(sheet: Sheet) -> None:
    if not checks.anywhere(sheet["alpha_cw"] > 1):
        return
    factor = evaluate(F.chord_factor, sheet | {"sigma_cp": sheet["N"] / sheet["A_c"]})
    note(
        sheet,
        sheet["alpha_cw"] > np.maximum(factor, 1) + 0.005,
        lambda given, N, factor: (
            f"α_cw = {figures(given)} needs the web to be prestressed. With N = {quantity(N, 'kN')}, "
            f"EN 1992-1-1 (6.11N) gives {factor:.2f}."
        ),
        sheet["alpha_cw"],
        sheet["N"],
        factor,
    )


def strong_ties(sheet: Sheet, code: str, most: float) -> None:
    strongest = np.maximum(sheet.get("f_ywk", 0), sheet.get("f_yak", 0))
    note(
        sheet,
        strongest > most,
        lambda f_yk: (
            f"{code} covers steel up to f_yk = {most:g} MPa. Shear reinforcement of {f_yk:g} MPa may not yield before "
            "the web fails."
        ),
        strongest,
    )


def default_ties(sheet: Sheet) -> None:
    """Ties are B500 unless told otherwise, whatever the section's steel."""
    note(
        sheet,
        ((sheet.get("f_ywk", 0) == 500) | (sheet.get("f_yak", 0) == 500)) & (sheet["f_yk"] != 500),
        lambda f_yk: (
            f"The ties have f_yk = 500 MPa, which is their default, and the main bars have {f_yk:g} MPa. If the ties "
            f"are of that steel too, give fyk={f_yk:g}."
        ),
        sheet["f_yk"],
    )
