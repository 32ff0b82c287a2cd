"""A rectangular or T section with layers of bars. Depths run from the top face."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .derive import section as F
from .materials import Concrete, Steel
from .results import Table, display
from .working import checks
from .working.checks import Flags, Given, Number, Value
from .working.sheet import Sheet, evaluate
from .working.typeset import quantity

__all__ = ["Flange", "Layer", "Section"]

_TOP_STEEL = checks.AREA.within(0, 1e7)
_TENSION_STEEL = replace(checks.AREA, advice=" As is an area, not a ratio: for ρ = 1.01 %, write 0.0101 * b * d.")


@dataclass(frozen=True)
class Layer:
    """Bars of total `area` (mm²) at `depth` (mm) below the top face. `of_bars` also gives them a `diameter`."""

    area: Value
    depth: Value
    diameter: Value = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        checks.store(self, area=checks.AREA("area", self.area), depth=checks.SMALL_LENGTH("depth", self.depth))
        if self.diameter is not None:
            checks.store(self, diameter=checks.BAR("diameter", self.diameter))

    @classmethod
    def of_bars(cls, count: Given, diameter: Given, depth: Given) -> "Layer":
        """A row of `count` bars. A strip of slab may hold a fraction of one: 1000 / 150 for bars at 150 mm."""
        count, diameter = checks.Range("bars", 1, 500)("count", count), checks.BAR("diameter", diameter)
        checks.shape(count=count, diameter=diameter)
        with checks.collect_warnings():  # The area is ours, so a small one is no slip.
            return cls(evaluate(F.bars, {"n_b": count, "bar": diameter}), depth, diameter=diameter)

    @property
    def count(self) -> Value:
        """The number of bars, or None if the layer was given by its area alone."""
        if self.diameter is None:
            return None
        return checks.plain(np.round(self.area / evaluate(F.bars, {"n_b": 1, "bar": self.diameter}), 9))


@dataclass(frozen=True)
class Flange:
    """A flange at the top, of whole width `b` and depth `h` (mm)."""

    b: Value
    h: Value

    def __post_init__(self) -> None:
        checks.store(self, b=checks.LENGTH("the flange's b", self.b), h=checks.LENGTH("the flange's h", self.h))


@dataclass(frozen=True, kw_only=True)
class Section:
    """A web `b` wide and `h` deep overall (mm), with `layers` of bars and perhaps a `flange`."""

    b: Value
    h: Value
    layers: Sequence[Layer]
    concrete: Concrete
    steel: Steel
    flange: Flange | None = None

    def __post_init__(self) -> None:
        checks.instance("concrete", self.concrete, Concrete, "Concrete(fck=25)")
        checks.instance("steel", self.steel, Steel, "Steel(fyk=500)")
        checks.store(self, steel=self.steel.beside(self.concrete))
        example = "Layer(area=929, depth=460)"
        if not isinstance(self.layers, list | tuple) or not self.layers:
            raise TypeError(f"layers must be a list of one or more layers, such as [{example}].")
        for layer in self.layers:
            checks.instance("each of layers", layer, Layer, example)
        if self.flange is not None:
            checks.instance("flange", self.flange, Flange, "Flange(b=900, h=120)")
        checks.store(self, b=checks.LENGTH("b", self.b), h=checks.LENGTH("h", self.h), layers=tuple(self.layers))
        self.sweep_shape()
        for layer in self.layers:
            _inside("a layer's depth", layer.depth, self.h)
        if self.flange is not None:
            _inside("the flange's h", self.flange.h, self.h)
            checks.refuse(
                self.flange.b < self.b,
                lambda b_f, b: f"The flange's b = {b_f:g} mm is its whole width: it must be at least b = {b:g} mm.",
                self.flange.b,
                self.b,
            )
        area, gross = sum(layer.area for layer in self.layers), self.given["A_c"]
        checks.refuse(
            area > 0.25 * gross,
            lambda area, gross: (
                f"The steel's area, {area:g} mm², cannot fit: it must be from 0.1 to {gross / 4:g} mm², a quarter of "
                f"the section. If it came from a ratio in per cent, write {area / 100:g}: 1.01 % is 0.0101."
            ),
            area,
            gross,
        )

    @classmethod
    def rectangle(
        cls,
        b: Given,
        h: Given,
        d: Given,
        As: Given,
        concrete: Concrete,
        steel: Steel,
        As2: Given = 0,
        d2: Given | None = None,
    ) -> "Section":
        """A rectangle with bars `As` at depth `d`, and perhaps `As2` at depth `d2` (h − d unless given)."""
        h, d, As = checks.LENGTH("h", h), checks.LENGTH("d", d), _TENSION_STEEL("As", As)
        As2 = _TOP_STEEL("As2", As2)
        checks.shape(h=h, d=d, As=As, As2=As2)
        _inside("d", d, h)
        layers = [_layer(As, d)]
        if isinstance(As2, np.ndarray) or As2:
            d2 = h - d if d2 is None else checks.SMALL_LENGTH("d2", d2)
            _inside("d2", d2, h)
            layers.append(_layer(As2, d2))
        return cls(b=b, h=h, layers=layers, concrete=concrete, steel=steel)

    @cached_property
    def given(self) -> dict[str, Number]:
        """The section's data by symbol name."""
        b_f, h_f = (self.flange.b, self.flange.h) if self.flange else (self.b, 0.0)
        given = dict(b=self.b, h=self.h, b_f=b_f, h_f=h_f)
        given["A_c"] = evaluate(F.A_c, given)
        given["y_g"] = evaluate(F.y_g, given)
        return given

    def depths(self, hogging: Flags = False) -> list[Number]:
        """Each layer's depth from the compressed face, which is the bottom one when `hogging`."""
        return [either(hogging, self.h - layer.depth, layer.depth) for layer in self.layers]

    def _group(self, lower: bool, hogging: Flags = False) -> tuple[Number, Number]:
        """Area and centroid of the layers at or beyond mid-depth, or of the others. No layers: both zero."""
        depths = self.depths(hogging)
        areas = [layer.area * ((y >= self.h / 2) == lower) for layer, y in zip(self.layers, depths, strict=True)]
        area = sum(areas)
        return area, sum(a * y for a, y in zip(areas, depths, strict=True)) / (area + (area == 0))

    def has_steel(self, hogging: Flags = False) -> Number:
        """Whether there are bars in the half that such a moment puts in tension."""
        return self._group(True, hogging)[0] > 0

    def _tension_steel(self, hogging: Flags = False) -> tuple[Number, Number]:
        def missing(h: float, hogging: bool) -> str:
            if hogging:
                return (
                    "The moment is hogging, so the top is in tension, and the section has no top steel: it needs bars "
                    f"at a depth of at most {quantity(h / 2, 'mm')}. Give them as As2, or as a Layer."
                )
            return (
                f"The section has no tension steel: it needs bars at a depth from {quantity(h / 2)} to "
                f"{quantity(h, 'mm')}. Depths, d among them, are measured down from the top face."
            )

        area, depth = self._group(True, hogging)
        checks.refuse(area == 0, missing, self.h, hogging)
        return area, depth

    @property
    def As(self) -> Value:
        """The area of the bars in the lower half: the tension steel of a sagging beam."""
        return self._group(lower=True)[0]

    @property
    def d(self) -> Value:
        """The depth of the centroid of `As`."""
        return self._tension_steel()[1]

    @property
    def rho(self) -> Value:
        """As/(b·d), as a plain number."""
        return evaluate(F.rho, {"A_s": self.As, "b": self.b, "d": self.d})

    @cached_property
    def _swept(self) -> dict[str, np.ndarray]:
        concrete = self.concrete
        values = dict(vars(self.steel), fck=concrete.fck, gamma_c=concrete.gamma_c, alpha_cc=concrete.alpha_cc)
        values.update(concrete.measured, k_tc=concrete.k_tc, b=self.b, h=self.h)
        for number, layer in enumerate(self.layers, 1):
            values[f"area {number}"], values[f"depth {number}"] = layer.area, layer.depth
        if self.flange:
            values.update(b_f=self.flange.b, h_f=self.flange.h)
        return {name: value for name, value in values.items() if type(value) is np.ndarray}

    def sweep_shape(self, **others: Number) -> tuple[int, ...]:
        """The shape of the sweep that this section and `others` make together."""
        return checks.shape(**self._swept | others)

    def sheet(self, hogging: Flags = False, **others: Number) -> Sheet:
        """A sheet that starts with the section's data, and with `others`.

        Its depths run from the compressed face. Where `hogging`, a flag or an array of flags, that is the bottom:
        the flange is then in tension, b_t wide and h_t deep. A flange that is absent is b wide and 0 deep.
        """
        self.sweep_shape(hogging=hogging, **others)
        concrete, steel, given = self.concrete, self.steel, self.given
        (A_s, d), (A_s2, d_2) = self._tension_steel(hogging), self._group(False, hogging)
        sheet = concrete.sheet(**given, d=d, A_s=A_s, A_s2=A_s2, d_2=d_2, hogging=hogging, b_t=self.b, h_t=0.0)
        if checks.anywhere(hogging):
            sheet.update(b_f=either(hogging, self.b, given["b_f"]), h_f=either(hogging, 0.0, given["h_f"]))
            sheet.update(b_t=either(hogging, given["b_f"], self.b), h_t=either(hogging, given["h_f"], 0.0))
            sheet.update(y_g=either(hogging, self.h - given["y_g"], given["y_g"]))
            sheet.say("Under a hogging moment the top bars are the tension steel, and depths run up from the bottom.")
        sheet.update(f_yk=steel.fyk, E_s=steel.Es, gamma_s=steel.gamma_s)
        sheet.update(others)
        sheet.notes += [*concrete.notes, *steel.notes_in(concrete)]
        if any(checks.anywhere(depth - d > 0.05 * self.h) for depth in self.depths(hogging)):
            sheet.notes.append(
                "The bars in the tension half are far apart, and A_s, d and σ_s belong to their centroid. The outer "
                "bars are stressed more, and their cracks are wider: leave the side bars out to be on the safe side."
            )
        return sheet

    def _repr_html_(self) -> str:
        rows = [("b", display(self.b, "mm")), ("h", display(self.h, "mm"))]
        if self.flange:
            rows.append(("flange", f"{display(self.flange.b, 'mm')} wide, {display(self.flange.h, 'mm')} deep"))
        for layer in self.layers:
            bars = "" if layer.diameter is None else f"{display(layer.count)} Ø{display(layer.diameter)}, "
            rows.append(("bars", f"{bars}{display(layer.area, 'mm²')} at depth {display(layer.depth, 'mm')}"))
        rows += [("f_ck", display(self.concrete.fck, "MPa")), ("f_yk", display(self.steel.fyk, "MPa"))]
        return Table("Section", rows)._repr_html_()


def either(test: Number, yes: Number, no: Number) -> Number:
    """`np.where`, without its cost on a plain flag."""
    if isinstance(test, np.ndarray):
        return np.where(test, yes, no)
    return yes if test else no


def _layer(area: Number, depth: Number) -> Layer:
    """A Layer from values already checked under the names that the caller used."""
    layer = object.__new__(Layer)
    checks.store(layer, area=area, depth=depth, diameter=None)
    return layer


def _inside(name: str, depth: Number, h: Number) -> None:
    checks.refuse(
        depth >= h,
        lambda depth, h: (
            f"{name} = {depth:g} mm is outside the section: it must be more than 0 and less than h = {h:g} mm. "
            "Were the two swapped?"
        ),
        depth,
        h,
    )


def any_section(section: Section) -> None:
    checks.instance("section", section, Section, "Section.rectangle(b=200, h=500, d=460, As=929, ...)")


def one_section(section: Section, what: str) -> None:
    any_section(section)
    if section.sweep_shape():
        raise TypeError(f"section holds arrays, and {what} takes one section at a time. Use a loop to try several.")


def moment(section: Section, M: Number, name: str = "M") -> Number:
    """A checked moment, of either sign, on a checked section. Whether it is too small depends on the section."""
    any_section(section)
    with checks.collect_warnings():
        M = checks.MOMENT(name, M)
    section.sweep_shape(M=M)
    largest = M.flat[np.argmax(np.abs(M))] if isinstance(M, np.ndarray) else M
    if largest and is_trifling(section, largest):
        checks.warn(
            f"{name} = {largest:g} N·mm is only {quantity(largest, 'kN·m')}. "
            f"Moments are in N·mm: for {largest:g} kN·m, write {largest:g} * kNm."
        )
    return M


def is_trifling(section: Section, M: float) -> bool:
    """Whether a moment stresses the concrete by less than about 0.1 MPa, and so is likely a slip of units."""
    return bool(abs(M) < 0.02 * np.min(section.b * section.h**2))


def of_edition(section: Section, edition: int, what: str, instead: str = "") -> None:
    any_section(section)
    section.concrete.require(edition, what, instead)
