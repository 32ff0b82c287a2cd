"""Shear by STR 2.05.05:2005: the search for the worst inclined crack."""

import math

import numpy as np

from ..derive import materials
from ..derive import shear as T
from ..derive import shear_str as F
from ..derive.service import modular_ratio
from ..reinforcement import BentBars, Stirrups
from ..results import result, shown
from ..section import Section, of_edition
from ..working import checks
from ..working.checks import Flags, Given, Number, Value
from ..working.formula import Formula
from ..working.sheet import evaluate
from ..working.typeset import quantity
from . import detailing, doubts
from .inputs import ShearSheet, overrides, present, shear_force, start

_FIRST_BEND = 50.0
_GRAZE = 1e-6  # A crack that passes within this many mm of a bar's end misses it.


@result
class CrackResistance(detailing.Detailed):
    code = "STR"
    V_Rd: Value = shown(T.V_Rd)
    governs: str | np.ndarray = shown("what gives way: crack or strut")
    c: Value = shown(F.c)
    c0: Value = shown(F.c_0, default=None)
    V_c: Value = shown(F.V_c)
    V_sw: Value = shown(F.V_sw)
    V_inc: Value = shown(F.V_inc)
    V_q: Value = shown(T.V_q)
    V_Rdmax: Value = shown(T.V_Rdmax)
    M_c: Value = shown(F.M_c)
    s_max: Value = shown(T.s_max, default=None)
    s_h: Value = shown(F.s_h, default=None)
    minimum_ok: Flags | None = shown("whether the stirrups are enough to be counted", default=None)
    spacing_ok: Flags | None = shown("whether the spacing is close enough", default=None)
    bends: tuple[Number, ...]

    @property
    def unchecked(self) -> tuple[str, ...]:
        spacings = {"the spacing of the legs": self.stirrups, "the spacing of the bent bars": self.bent_bars}
        return (*super().unchecked, *(rule for rule, ties in spacings.items() if ties))


def _reach(sheet: ShearSheet, bent_bars: BentBars | None) -> Number:
    """How far from the support to search for the worst crack."""
    if bent_bars is None or bent_bars.positions is not None:
        return np.minimum(sheet["a"], 1e7)
    # Past 3.33·d the pattern of bars only repeats, so one spacing further on is far enough.
    return np.minimum(sheet["a"], sheet["M_c"] / sheet["V_min"] + bent_bars.s + 1)


def _bends(bent_bars: BentBars | None, reach: Number) -> list[Number]:
    """The distance from the support to each upper bend."""
    if bent_bars is None:
        return []
    if bent_bars.positions is not None:
        return list(bent_bars.positions)
    return [_FIRST_BEND + i * bent_bars.s for i in range(math.ceil(np.max(reach / bent_bars.s)) + 1)]


def crack(sheet: ShearSheet, bends: list[Number]) -> Number:
    """Add the forces across the crack whose tip is at the sheet's c."""
    sheet.run(F.concrete_share)
    if sheet.reinforced:
        sheet.run(F.crack_length)
    if checks.anywhere(sheet["v_sw"]):
        sheet.run(F.stirrup_share)
    if bends:
        # The crack climbs towards the span and a bar towards the support, so they cross if their ends alternate.
        tip, foot = sheet["c"], sheet["c"] - sheet["c_0"]
        sheet.put(
            F.n_inc,
            sum((tip > bend + _GRAZE) & (foot < bend + sheet["run"] - _GRAZE) for bend in bends) * 1.0,
            "the planes of bent bars that the crack cuts",
        )
        sheet.run(F.bent_share)
    if present(sheet["q"]):
        sheet.run(F.relief)
    return sheet.run(F.along_crack)


def _worst(sheet: ShearSheet, bends: list[Number], reach: Number) -> Number:
    places = [evaluate(candidate, sheet) for candidate in F.CANDIDATES]
    lengths = [evaluate(F.crack_length, sheet | {"c": c}) for c in (sheet["d"], np.inf)]
    for bend in bends:  # The cracks that just miss a bar, on either side of it.
        places += [bend, *(bend + sheet["run"] + length for length in lengths)]
    shape = np.broadcast_shapes(*(np.shape(value) for value in sheet.values()))
    places = [np.broadcast_to(place, shape) for place in (*places, reach)]
    trials = np.sort(np.clip(places, 1e-3, reach), axis=0)
    carried = crack(sheet.fork(c=trials), bends)
    # Of equally bad cracks, the nearest to the support.
    return np.take_along_axis(trials, np.argmax(carried <= carried.min(0) * (1 + 1e-12), axis=0)[None], 0)[0]


def by_str(
    section: Section,
    stirrups: Stirrups | None = None,
    bent_bars: BentBars | None = None,
    q: Given = 0,
    relief: str = "d",
    N: Given = 0,
    *,
    a: Given = math.inf,
    c: Given | None = None,
    V_Ed: Given | None = None,
    fcd: Given | None = None,
    fctd: Given | None = None,
    fywd: Given | None = None,
    hogging: bool = False,
) -> CrackResistance:
    """The shear force at the face of the support that the member can carry.

    It searches every crack whose tip lies between the support and `a`, the distance to a point load, unless `c` fixes
    the tip. A uniform load `q` always relieves by q·c, whatever `relief` says. `V_Ed`, by default V_Rd, decides the
    widest spacing. `fcd`, `fctd` and `fywd` replace STR's design strengths. With `hogging`, as over an inner support,
    the top bars are the tension steel and a flange adds nothing.
    """
    of_edition(section, 2004, "STR")
    checks.choice("relief", relief, T.RELIEF)
    distance = checks.LENGTH.within(20, math.inf)
    options = {
        "a": ("a", a, distance),
        "c": ("c", c, distance.within(20, 100_000)),
        "V_Ed": ("V_Ed", V_Ed, shear_force(section)),
        "f_cd": ("fcd", fcd, checks.STRESS.within(2, 70)),
        "f_ctd": ("fctd", fctd, checks.STRESS.within(0.1, 6)),
        "f_ywd": ("fywd", fywd, checks.STRESS.within(100, 1500)),
    }
    given = overrides(options)
    sheet = start(section, stirrups, bent_bars, q, N, hogging, **{"a": math.inf} | given)
    checks.refuse(
        sheet.get("c", 0) > sheet["a"],
        lambda c, a: f"c = {c:g} mm puts the crack's tip beyond the point load: it must be from 20 to a = {a:g} mm.",
        sheet.get("c"),
        sheet["a"],
    )
    sheet.update(V_sw=0.0, V_inc=0.0, phi_f=0.0, phi_n=0.0)
    _strengths(section, sheet, given, bool(stirrups), bool(bent_bars))
    _strut(section, sheet, bool(stirrups))
    _concrete(sheet)
    sheet.heading("The worst inclined crack" if c is None else "The inclined crack")
    if stirrups:
        sheet.run(T.stirrups)
    if bent_bars:
        sheet.run(*T.SLOPE, F.bent_run)
    reach = _reach(sheet, bent_bars)
    bends = _bends(bent_bars, np.maximum(reach, sheet.get("c", 0)))
    worst = _worst(sheet, bends, reach)
    if c is None:
        _explain_tip(sheet, worst)
    else:
        sheet.put(F.c, sheet["c"], "given")
    crack(sheet, bends)
    sheet.heading("Resistance")
    sheet.run(*((F.weaker,) if sheet.reinforced else (F.plain_cap, F.weaker_plain)))
    governs = np.where(sheet["V_Rd"] < sheet["V_Rdmax"], "crack", "strut")
    if governs.ndim == 0:
        sheet.say(f"The {governs} governs.")
    flags = {}
    if stirrups:
        flags = detailing.by_str(
            sheet, lambda: by_str(section, q=q, N=sheet["N"], a=a, c=c, fcd=fcd, fctd=fctd, hogging=hogging).V_Rd
        )
    if c is not None:
        _doubt_the_tip(sheet, bends, worst)
    _state_the_guesses(sheet, stirrups, bent_bars)
    _doubt_the_range(section, sheet, flags.get("minimum_ok", False))
    _doubt_the_bars(section, sheet)
    return CrackResistance(
        title="Shear resistance by STR",
        sheet=sheet,
        section=section,
        stirrups=stirrups,
        bent_bars=bent_bars,
        bends=tuple(bends),
        governs=governs,
        c0=sheet.get("c_0"),
        **flags,
        hogging=bool(sheet.hogging),
        **sheet.pick("V_Rd", "c", "V_c", "V_sw", "V_inc", "V_q", "V_Rdmax", "M_c"),
    )


def _strengths(section: Section, sheet: ShearSheet, given: dict[str, Number], stirrups: bool, bent: bool) -> None:
    def add(formula: Formula, override: str) -> None:
        if override in given:
            sheet.put(formula.symbol, given[override], "given")
        else:
            sheet.run(formula)

    sheet.heading("Design strengths")
    add(F.compressive, "f_cd")
    if "f_ctd" not in given:
        section.concrete.work(sheet, materials.f_ctk)
    add(F.tensile, "f_ctd")
    if stirrups:
        add(F.tie_strength, "f_ywd")
    if bent:
        add(F.bent_strength, "f_ywd")


def _strut(section: Section, sheet: ShearSheet, stirrups: bool) -> None:
    confinement, *crushing = F.STRUT
    sheet.heading("The strut between the cracks")
    if stirrups:
        section.concrete.work(sheet, materials.E_cm)
        sheet.run(modular_ratio, confinement)
    else:
        sheet.put(F.phi_w1, 1.0, "no stirrups")
    sheet.run(*crushing)


def _concrete(sheet: ShearSheet) -> None:
    factor, *shares = F.CONCRETE
    sheet.heading("The concrete above a crack")
    flanged, axial = sheet.reinforced and present(sheet["h_f"]), present(sheet["N"])
    if flanged:
        sheet.run(F.flange)
    elif checks.anywhere(sheet["h_f"] + sheet["h_t"]):
        sheet.say("A flange counts only in compression, and with shear reinforcement, so this one adds nothing.")
    if axial:
        sheet.run(F.axial)
    if flanged or axial:
        sheet.run(factor)
    else:
        sheet.put(F.k, 1.0, "no flange to count, and no axial force")
    if sheet.reinforced:
        sheet.put(F.phi_c, 2.0, "φ_c2, with shear reinforcement")
    else:
        sheet.put(F.phi_c, 1.5, "φ_c4, without stirrups")
    sheet.run(*shares)


def _explain_tip(sheet: ShearSheet, worst: Number) -> None:
    """Add the c that the search found, by the formula that gives it if there is one."""
    sheet.say("A longer crack has less help from the concrete, but more from any ties and load that it passes.")
    if np.all(np.isinf(sheet["a"])):
        sheet.say("No distance a is given, so any point load is taken to lie beyond the worst crack.")
    for candidate in F.CANDIDATES:
        if np.array_equal(evaluate(candidate, sheet), worst):
            sheet.run(candidate)
            return
    if np.all(worst == sheet["a"]):
        sheet.put(F.c, worst, "a: the crack ends under the point load")
    else:
        sheet.put(F.c, worst, "by trial" if np.ndim(worst) else "by trial: the crack that just misses a bent bar")


def _doubt_the_tip(sheet: ShearSheet, bends: list[Number], worst: Number) -> None:
    least = crack(sheet.fork(c=worst), bends)
    doubts.note(
        sheet,
        least < 0.995 * sheet["V_Rd"],
        lambda c, V: f"This is not the worst crack: the one with c = {c:.0f} mm carries only {quantity(V, 'kN')}.",
        worst,
        least,
    )


def _state_the_guesses(sheet: ShearSheet, stirrups: Stirrups | None, bent_bars: BentBars | None) -> None:
    if bent_bars and not stirrups:
        sheet.notes.append("STR counts bent bars only together with stirrups.")
    if bent_bars and bent_bars.positions is None:
        sheet.notes.append(
            f"The first upper bend is taken {_FIRST_BEND:g} mm from the support, and the rest every s. If yours "
            "differ, give BentBars its positions."
        )
    doubts.note(sheet, sheet["phi_f"] > 0, "φ_f counts the flange, which supposes that the ties are anchored in it.")


def _doubt_the_range(section: Section, sheet: ShearSheet, counted: Number) -> None:
    """`counted` is where there are stirrups enough for STR to count them."""
    doubts.note(
        sheet,
        sheet["f_ck"] > 50,
        "STR's formulas were not made for concrete above about C50/60. They let the resistance grow with f_ctd, which "
        "tests on strong concrete do not bear out: this V_Rd may be far too high.",
    )
    doubts.note(
        sheet,
        (sheet["d"] > doubts.DEEP) & np.logical_not(counted),
        f"STR has no size effect. Tested members with d over {doubts.DEEP:g} mm and no stirrups have failed at as "
        "little as half of its V_Rd: compare shear.by_ec2.",
    )
    doubts.note(
        sheet,
        sheet["a"] < 2 * sheet["d"],
        "The load is within 2·d of the support, so much of it goes there by one strut. That needs the load on top, and "
        "the main bars fully anchored; neither they nor the bearings are checked here.",
    )
    doubts.strong_ties(sheet, "STR's f_ywd", 500)
    doubts.compression(section, sheet, 1.0, lambda factor: "STR's strut check takes no account of N.")
    doubts.short_span(sheet, sheet["V_Rd"])


def _doubt_the_bars(section: Section, sheet: ShearSheet) -> None:
    doubts.main_bars(
        section, sheet, sheet["V_Rd"], evaluate(F.bar_tension if sheet.reinforced else F.plain_tension, sheet)
    )
    if sheet.hogging or np.all(np.isinf(sheet["a"])):
        return
    moment = evaluate(F.moment_at_load, sheet)
    most = (sheet["A_s"] * section.steel.fyd + np.maximum(sheet["N"], 0)) * sheet["d"]
    doubts.note(
        sheet,
        np.isfinite(sheet["a"]) & (moment > most),
        lambda moment, most: (
            f"From a simple support, V_Rd would bring a moment of {quantity(moment, 'kN·m')} by the point load. The "
            f"main bars hold less than {quantity(most, 'kN·m')}, so the beam would fail in bending first."
        ),
        moment,
        most,
    )
