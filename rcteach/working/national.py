"""What differs from one reader's code to another's: the values of a national annex, and an edition's clauses."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

import sympy as sp

from .formula import Formula, Sym

CODE_2023 = "EN 1992-1-1:2023"
RECOMMENDED = dict(
    gamma_c=1.5,
    gamma_s=1.15,
    gamma_V=1.4,
    gamma_G=1.35,
    gamma_Q=1.5,
    alpha_cc=1.0,
    C_Rdc_times_gamma_c=0.18,
    cot_theta_min=1.0,
    cot_theta_max=2.5,
    rho_w_min_factor=0.08,
    k_3=3.4,
    k_4=0.425,
)
# w_max in mm by exposure class: EN 1992-1-1 Table 7.1N, for reinforced members under the quasi-permanent load.
CRACK_LIMITS = dict.fromkeys(("X0", "XC1"), 0.4) | dict.fromkeys(
    ("XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"), 0.3
)


class National(Formula):
    """A formula with national values written into it as numbers: `write` takes those that `names` lists.

    As it stands it has the recommended ones. A sheet runs it `under` those of its annex.
    """

    def __init__(self, symbol: Sym, write: Callable[..., sp.Expr], source: str, *names: str) -> None:
        super().__init__(symbol, lambda: self.under(RECOMMENDED).written, source)
        self.write, self.names = write, names

    def under(self, values: Mapping[str, float]) -> Formula:
        return _written_with(self, tuple(values[name] for name in self.names))

    def using(self, old: Sym, new: sp.Expr) -> Formula:
        def write(*values: float) -> sp.Expr:
            return self.write(*values).xreplace({old: new})

        if (old, new) not in self._variants:
            symbol = new if self.symbol == old else self.symbol
            self._variants[old, new] = National(symbol, write, self.source, *self.names)
        return self._variants[old, new]


@lru_cache(maxsize=1024)
def _written_with(formula: National, values: tuple[float, ...]) -> Formula:
    usual = values == tuple(RECOMMENDED[name] for name in formula.names)
    numbers = [int(value) if value.is_integer() else value for value in values]
    source = formula.source if usual else f"{formula.source}; national annex"
    return Formula(formula.symbol, lambda: formula.write(*numbers), source)


class Cited(str):
    """A source or a sentence as it reads for the 2004 edition, and `in_2023` as it reads for the other."""

    in_2023: str

    def __new__(cls, text: str, in_2023: str = "") -> "Cited":
        self = super().__new__(cls, text)
        self.in_2023 = in_2023
        return self


def for_2023(text: str) -> str:
    """A rule that has no twin in that edition is kept from the older one, and so is cited with its year."""
    if isinstance(text, Cited):
        return text.in_2023
    return re.sub("EN 1992-1-1(?!:)", "EN 1992-1-1:2004", text)
