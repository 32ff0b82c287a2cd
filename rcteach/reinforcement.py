"""Shear reinforcement."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .derive.section import bars as round_bars
from .working import checks
from .working.checks import Given, Value
from .working.sheet import evaluate

__all__ = ["BentBars", "Stirrups"]

_ANGLE = checks.Range("degrees", 45, 90, (("radians", 180 / np.pi),))


def _check(bars: "Stirrups | BentBars") -> None:
    checks.store(
        bars, Asw=checks.AREA("Asw", bars.Asw), s=checks.LENGTH("s", bars.s), fyk=checks.YIELD("fyk", bars.fyk)
    )


@dataclass(frozen=True)
class Stirrups:
    """Vertical stirrups every `s` mm. `Asw` is the area of all the legs of one (mm²). `of_bars` adds a `diameter`."""

    Asw: Value
    s: Value
    fyk: Value = 500.0
    diameter: Value = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        _check(self)
        if self.diameter is not None:
            checks.store(self, diameter=checks.BAR("diameter", self.diameter))
            checks.shape(diameter=self.diameter, s=self.s)
            checks.refuse(
                self.s <= self.diameter,
                lambda s, bar: (
                    f"s = {s:g} mm makes the stirrups touch: it must be more than their diameter, {bar:g} mm."
                ),
                self.s,
                self.diameter,
            )

    @classmethod
    def of_bars(cls, diameter: Given, s: Given, legs: int = 2, fyk: Given = 500) -> "Stirrups":
        """Stirrups bent from bars of `diameter` mm, each with `legs` vertical legs."""
        diameter = checks.BAR("diameter", diameter)
        area = evaluate(round_bars, {"n_b": checks.count("legs", legs, 1, 50), "bar": diameter})
        s, fyk = checks.LENGTH("s", s), checks.YIELD("fyk", fyk)
        checks.shape(diameter=diameter, s=s, fyk=fyk)
        with checks.collect_warnings():  # The area is ours, so a small one is no slip.
            return cls(area, s, fyk, diameter=diameter)

    @property
    def legs(self) -> Value:
        """The number of legs, or None if the stirrups were given by their area alone."""
        if self.diameter is None:
            return None
        legs = self.Asw / evaluate(round_bars, {"n_b": 1, "bar": self.diameter})
        return checks.plain(np.rint(legs).astype(int))


@dataclass(frozen=True)
class BentBars:
    """Planes of bent bars every `s` mm, each of area `Asw` (mm²), at `angle` degrees to the beam's axis.

    STR checks each plane where it is: `positions` are the distances from the support to their upper bends (mm).
    Without them, the first is at 50 mm and the rest follow every `s`. EC2 smears the bars and uses `s` alone.
    """

    Asw: Value
    s: Value
    fyk: Value = 500.0
    angle: Value = 45.0
    positions: Sequence[float] | None = None

    def __post_init__(self) -> None:
        _check(self)
        checks.store(self, angle=_ANGLE("angle", self.angle))
        if self.positions is not None:
            places = checks.Range("mm", 0, 100_000, (("m", 1e3),), doubtful_below=10)("positions", self.positions)
            checks.count("the number of positions", np.size(places), 1, 200)
            checks.store(self, positions=tuple(np.sort(np.ravel(places)).tolist()))
