"""For the tests of drawings: members to draw, and what makes a picture legible."""

import itertools
import re
from xml.etree import ElementTree

from rcteach import Concrete, Flange, Layer, Section, Steel
from rcteach.units import kN, kNm

MATERIALS = dict(concrete=Concrete(30), steel=Steel())
bars = Layer.of_bars
# Each with a service moment and an axial force.
MEMBERS = {
    "slab": (Section(b=1000, h=160, layers=[bars(1000 / 150, 10, 130), bars(5, 10, 30)], **MATERIALS), 20 * kNm, 0),
    "deep T": (
        Section(
            b=300,
            h=1100,
            flange=Flange(1400, 180),
            layers=[bars(4, 25, 1045), bars(3, 25, 990), bars(8, 16, 50)],
            **MATERIALS,
        ),
        900 * kNm,
        0,
    ),
    "column": (
        Section(b=400, h=400, layers=[bars(3, 20, 50), bars(2, 20, 200), bars(3, 20, 350)], **MATERIALS),
        80 * kNm,
        900 * kN,
    ),
    "areas": (Section.rectangle(200, 500, 460, 929, As2=402, **MATERIALS), 100 * kNm, -50 * kN),
}


def labels(picture):
    return [text for panel in picture.panels for text, _ in panel.taken]


def assert_legible(picture):
    drawing = picture.layers()[1]
    assert ElementTree.fromstring(drawing).get("aria-label") and not re.search(r"[\d MLC]-?(nan|inf)\b", drawing)
    for (a, box), (b, other) in itertools.combinations([one for panel in picture.panels for one in panel.taken], 2):
        across, up = (min(box[i + 2], other[i + 2]) - max(box[i], other[i]) for i in (0, 1))
        assert across < 1 or up < 2, (a, b)
