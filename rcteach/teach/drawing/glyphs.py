"""Text as cached outlines, with `f_ck` set as a subscript.

matplotlib's own text takes a millisecond or more a label, and its mathtext parser is shared between threads:
a slider's callback and a running cell would corrupt each other. Nothing here touches either.
"""

import threading
from functools import cache, lru_cache
from pathlib import Path as FilePath

import matplotlib
import numpy as np
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path

from ...working.typeset import SUBSCRIPT

_LOCK = threading.Lock()
_EM = 100


@cache
def _font(bold: bool) -> FT2Font:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    font = FT2Font(str(FilePath(matplotlib.get_data_path(), "fonts", "ttf", name)))
    font.set_size(_EM, 72)
    return font


@cache
def _glyph(letter: str, bold: bool) -> tuple[np.ndarray, np.ndarray, float]:
    with _LOCK:
        font = _font(bold)
        advance = font.load_char(ord(letter), flags=LoadFlags.NO_HINTING).linearHoriAdvance / 65536
        vertices, codes = font.get_path()
    return np.array(vertices).reshape(-1, 2) / _EM, np.array(codes, dtype=np.uint8), advance / _EM


@lru_cache(maxsize=512)
def outline(text: str, bold: bool = False) -> tuple[Path, float]:
    """One line of text at size 1, starting at the origin, and its width."""
    lowered = {index for found in SUBSCRIPT.finditer(text) for index in range(*found.span(2))}
    vertices, codes, pen = [np.empty((0, 2))], [np.empty(0, dtype=np.uint8)], 0.0
    for index, letter in enumerate(text):
        if letter == "_" and index + 1 in lowered:
            continue
        scale, drop = (0.76, -0.2) if index in lowered else (1.0, 0.0)
        points, commands, advance = _glyph(letter, bold)
        vertices.append(points * scale + (pen, drop))
        codes.append(commands)
        pen += advance * scale
    return Path(np.concatenate(vertices), np.concatenate(codes)), pen
