"""A table's columns, whose names carry their units, and one row of it as a method sees it."""

import difflib
import math
import numbers
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .. import units

_KINDS = ("length", "area", "stress", "force", "moment", "line load", "curvature", "ratio")  # Of a column's unit.
_HEADING = re.compile(r"(.+?)\s*[(\[](.+)[)\]]|(.+?),\s*(.+)|(.+)[_\s](\S+)")
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


class Column(NamedTuple):
    """The heading `V_test_kN`, `V_test (kN)` or `V_test, kN` is the quantity `V_test`, a force in kN."""

    heading: str
    quantity: str
    unit: str = ""
    kind: str = ""
    size: float = 1.0

    @classmethod
    def of(cls, heading: str) -> "Column":
        found = _HEADING.fullmatch(heading)
        if found and heading not in ("f_cm", "E_cm", "alpha_m"):  # Those endings are subscripts.
            quantity, typed = filter(None, found.groups())
            if (unit := units.find(typed)) and unit.name and unit.kind in _KINDS:
                return cls(heading, quantity, unit.name, unit.kind, unit.size)
        return cls(heading, heading)

    @property
    def label(self) -> str:
        return f"{self.quantity} ({self.unit})" if self.unit else self.heading


class Columns:
    """The columns of one table. It remembers which of them were `used`."""

    def __init__(self, headings: Iterable[str]) -> None:
        self.all = [Column.of(heading) for heading in headings]
        self.used: set[str] = set()

    def look_for(self, name: str) -> Column | None:
        """The column with this heading, or else of this quantity: `As` and `A_s` are the same."""
        found = [column for column in self.all if column.heading == name]
        found = found or [column for column in self.all if column.quantity.replace("_", "") == name.replace("_", "")]
        if len(found) > 1:
            headings = " and ".join(repr(column.heading) for column in found)
            raise LookupError(f"The columns {headings} both give {name}. Remove or rename one.")
        return found[0] if found else None

    def find(self, name: Any) -> Column:
        if not isinstance(name, str):
            raise TypeError(f'Give the name of a column, in quotes, such as "{self.all[-1].heading}".')
        if column := self.look_for(name):
            return column
        headings = {column.heading.lower(): column.heading for column in self.all}
        nearest = difflib.get_close_matches(name.lower(), headings, n=1)
        guess = f" Did you mean {headings[nearest[0]]!r}?" if nearest else ""
        raise LookupError(f"The table has no column {name!r}.{guess} It has {', '.join(headings.values())}.")


def is_blank(cell: Any) -> bool:
    import pandas as pd

    return cell.strip() in ("", "-", "–", "—") if isinstance(cell, str) else pd.isna(cell) is True


def number(cell: Any) -> float | None:
    """The number in a cell, or None. Text may have a decimal comma, unless it could as well mark thousands."""
    if isinstance(cell, str):
        text = cell.strip().replace("−", "-")
        if not _NUMBER.fullmatch(text) or THOUSANDS.fullmatch(text):
            return None
        cell = float(text.replace(",", "."))
    if isinstance(cell, numbers.Number) and not isinstance(cell, bool | complex):
        value = float(cell)  # type: ignore[arg-type]
        return value if math.isfinite(value) else None
    return None


def not_a_number(column: Column, cell: Any) -> str:
    text = str(cell).strip()
    if THOUSANDS.fullmatch(text):
        advice = f"Write {text.replace(',', '.')} or {text.replace(',', '')}, whichever you mean."
    else:
        advice = "Write the number alone: its unit belongs in the name of the column."
    return f"The cell under {column.heading} holds {text[:40]!r}, which is not a plain number. {advice}"


class Row:
    """One test. Under the heading `V_kN`, `row.V` is in N like every force in the package, and `row.V_kN` is as typed.

    `row["any name"]` works too. An empty cell raises ValueError, which refuses the row; `get` has a default for it.
    """

    def __init__(self, columns: Columns, cells: Mapping[str, Any]) -> None:
        self._columns, self._cells = columns, cells
        self.remarks: list[str] = []
        self.texts: list[str] = []  # A complaint about each text that was handed out, in case it was to be a number.

    def __getitem__(self, name: str) -> Any:
        column = self._columns.find(name)
        self._columns.used.add(column.heading)
        cell = self._cells[column.heading]
        if is_blank(cell):
            raise ValueError(f"The cell under {column.heading} is empty.")
        if (value := number(cell)) is not None:
            return value if name == column.heading else value * column.size
        if column.unit:
            raise ValueError(not_a_number(column, cell))
        self.texts.append(not_a_number(column, cell))
        return cell.strip() if isinstance(cell, str) else cell

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]

    def get(self, name: str, default: Any = None) -> Any:
        """The value, or `default` if the table has no such column or the cell is empty."""
        if (column := self._columns.look_for(name)) is None:
            return default
        self._columns.used.add(column.heading)
        return default if is_blank(self._cells[column.heading]) else self[name]

    def remark(self, text: str) -> None:
        """Add a note of your own to this row."""
        self.remarks.append(str(text))

    def __repr__(self) -> str:
        return f"Row({', '.join(f'{heading}={cell!r}' for heading, cell in self._cells.items())})"
