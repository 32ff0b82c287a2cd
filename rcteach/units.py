"""Multiply to enter a value (`110 * kNm`); divide to read one (`result.M_Rd / kNm`)."""

import math
import re
import unicodedata
from typing import NamedTuple

__all__ = ["GPa", "MPa", "kN", "kNm", "m", "mm", "percent", "permille"]

mm = 1.0
m = 1e3
kN = 1e3
kNm = 1e6
MPa = 1.0
GPa = 1e3
percent = 1e-2
permille = 1e-3

# Every unit that is read or shown, as it is printed, with its size in N, mm and MPa. The usual one comes first.
KINDS: dict[str, dict[str, float]] = {
    "length": {"mm": mm, "cm": 10, "m": m, "in": 25.4},
    "area": {"mm²": 1, "cm²": 1e2, "m²": 1e6, "in²": 645.16},
    "section modulus": {"mm³": 1, "cm³": 1e3, "m³": 1e9},
    "second moment": {"mm⁴": 1, "cm⁴": 1e4, "m⁴": 1e12},
    "area per length": {"mm²/mm": 1, "mm²/m": 1e-3, "cm²/m": 0.1},
    "force": {"kN": kN, "N": 1, "MN": 1e6, "kip": 4448.222},
    "moment": {"kN·m": kNm, "N·m": 1e3, "N·mm": 1, "kN·cm": 1e4, "MN·m": 1e9},
    "stiffness": {"kN·m²": 1e9, "N·mm²": 1, "MN·m²": 1e12},
    "stress": {"MPa": MPa, "N/mm²": 1, "GPa": GPa, "kPa": 1e-3, "Pa": 1e-6, "psi": 6.894757e-3, "ksi": 6.894757}
    | {"kN/m²": 1e-3, "kN/cm²": 10, "kN/mm²": 1e3, "MN/m²": 1},
    "line load": {"kN/m": 1, "N/mm": 1, "N/m": 1e-3},
    "curvature": {"1/m": 1 / m, "1/mm": 1},
    "ratio": {"%": percent, "‰": permille, "": 1},
    "angle": {"°": 1, "rad": 180 / math.pi},
    "time": {"days": 1},
}
_WORDS = {"percent": "%", "pct": "%", "permille": "‰", "deg": "°", "degrees": "°", "radians": "rad"}
_WORDS |= {"/m": "1/m", "m-1": "1/m", "/mm": "1/mm", "mm-1": "1/mm"}
# What a value is divided by to be shown. N, mm and MPa fix no unit of angle, so an angle is shown as it is held.
SIZES = {name: 1 if kind == "angle" else size for kind, sizes in KINDS.items() for name, size in sizes.items()}


class Unit(NamedTuple):
    name: str
    kind: str
    size: float


def spelling(typed: str) -> str:
    """What all ways to type a unit share: "kN·m", "kN m" and "kN-m" give "kNm", and "mm²" and "mm^2" give "mm2"."""
    return re.sub(r"[\s·⋅.*×^]|(?<=N)-", "", unicodedata.normalize("NFKC", typed).replace("−", "-"))


SPELLINGS = {spelling(name): Unit(name, kind, size) for kind, sizes in KINDS.items() for name, size in sizes.items()}
SPELLINGS |= {word: SPELLINGS[name] for word, name in _WORDS.items()}


def find(typed: str) -> Unit | None:
    """The unit that a text such as "kNm" or "N/mm2" stands for, if any."""
    return SPELLINGS.get(spelling(typed))


def printed(typed: str) -> str:
    """The unit as it is printed. One that is not known stays as it was typed."""
    return unit.name if (unit := find(typed)) else typed
