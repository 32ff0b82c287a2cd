"""Controls from the shorthands of `ipywidgets.interact`, with the symbols and units of the names that we know."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from numbers import Integral, Real
from typing import Any, NamedTuple

import ipywidgets
import numpy as np

from ..materials import Concrete, Steel
from ..units import SIZES
from .drawing.controls import Choice, Control, Entry, Slider, round_step


class Band(NamedTuple):
    """A control whose largest value lies from `low` to `high` can only be in this unit of `units.SIZES`."""

    unit: str
    low: float
    high: float


def _mm(low: float, high: float = 20_000) -> tuple[Band, ...]:
    return Band("mm", low, high), Band("m", low / (5 * SIZES["m"]), min(high / SIZES["m"], 3))


_RATIO = Band("%", 0.3, 20), Band("", 1e-4, 0.1)
_AREA = (Band("mm²", 200, 1e6),)
_MOMENT = Band("kN·m", 2, 5e4), Band("N·mm", 1e6, 1e12)
_FORCE = Band("kN", 2, 9000), Band("N", 5e4, 1e10)
_LOAD = (Band("kN/m", 1, 500),)
_SPAN = Band("m", 1, 60), Band("mm", 1000, 1e5)
_ANGLE = Band("°", 10, 90), Band("rad", 0.2, 1.58)
_STEEL = (Band("MPa", 150, 2000),)
_COUNT = (Band("", 1, 100),)
# By name, without underscores: the symbol, the meaning, and the units that it may be in.
_KNOWN = {
    "rho": ("ρ", "steel ratio", _RATIO),
    "rho2": ("ρ_2", "top steel ratio", _RATIO),
    "rhol": ("ρ_l", "steel ratio", _RATIO),
    "rhow": ("ρ_w", "stirrup ratio", (Band("%", 0.1, 5), Band("", 1e-4, 0.03))),
    "fck": ("f_ck", "concrete strength", (Band("MPa", 8, 120),)),
    "fyk": ("f_yk", "steel strength", _STEEL),
    "fywk": ("f_ywk", "stirrup strength", _STEEL),
    "s": ("s", "spacing", _mm(75, 2000)),
    "b": ("b", "width", _mm(150)),
    "bw": ("b_w", "web width", _mm(150)),
    "bf": ("b_f", "flange width", _mm(400)),
    "beff": ("b_eff", "flange width", _mm(400)),
    "h": ("h", "overall depth", _mm(150)),
    "hf": ("h_f", "flange depth", _mm(60)),
    "d": ("d", "effective depth", _mm(150)),
    "d2": ("d_2", "depth of top bars", _mm(30)),
    "cover": ("c", "cover", (Band("mm", 15, 200),)),
    "bar": ("Ø", "bar diameter", (Band("mm", 6, 60),)),
    "diameter": ("Ø", "bar diameter", (Band("mm", 6, 60),)),
    "bars": ("n", "number of bars", _COUNT),
    "As": ("A_s", "tension steel", _AREA),
    "As2": ("A_s2", "compression steel", _AREA),
    "Asw": ("A_sw", "area of a stirrup", (Band("mm²", 25, 1e4),)),
    "M": ("M", "bending moment", _MOMENT),
    "MEd": ("M_Ed", "design moment", _MOMENT),
    "N": ("N", "axial force", _FORCE),
    "NEd": ("N_Ed", "design axial force", _FORCE),
    "V": ("V", "shear force", _FORCE),
    "VEd": ("V_Ed", "design shear force", _FORCE),
    "F": ("F", "load", _FORCE),
    "q": ("q", "load", _LOAD),
    "g": ("g", "permanent load", _LOAD),
    "span": ("L", "span", _SPAN),
    "L": ("L", "span", _SPAN),
    "phi": ("φ", "creep coefficient", (Band("", 1.5, 6),)),
    "RH": ("RH", "relative humidity", (Band("%", 20, 100), Band("", 0.2, 1))),
    "t0": ("t_0", "age at loading", (Band("days", 3, 1e4),)),
    "theta": ("θ", "strut angle", _ANGLE),
    "cottheta": ("cot θ", "of the strut angle", (Band("", 1, 4),)),
    "alpha": ("α", "angle", _ANGLE[:1]),
    "xi": ("ξ", "neutral axis, x/d", (Band("", 0.1, 3),)),
}
_LEAST = {"fck": 12, "fyk": 240, "fywk": 240, "bar": 6, "diameter": 6, "bars": 1, "phi": 0}


def _named(name: str, values: Iterable[Any]) -> tuple[str, str, str]:
    """The label, unit and meaning. If the values fit no unit, the name may well mean something else."""
    if (key := name.replace("_", "")) not in _KNOWN:
        return name, "", ""
    (label, meaning, bands), values = _KNOWN[key], list(values)
    largest = max(map(abs, values)) if all(map(_is_number, values)) else np.nan
    for band in bands:
        if band.low <= largest <= band.high:
            return label, band.unit, meaning
    return label if len(key) > 1 and key not in ("bar", "bars", "diameter", "cover", "span") else name, "", ""


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _slider(name: str, slider: Slider, default: Any) -> Slider:
    low, high, step, start = slider.low, slider.high, slider.step, slider.start
    wanted: Any = default if "start" in slider.chosen and _is_number(default) else None
    given = (low, high) if "step" in slider.chosen else (low, high, step)
    first = wanted if "start" in slider.chosen else start
    whole = all(isinstance(value, Integral) for value in given) and (first is None or float(first).is_integer())
    if whole and "step" in slider.chosen:
        step = 1 if high - low <= 5000 else int(round_step(high - low))
    if "start" in slider.chosen:
        start = Slider(low, high, step).start if wanted is None else min(max(wanted, low), high)
    label, unit, meaning = _named(name, (low, high))
    if slider.label:  # Under another label it may be another quantity.
        label, unit, meaning = slider.label, "", ""
    start = int(start) if whole else float(start)
    return Slider(low, high, step, start, label, slider.unit or unit, slider.meaning or meaning, whole=whole)


def _around(name: str, value: Any) -> Slider:
    """A bare number gives a slider from −1 to 3 times itself; one that cannot be negative starts above zero."""
    low, high = sorted((-value, 3 * value)) if value else (value, value + 1)
    key, (_, unit, meaning) = name.replace("_", ""), _named(name, [value])
    if meaning and value > 0 and key[0] not in "MNVF":
        fifth: Any = value // 5 if isinstance(value, int) else value / 5
        low = min(_LEAST.get(key, fifth), value)
        high = max(min(high, {"fck": 90, "RH": 100 if unit else 1}.get(key, high)), value)
    slider = _slider(name, Slider(low, high, start=value), None)
    return replace(slider, unit=unit, meaning=meaning)  # The value tells the unit better than our range does.


def _option(value: Any) -> str:
    if isinstance(value, Concrete):
        return f"C{value.fck:g}"
    if isinstance(value, Steel):
        return f"B{value.fyk:g}"
    if isinstance(value, float):
        return f"{value:.10g}"
    text = " ".join(str(getattr(value, "__name__", value)).split())
    return text if len(text) <= 60 else f"{text[:59]}…"


def _choice(name: str, given: Iterable[Any], default: Any) -> Choice:
    items = list(given.items() if isinstance(given, Mapping) else given)
    if not items:
        raise ValueError(f"{name} has no options. Give at least one, as {name}=[12, 16, 20].")
    labelled = all(isinstance(item, tuple) and len(item) == 2 and isinstance(item[0], str) for item in items)
    pairs = items if labelled or isinstance(given, Mapping) else [(item, item) for item in items]
    texts, values = [_option(text) for text, _ in pairs], [value for _, value in pairs]
    values = [value.item() if isinstance(value, np.generic) else value for value in values]
    if len(set(texts)) < len(texts):
        texts = [f"{number}: {text}" for number, text in enumerate(texts, 1)]
    label, unit, meaning = _named(name, values)
    first = next((index for index, value in enumerate(values) if _same(value, default)), 0)
    return Choice(f"{label} {meaning}".strip() + (f" ({unit})" if unit else ""), texts, first, values)


def _same(one: Any, other: Any) -> bool:
    with suppress(ValueError):  # Arrays are neither equal nor unequal.
        return one is other or bool(one == other)
    return False


def control(name: str, given: Any, default: Any = None) -> Control | None:
    """The control that `given` stands for, starting at the function's `default`; None if it stands for none."""
    if isinstance(given, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        given = Slider(given.min, given.max, given.step, given.value, given.description)
    elif isinstance(given, ipywidgets.Dropdown | ipywidgets.RadioButtons | ipywidgets.ToggleButtons):
        given, default = given.options, given.value
    try:
        if isinstance(given, Slider):
            return _slider(name, given, default)
        if isinstance(given, bool | np.bool_):
            return Entry(name.replace("_", " "), bool(given))
        if isinstance(given, str):
            return Entry(name.replace("_", " "), given)
        if _is_number(given):
            return _around(name, given)
        if isinstance(given, tuple) and len(given) in (2, 3) and all(map(_is_number, given)):
            return _slider(name, Slider(*given), default)
    except ValueError as error:
        raise ValueError(f"{name}={given!r:.60}: {error}") from None
    if isinstance(given, tuple) and any(map(_is_number, given)):
        raise ValueError(
            f"{name}={given!r:.60} must be two or three numbers: (low, high) or (low, high, step). Write decimals "
            "with a point, and put options to choose from in square brackets."
        )
    return _choice(name, given, default) if isinstance(given, Iterable) else None
