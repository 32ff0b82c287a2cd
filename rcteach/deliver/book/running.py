"""A lesson, run: the value of each cell, and what the book is to draw of each explorer."""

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
from . import metadata

TESTED = re.compile(r"<!-- tested: (.+?) shows .+? -->")
_OWN_SHARE = 2  # A `views.sliders` cell gets this many times fewer frames.


@dataclass
class Shown:
    """An explorer in a lesson. The settings that answers quote are kept with their cells' numbers."""

    explorer: Explorer
    names: dict[str, Any]  # The lesson's names, as they stood at its cell.
    move: list[str]
    stops: list[Setting]
    quoted: list[tuple[int, Setting]] = field(default_factory=list)

    def grid(self, frames: int) -> Grid:
        design = self.explorer.design
        own = design.controls if design.own else ()  # Its author gave it no control that is not meant to move.
        wishes: list[Setting | str] = [*(setting for _, setting in self.quoted), *self.move, *own, *self.stops]
        room = max(frames // _OWN_SHARE, 10) if design.own else frames
        return grid.choose(design.controls, self.explorer.start, design.cases.values(), wishes, room, design.sets)


class Run:
    """`values` has what each code cell ends with, and `shown` each explorer, under the cell's number.

    `needs` has what a cell's text asks for that only the notebook can do.
    """

    def __init__(self, name: str, cells: Sequence[Mapping[str, Any]]) -> None:
        self.values: dict[int, Any] = {}
        self.shown: dict[int, Shown] = {}
        self.needs: dict[int, str] = {}
        self._scope: dict[str, Any] = {"__name__": "lesson"}
        quoted: list[tuple[int, str, Setting]] = []
        with tempfile.TemporaryDirectory() as empty, chdir(empty), redirect_stdout(io.StringIO()):
            for at, cell in enumerate(cells):
                try:
                    if cell["cell_type"] == "code":
                        self.values[at] = self._execute(cell["source"])
                    if isinstance(explorer := self.values.get(at), Explorer):
                        wishes = metadata.wishes(cell["metadata"], explorer.design.controls)
                        self.shown[at] = Shown(explorer, dict(self._scope), *wishes)
                    else:
                        self.needs[at] = metadata.need(cell["metadata"])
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

    def _execute(self, source: str) -> Any:
        tree, value = ast.parse(source), None
        last = tree.body[-1] if tree.body else None
        if isinstance(last, ast.Expr):
            tree.body.pop()
        exec(compile(tree, "<cell>", "exec"), self._scope)
        if isinstance(last, ast.Expr):
            value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), self._scope)
        elif isinstance(last, ast.FunctionDef):  # Under @views.sliders.
            value = getattr(self._scope[last.name], "explorer", None)
        return value

    def _settings(self, expression: str) -> list[tuple[str, Setting]]:
        """The settings at which an expression calls an explorer, or a function that is under sliders."""
        found: list[tuple[str, Setting]] = []

        def noted(view: Callable[..., Explorer]) -> Callable[..., Explorer]:
            def call(*arguments: Any, **start: Any) -> Explorer:
                explorer = view(*arguments, **start)
                found.append((explorer.design.name, explorer.start))
                return explorer

            return call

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

        calls = {"explore": noted(views.explore), "reproduce": noted(views.reproduce)}
        stand_ins: dict[str, Any] = {"views": SimpleNamespace(**vars(views) | calls)}
        for shown in self.shown.values():
            name = shown.explorer.design.name
            if shown.explorer.design.own and name in shown.names and shown.names[name] is self._scope.get(name):
                stand_ins[name] = watched(shown.names[name], shown.explorer)
        if any(f"{name}(" in expression for name in (*calls, *stand_ins)):
            eval(expression, self._scope | stand_ins)
        return found

    @contextmanager
    def at_cell(self, at: int) -> Iterator[None]:
        """A function under sliders reads the lesson's names, which later cells may have given to other things."""
        latest = dict(self._scope)
        self._scope.update(self.shown[at].names)
        try:
            yield
        finally:
            self._scope.update(latest)
