"""Drawings of any section and result, and the lessons' sketches."""

import numpy as np
import pytest
from drawings import MATERIALS, MEMBERS, assert_legible, bars, labels
from pytest import approx

from rcteach import (
    BentBars,
    Concrete,
    Layer,
    Section,
    Stirrups,
    bending,
    cracking,
    curvature,
    design,
    service,
    shear,
    views,
)
from rcteach.teach.figures import plane, read_out
from rcteach.units import kNm

LINKS = Stirrups.of_bars(8, 200)
PLANES = {
    "resistance": lambda s, M, N: bending.resistance(s, N),
    "hogging": lambda s, M, N: bending.resistance(s, N, "rectangular", hogging=True),
    "state": lambda s, M, N: bending.moment_curvature(s, N).at(M),
    "linear": lambda s, M, N: service.by_ec2(s, M, N, phi=1),
    "linear, hogging": lambda s, M, N: service.by_ec2(s, -M / 3, N),
    "uncracked": lambda s, M, N: service.uncracked(s, M / 8, N),
}
KINDS = PLANES | {
    "section": lambda s, M, N: s,
    "interaction": lambda s, M, N: bending.interaction(s),
    "curve": lambda s, M, N: bending.moment_curvature(s, N, tension=True),
    "cracking": lambda s, M, N: bending.moment_curvature(s, tension=True).cracking,
    "STR strains": lambda s, M, N: service.by_str(s, M),
    "curvature": lambda s, M, N: curvature.by_ec2(s, M, 2, 4e-4, True),
    "deflection": lambda s, M, N: curvature.deflection(s, 15 * s.h, 8 * M / (15 * s.h) ** 2),
    "cantilever": lambda s, M, N: curvature.deflection(s, 5 * s.h, 0, [(M / 5 / s.h, 5 * s.h)], "cantilever"),
    "EC2 cracks": lambda s, M, N: cracking.by_ec2(s, M, s.layers[0].diameter or 20, 25),
    "STR cracks": lambda s, M, N: cracking.by_str(s, M, s.layers[0].diameter or 20),
    "no stirrups": lambda s, M, N: shear.by_ec2(s),
    "truss": lambda s, M, N: shear.by_ec2(s, LINKS, BentBars(402, 600), q=20, hogging=True),
    "inclined crack": lambda s, M, N: shear.by_str(s, LINKS, BentBars(402, 600), a=3 * s.h),
    "whole beam": lambda s, M, N: design.check_beam(12 * s.h, 10, 5, s.b, s.h, 4, 16, 100, **MATERIALS),
}


@pytest.mark.parametrize("member", MEMBERS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_result_is_drawn_with_numbers_and_with_symbols(kind, member):
    thing = KINDS[kind](*MEMBERS[member])
    drawing, sketch = views.draw(thing), views.draw(thing, symbols=True)
    assert_legible(drawing)
    assert_legible(sketch)
    assert {"b", "h"} <= set(labels(sketch)) and not any("=" in text for text in labels(sketch))
    assert f"b = {MEMBERS[member][0].b:g}" in labels(drawing)
    assert read_out(thing).values and f"× {MEMBERS[member][0].h:g} mm" in read_out(thing).beam


@pytest.mark.parametrize("member", MEMBERS)
@pytest.mark.parametrize("kind", PLANES)
def test_the_forces_that_are_drawn_balance_the_load(kind, member):
    section, M, N = MEMBERS[member]
    found = PLANES[kind](section, M, N)
    drawn = plane.from_solver(found.solver, found.eps_c, found.kappa) if hasattr(found, "solver") else None
    forces = (drawn or plane.from_service(found)).forces
    moment = sum(force.push * (section.given["y_g"] - force.depth) for force in forces)
    assert sum(force.push for force in forces) == approx(N, abs=1e-3 * max(abs(force.push) for force in forces))
    assert moment == approx(found.M_Rd if hasattr(found, "M_Rd") else found.M, rel=1e-3)


def test_a_drawing_has_the_numbers_of_a_hand_calculation_and_a_sketch_their_letters():
    beam = Section(b=250, h=550, layers=[bars(4, 20, depth=500)], **MATERIALS)
    found = bending.resistance(beam, law="rectangular")
    assert {"4 Ø20", "d = 500", "x = 137 mm", "z = 445 mm", "F_c = 546 kN"} <= set(labels(views.draw(found)))
    assert {"A_s", "d", "x", "z", "F_c", "F_s"} <= set(labels(views.draw(found, symbols=True)))
    assert "θ" in labels(views.draw(shear.by_ec2(beam, LINKS), symbols=True))
    assert "Ø8 every 200" in labels(views.draw(beam, stirrups=LINKS))
    assert {"x", "z", "σ_c"} <= set(labels(views.draw(service.by_zi(beam, 100 * kNm), symbols=True)))


def test_no_two_forces_in_a_drawing_share_a_name():
    names = labels(views.draw(PLANES["hogging"](*MEMBERS["deep T"]), symbols=True))
    assert sorted(name for name in names if name.startswith("F_")) == ["F_c", "F_s", "F_s2,c", "F_s2,t"]


def test_a_load_point_is_ticked_just_inside_the_diagram_and_crossed_just_outside():
    column, _, N = MEMBERS["column"]
    M = bending.resistance(column, N).M_Rd
    drawn = labels(views.draw(bending.interaction(column), loads=[(N, 0.99 * M), (N, -1.01 * M)]))
    assert [text[0] for text in drawn if "900 kN" in text] == ["✓", "✗"]


def test_what_cannot_be_drawn_is_refused_with_advice():
    beam = MEMBERS["areas"][0]
    for thing, options, advice in (
        (3.5, {}, "views.plot"),
        (bending.block(Concrete(25)), {}, "has no drawing"),
        (bending.resistance(beam, np.array([0, 1e5])), {}, "several cases"),
        (beam, dict(loads=[(1e5, 1e7)]), "bending.interaction"),
        (bending.interaction(beam), dict(loads=[1, 2, 3]), r"\(N, M\) pairs"),
        (beam, dict(symbols="yes"), "True or False"),
    ):
        with pytest.raises((TypeError, ValueError), match=advice):
            views.draw(thing, **options)


def test_a_layer_of_bars_knows_its_area_and_its_bars():
    layer = Layer.of_bars(3, 20, depth=450)
    assert (layer.area, layer.count, layer.diameter, layer.depth) == (approx(942.48, abs=0.01), 3, 20, 450)
    assert Layer(942, 450).count is None


@pytest.mark.parametrize("name", views.sketches())
def test_a_sketch_is_legible_and_saves_itself(name, tmp_path):
    assert_legible(sketch := views.sketch(name))
    sketch.save(tmp_path / "sketch.svg")
    assert (tmp_path / "sketch.svg").read_bytes().startswith(b"<?xml") and sketch.alt.endswith(".")
