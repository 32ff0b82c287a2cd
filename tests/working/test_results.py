import re

import pytest
import sympy as sp
from reference import beam

from rcteach import (
    BentBars,
    Concrete,
    Steel,
    Stirrups,
    bending,
    cracking,
    creep,
    curvature,
    design,
    service,
    shear,
    show,
)
from rcteach.course import step
from rcteach.derive import materials
from rcteach.derive import symbols as S
from rcteach.results import Steps
from rcteach.working.formula import Formula, Sym, between, greatest, least
from rcteach.working.sheet import Sheet
from rcteach.working.typeset import figures, markdown, size

B = beam(As2=226)
RESULTS = [
    lambda: service.by_zi(beam(), 1e8),
    lambda: service.by_str(B, 1e8),
    lambda: service.by_ec2(B, 1e8, 1e5, 2),
    lambda: bending.resistance(B, 2e5),
    lambda: bending.resistance(B, hogging=True),
    lambda: bending.resistance(beam(As=3000), law="rectangular"),
    lambda: bending.resistance(beam(70, As=500), eps_ud=0.01),
    lambda: bending.moment_curvature(B, tension=True).cracking,
    lambda: bending.true_maximum(B),
    lambda: bending.block(Concrete(70), eps_c=0.001),
    lambda: bending.zone_parameters(1.3, concrete=Concrete(70)),
    lambda: bending.interaction(B),
    lambda: bending.moment_curvature(B, tension=True),
    lambda: bending.axial_maximum(B),
    lambda: bending.zone_parameters(1.3),
    lambda: bending.zone_parameters(0.1, concrete=Concrete(70)),
    lambda: bending.required_steel(200, 500, 460, 3e8, Concrete(25), Steel()),
    lambda: creep.explain(Concrete(60), t=400, cement="R"),
    lambda: curvature.by_ec2(B, 1e8, 2, 4e-4, True, 1e5),
    lambda: curvature.by_str(B, 1e8, sustained=0.6, P=1e5),
    lambda: cracking.by_str(B, 1e8, 20, sustained=True),
    lambda: shear.by_ec2(B, Stirrups(157, 150), BentBars(402, 400), 30, "l"),
    lambda: shear.by_str(B, Stirrups(157, 150), BentBars(402, 400), 30, N=1e5),
    lambda: shear.by_chart(B, Stirrups(157, 150), 30),
    lambda: design.check_beam(6000, 18, 12, 250, 550, 4, 20, 300, Concrete(30), Steel()),
]


def arithmetic(text):
    """What a calculator makes of a line's numbers."""
    digits = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    text = re.sub("×10([⁻⁰¹²³⁴-⁹]+)", lambda power: "e" + power[1].translate(digits), text)
    text = re.sub("[⁰¹²³⁴-⁹]+", lambda power: "^" + power[0].translate(digits), text)
    text = re.sub(r"\|(.*?)\|", r"Abs(\1)", re.sub(r"√([\d.]+)", r"√(\1)", text))
    return float(sp.sympify(text.translate(str.maketrans({"·": "*", "−": "-", "π": "pi", "√": "sqrt", "∞": "oo"}))))


@pytest.mark.parametrize("make", RESULTS)
def test_the_printed_numbers_give_the_printed_result(make):
    """A student who types a line of working into a calculator gets its result."""
    text = repr(make().steps())
    assert not re.search(r"\b(min|max|Piecewise)\(", text)
    lines = [re.split(r", |   \[", line)[0].split(" = ") for line in text.splitlines() if line.startswith("  ")]
    lines = [line[:-1] if line[-1].endswith(" 1/m") and line[-2].endswith(" 1/mm") else line for line in lines]
    sums = [line[2:] for line in lines if len(line) == 4]
    assert sums
    for numbers, result in sums:
        value, _, unit = result.replace("°", " °").partition(" ")
        # Five figures go in, and a difference of large terms loses some of them.
        assert arithmetic(numbers) / size(unit) == pytest.approx(
            arithmetic(value), rel=2e-3, abs=0.02 * (unit == "kN")
        ), numbers


def test_a_curvature_is_printed_per_mm_and_then_per_m():
    sheet = Sheet(eps_s=0.0025, d=550, x=163)
    sheet.run(step(S.kappa, S.eps_s / (S.d - S.x)))
    steps = Steps(sheet.lines)
    for text in (repr(steps), steps.html(), steps._repr_markdown_().replace("&nbsp;", " ")):
        assert "6.46×10⁻⁶ 1/mm = 0.00646 1/m" in text


@pytest.mark.parametrize("make", RESULTS)
def test_a_result_is_frozen_and_shows_itself(make):
    result = make()
    assert "<table" in result._repr_html_() and "«" not in result.steps()._repr_markdown_()
    with pytest.raises(AttributeError):
        result.notes = ()


def test_significant_figures():
    values = (160.651, 0.00020345, 0, -3.5, 1.23456e8, 99999.6, 0.99996, 4e-7)
    assert [figures(value) for value in values] == [
        "160.7",
        "0.0002035",
        "0",
        "-3.5",
        "1.235×10⁸",
        "100000",
        "1",
        "4×10⁻⁷",
    ]


def test_text_stays_text():
    assert markdown("<b>*f_ck*</b>") == "&lt;b&gt;&#42;f<sub>ck</sub>&#42;&lt;/b&gt;"


def test_two_subjects_may_use_one_letter():
    assert Sym("x", "x", "m") != S.x
    assert (2 * Sym("x", "x", "m")).free_symbols.pop().unit == "m"


def printed(*formulas, **given):
    sheet = Sheet(**given)
    sheet.run(*formulas)
    return [line.partition("   [")[0].strip() for line in repr(Steps(sheet.lines)).splitlines()]


k = Sym("k")
SIZE = Formula(k, least(1 + sp.sqrt(200 / S.d, evaluate=False), 2), "")
STEEL = Formula(S.sigma_s, between(-S.f_yd, S.E_s * S.eps_s, S.f_yd), "")


@pytest.mark.parametrize(
    ("formula", "given", "line"),
    [
        (SIZE, dict(d=460), "k = 1 + √(200/d) = 1 + √(200/460) = 1.659, below its cap of 2"),
        (SIZE, dict(d=150), "k = 2, its cap, as 1 + √(200/d) = 1 + √(200/150) = 2.155 is more"),
        (SIZE, dict(d=200), "k = 1 + √(200/d) = 1 + √(200/200) = 2, at its cap of 2"),
        (
            STEEL,
            dict(f_yd=435, E_s=2e5, eps_s=0.01),
            "σ_s = f_yd = 435 MPa, less than E_s·ε_s = 200000·0.01 = 2000 MPa",
        ),
        (
            Formula(S.A_s, greatest(k, 0.0013) * S.b * S.d, ""),
            dict(k=0.001, b=200, d=500),
            "A_s = 0.0013·b·d = 0.0013·200·500 = 130 mm², as k = 0.001 is below 0.0013",
        ),
        (materials.eps_c3, dict(f_ck=30), "ε_c3 = 1.75 ‰, as f_ck = 30 MPa ≤ 50 MPa"),
        (materials.eps_c3, dict(f_ck=100), "ε_c3 = 2.3 ‰, as f_ck = 100 MPa > 90 MPa"),
        (materials.f_cd, dict(f_ck=30, gamma_c=1.5, alpha_cc=1), "f_cd = f_ck/γ_c = 30/1.5 = 20 MPa"),
        (materials.f_cd, dict(f_ck=30, gamma_c=1.5, alpha_cc=0.85), "f_cd = α_cc·f_ck/γ_c = 0.85·30/1.5 = 17 MPa"),
        (
            Formula(S.A_c, S.b * S.h + (S.b_f - S.b) * S.h_f, ""),
            dict(b=200, h=500, b_f=200, h_f=80),
            "A_c = b·h = 200·500 = 100000 mm²",
        ),
    ],
)
def test_a_line_shows_the_branch_that_applies_and_why(formula, given, line):
    assert printed(formula, **given) == [line]


def test_lines_that_do_nothing_are_left_out():
    f_y, sheet = Sym("f_y", "f_y", "MPa"), Sheet(f_yk=500, gamma_s=1.15, A_s=100, N=0, A_c=1e5)
    sheet.put(f_y, sheet.run(materials.f_yd, materials.f_yd), "f_yd")
    sheet.run(Formula(S.sigma_c, S.N / S.A_c, ""), Formula(S.F_s, S.A_s * f_y + S.sigma_c * S.A_c, ""))
    assert [line.split(" = ")[:2] for line in repr(Steps(sheet.lines)).splitlines()] == [
        ["  f_yd", "f_yk/γ_s"],
        ["  F_s", "A_s·f_yd"],
    ]


def test_headings_and_equations_appear_in_every_form_and_stay_text():
    sheet = Sheet()
    sheet.heading("Bars <b>")
    sheet.equation(S.F_c, S.A_s * S.f_yd)
    steps = Steps(sheet.lines)
    assert repr(steps) == "Bars <b>\n--------\n    F_c = A_s·f_yd"
    assert ">Bars &lt;b&gt;</th>" in steps.html() and "A<sub>s</sub>·f<sub>yd</sub>" in steps.html()
    assert ">Bars &lt;b&gt;</b>" in steps._repr_markdown_() and r"A_{s} \, f_{yd}" in steps._repr_markdown_()


f_cd, eps_c, xi, b, x, z, A_s = sp.symbols("f_cd eps_c xi b x z A_s")


@pytest.mark.parametrize(
    ("arguments", "text", "typeset"),
    [
        ((S.F_c, sp.Rational(17, 21) * S.b * S.x * S.f_cd), "F_c = 17/21·f_cd·b·x", r"\frac{17}{21} \, f_{cd} \, b"),
        (("F_c", sp.Rational(17, 21) * b * x * f_cd), "F_c = 17/21·f_cd·b·x", r"F_{c} = \frac{17}{21} \, f_{cd}"),
        (("eps_s", eps_c * (-xi + 1) / xi), "ε_s = ε_c·(1 − ξ)/ξ", r"\frac{\varepsilon _{c} \, \left(1 - \xi "),
        ((z * A_s, 5 / 18 * x), "A_s·z = 0.2778·x", "0.2778"),
        (("M_Rd", 160.7e6, "kNm"), "M_Rd = 160.7 kN·m", "= 160.7$ kN·m"),
        ((S.M_Rd, sp.Float(-160.7e6)), "M_Rd = −160.7 kN·m", "M_{Rd}"),
        (("A_s", 929, "cm^2"), "A_s = 9.29 cm²", "cm²"),
        (("xi", sp.Rational(7, 27)), "ξ = 7/27 = 0.2593", r"\frac{7}{27}"),
        ((S.F_c, range(0, 9000, 1000)), "F_c = [0, 1, 2, …, 8] kN (9 values)", "9 values"),
        (("<i>share</i> $", 0.5, "%"), "<i>share</i> $ = 50 %", "&lt;i&gt;"),
        ((sp.Eq(x, xi * S.d),), "x = ξ·d", r"x = \xi  \, d"),
        ((materials.f_yd,), "f_yd = f_yk/γ_s   [EN 1992-1-1 3.2.7]", "3.2.7"),
    ],
)
def test_show(arguments, text, typeset, monkeypatch, capsys):
    assert show(*arguments) is None and capsys.readouterr().out == text + "\n"
    monkeypatch.setattr("builtins.display", (seen := []).append, raising=False)
    show(*arguments)
    assert typeset in seen[0]._repr_markdown_()


def test_show_never_takes_an_unknown_unit_for_its_own():
    with pytest.raises(ValueError, match="unit = 'kNn' is not known. Did you mean 'kN"):
        show("M", 1e6, "kNn")
    with pytest.raises(ValueError, match="is for a number"):
        show("M", 1e6 * x, "kN·m")
