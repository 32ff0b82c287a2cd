"""A slip's name and its sentence, and the slips of unit and sign that any answer may have."""

import math
from typing import Self


class Slip(str):
    """A slip's short name, which marks and summaries keep, with the `sentence` that the student reads."""

    sentence: str

    def __new__(cls, name: str, sentence: str = "") -> Self:
        self = super().__new__(cls, name)
        self.sentence = sentence
        return self


def sentence(slip: str) -> str:
    return getattr(slip, "sentence", "") or f"Your answer matches a known slip: {slip}."


WRONG_SIGN = Slip("the wrong sign", "The size is right, but the sign is not.")
_KN = Slip("kN for N in the working", "It is 1000 times too small. Did you put a force into the formula in kN, not N?")
_KNM = Slip("kN·m for N·mm in the working", "It is a million times too small. Did you use kN·m where N·mm is needed?")
# What the answer is multiplied by when a unit is slipped, for each unit that an answer may be asked in.
OF_UNIT: dict[str, dict[str, float]] = {
    "kN": {Slip("N for kN", "Is your number in N? Divide it by 1000 to get kN."): 1e3, _KN: 1e-3},
    "kN·m": {
        Slip("N·mm for kN·m", "Is your number in N·mm? Divide it by a million to get kN·m."): 1e6,
        Slip("N·m or kN·mm for kN·m", "Is your number in N·m or kN·mm? Divide it by 1000 to get kN·m."): 1e3,
        Slip("kN for N, or m for mm, in the working", "It is 1000 times too small. Did you mix kN or m with mm?"): 1e-3,
    },
    "m": {Slip("mm for m", "Is your number in mm? Divide it by 1000 to get m."): 1e3},
    "mm": {
        Slip("m for mm", "Is your number in m? Multiply it by 1000 to get mm."): 1e-3,
        Slip("cm for mm", "Is your number in cm? Multiply it by 10 to get mm."): 0.1,
        Slip("m for mm in the working", "It is 1000 times too large. Did you mix m and mm in one formula?"): 1e3,
    },
    "mm²": {Slip("cm² for mm²", "Is your number in cm²? Multiply it by 100 to get mm²."): 1e-2, _KNM: 1e-6, _KN: 1e-3},
    "mm⁴": {Slip("the factor 10⁹ left off", "Did you leave off the factor 10⁹? Type 2.5 × 10⁹ as 2.5e9."): 1e-9},
    "MPa": {Slip("Pa for MPa", "Is your number in Pa? Divide it by a million to get MPa."): 1e6, _KN: 1e-3, _KNM: 1e-6},
    "GPa": {Slip("MPa for GPa", "Is your number in MPa? Divide it by 1000 to get GPa."): 1e3},
    "‰": {
        Slip("a plain strain for ‰", "Is your strain a plain number? Multiply it by 1000 to get ‰."): 1e-3,
        Slip("% for ‰", "Is your strain in per cent? Multiply it by 10 to get ‰."): 0.1,
    },
    "%": {Slip("a plain ratio for %", "Is your ratio a plain number? Multiply it by 100 to get per cent."): 1e-2},
    "1/m": {
        Slip("1/mm for 1/m", "Is your number in 1/mm? Multiply it by 1000 to get 1/m."): 1e-3,
        Slip("‰ for a plain strain", "It is 1000 times too large. Did you enter a strain of 2 ‰ as 2, not 0.002?"): 1e3,
    },
    "°": {Slip("radians for degrees", "Is your angle in radians? Multiply it by 180/π to get degrees."): math.pi / 180},
    "": {Slip("% for a plain number", "Is your number in per cent? Divide it by 100 to get a plain number."): 100},
}
