"""The lesson notebooks that come with the package."""

import hashlib
import itertools
import json
import os
from pathlib import Path
from typing import Any

from ...teach.lessons import notebooks as originals
from ...working.typeset import WIDGET
from ..coursework.files import write

# In a student's folder, the fingerprints of the lessons that were put there. Release 1.0 kept no such record.
_RECORD = ".rcteach-lessons"
_RELEASE_1 = {
    "36e6ea3e911ec50f",
    "9a474867fefa0816",
    "a59596fd383e0557",
    "20393aeca142693d",
    "e01585a4321c0a97",
    "c72c93a346b6ca5e",
    "7b8973715c4faf08",
    "3e131f55533c6eef",
    "a3975b4276e8f7b0",
    "8e3e0afa2e4787c9",
    "6546c0e373e9dd50",
    "93bd50b437087ade",
}


def drop_live_views(model: dict[str, Any], **context: Any) -> None:
    """Before a notebook is saved, leave only the still picture of each explorer.

    A saved widget would show an error the next time that the notebook is opened. This is a Jupyter pre-save hook.
    """
    for cell in model["content"]["cells"] if model.get("type") == "notebook" else ():
        for output in cell.get("outputs", ()):
            if "image/png" in output.get("data", {}):
                output["data"].pop(WIDGET, None)


def fingerprint(path: Path) -> str:
    """What a person has written in a notebook. Running and saving it changes nothing here. Empty for any other file."""
    try:
        cells = json.loads(path.read_bytes())["cells"]
        written = [
            (cell["cell_type"], "".join(cell["source"]).strip(), sorted(cell.get("attachments", ()))) for cell in cells
        ]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return ""
    # Shift+Enter in the last cell adds an empty one.
    return hashlib.sha256(json.dumps([cell for cell in written if cell[1] or cell[2]]).encode()).hexdigest()[:16]


def _some(lessons: list[str]) -> str:
    return "1 lesson" if len(lessons) == 1 else f"{len(lessons)} lessons"


def copy(folder: Path) -> str:
    """Copy the lessons that `folder` lacks, and update those that nobody has changed.

    A changed lesson is never touched. Each new version of it is put beside it, once.
    """
    folder.mkdir(parents=True, exist_ok=True)
    record = folder / _RECORD
    recorded = set(record.read_text("ascii", "replace").split()) if record.is_file() else set()
    lessons = {lesson: fingerprint(lesson) for lesson in originals()}
    given = recorded | _RELEASE_1
    untouched = (given | set(lessons.values())) - {""}
    copied, updated, beside = [], [], []
    for lesson, newest in lessons.items():
        target = folder / lesson.name
        if not os.path.lexists(target):
            copied.append(target.name)
        elif (theirs := fingerprint(target)) == newest or (theirs not in untouched and newest in given):
            continue
        elif theirs in untouched:
            updated.append(target.name)
        else:
            tags = itertools.chain(["new"], (f"new_{number}" for number in itertools.count(2)))
            places = (folder / f"{lesson.stem}_{tag}.ipynb" for tag in tags)
            target = next(path for path in places if not os.path.lexists(path) or fingerprint(path) in untouched)
            beside.append(f"You have changed {lesson.name}, so it stays. Its new version is {target.name}.")
        write(target, lesson.read_bytes())
    if not recorded >= set(lessons.values()):
        write(record, "\n".join(sorted(recorded | set(lessons.values()))).encode("ascii", "replace"))
    said = [f"Copied {_some(copied)} to {folder}."] if copied else []
    if updated:
        said.append(f"Updated {_some(updated)} that you had not changed, in {folder}.")
    if not (said or beside):
        said.append(f"Nothing new for {folder}. For a fresh copy of a lesson, rename yours first.")
    return "\n".join(said + beside)
