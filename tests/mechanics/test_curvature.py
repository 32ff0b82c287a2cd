from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from reference import beam, centroid, integrate, random_section
from scipy.integrate import quad
from scipy.optimize import fsolve
from structuralcodes.codes import ec2_2004 as code

from rcteach import Concrete, Flange, Layer, Section, SlipWarning, Steel, creep, curvature, service
from rcteach.derive import curvature as derived
from rcteach.units import kN, kNm, m
from rcteach.working.sheet import evaluate

METHODS = curvature.by_ec2, curvature.by_emm, curvature.by_str
LONG = dict(phi=2.2, eps_cs=4e-4, sustained=True)


@pytest.mark.parametrize("seed", range(40))
def test_creep_and_shrinkage_agree_with_structuralcodes(seed):
    draw = np.random.default_rng(seed).uniform
    fck, RH, h0, t0, cement = draw(12, 90), draw(20, 100), draw(50, 700), draw(1, 90), "SNR"[seed % 3]
    t, fcm = t0 + 10 ** draw(-0.5, 4), fck + 8
    humidity = code.phi_RH(h0, fcm, RH, code.alpha_1(fcm), code.alpha_2(fcm))
    notional = code.phi_0(humidity, code.beta_fcm(fcm), code.beta_t0(code.t0_adj(t0, code.alpha_cement(cement))))
    phi = code.phi(notional, code.beta_c(t0, t, code.beta_H(h0, fcm, RH, code.alpha_3(fcm))))
    basic = code.eps_cd_0(code.alpha_ds1(cement), code.alpha_ds2(cement), fcm, code.beta_RH(RH))
    strain = code.eps_cs(
        code.eps_cd(code.beta_ds(t, t0, h0), code.k_h(h0), basic), code.eps_ca(code.beta_as(t), code.eps_ca_inf(fck))
    )
    assert creep.coefficient(Concrete(fck), RH, h0, t0, t, cement) == approx(phi, rel=1e-10)
    assert creep.shrinkage(Concrete(fck), RH, h0, t0, t, cement) == approx(strain, rel=1e-10)


def test_early_drying_goes_with_h0_to_the_power_one_and_a_half():
    early, final = (creep.explain(Concrete(30), h0=400, t0=7, ts=7, t=t) for t in (17, np.inf))
    assert early.eps_cd / final.eps_cd == approx(10 / (10 + 0.04 * 8000))
    assert creep.coefficient(Concrete(30), t0=28, t=28) == 0
    assert creep.notional_size(beam()) == approx(2 * 200 * 500 / 1400)


def state(section, M, P, e, phi, eps_cs, cracked):
    """The curvature from equilibrium by quadrature, with the concrete's free shrinkage in its stress."""
    E, middle = section.concrete.Ecm / (1 + phi), centroid(section)

    def residual(plane):
        top, kappa = plane[0] * 1e-3, plane[1] * 1e-6

        def stress(y):
            strain = top - kappa * y
            return E * (max(strain, 0) if cracked else strain)

        bars = [(bar.area * 200e3 * (top + eps_cs - kappa * bar.depth), bar.depth) for bar in section.layers]
        force = integrate(section, stress, [top / kappa]) + sum(push for push, _ in bars)
        moment = integrate(section, lambda y: stress(y) * (middle - y), [top / kappa]) + sum(
            push * (middle - y) for push, y in bars
        )
        return (force - P) / 1e5, (moment - M + P * e) / 1e8

    return fsolve(residual, [0.5, 3], xtol=1e-10)[1] * 1e-6


@pytest.mark.parametrize("seed", range(12))
def test_both_states_against_equilibrium(seed):
    section = random_section(seed, strongest=60)
    M, e = 250 * section.As * 0.85 * section.d, 0.2 * section.h
    P = (seed % 4 > 1) * 0.5 * M / section.h
    assert curvature.by_ec2(section, M, P=P, e=e, **LONG).kappa_uncracked == approx(
        state(section, M, P, e, 2.2, 4e-4, False), rel=1e-7
    )
    assert curvature.by_emm(section, M, phi=2.2, P=P, e=e).kappa == approx(
        state(section, M, P, e, 2.2, 0, True), rel=1e-7
    )
    # The code holds the neutral axis still as the concrete shrinks, which is exact for a small shrinkage.
    small = curvature.by_emm(section, M, phi=2.2, eps_cs=1e-7, P=P, e=e).kappa_shrinkage
    assert small == approx(state(section, M, P, e, 2.2, 1e-7, True) - state(section, M, P, e, 2.2, 0, True), rel=2e-3)


def test_ec2_by_hand():
    found = curvature.by_ec2(beam(), 60 * kNm, sustained=True, fct="fctk")
    ratio = 200e3 / beam().concrete.Ecm
    depth = (1e5 * 250 + ratio * 929 * 460) / (1e5 + ratio * 929)
    inertia = 200 * 500**3 / 12 + 1e5 * (depth - 250) ** 2 + ratio * 929 * (460 - depth) ** 2
    assert found.M_cr == approx(beam().concrete.fctk * inertia / (500 - depth))
    zeta, crack = 1 - 0.5 * (found.M_cr / 60e6) ** 2, service.by_ec2(beam(), 60 * kNm)
    assert found.kappa == approx(zeta * crack.eps_c / crack.x + (1 - zeta) * 60e6 * ratio / (200e3 * inertia))


def test_prestress_raises_the_cracking_moment_and_the_neutral_axis_moves():
    section = beam()
    plain, stressed = (curvature.by_ec2(section, 120 * kNm, P=P) for P in (0, 200 * kN))
    at_cracking = state(section, stressed.M_cr, 200 * kN, 210, 0, 0, False)
    bottom = at_cracking * (500 - plain.sheet["y_I"]) * section.concrete.Ecm - 200 * kN / plain.sheet["A_I"]
    assert bottom == approx(section.concrete.fctm, rel=1e-7)
    depths = service.by_ec2(section, np.array([40, 80, 120]) * kNm, N=200 * kN).x
    assert np.all(np.diff(depths) < 0) and depths[-1] > service.by_ec2(section, 120 * kNm).x
    assert curvature.by_emm(section, 0, P=200 * kN).kappa == approx(curvature.by_ec2(section, 0, P=200 * kN).kappa)
    assert curvature.by_ec2(section, 0, P=200 * kN).kappa < 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("M", [15 * kNm, 100 * kNm])
def test_limiting_cases(method, M):
    plain = method(beam(), M, **LONG)
    assert method(beam(), M, P=np.array([0, 1e-2, 1e4]), **LONG).kappa[:2] == approx(plain.kappa, rel=1e-6)
    assert method(replace(beam(), flange=Flange(200 + 1e-6, 60)), M, **LONG).kappa == approx(plain.kappa, rel=1e-6)


def test_without_tensile_strength_ec2_is_the_effective_modulus_method():
    found = curvature.by_ec2(beam(), 100 * kNm, fct=0, **LONG)
    assert (found.zeta, found.kappa) == approx((1, curvature.by_emm(beam(), 100 * kNm, **LONG).kappa))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(4))
def test_the_parts_add_up_and_arrays_equal_scalars(method, seed):
    section = random_section(seed)
    M, P = np.array([0, 30, 150, 300]) * section.As * 0.8 * section.d, 60 * section.As
    found = method(section, M, P=P, **LONG)
    assert found.kappa_load + found.kappa_prestress + found.kappa_creep + found.kappa_shrinkage == approx(found.kappa)
    assert found.kappa == approx([method(section, one, P=P, **LONG).kappa for one in M], rel=1e-9)
    assert found.kappa_load == approx(method(section, M).kappa) and np.all(found.kappa_prestress < 0)


def test_str_uncracked_check_figure():
    """M 85.96 kN·m, φ_c2 2, E 27 GPa and I 451 520 cm⁴ give 1.66·10⁻³ 1/m."""
    given = dict(M=85.96e6, phi_c1=0.85, phi_c2=2, E_cm=27e3, I_I=451_520e4, P=0, e=0, y_g=0, y_I=0)
    assert evaluate(derived.str_uncracked, given) * m == approx(1.66e-3, abs=0.005e-3)
    found = curvature.by_str(beam(), 15 * kNm, sustained=True)
    assert found.kappa == approx(2 / 0.85 * curvature.by_ec2(beam(), 15 * kNm).kappa)


@pytest.mark.parametrize(
    ("P", "long", "RH"), [(0, False, 50), (0, True, 50), (0, True, 30), (2e5, False, 50), (2e5, True, 50)]
)
def test_str_cracked_by_hand(P, long, RH):
    section, M, (b, d, As) = beam(40, 1470, b=180, d=450, As2=300, d2=35), 148.5e6, (180, 450, 1470)
    found, E = curvature.by_str(section, M, sustained=long, P=P, e=170, RH=RH), section.concrete.Ecm
    nu, bond = ((0.15 if RH > 40 else 0.1), 0.8) if long else (0.45, 1.1)
    A, y, W = found.sheet.pick("A_I", "y_I", "W").values()
    kern, about_steel, top_bars = P * (420 - y + W / A), M + 30 * P, 200e3 / E * 300 / (2 * nu) / (b * d)
    arm, crack = about_steel / P / d if P else np.inf, section.concrete.fctk * 1.75 * W / (M - kern)
    xi = 1 / (
        1.8 + (1 + 5 * (about_steel / (b * d * d * 40) + top_bars * (1 - 35 / d))) / (10 * As / (b * d) * 200e3 / E)
    )
    xi += (1.5 + top_bars) / (11.5 * arm - 5)
    z = d * (1 - (top_bars * 70 / d + xi**2) / (2 * (top_bars + xi)))
    psi = min(1.25 - bond * crack - (1 - crack**2) / ((3.5 - 1.8 * crack) * max(arm, 1.2 / bond)), 1)
    flexibility = psi / (200e3 * As) + 0.9 / ((top_bars + xi) * b * d * E * nu)
    assert (found.psi_s, found.kappa) == approx((psi, about_steel / (d * z) * flexibility - P * psi / (d * 200e3 * As)))


def test_str_totals_for_a_partly_sustained_load():
    def kappa(M, sustained):
        return curvature.by_str(beam(), M * kNm, sustained=sustained).kappa

    assert kappa(120, 0.5) == approx(kappa(120, False) - kappa(60, False) + kappa(60, True))


def test_str_with_zi_strains():
    found, zi = curvature.by_str(beam(), 110 * kNm, strains="zi"), service.by_zi(beam(), 110 * kNm)
    assert found.kappa == approx((found.psi_s * zi.eps_s + 0.9 * zi.eps_c) / 460)


@pytest.mark.parametrize(
    ("support", "q", "loads", "factor"),
    [
        ("simple", 2, [], 5 * 2 * 3000**4 / 384),
        ("simple", 0, [(5000, 1500)], 5000 * 3000**3 / 48),
        ("simple", 0, [(5000, 2111)], 5000 * 889 * (3000**2 - 889**2) ** 1.5 / (9 * 3**0.5 * 3000)),
        ("cantilever", 2, [], 2 * 3000**4 / 8),
        ("cantilever", 0, [(5000, 3000)], 5000 * 3000**3 / 3),
        ("cantilever", 0, [(5000, 1234)], 5000 * 1234**2 * (9000 - 1234) / 6),
        ("simple", 0, [], 0),
    ],
)
def test_an_uncracked_beam_gives_the_textbook_deflections(support, q, loads, factor):
    stiffness = 1e7 / curvature.by_ec2(beam(), 1e7).kappa
    found = curvature.deflection(beam(), 3 * m, q, loads, support)
    assert (found.delta, found.shortcut) == approx((factor / stiffness,) * 2, rel=1e-7)
    assert (found.cracked_length, found.limit, found.ok) == (0, 12, True)


@pytest.mark.parametrize(("name", "method"), list(zip(("ec2", "emm", "str"), METHODS, strict=True)))
@pytest.mark.parametrize("P", [0, 100 * kN])
def test_a_cracked_beam_against_virtual_work(name, method, P):
    found, M_cr = curvature.deflection(beam(), 6 * m, 22, method=name, P=P, **LONG), method(beam(), 99e6, P=P).M_cr
    start = 3000 - np.sqrt(3000**2 - M_cr / 11)
    assert (found.cracked_from, found.cracked_length) == approx((start, 6000 - 2 * start))
    sag = quad(
        lambda s: method(beam(), 11 * s * (6000 - s) * np.ones(1), P=P, **LONG).kappa[0] * s,
        100,
        3000,
        points=[start],
        epsrel=1e-6,
    )[0]
    near_support = quad(
        lambda s: method(beam(), np.array([11 * s * (6000 - s), 1e7]), P=P, **LONG).kappa[0] * s, 0, 100
    )[0]
    assert found.delta == approx(sag + near_support, rel=1e-5)


def test_a_cracked_cantilever_is_cracked_from_its_root():
    found = curvature.deflection(
        Section.rectangle(200, 500, 460, 929, Concrete(25), Steel()),
        2 * m,
        loads=[(40 * kN, 2 * m)],
        support="cantilever",
    )
    assert (found.cracked_from, found.cracked_length) == approx((0, 2000 - curvature.by_ec2(beam(), 0).M_cr / 40e3))
    assert found.delta < found.shortcut


def said(result, words):
    return any(words in note for note in result.notes)


def test_before_drying_starts_shrinkage_is_autogenous():
    early = creep.shrinkage(Concrete(40), ts=7, t=np.array([3, 7, np.inf]))
    assert early[:2] == approx([code.eps_ca(code.beta_as(t), code.eps_ca_inf(40)) for t in (3, 7)])
    assert early[2] == approx(creep.shrinkage(Concrete(40)))


@pytest.mark.parametrize("method", METHODS)
def test_prestress_beyond_its_range(method):
    section = beam(40, 600, b=300, h=600, d=550)
    with pytest.raises(ValueError, match=r"crushes the concrete.*\(5.42\) allows 0.6·f_ck = 24 MPa"):
        method(section, 50 * kNm, phi=2, sustained=True, P=4000 * kN)
    assert said(method(section, 0, P=3000 * kN, e=90), "(5.42)") and not said(method(section, 0, P=1e6, e=90), "(5.42)")
    assert said(method(section, 0, P=1e6), "P cracks the face") and not said(method(section, 2e8, P=1e6), "P cracks")


def test_a_deflection_says_what_prestress_does_at_the_supports():
    assert said(curvature.deflection(beam(40, 600, b=300, h=600, d=550), 8 * m, 30, P=1e6), "P cracks the face")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("prestress", [dict(), dict(P=1e5), dict(P=1e5, e=120)])
def test_hogging_is_sagging_upside_down(method, prestress):
    section, M = beam(As2=300, d2=60), np.array([10, 100]) * kNm
    turned = replace(section, layers=[Layer(layer.area, 500 - layer.depth) for layer in section.layers])
    one = method(section, M, **LONG, **prestress)
    other = method(turned, -M, **LONG, **prestress | ({"e": -120} if "e" in prestress else {}))
    for name in ("kappa", "kappa_prestress", "kappa_creep", "kappa_shrinkage", "kappa_cracked", "M_cr", "M"):
        assert getattr(other, name) == approx(-getattr(one, name))
    assert np.all(other.hogging) and other.section is turned


@pytest.mark.parametrize("P", [0, 1500 * kN])
def test_a_hogging_t_against_equilibrium(P):
    section = replace(beam(40, As2=1500), flange=Flange(900, 250))
    found = curvature.by_emm(section, -150 * kNm, phi=2.2, P=P, e=-20)
    assert found.kappa == approx(state(section, -150 * kNm, P, -20, 2.2, 0, True), rel=1e-7)
    assert curvature.by_ec2(section, -150 * kNm, P=P, e=-20, **LONG).kappa_uncracked == approx(
        state(section, -150 * kNm, P, -20, 2.2, 4e-4, False), rel=1e-7
    )


@pytest.mark.parametrize("method", ["ec2", "emm", "str"])
def test_a_cantilever_as_built_or_upside_down(method):
    loads = dict(span=2 * m, loads=[(50 * kN, 1.5 * m)], support="cantilever", method=method, **LONG)
    upside_down, built = beam(As2=300, d2=60), beam(As=300, d=440, As2=929, d2=40)
    one, other = curvature.deflection(upside_down, **loads), curvature.deflection(built, hogging=True, **loads)
    assert (other.delta, other.shortcut, other.cracked_length) == approx((one.delta, one.shortcut, one.cracked_length))
    assert (one.M, other.M) == (75e6, -75e6) and one.delta > 0
    assert said(curvature.deflection(built, 2 * m, 5, support="cantilever"), "hogging=True")
    assert curvature.deflection(beam(d=40), **loads).delta == approx(curvature.deflection(beam(), **loads).delta)


def test_the_largest_moment_so_far_decides_the_cracking():
    found = curvature.by_ec2(beam(), 20 * kNm, sustained=True, M_max=60 * kNm)
    zeta = curvature.by_ec2(beam(), 60 * kNm, sustained=True).zeta
    states = curvature.by_emm(beam(), 20 * kNm).kappa, curvature.by_ec2(beam(), 20 * kNm).kappa
    assert found.cracked and found.kappa == approx(zeta * states[0] + (1 - zeta) * states[1])
    assert curvature.by_ec2(beam(), 9e7, P=1e5, M_max=12e7).zeta == approx(curvature.by_ec2(beam(), 12e7, P=1e5).zeta)
    for method in METHODS:
        assert method(beam(), 60 * kNm, M_max=60 * kNm).kappa == approx(method(beam(), 60 * kNm).kappa)
        with pytest.raises(ValueError, match="M = 250 kN·m yields the steel"):
            method(beam(), 60 * kNm, M_max=250 * kNm)
        with pytest.raises(ValueError, match="M_max = 30 kN·m .* at least as large"):
            method(beam(), 60 * kNm, M_max=30 * kNm)
    assert curvature.by_str(beam(), 20 * kNm, M_max=60 * kNm).kappa > curvature.by_str(beam(), 20 * kNm).kappa


def test_a_beam_that_a_point_load_has_cracked_against_virtual_work():
    found = curvature.deflection(beam(), 6 * m, 4, loads_max=[(30 * kN, 3 * m)], **LONG)

    def kappa(s):
        M = 2 * s * (6000 - s)
        return curvature.by_ec2(beam(), np.array([M, 1e7]), M_max=np.array([M + 15e3 * s, 1e7]), **LONG).kappa[0]

    assert found.delta == approx(quad(lambda s: kappa(s) * s, 0, 3000, points=[found.cracked_from])[0], rel=1e-6)
    with pytest.raises(ValueError, match="q_max = 3 N/mm .* at least as large"):
        curvature.deflection(beam(), 6 * m, 4, q_max=3)


@pytest.mark.parametrize(
    ("given", "fck", "before", "after"),
    [((7000, 0, 2, 300, 12), 50, 11.1, 29.7), ((6000, 18, 12, 500, 25), 25, 23.9, 25.6)],
)
def test_earlier_cracks_and_nonlinear_creep_take_a_beam_past_its_limit(given, fck, before, after):
    span, g, q, h, bar = given
    section, g = beam(fck, 3 * np.pi * bar**2 / 4, b=250, h=h, d=h - 38 - bar / 2), g + 25e-6 * 250 * h
    time = creep.explain(section.concrete, 50, creep.notional_size(section))
    options = dict(q=g + 0.3 * q, phi=time.phi, eps_cs=time.eps_cs, sustained=True)
    assert curvature.deflection(section, span, **options).delta == approx(before, abs=0.05)
    assert curvature.deflection(section, span, q_max=g + q, nonlinear=True, **options).delta == approx(after, abs=0.05)


def test_a_small_load_is_questioned_only_on_a_large_beam():
    small = beam(20, 35.6, b=50.8, h=127, d=114.3)
    assert curvature.deflection(small, 4572, 0.15, [(134, 2286)]).delta > 0 < curvature.by_ec2(small, 1.5e5).kappa
    with pytest.warns(SlipWarning, match="134 kN, write 134000"):
        curvature.deflection(beam(), 4572, 10, [(134, 2286)])


@pytest.mark.parametrize(
    ("support", "printed"),
    [("simple", (14, 20)), ("end", (18, 26)), ("interior", (20, 30)), ("flat-slab", (17, 24)), ("cantilever", (6, 8))],
)
def test_span_over_depth_gives_table_7_4n(support, printed):
    """The table is for C30, and rounds to whole numbers, mostly down."""
    found = curvature.span_over_depth(beam(30, np.array([0.015, 0.005]) * 92_000), 6 * m, support=support)
    assert found.limit == approx(printed, abs=1.01) and found.ratio == approx(6000 / 460)


def test_span_over_depth_by_hand():
    tee = replace(beam(36, 1500, 400, As2=400), flange=Flange(700, 100))
    found = curvature.span_over_depth(tee, 8 * m, 1380, "end", True, 276)
    basic = 1.3 * (11 + 1.5 * 6 * 0.006 / (0.015 - 0.003) + 6 * (0.003 / 0.006) ** 0.5 / 12)
    assert (found.basic, found.limit) == approx((basic, basic * 500 / 400 * 1500 / 1380 * 0.8 * 7 / 8))
    light = curvature.span_over_depth(beam(36, 276), 6 * m)
    assert light.limit == approx(11 + 1.5 * 6 * 2 + 3.2 * 6) and said(light, "without bound")


def test_span_over_depth_of_a_rib_by_either_convention():
    """Figures from Mosley, Bungey and Hulse's example 8.8, whose 33.2 follows from a basic ratio rounded to 26."""
    rib = replace(Section.rectangle(125, 200, 160, 157, Concrete(25), Steel()), flange=Flange(400, 60))
    web, whole = (curvature.span_over_depth(rib, 5 * m, 128, "end", rho_over=area) for area in ("web", "concrete"))
    assert web.limit == curvature.span_over_depth(rib, 5 * m, 128, "end").limit == approx(21.5, abs=0.05)
    assert whole.sheet["rho"] == approx(128 / (400 * 60 + 125 * 100)) and (web.ok, whole.ok) == (False, True)
    basic = whole.basic / 1.3
    assert round(basic) == 26 and whole.limit * 26 / basic == approx(33.2, abs=0.05)


def test_a_flange_in_tension_adds_no_concrete_to_span_over_depth():
    tee = replace(beam(30, 900, As2=900), flange=Flange(700, 100))
    web, whole = (
        curvature.span_over_depth(tee, 2 * m, None, "cantilever", False, 0, True, a) for a in ("web", "concrete")
    )
    assert web.limit == whole.limit and said(curvature.span_over_depth(tee, 6 * m, hogging=True), "midspan")


@pytest.mark.parametrize(("support", "free"), [("simple", 7), ("flat-slab", 8.5)])
def test_partitions_are_allowed_for_or_named(support, free):
    short, bare, walled = (
        curvature.span_over_depth(beam(30, 900), span * m, None, support, walls)
        for span, walls in ((free, False), (10, False), (10, True))
    )
    assert walled.limit == approx(bare.limit * free / 10) and short.limit == bare.limit
    assert [said(found, "Not checked: partitions") for found in (short, bare, walled)] == [False, True, False]
    assert said(short, "longer") == (support == "flat-slab")


def test_a_deflection_names_the_rules_that_its_verdict_leaves_out():
    def unchecked(**options):
        return curvature.deflection(beam(30, 900), 6 * m, 15, **options).notes[-1]

    assert "creep and shrinkage" in unchecked() and "with shrinkage" in unchecked(phi=2, sustained=True)
    assert unchecked(phi=2, eps_cs=4e-4, sustained=True).startswith("Not checked: L/500")
    assert "STR's own" in unchecked(method="str", sustained=True) and "creep" in unchecked(method="str")
