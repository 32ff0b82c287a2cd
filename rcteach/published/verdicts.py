"""What two of the papers claim, put to the test. Each verdict is (claim, whether it holds, evidence).

A claim is left open, with None, where only a formula that we could not confirm speaks against it.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .. import creep, curvature, shear
from ..reinforcement import BentBars, Stirrups
from ..working.checks import Number
from . import kelpsa, seniunas
from .printed import Printed

Verdict = tuple[str, bool | None, str]
METHODS: dict[str, Callable[..., Any]] = {"STR": curvature.by_str, "EC2": curvature.by_ec2, "EMM": curvature.by_emm}


def study(fck: Number = 40, rho: Number = 1.815, P: Number = 0, RH: float = 50, t: float = np.inf) -> dict[str, Number]:
    """Seniūnas's beam by the three methods, loaded at 28 days. Both codes crack at f_ctk, as in the paper."""
    beam = seniunas.beam(fck, rho)
    time = creep.explain(beam.concrete, RH, creep.notional_size(beam), t=t)
    common = dict(M=seniunas.MOMENT, sustained=True, P=P, fct="fctk")
    lasting = dict(common, phi=time.phi, eps_cs=time.eps_cs)
    return {
        name: method(beam, **(dict(common, RH=RH) if name == "STR" else lasting)) for name, method in METHODS.items()
    }


def _change(**sweep: Number) -> tuple[dict[str, float], str]:
    """By how much each method's curvature changes from the first case to the last, and that in words."""
    change = {name: result.kappa[-1] / result.kappa[0] - 1 for name, result in study(**sweep).items()}
    return {name: abs(value) for name, value in change.items()}, ", ".join(
        f"{n} {v * 100:+.0f} %" for n, v in change.items()
    )


def _str_over_ec2(**case: Number) -> Number:
    results = study(**case)
    return results["STR"].kappa / results["EC2"].kappa


def _curvature() -> Iterator[Verdict]:
    ratios = 1.815 * seniunas.SHARES
    plain = study(rho=ratios)
    gap = np.max(plain["EMM"].kappa / plain["EC2"].kappa - 1)
    yield (
        "Conclusion 1. EMM comes very near to EC2.",
        gap < 0.05,
        f"It is at most {gap * 100:.1f} % above, in the three beams.",
    )
    by_steel, by_class = _str_over_ec2(rho=ratios), _str_over_ec2(fck=np.array([25, 40, 50]))
    yield (
        "Conclusion 2. With less steel, EC2 falls further below STR.",
        1 < by_steel[0] < by_steel[-1],
        f"STR/EC2 is {by_steel[0]:.2f} at ρ = 1.815 % and {by_steel[-1]:.2f} at 1.27 %.",
    )
    yield (
        "Conclusion 2. With stronger concrete, EC2 falls further below STR.",
        max(1, by_class[0]) < by_class[-1],
        f"STR/EC2 is {by_class[0]:.2f} for C25 and {by_class[-1]:.2f} for C50.",
    )
    slabs = Printed.load("slabs")
    test, by_str, by_ec2 = map(slabs.column, slabs.columns[:3])
    nearer, larger = np.sum(np.abs(by_str - test) < np.abs(by_ec2 - test)), np.sum(by_ec2 > by_str)
    yield (
        "Conclusion 3. STR is usually nearer to the tests.",
        nearer > 2,
        f"In {nearer} of 5 slabs, by the paper's own figures.",
    )
    heavy = np.linspace(1.27, 4, 40)
    least = _str_over_ec2(rho=heavy).min()
    yield (
        "Conclusion 3. With enough steel, EC2 gives the larger curvature, and so more margin.",
        least < 1,
        f"For ρ from 1.27 to 4 %, STR/EC2 is never below {least:.2f}. In the slabs EC2 is the larger in {larger} of 5.",
    )
    change, words = _change(rho=ratios)
    yield (
        "Fig. 11. The steel matters most to STR.",
        change["STR"] == max(change.values()),
        f"From ρ = 1.815 to 1.27 %: {words}.",
    )
    yield "Fig. 11. It matters alike to EC2 and EMM.", abs(change["EC2"] - change["EMM"]) < 0.02, "As in the row above."
    change, words = _change(fck=np.array([25, 50]))
    yield (
        "Fig. 12. The concrete class matters least to STR.",
        change["STR"] == min(change.values()),
        f"From C25 to C50: {words}.",
    )
    weak, strong = study(fck=np.array([25, 50]))["EC2"].kappa_shrinkage * 1e6
    yield (
        "Fig. 12. Shrinkage bends stronger concrete less.",
        strong < weak,
        f"EC2: {weak:.2f} for C25, {strong:.2f} for C50, in 10⁻³/m.",
    )
    change, words = _change(P=np.array([0, 230e3]))
    yield (
        "Fig. 13. Prestress matters most to STR.",
        change["STR"] == max(change.values()),
        f"From P = 0 to 230 kN: {words}.",
    )
    low, high = _str_over_ec2(P=np.array([50e3, 230e3]))
    yield (
        "Fig. 13. With much less prestress, STR exceeds EC2.",
        low > 1,
        f"STR/EC2 is {high:.2f} at 230 kN and {low:.2f} at 50 kN.",
    )


def mixed(share: Number, angle: Number, s: Number = 100, beta: str = "averaged", fck: Number = 20) -> Number:
    """EC2's resistance when this share of the paper's shear steel is bent bars, and the rest stirrups."""
    # Neither area may be zero, so 0.1 mm² of the 157 stays with each.
    stirrups, bent = (np.clip(157 * part, 0.1, 156.9) for part in (1 - share, share))
    return shear.by_ec2(kelpsa.beam(fck), Stirrups(stirrups, s, 400), BentBars(bent, s, 400, angle), beta=beta).V_Rd


def _shear() -> Iterator[Verdict]:
    beam, stirrups = kelpsa.beam, kelpsa.stirrups
    fck, d, rho = (grid.ravel() for grid in np.meshgrid([12, 20, 30, 50], [160, 360, 560, 760], [0.5, 1, 1.5, 2]))
    by_str, by_ec2 = shear.by_str(beam(fck, d, rho)).V_Rd / 1e3, shear.by_ec2(beam(fck, d, rho)).V_Rd / 1e3
    i, lower = np.argmin(by_str / by_ec2), np.sum(by_str < by_ec2)
    yield (
        "Conclusion 1. Without stirrups, STR always gives more than EC2.",
        True if lower == 0 else None,
        f"We could not confirm STR's coefficients for this case. With ours, and a distant load, STR gives more in "
        f"{fck.size - lower} of {fck.size} beams. It is furthest below for C{fck[i]}, d = {d[i]} mm, "
        f"ρ = {rho[i]:g} %: STR {by_str[i]:.1f} kN, EC2 {by_ec2[i]:.1f} kN.",
    )
    depths = beam(d=np.array([260, 760]))
    by_str, by_ec2 = (method(depths).V_Rd for method in (shear.by_str, shear.by_ec2))
    yield (
        "Fig. 3. Depth helps less in EC2 than in STR.",
        by_ec2[1] / by_ec2[0] < by_str[1] / by_str[0],
        f"From d = 260 to 760 mm, STR grows {by_str[1] / by_str[0]:.2f} times and EC2 "
        f"{by_ec2[1] / by_ec2[0]:.2f} times.",
    )
    light, double, most = shear.by_ec2(beam(rho=np.array([0.5, 1, 2]))).V_Rd
    yield (
        "Fig. 4. The main bars matter little.",
        double / light < 4 / 3,
        f"Doubling ρ adds {(double / light - 1) * 100:.0f} % in EC2, but from 0.5 to 2 % it adds "
        f"{(most / light - 1) * 100:.0f} %.",
    )
    gains = [
        m(beam(), stirrups(200), q=65).V_Rd / m(beam(), stirrups(200)).V_Rd - 1 for m in (shear.by_str, shear.by_ec2)
    ]
    yield (
        "Conclusion 2, Fig. 6. The kind of load matters more to STR.",
        gains[0] > gains[1],
        f"At s = 200 mm, 65 kN/m in place of a distant point load adds {gains[0] * 100:.0f} % in STR and "
        f"{gains[1] * 100:.0f} % in EC2.",
    )
    classes = beam(np.array([16, 50]))
    weak, strong = (shear.by_ec2(classes, stirrups(), q=65).V_Rd - shear.by_ec2(classes, stirrups()).V_Rd) / 1e3
    yield (
        "Fig. 7. In EC2 the kind of load matters more in stronger concrete.",
        strong > weak,
        f"It adds {weak:.1f} kN for C16 and {strong:.1f} kN for C50.",
    )
    fck, s, q = (
        grid.ravel() for grid in np.meshgrid([12, 20, 30, 40, 50], np.arange(50, 301, 25), [20, 65, 100, 150, 200])
    )
    error = np.abs(shear.by_chart(beam(fck), stirrups(s), q).V_Rd / shear.by_ec2(beam(fck), stirrups(s), q=q).V_Rd - 1)
    i = np.argmax(error)
    yield (
        "Section 4. The second approximation is usually within 0.5 %.",
        np.mean(error < 0.005) > 0.5,
        f"It is in {np.sum(error < 0.005)} of {error.size} beams. The worst is {error[i] * 100:.2f} %: C{fck[i]}, s "
        f"= {s[i]} mm, q = {q[i]} kN/m.",
    )
    flat, steep = mixed(0.5, np.array([45, 90])) / 1e3
    yield (
        "Fig. 11. Flatter bent bars are stronger.",
        flat > steep,
        f"With half of the steel bent: {flat:.0f} kN at 45°, {steep:.0f} kN at 90°.",
    )
    share, spacing = np.linspace(0, 1, 21)[:, None], np.arange(30, 301, 10)
    carried = mixed(share, 45, spacing)
    error = 100 * np.abs(((1 - share) * carried[0] + share * carried[-1]) / carried - 1).max(0)
    yielding = shear.by_ec2(beam(), stirrups(spacing)).governs != "strut"  # Within EN 1992-1-1 (6.12).
    worst = np.argmax(np.where(yielding, error, 0))
    yield (
        "Fig. 11. A mix can be interpolated between all stirrups and all bent bars.",
        error[worst] < 5,
        f"Only while the ties can yield. At 45° the straight line is then off by "
        f"{error[spacing == 100][0]:.1f} % for s = 100 mm, and by "
        f"{error[worst]:.1f} % at worst (s = {spacing[worst]} mm). With more steel than can yield, it is off by up to "
        f"{error[~yielding].max():.1f} %.",
    )


SUBJECTS = {
    "curvature": (
        "Seniūnas's claims",
        "Assumed: 50 % humidity, drying on all faces from day 7, loading on day 28, cement N, infinite time, M_cr from "
        'f_ctk, prestress at the level of the bars. "Very near" is within 5 %, and "alike" within 2 points.',
        _curvature,
    ),
    "shear": (
        "Kelpša and Augonis's claims",
        "Unless stated: b = 300 mm, d = 360 mm, C20, ρ = 1 %, stirrups of 157 mm² in S400 at 100 mm. STR's design "
        'strengths are unconfirmed. We read "matter little" as under a third more for twice the steel, and "can be '
        'interpolated" as within 5 % while the ties can yield.',
        _shear,
    ),
}
