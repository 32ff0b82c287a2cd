"""A result can be pickled, and its arrays cannot be changed."""

import inspect
import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import fields, replace
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest
import sympy as sp

from rcteach import (
    Annex,
    BentBars,
    Concrete,
    Flange,
    Layer,
    Section,
    Steel,
    Stirrups,
    bending,
    cracking,
    creep,
    curvature,
    design,
    service,
    shear,
)
from rcteach.results import Result

C, STEEL, TIES = Concrete(30, annex=Annex(alpha_cc=0.85, k_3=3, cot_theta_max=2)), Steel(), Stirrups.of_bars(8, 150)
BEAM = Section.rectangle(250, 500, 450, 942, C, STEEL)
TEE = replace(BEAM, flange=Flange(800, 100), layers=[Layer.of_bars(3, 20, 450), Layer(600, 50)])
SWEPT = Section.rectangle(250, 500, 450, [942, 1257], C, STEEL)
LATER = replace(SWEPT, concrete=Concrete(30, edition=2023))
LAW = bending.Law(sp.Min(20000 * sp.Symbol("e"), 20))
CALLS = [
    partial(service.by_zi, SWEPT, 8e7),
    partial(service.by_str, TEE, [8e7, -5e7]),
    partial(service.by_ec2, TEE, 8e7, [1e5, 0], 2),
    partial(service.uncracked, SWEPT, 2e7),
    partial(bending.resistance, LATER, 2e5),
    partial(bending.resistance, TEE, law="rectangular"),
    partial(bending.resistance, BEAM, law="nonlinear", hogging=False),
    partial(bending.resistance, BEAM, law=LAW),
    partial(bending.interaction, TEE),
    partial(bending.moment_curvature, BEAM, tension=True),
    partial(bending.true_maximum, BEAM),
    partial(bending.axial_maximum, BEAM),
    partial(bending.block, C, "bilinear", [0.001, 0.003]),
    partial(bending.zone_parameters, [0.1, 1.3]),
    partial(bending.design_table),
    partial(bending.required_steel, 200, 500, 460, [1e8, 3e8], C, STEEL),
    partial(creep.explain, C, t=[400, np.inf]),
    partial(creep.nonlinear, 2, [10, 20], C),
    partial(curvature.by_ec2, SWEPT, 8e7, 2, 4e-4, True, 1e5),
    partial(curvature.by_emm, SWEPT, 8e7),
    partial(curvature.by_str, SWEPT, 8e7, sustained=0.6),
    partial(curvature.deflection, TEE, 6000, 15),
    partial(curvature.span_over_depth, TEE, [6000, 9000], partitions=True),
    partial(cracking.by_ec2, SWEPT, 8e7, 20, 40, phi=2),
    partial(cracking.by_ec2_2023, LATER, 8e7, 20, 40),
    partial(cracking.by_str, SWEPT, 8e7, 20),
    partial(cracking.least_steel, SWEPT),
    partial(shear.by_ec2, SWEPT, TIES, BentBars(402, 400), 30),
    partial(shear.by_ec2_2023, LATER, TIES),
    partial(shear.by_str, SWEPT, TIES, BentBars(402, 400), 30),
    partial(shear.by_chart, BEAM, TIES, 30),
    partial(shear.required_spacing, BEAM, [1.5e5, 2e5], 100),
    partial(design.check_beam, 6000, 18, 12, 250, 550, 4, 20, 300, C, STEEL),
]
each_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: f"{call.func.__module__}.{call.func.__name__}")


def arrays(value):
    if isinstance(value, Result):
        value = (*(getattr(value, field.name) for field in fields(value)), *value.sheet.values())
    if isinstance(value, tuple | list):
        return [array for part in value for array in arrays(part)]
    return [value] if isinstance(value, np.ndarray) else []


def in_full(found):
    return repr(found), repr(found.steps(case=0))


def test_every_call_that_gives_a_result_is_listed():
    for module in (bending, cracking, creep, curvature, design, service, shear):
        for call in filter(inspect.isfunction, (getattr(module, name) for name in module.__all__)):
            gives = inspect.signature(call).return_annotation
            if inspect.isclass(gives) and issubclass(gives, Result):
                assert call in [listed.func for listed in CALLS]


@pytest.fixture(scope="module")
def pool():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        yield pool


@each_call
def test_a_result_comes_back_from_another_process_with_its_steps(call, pool):
    found = pool.submit(call).result()
    assert in_full(found) == in_full(call()) == in_full(pickle.loads(pickle.dumps(found)))
    assert not any(array.flags.writeable for array in arrays(found))


@each_call
def test_a_results_arrays_are_read_only(call):
    assert not any(array.flags.writeable for array in arrays(call()))


def test_the_callers_own_arrays_stay_free_and_apart():
    fck, M = np.array([25.0, 30]), np.array([6e7, 8e7])
    section = replace(BEAM, concrete=Concrete(fck))
    found = service.by_zi(section, M)
    fck[0] = M[0] = 0
    assert (found.M[0], section.concrete.fck[0]) == (6e7, 25)
    for array in (found.x, found.history[0].xi, section.concrete.fcd):
        with pytest.raises(ValueError, match="read-only"):
            array *= 2
