"""Lesson 6. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import sympy as sp

from rcteach.course import check

kappa, L, s = sp.symbols("kappa L s")
E = 31500 / 3.6
BARS = 200e3 / E * 942
X = (-BARS + (BARS**2 + 2 * 250 * BARS * 500) ** 0.5) / 250
SECOND = 250 * X**3 / 3 + BARS * (500 - X) ** 2
LOAD, SHRINKAGE = 72e9 / (E * SECOND), 0.5 * BARS * (500 - X) / SECOND
ZETA = 1 - 0.5 * (36 / 99) ** 2  # M_k = 22 · 6²/8
SAG = 5 / 48 * 36e3 * (ZETA * (LOAD + SHRINKAGE) + (1 - ZETA) * 0.00234)
ANSWERS = {
    "creep-coefficient": (1 + 5 / 150 ** (1 / 3)) * 16.8 / 33**0.5 / (0.1 + 28**0.2),
    "mean-curvature": 0.82 * 0.005 + 0.18 * 0.002,
    "quick-deflection": 5 / 48 * 36 * 5,
    "cantilever-sag": sp.integrate(kappa * s / L * s, (s, 0, L)),
    "shrinkage-with-top-bars": "stays straight",
    "deflection-by-hand": dict(
        x=X,
        kappa_M=LOAD,
        kappa_cs=SHRINKAGE,
        zeta=ZETA,
        delta=SAG,
        use=SAG / 24,
    ),
    "deflection-error": 3,  # the load, M, and then E_c,eff
    "cure-for-sag": "deeper",
    "span-over-depth": 1.3 * (11 + 1.5 * 5 * 0.005 / 0.0085) * 942 / 850 * 0.4,
    "choose-depth": dict(h=550, bars=4),  # 210 kN·m needs 1046 mm². L/d = 16, and the basic limit is 17.5.
}


def test_zeta_from_the_quasi_permanent_moment_counts_and_a_short_term_beta_beside_it_does_not():
    feedback = check("deflection-by-hand", zeta=0.875)  # 1 − 0.5·(36/72)²
    assert feedback.score == 1 / 6 and "quasi-permanent moment" in repr(feedback) and not feedback.slip
    assert check("deflection-by-hand", zeta=0.868).slip == "a short-term β"  # 1 − (36/99)²
    assert check("deflection-by-hand", zeta=0.87).score == 1 / 6  # Either, rounded.
