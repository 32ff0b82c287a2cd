"""The folder that a book goes into. Only files that an earlier book put there are ever replaced or removed."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

RECORD = ".rcteach-book"  # It lists the book's files.


def _files(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def _record(target: Path, names: Iterable[str]) -> None:
    (target / RECORD).write_text("\n".join(sorted(names)), "utf-8")


def claim(target: Path) -> None:
    """Before the long work, make sure that the folder is ours and can be written."""
    if not (target / RECORD).is_file():
        if os.path.lexists(target) and (not target.is_dir() or any(target.iterdir())):
            raise ValueError(f"{target} exists, and is not a book that rcteach made. Name a new or an empty folder.")
        target.mkdir(parents=True, exist_ok=True)
    (target / RECORD).touch()


def fill(target: Path, built: Path) -> int:
    """Put the built files in the place of the earlier book's, and give their size in bytes."""
    new, present = _files(built), _files(target)
    old = present & set((target / RECORD).read_text("utf-8", "replace").splitlines())
    if theirs := sorted(new & present - old):
        raise ValueError(f"{target / theirs[0]} is not the book's own, and would be lost. Move it, and build again.")
    _record(target, old | new)  # A run that is cut short leaves no file unrecorded.
    for name in old:
        (target / name).unlink()
    for name in new:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(built / name, target / name)
    _record(target, new)
    return sum((built / name).stat().st_size for name in new)
