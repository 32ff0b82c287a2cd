"""Reads a number as a student types it. What could mean two things is questioned, never guessed."""

import math
import numbers
import re
import unicodedata
from typing import Any

import numpy as np

from .text import quoted

# Each unit's kind and size. Spaces, dots and stars are taken out of what was typed before it is looked up.
_UNITS = {
    "force": {"N": 1, "kN": 1e3, "MN": 1e6},
    "moment": {"Nmm": 1, "Nm": 1e3, "kNcm": 1e4, "kNm": 1e6, "MNm": 1e9},
    "length": {"mm": 1, "cm": 10, "m": 1e3},
    "area": {"mm2": 1, "cm2": 100, "m2": 1e6},
    "modulus": {"mm3": 1, "cm3": 1e3, "m3": 1e9},
    "second moment": {"mm4": 1, "cm4": 1e4, "m4": 1e12},
    "stiffness": {"Nmm2": 1, "kNm2": 1e9, "MNm2": 1e12},
    "stress": {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1, "N/mm2": 1, "GPa": 1e3},
    "load": {"N/m": 1e-3, "kN/m": 1, "N/mm": 1},
    "curvature": {"1/mm": 1, "/mm": 1, "mm-1": 1, "1/m": 1e-3, "/m": 1e-3, "m-1": 1e-3},
    "angle": {"°": 1, "deg": 1, "degrees": 1, "rad": 180 / math.pi, "radians": 180 / math.pi},
    "ratio": {"": 1, "%": 1e-2, "‰": 1e-3, "percent": 1e-2, "permille": 1e-3},
}
_NUMBER = re.compile(
    r"([+-]?(?:\d{1,3}(?: \d{3})+(?![\d/])|\d)?[\d.,]*)(?:[eE]([+-]?\d{1,3}))?\s*(.*)", re.ASCII | re.DOTALL
)


class Unclear(ValueError):
    """An answer that cannot be read with certainty. The message is for the student."""


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅.*×^]|(?<=N)-", "", unicodedata.normalize("NFKC", unit).replace("−", "-"))


def _digits(text: str) -> float:
    text = text.replace(" ", "")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise Unclear(f"{text} could mean {text.replace(',', '.')} or {text.replace(',', '')}. Write one of those.")
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}((\{group}\d{{3}})+\{point}\d+|(\{group}\d{{3}}){{2,}})", text):
            text = text.replace(group, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise Unclear("It does not start with a number that can be read. Write it like 160.65.") from None


def _from_text(text: str, unit: str) -> float:
    text = " ".join(text.rpartition("=")[2].replace("−", "-").split())
    found = _NUMBER.fullmatch(text)
    assert found
    value, typed = _digits(found[1]) * float(f"1e{found[2] or 0}"), _spelling(found[3])
    if not typed:
        return value
    sizes = next((sizes for sizes in _UNITS.values() if _spelling(unit) in sizes), {_spelling(unit): 1})
    # Capitals may be wrong, unless that could turn mega into milli.
    matches = [
        size for name, size in sizes.items() if name == typed or (name[:2] != "MN" and name.lower() == typed.lower())
    ]
    if not matches:
        wanted = f"a plain number in {unit}" if unit else "a plain number"
        raise Unclear(f"'{quoted(found[3], 40)}' is not a unit of this answer. Give {wanted}.")
    return value * matches[0] / sizes[_spelling(unit)]


def read_number(answer: Any, unit: str) -> float:
    """The answer in `unit`. A bare number is taken to be in that unit already."""
    if isinstance(answer, np.ndarray) and answer.size == 1:
        answer = answer.item()
    if isinstance(answer, tuple) and len(answer) == 2 and all(isinstance(part, int) for part in answer):
        raise Unclear(
            f"Python reads a comma as two numbers. If you meant {answer[0]}.{answer[1]}, write it with a point."
        )
    if isinstance(answer, str):
        value = _from_text(answer[:200], unit)
    elif not isinstance(answer, bool) and (isinstance(answer, numbers.Real) or getattr(answer, "is_number", False)):
        try:
            value = float(answer)
        except (TypeError, OverflowError):
            value = math.nan
    else:
        raise Unclear("The answer must be one number. From a result, pick one field, such as result.x.")
    if not math.isfinite(value):
        raise Unclear(
            "That is not a finite, real number. Look for a division by zero, or the root of a negative number."
        )
    return value
