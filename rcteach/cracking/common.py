"""What the methods for a crack's width share: the stress at the crack, checks on the bars, and the result."""

from functools import reduce
from typing import TypeVar

import numpy as np

from .. import service
from ..derive import cracking as F
from ..derive import elastic as E
from ..derive import symbols as S
from ..derive.service import nu
from ..results import Result, result, shown
from ..section import Section, either
from ..service import elastic
from ..working import checks
from ..working.checks import Flags, Number, Value, anywhere
from ..working.sheet import Heading, Sheet, Step
from ..working.typeset import quantity

COVER = checks.Range("mm", 5, 150, (("m", 1e3), ("cm", 10)))


class CrackSheet(elastic.ElasticSheet):
    given: elastic.ElasticSheet  # The section and its load, before any working.


@result
class CrackWidth(Result):
    """`x` runs from the compressed face: the bottom one where `hogging`."""

    w_k: Value = shown(F.w_k)
    sigma_s: Value = shown(S.sigma_s)
    x: Value = shown(S.x)
    sr_max: Value = shown(F.s_r, default=None)
    eps_diff: Value = shown(F.eps_diff, default=None)
    M_cr: Value = shown(E.M_cr)
    cracked: Flags = shown("whether M exceeds M_cr")
    section: Section
    M: Number
    hogging: Number
    strains: service.Strains
    sheet: CrackSheet

    def lines(self) -> list[Step | str]:
        """Whether it cracks, the stress at the crack, and the width: without the lines that these have in common."""
        first = elastic.first_crack(self.section, self.sheet.given, plastic=self.eps_diff is None)
        elastic.say_whether_cracked(first)
        before, stress = self.sheet.given.lines + first.lines, self.strains.lines()
        known = [_identity(line) for line in before]
        last = max(i for i, line in enumerate(stress) if isinstance(line, Step) and line.symbol == S.sigma_s)
        stress = [line for line in stress[: last + 1] if _identity(line) not in known]
        return [*before, Heading("The stress at a crack"), *_for_the_steel(stress), *self.sheet.lines]


Width = TypeVar("Width", bound=CrackWidth)


def _identity(line: Step | str) -> object:
    return line if isinstance(line, str) else line.formula or line.symbol


def _for_the_steel(lines: list[Step | str]) -> list[Step | str]:
    """The working of the strains, less the concrete's ε_c and STR's ν where σ_s does not depend on them."""
    kept: list[Step | str] = []
    needed: set[str] = set()
    for line in reversed(lines):
        if isinstance(line, Step):
            if line.symbol in (S.eps_c, nu) and line.symbol.name not in needed:
                continue
            needed.update(line.inputs)
            if line.symbol == nu:
                line = line._replace(source="STR 2.05.05: the short-term value, which we take for σ_s under any load")
        kept.append(line)
    return kept[::-1]


def start(section: Section, strains: service.Strains, bar: Number, cover: Number) -> CrackSheet:
    """A sheet for the width, which takes x and σ_s from `strains`."""
    turning = either(strains.hogging, -1.0, 1.0)
    given = elastic.start(section, strains.M, turning, N=strains.N, bar=bar, c=cover)
    sheet = CrackSheet.of(given.fork(x=strains.x, sigma_s=strains.sigma_s))
    sheet.given = given
    sheet.notes += [note for note in strains.notes if note != service.NOT_CRACKED]
    sheet.heading("The crack width")
    _question_bar(section, sheet)
    return sheet


def _question_bar(section: Section, sheet: Sheet) -> None:
    """Warn of a `bar` that is not the diameter of the tension bars, where they all have one."""
    squares = diameters = unknown = 0.0
    for layer, depth in zip(section.layers, section.depths(sheet.hogging), strict=True):
        pulled = depth >= section.h / 2
        if layer.diameter is None:
            unknown = unknown + pulled
        else:
            squares, diameters = squares + pulled * layer.area, diameters + pulled * layer.area / layer.diameter
    own = squares / (diameters + (diameters == 0))
    if anywhere(wrong := (unknown == 0) & (np.abs(own - sheet["bar"]) > 0.5)):
        bar, own = checks.first(wrong, sheet["bar"], own)
        checks.warn(
            f"bar = {bar:g} mm contradicts the section, whose tension bars have a diameter of {quantity(own, 'mm', 3)} "
            "(for mixed bars, by EN 1992-1-1 (7.12))."
        )


def question_cover(section: Section, sheet: Sheet) -> None:
    """Add the depth of the outer row of bars, and warn of a cover that does not fit under it."""
    bar, cover = sheet["bar"], sheet["c"]
    sheet["d_row"] = reduce(np.maximum, section.depths(sheet.hogging))
    room = sheet["h"] - sheet["d_row"] - bar / 2
    if anywhere(tight := cover > room + 0.5):
        given, most = checks.first(tight, cover, room)
        checks.warn(f"cover = {given:g} mm does not fit: with this h, d and bar it is at most {quantity(most, 'mm')}.")


def finish(title: str, strains: service.Strains, sheet: CrackSheet, kind: type[Width], **more: Number) -> Width:
    first = elastic.first_crack(strains.section, sheet.given, plastic="eps_diff" not in sheet)
    sheet.notes += first.notes
    if not np.all(first.cracked):
        sheet.notes.append(
            "Below M_cr the load alone opens no crack: w_k is then the width of one that something else has opened."
        )
    return kind(
        title=f"{title} with ZI strains" if isinstance(strains, service.ZIStrains) else title,
        sheet=sheet,
        section=strains.section,
        strains=strains,
        sr_max=sheet.get("s_r"),
        eps_diff=sheet.get("eps_diff"),
        M=strains.M,
        M_cr=elastic.signed(sheet, first["M_cr"]),
        cracked=first.cracked,
        hogging=sheet.hogging,
        **sheet.pick("w_k", "sigma_s", "x"),
        **more,
    )
