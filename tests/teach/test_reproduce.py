"""The published tables under sliders, by the package's derivations and by a reader's own."""

import math
import re

import numpy as np
import pytest
import sympy as sp

from rcteach import service, shear, views
from rcteach.published import kelpsa, kovaitis
from rcteach.teach.reproduce import NAMES

eta, c_1, c_2, t, xi, cot, v_c, v_sw, q, z, d = sp.symbols("eta c_1 c_2 t xi cot_theta v_c v_sw q z d")
ULTIMATE = sp.Rational(35, 10)


def omegas(power=2):
    shape = t * (1 + c_1 * eta * t + c_2 * (eta * t) ** power)
    return sp.lambdify([eta, c_1, c_2], [sp.integrate(shape * arm, (t, 0, 1)) for arm in (1, t)])


def row(n=2, top=ULTIMATE):
    """A row of table 3, for a top strain in ‰ that is on the plateau."""
    eps = sp.Symbol("eps")
    law, depth = 1 - (1 - eps / 2) ** n, xi * (1 - eps / top)
    w, moment = (
        xi / top * (sp.integrate(sp.expand(law * arm), (eps, 0, 2)) + sp.integrate(arm, (eps, 2, top)))
        for arm in (sp.S.One, 1 - depth)
    )
    return sp.lambdify(xi, [w, moment / w, moment])


def cubic(ties=v_sw * z * cot + q * d, sign=1):
    return sp.lambdify([cot, v_c, v_sw, q, z, d], sign * (ties * (1 + cot**2) - v_c * z * cot))


def readout(name, function=None, **start):
    explorer = views.reproduce(name, function, **start)
    return explorer.frame(explorer.values)[1]


def cases(*names):
    return [(name, case) for name in names for case in views.reproduce(name).design.cases]


DERIVED = dict(zi=omegas(), table=row(), shear=cubic(sign=-1))
FAULTY = {
    ("zi-1", "20 MPa"): "E_c is printed as 31.54, but the paper's other figures give 31.46",
    ("zi-2", "12 MPa, 1.60 %"): "a misprint: z_ZI",
    ("zi-3", "25 MPa, 0.44 %"): "damaged in our copy",
    ("zi-3", "25 MPa, 1.60 %"): "a misprint: ε_s,ZI",
    ("zi-3", "25 MPa, 2.13 %"): "damaged in our copy",
    ("table-3", "zone 1b"): "α_m is misprinted",
    ("table-3", "zone 4"): "ζ is garbled and α_m is misprinted",
}


@pytest.mark.parametrize(("name", "case"), cases(*NAMES))
def test_every_published_case_agrees_or_has_its_fault_named(name, case):
    found = readout(name, **views.reproduce(name).design.cases[case])
    assert FAULTY.get((name, case), "✓") in found.verdict and "✗" not in found.drawn


@pytest.mark.parametrize(("name", "case"), cases("zi-1", "zi-2", "zi-3", "table-3", "shear-example"))
def test_a_readers_derivation_gives_the_same_table(name, case):
    setting = views.reproduce(name).design.cases[case]
    yours, ours = readout(name, DERIVED[name.partition("-")[0]], **setting), readout(name, **setting)
    assert (yours.verdict, yours.drawn) == (ours.verdict, ours.drawn)


@pytest.mark.parametrize(
    ("name", "broken"),
    [("zi-1", omegas(3)), ("zi-3", omegas(1)), ("table-3", row(3)), ("shear-example", cubic(v_sw * d * cot + q * d))],
)
def test_a_changed_premise_turns_ticks_to_crosses(name, broken):
    found = readout(name, broken)
    assert found.verdict.startswith("✗") and "✗" in found.drawn


def test_a_sound_figure_in_a_damaged_row_still_judges_the_reader():
    assert "5 of 5 figures differ" in readout("zi-3", lambda *_: (1 / 2, 1 / 3)).verdict


def test_a_wrong_relief_is_seen_only_under_a_load():
    without = cubic(v_sw * z * cot)
    assert readout("shear-example", without).verdict.startswith("✓")
    assert readout("shear-example", without, q=65).verdict.startswith("✗")


def test_a_readers_own_zone_1b_finds_the_misprint():
    found = readout("table-3", {"1b": row(top=10 * xi / (1 - xi))}, xi=0.2)
    assert "α_m is misprinted" in found.verdict and found.values["α_m"] == f"{(114 * 0.2 - 57 * 0.04 - 7) / 100:.4f}"


@pytest.mark.parametrize(("fck", "rho", "count"), [(12, 0.7, 1), (33, 1.3, 2), (47, 2.0, 6)])
def test_between_the_cases_the_cycles_are_those_of_by_zi(fck, rho, count):
    expected = service.by_zi(kovaitis.beam(fck, rho), kovaitis.moment(fck, rho), count)
    found = readout("zi-3", fck=fck, rho=rho, cycle=count)
    assert f"ε_c,ZI, ‰: {expected.eps_c * 1e3:.5f};" in found.drawn and f"ξ_ZI: {expected.xi:.5f}" in found.drawn
    assert "no such case" in found.verdict and "printed" not in found.drawn


def test_the_strains_settle_onto_the_printed_ones():
    gaps = [float(re.search(r"is ([\d.]+) % above", readout("zi-3", cycle=n).verdict)[1]) for n in (1, 2)]
    assert gaps == [22, 2.3] and "✗" not in readout("zi-3", cycle=1).drawn


def test_the_cubics_root_is_the_best_angle():
    for s, fck, load in np.random.default_rng(0).integers((40, 12, 0), (260, 50, 200), (40, 3)).tolist():
        best = shear.by_ec2(kelpsa.beam(fck), kelpsa.stirrups(s), q=load)
        found = readout("shear-example", s=s, fck=fck, q=load).values
        assert (found["cot θ"], found["V_Rd"]) == (f"{best.cot_theta:.3f}", f"{best.V_Rd / 1e3:.1f} kN")


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda eta: eta, "Your function failed (TypeError"),
        (lambda *_: 1 / 0, "Your function failed (ZeroDivisionError"),
        (lambda *_: 0.3, "gives 0.3, not 2 real numbers"),
        (lambda *_: None, "gives None, not 2 real numbers"),
        (lambda *_: ("a", "b"), "not 2 real numbers"),
        (lambda *_: [[1, 2], 3], "not 2 real numbers"),
        (lambda *_: (1j, 1), "not 2 real numbers"),
        (lambda *_: (math.nan, 1), "infinity or no number"),
        (lambda *_: (-1, 1), "leave the concrete no force"),
        (sp.lambdify([eta, c_1, c_2], [eta * t, c_1]), "still holds t."),
    ],
)
def test_a_function_that_will_not_do_gets_a_sentence(function, words):
    found = readout("zi-3", function)
    assert words in found.verdict and not found.values


@pytest.mark.parametrize("name", ["zi-1", "zi-3", "table-3", "shear-example"])
@pytest.mark.parametrize("value", [0, 1, -1, 1e30])
def test_a_function_that_gives_nonsense_is_crossed_or_refused(name, value):
    explorer = views.reproduce(name, lambda *_: [value] * {"z": 2, "t": 3, "s": 1}[name[0]])
    picture, found = explorer.frame(explorer.values)
    assert found.verdict.startswith(("✗", "No result. These")) and picture.layers()


def test_what_is_no_function_or_no_table_is_refused_by_name():
    with pytest.raises(TypeError, match=r"not a function yet.*sp.lambdify\(\[xi\]"):
        views.reproduce("table-3", 17 * xi / 21)
    with pytest.raises(ValueError, match="stiffening takes no function"):
        views.reproduce("stiffening", abs)
    with pytest.raises(ValueError, match="zone"):
        views.reproduce("table-3", {"5": abs})
    with pytest.raises(ValueError, match="zi-1"):
        views.reproduce("zi1")


def test_a_hand_lands_on_a_published_case_and_a_moved_slider_takes_over():
    (explorer := views.reproduce("zi-3", rho=1.234)).widget()
    stops = [value for _, value in explorer.live.controls["rho"].options]
    assert {0.44, 1.01, 1.234, 1.6, 2.13} <= set(stops) and not {0.4, 1, 2.1} & set(stops) and len(stops) < 20
    explorer.live.close()
    (explorer := views.reproduce("table-3")).widget()
    for control, value, zone in (("xi", 0.44 + 1e-16, "ξ = 0.3867"), ("xi", 1.4, "zone 4"), ("rho", 0.6, "zone 1b")):
        explorer.live.controls[control].value = value
        assert zone in repr(explorer)
    explorer.live.buttons["Reset"].click()
    assert explorer.values == views.reproduce("table-3").values
    explorer.live.close()


def test_an_equal_formula_is_printed_in_the_papers_form():
    assert views.table("table-3")._repr_html_().count("8.55") == 3  # ζ twice, and the misprint that repeats it.
