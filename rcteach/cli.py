"""The `rcteach` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import __version__
from .annex import Annex
from .deliver.coursework import assign, gradebook, mark, roster, selection
from .deliver.serving import lab, lessons
from .working import checks


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="rcteach", description="A course in reinforced-concrete section mechanics.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    several: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    command("copy", "Copy or update the lessons, never over your own work.").add_argument("dir", type=Path)
    opening = command(
        "lab",
        "Copy missing lessons, update those that you have not changed, and open JupyterLab. "
        "Other options go to JupyterLab, as --name=value.",
    )
    opening.add_argument("dir", type=Path, nargs="?", default=Path("my-lessons"), help="default: my-lessons")
    lecture = command("lecture", "Serve the explorers for a projector.")
    lecture.add_argument("notebooks", type=Path, nargs="*", metavar="NOTEBOOK", help="your own, to add to the index")
    lecture.add_argument("--port", type=int, default=8866, help="default: 8866, or the next free one")
    lecture.add_argument("--ip", default="127.0.0.1", help="default: this machine only; there is no password")
    lecture.add_argument("--no-browser", action="store_true")
    book = command("book", "Write the course as a website that needs no Python, no server and no network.")
    book.add_argument("dir", type=Path, nargs="?", default=Path("my-book"), help="default: my-book")
    book.add_argument("--lessons", **several, metavar="LESSON", help="such as 2 4 8; default: all")
    book.add_argument(
        "--frames", type=int, default=1000, metavar="N", help="about so many to an explorer; default: 1000"
    )
    assign = command("assign", "Write a notebook for each student, a key and worked solutions.")
    assign.add_argument(
        "roster", type=Path, help="CSV or .xlsx: Moodle's or Canvas's export, or the columns id and name"
    )
    assign.add_argument("--out", type=Path, required=True, metavar="DIR")
    assign.add_argument("--seed", required=True, metavar="TEXT", help="decides the numbers; keep it to yourself")
    assign.add_argument(
        "--lessons",
        **several,
        metavar="LESSON",
        help="such as 2 4 8; default: all, unless --exercises or --own is given",
    )
    assign.add_argument(
        "--per-lesson",
        type=int,
        metavar="N",
        help=f"how many questions a lesson gives; default: {selection.PER_LESSON}",
    )
    assign.add_argument("--exercises", **several, metavar="NAME", help="single ones, as `rcteach exercises` names them")
    assign.add_argument("--no-str", action="store_true", help="leave out the exercises that need STR")
    assign.add_argument("--own", type=Path, metavar="FILE", help="a Python file of your own exercises, which is run")
    assign.add_argument("--annex", type=Path, metavar="FILE", help="a TOML file of your country's values")
    assign.add_argument("--id-column", metavar="HEADER", help="default: id, or the platform's own")
    assign.add_argument(
        "--name-column", action="append", metavar="HEADER", help="repeat it to join first and last names"
    )
    assign.add_argument("--encoding", help="such as cp1257 (Lithuanian), cp1251 (Ukrainian) or cp1252 (Western)")
    mark = command("mark", "Mark handed-in notebooks without running them.")
    mark.add_argument(
        "handins", type=Path, help="the folder of handed-in notebooks, the platform's .zip, or one notebook"
    )
    mark.add_argument("--assignment", type=Path, required=True, metavar="DIR", help="the folder that assign made")
    mark.add_argument(
        "--gradebook",
        type=Path,
        metavar="FILE",
        help="Moodle's grading worksheet or Canvas's gradebook, to fill a copy",
    )
    mark.add_argument("--grade-column", metavar="HEADER", help="the gradebook's column, if there is a choice")
    mark.add_argument("--encoding", help="the gradebook's, if it is not UTF-8")
    exercises = command("exercises", "List the exercises that assign can set.")
    exercises.add_argument("--lessons", **several, metavar="LESSON", help="such as 2 4 8; default: all")
    exercises.add_argument("--own", type=Path, metavar="FILE", help="a Python file of your own exercises, which is run")
    return parser


def _run(given: argparse.Namespace, others: list[str]) -> None:
    if given.command in ("copy", "lab"):
        print(lessons.copy(given.dir), flush=True)
    if given.command == "lab":
        lab.serve(given.dir, others)
    elif given.command == "lecture":
        from .deliver.serving.lecture import serve

        serve(given.ip, checks.count("--port", given.port, 1, 65535), not given.no_browser, given.notebooks)
    elif given.command == "book":
        from .deliver.book.site import build

        print(build(given.dir, given.lessons, given.frames))
    elif given.command == "assign":
        students = roster.read_roster(given.roster, given.id_column, given.name_column or (), given.encoding)
        annex = Annex.from_toml(given.annex) if given.annex else None
        chosen = selection.Selection(
            tuple(given.lessons), tuple(given.exercises), given.own, given.per_lesson, given.no_str, annex
        )
        print(assign.assign(students, given.out, given.seed, chosen))
    elif given.command == "mark":
        if not given.gradebook and (given.grade_column or given.encoding):
            raise ValueError("--grade-column and --encoding describe a gradebook. Give it with --gradebook FILE.")
        book = gradebook.Gradebook(given.gradebook, given.grade_column, given.encoding) if given.gradebook else None
        print(mark.mark(given.handins, given.assignment, book))
    elif given.command == "exercises":
        print(selection.listing(given.lessons, given.own))


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # A console's code page may lack a letter of someone's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = _parser()
    given, others = parser.parse_known_args(arguments)
    if others and given.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    try:
        _run(given, others)
    except (ValueError, OSError) as error:
        named = isinstance(error, OSError) and error.filename
        print(f"rcteach: {f'{error.filename}: {error.strerror}.' if named else error}", file=sys.stderr)  # type: ignore[union-attr]
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
