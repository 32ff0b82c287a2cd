"""Which settings of an explorer are drawn ahead, for a page that has no kernel."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...working import checks
from .controls import Choice, Control, Slider

Setting = Mapping[str, Any]
FRAMES, MOST = 1000, 5000  # The usual number of frames, and the greatest.
_ALWAYS = (("ρ", "%"), ("f_ck", "MPa"), ("s", "mm"))  # These sliders move, whatever else does.


@dataclass(frozen=True)
class Grid:
    """Every combination of the `stops` of the controls that move. The others stay at their `start`.

    `apart` holds the published cases that are no such combination. Each is one more frame.
    """

    start: Setting
    stops: Mapping[str, Sequence[Any]]
    apart: Sequence[Setting] = ()

    @property
    def size(self) -> int:
        return math.prod(map(len, self.stops.values())) + len(self.apart)

    def holds(self, setting: Setting) -> bool:
        return all(_among(value, self.stops.get(name, [self.start[name]])) for name, value in setting.items())

    def __iter__(self) -> Iterator[Setting]:
        for values in itertools.product(*self.stops.values()):
            yield {**self.start, **dict(zip(self.stops, values, strict=True))}
        yield from self.apart


def _among(value: Any, values: Iterable[Any]) -> bool:
    """An option may be an array, which is neither equal nor unequal to another."""
    return any(value is one or (isinstance(value, int | float | str) and value == one) for one in values)


def _steps(slider: Slider) -> int:
    return math.floor((slider.high - slider.low) / slider.step + 1e-9)


def _options(control: Control) -> list[Any]:
    if isinstance(control, Choice):
        return [control.value(option) for option in control.options]
    return [False, True] if isinstance(control.start, bool) else []


def _every(slider: Slider, stride: int) -> set[float]:
    """Every so many steps, on round values, and both ends."""
    if slider.marks:
        return {*slider.stops[::stride], slider.high}
    last, first = _steps(slider), round(-slider.low / slider.step) % stride
    return {slider.value(slider.low + at * slider.step) for at in (0, *range(first, last, stride), last)}


def _strides(slider: Slider) -> list[int]:
    """From the coarsest, which leaves only the ends, to the slider's own step."""
    last = _steps(slider)
    found = {digit * 10**power for power in range(len(str(last))) for digit in (1, 2, 4, 5, 25)}
    round_ones = {n for n in found if f"{n * slider.step:.3e}"[:5] in ("1.000", "2.000", "2.500", "5.000")}
    usable = round_ones | {1, 2} if len(round_ones) > 1 else found
    return [10**18, *sorted((n for n in usable if n < last or n == 1), reverse=True)]


def _with_cases(start: Setting, stops: Mapping[str, Sequence[Any]], cases: Iterable[Setting]) -> Grid:
    grid = Grid(start, stops)
    return Grid(start, stops, [{**start, **case} for case in cases if not grid.holds(case)])


def switches(moving: Iterable[str], start: Setting, sets: Mapping[str, Setting]) -> dict[str, list[Any]]:
    """The values that other controls must be able to take, for these controls to have any effect."""
    found: dict[str, list[Any]] = {}
    for name, value in (pair for one in moving for pair in sets.get(one, {}).items()):
        if not _among(value, found.get(name, [start[name]])):
            found.setdefault(name, [start[name]]).append(value)
    return found


def choose(
    controls: Mapping[str, Control],
    start: Setting,
    cases: Iterable[Setting] = (),
    wishes: Iterable[Setting | str] = (),
    frames: int = FRAMES,
    sets: Mapping[str, Setting] | None = None,
) -> Grid:
    """A grid of about so many frames. The first slider always moves, and so do ρ, f_ck and the spacing.

    The cases come next, and then the wishes in their order, as far as there is room: a wish is a setting that should
    lie on the grid, or the name of a control that should move. What room is left makes the sliders finer.
    A control moves only together with those that it `sets`.
    """
    cases, room = list(cases), 1.2 * frames
    sliders = {name: control for name, control in controls.items() if isinstance(control, Slider)}
    lead = next(iter(sliders), None)

    def stops(name: str, needed: Sequence[Any], stride: int) -> list[Any]:
        if name not in sliders:
            return _options(controls[name])
        return sorted({start[name], *needed, *_every(sliders[name], stride)})

    def coarse(name: str, needed: Sequence[Any], least: int) -> list[Any]:
        ladder = (stops(name, needed, stride) for stride in (_strides(sliders[name]) if name in sliders else [1]))
        return next((found for found in ladder if len(found) >= least), None) or stops(name, needed, 1)

    def size(moving: Mapping[str, Sequence[Any]], first: int, others: int) -> int:
        return math.prod(len(coarse(n, needed, first if n == lead else others)) for n, needed in moving.items())

    moving: dict[str, list[Any]] = {
        n: [] for n, slider in sliders.items() if n == lead or (slider.label, slider.unit) in _ALWAYS
    }

    def grant(wish: Setting | str, first: int = 7, others: int = 3) -> None:
        if isinstance(wish, str):
            more = {wish: moving.get(wish, [])}
        else:
            more = {n: [*moving.get(n, []), value] for n, value in wish.items() if not _among(value, [start[n]])}
        for name, values in switches(more, start, sets or {}).items():
            more[name] = [*more.get(name, moving.get(name, [])), *values]
        if all(n in sliders or _options(controls[n]) for n in more) and size(moving | more, first, others) <= room:
            moving.update(more)

    for wish in (*cases, *wishes):
        grant(wish)
    for name in controls:  # A control that nobody asked for moves only if the others stay smooth.
        grant(name, first=35, others=7)

    found = {name: coarse(name, moving[name], 7 if name == lead else 3) for name in controls if name in moving}
    finer = {name: _strides(sliders[name]) for name in found if name in sliders}
    while finer:
        name = min(finer, key=lambda name: len(found[name]) / (4 if name == lead else 1))
        stride = finer[name].pop(0)
        fits = _steps(sliders[name]) / stride <= room
        better = stops(name, moving[name], stride) if fits else []
        fits = fits and Grid(start, found | {name: better}).size <= room
        if fits and len(better) > len(found[name]):
            found[name] = better
        if not (fits and finer[name]):
            del finer[name]
    return _with_cases(start, found, cases)


def given(controls: Mapping[str, Control], start: Setting, cases: Iterable[Setting], wanted: Setting) -> Grid:
    """The grid that a user asks for: (low, high), (low, high, step) or a list for each control that is to move."""
    counts: dict[str, int] = {}
    values: dict[str, Iterable[Any]] = {}
    for name, asked in wanted.items():
        control = controls[checks.choice("control", name, controls)]
        if isinstance(control, Slider) and isinstance(asked, tuple) and len(asked) in (2, 3):
            low, high = (control.check(name, end) for end in asked[:2])
            slider = Slider(low, high, asked[2] if len(asked) == 3 else min(control.step, high - low) or None)
            counts[name], values[name] = _steps(slider) + 1, _walk(slider)
        elif isinstance(asked, list | range) and len(asked):
            counts[name], values[name] = len(asked), asked
        else:
            ranges = "(low, high), (low, high, step) or " if isinstance(control, Slider) else ""
            raise ValueError(f"In grid, {name} = {asked!r:.60} must be {ranges}a list of values in square brackets.")
    if (total := math.prod(counts.values())) > MOST:
        longest = max(counts, key=lambda name: counts[name])
        control, sizes = controls[longest], " × ".join(f"{count} of {name}" for name, count in counts.items())
        example = f"({control.low:g}, {control.high:g}, STEP)" if isinstance(control, Slider) else "[A, B]"
        raise ValueError(
            f"That is {total} frames ({sizes}), and a page holds at most {MOST}. Add grid={FRAMES} to have them "
            f'thinned to about {FRAMES}. Or name the controls that move, with longer steps: grid={{"{longest}": '
            f"{example}}}. The others then stay as they stand."
        )
    stops, start = {}, dict(start)
    for name, control in controls.items():
        if name in values:
            found = [control.check(name, value) for value in values[name]]
            found = sorted(set(found)) if isinstance(control, Slider) else found
            if not _among(start[name], found):
                here = start[name]
                start[name] = min(found, key=lambda one: abs(one - here)) if isinstance(control, Slider) else found[0]
            if len(found) > 1:
                stops[name] = found
    return _with_cases(start, stops, cases)


def _walk(slider: Slider) -> Iterator[float]:
    return (slider.value(slider.low + at * slider.step) for at in range(_steps(slider) + 1))


def whole(controls: Mapping[str, Control]) -> dict[str, Any]:
    """Every position of every control, as `given` takes them. A text box has none."""
    return {
        name: (control.low, control.high, control.step) if isinstance(control, Slider) else _options(control)
        for name, control in controls.items()
        if isinstance(control, Slider) or _options(control)
    }
