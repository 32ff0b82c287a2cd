"""Lesson 11. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import sympy as sp

from rcteach import views

v_c, v_a, sin_a = sp.symbols("v_c v_a sin_a")
ZONE_3 = 17 / 21 * 1.125 * (1 - 99 / 238 * 1.125)
PRINTED = 1.125 * (0.4375 + 5 / 21)
ANSWERS = {
    "small-difference": dict(error_M=0.55, share=55 / 12.4, error_A=0.55e6 / 434.8 / 440),
    # F_s·z = 177.16 kN·m, and 179 is printed.
    "judge-a-product": dict(share=0.1214 + 1.1628, tolerance=0.215 + 2.06 + 0.5, ratio=1.84 / 2.775),
    "unknown-program": "impossible",
    "which-gap": "247.6",
    "units-check": "L⁴/(384·E·I)",
    "what-a-check-proves": "work out yourself",
    "check-by-units": 4,
    "moment-from-strain": 942 * 292 * 405 / 1e6,
    "jump-at-the-limit": 17 / 21 * 1.1 - 33 / 98 * 1.21,
    "size-of-the-jump": dict(M_3=960 * ZONE_3, M_4=960 * PRINTED, jump=100 * (PRINTED / ZONE_3 - 1)),
    "limiting-case": sp.sqrt(v_c / v_a / sin_a - 1),
}


def test_a_tiny_error_is_written_without_a_power_of_ten():
    explorer = views.explore("rounding-grows")
    for fck in range(12, 51):
        _, readout = explorer.frame(dict(fck=fck, places=5))
        assert not any("e" in error for error in readout.values.values())
