"""Reads a number as a student types it. What could mean two things is questioned, never guessed."""

import math
import numbers
import re
from typing import Any

import numpy as np

from ... import units
from .text import quoted

_NUMBER = re.compile(
    r"([+-]?(?:\d{1,3}(?: \d{3})+(?![\d/])|\d)?[\d.,]*)(?:[eE]([+-]?\d{1,3}))?\s*(.*)", re.ASCII | re.DOTALL
)


class Unclear(ValueError):
    """An answer that cannot be read with certainty. The message is for the student."""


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
    value, typed = _digits(found[1]) * float(f"1e{found[2] or 0}"), units.spelling(found[3])
    if not typed:
        return value
    asked = units.find(unit) or units.Unit(unit, "", 1)
    for name, known in (*units.SPELLINGS.items(), (units.spelling(unit), asked)):
        # Capitals may be wrong, unless that could turn mega into milli.
        if known.kind == asked.kind and (name == typed or (name[:2] != "MN" and name.lower() == typed.lower())):
            return value * known.size / asked.size
    wanted = f"a plain number in {unit}" if unit else "a plain number"
    raise Unclear(f"'{quoted(found[3], 40)}' is not a unit of this answer. Give {wanted}.")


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
