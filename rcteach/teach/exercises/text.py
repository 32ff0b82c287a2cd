r"""What an exercise says, in a notebook, on a page that stands alone, and as plain text.

In a sentence, f_ck is set with its subscript, $…$ is LaTeX and `…` is code. \$ is a dollar sign. All else is literal.
"""

import base64
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from html import escape
from typing import Any, NamedTuple

from ...annex import Annex
from ...results import Steps
from ...section import Section
from ...working import typeset
from ...working.sheet import Step
from ...working.steps import FOOTNOTE
from . import maths

# A dollar sign opens no mathematics after a backslash, or before a digit if the next one starts something too.
_SPAN = re.compile(r"((?<!\\)\$(?!\d[^$]*(?:\$\d|\s\$\S*\w))[^$]+\$|`[^`]+`)")
_DRAWN: dict[tuple[str, bool], tuple[str, str]] = {}


def _pieces(sentence: str) -> list[tuple[str, str]]:
    """Each piece with its mark: "$", "`", or "" for words."""
    pieces = enumerate(_SPAN.split(sentence))
    return [(p[0], p[1:-1]) if index % 2 else ("", p.replace("\\$", "$")) for index, p in pieces]


def markdown(sentence: str) -> str:
    return "".join(f"{mark}{piece}{mark}" if mark else typeset.markdown(piece) for mark, piece in _pieces(sentence))


def html(sentence: str) -> str:
    def one(mark: str, piece: str) -> str:
        if mark == "$":
            return maths.convert(piece).mathml
        return f"<code>{escape(piece)}</code>" if mark else typeset.html(piece)

    return "".join(one(*piece) for piece in _pieces(sentence))


def plain(sentence: str) -> str:
    return "".join(maths.convert(piece).plain if mark == "$" else piece for mark, piece in _pieces(sentence))


def quoted(typed: str, most: int = 60) -> str:
    """A student's text, made fit to stand in a sentence: short, on one line, and neither maths nor code."""
    line = "".join(c if c.isprintable() else " " for c in typed[:most]).translate({36: "＄", 96: "'"})
    return line + "…" if len(typed) > most else line


class Sketch:
    """A picture that is drawn only when it is shown.

    `thing` is what `views.draw` takes, or a picture, or a function without arguments that gives one of those.
    """

    def __init__(self, thing: Any, symbols: bool = False) -> None:
        self.thing, self.symbols, self.annex = thing, symbols, Annex.current()

    def picture(self) -> Any:
        from ..figures import draw  # Here, so that only a question with a sketch waits for matplotlib.

        with self.annex.as_default():
            thing = self.thing() if callable(self.thing) else self.thing
            if hasattr(thing, "layers") and hasattr(thing, "alt"):
                return thing
            return draw(thing, symbols=self.symbols)

    def _draw(self) -> tuple[str, str]:
        picture = self.picture()
        layers = picture.layers()
        box = re.findall(r'viewBox="(.*?)"', layers[0])[0]
        content = "".join(layer[layer.index(">") + 1 : layer.rindex("<")] for layer in layers)
        svg = (
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="{0}" width="{3}" height="{4}" '.format(box, *box.split())
            + f'stroke-linejoin="round" font-family="DejaVu Sans,Verdana,sans-serif">{content}</svg>'
        )
        return picture.alt, "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()

    @cached_property
    def _image(self) -> tuple[str, str]:
        """The description and the picture's address. A class shares few sections, so each is drawn once."""
        if not isinstance(self.thing, Section):
            return self._draw()
        if (key := (repr(self.thing), self.symbols)) not in _DRAWN:
            _DRAWN[key] = self._draw()
        return _DRAWN[key]

    def html(self) -> str:
        alt, address = self._image
        return f'<p><img alt="{escape(alt)}" style="max-width:100%" src="{address}"></p>'

    markdown = html

    def plain(self) -> str:
        return ""


class Paragraph(NamedTuple):
    """A sentence or a few, perhaps after a `lead` in bold."""

    words: str
    lead: str = ""

    def markdown(self) -> str:
        return f"**{markdown(self.lead)}** {markdown(self.words)}".rstrip() if self.lead else markdown(self.words)

    def html(self) -> str:
        return f"<p><b>{html(self.lead)}</b> {html(self.words)}</p>" if self.lead else f"<p>{html(self.words)}</p>"

    def plain(self) -> str:
        return plain(f"{self.lead} {self.words}".strip())


class Items(NamedTuple):
    """A list, each item of which has its own lead."""

    items: Sequence[Paragraph]

    def markdown(self) -> str:
        return "\n".join(f"- {item.markdown()}" for item in self.items)

    def html(self) -> str:
        return f"<ul>{''.join(f'<li>{item.html()[3:-4]}</li>' for item in self.items)}</ul>"

    def plain(self) -> str:
        return "\n".join(f"  {item.plain()}" for item in self.items)


class Working(NamedTuple):
    """Evaluated steps."""

    lines: Sequence[Step | str]

    def markdown(self) -> str:
        return Steps(self.lines)._repr_markdown_()

    def html(self) -> str:
        return Steps(self.lines).html()

    def plain(self) -> str:
        return repr(Steps(self.lines)).replace("^", "**")


class Numbered(NamedTuple):
    """Evaluated steps, each with its number. They are printed one by one, so that none is left out."""

    lines: Sequence[Step]

    def _each(self) -> Iterator[tuple[int, Working]]:
        return enumerate((Working([line]) for line in self.lines), 1)

    def markdown(self) -> str:
        lines = []
        for number, line in self._each():
            sums, _, footnote = line.markdown().removeprefix("- ").partition("\n\n")
            lines.append(f"**Line {number}** &emsp; {sums}")
        return "\n\n".join([*lines, footnote])

    def html(self) -> str:
        cells = ((number, re.findall("<tr>(.*)</tr>", line.html())[0]) for number, line in self._each())
        return f"<table>{''.join(f'<tr><th>Line&nbsp;{number}</th>{row}</tr>' for number, row in cells)}</table>"

    def plain(self) -> str:
        return "\n".join(f"  Line {number}: {line.plain().strip()}" for number, line in self._each())


class Folded(NamedTuple):
    title: str
    inside: "Passage"

    def markdown(self) -> str:
        return f"<details><summary>{self.title}</summary>\n\n{self.inside.markdown()}\n\n</details>"

    def html(self) -> str:
        return f"<details><summary>{self.title}</summary>{self.inside.html()}</details>"

    def plain(self) -> str:
        return ""


Block = Paragraph | Items | Working | Numbered | Folded | Sketch


class Passage:
    """Blocks, one under another. A text is a paragraph, and None or an empty text is left out."""

    def __init__(self, *blocks: Block | str | None) -> None:
        self.blocks: list[Block] = [Paragraph(b) if isinstance(b, str) else b for b in blocks if b]

    def markdown(self) -> str:
        """Only the last working keeps its footnote on units."""
        texts = [block.markdown() for block in self.blocks]
        noted = [place for place, text in enumerate(texts) if text.endswith(FOOTNOTE)]
        for place in noted[:-1]:
            texts[place] = texts[place].removesuffix(FOOTNOTE).rstrip()
        return "\n\n".join(texts)

    def html(self) -> str:
        return "\n".join(block.html() for block in self.blocks)

    def plain(self) -> str:
        return "\n".join(filter(None, (block.plain() for block in self.blocks)))


class Note:
    """A few lines for a notebook, as Markdown and as plain text."""

    def __init__(self, plain: str, markdown: str) -> None:
        self._plain, self._markdown = plain, markdown

    def __repr__(self) -> str:
        return self._plain

    def _repr_markdown_(self) -> str:
        return self._markdown
