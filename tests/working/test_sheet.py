"""A name on a sheet stands for one quantity, and the sheet's state is no value."""

import numpy as np
import pytest
import sympy as sp

from rcteach import Annex, Concrete, Section, Steel, course, curvature, service
from rcteach.course import Sym, step, work
from rcteach.derive import laws, shear
from rcteach.derive import service as zi
from rcteach.derive import symbols as S
from rcteach.working.sheet import Sheet

BEAM = Section.rectangle(200, 500, 460, 929, Concrete(25), Steel())


def test_a_name_is_not_bound_again():
    sheet = service.by_zi(BEAM, 100e6).sheet
    both = "stiffness of the steel over that of the concrete; no unit.*spacing of the stirrups; mm"
    with pytest.raises(ValueError, match=both):
        sheet.fork().put(shear.s, 200, "given")
    with pytest.raises(ValueError, match=both):
        work(sheet | dict(A_sw=100, f_ywd=435), shear.stirrups)
    with pytest.raises(ValueError, match="stiffness of the steel.*mm"):
        work(dict(s=0.1), step(S.xi, zi.s / 2), step(Sym("s", unit="mm"), 200))


def test_two_of_the_packages_factors_are_told_apart():
    sheet = Sheet()
    sheet.put(laws.k, 2.2, "given")
    with pytest.raises(ValueError, match="secant modulus.*size factor"):
        sheet.put(shear.k, 1.6, "given")


@pytest.mark.parametrize("z", [Sym("z", unit="mm"), Sym("z", "z", "m", "the arm"), Sym("z"), sp.Symbol("z")])
def test_an_author_may_describe_a_quantity_afresh_and_step_it_twice(z):
    sheet = work(dict(d=500), step(z, 0.8 * S.d), step(S.M, 2 * S.z), shear.lever_arm, step(z, z + S.z))
    assert (sheet["M"], sheet["z"]) == (800, 900)


def test_plain_sympy_symbols_serve_an_exercise():
    w, L, M, k_1, sigma = sp.symbols("w L M k_1 sigma_s")
    moment = step(M, k_1 * w * L**2 / 8)
    sheet = work({w: 20, L: 6000, "k_1": 1}, moment, step(sigma, sp.Min(M / 4e5, 500)), step(S.eps_s, sigma / 2e5))
    assert course.slipped(sheet, w=10) == pytest.approx(112.5 / 2e5)
    faults = {"The span is squared.": step(M, w * L / 8), "The cap is 500.": step(sigma, 100)}
    for problem in (
        course.Calculation("What is the strain?", sheet["eps_s"], "‰", working=sheet),
        course.InParts("Find the strain.", sheet, {"M": "A simple span.", "sigma_s": "Divide.", "eps_s": "Hooke."}),
    ):
        assert "M = k_1·w·L²/8 = 1·20·6000²/8 = 9×10⁷" in problem.solution().plain()
        assert r"\sigma" in problem.solution().markdown()
    assert "σ_s" in course.FindError("One line is wrong.", sheet, faults).asked().plain()


def test_a_sheet_holds_numbers_only_and_a_fork_keeps_its_state():
    annex = Annex(alpha_cc=0.85)
    section = Section.rectangle(200, 500, 460, 929, Concrete(25, annex=annex), Steel(), As2=929)
    sheet = curvature.by_str(section, -80e6, sustained=0.5).sheet
    assert {np.asarray(value).dtype.kind for value in sheet.values()} == {"f"}
    fork = work(sheet | {"b": 300})
    assert (fork.annex, fork.hogging, fork["b"], sheet["b"], fork.lines) == (annex, True, 300, 200, [])
