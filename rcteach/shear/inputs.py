"""The checked inputs that every shear calculation starts from. What is impossible is refused here."""

import numpy as np

from ..reinforcement import BentBars, Stirrups
from ..section import Section, any_section
from ..working import checks
from ..working.checks import Number
from ..working.sheet import Sheet
from ..working.typeset import quantity
from . import doubts

MOST_WEB_STEEL = 0.25  # Of the web's volume, as for a section's main bars.


class ShearSheet(Sheet):
    reinforced: bool  # Whether the web has stirrups or bent bars.
    strained: bool = False  # Whether the 2023 edition's ν comes from the strain.


def shear_force(section: Section) -> checks.Range:
    any_section(section)
    return checks.force_on(section.given["A_c"]).within(1, 1e11)


def start(
    section: Section,
    stirrups: Stirrups | None,
    bent_bars: BentBars | None,
    q: Number,
    N: Number,
    hogging: bool,
    **others: Number,
) -> ShearSheet:
    """A sheet in which absent reinforcement has no area and no force."""
    any_section(section)
    given = dict(A_sw=0.0, s=1.0, v_sw=0.0, A_inc=0.0, s_a=1.0, v_a=0.0, sin_a=1.0, cos_a=0.0, cot_beta=0.0, V_q=0.0)
    given.update(others, q=checks.LINE_LOAD("q", q), N=checks.force_on(section.given["A_c"])("N", N))
    if bent_bars is not None:
        checks.instance("bent_bars", bent_bars, BentBars, "BentBars(Asw=402, s=400, fyk=500, angle=45)")
        given.update(
            A_inc=bent_bars.Asw, s_a=bent_bars.s, f_yak=bent_bars.fyk, f_ywk=bent_bars.fyk, alpha=bent_bars.angle
        )
    if stirrups is not None:
        checks.instance("stirrups", stirrups, Stirrups, "Stirrups(Asw=157, s=100, fyk=500)")
        given.update(A_sw=stirrups.Asw, s=stirrups.s, f_ywk=stirrups.fyk)
    concrete = section.concrete
    given.update(alpha_cc=concrete.alpha_cc_shear)
    given.update(cot_min=concrete.annex.cot_theta_min, cot_max=concrete.annex.cot_theta_max)
    sheet = ShearSheet.of(section.sheet(hogging=checks.flag("hogging", hogging), **given))
    sheet.in_shear, sheet.reinforced = True, bool(stirrups or bent_bars)
    _refuse_axial(section, sheet["N"])
    for name, bars in (("stirrups", stirrups), ("bent_bars", bent_bars)):
        if bars is not None:
            _refuse_crowding(name, bars, section.b)
    doubts.default_ties(sheet)
    if "A_sl" in sheet:
        _refuse_anchored(sheet)
    return sheet


def _refuse_axial(section: Section, N: Number) -> None:
    if not checks.anywhere(N):
        return
    concrete, steel, area = section.concrete, section.steel, sum(layer.area for layer in section.layers)
    least = -area * steel.fyd
    most = section.given["A_c"] * concrete.fcd + area * np.minimum(steel.fyd, steel.Es * concrete.eps_c2)
    checks.refuse(
        (least > N) | (most < N),
        lambda N, least, most: (
            f"N = {quantity(N, 'kN')} is more than the section can carry: it must be from {quantity(least, 'kN')} "
            f"(tension, which yields every bar) to {quantity(most, 'kN')} (compression)."
        ),
        N,
        least,
        most,
    )


def _refuse_crowding(name: str, bars: Stirrups | BentBars, b: Number) -> None:
    most = MOST_WEB_STEEL * b * bars.s
    checks.refuse(
        bars.Asw > most,
        lambda Asw, s, most: (
            f"{name} of Asw = {Asw:g} mm² every s = {s:g} mm cannot fit: at this spacing Asw must be from 0.1 to "
            f"{most:g} mm², a quarter of the web."
        ),
        bars.Asw,
        bars.s,
        most,
    )


def _refuse_anchored(sheet: Sheet) -> None:
    face = "top" if sheet.hogging else "bottom"
    checks.refuse(
        sheet["A_sl"] > 1.01 * sheet["A_s"],  # The margin is for a bar table's rounding.
        lambda Asl, As: (
            f"Asl = {Asl:g} mm² is more than the section has: the anchored steel must be from 0 to "
            f"{quantity(As, 'mm²')}, the area of the {face} bars."
        ),
        sheet["A_sl"],
        sheet["A_s"],
    )


def present(value: Number) -> bool:
    """Whether a value needs its lines of working. A swept one does even if all zero, to give the result its shape."""
    return isinstance(value, np.ndarray) or value != 0


def overrides(options: dict[str, tuple[str, Number, checks.Range]]) -> dict[str, Number]:
    """From {symbol: (argument, value, range)}, the checked values by symbol. Those that are None are left out."""
    return {symbol: check(name, value) for symbol, (name, value, check) in options.items() if value is not None}
