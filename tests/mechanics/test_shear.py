import numpy as np
import pytest
import sympy as sp
from pytest import approx
from reference import beam, random_section
from structuralcodes.codes import ec2_2004 as code

from rcteach import BentBars, Concrete, Flange, Layer, Section, Steel, Stirrups, shear
from rcteach.derive import shear as derived
from rcteach.units import kN, kNm
from rcteach.working.sheet import evaluate

PAPER, LINKS = beam(20, 1080, 400, b=300, h=400, d=360), Stirrups(157, 100, 400)


def test_the_papers_beam():
    found = shear.by_ec2(PAPER, LINKS, q=65)
    assert (found.cot_theta, found.V_Rd / kN, found.governs) == (
        approx(1.6566, abs=5e-5),
        approx(316.51, abs=0.005),
        "both",
    )
    readings = [reading.V_Rd for reading in shear.by_chart(PAPER, LINKS, 65, approximations=12).history]
    assert readings[0] == approx(shear.by_ec2(PAPER, LINKS).V_Rd) and readings[-1] == approx(found.V_Rd, rel=1e-12)
    assert np.divide(readings[1:3], kN) == approx([316.13, 316.49], abs=0.005)


def test_no_cubic_is_needed_for_bent_bars_with_the_relief_q_l():
    case = derived.cubic("l").subs({derived.v_sw: 0, derived.cot_beta: derived.cos_a / derived.sin_a})
    assert sp.cancel(case.subs(derived.cot_theta, -derived.cos_a / derived.sin_a)) == 0


def reinforcement(seed, kind):
    draw = np.random.default_rng(1000 + seed).uniform
    stirrups = Stirrups(draw(57, 450), 10 ** draw(1.4, 2.7), draw(240, 500))
    bent = BentBars(draw(150, 900), draw(150, 700), draw(240, 500), draw(45, 90))
    return stirrups if kind in ("stirrups", "both") else None, bent if kind in ("bent", "both") else None, draw(10, 150)


@pytest.mark.parametrize("beta", ["averaged", "equilibrium"])
@pytest.mark.parametrize("load", ["point", "d", "l"])
@pytest.mark.parametrize("kind", ["stirrups", "bent", "both"])
def test_ec2_equals_a_brute_force_search_over_theta(kind, load, beta):
    theta, seen = np.linspace(np.arctan(0.4), np.pi / 4, 200_001), set()
    for seed in range(40):
        section, (stirrups, bent, q) = random_section(seed, strongest=45), reinforcement(seed, kind)
        fck, z, q = section.concrete.fck, 0.9 * section.d, q * (load != "point")
        upright, sloping = (bars.Asw * bars.fyk / 1.15 / bars.s if bars else 0 for bars in (stirrups, bent))
        alpha = np.radians(bent.angle if bent else 90)
        tie = np.arctan2(upright + sloping * np.sin(alpha), sloping * np.cos(alpha))
        tie = (upright * np.pi / 2 + sloping * alpha) / (upright + sloping) if beta == "averaged" else tie
        run = z * (1 / np.tan(theta) + 1 / np.tan(tie))
        strut = section.b * 0.6 * (1 - fck / 250) * fck / 1.5 * run * np.sin(theta) ** 2
        ties = z * (upright / np.tan(theta) + sloping * np.sin(alpha + theta) / np.sin(theta)) + q * (
            run if load == "l" else section.d
        )
        found = shear.by_ec2(section, stirrups, bent, q, "l" if load == "l" else "d", beta=beta)
        assert found.V_Rd == approx(np.minimum(strut, ties).max(), rel=1e-5)
        seen.add(found.governs)
    assert {"ties", "both"} <= seen and (kind == "bent" or "strut" in seen)


def test_light_stirrups_in_strong_concrete_take_the_flattest_struts():
    found = shear.by_ec2(beam(50, b=300, h=400, d=360), Stirrups(157, 125, 400), q=20)
    assert (found.cot_theta, found.V_Rd) == approx((2.5, 157 / 125 * 400 / 1.15 * 324 * 2.5 + 20 * 360))


@pytest.mark.parametrize("seed", range(20))
def test_ec2_agrees_with_structuralcodes(seed):
    section, (stirrups, _, _) = random_section(seed), reinforcement(seed, "stirrups")
    c, area, N, theta = section.concrete, section.given["A_c"], (seed - 3) * 60 * kN, 22 + seed
    found = shear.by_ec2(section, stirrups, N=N, theta=theta)
    assert found.V_Rdc == approx(code.VRdc(c.fck, section.d, section.As, section.b, N, area, c.fcd))
    assert found.V_Rds == approx(code.VRds(stirrups.Asw, stirrups.s, 0.9 * section.d, theta, stirrups.fyk))
    assert found.V_Rdmax == approx(code.VRdmax(section.b, 0.9 * section.d, c.fck, theta, 0, area, c.fcd))
    assert found.extra_tension == approx(0.5 * found.V_Rd / np.tan(np.radians(theta)))


def test_tension_never_makes_the_resistance_negative():
    assert shear.by_ec2(beam(35, 700, b=100, h=300, d=250), N=-290 * kN).V_Rd == 0


def test_alpha_cc_is_not_alpha_cw_and_theta_is_checked():
    section = Section.rectangle(300, 400, 360, 1080, Concrete(20, alpha_cc=0.85), Steel(400))
    assert shear.by_ec2(section, LINKS, theta=45).V_Rdmax == approx(300 * 324 * 0.552 * 0.85 * 20 / 1.5 / 2)
    assert shear.by_ec2(PAPER, LINKS, theta=45, alpha_cw=1.25).V_Rdmax == approx(
        1.25 * 300 * 324 * 0.552 * 20 / 1.5 / 2
    )
    with pytest.raises(ValueError, match="theta = 10 degrees .* 21.8 to 45"):
        shear.by_ec2(section, LINKS, theta=10)


@pytest.mark.parametrize("relief", ["d", "l"])
@pytest.mark.parametrize("seed", range(20))
def test_design_and_check_invert_each_other(seed, relief):
    section, q = random_section(seed, strongest=50), 30 * (seed % 3)
    most = shear.by_ec2(section, LINKS, theta=45).V_Rdmax
    V = most * np.array([0.45, 0.6, 0.8, 0.99, 1])
    needed = shear.required_spacing(section, V, 157, 400, q, relief)
    assert shear.by_ec2(section, Stirrups(157, needed.s, 400), q=q, relief=relief).V_Rd == approx(V, rel=1e-9)
    allowed = shear.by_ec2(section, Stirrups(157, needed.s_allowed, 400), q=q, relief=relief)
    assert allowed.minimum_ok.all() and allowed.spacing_ok.all()
    with pytest.raises(ValueError, match="web is too thin"):
        shear.required_spacing(section, 1.001 * most, 157)


@pytest.mark.parametrize("relief", ["d", "l"])
@pytest.mark.parametrize("seed", range(20))
def test_closer_stirrups_never_lower_the_truss(seed, relief):
    section, (_, bent, q), links = (
        random_section(seed),
        reinforcement(seed, "bent"),
        Stirrups(157, np.geomspace(600, 15, 300)),
    )
    assert np.all(np.diff(shear.by_ec2(section, links, q=q * (seed % 2), relief=relief).V_Rd) > -1e-6)
    # With bent bars too it holds while the ties yield, as (31) and (32) suppose. Past that, the result says so.
    mixed = shear.by_ec2(section, links, bent, beta="equilibrium")
    assert np.all(np.diff(mixed.V_Rd[mixed.governs != "strut"]) > -1e-6)
    assert any("crush before the ties yield" in note for note in mixed.notes) == ("strut" in mixed.governs)


def test_the_corrected_relief_length_leaves_out_the_bent_bars_run():
    papers, corrected = (shear.by_ec2(PAPER, None, BentBars(157, 400), 65, relief) for relief in ("l", "l-corrected"))
    assert (papers.V_q, corrected.V_q) == approx((65 * 324 * 3.5, 65 * 324 * 2.5))
    assert any("l-corrected" in note for note in papers.notes)


def test_the_detailing_flags():
    def flags(*bars):
        found = shear.by_ec2(PAPER, *bars)
        return found.minimum_ok, found.spacing_ok, found.share_ok

    assert flags(LINKS, BentBars(200, 400, 400)) == (True, True, True)
    assert flags(Stirrups(57, 250, 400)) == (False, True, True)
    assert flags(Stirrups(157, 280, 400)) == (True, False, True)
    assert flags(LINKS, BentBars(200, 440, 400)) == (True, False, True)
    assert (
        flags(Stirrups(101, 200, 400), BentBars(628, 300, 400))
        == flags(None, BentBars(628, 300, 400))
        == (True, True, False)
    )


def test_str_check_figures():
    """Figures from a textbook exercise to TCXDVN 356, whose clauses are STR's."""
    web = dict(b=300, h=600, layers=[Layer(1500, 560)], concrete=Concrete(20), steel=Steel())
    options = dict(stirrups=Stirrups(56.6, 200), fctd=0.675, fywd=175, c=2 * 560, V_Ed=200 * kN)
    found, tee = (
        shear.by_str(Section(**web), **options),
        shear.by_str(Section(**web, flange=Flange(500, 100)), **options),
    )
    assert (found.M_c / kNm, found.V_Rd / kN, tee.M_c / kNm) == approx((127.0, 168.9, 138.3), abs=0.05)
    assert (found.c0, found.s_max, tee.sheet["phi_f"]) == (1120, approx(476, abs=0.5), approx(0.0893, abs=5e-5))
    # The exercise counts stirrups that are lighter than STR's least, so the result must say so.
    assert not found.minimum_ok and "Without them V_Rd = 85.05 kN" in found.notes[0]


@pytest.mark.parametrize("load", ["distant", "near", "uniform", "both"])
@pytest.mark.parametrize("kind", ["none", "stirrups", "both", "placed"])
def test_str_equals_a_brute_force_search_over_c(kind, load):
    for seed in range(30):
        section, (stirrups, bent, q) = (
            random_section(seed, strongest=50),
            reinforcement(seed, kind.replace("placed", "both")),
        )
        b, d, concrete, N = section.b, section.d, section.concrete, (0, 300e3, -100e3)[seed % 3]
        q, a = q * (load in ("uniform", "both")), d * (0.5 + seed / 10) if load in ("near", "both") else np.inf
        bends = 50 + bent.s * np.arange(60) if bent else []
        if kind == "placed":
            bends = np.random.default_rng(seed).uniform(20, 2.5 * d, 3)
            bent = BentBars(bent.Asw, bent.s, bent.fyk, bent.angle, bends)
        unit, c = concrete.fctk / 1.5 * b * d, np.linspace(1, min(a, 9 * d), 100_001)
        k = 1 + (min(0.1 * N / unit, 0.5) if N > 0 else max(0.2 * N / unit, -0.8))
        crushing = 0.3 * (1 - 0.006 * concrete.fck) * 0.6 * concrete.fck * b * d
        if stirrups:
            flange = section.flange
            k = min(k + (min(0.75 * min(flange.b - b, 3 * flange.h) * flange.h / (b * d), 0.5) if flange else 0), 1.5)
            v = np.interp(stirrups.fyk, [240, 400, 500], [174, 290, 360]) * stirrups.Asw / stirrups.s
            c0 = np.minimum(min(np.sqrt(2 * k * unit * d / v), 2 * d), c)
            c0 = np.where(c > d, np.maximum(c0, d), c0)
            V = k * unit * np.maximum(2 * d / c, 0.6) + v * c0 + q * c
            crushing *= min(1 + 5 * 200e3 / concrete.Ecm * stirrups.Asw / (b * stirrups.s), 1.3)
        else:
            V = np.minimum(k * unit * np.maximum(1.5 * d / c, 0.6) + q * c, 2.5 * unit)
        for bend in bends:
            slope, strength = np.radians(bent.angle), np.interp(bent.fyk, [240, 400, 500], [174, 290, 360])
            V = V + strength * bent.Asw * np.sin(slope) * ((c > bend) & (c - c0 < bend + 0.9 * d / np.tan(slope)))
        found = shear.by_str(section, stirrups, bent, q, N=N, a=a)
        assert found.V_Rd <= min(V.min(), crushing) * (1 + 1e-9)
        assert found.V_Rd == approx(min(V.min(), crushing), rel=1e-3)  # The search's own step.


@pytest.mark.parametrize("method", [shear.by_ec2, shear.by_str])
@pytest.mark.parametrize("bent", [None, BentBars(402, 350, 400, 50)])
def test_scalar_equals_array(method, bent):
    fck, s = np.array([16, 30, 55]), np.array([[40], [130], [390]])
    swept = method(beam(fck), Stirrups(157, s), bent, q=40)
    assert swept.V_Rd == approx(
        np.array([[method(beam(f), Stirrups(157, one), bent, q=40).V_Rd for f in fck] for one in s[:, 0]])
    )


def says(result, words):
    return any(words in note for note in result.notes)


def test_stirrups_by_their_bars():
    links = Stirrups.of_bars(10, 150, legs=4, fyk=400)
    assert (links.Asw, links.s, links.fyk, links.diameter, links.legs) == (approx(100 * np.pi), 150, 400, 10, 4)
    assert (LINKS.diameter, LINKS.legs) == (None, None)
    with pytest.raises(ValueError, match="s = 12 mm makes the stirrups touch"):
        Stirrups.of_bars(12, 12)
    with pytest.raises(ValueError, match="stirrups of Asw = 15700 mm² .* cannot fit"):
        shear.by_ec2(PAPER, Stirrups(15700, 100))


@pytest.mark.parametrize("method", [shear.by_ec2, shear.by_str])
def test_an_axial_force_must_leave_something_for_shear(method):
    section, links = beam(30, 300 * np.pi, b=300, h=500, d=450), Stirrups(157, 100)
    for N in (-4e6, -411e3, 3.39e6):
        with pytest.raises(ValueError, match=r"from -409.8 kN \(tension.* to 3377 kN"):
            method(section, links, N=N)
    assert says(method(section, links, N=-300e3), "main bars give way first")
    assert says(method(section, links, N=2.4e6), f"α_cw = {code.shear.alpha_cw(2.4e6, 150_000, 20):.2f}")
    assert not says(method(section, links, N=1.5e6), "α_cw")


def test_alpha_cw_is_held_against_the_codes():
    section, links = beam(30, 3000, b=300, h=500, d=450), Stirrups(157, 100)
    for N in (0, 3e5, 1e6, 2e6, 2.8e6):
        right = code.shear.alpha_cw(N, 150_000, 20)
        assert not says(shear.by_ec2(section, links, N=N, alpha_cw=right), "α_cw")
        assert right > 1.2 or says(shear.by_ec2(section, links, N=N, alpha_cw=right + 0.04), f"{right:.2f}")


def test_the_larger_nu1_lowers_the_ties_stress():
    section, links = beam(30, 2500, b=150, h=600, d=550), Stirrups(226.2, 300)
    found = shear.by_ec2(section, links, z=500, nu1=0.6)
    assert found.V_Rd / kN == approx(336.1, abs=0.05) and says(found, "0.8·f_yk")
    assert shear.required_spacing(section, found.V_Rd, 226.2, z=500, nu1=0.6).s == approx(300)
    assert shear.by_ec2(section, None, BentBars(400, 400), nu1=0.6).sheet["v_a"] == approx(400)
    strong = shear.by_ec2(beam(70), links, nu1=code.shear.v1(70), theta=45)
    assert strong.V_Rds == approx(226.2 / 300 * 414 * 400)
    swept = shear.by_ec2(section, links, z=500, nu1=np.array([0.5, 0.6, 0.7]), theta=45)
    assert swept.V_Rds == approx(226.2 / 300 * 500 * np.array([500 / 1.15, 400, 500 / 1.15]))
    assert says(swept, "ν_1 = 0.7 is above")


def test_anchored_steel_is_limited_and_its_default_is_stated():
    for call in (lambda: shear.by_ec2(PAPER, Asl=1200), lambda: shear.required_spacing(PAPER, 1e5, 157, Asl=1200)):
        with pytest.raises(ValueError, match="Asl = 1200 mm² .* 0 to 1080 mm²"):
            call()
    assert says(shear.by_ec2(PAPER), "give Asl") and not shear.by_ec2(PAPER, Asl=1080).notes
    assert says(shear.by_ec2(PAPER, LINKS, Asl=500), "they yield at 173.9 kN")


def test_str_says_when_it_is_outside_its_range():
    tested = Section.rectangle(300, 1000, 925, 2800, Concrete.from_measured(76), Steel())
    found = shear.by_str(tested, a=2662)
    assert found.V_Rd / kN == approx(354, abs=1) and says(found, "C50/60") and says(found, "no size effect")
    assert says(shear.by_ec2(tested), "too little for size")
    assert not says(shear.by_str(tested, Stirrups(226, 150)), "size effect")
    assert says(shear.by_str(PAPER, a=500), "within 2·d") and not shear.by_str(PAPER, LINKS, q=65).notes
    assert says(shear.by_str(PAPER, LINKS, a=1400), "fail in bending first")
    assert says(shear.by_str(PAPER, LINKS, c=400), f"carries only {shear.by_str(PAPER, LINKS).V_Rd / kN:.4g} kN")
    with pytest.raises(ValueError, match="c = 900 mm .* a = 600 mm"):
        shear.by_str(PAPER, LINKS, a=600, c=900)


def test_str_states_where_it_puts_bent_bars():
    guessed = shear.by_str(PAPER, LINKS, BentBars(402, 400))
    assert says(guessed, "50 mm from the support") and guessed.sheet["a"] == np.inf
    assert not says(shear.by_str(PAPER, LINKS, BentBars(402, 400, positions=[50, 450])), "upper bend")


CALLS = {
    "ec2": lambda section, **more: shear.by_ec2(section, LINKS, **more),
    "str": lambda section, **more: shear.by_str(section, LINKS, **more),
    "chart": lambda section, **more: shear.by_chart(section, LINKS, **more),
    "spacing": lambda section, **more: shear.required_spacing(section, 250 * kN, 157, 400, **more),
}


@pytest.mark.parametrize("name", CALLS)
def test_every_call_has_the_same_doubts(name):
    assert says(CALLS[name](beam(20, 200, b=300, h=400, d=360)), "main bars give way first")
    assert says(CALLS[name](PAPER, q=900), "deep beam") and not CALLS[name](PAPER, q=65).notes


@pytest.mark.parametrize("name", CALLS)
def test_hogging_is_the_web_upside_down(name):
    bars, same = (2500 * np.pi / 4, 108 * np.pi), dict(b=250, h=500, concrete=Concrete(30), steel=Steel())
    tee = Section(layers=[Layer(bars[0], 450), Layer(bars[1], 60)], flange=Flange(1000, 150), **same)
    turned = Section(layers=[Layer(bars[0], 50), Layer(bars[1], 440)], **same)
    found, expected = CALLS[name](tee, q=30, hogging=True), CALLS[name](turned, q=30)
    assert found.hogging and not expected.hogging and found.section is tee and found.notes == expected.notes
    assert all(getattr(found, field) == getattr(expected, field) for field in found.symbols())
    with pytest.raises(ValueError, match="no top steel"):
        CALLS[name](PAPER, hogging=True)


def test_a_tee_over_a_support():
    layers = [Layer.of_bars(4, 25, 450), Layer.of_bars(3, 12, 50)]
    tee = Section(b=250, h=500, layers=layers, flange=Flange(1000, 150), concrete=Concrete(30), steel=Steel())
    assert (shear.by_ec2(tee, hogging=True).V_Rdc / kN, shear.by_ec2(tee).V_Rdc / kN) == approx((46.9, 84.2), abs=0.05)


@pytest.mark.parametrize("name", ["ec2", "chart", "spacing"])
def test_a_result_holds_the_truss_that_a_drawing_needs(name):
    found = CALLS[name](PAPER, q=65)
    strut, ties, relief = (evaluate(f, found.sheet) for f in (derived.strut, derived.ties, derived.RELIEF["d"]))
    assert min(strut, ties + relief) == approx(getattr(found, "V_Rd", 250 * kN), rel=1e-3)
    assert found.stirrups.Asw == 157 and found.bent_bars is None


def test_the_steps_are_the_hand_calculation():
    def symbols(result):
        return " ".join(line.symbol.name for line in result.lines() if not isinstance(line, str))

    start = "A_sl k rho_l v_Rdc v_min V_Rdc z f_cd nu_1 f_ywd v_c v_sw"
    assert symbols(shear.by_ec2(PAPER, LINKS)).startswith(f"{start} cot_theta theta V_Rdmax V_Rds V_Rd F_td")
    loaded = shear.by_ec2(PAPER, LINKS, q=65)
    assert "cot³θ + 0.13225·cot²θ − 3.0433·cot θ + 0.13225 = 0" in repr(loaded.steps())
    assert np.roots([1, 0.13225, -3.0433, 0.13225]).max() == approx(loaded.cot_theta, rel=1e-4)
    assert "Approximation" not in repr(shear.by_chart(PAPER, LINKS).steps())
    assert "phi_n" not in symbols(shear.by_str(PAPER, LINKS)) and "V_q" not in symbols(shear.by_str(PAPER, LINKS))


def anything(seed):
    """A call with arguments from across its accepted range, however unwise."""
    rng = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def sometimes(value, otherwise=None):
        return value if rng.random() < 0.35 else otherwise

    b, h = spread(40, 5000), spread(60, 5000)
    layers = [Layer(spread(5e-4, 0.1) * b * h, h * rng.uniform(*depths)) for depths in ((0.55, 0.97), (0.04, 0.45))]
    flange = sometimes(Flange(b * rng.uniform(1, 4), h * rng.uniform(0.2, 0.4)))
    concrete, steel = Concrete(spread(8, 90), rng.uniform(1, 2)), Steel(spread(150, 2000))
    section = Section(b=b, h=h, layers=layers, flange=flange, concrete=concrete, steel=steel)
    s, fyk = max(10, h * spread(0.05, 2)), spread(150, 1000)
    links = Stirrups(b * s * spread(5e-4, 0.3), s, fyk)
    bent = sometimes(BentBars(b * h * spread(5e-4, 0.05), h, fyk, rng.uniform(45, 90)))
    shared = dict(q=sometimes(spread(1, 2000), 0), hogging=bool(rng.random() < 0.3))
    N = sometimes(b * h * concrete.fcd * rng.uniform(-0.5, 1.4), 0)
    given = dict(nu1=sometimes(rng.choice([0.3, 0.6, 1.0])), alpha_cw=sometimes(rng.uniform(0.1, 1.25), 1))
    given |= dict(z=sometimes(h * rng.uniform(0.3, 0.9)), Asl=sometimes(layers[0].area * rng.uniform(0, 1.2)))
    given |= dict(relief=str(rng.choice(list(derived.RELIEF))))
    some, V = None if rng.random() < 0.25 else links, b * h * concrete.fcd * spread(0.005, 0.3)
    return (
        lambda: shear.by_ec2(section, some, bent, N=N, theta=sometimes(rng.uniform(21.8, 45)), **shared, **given),
        lambda: shear.by_str(section, some, bent, N=N, a=sometimes(h * spread(0.4, 8), np.inf), **shared),
        lambda: shear.by_chart(section, links, approximations=int(rng.integers(4)), **shared),
        lambda: shear.required_spacing(section, V, links.Asw, fyk, **shared, **given),
    )[seed % 4]()


@pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")
def test_no_result_breaks_equilibrium_or_a_strength_without_a_word():
    answered = []
    for seed in range(1600):
        try:
            found = anything(seed)
        except ValueError as refusal:
            assert "must be" in str(refusal) or "too thin" in str(refusal), seed
            continue
        section, sheet, by_str = found.section, found.sheet, seed % 4 == 1
        concrete, fyd, b, h, N, q = section.concrete, section.steel.fyd, section.b, section.h, sheet["N"], sheet["q"]
        V, layer = sheet["V_Ed"] if seed % 4 == 3 else found.V_Rd, section.layers[found.hogging]
        d = h - layer.depth if found.hogging else layer.depth
        steel = sum(one.area for one in section.layers) * fyd
        assert V >= 0 and -steel <= N <= steel + section.given["A_c"] * concrete.fcd, seed
        assert 0.65 * concrete.fcd * section.given["A_c"] >= N or says(found, "α_cw") or sheet["alpha_cw"] < 0.9, seed
        assert q * 1.5 * h <= V * 1.01 or says(found, "deep beam") or says(found, "not settled"), seed
        cot = getattr(found, "cot_theta", None)
        if cot is None:  # No truss: even struts at 45° must not crush, and the bars must hold the crack shut.
            assert 2 * V / (b * d) <= concrete.fcd, seed
            pull = V * (min(found.c0 or 2 * found.c, 2 * d) / 2 if by_str else d) / d
        else:
            z, lean = sheet["z"], sheet["cot_beta"]
            stress = V * (1 + cot**2) / (b * z * (cot + lean))
            assert 1 <= cot <= 2.5 and z <= d, seed
            assert stress <= 0.605 * concrete.fcd or says(found, "ν_1") or sheet["alpha_cw"] > 1, seed
            assert stress <= concrete.fcd or says(found, "ν_1") or says(found, "α_cw"), seed
            links, bent, held = found.stirrups, found.bent_bars, q * max(d, z * (cot + lean))
            if links:
                held += links.Asw / links.s * links.fyk / 1.15 * z * cot
            if bent:
                slope = np.radians(bent.angle)
                held += bent.Asw / bent.s * bent.fyk / 1.15 * z * (cot * np.sin(slope) + np.cos(slope))
            assert held * (1 + 1e-9) >= V or says(found, "no room"), seed
            pull = V * (cot - lean) / 2
        assert pull - N / 2 <= layer.area * fyd * 1.01 or says(found, "main bars give way"), seed
        doubts = {note for note in found.notes if "of legs" not in note and "Near a support" not in note}
        answered.append((seed % 4, bool(doubts - set(section.steel.notes))))
    assert all(answered.count((call, noted)) >= 5 for call in range(4) for noted in (True, False))


@pytest.mark.parametrize(
    ("name", "swept"), [*((name, "q") for name in CALLS), ("ec2", "N"), ("str", "N"), ("str", "a")]
)
def test_a_sweep_keeps_its_shape_when_it_changes_nothing(name, swept):
    found = CALLS[name](PAPER, **{swept: np.full(3, 5000.0 if swept == "a" else 0.0)})
    assert np.shape(found.V_Rdmax if name == "spacing" else found.V_Rd) == (3,)


def test_no_stirrups_are_needed_where_the_relief_carries_all():
    found = shear.required_spacing(PAPER, 20 * kN, 101, q=100)
    assert (found.s, found.stirrups.s) == (np.inf, 270) and "s = ∞ mm   [V_q ≥ V_Ed" in repr(found.steps())
