"""What searchtools.js searches: the words of each section. Sphinx's own index knows only whole pages."""

import json
import re
from collections.abc import Iterator, Mapping
from html.entities import html5
from typing import Any


def _letters(tex: str) -> str:
    """A simple formula in plain letters, as in ε_c. Any other is left out: without its layout it would be wrong."""
    text = re.sub(r"\\displaystyle|\\[ ,;]", " ", tex)
    text = re.sub(r"\\(?:var)?([A-Za-z]+)", lambda found: html5.get(f"{found[1]};", found[0]), text)
    text = re.sub(r"\s*_\{([\w,]+)\}", r"_\1", text)
    return "…" if re.search(r"[\\{}]", text) else text


def _plain(node: Any) -> str:
    if node.tagname == "#text":
        return str(node)
    if node.tagname == "math":
        return _letters(node.astext())
    return "" if node.tagname in ("raw", "math_block") else "".join(map(_plain, node.children))


def _sections(tree: Any) -> Iterator[tuple[str, str, str]]:
    """Each section's anchor, heading and text. Folded answers and hints stay out, or an excerpt would tell them."""
    texts: dict[Any, list[str]] = {}
    folded = 0
    for node in tree.findall():
        if node.tagname == "section":
            words = texts[node] = []
        elif node.tagname == "raw":
            folded += sum(-1 if end else 1 for end in re.findall(r"<(/?)(?:details|form)\b", node.astext()))
        elif node.tagname == "paragraph" and texts and not folded:
            words.append(_plain(node))
    for section, words in texts.items():
        yield section["ids"][0], _plain(section[0]), " ".join(" ".join(words).split())


def script(pages: Mapping[str, Any]) -> str:
    """From each page's name and its docutils tree."""
    index = {name: list(_sections(tree)) for name, tree in pages.items()}
    return f"rcSearch({json.dumps(index, ensure_ascii=False)});"
