"""An explorer for a page without a kernel: frames drawn ahead, and the controls with which player.js shows them."""

import base64
import gzip
import json
import re
import time
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from ...working import typeset
from .controls import Control, Slider
from .design import Design
from .grid import Grid, Setting
from .inline import figure

SCRIPT, STYLE = (Path(__file__).with_name(f"player.{kind}") for kind in ("js", "css"))
Frame = tuple[str, str, str]  # The readout, the picture, and what stands under it.
_PIECE = re.compile(r"(?=<(?:path|text|image|svg|div|span|tr|td)\b)")
_NUMBER = re.compile(r"-?[\d.]+")
_HEAVIEST = 50e6  # Bytes of images in one file.


def _position(control: Control, value: Any) -> str:
    if isinstance(control, Slider):
        return typeset.figures(value, 6).replace("-", "−")
    position = control.position(value)
    if isinstance(position, bool):
        return "yes" if position else "no"
    return str(position)


def pack(frames: Iterable[Frame]) -> str:
    """Neighbouring frames share most of their elements, so each is kept once, beside those that are like it.

    A frame lists its elements' numbers, each as its difference from the one in that place in the frame before.
    """
    known: dict[str, int] = {}
    cut = [[known.setdefault(piece, len(known)) for piece in _PIECE.split("\0".join(frame))] for frame in frames]
    places: dict[int, int] = {}
    for numbers in cut:
        for place, number in enumerate(numbers):
            places.setdefault(number, place)
    pieces = sorted(known, key=lambda piece: (_NUMBER.sub("", piece), places[known[piece]]))
    renumbered = {known[piece]: number for number, piece in enumerate(pieces)}
    steps = []
    before: list[int] = []
    for numbers in cut:
        now = [renumbered[number] for number in numbers]
        steps.append([number - (before[at] if at < len(before) else 0) for at, number in enumerate(now)])
        before = now
    text = json.dumps({"pieces": pieces, "steps": steps}, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(errors="replace"), 7, mtime=0)).decode()


class Player:
    """`name` is unique in its page, and fit to be an id."""

    def __init__(self, design: Design, grid: Grid, name: str) -> None:
        self.design, self.grid, self.name = design, grid, name
        self.controls = design.controls

    def frame(self, setting: Setting) -> Frame:
        picture, readout = self.design.frame(setting)
        shown = (output["data"] for output in readout.displayed)
        displayed = "".join(
            data.get("text/html") or f"<pre>{escape(data.get('text/plain', ''))}</pre>" for data in shown
        )
        numbers = readout.html().replace(' role="status"', "", 1)
        drawn = figure(picture, f"{self.name}--picture", steady=True) + readout.unseen()
        numbers, drawn, under = (part.replace("\0", "") for part in (numbers, drawn, readout.table + displayed))
        return numbers, drawn, under

    def script(self, frames: Iterable[Frame] | None = None) -> str:
        """The frames, as a script: a page that is opened from a folder may load nothing else."""
        return f'rcFrames("{self.name}", "{pack(map(self.frame, self.grid) if frames is None else frames)}");'

    def _control(self, name: str) -> str:
        control, start, id = self.controls[name], self.grid.start[name], f"{self.name}-{escape(name)}"
        texts = [_position(control, value) for value in self.grid.stops[name]]
        at, label = texts.index(_position(control, start)), f'<label for="{id}">{control.caption}</label>'
        if not isinstance(control, Slider):
            options = (
                f"<option{' selected' if n == at else ''}>{escape(text)}</option>" for n, text in enumerate(texts)
            )
            return f'<div>{label}<select id="{id}" name="{escape(name)}">{"".join(options)}</select></div>'
        return (
            f'<div>{label}<input type="range" id="{id}" name="{escape(name)}" min="0" max="{len(texts) - 1}" '
            f'value="{at}" aria-valuetext="{texts[at]}"><span class="rc-value">{texts[at]}</span></div>'
        )

    def _fixed(self, setting: Setting) -> str:
        fixed = (control.says(setting[name]) for name, control in self.controls.items() if name not in self.grid.stops)
        return "; ".join(map(typeset.html, fixed))

    def _case(self, case: Setting) -> dict[str, Any]:
        """The stops that a case sets. One that lies apart has a frame of its own, and the nearest stops."""
        apart = not self.grid.holds(case)
        setting = {**self.grid.start, **case} if apart else case
        found: dict[str, Any] = {"at": {}, "texts": {}}
        for name, stops in self.grid.stops.items():
            if name in setting:
                value, control = setting[name], self.controls[name]
                slides = isinstance(control, Slider)
                distances = [abs(stop - value) if slides else stop != value for stop in stops]
                found["at"][name] = distances.index(min(distances))
                found["texts"][name] = _position(control, value)
        if apart:
            frame = self.grid.size - len(self.grid.apart) + self.grid.apart.index(setting)
            found |= {"frame": frame, "fixed": self._fixed(setting)}
        return found

    def html(self, source: str = "", advice: str = "") -> str:
        """The controls and the first frame, on one line. `source` is the script's address, if it is not in the page.

        `advice` is HTML, which follows the list of the controls that do not move.
        """
        design, stops = self.design, self.grid.stops
        data = {
            "source": source,
            "stops": [[name, [_position(self.controls[name], value) for value in stops[name]]] for name in stops],
            "cases": [self._case(case) for case in design.cases.values()],
            "sets": {name: self._case(setting) for name, setting in design.sets.items() if self.grid.holds(setting)},
        }
        controls = [self._control(name) for name in stops]
        if design.cases:
            options = "".join(f"<option>{escape(name)}</option>" for name in ("choose…", *design.cases))
            label = f'<label for="{self.name}--case">go to a published case</label>'
            controls.append(f'<div>{label}<select id="{self.name}--case" class="rc-case">{options}</select></div>')
        fixed = self._fixed(self.grid.start)
        fixed = f'<p class="rc-fixed">Fixed here: <span>{fixed}</span>. {advice}</p>' if fixed else ""
        numbers, picture, under = self.frame(self.grid.start)
        return (
            f'<div class="rc-player" id="{self.name}" role="group" aria-label="{escape(design.title)}" '
            f'data-player="{escape(json.dumps(data, ensure_ascii=False))}">'
            f'<form class="rc-controls" autocomplete="off">{"".join(controls)}</form>'
            '<p class="rc-trouble" role="alert"></p><noscript><p>The sliders need JavaScript.</p></noscript>'
            f'<div class="rc-part" role="status">{numbers}</div><div class="rc-part">{picture}</div>{fixed}'
            f'<p class="rc-foot"><button type="button">Reset</button> <span>{typeset.html(design.alt)}</span></p>'
            f'<div class="rc-part rc-under">{under}</div></div>'
        ).replace("\n", "&#10;")

    def _counted(self) -> Iterator[Frame]:
        """Every frame, with a count of them if they take long."""
        told = started = time.monotonic()
        for number, setting in enumerate(self.grid, 1):
            yield self.frame(setting)
            last = number == self.grid.size
            if time.monotonic() - told > 2 or (last and told > started):
                print(f"\rDrawing frame {number} of {self.grid.size}", end="\n" if last else "", flush=True)
                told = time.monotonic()

    def page(self) -> str:
        """One file that needs nothing else."""
        weight = sum(map(len, re.findall(r'base64,[^"]*', "".join(self.frame(self.grid.start)))))
        if weight * self.grid.size > _HEAVIEST:
            raise ValueError(
                f"{self.grid.size} frames of this figure would take about {weight * self.grid.size / 1e6:.0f} MB, and "
                f"a page holds at most {_HEAVIEST / 1e6:.0f} MB. Add grid={int(_HEAVIEST / weight / 1.2)} to have "
                "them thinned, or draw with views.plot, whose frames are much smaller."
            )
        title = self.design.title
        style = (
            "body{font:16px/1.4 system-ui,sans-serif;max-width:1100px;margin:1em auto;padding:0 1em;background:#fff}"
        )
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            f'<meta name="viewport" content="width=device-width,initial-scale=1"><title>{escape(title)}</title>'
            f"<style>{style}h1{{font-size:1.3em}}\n{STYLE.read_text('utf-8')}</style></head>\n"
            f"<body><h1>{typeset.html(title)}</h1>\n{self.html()}\n"
            f"<script>{SCRIPT.read_text('utf-8')}</script>\n<script>{self.script(self._counted())}</script></body></html>\n"
        )
