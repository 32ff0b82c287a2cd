"""What the lessons and the tour promise a reader. nbval guards the outputs; this guards the prose and the shape."""

import ast
import json
import random
import re
from decimal import Decimal
from pathlib import Path

import pytest

from rcteach import views
from rcteach.deliver.book.running import Run
from rcteach.teach.exercises.exercise import catalogue

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
LESSONS = [path for path in NOTEBOOKS if path.stem != "tour"]
TESTED = re.compile(r"<!-- tested: (.+?) shows (.+?) -->")
EXPLORED = re.compile(r'views\.(?:explore|reproduce)\(\s*"(.+?)"')
GIVEN = re.compile(r"<!-- given: (.+?) -->")
COMMENT = re.compile(r"<!--.*?-->")
UNIT = r"(?:k?N(?:·mm?²?|/mm?[²³]?)?|[MG]Pa|mm?[²³⁴]?(?:/m)?|[%‰°])(?![\w/·])"
QUANTITY = re.compile(rf"(?<![\w.])(\d+(?:\.\d+)?)(?![\d.]*\d) *({UNIT})?")
WORDS = dict(zip("23456789", ("two", "three", "four", "five", "six", "seven", "eight", "nine"), strict=True))
FACTORS = ("1.15", "1.35")  # γ_s and γ_G.
# Clauses, equations, years, classes and the like are names, not quantities.
NAMES = re.compile(
    r"\(\d+\.\d+[a-zN]?\)|\d+(\.\d+){2,}|\b(19[5-9]|20[0-2])\d\b|\]\(.*?\)|C\d+/\d+|[BS]\d00|EN \d+"
    r"|([Cc]lauses?|[Tt]ables?|Figures?|[Rr]ows?) \d+(\.\d+)?( (and|to) \d+(\.\d+)?)?"
)
CURE = """Nothing computes these numbers. If one is right, add <!-- tested: EXPRESSION shows NUMBER --> to its cell,
or <!-- given: NUMBER --> if it is chosen or cited, and so cannot be computed. No comment is needed if the code just
above or below gives the number, if any output gives it with its unit or to four figures, or if an earlier text has
said it. It is the saved outputs that count, so run tools/refresh.py first. Cells are counted from 1."""
BEYOND_A_BEGINNER = (ast.ListComp, ast.DictComp, ast.SetComp, ast.GeneratorExp, ast.Starred, ast.Lambda)
every_notebook, every_lesson = (
    pytest.mark.parametrize("path", paths, ids=lambda path: path.stem) for paths in (NOTEBOOKS, LESSONS)
)


def cells(path, kind=None):
    found = [dict(cell, source="".join(cell["source"])) for cell in json.loads(path.read_bytes())["cells"]]
    return [cell for cell in found if kind in (None, cell["cell_type"])]


def text_of(cell):
    shown = [output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell["outputs"]]
    return "\n".join("".join(text) for text in shown)


def numbers(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?(?:e[+-]?\d+)?", text)]


def rounds_to(quoted, values):
    """To its last digit. Only beyond three figures may a zero be a filler: 5743 rounds to 5740, but 204 not to 200."""
    exact = Decimal(quoted).normalize() if "." not in quoted and figures(quoted) >= 3 else Decimal(quoted)
    half = 0.51 * 10 ** exact.as_tuple().exponent
    return any(abs(value - float(quoted)) <= half for value in values)


def figures(number):
    return len(number.replace(".", "").strip("0"))


def in_prose(cell):
    """Each number with its unit, or with "". In a formula, `455 \\text{ mm}^2` is 455 mm²."""
    text = NAMES.sub(" ", COMMENT.sub("", cell["source"]).partition("## Sources")[0])
    text = re.sub(r"\\text\{(.*?)\}|\\[ ,]|\\(?=%)|[$*]", lambda found: found[1] or " ", text)
    return QUANTITY.findall(re.sub(r"(?<=m)\^([234])", lambda power: "²³⁴"[int(power[1]) - 2], text))


def evidence(path):
    """For each cell of text: its number, its numbers of three or more figures, and a test of such a number."""
    lesson, said = cells(path), []
    code = {at: cell for at, cell in enumerate(lesson) if cell["cell_type"] == "code"}
    given = {at: QUANTITY.findall(f"{cell['source']}\n{text_of(cell)}") for at, cell in code.items()}
    for at, cell in enumerate(lesson):
        if cell["cell_type"] != "markdown":
            continue
        first, last = max((n for n in code if n < at), default=at), min((n for n in code if n > at), default=at)
        while first - 1 in code:
            first -= 1
        while last + 1 in code:
            last += 1
        marked = [quoted for _, quoted in TESTED.findall(cell["source"])] + GIVEN.findall(cell["source"])
        near = [(n, "") for quoted in marked for n in quoted.split(", ")]
        near += [one for n in code if first <= n <= last for one in given[n]]

        def is_tied(number, unit, near=near, said=tuple(said)):
            values = [float(n) for n, its in near if its == unit or not (its and unit)]
            values += [
                float(n) for found in given.values() for n, its in found if its == unit != "" or figures(number) > 3
            ]
            repeated = any(n == number and (its == unit or not (its and unit)) for n, its in said)
            return repeated or number in FACTORS or rounds_to(number, values)

        precise = [(number, unit) for number, unit in in_prose(cell) if figures(number) >= 3]
        yield at + 1, precise, is_tied
        said += precise


@every_notebook
def test_a_saved_lesson_reads_without_a_kernel(path):
    text = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 1_000_000 and "widget-view" not in text
    assert "widgets" not in json.loads(text)["metadata"]
    for cell in cells(path, "code"):
        assert cell["execution_count"], "run tools/refresh.py"
        for output in cell["outputs"]:
            assert output["output_type"] != "error" and output.get("name") != "stderr"
            assert "image/png" not in output.get("data", {}) or output["metadata"]["image/png"]["alt"]
        if re.search(r"^views\.(explore|reproduce|sliders|sketch|draw)\(", cell["source"], re.MULTILINE):
            assert "image/png" in cell["outputs"][-1]["data"]
    links = re.findall(r"\]\(([^)#\s]+)", "".join(cell["source"] for cell in cells(path, "markdown")))
    assert [link for link in links if "://" not in link and not (path.parent / link).exists()] == []


@every_lesson
def test_a_lesson_has_its_parts_in_order(path):
    source = "\n".join(cell["source"] for cell in cells(path))
    parts = ("**Time:**", "**Predict", "views.explore(", "views.sliders(", "## To take away", "## Going further")
    places = [source.index(part) for part in (*parts, "## Sources")]
    assert places == sorted(places)
    assert all(part in source for part in ("Worked example", "Your turn", "<details>", "$$", "views.sketch("))
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    assert code.index("views.explore(") < code.index("sp.")


@every_lesson
def test_the_core_needs_only_a_beginners_python(path):
    for cell in cells(path):
        if "## Going further" in cell["source"]:
            break
        if cell["cell_type"] == "code":
            hard = [node for node in ast.walk(ast.parse(cell["source"])) if isinstance(node, BEYOND_A_BEGINNER)]
            assert not hard and "zip(" not in cell["source"], cell["source"]


@every_lesson
def test_a_lesson_places_its_own_explorers_and_exercises_and_gives_no_answer_away(path):
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    explorers = {name for name, design in views.designs().items() if design.lesson == path.stem}
    assert explorers <= set(EXPLORED.findall(code))
    own = {name for name, exercise in catalogue().items() if exercise.lesson == path.stem and not exercise.retired}
    assert set(re.findall(r'\bcheck\(\s*"(.+?)"', code)) == set(re.findall(r'question\("(.+?)"', code)) == own
    assert len(own) >= 6
    for cell in cells(path, "code"):
        if re.search(r'\bcheck\(\s*"', cell["source"]):
            assert "Answer:" not in json.dumps(cell["outputs"]) and "✓" not in text_of(cell)


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
@every_notebook
def test_a_number_in_a_folded_answer_or_a_hand_calculation_is_right(path, tmp_path, monkeypatch):
    """`<!-- tested: EXPRESSION shows 1.5, 20 -->` ties such numbers to the package, without printing them."""
    monkeypatch.chdir(tmp_path)
    scope, wrong = {}, []
    for at, cell in enumerate(cells(path), 1):
        if cell["cell_type"] == "code":
            exec(cell["source"], scope)
        for expression, quoted in TESTED.findall(cell["source"]):
            shown, prose = (
                str(eval(expression, scope)),
                re.findall(r"\d+(?:\.\d+)?|[a-z]+", COMMENT.sub("", cell["source"])),
            )
            for number in quoted.split(", "):
                if not rounds_to(number, numbers(shown)):
                    wrong.append(f"Cell {at} says {number}, but {expression} shows {shown:.400}")
                elif number not in prose and WORDS.get(number) not in prose:
                    wrong.append(f"Cell {at} tests {number}, which its text does not say.")
    assert not wrong, "\n".join(wrong)


@every_notebook
def test_a_number_in_the_prose_stands_in_a_tested_output(path):
    """Any of three or more figures, but for round ones."""
    loose = [
        f"Cell {at}: {number} {unit}"
        for at, precise, is_tied in evidence(path)
        for number, unit in dict.fromkeys(precise)
        if not is_tied(number, unit)
    ]
    assert not loose, "\n".join([*loose, CURE])


@every_notebook
def test_a_wrong_number_in_the_prose_would_seldom_pass(path):
    """In place of each number comes an arbitrary one of three figures, with the same size and unit."""
    draw, passed = random.Random(1), []
    for _, precise, is_tied in evidence(path):
        for number, unit in precise * 10:
            digits = 10 * draw.randint(10, 99) + draw.randint(1, 9)
            wrong = f"{Decimal(digits).scaleb(Decimal(number).adjusted() - 2):f}"
            passed += [is_tied(wrong, unit)] if wrong != number else []
    assert sum(passed) <= 0.04 * len(passed)


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
@every_notebook
def test_the_book_can_read_a_lessons_metadata(path):
    assert Run(path.name, cells(path)).shown


@pytest.mark.parametrize("path", sorted(set(NOTEBOOKS) - set(LESSONS)), ids=lambda path: path.stem)
def test_the_tour_is_short(path):
    prose = "\n".join(cell["source"] for cell in cells(path, "markdown"))
    assert len(re.sub(r"\$\$.*?\$\$|<!--.*?-->", "", prose, flags=re.DOTALL).split()) <= 1500


@every_lesson
def test_explorers_are_listed_as_the_lesson_shows_them(path):
    code = "\n".join(cell["source"] for cell in cells(path, "code"))
    shown = dict.fromkeys(name for name in EXPLORED.findall(code) if views.designs()[name].lesson)
    assert [name for name in views.explorers() if views.designs()[name].lesson == path.stem] == list(shown)
