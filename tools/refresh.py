"""Run the lessons and save their outputs, and rewrite docs/errata.md. Give lessons' numbers to run only those."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from rcteach.deliver.serving.lessons import drop_live_views
from rcteach.published.errata import errata

ROOT = Path(__file__).resolve().parents[1]


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False, coalesce_streams=True).execute(
        cwd=path.parent
    )
    notebook.metadata.language_info = {"name": "python"}
    drop_live_views({"type": "notebook", "content": notebook})
    nbformat.write(notebook, path)


if __name__ == "__main__":
    (ROOT / "docs" / "errata.md").write_text(errata(), encoding="utf-8", newline="\n")
    for lesson in sorted((ROOT / "notebooks").glob("*.ipynb")):
        if any(word in lesson.name for word in sys.argv[1:] or [""]):
            refresh(lesson)
            print(f"{lesson.name}: {lesson.stat().st_size // 1000} kB")
