"""The response up to failure: the moment-curvature curve, and the true maxima of M and of N."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..derive import bending as F
from ..derive import laws, materials
from ..derive import symbols as S
from ..results import Result, Steps, Table, result, shown
from ..section import Section, one_section
from ..working import checks
from ..working.checks import Number, Value
from ..working.formula import Sym
from ..working.national import CODE_2023, Cited
from ..working.roots import root
from ..working.sheet import Step
from ..working.typeset import quantity
from .laws import Law
from .plane import Solver, neutral_axis
from .script import script
from .ultimate import pivot_note, refuse_axial

_PAST_THE_LIMIT = Cited(
    "ε_c is past ε_cu1, the strain up to which EN 1992-1-1 gives law (3.14).",
    f"ε_c is past ε_cu1, the strain up to which {CODE_2023} gives law (5.6).",
)


@result
class State(Result):
    """One point of a moment-curvature curve. ε_s belongs to the bars furthest from the compressed face.

    z is the distance between the whole compression and the whole tension, the concrete's included.
    """

    M: Value = shown(S.M)
    kappa: Value = shown(S.kappa)
    x: Value = shown(S.x)
    z: Value = shown(S.z)
    eps_c: Value = shown(S.eps_c)
    eps_s: Value = shown(S.eps_s)
    N: float
    solver: Solver
    _how: str = ""  # Where ε_c comes from, unless some strain is at its limit.

    def lines(self) -> list[Step | str]:
        return script(self.solver, self.eps_c, abs(self.kappa), self.N, S.M, self._how)


@result
class MomentCurvature(State):
    """The curve as arrays, and three exact points on it. A point that the curve does not reach is None."""

    cracking: State | None
    yielding: State | None
    ultimate: State
    _path: "Path"

    def at(self, M: float) -> State:
        """The state in which a rising load first reaches the moment `M`."""
        sign, path = self.solver.sign, self._path
        rising = sign * self.M
        M = checks.MOMENT.doubting(1e-3 * rising.max()).one("M", M)
        if not rising[0] <= sign * M <= rising.max():
            low, high = (quantity(sign * end, "kN·m") for end in (rising[0], rising.max()))
            raise ValueError(f"M = {quantity(M, 'kN·m')} is not on the curve: it must be from {low} to {high}.")
        after = max(int(np.argmax(rising >= sign * M)), 1)
        top = root(lambda top: self.solver.forces(top, path.curvature(top))[1] - M, *self.eps_c[after - 1 : after + 1])
        return path.state(f"The section under {quantity(M, 'kN·m')}", top, how="by trial, until M has its value")

    def _table(self) -> Table:
        named = {"cracking": self.cracking, "yielding": self.yielding, "ultimate": self.ultimate}
        symbols = (S.M, S.kappa, S.x, S.eps_c, S.eps_s)
        rows = [
            (f".{name}", *(quantity(getattr(state, symbol.name), symbol.unit) for symbol in symbols))
            for name, state in named.items()
            if state
        ]
        notes = (f"The whole curve, {len(self.M)} points, is in .kappa and .M.", *self.notes)
        return Table(self.title, rows, ("point", *(symbol.label for symbol in symbols)), notes)

    def steps(self, case: int | None = None) -> Steps:
        """The worked steps for one point of the curve: by default the last."""
        if case is None:
            return replace(self.ultimate, notes=self.notes).steps()
        index = checks.count("case", case, 0, len(self.M) - 1)
        return self._path.state(self.title, self.eps_c[index], abs(self.kappa[index]), "this point's").steps()

    def lines(self) -> list[Step | str]:
        return self.ultimate.lines()


class Path:
    """The planes that a section passes through under a constant N, in order of the strain at its compressed face.

    That strain rises all the way to failure; the curvature need not, once a flange softens.
    Under a large N the path ends early, at the greatest curvature at which the section can still hold that force.
    """

    def __init__(self, solver: Solver, N: float) -> None:
        self.solver, self.N = solver, N
        law = solver.law
        if law.formula is laws.rectangular:
            raise ValueError("law = 'rectangular' describes failure only, so it gives no curve. Try 'nonlinear'.")
        if solver.eps_ct is not None and self._excess(-solver.eps_ct * (1 - 1e-9), 0.0) >= 0:
            solver.eps_ct = None  # N cracks the section before any moment comes.
        trials = np.concatenate([np.linspace(-1 if solver.eps_ud else 1, 2, 33), np.linspace(2, 3, 17)[1:]])
        excess = self._excess(*self._last_plane(trials))
        uniform = self._excess(
            np.array([-1.001 * solver.eps_y if not solver.inclined else -solver.eps_ud, law.peak]), np.zeros(2)
        )
        # A uniform strain at which N is held. Bars that are still elastic put the strongest one past the peak.
        self.held, spare = law.peak, uniform[1]
        if spare < 0 or 0.999 * (uniform[0] + N) > N:
            self.held, spare = self._strongest(0.0)
        refuse_axial(N, 0.999 * (uniform[0] + N), spare + N)
        self.collapses = excess.max() < 0
        if not self.collapses:
            after = max(int(np.argmax(excess >= 0)), 1)
            bracket = trials[after - 1], trials[after], (excess[after - 1], excess[after])
            top, kappa = self._last_plane(root(lambda t: self._excess(*self._last_plane(t)), *bracket, 1e-11))
            self.last = float(top), float(kappa)
            self.collapses = top > kappa * solver.h and self._excess(top * (1 - 1e-6), kappa) > self._excess(top, kappa)
        if self.collapses:
            kappa = root(lambda kappa: self._strongest(kappa)[1], 0.0, 20 * law.ultimate / solver.h, tolerance=1e-11)
            self.last = self._strongest(kappa)[0], kappa
        self.cracking = None if solver.eps_ct is None else self.through(solver.h, solver.eps_ct * (1 - 1e-12))
        least = -(solver.eps_ud or solver.eps_y) if solver.eps_ct is None else -solver.eps_ct * (1 - 1e-9)
        self.first = root(lambda top: self._excess(top, 0 * top), least, self.held) if N else 0.0

    def _excess(self, top: Number, kappa: Number) -> Number:
        return self.solver.forces(top, kappa)[0] - self.N

    def _strongest(self, kappa: float) -> tuple[float, float]:
        """The strain at the face for which this curvature holds the most force, and how much more than N that is."""
        law = self.solver.law
        top = _summit(lambda top: self._excess(top, kappa + 0 * top), law.peak, law.ultimate)
        return top, float(self._excess(top, kappa))

    def _last_plane(self, t: Number) -> tuple[Number, Number]:
        """The failure planes, but with the face at its ultimate strain even for x > h: pivot C is a design rule."""
        top, kappa = self.solver.ultimate_plane(t)
        return np.where(t > 2, self.solver.law.ultimate, top), kappa

    def through(self, depth: float, stretch: float) -> tuple[float, float] | None:
        """The plane at which the fibre at `depth` reaches the tensile strain `stretch`, if it does before failure."""
        if self.last[1] * depth - self.last[0] < stretch:
            return None
        top = root(
            lambda top: self._excess(top, (top + stretch) / depth) * (top + stretch + 1e-4), -stretch, self.last[0]
        )
        return top, (top + stretch) / depth

    def curvature(self, top: Number) -> Number:
        solver, (last_top, last_kappa) = self.solver, self.last
        # Past the peak of the law a second, unreachable root appears at a small curvature: start above it.
        low = last_kappa * np.maximum(top - self.held, 0) / max(last_top - self.held, 1e-12) * (1 - 1e-9)
        high = last_kappa * (4 if solver.section.flange else 1.25) + 0 * top
        if self.cracking:
            just_cracked = (top + solver.eps_ct) / solver.h * (1 - 1e-12)
            low, high = np.where(top > self.cracking[0], (np.maximum(low, just_cracked), high), (low, just_cracked))
        # The concrete force falls as 1/κ; weighting by κ straightens the function and saves iterations.
        return root(lambda kappa: self._excess(top, kappa) * (kappa + 1e-3 * last_kappa), low, high, tolerance=1e-12)

    def fields(self, top: Number, kappa: Number) -> dict[str, Number]:
        solver = self.solver
        force, M = solver.forces(top, kappa)
        checks.refuse(
            np.abs(force - self.N) > 1e-6 * solver.law.strength * solver.section.given["A_c"],
            lambda top: (
                f"With N = {quantity(self.N, 'kN')} the section finds no balance at a strain of {quantity(top, '‰')}: "
                "it fails suddenly before the end of the curve. Bring N nearer to zero."
            ),
            top,
        )
        x, z, eps_s = neutral_axis(top, kappa), solver.lever_arm(top, kappa, self.N, M), kappa * solver.d - top
        if np.ndim(x) and top[0] == 0 == kappa[0]:  # At no load, the depths that x and z tend to.
            x[0], z[0], M[0] = x[1], z[1], 0.0
        sheet = solver.sheet()
        sheet.notes += solver.doubts(eps_s)
        return dict(
            sheet=sheet, solver=solver, N=self.N, M=M, kappa=solver.sign * kappa, x=x, z=z, eps_c=top, eps_s=eps_s
        )

    def state(self, title: str, top: Number, kappa: Number = None, how: str = "") -> State:
        return State(title=title, _how=how, **self.fields(top, self.curvature(top) if kappa is None else kappa))

    def end(self) -> State:
        if self.collapses:
            state = self.state("The section as it loses N", *self.last, "by trial: the last at which N can be held")
            return replace(state, notes=(*self.end_notes(), *state.notes))
        return self.state("The section at its ultimate strain", *self.last)

    def end_notes(self) -> list[str]:
        if not self.collapses:
            return []
        return [
            f"The curve ends at ε_c = {quantity(self.last[0], '‰')}: at any greater curvature the section can no "
            f"longer hold N = {quantity(self.N, 'kN')}, and it collapses."
        ]


def _path(section: Section, N: float, law: str | Law, eps_ud: float | None, hogging: bool, tension: bool) -> Path:
    one_section(section, "a moment-curvature curve")
    eps_ud = None if eps_ud is None else checks.STRAIN.one("eps_ud", eps_ud)
    path = Path(Solver(section, law, eps_ud, hogging, tension), checks.force_on(section.given["A_c"]).one("N", N))
    path.solver.question_bare_face(path.N)
    return path


def _curve_notes(path: Path, states: dict[str, State], M: np.ndarray, kappa: np.ndarray) -> tuple[str, ...]:
    """What the shape of a curve means. `M` and `kappa` are positive in the direction of bending."""
    notes = path.end_notes()
    if path.first <= -path.solver.eps_y:
        notes.append("N alone yields the bars, before any moment comes.")
    elif "yielding" not in states and not path.collapses:
        notes.append("The concrete crushes before the steel yields: a brittle failure.")
    if "cracking" in states and path.solver.sign * states["cracking"].M >= M.max() * (1 - 1e-9):
        notes.append("The cracking moment is the largest on the curve: the section breaks as it first cracks.")
    if kappa[-1] < kappa.max() * (1 - 1e-6):
        notes.append(
            "The curvature falls again near the end, as the concrete softens. A test would end suddenly there."
        )
    if M[-1] < -1:
        notes.append("M ends with the opposite sign: there the section holds N only under a moment the other way.")
    return tuple(notes)


def moment_curvature(
    section: Section,
    N: float = 0,
    points: int = 100,
    tension: bool = False,
    law: str | Law = "nonlinear",
    eps_ud: float | None = None,
    hogging: bool = False,
) -> MomentCurvature:
    """Moment against curvature under a constant `N`, from zero curvature to the ultimate strain.

    Under a large `N` the curve ends sooner, where the force can no longer be held.

    By default the concrete follows law (3.14) up to f_cm and the steel yields at f_yk. With `tension` the concrete
    also carries tension, with the modulus E_cm, until it cracks at f_ctm.
    """
    points = checks.count("points", points, 5, 100_000)
    path = _path(section, N, law, eps_ud, hogging, tension)
    yielding = None if path.first <= -path.solver.eps_y else path.through(path.solver.d, path.solver.eps_y)
    named = {"cracking": path.cracking, "yielding": yielding}
    exact = [(path.first, 0.0), *filter(None, named.values()), path.last]
    top = path.first + (path.last[0] - path.first) * np.linspace(0, 1, points - len(exact) + 2)[1:-1] ** 1.7
    planes = np.concatenate([exact, np.column_stack([top, path.curvature(top)])])
    states = {name: path.state(f"The section at {name}", *plane) for name, plane in named.items() if plane}
    fields = path.fields(*planes[np.argsort(planes[:, 0], kind="stable")].T)
    return MomentCurvature(
        title=f"Moment and curvature by {path.solver.law.name}",
        notes=_curve_notes(path, states, path.solver.sign * fields["M"], path.solver.sign * fields["kappa"]),
        _path=path,
        cracking=states.get("cracking"),
        yielding=states.get("yielding"),
        ultimate=path.end(),
        **fields,
    )


def _summit(function: Callable[[np.ndarray], np.ndarray], low: float, high: float) -> float:
    """Where `function` is highest, by looking ever closer. A summit may be a corner, where no slope is zero."""
    for _ in range(4):
        trials = np.linspace(low, high, 61)
        best = int(np.argmax(function(trials)))
        low, high = trials[max(best - 1, 0)], trials[min(best + 1, 60)]
    return float(trials[best])


@result
class TrueMaximum(State):
    eps_limit: float = shown(Sym("eps_limit", "ε_cu1", "‰", "EC2's fixed limit on the concrete strain"))
    M_limit: float = shown(Sym("M_limit", "M_lim", "kN·m", "moment at the end of EC2's curve"))


def true_maximum(section: Section, N: float = 0, hogging: bool = False) -> TrueMaximum:
    """The ultimate state by Romashko's criterion, dM/d(1/r) = 0, beside the one at EC2's fixed strain.

    Law (3.14) is followed past ε_cu1 if need be, as far as the strain at which its stress is zero again.
    """
    path = _path(section, N, "nonlinear", None, hogging, False)
    solver, limit = path.solver, path.end()
    law = solver.law

    def summit(path: Path, low: float) -> float:
        return _summit(lambda top: solver.sign * solver.forces(top, path.curvature(top))[1], low, path.last[0])

    top = summit(path, path.first)
    for share in (1, 0.5, 0.25, 0.1) if top >= law.ultimate * (1 - 1e-9) and not path.collapses else ():
        solver.law = replace(law, ultimate=law.ultimate + share * (law.values["k"] * law.peak - law.ultimate))
        try:
            longer = Path(solver, path.N)
        except ValueError:  # So much softening can no longer carry N.
            solver.law = law
            continue
        path, top = longer, summit(longer, top)
        break
    notes = list(limit.notes[:1]) if limit.eps_c < law.ultimate and path.collapses else []
    if top >= path.last[0] * (1 - 1e-9):
        notes.append("The moment is still rising where the steel or the law ends, so that end is given.")
    if top > law.ultimate * (1 + 1e-9):
        notes.append(_PAST_THE_LIMIT)
    return TrueMaximum(
        title="The ultimate state by dM/d(1/r) = 0",
        notes=tuple(notes),
        _how="by trial, where M is highest",
        eps_limit=law.ultimate,
        M_limit=limit.M,
        **path.fields(top, path.curvature(top)),
    )


@result
class AxialMaximum(Result):
    N: float = shown(S.N)
    eps_c: float = shown(S.eps_c)
    sigma_c: float = shown(S.sigma_c)
    sigma_s: float = shown(S.sigma_s)
    eps_limit: float = shown(Sym("eps_limit", "ε_c2", "‰", "EC2's fixed limit under concentric load"))
    N_limit: float = shown(Sym("N_limit", "N_lim", "kN", "force at that limit"))


def axial_maximum(section: Section) -> AxialMaximum:
    """The ultimate state under uniform strain by dN/dε = 0, with law (3.14), beside the one at EC2's fixed strain."""
    one_section(section, "axial_maximum")
    solver = Solver(section, "nonlinear")
    law, limit = solver.law, section.concrete.eps_c2

    def force(strain: Number) -> Number:
        return solver.forces(strain, 0 * strain)[0]

    strain = _summit(force, 0, law.values["k"] * law.peak)
    sheet = solver.sheet(**section.given, **solver.steel)
    sheet.update(A_s=sum(area for area, _ in solver.bars))
    sheet.update(f_yk=section.steel.fyk)
    sheet.heading("Materials")
    section.concrete.work(sheet, materials.E_c, materials.eps_c1)
    sheet.run(laws.plasticity)
    sheet.heading("The highest force")
    sheet.say("Past ε_c1 the concrete loses stress. N still rises for as long as the bars gain more than that.")
    sheet.put(S.eps_c, strain, "by trial, where N is highest")
    sheet.run(laws.relative_strain, laws.universal, F.line(S.eps_s, -S.eps_c, "the bars shorten with the concrete"))
    steel = laws.steel_inclined if solver.inclined else laws.steel_flat
    sheet.run(steel.using(laws.f_y, S.f_yk), F.axial_force)
    notes = solver.doubts(strain) + pivot_note(section.concrete, True)
    if abs(strain - solver.eps_y) < 1e-6 * strain:
        notes.append("The steel yields here, so the maximum is a corner: the slope jumps across zero.")
    if strain > law.ultimate:
        notes.append(_PAST_THE_LIMIT)
    if abs(M := solver.forces(strain, 0.0)[1]) > 1e-3 * sheet["N"] * section.h:
        notes.append(f"The bars are unequal, so the strain stays uniform only with M = {quantity(M, 'kN·m')} as well.")
    return AxialMaximum(
        title="The ultimate state by dN/dε = 0",
        sheet=sheet,
        notes=tuple(notes),
        eps_limit=limit,
        N_limit=force(limit),
        **sheet.pick("N", "eps_c", "sigma_c", "sigma_s"),
    )
