"""An explorer's controls and its readout. Controls are in the units that students meet: kN, kN·m, %, ‰.

A control makes its `widget`, `check`s a value that is typed for it, and turns a value into the widget's `position`
and back into a `value`.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from html import escape
from numbers import Real
from typing import Any

import ipywidgets
import traitlets

from ...results import Result
from ...working import checks
from ...working.typeset import figures, html, quantity

_MINUS = re.compile(r"^-(?=\d)")


class _Slider(ipywidgets.FloatSlider):
    # Sending each position back to the browser that it came from only gives the browser more to do.
    value = traitlets.CFloat(0.0).tag(sync=True, echo_update=False)


class _MarkedSlider(ipywidgets.SelectionSlider):
    index = traitlets.Int(0).tag(sync=True, echo_update=False)


def _decimals(*values: float) -> int:
    return max(0, *(-int(Decimal(f"{value:.10g}").normalize().as_tuple().exponent) for value in values))


def round_step(span: float) -> float:
    """1, 2 or 5 times a power of ten, which cuts `span` into 50 to 125 steps."""
    power = math.floor(math.log10(span / 50) + 1e-9)
    return next(step for digit in (5, 2, 1) if (step := float(f"{digit}e{power}")) <= span / 49.99)


@dataclass(frozen=True)
class Slider:
    """`Slider(0, 400, 5, label="M", unit="kN·m")`. The unit is only shown: the function gets the bare number.

    Without a `step` it takes a round one. Without a `start` it starts at the function's default, or in the middle.
    """

    low: float
    high: float
    step: Any = None
    start: Any = None
    label: str = ""
    unit: str = ""
    meaning: str = ""
    _: KW_ONLY
    whole: bool = False  # It gives integers.
    marks: tuple[float, ...] = ()  # Values to land on, each of which takes the place of the round step beside it.
    chosen: frozenset[str] = field(init=False, repr=False, compare=False)  # Which of step and start were left to it.

    def __post_init__(self) -> None:
        chosen = frozenset(name for name in ("step", "start") if getattr(self, name) is None)
        for name in (name for name in ("low", "high", "step", "start") if name not in chosen):
            value = getattr(self, name)
            if isinstance(value, bool) or not isinstance(value, Real):
                advice = ' Give a label and a unit by name: label="M", unit="kN·m".' if isinstance(value, str) else ""
                raise TypeError(f"A slider's {name} must be a number, not {value!r:.60}.{advice}")
            if not math.isfinite(value):
                raise ValueError(f"A slider's {name} must be a finite number, not {value}.")
        for name in ("label", "unit", "meaning"):
            if not isinstance(getattr(self, name), str):
                raise TypeError(f"A slider's {name} must be a text in quotes, not {getattr(self, name)!r:.60}.")
        span = self.high - self.low
        if span <= 0:
            raise ValueError(f"A slider's low = {self.low:g} must be less than its high = {self.high:g}.")
        step = round_step(span) if self.step is None else self.step
        if not 0 < step <= span * (1 + 1e-9):
            raise ValueError(
                f"A slider's step = {step:g} must be more than 0 and at most {span:g}, the length of its range. "
                "The order is low, high, step."
            )
        middle = round(self.low + step * (span / step // 2), _decimals(self.low, step))
        checks.store(self, step=step, start=middle if self.start is None else self.start, chosen=chosen)
        self.check("A slider's start", self.start)

    @property
    def caption(self) -> str:
        return f"<b>{html(self.label)}</b> {html(self.meaning)}" + (f" ({html(self.unit)})" if self.unit else "")

    @property
    def stops(self) -> list[float]:
        """The positions of a slider that has marks: those, and the multiples of its step that stand clear of them."""
        first, last = math.ceil(self.low / self.step), math.floor(self.high / self.step)
        steps = (self.value(number * self.step) for number in range(first, last + 1))
        return sorted({*self.marks, *(at for at in steps if all(abs(at - m) >= self.step / 2 for m in self.marks))})

    def says(self, value: float) -> str:
        return f"{self.label or self.meaning} = {figures(value, 6)}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def check(self, name: str, value: Any) -> float:
        number = checks.Range(self.unit, self.low, self.high).one(name, value)
        return checks.count(name, value, int(self.low), int(self.high)) if self.whole else number

    def widget(self, value: float) -> Any:
        decimals = _decimals(self.low, self.step, *self.marks)
        decimals = max(decimals, min(_decimals(value), decimals + 2))
        if self.marks:
            options = [(f"{stop:.{decimals}f}", stop) for stop in sorted({*self.stops, self.start, value})]
            return _MarkedSlider(options=options, value=value)
        form = f".{decimals}f" if decimals < 7 and max(-self.low, self.high) < 1e7 else ".4g"
        return _Slider(value, min=self.low, max=self.high, step=self.step, readout_format=form)

    def position(self, value: float) -> float:
        return value

    def value(self, position: float) -> float:
        # A browser's slider arrives at 1.01 as 1.0100000000000002.
        return round(position) if self.whole else round(position, 8 - min(math.floor(math.log10(self.step)), 0))


@dataclass(frozen=True)
class Choice:
    """One of `options`, shown as they are written. `first` counts to the one that it starts at.

    `values`, if given, are what the options stand for.
    """

    meaning: str
    options: Sequence[str]
    first: int = 0
    values: Sequence[Any] | None = None

    @property
    def start(self) -> Any:
        return self.value(self.options[self.first])

    @property
    def caption(self) -> str:
        return html(self.meaning)

    def says(self, value: Any) -> str:
        return f"{self.meaning}: {self.position(value)}"

    def check(self, name: str, value: Any) -> Any:
        return self.value(checks.choice(name, self.position(value), self.options))

    def widget(self, value: Any) -> Any:
        return ipywidgets.Dropdown(options=self.options, value=self.position(value))

    def position(self, value: Any) -> str:
        if self.values is None:
            return value
        return next((text for text, one in zip(self.options, self.values, strict=True) if one is value), str(value))

    def value(self, position: str) -> Any:
        return position if self.values is None else self.values[self.options.index(position)]


@dataclass(frozen=True)
class Entry:
    """A flag to tick, or a text to type: whichever `start` is."""

    meaning: str
    start: bool | str

    @property
    def caption(self) -> str:
        return html(self.meaning)

    def says(self, value: bool | str) -> str:
        return f"{self.meaning}: {value if isinstance(value, str) else 'yes' if value else 'no'}"

    def check(self, name: str, value: Any) -> bool | str:
        return checks.flag(name, value) if isinstance(self.start, bool) else str(value)

    def widget(self, value: bool | str) -> Any:
        if isinstance(value, bool):
            return ipywidgets.Checkbox(value, indent=False)
        return ipywidgets.Text(value, continuous_update=False)

    def position(self, value: bool | str) -> bool | str:
        return value

    value = position


Control = Slider | Choice | Entry


@dataclass(frozen=True)
class Readout:
    """Numbers by label, a sentence on what they mean, and perhaps a published table as HTML."""

    values: Mapping[str, str] = field(default_factory=dict)
    verdict: str = ""
    table: str = ""
    beam: str = ""  # The member that the picture shows, in a line.
    drawn: str = ""  # The figures that are drawn into the picture, for an output that is text.
    # The rest come from a user's own function.
    warnings: Sequence[str] = ()
    printed: str = ""
    fault: str = ""
    displayed: Sequence[Mapping[str, Any]] = ()  # Notebook outputs.

    @property
    def numbers(self) -> list[str]:
        return [f"{label} = {value}" for label, value in self.values.items()]

    def __str__(self) -> str:
        displayed = [output["data"].get("text/plain", "") for output in self.displayed]
        lines = [self.beam, "; ".join(self.numbers), self.verdict, self.drawn]
        lines += [*self.warnings, self.fault, self.printed, *displayed]
        return "\n".join(filter(None, lines))

    def html(self) -> str:
        signed = {label: _MINUS.sub("−", value) for label, value in self.values.items()}
        numbers = " ".join(f"<span>{html(label)} = <b>{html(value)}</b></span>" for label, value in signed.items())
        parts = [
            f'<div class="rc-beam">{html(self.beam)}</div>' if self.beam else "",
            f'<div class="rc-numbers">{numbers}</div>' if numbers else "",
            f'<div class="rc-verdict">{html(self.verdict)}</div>' if self.verdict else "",
            *(f'<div class="rc-warning">{html(warning)}</div>' for warning in self.warnings),
            f'<pre class="rc-fault">{escape(self.fault)}</pre>' if self.fault else "",
            f"<pre>{escape(self.printed)}</pre>" if self.printed else "",
        ]
        return f'<div class="rc-readout" role="status">{"".join(parts)}</div>'

    def unseen(self) -> str:
        """The figures in the picture, as HTML that only a screen reader shows."""
        return f'<p class="rc-unseen">In the picture: {html(self.drawn)}</p>' if self.drawn else ""


def read(result: Result, *names: str) -> dict[str, str]:
    """These fields of a result, by their symbols and in their display units."""
    symbols = result.symbols()
    chosen: list[tuple[Any, float]] = [(symbols[name], getattr(result, name)) for name in names]
    return {symbol.label: quantity(value, symbol.unit) for symbol, value in chosen}
