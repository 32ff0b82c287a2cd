"""Coursework under a national annex: each exercise is wholly right under it, or is left out."""

import json
import math
import re
from dataclasses import fields, replace

import pytest
from assignments import FROZEN_2, answered, assign, files, mark, names, rows

from rcteach import Annex
from rcteach.teach.exercises.exercise import catalogue, find, load
from rcteach.teach.exercises.kinds import Concept, FindError, OpenDesign
from rcteach.teach.exercises.problem import RIGHT
from rcteach.teach.exercises.text import Numbered, Working

# No value is the recommended one, or any other in this list.
ODD = Annex(
    gamma_c=1.45,
    gamma_s=1.2,
    gamma_V=1.3,
    gamma_G=1.25,
    gamma_Q=1.6,
    alpha_cc=0.85,
    alpha_cc_shear=0.9,
    C_Rdc_times_gamma_c=0.16,
    cot_theta_min=1.1,
    cot_theta_max=2.2,
    rho_w_min_factor=0.1,
    k_3=2.0,
    k_4=0.35,
    w_max=0.25,
)
# How each recommended value, and what follows from it, would be typed.
TYPED = {
    "gamma_c": r"γ_c = 1\.5\b|factor 1\.5\b|/ ?1\.5\b|0\.12\\,k",
    "gamma_s": r"γ_s = 1\.15|/1\.15\b|factor 1\.15|2\.17 ‰|0\.617[·,]| 0\.617\.|434\.8\b",
    "gamma_V": r"γ_V = 1\.4\b",
    "gamma_G": r"1\.35 ?·|1\.35 times|factors? 1\.35",
    "gamma_Q": r"1\.5 ?· ?q|loads (take )?1\.5\b|and 1\.5\.",
    "alpha_cc": r"course takes 1|f_\{cd\} = f_\{ck\}",
    "C_Rdc_times_gamma_c": r"0\.18[ .\\·/]",
    "cot_theta_max": r"cot θ = 2\.5\b|(to|and) 2\.5\b",
    "rho_w_min_factor": r"0\.08[ \\·]|0\.000876",
    "k_3": r"3\.4 ?(\\,|·) ?c",
    "k_4": r"0\.425|0\.17 ?(\\,|·)",
    "w_max": r"(allows|with|≤) 0\.3 mm",
}
SET = [name for name, exercise in catalogue().items() if not exercise.retired]


def words(problem):
    """All that a student may read, but for the sentences that state the annex."""
    text = "\n".join([problem.asked().plain(), problem.solution().plain(), *problem.hints])
    if isinstance(problem, FindError):
        text += "\n".join(problem.faults)
    return re.sub(r".*(The national annex sets|takes only the annex).*\n", "", text)


def only(annex, wanted):
    return Annex(**{name: vars(annex)[name] for name in wanted})


@pytest.mark.parametrize("name", SET)
def test_an_exercise_follows_the_values_that_it_declares(name):
    exercise = find(name)
    assert exercise.follows is not None, 'Give it follows="...", or it is left out under every annex.'
    assert not exercise.problem().unmet
    if not exercise.follows:
        return
    annex = only(ODD, exercise.follows)
    national = exercise.under(annex)
    assert not national.objection
    problem = national.problem(national.variant("seed", "1"))
    assert problem.judge(problem.model_answer()).outcome == RIGHT
    for sentence in annex.differences():
        assert sentence in problem.asked().plain() and sentence in problem.solution().plain()
    text = words(problem) + "\n".join(getattr(problem, "slips", ()))
    if exercise.lesson.startswith("13"):  # The 2023 edition takes only the partial factors.
        assert all(value.startswith("gamma") for value in exercise.follows)
    assert not [found[0] for value in annex.changes if value in TYPED and (found := re.search(TYPED[value], text))]
    lines = [
        line for block in problem.solution().blocks if isinstance(block, Working | Numbered) for line in block.lines
    ]
    for inputs in (line.inputs for line in lines if not isinstance(line, str)):
        for factor in inputs.keys() & {"gamma_c", "gamma_s", "gamma_V"}:
            assert inputs[factor] == vars(annex)[factor]
        assert inputs.get("alpha_cc") != 1


@pytest.mark.parametrize("name", SET)
def test_no_other_value_changes_an_exercise_or_is_typed_in_it(name):
    exercise = find(name)
    declared = {*exercise.follows, *exercise.assumes}
    others = {field.name for field in fields(Annex)} - declared
    annex = only(ODD, others)
    if "alpha_cc_shear" in declared and "alpha_cc" in others:
        annex = replace(annex, alpha_cc_shear=1)
    usual = words(exercise.problem())
    assert words(exercise.under(annex).problem()) == usual
    if not exercise.lesson.startswith("13"):
        assert not [found[0] for value in others & TYPED.keys() if (found := re.search(TYPED[value], usual))]


F_YD, NU = 500 / 1.2, 0.6 * (1 - 25 / 250)
F_CD, F_CD_SHEAR = 0.85 * 25 / 1.45, 0.9 * 25 / 1.45


def by_block(b, d, area, alpha, beta):
    return area * F_YD * (d - beta * area * F_YD / (alpha * F_CD * b))


def plain_shear(b, d, area, fck):
    k = 1 + math.sqrt(200 / d)
    return max(0.16 / 1.45 * k * (100 * area / (b * d) * fck) ** (1 / 3), 0.035 * k**1.5 * fck**0.5) * b * d


# The lesson's own numbers under ODD, worked without the package, in the unit asked for.
BY_HAND = {
    "yield-force": 942 * F_YD / 1e3,
    "floor-beam-moment": {"M_Ed": (1.25 * 24.5 + 1.6 * 10) * 49 / 8},
    "block-force": 0.75 * F_CD * 200 * 150 / 1e3,
    "block-by-hand": {"f_cd": F_CD, "M_Rd": by_block(250, 450, 1140, 0.8, 0.4) / 1e6},
    "moment-of-resistance": by_block(200, 450, 942, 17 / 21, 99 / 238) / 1e6,
    "squash-load": (F_CD * 300 * 400 + 1257 * 400) / 1e3,
    "balanced-force": (17 / 21 * F_CD * 200 * 450 * 700 / (700 + F_YD) - 942 * F_YD) / 1e3,
    "crack-spacing": 2 * 30 + 0.35 * 0.8 * 0.5 * 20 / 0.04,
    "tie-resistance": 101 / 150 * 405 * F_YD * math.sqrt(3) / 1e3,
    "strut-angle": math.degrees(math.atan((200 * NU * F_CD_SHEAR / (157 * F_YD / 125) - 1) ** -0.5)),
    "stirrups-by-hand": {
        "V_Rdmax": NU * F_CD_SHEAR * 250 * 540 / (2.2 + 1 / 2.2) / 1e3,
        "s_rho": 157 / (250 * 0.1 * 5 / 500),
    },
    "stirrup-spacing": 101 * 405 * F_YD * 2.2 / 160e3,
    "no-stirrups": plain_shear(200, 450, 942, 25) / 1e3,
    "slab-by-hand": {"V_Rdc": plain_shear(1000, 260, 2513 / 2, 30) / 1e3},
    "design-moment": (1.25 * 20.5 + 1.6 * 12) * 36 / 8,
    "first-size": math.sqrt((1.25 * 28 + 1.6 * 16) * 25 / 8 * 1e6 / (0.2 * 250 * F_CD)),
    "slab-2023": {"tau_min": 11 / 1.3 * math.sqrt(35 * 38 / (F_YD * 420))},
    "strong-concrete-2023": {"f_cd": (40 / 60) ** (1 / 3) * 0.85 * 60 / 1.45},
}


@pytest.mark.parametrize("name", BY_HAND)
def test_answers_agree_with_hand_values(name):
    before = find(name).problem().model_answer()
    found, wanted = find(name).under(ODD).problem().model_answer(), BY_HAND[name]
    if isinstance(wanted, dict):
        found = {part: found["parts"][part] for part in wanted}
    assert found == pytest.approx(wanted, rel=1e-6)
    assert find(name).problem().model_answer() == before


def test_slips_and_concepts_take_the_annex():
    problem = find("moment-of-resistance").under(ODD).problem()
    pull = 942 * F_YD
    for slip, f_cd in {"α_cc = 1, where the annex sets 0.85": 25 / 1.45, "f_ck for f_cd": 25}.items():
        assert problem.judge(pull * (450 - 99 / 238 * pull / (17 / 21 * f_cd * 200)) / 1e6).slip == slip
    concept = find("stress-past-yield").under(ODD).problem()
    assert isinstance(concept, Concept) and concept.right == "333 MPa" and "1.67 ‰" in concept.why


def test_an_open_design_is_checked_by_the_annex_outside_any_with():
    problem = find("hanger-bars").under(ODD).problem()
    assert isinstance(problem, OpenDesign)
    rule = problem.attempt(dict(bars=4, diameter=20)).rules[0]
    assert (rule.demand, rule.limit) == pytest.approx(((1.25 * 220 + 1.6 * 120) * 1e3, 400 * math.pi * F_YD))


def test_numbers_that_the_annex_spoils_are_drawn_again():
    exercise = find("tie-resistance").under(Annex(cot_theta_max=2))  # 25° is cot θ = 2.14.
    assert {exercise.variant("seed", str(n))["theta"] for n in range(60)} == {30, 35, 40}
    assert "strut angle is allowed" in find("tie-resistance").under(Annex(cot_theta_max=1.1)).objection
    exercise = find("estimate-error").under(Annex(gamma_c=1.3, gamma_s=1.3))  # One for the other is then no error.
    assert not [n for n in range(40) if "γ_s" in exercise.problem(exercise.variant("seed", str(n))).fault]


@pytest.fixture
def annex(tmp_path):
    (path := tmp_path / "annex.toml").write_text("alpha_cc = 0.85\n")
    return path


def test_the_folder_keeps_its_annex_for_late_students_and_marking(tmp_path, annex, capsys):
    folder, chosen = tmp_path / "work", ("--exercises", "moment-of-resistance", "chart-readings", "block-force")
    assert assign(folder, [("1", "Ann")], *chosen, "--annex", annex) == 0
    assert (
        "chart-readings: it is written for the recommended values, and the annex sets α_cc = 0.85"
        in capsys.readouterr().out
    )
    assert names(folder) == ["moment-of-resistance", "block-force"]
    assert json.loads((folder / "assignment.json").read_bytes())["annex"] == {"alpha_cc": 0.85}
    before = files(folder)
    annex.write_text("alpha_cc = 0.9\n")
    assert assign(folder, [("1", "Ann"), ("2", "Bo")], *chosen, "--annex", annex) != 0
    assert "another annex: α_cc = 0.85" in capsys.readouterr().err and files(folder) == before
    annex.unlink()
    assert assign(folder, [("1", "Ann"), ("2", "Bo")], *chosen) == 0
    row = rows(folder / "key.csv")[-1]
    given = {name: float(value) for name, value in re.findall(r"(\w+)=(\d+)", row["given"])}
    assert float(row["answer"]) == pytest.approx(0.75 * 0.85 * given["fck"] / 1.5 * given["b"] * given["x"] / 1e3, 1e-5)
    for kind in ("handout", "solutions"):
        assert "national annex sets" in next((folder / kind).glob("2_*")).read_text(encoding="utf-8")
    (handins := tmp_path / "in").mkdir()
    (handins / "a.ipynb").write_text(answered(folder, "1"))
    (handins / "b.ipynb").write_text(answered(folder, "2", float, lambda force: force / 0.85))
    assert [row["score"] for row in mark(handins, folder)] == ["2", "1"]
    assert "α_cc = 1, where the annex sets 0.85" in (folder / "summary.txt").read_text(encoding="utf-8")


def test_an_assignment_without_an_annex_cannot_gain_one(tmp_path, annex, capsys):
    assert assign(tmp_path / "work", [("1", "Ann")]) == 0
    assert "annex" not in json.loads((tmp_path / "work" / "assignment.json").read_bytes())
    assert assign(tmp_path / "work", [("2", "Bo")], "--annex", annex) != 0
    assert "another annex: the recommended values" in capsys.readouterr().err


OWN = """
from rcteach import Concrete
from rcteach.course import Calculation, exercise

C30 = Concrete(30)

@exercise("typed", b=(200, 300))
def typed(b):
    return Calculation("What force?", b * 30 / 1.5, "N", working="b·f_cd")

@exercise("declared", follows="gamma_c alpha_cc", b=(200,))
def declared(b):
    return Calculation("What force?", 1000 * b * C30.fcd, "kN", working="b·f_cd")
"""


def test_a_lecturers_exercise_is_left_out_until_it_declares_its_values(tmp_path, annex, capsys):
    (own := tmp_path / "own.py").write_text(OWN.replace('"N"', '"kN"'), encoding="utf-8")
    assert assign(tmp_path / "work", [("1", "Ann")], "--own", own, "--annex", annex) == 0
    assert "typed: it does not say which national values it follows" in capsys.readouterr().out
    assert assign(tmp_path / "work", [("1", "Ann"), ("2", "Bo")], "--own", own) == 0
    assert [float(row["answer"]) for row in rows(tmp_path / "work" / "key.csv")] == [3400, 3400]
    assert assign(tmp_path / "none", [("1", "Ann")], "--own", FROZEN_2 / "own-exercises.py", "--annex", annex) != 0
    assert "leave no question" in capsys.readouterr().err and not (tmp_path / "none").exists()
    own.write_text(OWN.replace("gamma_c alpha", "gama_c alpha"), encoding="utf-8")
    with pytest.raises(ValueError, match="gamma_c"):
        load(own)
