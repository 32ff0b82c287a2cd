"""The formulas, as sympy expressions. What can be derived is derived here, and an empirical formula is stated.

Start with the three derivations that the course is named for:

1. The ZI method's coefficients ω_nc and ω_mc, in `service.py`, from the cubic law in `laws.py`.
2. Table 3, the stress block in every strain zone, in `bending.py`.
3. The cubic in cot θ, which gives the best angle of the struts, in `shear.py`.

There is one module a subject, and `symbols` holds the shared notation. `Formula(symbol, expr, source)` reads
"symbol = expr, from source", and `@derived` makes one of a function that works the expression out.
To see any of them in a notebook, write `show(service.zi_omega_nc)`.
"""
