"""What the shear lessons' explorers say, and the order in which they are listed."""

import re

import pytest

from rcteach import shear, views
from rcteach.published.kelpsa import beam, stirrups
from rcteach.views.figures import read_out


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
    objection = "too far apart|EC2 would not allow"
    assert not re.search(objection, verdict(name, s=270))
    assert re.search(objection, verdict(name, s=275))


def test_the_nomogram_speaks_of_a_root_only_where_the_curves_cross():
    assert verdict("nomogram").startswith("The exact root")
    assert all(verdict("nomogram", s=s).startswith("There is no root") for s in (40, 250))


@pytest.mark.parametrize("s", [40, 100, 400])
def test_upright_bent_bars_are_stirrups_so_the_straight_line_is_exact(s):
    assert "is 0.0 % off" in verdict("bent-bars", angle=90, s=s)
