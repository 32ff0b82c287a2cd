"""The published tables under sliders. Each module registers the explorers of one derivation, or of the other papers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...working import checks
from ..drawing.design import Design
from ..drawing.explorer import DESIGNS
from . import cubic, others, table_3, zi

_READERS: dict[str, Callable[[Any], Any]] = dict.fromkeys(zi.NAMES, zi.READER)
_READERS |= {table_3.NAME: table_3.by_zone, cubic.NAME: cubic.READER}
NAMES = (*_READERS, *others.NAMES)


def design(name: str, function: Any = None) -> Design:
    """The explorer of a table, computed by the package's derivation or else by the reader's `function`."""
    ours = DESIGNS[checks.choice("name", name, NAMES)]
    if function is None:
        return ours
    if name not in _READERS:
        raise ValueError(f"{name} takes no function of yours. These tables do: {', '.join(_READERS)}.")
    return replace(ours, draw=partial(ours.draw, yours=_READERS[name](function)))
