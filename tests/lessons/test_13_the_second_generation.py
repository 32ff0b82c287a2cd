"""Lesson 13. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import math

import pytest

from rcteach import views

FYD = 500 / 1.15
ETA = (2 / 3) ** (1 / 3)
X = 2945 * FYD / (17 / 21 * 34 * ETA * 300)
CRACK = 0.66 / 1.4 * (5360 / 4200 * 35 * 38 / 420) ** (1 / 3)
TIES = 157 / (250 * 110) * FYD
SHEAR = math.sqrt(TIES * (35 / 3 - TIES))  # The circle that the best angles lie on.
SPACING = 1.5 * 40 + 400 / 550 * 0.9 / 7.2 * 20 * 300 * 150 / 1257
ANSWERS = {
    "strong-concrete-2023": dict(eta_cc=ETA, f_cd=34 * ETA, x=X, M_Rd=2945 * FYD * (500 - 99 / 238 * X) / 1e6),
    "who-loses-most": "column of C80/95",
    "slab-2023": dict(d_dg=38, tau_c=CRACK, tau_min=11 / 1.4 * math.sqrt(35 * 38 / FYD / 420), V_Rdc=378 * CRACK),
    "old-habits": 4,  # z, f_yd, d_dg, and then ρ_l
    "when-steel-helps": (11 / 0.66) ** 3 * math.sqrt(30 * 32 / 400) / FYD**1.5,
    "truss-2023": dict(rho_w=15700 / 27500, cot_theta=SHEAR / TIES, tau_Rd=SHEAR, V_Rd=SHEAR * 112.5),
    "stirrups-2023": dict(diameter=10, spacing=140),  # 525 kN at cot θ = 2.5 needs 157 mm² every 146 mm
    "crack-2023": dict(h_ef=150, s_rm=SPACING, k_r=410 / 360, w_k=1.7 * 410 / 360 * SPACING * 0.0011),
}


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("two-editions", dict(rho=3, fck=20), "so much steel"),
        ("two-editions", dict(rho=0.2, fck=90), "so little steel"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))
