"""Lesson 3. ANSWERS are worked apart from the package, in the units that the questions ask for."""

from rcteach import views
from rcteach.course import check

FYD = 500 / 1.15
FCD = 25 / 1.5
PULL = 942 * FYD
BLOCK, TOP, BOTTOM = 240 * 350 * FCD, 1140 * FYD, 1140 * 700 / 3  # At x = 300, with d = 400.
DEPTH = 1050e3 / (350 * FCD)  # Of the block under 1050 kN.
CONCRETE = 1050e3 * (500 - DEPTH) / 2
# Bisection on the balance of forces under 2050 kN, with bottom bars that are elastic.
low, high = 200, 400
for _ in range(40):
    X = (low + high) / 2
    STRESS = 700 * (400 - X) / X
    low, high = (low, X) if 5600 * X + TOP - 1140 * STRESS > 2050e3 else (X, high)
ANSWERS = {
    "column-resistance": dict(
        x_1=2050 / 5.6, x=X, sigma_s=STRESS, M_Rd=(5600 * X * (225 - 0.4 * X) + (TOP + 1140 * STRESS) * 175) / 1e6
    ),
    "diagram-point": dict(
        F_c=BLOCK / 1e3,
        F_s2=TOP / 1e3,
        F_s=BOTTOM / 1e3,
        N=(BLOCK + TOP - BOTTOM) / 1e3,
        M_Rd=(BLOCK * 105 + (TOP + BOTTOM) * 175) / 1e6,
    ),
    "less-axial-force": "M_Rd has risen",  # 3000 and 2100 kN are both above the balanced point
    "column-error": 7,  # f_cd, x, F_c, F_s2, F_s, N, and then M_Rd
    "least-eccentricity": 3600 * 0.025,
    "column-steel": dict(x=DEPTH / 0.8, M_c=CONCRETE / 1e6, A_s=(320e6 - CONCRETE) / (400 * FYD)),
    # Under 1750 kN, 3 Ø22 have x = 299 mm and resist 112 + 74 + 20 = 207 kN·m, which is above 185.
    "column-bars": dict(bars=3, diameter=22),
    "pivot-strain": 0.8 + 1.2 * 7 / 4,
    "squash-load": (FCD * 120_000 + 1257 * 400) / 1e3,
    "balanced-force": (0.8095 * FCD * 200 * 0.6169 * 450 - PULL) / 1e3,
    "moment-under-force": ((PULL + 2e5) * (250 - 0.416 * (PULL + 2e5) / (0.8095 * FCD * 200)) + PULL * 200) / 1e6,
}


def test_a_wholly_compressed_section_turns_about_c_even_where_b_is_the_same_point():
    assert "about C. Zone 4" in repr(views.explore("interaction", x=3, fck=90))
    assert "about B. Zone 3" in repr(views.explore("interaction", x=0.9, fck=90))


def test_it_says_when_a_column_has_more_than_four_per_cent_of_steel():
    assert "4000 mm²" in repr(views.explore("interaction", As=2500, As2=1501))
    assert "4000 mm²" not in repr(views.explore("interaction", As=2500, As2=1500))


def test_the_bilinear_laws_strain_counts():
    feedback = check("squash-load", 2440)  # 16.67·300·400 + 1257·200 000·0.00175
    assert feedback.right and "ε_c3 = 1.75 ‰" in repr(feedback) and "Our way gives 2503 kN" in repr(feedback)
    assert check("pivot-strain", 2 * 1.75 - 0.8).right


def test_a_top_strain_of_2_permille_gets_a_clear_sentence():
    assert "The top stops at 2 ‰ only if the strain is uniform. Here it is not." in repr(check("pivot-strain", 2.0))
