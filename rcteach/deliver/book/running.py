"""A lesson, run: the value of each cell, and what its text asks of each explorer."""

import ast
import inspect
import io
import re
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, redirect_stdout
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

from ... import views
from ...teach.drawing import grid
from ...teach.drawing.explorer import Explorer
from ...teach.drawing.grid import Grid, Setting
from . import prompts

TESTED = re.compile(r"<!-- tested: (.+?) shows .+? -->")
_OWN_SHARE = 2  # A `views.sliders` cell gets this many times fewer frames.


@dataclass
class Shown:
    """An explorer in a lesson. Its prompts and the settings that answers quote are kept under their cells' numbers."""

    explorer: Explorer
    names: dict[str, Any]  # The lesson's names, as they stood at its cell.
    prompts: list[tuple[int, str]] = field(default_factory=list)
    quoted: list[tuple[int, Setting]] = field(default_factory=list)

    def grid(self, frames: int) -> Grid:
        design = self.explorer.design
        wishes: list[Setting | str] = [setting for _, setting in self.quoted]
        wishes += [name for _, prompt in self.prompts for name in prompts.named(prompt, design.controls)]
        if design.own:  # Its author gave it no control that is not meant to move.
            wishes += design.controls
        wishes += [value for _, prompt in self.prompts for value in prompts.values(prompt, design.controls)]
        room = max(frames // _OWN_SHARE, 10) if design.own else frames
        return grid.choose(design.controls, self.explorer.start, design.cases.values(), wishes, room)


class Run:
    """`values` has what each code cell ends with, and `shown` each explorer, under the cell's number."""

    def __init__(self, name: str, cells: Sequence[Mapping[str, Any]]) -> None:
        self.values: dict[int, Any] = {}
        self.shown: dict[int, Shown] = {}
        self._scope: dict[str, Any] = {"__name__": "lesson"}
        quoted: list[tuple[int, str, Setting]] = []
        with tempfile.TemporaryDirectory() as empty, chdir(empty), redirect_stdout(io.StringIO()):
            for at, cell in enumerate(cells):
                try:
                    if cell["cell_type"] == "code":
                        self._execute(at, cell["source"])
                    for expression in TESTED.findall(cell["source"]):
                        quoted += [(at, *found) for found in self._settings(expression)]
                except Exception as fault:
                    raise ValueError(f"{name}, cell {at + 1}: {type(fault).__name__}: {fault}") from fault
        for at, title, setting in quoted:
            # An answer may also stand before its explorer.
            places = [place for place, shown in self.shown.items() if shown.explorer.design.name == title]
            if places:
                nearest = max((place for place in places if place < at), default=places[0])
                self.shown[nearest].quoted.append((at, setting))
        for at, cell in enumerate(cells):
            for prompt in prompts.PROMPT.finditer(cell["source"] if cell["cell_type"] == "markdown" else ""):
                if (place := self._meant(cells, at, prompt)) is not None:
                    self.shown[place].prompts.append((at, prompt[0]))

    def _execute(self, at: int, source: str) -> None:
        tree, value = ast.parse(source), None
        last = tree.body[-1] if tree.body else None
        if isinstance(last, ast.Expr):
            tree.body.pop()
        exec(compile(tree, "<cell>", "exec"), self._scope)
        if isinstance(last, ast.Expr):
            value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), self._scope)
        elif isinstance(last, ast.FunctionDef):  # Under @views.sliders.
            value = getattr(self._scope[last.name], "explorer", None)
        self.values[at] = value
        if isinstance(value, Explorer):
            self.shown[at] = Shown(value, dict(self._scope))

    def _settings(self, expression: str) -> list[tuple[str, Setting]]:
        """The settings at which an expression calls an explorer, or a function that is under sliders."""
        found: list[tuple[str, Setting]] = []

        def explore(name: str, **start: Any) -> Explorer:
            found.append((name, (explorer := views.explore(name, **start)).start))
            return explorer

        def watched(function: Callable[..., Any], explorer: Explorer) -> Callable[..., Any]:
            def call(*arguments: Any, **keywords: Any) -> Any:
                given, controls = inspect.signature(function).bind(*arguments, **keywords), explorer.design.controls
                try:
                    setting = {key: controls[key].check(key, value) for key, value in given.arguments.items()}
                    found.append((explorer.design.name, explorer.start | setting))
                except (KeyError, ValueError):
                    pass  # No control can be set like that, in the notebook either.
                return function(*arguments, **keywords)

            return call

        stand_ins: dict[str, Any] = {"views": SimpleNamespace(**vars(views) | {"explore": explore})}
        for shown in self.shown.values():
            name = shown.explorer.design.name
            if shown.explorer.design.own and name in shown.names and shown.names[name] is self._scope.get(name):
                stand_ins[name] = watched(shown.names[name], shown.explorer)
        if "views.explore" in expression or any(f"{name}(" in expression for name in stand_ins):
            eval(expression, self._scope | stand_ins)
        return found

    def _meant(self, cells: Sequence[Mapping[str, Any]], at: int, prompt: re.Match[str]) -> int | None:
        """The cell of the explorer that a prompt is about: the next cell, or the last explorer of its section.

        Failing those, a prompt may send the reader back to a picture. Then it is the one whose controls it names.
        """

        def named(place: int) -> int:
            return len(prompts.named(prompt[0], self.shown[place].explorer.design.controls))

        text, earlier, near = cells[at]["source"], [place for place in self.shown if place < at], []
        if at + 1 in self.shown and not re.search(r"^#|<details", text[prompt.end() :], re.MULTILINE):
            near.append(at + 1)
        if earlier and not (prompt[0].startswith("**Predict") and "next cell" in prompt[0]):
            between = [cell["source"] for cell in cells[earlier[-1] : at] if cell["cell_type"] == "markdown"]
            if not re.search(r"^#", "\n".join([*between, text[: prompt.start()]]), re.MULTILINE):
                near.append(earlier[-1])
        if not near and re.search(r"\b(picture|explorer|sliders?)\b", prompt[0]):
            near = [place for place in reversed(earlier) if named(place)]
        return max(near, key=named, default=None)

    @contextmanager
    def at_cell(self, at: int) -> Iterator[None]:
        """A function under sliders reads the lesson's names, which later cells may have given to other things."""
        latest = dict(self._scope)
        self._scope.update(self.shown[at].names)
        try:
            yield
        finally:
            self._scope.update(latest)
