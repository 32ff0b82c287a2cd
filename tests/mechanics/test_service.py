from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from reference import beam, centroid, concrete_law, integrate, random_section

from rcteach import Concrete, Flange, Layer, Section, Steel, cracking, creep, curvature, service
from rcteach.units import kN, kNm


@pytest.mark.parametrize("seed", range(15))
def test_converged_zi_is_in_equilibrium_by_quadrature(seed):
    draw = np.random.default_rng(seed).uniform
    section, gamma = beam(draw(14, 88), draw(400, 1500), b=draw(220, 400), d=draw(400, 470)), draw(1, 1.5)
    M = draw(30, 300) * section.As * 0.85 * section.d
    found, law = service.by_zi(section, M, gamma_Fk=gamma), concrete_law("cubic", section.concrete)[0]

    def stress(y):
        return law(found.eps_c * max(1 - y / found.x, 0), 0) / gamma

    assert integrate(section, stress, [found.x]) == approx(section.As * 200e3 * found.eps_s, rel=1e-9)
    assert integrate(section, lambda y: stress(y) * (section.d - y), [found.x]) == approx(M, rel=1e-9)
    assert found.eps_s / found.eps_c == approx(section.d / found.x - 1)


def test_zi_cycles_and_their_history():
    section = beam(As=929.2, fyk=400)
    three, settled = service.by_zi(section, 134.638 * kNm, cycles=3), service.by_zi(section, 134.638 * kNm)
    assert (three.xi, three.eps_c, three.eps_s) == approx((0.35295, 0.9805e-3, 1.7975e-3), rel=5e-5)
    assert three.cycles == 3 and three.history == settled.history[:3] and three.history[0].eta == 1
    assert service.by_zi(section, 134.638 * kNm, cycles=1).xi == three.history[0].xi


@pytest.mark.parametrize("method", [service.by_zi, service.by_str, service.by_ec2])
def test_past_yield_there_is_no_number(method):
    with pytest.raises(ValueError, match="M = 230 kN·m yields the steel"):
        method(beam(), np.array([100, 230]) * kNm)


def test_past_the_peak_of_the_cubic_there_is_no_number():
    with pytest.raises(ValueError, match="past the peak of the cubic law"):
        service.by_zi(beam(12, 3000), 260 * kNm)


@pytest.mark.parametrize("method", [service.by_zi, service.by_str, service.by_ec2])
def test_scalar_equals_array_and_no_load_gives_no_strain(method):
    fck, M = np.array([[15], [33], [71]]), np.array([0, 40, 90]) * kNm
    swept = method(beam(fck), M)
    assert swept.eps_c == approx(np.array([[method(beam(f), m).eps_c for m in M] for f in fck[:, 0]]), rel=1e-11)
    assert swept.x.shape == (3, 3) and np.all(swept.eps_s[:, 0] == 0)


@pytest.mark.parametrize("seed", range(24))
def test_the_linear_cracked_section_is_in_equilibrium(seed):
    section, phi = random_section(seed), seed % 3
    M = 100 * section.As * 0.8 * section.d
    N = (0, 1.5, 7, -0.8)[seed // 6] * M / section.h
    found = service.by_ec2(section, M, N, phi)
    kappa, middle = found.eps_c / found.x, centroid(section)

    def stress(y):
        return section.concrete.Ecm / (1 + phi) * kappa * max(found.x - y, 0)

    bars = [(bar.area * 200e3 * kappa * (found.x - bar.depth), bar.depth) for bar in section.layers]
    assert integrate(section, stress, [found.x]) + sum(push for push, _ in bars) == approx(N, abs=1e-8 * M / section.h)
    assert integrate(section, lambda y: stress(y) * (middle - y), [found.x]) + sum(
        push * (middle - y) for push, y in bars
    ) == approx(M, rel=1e-8)
    assert found.sigma_c == approx(stress(0))


@pytest.mark.parametrize("N", [0, 150 * kN, -80 * kN])
def test_the_lever_arm_joins_the_two_forces(N):
    found = service.by_ec2(beam(), 90 * kNm, N)
    assert found.z == approx(460 - found.x / 3)


def test_str_for_a_t_section_by_hand():
    def tee(flange):
        return Section(b=200, h=500, layers=[Layer(2500, 450)], flange=flange, concrete=Concrete(25), steel=Steel())

    share, ratio = 300 * 60 / (200 * 450), 200e3 / Concrete(25).Ecm
    xi = 1 / (1.8 + (1 + 5 * (200e6 / (200 * 450**2 * 25) + share * (1 - 60 / 900))) / (10 * 2500 / 90_000 * ratio))
    found = service.by_str(tee(Flange(500, 60)), 200 * kNm)
    assert (found.xi, found.z) == approx((xi, 450 * (1 - (share * 60 / 450 + xi**2) / (2 * (share + xi)))))
    deep, wide = (
        service.by_str(tee(Flange(900, 200)), 200 * kNm),
        service.by_str(beam(As=2500, b=900, d=450), 200 * kNm),
    )
    assert (deep.x, deep.eps_c, deep.eps_s) == approx((wide.x, wide.eps_c, wide.eps_s))


def said(result, words):
    return any(words in note for note in result.notes)


def over_a_support():
    layers = [Layer.of_bars(4, 25, 450), Layer.of_bars(3, 12, 50)]
    return Section(b=250, h=500, layers=layers, flange=Flange(1000, 150), concrete=Concrete(30), steel=Steel())


def test_the_steps_of_a_plain_rectangle_are_the_textbooks():
    found = service.by_ec2(beam(), 80 * kNm)
    text = repr(found.steps())
    symbols = [line.split()[0] for line in text.splitlines() if line.endswith("]")]
    assert symbols == ["f_cm", "E_cm", "α_e", "x", "I_cr", "z", "σ_s", "σ_c", "ε_c", "ε_s"]
    assert "b·x²/2 = α_e·A_s·(d − x)" in text and "z = d − x/3" in text
    bars = 929 * 200e3 / beam().concrete.Ecm
    assert 100 * found.x**2 == approx(bars * (460 - found.x))
    assert found.I_cr == approx(200 * found.x**3 / 3 + bars * (460 - found.x) ** 2)


def test_the_uncracked_section_by_hand():
    found, ratio = service.uncracked(beam(), 20 * kNm), 200e3 / beam().concrete.Ecm
    depth = (1e5 * 250 + ratio * 929 * 460) / (1e5 + ratio * 929)
    second = 200 * (depth**3 + (500 - depth) ** 3) / 3 + ratio * 929 * (460 - depth) ** 2
    assert (found.x, found.I, found.M_cr) == approx((depth, second, beam().concrete.fctm * second / (500 - depth)))
    assert (found.sigma_c, found.sigma_ct, found.sigma_s) == approx(
        20e6 / second * np.array([depth, 500 - depth, ratio * (460 - depth)])
    )
    assert not found.cracked and not found.notes and said(service.uncracked(beam(), 30 * kNm), "the section cracks")
    pushed = service.uncracked(beam(), 0, 300 * kN)
    assert service.uncracked(beam(), pushed.M_cr, 300 * kN).sigma_ct == approx(beam().concrete.fctm)


def test_a_tie():
    tie = beam(30, 1340, b=1000, h=300, d=250, As2=1340)
    found = service.by_ec2(tie, 0, -300 * kN)
    assert found.sigma_s == approx(111.9, abs=0.05) and found.sigma_c == 0 and found.x == -np.inf
    assert found.faces == approx((-300e3 / 2680 / 200e3,) * 2)
    assert service.by_ec2(tie, np.array([10, -10]) * kNm, -300 * kN).sigma_s == approx(200e3 / 1340)
    central = service.by_ec2(beam(b=200, h=200, d=100, As=500), np.array([0, 1]) * kNm, -100 * kN)
    assert central.sigma_s[0] == approx(200) and "nan" not in repr(central.steps(0))
    with pytest.raises(ValueError, match="bends the section upward, and the section has no top steel"):
        service.by_ec2(beam(), 0, -100 * kN)


CALLS = [service.by_zi, service.by_str, service.by_ec2, service.uncracked]


@pytest.mark.parametrize("method", CALLS)
def test_hogging_is_sagging_upside_down(method):
    top_bars = {} if method is service.by_zi else dict(As2=300, d2=60)
    section = beam(**top_bars)
    turned = replace(section, layers=[Layer(layer.area, 500 - layer.depth) for layer in section.layers])
    one, other = method(section, 90 * kNm), method(turned, -90 * kNm)
    assert (other.x, other.eps_c, other.sigma_s) == approx((one.x, one.eps_c, one.sigma_s))
    assert other.faces == approx(one.faces[::-1]) and (one.hogging, other.hogging, other.M) == (False, True, -90e6)
    with pytest.raises(ValueError, match="M = -90 kN·m is hogging, and the section has no top steel"):
        method(beam(), -90 * kNm)


@pytest.mark.parametrize("method", CALLS[1:])
def test_one_sweep_may_sag_and_hog(method):
    M = np.array([-50, 0, 150]) * kNm
    swept = method(over_a_support(), M)
    assert swept.eps_c == approx([method(over_a_support(), one).eps_c for one in M])
    assert list(swept.hogging) == [True, False, False]


@pytest.mark.parametrize("method", CALLS[1:3])
def test_a_cracked_flange_adds_nothing(method):
    tee, web = (method(section, -50 * kNm) for section in (over_a_support(), replace(over_a_support(), flange=None)))
    assert (tee.x, tee.sigma_s) == approx((web.x, web.sigma_s))


@pytest.mark.parametrize("method", [*CALLS[:3], curvature.by_emm])
def test_a_cracked_section_method_says_when_the_section_is_not(method):
    assert said(method(beam(), 20 * kNm), "below the cracking load") and not method(beam(), 60 * kNm).notes


@pytest.mark.parametrize(
    "call",
    [
        lambda section: service.by_str(section, 80 * kNm),
        lambda section: curvature.by_str(section, 80 * kNm),
        lambda section: curvature.deflection(section, 6000, 2, method="str"),
        lambda section: cracking.by_str(section, 80 * kNm, 20, strains="zi"),
    ],
)
def test_str_says_when_the_concrete_is_too_strong_for_it(call):
    assert said(call(beam(60)), "C50/60") and not said(call(beam(50)), "C50/60")


@pytest.mark.parametrize(
    "call",
    [
        lambda **more: service.by_ec2(beam(), 80 * kNm, phi=2, **more),
        lambda **more: curvature.by_ec2(beam(), 80 * kNm, 2, sustained=True, **more),
        lambda **more: curvature.by_emm(beam(), 80 * kNm, 2, **more),
        lambda **more: curvature.deflection(beam(), 4000, 40, phi=2, sustained=True, **more),
        lambda **more: cracking.by_ec2(beam(), 80 * kNm, 20, 30, True, 2, **more),
    ],
)
def test_linear_creep_is_judged_by_the_stress_at_loading(call):
    assert service.by_ec2(beam(), 80 * kNm, phi=2).sigma_c < 0.45 * 25 < service.by_ec2(beam(), 80 * kNm).sigma_c
    assert said(call(), "no longer linear") and not said(call(nonlinear=True), "creep")


def test_nonlinear_creep_by_hand():
    assert creep.nonlinear(2, [0, 13.5, 18], Concrete(30)).phi == approx([2, 2, 2 * np.exp(1.5 * 0.15)])
    phi = creep.nonlinear(2, service.by_ec2(beam(), 80 * kNm).sigma_c, Concrete(25)).phi
    assert service.by_ec2(beam(), 80 * kNm, 0, 2, True).x == approx(service.by_ec2(beam(), 80 * kNm, 0, phi).x)


def test_a_laboratory_concrete_says_so_in_every_result():
    concrete = Concrete.from_measured(110)
    section = replace(beam(), concrete=concrete)
    results = [method(section, 80 * kNm) for method in (*CALLS, curvature.by_ec2, curvature.by_emm, curvature.by_str)]
    results += [cracking.by_ec2(section, 80 * kNm, 20, 30), cracking.by_str(section, 80 * kNm, 20)]
    results += [cracking.least_steel(section), curvature.span_over_depth(section, 6000)]
    results += [curvature.deflection(section, 6000, 10), creep.explain(concrete), creep.nonlinear(1, 20, concrete)]
    assert concrete.notes and all(set(concrete.notes) <= set(result.notes) for result in results)
