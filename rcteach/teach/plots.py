"""Still pictures of a student's own numbers."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..bending.response import MomentCurvature
from ..units import kNm, m
from ..working import checks
from ..working.typeset import figures
from .drawing.marks import BLUE, RED, SERIES
from .drawing.panel import headroom
from .drawing.picture import Picture

_SIZE = (760, 400)
_ANY = checks.Range("", -1e30, 1e30)


def _limits(values: np.ndarray) -> tuple[float, float]:
    low, high = values.min(), values.max()
    margin = 0.05 * (high - low) or abs(high) / 2 or 1
    return 0 if 0 <= low < 0.4 * high else low - margin, high + margin


def _pair(names: tuple[str, str], x: Any, y: Any) -> tuple[np.ndarray, np.ndarray]:
    x, y = np.atleast_1d(_ANY(names[0], x)), np.atleast_1d(_ANY(names[1], y))
    if x.ndim != 1 or y.shape not in (x.shape, (1,)):
        raise ValueError(
            f"{names[1]} has {y.size} values and {names[0]} has {x.size}: they must be lists of one length."
        )
    return x, y + 0 * x


def plot(x: Any, curves: Mapping[str, Any], xlabel: str = "", ylabel: str = "", points: bool = False) -> Picture:
    """A graph of `curves`, given as {label: y values}. A curve with its own x values is {label: (x, y)}."""
    checks.instance("curves", curves, Mapping, '{"my curve": y}')
    checks.count("the number of curves", len(curves), 1, 12)
    lines = {
        str(label): _pair(("x", f"curves[{label!r}]"), *(y if isinstance(y, tuple) and np.ndim(y[0]) else (x, y)))
        for label, y in curves.items()
    }
    picture = Picture(f"{ylabel or 'Values'} against {xlabel or 'x'}: {', '.join(lines)}.", _SIZE)
    graph, key = picture.split(2.6, 1)
    across, up = (np.concatenate(values) for values in zip(*lines.values(), strict=True))
    graph.axes(_limits(across), _limits(up), str(xlabel), str(ylabel))
    for number, (label, line) in enumerate(lines.items()):
        colour, dash = SERIES[number % len(SERIES)]
        if points:
            graph.dots(*line, colour, "os^D"[number % 4], label=label or " ")
        else:
            graph.line(*line, colour, dash, label=label or " ")
    key.keys = graph.keys
    key.legend()
    return picture


def _columns(frame: Any) -> tuple[Any, Any]:
    """Curvature and moment: the only two columns, or those whose names say so."""
    names = list(frame.columns)
    patterns = (r"curv|kappa|κ|1/r|kreiv|крив", r"moment|момент|^m\b")
    found = [[name for name in names if re.search(pattern, str(name).strip().lower())] for pattern in patterns]
    if all(len(matches) == 1 for matches in found) and found[0] != found[1]:
        return frame[found[0][0]], frame[found[1][0]]
    if len(names) != 2:
        raise ValueError(
            f"Cannot tell which of the columns {names} are the curvature and the moment. "
            "Pass the two: readings(curve, table['first'], table['second'])."
        )
    return frame[names[0]], frame[names[1]]


def readings(curve: MomentCurvature, kappa: Any, M: Any = None) -> Picture:
    """Laboratory readings over a computed curve: two arrays, or a DataFrame. Curvature in 1/m, moment in kN·m."""
    checks.instance("curve", curve, MomentCurvature, "bending.moment_curvature(beam)")
    if M is None:
        if not hasattr(kappa, "columns"):
            raise TypeError("Give the readings as a DataFrame, or as two arrays: kappa in 1/m and M in kN·m.")
        kappa, M = _columns(kappa)
    sign = np.sign(curve.kappa[-1])
    model = sign * curve.kappa * m, sign * curve.M / kNm
    kappa, M = map(np.abs, _pair(("kappa", "M"), kappa, M))
    for name, unit, values, ours in (("kappa", "1/m", kappa, model[0]), ("M", "kN·m", M, model[1])):
        if not 0.01 < values.max() / ours.max() < 30:
            raise ValueError(
                f"The readings of {name} reach {figures(values.max())}, and the computed curve {figures(ours.max())} "
                f"{unit}. "
                f"They must be in {unit}, from 0 to about {figures(30 * ours.max(), 1)}. Are the unit and the "
                "order right?"
            )
    verdict = (
        f"Highest reading {M.max():.1f} kN·m, computed {model[1].max():.1f} kN·m "
        f"({(model[1].max() / M.max() - 1) * 100:+.1f} %)".replace("-", "−")
    )
    picture = Picture(f"Readings over the computed moment-curvature curve. {verdict}.", _SIZE)
    (graph,) = picture.split(1)
    graph.axes(
        (0, headroom(max(kappa.max(), model[0].max()))),
        (0, headroom(max(M.max(), model[1].max()))),
        "κ (1/m)",
        "M (kN·m)",
        verdict,
    )
    graph.line(*model, BLUE, label="computed")
    graph.dots(kappa, M, RED, size=4.5, hollow=True, label="readings")
    graph.legend("lower right")
    return picture
