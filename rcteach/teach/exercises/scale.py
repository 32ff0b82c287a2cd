"""Whether an author's number is in N, mm and MPa, as it should be, or in the unit asked for already.

Before 1.2 only a few units were converted. In any other, the second was the one way to get a right key.
"""

from typing import NamedTuple

from ... import units
from ...working import checks, typeset

_ALWAYS_CONVERTED = ("m", "kN", "kN·m", "GPa", "%", "‰", "1/m")
# The least and the most that a quantity can be in a concrete structure, in N, mm and MPa.
_POSSIBLE = {
    "length": (0.01, 1e6),
    "area": (12, 1e8),
    "section modulus": (100, 1e12),
    "second moment": (100, 1e14),
    "area per length": (0.01, 30),
    "force": (10, 1e9),
    "moment": (1e4, 1e12),
    "stiffness": (1e8, 1e19),
    "stress": (1e-4, 3e5),
    "line load": (0.01, 1e5),
    "curvature": (1e-8, 1e-3),
    "ratio": (1e-5, 2),
}


class Authored(NamedTuple):
    """A number and its unit as an author typed them, and what they `said`: whether it is in that unit already."""

    value: float
    unit: str
    said: bool | None = None

    @property
    def unknown(self) -> bool:
        return not (self.said or units.find(self.unit))

    @property
    def guessed(self) -> bool:
        """Whether it is left to the number's size to tell."""
        open_question = self.said is None and self.unit not in _ALWAYS_CONVERTED
        return open_question and typeset.size(self.unit) != 1 and bool(self.value)

    def _possible(self, factor: float) -> bool:
        known = units.find(self.unit)
        low, high = _POSSIBLE[known.kind if known else "ratio"]
        return bool(low <= abs(self.value) * factor <= high)

    @property
    def doubtful(self) -> bool:
        return self.guessed and self._possible(1) == self._possible(typeset.size(self.unit))

    @property
    def converted(self) -> bool:
        return not (self.doubtful or self._possible(1)) if self.guessed else bool(self.said)

    @property
    def base(self) -> float:
        """The value in N, mm and MPa."""
        return self.value * typeset.size(self.unit) if self.converted else self.value

    def in_sheet(self) -> "Authored":
        """A sheet may mix the two, so what is said of it leaves out the units that were always converted."""
        return self._replace(said=None) if self.unit in _ALWAYS_CONVERTED else self

    def check(self) -> None:
        """Warn if the unit is not known, or if the number seems to be in it already."""
        checks.instance("unit", self.unit, str, '"kN·m", in quotes')
        say = "If that is what you mean, give converted=True."
        if self.unknown:
            checks.warn(f"unit = {self.unit!r} is not known, so the answer is taken to be in it already. {say}")
        elif self.guessed and self.converted:
            checks.warn(f"The answer cannot be in N, mm and MPa, so it is taken to be in {self.unit} already. {say}")
        elif self.said is None and self.unit == "kN·m" and self.value and not self._possible(1):
            checks.warn(f"answer = {self.value:g} is taken to be in N·mm. Is it in kN·m already? {say}")
