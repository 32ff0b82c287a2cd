"""The code's least and most steel, wherever a bending result speaks of them."""

import pytest
from pytest import approx
from reference import beam, centroid, integrate

from rcteach import Concrete, Flange, Layer, Section, Steel, bending
from rcteach.bending.limits import least_steel
from rcteach.units import kN


def tee(area, depth, flange=(1200, 150), edition=2004):
    concrete, layers = Concrete(30, edition=edition), [Layer(area, depth)]
    return Section(b=300, h=600, flange=Flange(*flange), layers=layers, concrete=concrete, steel=Steel())


def says(found, words):
    return any(words in note for note in found.notes)


def test_a_flange_in_tension_needs_more_steel_than_its_web():
    assert least_steel(tee(300, 45), 555, hogging=True)["A_min"] == approx(805, abs=0.5)
    assert least_steel(tee(300, 555), 555)["A_min"] == approx(251, abs=0.5)
    assert says(bending.resistance(tee(300, 45), hogging=True), "below A_s,min = 805")
    assert not says(bending.resistance(tee(300, 555)), "A_s,min")


@pytest.mark.parametrize("flange", [(1200, 150), (400, 60), (2400, 200), (900, 400), (300, 100)])
def test_the_least_steel_takes_the_mean_width_of_the_tension_zone(flange):
    middle = centroid(section := tee(100, 50, flange))
    width = integrate(section, lambda y: y < middle, [middle]) / middle
    least = 0.26 * 0.3 * 30 ** (2 / 3) / 500 * width * 550
    for share in (0.999, 1.001):
        assert says(bending.resistance(tee(share * least, 50, flange), hogging=True), "(9.1N)") == (share < 1)


def test_the_least_steel_goes_with_the_centroid_of_the_bars():
    least = 0.26 * 0.3 * 25 ** (2 / 3) / 500 * 200 * 430
    for share in (0.999, 1.001):
        rows = [Layer(share * least / 2, depth) for depth in (460, 400)]
        section = Section(b=200, h=500, layers=rows, concrete=Concrete(25), steel=Steel())
        assert says(bending.resistance(section), "A_s,min") == (share < 1)


@pytest.mark.parametrize(
    ("As", "As2", "N", "words", "noted"),
    [
        (4010, 2000, 0, "9.2.1.1(3)", True),
        (2000, 4010, 0, "9.2.1.1(3)", True),
        (3990, 3990, 0, "4 %", False),
        (2010, 2000, 500, "9.5.2(3)", True),
        (1990, 2000, 500, "4 %", False),
        (99, 100, 500, "200 mm² in all", True),  # 0.002·b·h
        (101, 100, 500, "(9.12N)", False),
        (170, 170, 1500, "345 mm² in all", True),  # 0.1·N/f_yd
        (175, 175, 1500, "(9.12N)", False),
        (100, 200, 1, "(9.1N)", True),
        (100, 200, 1300, "(9.1N)", False),
        (100, 100, -20, "(9.1N)", True),
        (900, 900, -200, "not checked", True),
    ],
)
def test_a_resistance_notes_the_limits_of_a_beam_and_of_a_column(As, As2, N, words, noted):
    assert says(bending.resistance(beam(As=As, As2=As2), N * kN), words) == noted
