"""Bending over the whole range that it accepts: nothing breaks equilibrium or a strength, and the steps agree."""

import os
import re

import numpy as np
import pytest
from pytest import approx
from reference import beam, forces

from rcteach import Concrete, Flange, Layer, Section, Steel, bending
from rcteach.units import kN
from rcteach.working.sheet import Equation, Step

pytestmark = pytest.mark.filterwarnings("ignore::rcteach.SlipWarning", "ignore::scipy.integrate.IntegrationWarning")
SEEDS = range(int(os.environ.get("RCTEACH_SEEDS", 36)))


def wild(seed):
    """Any section that is accepted: from a prism to a pier, with bars anywhere and materials beyond the code."""
    draw = np.random.default_rng(seed).uniform

    def spread(low, high):
        return float(np.exp(draw(np.log(low), np.log(high))))

    b, h = spread(30, 3000), spread(60, 4000)
    depths = (draw(0.55, 0.97), draw(0.04, 0.3), draw(0.1, 0.9))[: 1 + int(draw(0, 3))]
    steel = Steel(spread(150, 2000) if draw() < 0.3 else 500, k=draw(1.02, 1.4) if draw() < 0.2 else 1)
    section = Section(
        b=b,
        h=h,
        layers=[Layer(spread(5e-4, 0.07) * b * h, depth * h) for depth in depths],
        flange=Flange(b * draw(1, 6), max(h * draw(0.05, 0.6), 10)) if draw() < 0.5 else None,
        concrete=Concrete.from_measured(draw(10, 120) if draw() < 0.5 else draw(20, 58)),
        steel=steel,
    )
    return section, draw, dict(hogging=draw() < 0.3), draw(0.011, 0.04) if draw() < 0.3 else None


def last(steps, name):
    return [line for line in steps.lines if isinstance(line, Step) and line.symbol.name == name][-1:]


def hold_to_account(found, steps, section, law, N, M, tension=False):
    """The plane carries N and M by quadrature, no material is overworked in silence, and the steps reach the same."""
    concrete, steel, law_in_use = section.concrete, section.steel, found.solver.law
    scale = law_in_use.strength * section.given["A_c"] + steel.fyk * sum(layer.area for layer in section.layers)
    said = " ".join(found.notes)
    force, moment = forces(section, law, found.eps_c, found.kappa, tension)
    assert (force / scale, moment / scale / section.h) == approx((N / scale, M / scale / section.h), abs=1e-6)
    assert found.eps_c <= max(concrete.eps_cu1, concrete.eps_cu2) * (1 + 1e-9) or "past ε_cu1" in said
    assert found.eps_s <= steel.eps_uk * (1 + 1e-8) or "bars break" in said
    assert all(note in said for note in (*concrete.notes, *steel.notes))
    (line,) = last(steps, "M_Rd") or last(steps, "M")
    assert line.value == approx(M, abs=1e-6 * scale * section.h)
    for line in last(steps, "N"):
        assert line.value == approx(N, abs=1e-6 * scale)
    for line in last(steps, "x") + last(steps, "z"):
        assert line.value == approx(getattr(found, line.symbol.name), rel=1e-5, abs=1e-6 * section.h)
    assert 0 <= abs(found.z) <= section.h
    text = repr(steps)
    assert not re.search(r"nan|«|\b(min|max)\(", text)
    assert "start again" not in text.partition("Strains and stresses")[2]


@pytest.mark.parametrize("seed", SEEDS)
def test_resistance(seed):
    section, draw, way, eps_ud = wild(seed)
    law = bending.LAWS[seed % 6]
    curve = bending.interaction(section, 20, law, eps_ud)
    for N in (0, curve.N[0] + draw() * (curve.N[10] - curve.N[0]), curve.N[0] * draw(), curve.N[10] * draw(0.9, 1)):
        found = bending.resistance(section, N, law, eps_ud, **way)
        hold_to_account(found, found.steps(), section, law, N, found.M_Rd)
    for case in (0, 10, int(draw(0, 20))):
        (line,) = last(curve.steps(case), "M_Rd")
        assert line.value == approx(curve.M[case], abs=1e-6 * np.abs(curve.M).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_moment_curvature_and_the_maxima(seed):
    section, draw, way, eps_ud = wild(10_000 + seed)
    law, tension = ("nonlinear", "nonlinear", "parabola-rectangle", "nonlinear-design")[seed % 4], draw() < 0.4
    with pytest.raises(ValueError, match="more than the section can carry") as refusal:
        bending.moment_curvature(section, 1e11, law=law, **way)
    ends = re.findall(r"(-?[\d.]+)(×10⁶)? kN \(", str(refusal.value))
    least, most = (float(number) * (1e6 if million else 1) * kN * 0.999 for number, million in ends)
    N = (0, draw(least, 0), draw(0, most), draw(0.85, 1) * most, 0)[seed % 5]
    curve = bending.moment_curvature(section, N, 12, tension, law, eps_ud, **way)
    tension = curve.solver.eps_ct is not None
    states = [curve.cracking, curve.yielding, curve.ultimate]
    if (rise := curve.solver.sign * curve.M).max() > rise[0]:
        states.append(curve.at(curve.solver.sign * draw(rise[0], rise.max())))
    for state in filter(None, states):
        hold_to_account(state, state.steps(), section, law, N, state.M, tension)
    for case in (0, 1):
        assert last(curve.steps(case), "M")[0].value == approx(curve.M[case], abs=1e-5 * np.abs(curve.M).max())
    if law == "nonlinear":
        best = bending.true_maximum(section, N, **way)
        hold_to_account(best, best.steps(), section, law, N, best.M)
        prism = bending.axial_maximum(section)
        assert forces(section, law, prism.eps_c, 0)[0] == approx(prism.N) and prism.N_limit <= prism.N * (1 + 1e-9)
        assert prism.sigma_c <= section.concrete.fcm * (1 + 1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_required_steel(seed):
    section, draw, _, _ = wild(20_000 + seed)
    law, steel = ("parabola-rectangle", "bilinear", "rectangular", "nonlinear-design")[seed % 4], Steel(draw(150, 2000))
    b, h, concrete = section.b, section.h, section.concrete
    d, d2 = draw(0.6, 0.95) * h, draw(0.04, 0.2) * h
    M = draw(0.02, 0.5) * b * d**2 * concrete.fcd
    try:
        found = bending.required_steel(b, h, d, M, concrete, steel, d2, law)
    except ValueError as refusal:
        assert re.search("beyond this section|steel in tension", str(refusal))
        return
    built = Section.rectangle(b, h, d, found.As, concrete, steel, found.As2, d2)
    top = bending.block(concrete, law).eps_c
    assert forces(built, law, top, top / (found.xi * d)) == approx((0, M), abs=1e-6 * M / h, rel=1e-6)
    assert found.xi <= (0.45 if concrete.fck <= 50 else 0.35) or "little warning" in " ".join(found.notes)


def tee(As, h_f=100):
    layers, flange = [Layer(As, 450)], Flange(800, h_f)
    return Section(b=250, h=500, layers=layers, flange=flange, concrete=Concrete(30), steel=Steel())


ROWS = Section(
    b=300, h=600, layers=[Layer(900, y) for y in (550, 500, 300, 50)], concrete=Concrete(60), steel=Steel(k=1.08)
)


@pytest.mark.parametrize(
    ("section", "options", "phrases"),
    [
        (beam(), {}, ["has yielded.", "x = A_s·f_yd/(α·f_cd·b)", "ε_s = ", "z = d − β·x", "M_Rd = A_s·f_yd·z"]),
        (beam(), dict(law="rectangular"), ["0.8·f_cd·b·x = A_s·f_yd", "z = d − 0.4·x", "M_Rd = A_s·f_yd·z"]),
        (beam(As=3000), {}, ["start again", "α·f_cd·b·x = A_s·E_s·ε_cu2·(d − x)/x", "quadratic", "A_s·σ_s·z"]),
        (beam(As=1800, As2=400), {}, ["α·f_cd·b·x + A_s2·f_yd = A_s·f_yd", "F_s2·(d − d_2)"]),
        (beam(As=1200, As2=400, d2=60), {}, ["compression steel is elastic: start again", "σ_s2 = E_s·ε_s2"]),
        (tee(1500), {}, ["α·f_cd·b_f·x = A_s·f_yd", "within the flange, as assumed", "A_s·f_yd·z"]),
        (tee(4500), dict(law="rectangular"), ["start again", "0.8·f_cd·b·x + F_f = A_s·f_yd", "F_f·(d − h_f/2)"]),
        (tee(4000, h_f=70), {}, ["start again", "α·f_cd·b·x + F_f = A_s·f_yd", "whole flange is at f_cd"]),
        (beam(As2=929), dict(N=600 * kN, hogging=True), ["hogging", "= A_s·f_yd + N", "M_Rd = −("]),
        (beam(As=500), dict(eps_ud=0.01), ["strain limit", "ε_c = ε_ud·x/(d − x)"]),
        (ROWS, {}, ["row 1", "quadratic", "F_s4"]),
    ],
)
def test_the_steps_read_as_an_exam_script_and_need_no_trial(section, options, phrases):
    found = bending.resistance(section, **options)
    steps = found.steps()
    assert re.search(".*".join(map(re.escape, phrases)), repr(steps), re.DOTALL) and "trial" not in repr(steps)
    assert last(steps, "x")[0].formula and any(isinstance(line, Equation) for line in steps.lines)
    hold_to_account(found, steps, section, options.get("law", "parabola-rectangle"), found.N, found.M_Rd)


def test_a_section_that_is_wholly_on_the_plateau():
    section, N = wild(10_338)[0], 818 * kN
    state = bending.moment_curvature(section, N, law="parabola-rectangle").ultimate
    assert "F_c = f_cd·b·h" in repr(state.steps())
    hold_to_account(state, state.steps(), section, "parabola-rectangle", N, state.M)


def test_the_lever_arm():
    found = bending.resistance(beam())
    assert found.z == approx(460 - 99 / 238 * found.x) == approx(found.M_Rd / (929 * 500 / 1.15))
    assert bending.resistance(beam(), 300 * kN).z == approx(460 - 99 / 238 * bending.resistance(beam(), 300 * kN).x)
    assert bending.resistance(beam(As2=929), 2200 * kN).z == 0


def test_cracking_shows_compression_and_tension_apart():
    section = beam()
    state = bending.moment_curvature(section, tension=True).cracking
    push, pull, depth = (last(state.steps(), name)[0].value for name in ("F_c", "F_t", "a_t"))
    assert pull == approx(section.concrete.fctm * 200 * (500 - state.x) / 2) and state.x < depth < 500
    assert push == approx(pull + 929 * 200e3 * state.eps_s) == approx(state.M / state.z)
    assert "F_ct = f_ctm·b·(h − x)/2" in repr(state.steps())
