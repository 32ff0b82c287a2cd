"""A table from typed text, a CSV file or a workbook."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..teach import spreadsheet
from ..teach.spreadsheet import Row
from .columns import THOUSANDS, Column, is_blank, number

if TYPE_CHECKING:
    from pandas import DataFrame

_DECIMAL = re.compile(r"[+-]?\d+[.,]\d+")


def read(source: str | Path, *, encoding: str | None = None) -> "DataFrame":
    """A DataFrame from lines of text, or from the .csv, .txt or .xlsx file of that name, of up to 20 MB.

    One line names the columns, and a title may stand above it. Cells are set apart by tabs, semicolons, commas or
    spaces. Between spaces, write - for an empty cell. An older file may need its `encoding`, such as "cp1252".
    """
    import pandas as pd

    if not isinstance(source, str | Path):
        raise TypeError(f'Give the table as lines of text or as the name of a file, "tests.csv", not {source!r:.60}.')
    typed = isinstance(source, str) and "\n" in source
    try:
        header, *rows = _split(str(source)) if typed else _open(Path(source), encoding)
    except ValueError as error:
        raise ValueError(f"Cannot read {'the table' if typed else Path(source).name}: {error}") from None
    columns = {}
    for place in range(max(len(row.cells) for row in (header, *rows))):
        name, cells = "" if is_blank(header.cell(place)) else header.cell(place), [row.cell(place) for row in rows]
        if name in columns:
            raise ValueError(f"Two columns are called {name!r}. Remove or rename one.")
        if name or not all(map(is_blank, cells)):
            columns[name or f"column {place + 1}"] = _values(Column.of(name), cells)
    return pd.DataFrame(columns)


def _values(column: Column, cells: list[str]) -> list[Any]:
    """Numbers where a cell holds one. Names such as 007 stay as typed."""
    values = [None if is_blank(cell) else number(cell) for cell in cells]
    words = any(value is None and not is_blank(cell) for value, cell in zip(values, cells, strict=True))
    if not column.unit and (words or any(re.match(r"0\d", cell) for cell in cells)):
        return [None if is_blank(cell) else cell for cell in cells]
    kept: list[Any] = []
    for value, cell in zip(values, cells, strict=True):
        if value is None:
            kept.append(None if is_blank(cell) else cell)
        else:
            kept.append(int(value) if value.is_integer() and abs(value) < 1e15 else value)
    return kept


def _open(path: Path, encoding: str | None) -> list[Row]:
    if not path.is_file():
        raise FileNotFoundError(f"There is no file {str(path)!r:.80}. Put it in this folder: {Path.cwd()}")
    if path.suffix.lower() not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise ValueError("it is not a kind of file that can be read. Save it as .xlsx or .csv.")
    if not spreadsheet.is_workbook(raw := spreadsheet.content(path)):
        return _split(spreadsheet.decode(raw, encoding, print, 'encoding="{}"')[0])
    sheets = {title: rows for title, hidden, rows in spreadsheet.sheets(raw) if rows and not hidden}
    title = max(sheets, key=lambda title: max(map(_rank, sheets[title][:100]))[1] > 0, default="")
    if len(sheets) > 1:
        print(f"Read the sheet {title!r}. To read another, move it to the front of the workbook.")
    return _table(sheets.get(title, []))


def _rank(row: Row) -> tuple[bool, int, int]:
    """The names of the columns are in a row of several cells: the first of those with the most units and no number."""
    named = all(number(cell) is None for cell in row.cells)
    units = sum(cell[:1].isalpha() and bool(Column.of(cell).unit) for cell in row.cells)
    several = sum(map(bool, row.cells)) > 1
    return several, units if named and several else 0, -row.number


def _table(rows: list[Row]) -> list[Row]:
    """The names of the columns, and the rows under them."""
    if not rows:
        raise ValueError("it is empty. Its first line names the columns, and each further line is one test.")
    header = max(rows[:100], key=_rank)
    if all(number(name) is not None for name in header.cells[1:] or header.cells):
        raise ValueError(f"its first line must name the columns, such as d_mm, but is {' '.join(header.cells)!r:.60}.")
    if header != rows[0]:
        print(f"Took the names of the columns from row {header.number}, and left out what stands above it.")
    return [header, *spreadsheet.body(rows, header, from_text=False)]


def _split(text: str) -> list[Row]:
    ways = dict(spreadsheet.splits(text, "\t;,|"))
    if not re.match(r"\s*\S.*[\t;,]", text):  # Spaces set the cells apart, but "d (mm)" is one name.
        lines = ("\t".join(re.findall(r"\S+(?: [(\[]\S+[)\]])?", line)) for line in text.splitlines())
        ways[" "] = dict(spreadsheet.splits("\n".join(lines), "\t")).get("\t", [])
    mark = max(ways, key=lambda mark: max(map(_rank, ways[mark][:100]), default=()), default="")
    header, *rows = _table(ways.get(mark, []))
    for row in rows:
        if len(row.cells) != len(header.cells):
            advice = {
                " ": "Write - for an empty cell, and leave no space within a name or a number.",
                ",": "Set its cells apart by commas, and write decimals with a point.",
            }.get(mark, "Set its cells apart as the names are.")
            raise ValueError(
                f"the line {mark.join(row.cells)[:60]!r} has {len(row.cells)} cells, but row {header.number} names "
                f"{len(header.cells)} columns. {advice}"
            )
    return [header, *_decimals(rows, mark)]


def _decimals(rows: list[Row], mark: str) -> list[Row]:
    """Semicolons go with decimal commas. Where those are written, 2.800 may well be 2800."""
    cells = {cell: row.number for row in rows for cell in row.cells if _DECIMAL.fullmatch(cell)}
    doubtful = [cell for cell in cells if THOUSANDS.fullmatch(cell.replace(".", ","))]
    signs = "".join(cells.keys() - doubtful)
    commas = "," in signs or (mark == ";" and "." not in signs)
    if commas and (cell := next((cell for cell in doubtful if "." in cell), "")):
        raise ValueError(
            f"{cell} in row {cells[cell]} is ambiguous in a table with decimal commas or semicolons. "
            f"Write {cell.replace('.', '')} or {cell.rstrip('0').replace('.', ',').rstrip(',')}, whichever you mean."
        )
    if commas and (mark == ";" or "." not in signs):
        return [row._replace(cells=[c.replace(",", ".") if c in cells else c for c in row.cells]) for row in rows]
    return rows
