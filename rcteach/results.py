"""How a result shows itself."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, TypeVar, dataclass_transform

import numpy as np

from .working import typeset
from .working.checks import Number, count, frozen, plain
from .working.formula import Sym
from .working.sheet import Sheet, Step
from .working.steps import Steps

__all__ = ["Result", "Steps"]

_R = TypeVar("_R")


def display(value: Any, unit: str = "") -> str:
    """A field's value for a table: a quantity, a word, or the first and last few of an array."""
    if isinstance(value, np.ndarray):
        ends = value.ravel().tolist() if value.size <= 4 else [*value.flat[:3].tolist(), "…", value.flat[-1]]
        items = [
            item if isinstance(item, str) else display(item / typeset.size(unit) if unit else item) for item in ends
        ]
        text = f"[{', '.join(items)}] {unit}".rstrip()
        return text if value.size <= 4 else f"{text} ({value.size} values)"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    return str(value) if isinstance(value, str) else typeset.quantity(value, unit)


class Table:
    """Rows of text under a title, as plain text and as HTML. `header` names the columns."""

    def __init__(
        self, title: str, rows: Iterable[Sequence[str]], header: Sequence[str] = (), notes: Sequence[str] = ()
    ) -> None:
        self.title, self.rows, self.header, self.notes = title, list(rows), header, notes

    def __repr__(self) -> str:
        rows = [self.header, *self.rows] if self.header else self.rows
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        return "\n".join([self.title, *lines, *self.notes])

    def _repr_html_(self) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            return (
                "<tr>" + "".join(f'<{tag} style="text-align:left">{typeset.html(c)}</{tag}>' for c in cells) + "</tr>"
            )

        head = f"<thead>{row(self.header, 'th')}</thead>" if self.header else ""
        body = "".join(row(cells, "td") for cells in self.rows)
        notes = "".join(f"<p>{typeset.html(note)}</p>" for note in self.notes)
        style = "margin-left:0;font-size:14px;table-layout:auto"
        return (
            f'<p><b>{typeset.html(self.title)}</b></p><table style="{style}">{head}<tbody>{body}</tbody></table>{notes}'
        )


def shown(symbol: Sym | str, **options: Any) -> Any:
    """Declare a field that appears in a result's table: a quantity by its symbol, or a word by its meaning."""
    return field(metadata={"symbol": symbol}, **options)


def which_case(case: int | None, shape: tuple[int, ...]) -> int:
    """The place in a sweep of this `shape` whose steps are asked for."""
    cases = int(np.prod(shape))
    if case is None and cases > 1:
        raise ValueError(f"This result holds {cases} cases. Choose one: .steps(case=0) shows the first.")
    return count("case", 0 if case is None else case, 0, cases - 1)


@dataclass_transform(frozen_default=True, kw_only_default=True)
def result(cls: type[_R]) -> type[_R]:
    """Make a subclass of Result a frozen dataclass that keeps Result's display."""
    return dataclass(frozen=True, repr=False, eq=False, kw_only=True)(cls)


@result
class Result:
    """The base of every result. Fields hold N, mm and MPa; the table shows engineering units."""

    title: str
    sheet: Sheet
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        """In a sweep every field gets a value for every case, whether or not it varies."""
        vars(self)["notes"] = tuple(dict.fromkeys(map(self.sheet.cite, (*self.notes, *self.sheet.notes))))
        values = {name: vars(self)[name] for name in self.symbols()}
        shapes = {value.shape for value in values.values() if type(value) is np.ndarray and value.ndim}
        common = np.broadcast_shapes(*shapes) if shapes else ()
        for name, value in values.items():
            if value is not None:
                values[name] = np.broadcast_to(value, common).copy() if common else plain(value)
        self.__setstate__(vars(self) | values)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Arrays are read-only, after pickling too."""
        vars(self).update(state)
        kinds = np.ndarray, tuple
        for values in (vars(self), self.sheet):
            values.update({name: frozen(value) for name, value in values.items() if isinstance(value, kinds)})

    @classmethod
    @cache
    def symbols(cls) -> dict[str, Sym | str]:
        """The fields that this kind of result shows, each with its symbol or its meaning."""
        return {entry.name: entry.metadata["symbol"] for entry in fields(cls) if entry.metadata}

    def _table(self) -> Table:
        rows = []
        for name, symbol in self.symbols().items():
            if (value := getattr(self, name)) is not None:
                label, unit, meaning = (
                    (symbol.label, symbol.unit, self.sheet.cite(symbol.meaning))
                    if isinstance(symbol, Sym)
                    else ("", "", symbol)
                )
                rows.append((label, display(value, unit), meaning, f".{name}".replace("_", "_\u2060")))
        return Table(self.title, rows, notes=self.notes)

    def __repr__(self) -> str:
        return repr(self._table()).replace("\u2060", "")

    def _repr_html_(self) -> str:
        # The word joiner keeps a field's name, which is code, from being set as a subscript.
        return self._table()._repr_html_().replace("\u2060", "")

    def lines(self) -> list[Step | str]:
        """The working. A result whose working is costly builds it here, on demand."""
        return self.sheet.lines

    def steps(self, case: int | None = None) -> Steps:
        """The worked steps. For a sweep, `case` says which one: 0 is the first."""
        lines = self.lines()
        numbers = [n for line in lines if isinstance(line, Step) for n in (line.value, *line.inputs.values())]
        common = np.broadcast_shapes(*{n.shape for n in numbers if isinstance(n, np.ndarray)})
        index = which_case(case, common)

        def one(value: Number) -> float:
            return float(np.broadcast_to(value, common).flat[index] if common else value)

        chosen = [
            line._replace(value=one(line.value), inputs={name: one(n) for name, n in line.inputs.items()})
            if isinstance(line, Step)
            else line
            for line in lines
        ]
        return Steps([f"{self.title}.", *chosen, *self.notes])
