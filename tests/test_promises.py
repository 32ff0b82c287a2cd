"""What was released keeps working. tests/samples/release-N records it, and never changes."""

import ast
import inspect
import json
from collections import Counter
from pathlib import Path
from pkgutil import resolve_name

import pytest
from IPython.lib.pretty import pretty
from saved_numbers import numbers

from rcteach import course, published, views
from rcteach.teach.exercises.exercise import find

RELEASES = sorted((Path(__file__).parent / "samples").glob("release-*"))
APIS, LESSONS, NUMBERS = (
    {folder.name: json.loads((folder / name).read_bytes()) for folder in RELEASES}
    for name in ("api.json", "lessons.json", "numbers.json")
)
# Under its reason: a release, a lesson and a code cell, counted from 1; the numbers that went; and any that came.
CHANGED = {
    "ζ comes from the characteristic load, and creep is nonlinear at a high stress": {
        ("release-1", "10", 7): "0.1904 0.63 29.05 1.21 → 0.1907 0.64 31.24 1.30",
        ("release-1", "10", 12): "0.48 0.79 1.20 → 0.50 0.81 1.29",
    },
    "Two verdicts were made fairer to the paper": {("release-1", "09", 17): "20 3 30 → 44"},
    "The explorer starts at another load or beam": {
        ("release-1", "00", 1): "100 5.3",
        ("release-1", "06", 14): "23.54 22.9",
        ("release-1", "07", 9): "0.213 0.198 0.198 0.219 286",
    },
    "The readout or the question names other quantities": {
        ("release-1", "02", 17): "2",
        ("release-1", "04", 16): "0.3471 404.6",
        ("release-1", "04", 24): "1 1",
        ("release-1", "10", 9): "1473",
    },
    "The working is now the hand method, without the solver's lines and those that play no part": {
        ("release-1", "00", 8): "16.67 434.8 434.8 250 0.02338 403.9 403.9 62.26 0 2",
        ("release-1", "02", 16): "16.67 434.8 434.8 250 0.02338 403.9 403.9 62.26 0 2",
        ("release-1", "02", 22): "33",
        ("release-1", "03", 10): "16.67 434.8 0.003533 1586 240.9 -2.616 -434.8 -403.9 -1.132 -226.4 -210.3 4",
        ("release-1", "04", 12): "0 0",
        ("release-1", "05", 8): "500 250 464.5 52.27",
        ("release-1", "06", 12): "2.565 929 427300 1.966e8 228 228 0 1.996e9 224.3 68000",
        ("release-1", "09", 6): "0",
        ("release-1", "09", 8): "0 0 0.552 324",
    },
}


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


def run_cell(source, scope):
    """Print what a notebook would show as text. Outside a kernel, `display` prints too."""
    tree = ast.parse(source)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), scope)
    value = eval(ast.unparse(last), scope) if last else None
    if hasattr(value, "_ipython_display_"):
        value._ipython_display_()
    elif value is not None:
        print(pretty(value))


def lost(gave, shown, went="", came=""):
    gave, shown, went, came = (
        Counter(map(float, one)) for one in (gave.split(), numbers(shown), went.split(), came.split())
    )
    return list((gave - went + came - shown).elements())


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
@pytest.mark.parametrize(("release", "lesson"), [(release, one) for release in LESSONS for one in LESSONS[release]])
def test_a_students_copy_of_a_released_lesson_still_gives_its_numbers(release, lesson, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    changes = {place: change for places in CHANGED.values() for place, change in places.items()}
    scope, wrong = {}, []
    for cell, (source, gave) in enumerate(zip(LESSONS[release][lesson], NUMBERS[release][lesson], strict=True), 1):
        run_cell(source, scope)
        went, _, came = changes.get((release, lesson[:2], cell), "").partition("→")
        if missing := lost(gave, shown := capsys.readouterr().out, went, came):
            wrong.append(f"Code cell {cell} no longer gives {missing}:\n{source}\n{shown}")
    assert not wrong, "\n".join([*wrong, "If the old number was wrong, add it to CHANGED, with the reason."])


@pytest.mark.parametrize(
    ("old", "new", "missing"),
    [
        ("z = 0.9·d = 324 mm   [EN 1992-1-1 6.2.3(1)]", "z = 9·d/10 = 324 mm, as N = 0   [ours]\nOver 2 m.", []),
        ("M_Rd = 160.7 kN·m by (6.1) and Table 3.1", "It resists 160.7 kN·m.", []),
        ("z = 0.9·d = 324 mm   [ours]", "z = 0.9·d = 325 mm, not 324   [ours]", [324]),
        ("N = −12.5 kN; I = 1.996×10⁹ mm⁴", "N = 12.5 kN; I = 1.996×10⁸ mm⁴", [-12.5, 1.996e9]),
        ("V_Rd,s = 270 kN; V_Rd = 270 kN", "V_Rd,s = 270 kN; V_Rd = 216 kN", [270]),
    ],
)
def test_new_words_lose_no_number_and_a_changed_result_does(old, new, missing):
    assert lost(" ".join(numbers(old)), new) == missing
