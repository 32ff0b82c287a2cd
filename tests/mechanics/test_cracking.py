import numpy as np
import pytest
from pytest import approx
from reference import beam, random_section
from structuralcodes.codes import ec2_2004 as code

from rcteach import Concrete, Flange, Layer, Section, SlipWarning, Steel, cracking, service
from rcteach.units import kN, kNm


@pytest.mark.parametrize("seed", range(36))
def test_ec2_agrees_with_structuralcodes(seed):
    draw, section, long = np.random.default_rng(seed).uniform, random_section(seed), seed % 4 < 2
    M, bar, spacing = draw(40, 250) * section.As * 0.8 * section.d, draw(8, 16), draw(40, 160)
    cover, concrete = 0.6 * (section.h - section.layers[0].depth - bar / 2), section.concrete
    state = service.by_ec2(section, M, phi=long * 1.5)
    ratio = code.rho_p_eff(section.As, 0, 0, section.b * code.hc_eff(section.h, section.d, state.x))
    strain = code.eps_sm_eps_cm(
        state.sigma_s, 200e3 / concrete.Ecm, ratio, code.kt("long" if long else "short"), concrete.fctm, 200e3
    )
    close = code.sr_max_close(cover, bar, ratio, code.k1("plain" if seed % 5 == 0 else "bond"), code.k2(0))
    apart = close if spacing <= code.w_spacing(cover, bar) else code.sr_max_far(section.h, state.x)
    found = cracking.by_ec2(section, M, bar, cover, long, long * 1.5, spacing, "plain" if seed % 5 == 0 else "ribbed")
    assert found.w_k == approx(code.wk(apart, strain), rel=1e-10)


def test_thicker_bars_of_the_same_area_give_steadily_wider_cracks():
    bars = np.linspace(8, 32, 49)
    assert np.all(np.diff(cracking.by_ec2(beam(d=454), 110 * kNm, bars, 30).w_k) > 0)


@pytest.mark.parametrize("As", [929, 2500])
def test_str_by_hand(As):
    rho, stress = min(As / 92_000, 0.02), 110e6 / (As * service.by_str(beam(As=As), 110 * kNm).z)
    short = stress / 200e3 * 20 * (3.5 - 100 * rho) * 20 ** (1 / 3)

    def width(M=110, **options):
        return cracking.by_str(beam(As=As), M * kNm, bar=20, **options).w_k

    assert (width(), width(sustained=True), width(bars="plain")) == approx(
        (short, short * (1.6 - 15 * rho), 1.3 * short)
    )
    assert width(sustained=0.6) == approx(short - width(66) + width(66, sustained=True))


@pytest.mark.parametrize("method", [cracking.by_ec2, cracking.by_str])
def test_zi_strains_and_an_uncracked_beam(method):
    assert method(beam(), 110 * kNm, 20, 30, strains="zi").sigma_s == service.by_zi(beam(), 110 * kNm).sigma_s
    light = method(beam(), 10 * kNm, 20, 30)
    assert not light.cracked and "Below M_cr" in light.notes[0]


def made_of(*layers, b=300, h=600, flange=None):
    return Section(b=b, h=h, layers=layers, flange=flange, concrete=Concrete(30), steel=Steel())


def said(result, words):
    return any(words in note for note in result.notes)


@pytest.mark.parametrize("row", [lambda depth: Layer.of_bars(2, 20, depth), lambda depth: Layer(200 * np.pi, depth)])
def test_the_spacing_is_that_of_the_outer_row(row):
    found = cracking.by_ec2(made_of(row(515), row(560)), 150 * kNm, 20, 30, True)
    assert found.w_k == approx(0.576, abs=5e-4) and said(found, "220 mm apart") and said(found, "(7.14) takes over")
    turned = cracking.by_ec2(made_of(row(85), row(40)), -150 * kNm, 20, 30, True)
    assert (turned.w_k, turned.M_cr, turned.hogging) == (approx(found.w_k), approx(-found.M_cr), True)


@pytest.mark.parametrize(("count", "bar", "area"), [(3, 20, 942), (2, 20, 628), (4, 20, 1256), (3, 8, 151)])
def test_a_rounded_area_is_a_whole_number_of_bars(count, bar, area):
    rounded, exact = (
        cracking.by_ec2(made_of(layer), 25 * kNm, bar, 30)
        for layer in (Layer(area, 570 - bar / 2), Layer.of_bars(count, bar, 570 - bar / 2))
    )
    assert rounded.sheet["n_b"] == count and rounded.sheet["s_b"] == exact.sheet["s_b"]
    assert rounded.w_k == approx(exact.w_k, rel=3e-3)


def test_only_the_rounded_areas_of_a_sweep_become_whole_bars():
    found = cracking.by_ec2(made_of(Layer(np.array([929, 942]), 560)), 70 * kNm, 20, 30)
    assert found.sheet["n_b"] == approx([929 / (100 * np.pi), 3])


def test_mixed_bars_share_a_row_and_a_wrong_diameter_is_questioned():
    section = made_of(Layer.of_bars(2, 25, 557.5), Layer.of_bars(2, 16, 562))
    assert cracking.by_ec2(section, 150 * kNm, code.phi_eq(2, 2, 25, 16), 27).sheet["n_b"] == 4
    for method in (cracking.by_ec2, cracking.by_str):
        with pytest.warns(SlipWarning, match="bar = 12 mm contradicts .* 21.5 mm"):
            method(section, 150 * kNm, 12, 27)


@pytest.mark.parametrize(
    ("layer", "bar", "words"),
    [
        (Layer(2.5 * 314.16, 560), 20, "2.50 bars of Ø20"),
        (Layer(314.16, 560), 20, "1.00 bars of Ø20"),
        (Layer.of_bars(8, 20, 560), 20, "do not fit in one row"),
        (Layer.of_bars(4, 20, 537.5), 20, "centroid of two rows"),
    ],
)
def test_a_guess_that_matters_is_stated(layer, bar, words):
    assert said(cracking.by_ec2(made_of(layer), 70 * kNm, bar, 30), words)
    assert not cracking.by_ec2(made_of(layer), 70 * kNm, bar, 30, spacing=100).notes


def test_whole_bars_need_no_note_and_a_strip_of_slab_has_no_sides():
    assert not cracking.by_ec2(made_of(Layer.of_bars(4, 20, 560)), 120 * kNm, 20, 30).notes
    strip = made_of(Layer.of_bars(1000 / 150, 12, 169), b=1000, h=200)
    assert cracking.by_ec2(strip, 30 * kNm, 12, 25).sheet["s_b"] == approx(150)


@pytest.mark.parametrize("h_f", [80, 150])
def test_a_flange_in_tension_is_in_the_effective_area(h_f):
    section = made_of(Layer(1500, 450), Layer(1600, 50), b=250, h=500, flange=Flange(1000, h_f))
    found, state = cracking.by_ec2(section, -150 * kNm, 16, 42, spacing=120), service.by_ec2(section, -150 * kNm)
    depth = code.hc_eff(500, 450, state.x)
    ratio, concrete = 1600 / (250 * depth + 750 * min(depth, h_f)), section.concrete
    strain = code.eps_sm_eps_cm(state.sigma_s, 200e3 / concrete.Ecm, ratio, 0.6, concrete.fctm, 200e3)
    assert found.w_k == approx(strain * code.sr_max_close(42, 16, ratio, 0.8, 0.5))
    assert said(cracking.by_ec2(section, -150 * kNm, 16, 42), "across the whole flange")
    by_str, rho = cracking.by_str(section, -150 * kNm, 16), 1600 / (250 * 450 + 750 * (h_f - 50))
    assert by_str.w_k == approx(by_str.sigma_s / 200e3 * 20 * (3.5 - 100 * rho) * 16 ** (1 / 3))


@pytest.mark.parametrize("M", [0, 15 * kNm])
def test_a_tie_against_structuralcodes(M):
    tie = made_of(Layer(1340, 250), Layer(1340, 50), b=1000, h=300)
    found, (low, high) = cracking.by_ec2(tie, M, 16, 42, N=-1000 * kN), (500e3 + M / 200 * np.array([-1, 1])) / 1340
    faces = low - (high - low) / 4, high + (high - low) / 4
    ratio, concrete = 1340 / 125e3, tie.concrete
    strain = code.eps_sm_eps_cm(high, 200e3 / concrete.Ecm, ratio, 0.6, concrete.fctm, 200e3)
    assert found.w_k == approx(strain * code.sr_max_close(42, 16, ratio, 0.8, code.k2(faces[0] / faces[1])))
    assert found.cracked and not found.notes


def test_axial_forces_in_a_sweep_and_bars_that_stay_compressed():
    section, N = beam(As2=929), np.array([-500, -50, 0, 100]) * kN
    swept = cracking.by_ec2(section, 50 * kNm, 20, 30, N=N).w_k
    assert swept == approx([cracking.by_ec2(section, 50 * kNm, 20, 30, N=one).w_k for one in N])
    assert np.all(np.diff(swept) < 0)
    with pytest.raises(ValueError, match="keeps the bars in compression"):
        cracking.by_ec2(section, 20 * kNm, 20, 30, N=800 * kN)


@pytest.mark.parametrize(("h", "N"), [(250, 0), (600, 0), (1400, 300), (600, -150), (300, -2000), (300, 2000)])
def test_least_steel_against_structuralcodes(h, N):
    section, f = made_of(Layer(900, h - 50), h=h), Concrete(30).fctm
    fibres = np.linspace(-1, 1, 200_001)  # A straight line from f_ct at one face through N/A at mid-depth.
    share = np.mean((f + N * kN / (300 * h)) * fibres - N * kN / (300 * h) > 0)
    expected = share * 300 * h * code.kc_rect_area(h, 300, f, N) * code.k(h) * f / 400
    assert cracking.least_steel(section, 400, N=N * kN).As_min == approx(expected, rel=1e-4)


def test_least_steel_with_a_flange_in_tension():
    section, f = made_of(Layer(1500, 450), Layer(300, 50), b=250, h=500, flange=Flange(700, 100)), 2.5
    depth = (250 * 500 * 250 + 450 * 100 * 50) / 170_000
    flange = code.kc_flanges_area(45_000 * f * (1 - 50 / depth) / 1e3, 45_000, f)
    expected = code.As_min(250 * depth, 500, f, code.k(500), 0.4) + code.As_min(45_000, 500, f, code.k(700), flange)
    found = cracking.least_steel(section, fct=f, hogging=True)
    assert (found.As_min, found.As, found.ok) == (approx(expected), 300, expected <= 300)
    assert cracking.least_steel(section, fct=f).As_min == approx(0.4 * 0.86 * f * 250 * (500 - depth) / 500)


def test_the_limits_are_those_of_table_7_1n():
    assert all(limit == code.w_max(name, "qp") for name, limit in cracking.LIMITS.items() if name != "XD3")
    assert cracking.LIMITS["XD3"] == 0.3
