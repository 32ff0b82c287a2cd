"""What every exercise must satisfy."""

import json
import math
import random
import re
import runpy
from collections import Counter
from functools import cache
from itertools import product
from pathlib import Path

import pytest
import sympy as sp

from rcteach import course, cracking
from rcteach.course import Calculation, Concept, Derivation, FindError, InParts, OpenDesign, Slip, check
from rcteach.teach.exercises.exercise import catalogue, find
from rcteach.teach.exercises.form import Form, record
from rcteach.teach.exercises.text import Paragraph, Passage, Sketch, plain
from rcteach.teach.exercises.working import rework, steps
from rcteach.working.sheet import Sheet
from rcteach.working.typeset import size

# Released exercises keep their numbers, so in some variants these slips give an answer that counts as right.
ALPHA_CC, ESTIMATE = "α_cc = 0.85, where this course takes 1", "the estimate z = 0.9·d"
SOMETIMES_RIGHT = {
    "moment-of-resistance": {ALPHA_CC, ESTIMATE, "f_ck for f_cd"},
    "steel-required": {ESTIMATE},
    "squash-load": {"f_yd for the stress at 2 ‰"},
    "moment-under-force": {ALPHA_CC, "f_yk for f_yd"},
    "crack-width-str": {"h for d in ρ"},
    "strut-angle": {"tan θ for cot θ"},
    "no-stirrups": {"the minimum for the larger"},
}


def each(*kinds, where=lambda exercise: True):
    chosen = [e for e in catalogue().values() if where(e) and isinstance(e.problem(), kinds or object)]
    return pytest.mark.parametrize("name", [e.name for e in chosen], ids=[f"{e.lesson[:3]}{e.name}" for e in chosen])


@cache
def by_hand(lesson):
    return runpy.run_path(str(Path(__file__).with_name(f"test_{lesson}.py")))["ANSWERS"]


@cache
def variants(name):
    """Every set of numbers, or 200 students' where there are more, and in any case for a shuffled kind."""
    exercise = find(name)
    grid = [dict(zip(exercise.options, values, strict=True)) for values in product(*exercise.options.values())]
    if exercise.problem().arranges or (len(grid) > 200 and not isinstance(exercise.problem(), OpenDesign)):
        grid = [exercise.variant("seed", str(student)) for student in range(200)]
    return [exercise.problem(given) for given in grid]


def sentences(problem):
    """All that a problem can say, in the order in which a student may meet it."""
    replies = [problem.judge(value).reply() for value in problem.form.blanks[0].allowed if problem.form.single]
    return [problem.asked(), Passage(*problem.hints), *replies, problem.solution()]


@each()
def test_the_answer_worked_by_hand_is_right(name):
    problem, answers = find(name).problem(), by_hand(find(name).lesson)
    assert name in answers, "work the answer by hand, in the lesson's file under tests/lessons"
    answer = answers[name]
    if isinstance(problem, Concept):
        (answer,) = (letter for letter, option in problem.options.items() if answer in option)
    feedback = check(name, answer)
    assert feedback.right and feedback.score == 1 and "<summary>Worked solution" in feedback._repr_markdown_()
    if isinstance(problem, Calculation | InParts):
        ours = problem.model_answer()
        assert answer == pytest.approx(ours["parts"] if isinstance(ours, dict) else ours, rel=1e-3)
    if isinstance(problem, Calculation | Derivation):
        assert not check(name, 1.07 * answer).right


def test_every_answer_worked_by_hand_has_its_exercise():
    for lesson in {exercise.lesson for exercise in catalogue().values()}:
        assert {find(name).lesson for name in by_hand(lesson)} == {lesson}


@each()
def test_every_variant_has_a_right_answer(name):
    for problem in variants(name):
        assert problem.judge(json.loads(json.dumps(problem.model_answer(), allow_nan=False))).score == 1
        if isinstance(problem, Calculation):
            assert problem.answer != 0 and problem.judge(f"{problem.model_answer():.{problem.figures}g}").score == 1


def commonest(targets):
    """The largest share of these targets that one number meets."""
    guesses = {t.value * 1.0099 for t in targets} | {float(f"{t.value:.{t.figures}g}") for t in targets}
    counts = Counter(targets)
    near = ([(t, n) for t, n in counts.items() if abs(guess - t.value) < 0.06 * abs(guess)] for guess in guesses)
    shares = (sum(n for t, n in found if t.accepts(guess)) for guess, found in zip(guesses, near, strict=True))
    return max(shares) / len(targets)


@each(where=lambda exercise: exercise.assignable)
def test_no_single_answer_is_right_for_every_variant(name):
    problems = variants(name)
    first = problems[0]
    assert not isinstance(first, Derivation), "a formula is the same for everyone: give it no options"
    if isinstance(first, Calculation):
        assert commonest([problem.target for problem in problems]) <= 1 / 3
    elif isinstance(first, InParts):
        shares = [commonest([p.target(part, p.sheet) for p in problems]) for part in first.symbols]
        assert max(shares) < 1 and shares[-1] <= 1 / 3
    elif isinstance(first, OpenDesign):
        designs = sorted(first.designs(), key=lambda design: first.weight(**design))
        if len(designs) > 400:
            designs = [*random.Random(0).sample(designs, 25), *designs[-5:], *(p.lightest[0] for p in problems)]
        order = list(problems)
        for design in designs:
            refusing = next((problem for problem in order if not problem.judge({"parts": design}).score), None)
            assert refusing, f"{design} is right for every variant"
            order.sort(key=lambda problem: problem is not refusing)  # It will probably refuse the next one too.
    else:
        assert max(Counter(problem.model_answer() for problem in problems).values()) <= 0.6 * len(problems)


@pytest.mark.parametrize("name", ["jump-at-the-limit", "steel-strain"])
def test_an_exercise_that_could_be_guessed_is_still_marked_but_no_longer_set(name):
    assert commonest([problem.target for problem in variants(name)]) > 1 / 3 and not find(name).assignable


def slips_made(problem):
    """Each named slip, as the answer of a student who makes it."""
    if isinstance(problem, Derivation):
        return {slip: record(value) for slip, value in problem.slips.items()}
    if isinstance(problem, Calculation):
        return {slip: value / size(problem.unit) for slip, value in problem.slips.items()}
    sheets = {slip: rework(problem.sheet, {}, [fault]) for slip, fault in problem.slips.items()}
    return {slip: {"parts": {p: problem.target(p, s).value for p in problem.parts}} for slip, s in sheets.items()}


@each(Calculation, Derivation, InParts)
def test_the_right_answer_and_the_named_slips_lie_apart(name):
    lesson = find(name).problem()
    assert lesson.slips, "name the slips that students make"
    for slip, answer in slips_made(lesson).items():
        verdict = lesson.judge(answer)
        assert slip.sentence in verdict.reply().plain() and verdict.slips in ((slip,), ()), "with the lesson's numbers"
        assert not isinstance(lesson, InParts) or verdict.score == (len(lesson.parts) - 1) / len(lesson.parts)
    for problem in variants(name):
        for slip, answer in slips_made(problem).items():
            assert isinstance(slip, Slip) and re.fullmatch(r"[^a-z].*[.?]", slip.sentence), "give it its own sentence"
            verdict = problem.judge(answer)
            assert verdict.score < 1 or slip in SOMETIMES_RIGHT.get(name, ()), f"{slip} is right: {problem.question}"
            assert verdict.score < 1 or not verdict.slips


def answer_from(problem, sheet, digits=12):
    """What a student types whose working is this sheet."""
    if isinstance(problem, Calculation):
        return f"{steps(sheet)[-1].value / size(problem.unit):.{digits}g}"
    return {"parts": {part: f"{problem.target(part, sheet).value:.{digits}g}" for part in problem.parts}}


@each(Calculation, InParts, where=lambda exercise: getattr(exercise.problem(), "alternatives", None))
def test_an_alternative_counts_in_every_variant_and_matters_in_some(name):
    named = set()
    for problem in variants(name):
        for (words, way), digits in product(problem.alternatives.items(), (3, 12)):
            if isinstance(problem, Calculation):
                answer = f"{way / size(problem.unit):.{digits}g}"
            else:
                sheet = rework(problem.sheet, {}, way if isinstance(way, list | tuple) else [way])
                answer = answer_from(problem, sheet, digits)
            verdict = problem.judge(answer)
            assert verdict.score == 1 and not verdict.slips, f"{words} {problem.question}"
            named |= {words} if plain(words) in verdict.reply().plain() else set()
    assert named == set(problem.alternatives), "this one is always within the tolerance, so it needs no listing"


# What a student reads in other books: Table 3.1 as it is printed, by f_ck, and f_yd as 0.87·f_yk.
IN_BOOKS = {
    "E_cm": {20: 30e3, 25: 31e3, 30: 33e3, 35: 34e3, 40: 35e3, 45: 36e3, 50: 37e3},
    "f_ctm": {20: 2.2, 25: 2.6, 30: 2.9, 35: 3.2, 40: 3.5, 45: 3.8, 50: 4.1},
    "eps_c1": {20: 2.0e-3, 25: 2.1e-3, 30: 2.2e-3, 35: 2.25e-3, 40: 2.3e-3, 45: 2.4e-3, 50: 2.45e-3},
}


@each(Calculation, InParts)
def test_values_rounded_as_books_print_them_count_unless_the_question_rules_them_out(name):
    for problem in variants(name)[:60]:
        sheet = problem.sheet if isinstance(problem, InParts) else getattr(problem.working, "sheet", problem.working)
        if not isinstance(sheet, Sheet) or "without rounding" in problem.question:
            return
        if isinstance(problem, Calculation) and [line.value for line in steps(sheet)[-1:]] != [problem.answer]:
            return
        found = {line.symbol.name for line in steps(sheet)}
        read = {symbol: IN_BOOKS[symbol][sheet["f_ck"]] for symbol in found & IN_BOOKS.keys()}
        read |= {symbol: 0.87 * 1.15 * sheet[symbol] for symbol in found & {"f_yd", "f_ywd"}}
        assert problem.judge(answer_from(problem, rework(sheet, read))).score == 1, problem.question


@each(Calculation, InParts, OpenDesign, where=lambda e: {"alpha_cc", "alpha_cc_shear"} & set(e.follows))
def test_a_question_that_turns_on_alpha_cc_states_it(name):
    assert "α_cc = 1" in find(name).problem().question or name in ("bars-for-stress",)  # That gives its two areas.


OPPOSITES = [
    ("add (tension )?steel|add bars|more steel deepens", "less steel|too much steel|use less|take less"),
    ("fewer, thicker|fewer and thicker", "thinner bars"),
    ("deepen|deeper", "shallower"),
    ("widen|wider", "narrower"),
]


@each(OpenDesign)
def test_a_design_is_never_told_to_do_two_opposite_things(name):
    problem = find(name).problem()
    designs = problem.designs()
    for design in random.Random(0).sample(designs, min(len(designs), 20 if problem.section else 100)):
        reply = " ".join(line.words for line in problem.judge({"parts": design}).details).lower()
        assert not any(re.search(one, reply) and re.search(other, reply) for one, other in OPPOSITES), (design, reply)


@each(OpenDesign, where=lambda exercise: exercise.name in ("beam-from-loads", "choose-depth"))
def test_a_depth_is_blamed_only_if_no_bars_make_it_pass(name):
    for problem in variants(name)[::40]:
        verdicts = [(design["h"], problem.judge({"parts": design})) for design in problem.designs()]
        possible = {h for h, verdict in verdicts if verdict.score}
        for h, verdict in verdicts:
            assert ("No choice of steel" in verdict.remark) == (h not in possible)
            assert h >= min(possible) or "Increase" in verdict.remark


BEAMS = ("choose-bars", "beam-from-loads", "bars-for-stress", "ductile-bars", "choose-depth", "bars-for-cracks")


@pytest.mark.parametrize("name", BEAMS)
def test_a_model_beam_passes_the_checks_of_earlier_lessons(name):
    for problem in variants(name):
        drawn = problem.lightest[1].drawn
        section = getattr(getattr(drawn, "solver", drawn), "section", drawn)
        (bars,), fck = section.layers, section.concrete.fck
        count, pull = round(bars.area / (math.pi * bars.diameter**2 / 4)), bars.area * 500 / 1.15
        assert bars.area >= max(0.26 * 0.3 * fck ** (2 / 3) / 500, 0.0013) * section.b * bars.depth
        assert pull / (0.8 * section.b * fck / 1.5) <= 0.45 * bars.depth
        assert 2 * 38 + count * bars.diameter + (count - 1) * max(bars.diameter, 25) <= section.b
        assert name != "bars-for-cracks" or bars.area >= cracking.least_steel(section).As_min


@pytest.mark.parametrize("name", ["choose-stirrups", "stirrups-2023"])
def test_model_stirrups_break_no_rule_of_detailing(name):
    assert not [problem.question for problem in variants(name) if problem.lightest[1].drawn.faults]


@each(FindError)
def test_the_wrong_line_shows_and_its_error_carries_on(name):
    for problem in variants(name):
        right, line = steps(problem.sheet), problem.model_answer()
        same = [math.isclose(a.value, b.value, rel_tol=0.01) for a, b in zip(problem.lines, right, strict=True)]
        assert same.index(False) == line - 1 and not same[-1], problem.fault
        assert all(math.isfinite(step.value) for step in problem.lines)
    assert len({problem.model_answer() for problem in variants(name)}) >= 3
    asked = find(name).problem().asked()
    assert re.findall(r"\*\*Line (\d+)", asked.markdown()) == [str(n + 1) for n in range(len(right))]
    assert asked.html().count("<th>Line") == len(right)


@each(Concept)
def test_each_wrong_option_has_its_own_reply(name):
    for problem in variants(name)[:20]:
        replies = {problem.judge(letter).remark for letter in problem.options}
        assert len(replies) == len(problem.options) >= 3 and all(replies)
        assert sum(problem.judge(letter).score for letter in problem.options) == 1


@each()
def test_it_is_typeset_and_the_code_that_it_shows_runs(name):
    problem, scope = find(name).problem(), {}
    assert len(problem.hints) >= 2, "give hints that lead one step at a time"
    for passage in sentences(problem):
        written = [block for block in passage.blocks if not isinstance(block, Sketch)]
        page, text, notebook = (getattr(Passage(*written), form)() for form in ("html", "plain", "markdown"))
        assert not re.search(r"[\^$`\\\t\f\a\b\r]", page) and "^" not in text, "put powers and LaTeX in a raw $…$"
        for code in re.findall("`(.*?)`", notebook):
            exec(code, scope)
    if isinstance(problem, Derivation):
        assert check(name, eval(str(problem.answer), vars(sp) | scope)).right


@each()
def test_a_question_about_a_section_shows_its_sketch(name):
    problem = find(name).problem()
    if re.search(r"(?<![\w/])[dh] = \d", problem.question):
        assert problem.sketch, "give it sketch=..."
    if problem.sketch:
        assert re.search('<img alt="[^"]+"[^>]* src="data:image/svg', problem.asked().html())


@each(Calculation)
def test_deflections_and_crack_widths_may_have_two_figures(name):
    problem = find(name).problem()
    asks = " ".join(re.findall(r"(?:What|Estimate|Find|How)[^.?]*[.?]", problem.question))
    if problem.unit == "mm" and re.search(r"deflection|\bsag|crack width|wide .* crack|w_k", asks):
        assert problem.figures == 2


@each()
def test_the_answer_cell_runs_and_gives_nothing_away(name):
    problem, scope = find(name).problem(), dict(vars(course))
    exec(course.answer_cell(name).replace("check(", "said = check("), scope)
    offer = rf'(For (a|the next) hint, run hint\("{name}"\) in a new cell. )?For the whole solution, run [^.]*\.'
    assert re.fullmatch(f"… Not answered yet.\n{offer}", repr(scope["said"]))
    assert re.sub("[*`]", "", scope["said"]._repr_markdown_()).split() == repr(scope["said"]).split()
    assert Form.from_data(json.loads(json.dumps(problem.form.data()))) == problem.form
    assert Paragraph(problem.shown).plain() and problem.key()[0] != ""


ODD = ["abc", [1, 2], (286, 5), math.nan, sp.oo, sp.zoo, 2j, True, object(), sp.I, 10**400, 0, "<b>$x$`", {1: 2}]
ODD += [sp.Function("f")(sp.Symbol("x")), 1 / sp.Symbol("x") - sp.Symbol("x"), sp.Matrix([1]), 1e308, -1e-320]
DAMAGED = [[], {}, [[1]], 10**400, math.inf, {"parts": 3}, {"parts": {"": {"parts": {}}}}, {"unclear": 5}, True]
DAMAGED += [{"formula": "x", "symbols": 3, "values": [[10**400, 0]]}, {"unclear": "$", "why": r"$\oops$ <b>"}]
DAMAGED += [{"formula": "x", "symbols": [None], "values": [[1, 0]]}, {"formula": "x", "symbols": [], "values": []}]
DAMAGED += [{"formula": "x", "symbols": ["x"], "values": [[1.7e308, 1.7e308]] * 4}]


@each()
def test_no_odd_answer_is_right_or_breaks_the_reply(name):
    problem = find(name).problem()
    recorded = [json.loads(json.dumps(record(odd), allow_nan=False)) for odd in ODD]
    for odd in (*recorded, *DAMAGED):
        for data in (odd, {"parts": {blank.name: odd for blank in problem.form.blanks}}):
            verdict = problem.judge(data)
            assert verdict.score < 1 and "<b>$" not in verdict.reply(final=True).html()
            assert not re.search(r"object at|[{}]|Traceback", problem.form.read(data).described)


def on_a_page(data, answer):
    """The score and the slip, as a page would find them from the plain data alone."""
    if data["takes"] != "number":
        return answer == data["value"], data["replies"][answer]["slip"]
    right = [*data["right"], *(span for other in data["alternatives"] for span in other["ranges"])]
    if any(low <= answer <= high for low, high in right):
        return True, ""
    fits = [slip["name"] for slip in data["slips"] if any(low <= answer <= high for low, high in slip["ranges"])]
    return False, fits[0] if len(fits) == 1 else ""


@each(Calculation, Concept, FindError)
def test_the_plain_data_gives_the_same_verdicts(name):
    problem = find(name).problem()
    data = json.loads(json.dumps(problem.data(), allow_nan=False))
    if data["takes"] == "number":
        centres = [data["value"], *(slip["value"] for slip in data["slips"])]
        answers = [float(f"{c * f:.{n}g}") for c in centres for f in (1, 0.989, 0.991, 1.002, 1.004) for n in (2, 3, 6)]
    else:
        answers = data["replies"]
    for answer in answers:
        assert on_a_page(data, answer) == (problem.judge(answer).score == 1, problem.judge(answer).slip)
