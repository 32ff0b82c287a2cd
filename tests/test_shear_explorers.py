"""What the shear lessons' explorers say, and the order in which they are listed."""

import re
from pathlib import Path

import nbformat
import pytest

from rcteach import shear, views
from rcteach.published.kelpsa import beam, stirrups
from rcteach.views.figures import read_out


def verdict(name, **values):
    explorer = views.explore(name, **values)
    return explorer.frame(explorer.values)[1].verdict


@pytest.mark.parametrize("lesson", ["08_shear_truss", "09_shear_codes_compared"])
def test_explorers_are_listed_as_the_lesson_shows_them(lesson):
    cells = nbformat.read(Path(__file__).parents[1] / "notebooks" / f"{lesson}.ipynb", 4).cells
    shown = dict.fromkeys(re.findall(r'explore\("([a-z-]+)"', "\n".join(cell.source for cell in cells)))
    assert [name for name, design in views.designs().items() if design.lesson == lesson] == list(shown)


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
