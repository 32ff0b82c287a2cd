"""The numbers that each code cell of a lesson gave, which tests/test_promises.py holds later releases to."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

# A line of working ends with its source. Only its result counts: its formula and its reason may be put another way.
_WORKING = re.compile(r"^.*?= ([-−]?\d[^\s,·/(]*)(?: [^\s,=]+)?(?:, .*)? {3}\[.*\]$", re.MULTILINE)
# Clauses, standards and years are wording.
_NAMES = re.compile(r"\(\d+\.\d+\.?[a-zN]?\)|\d+(\.\d+){2,}(\(\d+\))?|EN \d+[\d:-]*|Tables? \d[\d.]*|\((19|20)\d\d\)")
_NUMBER = re.compile(r"(?:(?<![\w)])-)?(?<![\w.])\d+(?:\.\d+)?(?:e[+-]?\d+)?", re.ASCII)
_POWER = re.compile(r"×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def numbers(text: str) -> list[str]:
    """As they are printed, so that each keeps its precision."""
    text = _NAMES.sub(" ", _WORKING.sub(r"\1", text)).replace("−", "-")
    return _NUMBER.findall(_POWER.sub(lambda power: f"e{power[1].translate(_LOWERED)}", text))


def record(notebooks: Iterable[Path]) -> dict[str, list[str]]:
    """For each lesson, a text of numbers for each code cell, from its saved outputs."""
    found: dict[str, list[str]] = {}
    for path in notebooks:
        cells = [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
        shown = [[one.get("text") or one["data"].get("text/plain", "") for one in cell["outputs"]] for cell in cells]
        found[path.stem] = [" ".join(numbers("\n".join(map("".join, texts)))) for texts in shown]
    return found
