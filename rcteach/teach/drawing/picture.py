"""A picture of one or more panels: live in a page, or as a PNG, SVG or PDF file."""

import base64
import io
import os
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.image import BboxImage
from matplotlib.transforms import Bbox
from PIL import Image

from ...working import checks
from . import svg
from .glyphs import outline
from .marks import WHITE, Mark, lettering, paint, rectangle, text_box
from .panel import Panel, background

WIDE = (1100, 400)
A4 = (595, 842)


class Picture:
    """Shows itself in a notebook, and `save`s itself. `alt` describes it for a reader who cannot see it."""

    def __init__(self, alt: str, size: tuple[int, int] = WIDE) -> None:
        self.alt, self.size = alt, size
        self.panels: list[Panel] = []
        self.parts: list[tuple[Picture, int, int]] = []  # Other pictures in it, and where their lower left corners lie.
        self.png = b""
        self.figure: Figure | None = None

    @classmethod
    def of_png(cls, png: bytes, alt: str, density: float = 1) -> "Picture":
        """An image, which has `density` dots to each of the picture's pixels."""
        width, height = Image.open(io.BytesIO(png)).size
        picture = cls(alt, (round(width / density), round(height / density)))
        picture.png = png
        return picture

    @classmethod
    def of_figure(cls, figure: Figure) -> "Picture":
        """A matplotlib figure as it stands. This may use mathtext."""
        figure.savefig(file := io.BytesIO(), format="png", dpi=125, bbox_inches="tight", facecolor=WHITE)
        graphs = [
            ": ".join(
                filter(None, (axes.get_title(), " against ".join(filter(None, (axes.get_ylabel(), axes.get_xlabel())))))
            )
            for axes in figure.axes
        ]
        picture = cls.of_png(file.getvalue(), f"{'. '.join(filter(None, graphs)) or 'A figure'}.", 1.25)
        picture.figure = figure
        return picture

    def split(self, *widths: float, rows: tuple[float, float] = (0, 1), margin: float = 0) -> list[Panel]:
        """Panels side by side in these proportions, over this share of the height, counted from the top."""
        width, height = self.size
        edges = margin + np.cumsum([0, *widths]) / sum(widths) * (width - 2 * margin)
        top, bottom = (round(height * (1 - share)) for share in rows)
        panels = [
            Panel((round(left), bottom, round(right), top)) for left, right in zip(edges, edges[1:], strict=False)
        ]
        self.panels += panels
        return panels

    def include(self, *pictures: "Picture") -> None:
        """Become these pictures, in as many rows as leaves them largest on a wide screen."""
        if len(pictures) == 1:
            vars(self).update(vars(pictures[0]), alt=self.alt or pictures[0].alt)
            return

        def size(rows: list[Sequence[Picture]]) -> tuple[int, int]:
            widths = (sum(picture.size[0] for picture in row) for row in rows)
            return max(widths, default=WIDE[0]), sum(max(picture.size[1] for picture in row) for row in rows)

        layouts: list[list[Sequence[Picture]]] = [
            [pictures[at : at + across] for at in range(0, len(pictures), across)]
            for across in range(len(pictures), 0, -1)
        ]
        rows = min(layouts, key=lambda rows: max(size(rows)[0] / 2, size(rows)[1]), default=[])
        self.alt = self.alt or " ".join(dict.fromkeys(picture.alt for picture in pictures))
        self.size, self.panels, self.parts = size(rows), [], []
        top = self.size[1]
        for row in rows:
            left = 0
            for picture in row:
                self.parts.append((picture, left, top - picture.size[1]))
                left += picture.size[0]
            top -= size([row])[1]

    def pieces(self, x: int = 0, y: int = 0) -> Iterator[tuple["Picture", int, int]]:
        """This picture and all those within it, each with its lower left corner."""
        yield self, x, y
        for part, left, bottom in self.parts:
            yield from part.pieces(x + left, y + bottom)

    def foreground(self) -> list[Mark]:
        return [mark for panel in self.panels for mark in (*panel.marks, *panel.writing)]

    def layers(self) -> tuple[str, str]:
        """The axes, and what is drawn on them, as inline SVG. A browser keeps the first while it stays the same."""
        still, moving = svg.elements([Mark(rectangle((0, 0, *self.size)), fill=WHITE)]), ""
        for piece, x, y in self.pieces():
            still += svg.moved("".join(svg.axes(panel.frame) for panel in piece.panels), x, y)
            moving += svg.moved(svg.image(piece.png, piece.size) + svg.elements(piece.foreground()), x, y)
        return (
            svg.drawing(still, self.size, 'aria-hidden="true"'),
            svg.drawing(moving, self.size, f'role="img" aria-label="{escape(self.alt)}"'),
        )

    def export(self, kind: str) -> bytes:
        """A file's content. Its text is in outlines, so it looks the same on every machine."""
        file, pieces = io.BytesIO(), list(self.pieces())
        if self.figure is not None:
            self.figure.savefig(file, format=kind, dpi=200, bbox_inches="tight", metadata={"Title": self.alt})
            return file.getvalue()

        class Marks(Artist):
            def draw(self, renderer: Any) -> None:
                for piece, x, y in pieces:
                    axes = [mark for panel in piece.panels for mark in background(panel.frame)[0]]
                    paint(renderer, axes + piece.foreground(), x, y)

        figure = Figure((self.size[0] / 72, self.size[1] / 72), dpi=72)
        figure.add_artist(Marks())
        for piece, x, y in (found for found in pieces if found[0].png):
            image = BboxImage(Bbox.from_bounds(x, y, *piece.size), origin="upper", interpolation="antialiased")
            image.set_data(np.asarray(Image.open(io.BytesIO(piece.png)).convert("RGBA")))
            figure.add_artist(image)
        # Named in full, so that a student's own matplotlib settings cannot crop or tint the picture.
        page: dict[str, Any] = dict(dpi=72, bbox_inches=figure.bbox_inches, facecolor=WHITE, transparent=False)
        figure.savefig(file, format=kind, metadata={"Title": self.alt}, **page)
        return file.getvalue()

    def under(self, paragraphs: Sequence[tuple[Sequence[str], int, str]]) -> "Picture":
        """This picture with text above it. A paragraph is (its unbreakable words, its size, its colour)."""
        width, lines = max(self.size[0], 800), []
        for words, size, colour in paragraphs:
            line = ""
            for word in words:
                if line and outline(f"{line} {word}")[1] * size > width - 16:
                    lines.append((line, size, colour))
                    line = ""
                line = f"{line} {word}" if line else word
            lines += [(line, size, colour)] if line else []
        top = self.size[1] + sum(size + 8 for _, size, _ in lines) + 12
        whole = Picture(self.alt, (width, top))
        whole.parts, (panel,) = [(self, 0, 0)], whole.split(1)
        for line, size, colour in lines:
            top -= size + 8
            panel.writing.append(lettering(line, text_box(line, 8, top + size / 2, size, "left"), size, "left", colour))
        return whole

    def save(self, path: str | Path, overwrite: bool = False) -> None:
        """Write the picture to a file whose name ends in .svg, .pdf or .png."""
        kind = checks.choice("the ending of path", Path(path).suffix.lower(), (".svg", ".pdf", ".png"))
        write(path, self.export(kind[1:]), overwrite)

    def __repr__(self) -> str:
        return f"Picture: {self.alt}"

    def bundle(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The data and the metadata of a notebook's output."""
        small = io.BytesIO()  # With a palette, a saved lesson is a third of the size.
        Image.open(io.BytesIO(self.export("png"))).convert("RGB").quantize(dither=Image.Dither.NONE).save(small, "png")
        data = {"image/png": base64.b64encode(small.getvalue()).decode(), "text/plain": repr(self)}
        return data, {"image/png": {"alt": self.alt}}

    _repr_mimebundle_ = bundle


def refuse_to_lose(path: str | Path, overwrite: bool) -> None:
    if not checks.flag("overwrite", overwrite) and os.path.lexists(path):
        raise FileExistsError(f"{path} exists already. Choose another name, or add overwrite=True.")
    if not Path(path).parent.is_dir():
        raise FileNotFoundError(f"There is no folder {Path(path).parent} to save into. Make it first.")


def write(path: str | Path, content: bytes, overwrite: bool) -> None:
    refuse_to_lose(path, overwrite)
    with open(path, "wb" if overwrite else "xb") as file:
        file.write(content)
