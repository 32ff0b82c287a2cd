"""Exercises that check themselves, the means to write your own, and coursework made from them."""

from .deliver.coursework.worksheet import Worksheet
from .teach.exercises.exercise import exercise, exercises, load_exercises
from .teach.exercises.kinds import Calculation, Choice, Concept, Derivation, FindError, InParts, OpenDesign, Rule, Trial
from .teach.exercises.national import require
from .teach.exercises.practice import answer_cell, check, hint, question, solution
from .teach.exercises.slips import Slip
from .teach.exercises.text import Sketch
from .teach.exercises.working import slipped, step, work
from .working.formula import Sym

__all__ = [
    # For students.
    "Worksheet",
    "check",
    "exercises",
    "hint",
    "question",
    "solution",
    # For authors.
    "Calculation",
    "Choice",
    "Concept",
    "Derivation",
    "FindError",
    "InParts",
    "OpenDesign",
    "Rule",
    "Sketch",
    "Slip",
    "Sym",
    "Trial",
    "answer_cell",
    "exercise",
    "load_exercises",
    "require",
    "slipped",
    "step",
    "work",
]
