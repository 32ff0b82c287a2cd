"""EN 1992-1-1:2023, against worked examples, structuralcodes, quadrature and brute force.

The examples are figures from the articles of github.com/henri421/blog (contenu/articles: 01, 02, 04, 12 and 13), which
is no reviewed textbook. Each is held to half of its last printed digit. That source counts tension as positive.
"""

import re
from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from drawings import MEMBERS, assert_legible, labels
from pytest import approx
from reference import centroid, forces, integrate, random_section
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2023 as code

from rcteach import (
    Annex,
    Concrete,
    Flange,
    Layer,
    Section,
    Steel,
    Stirrups,
    bending,
    cracking,
    creep,
    curvature,
    design,
    service,
    shear,
    views,
)
from rcteach.derive import cracking_2023 as W
from rcteach.derive import shear_2023 as F
from rcteach.teach.drawing.picture import Picture
from rcteach.teach.figures import read_out
from rcteach.teach.figures.web import draw_balance
from rcteach.units import kN, kNm
from rcteach.working.sheet import evaluate

FYD, LINKS = 500 / 1.15, Stirrups(157, 125)


def beam(fck=30, As=1963, b=300, h=600, d=550, k_tc=0.85, annex=None, **more):
    return Section.rectangle(b, h, d, As, Concrete(fck, edition=2023, k_tc=k_tc, annex=annex), Steel(), **more)


def printed(text):
    return approx(float(text), abs=0.5 * 10.0 ** -len(text.partition(".")[2]))


def says(found, words):
    return any(words in note for note in found.notes)


@pytest.mark.parametrize("fck", [12, 30, 40, 50, 55, 70, 90, 100])
def test_the_concrete_by_structuralcodes(fck):
    concrete, fcm = Concrete(fck, 1.4, edition=2023, k_tc=0.85), code.fcm(fck)
    expected = dict(fcm=fcm, eta_cc=code.eta_cc(fck), fcd=code.fcd(fck, code.eta_cc(fck), 0.85, 1.4), Ecm=code.Ecm(fcm))
    expected |= dict(fctm=code.fctm(fck), fctk=code.fctk_5(code.fctm(fck)), eps_c1=code.eps_c1(fcm))
    expected |= dict(eps_cu1=code.eps_cu1(fcm), eps_c2=code.eps_c2(), eps_cu2=code.eps_cu2(), n=2)
    assert {name: getattr(concrete, name) for name in expected} == approx(expected)


def test_the_examples_of_materials_and_bending():
    assert (beam().concrete.fcd, beam().concrete.Ecm) == (printed("17.0"), printed("31939"))
    assert (beam(70).concrete.eta_cc, beam(70).concrete.fcd) == (printed("0.830"), printed("32.9"))
    found = bending.resistance(beam(As=1257))
    assert (found.x, found.M_Rd / kNm) == (printed("132.4"), printed("270.5"))
    assert bending.resistance(beam(70, 4909)).M_Rd / kNm == printed("936.8")


def test_every_way_to_make_a_concrete_takes_the_edition():
    assert Concrete.from_class("C100", edition=2023, k_tc=0.85) == beam(100).concrete == eval(repr(beam(100).concrete))
    tested = Concrete.from_measured(115, Ecm=45_000, edition=2023)
    assert (tested.Ecm, tested.fctm) == approx((45_000, 1.1 * 107 ** (1 / 3))) and "C100/115" in tested.notes[0]
    assert not beam(100).concrete.notes and "η<sub>cc</sub>" in tested._repr_html_()
    for slip, advice in (
        (lambda: Concrete(100), "8 to 90 MPa"),
        (lambda: Concrete(101, edition=2023), "8 to 100 MPa"),
        (lambda: Concrete(30, edition="2023"), "2004 or 2023"),
        (lambda: Concrete(30, k_tc=0.85), "k_tc = 0.85 is no part of edition = 2004"),
        (lambda: Concrete(30, alpha_cc=0.85, edition=2023), "give k_tc"),
        (lambda: tested.eps_cu3, "not available"),
    ):
        with pytest.raises(ValueError, match=advice):
            slip()


@pytest.mark.parametrize("seed", range(12))
def test_bending_by_quadrature(seed):
    section = random_section(seed, inclined=seed % 3 == 0)
    section = replace(section, concrete=Concrete(12 + 8 * seed, edition=2023, k_tc=0.85))
    N = (0, 0.2, 0.8, 0)[seed % 4] * section.given["A_c"] * section.concrete.fcd
    found, curve = bending.resistance(section, N), bending.moment_curvature(section, N).ultimate
    assert forces(section, "parabola-rectangle", found.eps_c, found.kappa) == approx((N, found.M_Rd), rel=1e-6, abs=1)
    assert forces(section, "nonlinear", curve.eps_c, curve.kappa) == approx((N, curve.M), rel=1e-6, abs=1)
    assert found.eps_c == approx(0.0035) or found.zone in ("1b", "4")
    assert says(found, "unconfirmed") == (found.zone == "4")
    assert [line.value for line in found.lines() if getattr(line, "symbol", None) and line.symbol.name == "M_Rd"] == [
        approx(found.M_Rd)
    ]


def test_an_inclined_branch_ends_where_structuralcodes_has_it():
    found = bending.resistance(replace(beam(As=300), steel=Steel(k=1.08)))
    assert found.eps_s == approx(code.eps_ud(0.05, 1.15))
    assert found.sigma_s == approx(code.sigma_s(found.eps_s, FYD, 1.08, 0.05))


def test_the_steel_required_and_the_table_of_a_strong_concrete():
    concrete = beam(80).concrete
    needed = bending.required_steel(300, 600, 550, 700 * kNm, concrete, Steel())
    assert bending.resistance(beam(80, needed.As)).M_Rd == approx(700 * kNm)
    assert bending.zone_parameters([0.1, 0.5, 2], concrete=concrete).w == approx(
        bending.zone_parameters([0.1, 0.5, 2]).w
    )
    at_fyk = replace(beam(80, needed.As_min), steel=Steel(gamma_s=1))
    assert bending.resistance(at_fyk).M_Rd == approx(concrete.fctm * 300 * 600**2 / 6)


@pytest.mark.parametrize("hogging", [False, True])
def test_the_least_steel_of_a_tee_resists_its_cracking_moment(hogging):
    def tee(area, steel):
        bars = [Layer(area, 50 if hogging else 550)]
        return Section(b=300, h=600, flange=Flange(1200, 150), layers=bars, concrete=beam().concrete, steel=steel)

    middle = centroid(plain := tee(100, Steel()))
    M_cr = plain.concrete.fctm * integrate(plain, lambda y: (y - middle) ** 2) / (middle if hogging else 600 - middle)
    least = brentq(lambda A: abs(bending.resistance(tee(A, Steel(gamma_s=1)), hogging=hogging).M_Rd) - M_cr, 50, 2000)
    assert says(bending.resistance(tee(0.999 * least, Steel()), hogging=hogging), "2023 (12.1)")
    assert not says(bending.resistance(tee(1.001 * least, Steel()), hogging=hogging), "(12.1)")


def test_no_working_cites_the_old_edition_as_if_it_were_this_one():
    section = beam(70, 5000, As2=600)
    results = [bending.resistance(section, N * kN) for N in (0, 7000)]
    results += [bending.resistance(replace(beam(As=150), steel=Steel(k=1.08))), bending.moment_curvature(section)]
    results += [call(section) for call in (bending.interaction, bending.true_maximum, bending.axial_maximum)]
    results += [bending.block(section.concrete, law) for law in ("nonlinear", "parabola-rectangle", "cubic")]
    results += [bending.zone_parameters(0.3, concrete=section.concrete), service.by_ec2(section, 900 * kNm)]
    results += [bending.required_steel(300, 600, 550, 1e9, section.concrete, Steel()), service.uncracked(section, 1e7)]
    results += [shear.by_ec2_2023(section, LINKS), cracking.by_ec2_2023(section, 900 * kNm, 25, 35)]
    for found in results:
        assert not re.findall(r"EN 1992-1-1 .*|.*\(3\.1\d\)|Table 3\.1|α_cc", f"{found}\n{found.steps()}"), found.title


def test_a_call_refuses_the_other_edition():
    new, old = beam(), replace(beam(), concrete=Concrete(30))
    calls = [(call, new, 1e8) for call in (service.by_zi, service.by_str, curvature.by_ec2, curvature.by_emm)]
    calls += [(curvature.by_str, new, 1e8), (service.by_ec2, new, 1e8, 0, 2), (service.uncracked, new, 1e7, 0, 2)]
    calls += [(call, new, 6000) for call in (curvature.deflection, curvature.span_over_depth)]
    calls += [(call, new, 1e8, 25, 35) for call in (cracking.by_ec2, cracking.by_str)]
    calls += [(call, new, LINKS) for call in (shear.by_ec2, shear.by_str, shear.by_chart)]
    calls += [(call, new.concrete) for call in (creep.coefficient, creep.shrinkage, creep.explain)]
    calls += [(bending.resistance, new, 0, law) for law in ("rectangular", "bilinear", "nonlinear-design")]
    calls += [(shear.required_spacing, new, 2e5, 157), (cracking.least_steel, new)]
    calls += [(design.check_beam, 6000, 18, 12, 250, 550, 4, 20, 300, new.concrete, Steel())]
    calls += [
        (creep.nonlinear, 2, 15, new.concrete),
        (shear.by_ec2_2023, old),
        (cracking.by_ec2_2023, old, 1e8, 25, 35),
    ]
    for call, *arguments in calls:
        with pytest.raises(ValueError, match=f"Make it with .*edition={2023 if '2023' in call.__name__ else 2004}"):
            call(*arguments)


def test_of_an_annex_it_takes_the_partial_factors_and_names_the_rest():
    annex = Annex(gamma_c=1.4, gamma_s=1.25, gamma_V=1.2, alpha_cc=0.85, alpha_cc_shear=0.9, cot_theta_max=2)
    section = beam(annex=annex, k_tc=1)
    found = shear.by_ec2_2023(section, Stirrups(101, 250))
    assert (section.concrete.fcd, found.V_Rd) == approx((30 / 1.4, 101 / 250 * 495 * 400 * 2.5))
    assert found.tau_min == approx(11 / 1.2 * (30 * 32 / 400 / 550) ** 0.5)
    assert says(found, "and not α_cc = 0.85; α_cc = 0.9 in shear; the greatest cot θ = 2")
    assert all(sentence in repr(found.steps()) for sentence in annex.differences("gamma_c", "gamma_s", "gamma_V"))
    assert shear.by_ec2_2023(section, gamma_V=1).tau_c == approx(1.2 * found.tau_c)


def test_the_examples_without_stirrups():
    slab, raft, strut = beam(25, 754, 1000, 220, 190), beam(30, 4909, 1000, 500, 450), beam(30, 1473, 300, 500, 450)
    found, near = shear.by_ec2_2023(slab), shear.by_ec2_2023(slab, a=250)
    assert (found.d_dg, found.tau_min, found.tau_c) == (32, printed("0.773"), printed("0.559"))
    assert (near.sheet["a_v"], near.tau_c, near.V_Rd / kN) == (printed("109"), printed("0.673"), printed("132.22"))
    found = shear.by_ec2_2023(raft, a=2500)
    assert (found.tau_min, found.tau_c, found.V_Rd / kN) == (printed("0.550"), printed("0.625"), printed("253.02"))
    assert shear.by_ec2_2023(strut).V_Rd / kN == printed("75.91")
    found = shear.by_ec2_2023(strut, a=800, N=600 * kN, V_Ed=150 * kN)
    assert (found.sheet["k_vp"], found.V_Rd / kN) == (approx(0.25), printed("137.94"))


def test_the_examples_with_stirrups():
    found = shear.by_ec2_2023(beam(), LINKS)
    assert (found.cot_theta, found.V_Rd / kN, found.governs) == (printed("1.92"), printed("517.8"), "both")
    found = shear.by_ec2_2023(beam(), LINKS, nu="strain", a=300e3 / 550, V_Ed=550 * kN)
    assert (found.eps_x, found.nu) == (printed("0.00143"), printed("0.480"))
    assert (found.cot_theta, found.V_Rd / kN, found.governs) == (printed("1.87"), printed("504.2"), "both")
    assert shear.by_ec2_2023(beam(As=1257), Stirrups(100.5, 200)).V_Rd / kN == printed("270.4")


def test_the_roughness_has_a_cap_and_falls_in_strong_concrete():
    assert shear.by_ec2_2023(beam([30, 30, 60, 90]), D_lower=[8, 32, 18, 18]).d_dg == approx([24, 40, 34, 24])


def carried(V, s, a, N, top, strained, cot=None):
    """V_Rd of `beam` under V, by trying every angle. Here a tension is positive, as in the code."""
    cot = np.linspace(1, np.clip(2.5 - 0.1 * N / V, 1, 2.5), 4001) if cot is None else cot
    pull, push = V * a / 495 + (V * cot + N) / 2, V * a / 495 - (V * cot + N) / 2
    strain = np.maximum(pull / 1963 + (np.maximum(-push, 0) / top if top else 0), 0) / 2 / 200e3
    nu = np.minimum(1 / (1 + 110 * (strain + (strain + 0.001) * cot**2)), 1) if strained else 0.5
    return np.max(np.minimum(157 / s * FYD * cot, 300 * nu * 17 / (cot + 1 / cot))) * 495


@pytest.mark.parametrize("nu", ["fixed", "strain"])
@pytest.mark.parametrize(
    ("a", "N", "top"), [(1500, 0, 0), (100, 0, 600), (100, 0, 0), (600, -700, 600), (600, 1500, 0)]
)
def test_the_truss_by_brute_force(nu, a, N, top):
    links, given = Stirrups(157, [25, 70, 125, 400]), dict(a=a, N=N * kN, nu=nu)
    loaded, free = (shear.by_ec2_2023(beam(As2=top), links, V_Ed=V, **given) for V in (300 * kN, None))
    fixed = shear.by_ec2_2023(beam(As2=top), links, theta=40, V_Ed=300 * kN, **given)
    for case, s in enumerate(links.s):
        same = s, a, -N * kN, top, nu == "strain"
        assert loaded.V_Rd[case] == approx(carried(300 * kN, *same), rel=5e-4)
        assert free.V_Rd[case] == approx(carried(free.V_Rd[case], *same), rel=5e-4)
        assert fixed.V_Rd[case] == approx(carried(300 * kN, *same, cot=1 / np.tan(np.radians(40))))
        assert not re.search("nan|zoo", repr(free.steps(case)))


def test_without_a_load_the_resistance_is_the_least_load_that_reaches_it():
    N, loads = np.array([-500, 0, 300, 1500]) * kN, np.linspace(0.05, 0.999, 200)[:, None]
    free = shear.by_ec2_2023(beam(), a=1000, N=N).V_Rd
    assert shear.by_ec2_2023(beam(), a=1000, N=N, V_Ed=free).V_Rd == approx(free) and np.all(np.diff(free) > 0)
    tie, links = beam(As=3000, As2=3000), Stirrups(157, np.linspace(240, 270, 31))
    free = shear.by_ec2_2023(tie, links, N=-2000 * kN).V_Rd
    assert np.all(shear.by_ec2_2023(tie, links, N=-2000 * kN, V_Ed=loads * free).V_Rd > loads * free)


def test_the_floor_is_where_the_bars_yield_as_the_crack_fails():
    values = dict(f_ck=30, d_dg=32, d=550, f_yd=FYD, gamma_V=1)
    derived = evaluate(F.strength_at_yield, values)
    area = evaluate(F.yielding_ratio, values | dict(tau_c=derived, a_cs=4 * 550)) * 300 * 550
    found = shear.by_ec2_2023(beam(As=area), gamma_V=1)
    assert found.tau_c == approx(derived) and derived * 300 * 495 * 4 * 550 == approx(area * FYD * 495)
    assert derived / found.tau_min == approx((400 * 0.66**3) ** 0.5 / 11)
    assert sp.simplify((F.ties.expr - F.strut.expr).subs(F.cot_theta, F.balanced.expr)) == 0


def test_shear_says_where_it_is_unsure_and_refuses_what_it_cannot_know():
    by, shallow = shear.by_ec2_2023, beam(h=500, d=450)
    assert not by(shallow).notes and not by(beam(), LINKS).notes
    for found, words in (
        (by(beam()), "least stirrups in any case"),
        (by(shallow, D_lower=4), "8 mm or more"),
        (by(shallow, nu="strain"), "do not change"),
        (by(shallow, a=9000), "in bending first"),
        (by(shallow, a=900, N=2000 * kN), "0.6·f_cd"),
        (by(beam(), LINKS, Asl=500), "main bars give way"),
        (by(beam(), Stirrups(57, 450)), "Table 12.1"),
        (by(beam(), Stirrups(57, 450)), "(12.4)"),
        (by(beam(), Stirrups(57, 450)), "less than V_Rd,c"),
        (by(beam(), Stirrups(101, 250), N=500 * kN), "cot θ = 3"),
        (by(beam(), LINKS, nu="strain", a=0), "has no bars"),
    ):
        assert says(found, words), words
    for options, advice in (
        (dict(N=1e5), "give the shear span"),
        (dict(stirrups=LINKS, nu="strain"), "give the shear span"),
        (dict(stirrups=LINKS, N=-7e5, V_Ed=1e5, theta=22), "from 29.1 to 45"),
        (dict(hogging=True), "no top steel"),
        (dict(D_lower=0.016), "write 16"),
    ):
        with pytest.raises(ValueError, match=advice):
            by(beam(), **options)
    assert by(shallow, N=np.zeros(3)).V_Rd.shape == (3,) and by(shallow, theta=[30, 40]).steps(1)


def test_the_example_of_a_crack():
    """Its source restrains only 10·Ø beside each bar, 800 mm in all, which it calls unconfirmed. We take 1000 mm."""
    slab = beam(25, 754, 1000, 220, 190)
    found = cracking.by_ec2_2023(slab, 25 * kNm, 12, 24, sustained=True, alpha_e=15)
    assert (found.x, found.sigma_s, found.sheet["h_ef"]) == (printed("55.2"), printed("193.2"), 90)
    assert (found.k_r, found.eps_diff) == (printed("1.22"), printed("0.000580")) and says(found, "unconfirmed")
    narrower = found.sheet.fork(A_eff=800 * 90)
    narrower.run(W.effective_ratio, W.mean_strain, W.spacing, W.width)
    assert (narrower["s_rm"], narrower["w_k"]) == (printed("121"), printed("0.145"))
    assert found.sr_m == approx(1.3 / 1.7 * (220 - found.x))  # Over the whole width, the cap of (9.15) governs.


@pytest.mark.parametrize("flange", [None, Flange(900, 150)])
@pytest.mark.parametrize(("As", "bar", "h", "M"), [(1963, 25, 600, 300), (1257, 20, 600, 90), (160, 10, 220, 8)])
@pytest.mark.parametrize(("sustained", "bond", "k_t", "k_b"), [(False, "good", 0.6, 0.9), (True, "poor", 0.4, 1.2)])
def test_a_crack_by_structuralcodes(flange, As, bar, h, M, sustained, bond, k_t, k_b):
    a_y = 30 + bar / 2
    section, ratio = replace(beam(As=As, h=h, d=h - a_y), flange=flange), 200e3 / code.Ecm(38)
    found = cracking.by_ec2_2023(section, M * kNm, bar, 30, sustained, bond=bond)
    x = brentq(lambda x: integrate(section, lambda y: max(x - y, 0), [x]) - ratio * As * (h - a_y - x), 1, h)
    inertia = integrate(section, lambda y: max(x - y, 0) ** 2, [x]) + ratio * As * (h - a_y - x) ** 2
    stress, depth = ratio * M * kNm * (h - a_y - x) / inertia, min(a_y + 5 * bar, 10 * bar, 3.5 * a_y, h - x, h / 2)
    bars = 30, k_b, bar, As / 300 / depth
    expected = code.wk_cal(1.7, h, centroid(section), depth, *bars, x, stress, k_t, code.fctm(30), ratio, 200e3)
    assert (found.w_k, found.k_r, found.sr_m, found.eps_diff) == approx(expected)


def test_a_second_row_deepens_the_restrained_zone():
    section = replace(beam(), layers=[Layer.of_bars(3, 20, 560), Layer.of_bars(3, 20, 510), Layer(200, 40)])
    found = cracking.by_ec2_2023(section, 200 * kNm, 20, 30)
    assert found.sheet["h_ef"] == 140 + 50
    assert found.k_r * found.sheet["sigma_o"] / 200e3 == approx(-found.strains.faces[1])


def test_hogging_is_the_same_beam_upside_down():
    up, down = beam(As2=600), beam(As=600, As2=1963)
    for options in (dict(a=900, N=2e5), dict(stirrups=LINKS, nu="strain", a=200)):
        assert shear.by_ec2_2023(down, hogging=True, **options).V_Rd == approx(shear.by_ec2_2023(up, **options).V_Rd)
    top, bottom = cracking.by_ec2_2023(down, -2e8, 25, 35), cracking.by_ec2_2023(up, 2e8, 25, 35)
    assert top.w_k == approx(bottom.w_k) and top.M_cr < 0 and says(top, "poor bond") and not bottom.notes


@pytest.mark.parametrize("member", MEMBERS)
def test_every_result_is_drawn_and_read_out(member):
    section, M, _ = MEMBERS[member]
    section, bar = replace(section, concrete=beam().concrete), section.layers[0].diameter or 20
    truss = shear.by_ec2_2023(section, Stirrups.of_bars(8, 200), nu="strain", a=2 * section.h, hogging=True)
    crack = cracking.by_ec2_2023(section, M, bar, 25, alpha_e=15)
    for found in (truss, crack, shear.by_ec2_2023(section), bending.resistance(section)):
        assert_legible(views.draw(found))
        assert_legible(views.draw(found, symbols=True))
        assert "2023" in read_out(found).beam
    assert "s_r,m" in labels(views.draw(crack, symbols=True)) and "s_r,m" in read_out(crack).values
    draw_balance((picture := Picture("The balance")).split(1)[0], truss, "d", 900)
    assert_legible(picture)
