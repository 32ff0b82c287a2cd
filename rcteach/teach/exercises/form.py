"""The blanks of an answer cell, and what a student puts in them, as data that JSON can hold.

A form knows no right answer, so it may travel in a student's notebook. Recorded data is never trusted, run or parsed
as code: a formula is recorded by its values at fixed points.
"""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import sympy as sp

from ...working import typeset
from .answers import Unclear, read_number
from .text import quoted

SINGLE = "answer"  # The name of the blank of a question that has only one.
_POINTS = 4
_OLD_UNCLEAR = re.compile(r"unclear \((.*)\)", re.DOTALL)  # How format 1 recorded what it could not read.
_OLD_PAIR = re.compile(r"\((-?\d{1,20}), (\d{1,20})\)")


class Sampled(NamedTuple):
    """A formula, by the names of its symbols and its values at fixed points. It has no values if it is undefined."""

    text: str
    symbols: tuple[str, ...]
    values: tuple[complex, ...]

    def agrees(self, other: "Sampled", within: float = 1e-4) -> bool:
        pairs = zip(self.values, other.values, strict=False)
        return len(self.values) == len(other.values) > 0 and all(abs(a - b) <= within * abs(a) for a, b in pairs)


def sample(expr: sp.Expr) -> Sampled:
    """Symbols take their values by name, so a student's own symbols will do."""
    names, values = {symbol: str(symbol) for symbol in expr.free_symbols}, []
    try:
        for point in range(_POINTS):
            digests = {symbol: hashlib.sha256(f"{name} {point}".encode()).digest() for symbol, name in names.items()}
            at = {symbol: sp.Float(0.1 + int.from_bytes(d[:3], "big") / 2**24) for symbol, d in digests.items()}
            values.append(complex(expr.doit().subs(at)))
    except (TypeError, ValueError, OverflowError):
        values = []
    finite = all(abs(value.real) < 1e300 and abs(value.imag) < 1e300 for value in values)
    return Sampled(str(expr)[:200], tuple(sorted(names.values())), tuple(values) if finite else ())


def _record(value: Any) -> Any:
    if value is None or value is ...:
        return None
    if isinstance(value, str):
        return value[:200] if value.strip() else None
    if isinstance(value, sp.Expr) and value.free_symbols:
        text, symbols, values = sample(value)
        return {"formula": text, "symbols": list(symbols), "values": [[v.real, v.imag] for v in values]}
    try:
        return read_number(value, "")
    except Unclear as doubt:
        if isinstance(value, tuple | list) and all(isinstance(v, int | float | str) for v in value):
            typed = ",".join(map(str, value[:8]))
        else:
            typed = "something that is not one number"
        return {"unclear": typed[:100], "why": str(doubt)}


def record(answer: Any = None, /, *more: Any, **parts: Any) -> Any:
    """What was typed, as None, a float, a text or a small dictionary. It needs no form, and never raises."""
    if isinstance(answer, Mapping) and not more:
        answer, parts = None, {str(name): value for name, value in answer.items()} | parts
    whole = _record((answer, *more) if more else answer)
    if not parts:
        return whole
    named = {name[:40]: _record(value) for name, value in list(parts.items())[:40]}
    return {"parts": named if whole is None else named | {SINGLE: whole}}


def _current(data: Any) -> Any:
    """Format 1's record of an unclear answer, in the present form."""
    if isinstance(data, str) and (old := _OLD_UNCLEAR.fullmatch(data)):
        pair = _OLD_PAIR.fullmatch(old[1])
        return _record((int(pair[1]), int(pair[2])) if pair else object())
    return None if isinstance(data, str) and not data.strip() else data


def _field(data: Any, name: str) -> str:
    return data[name] if isinstance(data, dict) and isinstance(data.get(name), str) else ""


def _typed(data: Any) -> str:
    if isinstance(data, float):
        return f"{data:.6g}"
    words = data if isinstance(data, str) else _field(data, "unclear") or _field(data, "formula")
    if type(data) is int and abs(data) < 1e15:
        words = str(data)
    return quoted(words) or "something that cannot be read"


def _formula(data: Any) -> Sampled:
    try:
        values = tuple(complex(float(real), float(imag)) for real, imag in data["values"][:_POINTS])
        if any(abs(value) > 1e301 for value in values):
            values = ()
        return Sampled(_typed(data), tuple(quoted(name, 20) for name in data["symbols"][:20]), values)
    except (TypeError, KeyError, ValueError, OverflowError):
        raise Unclear("It must be a formula made of symbols, without quotes.") from None


@dataclass(frozen=True)
class Blank:
    """One thing to fill in. It `takes` a "number", a "letter" or a "formula".

    If there are `allowed` values it must be one of them, or with `between`, lie from the first to the last.
    """

    name: str = SINGLE
    takes: str = "number"
    unit: str = ""
    note: str = ""
    allowed: Sequence[Any] = ()
    between: bool = False

    @property
    def wanted(self) -> str:
        """The allowed values, in words."""
        words = [value if isinstance(value, str) else f"{value:g}" for value in self.allowed]
        steps = {b - a for a, b in pairwise(self.allowed)} if self.takes == "number" else set()
        if self.between or steps == {1} or len(words) == 1:
            return f"from {words[0]} to {words[-1]} {self.unit}".rstrip()
        return f"{', '.join(words[:-1])} or {words[-1]} {self.unit}".rstrip()

    def read(self, data: Any) -> Any:
        """A number in the blank's unit, a letter or a Sampled formula. Raises Unclear."""
        if self.takes == "formula":
            return _formula(data)
        if self.takes == "letter":
            # Typed without its quotes, b or d may be one of the lesson's symbols.
            letter = (data if isinstance(data, str) else _field(data, "formula")).strip(" ().\"'").lower()
            if letter not in self.allowed:
                raise Unclear(f'Give one letter, {self.wanted}, between quotes, like "a".')
            return letter
        if _field(data, "unclear"):
            raise Unclear(quoted(_field(data, "why"), 200))
        if _field(data, "formula"):
            names = " and ".join(_formula(data).symbols)
            raise Unclear(f"It must be a number, but it still holds the symbol {names}. Type the value in its place.")
        if self.allowed and isinstance(data, str):
            data = re.sub(r"(?i)^\s*(line|[Ø⌀φ])", "", data)
        value = read_number(data, self.unit)
        if not self.allowed or (self.between and self.allowed[0] <= value <= self.allowed[-1]):
            return value
        for allowed in self.allowed:
            if abs(value - allowed) < 1e-9:
                return allowed
        raise Unclear(f"It must be {self.wanted}, not {value:g}.")

    def show(self, value: Any) -> str:
        if self.takes == "number":
            return f"{typeset.figures(value, 6)}{'' if self.unit in ('', '°') else ' '}{self.unit}"
        return f"({value})" if self.takes == "letter" else value.text


class Reading(NamedTuple):
    """The blanks that could be read, why others could not, and the whole answer in plain words."""

    values: dict[str, Any]
    doubts: dict[str, str]
    described: str

    @property
    def empty(self) -> bool:
        return not (self.values or self.doubts)


@dataclass(frozen=True)
class Form:
    blanks: tuple[Blank, ...]

    @property
    def single(self) -> bool:
        return self.blanks[0].name == SINGLE

    def data(self) -> list[dict[str, Any]]:
        return [asdict(blank) | {"allowed": list(blank.allowed)} for blank in self.blanks]

    @classmethod
    def from_data(cls, data: Sequence[Mapping[str, Any]]) -> "Form":
        return cls(tuple(Blank(**{**blank, "allowed": tuple(blank["allowed"])}) for blank in data))

    def template(self, first: str | int, call: str = "check") -> str:
        """The source of the answer cell. `first` is the call's first argument."""
        argument = f'"{first}"' if isinstance(first, str) else first
        if self.single:
            empty = '""' if self.blanks[0].takes == "letter" else "None"
            return f"answer = {empty}  # {self.blanks[0].note}\n{call}({argument}, answer)"
        lines = "".join(f"    {blank.name}=None,  # {blank.note}\n" for blank in self.blanks)
        return f"{call}(\n    {argument},\n{lines})"

    def read(self, data: Any) -> Reading:
        """Make sense of recorded data. Whatever it holds, this does not raise."""
        parts = data.get("parts") if isinstance(data, dict) else None
        given = dict(list(parts.items())[:41]) if isinstance(parts, dict) else {SINGLE: data}
        blanks = {blank.name: blank for blank in self.blanks}
        values, doubts, words = {}, {}, []
        for name in dict.fromkeys((*blanks, *given)):
            label = quoted(str(name), 40)
            if (typed := _current(given.get(name))) is None:
                if name in blanks and not self.single:
                    words.append(f"{label} left blank")
                continue
            try:
                if name not in blanks:
                    raise Unclear(self._misnamed(label))
                values[name] = blanks[name].read(typed)
                shown = blanks[name].show(values[name])
            except Unclear as doubt:
                doubts[label], shown = str(doubt), _typed(typed)
            words.append(shown if name == SINGLE else f"{label} = {shown}")
        return Reading(values, doubts, "; ".join(words) if values or doubts else "nothing")

    def _misnamed(self, name: str) -> str:
        if self.single:
            return f"This question has one answer. Give it without '{name}='."
        names = ", ".join(blank.name for blank in self.blanks)
        if name == SINGLE:
            return f"Give each value after its name and an equals sign: {names}."
        return f"Nothing is called {name} here. The names are {names}."
