"""The book's first page: a published table under sliders, and the parts of the course with their times."""

import re
from collections.abc import Sequence
from pathlib import Path
from string import Template

import nbformat

from ... import views
from ...teach.drawing import grid
from ...teach.drawing.player import Player
from . import kept, metadata

_TEMPLATE = Path(__file__).with_name("templates") / "index.md"
_TIME = re.compile(r"\*\*Time:\*\* ([^*<\n]+)")


def _parts(lessons: Sequence[Path]) -> str:
    parts: dict[str, dict[str, str]] = {}
    for path in lessons:
        notebook = nbformat.read(path, as_version=4)
        time = _TIME.search("\n".join(cell.source for cell in notebook.cells))
        entry = f"- []({path.name})" + (f" <small>Time: {time[1].strip()}</small>" if time else "")
        parts.setdefault(metadata.part(notebook.metadata) or "Lessons", {})[path.stem] = entry
    lines = []
    for title, entries in parts.items():
        lines += [f"## {title}", "", *entries.values(), ""]
        lines += ["```{toctree}", ":hidden:", f":caption: {title}", "", *entries, "```", ""]
    return "\n".join(lines)


def write(source: Path, lessons: Sequence[Path], frames: int) -> None:
    table, address = views.reproduce("zi-3"), "frames/index-1.js"
    design = table.design
    stops = grid.choose(design.controls, table.start, design.cases.values(), frames=max(frames // 5, 10))
    player = Player(design, stops, "explorer-1")
    (source / "extra" / address).write_text(kept.text(source.with_name("drawn") / "index", player.script), "utf-8")
    page = Template(_TEMPLATE.read_text("utf-8")).substitute(picture=player.html(address), parts=_parts(lessons))
    (source / "index.md").write_text(page, "utf-8")
