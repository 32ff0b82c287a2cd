"""Sketches that several exercises share. They have symbols in place of numbers, so each is drawn once."""

from functools import cache
from typing import Any

from rcteach import Concrete, Layer, Section, Steel, Stirrups, bending, service, shear
from rcteach.course import Sketch
from rcteach.teach.exercises.national import RECOMMENDED
from rcteach.units import kNm

from .beams import drawn


def _beam() -> Section:
    return drawn(250, 500, 25, "3 Ø20")


def _doubly() -> Section:
    layers = [Layer.of_bars(4, 25, depth=450), Layer.of_bars(2, 16, depth=50)]
    return Section(b=300, h=500, layers=layers, concrete=Concrete(25), steel=Steel())


def _with_stirrups() -> Any:
    from rcteach import views

    return views.draw(_beam(), symbols=True, stirrups=Stirrups.of_bars(8, 150))


@cache
def named(name: str) -> Sketch:
    """A sketch from a lesson's sketchbook."""

    def draw() -> Any:
        from rcteach import views

        return views.sketch(name)

    with RECOMMENDED.as_default():
        return Sketch(draw)


STIRRUPS = Sketch(_with_stirrups, symbols=True)
SECTION = Sketch(_beam, symbols=True)
AT_FAILURE = Sketch(lambda: bending.resistance(_beam()), symbols=True)
BLOCK = Sketch(lambda: bending.resistance(_beam(), law="rectangular"), symbols=True)
DOUBLY = Sketch(lambda: bending.resistance(_doubly(), law="rectangular"), symbols=True)
IN_SERVICE = Sketch(lambda: service.by_ec2(_beam(), 100 * kNm), symbols=True)
TRUSS = Sketch(lambda: shear.by_ec2(_beam(), Stirrups.of_bars(10, 125)), symbols=True)
INCLINED_CRACK = Sketch(lambda: shear.by_str(_beam(), Stirrups.of_bars(8, 150)), symbols=True)
