"""Lesson 8. ANSWERS are worked apart from the package, in the units that the questions ask for."""

import math
import re

import pytest
import sympy as sp

from rcteach import shear, views
from rcteach.course import check
from rcteach.published.kelpsa import beam, stirrups
from rcteach.teach.figures import read_out

v_c, v_sw, q = sp.symbols("v_c v_sw q")
FYD = 500 / 1.15
FCD = 25 / 1.5
WEB = 0.54 * FCD  # The strength of cracked C25/30.
STEEP = math.asin(400e3 / (WEB * 220 * 450 / 2)) / 2
K_S = 157 * 450 * 500 / 125e3
FIRST = math.sqrt(WEB * 250 / (157 * FYD / 125) - 1)
RELIEVED = 157 * FYD / 125 + 120 * 450 / (405 * FIRST)  # The ties' pull on a unit length, with q·d spread over the run.
ANSWERS = {
    "crack-direction": "top face, and slant down towards the wall",
    "stirrups-by-hand": dict(
        V_Rdmax=WEB * 250 * 540 / 2.9e3, s=157 * FYD * 540 * 2.5 / 265e3, s_rho=157 / (250 * 0.0008), F_td=265 * 1.25
    ),
    "steep-struts": dict(
        V_45=WEB * 220 * 450 / 2e3, theta=math.degrees(STEEP), s=226 * FYD * 450 / math.tan(STEEP) / 400e3
    ),
    "web-crushes": "20 % wider",
    "stirrups-error": 3,  # z, f_ywd, and then the relief
    "two-spacings": dict(  # q = 40.5 + 30 = 70.5 kN/m
        V_Ed=246.75, V_d=211.5, s=101 * FYD * 1125 / 211.5e3, x_wide=3.5 - 101 * FYD * 1125 / 325 / 70.5e3
    ),
    "chart-readings": dict(
        k_c=250 * 450 * 0.9 * 25 / 1e3,
        k_s=K_S,
        cot_theta=FIRST,
        k_sq=K_S + 54 / (0.7826 * FIRST),
        V_Rd=405 * math.sqrt(RELIEVED * (WEB * 250 - RELIEVED)) / 1e3,
    ),
    "tie-resistance": 101 / 150 * FYD * 405 * 3**0.5 / 1e3,
    "strut-angle": math.degrees(math.asin(math.sqrt(157 / 125 * FYD / (200 * 0.54 * FCD)))),
    "stirrup-spacing": 101 * FYD * 405 * 2.5 / 160e3,
    "choose-stirrups": dict(diameter=6, spacing=90),  # 305 kN needs 56.55 * 434.8 * 450 * 2.5 / 305e3 = 90.7 mm
    "balanced-angle": sp.sqrt((v_c - v_sw - q) / (v_sw + q)),
}


def verdict(name, **values):
    explorer = views.explore(name, **values)
    return explorer.frame(explorer.values)[1].verdict


@pytest.mark.parametrize("method", [shear.by_ec2, shear.by_str])
@pytest.mark.parametrize("links", [None, stirrups()])
def test_the_relief_is_read_out_only_under_a_load(method, links):
    assert "V_q" not in read_out(method(beam(), links)).values
    assert "V_q" in read_out(method(beam(), links, q=65)).values


@pytest.mark.parametrize("name", ["shear-truss", "nomogram", "two-mechanisms", "stirrup-studies", "bent-bars"])
def test_stirrups_beyond_three_quarters_of_d_are_objected_to(name):
    objection = "(?<!By STR, the stirrups are )too far apart|EC2 would not allow"  # STR has limits of its own.
    assert not re.search(objection, verdict(name, s=270))
    assert re.search(objection, verdict(name, s=275))


def test_the_nomogram_speaks_of_a_root_only_where_the_curves_cross():
    assert verdict("nomogram").startswith("The exact root")
    assert all(verdict("nomogram", s=s).startswith("There is no root") for s in (40, 250))


@pytest.mark.parametrize("s", [40, 100, 400])
def test_upright_bent_bars_are_stirrups_so_the_straight_line_is_exact(s):
    assert "is 0.0 % off" in verdict("bent-bars", angle=90, s=s)


def test_a_distance_rounded_as_in_the_worked_example_counts():
    assert check("two-spacings", **ANSWERS["two-spacings"] | dict(x_wide=1.3)).right
    assert not check("two-spacings", **ANSWERS["two-spacings"] | dict(x_wide=1.4)).right
