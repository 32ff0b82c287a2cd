"""Reads what a student typed in a cell, as data. Nothing is run: only constants and their arithmetic are followed."""

import ast
import operator
import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from . import files

_LONGEST = 20_000
_OPERATORS: dict[type, Callable[[float, float], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_CALL = re.compile(r"""^[^#\n]*?\.answer\(\s*["']([^"'\n]+)["']""", re.MULTILINE)
# The two places where an answer is typed. The middle group is the answer.
_PLACES = (
    re.compile(r"""(.*\.answer\(["'][^"']+["'], *)([^#]*?)(\) *(?:#.*)?)"""),
    re.compile(r"(\w+ *= *)([^#]*?)( *(?:#.*)?)"),
)
_PART = re.compile(r"^ +(\w+) *= *([^#\n]{0,200}?)[ ,]{0,80}(?:#.*)?$", re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"^(\w+ *= *)(-?\d+,\d+)(?= *(?:#.*)?$)", re.MULTILINE)


@dataclass(frozen=True)
class Unknown:
    """A value that only running the cell would give. `word` is a bare name, such as B for "B"."""

    word: str = ""


@dataclass
class Typed:
    """`calls` has each exercise that the cell answers, with what it passes; `names` has what it leaves assigned.

    `uses` are the names that it takes from other cells, and `sets` those that it gives a value.
    """

    calls: dict[str, Any] = field(default_factory=dict)
    names: dict[str, Any] = field(default_factory=dict)
    uses: set[str] = field(default_factory=set)
    sets: set[str] = field(default_factory=set)


def fingerprint(source: str) -> str:
    """The same for two cells that differ only in comments and spaces."""
    return files.digest(ascii(re.sub(r"#.*|\s", "", source)))


def _mended(line: str) -> str:
    """A line that Python refuses, with its answer in quotes: `answer = 155 kN` is plain to a person."""
    if line != line.lstrip():
        return line.lstrip()
    if line.startswith(("%", "!")):
        return ""
    found = next(filter(None, (place.fullmatch(line[:300]) for place in _PLACES)), None)
    return f"{found[1]}{found[2]!r}{found[3]}" if found else line


def _mended_part(line: re.Match[str]) -> str:
    """A part's line with its comma, and its value in quotes unless that is one expression."""
    name, value = line.groups()
    try:
        is_one = not isinstance(ast.parse(value, mode="eval").body, ast.Tuple)
    except SyntaxError:
        is_one = False
    return f"    {name}={value if is_one else repr(value)},"


def _parse(source: str) -> list[ast.stmt]:
    source = _DECIMAL_COMMA.sub(r'\1"\2"', source.replace("\xa0", " "))
    with suppress(SyntaxError):
        return ast.parse(source).body
    before, call, parts = source.partition(".answer(\n")
    lines, quoted = (before + call + _PART.sub(_mended_part, parts)).splitlines(), set()
    for _ in range(30):
        try:
            return ast.parse("\n".join(lines)).body
        except SyntaxError as error:
            index = min(error.lineno or 1, len(lines)) - 1
            if index in quoted:
                break
            if lines[index] == lines[index].lstrip():
                quoted.add(index)
            lines[index] = _mended(lines[index])
    return []


def _value(node: ast.expr, names: dict[str, Any]) -> Any:
    match node:
        case ast.Constant(value=None | int() | float() | str() as value):
            return value
        case ast.Name(id=name):
            return names.get(name, Unknown(name))
        case ast.Tuple(elts=items) | ast.List(elts=items):
            values = [_value(item, names) for item in items]
            if all(isinstance(value, int | float | str | None) for value in values):
                return tuple(values) if isinstance(node, ast.Tuple) else values
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            if isinstance(value := _value(operand, names), int | float):
                return -value if isinstance(sign, ast.USub) else value
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            a, b = _value(left, names), _value(right, names)
            if isinstance(a, int | float) and isinstance(b, int | float):
                try:  # In floats, so that no power can take long.
                    value = float(_OPERATORS[type(op)](float(a), float(b)))
                except (ArithmeticError, TypeError):
                    return Unknown()
                return int(value) if value.is_integer() else value
    return Unknown()


def _follow(statement: ast.stmt, typed: Typed) -> None:
    nodes = list(ast.walk(statement))
    words = [node for node in nodes if isinstance(node, ast.Name)]
    typed.uses |= {word.id for word in words if isinstance(word.ctx, ast.Load)} - typed.sets - {"work"}
    typed.sets |= {word.id for word in words if not isinstance(word.ctx, ast.Load)}
    typed.sets |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    if isinstance(statement, ast.Expr | ast.Assign):
        for node in nodes:
            match node:
                case ast.Call(func=ast.Attribute(attr="answer"), args=[ast.Constant(value=str() as name), *rest]):
                    named = {word.arg: _value(word.value, typed.names) for word in node.keywords}
                    if rest:
                        typed.calls[name] = _value(rest[0] if len(rest) == 1 else ast.Tuple(rest), typed.names)
                    elif None not in named:
                        typed.calls[name] = named["answer"] if set(named) == {"answer"} else named or None
    match statement:
        case ast.Assign(targets=targets, value=value) if all(isinstance(target, ast.Name) for target in targets):
            typed.names |= dict.fromkeys(map(ast.unparse, targets), _value(value, typed.names))
        case _:
            for node in nodes:  # Whatever this statement might change is no longer known.
                if isinstance(node, ast.Name) and (
                    not isinstance(node.ctx, ast.Load) or isinstance(typed.names.get(node.id), list)
                ):
                    typed.names[node.id] = Unknown()


def read_cell(source: str, names: dict[str, Any] | None = None) -> Typed:
    """The cell alone, or after those that left these `names`, which it then changes."""
    typed = Typed(dict.fromkeys(_CALL.findall(source[-_LONGEST:]), Unknown()), {} if names is None else names)
    if len(source) <= _LONGEST:
        try:
            with warnings.catch_warnings(action="ignore"):
                statements = _parse(source)
            for statement in statements:
                _follow(statement, typed)
        except (ValueError, RecursionError, MemoryError):  # The parser's own limits.
            return Typed(dict.fromkeys(typed.calls, Unknown()))
    return typed
