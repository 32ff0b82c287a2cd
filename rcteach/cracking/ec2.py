"""Crack width by EN 1992-1-1:2004 7.3.4."""

import numpy as np

from .. import service
from ..derive import cracking as F
from ..derive import elastic as E
from ..derive import symbols as S
from ..section import Section, either, of_edition
from ..service.elastic import alias, run
from ..working import checks
from ..working.checks import Given, Number, anywhere
from ..working.formula import Sym
from ..working.sheet import Sheet, evaluate
from ..working.typeset import quantity
from .common import COVER, CrackWidth, finish, question_cover, start


def _bars_in(area: Number, sheet: Sheet) -> tuple[Number, Number]:
    """The number of bars that has this area, and whether that is a whole number whose area was merely rounded."""
    bars = evaluate(F.bar_count, sheet | {"A_s": area})
    whole, per_mm2 = np.round(bars), evaluate(F.bar_count, sheet | {"A_s": 1})
    rounded = np.abs(bars - whole) <= 1e-3 * whole + 0.5 * per_mm2
    return either(rounded, whole, bars), rounded


def _outer_row(section: Section, sheet: Sheet) -> Number:
    """Add the number of bars in the row nearest to the face in tension, and say whether the section gave it."""
    depths = section.depths(sheet.hogging)
    outer = [depth > sheet["d_row"] - sheet["bar"] for depth in depths]
    area = count = guessed = rounded = 0.0
    for layer, there in zip(section.layers, outer, strict=True):
        bars = layer.count
        if bars is None:
            bars, whole = _bars_in(layer.area, sheet)
            guessed, rounded = guessed + there, rounded + there * whole
        area, count = area + there * layer.area, count + there * bars
    if any(layer.diameter is not None and anywhere(there) for layer, there in zip(section.layers, outer, strict=True)):
        sheet.put(F.n_b, count, "the bars in the outer row")
    elif anywhere(rounded):
        sheet.put(F.n_b, count, "the bars in the outer row, from their area")
    elif np.all(area == sheet["A_s"]):
        sheet.run(F.bar_count)
    else:
        sheet.put(F.A_row, area, "the outer row")
        sheet.run(E.renamed(F.bar_count, ((S.A_s, F.A_row),)))
    return guessed == 0


def _guess_spacing(section: Section, sheet: Sheet) -> None:
    """Add the spacing of the outer row, spread evenly across the section, and note where that guess matters."""
    counted, bar = _outer_row(section, sheet), sheet["bar"]
    in_flange = sheet["d_row"] > sheet["h"] - sheet["h_t"]
    names: tuple[tuple[Sym, Sym], ...] = ()
    if anywhere(in_flange):
        sheet.put(F.b_row, either(in_flange, sheet["b_t"], sheet["b"]), "the width of the section at those bars")
        sheet.notes.append("The top bars are taken as spread evenly across the whole flange. If not, give spacing.")
        names = ((S.b, F.b_row),)
    n, spread = sheet["n_b"], E.renamed(F.sparse_spacing, names)
    fraction = np.abs(n - np.round(n))
    # Whoever gives a fraction of a bar by its count describes a strip of slab, which has no sides.
    strip = counted & (fraction > 1e-6)
    if np.all(strip):
        sheet.run(E.renamed(F.strip_spacing, names))
    elif anywhere(strip):
        spacing = np.where(strip, evaluate(E.renamed(F.strip_spacing, names), sheet), evaluate(spread, sheet))
        sheet.put(F.s_b, spacing, "the outer row, evenly spread")
    else:
        sheet.run(spread if anywhere(n < 2) else E.renamed(F.bar_spacing, names))
    fewer = evaluate(spread, sheet | {"n_b": np.floor(n + 0.1)})
    partial = np.logical_not(strip) & (fraction > 0.1) & (fewer > sheet["s_lim"])
    if anywhere(doubt := partial | (n < 1.9)):
        count, size = checks.first(doubt, n, bar)
        sheet.notes.append(
            f"The outer row works out at {count:.2f} bars of Ø{size:g}, so its spacing is a guess, and that decides "
            "between (7.11) and (7.14). Use two or more whole bars, or give spacing."
        )
    if anywhere(crowded := (n > 1.1) & (sheet["s_b"] - bar < evaluate(F.least_gap, sheet) - 1e-9)):
        count, size = checks.first(crowded, n, bar)
        sheet.notes.append(
            f"{count:.3g} bars of Ø{size:g} do not fit in one row with the gaps of {F.least_gap.source}, yet one row "
            "is assumed. Give each row as a Layer."
        )
    elif anywhere(sheet["h"] - sheet["d_row"] - sheet["c"] > bar + 9.5):
        sheet.notes.append(
            "The bars lie well inside the cover given, and are taken as one row. If their depth is the centroid of "
            "two rows, give each as a Layer: the outer row's spacing may make the cracks much wider."
        )


def _crack_spacing(sheet: Sheet, guessed: bool) -> None:
    wide = sheet["s_b"] > sheet["s_lim"]
    run(sheet, F.wide_spacing if np.all(wide) else F.spacing if anywhere(wide) else F.close_spacing)
    if anywhere(wide):
        spacing, limit = (quantity(value, "mm", 3) for value in checks.first(wide, sheet["s_b"], sheet["s_lim"]))
        advice = " That spacing is worked out from the outer row: give spacing if it is another." if guessed else ""
        sheet.notes.append(
            f"The bars are {spacing} apart, more than 5·(c + Ø/2) = {limit}, so (7.14) takes over from (7.11). It "
            f"gives the width midway between the bars. At this border between the formulas, w_k jumps.{advice}"
        )


def _strain_factor(sheet: Sheet, strains: service.Strains) -> None:
    if not anywhere(strains.x <= 0):
        sheet.put(F.k_2, 0.5, "bending")
        return
    sheet.put(F.eps_1, -np.minimum(*strains.faces), "the greater tension at a face")
    sheet.put(F.eps_2, np.maximum(-strains.eps_c, 0), "the lesser, or 0 where that face is compressed")
    sheet["k_2"] = either(strains.x <= 0, sheet.run(F.eccentric), 0.5)


def _effective_depth(sheet: Sheet, strains: service.Strains) -> None:
    """Add h_c,ef, which depends on whether any of the section is compressed."""
    checks.refuse(
        strains.x >= sheet["d"],
        lambda M, N: (
            f"N = {quantity(N, 'kN')} keeps the bars in compression under M = {quantity(M, 'kN·m')}, so no crack "
            "reaches them and there is no width to find."
        ),
        strains.M,
        strains.N,
    )
    if not anywhere(through := strains.x <= 0):
        sheet.run(F.effective_depth)
        return
    sheet["x_c"] = np.maximum(strains.x, 0)
    alias(sheet, S.x, E.x_c)
    both = sheet["A_s2"] > 0
    if np.all(through) and np.all(both) == anywhere(both):
        sheet.run(F.tie_depth if anywhere(both) else F.shared_depth)
    else:
        tie = either(both, evaluate(F.tie_depth, sheet), evaluate(F.shared_depth, sheet))
        sheet.put(F.h_ef, either(through, tie, evaluate(F.effective_depth, sheet)), "EN 1992-1-1 Figure 7.1")
    unlike = ~np.isclose(sheet["A_s2"], sheet["A_s"]) | ~np.isclose(sheet["d_2"], sheet["h"] - sheet["d"])
    if anywhere(through & unlike & both):
        sheet.notes.append(
            "The crack runs through the section, and w_k is for the face that is stretched more. The other face has "
            "other bars, and may have the wider cracks."
        )


def by_ec2(
    section: Section,
    M: Given,
    bar: Given,
    cover: Given,
    sustained: bool = False,
    phi: Given = 0,
    spacing: Given | None = None,
    bars: str = "ribbed",
    strains: str = "ec2",
    N: Given = 0,
    nonlinear: bool = False,
) -> CrackWidth:
    """The crack width by EN 1992-1-1 7.3.4, for bars of diameter `bar` under `cover` (mm).

    The bars' `spacing` is by default that of the outer row, spread across the section. The axial force `N`, the creep
    coefficient `phi` and `nonlinear` go to `service.by_ec2`, for the steel stress; `strains="zi"` takes that stress
    from the ZI method instead.
    """
    of_edition(section, 2004, "cracking.by_ec2", "cracking.by_ec2_2023")
    bar, cover = checks.BAR("bar", bar), COVER("cover", cover)
    if checks.choice("strains", strains, ("ec2", "zi")) == "ec2":
        state: service.Strains = service.by_ec2(section, M, N, phi, nonlinear)
    elif anywhere(checks.CREEP("phi", phi)) or anywhere(checks.force_on(section.given["A_c"])("N", N)):
        raise ValueError("strains = 'zi' is for short-term bending, so phi and N must be 0. Use strains='ec2'.")
    else:
        state = service.by_zi(section, M)
    spacing = None if spacing is None else checks.LENGTH("spacing", spacing)
    section.sweep_shape(M=state.x, bar=bar, cover=cover, spacing=spacing)
    sheet = start(section, state, bar, cover)
    question_cover(section, sheet)
    sheet.update(E_cm=section.concrete.Ecm, f_ctm=section.concrete.fctm)
    sheet["alpha_e"] = evaluate(E.modular_ratio, sheet)
    if anywhere(state.sheet.get("phi", 0)):
        sheet.say("(7.9) takes the short-term modular ratio.")
        sheet.run(E.modular_ratio)
    _effective_depth(sheet, state)
    sheet.run(F.flanged_area if anywhere(sheet["h_t"]) else F.effective_area, F.effective_ratio)
    if anywhere((sheet["h_f"] > 0) & (sheet["h_ef"] > sheet["h"] - sheet["h_f"])):
        sheet.notes.append("The effective tension area reaches the flange, which is left out of it: w_k is too small.")
    lasting = checks.flag("sustained", sustained)
    sheet.put(F.k_t, 0.4 if lasting else 0.6, "long-term load" if lasting else "short-term load")
    sheet.run(F.mean_strain, F.spacing_limit)
    if spacing is None:
        _guess_spacing(section, sheet)
    else:
        sheet.put(F.s_b, spacing, "given")
    sheet.put(F.k_1, 0.8 if service.is_ribbed(bars) else 1.6, f"{bars} bars")
    _strain_factor(sheet, state)
    _crack_spacing(sheet, guessed=spacing is None)
    sheet.run(F.width)
    if not lasting and anywhere(state.sheet.get("phi", 0)):
        sheet.notes.append("There is creep, but k_t is that of a short-term load. Did you mean sustained=True?")
    return finish("Crack width by EC2", state, sheet, CrackWidth)
