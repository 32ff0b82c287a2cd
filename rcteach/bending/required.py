"""The steel that a moment needs, with or without an axial force."""

from dataclasses import dataclass, replace

import numpy as np

from ..derive import bending as F
from ..derive import laws
from ..derive import symbols as S
from ..materials import Concrete, Steel
from ..results import Result, Steps, result, shown, which_case
from ..section import Flange, Section, either, moment
from ..working import checks
from ..working.checks import Given, Number, Value
from ..working.formula import Sym
from ..working.sheet import Step, evaluate
from ..working.typeset import quantity
from .areas import Areas
from .laws import Law
from .limits import ductility_note, least_eccentricity, least_steel, steel_notes
from .plane import Solver, case_of, neutral_axis
from .required_script import required_script
from .ultimate import block_notes, pivot_note

_ROUNDED = 0.005  # A limit this little above ξ_bal is ξ_bal, as a book prints it.


@dataclass(frozen=True)
class _Task:
    """Checked arguments. The outline's one row of bars is a stand-in, which only gives d."""

    outline: Section
    law: str | Law
    M: Number
    N: Number
    d2: Number
    xi_lim: Number
    symmetric: bool


@result
class RequiredSteel(Result):
    """A_s is at the depth d, and A_s2 at d_2. Provide at least A_s,min for A_s, and for both if they are equal.

    α_m is about the tension steel, over the width of the compressed face, and z is the arm of all the concrete's force.
    """

    As: Value = shown(S.A_s)
    As2: Value = shown(S.A_s2)
    As_min: Value = shown(F.A_min)
    M_Ed: Value | None = shown(F.M_Ed)
    alpha_m: Value | None = shown(F.alpha_m)
    xi: Value = shown(S.xi)
    xi_lim: Value | None = shown(F.xi_lim)
    z: Value = shown(Sym("z", "z", "mm", "lever arm of the concrete's force"))
    _task: _Task
    _areas: Areas

    def lines(self) -> list[Step | str]:
        which_case(None, np.shape(self.As))
        return required_script(self._areas, abs(self._task.M), self._task.xi_lim, self._task.symmetric)

    def steps(self, case: int | None = None) -> Steps:
        if not (shape := np.shape(self.As)):
            return super().steps(case)
        return _design(case_of(self._task, shape, which_case(case, shape))).steps()


def required_steel(
    b: Given,
    h: Given,
    d: Given,
    M: Given,
    concrete: Concrete,
    steel: Steel,
    d2: Given | None = None,
    law: str | Law = "parabola-rectangle",
    xi_lim: Given | None = None,
    flange: Flange | None = None,
    N: Given = 0,
    symmetric: bool = False,
) -> RequiredSteel:
    """The steel that a rectangle, or a web `b` wide with a `flange` at the top, needs for `M` together with `N`.

    `M` is about the centroid of the concrete, as in `resistance`. Under compression it is taken as at least N·e_0.
    A negative `M` is hogging: `d` and `d2` are then measured up from the bottom.

    Above `xi_lim` it adds compression steel at the depth `d2` (h − d unless given). The default is the ξ at which the
    tension steel just yields, and not the 0.45 that a ductile beam needs. `symmetric` gives a column's equal rows.
    """
    with checks.collect_warnings():  # The bars are a stand-in: this checks the rest.
        outline = Section.rectangle(b, h, d, 0.1, concrete, steel)
    outline = replace(outline, flange=flange, steel=replace(outline.steel, k=1.0))
    M, N = moment(outline, M), checks.force_on(outline.given["A_c"])("N", N)
    d2 = outline.h - outline.d if d2 is None else checks.SMALL_LENGTH("d2", d2)
    xi_lim = None if xi_lim is None else checks.Range("", 0.1, 1, (("%", 0.01),))("xi_lim", xi_lim)
    return _design(_Task(outline, law, M, N, d2, xi_lim, checks.flag("symmetric", symmetric)))


def _design(task: _Task) -> RequiredSteel:
    outline, N, d, hogging = task.outline, task.N, task.outline.d, task.M < 0
    zero = checks.plain(np.zeros(outline.sweep_shape(M=task.M, N=N, d2=task.d2, xi_lim=task.xi_lim)))
    solver = Solver(outline, task.law)
    if not solver.law.design:
        raise ValueError(
            f"law = {task.law!r} has no partial factor, so it cannot design steel. Try 'parabola-rectangle'."
        )
    solver.turn(hogging)
    _refuse_rows(task, solver.y_g)
    xi_lim, M = _limit(task.xi_lim, solver), checks.plain(np.maximum(abs(task.M), N * least_eccentricity(outline.h)))
    areas = Areas(solver, d, task.d2, N + zero, M + zero)
    if task.symmetric:
        areas.equal()
    else:
        areas.unequal(xi_lim)
        checks.refuse(
            areas.doubly & (task.d2 >= xi_lim * d),
            lambda d2, x: f"d2 = {d2:g} mm puts the compression steel in tension: it must be from 2 to {x:.0f} mm.",
            task.d2,
            xi_lim * d,
        )
    _refuse_excess(task, areas)
    least = either(hogging, least_steel(outline, d, True)["A_min"], least_steel(outline, d)["A_min"])
    if task.symmetric:
        least = either(N > 0, evaluate(F.least_column_steel, dict(outline.given, N=N, f_yd=solver.f_y)) / 2, least)
    x = neutral_axis(*solver.ultimate_plane(areas.t))
    force, about_steel = areas.concrete(areas.t, d)
    width = either(hogging, outline.b, outline.given["b_f"])
    demand = evaluate(F.demand, dict(M=areas.M_s, b=width, d=d, f_cd=outline.concrete.fcd))
    return RequiredSteel(
        title=f"Steel required{' at each of two faces' if task.symmetric else ''} by {solver.law.name}",
        sheet=solver.sheet(),
        notes=tuple(_notes(task, areas, x, least)),
        As=areas.As,
        As2=areas.As2,
        As_min=least,
        M_Ed=solver.sign * M if checks.anywhere(N > 0) else None,
        alpha_m=None if task.symmetric else demand,
        xi=either(task.symmetric | areas.pressed, x / d, areas.beam_xi),
        xi_lim=None if task.symmetric else xi_lim,
        z=about_steel / force,
        _task=task,
        _areas=areas,
    )


def _limit(xi_lim: Number, solver: Solver) -> Number:
    balanced = evaluate(F.balanced_limit, {"eps_cu": solver.law.ultimate, "eps_yd": solver.eps_y})
    if xi_lim is None:
        return balanced
    checks.refuse(
        xi_lim > balanced + _ROUNDED,
        lambda given, most: f"xi_lim = {given:g} leaves the steel unyielded: it must be from 0.1 to {most:.4f}.",
        xi_lim,
        balanced,
    )
    return checks.plain(np.minimum(xi_lim, balanced))


def _refuse_rows(task: _Task, y_g: Number) -> None:
    outline, d, d2 = task.outline, task.outline.d, task.d2
    if task.symmetric and outline.flange:
        raise ValueError("symmetric = True is for a rectangle, with the same bars at two faces. Leave out flange.")
    checks.refuse(
        task.symmetric & (abs(outline.h - d - d2) > 1e-9 * d),
        lambda d2, gap: f"d2 = {d2:g} mm does not mirror d: with symmetric = True it must be h − d = {gap:g} mm.",
        d2,
        outline.h - d,
    )
    checks.refuse(
        (task.symmetric | (task.N != 0)) & ((d2 >= y_g) | (d <= y_g)),
        lambda d2, d, y_g: (
            f"d2 = {d2:g} mm and d = {d:g} mm must lie on either side of the centroid, where N acts: d2 must be less "
            f"than {quantity(y_g, 'mm')}, and d more."
        ),
        d2,
        d,
        y_g,
    )


def _refuse_excess(task: _Task, areas: Areas) -> None:
    outline, column = task.outline, task.symmetric & (task.N > 0)
    needed, most = np.maximum(areas.As, areas.As2) * (1 + column), evaluate(F.most_of_any_shape, outline.given)

    def beyond(M: float, N: float, needed: float, most: float, column: bool) -> str:
        load = f"M = {quantity(M, 'kN·m')}" + (f" with N = {quantity(N, 'kN')}" if N else "")
        rule = areas.solver.sheet().cite((F.most_column_steel if column else F.most_steel).source)
        return (
            f"{load} is beyond this section: it would need {quantity(needed, 'mm²')} of steel, and {rule} allows "
            f"from 0 to {quantity(most, 'mm²')}. Make the section {'larger' if N else 'deeper'}."
        )

    checks.refuse(needed > most, beyond, task.M, task.N, needed, most, column)


def _notes(task: _Task, areas: Areas, x: Number, least: Number) -> list[str]:
    solver, concrete, N = areas.solver, task.outline.concrete, task.N
    beam, raised = not task.symmetric and np.logical_not(areas.pressed), abs(task.M) < areas.M
    clause = solver.sheet().cite(F.ECCENTRICITY)
    doubts = {
        "A negative M is hogging: A_s goes at the top, and depths are measured up from the bottom.": task.M < 0,
        f"M is less than N·e_0, the least moment of {clause}, so the steel is for N·e_0.": raised,
        "A_s is below A_s,min, so provide A_s,min.": areas.As < least,
        "Both rows pull, so A_s2 needs a least area too, which is not checked here.": beam & (areas.M_s < 0),
        "N is so large that no steel is needed in tension, and ξ_lim does not apply. Unequal rows suit only this N "
        "and this M: for a column, whose moment can act either way, give symmetric=True.": areas.pressed,
        "xi_lim is not used: equal rows cannot keep x within a limit.": task.symmetric and task.xi_lim is not None,
        "M must already include the imperfection and any second-order moment. A column's links, and the sizes and "
        "places of its bars (EN 1992-1-1 9.5), are not checked here.": N > 0,
    }
    notes = [*solver.law.notes, *task.outline.steel.notes_in(concrete)]
    notes += [note for note, where in doubts.items() if checks.anywhere(where)]
    notes += ductility_note(areas.beam_xi, concrete.fck, "Deepen it, or give that limit as xi_lim.", beam)
    far = np.maximum(areas.As, least)
    notes += steel_notes(task.outline, N, far, far if task.symmetric else areas.As2)
    if solver.law.formula is laws.rectangular:
        notes += block_notes(solver, x, 2)
    return notes + pivot_note(concrete, areas.t > 2)
