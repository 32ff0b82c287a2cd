"""Seeded cases from the whole range that the service calls accept: each is refused, sound, or says what is doubtful."""

import re

import numpy as np
import pytest
from pytest import approx
from reference import centroid, concrete_law, integrate

from rcteach import Concrete, Flange, Layer, Section, Steel, cracking, creep, curvature, service

pytestmark = pytest.mark.filterwarnings("ignore::rcteach.SlipWarning")


class Case:
    def __init__(self, seed, plain=False):
        self.draw = draw = np.random.default_rng(seed).uniform
        b, h = self.wide(10, 20_000 / 6), self.wide(30, 20_000)
        depths = [draw(0.07, 0.99) for _ in range(1 if plain else 1 + seed % 4)]
        layers = [Layer(max(self.wide(1e-4, 0.06) * b * h, 0.1), depth * h) for depth in depths]
        flange = Flange(b * draw(1, 6), max(h * draw(0.02, 0.95), 10)) if seed % 3 == 0 and not plain else None
        concrete = Concrete.from_measured(draw(10, 120), self.wide(3000, 80_000) if seed % 5 == 0 else None)
        steel = Steel(self.wide(150, 2000), draw(100e3, 250e3))
        self.section = Section(b=b, h=h, layers=layers, flange=flange, concrete=concrete, steel=steel)
        force = sum(layer.area for layer in layers) * steel.fyk
        self.M = np.sign(depths[0] - 0.5) * self.perhaps(0.9, self.wide(0.003, 2) * force * h)
        self.N = self.perhaps(0.6, self.wide(0.003, 1.5) * (-force if draw() < 0.5 else b * h * concrete.fcm))
        self.phi = self.perhaps(0.5, self.wide(0.1, 10))

    def wide(self, low, high):
        return float(np.exp(self.draw(np.log(low), np.log(high))))

    def perhaps(self, chance, value):
        return value if self.draw() < chance else 0.0


def accepted(call, count=150, least=30, **kind):
    """Each case with its result, less those that get a sentence instead."""
    found = []
    for seed in range(count):
        case = Case(seed, **kind)
        try:
            found.append((case, call(case)))
        except ValueError as refusal:
            assert str(refusal).endswith(".") and "nan" not in str(refusal), seed
    assert len(found) >= least
    for _, result in found[:12]:
        assert not re.search(r"\bnan\b", repr(result) + repr(result.steps()))
    return found


def said(result, *words):
    return any(word in note for note in result.notes for word in words)


def assert_balanced(section, faces, law, M, N=0):
    """Integrate the stresses that the face strains give. Return the greatest in the concrete and in the bars."""
    top, bottom = faces
    middle, breaks = centroid(section), [section.h * top / (top - bottom)] if top != bottom else []

    def strain(y):
        return top + (bottom - top) * y / section.h

    bars = [(layer, section.steel.Es * strain(layer.depth)) for layer in section.layers]
    scale = sum(abs(layer.area * stress) for layer, stress in bars) + abs(N) + 1e-6
    force = integrate(section, lambda y: law(strain(y)), breaks) + sum(layer.area * stress for layer, stress in bars)
    moment = integrate(section, lambda y: law(strain(y)) * (middle - y), breaks)
    moment += sum(layer.area * stress * (middle - layer.depth) for layer, stress in bars)
    assert (force, moment / section.h) == approx((N, M / section.h), abs=1e-6 * scale)
    return max(law(top), law(bottom)), max(abs(stress) for _, stress in bars)


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
@pytest.mark.parametrize("method", [service.by_ec2, service.uncracked])
def test_the_linear_section(method):
    for case, found in accepted(lambda c: method(c.section, c.M, c.N, c.phi)):
        section, floor = case.section, 0 if method is service.by_ec2 else -np.inf
        concrete, E = section.concrete, section.concrete.Ecm / (1 + case.phi)
        peak, bars = assert_balanced(section, found.faces, lambda e, E=E, f=floor: E * max(e, f), case.M, case.N)
        assert peak <= concrete.fcm and bars <= section.steel.fyk
        assert peak <= 0.6 * concrete.fck or said(found, "0.6·f_ck", "f_cm")
        if method is service.by_ec2:
            assert found.faces[int(found.hogging)] >= found.faces[1 - int(found.hogging)] - 1e-12
        elif not case.phi:
            assert -E * min(found.faces) <= concrete.fctm or said(found, "the section cracks")


@pytest.mark.filterwarnings("ignore::scipy.integrate.IntegrationWarning")
def test_zi():
    for case, found in accepted(lambda c: service.by_zi(c.section, c.M), plain=True):
        law, concrete = concrete_law("cubic", case.section.concrete)[0], case.section.concrete
        if not said(found, "not settled", "cubic law rises"):
            peak, bars = assert_balanced(case.section, found.faces, lambda e, f=law: f(max(e, 0), 0) / 1.3, case.M)
            assert peak <= concrete.fcm and found.eps_c <= concrete.eps_c1 and bars <= case.section.steel.fyk


def test_str():
    for case, found in accepted(lambda c: service.by_str(c.section, c.M)):
        concrete, pull = case.section.concrete, found.sigma_s * found.sheet["A_s"]
        assert pull * found.z == approx(abs(case.M)) and 0 <= found.sigma_s <= case.section.steel.fyk
        assert 0 < found.z <= found.sheet["d"] and 0 < found.xi < 1
        assert 0.45 * concrete.Ecm * found.eps_c <= concrete.fcm or said(found, "above the mean strength")


@pytest.mark.parametrize("method", [curvature.by_ec2, curvature.by_emm, curvature.by_str])
def test_curvatures(method):
    def call(c):
        c.P, c.e = max(c.N, 0), c.draw(0, c.section.h) - centroid(c.section)
        c.M_max = c.M * (1 + c.perhaps(0.3, c.draw(0, 2)))
        return method(c.section, c.M, c.phi, c.perhaps(0.5, c.draw(0, 0.003)), bool(c.phi), c.P, c.e, M_max=c.M_max)

    for case, found in accepted(call):
        section, concrete = case.section, case.section.concrete
        assert np.isfinite(found.kappa) and 0 <= (found.zeta or found.psi_s or 0) <= 1
        assert case.P or found.kappa_load * case.M >= 0
        if found.cracked and method is curvature.by_str:
            assert case.P or abs(found.kappa) >= abs(found.kappa_uncracked) or said(found, "stiffer cracked")
            continue
        # The same load as an axial force at the centroid, by calls that the first test holds in equilibrium.
        is_open = (found.cracked or method is curvature.by_emm) and found.sheet["x_c"] < section.h
        state = service.by_ec2 if is_open else service.uncracked
        try:
            faces = np.array(state(section, case.M - case.P * case.e, case.P).faces) * concrete.Ecm
        except ValueError as refusal:
            assert "steel:" in str(refusal) or said(found, "f_cm", "P cracks"), refusal
            assert "yields" not in str(refusal) or said(found, "P cracks"), refusal
            continue
        assert max(faces) <= 0.6 * concrete.fck or said(found, "0.6·f_ck", "f_cm", "P cracks")
        if method is curvature.by_ec2 and not found.cracked:
            assert -min(faces) <= concrete.fctm * (1 + 1e-9) or said(found, "P cracks")
            assert max(faces) <= 0.45 * concrete.fck or not case.phi or said(found, "no longer linear")


@pytest.mark.parametrize("method", ["ec2", "emm", "str"])
def test_deflections(method):
    def call(c):
        c.span, c.hogging = c.wide(200, 100_000), bool(c.M < 0)
        q, support = abs(c.M) / c.span**2 * (2 if c.hogging else 8), "cantilever" if c.hogging else "simple"
        return curvature.deflection(c.section, c.span, q, (), support, method, hogging=c.hogging, phi=c.phi)

    for case, found in accepted(call, 80, 15):
        assert approx(case.M) == found.M and found.delta >= 0
        assert method == "str" or found.delta <= found.shortcut * (1 + 1e-9) + 1e-9
        assert found.delta <= case.span / 20 or said(found, "small slopes")
        assert case.span >= 1.5 * case.section.h or said(found, "deep beam")


@pytest.mark.parametrize("by_str", [False, True])
def test_crack_widths(by_str):
    def call(c):
        bar, cover = c.draw(3, 60), c.draw(5, 150)
        if by_str:
            return cracking.by_str(c.section, c.M, bar, cover, c.draw())
        return cracking.by_ec2(c.section, c.M, bar, cover, bool(c.phi), c.phi, N=c.N)

    for case, found in accepted(call):
        assert 0 <= found.w_k < np.inf and 0 <= found.sigma_s <= case.section.steel.fyk
        assert found.cracked or said(found, "Below M_cr")
        assert set(found.strains.notes) - {service.NOT_CRACKED} <= set(found.notes)
        if not by_str:
            assert 0.6 * (1 - 1e-9) * found.sigma_s <= found.eps_diff * case.section.steel.Es <= found.sigma_s
            assert found.sheet["s_b"] <= found.sheet["s_lim"] or said(found, "(7.14) takes over")


def test_the_rules_of_thumb_and_creep():
    for case, found in accepted(lambda c: cracking.least_steel(c.section, hogging=bool(c.M < 0), N=c.N)):
        concrete, section = case.section.concrete, case.section
        assert 0 <= found.As_min * section.steel.fyk <= concrete.fctm * section.given["A_c"] * (1 + 1e-9)
    for _, found in accepted(lambda c: curvature.span_over_depth(c.section, 6000, hogging=bool(c.M < 0))):
        assert 0 < found.limit <= 40 or said(found, "without bound")

    def call(c):
        t0, ts = c.wide(0.5, 1e5), c.wide(0.5, 1e5)
        return creep.explain(c.section.concrete, c.draw(20, 100), c.wide(10, 20_000), t0, ts, t0 + c.wide(1e-3, 1e6))

    for _, found in accepted(call):
        assert 0 <= found.phi < 30 and 0 <= found.eps_ca <= found.eps_cs < 0.003
