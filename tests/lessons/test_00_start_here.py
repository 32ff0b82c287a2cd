"""Lesson 0. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import re

import pytest
import sympy as sp

from rcteach import bending, views
from rcteach_lessons.common.sliders import course_beam

x, d, eps_c = sp.symbols("x d eps_c")
FYD = 500 / 1.15
PULL = 942 * FYD
ANSWERS = {
    "steel-ratio": 942 / 900,
    "yield-force": PULL / 1e3,
    "plane-sections": eps_c * (d / x - 1),
    "balcony-bars": "top face, at the wall",
    "which-limit-state": "not enlarged",
    "floor-beam-moment": dict(g_0=4.5, p_d=33.075 + 15, M_Ed=48.075 * 49 / 8),
    "estimate-error": 4,
    "hanger-bars": dict(bars=4, diameter=20),  # 477 kN needs 1097 mm², and these have 1257 mm².
}


def sag(F):
    return float(re.search(r"sag = ([\d.]+)", repr(views.explore("first-beam", F=F)))[1])


def test_the_last_few_per_cent_of_the_load_more_than_double_the_sag():
    assert sag(196) > 2 * sag(188)


def test_before_yield_the_sag_is_that_of_two_loads_at_the_thirds():
    kappa = bending.moment_curvature(course_beam(), tension=True).at(100e6).kappa
    assert sag(100) == pytest.approx(23 / 216 * kappa * 6000**2, rel=0.02)
