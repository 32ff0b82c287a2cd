"""Lesson 9. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import math

import sympy as sp

q, M_c = sp.symbols("q M_c")
FYD = 500 / 1.15
K = 1 + math.sqrt(200 / 260)
RHO = 2513 / 2 / 2600  # in per cent
STRENGTH = 0.12 * K * (RHO * 30) ** (1 / 3)
STIRRUPS = 450 * 1.5 / 125 * 101 * FYD / 1e3
BENT = 450 * 2.5 / 500 * 308 * FYD / math.sqrt(2) / 1e3
ANSWERS = {
    "why-main-bars": "narrow and short",
    "slab-by-hand": dict(k=K, rho_l=RHO, v_Rdc=STRENGTH, v_min=0.035 * math.sqrt(K**3 * 30), V_Rdc=STRENGTH * 260),
    "slab-error": 3,  # k, ρ_l, and then v_Rd,c
    "choose-slab-bars": dict(diameter=20, spacing=150),  # 165 kN needs 0.815 % at d = 250, and these give 0.838 %
    "load-near-a-support": dict(V_F=141, factor=0.4, V_red=56.4 + 24),  # 150 kN × 3.76/4, and 240/600
    "stirrups-along-a-beam": "whole of V, and the least",
    "bent-bars-check": dict(
        V_stirrups=STIRRUPS, V_bent=BENT, V_Rdmax=0.516 * 35 / 1.5 * 300 * 450 * 1.5 / 3.25e3, V_Rd=STIRRUPS + BENT
    ),
    "no-stirrups": 0.12 * (1 + (200 / 450) ** 0.5) * (942 / 900 * 25) ** (1 / 3) * 90,
    "inclined-crack": (0.6 * 1.197 * 250 * 450 + math.sqrt(2 * 1.197 * 250 * 450**2 * 360 * 101 / 150)) / 1e3,
    "worst-crack": sp.sqrt(4 * M_c * q),
}
