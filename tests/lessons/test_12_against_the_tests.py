"""Lesson 12. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import math

import pytest

from rcteach import views

DEVIATION = math.sqrt((4**2 + 8**2 + 8**2 + 4**2) / 3)  # 73, 61, 77 and 65 kN, about their mean of 69
STRESS = 0.18 * (1 + math.sqrt(200 / 320)) * (1.4 * 36) ** (1 / 3)
ANSWERS = {
    "scatter-by-hand": dict(V_m=69, s=DEVIATION, CoV=100 * DEVIATION / 69),
    "test-over-prediction": dict(v=STRESS, V_calc=80 * STRESS, V_test=115, r=115 / (80 * STRESS)),
    "report-error": 3,  # k, ρ_l, and then v
    "characteristic-from-tests": 140 - 2.33 * 18,
    "factor-needed": 1 / (1.15 - 3.04 * 0.1495),
    "better-formula": "its scatter is small",
    "model-to-full-size": 38 * 16 / 4**0.35,
    "outside-the-tests": "Very little",
    "plan-a-test": dict(bars=3, diameter=16),  # 1.4 × 64.3 kN × 0.9 m = 81 kN·m, and the bars hold 91.7 kN·m
}


@pytest.mark.parametrize(
    ("name", "values", "words"),
    [
        ("safety-margin", dict(factor=1, cov=5, mean=0.8), "nearly every beam"),
    ],
)
def test_an_extreme_setting_gets_a_sentence(name, values, words):
    assert words in repr(views.explore(name, **values))
    assert words not in repr(views.explore(name))
