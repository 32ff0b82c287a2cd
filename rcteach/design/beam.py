"""A beam's checked inputs and its actions, and the calculations that the rules draw on."""

from functools import cached_property
from typing import Any

from .. import bending, cracking, creep, curvature, service, shear
from ..bending import limits
from ..derive import design as F
from ..derive import materials
from ..materials import Concrete, Steel
from ..reinforcement import Stirrups
from ..section import Layer, Section, one_section
from ..shear.ec2 import ShearResistance
from ..working import checks
from ..working.sheet import Sheet, Step, evaluate

_BAR = checks.Range("mm", 4, 50, (("m", 1e3),))
# By symbol name: the argument, and its range.
_RANGES = {
    "L": ("span", checks.LENGTH.within(1000, 30_000)),
    "g": ("g", checks.LINE_LOAD),
    "q": ("q", checks.LINE_LOAD),
    "b": ("b", checks.LENGTH.within(100, 3000)),
    "h": ("h", checks.LENGTH.within(150, 3000)),
    "bar": ("bar", _BAR),
    "s": ("s", checks.LENGTH),
    "bar_w": ("stirrup", _BAR),
    "c": ("cover", cracking.COVER),
    "psi_2": ("psi2", checks.Range("", 0, 1, (("%", 0.01),))),
    "RH": ("RH", creep.HUMIDITY),
}


class Beam:
    """Each calculation is made once, when a rule first asks for it."""

    def __init__(self, concrete: Concrete, steel: Steel, exposure: str | None, bars: int, **given: float) -> None:
        self.exposure = None if exposure is None else checks.choice("exposure", exposure, cracking.LIMITS)
        self.sheet = sheet = Sheet()
        sheet.update({symbol: allowed.one(name, given[name]) for symbol, (name, allowed) in _RANGES.items()})
        sheet["n_b"] = checks.count("bars", bars, 2, 50)
        sheet.heading("The section")
        sheet.run(F.depth, *F.BARS[:2])
        _refuse_cover(sheet)
        layers = [Layer.of_bars(sheet["n_b"], sheet["bar"], sheet["d"])]
        self.section = Section(b=sheet["b"], h=sheet["h"], layers=layers, concrete=concrete, steel=steel)
        one_section(self.section, "check_beam")
        concrete.require(2004, "design.check_beam")
        self.stirrups = Stirrups.of_bars(sheet["bar_w"], sheet["s"], fyk=steel.fyk)
        sheet.annex = concrete.annex
        sheet.update(concrete.given, f_yk=steel.fyk, f_yd=self.section.steel.fyd)
        sheet.heading("Loads and actions")
        sheet.run(*F.ACTIONS)

    def turn_page(self) -> list[Step | str]:
        """The lines written since the last page. The values stay."""
        page, self.sheet = self.sheet, self.sheet.fork()
        return page.lines

    @cached_property
    def strength(self) -> Any:
        return bending.resistance(self.section)

    @cached_property
    def truss(self) -> ShearResistance:
        return shear.by_ec2(self.section, self.stirrups, q=self.sheet["w_d"])

    @cached_property
    def least_steel(self) -> float:
        self.section.concrete.work(self.sheet, materials.f_ctm)
        self.sheet.quote(least := limits.least_steel(self.section, self.section.d))
        return least["A_min"]

    @cached_property
    def stresses(self) -> Any:
        """Under the characteristic load, at first loading."""
        return service.by_ec2(self.section, self.sheet["M_k"])

    @cached_property
    def time(self) -> Any:
        return creep.explain(self.section.concrete, self.sheet["RH"], self.sheet.run(F.notional_size))

    @cached_property
    def crack_control(self) -> cracking.LeastSteel:
        return cracking.least_steel(self.section)

    @cached_property
    def crack(self) -> cracking.CrackWidth:
        sheet = self.sheet
        cover = sheet["c"] + sheet["bar_w"]
        return cracking.by_ec2(self.section, sheet["M_qp"], sheet["bar"], cover, True, self.time.phi, nonlinear=True)

    @cached_property
    def sag(self) -> Any:
        """Under the quasi-permanent load, on a beam that the characteristic load has cracked."""
        sheet, lasting = self.sheet, dict(phi=self.time.phi, eps_cs=self.time.eps_cs, sustained=True, nonlinear=True)
        return curvature.deflection(self.section, sheet["L"], sheet["w_qp"], q_max=sheet["w_char"], **lasting)

    @cached_property
    def span_ratio(self) -> Any:
        self.sheet.update(M_Rd=self.strength.M_Rd, A_min=self.least_steel)
        return curvature.span_over_depth(self.section, self.sheet["L"], self.sheet.run(F.needed_steel))


def least_width(bars: int, bar: float, cover: float, stirrup: float = 8) -> float:
    """The width (mm) that one row of `bars` of diameter `bar` needs, by EN 1992-1-1 8.2(2) with 20 mm aggregate.

    `cover` is to the stirrups, of diameter `stirrup`. If it is to the bars themselves, give `stirrup=0`.
    """
    row = dict(n_b=checks.count("bars", bars, 1, 500), bar=_BAR.one("bar", bar), c=cracking.COVER.one("cover", cover))
    return evaluate(F.row_width, row | {"bar_w": _BAR.within(0, 50).one("stirrup", stirrup)})


def _refuse_cover(sheet: Sheet) -> None:
    b, h, cover, bar, stirrup = sheet.pick("b", "h", "c", "bar", "bar_w").values()
    most = min(h, b) / 2 - stirrup - bar / 2
    fault = "lifts the bars above mid-depth" if h <= b else "leaves no room for a bar between the stirrup's legs"
    checks.refuse(
        cover >= most,
        lambda: f"cover = {cover:g} mm {fault}: with this b, h, bar and stirrup it must be less than {most:g} mm.",
    )
