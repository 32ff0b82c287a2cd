import numpy as np
import pytest
from peer import peer
from pytest import approx
from reference import beam, forces, random_section
from scipy.optimize import brentq, minimize_scalar

from rcteach import Concrete, Section, Steel, bending, service
from rcteach.units import kN, kNm


@pytest.mark.parametrize("tension", [False, True])
@pytest.mark.parametrize("seed", range(24))
def test_every_point_is_in_equilibrium(seed, tension):
    section = random_section(seed, inclined=seed % 5 == 0)
    N = (0, 0.1, 0.5, -0.015)[seed % 4 if seed > 7 else 0] * section.b * section.h * 20
    curve = bending.moment_curvature(section, N, 14, tension, hogging=seed % 6 == 2)
    assert len(curve.M) == 14 and curve.kappa[0] == 0 and np.all(np.diff(curve.eps_c) > 0)
    for eps_c, kappa, M in zip(curve.eps_c, curve.kappa, curve.M, strict=True):
        force, moment = forces(section, "nonlinear", eps_c, kappa, tension)
        assert force == approx(N, abs=1e-7 * section.b * section.h * section.concrete.fcm)
        assert moment == approx(M, abs=1e-6 * np.abs(curve.M).max())


@pytest.mark.parametrize("seed", range(300))
def test_the_curve_is_found_for_any_section_and_any_moderate_force(seed):
    section = random_section(seed)
    N = np.random.default_rng(seed).uniform(-0.03, 0.7) * section.b * section.h * min(section.concrete.fcm, 40)
    curve = bending.moment_curvature(
        section, N if seed % 3 else 0, tension=seed % 5 < 2, hogging=seed % 3 == 1 and seed % 4 == 0
    )
    assert curve.eps_c[-1] == approx(section.concrete.eps_cu1)
    assert np.all(np.isfinite([curve.M, curve.kappa]))


def test_the_three_points_are_exact_and_on_the_curve():
    section = beam()
    curve = bending.moment_curvature(section, tension=True, points=20)
    assert (curve.kappa[0], curve.M[0]) == (0, 0)
    assert curve.cracking.kappa * 500 - curve.cracking.eps_c == approx(
        section.concrete.fctm / section.concrete.Ecm, rel=1e-9
    )
    assert curve.yielding.eps_s == approx(500 / 200e3, rel=1e-9)
    assert curve.ultimate.eps_c == 0.0035
    for state in (curve.cracking, curve.yielding, curve.ultimate):
        assert np.abs(curve.M - state.M).min() < 1e-3


def test_an_over_reinforced_beam_never_yields():
    curve = bending.moment_curvature(beam(As=4500))
    assert curve.yielding is None and curve.cracking is None and "brittle" in curve.notes[0]


@pytest.mark.parametrize("seed", [0, 1, 2, 5])
def test_agrees_with_structuralcodes_fibres(seed):
    section = random_section(seed, strongest=49)
    curve = bending.moment_curvature(section, points=8)
    calculator = peer(section, "nonlinear", integrator="fiber", mesh_size=0.0001)
    theirs = calculator.calculate_moment_curvature(chi=-curve.kappa[1:-1])
    assert curve.M[1:-1] == approx(-theirs.m_y, rel=1e-3)  # The error of its mesh.


def test_results_do_not_depend_on_the_order_of_calls():
    section = beam()

    def others():
        return repr((bending.resistance(section), service.by_ec2(section, 1e8), section.concrete.Ecm, section))

    before, first = others(), bending.moment_curvature(section).M
    bending.moment_curvature(section, N=-300 * kN, tension=True)
    bending.true_maximum(section)
    assert others() == before
    assert bending.moment_curvature(section).M.tolist() == first.tolist()


def test_a_state_under_a_given_moment():
    state = bending.moment_curvature(beam(), tension=True).at(110 * kNm)
    assert forces(beam(), "nonlinear", state.eps_c, state.kappa, True) == approx((0, 110 * kNm), abs=1)


@pytest.mark.parametrize(("fck", "As", "N"), [(25, 929, 0), (16, 3000, 0), (40, 1500, 900e3), (90, 1500, 0)])
def test_the_true_maximum_against_a_search_by_quadrature(fck, As, N):
    section = beam(fck, As)

    def moment(top):
        kappa = brentq(lambda kappa: forces(section, "nonlinear", top, kappa)[0] - N, top / 500, top / 10, xtol=1e-16)
        return forces(section, "nonlinear", top, kappa)[1]

    best = minimize_scalar(lambda top: -moment(top), bounds=(0.002, 0.0036), options={"xatol": 1e-9})
    found = bending.true_maximum(section, N)
    assert approx(-best.fun, rel=1e-7) == found.M
    assert found.eps_c == approx(best.x, rel=1e-3)
    assert found.M_limit == approx(moment(section.concrete.eps_cu1), rel=1e-7)


@pytest.mark.parametrize(("rho", "fyk", "strain"), [(0.015, 1500, 246), (0.03, 1500, 361), (0.03, 500, 250)])
def test_the_axial_maximum_of_romashkos_prisms(rho, fyk, strain):
    """Elastic steel gives 246 and 361·10⁻⁵, not the printed 201 and 218. Yielding steel cuts the peak off."""
    concrete = Concrete.from_measured(22, Ecm=37244 / 1.05)
    concrete.values["eps_c1"] = 0.00184
    prism = Section.rectangle(100, 100, 50, rho * 1e4, concrete, Steel(fyk))
    assert bending.axial_maximum(prism).eps_c == approx(strain * 1e-5, abs=0.5e-5)


@pytest.mark.parametrize("N", [5700 * kN, 6300 * kN, 6500 * kN])
def test_under_a_large_force_the_curve_ends_where_it_can_no_longer_be_held(N):
    column = beam(30, As=942.5, b=300, d=450, As2=942.5)
    curve = bending.moment_curvature(column, N, points=30)
    assert np.all(np.diff(curve.kappa) > 0) and "no longer hold" in curve.notes[0]
    for eps_c, kappa, M in zip(curve.eps_c, curve.kappa, curve.M, strict=True):
        assert forces(column, "nonlinear", eps_c, kappa) == approx((N, M), rel=1e-7, abs=1)
    beyond = 1.002 * curve.kappa[-1]
    assert max(forces(column, "nonlinear", top, beyond)[0] for top in np.linspace(0.002, 0.0035, 150)) < N
    best = bending.true_maximum(column, N).M
    assert best >= curve.M.max() and (6300 * kN != N or best >= 51 * kNm)
    with pytest.raises(ValueError, match=f"to {bending.axial_maximum(column).N / kN:.0f} kN"):
        bending.moment_curvature(column, 6600 * kN)


@pytest.mark.filterwarnings("error")
def test_small_laboratory_loads_are_no_slip():
    prism = Section.rectangle(50, 80, 65, 28, Concrete.from_measured(30), Steel())
    assert bending.resistance(prism, N=200).M_Rd > bending.resistance(prism).M_Rd
    assert approx(5000) == bending.moment_curvature(prism, N=200, tension=True).at(5000).M
    assert bending.required_steel(50, 80, 65, 9000, prism.concrete, Steel()).As > 0
