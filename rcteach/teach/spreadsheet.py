"""Reads a table as a spreadsheet or a platform saved it: a roster, a gradebook or a laboratory's results."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

LARGEST_TABLE = 20 * 2**20
_MOST_ROWS = 100_000
_LITHUANIAN, _UKRAINIAN = "a-ząčęėįšųūž", "а-яґєіїё"
_CODE_PAGES = {
    "cp1257": _LITHUANIAN,
    "cp775": _LITHUANIAN,
    "cp1251": _UKRAINIAN,
    "koi8-u": _UKRAINIAN,
    "cp866": _UKRAINIAN,
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling in some scripts.
_END = "\ue000"  # Put after the text. If it turns up inside a cell, a quote was never closed.


class Row(NamedTuple):
    """A row that is not empty, with its cells tidied. `start` is where it begins in a text."""

    number: int
    cells: list[str]
    start: int = 0

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def header(self) -> list[str]:
        return [cell.casefold() for cell in self.cells]


def _foreign(text: str) -> list[str]:
    """The words that are not plain ASCII."""
    return [word for word in re.findall(r"[^\x00-\x40\x5b-\x60\x7b-\x7f\xa0’ʼ–—«»„“”№]+", text) if not word.isascii()]


def decode(
    raw: bytes, encoding: str | None, say: Callable[[str], None], hint: str = "--encoding {}"
) -> tuple[str, str]:
    """The text, with any byte-order mark, and the encoding that gives the same bytes back. `hint` shows how to ask."""
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), encoding)
    if encoding is None and raw[:1000].count(0) > len(raw[:1000]) / 10:
        encoding = "utf-16-le" if raw[1:1000:2].count(0) > raw[:1000:2].count(0) else "utf-16-be"
    try:
        return raw.decode(encoding or "utf-8"), (encoding or "utf-8").lower().removesuffix("-sig")
    except LookupError:
        raise ValueError(
            f"{hint.format(encoding)} is not known. Try utf-8, cp1252, {', '.join(_CODE_PAGES)}."
        ) from None
    except UnicodeDecodeError as error:
        if encoding:
            line = raw[: error.start].count(b"\n") + 1
            raise ValueError(f"line {line} is not {encoding} text. Save it as CSV UTF-8.") from None
    # A code page fits if every word that it makes is spelt in its own language's alphabet, with sensible capitals.
    readings = {page: raw.decode(page, "replace") for page in _CODE_PAGES}
    fitting = [
        page
        for page, text in readings.items()
        if all(
            re.fullmatch(f"[{_CODE_PAGES[page]}]+", w.lower()) and (w.isupper() or w[1:] == w[1:].lower())
            for w in _foreign(text)
        )
    ]
    samples = {page: " ".join(_foreign(text)[:2]) for page, text in readings.items()}
    # Most Lithuanian text is sensible in the Western page too, so that one is offered and never chosen.
    western = f"{hint.format('cp1252')} reads {' '.join(_foreign(raw.decode('cp1252', 'replace'))[:2])!r}"
    if len({readings[page] for page in fitting}) != 1:
        offers = [f"{hint.format(page)} reads {samples[page]!r}" for page in fitting or _CODE_PAGES]
        options = "; ".join([*offers, western])
        raise ValueError(
            f"it is not UTF-8, and its code page is ambiguous. Say which is right, or name another: {options}."
        )
    page = fitting[0]
    say(f"Read the table as {page}, which gives {samples[page]!r}. If that is wrong, name another: {western}.")
    return readings[page], page


def tidy(text: str) -> str:
    visible = "".join(c for c in text if c.isspace() or c in _JOINERS or unicodedata.category(c) not in ("Cc", "Cf"))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def _numbered(rows: Iterator[tuple[Sequence[str], int]]) -> list[Row]:
    kept = list(islice(rows, _MOST_ROWS + 1))
    if len(kept) > _MOST_ROWS and any(kept[-1][0]):
        raise ValueError(f"it has more than {_MOST_ROWS} rows, which is the limit.")
    tidied = (Row(n, [tidy(cell) if cell else "" for cell in cells], start) for n, (cells, start) in enumerate(kept, 1))
    return [row for row in tidied if any(row.cells)]


def _cell(cell: Any, formula: Any) -> str:
    """A cell as the spreadsheet shows it. A formula that was never calculated stays as its text."""
    value = formula.value if cell.value is None else cell.value
    if type(value) in (int, float) and value == int(value):
        return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return "" if value is None else str(value)


def sheets(raw: bytes) -> Iterator[tuple[str, bool, list[Row]]]:
    """Each sheet of a workbook: its title, whether it is hidden, and its rows."""
    import openpyxl

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(raw)).infolist()) > 10 * LARGEST_TABLE:
            raise ValueError(f"it unpacks to more than {10 * LARGEST_TABLE // 2**20} MB.")
        books = [openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=only) for only in (True, False)]
        for values, formulas in zip(*(book.worksheets for book in books), strict=True):
            values.reset_dimensions()  # Some programs record them wrongly.
            formulas.reset_dimensions()
            rows = ((list(map(_cell, *pair)), 0) for pair in zip(values.rows, formulas.rows, strict=True))
            yield values.title, values.sheet_state != "visible", _numbered(rows)
    except (zipfile.BadZipFile, zlib.error, KeyError, OSError, SyntaxError):
        raise ValueError("it is damaged, or is not an .xlsx workbook. Save it as .xlsx or as CSV.") from None


def _records(text: str, delimiter: str) -> Iterator[tuple[list[str], int]]:
    stream = io.StringIO(f"{text}\n{_END}", newline="")
    start = stream.seek(len(text) - len(text.lstrip("\ufeff")))
    for cells in csv.reader(iter(stream.readline, ""), delimiter=delimiter, skipinitialspace=True):
        if cells != [_END]:
            yield cells, start
        start = stream.tell()


def splits(text: str, delimiters: str = ",;\t|") -> Iterator[tuple[str, list[Row]]]:
    """The rows of a text by each delimiter that it might have. The caller knows the right one by its header."""
    for delimiter in delimiters:
        try:
            yield delimiter, _numbered(_records(text, delimiter))
        except csv.Error:
            continue


def body(rows: list[Row], header: Row, from_text: bool = True) -> list[Row]:
    """The rows under a header, which may repeat on each printed page."""
    below = [row for row in rows if row.number > header.number and row.header() != header.header()]
    for row in below:
        if _END in row.cells[-1]:
            raise ValueError(f"row {row.number} opens a quote that is never closed.")
        if from_text and any(row.cells[len(header.cells) :]):
            raise ValueError(
                f"row {row.number} has more cells than the header. Put quotes round a name that holds a comma."
            )
    return below


def content(path: Path) -> bytes:
    if (size := path.stat().st_size) > LARGEST_TABLE:
        raise ValueError(f"it is {size / 2**20:.0f} MB, and the limit is {LARGEST_TABLE // 2**20} MB.")
    raw = path.read_bytes()
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("it is an old .xls workbook, or has a password. Save it as CSV.")
    return raw


def is_workbook(raw: bytes) -> bool:
    return raw.startswith(b"PK\x03\x04")
