from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from peer import peer
from pytest import approx
from reference import beam, centroid, concrete_law, forces, integrate, random_section
from scipy.integrate import quad

from rcteach import Concrete, Flange, Layer, Section, Steel, bending
from rcteach.derive import bending as derived
from rcteach.derive import symbols
from rcteach.units import kN, kNm


def test_reference_beam():
    assert bending.resistance(beam()).M_Rd == approx(160.651 * kNm, abs=500)
    assert bending.resistance(beam(), N=300 * kN).M_Rd == approx(184.419 * kNm, abs=500)


def test_the_inner_pivot_is_not_skipped():
    column = beam(As2=929, d2=40)
    assert bending.resistance(column, N=2200 * kN).M_Rd == approx(55.10 * kNm, abs=5000)
    with pytest.raises(ValueError, match="N = 2450 kN .* to 2410 kN"):
        bending.resistance(column, N=2450 * kN)


def test_lambda_is_applied_once_in_the_lever_arm():
    found = bending.required_steel(200, 600, 560, 150 * kNm, Concrete(25, alpha_cc=0.85), Steel(), law="rectangular")
    assert found.As == approx(679.3, abs=0.05)


def test_table_3_is_in_exact_fractions():
    xi, zone = symbols.xi, derived.table_3("2")
    assert zone[derived.w] == sp.Rational(17, 21) * xi
    assert sp.expand(zone[derived.zeta]) == 1 - sp.Rational(99, 238) * xi
    assert [limit.expr.subs(derived.NORMAL_STRENGTH) for limit in (derived.limit_1a, derived.limit_1b)] == [
        sp.Rational(1, 6),
        sp.Rational(7, 27),
    ]


@pytest.mark.parametrize(("fck", "eps_ud"), [(25, 0.01), (25, 0.0225), (58, 0.01), (90, 0.01)])
@pytest.mark.parametrize("xi", [0.013, 0.09, 0.183, 0.201, 0.37, 0.71, 1.03, 1.31, 4.7])
def test_zone_parameters_against_quadrature_and_the_solver(xi, fck, eps_ud):
    section, c = beam(fck, As=400, As2=300, d=437), Concrete(fck)
    found = bending.zone_parameters(xi, 500 / 437, c, eps_ud=eps_ud)
    x, pivot = xi * 437, (1 - c.eps_c2 / c.eps_cu2) * 500
    kappa = min(c.eps_cu2 / x, eps_ud / (437 - x) if xi < 1 else 1, c.eps_c2 / (x - pivot) if x > 500 else 1)
    law = concrete_law("parabola-rectangle", c)[0]

    def stress(y):
        return law(max(kappa * (x - y), 0), 0) / (200 * 437 * c.fcd)

    breaks = x, x - c.eps_c2 / kappa
    assert found.w == approx(integrate(section, stress, breaks), rel=1e-7)
    assert found.alpha_m == approx(integrate(section, lambda y: stress(y) * (1 - y / 437), breaks), rel=1e-7)
    assert found.w * found.zeta == approx(found.alpha_m, rel=1e-9)
    # The solver, given the force that the closed form implies, must return the closed form's moment.
    pulls = [
        (bar.area * np.clip(200e3 * kappa * (bar.depth - x), -500 / 1.15, 500 / 1.15), bar.depth)
        for bar in section.layers
    ]
    push = found.w * 200 * 437 * c.fcd
    solved = bending.resistance(section, push - sum(pull for pull, _ in pulls), eps_ud=eps_ud)
    assert solved.M_Rd == approx(
        push * (250 - 437 + found.zeta * 437) + sum(pull * (y - 250) for pull, y in pulls), rel=1e-9
    )
    assert (solved.xi, solved.zone) == (approx(xi, rel=1e-7), found.zone)


def test_the_design_aid_has_every_zone_and_its_limits():
    table = bending.design_table()
    assert list(dict.fromkeys(table.zone)) == ["1a", "1b", "2", "3", "4"]
    assert table.xi[table.zone == "1b"].max() == approx(7 / 27)
    assert table.k_s1[table.zone == "2"] == approx(1)
    assert "0.300  0.2429  0.8752  0.2126" in repr(table)


@pytest.mark.parametrize("law", bending.LAWS)
@pytest.mark.parametrize("seed", range(12))
def test_resistance_is_in_equilibrium_with_adaptive_quadrature(seed, law):
    section = random_section(seed, inclined=seed > 8)
    hogging, curve = seed % 3 > 0 and seed % 4 > 1, bending.interaction(section, law=law)
    for N in np.interp([0.02, 0.3, 0.6, 0.93], [0, 1], [curve.N[0], curve.N[50]]):
        found = bending.resistance(section, N, law, hogging=hogging)
        force, moment = forces(section, law, found.eps_c, found.kappa)
        assert force == approx(N, abs=1e-6 * curve.N.max() / 100)
        assert moment == approx(found.M_Rd, abs=1e-6 * curve.M.max() / 100)


@pytest.mark.parametrize("seed", range(8))
def test_scale_invariance(seed):
    small, large = random_section(seed), random_section(seed, scale=3)
    assert bending.resistance(large, 9e5).M_Rd == approx(27 * bending.resistance(small, 1e5).M_Rd, rel=1e-9)
    curves = [bending.moment_curvature(section, tension=True) for section in (small, large)]
    assert approx(27 * curves[0].M, rel=1e-7) == curves[1].M
    assert curves[1].kappa == approx(curves[0].kappa / 3, rel=1e-7)


@pytest.mark.parametrize("law", bending.LAWS)
@pytest.mark.parametrize("eps_ud", [None, 0.01])
def test_scalar_equals_array(law, eps_ud):
    draw = np.random.default_rng(1).uniform
    fck, As, N = draw(12, 90, 9), draw(200, 3000, 9), draw(0, 500e3, 9)
    swept = bending.resistance(beam(fck, As), N, law, eps_ud)
    singly = [bending.resistance(beam(f, a), n, law, eps_ud) for f, a, n in zip(fck, As, N, strict=True)]
    assert swept.M_Rd == approx([one.M_Rd for one in singly], rel=1e-8)
    assert swept.zone.tolist() == [one.zone for one in singly]
    assert type(singly[0].M_Rd) is float and type(singly[0].zone) is str
    assert swept.z == approx([one.z for one in singly], rel=1e-7)
    assert repr(swept.steps(case=3)) == repr(singly[3].steps())


@pytest.mark.parametrize("law", ["parabola-rectangle", "bilinear"])
@pytest.mark.parametrize("seed", range(10))
def test_resistance_agrees_with_structuralcodes(seed, law):
    section, eps_ud = random_section(seed, strongest=50), (0.01, 0.2)[seed % 2]
    N = 0.03 * seed * section.b * section.h * section.concrete.fcd  # It skips the pivot for x > h, so stay above that.
    theirs = peer(section, law, eps_ud).calculate_bending_strength(n=-N)
    assert bending.resistance(section, N, law, eps_ud).M_Rd == approx(-theirs.m_y, rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_the_interaction_curve_is_closed_and_lies_on_the_resistances(seed):
    section = beam(As=1500, As2=400) if seed == 0 else random_section(3 * seed + 1)
    curve = bending.interaction(section, points=61, eps_ud=(None, 0.01)[seed % 2])
    assert len(curve.N) == 61 and (curve.N[0], curve.M[0]) == (curve.N[-1], curve.M[-1])
    assert curve.M.min() < 0 < curve.M.max() and {"2", "3", "4"} <= set(curve.zone)
    for points, hogging in ((slice(4, 25), False), (slice(36, 57), True)):
        found = bending.resistance(section, curve.N[points], eps_ud=(None, 0.01)[seed % 2], hogging=hogging)
        assert found.M_Rd == approx(curve.M[points], abs=1e-7 * curve.M.max())


def test_hogging_is_sagging_upside_down():
    upright, turned = beam(As=1200, As2=500, d2=55), beam(As=500, d=445, As2=1200, d2=40)
    assert bending.resistance(upright, 2e5, hogging=True).M_Rd == approx(-bending.resistance(turned, 2e5).M_Rd)
    assert approx(-bending.moment_curvature(turned).M) == bending.moment_curvature(upright, hogging=True).M


def test_moments_are_about_the_centroid_of_the_concrete():
    tee = random_section(1)
    assert tee.given["y_g"] == approx(centroid(tee))


@pytest.mark.parametrize("law", ["parabola-rectangle", "bilinear", "rectangular", "nonlinear-design"])
@pytest.mark.parametrize("fck", [20, 70])
@pytest.mark.parametrize("demand", [0.05, 0.2, 0.4])
def test_required_steel_resists_the_moment(law, fck, demand):
    concrete, steel = Concrete(fck), Steel()
    M = demand * 300 * 540**2 * concrete.fcd * (0.75 if fck > 50 else 1.1)
    found = bending.required_steel(300, 600, 540, M, concrete, steel, d2=70, law=law)
    section = Section.rectangle(300, 600, 540, found.As, concrete, steel, found.As2, 70)
    assert bending.resistance(section, law=law).M_Rd == approx(M, rel=1e-9)
    assert (found.As2 > 0) == (found.xi == found.xi_lim) and (fck > 50 or (found.As2 > 0) == (demand == 0.4))
    assert found.xi <= found.xi_lim


@pytest.mark.parametrize("law", bending.LAWS)
@pytest.mark.parametrize("fck", [14, 37, 77])
def test_block_coefficients_against_quadrature(law, fck):
    block = bending.block(Concrete(fck), law)
    stress, kinks = concrete_law(law, Concrete(fck))
    top = block.eps_c
    force, moment = (
        quad(lambda t, p=p: stress(t * top, top) * (1 - t) ** p, 0, 1, points=np.divide([0, *kinks(top)], top))[0]
        for p in (0, 1)
    )
    assert (block.alpha * block.fc, block.beta) == approx((force, moment / force), rel=1e-7)


e, fcd = sp.symbols("e f_cd")


@pytest.mark.parametrize(
    ("mine", "law"),
    [
        (sp.Piecewise((fcd * (1 - (1 - e / 0.002) ** 2), e < 0.002), (fcd, True)), "parabola-rectangle"),
        (fcd * sp.Min(e / 0.00175, 1), "bilinear"),
        (fcd * (1 + e / 0.00175 - sp.Abs(1 - e / 0.00175)) / 2, "bilinear"),
    ],
)
def test_a_students_own_law_finds_its_kinks(mine, law):
    own = bending.Law(mine, design=True)
    assert bending.block(Concrete(25), own).beta == approx(bending.block(Concrete(25), law).beta, rel=1e-9)
    assert bending.resistance(beam(), 1.7e6, own).M_Rd == approx(bending.resistance(beam(), 1.7e6, law).M_Rd, rel=1e-8)
    assert approx(bending.moment_curvature(beam(), law=law).M, rel=1e-7) == bending.moment_curvature(beam(), law=own).M


def test_a_law_with_an_infinite_first_slope():
    block = bending.block(Concrete(25), bending.Law(30 * sp.sqrt(e / 0.0035)))
    assert (block.alpha, block.beta) == approx((2 / 3, 2 / 5), rel=1e-7)


def test_an_inclined_top_branch_hardens_up_to_its_limit():
    section = Section(b=200, h=500, layers=[Layer(150, 460)], concrete=Concrete(25), steel=Steel(k=1.08, eps_uk=0.05))
    found = bending.resistance(section)
    assert (found.eps_s, found.sigma_s) == approx((0.045, 465.929), rel=1e-6)
    assert found.M_Rd > bending.resistance(replace(section, steel=Steel())).M_Rd


@pytest.mark.parametrize(
    ("fck", "M", "noted"), [(25, 260, "0.6103 is above 0.45"), (25, 200, ""), (55, 380, "above 0.35"), (50, 380, "")]
)
def test_a_deep_neutral_axis_gets_a_note(fck, M, noted):
    found = bending.required_steel(200, 500, 460, M * kNm, Concrete(fck), Steel())
    for notes in (found.notes, bending.resistance(beam(fck, found.As)).notes):
        assert noted in notes[0] if noted else not notes
    assert not bending.resistance(beam(fck, found.As), N=100 * kN).notes
    assert not bending.required_steel(200, 500, 460, M * kNm, Concrete(fck), Steel(), xi_lim=0.35).notes


def test_required_steel_for_a_hogging_moment_goes_at_the_top():
    found = bending.required_steel(200, 500, 460, -150 * kNm, Concrete(25), Steel())
    section = Section(b=200, h=500, layers=[Layer(found.As, 40)], concrete=Concrete(25), steel=Steel())
    assert bending.resistance(section, hogging=True).M_Rd == approx(-150 * kNm) and "at the top" in found.notes[0]


def test_a_law_of_another_strength_designs_with_that_strength():
    own = bending.Law(0.7 * fcd * sp.Min(e / 0.001, 1), design=True)
    found = bending.required_steel(200, 500, 460, 120 * kNm, Concrete(25), Steel(), law=own)
    assert bending.resistance(beam(As=found.As), law=own).M_Rd == approx(120 * kNm)


def test_what_is_doubtful_says_so():
    tee = Section(b=200, h=500, layers=[Layer(900, 50)], flange=Flange(900, 150), concrete=Concrete(25), steel=Steel())
    for found, note in (
        (bending.resistance(beam(As=100)), "below A_s,min"),
        (bending.resistance(beam(As=6000, As2=6000)), "8 %"),
        (bending.resistance(beam(As2=929), 2300 * kN), "least eccentricity"),
        (bending.resistance(beam(fyk=1200)), "400 to 600"),
        (bending.resistance(beam(As=200), law="rectangular", eps_ud=0.01), "overrates"),
        (bending.resistance(tee, 1500 * kN, "rectangular", hogging=True), "narrows"),
        (bending.true_maximum(beam(As=130)), "real bars break"),
        (bending.moment_curvature(beam(As=60), tension=True), "as it first cracks"),
        (bending.axial_maximum(beam()), "unequal"),
    ):
        assert any(note in said for said in found.notes), note
