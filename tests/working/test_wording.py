"""What the steps, verdicts and refusals say is true, and is said once."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

import pytest

from rcteach import Concrete, Section, Steel, bending, cracking, design, service, views
from rcteach.derive import design as rules
from rcteach.design.rules import Check
from rcteach.teach.exercises.text import Passage, Working
from rcteach.teach.exercises.working import work
from rcteach.working.formula import Sym
from rcteach.working.printing import Latex, latex_label
from rcteach.working.steps import Steps
from rcteach.working.typeset import figures


def beam(As=1200, **more):
    return Section.rectangle(b=300, h=500, d=450, As=As, concrete=Concrete(30), steel=Steel(), **more)


@pytest.mark.parametrize("method", [service.by_zi, service.by_str, service.by_ec2])
def test_a_refusal_quotes_only_a_range_that_the_method_accepts(method):
    quoted = set()
    for area in (1200, 2000, 2400, 3000, 5000, 9000):
        for M in range(300, 1600, 100):
            try:
                method(beam(area), M * 1e6)
            except ValueError as refusal:
                quoted |= {(area, float(most)) for most in re.findall(r"to about ([\d.]+) kN·m", str(refusal))}
    assert quoted
    for area, most in quoted:
        assert method(beam(area), most * 1e6).sigma_s <= 500


@pytest.mark.parametrize(("use", "text"), [(1, "1.00"), (1.0002, "1.001"), (1.004, "1.004"), (1.02, "1.02")])
def test_a_failing_use_never_reads_as_one(use, text):
    assert Check(use, 1, "", "").use_text == text


def test_the_picture_and_the_verdict_of_a_failing_beam():
    found = design.check_beam(6000, 30, 30, 250, 450, 4, 32, 200, Concrete(20), Steel())
    assert "“steel yields”" in found.verdict and "It also fails the checks “" in found.verdict
    found.checks["bending"] = Check(1.004, 1, "", "")
    assert "1.004 ✗" in [text for panel in views.draw(found).panels for text, _ in panel.taken]


def test_a_half_is_rounded_away_from_zero():
    assert [figures(v) for v in (45.675, 48125, -48125, 1.015 * 45, 45.67499)] == [
        *("45.68", "48130", "-48130", "45.68", "45.67")
    ]
    for whole in range(10005, 100000, 70):
        exact = Decimal(whole) / 1000
        assert Decimal(figures(float(exact))) == Context(4, ROUND_HALF_UP).create_decimal(exact)


def test_a_bracket_stays_out_of_a_subscript_and_a_word_is_upright():
    assert latex_label("(d − d_2)") == "(d − d_{2})" and latex_label("A_s,min") == "A_{s,min}"
    assert Latex().doprint(Sym("share", "Share", "%") * Sym("M", "M", "kN·m")) == r"\text{Share} \cdot M"


def test_a_chosen_limit_is_the_only_one_of_its_name():
    text = repr(bending.required_steel(300, 550, 500, 210e6, Concrete(30), Steel(), xi_lim=0.45).steps())
    assert text.count("\n  ξ_lim =") == 1 and "ξ_bal = " in text and "no lower limit" not in text


def test_the_steps_of_a_crack_hold_only_what_the_steel_stress_needs():
    def steps(section, **options):
        return repr(cracking.by_str(section, 120e6, 20, sustained=True, **options).steps())

    assert not re.search("ν|ε_c|short-term", steps(beam()))
    assert "\n  ν = 0.45" in steps(beam(As2=400, d2=50)) and "\n  ε_c =" in steps(beam(), strains="zi")


def test_a_value_is_not_compared_with_itself_and_the_footnote_comes_once():
    lines = work(dict(n_b=3, bar=25, bar_w=8, c=30), rules.BARS[-1]).lines
    assert "= 201 mm   [" in repr(Steps(lines))
    assert Passage(Working(lines), "Then:", Working(lines), "Done.").markdown().count("Numbers inside") == 1
