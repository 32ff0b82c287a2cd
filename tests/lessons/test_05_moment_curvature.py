"""Lesson 5. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import numpy as np
import pytest
import sympy as sp

from rcteach import views
from rcteach.course import check

alpha, b, f_cm, eps_cu1, A_s, f_yk = sp.symbols("alpha b f_cm eps_cu1 A_s f_yk")
BARS = 200 / (22 * 3.3**0.3) * 1257
X = max(np.roots([150, BARS, -BARS * 450]))
LAST = 628500 / (0.74 * 33 * 300)
ANSWERS = {
    "curvature-under-load": 1e3 * 114e6 / (31500 * 1.61e9),
    "yield-and-failure": dict(
        x=X,
        M_y=0.6285 * (450 - X / 3),
        kappa_y=2.5 / (450 - X),
        x_u=LAST,
        M_u=0.6285 * (450 - 0.43 * LAST),
        kappa_u=3.5 / LAST,
    ),
    "ductility-error": 6,  # f_cm, ε_y, κ_y, F_s, x_u, and then κ_u
    "more-warning": "near the compressed face",
    "ductile-bars": dict(bars=3, diameter=25),  # M_y = 333 kN·m and μ_κ = 5.7
    "light-beam": "falls at once",
    "cracking-moment": 2.565 * 200 * 500**2 / 6e6,
    "yield-curvature": 3.7 / 450,
    "curvature-at-failure": eps_cu1 * alpha * f_cm * b / A_s / f_yk,
}


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("moment-curvature", dict(rho=0.2, fck=90), "at its first crack"),
        ("moment-curvature", dict(rho=0.2, progress=100), "past 50 ‰"),
        ("moment-curvature", dict(N=400, progress=0), "M is negative"),
        ("moment-curvature", dict(rho=4, progress=100), "has not yielded"),
        ("ductility", dict(rho=0.4, fck=50), "past 50 ‰"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))


def test_the_mean_curvature_counts():
    M, M_cr, I_I, I_cr = 114, 52, 5.88, 1.61
    zeta = 1 - (M_cr / M) ** 2
    feedback = check("curvature-under-load", M / 31500 * (zeta / I_cr + (1 - zeta) / I_I))
    assert feedback.right and "mean curvature" in repr(feedback) and "at a crack" in repr(feedback)
