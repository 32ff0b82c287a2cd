"""A design with many right answers: any that meets the checks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from ....working import checks, typeset
from ..form import Blank, Form, Reading
from ..problem import RIGHT, UNCLEAR, WRONG, Explanation, Problem, Verdict, explained, unclear
from ..scale import Authored
from ..text import Block, Items, Paragraph, Sketch, quoted


class Choice(NamedTuple):
    """One thing that the student chooses, from `values`.

    A range in steps of more than 1, such as `range(75, 401, 5)`, also allows the values between its steps.
    """

    meaning: str
    values: Sequence[float]
    unit: str = ""


class Rule(NamedTuple):
    """A check that passes when `demand` ≤ `limit`, both in N, mm and MPa. `advice` is for when it fails."""

    name: str
    demand: float
    limit: float
    unit: str = ""
    advice: str = ""

    @property
    def ok(self) -> bool:
        return bool(self.demand <= self.limit + 1e-9 * abs(self.limit))

    def line(self) -> Paragraph:
        digits = 4
        while not self.ok and digits < 9 and len({typeset.figures(v, digits) for v in (self.demand, self.limit)}) == 1:
            digits += 1
        size = typeset.size(self.unit) if Authored(self.limit, self.unit).converted else 1
        demand, limit = (typeset.quantity(value * size, self.unit, digits) for value in (self.demand, self.limit))
        if self.ok:
            return Paragraph(f"{demand} ≤ {limit}.", f"✓ {self.name}:")
        return Paragraph(f"{demand} is more than {limit}. {self.advice}".rstrip(), f"✗ {self.name}:")


class Trial(NamedTuple):
    """One design, checked. `drawn` is anything that a sketch may be."""

    rules: Sequence[Rule]
    drawn: Any
    working: Explanation = ()

    @property
    def ok(self) -> bool:
        return all(rule.ok for rule in self.rules)

    def report(self) -> tuple[Paragraph, ...]:
        """The rules that fail, and then those that pass: by name alone, if they would fill the screen."""
        failed, passed = [rule.line() for rule in self.rules if not rule.ok], [rule for rule in self.rules if rule.ok]
        if len(passed) > 6:
            return (*failed, Paragraph(f"{', '.join(rule.name for rule in passed)}.", "✓ These pass:"))
        return (*failed, *(rule.line() for rule in passed))


@dataclass(frozen=True, eq=False)
class OpenDesign(Problem):
    """`trial(**chosen)` checks a design, and `weight(**chosen)` says how much of the `material` it takes.

    The lightest design is sought among all the choices, lightest first. Where that is slow, `shortlist()` gives
    the designs that are worth trying.

    `section` names the choices that are not steel, such as "b h". If no steel can mend a design, its reply says which
    of them must change, in place of the rules' advice. A shortlist must then keep a design for each section that works.
    """

    kind = "open design"

    choices: Mapping[str, Choice]
    _: KW_ONLY
    trial: Callable[..., Trial]
    weight: Callable[..., float]
    material: str = "steel"
    shortlist: Callable[[], Iterable[Mapping[str, float]]] | None = None
    section: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in self.section.split():
            checks.choice("a name in section", name, self.choices)

    def designs(self) -> list[dict[str, float]]:
        """Every design that the choices make."""
        grid = product(*(choice.values for choice in self.choices.values()))
        return [dict(zip(self.choices, values, strict=True)) for values in grid]

    def attempt(self, design: Mapping[str, float]) -> Trial | str:
        """The checked design, or why the package refuses it."""
        try:
            with checks.collect_warnings(), self.annex.as_default():
                return self.trial(**design)
        except ValueError as refusal:
            return str(refusal)

    @cached_property
    def _ranked(self) -> list[Mapping[str, float]]:
        with self.annex.as_default():
            designs = self.designs() if self.shortlist is None else self.shortlist()
            return sorted(designs, key=lambda design: self.weight(**design))

    @cached_property
    def lightest(self) -> tuple[dict[str, float], Trial]:
        refusal = ""
        for design in self._ranked:
            if isinstance(found := self.attempt(design), str):
                refusal = f" The last refusal was: {found}"
            elif found.ok:
                return dict(design), found
        raise ValueError(f"No design meets the checks of this question: {self.question}{refusal}")

    def _resized(self, chosen: Mapping[str, float]) -> str:
        """How the section must change to become the nearest that can pass, or "" if other steel is enough."""
        names = self.section.split()
        nearest = sorted(self._ranked, key=lambda design: sum(abs(design[name] - chosen[name]) for name in names))
        passing = next((one for one in nearest if isinstance(found := self.attempt(one), Trial) and found.ok), chosen)
        changes = [
            f"{'Increase' if passing[name] > chosen[name] else 'Reduce'} {self.choices[name].meaning}."
            for name in names
            if passing[name] != chosen[name]
        ]
        return " ".join(["No choice of steel can make this section pass.", *changes]) if changes else ""

    def flaw(self) -> str:
        try:
            self.model_answer()
        except ValueError:
            return "no design meets its checks"
        return ""

    def model_answer(self) -> dict[str, Any]:
        return {"parts": self.lightest[0]}

    @property
    def shown(self) -> str:
        best = self.form.read(self.model_answer()).described
        return f"Any design that meets the checks. The leanest has {best}."

    def _form(self) -> Form:
        blanks = []
        for name, (meaning, values, unit) in self.choices.items():
            between = isinstance(values, range) and values.step > 1
            allowed = (values[0], values[-1]) if between else tuple(values)
            note = f"{meaning}, {unit}" if unit else meaning
            blanks.append(Blank(name, unit=unit, note=note, allowed=allowed, between=between))
        return Form(tuple(blanks))

    def _instructions(self) -> Sequence[Block | str]:
        lines = [Paragraph(f"{self.choices[b.name].meaning}, {b.wanted}", f"{b.name}:") for b in self.form.blanks]
        return [
            "Choose these:",
            Items(lines),
            "Put each choice in place of its None. Any design that meets the checks is right.",
        ]

    def _judge(self, reading: Reading) -> Verdict:
        if reading.doubts:
            return unclear(reading)
        if lacking := [name for name in self.choices if name not in reading.values]:
            return Verdict(UNCLEAR, f"A design can be checked only when it is whole. Choose {', '.join(lacking)} too.")
        found = self.attempt(reading.values)
        resized = self._resized(reading.values) if self.section and (isinstance(found, str) or not found.ok) else ""
        if isinstance(found, str):
            return Verdict(WRONG, f"This design cannot be built. {quoted(found, 400)} {resized}".rstrip())
        if resized:
            found = found._replace(rules=[rule._replace(advice="") for rule in found.rules])
        details = found.report()
        sketch = found.drawn if isinstance(found.drawn, Sketch) else Sketch(found.drawn)
        if failed := [rule.name for rule in found.rules if not rule.ok]:
            remark = f"It fails {len(failed)} of the {len(found.rules)} checks. {resized}".rstrip()
            slips = tuple(f"fails {name}" for name in failed)
            return Verdict(WRONG, remark, slips=slips, details=details, sketch=sketch)
        return Verdict(RIGHT, f"It meets every check. {self._waste(reading)}", score=1, details=details, sketch=sketch)

    def _waste(self, reading: Reading) -> str:
        extra = round(100 * (self.weight(**reading.values) / self.weight(**self.lightest[0]) - 1))
        if extra < 1:
            return f"It wastes nothing: we found no design that passes with less {self.material}."
        opinion = (
            "That is economical." if extra <= 10 else "There is room to save." if extra <= 30 else "That is wasteful."
        )
        return f"It takes {extra} % more {self.material} than the leanest design that passes. {opinion}"

    def _working(self) -> Sequence[Block | str]:
        found = self.lightest[1]
        opening = f"Take {self.form.read(self.model_answer()).described}."
        return [opening, *explained(found.working), Items([rule.line() for rule in found.rules])]
