"""What a lesson's words ask of an explorer: the controls that a prompt names, and the values that it gives them."""

import re
from collections.abc import Iterator, Mapping

from ...teach.drawing.controls import Choice, Control, Slider
from ...teach.drawing.grid import Setting
from ...working.printing import greek

PROMPT = re.compile(r"^\*\*(?:Try this|Predict)\b.*(?:\n(?!<).+)*", re.MULTILINE)  # Such a paragraph.
_EDITS = re.compile(
    r"\b(?:[Aa]dd a|in the|to the|[Mm]end the|[Cc]hange the|[Ee]dit the) cell\b|\brun (?:it|the cell) again\b"
)
_PLACES = ("first", "second", "third", "fourth", "fifth")


def edits_a_cell(prompt: str) -> bool:
    return bool(_EDITS.search(prompt))


def _symbols(prompt: str) -> str:
    """The prompt's mathematics in the form of labels: $f_{ck}$ is f_ck, and $\\rho$ is ρ."""
    maths = " ; ".join(_pieces(prompt))
    maths = maths.replace(r"\varepsilon", r"\eps").replace(r"\varphi", r"\phi").replace(r"\varnothing", "Ø")
    return re.sub(r"[{}]", "", re.sub(r"\\([A-Za-z]+)", lambda word: greek(word[1]), maths.replace(r"\,", " ")))


def _pieces(prompt: str) -> list[str]:
    return [maths or bold for maths, bold in re.findall(r"\$([^$]+)\$|\*\*(\w{1,3})\*\*", prompt)]


def _has(text: str, words: str) -> bool:
    return bool(words and re.search(rf"(?<![\w,]){re.escape(words)}(?![\w/]|,\w)", text))


def named(prompt: str, controls: Mapping[str, Control]) -> list[str]:
    """The controls that a prompt speaks of: by symbol, by meaning, by place, or by one of their options."""
    symbols, found = _symbols(prompt), []
    sliders = [name for name, control in controls.items() if isinstance(control, Slider)]
    for name, control in controls.items():
        words = [control.meaning, *re.findall(r"^[a-z]{4,}$", name)]
        if isinstance(control, Choice):
            words += [form.format(option) for option in control.options for form in ('"{}"', "Ø{}")]
            words += [option for option in control.options if len(option) > 4]
        if isinstance(control, Slider):
            words += [f"{place} slider" for place, slider in zip(_PLACES, sliders, strict=False) if slider == name]
            words += [control.label] if len(control.label) > 1 else []
        if any(_has(prompt, one) for one in words) or (isinstance(control, Slider) and _has(symbols, control.label)):
            found.append(name)
    return found


def values(prompt: str, controls: Mapping[str, Control]) -> Iterator[Setting]:
    """Each number in a prompt that has the unit of a slider which it names, and is a position of that slider."""
    for name in named(prompt, controls) or list(controls)[:1]:
        if isinstance(slider := controls[name], Slider):
            number = r"(?<![\w.])\d+(?:\.\d+)?"
            unit = rf"\$?\s?{re.escape(slider.unit)}(?![\w·/²])" if slider.unit else ""
            for run in re.findall(rf"{number}(?:(?:,|,? (?:and|to|or))(?: at)? {number})*{unit}", prompt):
                for value in map(float, re.findall(number, run)):
                    steps = (value - slider.low) / slider.step
                    if slider.low <= value <= slider.high and abs(steps - round(steps)) < 1e-6:
                        yield {name: slider.value(value)}
