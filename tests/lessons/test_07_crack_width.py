"""Lesson 7. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import itertools
import re

import pytest

from rcteach import Concrete, Layer, Section, Steel, cracking, views

STRESS = 115e6 / (1018 * (500 - 125 / 3))
RATIO = 1018 / (300 * 125)
SPACING = 3.4 * 41 + 0.17 * 18 / RATIO
STRAIN = (STRESS - 0.4 * 2.9 * (1 / RATIO + 6.1)) / 200
ANSWERS = {
    "crack-spacing": 3.4 * 30 + 0.17 * 20 / 0.04,
    "crack-width-ec2": (136 + 3.4 / 0.03890) * (301.8 - 0.4 * 2.565 * (1 / 0.03890 + 6.354)) / 200e3,
    "crack-width-str": 1.443 * 0.001542 * 20 * 2.453 * 20 ** (1 / 3),
    "next-crack": "No new crack",  # 180 mm is less than 2 · 120 mm.
    "cover-for-exposure": 30 + 10 + 10,
    "crack-by-hand": dict(
        sigma_s=STRESS, rho_eff=100 * RATIO, s_r=SPACING, eps_diff=STRAIN, w_k=SPACING * STRAIN / 1e3
    ),
    "crack-error": 3,  # σ_s, h_c,ef, and then ρ_p,eff
    "stronger-steel-cracks": "clearly wider",
    "bars-for-cracks": dict(bars=5, diameter=16),  # σ_s = 230 MPa, s_r,max = 296 mm, w_k = 0.25 mm
    "slab-crack-spacing": 1.3 * (400 - 61),  # 200 mm is more than 5 · 33 mm.
    "least-crack-steel": 0.4 * 0.72 * 0.3 * 35 ** (2 / 3) * 350 * 350 / 280,
}


def chart(**values):
    """Each row of the chart, as its number of bars, their diameter and EC2's width."""
    explorer = views.explore("crack-width", **values)
    labels = "|".join(text for text, _ in explorer.frame(explorer.values)[0].panels[2].taken)
    return [(int(n), int(bar), float(w)) for n, bar, w in re.findall(r"(\d+) Ø(\d+)\|([\d.]+)", labels)]


@pytest.mark.parametrize(("bar", "As", "cover"), list(itertools.product((16, 20, 25), (800, 1250), (25, 35))))
def test_more_and_thinner_bars_of_the_same_area_never_widen_the_cracks(bar, As, cover):
    rows = chart(bar=bar, As=As, cover=cover)
    area = next(n * size**2 for n, size, _ in rows if size == bar)
    assert len(rows) >= 2 and all(abs(n * size**2 / area - 1) <= 0.1 for n, size, _ in rows)
    assert all(a[0] < b[0] and a[1] > b[1] and a[2] >= b[2] for a, b in itertools.pairwise(rows))


def test_the_readout_has_the_widths_of_the_whole_bars():
    beam = Section(b=300, h=500, layers=[Layer.of_bars(3, 20, 455)], concrete=Concrete(25), steel=Steel())
    shown = repr(views.explore("crack-width", M=140, duration="long-term"))
    for name, method in (("EC2", cracking.by_ec2), ("STR", cracking.by_str)):
        assert f"{name} = {method(beam, 140e6, 20, 35, True).w_k:.3f} mm" in shown
        assert f"{name} + ZI = {method(beam, 140e6, 20, 35, True, strains='zi').w_k:.3f} mm" in shown


def test_it_says_when_the_bars_are_far_apart_or_do_not_fit():
    assert "(7.14)" in repr(views.explore("crack-width", bar=25, cover=30))  # 215 mm apart, against 212.5 mm
    assert "(7.14)" not in repr(views.explore("crack-width", bar=25, cover=31))
    assert "do not fit" in repr(views.explore("crack-width", bar=10))
