"""The ultimate limit state: the moment of resistance, and the N–M diagram."""

from dataclasses import replace

import numpy as np

from ..derive import bending as F
from ..derive import laws
from ..derive import symbols as S
from ..materials import Concrete
from ..results import Result, Steps, result, shown, which_case
from ..section import Section, one_section
from ..working import checks
from ..working.checks import Flags, Given, Number, Value
from ..working.roots import root
from ..working.sheet import Step
from ..working.typeset import quantity
from .laws import Law
from .limits import ductility_note, least_eccentricity, least_steel, steel_notes
from .plane import Solver, case_of, neutral_axis
from .script import script

_ZONES = np.array(F.ZONES)
_GOVERNS = np.array(
    [
        "the steel reaches its strain limit",
        "the steel reaches its strain limit",
        "the concrete crushes after the steel has yielded",
        "the concrete crushes before the steel yields",
        "the concrete crushes with the whole section in compression",
    ]
)
_TRIALS = np.linspace(1, 3, 33)
_TRIALS_WITH_LIMIT = np.concatenate([np.linspace(-1, 1, 32, endpoint=False), _TRIALS])


def refuse_axial(N: Number, least: Number, most: Number) -> None:
    slack = 1e-9 * (most - least)
    checks.refuse(
        (least - slack > N) | (most + slack < N),
        lambda N, least, most: (
            f"N = {quantity(N, 'kN')} is more than the section can carry: it must be from {quantity(least, 'kN')} "
            f"(tension) to {quantity(most, 'kN')} (compression)."
        ),
        N,
        least,
        most,
    )


def pivot_note(concrete: Concrete, compressed: Number) -> list[str]:
    if concrete.edition == 2004 or not checks.anywhere(compressed):
        return []
    return [
        "With the whole section in compression, the limit on the strain is kept from EN 1992-1-1:2004 Figure 6.1. "
        "That of the 2023 edition is unconfirmed, and may be higher."
    ]


def _law_notes(solver: Solver) -> list[str]:
    return [] if solver.law.design else ["This law has no partial factors, so these are not design resistances."]


def _member_notes(solver: Solver, x: Number, N: Number, yielded: Flags) -> list[str]:
    """The code's limits. A section that is pressed may be a beam's or a column's, so it gets those of both."""
    section, half = solver.section, solver.h / 2
    notes = ductility_note(x / solver.d, section.concrete.fck, "Deepen it, or add compression steel.", N == 0)
    far = near = moment = 0.0
    for area, depth in solver.bars:
        pulled = area * (depth >= half)
        far, near, moment = far + pulled, near + area - pulled, moment + pulled * depth
    d = (moment + solver.d * (far == 0)) / (far + (far == 0))
    least = least_steel(section, d, solver.sign < 0)
    if checks.anywhere(short := ((N <= 0) | yielded) & (far < least["A_min"] * (1 - 1e-9))):
        area, clause = quantity(checks.first(short, least["A_min"])[0], "mm²"), least.cite(F.least_steel.source)
        notes.append(
            f"The tension steel is below A_s,min = {area} of {clause}: "
            "a beam with so little may break as it first cracks."
        )
    return notes + steel_notes(section, N, far, near)


def block_notes(solver: Solver, x: Number, zone: Number) -> list[str]:
    """Where the rectangular block is used for what it was not made for."""
    notes, flange = [], solver.section.flange
    if checks.anywhere(zone == 0):
        notes.append("The rectangular block stands for concrete that is crushing. At this ε_c it overrates it.")
    if flange and checks.anywhere((solver.sign < 0) & (x * solver.law.values["lambda_b"] > solver.h - flange.h)):
        notes.append(
            "The block narrows towards the compressed face. EN 1992-1-1 3.1.7(3) then takes 10 % off its stress, "
            "which is not done here: use the parabola-rectangle law."
        )
    return notes


@result
class Resistance(Result):
    """The section at failure. x and ε_c belong to the compressed face; ε_s and σ_s to the bars furthest from it.

    z is the distance between the whole compression and the whole tension, so without N, M_Rd is either of them
    times z. Under N the two differ, and M_Rd is about the centroid. z is 0 if either is lacking.
    """

    M_Rd: Value = shown(S.M_Rd)
    x: Value = shown(S.x)
    xi: Value = shown(S.xi)
    z: Value = shown(S.z)
    eps_c: Value = shown(S.eps_c)
    eps_s: Value = shown(S.eps_s)
    sigma_s: Value = shown(S.sigma_s)
    kappa: Value = shown(S.kappa)
    zone: str = shown("strain zone")
    governs: str = shown("how it fails")
    N: Value
    solver: Solver

    def lines(self) -> list[Step | str]:
        which_case(None, np.shape(self.M_Rd))
        top, kappa, N = (np.ravel(value)[0] for value in (self.eps_c, np.abs(self.kappa), self.N))
        ending = self.governs.capitalize() if self.solver.eps_ud is None else f"Zone {self.zone}: {self.governs}"
        return [*script(self.solver, top, kappa, N, S.M_Rd), f"{ending}."]

    def steps(self, case: int | None = None) -> Steps:
        if not (shape := np.shape(self.M_Rd)):
            return super().steps(case)
        index = which_case(case, shape)
        top, kappa, M, N = case_of((self.eps_c, self.kappa, self.M_Rd, self.N), shape, index)
        return at_plane(self.solver.one_case(shape, index), top, abs(kappa), M, N).steps()


def at_plane(solver: Solver, top: Number, kappa: Number, M: Number, N: Number = None) -> Resistance:
    top, kappa, M, N = map(checks.plain, (top, kappa, M, solver.forces(top, kappa)[0] if N is None else N))
    x, eps_s, zone = neutral_axis(top, kappa), kappa * solver.d - top, solver.zone(top, kappa)
    sheet = solver.sheet()
    notes = _law_notes(solver) + solver.doubts(eps_s) + pivot_note(solver.section.concrete, zone == 4)
    notes += _member_notes(solver, x, N, zone <= 2)
    if solver.law.formula is laws.rectangular:
        notes += block_notes(solver, x, zone)
    if checks.anywhere(solver.sign * M < -1):
        notes.append("M_Rd has the opposite sign: the section carries this N only while it is bent the other way.")
    elif (
        solver.law.design
        and checks.anywhere(N > 0)
        and checks.anywhere(solver.sign * M < N * least_eccentricity(solver.h) * (1 - 1e-9))
    ):
        notes.append(
            f"M_Rd is less than N·e_0, where e_0 is the least eccentricity of {sheet.cite(F.ECCENTRICITY)}, h/30 but "
            "at least 20 mm. A column may not be designed for this N."
        )
    return Resistance(
        title=f"Moment of resistance by {solver.law.name}",
        sheet=sheet,
        solver=solver,
        notes=tuple(notes),
        N=N,
        z=solver.lever_arm(top, kappa, N, M),
        M_Rd=M,
        x=x,
        xi=x / solver.d,
        eps_c=top,
        eps_s=eps_s,
        sigma_s=solver.steel_stress(eps_s),
        kappa=solver.sign * kappa,
        zone=_ZONES[zone],
        governs=_GOVERNS[zone],
    )


def _with_bars_yielding(solver: Solver, N: float) -> tuple[float, float, float] | None:
    """The plane and the moment of a rectangle whose bars all yield, as most do. It needs no search, as F_c ∝ x."""
    top, h = solver.law.ultimate, solver.h
    force, moment = map(float, solver.concrete(top, top / h))
    rows = [(area, depth, solver.f_y if depth >= h / 2 else -solver.f_y) for area, depth in solver.bars]
    share = (N + sum(area * stress for area, _, stress in rows)) / force  # x/h
    if not 1e-6 < share < 1:
        return None
    kappa = top / (share * h)
    if any(solver.steel_stress(kappa * depth - top) != stress for _, depth, stress in rows):
        return None
    about_face = moment * share**2 - sum(area * stress * depth for area, depth, stress in rows)
    return top, kappa, solver.sign * (N * solver.y_g - about_face)


def _search(solver: Solver, N: Number, shape: tuple[int, ...]) -> tuple[Number, Number, Number]:
    """The failure plane that carries N, and its moment."""
    trials = _TRIALS if solver.eps_ud is None else _TRIALS_WITH_LIMIT
    if shape:
        trials = trials[::4]
    spread = np.broadcast_to(trials.reshape(-1, *[1] * len(shape)), (len(trials), *shape)) if shape else trials
    carried = solver.forces(*solver.ultimate_plane(spread))[0]
    refuse_axial(N, carried[0], most := carried.max(0))
    # N can fall again just before the squash load, so the root is sought in the first interval that reaches it.
    excess = carried - np.minimum(N, most)
    after = np.maximum((excess >= 0).argmax(0), 1)
    cases = np.indices(shape, sparse=True) if shape else ()
    ends = excess[after - 1, *cases], excess[after, *cases]
    tried: dict[str, Number] = {"t": None}

    def imbalance(t: Number) -> Number:
        plane = solver.ultimate_plane(t)
        force, M = solver.forces(*plane)
        tried.update(t=t, found=(*plane, M))
        return force - N

    t = root(imbalance, trials[after - 1], trials[after], ends, 1e-11)
    if checks.anywhere(t != tried["t"]):  # Nearly always the root is the last plane that was tried.
        imbalance(t)
    return tried["found"]


def resistance(
    section: Section,
    N: Given = 0,
    law: str | Law = "parabola-rectangle",
    eps_ud: Given | None = None,
    hogging: bool = False,
) -> Resistance:
    """The moment that the section resists together with the axial force `N`. A hogging one is negative.

    `eps_ud` limits the steel strain. By default a flat top branch has no limit and an inclined one has 0.9·ε_uk,
    or ε_uk/γ_s in the 2023 edition.
    """
    solver = Solver(section, law, eps_ud, hogging)
    N = checks.force_on(section.given["A_c"])("N", N)
    shape = section.sweep_shape(N=N, eps_ud=solver.eps_ud)
    simple = not shape and solver.eps_ud is None and not section.flange
    top, kappa, M = (simple and _with_bars_yielding(solver, N)) or _search(solver, N, shape)
    solver.question_bare_face(N)
    return at_plane(solver, top, kappa, M, N)


@result
class Interaction(Result):
    """The closed N–M curve: from pure tension up the sagging side to the squash load, and down the hogging side."""

    N: np.ndarray = shown(S.N)
    M: np.ndarray = shown(S.M)
    x: np.ndarray = shown(S.x)
    zone: np.ndarray = shown("strain zone")
    sides: tuple[tuple[Solver, np.ndarray], ...]

    def steps(self, case: int | None = None) -> Steps:
        """The worked steps for one point of the curve: by default the one with the largest moment."""
        index = int(np.argmax(self.M)) if case is None else checks.count("case", case, 0, len(self.M) - 1)
        solver, t = [(solver, t) for solver, ts in self.sides for t in ts][index]
        top, kappa = solver.ultimate_plane(t)
        which = "the one with the largest moment" if case is None else f"case {index}"
        title = f"{self.title}: one of its {len(self.M)} points, {which}"
        return replace(at_plane(solver, top, kappa, self.M[index]), title=title).steps()


def _stations(solver: Solver, count: int) -> np.ndarray:
    """`count` values of t from tension to compression, among them the zone limits, where the curve has corners."""
    law, start = solver.law, solver.axis_at_crushing(solver.eps_ud)
    balanced = 1 + (solver.axis_at_crushing(solver.eps_y) - start) / (solver.h - start)
    if solver.eps_ud is None:
        corners, shares = [1, balanced, 2, 3], [0, 0.5, 0.8, 1]
    else:
        corners, shares = [-1, 0, law.peak / law.ultimate, 1, balanced, 2, 3], [0, 0.08, 0.17, 0.25, 0.55, 0.82, 1]
    return np.interp(np.arange(count), np.round(np.multiply(shares, count - 1)), corners)


def interaction(
    section: Section, points: int = 100, law: str | Law = "parabola-rectangle", eps_ud: float | None = None
) -> Interaction:
    """Every pair of N and M at which the section fails. The last point repeats the first."""
    one_section(section, "the N–M diagram")
    points = checks.count("points", points, 20, 100_000)
    eps_ud = None if eps_ud is None else checks.STRAIN.one("eps_ud", eps_ud)
    sagging, hogging = Solver(section, law, eps_ud), Solver(section, law, eps_ud, hogging=True)
    up = points // 2 + 1
    sides = ((sagging, _stations(sagging, up)), (hogging, _stations(hogging, points - up + 1)[-2::-1]))
    parts = []
    for solver, t in sides:
        top, kappa = solver.ultimate_plane(t)
        parts.append((*solver.forces(top, kappa), neutral_axis(top, kappa), solver.zone(top, kappa)))
    N, M, x, zone = map(np.concatenate, zip(*parts, strict=True))
    N[-1], M[-1] = N[0], M[0]
    title = f"N–M diagram by {sagging.law.name}"
    notes = (*_law_notes(sagging), *sagging.doubts(0.0), *pivot_note(section.concrete, True))
    return Interaction(title=title, sheet=sagging.sheet(), sides=sides, notes=notes, N=N, M=M, x=x, zone=_ZONES[zone])
