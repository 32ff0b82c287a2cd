"""The rules for the ties of a web. Every call, `check_beam` and the explorers take their verdicts from here."""

from collections.abc import Callable
from functools import reduce
from typing import Any, ClassVar

import numpy as np

from ..derive import shear as F
from ..derive import shear_2023, shear_str
from ..derive.cracking import least_gap
from ..reinforcement import BentBars, Stirrups
from ..results import Result, Table, result
from ..section import Section
from ..working.checks import Number, anywhere, collect_warnings
from ..working.formula import Formula
from ..working.sheet import Sheet, Step, evaluate
from ..working.typeset import quantity
from .doubts import note

FAR, LIGHT, CROWDED = "too far apart", "below the least amount", "too close together"
FEW_LEGS, MOSTLY_BENT = "short of legs", "mostly bent bars"
_EDITIONS: dict[int, Any] = {2004: F, 2023: shear_2023}
_COVER, _BAR = 30.0, 8.0  # mm, where the input does not tell. They are the defaults of `check_beam`.
_ROUNDING = 1 + 1e-12


@result
class Detailed(Result):
    """A result in shear. `faults` are the rules that its ties break: in a sweep, in any of the cases."""

    code: ClassVar[str] = "EC2"
    faults: tuple[str, ...] = ()
    section: Section
    stirrups: Stirrups | None
    bent_bars: BentBars | None
    hogging: bool

    @property
    def unchecked(self) -> tuple[str, ...]:
        """The rules that bear on this member, and that the input cannot decide."""
        tied = bool(self.stirrups or self.bent_bars)
        bears = {
            "anchorage": True,
            "bending": True,
            "loads hung from below": True,
            "the least stirrups that a beam needs in any case": not tied,
            "shear between web and flange": bool(self.section.flange),
            "the ties' hold on compression bars": tied and anywhere(self.sheet["A_s2"]),
        }
        return tuple(rule for rule, applies in bears.items() if applies)

    def _table(self) -> Table:
        table = super()._table()
        return Table(table.title, table.rows, notes=(*table.notes, not_checked(self.unchecked)))

    def lines(self) -> list[Step | str]:
        return [*self.sheet.lines, not_checked(self.unchecked)]


def not_checked(rules: tuple[str, ...]) -> str:
    return f"Not checked: {'; '.join(rules)}."


def objection(*found: Detailed) -> str:
    """What the codes have against these ties, short enough for a verdict. It is empty if they have nothing."""
    codes: dict[tuple[str, ...], list[str]] = {}
    for one in found:
        if one.faults:
            codes.setdefault(one.faults, []).append(one.code)
    ties = "ties" if any(one.bent_bars for one in found) else "stirrups"
    return " ".join(f"By {' and '.join(by)}, the {ties} are {' and '.join(faults)}." for faults, by in codes.items())


def _faults(met: dict[str, Number]) -> tuple[str, ...]:
    return tuple(fault for fault, ok in met.items() if not np.all(ok))


def by_ec2(section: Section, sheet: Sheet, stirrups: Stirrups | None, bent: bool = False) -> dict[str, Any]:
    """Apply 9.2.2, or its like in the 2023 edition, and return the result's fields."""
    code = _EDITIONS[section.concrete.edition]
    sheet.heading("Detailing")
    ratio = sheet["rho_w"] if "rho_w" in sheet else sheet.run(code.web_ratio)
    enough = ratio * _ROUNDING >= sheet.run(code.least_ratio)
    note(sheet, np.logical_not(enough), f"There is less shear reinforcement than ρ_w,min, {code.least_ratio.source}.")
    close, held, roomy, shared, needed = True, True, True, not bent, None
    if stirrups:
        close = _spaced(sheet, sheet["s"], code.widest)
        needed = legs_needed(section, sheet, stirrups)
        held, roomy = _legs(sheet, stirrups, code.widest_legs, needed), has_room(sheet, sheet["s"])
    if bent:
        close = close & _spaced(sheet, sheet["s_a"], F.widest_bent)
    if stirrups and bent:
        shared = sheet.run(F.stirrup_share) >= 0.5
    note(
        sheet, np.logical_not(shared), "Stirrups give less than half of the ties' force, against EN 1992-1-1 9.2.2(4)."
    )
    faults = _faults({FAR: close, LIGHT: enough, FEW_LEGS: held, CROWDED: roomy, MOSTLY_BENT: shared})
    if not faults:
        sheet.say("The ratio is at least ρ_w,min, and the spacing is close enough.")
    share_ok = shared if code is F else None
    return dict(minimum_ok=enough, spacing_ok=close & held, share_ok=share_ok, legs_needed=needed, faults=faults)


def _spaced(sheet: Sheet, spacing: Number, widest: Formula) -> Number:
    close = spacing <= sheet.run(widest) * _ROUNDING
    too_wide = (
        f"The spacing is wider than {widest.symbol.label} of {widest.source}: a crack could pass between the bars."
    )
    note(sheet, np.logical_not(close), too_wide)
    return close


def _side_cover(section: Section, stirrups: Stirrups | None) -> tuple[Number, str]:
    if stirrups is None or stirrups.diameter is None or any(layer.diameter is None for layer in section.layers):
        return _COVER, "assumed"
    covers = [np.minimum(layer.depth, section.h - layer.depth) - layer.diameter / 2 for layer in section.layers]
    return np.maximum(np.round(reduce(np.minimum, covers) - stirrups.diameter, 9), 0), "as at the outer bars"


def legs_needed(section: Section, sheet: Sheet, stirrups: Stirrups | None) -> Number:
    """The fewest legs that hold the web across its width. If the stirrups do not tell theirs, a note says so."""
    widest = _EDITIONS[section.concrete.edition].widest_legs
    bar = None if stirrups is None else stirrups.diameter
    cover, source = _side_cover(section, stirrups)
    sheet.update(c_side=cover, bar_w=_BAR if bar is None else bar)
    most = evaluate(widest, sheet)
    needed = np.maximum(np.ceil(evaluate(F.two_legs, sheet) / (most * _ROUNDING)).astype(int) + 1, 2)
    if bar is not None:
        sheet.put(F.c_side, cover, source)
        return needed
    note(
        sheet,
        needed > 2,
        lambda needed, most: (
            f"Asw does not tell the number of legs. A beam this wide needs at least {needed}, no more than "
            f"{quantity(most, 'mm')} apart: {widest.source}."
        ),
        needed,
        most,
    )
    return needed


def _legs(sheet: Sheet, stirrups: Stirrups, widest: Formula, needed: Number) -> Number:
    if stirrups.legs is None:
        return True
    sheet["n_legs"] = legs = np.maximum(stirrups.legs, 2)
    apart, most = sheet.run(F.many_legs if anywhere(legs > 2) else F.two_legs), sheet.run(widest)
    note(
        sheet,
        legs < needed,
        lambda apart, most, needed: (
            f"The legs stand {quantity(apart, 'mm')} apart, and {widest.source} allows a beam "
            f"{quantity(most, 'mm')}. This web needs {needed} legs."
        ),
        apart,
        most,
        needed,
    )
    return legs >= needed


def has_room(sheet: Sheet, spacing: Number) -> Number:
    sheet["s_min"] = sheet["bar_w"] + evaluate(least_gap, {"bar": sheet["bar_w"]})
    roomy = spacing >= sheet["s_min"]
    note(sheet, np.logical_not(roomy), f"Concrete could not pass between the stirrups: {least_gap.source}.")
    return roomy


def by_str(sheet: Sheet, without_stirrups: Callable[[], Number]) -> dict[str, Any]:
    """Apply STR's rules for stirrups, and return the result's fields."""
    sheet.heading("Detailing")
    enough = sheet["v_sw"] >= sheet.run(shear_str.least_stirrups)
    if not np.all(enough):
        with collect_warnings():  # The inputs have had their warnings.
            plain = without_stirrups()
        without = f" Without them V_Rd = {quantity(plain, 'kN')}." if np.ndim(plain) == 0 else ""
        sheet.notes.append(f"v_sw is below v_sw,min, so STR would not let these stirrups be counted.{without}")
    if "V_Ed" not in sheet:
        sheet.put(F.V_Ed, sheet["V_Rd"], "not given, so taken as V_Rd")
    close = _spaced(sheet, sheet["s"], shear_str.widest) & _spaced(sheet, sheet["s"], shear_str.widest_anywhere)
    near = evaluate(shear_str.widest_at_support, sheet)
    note(
        sheet,
        sheet["s"] > near,
        lambda near: (
            f"Near a support STR, as we recall it, allows only s = {quantity(near, 'mm')}. We could not confirm "
            "that rule, so it is not applied."
        ),
        near,
    )
    faults = _faults({FAR: close, LIGHT: enough})
    if not faults:
        sheet.say("v_sw is at least v_sw,min, and the spacing is close enough.")
    return dict(minimum_ok=enough, spacing_ok=close, faults=faults, **sheet.pick("s_max", "s_h"))
