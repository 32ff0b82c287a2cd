"""Every public call, with what a first-year student types into it."""

import dataclasses
import inspect
import math
import warnings

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from reference import beam

from rcteach import (
    Annex,
    BentBars,
    Concrete,
    Flange,
    Layer,
    Section,
    SlipWarning,
    Steel,
    Stirrups,
    bending,
    cracking,
    creep,
    curvature,
    design,
    published,
    service,
    shear,
    views,
)
from rcteach.results import Result
from rcteach.units import kN, kNm, m
from rcteach.working import checks

B, C, S, LINKS, e = beam(), Concrete(25), Steel(), Stirrups(157, 150), sp.Symbol("e")
MOMENT, SIZES, MATERIALS = dict(section=B, M=110 * kNm), dict(b=200, h=500, d=460), dict(concrete=C, steel=S)
NEW = dataclasses.replace(B, concrete=Concrete(25, edition=2023))
CALLS = {
    Concrete: dict(fck=25),
    Concrete.from_class: dict(name="C25/30"),
    Concrete.from_measured: dict(fcm=33),
    Steel: {},
    Annex: {},
    Layer: dict(area=929, depth=460),
    Flange: dict(b=900, h=120),
    Section: dict(b=200, h=500, layers=[Layer(929, 460)], **MATERIALS),
    Section.rectangle: dict(**SIZES, As=929, As2=200, **MATERIALS),
    Stirrups: dict(Asw=157, s=100),
    BentBars: dict(Asw=402, s=400),
    bending.Law: dict(stress=30 * sp.tanh(1000 * e)),
    bending.stress: dict(eps=0.001, concrete=C),
    bending.block: dict(concrete=C),
    bending.zone_parameters: dict(xi=0.2),
    bending.design_table: {},
    bending.required_steel: dict(**SIZES, M=150 * kNm, **MATERIALS),
    **dict.fromkeys((bending.resistance, bending.interaction, bending.moment_curvature), dict(section=B)),
    **dict.fromkeys((bending.true_maximum, bending.axial_maximum, creep.notional_size), dict(section=B)),
    **dict.fromkeys((service.by_zi, service.by_str, service.by_ec2, service.uncracked), MOMENT),
    **dict.fromkeys((curvature.by_ec2, curvature.by_emm, curvature.by_str), MOMENT),
    **dict.fromkeys((creep.coefficient, creep.shrinkage, creep.explain), dict(concrete=C)),
    creep.nonlinear: dict(phi=2, sigma_c=15, concrete=C),
    curvature.span_over_depth: dict(section=B, span=6 * m),
    cracking.least_steel: dict(section=B),
    curvature.deflection: dict(section=B, span=6 * m, q=10),
    **dict.fromkeys((cracking.by_ec2, cracking.by_str), dict(MOMENT, bar=20, cover=30)),
    **dict.fromkeys((shear.by_ec2, shear.by_str), dict(section=B, stirrups=LINKS, bent_bars=BentBars(402, 400))),
    shear.by_ec2_2023: dict(section=NEW, stirrups=LINKS, a=900, nu="strain"),
    cracking.by_ec2_2023: dict(section=NEW, M=110 * kNm, bar=20, cover=30),
    shear.by_chart: dict(section=B, stirrups=LINKS),
    shear.required_spacing: dict(section=B, V_Ed=200 * kN, Asw=157),
    design.check_beam: dict(span=6 * m, g=18, q=12, b=250, h=550, bars=4, bar=20, s=300, **MATERIALS),
    published.audit: dict(table="zi-1"),
    published.claims: dict(subject="shear"),
    views.explore: dict(name="first-beam"),
    views.table: dict(name="zi-1"),
    views.nomogram: {},
}
ARGUMENTS = [
    pytest.param(call, name, id=f"{call.__module__}.{call.__qualname__}-{name}")
    for call in CALLS
    for name, parameter in inspect.signature(call).parameters.items()
    if name[0] != "_" and parameter.kind != parameter.VAR_KEYWORD
]


def test_no_public_call_is_left_out():
    modules = (bending, service, creep, curvature, cracking, shear, design)
    assert {getattr(module, name) for module in modules for name in module.__all__ if name[0].islower()} <= set(CALLS)


@pytest.mark.parametrize(("call", "name"), ARGUMENTS)
def test_nonsense_is_refused_by_name(call, name):
    for nonsense in ("twenty", "12,5", math.nan, 2j, sp.Symbol("t") * sp.Symbol("u"), {"a": 1}, [1, "x"]):
        with pytest.raises((ValueError, TypeError), match=rf"\b{name}\b"):
            call(**CALLS[call] | {name: nonsense})


@pytest.mark.parametrize(("call", "name"), ARGUMENTS)
def test_any_number_gives_a_sentence_or_a_sound_result(call, name):
    sizes = (0, 1e-12, 0.003, 0.02, 0.5, 1, 1.2, 3, 25, 45, 110, 450, 499.9, 2e3, 1e5, 2e6, 3e8, 1e15, math.inf)
    for value in (
        *sizes,
        -1,
        -110,
        -3e5,
        -1e8,
        None,
        True,
        [],
        np.array([1.0, 30]),
        np.array([200.0, 300]),
        pd.Series([25.0, 45]),
    ):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", SlipWarning)
            try:
                found = call(**CALLS[call] | {name: value})
            except (ValueError, TypeError) as refusal:
                assert str(refusal)[-1] in ".?" and " nan" not in str(refusal).replace("not nan", ""), value
                continue
        if isinstance(found, Result):
            numbers = [getattr(found, field.name) for field in dataclasses.fields(found)]
            assert not any(np.any(n != n) for n in numbers if isinstance(n, float | np.ndarray)), value
            assert "nan" not in repr(found) + found._repr_html_() + found.steps(0)._repr_markdown_(), value
        elif isinstance(found, float | np.ndarray):
            assert np.all(np.isfinite(found)), value


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        (lambda: beam(b=0.2), r"b = 0.2 mm .* 10 to 20000 mm. If you meant 0.2 m, write 200"),
        (lambda: beam(As=0.000929), r"As = .* If you meant 0.000929 m², write 929"),
        (lambda: Concrete(25e6), r"fck = .* 8 to 90 MPa. If you meant .* Pa, write 25"),
        (lambda: Steel(Es=200), r"Es = 200 MPa .* 200 GPa, write 200000"),
        (lambda: Concrete("C25/30"), r"Concrete.from_class\('C25/30'\)"),
        (lambda: Concrete("25"), "fck must be a number .* Leave out the quotes"),
        (lambda: creep.coefficient(C, RH=0.5), "RH = 0.5 % .* write 50"),
        (lambda: creep.coefficient(C, t0=28, t=10), "t = 10 days is before t0 = 28 days"),
        (lambda: beam(As=1.01 * 200 * 460), "1.01 % is 0.0101"),
        (lambda: BentBars(402, 400, angle=math.pi / 4), r"angle = .* radians, write 45"),
        (lambda: shear.by_ec2(B, LINKS, theta=0.5), r"theta = 0.5 degrees .* radians, write 28.6"),
        (lambda: beam(h=460, d=500), "d = 500 mm is outside the section.* swapped"),
        (lambda: service.by_zi(beam(d=40), 1e7), "no tension steel.* measured down from the top"),
        (lambda: Stirrups(157, 0), "s = 0 mm is out of range"),
        (lambda: beam(As=-929), "As = -929 mm² .* positive"),
        (lambda: bending.resistance(B, law="parabolic-rectangle"), "Did you mean 'parabola-rectangle'"),
        (lambda: bending.resistance(B, eps_ud=10), "eps_ud = 10 .* 10 ‰, write 0.01"),
        (lambda: bending.required_steel(200, 500, 460, 1500 * kNm, C, S), "M = 1500 kN·m is beyond this section"),
        (lambda: bending.moment_curvature(B).at(250 * kNm), "M = 250 kN·m is not on the curve"),
        (lambda: curvature.by_ec2(B, 250 * kNm), "M = 250 kN·m yields the steel"),
        (lambda: curvature.by_ec2(B, 1e8, eps_cs=0.4), "0.4 ‰, write 0.0004"),
        (lambda: cracking.by_ec2(B, -110 * kNm, 20, 30), "M = -110 kN·m is hogging"),
        (lambda: bending.interaction(B, points=10**9), "points = 1000000000 .* 20 to 100000"),
        (lambda: curvature.deflection(B, 6, q=10), "span = 6 mm .* 6 m, write 6000"),
        (lambda: curvature.deflection(B, 6 * m, q=10 * kN), "q = 10000 N/mm .* N/m, write 10"),
        (lambda: curvature.deflection(B, 6 * m, q=10, Phi=2), "Did you mean"),
        (lambda: service.by_zi(beam(fck=[20, 30]), [1e7, 2e7, 3e7]), "fck has 2, M has 3"),
        (lambda: bending.block(C, bending.Law(30 * e / 2)), "2 ‰"),
        (lambda: bending.block(C, bending.Law(30 * sp.log(1000 * e))), "must give from 0 to 300 MPa"),
        (lambda: bending.Law(sp.Function("f")(e)), "cannot be turned into numbers"),
        (lambda: service.by_zi(B, [1e7, 2e7]).steps(), r"2 cases.*case=0"),
        (lambda: views.explore("first-beam", F=100 * kN), "F = 100000 kN is out of range"),
    ],
)
def test_the_error_says_what_was_probably_meant(slip, advice):
    with pytest.raises((ValueError, TypeError), match=advice):
        slip()


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        (lambda: service.by_zi(B, 110), r"write 110 \* kNm"),
        (lambda: curvature.by_ec2(B, 110 * kN), "only 0.11 kN·m"),
        (lambda: bending.required_steel(200, 500, 460, 150, C, S), r"write 150 \* kNm"),
        (lambda: bending.resistance(B, N=300), "300 kN, write 300000"),
        (lambda: shear.required_spacing(B, 200, 157), "V_Ed = 200 N .* 200 kN"),
        (lambda: beam(As=9.29), "9.29 cm², write 929"),
        (lambda: beam(As=1.01), "an area, not a ratio"),
        (lambda: bending.resistance(B, hogging=True), "no bars near its top"),
        (lambda: bending.moment_curvature(B, hogging=True), "no bars near its top"),
        (lambda: cracking.by_ec2(B, 1e8, 20, 50), "cover = 50 mm does not fit"),
        (lambda: curvature.deflection(B, 6 * m, loads=[(50 * kN, 3)]), "3 m, write 3000"),
    ],
)
def test_a_possible_but_unlikely_value_is_questioned_at_the_students_own_line(slip, advice):
    with pytest.warns(SlipWarning, match=advice) as caught:
        slip()
    assert len(caught) == 1 and caught[0].filename.endswith(("test_slips.py", "reference.py"))


def test_a_result_that_could_mislead_says_so():
    column = Section(b=300, h=600, layers=[Layer(600, 50), Layer(400, 300), Layer(1500, 550)], **MATERIALS)
    tee = Section(b=300, h=600, layers=[Layer(2200, 550)], flange=Flange(900, 120), **MATERIALS)
    for found, note in (
        (cracking.by_ec2(column, 230 * kNm, 25, 35), "far apart"),
        (shear.by_ec2(column, LINKS), "far apart"),
        (curvature.deflection(tee, 3 * m, q=30, support="cantilever"), "compressed side"),
        (bending.resistance(B, N=-400 * kN), "real bars break"),
        (bending.moment_curvature(beam(As=150)), "real bars break"),
        (bending.resistance(B, N=2000 * kN), "bent the other way"),
    ):
        assert any(note in said for said in found.notes)
    assert not bending.resistance(B).notes and not cracking.by_ec2(B, 60 * kNm, 20, 30).notes


@pytest.mark.parametrize(
    "call",
    [
        lambda section, F: service.by_ec2(section, 1e5, N=F),
        lambda section, F: service.uncracked(section, 1e5, N=F),
        lambda section, F: curvature.by_ec2(section, 1e5, P=F),
        lambda section, F: curvature.deflection(section, 600, loads=[(F, 300)]),
        lambda section, F: cracking.by_ec2(section, 1e5, 6, 7, N=F),
        lambda section, F: cracking.least_steel(section, N=F),
        lambda section, F: shear.required_spacing(section, F, 25),
        lambda section, F: shear.by_str(section, V_Ed=F),
        lambda section, F: views.draw(bending.interaction(section), loads=[(F, 1e5)]),
    ],
)
def test_a_small_force_is_a_slip_on_a_beam_and_none_on_a_laboratory_prism(call):
    with checks.collect_warnings() as on_prism:
        call(beam(b=50, h=80, d=70, As=57), 500)
    with checks.collect_warnings() as on_beam:
        call(B, 500)
    assert not on_prism and any("500 N is unusually small" in warning for warning in on_beam)


def test_a_steel_outside_the_code_is_noted_in_service_and_in_shear():
    mild = beam(fyk=240)
    assert mild.steel.notes[0] in set(service.by_ec2(mild, 50 * kNm).notes) & set(shear.by_ec2(mild).notes)


def test_the_zi_method_has_the_range_of_its_cubic_law():
    def stiff(Ecm):
        return dataclasses.replace(B, concrete=Concrete.from_measured(20, Ecm))

    assert any("passes f_cm" in note for note in service.by_zi(stiff(37_000), 50 * kNm).notes)
    for Ecm in (10_000, 50_000):
        with pytest.raises(ValueError, match=f"Ecm = {Ecm} MPa is too"):
            service.by_zi(stiff(Ecm), 50 * kNm)


def test_a_spacing_without_bound_is_printed_as_infinity_in_a_sweep():
    steps = shear.required_spacing(B, [20 * kN, 200 * kN], 157, q=60).steps(0)
    assert "s = ∞ mm" in repr(steps) and "zoo" not in repr(steps) and "tilde" not in steps._repr_markdown_()
