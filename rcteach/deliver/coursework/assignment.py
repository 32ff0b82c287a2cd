"""An assignment as its folder keeps it: the questions, the students, and each student's numbers."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ...annex import Annex
from ...teach.exercises.exercise import Exercise, catalogue, load
from ...teach.exercises.problem import Problem
from . import files

FORMAT = 2
OWN = "own-exercises.py"  # The folder's copy of the lecturer's file.


@dataclass
class Entry:
    """A student, the stem of their files, the numbers that they were given, and what else identifies them."""

    id: str
    name: str
    file: str
    given: dict[str, dict[str, Any]]
    known_as: dict[str, str] = field(default_factory=dict)

    def identifiers(self) -> set[str]:
        return {files.key(kind, value) for kind, value in {**self.known_as, "id": self.id}.items()}

    def problems(self, exercises: dict[str, Exercise]) -> dict[str, Problem]:
        problems = {}
        for name, exercise in exercises.items():
            with self.blame(name):
                problems[name] = exercise.problem(self.given[name])
        return problems

    @contextmanager
    def blame(self, name: str) -> Iterator[None]:
        """Name the exercise and the numbers if it fails, as a lecturer's own may for some of its numbers."""
        try:
            yield
        except Exception as fault:
            raise ValueError(
                f"The exercise {name} fails for {self.id}, who has {self.given.get(name)}: "
                f"{type(fault).__name__}: {fault}"
            ) from fault


@dataclass
class Assignment:
    """The content of assignment.json. `options` are those that chose the questions, and `own` are the lecturer's.

    `annex` holds the national values that differ from the recommended ones. `converts` tells that its own exercises ask
    in units which no release before 1.2 converted, and that it was set by one that does.
    """

    format: int
    id: str
    seed: str
    lessons: list[str]
    exercises: list[str]
    students: list[Entry]
    options: dict[str, Any] = field(default_factory=dict)
    own: list[str] = field(default_factory=list)
    annex: dict[str, Any] = field(default_factory=dict)
    converts: bool = False

    @staticmethod
    def load(folder: Path) -> "Assignment":
        path = folder / "assignment.json"
        if not path.is_file():
            raise ValueError(f"{folder} holds no assignment.json. Give the folder that `rcteach assign --out` made.")
        try:
            data = json.loads(path.read_bytes())
            if data["format"] > FORMAT:
                raise ValueError(
                    f"{path} has format {data['format']}, and this rcteach reads up to {FORMAT}. Upgrade it."
                )
            return Assignment(**data | {"students": [Entry(**entry) for entry in data["students"]]})
        except (json.JSONDecodeError, UnicodeDecodeError, KeyError, TypeError):
            raise ValueError(
                f"{path} is damaged. Run `rcteach assign` into a new folder, with the same seed and, after "
                "--exercises, the names in key.csv."
            ) from None

    def save(self, folder: Path) -> None:
        data = asdict(self)
        for name in ("annex", "converts"):
            if not data[name]:
                del data[name]
        if self.format == 1:  # It stays as the release that made it can read it.
            del data["options"], data["own"]
            for entry in data["students"]:
                del entry["known_as"]
        files.write(folder / "assignment.json", json.dumps(data, ensure_ascii=False).encode())

    def questions(self, folder: Path) -> dict[str, Exercise]:
        """The exercises in their order. The lecturer's own come from the folder's copy of their file."""
        try:
            annex = Annex.from_dict(self.annex)
        except (TypeError, ValueError) as fault:
            raise ValueError(f"The annex in {folder / 'assignment.json'} cannot be used. {fault}") from None
        known = dict(catalogue())
        if self.own:
            if not (folder / OWN).is_file():
                raise ValueError(f"{folder / OWN} is missing. Put a copy of the file that was given to --own there.")
            known |= load(folder / OWN, annex, overriding=self.own)
        if lacking := [name for name in self.exercises if name not in known]:
            remedy = f"Put it back into {folder / OWN}" if lacking[0] in self.own else "Upgrade rcteach"
            raise ValueError(f"The assignment has the exercise {lacking[0]}, which is not known. {remedy}.")
        return {name: known[name].under(annex) for name in self.exercises}
