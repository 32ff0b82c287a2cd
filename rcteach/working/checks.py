"""Input checks that name the argument, its unit, its range and what was probably meant."""

import difflib
import math
import numbers
import warnings
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from inspect import currentframe
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy import float64, ndarray
from numpy.typing import NDArray

from .typeset import figures

# What a user meets: an argument that may be swept, and a number or a yes-or-no that comes back.
Given: TypeAlias = float | Sequence[float] | NDArray[np.floating[Any] | np.integer[Any]]
Flags: TypeAlias = bool | NDArray[np.bool_]
if TYPE_CHECKING:
    # Only the caller knows which of the two it is. A plain union would make `round(found.x)` and `found.x[0]` errors.
    class FloatOrArray(float, NDArray[np.float64]):  # type: ignore[misc]
        def __sub__(self, other: Any) -> Any: ...
        def __mul__(self, other: Any) -> Any: ...
        def __truediv__(self, other: Any) -> Any: ...

    Value: TypeAlias = FloatOrArray | Any
else:
    Value = float | NDArray[np.float64]
# A checked Value inside the package's own arithmetic, where numpy's types would need a cast on every line.
Number: TypeAlias = Any

_OF_NUMPY = (ndarray, np.generic)
_collected: ContextVar[list[str] | None] = ContextVar("warnings", default=None)
_refused: ContextVar[list[Any] | None] = ContextVar("refusals", default=None)


class SlipWarning(UserWarning):
    """A value that is possible, but more likely a slip."""


def warn(message: str) -> None:
    """Warn at the caller's own line, or add to the list that `collect_warnings` holds."""
    if (collected := _collected.get()) is not None:
        collected.append(message)
        return
    frame, level = currentframe(), 1
    while frame and (frame.f_globals.get("__name__", "").startswith("rcteach") or frame.f_code.co_name == "__init__"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SlipWarning, stacklevel=level)


@contextmanager
def collect_warnings() -> Iterator[list[str]]:
    """Gather this thread's slip warnings. `warnings.catch_warnings` would not be safe across threads."""
    found: list[str] = []
    token = _collected.set(found)
    try:
        yield found
    finally:
        _collected.reset(token)


def plain(value: Any) -> Any:
    """A Python scalar for a scalar; an array stays an array."""
    if type(value) in (float, float64):  # By far the commonest, and `item` is slow.
        return float(value)
    return value.item() if isinstance(value, _OF_NUMPY) and value.ndim == 0 else value


def frozen(value: Any) -> Any:
    """`value` with a read-only view in place of each array, in tuples too. The arrays themselves stay as they are."""
    if isinstance(value, np.ndarray):
        value = value.view()
        value.flags.writeable = False
    elif isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(frozen, value))
    return value


def first(where: Any, *values: Number) -> list[Any]:
    """Each of `values` at the first case for which `where` holds: the case that a message should quote."""
    mask, *spread = np.broadcast_arrays(where, *values)
    return [plain(value.flat[int(np.argmax(mask))]) for value in spread]


def anywhere(test: Any) -> bool:
    """`np.any`, without its cost on a plain value."""
    if test is False or test is True:
        return test
    return bool(test.any() if isinstance(test, ndarray) else test)


def refuse(where: Any, message: Callable[..., str], *values: Number) -> None:
    """Raise ValueError(message(*values)) for the first case for which `where` holds."""
    if where is not False and anywhere(where):
        if (refused := _refused.get()) is None:
            raise ValueError(message(*first(where, *values)))
        refused.append(where)


def with_gaps(sweep: Callable[[], Number]) -> Number:
    """The values of a sweep, with NaN in place of the cases that are refused: for drawing a curve that stops."""
    refused: list[Any] = []
    token = _refused.set(refused)
    try:
        values = sweep()
    finally:
        _refused.reset(token)
    for where in refused:
        values = np.where(where, np.nan, values)
    return values


@dataclass(frozen=True)
class Range:
    """What an argument may be. Each slip is (what was probably typed, the factor that mends it)."""

    unit: str
    low: float
    high: float
    slips: tuple[tuple[str, float], ...] = ()
    # A value other than zero that is smaller than this is possible, but gets a warning.
    doubtful_below: float = 0.0
    advice: str = ""

    def within(self, low: float, high: float) -> "Range":
        return Range(self.unit, low, high, self.slips, self.doubtful_below, self.advice)

    def doubting(self, below: Number) -> "Range":
        """With another idea of small: what is a slip on a bridge is a fair load on a laboratory prism."""
        least = below.min() if isinstance(below, np.ndarray) else below
        return Range(self.unit, self.low, self.high, self.slips, least, self.advice)

    def _show(self, value: float) -> str:
        return f"{figures(value, 6)} {self.unit}".rstrip()

    def _guess(self, value: float) -> str:
        for typed, factor in self.slips:
            if self.low <= value * factor <= self.high and abs(value * factor) >= self.doubtful_below and value:
                return f" If you meant {figures(value, 6)} {typed}, write {value * factor:.6g}."
        if value < 0 and self.low <= -value <= self.high:
            return " Give it as a positive number."
        return ""

    def __call__(self, name: str, value: Any) -> Number:
        """`value` as a float or a read-only array of floats, once it is known to be in range."""
        if type(value) in (float, int) and self.low <= value <= self.high and not 0 < abs(value) < self.doubtful_below:
            return float(value)
        array = self._as_floats(name, value)
        refuse(
            ~((self.low <= array) & (array <= self.high)),
            lambda bad: (
                f"{name} {'is not a number (NaN)' if math.isnan(bad) else '= ' + self._show(bad) + ' is out of range'}"
                f": it must be from {figures(self.low, 6)} to {self._show(self.high)}.{self._guess(bad)}"
            ),
            array,
        )
        # A sweep may well pass through small values, so only its largest is judged.
        largest = array.flat[np.argmax(np.abs(array))]
        if 0 < abs(largest) < self.doubtful_below:
            warn(f"{name} = {self._show(largest)} is unusually small.{self._guess(largest)}{self.advice}")
        array.flags.writeable = False
        return plain(array)

    def one(self, name: str, value: Any) -> float:
        """As a call, for an argument that cannot be swept."""
        checked = self(name, value)
        if not isinstance(checked, float):
            raise TypeError(f"{name} must be one number here, not an array. Use a loop to try several.")
        return checked

    def _as_floats(self, name: str, value: Any) -> np.ndarray:
        try:
            if value is not None and np.asarray(value).dtype.kind in "iufO" and np.size(value):
                return np.array(value, dtype=float)
        except (TypeError, ValueError, OverflowError):
            pass
        advice = " Leave out the quotes and the unit, and use a decimal point." if isinstance(value, str) else ""
        raise TypeError(
            f"{name} must be a number from {figures(self.low, 6)} to {self._show(self.high)}, "
            f"not {value!r:.60}.{advice}"
        )


LENGTH = Range("mm", 10, 20_000, (("m", 1e3),))
SMALL_LENGTH = LENGTH.within(2, 20_000)
BAR = Range("mm", 3, 60, (("m", 1e3),))
AREA = Range("mm²", 0.1, 1e7, (("cm²", 100), ("m²", 1e6)), doubtful_below=19)
FORCE = Range("N", -1e11, 1e11, (("kN", 1e3),), doubtful_below=1000)
MOMENT = Range("N·mm", -1e15, 1e15, (("kN·m", 1e6),), doubtful_below=1e4)
LINE_LOAD = Range("N/mm (which is kN/m)", 0, 2000, (("N/m", 1e-3),))
STRESS = Range("MPa", 0.1, 2000, (("Pa", 1e-6), ("kPa", 1e-3), ("GPa", 1e3)))
YIELD = STRESS.within(150, 2000)
MODULUS = Range("MPa", 3000, 80_000, (("GPa", 1e3), ("Pa", 1e-6)))
STRAIN = Range("", 0, 0.2, (("‰", 1e-3), ("%", 1e-2)))
FACTOR = Range("", 1, 3, (("%", 1e-2),))
CREEP = Range("", 0, 10, (("%", 1e-2),))


def force_on(area: Number) -> Range:
    """The range of a force on a section of this area. One that gives under 0.01 MPa was probably meant in kN."""
    return FORCE.doubting(0.01 * area)


def count(name: str, value: Any, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a whole number from {low} to {high}, not {value!r:.60}.")
    if not low <= float(value) <= high or not float(value).is_integer():
        raise ValueError(f"{name} = {value} is out of range: it must be a whole number from {low} to {high}.")
    return int(float(value))


def choice(name: str, value: Any, options: Collection[str]) -> str:
    """One of `options`; a misspelling is answered with the nearest."""
    if isinstance(value, str) and value in options:
        return value
    folded = {option.lower(): option for option in options}
    nearest = difflib.get_close_matches(str(value).lower(), folded, n=1, cutoff=0.5)
    guess = f" Did you mean {folded[nearest[0]]!r}?" if nearest else ""
    kind = ValueError if isinstance(value, str) else TypeError
    raise kind(f"{name} = {value!r:.60} is not known.{guess} Choose from {', '.join(map(repr, options))}.")


def flag(name: str, value: Any) -> bool:
    """True or False. The text "False" would otherwise count as true."""
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, without quotes, not {value!r:.60}.")
    return bool(value)


def instance(name: str, value: Any, kind: type, example: str) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, such as {example}, not {value!r:.60}.")


def shape(**values: Number) -> tuple[int, ...]:
    """The shape that swept arguments share."""
    shapes = {name: value.shape for name, value in values.items() if type(value) is ndarray}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        sizes = ", ".join(f"{name} has {' × '.join(map(str, size))}" for name, size in shapes.items() if size)
        raise ValueError(f"Arrays swept together need the same number of values: {sizes}.") from None


def store(instance: object, **checked: Any) -> None:
    """Put checked values into a frozen dataclass, from its `__post_init__`."""
    vars(instance).update(checked)
