"""Reads a class list: a plain one, or one that Moodle, Canvas or Blackboard exported."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...teach import spreadsheet
from ...teach.spreadsheet import Row
from .files import counted

MOST_STUDENTS = 5000
POINTS_ROW = "Canvas's Points Possible"
_LONGEST = 200
# The columns that identify a person, by what they hold. The first that a student has is their id.
_IDENTITIES = {
    "number": ("id number", "sis user id", "student id"),
    "email": ("email address", "email", "e-mail"),
    "login": ("username", "sis login id"),
}
_NAMES = (
    ("name",),
    ("full name",),
    ("first name", "last name"),
    ("first name", "surname"),
    ("firstname", "lastname"),
    ("student",),
)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0_]+[!?]|Н/Д|[А-ЯІЇЄ/0]+[!?]|NV|#+)|Err:\d+")


@dataclass
class Student:
    """`known_as` holds what else identifies them on a platform: `number`, `email`, `login`, or `canvas`'s own id."""

    id: str
    name: str
    known_as: dict[str, str] = field(default_factory=dict)


def is_canvas(header: list[str]) -> bool:
    return "id" in header and "section" in header and ("student" in header or "lastname" in header)


def name_columns_of(header: list[str]) -> Sequence[str]:
    return next((names for names in _NAMES if all(name in header for name in names)), ())


def name_in(row: Row, header: list[str], columns: Sequence[str]) -> str:
    name = " ".join(filter(None, (row.cell(header.index(column)) for column in columns)))
    if is_canvas(header) and name.count(",") == 1:  # Canvas writes "Last, First".
        last, first = name.split(",")
        return f"{first} {last}".strip()
    return name


def _whole(identifier: str) -> str:
    """A platform's number that has been through a program which writes 4101 as 4101.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", identifier)


def identities(row: Row, header: list[str]) -> dict[str, str]:
    found = {
        kind: next((row.cell(header.index(title)) for title in titles if title in header), "")
        for kind, titles in _IDENTITIES.items()
    }
    if not found["email"]:  # Its header may be in any language.
        addresses = {cell for cell in row.cells if re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", cell)}
        if len(addresses) == 1 and (address := addresses.pop()) != found["login"]:
            found["email"] = address
    if is_canvas(header):
        found["canvas"] = row.cell(header.index("id"))
    return {kind: _whole(value) for kind, value in found.items() if value and not _SPREADSHEET_ERROR.fullmatch(value)}


def canvas_extra(row: Row, header: list[str]) -> str:
    """What a row of a Canvas gradebook is, if it is not a student."""
    known, name = identities(row, header), name_in(row, header, name_columns_of(header))
    if not known and not name:
        return "Canvas's posting policy"
    if not known and (name.casefold() == "points possible" or "(read only)" in row.cells):
        return POINTS_ROW
    if "number" not in known and (name == "Test Student" or re.fullmatch("[0-9a-f]{40}", known.get("login", ""))):
        return "Canvas's test student"
    return ""


@dataclass
class _Columns:
    """Where a table keeps its students. A student's id is in the first of `ids` that is filled."""

    header: Row
    ids: list[str]
    names: Sequence[str]


def _columns(rows: list[Row], id_column: str | None, name_columns: Sequence[str], sheet: str = "") -> _Columns | None:
    for row in rows[:100]:
        header = row.header()
        names = name_columns or name_columns_of(header)
        platforms = [title for titles in _IDENTITIES.values() for title in titles]
        if id_column:
            ids = [id_column]
        elif is_canvas(header):
            ids = ["sis user id", "id"]
        else:
            ids = ["id"] if "id" in header else [*platforms, "identifier"]
        ids = [title for title in ids if title in header]
        if ids and names and all(name in header for name in names):
            if twice := [title for title in (*ids, *names) if header.count(title) > 1]:
                raise ValueError(f"row {row.number}{sheet} has two columns called {twice[0]!r}. Rename one.")
            return _Columns(row, ids, names)
    return None


def _students(
    rows: list[Row], columns: _Columns, sheet: str, say: Callable[[str], None]
) -> Iterator[tuple[str, Student]]:
    """Each student, after the place of their row."""
    header, rows = columns.header.header(), spreadsheet.body(rows, columns.header, from_text=not sheet)
    titles = dict(zip(header, columns.header.cells, strict=True))
    filled = [title for title in header if any(row.cell(header.index(title)) for row in rows)]
    best = next((title for title in columns.ids if title in filled), columns.ids[0])
    if (best, *columns.names) != ("id", "name"):
        names = " and ".join(repr(titles[title]) for title in columns.names)
        say(f"Took the ids{sheet} from {titles[best]!r}, and the names from {names}.")
    for row in rows:
        place, name = f"{row.number}{sheet}", name_in(row, header, columns.names)
        if is_canvas(header) and (extra := canvas_extra(row, header)):
            say(f"Skipped row {place}: it is {extra}.")
            continue
        source = next((title for title in columns.ids if row.cell(header.index(title))), best)
        id = row.cell(header.index(source))
        if len(columns.ids) > 1:
            id = _whole(id)
        if not id or not name:
            raise ValueError(
                f"row {place} has no {'name' if id else 'id'} ({id or name or max(row.cells, key=len)!r:.60}). "
                "Fill it in or delete the row."
            )
        for cell in (id, *(row.cell(header.index(title)) for title in columns.names)):
            if _SPREADSHEET_ERROR.fullmatch(cell):
                raise ValueError(f"row {place} has {cell}, a spreadsheet's error, for an id or a name. Mend the cell.")
        if max(len(id), len(name)) > _LONGEST:
            raise ValueError(f"row {place} has a cell of more than {_LONGEST} characters. Is a closing quote missing?")
        if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", id):
            raise ValueError(f"row {place} has the id {id}, which a spreadsheet has rounded. Export the ids as text.")
        if source != best:
            # Moodle lists teachers among the participants, and has no column that tells them apart.
            if "groups" in filled and not row.cell(header.index("groups")):
                say(
                    f"Skipped row {place}: {name} has no {titles[best]} and no group, so seems to be staff. "
                    "If this is a student, fill in either and run this again."
                )
                continue
            say(
                f"Row {place}: {name} has no {titles[best]}, so their id is {id}. "
                "If this is staff, ignore their notebook."
            )
        yield place, Student(id, name, identities(row, header))


def _listed(
    raw: bytes, id_column: str | None, name_columns: Sequence[str], encoding: str | None, say: Callable[[str], None]
) -> Iterator[tuple[str, Student]]:
    seen: list[Row] = []
    if spreadsheet.is_workbook(raw):
        sheets = [sheet for sheet in spreadsheet.sheets(raw) if sheet[2]]
        found = False
        for title, hidden, rows in sheets:
            seen += rows[:100]
            place = f" of the sheet {title!r}"
            if hidden:
                say(f"Skipped the sheet {title!r}: it is hidden. If it lists students, unhide it.")
            elif columns := _columns(rows, id_column, name_columns, place):
                students, found = list(_students(rows, columns, place, say)), True
                if len(sheets) > 1:
                    say(f"Read {counted(len(students), 'student')} from the sheet {title!r}.")
                yield from students
            elif len(sheets) > 1:
                say(f"Skipped the sheet {title!r}: none of its rows has headers for an id and a name.")
        if found:
            return
    else:
        for _, rows in spreadsheet.splits(spreadsheet.decode(raw, encoding, say)[0]):
            seen += rows[:100]
            if columns := _columns(rows, id_column, name_columns):
                yield from _students(rows, columns, "", say)
                return
    wanted = " and ".join(map(repr, (id_column or "id", *(name_columns or ["name"]))))
    widest = max((row.cells for row in seen), key=len, default=[])
    raise ValueError(
        f"no row has the headers {wanted}, or those of Moodle, Canvas or Blackboard in English; the widest reads "
        f"{widest[:8]}. Name your columns with --id-column and --name-column."
    )


def read_roster(
    path: Path,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    say: Callable[[str], None] = print,
) -> list[Student]:
    """The students of a CSV or .xlsx file. Several `name_columns` are joined with spaces."""
    id_title, *name_titles = (spreadsheet.tidy(title).casefold() for title in (id_column or "", *name_columns))
    students: dict[str, tuple[str, Student]] = {}
    try:
        for place, student in _listed(spreadsheet.content(path), id_title, name_titles, encoding, say):
            earlier, first = students.setdefault(student.id.casefold(), (place, student))
            if earlier == place:
                continue
            if first.name != student.name or earlier.partition(" ")[2] == place.partition(" ")[2]:
                raise ValueError(f"rows {earlier} and {place} have the same id, {student.id!r}.")
            say(f"Skipped row {place}: {student.name} is also in row {earlier}.")
        if not 1 <= len(students) <= MOST_STUDENTS:
            raise ValueError(f"it lists {len(students)} students, and must list from 1 to {MOST_STUDENTS}.")
    except ValueError as error:
        raise ValueError(f"Cannot use the roster {path.name}: {error}") from None
    return [student for _, student in students.values()]
