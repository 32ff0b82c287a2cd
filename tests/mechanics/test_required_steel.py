"""Design with a flange, an axial force or equal rows: the steel is enough, none is spare, and the steps agree."""

import os
import re
from functools import cache

import numpy as np
import pytest
import sympy as sp
from matplotlib.path import Path
from pytest import approx
from reference import centroid, forces

from rcteach import Concrete, Flange, Layer, Section, Steel, bending
from rcteach.units import kN, kNm
from rcteach.working import checks
from rcteach.working.sheet import Step

pytestmark = pytest.mark.filterwarnings("ignore::rcteach.SlipWarning", "ignore::scipy.integrate.IntegrationWarning")
SEEDS = range(int(os.environ.get("RCTEACH_SEEDS", 120)))
e, fcd = sp.symbols("e f_cd")
OWN = bending.Law(0.9 * fcd * sp.Min(e / 0.0015, 1), design=True)
LAWS = ("parabola-rectangle", "rectangular", "bilinear", "nonlinear-design", OWN)
C25, C30, B500 = Concrete(25), Concrete(30), Steel()


def column(M, N, **options):
    return bending.required_steel(300, 400, 350, M * kNm, C30, B500, N=N * kN, **{"law": "rectangular"} | options)


def says(found, words):
    return any(words in note for note in found.notes)


@cache
def drawn(seed):
    """Arguments, and their design. A third are columns, a third T beams and a third rectangles."""
    draw = np.random.default_rng(seed).uniform
    while True:
        b, h, law, symmetric = draw(150, 600), draw(250, 1200), LAWS[seed % 5], seed % 3 == 0
        concrete = Concrete(draw(16, 90), edition=2023 if law == LAWS[0] and draw() < 0.3 else 2004)
        d, squash = draw(0.8, 0.94) * h, b * h * concrete.fcd
        given = dict(b=b, h=h, d=d, concrete=concrete, steel=Steel(draw(240, 800)), law=law, symmetric=symmetric)
        given["N"] = squash * (draw(-0.4, 0), draw(0, 0.6), draw(0.6, 1.6), 0)[seed % 4]
        given["M"] = squash * h * draw(0, 0.65) ** 2 * (1 if draw() < 0.7 else -1)
        given["d2"] = h - d if symmetric else draw(0.05, 0.15) * h
        if seed % 3 == 1:
            given["flange"] = Flange(b * draw(1.1, 3), h * draw(0.08, 0.7 if draw() < 0.3 else 0.2))
        if draw() < 0.5:
            given["xi_lim"] = draw(0.25, 0.42)
        try:
            return given, bending.required_steel(**given)
        except ValueError as refusal:
            assert "beyond this section" in str(refusal)


def built(given, found, share=1.0):
    rows = [(found.As, given["d"]), (found.As2, given["d2"])]
    layers = [Layer(max(share * area, 0.1), y if given["M"] >= 0 else given["h"] - y) for area, y in rows]
    return Section(layers=layers, **{name: given.get(name) for name in ("b", "h", "flange", "concrete", "steel")})


def kind(given, found):
    if given["symmetric"]:
        return "equal" if found.As else "equal and plain"
    if says(found, "no steel is needed in tension"):
        return "both push" if found.As else "top only" if found.As2 else "plain"
    return "both pull" if found.alpha_m < 0 else "doubly" if found.As2 else "singly"


def test_the_sweep_reaches_every_kind_of_design():
    assert len({kind(*drawn(seed)) for seed in SEEDS}) == 8


@pytest.mark.parametrize("seed", SEEDS)
def test_the_steel_carries_the_load_and_a_little_less_does_not(seed):
    given, found = drawn(seed)
    N, law, h, sign = given["N"], given["law"], given["h"], np.sign(given["M"])
    M, section = max(abs(given["M"]), N * max(h / 30, 20)), built(given, found)
    resisted = bending.resistance(section, N, law, hogging=bool(sign < 0))
    slack = 0.1 * 800 * h  # A row that is not needed is built with 0.1 mm².
    assert sign * resisted.M_Rd >= M - slack
    assert min(found.As, found.As2) >= 0 and (found.As == found.As2 or not given["symmetric"])
    if kind(given, found) in ("singly", "doubly"):
        assert found.xi <= given.get("xi_lim", found.xi_lim) and resisted.sigma_s == approx(given["steel"].fyd, 1e-3)
    if found.As2 + found.As > 20:  # Or those 0.1 mm² would make up for it.
        curve = bending.interaction(built(given, found, 0.98), 4000, law)
        assert not Path(np.column_stack([curve.M / h, curve.N])).contains_point((sign * M / h, N))
    if law is not OWN and 0 < found.xi < np.inf and (found.As or found.As2):
        block, x = bending.block(given["concrete"], law), found.xi * given["d"]
        peak = getattr(given["concrete"], {LAWS[0]: "eps_c2", LAWS[3]: "eps_c1"}.get(law, "eps_c3"))
        kappa = block.eps_c / x if x <= h else peak / (x - h * (1 - peak / block.eps_c))
        force, moment = forces(section, law, kappa * x, sign * kappa)
        assert (force * h, moment) == approx((N * h, sign * M), abs=slack + 1e-6 * M)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_steps_reach_the_same_steel_by_hand(seed):
    given, found = drawn(seed)
    steps = found.steps()
    last = {line.symbol.name: line.value for line in steps.lines if isinstance(line, Step)}
    assert (last["A_s"], last["A_s2"], last["A_min"]) == approx((found.As, found.As2, found.As_min), rel=1e-6, abs=1e-6)
    if "M_Rd" in last:
        assert last["M_Rd"] == approx(given["M"] if found.M_Ed is None else found.M_Ed, rel=1e-5)
    assert not re.search("nan|∞|start again", repr(steps) + steps._repr_markdown_())


@pytest.mark.parametrize("law", LAWS[:2])
@pytest.mark.parametrize("options", [{}, dict(symmetric=True), dict(flange=Flange(700, 80))])
def test_a_sweep_equals_its_cases(law, options):
    M, N = np.array([[-150], [0], [20], [220]]) * kNm, np.array([-400, 0, 500, 1500, 2900]) * kN
    fck = np.linspace(30, 70, 5)

    def design(M, N, fck):
        return bending.required_steel(300, 400, 350, M, Concrete(fck), B500, law=law, N=N, **options)

    swept = design(M, N, fck)
    for case, (row, place) in enumerate(np.ndindex(4, 5)):
        one = design(M[row, 0], N[place], fck[place])
        for name in ("As", "As2", "As_min", "xi", "z"):
            assert getattr(swept, name)[row, place] == approx(getattr(one, name), rel=1e-6, abs=1e-6)
            assert type(getattr(one, name)) is float
        assert repr(swept.steps(case)) == repr(one.steps())


def test_the_lessons_examples():
    tee = dict(law="rectangular", xi_lim=0.45)
    wide = bending.required_steel(200, 500, 450, 250 * kNm, C25, B500, flange=Flange(1860, 100), **tee)
    assert (wide.As, wide.As_min, wide.z, wide.alpha_m) == approx((1304, 120, 441, 0.0398), rel=1e-3)
    deep = bending.required_steel(250, 600, 540, 490 * kNm, C25, B500, flange=Flange(550, 80), **tee)
    assert deep.As == approx(400e3 / 434.78 + 290e6 / (434.78 * 465.2), rel=1e-4)
    assert re.search(r"M_full = .* 366.7 kN·m.*F_f = .* 400 kN.*M_w = .* 290 kN·m", repr(deep.steps()), re.DOTALL)
    easy = column(250, 800, symmetric=True)
    assert (easy.As, easy.As2) == approx((1099, 1099), abs=0.5) and "by trial" not in repr(easy.steps())
    storm = column(200, np.array([1400, 450]), symmetric=True, law="parabola-rectangle")
    assert (*storm.As, 2 * storm.As_min[0]) == approx((814, 994, 322), rel=2e-3)


def test_the_steps_hold_where_every_plane_carries_the_same_force():
    """The block fills the depth, and one elastic row gains what the other loses."""
    found = bending.required_steel(300, 400, 350, 0, C30, Steel(700), law="rectangular", N=3600 * kN, symmetric=True)
    assert found.As == approx((3600e3 - 20 * 300 * 400) / 2 / 350)
    assert re.search(r"M_Rd = .* = 72 kN·m", repr(found.steps()))


def test_a_tie_shares_its_force_by_the_lever_rule():
    found = column(30, -500)
    assert (found.As, found.As2) == approx((500e3 * 210 / 300 / B500.fyd, 500e3 * 90 / 300 / B500.fyd))
    assert says(found, "not checked") and column(0, -500, symmetric=True).As == approx(250e3 / B500.fyd)


def test_the_moment_is_about_the_centroid_of_a_tee():
    outline = Section(b=300, h=600, flange=Flange(1200, 150), layers=[Layer(1, 550)], concrete=C30, steel=B500)
    found = bending.required_steel(300, 600, 550, 0, C30, B500, flange=outline.flange, N=-500 * kN)
    assert (found.As * 550 + found.As2 * 50) / (found.As + found.As2) == approx(centroid(outline))


def test_the_least_steel_is_that_of_the_member():
    tee = bending.required_steel(300, 600, 555, np.array([50, -50]) * kNm, C30, B500, flange=Flange(1200, 150))
    assert tee.As_min == approx([251, 805], abs=0.5) and says(tee, "provide A_s,min")
    equal = column(10, np.array([500, 2000]), symmetric=True)
    assert 2 * equal.As_min == approx([0.002 * 300 * 400, 0.1 * 2000e3 / B500.fyd]) and not says(equal, "(9.12N)")
    assert says(column(10, 2000), "460 mm² in all") and says(column(450, 2000), "9.5.2(3)")


def test_the_least_eccentricity_raises_a_small_moment():
    small, least = column(-5, 3000, symmetric=True), column(60, 3000, symmetric=True)
    assert (small.As, small.M_Ed) == (approx(least.As), -60 * kNm) and least.As > 0
    assert says(small, "6.1(4)") and not says(least, "6.1(4)")
    assert bending.required_steel(300, 900, 850, 0, C30, B500, N=1000 * kN).M_Ed == approx(30 * kNm)


def test_the_balanced_limit_may_be_given_as_it_is_printed():
    found, exact = (bending.required_steel(200, 500, 450, 300 * kNm, C25, B500, xi_lim=xi) for xi in (0.617, None))
    assert (found.As, found.As2, found.xi) == (exact.As, exact.As2, approx(3.5 / (3.5 + 500 / 1.15 / 200)))


@pytest.mark.parametrize(
    ("M", "N", "options", "words"),
    [
        (100, 0, dict(xi_lim=0.63), "from 0.1 to 0.6169"),
        (100, 500, dict(symmetric=True, flange=Flange(600, 100)), "Leave out flange"),
        (100, 500, dict(symmetric=True, d2=60), "must be h − d = 50 mm"),
        (100, 500, dict(d2=210), "less than 200 mm"),
        (400, 2000, dict(symmetric=True), r"M = 400 kN·m with N = 2000 kN is beyond .* 9.5.2\(3\) .* 4800 mm²"),
        (0, -5000, {}, "beyond this section"),
        (100, 0, dict(flange=Flange(200, 100)), "at least b = 300 mm"),
        (100, 500, dict(law="nonlinear"), "no partial factor"),
    ],
)
def test_refusals(M, N, options, words):
    with pytest.raises(ValueError, match=words):
        column(M, N, **options)


def test_a_curve_of_designs_stops_where_they_are_refused():
    areas = checks.with_gaps(lambda: column(np.array([100, 250, 900]), 800, symmetric=True).As)
    assert areas == approx([0, 1099, np.nan], abs=0.5, nan_ok=True)
