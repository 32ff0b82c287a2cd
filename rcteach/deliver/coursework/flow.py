"""How values pass between a notebook's cells, to tell when a recorded answer no longer follows from them."""

import math
from collections import defaultdict
from typing import Any, NamedTuple

from ...teach.exercises.form import SINGLE
from .typed import Typed, read_cell


class Source(NamedTuple):
    """Where a cell takes a name from: when the nearest cell above that sets it ran, and when all that it needs had."""

    ran: float
    settled: float
    runs: list[float]  # Of every cell that sets this name.

    def stale(self, count: float) -> bool:
        """Whether a cell that ran at `count` may have met another value than a run from the top gives it."""
        return self.settled > count or any(self.ran < other < count for other in self.runs)


class Flow:
    """Follows the cells from the top. Time is the execution count, and a cell that has not run is infinitely late."""

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}
        self._sources: dict[str, Source] = {}
        self._runs: dict[str, list[float]] = defaultdict(list)

    def next_question(self) -> None:
        self._values.pop(SINGLE, None)
        self._sources.pop(SINGLE, None)

    def follow(self, source: str, count: float) -> tuple[Typed, dict[str, Source | None]]:
        """This cell as it reads after those above it, and the source of each name that it takes from others."""
        typed, ran = read_cell(source, self._values), count or math.inf
        sources = {name: self._sources.get(name) for name in sorted(typed.uses)}
        settled = max([ran, *(found.settled for found in sources.values() if found)])
        for name in typed.sets:
            self._runs[name].append(ran)
            self._sources[name] = Source(ran, settled, self._runs[name])
        return typed, sources
