"""A lesson's notebook, made into a page: its explorers become players, and its answer cells become forms."""

import ast
import re
import shutil
import sys
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import takewhile
from pathlib import Path
from string import Template
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell

from ...teach.drawing.explorer import DESIGNS
from ...teach.drawing.grid import Grid
from ...teach.drawing.inline import figure
from ...teach.drawing.picture import Picture
from ...teach.drawing.player import Player
from ...working import typeset
from . import forms, kept, links
from .running import Run, Shown

_OPENING = Path(__file__).with_name("templates") / "opening.md"
_ONLY_SHOWS = ("views.explore", "views.reproduce", "views.sketch")  # Such a call alone is not worth reading.
_HEAVIEST = 3000  # Bytes of script for each frame that was asked for.
_NOTEBOOK_ONLY = re.compile(r'<span class="notebook-only">.*?</span>', re.DOTALL)
_MANY_IMPORTS = 3


def _call(source: str) -> tuple[str, str, bool]:
    """The function that a cell ends by calling, its first argument if that is a text, and whether that is all."""
    match ast.parse(source).body:
        case [*before, ast.Expr(ast.Call(function, [ast.Constant(str(name)), *more]))]:
            return ast.unparse(function), name, not (before or more)
    return "", "", False


def _notes(shown: Shown, grid: Grid, link: str) -> Iterator[tuple[int, str]]:
    """What to tell the reader at each answer that needs more than the grid holds."""
    controls = shown.explorer.design.controls
    missing: dict[int, list[str]] = defaultdict(list)
    for at, setting in shown.quoted:
        missing[at] += [controls[name].says(value) for name, value in setting.items() if not grid.holds({name: value})]
    for at, said in missing.items():
        if said:
            what = typeset.html(" or ".join(dict.fromkeys(said))) if len(set(said)) < 4 else "some of these settings"
            yield at, f"This page has no picture for {what}. For that, use {link}."


def _text(source: str, need: str, notes: list[str], link: str, pages: Collection[str]) -> str:
    """What the text needs the notebook for is said before its folded answers, and the `notes` after them."""

    def noted(lines: list[str]) -> str:
        return f'\n\n<p class="rc-note">{" ".join(dict.fromkeys(lines))}</p>\n\n' if lines else ""

    source = _NOTEBOOK_ONLY.sub("", source)
    asked, fold, rest = re.sub(r"\n?<!-- (?:tested|given): .*? -->", "", source).partition("<details")
    source = asked + noted([f"To {typeset.html(need)}, use {link}."] if need else []) + fold + rest
    answers, end, rest = source.rpartition("</details>")
    source = f"{answers}{end}{noted(notes)}{rest}" if end else rest + noted(notes)
    # Markdown does not look inside a block of HTML, so a summary and its answer each stand apart.
    source = re.sub(r"<summary>(.*?)</summary>", r"<summary>\n\n\1\n\n</summary>\n\n", source)
    source = source.replace("</details>", "\n\n</details>\n")
    return links.within(source, pages)


def _imports_folded(cell: Any) -> Iterator[Any]:
    """A long run of imports at the top of a cell is folded. A line or two may be what the text is about."""
    body = ast.parse(cell.source).body if cell.cell_type == "code" else []
    imports = list(takewhile(lambda line: isinstance(line, ast.Import | ast.ImportFrom), body))
    if len(imports) >= _MANY_IMPORTS:
        lines, end = cell.source.splitlines(), imports[-1].end_lineno
        code, cell.source = "\n".join(lines[:end]), "\n".join(lines[end:]).strip()
        yield new_markdown_cell(
            f'<details class="rc-imports"><summary>Imports</summary>\n\n```python\n{code}\n```\n\n</details>'
        )
    if cell.source or not imports:
        yield cell


def _without_its_result(cell: Any) -> Iterator[Any]:
    """A cell's code and other outputs, ahead of what takes the place of its picture."""
    function, _, alone = _call(cell.source)
    if not (alone and function in _ONLY_SHOWS):
        last = max((at for at, output in enumerate(cell.outputs) if "image/png" in output.get("data", ())), default=-1)
        cell.outputs = [output for at, output in enumerate(cell.outputs) if at != last]
        yield cell


def _drawn(shown: Shown, name: str, frames: int, code: list[str], store: Path) -> tuple[Player, str]:
    """A player and its script. Frames that prove too heavy for a phone's connection are drawn again, fewer.

    The `store` has the scripts of earlier builds. An explorer of the lesson's own making depends on its `code`.
    """
    design = shown.explorer.design

    def draw(count: int) -> tuple[Player, str]:
        player = Player(design, shown.grid(count), name)
        path = store / kept.digest(name, design.name, player.grid, design is DESIGNS.get(design.name) or code)
        return player, kept.text(path, player.script)

    player, script = draw(frames)
    excess = len(script) / (_HEAVIEST * frames)
    return draw(int(frames / excess)) if excess > 1 else (player, script)


def is_prepared(path: Path, source: Path) -> bool:
    """The copy of the notebook is the first thing that `prepare` removes, and the last that it writes."""
    copy = source / "extra" / "notebooks" / path.name
    return copy.is_file() and copy.read_bytes() == path.read_bytes()


def prepare(path: Path, source: Path, pages: Collection[str], frames: int) -> None:
    """Write the page, its frames and the notebook itself into Sphinx's `source`. Links lead only to `pages`."""
    notebook = nbformat.read(path, as_version=4)
    run, link = Run(path.name, notebook.cells), f'<a href="notebooks/{path.name}" download>the notebook</a>'
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    for earlier in (*source.glob(f"extra/*/{path.name}"), *source.glob(f"extra/frames/{path.stem}-*.js")):
        earlier.unlink()
    players: dict[int, str] = {}
    notes: dict[int, list[str]] = defaultdict(list)
    for number, (at, shown) in enumerate(run.shown.items(), 1):
        print(f"  {path.stem}: drawing {shown.explorer.design.name}", file=sys.stderr, flush=True)
        address = f"frames/{path.stem}-{number}.js"
        with run.at_cell(at):
            player, script = _drawn(shown, f"explorer-{number}", frames, code, source.with_name("drawn"))
            players[at] = player.html(address, f"For other values, use {link}.")
        (source / "extra" / address).write_text(script, "utf-8")
        if shown.explorer.design.own:
            players[at] += f'\n\n<p class="rc-note">To change the code behind these sliders, use {link}.</p>'
        for place, note in _notes(shown, player.grid, link):
            notes[place].append(note)

    cells = []
    for at, cell in enumerate(notebook.cells):
        function, name, alone = _call(cell.source) if cell.cell_type == "code" else ("", "", False)
        if cell.cell_type == "markdown":
            cells.append(new_markdown_cell(_text(cell.source, run.needs[at], notes[at], link, pages)))
        elif at in players:
            cells += [*_without_its_result(cell), new_markdown_cell(players[at])]
        elif isinstance(picture := run.values.get(at), Picture):
            cells += [*_without_its_result(cell), new_markdown_cell(figure(picture, f"picture-{at}"))]
        elif function == "question":
            if not alone:  # The code before the question stays, since the text may explain it.
                cells.append(new_code_cell(cell.source))
            cells.append(new_markdown_cell(forms.question(name, f"sketch-{at}")))
        elif function == "check" and forms.is_answer_cell(name, cell.source):
            cells.append(new_markdown_cell(forms.answer(name, link)))
        else:
            cells.append(cell)
    opening = Template(_OPENING.read_text("utf-8")).substitute(notebook=f"notebooks/{path.name}")
    cells[0].source = re.sub(r"(?m)^# .*", lambda title: f"{title[0]}\n\n{opening}\n", cells[0].source, count=1)
    notebook.cells, notebook.nbformat_minor = [part for cell in cells for part in _imports_folded(cell)], 5
    notebook.metadata["language_info"] = {"name": "python"}
    nbformat.write(notebook, source / path.name)
    shutil.copyfile(path, source / "extra" / "notebooks" / path.name)
