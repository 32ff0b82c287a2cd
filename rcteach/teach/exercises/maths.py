"""The LaTeX of a question, as MathML for a page that has no MathJax, and as plain text."""

import re
import unicodedata
from functools import lru_cache
from html import escape
from typing import NamedTuple

_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi chi psi omega"
_LETTERS = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK.split()}
_LETTERS |= {name.title(): letter.upper() for name, letter in _LETTERS.items()}
_LETTERS |= {"lambda": "λ", "varepsilon": "ε", "varphi": "φ", "varnothing": "Ø", "infty": "∞"}
_SIGNS = {"cdot": "·", "times": "×", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "approx": "≈", "pm": "±"}
_SIGNS |= {"to": "→", "int": "∫", "sum": "∑", "circ": "°", "%": "%", "ldots": "…", "{": "{", "}": "}"}
_FUNCTIONS = ("sin", "cos", "tan", "cot", "arctan", "min", "max", "ln", "log", "exp")
_SPACES = (",", ";", " ", "quad", "qquad")
_SILENT = ("left", "right", "displaystyle", "!")
_TOKEN = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S")


class Maths(NamedTuple):
    mathml: str
    plain: str


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\w.,]+", text) else f"({text})"


def _command(name: str, tokens: list[str]) -> Maths:
    if name.endswith("}") and "{" in name:
        words = name.partition("{")[2][:-1]
        return Maths(f"<mtext>{escape(words).replace(' ', '&nbsp;')}</mtext>", words)
    if name in ("frac", "dfrac", "tfrac"):
        above, below = _atom(tokens), _atom(tokens)
        plain = f"{_bracketed(above.plain)}/{_bracketed(below.plain)}"
        return Maths(f"<mfrac>{above.mathml}{below.mathml}</mfrac>", plain)
    if name == "sqrt" and tokens[-1:] != ["["]:
        inside = _atom(tokens)
        return Maths(f"<msqrt>{inside.mathml}</msqrt>", f"√{_bracketed(inside.plain)}")
    if name in _LETTERS:
        return Maths(f"<mi>{_LETTERS[name]}</mi>", _LETTERS[name])
    if name in _SIGNS:
        return Maths(f"<mo>{_SIGNS[name]}</mo>", _SIGNS[name])
    if name in _FUNCTIONS:
        return Maths(f'<mo lspace=".1em" rspace=".17em">{name}</mo>', f"{name} ")
    if name in _SPACES:
        return Maths('<mspace width=".17em"></mspace>', " ")
    if name in _SILENT:
        return Maths("", "")
    known = ", ".join(("frac", "sqrt", "text", *_FUNCTIONS, *_SIGNS))
    raise ValueError(f"\\{name} cannot be set. Use Greek letters, _, ^ and these commands: {known}")


def _atom(tokens: list[str]) -> Maths:
    if not tokens or tokens[-1] == "}":
        raise ValueError("a brace or an argument is missing")
    token = tokens.pop()
    if token == "{":
        inside = _row(tokens)
        if not tokens:
            raise ValueError("a brace is not closed")
        tokens.pop()
        return inside
    if token[0] == "\\":
        return _command(token[1:], tokens)
    if token[0].isalnum():
        tag = "mn" if token[0].isdigit() else "mi"
        return Maths(f"<{tag}>{token}</{tag}>", token)
    sign = token.replace("-", "−")
    return Maths(f'<mo stretchy="false">{escape(sign)}</mo>', f" {sign} " if sign in "=+−<>" else sign)


def _row(tokens: list[str]) -> Maths:
    """Read up to the closing brace. `tokens` is reversed, so that the next is the last."""
    items = []
    while tokens and tokens[-1] != "}":
        base, scripts = _atom(tokens), {}
        while tokens and tokens[-1] in ("_", "^"):
            place = tokens.pop()
            scripts[place] = _atom(tokens)
        mathml, plain = base
        if "_" in scripts:
            mathml, plain = f"<msub>{mathml}{scripts['_'].mathml}</msub>", f"{plain}_{scripts['_'].plain}"
        if "^" in scripts:
            power = scripts["^"]
            mathml = f"<msup>{mathml}{power.mathml}</msup>"
            plain += {"2": "²", "3": "³", "4": "⁴", "°": "°"}.get(power.plain, f"**{_bracketed(power.plain)}")
        items.append(Maths(mathml, plain))
    return Maths(f"<mrow>{''.join(i.mathml for i in items)}</mrow>", "".join(i.plain for i in items).strip())


@lru_cache(maxsize=4096)
def convert(latex: str) -> Maths:
    tokens = _TOKEN.findall(latex)[::-1]
    try:
        found = _row(tokens)
        if tokens:
            raise ValueError("a brace is not opened")
    except ValueError as fault:
        raise ValueError(f"In ${latex}$, {fault}.") from None
    return Maths(f'<math displaystyle="true">{found.mathml}</math>', found.plain)
