"""What a result calls acceptable meets the code's rules, and every call agrees on it."""

import numpy as np
import pytest
from pytest import approx
from reference import beam

from rcteach import (
    Annex,
    BentBars,
    Concrete,
    Flange,
    Layer,
    Section,
    Steel,
    Stirrups,
    bending,
    cracking,
    design,
    shear,
    views,
)
from rcteach.shear import detailing
from rcteach.units import kN, kNm

C30, NEW, B500 = Concrete(30), Concrete(30, edition=2023), Steel()
CLASS_A = Steel(500, k=1.05, eps_uk=0.025)


def says(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize(("method", "concrete"), [(shear.by_ec2, C30), (shear.by_ec2_2023, NEW)])
def test_a_wide_web_needs_more_legs(method, concrete):
    wide = Section.rectangle(1200, 400, 350, 4000, concrete, B500)
    two, five, six = (method(wide, Stirrups.of_bars(12, 150, legs)) for legs in (2, 5, 6))
    assert (two.sheet["s_t"], two.sheet["s_tmax"], two.legs_needed) == (1200 - 60 - 12, 262.5, 6)
    assert (two.spacing_ok, five.spacing_ok, six.spacing_ok) == (False, False, True)
    assert says(two, "needs 6 legs") and "close enough" not in repr(two.steps()) and not six.faults
    assert says(method(wide, Stirrups(226, 150)), "at least 6") and says(method(wide, Stirrups(226, 150)), "not tell")
    deep = Section.rectangle(700, 1300, 1200, 8000, concrete, B500)
    assert method(deep, Stirrups.of_bars(12, 150)).legs_needed == 3  # 600 mm decides, and not 0.75·d.


def test_a_design_and_the_chart_count_the_legs_too():
    wide = Section.rectangle(1200, 400, 350, 4000, C30, B500)
    needed = shear.required_spacing(wide, 400 * kN, 226)
    assert needed.legs_needed == 6 and says(needed, "at least 6") and "every rule" not in repr(needed)
    assert says(shear.by_chart(wide, Stirrups.of_bars(12, 150)), "needs 6 legs")


def test_over_a_support_the_rules_take_the_top_bars_depth_and_the_web():
    layers = [Layer.of_bars(3, 20, 550), Layer.of_bars(4, 20, 120)]
    tee = Section(b=450, h=600, layers=layers, flange=Flange(1500, 200), concrete=C30, steel=B500)
    sagging, hogging = (shear.by_ec2(tee, Stirrups.of_bars(10, 380), hogging=flag) for flag in (False, True))
    assert (sagging.faults, hogging.faults) == ((), (detailing.FAR, detailing.FEW_LEGS))
    assert hogging.sheet["s_t"] == 450 - 2 * 30 - 10 and "shear between web and flange" in hogging.unchecked


def test_a_result_names_what_it_leaves_unchecked():
    section, links = beam(30, 1500, b=300, h=600, d=550), Stirrups(157, 150)
    for found in (
        shear.by_ec2(section, links),
        shear.by_str(section, links),
        shear.required_spacing(section, 2e5, 157),
    ):
        assert all("Not checked: anchorage" in text for text in (repr(found), found._repr_html_(), repr(found.steps())))
        assert "least stirrups that" not in repr(found)
    assert "least stirrups that a beam needs" in repr(shear.by_ec2(section))
    assert "spacing of the legs" in repr(shear.by_str(section, links))


def test_str_limits_the_spacing_by_the_depth():
    def spaced(h, s):
        section = Section.rectangle(300, h, h - 50, 2454, C30, B500)
        return shear.by_str(section, Stirrups.of_bars(16, s), V_Ed=255 * kN)

    assert spaced(600, 700).s_max > 700 and not spaced(600, 700).spacing_ok
    assert [spaced(h, s).spacing_ok for h, s in ((600, 450), (600, 455), (900, 500), (900, 505))] == [True, False] * 2
    assert says(spaced(600, 205), "only s = 200 mm") and says(spaced(450, 155), "only s = 150 mm")
    assert not says(spaced(600, 200), "Near a support")


def test_the_codes_objections_are_one_short_sentence_each():
    section = beam(20, 1080, 400, b=300, h=400, d=360)
    sound, far, both = (Stirrups(area, s, 400) for area, s in ((157, 100), (226, 320), (50, 280)))
    words = [detailing.objection(shear.by_str(section, one), shear.by_ec2(section, one)) for one in (sound, far, both)]
    assert words[:2] == ["", "By STR and EC2, the stirrups are too far apart."]
    assert words[2].endswith("By EC2, the stirrups are too far apart and below the least amount.")


def test_class_a_stirrups_steepen_the_struts():
    def web(steel):
        return Section.rectangle(300, 600, 550, 2454, Concrete(35, edition=2023), steel)

    links = Stirrups.of_bars(8, 200)
    found, pull = shear.by_ec2_2023(web(CLASS_A), links), 32 * np.pi / 200 * 500 / 1.15 * 495
    assert (found.cot_theta, found.V_Rd) == approx((2, 2 * pull)) and round(found.V_Rd / kN) == 216
    assert says(found, "class A") and not says(shear.by_ec2_2023(web(Steel(k=1.08)), links), "class A")
    swept = Steel(k=np.array([1, 1.05, 1.08, 1.15]), eps_uk=np.array([0.05, 0.05, 0.03, 0.075]))
    assert shear.by_ec2_2023(web(swept), links).cot_theta == approx([2.5, 2, 2, 2.5])
    assert shear.by_ec2_2023(web(CLASS_A), links, N=-300 * kN, V_Ed=150 * kN).cot_theta == approx(0.8 * 2.3)
    free = shear.by_ec2_2023(web(CLASS_A), links, N=-300 * kN)
    assert free.V_Rd == approx(pull * 0.8 * (2.5 - 30 * kN / free.V_Rd))
    with pytest.raises(ValueError, match="theta = 22 degrees .* from 26.6 to 45"):
        shear.by_ec2_2023(web(CLASS_A), links, theta=22)


def test_gamma_v_is_never_taken_in_silence():
    def slab(**concrete):
        return Section.rectangle(1000, 250, 210, 1500, Concrete(30, edition=2023, **concrete), B500)

    assert says(shear.by_ec2_2023(slab(gamma_c=1)), "γ_V = 1.4")
    assert not says(shear.by_ec2_2023(slab(gamma_c=1), gamma_V=1), "γ_V") and not says(shear.by_ec2_2023(slab()), "γ_V")
    national = slab(annex=Annex(gamma_V=1.5))
    assert says(shear.by_ec2_2023(national, gamma_V=1.2), "in place of the annex's γ_V = 1.5")
    assert not says(shear.by_ec2_2023(national, gamma_V=1.5), "was given")


def test_b500_ties_in_a_section_of_another_steel_are_named():
    section = beam(20, 1080, 400, b=300, h=400, d=360)
    calls = (
        lambda **fyk: shear.required_spacing(section, 150 * kN, 157, **fyk),
        lambda **fyk: shear.by_ec2(section, Stirrups(157, 150, **fyk)),
        lambda **fyk: shear.by_str(section, Stirrups(157, 150, 400), BentBars(402, 400, **fyk)),
    )
    assert all(says(call(), "give fyk=400") and not says(call(fyk=400), "give fyk") for call in calls)


@pytest.mark.parametrize("theta", [21.8, 30, 45])
def test_stirrups_are_designed_at_a_given_angle(theta):
    section, cot = beam(30, 2500, b=300, h=600, d=550), min(1 / np.tan(np.radians(theta)), 2.5)
    found = shear.required_spacing(section, 400 * kN, 157, q=40, theta=theta)
    assert found.s == approx(157 * 500 / 1.15 * 495 * cot / (400 * kN - 40 * 550))
    assert shear.by_ec2(section, found.stirrups, q=40, theta=theta).V_Rd == approx(400 * kN)


def test_a_given_angle_whose_struts_crush_is_refused_with_one_that_holds():
    section = beam(30, 2500, b=300, h=600, d=550)
    least = np.degrees(np.arcsin(2 * 700 * kN / (300 * 495 * 0.528 * 20))) / 2
    with pytest.raises(ValueError, match=f"theta = 25 degrees .* from {np.ceil(least * 10) / 10} to 45"):
        shear.required_spacing(section, 700 * kN, 157, theta=25)
    with pytest.raises(ValueError, match="web is too thin"):
        shear.required_spacing(section, 800 * kN, 157, theta=25)


def lenient():
    return Concrete(20, annex=Annex(cot_theta_min=0.5, cot_theta_max=2))


@pytest.mark.parametrize("relief", ["d", "l"])
@pytest.mark.parametrize("q", [0, 60])
@pytest.mark.parametrize("kind", ["stirrups", "bent", "both"])
def test_an_annex_that_allows_steep_struts_still_gets_the_best_angle(kind, q, relief):
    section, cot = Section.rectangle(200, 500, 450, 2000, lenient(), B500), np.linspace(0.5, 2, 150_001)
    for s in (20, 45, 70, 100, 150, 300):
        links, bent = (
            Stirrups(157, s) if kind != "bent" else None,
            BentBars(200, s, 500, 50) if kind != "stirrups" else None,
        )
        upright, sloping = (bars.Asw / s * 500 / 1.15 if bars else 0 for bars in (links, bent))
        lift, pull = upright + sloping * np.sin(np.radians(50)), sloping * np.cos(np.radians(50))
        run = 405 * (cot + pull / lift)
        best = np.minimum(200 * 0.552 * 20 / 1.5 * run / (1 + cot**2), lift * run + q * (run if relief == "l" else 450))
        assert shear.by_ec2(section, links, bent, q, relief, beta="equilibrium").V_Rd == approx(best.max(), rel=1e-5)


def test_the_other_calls_and_the_drawings_under_that_annex():
    section, heavy = Section.rectangle(200, 500, 450, 2000, lenient(), B500), Stirrups(157, 40)
    most = 200 * 405 * 0.552 * 20 / 1.5 / 2
    assert shear.by_chart(section, heavy, q=30).V_Rd == approx(most)
    assert shear.required_spacing(section, 0.999 * most, 157).cot_theta == approx(1.046, abs=1e-3)
    steep = shear.by_ec2(section, heavy, theta=60)
    assert steep.V_Rdmax == approx(most * np.sin(np.radians(120))) and views.draw(steep).export("svg")
    assert shear.required_spacing(section, 0.8 * most, 157, theta=60).V_Rdmax == approx(steep.V_Rdmax)
    with pytest.raises(ValueError, match="theta = 63 degrees .* from 32.1 to 57.9"):
        shear.required_spacing(section, 0.9 * most, 157, theta=63)
    assert views.nomogram(1, shear.by_chart(section, heavy)).export("svg")
    short = design.check_beam(3000, 120, 0, 200, 500, 2, 25, 300, lenient(), B500)
    assert 0.8 < short.V_Ed / most < 1 and "closer" in short.checks["shear"].advice


def test_the_2023_crack_width_is_that_of_the_outer_row():
    rows = [Layer.of_bars(2, 25, depth) for depth in (550, 500)]
    found = cracking.by_ec2_2023(
        Section(b=300, h=600, layers=rows, concrete=NEW, steel=B500), 150 * kNm, 25, 37.5, True
    )
    x, ratio, rho = found.x, 200e3 / NEW.Ecm, 625 * np.pi / (300 * 225)
    outer = found.sigma_s * (550 - x) / (525 - x)
    strain = (outer - 0.4 * NEW.fctm / rho * (1 + ratio * rho)) / 200e3
    assert found.w_k == approx(1.7 * (600 - x) / (550 - x) * (1.5 * 37.5 + 0.625 * 0.9 * 25 / 7.2 / rho) * strain)
    assert found.w_k == approx(0.151, abs=5e-4)


def test_the_covers_presuppose_a_strength_class():
    def at_sea(fck):
        return design.check_beam(6000, 10, 5, 300, 650, 4, 20, 300, Concrete(fck), B500, cover=55, exposure="XS3")

    weak, enough = at_sea(16), at_sea(35)
    assert (weak.ok, weak.governs, weak.checks["concrete class"][:2]) == (False, "concrete class", (35, 16))
    assert enough.ok and "C35/45" in weak.checks["concrete class"].advice


def test_the_pull_at_a_support_is_capped_and_steeper_struts_may_lower_it():
    short = design.check_beam(2000, 100, 50, 300, 600, 3, 16, 150, C30, B500)
    assert short.ok and short.checks["support tension"].demand == approx(short.M_Ed / (0.9 * 554))
    assert round(short.checks["support tension"].demand / kN) == 217
    # Bending just passes here, with a lever arm above 0.9·d, so the cap alone is not enough.
    steeper, light = (design.check_beam(2000, 135, 50, 300, 600, 3, 16, s, C30, B500) for s in (150, 360))
    load, lift = 1.35 * 139.5 + 75, 32 * np.pi / 150 * 500 / 1.15 * 0.9 * 554
    assert steeper.checks["support tension"].demand == approx(load * 1000 / 2 * max(load * 446 / lift, 1))
    assert not steeper.checks["support tension"].fails and not steeper.checks["bending"].fails
    assert steeper.checks["support tension"].demand < light.checks["support tension"].demand


def test_stirrups_that_leave_no_room_fail_a_beam():
    tight, roomy = (design.check_beam(6000, 18, 12, 250, 550, 4, 20, s, C30, B500) for s in (32, 33))
    assert (tight.ok, tight.governs, roomy.ok) == (False, "stirrup spacing", True)


def test_a_beam_names_what_it_leaves_unchecked():
    usual, deep = (design.check_beam(6000, 18, 12, 300, h, 4, 20, 250, C30, B500) for h in (600, 1000))
    assert says(usual, "Not checked: anchorage") and says(usual, "durability") and not says(usual, "skin")
    assert says(deep, "skin reinforcement")


def test_the_width_that_a_row_needs():
    assert design.least_width(4, 20, 30) == 2 * 38 + 4 * 20 + 3 * 25
    assert design.least_width(3, 32, 35, stirrup=0) == 70 + 5 * 32
    with pytest.raises(ValueError, match="bar = 0.02 mm"):
        design.least_width(4, 0.02, 30)


def test_check_beam_and_the_single_calls_agree():
    rng, seen = np.random.default_rng(22), set()
    for _ in range(150):
        b, h, s = (25 * int(rng.integers(*steps)) for steps in ((8, 24), (12, 36), (1, 20)))
        bars, bar, link = int(rng.integers(2, 7)), rng.choice([10, 16, 20, 32]), rng.choice([6, 8, 12])
        cover, concrete, span = rng.choice([25, 35, 50]), Concrete(rng.choice([20, 30, 50])), rng.uniform(3e3, 8e3)
        whole = design.check_beam(span, rng.uniform(2, 40), 5, b, h, bars, bar, s, concrete, B500, link, cover)
        layers = [Layer.of_bars(bars, bar, h - cover - link - bar / 2)]
        section, q = Section(b=b, h=h, layers=layers, concrete=concrete, steel=B500), 2 * whole.V_Ed / span
        truss, strength = shear.by_ec2(section, Stirrups.of_bars(link, s), q=q), bending.resistance(section)
        alone = {
            "bending": whole.M_Ed > strength.M_Rd,
            "least steel": says(strength, "A_s,min"),
            "shear": whole.V_Ed > truss.V_Rd,
            "least stirrups": not truss.minimum_ok,
            "stirrup spacing": detailing.FAR in truss.faults or detailing.CROWDED in truss.faults,
            "leg spacing": truss.legs_needed > 2,
            "bars fit": design.least_width(bars, bar, cover, link) > b,
            "steel for cracking": not cracking.least_steel(section).ok,
        }
        assert {name: whole.checks[name].fails for name in alone} == alone
        assert truss.spacing_ok == (s <= 0.75 * section.d and b - 2 * cover - link <= min(0.75 * section.d, 600))
        if "crack width" in whole.checks:
            assert (
                says(cracking.by_ec2(section, whole.sheet["M_qp"], bar, cover + link), "do not fit")
                == alone["bars fit"]
            )
        if whole.V_Ed < truss.sheet["v_c"] * truss.sheet["z"] / 2:
            widest = shear.required_spacing(section, whole.V_Ed, truss.stirrups.Asw, q=q).s_allowed
            assert (s > widest) == (alone["shear"] or alone["least stirrups"] or detailing.FAR in truss.faults)
        seen |= set(alone.items())
    assert len(seen) == 2 * len(alone)


def test_a_required_spacing_that_leaves_the_concrete_no_room_says_so():
    section = Section.rectangle(300, 600, 550, 2454, C30, B500)
    close, usual = (shear.required_spacing(section, 750 * kN, Asw) for Asw in (57, 226))
    assert close.s_allowed < 8 + 25 < usual.s_allowed
    assert says(close, "could not pass between") and not says(usual, "could not pass between")
