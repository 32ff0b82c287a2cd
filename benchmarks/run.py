"""Measure rcteach beside its peers, in one run, and print Markdown. Name parts to run only those."""

import argparse
import platform
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))

import book_speed  # noqa: E402
import course_speed  # noqa: E402
import lecture_speed  # noqa: E402
import slider_speed  # noqa: E402
import solver_speed  # noqa: E402

from rcteach import views  # noqa: E402

PARTS = {
    "solver": solver_speed.solver,
    "arrays": solver_speed.arrays,
    "sliders": slider_speed.sliders,
    "lecture": lecture_speed.lecture,
    "lessons": course_speed.lessons,
    "book": book_speed.book,
    "memory": course_speed.memory,
    "coursework": course_speed.coursework,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(PARTS))
    explorers = (*views.designs(), slider_speed.OWN)
    parser.add_argument("--explorers", nargs="+", default=(), choices=explorers, metavar="NAME", help="default: all")
    parser.add_argument("--no-interact", action="store_true", help="time the sliders without their slow peer")
    given = parser.parse_args()
    if unknown := set(given.parts) - set(PARTS):
        sys.exit(f"{', '.join(unknown)}: choose from {', '.join(PARTS)}.")
    PARTS["sliders"] = partial(slider_speed.sliders, given.explorers, not given.no_interact)
    packages = ("numpy", "sympy", "matplotlib", "jupyterlab", "structuralcodes", "fiberkit")
    print(
        f"Python {platform.python_version()} on {platform.machine()};", ", ".join(f"{p} {version(p)}" for p in packages)
    )
    for name in given.parts or PARTS:
        print()
        for number, row in enumerate(PARTS[name]()):
            print(f"| {' | '.join(row)} |", flush=True)
            if number == 0:
                print(f"|{'---|' * len(row)}")
