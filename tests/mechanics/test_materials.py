import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as code

from rcteach import Annex, Concrete, Section, SlipWarning, Steel, bending
from rcteach.derive import materials_2023
from rcteach.derive.bending import full_parabola
from rcteach.materials import CLASSES


@pytest.mark.parametrize("fck", [12, 17.3, 25, 45, 49.9, 50.1, 55, 63.5, 80, 89])
def test_table_3_1_agrees_with_structuralcodes(fck):
    c, fcm = Concrete(fck), code.fcm(fck)
    ours = c.fcm, c.Ecm, c.fctm, c.fctk, c.eps_c1, c.eps_cu1, c.eps_c2, c.eps_cu2, c.eps_c3, c.eps_cu3, c.n
    theirs = [fcm, code.Ecm(fcm), code.fctm(fck), code.fctk_5(code.fctm(fck)), code.eps_c1(fcm)]
    theirs += [
        f(fck)
        for f in (code.eps_cu1, code.eps_c2, code.eps_cu2, code.eps_c3, code.eps_cu3, code.n_parabolic_rectangular)
    ]
    assert ours == approx(theirs, rel=1e-12)


@pytest.mark.parametrize("fck", [45, 50])
def test_the_ultimate_strain_switches_on_fck_not_fcm(fck):
    assert Concrete(fck).eps_cu1 == 0.0035


def test_the_parabola_never_ends_after_the_ultimate_strain():
    concrete = Concrete(np.linspace(8, 90, 500))
    assert np.all(concrete.eps_c2 <= concrete.eps_cu2)


@pytest.mark.parametrize("name", CLASSES)
def test_law_3_14_peaks_at_fcm(name):
    concrete = Concrete.from_class(name)
    assert concrete.fck == float(name[1:].split("/")[0])
    assert bending.stress(concrete.eps_c1, concrete) == approx(concrete.fck + 8)
    assert bending.stress(np.linspace(0, concrete.eps_cu1, 200), concrete).max() <= concrete.fck + 8 + 1e-9


@pytest.mark.parametrize("law", bending.LAWS)
def test_a_law_gives_the_same_for_a_scalar_and_an_array(law):
    strains = [0, 0.001, 0.002] + [0.003] * (law != "cubic")
    singly = [bending.stress(strain, Concrete(25), law) for strain in strains]
    assert all(type(value) is float for value in singly)
    assert bending.stress(strains, Concrete(25), law) == approx(singly, rel=1e-14)


def test_measured_values_replace_the_table():
    tested = Concrete.from_measured(fcm=31.3, Ecm=27_000, fctm=2.1)
    assert (tested.fcm, tested.Ecm, tested.fctm, tested.fctk) == approx((31.3, 27_000, 2.1, 1.47))
    assert Concrete.from_measured(33).Ecm == Concrete(25).Ecm
    assert bending.stress(1e-9, tested) / 1e-9 == approx(1.05 * 27_000, rel=1e-5)


def test_design_values():
    assert Concrete.from_class("c 30", alpha_cc=0.85).fcd == approx(17)
    assert (Steel(500).fyd, Steel(500).eps_yd) == approx((434.7826, 0.002173913))


def test_a_material_keeps_its_own_copy_of_an_array():
    strengths = np.array([20.0, 30.0])
    concrete = Concrete(strengths)
    strengths[0] = 90
    assert concrete.fcm.tolist() == [28, 38]


@pytest.mark.parametrize(("fck", "gap"), [(12, 0.014), (50, 0.014), (90, 0.047)])
def test_the_cubic_follows_law_3_14_up_to_the_peak(fck, gap):
    concrete = Concrete(fck)
    strains = np.linspace(0, concrete.eps_c1, 400)
    difference = bending.stress(strains, concrete, "cubic") - bending.stress(strains, concrete)
    assert 0 < round(np.abs(difference).max() / concrete.fcm, 3) <= gap


@pytest.mark.parametrize("fcm", [10, 13, 19.9, 20, 98, 98.1, 110, 120])
def test_a_laboratory_concrete_has_sane_laws_and_says_when_it_is_beyond_the_code(fcm):
    concrete = Concrete.from_measured(fcm)
    assert bool(concrete.notes) == (not 20 <= fcm <= 98)
    assert concrete.eps_c2 <= concrete.eps_cu2 and concrete.eps_c3 < concrete.eps_cu3
    assert concrete.eps_c1 <= concrete.eps_cu1 * (1 + 1e-12)
    for law in ("parabola-rectangle", "bilinear", "nonlinear", "nonlinear-design"):
        block = bending.block(concrete, law)
        stresses = bending.stress(np.linspace(0, block.eps_c, 200)[1:], concrete, law)
        assert stresses.min() > 0 and stresses.max() == approx(block.fc, rel=1e-3)
    section = Section.rectangle(100, 200, 170, 157, concrete, Steel())
    calls = bending.resistance, bending.interaction, bending.true_maximum, bending.axial_maximum
    curve = bending.moment_curvature(section, tension=True)
    results = [*(call(section) for call in calls), curve, curve.cracking, curve.at(2e6), bending.block(concrete)]
    results += [bending.design_table(concrete=concrete), bending.required_steel(100, 200, 170, 1e6, concrete, Steel())]
    for found in results:
        assert all(note in found.notes and note in repr(found) for note in concrete.notes)


def test_beyond_c90_the_laws_keep_its_shape():
    names = ("eps_c1", "eps_cu1", "eps_c2", "eps_cu2", "eps_c3", "eps_cu3", "n", "lambda_b", "eta_b")
    strong, last = Concrete.from_measured(120), Concrete(90)
    assert [strong.values[name] for name in names] == approx([last.values[name] for name in names])
    with pytest.raises(ValueError, match="fcm = 121 MPa .* 10 to 120"):
        Concrete.from_measured(121)


def test_the_cubic_law_never_passes_the_strength_in_silence():
    with pytest.warns(SlipWarning, match="passes f_cm"):
        assert bending.stress(0.0012, Concrete.from_measured(10), "cubic") > 10
    with pytest.raises(ValueError, match="Ecm = 60000 MPa is too high"):
        bending.block(Concrete.from_measured(20, Ecm=60_000), "cubic")


def test_the_design_tensile_strength():
    assert Concrete(30).fctd == pytest.approx(0.7 * 0.3 * 30 ** (2 / 3) / 1.5)
    assert Concrete(30, edition=2023).fctd == pytest.approx(0.8 * Concrete(30).fctd)
    assert Concrete.from_measured(38, fctm=3, gamma_c=1).fctd == pytest.approx(2.1)


@pytest.mark.parametrize("more", [{}, dict(Ecm=20000), dict(fctm=2.5, edition=2023, annex=Annex(cot_theta_min=0.5))])
def test_a_measured_concrete_shows_as_the_call_that_makes_it(more):
    concrete = Concrete.from_measured(33, **more)
    assert eval(repr(concrete)) == concrete and "measured" in concrete._repr_html_()


def test_the_2023_editions_least_steel_takes_the_block_that_bending_derives():
    assert materials_2023.full_block() == tuple(formula.expr for formula in full_parabola)
