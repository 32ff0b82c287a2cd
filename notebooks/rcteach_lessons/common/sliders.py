"""The beam and the sliders that several explorers share."""

from rcteach import Concrete, Section, Steel
from rcteach.teach.drawing.controls import Slider
from rcteach.working.checks import Number

SPACING = Slider(40, 400, 5, 100, "s", "mm", "stirrup spacing")
STEEL_LIMITS = {"none (EN 1992-1-1)": None, "10 ‰ (table 3)": 0.01}


def course_beam(rho: Number = 1.01, fck: float = 25, fyk: float = 500) -> Section:
    """The beam that most lessons use, with ρ in per cent."""
    return Section.rectangle(200, 500, 460, rho / 100 * 200 * 460, Concrete(fck), Steel(fyk))


def ratio(start: float = 1.0, low: float = 0.2, high: float = 4.0) -> Slider:
    return Slider(low, high, 0.01, start, "ρ", "%", "steel ratio")


def strength(start: float = 25, low: float = 12, high: float = 90) -> Slider:
    return Slider(low, high, 1, start, "f_ck", "MPa", "concrete strength")


def load(start: float) -> Slider:
    return Slider(0, 200, 5, start, "q", "kN/m", "uniform load")
