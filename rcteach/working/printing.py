"""Expressions as a textbook prints them, in LaTeX and in plain text."""

import re
import unicodedata
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from .typeset import RAISED, figures

_VARIANTS = {"ε": r"\varepsilon ", "φ": r"\varphi ", "λ": r"\lambda ", "Ø": r"\varnothing ", "%": r"\%"}
_GREEK = {unicodedata.name(letter).split()[-1].lower(): letter for letter in "αβγδεζηθκλμνξπρστφχψω"}
_GREEK |= {"eps": "ε", "lambda": "λ", "lam": "λ", "Delta": "Δ", "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω"}
_TRIG = re.compile(r"(sin|cos|tan|cot) (.+)")
# Of a label such as (d − d_2): a subscript, which ends at a bracket or a space; a word, set upright; or one character.
_PIECE = re.compile(r"_(?P<index>[^\s()]+)|(?P<word>[A-Za-z]{3,})|.")

# The order of the factors in a product, by their units, or else by their letters. Coefficients come before all these.
_ORDER = (
    (("%",), "ξηρ"),
    (("N", "kN", "kN·m", "kN/m", "N/mm", "N·mm"), "FMNPVq"),
    (("mm²",), "A"),
    (("MPa", "GPa"), "Efστ"),
    (("‰", "1/m"), "εκ"),
    (("mm³", "mm⁴"), "ISW"),
    (("mm", "m"), "bdhLaesxyz"),
)


def greek(name: str) -> str:
    """The label that a name stands for: "eps_c" is ε_c."""
    return re.sub(r"[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), name)


def label(symbol: sp.Symbol) -> str:
    if hasattr(symbol, "label"):
        return symbol.label
    base, *indices = greek(symbol.name).strip("_").split("_")
    if _TRIG.fullmatch(spaced := " ".join([base, *indices])):
        return spaced
    return f"{base}_{','.join(indices)}" if indices else base


def _letters(text: str) -> str:
    def one(letter: str) -> str:
        words = unicodedata.name(letter).split()
        if letter in _VARIANTS or words[0] != "GREEK":
            return _VARIANTS.get(letter, letter)
        return f"\\{words[-1].title() if words[1] == 'CAPITAL' else words[-1].lower()} "

    return "".join(map(one, text))


def latex_label(text: str) -> str:
    if trig := _TRIG.fullmatch(text):
        return f"\\{trig[1]} {latex_label(trig[2])}"

    def piece(found: re.Match[str]) -> str:
        if found["index"]:
            return f"_{{{_letters(found['index'])}}}"
        return rf"\text{{{found[0]}}}" if found["word"] else _letters(found[0])

    return _PIECE.sub(piece, text)


def _opened(expr: sp.Expr) -> sp.Expr:
    """`expr` without the brackets of a `hold`."""
    return _opened(expr.args[0]) if type(expr).__name__ == "hold" else expr


def _place(factor: sp.Expr) -> tuple[int, int, str]:
    """Where a factor stands in a product: numbers, coefficients, quantities, brackets, and functions last."""
    base = factor.base if factor.is_Pow else factor
    if base.is_number:
        return -2, 0, ""
    if _opened(factor).is_Mul:  # A ratio in brackets, such as (A_sw/s).
        return -1, 1, ""
    if not base.is_Symbol:
        return len(_ORDER) + (1 if _opened(base).is_Function else 0), 0, ""
    text, unit = label(base), getattr(base, "unit", "")
    if text[:1].isdigit():
        return -2, 1, text
    if _TRIG.fullmatch(text):
        return len(_ORDER) + 1, 0, text
    for place, (units, letters) in enumerate(_ORDER):
        if unit in units or (not unit and text[:1] in letters and (place == 0 or not getattr(base, "meaning", ""))):
            return place, letters.find(text[:1]) % (len(letters) + 1), text
    return -1, 0, text


class PlusFirst(Printer):
    """Writes 1 − ξ where sympy would write −ξ + 1."""

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        return sorted(super()._as_ordered_terms(expr, order), key=lambda term: term.could_extract_minus_sign())


class _Textbook(PlusFirst):
    """The layout that both notations share. With `blanks`, each symbol is left as «name», for its number."""

    blanks: bool
    digits: int

    def bracket(self, text: str) -> str:
        raise NotImplementedError

    def quotient(self, above: list[sp.Expr], below: list[sp.Expr]) -> str:
        raise NotImplementedError

    def times(self, factors: list[str]) -> str:
        raise NotImplementedError

    def product(self, factors: list[sp.Expr]) -> str:
        def one(factor: sp.Expr) -> str:
            loose = precedence(factor) < PRECEDENCE["Mul"]
            return self.bracket(self._print(factor)) if loose else self._print(factor)

        return self.times([one(factor) for factor in factors]) or "1"

    def base(self, expr: sp.Expr) -> str:
        expr = _opened(expr)
        bare = expr.is_Symbol or expr.is_NumberSymbol or ((expr.is_Integer or expr.is_Float) and expr >= 0)
        return self._print(expr) if bare else self.bracket(self._print(expr))

    def _print_Add(self, expr: sp.Expr, order: Any = None) -> str:
        terms = self._as_ordered_terms(expr, order)
        if not (len(terms) == 2 and terms[0].is_Symbol and terms[1] != 1):  # f_ck + 8, but 1 + φ.
            terms.sort(key=lambda term: not (term.is_Number and term > 0))
        if len(terms) == 2 and terms[0].is_Mul and (terms[1].base if terms[1].is_Pow else terms[1]).is_Symbol:
            terms.reverse()  # The plain term leads: h_f + β·x.
        texts = [self._print(term) for term in terms]
        return texts[0] + "".join(f" - {text[1:].lstrip()}" if text[0] == "-" else f" + {text}" for text in texts[1:])

    def _print_Mul(self, expr: sp.Expr) -> str:
        number, rest = expr.as_coeff_Mul()
        sign, number = "-" if number.is_extended_negative else "", abs(number)
        above, below = [], []
        for factor in sp.Mul.make_args(rest):
            if factor.is_Pow and factor.exp.could_extract_minus_sign():
                below.append(factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, evaluate=False))
            else:
                above.append(factor)
        if expr.is_commutative:
            above, below = sorted(above, key=_place), sorted(below, key=_place)
        if number.is_Rational and number.q != 1 and (below or number.p == 1):
            number, below = sp.Integer(number.p), [sp.Integer(number.q), *below]
        if not (number - 1).is_zero:
            above.insert(0, number)
        return sign + (self.quotient(above, below) if below else self.product(above))


class Latex(_Textbook, LatexPrinter):
    def __init__(self, blanks: bool = False, digits: int = 6) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full"})
        self.blanks, self.digits = blanks, digits

    def doprint(self, expr: sp.Expr) -> str:
        return super().doprint(_opened(expr))

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def quotient(self, above: list[sp.Expr], below: list[sp.Expr]) -> str:
        top, bottom = (self._print(_opened(f[0])) if len(f) == 1 else self.product(f) for f in (above, below))
        return rf"\frac{{{top}}}{{{bottom}}}"

    def times(self, factors: list[str]) -> str:
        dotted = self.blanks or any(f.startswith(r"\text") for f in factors)  # A space after a word reads as prose.
        joined = "".join((r" \cdot " if dotted or f[0].isdigit() else r" \, ") + f for f in factors[1:])
        return "".join(factors[:1]) + joined

    def _print(self, expr: Any, **options: Any) -> str:
        if isinstance(expr, sp.Symbol) and "\\" not in expr.name:
            return f"«{expr.name}»" if self.blanks else latex_label(label(expr))
        return super()._print(expr, **options)

    def _print_Float(self, expr: sp.Float) -> str:
        return figures(float(expr), self.digits, latex=True)

    def _print_Min(self, expr: sp.Expr) -> str:
        """With a wide space, lest min(2, 1 + k) be read as 2,1 with a decimal comma."""
        listed = r",\; ".join(self._print(_opened(one)) for one in expr.args)
        return rf"\{type(expr).__name__.lower()}\left({listed}\right)"

    _print_Max = _print_Min

    def _print_Pow(self, expr: sp.Pow) -> str:
        if expr.exp.could_extract_minus_sign():
            return self._print_Mul(expr)
        if expr.exp == sp.S.Half:
            return rf"\sqrt{{{self._print(_opened(expr.base))}}}"
        power = str(expr.exp) if expr.exp.is_Rational else self._print(_opened(expr.exp))
        if expr.base.is_Symbol and not self.blanks and (trig := _TRIG.fullmatch(label(expr.base))):
            return f"\\{trig[1]}^{{{power}}} {latex_label(trig[2])}"
        return f"{self.base(expr.base)}^{{{power}}}"


class Plain(_Textbook, StrPrinter):
    def __init__(self, blanks: bool = False, digits: int = 6) -> None:
        super().__init__()
        self.blanks, self.digits = blanks, digits

    def doprint(self, expr: sp.Expr) -> str:
        return super().doprint(_opened(expr)).replace("-", "−")

    def bracket(self, text: str) -> str:
        return f"({text})"

    def quotient(self, above: list[sp.Expr], below: list[sp.Expr]) -> str:
        return f"{self.product(above)}/{self.product(below) if len(below) == 1 else self.bracket(self.product(below))}"

    def times(self, factors: list[str]) -> str:
        return "·".join(factors)

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return f"«{symbol.name}»" if self.blanks else label(symbol)

    _print_Dummy = _print_Symbol

    def _print_Float(self, expr: sp.Float) -> str:
        return figures(float(expr), self.digits)

    def _print_Pi(self, pi: sp.Expr) -> str:
        return "π"

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        if expr.exp.could_extract_minus_sign():
            return self._print_Mul(expr)
        if expr.exp == sp.S.Half:
            return f"√{self.base(expr.base)}"
        power = str(expr.exp).translate(RAISED) if expr.exp.is_Integer else f"^{self.base(expr.exp)}"
        if expr.base.is_Symbol and not self.blanks and (trig := _TRIG.fullmatch(label(expr.base))):
            return f"{trig[1]}{power} {trig[2]}"
        return self.base(expr.base) + power

    def _print_log(self, expr: sp.Expr) -> str:
        return f"ln({self._print(_opened(expr.args[0]))})"

    def _print_Abs(self, expr: sp.Expr) -> str:
        return f"|{self._print(_opened(expr.args[0]))}|"

    def _print_MinMaxBase(self, expr: sp.Expr) -> str:
        return f"{type(expr).__name__.lower()}({', '.join(map(self._print, expr.args))})"

    def _print_Relational(self, expr: sp.Basic) -> str:
        return f"{self._print(expr.lhs)} {SIGNS[expr.rel_op]} {self._print(expr.rhs)}"

    def _print_Piecewise(self, expr: sp.Piecewise) -> str:
        cases = (
            f"{self._print(value)} {'otherwise' if test == sp.true else 'if ' + self._print(test)}"
            for value, test in expr.args
        )
        return f"{{{'; '.join(cases)}}}"


SIGNS = {"==": "=", "!=": "≠", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
