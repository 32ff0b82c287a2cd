"""Results that are graphs: the N–M diagram, the moment-curvature curve, and the parts of a mean curvature."""

from collections.abc import Sequence

import numpy as np
from matplotlib.path import Path

from ...bending.response import MomentCurvature
from ...bending.ultimate import Interaction
from ...curvature.common import Curvature
from ...units import kN, kNm, m
from ...working.typeset import quantity
from ..drawing.marks import AMBER, BLUE, GREEN, GREY, INK, PURPLE, RED
from ..drawing.panel import SMALL, Panel, headroom
from .pen import box, graph, label

_POINTS = (("cracking", "cr", "^", GREEN), ("yielding", "y", "s", RED), ("ultimate", "u", "D", INK))
_LABELS = {"cracking": "cracking", "yielding": "yield", "ultimate": "failure"}


def inside(curve: Interaction, N: float, M: float) -> bool:
    """Whether the section carries this pair of forces."""
    return Path(np.column_stack([curve.M / kNm, curve.N / kN])).contains_point((M / kNm, N / kN))


def _limits(values: np.ndarray) -> tuple[float, float]:
    step = headroom(np.ptp(values)) / 10
    return step * np.floor(min(values.min(), 0) / step - 0.3), step * np.ceil(max(values.max(), 0) / step + 0.3)


def draw_interaction(
    panel: Panel, curve: Interaction, loads: Sequence[tuple[float, float]] = (), symbols: bool = False
) -> None:
    M, N = curve.M / kNm, curve.N / kN
    reach = headroom(1.1 * max([*np.abs(M), *(abs(moment) / kNm for _, moment in loads)]))
    up = _limits(np.append(N, [force / kN for force, _ in loads]))
    across = (-reach, 1.5 * reach) if symbols else (-reach, reach)
    graph(panel, across, up, "M (kN·m), sagging positive", "N (kN), compression positive", "N–M diagram", symbols)
    panel.fill(M, N, BLUE, 0.12)
    panel.line(M, N, BLUE)
    if symbols:
        top = int(np.argmax(N))
        balanced = np.flatnonzero(curve.zone[:top] == "2")[-1]
        for moment, force, name, dy in (
            (M[top], N[top], "squash load", 8),
            (M[balanced], N[balanced], "balanced point", 0),
            (np.interp(0, N[:top], M[:top]), 0, "bending alone", -14),
            (M[0], N[0], "tension alone", -8),
        ):
            panel.dots(moment, force, INK, size=6)
            panel.text(moment, force, name, align="left", dx=12, dy=dy, size=SMALL)
    for force, moment in loads:
        safe = inside(curve, force, moment)
        text = "N_Ed, M_Ed" if symbols else f"{quantity(force, 'kN')}, {quantity(moment, 'kN·m')}"
        colour, mark = (GREEN, "✓") if safe else (RED, "✗")
        panel.dots(moment / kNm, force / kN, colour, "o" if safe else "s")
        panel.text(moment / kNm, force / kN, f"{mark} {text}", colour, dy=19, size=SMALL)


def draw_response(panel: Panel, curve: MomentCurvature, symbols: bool = False) -> None:
    """A hogging curve is drawn by its size, like a sagging one."""
    sign = curve.solver.sign
    kappa, M = sign * curve.kappa * m, sign * curve.M / kNm
    up = -headroom(-M.min()) if M.min() < -0.02 * M.max() else 0, headroom(M.max())
    title = "Moment and curvature" if sign > 0 else "Hogging moment and curvature"
    graph(panel, (0, headroom(kappa.max())), up, "κ (1/m)", "M (kN·m)", title, symbols)
    panel.line(kappa, M, BLUE)
    for name, index, shape, colour in _POINTS:
        if state := getattr(curve, name):
            at = sign * state.kappa * m, sign * state.M / kNm
            if symbols:
                panel.line((0, at[0], at[0]), (at[1], at[1], 0), GREY, ":", 1.3)
                panel.text(0, at[1], f"M_{index}", colour, "right", dx=-6)
                panel.text(at[0], 0, f"κ_{index}", colour, dy=-16)
            panel.dots(*at, colour, shape, 6, hollow=True, label=_LABELS[name])
    if not symbols:
        panel.legend("lower right")


def draw_curvature(panel: Panel, found: Curvature, symbols: bool = False) -> None:
    """The mean curvature, built up cause by cause, between the uncracked and the cracked one."""
    sign = -1e6 if found.hogging else 1e6
    causes = (
        ("load", found.kappa_load, BLUE),
        ("prestress", found.kappa_prestress, PURPLE),
        ("creep", found.kappa_creep, AMBER),
        ("shrinkage", found.kappa_shrinkage, GREEN),
    )
    rows, reached = [("uncracked", "κ_I", 0.0, sign * found.kappa_uncracked, GREY)], 0.0
    for cause, kappa, colour in causes:
        if part := sign * kappa:
            rows.append((f"from {cause}", "", reached, reached + part, colour))
            reached += part
    rows += [("mean", "κ", 0, reached, INK), ("at a crack", "κ_II", 0, sign * found.kappa_cracked, GREY)]
    ends = [0, *(end for *_, end, _ in rows)]
    span = max(ends) - min(ends) or 1
    title = "Curvature" if symbols else "Curvature, in 10⁻³/m"
    panel.blank((min(ends) - 0.45 * span, max(ends) + 0.35 * span), (len(rows) - 0.3, -0.7), title)
    for row, (name, symbol, start, end, colour) in enumerate(rows):
        box(panel, (start, end), (row - 0.3, row + 0.3), colour, 0.7)
        panel.text(min(ends), row, name, align="right", dx=-10)
        text = label(symbols, symbol, end) if symbol else "" if symbols else f"{end - start:+.3g}"
        if text:
            panel.text(max(start, end), row, text, align="left", dx=8)
    panel.line(0, (-0.5, len(rows) - 0.5), width=1.3)
