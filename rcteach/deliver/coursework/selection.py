"""Which exercises an assignment sets."""

import difflib
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from ...annex import Annex
from ...results import Table
from ...teach.exercises.exercise import Exercise, catalogue, load
from ...working import checks
from . import files

PER_LESSON = 4
# Each lesson's basic calculations, which it sets first. A stored assignment has its own list, so these may change.
_BASICS = """
steel-ratio yield-force stress-at-strain block-force moment-of-resistance slab-strip squash-load balanced-force
moment-under-force uncracked-section cracked-section cracking-moment yield-curvature creep-coefficient mean-curvature
quick-deflection crack-spacing crack-width-ec2 tie-resistance strut-angle stirrup-spacing no-stirrups slab-by-hand
design-moment first-size moment-from-strain small-difference test-over-prediction characteristic-from-tests
strong-concrete-2023 slab-2023
"""
_KINDS = ("in parts", "open design", "concept", "find the error")  # Of kinds equally rare, the first is taken.


def _split(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(word for text in texts for word in text.replace(",", " ").split()))


def _lesson(word: str, known: Iterable[str]) -> str | None:
    word = word.removesuffix(".ipynb")
    return next((name for name in known if word in (name, name[:2], name[3:], name[:2].removeprefix("0"))), None)


def _all_lessons() -> list[str]:
    return sorted({exercise.lesson for exercise in catalogue().values()})


def _own(path: Path, annex: Annex) -> dict[str, Exercise]:
    """A lecturer's exercises. The assignment keeps a copy of this one file, so it must work alone."""
    before = set(sys.modules)
    found = load(path, annex)
    homes = (Path(getattr(sys.modules[name], "__file__", None) or "/").resolve() for name in set(sys.modules) - before)
    try:
        if beside := [home.name for home in homes if home.parent == path.resolve().parent]:
            raise ValueError(f"It imports {beside[0]}.")
        with tempfile.TemporaryDirectory() as folder:
            load(shutil.copy(path, folder), annex)
    except ValueError as fault:
        raise ValueError(f"{path} needs a file beside it. Put everything into the one file. {fault}") from None
    return found


@dataclass(frozen=True)
class Selection:
    """The options that choose questions. Lessons, single exercises and the lecturer's own add up."""

    lessons: Sequence[str] = ()
    exercises: Sequence[str] = ()
    own: Path | None = None
    per_lesson: int | None = None
    no_str: bool = False
    annex: Annex | None = None

    def lesson_names(self, earlier: Sequence[str] = ()) -> list[str]:
        """The lessons, given by number or by name. Those of an `earlier` assignment count by the names they had."""
        if not self.lessons:
            return [] if self.exercises or self.own else list(earlier) or _all_lessons()
        chosen, known = set(), _all_lessons()
        for word in _split(self.lessons):
            if not (name := _lesson(word, [*earlier, *known])):
                raise ValueError(f"--lessons {word} is not known. Give numbers or names from: {', '.join(known)}.")
            chosen.add(name)
        return sorted(chosen)

    def options(self) -> dict[str, Any]:
        """Those that were given, apart from the lessons, as an assignment keeps them."""
        given = {
            "exercises": _split(self.exercises),
            "own": self.own and files.digest(self.own.read_text(encoding="latin-1")),
            "per_lesson": self.per_lesson,
            "no_str": self.no_str,
        }
        return {name: value for name, value in given.items() if value}

    def choose(self, left_out: dict[str, str] | None = None) -> dict[str, Exercise]:
        """The questions. Each that the annex keeps from being set goes into `left_out`, with its reason."""
        count = PER_LESSON if self.per_lesson is None else checks.count("--per-lesson", self.per_lesson, 1, 100)
        annex, left_out = self.annex or Annex(), {} if left_out is None else left_out

        def suits(exercise: Exercise) -> bool:
            if objection := exercise.under(annex).objection:
                left_out[exercise.name] = objection
            return not objection

        own = _own(self.own, annex) if self.own else {}
        wanted = _split(self.exercises)
        if not own.keys() & wanted:
            wanted += [name for name, e in own.items() if not (e.retired or (self.no_str and e.str_only))]
        wanted = [name for name in wanted if name not in own or suits(own[name])]
        named = [self._named(name, catalogue() | own) for name in wanted]
        chosen: list[Exercise] = []
        for lesson in self.lesson_names():
            chosen += self._from_lesson(lesson, count, Counter(exercise.example.kind for exercise in chosen), suits)
        chosen += filter(suits, named)
        if not chosen:
            reasons = "".join(f" {name} is left out: {why}." for name, why in left_out.items())
            raise ValueError(f"These options leave no question.{reasons} `rcteach exercises` lists what can be set.")
        return {exercise.name: exercise.under(annex) for exercise in chosen}

    def _allowed(self, exercise: Exercise) -> bool:
        return exercise.assignable and not (self.no_str and exercise.str_only)

    def _named(self, name: str, known: dict[str, Exercise]) -> Exercise:
        if name not in known:
            close = "".join(f" Did you mean {match}?" for match in difflib.get_close_matches(name, known, 1))
            raise ValueError(f"--exercises {name} is not known.{close} `rcteach exercises` lists the names.")
        if known[name].retired:
            raise ValueError(f"The exercise {name} is retired: it is still marked, but no longer set.")
        if not known[name].assignable:
            raise ValueError(f"The exercise {name} cannot be set: it has no numbers that vary between students.")
        if not self._allowed(known[name]):
            raise ValueError(f"The exercise {name} needs STR, which --no-str leaves out. Drop one or the other.")
        return known[name]

    def _from_lesson(
        self, lesson: str, count: int, kinds: Counter[str], suits: Callable[[Exercise], bool]
    ) -> list[Exercise]:
        """The lesson's basics, and then whatever kind the assignment has least of. Optional sections come last."""
        pool = {name: e for name, e in catalogue().items() if e.lesson == lesson and self._allowed(e)}
        basics = [pool.pop(name) for name in _BASICS.split() if name in pool]
        chosen = list(islice(filter(suits, basics), count))
        kinds.update(exercise.example.kind for exercise in chosen)

        def rank(exercise: Exercise) -> tuple[bool, int, int]:
            kind = exercise.example.kind
            return exercise.further, kinds[kind], (*_KINDS, kind).index(kind)

        while pool and len(chosen) < count:
            if suits(best := pool.pop(min(pool.values(), key=rank).name)):
                chosen.append(best)
                kinds[best.example.kind] += 1
        return chosen


def listing(lessons: Sequence[str] = (), own: Path | None = None) -> Table:
    """The exercises that coursework can set."""
    wanted, rows = Selection(lessons).lesson_names(), []
    ours = [exercise for exercise in catalogue().values() if exercise.lesson in wanted]
    for exercise in (*ours, *(load(own).values() if own else ())):
        if exercise.assignable:
            flags = {"STR": exercise.str_only, "optional": exercise.further}
            kind = ", ".join([exercise.example.kind, *(flag for flag, holds in flags.items() if holds)])
            rows.append((exercise.lesson if exercise in ours else "your own", exercise.name, kind))
    return Table("Give any of these names to `rcteach assign --exercises`.", rows, ("lesson", "exercise", "kind"))
