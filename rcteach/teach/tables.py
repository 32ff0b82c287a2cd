"""A published table in the paper's layout: each printed figure over the computed one, with its status."""

import ast
import re
from collections.abc import Sequence
from functools import lru_cache

from ..published.printed import DAMAGED, DIFFERS, INPUT, MISPRINT, NOT_DERIVABLE, REPRODUCED, Entry, Printed, entries
from ..working.typeset import html

MARKS = {REPRODUCED: "✓", MISPRINT: "✗", DAMAGED: "?", NOT_DERIVABLE: "†", INPUT: "→", DIFFERS: "≠"}
# Tints that are transparent read on a light page and on a dark one.
_TINTS = {MISPRINT: "213,94,0", DIFFERS: "213,94,0", DAMAGED: "230,159,0", NOT_DERIVABLE: "128,128,128"}


_FRACTION = (
    '<span style="display:inline-block;vertical-align:middle;text-align:center;margin:0 2px">'
    '<span style="display:block;border-bottom:1px solid">{}</span><span style="display:block">{}</span></span>'
)
# The sign is drawn with borders, a hook and then a stem and a bar, so that it is as tall as what it covers.
_ROOT = (
    '<span role="group" aria-label="square root" style="display:inline-block;vertical-align:middle;white-space:nowrap">'
    '<span style="display:inline-block;vertical-align:bottom;height:1em;margin:0 -1px 0 .6em;border-left:1px solid;'
    'transform:skewX(25deg);transform-origin:bottom"></span>'
    '<span style="display:inline-block;vertical-align:bottom;border-left:1px solid;border-top:1px solid;'
    'padding:2px 2px 0 3px">{}</span></span>'
)


def _typeset(node: ast.expr, rank: int = 0) -> str:
    """A formula with stacked fractions, term for term as it is written. Plain HTML needs no MathJax in a widget.

    `rank` is how tightly its neighbour binds: 1 for a product or a minus, and 2 for a power.
    """
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            plus = isinstance(sign, ast.Add)
            text, binds = f"{_typeset(left)} {'+' if plus else '−'} {_typeset(right, 0 if plus else 1)}", 0
        case ast.BinOp(left, ast.Mult(), right):
            text, binds = f"{_typeset(left, 1)}·{_typeset(right, 1)}", 1
        case ast.BinOp(left, ast.Div(), right):
            text, binds = _FRACTION.format(_typeset(left), _typeset(right)), 1
        case ast.BinOp(left, ast.Pow(), right):
            text, binds = f"{_typeset(left, 2)}<sup>{_typeset(right)}</sup>", 1
        case ast.UnaryOp(ast.USub(), operand):
            text, binds = f"−{_typeset(operand, 1)}", 1
        case ast.Call(ast.Name("sqrt"), [inside]):
            return _ROOT.format(_typeset(inside))
        case _:
            return re.sub("^(cot|sin|cos)", "\\1&thinsp;", html(ast.unparse(node)))
    text = re.sub(r"cot&thinsp;θ(<sup>\d</sup>)", r"cot\1θ", text)
    if binds >= rank:
        return text
    return f'<span style="white-space:nowrap">({text})</span>'  # A long formula breaks only outside its brackets.


def _cell(entry: Entry | None, chosen: bool) -> str:
    if entry is None:
        return "<td></td>"
    style = f"background:rgba({_TINTS[entry.status]},.25);" if entry.status in _TINTS else ""
    if chosen:
        style += "font-weight:bold;border:2px solid #0072b2;"
    printed, ours = html(entry.written), html(entry.shown.replace("-", "−"))
    computed = f"<br><i>{ours}</i>" if ours and (entry.status != INPUT or ours != printed) else ""
    if entry.formula:
        ours = entry.formula if entry.status == DIFFERS else entry.right or entry.printed  # Equal, in the paper's form.
        texts = (text.replace("cosα/sinα", "cotα") for text in (entry.printed, ours))
        printed, ours = (_typeset(ast.parse(text, mode="eval").body) for text in texts)
        computed = f'<div style="margin-top:8px"><i>{ours}</i></div>'
        style += "text-align:center;padding:6px 14px;"
    opening = f'<td style="{style}">' if style else "<td>"
    return f"{opening}{printed}&#8239;{MARKS[entry.status]}{computed}</td>"


def _repeats_the_heading(table: Printed, row: str) -> bool:
    return all(e.status == INPUT and e.printed in e.column.split() for e in entries(table.name) if e.row == row)


@lru_cache(maxsize=64)
def table_html(name: str, rows: Sequence[str] = (), column: str = "", row: str = "") -> str:
    """The whole table with its notes, or only `rows`. `column` or `row` is highlighted."""
    table, cells = Printed.load(name), {(entry.row, entry.column): entry for entry in entries(name)}
    centred = {entry.column: ' style="text-align:center"' for entry in cells.values() if entry.formula}
    head = "".join(f"<th{centred.get(c, '')}>{'▼ ' if c == column else ''}{html(c)}</th>" for c in table.columns)
    shown = rows or [r for r in table.rows if not _repeats_the_heading(table, r)]
    body = "".join(
        f'<tr><th style="text-align:left;white-space:nowrap">{"► " if r == row else ""}{html(r)}</th>'
        + "".join(_cell(cells.get((r, c)), c == column or r == row) for c in table.columns)
        + "</tr>"
        for r in shown
    )
    visible = [entry for entry in cells.values() if entry.row in shown]
    key = " &nbsp; ".join(
        f"{mark}&nbsp;{status}" for status, mark in MARKS.items() if any(e.status == status for e in visible)
    )
    notes = "" if rows else "".join(f"<li>{html(note)}</li>" for note in _notes(table, visible))
    return (
        f"<p><b>{html(table.source)}: {html(table.title)}.</b> Printed above, <i>computed</i> below. &nbsp; {key}</p>"
        '<div style="overflow-x:auto"><table style="margin-left:0;table-layout:auto;line-height:1.3;'
        f'font-size:{11 if len(table.columns) > 9 else 14}px;text-align:right;border-spacing:5px 2px">'
        f'<thead style="text-wrap:balance"><tr><th>{html(table.corner)}</th>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table></div>" + (f"<ul>{notes}</ul>" if notes else "")
    )


def _notes(table: Printed, cells: list[Entry]) -> list[str]:
    notes = dict.fromkeys(f"{MARKS[entry.status]} {entry.note}" for entry in cells if entry.note)
    return [f"Tolerance: {table.tolerance}", *notes]


class PublishedTable:
    def __init__(self, name: str) -> None:
        self._table = Printed.load(name)

    def __repr__(self) -> str:
        statuses = [entry.status for entry in entries(self._table.name)]
        counts = ", ".join(f"{statuses.count(status)} {status}" for status in MARKS if status in statuses)
        return f"{self._table.source}: {self._table.title}: {counts}"

    def _repr_html_(self) -> str:
        return table_html(self._table.name)
