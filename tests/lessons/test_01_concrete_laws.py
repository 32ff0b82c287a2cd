"""Lesson 1. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import sympy as sp

eta = sp.symbols("eta")
FCD = 25 / 1.5
ANSWERS = {
    "stress-at-strain": 33 * (2.0725 * 0.4832 - 0.4832**2) / (1 + 0.0725 * 0.4832),
    "block-force": 0.75 * FCD * 200 * 150 / 1e3,
    "mean-stress": eta * (1 - eta / 3),
    "concrete-properties": dict(f_cm=43, f_ctm=3.210, E_cm=34.08, eps_cr=3.210 / 34.08),
    "law-error": 5,
    "stress-past-yield": "348 MPa",
    "which-law": "mean strength",
    "push-of-a-zone": dict(f_cd=23.333, F_c=661.1, z=391.76, M_Rd=259.0),
    "bars-for-a-zone": dict(F_c=746.7, eps_s=1.5, sigma_s=300, A_s=2489),
    "concrete-for-a-beam": dict(b=250, fck=30),  # 720 kN × 0.378 m = 272 kN·m.
    "fit-a-cubic": dict(
        nu_c1=26 / 67.2, c_1=-0.8393, c_2=0.2262, sigma_c=38.4 * (1 - 0.8393 * 4 / 7 + 0.2262 * 16 / 49)
    ),
}
