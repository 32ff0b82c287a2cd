"""The pages for looking things up: the notation and the formula sheet, made from `derive`, the errata and two docs."""

import importlib
import pkgutil
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from ... import Concrete, Section, Steel, bending, derive, service
from ...derive import materials
from ...derive.symbols import N
from ...published.errata import errata
from ...results import Result
from ...teach.lessons import notebooks
from ...units import kNm
from ...working import typeset
from ...working.formula import Formula, Sym
from ...working.printing import Latex, latex_label
from ...working.sheet import Step
from . import kept, links

_T = TypeVar("_T")
# The subjects in the order of the course. A module that is not named here follows them, under its own name.
_TITLES = {
    "symbols": "Throughout the course",
    "materials": "Materials",
    "laws": "Stress–strain laws",
    "section": "The section",
    "bending": "Bending at failure",
    "elastic": "The elastic section",
    "service": "Service strains by ZI and STR",
    "creep": "Creep and shrinkage",
    "curvature": "Curvature and deflection",
    "cracking": "Crack width",
    "shear": "Shear",
    "shear_str": "Shear by STR",
    "design": "Designing a beam",
    "materials_2023": "Materials by EN 1992-1-1:2023",
    "cracking_2023": "Crack width by EN 1992-1-1:2023",
    "shear_2023": "Shear by EN 1992-1-1:2023",
}
# Other formulas again, guarded for a sweep; and degrees turned into radians.
_FOR_THE_MACHINE = ("creep.ENDLESS", "elastic.guarded_kappa", "shear.SLOPE")


def _within(value: Any, kind: type[_T]) -> Iterator[_T]:
    if isinstance(value, kind):
        yield value
    elif isinstance(value, Formula):
        yield from _within(value.symbol, kind)
    elif isinstance(value, Mapping | tuple | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _within(item, kind)


def subjects(kind: type[_T]) -> Iterator[tuple[str, dict[_T, str]]]:
    """Each subject's title, and those of its symbols or formulas that no earlier subject has, with their names."""
    present, seen = [module.name for module in pkgutil.iter_modules(derive.__path__)], set[_T]()
    for name in dict.fromkeys([*(name for name in _TITLES if name in present), *present]):
        module = importlib.import_module(f"{derive.__name__}.{name}")
        found: dict[_T, str] = {}
        for key, value in vars(module).items():
            for one in _within(value, kind):
                if not key.startswith("_") and one not in seen:
                    found.setdefault(one, f"{name}.{key}")
        if found:
            seen.update(found)
            yield _TITLES.get(name, name.replace("_", " ").capitalize()), found


def notation() -> str:
    blocks = ["The symbols of the course, by subject. A letter may mean one thing in bending and another in shear."]
    letters: set[str] = set()
    for title, symbols in subjects(Sym):
        explained = sorted((s for s in symbols if s.meaning), key=lambda s: (s.label.casefold(), s.label))
        letters.update(re.findall("[α-ωΑ-Ω]", "".join(symbol.label for symbol in explained)))
        rows = [f"| ${latex_label(s.label).strip()}$ | {typeset.markdown(s.meaning)} | {s.unit} |" for s in explained]
        if rows:
            blocks += [f"## {title}", "\n".join(["| Symbol | Meaning | Unit |", "|---|---|---|", *dict.fromkeys(rows)])]
    names = (unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda") for letter in sorted(letters))
    greek = ", ".join(f"**{letter}**&nbsp;{name}" for letter, name in zip(sorted(letters), names, strict=True))
    return "\n\n".join(["# Notation", blocks[0], "## Greek letters", greek, *blocks[1:]]) + "\n"


def _entry(formula: Formula, name: str = "") -> str:
    left, right = (Latex().doprint(side).strip() for side in (formula.symbol, formula.written))
    right = re.sub(r"\\begin\{cases\}|\\\\", r"\g<0> \\displaystyle ", right)
    source = typeset.markdown(formula.source) + (f" &emsp; `{name}`" if name else "")
    about = f"{typeset.markdown(formula.symbol.meaning)} <small>{source}</small>"
    return f'<div class="rc-formula">\n\n{about}\n\n$\\displaystyle {left} = {right}$\n\n</div>'


def _plain_beam() -> Iterator[str]:
    """The package builds these formulas for each section, so they are taken from the working of a plain one."""
    beam = Section.rectangle(200, 500, 460, 929, Concrete(25), Steel())
    cases: dict[str, Result] = {
        "At failure, by the rectangular block, if the steel yields (up to C50/60)": bending.resistance(
            beam, law="rectangular"
        ),
        "In service, before it cracks": service.uncracked(beam, 10 * kNm),
        "In service, after it has cracked": service.by_ec2(beam, 60 * kNm),
    }
    yield "## A rectangular beam with tension steel only"
    for title, result in cases.items():
        yield f"### {title}"
        for line in result.lines():
            if isinstance(line, Step) and line.formula and line.formula not in vars(materials).values():
                axial = N in line.formula.expr.free_symbols
                yield _entry(Formula(line.symbol, line.formula.expr.subs(N, 0), line.source) if axial else line.formula)


def formulas() -> str:
    blocks = [
        "# Formula sheet",
        "These are the formulas that the package computes with. A plain beam comes first, and then every subject, with "
        "each formula's source and its name in `rcteach.derive`. Each lesson lists the few that are worth learning "
        "under *To take away*.",
        "The formulas take N, mm and MPa, and plain numbers for strains and ratios: 0.0035, not 3.5 ‰. Behind a curly "
        "bracket, take the first line whose condition holds. Where a symbol has several formulas, each is for one case "
        "or one method, and the lessons say which. The [notation](notation.md) explains the symbols.",
        *_plain_beam(),
    ]
    for title, found in subjects(Formula):
        entries = (_entry(formula, name) for formula, name in found.items() if name not in _FOR_THE_MACHINE)
        blocks += [f"## {title}", *dict.fromkeys(entries)]
    return "\n\n".join(blocks) + "\n"


def _errata() -> str:
    """The errata without their note to maintainers. In their text, a star multiplies and an underscore lowers."""
    page = re.sub(r"(?m)^`tools/.*\n", "What we found on recomputing the figures that the papers print.\n", errata())
    opening, mark, rest = page.partition("\n## ")
    return opening + mark + typeset.SUBSCRIPT.sub(r"\1<sub>\2</sub>", rest).replace("*", r"\*")


def _doc(name: str) -> str:
    """A wheel carries the docs beside the notebooks, and a checkout keeps them one folder up."""
    beside = notebooks()[0].parent
    folder = beside / "docs" if (beside / "docs").is_dir() else beside.parent / "docs"
    return (folder / f"{name}.md").read_text("utf-8")


def write(source: Path, lessons: Collection[str]) -> None:
    for name in links.DOCS:
        (source / f"{name}.md").write_text(links.within(_doc(name), lessons), "utf-8")
    for name, page in (("notation", notation), ("formulas", formulas), ("errata", _errata)):
        kept.text(source / f"{name}.md", page)
