"""Figures from outside examples. They were read second-hand, so each is "figures from" its source."""

import numpy as np
from pytest import approx

from rcteach import Concrete, Layer, Section, Steel, Stirrups, bending, cracking, creep, curvature, shear
from rcteach.units import kN, kNm


def test_csi_en_2_2004_example_001():
    """Figures from CSI's verification example, as quoted by the mento project."""
    concrete, steel = Concrete(30), Steel(460)
    assert bending.required_steel(230, 550, 490, 165 * kNm, concrete, steel, law="rectangular").As == approx(
        916, rel=0.002
    )
    found = shear.required_spacing(Section.rectangle(230, 550, 490, 916, concrete, steel), 110_010, 100, 460, Asl=0)
    assert (found.V_Rdc, 100 / found.s, 100 / found.s_rho, found.V_Rdmax) == approx(
        (45_300, 0.2495, 0.2191, 369_345), rel=0.002
    )
    reduced = Section.rectangle(230, 550, 490, 916, Concrete(30, alpha_cc=0.85), steel)
    assert shear.required_spacing(reduced, 110_010, 100, 460).V_Rdmax == approx(313_943, rel=0.002)


def test_concrete_centre_tcc11_doubly_reinforced():
    """Figures from the TCC11 spreadsheet. Its top bars displace concrete, so they work at f_yd − f_cd."""
    concrete, steel = Concrete(25, alpha_cc=0.85), Steel()
    found = bending.required_steel(300, 700, 652, 618.1 * kNm, concrete, steel, 38, "rectangular", xi_lim=0.5)
    assert (found.As, found.As2 * steel.fyd / (steel.fyd - concrete.fcd)) == approx((2699, 154.72), rel=0.002)


def test_mosley_bungey_and_hulse_example_4_10():
    """Figures from the 7th edition. Its moments are about the plastic centroid; its squash load has bars at f_yd."""
    concrete, steel = Concrete(25, alpha_cc=0.85), Steel()
    column = Section(b=350, h=450, layers=[Layer(1608.5, 60), Layer(981.7, 390)], concrete=concrete, steel=steel)
    # Uniform strain is held to ε_c3, where the bars are still elastic: raise their share to f_yd.
    curve, areas = bending.interaction(column, law="rectangular"), np.array([1608.5, 981.7])
    rest = areas * (steel.fyd - steel.Es * concrete.eps_c3)
    squash = curve.N[50] + rest.sum()
    plastic = 225 - (curve.M[50] + rest @ [165, -165]) / squash
    assert (squash, plastic) == approx((3361 * kN, 212), rel=0.005)
    N = np.array([-189, 899, 1229, 2248, 2580]) * kN
    found = bending.resistance(column, N, "rectangular")
    assert found.x == approx([60, 158, 241, 390, 450], rel=0.005)
    assert found.M_Rd - N * (225 - plastic) == approx(np.array([121, 275, 292, 192, 146]) * kNm, rel=0.005)


def test_mosley_bungey_and_hulse_example_4_10_as_a_design():
    """Figures from the 7th edition: two points of its diagram give back its bars. The plastic centroid is at 212 mm."""
    N, M, x = np.array([899, 1229]) * kN, np.array([275, 292]) * kNm, np.array([158, 241])
    concrete, options = Concrete(25, alpha_cc=0.85), dict(d2=60, law="rectangular", xi_lim=x / 390, N=N)
    found = bending.required_steel(350, 450, 390, M + N * (225 - 212), concrete, Steel(), **options)
    # Half a unit in the last figure of M and of the centroid is 1.1 kN·m, which a pair of 8 mm² carries.
    assert (*found.As, *found.As2) == approx((981.7, 981.7, 1608.5, 1608.5), abs=8)


def test_idea_cracking_moment():
    """Figures from IDEA StatiCa, as quoted by the Blueprints project."""
    assert curvature.by_ec2(Section.rectangle(300, 600, 537.5, 1963.5, Concrete(30), Steel()), 0).M_cr == approx(
        61.3 * kNm, rel=0.005
    )


def test_jrc_bridge_slab_without_stirrups():
    """Figures from Mancini and Bouchon's JRC bridge example."""
    assert shear.by_ec2(Section.rectangle(1000, 400, 360, 1848, Concrete(35), Steel())).V_Rd == approx(
        198 * kN, rel=0.005
    )


def test_european_concrete_platform_example_6_4():
    """Figures from Eurocode 2 Worked Examples, which takes ν_1 = 0.616 and α_cc = 0.85."""
    section = Section.rectangle(150, 600, 550, 1000, Concrete(30, alpha_cc=0.85), Steel())
    found = shear.by_ec2(section, Stirrups(226, 150, 391 * 1.15), z=500, nu1=0.616)
    assert (found.cot_theta, found.V_Rds) == approx((1.29, 380 * kN), rel=0.005)


def test_european_concrete_platform_example_7_3():
    """Figures from Eurocode 2 Worked Examples. It has α_e = 15 throughout, so the concrete is given that modulus."""
    concrete = Concrete.from_measured(38, Ecm=200e3 / 15, fctm=2.9)
    found = cracking.by_ec2(
        Section.rectangle(400, 600, 548, 2712, concrete, Steel(), 452, 46), 300 * kNm, bar=24, cover=40
    )
    assert (found.x, found.sigma_s, found.w_k) == approx((237.8, 234, 0.184), rel=0.01)


def test_jrc_creep_coefficients():
    """Figures from a JRC example, as quoted by the XC project."""
    assert creep.coefficient(Concrete(35), RH=80, h0=672.4, t0=[1, 22, 50, 88]) == approx(
        [2.68, 1.51, 1.29, 1.15], rel=0.005
    )
