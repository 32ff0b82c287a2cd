"""Bending at failure. It opens with table 3, the parabola-rectangle block in each strain zone, derived in four steps.

The premise: plane sections stay plane, concrete takes no tension, and the section fails when one fibre, the pivot,
reaches its strain limit (EN 1992-1-1 Figure 6.1). Depths are over d and stresses over f_cd, so ξ is all that varies.

After it come any law's block, the hand calculation of a strain plane, design, and the code's limits.
"""

from functools import cache
from itertools import zip_longest

import sympy as sp

from ..working.formula import Formula, Sym, derived, greatest, hold, least
from ..working.national import CODE_2023, Cited
from . import materials_2023
from . import symbols as S
from .materials import STEEL_DIAGRAM

w = Sym("w", "w", "", "relative force in the concrete, F_c/(b·d·f_cd)")
zeta = Sym("zeta", "ζ", "", "relative lever arm, z/d")
alpha_m = Sym("alpha_m", "α_m", "", "relative moment about the tension steel, M/(b·d²·f_cd)")
beta_h = Sym("beta_h", "β_h", "", "overall depth over effective depth, h/d")
p = Sym("p", "p", "", "shortfall of the stress at the far face, over f_cd")
xi_lim = Sym("xi_lim", "ξ_lim", "", "largest ξ allowed: the balanced one, unless you give another")
k_s1 = Sym("k_s1", "k_s1", "", "stress in the tension steel over f_yd", signed=True)

ZONES = ("1a", "1b", "2", "3", "4")
DUCTILE, DUCTILE_ABOVE_C50 = 0.45, 0.35  # The largest x/d: EN 1992-1-1 5.6.3(2)
NORMAL_STRENGTH = {
    S.eps_c2: sp.Rational(2, 1000),
    S.eps_cu2: sp.Rational(35, 10000),
    S.eps_ud: sp.Rational(10, 1000),
    S.n: 2,
}


# Step 1. A zone ends where two strains are known at once, and similar triangles then give ξ.
def _axis_at(eps_c: sp.Expr, eps_s: sp.Expr) -> sp.Expr:
    return eps_c / (eps_c + eps_s)


limit_1a = Formula(S.xi, _axis_at(S.eps_c2, S.eps_ud), "plane sections, where zone 1a ends")
limit_1b = Formula(S.xi, _axis_at(S.eps_cu2, S.eps_ud), "plane sections, where zone 1b ends")
limit_2 = Formula(xi_lim, _axis_at(S.eps_cu2, S.eps_yd), "plane sections")


# Step 2. The strain is a straight line through the neutral axis and the zone's pivot.
def top_strain(zone: str) -> sp.Expr:
    if zone in ("1a", "1b"):  # The steel, at the depth 1, is stretched to its limit.
        return S.eps_ud * S.xi / (1 - S.xi)
    if zone in ("2", "3"):  # The top face crushes.
        return S.eps_cu2
    pivot = (1 - S.eps_c2 / S.eps_cu2) * beta_h  # All is compressed, and this fibre is held to ε_c2.
    return S.eps_c2 * S.xi / (S.xi - pivot)


# Step 3. The force is the sum of the stresses over the compressed depth, and its moment is taken about the steel.
@cache
def general(zone: str) -> dict[Sym, sp.Expr]:
    """w, ζ and α_m with ε_c2, ε_cu2, ε_ud and n as symbols.

    The law is a stress of 1, less uⁿ wherever u = 1 − ε/ε_c2 is positive. So the block is a full rectangle less what
    the parabola lacks. Integrating that over u, in place of the depth, leaves only powers, whatever n is.
    """
    u, top = sp.Dummy("u"), top_strain(zone)
    end = beta_h if zone == "4" else S.xi  # The block ends at the far face, or at the neutral axis.
    depth = S.xi * (1 - S.eps_c2 * (1 - u) / top)  # Where the straight line has the strain that gives u.
    u_start = 1 - top / S.eps_c2 if zone == "1a" else 0  # Only in 1a is the top itself short of ε_c2.
    u_end = 1 - top * (1 - end / S.xi) / S.eps_c2

    def lacking(arm: sp.Expr) -> sp.Expr:
        """∫ uⁿ·arm over the depth of the parabola, a power at a time."""
        terms = sp.Poly(arm * depth.diff(u), u).terms()
        powers = [(sp.factor(c), S.n + j + 1) for (j,), c in terms]
        return sum(c * (u_end**power - (u_start**power if u_start else 0)) / power for c, power in powers)

    force = end - lacking(1)
    moment = end - end**2 / 2 - lacking(1 - depth)  # The rectangle acts at end/2, and the steel is at 1.
    return {w: force, zeta: moment / force, alpha_m: moment}


# Step 4. Put in the strains of an ordinary concrete. In zone 4 the table has p, the u² of the far face, in place of ξ.
shortfall = Formula(
    p,
    lambda: sp.factor((1 - top_strain("4") * (1 - beta_h / S.xi) / S.eps_c2).subs(NORMAL_STRENGTH) ** 2),
    "parabola at the far face",
)


@cache
def table_3(zone: str) -> dict[Sym, sp.Expr]:
    """w, ζ and α_m as exact fractions, for 2, 3.5 and 10 ‰ and n = 2."""
    entries = {symbol: sp.cancel(expr.subs(NORMAL_STRENGTH)) for symbol, expr in general(zone).items()}
    if zone == "4":
        xi = max(sp.solve(shortfall.expr - p, S.xi), key=lambda root: root.subs({p: 1, beta_h: 1}))  # The one past h.
        entries = {symbol: sp.cancel(expr.subs(S.xi, xi)) for symbol, expr in entries.items()}
    return _as_printed(zone, entries)


def _as_printed(zone: str, entries: dict[Sym, sp.Expr]) -> dict[Sym, sp.Expr]:
    """The same entries, factored as the paper has them."""
    if zone == "1a":
        return {symbol: sp.factor(expr) for symbol, expr in entries.items()}
    common = {"1b": 1, "4": beta_h}.get(zone, S.xi)
    force, moment = (sp.expand(entries[symbol] / common) for symbol in (w, alpha_m))
    return {
        w: common * force,
        zeta: moment / force,
        alpha_m: common * moment if zone == "4" else sp.expand(entries[alpha_m]),
    }


# That ends the derivation. For numbers, the zones are joined into one formula.
def _by_zone(branches: dict[str, sp.Expr]) -> sp.Expr:
    ends = {"1a": S.xi <= limit_1a.expr, "1b": S.xi <= limit_1b.expr, "3": S.xi <= beta_h, "4": True}
    return sp.Piecewise(*((branches[zone], test) for zone, test in ends.items()))


@cache
def parameters(exact: bool) -> tuple[Formula, ...]:
    """The formulas for w, ζ and α_m over all the zones: table 3's fractions, or those that follow from α and β."""
    if exact:
        return tuple(Formula(s, _by_zone({z: table_3(z)[s] for z in ZONES}), "table 3") for s in (w, zeta, alpha_m))
    # In zone 4 the stress falls short of f_cd over the depth from the inner pivot to the far face.
    reach = S.eps_c2 / S.eps_cu2
    short = p * reach / (S.n + 1)
    depth = beta_h * hold(sp.S.Half - short * hold(1 - reach / (S.n + 2))) / hold(1 - short)
    return (
        Formula(w, sp.Piecewise((alpha * S.xi, S.xi <= beta_h), (beta_h * (1 - short), True)), "stress block"),
        Formula(zeta, sp.Piecewise((1 - beta * S.xi, S.xi <= beta_h), (1 - depth, True)), "stress block"),
        Formula(alpha_m, w * zeta, "moments about the tension steel"),
    )


any_shortfall = Formula(
    p, lambda: hold(greatest(1 - S.eps_c * hold(1 - beta_h / S.xi) / S.eps_c2, 0)) ** S.n, "parabola at the far face"
)

zone_eps_c = Formula(S.eps_c, lambda: _by_zone({z: top_strain(z) for z in ZONES}), "EN 1992-1-1 Figure 6.1")
steel_use = Formula(k_s1, lambda: greatest(-1, least(S.eps_s / S.eps_yd, 1)), STEEL_DIAGRAM)

# Any law's block is two numbers: its mean stress, α·f, and the depth of its centroid, β·x.
F_w = Sym("F_w", "F_w", "kN", "force in the web of a T")
alpha = Sym("alpha", "α", "", "mean stress of the block, divided by f_c")
beta = Sym("beta", "β", "", "depth of the block's centroid, divided by x")
f_c = Sym("f_c", "f_c", "MPa", "the law's highest stress")
a = Sym("a", "a", "mm", "depth at which the concrete force acts")
eps_peak = Sym("eps_peak", "ε_c,peak", "‰", "strain at which the law reaches its strength")
block_force = Formula(S.F_c, alpha * f_c * S.b * S.x, "stress block")
rectangular_block = (
    Formula(alpha, S.eta_b * S.lambda_b, "EN 1992-1-1 Figure 3.5"),
    Formula(beta, S.lambda_b / 2, "EN 1992-1-1 Figure 3.5"),
)

# One Formula for one sum, however often it is written: each is compiled and printed only once.
line = cache(Formula)


def numbered(symbol: Sym, index: str) -> Sym:
    """One of several of a kind: A_s2, d_2, α_w."""
    if not index:
        return symbol
    name, label = (f"{text}{'' if '_' in text else '_'}{index}" for text in (symbol.name, symbol.label))
    return Sym(name, label, symbol.unit, symbol.meaning, signed=not symbol.is_positive)


@cache
def power_block(n: sp.Expr, flat: bool | None) -> tuple[Formula, Formula]:
    """α and β of the law 1 − (1 − η)ⁿ, which is level from η = 1 on. n is 2 for the parabola and 1 for a line.

    `flat` says whether the largest strain is on the level part; None allows for both.
    """
    source = "area under the law", "centroid of that area"
    if flat is None:
        pairs = zip(power_block(n, True), power_block(n, False), strict=True)
        mean, centre = (sp.Piecewise((level.written, S.eta >= 1), (rising.written, True)) for level, rising in pairs)
        return Formula(alpha, mean, source[0]), Formula(beta, centre, source[1])
    # What the law lacks of a rectangle is uⁿ, with u = 1 − η. These are its integrals with u⁰ and with u¹.
    u = 0 if flat else hold(1 - S.eta)
    first, second = ((1 - u ** (n + j)) / (n + j) for j in (1, 2))
    mean, moment = 1 - first / S.eta, sp.S.Half - (sp.factor(first - second) if flat else first - second) / S.eta**2
    if n.is_Integer and not flat:
        above, below = sp.fraction(sp.cancel((1 - moment / mean).doit()))
        way = sp.sign(below.subs(S.eta, 0))
        mean, centre = sp.expand(mean.doit()), sp.expand(way * above) / sp.expand(way * below)
    else:
        centre = 1 - hold(moment) / alpha
    return Formula(alpha, mean, source[0]), Formula(beta, centre, source[1])


def _at_failure(place: int) -> sp.Expr:
    mean, centre = (formula.expr for formula in power_block(sp.Integer(2), True))
    return (mean, centre.subs(alpha, mean))[place].subs(S.eta, (S.eps_cu2 / S.eps_c2).subs(NORMAL_STRENGTH))


full_parabola = (
    Formula(alpha, lambda: _at_failure(0), "mean stress of the parabola-rectangle over f_cd"),
    Formula(beta, lambda: _at_failure(1), "depth of its centroid over x"),
)

# The hand calculation of a strain plane.
force = Sym("F", "F", "kN", "force in a part of the concrete")
F_f = Sym("F_f", "F_f", "kN", "force in the flange beside the web")
a_f = Sym("a_f", "a_f", "mm", "depth at which the flange's force acts")
F_t = Sym("F_t", "F_ct", "kN", "force in the concrete in tension")
a_t = Sym("a_t", "a_ct", "mm", "depth at which the concrete's tension acts")
h_t = Sym("h_t", "h_ct", "mm", "depth of the concrete that is stretched but not cracked")
sigma_t = Sym("sigma_t", "σ_ct", "MPa", "tensile stress in the concrete")
eps_ct = Sym("eps_ct", "ε_ct", "‰", "strain at which the concrete cracks")
eps_yk = Sym("eps_yk", "ε_yk", "‰", "characteristic yield strain")
E_h = Sym("E_h", "E_h", "GPa", "slope of the steel's top branch")
y_C = Sym("y_C", "y_C", "mm", "depth of the inner pivot")
cracking_strain = Formula(eps_ct, S.f_ctm / S.E_cm, "Hooke's law")
_QUADRATIC = Sym("k_1", "k_1", "N/mm", signed=True), Sym("k_2", "k_2", "N", signed=True)
_QUADRATIC_END = Sym("k_3", "k_3", "N·mm", signed=True)


@cache
def centroid(flanged: bool, hogging: bool) -> Formula:
    """The depth of the concrete's centroid from the compressed face."""
    if not flanged:
        return Formula(S.y_g, S.h / 2, "centroid of the concrete")
    wings = hold(S.b_f - S.b) * S.h_f
    from_top = (S.b * S.h**2 / 2 + wings * S.h_f / 2) / (S.b * S.h + wings)
    return Formula(S.y_g, S.h - from_top if hogging else from_top, "centroid of the concrete")


@cache
def balance(excess: sp.Expr, lever: sp.Expr) -> tuple[tuple[Formula, ...], tuple[Formula, ...]] | None:
    """Solve `excess` = 0 for x, clearing the denominator `lever` if need be. None if it is worse than a quadratic.

    Gives the formulas for a quadratic's coefficients, of which a linear equation has none, and those for the roots.
    """
    for times in (1, lever):
        terms = [sp.cancel(term * times) if term.has(S.x) else term * times for term in sp.Add.make_args(excess)]
        if all(term.is_polynomial(S.x) for term in terms):
            break
    else:
        return None
    columns = [[sp.factor(c) for c in reversed(sp.Poly(term, S.x).all_coeffs())] for term in terms]
    powers = [sp.Add(*column) for column in zip_longest(*columns, fillvalue=0)]
    while powers and sp.expand(powers[-1]) == 0:
        powers.pop()
    if len(powers) == 2:
        slope, scale = sp.fraction(sp.together(powers[1]))
        rest = sp.Add(*(-scale * term for term in sp.Add.make_args(powers[0])))
        return (), (Formula(S.x, rest / slope, "the forces balance"),)
    if len(powers) != 3:
        return None
    (k_1, k_2), k_3 = _QUADRATIC, _QUADRATIC_END
    coefficients = (
        Formula(k_1, powers[2], "the terms in x²"),
        Formula(k_2, powers[1], "the terms in x"),
        Formula(k_3, -powers[0], "the rest"),
    )
    roots = [(sign * sp.sqrt(k_2**2 + 4 * k_1 * k_3) - k_2) / (2 * k_1) for sign in (1, -1)]
    return coefficients, tuple(line(S.x, root, "root of the quadratic") for root in roots)


# Design: the moment is given and the steel is wanted.
eps_cu = Sym("eps_cu", "ε_cu", "‰", "ultimate strain of the law")
sigma_s2 = Sym("sigma_s2", "σ_s2", "MPa", "stress in the compression steel")
alpha_lim = Sym("alpha_lim", "α_m,lim", "", "largest relative moment that the concrete takes alone")
A_min = Sym("A_min", "A_s,min", "mm²", "least tension steel that the code allows")
A_max = Sym("A_max", "A_s,max", "mm²", "most tension or compression steel that the code allows")
_carried = alpha * S.xi * (1 - beta * S.xi)

demand = Formula(alpha_m, S.M / (S.b * S.d**2 * S.f_cd), "definition")
yield_limit = Formula(
    xi_lim, _axis_at(eps_cu, S.eps_yd), "ξ_bal, where the steel just yields, as no lower limit was given"
)
balanced_limit = Formula(
    Sym("xi_bal", "ξ_bal", "", "ξ at which the tension steel just yields"),
    _axis_at(eps_cu, S.eps_yd),
    "where the steel just yields",
)
capacity = Formula(alpha_lim, _carried.subs(S.xi, xi_lim), "moments about the tension steel")


@derived(S.xi, "moments about the tension steel")
def design_depth() -> sp.Expr:
    roots = sp.roots(sp.Poly(_carried / alpha - w, S.xi))
    shallow = sp.together(min(roots, key=lambda root: root.subs({beta: 0.5, w: 0.1}))).subs(w, alpha_m / alpha)
    return sp.Piecewise((shallow, alpha_m <= alpha_lim), (xi_lim, True))


design_z = Formula(S.z, S.d - beta * S.x, "stress block")
top_stress = Formula(
    sigma_s2,
    lambda: sp.Piecewise((least(S.f_yd, S.E_s * eps_cu * (S.x - S.d_2) / S.x), alpha_m > alpha_lim), (0, True)),
    "plane sections",
)
top_steel = Formula(
    S.A_s2,
    lambda: sp.Piecewise(
        ((alpha_m - alpha_lim) * S.b * S.d**2 * S.f_cd / (sigma_s2 * (S.d - S.d_2)), alpha_m > alpha_lim), (0, True)
    ),
    "the moment left over",
)
bottom_steel = Formula(
    S.A_s,
    lambda: sp.Piecewise(
        ((alpha * S.f_cd * S.b * S.x + S.A_s2 * sigma_s2) / S.f_yd, alpha_m > alpha_lim), (S.M / (S.f_yd * S.z), True)
    ),
    "equilibrium",
)

# With an axial force or a flange, what is left of the moment is designed for in the same way.
M_Ed = Sym("M_Ed", "M_Ed", "kN·m", "design moment: M, but at least N·e_0")
M_s = Sym("M_s", "M_s", "kN·m", "moment about the tension steel", signed=True)
M_c = Sym("M_c", "M_c", "kN·m", "moment that the concrete gives under N")
M_full = Sym("M_full", "M_full", "kN·m", "moment of a block that just fills the flange")
M_w = Sym("M_w", "M_w", "kN·m", "moment left for the web")
alpha_web = Sym("alpha_web", "α_m,w", "", "relative moment of the web")
z_web = Sym("z_web", "z_w", "mm", "lever arm of the web's force")
A_tot = Sym("A_tot", "A_s,tot", "mm²", "area of all the bars")
omega = Sym("omega", "ω", "", "relative amount of steel in a column")
axis_under_N = Formula(S.x, S.N / (alpha * S.f_cd * S.b), "the concrete alone carries N")
concrete_moment = Formula(M_c, S.N * hold(S.y_g - beta * S.x), "moments about the centroid")
each_row = Formula(S.A_s, hold(S.M - M_c) / (S.f_yd * hold(S.d - S.d_2)), "the moment left over")
chart_point = (
    Formula(Sym("nu", "ν", "", "relative force", signed=True), S.N / (S.b * S.h * S.f_cd), "definition"),
    Formula(Sym("mu", "μ", "", "relative moment of a column"), S.M / (S.b * S.h**2 * S.f_cd), "definition"),
)
chart_steel = Formula(A_tot, omega * S.b * S.h * S.f_cd / S.f_yd, "definition of ω")

# The code's limits.
y_t = Sym("y_t", "y_t", "mm", "depth of the concrete that is stretched before it cracks")
b_mean = Sym("b_mean", "b_t", "mm", "mean width of that concrete")
A_least = Sym("A_least", "A_s,tot,min", "mm²", "least steel in a column, all its bars together")
ECCENTRICITY = Cited("EN 1992-1-1 6.1(4)", f"{CODE_2023} 8.1.1(5)")
e_0 = Sym("e_0", "e_0", "mm", "least eccentricity")
least_steel = Formula(
    A_min,
    lambda: greatest(0.26 * S.f_ctm / S.f_yk, 0.0013) * S.b * S.d,
    Cited("EN 1992-1-1 (9.1N)", f"{CODE_2023} (12.1)"),
)
most_steel = Formula(A_max, 0.04 * S.b * S.h, "EN 1992-1-1 9.2.1.1(3)")
most_of_any_shape = most_steel.using(S.b, S.A_c / S.h)
least_column_steel = Formula(A_least, lambda: greatest(0.1 * S.N / S.f_yd, 0.002 * S.A_c), "EN 1992-1-1 (9.12N)")
most_column_steel = Formula(
    Sym("A_most", "A_s,tot,max", "mm²", "most steel in a column"), most_steel.written, "EN 1992-1-1 9.5.2(3)"
)
least_eccentricity = Formula(e_0, lambda: greatest(S.h / 30, 20), ECCENTRICITY)


@cache
def least_beam_steel(edition: int, flanged: bool, hogging: bool) -> tuple[Formula, ...]:
    """The lines that lead to A_s,min. The bars must take over from the concrete that was stretched until it cracked."""
    if edition == 2004 and not (flanged and hogging):  # Under a compressed flange, only the web counts.
        return (least_steel,)
    if not flanged:
        return materials_2023.LEAST_STEEL
    stretched = Formula(y_t, centroid(True, not hogging).written, "from the stretched face to the centroid")
    if edition == 2004:
        mean = sp.Piecewise(((S.b_f * S.h_f + S.b * hold(y_t - S.h_f)) / y_t, y_t > S.h_f), (S.b_f, True))
        width = Formula(b_mean, mean, "mean width of the tension zone, EN 1992-1-1 9.2.1.1(1)")
        return stretched, width, least_steel.using(S.b, b_mean)
    cracking, arm, area = materials_2023.LEAST_STEEL
    inertia = Sym("I_c", "I_c", "mm⁴", "second moment of the gross concrete")
    return (
        stretched,
        Formula(inertia, materials_2023.gross_inertia.xreplace({S.y_g: y_t if hogging else S.h - y_t}), "geometry"),
        Formula(cracking.symbol, S.f_ctm * inertia / y_t, cracking.source),
        arm if hogging else arm.using(S.b, S.b_f),
        area,
    )


# A prism under concentric load.
axial_force = Formula(S.N, S.A_c * S.sigma_c - S.A_s * S.sigma_s, "the bars' stress is negative in compression")
