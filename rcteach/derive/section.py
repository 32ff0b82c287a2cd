"""Geometry of a rectangle or a T. A rectangle is a T with b_f = b and h_f = 0."""

import sympy as sp

from ..working.formula import Formula, Sym
from . import symbols as S

bar = Sym("bar", "Ø", "mm", "bar diameter")
n_b = Sym("n_b", "n_b", "", "number of bars")
b_t = Sym("b_t", "b_t", "mm", "width of a flange in tension")
h_t = Sym("h_t", "h_t", "mm", "depth of a flange in tension")

bars = Formula(S.A_s, n_b * sp.pi * bar**2 / 4, "geometry")
rho = Formula(S.rho, S.A_s / (S.b * S.d), "definition")
x = Formula(S.x, S.xi * S.d, "definition")
xi = Formula(S.xi, S.x / S.d, "definition")
A_c = Formula(S.A_c, S.b * S.h + (S.b_f - S.b) * S.h_f, "geometry")
y_g = Formula(S.y_g, (S.b * S.h**2 + (S.b_f - S.b) * S.h_f**2) / (2 * S.A_c), "geometry")
steel_strain = Formula(S.eps_s, S.eps_c * (1 - S.xi) / S.xi, "plane sections")
