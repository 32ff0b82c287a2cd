"""The areas of steel with which a section just fails under N and M, for any law and shape.

A failure plane fixes the concrete's force and the bars' stresses, and equilibrium is then linear in the two areas.
So each kind of design is a search for one plane, given by the t of `Solver.ultimate_plane`.
"""

import numpy as np

from ..working import checks
from ..working.checks import Number
from ..working.roots import root
from .plane import Solver


class Areas:
    """`As` is at the depth `d` and `As2` at `d2`. M ≥ 0 is about the centroid. N and M have the whole sweep's shape."""

    def __init__(self, solver: Solver, d: Number, d2: Number, N: Number, M: Number) -> None:
        self.solver, self.d, self.d2, self.N, self.M = solver, d, d2, N, M
        self.M_s = M + N * (d - solver.y_g)  # About the tension steel.
        self.t = self.As = self.As2 = self.beam_xi = 0 * M
        self.pressed: Number = False  # Whether N leaves no need for tension steel.
        self.plain: Number = False  # Whether it leaves no need for any steel.

    def concrete(self, t: Number, about: Number) -> tuple[Number, Number]:
        """The concrete's force, and its sagging moment about a depth."""
        force, moment = self.solver.concrete(*self.solver.ultimate_plane(t))
        return force, force * about - moment

    def push(self, t: Number, depth: Number) -> Number:
        """The stress in bars at a depth, compression positive."""
        top, kappa = self.solver.ultimate_plane(t)
        return -self.solver.steel_stress(kappa * depth - top)

    def at(self, xi: Number) -> Number:
        return 1 + xi * self.d / self.solver.h

    def without_steel(self) -> Number:
        """The plane at which the concrete alone carries N, or comes nearest to it. `M_c` is its moment there."""
        N, y_g = self.N, self.solver.y_g
        t = root(lambda t: self.concrete(t, y_g)[0] - N, 1 + 0 * N, 3 + 0 * N)
        self.M_c = self.concrete(t, y_g)[1]
        self.plain = (N >= 0) & (self.concrete(3 + 0 * N, y_g)[0] > N) & (self.M_c >= self.M)
        return t

    @np.errstate(all="ignore")
    def unequal(self, xi_lim: Number) -> None:
        """The concrete takes what it can of M_s, up to ξ_lim, and the two rows take the rest as a pair."""
        d, d2, M_s = self.d, self.d2, self.M_s
        limit = self.concrete(self.at(xi_lim + 0 * M_s), d)[1]
        self.beam_xi = root(lambda xi: self.concrete(self.at(xi), d)[1] - M_s, 0 * M_s, xi_lim, (-M_s, limit - M_s))
        self.t, self.doubly, taken = self.at(self.beam_xi), M_s > limit, np.clip(M_s, 0, limit)
        force, moment = self.concrete(self.t, d)
        pair = np.where(taken == M_s, 0, np.divide(M_s - taken, d - d2))  # Negative if both rows pull.
        self.As2 = np.where(pair == 0, 0, pair / self.push(self.t, d2))
        self.As = (force * taken / moment + pair - self.N) / self.solver.f_y
        self.pressed = (self.As < 0) & (self.N > 0)
        if checks.anywhere(self.pressed):
            self._without_tension()

    def _without_tension(self) -> None:
        """Moments about the compression steel give the plane. If even a uniform strain falls short, both rows push."""
        d, d2, N = self.d, self.d2, self.N
        wanted = self.M - N * (self.solver.y_g - d2)
        t = root(lambda t: self.concrete(t, d2)[1] - wanted, self.t, 3 + 0 * N)
        force, moment = self.concrete(t, d2)
        far = np.where(t == 3, np.maximum(moment - wanted, 0) / (d - d2), 0)
        alone = self.without_steel()
        self.plain = self.plain & self.pressed
        cases = [self.plain, self.pressed]
        self.As = np.select(cases, [0, far / self.push(3 + 0 * N, d)], self.As)
        self.As2 = np.select(cases, [0, (N - force - far) / self.push(t, d2)], self.As2)
        self.t = np.select(cases, [alone, t], self.t)

    def equal(self) -> None:
        """Equal rows. What the concrete leaves of N and of M must be in the ratio in which the rows give them."""
        h = self.solver.h

        def left_and_given(t: Number) -> tuple[Number, ...]:
            (force, moment), near, far = self.concrete(t, h / 2), self.push(t, self.d2), self.push(t, self.d)
            return self.N - force, (self.M - moment) / h, near + far, (near - far) * (self.d - h / 2) / h

        def mismatch(t: Number) -> Number:
            N, M, n, m = left_and_given(t)
            return N * m - M * n

        # The rows cancel at x = h/2, and so steel always draws the neutral axis from the concrete's own towards there.
        alone = self.without_steel()
        self.t = np.where(self.plain, alone, root(mismatch, alone, 1.5 + 0 * alone))
        N, M, n, m = left_and_given(self.t)
        self.As = self.As2 = np.where(self.plain, 0, (N * n + M * m) / (n**2 + m**2))
