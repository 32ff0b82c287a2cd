"""The browsers, the marks `browser` and `slow`, and the options `--quick` and `--lesson`."""

import os
import shutil
from fnmatch import fnmatch
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# Files and tests that --quick leaves out, with those that need a browser. A test may also carry the mark itself.
SLOW = (
    "notebooks/*",
    "tests/deliver/*",
    "tests/*_sweep.py",
    # Searches and sweeps within a file.
    "*brute_force*",
    "*breaks_equilibrium*",
    "test_any_number_gives_*",
    "test_every_setting_gives_*",
    "test_every_explorer_has_units_a_reset_and_saves_itself",
    "test_an_explorer_takes_every_setting_*",
    # Every variant of an exercise.
    "*every_variant*",
    "test_the_right_answer_and_the_named_slips_lie_apart",
    "test_the_plain_data_gives_the_same_verdicts",
    "test_a_depth_is_blamed_*",
    "test_a_design_is_never_told_*",
    "test_an_exercise_that_could_be_guessed_*",
    # What runs a whole lesson, another process or a long drag.
    "test_a_number_in_a_folded_answer_*",
    "test_the_book_can_read_*",
    "test_a_students_copy_*",
    "test_in_a_kernel_*",
    "*from_another_process*",
    "test_memory_stays_flat_*",
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests and the browser's")
    parser.addoption("--lesson", metavar="N", help="test one lesson, such as 8 or tour, without a browser")


def chosen_lesson(config):
    """The name of the notebook that --lesson asks for."""
    lessons = {path.stem.partition("_")[0]: path.stem for path in sorted((ROOT / "notebooks").glob("*.ipynb"))}
    if (asked := config.getoption("lesson")) is not None and asked.zfill(2) not in lessons:
        raise pytest.UsageError(f"There is no lesson {asked!r}. Choose from {', '.join(lessons)}.")
    return asked and lessons[asked.zfill(2)]


def pytest_configure(config):
    chosen_lesson(config)  # Refuse a wrong one before any worker starts.


def names_in(lesson):
    """The lesson's own name, and those of its exercises, explorers and sketches."""
    from rcteach import views
    from rcteach.teach import sketchbook
    from rcteach.teach.exercises.exercise import catalogue

    things = (*catalogue().items(), *views.designs().items())
    sketches = [name for name, sketch in sketchbook.catalogue().items() if lesson in sketch.draw.__module__]
    return {lesson, *sketches, *(name for name, thing in things if thing.lesson == lesson)}


def is_about(item, names):
    """Whether a test's file, or the `name`, `lesson` or `path` that it is given, is one of these."""
    given = item.callspec.params if hasattr(item, "callspec") else {}
    subjects = [item.path, *(given[key] for key in ("name", "lesson", "path") if key in given)]
    return any((one.stem.removeprefix("test_") if isinstance(one, Path) else str(one)) in names for one in subjects)


def is_slow(name):
    return any(fnmatch(name, pattern) for pattern in SLOW)


def pytest_ignore_collect(collection_path, config):
    """Importing the tests takes some seconds, so a short run opens only the files that it may need."""
    name = collection_path.relative_to(ROOT).as_posix()
    if config.getoption("lesson"):
        return name in ("tests/mechanics", "tests/working") or None
    return (config.getoption("quick") and is_slow(name)) or None


@pytest.hookimpl(tryfirst=True)  # Before -m reads the marks.
def pytest_collection_modifyitems(config, items):
    names = names_in(lesson) if (lesson := chosen_lesson(config)) else set()
    unwanted = {"browser", "slow"} if config.getoption("quick") else {"browser"} if lesson else set()
    kept, left = [], []
    for item in items:
        if {"browser", "firefox"} & set(getattr(item, "fixturenames", ())):
            item.add_marker("browser")
        file, _, test = item.nodeid.partition("[")[0].partition("::")
        if is_slow(file) or is_slow(test):
            item.add_marker("slow")
        marks = {mark.name for mark in item.iter_markers()}
        (left if marks & unwanted or (lesson and not is_about(item, names)) else kept).append(item)
    config.hook.pytest_deselected(items=left)
    items[:] = kept


@pytest.fixture(scope="module")
def browser():
    from browser import NoBrowser, chromium

    try:
        with chromium() as launched:
            yield launched
    except NoBrowser as reason:
        if os.environ.get("RCTEACH_REQUIRE_BROWSER"):
            raise
        pytest.skip(str(reason))


@pytest.fixture
def firefox(tmp_path):
    """A Firefox that can look up no host."""
    from browser import free_port
    from marionette_driver.marionette import Marionette

    if not (path := shutil.which("firefox-esr") or shutil.which("firefox")):
        (pytest.fail if os.environ.get("RCTEACH_REQUIRE_BROWSER") else pytest.skip)("No Firefox on the PATH.")
    options = dict(headless=True, gecko_log=str(tmp_path / "firefox.log"), prefs={"network.dns.disabled": True})
    driver = Marionette(bin=path, port=free_port(), **options)
    try:
        driver.start_session()
        yield driver
    finally:
        driver.cleanup()
