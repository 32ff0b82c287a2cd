"""Lesson 4. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import numpy as np
import pytest
import sympy as sp

from rcteach import views
from rcteach.course import check

alpha_e, rho = sp.symbols("alpha_e rho")
XI = 1 / (1.8 + (1 + 5 * 92e6 / (200 * 450**2 * 25)) / 0.6651)
RATIO = 200 / (22 * 3.3**0.3)
CENTROID = (180000 * 300 + RATIO * 1963 * 550) / (180000 + RATIO * 1963)
WHOLE = 300 * 600**3 / 3 + RATIO * 1963 * 550**2 - (180000 + RATIO * 1963) * CENTROID**2  # About the top, then moved.
BARS = 200 / (22 * 4.3**0.3) * 1257
X = max(np.roots([150, BARS, -BARS * 450]))
PULL = 109e6 / (450 - X / 3)
ANSWERS = {
    "service-moments": dict(M_k=30.5 * 25 / 8, M_qp=24.9 * 25 / 8),
    "uncracked-section": dict(alpha_e=RATIO, y_I=CENTROID, I_I=WHOLE, M_cr=2.565 * WHOLE / (600 - CENTROID) / 1e6),
    "cracked-section": dict(
        alpha_e=BARS / 1257, x=X, I_cr=BARS * (450 - X) * (450 - X / 3), sigma_s=PULL / 1257, sigma_c=PULL / (150 * X)
    ),
    "more-moment": "both rise by half",
    "service-error": 5,  # f_cm, E_cm, α_e, x, and then I_cr
    "bars-for-stress": dict(bars=3, diameter=25),  # x = 144 mm and σ_c = 17.3 MPa. 4 Ø20 would give 18.4.
    "strain-by-str": dict(xi=XI, z=450 - 225 * XI, eps_s=92e6 / (942 * 200 * (450 - 225 * XI))),
    "zi-first-cycle": 450 * max(np.roots([1, 0.2537, -0.2537])),
    "steel-strain": 115e6 / (942 * 200 * 450 * (1 - 0.5 / (1.8 + (1 + 5 * 0.1136) / 0.6651))),
    "linear-depth": sp.sqrt((alpha_e * rho) ** 2 + 2 * alpha_e * rho) - alpha_e * rho,
}


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("elastic-section", dict(M=0), "no stress"),
        ("service-strains", dict(load=10), "too small to crack"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))


@pytest.mark.parametrize(
    ("E_cm", "f_ctm", "less", "named"),
    [(31476, 2.565, 1, "(α_e − 1)·A_s"), (31000, 2.6, 0, "Table 3.1"), (31000, 2.6, 1, "Table 3.1")],
)
def test_the_net_section_and_the_printed_table_count(E_cm, f_ctm, less, named):
    bars = (200e3 / E_cm - less) * 1963
    y = (180e3 * 300 + bars * 550) / (180e3 + bars)
    second = 300 * 600**3 / 12 + 180e3 * (y - 300) ** 2 + bars * (550 - y) ** 2
    feedback = check(
        "uncracked-section", alpha_e=200e3 / E_cm, y_I=y, I_I=second, M_cr=f_ctm * second / (600 - y) / 1e6
    )
    assert feedback.right and named in repr(feedback)
