"""The check of a whole beam: every rule in turn, a verdict, and the working."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ..derive.shear import F_td
from ..materials import Concrete, Steel
from ..reinforcement import Stirrups
from ..results import Result, Table, result
from ..section import Section
from ..shear.detailing import Detailed, not_checked
from ..working import checks
from ..working.sheet import Heading, Step
from ..working.typeset import quantity
from .beam import Beam
from .rules import INFORMATION, KINDS, SERVICE, STRENGTH, TOPICS, Check

_HANGER = 12.0


class _Chapter(NamedTuple):
    """What one topic gave. `before` and `after` are the beam's own lines, on either side of those of its parts."""

    title: str
    before: list[Step | str]
    parts: tuple[Result, ...]
    after: list[Step | str]
    checks: dict[str, Check]

    def lines(self, said: set[str]) -> Iterator[Step | str]:
        """The working, less the sentences and equations that earlier parts have `said`."""
        yield Heading(self.title)
        yield from self.before
        for part in self.parts:
            yield f"{part.title}."
            for line in part.lines():
                if isinstance(line, Heading):
                    yield Heading(f"{self.title}: {line[0].lower()}{line[1:]}")
                elif not isinstance(line, str):
                    if line.symbol != F_td:  # The truss has it at V_Rd, and the check at V_Ed.
                        yield line
                elif line not in said:
                    said.add(line)
                    yield line
        if self.parts and self.checks:
            yield Heading(f"{self.title}: {'checks' if len(self.checks) > 1 else 'check'}")
        yield from self.after
        yield from (_comparison(name, check) for name, check in self.checks.items())


def _comparison(name: str, check: Check) -> str:
    demand, limit = (
        f"{label} = {quantity(value, check.unit)}" for label, value in zip(check.labels, check[:2], strict=True)
    )
    sign, advice = ("≤", "") if check.use <= 1 else (">", f" {check.advice}")
    return f"{name.capitalize()}: {demand} {sign} {limit}, a use of {_use(check)} [{check.source}].{advice}"


def _use(check: Check) -> str:
    use = check.use_text
    if check.kind == INFORMATION:
        return f"{use} for information"
    return f"{use} ✗ fails" if check.fails else f"{use} ✓"


@result
class BeamCheck(Result):
    """`hanger` is the diameter of the two top bars that hold the stirrups. They are drawn, and never counted."""

    ok: bool
    governs: str
    verdict: str
    unchecked: tuple[str, ...]
    checks: Mapping[str, Check]
    section: Section
    stirrups: Stirrups
    hanger: float
    exposure: str | None
    M_Ed: float
    V_Ed: float
    parts: tuple[Result, ...]
    _opening: list[Step | str]
    _chapters: tuple[_Chapter, ...]

    @property
    def inputs(self) -> Table:
        """What was given, and what is assumed."""
        sheet, concrete, steel = self.sheet, self.section.concrete, self.section.steel
        annex = concrete.annex
        exposure = self.exposure or f"not given: cracks up to {annex.crack_limit():g} mm, and no check of durability"
        rows = [
            ("Span", f"L = {quantity(sheet['L'], 'm')}, simply supported"),
            ("Permanent load", f"g_k = {sheet['g']:g} kN/m, and the beam's own weight"),
            ("Imposed load", f"q_k = {sheet['q']:g} kN/m, with ψ_2 = {sheet['psi_2']:g}"),
            ("Section", f"b = {sheet['b']:g} mm, h = {sheet['h']:g} mm"),
            ("Main bars", f"{sheet['n_b']} Ø{sheet['bar']:g} in one row, anchored beyond the supports"),
            ("Stirrups", f"Ø{sheet['bar_w']:g} with two legs, at s = {sheet['s']:g} mm"),
            ("Hanger bars", f"2 Ø{self.hanger:g}, not counted"),
            ("Cover", f"c_nom = {sheet['c']:g} mm to the stirrups, nominal"),
            ("Concrete", f"f_ck = {concrete.fck:g} MPa, γ_c = {concrete.gamma_c:g}, α_cc = {concrete.alpha_cc:g}"),
            ("Steel", f"f_yk = {steel.fyk:g} MPa, γ_s = {steel.gamma_s:g}, E_s = {quantity(steel.Es, 'GPa')}"),
            ("Air", f"RH = {sheet['RH']:g} %; taken to dry on every face from 7 days, and be loaded at 28 (cement N)"),
            ("Exposure class", exposure),
        ]
        if annex.changes:
            rows.append(("National annex", "; ".join(given for given, _ in annex.changes.values())))
        return Table("Given", rows)

    def _table(self) -> Table:
        rows = [
            (name, c.kind, quantity(c.demand, c.unit), quantity(c.limit, c.unit), _use(c), c.source)
            for name, c in self.checks.items()
        ]
        return Table(self.title, rows, ("check", "kind", "demand", "limit", "use", "EN 1992-1-1"), self.notes)

    def lines(self) -> list[Step | str]:
        # The beam has its own list of what is unchecked.
        said = {not_checked(part.unchecked) for part in self.parts if isinstance(part, Detailed)}
        lines = [
            Heading("Given"),
            *(f"{name}: {value}." for name, value in self.inputs.rows),
            *self._opening,
            *(line for chapter in self._chapters for line in chapter.lines(said)),
        ]
        last = Heading("Notes and verdict")
        pairs = pairwise([*lines, last])
        return [
            *(line for line, after in pairs if not (isinstance(line, Heading) and isinstance(after, Heading))),
            last,
        ]


def check_beam(
    span: float,
    g: float,
    q: float,
    b: float,
    h: float,
    bars: int,
    bar: float,
    s: float,
    concrete: Concrete,
    steel: Steel,
    stirrup: float = 8,
    cover: float = 30,
    psi2: float = 0.3,
    RH: float = 50,
    exposure: str | None = None,
) -> BeamCheck:
    """Check a beam with one row of `bars` of diameter `bar`, and two-legged stirrups of diameter `stirrup` every `s`.

    `g` is the permanent load without the beam's own weight and `q` the imposed load, both characteristic and in
    N/mm, which is kN/m. The share `psi2` of `q` stays on. `cover` is the nominal cover to the stirrups.

    `exposure` is a class such as "XC1". It sets the least cover and concrete for durability, the limit on cracks, which
    is otherwise that of XC3, and in XD and XS a limit on the concrete's stress. The concrete's annex gives the factors
    on the loads and the limits on cracks.
    """
    sizes = dict(span=span, b=b, h=h, bar=bar, s=s, stirrup=stirrup, cover=cover)
    with checks.collect_warnings():  # No input has a doubtful range, and the moments and areas are ours.
        beam = Beam(concrete, steel, exposure, bars, g=g, q=q, psi2=psi2, RH=RH, **sizes)
        opening = beam.turn_page()
        chapters, refusals = _apply_rules(beam)
    found = {name: check for chapter in chapters for name, check in chapter.checks.items()}
    parts = tuple(part for chapter in chapters for part in chapter.parts)
    governs = _governing(found)
    verdict = _verdict(found, governs, bool(refusals))
    sheet, unchecked = beam.sheet, _unchecked(beam)
    return BeamCheck(
        title=(
            f"Beam {sheet['b']:g} × {sheet['h']:g} mm over {quantity(sheet['L'], 'm')}, {sheet['n_b']} "
            f"Ø{sheet['bar']:g}, stirrups Ø{sheet['bar_w']:g} at {sheet['s']:g} mm"
        ),
        sheet=sheet,
        parts=parts,
        notes=(*_inner_notes(chapters), *_exceeded(found), *refusals, not_checked(unchecked), verdict),
        unchecked=unchecked,
        ok=not (found[governs].fails or refusals),
        governs=governs,
        verdict=verdict,
        checks=found,
        section=beam.section,
        stirrups=beam.stirrups,
        hanger=_HANGER,
        exposure=beam.exposure,
        _opening=opening,
        _chapters=tuple(chapters),
        **sheet.pick("M_Ed", "V_Ed"),
    )


def _apply_rules(beam: Beam) -> tuple[list[_Chapter], list[str]]:
    """A chapter for each topic, or a sentence if its method refuses the load."""
    chapters, refusals = [], []
    for topic in TOPICS:
        try:
            parts = topic.parts(beam)
        except ValueError as refusal:
            if not topic.elastic:
                raise
            refusals.append(f"{topic.title}: left out, as the beam fails in service. {refusal}")
            beam.turn_page()
            continue
        before = beam.turn_page()
        found = {name: check for name, rule in topic.rules.items() if (check := rule(beam))}
        chapters.append(_Chapter(topic.title, before, parts, beam.turn_page(), found))
    return chapters, refusals


def _inner_notes(chapters: list[_Chapter]) -> list[str]:
    """Each note once, under the first topic that made it."""
    notes: dict[str, str] = {}
    for chapter in chapters:
        for note in (note for part in chapter.parts for note in part.notes):
            notes.setdefault(note, f"{chapter.title}: {note}")
    return list(notes.values())


def _exceeded(found: Mapping[str, Check]) -> list[str]:
    """A note for each check for information that is over its limit. The concrete's stress has had its own."""
    return [
        f"{name.capitalize()}: {check.advice}"
        for name, check in found.items()
        if check.kind == INFORMATION and check.use > 1 and name != "concrete stress"
    ]


def _unchecked(beam: Beam) -> tuple[str, ...]:
    """The code's rules that bear on this beam, and that its inputs cannot decide."""
    bears = {
        "anchorage, laps and bearings": True,
        "loads hung from below": True,
        "top steel for partial fixity, 9.2.1.2(1)": True,
        "sideways buckling, 5.9": True,
        "fire": True,
        "durability, which needs an exposure class": beam.exposure is None,
        "skin reinforcement, 7.3.3(3)": beam.sheet["h"] >= 1000,
        "the rules for bars over Ø32, 8.8": beam.sheet["bar"] > 32,
    }
    return tuple(rule for rule, applies in bears.items() if applies)


def _governing(found: Mapping[str, Check]) -> str:
    """The worst failure of the gravest kind or, if none fails, the largest use in strength or service."""
    if found["least span"].fails:
        return "least span"
    if failing := [name for name, check in found.items() if check.fails]:
        return min(failing, key=lambda name: (KINDS.index(found[name].kind), -found[name].use))
    return max((name for name in found if found[name].kind in (STRENGTH, SERVICE)), key=lambda name: found[name].use)


def _verdict(found: Mapping[str, Check], governs: str, overloaded: bool) -> str:
    worst = found[governs]
    if found["least span"].fails:
        return "The beam cannot pass: with a span under 3·h it is a deep beam, which these checks do not cover."
    if overloaded and not (worst.fails and worst.kind == STRENGTH):
        return "The beam fails in service: its load yields the steel or crushes the concrete."
    if not worst.fails:
        return f"Every check passes. Apart from detailing, the nearest to its limit is “{governs}”."
    verdict = f"The beam fails in {worst.kind}: the worst check is “{governs}”."
    others = [f"“{name}”" for name, check in found.items() if check.fails and name != governs]
    if len(others) > 1:
        return f"{verdict} It also fails the checks {', '.join(others[:-1])} and {others[-1]}."
    return f"{verdict} It also fails the check {others[0]}." if others else verdict
