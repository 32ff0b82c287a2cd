"""What was released keeps working. tests/samples/release-N records it, and never changes."""

import inspect
import json
from pathlib import Path
from pkgutil import resolve_name

import pytest

from rcteach import course, published, views
from rcteach.teach.exercises.exercise import find

RELEASES = sorted((Path(__file__).parent / "samples").glob("release-*"))
APIS, LESSONS = (
    {folder.name: json.loads((folder / name).read_bytes()) for folder in RELEASES}
    for name in ("api.json", "lessons.json")
)


def each(part):
    return [(release, name) for release, api in APIS.items() for name in api.get(part, ())]


@pytest.mark.parametrize(("release", "name"), each("calls"))
def test_a_call_takes_its_arguments_in_their_places_with_their_defaults(release, name):
    now = dict(inspect.signature(resolve_name(name)).parameters)
    order = list(now)
    for place, (argument, kind, default) in enumerate(APIS[release]["calls"][name]):
        parameter = now.pop(argument)
        assert parameter.kind.name == kind or (kind, parameter.kind.name) == ("KEYWORD_ONLY", "POSITIONAL_OR_KEYWORD")
        assert kind != "POSITIONAL_OR_KEYWORD" or order[place] == argument
        assert default is None or repr(parameter.default) == default
    assert all(new.default is not new.empty or new.kind.name.startswith("VAR") for new in now.values())


@pytest.mark.parametrize("release", APIS)
def test_names_and_fields_are_still_there(release):
    api = APIS[release]
    assert all(resolve_name(name) is not None for name in api["names"])
    exec(api["setup"], scope := {})
    for source, fields in api["fields"].items():
        thing = eval(source, scope)
        assert [field for field in fields.split() if not hasattr(thing, field)] == [], source
    assert set(api["checks"]) <= set(scope["checked"].checks) and set(api.get("sketches", ())) <= set(views.sketches())
    assert set(api["exercises"]) <= set(course.exercises()) and set(api["tables"]) <= set(published.tables())


def test_an_exercise_keeps_the_lists_from_which_students_numbers_were_drawn():
    for release, name in each("options"):
        assert json.loads(json.dumps(find(name).options)) == APIS[release]["options"][name], name


@pytest.mark.parametrize(("release", "name"), each("explorers"))
def test_an_explorer_takes_every_setting_that_it_took(release, name):
    for control, settings in APIS[release]["explorers"][name].items():
        for setting in settings:
            assert views.explore(name, **{control: setting}).values[control] == setting


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
@pytest.mark.parametrize(("release", "lesson"), [(release, one) for release in LESSONS for one in LESSONS[release]])
def test_a_students_copy_of_a_released_lesson_still_runs(release, lesson, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scope = {}
    for source in LESSONS[release][lesson]:
        exec(source, scope)
    assert "check" in scope
