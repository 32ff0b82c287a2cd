"""Writing coursework files so that a person's text stays text and earlier work is kept."""

import csv
import hashlib
import io
import itertools
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

_T = TypeVar("_T")


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:8]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def stem(id: str, name: str) -> str:
    """A file name that is safe on every system, and differs for every id."""

    def slug(text: str) -> str:
        return "-".join(re.findall(r"[^\W_]+", text))[:30]

    return f"{id if slug(id) == id else f'{slug(id)}-{digest(id)}'.lstrip('-')}_{slug(name) or 'student'}"


def table(rows: Iterable[Sequence[Any]]) -> bytes:
    """CSV that a spreadsheet opens as UTF-8. Text that it would run as a formula gets an apostrophe in front."""
    text = io.StringIO()
    csv.writer(text).writerows(
        ["'" + cell if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig", "replace")


def write(path: Path, content: bytes) -> None:
    """All of it or none, so that an interrupted run leaves no half file for the next to keep."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.part")
    partial.write_bytes(content)
    partial.replace(path)


def set_aside(folder: Path, *names: str) -> Path | None:
    """Move those of these files that exist into a new folder `earlier-N`, and return it."""
    present = [folder / name for name in names if (folder / name).exists()]
    if not present:
        return None
    earlier = next(path for number in itertools.count(1) if not (path := folder / f"earlier-{number}").exists())
    earlier.mkdir()
    for path in present:
        (kept := earlier / path.relative_to(folder)).parent.mkdir(exist_ok=True)
        path.rename(kept)
    return earlier


def progress(items: Sequence[_T], doing: str) -> Iterator[_T]:
    """Count on the error stream: in place on a terminal, and a line for each tenth elsewhere."""
    live = sys.stderr.isatty()
    for number, item in enumerate(items, 1):
        yield item
        if live or number == len(items) or number % max(len(items) // 10, 25) == 0:
            print(
                f"{doing} {number}/{len(items)}",
                end="\r" if live and number < len(items) else "\n",
                file=sys.stderr,
                flush=True,
            )


def words(text: str) -> tuple[str, ...]:
    """The words of a name or a path, for comparing. Neither capitals nor macOS's way of storing accents count."""
    return tuple(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).casefold()))


def key(kind: str, identifier: str) -> str:
    """An identifier, for comparing. Canvas's own numbers are kept apart: one may equal another student's id."""
    return f"{'canvas' if kind == 'canvas' else 'id'}:{identifier.casefold()}"
