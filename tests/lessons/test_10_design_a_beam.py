"""Lesson 10. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import pytest

from rcteach import views
from rcteach.course import check

LOAD = 1.35 * 20.5 + 18
# The shop: g_k = 21, g_0 = 3.4375 and q_k = 14 kN/m. α_m = 0.1944, ξ = 0.2727 and z = 445.5 mm, so it gets 4 Ø20. After
# creep E = 9659 MPa and α_e·A_s = 26 028 mm², so that 125·x² = 26 028·(500 − x). Before it, 125·x² = 7655·(500 − x)
# gives x = 147.0 and z = 451.0 mm, and ρ_p,eff = 1257/(250·125) = 0.04022.
SHOP, LASTING = 1.35 * 24.4375 + 1.5 * 14, 32.8375 * 4.5e6
SHOP_I = 250 * 234.9**3 / 3 + 26_028 * 265.1**2
SHOP_CURVATURE = (LASTING / 9659 + 0.00046 * 26_028 * 265.1) / SHOP_I
STRESS, APART = LASTING / 1257 / 451, 3.4 * 38 + 3.4 / 0.04022
ANSWERS = {
    "floor-loads": dict(g=22.8, q=8, M_Ed=(1.35 * 25.925 + 12) * 30.25 / 8, M_qp=28.325 * 30.25 / 8),
    "design-error": 4,
    "after-a-change": "least steel",
    "shop-strength": dict(
        p_d=SHOP,
        M_Ed=SHOP * 4.5,
        A_req=SHOP * 4.5e6 / 434.8 / 445.5,
        s_rules=375,
        V_ties=SHOP * 2.5,
        s=101 * 434.8 * 450 * 2.5 / (SHOP * 2500),
    ),
    "shop-service": dict(M_qp=LASTING / 1e6, x=234.9, I_cr=SHOP_I, delta=5 / 48 * SHOP_CURVATURE * 36e6),
    "shop-cracks": dict(
        sigma_c=2 * LASTING / (250 * 147 * 451), sigma_s=STRESS, s_r=APART, w_k=APART * (STRESS - 35.9) / 200e3
    ),
    "first-size": (61.8 * 25e6 / 8 / (50 * 25 / 1.5)) ** 0.5,
    # p_d = 55.6 kN/m and M_Ed = 294 kN·m, against M_Rd = 406 at x/d = 0.32. At d from the support V = 150 kN, against
    # V_Rd,s = 270. The bars need 251 mm, and L/d is 12.
    "design-a-beam": dict(b=300, h=600, bars=4, diameter=25, spacing=200),
    "design-moment": LOAD * 36 / 8,
    "design-shear": LOAD * 3,
    "bars-fit": 60 + 16 + 80 + 75,
}


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("how-deep", dict(h=725, span=6, apart=8), "use in bending = 1.004"),
        ("design-a-beam", dict(span=10, g=50, q=50), "overloaded even in service"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))


def test_the_exact_factor_for_shrinkage_counts():
    feedback = check("shop-service", **ANSWERS["shop-service"] | dict(delta=24.6))
    assert feedback.right and "K = 1/8" in repr(feedback)


def test_the_weight_of_the_web_below_the_slab_counts():
    g_0 = 25 * 0.25 * (0.5 - 0.18)
    moments = dict(M_Ed=(1.35 * (22.8 + g_0) + 1.5 * 8) * 5.5**2 / 8, M_qp=(22.8 + g_0 + 0.3 * 8) * 5.5**2 / 8)
    assert check("floor-loads", g=22.8, q=8, **moments).right


def test_a_section_that_no_steel_can_mend_is_told_what_must_change():
    reply = repr(check("design-a-beam", b=200, h=350, bars=3, diameter=20, spacing=200))
    assert "No choice of steel can make this section pass." in reply and "Increase the depth." in reply
