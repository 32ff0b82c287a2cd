"""Lesson 2. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import math

import sympy as sp

from rcteach import views
from rcteach.course import check

xi = sp.symbols("xi")
FYD = 500 / 1.15
FCD = 25 / 1.5
PULL = 942 * FYD
X = 1140 * FYD / (0.8 * 250 * FCD)
BLOCK = 0.36 * 490 * 300 * FCD
TOP = (455e6 - BLOCK * 0.82 * 490) / (FYD * 445)
TEE = 2463 * FYD
WINGS = 250 * 100 * 20 / 1.5
WEB = (TEE - WINGS) / (350 * 20 / 1.5)
# Bisection on the balance of forces, with 4 Ø22 that are elastic.
low, high = 100, 350
for _ in range(40):
    DEEP = (low + high) / 2
    STRESS = 700 * (350 - DEEP) / DEEP
    low, high = (low, DEEP) if 0.8 * DEEP * 250 * 20 / 1.5 > 1521 * STRESS else (DEEP, high)
LEFT = 765e6 - 600e3 * 555  # The overhangs push with 600 kN.
ARM = 300 * (1 + math.sqrt(1 - 2 * LEFT / (300 * 600**2 * FCD)))
# Repeated substitution, with 4 Ø20 that yield and 2 Ø16 at the top that do not.
SHALLOW = 80
for _ in range(60):
    PUSH = 700 * (SHALLOW - 50) / SHALLOW
    SHALLOW = (1257 * FYD - 402 * PUSH) / 4800
STRIP = 20_000 * (170 - math.sqrt(170**2 - 2 * 12e6 / 20_000)) / FYD
LEAST = 0.26 * 2.896 / 500 * 170_000
ANSWERS = {
    "check-top-bars": dict(
        x=SHALLOW, sigma_s2=PUSH, M_Rd=(4800 * SHALLOW * (500 - 0.4 * SHALLOW) + 402 * PUSH * 450) / 1e6
    ),
    "slab-strip": dict(A_s=STRIP, A_min=LEAST, s=50_300 / LEAST),
    "heavy-beam": dict(x=DEEP, eps_s=STRESS / 200, sigma_s=STRESS, M_Rd=1521 * STRESS * (350 - 0.4 * DEEP) / 1e6),
    "t-beam-steel": dict(M_full=1050 * 0.555, M_w=LEFT / 1e6, z=ARM, A_s=(600e3 + LEFT / ARM) / FYD),
    # 51.1 kN/m gives 313 kN·m. At d = 549.5, 3 Ø25 have x = 133 mm and resist 318 kN·m.
    "beam-from-loads": dict(h=600, bars=3, diameter=25),
    "how-it-fails": "while the steel is still elastic",  # 3.5 * 135 / 315 = 1.5 ‰
    "block-by-hand": dict(f_cd=FCD, x=X, z=450 - 0.4 * X, M_Rd=1140 * FYD * (450 - 0.4 * X) / 1e6),
    "bending-error": 5,  # f_cd, f_yd, F_s, x, and then z
    "moment-of-resistance": PULL * (450 - 0.416 * PULL / (0.8095 * FCD * 200)) / 1e6,
    "stronger-concrete": "only a few per cent",  # z goes from 401 to 425 mm
    "ductility-limit": "well past its yield",
    "steel-required": 135e6 / (FYD * 450 * (0.5 + math.sqrt(0.25 - 0.2 * 0.416 / 0.8095))),
    "choose-bars": dict(bars=4, diameter=18),  # 175 kN·m needs 1005 mm² at d = 453. 5 Ø16 would not fit.
    "compression-steel": dict(F_c=BLOCK / 1e3, M_lim=BLOCK * 0.82 * 490 / 1e6, A_s2=TOP, A_s=BLOCK / FYD + TOP),
    "effective-width": 300 + 2 * (0.2 * 1850 + 600),
    "t-beam": dict(
        F_s=TEE / 1e3, F_f=WINGS / 1e3, x=WEB / 0.8, M_Rd=(WINGS * 540 + (TEE - WINGS) * (590 - WEB / 2)) / 1e6
    ),
    "zone-1b-force": xi - (1 - xi) / 15,
}


def test_it_says_when_real_bars_may_break_first():
    # ξ = ρ·f_yd/(17/21·f_cd) and ε_s = 3.5·(1 − ξ)/ξ, which is 25 ‰ at ρ = 0.381 %.
    assert "may break" in repr(views.explore("bending-resistance", rho=0.38))
    assert "may break" not in repr(views.explore("bending-resistance", rho=0.39))


def test_the_british_cap_on_the_lever_arm_counts():
    feedback = check("slab-strip", A_s=170.9, A_min=256.0, s=196.5)  # 12e6/(434.8·0.95·170)
    assert feedback.right and "0.95·d" in repr(feedback) and "Our way gives 164.1 mm²" in repr(feedback)


def test_a_beam_that_is_too_shallow_is_told_to_go_deeper_and_nothing_else():
    reply = repr(check("beam-from-loads", h=400, bars=4, diameter=32)).partition("Hint")[0]
    assert "No choice of steel can make this section pass. Increase the depth of the beam." in reply
    assert "Add steel" not in reply and "too much steel" not in reply
    assert "Add steel" in repr(check("beam-from-loads", h=600, bars=2, diameter=16))
