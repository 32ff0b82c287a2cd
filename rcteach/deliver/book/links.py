"""Links in the lessons and the docs, in the book's own form."""

import re
from collections.abc import Collection
from pathlib import Path

DOCS = ("assumptions", "validation")  # The docs that lessons cite, which are pages of the book too.
_LINK = re.compile(r"\[([^\[\]]*)\]\((?=[^)])([\w./-]+\.(?:ipynb|md|toml))?(#[^)\s]*)?\)")
_NAMED = re.compile(rf"(?<!\[)`docs/({'|'.join(DOCS)})\.md`")


def within(text: str, lessons: Collection[str]) -> str:
    """A link to a file that the book lacks becomes plain words, and a doc that is only named becomes a link."""

    def link(found: re.Match[str]) -> str:
        words, file, heading = found.groups("")
        if file and Path(file).stem not in (*lessons, *DOCS, "errata"):
            return words
        # Jupyter keeps a heading's capitals and stops in its address, and MyST does not.
        return f"[{words}]({Path(file).name}{re.sub(r'[^#a-z0-9_-]', '', heading.lower())})"

    return _NAMED.sub(r"[\g<0>](\1.md)", _LINK.sub(link, text))
