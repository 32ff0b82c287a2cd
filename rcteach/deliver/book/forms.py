"""An exercise on a page, as Markdown around a form. exercises.js checks the answer against the data in the form."""

import ast
import json
import re
from collections.abc import Iterator
from html import escape
from typing import Any

from ...teach.drawing.inline import figure
from ...teach.exercises import text
from ...teach.exercises.exercise import find
from ...teach.exercises.kinds import Concept, Derivation, InParts
from ...teach.exercises.problem import Problem
from ...teach.exercises.target import instruction
from ...teach.exercises.text import Items, Paragraph, Sketch
from ...working import typeset

_ABOUT_THE_CELL = re.compile(r"\bits None\b|answer with its letter|^Answer with a formula|^Type a product")


def is_answer_cell(name: str, source: str) -> bool:
    """Whether it is blank. A cell that shows `check` at work on an answer stays as it is."""
    constants = [node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant)]
    return all(value in (None, "", name) for value in constants)


def data(problem: Problem) -> dict[str, dict[str, Any]]:
    """What the page needs to check each blank. It is empty for a kind that needs Python.

    A part is checked by itself, as if the others were left blank: following a student's own values needs the formulas.
    """
    found = {}
    if isinstance(problem, InParts):
        found = {name: problem.part_data(name, {}) for name in problem.symbols}
    elif whole := problem.data():
        found[problem.form.blanks[0].name] = whole
    for blank in found.values():
        for known in (*blank.get("slips", ()), *blank.get("alternatives", ())):
            known["remark"] = text.html(known["remark"])
    return found


def question(name: str, id: str) -> str:
    """The question, but for how to fill in a cell. Options and parts stand in the form."""
    problem, blocks = find(name).problem(), []
    for number, block in enumerate(problem.asked().blocks):
        if isinstance(block, Sketch):
            blocks.append(figure(block.picture(), f"{id}-{number}"))
        elif isinstance(block, Items) and isinstance(problem, Concept | InParts):
            continue
        elif not (number and isinstance(block, Paragraph) and _ABOUT_THE_CELL.search(block.words)):
            blocks.append(block.markdown())
    return "\n\n".join(['<div class="rc-question">', *blocks, "</div>"])


def _box(name: str, label: str, unit: str) -> str:
    # Not a number box: a phone's pad for those may lack the minus sign, or the decimal mark.
    box = f'<input type="text" name="{name}" size="10" autocapitalize="off" spellcheck="false">'
    return f'<label class="rc-blank"><span>{label}</span> <span>{box} {typeset.markdown(unit)}</span></label>'


def _blanks(problem: Problem) -> Iterator[str]:
    blank = problem.form.blanks[0]
    if isinstance(problem, InParts):
        for name, symbol in problem.symbols.items():
            words = f"{symbol.meaning}, {instruction('')}" if symbol.meaning and not symbol.unit else symbol.meaning
            yield _box(name, Paragraph(words, f"{symbol.label}:").markdown(), symbol.unit)
    elif blank.allowed:
        options = problem.options if isinstance(problem, Concept) else {}
        kind = "rc-option" if options else "rc-line"
        labels = [
            f'<label class="{kind}"><input type="radio" name="{blank.name}" value="{one}"> '
            f"<span>{Paragraph(options[one], f'({one})').markdown() if options else f'Line {one}'}</span></label>"
            for one in blank.allowed
        ]
        yield " ".join(labels)
    else:
        yield _box(blank.name, "Your answer:", blank.unit)


def answer(name: str, notebook: str) -> str:
    """The form, the hints and the solution. `notebook` is a link to it."""
    problem = find(name).problem()
    checked, buttons = data(problem), []
    if checked:
        blocks = list(_blanks(problem))
        buttons.append('<button class="rc-check">Check</button>')
    else:
        what = "a formula" if isinstance(problem, Derivation) else "a design of your own"
        advice = f"This page cannot check {what}: use {notebook} for that. Or work on paper, and then see the solution."
        blocks = [f'<p class="rc-note">{advice}</p>']
    if problem.hints:
        buttons.append('<button type="button" class="rc-more">Give me a hint</button>')
    blocks += [f"<p>{' '.join(buttons)}</p>", '<div class="rc-reply" role="status"></div>', '<div aria-live="polite">']
    if isinstance(problem, InParts):
        blocks.insert(
            -2,
            '<p class="rc-note rc-carried" hidden>Here one wrong value spoils the parts after it, so mend the first '
            f"wrong part first. In {notebook}, a right step from your own earlier value counts too.</p>",
        )
    for number, hint in enumerate(problem.hints, 1):
        words = Paragraph(hint, f"Hint {number} of {len(problem.hints)}.").markdown()
        blocks += ['<div class="rc-hint" hidden>', words, "</div>"]
    blocks += ["</div>", '<details class="rc-solution"><summary>Worked solution</summary>']
    opening = (
        f'<form class="rc-answer" id="exercise-{name}" autocomplete="off" '
        f'data-check="{escape(json.dumps(checked, ensure_ascii=False))}">'
    )
    return "\n\n".join([opening, *blocks, problem.solution().markdown(), "</details></form>"])
