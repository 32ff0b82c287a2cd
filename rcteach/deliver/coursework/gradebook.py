"""Marks back to the platform: a filled copy of its own gradebook, and Moodle's archive of feedback."""

import io
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...teach import spreadsheet
from ...teach.spreadsheet import Row
from . import files, roster
from .assignment import Entry

# Moodle's "No", under "Grade can be changed".
_NO = "no nein non não nee nej nei ei ne nē nie nem nu hayır ні нет не όχι"
# A status with a remark. A draft's is in brackets, and lateness follows a dash with its days or hours.
_REMARK = re.compile(r"[(（]\D+[)）]| [-–—] .*\d")


@dataclass
class Line:
    """A person in a gradebook. `number` is the platform's own, which it also puts in the names of their files."""

    row: Row
    number: str
    name: str
    known_as: dict[str, str]
    entry: Entry | None = None
    doubt: str = "is not in this assignment"
    by_name: bool = False
    candidates: Sequence[str] = ()  # The ids of those who have this name, and might be this person.
    locked: bool = False
    status: str = ""  # Moodle's, if it is a draft's or a late hand-in's.

    def __str__(self) -> str:
        return f"row {self.row.number}, {self.name or self.row.cells[0]}"


def _name(text: str) -> tuple[str, ...]:
    return tuple(sorted(files.words(text)))


def _disagree(line: Line, entry: Entry, shared: set[str]) -> bool:
    """Whether their identifiers differ, in the kinds that both have. A spreadsheet may have dropped leading zeros."""
    ours = {value.lstrip("0").casefold() for value in (entry.id, *entry.known_as.values())}
    theirs = {
        value.lstrip("0").casefold() for kind, value in line.known_as.items() if kind in (*shared, *entry.known_as)
    }
    return bool(theirs) and not theirs & ours


def _is_moodle(header: list[str], rows: Sequence[Row]) -> bool:
    """Whether this heads a grading worksheet. In every language, its rows start with a word and a number."""
    if "identifier" in header:
        return True
    numbered = bool(rows) and all(re.fullmatch(r"\D+\d+", row.cells[0]) for row in rows[:2])
    return numbered and len(list(filter(None, header))) > 5 and not re.search(r"\d", header[0])


class Gradebook:
    """A Moodle grading worksheet or a Canvas gradebook, as it was downloaded."""

    def __init__(
        self, path: Path, column: str | None = None, encoding: str | None = None, say: Callable[[str], None] = print
    ) -> None:
        try:
            raw = spreadsheet.content(path)
            if spreadsheet.is_workbook(raw):
                raise ValueError("it is a workbook. Give the CSV file that the platform made.")
            self._text, self._encoding = spreadsheet.decode(raw, encoding, say)
            self._delimiter, self._header, rows = self._table()
            self.moodle = not roster.is_canvas(self._header.header())
            self._column = self._grade_column(column)
            self.lines, maxima = self._moodle(rows) if self.moodle else self._canvas(rows)
            self._maximum, self._point, self._decimals = self._scale(maxima)
        except ValueError as error:
            raise ValueError(f"Cannot use the gradebook {path.name}: {error}") from None

    def _table(self) -> tuple[str, Row, list[Row]]:
        for delimiter, rows in spreadsheet.splits(self._text):
            for index, row in enumerate(rows[:100]):
                if roster.is_canvas(row.header()) or _is_moodle(row.header(), rows[index + 1 : index + 3]):
                    return delimiter, row, spreadsheet.body(rows, row)
        raise ValueError(
            "it is neither a Moodle grading worksheet, which starts with the column Identifier, nor a Canvas "
            "gradebook, which has the columns Student, ID and Section."
        )

    def _grade_column(self, wanted: str | None) -> int:
        titles = dict(enumerate(self._header.header()))
        if not self.moodle:
            titles = {column: title for column, title in titles.items() if re.search(r"\(\d+\)$", title)}
            if not titles:
                raise ValueError("it has no assignment's column. Publish the assignment in Canvas, and export again.")
        found = list(titles)
        if wanted or self.moodle:
            word = spreadsheet.tidy(wanted or "grade").casefold()
            found = [column for column, title in titles.items() if word == title]
            if not found and not self.moodle:  # The title alone will do, and so will the number in its brackets.
                found = [column for column, title in titles.items() if word in title[:-1].rsplit(" (", 1)]
        if len(found) != 1:
            choices = ", ".join(repr(self._header.cells[column]) for column in found or titles)
            fault = f"--grade-column {wanted!r} does not name one column" if wanted else "say where the marks go"
            raise ValueError(f"{fault}. Give --grade-column with one of {choices}.")
        return found[0]

    def _moodle(self, rows: list[Row]) -> tuple[list[Line], set[str]]:
        header, lines = self._header.header(), []
        first = header.index("identifier") if "identifier" in header else 0
        named = "full name" in header or not ("identifier" in header or header[1] == "status" or self._column < 3)
        lock = "grade can be changed"
        locks = [header.index(lock)] if lock in header else [self._column + 2, self._column + 3]
        for row in rows:
            if not (number := re.search(r"\d+$", row.cell(first))):
                raise ValueError(f"row {row.number} has no participant's number. Download the worksheet again.")
            name = row.cell(header.index("full name") if "full name" in header else 1) if named else ""
            # In any language, the status stands before the grade, and the lock soon after the highest grade.
            before = [row.cell(header.index("status"))] if "status" in header else row.cells[1 : self._column]
            status = next((cell for cell in before if _REMARK.search(cell)), "")
            locked = any(row.cell(column).casefold() in _NO.split() for column in locks)
            lines.append(Line(row, number[0], name, roster.identities(row, header), locked=locked, status=status))
        if "scale" in header:
            raise ValueError("the assignment is graded on a scale. Set its grade type to Point, and download it again.")
        maximum = header.index("maximum grade") if "maximum grade" in header else self._column + 1
        return lines, {row.cell(maximum) for row in rows}

    def _canvas(self, rows: list[Row]) -> tuple[list[Line], set[str]]:
        header, lines, maxima = self._header.header(), [], set()
        for row in rows:
            known, extra = roster.identities(row, header), roster.canvas_extra(row, header)
            if extra == roster.POINTS_ROW:
                maxima.add(row.cell(self._column))
            elif not extra:
                name = roster.name_in(row, header, roster.name_columns_of(header))
                lines.append(Line(row, known.get("canvas", ""), name, known))
        return lines, maxima

    def _scale(self, maxima: set[str]) -> tuple[float, str, int]:
        """The highest grade, the decimal sign that the platform wrote it with, and how many decimals a mark gets."""
        if not self.lines:
            raise ValueError("it lists no student.")
        text = " and ".join(sorted(maxima))
        found = re.fullmatch(rf"\d+(?:[.,](\d{{1,{5 if self.moodle else 2}}}))?", text)  # Moodle groups no thousands.
        if not found or not float(text.replace(",", ".")):
            raise ValueError(
                f"the highest grade for {self._header.cells[self._column]!r} reads {text!r:.60}, and must be one "
                "number above 0, such as 10.00. Set the assignment's points on the platform, and download it again."
            )
        return float(text.replace(",", ".")), "," if "," in text else ".", max(len(found[1] or ""), 2)

    def match(self, students: Sequence[Entry]) -> None:
        """Find each line's student by an identifier, or else by a name that is unique in both lists."""
        by_key, by_name = defaultdict(list), defaultdict(list)
        for entry in students:
            by_name[_name(entry.name)].append(entry)
            for key in entry.identifiers():
                by_key[key].append(entry)
        if self.moodle and not any(line.known_as or by_name[_name(line.name)] for line in self.lines):
            for line in self.lines:  # Blind marking, in a language whose headers do not tell: these are no names.
                line.name = line.name if "full name" in self._header.header() else ""
        shared: set[str] = set()  # The kinds of identifier that both lists use.
        unknown = []
        for line in self.lines:
            hits = {kind: by_key[files.key(kind, value)] for kind, value in line.known_as.items()}
            hits = {kind: entries for kind, entries in hits.items() if len(entries) == 1}
            found = {entry.id: entry for (entry,) in hits.values()}
            shared.update(hits)
            if len(found) > 1:
                line.doubt = f"fits more than one student ({', '.join(found)})"
            elif found:
                (line.entry,) = found.values()
            else:
                unknown.append(line)
        taken = {line.entry.id for line in self.lines if line.entry}
        names = Counter(_name(line.name) for line in self.lines)
        for line in unknown:
            namesakes = [entry for entry in by_name[_name(line.name)] if line.name and entry.id not in taken]
            line.candidates = [entry.id for entry in namesakes if not _disagree(line, entry, shared)]
            if len(namesakes) == len(line.candidates) == names[_name(line.name)] == 1:
                line.entry, line.by_name = namesakes[0], True
            elif line.candidates:
                line.doubt = "shares their name with another student, and nothing else tells them apart"
            elif namesakes:
                line.doubt = f"has the name of {namesakes[0].id}, but is known as {', '.join(line.known_as.values())}"
        self._refuse_doubles()

    def match_by_uploads(self, uploads: Mapping[str, Entry]) -> None:
        """Where names are hidden or shared, go by whose notebook was uploaded under the line's number."""
        taken = {line.entry.id for line in self.lines if line.entry}
        for line in self.lines:
            entry = uploads.get(line.number)
            if entry and not line.entry and entry.id not in taken and (entry.id in line.candidates or not line.name):
                line.entry = entry
        self._refuse_doubles()

    def _refuse_doubles(self) -> None:
        counts = Counter(line.entry.id for line in self.lines if line.entry)
        for line in self.lines:
            if line.entry and counts[line.entry.id] > 1:
                line.doubt = f"is one of several rows that fit {line.entry.id}"
                line.entry = None

    def _put(self, row: Row, grade: str) -> tuple[int, int, str]:
        """The span of the text that is this row's grade, and what takes its place."""
        delimiter = re.escape(self._delimiter)
        cell = re.compile(rf'(?: *"(?:[^"]|"")*")?[^{delimiter}\r\n]*')
        start = end = row.start - 1
        for _ in range(min(self._column + 1, len(row.cells))):
            found = cell.match(self._text, end + 1)
            assert found
            start, end = found.span()
        if self._delimiter in grade or '"' in self._text[start:end]:
            grade = f'"{grade}"'
        if missing := max(self._column + 1 - len(row.cells), 0):  # A spreadsheet may drop a row's last, empty cells.
            return end, end, self._delimiter * missing + grade
        return start, end, grade

    def filled(self, students: Sequence[Entry], shares: Mapping[str, float]) -> tuple[bytes, list[str]]:
        """The file with each marked student's share of the highest grade, and a report. No other byte changes."""
        edits, notes = [], []
        for line in self.lines:
            if line.entry is None:
                notes.append(f"{line}, {line.doubt if line.name else 'has no name, and no upload tells who it is'}")
            elif line.entry.id in shares:
                grade = f"{shares[line.entry.id] * self._maximum:.{self._decimals}f}".replace(".", self._point)
                before = line.row.cell(self._column)
                if line.locked or not re.fullmatch(r"[\d.,]*|-", before):
                    notes.append(
                        f"{line}, is {'locked' if line.locked else repr(before)}, and stays so; the mark is {grade}"
                    )
                    continue
                if before not in ("", "-", grade):
                    notes.append(f"{line}, had {before}, and now has {grade}")
                edits.append(self._put(line.row, grade))
        matched = {line.entry.id for line in self.lines if line.entry}
        notes += [
            f"{entry.id} {entry.name} has a mark, but no row was matched: enter {shares[entry.id] * self._maximum:.2f}"
            for entry in students
            if entry.id in shares and entry.id not in matched
        ]
        pieces, done = [], 0
        for start, end, grade in edits:
            pieces += [self._text[done:start], grade]
            done = end
        title = self._header.cells[self._column]
        rows = files.counted(len(self.lines), "row")
        report = f"Gradebook: filled {len(edits)} of {rows} of {title!r}, out of {self._maximum:g}."
        if by_name := sum(line.by_name for line in self.lines if line.entry):
            report += f" Matched by the full name alone: {by_name}."
        content = "".join([*pieces, self._text[done:]]).encode(self._encoding)
        return content, [report, *(f"  {note}" for note in notes)]


def moodle_feedback(pages: Iterable[tuple[str, str, Path]]) -> bytes:
    """The archive for "Upload multiple feedback files in a zip", from each name, participant's number and page."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as packed:
        for name, number, page in pages:
            # Moodle splits the folder's name at its underscores, and goes by the number alone.
            plain = " ".join(re.findall(r"[^\W_]+", name))[:60] or "Participant"
            packed.write(page, f"{plain}_{number}_assignsubmission_file/feedback.html")
    return archive.getvalue()
