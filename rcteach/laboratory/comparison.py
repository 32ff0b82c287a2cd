"""Test over prediction: for each row, for the table, and for bands of it."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..results import Table
from ..working import checks
from ..working.typeset import figures
from .columns import Column, Columns, is_blank, number

if TYPE_CHECKING:
    from pandas import DataFrame

    from ..teach.drawing.picture import Picture

SUMMARY = ("tests", "mean", "CoV", "lowest", "below 1", "refused")
_LISTED = 20
_EDGES = checks.Range("", -1e30, 1e30)


class Outcome(NamedTuple):
    """What became of one row. `test` and `prediction` are in the unit of the measured column."""

    name: str
    cells: Mapping[str, Any]
    test: float
    prediction: float
    refusal: str
    notes: tuple[str, ...]

    @property
    def ratio(self) -> float:
        return math.nan if self.refusal else self.test / self.prediction


def _fixed(value: float, decimals: int = 3) -> str:
    return "–" if math.isnan(value) else f"{value:.{decimals}f}"


def _grouped(said: Iterable[tuple[str, str]], rows: int) -> list[str]:
    """Each sentence once, after the names of the rows that it is about. Those that differ only in numbers are one."""
    groups: dict[str, dict[str, str]] = defaultdict(dict)
    for name, text in said:
        groups[re.sub(r"\d+(\.\d+)?", "", text)][name] = text
    lines = []
    for group in groups.values():
        (first, text), names = next(iter(group.items())), ", ".join(list(group)[:6])
        if len(group) == rows > 1:
            names = "every row"
        elif len(group) > 6:
            names += f" and {len(group) - 6} more"
        lines.append(
            f"{names}: {text}" + (f" (The numbers are those of {first}.)" if len({*group.values()}) > 1 else "")
        )
    return lines


def _html(tables: Iterable[Table]) -> str:
    """For a page. The text is the user's, so nothing in it is set as a subscript or taken for mathematics."""
    page = ""
    for table in tables:
        lines = [(table.header, "th"), *((row, "td") for row in table.rows)]
        cells = ("".join(f'<{tag} style="text-align:left">{escape(c)}</{tag}>' for c in row) for row, tag in lines)
        page += f"<p><b>{escape(table.title)}</b></p>"
        if table.rows:
            body = "".join(f"<tr>{row}</tr>" for row in cells)
            page += f'<table style="margin-left:0;font-size:14px;table-layout:auto">{body}</table>'
        page += "".join(f"<p>{escape(note)}</p>" for note in table.notes)
    return f'<div class="tex2jax_ignore mathjax_ignore">{page}</div>'


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """The ratios of test to prediction. A refused row counts in no statistic, and stays in `rows` and `refused`."""

    title: str
    measured: Column
    outcomes: tuple[Outcome, ...]
    remarks: tuple[str, ...] = ()
    design: bool = False

    @property
    def ratios(self) -> np.ndarray:
        """One for each row, and NaN where it is refused."""
        return np.array([outcome.ratio for outcome in self.outcomes])

    @property
    def _counted(self) -> list[float]:
        return [outcome.ratio for outcome in self.outcomes if not outcome.refusal]

    @property
    def count(self) -> int:
        return len(self._counted)

    @property
    def mean(self) -> float:
        return statistics.fmean(self._counted) if self.count else math.nan

    @property
    def deviation(self) -> float:
        """The standard deviation of a sample, with n − 1."""
        return statistics.stdev(self._counted) if self.count > 1 else math.nan

    @property
    def cov(self) -> float:
        """The coefficient of variation: the standard deviation over the mean."""
        return self.deviation / self.mean

    @property
    def lowest(self) -> float:
        return min(self._counted, default=math.nan)

    @property
    def below_1(self) -> int:
        """How many tests gave less than was predicted."""
        return sum(ratio < 1 for ratio in self._counted)

    @property
    def share_below_1(self) -> float:
        return self.below_1 / self.count if self.count else math.nan

    @property
    def refused(self) -> dict[str, str]:
        """The reason for each row that has no ratio."""
        return {outcome.name: outcome.refusal for outcome in self.outcomes if outcome.refusal}

    @property
    def notes(self) -> dict[str, tuple[str, ...]]:
        """Every note and warning, by row."""
        return {outcome.name: outcome.notes for outcome in self.outcomes if outcome.notes}

    @property
    def rows(self) -> "DataFrame":
        """A DataFrame of the table, with the prediction, ratio, refusal and notes of every row."""
        import pandas as pd

        table = pd.DataFrame([one.cells for one in self.outcomes], index=[one.name for one in self.outcomes])
        added = {
            "prediction": [outcome.prediction for outcome in self.outcomes],
            "ratio": self.ratios,
            "refused": [outcome.refusal for outcome in self.outcomes],
            "notes": [" ".join(outcome.notes) for outcome in self.outcomes],
        }
        for heading, values in added.items():
            while heading in table:  # The user's own column of that name stays.
                heading += " (new)"
            table[heading] = values
        return table

    def column(self, name: str) -> tuple[Column, list[Any]]:
        """A column and its cells in its own unit: all numbers or all texts, with None where there is no such value."""
        if name == "prediction" and name not in self.outcomes[0].cells:
            values = [number(outcome.prediction) for outcome in self.outcomes]
            return self.measured._replace(heading=name, quantity=name), values
        column = Columns(self.outcomes[0].cells).find(name)
        cells = [None if is_blank(cell := outcome.cells[column.heading]) else cell for outcome in self.outcomes]
        if column.unit or all(cell is None or number(cell) is not None for cell in cells):
            return column, [number(cell) for cell in cells]
        return column, [None if cell is None else str(cell).strip() for cell in cells]

    def bands(self, column: str, edges: Sequence[float] | None = None) -> "Bands":
        """The statistics by bands of a column, which end at `edges` in its own unit.

        Without edges, each value is a band; a column of more than twelve different numbers is cut into quarters.
        """
        found, values = self.column(column)
        known = list(dict.fromkeys(value for value in values if value is not None))
        texts = any(isinstance(value, str) for value in known)
        if edges is not None and texts:
            raise ValueError(f"The column {found.heading!r} holds text, so it takes no edges: each text is a band.")
        if edges is None and (texts or len(known) <= 12):
            named = {value: value if texts else figures(value, 12) for value in (known if texts else sorted(known))}
            names, places = list(named.values()), [named.get(value) for value in values]
        else:
            if edges is None:
                quarters = statistics.quantiles([value for value in values if value is not None])
                edges = [float(f"{quarter:.3g}") for quarter in quarters]
            cuts = np.unique(_EDGES("edges", edges))
            ends = [figures(cut, 12) for cut in cuts]
            names = [f"up to {ends[0]}", *(f"over {low} to {high}" for low, high in pairwise(ends)), f"over {ends[-1]}"]
            places = [None if value is None else names[np.searchsorted(cuts, value)] for value in values]
        groups: dict[str, list[Outcome]] = {name: [] for name in names}
        for outcome, place in zip(self.outcomes, places, strict=True):
            groups.setdefault(place or "(no value)", []).append(outcome)
        parts = {name: replace(self, outcomes=tuple(group)) for name, group in groups.items() if group}
        return Bands(f"{self.title}: test over prediction", found.label, parts)

    def plot(self, column: str, *others: "Comparison") -> "Picture":
        """The ratios against a column, or against "prediction". `others` are drawn in the same graph."""
        from .graph import ratio_graph

        checks.count("the number of other comparisons", len(others), 0, 3)
        for other in others:
            checks.instance("each of the others", other, Comparison, 'laboratory.compare(tests, "shear-2023")')
        series = [(one.title, one.column(column)[1], one.ratios) for one in (self, *others)]
        if len(units := {one.column(column)[0].unit for one in (self, *others)}) > 1:
            raise ValueError(f"The tables give {column} in different units: {' and '.join(sorted(units))}.")
        return ratio_graph(self.column(column)[0].label, series)

    def summary(self) -> tuple[str, ...]:
        """The statistics as text, under `SUMMARY`."""
        below = f"{self.below_1} ({self.share_below_1:.0%})".replace("%", " %") if self.count else "–"
        return str(self.count), _fixed(self.mean), _fixed(self.cov), _fixed(self.lowest), below, str(len(self.refused))

    def _tables(self) -> list[Table]:
        rows, unit = len(self.outcomes), f" ({self.measured.unit})" if self.measured.unit else ""
        calculated = "design value" if self.design else "prediction"
        tables = [Table(f"{self.title}: test over {calculated}", [self.summary()], SUMMARY, self.remarks)]
        if rows <= _LISTED:
            lines = [
                (name, *("–" if math.isnan(value) else figures(value) for value in (test, prediction)), _fixed(ratio))
                for (name, _, test, prediction, *_), ratio in zip(self.outcomes, self.ratios, strict=True)
            ]
            tables.append(Table("Each test", lines, ("", f"test{unit}", f"{calculated}{unit}", "ratio")))
        reasons = defaultdict(list)
        for name, reason in self.refused.items():
            reasons[reason].append(name)
        if reasons:
            lines_refused = [f"{', '.join(names)}: {reason}" for reason, names in reasons.items()]
            tables.append(Table("Refused, and left out of the statistics", [], notes=lines_refused))
        said = _grouped(((name, note) for name, notes in self.notes.items() for note in notes), rows)
        if rows > _LISTED:
            said.append("The field .rows has every row, with its ratio and its notes in full.")
        return [*tables, Table("Notes", [], notes=said)] if said else tables

    def __repr__(self) -> str:
        return "\n".join(map(repr, self._tables()))

    def _repr_html_(self) -> str:
        return _html(self._tables())


class Bands(dict[str, Comparison]):
    """A Comparison for each band, by its name. It shows as one table."""

    def __init__(self, title: str, label: str, parts: Mapping[str, Comparison]) -> None:
        super().__init__(parts)
        self.table = Table(title, [(name, *part.summary()) for name, part in parts.items()], (label, *SUMMARY))

    def __repr__(self) -> str:
        return repr(self.table)

    def _repr_html_(self) -> str:
        return _html([self.table])
