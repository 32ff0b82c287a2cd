"""The one explorer: a design with its controls at some setting, shown live or saved."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ...working import checks
from ...working.typeset import WIDGET
from . import grid as grids
from .controls import Control, Readout
from .design import Design
from .live import Live
from .marks import GREY, INK, RED
from .picture import Picture, refuse_to_lose, write
from .player import Player

DESIGNS: dict[str, Design] = {}


def explorer(
    name: str,
    lesson: str,
    title: str,
    alt: str,
    cases: Mapping[str, Mapping[str, Any]] | None = None,
    sets: Mapping[str, Mapping[str, Any]] | None = None,
    **controls: Control,
) -> Callable[[Callable[..., Readout]], Callable[..., Readout]]:
    """Register `draw(picture, **controls) -> Readout`. `cases` are named settings to jump to.

    `sets` says what else a control sets when it is moved, so that a slider can switch itself on.
    A ValueError from `draw` is shown as a sentence, with whatever it had drawn by then.
    """

    def register(draw: Callable[..., Readout]) -> Callable[..., Readout]:
        DESIGNS[name] = Design(name, lesson, title, alt, draw, controls, cases or {}, sets=sets or {})
        return draw

    return register


class Explorer:
    """Sliders, a picture and a readout. Put it on the last line of a cell to show it."""

    def __init__(self, design: Design, start: Mapping[str, Any]) -> None:
        self.design = design
        self.start: dict[str, Any] = {name: control.start for name, control in design.controls.items()}
        for name in start:
            self.start |= design.sets.get(name, {})
        for name, value in start.items():
            self.start[name] = design.controls[checks.choice("control", name, design.controls)].check(name, value)
        self.live: Live | None = None

    @property
    def values(self) -> dict[str, Any]:
        """Where the controls stand now."""
        return self.live.values() if self.live else dict(self.start)

    def frame(self, values: Mapping[str, Any]) -> tuple[Picture, Readout]:
        return self.design.frame(values)

    def _grid(self, wanted: int | Mapping[str, Any] | None) -> grids.Grid:
        controls, cases, sets = self.design.controls, self.design.cases.values(), self.design.sets
        if wanted is None:
            wanted = grids.whole(controls) if self.design.own else grids.FRAMES
        if isinstance(wanted, Mapping):
            return grids.given(controls, self.values, cases, {**grids.switches(wanted, self.values, sets), **wanted})
        return grids.choose(
            controls, self.values, cases, frames=checks.count("grid", wanted, 10, grids.MOST), sets=sets
        )

    def save(self, path: str | Path, overwrite: bool = False, grid: int | Mapping[str, Any] | None = None) -> None:
        """Write the picture as it stands to a .svg, .pdf or .png file, or the moving explorer to one .html file.

        The page holds frames that are drawn ahead: about 1000 for a lesson's explorer, and every setting of your own.
        `grid` is another number of frames, or names the controls that move: `{"rho": (0.5, 3, 0.1), "fck": [25, 30]}`.
        """
        ending = checks.choice("the ending of path", Path(path).suffix.lower(), (".svg", ".pdf", ".png", ".html"))
        if ending == ".html":
            player = Player(self.design, self._grid(grid), "explorer")
            refuse_to_lose(path, overwrite)  # Before the long wait for the frames.
            write(path, player.page().encode(errors="replace"), overwrite)
            return
        if grid is not None:
            raise ValueError(f"grid is for a page whose name ends in .html, not for {path}.")
        picture, readout = self.frame(self.values)
        if not picture.size[1]:
            raise ValueError(f"There is no picture to save at this setting.\n{readout}")
        picture.save(path, overwrite)

    def __repr__(self) -> str:
        return f"{self.design.title}\n{self.frame(self.values)[1]}"

    def _still(self, values: Mapping[str, Any], picture: Picture, readout: Readout) -> Picture:
        """The picture under its settings and its readout. They are drawn in, because viewers show one output only."""
        settings = [f"{control.says(values[name])}  " for name, control in self.design.controls.items()]
        displayed = [output["data"].get("text/plain", "") for output in readout.displayed]
        printed = "\n".join([readout.printed, *displayed]).splitlines()
        still = picture.under(
            [
                ([*settings, "(Run the cell to move these.)"], 15, GREY),
                (readout.beam.split(), 15, GREY),
                ([f"{number}  " for number in readout.numbers], 19, INK),
                (readout.verdict.split(), 17, INK),
                *((line.split(), 17, RED) for line in (*readout.warnings, *readout.fault.splitlines())),
                *((line.split(), 17, INK) for line in printed[:20]),
            ]
        )
        still.alt = " ".join(f"{picture.alt or self.design.title} {readout}".split())
        return still

    def _awake(self) -> tuple[Live, Picture, Readout]:
        if self.live is None or self.live.closed:
            self.live = Live(self.design, self.start, self.frame)
        self.live.claim_cell()
        picture, readout = self.frame(self.values)
        self.live.show(picture, readout)
        return self.live, picture, readout

    def widget(self) -> Any:
        """The live widget alone, for a page that always has a kernel."""
        return self._awake()[0].box

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, with a still picture and the readout for viewers that have no kernel."""
        live, picture, readout = self._awake()
        data, metadata = self._still(self.values, picture, readout).bundle()
        view = {"version_major": 2, "version_minor": 0, "model_id": live.box.model_id}
        return data | {"text/plain": f"{self.design.title}\n{readout}", WIDGET: view}, metadata
