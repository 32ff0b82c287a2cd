"""How each kind of exercise answers a student. What every exercise must satisfy is in tests/lessons."""

import math
import re
from collections import Counter

import numpy as np
import pytest
import sympy as sp
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from rcteach import Concrete, Flange, Layer, Section, SlipWarning, Steel, bending, course, design
from rcteach.course import check, exercises, hint, question, solution
from rcteach.derive.symbols import d, eps_c, x
from rcteach.teach.exercises import exercise, practice
from rcteach.teach.exercises.answers import Unclear, read_number
from rcteach.teach.exercises.exercise import catalogue, find, load
from rcteach.teach.exercises.form import record
from rcteach.teach.exercises.maths import convert
from rcteach.teach.exercises.text import Paragraph

FYD, FCD = 500 / 1.15, 25 / 1.5
PULL = 1140 * FYD  # In "block-by-hand".


@pytest.fixture(autouse=True)
def fresh_notebook(monkeypatch):
    monkeypatch.setattr(practice, "_hints_given", Counter())
    monkeypatch.setattr(exercise, "_OWN", {})


def test_every_lesson_has_six_and_the_course_has_every_kind():
    current = [exercise for exercise in catalogue().values() if not exercise.retired]
    counts = Counter(exercise.lesson for exercise in current)
    assert len(counts) == 14 and min(counts.values()) >= 6
    assert len({exercise.problem().kind for exercise in current}) == 6


@pytest.mark.parametrize(
    ("name", "answer", "slip"),
    [
        ("yield-force", 942 * FYD, "N for kN"),
        ("block-force", 0.75 * 25 * 30, "f_ck for f_cd"),
        ("steel-ratio", 0.942, "h for d"),
        ("tie-resistance", 101 / 150 * FYD * 0.405 / math.tan(30), "degrees for radians"),
        ("strut-angle", 0.583, "radians for degrees"),
        ("moment-of-resistance", 165.87, "the estimate z = 0.9·d"),
        ("moment-of-resistance", 166, "the estimate z = 0.9·d"),
        ("moment-of-resistance", 153.9, "α_cc = 0.85, where this course takes 1"),
        ("moment-of-resistance", 167.07, "f_ck for f_cd"),
        ("moment-of-resistance", 168.2, ""),
        ("moment-of-resistance", 161, ""),
        ("quick-deflection", 23, "a uniform curvature's K"),
    ],
)
def test_a_slip_is_named_only_where_it_fits_closely(name, answer, slip):
    feedback = check(name, answer)
    assert not feedback.right and feedback.slip == slip


def test_no_slip_is_blamed_where_two_fit():
    problem = course.Calculation(
        "?", 100, "mm", working="", slips={"one": 120, course.Slip("another", "Was it another?"): 120.1}
    )
    verdict = problem.judge(120.0)
    assert verdict.slip == "" and verdict.remark == (
        "More than one slip leads to this number. Your answer matches a known slip: one. Was it another?"
    )


def test_a_deflection_or_a_crack_width_is_right_at_two_figures():
    assert check("quick-deflection", 19).right and not check("quick-deflection", 18).right
    assert check("crack-width-str", "0.30 mm").right and not check("crack-width-str", 0.29).right
    assert not check("quick-deflection", 19.1).right and not check("design-shear", 140).right


def test_a_symbol_that_has_become_a_number_is_named_with_its_cure():
    for lost in (dict(d=450), dict(d=450, x=150, eps_c=0.0035)):
        scope = dict(check=check, eps_c=eps_c, d=d, x=x) | lost
        said = eval('check("plane-sections", eps_c * (d - x) / x)', scope)
        assert "d has become the number 450" in repr(said) and "Hint 1" not in repr(said)
        exec(re.findall("`(.*?)`", said._repr_markdown_())[0], scope)
        assert scope["d"] is d and eval('check("plane-sections", eps_c * (d - x) / x)', scope).right


def test_a_symbol_in_place_of_a_number_is_named():
    assert "still holds the symbol d" in repr(check("steel-ratio", 942 / (2 * d)))


def test_hints_come_one_at_a_time_and_a_wrong_try_gives_the_next():
    def given(reply):
        return re.findall(r"Hint (\d) of 3", repr(reply))

    name = "moment-of-resistance"
    assert given(check(name)) == given(check(name, "abc")) == []
    assert given(hint(name)) == ["1"] and given(check(name, 100)) == ["1", "2"]
    assert given(hint(name)) == given(hint(name)) == ["1", "2", "3"]
    assert "158.4" not in check(name, 100)._repr_markdown_() and "158.4" in solution(name)._repr_markdown_()


@pytest.mark.parametrize("scope", [dict(check=check), dict(check=check, hint=hint, solution=3), vars(course)])
def test_the_offer_of_help_works_as_typed_in_any_notebook(scope):
    calls = re.findall("`(.*?)`", eval('check("steel-ratio")', dict(scope))._repr_markdown_())
    assert len(calls) == 2
    for call in calls:
        exec(call, dict(scope))
    assert "Hint 2" in repr(hint("steel-ratio"))


def test_a_notebook_gets_a_questions_words_and_its_sketch_as_separate_outputs():
    InteractiveShell.instance()
    try:
        with capture_output() as shown:
            question("block-by-hand")._ipython_display_()
    finally:
        InteractiveShell.clear_instance()
    words, picture, parts = shown.outputs
    assert "3 Ø22" in words.data["text/markdown"] and "lever arm" in parts.data["text/markdown"]
    assert picture.data["image/png"] and picture.metadata["image/png"]["alt"]


def block(f_cd, f_yd=FYD):
    x = 1140 * f_yd / (0.8 * 250 * f_cd)
    return dict(f_cd=f_cd, x=x, z=450 - 0.4 * x, M_Rd=1140 * f_yd * (450 - 0.4 * x) / 1e6)


@pytest.mark.parametrize(
    ("parts", "score", "slip"),
    [
        (block(25), 0.75, "f_ck for f_cd"),
        (block(19), 0.75, ""),
        (block(FCD, 500), 0.75, "f_yk for f_yd"),
        (block(25) | dict(f_cd=None), 0.5, "f_ck for f_cd"),
        (block(25) | dict(x=None, z=None), 0.25, "f_ck for f_cd"),
        (block(FCD) | dict(z=405, M_Rd=PULL * 405e-6), 0.75, "the estimate z = 0.9·d"),
        (block(FCD) | dict(z=405), 0.75, "the estimate z = 0.9·d"),
        (block(FCD) | dict(M_Rd=PULL * 390.5), 0.75, "N·mm for kN·m"),
        (block(FCD) | dict(x="14,87 cm", z="soon"), 0.75, ""),
        (dict(f_cd=16.7), 0.25, ""),
        (dict(f_cd=16.7, X=148.7), 0.25, ""),
        (dict(f_cd=0, x=0, z=450, M_Rd=0), 0, ""),
    ],
)
def test_a_right_step_from_a_wrong_value_earns_its_mark(parts, score, slip):
    feedback = check("block-by-hand", **parts)
    assert (feedback.score, feedback.slip, feedback.right) == (score, slip, False)


def test_a_wrong_part_gets_its_own_hint_and_a_blank_one_none():
    assert re.findall(r"Hint \d", repr(check("block-by-hand", **block(FCD) | dict(z=300)))) == ["Hint 3"]
    assert "Hint" not in repr(check("block-by-hand", f_cd=16.7))
    assert "The names are f_cd, x, z, M_Rd" in repr(check("block-by-hand", X=148.7))
    assert "f_cd, x, z, M_Rd" in repr(check("block-by-hand", 193.6))


def test_a_letter_is_understood_however_it_is_typed():
    problem = find("how-it-fails").problem()
    letter = problem.model_answer()
    assert all(check("how-it-fails", t).right for t in (letter, f" ({letter.upper()}) ", sp.Symbol(letter)))
    assert "between quotes" in repr(check("how-it-fails", 200)) and "Not answered" in repr(check("how-it-fails", ""))
    orders = {find("ductility-limit").problem(dict(draw=draw)).model_answer() for draw in range(30)}
    assert orders == set("abcd")


def test_find_the_error_tells_a_right_line_from_one_that_carries_the_error_on():
    assert "Line 4 is right" in repr(check("bending-error", 4)) and check("bending-error", "line 5").right
    assert "further up" in repr(check("bending-error", 6)) and "from 1 to 6" in repr(check("bending-error", 7))
    pull = 1473 * FYD
    assert f"{pull * (500 - pull / (0.8 * 300 * 20) / 2) / 1e6:.1f} kN·m" in repr(question("bending-error"))


def test_bars_are_judged_as_by_hand():
    for bars in range(2, 9):
        for diameter in (12, 14, 16, 18, 20, 22, 25, 28, 32):
            depth, pull = 462 - diameter / 2, bars * math.pi * diameter**2 / 4 * FYD
            axis, feedback = pull / (0.8 * 250 * FCD), check("choose-bars", bars=bars, diameter=diameter)
            assert ("ductility" in feedback.slip) == (axis > 0.45 * depth)
            assert ("room" in feedback.slip) == (76 + bars * diameter + (bars - 1) * max(diameter, 25) > 250)
            assert axis > 0.6 * depth or ("strength" in feedback.slip) == (pull * (depth - 0.4 * axis) < 175e6)
            assert feedback.right == (not feedback.slip)


def test_a_design_is_drawn_and_its_waste_is_told():
    assert "wastes nothing" in repr(check("choose-bars", bars=4, diameter=18))
    assert f"{round(100 * (3 * 22**2 / (4 * 18**2) - 1))} % more" in repr(check("choose-bars", bars=3, diameter="Ø22"))
    assert "<img" in check("choose-bars", bars=2, diameter=12).passage.html()
    assert "Choose diameter too" in repr(check("choose-bars", bars=4))
    assert "28 or 32 mm, not 19" in repr(check("choose-bars", bars=4, diameter=19))
    assert "from 2 to 8, not 3.5" in repr(check("choose-bars", bars=3.5, diameter=20))


@pytest.mark.parametrize(("diameter", "spacing", "slip"), [(8, 161, ""), (8, 162, "strength"), (12, 75, "yield")])
def test_stirrups_are_judged_as_by_hand(diameter, spacing, slip):
    feedback = check("choose-stirrups", diameter=diameter, spacing=spacing)  # 100.5·434.8·450·2.5/305000 = 161.2
    assert feedback.right == (not slip) and slip in feedback.slip


@pytest.mark.parametrize("share", [0.22, 0.46])
def test_the_shortlist_of_stirrups_holds_the_leanest(share):
    problem = find("choose-stirrups").problem(dict(share=share))
    lighter = [one for one in problem.designs() if problem.weight(**one) < problem.weight(**problem.lightest[0])]
    assert lighter and not any(problem.attempt(one).ok for one in lighter)


@pytest.mark.parametrize(("h", "bars", "spacing"), [(600, 4, 200), (600, 2, 200), (450, 4, 200), (600, 4, 400)])
def test_a_whole_beam_is_judged_as_check_beam_judges_it(h, bars, spacing):
    found = design.check_beam(6500, 20, 15, 300, h, bars, 25, spacing, Concrete(30), Steel())
    feedback = check("design-a-beam", b=300, h=h, bars=bars, diameter=25, spacing=spacing)
    assert feedback.right == found.ok == ((h, bars, spacing) == (600, 4, 200))
    assert found.ok or found.governs in feedback.slip


@pytest.mark.parametrize("name", ["block-by-hand", "t-beam", "compression-steel"])
def test_the_hand_methods_agree_with_the_solver(name):
    for student in range(30):
        problem = find(name).problem(find(name).variant("seed", str(student)))
        sheet, section = problem.sheet, problem.sketch.thing
        if name == "t-beam":
            flange = dict(flange=Flange(sheet["b_eff"], sheet["h_f"]), layers=[Layer(sheet["A_s"], sheet["d"])])
            section = Section(b=sheet["b_w"], h=sheet["d"] + 60, concrete=Concrete(20), steel=Steel(), **flange)
        if name == "compression-steel":
            layers = [Layer(sheet["A_s"], sheet["d"]), Layer(sheet["A_s2"], sheet["d_2"])]
            section = Section(b=sheet["b"], h=700, layers=layers, concrete=Concrete(sheet["f_ck"]), steel=Steel())
        found = bending.resistance(section, law="rectangular")
        assert (found.M_Rd, found.x) == pytest.approx((sheet.get("M_Ed") or sheet["M_Rd"], sheet["x"]), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("moment-of-resistance", record(286, 5), "286,5"),
        ("moment-of-resistance", "unclear ((286, 5))", "286,5"),
        ("moment-of-resistance", "unclear (<Resistance object>)", "something that is not one number"),
        ("moment-of-resistance", record("0.155 MNm"), "155 kN·m"),
        ("moment-of-resistance", record(), "nothing"),
        ("how-it-fails", record("B"), "(b)"),
        ("choose-bars", record(bars=3, diameter=None), "bars = 3; diameter left blank"),
    ],
)
def test_an_answer_is_described_in_plain_words(name, data, words):
    assert find(name).problem().form.read(data).described == words


def test_maths_is_set_for_a_page_and_the_rest_stays_text():
    sentence = Paragraph(r"<b>f_ck</b> in $\frac{\alpha}{2}\,f_{ck}^{2/3}$ is `2**3`.")
    assert sentence.plain() == "<b>f_ck</b> in α/2 f_ck**(2/3) is 2**3."
    assert "&lt;b&gt;f<sub>ck</sub>" in sentence.html() and "<mfrac><mrow><mi>α</mi></mrow>" in sentence.html()
    for broken in (r"\oops", "x^", "{x", "x}"):
        with pytest.raises(ValueError, match="In \\$"):
            convert(broken)


OWN = """
from rcteach.course import Calculation, exercise

@exercise("{}", b=(200, 300))
def area(b):
    return Calculation(f"What is the area of a {{b}} mm square?", b * {}, "mm²", working="Multiply.")
"""


def test_a_lecturers_own_file_neither_joins_nor_shadows_the_catalogue(tmp_path):
    (path := tmp_path / "mine.py").write_text(OWN.format("square", "b"), encoding="utf-8")
    assert load(path)["square"].problem(dict(b=300)).judge("900 cm2").score == 1 and list(load(path)) == ["square"]
    with pytest.raises(ValueError, match="not known"):
        check("square", 40_000)
    assert course.load_exercises(path) == ("square",) and check("square", 40_000).right
    assert "square" not in exercises()
    for content, message in (
        (OWN.format("steel-ratio", "b"), "line 4.*already has an exercise called steel-ratio"),
        (OWN.format("square", "c"), "line 6: NameError"),
        (OWN.format("square", "b") * 2, "Two exercises are called square"),
        (OWN.format("a square", "b"), "small letters"),
        (OWN.format("square", "b").replace("(200, 300)", "200"), "must list numbers"),
        ("b = (", "SyntaxError"),
        ("b = 1", "holds no exercise"),
    ):
        path.write_text(content, encoding="utf-8")
        with pytest.raises(ValueError, match=message):
            load(path)
    assert check("steel-ratio", 1.047).right


@pytest.mark.parametrize(
    "typed",
    [
        "160.65",
        "160,65",
        " 160.65 kNm ",
        "160,65 kN·m",
        "160.65kN*m",
        "160.65 KNM",
        "160.65 kN-m",
        "160.65 kN m",
        "M_Rd = 160.65",
        "+160.65",
        "1.6065e2",
        "1,6065E+2 kNm",
        "160 650 Nm",
        "160\u00a0650 N·m",
        "160,650.0 Nm",
        "160.650,0 Nm",
        "160,650,000 Nmm",
        "0.16065 MNm",
        np.float64(160.65),
        np.array([160.65]),
        sp.Rational(16065, 100),
    ],
)
def test_answers_are_understood(typed):
    assert read_number(typed, "kN·m") == pytest.approx(160.65)


@pytest.mark.parametrize(
    "typed",
    [
        "160,650",
        (160, 65),
        "160.65 kN",
        "160 65",
        "160.65.1",
        "about 160",
        "160 or 170",
        "160/2",
        "1e999",
        "160 mNm",
        "nan",
        "-",
        "1.6×10²",
    ],
)
def test_unclear_answers_are_questioned(typed):
    with pytest.raises(Unclear):
        read_number(typed, "kN·m")


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("0,005 1/m", "1/m", 0.005),
        ("5e-6 1/mm", "1/m", 0.005),
        ("0.15 %", "‰", 1.5),
        ("9,29 cm²", "mm²", 929),
        ("0.5 rad", "°", 28.6479),
        ("−3", "", -3),
        ("24.5 N/mm^2", "MPa", 24.5),
    ],
)
def test_other_units_are_converted(typed, unit, value):
    assert read_number(typed, unit) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "answer", "reply"),
    [
        ("steel-ratio", 0.942, "Did you use the overall depth h in place of the effective depth d?"),
        ("yield-force", 409_565, "Is your number in N? Divide it by 1000 to get kN."),
        ("yield-force", -409.6, "The size is right, but the sign is not."),
        ("moment-of-resistance", 153.9, "Did you take α_cc = 0.85? Some countries do, but this course takes α_cc = 1."),
        ("bars-fit", 256, "Did you count a gap for every bar? There is one gap fewer."),
        ("plane-sections", eps_c * d / x, "Measure the steel's distance from the neutral axis."),
    ],
)
def test_a_slip_is_told_in_its_own_sentence(name, answer, reply):
    assert repr(check(name, answer)).startswith(f"✗ Not yet. {reply}\n")


@pytest.mark.parametrize("slip", ["h for d", "the web left out", "k_c = 1, which is for pure tension"])
def test_a_slip_with_a_bare_name_is_quoted_as_it_is(slip):
    verdict = course.Calculation("?", 10, "mm", working="", slips={slip: 13}).judge(13)
    assert (verdict.remark, verdict.slip) == (f"Your answer matches a known slip: {slip}.", slip)


A, B, C, D = (course.Sym(name, name, "mm") for name in "abcd")
# 100/7 is 14.29, and so b = 142.9, c = 42.86 and d = 85.71.
SHEET = course.work(dict(a=100 / 7), course.step(B, 10 * A), course.step(C, B - 100), course.step(D, 2 * C))
ROUNDING = "Rounding can explain this miss. Keep four figures until the end."


@pytest.mark.parametrize(
    ("answer", "remark"),
    [
        (80, ROUNDING),  # From b = 140.
        (84.5, "It is 1 to 3 % too small."),
        (87, "It is 1 to 3 % too large."),
        (82, "It is 3 to 10 % too small."),
        (120, "It is more than 10 % too large."),
        (500, "It is at least twice the right value."),
        (0, "It is less than half of the right value."),
        (-3, "It has the wrong sign, and the wrong size too."),
    ],
)
def test_rounding_is_blamed_only_where_it_leads_to_the_number(answer, remark):
    assert course.Calculation("?", SHEET["d"], "mm", working=SHEET).judge(answer).remark == remark
    assert course.InParts("?", SHEET, {"d": ""}).judge(record(d=answer)).details[0].words == remark


def test_an_answer_with_too_few_figures_is_told_so_and_another_near_miss_gets_a_hint():
    assert ROUNDING in repr(check("design-shear", 140))  # For 137.0 kN.
    reply = repr(check("design-shear", 134.5))
    assert "1 to 3 % too small" in reply and "figures" not in reply and "Hint 2" in reply and "137" not in reply


def test_a_formula_is_asked_about_rounding_only_if_it_holds_a_decimal():
    kappa, L = sp.symbols("kappa L")
    assert "Did you round?" in repr(check("cantilever-sag", 0.33 * kappa * L**2))
    assert "Did you round?" not in repr(check("cantilever-sag", 20 * kappa * L**2 / 61))


def test_an_alternative_counts_and_the_reply_names_it_and_shows_ours():
    problem = course.Calculation("?", 100e3, "kN", working="", alternatives={"Some add a tenth.": 110e3})
    assert problem.judge(110.9).message == (
        "Right. Your number fits another accepted convention. Some add a tenth. Our way gives 100 kN."
    )
    assert [problem.judge(answer).score for answer in (100, 105, 109, 111.2)] == [1, 0, 1, 0]


def test_a_slip_beside_an_alternative_does_not_score():
    problem = course.Calculation("?", 100, "mm", working="", slips={"slip": 110.6}, alternatives={"Other.": 110})
    assert [(v.score, v.slip) for v in map(problem.judge, (109.2, 110.2, 110.6))] == [(1, ""), (1, ""), (0, "slip")]


@pytest.mark.parametrize(
    ("parts", "score", "named"),
    [
        (dict(b=171.4, c=71.43, d=142.9), 1, "Twelve."),
        (dict(b=142.9, c=42.86, d=128.6), 1, "Three."),
        (dict(d=214.3), 1 / 3, "Twelve. Three."),
        (dict(b=200, c=100, d=300), 2 / 3, "Three."),
    ],
)
def test_alternatives_carry_through_the_parts_alone_together_and_after_a_slip(parts, score, named):
    ways = {"Twelve.": course.step(B, 12 * A), "Three.": [course.step(D, 3 * C)]}
    verdict = course.InParts("?", SHEET, dict.fromkeys("bcd", ""), alternatives=ways).judge(record(**parts))
    reply = verdict.reply(final=True).plain()
    assert verdict.score == score and f"convention. {named}" in reply
    assert ("Our way gives 85.71 mm" in reply) == (parts.get("b") != 200), "after a wrong part, nothing is given away"


def test_a_name_that_a_problem_lacks_is_refused():
    with pytest.raises(ValueError, match="a must be the result of exactly one step"):
        course.InParts("?", SHEET, {"d": ""}, alternatives={"Other.": course.step(A, 2 * B)})
    with pytest.raises(ValueError, match="figures"):
        course.InParts("?", SHEET, {"d": ""}, figures={"c": 2})
    with pytest.raises(ValueError, match="section"):
        course.OpenDesign("?", {"h": course.Choice("depth", (1, 2))}, trial=print, weight=print, section="b")


@pytest.mark.parametrize(
    ("answer", "unit", "key"),
    [
        (180e6, "kNm", (180, "kN·m")),
        (942, "cm²", (9.42, "cm²")),
        (0.005, "kN/m²", (5, "kN/m²")),
        (450, "cm", (45, "cm")),
        (24.5, "N/mm2", (24.5, "N/mm²")),
        (0.02, "rad", (0.02, "rad")),
    ],
)
def test_an_exercise_may_spell_its_unit_in_any_ordinary_way(answer, unit, key):
    whole = course.Calculation("?", answer, unit, working="")
    assert whole.key() == key and whole.judge(f"{key[0]} {unit}").score == 1
    parts = course.InParts("?", course.work(dict(a=answer), course.step(course.Sym("y", "y", unit), A)), {"y": ""})
    assert parts.judge(record(y=key[0])).score == 1


def test_a_unit_that_is_not_known_is_not_taken_in_silence():
    with pytest.warns(SlipWarning, match="unit = 'kg' is not known"):
        problem = course.Calculation("?", 12, "kg", working="")
    assert problem.judge("12 kg").score == 1 and problem.judge("12 kN").outcome == "unclear"


def test_a_derivation_asks_for_a_formula_in_place_of_a_number():
    assert "wants a formula in the symbols d, eps_c, x" in repr(course.check("plane-sections", 0.002))


def test_a_failed_design_gives_each_hint_once():
    replies = "".join(repr(course.check("hanger-bars", bars=4, diameter=12)) for _ in range(5))
    assert [replies.count(f"Hint {number} of 3") for number in (1, 2, 3)] == [1, 1, 1]


@pytest.mark.parametrize(("answer", "unit"), [(180, "kNm"), (9.42, "cm²"), (393, "mm²/m")])
def test_an_answer_that_can_only_be_in_its_unit_already_is_taken_so(answer, unit):
    sheet = course.work(dict(a=answer), course.step(course.Sym("y", "y", unit), A))
    with pytest.warns(SlipWarning, match=f"taken to be in {unit} already"):
        whole = course.Calculation("?", answer, unit, working=sheet, slips={"twice": 2 * answer})
        parts = course.InParts("?", sheet, {"y": ""})
    assert whole.judge(answer).score == parts.judge(record(y=answer)).score == 1
    assert whole.judge(2 * answer).slip == "twice"
    assert all(f"= {answer} {unit}" in problem.solution().blocks[0].plain() for problem in (whole, parts))
    assert course.Rule("It", answer, answer, unit).line().words == f"{answer} {unit} ≤ {answer} {unit}."


def test_an_author_may_say_which_unit_an_answer_is_in():
    keys = [course.Calculation("?", 45, "cm", working="", converted=said).key()[0] for said in (True, False, None)]
    assert keys == [45, 4.5, 4.5]
    assert course.Calculation("?", 12, "kN", working="", converted=True).shown == "12 kN"
    assert course.Calculation("?", 12, "kg", working="", converted=True).shown == "12 kg"
    with pytest.warns(SlipWarning, match="Is it in kN·m already"):
        course.Calculation("?", 180, "kN·m", working="")


def test_practice_does_not_call_an_answer_wrong_in_silence_if_the_key_is_in_doubt(monkeypatch):
    monkeypatch.setattr(exercise, "_OWN", {})
    course.exercise("own-depth")(lambda: course.Calculation("?", 45, "cm", working=""))
    assert "may be right" in repr(check("own-depth", 45)) and "may be right" not in repr(check("own-depth", 50))


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("It costs $120 and steel $900.", "It costs $120 and steel $900."),
        (r"From \$a to \$b, $x^2$.", "From $a to $b, x²."),
        (r"For $5, find $\alpha$.", "For $5, find α."),
        ("So $2x^2$ and $3 y$.", "So 2x² and 3y."),
    ],
)
def test_a_dollar_sign_can_be_written(typed, read):
    assert Paragraph(typed).plain() == read and Paragraph(typed).html().count("$") == read.count("$")
    assert Paragraph(typed).markdown().count(r"\\$") == read.count("$")
