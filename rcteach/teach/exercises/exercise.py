"""An exercise is a function that poses a problem from numbers that can vary. The catalogue holds the course's own."""

import copy
import hashlib
import re
import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from ...annex import Annex
from ...working import checks
from .. import lessons
from . import national
from .national import RECOMMENDED
from .problem import Problem

DRAW = "draw"  # In a variant, the number that orders a student's options or picks their wrong line.
_DRAWS = range(840)  # Any count of faults up to 8 divides this, so each is as likely as another.
_SAMPLES = 12  # Under an annex, an exercise is set if a third of this many variants are sound.
_TRIES = 500

Pose = Callable[..., Problem]


@dataclass(frozen=True, eq=False)
class Exercise:
    """`options` lists the values that each given may take; the lesson uses the first.

    Once released, neither a name nor its options may change: every stored variant depends on them.
    """

    name: str
    lesson: str
    pose: Pose
    options: Mapping[str, Sequence[Any]]
    str_only: bool = False
    further: bool = False
    retired: bool = False
    follows: tuple[str, ...] | None = None  # None until its author has said which national values bear on it.
    assumes: tuple[str, ...] = ()
    annex: Annex = RECOMMENDED

    @property
    def assignable(self) -> bool:
        """Whether new coursework may set it: it is not retired, and it differs between students."""
        return not self.retired and bool(self.options or self.example.arranges)

    def under(self, annex: Annex) -> "Exercise":
        """The same exercise, posed by this annex. Ask for its `objection` before setting it."""
        return self if annex == self.annex else _under(self, annex)

    @cached_property
    def objection(self) -> str:
        """Why it cannot be set under its annex, or "" if it can."""
        if not self.annex.changes:
            return ""
        if self.follows is None:
            return 'it does not say which national values it follows. Check it, and give it follows="..."'
        fixed = national.changed(self.annex, self.assumes)
        if self.annex.alpha_cc_shear == 1:  # That is the recommended value, though an annex states it.
            fixed = [name for name in fixed if name != "alpha_cc_shear"]
        if fixed:
            values = " and ".join(self.annex.changes[name][0] for name in fixed)
            return f"it is written for the recommended values, and the annex sets {values}"
        flaws = []
        for tried in range(1, _SAMPLES + 1):
            if flaw := self._attempt("sample", str(tried))[1]:
                flaws.append(flaw)
            if 3 * (tried - len(flaws)) >= _SAMPLES:
                return ""
        return f"with most of its numbers, {max(flaws, key=flaws.count)}"

    @cached_property
    def example(self) -> Problem:
        """One of its problems, to tell its kind. An annex may spoil the lesson's own numbers."""
        if self.annex.changes and not self.objection:
            return self.problem(self.variant("sample", ""))
        return self.problem()

    def _pick(self, seed: str, student: str, options: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
        picked = {}
        for given, values in options.items():
            digest = hashlib.sha256("\0".join((seed, student, self.name, given)).encode()).digest()
            picked[given] = values[int.from_bytes(digest[:8], "big") % len(values)]
        return picked

    def _attempt(self, seed: str, student: str) -> tuple[dict[str, Any], str]:
        """A variant, and what is wrong with it under the annex."""
        given = self._pick(seed, student, self.options)
        try:
            if self.problem(given).arranges:
                given |= self._pick(seed, student, {DRAW: _DRAWS})
            problem = self.problem(given)
            if problem.unmet:
                return given, f"it is no longer true that {problem.unmet[0]}"
            return given, problem.flaw()
        except (ValueError, ArithmeticError) as fault:
            return given, f"it cannot be posed: {str(fault).rstrip('.')}"

    def variant(self, seed: str, student: str) -> dict[str, Any]:
        """A student's numbers. Those that an annex spoils are drawn again."""
        if not self.annex.changes:
            return self._pick(seed, student, {**self.options, DRAW: _DRAWS} if self.example.arranges else self.options)
        for again in range(_TRIES):
            given, flaw = self._attempt(f"{seed}\0{again}" if again else seed, student)
            if not flaw:
                return given
        raise ValueError(f"The exercise {self.name} has no numbers for {student} under the annex: {flaw}.")

    def problem(self, given: Mapping[str, Any] | None = None) -> Problem:
        numbers = {name: values[0] for name, values in self.options.items()} | dict(given or {})
        draw = numbers.pop(DRAW, 0)
        return _arranged(_posed(self, tuple(numbers.items())), self.name, draw)


@lru_cache(maxsize=1024)
def _under(exercise: Exercise, annex: Annex) -> Exercise:
    return replace(exercise, annex=annex)


@lru_cache(maxsize=16384)
def _posed(exercise: Exercise, given: tuple[tuple[str, Any], ...]) -> Problem:
    with exercise.annex.as_default(), national.unmet_premises() as unmet:
        problem = exercise.pose(**dict(given))
    if not isinstance(problem, Problem):
        raise TypeError(f"{exercise.name} must return a problem, such as a Calculation, not {problem!r:.60}.")
    problem = copy.copy(problem)
    stated = national.stated(exercise.annex, exercise.follows or ())
    vars(problem).update(annex=exercise.annex, stated=stated, unmet=tuple(unmet))
    return problem


@lru_cache(maxsize=16384)
def _arranged(problem: Problem, name: str, draw: int) -> Problem:
    return problem.arranged(name, draw)


_BUILT_IN: dict[str, Exercise] = {}
_OWN: dict[str, Exercise] = {}  # Written in this notebook, or brought into it by `load_exercises`.
_loading: ContextVar[dict[str, Exercise] | None] = ContextVar("loading", default=None)
_freed: ContextVar[Collection[str]] = ContextVar("freed", default=())


def exercise(
    name: str,
    lesson: str = "",
    *,
    str_only: bool = False,
    further: bool = False,
    retired: bool = False,
    follows: str | None = None,
    assumes: str = "",
    **options: Sequence[Any],
) -> Callable[[Pose], Pose]:
    """Register a function that takes one value of each of `options`, and returns a problem.

    It is `str_only` if it needs STR, and `further` if it belongs to "Going further" or another optional section.
    A `retired` exercise is still checked and marked, but no longer set.

    `follows` names the values of an `Annex` that it takes from the current one, such as "gamma_c alpha_cc", or is ""
    if none bears on it. `assumes` names those that it has typed in at their recommended size. With neither, it is left
    out of coursework that has an annex.
    """
    if not (isinstance(name, str) and re.fullmatch(r"[a-z][a-z0-9-]{0,59}", name)):
        raise ValueError(f"name = {name!r:.70} must be up to 60 small letters, digits and hyphens, like 'lever-arm'.")
    checks.instance("lesson", lesson, str, '"02_bending_resistance"')
    for given, values in options.items():
        listed = isinstance(values, list | tuple | range) and len(values) > 0
        if given == DRAW or not (listed and all(isinstance(value, int | float | str) for value in values)):
            raise ValueError(
                f"In {name}, {given} = {values!r:.60} must list numbers or texts, like b=(200, 250), and must not be "
                f"called {DRAW}."
            )
    fixed = national.names("assumes", assumes)
    followed = None if follows is None and not fixed else national.names("follows", follows or "")

    def register(pose: Pose) -> Pose:
        if lessons.owns(pose.__module__):
            shelf = _BUILT_IN
        elif name in catalogue() and name not in _freed.get():
            raise ValueError(f"The course already has an exercise called {name}. Give yours another name.")
        else:
            shelf = _OWN if (loading := _loading.get()) is None else loading
        if name in shelf and shelf is not _OWN:  # A notebook's cell may be run again.
            raise ValueError(f"Two exercises are called {name}. Give one of them another name.")
        shelf[name] = Exercise(name, lesson, pose, options, str_only, further, retired, followed, fixed)
        return pose

    return register


@cache
def catalogue() -> dict[str, Exercise]:
    """The course's own exercises, in the order of their lessons."""
    with RECOMMENDED.as_default():
        lessons.load("exercises")
    return dict(sorted(_BUILT_IN.items(), key=lambda item: item[1].lesson))


def load(path: str | Path, annex: Annex = RECOMMENDED, overriding: Collection[str] = ()) -> dict[str, Exercise]:
    """Run a lecturer's own Python file under an annex, and give its exercises. Nothing else comes to know of them.

    The names in `overriding` are allowed though the course has them, as a later release may.
    """
    if not Path(path).is_file():
        raise ValueError(f"{path} is not a file. Give the Python file that holds your exercises.")
    found: dict[str, Exercise] = {}
    token, freed = _loading.set(found), _freed.set(overriding)
    try:
        scope = {"__name__": "own_exercises", "__file__": str(path)}
        with annex.as_default():
            exec(compile(Path(path).read_bytes(), str(path), "exec"), scope)
        found = {name: own.under(annex) for name, own in found.items()}
        for own in found.values():
            if not own.objection:
                _ = own.example
    except Exception as fault:
        lines = [frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == str(path)]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise ValueError(f"{place}: {type(fault).__name__}: {fault}") from fault
    finally:
        _loading.reset(token)
        _freed.reset(freed)
    if not found:
        raise ValueError(f"{path} holds no exercise. Put @exercise(...) above each function that poses one.")
    return found


def load_exercises(path: str | Path) -> tuple[str, ...]:
    """Run a Python file of your own exercises, so that `question` and `check` know them. Gives their names."""
    _OWN.update(found := load(path))
    return tuple(found)


def find(name: str) -> Exercise:
    known = catalogue() | _OWN if _OWN else catalogue()
    return known[checks.choice("exercise", name, known)]


def exercises() -> tuple[str, ...]:
    """The names of the course's exercises, in the order of their lessons."""
    return tuple(catalogue())
