"""Each national value, against a sum by hand or a peer library."""

import dataclasses
import json
import pickle
import threading
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as code

from rcteach import Annex, BentBars, Concrete, Section, Steel, Stirrups, bending, cracking, design, shear, views
from rcteach.derive import cracking as C
from rcteach.derive import design as D
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures import read_out
from rcteach.teach.figures.web import draw_balance
from rcteach.units import kN, kNm
from rcteach.working.sheet import Sheet, evaluate

EXAMPLE = Path(__file__).parents[2] / "docs" / "annex.toml"
LIGHT, HEAVY, Z = Stirrups(101, 250), Stirrups(452, 60), 0.9 * 500
# Every value changed.
ALL = dict(gamma_c=1.4, gamma_s=1.2, gamma_V=1.3, gamma_G=1.2, gamma_Q=1.6, alpha_cc=0.85, alpha_cc_shear=0.9)
ALL |= dict(C_Rdc_times_gamma_c=0.15, cot_theta_min=1.2, cot_theta_max=2.0, rho_w_min_factor=0.063, k_3=2.0, k_4=0.3)
ALL |= dict(w_max=0.2)


def beam(steel=None, **values):
    return Section.rectangle(250, 550, 500, 1257, Concrete(30, annex=Annex(**values)), steel or Steel())


def whole(exposure=None, **values):
    concrete = Concrete(30, annex=Annex(**values))
    return design.check_beam(6000, 18, 12, 250, 550, 4, 20, 300, concrete, Steel(), exposure=exposure)


def by_hand(fcd, fyd):
    return 1257 * fyd * (500 - 0.5 * 1257 * fyd / (250 * fcd))


@pytest.mark.parametrize(
    ("values", "fcd", "fyd"),
    [({"gamma_c": 1.4}, 30 / 1.4, 500 / 1.15), ({"alpha_cc": 0.85}, 17, 500 / 1.15), ({"gamma_s": 1.25}, 20, 400)],
)
def test_bending_takes_the_factors_of_both_materials_from_the_concrete(values, fcd, fyd):
    section = beam(**values)
    assert bending.resistance(section, law="rectangular").M_Rd == approx(by_hand(fcd, fyd))
    assert bending.interaction(section).N.min() == approx(-1257 * fyd)
    needed = bending.required_steel(250, 550, 500, by_hand(fcd, fyd), section.concrete, Steel(), law="rectangular")
    assert needed.As == approx(1257)
    assert bending.zone_parameters(0.3, concrete=section.concrete).xi_lim == approx(3.5 / (3.5 + fyd / 200))
    assert whole(**values).checks["support tension"].limit == approx(400 * np.pi * fyd)
    assert shear.by_ec2(section, LIGHT).V_Rd == approx(101 / 250 * Z * fyd * 2.5)


def test_an_argument_overrules_the_annex_and_says_so():
    annex = Annex(gamma_c=1.4, gamma_s=1.25)
    section = Section.rectangle(250, 550, 500, 1257, Concrete(30, 1.5, annex=annex), Steel(gamma_s=1.15))
    assert bending.resistance(section, law="rectangular").M_Rd == approx(by_hand(20, 500 / 1.15))
    for found in (bending.resistance(section), shear.by_ec2(section, LIGHT)):
        assert sum("in place of the annex's" in note for note in found.notes) == 2
        assert "annex sets" not in repr(found.steps())
    assert not bending.resistance(beam(Steel(gamma_s=1), alpha_cc=0.85)).notes


def test_the_steel_follows_a_section_to_its_new_concrete_or_is_refused():
    annex = Annex(gamma_s=1.25)
    assert Steel(annex=annex).fyd == beam(Steel(annex=annex), gamma_s=1.25).steel.fyd == 400
    assert dataclasses.replace(beam(), concrete=Concrete(30, annex=annex)).steel.fyd == 400
    assert dataclasses.replace(beam(gamma_s=1.25), concrete=Concrete(30)).steel == Steel()
    assert Concrete.from_class("C30", annex=annex).annex == Concrete.from_measured(38, annex=annex).annex == annex
    with pytest.raises(ValueError, match="one annex"):
        beam(Steel(annex=annex))


@pytest.mark.parametrize(("in_shear", "alpha"), [(None, 0.85), (1.0, 1.0)])
def test_shear_may_have_its_own_alpha_cc(in_shear, alpha):
    section, crushing = beam(alpha_cc=0.85, alpha_cc_shear=in_shear), 250 * Z * 0.528 * alpha * 20 / 2
    assert (section.concrete.fcd, section.concrete.fcd_shear) == approx((17, alpha * 20))
    assert shear.by_ec2(section, HEAVY).V_Rd == approx(crushing) == shear.by_chart(section, HEAVY).V_Rd
    assert shear.required_spacing(section, 100 * kN, 101).V_Rdmax == approx(2 * crushing / 2.9)


def test_the_concrete_alone_by_structuralcodes():
    found = shear.by_ec2(beam(C_Rdc_times_gamma_c=0.15, gamma_c=1.4))
    assert found.V_Rdc == approx(code.VRdc(30, 500, 1257, 250, 0, 250 * 550, 20, gamma_c=1.4, CRdc=0.15 / 1.4))


@pytest.mark.parametrize("limits", [(1, 2), (1, 3), (1.25, 2.5), (2, 2)])
@pytest.mark.parametrize("q", [0, 40])
def test_the_best_angle_within_other_limits_by_brute_force(limits, q):
    section, cot = beam(cot_theta_min=limits[0], cot_theta_max=limits[1]), np.linspace(*limits, 20001)[:, None]
    links = Stirrups(226, np.array([30.0, 60, 100, 160, 400]))
    ties = 226 / links.s * Z * 500 / 1.15 * cot + q * 500
    best = np.minimum(ties, 250 * Z * 0.528 * 20 / (cot + 1 / cot)).max(0)
    assert shear.by_ec2(section, links, q=q).V_Rd == approx(best, rel=1e-4)
    assert shear.by_chart(section, links, q, 20).V_Rd == approx(best, rel=1e-4)
    pull = 100 / 600 * 500 / 1.15 * 0.5**0.5  # Of bent bars at 45°, upward and along the beam alike.
    lean = pull / (226 / links.s * 500 / 1.15 + pull)
    mixed = np.minimum(ties + pull * Z * (cot + 1), 250 * Z * 0.528 * 20 * (cot + lean) / (1 + cot**2)).max(0)
    assert shear.by_ec2(section, links, BentBars(100, 600), q, beta="equilibrium").V_Rd == approx(mixed, rel=1e-4)
    needed = shear.required_spacing(section, best[-2:] * (1 - 1e-9), 226, q=q)
    assert needed.s[-1] == approx(400) and np.all(needed.cot_theta <= limits[1])
    with pytest.raises(ValueError, match="too thin"):
        shear.required_spacing(section, 1.001 * best[0], 226)
    (panel,) = Picture("The balance").split(1)
    draw_balance(panel, shear.by_ec2(section, LIGHT), "d", 900)
    assert np.mean(panel.frame.x) == approx(np.mean(limits))


def test_a_given_angle_must_lie_within_the_limits():
    assert shear.by_ec2(beam(cot_theta_max=3), LIGHT, theta=18.4).cot_theta == 3
    with pytest.raises(ValueError, match="theta = 22 degrees .* from 26.5 to 45"):
        shear.by_ec2(beam(cot_theta_max=2), LIGHT, theta=22)


def test_the_least_stirrups():
    section, least = beam(rho_w_min_factor=0.16), 0.16 * 30**0.5 / 500
    assert shear.required_spacing(section, 100 * kN, 101).s_rho == approx(101 / 250 / least)
    assert shear.by_ec2(beam(), LIGHT).minimum_ok and not shear.by_ec2(section, LIGHT).minimum_ok
    assert whole(rho_w_min_factor=0.16).checks["least stirrups"].demand == approx(least)


@pytest.mark.parametrize(("k_3", "k_4"), [(0, 1 / 3.6), (2.5, 0.425), (3.4, 0.3)])
@pytest.mark.parametrize("N", [0, -400 * kN])
def test_the_crack_spacing_by_structuralcodes(k_3, k_4, N):
    tie = Section.rectangle(250, 550, 500, 1257, beam(k_3=k_3, k_4=k_4).concrete, Steel(), As2=1257)
    found = cracking.by_ec2(tie, 20 * kNm, 20, 40, spacing=[50, 400], N=N)
    ratio, k_2 = found.sheet["rho_eff"], found.sheet["k_2"]
    assert found.sr_max[0] == approx(code.sr_max_close(40, 20, ratio, 0.8, k_2, k_3, k_4))


def test_a_whole_beam_takes_the_load_factors_and_the_crack_limits():
    assert whole(gamma_G=1.2, gamma_Q=1.6).M_Ed == approx((1.2 * (18 + 3.4375) + 1.6 * 12) * 4.5 * kNm)
    limits = [whole(name, w_max={"XC1": 0.3, "XD1": 0.2}).checks["crack width"].limit for name in ("X0", "XC1", "XD1")]
    assert limits == [0.4, 0.3, 0.2]
    strict = whole(w_max=0.1)
    assert whole().ok and strict.governs == "crack width" and "up to 0.1 mm" in repr(strict.inputs)


def test_the_steps_state_each_value_that_they_use_and_no_other():
    annex, section = Annex(**ALL), beam(**ALL)
    assert set(ALL) == {field.name for field in dataclasses.fields(Annex)} and len(annex.differences()) == len(ALL)
    truss = "gamma_c gamma_s alpha_cc_shear cot_theta_min cot_theta_max"
    for found, names in (
        (bending.resistance(section), "gamma_c gamma_s alpha_cc"),
        (bending.required_steel(250, 550, 500, 1e8, section.concrete, Steel()), "gamma_c gamma_s alpha_cc"),
        (bending.zone_parameters(0.3, concrete=section.concrete), "gamma_s"),
        (shear.by_ec2(section, LIGHT, q=20), f"{truss} C_Rdc_times_gamma_c rho_w_min_factor"),
        (shear.required_spacing(section, 2e5, 101), f"{truss} C_Rdc_times_gamma_c rho_w_min_factor"),
        (shear.by_chart(section, LIGHT), truss),
        (cracking.by_ec2(section, 1e8, 20, 40), "k_3 k_4"),
    ):
        said = [line for line in repr(found.steps()).splitlines() if "annex sets" in line]
        assert sorted(said) == sorted(annex.differences(*names.split())), found.title
    checked = whole(**ALL)
    for given, _ in annex.changes.values():
        assert given in repr(checked.steps()) and given in read_out(checked).beam and given in views.draw(section).alt


def test_a_default_annex_holds_for_materials_and_bare_sheets_in_its_own_thread():
    annex, elsewhere = Annex(**ALL), []
    given, before = dict(c=30, k_1=0.8, k_2=0.5, bar=20, rho_eff=0.04, g=10, g_0=0, q=5), beam()
    with annex.as_default():
        assert (Concrete(28).fcd, Steel(480).fyd, Annex.current()) == (approx(17), 400, annex)
        assert evaluate(C.close_spacing, given) == approx(60 + 60) and Sheet(**given).run(D.ACTIONS[1]) == approx(20)
        assert shear.by_ec2(before, LIGHT).cot_theta == beam().concrete.annex.cot_theta_max == 2.5
        assert beam().steel.gamma_s == 1.15
        thread = threading.Thread(target=lambda: elsewhere.append(Concrete(30).fcd))
        thread.start()
        thread.join()
        kept = Section.rectangle(250, 550, 500, 1257, Concrete(30), Steel())
    assert elsewhere == [20] and Concrete(30).fcd == 20 and evaluate(C.close_spacing, given) == approx(102 + 85)
    assert kept == beam(**ALL) and shear.by_ec2(kept, LIGHT).cot_theta == 2


def test_an_annex_is_frozen_and_survives_json():
    for annex in (Annex(), Annex(**ALL), Annex.from_toml(EXAMPLE)):
        again = Annex.from_dict(json.loads(json.dumps(annex.to_dict())))
        assert {annex} == {again, eval(repr(annex)), pickle.loads(pickle.dumps(annex)), dataclasses.replace(annex)}
    assert Annex(gamma_c=1.5, w_max={"XC1": 0.4}).to_dict() == {} and Annex().differences() == []
    with pytest.raises(dataclasses.FrozenInstanceError):
        annex.gamma_c = 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1257"])
def test_the_example_file_in_any_encoding_shows_the_recommended_values(tmp_path, encoding):
    text, path = EXAMPLE.read_text(), tmp_path / "annex.toml"
    assert all(f"{name} = " in text for name in ALL)
    lines = [line[2:] if line[2:].partition(" = ")[0] in ALL else line for line in text.splitlines()]
    path.write_bytes("\r\n".join(["# Pavyzdinės vertės", *lines]).encode(encoding))
    expected = Annex(alpha_cc=0.85, alpha_cc_shear=1, cot_theta_max=2, w_max={"XC1": 0.3, "XD1": 0.2})
    assert Annex.from_toml(path) == expected


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("gamma_c = 1.4\nalpha_cc = 0,85", "line 2, 'alpha_cc = 0,85', .* decimal point"),
        ("alpha_cc =", "line 1"),
        ("k_3 = 3\nk_3 = 2\n", "line 2, .* earlier line"),
        ("alfa_cc = 0.85", "Did you mean 'alpha_cc'"),
        ("C_Rdc = 0.1", "'C_Rdc' is not known.* 'C_Rdc_times_gamma_c'"),
        ("[annex]\nalpha_cc = 0.85", "'annex' is not known"),
        ("alpha_cc = 85", "0.5 to 1. If you meant 85 %, write 0.85"),
        ('alpha_cc = "0.85"', "Leave out the quotes"),
        ("gamma_s = true", "gamma_s must be a number"),
        ("gamma_s = nan", "not a number"),
        ("gamma_s = [1.1, 1.2]", "one number"),
        ("cot_theta_min = 2.6", "from 0.5 to cot_theta_max = 2.5"),
        ("[w_max]\nXC1 = 0.3\ngamma_c = 1.4", "a class in w_max = 'gamma_c'"),
        ("w_max = 3", "w_max = 3 mm"),
        ("# alpha_cc = 0.85", "sets no value"),
        ("PK\x03\x04\0", "no short text file"),
        (None, "cannot be read"),
    ],
)
def test_a_faulty_file_is_refused_by_name(tmp_path, text, advice):
    if text is not None:
        (tmp_path / "mine.toml").write_text(text)
    with pytest.raises(ValueError, match=rf"mine\.toml: .*{advice}"):
        Annex.from_toml(tmp_path / "mine.toml")


@pytest.mark.parametrize("value", ["[" * 3000 + "]" * 3000, "{a=" * 2000 + "1" + "}" * 2000], ids=["lists", "tables"])
def test_a_deeply_nested_file_is_refused_plainly(tmp_path, value):
    (path := tmp_path / "annex.toml").write_text(f"alpha_cc = {value}")
    with pytest.raises(ValueError, match="annex.toml: it is nested too deeply"):
        Annex.from_toml(path)
