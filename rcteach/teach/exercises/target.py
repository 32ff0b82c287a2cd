"""When a number counts as right, and when it shows a known slip."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...working import typeset

TOLERANCE = 0.01
CLOSE = 0.003  # A slip is named only for a match as close as this, or for its value rounded.
NEAR = 0.03
NEARLY = "It is near, but more than 1 % off. Check each step, and keep four figures until the end."
# What the answer is multiplied by when a unit is slipped, for each unit that an answer may be asked in.
_UNIT_SLIPS: dict[str, dict[str, float]] = {
    "kN": {"N for kN": 1e3, "kN for N in the working": 1e-3},
    "kN·m": {"N·mm for kN·m": 1e6, "N·m or kN·mm for kN·m": 1e3, "kN for N, or m for mm, in the working": 1e-3},
    "m": {"mm for m": 1e3},
    "mm": {"m for mm": 1e-3, "cm for mm": 0.1, "m for mm in the working": 1e3},
    "mm²": {"cm² for mm²": 1e-2, "kN·m for N·mm in the working": 1e-6, "kN for N in the working": 1e-3},
    "mm⁴": {"the factor 10⁹ left off": 1e-9},
    "MPa": {"Pa for MPa": 1e6, "kN for N in the working": 1e-3, "kN·m for N·mm in the working": 1e-6},
    "GPa": {"MPa for GPa": 1e3},
    "‰": {"a plain strain for ‰": 1e-3, "% for ‰": 0.1},
    "%": {"a plain ratio for %": 1e-2},
    "1/m": {"1/mm for 1/m": 1e-3, "‰ for a plain strain": 1e3},
    "°": {"radians for degrees": math.pi / 180},
    "": {"% for a plain number": 100},
}

Windows = list[tuple[float, float]]


def _windows(value: float, tolerance: float, figures: int) -> Windows:
    """The ranges that stand for `value`: its neighbourhood, and itself rounded to `figures` or to three."""
    ends = (value * (1 - 1e-3), value * (1 + 1e-3))
    rounded = sorted({float(f"{end:.{digits}g}") for end in ends for digits in (figures, 3)})
    spans = [(value, tolerance), *((number, 1e-9) for number in rounded)]
    return [(middle - share * abs(middle), middle + share * abs(middle)) for middle, share in spans]


def _within(given: float, windows: Windows) -> bool:
    return any(low <= given <= high for low, high in windows)


def slip_sentence(slip: str) -> str:
    """The reply to a slip, whose name is short: "h for d", "the web left out", or any other phrase."""
    if lacking := re.fullmatch(r"([^,]+) left out(.*)", slip):
        thing, rest = lacking.groups()
        return f"It looks as if you left {thing} out{rest}." if rest else f"It looks as if you left out {thing}."
    other_sense = re.search(r"\bis for | for (every|both|this|each|bars) | left out", slip)
    if not other_sense and re.search(" (for|in place of) ", slip):
        return f"It looks as if you used {slip.replace(' for ', ' in place of ')}."
    return f"It looks as if your working has this mistake: {slip}."


def instruction(unit: str) -> str:
    return {"": "as a plain number", "°": "in degrees"}.get(unit, f"in {unit}")


class Target(NamedTuple):
    """A right value in the `unit` asked for. It is also right when rounded to `figures`."""

    value: float
    unit: str
    figures: int = 3

    @classmethod
    def of(cls, value: float, unit: str, figures: int = 3) -> "Target":
        """From a value in N, mm and MPa."""
        return cls(float(value) / typeset.size(unit), unit, figures)

    def accepts(self, given: float) -> bool:
        return math.isfinite(self.value) and _within(given, _windows(self.value, TOLERANCE, self.figures))

    def slips(self, named: Mapping[str, float]) -> dict[str, float]:
        """The named slips, given in N, mm and MPa, and those of unit and sign. One that is as good as right is none."""
        found = {name: self.value * factor for name, factor in _UNIT_SLIPS.get(self.unit, {}).items()}
        found["the wrong sign"] = -self.value
        own = {name: float(value) / typeset.size(self.unit) for name, value in named.items()}
        found = {name: v for name, v in found.items() if not any(math.isclose(v, o) for o in own.values())}
        return {
            name: value for name, value in (own | found).items() if math.isfinite(value) and not self.accepts(value)
        }

    def diagnose(self, given: float, named: Mapping[str, float]) -> tuple[str, tuple[str, ...]]:
        """What to say of a wrong value, and its slip if one alone fits."""
        fits = [name for name, v in self.slips(named).items() if _within(given, _windows(v, CLOSE, self.figures))]
        if len(fits) == 1:
            return slip_sentence(fits[0]), (fits[0],)
        if fits:
            return f"More than one slip leads to this number. Look for each: {'; '.join(fits)}.", ()
        return (NEARLY if abs(given - self.value) < NEAR * abs(self.value) else ""), ()

    def data(self, named: Mapping[str, float]) -> dict[str, Any]:
        """A number is right within any of the `right` ranges. Failing that, a slip is named if it alone fits."""
        return {
            "value": self.value,
            "unit": self.unit,
            "tolerance": TOLERANCE,
            "right": [list(window) for window in _windows(self.value, TOLERANCE, self.figures)],
            "slips": [
                {
                    "name": name,
                    "remark": slip_sentence(name),
                    "value": v,
                    "ranges": [list(window) for window in _windows(v, CLOSE, self.figures)],
                }
                for name, v in self.slips(named).items()
            ],
            "near": {"tolerance": NEAR, "remark": NEARLY},
        }
