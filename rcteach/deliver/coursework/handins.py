"""Finds the handed-in notebooks in a folder or a platform's archive, and judges whose each one is."""

import re
import unicodedata
import zipfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from os.path import commonprefix
from pathlib import Path, PurePosixPath
from typing import IO

from . import files
from .assignment import Assignment, Entry
from .gradebook import Gradebook
from .saved import LARGEST_NOTEBOOK, Saved, read_saved

MOST_FILES = 20_000
LARGEST_ARCHIVE = 2 * 2**30  # What its notebooks unpack to.
_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/_]*)_(?P<number>\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)(?P<name>[^\W_]*)_(?:LATE_|late_)?(?P<number>\d+)_\d+_[^/]*$")
_ANONYMOUS = re.compile(r"(?:^|/)(?:LATE_|late_)?anon_[A-Za-z0-9]+_\d+_[^/]*$")  # Canvas, under anonymous grading.
_LATE = re.compile(r"(?:^|/)(?:[^\W_]*_)?(?:LATE|late)_(?:anon_|\d+_\d+_)[^/]*$")
_BLACKBOARD = re.compile(r"_(?P<name>[^/_]+)_attempt_\d{4}(?:-\d\d){5}")
_RECEIPT = re.compile(rf"{_BLACKBOARD.pattern}\.txt$|_assignsubmission_(?:onlinetext|comments)")
_SYSTEM = re.compile(r"(?:^|/)(?:\.[^./]|__MACOSX|~\$|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_STRANGER = ""  # Stands for the id of someone who is not in the assignment.
_ARCHIVES = (".zip", ".rar", ".7z", ".tar", ".gz")


@dataclass
class _File:
    name: str
    size: int
    open: Callable[[], IO[bytes]]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    def may_be_a_notebook(self) -> bool:
        """A browser may save a notebook as .json or .txt, and a student may rename it without its ending."""
        return ".ipynb" in self.name.lower().rpartition("/")[2] or self.suffix in ("", ".json", ".txt")

    def read(self) -> Saved | str | None:
        """The notebook, or why it cannot be used, or None if this is some other kind of file."""
        if not self.may_be_a_notebook():
            return "an archive: unpack it, and mark again" if self.suffix in _ARCHIVES else None
        try:
            if self.size > LARGEST_NOTEBOOK:
                raise ValueError(
                    f"too large: {self.size / 2**20:.1f} MB, and the limit is {LARGEST_NOTEBOOK // 2**20} MB"
                )
            with self.open() as stream:
                return read_saved(stream.read(LARGEST_NOTEBOOK))
        except ValueError as cause:
            return str(cause) if self.suffix == ".ipynb" else None
        except OSError as error:
            return f"unreadable: {error.strerror}"
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError):
            return "damaged inside the archive: download it again"


def _opened(path: Path) -> IO[bytes]:
    return path.open("rb")


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:  # Many programs write UTF-8 and do not say so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/")


@contextmanager
def _listing(handins: Path) -> Iterator[list[_File]]:
    if handins.is_dir():
        paths = islice((path for path in handins.rglob("*") if path.is_file()), MOST_FILES + 1)
        yield [_File(p.relative_to(handins).as_posix(), p.stat().st_size, partial(_opened, p)) for p in paths]
        return
    if not handins.is_file():
        raise ValueError(f"{handins} is not a folder or a file. Give the folder or the .zip of handed-in notebooks.")
    if handins.suffix.lower() in (".ipynb", ".json", ".txt"):
        yield [_File(handins.name, handins.stat().st_size, partial(_opened, handins))]
        return
    try:
        archive = zipfile.ZipFile(handins)
    except (zipfile.BadZipFile, NotImplementedError):
        raise ValueError(f"{handins} is not a folder, and not a whole .zip archive. Download it again.") from None
    with archive:
        members = [member for member in archive.infolist() if not _member_name(member).endswith("/")]
        # Python unpacks the other methods without a bound on their size.
        if any(m.flag_bits & 1 or m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise ValueError(f"{handins} has a password or an unusual compression. Unpack it, and give the folder.")
        listed = [_File(_member_name(member), member.file_size, partial(archive.open, member)) for member in members]
        size = sum(file.size for file in listed if file.may_be_a_notebook() and file.size <= LARGEST_NOTEBOOK)
        if size > LARGEST_ARCHIVE:
            raise ValueError(
                f"The notebooks in {handins} unpack to {size / 2**20:.0f} MB, and the limit is "
                f"{LARGEST_ARCHIVE // 2**20} MB. If that is right, unpack it, and give the folder."
            )
        yield listed


class _People:
    """Whom a path names. Each answer is a set of ids, because students may share a name."""

    def __init__(self, students: list[Entry], gradebook: Gradebook | None) -> None:
        self._phrases: dict[tuple[str, ...], set[str]] = defaultdict(set)
        self._names: dict[str, set[str]] = defaultdict(set)
        self._keys: dict[str, set[str]] = defaultdict(set)
        self._lines = {line.number: line for line in gradebook.lines} if gradebook else {}
        self.matched = {line.entry.id for line in self._lines.values() if line.entry}
        for entry in students:
            self._phrases[files.words(entry.file)].add(entry.id)
            for key in entry.identifiers():
                self._keys[key].add(entry.id)
            for order in _orders(entry.name):
                self._names["".join(order)].add(entry.id)
                if len(order) > 1:
                    self._phrases[order].add(entry.id)
        self._longest = max(map(len, self._phrases), default=0)

    def uploader(self, path: str) -> tuple[str, str, set[str]] | None:
        """The platform's own record of who uploaded a file: their name, their number, and who that can be."""
        if found := _BLACKBOARD.search(path):
            return found["name"], "", self._keys[files.key("login", found["name"])]
        if _ANONYMOUS.search(path):
            return "anon", "", set()
        if not (found := _MOODLE.search(path) or _CANVAS.search(path)):
            return None
        name, number = "".join(files.words(found["name"])), found["number"]
        who = self._names[name]
        line = self._lines.get(number)
        listed = line is not None and name in map("".join, _orders(line.name))
        if line and line.entry and listed:
            who = {line.entry.id}
        elif found.re is _CANVAS and self._keys[files.key("canvas", number)]:
            who = self._keys[files.key("canvas", number)]
        elif listed and (not who or who <= self.matched):  # In the gradebook, and none of those whom it matched.
            who = {_STRANGER}
        return found["name"], number, who

    def mentions(self, path: str) -> list[set[str]]:
        """Those whose handed-out file name or full name is in the path, or whose id is a whole part of it."""
        found = []
        for part in path.removesuffix(".ipynb").split("/"):
            if len(part) > 3 and (who := self._keys.get(files.key("id", part))):  # Shorter ones may number a group.
                found.append(who)
            words = files.words(part)
            while words:
                lengths = range(min(self._longest, len(words)), 0, -1)
                if length := next((n for n in lengths if words[:n] in self._phrases), 0):
                    found.append(self._phrases[words[:length]])
                words = words[length or 1 :]
        return found


def _orders(name: str) -> set[tuple[str, ...]]:
    """A name's words, with the family name first or last."""
    words = files.words(name)
    return {words[cut:] + words[:cut] for cut in range(len(words))}


class Pile:
    """The handed-in notebooks by student, and what is wrong with any file."""

    def __init__(self, handins: Path, assignment: Assignment, gradebook: Gradebook | None = None) -> None:
        self.copies: dict[str, list[tuple[str, Saved]]] = defaultdict(list)
        self.notes: dict[str, list[str]] = defaultdict(list)
        self.handed_in: set[str] = set()  # Those who sent anything, of use or not.
        self.strays: list[str] = []
        self.ignored: Counter[str] = Counter()
        self.from_moodle = self.anonymous = False
        self.late: set[str] = set()  # By Canvas's word.
        self._assignment, self._people = assignment, _People(assignment.students, gradebook)
        self._entries = {entry.id: entry for entry in assignment.students}
        self._uploads: dict[str, set[str]] = defaultdict(set)
        with _listing(handins) as listed:
            if len(listed) > MOST_FILES:
                raise ValueError(f"{handins} holds more than {MOST_FILES} files, the limit. Is it the right one?")
            wanted = sorted((file for file in listed if not _SYSTEM.search(file.name)), key=lambda file: file.name)
            read = [
                (unicodedata.normalize("NFC", file.name), file.read()) for file in files.progress(wanted, "Reading")
            ]
        # A folder that holds the whole class's work says nothing of whose a file is, even if it has someone's name.
        owners = {saved.student for _, saved in read if isinstance(saved, Saved)}
        top = commonprefix([name for name, _ in read]).rfind("/") + 1 if len(owners) > 2 else 0
        # Where Moodle hides names, everyone has its word for a participant, which the worksheet has too.
        labels = {found["number"]: found["name"] for name, _ in read if (found := _MOODLE.search(name))}
        first = gradebook.lines[:1] if gradebook and gradebook.moodle else []
        hidden = [line.row.cells[0].removesuffix(line.number) for line in first]
        if len(labels) > 1 and len(set(labels.values())) == 1:
            hidden += labels.values()
        self._hidden = {"".join(files.words(word)) for word in ("Participant", *hidden)}
        others = defaultdict(list)
        for name, saved in read:
            if saved is not None:
                self._place(name, name[top:], saved)
                continue
            self.ignored[PurePosixPath(name).suffix.lower() or "no ending"] += 1
            if (sender := self._sender(name[top:])) and not _RECEIPT.search(name):
                others[sender].append(name)
        for sender, names in others.items():
            if sender not in self.handed_in:
                self.handed_in.add(sender)
                self.notes[sender].append(f"handed in no notebook, only {', '.join(names)}")

    def _sender(self, path: str, other_than: str = "") -> str:
        """The one student whom a path names, if there is one."""
        uploader = self._people.uploader(path)
        named = [uploader[2]] if uploader and uploader[2] else []
        named += self._people.mentions(path)
        named = [who for who in named if other_than not in who]
        if not named:
            return ""
        narrowest = min((who for who in named if who <= named[0]), key=len)
        return min(narrowest) if len(narrowest) == 1 else ""

    def _place(self, name: str, path: str, saved: Saved | str) -> None:
        if isinstance(saved, str):
            return self._refuse(self._sender(path), f"{name} is {saved}")
        owner = saved.student
        if saved.assignment != self._assignment.id:
            return self._refuse(self._sender(path), f"{name} is from another assignment")
        if owner not in self._entries:
            return self._refuse(
                self._sender(path), f"{name} is for the id {owner!r:.60}, which is not in this assignment"
            )
        uploader, mentions = self._people.uploader(path), self._people.mentions(path)
        if uploader and uploader[2] == {_STRANGER} and owner not in self._people.matched:
            uploader = (*uploader[:2], set())  # It may be the owner, under a name that the roster spells otherwise.
        named = [uploader[2]] if uploader and uploader[2] else mentions
        if any(owner not in who for who in named):
            self.notes[owner].append(
                f"their notebook was handed in under another name, as {name}, which does not count"
            )
            return self._refuse(self._sender(path, owner), f"{name} is the notebook of {owner}")
        self.copies[owner].append((name, saved))
        self.handed_in.add(owner)
        if not uploader:
            if not mentions:
                self.notes[owner].append(f"renamed to {name}, and recognised by its content")
            return None
        label, number, who = uploader
        self.from_moodle |= bool(_MOODLE.search(path))
        self.anonymous |= label == "anon"
        if _LATE.search(path):
            self.late.add(owner)
        if who or "".join(files.words(label)) in self._hidden:
            self._uploads[number].add(owner)
        elif label != "anon" and not _BLACKBOARD.search(path):
            self.notes[owner].append(
                f"uploaded by {label!r}, a name that is not on the roster: check that it is theirs"
            )
        return None

    def _refuse(self, sender: str, why: str) -> None:
        if sender:
            self.handed_in.add(sender)
            self.notes[sender].append(why)
        else:
            self.strays.append(why)

    def uploads(self) -> dict[str, Entry]:
        """The student behind each of the platform's numbers, where one uploaded one student's notebook alone."""
        counts = Counter(owner for owners in self._uploads.values() for owner in owners)
        alone = {number: min(owners) for number, owners in self._uploads.items() if number and len(owners) == 1}
        return {number: self._entries[owner] for number, owner in alone.items() if counts[owner] == 1}
