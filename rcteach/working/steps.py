"""Worked steps, as text, as Markdown for a notebook, and as HTML for a page that stands alone."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from . import typeset
from .branches import Worked, amount, worked
from .formula import Sym
from .printing import latex_label
from .sheet import Equation, Heading, Step

FOOTNOTE = "<small>Numbers inside formulas are in N, mm and MPa.</small>"


class _Sum(NamedTuple):
    """A step, ready to print: its sides joined by equals signs, then its result, then why."""

    sides: tuple[str, ...]
    result: str
    why: str
    source: str


class Steps:
    """Worked steps: symbol = formula = numbers = result, each with its unit and source.

    `lines` holds every line. Those that would tell the reader nothing are not printed: a repeat, a new name for the
    same value, and a zero that stands for something absent.
    """

    def __init__(self, lines: Iterable[Step | str]) -> None:
        self.lines = list(lines)

    def _printed(self, latex: bool) -> Iterator[_Sum | str]:
        stated: dict[str, Step] = {}
        aliases: dict[Sym, Sym] = {}
        said: tuple[str, ...] = ()
        last = max((i for i, line in enumerate(self.lines) if isinstance(line, Step)), default=0)
        for place, line in enumerate(self.lines):
            if isinstance(line, str):
                said = ()
                yield line
                continue
            name, spare = line.symbol.name, place < last
            aliases = {new: old for new, old in aliases.items() if name not in (new.name, old.name)}
            if spare and line.formula and stated.get(name) == line:
                continue
            if spare and not line.formula and (old := _same_value(line, stated.values())):
                aliases[line.symbol] = old
                continue
            found = _worked(line, aliases, latex, stated)
            if spare and found.absent:
                continue
            stated[name] = line
            why = [" and ".join(found.limits)] if found.limits else []
            if found.conditions and found.conditions != said:
                # After a limit, "as" would pass for the reason for that limit.
                why.append(("where " if found.limits else "as ") + " and ".join(found.conditions))
            said = found.conditions
            left = latex_label(line.symbol.label) if latex else line.symbol.label
            sides = tuple(dict.fromkeys((left, *found.sides)))
            yield _Sum(sides, _result(line, latex), "".join(f", {w}" for w in why), line.source)

    def __repr__(self) -> str:
        def text(line: _Sum | str) -> str:
            if isinstance(line, Heading):
                return f"\n{line}\n{'-' * len(line)}"
            if isinstance(line, Equation):
                return f"    {line}"
            if isinstance(line, str):
                return line
            return f"  {' = '.join(line.sides)} = {line.result}{line.why}   [{line.source}]"

        return "\n".join(map(text, self._printed(latex=False))).lstrip("\n")

    def html(self) -> str:
        """For a page that must stand alone, without MathJax."""

        def maths(text: str) -> str:
            return re.sub(r"\^(?:\(([^()]*)\)|([\w.]+))", r"<sup>\1\2</sup>", typeset.html(text))

        def row(line: _Sum | str) -> str:
            if isinstance(line, Heading):
                return f'<th colspan="2" style="text-align:left;padding-top:.9em">{typeset.html(line)}</th>'
            if isinstance(line, Equation):
                return f'<td colspan="2" style="padding-left:2em">{maths(line)}</td>'
            if isinstance(line, str):
                return f'<td colspan="2"><i>{typeset.html(line)}</i></td>'
            working = f"{maths(' = '.join(line.sides))} = <b>{typeset.html(line.result)}</b>{maths(line.why)}"
            return f"<td>{working}</td><td><small>{typeset.html(line.source)}</small></td>"

        return f"<table>{''.join(f'<tr>{row(line)}</tr>' for line in self._printed(latex=False))}</table>"

    def _repr_markdown_(self) -> str:
        def text(line: _Sum | str) -> str:
            if isinstance(line, Heading):  # Not a Markdown heading, which would join the notebook's contents.
                return f'<b style="font-size:1.15em">{typeset.markdown(line)}</b>'
            if isinstance(line, Equation):
                return rf"&emsp;&emsp;&emsp; $\displaystyle {line.latex}$"
            if isinstance(line, str):
                return typeset.markdown(line)
            # One piece of maths a side, so that a long line can wrap at its equals signs.
            maths = " ".join(rf"$\displaystyle {side} =$" for side in line.sides)
            source = f'<small style="opacity:0.7;display:inline-block">{typeset.markdown(line.source)}</small>'
            return f"- {maths} **{line.result}**{line.why} &emsp; {source}"

        lines = map(text, self._printed(latex=True))
        return "\n\n".join([*lines, FOOTNOTE])


def _result(line: Step, latex: bool) -> str:
    """A curvature comes first per mm, as the line's numbers give it and as later lines use it."""
    shown = amount(line.value, line.symbol.unit, latex)
    if line.symbol.unit == "1/m" and line.value:
        return f"{amount(line.value, '1/mm', latex)} = {shown}"
    return shown


def _same_value(line: Step, earlier: Iterable[Step]) -> Sym | None:
    """The symbol that a line such as "f_y = 434.8 MPa [f_yd]" merely renames."""
    return next((old.symbol for old in earlier if old.symbol.label == line.source and old.value == line.value), None)


def _worked(line: Step, aliases: dict[Sym, Sym], latex: bool, stated: dict[str, Step]) -> Worked:
    if line.formula is None:
        return Worked((), (), (), absent=False)
    formula, inputs = line.formula, dict(line.inputs)
    for new, old in aliases.items():
        if new.name in inputs:
            formula, inputs[old.name] = formula.using(new, old), inputs[new.name]
    return worked(formula, inputs, latex, stated)
