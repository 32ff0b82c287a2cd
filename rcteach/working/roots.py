"""One root finder for whole arrays of cases.

scipy has the same method, but importing it takes as long as everything else up to a first result,
and each call costs more than a whole N–M diagram may.
"""

from collections.abc import Callable

import numpy as np

from .checks import Number, plain


def root(
    function: Callable[[Number], Number],
    low: Number,
    high: Number,
    ends: tuple[Number, Number] | None = None,
    tolerance: float = 1e-13,
) -> Number:
    """Where `function` crosses zero between `low` and `high`, by Chandrupatla's method, for every case at once.

    `ends` are its values there, if known. `tolerance` is relative to the width of the bracket.
    A case whose ends have the same sign gets the end at which the function is smaller in size.
    """
    given = low, high, *(ends or (function(low), function(high)))
    # One case takes the same steps on plain numbers, in a tenth of the time.
    many = any(isinstance(value, np.ndarray) and value.ndim for value in given)
    where: Number = np.where if many else _either
    every: Number = np.all if many else bool
    start: Number = (
        [np.asarray(v, dtype=float) for v in np.broadcast_arrays(*given)] if many else map(np.float64, given)
    )
    a, b, fa, fb = start
    close = tolerance * abs(b - a) + 2e-16 * (abs(a) + abs(b))
    small = tolerance * abs(fa - fb) * 1e-2
    with np.errstate(all="ignore"):
        done = (fa * fb >= 0) | (a == b)
        t, least = fa / (fa - fb), np.float64(0.01)
        for _ in range(200):
            if every(done):
                break
            t = where(t < least, least, where(t > 1 - least, 1 - least, t))
            new = where(done, a, a + t * (b - a))
            f_new = where(done, fa, function(new))
            same = (f_new > 0) == (fa > 0)
            c, fc = where(same, a, b), where(same, fa, fb)
            b, fb = where(same, b, a), where(same, fb, fa)
            a, fa = new, f_new
            least = close / abs(b - a)
            done = done | ~(least < 0.5) | ~(abs(fa) > small)
            along, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / (b - a) * fb / (fc - fa))
            t = where((rise**2 < along) & ((1 - rise) ** 2 < 1 - along), quadratic, 0.5)
    return plain(where(abs(fa) <= abs(fb), a, b))


def _either(test: Number, yes: Number, no: Number) -> np.float64:
    chosen = yes if test else no
    return chosen if type(chosen) is np.float64 else np.float64(chosen)
