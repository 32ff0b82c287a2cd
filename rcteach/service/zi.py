"""Strains at a crack by Židonis's ZI method. Its formulas are derived in `derive/service.py`."""

from typing import NamedTuple

import numpy as np

from ..bending.laws import check_cubic
from ..derive import laws, materials
from ..derive import section as geometry
from ..derive import service as F
from ..derive import symbols as S
from ..results import result
from ..section import Section, moment, of_edition
from ..working import checks
from ..working.checks import Given, Value, anywhere
from ..working.sheet import Sheet
from . import elastic
from .common import NOT_CRACKED, Strains, check_zone, fields
from .elastic import ElasticSheet, refuse_crushing

_SETTLED = 1e-13
_MOST_CYCLES = 200


class Cycle(NamedTuple):
    """One cycle of the ZI method: the η that it assumed, and what came of it."""

    eta: Value
    omega_nc: Value
    omega_mc: Value
    xi: Value
    z: Value
    eps_c: Value
    eps_s: Value


@result
class ZIStrains(Strains):
    history: tuple[Cycle, ...]

    @property
    def cycles(self) -> int:
        return len(self.history)


def by_zi(section: Section, M: Given, cycles: int | None = None, gamma_Fk: Given = 1.3) -> ZIStrains:
    """Strains by Židonis's ZI method, in a rectangle with tension steel only.

    The first cycle assumes that the top fibre is at the peak of the law; each later one starts from the
    strain that the last found. `cycles=None` goes on until the strain stops changing.
    """
    sheet = _start(section, M, gamma_Fk)
    most = _MOST_CYCLES if cycles is None else checks.count("cycles", cycles, 1, _MOST_CYCLES)

    # The cubic law of this concrete.
    section.concrete.work(sheet, materials.E_c, materials.eps_c1)
    sheet.run(geometry.rho, laws.secant_ratio, laws.cubic_c1, laws.cubic_c2)
    sheet.notes += check_cubic(sheet["E_cm"], 1 / sheet["nu_c1"], "Try service.by_ec2.")

    # The shape of the stress block depends on the top strain, which is what we seek: so guess it, and repeat.
    guess = sheet.fork()
    guess.put(S.eta, 1.0, "first guess")
    done = [_cycle(section, guess)]
    while len(done) < most and (cycles is not None or _is_moving(done[-1], _SETTLED)):
        guess = done[-1].fork()
        guess.run(laws.relative_strain)
        done.append(_cycle(section, guess))

    _show(sheet, done)
    sheet.heading("From the last cycle")
    sheet.run(geometry.x, F.sigma_s)
    return _finish(section, sheet, done, cycles)


def _cycle(section: Section, sheet: ElasticSheet) -> ElasticSheet:
    """From an assumed η = ε_c/ε_c1 to the strains that it leads to."""
    sheet.run(F.zi_omega_nc, F.zi_omega_mc)  # The force of the stress block, and where it acts.
    sheet.run(F.zi_s, F.zi_xi)  # The forces balance, which gives the neutral axis.
    sheet.run(F.zi_z, F.zi_eps_c)  # The moments balance, which gives the top strain.
    sheet.run(geometry.steel_strain)  # Plane sections stay plane.
    reached = sheet["eps_c"] / sheet["eps_c1"]
    if anywhere(reached > 1):  # The steel comes first: it may yield within the range that the concrete allows.
        check_zone(section, sheet, reached > 1)
    refuse_crushing(sheet, reached, "the peak of the cubic law")
    return sheet


def _is_moving(cycle: Sheet, tolerance: float) -> bool:
    """Whether the η that a cycle found differs from the one that it assumed."""
    found = cycle["eps_c"] / cycle["eps_c1"]
    return anywhere((np.abs(found - cycle["eta"]) > tolerance * cycle["eta"]) & (found <= 1))


def _start(section: Section, M: Given, gamma_Fk: Given) -> ElasticSheet:
    of_edition(section, 2004, "the ZI method")
    sheet = elastic.start(section, moment(section, M), gamma_Fk=checks.FACTOR("gamma_Fk", gamma_Fk))
    if anywhere(sheet["h_f"] + sheet["A_s2"]):
        raise ValueError(
            "section has a flange or bars on its compressed side, and the ZI method is derived for a rectangle with "
            "tension steel only. Use service.by_ec2, service.by_str or bending.moment_curvature."
        )
    return sheet


def _show(sheet: Sheet, done: list[ElasticSheet]) -> None:
    """The steps show the first two cycles and the last."""
    for number, cycle in enumerate(done[:-1][:2], 1):
        sheet.heading(f"Cycle {number}")
        sheet.quote(cycle)
    last = len(done)
    sheet.heading(f"Cycle {last}" if last <= 3 else f"Cycle {last}, after {last - 3} more of the same")
    sheet.adopt(done[-1])


def _finish(section: Section, sheet: ElasticSheet, done: list[ElasticSheet], cycles: int | None) -> ZIStrains:
    check_zone(section, sheet)
    if cycles is None and _is_moving(sheet, 1e-6):
        sheet.notes.append(f"The strain was still changing after {len(done)} cycles, so these values are not settled.")
    if not np.all(elastic.first_crack(section, sheet).cracked):
        sheet.notes.append(NOT_CRACKED)
    extent = {None: "converged", 1: "1 cycle"}.get(cycles, f"{len(done)} cycles")
    history = tuple(Cycle(**cycle.pick(*Cycle._fields)) for cycle in done)
    return ZIStrains(title=f"Service strains by the ZI method, {extent}", history=history, **fields(section, sheet))
