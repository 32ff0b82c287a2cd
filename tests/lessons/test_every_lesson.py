"""What every lesson promises its reader. nbval guards the outputs; this guards the prose and the shape."""

import ast
import json
import re
from pathlib import Path

import pytest

from rcteach import views
from rcteach.teach.exercises.exercise import catalogue

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
TESTED = re.compile(r"<!-- tested: (.+?) shows (.+?) -->")
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?![\d.]*\d)")
# Clauses, equations, years, classes and the like are names, not quantities.
NAMES = re.compile(
    r"\(\d+\.\d+[a-zN]?\)|\d+(\.\d+){2,}|\b(19[5-9]|20[0-2])\d\b|\]\(.*?\)|C\d+/\d+|[BS]\d00|EN \d+"
    r"|([Cc]lauses?|[Tt]ables?|Figures?|[Rr]ows?) \d+(\.\d+)?( (and|to) \d+(\.\d+)?)?"
)
BEYOND_A_BEGINNER = (ast.ListComp, ast.DictComp, ast.SetComp, ast.GeneratorExp, ast.Starred, ast.Lambda)
pytestmark = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def cells(path, kind=None):
    found = [dict(cell, source="".join(cell["source"])) for cell in json.loads(path.read_bytes())["cells"]]
    return [cell for cell in found if kind in (None, cell["cell_type"])]


def text_of(cell):
    shown = [output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell["outputs"]]
    return "\n".join("".join(text) for text in shown)


def numbers(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?(?:e[+-]?\d+)?", text)]


def rounds_to(quoted, values, slack=0.51):
    return any(abs(value - float(quoted)) <= slack * 10 ** -len(quoted.partition(".")[2]) for value in values)


def test_a_saved_lesson_reads_without_a_kernel(path):
    text = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 1_000_000 and "widget-view" not in text
    assert "widgets" not in json.loads(text)["metadata"]
    for cell in cells(path, "code"):
        assert cell["execution_count"], "run tools/refresh.py"
        for output in cell["outputs"]:
            assert output["output_type"] != "error" and output.get("name") != "stderr"
            assert "image/png" not in output.get("data", {}) or output["metadata"]["image/png"]["alt"]
        if re.search(r"^views\.(explore|sliders|sketch|draw)\(", cell["source"], re.MULTILINE):
            assert "image/png" in cell["outputs"][-1]["data"]
    links = re.findall(r"\]\(([^)#\s]+)", "".join(cell["source"] for cell in cells(path, "markdown")))
    assert [link for link in links if "://" not in link and not (path.parent / link).exists()] == []


def test_a_lesson_has_its_parts_in_order(path):
    source = "\n".join(cell["source"] for cell in cells(path))
    parts = ("**Time:**", "**Predict", "views.explore(", "views.sliders(", "## To take away", "## Going further")
    places = [source.index(part) for part in (*parts, "## Sources")]
    assert places == sorted(places)
    assert all(part in source for part in ("Worked example", "Your turn", "<details>", "$$", "views.sketch("))
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    assert code.index("views.explore(") < code.index("sp.")


def test_the_core_needs_only_a_beginners_python(path):
    for cell in cells(path):
        if "## Going further" in cell["source"]:
            break
        if cell["cell_type"] == "code":
            hard = [node for node in ast.walk(ast.parse(cell["source"])) if isinstance(node, BEYOND_A_BEGINNER)]
            assert not hard and "zip(" not in cell["source"], cell["source"]


def test_a_lesson_places_its_own_explorers_and_exercises_and_gives_no_answer_away(path):
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    explorers = {name for name, design in views.designs().items() if design.lesson == path.stem}
    assert explorers <= set(re.findall(r'views.explore\(\s*"(.+?)"', code))
    own = {name for name, exercise in catalogue().items() if exercise.lesson == path.stem and not exercise.retired}
    assert set(re.findall(r'\bcheck\(\s*"(.+?)"', code)) == set(re.findall(r'question\("(.+?)"', code)) == own
    assert len(own) >= 6
    for cell in cells(path, "code"):
        if re.search(r'\bcheck\(\s*"', cell["source"]):
            assert "Answer:" not in json.dumps(cell["outputs"]) and "✓" not in text_of(cell)


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
def test_a_number_in_a_folded_answer_or_a_hand_calculation_is_right(path, tmp_path, monkeypatch):
    """`<!-- tested: EXPRESSION shows 1.5, 20 -->` ties such numbers to the package, without printing them."""
    monkeypatch.chdir(tmp_path)
    scope, wrong = {}, []
    for cell in cells(path):
        if cell["cell_type"] == "code":
            exec(cell["source"], scope)
        for expression, quoted in TESTED.findall(cell["source"]):
            shown, prose = str(eval(expression, scope)), TESTED.sub("", cell["source"])
            wrong += [(n, shown) for n in quoted.split(", ") if not (rounds_to(n, numbers(shown)) and n in prose)]
    assert wrong == []


def test_a_number_in_the_prose_stands_in_a_tested_output(path):
    """Any of three or more figures, but for round ones. A hand calculation may be one off in its last."""
    known = []
    for cell in cells(path):
        if cell["cell_type"] == "code":
            known += numbers(f"{cell['source']} {text_of(cell)}")
        known += numbers(" ".join(quoted for _, quoted in TESTED.findall(cell["source"])))
    known = [value * scale for value in set(known) for scale in (1, 1e-3, 1e3)]
    loose = []
    for cell in cells(path, "markdown"):
        prose = NAMES.sub(" ", TESTED.sub("", cell["source"].partition("## Sources")[0]))
        precise = [n for n in NUMBER.findall(prose) if len(n.replace(".", "").strip("0")) >= 3]
        loose += [n for n in precise if not rounds_to(n, known, slack=1.01)]
    assert loose == []


def test_explorers_are_listed_as_the_lesson_shows_them(path):
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    shown = dict.fromkeys(re.findall(r'explore\(\s*"([a-z-]+)"', code))
    assert [name for name in views.explorers() if views.designs()[name].lesson == path.stem] == list(shown)
