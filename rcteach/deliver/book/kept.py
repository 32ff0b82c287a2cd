"""What one build of a book keeps for the next. It lies in the user's cache, so that it is never published."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.metadata import distributions
from pathlib import Path

from platformdirs import user_cache_path

from ...teach.lessons import notebooks

_OWNER = "book.txt"  # It names the book's folder.


def digest(*things: object) -> str:
    return hashlib.sha256(repr(things).encode(errors="replace")).hexdigest()[:16]


def text(path: Path, make: Callable[[], str]) -> str:
    """The text that an earlier build left at `path`, or else a new one. A build that is cut short leaves no half."""
    if not path.is_file():
        path.parent.mkdir(exist_ok=True)
        (draft := path.with_suffix(f".{os.getpid()}")).write_text(make(), "utf-8")
        draft.replace(path)
    return path.read_text("utf-8")


def _code() -> list[object]:
    """All that makes a page, but for its notebook: our own files, and the versions of every package."""
    paths = [*Path(__file__).parents[2].rglob("*.*"), *notebooks()[0].parent.rglob("*.py")]
    files = [path.read_bytes() for path in sorted(paths) if path.is_file() and path.suffix != ".pyc"]
    return [*files, *sorted(f"{one.name} {one.version}" for one in distributions())]


@contextmanager
def workshop(target: Path, *settings: object) -> Iterator[Path]:
    """The folder to build in. It is empty unless the same code has built this book with the same settings.

    What was kept for an earlier form of this book, or for a book that has gone, is removed.
    """
    root, owner = user_cache_path("rcteach") / "books", os.fsencode(target.resolve())
    with ExitStack() as stack:
        try:
            folder = root / digest(owner, settings, _code())
            for record in root.glob(f"*/{_OWNER}"):
                book = record.read_bytes()
                if record.parent != folder and (book == owner or not os.path.exists(book)):
                    shutil.rmtree(record.parent, ignore_errors=True)
            folder.mkdir(parents=True, exist_ok=True)
            (folder / _OWNER).write_bytes(owner)
        except OSError:  # Without a cache, every build starts afresh.
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        yield folder
