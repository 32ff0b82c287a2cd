"""Deflection, by integrating the curvature twice along the span."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from ..bending.laws import gauss
from ..derive import curvature as F
from ..derive import symbols as S
from ..results import Result, result, shown
from ..section import Section, is_trifling, one_section
from ..working import checks
from ..working.checks import Number
from ..working.formula import Sym
from ..working.roots import root
from ..working.sheet import Sheet, evaluate
from ..working.typeset import quantity
from .common import Curvature, note_upside_down, prestress_notes
from .ec2 import by_ec2, by_emm
from .str2005 import by_str

_METHODS: dict[str, Any] = {"ec2": by_ec2, "emm": by_emm, "str": by_str}
Loads = Sequence[tuple[float, float]]


@result
class Deflection(Result):
    """Downward deflections are positive. `along` and `shape` trace the deflected beam, in mm."""

    delta: float = shown(F.delta)
    shortcut: float = shown(F.delta_K)
    limit: float = shown(F.delta_lim)
    ok: bool = shown("whether δ is within the limit")
    M: float = shown(Sym("M", "M", "kN·m", "peak moment under the present load"))
    cracked_length: float = shown(Sym("L_cr", "L_cr", "m", "length that has cracked"))
    cracked_from: float
    along: np.ndarray
    shape: np.ndarray
    section: Section
    support: str
    q: float
    loads: tuple[tuple[float, float], ...]
    hogging: bool


def _point_loads(name: str, loads: Loads, section: Section, span: float) -> list[tuple[float, float]]:
    try:
        pairs = [(force, position) for force, position in loads]
    except (TypeError, ValueError):
        raise TypeError(
            f"{name} must be a list of (force, position) pairs, such as [(50 * kN, 2 * m)], not {loads!r:.60}."
        ) from None
    load = checks.force_on(section.given["A_c"]).within(0, 1e11)
    with checks.collect_warnings() as slips:
        forces = [load.one(f"a force in {name}", force) for force, _ in pairs]
    if slips and is_trifling(section, min(filter(None, forces)) * span / 4):  # On a long span a small load tells.
        checks.warn(slips[0])
    place = checks.Range("mm", 0, span, (("m", 1e3),), doubtful_below=span / 200)
    return [(force, place.one(f"a position in {name}", at)) for force, (_, at) in zip(forces, pairs, strict=True)]


def _moment(support: str, span: float, q: float, points: Loads, s: Number) -> Number:
    """The size of the moment at the distance s."""
    given, (spread, point) = {"s": s, "L": span, "q": q}, F.MOMENTS[support]
    return evaluate(spread, given) + sum(evaluate(point, given | {"F": force, "a": a}) for force, a in points)


def _bend(stations: np.ndarray, kappa: np.ndarray, cantilever: bool) -> tuple[np.ndarray, float]:
    """The deflection at each station and its extreme, from the curvature at the Gauss points between stations."""
    step = np.diff(stations)
    turn, moment = gauss(3)[1] @ kappa * step * (1 if cantilever else -1)
    slope = np.concatenate([[0], np.cumsum(turn)])
    shape = np.concatenate([[0], np.cumsum((slope[1:] - moment) * step)])
    if not cantilever:
        slope, shape = slope - shape[-1] / stations[-1], shape - shape[-1] * stations / stations[-1]
    # An extreme between two stations lies where the slope, as good as straight there, passes through zero.
    i = np.flatnonzero(slope[:-1] * slope[1:] < 0)
    extremes = np.concatenate([shape, shape[i] + slope[i] ** 2 * step[i] / (2 * (slope[i] - slope[i + 1]))])
    return shape, float(extremes[np.argmax(np.abs(extremes))])


def _unchecked(method: str, worst: Curvature) -> str:
    """The rules that `ok` does not cover."""
    rules = ["L/500 for the sag that comes after the partitions are built (EN 1992-1-1 7.4.1(5))"]
    if method == "str":
        rules.append("STR's own limits")
        lacking = [] if worst.sheet.sustained else ["creep", "shrinkage"]
    else:
        lacking = [cause for cause, name in (("creep", "phi"), ("shrinkage", "eps_cs")) if not worst.sheet[name]]
    if lacking:
        rules.insert(0, f"the sag with {' and '.join(lacking)}, for which L/250 is meant")
    return f"Not checked: {'; '.join(rules)}."


def deflection(
    section: Section,
    span: float,
    q: float = 0,
    loads: Loads = (),
    support: str = "simple",
    method: str = "ec2",
    q_max: float | None = None,
    loads_max: Loads | None = None,
    hogging: bool = False,
    **options: Any,
) -> Deflection:
    """The deflection under a uniform load `q` (N/mm, which is kN/m) and point `loads`, each (force, position).

    `q_max` and `loads_max` take their places in the largest load so far, which decides the cracking.
    `support` is "simple" or "cantilever". A cantilever is fixed at position 0. With `hogging=True` its section is
    described as built; otherwise upside down, with the tension steel at the bottom.
    `method` is "ec2", "emm" or "str", and `options`, such as phi, go to that method.
    """
    one_section(section, "a deflection")
    span, q = checks.LENGTH.within(200, 100_000).one("span", span), checks.LINE_LOAD.one("q", q)
    points = _point_loads("loads", loads, section, span)
    cantilever = checks.choice("support", support, F.MOMENTS) == "cantilever"
    if checks.flag("hogging", hogging) and not cantilever:
        raise ValueError("hogging = True is for a cantilever: a simply supported beam sags. Give support='cantilever'.")
    hogging = bool(hogging or (cantilever and not section.has_steel()))
    curvature = _METHODS[checks.choice("method", method, _METHODS)]
    known = [name for name in curvature.__annotations__ if name not in ("section", "M", "M_max", "return")]
    for name, value in options.items():
        checks.choice("option", name, known)
        if np.ndim(value):
            raise TypeError(f"{name} must be one value here, not an array. Use a loop to try several.")
    reloaded = q_max is not None or loads_max is not None
    q_max = q if q_max is None else checks.LINE_LOAD.one("q_max", q_max)
    points_max = points if loads_max is None else _point_loads("loads_max", loads_max, section, span)
    moment, largest = (partial(_moment, support, span, *load) for load in ((q, points), (q_max, points_max)))
    stations = np.union1d(np.linspace(0, span, 201), [a for _, a in points + points_max])
    moments, peaks = moment(stations), largest(stations)
    if np.any(peaks < moments * (1 - 1e-9)):
        raise ValueError(
            f"q_max = {q_max:g} N/mm and loads_max bend the beam less than q = {q:g} N/mm and loads do. They are the "
            "whole of the largest load so far, not an addition, so they must be at least as large."
        )

    def bend(s: Number, **changes: Any) -> Curvature:
        # A moment of exactly zero would not say which face is in tension.
        now, most = (-np.maximum(M(s), 1e-12) if hogging else M(s) for M in (moment, largest))
        return curvature(section, now, M_max=most if reloaded else None, **options | changes)

    summit, crest = stations[np.argmax(moments)], stations[np.argmax(peaks)]
    with checks.collect_warnings():  # The moments are ours, so a small one is no slip.
        worst = bend(summit)
        # The curvature jumps where the cracks end, so those places must be stations.
        M_cr, ends = worst.sheet["M_cr"], np.full(2, crest)
        if peaks.max() > M_cr:
            ends = root(lambda s: largest(s) - M_cr, np.array([0, span]), crest)
        if cantilever:
            ends[0] = 0
        stations = np.union1d(stations, ends)
        nodes = stations[:-1] + np.multiply.outer(gauss(3)[0], np.diff(stations))
        raised = {"phi": worst.sheet["phi_nl"], "nonlinear": False} if "phi_nl" in worst.sheet else {}
        every = bend(nodes, **raised)
    shape, delta = _bend(stations, np.negative(every.kappa) if hogging else every.kappa, cantilever)

    sheet, M = Sheet(L=span, q=q, kappa=worst.sheet["kappa"]), moments.max()
    if points:
        sheet.put(S.M, M, f"statics: the largest, {quantity(summit, 'm')} along the beam")
    else:
        sheet.run(F.UNIFORM[support])
    if reloaded:
        sheet.put(F.M_max, largest(summit), "there, under the largest load so far")
    sheet.quote(worst.sheet)
    sheet.heading("Deflection")
    if raised:
        sheet.say("φ_nl of the most stressed section is taken along the whole span, which errs on the safe side.")
    factor = _bend(stations, moment(nodes) / M if M else np.ones_like(nodes), cantilever)[1] / span**2
    uniform = "1/4 for a uniform load" if cantilever else "5/48 for a uniform load"
    sheet.put(F.K, factor, uniform if q and not points else "from the shape of the moment diagram")
    sheet.run(F.shortcut)
    sheet.put(F.delta, delta, "the same working at every section, with κ integrated twice")
    sheet.run(F.sag_limit)
    sheet.notes += [*worst.notes, *prestress_notes(every.sheet)]
    if cantilever and not hogging:
        note_upside_down(sheet, worst.sheet)
    if span < (1.5 if cantilever else 3) * section.h:
        sheet.notes.append("This is a deep beam: plane sections do not hold, and shear adds much to its deflection.")
    if abs(delta) > span / 20:
        sheet.notes.append("The deflection is over span/20, too large for a theory of small slopes to be trusted.")
    sheet.notes.append(_unchecked(method, worst))
    return Deflection(
        title=f"Deflection by {worst.sheet.method}",
        sheet=sheet,
        delta=delta,
        shortcut=sheet["delta_K"],
        limit=sheet["delta_lim"],
        ok=abs(delta) <= sheet["delta_lim"],
        M=-M if hogging else M,
        cracked_length=ends[1] - ends[0],
        cracked_from=float(ends[0]),
        along=stations,
        shape=shape,
        section=section,
        support=support,
        q=q,
        loads=tuple(points),
        hogging=hogging,
    )
