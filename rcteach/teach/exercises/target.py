"""When a number counts as right, and what a wrong one is told. exercises.js judges the same data in the same way."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self

from ... import units
from ...working import typeset
from .slips import OF_UNIT, WRONG_SIGN, sentence

TOLERANCE = 0.01
CLOSE = 0.003  # A slip is named only for a match as close as this, or for its value rounded.
ROUNDED = "Rounding can explain this miss. Keep four figures until the end."
# How far off a number is, from each share of the right value upwards. The steps are too wide to give that value away.
_DISTANCES = (
    (-1e300, "It has the wrong sign, and the wrong size too."),
    (0, "It is less than half of the right value."),
    (0.5, "It is more than 10 % too small."),
    (0.9, "It is 3 to 10 % too small."),
    (0.97, "It is 1 to 3 % too small."),
    (1, "It is 1 to 3 % too large."),
    (1.03, "It is 3 to 10 % too large."),
    (1.1, "It is more than 10 % too large."),
    (2, "It is at least twice the right value."),
)

Windows = list[list[float]]


def _windows(value: float, tolerance: float, figures: int) -> Windows:
    """The ranges that stand for `value`: its neighbourhood, and itself rounded to `figures` or to three."""
    ends = (value * (1 - 1e-3), value * (1 + 1e-3))
    rounded = sorted({float(f"{end:.{digits}g}") for end in ends for digits in (figures, 3)})
    spans = [(value, tolerance), *((number, 1e-9) for number in rounded)]
    return [[middle - share * abs(middle), middle + share * abs(middle)] for middle, share in spans]


def _within(given: float, windows: Windows) -> bool:
    return any(low <= given <= high for low, high in windows)


def instruction(unit: str) -> str:
    return {"": "as a plain number", "°": "in degrees"}.get(unit, f"in {unit}")


class Target(NamedTuple):
    """A right value in the `unit` asked for. It is also right when rounded to `figures`."""

    value: float
    unit: str
    figures: int = 3
    size: float = 1  # What the author's numbers are divided by.

    @classmethod
    def of(cls, value: float, unit: str, figures: int = 3, converted: bool = False) -> Self:
        """From a value in N, mm and MPa, unless it is `converted` to its unit already."""
        size = 1 if converted else typeset.size(unit)
        return cls(float(value) / size, units.printed(unit), figures, size)

    @property
    def shown(self) -> str:
        return typeset.quantity(self.value * typeset.size(self.unit), self.unit)

    def accepts(self, given: float) -> bool:
        return math.isfinite(self.value) and _within(given, _windows(self.value, TOLERANCE, self.figures))

    def _converted(self, values: Mapping[str, float]) -> dict[str, float]:
        return {key: float(value) / self.size for key, value in values.items() if math.isfinite(value)}

    def _slips(self, own: dict[str, float]) -> dict[str, float]:
        """These slips, and those of unit and sign. One that is as good as right is none."""
        found = {slip: self.value * factor for slip, factor in {**OF_UNIT.get(self.unit, {}), WRONG_SIGN: -1}.items()}
        found = {slip: v for slip, v in found.items() if not any(math.isclose(v, o) for o in own.values())}
        return {slip: v for slip, v in (own | found).items() if math.isfinite(v) and not self.accepts(v)}

    def _apart(self, value: float, slips: Iterable[float]) -> Windows:
        """The ranges of an alternative. They end half way to a slip, but a number that may be either one counts."""
        (low, high), *rounded = _windows(value, TOLERANCE, self.figures)
        rounded += [short for short in _windows(value, 0, 2)[1:] if low <= short[0] <= high and short not in rounded]
        middles = [(value + slip) / 2 for slip in slips if not math.isclose(slip, value)]
        below, above = [m for m in middles if m < value], [m for m in middles if m > value]
        return [[max([low, *below]), min([high, *above])], *rounded]

    def data(
        self, slips: Mapping[str, float], alternatives: Mapping[str, float], rounded: Iterable[float]
    ) -> dict[str, Any]:
        """All that `judge` needs. `rounded` is what rounding the steps leads to. All are as the author's answer."""
        wrong, size = self._slips(self._converted(slips)), self.size
        rough = [value / size for value in rounded if math.isfinite(value) and not self.accepts(value / size)]
        rough.append(float(f"{self.value:.{max(self.figures - 1, 1)}g}"))  # The answer itself, one figure short.
        return {
            "takes": "number",
            "value": self.value,
            "unit": self.unit,
            "right": _windows(self.value, TOLERANCE, self.figures),
            "alternatives": [
                {
                    "remark": f"Your number fits another accepted convention. {words}",
                    "value": value,
                    "ranges": self._apart(value, wrong.values()),
                }
                for words, value in self._converted(alternatives).items()
                if not math.isclose(value, self.value)
            ],
            "ours": f"Our way gives {self.shown}.",
            "slips": [
                {"name": slip, "remark": sentence(slip), "value": v, "ranges": _windows(v, CLOSE, self.figures)}
                for slip, v in wrong.items()
            ],
            "rounded": {"remark": ROUNDED, "ranges": [w for v in rough for w in _windows(v, 1e-3, self.figures)]},
            "distances": _DISTANCES if math.isfinite(self.value) and self.value else (),
        }


def judge(given: float, data: Mapping[str, Any]) -> tuple[bool, str, tuple[str, ...]]:
    """For a number that is not ours: whether it counts all the same, what to say, and its slip if one alone fits."""
    if others := [other for other in data["alternatives"] if _within(given, other["ranges"])]:
        return True, min(others, key=lambda other: abs(other["value"] - given))["remark"], ()
    fits = [slip for slip in data["slips"] if _within(given, slip["ranges"])]
    if len(fits) == 1:
        return False, fits[0]["remark"], (str(fits[0]["name"]),)
    if fits:
        return False, " ".join(["More than one slip leads to this number.", *(slip["remark"] for slip in fits)]), ()
    if _within(given, data["rounded"]["ranges"]):
        return False, data["rounded"]["remark"], ()
    reached = [words for share, words in data["distances"] if given / data["value"] >= share]
    return False, reached[-1] if reached else "", ()
